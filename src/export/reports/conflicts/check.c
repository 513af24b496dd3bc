#include "pebblr/export/reports/conflicts/check.h"

#include "export/reports/conflicts/causes.h"
#include "pebblr/explain/conflicts/cause.h"

enum { MOST_CAUSES_LISTED = 12, MOST_CELLS = 8, MOST_TOKENS = 16 };

static void list_cause(Report *report, const Printer *printer, const ConflictSubject *subject,
                       const Cause *cause)
{
    Strings lines = {0};
    printer_add_wrapped(printer, &lines, 2, TEXT_WIDTH,
                        say(printer, "%s, %s: %s", say_cause_lines(printer, cause),
                            text_count(printer->arena, cause->cells.count, "cell"),
                            say_cause(printer, subject->automaton, cause)));
    printer_add_wrapped(printer, &lines, 6, TEXT_WIDTH,
                        say_cells(printer, subject->automaton, cause->cells, MOST_CELLS));
    const Counterexample *example = advisor_example(printer->arena, subject->advisor, cause);
    if (example)
        printer_add_wrapped(
            printer, &lines, 6, TEXT_WIDTH,
            say(printer, "as in %s", say_counterexample(printer, example, MOST_TOKENS)));
    Loss loss;
    if (advisor_find_loss(printer->arena, subject->advisor, cause, &loss) && loss.found)
        printer_add_wrapped(printer, &lines, 6, TEXT_WIDTH, say_default(printer, cause, &loss));
    report_lines(report, &lines);
}

static void list_causes(Report *report, const Printer *printer, const ConflictSubject *subject)
{
    const Causes *causes = &subject->causes;
    advisor_be_quick(subject->advisor);
    for (size_t i = 0; i < MIN(causes->count, MOST_CAUSES_LISTED) && !report_failed(report); i++)
        list_cause(report, printer, subject, &causes->items[i]);
    if (causes->count > MOST_CAUSES_LISTED)
        report_paragraph(report, say(printer, "… and %s.",
                                     text_count(printer->arena, causes->count - MOST_CAUSES_LISTED,
                                                "more cause")));
    report_paragraph(report,
                     say(printer, "pebblr conflicts --method %s shows the trees and the cures.",
                         method_name(automaton_method(subject->automaton))));
}

void report_check(Report *report, const Printer *printer, const ConflictSubject *subject)
{
    const Automaton *automaton = subject->automaton;
    Arena *arena = printer->arena;
    Method method = automaton_method(automaton);
    ConflictCount count = table_conflict_count(automaton);
    size_t states = automaton_state_count(automaton);
    if (report_format(report) == FORMAT_CSV) {
        const char *cells[] = {"method",
                               "states",
                               "shift/reduce",
                               "reduce/reduce",
                               method_title(method),
                               say(printer, "%zu", states),
                               say(printer, "%zu", count.shift_reduce),
                               say(printer, "%zu", count.reduce_reduce)};
        report_cells(report, &(Strings){cells, COUNT_OF(cells), COUNT_OF(cells)},
                     COUNT_OF(cells) / 2);
        return;
    }
    Strings kinds = {0};
    if (count.shift_reduce > 0)
        VEC_PUSH(arena, &kinds, text_count(arena, count.shift_reduce, "shift/reduce conflict"));
    if (count.reduce_reduce > 0)
        VEC_PUSH(arena, &kinds, text_count(arena, count.reduce_reduce, "reduce/reduce conflict"));
    report_paragraph(report,
                     say(printer, "%s: %s, %s.", method_title(method),
                         text_count(arena, states, "state"),
                         kinds.count ? styled(arena, ROLE_BAD, text_list(arena, &kinds, "and"))
                                     : styled(arena, ROLE_GOOD, "no conflicts")));
    if (subject->causes.count > 0)
        list_causes(report, printer, subject);
}

void json_write_check(JsonWriter *stream, const Automaton *automaton)
{
    ConflictCount count = table_conflict_count(automaton);
    json_write_field(stream, "states", json_integer((json_int_t)automaton_state_count(automaton)));
    json_write_field(stream, "shift_reduce", json_integer((json_int_t)count.shift_reduce));
    json_write_field(stream, "reduce_reduce", json_integer((json_int_t)count.reduce_reduce));
}
