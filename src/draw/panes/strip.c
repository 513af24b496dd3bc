/* The configurations of the two methods that have no automaton, under what happens next:
 *
 *                E → E * E                     T → F T'
 *     $ ⋖ E + ⋖ E   *   E • ⋗ $         id + •  T   E'  $   stack
 *               └─ handle ┘             id + •  id  $       input
 */
#include "pebblr/draw/panes/replay.h"
#include "pebblr/draw/panes/trace.h"
#include "pebblr/explain/parse/replay_private.h"
#include "pebblr/explain/precedence/table.h"

enum { ROOMIEST_GAP = 3, LABEL_WIDTH = 8, SHORT_INPUT = 40, BOX_HEIGHT = 3, ROOM_FOR_A_BOX = 6 };

/* The part of a reduction's animation in which the handle collapses. */
#define COLLAPSE 0.6

typedef enum { PIECE_FIXED, PIECE_TOKEN, PIECE_NODE } PieceKind;

typedef struct {
    const char *label;
    PieceKind kind;
    size_t identity; /* with the kind and the row: the same piece at another step */
    bool in_focus;   /* the caption stands over it */
    int x, width;
} Piece;

typedef VEC(Piece) Pieces;

/* Both sides run outward from the pebble. */
typedef struct {
    Pieces left, right;
    bool more_left, more_right;
} Row;

typedef struct {
    Canvas canvas;
    const Printer *printer;
    Scene scene;
    size_t most;
    int box; /* the columns that a box adds to a symbol; 0 for no boxes */
    Row rows[2];
    int row_count, pebble_x;
    int edge;  /* room for … on each side */
    int width; /* less the room for the rows' names */
    int end;   /* the column after the last piece */
} Strip;

static void add(Strip *strip, Pieces *side, const char *label, PieceKind kind, size_t identity)
{
    Canvas canvas = strip->canvas;
    label = styled_window(canvas.arena, label, 0, MAX(canvas.width / 4, 1), canvas.ascii);
    if (kind != PIECE_FIXED)
        label = emphasized(canvas.arena, EMPHASIS_STRONG, label);
    int width = canvas_measure(canvas, label) + (kind == PIECE_FIXED ? 0 : strip->box);
    VEC_PUSH(canvas.arena, side, (Piece){label, kind, identity, .width = width});
}

/* Where the symbols of a row stand. */
static int row_y(const Strip *strip, int row)
{
    return strip->box ? 2 + BOX_HEIGHT * row : 1 + row;
}

static SymbolId terminal_at(const Strip *strip, size_t position)
{
    return input_terminal(strip->scene.replay->input, strip->printer->grammar, position);
}

/* With `relations` each token after the first has its relation to the one before. */
static void add_rest(Strip *strip, Row *row, const Relations *relations)
{
    const Printer *printer = strip->printer;
    const Scene *scene = &strip->scene;
    size_t start = replay_position(scene->replay, scene->step);
    size_t end = scene->replay->input->count + !printer->grammar->end_marker_written;
    row->more_right = end - start > strip->most;
    for (size_t i = start; i < MIN(end, start + strip->most); i++) {
        const char *label = say_symbol(printer, terminal_at(strip, i));
        if (relations && i > start) {
            RelationSet set =
                relations_between(relations, terminal_at(strip, i - 1), terminal_at(strip, i));
            add(strip, &row->right, styled(printer->arena, ROLE_FAINT, say_relations(printer, set)),
                PIECE_FIXED, 0);
        }
        add(strip, &row->right, i == start ? say_lit(printer, label) : label, PIECE_TOKEN, i);
    }
}

static void add_entry(Strip *strip, NodeId entry, bool in_handle, bool lit)
{
    const Printer *printer = strip->printer;
    const Replay *replay = strip->scene.replay;
    const Node *node = &replay->tree->nodes.items[entry];
    const char *label = say_symbol(printer, node->symbol);
    const char *value = moment_value(printer, &(Moment){replay->trace, 0, replay->values}, entry);
    label = in_handle ? styled(printer->arena, ROLE_HANDLE, label)
            : lit     ? say_lit(printer, label)
                      : label;
    if (value)
        label = say(printer, "%s%s", label, say_as(printer, ROLE_VALUE, "=%s", value));
    bool is_token = node->token != NO_TOKEN;
    add(strip, &strip->rows[0].left, label, is_token ? PIECE_TOKEN : PIECE_NODE,
        (size_t)(is_token ? node->token : entry));
    VEC_LAST(&strip->rows[0].left).in_focus = in_handle;
}

static void gather_precedence(Strip *strip)
{
    const Printer *printer = strip->printer;
    const Scene *scene = &strip->scene;
    const PrecedenceParse *parse = scene->replay->precedence;
    PrecedenceDecision decision = precedence_decide(printer->arena, parse, scene->step);
    Row *row = &strip->rows[strip->row_count++];
    NodeId entry = trace_step(parse->trace, scene->step)->top;
    bool top_seen = false;
    NodeId above = NO_NODE;
    for (size_t depth = 0; entry != NO_NODE && depth < strip->most; depth++) {
        bool is_top = !top_seen && trace_symbol(parse->trace, entry) == decision.top;
        top_seen |= is_top;
        add_entry(strip, entry, !scene->secret && depth < decision.handle_length, is_top);
        RelationSet relation = relation_before(parse, entry, above);
        if (relation)
            add(strip, &row->left, say_relations(printer, relation), PIECE_FIXED, 0);
        above = entry;
        entry = parse->trace->entries.items[entry].below;
    }
    row->more_left = entry != NO_NODE;
    const char *bottom = say_symbol(printer, printer->grammar->end_marker);
    if (!row->more_left)
        add(strip, &row->left, top_seen ? bottom : say_lit(printer, bottom), PIECE_NODE, SIZE_MAX);
    if (decision.kind != DECISION_ACCEPT) {
        const char *relation = scene->secret   ? say_as(printer, ROLE_KEY, "?")
                               : decision.cell ? say_relations(printer, decision.cell)
                                               : say_as(printer, ROLE_BAD, "✗");
        add(strip, &row->right, say_lit(printer, relation), PIECE_FIXED, 0);
        VEC_LAST(&row->right).in_focus = scene->secret || decision.handle_length == 0;
    }
    add_rest(strip, row, parse->relations);
}

static void gather_predictive(Strip *strip)
{
    const Printer *printer = strip->printer;
    const PredictiveParse *parse = strip->scene.replay->predictive;
    Prediction now = parse->steps.items[strip->scene.step];
    strip->row_count = 2;
    strip->width -= LABEL_WIDTH;
    for (Row *row = strip->rows; row < strip->rows + strip->row_count; row++) {
        row->more_left = now.position > strip->most;
        for (size_t i = now.position; i > 0 && now.position - i < strip->most; i--)
            add(strip, &row->left,
                styled(printer->arena, ROLE_FAINT, say_symbol(printer, terminal_at(strip, i - 1))),
                PIECE_TOKEN, i - 1);
    }
    Row *row = &strip->rows[0];
    NodeId node = now.top;
    for (; node != NO_NODE && row->right.count < strip->most;
         node = parse->goals.items[node].below) {
        const Node *goal = &parse->tree.nodes.items[node];
        const char *label = say_symbol(printer, goal->symbol);
        bool is_token = goal->token != NO_TOKEN;
        add(strip, &row->right, node == now.top ? say_lit(printer, label) : label,
            is_token ? PIECE_TOKEN : PIECE_NODE, (size_t)(is_token ? goal->token : node));
        VEC_LAST(&row->right).in_focus = node == now.top;
    }
    row->more_right = node != NO_NODE;
    if (!row->more_right && !printer->grammar->end_marker_written)
        add(strip, &row->right, say_symbol(printer, printer->grammar->end_marker), PIECE_NODE,
            SIZE_MAX);
    add_rest(strip, &strip->rows[1], NULL);
}

/* Gives the pieces of one side their distances from the pebble, in columns that the rows share.
 * Returns the side's width. */
static int space_out(Strip *strip, bool left, int gap)
{
    int distance = 0;
    for (size_t i = 0;; i++) {
        int width = -1;
        for (int r = 0; r < strip->row_count; r++) {
            Pieces *side = left ? &strip->rows[r].left : &strip->rows[r].right;
            if (i >= side->count)
                continue;
            Piece *piece = &side->items[i];
            piece->x = left ? -distance - gap - piece->width : distance + gap + 1;
            width = MAX(width, piece->width);
        }
        if (width < 0)
            return distance;
        distance += gap + width;
    }
}

static Strip lay_out(Canvas canvas, const Printer *printer, Scene scene, bool large)
{
    Strip strip = {canvas, printer, scene, (size_t)MAX(canvas.width, 0) / 2 + 1};
    strip.width = canvas.width;
    strip.edge = canvas_measure(canvas, "…  ");
    size_t pieces = (scene.replay->input->count + 2) * (scene.replay->predictive ? 1 : 2);
    bool is_roomy = pieces * ROOM_FOR_A_BOX <= (size_t)MAX(canvas.width, 0);
    strip.box = !large ? 0 : is_roomy ? 4 : 2;
    (scene.replay->predictive ? gather_predictive : gather_precedence)(&strip);
    int room = strip.width - 2 * strip.edge;
    int gap = large || pieces > SHORT_INPUT ? 1 : MAX(1, MIN(ROOMIEST_GAP, room / (int)pieces - 2));
    int left = space_out(&strip, true, gap);
    int right = space_out(&strip, false, gap);
    int spare = room - left - right - 1;
    int offset = spare >= 0 ? left + spare / 2 : MIN(left, MAX(room / 2, room - right - 1));
    strip.pebble_x = strip.edge + offset;
    strip.end = MIN(strip.pebble_x + right + strip.edge, strip.width);
    return strip;
}

static const Piece *find_piece(const Row *row, const Piece *like)
{
    const Pieces *sides[] = {&row->left, &row->right};
    for (size_t s = 0; s < COUNT_OF(sides); s++)
        for (size_t i = 0; i < sides[s]->count; i++)
            if (sides[s]->items[i].kind == like->kind &&
                sides[s]->items[i].identity == like->identity)
                return &sides[s]->items[i];
    return NULL;
}

static int between(int from, int to, double progress)
{
    return (int)(from + (to - from) * progress * progress * (3 - 2 * progress) + 0.5);
}

/* False if it is too near an edge. */
static bool put(const Strip *strip, int row, int x, const Piece *piece)
{
    bool fits = x >= strip->edge - 1 && x + piece->width <= strip->width - strip->edge + 1;
    if (!fits)
        return false;
    if (strip->box && piece->kind != PIECE_FIXED) {
        Rect box = {x, row_y(strip, row) - 1, piece->width, BOX_HEIGHT};
        bool in_handle = piece->in_focus && strip->scene.replay->precedence;
        canvas_clear(strip->canvas, box);
        canvas_box(strip->canvas, box, in_handle ? ROLE_REDUCE : ROLE_FAINT);
        x += strip->box / 2;
    }
    canvas_text(strip->canvas, x, row_y(strip, row), piece->label);
    return true;
}

/* A piece that was not there before grows out of the top of the stack, or waits for its handle. */
static void draw_side(const Strip *before, const Strip *after, int r, bool left, double progress)
{
    const Row *row = &after->rows[r];
    const Pieces *side = left ? &row->left : &row->right;
    bool cut = left ? row->more_left : row->more_right;
    for (size_t i = 0; i < side->count; i++) {
        const Piece *piece = &side->items[i];
        int x = after->pebble_x + piece->x;
        if (progress < 1) {
            const Piece *earlier = find_piece(&before->rows[r], piece);
            if (piece->kind == PIECE_FIXED || (!earlier && left && progress < COLLAPSE))
                continue;
            int origin = left ? x : before->pebble_x + 2;
            x = between(earlier ? before->pebble_x + earlier->x : origin, x, progress);
        }
        cut |= !put(after, r, x, piece);
    }
    if (cut)
        canvas_text(after->canvas, left ? 0 : after->width - after->edge + 2, row_y(after, r),
                    say_as(after->printer, ROLE_FAINT, "…"));
}

static void draw_collapse(const Strip *before, const Strip *after, double progress)
{
    const Pieces *stack = &before->rows[0].left;
    for (size_t i = 0; i < stack->count && progress < COLLAPSE; i++)
        if (stack->items[i].in_focus)
            put(after, 0,
                between(before->pebble_x + stack->items[i].x,
                        after->pebble_x + after->rows[0].left.items[0].x, progress / COLLAPSE),
                &stack->items[i]);
}

static void draw_handle_bracket(const Strip *strip, int from, int to)
{
    Canvas canvas = strip->canvas;
    const char *word = say_as(strip->printer, ROLE_REDUCE, "handle");
    int width = canvas_measure(canvas, word);
    int y = strip_height(strip->scene.replay, strip->box > 0) - 1;
    if (to - from > width) {
        canvas_hline(canvas, from, to, y, ROLE_REDUCE);
        canvas_join(canvas, from, y, LINE_NORTH, ROLE_REDUCE);
        canvas_join(canvas, to, y, LINE_NORTH, ROLE_REDUCE);
    }
    canvas_text(canvas, MAX((MAX(from, 0) + to + 1 - width) / 2, 0), y, word);
}

static void draw_caption(const Strip *strip)
{
    const Printer *printer = strip->printer;
    const Scene *scene = &strip->scene;
    Canvas canvas = strip->canvas;
    int from = INT32_MAX;
    int to = INT32_MIN;
    const Pieces *sides[] = {&strip->rows[0].left, &strip->rows[0].right};
    for (size_t s = 0; s < COUNT_OF(sides); s++) {
        for (size_t i = 0; i < sides[s]->count; i++) {
            const Piece *piece = &sides[s]->items[i];
            from = piece->in_focus ? MIN(from, strip->pebble_x + piece->x) : from;
            to = piece->in_focus ? MAX(to, strip->pebble_x + piece->x + piece->width - 1) : to;
        }
    }
    if (from > to)
        from = to = strip->pebble_x;
    RuleId rule = replay_rule(scene->replay, scene->step);
    const char *caption =
        say(printer, " %s ",
            scene->secret     ? say_as(printer, ROLE_KEY, "?")
            : rule != NO_RULE ? say_rule(printer, rule)
                              : say_replay_action(printer, scene->replay, scene->step));
    int width = canvas_measure(canvas, caption);
    if (strip->rows[0].left.count > 0 && strip->rows[0].left.items[0].in_focus)
        draw_handle_bracket(strip, from, to);
    int x = (MAX(from, 0) + to + 1 - width) / 2;
    canvas_text_fitted(canvas, MAX(0, MIN(x, canvas.width - width)), 0, caption);
}

int strip_height(const Replay *replay, bool large)
{
    int row = large ? BOX_HEIGHT : 1;
    return replay->predictive ? 1 + 2 * row : 2 + row;
}

void draw_strip(Canvas canvas, const Printer *printer, const Scene *scene, bool large,
                double progress)
{
    progress = scene->step > 0 ? progress : 1;
    Strip after = lay_out(
        canvas, printer, (Scene){scene->replay, scene->step, scene->secret || progress < 1}, large);
    Strip before = progress < 1
                       ? lay_out(canvas, printer, (Scene){scene->replay, scene->step - 1}, large)
                       : after;
    if (progress < 1 && scene->replay->precedence)
        draw_collapse(&before, &after, progress);
    for (int r = 0; r < after.row_count; r++) {
        draw_side(&before, &after, r, true, progress);
        draw_side(&before, &after, r, false, progress);
        canvas_text(canvas, between(before.pebble_x, after.pebble_x, progress), row_y(&after, r),
                    say_pebble(printer));
    }
    if (scene->replay->predictive && progress >= 1) {
        canvas_text(canvas, after.end + 1, row_y(&after, 0), say_as(printer, ROLE_FAINT, "stack"));
        canvas_text(canvas, after.end + 1, row_y(&after, 1), say_as(printer, ROLE_FAINT, "input"));
    }
    if (progress >= 1)
        draw_caption(&after);
}
