#include "pebblr/export/reports/table.h"
#include "cli/subcommands.h"
#include "pebblr/export/reports/matrix.h"

enum { MAX_CELLS = 100000000 };

static Status command_precedence_table(Call *call)
{
    const Relations *relations = relations_build(call->arena, call->grammar, &call->diagnostics);
    if (!relations || !matrix_check_size(call->grammar, call->method, &call->diagnostics))
        return STATUS_TROUBLE;
    if (call_wants_json(call))
        json_write_relations(call_json(call), relations);
    else
        report_matrix(call_report(call), &call->printer,
                      matrix_of_relations(call->arena, relations));
    return STATUS_DONE;
}

static Status command_ll1_table(Call *call)
{
    if (!call_wants_json(call) &&
        !matrix_check_size(call->grammar, call->method, &call->diagnostics))
        return STATUS_TROUBLE;
    const PredictTable *table = predict_build(call->arena, call->grammar);
    if (call_wants_json(call))
        json_write_predict(call_json(call), table);
    else
        report_matrix(call_report(call), &call->printer, matrix_of_predict(call->arena, table));
    return STATUS_DONE;
}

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
    size_t cells = automaton_state_count(automaton) * (size_t)call->grammar->symbol_count;
    if (!call_wants_json(call) && cells > MAX_CELLS)
        return call_fail(
            call, "--format json leaves out the blanks, and view 4 of the visualizer scrolls",
            "the table is past the limit of %s for writing",
            text_count(call->arena, MAX_CELLS, "cell"));
    if (call_wants_json(call))
        json_write_lr_table(call_json(call), automaton);
    else
        report_lr_table(call_report(call), &call->printer, automaton);
    return STATUS_DONE;
}
