#include "pebblr/draw/configuration_layout.h"

#include "pebblr/explain/configuration.h"

enum {
    BOX_PADDING = 4,
    LONGEST_TYPED_TEXT = 12,
    MOST_STEPS_MEASURED = 300,
    ELLIPSIS_ROOM = 4,
    PEBBLE_ROOM = 2
};

typedef struct {
    const Voice *voice;
    const Moment *moment;
    ConfigurationStyle style;
} Stage;

static int measure(const Stage *stage, const char *string)
{
    return string ? styled_width(string, stage->voice->notation.ascii) : 0;
}

static const char *shortened(const Stage *stage, const char *string, int width)
{
    return styled_window(stage->voice->arena, string, 0, MAX(width, LONGEST_TYPED_TEXT),
                         stage->voice->notation.ascii);
}

static Slot make_slot(const Stage *stage, int64_t identity, const char *label, const char *under)
{
    label = shortened(stage, label, stage->style.for_width / 3);
    int width = measure(stage, label) + (stage->style.large ? BOX_PADDING : 0);
    return (Slot){.identity = identity, .label = label, .under = under, .width = width};
}

static const char *state_label(const Stage *stage, NodeId node)
{
    const Run *run = stage->moment->run;
    if (run_state(run, node) != NO_STATE)
        return say_state(stage->voice, run_state(run, node));
    bool is_start = run_depth(run, node) == 1 && run_symbol(run, node) == run->grammar->start;
    return is_start ? say_as(stage->voice, ROLE_FAINT, "goal")
                    : say_as(stage->voice, ROLE_BAD, "✗");
}

/* Tokens count from 0, and what is no token from -2 down. */
enum { INSERTED_IDENTITY = -1 };

static Slot stack_slot(const Stage *stage, NodeId node, bool in_handle)
{
    const Voice *voice = stage->voice;
    const Run *run = stage->moment->run;
    const char *label = say_node(voice, run, node);
    const char *value = moment_value(voice, stage->moment, node);
    if (in_handle)
        label = styled(voice->arena, ROLE_HANDLE, label);
    if (value)
        label = say(voice, "%s%s", label, say_as(voice, ROLE_VALUE, "=%s", value));
    int32_t token = run->tree.nodes.items[node].token;
    int64_t identity = token != NO_TOKEN ? token : INSERTED_IDENTITY - 1 - (int64_t)node;
    Slot slot = make_slot(stage, identity, label, state_label(stage, node));
    slot.in_handle = in_handle;
    return slot;
}

static Slot token_slot(const Stage *stage, size_t position)
{
    const Voice *voice = stage->voice;
    const Run *run = stage->moment->run;
    SymbolId terminal = input_terminal(run->input, run->grammar, position);
    const char *label = say_symbol(voice, terminal);
    const char *typed = NULL;
    if (terminal != run->grammar->end_marker) {
        typed = input_token_text(voice->arena, run->input, position);
        typed = text_equal(typed, grammar_name(run->grammar, terminal))
                    ? NULL
                    : styled(voice->arena, ROLE_VALUE, shortened(stage, typed, 0));
    }
    const ParseError *error = stage->moment->secret ? NULL : run_error_at(run, stage->moment->step);
    const Step *step = run_step(run, stage->moment->step);
    size_t seen = (size_t)MAX(1, method_lookahead(voice->method)) - (step->inserted != NO_SYMBOL);
    if (error && position == blamed_position(run, error))
        label = styled(voice->arena, ROLE_BAD, label);
    if (position < step->position + seen)
        label = say_lit(voice, label);
    return make_slot(stage, (int64_t)position, label, typed);
}

static int arrow_length(const Stage *stage, const Slot *slot)
{
    return MAX(stage->style.arrow, slot->width);
}

static int stack_slot_width(const Stage *stage, const Slot *slot)
{
    if (stage->style.arrow == 0)
        return 1 + MAX(slot->width, measure(stage, slot->under));
    return 1 + arrow_length(stage, slot) + 1 + measure(stage, slot->under);
}

static int token_slot_width(const Stage *stage, const Slot *slot)
{
    return stage->style.gap + MAX(slot->width, measure(stage, slot->under));
}

/* Adds the tokens that fit in `room`, and returns the columns that they take. */
static int gather_rest(const Stage *stage, ConfigurationLayout *layout, int room)
{
    const Voice *voice = stage->voice;
    const Run *run = stage->moment->run;
    const Step *step = run_step(run, stage->moment->step);
    size_t end = run->input->count + !run->grammar->end_marker_written;
    int width = 0;
    layout->rest.count = 0;
    if (step->inserted != NO_SYMBOL) {
        const char *label = say_as(voice, ROLE_WARNING, "⟨%s⟩", say_symbol(voice, step->inserted));
        VEC_PUSH(voice->arena, &layout->rest,
                 make_slot(stage, INSERTED_IDENTITY, say_lit(voice, label), NULL));
        width += token_slot_width(stage, layout->rest.items);
    }
    size_t position = step->position;
    for (; position < end; position++) {
        Slot slot = token_slot(stage, position);
        int needed = token_slot_width(stage, &slot) + (position + 1 < end ? ELLIPSIS_ROOM : 0);
        if (layout->rest.count > 0 && width + needed > room)
            break;
        VEC_PUSH(voice->arena, &layout->rest, slot);
        width += token_slot_width(stage, &slot);
    }
    layout->hidden_right = end - position;
    return width + (position < end ? ELLIPSIS_ROOM : 0);
}

/* Adds the top entries that fit in `room`. */
static void gather_stack(const Stage *stage, ConfigurationLayout *layout, int room)
{
    const Run *run = stage->moment->run;
    Arena *arena = stage->voice->arena;
    Slots downward = {0};
    NodeId node = run_step(run, stage->moment->step)->top;
    for (; node != NO_NODE; node = run->entries.items[node].below) {
        Slot slot = stack_slot(stage, node, downward.count < moment_handle(stage->moment));
        room -= stack_slot_width(stage, &slot);
        if (downward.count > 0 &&
            room < measure(stage, state_label(stage, run->entries.items[node].below)))
            break;
        VEC_PUSH(arena, &downward, slot);
    }
    while (downward.count > 0)
        VEC_PUSH(arena, &layout->stack, VEC_POP(&downward));
    layout->hidden_left = run_depth(run, node);
    layout->first_state = state_label(stage, node);
}

/* Places the stack and the pebble, and returns the column after them. */
static int place_stack(const Stage *stage, ConfigurationLayout *layout)
{
    int state_width = measure(stage, layout->first_state);
    int x = layout->first_state_x + state_width;
    for (size_t i = 0; i < layout->stack.count; i++) {
        Slot *slot = &layout->stack.items[i];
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

ConfigurationLayout configuration_layout(const Voice *voice, const Moment *moment,
                                         ConfigurationStyle style)
{
    Stage stage = {voice, moment, style};
    ConfigurationLayout layout = {.first_state_x = style.margin};
    int room = style.for_width - style.margin - 1 - (style.arrow ? 0 : PEBBLE_ROOM);
    gather_stack(&stage, &layout, room - gather_rest(&stage, &layout, room / 3));
    int x = place_stack(&stage, &layout);
    gather_rest(&stage, &layout, style.for_width - 1 - x);
    for (size_t i = 0; i < layout.rest.count; i++) {
        Slot *slot = &layout.rest.items[i];
        int width = token_slot_width(&stage, slot) - style.gap;
        slot->x = x + style.gap + (width - slot->width) / 2;
        slot->under_x = x + style.gap + (width - measure(&stage, slot->under)) / 2;
        x += style.gap + width;
    }
    layout.end = x;
    return layout;
}

/* The columns that the widest step takes, or 0 if some step does not fit. */
static int widest_step(const Voice *voice, const Moment *moment, ConfigurationStyle style)
{
    Voice quiet = *voice;
    quiet.arena = arena_child(voice->arena);
    Moment at = {moment->run, 0, moment->values};
    int widest = 0;
    for (at.step = 0; at.step < at.run->steps.count; at.step++) {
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

ConfigurationStyle configuration_style(const Voice *voice, const Moment *moment, int width,
                                       bool large)
{
    static const struct {
        int arrow, gap;
    } choices[] = {{7, 4}, {5, 3}, {3, 2}, {2, 1}, {0, 1}};
    ConfigurationStyle style = {.large = large, .margin = 1, .for_width = width};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        style.arrow = choices[i].arrow;
        style.gap = large ? (choices[i].gap + 1) / 2 : choices[i].gap;
        bool is_short = moment->run->steps.count <= MOST_STEPS_MEASURED;
        int widest = is_short ? widest_step(voice, moment, style) : 0;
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
