/* Looks at a graph through a window that may be smaller, and moves about in it. */
#include "pebblr/draw/graph/graph.h"

#include "pebblr/draw/graph/plan.h"

#include <limits.h>
#include <stdlib.h>

enum { CONTEXT_COLUMNS = 10, CONTEXT_ROWS = 2 };

/* A graph that does not fit gives the last row to saying so. */
static int rows_for(Canvas canvas, const GraphLayout *layout)
{
    bool fits = layout->width <= canvas.width && layout->height <= canvas.height;
    return fits ? canvas.height : MAX(canvas.height - 1, 0);
}

/* The first edge from that node or a later one. */
static size_t first_edge_of(const Graph *graph, int32_t node)
{
    size_t low = 0;
    for (size_t high = graph->edges.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (graph->edges.items[middle].from < node)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The scroll nearest to `scroll` that shows the span, with some context on both sides. */
static int follow_span(int scroll, int room, int start, int length, int context)
{
    context = MAX(0, MIN(context, (room - length) / 2));
    scroll = MAX(scroll, start + length + context - room);
    return MIN(scroll, start - context);
}

/* A box with its stubs, or with the labels of all its arrows. */
static Rect with_arrows(const GraphLayout *layout, int32_t node, bool all)
{
    Rect area = layout->boxes[node];
    size_t end = first_edge_of(&layout->graph, node + 1);
    for (size_t e = first_edge_of(&layout->graph, node); e < end; e++)
        if (all || layout->routes[e].stub)
            area = rect_around(area, layout->routes[e].label);
    return area;
}

static void follow_area(Canvas canvas, const GraphLayout *layout, Rect area, Point context,
                        Point *scroll)
{
    scroll->x = follow_span(scroll->x, canvas.width, area.x, area.width, context.x);
    scroll->y = follow_span(scroll->y, rows_for(canvas, layout), area.y, area.height, context.y);
}

/* Where not all fits, an only arrow matters more than the surroundings, and the box most. */
void graph_follow(Canvas canvas, const GraphLayout *layout, int32_t node, Point *scroll)
{
    follow_area(canvas, layout, with_arrows(layout, node, layout->wrapped_at > 0),
                (Point){CONTEXT_COLUMNS, CONTEXT_ROWS}, scroll);
    if (first_edge_of(&layout->graph, node + 1) == first_edge_of(&layout->graph, node) + 1)
        follow_area(canvas, layout, with_arrows(layout, node, true), (Point){0}, scroll);
    follow_area(canvas, layout, layout->boxes[node], (Point){0}, scroll);
}

void graph_follow_edge(Canvas canvas, const GraphLayout *layout, int32_t edge, Point *scroll)
{
    follow_area(canvas, layout, layout->routes[edge].label, (Point){0}, scroll);
}

/* Keeps a scroll within the drawing, or centres a drawing that fits. */
static int bounded(int scroll, int room, int length)
{
    return length <= room ? -((room - length) / 2) : MAX(0, MIN(scroll, length - room));
}

static const char *say_what_is_hidden(Canvas canvas, const GraphLayout *layout, size_t count,
                                      Rect sight)
{
    static const char *const arrows[] = {"←", "↑", "↓", "→"};
    size_t beyond[COUNT_OF(arrows)] = {0};
    for (size_t n = 0; n < count; n++) {
        Rect box = layout->boxes[n];
        beyond[0] += box.x < sight.x;
        beyond[1] += box.y < sight.y;
        beyond[2] += box.y + box.height > sight.y + sight.height;
        beyond[3] += box.x + box.width > sight.x + sight.width;
    }
    bool whole = count == layout->graph.nodes.count;
    bool cut[] = {sight.x > 0, sight.y > 0, sight.y + sight.height < layout->height,
                  sight.x + sight.width < layout->width};
    Text text = {.arena = canvas.arena};
    for (size_t i = 0; i < COUNT_OF(arrows); i++) {
        if (beyond[i] > 0)
            text_add_format(&text, "  %s %zu more", arrows[i], beyond[i]);
        else if (whole && cut[i])
            text_add_format(&text, "  %s more", arrows[i]);
    }
    text_add(&text, " ");
    return styled(canvas.arena, ROLE_FAINT, text_string(&text));
}

/* As many of the path's last arrows as fit, and nothing if not even one does. */
static const char *say_path(Canvas canvas, const Graph *graph, const GraphMarks *marks, int width)
{
    Arena *arena = canvas.arena;
    const char *said = "";
    const char *arrows = "";
    for (size_t i = marks->path_length; i-- > 1;) {
        int32_t edge = graph_edge_between(graph, marks->path[i - 1], marks->path[i]);
        if (edge == NO_EDGE)
            break;
        arrows = text_format(arena, " %s %s %s %s%s", styled(arena, ROLE_SHIFT, "━"),
                             graph->edges.items[edge].label, styled(arena, ROLE_SHIFT, "━▶"),
                             graph->nodes.items[marks->path[i]].name, arrows);
        const char *longer = text_format(arena, "%s%s%s", i > 1 ? "… " : "",
                                         graph->nodes.items[marks->path[i - 1]].name, arrows);
        if (canvas_measure(canvas, longer) > width)
            break;
        said = longer;
    }
    return said;
}

/* The lit arrows that leave a selected box and are out of sight, as many as fit, as stubs. */
static const char *say_hidden_arrows(Canvas canvas, const GraphLayout *layout,
                                     const GraphMarks *marks, Rect sight, int width)
{
    Arena *arena = canvas.arena;
    const Graph *graph = &layout->graph;
    const char *said = "";
    BITSET_EACH (e, &marks->lit_edges) {
        int32_t from = graph->edges.items[e].from;
        if (!bitset_has(&marks->selected_nodes, from) ||
            (size_t)e >= graph->edges.count - marks->hidden_edges ||
            rect_overlap(layout->routes[e].label, sight).height > 0)
            continue;
        if (!*said)
            said = text_format(arena, "%s %s", graph->nodes.items[from].name,
                               styled(arena, ROLE_SHIFT, "━"));
        const char *longer =
            text_format(arena, "%s %s ", said, graph_stub_text(arena, graph, (size_t)e));
        if (canvas_measure(canvas, longer) + canvas_measure(canvas, " …") > width)
            return text_format(arena, "%s …", said);
        said = longer;
    }
    return said;
}

static void draw_last_row(Canvas canvas, const GraphLayout *layout, const GraphMarks *marks,
                          Rect sight)
{
    const char *hidden =
        say_what_is_hidden(canvas, layout, layout->graph.nodes.count - marks->hidden_nodes, sight);
    canvas_text_right(canvas, canvas.height - 1, hidden);
    int room = canvas.width - canvas_measure(canvas, hidden);
    if (!layout->wrapped_at)
        return;
    const char *said = marks->path_length > 0
                           ? say_path(canvas, &layout->graph, marks, room)
                           : say_hidden_arrows(canvas, layout, marks, sight, room);
    if (canvas_measure(canvas, said) <= room)
        canvas_text(canvas, 0, canvas.height - 1, said);
}

Canvas graph_show(Canvas canvas, const GraphLayout *layout, const GraphMarks *marks, Point *scroll)
{
    int rows = rows_for(canvas, layout);
    scroll->x = bounded(scroll->x, canvas.width, layout->width);
    scroll->y = bounded(scroll->y, rows, layout->height);
    Canvas window = canvas_part(canvas, (Rect){0, 0, canvas.width, rows});
    window = canvas_scrolled(window, scroll->x, scroll->y);
    graph_draw(window, layout, marks);
    if (rows < canvas.height)
        draw_last_row(canvas, layout, marks, (Rect){scroll->x, scroll->y, canvas.width, rows});
    return window;
}

/* The parent of a node, or the child that is nearest to it. NO_BOX if there is none. */
static int32_t along_branch(const GraphLayout *layout, int32_t node, bool back)
{
    int32_t found = NO_BOX;
    for (size_t e = 0; e < layout->graph.edges.count; e++) {
        const GraphEdge *edge = &layout->graph.edges.items[e];
        if (!edge->branch || (back ? edge->to : edge->from) != node)
            continue;
        if (back || !layout->routes[e].stub)
            return back ? edge->from : edge->to;
        found = found == NO_BOX ? edge->to : found;
    }
    return found;
}

/* Up and down go to the next row of the column. Where no branch leads on, right goes to the next
 * column. */
static int32_t wrapped_neighbour(const GraphLayout *layout, int32_t node, Direction direction)
{
    bool sideways = direction == LINE_EAST || direction == LINE_WEST;
    int32_t best = sideways ? along_branch(layout, node, direction == LINE_WEST) : NO_BOX;
    if (best != NO_BOX || direction == LINE_WEST)
        return best;
    Rect from = layout->boxes[node];
    long best_distance = LONG_MAX;
    for (size_t n = 0; n < layout->graph.nodes.count; n++) {
        Rect box = layout->boxes[n];
        bool that_way = sideways || (direction == LINE_SOUTH ? box.y > from.y : box.y < from.y);
        bool in_column = box.x / layout->wrapped_at == from.x / layout->wrapped_at + sideways;
        long distance = (long)abs(box.y - from.y) * layout->width + abs(box.x - from.x);
        if (that_way && in_column && distance < best_distance) {
            best = (int32_t)n;
            best_distance = distance;
        }
    }
    return best;
}

/* Up and down keep to the column. Left and right take the next column's nearest box. */
int32_t graph_neighbour(const GraphLayout *layout, int32_t node, Direction direction)
{
    if (layout->wrapped_at)
        return wrapped_neighbour(layout, node, direction);
    Rect from = layout->boxes[node];
    int32_t best = NO_BOX;
    long best_distance = LONG_MAX;
    for (size_t n = 0; n < layout->graph.nodes.count; n++) {
        Rect box = layout->boxes[n];
        Point offset = {box.x - from.x, box.y - from.y};
        bool that_way = direction == LINE_EAST    ? offset.x > 0
                        : direction == LINE_WEST  ? offset.x < 0
                        : direction == LINE_SOUTH ? offset.y > 0
                                                  : offset.y < 0;
        long distance = (long)abs(offset.x) * layout->height + abs(offset.y);
        if (that_way && distance < best_distance) {
            best = (int32_t)n;
            best_distance = distance;
        }
    }
    return best;
}

int32_t graph_edge_between(const Graph *graph, int32_t from, int32_t to)
{
    size_t end = first_edge_of(graph, from + 1);
    for (size_t e = first_edge_of(graph, from); e < end; e++)
        if (graph->edges.items[e].to == to)
            return (int32_t)e;
    return NO_EDGE;
}
