#include "pebblr/explain/lr/cell.h"

#include "pebblr/explain/grammar/chain.h"

enum { MOST_ITEMS_NAMED = 4, MOST_LOOKAHEADS_NAMED = 8 };

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    StateId state;
    LookaheadId lookahead;
    const char *said; /* the lookahead or symbol of the cell's column, in words */
    Reasons reasons;
} CellReasons;

static void add(CellReasons *why, const char *label, const char *text)
{
    reasons_add(why->printer, &why->reasons, label, text);
}

static void add_detail(CellReasons *why, const char *text)
{
    reasons_add_detail(why->printer, &why->reasons, text);
}

static int lookahead_length(const CellReasons *why)
{
    return method_lookahead(automaton_method(why->automaton));
}

/* The items that have the dot before `symbol` are the kernel of the target, one dot earlier. */
static void add_transition(CellReasons *why, const char *label, SymbolId symbol, StateId target)
{
    const Printer *printer = why->printer;
    ItemSet kernel = automaton_kernel(printer->arena, why->automaton, target);
    const char *name = say_symbol(printer, symbol);
    const char *made =
        say(printer, "%s(%s," TIE "%s) is %s", word_goto(printer), say_state(printer, why->state),
            say_quoted_symbol(printer, symbol), say_state_in_words(printer, target));
    if (kernel.count == 1) {
        add(why, label,
            say(printer, "%s has the %s before %s, and %s", say_item(printer, kernel.items[0] - 1),
                word_dot(printer), name, made));
        return;
    }
    add(why, label,
        say(printer, "%s have the %s before %s, and %s:",
            text_count(printer->arena, kernel.count, "item"), word_dot(printer), name, made));
    size_t named = kernel.count > MOST_ITEMS_NAMED + 1 ? MOST_ITEMS_NAMED : kernel.count;
    for (size_t i = 0; i < named; i++)
        add_detail(why, say_item(printer, kernel.items[i] - 1));
    if (named < kernel.count)
        add_detail(
            why, say(printer, "and %s", text_count(printer->arena, kernel.count - named, "other")));
}

/* With several tokens of lookahead, the rest of them must be able to come after the first. */
static void add_longer_shift(CellReasons *why, StateId target)
{
    const Printer *printer = why->printer;
    const Automaton *automaton = why->automaton;
    SymbolList terminals = automaton_lookahead(automaton, why->lookahead);
    ItemSet kernel = automaton_kernel(printer->arena, automaton, target);
    for (size_t i = 0; i < kernel.count; i++) {
        ItemId item = kernel.items[i] - 1;
        if (automaton_rest_derives(automaton, item, terminals, false)) {
            add_detail(why, say(printer, "the rest of %s can begin with %s",
                                say_item(printer, item), why->said));
            return;
        }
    }
    add_detail(why,
               say(printer, "the rest of the item, and then what may follow it, can begin with %s",
                   why->said));
}

static const char *say_follow(const CellReasons *why, SymbolId lhs)
{
    const Printer *printer = why->printer;
    int k = lookahead_length(why);
    return say(printer, "Follow%s(%s)", k > 1 ? say(printer, "_%d", k) : "",
               say_symbol(printer, lhs));
}

static void add_reduction(CellReasons *why, const char *label, RuleId rule)
{
    const Printer *printer = why->printer;
    const Grammar *grammar = printer->grammar;
    ReduceRule reduces = method_info(automaton_method(why->automaton))->reduces;
    SymbolId lhs = grammar->rules[rule].lhs;
    const char *item = say_item(printer, item_at_end(grammar, rule));
    if (grammar->end_marker_written && lhs == grammar->start) {
        add(why, label,
            say(printer, "%s is complete, and it is a start rule: reducing it accepts", item));
        return;
    }
    if (reduces == REDUCE_ALWAYS) {
        add(why, label,
            say(printer, "%s is complete, and LR(0) then reduces whatever comes next", item));
        return;
    }
    const char *where = reduces == REDUCE_ON_FOLLOW ? say(printer, "in %s", say_follow(why, lhs))
                                                    : "among its lookaheads";
    add(why, label, say(printer, "%s is complete, and %s is %s:", item, why->said, where));
    Strings lines =
        say_chain(printer, chain_of_lookahead(printer->arena, why->automaton, why->state,
                                              item_at_end(grammar, rule), why->lookahead));
    for (size_t i = 0; i < lines.count; i++)
        add_detail(why, lines.items[i]);
}

static void add_action(CellReasons *why, const char *label, Action action)
{
    const Printer *printer = why->printer;
    SymbolList terminals = automaton_lookahead(why->automaton, why->lookahead);
    if (action.kind == ACTION_REDUCE) {
        add_reduction(why, label, action.target);
    } else if (action.kind == ACTION_ACCEPT) {
        add(why, label,
            say(printer, "%s is complete, and %s says that the input has ended",
                say_item(printer, item_at_end(printer->grammar, ADDED_RULE)), why->said));
    } else {
        add_transition(why, label, terminals.ids[0], action.target);
        if (terminals.count > 1)
            add_longer_shift(why, action.target);
    }
}

static void add_discarded(CellReasons *why, const TableCell *cell)
{
    const Printer *printer = why->printer;
    SymbolId terminal = automaton_lookahead(why->automaton, cell->lookahead).ids[0];
    for (size_t i = 0; i < cell->discarded_count; i++) {
        DiscardedAction discarded = cell->discarded[i];
        const char *action =
            styled_plain(printer->arena, say_action(printer, discarded.action), false);
        add_action(why, say_as(printer, ROLE_FAINT, "✗" TIE "%s", action), discarded.action);
        add(why, "",
            say(printer, "%s because %s", say_as(printer, ROLE_WARNING, "%s loses", action),
                say_resolution(printer, discarded.rule, terminal)));
    }
}

static const char *say_some_lookaheads(const CellReasons *why, const BitSet *set)
{
    const Printer *printer = why->printer;
    size_t count = bitset_count(set);
    return count <= MOST_LOOKAHEADS_NAMED ? say_lookaheads(printer, why->automaton, set)
                                          : text_count(printer->arena, count, "other lookahead");
}

static void add_blank(CellReasons *why)
{
    const Printer *printer = why->printer;
    const Automaton *automaton = why->automaton;
    const Grammar *grammar = printer->grammar;
    SymbolId first = automaton_lookahead(automaton, why->lookahead).ids[0];
    if (automaton_goto(automaton, why->state, first) != NO_STATE)
        add(why, "", say(printer, "No shift: no item here can go on with all of %s.", why->said));
    else if (first != grammar->end_marker || grammar->end_marker_written)
        add(why, "",
            say(printer, "No shift: no item here has the %s before %s.", word_dot(printer),
                say_symbol(printer, first)));
    RuleList complete = automaton_complete_rules(automaton, why->state);
    if (complete.count == 0)
        add(why, "", "No reduction: no item here is complete.");
    for (size_t i = 0; i < complete.count; i++) {
        RuleId rule = complete.ids[i];
        BitSet set = table_reduce_set(automaton, why->state, rule);
        const char *source = "";
        if (method_info(automaton_method(automaton))->reduces == REDUCE_ON_FOLLOW &&
            rule != ADDED_RULE)
            source = say(printer, " %s, which is", say_follow(why, grammar->rules[rule].lhs));
        add(why, "",
            say(printer, "No reduction: %s %s only on%s %s.",
                say_item(printer, item_at_end(grammar, rule)),
                rule == ADDED_RULE ? "accepts" : "reduces", source,
                say_some_lookaheads(why, &set)));
    }
}

Reasons cell_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                     LookaheadId lookahead)
{
    CellReasons why = {.printer = printer,
                       .automaton = automaton,
                       .state = state,
                       .lookahead = lookahead,
                       .said = say_lookahead(printer, automaton, lookahead)};
    TableCell cell = table_cell(printer->arena, automaton, state, lookahead);
    for (size_t i = 0; i < cell.count; i++)
        add_action(&why, say_action(printer, cell.actions[i]), cell.actions[i]);
    add_discarded(&why, &cell);
    if (cell.count == 0 && cell.discarded_count == 0)
        add_blank(&why);
    return why.reasons;
}

Reasons transition_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                           SymbolId symbol)
{
    CellReasons why = {.printer = printer,
                       .automaton = automaton,
                       .state = state,
                       .lookahead = NO_LOOKAHEAD,
                       .said = say_symbol(printer, symbol)};
    StateId target = automaton_goto(automaton, state, symbol);
    if (target != NO_STATE)
        add_transition(&why, say_state(printer, target), symbol, target);
    else
        add(&why, "",
            say(printer, "No item here has the %s before %s, so %s(%s," TIE "%s) is empty.",
                word_dot(printer), why.said, word_goto(printer), say_state(printer, state),
                say_quoted_symbol(printer, symbol)));
    if (target == NO_STATE && state == START_STATE && symbol == printer->grammar->start)
        add(&why, "",
            say(printer, "None is needed: the parser accepts at %s" TIE "%s" TIE "%s.", why.said,
                say_pebble(printer), say_symbol(printer, printer->grammar->end_marker)));
    return why.reasons;
}
