/* Removes left recursion, and left-factors: what a grammar needs on its way to LL(1). */
#include "pebblr/transform/rewrite.h"

/* Whether some pair of `tested` lies within one component, and so on a cycle. */
static bool on_a_cycle(const Components *components, const Relation *tested)
{
    for (size_t i = 0; i < tested->count; i++)
        if (components->component_of[tested->items[i].from] ==
            components->component_of[tested->items[i].to])
            return true;
    return false;
}

/* X is a left corner of A if there is a rule A → u X v with u nullable. */
typedef struct {
    Relation begins; /* all such pairs */
    Relation hidden; /* those with u not empty */
    Relation alone;  /* those with v nullable too */
} LeftCorners;

static void add_corners(Arena *scratch, LeftCorners *corners, SymbolId lhs, SymbolList rhs,
                        const bool *nullable)
{
    size_t nullable_from = rhs.count;
    while (nullable_from > 0 && nullable[rhs.ids[nullable_from - 1]])
        nullable_from--;
    for (size_t i = 0; i < rhs.count && (i == 0 || nullable[rhs.ids[i - 1]]); i++) {
        Pair pair = {lhs, rhs.ids[i]};
        VEC_PUSH(scratch, &corners->begins, pair);
        if (i > 0)
            VEC_PUSH(scratch, &corners->hidden, pair);
        if (i + 1 >= nullable_from)
            VEC_PUSH(scratch, &corners->alone, pair);
    }
}

typedef struct {
    Components groups; /* of nonterminals that can begin with one another */
    bool hidden;       /* some left recursion stands behind a nullable symbol */
    bool cyclic;       /* A ⇒+ A for some A */
} Recursion;

static Recursion find_recursion(Rewrite *rewrite, Arena *scratch)
{
    const bool *nullable = rewrite_nullable(scratch, rewrite);
    LeftCorners corners = {0};
    REWRITE_EACH (lhs, rewrite) {
        Alternatives rules = rewrite_rules(rewrite, lhs);
        for (size_t r = 0; r < rules.count; r++)
            add_corners(scratch, &corners, lhs, rules.items[r]->rhs, nullable);
    }
    Adjacency begins = relation_index(scratch, &corners.begins, rewrite->symbols.count);
    Adjacency alone = relation_index(scratch, &corners.alone, rewrite->symbols.count);
    Components cycles = relation_components(scratch, &alone);
    Recursion recursion = {relation_components(scratch, &begins)};
    recursion.hidden = on_a_cycle(&recursion.groups, &corners.hidden);
    recursion.cyclic = on_a_cycle(&cycles, &corners.alone);
    return recursion;
}

/* The textbook method needs a grammar without cycles and ε-rules. These are removed only if they
 * are in the way: an ε-rule matters only if it hides left recursion or closes a cycle. */
static Recursion prepare(Rewrite *rewrite, Arena *scratch)
{
    Recursion recursion = find_recursion(rewrite, scratch);
    rewrite->preparing = true;
    if (recursion.hidden || recursion.cyclic) {
        rewrite_remove_empty(rewrite);
        rewrite_remove_useless(rewrite);
        recursion = find_recursion(rewrite, scratch);
    }
    if (recursion.cyclic) {
        rewrite_remove_units(rewrite);
        rewrite_remove_useless(rewrite);
        recursion = find_recursion(rewrite, scratch);
    }
    rewrite->preparing = false;
    return recursion;
}

static SymbolId first_symbol(const Alternative *rule)
{
    return rule->rhs.count > 0 ? rule->rhs.ids[0] : NO_SYMBOL;
}

/* A → B γ becomes A → δ γ for each B → δ. */
static void substitute(Rewrite *rewrite, Arena *scratch, SymbolId lhs, SymbolId earlier)
{
    Alternatives rules = rewrite_rules(rewrite, lhs);
    Alternatives inserted = rewrite_rules(rewrite, earlier);
    RuleSet set = ruleset_empty(rewrite, scratch);
    for (size_t r = 0; r < rules.count && !rewrite->limit; r++) {
        if (first_symbol(rules.items[r]) != earlier) {
            ruleset_keep(&set, rules.items[r]);
            continue;
        }
        for (size_t i = 0; i < inserted.count; i++)
            ruleset_add(&set, inserted.items[i]->rhs, symbols_from(rules.items[r]->rhs, 1));
    }
    rewrite_record(rewrite, (RuleEdit){EDIT_SUBSTITUTE, lhs, earlier});
    rewrite_define(rewrite, lhs, set.list);
}

/* A → A α | β becomes A → β A' and A' → α A' | ε. */
static void remove_direct_recursion(Rewrite *rewrite, Arena *scratch, SymbolId lhs)
{
    Alternatives rules = rewrite_rules(rewrite, lhs);
    bool recursive = false;
    for (size_t r = 0; r < rules.count; r++)
        recursive |= first_symbol(rules.items[r]) == lhs;
    if (!recursive)
        return;
    SymbolId rest = rewrite_add_nonterminal(rewrite, lhs);
    RuleSet beginnings = ruleset_empty(rewrite, scratch);
    RuleSet repetitions = ruleset_empty(rewrite, scratch);
    for (size_t r = 0; r < rules.count; r++) {
        bool repeats = first_symbol(rules.items[r]) == lhs;
        ruleset_add(repeats ? &repetitions : &beginnings,
                    symbols_from(rules.items[r]->rhs, repeats), (SymbolList){&rest, 1});
    }
    ruleset_add(&repetitions, EMPTY_WORD, EMPTY_WORD);
    rewrite_record(rewrite, (RuleEdit){EDIT_RECURSION, lhs, rest});
    rewrite_define(rewrite, lhs, beginnings.list);
    rewrite_define(rewrite, rest, repetitions.list);
}

/* The earliest nonterminal that is done, begins a rule of `lhs` and can itself begin with `lhs`.
 * NO_SYMBOL if there is none. */
static SymbolId earlier_left_corner(const Rewrite *rewrite, SymbolId lhs, const Components *groups,
                                    const BitSet *done)
{
    Alternatives rules = rewrite_rules(rewrite, lhs);
    SymbolId earliest = NO_SYMBOL;
    for (size_t r = 0; r < rules.count; r++) {
        SymbolId first = first_symbol(rules.items[r]);
        if (first != NO_SYMBOL && bitset_has(done, first) &&
            groups->component_of[first] == groups->component_of[lhs] &&
            (earliest == NO_SYMBOL || first < earliest))
            earliest = first;
    }
    return earliest;
}

/* A is left-recursive if A ⇒+ A α. Paull's algorithm (as in the Dragon book) takes the nonterminals
 * A1 … An in order:
 *   1. For each j < i, substitute the rules of Aj where it begins a rule of Ai.
 *   2. Remove the direct left recursion of Ai.
 * Here step 1 is left out where Aj cannot begin with Ai, since it would uncover no recursion. */
void rewrite_remove_left_recursion(Rewrite *rewrite)
{
    Arena *scratch = arena_child(rewrite->arena);
    Arena *inner = arena_child(scratch);
    Recursion recursion = prepare(rewrite, scratch);
    SymbolId old_count = (SymbolId)rewrite->symbols.count;
    BitSet done = {0};
    REWRITE_EACH (lhs, rewrite) {
        if (lhs >= old_count)
            continue;
        while (!rewrite->limit) {
            SymbolId earlier = earlier_left_corner(rewrite, lhs, &recursion.groups, &done);
            if (earlier == NO_SYMBOL)
                break;
            substitute(rewrite, inner, lhs, earlier);
        }
        remove_direct_recursion(rewrite, inner, lhs);
        bitset_insert(scratch, &done, lhs);
        arena_reset(inner);
    }
    arena_destroy(scratch);
}

static void remove_duplicates(Rewrite *rewrite, Arena *scratch, SymbolId lhs)
{
    Alternatives rules = rewrite_rules(rewrite, lhs);
    RuleSet set = ruleset_empty(rewrite, scratch);
    for (size_t r = 0; r < rules.count; r++)
        ruleset_keep(&set, rules.items[r]);
    if (set.list.count == rules.count)
        return;
    rewrite_record(rewrite, (RuleEdit){EDIT_DUPLICATES, lhs, NO_SYMBOL});
    rewrite_define(rewrite, lhs, set.list);
}

/* The longest prefix that the rules which begin with `first` have in common. */
static SymbolList common_beginning(Alternatives rules, SymbolId first)
{
    SymbolList common = {0};
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = rules.items[r]->rhs;
        if (first_symbol(rules.items[r]) != first)
            continue;
        if (!common.ids)
            common = rhs;
        size_t length = 0;
        while (length < common.count && length < rhs.count && common.ids[length] == rhs.ids[length])
            length++;
        common.count = length;
    }
    return common;
}

/* A → α β | α γ becomes A → α A' and A' → β | γ. A written end marker stays with its start rule. */
static void factor(Rewrite *rewrite, Arena *scratch, SymbolId lhs, SymbolId first)
{
    const Grammar *original = rewrite->original;
    size_t marker = original->end_marker_written && lhs == original->start;
    Alternatives rules = rewrite_rules(rewrite, lhs);
    SymbolList common = common_beginning(rules, first);
    SymbolId tail[] = {rewrite_add_nonterminal(rewrite, lhs), original->end_marker};
    RuleSet own = ruleset_empty(rewrite, scratch);
    RuleSet rests = ruleset_empty(rewrite, scratch);
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = rules.items[r]->rhs;
        if (first_symbol(rules.items[r]) != first) {
            ruleset_keep(&own, rules.items[r]);
            continue;
        }
        if (rests.list.count == 0)
            ruleset_add(&own, common, (SymbolList){tail, 1 + marker});
        rhs.count -= marker;
        ruleset_add(&rests, symbols_from(rhs, common.count), EMPTY_WORD);
    }
    rewrite_record(rewrite, (RuleEdit){EDIT_FACTOR, lhs, tail[0], common});
    rewrite_define(rewrite, lhs, own.list);
    rewrite_define(rewrite, tail[0], rests.list);
}

/* Left factoring (as in the Dragon book): while two rules of a nonterminal begin alike, their
 * longest common prefix is factored out. New nonterminals are written after their parents, so
 * the loop comes to them too. */
void rewrite_left_factor(Rewrite *rewrite)
{
    Arena *scratch = arena_child(rewrite->arena);
    REWRITE_EACH (lhs, rewrite) {
        remove_duplicates(rewrite, scratch, lhs);
        Alternatives rules = rewrite_rules(rewrite, lhs);
        BitSet once = {0};
        BitSet twice = {0};
        for (size_t r = 0; r < rules.count && !rewrite->limit; r++) {
            SymbolId first = first_symbol(rules.items[r]);
            if (first != NO_SYMBOL && !bitset_insert(scratch, &once, first) &&
                bitset_insert(scratch, &twice, first))
                factor(rewrite, scratch, lhs, first);
        }
        arena_reset(scratch);
    }
    arena_destroy(scratch);
}
