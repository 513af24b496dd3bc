/* A parse as one slide a step, whatever the method. */
#pragma once

#include "pebblr/draw/tree.h"
#include "pebblr/export/formats/report.h"

typedef struct {
    const char *action;
    const char *headline, *detail; /* the second may be NULL */
    TreeDrawing tree;
    const char *why; /* may be NULL */
} Slide;

typedef struct {
    size_t steps;
    /* Allocates in the printer's arena. A step may be asked for twice. */
    Slide (*slide)(const void *context, const Printer *printer, size_t step);
    const void *context;
} Deck;

void report_slides(Report *report, const Printer *printer, const Deck *deck);
