/* Phase 2 of IELR(1): which lookaheads of which LALR(1) states decide a cell with a conflict.
 *
 * An annotation stands on a state and speaks of one cell, in that state or in one further on. It
 * lists the reductions that may be in the cell, which the paper calls contributions. Each is either
 * always there, or there if one of some kernel items of the annotated state has the cell's terminal
 * as a lookahead. Annotations live in the arena given. */
#pragma once

#include "lr/propagation.h"

/* For each reduction, by rising rule, `contributions` holds the rule, then CONTRIBUTES_ALWAYS or a
 * count, then that many kernel positions. There is no padding, so that it can be interned. */
typedef struct {
    StateId state;
    SymbolId terminal;
    int32_t shift; /* an ActionKind: shift, accept, or error for neither */
    int32_t length;
    int32_t contributions[];
} Annotation;

enum { CONTRIBUTES_ALWAYS = -1 };

typedef struct {
    RuleId rule;
    int32_t count; /* or CONTRIBUTES_ALWAYS */
    const int32_t *positions;
} Contribution;

/* Reads the contribution at `*at`, which starts at 0, and moves past it. */
Contribution annotation_next_contribution(const Annotation *annotation, int32_t *at);

typedef VEC(const Annotation *) Annotations;

/* By state. An annotation is left out where no choice of lookaheads can change the winner. */
const Annotations *annotations_find(Arena *arena, const Automaton *lalr,
                                    Propagations *propagations);

/* A rule's number, or one of these. */
typedef int32_t Winner;
enum { WINNER_NONE = -1, WINNER_SHIFT = -2, WINNER_FORBIDDEN = -3 };

/* The action chosen if the annotated state's kernel has these lookaheads: the paper's "dominant
 * contribution". */
Winner annotation_winner(const Automaton *lalr, const Annotation *annotation, const SetId *kernel);
