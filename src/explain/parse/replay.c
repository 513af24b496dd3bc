#include "pebblr/explain/parse/replay.h"

#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/replay_private.h"
#include "pebblr/parse/earley/sppf.h"
#include "pebblr/parse/lr/driver.h"
#include "pebblr/parse/lr/expected.h"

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
static bool is_no_sentence(Arena *arena, const Trace *trace)
{
    size_t effort = reach_effort(trace->input);
    return trace->result != RESULT_ACCEPTED &&
           reach_target(decider_by_rules(decider_create(arena, trace)),
                        (Target){0, NO_MOVE, PAST_THE_END}, &effort) == FOUND_NO;
}

/* Operator precedence notices errors late, and is sometimes wrong. LALR(1) knows where the input
 * really goes astray. */
static void get_second_opinion(Arena *arena, Analysis *analysis, Replay *replay)
{
    Arena *scratch = arena_child(arena);
    const Automaton *automaton =
        analysis_automaton(analysis, METHOD_LALR1, &(Diagnostics){.arena = scratch});
    const Trace *trace = automaton ? lr_parse(scratch, automaton, replay->input, NULL) : NULL;
    const ParseError *error = trace && trace->errors.count > 0 ? trace->errors.items : NULL;
    if (trace && replay->result == RESULT_ACCEPTED)
        replay->misjudged = is_no_sentence(scratch, trace);
    else if (trace)
        replay->misjudged = trace->result == RESULT_ACCEPTED ||
                            (error && error->blame.found && error->blame.accepts);
    if (error && replay->errors.count > 0 && !replay->misjudged)
        take_error(arena, replay->errors.items, error);
    arena_destroy(scratch);
}

static const Trace *run_earley(Arena *arena, Analysis *analysis, const Input *input,
                               Diagnostics *diagnostics)
{
    const Grammar *grammar = analysis_grammar(analysis);
    const Budget *budget = analysis_budget(analysis);
    const Chart *chart = earley_parse(arena, grammar, input, budget, diagnostics);
    if (chart && !chart->accepted) {
        Trace *trace = trace_create(arena, grammar, input, NULL);
        for (size_t set = 1; set < chart->set_count; set++)
            trace_shift(trace, NO_STATE);
        trace_add_error(trace)->expected = chart_expected(arena, chart, chart->set_count - 1);
        trace_finish(trace, ENDING_ERROR);
        return trace;
    }
    Forest *forest = chart ? forest_create(arena, chart, budget, diagnostics) : NULL;
    const Trace *trace = forest ? forest_tree(arena, forest, 0) : NULL;
    if (forest && !trace)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the tree is past the limit of %s",
                 text_count(arena, MAX_TREE_NODES, "node"));
    return trace;
}

static const Trace *run_bottom_up(Arena *arena, Analysis *analysis, Replay *replay, Choices choices,
                                  Diagnostics *diagnostics)
{
    if (replay->method == METHOD_EARLEY)
        return run_earley(arena, analysis, replay->input, diagnostics);
    if (replay->method == METHOD_PRECEDENCE) {
        const Relations *relations =
            relations_build(arena, analysis_grammar(analysis), diagnostics);
        if (!relations)
            return NULL;
        replay->precedence = precedence_parse(arena, relations, replay->input, choices);
        replay->misfits = precedence_misfits(arena, replay->precedence->trace);
        return replay->precedence->trace;
    }
    const Automaton *automaton = analysis_automaton(analysis, replay->method, diagnostics);
    if (!automaton)
        return NULL;
    const Trace *trace = lr_parse(arena, automaton, replay->input, NULL);
    replay->decider = decider_create(arena, trace);
    return trace;
}

static void take_run(Replay *replay, const Trace *trace)
{
    replay->trace = trace;
    replay->result = trace->result;
    replay->last_step = trace_last_step(trace);
    replay->tree = &trace->tree;
    replay->root = trace->root;
    replay->errors = trace->errors;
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
                            Choices choices, Diagnostics *diagnostics)
{
    const Grammar *grammar = analysis_grammar(analysis);
    Replay *replay = NEW(arena, Replay);
    *replay = (Replay){method, input};
    if (method == METHOD_LL1) {
        const PredictiveParse *parse =
            predictive_parse(arena, predict_build(arena, grammar), input, choices, diagnostics);
        if (!parse)
            return NULL;
        take_predictive(arena, replay, parse);
    } else {
        const Trace *trace = run_bottom_up(arena, analysis, replay, choices, diagnostics);
        if (!trace)
            return NULL;
        take_run(replay, trace);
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
    return replay->trace ? trace_step(replay->trace, step)->position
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
    NodeId node = replay->trace ? trace_step(replay->trace, step + 1)->top
                                : replay->predictive->steps.items[step].top;
    return replay->tree->nodes.items[node].rule;
}

NodeId replay_reduced_node(const Replay *replay, size_t step)
{
    bool reduces = replay->trace && replay_rule(replay, step) != NO_RULE;
    return reduces ? trace_step(replay->trace, step + 1)->top : NO_NODE;
}

const char *say_replay_stack(const Printer *printer, const Replay *replay, size_t step, size_t most)
{
    if (replay->predictive)
        return say_predictive_stack(printer, replay, step, most);
    if (replay->precedence)
        return say_precedence_stack(printer, replay, step, most);
    return say_stack_with_states(printer, replay->trace, step, most, 0);
}

const char *say_replay_rest(const Printer *printer, const Replay *replay, size_t step, size_t most)
{
    const Grammar *grammar = printer->grammar;
    size_t start = replay_position(replay, step);
    size_t end = replay->input->count + !grammar->end_marker_written;
    size_t shown = end - start <= most + 1 ? end : start + most;
    Text text = {.arena = printer->arena};
    for (size_t i = start; i < shown; i++)
        text_add_separated(&text, " ",
                           say_symbol(printer, input_terminal(replay->input, grammar, i)));
    if (shown < end)
        text_add_separated(&text, " ", say_as(printer, ROLE_FAINT, "…"));
    return text_string(&text);
}

const char *say_replay_action(const Printer *printer, const Replay *replay, size_t step)
{
    return replay->trace ? say_next_action(printer, replay->trace, step)
                         : say_predictive_action(printer, replay, step);
}

const char *say_replay_value(const Printer *printer, const Replay *replay)
{
    NodeId failure = values_failure(replay->values);
    if (failure != NO_NODE)
        return say(
            printer, " It has no value: %s.",
            styled(printer->arena, ROLE_BAD, values_sum(printer->arena, replay->values, failure)));
    Value value = values_of(replay->values, replay->root);
    if (value.kind == VALUE_NONE)
        return "";
    return say(printer, " Its value is %s.",
               styled(printer->arena, ROLE_VALUE, value_shown(printer->arena, value, VALUE_BYTES)));
}

static const char *say_earley_why(const Printer *printer, const Replay *replay, size_t step)
{
    if (step == replay->last_step && replay->errors.count > 0)
        return say_error(printer, replay->trace, replay->errors.items, EXPECTED_NAMED);
    if (replay->result != RESULT_ACCEPTED)
        return "Earley's parser follows every possibility at once, and some item allows this "
               "token.";
    return "Earley's parser follows every possibility at once and never has to choose. These are "
           "the moves that build its first tree.";
}

const char *say_replay_why(const Printer *printer, const Replay *replay, size_t step)
{
    if (replay->predictive)
        return say_predictive_why(printer, replay, step);
    if (replay->precedence)
        return say_precedence_why(printer, replay, step);
    if (!replay->decider)
        return say_earley_why(printer, replay, step);
    return say_why(printer, replay->decider, step,
                   values_sum(printer->arena, replay->values, replay_reduced_node(replay, step)));
}

Strings say_replay_options(const Printer *printer, const Replay *replay, size_t step)
{
    if (replay->predictive)
        return say_predictive_options(printer, replay, step);
    return replay->precedence ? say_precedence_options(printer, replay, step) : (Strings){0};
}
