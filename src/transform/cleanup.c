/* Removes useless rules, empty rules and unit rules. */
#include "pebblr/transform/rewrite.h"

static SymbolId first_unflagged(SymbolList symbols, const bool *flags)
{
    for (size_t i = 0; i < symbols.count; i++)
        if (!flags[symbols.ids[i]])
            return symbols.ids[i];
    return NO_SYMBOL;
}

/* A symbol is productive if it derives some string of terminals. Every rule that holds an
 * unproductive symbol goes. */
static void remove_unproductive(Rewrite *rewrite, Arena *scratch)
{
    const bool *productive = rewrite_productive(scratch, rewrite);
    REWRITE_EACH (lhs, rewrite) {
        Alternatives rules = rewrite_rules(rewrite, lhs);
        Alternatives kept = {0};
        SymbolId culprit = NO_SYMBOL;
        for (size_t i = 0; i < rules.count; i++) {
            SymbolId unproductive = first_unflagged(rules.items[i]->rhs, productive);
            if (unproductive == NO_SYMBOL)
                VEC_PUSH(scratch, &kept, rules.items[i]);
            else
                culprit = unproductive;
        }
        if (culprit == NO_SYMBOL)
            continue;
        rewrite_record(
            rewrite,
            (RuleEdit){productive[lhs] ? EDIT_USES_UNPRODUCTIVE : EDIT_UNPRODUCTIVE, lhs, culprit});
        rewrite_define(rewrite, lhs, kept);
    }
}

/* X is reachable if S ⇒* u X v. The rules of every other nonterminal go. */
static void remove_unreachable(Rewrite *rewrite, Arena *scratch)
{
    bool *reached = NEW_ARRAY(scratch, bool, rewrite->symbols.count);
    VEC(SymbolId) waiting = {0};
    VEC_PUSH(scratch, &waiting, rewrite->start);
    reached[rewrite->start] = true;
    while (waiting.count > 0) {
        Alternatives rules = rewrite_rules(rewrite, VEC_POP(&waiting));
        for (size_t r = 0; r < rules.count; r++) {
            SymbolList rhs = rules.items[r]->rhs;
            for (size_t i = 0; i < rhs.count; i++) {
                if (!reached[rhs.ids[i]])
                    VEC_PUSH(scratch, &waiting, rhs.ids[i]);
                reached[rhs.ids[i]] = true;
            }
        }
    }
    REWRITE_EACH (lhs, rewrite) {
        if (reached[lhs] || rewrite_rules(rewrite, lhs).count == 0)
            continue;
        rewrite_record(rewrite, (RuleEdit){EDIT_UNREACHABLE, lhs, rewrite->start});
        rewrite_define(rewrite, lhs, (Alternatives){0});
    }
}

/* A symbol is useless if it stands in the derivation of no sentence. The unproductive ones go
 * first, since that can leave others unreachable. */
void rewrite_remove_useless(Rewrite *rewrite)
{
    Arena *scratch = arena_child(rewrite->arena);
    remove_unproductive(rewrite, scratch);
    remove_unreachable(rewrite, scratch);
    arena_destroy(scratch);
}

/* Adds every way to leave nullable symbols out of `rhs`, the longest first, but neither A → ε
 * nor A → A. Equal beginnings are merged as they arise, so B B … B has n variants and not 2^n. */
static void add_variants(RuleSet *set, SymbolId lhs, SymbolList rhs, const bool *nullable)
{
    RuleSet beginnings = ruleset_empty(set->rewrite, set->scratch);
    ruleset_add(&beginnings, EMPTY_WORD, EMPTY_WORD);
    for (size_t start = 0, end = 0; start < rhs.count; start = end) {
        bool optional = nullable[rhs.ids[end++]];
        while (!optional && end < rhs.count && !nullable[rhs.ids[end]])
            end++;
        RuleSet longer = ruleset_empty(set->rewrite, set->scratch);
        for (size_t i = 0; i < beginnings.list.count; i++) {
            Alternative *beginning = beginnings.list.items[i];
            ruleset_add(&longer, beginning->rhs, (SymbolList){rhs.ids + start, end - start});
            if (optional)
                ruleset_keep(&longer, beginning);
        }
        beginnings = longer;
    }
    for (size_t i = 0; i < beginnings.list.count; i++) {
        SymbolList variant = beginnings.list.items[i]->rhs;
        if (variant.count > 1 || (variant.count == 1 && variant.ids[0] != lhs))
            ruleset_keep(set, beginnings.list.items[i]);
    }
}

static bool is_used(const Rewrite *rewrite, SymbolId symbol)
{
    REWRITE_EACH (lhs, rewrite) {
        Alternatives rules = rewrite_rules(rewrite, lhs);
        for (size_t r = 0; r < rules.count; r++)
            for (size_t i = 0; i < rules.items[r]->rhs.count; i++)
                if (rules.items[r]->rhs.ids[i] == symbol)
                    return true;
    }
    return false;
}

/* `keeps_empty` is for a nullable start symbol that stands in no right side: it keeps or gets S
 * → ε. */
static void remove_empty_of(Rewrite *rewrite, Arena *scratch, SymbolId lhs, const bool *nullable,
                            bool keeps_empty)
{
    Alternatives rules = rewrite_rules(rewrite, lhs);
    RuleSet set = ruleset_empty(rewrite, scratch);
    BitSet seen = {0};
    VEC(SymbolId) nullables = {0};
    bool drops_empty = false;
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = rules.items[r]->rhs;
        drops_empty |= rhs.count == 0 && !keeps_empty;
        if (rhs.count > 0 || keeps_empty)
            ruleset_keep(&set, rules.items[r]);
        bool varies = false;
        for (size_t i = 0; i < rhs.count; i++) {
            varies |= nullable[rhs.ids[i]];
            if (nullable[rhs.ids[i]] && bitset_insert(scratch, &seen, rhs.ids[i]))
                VEC_PUSH(scratch, &nullables, rhs.ids[i]);
        }
        if (varies)
            add_variants(&set, lhs, rhs, nullable);
    }
    if (keeps_empty)
        ruleset_add(&set, EMPTY_WORD, EMPTY_WORD);
    if (!drops_empty && (nullables.count == 0 || set.list.count == rules.count))
        return;
    rewrite_record(rewrite,
                   (RuleEdit){EDIT_EMPTY, lhs, NO_SYMBOL, {nullables.items, nullables.count}});
    rewrite_define(rewrite, lhs, set.list);
}

/* Removing ε-rules: each rule A → X1 … Xn is written in every way that leaves out some of its
 * nullable symbols, and all rules A → ε go. If ε is a sentence, the start symbol alone keeps
 * such a rule, and must then stand in no right side; if it does, S0 → S | ε is added. */
void rewrite_remove_empty(Rewrite *rewrite)
{
    Arena *scratch = arena_child(rewrite->arena);
    Arena *inner = arena_child(scratch);
    const bool *nullable = rewrite_nullable(scratch, rewrite);
    SymbolId start = rewrite->start;
    bool needs_new_start = nullable[start] && is_used(rewrite, start);
    REWRITE_EACH (lhs, rewrite) {
        bool keeps_empty = lhs == start && nullable[start] && !needs_new_start;
        remove_empty_of(rewrite, inner, lhs, nullable, keeps_empty);
        arena_reset(inner);
    }
    if (needs_new_start) {
        RuleSet set = ruleset_empty(rewrite, scratch);
        ruleset_add(&set, (SymbolList){&start, 1}, EMPTY_WORD);
        ruleset_add(&set, EMPTY_WORD, EMPTY_WORD);
        rewrite_record(rewrite, (RuleEdit){EDIT_EMPTY_START, rewrite_add_start(rewrite), start});
        rewrite_define(rewrite, rewrite->start, set.list);
    }
    arena_destroy(scratch);
}

static SymbolId unit_target(const Rewrite *rewrite, const Alternative *rule)
{
    bool is_unit = rule->rhs.count == 1 && rewrite_is_nonterminal(rewrite, rule->rhs.ids[0]);
    return is_unit ? rule->rhs.ids[0] : NO_SYMBOL;
}

/* A breadth-first search along the unit rules, which collects the other rules on its way. */
static void remove_units_of(Rewrite *rewrite, Arena *scratch, SymbolId lhs)
{
    RuleSet set = ruleset_empty(rewrite, scratch);
    BitSet seen = {0};
    VEC(SymbolId) reached = {0};
    VEC_PUSH(scratch, &reached, lhs);
    bitset_insert(scratch, &seen, lhs);
    bool has_unit = false;
    for (size_t next = 0; next < reached.count && rewrite_spend(rewrite, 1); next++) {
        Alternatives rules = rewrite_rules(rewrite, reached.items[next]);
        for (size_t r = 0; r < rules.count; r++) {
            SymbolId target = unit_target(rewrite, rules.items[r]);
            has_unit |= target != NO_SYMBOL;
            if (target == NO_SYMBOL && next == 0)
                ruleset_keep(&set, rules.items[r]);
            else if (target == NO_SYMBOL)
                ruleset_add(&set, rules.items[r]->rhs, EMPTY_WORD);
            else if (bitset_insert(scratch, &seen, target))
                VEC_PUSH(scratch, &reached, target);
        }
    }
    if (!has_unit)
        return;
    SymbolList others = symbols_from((SymbolList){reached.items, reached.count}, 1);
    rewrite_record(rewrite, (RuleEdit){EDIT_UNIT, lhs, NO_SYMBOL, others});
    rewrite_define(rewrite, lhs, set.list);
}

/* Removing unit rules, those of the form A → B: wherever A ⇒* B by unit rules and B → v is no
 * unit rule, A gets A → v. Then the unit rules go.
 *
 * B is done before A, so that a chain is not walked once for each of its links. */
void rewrite_remove_units(Rewrite *rewrite)
{
    Arena *scratch = arena_child(rewrite->arena);
    Arena *inner = arena_child(scratch);
    Relation units = {0};
    REWRITE_EACH (lhs, rewrite) {
        Alternatives rules = rewrite_rules(rewrite, lhs);
        for (size_t r = 0; r < rules.count; r++)
            if (unit_target(rewrite, rules.items[r]) != NO_SYMBOL)
                VEC_PUSH(scratch, &units, (Pair){lhs, unit_target(rewrite, rules.items[r])});
    }
    Adjacency index = relation_index(scratch, &units, rewrite->symbols.count);
    Components components = relation_components(scratch, &index);
    for (size_t i = 0; i < index.count; i++) {
        remove_units_of(rewrite, inner, components.order[i]);
        arena_reset(inner);
    }
    arena_destroy(scratch);
}
