/* pebblr check GRAMMAR */
#include "pebblr/export/reports/conflicts/check.h"
#include "cli/subcommands.h"
#include "pebblr/explain/conflicts/generator_notes.h"

/* Returns whether the grammar declares that many conflicts of the kind, or more. */
static bool is_expected(Call *call, const char *directive, const char *kind, size_t found,
                        size_t expected)
{
    if (expected > 0)
        diagnose(&call->diagnostics, found == expected ? SEVERITY_NOTE : SEVERITY_WARNING, NOWHERE,
                 "%s declares %s, and the table has %s", directive,
                 text_count(call->arena, expected, kind),
                 found == expected ? "just that" : text_number(call->arena, found));
    return found <= expected;
}

Status command_check(Call *call)
{
    call->method = call->printer.method = conflict_method(call->method);
    if (!method_has_lr_table(call->method))
        return call_fail(
            call,
            method_info(call->method)->table == TABLE_NONE
                ? "use an LR method, such as --method lalr1; Earley's method takes any grammar"
                : "use an LR method, such as --method lalr1; the table command shows this method's "
                  "conflicts",
            "check counts the conflicts of LR tables, and the method %s has none",
            method_name(call->method));

    const Automaton *automaton = call_automaton(call, call->method);
    if (!automaton)
        return STATUS_TROUBLE;
    ConflictCount count = table_conflict_count(automaton);
    const GrammarInfo *info = &call->grammar->info;
    bool expected = is_expected(call, "%expect", "shift/reduce conflict", count.shift_reduce,
                                info->expected_shift_reduce);
    expected &= is_expected(call, "%expect-rr", "reduce/reduce conflict", count.reduce_reduce,
                            info->expected_reduce_reduce);
    note_counting_differences(automaton, &call->diagnostics);
    if (call_wants_json(call))
        json_write_check_result(call_json(call), automaton);
    else
        report_check(call_report(call), &call->printer, automaton);
    if (conflict_total(count) > 0 && format_info(call->options->format)->sentences)
        report_first_causes(call_report(call), &call->printer,
                            cure_finder_create(call->arena, automaton, call->source.text,
                                               (ReadOptions){call->printer.notation.empty_word},
                                               analysis_budget(call->analysis)));
    return expected ? STATUS_DONE : STATUS_NO;
}
