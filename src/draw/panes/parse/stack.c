/* The stack of a bottom-up parser. It has two parts: the entries that the next move leaves alone,
 * and under them the rows that it changes. */
#include "draw/panes/parse/stack_rows.h"

#include "draw/panes/parse/configuration_layout.h"
#include "pebblr/explain/parse/configuration.h"
#include "pebblr/explain/precedence/table.h"
#include "pebblr/parse/precedence/parser.h"

/* How far a shift has come when its symbol has slid into place. */
#define ARRIVAL 0.75

typedef struct {
    bool exists; /* it may be empty */
    size_t length;
} StackHandle;

static bool has_relations(const Trace *trace)
{
    return !trace->automaton && !trace_is_top_down(trace);
}

/* Operator precedence finds a handle even where no rule fits it. */
static StackHandle handle_at(Arena *scratch, const TraceCursor *cursor)
{
    const Trace *trace = cursor->trace;
    if (has_relations(trace) && !cursor->secret) {
        size_t length = precedence_decide(scratch, trace, cursor->step).handle_length;
        return (StackHandle){.exists = length > 0, .length = length};
    }
    Move move = cursor->secret ? NO_MOVE : trace_next_move(trace, cursor->step);
    move = cursor->considered != 0 ? cursor->considered : move;
    return (StackHandle){.exists = move >= 0, .length = cursor_handle(cursor)};
}

TokenRange stack_handle_tokens(Arena *scratch, const TraceCursor *cursor)
{
    const Trace *trace = cursor->trace;
    size_t length = trace_is_top_down(trace) ? 0 : handle_at(scratch, cursor).length;
    NodeList handle = trace_stack(scratch, trace, cursor->step, length);
    if (handle.count == 0)
        return (TokenRange){0};
    return (TokenRange){.first = node_tokens(trace, cursor->step, handle.ids[0]).first,
                        .end = node_tokens(trace, cursor->step, handle.ids[handle.count - 1]).end};
}

const char *say_entry_state(const Printer *printer, const Trace *trace, NodeId node)
{
    if (trace_state(trace, node) != NO_STATE)
        return say_state(printer, trace_state(trace, node));
    bool is_start =
        trace_depth(trace, node) == 1 && trace_symbol(trace, node) == trace->grammar->start;
    return is_start ? say_as(printer, ROLE_FAINT, "goal") : say_as(printer, ROLE_BAD, "✗");
}

/* `above` is the next entry up, or NO_NODE. */
static const char *say_first_column(const StackPane *pane, NodeId node, NodeId above)
{
    const Trace *trace = pane->cursor->trace;
    if (!has_relations(trace))
        return say_entry_state(pane->printer, trace, node);
    RelationSet relation = node == NO_NODE ? 0 : relation_before(trace, node, above);
    return relation ? say_relations(pane->printer, relation) : "";
}

/* NO_NODE is the bottom, where the start state or the end marker lies. */
static StackRow entry_row(const StackPane *pane, NodeId node, NodeId above, bool has_note)
{
    const Printer *printer = pane->printer;
    const Trace *trace = pane->cursor->trace;
    StackRow row = {.state = say_first_column(pane, node, above)};
    if (node == NO_NODE) {
        row.symbol = has_relations(trace) ? say_symbol(printer, trace->grammar->end_marker)
                                          : say_as(printer, ROLE_FAINT, "(start)");
        return row;
    }
    const char *value = entry_value(printer, trace, node);
    row.symbol = say_node(printer, trace, node);
    row.value = value ? styled(printer->arena, ROLE_VALUE, value) : NULL;
    row.text =
        say_node_text(printer, trace, pane->cursor->step, node, stack_text_width(pane, has_note));
    return row;
}

/* The entry that the parser goes by: the top one, or under operator precedence the top terminal. */
static NodeId deciding_entry(const Trace *trace, size_t step)
{
    NodeId node = trace_step(trace, step)->top;
    while (has_relations(trace) && node != NO_NODE &&
           !grammar_is_terminal(trace->grammar, trace_symbol(trace, node)))
        node = trace->entries.items[node].below;
    return node;
}

static void light(const StackPane *pane, StackRow *row)
{
    const char **part = has_relations(pane->cursor->trace) ? &row->symbol : &row->state;
    *part = say_lit(pane->printer, *part);
}

/* Where the two parts stand. */
typedef struct {
    NodeId base;  /* the top entry that stays */
    NodeId above; /* the entry that lies on it, or NO_NODE */
    int rows;     /* for those that change */
    int y;        /* of the first of these */
    size_t shown; /* of the entries that stay, with the bottom */
    bool has_headings;
} StackPlan;

/* The entry that a reduction uncovers goes before the headings, and before the handle's middle. */
static void share_rows(const StackPane *pane, StackPlan *plan, size_t changing)
{
    enum { FEWEST_HANDLE_ROWS = 3 };
    int height = pane->canvas.height;
    size_t staying = trace_depth(pane->cursor->trace, plan->base) + 1;
    int fewest = (int)MIN(staying, 2);
    int wanted = (int)MIN(changing, (size_t)height);
    plan->has_headings = height > fewest + wanted;
    plan->rows = MIN(wanted, MAX(height - fewest, MIN(FEWEST_HANDLE_ROWS, MAX(height - 1, 1))));
    size_t room = (size_t)(height - plan->has_headings - plan->rows);
    plan->shown = staying <= room ? staying : room - (room > 1);
    plan->y = plan->has_headings + (int)MIN(staying, room);
}

static void draw_staying(const StackPane *pane, const StackPlan *plan, const char *note)
{
    const TraceCursor *cursor = pane->cursor;
    const Trace *trace = cursor->trace;
    NodeId lit = deciding_entry(trace, cursor->step);
    NodeId node = plan->base;
    NodeId above = plan->above;
    int y = plan->y - 1;
    for (size_t i = 0; i < plan->shown; i++, y--) {
        StackRow row = entry_row(pane, node, above, i == 0 && note);
        row.note = i == 0 ? note : NULL;
        if (row.note || (node == lit && cursor->beat == BEAT_HANDLE))
            light(pane, &row);
        stack_draw_row(pane, y, row);
        above = node;
        node = node == NO_NODE ? NO_NODE : trace->entries.items[node].below;
    }
    if (y >= plan->has_headings)
        stack_draw_more(pane, y, "↑", trace_depth(trace, plan->base) + 1 - plan->shown);
    if (plan->has_headings)
        stack_draw_headings(pane, has_relations(trace) ? "relation" : "state", "symbol",
                            "stands for");
}

static StackRow handle_row(const StackPane *pane, NodeList handle, size_t index)
{
    const TraceCursor *cursor = pane->cursor;
    NodeId above = index + 1 < handle.count ? handle.ids[index + 1] : NO_NODE;
    StackRow row = entry_row(pane, handle.ids[index], above, true);
    row.symbol = styled(pane->canvas.arena, ROLE_HANDLE, row.symbol);
    if (handle.ids[index] == deciding_entry(cursor->trace, cursor->step))
        light(pane, &row);
    return row;
}

/* In fewer rows than it has entries, it leaves out its middle. */
static void draw_handle(const StackPane *pane, NodeList handle, int y, int rows)
{
    const Printer *printer = pane->printer;
    size_t hidden = handle.count - MIN(handle.count, (size_t)rows);
    int gap = hidden > 0 && rows > 1 && pane->cursor->beat == BEAT_HANDLE ? (rows - 1) / 2 : -1;
    for (int i = 0; i < rows && handle.count > 0; i++) {
        if (i == gap)
            stack_draw_more(pane, y + i, "⋮", hidden + 1);
        else
            stack_draw_row(pane, y + i,
                           handle_row(pane, handle, (size_t)i + (i < rows / 2 ? 0 : hidden)));
    }
    if (handle.count == 0)
        stack_draw_row(
            pane, y, (StackRow){.symbol = styled(printer->arena, ROLE_HANDLE, say_empty(printer))});
    stack_draw_bracket(pane, y, rows, "the handle");
}

/* The handle has become its left side, which gets its state with the goto. */
static void draw_left_side(const StackPane *pane, int y)
{
    const TraceCursor *cursor = pane->cursor;
    const Printer *printer = pane->printer;
    StackRow row = entry_row(pane, trace_step(cursor->trace, cursor->step + 1)->top, NO_NODE, true);
    if (cursor->beat == BEAT_GOTO) {
        row.state = say_lit(printer, row.state);
        row.symbol = say_lit(printer, row.symbol);
        row.note = say_as(printer, ROLE_REDUCE, "← pushed");
    } else {
        row.state = has_relations(cursor->trace) ? NULL : say_as(printer, ROLE_KEY, "?");
        row.symbol = styled(printer->arena, ROLE_HANDLE, row.symbol);
        row.note = say_as(printer, ROLE_FAINT, "← to push");
    }
    stack_draw_row(pane, y, row);
}

static void draw_reduction(const StackPane *pane, size_t length)
{
    const TraceCursor *cursor = pane->cursor;
    const Trace *trace = cursor->trace;
    NodeList handle = trace_stack(pane->canvas.arena, trace, cursor->step, length);
    StackPlan plan = {.base = trace_step(trace, cursor->step)->top, .above = NO_NODE};
    if (handle.count > 0)
        plan =
            (StackPlan){.base = trace->entries.items[handle.ids[0]].below, .above = handle.ids[0]};
    /* With the goto, the entries above come down into the rows that the handle has left. */
    double pending = cursor->beat == BEAT_GOTO ? 1 - cursor->progress : 1;
    share_rows(pane, &plan, MAX((size_t)((double)handle.count * pending), 1));
    bool uncovers = cursor->beat >= BEAT_UNCOVER && !has_relations(trace);
    draw_staying(pane, &plan, uncovers ? say_as(pane->printer, ROLE_KEY, "← uncovered") : NULL);
    int rows = cursor->beat == BEAT_HANDLE ? plan.rows
               : cursor->beat == BEAT_POP  ? (int)((plan.rows + 0.99) * (1 - cursor->progress))
                                           : 0;
    if (rows > 0)
        draw_handle(pane, handle, plan.y, rows);
    else
        draw_left_side(pane, plan.y);
}

/* The symbol slides in from the right, and then gets its state and its text. */
static void draw_push(const StackPane *pane, NodeId node)
{
    StackPlan plan = {.base = pane->cursor->trace->entries.items[node].below, .above = node};
    share_rows(pane, &plan, 1);
    draw_staying(pane, &plan, NULL);
    StackRow row = entry_row(pane, node, NO_NODE, false);
    double to_go = 1 - pane->cursor->progress / ARRIVAL;
    if (to_go > 0)
        row = (StackRow){.symbol = row.symbol, .slide = (int)(to_go * pane->columns->symbol_width)};
    row.symbol = say_lit(pane->printer, row.symbol);
    stack_draw_row(pane, plan.y, row);
}

void draw_stack(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                const StackColumns *columns)
{
    if (canvas.width <= 0 || canvas.height <= 0)
        return;
    const Trace *trace = cursor->trace;
    StackPane pane = {.canvas = canvas, .printer = printer, .cursor = cursor, .columns = columns};
    if (trace_is_top_down(trace)) {
        draw_top_down_stack(&pane);
        return;
    }
    bool goes_on = cursor->step < trace_last_step(trace) && !cursor->secret;
    StepKind next = goes_on ? trace_step(trace, cursor->step + 1)->kind : STEP_START;
    StackHandle handle = handle_at(printer->arena, cursor);
    if (handle.exists) {
        draw_reduction(&pane, handle.length);
    } else if (cursor->moving && (next == STEP_SHIFT || next == STEP_ASSUME)) {
        draw_push(&pane, trace_step(trace, cursor->step + 1)->top);
    } else {
        StackPlan plan = {.base = trace_step(trace, cursor->step)->top, .above = NO_NODE};
        share_rows(&pane, &plan, 0);
        draw_staying(&pane, &plan, next == STEP_POP ? say_as(printer, ROLE_BAD, "← to pop") : NULL);
    }
}
