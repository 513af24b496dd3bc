/* A tree as a textbook draws it. */
#include "export/formats/vector.h"
#include "pebblr/draw/tree_layout.h"

/* Distances in rows. The levels of a wide tree move apart, so that its branches do not lie flat. */
static const double LEAST_LEVEL = 2.1, MOST_LEVEL = 3.6, COLUMNS_TO_A_ROW = 40;

typedef struct {
    const Printer *printer;
    const TreeLayout *layout;
    VectorPicture vector;
    double level;
    bool hanging; /* leaves stand under their parents too, not in one row */
} TreePen;

static double top_of_row(const TreePen *pen, int row)
{
    const TreeLayout *layout = pen->layout;
    return layout->cut_top + pen->level * (row - layout->cut_top) / layout->pitch;
}

static double ground(const TreePen *pen)
{
    return top_of_row(pen, pen->layout->ground);
}

static VectorPoint top_of(const TreePen *pen, const PlacedNode *node)
{
    double y = pen->layout->cut_top + pen->level * node->depth;
    return (VectorPoint){node->left + node->anchor + 0.5,
                         pen->hanging ? y : top_of_row(pen, node->row)};
}

static void add_label(TreePen *pen, VectorPoint top, const char *text)
{
    vector_centred(pen->printer->arena, &pen->vector, top, text, pen->printer->notation.ascii);
}

/* A branch slants for one level and then drops, so that it cannot cut through a subtree. */
static void draw_branch(TreePen *pen, const PlacedNode *parent, const PlacedNode *child)
{
    VectorPoint from = top_of(pen, parent), to = top_of(pen, child);
    VectorPoint points[] = {{from.x, from.y + 1}, {to.x, from.y + pen->level}, to};
    Stroke look = {.role = parent->look.branches, .heavy = parent->look.branches != ROLE_PLAIN};
    vector_stroke(pen->printer->arena, &pen->vector, look, points,
                  to.y - points[1].y > 0.5 ? 3 : 2);
}

static void draw_node(TreePen *pen, const PlacedNode *node)
{
    VectorPoint top = top_of(pen, node);
    double foot = pen->hanging ? top.y + (node->shape == SHAPE_LEAF ? 0 : pen->level) : ground(pen);
    add_label(pen, top, node->label);
    if (node->text)
        add_label(pen, (VectorPoint){top.x, top.y + 1}, node->text);
    if (node->parent >= 0)
        draw_branch(pen, &pen->layout->nodes.items[node->parent], node);
    if (node->shape == SHAPE_FOLDED) {
        double half = MAX(node->leaves_width, 2) / 2.0;
        VectorPoint apex = {top.x, top.y + 1};
        VectorPoint triangle[] = {apex, {top.x - half, foot}, {top.x + half, foot}, apex};
        vector_stroke(pen->printer->arena, &pen->vector, (Stroke){0}, triangle, COUNT_OF(triangle));
        add_label(pen, (VectorPoint){top.x, foot}, node->leaves);
    }
    if (node->look.pebble_before)
        add_label(pen, (VectorPoint){node->left + 0.5, foot}, say_pebble(pen->printer));
    if (node->look.pebble_after)
        add_label(pen, (VectorPoint){node->left + node->width - 0.5, foot},
                  say_pebble(pen->printer));
}

VectorPicture vector_of_tree(const Printer *printer, const TreeDrawing *drawing, int width,
                             int height)
{
    TreeLayout layout = tree_layout(printer, drawing, width, height);
    TreePen pen = {printer, &layout, {.width = layout.size.width}, LEAST_LEVEL, drawing->hanging};
    if (!drawing->grounded)
        pen.level = MIN(LEAST_LEVEL + layout.size.width / COLUMNS_TO_A_ROW, MOST_LEVEL);
    for (size_t i = 0; i < layout.nodes.count; i++)
        draw_node(&pen, &layout.nodes.items[i]);
    if (layout.cut_left)
        add_label(&pen, (VectorPoint){0.5, ground(&pen)}, say_as(printer, ROLE_FAINT, "…"));
    if (layout.cut_top)
        add_label(&pen, (VectorPoint){top_of(&pen, layout.nodes.items).x, 0},
                  say_as(printer, ROLE_FAINT, "⋮"));
    if (layout.tail) {
        double middle = layout.tail_left + styled_width(layout.tail, printer->notation.ascii) / 2.0;
        add_label(&pen, (VectorPoint){middle, ground(&pen)}, layout.tail);
        VEC_LAST(&pen.vector.words).flush_left = true;
    }
    return pen.vector;
}
