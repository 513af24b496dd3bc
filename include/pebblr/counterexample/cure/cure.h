/* Finds the cures for a cause of conflicts: precedence declarations that settle all its cells.
 *
 * No cure is taken on trust. Its declarations are planned (plan_precedence.h) and written into the
 * grammar's text (write_precedence.h). That text is read, its table is built and compared with the
 * one in use, and a search looks for a sentence that the cure would lose (lost_sentence.h). */
#pragma once

#include "pebblr/counterexample/cure/cause.h"
#include "pebblr/counterexample/cure/lost_sentence.h"
#include "pebblr/counterexample/cure/write_precedence.h"

typedef struct {
    const char *text; /* the whole grammar, with the cure in place */
    VEC(TextChange) changes;
    bool renotated; /* as in Declared */

    bool as_usual;         /* it gives operators the order of arithmetic */
    const bool *reduces;   /* beside the cause's cells: whether the reduction wins there */
    size_t reducing_cells; /* how many of those are true */
    /* The cells of the table in use that act otherwise under the cure, other causes' too. A
     * conflict counts as acting by Yacc's default. */
    CellList flipped;
    size_t cells_left; /* that still have a conflict; none of them is of this cause */

    Loss lost;       /* accepted before, and rejected under the cure */
    Loss still_lost; /* rejected before and after, though a choice in these cells would save it */
    SymbolList regrouped; /* accepted before and after, with different trees; or empty */
} Cure;

static inline bool cure_is_harmless(const Cure *cure)
{
    return !cure->lost.found && !cure->still_lost.found;
}

/* All that is known of one cause. */
typedef struct {
    const Cause *cause;
    Loss lost;       /* because Yacc's default is taken in the cause's cells */
    VEC(Cure) cures; /* the best first */
} Advice;

typedef struct CureFinder CureFinder;

/* Finds the causes at once, and cures when asked. It lives in `arena`. `text` is what the
 * automaton's grammar was read from. The more causes there are, the less work each gets. */
CureFinder *cure_finder_create(Arena *arena, const Automaton *automaton, const char *text,
                               ReadOptions options, const Budget *budget);
/* From now on it lists and counts no cell that repeats another; see causes_find(). Call it first.
 */
void cure_finder_name_states(CureFinder *finder, const StateId *names);
const Causes *cure_finder_causes(const CureFinder *finder);

/* From now on its searches take a millisecond or so, and may miss even a short sentence. */
void cure_finder_be_quick(CureFinder *finder);

/* Searches for a sentence that Yacc's default loses in the cause's cells. It is false, and the
 * advice is NULL, if the budget stopped it. The results live in `arena`. */
bool cure_finder_loss(Arena *arena, CureFinder *finder, const Cause *cause, Loss *loss);
const Advice *cure_finder_advice(Arena *arena, CureFinder *finder, const Cause *cause);

/* A short parse that passes through the cause's first cell, or NULL. */
const Counterexample *cure_finder_example(Arena *arena, CureFinder *finder, const Cause *cause);
