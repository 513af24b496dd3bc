#include "pebblr/explain/lr/state_facts.h"

#include "pebblr/explain/parse/configuration.h"

enum { MOST_LISTED = 24, MOST_NAMED = 4, MOST_SYMBOLS = 8 };
enum { SENTENCE_COLUMNS = 30, LINE_COLUMNS = 160 };

const char *word_stack(const Printer *printer)
{
    return printer_terms(printer)->on_stack;
}

const char *say_abridged_item(const Printer *printer, const Automaton *automaton,
                              const ItemSet *set, size_t index)
{
    size_t count = set->lookaheads ? bitset_count(&set->lookaheads[index]) : 0;
    if (count <= MOST_LOOKAHEADS_SHOWN)
        return say_set_item(printer, automaton, set, index);
    return say(printer, "%s, %s", say_item(printer, set->items[index]),
               styled(printer->arena, ROLE_FAINT, text_count(printer->arena, count, "lookahead")));
}

const char *say_action_in_words(const Printer *printer, Action action)
{
    if (action.kind == ACTION_REDUCE)
        return say(printer, "reduce %s", say_rule(printer, action.target));
    return action.kind == ACTION_SHIFT ? "shift" : "accept";
}

static const char *finish_list(const Printer *printer, Text *list, size_t count,
                               const char *if_none)
{
    if (count > MOST_LISTED)
        text_add_format(list, " … %s more", text_number(printer->arena, count - MOST_LISTED));
    return count ? text_string(list) : styled(printer->arena, ROLE_FAINT, if_none);
}

/* As much of the end of a string of symbols as fits so many columns, but at least one. */
static const char *say_tail(const Printer *printer, SymbolList symbols, int columns)
{
    size_t first = symbols.count;
    while (first > 0) {
        columns -= styled_width(say_symbol(printer, symbols.ids[first - 1]), false) + 1;
        if (columns < 0 && first < symbols.count)
            break;
        first--;
    }
    if (first == 0)
        return say_symbols(printer, symbols);
    return say(printer, "…" TIE "%s",
               say_symbols(printer, (SymbolList){symbols.ids + first, symbols.count - first}));
}

const char *say_shortest_prefix(const Printer *printer, const Automaton *automaton, StateId state)
{
    return say_tail(printer, automaton_shortest_prefix(printer->arena, automaton, state),
                    LINE_COLUMNS);
}

const char *say_predecessors(const Printer *printer, const Automaton *automaton, StateId state)
{
    StateList sources = automaton_predecessors(automaton, state);
    Text list = {.arena = printer->arena};
    for (size_t i = 0; i < MIN(sources.count, MOST_LISTED); i++)
        text_add_separated(&list, ", ", say_state(printer, sources.ids[i]));
    const char *said = finish_list(printer, &list, sources.count, "nowhere: it is the start");
    if (sources.count == 0)
        return said;
    return say(printer, "%s on %s", said,
               say_symbol(printer, automaton_entry_symbol(automaton, state)));
}

const char *say_successors(const Printer *printer, const Automaton *automaton, StateId state)
{
    TransitionList transitions = automaton_transitions(printer->arena, automaton, state);
    Text list = {.arena = printer->arena};
    for (size_t t = 0; t < MIN(transitions.count, MOST_LISTED); t++)
        text_add_separated(&list, ", ",
                           say(printer, "%s" TIE "on" TIE "%s",
                               say_state(printer, transitions.items[t].target),
                               say_quoted_symbol(printer, transitions.items[t].symbol)));
    return finish_list(printer, &list, transitions.count, "nowhere");
}

static const char *say_reduction(const Printer *printer, const Automaton *automaton, StateId state,
                                 RuleId rule, size_t most_lookaheads)
{
    Method method = automaton_method(automaton);
    if (rule == ADDED_RULE)
        return say(printer, "%s, which accepts", say_rule(printer, rule));
    if (!method_has_lr_table(method) || method_lookahead(method) == 0)
        return say_rule(printer, rule);
    BitSet lookaheads = table_reduce_set(automaton, state, rule);
    size_t count = bitset_count(&lookaheads);
    return say(printer, "%s on %s", say_rule(printer, rule),
               count > most_lookaheads ? text_count(printer->arena, count, "lookahead")
                                       : say_lookaheads(printer, automaton, &lookaheads));
}

const char *say_reductions(const Printer *printer, const Automaton *automaton, StateId state)
{
    RuleList rules = automaton_complete_rules(automaton, state);
    Text list = {.arena = printer->arena};
    for (size_t r = 0; r < MIN(rules.count, MOST_LISTED); r++)
        text_add_separated(&list, ";  ",
                           say_reduction(printer, automaton, state, rules.ids[r], MOST_SYMBOLS));
    return finish_list(printer, &list, rules.count, "nothing");
}

const char *say_items_in_full(const Printer *printer, const Automaton *automaton,
                              const ItemSet *set)
{
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < set->count; i++) {
        if (i == 0 || i == set->kernel_count)
            text_add_separated(&text, "\n\n",
                               styled(printer->arena, ROLE_TITLE, i ? "Closure" : "Kernel"));
        bool repeats = i > 0 && set->lookaheads &&
                       bitset_count(&set->lookaheads[i]) > MOST_SYMBOLS &&
                       bitset_equal(&set->lookaheads[i], &set->lookaheads[i - 1]);
        text_add_separated(&text, "\n",
                           repeats ? say(printer, "%s, %s", say_item(printer, set->items[i]),
                                         styled(printer->arena, ROLE_FAINT, "the same lookaheads"))
                                   : say_set_item(printer, automaton, set, i));
    }
    return text_string(&text);
}

const char *say_state_in_full(const Printer *printer, const Automaton *automaton, StateId state)
{
    Arena *arena = printer->arena;
    ItemSet set = automaton_items(arena, automaton, state);
    Text text = {.arena = arena};
    text_add_format(&text, "%s\n%s\n\n%s", styled(arena, ROLE_TITLE, "Shortest prefix"),
                    say_symbols(printer, automaton_shortest_prefix(arena, automaton, state)),
                    say_items_in_full(printer, automaton, &set));
    RuleList rules = automaton_complete_rules(automaton, state);
    for (size_t r = 0; r < rules.count; r++)
        text_add_format(&text, "%s\n%s", r ? "" : styled(arena, ROLE_TITLE, "\n\nCan reduce"),
                        say_reduction(printer, automaton, state, rules.ids[r], SIZE_MAX));
    TransitionList transitions = automaton_transitions(arena, automaton, state);
    for (size_t t = 0; t < transitions.count; t++)
        text_add_format(&text, "%s\n%s on %s", t ? "" : styled(arena, ROLE_TITLE, "\n\nGoes to"),
                        say_state(printer, transitions.items[t].target),
                        say_symbol(printer, transitions.items[t].symbol));
    StateList sources = automaton_predecessors(automaton, state);
    for (size_t i = 0; i < sources.count; i++)
        text_add_format(&text, "%s%s", i ? ", " : styled(arena, ROLE_TITLE, "\n\nReached from\n"),
                        say_state(printer, sources.ids[i]));
    return text_string(&text);
}

static BitSet next_symbols(Arena *arena, const Automaton *automaton, StateId state,
                           bool terminals_only)
{
    TransitionList transitions = automaton_transitions(arena, automaton, state);
    BitSet symbols = {0};
    for (size_t t = 0; t < transitions.count; t++)
        if (!terminals_only ||
            grammar_is_terminal(automaton_grammar(automaton), transitions.items[t].symbol))
            bitset_insert(arena, &symbols, transitions.items[t].symbol);
    return symbols;
}

static const char *say_conflict(const Printer *printer, const StateConflicts *conflicts,
                                StateId state)
{
    const Automaton *tabled = conflicts->tabled;
    StateId example = state_conflict_example(conflicts, state);
    const TableCell *cell = table_row_conflicts(printer->arena, tabled, example).items;
    const char *name = say_lit(printer, say_state_in_words(printer, state));
    const char *next = say_lookahead(printer, tabled, cell->lookahead);
    const char *choices =
        say(printer, "the parser could %s or %s", say_action_in_words(printer, cell->actions[0]),
            say_action_in_words(printer, cell->actions[1]));
    const char *conflict = styled(printer->arena, ROLE_BAD, "a conflict");
    if (method_has_lr_table(printer->method))
        return say(printer, "In %s, on %s, %s: %s. View 6 shows an example.", name, next, choices,
                   conflict);
    SymbolList prefix = automaton_shortest_prefix(printer->arena, tabled, example);
    return say(printer,
               "At %s" TIE "%s" TIE
               "%s, in %s, %s: %s, so the grammar is not L(1). View 6 shows why.",
               say_tail(printer, prefix, SENTENCE_COLUMNS), say_pebble(printer), next, name,
               choices, conflict);
}

static const char *say_moves(const Printer *printer, const Automaton *automaton, StateId state)
{
    BitSet terminals = next_symbols(printer->arena, automaton, state, true);
    RuleList rules = automaton_complete_rules(automaton, state);
    Strings moves = {0};
    if (!bitset_is_empty(&terminals))
        VEC_PUSH(printer->arena, &moves,
                 say(printer, "shift" TIE "%s", say_choice(printer, &terminals, "or", MOST_NAMED)));
    if (rules.count > 1)
        VEC_PUSH(printer->arena, &moves, say(printer, "reduce by one of %zu rules", rules.count));
    else if (rules.count == 1 && rules.ids[0] == ADDED_RULE)
        VEC_PUSH(printer->arena, &moves, "accept if the input ends");
    else if (rules.count == 1)
        VEC_PUSH(printer->arena, &moves,
                 say(printer, "reduce by %s", say_rule(printer, rules.ids[0])));
    if (moves.count == 0)
        return "Its items allow no move.";
    return moves.count == 1
               ? say(printer, "Its items let it %s.", moves.items[0])
               : say(printer, "Its items let it %s, or else %s.", moves.items[0], moves.items[1]);
}

const char *say_state_meaning(const Printer *printer, const StateConflicts *conflicts,
                              StateId state)
{
    const Automaton *automaton = conflicts->automaton;
    const char *name = say_lit(printer, say_state_in_words(printer, state));
    if (state_conflict_example(conflicts, state) != NO_STATE)
        return say_conflict(printer, conflicts, state);
    if (state == START_STATE)
        return say(printer,
                   "The parser starts in %s. %s: the automaton recognises what may stand %s, not "
                   "the language itself.",
                   name, printer_terms(printer)->paths, word_stack(printer));
    SymbolList prefix = automaton_shortest_prefix(printer->arena, automaton, state);
    bool only_way = true;
    for (StateId at = state; at != START_STATE && only_way; at = automaton_parent(automaton, at))
        only_way = automaton_predecessors(automaton, at).count == 1;
    return say(printer, "The parser is in %s when %s stands %s%s. %s", name,
               say_tail(printer, prefix, SENTENCE_COLUMNS), word_stack(printer),
               only_way ? "" : ", among other prefixes", say_moves(printer, automaton, state));
}

const char *say_state_as_subset(const Printer *printer, const Automaton *automaton, StateId state)
{
    const char *name = say_lit(printer, say_state_in_words(printer, state));
    const char *ignored = automaton_kernel(printer->arena, automaton, state).lookaheads
                              ? " Lookaheads are left out."
                              : "";
    if (state == START_STATE)
        return say(printer,
                   "In the NFA each item is a state. The lit ones make up %s: where the NFA "
                   "starts, and all that %s arrows reach from there.%s",
                   name, say_empty(printer), ignored);
    return say(printer,
               "The lit items make up %s: all that the NFA can be in after %s. Following "
               "the %s arrows is what %s does.%s",
               name,
               say_tail(printer, automaton_shortest_prefix(printer->arena, automaton, state),
                        SENTENCE_COLUMNS),
               say_empty(printer), word_closure(printer), ignored);
}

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
    BitSet possible = next_symbols(printer->arena, automaton, state, false);
    return say(printer, "%s %s has no arrow on %s%s. So no successful parse ever has %s %s.",
               styled(printer->arena, ROLE_BAD, "Falls off:"), say_state_in_words(printer, state),
               say_lit(printer, say_quoted_symbol(printer, walk->symbols.ids[step - 1])),
               bitset_is_empty(&possible) ? ", nor any other"
                                          : say(printer, ", only on %s",
                                                say_choice(printer, &possible, "and", MOST_NAMED)),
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
