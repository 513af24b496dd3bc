/* Puts new rules into the text of a grammar, and keeps all else that the text says. */
#pragma once

#include "pebblr/read/read.h"

/* A text that reads as `wanted`, made from the text that `old` was read from. Comments and
 * directives stay, and so do the lines of unchanged rules unless their notation does not mix with
 * the new ones. A line that goes and said more than its symbols, such as an action, becomes a
 * comment. Another tool's format gives grammar_write(). */
const char *grammar_revise(Arena *arena, const Grammar *old, const char *text,
                           const ReadOptions *options, const Grammar *wanted);
/* The last resort: the grammar written anew, with the text that it replaces as a comment. */
const char *grammar_write_over(Arena *arena, const Grammar *grammar, const char *text);
