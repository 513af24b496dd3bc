#include "pebblr/explain/parse/comparison.h"

static bool has_ended(const Trace *trace, size_t step)
{
    return step == trace_last_step(trace);
}

static bool is_guess(const Trace *trace, size_t step)
{
    return trace_step(trace, step + 1)->chosen;
}

static bool same_direction(const Trace *left, const Trace *right)
{
    return trace_is_top_down(left) == trace_is_top_down(right);
}

static bool act_alike(const Trace *left, size_t left_step, const Trace *right, size_t right_step)
{
    bool left_ended = has_ended(left, left_step);
    if (left_ended || has_ended(right, right_step))
        return left_ended == has_ended(right, right_step) && left->result == right->result &&
               trace_step(left, left_step)->position == trace_step(right, right_step)->position;
    if (is_guess(left, left_step) != is_guess(right, right_step))
        return false;
    if (trace_reads(left, left_step))
        return trace_reads(right, right_step);
    return same_direction(left, right) &&
           trace_next_rule(left, left_step) == trace_next_rule(right, right_step);
}

ParseComparison comparison_create(Arena *arena, const Trace *left, const Trace *right)
{
    ParseComparison comparison = {.sides = {left, right}, .first_difference = SIZE_MAX};
    for (JointStep now = {0};;) {
        bool ended[] = {has_ended(left, now.steps[0]), has_ended(right, now.steps[1])};
        bool reads[] = {trace_reads(left, now.steps[0]), trace_reads(right, now.steps[1])};
        for (int side = 0; side < 2; side++)
            now.moves[side] = !ended[side] && (!reads[side] || reads[!side] || ended[!side]);
        now.differs = !act_alike(left, now.steps[0], right, now.steps[1]);
        if (now.differs)
            comparison.first_difference = MIN(comparison.first_difference, comparison.joint.count);
        VEC_PUSH(arena, &comparison.joint, now);
        if (ended[0] && ended[1])
            break;
        now.steps[0] += now.moves[0];
        now.steps[1] += now.moves[1];
    }
    comparison.first_difference = MIN(comparison.first_difference, comparison.joint.count);
    return comparison;
}

Printer comparison_printer(const Printer *printer, const ParseComparison *comparison, int side)
{
    Printer own = *printer;
    own.method = comparison->sides[side]->method;
    return own;
}

const char *say_joint_action(const Printer *printer, const ParseComparison *comparison, size_t step,
                             int side)
{
    const JointStep *now = &comparison->joint.items[step];
    const Trace *trace = comparison->sides[side];
    Printer own = comparison_printer(printer, comparison, side);
    if (!now->moves[side] && !has_ended(trace, now->steps[side]))
        return say_as(printer, ROLE_FAINT, "wait");
    return say_next_action(&own, trace, now->steps[side]);
}

static const char *say_action_of(const Printer *printer, const Trace *trace, size_t step,
                                 bool brief)
{
    RuleId rule = brief && !has_ended(trace, step) ? trace_next_rule(trace, step) : NO_RULE;
    if (rule <= ADDED_RULE)
        return say_next_action(printer, trace, step);
    bool expands = trace_is_top_down(trace);
    return say(printer, "%s by rule %d",
               say_as(printer, ROLE_REDUCE, expands ? "expand" : "reduce"), rule);
}

/* "would shift +", "accepts" */
static const char *say_intent(const Printer *printer, const ParseComparison *comparison,
                              const JointStep *now, int side, bool brief)
{
    static const char *const endings[] = {[RESULT_ACCEPTED] = "accepts",
                                          [RESULT_REJECTED] = "reports an error",
                                          [RESULT_CONFLICT] = "is stuck at a conflict"};
    const Trace *trace = comparison->sides[side];
    Printer own = comparison_printer(printer, comparison, side);
    if (has_ended(trace, now->steps[side]))
        return endings[trace->result];
    return say(printer, "would %s", say_action_of(&own, trace, now->steps[side], brief));
}

static const char *say_ending(const Printer *printer, const ParseComparison *comparison,
                              const JointStep *now)
{
    static const char *const endings[] = {[RESULT_ACCEPTED] = "accept",
                                          [RESULT_REJECTED] = "report an error at the same token",
                                          [RESULT_CONFLICT] = "are stuck at a conflict"};
    const char *ending = endings[comparison->sides[0]->result];
    if (comparison->first_difference == comparison->joint.count)
        return say(printer, "%s on this input: both make the same %s and %s.",
                   say_as(printer, ROLE_GOOD, "No difference"),
                   text_count(printer->arena, now->steps[0], "move"), ending);
    return say(printer, "In the end both %s: %s after %s, and %s after %s.", ending,
               method_phrase(comparison->sides[0]->method),
               text_count(printer->arena, now->steps[0], "move"),
               method_phrase(comparison->sides[1]->method),
               text_number(printer->arena, now->steps[1]));
}

const char *say_joint_step(const Printer *printer, const ParseComparison *comparison, size_t step,
                           bool brief)
{
    const JointStep *now = &comparison->joint.items[step];
    const Trace *left = comparison->sides[0];
    const Trace *right = comparison->sides[1];
    if (!now->differs && step + 1 == comparison->joint.count)
        return say_ending(printer, comparison, now);
    if (!now->differs && !same_direction(left, right))
        return "Both take the next token: top-down because it was predicted, bottom-up to see "
               "later which rule it belongs to.";
    Printer own = comparison_printer(printer, comparison, 0);
    if (!now->differs)
        return say(printer, "Both %s.", say_action_of(&own, left, now->steps[0], brief));
    bool first = step == comparison->first_difference;
    const char *remark =
        first && !same_direction(left, right)
            ? " Top-down picks a rule before reading its right side; bottom-up, after."
            : "";
    return say(printer, "%s%s %s, while %s %s.%s",
               first ? say(printer, "%s: ", say_as(printer, ROLE_WARNING, "First difference")) : "",
               first ? method_phrase(left->method)
                     : text_capitalized(printer->arena, method_phrase(left->method)),
               say_intent(printer, comparison, now, 0, brief), method_phrase(right->method),
               say_intent(printer, comparison, now, 1, brief), remark);
}
