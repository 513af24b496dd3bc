/* pebblr parse GRAMMAR INPUT */
#include "pebblr/export/reports/parse/parse.h"
#include "cli/subcommands.h"
#include "pebblr/explain/conflicts/generator_notes.h"
#include "pebblr/explain/parse/moves.h"
#include "pebblr/parse/lr/driver.h"

static Status write_comparison(Call *call, const Trace *trace)
{
    if (call_wants_json(call)) {
        json_write_trace(call_json(call), trace, NULL);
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

static void note_styled(Call *call, const char *sentence)
{
    diagnose(&call->diagnostics, SEVERITY_NOTE, NOWHERE, "%s",
             styled_plain(call->arena, sentence, call->printer.notation.ascii));
}

/* For the formats and parts that have not said what precedence declarations did. */
static void note_declarations(Call *call, const Trace *trace)
{
    enum { MOST_NOTES = 8, MOST_EXPECTED = 6 };
    const Printer *printer = &call->printer;
    Rulings rulings = decider_rulings(decider_create(call->arena, trace));
    for (size_t i = 0; i < MIN(rulings.count, MOST_NOTES); i++)
        note_styled(call, say_ruling(printer, trace, rulings.items[i]));
    for (size_t i = 0, told = 0; i < trace->errors.count && told < MOST_NOTES; i++) {
        if (trace->errors.items[i].declared != FOUND_YES)
            continue;
        note_styled(call,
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

static Status parse_with_automaton(Call *call, ParsePart part)
{
    const Input *input = call_input(call);
    const Automaton *automaton = input ? call_automaton(call, call->method) : NULL;
    if (!automaton)
        return STATUS_TROUBLE;
    const char *recover = call->options->recover;
    bool compares = recover && text_equal(recover, "all");
    ParseOptions options = {.recovery =
                                recover && !compares ? recovery_named(recover) : RECOVER_NONE};
    const Trace *trace = lr_parse(call->arena, automaton, input, &options);
    if (trace->ending == ENDING_LIMIT)
        return call_fail(call, NULL, "the tree grows past the limit of %s",
                         text_count(call->arena, trace->tree.nodes.count - 1, "node"));
    if (compares)
        return write_comparison(call, trace);

    const Values *values = values_compute(call->arena, call->grammar, input, &trace->tree);
    if (call_wants_json(call))
        json_write_trace(call_json(call), trace, values);
    else
        report_trace(call_report(call), &call->printer, trace, values, part, NULL);
    if (call_wants_json(call) || part != PART_SUMMARY)
        note_choices(call, trace);
    bool is_told =
        format_has_sentences(call->options->format) &&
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
    if (trace->result != RESULT_ACCEPTED)
        return STATUS_NO;
    return values_check(values, &call->diagnostics) ? STATUS_DONE : STATUS_TROUBLE;
}

Status command_parse(Call *call)
{
    const Options *options = call->options;
    ParsePart part = parse_part_named(options->show, options->format);
    if (part == NO_PART && method_has_automaton(call->method))
        return call_fail(call, "it can show " PARSE_PARTS, "parse has no part called %s",
                         text_visible(call->arena, options->show));
    if (options->recover && !method_has_automaton(call->method))
        return call_fail(call, "add --method lalr1",
                         "--recover needs the pebble method or an LR method, not %s",
                         method_name(call->method));
    switch (call->method) {
    case METHOD_PRECEDENCE:
        return command_precedence_parse(call);
    case METHOD_LL1:
        return command_ll1_parse(call);
    case METHOD_EARLEY:
        return command_earley_parse(call);
    default:
        return parse_with_automaton(call, part);
    }
}
