/* Transformations that change a grammar's rules and keep its sentences. */
#pragma once

#include "pebblr/transform/rewrite.h"

typedef enum {
    TRANSFORM_USELESS,
    TRANSFORM_EMPTY,
    TRANSFORM_UNIT,
    TRANSFORM_LEFT_RECURSION,
    TRANSFORM_LEFT_FACTOR,
    TRANSFORM_COUNT
} TransformKind;

typedef VEC(TransformKind) TransformKinds;

const char *transform_name(TransformKind kind);  /* "left-recursion" */
const char *transform_title(TransformKind kind); /* "remove left recursion" */
/* Reads names parted by commas or spaces. False after an error. */
bool transforms_read(Arena *arena, const char *text, TransformKinds *kinds,
                     Diagnostics *diagnostics);

typedef struct {
    const Rewrite *rewrite; /* it has no edits if there was nothing to do */
    const Grammar *result;
    const char *title; /* "remove empty rules and left-factor" */
} Transformation;

/* Applies the transformations in turn. Warns of actions and %prec that cannot be carried over.
 * NULL, with an error, if the grammar grows past a limit or the work is stopped. */
const Transformation *transform_apply(Arena *arena, const Grammar *grammar, TransformKinds kinds,
                                      const Budget *budget, Diagnostics *diagnostics);
