/* pebblr keys: the visualizer's keys and commands. */
#include "cli/subcommands.h"
#include "pebblr/tui/launch.h"

enum { COLUMNS = 3 };

static void write_keys(JsonWriter *json, const Strings *cells)
{
    json_write_begin_list(json, "keys");
    for (size_t i = COLUMNS; i < cells->count; i += COLUMNS)
        json_write_row(json, json_pack("{ss ss ss}", "keys", cells->items[i], "command",
                                       cells->items[i + 1], "summary", cells->items[i + 2]));
    json_write_end_list(json);
}

Status command_keys(Call *call)
{
    Strings cells = tui_command_cells(call->arena);
    if (call_wants_json(call))
        write_keys(call_json(call), &cells);
    else
        report_cells(call_report(call), &cells, COLUMNS);
    return STATUS_DONE;
}
