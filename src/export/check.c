#include "pebblr/export/check.h"

#include "pebblr/explain/cause_words.h"
#include "pebblr/export/causes.h"

enum { MOST_CAUSES_LISTED = 12, MOST_CELLS = 8, MOST_TOKENS = 16 };

static void list_cause(Report *report, const Voice *voice, const ConflictSubject *subject,
                       const Cause *cause)
{
    Strings lines = {0};
    voice_add_wrapped(voice, &lines, 2, TEXT_WIDTH,
                      say(voice, "%s, %s: %s", say_cause_lines(voice, cause),
                          text_count(voice->arena, cause->cells.count, "cell"),
                          say_cause(voice, subject->automaton, cause)));
    voice_add_wrapped(voice, &lines, 6, TEXT_WIDTH,
                      say_cells(voice, subject->automaton, cause->cells, MOST_CELLS));
    const Witness *example = advisor_example(voice->arena, subject->advisor, cause);
    if (example)
        voice_add_wrapped(voice, &lines, 6, TEXT_WIDTH,
                          say(voice, "as in %s", say_witness(voice, example, MOST_TOKENS)));
    Loss loss;
    if (advisor_find_loss(voice->arena, subject->advisor, cause, &loss) && loss.found)
        voice_add_wrapped(voice, &lines, 6, TEXT_WIDTH, say_default(voice, cause, &loss));
    report_lines(report, &lines);
}

static void list_causes(Report *report, const Voice *voice, const ConflictSubject *subject)
{
    const Causes *causes = &subject->causes;
    advisor_be_quick(subject->advisor);
    for (size_t i = 0; i < MIN(causes->count, MOST_CAUSES_LISTED) && !report_failed(report); i++)
        list_cause(report, voice, subject, &causes->items[i]);
    if (causes->count > MOST_CAUSES_LISTED)
        report_paragraph(report, say(voice, "… and %s.",
                                     text_count(voice->arena, causes->count - MOST_CAUSES_LISTED,
                                                "more cause")));
    report_paragraph(report,
                     say(voice, "pebblr conflicts --method %s shows the trees and the cures.",
                         method_name(automaton_method(subject->automaton))));
}

void report_check(Report *report, const Voice *voice, const ConflictSubject *subject)
{
    const Automaton *automaton = subject->automaton;
    Arena *arena = voice->arena;
    Method method = automaton_method(automaton);
    ConflictCount count = table_conflict_count(automaton);
    size_t states = automaton_state_count(automaton);
    if (report_format(report) == FORMAT_CSV) {
        const char *cells[] = {"method",
                               "states",
                               "shift/reduce",
                               "reduce/reduce",
                               method_title(method),
                               say(voice, "%zu", states),
                               say(voice, "%zu", count.shift_reduce),
                               say(voice, "%zu", count.reduce_reduce)};
        report_cells(report, &(Strings){cells, COUNT_OF(cells), COUNT_OF(cells)},
                     COUNT_OF(cells) / 2);
        return;
    }
    Strings kinds = {0};
    if (count.shift_reduce > 0)
        VEC_PUSH(arena, &kinds, text_count(arena, count.shift_reduce, "shift/reduce conflict"));
    if (count.reduce_reduce > 0)
        VEC_PUSH(arena, &kinds, text_count(arena, count.reduce_reduce, "reduce/reduce conflict"));
    report_paragraph(
        report, say(voice, "%s: %s, %s.", method_title(method), text_count(arena, states, "state"),
                    kinds.count ? styled(arena, ROLE_BAD, text_list(arena, &kinds, "and"))
                                : styled(arena, ROLE_GOOD, "no conflicts")));
    if (subject->causes.count > 0)
        list_causes(report, voice, subject);
}

void stream_check(JsonStream *stream, const Automaton *automaton)
{
    ConflictCount count = table_conflict_count(automaton);
    stream_field(stream, "states", json_integer((json_int_t)automaton_state_count(automaton)));
    stream_field(stream, "shift_reduce", json_integer((json_int_t)count.shift_reduce));
    stream_field(stream, "reduce_reduce", json_integer((json_int_t)count.reduce_reduce));
}
