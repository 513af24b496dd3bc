#include "pebblr/export/formats/json.h"

const char *lookahead_key(Arena *arena, const Automaton *automaton, LookaheadId lookahead)
{
    SymbolList terminals = automaton_lookahead(automaton, lookahead);
    Text key = {.arena = arena};
    for (size_t i = 0; i < terminals.count; i++)
        text_add_separated(&key, " ", grammar_name(automaton_grammar(automaton), terminals.ids[i]));
    return text_string(&key);
}
