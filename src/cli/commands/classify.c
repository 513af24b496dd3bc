/* pebblr classify GRAMMAR */
#include "cli/subcommands.h"
#include "pebblr/export/reports/classes.h"

Status command_classify(Call *call)
{
    Classes classes;
    if (!classes_find(call->arena, call->analysis, call->method, &classes, &call->diagnostics))
        return STATUS_TROUBLE;
    /* The reasons speak of tables, whatever method the grammar asks for. */
    call->printer.method = METHOD_LR1;
    if (call_wants_json(call))
        json_write_classes(call_json(call), &classes);
    else
        report_classes(call_report(call), &call->printer, &classes);
    return STATUS_DONE;
}
