/* What the Parse view keeps in order to show a move, and the configuration on one line. */
#pragma once

#include "pebblr/draw/layout.h"
#include "pebblr/draw/panes/parse/beats.h"
#include "pebblr/draw/panes/parse/configuration.h"

typedef struct ParseScreen ParseScreen;

/* ParseView.motion */
typedef struct {
    /* Of the move out of the view's step. It leaves BEAT_HANDLE only where beats are steps. */
    Beat beat;
    bool animated; /* the frame's progress is that of the way to this step or beat */
} ParseMotion;

/* Whether the picture is one in which the user picks the next move. */
bool parse_screen_picks(const ParseScreen *screen);
/* Whether the decision pane shows the move whole, so that the sentence need not. */
bool parse_screen_is_brief(const ParseScreen *screen);

void parse_screen_show_line(const ParseScreen *screen, Rect area, bool large);

/* "pop", for the status. */
const char *beat_name(const Trace *trace, Beat beat);
/* The beats of the reduction so far. It takes as many rows as `at_rest`, the step's own sentence,
 * so that the panes stay put. */
const char *say_beats(const ParseScreen *screen, const char *at_rest);
