#include "pebblr/export/earley.h"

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

static void stream_without_tree(JsonStream *stream, const Chart *chart)
{
    ParseErrors errors = {0};
    size_t last = chart->set_count - 1;
    if (!chart->accepted)
        VEC_PUSH(stream->arena, &errors,
                 (ParseError){last, input_terminal(chart->input, chart->grammar, last),
                              chart_expected(stream->arena, chart, last)});
    stream_field(stream, "result",
                 json_string(result_name(chart->accepted ? RESULT_ACCEPTED : RESULT_REJECTED)));
    stream_tokens(stream, chart->grammar, chart->input);
    stream_field(stream, "moves", json_array());
    stream_errors(stream, chart->grammar, chart->input, &errors);
    stream_tree(stream, chart->grammar, chart->input, &(Tree){0}, NO_NODE, NULL);
}

void stream_earley(JsonStream *stream, const EarleyResult *result)
{
    const Chart *chart = result->chart;
    Arena *arena = stream->arena;
    const Run *run = forest_tree(arena, result->forest, result->first);
    if (run)
        stream_run(stream, run, values_compute(arena, chart->grammar, chart->input, &run->tree));
    else
        stream_without_tree(stream, chart);
    stream_field(stream, "trees", count_to_json(forest_count(result->forest)));

    stream_begin_list(stream, "derivations");
    Arena *scratch = arena_child(arena);
    for (uint64_t i = 0; i < result->count && !ferror(stream->out); i++) {
        run = forest_tree(scratch, result->forest, result->first + i);
        if (!run)
            break;
        stream_row(stream,
                   rules_to_json(tree_rightmost_derivation(scratch, &run->tree, run->root)));
        arena_reset(scratch);
    }
    arena_destroy(scratch);
    stream_end_list(stream);
}

/* Holds the rows of one set at a time. */
typedef struct {
    Arena *arena;
    size_t set;
    ChartRows rows;
} SetInHand;

typedef struct {
    const Voice *voice;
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
    Voice voice = *table->voice;
    voice.arena = arena;
    row -= table->rows_before[set];
    if (row == 0 || table->repeats_set) {
        cells[0] = say_as(&voice, ROLE_STATE, "%zu", set);
        cells[1] = set ? say_symbol(&voice, table->chart->input->tokens[set - 1].terminal) : "";
    }
    cells[2] = say_item(&voice, held->rows.items[row].item);
    cells[3] = say(&voice, "%d", held->rows.items[row].origin);
    cells[4] = earley_move_name(held->rows.items[row].move);
}

static void write_chart(Report *report, const Voice *voice, const Chart *chart, size_t most_rows)
{
    SetInHand held = {.arena = arena_child(voice->arena)};
    ChartTable table = {voice, chart, chart_rows_before(voice->arena, chart), &held,
                        report_format(report) == FORMAT_CSV};
    size_t rows = table.rows_before[chart->set_count];
    if (rows <= most_rows)
        report_table(report, &(ReportTable){rows + 1, 5, fill_chart_row, &table, "rllr"});
    else
        report_paragraph(report, say(voice, "The chart has %s in %s; --show chart lists them.",
                                     text_count(voice->arena, rows, "item"),
                                     text_count(voice->arena, chart->set_count, "set")));
    arena_destroy(held.arena);
}

TreeDrawing earley_tree_drawing(const Voice *voice, const Run *run, const Values *values)
{
    Moment moment = {run, run_last_step(run), values, false};
    TreeDrawing growing = forest_drawing(voice, &moment, 1);
    TreeDrawing drawing = finished_tree(voice, &growing);
    drawing.roots = (NodeList){&run->root, 1};
    return drawing;
}

static void write_tree(Report *report, const Voice *voice, const Run *run, ParsePart part)
{
    const Values *values = values_compute(voice->arena, run->grammar, run->input, &run->tree);
    if (part != PART_SUMMARY) {
        report_run(report, voice, run, values, part, NULL);
        return;
    }
    TreeDrawing drawing = earley_tree_drawing(voice, run, values);
    report_small_tree(report, voice, &drawing);
}

static void write_trees(Report *report, const Voice *voice, const EarleyResult *result,
                        ParsePart part)
{
    TreeCount count = forest_count(result->forest);
    uint64_t end = result->first + MIN(result->count, count.count - result->first);
    Voice brief = *voice;
    brief.arena = arena_child(voice->arena);
    for (uint64_t i = result->first; i < end && !report_failed(report); i++) {
        const Run *run = forest_tree(brief.arena, result->forest, i);
        if (count.count > 1 && part != PART_SLIDES)
            report_heading(report, say(&brief, "Tree %s", text_number(brief.arena, i + 1)));
        if (run)
            write_tree(report, &brief, run, part);
        else
            report_paragraph(report, TREE_TOO_LARGE);
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);
}

void report_earley(Report *report, const Voice *voice, const EarleyResult *result, ParsePart part)
{
    const Chart *chart = result->chart;
    if (part == PART_TRACE || part == PART_SUMMARY)
        write_chart(report, voice, chart, part == PART_TRACE ? SIZE_MAX : MOST_ROWS_IN_SUMMARY);
    if (part == PART_SUMMARY || !chart->accepted)
        report_paragraph(report, say_chart_outcome(voice, chart, result->forest));
    if (part != PART_TRACE && result->forest)
        write_trees(report, voice, result, part);
}
