/* The part of voice.h that needs an automaton. */
#include "pebblr/explain/voice.h"

const char *say_lookahead(const Voice *voice, const Automaton *automaton, LookaheadId lookahead)
{
    return say_symbols(voice, automaton_lookahead(automaton, lookahead));
}

const char *say_lookaheads(const Voice *voice, const Automaton *automaton, const BitSet *set)
{
    const char *separator = method_lookahead(automaton_method(automaton)) > 1 ? " / " : " ";
    Text text = {.arena = voice->arena};
    BITSET_EACH (lookahead, set)
        text_add_separated(&text, separator, say_lookahead(voice, automaton, lookahead));
    return styled(voice->arena, ROLE_LOOKAHEAD, text.length ? text_string(&text) : "∅");
}

const char *say_set_item(const Voice *voice, const Automaton *automaton, const ItemSet *set,
                         size_t index)
{
    const char *item = say_item(voice, set->items[index]);
    if (!set->lookaheads || bitset_is_empty(&set->lookaheads[index]))
        return item;
    return say(voice, "%s," TIE "%s", item,
               say_lookaheads(voice, automaton, &set->lookaheads[index]));
}
