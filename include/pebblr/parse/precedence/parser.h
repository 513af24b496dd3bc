/* The operator-precedence parser: shift on ⋖ and ≐; on ⋗ reduce what stands right of the last ⋖.
 * Only terminals are compared, and all nonterminals count alike. */
#pragma once

#include "pebblr/parse/choices.h"
#include "pebblr/parse/precedence/relations.h"
#include "pebblr/parse/trace.h"

typedef struct {
    const Relations *relations;
    Trace *trace;
    /* Beside the tree's nodes: ⋖ or ≐, by which a terminal was shifted. */
    VEC(uint8_t) shifted_by;
    Interner skeletons;     /* right sides with every nonterminal alike */
    VEC(RuleId) first_rule; /* by skeleton */
} PrecedenceParse;

/* Stops at the first conflict for which there is no pick. */
const PrecedenceParse *precedence_parse(Arena *arena, const Relations *relations,
                                        const Input *input, Choices choices);

typedef enum {
    DECISION_SHIFT,
    DECISION_REDUCE,
    DECISION_ACCEPT,
    DECISION_CONFLICT,
    DECISION_BLANK,  /* an error: the two terminals have no relation */
    DECISION_NO_RULE /* an error: the handle is no rule's right side */
} DecisionKind;

/* What the parser sees in a configuration, and does next. */
typedef struct {
    DecisionKind kind;
    SymbolId top, next; /* the topmost terminal of the stack, and the next of the input */
    RelationSet cell;
    RelationSet taken;    /* the one relation acted on, or none */
    size_t handle_length; /* the entries on top of the stack */
    RuleId rule;
} PrecedenceDecision;

PrecedenceDecision precedence_decide(Arena *scratch, const PrecedenceParse *parse, size_t step);

/* The nodes that no rule of their symbol explains, even if rules without a terminal are filled
 * in: they come of counting all nonterminals alike. */
typedef struct {
    NodeList nodes;  /* in the order made */
    bool wrong_root; /* the input is accepted, and the start symbol cannot stand for its root */
} Misfits;

Misfits precedence_misfits(Arena *arena, const Trace *trace);
