#include "pebblr/export/reports/parse/earley.h"

#include "pebblr/parse/earley/trace.h"

enum {
    MOST_ROWS_IN_SUMMARY = 300,
};

ParsePart earley_part_named(const char *name, Format format)
{
    return name && text_equal(name, "chart") ? PART_TRACE : parse_part_named(name, format);
}

static json_t *count_to_json(TreeCount count)
{
    if (count.kind == TREES_COUNTED)
        return json_integer((json_int_t)count.count);
    return json_string(count.kind == TREES_MANY ? "many" : "infinite");
}

void json_write_earley(JsonWriter *stream, const EarleyResult *result)
{
    const Chart *chart = result->chart;
    Arena *arena = stream->arena;
    const Trace *trace = earley_trace(arena, result->forest, result->first);
    if (trace) {
        json_write_trace(stream, trace);
    } else if (chart->accepted) {
        json_write_without_trace(stream, chart->grammar, chart->input, NULL);
    } else {
        ParseError error = earley_error(arena, chart);
        json_write_without_trace(stream, chart->grammar, chart->input, &error);
    }
    json_write_field(stream, "trees", count_to_json(forest_count(result->forest)));

    json_write_begin_list(stream, "derivations");
    Arena *scratch = arena_child(arena);
    for (uint64_t i = 0; i < result->count && !ferror(stream->out); i++) {
        trace = forest_tree(scratch, result->forest, result->first + i);
        if (!trace)
            break;
        json_write_row(
            stream, rules_to_json(tree_rightmost_derivation(scratch, &trace->tree, trace->root)));
        arena_reset(scratch);
    }
    arena_destroy(scratch);
    json_write_end_list(stream);
}

/* Holds the rows of one set at a time. */
typedef struct {
    Arena *arena;
    size_t set;
    ChartRows rows;
} SetInHand;

typedef struct {
    const Printer *printer;
    const Chart *chart;
    const size_t *rows_before;
    SetInHand *held;
    bool repeats_set; /* a spreadsheet wants it in every row */
} ChartTable;

static void fill_chart_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    static const char *const HEADER[] = {"set", "after", "item", "origin", "by"};
    const ChartTable *table = context;
    if (row-- == 0) {
        for (size_t i = 0; i < COUNT_OF(HEADER); i++)
            cells[i] = HEADER[i];
        return;
    }
    SetInHand *held = table->held;
    size_t set = chart_set_of_row(table->chart, table->rows_before, row);
    if (set != held->set || held->rows.count == 0) {
        arena_reset(held->arena);
        *held = (SetInHand){held->arena, set, chart_rows(held->arena, table->chart, set)};
    }
    Printer printer = *table->printer;
    printer.arena = arena;
    row -= table->rows_before[set];
    if (row == 0 || table->repeats_set) {
        cells[0] = say_as(&printer, ROLE_STATE, "%zu", set);
        cells[1] = set ? say_symbol(&printer, table->chart->input->tokens[set - 1].terminal) : "";
    }
    cells[2] = say_item(&printer, held->rows.items[row].item);
    cells[3] = say(&printer, "%d", held->rows.items[row].origin);
    cells[4] = earley_move_name(held->rows.items[row].move);
}

static void write_chart(Report *report, const Printer *printer, const Chart *chart,
                        size_t most_rows)
{
    SetInHand held = {.arena = arena_child(printer->arena)};
    ChartTable table = {printer, chart, chart_rows_before(printer->arena, chart), &held,
                        report_format_info(report)->tables_only};
    size_t rows = table.rows_before[chart->set_count];
    if (rows <= most_rows)
        report_table(report, &(ReportTable){rows + 1, 5, fill_chart_row, &table, "rllr"});
    else
        report_paragraph(report, say(printer, "The chart has %s in %s; --show chart lists them.",
                                     text_count(printer->arena, rows, "item"),
                                     text_count(printer->arena, chart->set_count, "set")));
    arena_destroy(held.arena);
}

static void write_tree(Report *report, const Printer *printer, const Trace *trace, ParsePart part)
{
    if (part != PART_SUMMARY) {
        report_trace(report, printer, trace, part);
        return;
    }
    TreeDrawing drawing = final_drawing(printer, trace);
    report_fitting_tree(report, printer, &drawing);
}

static void write_trees(Report *report, const Printer *printer, const EarleyResult *result,
                        ParsePart part)
{
    TreeCount count = forest_count(result->forest);
    uint64_t end = result->first + MIN(result->count, count.count - result->first);
    Printer brief = *printer;
    brief.arena = arena_child(printer->arena);
    for (uint64_t i = result->first; i < end && !report_failed(report); i++) {
        const Trace *trace = earley_trace(brief.arena, result->forest, i);
        if (count.count > 1 && part != PART_SLIDES)
            report_heading(report, say(&brief, "Tree %s", text_number(brief.arena, i + 1)));
        if (trace)
            write_tree(report, &brief, trace, part);
        else
            report_paragraph(report, TREE_TOO_LARGE);
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);
}

void report_earley(Report *report, const Printer *printer, const EarleyResult *result,
                   ParsePart part)
{
    const Chart *chart = result->chart;
    if (part == PART_TRACE || part == PART_SUMMARY)
        write_chart(report, printer, chart, part == PART_TRACE ? SIZE_MAX : MOST_ROWS_IN_SUMMARY);
    if (part == PART_SUMMARY || !chart->accepted)
        report_paragraph(report, say_chart_outcome(printer, chart, result->forest));
    if (part != PART_TRACE && result->forest)
        write_trees(report, printer, result, part);
}
