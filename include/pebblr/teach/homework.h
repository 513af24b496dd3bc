/* A student's own item sets or table, as read from the usual layouts (docs/teaching.md).
 * It lives in the speller's arena. */
#pragma once

#include "pebblr/teach/fault.h"

enum { MAX_HOMEWORK_BYTES = 4 << 20 };

/* An item set, or a row of a table. */
typedef struct {
    int32_t label;    /* the student's number, or NO_LABEL */
    const char *name; /* "I4"; safe to show */
    int32_t line;
    ItemAnswer items;
    RowAnswer row;
} HomeworkState;

/* A transition that is written among the item sets. Both ends are indexes of states. */
typedef struct {
    int32_t from, to;
    SymbolId symbol;
    int32_t line;
} HomeworkArrow;

typedef struct {
    bool is_table;
    VEC(HomeworkState) states;
    VEC(HomeworkArrow) arrows;
    Interner labels;
    VEC(int32_t) labelled; /* beside the labels: the index of each one's state */
} Homework;

/* Reads decoded text, and makes it diagnostics->source. False after an error. */
bool homework_read(const Speller *speller, const char *text, Homework *homework,
                   Diagnostics *diagnostics);
/* The index of the state with that label, or -1. */
int32_t homework_find(const Homework *homework, int32_t label);

/* For the readers of each layout. */

typedef struct {
    const Speller *speller;
    Arena *arena;
    Homework *homework;
    Diagnostics *diagnostics;
    Strings lines; /* after spelling_plain() */
    size_t line;   /* the index of the one in hand */
} HomeworkReader;

/* Adds a state that begins in the line in hand, and returns its index. */
int32_t homework_add(HomeworkReader *reader, int32_t label, const char *name);
/* Reports a styled sentence as an error at `at`, which is in the line in hand or NULL. */
void homework_complain(HomeworkReader *reader, const char *at, const char *sentence);
/* Whether the line has no letter, digit or arrow, as a rule drawn across a table has not. */
bool is_decoration(const char *line);

/* False, with nothing read, if the text holds no table in that layout. */
bool homework_read_grid(HomeworkReader *base);
void homework_read_sets(HomeworkReader *base);
