/* pebblr parse GRAMMAR INPUT */
#include "cli/subcommands.h"

#include "pebblr/explain/conflicts/generator_notes.h"
#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/steps.h"
#include "pebblr/export/reports/parse/earley.h"
#include "pebblr/parse/earley/trace.h"
#include "pebblr/parse/lr/driver.h"
#include "pebblr/parse/lr/parser.h"

static Status compare_recoveries(Call *call, const Trace *trace)
{
    if (call_wants_json(call)) {
        Trace without_values = *trace;
        without_values.values = NULL;
        json_write_trace(call_json(call), &without_values);
        json_write_recoveries(&call->json, trace->automaton, trace->input);
    } else {
        report_recoveries(call_report(call), &call->printer, trace->automaton, trace->input);
    }
    return trace->result == RESULT_ACCEPTED ? STATUS_DONE : STATUS_NO;
}

/* Some formats have no room for a sentence, and a script may read none. */
static void note_choices(Call *call, const Trace *trace)
{
    size_t choices = trace_choice_count(trace);
    if (choices == 0)
        return;
    diagnose(&call->diagnostics, SEVERITY_NOTE, NOWHERE,
             "the parser met %s and chose as Yacc does: shift, or else the earlier rule",
             text_count(call->arena, choices, "conflict"));
    diagnose_hint(&call->diagnostics, "pebblr conflicts explains each with an example");
}

static void tell(Call *call, Severity severity, const char *sentence)
{
    diagnose(&call->diagnostics, severity, NOWHERE, "%s",
             styled_plain(call->arena, sentence, call->printer.notation.ascii));
}

/* For the formats and parts that have not said what precedence declarations did. */
static void note_declarations(Call *call, const Trace *trace)
{
    enum { MOST_NOTES = 8, MOST_EXPECTED = 6 };
    const Printer *printer = &call->printer;
    Rulings rulings = decider_rulings(trace_decider(trace));
    for (size_t i = 0; i < MIN(rulings.count, MOST_NOTES); i++)
        tell(call, SEVERITY_NOTE, say_ruling(printer, trace, rulings.items[i]));
    for (size_t i = 0, told = 0; i < trace->errors.count && told < MOST_NOTES; i++) {
        if (trace->errors.items[i].declared != FOUND_YES)
            continue;
        tell(call, SEVERITY_NOTE,
             say_error_and_cause(printer, trace, &trace->errors.items[i], MOST_EXPECTED));
        told++;
    }
}

static void warn_of_unverified_error(Call *call, const Trace *trace)
{
    if (trace->errors.count == 0 || !trace->errors.items[0].unverified)
        return;
    diagnose(&call->diagnostics, SEVERITY_WARNING, NOWHERE,
             "the error's place and the expected terminals hold for the choices made; the others "
             "could not all be followed");
    diagnose_hint(&call->diagnostics, "--method earley follows every choice");
}

static void note_lr_details(Call *call, const Trace *trace, ParsePart part)
{
    if (call_wants_json(call) || part != PART_SUMMARY)
        note_choices(call, trace);
    bool is_told =
        format_info(call->options->format)->sentences &&
        (part == PART_SUMMARY || part == PART_SLIDES || trace->result != RESULT_ACCEPTED);
    if (!call_wants_json(call) && !is_told)
        note_declarations(call, trace);
    warn_of_unverified_error(call, trace);
    note_recovery_differences(trace, &call->diagnostics);
    if (trace->ending == ENDING_CONFLICT) {
        diagnose(&call->diagnostics, SEVERITY_NOTE, NOWHERE,
                 "the pebble method stops at a conflict");
        diagnose_hint(&call->diagnostics, "--method lalr1 chooses as Yacc does, --method earley "
                                          "finds every tree, and the visualizer lets you pick");
    }
}

static Status status_of(Call *call, const Trace *trace)
{
    if (trace->result != RESULT_ACCEPTED)
        return STATUS_NO;
    return values_check(trace->values, &call->diagnostics) ? STATUS_DONE : STATUS_TROUBLE;
}

static Status write_trace(Call *call, const Input *input, ParsePart part)
{
    const char *recover = call->options->recover;
    bool compares = recover && text_equal(recover, "all");
    ParseRequest request = {.analysis = call->analysis,
                            .method = call->method,
                            .input = input,
                            .recovery =
                                recover && !compares ? recovery_named(recover) : RECOVER_NONE};
    const Trace *trace = trace_parse(call->arena, &request, &call->diagnostics);
    if (!trace)
        return STATUS_TROUBLE;
    if (trace->ending == ENDING_LIMIT)
        return call_fail(call, NULL, "the tree grows past the limit of %s",
                         text_count(call->arena, trace->tree.nodes.count - 1, "node"));
    if (compares)
        return compare_recoveries(call, trace);

    if (call_wants_json(call))
        json_write_trace(call_json(call), trace);
    else
        report_trace(call_report(call), &call->printer, trace, part);
    if (trace->automaton)
        note_lr_details(call, trace, part);
    if (trace_tree_is_wrong(trace) && !format_info(call->options->format)->sentences)
        tell(call, SEVERITY_WARNING, say_step_why(&call->printer, trace, trace_last_step(trace)));
    return status_of(call, trace);
}

/* Two trees are enough to show an ambiguity. */
static size_t trees_wanted(const Options *options, ParsePart part)
{
    if (options->has_count)
        return options->count;
    return part == PART_SUMMARY ? 2 : 1;
}

static Status write_chart(Call *call, const Input *input, ParsePart part)
{
    const Budget *budget = analysis_budget(call->analysis);
    const Chart *chart =
        earley_parse(call->arena, call->grammar, input, budget, &call->diagnostics);
    Forest *forest = chart ? forest_create(call->arena, chart, budget, &call->diagnostics) : NULL;
    if (!forest)
        return STATUS_TROUBLE;
    if (call->grammar->level_count > 0 && forest_count(forest).count > 1)
        diagnose(&call->diagnostics, SEVERITY_NOTE, NOWHERE,
                 "Earley's method finds every tree, whatever precedence is declared");

    EarleyResult result = {
        .chart = chart, .forest = forest, .count = trees_wanted(call->options, part)};
    if (call_wants_json(call))
        json_write_earley(call_json(call), &result);
    else
        report_earley(call_report(call), &call->printer, &result, part);
    if (!chart->accepted)
        return STATUS_NO;
    const Trace *first = earley_trace(call->arena, forest, 0);
    if (!first)
        diagnose(&call->diagnostics, SEVERITY_WARNING, NOWHERE,
                 "the tree is left out: it has more than %s",
                 text_count(call->arena, MAX_TREE_NODES, "node"));
    return first ? status_of(call, first) : STATUS_DONE;
}

Status command_parse(Call *call)
{
    const Options *options = call->options;
    bool has_chart = method_info(call->method)->parser == PARSER_EARLEY;
    if (options->recover && !method_has_automaton(call->method))
        return call_fail(call, "add --method lalr1",
                         "--recover needs the pebble method or an LR method, not %s",
                         method_name(call->method));
    /* That the method does not apply matters more than any mistake in the input. */
    if (!parser_takes_grammar(call->arena, call->method, call->grammar, &call->diagnostics))
        return STATUS_TROUBLE;
    ParsePart part =
        (has_chart ? earley_part_named : parse_part_named)(options->show, options->format);
    if (part == NO_PART)
        return call_fail(call, has_chart ? "it can show " EARLEY_PARTS : "it can show " PARSE_PARTS,
                         "parse has no part called %s", text_visible(call->arena, options->show));
    const Input *input = call_input(call);
    if (!input)
        return STATUS_TROUBLE;
    return has_chart ? write_chart(call, input, part) : write_trace(call, input, part);
}
