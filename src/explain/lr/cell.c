#include "pebblr/explain/lr/cell.h"

#include "pebblr/explain/grammar/chain.h"

enum { MOST_ITEMS_NAMED = 4, MOST_LOOKAHEADS_NAMED = 8, DETAIL_INDENT = 2 };

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    StateId state;
    LookaheadId lookahead;
    const char *said; /* the lookahead or symbol of the cell's column, in words */
    Reasons reasons;
} CellExplainer;

static void add(CellExplainer *explainer, const char *label, const char *text)
{
    VEC_PUSH(explainer->printer->arena, &explainer->reasons, (Reason){label, text, false});
}

static void add_detail(CellExplainer *explainer, const char *text)
{
    VEC_PUSH(explainer->printer->arena, &explainer->reasons, (Reason){"", text, true});
}

static int lookahead_length(const CellExplainer *explainer)
{
    return method_lookahead(automaton_method(explainer->automaton));
}

/* The items that have the dot before `symbol` are the kernel of the target, one dot earlier. */
static void add_transition(CellExplainer *explainer, const char *label, SymbolId symbol,
                           StateId target)
{
    const Printer *printer = explainer->printer;
    ItemSet kernel = automaton_kernel(printer->arena, explainer->automaton, target);
    const char *name = say_symbol(printer, symbol);
    const char *made = say(printer, "%s(%s," TIE "%s) is %s", word_goto(printer),
                           say_state(printer, explainer->state), say_quoted_symbol(printer, symbol),
                           say_state_in_words(printer, target));
    if (kernel.count == 1) {
        add(explainer, label,
            say(printer, "%s has the %s before %s, and %s", say_item(printer, kernel.items[0] - 1),
                word_dot(printer), name, made));
        return;
    }
    add(explainer, label,
        say(printer, "%s have the %s before %s, and %s:",
            text_count(printer->arena, kernel.count, "item"), word_dot(printer), name, made));
    size_t named = kernel.count > MOST_ITEMS_NAMED + 1 ? MOST_ITEMS_NAMED : kernel.count;
    for (size_t i = 0; i < named; i++)
        add_detail(explainer, say_item(printer, kernel.items[i] - 1));
    if (named < kernel.count)
        add_detail(explainer, say(printer, "and %s",
                                  text_count(printer->arena, kernel.count - named, "other")));
}

/* With several tokens of lookahead, the rest of them must be able to come after the first. */
static void add_longer_shift(CellExplainer *explainer, StateId target)
{
    const Printer *printer = explainer->printer;
    const Automaton *automaton = explainer->automaton;
    SymbolList terminals = automaton_lookahead(automaton, explainer->lookahead);
    ItemSet kernel = automaton_kernel(printer->arena, automaton, target);
    for (size_t i = 0; i < kernel.count; i++) {
        ItemId item = kernel.items[i] - 1;
        if (automaton_rest_derives(automaton, item, terminals, false)) {
            add_detail(explainer, say(printer, "the rest of %s can begin with %s",
                                      say_item(printer, item), explainer->said));
            return;
        }
    }
    add_detail(explainer,
               say(printer, "the rest of the item, and then what may follow it, can begin with %s",
                   explainer->said));
}

static const char *say_follow(const CellExplainer *explainer, SymbolId lhs)
{
    const Printer *printer = explainer->printer;
    int k = lookahead_length(explainer);
    return say(printer, "Follow%s(%s)", k > 1 ? say(printer, "_%d", k) : "",
               say_symbol(printer, lhs));
}

static void add_reduction(CellExplainer *explainer, const char *label, RuleId rule)
{
    const Printer *printer = explainer->printer;
    const Grammar *grammar = printer->grammar;
    ReduceRule reduces = method_info(automaton_method(explainer->automaton))->reduces;
    SymbolId lhs = grammar->rules[rule].lhs;
    const char *item = say_item(printer, item_at_end(grammar, rule));
    if (grammar->end_marker_written && lhs == grammar->start) {
        add(explainer, label,
            say(printer, "%s is complete, and it is a start rule: reducing it accepts", item));
        return;
    }
    if (reduces == REDUCE_ALWAYS) {
        add(explainer, label,
            say(printer, "%s is complete, and LR(0) then reduces whatever comes next", item));
        return;
    }
    const char *where = reduces == REDUCE_ON_FOLLOW
                            ? say(printer, "in %s", say_follow(explainer, lhs))
                            : "among its lookaheads";
    add(explainer, label,
        say(printer, "%s is complete, and %s is %s:", item, explainer->said, where));
    Strings lines = say_chain(
        printer, chain_of_lookahead(printer->arena, explainer->automaton, explainer->state,
                                    item_at_end(grammar, rule), explainer->lookahead));
    for (size_t i = 0; i < lines.count; i++)
        add_detail(explainer, lines.items[i]);
}

static void add_action(CellExplainer *explainer, const char *label, Action action)
{
    const Printer *printer = explainer->printer;
    SymbolList terminals = automaton_lookahead(explainer->automaton, explainer->lookahead);
    if (action.kind == ACTION_REDUCE) {
        add_reduction(explainer, label, action.target);
    } else if (action.kind == ACTION_ACCEPT) {
        add(explainer, label,
            say(printer, "%s is complete, and %s says that the input has ended",
                say_item(printer, item_at_end(printer->grammar, ADDED_RULE)), explainer->said));
    } else {
        add_transition(explainer, label, terminals.ids[0], action.target);
        if (terminals.count > 1)
            add_longer_shift(explainer, action.target);
    }
}

static void add_losers(CellExplainer *explainer, const TableCell *cell)
{
    const Printer *printer = explainer->printer;
    SymbolId terminal = automaton_lookahead(explainer->automaton, cell->lookahead).ids[0];
    for (size_t i = 0; i < cell->discarded_count; i++) {
        DiscardedAction loser = cell->discarded[i];
        const char *action = styled_plain(printer->arena, say_action(printer, loser.action), false);
        add_action(explainer, say_as(printer, ROLE_FAINT, "✗" TIE "%s", action), loser.action);
        add(explainer, "",
            say(printer, "%s because %s", say_as(printer, ROLE_WARNING, "%s loses", action),
                say_resolution(printer, loser.rule, terminal)));
    }
}

static const char *say_some_lookaheads(const CellExplainer *explainer, const BitSet *set)
{
    const Printer *printer = explainer->printer;
    size_t count = bitset_count(set);
    return count <= MOST_LOOKAHEADS_NAMED ? say_lookaheads(printer, explainer->automaton, set)
                                          : text_count(printer->arena, count, "other lookahead");
}

static void add_blank(CellExplainer *explainer)
{
    const Printer *printer = explainer->printer;
    const Automaton *automaton = explainer->automaton;
    const Grammar *grammar = printer->grammar;
    SymbolId first = automaton_lookahead(automaton, explainer->lookahead).ids[0];
    if (automaton_goto(automaton, explainer->state, first) != NO_STATE)
        add(explainer, "",
            say(printer, "No shift: no item here can go on with all of %s.", explainer->said));
    else if (first != grammar->end_marker || grammar->end_marker_written)
        add(explainer, "",
            say(printer, "No shift: no item here has the %s before %s.", word_dot(printer),
                say_symbol(printer, first)));
    RuleList complete = automaton_complete_rules(automaton, explainer->state);
    if (complete.count == 0)
        add(explainer, "", "No reduction: no item here is complete.");
    for (size_t i = 0; i < complete.count; i++) {
        RuleId rule = complete.ids[i];
        BitSet set = table_reduce_set(automaton, explainer->state, rule);
        const char *source = "";
        if (method_info(automaton_method(automaton))->reduces == REDUCE_ON_FOLLOW &&
            rule != ADDED_RULE)
            source = say(printer, " %s, which is", say_follow(explainer, grammar->rules[rule].lhs));
        add(explainer, "",
            say(printer, "No reduction: %s %s only on%s %s.",
                say_item(printer, item_at_end(grammar, rule)),
                rule == ADDED_RULE ? "accepts" : "reduces", source,
                say_some_lookaheads(explainer, &set)));
    }
}

Reasons cell_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                     LookaheadId lookahead)
{
    CellExplainer explainer = {printer, automaton, state, lookahead,
                               say_lookahead(printer, automaton, lookahead)};
    TableCell cell = table_cell(printer->arena, automaton, state, lookahead);
    for (size_t i = 0; i < cell.count; i++)
        add_action(&explainer, say_action(printer, cell.actions[i]), cell.actions[i]);
    add_losers(&explainer, &cell);
    if (cell.count == 0 && cell.discarded_count == 0)
        add_blank(&explainer);
    return explainer.reasons;
}

Reasons transition_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                           SymbolId symbol)
{
    CellExplainer explainer = {printer, automaton, state, NO_LOOKAHEAD,
                               say_symbol(printer, symbol)};
    StateId target = automaton_goto(automaton, state, symbol);
    if (target != NO_STATE)
        add_transition(&explainer, say_state(printer, target), symbol, target);
    else
        add(&explainer, "",
            say(printer, "No item here has the %s before %s, so %s(%s," TIE "%s) is empty.",
                word_dot(printer), explainer.said, word_goto(printer), say_state(printer, state),
                say_quoted_symbol(printer, symbol)));
    return explainer.reasons;
}

Strings reasons_wrap(const Printer *printer, const Reasons *reasons, int width)
{
    bool ascii = printer->notation.ascii;
    int margin = 0;
    for (size_t i = 0; i < reasons->count; i++) {
        int label = styled_width(reasons->items[i].label, ascii);
        margin = label > 0 ? MAX(margin, label + 2) : margin;
    }
    Strings lines = {0};
    for (size_t i = 0; i < reasons->count; i++) {
        Reason reason = reasons->items[i];
        int indent = margin + (reason.is_detail ? DETAIL_INDENT : 0);
        /* A line that must be broken hangs, so that it is not taken for the next link. */
        bool fits = styled_width(reason.text, ascii) <= width - indent;
        int hang = reason.is_detail && !fits ? DETAIL_INDENT : 0;
        Strings parts =
            styled_wrap(printer->arena, reason.text, MAX(width - indent - hang, 1), ascii);
        for (size_t p = 0; p < parts.count; p++) {
            const char *label = p == 0 ? reason.label : "";
            int padding = indent + (p > 0 ? hang : 0) - styled_width(label, ascii);
            VEC_PUSH(printer->arena, &lines,
                     say(printer, "%s%*s%s", label, padding, "", parts.items[p]));
        }
    }
    return lines;
}
