#include "pebblr/export/reports/table.h"
#include "cli/subcommands.h"

Status command_table(Call *call)
{
    if (!method_has_table(call->method))
        return call_fail(
            call,
            "use --method lalr1 for a table, or parse --method earley for the chart of an input",
            "Earley's method decides nothing in advance, so it has no table");
    const ParseTable *table =
        parse_table_create(call->arena, call->analysis, call->method, &call->diagnostics);
    if (!table || !parse_table_check_size(table, call->options->format, &call->diagnostics))
        return STATUS_TROUBLE;
    if (call_wants_json(call))
        json_write_parse_table(call_json(call), table);
    else
        report_parse_table(call_report(call), &call->printer, table);
    return STATUS_DONE;
}
