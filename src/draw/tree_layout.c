#include "pebblr/draw/tree_layout.h"

#include "draw/line_ends.h"

enum { WIDEST_LEAVES = 40, WIDEST_GAP = 3, SHORTEST_TAIL = 3, MOST_OF_MANY_CHILDREN = 9 };
enum { FEWEST_ROWS_WITH_TEXTS = 3 };

/* In place of a node: some children that are not shown. */
enum { LEFT_OUT = NO_NODE - 1 };

typedef struct {
    const Printer *printer;
    const TreeDrawing *drawing;
    int room_width, levels;
    /* Extra columns that it may use while unfolding. A folded node can be wider than its tree, so a
     * picture may overflow on its way to one that fits. */
    int slack;
    TreeLayout layout;
    VEC(int) roots;          /* right to left */
    int width, limit;        /* of the picture so far, and the most that it may have */
    bool too_wide, too_tall; /* something stayed folded or hidden for that reason */
} TreePlacer;

static int measure(const TreePlacer *placer, const char *string)
{
    return styled_width(string, placer->printer->notation.ascii);
}

static const char *shortened(const TreePlacer *placer, const char *string, int width)
{
    if (measure(placer, string) <= width)
        return string;
    return styled_window(placer->printer->arena, string, 0, width, placer->printer->notation.ascii);
}

/* Sizes a node's box round its label and whatever stands under it. */
static void size_box(TreePlacer *placer, PlacedNode *node)
{
    int gap = placer->layout.gap;
    int under = node->shape == SHAPE_FOLDED || node->text ? node->leaves_width : node->label_width;
    int anchor = (under - 1) / 2;
    if (node->shape == SHAPE_OPEN) {
        const PlacedNode *children = placer->layout.nodes.items + node->first_child;
        /* The anchor is over the middle child, or halfway between the two middle ones. */
        int middles = 0;
        under = -gap;
        for (int i = 0; i < node->child_count; i++) {
            int times = (i == (node->child_count - 1) / 2) + (i == node->child_count / 2);
            middles += times * (under + gap + children[i].anchor);
            under += gap + children[i].width;
        }
        anchor = middles / 2;
    }
    /* In a tight layout the triangle stands after the label. */
    int marked = node->label_width + (node->shape == SHAPE_FOLDED && placer->layout.pitch == 1);
    int reach = (node->label_width - 1) / 2;
    node->inset = MAX(0, reach - anchor) + (node->look.pebble_before ? 1 + gap : 0);
    node->anchor = node->inset + anchor;
    node->width = MAX(node->inset + under, node->anchor - reach + marked);
    node->width += node->look.pebble_after ? 1 + gap : 0;
}

/* Adds a node, folded if it is an inner one. Returns its index among the placed nodes. */
static int place(TreePlacer *placer, NodeId node, int parent)
{
    const Printer *printer = placer->printer;
    /* The … before the roots and a pebble may have to stand beside the label. */
    int beside = 2 * (1 + placer->layout.gap);
    int widest = MIN(WIDEST_LEAVES, MAX(placer->room_width - beside, placer->room_width / 2 + 1));
    PlacedNode placed = {.node = node, .parent = parent, .label = say_empty(printer)};
    placed.depth = parent < 0 ? 0 : placer->layout.nodes.items[parent].depth + 1;
    if (node == LEFT_OUT) {
        placed.label = say_as(printer, ROLE_FAINT, "…");
    } else if (node != NO_NODE) {
        placed.look = tree_node_look(printer, placer->drawing, node);
        placed.label = shortened(placer, placed.look.label, placer->room_width);
        placer->too_wide |= placed.label != placed.look.label;
        bool inner = tree_node_is_inner(placer->drawing, node);
        if (inner && placed.depth + 1 < placer->levels) {
            placed.shape = SHAPE_FOLDED;
            placed.leaves = tree_leaves_in_short(printer, placer->drawing, node, widest);
            placed.leaves_width = measure(placer, placed.leaves);
        } else if (inner) {
            placer->too_tall = true;
        } else if (placed.look.text) {
            placed.text = styled(printer->arena, ROLE_VALUE, placed.look.text);
            placed.leaves_width = measure(placer, placed.text);
        }
    }
    placed.label_width = MAX(1, measure(placer, placed.label));
    size_box(placer, &placed);
    VEC_PUSH(printer->arena, &placer->layout.nodes, placed);
    return (int)placer->layout.nodes.count - 1;
}

static void resize_upward(TreePlacer *placer, int index)
{
    PlacedNode *nodes = placer->layout.nodes.items;
    for (; nodes[index].parent >= 0; index = nodes[index].parent)
        size_box(placer, &nodes[index]);
    placer->width -= nodes[index].width;
    size_box(placer, &nodes[index]);
    placer->width += nodes[index].width;
}

static bool children_need_a_level(const TreePlacer *placer, NodeList children)
{
    for (size_t i = 0; i < children.count; i++)
        if (tree_node_is_inner(placer->drawing, children.ids[i]))
            return true;
    return false;
}

/* Shows the children from `from` to before `to`, and … for the others. False if they do not fit. */
static bool show_children(TreePlacer *placer, int index, NodeList children, size_t from, size_t to)
{
    size_t first = placer->layout.nodes.count;
    if (from > 0 || children.count == 0)
        place(placer, children.count ? LEFT_OUT : NO_NODE, index);
    for (size_t i = from; i < to; i++)
        place(placer, children.ids[i], index);
    if (to < children.count)
        place(placer, LEFT_OUT, index);
    PlacedNode *node = &placer->layout.nodes.items[index];
    node->shape = SHAPE_OPEN;
    node->first_child = (int)first;
    node->child_count = (int)(placer->layout.nodes.count - first);
    int before = placer->width;
    resize_upward(placer, index);
    if (placer->width <= MAX(placer->limit, before))
        return true;
    placer->layout.nodes.count = first;
    node->shape = SHAPE_FOLDED;
    node->child_count = 0;
    resize_upward(placer, index);
    return false;
}

/* Shows the children of a folded node if they fit; else as many as do round `wanted`, if that is
 * one of them. */
static void unfold(TreePlacer *placer, int index, NodeId wanted)
{
    const PlacedNode *node = &placer->layout.nodes.items[index];
    if (node->shape != SHAPE_FOLDED || node->look.folded)
        return;
    NodeList children = tree_children(placer->drawing->tree, node->node);
    bool is_long = children.count > (size_t)placer->room_width;
    if (node->depth + 2 >= placer->levels && (is_long || children_need_a_level(placer, children))) {
        placer->too_tall = true;
        return;
    }
    if (!is_long && show_children(placer, index, children, 0, children.count))
        return;
    placer->too_wide = true;
    size_t after = wanted == NO_NODE ? 0 : children.count;
    while (after > 0 && children.ids[after - 1] != wanted)
        after--;
    for (size_t count = MIN(children.count - 1, MOST_OF_MANY_CHILDREN); after > 0 && count > 0;
         count--) {
        size_t to = MIN(children.count, MAX(count, after + count / 2));
        if (show_children(placer, index, children, to - count, to))
            return;
    }
}

/* Adds the next root on the left, unless the forest would then be wider than `limit`. */
static bool add_root(TreePlacer *placer, NodeList roots, int limit)
{
    if (placer->roots.count == roots.count)
        return false;
    int index = place(placer, roots.ids[roots.count - 1 - placer->roots.count], -1);
    int width = placer->width + placer->layout.gap + placer->layout.nodes.items[index].width;
    if (placer->roots.count > 0 && width > limit) {
        placer->layout.nodes.count--;
        return false;
    }
    placer->width = width;
    VEC_PUSH(placer->printer->arena, &placer->roots, index);
    return true;
}

/* The focus and at most `most - 1` of its ancestors, upward. */
static NodeList path_to_focus(Arena *arena, const TreeDrawing *drawing, int most)
{
    VEC(NodeId) path = {0};
    NodeId node = drawing->has_focus ? drawing->focus : NO_NODE;
    while (node != NO_NODE && (int)path.count < MAX(most, 1)) {
        VEC_PUSH(arena, &path, node);
        node = tree_is_root(drawing, node) ? NO_NODE : drawing->parents[node];
    }
    return (NodeList){path.items, path.count};
}

static NodeId last_child(const TreePlacer *placer, NodeId node)
{
    NodeList children = tree_children(placer->drawing->tree, node);
    return children.count ? children.ids[children.count - 1] : NO_NODE;
}

static void unfold_path(TreePlacer *placer, NodeList path)
{
    size_t index = 0;
    for (size_t i = path.count; i-- > 0;) {
        while (index < placer->layout.nodes.count &&
               placer->layout.nodes.items[index].node != path.ids[i])
            index++;
        if (index < placer->layout.nodes.count)
            unfold(placer, (int)index, i > 0 ? path.ids[i - 1] : last_child(placer, path.ids[i]));
    }
}

/* The newest roots matter most: they unfold before the older ones are given any room. */
static void fill_width(TreePlacer *placer, NodeList roots, NodeList path)
{
    bool more = placer->drawing->more_roots && !placer->layout.cut_top;
    int mark = 1 + placer->layout.gap;
    int room = placer->room_width + placer->slack;
    placer->width = -placer->layout.gap;
    while (add_root(placer, roots, room / 2))
        continue;
    size_t unfolded = 0;
    do {
        placer->layout.cut_left = more || placer->roots.count < roots.count;
        placer->limit = room - (placer->layout.cut_left ? mark : 0);
        if (unfolded == 0)
            unfold_path(placer, path);
        /* Breadth first, so that the top of a tree is whole before its depths are. */
        for (; unfolded < placer->layout.nodes.count; unfolded++) {
            bool is_newest = unfolded == 0;
            unfold(placer, (int)unfolded,
                   is_newest ? last_child(placer, roots.ids[roots.count - 1]) : NO_NODE);
        }
    } while (add_root(placer, roots,
                      !more && placer->roots.count + 1 == roots.count ? room : room - mark));
    placer->too_wide |= placer->roots.count < roots.count;
    /* The … gives way to a root that needs the whole width. */
    placer->layout.cut_left &= placer->width + mark <= room;
    placer->width += placer->layout.cut_left ? mark : 0;
}

/* The leaves share the last row. Another node's row goes by its depth if the tree hangs, and else
 * by its height. */
static void assign_rows(TreePlacer *placer)
{
    TreeLayout *layout = &placer->layout;
    int *heights = NEW_ARRAY(placer->printer->arena, int, layout->nodes.count);
    int highest = 0;
    for (size_t i = layout->nodes.count; i-- > 0;) {
        const PlacedNode *node = &layout->nodes.items[i];
        if (node->shape == SHAPE_FOLDED)
            heights[i] = 1;
        if (node->parent >= 0)
            heights[node->parent] = MAX(heights[node->parent], heights[i] + 1);
        highest = MAX(highest, heights[i]);
    }
    for (size_t i = 0; i < layout->nodes.count; i++) {
        PlacedNode *node = &layout->nodes.items[i];
        bool hangs = placer->drawing->hanging && node->shape != SHAPE_LEAF;
        node->row = layout->cut_top + layout->pitch * (hangs ? node->depth : highest - heights[i]);
    }
    layout->ground = layout->cut_top + layout->pitch * highest;
    layout->size.height = layout->ground + 1 + layout->size.has_text_row;
}

static void assign_columns(TreePlacer *placer)
{
    TreeLayout *layout = &placer->layout;
    PlacedNode *nodes = layout->nodes.items;
    int left = layout->cut_left ? 1 + layout->gap : 0;
    for (size_t i = placer->roots.count; i-- > 0;) {
        nodes[placer->roots.items[i]].left = left;
        left += nodes[placer->roots.items[i]].width + layout->gap;
    }
    layout->tail_left = left;
    layout->size.width = MAX(0, left - layout->gap);
    for (size_t i = 0; i < layout->nodes.count; i++) {
        left = nodes[i].left + nodes[i].inset;
        for (int c = 0; c < nodes[i].child_count; c++) {
            nodes[nodes[i].first_child + c].left = left;
            left += nodes[nodes[i].first_child + c].width + layout->gap;
        }
    }
    int room = placer->room_width - layout->tail_left;
    if (placer->drawing->tail && room >= SHORTEST_TAIL) {
        layout->tail = first_words(placer->printer->arena, placer->drawing->tail, room,
                                   placer->printer->notation.ascii);
        layout->size.width = layout->tail_left + measure(placer, layout->tail);
    }
}

static bool is_placed(const TreePlacer *placer, NodeId node)
{
    for (size_t i = 0; i < placer->layout.nodes.count; i++)
        if (placer->layout.nodes.items[i].node == node)
            return true;
    return false;
}

/* Starts again from ever lower ancestors of the focus, until that is in sight. */
static void cut_top(TreePlacer *placer, NodeList path, int height)
{
    placer->layout.cut_top = true;
    placer->levels = (height + placer->layout.pitch - 2) / placer->layout.pitch;
    path.count = MIN(path.count, (size_t)MAX(placer->levels * 2 / 3, 1));
    do {
        placer->layout.nodes.count = placer->roots.count = 0;
        fill_width(placer, (NodeList){path.ids + path.count - 1, 1}, path);
    } while (!is_placed(placer, path.ids[0]) && --path.count > 0);
}

static void lay_out(TreePlacer *placer, int height)
{
    const TreeDrawing *drawing = placer->drawing;
    height -= placer->layout.size.has_text_row;
    placer->levels = (height + placer->layout.pitch - 1) / placer->layout.pitch;
    NodeList path = path_to_focus(placer->printer->arena, drawing, placer->levels);
    fill_width(placer, drawing->roots, path);
    bool is_cramped = placer->too_wide || placer->too_tall;
    if (path.count > 0 && is_cramped && !is_placed(placer, path.ids[0])) {
        path.count -= path.count > 1 && tree_is_root(drawing, path.ids[path.count - 1]);
        cut_top(placer, path, height);
    }
    assign_rows(placer);
    assign_columns(placer);
    placer->too_wide |= placer->width > placer->room_width + placer->slack;
    placer->layout.size.too_wide = placer->too_wide;
    placer->layout.size.complete = !placer->too_wide && !placer->too_tall;
}

/* Lays the tree out with this spacing. With the least gap it tries once more, with slack. */
static TreePlacer attempt(const Printer *printer, const TreeDrawing *drawing, TreeSize room,
                          int gap, int pitch)
{
    TreePlacer blank = {.printer = printer, .drawing = drawing, .room_width = room.width};
    blank.layout = (TreeLayout){.gap = gap, .pitch = pitch, .size.has_text_row = room.has_text_row};
    TreePlacer placer = blank;
    lay_out(&placer, room.height);
    if (!placer.too_wide || gap > 1)
        return placer;
    blank.slack = room.width / 2;
    lay_out(&blank, room.height);
    return !blank.too_wide && blank.width <= room.width ? blank : placer;
}

static bool has_texts(const TreeLayout *layout)
{
    for (size_t i = 0; i < layout->nodes.count; i++)
        if (layout->nodes.items[i].text)
            return true;
    return false;
}

TreeLayout tree_layout(const Printer *printer, const TreeDrawing *drawing, int width, int height)
{
    TreeDrawing wanted = *drawing;
    if (wanted.has_focus && wanted.focus != NO_NODE && !wanted.parents)
        wanted.parents = tree_parents(printer->arena, wanted.tree);
    wanted.terse |= height < FEWEST_ROWS_WITH_TEXTS;
    TreeSize room = {.width = MAX(width, 1),
                     .height = MAX(height, 1),
                     .has_text_row = wanted.keeps_text_row && !wanted.terse};
    int gap = wanted.tight ? 1 : WIDEST_GAP;
    int pitch = 2;
    for (;;) {
        TreePlacer placer = attempt(printer, &wanted, room, gap, pitch);
        if (!room.has_text_row && has_texts(&placer.layout)) {
            room.has_text_row = true;
        } else if (placer.too_tall && pitch > 1) {
            pitch--;
        } else if (placer.too_wide && gap > 1) {
            gap--;
        } else if (!placer.layout.size.complete && room.has_text_row) {
            wanted.terse = true;
            room.has_text_row = false;
        } else {
            return placer.layout;
        }
    }
}
