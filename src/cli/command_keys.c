/* pebblr keys: the visualizer's keys and commands. */
#include "pebblr/cli/subcommands.h"
#include "pebblr/tui/launch.h"

enum { COLUMNS = 3 };

static void stream_keys(JsonStream *stream, const Strings *cells)
{
    stream_begin_list(stream, "keys");
    for (size_t i = COLUMNS; i < cells->count; i += COLUMNS)
        stream_row(stream, json_pack("{ss ss ss}", "keys", cells->items[i], "command",
                                     cells->items[i + 1], "summary", cells->items[i + 2]));
    stream_end_list(stream);
}

Status command_keys(Call *call)
{
    Strings cells = tui_command_cells(call->arena);
    if (call_wants_json(call))
        stream_keys(call_json(call), &cells);
    else
        report_cells(call_report(call), &cells, COLUMNS);
    return STATUS_DONE;
}
