#include "pebblr/cli/subcommands.h"
#include "pebblr/export/classes.h"

Status command_classify(Call *call)
{
    Classes classes;
    if (!classes_find(call->arena, call->analysis, call->method, &classes, &call->diagnostics))
        return STATUS_TROUBLE;
    /* The reasons speak of tables, whatever method the grammar asks for. */
    call->voice.method = METHOD_LR1;
    if (call_wants_json(call))
        stream_classes(call_json(call), &classes);
    else
        report_classes(call_report(call), &call->voice, &classes);
    return STATUS_DONE;
}
