#include "tui/views/automaton/states.h"

#include "pebblr/explain/lr/state_facts.h"
#include "pebblr/export/reports/graphs.h"
#include "pebblr/export/reports/states.h"

enum { MOST_COMPLETIONS = 200, MOST_NAMED = 8 };

StateId states_read(App *app, const Automaton *automaton, const char *text)
{
    Printer printer = app_printer(app);
    size_t count = automaton_state_count(automaton);
    StateId state = printer_read_state(&printer, text, count);
    if (state == NO_STATE)
        app_error(app, "%s The states run from %s to %s.",
                  *text ? say(&printer, "There is no state %s.", text_visible(printer.arena, text))
                        : "Name a state.",
                  say_state(&printer, START_STATE), say_state(&printer, (StateId)count - 1));
    return state;
}

void states_complete(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    Printer printer = app_printer(app);
    const Automaton *automaton = analysis_built(app_analysis(app), app_method(app));
    size_t count = automaton ? automaton_state_count(automaton) : 0;
    for (StateId state = 0; (size_t)state < count && candidates->count < MOST_COMPLETIONS;
         state++) {
        const char *name = styled_plain(arena, say_state(&printer, state), false);
        if (text_starts_with(name, typed))
            VEC_PUSH(arena, candidates, name);
    }
}

void states_complete_symbols(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)typed;
    const Grammar *grammar = app_grammar(app);
    for (SymbolId symbol = 0; grammar && symbol < grammar->added_start; symbol++)
        VEC_PUSH(arena, candidates, grammar_name(grammar, symbol));
}

StateId states_counterpart(Arena *arena, const Automaton *automaton, const Automaton *other,
                           StateId state)
{
    PrefixWalk walk = prefix_walk(arena, automaton, automaton_shortest_prefix(arena, other, state));
    return walk.path.ids[walk.path.count - 1];
}

Transition states_read_transition(App *app, const Automaton *automaton, StateId state,
                                  const char *name)
{
    Printer printer = app_printer(app);
    TransitionList transitions = automaton_transitions(printer.arena, automaton, state);
    BitSet symbols = {0};
    for (size_t t = 0; t < transitions.count; t++) {
        SymbolId symbol = transitions.items[t].symbol;
        if (text_equal(name, grammar_name(printer.grammar, symbol)) ||
            text_equal(name,
                       styled_plain(printer.arena, say_quoted_symbol(&printer, symbol), false)))
            return transitions.items[t];
        bitset_insert(printer.arena, &symbols, symbol);
    }
    app_error(app, "No item of %s has the %s before %s. It stands before %s.",
              say_state_in_words(&printer, state), word_dot(&printer),
              text_visible(printer.arena, name), say_choice(&printer, &symbols, "and", MOST_NAMED));
    return (Transition){NO_SYMBOL, NO_STATE};
}

void states_report(App *app, const Automaton *automaton, Report *report, const char *what,
                   StateDetail zoom)
{
    Printer printer = app_printer(app);
    Diagnostics diagnostics = {.arena = printer.arena};
    if (!*what)
        what = report_format_info(report)->pictures_only ? "graph" : "items";
    if (text_equal(what, "items"))
        report_states(report, &printer, automaton);
    else if (text_equal(what, "graph"))
        report_state_graph(report, &printer, automaton, zoom, &diagnostics);
    else if (text_equal(what, "nfa"))
        report_item_nfa(report, &printer, &diagnostics);
    else
        app_error(app, "This view exports graph, nfa or items, not %s.",
                  text_visible(printer.arena, what));
    if (diagnostics.errors > 0)
        app_error(app, "%s",
                  diagnostic_sentence(printer.arena, diagnostics_first_error(&diagnostics)));
}
