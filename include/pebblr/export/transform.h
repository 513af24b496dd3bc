/* What `pebblr transform` and the transformation's view write. */
#pragma once

#include "pebblr/explain/edits.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

/* The new grammar's `start`, `rules` and `text`, and the `steps` that led to it. */
void stream_transformation(JsonStream *stream, const Voice *voice,
                           const Transformation *transformation);

/* Before and after side by side, and the reason for each step. */
void report_transformation(Report *report, const Voice *voice,
                           const Transformation *transformation);
/* The new grammar as a file that pebblr reads, with the old rules and the reasons as comments. */
void report_transformed_grammar(Report *report, const Voice *voice,
                                const Transformation *transformation);
