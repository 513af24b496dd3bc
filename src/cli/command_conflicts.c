/* pebblr conflicts GRAMMAR */
#include "pebblr/cli/subcommands.h"

#include "pebblr/export/conflicts.h"

Status command_conflicts(Call *call)
{
    if (!method_has_automaton(call->method))
        return call_fail(
            call,
            call->method == METHOD_EARLEY
                ? "Earley's method has none; try --method lalr1"
                : "`pebblr table` marks that method's conflicts; or try --method lalr1",
            "conflicts needs an LR method, not %s", method_name(call->method));
    call->method = call->voice.method = conflict_method(call->method);
    const Automaton *automaton = call_automaton(call, call->method);
    if (!automaton)
        return STATUS_TROUBLE;
    Explainer *explainer = explainer_create(call->arena, call->analysis, automaton, (Hurry){0});
    CellList cells = table_conflicts(call->arena, automaton);
    if (call_wants_json(call))
        stream_conflicts(call_json(call), &call->voice, explainer, cells);
    else if (cells.count > 0)
        report_conflicts(call_report(call), &call->voice, explainer, cells);
    else
        report_no_conflicts(call_report(call), &call->voice, automaton);
    return STATUS_DONE;
}
