/* What `pebblr transform` and the transformation's view write. */
#pragma once

#include "pebblr/explain/grammar/transform_steps.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

/* The new grammar's `start`, `rules` and `text`, and the `steps` that led to it. */
void json_write_transformation(JsonWriter *json, const Printer *printer,
                               const Transformation *transformation);

/* Before and after side by side, and the reason for each step. */
void report_transformation(Report *report, const Printer *printer,
                           const Transformation *transformation);
/* The new grammar as a file that pebblr reads, with the old rules and the reasons as comments. */
void report_transformed_grammar(Report *report, const Printer *printer,
                                const Transformation *transformation);
