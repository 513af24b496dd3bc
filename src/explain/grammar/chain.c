/* The search runs backwards from the question, the way the lookahead came, until it reaches an item
 * that produces the terminals. */
#include "pebblr/explain/grammar/chain.h"

#include "pebblr/base/heap.h"
#include "pebblr/base/relation.h"

enum { NO_STEP = -1 };

/* Do the wanted terminals, from `offset` on, follow this kernel item or this nonterminal's closure
 * items? It has no padding, so that it can be interned. */
typedef struct {
    StateId state;
    ItemId item;
    SymbolId nonterminal;
    int32_t offset;
} Question;

typedef struct {
    int32_t asked_by;
    Link link; /* that turns this answer into the asker's; its item is NO_ITEM if none is needed */
} Step;

typedef VEC(Link) Links;

typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    const Automaton *automaton; /* NULL for Follow with one token */
    SymbolList wanted;
    Interner questions;
    VEC(Step) steps; /* beside the questions */
    Heap open;       /* early states first: their prefixes are short, and so are their reasons */
    Adjacency uses;  /* for Follow: by symbol, the items with the dot before it */
    StateId closed_state;
    ItemSet closed;
} Search;

static SymbolList wanted_part(const Search *search, size_t from, size_t to)
{
    return (SymbolList){search->wanted.ids + from, to - from};
}

/* The first item from `item` on, past symbols that vanish, whose next symbol can begin with the
 * terminal. NO_ITEM if there is none. */
static ItemId item_beginning_with(const Grammar *grammar, ItemId item, SymbolId terminal)
{
    for (SymbolId next; (next = item_next_symbol(grammar, item)) != NO_SYMBOL; item++) {
        if (bitset_has(&grammar->first[next], terminal))
            return item;
        if (!grammar->symbols[next].nullable)
            break;
    }
    return NO_ITEM;
}

static bool rest_derives(const Search *search, ItemId item, SymbolList terminals, bool exactly)
{
    const Grammar *grammar = search->grammar;
    if (search->automaton && method_lookahead(automaton_method(search->automaton)) > 1)
        return automaton_rest_derives(search->automaton, item, terminals, exactly);
    if (!exactly)
        return item_beginning_with(grammar, item, terminals.ids[0]) != NO_ITEM;
    SymbolId next;
    while ((next = item_next_symbol(grammar, item)) != NO_SYMBOL && grammar->symbols[next].nullable)
        item++;
    return next == NO_SYMBOL;
}

static bool kernel_item_has(const Search *search, StateId state, ItemId item)
{
    ItemSet kernel = automaton_kernel(search->scratch, search->automaton, state);
    LookaheadId lookahead = automaton_find_lookahead(search->automaton, search->wanted);
    for (size_t i = 0; i < kernel.count; i++) {
        if (kernel.items[i] == item)
            return bitset_has(&kernel.lookaheads[i], lookahead);
    }
    return false;
}

static void ask(Search *search, StateId state, ItemId item, int32_t offset, Step step)
{
    const Grammar *grammar = search->grammar;
    Question question = {state, item, NO_SYMBOL, offset};
    if (state == NO_STATE || item_dot(grammar, item) == 0)
        question = (Question){state, NO_ITEM, grammar->rules[item_rule(grammar, item)].lhs, offset};
    bool added;
    int32_t id =
        intern_add(search->scratch, &search->questions, &question, sizeof question, &added);
    if (added) {
        VEC_PUSH(search->scratch, &search->steps, step);
        heap_push(search->scratch, &search->open, (uint64_t)(state - NO_STATE), id);
    }
}

/* A kernel item has the lookaheads that it had, one dot earlier, in the states before. */
static void ask_predecessors(Search *search, int32_t id, Question question)
{
    if (question.offset == 0 && !kernel_item_has(search, question.state, question.item))
        return;
    StateList before = automaton_predecessors(search->automaton, question.state);
    for (size_t i = 0; i < before.count; i++)
        ask(search, before.ids[i], question.item - 1, question.offset,
            (Step){id, {.item = NO_ITEM}});
}

/* The items among which those with the dot before the question's nonterminal are. */
static ItemSet candidate_items(Search *search, Question question)
{
    if (question.state == NO_STATE) {
        const uint32_t *starts = &search->uses.starts[question.nonterminal];
        return (ItemSet){search->uses.targets + starts[0], NULL, starts[1] - starts[0], 0};
    }
    if (question.state != search->closed_state) {
        ItemSet kernel = automaton_kernel(search->scratch, search->automaton, question.state);
        kernel.lookaheads = NULL;
        search->closed = automaton_closure(search->scratch, search->automaton, &kernel);
        search->closed_state = question.state;
    }
    return search->closed;
}

/* Returns whether the source of the terminals has been found, which is then in `source`. */
static bool ask_callers(Search *search, int32_t id, Question question, Link *source)
{
    const Grammar *grammar = search->grammar;
    size_t offset = (size_t)question.offset;
    SymbolList terminals = wanted_part(search, offset, search->wanted.count);
    bool is_goal =
        question.nonterminal == grammar->start || question.nonterminal == grammar->added_start;
    *source = (Link){LINK_GOAL, NO_ITEM, question.state, terminals};
    if (is_goal && question.state <= START_STATE && terminals.ids[0] == grammar->end_marker)
        return true;

    ItemSet set = candidate_items(search, question);
    for (size_t i = 0; i < set.count; i++) {
        ItemId item = set.items[i];
        if (item_next_symbol(grammar, item) != question.nonterminal)
            continue;
        *source = (Link){LINK_FOLLOWS, item, question.state, terminals};
        if (rest_derives(search, item + 1, terminals, false))
            return true;
        Step step = {id, {LINK_INHERITS, item, question.state, terminals}};
        for (size_t end = offset; end < search->wanted.count; end++) {
            if (rest_derives(search, item + 1, wanted_part(search, offset, end), true))
                ask(search, question.state, item, (int32_t)end, step);
        }
    }
    return false;
}

/* Adds the fewest links that show how `symbol`, a nonterminal, can begin with the one terminal. */
static void add_beginning(Search *search, Links *links, SymbolId symbol, SymbolList terminal)
{
    const Grammar *grammar = search->grammar;
    VEC(Step) steps = {0};
    BitSet seen = {0};
    VEC_PUSH(search->scratch, &steps, (Step){NO_STEP, {.item = NO_ITEM}});
    int32_t at = 0;
    for (; symbol != terminal.ids[0];
         symbol = item_next_symbol(grammar, steps.items[++at].link.item)) {
        RuleList rules = grammar_rules_of(grammar, symbol);
        for (size_t r = 0; r < rules.count; r++) {
            ItemId item = item_at_start(grammar, rules.ids[r]);
            while ((item = item_beginning_with(grammar, item, terminal.ids[0])) != NO_ITEM) {
                SymbolId next = item_next_symbol(grammar, item);
                if (bitset_insert(search->scratch, &seen, next))
                    VEC_PUSH(search->scratch, &steps,
                             (Step){at, {LINK_BEGINS, item, NO_STATE, terminal}});
                if (!grammar->symbols[next].nullable)
                    break;
                item++;
            }
        }
    }
    for (; at > 0; at = steps.items[at].asked_by)
        VEC_PUSH(search->arena, links, steps.items[at].link);
}

static Chain read_back(Search *search, int32_t id, Link source)
{
    const Grammar *grammar = search->grammar;
    Links links = {0};
    if (source.kind == LINK_FOLLOWS && source.terminals.count == 1) {
        ItemId item = item_beginning_with(grammar, source.item + 1, source.terminals.ids[0]);
        add_beginning(search, &links, item_next_symbol(grammar, item), source.terminals);
    }
    VEC_PUSH(search->arena, &links, source);
    for (; id != NO_STEP; id = search->steps.items[id].asked_by) {
        if (search->steps.items[id].link.item != NO_ITEM)
            VEC_PUSH(search->arena, &links, search->steps.items[id].link);
    }
    return (Chain){links.items, links.count};
}

static Adjacency find_uses(Arena *arena, const Grammar *grammar)
{
    Relation uses = {0};
    for (ItemId item = 0; item < grammar->item_count; item++) {
        SymbolId next = item_next_symbol(grammar, item);
        if (grammar_is_nonterminal(grammar, next) &&
            grammar->rules[item_rule(grammar, item)].useful)
            VEC_PUSH(arena, &uses, (Pair){next, item});
    }
    return relation_index(arena, &uses, (size_t)grammar->symbol_count);
}

static Chain find_chain(Search search, StateId state, ItemId item)
{
    search.scratch = arena_child(search.arena);
    search.closed_state = NO_STATE;
    if (state == NO_STATE)
        search.uses = find_uses(search.scratch, search.grammar);
    ask(&search, state, item, 0, (Step){NO_STEP, {.item = NO_ITEM}});
    Chain chain = {0};
    while (search.open.count > 0 && chain.count == 0) {
        int32_t id = heap_pop(&search.open).value;
        Question question = *(const Question *)search.questions.keys.items[id].bytes;
        Link source;
        if (question.item != NO_ITEM)
            ask_predecessors(&search, id, question);
        else if (ask_callers(&search, id, question, &source))
            chain = read_back(&search, id, source);
    }
    arena_destroy(search.scratch);
    return chain;
}

Chain chain_of_follow(Arena *arena, const Grammar *grammar, SymbolId nonterminal, SymbolId terminal)
{
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    if (rules.count == 0 || !bitset_has(&grammar->follow[nonterminal], terminal))
        return (Chain){0};
    SymbolList wanted = {arena_copy(arena, &terminal, 1, sizeof terminal), 1};
    return find_chain((Search){.arena = arena, .grammar = grammar, .wanted = wanted}, NO_STATE,
                      item_at_start(grammar, rules.ids[0]));
}

Chain chain_of_lookahead(Arena *arena, const Automaton *automaton, StateId state, ItemId item,
                         LookaheadId lookahead)
{
    bool by_state = method_has_item_lookaheads(automaton_method(automaton));
    Search search = {
        .arena = arena,
        .grammar = automaton_grammar(automaton),
        .automaton = automaton,
        .wanted = automaton_lookahead(automaton, lookahead),
    };
    return find_chain(search, by_state ? state : NO_STATE, item);
}
