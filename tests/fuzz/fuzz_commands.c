/* The : line. Each line of the data is run as a lesson's would be, so nothing is written and no
 * program starts, and the screen is drawn after it at a size that the data picks. */
#include "pebblr/teach/course/examples.h"
#include "tui/shell/driver.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The seeds try to write this file, and to quit. */
#define FORBIDDEN "written-by-a-lesson.txt"

enum { MOST_LINES = 12, MOST_STATES = 300 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Rect screens[] = {{0, 0, 80, 24}, {0, 0, 1, 1}, {0, 0, 37, 9}, {0, 0, 140, 40}};
    /* terminfo leaks a few bytes when libedit reads a richer terminal's entry. */
    setenv("TERM", "dumb", 1);
    unsetenv("HOME");
    unsetenv("XDG_STATE_HOME");
    Arena *arena = arena_create();
    Source source = {SOURCE_EXAMPLE, "sums", NULL, example_text("sums")};
    Launch launch = {.source = &source,
                     .method = NO_METHOD,
                     .configured_method = NO_METHOD,
                     .max_states = MOST_STATES};
    App *app = app_create(arena, &launch);
    if (!app)
        abort();
    app_start(app, NULL);
    Strings lines = text_lines(arena, text_slice(arena, size ? (const char *)data : "", size));
    for (size_t i = 0; i < MIN(lines.count, MOST_LINES); i++) {
        app_run_guarded(app, lines.items[i]);
        if (app_finished(app) || access(FORBIDDEN, F_OK) == 0)
            abort();
        Rect screen = screens[strlen(lines.items[i]) % COUNT_OF(screens)];
        app_picture(app, screen.width, screen.height);
        app_tick(app);
    }
    app_destroy(app);
    arena_destroy(arena);
    return 0;
}
