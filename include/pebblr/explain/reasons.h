/* An explanation in labelled lines, such as why a cell of a table holds its entries. The lines live
 * in the printer's arena. */
#pragma once

#include "pebblr/explain/printer.h"

typedef struct {
    const char *label; /* the entry that the line is about, such as "s6"; or "" */
    const char *text;
    bool is_detail; /* stands indented under the line that it backs up */
} Reason;

typedef VEC(Reason) Reasons;

void reasons_add(const Printer *printer, Reasons *reasons, const char *label, const char *text);
void reasons_add_detail(const Printer *printer, Reasons *reasons, const char *text);

/* The full sentence if it takes no more than two rows, else the brief one. That leaves out long
 * names and rules, which the reasons beside it give whole. */
const char *say_full_or_brief(const Printer *printer, const char *full, const char *brief);
