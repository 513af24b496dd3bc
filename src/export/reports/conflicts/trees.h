/* Writes the trees of a conflict's actions side by side, in characters or as a vector picture. */
#pragma once

#include "pebblr/explain/conflicts/conflict.h"
#include "pebblr/export/formats/report.h"

enum { PICTURE_WIDTH = 80 };

void report_conflict_trees(Report *report, const Printer *printer, const Conflict *conflict);
