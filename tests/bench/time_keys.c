/* Times keys in every view, from the key to the finished picture, without a terminal.
 *
 *     time_keys [--method M] [--size 80x24] [--input-file FILE] GRAMMAR
 *
 * Prints a line for each view and key: the view, the key, how often it was pressed, and the median
 * and the longest time in milliseconds of processor time, which a busy machine does not distort.
 * The key "open" is the view's number, pressed once. After the Grammar view has opened there is one
 * pause, in which it does its idle work. */
#include "pebblr/base/file.h"
#include "tui/shell/driver.h"
#include "tui/view.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PRESSES = 21, EXIT_TROUBLE = 2 };

typedef struct {
    App *app;
    int width, height;
} Bench;

static double milliseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static double time_key(const Bench *bench, const char *key)
{
    double start = milliseconds_now();
    app_handle(bench->app, (Event){.kind = EVENT_KEY, .text = key});
    app_picture(bench->app, bench->width, bench->height);
    return milliseconds_now() - start;
}

static int by_size(const void *a, const void *b)
{
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

static void time_view(const Bench *bench, Arena *arena, int view)
{
    /* Each pair is pressed in turn, so that a key that goes to an end has somewhere to go. */
    static const char *const rounds[][2] = {
        {"Space"}, {"Down"}, {"Right"}, {"]"}, {"End", "Home"}, {"Backspace", "End"}, {"w"}};
    double opening = time_key(bench, text_format(arena, "%d", view));
    printf("%d\topen\t1\t%.3f\t%.3f\n", view, opening, opening);
    while (view == 1 && app_patience(bench->app) == 0)
        app_tick(bench->app);
    for (size_t i = 0; i < COUNT_OF(rounds); i++) {
        double times[PRESSES];
        for (size_t press = 0; press < PRESSES; press++) {
            if (rounds[i][1])
                time_key(bench, rounds[i][1]);
            times[press] = time_key(bench, rounds[i][0]);
        }
        qsort(times, PRESSES, sizeof *times, by_size);
        printf("%d\t%s\t%d\t%.3f\t%.3f\n", view, rounds[i][0], PRESSES, times[PRESSES / 2],
               times[PRESSES - 1]);
    }
}

static bool read_options(Arena *arena, int argc, char **argv, Launch *launch, Bench *bench)
{
    static const struct option options[] = {{"method", required_argument, NULL, 'm'},
                                            {"size", required_argument, NULL, 's'},
                                            {"input-file", required_argument, NULL, 'i'},
                                            {0}};
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        Bytes input;
        char *rest;
        if (option == 'm' && method_named(optarg) != NO_METHOD) {
            launch->method = method_named(optarg);
        } else if (option == 'i' && file_read(arena, optarg, SIZE_MAX, &input) == 0) {
            launch->input = input.bytes;
        } else if (option == 's') {
            bench->width = (int)strtol(optarg, &rest, 10);
            bench->height = *rest ? (int)strtol(rest + 1, NULL, 10) : 0;
        } else {
            return false;
        }
    }
    return optind + 1 == argc && bench->width > 0 && bench->height > 0;
}

int main(int argc, char **argv)
{
    Arena *arena = arena_create();
    Source source;
    Launch launch = {.source = &source, .method = NO_METHOD, .configured_method = NO_METHOD};
    Bench bench = {.width = 80, .height = 24};
    if (arena && read_options(arena, argc, argv, &launch, &bench) &&
        source_load(arena, argv[optind], &source, &(Diagnostics){.arena = arena}))
        bench.app = app_create(arena, &launch);
    if (bench.app)
        app_start(bench.app, NULL);
    bool usable = bench.app && app_has_grammar(bench.app) && app_input(bench.app);
    for (int view = 1; usable && view <= TAB_COUNT; view++)
        time_view(&bench, arena, view);
    if (!usable)
        fputs("usage: time_keys [--method M] [--size 80x24] [--input-file FILE] GRAMMAR\n"
              "The grammar and the input must be readable.\n",
              stderr);
    if (bench.app)
        app_destroy(bench.app);
    arena_destroy(arena);
    return usable ? 0 : EXIT_TROUBLE;
}
