/* Writes a list of sentences. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"
#include "pebblr/language/sentences.h"

void sentences_to_json(JsonWriter *json, const Grammar *grammar, const Sentences *sentences);
/* As text one sentence a line and nothing else, so that each can be fed to `parse`. */
void sentences_report(Report *report, const Printer *printer, const Sentences *sentences);
