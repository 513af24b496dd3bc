#include "export/reports/conflicts/causes.h"

#include "pebblr/explain/conflicts/cause.h"
#include "pebblr/export/formats/json_parts.h"

enum { CURE_INDENT = 5, MOST_CELLS = 60 };

static json_t *loss_to_json(const Grammar *grammar, const Loss *loss)
{
    return loss->found ? symbols_to_json(grammar, loss->sentence) : json_null();
}

static json_t *cure_to_json(JsonWriter *json, const Printer *printer, const Automaton *automaton,
                            const Cure *cure)
{
    static const char *const KINDS[] = {[CHANGE_NEW_LINE] = "before",
                                        [CHANGE_WHOLE_LINE] = "instead",
                                        [CHANGE_END_OF_RULE] = "within"};
    const Grammar *grammar = printer->grammar;
    json_t *flipped = json_array(), *changes = json_array();
    for (size_t i = 0; i < cure->flipped.count; i++) {
        const TableCell *cell = &cure->flipped.items[i];
        json_checked_append(json, flipped,
                            json_pack("{siss}", "state", cell->state, "lookahead",
                                      lookahead_key(printer->arena, automaton, cell->lookahead)));
    }
    for (size_t i = 0; i < cure->changes.count && !cure->renotated; i++) {
        const TextChange *change = &cure->changes.items[i];
        json_checked_append(json, changes,
                            json_pack("{sssssi}", "text", change->text, "place",
                                      KINDS[change->kind], "line", change->line));
    }
    return json_pack(
        "{sssososososIsoss}", "wins", cure->reducing_cells ? "reduce" : "shift", "changes", changes,
        "flipped", flipped, "lost", loss_to_json(grammar, &cure->lost), "still_lost",
        loss_to_json(grammar, &cure->still_lost), "cells_left", (json_int_t)cure->cells_left,
        "regrouped",
        cure->regrouped.count ? symbols_to_json(grammar, cure->regrouped) : json_null(), "text",
        cure->text);
}

json_t *advice_to_json(JsonWriter *json, const Printer *printer, const Causes *causes,
                       const Advice *advice)
{
    const Automaton *automaton = causes->automaton;
    const Cause *cause = advice->cause;
    json_t *places = json_array(), *rules = json_array(), *lines = json_array();
    for (size_t i = 0; i < cause->cells.count; i++)
        json_checked_append(json, places, json_integer((json_int_t)cause->places[i]));
    BitSet involved = cause_rules(printer->arena, automaton, cause);
    BITSET_EACH (rule, &involved) {
        json_checked_append(json, rules, json_integer(rule));
        json_checked_append(json, lines, json_integer(printer->grammar->rules[rule].place.line));
    }
    json_t *cures = json_array();
    for (size_t i = 0; i < advice->cures.count; i++)
        json_checked_append(json, cures,
                            cure_to_json(json, printer, automaton, &advice->cures.items[i]));
    return json_pack("{sosososososo}", "conflicts", places, "rules", rules, "lines", lines,
                     "reduced", rules_to_json(cause->reduced), "lost",
                     loss_to_json(printer->grammar, &advice->lost), "cures", cures);
}

void report_cause(Report *report, const Printer *printer, const Causes *causes, size_t index)
{
    const Cause *cause = &causes->items[index];
    report_heading(report, say(printer, "Cause %zu of %zu, at %s: %s", index + 1, causes->count,
                               say_cause_lines(printer, cause),
                               text_count(printer->arena, cause->cells.count, "cell")));
    Strings lines = {0};
    printer_add_wrapped(printer, &lines, 2, TEXT_WIDTH,
                        say_cause(printer, causes->automaton, cause));
    printer_add_wrapped(
        printer, &lines, 2, TEXT_WIDTH,
        say(printer, "in %s", say_cells(printer, causes->automaton, cause->cells, MOST_CELLS)));
    report_lines(report, &lines);
}

void report_advice(Report *report, const Printer *printer, const Causes *causes,
                   const Advice *advice)
{
    const char *warning = say_no_cure(printer, advice);
    report_paragraph(report, say_default(printer, advice->cause, &advice->lost));
    report_paragraph(report, warning ? warning : "These cures were tried on the table:");
    for (size_t i = 0; i < advice->cures.count; i++) {
        const Cure *cure = &advice->cures.items[i];
        Strings lines = {0};
        printer_add_wrapped(printer, &lines, 2, TEXT_WIDTH,
                            say(printer, "%zu. %s: %s", i + 1, say_cure_name(advice, cure),
                                say_cure_effect(printer, causes, cure)));
        Strings facts =
            say_cure_facts(printer, causes->automaton, cure, TEXT_WIDTH - CURE_INDENT, MOST_CELLS);
        for (size_t n = 0; n < facts.count; n++)
            printer_add_wrapped(printer, &lines, CURE_INDENT, TEXT_WIDTH, facts.items[n]);
        report_lines(report, &lines);
    }
}
