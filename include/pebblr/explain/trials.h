/* The inside of a search with twins (twins.h): a tree of trials, each one deed from its parent. */
#pragma once

#include "pebblr/base/heap.h"
#include "pebblr/base/relation.h"
#include "pebblr/explain/stack_tops.h"
#include "pebblr/explain/twins.h"

enum { NO_TRIAL = -1, OPENED = -1, NO_TERMINAL = -1, ANY_TERMINAL = 0 };

/* Where the search stands. The next token is left open as long as can be: each reduction narrows
 * the terminals that it may be. The first parser reduces, then the second, then both shift. */
typedef struct {
    TopId stacks[2]; /* or STACK_ACCEPTED; the second is NO_TOP for a parser alone */
    int32_t allowed; /* the number of that set of terminals */
    RuleId reducing; /* waits for more of the stack, or NO_RULE */
    int32_t opening; /* the action that the second parser has yet to take, or OPENED */
    int32_t attempt; /* to finish after the twins' stacks became one; else 0 */
    int16_t turn;
    int16_t read; /* tokens, counted as far as they matter */
} Position;

typedef enum { DID_START, DID_PASS, DID_UNDERLAY, DID_REDUCE, DID_SHIFT } DeedKind;

typedef struct {
    DeedKind kind;
    int32_t what; /* the first parser's action, the symbol uncovered, the rule or the terminal */
} Deed;

typedef struct {
    Position at;
    int32_t parent;
    Deed deed;
    Cost spent; /* on one parser's tree */
    uint32_t approaches_tried;
    bool done;
} Trial;

struct Twins {
    Arena *arena;
    Atlas *atlas;
    const Automaton *automaton;
    const Grammar *grammar;
    Quest quest;
    StackTops tops;

    Interner sets; /* of terminals, as words */
    BitSet meeting;
    Relation renamings; /* met in the shift under way */
    Interner positions;
    VEC(int32_t) best; /* by position: its cheapest trial */
    VEC(Trial) trials;
    Heap open;
    Heap finishing; /* of the attempt under way, which goes first: any ending will do */
    int32_t attempts;
    size_t deadline; /* of that attempt, in steps */

    size_t offers;
    bool incomplete; /* something was left out */
    int32_t found, deepest;
};

static inline const StackTop *top_of(const Twins *twins, TopId top)
{
    return &twins->tops.list.items[top];
}
