/* The data of the A* search (search.h). Its nodes form a tree, each one edge from its parent. */
#pragma once

#include "counterexample/stack_suffixes.h"
#include "pebblr/base/heap.h"
#include "pebblr/base/relation.h"
#include "pebblr/counterexample/search.h"

enum { NO_SEARCH_NODE = -1, ACTION_TAKEN = -1 };
/* Two numbers of sets of terminals. */
enum { NO_TERMINAL = -1, ANY_TERMINAL = 0 };

/* The configuration of both parsers. In each round the first makes its reductions, then the second,
 * and then both shift. The next token is left open until that shift: each reduction only narrows
 * the set of terminals that it may be. */
typedef struct {
    /* Each may be STACK_ACCEPTED. The second is NO_SUFFIX for one parser, and once the two stacks
     * have become equal. */
    SuffixId stacks[2];
    int32_t allowed;        /* the number of the set of terminals that may come next */
    RuleId reducing;        /* a reduction that is due, or NO_RULE */
    int32_t pending_action; /* the goal's action that the second parser owes, or ACTION_TAKEN */
    int32_t attempt;        /* the number of the attempt to finish equal stacks; else 0 */
    int16_t turn;           /* the parser that is reducing */
    int16_t read;           /* tokens, counted up to MAX_LOOKAHEAD */
} SearchConfig;

_Static_assert(sizeof(SearchConfig) == 7 * sizeof(int32_t), "configurations are compared as bytes");

typedef enum {
    EDGE_START,         /* labelled with the first parser's action */
    EDGE_NO_MOVE,       /* the turn passes, or a reduction becomes due */
    EDGE_EXTEND_PREFIX, /* a state is put under the stacks; labelled with the symbol uncovered */
    EDGE_REDUCE,        /* labelled with the rule */
    EDGE_SHIFT          /* labelled with the terminal */
} SearchEdgeKind;

typedef struct {
    SearchEdgeKind kind;
    int32_t label;
} SearchEdge;

typedef struct {
    SearchConfig config;
    int32_t parent;
    SearchEdge edge;
    Cost spent;                  /* on one parser's tree so far: the g of A* */
    uint32_t predecessors_tried; /* by extend_prefix() */
    bool done;                   /* expanded, or replaced by a cheaper node */
} SearchNode;

struct ExampleSearch {
    Arena *arena;
    CostTable *costs;
    const Automaton *automaton;
    const Grammar *grammar;
    SearchGoal goal;
    StackSuffixes suffixes;

    Interner terminal_sets;   /* as the words of bit sets */
    BitSet new_set;           /* room to build one in */
    Relation unit_reductions; /* for is_redundant_shift(): those met in this round */

    Interner configs;
    VEC(int32_t) best; /* beside the configurations: the cheapest node of each */
    VEC(SearchNode) nodes;
    Heap open; /* the nodes to expand, by spent + heuristic */

    /* Once the two stacks are equal, any way to finish the sentence gives two trees. So the nodes
     * of an attempt to finish go before all others, until its deadline. */
    Heap finishing;
    int32_t attempts;
    size_t deadline; /* in steps */

    size_t steps;           /* apart from the pushes, which `suffixes` counts */
    bool incomplete;        /* some case was left out, so an empty queue proves nothing */
    int32_t found, longest; /* nodes */
};

static inline const StackSuffix *top_of(const ExampleSearch *search, SuffixId top)
{
    return suffix_at(&search->suffixes, top);
}
