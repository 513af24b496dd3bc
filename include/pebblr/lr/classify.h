/* Which LR classes a grammar is in. Precedence declarations are ignored: they settle conflicts, but
 * do not change what the rules are. */
#pragma once

#include "pebblr/lr/automaton_cache.h"
#include "pebblr/lr/table.h"

/* Unknown only where a limit was passed or the user stopped the work. */
typedef enum { CLASS_UNKNOWN, CLASS_IN, CLASS_OUT } Membership;

typedef struct {
    Membership membership;
    /* For CLASS_OUT, the first cell with a conflict. The automaton is that of
     * analysis_without_precedence(); for LR(1) on a large grammar its method is IELR(1). */
    const Automaton *automaton;
    StateId state;
    LookaheadId lookahead;
} ClassAnswer;

/* For METHOD_LR0, METHOD_SLR1, METHOD_LALR1 and METHOD_LR1. It is quick, and the analysis keeps
 * what it builds. CLASS_UNKNOWN comes with an error. */
ClassAnswer classify_method(Analysis *analysis, Method method, Diagnostics *diagnostics);

enum { LARGEST_K = 3, NO_K = -1 };

typedef struct {
    int k;       /* the smallest for which the grammar is LR(k), or NO_K if none was found */
    int refuted; /* it is proved not to be LR(k) for any k up to this one; -1 if for none */
} SmallestK;

/* The search for k = 2 and 3 gives up after about a second: then k is NO_K, and `refuted` is less
 * than LARGEST_K. A grammar known to be ambiguous needs no search, for it is LR(k) for no k. */
SmallestK classify_smallest_k(Arena *arena, Analysis *analysis);
