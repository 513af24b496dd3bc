/* What the Parse view keeps in order to show a move, and the configuration on one line. */
#pragma once

#include "pebblr/draw/layout.h"
#include "pebblr/draw/panes/configuration.h"

typedef struct ParseScreen ParseScreen;

/* ParseView.motion */
typedef struct {
    Beat beat;
} ParseMotion;

void parse_screen_show_line(const ParseScreen *screen, Rect area, bool large);
