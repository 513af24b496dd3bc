/* Parsing with an automaton: the pebble method, and the table of any LR method. */
#pragma once

#include "pebblr/parse/trace.h"

const char *recovery_name(Recovery recovery); /* "error-rules" */
/* RECOVERY_COUNT for a word that is none of the names. */
Recovery recovery_named(const char *name);

typedef struct {
    /* The first moves, right or wrong. The parser takes over where they end, or at the first that
     * cannot be made at all (Trace.scripted says how many were). */
    Moves script;
    /* A table stops at a conflict, as the pebble method does, and does not choose as Yacc would. */
    bool stop_at_conflict;
    Recovery recovery;
} ParseOptions;

/* The trace lives in `arena`. Takes time linear in the input. `options` may be NULL. */
Trace *lr_parse(Arena *arena, const Automaton *automaton, const Input *input,
                const ParseOptions *options);
