#include "pebblr/cli/subcommands.h"
#include "pebblr/export/grammar_report.h"

Status command_grammar(Call *call)
{
    if (call_wants_json(call))
        stream_grammar(call_json(call), call->grammar, &call->diagnostics);
    else
        report_grammar(call_report(call), &call->voice);
    return STATUS_DONE;
}
