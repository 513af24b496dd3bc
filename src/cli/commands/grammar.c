#include "pebblr/export/reports/grammar.h"
#include "cli/subcommands.h"

Status command_grammar(Call *call)
{
    if (call_wants_json(call))
        json_write_grammar(call_json(call), call->grammar, &call->diagnostics);
    else
        report_grammar(call_report(call), &call->printer);
    return STATUS_DONE;
}
