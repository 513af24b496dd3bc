#include "pebblr/explain/lr/state_search.h"

#include <string.h>

/* Matches the states that `symbol` leads to; without one, those that hold one of `items`. */
typedef struct {
    SymbolId symbol;
    BitSet items;
    BitSet left_sides; /* of the matching items that a closure adds */
} StateQuery;

/* Without spaces, and with → for the first "->". */
static const char *normalised(Arena *arena, const char *text)
{
    Text result = {.arena = arena};
    const char *arrow = strstr(text, "→") ? NULL : strstr(text, "->");
    for (const char *at = text; *at; at++) {
        if (at == arrow) {
            text_add(&result, "→");
            at++;
        } else if (*at != ' ') {
            text_add_bytes(&result, at, 1);
        }
    }
    return text_string(&result);
}

/* Whether some dot of `wanted` can stand at this place of a rule that is written without spaces. */
static bool matches_at(const char *wanted, const char *rule, size_t place)
{
    for (const char *dot = wanted; *dot; dot++) {
        size_t length = *dot == '.' ? 1 : text_starts_with(dot, "•") ? strlen("•") : 0;
        size_t before = (size_t)(dot - wanted);
        if (length > 0 && before <= place && memcmp(rule + place - before, wanted, before) == 0 &&
            text_starts_with(rule + place, dot + length))
            return true;
    }
    return false;
}

static void match_items(const Printer *printer, const char *text, StateQuery *query)
{
    Arena *arena = printer->arena;
    const Grammar *grammar = printer->grammar;
    const char *wanted = normalised(arena, text);
    Text written = {.arena = arena};
    for (RuleId r = 0; r < grammar->rule_count; r++) {
        const Rule *rule = &grammar->rules[r];
        written.length = 0;
        text_add_format(&written, "%s→", grammar_name(grammar, rule->lhs));
        size_t place = written.length;
        for (int i = 0; i < rule->length; i++)
            text_add(&written, printer_name(printer, rule->rhs[i]));
        bool whole = strstr(text_string(&written), wanted);
        for (int dot = 0; dot <= rule->length; dot++) {
            if (whole || matches_at(wanted, text_string(&written), place))
                bitset_insert(arena, &query->items, rule->first_item + dot);
            place += dot < rule->length ? strlen(printer_name(printer, rule->rhs[dot])) : 0;
        }
        if (bitset_has(&query->items, rule->first_item))
            bitset_insert(arena, &query->left_sides, rule->lhs);
    }
}

static ItemId matching_item(Arena *arena, const Automaton *automaton, StateId state,
                            const StateQuery *query)
{
    ItemSet set = automaton_kernel(arena, automaton, state);
    if (query->symbol != NO_SYMBOL)
        return automaton_entry_symbol(automaton, state) == query->symbol ? set.items[0] : NO_ITEM;
    /* A state holds the rules of B just if it has a transition on B, so few need closing. */
    BITSET_EACH (symbol, &query->left_sides) {
        if (automaton_goto(automaton, state, symbol) != NO_STATE) {
            set = automaton_items(arena, automaton, state);
            break;
        }
    }
    for (size_t i = 0; i < set.count; i++)
        if (bitset_has(&query->items, set.items[i]))
            return set.items[i];
    return NO_ITEM;
}

static StateMatch next_match(Arena *arena, const Automaton *automaton, StateId from,
                             const StateQuery *query, int direction)
{
    StateId count = (StateId)automaton_state_count(automaton);
    StateMatch match = {from == NO_STATE && direction < 0 ? START_STATE : from, NO_ITEM};
    Arena *scratch = arena_child(arena);
    for (StateId tried = 0; tried < count && match.item == NO_ITEM; tried++) {
        match.state = (match.state + direction + count) % count;
        match.item = matching_item(scratch, automaton, match.state, query);
        arena_reset(scratch);
    }
    arena_destroy(scratch);
    return match.item == NO_ITEM ? (StateMatch){NO_STATE, NO_ITEM} : match;
}

StateMatch state_search(const Printer *printer, const Automaton *automaton, StateId from,
                        const char *text, int direction)
{
    Arena *arena = printer->arena;
    text = text_trimmed(arena, text);
    StateQuery query = {.symbol = printer_read_symbol(printer, text)};
    if (query.symbol != NO_SYMBOL) {
        StateMatch match = next_match(arena, automaton, from, &query, direction);
        if (match.state != NO_STATE)
            return match;
        query.symbol = NO_SYMBOL;
    }
    StateId named = printer_read_state(printer, text, automaton_state_count(automaton));
    if (named != NO_STATE)
        return (StateMatch){named, automaton_kernel(arena, automaton, named).items[0]};
    match_items(printer, text, &query);
    return next_match(arena, automaton, from, &query, direction);
}
