#include "parsing.h"

const Automaton *parsing_automaton(Arena *arena, const Grammar *grammar, Method method)
{
    const Automaton *automaton =
        automaton_build(arena, grammar, method, &DEFAULT_BUDGET, &(Diagnostics){.arena = arena});
    assert_non_null(automaton);
    return automaton;
}

const Trace *parsing_run(Arena *arena, const char *rules, Method method, const char *input,
                         const ParseOptions *options)
{
    const Grammar *grammar = fixture_grammar(arena, rules);
    return lr_parse(arena, parsing_automaton(arena, grammar, method),
                    input_from_terminals(arena, grammar, fixture_symbols(arena, grammar, input)),
                    options);
}

const char *parsing_moves(Arena *arena, const Trace *trace)
{
    Moves moves = trace_moves(arena, trace, trace_last_step(trace));
    Text text = {.arena = arena};
    for (size_t i = 0; i < moves.count; i++)
        text_add_separated(&text, " ", move_name(arena, moves.items[i]));
    return text_string(&text);
}

const Input *parsing_damaged_sentence(Arena *arena, const Grammar *grammar, Random *random,
                                      size_t edits)
{
    SymbolList tokens = fixture_random_sentence(arena, grammar, random, 6);
    size_t terminals = (size_t)grammar->terminal_count - 1;
    for (; edits > 0 && terminals > 0; edits--) {
        size_t at = random_below(random, tokens.count + 1);
        size_t kind = random_below(random, 3);
        VEC(SymbolId) edited = {0};
        for (size_t i = 0; i <= tokens.count; i++) {
            if (i == at && kind > 0)
                VEC_PUSH(arena, &edited, (SymbolId)random_below(random, terminals));
            if (i < tokens.count && (i != at || kind == 2))
                VEC_PUSH(arena, &edited, tokens.ids[i]);
        }
        tokens = (SymbolList){edited.items, edited.count};
    }
    return input_from_terminals(arena, grammar, tokens);
}
