/* Draws a graph that has been laid out. */
#include "pebblr/draw/graph/graph.h"

#include "pebblr/draw/graph/plan.h"
#include "pebblr/draw/pane.h"

enum { N = LINE_NORTH, E = LINE_EAST, S = LINE_SOUTH, W = LINE_WEST, CROSSING = N | E | S | W };

/* By the cell's heavy lines and its light ones. */
static const char *const heavy_glyphs[16][16] = {
    [N | S] = {[0] = "┃", [E] = "┠", [W] = "┨", [E | W] = "┃"},
    [E | W] = {[0] = "━", [S] = "┯", [N] = "┷", [N | S] = "━"},
    [N | E] = {[0] = "┗", [S] = "┡", [W] = "┺"},
    [N | W] = {[0] = "┛", [S] = "┩", [E] = "┹"},
    [S | E] = {[0] = "┏", [N] = "┢", [W] = "┲"},
    [S | W] = {[0] = "┓", [N] = "┪", [E] = "┱"},
    [N | S | E] = {[0] = "┣"},
    [N | S | W] = {[0] = "┫"},
    [E | W | S] = {[0] = "┳"},
    [E | W | N] = {[0] = "┻"},
    [N] = {[E | W] = "┸"},
    [E] = {[N | S] = "┝"},
    [S] = {[E | W] = "┰"},
    [W] = {[N | S] = "┥"},
    [CROSSING] = {[0] = "┃"},
};

static const char *const arrowheads[] = {[N] = "▲", [E] = "▶", [S] = "▼", [W] = "◀"};

typedef struct {
    Canvas canvas;
    const GraphLayout *layout;
    const GraphMarks *marks;
    Rect sight;
    uint8_t *heavy; /* for each cell in sight, the Directions of its heavy lines */
} GraphPainter;

static bool overlaps(Rect a, Rect b)
{
    Rect both = rect_around(a, b);
    return both.width < a.width + b.width && both.height < a.height + b.height;
}

static void join(const GraphPainter *painter, Point at, unsigned lines, Role role, bool heavy)
{
    Rect sight = painter->sight;
    if (!lines || !rect_holds(sight, at))
        return;
    canvas_join(painter->canvas, at.x, at.y, lines, role);
    if (heavy)
        painter->heavy[(at.y - sight.y) * sight.width + at.x - sight.x] |= (uint8_t)lines;
}

static void draw_border(const GraphPainter *painter, Rect box, Role role, bool heavy)
{
    int right = box.x + box.width - 1;
    int bottom = box.y + box.height - 1;
    for (int x = box.x; x <= right; x++) {
        unsigned along = (x > box.x ? W : 0) | (x < right ? E : 0);
        join(painter, (Point){x, box.y}, along, role, heavy);
        join(painter, (Point){x, bottom}, along, role, heavy);
    }
    for (int y = box.y; y <= bottom; y++) {
        unsigned along = (y > box.y ? N : 0) | (y < bottom ? S : 0);
        join(painter, (Point){box.x, y}, along, role, heavy);
        join(painter, (Point){right, y}, along, role, heavy);
    }
}

/* Draws the text if all of it is in sight. */
static bool draw_whole(const GraphPainter *painter, int x, int y, const char *text)
{
    Rect sight = painter->sight;
    if (!rect_holds(sight, (Point){x, y}) ||
        x + canvas_measure(painter->canvas, text) > sight.x + sight.width)
        return false;
    canvas_text(painter->canvas, x, y, text);
    return true;
}

/* Draws the words of the text that are in sight, unless there is too little room for any word. */
static void draw_words(const GraphPainter *painter, int x, int y, const char *text)
{
    Canvas canvas = painter->canvas;
    Rect sight = painter->sight;
    if (!rect_holds(sight, (Point){sight.x, y}) || draw_whole(painter, x, y, text))
        return;
    int left = MAX(x, sight.x);
    int width = MIN(x + canvas_measure(canvas, text), sight.x + sight.width) - left;
    if (width >= styled_widest_word(text, canvas.ascii) + canvas_measure(canvas, "…  …"))
        canvas_text(canvas, left, y,
                    styled_window(canvas.arena, text, left - x, width, canvas.ascii));
}

static bool hangs_under_box(const EdgeRoute *route)
{
    return route->stub && route->path.count == 0;
}

static void draw_line(const GraphPainter *painter, size_t edge, Role role, bool lit)
{
    const GraphLayout *layout = painter->layout;
    const EdgeRoute *route = &layout->routes[edge];
    for (size_t i = layout->flat; i < route->path.count; i++)
        join(painter, route->path.items[i], route_lines(route, i), role, lit);
    if (!hangs_under_box(route))
        return;
    Rect box = layout->boxes[layout->graph.edges.items[edge].from];
    int above = route->label.y - 1;
    if (!layout->flat || above > box.y)
        join(painter, (Point){box.x + 1, above}, S, ROLE_FAINT, false);
    join(painter, (Point){box.x + 1, route->label.y}, N | E, ROLE_FAINT, false);
}

static void draw_edge(const GraphPainter *painter, size_t edge, bool lit)
{
    const Graph *graph = &painter->layout->graph;
    const EdgeRoute *route = &painter->layout->routes[edge];
    Canvas canvas = painter->canvas;
    Role role = lit ? ROLE_SHIFT : ROLE_FAINT;
    draw_line(painter, edge, role, lit);
    if (!route->stub) {
        Point head = VEC_LAST(&route->path);
        canvas_text(canvas, head.x, head.y, styled(canvas.arena, role, arrowheads[route->heading]));
    }
    Rect at = route->label;
    if (!overlaps(at, painter->sight))
        return;
    bool whole =
        route->stub && draw_whole(painter, at.x, at.y, graph_stub_text(canvas.arena, graph, edge));
    /* In a very narrow room, a long label is worth showing without its target. */
    if (!whole && !hangs_under_box(route))
        whole = draw_whole(painter, at.x + !route->stub, at.y, graph->edges.items[edge].label);
    if (lit && whole)
        canvas_emphasize(canvas, at, EMPHASIS_LIT);
}

/* Gives heavy lines their glyphs, and lets one line pass over the other at a crossing. */
static void finish_lines(const GraphPainter *painter)
{
    Canvas canvas = painter->canvas;
    Rect sight = painter->sight;
    for (int i = 0; i < sight.width * sight.height; i++) {
        Point at = {sight.x + i % sight.width, sight.y + i / sight.width};
        const Cell *cell = canvas_cell(canvas, at.x, at.y);
        unsigned heavy = painter->heavy[i];
        const char *glyph = heavy_glyphs[heavy][cell->lines & ~heavy];
        if (!glyph && cell->lines == CROSSING)
            glyph = "│";
        if (glyph)
            canvas_text(canvas, at.x, at.y, styled(canvas.arena, cell->style.role, glyph));
    }
}

/* In ASCII a joint is a +, which beside a stub would read as its symbol. */
static void redraw_stub_joint(const GraphPainter *painter, size_t edge)
{
    const GraphLayout *layout = painter->layout;
    Point at = {layout->boxes[layout->graph.edges.items[edge].from].x + 1,
                layout->routes[edge].label.y};
    const Cell *cell = canvas_cell(painter->canvas, at.x, at.y);
    if (cell && cell->lines)
        canvas_text(painter->canvas, at.x, at.y,
                    styled(painter->canvas.arena, ROLE_FAINT, cell->lines & S ? "|" : "`"));
}

static bool is_stressed(const GraphPainter *painter, int32_t n)
{
    return bitset_has(&painter->marks->selected_nodes, n) ||
           bitset_has(&painter->marks->lit_nodes, n);
}

static Role border_role(const GraphPainter *painter, int32_t n)
{
    Role role = painter->layout->graph.nodes.items[n].role;
    return is_stressed(painter, n) && role != ROLE_BAD ? ROLE_SHIFT : role;
}

static void draw_lines_of(const GraphPainter *painter, const GraphNode *node, Rect box)
{
    Canvas canvas = painter->canvas;
    int y = box.y + 1;
    for (size_t i = 0; i < node->lines.count; i++) {
        if (i > 0 && i == node->divider) {
            const char *dots = styled(canvas.arena, ROLE_BORDER, "┄");
            for (int x = box.x + 2; x < box.x + box.width - 2; x++)
                canvas_text(canvas, x, y, dots);
            y++;
        }
        draw_words(painter, box.x + 2, y++, node->lines.items[i]);
    }
    if (node->note) {
        const char *note = text_format(canvas.arena, " %s ", node->note);
        draw_whole(painter, box.x + box.width - 1 - canvas_measure(canvas, note), y,
                   styled(canvas.arena, node->role, note));
    }
}

static void draw_contents(const GraphPainter *painter, int32_t n)
{
    Canvas canvas = painter->canvas;
    const GraphNode *node = &painter->layout->graph.nodes.items[n];
    Rect box = painter->layout->boxes[n];
    bool flat = painter->layout->flat;
    const char *title = graph_node_title(canvas.arena, node);
    Rect stressed = {box.x + 1, box.y + !flat, box.width - 2, 1};
    if (flat) {
        Role role = border_role(painter, n);
        canvas_text(canvas, box.x, box.y, styled(canvas.arena, role, "["));
        canvas_text(canvas, box.x + box.width - 1, box.y, styled(canvas.arena, role, "]"));
    }
    if (node->lines.count == 0) {
        int margin = (stressed.width - canvas_measure(canvas, title)) / 2;
        draw_whole(painter, stressed.x + margin, stressed.y, title);
    } else if (flat) {
        draw_whole(painter, box.x + 1, box.y, title);
        draw_words(painter, box.x + 2 + canvas_measure(canvas, title), box.y, node->lines.items[0]);
    } else {
        title = text_format(canvas.arena, " %s ", title);
        stressed = (Rect){box.x + 1, box.y, canvas_measure(canvas, title), 1};
        draw_whole(painter, stressed.x, stressed.y, title);
        draw_lines_of(painter, node, box);
    }
    if (node->start)
        canvas_text(canvas, box.x - 2, box.y + !flat, styled(canvas.arena, ROLE_FAINT, "─▶"));
    if (bitset_has(&painter->marks->selected_nodes, n))
        canvas_emphasize(canvas, stressed, EMPHASIS_SELECTED);
    else if (bitset_has(&painter->marks->lit_nodes, n))
        canvas_emphasize(canvas, stressed, EMPHASIS_LIT);
}

void graph_draw(Canvas canvas, const GraphLayout *layout, const GraphMarks *marks)
{
    Rect sight = canvas_visible(canvas);
    if (sight.width <= 0 || sight.height <= 0)
        return;
    GraphPainter painter = {
        .canvas = canvas,
        .layout = layout,
        .marks = marks,
        .sight = sight,
        .heavy = NEW_ARRAY(canvas.arena, uint8_t, (size_t)sight.width * sight.height)};
    int32_t node_count = (int32_t)(layout->graph.nodes.count - marks->hidden_nodes);
    int32_t edge_count = (int32_t)(layout->graph.edges.count - marks->hidden_edges);
    /* The lit edges come last, so that they show where edges share a line. */
    for (int lit = 0; lit <= 1; lit++)
        for (int32_t e = 0; e < edge_count; e++)
            if (bitset_has(&marks->lit_edges, e) == lit)
                draw_edge(&painter, e, lit);
    for (int32_t n = 0; n < node_count && !layout->flat; n++)
        if (overlaps(layout->boxes[n], sight))
            draw_border(&painter, layout->boxes[n], border_role(&painter, n),
                        is_stressed(&painter, n));
    finish_lines(&painter);
    for (int32_t e = 0; e < edge_count && canvas.ascii; e++)
        if (hangs_under_box(&layout->routes[e]))
            redraw_stub_joint(&painter, e);
    for (int32_t n = 0; n < node_count; n++)
        if (overlaps(layout->boxes[n], sight))
            draw_contents(&painter, n);
}
