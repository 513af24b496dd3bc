/* The record of one parse by any method: every configuration, the tree, the errors and the result.
 *
 * Each stack entry is a node of the tree and names the entry below it. Entries never change, so a
 * step needs only its top entry to hold its whole stack, and any step is reached at once. A
 * bottom-up stack holds what has been read, and a top-down stack what is still expected.
 *
 * trace_parse() in parser.h makes a trace. It lives in the arena that it was made in. */
#pragma once

#include "pebblr/lexer/input.h"
#include "pebblr/lr/automaton.h"
#include "pebblr/parse/attributes/evaluate.h"
#include "pebblr/parse/tree.h"

typedef enum { RESULT_ACCEPTED, RESULT_REJECTED, RESULT_CONFLICT } ParseResult;

/* Why there is no step after the last. */
typedef enum {
    ENDING_ACCEPT,   /* the input is still rejected if errors were met on the way */
    ENDING_ERROR,    /* a syntax error, which recovery did not get past */
    ENDING_CONFLICT, /* several moves are possible */
    ENDING_LOOP,     /* the steps after Trace.loop_start would repeat for ever */
    ENDING_DEAD_END, /* the scripted move Trace.wrong_step was one that the method forbids */
    ENDING_LIMIT     /* the tree has passed tree_node_limit() */
} Ending;

typedef enum {
    STEP_START,
    STEP_SHIFT,
    STEP_REDUCE,
    /* The steps of a top-down parser. */
    STEP_EXPAND, /* the nonterminal on top is replaced by a right side */
    STEP_MATCH,  /* the terminal on top is the next token, and both go */
    /* The steps of error recovery. */
    STEP_POP,    /* the top entry is thrown away */
    STEP_SKIP,   /* the next token is thrown away */
    STEP_INSERT, /* a terminal is put in front of the rest of the input */
    STEP_ASSUME  /* `error` or a nonterminal is pushed, in place of what was just thrown away */
} StepKind;

typedef enum {
    RECOVER_NONE,
    RECOVER_PANIC,
    RECOVER_PHRASE,
    RECOVER_ERROR_RULES,
    RECOVER_REPAIR,
    RECOVERY_COUNT
} Recovery;

/* A configuration, and the kind of move that led to it. */
typedef struct {
    uint8_t kind;      /* a StepKind */
    bool chosen;       /* the move was one of several that the method allows */
    bool by_default;   /* a reduction on a blank cell, as Yacc makes before it recovers */
    uint32_t position; /* the tokens left of the pebble */
    SymbolId inserted; /* stands before the token at `position`, or NO_SYMBOL */
    NodeId top;        /* of the stack; NO_NODE if that is empty */
    NodeId newest;     /* the rightmost root of the forest, or NO_NODE */
} Step;

typedef struct {
    NodeId below;   /* NO_NODE at the bottom */
    NodeId left;    /* the root before it in the forest: `below`, or something thrown away */
    StateId state;  /* NO_STATE off the automaton, and for a method that has none */
    uint32_t depth; /* 1 at the bottom */
} StackEntry;

/* A move as users write it: "s" is MOVE_SHIFT, and "r2" is the number of its rule. A match counts
 * as a shift, and an expansion is the number of its rule too. */
typedef int32_t Move;

enum { MOVE_SHIFT = -1, MOVE_ACCEPT = -2, NO_MOVE = -3 };

typedef VEC(Move) Moves;

/* The answer of a search that may run out of effort. */
typedef enum { FOUND_NO, FOUND_YES, FOUND_UNKNOWN } Finding;

/* A move that fits the next token, and that a precedence declaration takes away. */
typedef struct {
    size_t step;
    Move move;
    RuleId rule; /* whose precedence was compared with the terminal's */
    SymbolId terminal;
} Overruling;

/* Another choice at a conflict would have got the parser further. */
typedef struct {
    bool found;
    bool accepts; /* if not, and this is the first error, no choice leads to acceptance */
    size_t step;
    Move better; /* the move to make at that step; NO_MOVE if the search could not tell which */
} Blame;

typedef struct {
    size_t position; /* of the first token that no sentence allows */
    SymbolId found;
    BitSet expected;
    size_t step; /* the configuration at which the parser noticed */
    Blame blame;
    /* The other choices could not all be followed, so all this holds only for those made. */
    bool unverified;
    /* Whether the rules allow the token there, and only precedence declarations do not. */
    Finding declared;
    /* If so, the move that would have got past it. NULL if that lies off the parser's own way. */
    const Overruling *overruling;
} ParseError;

typedef VEC(ParseError) ParseErrors;

/* What a check has found, for a method that can be wrong about an input. */
typedef struct {
    bool misjudged;      /* it accepted what is no sentence, or rejected a sentence */
    NodeList misfits;    /* the nodes that no rule of their symbol explains, in the order made */
    bool wrong_root;     /* it accepted, and the start symbol cannot stand for the root */
    const char *failure; /* the name of the way in which it rejected, or NULL */
} TraceReview;

typedef struct {
    Arena *arena;
    Method method;
    const Grammar *grammar;
    const Input *input;
    const Automaton *automaton; /* NULL for a method that has none */

    VEC(Step) steps;          /* steps.items[0] is the start; accepting is no step */
    Tree tree;                /* its nodes are numbered in the order made */
    VEC(StackEntry) entries;  /* beside tree.nodes */
    VEC(uint32_t) dropped_in; /* beside tree.nodes, as far as needed; see trace_is_dropped() */
    ParseErrors errors;
    Recovery recovery;
    bool exhausted; /* recovery has tried out as many moves as one parse may */

    ParseResult result;
    Ending ending;
    NodeId root;       /* NO_NODE unless the ending is ENDING_ACCEPT */
    size_t scripted;   /* how many moves of the script were made */
    size_t wrong_step; /* the first scripted move that the method forbids, or 0 */
    size_t loop_start;
    bool accept_chosen; /* a reduction was allowed too */

    const Values *values;      /* NULL if there are none */
    const TraceReview *review; /* NULL for a method that is never wrong */
    void *details;             /* what only this kind of parser knows; its header reads it */
} Trace;

/* Reading a record. */

static inline size_t trace_last_step(const Trace *trace)
{
    return trace->steps.count - 1;
}

static inline const Step *trace_step(const Trace *trace, size_t step)
{
    return &trace->steps.items[step];
}

static inline SymbolId trace_symbol(const Trace *trace, NodeId node)
{
    return trace->tree.nodes.items[node].symbol;
}

/* A top-down parse begins with the start symbol on the stack. */
static inline bool trace_is_top_down(const Trace *trace)
{
    return trace_step(trace, 0)->top != NO_NODE;
}

/* Whether the parser has accepted with a tree that the rules do not give. */
static inline bool trace_tree_is_wrong(const Trace *trace)
{
    return trace->result == RESULT_ACCEPTED && trace->review &&
           (trace->review->misfits.count > 0 || trace->review->wrong_root);
}

/* Of a stack, given by its top entry. */
static inline size_t trace_depth(const Trace *trace, NodeId top)
{
    return top == NO_NODE ? 0 : trace->entries.items[top].depth;
}

static inline StateId trace_state(const Trace *trace, NodeId top)
{
    return top == NO_NODE ? START_STATE : trace->entries.items[top].state;
}

/* The token at which the parser itself is stuck. After a bad choice that comes before the first
 * wrong token, if the input has one. */
static inline size_t blamed_position(const Trace *trace, const ParseError *error)
{
    bool comes_before = error->blame.found && !error->blame.accepts;
    return comes_before ? trace_step(trace, error->step)->position : error->position;
}

/* The move that led to the step; NO_MOVE for the start and for the steps of recovery. */
Move trace_move(const Trace *trace, size_t step);
/* The move from the step on; NO_MOVE at the last step, and before a step of recovery. */
Move trace_next_move(const Trace *trace, size_t step);
/* The rule that the move from the step reduces or expands by, or NO_RULE. */
RuleId trace_next_rule(const Trace *trace, size_t step);
/* Whether the move from the step takes a token off the input. */
bool trace_reads(const Trace *trace, size_t step);
/* The node that the move to the step made by a reduction or expanded; else NO_NODE. */
NodeId trace_rule_node(const Trace *trace, size_t step);
/* The first step at which so many tokens have been read, or else the last step. */
size_t trace_step_at(const Trace *trace, size_t position);
/* The shifts and reductions that led to the step, in order: a script that reaches it again. */
Moves trace_moves(Arena *arena, const Trace *trace, size_t step);
bool trace_same_moves(const Trace *a, const Trace *b);
/* How many of its moves were chosen at a conflict. */
size_t trace_choice_count(const Trace *trace);
/* The terminal `ahead` places right of the pebble; 0 is the next. */
SymbolId trace_ahead(const Trace *trace, size_t step, size_t ahead);
/* The top `most` entries of the stack, or all if there are fewer, bottom first. */
NodeList trace_stack(Arena *arena, const Trace *trace, size_t step, size_t most);
/* The same for the roots of the forest, which include what recovery has thrown away. */
NodeList trace_forest(Arena *arena, const Trace *trace, size_t step, size_t most);
/* Whether recovery had thrown the node away by that step. Such a node stays in the tree, as an
 * extra child of the node that is later made round it. Top-down: whether it was expanded or
 * matched by then. */
bool trace_is_dropped(const Trace *trace, size_t step, NodeId node);
/* The error that was noticed at the step, or NULL. */
const ParseError *trace_error_at(const Trace *trace, size_t step);
/* Whether the rule's right side stands on top of the stack. */
bool trace_rule_fits(const Trace *trace, NodeId top, RuleId rule);

const char *result_name(ParseResult result);    /* "accepted" */
const char *move_name(Arena *arena, Move move); /* "s", "r2", "acc" */
/* Reads such names, parted by spaces or commas. Returns NULL, or the word that is no move. */
const char *moves_read(Arena *arena, const Grammar *grammar, const char *text, Moves *moves);

/* Making a record. Each move adds one step after the last. */

/* The method is the automaton's. A parser that has none passes NULL, and sets the method. */
Trace *trace_create(Arena *arena, const Grammar *grammar, const Input *input,
                    const Automaton *automaton);
void trace_shift(Trace *trace, StateId state);
/* Replaces as many entries as the rule has symbols, whatever they are. */
void trace_reduce(Trace *trace, RuleId rule, StateId state);
void trace_pop(Trace *trace);
void trace_skip(Trace *trace);
/* The terminal must be shifted before another is inserted. */
void trace_insert(Trace *trace, SymbolId terminal);
void trace_assume(Trace *trace, SymbolId symbol, StateId state);
/* Makes a new trace a top-down one: puts the start symbol on the stack of step 0. */
void trace_predict_start(Trace *trace);
void trace_expand(Trace *trace, RuleId rule);
void trace_match(Trace *trace);
/* Records an error at the last step and its next token. The caller fills in `expected`. */
ParseError *trace_add_error(Trace *trace);
/* Sets the ending, the result and the root. */
void trace_finish(Trace *trace, Ending ending);
/* Works out the values of the finished tree. */
void trace_evaluate(Trace *trace);
