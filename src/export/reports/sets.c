#include "pebblr/export/reports/sets.h"

enum { COLUMNS = 3 };

static void add_row(Arena *arena, Strings *cells, const char *a, const char *b, const char *c)
{
    VEC_PUSH(arena, cells, a);
    VEC_PUSH(arena, cells, b);
    VEC_PUSH(arena, cells, c);
}

static const char *say_final(const Printer *printer, const SetSteps *steps, SetKind kind,
                             int32_t owner)
{
    BitSet members = set_steps_members(printer->arena, steps, steps->list.count, kind, owner);
    return say_set(printer, &members);
}

void report_sets(Report *report, const Printer *printer, const SetSteps *steps)
{
    const Grammar *grammar = steps->grammar;
    Arena *arena = printer->arena;
    Strings cells = {0};
    if (steps->first_kind == SET_PREDICT) {
        add_row(arena, &cells, "number", "rule", "predict set");
        for (RuleId rule = 1; rule < grammar->rule_count; rule++)
            if (grammar->rules[rule].useful)
                add_row(arena, &cells, say(printer, "%d", rule), say_rule(printer, rule),
                        say_final(printer, steps, SET_PREDICT, rule));
    } else {
        add_row(arena, &cells, "nonterminal", "leading", "trailing");
        for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
            if (grammar->symbols[symbol].useful)
                add_row(arena, &cells, say_symbol(printer, symbol),
                        say_final(printer, steps, SET_LEADING, symbol),
                        say_final(printer, steps, SET_TRAILING, symbol));
    }
    report_cells(report, &cells, COLUMNS);
}
