/* What `pebblr parse --method earley` and its view's :export write. */
#pragma once

#include "pebblr/explain/earley/chart.h"
#include "pebblr/export/reports/parse/parse.h"

typedef struct {
    const Chart *chart;
    Forest *forest; /* NULL if the trees could not be counted */
    /* The trees to show: `count` of them from this index on, as far as there are any. */
    uint64_t first, count;
} EarleyResult;

void json_write_earley(JsonWriter *stream, const EarleyResult *result);
/* PART_TRACE is the chart. */
void report_earley(Report *report, const Printer *printer, const EarleyResult *result,
                   ParsePart part);

/* The same as parse_part_named(), and "chart". */
ParsePart earley_part_named(const char *name, Format format);

#define EARLEY_PARTS "chart, derivation, tree, outline or slides"
