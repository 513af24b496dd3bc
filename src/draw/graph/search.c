/* Searches the grid for one edge's path. A position is a cell, the heading with which the line
 * entered it, and how far the edge has come: before its label, on it, after it, or done. */
#include "draw/graph/occupancy.h"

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

typedef enum { PHASE_LEAVING, PHASE_LABEL, PHASE_ARRIVING, PHASE_DONE, PHASE_COUNT } Phase;

typedef struct {
    Point point;
    Direction heading;
    Phase phase;
    int cost;
    int32_t previous; /* the visit before, or -1 */
    int32_t waiting;  /* the next visit with the same estimate, or -1 */
} Visit;

typedef struct {
    Arena *arena;
    const Occupancy *grid;
    GraphEdge edge;
    int label_width, limit;
    bool flat; /* such a box has no border to show where a line starts */
    Rect window, goal;
    uint16_t *saving; /* by position: MAX_LINE_COST less the best cost so far */
    VEC(Visit) visits;
    int32_t queue[MAX_LINE_COST]; /* by estimate: the latest visit that waits */
    int estimate;
} Search;

static bool is_upright(Direction direction)
{
    return direction & (LINE_NORTH | LINE_SOUTH);
}

static int gap_between(int at, int start, int length)
{
    return MAX(0, MAX(start - at, at - (start + length - 1)));
}

static uint16_t *saving_of(const Search *search, const Visit *visit)
{
    Rect window = search->window;
    int cell = (visit->point.y - window.y) * window.width + visit->point.x - window.x;
    int heading = __builtin_ctz(visit->heading);
    return &search->saving[(cell * PHASE_COUNT + (int)visit->phase) * 4 + heading];
}

static void offer(Search *search, Visit visit)
{
    Rect goal = search->goal;
    int estimate = visit.cost + COST_COLUMN * gap_between(visit.point.x, goal.x, goal.width) +
                   COST_ROW * gap_between(visit.point.y, goal.y, goal.height);
    if (estimate >= search->limit || !rect_holds(search->window, visit.point))
        return;
    uint16_t *saving = saving_of(search, &visit);
    if (*saving >= MAX_LINE_COST - visit.cost)
        return;
    *saving = (uint16_t)(MAX_LINE_COST - visit.cost);
    estimate = MAX(estimate, search->estimate);
    visit.waiting = search->queue[estimate];
    search->queue[estimate] = (int32_t)search->visits.count;
    VEC_PUSH(search->arena, &search->visits, visit);
}

/* The cells of a label whose line goes on from `last` with this heading. */
static Rect label_ending_at(const Search *search, Point last, Direction heading)
{
    int width = search->label_width + 2;
    int x = is_upright(heading) ? last.x - width / 2 : last.x;
    return (Rect){heading == LINE_EAST ? x - width + 1 : x, last.y, width, 1};
}

static void offer_label(Search *search, Visit visit)
{
    bool upright = is_upright(visit.heading);
    int length = upright ? 1 : search->label_width + 2;
    for (int i = 1; i < length; i++)
        visit.point = point_step(visit.point, visit.heading);
    Rect label = label_ending_at(search, visit.point, visit.heading);
    int crowded = 0;
    for (int x = label.x; x < label.x + label.width; x++) {
        const Square *square = grid_square(search->grid, (Point){x, label.y});
        if (!square || square->kind != SQUARE_FREE)
            return;
        crowded += square->crowded;
    }
    visit.phase = PHASE_LABEL;
    visit.cost +=
        upright ? COST_UPRIGHT_LABEL + crowded / label.width : COST_COLUMN * (length - 1) + crowded;
    offer(search, visit);
}

static void offer_arrowhead(Search *search, Visit visit)
{
    const Square *beyond = grid_square(search->grid, point_step(visit.point, visit.heading));
    if (beyond && beyond->kind == SQUARE_PORT && beyond->node == search->edge.to &&
        beyond->lines & direction_opposite(visit.heading)) {
        visit.phase = PHASE_DONE;
        visit.cost += COST_PORT + beyond->crowded;
        offer(search, visit);
    }
}

/* Lines meet three at a time at most, so that four always mean a crossing. */
static bool can_meet(const Square *square, Direction side)
{
    return __builtin_popcount(square->lines) == 2 && !(square->lines & side);
}

/* An upright line is hard to tell from a line or a border in the next column. */
static bool runs_alongside(const Search *search, Point point)
{
    for (int x = point.x - 1; x <= point.x + 1; x += 2) {
        const Square *square = grid_square(search->grid, (Point){x, point.y});
        if (square && (square->kind == SQUARE_PORT || square->lines & (LINE_NORTH | LINE_SOUTH)))
            return true;
    }
    return false;
}

static void step(Search *search, int32_t from, Direction heading, bool on_free_cell)
{
    Visit visit = search->visits.items[from];
    visit.cost +=
        (is_upright(heading) ? COST_ROW : COST_COLUMN) + (heading == visit.heading ? 0 : COST_TURN);
    visit.point = point_step(visit.point, heading);
    visit.heading = heading;
    visit.previous = from;
    bool leaving = visit.phase == PHASE_LEAVING;
    visit.phase = leaving ? PHASE_LEAVING : PHASE_ARRIVING;
    const Square *square = grid_square(search->grid, visit.point);
    if (!square || square->kind == SQUARE_SOLID || square->kind == SQUARE_PORT)
        return;
    bool alongside = is_upright(heading) && runs_alongside(search, visit.point);
    visit.cost += alongside ? COST_ALONGSIDE : 0;
    if (square->kind == SQUARE_FREE) {
        if (!leaving && !alongside)
            offer_arrowhead(search, visit);
        if (leaving && (on_free_cell || (is_upright(heading) && !search->flat)))
            offer_label(search, visit);
        visit.cost += square->crowded + (leaving ? COST_UNLABELLED : 0);
        offer(search, visit);
    } else if (square->kind == SQUARE_ARRIVING && square->node == search->edge.to) {
        visit.phase = PHASE_DONE;
        if (!leaving && can_meet(square, direction_opposite(heading)))
            offer(search, visit);
    } else if (square->lines == (15 ^ heading ^ direction_opposite(heading))) {
        visit.cost += COST_CROSSING;
        offer(search, visit);
    }
}

static void expand(Search *search, int32_t index)
{
    Visit visit = search->visits.items[index];
    bool on_free_cell = grid_square(search->grid, visit.point)->kind == SQUARE_FREE;
    bool may_turn = on_free_cell && visit.phase != PHASE_LABEL;
    for (Direction heading = LINE_NORTH; heading <= LINE_WEST; heading <<= 1)
        if (heading == visit.heading || (may_turn && heading != direction_opposite(visit.heading)))
            step(search, index, heading, on_free_cell);
}

static void offer_starts_at(Search *search, Point point)
{
    const Square *square = grid_square(search->grid, point);
    if (square->node != search->edge.from)
        return;
    for (Direction heading = LINE_NORTH; heading <= LINE_WEST; heading <<= 1) {
        Visit visit = {point, heading, PHASE_LEAVING, .previous = -1};
        visit.cost = square->kind == SQUARE_PORT ? COST_PORT + square->crowded : COST_FORK;
        if ((square->kind == SQUARE_PORT && square->lines & heading) ||
            (square->kind == SQUARE_LEAVING && can_meet(square, heading)))
            offer(search, visit);
    }
}

static void begin(Search *search, const GraphLayout *layout)
{
    Rect target = layout->boxes[search->edge.to];
    Rect both = rect_around(layout->boxes[search->edge.from], target);
    Rect area = search->grid->area;
    int left = MAX(area.x, both.x - STRAY_COLUMNS);
    int top = MAX(area.y, both.y - STRAY_ROWS);
    int right = MIN(area.x + area.width, both.x + both.width + STRAY_COLUMNS);
    int bottom = MIN(area.y + area.height, both.y + both.height + STRAY_ROWS);
    search->window = (Rect){left, top, right - left, bottom - top};
    search->saving = NEW_ARRAY(search->arena, uint16_t,
                               (size_t)(right - left) * (bottom - top) * PHASE_COUNT * 4);
    for (int i = 0; i < MAX_LINE_COST; i++)
        search->queue[i] = -1;
    search->goal = (Rect){target.x - 1, target.y - 1, target.width + 2, target.height + 2};
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            const Square *square = grid_square(search->grid, (Point){x, y});
            if (square->kind == SQUARE_ARRIVING && square->node == search->edge.to)
                search->goal = rect_around(search->goal, (Rect){x, y, 1, 1});
        }
    }
    for (int y = top; y < bottom; y++)
        for (int x = left; x < right; x++)
            offer_starts_at(search, (Point){x, y});
}

static Found trace_back(const Search *search, int32_t last)
{
    const Visit *visits = search->visits.items;
    VEC(int32_t) trail = {0};
    for (int32_t index = last; index >= 0; index = visits[index].previous)
        VEC_PUSH(search->arena, &trail, index);
    Found found = {.route.heading = visits[last].heading, .cost = visits[last].cost};
    while (trail.count > 0) {
        const Visit *visit = &visits[VEC_POP(&trail)];
        route_extend(search->arena, &found.route, visit->point);
        if (visit->phase == PHASE_LABEL)
            found.route.label = label_ending_at(search, visit->point, visit->heading);
    }
    return found;
}

static bool too_far_apart(Rect a, Rect b, int limit)
{
    Rect both = rect_around(a, b);
    return COST_COLUMN * MAX(0, both.width - a.width - b.width) +
               COST_ROW * MAX(0, both.height - a.height - b.height) >=
           limit;
}

Found grid_search(Arena *arena, const Occupancy *grid, const GraphLayout *layout, size_t edge,
                  int label_width, int limit)
{
    Search search = {arena,       grid,  layout->graph.edges.items[edge],
                     label_width, limit, layout->flat};
    if (too_far_apart(layout->boxes[search.edge.from], layout->boxes[search.edge.to], limit))
        return (Found){0};
    begin(&search, layout);
    for (; search.estimate < limit; search.estimate++) {
        while (search.queue[search.estimate] >= 0) {
            int32_t index = search.queue[search.estimate];
            const Visit *visit = &search.visits.items[index];
            search.queue[search.estimate] = visit->waiting;
            if (visit->phase == PHASE_DONE)
                return trace_back(&search, index);
            if (*saving_of(&search, visit) == MAX_LINE_COST - visit->cost)
                expand(&search, index);
        }
    }
    return (Found){0};
}
