/* The style that shows a stack as the automaton's path. */
#include "draw/panes/parse/configuration_layout.h"

#include "pebblr/draw/panes/parse/stack.h"
#include "pebblr/explain/parse/configuration.h"
#include "pebblr/explain/parse/source.h"

enum { WIDEST_TYPED_TEXT = 24, ARROW_ROUND_TEXT = 3, ELLIPSIS_ROOM = 4, PEBBLE_ROOM = 2 };

typedef struct {
    const Printer *printer;
    const TraceCursor *cursor;
    ConfigurationStyle style;
    ConfigurationLayout layout;
    const char *first_state;
    size_t hidden_left, hidden_right;
    int end; /* the column after the last symbol */
} PathPlan;

static int measure(const PathPlan *plan, const char *string)
{
    return string ? styled_width(string, plan->printer->notation.ascii) : 0;
}

/* What was typed for the token, if that is not its name, and is short enough to be shown whole. */
static const char *typed_text(const PathPlan *plan, size_t position)
{
    const Printer *printer = plan->printer;
    const Trace *trace = plan->cursor->trace;
    if (position >= trace->input->count || token_is_its_name(printer, trace->input, position))
        return NULL;
    const char *text = say_token_text(printer, trace->input, position);
    return styled(printer->arena, ROLE_VALUE,
                  measure(plan, text) <= WIDEST_TYPED_TEXT ? text : "…");
}

static SymbolBox token_box(const PathPlan *plan, size_t position)
{
    const Printer *printer = plan->printer;
    const Trace *trace = plan->cursor->trace;
    SymbolId terminal = input_terminal(trace->input, trace->grammar, position);
    const char *label = say_symbol(printer, terminal);
    const ParseError *error =
        plan->cursor->secret ? NULL : trace_error_at(trace, plan->cursor->step);
    const Step *step = trace_step(trace, plan->cursor->step);
    size_t seen = (size_t)MAX(1, method_lookahead(printer->method)) - (step->inserted != NO_SYMBOL);
    if (error && position == blamed_position(trace, error))
        label = styled(printer->arena, ROLE_BAD, label);
    if (position < step->position + seen)
        label = say_lit(printer, label);
    SymbolBox box = symbol_box(printer, plan->style, (int64_t)position, label);
    box.under = typed_text(plan, position);
    return box;
}

static int arrow_length(const PathPlan *plan, const SymbolBox *box)
{
    int text = box->typed ? measure(plan, box->typed) + ARROW_ROUND_TEXT : 0;
    return MAX(MAX(plan->style.arrow, box->width), text);
}

static int stack_box_width(const PathPlan *plan, const SymbolBox *box)
{
    if (plan->style.arrow == 0)
        return 1 + MAX(box->width, measure(plan, box->under));
    return 1 + arrow_length(plan, box) + 1 + measure(plan, box->under);
}

static int token_box_width(const PathPlan *plan, const SymbolBox *box)
{
    return plan->style.gap + MAX(box->width, measure(plan, box->under));
}

/* Adds the tokens that fit in `room`, and returns the columns that they take. */
static int gather_rest(PathPlan *plan, int room)
{
    const Printer *printer = plan->printer;
    const Trace *trace = plan->cursor->trace;
    const Step *step = trace_step(trace, plan->cursor->step);
    size_t end = trace->input->count + !trace->grammar->end_marker_written;
    int width = 0;
    plan->layout.right.count = 0;
    if (step->inserted != NO_SYMBOL) {
        const char *label =
            say_as(printer, ROLE_WARNING, "⟨%s⟩", say_symbol(printer, step->inserted));
        VEC_PUSH(printer->arena, &plan->layout.right,
                 symbol_box(printer, plan->style, NO_TOKEN_IDENTITY, say_lit(printer, label)));
        width += token_box_width(plan, plan->layout.right.items);
    }
    size_t position = step->position;
    for (; position < end; position++) {
        SymbolBox box = token_box(plan, position);
        int needed = token_box_width(plan, &box) + (position + 1 < end ? ELLIPSIS_ROOM : 0);
        if (plan->layout.right.count > 0 && width + needed > room)
            break;
        VEC_PUSH(printer->arena, &plan->layout.right, box);
        width += token_box_width(plan, &box);
    }
    plan->hidden_right = end - position;
    return width + (position < end ? ELLIPSIS_ROOM : 0);
}

/* Adds the top entries that fit in `room`. */
static void gather_stack(PathPlan *plan, int room)
{
    const Trace *trace = plan->cursor->trace;
    Arena *arena = plan->printer->arena;
    SymbolBoxes downward = {0};
    plan->layout.left.count = 0;
    NodeId node = trace_step(trace, plan->cursor->step)->top;
    for (; node != NO_NODE; node = trace->entries.items[node].below) {
        bool in_handle = downward.count < cursor_handle(plan->cursor);
        SymbolBox box = entry_box(plan->printer, trace, plan->style, node, in_handle, false);
        box.under = say_entry_state(plan->printer, trace, node);
        int32_t token = trace->tree.nodes.items[node].token;
        if (token != NO_TOKEN && plan->style.arrow > 0)
            box.typed = typed_text(plan, (size_t)token);
        room -= stack_box_width(plan, &box);
        if (downward.count > 0 &&
            room < measure(plan,
                           say_entry_state(plan->printer, trace, trace->entries.items[node].below)))
            break;
        VEC_PUSH(arena, &downward, box);
    }
    while (downward.count > 0)
        VEC_PUSH(arena, &plan->layout.left, VEC_POP(&downward));
    plan->hidden_left = trace_depth(trace, node);
    plan->first_state = say_entry_state(plan->printer, trace, node);
}

/* Places the stack and the pebble, and returns the column after them. */
static int place_stack(PathPlan *plan)
{
    int state_width = measure(plan, plan->first_state);
    int x = plan->style.margin + state_width;
    for (size_t i = 0; i < plan->layout.left.count; i++) {
        SymbolBox *box = &plan->layout.left.items[i];
        int width = stack_box_width(plan, box);
        state_width = measure(plan, box->under);
        int span = plan->style.arrow ? arrow_length(plan, box) : width - 1;
        box->arrow_x = x + 1;
        box->x = x + 1 + (span - box->width) / 2;
        box->under_x = x + 1 + (plan->style.arrow ? span + 1 : (span - state_width) / 2);
        x += width;
    }
    if (plan->style.arrow == 0) {
        x += PEBBLE_ROOM;
        state_width = 1;
    }
    plan->layout.pebble_x = x - 1 - state_width / 2;
    return x;
}

static PathPlan place_symbols(const Printer *printer, const TraceCursor *cursor,
                              ConfigurationStyle style)
{
    PathPlan plan = {.printer = printer, .cursor = cursor, .style = style};
    int room = style.for_width - style.margin - 1 - (style.arrow ? 0 : PEBBLE_ROOM);
    gather_stack(&plan, room - gather_rest(&plan, room / 3));
    /* The handle matters more than the tokens after the next. */
    if (plan.layout.left.count < cursor_handle(cursor))
        gather_stack(&plan, room - gather_rest(&plan, 0));
    int x = place_stack(&plan);
    gather_rest(&plan, style.for_width - 1 - x);
    for (size_t i = 0; i < plan.layout.right.count; i++) {
        SymbolBox *box = &plan.layout.right.items[i];
        int width = token_box_width(&plan, box) - style.gap;
        box->x = x + style.gap + (width - box->width) / 2;
        box->under_x = x + style.gap + (width - measure(&plan, box->under)) / 2;
        x += style.gap + width;
    }
    plan.end = x;
    plan.layout.scrolls = plan.hidden_left > 0 || plan.hidden_right > 0;
    plan.layout.next_is_cut = x > style.for_width;
    return plan;
}

static void add_notes(PathPlan *plan)
{
    const Printer *printer = plan->printer;
    ConfigurationLayout *layout = &plan->layout;
    ConfigurationStyle style = plan->style;
    const char *gap = say_as(printer, ROLE_FAINT, "…");
    if (plan->hidden_left > 0) {
        layout_note(printer, layout, style.margin, symbol_line(style, 0), gap);
        layout_note(printer, layout, 1, 0,
                    say_as(printer, ROLE_FAINT, "◀ %s more",
                           text_number(printer->arena, plan->hidden_left)));
    }
    if (plan->hidden_right > 0) {
        const char *more = say_as(printer, ROLE_FAINT, "%s more ▶ ",
                                  text_number(printer->arena, plan->hidden_right));
        layout_note(printer, layout, plan->end + 1, symbol_line(style, 0), gap);
        layout_note(printer, layout, style.for_width - measure(plan, more), 0, more);
    }
    layout->first_state =
        (LayoutNote){.x = style.margin,
                     .y = configuration_height(plan->cursor->trace, style.large) - 1,
                     .text = plan->first_state};
}

/* A rule stands over its handle, and a shift over its token. */
static void add_caption(ConfigurationLayout *layout, const Printer *printer,
                        const TraceCursor *cursor)
{
    const Trace *trace = cursor->trace;
    Move move = cursor->secret ? NO_MOVE : trace_next_move(trace, cursor->step);
    move = cursor->considered != 0 ? cursor->considered : move;
    size_t length = cursor_handle(cursor);
    layout->focus_from = layout->focus_to = layout->pebble_x;
    if (length > 0) {
        const SymbolBoxes *stack = &layout->left;
        layout->focus_from = stack->items[stack->count - MIN(length, stack->count)].x;
        layout->focus_to = VEC_LAST(stack).x + VEC_LAST(stack).width - 1;
        layout->bracket_above = true;
        layout->handle_is_cut = length > stack->count;
    } else if (move == MOVE_SHIFT) {
        layout->focus_from = layout->right.items[0].x;
        layout->focus_to = layout->focus_from + layout->right.items[0].width - 1;
    }
    layout->caption = move >= 0             ? say_rule(printer, move)
                      : move == MOVE_SHIFT  ? say_as(printer, ROLE_SHIFT, "shift")
                      : move == MOVE_ACCEPT ? say_move(printer, trace, cursor->step, move)
                      : cursor->secret      ? say_as(printer, ROLE_KEY, "?")
                                            : say_next_action(printer, trace, cursor->step);
    if (cursor->considered != 0)
        layout->caption = say(printer, "%s%s", layout->caption, say_as(printer, ROLE_KEY, " ?"));
}

static ConfigurationLayout lay_out(const Printer *printer, const TraceCursor *cursor,
                                   ConfigurationStyle style)
{
    PathPlan plan = place_symbols(printer, cursor, style);
    plan.layout.rows = 1;
    plan.layout.pebble =
        printer->notation.ascii ? say_pebble(printer) : say_as(printer, ROLE_PEBBLE, "●");
    add_notes(&plan);
    add_caption(&plan.layout, printer, cursor);
    return plan.layout;
}

/* The columns that the widest step takes, or 0 if some step does not fit. */
static int widest_step(const Printer *printer, const Trace *trace, ConfigurationStyle style)
{
    Printer quiet = *printer;
    quiet.arena = arena_child(printer->arena);
    int widest = 0;
    for (TraceCursor at = {.trace = trace}; at.step < trace->steps.count; at.step++) {
        PathPlan plan = place_symbols(&quiet, &at, style);
        widest = MAX(widest, plan.end);
        if (plan.layout.scrolls) {
            widest = 0;
            break;
        }
    }
    arena_destroy(quiet.arena);
    return widest;
}

ConfigurationStyle path_style(const Printer *printer, const Trace *trace, int width, bool large)
{
    static const struct {
        int arrow, gap;
    } choices[] = {{7, 4}, {5, 3}, {3, 2}, {2, 1}, {0, 1}};
    ConfigurationStyle style = {
        .lay_out = lay_out, .large = large, .margin = 1, .for_width = width};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        style.arrow = choices[i].arrow;
        style.gap = large ? (choices[i].gap + 1) / 2 : choices[i].gap;
        bool is_short = trace->steps.count <= MOST_STEPS_MEASURED;
        int widest = is_short ? widest_step(printer, trace, style) : 0;
        if (widest > 0) {
            style.margin += MAX(0, width - widest - 1) / 2;
            return style;
        }
    }
    /* It scrolls anyway, so the arrows may as well show. */
    if (!large)
        style.arrow = style.gap = 2;
    return style;
}
