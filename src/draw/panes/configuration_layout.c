#include "draw/panes/configuration_layout.h"

#include "pebblr/explain/parse/configuration.h"

enum {
    BOX_PADDING = 4,
    LONGEST_TYPED_TEXT = 12,
    MOST_STEPS_MEASURED = 300,
    ELLIPSIS_ROOM = 4,
    PEBBLE_ROOM = 2
};

typedef struct {
    const Printer *printer;
    const Moment *moment;
    ConfigurationStyle style;
} Stage;

static int measure(const Stage *stage, const char *string)
{
    return string ? styled_width(string, stage->printer->notation.ascii) : 0;
}

static const char *shortened(const Stage *stage, const char *string, int width)
{
    return styled_window(stage->printer->arena, string, 0, MAX(width, LONGEST_TYPED_TEXT),
                         stage->printer->notation.ascii);
}

static SymbolBox make_slot(const Stage *stage, int64_t identity, const char *label,
                           const char *under)
{
    label = shortened(stage, label, stage->style.for_width / 3);
    int width = measure(stage, label) + (stage->style.large ? BOX_PADDING : 0);
    return (SymbolBox){.identity = identity, .label = label, .under = under, .width = width};
}

static const char *state_label(const Stage *stage, NodeId node)
{
    const Trace *trace = stage->moment->trace;
    if (trace_state(trace, node) != NO_STATE)
        return say_state(stage->printer, trace_state(trace, node));
    bool is_start =
        trace_depth(trace, node) == 1 && trace_symbol(trace, node) == trace->grammar->start;
    return is_start ? say_as(stage->printer, ROLE_FAINT, "goal")
                    : say_as(stage->printer, ROLE_BAD, "✗");
}

/* Tokens count from 0, and what is no token from -2 down. */
enum { INSERTED_IDENTITY = -1 };

static SymbolBox stack_slot(const Stage *stage, NodeId node, bool in_handle)
{
    const Printer *printer = stage->printer;
    const Trace *trace = stage->moment->trace;
    const char *label = say_node(printer, trace, node);
    const char *value = moment_value(printer, stage->moment, node);
    if (in_handle)
        label = styled(printer->arena, ROLE_HANDLE, label);
    if (value)
        label = say(printer, "%s%s", label, say_as(printer, ROLE_VALUE, "=%s", value));
    int32_t token = trace->tree.nodes.items[node].token;
    int64_t identity = token != NO_TOKEN ? token : INSERTED_IDENTITY - 1 - (int64_t)node;
    SymbolBox slot = make_slot(stage, identity, label, state_label(stage, node));
    slot.in_handle = in_handle;
    return slot;
}

static SymbolBox token_slot(const Stage *stage, size_t position)
{
    const Printer *printer = stage->printer;
    const Trace *trace = stage->moment->trace;
    SymbolId terminal = input_terminal(trace->input, trace->grammar, position);
    const char *label = say_symbol(printer, terminal);
    const char *typed = NULL;
    if (terminal != trace->grammar->end_marker) {
        typed = input_token_text(printer->arena, trace->input, position);
        typed = text_equal(typed, grammar_name(trace->grammar, terminal))
                    ? NULL
                    : styled(printer->arena, ROLE_VALUE, shortened(stage, typed, 0));
    }
    const ParseError *error =
        stage->moment->secret ? NULL : trace_error_at(trace, stage->moment->step);
    const Step *step = trace_step(trace, stage->moment->step);
    size_t seen = (size_t)MAX(1, method_lookahead(printer->method)) - (step->inserted != NO_SYMBOL);
    if (error && position == blamed_position(trace, error))
        label = styled(printer->arena, ROLE_BAD, label);
    if (position < step->position + seen)
        label = say_lit(printer, label);
    return make_slot(stage, (int64_t)position, label, typed);
}

static int arrow_length(const Stage *stage, const SymbolBox *slot)
{
    return MAX(stage->style.arrow, slot->width);
}

static int stack_slot_width(const Stage *stage, const SymbolBox *slot)
{
    if (stage->style.arrow == 0)
        return 1 + MAX(slot->width, measure(stage, slot->under));
    return 1 + arrow_length(stage, slot) + 1 + measure(stage, slot->under);
}

static int token_slot_width(const Stage *stage, const SymbolBox *slot)
{
    return stage->style.gap + MAX(slot->width, measure(stage, slot->under));
}

/* Adds the tokens that fit in `room`, and returns the columns that they take. */
static int gather_rest(const Stage *stage, ConfigurationLayout *layout, int room)
{
    const Printer *printer = stage->printer;
    const Trace *trace = stage->moment->trace;
    const Step *step = trace_step(trace, stage->moment->step);
    size_t end = trace->input->count + !trace->grammar->end_marker_written;
    int width = 0;
    layout->rest.count = 0;
    if (step->inserted != NO_SYMBOL) {
        const char *label =
            say_as(printer, ROLE_WARNING, "⟨%s⟩", say_symbol(printer, step->inserted));
        VEC_PUSH(printer->arena, &layout->rest,
                 make_slot(stage, INSERTED_IDENTITY, say_lit(printer, label), NULL));
        width += token_slot_width(stage, layout->rest.items);
    }
    size_t position = step->position;
    for (; position < end; position++) {
        SymbolBox slot = token_slot(stage, position);
        int needed = token_slot_width(stage, &slot) + (position + 1 < end ? ELLIPSIS_ROOM : 0);
        if (layout->rest.count > 0 && width + needed > room)
            break;
        VEC_PUSH(printer->arena, &layout->rest, slot);
        width += token_slot_width(stage, &slot);
    }
    layout->hidden_right = end - position;
    return width + (position < end ? ELLIPSIS_ROOM : 0);
}

/* Adds the top entries that fit in `room`. */
static void gather_stack(const Stage *stage, ConfigurationLayout *layout, int room)
{
    const Trace *trace = stage->moment->trace;
    Arena *arena = stage->printer->arena;
    SymbolBoxes downward = {0};
    NodeId node = trace_step(trace, stage->moment->step)->top;
    for (; node != NO_NODE; node = trace->entries.items[node].below) {
        SymbolBox slot = stack_slot(stage, node, downward.count < moment_handle(stage->moment));
        room -= stack_slot_width(stage, &slot);
        if (downward.count > 0 &&
            room < measure(stage, state_label(stage, trace->entries.items[node].below)))
            break;
        VEC_PUSH(arena, &downward, slot);
    }
    while (downward.count > 0)
        VEC_PUSH(arena, &layout->stack, VEC_POP(&downward));
    layout->hidden_left = trace_depth(trace, node);
    layout->first_state = state_label(stage, node);
}

/* Places the stack and the pebble, and returns the column after them. */
static int place_stack(const Stage *stage, ConfigurationLayout *layout)
{
    int state_width = measure(stage, layout->first_state);
    int x = layout->first_state_x + state_width;
    for (size_t i = 0; i < layout->stack.count; i++) {
        SymbolBox *slot = &layout->stack.items[i];
        int width = stack_slot_width(stage, slot);
        state_width = measure(stage, slot->under);
        int span = stage->style.arrow ? arrow_length(stage, slot) : width - 1;
        slot->arrow_x = x + 1;
        slot->x = x + 1 + (span - slot->width) / 2;
        slot->under_x = x + 1 + (stage->style.arrow ? span + 1 : (span - state_width) / 2);
        x += width;
    }
    if (stage->style.arrow == 0) {
        x += PEBBLE_ROOM;
        state_width = 1;
    }
    layout->pebble_x = x - 1 - state_width / 2;
    return x;
}

ConfigurationLayout configuration_layout(const Printer *printer, const Moment *moment,
                                         ConfigurationStyle style)
{
    Stage stage = {printer, moment, style};
    ConfigurationLayout layout = {.first_state_x = style.margin};
    int room = style.for_width - style.margin - 1 - (style.arrow ? 0 : PEBBLE_ROOM);
    gather_stack(&stage, &layout, room - gather_rest(&stage, &layout, room / 3));
    int x = place_stack(&stage, &layout);
    gather_rest(&stage, &layout, style.for_width - 1 - x);
    for (size_t i = 0; i < layout.rest.count; i++) {
        SymbolBox *slot = &layout.rest.items[i];
        int width = token_slot_width(&stage, slot) - style.gap;
        slot->x = x + style.gap + (width - slot->width) / 2;
        slot->under_x = x + style.gap + (width - measure(&stage, slot->under)) / 2;
        x += style.gap + width;
    }
    layout.end = x;
    return layout;
}

/* The columns that the widest step takes, or 0 if some step does not fit. */
static int widest_step(const Printer *printer, const Moment *moment, ConfigurationStyle style)
{
    Printer quiet = *printer;
    quiet.arena = arena_child(printer->arena);
    Moment at = {moment->trace, 0, moment->values};
    int widest = 0;
    for (at.step = 0; at.step < at.trace->steps.count; at.step++) {
        ConfigurationLayout layout = configuration_layout(&quiet, &at, style);
        widest = MAX(widest, layout.end);
        if (layout.hidden_left > 0 || layout.hidden_right > 0) {
            widest = 0;
            break;
        }
    }
    arena_destroy(quiet.arena);
    return widest;
}

ConfigurationStyle configuration_style(const Printer *printer, const Moment *moment, int width,
                                       bool large)
{
    static const struct {
        int arrow, gap;
    } choices[] = {{7, 4}, {5, 3}, {3, 2}, {2, 1}, {0, 1}};
    ConfigurationStyle style = {.large = large, .margin = 1, .for_width = width};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        style.arrow = choices[i].arrow;
        style.gap = large ? (choices[i].gap + 1) / 2 : choices[i].gap;
        bool is_short = moment->trace->steps.count <= MOST_STEPS_MEASURED;
        int widest = is_short ? widest_step(printer, moment, style) : 0;
        if (widest > 0) {
            style.margin += MAX(0, width - widest - 1) / 2;
            return style;
        }
    }
    /* It scrolls anyway, so the arrows may as well show. */
    return large ? style : (ConfigurationStyle){false, 2, 2, 1, width};
}

int configuration_height(bool large)
{
    return large ? 5 : 3;
}
