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

/* The scroll nearest to `scroll` that shows the span, with some context on both sides. */
static int follow_span(int scroll, int room, int start, int length, int context)
{
    context = MAX(0, MIN(context, (room - length) / 2));
    scroll = MAX(scroll, start + length + context - room);
    return MIN(scroll, start - context);
}

void graph_follow(Canvas canvas, const GraphLayout *layout, int32_t node, Point *scroll)
{
    Rect focus = layout->boxes[node];
    for (size_t e = 0; e < layout->graph.edges.count; e++)
        if (layout->graph.edges.items[e].from == node && layout->routes[e].stub)
            focus = rect_around(focus, layout->routes[e].label);
    scroll->x = follow_span(scroll->x, canvas.width, focus.x, focus.width, CONTEXT_COLUMNS);
    scroll->y =
        follow_span(scroll->y, rows_for(canvas, layout), focus.y, focus.height, CONTEXT_ROWS);
}

/* Keeps a scroll within the drawing, or centres a drawing that fits. */
static int bounded(int scroll, int room, int length)
{
    return length <= room ? -((room - length) / 2) : MAX(0, MIN(scroll, length - room));
}

static void draw_what_is_hidden(Canvas canvas, const GraphLayout *layout, size_t count, Rect sight)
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
    canvas_text_right(canvas, canvas.height - 1,
                      styled(canvas.arena, ROLE_FAINT, text_string(&text)));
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
        draw_what_is_hidden(canvas, layout, layout->graph.nodes.count - marks->hidden_nodes,
                            (Rect){scroll->x, scroll->y, canvas.width, rows});
    return window;
}

/* Up and down keep to the column. Left and right take the next column's nearest box. */
int32_t graph_neighbour(const GraphLayout *layout, int32_t node, Direction direction)
{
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
    size_t low = 0;
    for (size_t high = graph->edges.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (graph->edges.items[middle].from < from)
            low = middle + 1;
        else
            high = middle;
    }
    for (size_t e = low; e < graph->edges.count && graph->edges.items[e].from == from; e++)
        if (graph->edges.items[e].to == to)
            return (int32_t)e;
    return NO_EDGE;
}
