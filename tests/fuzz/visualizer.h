/* What the targets that drive the visualizer share. */
#pragma once

#include "pebblr/teach/examples.h"
#include "pebblr/tui/shell/driver.h"

#include <stdlib.h>

enum { MOST_STATES = 300 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* LeakSanitizer asks for this by name. terminfo never frees what it reads for libedit. */
const char *leak_suppressions(void) __asm__("__lsan_default_suppressions");

const char *leak_suppressions(void)
{
    return "leak:libtinfo.so\n";
}

/* Without a home, nothing is stored. */
static inline App *open_example(Arena *arena, const char *name, Method method, bool ascii)
{
    unsetenv("HOME");
    unsetenv("XDG_STATE_HOME");
    Source *source = NEW(arena, Source);
    *source = (Source){SOURCE_EXAMPLE, name, NULL, example_text(name)};
    Launch launch = {.source = source,
                     .method = method,
                     .configured_method = NO_METHOD,
                     .notation.ascii = ascii,
                     .max_states = MOST_STATES};
    App *app = app_create(arena, &launch);
    if (!app)
        abort();
    app_start(app, NULL);
    return app;
}
