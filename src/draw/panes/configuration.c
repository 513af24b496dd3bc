#include "pebblr/draw/panes/configuration.h"

#include "draw/panes/configuration_layout.h"
#include "pebblr/explain/parse/configuration.h"

enum { BOX_HEIGHT = 3, BOX_PADDING = 4, SHORTEST_CUT_LABEL = 12 };

/* The part of a reduction's animation in which the handle collapses; the goto takes the rest. */
#define COLLAPSE 0.6

int configuration_height(const Trace *trace, bool large)
{
    int row = large ? BOX_HEIGHT : 1;
    return trace_is_top_down(trace) ? 1 + 2 * row : 2 + row;
}

int symbol_line(ConfigurationStyle style, int row)
{
    return style.large ? 2 + BOX_HEIGHT * row : 1 + row;
}

int64_t node_identity(const Trace *trace, NodeId node)
{
    int32_t token = trace->tree.nodes.items[node].token;
    return token != NO_TOKEN ? token : NO_TOKEN_IDENTITY - 1 - (int64_t)node;
}

SymbolBox symbol_box(const Printer *printer, ConfigurationStyle style, int64_t identity,
                     const char *label)
{
    bool ascii = printer->notation.ascii;
    label = styled_window(printer->arena, label, 0, MAX(style.for_width / 3, SHORTEST_CUT_LABEL),
                          ascii);
    int width = styled_width(label, ascii) + (style.large ? BOX_PADDING : 0);
    return (SymbolBox){.identity = identity, .label = label, .width = width};
}

SymbolBox entry_box(const Printer *printer, const Trace *trace, ConfigurationStyle style,
                    NodeId node, bool in_handle, bool lit)
{
    const char *label = say_node(printer, trace, node);
    const char *value = say_node_value(printer, trace, node);
    if (in_handle)
        label = styled(printer->arena, ROLE_HANDLE, label);
    else if (lit)
        label = say_lit(printer, label);
    if (value)
        label = say(printer, "%s%s", label, say_as(printer, ROLE_VALUE, "=%s", value));
    SymbolBox box = symbol_box(printer, style, node_identity(trace, node), label);
    box.in_handle = box.in_focus = in_handle;
    return box;
}

void layout_note(const Printer *printer, ConfigurationLayout *layout, int x, int y,
                 const char *text)
{
    VEC_PUSH(printer->arena, &layout->notes, (LayoutNote){.x = x, .y = y, .text = text});
}

/* One picture of the move from one layout to the next. */
typedef struct {
    Canvas canvas;
    const Printer *printer;
    ConfigurationStyle style;
    int last_line;
    ConfigurationLayout before, after;
    StepKind kind; /* STEP_START if nothing moves */
    double moved;  /* how far the symbols have come, from 0 to 1 */
    double grown;  /* how far the new arrow has; below 0 while the handle collapses */
} MovePicture;

static int between(int from, int to, double progress)
{
    double eased = progress * progress * (3 - 2 * progress);
    return (int)(from + (to - from) * eased + 0.5);
}

static void draw_symbol(const MovePicture *picture, const SymbolBox *box, int x)
{
    Canvas canvas = picture->canvas;
    int y = symbol_line(picture->style, box->row);
    if (box->is_sign) {
        if (picture->kind == STEP_START)
            canvas_text(canvas, x, y, box->label);
        return;
    }
    if (picture->style.large) {
        Rect frame = {.x = x, .y = y - 1, .width = box->width, .height = BOX_HEIGHT};
        canvas_clear(canvas, frame);
        canvas_box(canvas, frame, box->in_handle ? ROLE_REDUCE : ROLE_FAINT);
        if (box->in_handle)
            canvas_text(canvas, x + 1, y,
                        say_as(picture->printer, ROLE_HANDLE, "%*s", box->width - 2, ""));
    }
    canvas_text(canvas, x + (box->width - canvas_measure(canvas, box->label)) / 2, y,
                emphasized(canvas.arena, EMPHASIS_STRONG, box->label));
}

/* The arrow into a stack entry's state, `grown` of the way. */
static void draw_arrow(const MovePicture *picture, const SymbolBox *box, int shift, double grown)
{
    Text arrow = {.arena = picture->canvas.arena};
    int tip = between(box->arrow_x, box->under_x - 2, grown);
    for (int x = box->arrow_x; x < tip; x++)
        text_add(&arrow, "─");
    if (picture->style.arrow > 0)
        canvas_text(picture->canvas, box->arrow_x + shift, picture->last_line,
                    say_as(picture->printer, ROLE_FAINT, "%s▶", text_string(&arrow)));
    if (grown >= 1)
        canvas_text(picture->canvas, box->under_x + shift, picture->last_line, box->under);
}

static const SymbolBox *find_box(const ConfigurationLayout *layout, const SymbolBox *like)
{
    const SymbolBoxes *sides[] = {&layout->left, &layout->right};
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        for (size_t i = 0; i < sides[side]->count; i++) {
            const SymbolBox *box = &sides[side]->items[i];
            if (!box->is_sign && box->identity == like->identity && box->row == like->row)
                return box;
        }
    }
    return NULL;
}

/* How far the symbol still is from its place. An expansion's right side grows out of the top. */
static int lag(const MovePicture *picture, const SymbolBox *box)
{
    if (picture->kind == STEP_START)
        return 0;
    const SymbolBox *earlier = find_box(&picture->before, box);
    int origin =
        picture->kind == STEP_EXPAND && box->row == 0 ? picture->before.pebble_x + 2 : box->x;
    return between(earlier ? earlier->x : origin, box->x, picture->moved) - box->x;
}

static void draw_right_side(const MovePicture *picture)
{
    for (size_t i = 0; i < picture->after.right.count; i++) {
        const SymbolBox *box = &picture->after.right.items[i];
        int shift = lag(picture, box);
        draw_symbol(picture, box, box->x + shift);
        if (box->under)
            canvas_text(picture->canvas, box->under_x + shift, picture->last_line, box->under);
    }
}

static void draw_left_side(const MovePicture *picture)
{
    const SymbolBoxes *left = &picture->after.left;
    StepKind kind = picture->kind;
    bool pushes = kind == STEP_SHIFT || kind == STEP_REDUCE || kind == STEP_ASSUME;
    for (size_t i = 0; i < left->count; i++) {
        const SymbolBox *box = &left->items[i];
        bool is_new = pushes && i + 1 == left->count;
        int shift = lag(picture, box);
        if (is_new && picture->grown < 0)
            continue;
        draw_symbol(picture, box, box->x + shift);
        if (box->under)
            draw_arrow(picture, box, is_new ? 0 : shift, is_new ? picture->grown : 1);
    }
    for (size_t i = 0; picture->grown < 0 && left->count > 0 && i < picture->before.left.count;
         i++) {
        const SymbolBox *box = &picture->before.left.items[i];
        if (box->in_handle)
            draw_symbol(picture, box, between(box->x, VEC_LAST(left).x, picture->moved));
    }
}

static void draw_symbols(const MovePicture *picture)
{
    const ConfigurationLayout *after = &picture->after;
    for (size_t i = 0; i < after->notes.count; i++)
        canvas_text(picture->canvas, after->notes.items[i].x, after->notes.items[i].y,
                    after->notes.items[i].text);
    draw_right_side(picture);
    draw_left_side(picture);
    /* In a shift the pebble hops over the token. */
    bool aloft = picture->kind == STEP_SHIFT && picture->moved > 0.15 && picture->moved < 0.85;
    for (int row = 0; row < after->rows; row++)
        canvas_text(picture->canvas,
                    between(picture->before.pebble_x, after->pebble_x, picture->moved),
                    aloft ? 0 : symbol_line(picture->style, row), after->pebble);
}

/* Centres the label on the focus in line `y`, inside a bracket if there is room for one. */
static void draw_label(const MovePicture *picture, int y, const char *label, bool bracket)
{
    Canvas canvas = picture->canvas;
    const ConfigurationLayout *layout = &picture->after;
    int from = layout->focus_from;
    int to = layout->focus_to;
    int width = canvas_measure(canvas, label);
    if (bracket && to - from > width) {
        canvas_hline(canvas, from, to, y, ROLE_REDUCE);
        canvas_join(canvas, to, y, y == 0 ? LINE_SOUTH : LINE_NORTH, ROLE_REDUCE);
        if (!layout->handle_is_cut)
            canvas_join(canvas, from, y, y == 0 ? LINE_SOUTH : LINE_NORTH, ROLE_REDUCE);
    }
    int x = (from + to) / 2 - (width - 1) / 2;
    canvas_text_fitted(canvas, MAX(0, MIN(x, canvas.width - width - 1)), y, label);
}

void draw_configuration(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                        ConfigurationStyle style, double progress)
{
    const Trace *trace = cursor->trace;
    MovePicture picture = {.canvas = canvas,
                           .printer = printer,
                           .style = style,
                           .last_line = configuration_height(trace, style.large) - 1,
                           .kind = STEP_START,
                           .moved = 1,
                           .grown = 1};
    if (progress >= 1 || cursor->step == 0) {
        picture.before = picture.after = style.lay_out(printer, cursor, style);
        draw_symbols(&picture);
        draw_label(&picture, 0, say(printer, " %s ", picture.after.caption),
                   picture.after.bracket_above);
        if (picture.after.bracket_below)
            draw_label(&picture, picture.last_line, say_as(printer, ROLE_REDUCE, "handle"), true);
        return;
    }
    TraceCursor earlier = {.trace = trace, .step = cursor->step - 1};
    TraceCursor later = {.trace = trace, .step = cursor->step, .secret = true};
    picture.before = style.lay_out(printer, &earlier, style);
    picture.after = style.lay_out(printer, &later, style);
    picture.kind = trace_step(trace, cursor->step)->kind;
    bool reduces = picture.kind == STEP_REDUCE;
    picture.moved = reduces ? MIN(1, progress / COLLAPSE) : progress;
    picture.grown = reduces ? (progress - COLLAPSE) / (1 - COLLAPSE) : progress;
    draw_symbols(&picture);
}
