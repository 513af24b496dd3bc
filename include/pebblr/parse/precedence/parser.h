/* The operator-precedence parser: shift on ⋖ and ≐; on ⋗ reduce what stands right of the last ⋖.
 * Only terminals are compared, and all nonterminals count alike. trace_parse() runs it. */
#pragma once

#include "pebblr/parse/parser.h"
#include "pebblr/parse/precedence/relations.h"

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

PrecedenceDecision precedence_decide(Arena *scratch, const Trace *trace, size_t step);

/* The table that the parser went by. */
const Relations *trace_relations(const Trace *trace);
/* The relation that is written before a stack entry, or none. `above` is the next entry up, or
 * NO_NODE. */
RelationSet relation_before(const Trace *trace, NodeId entry, NodeId above);

/* Sets the review of a finished trace: finds where counting all nonterminals alike has led the
 * parser astray, and moves its error to the first token that no sentence allows. */
void precedence_review(Trace *trace, Analysis *analysis);
