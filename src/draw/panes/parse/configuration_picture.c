/* Draws the layout of a configuration, or the move from one layout to the next. */
#include "draw/panes/parse/configuration_layout.h"

#include "pebblr/draw/panes/parse/beats.h"

/* One picture of the move from one layout to the next. */
typedef struct {
    Canvas canvas;
    const Printer *printer;
    ConfigurationStyle style;
    int last_line;
    ConfigurationLayout before, after;
    StepKind kind; /* STEP_START if nothing moves */
    Beat beat;
    double moved; /* how far the symbols have come, from 0 to 1 */
    double grown; /* how far the new arrow has */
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

/* The arrow into a stack entry's state, `grown` of the way. A token's text stands in it. */
static void draw_arrow(const MovePicture *picture, const SymbolBox *box, int shift, double grown)
{
    Canvas canvas = picture->canvas;
    Text arrow = {.arena = canvas.arena};
    int tip = between(box->arrow_x, box->under_x - 2, grown);
    for (int x = box->arrow_x; x < tip; x++)
        text_add(&arrow, "─");
    if (picture->style.arrow > 0)
        canvas_text(canvas, box->arrow_x + shift, picture->last_line,
                    say_as(picture->printer, ROLE_FAINT, "%s▶", text_string(&arrow)));
    if (grown < 1)
        return;
    canvas_text(canvas, box->under_x + shift, picture->last_line, box->under);
    if (box->typed)
        canvas_text(canvas,
                    shift + (box->arrow_x + tip + 1 - canvas_measure(canvas, box->typed)) / 2,
                    picture->last_line, box->typed);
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

/* What scrolls into sight appears when the others have made room. */
static bool is_in_sight(const MovePicture *picture, const SymbolBox *box)
{
    return picture->moved >= 1 || picture->kind == STEP_EXPAND || find_box(&picture->before, box);
}

static void draw_right_side(const MovePicture *picture)
{
    for (size_t i = 0; i < picture->after.right.count; i++) {
        const SymbolBox *box = &picture->after.right.items[i];
        int shift = lag(picture, box);
        if (!is_in_sight(picture, box))
            continue;
        draw_symbol(picture, box, box->x + shift);
        if (box->under)
            canvas_text(picture->canvas, box->under_x + shift, picture->last_line, box->under);
    }
}

/* The symbols slide into the place of the left side, where they merge, and the path draws back. */
static void draw_popped_handle(const MovePicture *picture)
{
    const SymbolBoxes *stack = &picture->before.left;
    const SymbolBox *made = &VEC_LAST(&picture->after.left);
    int path_end = between(VEC_LAST(stack).under_x, made->arrow_x, picture->moved);
    int taken = INT32_MIN;
    for (size_t i = 0; i < stack->count; i++) {
        const SymbolBox *box = &stack->items[i];
        int x = between(box->x, made->x, picture->moved);
        if (box->in_handle && box->under && box->under_x <= path_end && !picture->before.scrolls)
            draw_arrow(picture, box, 0, 1);
        if (!box->in_handle || x <= taken)
            continue;
        draw_symbol(picture, box, x);
        taken = x + box->width;
    }
}

/* The entry that the move pushes. A left side waits over its place before its arrow grows. */
static void draw_pushed(const MovePicture *picture, SymbolBox box)
{
    const Printer *printer = picture->printer;
    if (picture->beat == BEAT_POP) {
        if (picture->moved < 1 && picture->before.left.count > 0)
            draw_popped_handle(picture);
        return;
    }
    if (picture->beat == BEAT_UNCOVER)
        box.label = styled(printer->arena, ROLE_FAINT, box.label);
    if (picture->beat == BEAT_GOTO) {
        box.label = say_lit(printer, box.label);
        box.under = box.under ? say_lit(printer, box.under) : NULL;
    }
    draw_symbol(picture, &box, box.x + lag(picture, &box));
    if (box.under && picture->beat != BEAT_UNCOVER)
        draw_arrow(picture, &box, 0, picture->grown);
}

static const char *lit_if_uncovered(const MovePicture *picture, const char *state, size_t above)
{
    return above == 1 && picture->beat >= BEAT_UNCOVER ? say_lit(picture->printer, state) : state;
}

static void draw_left_side(const MovePicture *picture)
{
    const SymbolBoxes *left = &picture->after.left;
    LayoutNote first = picture->after.first_state;
    StepKind kind = picture->kind;
    bool pushes =
        left->count > 0 && (kind == STEP_SHIFT || kind == STEP_REDUCE || kind == STEP_ASSUME);
    if (first.text)
        canvas_text(picture->canvas, first.x, first.y,
                    lit_if_uncovered(picture, first.text, left->count));
    for (size_t i = 0; i < left->count - pushes; i++) {
        SymbolBox box = left->items[i];
        int shift = lag(picture, &box);
        if (!is_in_sight(picture, &box))
            continue;
        draw_symbol(picture, &box, box.x + shift);
        if (box.under) {
            box.under = lit_if_uncovered(picture, box.under, left->count - 1 - i);
            draw_arrow(picture, &box, shift, 1);
        }
    }
    if (pushes)
        draw_pushed(picture, VEC_LAST(left));
}

static int pebble_column(const MovePicture *picture)
{
    return between(picture->before.pebble_x, picture->after.pebble_x, picture->moved);
}

static void draw_pebble(const MovePicture *picture)
{
    /* In a shift it hops over the token. */
    bool aloft = picture->kind == STEP_SHIFT && picture->moved > 0.15 && picture->moved < 0.85;
    for (int row = 0; row < picture->after.rows; row++)
        canvas_text(picture->canvas, pebble_column(picture),
                    aloft ? 0 : symbol_line(picture->style, row), picture->after.pebble);
}

/* The columns that the label speaks of. They shrink with a handle, onto its left side. */
static ColumnRange focus_of(const MovePicture *picture)
{
    const ConfigurationLayout *before = &picture->before;
    ColumnRange focus = {.from = before->focus_from, .to = before->focus_to + 1};
    if (picture->kind != STEP_REDUCE || picture->after.left.count == 0)
        return focus;
    const SymbolBox *made = &VEC_LAST(&picture->after.left);
    return (ColumnRange){.from = between(focus.from, made->x, picture->moved),
                         .to = between(focus.to, made->x + made->width, picture->moved)};
}

/* Centres the label on the focus in line `y`, inside a bracket if there is room for one. Returns
 * the columns that the two take. */
static ColumnRange draw_label(const MovePicture *picture, int y, const char *label, bool bracket)
{
    Canvas canvas = picture->canvas;
    ColumnRange focus = focus_of(picture);
    int last = focus.to - 1;
    int width = canvas_measure(canvas, label);
    if (bracket && last - focus.from > width) {
        canvas_hline(canvas, focus.from, last, y, ROLE_REDUCE);
        canvas_join(canvas, last, y, y == 0 ? LINE_SOUTH : LINE_NORTH, ROLE_REDUCE);
        if (!picture->before.handle_is_cut)
            canvas_join(canvas, focus.from, y, y == 0 ? LINE_SOUTH : LINE_NORTH, ROLE_REDUCE);
    }
    int x = (focus.from + last) / 2 - (width - 1) / 2;
    /* It makes way for the hopping pebble. */
    if (picture->kind == STEP_SHIFT)
        x = MAX(x, pebble_column(picture) + 1);
    x = MAX(0, MIN(x, canvas.width - width - 1));
    canvas_text_fitted(canvas, x, y, label);
    return (ColumnRange){.from = MIN(x, focus.from), .to = MAX(x + width, focus.to)};
}

/* A note in the label's line gives way to it. */
static void draw_notes(const MovePicture *picture, ColumnRange label)
{
    for (size_t i = 0; i < picture->after.notes.count; i++) {
        LayoutNote note = picture->after.notes.items[i];
        int end = note.x + canvas_measure(picture->canvas, note.text);
        if (note.y > 0 || end <= label.from || note.x >= label.to)
            canvas_text(picture->canvas, note.x, note.y, note.text);
    }
}

void draw_configuration(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                        ConfigurationStyle style)
{
    const Trace *trace = cursor->trace;
    MovePicture picture = {.canvas = canvas,
                           .printer = printer,
                           .style = style,
                           .last_line = configuration_height(trace, style.large) - 1,
                           .kind = STEP_START,
                           .beat = cursor->beat,
                           .moved = 1,
                           .grown = 1};
    picture.before = picture.after = style.lay_out(printer, cursor, style);
    if (cursor->moving) {
        TraceCursor later = {.trace = trace, .step = cursor->step + 1, .secret = true};
        picture.after = style.lay_out(printer, &later, style);
        picture.kind = trace_step(trace, later.step)->kind;
        /* The symbols move in the first beat, whichever that is. */
        bool is_first = cursor->beat == beat_after(trace, cursor->step, BEAT_HANDLE);
        picture.moved = is_first ? cursor->progress : 1;
        picture.grown = cursor->progress;
    }
    draw_notes(&picture, draw_label(&picture, 0, say(printer, " %s ", picture.before.caption),
                                    picture.before.bracket_above));
    draw_right_side(&picture);
    draw_left_side(&picture);
    draw_pebble(&picture);
    if (picture.before.bracket_below && cursor->beat <= BEAT_POP &&
        (!cursor->moving || picture.moved < 1))
        draw_label(&picture, picture.last_line, say_as(printer, ROLE_REDUCE, "handle"), true);
}
