/* Says where the lookaheads of a step of explain/construction.h come from. */
#include "pebblr/explain/construction.h"

enum { MOST_FIRST_LINES = 8 };

/* "First(B) = b c, or it vanishes", or "First_2(B) = ε / b / b c". NULL where it is plain. */
static const char *say_first_of(const Voice *voice, const Automaton *automaton, SymbolId symbol)
{
    const Grammar *grammar = voice->grammar;
    int length = method_lookahead(voice->method);
    const char *name = say_quoted_symbol(voice, symbol);
    if (length == 1)
        return say(voice, "First(%s) = %s%s", name, say_set(voice, &grammar->first[symbol]),
                   grammar->symbols[symbol].nullable ? ", or it vanishes" : "");
    if (grammar_is_terminal(grammar, symbol))
        return NULL;
    BitSet first = automaton_first_k(automaton, symbol);
    return say(voice, "First_%d(%s) = %s", length, name,
               say_marked_lookaheads(voice, automaton, &first, NULL));
}

/* How many terminals of a lookahead the symbol is sure to fill. */
static int least_length(const Voice *voice, const Automaton *automaton, SymbolId symbol)
{
    int least = method_lookahead(voice->method);
    if (least == 1)
        return !voice->grammar->symbols[symbol].nullable;
    BitSet first = automaton_first_k(automaton, symbol);
    BITSET_EACH (string, &first)
        least = MIN(least, (int)automaton_lookahead(automaton, string).count);
    return least;
}

/* First of what follows the nonterminal, a symbol at a time, until a lookahead is sure to be full.
 * Returns whether it can end with room left. */
static bool add_first_lines(const Voice *voice, const Automaton *automaton, SymbolList rest,
                            Strings *lines)
{
    int room = method_lookahead(voice->method);
    for (size_t i = 0; i < rest.count && room > 0; i++) {
        room -= least_length(voice, automaton, rest.ids[i]);
        const char *line = i < MOST_FIRST_LINES || room <= 0
                               ? say_first_of(voice, automaton, rest.ids[i])
                           : i == MOST_FIRST_LINES ? "…"
                                                   : NULL;
        if (line)
            VEC_PUSH(voice->arena, lines, line);
    }
    return room > 0;
}

static Strings say_first_computation(const Voice *voice, const Automaton *automaton,
                                     const BuildStep *step)
{
    const Insertion *insertion = &step->insertion;
    ItemId cause = step->set.items[insertion->cause];
    SymbolList rest = item_rest(voice->grammar, cause + 1);
    const char *symbol = say_symbol(voice, item_next_symbol(voice->grammar, cause));
    const char *own =
        say_marked_lookaheads(voice, automaton, &step->set.lookaheads[insertion->cause], NULL);
    int length = method_lookahead(voice->method);
    Strings lines = {0};
    VEC_PUSH(voice->arena, &lines,
             rest.count ? say(voice, "After %s comes %s", symbol, say_symbols(voice, rest))
                        : say(voice, "%s ends the rule,", symbol));
    bool joins = length > 1 && rest.count > 0;
    if (add_first_lines(voice, automaton, rest, &lines))
        VEC_PUSH(
            voice->arena, &lines,
            say(voice,
                joins ? "then the item's lookaheads: %s" : "so the item's lookaheads count: %s",
                own));
    if (joins)
        VEC_PUSH(voice->arena, &lines, say(voice, "Joined, and cut to %d terminals:", length));
    VEC_PUSH(voice->arena, &lines,
             say(voice, "%s gets %s", symbol,
                 say_marked_lookaheads(voice, automaton, &insertion->offered, &insertion->gained)));
    return lines;
}

static const char *say_kernel_lookaheads(const Voice *voice, const BuildStep *step)
{
    if (step->cursor.source == NO_STATE)
        return say(voice,
                   "After the comma stands what may follow the rule. Only %s follows the "
                   "whole input.",
                   say_symbol(voice, voice->grammar->end_marker));
    if (!build_step_pools(step))
        return say(voice, "Moving the dot keeps the lookaheads that the items have in %s.",
                   say_state_in_words(voice, step->cursor.source));
    return say(voice,
               "Those after \"also\" come not from %s but from other ways into the same state: %s "
               "pools them.",
               say_state_in_words(voice, step->cursor.source), method_title(voice->method));
}

Strings say_build_lookaheads(const Voice *voice, const Automaton *automaton, const BuildStep *step)
{
    Strings lines = {0};
    if (!step->set.lookaheads)
        return lines;
    if (step->cursor.phase == BUILD_CLOSE)
        return say_first_computation(voice, automaton, step);
    VEC_PUSH(voice->arena, &lines, say_kernel_lookaheads(voice, step));
    return lines;
}
