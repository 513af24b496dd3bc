/* A tree as a textbook draws it. */
#include "pebblr/draw/tree_layout.h"
#include "pebblr/export/sketch.h"

/* In rows. Levels move apart as a tree widens, or its branches would lie flat. */
static const double LEAST_LEVEL = 2.1, MOST_LEVEL = 3.6, COLUMNS_TO_A_ROW = 40;

typedef struct {
    const Voice *voice;
    const TreeLayout *layout;
    Sketch sketch;
    double level;
    bool hanging; /* leaves stand under their parents too, not in one row */
} Pen;

static double top_of_row(const Pen *pen, int row)
{
    const TreeLayout *layout = pen->layout;
    return layout->cut_top + pen->level * (row - layout->cut_top) / layout->pitch;
}

static double ground(const Pen *pen)
{
    return top_of_row(pen, pen->layout->size.height - 1);
}

static Spot top_of(const Pen *pen, const PlacedNode *node)
{
    double y = pen->layout->cut_top + pen->level * node->depth;
    return (Spot){node->left + node->anchor + 0.5, pen->hanging ? y : top_of_row(pen, node->row)};
}

static void add_label(Pen *pen, Spot top, const char *text)
{
    sketch_centred(pen->voice->arena, &pen->sketch, top, text, pen->voice->notation.ascii);
}

/* A branch slants for one level and then drops, so that it cannot cut through a subtree. */
static void draw_branch(Pen *pen, const PlacedNode *parent, const PlacedNode *child)
{
    Spot from = top_of(pen, parent), to = top_of(pen, child);
    Spot spots[] = {{from.x, from.y + 1}, {to.x, from.y + pen->level}, to};
    Stroke look = {.role = parent->look.branches, .heavy = parent->look.branches != ROLE_PLAIN};
    sketch_stroke(pen->voice->arena, &pen->sketch, look, spots, to.y - spots[1].y > 0.5 ? 3 : 2);
}

static void draw_node(Pen *pen, const PlacedNode *node)
{
    Spot top = top_of(pen, node);
    double foot = pen->hanging ? top.y + (node->shape == SHAPE_LEAF ? 0 : pen->level) : ground(pen);
    add_label(pen, top, node->label);
    if (node->parent >= 0)
        draw_branch(pen, &pen->layout->nodes.items[node->parent], node);
    if (node->shape == SHAPE_FOLDED) {
        double half = MAX(node->leaves_width, 2) / 2.0;
        Spot apex = {top.x, top.y + 1};
        Spot triangle[] = {apex, {top.x - half, foot}, {top.x + half, foot}, apex};
        sketch_stroke(pen->voice->arena, &pen->sketch, (Stroke){0}, triangle, COUNT_OF(triangle));
        add_label(pen, (Spot){top.x, foot}, node->leaves);
    }
    if (node->look.pebble_before)
        add_label(pen, (Spot){node->left + 0.5, foot}, say_pebble(pen->voice));
    if (node->look.pebble_after)
        add_label(pen, (Spot){node->left + node->width - 0.5, foot}, say_pebble(pen->voice));
}

Sketch sketch_of_tree(const Voice *voice, const TreeDrawing *drawing, int width, int height)
{
    TreeLayout layout = tree_layout(voice, drawing, width, height);
    Pen pen = {voice, &layout, {.width = layout.size.width}, LEAST_LEVEL, drawing->hanging};
    if (!drawing->grounded)
        pen.level = MIN(LEAST_LEVEL + layout.size.width / COLUMNS_TO_A_ROW, MOST_LEVEL);
    for (size_t i = 0; i < layout.nodes.count; i++)
        draw_node(&pen, &layout.nodes.items[i]);
    if (layout.cut_left)
        add_label(&pen, (Spot){0.5, ground(&pen)}, say_as(voice, ROLE_FAINT, "…"));
    if (layout.cut_top)
        add_label(&pen, (Spot){top_of(&pen, layout.nodes.items).x, 0},
                  say_as(voice, ROLE_FAINT, "⋮"));
    if (layout.tail) {
        double middle = layout.tail_left + styled_width(layout.tail, voice->notation.ascii) / 2.0;
        add_label(&pen, (Spot){middle, ground(&pen)}, layout.tail);
        VEC_LAST(&pen.sketch.words).flush_left = true;
    }
    return pen.sketch;
}
