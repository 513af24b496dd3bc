/* Keys, clicks and sizes. The first two bytes pick an example and a method. After them a printable
 * character is that key, and any other byte is one of the actions below. The keys that could write
 * a file, start a program or quit are never sent. */
#include "visualizer.h"

#include <string.h>

enum { MOST_ACTIONS = 48, TICKS = 3 };

static const char *const keys[] = {"Space",  "Right", "Left", "Up",   "Down", "Enter", "Esc",
                                   "Tab",    "Home",  "End",  "PgDn", "PgUp", "S-Tab", "Backspace",
                                   "Delete", "C-d",   "C-u",  "C-r",  "C-_",  "F5"};
static const char *const commands[] = {"compare pebble lr0",
                                       "compare ll1 earley",
                                       "compare precedence lalr2",
                                       "recover all",
                                       "recover repair",
                                       "recover panic",
                                       "recover error-rules",
                                       "transform empty",
                                       "transform left-recursion,left-factor",
                                       "practice build 1",
                                       "practice row 2",
                                       "practice handle 3",
                                       "learn lalr",
                                       "hold",
                                       "step 7",
                                       "input ε"};
static const Rect sizes[] = {{0, 0, 80, 24}, {0, 0, 1, 1},   {0, 0, 2, 30},  {0, 0, 80, 3},
                             {0, 0, 20, 7},  {0, 0, 40, 12}, {0, 0, 60, 16}, {0, 0, 131, 41}};

static void act(App *app, uint8_t byte, Rect *size)
{
    const char key[] = {(char)byte, '\0'};
    int x = byte * 37 % size->width, y = byte * 11 % size->height;
    if (byte <= ' ')
        app_handle(app, (Event){EVENT_KEY, keys[byte % ' ' % COUNT_OF(keys)]});
    else if (byte < 0x7f && !strchr(":Eq", byte))
        app_handle(app, (Event){EVENT_KEY, key});
    else if (byte < 0xa0)
        app_run_guarded(app, commands[byte % COUNT_OF(commands)]);
    else if (byte < 0xc0)
        *size = sizes[byte % COUNT_OF(sizes)];
    else if (byte < 0xf0 && y + 1 < size->height) /* the last row has those keys too */
        app_handle(app, (Event){EVENT_CLICK, NULL, x, y});
    else
        app_handle(app, (Event){byte % 2 ? EVENT_DRAG : EVENT_WHEEL, NULL, x - 9, y - 5});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    Arena *arena = arena_create();
    App *app = open_example(arena, example_at(data[0] % example_count()).name,
                            (Method)(data[1] % METHOD_COUNT), data[1] > 0xc0);
    Rect screen = sizes[0];
    for (size_t i = 2; i < MIN(size, MOST_ACTIONS) && !app_finished(app); i++) {
        act(app, data[i], &screen);
        app_picture(app, screen.width, screen.height);
        for (int tick = 0; tick < TICKS; tick++)
            app_tick(app);
    }
    app_destroy(app);
    arena_destroy(arena);
    return 0;
}
