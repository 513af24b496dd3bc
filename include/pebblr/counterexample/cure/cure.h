/* The cures for a cause of conflicts. Each has been tried: its declarations were written into the
 * grammar's text, that text was read, and its table was built and compared with the one in use. */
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
    size_t reducing_cells; /* of those */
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

typedef struct {
    const Cause *cause;
    Loss lost;       /* because Yacc's default is taken in the cause's cells */
    VEC(Cure) cures; /* the best first */
} Advice;

typedef struct Advisor Advisor;

/* `automaton` is of the source's grammar. The more causes it has, the less work each gets. */
Advisor *advisor_create(Arena *arena, const GrammarText *source, const Automaton *automaton,
                        const Causes *causes, const Budget *budget);

/* From now on its searches take a millisecond or so, and may miss even a short sentence. */
void advisor_be_quick(Advisor *advisor);

/* Each is false, or NULL, if the budget stopped it. The results live in `arena`. */
bool advisor_find_loss(Arena *arena, Advisor *advisor, const Cause *cause, Loss *loss);
const Advice *advise(Arena *arena, Advisor *advisor, const Cause *cause);

/* A short parse that passes through the cause's first cell, or NULL. */
const Counterexample *advisor_example(Arena *arena, Advisor *advisor, const Cause *cause);
