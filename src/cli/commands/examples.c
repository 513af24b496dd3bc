#include "pebblr/teach/course/examples.h"
#include "cli/subcommands.h"
#include "pebblr/export/formats/json_parts.h"
#include "pebblr/read/read.h"

static json_t *example_to_json(Call *call, Example example)
{
    Diagnostics diagnostics = {.arena = call->arena};
    const GrammarInfo *info = &grammar_read(call->arena, example.text, NULL, &diagnostics)->info;
    json_t *inputs = json_array();
    for (size_t i = 0; i < info->inputs.count; i++)
        json_checked_append(call_json(call), inputs, json_string(info->inputs.items[i]));
    return json_pack("{ss ss so ss ss? ss? ss}", "name", example.name, "title", example.title,
                     "inputs", inputs, "topic", example.topic, "about", info->about, "method",
                     info->has_method ? method_name(info->method) : NULL, "text", example.text);
}

static void json_write_examples(Call *call, size_t first, size_t end)
{
    JsonWriter *json = call_json(call);
    json_write_begin_list(json, "examples");
    for (size_t i = first; i < end; i++)
        json_write_row(json, example_to_json(call, example_at(i)));
    json_write_end_list(json);
}

static void add_cells(Arena *arena, Strings *cells, const char *a, const char *b, const char *c)
{
    VEC_PUSH(arena, cells, a);
    VEC_PUSH(arena, cells, b);
    VEC_PUSH(arena, cells, c);
}

static void report_examples(Call *call)
{
    enum { NAME_WIDTH = 21 };
    Report *report = call_report(call);
    Strings cells = {0};
    Strings lines = {0};
    add_cells(call->arena, &cells, "topic", "name", "title");
    for (size_t i = 0; i < example_count(); i++) {
        Example example = example_at(i);
        add_cells(call->arena, &cells, example.topic, example.name, example.title);
        const char *name = text_format(call->arena, "%-*s", NAME_WIDTH, example.name);
        VEC_PUSH(call->arena, &lines,
                 text_format(call->arena, "  %s %s", styled(call->arena, ROLE_KEY, name),
                             example.title));
        bool ends_topic =
            i + 1 == example_count() || !text_equal(example.topic, example_at(i + 1).topic);
        if (ends_topic && report_format_info(report)->terminal) {
            report_heading(report, example.topic);
            report_lines(report, &lines);
            lines = (Strings){0};
        }
    }
    if (!report_format_info(report)->terminal)
        report_cells(report, &cells, 3);
    report_paragraph(report,
                     "Open one with: pebblr NAME. Print its file with: pebblr examples NAME.");
}

Status command_examples(Call *call)
{
    if (!call->operand) {
        if (call_wants_json(call))
            json_write_examples(call, 0, example_count());
        else
            report_examples(call);
        return STATUS_DONE;
    }
    Strings names = {0};
    for (size_t i = 0; i < example_count(); i++) {
        Example example = example_at(i);
        VEC_PUSH(call->arena, &names, example.name);
        if (!text_equal(example.name, call->operand))
            continue;
        if (call_wants_json(call))
            json_write_examples(call, i, i + 1);
        else
            report_source(call_report(call), example.text);
        return STATUS_DONE;
    }
    const char *nearest = text_nearest(call->operand, names.items, names.count);
    return call_fail(call,
                     nearest ? text_format(call->arena, "did you mean %s?", nearest)
                             : "pebblr examples lists them",
                     "there is no example '%s'", text_visible(call->arena, call->operand));
}
