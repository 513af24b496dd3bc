#include "pebblr/parse/lr/error_rules.h"

#include "parse/lr/expected.h"
#include "pebblr/parse/lr/recovery.h"

static bool shifts_error(MoveDecider *decider, StateId state)
{
    if (decider->grammar->error_token == NO_SYMBOL)
        return false;
    Moves moves = decider_possible_moves(decider, state, decider->grammar->error_token);
    return moves_include(&moves, MOVE_SHIFT);
}

RuleId default_reduction(MoveDecider *decider, StateId state, SymbolId next)
{
    if (state == NO_STATE || shifts_error(decider, state) ||
        automaton_goto(decider->automaton, state, next) != NO_STATE)
        return NO_RULE;
    RuleList rules = automaton_complete_rules(decider->automaton, state);
    RuleId commonest = NO_RULE;
    size_t most = 0;
    for (size_t i = 0; i < rules.count; i++) {
        size_t count = 0;
        for (SymbolId terminal = 0; terminal < decider->grammar->terminal_count; terminal++) {
            Moves moves = decider_possible_moves(decider, state, terminal);
            count += moves.count > 0 && moves.items[0] == rules.ids[i];
        }
        if (count > most) {
            most = count;
            commonest = rules.ids[i];
        }
    }
    return commonest;
}

/* False if the state's default reduction is all that its row holds. */
static bool reads_lookahead(MoveDecider *decider, StateId state)
{
    if (state == NO_STATE)
        return false;
    RuleId only = NO_RULE;
    for (SymbolId terminal = 0; terminal < decider->grammar->terminal_count; terminal++) {
        Moves moves = decider_possible_moves(decider, state, terminal);
        if (moves.count == 0) {
            if (automaton_goto(decider->automaton, state, terminal) != NO_STATE)
                return true;
        } else if (moves.items[0] <= ADDED_RULE || (only != NO_RULE && only != moves.items[0])) {
            return true;
        } else {
            only = moves.items[0];
        }
    }
    return false;
}

static void forget_lookahead(ErrorState *state, const Trace *trace)
{
    state->has_lookahead = false;
    state->unchecked = trace_last_step(trace);
}

void error_rules_after_shift(ErrorState *state, const Trace *trace)
{
    state->shifts_owed -= state->shifts_owed > 0;
    forget_lookahead(state, trace);
}

static void clear_lookahead(ErrorState *state, MoveDecider *decider, Trace *trace)
{
    for (size_t step = state->unchecked; !state->has_lookahead && step < trace_last_step(trace);
         step++)
        state->has_lookahead =
            reads_lookahead(decider, trace_state(trace, trace_step(trace, step)->top));
    if (state->has_lookahead && recovery_may_skip(trace, VEC_LAST(&trace->steps).position))
        trace_skip(trace);
    forget_lookahead(state, trace);
}

void error_rules_after_reduction(ErrorState *state, MoveDecider *decider, Trace *trace)
{
    if (trace->recovery != RECOVER_ERROR_RULES || trace->errors.count == 0)
        return;
    const YaccRuleInfo *rule =
        &trace->grammar->rules[trace_move(trace, trace_last_step(trace))].yacc;
    if (rule->yyerrok)
        state->shifts_owed = 0;
    if (rule->yyclearin)
        clear_lookahead(state, decider, trace);
}

/* Error rules are written for a parser that reduces before it looks: in lines → ε | lines line,
 * `error` can be shifted only once `lines` is on the stack. Stops early if yyclearin skips the
 * token. False if the reductions never end. */
static bool reduce_by_default(ErrorState *state, MoveDecider *decider, Trace *trace)
{
    SymbolId next = trace_ahead(trace, trace_last_step(trace), 0);
    loop_watch_reset(&decider->watch);
    for (;;) {
        Stack top = VEC_LAST(&trace->steps).top;
        RuleId rule = default_reduction(decider, trace_state(trace, top), next);
        if (rule == NO_RULE)
            return true;
        Stack below = stack_pop(&decider->stacks, top, trace->grammar->rules[rule].length);
        trace_reduce(trace, rule,
                     stack_goto(&decider->stacks, below, trace->grammar->rules[rule].lhs));
        VEC_LAST(&trace->steps).by_default = true;
        error_rules_after_reduction(state, decider, trace);
        if (VEC_LAST(&trace->steps).kind == STEP_SKIP)
            return true;
        if (decider_loops(decider, &decider->watch, VEC_LAST(&trace->steps).top, next, 0))
            return false;
    }
}

bool error_rules_are_endless(const Trace *trace)
{
    if (trace->recovery != RECOVER_ERROR_RULES || trace->errors.count == 0)
        return false;
    const Step *last = trace_step(trace, VEC_LAST(&trace->errors).step);
    for (size_t i = trace->errors.count - 1; i-- > 0;) {
        const Step *earlier = trace_step(trace, trace->errors.items[i].step);
        if (earlier->position != last->position)
            break;
        if (trace_state(trace, earlier->top) == trace_state(trace, last->top))
            return trace_depth(trace, earlier->top) <= trace_depth(trace, last->top);
    }
    return false;
}

/* If no token has been shifted since the last `error`, the next one is thrown away first. */
static bool shift_error(ErrorState *state, MoveDecider *decider, Trace *trace)
{
    const Step *step = &VEC_LAST(&trace->steps);
    bool again = state->shifts_owed == SHIFTS_TO_RECOVER;
    if (again && !recovery_may_skip(trace, step->position))
        return false;
    Resumption at = {step->top, trace->grammar->error_token, step->position + again};
    while (trace_state(trace, at.stack) == NO_STATE ||
           !shifts_error(decider, trace_state(trace, at.stack))) {
        if (at.stack == NO_NODE)
            return false;
        at.stack = stack_pop(&decider->stacks, at.stack, 1);
    }
    recovery_resume(decider, trace, at);
    *state = (ErrorState){.shifts_owed = SHIFTS_TO_RECOVER,
                          .has_lookahead = !again,
                          .unchecked = trace_last_step(trace)};
    return true;
}

/* Yacc notices an error only after its default reductions. One of those may end its silence with
 * yyerrok, or throw the token away with yyclearin. The first error counts in any case. */
bool recover_by_error_rules(ErrorState *state, MoveDecider *decider, Trace *trace)
{
    size_t position = VEC_LAST(&trace->steps).position;
    bool recorded = state->shifts_owed == 0;
    if (recorded)
        error_examine(decider, trace_add_error(trace));
    if (trace->grammar->error_token == NO_SYMBOL || recovery_is_exhausted(decider) ||
        !reduce_by_default(state, decider, trace))
        return false;
    if (VEC_LAST(&trace->steps).position > position) {
        trace->errors.count -= recorded && trace->errors.count > 1;
        return true;
    }
    if (!recorded && state->shifts_owed == 0)
        error_examine(decider, trace_add_error(trace));
    bool reported = state->shifts_owed == 0;
    return !(reported && error_rules_are_endless(trace)) && shift_error(state, decider, trace);
}

bool error_rules_clear_at(const Trace *trace, size_t step)
{
    const Step *at = trace_step(trace, step);
    return at->kind == STEP_REDUCE &&
           trace->grammar->rules[trace_move(trace, step)].yacc.yyclearin &&
           step < trace_last_step(trace) && at[1].kind == STEP_SKIP;
}

bool error_rules_have_yyerrok(const Grammar *grammar)
{
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].yacc.yyerrok)
            return true;
    return false;
}
