#include "pebblr/export/reports/parse/parse.h"

#include "pebblr/explain/parse/steps.h"

#include <string.h>

enum {
    SHORT_TRACE = 400,     /* steps */
    SYMBOLS_IF_SHORT = 40, /* on each side of the pebble; the bound keeps a trace linear */
    SYMBOLS_IF_LONG = 8,
    STEPS_AT_EACH_END = 30
};

typedef struct {
    Report *report;
    const Printer *printer;
    const Trace *trace;
    const ParserWords *words;
    size_t most;
    size_t left_out; /* steps, after the first STEPS_AT_EACH_END */
    Derivation derivation;
} TraceWriter;

ParsePart parse_part_named(const char *name, Format format)
{
    static const char *const names[] = {"", "trace", "derivation", "tree", "outline", "slides"};
    ParsePart part = PART_SUMMARY;
    while (name && part < NO_PART && !text_equal(name, names[part]))
        part++;
    if (part != PART_SUMMARY)
        return part;
    const FormatInfo *info = format_info(format);
    if (info->pictures_only)
        return PART_TREE;
    return info->slides ? PART_SLIDES : info->tables_only ? PART_TRACE : PART_SUMMARY;
}

static Printer printer_in(const TraceWriter *writer, Arena *arena)
{
    Printer printer = *writer->printer;
    printer.arena = arena;
    return printer;
}

/* A top-down parser has no values until its tree is whole. */
static bool has_values(const Trace *trace)
{
    return trace->values && !trace_is_top_down(trace);
}

/* Returns the number of columns. */
static size_t fill_trace_header(const TraceWriter *writer, const char **cells)
{
    bool has_columns = trace_has_columns(writer->trace);
    size_t count = 0;
    cells[count++] = "step";
    cells[count++] = has_columns ? "stack" : "configuration";
    if (writer->words->between)
        cells[count++] = writer->words->between_heading;
    if (has_columns)
        cells[count++] = "input";
    cells[count++] = "action";
    if (has_values(writer->trace))
        cells[count++] = "value";
    return count;
}

/* "⊢ E + • id #" */
static const char *say_joined(const TraceWriter *writer, const Printer *printer, size_t step)
{
    const FormatInfo *format = report_format_info(writer->report);
    const char *join = format->tables_only ? "" : "⊢ ";
    if (step == 0)
        join = format->terminal
                   ? say(printer, "%*s", styled_width(join, printer->notation.ascii), "")
                   : "";
    return say(printer, "%s%s", join,
               say_configuration(printer, writer->trace, step, writer->most, 0));
}

static void fill_trace_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const TraceWriter *writer = context;
    const Trace *trace = writer->trace;
    Printer printer = printer_in(writer, arena);
    if (row == 0) {
        fill_trace_header(writer, cells);
        return;
    }
    size_t step = row - 1;
    if (writer->left_out > 0 && step == STEPS_AT_EACH_END) {
        cells[0] = "⋮";
        return;
    }
    if (writer->left_out > 0 && step > STEPS_AT_EACH_END)
        step += writer->left_out - 1;
    *cells++ = say(&printer, "%zu", step);
    if (trace_has_columns(trace)) {
        *cells++ = say_step_stack(&printer, trace, step, writer->most);
        if (writer->words->between)
            *cells++ = writer->words->between(&printer, trace, step);
        *cells++ = say_rest(&printer, trace, step, writer->most);
    } else {
        *cells++ = say_joined(writer, &printer, step);
    }
    *cells++ = say_next_action(&printer, trace, step);
    const char *sum = say_step_sum(&printer, trace, step);
    if (sum)
        *cells = sum;
}

static void write_trace(const TraceWriter *writer)
{
    enum { MOST_COLUMNS = 6 };
    const char *header[MOST_COLUMNS];
    const Trace *trace = writer->trace;
    ReportTable table = {.fill = fill_trace_row, .context = writer};
    table.rows = 1 + trace->steps.count - writer->left_out + (writer->left_out > 0);
    table.columns = fill_trace_header(writer, header);
    table.alignment = !trace_has_columns(trace)  ? "r"
                      : trace_is_top_down(trace) ? "rrr"
                      : writer->words->between   ? "rlrr"
                                                 : "rlr";
    report_table(writer->report, &table);
}

/* A rightmost derivation is the reductions read backwards, each with the form that it reduced. */
static void fill_derivation_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const TraceWriter *writer = context;
    const Trace *trace = writer->trace;
    Printer printer = printer_in(writer, arena);
    bool top_down = trace_is_top_down(trace);
    if (row == 0) {
        cells[1] = "sentential form";
        cells[2] = "by rule";
        if (!top_down)
            cells[3] = "handle";
        return;
    }
    size_t step = top_down ? 0 : trace_last_step(trace);
    if (row > 1) {
        size_t index = top_down ? row - 2 : writer->derivation.steps.count - (row - 1);
        size_t applied = writer->derivation.steps.items[index];
        RuleId rule = trace_move(trace, applied);
        step = top_down ? applied : applied - 1;
        cells[0] = "⇒";
        cells[2] = say_rule(&printer, rule);
        if (!top_down)
            cells[3] = say_symbols(&printer, grammar_rhs(trace->grammar, rule));
    }
    cells[1] = writer->words->form(&printer, trace, step, writer->most, handle_length(trace, step));
}

static void write_derivation(TraceWriter *writer)
{
    writer->derivation = derivation_create(writer->printer->arena, writer->trace);
    report_table(writer->report, &(ReportTable){.rows = writer->derivation.steps.count + 2,
                                                .columns = trace_is_top_down(writer->trace) ? 3 : 4,
                                                .fill = fill_derivation_row,
                                                .context = writer});
}

/* With long names the table would be several terminals wide, so it is fitted as the Trace pane is.
 * False if it need not be, or has columns that the pane lacks. */
static bool write_narrow_trace(const TraceWriter *writer)
{
    enum { NARROWEST = 60, GAPS = 6 };
    const Printer *printer = writer->printer;
    const Trace *trace = writer->trace;
    if (!report_format_info(writer->report)->terminal || has_values(trace) ||
        writer->words->between)
        return false;
    TraceWidths widths = trace_widths(printer, trace, NULL);
    int digits = (int)strlen(say(printer, "%zu", trace_last_step(trace)));
    int width = MAX(report_width(writer->report), MAX(NARROWEST, 2 * widths.symbol)) - digits;
    int field = trace_has_columns(trace) ? widths.stack + widths.rest : widths.configuration;
    if (!widths.long_names || field + widths.action + GAPS <= width)
        return false;
    const char *heading = NULL;
    PaneList list = trace_list(printer, trace, widths, width, &heading);
    Strings rows = {0};
    if (heading)
        VEC_PUSH(printer->arena, &rows, say(printer, "%*s%s", digits, "", heading));
    for (size_t step = 0; step < list.count; step++) {
        if (step == STEPS_AT_EACH_END && writer->left_out > 0) {
            VEC_PUSH(printer->arena, &rows, say(printer, "%*s⋮", digits - 1, ""));
            step += writer->left_out;
        }
        Strings own = text_lines(printer->arena, list.line(list.context, step));
        for (size_t i = 0; i < own.count; i++)
            VEC_PUSH(
                printer->arena, &rows,
                say(printer, "%*s%s", digits, i ? "" : say(printer, "%zu", step), own.items[i]));
    }
    report_lines(writer->report, &rows);
    return true;
}

static void write_summary(TraceWriter *writer)
{
    const Printer *printer = writer->printer;
    const Trace *trace = writer->trace;
    if (trace->steps.count > SHORT_TRACE)
        writer->left_out = trace->steps.count - 2 * STEPS_AT_EACH_END;
    if (!write_narrow_trace(writer))
        write_trace(writer);
    if (writer->left_out > 0)
        report_paragraph(writer->report,
                         say(printer, "%s are left out; --show trace prints them all.",
                             text_count(printer->arena, writer->left_out, "step")));
    if (trace->root != NO_NODE) {
        TreeDrawing drawing = final_drawing(printer, trace);
        report_fitting_tree(writer->report, printer, &drawing);
    }
}

void report_trace(Report *report, const Printer *printer, const Trace *trace, ParsePart part)
{
    TraceWriter writer = {
        .report = report, .printer = printer, .trace = trace, .words = trace_words(trace)};
    writer.most = trace->steps.count <= SHORT_TRACE ? SYMBOLS_IF_SHORT : SYMBOLS_IF_LONG;
    if (part == PART_SUMMARY) {
        write_summary(&writer);
    } else if (part == PART_SLIDES) {
        report_slides(report, printer, trace);
    } else if (part == PART_TREE || part == PART_OUTLINE) {
        TreeDrawing drawing = final_drawing(printer, trace);
        (part == PART_TREE ? report_tree : report_outline)(report, printer, &drawing);
    } else if (part == PART_TRACE) {
        write_trace(&writer);
    } else {
        write_derivation(&writer);
    }
    bool went_well = trace->result == RESULT_ACCEPTED && !trace_tree_is_wrong(trace);
    if (part == PART_SLIDES || (part != PART_SUMMARY && went_well))
        return;
    if (trace->automaton)
        report_lr_result(report, printer, trace);
    else
        report_paragraph(report, say_step_why(printer, trace, trace_last_step(trace)));
}
