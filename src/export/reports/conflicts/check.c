#include "pebblr/export/reports/conflicts/check.h"

#include "export/reports/conflicts/causes.h"
#include "pebblr/explain/conflicts/cause.h"
#include "pebblr/explain/conflicts/conflict.h"

enum { MOST_CAUSES_LISTED = 12, MOST_CELLS = 8, MOST_TOKENS = 16 };

static void list_cause(Report *report, const Printer *printer, CureFinder *finder,
                       const Cause *cause)
{
    const Automaton *automaton = cure_finder_causes(finder)->automaton;
    Strings lines = {0};
    printer_add_wrapped(printer, &lines, 2, TEXT_WIDTH,
                        say(printer, "%s, %s: %s", say_cause_lines(printer, cause),
                            text_count(printer->arena, cause->cells.count, "cell"),
                            say_cause(printer, automaton, cause)));
    printer_add_wrapped(printer, &lines, 6, TEXT_WIDTH,
                        say_cells(printer, automaton, cause->cells, MOST_CELLS));
    const Counterexample *example = cure_finder_example(printer->arena, finder, cause);
    if (example)
        printer_add_wrapped(
            printer, &lines, 6, TEXT_WIDTH,
            say(printer, "as in %s", say_counterexample(printer, example, MOST_TOKENS)));
    Loss loss;
    if (cure_finder_loss(printer->arena, finder, cause, &loss) && loss.found)
        printer_add_wrapped(printer, &lines, 6, TEXT_WIDTH, say_default(printer, cause, &loss));
    report_lines(report, &lines);
}

void report_first_causes(Report *report, const Printer *printer, CureFinder *finder)
{
    const Causes *causes = cure_finder_causes(finder);
    cure_finder_be_quick(finder);
    for (size_t i = 0; i < MIN(causes->count, MOST_CAUSES_LISTED) && !report_failed(report); i++)
        list_cause(report, printer, finder, &causes->items[i]);
    if (causes->count > MOST_CAUSES_LISTED)
        report_paragraph(report, say(printer, "… and %s.",
                                     text_count(printer->arena, causes->count - MOST_CAUSES_LISTED,
                                                "more cause")));
    report_paragraph(report,
                     say(printer, "pebblr conflicts --method %s shows the trees and the cures.",
                         method_name(automaton_method(causes->automaton))));
}

void report_check(Report *report, const Printer *printer, const Automaton *automaton)
{
    Arena *arena = printer->arena;
    Method method = automaton_method(automaton);
    ConflictCount count = table_conflict_count(automaton);
    size_t states = automaton_state_count(automaton);
    if (report_format_info(report)->tables_only) {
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
}

void json_write_check_result(JsonWriter *json, const Automaton *automaton)
{
    ConflictCount count = table_conflict_count(automaton);
    json_write_field(json, "states", json_integer((json_int_t)automaton_state_count(automaton)));
    json_write_field(json, "shift_reduce", json_integer((json_int_t)count.shift_reduce));
    json_write_field(json, "reduce_reduce", json_integer((json_int_t)count.reduce_reduce));
}
