/* A grammar as it was read: its numbered rules, and nullable, First and Follow. */
#pragma once

#include "pebblr/explain/voice.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

/* The rules are spelled so that they can be pasted back in. */
void report_grammar(Report *report, const Voice *voice);
/* `diagnostics` are those of reading the grammar; they give the warnings and notes. */
void stream_grammar(JsonStream *stream, const Grammar *grammar, const Diagnostics *diagnostics);
