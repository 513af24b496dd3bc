/* Writes a list of sentences. */
#pragma once

#include "pebblr/explain/sentences.h"
#include "pebblr/explain/voice.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

void sentences_to_json(JsonStream *stream, const Grammar *grammar, const Sentences *sentences);
/* As text one sentence a line and nothing else, so that each can be fed to `parse`. */
void sentences_report(Report *report, const Voice *voice, const Sentences *sentences);
