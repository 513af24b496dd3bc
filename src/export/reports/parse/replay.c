#include "pebblr/export/reports/parse/replay.h"

#include "export/reports/parse/slides.h"
#include "pebblr/draw/panes/replay.h"
#include "pebblr/explain/precedence/table.h"

enum {
    SHORT_RUN = 400,       /* steps */
    SYMBOLS_IF_SHORT = 40, /* of the stack and of the input; the bound keeps a trace linear */
    SYMBOLS_IF_LONG = 8,
    STEPS_AT_EACH_END = 30,
};

void json_write_replay(JsonWriter *stream, const Grammar *grammar, const Replay *replay)
{
    if (replay->trace) {
        json_write_trace(stream, replay->trace, replay->values);
        PrecedenceDecision last =
            precedence_decide(stream->arena, replay->precedence, replay->last_step);
        if (replay->result == RESULT_REJECTED)
            json_write_field(stream, "failure",
                             json_string(last.kind == DECISION_BLANK ? "blank-cell" : "no-rule"));
        json_write_field(stream, "misjudged", json_boolean(replay->misjudged));
        json_write_field(stream, "wrong_tree", json_boolean(replay_tree_is_wrong(replay)));
        json_write_begin_list(stream, "misfits");
        for (size_t i = 0; i < replay->misfits.nodes.count; i++)
            json_write_row(stream, json_integer(replay->misfits.nodes.ids[i]));
        json_write_end_list(stream);
        return;
    }
    json_write_field(stream, "result", json_string(result_name(replay->result)));
    json_write_tokens(stream, grammar, replay->input);
    RuleList rules = predictive_derivation(stream->arena, replay->predictive, replay->last_step);
    json_write_begin_list(stream, "derivation");
    for (size_t i = 0; i < rules.count; i++)
        json_write_row(stream, json_integer(rules.ids[i]));
    json_write_end_list(stream);
    json_write_errors(stream, grammar, replay->input, &replay->errors);
    json_write_tree(stream, grammar, replay->input, replay->tree, replay->root, replay->values);
}

typedef struct {
    Report *report;
    const Printer *printer;
    const Replay *replay;
    size_t most;
    size_t left_out; /* steps, after the first STEPS_AT_EACH_END */
    VEC(size_t) expansions;
} Writing;

static Printer printer_in(const Writing *writing, Arena *arena)
{
    Printer printer = *writing->printer;
    printer.arena = arena;
    return printer;
}

static void fill_trace_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Writing *writing = context;
    const Replay *replay = writing->replay;
    Printer printer = printer_in(writing, arena);
    size_t step = row - (row > 0);
    if (writing->left_out > 0 && step == STEPS_AT_EACH_END) {
        cells[0] = "⋮";
        return;
    }
    if (writing->left_out > 0 && step > STEPS_AT_EACH_END)
        step += writing->left_out - 1;
    *cells++ = row ? say(&printer, "%zu", step) : "step";
    *cells++ = row ? say_replay_stack(&printer, replay, step, writing->most) : "stack";
    if (replay->precedence)
        *cells++ =
            row ? say_relations(&printer, precedence_decide(arena, replay->precedence, step).cell)
                : "relation";
    *cells++ = row ? say_replay_rest(&printer, replay, step, writing->most) : "input";
    *cells++ = row ? say_replay_action(&printer, replay, step) : "action";
    const char *sum = values_sum(arena, replay->values, replay_reduced_node(replay, step));
    if (replay->precedence && replay->values && (sum || !row))
        *cells = row ? styled(arena, ROLE_VALUE, sum) : "value";
}

static void write_trace(const Writing *writing)
{
    const Replay *replay = writing->replay;
    ReportTable table = {.fill = fill_trace_row, .context = writing};
    table.rows = replay->last_step + 2 - writing->left_out + (writing->left_out > 0);
    table.columns = replay->precedence ? 5 + (size_t)(replay->values != NULL) : 4;
    table.alignment = replay->precedence ? "rlrr" : "rrr";
    report_table(writing->report, &table);
}

static void fill_derivation_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Writing *writing = context;
    Printer printer = printer_in(writing, arena);
    size_t step = row > 1 ? writing->expansions.items[row - 2] : 0;
    cells[1] =
        row ? say_leftmost_form(&printer, writing->replay, step, writing->most) : "sentential form";
    cells[2] = row ? "" : "by rule";
    if (row > 1) {
        cells[0] = "⇒";
        cells[2] = say_rule(&printer, replay_rule(writing->replay, step - 1));
    }
}

static void write_derivation(Writing *writing)
{
    const Replay *replay = writing->replay;
    if (replay->trace) {
        report_trace(writing->report, writing->printer, replay->trace, replay->values,
                     PART_DERIVATION, NULL);
        return;
    }
    for (size_t step = 0; step < replay->last_step; step++)
        if (!replay_reads(replay, step))
            VEC_PUSH(writing->printer->arena, &writing->expansions, step + 1);
    report_table(writing->report,
                 &(ReportTable){writing->expansions.count + 2, 3, fill_derivation_row, writing});
}

static Slide make_slide(const void *context, const Printer *printer, size_t step)
{
    const Replay *replay = context;
    TreeDrawing tree = scene_tree(printer, &(Scene){replay, step}, SYMBOLS_IF_SHORT);
    tree.hanging = !replay->trace;
    return (Slide){
        say_replay_action(printer, replay, step),
        say(printer, "stack: %s", say_replay_stack(printer, replay, step, SYMBOLS_IF_LONG)),
        say(printer, "input: %s", say_replay_rest(printer, replay, step, SYMBOLS_IF_LONG)), tree,
        say_replay_why(printer, replay, step)};
}

static void write_summary(Writing *writing, const TreeDrawing *drawing)
{
    const Printer *printer = writing->printer;
    const Replay *replay = writing->replay;
    if (replay->last_step >= SHORT_RUN)
        writing->left_out = replay->last_step + 1 - 2 * STEPS_AT_EACH_END;
    write_trace(writing);
    if (writing->left_out > 0)
        report_paragraph(writing->report,
                         say(printer, "%s are left out; --show trace prints them all.",
                             text_count(printer->arena, writing->left_out, "step")));
    else if (replay->result == RESULT_ACCEPTED)
        report_small_tree(writing->report, printer, drawing);
}

void report_replay(Report *report, const Printer *printer, const Replay *replay, ParsePart part)
{
    Writing writing = {report, printer, replay};
    writing.most = replay->last_step < SHORT_RUN ? SYMBOLS_IF_SHORT : SYMBOLS_IF_LONG;
    TreeDrawing drawing = scene_tree(printer, &(Scene){replay, replay->last_step}, SIZE_MAX);
    if (replay->result == RESULT_ACCEPTED)
        drawing = finished_tree(printer, &drawing);
    if (part == PART_SUMMARY)
        write_summary(&writing, &drawing);
    else if (part == PART_TRACE)
        write_trace(&writing);
    else if (part == PART_DERIVATION)
        write_derivation(&writing);
    else if (part == PART_TREE)
        report_tree(report, printer, &drawing);
    else
        report_slides(report, printer, &(Deck){replay->last_step + 1, make_slide, replay});
    bool went_well = replay->result == RESULT_ACCEPTED && !replay_tree_is_wrong(replay);
    if (part == PART_SUMMARY || (part != PART_SLIDES && !went_well))
        report_paragraph(report, say_replay_why(printer, replay, replay->last_step));
}
