/* The verdict on homework in words. It calls only that right which was checked. */
#include "pebblr/teach/grading/grade.h"

enum { MOST_RANGES = 10 };

const char *say_graded(const Printer *printer, const Grade *grade)
{
    if (!method_has_lr_table(grade->method))
        return say(printer, "%s's %s", method_phrase(grade->method),
                   grade->is_table ? "transitions" : "item sets");
    return say(printer, "the %s %s", method_title(grade->method),
               grade->is_table ? "table" : "item sets");
}

static const char *say_result(const Printer *printer, const Grade *grade)
{
    const char *states = text_count(printer->arena, grade->expected, "state");
    if (grade->wrong_states == 0)
        return say(printer, "You have %s, all %s.", say_graded(printer, grade), states);
    return say(printer, "Checked against %s of %s: you have %s, and %s %s.",
               say_graded(printer, grade), states, text_number(printer->arena, grade->given),
               text_count(printer->arena, grade->wrong_states, "state"),
               grade->wrong_states == 1 ? "differs" : "differ");
}

static const char *say_headline(const Printer *printer, const Assessment *assessment)
{
    if (!assessment->correct)
        return say_as(printer, ROLE_BAD, "✗ Not yet.");
    for (size_t i = 0; i < assessment->submission.unread.count; i++) {
        if (assessment->submission.unread.items[i].like_answer)
            return say_as(printer, ROLE_WARNING, "Only partly checked, and right so far.");
    }
    return say_as(printer, ROLE_GOOD, "✓ Right.");
}

static const char *say_unchecked(const Printer *printer, const Submission *submission)
{
    const UnreadLine *lines = submission->unread.items;
    size_t count = submission->unread.count;
    Strings ranges = {0};
    size_t first = 0;
    for (size_t last = 0; last < count && ranges.count < MOST_RANGES; last++) {
        if (last + 1 < count && lines[last + 1].line == lines[last].line + 1)
            continue;
        VEC_PUSH(printer->arena, &ranges,
                 first == last ? say(printer, "%d", lines[last].line)
                               : say(printer, "%d-%d", lines[first].line, lines[last].line));
        first = last + 1;
    }
    if (first < count)
        VEC_PUSH(printer->arena, &ranges, say(printer, "%zu more", count - first));
    return say_as(printer, ROLE_WARNING, "Not checked: %s %s, which %s into no item set or table.",
                  count == 1 ? "line" : "lines", text_list(printer->arena, &ranges, "and"),
                  count == 1 ? "fits" : "fit");
}

static const char *say_tally(const Printer *printer, const Assessment *assessment)
{
    size_t wrong = 0;
    for (size_t i = 0; i < assessment->parts.count; i++)
        wrong += assessment->parts.items[i]->wrong_states > 0;
    if (wrong == 0)
        return say(printer, "%zu parts were checked.", assessment->parts.count);
    return say(printer, "Of %zu parts, %zu %s wrong.", assessment->parts.count, wrong,
               wrong == 1 ? "is" : "are");
}

void assessment_explain(const Printer *printer, Assessment *assessment)
{
    Strings *verdict = &assessment->verdict;
    bool is_single = assessment->parts.count == 1;
    VEC_PUSH(
        printer->arena, verdict,
        say(printer, "%s %s", say_headline(printer, assessment),
            is_single ? say_result(printer, assessment->subject) : say_tally(printer, assessment)));
    if (assessment->submission.unread.count > 0) {
        assessment->unchecked = say_unchecked(printer, &assessment->submission);
        VEC_PUSH(printer->arena, verdict, assessment->unchecked);
    }
    for (size_t i = 0; i < assessment->parts.count; i++) {
        const Grade *grade = assessment->parts.items[i];
        if (!is_single)
            VEC_PUSH(printer->arena, verdict,
                     say(printer, "%s From line %d: %s",
                         grade->wrong_states ? say_as(printer, ROLE_BAD, "✗")
                                             : say_as(printer, ROLE_GOOD, "✓"),
                         grade->first_line, say_result(printer, grade)));
        for (size_t note = 0; note < grade->notes.count; note++)
            VEC_PUSH(printer->arena, verdict, grade->notes.items[note]);
    }
}
