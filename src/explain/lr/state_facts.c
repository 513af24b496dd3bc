#include "pebblr/explain/lr/state_facts.h"

enum { MOST_LISTED = 24, MOST_SYMBOLS = 8 };
enum { RULE_COLUMNS = 44, LINE_COLUMNS = 160 };

const char *word_stack(const Printer *printer)
{
    return printer_terms(printer)->on_stack;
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

const char *say_tail(const Printer *printer, SymbolList symbols, int columns)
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
                                 RuleId rule, size_t most_lookaheads, int columns)
{
    Method method = automaton_method(automaton);
    if (rule == ADDED_RULE)
        return say(printer, "%s, which accepts", say_rule(printer, rule));
    if (!method_has_lr_table(method) || method_lookahead(method) == 0)
        return say_rule(printer, rule);
    BitSet lookaheads = table_reduce_set(automaton, state, rule);
    size_t count = bitset_count(&lookaheads);
    const char *named =
        count > most_lookaheads ? NULL : say_lookaheads(printer, automaton, &lookaheads);
    if (!named || (count > 1 && styled_width(named, false) > columns))
        named = text_count(printer->arena, count, "lookahead");
    return say(printer, "%s on %s", say_rule(printer, rule), named);
}

Strings say_reductions(const Printer *printer, const Automaton *automaton, StateId state,
                       int columns)
{
    RuleList rules = automaton_complete_rules(automaton, state);
    Strings lines = {0};
    for (size_t r = 0; r < MIN(rules.count, MOST_LISTED); r++)
        VEC_PUSH(printer->arena, &lines,
                 say_reduction(printer, automaton, state, rules.ids[r], MOST_SYMBOLS, columns));
    if (rules.count > MOST_LISTED)
        VEC_PUSH(printer->arena, &lines, say(printer, "… %zu more", rules.count - MOST_LISTED));
    return lines;
}

static const char *say_items_in_full(const Printer *printer, const Automaton *automaton,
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
        text_add_format(
            &text, "%s\n%s", r ? "" : styled(arena, ROLE_TITLE, "\n\nCan reduce"),
            say_reduction(printer, automaton, state, rules.ids[r], SIZE_MAX, INT32_MAX));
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

BitSet state_next_symbols(Arena *arena, const Automaton *automaton, StateId state,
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

const char *say_shifts(const Printer *printer, const Automaton *automaton, StateId state)
{
    BitSet terminals = state_next_symbols(printer->arena, automaton, state, true);
    Text list = {.arena = printer->arena};
    size_t count = 0;
    BITSET_EACH (terminal, &terminals)
        if (count++ < MOST_LISTED)
            text_add_separated(&list, " ", say_symbol(printer, terminal));
    return finish_list(printer, &list, count, "nothing");
}

/* "a, b or 7 others", with fewer names where they are long. */
static const char *say_terminals(const Printer *printer, const BitSet *symbols)
{
    size_t fitting = 0;
    int columns = SENTENCE_COLUMNS + 1;
    BITSET_EACH (symbol, symbols) {
        columns -= styled_width(say_symbol(printer, symbol), false) + 1;
        if (columns < 0)
            break;
        fitting++;
    }
    size_t count = bitset_count(symbols);
    /* It names one more rather than say "or 1 other". */
    size_t most =
        fitting == count ? SENTENCE_SYMBOLS : MIN(MIN(fitting, count - 2), SENTENCE_SYMBOLS);
    if (count <= 1 || most > 0)
        return say_choice(printer, symbols, "or", MAX(most, 1));
    return say(printer, "one of %zu terminals", count);
}

static bool is_long_rule(const Printer *printer, RuleId rule)
{
    return styled_width(say_rule(printer, rule), false) > RULE_COLUMNS;
}

/* A long rule is left to the panes, which show it whole. */
static const char *say_reduce_to(const Printer *printer, RuleId rule)
{
    return say(printer, "reduce to %s", say_symbol(printer, printer->grammar->rules[rule].lhs));
}

static const char *say_two_actions(const Printer *printer, const TableCell *cell)
{
    const char *said[2];
    for (size_t i = 0; i < COUNT_OF(said); i++) {
        Action action = cell->actions[i];
        bool is_long = action.kind == ACTION_REDUCE && is_long_rule(printer, action.target);
        if (is_long && cell->actions[0].kind == ACTION_REDUCE)
            return say(printer, "reduce by any of %zu rules", cell->count);
        said[i] =
            is_long ? say_reduce_to(printer, action.target) : say_action_in_words(printer, action);
    }
    return say(printer, "%s or %s", said[0], said[1]);
}

static const TableCell *first_conflict(Arena *arena, const StateConflicts *conflicts, StateId state)
{
    return table_row_conflicts(arena, conflicts->tabled, state_conflict_example(conflicts, state))
        .items;
}

/* "if C then S • else", under the pebble method. NULL where that is too long for a sentence, and
 * where it may be false: only in a canonical table has every prefix the conflicts of its state. */
static const char *say_example(const Printer *printer, const StateConflicts *conflicts,
                               const TableCell *cell)
{
    const Automaton *tabled = conflicts->tabled;
    if (method_has_lr_table(printer->method) ||
        method_info(automaton_method(tabled))->states != STATES_CANONICAL)
        return NULL;
    SymbolList prefix = automaton_shortest_prefix(printer->arena, tabled, cell->state);
    const char *example =
        say(printer, "%s" TIE "%s" TIE "%s", say_tail(printer, prefix, SENTENCE_COLUMNS),
            say_pebble(printer), say_lookahead(printer, tabled, cell->lookahead));
    return styled_width(example, false) <= RULE_COLUMNS ? example : NULL;
}

const char *say_state_conflict(const Printer *printer, const StateConflicts *conflicts,
                               StateId state)
{
    const TableCell *cell = first_conflict(printer->arena, conflicts, state);
    const char *example = say_example(printer, conflicts, cell);
    if (example)
        return say(printer, "at %s", example);
    return say(printer, "on %s", say_lookahead(printer, conflicts->tabled, cell->lookahead));
}

static const char *say_conflict(const Printer *printer, const StateConflicts *conflicts,
                                StateId state)
{
    const TableCell *cell = first_conflict(printer->arena, conflicts, state);
    const char *name = say_lit(printer, say_state_in_words(printer, state));
    const char *choices = say(printer, "the parser could %s", say_two_actions(printer, cell));
    const char *conflict = styled(printer->arena, ROLE_BAD, "a conflict");
    const char *example = say_example(printer, conflicts, cell);
    if (!example)
        return say(printer, "In %s, %s, %s: %s. View 6 shows an example.", name,
                   say_state_conflict(printer, conflicts, state), choices, conflict);
    return say(printer, "At %s, in %s, %s: %s, so the grammar is not L(1). View 6 shows why.",
               example, name, choices, conflict);
}

static const char *say_moves(const Printer *printer, const Automaton *automaton, StateId state)
{
    BitSet terminals = state_next_symbols(printer->arena, automaton, state, true);
    RuleList rules = automaton_complete_rules(automaton, state);
    Strings moves = {0};
    if (!bitset_is_empty(&terminals))
        VEC_PUSH(printer->arena, &moves,
                 say(printer, "shift" TIE "%s", say_terminals(printer, &terminals)));
    if (rules.count > 1)
        VEC_PUSH(printer->arena, &moves, say(printer, "reduce by one of %zu rules", rules.count));
    else if (rules.count == 1 && rules.ids[0] == ADDED_RULE)
        VEC_PUSH(printer->arena, &moves, "accept if the input ends");
    else if (rules.count == 1 && is_long_rule(printer, rules.ids[0]))
        VEC_PUSH(printer->arena, &moves, say_reduce_to(printer, rules.ids[0]));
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
