/* The part of cell.h that says what the parser does at a cell. */
#include "pebblr/explain/lr/cell.h"
#include "pebblr/explain/lr/state_facts.h"

enum { MOST_CHOICES_NAMED = 3, SMALL_GRAMMAR_ITEMS = 120, SMALL_GRAMMAR_TERMINALS = 12 };

const char *say_cell_choices(const Printer *printer, const TableCell *cell)
{
    Strings choices = {0};
    size_t named = cell->count > MOST_CHOICES_NAMED + 1 ? MOST_CHOICES_NAMED : cell->count;
    for (size_t i = 0; i < named; i++) {
        Action action = cell->actions[i];
        const char *choice = action.kind == ACTION_SHIFT ? "shift" : "accept";
        if (action.kind == ACTION_REDUCE)
            choice = say(printer, "reduce %s", say_rule(printer, action.target));
        VEC_PUSH(printer->arena, &choices, choice);
    }
    if (named < cell->count)
        VEC_PUSH(printer->arena, &choices,
                 text_count(printer->arena, cell->count - named, "other reduction"));
    return text_list(printer->arena, &choices, "or");
}

static const char *say_move(const Printer *printer, const Automaton *automaton,
                            const TableCell *cell, bool is_brief)
{
    Action action = cell->actions[0];
    if (action.kind == ACTION_ACCEPT)
        return say(printer, "accepts: the whole input has become one %s",
                   say_symbol(printer, printer->grammar->start));
    if (action.kind == ACTION_SHIFT)
        return say(printer, "shifts %s and goes to %s",
                   say_symbol(printer, automaton_lookahead(automaton, cell->lookahead).ids[0]),
                   say_state_in_words(printer, action.target));
    if (is_brief)
        return say(printer, "reduces by rule" TIE "%d", action.target);
    return say(printer, "reduces by rule" TIE "%d, %s", action.target,
               say_lit(printer, say_rule(printer, action.target)));
}

static const char *say_aftermath(const Printer *printer, const TableCell *cell)
{
    const Grammar *grammar = printer->grammar;
    if (cell->discarded_count > 0) {
        Action lost = cell->discarded[0].action;
        return say(printer, " Precedence has ruled out %s.",
                   lost.kind == ACTION_SHIFT ? "the shift" : say_action(printer, lost));
    }
    if (cell->actions[0].kind != ACTION_REDUCE)
        return "";
    const Rule *rule = &grammar->rules[cell->actions[0].target];
    if (grammar->end_marker_written && rule->lhs == grammar->start)
        return " That is a start rule, so the input is accepted.";
    const char *popped =
        rule->length ? text_count(printer->arena, (size_t)rule->length, "state") : "nothing";
    return say(printer, " It pops %s, then takes the goto on %s.", popped,
               say_symbol(printer, rule->lhs));
}

static bool has_conflict_like(const Automaton *stronger, StateId core, LookaheadId lookahead)
{
    bool same_states = method_info(automaton_method(stronger))->states != STATES_SPLIT;
    size_t end = same_states ? (size_t)core + 1 : automaton_state_count(stronger);
    for (StateId state = same_states ? core : 0; (size_t)state < end; state++) {
        size_t count = 0;
        if (automaton_core(stronger, state) == core)
            table_decide(stronger, state, lookahead, &count);
        if (count > 1)
            return true;
    }
    return false;
}

/* The weakest table beyond this one in which the cell's conflict is gone, or NULL. */
static const Automaton *find_cure(const Printer *printer, Analysis *analysis,
                                  const Automaton *automaton, const TableCell *cell)
{
    Diagnostics unheard = {.arena = printer->arena};
    for (Method method = automaton_method(automaton) + 1; method <= METHOD_IELR1; method++) {
        const Automaton *stronger = analysis_automaton(analysis, method, &unheard);
        if (stronger &&
            !has_conflict_like(stronger, automaton_core(automaton, cell->state), cell->lookahead))
            return stronger;
    }
    return NULL;
}

/* The left side of a reduction in the cell to which the stronger method denies the lookahead. */
static SymbolId spurious_lhs(const Printer *printer, const Automaton *stronger,
                             const TableCell *cell)
{
    size_t i = cell->count - 1;
    for (; i > 0 && cell->actions[i - 1].kind == ACTION_REDUCE; i--) {
        BitSet lookaheads = table_reduce_set(stronger, cell->state, cell->actions[i].target);
        if (!bitset_has(&lookaheads, cell->lookahead))
            break;
    }
    return printer->grammar->rules[cell->actions[i].target].lhs;
}

static const char *say_weakness(const Printer *printer, const Automaton *automaton,
                                const Automaton *stronger, const TableCell *cell)
{
    const char *next = say_lookahead(printer, automaton, cell->lookahead);
    Method method = automaton_method(automaton);
    if (automaton_method(stronger) == METHOD_IELR1)
        return say(printer,
                   "%s merges states that LR(1) keeps apart, so %s calls for two actions at once.",
                   method_title(method), next);
    const char *lhs = say_symbol(printer, spurious_lhs(printer, stronger, cell));
    if (method_info(method)->reduces == REDUCE_ALWAYS)
        return say(printer, "LR(0) reduces without looking ahead, though no %s can follow %s%s.",
                   next, lhs, automaton_method(stronger) == METHOD_SLR1 ? "" : " in this state");
    return say(printer, "SLR(1) uses all of Follow(%s), though no %s can follow %s in this state.",
               lhs, next, lhs);
}

/* The first of LR(2) and LR(3) that looks further and is seen to be rid of the conflict. LALR(k) is
 * asked instead, and for small grammars only, because the answer must come at once. */
static Method find_longer_cure(const Printer *printer, Analysis *analysis,
                               const Automaton *automaton, const TableCell *cell)
{
    Diagnostics unheard = {.arena = printer->arena};
    SymbolId first = automaton_lookahead(automaton, cell->lookahead).ids[0];
    if (printer->grammar->item_count > SMALL_GRAMMAR_ITEMS ||
        printer->grammar->terminal_count > SMALL_GRAMMAR_TERMINALS)
        return NO_METHOD;
    int known = MAX(method_lookahead(automaton_method(automaton)), 1);
    for (int k = known + 1; k <= MAX_LOOKAHEAD; k++) {
        const Automaton *longer = analysis_automaton(analysis, method_lalr(k), &unheard);
        if (!longer)
            break;
        CellList left =
            table_row_conflicts(printer->arena, longer, automaton_core(automaton, cell->state));
        size_t i = 0;
        while (i < left.count &&
               automaton_lookahead(longer, left.items[i].lookahead).ids[0] != first)
            i++;
        if (i == left.count)
            return method_lr(k);
    }
    return NO_METHOD;
}

/* Sets `*cure` to a method that is rid of the conflict, or to NO_METHOD. */
static const char *say_conflict(const Printer *printer, Analysis *analysis,
                                const Automaton *automaton, const TableCell *cell, Method *cure)
{
    const Automaton *stronger = find_cure(printer, analysis, automaton, cell);
    if (stronger) {
        *cure =
            automaton_method(stronger) == METHOD_IELR1 ? METHOD_LR1 : automaton_method(stronger);
        return say_weakness(printer, automaton, stronger, cell);
    }
    const char *next = say_lookahead(printer, automaton, cell->lookahead);
    *cure = find_longer_cure(printer, analysis, automaton, cell);
    if (*cure != NO_METHOD)
        return say(printer, "Seeing %s is not enough to choose: what decides comes after it.",
                   next);
    ActionKind first = cell->actions[0].kind;
    if (first == ACTION_REDUCE)
        return say(printer, "A reduce/reduce conflict: %s does not tell which rule to reduce by.",
                   next);
    return say(printer, "A shift/reduce conflict: %s does not tell whether to %s or to reduce.",
               next, first == ACTION_SHIFT ? "shift" : "accept");
}

const char *say_cell_meaning(const Printer *printer, Analysis *analysis, const Automaton *automaton,
                             const TableCell *cell)
{
    if (cell->count > 1) {
        Method cure;
        const char *cause = say_conflict(printer, analysis, automaton, cell, &cure);
        if (cure == NO_METHOD)
            return say(printer, "%s Press " KEY_ON "6" KEY_OFF " for its cause and its cures.",
                       cause);
        return say(printer, "%s %s has no conflict here: press " KEY_ON "m" KEY_OFF " to compare.",
                   cause, method_title(cure));
    }
    const char *where = say(printer, "In %s with %s next", say_state_in_words(printer, cell->state),
                            say_lit(printer, say_lookahead(printer, automaton, cell->lookahead)));
    if (cell->count == 1) {
        const char *then = say_aftermath(printer, cell);
        return say_full_or_brief(printer,
                                 say(printer, "%s, the parser %s.%s", where,
                                     say_move(printer, automaton, cell, false), then),
                                 say(printer, "%s, the parser %s.%s", where,
                                     say_move(printer, automaton, cell, true), then));
    }
    return say(printer, "%s, the parser reports a syntax error: %s.", where,
               cell->discarded_count > 0
                   ? "%nonassoc has taken out both the shift and the reduction"
                   : "that is what a blank cell means");
}

const char *say_transition_meaning(const Printer *printer, const Automaton *automaton,
                                   StateId state, SymbolId symbol)
{
    StateId target = automaton_goto(automaton, state, symbol);
    const char *from = say_state_in_words(printer, state);
    const char *name = say_lit(printer, say_symbol(printer, symbol));
    if (target == NO_STATE && state == START_STATE && symbol == printer->grammar->start)
        return say_start_alone(printer);
    if (!method_has_lr_table(automaton_method(automaton))) {
        if (target == NO_STATE)
            return say_full_or_brief(
                printer,
                say(printer,
                    "From %s there is no way on with %s: a prefix that leads to %s, with %s "
                    "after it, is not in the prefix language.",
                    from, name, from, name),
                say(printer,
                    "From %s there is no way on with %s: it would leave the prefix language.", from,
                    name));
        return say(printer,
                   "From %s, %s leads to %s. The pebble method stores only these transitions, "
                   "and works out each move from them.",
                   from, name, say_state(printer, target));
    }
    if (target == NO_STATE)
        return say(printer, "The parser never looks here: no reduction to %s can uncover %s.", name,
                   from);
    return say(
        printer,
        "When a reduction to %s has popped its states and uncovered %s, the parser goes to %s.",
        name, from, say_state_in_words(printer, target));
}
