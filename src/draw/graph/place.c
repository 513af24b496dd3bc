/* Places a graph as textbooks do: a column for each depth of the forest of branches, a box level
 * with its first child, and one trunk from a box to all its children. Such branches and loops
 * cannot meet anything, so they need no search. */
#include "pebblr/draw/graph/plan.h"

enum { LOOP_ROWS = 2, FOLD_ROWS = 2, STUB_INDENT = 3, STUB_GAP = 2, START_ARROW = 2 };

typedef struct {
    int32_t parent, first_child, next_sibling;
    int32_t loop;      /* its edge to itself, or NO_EDGE */
    size_t first_edge; /* its edges run up to the next node's first */
    int column;
    int stub_rows;
    bool folded; /* stands in its parent's column, and leaves its branch to the router */
} Seat;

typedef struct {
    int x, box_width, width, label_width;
    bool forks;
    int bottom; /* the row after what is in it so far */
} Column;

typedef struct {
    Arena *arena;
    const MeasuredGraph *measured;
    const Graph *graph;
    Spacing spacing;
    GraphLayout *layout;
    Seat *seats;
    Column *columns;
} Placer;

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

static void find_forest(Placer *placer, const BitSet *stubs)
{
    const Graph *graph = placer->graph;
    Seat *seats = placer->seats;
    for (size_t n = 0; n <= graph->nodes.count; n++)
        seats[n] = (Seat){NO_BOX, NO_BOX, NO_BOX, NO_EDGE, .first_edge = graph->edges.count};
    for (size_t e = graph->edges.count; e-- > 0;) {
        const GraphEdge *edge = &graph->edges.items[e];
        seats[edge->from].first_edge = e;
        placer->layout->routes[e].stub = bitset_has(stubs, (int32_t)e);
        if (edge->branch) {
            seats[edge->to].parent = edge->from;
            seats[edge->to].next_sibling = seats[edge->from].first_child;
            seats[edge->from].first_child = edge->to;
        } else if (edge->from == edge->to && !placer->layout->routes[e].stub) {
            seats[edge->from].loop = (int32_t)e;
        }
    }
    for (size_t n = graph->nodes.count; n-- > 0;)
        seats[n].first_edge = MIN(seats[n].first_edge, seats[n + 1].first_edge);
}

static void assign_columns(Placer *placer)
{
    Seat *seats = placer->seats;
    GraphLayout *layout = placer->layout;
    for (size_t n = 0; n < placer->graph->nodes.count; n++) {
        Seat *seat = &seats[n];
        if (seat->parent != NO_BOX) {
            seat->folded = seats[seat->parent].column + 1 == placer->spacing.most_columns;
            seat->column = seats[seat->parent].column + !seat->folded;
        }
        layout->folded += seat->folded;
        layout->columns = MAX(layout->columns, seat->column + 1);
    }
    placer->columns = NEW_ARRAY(placer->arena, Column, layout->columns);
}

static Rect box_size(const Placer *placer, size_t n)
{
    const GraphNode *node = &placer->graph->nodes.items[n];
    const MeasuredGraph *measured = placer->measured;
    int name = measured->name_width[n];
    Rect box = {.width = name + 4, .height = placer->spacing.flat ? 1 : 3};
    if (node->lines.count > 0 && placer->spacing.flat) {
        box.width = name + measured->line_width[n] + 3;
    } else if (node->lines.count > 0) {
        box.width = MAX(MAX(name + 3, measured->note_width[n] + 2), measured->line_width[n]) + 4;
        box.height = (int)node->lines.count + (node->divider > 0) + 2;
    }
    int32_t loop = placer->seats[n].loop;
    if (loop != NO_EDGE)
        box.width = MAX(box.width, measured->label_width[loop] + (placer->spacing.flat ? 4 : 6));
    return box;
}

/* Lays a node's stubs out in rows that count from the bottom of its box, and returns the width. */
static int arrange_stubs(Placer *placer, size_t n)
{
    Seat *seat = &placer->seats[n];
    int limit = MAX(placer->spacing.stub_width, placer->columns[seat->column].box_width);
    int x = limit;
    int widest = 0;
    for (size_t e = seat->first_edge; e < seat[1].first_edge; e++) {
        if (!placer->layout->routes[e].stub)
            continue;
        int width = placer->measured->stub_width[e];
        if (x + width > limit) {
            x = STUB_INDENT;
            seat->stub_rows++;
        }
        placer->layout->routes[e].label = (Rect){x, seat->stub_rows - 1, width, 1};
        widest = MAX(widest, x + width);
        x += width + STUB_GAP;
    }
    return widest;
}

/* The cells between a column and the labels of its branches. */
static int lead(const Placer *placer, const Column *column)
{
    if (column->forks)
        return placer->spacing.lane > 0 ? 3 : 2;
    return placer->spacing.lane > 2 ? 3 : 1;
}

/* A trunk must pass the stubs; single branches run above them. */
static int branches_begin(const Column *column)
{
    return column->x + (column->forks ? column->width : column->box_width);
}

static void size_columns(Placer *placer)
{
    const Graph *graph = placer->graph;
    for (size_t n = 0; n < graph->nodes.count; n++) {
        Column *column = &placer->columns[placer->seats[n].column];
        placer->layout->boxes[n] = box_size(placer, n);
        column->box_width = MAX(column->box_width, placer->layout->boxes[n].width);
    }
    for (size_t e = 0; e < graph->edges.count; e++) {
        const GraphEdge *edge = &graph->edges.items[e];
        Column *column = &placer->columns[placer->seats[edge->from].column];
        if (edge->branch && !placer->seats[edge->to].folded) {
            column->label_width = MAX(column->label_width, placer->measured->label_width[e]);
            column->forks |= placer->seats[edge->to].next_sibling != NO_BOX;
        }
    }
    for (size_t n = 0; n < graph->nodes.count; n++) {
        Column *column = &placer->columns[placer->seats[n].column];
        int stub_width = arrange_stubs(placer, n);
        column->width = MAX(column->width, MAX(column->box_width, stub_width));
    }
    int x = START_ARROW;
    for (int c = 0; c < placer->layout->columns; c++) {
        Column *column = &placer->columns[c];
        column->x = x;
        int branch = lead(placer, column) + column->label_width + 3 + placer->spacing.lane;
        x = MAX(branches_begin(column) + branch, x + column->width + STUB_GAP);
    }
    const Column *last = &placer->columns[placer->layout->columns - 1];
    placer->layout->width = last->x + last->width;
}

/* Puts a box and its stubs into their column at row `y`. */
static void seat_box(Placer *placer, int32_t n, int y)
{
    const Seat *seat = &placer->seats[n];
    Column *column = &placer->columns[seat->column];
    Rect *box = &placer->layout->boxes[n];
    *box = (Rect){column->x, y, column->box_width, box->height};
    column->bottom = y + box->height + seat->stub_rows;
    placer->layout->height = MAX(placer->layout->height, column->bottom);
    for (size_t e = seat->first_edge; e < seat[1].first_edge; e++) {
        EdgeRoute *route = &placer->layout->routes[e];
        if (route->stub) {
            route->label.x += box->x;
            route->label.y += box->y + box->height;
        }
    }
}

static int highest_free_row(const Placer *placer, const Seat *seat)
{
    int bottom = placer->columns[seat->column].bottom;
    int gap = bottom > 0 ? placer->spacing.row_gap : 0;
    if (seat->folded)
        gap = MAX(gap, FOLD_ROWS + placer->spacing.flat);
    return bottom + (seat->loop == NO_EDGE ? gap : MAX(gap, 1) + LOOP_ROWS - 1);
}

/* The child that stands level with a box, or NO_BOX. */
static int32_t level_child(const Placer *placer, int32_t n)
{
    int32_t child = placer->seats[n].first_child;
    return child != NO_BOX && !placer->seats[child].folded ? child : NO_BOX;
}

/* A box and its line of first children share the highest row that is free in all their columns.
 * Returns the last of them. */
static int32_t seat_row(Placer *placer, int32_t first)
{
    int y = 0;
    int32_t last = first;
    for (int32_t n = first; n != NO_BOX; n = level_child(placer, n)) {
        y = MAX(y, highest_free_row(placer, &placer->seats[n]));
        last = n;
    }
    for (int32_t n = first; n != NO_BOX; n = level_child(placer, n))
        seat_box(placer, n, y);
    return last;
}

/* The next box in preorder, or NO_BOX after the last of a tree. */
static int32_t next_in_tree(const Seat *seats, int32_t n)
{
    if (seats[n].first_child != NO_BOX)
        return seats[n].first_child;
    while (seats[n].next_sibling == NO_BOX && seats[n].parent != NO_BOX)
        n = seats[n].parent;
    return seats[n].next_sibling;
}

static void draw_branch(Placer *placer, size_t e)
{
    const GraphEdge *edge = &placer->graph->edges.items[e];
    const Column *column = &placer->columns[placer->seats[edge->from].column];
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

static void draw_loop(Placer *placer, size_t e)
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
    Placer placer = {.arena = arena,
                     .measured = measured,
                     .graph = graph,
                     .spacing = spacing,
                     .layout = layout,
                     .seats = NEW_ARRAY(arena, Seat, graph->nodes.count + 1)};
    find_forest(&placer, stubs);
    assign_columns(&placer);
    size_columns(&placer);
    for (int32_t root = 0; (size_t)root < graph->nodes.count; root++)
        for (int32_t n = placer.seats[root].parent == NO_BOX ? root : NO_BOX; n != NO_BOX;)
            n = next_in_tree(placer.seats, seat_row(&placer, n));
    for (size_t e = 0; e < graph->edges.count; e++) {
        const GraphEdge *edge = &graph->edges.items[e];
        if (edge->branch && !placer.seats[edge->to].folded)
            draw_branch(&placer, e);
        else if (placer.seats[edge->from].loop == (int32_t)e)
            draw_loop(&placer, e);
    }
    return layout;
}
