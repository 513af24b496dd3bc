#include "pebblr/cli/subcommands.h"
#include "pebblr/export/table.h"

Status command_table(Call *call)
{
    if (call->method == METHOD_PRECEDENCE)
        return command_precedence_table(call);
    if (call->method == METHOD_LL1)
        return command_ll1_table(call);
    if (!method_has_automaton(call->method))
        return call_fail(
            call,
            "use --method lalr1 for a table, or parse --method earley for the chart of an input",
            "Earley's method decides nothing in advance, so it has no table");

    const Automaton *automaton = call_automaton(call, call->method);
    if (!automaton)
        return STATUS_TROUBLE;
    if (call_wants_json(call))
        stream_lr_table(call_json(call), automaton);
    else
        report_lr_table(call_report(call), &call->voice, automaton);
    return STATUS_DONE;
}
