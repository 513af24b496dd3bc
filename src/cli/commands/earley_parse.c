/* pebblr parse --method earley GRAMMAR INPUT */
#include "cli/subcommands.h"

#include "pebblr/export/reports/parse/earley.h"

/* Two trees are enough to show an ambiguity. */
static size_t trees_wanted(const Options *options, ParsePart part)
{
    if (options->has_count)
        return options->count;
    return part == PART_SUMMARY ? 2 : 1;
}

static Status check_values(Call *call, Forest *forest)
{
    const Trace *trace = forest_tree(call->arena, forest, 0);
    if (!trace) {
        diagnose(&call->diagnostics, SEVERITY_WARNING, NOWHERE,
                 "the tree is left out: it has more than %s",
                 text_count(call->arena, MAX_TREE_NODES, "node"));
        return STATUS_DONE;
    }
    const Values *values = values_compute(call->arena, call->grammar, trace->input, &trace->tree);
    return values_check(values, &call->diagnostics) ? STATUS_DONE : STATUS_TROUBLE;
}

Status command_earley_parse(Call *call)
{
    const Options *options = call->options;
    ParsePart part = earley_part_named(options->show, options->format);
    if (part == NO_PART)
        return call_fail(call, "it can show " EARLEY_PARTS, "parse has no part called %s",
                         text_visible(call->arena, options->show));
    const Input *input = call_input(call);
    const Budget *budget = analysis_budget(call->analysis);
    const Chart *chart =
        input ? earley_parse(call->arena, call->grammar, input, budget, &call->diagnostics) : NULL;
    Forest *forest = chart ? forest_create(call->arena, chart, budget, &call->diagnostics) : NULL;
    if (!forest)
        return STATUS_TROUBLE;
    if (call->grammar->level_count > 0 && forest_count(forest).count > 1)
        diagnose(&call->diagnostics, SEVERITY_NOTE, NOWHERE,
                 "Earley's method finds every tree, whatever precedence is declared");

    EarleyResult result = {chart, forest, 0, trees_wanted(options, part)};
    if (call_wants_json(call))
        json_write_earley(call_json(call), &result);
    else
        report_earley(call_report(call), &call->printer, &result, part);
    return chart->accepted ? check_values(call, forest) : STATUS_NO;
}
