#include "pebblr/export/reports/table.h"

#include "pebblr/export/reports/sets.h"

enum { MOST_CONFLICTS_LISTED = 10 };

bool parse_table_check_size(const ParseTable *table, Format format, Diagnostics *diagnostics)
{
    const TableOps *ops = table->ops;
    if (parse_table_cell_count(table) <= ops->most_cells ||
        (format == FORMAT_JSON && !ops->json_is_limited))
        return true;
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the table is past the limit of %s for writing",
             text_count(diagnostics->arena, ops->most_cells, "cell"));
    diagnose_hint(diagnostics, "view 4 of the visualizer scrolls through it%s",
                  ops->json_is_limited ? "" : ", and --format json leaves out the blanks");
    return false;
}

typedef struct {
    const Printer *printer;
    const ParseTable *table;
} PrintedTable;

static void fill_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const PrintedTable *printed = context;
    const ParseTable *table = printed->table;
    Printer printer = *printed->printer;
    printer.arena = arena;
    if (row > 0) {
        cells[0] = say_table_row(&printer, table, row - 1);
        table->ops->write_row(&printer, table, row - 1, cells + 1);
        return;
    }
    cells[0] = table->automaton ? table->ops->corner : "";
    for (size_t column = 0; column < table->columns; column++)
        cells[1 + column] = say_table_column(&printer, table, column);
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

static void report_conflict(Report *report, const Printer *printer, const ParseTable *table,
                            CellPlace place)
{
    Reasons reasons = table->ops->reasons(printer, table, place);
    Strings lines = {0};
    for (size_t i = 0; i < reasons.count; i++) {
        Reason reason = reasons.items[i];
        const char *gap = reason.is_detail ? "     " : *reason.label ? "  " : "";
        VEC_PUSH(printer->arena, &lines, say(printer, "%s%s%s", reason.label, gap, reason.text));
    }
    report_paragraph(report, table->ops->say_meaning(printer, table, place));
    report_lines(report, &lines);
}

static void report_conflicts(Report *report, const Printer *printer, const ParseTable *table)
{
    size_t listed = MIN(table->conflict_count, (size_t)MOST_CONFLICTS_LISTED);
    CellPlace place = parse_table_cell_at(table, parse_table_cell_count(table) - 1);
    for (size_t i = 0; i < listed && parse_table_seek(printer, table, NULL, 1, &place); i++)
        report_conflict(report, printer, table, place);
    if (table->conflict_count > listed)
        report_paragraph(report, say(printer, "View 4 of the visualizer explains the %s too.",
                                     text_count(printer->arena, table->conflict_count - listed,
                                                "other conflict")));
}

void report_parse_table(Report *report, const Printer *printer, const ParseTable *table)
{
    const TableOps *ops = table->ops;
    bool has_actions = table->lookaheads.count > 0;
    const char *title =
        ops->title ? ops->title : say(printer, "The %s table", method_title(table->method));
    report_heading(report, say(printer, "%s: %s", title, say_table_size(printer, table)));
    PrintedTable printed = {.printer = printer, .table = table};
    report_table(report,
                 &(ReportTable){.rows = table->rows + 1,
                                .columns = table->columns + 1,
                                .fill = fill_row,
                                .context = &printed,
                                .alignment = "r",
                                .grid = true,
                                .first_goto = has_actions ? 1 + table->terminal_columns : 0});
    if (has_actions)
        report_numbered_rules(report, printer);
    /* A table of states has its working and its conflicts in reports of their own. */
    if (table->automaton || report_format_info(report)->tables_only)
        return;
    report_paragraph(report, ops->legend);
    report_sets(report, printer, ops->set_steps(printer->arena, table->grammar));
    report_conflicts(report, printer, table);
}
