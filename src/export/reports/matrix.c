#include "pebblr/export/reports/matrix.h"

#include "pebblr/export/formats/json_parts.h"

enum { MOST_CONFLICTS_LISTED = 10, MAX_CELLS = 4000000 };

bool matrix_check_size(const Grammar *grammar, Method method, Diagnostics *diagnostics)
{
    size_t columns = (size_t)grammar->terminal_count;
    size_t rows = method == METHOD_LL1 ? (size_t)grammar->added_start - columns : columns;
    if (rows * columns <= MAX_CELLS)
        return true;
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the table is past the limit of %s for writing",
             text_count(diagnostics->arena, MAX_CELLS, "cell"));
    diagnose_hint(diagnostics, "view 4 of the visualizer scrolls through it%s",
                  method == METHOD_LL1 ? ", and --format json leaves out the blanks" : "");
    return false;
}

static json_t *relations_of(JsonWriter *stream, const Relations *relations, SymbolId left)
{
    static const char *const signs[RELATION_COUNT] = {"<", "=", ">"};
    json_t *row = json_object();
    for (SymbolId right = 0; right < relations->grammar->terminal_count; right++) {
        RelationSet set = relations_between(relations, left, right);
        if (set == 0)
            continue;
        json_t *cell = json_array();
        for (int relation = 0; relation < RELATION_COUNT; relation++)
            if (set >> relation & 1)
                json_write_append(stream, cell, json_string(signs[relation]));
        json_write_put(stream, row, grammar_name(relations->grammar, right), cell);
    }
    return row;
}

static json_t *sets_to_json(JsonWriter *stream, const Grammar *grammar, const BitSet *sets)
{
    json_t *object = json_object();
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
        if (grammar->symbols[symbol].useful)
            json_write_put(stream, object, grammar_name(grammar, symbol),
                           set_to_json(grammar, &sets[symbol]));
    return object;
}

void json_write_relations(JsonWriter *stream, const Relations *relations)
{
    const Grammar *grammar = relations->grammar;
    json_t *rows = json_object();
    for (SymbolId left = 0; left < grammar->terminal_count; left++) {
        json_t *row = relations_of(stream, relations, left);
        if (row && json_object_size(row) == 0)
            json_decref(row);
        else
            json_write_put(stream, rows, grammar_name(grammar, left), row);
    }
    json_write_field(stream, "relations", rows);
    json_write_field(stream, "leading",
                     sets_to_json(stream, grammar, relations->sides[SIDE_LEADING]));
    json_write_field(stream, "trailing",
                     sets_to_json(stream, grammar, relations->sides[SIDE_TRAILING]));
    json_write_field(stream, "conflicts",
                     json_integer((json_int_t)relations_conflict_count(relations)));
}

static json_t *predictions_of(JsonWriter *stream, const PredictTable *table, SymbolId lhs)
{
    json_t *row = json_object();
    RuleList rules = grammar_rules_of(table->grammar, lhs);
    for (size_t i = 0; i < rules.count; i++) {
        BITSET_EACH (terminal, &table->predict[rules.ids[i]]) {
            const char *name = grammar_name(table->grammar, terminal);
            if (!json_object_get(row, name))
                json_write_put(stream, row, name, json_array());
            json_write_append(stream, json_object_get(row, name), json_integer(rules.ids[i]));
        }
    }
    return row;
}

void json_write_predict(JsonWriter *stream, const PredictTable *table)
{
    const Grammar *grammar = table->grammar;
    json_t *rows = json_object();
    for (SymbolId lhs = grammar->terminal_count; lhs < grammar->added_start; lhs++)
        if (grammar->symbols[lhs].useful)
            json_write_put(stream, rows, grammar_name(grammar, lhs),
                           predictions_of(stream, table, lhs));
    json_write_field(stream, "predict", rows);
    json_write_field(stream, "conflicts", json_integer((json_int_t)table->conflict_count));
}

void report_workings(Report *report, const Printer *printer, const Workings *workings)
{
    static const char *const headers[2][3] = {{"nonterminal", "leading", "trailing"},
                                              {"number", "rule", "predict set"}};
    const Grammar *grammar = workings->grammar;
    Arena *arena = printer->arena;
    size_t last = workings_last_step(workings);
    Strings cells = {0};
    for (size_t i = 0; i < COUNT_OF(headers[0]); i++)
        VEC_PUSH(arena, &cells, headers[workings->table != NULL][i]);
    for (RuleId rule = 1; workings->table && rule < grammar->rule_count; rule++) {
        if (!grammar->rules[rule].useful)
            continue;
        VEC_PUSH(arena, &cells, say(printer, "%d", rule));
        VEC_PUSH(arena, &cells, say_rule(printer, rule));
        VEC_PUSH(arena, &cells, say_set_so_far(printer, workings, SET_PREDICT, rule, last));
    }
    SymbolList owners =
        matrix_symbols(arena, grammar, grammar->terminal_count, grammar->added_start);
    for (size_t i = 0; !workings->table && i < owners.count; i++) {
        VEC_PUSH(arena, &cells, say_symbol(printer, owners.ids[i]));
        VEC_PUSH(arena, &cells,
                 say_set_so_far(printer, workings, SET_LEADING, owners.ids[i], last));
        VEC_PUSH(arena, &cells,
                 say_set_so_far(printer, workings, SET_TRAILING, owners.ids[i], last));
    }
    report_cells(report, &cells, COUNT_OF(headers[0]));
}

typedef struct {
    const Printer *printer;
    const Matrix *matrix;
} Printed;

static void fill_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Printed *printed = context;
    const Matrix *matrix = printed->matrix;
    Printer printer = *printed->printer;
    printer.arena = arena;
    if (row > 0)
        cells[0] = say_symbol(&printer, matrix->rows.ids[row - 1]);
    for (size_t column = 0; column < matrix->columns.count; column++) {
        SymbolId terminal = matrix->columns.ids[column];
        cells[1 + column] =
            row == 0
                ? say_symbol(&printer, terminal)
                : matrix->method->say_cell(&printer, matrix,
                                           (MatrixCell){matrix->rows.ids[row - 1], terminal}, true);
    }
}

static void report_conflicts(Report *report, const Printer *printer, const Matrix *matrix)
{
    size_t wanted = MIN(matrix->conflict_count, (size_t)MOST_CONFLICTS_LISTED);
    size_t columns = matrix->columns.count;
    for (size_t index = 0, listed = 0; listed < wanted; index++) {
        MatrixCell cell = {matrix->rows.ids[index / columns], matrix->columns.ids[index % columns]};
        if (!matrix->method->is_conflict(matrix, cell))
            continue;
        listed++;
        Strings reasons = matrix->method->say_reasons(printer, matrix, cell);
        report_paragraph(report, matrix->method->say_meaning(printer, matrix, cell));
        report_lines(report, &reasons);
    }
    if (matrix->conflict_count > wanted)
        report_paragraph(report, say(printer, "View 4 of the visualizer explains the %s too.",
                                     text_count(printer->arena, matrix->conflict_count - wanted,
                                                "other conflict")));
}

void report_matrix(Report *report, const Printer *printer, const Matrix *matrix)
{
    report_heading(report,
                   say(printer, "The %s table: %s", matrix->table ? "LL(1)" : "operator-precedence",
                       say_matrix_conflicts(printer, matrix)));
    Printed printed = {printer, matrix};
    report_table(report, &(ReportTable){matrix->rows.count + 1, matrix->columns.count + 1, fill_row,
                                        &printed, "r", true});
    /* A spreadsheet wants one table. */
    if (report_format(report) == FORMAT_CSV)
        return;
    report_paragraph(report, matrix->method->legend);
    report_workings(report, printer,
                    matrix->table ? workings_of_predict(printer->arena, matrix->table)
                                  : matrix->workings);
    report_conflicts(report, printer, matrix);
}
