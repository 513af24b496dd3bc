/* The rows of an upright stack: what stack.c works out for a bottom-up parser and stack_top_down.c
 * for LL(1), and stack_rows.c draws. Strings are styled, and live in the printer's arena. */
#pragma once

#include "pebblr/draw/panes/parse/stack.h"

typedef struct {
    Canvas canvas;
    const Printer *printer;
    const TraceCursor *cursor;
    const StackColumns *columns;
} StackPane;

/* Any string may be NULL. */
typedef struct {
    const char *state, *symbol, *value, *text;
    const char *note; /* beside the row, if there is room */
    int slide;        /* how far right of its column the symbol still is */
} StackRow;

/* The columns for a row's text, with or without a note beside it. */
int stack_text_width(const StackPane *pane, bool has_note);
void stack_draw_row(const StackPane *pane, int y, StackRow row);
void stack_draw_headings(const StackPane *pane, const char *state, const char *symbol,
                         const char *text);
/* "↑ 5 more" */
void stack_draw_more(const StackPane *pane, int y, const char *arrow, size_t count);
/* Brackets the rows from `y` on, right of all that stands in them. */
void stack_draw_bracket(const StackPane *pane, int y, int rows, const char *name);

void draw_top_down_stack(const StackPane *pane);
