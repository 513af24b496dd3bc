/* An automaton as a textbook draws it: closed boxes, and arrows that touch them. */
#include "export/formats/vector.h"
#include "pebblr/draw/graph/plan.h"

#include <math.h>

/* A cell is about twice as high as wide, so a length has two measures. */
static const VectorPoint RADIUS = {0.7, 0.32}, HEAD_LENGTH = {1.0, 0.45},
                         HEAD_BREADTH = {0.38, 0.17};

typedef struct {
    Arena *arena;
    VectorPicture vector;
    bool ascii;
} GraphPen;

static double at_most(double distance, double limit)
{
    return copysign(fmin(fabs(distance), limit), distance);
}

/* Where the curve round a corner meets the line to `far`. */
static VectorPoint shoulder(VectorPoint corner, VectorPoint far)
{
    return (VectorPoint){corner.x + at_most((far.x - corner.x) / 2, RADIUS.x),
                         corner.y + at_most((far.y - corner.y) / 2, RADIUS.y)};
}

static VectorPoint between(VectorPoint from, VectorPoint to, double share)
{
    return (VectorPoint){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static void draw_rounded(GraphPen *pen, Stroke stroke, const VectorPoint *points, size_t count)
{
    enum { PIECES = 4 };
    VEC_PUSH(pen->arena, &stroke.points, points[0]);
    for (size_t i = 1; i + 1 < count; i++) {
        if (points[i - 1].x == points[i + 1].x || points[i - 1].y == points[i + 1].y)
            continue;
        VectorPoint from = shoulder(points[i], VEC_LAST(&stroke.points));
        size_t far = i + 1;
        while (far + 1 < count &&
               (points[far + 1].x == points[i].x || points[far + 1].y == points[i].y))
            far++;
        VectorPoint to = shoulder(points[i], points[far]);
        for (int piece = 0; piece <= PIECES; piece++) {
            double share = (double)piece / PIECES;
            VEC_PUSH(
                pen->arena, &stroke.points,
                between(between(from, points[i], share), between(points[i], to, share), share));
        }
    }
    VEC_PUSH(pen->arena, &stroke.points, points[count - 1]);
    VEC_PUSH(pen->arena, &pen->vector.strokes, stroke);
}

static void write_from(GraphPen *pen, VectorPoint corner, const char *text)
{
    VEC_PUSH(pen->arena, &pen->vector.words,
             (Word){corner, styled_width(text, pen->ascii), text, true});
}

static void draw_head(GraphPen *pen, VectorPoint tip, VectorPoint way)
{
    VectorPoint base = {tip.x - way.x * HEAD_LENGTH.x, tip.y - way.y * HEAD_LENGTH.y};
    VectorPoint side = {way.y * HEAD_BREADTH.x, way.x * HEAD_BREADTH.y};
    VectorPoint corners[] = {
        tip, {base.x + side.x, base.y + side.y}, {base.x - side.x, base.y - side.y}};
    vector_stroke(pen->arena, &pen->vector, (Stroke){.filled = true}, corners, COUNT_OF(corners));
}

static void draw_box(GraphPen *pen, const GraphNode *node, Rect box)
{
    double left = box.x + 0.5, right = box.x + box.width - 0.5, middle = (left + right) / 2;
    double top = box.y, bottom = box.y + box.height;
    Role role = node->role == ROLE_BORDER ? ROLE_PLAIN : node->role;
    VectorPoint border[] = {{middle, top},  {right, top}, {right, bottom},
                            {left, bottom}, {left, top},  {middle, top}};
    draw_rounded(pen, (Stroke){.role = role, .heavy = role != ROLE_PLAIN}, border,
                 COUNT_OF(border));
    const char *name = emphasized(pen->arena, EMPHASIS_STRONG, node->name);
    if (node->lines.count == 0 || box.height == 1) {
        if (node->lines.count > 0)
            name = text_format(pen->arena, "%s  %s", name, node->lines.items[0]);
        vector_centred(pen->arena, &pen->vector, (VectorPoint){middle, (top + bottom - 1) / 2},
                       name, pen->ascii);
        return;
    }
    VectorPoint at = {box.x + 2, top + 0.15};
    write_from(pen, at, name);
    for (size_t i = 0; i < node->lines.count; i++) {
        at.y++;
        if (i > 0 && i == node->divider) {
            VectorPoint rule[] = {{left, at.y + 0.5}, {right, at.y + 0.5}};
            vector_stroke(pen->arena, &pen->vector, (Stroke){.role = ROLE_BORDER}, rule, 2);
            at.y++;
        }
        write_from(pen, at, node->lines.items[i]);
    }
    if (node->note)
        write_from(pen,
                   (VectorPoint){right - 1 - styled_width(node->note, pen->ascii), bottom - 1.05},
                   styled(pen->arena, role, node->note));
}

static VectorPoint centre_of(Point cell)
{
    return (VectorPoint){cell.x + 0.5, cell.y + 0.5};
}

static VectorPoint way_of(Direction heading)
{
    return (VectorPoint){(heading == LINE_EAST) - (heading == LINE_WEST),
                         (heading == LINE_SOUTH) - (heading == LINE_NORTH)};
}

/* The line stops short of its label, and goes on behind it. */
static void draw_arrow(GraphPen *pen, const EdgeRoute *route, const char *label)
{
    const Point *cells = route->path.items;
    VEC(VectorPoint) points = {0};
    VectorPoint at = centre_of(cells[0]);
    if (route->path.count > 1)
        at.y += (cells[1].y - cells[0].y) / 2.0;
    VEC_PUSH(pen->arena, &points, at);
    for (size_t i = 1; i < route->path.count; i++) {
        bool hidden = rect_holds(route->label, cells[i]);
        if (hidden != (i > 1 && rect_holds(route->label, cells[i - 1]))) {
            VEC_PUSH(pen->arena, &points,
                     between(centre_of(cells[i - 1]), centre_of(cells[i]), 0.5));
            if (hidden && (i > 1 || points.items[1].y != at.y || points.items[1].x != at.x))
                draw_rounded(pen, (Stroke){0}, points.items, points.count);
            if (hidden)
                points.count = 0;
        }
        if (!hidden)
            VEC_PUSH(pen->arena, &points, centre_of(cells[i]));
    }
    if (points.count > 1)
        draw_rounded(pen, (Stroke){0}, points.items, points.count);
    VectorPoint way = way_of(route->heading), head = centre_of(VEC_LAST(&route->path));
    draw_head(pen, (VectorPoint){head.x + way.x, head.y + way.y * HEAD_LENGTH.y}, way);
    write_from(pen, (VectorPoint){route->label.x + 1, route->label.y}, label);
    VEC_LAST(&pen->vector.words).flush_left = false;
}

static void draw_stub(GraphPen *pen, const GraphLayout *layout, size_t edge)
{
    Rect box = layout->boxes[layout->graph.edges.items[edge].from];
    Rect label = layout->routes[edge].label;
    VectorPoint hook[] = {{box.x + 1.5, box.y + box.height},
                          {box.x + 1.5, label.y + 0.5},
                          {box.x + 2.5, label.y + 0.5}};
    draw_rounded(pen, (Stroke){0}, hook, COUNT_OF(hook));
    write_from(pen, (VectorPoint){label.x, label.y},
               graph_stub_text(pen->arena, &layout->graph, edge));
}

VectorPicture vector_of_graph(Arena *arena, const GraphLayout *layout, bool ascii)
{
    GraphPen pen = {arena, {layout->width, layout->height}, ascii};
    for (size_t edge = 0; edge < layout->graph.edges.count; edge++) {
        if (layout->routes[edge].stub)
            draw_stub(&pen, layout, edge);
        else
            draw_arrow(&pen, &layout->routes[edge], layout->graph.edges.items[edge].label);
    }
    for (size_t node = 0; node < layout->graph.nodes.count; node++) {
        Rect box = layout->boxes[node];
        draw_box(&pen, &layout->graph.nodes.items[node], box);
        if (!layout->graph.nodes.items[node].start)
            continue;
        double y = box.y + (layout->flat ? 0.5 : 1.5);
        vector_stroke(arena, &pen.vector, (Stroke){0}, (VectorPoint[]){{box.x - 2, y}, {box.x, y}},
                      2);
        draw_head(&pen, (VectorPoint){box.x + 0.5, y}, way_of(LINE_EAST));
    }
    return pen.vector;
}
