#include "pebblr/cli/subcommands.h"

#include <locale.h>
#include <signal.h>

typedef struct {
    Arena *arena;
    int argc;
    char **argv;
    Status status;
} Program;

static Status dispatch(Call *call)
{
    const Options *options = call->options;
    if (options->help)
        return command_help(call);
    if (options->version) {
        puts("pebblr " PEBBLR_VERSION);
        return STATUS_DONE;
    }
    const Subcommand *subcommand =
        options->operands.count > 0 ? subcommand_named(options->operands.items[0]) : NULL;
    return subcommand ? subcommand_run(subcommand, call) : command_visualize(call);
}

static void run(void *context)
{
    Program *program = context;
    Arena *arena = program->arena;
    Options options;
    Call call = {.arena = arena, .options = &options, .diagnostics = {.arena = arena}};
    Diagnostics usage = {.arena = arena};
    bool usable = options_parse(&options, program->argc, program->argv, &usage) &&
                  (options.help || options.version || options_configure(&options, &usage));
    call_print_diagnostics(&call, &usage);
    program->status = usable ? call_finish(&call, dispatch(&call)) : STATUS_TROUBLE;
}

int main(int argc, char **argv)
{
    /* Only the character set: numbers keep their decimal point in every language. */
    setlocale(LC_CTYPE, "");
    /* A closed pipe and a file that grows too large become errors of write(). */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    Program program = {arena_create(), argc, argv, STATUS_TROUBLE};
    if (!program.arena || !arena_try(program.arena, run, &program))
        fputs("pebblr: error: out of memory\n"
              "  hint: try a smaller grammar or input, or a method with fewer states\n",
              stderr);
    arena_destroy(program.arena);
    return (int)program.status;
}
