#include "cli/subcommands.h"
#include "pebblr/read/read.h"
#include "pebblr/teach/course/examples.h"
#include "pebblr/teach/course/lesson.h"

#include <string.h>

static void list_lessons(Call *call)
{
    Strings cells = text_words(call->arena, "number name title");
    for (size_t i = 0; i < lesson_count(); i++) {
        VEC_PUSH(call->arena, &cells, text_number(call->arena, i + 1));
        VEC_PUSH(call->arena, &cells, styled(call->arena, ROLE_KEY, lesson_at(i).name));
        VEC_PUSH(call->arena, &cells, lesson_at(i).title);
    }
    report_cells(call_report(call), &cells, 3);
    report_paragraph(call_report(call),
                     "Each takes about ten minutes. Start one with: pebblr learn NAME.");
}

static void write_lessons(JsonWriter *json)
{
    json_write_begin_list(json, "lessons");
    for (size_t i = 0; i < lesson_count(); i++) {
        BundledLesson lesson = lesson_at(i);
        json_write_row(json, json_pack("{ss ss ss}", "name", lesson.name, "title", lesson.title,
                                       "summary", lesson.summary));
    }
    json_write_end_list(json);
}

/* NULL after an error. */
static const Lesson *load_lesson(Arena *arena, const char *name, Diagnostics *diagnostics)
{
    size_t number = lesson_number(name);
    if (number > 0)
        return lesson_read(arena, lesson_at(number - 1).text, diagnostics);
    Bytes bytes;
    int error = file_read(arena, name, MAX_LESSON_BYTES, &bytes);
    if (error) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
                 "this is no lesson's name, and as a file: %s", strerror(error));
        diagnose_hint(diagnostics, "pebblr lessons lists the names");
        return NULL;
    }
    const char *text = text_decode(arena, bytes, diagnostics);
    return text ? lesson_read(arena, text, diagnostics) : NULL;
}

static void report_pages(Call *call, const Lesson *lesson)
{
    Report *report = call_report(call);
    report_heading(report, lesson->title);
    if (*lesson->about)
        report_paragraph(report, lesson->about);
    Strings lines = {0};
    for (size_t i = 0; i < lesson->pages.count; i++)
        VEC_PUSH(call->arena, &lines,
                 text_format(call->arena, "%3zu  %s", i + 1, lesson->pages.items[i].title));
    report_lines(report, &lines);
}

static void json_write_pages(Call *call, const Lesson *lesson)
{
    JsonWriter *json = call_json(call);
    json_write_field(json, "title", json_string(lesson->title));
    json_write_field(json, "summary", json_string(lesson->about));
    json_write_begin_list(json, "pages");
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const LessonPage *page = &lesson->pages.items[i];
        json_write_row(
            json,
            json_pack("{ss ss ss?}", "title", styled_plain(call->arena, page->title, false), "text",
                      styled_plain(call->arena, page->prose, false), "question",
                      page->question ? styled_plain(call->arena, page->question, false) : NULL));
    }
    json_write_end_list(json);
}

Status command_lessons(Call *call)
{
    if (!call->operand) {
        if (call_wants_json(call))
            write_lessons(call_json(call));
        else
            list_lessons(call);
        return STATUS_DONE;
    }
    Diagnostics diagnostics = {.arena = call->arena,
                               .file = text_visible(call->arena, call->operand)};
    const Lesson *lesson = load_lesson(call->arena, call->operand, &diagnostics);
    call_print_diagnostics(call, &diagnostics);
    if (!lesson)
        return STATUS_TROUBLE;
    if (call_wants_json(call))
        json_write_pages(call, lesson);
    else
        report_pages(call, lesson);
    return STATUS_DONE;
}
