#include "cli/subcommands.h"

#include <locale.h>
#include <signal.h>
#include <stdlib.h>

/* What run() needs, and the exit status that it leaves. */
typedef struct {
    Arena *arena;
    int argc;
    char **argv;
    Status status;
} Process;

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
    Process *process = context;
    Arena *arena = process->arena;
    Options options;
    Call call = {.arena = arena, .options = &options, .diagnostics = {.arena = arena}};
    Diagnostics usage = {.arena = arena};
    bool usable = options_parse(&options, process->argc, process->argv, &usage) &&
                  (options.help || options.version || options_configure(&options, &usage));
    call_print_diagnostics(&call, &usage);
    process->status = usable ? call_finish(&call, dispatch(&call)) : STATUS_TROUBLE;
}

static bool asks_for_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *locale = getenv(variables[i]);
        if (locale && *locale)
            return text_contains(locale, "utf-8") || text_contains(locale, "utf8");
    }
    return false;
}

/* Only the character set: numbers keep their decimal point in every language. ssh passes on the
 * names of locales that the server may lack. */
static void choose_locale(void)
{
    if (!setlocale(LC_CTYPE, "") && asks_for_utf8() && !setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "en_US.UTF-8");
}

int main(int argc, char **argv)
{
    choose_locale();
    /* A reader that has seen enough, such as head, ends the program without a word. */
    signal(SIGPIPE, SIG_DFL);
    /* A file that grows too large becomes an error of write(). */
    signal(SIGXFSZ, SIG_IGN);

    Process process = {
        .arena = arena_create(), .argc = argc, .argv = argv, .status = STATUS_TROUBLE};
    if (!process.arena || !arena_try(process.arena, run, &process))
        fputs("pebblr: error: out of memory\n"
              "  hint: try a smaller grammar or input, or a method with fewer states\n",
              stderr);
    arena_destroy(process.arena);
    return (int)process.status;
}
