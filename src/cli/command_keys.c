/* pebblr keys: the visualizer's keys and commands. */
#include "pebblr/cli/subcommands.h"
#include "pebblr/tui/launch.h"

enum { COLUMNS = 3 };

Status command_keys(Call *call)
{
    Strings cells = tui_command_cells(call->arena);
    report_cells(call_report(call), &cells, COLUMNS);
    return STATUS_DONE;
}
