#include "pebblr/draw/panes/configuration.h"

#include "draw/panes/configuration_layout.h"
#include "pebblr/explain/parse/configuration.h"

/* The part of a reduction's animation in which the handle collapses; the goto takes the rest. */
#define COLLAPSE 0.6

typedef struct {
    Canvas canvas;
    const Printer *printer;
    bool large, has_arrows;
    int symbol_row, state_row;
} Stage;

static int between(int from, int to, double progress)
{
    double eased = progress * progress * (3 - 2 * progress);
    return (int)(from + (to - from) * eased + 0.5);
}

static void draw_symbol(const Stage *stage, const SymbolBox *slot, int x)
{
    Canvas canvas = stage->canvas;
    if (stage->large) {
        Rect box = {x, stage->symbol_row - 1, slot->width, 3};
        canvas_clear(canvas, box);
        canvas_box(canvas, box, slot->in_handle ? ROLE_REDUCE : ROLE_FAINT);
        if (slot->in_handle)
            canvas_text(canvas, x + 1, stage->symbol_row,
                        say_as(stage->printer, ROLE_HANDLE, "%*s", slot->width - 2, ""));
    }
    canvas_text(canvas, x + (slot->width - canvas_measure(canvas, slot->label)) / 2,
                stage->symbol_row, emphasized(canvas.arena, EMPHASIS_STRONG, slot->label));
}

/* The arrow into a stack entry's state, `grown` of the way. */
static void draw_arrow(const Stage *stage, const SymbolBox *slot, int shift, double grown)
{
    Text arrow = {.arena = stage->canvas.arena};
    int tip = between(slot->arrow_x, slot->under_x - 2, grown);
    for (int x = slot->arrow_x; x < tip; x++)
        text_add(&arrow, "─");
    if (stage->has_arrows)
        canvas_text(stage->canvas, slot->arrow_x + shift, stage->state_row,
                    say_as(stage->printer, ROLE_FAINT, "%s▶", text_string(&arrow)));
    if (grown >= 1)
        canvas_text(stage->canvas, slot->under_x + shift, stage->state_row, slot->under);
}

static const SymbolBox *find_slot(const ConfigurationLayout *layout, int64_t identity)
{
    const SymbolBoxes *sides[] = {&layout->stack, &layout->rest};
    for (size_t side = 0; side < COUNT_OF(sides); side++)
        for (size_t i = 0; i < sides[side]->count; i++)
            if (sides[side]->items[i].identity == identity)
                return &sides[side]->items[i];
    return NULL;
}

/* How far the slot still is from its place. */
static int lag(const ConfigurationLayout *before, const SymbolBox *slot, double progress)
{
    const SymbolBox *earlier = find_slot(before, slot->identity);
    return earlier ? between(earlier->x, slot->x, progress) - slot->x : 0;
}

static void draw_hidden_counts(const Stage *stage, const ConfigurationLayout *layout)
{
    const Printer *printer = stage->printer;
    const char *gap = say_as(printer, ROLE_FAINT, "…");
    if (layout->hidden_left > 0) {
        canvas_text(stage->canvas, layout->first_state_x, stage->symbol_row, gap);
        canvas_text(stage->canvas, 1, 0,
                    say_as(printer, ROLE_FAINT, "◀ %s more",
                           text_number(printer->arena, layout->hidden_left)));
    }
    if (layout->hidden_right > 0) {
        canvas_text(stage->canvas, layout->end + 1, stage->symbol_row, gap);
        canvas_text_right(stage->canvas, 0,
                          say_as(printer, ROLE_FAINT, "%s more ▶ ",
                                 text_number(printer->arena, layout->hidden_right)));
    }
}

/* Draws `after`, with everything that `before` also has `progress` of the way from there. */
static void draw_between(const Stage *stage, const ConfigurationLayout *before,
                         const ConfigurationLayout *after, StepKind kind, double progress)
{
    bool pushes = kind == STEP_SHIFT || kind == STEP_REDUCE || kind == STEP_ASSUME;
    double moved = kind == STEP_REDUCE ? MIN(1, progress / COLLAPSE) : progress;
    double grown = kind == STEP_REDUCE ? (progress - COLLAPSE) / (1 - COLLAPSE) : progress;
    canvas_text(stage->canvas, after->first_state_x, stage->state_row, after->first_state);
    for (size_t i = 0; i < after->rest.count; i++) {
        const SymbolBox *slot = &after->rest.items[i];
        int shift = lag(before, slot, moved);
        draw_symbol(stage, slot, slot->x + shift);
        if (slot->under)
            canvas_text(stage->canvas, slot->under_x + shift, stage->state_row, slot->under);
    }
    for (size_t i = 0; i < after->stack.count; i++) {
        const SymbolBox *slot = &after->stack.items[i];
        bool is_new = pushes && i + 1 == after->stack.count;
        int shift = lag(before, slot, moved);
        if (is_new && grown < 0)
            continue;
        draw_symbol(stage, slot, slot->x + shift);
        draw_arrow(stage, slot, is_new ? 0 : shift, is_new && progress < 1 ? grown : 1);
    }
    for (size_t i = 0; kind == STEP_REDUCE && grown < 0 && i < before->stack.count; i++) {
        const SymbolBox *slot = &before->stack.items[i];
        if (slot->in_handle)
            draw_symbol(stage, slot, between(slot->x, VEC_LAST(&after->stack).x, moved));
    }
    /* In a shift the pebble hops over the token. */
    bool aloft = kind == STEP_SHIFT && progress > 0.15 && progress < 0.85;
    canvas_text(stage->canvas, between(before->pebble_x, after->pebble_x, moved),
                aloft ? 0 : stage->symbol_row,
                stage->canvas.ascii ? say_pebble(stage->printer)
                                    : say_as(stage->printer, ROLE_PEBBLE, "●"));
}

static void draw_caption(const Stage *stage, int middle, const char *caption)
{
    int width = canvas_measure(stage->canvas, caption);
    int x = MAX(0, MIN(middle - (width - 1) / 2, stage->canvas.width - width - 1));
    canvas_text_fitted(stage->canvas, x, 0, caption);
}

static void draw_handle_bracket(const Stage *stage, const ConfigurationLayout *layout, RuleId rule,
                                const char *doubt)
{
    const Printer *printer = stage->printer;
    size_t length = (size_t)printer->grammar->rules[rule].length;
    const char *caption = say(printer, " %s%s ", say_rule(printer, rule), doubt);
    if (length == 0) {
        draw_caption(stage, layout->pebble_x, caption);
        return;
    }
    int from = layout->stack.items[layout->stack.count - MIN(length, layout->stack.count)].x;
    int to = VEC_LAST(&layout->stack).x + VEC_LAST(&layout->stack).width - 1;
    if (to - from > canvas_measure(stage->canvas, caption)) {
        canvas_hline(stage->canvas, from, to, 0, ROLE_REDUCE);
        canvas_join(stage->canvas, to, 0, LINE_SOUTH, ROLE_REDUCE);
        if (length <= layout->stack.count)
            canvas_join(stage->canvas, from, 0, LINE_SOUTH, ROLE_REDUCE);
    }
    draw_caption(stage, (from + to) / 2, caption);
}

static void draw_next_action(const Stage *stage, const Moment *moment,
                             const ConfigurationLayout *layout)
{
    const Printer *printer = stage->printer;
    const Trace *trace = moment->trace;
    bool is_last = moment->step == trace_last_step(trace);
    Move move = is_last ? NO_MOVE : trace_move(trace, moment->step + 1);
    const char *doubt = moment->considered != 0 ? say_as(printer, ROLE_KEY, " ?") : "";
    move = moment->considered != 0 ? moment->considered : moment->secret ? NO_MOVE : move;
    if (move >= 0)
        draw_handle_bracket(stage, layout, move, doubt);
    else if (move == MOVE_SHIFT)
        draw_caption(stage, layout->rest.items[0].x + (layout->rest.items[0].width - 1) / 2,
                     say(printer, " %s%s ", say_as(printer, ROLE_SHIFT, "shift"), doubt));
    else if (move == MOVE_ACCEPT)
        draw_caption(stage, layout->pebble_x,
                     say(printer, " %s%s ", say_move(printer, trace, moment->step, move), doubt));
    else
        draw_caption(stage, layout->pebble_x,
                     say(printer, " %s ",
                         moment->secret ? say_as(printer, ROLE_KEY, "?")
                                        : say_next_action(printer, trace, moment->step)));
}

void draw_configuration(Canvas canvas, const Printer *printer, const Moment *moment,
                        ConfigurationStyle style, double progress)
{
    int height = configuration_height(style.large);
    Stage stage = {canvas, printer, style.large, style.arrow > 0, height / 2, height - 1};
    if (progress >= 1 || moment->step == 0) {
        ConfigurationLayout layout = configuration_layout(printer, moment, style);
        draw_hidden_counts(&stage, &layout);
        draw_between(&stage, &layout, &layout, STEP_START, 1);
        draw_next_action(&stage, moment, &layout);
        return;
    }
    Moment earlier = {moment->trace, moment->step - 1, moment->values, false};
    Moment later = {moment->trace, moment->step, moment->values, true};
    ConfigurationLayout before = configuration_layout(printer, &earlier, style);
    ConfigurationLayout after = configuration_layout(printer, &later, style);
    draw_hidden_counts(&stage, &after);
    draw_between(&stage, &before, &after, trace_step(moment->trace, moment->step)->kind, progress);
}
