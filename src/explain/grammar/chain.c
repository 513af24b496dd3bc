/* The search runs backwards from the item that was asked about, along the way that the lookahead
 * came, until it reaches an item that generates the terminals. */
#include "pebblr/explain/grammar/chain.h"

#include "pebblr/base/heap.h"
#include "pebblr/base/relation.h"

#include <assert.h>

enum { NO_QUERY = -1 };

/* Asks whether the wanted terminals, from `offset` on, follow a kernel item or, with NO_ITEM, a
 * nonterminal's closure items. It has no padding, so that it can be interned. */
typedef struct {
    StateId state;
    ItemId item;
    SymbolId nonterminal;
    int32_t offset;
} FollowQuery;

/* How the search came to a query. */
typedef struct {
    int32_t asked_by;
    Link link; /* leads from this query's answer to that one's; with NO_ITEM if they are the same */
} QueryOrigin;

typedef VEC(Link) Links;

typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    const Automaton *automaton; /* NULL for Follow with one token */
    SymbolList wanted;
    Interner queries;
    VEC(QueryOrigin) origins; /* numbered as `queries` is */
    Heap open;      /* early states first: their prefixes are short, and so are their reasons */
    Adjacency uses; /* for Follow: by symbol, the items with the dot before it */
    StateId closed_state;
    ItemSet closed;
} ChainSearch;

static SymbolList wanted_part(const ChainSearch *search, size_t from, size_t to)
{
    return (SymbolList){search->wanted.ids + from, to - from};
}

/* The first item from `item` on, past nullable symbols, whose next symbol can begin with the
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

/* Whether the symbols after the dot derive a string that begins with the terminals, or `exactly`
 * them. With one token of lookahead, `exactly` is only ever asked of ε. */
static bool rest_derives(const ChainSearch *search, ItemId item, SymbolList terminals, bool exactly)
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

static bool kernel_item_has(const ChainSearch *search, StateId state, ItemId item)
{
    ItemSet kernel = automaton_kernel(search->scratch, search->automaton, state);
    LookaheadId lookahead = automaton_find_lookahead(search->automaton, search->wanted);
    for (size_t i = 0; i < kernel.count; i++) {
        if (kernel.items[i] == item)
            return bitset_has(&kernel.lookaheads[i], lookahead);
    }
    return false;
}

static void ask(ChainSearch *search, StateId state, ItemId item, int32_t offset, QueryOrigin origin)
{
    const Grammar *grammar = search->grammar;
    FollowQuery query = {state, item, NO_SYMBOL, offset};
    if (state == NO_STATE || item_dot(grammar, item) == 0)
        query = (FollowQuery){state, NO_ITEM, grammar->rules[item_rule(grammar, item)].lhs, offset};
    bool added;
    int32_t id = intern_add(search->scratch, &search->queries, &query, sizeof query, &added);
    if (added) {
        VEC_PUSH(search->scratch, &search->origins, origin);
        assert(search->origins.count == search->queries.keys.count);
        heap_push(search->scratch, &search->open, (uint64_t)(state - NO_STATE), id);
    }
}

/* A kernel item has the lookaheads that it had, one dot earlier, in the states before. */
static void ask_predecessors(ChainSearch *search, int32_t id, FollowQuery query)
{
    if (query.offset == 0 && !kernel_item_has(search, query.state, query.item))
        return;
    StateList before = automaton_predecessors(search->automaton, query.state);
    for (size_t i = 0; i < before.count; i++)
        ask(search, before.ids[i], query.item - 1, query.offset,
            (QueryOrigin){id, {.item = NO_ITEM}});
}

/* A set that includes every item with the dot before the query's nonterminal. */
static ItemSet candidate_items(ChainSearch *search, FollowQuery query)
{
    if (query.state == NO_STATE) {
        const uint32_t *starts = &search->uses.starts[query.nonterminal];
        return (ItemSet){search->uses.targets + starts[0], NULL, starts[1] - starts[0], 0};
    }
    if (query.state != search->closed_state) {
        ItemSet kernel = automaton_kernel(search->scratch, search->automaton, query.state);
        kernel.lookaheads = NULL;
        search->closed = automaton_closure(search->scratch, search->automaton, &kernel);
        search->closed_state = query.state;
    }
    return search->closed;
}

/* For each item A → u • B v with the query's B: either v generates the terminals, and `source`
 * is set to that link, or they may follow A, which is a new query. True once a source is found. */
static bool ask_parents(ChainSearch *search, int32_t id, FollowQuery query, Link *source)
{
    const Grammar *grammar = search->grammar;
    size_t offset = (size_t)query.offset;
    SymbolList terminals = wanted_part(search, offset, search->wanted.count);
    bool is_goal = query.nonterminal == grammar->start || query.nonterminal == grammar->added_start;
    *source = (Link){LINK_GOAL, NO_ITEM, query.state, terminals};
    if (is_goal && query.state <= START_STATE && terminals.ids[0] == grammar->end_marker)
        return true;

    ItemSet set = candidate_items(search, query);
    for (size_t i = 0; i < set.count; i++) {
        ItemId item = set.items[i];
        if (item_next_symbol(grammar, item) != query.nonterminal)
            continue;
        *source = (Link){LINK_FOLLOWS, item, query.state, terminals};
        if (rest_derives(search, item + 1, terminals, false))
            return true;
        QueryOrigin origin = {id, {LINK_INHERITS, item, query.state, terminals}};
        for (size_t end = offset; end < search->wanted.count; end++) {
            if (rest_derives(search, item + 1, wanted_part(search, offset, end), true))
                ask(search, query.state, item, (int32_t)end, origin);
        }
    }
    return false;
}

/* Adds the fewest links that show how `symbol`, a nonterminal, can begin with the one terminal. */
static void add_beginning(ChainSearch *search, Links *links, SymbolId symbol, SymbolList terminal)
{
    const Grammar *grammar = search->grammar;
    VEC(QueryOrigin) origins = {0};
    BitSet seen = {0};
    VEC_PUSH(search->scratch, &origins, (QueryOrigin){NO_QUERY, {.item = NO_ITEM}});
    int32_t at = 0;
    for (; symbol != terminal.ids[0];
         symbol = item_next_symbol(grammar, origins.items[++at].link.item)) {
        RuleList rules = grammar_rules_of(grammar, symbol);
        for (size_t r = 0; r < rules.count; r++) {
            ItemId item = item_at_start(grammar, rules.ids[r]);
            while ((item = item_beginning_with(grammar, item, terminal.ids[0])) != NO_ITEM) {
                SymbolId next = item_next_symbol(grammar, item);
                if (bitset_insert(search->scratch, &seen, next))
                    VEC_PUSH(search->scratch, &origins,
                             (QueryOrigin){at, {LINK_BEGINS, item, NO_STATE, terminal}});
                if (!grammar->symbols[next].nullable)
                    break;
                item++;
            }
        }
    }
    for (; at > 0; at = origins.items[at].asked_by)
        VEC_PUSH(search->arena, links, origins.items[at].link);
}

static Chain read_back(ChainSearch *search, int32_t id, Link source)
{
    const Grammar *grammar = search->grammar;
    Links links = {0};
    if (source.kind == LINK_FOLLOWS && source.terminals.count == 1) {
        ItemId item = item_beginning_with(grammar, source.item + 1, source.terminals.ids[0]);
        add_beginning(search, &links, item_next_symbol(grammar, item), source.terminals);
    }
    VEC_PUSH(search->arena, &links, source);
    for (; id != NO_QUERY; id = search->origins.items[id].asked_by) {
        if (search->origins.items[id].link.item != NO_ITEM)
            VEC_PUSH(search->arena, &links, search->origins.items[id].link);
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

static Chain find_chain(ChainSearch search, StateId state, ItemId item)
{
    search.scratch = arena_child(search.arena);
    search.closed_state = NO_STATE;
    if (state == NO_STATE)
        search.uses = find_uses(search.scratch, search.grammar);
    ask(&search, state, item, 0, (QueryOrigin){NO_QUERY, {.item = NO_ITEM}});
    Chain chain = {0};
    while (search.open.count > 0 && chain.count == 0) {
        int32_t id = heap_pop(&search.open).value;
        FollowQuery query = *(const FollowQuery *)search.queries.keys.items[id].bytes;
        Link source;
        if (query.item != NO_ITEM)
            ask_predecessors(&search, id, query);
        else if (ask_parents(&search, id, query, &source))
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
    return find_chain((ChainSearch){.arena = arena, .grammar = grammar, .wanted = wanted}, NO_STATE,
                      item_at_start(grammar, rules.ids[0]));
}

Chain chain_of_lookahead(Arena *arena, const Automaton *automaton, StateId state, ItemId item,
                         LookaheadId lookahead)
{
    bool by_state = method_has_item_lookaheads(automaton_method(automaton));
    ChainSearch search = {
        .arena = arena,
        .grammar = automaton_grammar(automaton),
        .automaton = automaton,
        .wanted = automaton_lookahead(automaton, lookahead),
    };
    return find_chain(search, by_state ? state : NO_STATE, item);
}
