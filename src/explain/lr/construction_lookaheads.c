/* Says where the lookaheads of a step of explain/lr/construction.h come from. */
#include "pebblr/explain/lr/construction.h"

enum { MOST_FIRST_LINES = 8 };

/* "First(B) = b c" or "First_2(B) = ε / b / b c". NULL for First_k of a terminal. */
static const char *say_first_of(const Printer *printer, const Automaton *automaton, SymbolId symbol)
{
    const Grammar *grammar = printer->grammar;
    int length = method_lookahead(printer->method);
    const char *name = say_quoted_symbol(printer, symbol);
    if (length == 1)
        return say(printer, "First(%s) = %s%s", name, say_set(printer, &grammar->first[symbol]),
                   grammar->symbols[symbol].nullable ? ", or it vanishes" : "");
    if (grammar_is_terminal(grammar, symbol))
        return NULL;
    BitSet first = automaton_first_k(automaton, symbol);
    return say(printer, "First_%d(%s) = %s", length, name,
               say_marked_lookaheads(printer, automaton, &first, NULL));
}

/* How many terminals of a lookahead the symbol is sure to fill. */
static int least_length(const Printer *printer, const Automaton *automaton, SymbolId symbol)
{
    int least = method_lookahead(printer->method);
    if (least == 1)
        return !printer->grammar->symbols[symbol].nullable;
    BitSet first = automaton_first_k(automaton, symbol);
    BITSET_EACH (string, &first)
        least = MIN(least, (int)automaton_lookahead(automaton, string).count);
    return least;
}

/* First of what follows the nonterminal, a symbol at a time, until a lookahead is sure to be full.
 * Returns whether it can end with room left. */
static bool add_first_lines(const Printer *printer, const Automaton *automaton, SymbolList rest,
                            Strings *lines)
{
    int room = method_lookahead(printer->method);
    for (size_t i = 0; i < rest.count && room > 0; i++) {
        room -= least_length(printer, automaton, rest.ids[i]);
        const char *line = i < MOST_FIRST_LINES || room <= 0
                               ? say_first_of(printer, automaton, rest.ids[i])
                           : i == MOST_FIRST_LINES ? "…"
                                                   : NULL;
        if (line)
            VEC_PUSH(printer->arena, lines, line);
    }
    return room > 0;
}

static Strings say_first_computation(const Printer *printer, const Automaton *automaton,
                                     const BuildStep *step)
{
    const Insertion *insertion = &step->insertion;
    ItemId cause = step->set.items[insertion->cause];
    SymbolList rest = item_rest(printer->grammar, cause + 1);
    const char *symbol = say_symbol(printer, item_next_symbol(printer->grammar, cause));
    const char *own =
        say_marked_lookaheads(printer, automaton, &step->set.lookaheads[insertion->cause], NULL);
    int length = method_lookahead(printer->method);
    Strings lines = {0};
    VEC_PUSH(printer->arena, &lines,
             rest.count ? say(printer, "After %s comes %s", symbol, say_symbols(printer, rest))
                        : say(printer, "%s ends the rule,", symbol));
    bool joins = length > 1 && rest.count > 0;
    if (add_first_lines(printer, automaton, rest, &lines))
        VEC_PUSH(
            printer->arena, &lines,
            say(printer,
                joins ? "then the item's lookaheads: %s" : "so the item's lookaheads count: %s",
                own));
    if (joins)
        VEC_PUSH(printer->arena, &lines, say(printer, "Joined, and cut to %d terminals:", length));
    VEC_PUSH(
        printer->arena, &lines,
        say(printer, "%s gets %s", symbol,
            say_marked_lookaheads(printer, automaton, &insertion->offered, &insertion->gained)));
    return lines;
}

static const char *say_kernel_lookaheads(const Printer *printer, const BuildStep *step)
{
    if (step->cursor.source == NO_STATE)
        return say(printer,
                   "After an item stands what may follow its rule. Only %s follows the "
                   "whole input.",
                   say_symbol(printer, printer->grammar->end_marker));
    if (!build_step_merges_lookaheads(step))
        return say(printer, "Moving the dot keeps the lookaheads that the items have in %s.",
                   say_state_in_words(printer, step->cursor.source));
    return say(printer,
               "Those after \"also\" come not from %s but from other ways into the same state: %s "
               "pools them.",
               say_state_in_words(printer, step->cursor.source), method_title(printer->method));
}

Strings say_build_lookaheads(const Printer *printer, const Automaton *automaton,
                             const BuildStep *step)
{
    Strings lines = {0};
    if (!step->set.lookaheads)
        return lines;
    if (step->cursor.phase == BUILD_CLOSE)
        return say_first_computation(printer, automaton, step);
    VEC_PUSH(printer->arena, &lines, say_kernel_lookaheads(printer, step));
    return lines;
}
