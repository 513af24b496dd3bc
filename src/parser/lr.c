#include "pebblr/parser/lr.h"

#include "pebblr/parser/error_rules.h"
#include "pebblr/parser/expected.h"
#include "pebblr/parser/recovery.h"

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
    Run *run;
    Machine *machine;
    ParseOptions options;
    LoopWatch watch;
    bool ended;
    bool script_broken;
    bool stuck; /* at an error, though the table has a move */

    BitSet synchronisers;
    Edits plan;
    size_t edits_made;
    ErrorState yacc;
} Parser;

static void end(Parser *parser, Ending ending)
{
    run_finish(parser->run, ending);
    parser->ended = true;
}

static bool can_make(const Parser *parser, Move move)
{
    const Run *run = parser->run;
    const Step *step = &VEC_LAST(&run->steps);
    SymbolId next = run_ahead(run, run_last_step(run), 0);
    if (move == MOVE_ACCEPT)
        return stack_is_goal(&parser->machine->stacks, step->top, next);
    if (move == MOVE_SHIFT)
        return step->inserted != NO_SYMBOL || step->position < run->input->count;
    return move > ADDED_RULE && move < run->grammar->rule_count &&
           run->grammar->rules[move].useful && run_rule_fits(run, step->top, move);
}

static void shift(Parser *parser, SymbolId terminal)
{
    Run *run = parser->run;
    run_shift(run, stack_goto(&parser->machine->stacks, VEC_LAST(&run->steps).top, terminal));
    loop_watch_reset(&parser->watch);
    error_rules_after_shift(&parser->yacc, run);
    parser->edits_made += parser->edits_made < parser->plan.count;
}

/* IELR(1) promises canonical LR(1)'s result, so a loop of reductions that only a merged state
 * makes, in front of a wrong token, ends in the syntax error. */
static bool loop_hides_error(Parser *parser, SymbolId next)
{
    Machine *machine = parser->machine;
    if (automaton_method(machine->automaton) != METHOD_IELR1)
        return false;
    pebble_survivors(machine->pebble, VEC_LAST(&parser->run->steps).top, next, machine->arena,
                     &machine->moves);
    return machine->moves.count == 0;
}

static void reduce(Parser *parser, RuleId rule, SymbolId next)
{
    Run *run = parser->run;
    const Stacks *stacks = &parser->machine->stacks;
    Stack below = stack_pop(stacks, VEC_LAST(&run->steps).top, run->grammar->rules[rule].length);
    StateId state = stack_goto(stacks, below, run->grammar->rules[rule].lhs);
    run_reduce(run, rule, state);
    /* A sole survivor is sure to lead to a shift, unless a declaration has taken that away. */
    bool may_loop = parser->machine->by_table || run->grammar->level_count > 0;
    if (may_loop && machine_loops(parser->machine, &parser->watch, VEC_LAST(&run->steps).top, next,
                                  run_last_step(run))) {
        run->loop_start = parser->watch.since;
        parser->stuck = loop_hides_error(parser, next);
        if (!parser->stuck)
            end(parser, ENDING_LOOP);
    }
}

static void make(Parser *parser, Move move, SymbolId next, bool chosen)
{
    if (move == MOVE_ACCEPT) {
        parser->run->accept_chosen = chosen;
        end(parser, ENDING_ACCEPT);
        return;
    }
    if (move == MOVE_SHIFT)
        shift(parser, next);
    else
        reduce(parser, move, next);
    VEC_LAST(&parser->run->steps).chosen = chosen;
    if (move != MOVE_SHIFT && !parser->ended && !parser->stuck)
        error_rules_after_reduction(&parser->yacc, parser->machine, parser->run);
    if (VEC_LAST(&parser->run->steps).kind == STEP_SKIP)
        loop_watch_reset(&parser->watch);
}

/* False if the script has no move to make. */
static bool follow_script(Parser *parser, Ahead ahead)
{
    Run *run = parser->run;
    if (parser->script_broken || run->scripted >= parser->options.script.count)
        return false;
    Move move = parser->options.script.items[run->scripted];
    const Moves *allowed = machine_moves(parser->machine, VEC_LAST(&run->steps).top, ahead);
    if (allowed->count == 0 && run->recovery != RECOVER_NONE && run->wrong_step == 0)
        return false;
    parser->script_broken = !can_make(parser, move);
    if (parser->script_broken)
        return false;
    bool right = moves_include(allowed, move);
    if (!right && run->wrong_step == 0 && move != MOVE_ACCEPT)
        run->wrong_step = run->steps.count;
    run->scripted++;
    /* A person may go round a cycle as often as they like. */
    loop_watch_reset(&parser->watch);
    make(parser, move, ahead.terminals[0], right && allowed->count > 1);
    return true;
}

static bool recover(Parser *parser)
{
    Machine *machine = parser->machine;
    Run *run = parser->run;
    if (run->recovery == RECOVER_ERROR_RULES)
        return recover_by_error_rules(&parser->yacc, machine, run);
    error_examine(machine, run_add_error(run));
    if (recovery_is_exhausted(machine))
        return false;
    parser->plan.count = parser->edits_made = 0;
    switch (run->recovery) {
    case RECOVER_PANIC:
        return recover_in_panic(machine, run, &parser->synchronisers);
    case RECOVER_PHRASE:
        return plan_phrase_edit(machine, &parser->plan);
    case RECOVER_REPAIR:
        return plan_cheapest_repair(machine, &parser->plan);
    default:
        return false;
    }
}

static void meet_error(Parser *parser)
{
    Run *run = parser->run;
    parser->stuck = false;
    if (run->wrong_step != 0) {
        end(parser, ENDING_DEAD_END);
        return;
    }
    size_t step = run->steps.count;
    if (!recover(parser)) {
        run->exhausted = recovery_is_exhausted(parser->machine);
        end(parser, ENDING_ERROR);
    }
    /* A script that is to reach a later step lists the reductions that recovery makes, too. */
    for (; step < run->steps.count && run->scripted < parser->options.script.count; step++)
        run->scripted += run_step(run, step)->by_default;
    machine_forget_trials(parser->machine);
    loop_watch_reset(&parser->watch);
}

/* Makes the planned edits that are due. An edit that keeps or inserts a token ends at its shift. */
static void follow_plan(Parser *parser)
{
    Run *run = parser->run;
    for (; parser->edits_made < parser->plan.count; parser->edits_made++) {
        Edit edit = parser->plan.items[parser->edits_made];
        if (edit == EDIT_SKIP) {
            run_skip(run);
            continue;
        }
        if (edit != EDIT_KEEP && VEC_LAST(&run->steps).inserted == NO_SYMBOL)
            run_insert(run, edit);
        return;
    }
}

static void take_step(Parser *parser)
{
    Run *run = parser->run;
    follow_plan(parser);
    Ahead ahead = machine_ahead_at(parser->machine, run_last_step(run));
    if (follow_script(parser, ahead))
        return;
    Decision decision = machine_decide(parser->machine, VEC_LAST(&run->steps).top, ahead);
    if (decision.count == 0 || parser->stuck)
        meet_error(parser);
    else if (decision.count > 1 && (parser->options.stop_at_conflict || !parser->machine->by_table))
        end(parser, ENDING_CONFLICT);
    else if (run->tree.nodes.count > tree_node_limit(VEC_LAST(&run->steps).position))
        end(parser, ENDING_LIMIT);
    else
        make(parser, decision.move, ahead.terminals[0], decision.count > 1);
}

const Run *lr_parse(Arena *arena, const Automaton *automaton, const Input *input,
                    const ParseOptions *options)
{
    Arena *scratch = arena_child(arena);
    Parser parser = {0};
    if (options)
        parser.options = *options;
    parser.run = run_create(arena, automaton_grammar(automaton), input, automaton);
    parser.run->recovery = parser.options.recovery;
    parser.machine = machine_create(scratch, parser.run);
    parser.watch = (LoopWatch){.arena = scratch};
    if (parser.options.recovery == RECOVER_PANIC)
        parser.synchronisers = panic_synchronisers(scratch, parser.run->grammar);
    while (!parser.ended)
        take_step(&parser);
    arena_destroy(scratch);
    return parser.run;
}
