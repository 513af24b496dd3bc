#include "pebblr/export/teaching.h"

#include "pebblr/export/json_parts.h"

enum { MOST_ROOM = 12 }; /* lines for an answer */

static Strings indented(const Voice *voice, const Strings *lines)
{
    Strings result = {0};
    for (size_t i = 0; i < lines->count; i++)
        VEC_PUSH(voice->arena, &result, say(voice, "    %s", lines->items[i]));
    return result;
}

static Strings numbered_rules(const Voice *voice)
{
    const Grammar *grammar = voice->grammar;
    Strings lines = {0};
    RuleId first = method_has_lr_table(voice->method) && !grammar->end_marker_written ? 0 : 1;
    for (RuleId rule = first; rule < grammar->rule_count; rule++)
        VEC_PUSH(voice->arena, &lines, say(voice, "%3d  %s", rule, say_rule(voice, rule)));
    for (int level = 1; level <= grammar->level_count; level++)
        VEC_PUSH(voice->arena, &lines, say(voice, "     %s", say_level(voice, level)));
    return lines;
}

static const char *joined(const Voice *voice, const Strings *lines)
{
    Text text = {.arena = voice->arena};
    for (size_t i = 0; i < lines->count; i++)
        text_add_separated(&text, "; ", lines->items[i]);
    return text_string(&text);
}

static void report_question_rows(Report *report, const Voice *voice, const Worksheet *sheet,
                                 bool answers)
{
    const char *header[] = {"number", "topic", "question", "given", "answer", "reason"};
    size_t columns = COUNT_OF(header) - (answers ? 0 : 2);
    Strings cells = {0};
    for (size_t column = 0; column < columns; column++)
        VEC_PUSH(voice->arena, &cells, header[column]);
    for (size_t i = 0; i < sheet->questions.count; i++) {
        const Question *question = sheet->questions.items[i];
        const char *row[] = {
            say(voice, "%zu", i + 1),        topic_name(question->topic),        question->ask,
            joined(voice, &question->given), joined(voice, &question->solution), question->reason};
        for (size_t column = 0; column < columns; column++)
            VEC_PUSH(voice->arena, &cells, row[column]);
    }
    report_cells(report, &cells, columns);
}

static void report_question(Report *report, const Voice *voice, const Question *question,
                            bool answers)
{
    Strings given = indented(voice, &question->given);
    Strings solution = indented(voice, &question->solution);
    report_paragraph(report, question->ask);
    if (given.count > 0)
        report_lines(report, &given);
    if (answers) {
        report_paragraph(report, say(voice, "%s %s", say_as(voice, ROLE_GOOD, "Answer:"),
                                     solution.count == 1 ? question->solution.items[0] : ""));
        if (solution.count != 1)
            report_lines(report, &solution);
        report_paragraph(report, question->reason);
    }
}

void report_worksheet(Report *report, const Voice *voice, const Worksheet *sheet, bool answers)
{
    if (report_format(report) == FORMAT_CSV) {
        report_question_rows(report, voice, sheet, answers);
        return;
    }
    const char *title = voice->grammar->info.title;
    /* A title may give an answer away, so only the key has it. */
    report_heading(report, say(voice, "%s %zu%s%s", answers ? "Key to worksheet" : "Worksheet",
                               (size_t)sheet->seed, answers && title ? ": " : "",
                               answers && title ? title : ""));
    report_paragraph(report, say(voice,
                                 "The questions are about these rules. The start symbol is "
                                 "%s, and %s marks the end of the input.",
                                 say_symbol(voice, voice->grammar->start),
                                 say_symbol(voice, voice->grammar->end_marker)));
    Strings rules = numbered_rules(voice);
    report_lines(report, &rules);
    report_room(report, 0);
    for (size_t i = 0; i < sheet->questions.count; i++) {
        const Question *question = sheet->questions.items[i];
        report_heading(report, say(voice, "%zu. %s", i + 1, topic_title(question->topic)));
        report_question(report, voice, question, answers);
        report_room(report, answers ? 0 : MIN(question->solution.count + 1, (size_t)MOST_ROOM));
    }
}

static json_t *plain_to_json(JsonStream *stream, const char *text)
{
    return text ? json_string(styled_plain(stream->arena, text, false)) : json_null();
}

static json_t *lines_to_json(JsonStream *stream, const Strings *lines)
{
    json_t *list = json_array();
    for (size_t i = 0; i < lines->count; i++)
        stream_append(stream, list, plain_to_json(stream, lines->items[i]));
    return list;
}

void stream_worksheet(JsonStream *stream, const Voice *voice, const Worksheet *sheet, bool answers)
{
    stream_field(stream, "seed", json_integer((json_int_t)sheet->seed));
    stream_begin_list(stream, "rules");
    for (RuleId rule = 1; rule < voice->grammar->rule_count; rule++)
        stream_row(stream, plain_to_json(stream, say_rule(voice, rule)));
    stream_end_list(stream);
    stream_begin_list(stream, "questions");
    for (size_t i = 0; i < sheet->questions.count; i++) {
        const Question *question = sheet->questions.items[i];
        json_t *row = json_object();
        stream_put(stream, row, "topic", json_string(topic_name(question->topic)));
        stream_put(stream, row, "question", plain_to_json(stream, question->ask));
        stream_put(stream, row, "given", lines_to_json(stream, &question->given));
        if (answers) {
            stream_put(stream, row, "answer", lines_to_json(stream, &question->solution));
            stream_put(stream, row, "reason", plain_to_json(stream, question->reason));
        }
        stream_row(stream, row);
    }
    stream_end_list(stream);
}

static void report_difference(Report *report, const Voice *voice, const Grade *grade,
                              const char *title)
{
    report_heading(report, grade->line ? say(voice, "%s, in line %d", title, grade->line) : title);
    report_paragraph(report, grade->explanation);
    Strings cells = {0};
    VEC_PUSH(voice->arena, &cells, grade->name ? say(voice, "your %s", grade->name) : "yours");
    VEC_PUSH(voice->arena, &cells, "should be");
    for (size_t i = 0; i < MAX(grade->theirs.count, grade->ours.count); i++) {
        VEC_PUSH(voice->arena, &cells, i < grade->theirs.count ? grade->theirs.items[i] : "");
        VEC_PUSH(voice->arena, &cells, i < grade->ours.count ? grade->ours.items[i] : "");
    }
    report_cells(report, &cells, 2);
}

void report_grade(Report *report, const Voice *voice, const Assessment *assessment)
{
    for (size_t i = 0; i < assessment->verdict.count; i++)
        report_paragraph(report, assessment->verdict.items[i]);
    for (size_t i = 0; i < assessment->parts.count; i++) {
        const Grade *grade = assessment->parts.items[i];
        if (grade->explanation)
            report_difference(
                report, voice, grade,
                assessment->parts.count == 1
                    ? "The first difference"
                    : say(voice, "The first difference from %s", say_graded(voice, grade)));
    }
    Strings lines = {0};
    for (size_t i = 0; i < assessment->submission.unread.count; i++) {
        const UnreadLine *unread = &assessment->submission.unread.items[i];
        VEC_PUSH(voice->arena, &lines, say(voice, "line %d: %s", unread->line, unread->text));
    }
    if (lines.count > 0) {
        report_heading(report, "Not checked");
        report_lines(report, &lines);
    }
}

static json_t *kind_to_json(const Grade *grade)
{
    return json_string(grade->is_table ? "table" : "sets");
}

static json_t *difference_to_json(JsonStream *stream, const Grade *grade)
{
    if (!grade->explanation)
        return json_null();
    return json_pack("{so so so so}", "state",
                     grade->state == NO_STATE ? json_null() : json_integer(grade->state), "name",
                     plain_to_json(stream, grade->name), "line",
                     grade->line ? json_integer(grade->line) : json_null(), "explanation",
                     plain_to_json(stream, grade->explanation));
}

static void stream_parts(JsonStream *stream, const Assessment *assessment)
{
    stream_begin_list(stream, "parts");
    for (size_t i = 0; i < assessment->parts.count; i++) {
        const Grade *grade = assessment->parts.items[i];
        stream_row(stream, json_pack("{so sb si ss so so}", "kind", kind_to_json(grade), "correct",
                                     grade->faulty == 0, "line", grade->first_line, "method",
                                     method_name(grade->method), "difference",
                                     difference_to_json(stream, grade), "notes",
                                     lines_to_json(stream, &grade->notes)));
    }
    stream_end_list(stream);
    stream_begin_list(stream, "unchecked");
    for (size_t i = 0; i < assessment->submission.unread.count; i++) {
        const UnreadLine *unread = &assessment->submission.unread.items[i];
        stream_row(stream, json_pack("{si ss sb}", "line", unread->line, "text", unread->text,
                                     "like_answer", unread->like_answer));
    }
    stream_end_list(stream);
}

void stream_grade(JsonStream *stream, const Assessment *assessment)
{
    const Grade *grade = assessment->subject;
    stream_field(stream, "kind", kind_to_json(grade));
    stream_field(stream, "correct", json_boolean(assessment->correct));
    stream_field(stream, "states", json_integer((json_int_t)grade->expected));
    stream_field(stream, "given", json_integer((json_int_t)grade->given));
    stream_field(stream, "faulty", json_integer((json_int_t)grade->faulty));
    json_t *notes = lines_to_json(stream, &grade->notes);
    if (assessment->unchecked)
        stream_append(stream, notes, plain_to_json(stream, assessment->unchecked));
    stream_field(stream, "notes", notes);
    stream_begin_list(stream, "names");
    for (size_t state = 0; state < grade->expected; state++)
        stream_row(stream, plain_to_json(stream, grade->names[state]));
    stream_end_list(stream);
    stream_field(stream, "difference", difference_to_json(stream, grade));
    stream_parts(stream, assessment);
}
