/* The part of printer.h that needs an automaton. */
#include "pebblr/explain/printer.h"

const char *say_lookahead(const Printer *printer, const Automaton *automaton, LookaheadId lookahead)
{
    return say_symbols(printer, automaton_lookahead(automaton, lookahead));
}

const char *say_lookaheads(const Printer *printer, const Automaton *automaton, const BitSet *set)
{
    const char *separator = method_lookahead(automaton_method(automaton)) > 1 ? " / " : " ";
    Text text = {.arena = printer->arena};
    BITSET_EACH (lookahead, set)
        text_add_separated(&text, separator, say_lookahead(printer, automaton, lookahead));
    return styled(printer->arena, ROLE_LOOKAHEAD, text.length ? text_string(&text) : "∅");
}

const char *say_set_item(const Printer *printer, const Automaton *automaton, const ItemSet *set,
                         size_t index)
{
    const char *item = say_item(printer, set->items[index]);
    if (!set->lookaheads || bitset_is_empty(&set->lookaheads[index]))
        return item;
    return say(printer, "%s," TIE "%s", item,
               say_lookaheads(printer, automaton, &set->lookaheads[index]));
}
