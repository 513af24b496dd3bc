/* Nullable, First and Follow (as in the Dragon book). A, B are nonterminals, a is a terminal, X is
 * any symbol, and u, v are strings of symbols.
 *
 * The book repeats its rules until no set grows, and explain/grammar/set_steps.c does just that.
 * Here each "this set includes that one" is noted once as a pair, and relation_propagate() finds
 * the same least sets in one pass. */
#include "pebblr/grammar/sets.h"

#include "pebblr/base/relation.h"

/* A is flagged if it has a rule whose symbols all are. Each rule counts its symbols that are not
 * flagged yet, and is ready when the count reaches 0; so no rule is read twice. */
void grammar_mark_deriving(Arena *scratch, const Grammar *grammar, bool *derives)
{
    int *missing = NEW_ARRAY(scratch, int, grammar->rule_count);
    Relation stands_in = {0};
    VEC(RuleId) ready = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        SymbolList rhs = grammar_rhs(grammar, rule);
        for (size_t i = 0; i < rhs.count; i++) {
            if (derives[rhs.ids[i]])
                continue;
            missing[rule]++;
            VEC_PUSH(scratch, &stands_in, (Pair){rhs.ids[i], rule});
        }
        if (missing[rule] == 0)
            VEC_PUSH(scratch, &ready, rule);
    }
    Adjacency uses = relation_index(scratch, &stands_in, grammar->symbol_count);
    while (ready.count > 0) {
        SymbolId lhs = grammar->rules[VEC_POP(&ready)].lhs;
        if (derives[lhs])
            continue;
        derives[lhs] = true;
        for (uint32_t i = uses.starts[lhs]; i < uses.starts[lhs + 1]; i++)
            if (--missing[uses.targets[i]] == 0)
                VEC_PUSH(scratch, &ready, uses.targets[i]);
    }
}

/* A is nullable if A ⇒* ε. That is so exactly if it has a rule whose symbols are all nullable,
 * such as an empty rule. */
static void compute_nullable(Arena *scratch, Grammar *grammar)
{
    bool *nullable = NEW_ARRAY(scratch, bool, grammar->symbol_count);
    grammar_mark_deriving(scratch, grammar, nullable);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        grammar->symbols[symbol].nullable = nullable[symbol] && grammar->symbols[symbol].useful;
}

/* First(X) holds the terminals a with X ⇒* a v. Where the book adds ε to it, X is nullable here.
 *   1. First(a) is {a}.
 *   2. For each rule A → u X v with u nullable, First(A) includes First(X). */
static void compute_first(Arena *arena, Arena *scratch, Grammar *grammar)
{
    grammar->first = NEW_ARRAY(arena, BitSet, grammar->symbol_count);
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        bitset_insert(arena, &grammar->first[terminal], terminal);
    Relation begins_with = {0};
    for (RuleId number = 0; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        for (int i = 0; rule->useful && i < rule->length; i++) {
            VEC_PUSH(scratch, &begins_with, (Pair){rule->lhs, rule->rhs[i]});
            if (!grammar->symbols[rule->rhs[i]].nullable)
                break;
        }
    }
    relation_propagate(arena, &begins_with, grammar->first, grammar->symbol_count);
}

/* Follow(B) holds the terminals a with S $ ⇒* u B a v.
 *   1. The end marker follows the start symbol.
 *   2. For each rule A → u B v, Follow(B) includes First(v).
 *   3. If that v is nullable, Follow(B) includes Follow(A) too.
 * Each rule is read from right to left, so that First(v) is at hand. */
static void compute_follow(Arena *arena, Arena *scratch, Grammar *grammar)
{
    grammar->follow = NEW_ARRAY(arena, BitSet, grammar->symbol_count);
    if (!grammar->end_marker_written)
        bitset_insert(arena, &grammar->follow[grammar->added_start], grammar->end_marker);
    Relation ends = {0};
    for (RuleId number = 0; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        BitSet first_of_rest = {0};
        bool rest_nullable = true;
        for (int i = rule->length - 1; rule->useful && i >= 0; i--) {
            SymbolId symbol = rule->rhs[i];
            if (grammar_is_nonterminal(grammar, symbol)) {
                bitset_unite(arena, &grammar->follow[symbol], &first_of_rest);
                if (rest_nullable)
                    VEC_PUSH(scratch, &ends, (Pair){symbol, rule->lhs});
            }
            if (grammar->symbols[symbol].nullable) {
                /* It may share its words with a First set, which must not grow. */
                first_of_rest = bitset_copy(scratch, &first_of_rest);
                bitset_unite(scratch, &first_of_rest, &grammar->first[symbol]);
            } else {
                first_of_rest = grammar->first[symbol];
                rest_nullable = false;
            }
        }
    }
    relation_propagate(arena, &ends, grammar->follow, grammar->symbol_count);
}

void grammar_compute_sets(Arena *arena, Grammar *grammar)
{
    Arena *scratch = arena_child(arena);
    compute_nullable(scratch, grammar);
    compute_first(arena, scratch, grammar);
    compute_follow(arena, scratch, grammar);
    arena_destroy(scratch);
}

/* First(X1 … Xn) includes First(Xi) for each i such that X1 … Xi-1 are nullable. */
bool grammar_add_first(Arena *arena, const Grammar *grammar, SymbolList symbols, BitSet *set)
{
    for (size_t i = 0; i < symbols.count; i++) {
        bitset_unite(arena, set, &grammar->first[symbols.ids[i]]);
        if (!grammar->symbols[symbols.ids[i]].nullable)
            return false;
    }
    return true;
}
