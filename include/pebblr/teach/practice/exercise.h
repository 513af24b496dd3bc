/* Makes small fresh grammars that are in one class and not in the class below it. */
#pragma once

#include "pebblr/lr/automaton_cache.h"

typedef enum {
    EXERCISE_LR0,
    EXERCISE_SLR1,
    EXERCISE_LALR1,
    EXERCISE_LR1,
    EXERCISE_AMBIGUOUS,
    EXERCISE_CLASS_COUNT,
    NO_EXERCISE_CLASS = EXERCISE_CLASS_COUNT
} ExerciseClass;

const char *exercise_class_name(ExerciseClass kind);  /* "slr1" */
const char *exercise_class_title(ExerciseClass kind); /* "SLR(1) but not LR(0)" */
Strings exercise_class_names(Arena *arena);
/* Reads a method's name in any of its spellings, or "ambiguous". */
ExerciseClass exercise_class_named(const char *name);

typedef struct {
    const Grammar *grammar;
    const char *rules;  /* as text, a line for each nonterminal */
    const char *input;  /* a sentence; of an ambiguous grammar, one with two trees */
    const char *reason; /* styled: why it is not in the class below */
} Exercise;

/* The same class and seed give the same grammar on every machine. It has no useless rule and no
 * cycle, an endless language, and an automaton small enough to make by hand. */
Exercise exercise_make(Arena *arena, ExerciseClass kind, uint64_t seed);
