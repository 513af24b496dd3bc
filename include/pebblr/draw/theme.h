/* How each role looks. The only place that names a colour. */
#pragma once

#include "pebblr/base/styled.h"

/* The last two keep to the first eight colours. */
typedef enum { THEME_DARK, THEME_LIGHT, THEME_MONOCHROME, THEME_DARK_8, THEME_LIGHT_8 } Theme;

enum { DEFAULT_COLOUR = -1 };

typedef struct {
    int foreground, background; /* in xterm's palette of 256, or DEFAULT_COLOUR */
    bool bold, underline, reverse;
} Look;

/* The theme as far as a terminal with so many colours can show it. */
Theme theme_within(Theme theme, int colours);
/* With fewer than 256 `colours` the look keeps to the first eight. `contrast` is for lectures. */
Look theme_look(Theme theme, Style style, int colours, bool contrast);
/* A colour of the palette as 0xRRGGBB. */
uint32_t theme_rgb(int colour);
/* The string with ANSI colour codes in place of its spans. */
const char *theme_paint(Arena *arena, Theme theme, const char *string, bool ascii);
