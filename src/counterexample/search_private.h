/* The inside of a search with twins (search.h): a tree of trials, each one deed from its parent. */
#pragma once

#include "counterexample/stack_suffixes.h"
#include "pebblr/base/heap.h"
#include "pebblr/base/relation.h"
#include "pebblr/counterexample/search.h"

enum { NO_SEARCH_NODE = -1, OPENED = -1, NO_TERMINAL = -1, ANY_TERMINAL = 0 };

/* Where the search stands. The next token is left open as long as can be: each reduction narrows
 * the terminals that it may be. The first parser reduces, then the second, then both shift. */
typedef struct {
    SuffixId stacks[2]; /* or STACK_ACCEPTED; the second is NO_SUFFIX for a parser alone */
    int32_t allowed;    /* the number of that set of terminals */
    RuleId reducing;    /* waits for more of the stack, or NO_RULE */
    int32_t opening;    /* the action that the second parser has yet to take, or OPENED */
    int32_t attempt;    /* to finish after the twins' stacks became one; else 0 */
    int16_t turn;
    int16_t read; /* tokens, counted as far as they matter */
} SearchPosition;

typedef enum { EDGE_START, EDGE_PASS, EDGE_EXTEND_PREFIX, EDGE_REDUCE, EDGE_SHIFT } SearchEdgeKind;

typedef struct {
    SearchEdgeKind kind;
    int32_t what; /* the first parser's action, the symbol uncovered, the rule or the terminal */
} SearchEdge;

typedef struct {
    SearchPosition at;
    int32_t parent;
    SearchEdge edge;
    Cost spent; /* on one parser's tree */
    uint32_t approaches_tried;
    bool done;
} SearchNode;

struct UnifyingSearch {
    Arena *arena;
    CostTable *costs;
    const Automaton *automaton;
    const Grammar *grammar;
    SearchGoal goal;
    StackSuffixes tops;

    Interner sets; /* of terminals, as words */
    BitSet meeting;
    Relation renamings; /* met in the shift under way */
    Interner positions;
    VEC(int32_t) best; /* by position: its cheapest trial */
    VEC(SearchNode) trials;
    Heap open;
    Heap finishing; /* of the attempt under way, which goes first: any ending will do */
    int32_t attempts;
    size_t deadline; /* of that attempt, in steps */

    size_t offers;
    bool incomplete; /* something was left out */
    int32_t found, deepest;
};

static inline const StackSuffix *top_of(const UnifyingSearch *twins, SuffixId top)
{
    return &twins->tops.list.items[top];
}
