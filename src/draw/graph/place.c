/* Places a graph as textbooks do: a column for each depth of the forest of branches, a box level
 * with its first child, and one trunk from a box to all its children. Such branches and loops
 * cannot meet anything, so they need no search. */
#include "pebblr/draw/graph/plan.h"

enum { LOOP_ROWS = 2, FOLD_ROWS = 2, STUB_INDENT = 3, STUB_GAP = 2, START_ARROW = 2 };

/* A node's place in the forest of branches, and among the columns. */
typedef struct {
    int32_t parent, first_child, next_sibling;
    int32_t loop;      /* its edge to itself, or NO_EDGE */
    size_t first_edge; /* its edges run up to the next node's first */
    int column;
    int stub_rows;
    bool folded; /* stands in its parent's column, and leaves its branch to the router */
} PlacedBox;

typedef struct {
    int x, box_width, width, label_width;
    bool forks; /* some box of it has several branches, and so a trunk */
    int bottom; /* the row after what is in it so far */
} BoxColumn;

typedef struct {
    Arena *arena;
    const MeasuredGraph *measured;
    const Graph *graph;
    Spacing spacing;
    GraphLayout *layout;
    PlacedBox *places; /* by node, and one more that ends the last one's edges */
    BoxColumn *columns;
} BoxPlacer;

void route_extend(Arena *arena, EdgeRoute *route, Point to)
{
    if (route->path.count == 0)
        VEC_PUSH(arena, &route->path, to);
    for (Point at = VEC_LAST(&route->path); at.x != to.x || at.y != to.y;) {
        at = point_step(at, point_direction(at, to));
        VEC_PUSH(arena, &route->path, at);
    }
}

unsigned route_lines(const EdgeRoute *route, size_t index)
{
    const Point *path = route->path.items;
    if (index + 1 == route->path.count || rect_holds(route->label, path[index]))
        return 0;
    unsigned lines = point_direction(path[index], path[index + 1]);
    return index == 0 ? lines : lines | point_direction(path[index], path[index - 1]);
}

static void find_forest(BoxPlacer *placer, const BitSet *stubs)
{
    const Graph *graph = placer->graph;
    PlacedBox *places = placer->places;
    for (size_t n = 0; n <= graph->nodes.count; n++)
        places[n] = (PlacedBox){.parent = NO_BOX,
                                .first_child = NO_BOX,
                                .next_sibling = NO_BOX,
                                .loop = NO_EDGE,
                                .first_edge = graph->edges.count};
    for (size_t e = graph->edges.count; e-- > 0;) {
        const GraphEdge *edge = &graph->edges.items[e];
        places[edge->from].first_edge = e;
        placer->layout->routes[e].stub = bitset_has(stubs, (int32_t)e);
        if (edge->branch) {
            places[edge->to].parent = edge->from;
            places[edge->to].next_sibling = places[edge->from].first_child;
            places[edge->from].first_child = edge->to;
        } else if (edge->from == edge->to && !placer->layout->routes[e].stub) {
            places[edge->from].loop = (int32_t)e;
        }
    }
    for (size_t n = graph->nodes.count; n-- > 0;)
        places[n].first_edge = MIN(places[n].first_edge, places[n + 1].first_edge);
}

static void assign_columns(BoxPlacer *placer)
{
    PlacedBox *places = placer->places;
    GraphLayout *layout = placer->layout;
    for (size_t n = 0; n < placer->graph->nodes.count; n++) {
        PlacedBox *place = &places[n];
        if (place->parent != NO_BOX) {
            place->folded = places[place->parent].column + 1 == placer->spacing.most_columns;
            place->column = places[place->parent].column + !place->folded;
        }
        layout->folded += place->folded;
        layout->columns = MAX(layout->columns, place->column + 1);
    }
    placer->columns = NEW_ARRAY(placer->arena, BoxColumn, layout->columns);
}

Rect graph_box_size(const MeasuredGraph *measured, size_t n, bool flat)
{
    const GraphNode *node = &measured->graph.nodes.items[n];
    int name = measured->name_width[n];
    Rect box = {.width = name + 4, .height = flat ? 1 : 3};
    if (node->lines.count > 0 && flat) {
        box.width = name + measured->line_width[n] + 3;
    } else if (node->lines.count > 0) {
        box.width = MAX(MAX(name + 3, measured->note_width[n] + 2), measured->line_width[n]) + 4;
        box.height = (int)node->lines.count + (node->divider > 0) + 2;
    }
    return box;
}

/* A loop stands on its box. */
static Rect box_size(const BoxPlacer *placer, size_t n)
{
    const MeasuredGraph *measured = placer->measured;
    Rect box = graph_box_size(measured, n, placer->spacing.flat);
    int32_t loop = placer->places[n].loop;
    if (loop != NO_EDGE)
        box.width = MAX(box.width, measured->label_width[loop] + (placer->spacing.flat ? 4 : 6));
    return box;
}

/* Lays a node's stubs out in rows that count from the bottom of its box, and returns the width. */
static int arrange_stubs(BoxPlacer *placer, size_t n)
{
    PlacedBox *place = &placer->places[n];
    int limit = MAX(placer->spacing.stub_width, placer->columns[place->column].box_width);
    int x = limit;
    int widest = 0;
    for (size_t e = place->first_edge; e < place[1].first_edge; e++) {
        if (!placer->layout->routes[e].stub)
            continue;
        int width = placer->measured->stub_width[e];
        if (x + width > limit) {
            x = STUB_INDENT;
            place->stub_rows++;
        }
        placer->layout->routes[e].label = (Rect){x, place->stub_rows - 1, width, 1};
        widest = MAX(widest, x + width);
        x += width + STUB_GAP;
    }
    return widest;
}

/* The cells between a column and the labels of its branches. */
static int lead(const BoxPlacer *placer, const BoxColumn *column)
{
    if (column->forks)
        return placer->spacing.lane > 0 ? 3 : 2;
    return placer->spacing.lane > 2 ? 3 : 1;
}

/* A trunk must pass the stubs; single branches run above them. */
static int branches_begin(const BoxColumn *column)
{
    return column->x + (column->forks ? column->width : column->box_width);
}

static void size_columns(BoxPlacer *placer)
{
    const Graph *graph = placer->graph;
    for (size_t n = 0; n < graph->nodes.count; n++) {
        BoxColumn *column = &placer->columns[placer->places[n].column];
        placer->layout->boxes[n] = box_size(placer, n);
        column->box_width = MAX(column->box_width, placer->layout->boxes[n].width);
    }
    for (size_t e = 0; e < graph->edges.count; e++) {
        const GraphEdge *edge = &graph->edges.items[e];
        BoxColumn *column = &placer->columns[placer->places[edge->from].column];
        if (edge->branch && !placer->places[edge->to].folded) {
            column->label_width = MAX(column->label_width, placer->measured->label_width[e]);
            column->forks |= placer->places[edge->to].next_sibling != NO_BOX;
        }
    }
    for (size_t n = 0; n < graph->nodes.count; n++) {
        BoxColumn *column = &placer->columns[placer->places[n].column];
        int stub_width = arrange_stubs(placer, n);
        column->width = MAX(column->width, MAX(column->box_width, stub_width));
    }
    int x = START_ARROW;
    for (int c = 0; c < placer->layout->columns; c++) {
        BoxColumn *column = &placer->columns[c];
        column->x = x;
        int branch = lead(placer, column) + column->label_width + 3 + placer->spacing.lane;
        x = MAX(branches_begin(column) + branch, x + column->width + STUB_GAP);
    }
    const BoxColumn *last = &placer->columns[placer->layout->columns - 1];
    placer->layout->width = last->x + last->width;
}

/* Puts a box and its stubs into their column at row `y`. */
static void place_box(BoxPlacer *placer, int32_t n, int y)
{
    const PlacedBox *place = &placer->places[n];
    BoxColumn *column = &placer->columns[place->column];
    Rect *box = &placer->layout->boxes[n];
    *box = (Rect){column->x, y, column->box_width, box->height};
    column->bottom = y + box->height + place->stub_rows;
    placer->layout->height = MAX(placer->layout->height, column->bottom);
    for (size_t e = place->first_edge; e < place[1].first_edge; e++) {
        EdgeRoute *route = &placer->layout->routes[e];
        if (route->stub) {
            route->label.x += box->x;
            route->label.y += box->y + box->height;
        }
    }
}

static int highest_free_row(const BoxPlacer *placer, const PlacedBox *place)
{
    int bottom = placer->columns[place->column].bottom;
    int gap = bottom > 0 ? placer->spacing.row_gap : 0;
    if (place->folded)
        gap = MAX(gap, FOLD_ROWS + placer->spacing.flat);
    return bottom + (place->loop == NO_EDGE ? gap : MAX(gap, 1) + LOOP_ROWS - 1);
}

/* The child that stands level with a box, or NO_BOX. */
static int32_t level_child(const BoxPlacer *placer, int32_t n)
{
    int32_t child = placer->places[n].first_child;
    return child != NO_BOX && !placer->places[child].folded ? child : NO_BOX;
}

/* A box and its line of first children share the highest row that is free in all their columns.
 * Returns the last of them. */
static int32_t place_row(BoxPlacer *placer, int32_t first)
{
    int y = 0;
    int32_t last = first;
    for (int32_t n = first; n != NO_BOX; n = level_child(placer, n)) {
        y = MAX(y, highest_free_row(placer, &placer->places[n]));
        last = n;
    }
    for (int32_t n = first; n != NO_BOX; n = level_child(placer, n))
        place_box(placer, n, y);
    return last;
}

/* The next box in preorder, or NO_BOX after the last of a tree. */
static int32_t next_in_tree(const PlacedBox *places, int32_t n)
{
    if (places[n].first_child != NO_BOX)
        return places[n].first_child;
    while (places[n].next_sibling == NO_BOX && places[n].parent != NO_BOX)
        n = places[n].parent;
    return places[n].next_sibling;
}

static void route_branch(BoxPlacer *placer, size_t e)
{
    const GraphEdge *edge = &placer->graph->edges.items[e];
    const BoxColumn *column = &placer->columns[placer->places[edge->from].column];
    EdgeRoute *route = &placer->layout->routes[e];
    Rect from = placer->layout->boxes[edge->from];
    Rect to = placer->layout->boxes[edge->to];
    int inset = placer->spacing.flat ? 0 : 1;
    int right = branches_begin(column);
    int trunk = column->forks ? right + 1 : right;
    route->heading = LINE_EAST;
    route->label =
        (Rect){right + lead(placer, column), to.y + inset, placer->measured->label_width[e] + 2, 1};
    route_extend(placer->arena, route, (Point){from.x + from.width - 1, from.y + inset});
    route_extend(placer->arena, route, (Point){trunk, from.y + inset});
    route_extend(placer->arena, route, (Point){trunk, to.y + inset});
    route_extend(placer->arena, route, (Point){to.x - 1, to.y + inset});
}

static void route_loop(BoxPlacer *placer, size_t e)
{
    EdgeRoute *route = &placer->layout->routes[e];
    Rect box = placer->layout->boxes[placer->graph->edges.items[e].from];
    int width = placer->measured->label_width[e] + 2;
    int slack = box.width >= width + 8 ? 1 : 0;
    int right = box.x + box.width - (placer->spacing.flat ? 1 : 2) - slack;
    int left = right - width - 1 - 2 * slack;
    route->heading = LINE_SOUTH;
    route->label = (Rect){left + 1 + slack, box.y - LOOP_ROWS, width, 1};
    route_extend(placer->arena, route, (Point){right, box.y});
    route_extend(placer->arena, route, (Point){right, box.y - LOOP_ROWS});
    route_extend(placer->arena, route, (Point){left, box.y - LOOP_ROWS});
    route_extend(placer->arena, route, (Point){left, box.y - 1});
}

GraphLayout *graph_place(Arena *arena, const MeasuredGraph *measured, Spacing spacing,
                         const BitSet *stubs)
{
    const Graph *graph = &measured->graph;
    GraphLayout *layout = NEW(arena, GraphLayout);
    *layout = (GraphLayout){.graph = *graph,
                            .flat = spacing.flat,
                            .boxes = NEW_ARRAY(arena, Rect, graph->nodes.count),
                            .routes = NEW_ARRAY(arena, EdgeRoute, graph->edges.count)};
    BoxPlacer placer = {.arena = arena,
                        .measured = measured,
                        .graph = graph,
                        .spacing = spacing,
                        .layout = layout,
                        .places = NEW_ARRAY(arena, PlacedBox, graph->nodes.count + 1)};
    find_forest(&placer, stubs);
    assign_columns(&placer);
    size_columns(&placer);
    for (int32_t root = 0; (size_t)root < graph->nodes.count; root++)
        for (int32_t n = placer.places[root].parent == NO_BOX ? root : NO_BOX; n != NO_BOX;)
            n = next_in_tree(placer.places, place_row(&placer, n));
    for (size_t e = 0; e < graph->edges.count; e++) {
        const GraphEdge *edge = &graph->edges.items[e];
        if (edge->branch && !placer.places[edge->to].folded)
            route_branch(&placer, e);
        else if (placer.places[edge->from].loop == (int32_t)e)
            route_loop(&placer, e);
    }
    return layout;
}
