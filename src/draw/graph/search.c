/* The A* search for one edge's path. A position is a cell, the heading with which the line entered
 * it, and how far the edge has come: before its label, on it, after it, or done. The heuristic is
 * the distance to the target. Costs are small numbers, so the queue is a bucket for each
 * estimate. */
#include "draw/graph/occupancy.h"

#include <assert.h>
#include <stdlib.h>

/* A cell is twice as high as wide. */
enum {
    COST_COLUMN = 2,
    COST_ROW = 4,
    COST_TURN = 14,
    COST_CROSSING = 30,
    COST_PORT = 4,
    COST_ALONGSIDE = 24,
    COST_FORK = 30,
    COST_UPRIGHT_LABEL = 6,
    COST_UNLABELLED = 3, /* a cell before the label: a reader looks for it near the source */
};

/* How far a path may stray from the two boxes that it joins. */
enum { STRAY_COLUMNS = 14, STRAY_ROWS = 5 };

typedef enum { PHASE_LEAVING, PHASE_LABEL, PHASE_ARRIVING, PHASE_DONE, PHASE_COUNT } RoutePhase;

typedef struct {
    Point point;
    Direction heading;
    RoutePhase phase;
    int cost;
    int32_t previous;       /* the node before, or -1 */
    int32_t next_in_bucket; /* or -1 */
} RouteNode;

typedef struct {
    Arena *arena;
    const Occupancy *occupancy;
    GraphEdge edge;
    int label_width, limit;
    bool flat;        /* a flat box has no border to show where a line starts */
    Rect window;      /* in which the path must stay */
    Rect goal;        /* holds the target, and the lines into it that the path may join */
    uint16_t *saving; /* by position: MAX_LINE_COST less its best cost, so 0 if unseen */
    VEC(RouteNode) nodes;
    int32_t buckets[MAX_LINE_COST]; /* by estimate: the node that was added last, or -1 */
    int estimate;                   /* the bucket that is being emptied */
} RouteSearch;

static bool is_upright(Direction direction)
{
    return direction & (LINE_NORTH | LINE_SOUTH);
}

static int gap_between(int at, int start, int length)
{
    return MAX(0, MAX(start - at, at - (start + length - 1)));
}

static uint16_t *saving_of(const RouteSearch *search, const RouteNode *node)
{
    Rect window = search->window;
    int cell = (node->point.y - window.y) * window.width + node->point.x - window.x;
    int heading = __builtin_ctz(node->heading);
    return &search->saving[(cell * PHASE_COUNT + (int)node->phase) * 4 + heading];
}

static void add_node(RouteSearch *search, RouteNode node)
{
    Rect goal = search->goal;
    int estimate = node.cost + COST_COLUMN * gap_between(node.point.x, goal.x, goal.width) +
                   COST_ROW * gap_between(node.point.y, goal.y, goal.height);
    if (estimate >= search->limit || !rect_holds(search->window, node.point))
        return;
    uint16_t *saving = saving_of(search, &node);
    if (*saving >= MAX_LINE_COST - node.cost)
        return;
    *saving = (uint16_t)(MAX_LINE_COST - node.cost);
    estimate = MAX(estimate, search->estimate);
    node.next_in_bucket = search->buckets[estimate];
    search->buckets[estimate] = (int32_t)search->nodes.count;
    VEC_PUSH(search->arena, &search->nodes, node);
}

/* The cells of a label whose line goes on from `last` with this heading. */
static Rect label_ending_at(const RouteSearch *search, Point last, Direction heading)
{
    int width = search->label_width + 2;
    int x = is_upright(heading) ? last.x - width / 2 : last.x;
    return (Rect){heading == LINE_EAST ? x - width + 1 : x, last.y, width, 1};
}

static void add_label(RouteSearch *search, RouteNode node)
{
    bool upright = is_upright(node.heading);
    int length = upright ? 1 : search->label_width + 2;
    for (int i = 1; i < length; i++)
        node.point = point_step(node.point, node.heading);
    Rect label = label_ending_at(search, node.point, node.heading);
    int crowded = 0;
    for (int x = label.x; x < label.x + label.width; x++) {
        const Square *square = occupancy_at(search->occupancy, (Point){x, label.y});
        if (!square || square->kind != SQUARE_FREE)
            return;
        crowded += square->crowded;
    }
    node.phase = PHASE_LABEL;
    node.cost +=
        upright ? COST_UPRIGHT_LABEL + crowded / label.width : COST_COLUMN * (length - 1) + crowded;
    add_node(search, node);
}

static void add_arrowhead(RouteSearch *search, RouteNode node)
{
    const Square *beyond = occupancy_at(search->occupancy, point_step(node.point, node.heading));
    if (beyond && beyond->kind == SQUARE_PORT && beyond->node == search->edge.to &&
        beyond->lines & direction_opposite(node.heading)) {
        node.phase = PHASE_DONE;
        node.cost += COST_PORT + beyond->crowded;
        add_node(search, node);
    }
}

/* Lines meet three at a time at most, so that four always mean a crossing. */
static bool can_meet(const Square *square, Direction side)
{
    return __builtin_popcount(square->lines) == 2 && !(square->lines & side);
}

/* An upright line is hard to tell from a line or a border in the next column. */
static bool runs_alongside(const RouteSearch *search, Point point)
{
    for (int x = point.x - 1; x <= point.x + 1; x += 2) {
        const Square *square = occupancy_at(search->occupancy, (Point){x, point.y});
        if (square && (square->kind == SQUARE_PORT || square->lines & (LINE_NORTH | LINE_SOUTH)))
            return true;
    }
    return false;
}

/* Goes one cell on: into a free one, into a line that arrives at the same target, or across another
 * line at a right angle. */
static void step(RouteSearch *search, int32_t from, Direction heading, bool on_free_cell)
{
    RouteNode node = search->nodes.items[from];
    node.cost +=
        (is_upright(heading) ? COST_ROW : COST_COLUMN) + (heading == node.heading ? 0 : COST_TURN);
    node.point = point_step(node.point, heading);
    node.heading = heading;
    node.previous = from;
    bool leaving = node.phase == PHASE_LEAVING;
    node.phase = leaving ? PHASE_LEAVING : PHASE_ARRIVING;
    const Square *square = occupancy_at(search->occupancy, node.point);
    if (!square || square->kind == SQUARE_SOLID || square->kind == SQUARE_PORT)
        return;
    bool alongside = is_upright(heading) && runs_alongside(search, node.point);
    node.cost += alongside ? COST_ALONGSIDE : 0;
    if (square->kind == SQUARE_FREE) {
        if (!leaving && !alongside)
            add_arrowhead(search, node);
        if (leaving && (on_free_cell || (is_upright(heading) && !search->flat)))
            add_label(search, node);
        node.cost += square->crowded + (leaving ? COST_UNLABELLED : 0);
        add_node(search, node);
    } else if (square->kind == SQUARE_ARRIVING && square->node == search->edge.to) {
        node.phase = PHASE_DONE;
        if (!leaving && can_meet(square, direction_opposite(heading)))
            add_node(search, node);
    } else if (square->lines == (15 ^ heading ^ direction_opposite(heading))) {
        node.cost += COST_CROSSING;
        add_node(search, node);
    }
}

static void expand(RouteSearch *search, int32_t index)
{
    RouteNode node = search->nodes.items[index];
    bool on_free_cell = occupancy_at(search->occupancy, node.point)->kind == SQUARE_FREE;
    bool may_turn = on_free_cell && node.phase != PHASE_LABEL;
    for (Direction heading = LINE_NORTH; heading <= LINE_WEST; heading <<= 1)
        if (heading == node.heading || (may_turn && heading != direction_opposite(node.heading)))
            step(search, index, heading, on_free_cell);
}

static void add_starts_at(RouteSearch *search, Point point)
{
    const Square *square = occupancy_at(search->occupancy, point);
    if (square->node != search->edge.from)
        return;
    for (Direction heading = LINE_NORTH; heading <= LINE_WEST; heading <<= 1) {
        RouteNode node = {
            .point = point, .heading = heading, .phase = PHASE_LEAVING, .previous = -1};
        node.cost = square->kind == SQUARE_PORT ? COST_PORT + square->crowded : COST_FORK;
        if ((square->kind == SQUARE_PORT && square->lines & heading) ||
            (square->kind == SQUARE_LEAVING && can_meet(square, heading)))
            add_node(search, node);
    }
}

static void begin(RouteSearch *search, const GraphLayout *layout)
{
    Rect target = layout->boxes[search->edge.to];
    Rect both = rect_around(layout->boxes[search->edge.from], target);
    Rect window =
        rect_overlap(search->occupancy->area, rect_widened(both, STRAY_COLUMNS, STRAY_ROWS));
    int left = window.x, top = window.y, right = left + window.width, bottom = top + window.height;
    search->window = window;
    search->saving =
        NEW_ARRAY(search->arena, uint16_t, (size_t)window.width * window.height * PHASE_COUNT * 4);
    for (int i = 0; i < MAX_LINE_COST; i++)
        search->buckets[i] = -1;
    search->goal = rect_widened(target, 1, 1);
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            const Square *square = occupancy_at(search->occupancy, (Point){x, y});
            if (square->kind == SQUARE_ARRIVING && square->node == search->edge.to)
                search->goal = rect_around(search->goal, (Rect){x, y, 1, 1});
        }
    }
    for (int y = top; y < bottom; y++)
        for (int x = left; x < right; x++)
            add_starts_at(search, (Point){x, y});
}

static FoundRoute trace_back(const RouteSearch *search, int32_t last)
{
    const RouteNode *nodes = search->nodes.items;
    VEC(int32_t) backwards = {0};
    for (int32_t index = last; index >= 0; index = nodes[index].previous)
        VEC_PUSH(search->arena, &backwards, index);
    FoundRoute found = {.route.heading = nodes[last].heading, .cost = nodes[last].cost};
    while (backwards.count > 0) {
        const RouteNode *node = &nodes[VEC_POP(&backwards)];
        route_extend(search->arena, &found.route, node->point);
        if (node->phase == PHASE_LABEL)
            found.route.label = label_ending_at(search, node->point, node->heading);
    }
    return found;
}

FoundRoute route_search(Arena *arena, const Occupancy *occupancy, const GraphLayout *layout,
                        size_t edge, int label_width, int limit)
{
    assert(limit <= MAX_LINE_COST);
    RouteSearch search = {.arena = arena,
                          .occupancy = occupancy,
                          .edge = layout->graph.edges.items[edge],
                          .label_width = label_width,
                          .limit = limit,
                          .flat = layout->flat};
    if (COST_COLUMN *
            rect_distance(layout->boxes[search.edge.from], layout->boxes[search.edge.to]) >=
        limit)
        return (FoundRoute){0};
    begin(&search, layout);
    for (; search.estimate < limit; search.estimate++) {
        while (search.buckets[search.estimate] >= 0) {
            int32_t index = search.buckets[search.estimate];
            const RouteNode *node = &search.nodes.items[index];
            search.buckets[search.estimate] = node->next_in_bucket;
            if (node->phase == PHASE_DONE)
                return trace_back(&search, index);
            if (*saving_of(&search, node) == MAX_LINE_COST - node->cost)
                expand(&search, index);
        }
    }
    return (FoundRoute){0};
}
