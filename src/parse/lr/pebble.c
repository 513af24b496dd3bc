/* How the pebble method chooses a move.
 *
 * A configuration u • t … is the input with a pebble in it. A shift moves the pebble over the
 * terminal t. A reduction replaces the right side of a rule, just left of the pebble, by its left
 * side. A parse goes from • w # to S • #, and can get there only while the part left of the pebble
 * stays in the prefix language, which the automaton recognises. So the method tries every move,
 * and keeps those that the automaton can follow up to the next shift. */
#include "parse/lr/pebble.h"

typedef VEC(SymbolList) LeftParts;

static bool leads_to_shift(Arena *arena, const Automaton *automaton, SymbolList left,
                           SymbolId next);
static bool can_shift_after_nullables(Arena *arena, const Automaton *automaton, SymbolList left,
                                      SymbolId next);
static bool is_goal(const Grammar *grammar, SymbolList left, SymbolId next);
static bool is_nullable(const Grammar *grammar, SymbolList symbols);
static bool ends_with(SymbolList left, const SymbolId *symbols, int count);
static SymbolList replace_end(Arena *arena, SymbolList left, int count, SymbolId symbol);
static void add_if_new(Arena *arena, LeftParts *parts, SymbolList left);

/* The automaton accepts a string if it can read it to the end. */
static bool accepts(const Automaton *automaton, SymbolList left)
{
    return automaton_walk(automaton, START_STATE, left) != NO_STATE;
}

/* In the configuration u • t …
 *
 *     accepting survives              if the configuration is S • #,
 *     the shift survives              if the automaton accepts u t,
 *     a reduction by A → w survives   if u = u' w, and u' A • t … leads to a shift.
 *
 * If no move survives, the input is wrong. If several do, the grammar is not L(1). */
Moves pebble_surviving_moves(Arena *arena, const Automaton *automaton, SymbolList left,
                             SymbolId next)
{
    const Grammar *grammar = automaton_grammar(automaton);
    Moves survivors = {0};
    if (is_goal(grammar, left, next))
        VEC_PUSH(arena, &survivors, MOVE_ACCEPT);
    if (accepts(automaton, replace_end(arena, left, 0, next)))
        VEC_PUSH(arena, &survivors, MOVE_SHIFT);
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (!rule->useful || !ends_with(left, rule->rhs, rule->length))
            continue;
        SymbolList reduced = replace_end(arena, left, rule->length, rule->lhs);
        if (leads_to_shift(arena, automaton, reduced, next))
            VEC_PUSH(arena, &survivors, id);
    }
    return survivors;
}

/* A configuration leads to a shift if some run of reductions, which may be empty, keeps the left
 * part accepted and ends where t can be shifted, or at S • #. So follow all such runs.
 *
 * Empty rules would make the runs endless, since they can be reduced again and again. All that they
 * achieve is to put nullable symbols left of the pebble. So those are taken for granted wherever
 * they are needed: A → w v is reduced as soon as w is there, if v is nullable. Then the left part
 * never grows, and the search ends. */
static bool leads_to_shift(Arena *arena, const Automaton *automaton, SymbolList left, SymbolId next)
{
    const Grammar *grammar = automaton_grammar(automaton);
    LeftParts reached = {0};
    add_if_new(arena, &reached, left);
    for (size_t i = 0; i < reached.count; i++) {
        SymbolList part = reached.items[i];
        if (is_goal(grammar, part, next))
            return true;
        if (!accepts(automaton, part))
            continue;
        if (can_shift_after_nullables(arena, automaton, part, next))
            return true;
        for (RuleId id = 1; id < grammar->rule_count; id++) {
            const Rule *rule = &grammar->rules[id];
            for (int length = 1; rule->useful && length <= rule->length; length++) {
                SymbolList rest = item_rest(grammar, rule->first_item + length);
                if (ends_with(part, rule->rhs, length) && is_nullable(grammar, rest))
                    add_if_new(arena, &reached, replace_end(arena, part, length, rule->lhs));
            }
        }
    }
    return false;
}

/* Whether the automaton accepts u v t for some nullable string v, which may be empty. It must
 * accept u. */
static bool can_shift_after_nullables(Arena *arena, const Automaton *automaton, SymbolList left,
                                      SymbolId next)
{
    const Grammar *grammar = automaton_grammar(automaton);
    BitSet states = {0};
    bitset_insert(arena, &states, automaton_walk(automaton, START_STATE, left));
    for (bool grew = true; grew;) {
        grew = false;
        BITSET_EACH (state, &states) {
            if (automaton_goto(automaton, state, next) != NO_STATE)
                return true;
            for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
                StateId target = automaton_goto(automaton, state, symbol);
                if (grammar->symbols[symbol].nullable && target != NO_STATE)
                    grew |= bitset_insert(arena, &states, target);
            }
        }
    }
    return false;
}

/* S • # is tested apart, since without an added start rule the automaton may not accept S. */
static bool is_goal(const Grammar *grammar, SymbolList left, SymbolId next)
{
    return left.count == 1 && left.ids[0] == grammar->start && next == grammar->end_marker;
}

/* What remains is the handling of strings of symbols. */

static bool is_nullable(const Grammar *grammar, SymbolList symbols)
{
    for (size_t i = 0; i < symbols.count; i++)
        if (!grammar->symbols[symbols.ids[i]].nullable)
            return false;
    return true;
}

static bool ends_with(SymbolList left, const SymbolId *symbols, int count)
{
    if ((size_t)count > left.count)
        return false;
    for (int i = 0; i < count; i++)
        if (left.ids[left.count - count + i] != symbols[i])
            return false;
    return true;
}

/* A copy in which `symbol` stands in place of the last `count` symbols. */
static SymbolList replace_end(Arena *arena, SymbolList left, int count, SymbolId symbol)
{
    size_t kept = left.count - count;
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, kept + 1);
    for (size_t i = 0; i < kept; i++)
        symbols[i] = left.ids[i];
    symbols[kept] = symbol;
    return (SymbolList){.ids = symbols, .count = kept + 1};
}

static void add_if_new(Arena *arena, LeftParts *parts, SymbolList left)
{
    for (size_t i = 0; i < parts->count; i++) {
        SymbolList known = parts->items[i];
        if (known.count == left.count && ends_with(known, left.ids, (int)left.count))
            return;
    }
    VEC_PUSH(arena, parts, left);
}
