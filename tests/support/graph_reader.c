#include "fixtures.h"

#include "graph_reader.h"
#include "pebblr/draw/graph/plan.h"

#include <stdlib.h>
#include <string.h>

enum { N = LINE_NORTH, E = LINE_EAST, S = LINE_SOUTH, W = LINE_WEST };

typedef struct {
    Arena *arena;
    Canvas canvas;
    const GraphLayout *layout;
    Strings edges; /* "from label to" */
    bool *visited; /* by cell */
} Reading;

static const char *glyph_at(const Reading *reading, Point at)
{
    const Cell *cell = canvas_cell(reading->canvas, at.x, at.y);
    return cell ? cell->text : "";
}

static unsigned lines_at(const Reading *reading, Point at)
{
    static const struct {
        const char *glyph;
        unsigned lines;
    } glyphs[] = {{"─", E | W},     {"│", N | S},    {"┌", S | E},     {"┐", S | W},
                  {"└", N | E},     {"┘", N | W},    {"├", N | S | E}, {"┤", N | S | W},
                  {"┬", E | W | S}, {"┴", E | W | N}};
    for (size_t i = 0; i < COUNT_OF(glyphs); i++)
        if (text_equal(glyph_at(reading, at), glyphs[i].glyph))
            return glyphs[i].lines;
    return 0;
}

static unsigned arrowhead_at(const Reading *reading, Point at)
{
    const char *glyph = glyph_at(reading, at);
    return text_equal(glyph, "▲")   ? N
           : text_equal(glyph, "▶") ? E
           : text_equal(glyph, "▼") ? S
           : text_equal(glyph, "◀") ? W
                                    : 0;
}

static int32_t box_at(const Reading *reading, Point at)
{
    for (size_t n = 0; n < reading->layout->graph.nodes.count; n++)
        if (rect_holds(reading->layout->boxes[n], at))
            return (int32_t)n;
    return NO_BOX;
}

static bool is_text(const Reading *reading, Point at)
{
    return *glyph_at(reading, at) && !lines_at(reading, at) && !arrowhead_at(reading, at) &&
           box_at(reading, at) == NO_BOX;
}

static void fail_with_picture(const Reading *reading, const char *why, Point at)
{
    for (int y = 0; y < reading->canvas.height; y++)
        print_error("%s\n", styled_plain(reading->arena, canvas_row(reading->canvas, y), false));
    fail_msg("%s at column %d, row %d", why, at.x, at.y);
}

/* The word round a cell; `ends` gets the blanks before and after it. */
static const char *word_at(const Reading *reading, Point at, Point ends[2])
{
    while (is_text(reading, point_step(at, LINE_WEST)))
        at.x--;
    ends[0] = point_step(at, LINE_WEST);
    Text word = {.arena = reading->arena};
    for (; is_text(reading, at); at.x++)
        text_add(&word, glyph_at(reading, at));
    ends[1] = at;
    return text_string(&word);
}

static const char *name_of(const Reading *reading, int32_t node)
{
    return styled_plain(reading->arena, reading->layout->graph.nodes.items[node].name, false);
}

typedef struct {
    Point at; /* the cell being entered */
    Direction heading;
    const char *label;
} Walker;

typedef VEC(Walker) Walkers;

/* A second label ends the walk: that is another edge's way into the same arrow. */
static void pass_label(const Reading *reading, Walker walker, Walkers *walkers)
{
    bool level = walker.heading & (E | W);
    Point first = level ? point_step(walker.at, walker.heading) : walker.at;
    if (!is_text(reading, first))
        fail_with_picture(reading, "a line ends in nothing", walker.at);
    if (walker.label)
        return;
    Point ends[2];
    walker.label = word_at(reading, first, ends);
    walker.at = point_step(level ? ends[walker.heading == LINE_EAST] : first, walker.heading);
    VEC_PUSH(reading->arena, walkers, walker);
}

/* "a ▶ q2  b ▶ q3". False if no stub begins there. */
static bool read_stub_row(Reading *reading, int32_t source, Point at)
{
    bool found = false;
    while (is_text(reading, at)) {
        Point ends[2];
        const char *label = word_at(reading, at, ends);
        at.x = ends[1].x + 3;
        if (arrowhead_at(reading, (Point){at.x - 2, at.y}) != E || !is_text(reading, at))
            break;
        const char *target = word_at(reading, at, ends);
        VEC_PUSH(reading->arena, &reading->edges,
                 text_format(reading->arena, "%s %s %s", name_of(reading, source), label, target));
        found = true;
        at.x = ends[1].x + 2;
    }
    return found;
}

static void walk_from(Reading *reading, int32_t source, Walker first)
{
    Walkers walkers = {0};
    VEC_PUSH(reading->arena, &walkers, first);
    for (int steps = 0; walkers.count > 0; steps++) {
        Walker walker = VEC_POP(&walkers);
        Point at = walker.at;
        Direction back = direction_opposite(walker.heading);
        unsigned lines = lines_at(reading, at);
        if (box_at(reading, at) != NO_BOX || steps > 100000)
            fail_with_picture(reading, "a line runs into a box, or in a circle", at);
        if (arrowhead_at(reading, at)) {
            int32_t target = box_at(reading, point_step(at, walker.heading));
            if (arrowhead_at(reading, at) != walker.heading || target == NO_BOX || !walker.label)
                fail_with_picture(reading, "an arrow has no label or points at nothing", at);
            VEC_PUSH(reading->arena, &reading->edges,
                     text_format(reading->arena, "%s %s %s", name_of(reading, source), walker.label,
                                 name_of(reading, target)));
        } else if (!lines) {
            bool may_be_stub = walker.heading == LINE_EAST && !walker.label;
            if (!may_be_stub || !read_stub_row(reading, source, point_step(at, LINE_EAST)))
                pass_label(reading, walker, &walkers);
        } else if (!(lines & back)) {
            if (lines != (N | S))
                fail_with_picture(reading, "a line touches another", at);
            lines = E | W; /* it passes under */
        }
        if (lines)
            reading->visited[at.y * reading->canvas.width + at.x] = true;
        for (Direction next = LINE_NORTH; next <= LINE_WEST; next <<= 1)
            if (lines & next && next != back)
                VEC_PUSH(reading->arena, &walkers,
                         (Walker){point_step(at, next), next, walker.label});
    }
}

/* "├ a ▶ q2  b ▶ q3", row after row. False if no stubs hang from the box. */
static bool read_stubs(Reading *reading, int32_t source)
{
    Rect box = reading->layout->boxes[source];
    bool found = false;
    for (Point row = {box.x + 1, box.y + box.height};; row.y++) {
        unsigned joint = lines_at(reading, row);
        bool in_row = (joint == (N | E) || joint == (N | E | S)) &&
                      read_stub_row(reading, source, (Point){row.x + 2, row.y});
        if (in_row)
            reading->visited[row.y * reading->canvas.width + row.x] = found = true;
        if (!in_row || joint == (N | E))
            return found;
    }
}

static void read_box(Reading *reading, int32_t source)
{
    Rect box = reading->layout->boxes[source];
    bool has_stubs = read_stubs(reading, source);
    for (int i = 0; i < box.width * box.height; i++) {
        Point at = {box.x + i % box.width, box.y + i / box.width};
        for (Direction out = LINE_NORTH; out <= LINE_WEST; out <<= 1) {
            Point next = point_step(at, out);
            if (rect_holds(box, next) || (has_stubs && out == LINE_SOUTH && at.x == box.x + 1))
                continue;
            bool leaves = reading->layout->flat ? lines_at(reading, next) & direction_opposite(out)
                                                : lines_at(reading, at) & out;
            if (leaves)
                walk_from(reading, source, (Walker){next, out, NULL});
        }
    }
}

/* A box holds its own lines, so nothing was drawn across it. */
static void check_contents(const Reading *reading, int32_t n)
{
    const GraphNode *node = &reading->layout->graph.nodes.items[n];
    Rect box = reading->layout->boxes[n];
    Canvas inside = canvas_part(reading->canvas, box);
    Text shown = {.arena = reading->arena};
    for (int y = 0; y < box.height; y++)
        text_add(&shown, styled_plain(reading->arena, canvas_row(inside, y), false));
    assert_non_null(strstr(text_string(&shown), name_of(reading, n)));
    for (size_t i = 0; i < node->lines.count; i++)
        assert_non_null(
            strstr(text_string(&shown), styled_plain(reading->arena, node->lines.items[i], false)));
    for (int i = 0; i < box.width * box.height; i++) {
        Point at = {box.x + i % box.width, box.y + i / box.width};
        bool within = rect_holds((Rect){box.x + 1, box.y + 1, box.width - 2, box.height - 2}, at);
        if (box_at(reading, at) != n || ((within || box.height == 1) && lines_at(reading, at)))
            fail_with_picture(reading, "something crosses a box", at);
    }
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *sorted(Arena *arena, Strings *edges)
{
    Text text = {.arena = arena};
    if (edges->count > 0)
        qsort(edges->items, edges->count, sizeof(char *), compare_strings);
    for (size_t i = 0; i < edges->count; i++)
        text_add_separated(&text, ", ", edges->items[i]);
    return text_string(&text);
}

static void check_no_stray_lines(const Reading *reading)
{
    for (int i = 0; i < reading->canvas.width * reading->canvas.height; i++) {
        Point at = {i % reading->canvas.width, i / reading->canvas.width};
        if (!lines_at(reading, at) || reading->visited[i] || box_at(reading, at) != NO_BOX)
            continue;
        int32_t pointed = box_at(reading, (Point){at.x + 2, at.y});
        if (pointed == NO_BOX || !reading->layout->graph.nodes.items[pointed].start)
            fail_with_picture(reading, "a line comes from no box", at);
    }
}

const char *read_edges(Arena *arena, const GraphLayout *layout)
{
    Canvas canvas = canvas_create(arena, layout->width, layout->height, false);
    graph_draw(canvas, layout, &(GraphMarks){0});
    Reading reading = {arena, canvas, layout,
                       .visited = NEW_ARRAY(arena, bool, (size_t)layout->width * layout->height)};
    for (int32_t n = 0; (size_t)n < layout->graph.nodes.count; n++) {
        check_contents(&reading, n);
        read_box(&reading, n);
    }
    check_no_stray_lines(&reading);
    Strings meant = {0};
    for (size_t e = 0; e < layout->graph.edges.count; e++) {
        const GraphEdge *edge = &layout->graph.edges.items[e];
        VEC_PUSH(arena, &meant,
                 text_format(arena, "%s %s %s", name_of(&reading, edge->from),
                             styled_plain(arena, edge->label, false), name_of(&reading, edge->to)));
    }
    const char *read = sorted(arena, &reading.edges);
    if (!text_equal(read, sorted(arena, &meant)))
        fail_with_picture(
            &reading, text_format(arena, "it shows %s\nfor      %s\n", read, sorted(arena, &meant)),
            (Point){0});
    return read;
}
