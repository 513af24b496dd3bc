#include "pebblr/export/reports/parse/parse.h"

#include "export/reports/parse/slides.h"
#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/recovery.h"
#include "pebblr/parse/lr/driver.h"

enum {
    MOST_RULINGS = 8,
    SHORT_RUN = 400,       /* steps */
    SYMBOLS_IF_SHORT = 40, /* on each side of the pebble; the bound keeps a trace linear */
    SYMBOLS_IF_LONG = 8,
    STEPS_AT_EACH_END = 30,
    MOST_EXPECTED = 24,
    RECOVERED_TOKENS = 60
};

typedef struct {
    Report *report;
    const Printer *printer;
    const Trace *trace;
    const Values *values;
    MoveDecider *decider; /* NULL for a method without an automaton */
    Narrator narrator;    /* has no `why` if nobody can tell */
    size_t most;
    size_t left_out; /* steps, after the first STEPS_AT_EACH_END */
    Reductions reductions;
} Writer;

ParsePart parse_part_named(const char *name, Format format)
{
    static const char *const names[] = {"", "trace", "derivation", "tree", "slides"};
    ParsePart part = PART_SUMMARY;
    while (name && part < NO_PART && !text_equal(name, names[part]))
        part++;
    if (part != PART_SUMMARY)
        return part;
    if (format == FORMAT_DOT || format == FORMAT_SVG)
        return PART_TREE;
    return format == FORMAT_BEAMER ? PART_SLIDES : format == FORMAT_CSV ? PART_TRACE : PART_SUMMARY;
}

static Printer printer_in(const Writer *writer, Arena *arena)
{
    Printer printer = *writer->printer;
    printer.arena = arena;
    return printer;
}

static const char *sum_at(const Printer *printer, const Writer *writer, size_t step)
{
    return moment_sum(printer, &(Moment){writer->trace, step, writer->values});
}

static bool has_columns(const Writer *writer)
{
    return method_info(writer->printer->method)->table != TABLE_TRANSITIONS;
}

static void fill_trace_header(const Writer *writer, const char **cells)
{
    *cells++ = "step";
    *cells++ = has_columns(writer) ? "stack" : "configuration";
    if (has_columns(writer))
        *cells++ = "input";
    *cells++ = "action";
    if (writer->values)
        *cells = "value";
}

static void fill_trace_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Writer *writer = context;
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
    if (has_columns(writer)) {
        *cells++ = say_stack_with_states(&printer, trace, step, writer->most, 0);
        *cells++ = say_rest(&printer, trace, step, writer->most);
    } else {
        const char *join = report_format(writer->report) == FORMAT_CSV ? "" : "⊢ ";
        if (step == 0)
            join = report_format(writer->report) == FORMAT_TEXT
                       ? say(&printer, "%*s", styled_width(join, printer.notation.ascii), "")
                       : "";
        *cells++ =
            say(&printer, "%s%s", join, say_configuration(&printer, trace, step, writer->most, 0));
    }
    *cells++ = say_next_action(&printer, trace, step);
    const char *sum = sum_at(&printer, writer, step);
    if (sum)
        *cells = sum;
}

static void write_trace(const Writer *writer)
{
    ReportTable table = {.fill = fill_trace_row, .context = writer};
    table.rows = 1 + writer->trace->steps.count - writer->left_out + (writer->left_out > 0);
    table.columns = 3 + (size_t)has_columns(writer) + (writer->values != NULL);
    table.alignment = has_columns(writer) ? "rlr" : "r";
    report_table(writer->report, &table);
}

static void fill_derivation_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Writer *writer = context;
    const Trace *trace = writer->trace;
    Printer printer = printer_in(writer, arena);
    if (row == 0) {
        cells[1] = "sentential form";
        cells[2] = "by rule";
        cells[3] = "handle";
    } else if (row == 1) {
        cells[1] = say_form(&printer, trace, trace_last_step(trace), writer->most, 0);
    } else {
        size_t step = writer->reductions.items[writer->reductions.count - (row - 1)];
        RuleId rule = trace_move(trace, step);
        cells[0] = "⇒";
        cells[1] =
            say_form(&printer, trace, step - 1, writer->most, handle_length(trace, step - 1));
        cells[2] = say_rule(&printer, rule);
        cells[3] = say_symbols(&printer, grammar_rhs(trace->grammar, rule));
    }
}

static void write_derivation(Writer *writer)
{
    writer->reductions = trace_reductions(writer->printer->arena, writer->trace);
    report_table(writer->report,
                 &(ReportTable){writer->reductions.count + 2, 4, fill_derivation_row, writer});
}

static void write_error(const Writer *writer, const Printer *printer, const ParseError *error)
{
    report_paragraph(writer->report,
                     say_error_and_cause(printer, writer->trace, error, MOST_EXPECTED));
    const char *place = say_error_place(printer, writer->trace, error->position, SYMBOLS_IF_LONG);
    int column = styled_column_of(place, ROLE_BAD, printer->notation.ascii);
    Strings lines = {0};
    VEC_PUSH(printer->arena, &lines, say(printer, "  %s", place));
    VEC_PUSH(printer->arena, &lines,
             say(printer, "  %*s%s", column, "", say_as(printer, ROLE_BAD, "^")));
    if (report_format(writer->report) == FORMAT_TEXT ||
        report_format(writer->report) == FORMAT_MARKDOWN)
        report_lines(writer->report, &lines);
}

static void write_errors(const Writer *writer)
{
    const Trace *trace = writer->trace;
    Printer printer = printer_in(writer, arena_child(writer->printer->arena));
    for (size_t i = 0; i < trace->errors.count && !report_failed(writer->report); i++) {
        write_error(writer, &printer, &trace->errors.items[i]);
        arena_reset(printer.arena);
    }
    if (trace->recovery != RECOVER_NONE && trace->errors.count > 0) {
        report_paragraph(writer->report, say(&printer, "%s: %s.", recovery_title(trace->recovery),
                                             say_recovery_outcome(&printer, trace)));
        if (trace->ending == ENDING_ERROR)
            report_paragraph(writer->report, say_recovery_failure(&printer, trace));
        report_paragraph(
            writer->report,
            say(&printer, "Read as: %s", say_recovered_input(&printer, trace, RECOVERED_TOKENS)));
    }
    arena_destroy(printer.arena);
}

static void write_rulings(const Writer *writer)
{
    const Printer *printer = writer->printer;
    Rulings rulings = writer->decider ? decider_rulings(writer->decider) : (Rulings){0};
    size_t told = rulings.count > MOST_RULINGS + 1 ? MOST_RULINGS : rulings.count;
    for (size_t i = 0; i < told; i++)
        report_paragraph(writer->report, say_ruling(printer, writer->trace, rulings.items[i]));
    if (told < rulings.count)
        report_paragraph(
            writer->report,
            say(printer,
                "It decided between %s of a rule and a token too; --format json lists them.",
                text_count(printer->arena, rulings.count - told, "more pair")));
}

static void write_result(const Writer *writer)
{
    const Printer *printer = writer->printer;
    const Trace *trace = writer->trace;
    size_t choices = trace_choice_count(trace);
    if (choices > 0)
        report_paragraph(
            writer->report,
            say(printer, "The parser met %s%s", text_count(printer->arena, choices, "conflict"),
                trace->scripted > 0 ? "; the trace marks the moves that were chosen."
                                    : " and chose as Yacc does: shift, or else the earlier rule."));
    write_rulings(writer);
    if (trace->automaton || !writer->narrator.why)
        write_errors(writer);
    if (writer->narrator.why && (trace->ending != ENDING_ERROR || !trace->automaton))
        report_paragraph(writer->report, writer->narrator.why(writer->narrator.context, printer,
                                                              trace_last_step(trace)));
    if (trace->root != NO_NODE && values_of(writer->values, trace->root).kind != VALUE_NONE)
        report_paragraph(
            writer->report,
            say(printer, "Value: %s",
                styled(printer->arena, ROLE_VALUE,
                       text_visible(
                           printer->arena,
                           value_string(printer->arena, values_of(writer->values, trace->root))))));
}

static TreeDrawing last_forest(const Writer *writer)
{
    Moment moment = {writer->trace, trace_last_step(writer->trace), writer->values, false};
    TreeDrawing drawing = forest_drawing(writer->printer, &moment, SIZE_MAX);
    drawing.hanging = drawing.roots.count == 1;
    if (writer->trace->ending == ENDING_ACCEPT)
        drawing = finished_tree(writer->printer, &drawing);
    return drawing;
}

static void write_summary(Writer *writer)
{
    const Printer *printer = writer->printer;
    if (writer->trace->steps.count > SHORT_RUN)
        writer->left_out = writer->trace->steps.count - 2 * STEPS_AT_EACH_END;
    write_trace(writer);
    if (writer->left_out > 0)
        report_paragraph(writer->report,
                         say(printer, "%s are left out; --show trace prints them all.",
                             text_count(printer->arena, writer->left_out, "step")));
    TreeDrawing drawing = last_forest(writer);
    if (writer->trace->ending == ENDING_ACCEPT && writer->left_out == 0)
        report_small_tree(writer->report, printer, &drawing);
    write_result(writer);
}

static Slide make_slide(const void *context, const Printer *printer, size_t step)
{
    const Writer *writer = context;
    const Trace *trace = writer->trace;
    Moment moment = {trace, step, writer->values, false};
    Slide slide = {say_next_action(printer, trace, step),
                   say_configuration(printer, trace, step, SYMBOLS_IF_LONG, moment_handle(&moment)),
                   .tree = forest_drawing(printer, &moment, SYMBOLS_IF_SHORT)};
    slide.tree.tail =
        say(printer, "%s %s", say_pebble(printer),
            say_as(printer, ROLE_FAINT, "%s", say_rest(printer, trace, step, SYMBOLS_IF_LONG)));
    if (trace->automaton)
        slide.detail = say(printer, "stack: %s",
                           say_stack_with_states(printer, trace, step, SYMBOLS_IF_LONG, 0));
    if (writer->narrator.why)
        slide.why = writer->narrator.why(writer->narrator.context, printer, step);
    return slide;
}

static const char *own_why(const void *context, const Printer *printer, size_t step)
{
    const Writer *writer = context;
    return say_why(printer, writer->decider, step, sum_at(printer, writer, step));
}

void report_trace(Report *report, const Printer *printer, const Trace *trace, const Values *values,
                  ParsePart part, const Narrator *narrator)
{
    Writer writer = {report, printer, trace, values};
    writer.most = trace->steps.count <= SHORT_RUN ? SYMBOLS_IF_SHORT : SYMBOLS_IF_LONG;
    writer.decider = trace->automaton ? decider_create(printer->arena, trace) : NULL;
    if (narrator || trace->automaton)
        writer.narrator = narrator ? *narrator : (Narrator){own_why, &writer};

    if (part == PART_SUMMARY) {
        write_summary(&writer);
    } else if (part == PART_SLIDES) {
        report_slides(report, printer, &(Deck){trace->steps.count, make_slide, &writer});
    } else if (part == PART_TREE) {
        TreeDrawing drawing = last_forest(&writer);
        report_tree(report, printer, &drawing);
    } else if (part == PART_TRACE) {
        write_trace(&writer);
    } else {
        write_derivation(&writer);
    }
    if (part != PART_SUMMARY && part != PART_SLIDES && trace->result != RESULT_ACCEPTED)
        write_result(&writer);
}

void report_recoveries(Report *report, const Printer *printer, const Automaton *automaton,
                       const Input *input)
{
    static const char *const header[] = {"recovery", "outcome", "read as"};
    Strings cells = {0};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        VEC_PUSH(printer->arena, &cells, header[i]);
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++) {
        Arena *scratch = arena_child(printer->arena);
        const Trace *trace =
            lr_parse(scratch, automaton, input, &(ParseOptions){.recovery = recovery});
        VEC_PUSH(printer->arena, &cells, recovery_name(recovery));
        VEC_PUSH(printer->arena, &cells, say_recovery_outcome(printer, trace));
        VEC_PUSH(printer->arena, &cells, say_recovered_input(printer, trace, RECOVERED_TOKENS));
        arena_destroy(scratch);
    }
    report_cells(report, &cells, COUNT_OF(header));
    report_paragraph(report, RECOVERY_LEGEND);
}
