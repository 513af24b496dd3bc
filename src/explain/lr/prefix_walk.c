/* The part of state_facts.h that tries a prefix on the automaton. */
#include "pebblr/explain/lr/state_facts.h"
#include "pebblr/explain/parse/configuration.h"

PrefixWalk prefix_walk(Arena *arena, const Automaton *automaton, SymbolList symbols)
{
    StateId *path = NEW_ARRAY(arena, StateId, symbols.count + 1);
    size_t read = 0;
    for (; read < symbols.count; read++) {
        path[read + 1] = automaton_goto(automaton, path[read], symbols.ids[read]);
        if (path[read + 1] == NO_STATE)
            break;
    }
    symbols.ids = arena_copy(arena, symbols.ids, symbols.count, sizeof(SymbolId));
    bool is_goal = symbols.count == 1 && symbols.ids[0] == automaton_grammar(automaton)->start;
    return (PrefixWalk){symbols, {path, read + 1}, is_goal};
}

bool prefix_is_viable(const PrefixWalk *walk)
{
    return walk->is_goal || walk->path.count > walk->symbols.count;
}

size_t prefix_last_step(const PrefixWalk *walk)
{
    return MIN(walk->path.count, walk->symbols.count);
}

StateList prefix_path(const PrefixWalk *walk, size_t step)
{
    return (StateList){walk->path.ids, MIN(step + 1, walk->path.count)};
}

const char *say_start_alone(const Printer *printer)
{
    const char *start = say_symbol(printer, printer->grammar->start);
    return say(printer,
               "%s has no arrow on %s, as no start rule is added. Yet %s alone is a viable prefix: "
               "every successful parse ends at %s.",
               say_state_in_words(printer, START_STATE), start, start,
               say_goal_configuration(printer));
}

const char *say_arrow_symbols(const Printer *printer, const Automaton *automaton, StateId state)
{
    BitSet symbols = state_next_symbols(printer->arena, automaton, state, false);
    size_t most = SENTENCE_SYMBOLS;
    while (most > 1 &&
           styled_width(say_choice(printer, &symbols, "and", most), false) > 2 * SENTENCE_COLUMNS)
        most--;
    return say_choice(printer, &symbols, "and", most);
}

static const char *say_missing_transition(const Printer *printer, const Automaton *automaton,
                                          const PrefixWalk *walk)
{
    size_t step = walk->path.count;
    StateId state = walk->path.ids[step - 1];
    if (walk->is_goal)
        return say(printer, "%s %s", styled(printer->arena, ROLE_GOOD, "Accepted:"),
                   say_start_alone(printer));
    if (step == 1 && walk->symbols.ids[0] == printer->grammar->start)
        return say(printer,
                   "%s %s has no arrow on %s, which comes first only when it stands alone, at the "
                   "end of a parse. So no successful parse ever has %s %s.",
                   styled(printer->arena, ROLE_BAD, "Falls off:"),
                   say_state_in_words(printer, state),
                   say_lit(printer, say_quoted_symbol(printer, printer->grammar->start)),
                   say_symbols(printer, (SymbolList){walk->symbols.ids, 2}), word_stack(printer));
    BitSet possible = state_next_symbols(printer->arena, automaton, state, false);
    return say(printer, "%s %s has no arrow on %s%s. So no successful parse ever has %s %s.",
               styled(printer->arena, ROLE_BAD, "Falls off:"), say_state_in_words(printer, state),
               say_lit(printer, say_quoted_symbol(printer, walk->symbols.ids[step - 1])),
               bitset_is_empty(&possible)
                   ? ", nor any other"
                   : say(printer, ", only on %s", say_arrow_symbols(printer, automaton, state)),
               say_tail(printer, (SymbolList){walk->symbols.ids, step}, SENTENCE_COLUMNS),
               word_stack(printer));
}

const char *say_prefix_step(const Printer *printer, const Automaton *automaton,
                            const PrefixWalk *walk, size_t step)
{
    if (step == walk->path.count)
        return say_missing_transition(printer, automaton, walk);
    const char *state = say_lit(printer, say_state_in_words(printer, walk->path.ids[step]));
    if (step == walk->symbols.count)
        return say(printer,
                   "%s %s ends in %s without falling off. So it is a viable prefix: some "
                   "successful parse has it %s%s.",
                   styled(printer->arena, ROLE_GOOD, "Accepted:"),
                   say_tail(printer, walk->symbols, SENTENCE_COLUMNS), state, word_stack(printer),
                   printer->grammar->level_count > 0 ? ", if precedence is ignored" : "");
    if (step == 0)
        return say(printer,
                   "The automaton starts in %s. Press " KEY_ON "→" KEY_OFF
                   " to feed it one symbol at a time.",
                   state);
    SymbolId symbol = walk->symbols.ids[step - 1];
    return say(printer,
               "An item of %s has the %s before %s, so there is an arrow on %s. It leads to %s.",
               say_state_in_words(printer, walk->path.ids[step - 1]), word_dot(printer),
               say_quoted_symbol(printer, symbol),
               say_lit(printer, say_quoted_symbol(printer, symbol)), state);
}
