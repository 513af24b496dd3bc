#include "pebblr/export/parse.h"

#include "pebblr/explain/moves.h"
#include "pebblr/explain/recovery.h"
#include "pebblr/export/slides.h"
#include "pebblr/parser/lr.h"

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
    const Voice *voice;
    const Run *run;
    const Values *values;
    Machine *machine;  /* NULL for a method without an automaton */
    Narrator narrator; /* has no `why` if nobody can tell */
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

static Voice voice_in(const Writer *writer, Arena *arena)
{
    Voice voice = *writer->voice;
    voice.arena = arena;
    return voice;
}

static const char *sum_at(const Voice *voice, const Writer *writer, size_t step)
{
    return moment_sum(voice, &(Moment){writer->run, step, writer->values});
}

static bool has_columns(const Writer *writer)
{
    return writer->voice->method != METHOD_PEBBLE;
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
    const Run *run = writer->run;
    Voice voice = voice_in(writer, arena);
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
    *cells++ = say(&voice, "%zu", step);
    if (has_columns(writer)) {
        *cells++ = say_stack_with_states(&voice, run, step, writer->most, 0);
        *cells++ = say_rest(&voice, run, step, writer->most);
    } else {
        const char *join = report_format(writer->report) == FORMAT_CSV ? "" : "⊢ ";
        if (step == 0)
            join = report_format(writer->report) == FORMAT_TEXT
                       ? say(&voice, "%*s", styled_width(join, voice.notation.ascii), "")
                       : "";
        *cells++ = say(&voice, "%s%s", join, say_configuration(&voice, run, step, writer->most, 0));
    }
    *cells++ = say_next_action(&voice, run, step);
    const char *sum = sum_at(&voice, writer, step);
    if (sum)
        *cells = sum;
}

static void write_trace(const Writer *writer)
{
    ReportTable table = {.fill = fill_trace_row, .context = writer};
    table.rows = 1 + writer->run->steps.count - writer->left_out + (writer->left_out > 0);
    table.columns = 3 + (size_t)has_columns(writer) + (writer->values != NULL);
    table.alignment = has_columns(writer) ? "rlr" : "r";
    report_table(writer->report, &table);
}

static void fill_derivation_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Writer *writer = context;
    const Run *run = writer->run;
    Voice voice = voice_in(writer, arena);
    if (row == 0) {
        cells[1] = "sentential form";
        cells[2] = "by rule";
        cells[3] = "handle";
    } else if (row == 1) {
        cells[1] = say_form(&voice, run, run_last_step(run), writer->most, 0);
    } else {
        size_t step = writer->reductions.items[writer->reductions.count - (row - 1)];
        RuleId rule = run_move(run, step);
        cells[0] = "⇒";
        cells[1] = say_form(&voice, run, step - 1, writer->most, handle_length(run, step - 1));
        cells[2] = say_rule(&voice, rule);
        cells[3] = say_symbols(&voice, grammar_rhs(run->grammar, rule));
    }
}

static void write_derivation(Writer *writer)
{
    writer->reductions = run_reductions(writer->voice->arena, writer->run);
    report_table(writer->report,
                 &(ReportTable){writer->reductions.count + 2, 4, fill_derivation_row, writer});
}

static void write_error(const Writer *writer, const Voice *voice, const ParseError *error)
{
    report_paragraph(writer->report, say_error_and_cause(voice, writer->run, error, MOST_EXPECTED));
    const char *place = say_error_place(voice, writer->run, error->position, SYMBOLS_IF_LONG);
    int column = styled_column_of(place, ROLE_BAD, voice->notation.ascii);
    Strings lines = {0};
    VEC_PUSH(voice->arena, &lines, say(voice, "  %s", place));
    VEC_PUSH(voice->arena, &lines, say(voice, "  %*s%s", column, "", say_as(voice, ROLE_BAD, "^")));
    if (report_format(writer->report) == FORMAT_TEXT ||
        report_format(writer->report) == FORMAT_MARKDOWN)
        report_lines(writer->report, &lines);
}

static void write_errors(const Writer *writer)
{
    const Run *run = writer->run;
    Voice voice = voice_in(writer, arena_child(writer->voice->arena));
    for (size_t i = 0; i < run->errors.count && !report_failed(writer->report); i++) {
        write_error(writer, &voice, &run->errors.items[i]);
        arena_reset(voice.arena);
    }
    if (run->recovery != RECOVER_NONE && run->errors.count > 0) {
        report_paragraph(writer->report, say(&voice, "%s: %s.", recovery_title(run->recovery),
                                             say_recovery_outcome(&voice, run)));
        if (run->ending == ENDING_ERROR)
            report_paragraph(writer->report, say_recovery_failure(&voice, run));
        report_paragraph(writer->report, say(&voice, "Read as: %s",
                                             say_recovered_input(&voice, run, RECOVERED_TOKENS)));
    }
    arena_destroy(voice.arena);
}

static void write_rulings(const Writer *writer)
{
    const Voice *voice = writer->voice;
    Rulings rulings = writer->machine ? machine_rulings(writer->machine) : (Rulings){0};
    size_t told = rulings.count > MOST_RULINGS + 1 ? MOST_RULINGS : rulings.count;
    for (size_t i = 0; i < told; i++)
        report_paragraph(writer->report, say_ruling(voice, writer->run, rulings.items[i]));
    if (told < rulings.count)
        report_paragraph(
            writer->report,
            say(voice, "It decided between %s of a rule and a token too; --format json lists them.",
                text_count(voice->arena, rulings.count - told, "more pair")));
}

static void write_result(const Writer *writer)
{
    const Voice *voice = writer->voice;
    const Run *run = writer->run;
    size_t choices = run_choice_count(run);
    if (choices > 0)
        report_paragraph(
            writer->report,
            say(voice, "The parser met %s%s", text_count(voice->arena, choices, "conflict"),
                run->scripted > 0 ? "; the trace marks the moves that were chosen."
                                  : " and chose as Yacc does: shift, or else the earlier rule."));
    write_rulings(writer);
    if (run->automaton || !writer->narrator.why)
        write_errors(writer);
    if (writer->narrator.why && (run->ending != ENDING_ERROR || !run->automaton))
        report_paragraph(writer->report,
                         writer->narrator.why(writer->narrator.context, voice, run_last_step(run)));
    if (run->root != NO_NODE && values_of(writer->values, run->root).kind != VALUE_NONE)
        report_paragraph(
            writer->report,
            say(voice, "Value: %s",
                styled(voice->arena, ROLE_VALUE,
                       text_visible(
                           voice->arena,
                           value_string(voice->arena, values_of(writer->values, run->root))))));
}

static TreeDrawing last_forest(const Writer *writer)
{
    Moment moment = {writer->run, run_last_step(writer->run), writer->values, false};
    TreeDrawing drawing = forest_drawing(writer->voice, &moment, SIZE_MAX);
    drawing.hanging = drawing.roots.count == 1;
    if (writer->run->ending == ENDING_ACCEPT)
        drawing = finished_tree(writer->voice, &drawing);
    return drawing;
}

static void write_summary(Writer *writer)
{
    const Voice *voice = writer->voice;
    if (writer->run->steps.count > SHORT_RUN)
        writer->left_out = writer->run->steps.count - 2 * STEPS_AT_EACH_END;
    write_trace(writer);
    if (writer->left_out > 0)
        report_paragraph(writer->report,
                         say(voice, "%s are left out; --show trace prints them all.",
                             text_count(voice->arena, writer->left_out, "step")));
    TreeDrawing drawing = last_forest(writer);
    if (writer->run->ending == ENDING_ACCEPT && writer->left_out == 0)
        report_small_tree(writer->report, voice, &drawing);
    write_result(writer);
}

static Slide make_slide(const void *context, const Voice *voice, size_t step)
{
    const Writer *writer = context;
    const Run *run = writer->run;
    Moment moment = {run, step, writer->values, false};
    Slide slide = {say_next_action(voice, run, step),
                   say_configuration(voice, run, step, SYMBOLS_IF_LONG, moment_handle(&moment)),
                   .tree = forest_drawing(voice, &moment, SYMBOLS_IF_SHORT)};
    slide.tree.tail =
        say(voice, "%s %s", say_pebble(voice),
            say_as(voice, ROLE_FAINT, "%s", say_rest(voice, run, step, SYMBOLS_IF_LONG)));
    if (run->automaton)
        slide.detail =
            say(voice, "stack: %s", say_stack_with_states(voice, run, step, SYMBOLS_IF_LONG, 0));
    if (writer->narrator.why)
        slide.why = writer->narrator.why(writer->narrator.context, voice, step);
    return slide;
}

static const char *own_why(const void *context, const Voice *voice, size_t step)
{
    const Writer *writer = context;
    return say_why(voice, writer->machine, step, sum_at(voice, writer, step));
}

void report_run(Report *report, const Voice *voice, const Run *run, const Values *values,
                ParsePart part, const Narrator *narrator)
{
    Writer writer = {report, voice, run, values};
    writer.most = run->steps.count <= SHORT_RUN ? SYMBOLS_IF_SHORT : SYMBOLS_IF_LONG;
    writer.machine = run->automaton ? machine_create(voice->arena, run) : NULL;
    if (narrator || run->automaton)
        writer.narrator = narrator ? *narrator : (Narrator){own_why, &writer};

    if (part == PART_SUMMARY) {
        write_summary(&writer);
    } else if (part == PART_SLIDES) {
        report_slides(report, voice, &(Deck){run->steps.count, make_slide, &writer});
    } else if (part == PART_TREE) {
        TreeDrawing drawing = last_forest(&writer);
        report_tree(report, voice, &drawing);
    } else if (part == PART_TRACE) {
        write_trace(&writer);
    } else {
        write_derivation(&writer);
    }
    if (part != PART_SUMMARY && part != PART_SLIDES && run->result != RESULT_ACCEPTED)
        write_result(&writer);
}

void report_recoveries(Report *report, const Voice *voice, const Automaton *automaton,
                       const Input *input)
{
    static const char *const header[] = {"recovery", "outcome", "read as"};
    Strings cells = {0};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        VEC_PUSH(voice->arena, &cells, header[i]);
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++) {
        Arena *scratch = arena_child(voice->arena);
        const Run *run = lr_parse(scratch, automaton, input, &(ParseOptions){.recovery = recovery});
        VEC_PUSH(voice->arena, &cells, recovery_name(recovery));
        VEC_PUSH(voice->arena, &cells, say_recovery_outcome(voice, run));
        VEC_PUSH(voice->arena, &cells, say_recovered_input(voice, run, RECOVERED_TOKENS));
        arena_destroy(scratch);
    }
    report_cells(report, &cells, COUNT_OF(header));
    report_paragraph(report, RECOVERY_LEGEND);
}
