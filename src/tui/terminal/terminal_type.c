#include "pebblr/tui/terminal/terminal_type.h"

#include "pebblr/base/text.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

const char *terminal_capability(const char *name)
{
    const char *value = tigetstr(name);
    /* The name of an extension that this entry lacks gives -1, not NULL. */
    return value && (intptr_t)value != -1 ? value : "";
}

static bool has(const char *capability)
{
    return *terminal_capability(capability);
}

/* Few entries list xterm's private modes, and older databases none. So they are also sent to any
 * emulator of xterm, which passes over those that it lacks, and to tmux under the name of screen.
 */
static void describe(TerminalType *type)
{
    const char *report = terminal_capability("kmous");
    bool is_screen = text_starts_with(type->name, "screen");
    type->colours = has("setaf") ? MAX(tigetnum("colors"), 0) : 0;
    type->clicks = text_equal(report, "\033[M") || text_equal(report, "\033[<");
    type->sgr_mouse = strstr(terminal_capability("XM"), "1006") != NULL;
    bool emulates_xterm = tigetflag("XT") > 0 || (type->clicks && type->colours > 16) ||
                          text_starts_with(type->name, "tmux") || (is_screen && getenv("TMUX"));
    type->drags = type->clicks && (emulates_xterm || is_screen);
    type->bracketed_paste = emulates_xterm || has("BE");
    type->synchronized_output = emulates_xterm || has("Sync");
    type->tells_background = emulates_xterm && type->colours >= 256;
}

/* Tries the type whose name is the first `length` bytes of `name`, followed by `suffix`. */
static bool try_name(TerminalType *type, const char *name, size_t length, const char *suffix)
{
    TerminalType tried = {0};
    snprintf(tried.name, sizeof tried.name, "%.*s%s", (int)MIN(length, sizeof tried.name), name,
             suffix);
    int error;
    if (length == 0 || setupterm(tried.name, STDOUT_FILENO, &error) != OK)
        return false;
    describe(&tried);
    del_curterm(cur_term);
    *type = tried;
    return true;
}

static bool has_256_colours(const char *name)
{
    static const char *const signs[] = {"256",  "direct",    "truecolor", "kitty",  "ghostty",
                                        "foot", "alacritty", "wezterm",   "contour"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strstr(name, signs[i]))
            return true;
    }
    const char *claim = getenv("COLORTERM");
    return text_equal(claim, "truecolor") || text_equal(claim, "24bit");
}

/* A name is a family and its variants, as in screen.xterm-256color; see term(7). */
static bool try_relatives(TerminalType *type, const char *name)
{
    if (has_256_colours(name) && (try_name(type, name, strcspn(name, "-."), "-256color") ||
                                  try_name(type, "xterm", strlen("xterm"), "-256color")))
        return true;
    for (size_t length = strnlen(name, LONGEST_TERMINAL_NAME); length-- > 0;) {
        if (strchr("-.", name[length]) && try_name(type, name, length, ""))
            return true;
    }
    return false;
}

TerminalType terminal_type(void)
{
    TerminalType type = {0};
    const char *name = getenv("TERM");
    if (!name || !*name || text_equal(name, "unknown") || text_equal(name, "dumb"))
        return type;
    /* Whatever else a terminal of today is, it does what a VT100 does. */
    if (!try_name(&type, name, strlen(name), "") && !try_relatives(&type, name))
        try_name(&type, "vt100", strlen("vt100"), "");
    return type;
}
