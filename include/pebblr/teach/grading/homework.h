/* A student's own item sets and tables, as read from the usual layouts (docs/teaching.md).
 * They live in the scanner's arena. */
#pragma once

#include "pebblr/teach/grading/mistake.h"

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

/* One part of what is handed in: a collection of item sets, or a table. */
typedef struct {
    bool is_table;
    VEC(HomeworkState) states;
    VEC(HomeworkArrow) arrows;
    Interner labels;
    VEC(int32_t) labelled; /* beside the labels: the index of each one's state */
} Homework;

/* A line that is in no part, and is neither decoration nor one of the grammar's rules. */
typedef struct {
    int32_t line;
    const char *text; /* safe to show */
    bool like_answer; /* and not like a title or a remark */
} UnreadLine;

typedef struct {
    VEC(Homework *) parts; /* in the order of the text; each has a state */
    VEC(UnreadLine) unread;
} Submission;

/* Reads decoded text, and makes it diagnostics->source. False after an error. */
bool submission_read(const AnswerScanner *scanner, const char *text, Submission *submission,
                     Diagnostics *diagnostics);
/* The index of the state with that label, or -1. */
int32_t homework_find(const Homework *homework, int32_t label);

/* For the readers of each layout. They take turns, and each marks the lines that it has read. */

typedef enum {
    LINE_FREE,
    LINE_OF_SETS, /* an item or its heading, which the readers of tables leave alone */
    LINE_READ,
    LINE_SKIPPED, /* in whole or in part */
} LineUse;

typedef struct {
    const AnswerScanner *scanner;
    Arena *arena;
    Submission *submission;
    Diagnostics *diagnostics;
    Strings lines;      /* after answer_normalise() */
    LineUse *uses;      /* beside the lines */
    size_t line;        /* the index of the one in hand */
    Homework *homework; /* the part in hand */
} HomeworkReader;

/* Begins a part, which is added to the submission once it has a state. */
void homework_begin_part(HomeworkReader *reader, bool is_table);
/* Adds a state that begins in the line in hand, and returns its index. */
int32_t homework_add(HomeworkReader *reader, int32_t label, const char *name);
/* The row with that label, which is added if the part in hand has none. */
int32_t homework_row(HomeworkReader *reader, int32_t label);
/* Reports a styled sentence as an error at `at`, which is in the line in hand or NULL. */
void homework_complain(HomeworkReader *reader, const char *at, const char *sentence);
/* Whether the line has no letter, digit or arrow, like a line drawn across a table. */
bool is_decoration(const char *line);
/* Whether the line only repeats rules of the grammar, perhaps after a number. */
bool repeats_rules(const AnswerScanner *scanner, const char *line);
/* Whether the line in hand can only be one of a table that is written as a list. */
bool is_listed_line(const HomeworkReader *reader);

void homework_find_sets(HomeworkReader *base);
void homework_read_grids(HomeworkReader *base);
void homework_read_lists(HomeworkReader *base);
void homework_read_sets(HomeworkReader *base);
