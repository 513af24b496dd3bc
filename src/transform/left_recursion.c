/* Removes left recursion, and left-factors: what a grammar needs on its way to LL(1). */
#include "pebblr/transform/rewrite.h"

static const SymbolList EMPTY = {0};

/* Whether some pair of `tested` lies on a cycle of `relation`. */
static bool on_a_cycle(const Components *components, const Relation *tested)
{
    for (size_t i = 0; i < tested->count; i++)
        if (components->component_of[tested->items[i].from] ==
            components->component_of[tested->items[i].to])
            return true;
    return false;
}

/* A is related to B if a rule for A can begin with B. */
typedef struct {
    Relation begins;
    Relation hidden; /* only once symbols before B have vanished */
    Relation alone;  /* and those after B can vanish too */
} Corners;

static void add_corners(Arena *scratch, Corners *corners, SymbolId lhs, SymbolList rhs,
                        const bool *nullable)
{
    size_t solid_end = rhs.count;
    while (solid_end > 0 && nullable[rhs.ids[solid_end - 1]])
        solid_end--;
    for (size_t i = 0; i < rhs.count && (i == 0 || nullable[rhs.ids[i - 1]]); i++) {
        Pair pair = {lhs, rhs.ids[i]};
        VEC_PUSH(scratch, &corners->begins, pair);
        if (i > 0)
            VEC_PUSH(scratch, &corners->hidden, pair);
        if (i + 1 >= solid_end)
            VEC_PUSH(scratch, &corners->alone, pair);
    }
}

typedef struct {
    Components groups; /* of nonterminals that begin with one another */
    bool hidden, cyclic;
} Recursion;

static Recursion find_recursion(Rewrite *rewrite, Arena *scratch)
{
    const bool *nullable = rewrite_deriving(scratch, rewrite, true);
    Corners corners = {0};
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

/* The textbook method needs a grammar without cycles, and with no recursion behind a symbol that
 * can vanish. */
static Recursion clear_the_way(Rewrite *rewrite, Arena *scratch)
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
    RuleSet set = {rewrite, scratch};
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
    RuleSet beginnings = {rewrite, scratch};
    RuleSet repetitions = {rewrite, scratch};
    for (size_t r = 0; r < rules.count; r++) {
        bool repeats = first_symbol(rules.items[r]) == lhs;
        ruleset_add(repeats ? &repetitions : &beginnings,
                    symbols_from(rules.items[r]->rhs, repeats), (SymbolList){&rest, 1});
    }
    ruleset_add(&repetitions, EMPTY, EMPTY);
    rewrite_record(rewrite, (RuleEdit){EDIT_RECURSION, lhs, rest});
    rewrite_define(rewrite, lhs, beginnings.list);
    rewrite_define(rewrite, rest, repetitions.list);
}

/* The first symbol of the nonterminal's own group that begins one of its rules and is already
 * done, or NO_SYMBOL. */
static SymbolId earlier_corner(const Rewrite *rewrite, SymbolId lhs, const Components *groups,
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

/* Paull's algorithm, as in the Dragon book, but substituting only where that uncovers recursion. */
void rewrite_remove_left_recursion(Rewrite *rewrite)
{
    Arena *scratch = arena_child(rewrite->arena);
    Arena *inner = arena_child(scratch);
    Recursion recursion = clear_the_way(rewrite, scratch);
    SymbolId old_count = (SymbolId)rewrite->symbols.count;
    BitSet done = {0};
    REWRITE_EACH (lhs, rewrite) {
        if (lhs >= old_count)
            continue;
        while (!rewrite->limit) {
            SymbolId earlier = earlier_corner(rewrite, lhs, &recursion.groups, &done);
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
    RuleSet set = {rewrite, scratch};
    for (size_t r = 0; r < rules.count; r++)
        ruleset_keep(&set, rules.items[r]);
    if (set.list.count == rules.count)
        return;
    rewrite_record(rewrite, (RuleEdit){EDIT_DUPLICATES, lhs, NO_SYMBOL});
    rewrite_define(rewrite, lhs, set.list);
}

/* The longest beginning of all the rules that begin with `first`. */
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
    RuleSet own = {rewrite, scratch};
    RuleSet rests = {rewrite, scratch};
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = rules.items[r]->rhs;
        if (first_symbol(rules.items[r]) != first) {
            ruleset_keep(&own, rules.items[r]);
            continue;
        }
        if (rests.list.count == 0)
            ruleset_add(&own, common, (SymbolList){tail, 1 + marker});
        rhs.count -= marker;
        ruleset_add(&rests, symbols_from(rhs, common.count), EMPTY);
    }
    rewrite_record(rewrite, (RuleEdit){EDIT_FACTOR, lhs, tail[0], common});
    rewrite_define(rewrite, lhs, own.list);
    rewrite_define(rewrite, tail[0], rests.list);
}

/* New nonterminals are written after their parents, so their turn comes too. */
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
