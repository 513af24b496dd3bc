#include "pebblr/export/reports/transform.h"

#include "pebblr/read/read.h"

enum { MOST_LINES_IN_COMMENT = 60, COMMENT_WIDTH = 74 };

void json_write_transformation(JsonWriter *json, const Printer *printer,
                               const Transformation *transformation)
{
    const Grammar *result = transformation->result;
    const Rewrite *rewrite = transformation->rewrite;
    json_write_field(json, "changed", json_boolean(rewrite->edits.count > 0));
    json_write_field(json, "start", symbol_to_json(result, result->start));
    json_write_begin_list(json, "rules");
    for (RuleId rule = 1; rule < result->rule_count; rule++)
        json_write_row(json, json_pack("{sisoso}", "number", rule, "lhs",
                                       symbol_to_json(result, result->rules[rule].lhs), "rhs",
                                       symbols_to_json(result, grammar_rhs(result, rule))));
    json_write_end_list(json);
    Printer wider = rewrite_printer(printer, rewrite);
    json_write_begin_list(json, "steps");
    for (size_t stage = 1; stage <= rewrite->edits.count; stage++)
        json_write_row(json, json_string(styled_plain(printer->arena,
                                                      say_edit(&wider, rewrite, stage), false)));
    json_write_end_list(json);
    json_write_field(json, "text", json_string(grammar_write(printer->arena, result)));
}

void report_transformation(Report *report, const Printer *printer,
                           const Transformation *transformation)
{
    const Rewrite *rewrite = transformation->rewrite;
    Arena *arena = printer->arena;
    Printer wider = rewrite_printer(printer, rewrite);
    StagedRules sides[] = {rules_at_stage(arena, rewrite, 0),
                           rules_at_stage(arena, rewrite, rewrite->edits.count)};
    Strings cells = {0};
    VEC_PUSH(arena, &cells, "before");
    VEC_PUSH(arena, &cells, "after");
    for (size_t row = 0; row < MAX(sides[0].count, sides[1].count); row++)
        for (size_t side = 0; side < COUNT_OF(sides); side++)
            VEC_PUSH(arena, &cells,
                     row < sides[side].count ? say_staged_rule(&wider, sides[side].items[row])
                                             : "");
    report_heading(report, say(printer, "Transformation: %s", transformation->title));
    report_cells(report, &cells, COUNT_OF(sides));
    for (size_t stage = 1; stage <= rewrite->edits.count; stage++)
        report_paragraph(report, say(printer, "%zu. %s", stage, say_edit(&wider, rewrite, stage)));
    report_paragraph(report, say_transformation(printer, transformation));
}

static void add_comment(Strings *lines, const Printer *printer, const char *indent,
                        const char *text)
{
    Strings wrapped = styled_wrap(printer->arena, text, COMMENT_WIDTH, printer->notation.ascii);
    for (size_t i = 0; i < wrapped.count; i++)
        VEC_PUSH(printer->arena, lines,
                 say_as(printer, ROLE_FAINT, "// %s%s", i ? "  " : indent, wrapped.items[i]));
}

static void add_history(Strings *lines, const Printer *printer, const Rewrite *rewrite)
{
    StagedRules before = rules_at_stage(printer->arena, rewrite, 0);
    if (before.count > MOST_LINES_IN_COMMENT || rewrite->edits.count > MOST_LINES_IN_COMMENT) {
        add_comment(lines, printer, "", "--format markdown gives the old rules and every step.");
        return;
    }
    add_comment(lines, printer, "", "Before:");
    for (size_t i = 0; i < before.count; i++)
        add_comment(lines, printer, "  ", say_staged_rule(printer, before.items[i]));
    add_comment(lines, printer, "", "Steps:");
    for (size_t stage = 1; stage <= rewrite->edits.count; stage++)
        add_comment(lines, printer, "- ", say_edit(printer, rewrite, stage));
}

void report_transformed_grammar(Report *report, const Printer *printer,
                                const Transformation *transformation)
{
    Printer wider = rewrite_printer(printer, transformation->rewrite);
    Strings lines = {0};
    if (transformation->rewrite->edits.count > 0)
        add_history(&lines, &wider, transformation->rewrite);
    add_comment(&lines, printer, "", say_transformation(printer, transformation));
    report_lines(report, &lines);
    report_source(report, grammar_write(printer->arena, transformation->result));
}
