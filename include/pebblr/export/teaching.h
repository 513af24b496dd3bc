/* Worksheets, their keys, and the verdict on homework. */
#pragma once

#include "pebblr/export/json.h"
#include "pebblr/export/report.h"
#include "pebblr/teach/grade.h"
#include "pebblr/teach/worksheet.h"

/* With `answers`, the key: the same questions, each with its answer and the reason. */
void report_worksheet(Report *report, const Voice *voice, const Worksheet *sheet, bool answers);
void stream_worksheet(JsonStream *stream, const Voice *voice, const Worksheet *sheet, bool answers);

void report_grade(Report *report, const Voice *voice, const Assessment *assessment);
void stream_grade(JsonStream *stream, const Assessment *assessment);
