#include "pebblr/explain/replay.h"

#include "pebblr/explain/moves.h"
#include "pebblr/explain/replay_methods.h"
#include "pebblr/parser/expected.h"
#include "pebblr/parser/forest.h"
#include "pebblr/parser/lr.h"

enum { EXPECTED_NAMED = 6, VALUE_BYTES = 60 };

static void take_error(Arena *arena, ParseError *error, const ParseError *other)
{
    error->position = other->position;
    error->found = other->found;
    error->expected = bitset_copy(arena, &other->expected);
    error->declared = other->declared;
    if (other->overruling)
        error->overruling = arena_copy(arena, other->overruling, 1, sizeof(Overruling));
}

/* A choice or a declaration may be all that has stopped the run, so the rules are asked. */
static bool is_no_sentence(Arena *arena, const Run *run)
{
    size_t effort = reach_effort(run->input);
    return run->result != RESULT_ACCEPTED &&
           reach_target(machine_by_rules(machine_create(arena, run)),
                        (Target){0, NO_MOVE, PAST_THE_END}, &effort) == FOUND_NO;
}

/* Operator precedence notices errors late, and is sometimes wrong. LALR(1) knows where the input
 * really goes astray. */
static void get_second_opinion(Arena *arena, Analysis *analysis, Replay *replay)
{
    Arena *scratch = arena_child(arena);
    const Automaton *automaton =
        analysis_automaton(analysis, METHOD_LALR1, &(Diagnostics){.arena = scratch});
    const Run *run = automaton ? lr_parse(scratch, automaton, replay->input, NULL) : NULL;
    const ParseError *error = run && run->errors.count > 0 ? run->errors.items : NULL;
    if (run && replay->result == RESULT_ACCEPTED)
        replay->misjudged = is_no_sentence(scratch, run);
    else if (run)
        replay->misjudged =
            run->result == RESULT_ACCEPTED || (error && error->blame.found && error->blame.accepts);
    if (error && replay->errors.count > 0 && !replay->misjudged)
        take_error(arena, replay->errors.items, error);
    arena_destroy(scratch);
}

static const Run *run_earley(Arena *arena, Analysis *analysis, const Input *input,
                             Diagnostics *diagnostics)
{
    const Grammar *grammar = analysis_grammar(analysis);
    const Budget *budget = analysis_budget(analysis);
    const Chart *chart = earley_parse(arena, grammar, input, budget, diagnostics);
    if (chart && !chart->accepted) {
        Run *run = run_create(arena, grammar, input, NULL);
        for (size_t set = 1; set < chart->set_count; set++)
            run_shift(run, NO_STATE);
        run_add_error(run)->expected = chart_expected(arena, chart, chart->set_count - 1);
        run_finish(run, ENDING_ERROR);
        return run;
    }
    Forest *forest = chart ? forest_create(arena, chart, budget, diagnostics) : NULL;
    const Run *run = forest ? forest_tree(arena, forest, 0) : NULL;
    if (forest && !run)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the tree is past the limit of %s",
                 text_count(arena, MAX_TREE_NODES, "node"));
    return run;
}

static const Run *run_bottom_up(Arena *arena, Analysis *analysis, Replay *replay, Picks picks,
                                Diagnostics *diagnostics)
{
    if (replay->method == METHOD_EARLEY)
        return run_earley(arena, analysis, replay->input, diagnostics);
    if (replay->method == METHOD_PRECEDENCE) {
        const Relations *relations =
            relations_build(arena, analysis_grammar(analysis), diagnostics);
        if (!relations)
            return NULL;
        replay->precedence = precedence_parse(arena, relations, replay->input, picks);
        replay->misfits = precedence_misfits(arena, replay->precedence->run);
        return replay->precedence->run;
    }
    const Automaton *automaton = analysis_automaton(analysis, replay->method, diagnostics);
    if (!automaton)
        return NULL;
    const Run *run = lr_parse(arena, automaton, replay->input, NULL);
    replay->machine = machine_create(arena, run);
    return run;
}

static void take_run(Replay *replay, const Run *run)
{
    replay->run = run;
    replay->result = run->result;
    replay->last_step = run_last_step(run);
    replay->tree = &run->tree;
    replay->root = run->root;
    replay->errors = run->errors;
}

static void take_predictive(Arena *arena, Replay *replay, const PredictiveParse *parse)
{
    replay->predictive = parse;
    replay->result = parse->result;
    replay->last_step = parse->steps.count - 1;
    replay->tree = &parse->tree;
    replay->root = parse->result == RESULT_ACCEPTED ? 0 : NO_NODE;
    if (parse->result == RESULT_REJECTED)
        VEC_PUSH(arena, &replay->errors, parse->error);
}

/* Operator precedence never reduces by such a rule, so its values would be wrong. */
static bool has_acting_unit_rule(const Grammar *grammar)
{
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].useful && grammar->rules[rule].action &&
            side_terminal(grammar, rule, SIDE_LEADING) < 0)
            return true;
    return false;
}

const Replay *replay_create(Arena *arena, Analysis *analysis, Method method, const Input *input,
                            Picks picks, Diagnostics *diagnostics)
{
    const Grammar *grammar = analysis_grammar(analysis);
    Replay *replay = NEW(arena, Replay);
    *replay = (Replay){method, input};
    if (method == METHOD_LL1) {
        const PredictiveParse *parse =
            predictive_parse(arena, predict_build(arena, grammar), input, picks, diagnostics);
        if (!parse)
            return NULL;
        take_predictive(arena, replay, parse);
    } else {
        const Run *run = run_bottom_up(arena, analysis, replay, picks, diagnostics);
        if (!run)
            return NULL;
        take_run(replay, run);
    }
    if (method == METHOD_PRECEDENCE &&
        (replay->result == RESULT_REJECTED || replay_tree_is_wrong(replay)))
        get_second_opinion(arena, analysis, replay);
    if (method != METHOD_PRECEDENCE || !has_acting_unit_rule(grammar))
        replay->values = values_compute(arena, grammar, input, replay->tree);
    return replay;
}

size_t replay_position(const Replay *replay, size_t step)
{
    return replay->run ? run_step(replay->run, step)->position
                       : replay->predictive->steps.items[step].position;
}

bool replay_reads(const Replay *replay, size_t step)
{
    return step < replay->last_step &&
           replay_position(replay, step + 1) > replay_position(replay, step);
}

RuleId replay_rule(const Replay *replay, size_t step)
{
    if (step == replay->last_step)
        return NO_RULE;
    NodeId node = replay->run ? run_step(replay->run, step + 1)->top
                              : replay->predictive->steps.items[step].top;
    return replay->tree->nodes.items[node].rule;
}

NodeId replay_reduced_node(const Replay *replay, size_t step)
{
    bool reduces = replay->run && replay_rule(replay, step) != NO_RULE;
    return reduces ? run_step(replay->run, step + 1)->top : NO_NODE;
}

const char *say_replay_stack(const Voice *voice, const Replay *replay, size_t step, size_t most)
{
    if (replay->predictive)
        return say_predictive_stack(voice, replay, step, most);
    if (replay->precedence)
        return say_precedence_stack(voice, replay, step, most);
    return say_stack_with_states(voice, replay->run, step, most, 0);
}

const char *say_replay_rest(const Voice *voice, const Replay *replay, size_t step, size_t most)
{
    const Grammar *grammar = voice->grammar;
    size_t start = replay_position(replay, step);
    size_t end = replay->input->count + !grammar->end_marker_written;
    size_t shown = end - start <= most + 1 ? end : start + most;
    Text text = {.arena = voice->arena};
    for (size_t i = start; i < shown; i++)
        text_add_separated(&text, " ",
                           say_symbol(voice, input_terminal(replay->input, grammar, i)));
    if (shown < end)
        text_add_separated(&text, " ", say_as(voice, ROLE_FAINT, "…"));
    return text_string(&text);
}

const char *say_replay_action(const Voice *voice, const Replay *replay, size_t step)
{
    return replay->run ? say_next_action(voice, replay->run, step)
                       : say_predictive_action(voice, replay, step);
}

const char *say_replay_value(const Voice *voice, const Replay *replay)
{
    NodeId failure = values_failure(replay->values);
    if (failure != NO_NODE)
        return say(
            voice, " It has no value: %s.",
            styled(voice->arena, ROLE_BAD, values_sum(voice->arena, replay->values, failure)));
    Value value = values_of(replay->values, replay->root);
    if (value.kind == VALUE_NONE)
        return "";
    return say(voice, " Its value is %s.",
               styled(voice->arena, ROLE_VALUE, value_shown(voice->arena, value, VALUE_BYTES)));
}

static const char *say_earley_why(const Voice *voice, const Replay *replay, size_t step)
{
    if (step == replay->last_step && replay->errors.count > 0)
        return say_error(voice, replay->run, replay->errors.items, EXPECTED_NAMED);
    if (replay->result != RESULT_ACCEPTED)
        return "Earley's parser follows every possibility at once, and some item allows this "
               "token.";
    return "Earley's parser follows every possibility at once and never has to choose. These are "
           "the moves that build its first tree.";
}

const char *say_replay_why(const Voice *voice, const Replay *replay, size_t step)
{
    if (replay->predictive)
        return say_predictive_why(voice, replay, step);
    if (replay->precedence)
        return say_precedence_why(voice, replay, step);
    if (!replay->machine)
        return say_earley_why(voice, replay, step);
    return say_why(voice, replay->machine, step,
                   values_sum(voice->arena, replay->values, replay_reduced_node(replay, step)));
}

Strings say_replay_options(const Voice *voice, const Replay *replay, size_t step)
{
    if (replay->predictive)
        return say_predictive_options(voice, replay, step);
    return replay->precedence ? say_precedence_options(voice, replay, step) : (Strings){0};
}
