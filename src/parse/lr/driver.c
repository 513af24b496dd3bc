/* The shift-reduce loop. Start at take_step(), near the end: it asks which moves are allowed
 * (decide.h), and makes one. The rest is for moves that a user has scripted, for endless
 * reductions, and for error recovery. */
#include "pebblr/parse/lr/driver.h"

#include "parse/lr/expected.h"
#include "pebblr/parse/lr/error_rules.h"
#include "pebblr/parse/lr/recovery.h"

static const char *const recovery_names[] = {"none", "panic", "phrase", "error-rules", "repair"};

const char *recovery_name(Recovery recovery)
{
    return recovery_names[recovery];
}

Recovery recovery_named(const char *name)
{
    Recovery recovery = RECOVER_NONE;
    while (recovery < RECOVERY_COUNT && !text_equal(name, recovery_names[recovery]))
        recovery++;
    return recovery;
}

typedef struct {
    Trace *trace;
    MoveDecider *decider;
    ParseOptions options;
    LoopWatch watch;
    bool ended;
    bool script_broken; /* its next move cannot be made at all */
    bool stuck;         /* at an error, though the table has a move */

    BitSet synchronisers;
    TokenEdits plan;
    size_t edits_made;
    ErrorState yacc;
} Parser;

static void end(Parser *parser, Ending ending)
{
    trace_finish(parser->trace, ending);
    parser->ended = true;
}

static bool can_make(const Parser *parser, Move move)
{
    const Trace *trace = parser->trace;
    const Step *step = &VEC_LAST(&trace->steps);
    SymbolId next = trace_ahead(trace, trace_last_step(trace), 0);
    if (move == MOVE_ACCEPT)
        return stack_is_goal(&parser->decider->stacks, step->top, next);
    if (move == MOVE_SHIFT)
        return step->inserted != NO_SYMBOL || step->position < trace->input->count;
    return move > ADDED_RULE && move < trace->grammar->rule_count &&
           trace->grammar->rules[move].useful && trace_rule_fits(trace, step->top, move);
}

static void shift(Parser *parser, SymbolId terminal)
{
    Trace *trace = parser->trace;
    trace_shift(trace, stack_goto(&parser->decider->stacks, VEC_LAST(&trace->steps).top, terminal));
    loop_watch_reset(&parser->watch);
    error_rules_after_shift(&parser->yacc, trace);
    parser->edits_made += parser->edits_made < parser->plan.count;
}

/* IELR(1) promises canonical LR(1)'s result, so a loop of reductions that only a merged state
 * makes, in front of a wrong token, ends in the syntax error. */
static bool loop_hides_error(Parser *parser, SymbolId next)
{
    MoveDecider *decider = parser->decider;
    if (method_info(automaton_method(decider->automaton))->states != STATES_SPLIT)
        return false;
    pebble_survivors(decider->pebble, VEC_LAST(&parser->trace->steps).top, next, decider->arena,
                     &decider->moves);
    return decider->moves.count == 0;
}

static void reduce(Parser *parser, RuleId rule, SymbolId next)
{
    Trace *trace = parser->trace;
    const Stacks *stacks = &parser->decider->stacks;
    Stack below =
        stack_pop(stacks, VEC_LAST(&trace->steps).top, trace->grammar->rules[rule].length);
    StateId state = stack_goto(stacks, below, trace->grammar->rules[rule].lhs);
    trace_reduce(trace, rule, state);
    /* A sole survivor is sure to lead to a shift, unless a declaration has taken that away. */
    bool may_loop = parser->decider->by_table || trace->grammar->level_count > 0;
    if (may_loop && decider_loops(parser->decider, &parser->watch, VEC_LAST(&trace->steps).top,
                                  next, trace_last_step(trace))) {
        trace->loop_start = parser->watch.since;
        parser->stuck = loop_hides_error(parser, next);
        if (!parser->stuck)
            end(parser, ENDING_LOOP);
    }
}

static void make(Parser *parser, Move move, SymbolId next, bool chosen)
{
    if (move == MOVE_ACCEPT) {
        parser->trace->accept_chosen = chosen;
        end(parser, ENDING_ACCEPT);
        return;
    }
    if (move == MOVE_SHIFT)
        shift(parser, next);
    else
        reduce(parser, move, next);
    VEC_LAST(&parser->trace->steps).chosen = chosen;
    if (move != MOVE_SHIFT && !parser->ended && !parser->stuck)
        error_rules_after_reduction(&parser->yacc, parser->decider, parser->trace);
    if (VEC_LAST(&parser->trace->steps).kind == STEP_SKIP)
        loop_watch_reset(&parser->watch);
}

/* False if the script has no move to make. */
static bool follow_script(Parser *parser, Ahead ahead)
{
    Trace *trace = parser->trace;
    if (parser->script_broken || trace->scripted >= parser->options.script.count)
        return false;
    Move move = parser->options.script.items[trace->scripted];
    const Moves *allowed = decider_moves(parser->decider, VEC_LAST(&trace->steps).top, ahead);
    if (allowed->count == 0 && trace->recovery != RECOVER_NONE && trace->wrong_step == 0)
        return false;
    parser->script_broken = !can_make(parser, move);
    if (parser->script_broken)
        return false;
    bool right = moves_include(allowed, move);
    if (!right && trace->wrong_step == 0 && move != MOVE_ACCEPT)
        trace->wrong_step = trace->steps.count;
    trace->scripted++;
    /* A person may go round a cycle as often as they like. */
    loop_watch_reset(&parser->watch);
    make(parser, move, ahead.terminals[0], right && allowed->count > 1);
    return true;
}

static bool recover(Parser *parser)
{
    MoveDecider *decider = parser->decider;
    Trace *trace = parser->trace;
    if (trace->recovery == RECOVER_ERROR_RULES)
        return recover_by_error_rules(&parser->yacc, decider, trace);
    error_examine(decider, trace_add_error(trace));
    if (recovery_is_exhausted(decider))
        return false;
    parser->plan.count = parser->edits_made = 0;
    switch (trace->recovery) {
    case RECOVER_PANIC:
        return recover_in_panic(decider, trace, &parser->synchronisers);
    case RECOVER_PHRASE:
        return plan_phrase_edit(decider, &parser->plan);
    case RECOVER_REPAIR:
        return plan_cheapest_repair(decider, &parser->plan);
    default:
        return false;
    }
}

static void meet_error(Parser *parser)
{
    Trace *trace = parser->trace;
    parser->stuck = false;
    if (trace->wrong_step != 0) {
        end(parser, ENDING_DEAD_END);
        return;
    }
    size_t step = trace->steps.count;
    if (!recover(parser)) {
        trace->exhausted = recovery_is_exhausted(parser->decider);
        end(parser, ENDING_ERROR);
    }
    /* A script that is to reach a later step lists the reductions that recovery makes, too. */
    for (; step < trace->steps.count && trace->scripted < parser->options.script.count; step++)
        trace->scripted += trace_step(trace, step)->by_default;
    decider_forget_trials(parser->decider);
    loop_watch_reset(&parser->watch);
}

/* Makes the planned edits that are due. An edit that keeps or inserts a token ends at its shift. */
static void follow_plan(Parser *parser)
{
    Trace *trace = parser->trace;
    for (; parser->edits_made < parser->plan.count; parser->edits_made++) {
        TokenEdit edit = parser->plan.items[parser->edits_made];
        if (edit == EDIT_SKIP) {
            trace_skip(trace);
            continue;
        }
        if (edit != EDIT_KEEP && VEC_LAST(&trace->steps).inserted == NO_SYMBOL)
            trace_insert(trace, edit);
        return;
    }
}

static void take_step(Parser *parser)
{
    Trace *trace = parser->trace;
    follow_plan(parser);
    Ahead ahead = decider_ahead_at(parser->decider, trace_last_step(trace));
    if (follow_script(parser, ahead))
        return;
    Decision decision = decider_decide(parser->decider, VEC_LAST(&trace->steps).top, ahead);
    if (decision.count == 0 || parser->stuck)
        meet_error(parser);
    else if (decision.count > 1 && (parser->options.stop_at_conflict || !parser->decider->by_table))
        end(parser, ENDING_CONFLICT);
    else if (trace->tree.nodes.count > tree_node_limit(VEC_LAST(&trace->steps).position))
        end(parser, ENDING_LIMIT);
    else
        make(parser, decision.move, ahead.terminals[0], decision.count > 1);
}

Trace *lr_parse(Arena *arena, const Automaton *automaton, const Input *input,
                const ParseOptions *options)
{
    Arena *scratch = arena_child(arena);
    Parser parser = {0};
    if (options)
        parser.options = *options;
    parser.trace = trace_create(arena, automaton_grammar(automaton), input, automaton);
    parser.trace->recovery = parser.options.recovery;
    parser.decider = decider_create(scratch, parser.trace);
    parser.watch = (LoopWatch){.arena = scratch};
    if (parser.options.recovery == RECOVER_PANIC)
        parser.synchronisers = panic_synchronisers(scratch, parser.trace->grammar);
    while (!parser.ended)
        take_step(&parser);
    arena_destroy(scratch);
    return parser.trace;
}
