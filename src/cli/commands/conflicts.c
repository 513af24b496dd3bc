/* pebblr conflicts GRAMMAR */
#include "cli/subcommands.h"

#include "pebblr/export/reports/conflicts/conflicts.h"

Status command_conflicts(Call *call)
{
    if (!method_has_automaton(call->method))
        return call_fail(
            call,
            method_info(call->method)->table == TABLE_NONE
                ? "Earley's method has none; try --method lalr1"
                : "`pebblr table` marks that method's conflicts; or try --method lalr1",
            "conflicts needs an LR method, not %s", method_name(call->method));
    const char *show = call->options->show;
    call->method = call->printer.method = conflict_method(call->method);
    const Automaton *automaton = call_automaton(call, call->method);
    if (!automaton)
        return STATUS_TROUBLE;
    CureFinder *finder = cure_finder_create(call->arena, automaton, call->source.text,
                                            (ReadOptions){call->printer.notation.empty_word},
                                            analysis_budget(call->analysis));
    if (call_wants_json(call))
        json_write_conflicts(call_json(call), &call->printer, call->analysis, finder);
    else if (cure_finder_causes(finder)->count > 0)
        report_conflicts(call_report(call), &call->printer, call->analysis, finder,
                         show && text_equal(show, "cells"));
    else
        report_no_conflicts(call_report(call), &call->printer, automaton);
    return STATUS_DONE;
}
