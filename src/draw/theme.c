#include "pebblr/draw/theme.h"

enum { NONE = DEFAULT_COLOUR, RED = 1, GREEN, YELLOW, BLUE, MAGENTA, CYAN, FULL_PALETTE = 256 };
enum { LIT_ON_DARK = 238, LIT_ON_LIGHT = 229, BLACK = 16, WHITE = 231, HANDLE_BACKGROUND = 221 };

/* Text colours: two from the palette of 256, and one for a terminal that has only eight. */
static const struct {
    int on_dark, on_light, of_eight;
    bool bold;
} roles[ROLE_COUNT] = {
    [ROLE_PLAIN] = {NONE, NONE, NONE, false},    [ROLE_TERMINAL] = {150, 22, GREEN, false},
    [ROLE_NONTERMINAL] = {117, 25, CYAN, false}, [ROLE_PEBBLE] = {214, 166, RED, true},
    [ROLE_STATE] = {183, 91, MAGENTA, false},    [ROLE_HANDLE] = {BLACK, BLACK, YELLOW, true},
    [ROLE_LOOKAHEAD] = {180, 94, YELLOW, false}, [ROLE_VALUE] = {218, 125, MAGENTA, false},
    [ROLE_SHIFT] = {80, 30, CYAN, false},        [ROLE_REDUCE] = {222, 130, YELLOW, false},
    [ROLE_GOOD] = {84, 28, GREEN, true},         [ROLE_BAD] = {210, 160, RED, true},
    [ROLE_WARNING] = {221, 130, YELLOW, true},   [ROLE_FAINT] = {246, 242, NONE, false},
    [ROLE_BORDER] = {243, 245, NONE, false},     [ROLE_TITLE] = {NONE, NONE, NONE, true},
    [ROLE_KEY] = {214, 166, YELLOW, true},
};

static bool has_full_palette(Theme theme)
{
    return theme == THEME_DARK || theme == THEME_LIGHT;
}

Theme theme_within(Theme theme, int colours)
{
    if (colours < 8)
        return THEME_MONOCHROME;
    if (colours < FULL_PALETTE && has_full_palette(theme))
        return theme == THEME_LIGHT ? THEME_LIGHT_8 : THEME_DARK_8;
    return theme;
}

static int foreground(Theme theme, Role role)
{
    if (theme == THEME_MONOCHROME)
        return NONE;
    if (has_full_palette(theme))
        return theme == THEME_LIGHT ? roles[role].on_light : roles[role].on_dark;
    int colour = roles[role].of_eight;
    if (theme == THEME_LIGHT_8) /* yellow and cyan are too pale on white */
        return colour == YELLOW ? MAGENTA : colour == CYAN ? BLUE : colour;
    return colour;
}

Look theme_look(Theme theme, Style style, int colours, bool contrast)
{
    theme = theme_within(theme, colours);
    bool rich = has_full_palette(theme);
    bool quiet = style.role == ROLE_FAINT || style.role == ROLE_BORDER;
    Look look = {
        .foreground = contrast && quiet ? NONE : foreground(theme, style.role),
        .background = NONE,
        .bold = roles[style.role].bold || (style.emphasis & (EMPHASIS_STRONG | EMPHASIS_LIT)) ||
                (contrast && !quiet),
    };
    if (style.emphasis & EMPHASIS_LIT) {
        look.underline = !rich;
        look.background = !rich ? NONE : theme == THEME_LIGHT ? LIT_ON_LIGHT : LIT_ON_DARK;
        /* If the theme was guessed wrong, the terminal's own text colour would not show on this. */
        if (rich && look.foreground == NONE)
            look.foreground = theme == THEME_LIGHT ? BLACK : WHITE;
    }
    if (style.role == ROLE_HANDLE) {
        look.reverse = !rich;
        look.background = rich ? HANDLE_BACKGROUND : NONE;
    }
    /* A selection is one even bar. Reversed with their colours, the roles would make blocks. */
    if (style.emphasis & EMPHASIS_SELECTED)
        look = (Look){.foreground = NONE,
                      .background = NONE,
                      .bold = look.bold,
                      .underline = look.underline || look.reverse,
                      .reverse = true};
    return look;
}

uint32_t theme_rgb(int colour)
{
    static const uint32_t first[] = {0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd,
                                     0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00,
                                     0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff};
    static const uint32_t steps[] = {0, 95, 135, 175, 215, 255};
    enum { FIRST_OF_CUBE = 16, FIRST_GREY = 232 };
    if (colour < FIRST_OF_CUBE)
        return first[MAX(colour, 0)];
    if (colour >= FIRST_GREY)
        return (uint32_t)(8 + 10 * (colour - FIRST_GREY)) * 0x010101;
    colour -= FIRST_OF_CUBE;
    return steps[colour / 36] << 16 | steps[colour / 6 % 6] << 8 | steps[colour % 6];
}

const char *theme_paint(Arena *arena, Theme theme, const char *string, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii};
    Text painted = {.arena = arena};
    Text run = {.arena = arena};
    for (Style style; styled_next_run(&reader, &run, &style);) {
        Look look = theme_look(theme, style, FULL_PALETTE, false);
        Text codes = {.arena = arena};
        if (look.bold)
            text_add_separated(&codes, ";", "1");
        if (look.underline)
            text_add_separated(&codes, ";", "4");
        if (look.reverse)
            text_add_separated(&codes, ";", "7");
        if (look.foreground != NONE)
            text_add_separated(
                &codes, ";",
                text_format(arena, has_full_palette(theme) ? "38;5;%d" : "3%d", look.foreground));
        if (look.background != NONE)
            text_add_separated(&codes, ";", text_format(arena, "48;5;%d", look.background));
        if (codes.length > 0 && theme != THEME_MONOCHROME)
            text_add_format(&painted, "\033[%sm%s\033[m", codes.bytes, run.bytes);
        else
            text_add(&painted, run.bytes);
    }
    return text_string(&painted);
}
