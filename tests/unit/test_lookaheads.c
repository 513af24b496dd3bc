/* The methods that textbook.c does not have, each against its definition or against another
 * method, on seeded random grammars. */
#include "support/fixtures.h"

#include "pebblr/explain/grammar/chain.h"
#include "pebblr/lr/textbook.h"

enum { GRAMMARS = 400, STATE_LIMIT = 600 };

typedef void Property(Arena *arena, const Grammar *grammar);

static void for_random_grammars(Arena *parent, int count, Property *property)
{
    Random random = {2024};
    Arena *arena = arena_child(parent);
    for (int i = 0; i < count; i++) {
        property(arena, fixture_random_grammar(arena, &random, i % 2));
        arena_reset(arena);
    }
}

/* NULL for the few that are too large to be quick. */
static const Automaton *build(Arena *arena, const Grammar *grammar, Method method)
{
    return automaton_build(arena, grammar, method, &(Budget){STATE_LIMIT},
                           &(Diagnostics){.arena = arena});
}

/* textbook.c stops at one token. For two, each state's successors must be the kernels of its goto,
 * no two states may be equal, and new ones must turn up in the order of their numbers. */
static void lr2_is_canonical(Arena *arena, const Grammar *grammar)
{
    const Automaton *automaton = build(arena, grammar, METHOD_LR2);
    if (!automaton)
        return;
    size_t count = automaton_state_count(automaton);
    ItemSet *kernels = NEW_ARRAY(arena, ItemSet, count);
    for (StateId state = 0; (size_t)state < count; state++) {
        kernels[state] = automaton_kernel(arena, automaton, state);
        for (StateId earlier = 0; earlier < state; earlier++)
            assert_false(itemsets_equal(&kernels[earlier], &kernels[state]));
    }
    StateId found = 1;
    for (StateId state = 0; (size_t)state < count; state++) {
        ItemSet set = automaton_items(arena, automaton, state);
        SymbolList symbols = itemset_next_symbols(arena, grammar, &set);
        for (size_t s = 0; s < symbols.count; s++) {
            ItemSet kernel = goto_kernel(arena, grammar, &set, symbols.ids[s]);
            StateId target = automaton_goto(automaton, state, symbols.ids[s]);
            assert_in_range(target, 1, found);
            assert_true(itemsets_equal(&kernel, &kernels[target]));
            if (target == found) {
                assert_memory_equal(kernel.items, kernels[target].items,
                                    kernel.count * sizeof(ItemId));
                found++;
            }
        }
    }
    assert_int_equal(count, found);
}

static void lr2_states_are_the_distinct_gotos_in_the_order_found(void **state)
{
    for_random_grammars(*state, GRAMMARS, lr2_is_canonical);
}

/* The same lookahead as another automaton numbers it. */
static LookaheadId translate(const Automaton *from, LookaheadId lookahead, const Automaton *to)
{
    return automaton_find_lookahead(to, automaton_lookahead(from, lookahead));
}

/* By canonical state, the state of `merged` that the same prefix leads to. */
static StateId *images(Arena *arena, const Automaton *canonical, const Automaton *merged)
{
    StateId *image = NEW_ARRAY(arena, StateId, automaton_state_count(canonical));
    for (StateId state = 1; (size_t)state < automaton_state_count(canonical); state++)
        image[state] = automaton_goto(merged, image[automaton_parent(canonical, state)],
                                      automaton_entry_symbol(canonical, state));
    return image;
}

static void assert_is_merged(Arena *arena, const Automaton *canonical, const Automaton *lalr)
{
    const StateId *image = images(arena, canonical, lalr);
    for (StateId core = 0; (size_t)core < automaton_state_count(lalr); core++) {
        ItemSet expected = automaton_items(arena, lalr, core);
        expected.lookaheads = NEW_ARRAY(arena, BitSet, expected.count);
        for (StateId state = 0; (size_t)state < automaton_state_count(canonical); state++) {
            ItemSet part =
                image[state] == core ? automaton_items(arena, canonical, state) : (ItemSet){0};
            for (size_t i = 0; i < part.count; i++) {
                BitSet *all = &expected.lookaheads[itemset_find(&expected, part.items[i])];
                BITSET_EACH (lookahead, &part.lookaheads[i])
                    bitset_insert(arena, all, translate(canonical, lookahead, lalr));
            }
        }
        ItemSet built = automaton_items(arena, lalr, core);
        assert_true(itemsets_equal(&expected, &built));
        for (size_t i = 0; i < built.count; i++) {
            const Grammar *grammar = automaton_grammar(lalr);
            BitSet reduce_on = table_reduce_set(lalr, core, item_rule(grammar, built.items[i]));
            if (item_next_symbol(grammar, built.items[i]) == NO_SYMBOL)
                assert_true(bitset_equal(&reduce_on, &expected.lookaheads[i]));
        }
    }
}

static void lalr_agrees(Arena *arena, const Grammar *grammar)
{
    const Method pairs[][2] = {{METHOD_LR2, METHOD_LALR2}, {METHOD_LR3, METHOD_LALR3}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const Automaton *canonical = build(arena, grammar, pairs[i][0]);
        if (canonical)
            assert_is_merged(arena, canonical, build(arena, grammar, pairs[i][1]));
    }
}

static void lalr_k_is_canonical_lr_k_with_equal_cores_merged(void **state)
{
    for_random_grammars(*state, GRAMMARS, lalr_agrees);
}

/* Follow_k(A) is the union of A's lookaheads in all states. */
static void slr_agrees(Arena *arena, const Grammar *grammar)
{
    const Method pairs[][2] = {
        {METHOD_LALR1, METHOD_SLR1}, {METHOD_LALR2, METHOD_SLR2}, {METHOD_LALR3, METHOD_SLR3}};
    for (size_t p = 0; p < COUNT_OF(pairs); p++) {
        const Automaton *lalr = build(arena, grammar, pairs[p][0]);
        const Automaton *slr = build(arena, grammar, pairs[p][1]);
        BitSet *follow = NEW_ARRAY(arena, BitSet, grammar->rule_count);
        for (int pass = 0; pass < 2; pass++) {
            for (StateId state = 0; (size_t)state < automaton_state_count(lalr); state++) {
                RuleList rules = automaton_complete_rules(lalr, state);
                for (size_t r = 0; r < rules.count; r++) {
                    BitSet set = table_reduce_set(pass ? slr : lalr, state, rules.ids[r]);
                    if (pass == 1)
                        assert_true(bitset_equal(&set, &follow[rules.ids[r]]));
                    else
                        BITSET_EACH (lookahead, &set)
                            bitset_insert(arena, &follow[rules.ids[r]],
                                          translate(lalr, lookahead, slr));
                }
            }
        }
    }
}

static void slr_reduces_wherever_any_state_would(void **state)
{
    for_random_grammars(*state, GRAMMARS, slr_agrees);
}

/* Whether `merged` chooses as canonical LR(1) does, wherever that has anything to choose from. */
static bool chooses_alike(Arena *arena, const Automaton *canonical, const Automaton *merged)
{
    VEC(StateId) pairs = {0};
    Interner seen = {0};
    VEC_PUSH(arena, &pairs, START_STATE);
    VEC_PUSH(arena, &pairs, START_STATE);
    for (size_t at = 0; at < pairs.count; at += 2) {
        StateId state = pairs.items[at];
        StateId image = pairs.items[at + 1];
        CellList row = table_row(arena, canonical, state);
        for (size_t i = 0; i < row.count; i++) {
            Action wanted = table_decide(canonical, state, row.items[i].lookahead, NULL);
            Action got = table_decide(merged, image, row.items[i].lookahead, NULL);
            if (wanted.kind != got.kind ||
                (wanted.kind == ACTION_REDUCE && wanted.target != got.target))
                return false;
        }
        TransitionList transitions = automaton_transitions(arena, canonical, state);
        for (size_t i = 0; i < transitions.count; i++) {
            StateId next[2] = {transitions.items[i].target,
                               automaton_goto(merged, image, transitions.items[i].symbol)};
            bool added;
            intern_add(arena, &seen, next, sizeof next, &added);
            for (int side = 0; added && side < 2; side++)
                VEC_PUSH(arena, &pairs, next[side]);
        }
    }
    return true;
}

static bool has_conflict(const Automaton *automaton)
{
    ConflictCount count = table_conflict_count(automaton);
    return count.shift_reduce + count.reduce_reduce > 0;
}

static void ielr_chooses_as_canonical_lr1_and_splits_only_if_lalr_does_not(void **state)
{
    Random random = {7};
    Arena *arena = arena_child(*state);
    int split = 0;
    for (int i = 0; i < 10 * GRAMMARS; i++, arena_reset(arena)) {
        const Grammar *grammar = fixture_random_grammar(arena, &random, i % 3);
        const Automaton *canonical = build(arena, grammar, METHOD_LR1);
        if (!canonical)
            continue;
        const Automaton *lalr = build(arena, grammar, METHOD_LALR1);
        const Automaton *ielr = build(arena, grammar, METHOD_IELR1);
        assert_true(chooses_alike(arena, canonical, ielr));
        bool is_split = automaton_state_count(ielr) > automaton_state_count(lalr);
        assert_int_equal(is_split, !chooses_alike(arena, canonical, lalr));
        if (grammar->level_count == 0)
            assert_int_equal(has_conflict(ielr), has_conflict(canonical));
        split += is_split;
    }
    assert_true(split > 100);
}

static void assert_chain_holds(const Automaton *automaton, Chain chain, ItemId item,
                               LookaheadId lookahead)
{
    const Grammar *grammar = automaton_grammar(automaton);
    SymbolId followed = NO_SYMBOL;
    for (size_t i = 0; i < chain.count; i++) {
        Link link = chain.links[i];
        if (link.kind == LINK_INHERITS)
            assert_int_equal(grammar->rules[item_rule(grammar, link.item)].lhs, followed);
        if (link.kind != LINK_BEGINS)
            followed =
                link.kind == LINK_GOAL ? grammar->start : item_next_symbol(grammar, link.item);
    }
    if (item_rule(grammar, item) != ADDED_RULE)
        assert_int_equal(followed, grammar->rules[item_rule(grammar, item)].lhs);
    assert_int_equal(automaton_find_lookahead(automaton, chain.links[chain.count - 1].terminals),
                     lookahead);
}

static void chains_agree(Arena *arena, const Grammar *grammar)
{
    for (Method method = METHOD_SLR1; method <= METHOD_LR2; method++) {
        const Automaton *automaton = build(arena, grammar, method);
        size_t count = automaton ? MIN(automaton_state_count(automaton), 20) : 0;
        for (StateId state = 0; (size_t)state < count; state++) {
            LookaheadList columns = table_columns(arena, automaton);
            RuleList rules = automaton_complete_rules(automaton, state);
            for (size_t i = 0; i < rules.count * columns.count; i++) {
                RuleId rule = rules.ids[i / columns.count];
                LookaheadId lookahead = columns.ids[i % columns.count];
                BitSet reduce_on = table_reduce_set(automaton, state, rule);
                ItemId item = item_at_end(grammar, rule);
                Chain chain = chain_of_lookahead(arena, automaton, state, item, lookahead);
                assert_int_equal(chain.count > 0, bitset_has(&reduce_on, lookahead));
                if (chain.count > 0)
                    assert_chain_holds(automaton, chain, item, lookahead);
            }
        }
    }
}

static void a_lookahead_has_a_chain_exactly_if_the_rule_is_reduced_on_it(void **state)
{
    for_random_grammars(*state, GRAMMARS / 2, chains_agree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(lr2_states_are_the_distinct_gotos_in_the_order_found),
        ARENA_TEST(lalr_k_is_canonical_lr_k_with_equal_cores_merged),
        ARENA_TEST(slr_reduces_wherever_any_state_would),
        ARENA_TEST(ielr_chooses_as_canonical_lr1_and_splits_only_if_lalr_does_not),
        ARENA_TEST(a_lookahead_has_a_chain_exactly_if_the_rule_is_reduced_on_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
