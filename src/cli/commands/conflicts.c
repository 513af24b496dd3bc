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
    ConflictSubject subject =
        conflict_subject(&call->printer, call->analysis, automaton, call->source.text);
    if (call_wants_json(call))
        json_write_conflicts(call_json(call), &call->printer, &subject);
    else if (subject.causes.count > 0)
        report_conflicts(call_report(call), &call->printer, &subject,
                         show && text_equal(show, "cells"));
    else
        report_no_conflicts(call_report(call), &call->printer, automaton);
    return STATUS_DONE;
}
