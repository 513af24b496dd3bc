/* Routes the edges that are neither branches nor loops, one at a time, round all that is there. */
#include "draw/graph/occupancy.h"

#include <stdlib.h>

enum { CROWDED_BY_BOX = 14, CROWDED_BY_TEXT = 10, CROWDED_BY_LINE = 6 };

static void crowd(const Occupancy *occupancy, Rect area, int amount)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            Square *square = occupancy_at(occupancy, (Point){x, y});
            if (square)
                square->crowded = (uint8_t)MAX(square->crowded, amount);
        }
    }
}

/* Blocks the area, and makes the cells round it dearer. */
static void fill(const Occupancy *occupancy, Rect area, int crowding)
{
    crowd(occupancy, rect_widened(area, 1, 1), crowding);
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            Square *square = occupancy_at(occupancy, (Point){x, y});
            if (square)
                *square = (Square){.kind = SQUARE_SOLID, .node = NO_BOX};
        }
    }
}

static void open_port(const Occupancy *occupancy, Point point, int32_t node, unsigned outward,
                      int cost)
{
    Square *square = occupancy_at(occupancy, point);
    square->kind = SQUARE_PORT;
    square->node = node;
    square->lines |= (uint8_t)outward;
    square->crowded = (uint8_t)cost;
}

/* Blocks a box, and opens ports on its border. Lines keep off the corners, the name and the
 * note. */
static void enter_box(const Occupancy *occupancy, const MeasuredGraph *measured,
                      const GraphLayout *layout, int32_t node)
{
    Rect box = layout->boxes[node];
    fill(occupancy, box, CROWDED_BY_BOX);
    bool titled = !layout->flat && layout->graph.nodes.items[node].lines.count > 0;
    int right = box.x + box.width - 1;
    int bottom = box.y + box.height - 1;
    int name_end = titled ? box.x + measured->name_width[node] + 2 : box.x;
    int note_width = titled ? measured->note_width[node] : 0;
    int note_start = note_width > 0 ? right - note_width - 2 : right;
    for (int x = box.x + 1; x < right; x++) {
        /* Other things being equal, a line starts in the middle. */
        int cost =
            x == box.x + 1 || x == right - 1 ? CROWDED_BY_LINE : abs(2 * x - box.x - right) > 1;
        if (x > name_end)
            open_port(occupancy, (Point){x, box.y}, node, LINE_NORTH, cost);
        if (x < note_start)
            open_port(occupancy, (Point){x, bottom}, node, LINE_SOUTH, cost);
    }
    int inset = layout->flat ? 0 : 1;
    for (int y = box.y; y <= bottom; y++) {
        bool corner = y < box.y + inset || y > bottom - inset;
        open_port(occupancy, (Point){box.x, y}, node, corner ? 0 : LINE_WEST, 0);
        open_port(occupancy, (Point){right, y}, node, corner ? 0 : LINE_EAST, 0);
    }
    if (layout->graph.nodes.items[node].start)
        fill(occupancy, (Rect){box.x - 2, box.y + inset, 2, 1}, CROWDED_BY_TEXT);
}

static void enter_route(const Occupancy *occupancy, const GraphLayout *layout, int32_t edge)
{
    const EdgeRoute *route = &layout->routes[edge];
    GraphEdge ends = layout->graph.edges.items[edge];
    if (route->stub) {
        Rect box = layout->boxes[ends.from];
        Rect text = route->label;
        fill(occupancy, (Rect){box.x + 1, text.y, text.x + text.width - box.x - 1, 1},
             CROWDED_BY_BOX);
        return;
    }
    bool labelled = false;
    for (size_t i = 1; i < route->path.count; i++) {
        Point point = route->path.items[i];
        Square *square = occupancy_at(occupancy, point);
        labelled |= rect_holds(route->label, point);
        if (square->kind == SQUARE_FREE)
            *square = (Square){.kind = labelled ? SQUARE_ARRIVING : SQUARE_LEAVING,
                               .node = labelled ? ends.to : ends.from,
                               .edge = edge,
                               .index = (int32_t)i};
        square->lines |= (uint8_t)route_lines(route, i);
        crowd(occupancy, (Rect){point.x - 1, point.y, 3, 1}, CROWDED_BY_LINE);
    }
    if (route->path.count > 0) {
        Point head = VEC_LAST(&route->path);
        fill(occupancy, route->label, CROWDED_BY_LINE);
        fill(occupancy, (Rect){head.x, head.y, 1, 1}, CROWDED_BY_TEXT);
    }
}

/* The search does not see the path that it is making, so one that curls up to find room may cross
 * itself or its own label. */
static bool cuts_itself(const EdgeRoute *route, int label_cells)
{
    for (size_t i = 0; i < route->path.count; i++) {
        Point point = route->path.items[i];
        label_cells -= rect_holds(route->label, point);
        for (size_t j = 0; j < i; j++)
            if (route->path.items[j].x == point.x && route->path.items[j].y == point.y)
                return true;
    }
    return label_cells != 0;
}

static int cells_on_label(const EdgeRoute *route)
{
    size_t i = 1;
    while (!rect_holds(route->label, route->path.items[i]))
        i++;
    bool level = route->path.items[i - 1].y == route->label.y &&
                 route->path.items[i + 1].y == route->label.y;
    return level ? route->label.width : 1;
}

/* Adds the lines that a path forks from and runs into, so that it can be drawn alone. */
static EdgeRoute completed(Arena *arena, const Occupancy *occupancy, const GraphLayout *layout,
                           const EdgeRoute *part)
{
    EdgeRoute route = {.heading = part->heading, .label = part->label};
    const Square *first = occupancy_at(occupancy, part->path.items[0]);
    if (first->kind == SQUARE_LEAVING)
        for (int32_t i = 0; i < first->index; i++)
            VEC_PUSH(arena, &route.path, layout->routes[first->edge].path.items[i]);
    for (size_t i = 0; i < part->path.count; i++)
        VEC_PUSH(arena, &route.path, part->path.items[i]);
    const Square *last = occupancy_at(occupancy, VEC_LAST(&part->path));
    if (last->kind == SQUARE_ARRIVING) {
        const EdgeRoute *shared = &layout->routes[last->edge];
        route.heading = shared->heading;
        for (size_t i = (size_t)last->index + 1; i < shared->path.count; i++)
            VEC_PUSH(arena, &route.path, shared->path.items[i]);
    }
    return route;
}

typedef struct {
    int distance;
    int32_t edge;
} PendingEdge;

static int compare_pending(const void *left, const void *right)
{
    const PendingEdge *a = left;
    const PendingEdge *b = right;
    return a->distance != b->distance ? a->distance - b->distance : a->edge - b->edge;
}

Routing graph_route(Arena *arena, const MeasuredGraph *measured, GraphLayout *layout, Rect area,
                    int limit)
{
    const Graph *graph = &layout->graph;
    Arena *work = arena_child(arena);
    Occupancy occupancy = {area, NEW_ARRAY(work, Square, (size_t)area.width * area.height)};
    VEC(PendingEdge) pending = {0};
    for (size_t n = 0; n < graph->nodes.count; n++)
        enter_box(&occupancy, measured, layout, (int32_t)n);
    for (size_t e = 0; e < graph->edges.count; e++) {
        const GraphEdge *edge = &graph->edges.items[e];
        int distance = rect_distance(layout->boxes[edge->from], layout->boxes[edge->to]);
        enter_route(&occupancy, layout, (int32_t)e);
        if (!layout->routes[e].stub && layout->routes[e].path.count == 0)
            VEC_PUSH(work, &pending, (PendingEdge){distance, (int32_t)e});
    }
    if (pending.count > 0)
        qsort(pending.items, pending.count, sizeof(PendingEdge), compare_pending);

    Routing routing = {0};
    Arena *scratch = arena_child(work);
    for (size_t j = 0; j < pending.count; j++) {
        int32_t edge = pending.items[j].edge;
        FoundRoute found =
            route_search(scratch, &occupancy, layout, edge, measured->label_width[edge], limit);
        if (found.route.path.count == 0 ||
            cuts_itself(&found.route, cells_on_label(&found.route))) {
            bitset_insert(arena, &routing.failed, edge);
        } else {
            layout->routes[edge] = completed(arena, &occupancy, layout, &found.route);
            enter_route(&occupancy, layout, edge);
            routing.cost += found.cost;
        }
        arena_reset(scratch);
    }
    arena_destroy(work);
    return routing;
}
