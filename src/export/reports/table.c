#include "pebblr/export/reports/table.h"

#include "pebblr/explain/lr/sheet.h"
#include "pebblr/export/formats/json_parts.h"

typedef struct {
    const Printer *printer;
    Sheet sheet;
    const size_t *column_of; /* by lookahead */
} Printed;

static const size_t *index_columns(Arena *arena, const Sheet *sheet)
{
    LookaheadId largest = 0;
    for (size_t column = 0; column < sheet->lookaheads.count; column++)
        largest = MAX(largest, sheet->lookaheads.ids[column]);
    size_t *column_of = NEW_ARRAY(arena, size_t, largest + 1);
    for (size_t column = 0; column < sheet->lookaheads.count; column++)
        column_of[sheet->lookaheads.ids[column]] = column;
    return column_of;
}

static void fill_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Printed *printed = context;
    const Sheet *sheet = &printed->sheet;
    Printer printer = *printed->printer;
    printer.arena = arena;
    if (row == 0) {
        cells[0] = "state";
        for (size_t column = 0; column < sheet->columns; column++)
            cells[1 + column] = say_sheet_heading(&printer, sheet, column);
        return;
    }
    StateId state = (StateId)row - 1;
    size_t first_transition = 0;
    cells[0] = say_state(&printer, state);
    if (method_has_lr_table(automaton_method(sheet->automaton))) {
        CellList actions = table_row(arena, sheet->automaton, state);
        for (size_t i = 0; i < actions.count; i++) {
            if (actions.items[i].count > 0)
                cells[1 + printed->column_of[actions.items[i].lookahead]] =
                    say_cell(&printer, &actions.items[i]);
        }
        first_transition = sheet->lookaheads.count;
    }
    for (size_t column = first_transition; column < sheet->columns; column++)
        cells[1 + column] = say_sheet_cell(&printer, sheet, state, column);
}

/* The numbers in r1, r2, … mean nothing without the rules. */
static void report_numbered_rules(Report *report, const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    int digits = styled_width(say(printer, "%d", grammar->rule_count - 1), true);
    Strings lines = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        if (grammar->rules[rule].useful)
            VEC_PUSH(printer->arena, &lines,
                     say(printer, "%*d  %s", digits, rule, say_rule(printer, rule)));
    }
    report_lines(report, &lines);
}

void report_lr_table(Report *report, const Printer *printer, const Automaton *automaton)
{
    Printed printed = {printer, sheet_create(printer->arena, automaton)};
    printed.column_of = index_columns(printer->arena, &printed.sheet);
    Method method = automaton_method(automaton);
    const char *title = method == METHOD_PEBBLE
                            ? "The prefix automaton"
                            : say(printer, "The %s table", method_title(method));
    report_heading(report, say(printer, "%s: %s", title, say_sheet_size(printer, &printed.sheet)));
    size_t first_goto = method_has_lr_table(method) ? 1 + printed.sheet.lookaheads.count : 0;
    report_table(report, &(ReportTable){printed.sheet.rows + 1, printed.sheet.columns + 1, fill_row,
                                        &printed, "r", true, first_goto});
    if (method != METHOD_PEBBLE)
        report_numbered_rules(report, printer);
}

static json_t *row_to_json(JsonWriter *stream, Arena *arena, const Automaton *automaton,
                           StateId state)
{
    const Grammar *grammar = automaton_grammar(automaton);
    json_t *actions = json_object();
    CellList cells = table_row(arena, automaton, state);
    for (size_t i = 0; i < cells.count; i++) {
        if (cells.items[i].count > 0)
            json_write_put(stream, actions,
                           lookahead_key(arena, automaton, cells.items[i].lookahead),
                           actions_to_json(stream, &cells.items[i]));
    }
    json_t *gotos = json_object();
    json_t *all = automaton_method(automaton) == METHOD_PEBBLE ? json_object() : NULL;
    TransitionList transitions = automaton_transitions(arena, automaton, state);
    for (size_t i = 0; i < transitions.count; i++) {
        Transition transition = transitions.items[i];
        const char *name = grammar_name(grammar, transition.symbol);
        if (grammar_is_nonterminal(grammar, transition.symbol))
            json_write_put(stream, gotos, name, json_integer(transition.target));
        if (automaton_method(automaton) == METHOD_PEBBLE)
            json_write_put(stream, all, name, json_integer(transition.target));
    }
    return json_pack("{so so so*}", "action", actions, "goto", gotos, "transitions", all);
}

void json_write_lr_table(JsonWriter *stream, const Automaton *automaton)
{
    Arena *scratch = arena_child(stream->arena);
    json_write_begin_list(stream, "rows");
    for (StateId state = 0;
         (size_t)state < automaton_state_count(automaton) && !ferror(stream->out); state++) {
        json_write_row(stream, row_to_json(stream, scratch, automaton, state));
        arena_reset(scratch);
    }
    json_write_end_list(stream);
    arena_destroy(scratch);
}
