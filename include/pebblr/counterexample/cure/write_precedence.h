/* Writes planned declarations into a grammar's text, in that text's own notation, and leaves all
 * else as it was. The results live in the arena given. */
#pragma once

#include "pebblr/counterexample/cure/plan_precedence.h"
#include "pebblr/read/read.h"

/* A grammar with the text that it was read from. */
typedef struct {
    const Grammar *grammar;
    const char *text;
    ReadOptions options;
} GrammarText;

typedef enum {
    CHANGE_NEW_LINE,   /* before `line` */
    CHANGE_WHOLE_LINE, /* `line` reads so afterwards */
    CHANGE_END_OF_RULE /* a %prec, in `line` */
} ChangeKind;

typedef struct {
    ChangeKind kind;
    const char *text;       /* safe to show */
    int line;               /* of the text as it was */
    RuleId rule;            /* that gets the %prec */
    bool loosest, tightest; /* a new level that is the first or last of several */
} TextChange;

typedef struct {
    GrammarText result; /* its symbols and rules have the numbers that they had */
    VEC(TextChange) changes;
    /* The notation has no room for declarations, so the grammar was first written in pebblr's own.
     * The lines are those of that text. */
    bool renotated;
} Declared;

/* Each change is read back to make sure. False if there is no way to write one of them. */
bool declarations_write(Arena *arena, const GrammarText *source, const Declarations *declarations,
                        Declared *declared);
