/* Worksheets, their keys, and the verdict on homework. */
#pragma once

#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"
#include "pebblr/teach/grading/grade.h"
#include "pebblr/teach/practice/worksheet.h"

/* With `answers`, the key: the same questions, each with its answer and the reason. */
void report_worksheet(Report *report, const Printer *printer, const Worksheet *sheet, bool answers);
void json_write_worksheet(JsonWriter *json, const Printer *printer, const Worksheet *sheet,
                          bool answers);

void report_grade(Report *report, const Printer *printer, const Assessment *assessment);
void json_write_grade(JsonWriter *json, const Assessment *assessment);
