/* Every move that fits a configuration, and why it survives or fails. Worked out on demand. */
#pragma once

#include "pebblr/parser/machine.h"

typedef enum {
    FATE_SURVIVES,
    FATE_FALLS_OFF, /* what the move leaves is not in the prefix language */
    FATE_STRANDED,  /* it is, but no run of reductions gets the next token shifted */
    FATE_OVERRULED  /* it survives, and loses by a precedence declaration */
} Fate;

typedef struct {
    Move move;
    Fate fate;    /* under the pebble method's test */
    bool allowed; /* by the method in use */
    RuleId rival; /* FATE_OVERRULED: the rule whose precedence was compared with the token's */
    Stack after;  /* the move */
    /* After the shortest run of further reductions that lets the token be shifted; for a stranded
     * move, after the longest. */
    Stack end;
    size_t further; /* the length of that run */
    bool cut_short; /* there were too many runs to follow, so `end` is of no use */
} Option;

typedef VEC(Option) OptionList;

/* The shift or accepting first, then by rising rule. */
OptionList options_at(Arena *arena, Machine *machine, size_t step);
/* One of them. */
Option option_for(Arena *arena, Machine *machine, size_t step, Move move);
