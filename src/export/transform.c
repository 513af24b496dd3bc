#include "pebblr/export/transform.h"

#include "pebblr/grammar/read.h"

enum { MOST_LINES_IN_COMMENT = 60, COMMENT_WIDTH = 74 };

void stream_transformation(JsonStream *stream, const Voice *voice,
                           const Transformation *transformation)
{
    const Grammar *result = transformation->result;
    const Rewrite *rewrite = transformation->rewrite;
    stream_field(stream, "changed", json_boolean(rewrite->edits.count > 0));
    stream_field(stream, "start", symbol_to_json(result, result->start));
    stream_begin_list(stream, "rules");
    for (RuleId rule = 1; rule < result->rule_count; rule++)
        stream_row(stream, json_pack("{sisoso}", "number", rule, "lhs",
                                     symbol_to_json(result, result->rules[rule].lhs), "rhs",
                                     symbols_to_json(result, grammar_rhs(result, rule))));
    stream_end_list(stream);
    Voice wider = rewrite_voice(voice, rewrite);
    stream_begin_list(stream, "steps");
    for (size_t stage = 1; stage <= rewrite->edits.count; stage++)
        stream_row(stream, json_string(styled_plain(voice->arena, say_edit(&wider, rewrite, stage),
                                                    false)));
    stream_end_list(stream);
    stream_field(stream, "text", json_string(grammar_write(voice->arena, result)));
}

void report_transformation(Report *report, const Voice *voice, const Transformation *transformation)
{
    const Rewrite *rewrite = transformation->rewrite;
    Arena *arena = voice->arena;
    Voice wider = rewrite_voice(voice, rewrite);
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
    report_heading(report, say(voice, "Transformation: %s", transformation->title));
    report_cells(report, &cells, COUNT_OF(sides));
    for (size_t stage = 1; stage <= rewrite->edits.count; stage++)
        report_paragraph(report, say(voice, "%zu. %s", stage, say_edit(&wider, rewrite, stage)));
    report_paragraph(report, say_transformation(voice, transformation));
}

static void add_comment(Strings *lines, const Voice *voice, const char *indent, const char *text)
{
    Strings wrapped = styled_wrap(voice->arena, text, COMMENT_WIDTH, voice->notation.ascii);
    for (size_t i = 0; i < wrapped.count; i++)
        VEC_PUSH(voice->arena, lines,
                 say_as(voice, ROLE_FAINT, "// %s%s", i ? "  " : indent, wrapped.items[i]));
}

static void add_history(Strings *lines, const Voice *voice, const Rewrite *rewrite)
{
    StagedRules before = rules_at_stage(voice->arena, rewrite, 0);
    if (before.count > MOST_LINES_IN_COMMENT || rewrite->edits.count > MOST_LINES_IN_COMMENT) {
        add_comment(lines, voice, "", "--format markdown gives the old rules and every step.");
        return;
    }
    add_comment(lines, voice, "", "Before:");
    for (size_t i = 0; i < before.count; i++)
        add_comment(lines, voice, "  ", say_staged_rule(voice, before.items[i]));
    add_comment(lines, voice, "", "Steps:");
    for (size_t stage = 1; stage <= rewrite->edits.count; stage++)
        add_comment(lines, voice, "- ", say_edit(voice, rewrite, stage));
}

void report_transformed_grammar(Report *report, const Voice *voice,
                                const Transformation *transformation)
{
    Voice wider = rewrite_voice(voice, transformation->rewrite);
    Strings lines = {0};
    if (transformation->rewrite->edits.count > 0)
        add_history(&lines, &wider, transformation->rewrite);
    add_comment(&lines, voice, "", say_transformation(voice, transformation));
    report_lines(report, &lines);
    report_source(report, grammar_write(voice->arena, transformation->result));
}
