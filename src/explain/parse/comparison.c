#include "pebblr/explain/parse/comparison.h"

static bool has_ended(const Replay *replay, size_t step)
{
    return step == replay->last_step;
}

static bool is_guess(const Replay *replay, size_t step)
{
    return replay->trace && trace_step(replay->trace, step + 1)->chosen;
}

static bool act_alike(const Replay *left, size_t left_step, const Replay *right, size_t right_step)
{
    bool left_ended = has_ended(left, left_step);
    if (left_ended || has_ended(right, right_step))
        return left_ended == has_ended(right, right_step) && left->result == right->result &&
               replay_position(left, left_step) == replay_position(right, right_step);
    if (is_guess(left, left_step) != is_guess(right, right_step))
        return false;
    if (replay_reads(left, left_step))
        return replay_reads(right, right_step);
    return !left->trace == !right->trace &&
           replay_rule(left, left_step) == replay_rule(right, right_step);
}

ParseComparison comparison_create(Arena *arena, const Replay *left, const Replay *right)
{
    ParseComparison comparison = {{left, right}, .first_difference = SIZE_MAX};
    for (Beat beat = {0};;) {
        bool ended[] = {has_ended(left, beat.steps[0]), has_ended(right, beat.steps[1])};
        bool reads[] = {replay_reads(left, beat.steps[0]), replay_reads(right, beat.steps[1])};
        for (int side = 0; side < 2; side++)
            beat.moves[side] = !ended[side] && (!reads[side] || reads[!side] || ended[!side]);
        beat.differs = !act_alike(left, beat.steps[0], right, beat.steps[1]);
        if (beat.differs)
            comparison.first_difference = MIN(comparison.first_difference, comparison.beats.count);
        VEC_PUSH(arena, &comparison.beats, beat);
        if (ended[0] && ended[1])
            break;
        beat.steps[0] += beat.moves[0];
        beat.steps[1] += beat.moves[1];
    }
    comparison.first_difference = MIN(comparison.first_difference, comparison.beats.count);
    return comparison;
}

Printer comparison_printer(const Printer *printer, const ParseComparison *comparison, int side)
{
    Printer own = *printer;
    own.method = comparison->sides[side]->method;
    return own;
}

const char *say_beat_action(const Printer *printer, const ParseComparison *comparison, size_t beat,
                            int side)
{
    const Beat *now = &comparison->beats.items[beat];
    const Replay *replay = comparison->sides[side];
    Printer own = comparison_printer(printer, comparison, side);
    if (!now->moves[side] && !has_ended(replay, now->steps[side]))
        return say_as(printer, ROLE_FAINT, "wait");
    return say_replay_action(&own, replay, now->steps[side]);
}

/* "would shift +", "accepts" */
static const char *say_deed(const Printer *printer, const ParseComparison *comparison,
                            const Beat *beat, int side)
{
    static const char *const endings[] = {[RESULT_ACCEPTED] = "accepts",
                                          [RESULT_REJECTED] = "reports an error",
                                          [RESULT_CONFLICT] = "is stuck at a conflict"};
    const Replay *replay = comparison->sides[side];
    Printer own = comparison_printer(printer, comparison, side);
    if (has_ended(replay, beat->steps[side]))
        return endings[replay->result];
    return say(printer, "would %s", say_replay_action(&own, replay, beat->steps[side]));
}

static const char *say_ending(const Printer *printer, const ParseComparison *comparison,
                              const Beat *beat)
{
    static const char *const endings[] = {[RESULT_ACCEPTED] = "accept",
                                          [RESULT_REJECTED] = "report an error at the same token",
                                          [RESULT_CONFLICT] = "are stuck at a conflict"};
    const char *ending = endings[comparison->sides[0]->result];
    if (comparison->first_difference == comparison->beats.count)
        return say(printer, "%s on this input: both make the same %s and %s.",
                   say_as(printer, ROLE_GOOD, "No difference"),
                   text_count(printer->arena, beat->steps[0], "move"), ending);
    return say(printer, "In the end both %s: %s after %s, and %s after %s.", ending,
               method_phrase(comparison->sides[0]->method),
               text_count(printer->arena, beat->steps[0], "move"),
               method_phrase(comparison->sides[1]->method),
               text_number(printer->arena, beat->steps[1]));
}

const char *say_beat(const Printer *printer, const ParseComparison *comparison, size_t beat)
{
    const Beat *now = &comparison->beats.items[beat];
    const Replay *left = comparison->sides[0];
    const Replay *right = comparison->sides[1];
    if (!now->differs && beat + 1 == comparison->beats.count)
        return say_ending(printer, comparison, now);
    if (!now->differs && !left->trace != !right->trace)
        return "Both take the next token: top-down because it was predicted, bottom-up to see "
               "later which rule it belongs to.";
    if (!now->differs)
        return say(printer, "Both %s.", say_beat_action(printer, comparison, beat, 0));
    bool first = beat == comparison->first_difference;
    const char *remark =
        first && !left->trace != !right->trace
            ? " Top-down picks a rule before reading its right side; bottom-up, after."
            : "";
    return say(printer, "%s%s %s, while %s %s.%s",
               first ? say(printer, "%s: ", say_as(printer, ROLE_WARNING, "First difference")) : "",
               first ? method_phrase(left->method)
                     : text_capitalized(printer->arena, method_phrase(left->method)),
               say_deed(printer, comparison, now, 0), method_phrase(right->method),
               say_deed(printer, comparison, now, 1), remark);
}
