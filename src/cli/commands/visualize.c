/* The two ways into the visualizer: with a grammar or none, and with a lesson. */
#include "cli/subcommands.h"
#include "pebblr/tui/launch.h"

#include <unistd.h>

static Launch launch_from(const Options *options)
{
    Launch launch = {
        .method = options->method,
        .configured_method = options->configured_method,
        .notation = options->notation,
        .max_states = options->max_states,
        .theme = options_theme(options, STDOUT_FILENO),
        .theme_is_guess = !options->has_theme,
        .present = options->present,
        .hold = options->hold,
        .beats = options->beats,
    };
    launch.notation.ascii = options_ascii(options);
    return launch;
}

static Status run_visualizer(Call *call, Launch *launch)
{
    const Options *options = call->options;
    bool stdin_is_data = call->source.kind == SOURCE_STDIN || text_equal(options->input_file, "-");
    if (!isatty(STDOUT_FILENO) || !(stdin_is_data || isatty(STDIN_FILENO)))
        return call_fail(call,
                         "to print a result, use a command: grammar, states, table, check, "
                         "conflicts, classify, parse, generate or examples (see pebblr --help)",
                         "the visualizer needs a terminal");
    if (!format_info(options->format)->terminal)
        return call_fail(call, "name one, as in: pebblr table --format latex GRAMMAR",
                         "--format needs a command");
    if (options->recover)
        VEC_PUSH(call->arena, &launch->commands,
                 text_format(call->arena, "recover %s", options->recover));
    for (size_t i = 0; i < options->commands.count; i++)
        VEC_PUSH(call->arena, &launch->commands, options->commands.items[i]);
    return (Status)tui_run(call->arena, launch);
}

Status command_visualize(Call *call)
{
    const Strings *operands = &call->options->operands;
    Launch launch = launch_from(call->options);
    if (operands->count == 0)
        return run_visualizer(call, &launch);

    Diagnostics loading = {.arena = call->arena};
    if (!source_load(call->arena, operands->items[0], &call->source, &loading)) {
        const char *meant = subcommand_nearest(operands->items[0]);
        if (meant)
            diagnose_hint(&loading, "did you mean the command %s?", meant);
        call_print_diagnostics(call, &loading);
        return STATUS_TROUBLE;
    }
    if (operands->count > 2)
        return call_fail(call, "put quotes round an input that holds spaces",
                         "'%s' is one argument too many",
                         text_visible(call->arena, operands->items[2]));
    launch.source = &call->source;
    call->operand = operands->count > 1 ? operands->items[1] : NULL;
    if (call->operand || call->options->input_file) {
        launch.input = call_input_text(call);
        if (!launch.input)
            return STATUS_TROUBLE;
        if (!text_equal(call->options->input_file, "-"))
            launch.input_path = call->options->input_file;
    }
    return run_visualizer(call, &launch);
}

Status command_learn(Call *call)
{
    Launch launch = launch_from(call->options);
    launch.lesson = call->operand ? call->operand : "";
    return run_visualizer(call, &launch);
}
