/* The part of cell.h that says what the parser does at a cell. */
#include "pebblr/explain/cell.h"
#include "pebblr/explain/state_facts.h"

enum { MOST_CHOICES_NAMED = 3, SMALL_GRAMMAR_ITEMS = 120, SMALL_GRAMMAR_TERMINALS = 12 };

const char *say_cell_choices(const Voice *voice, const TableCell *cell)
{
    Strings choices = {0};
    size_t named = cell->count > MOST_CHOICES_NAMED + 1 ? MOST_CHOICES_NAMED : cell->count;
    for (size_t i = 0; i < named; i++) {
        Action action = cell->actions[i];
        const char *choice = action.kind == ACTION_SHIFT ? "shift" : "accept";
        if (action.kind == ACTION_REDUCE)
            choice = say(voice, "reduce %s", say_rule(voice, action.target));
        VEC_PUSH(voice->arena, &choices, choice);
    }
    if (named < cell->count)
        VEC_PUSH(voice->arena, &choices,
                 text_count(voice->arena, cell->count - named, "other reduction"));
    return text_list(voice->arena, &choices, "or");
}

static const char *say_move(const Voice *voice, const Automaton *automaton, const TableCell *cell)
{
    Action action = cell->actions[0];
    if (action.kind == ACTION_ACCEPT)
        return say(voice, "accepts: the whole input has become one %s",
                   say_symbol(voice, voice->grammar->start));
    if (action.kind == ACTION_SHIFT)
        return say(voice, "shifts %s and goes to %s",
                   say_symbol(voice, automaton_lookahead(automaton, cell->lookahead).ids[0]),
                   say_state_in_words(voice, action.target));
    return say(voice, "reduces by rule" TIE "%d, %s", action.target,
               say_lit(voice, say_rule(voice, action.target)));
}

static const char *say_aftermath(const Voice *voice, const TableCell *cell)
{
    const Grammar *grammar = voice->grammar;
    if (cell->loser_count > 0) {
        Action lost = cell->losers[0].action;
        return say(voice, " Precedence has ruled out %s.",
                   lost.kind == ACTION_SHIFT ? "the shift" : say_action(voice, lost));
    }
    if (cell->actions[0].kind != ACTION_REDUCE)
        return "";
    const Rule *rule = &grammar->rules[cell->actions[0].target];
    if (grammar->end_marker_written && rule->lhs == grammar->start)
        return " That is a start rule, so the input is accepted.";
    const char *popped =
        rule->length ? text_count(voice->arena, (size_t)rule->length, "state") : "nothing";
    return say(voice, " It pops %s, then takes the goto on %s.", popped,
               say_symbol(voice, rule->lhs));
}

static bool has_conflict_like(const Automaton *stronger, StateId core, LookaheadId lookahead)
{
    bool same_states = method_family(automaton_method(stronger)) != FAMILY_IELR;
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
static const Automaton *find_cure(const Voice *voice, Analysis *analysis,
                                  const Automaton *automaton, const TableCell *cell)
{
    Diagnostics unheard = {.arena = voice->arena};
    for (Method method = automaton_method(automaton) + 1; method <= METHOD_IELR1; method++) {
        const Automaton *stronger = analysis_automaton(analysis, method, &unheard);
        if (stronger &&
            !has_conflict_like(stronger, automaton_core(automaton, cell->state), cell->lookahead))
            return stronger;
    }
    return NULL;
}

/* The left side of a reduction in the cell to which the stronger method denies the lookahead. */
static SymbolId spurious_lhs(const Voice *voice, const Automaton *stronger, const TableCell *cell)
{
    size_t i = cell->count - 1;
    for (; i > 0 && cell->actions[i - 1].kind == ACTION_REDUCE; i--) {
        BitSet lookaheads = table_reduce_set(stronger, cell->state, cell->actions[i].target);
        if (!bitset_has(&lookaheads, cell->lookahead))
            break;
    }
    return voice->grammar->rules[cell->actions[i].target].lhs;
}

static const char *say_fault(const Voice *voice, const Automaton *automaton,
                             const Automaton *stronger, const TableCell *cell)
{
    const char *next = say_lookahead(voice, automaton, cell->lookahead);
    Method method = automaton_method(automaton);
    if (automaton_method(stronger) == METHOD_IELR1)
        return say(voice,
                   "%s merges states that LR(1) keeps apart, so %s calls for two actions at once.",
                   method_title(method), next);
    const char *lhs = say_symbol(voice, spurious_lhs(voice, stronger, cell));
    if (method == METHOD_LR0)
        return say(voice, "LR(0) reduces without looking ahead, though no %s can follow %s%s.",
                   next, lhs, automaton_method(stronger) == METHOD_SLR1 ? "" : " in this state");
    return say(voice, "SLR(1) uses all of Follow(%s), though no %s can follow %s in this state.",
               lhs, next, lhs);
}

/* The first of LR(2) and LR(3) that looks further and is seen to be rid of the conflict. LALR(k) is
 * asked instead, and for small grammars only, because the answer must come at once. */
static Method find_longer_cure(const Voice *voice, Analysis *analysis, const Automaton *automaton,
                               const TableCell *cell)
{
    static const Method pairs[][2] = {{METHOD_LALR2, METHOD_LR2}, {METHOD_LALR3, METHOD_LR3}};
    Diagnostics unheard = {.arena = voice->arena};
    SymbolId first = automaton_lookahead(automaton, cell->lookahead).ids[0];
    if (voice->grammar->item_count > SMALL_GRAMMAR_ITEMS ||
        voice->grammar->terminal_count > SMALL_GRAMMAR_TERMINALS)
        return NO_METHOD;
    for (size_t p = 0; p < COUNT_OF(pairs); p++) {
        if (method_lookahead(pairs[p][0]) <= method_lookahead(automaton_method(automaton)))
            continue;
        const Automaton *longer = analysis_automaton(analysis, pairs[p][0], &unheard);
        if (!longer)
            break;
        CellList left =
            table_row_conflicts(voice->arena, longer, automaton_core(automaton, cell->state));
        size_t i = 0;
        while (i < left.count &&
               automaton_lookahead(longer, left.items[i].lookahead).ids[0] != first)
            i++;
        if (i == left.count)
            return pairs[p][1];
    }
    return NO_METHOD;
}

static const char *say_conflict(const Voice *voice, Analysis *analysis, const Automaton *automaton,
                                const TableCell *cell, Method *cure)
{
    const Automaton *stronger = find_cure(voice, analysis, automaton, cell);
    if (stronger) {
        *cure =
            automaton_method(stronger) == METHOD_IELR1 ? METHOD_LR1 : automaton_method(stronger);
        return say_fault(voice, automaton, stronger, cell);
    }
    const char *next = say_lookahead(voice, automaton, cell->lookahead);
    *cure = find_longer_cure(voice, analysis, automaton, cell);
    if (*cure != NO_METHOD)
        return say(voice, "Seeing %s is not enough to choose: what decides comes after it.", next);
    ActionKind first = cell->actions[0].kind;
    if (first == ACTION_REDUCE)
        return say(voice, "A reduce/reduce conflict: %s does not tell which rule to reduce by.",
                   next);
    return say(voice, "A shift/reduce conflict: %s does not tell whether to %s or to reduce.", next,
               first == ACTION_SHIFT ? "shift" : "accept");
}

const char *say_cell_meaning(const Voice *voice, Analysis *analysis, const Automaton *automaton,
                             const TableCell *cell, Method *cure)
{
    *cure = NO_METHOD;
    if (cell->count > 1)
        return say_conflict(voice, analysis, automaton, cell, cure);
    const char *where = say(voice, "In %s with %s next", say_state_in_words(voice, cell->state),
                            say_lit(voice, say_lookahead(voice, automaton, cell->lookahead)));
    if (cell->count == 1)
        return say(voice, "%s, the parser %s.%s", where, say_move(voice, automaton, cell),
                   say_aftermath(voice, cell));
    return say(voice, "%s, the parser reports a syntax error: %s.", where,
               cell->loser_count > 0 ? "%nonassoc has taken out both the shift and the reduction"
                                     : "that is what a blank cell means");
}

const char *say_transition_meaning(const Voice *voice, const Automaton *automaton, StateId state,
                                   SymbolId symbol)
{
    StateId target = automaton_goto(automaton, state, symbol);
    const char *from = say_state_in_words(voice, state);
    const char *name = say_lit(voice, say_symbol(voice, symbol));
    if (target == NO_STATE && state == START_STATE && symbol == voice->grammar->start)
        return say_start_alone(voice);
    if (automaton_method(automaton) == METHOD_PEBBLE) {
        if (target == NO_STATE)
            return say(voice,
                       "From %s there is no way on with %s: a prefix that leads to %s, with %s "
                       "after it, is not in the prefix language.",
                       from, name, from, name);
        return say(voice,
                   "From %s, %s leads to %s. The pebble method stores only these transitions, "
                   "and works out each move from them.",
                   from, name, say_state(voice, target));
    }
    if (target == NO_STATE)
        return say(voice, "The parser never looks here: no reduction to %s can uncover %s.", name,
                   from);
    return say(
        voice,
        "When a reduction to %s has popped its states and uncovered %s, the parser goes to %s.",
        name, from, say_state_in_words(voice, target));
}
