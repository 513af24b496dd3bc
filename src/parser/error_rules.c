#include "pebblr/parser/error_rules.h"

#include "pebblr/parser/expected.h"
#include "pebblr/parser/recovery.h"

static bool shifts_error(Machine *machine, StateId state)
{
    if (machine->grammar->error_token == NO_SYMBOL)
        return false;
    Moves moves = machine_possible_moves(machine, state, machine->grammar->error_token);
    return moves_include(&moves, MOVE_SHIFT);
}

RuleId default_reduction(Machine *machine, StateId state, SymbolId next)
{
    if (state == NO_STATE || shifts_error(machine, state) ||
        automaton_goto(machine->automaton, state, next) != NO_STATE)
        return NO_RULE;
    RuleList rules = automaton_complete_rules(machine->automaton, state);
    RuleId commonest = NO_RULE;
    size_t most = 0;
    for (size_t i = 0; i < rules.count; i++) {
        size_t count = 0;
        for (SymbolId terminal = 0; terminal < machine->grammar->terminal_count; terminal++) {
            Moves moves = machine_possible_moves(machine, state, terminal);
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
static bool reads_lookahead(Machine *machine, StateId state)
{
    if (state == NO_STATE)
        return false;
    RuleId only = NO_RULE;
    for (SymbolId terminal = 0; terminal < machine->grammar->terminal_count; terminal++) {
        Moves moves = machine_possible_moves(machine, state, terminal);
        if (moves.count == 0) {
            if (automaton_goto(machine->automaton, state, terminal) != NO_STATE)
                return true;
        } else if (moves.items[0] <= ADDED_RULE || (only != NO_RULE && only != moves.items[0])) {
            return true;
        } else {
            only = moves.items[0];
        }
    }
    return false;
}

static void forget_lookahead(ErrorState *state, const Run *run)
{
    state->has_lookahead = false;
    state->unchecked = run_last_step(run);
}

void error_rules_after_shift(ErrorState *state, const Run *run)
{
    state->shifts_owed -= state->shifts_owed > 0;
    forget_lookahead(state, run);
}

static void clear_lookahead(ErrorState *state, Machine *machine, Run *run)
{
    for (size_t step = state->unchecked; !state->has_lookahead && step < run_last_step(run); step++)
        state->has_lookahead = reads_lookahead(machine, run_state(run, run_step(run, step)->top));
    if (state->has_lookahead && recovery_may_skip(run, VEC_LAST(&run->steps).position))
        run_skip(run);
    forget_lookahead(state, run);
}

void error_rules_after_reduction(ErrorState *state, Machine *machine, Run *run)
{
    if (run->recovery != RECOVER_ERROR_RULES || run->errors.count == 0)
        return;
    const YaccRuleInfo *rule = &run->grammar->rules[run_move(run, run_last_step(run))].yacc;
    if (rule->yyerrok)
        state->shifts_owed = 0;
    if (rule->yyclearin)
        clear_lookahead(state, machine, run);
}

/* Error rules are written for a parser that reduces before it looks: in lines → ε | lines line,
 * `error` can be shifted only once `lines` is on the stack. Stops early if yyclearin skips the
 * token. False if the reductions never end. */
static bool reduce_by_default(ErrorState *state, Machine *machine, Run *run)
{
    SymbolId next = run_ahead(run, run_last_step(run), 0);
    loop_watch_reset(&machine->watch);
    for (;;) {
        Stack top = VEC_LAST(&run->steps).top;
        RuleId rule = default_reduction(machine, run_state(run, top), next);
        if (rule == NO_RULE)
            return true;
        Stack below = stack_pop(&machine->stacks, top, run->grammar->rules[rule].length);
        run_reduce(run, rule, stack_goto(&machine->stacks, below, run->grammar->rules[rule].lhs));
        VEC_LAST(&run->steps).by_default = true;
        error_rules_after_reduction(state, machine, run);
        if (VEC_LAST(&run->steps).kind == STEP_SKIP)
            return true;
        if (machine_loops(machine, &machine->watch, VEC_LAST(&run->steps).top, next, 0))
            return false;
    }
}

bool error_rules_are_endless(const Run *run)
{
    if (run->recovery != RECOVER_ERROR_RULES || run->errors.count == 0)
        return false;
    const Step *last = run_step(run, VEC_LAST(&run->errors).step);
    for (size_t i = run->errors.count - 1; i-- > 0;) {
        const Step *earlier = run_step(run, run->errors.items[i].step);
        if (earlier->position != last->position)
            break;
        if (run_state(run, earlier->top) == run_state(run, last->top))
            return run_depth(run, earlier->top) <= run_depth(run, last->top);
    }
    return false;
}

/* If no token has been shifted since the last `error`, the next one is thrown away first. */
static bool shift_error(ErrorState *state, Machine *machine, Run *run)
{
    const Step *step = &VEC_LAST(&run->steps);
    bool again = state->shifts_owed == SHIFTS_TO_RECOVER;
    if (again && !recovery_may_skip(run, step->position))
        return false;
    Resumption at = {step->top, run->grammar->error_token, step->position + again};
    while (run_state(run, at.stack) == NO_STATE ||
           !shifts_error(machine, run_state(run, at.stack))) {
        if (at.stack == NO_NODE)
            return false;
        at.stack = stack_pop(&machine->stacks, at.stack, 1);
    }
    recovery_resume(machine, run, at);
    *state = (ErrorState){
        .shifts_owed = SHIFTS_TO_RECOVER, .has_lookahead = !again, .unchecked = run_last_step(run)};
    return true;
}

/* Yacc notices an error only after its default reductions. One of those may end its silence with
 * yyerrok, or throw the token away with yyclearin. The first error counts in any case. */
bool recover_by_error_rules(ErrorState *state, Machine *machine, Run *run)
{
    size_t position = VEC_LAST(&run->steps).position;
    bool recorded = state->shifts_owed == 0;
    if (recorded)
        error_examine(machine, run_add_error(run));
    if (run->grammar->error_token == NO_SYMBOL || recovery_is_exhausted(machine) ||
        !reduce_by_default(state, machine, run))
        return false;
    if (VEC_LAST(&run->steps).position > position) {
        run->errors.count -= recorded && run->errors.count > 1;
        return true;
    }
    if (!recorded && state->shifts_owed == 0)
        error_examine(machine, run_add_error(run));
    bool reported = state->shifts_owed == 0;
    return !(reported && error_rules_are_endless(run)) && shift_error(state, machine, run);
}

bool error_rules_clear_at(const Run *run, size_t step)
{
    const Step *at = run_step(run, step);
    return at->kind == STEP_REDUCE && run->grammar->rules[run_move(run, step)].yacc.yyclearin &&
           step < run_last_step(run) && at[1].kind == STEP_SKIP;
}

bool error_rules_have_yyerrok(const Grammar *grammar)
{
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].yacc.yyerrok)
            return true;
    return false;
}
