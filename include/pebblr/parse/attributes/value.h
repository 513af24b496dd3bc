/* The values of attributes, and what operators make of them. Values never change, and joined texts
 * share their parts, so that joining takes constant time. */
#pragma once

#include "pebblr/base/text.h"

enum { MAX_TEXT_BYTES = 16 << 20 };

typedef enum { VALUE_NONE, VALUE_WHOLE, VALUE_REAL, VALUE_TEXT } ValueKind;

typedef struct Rope Rope;

typedef struct {
    ValueKind kind;
    union {
        int64_t whole;
        double real;
        const Rope *text;
    };
} Value;

typedef enum {
    OPERATOR_ADD, /* joins if either side is a text */
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE, /* 7 / 2 is 3.5 */
    OPERATOR_REMAINDER,
    OPERATOR_POWER,
    OPERATOR_JOIN,
    OPERATOR_MAX,
    OPERATOR_MIN,
    OPERATOR_EQUAL,
    OPERATOR_UNEQUAL,
    OPERATOR_LESS,
    OPERATOR_AT_MOST,
    OPERATOR_GREATER,
    OPERATOR_AT_LEAST,
    OPERATOR_AND,
    OPERATOR_OR /* joins texts, as in the Dragon book */
} Operator;

typedef enum {
    EVAL_NONE,
    EVAL_ZERO_DIVISOR,
    EVAL_OVERFLOW,
    EVAL_NOT_REAL,
    EVAL_NOT_NUMBER,
    EVAL_LONG_TEXT,
    EVAL_MUCH_COMPARING
} EvalError;

/* Calculator calculator = {.arena = arena}. An operation that fails sets `error`. */
typedef struct {
    Arena *arena;
    EvalError error;
    size_t compared; /* bytes of long texts, so far */
} Calculator;

static inline Value value_whole(int64_t number)
{
    return (Value){VALUE_WHOLE, .whole = number};
}

/* The bytes are not copied. */
Value value_text(Arena *arena, const char *bytes, size_t length);
/* The number that the bytes spell (12, -0.5, 1e3, 0x1f); no value if they spell none. */
Value value_number(Calculator *calculator, const char *bytes, size_t length);

/* No value if either operand has none, or after an error. */
Value value_apply(Calculator *calculator, Operator operation, Value left, Value right);
/* 0 and the empty text are false. */
bool value_is_true(Value value);

/* A number's digits or a text's bytes, in full. */
const char *value_string(Arena *arena, Value value);
/* Safe to show: a text in quotes, cut with … after `most` bytes. "?" for no value. */
const char *value_shown(Arena *arena, Value value, size_t most);
/* "division by zero" */
const char *eval_error_describe(EvalError error);
