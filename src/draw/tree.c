#include "pebblr/draw/tree.h"

#include "pebblr/draw/tree_layout.h"

enum { MOST_LEAVES = 3, LONGEST_WALK = 48 };

const NodeId *tree_parents(Arena *arena, const Tree *tree)
{
    NodeId *parents = NEW_ARRAY(arena, NodeId, tree->nodes.count);
    for (size_t node = 0; node < tree->nodes.count; node++)
        parents[node] = NO_NODE;
    for (NodeId node = 0; (size_t)node < tree->nodes.count; node++) {
        NodeList children = tree_children(tree, node);
        for (size_t i = 0; i < children.count; i++)
            parents[children.ids[i]] = node;
    }
    return parents;
}

bool tree_node_is_inner(const TreeDrawing *drawing, NodeId node)
{
    const Node *source = &drawing->tree->nodes.items[node];
    return (source->rule != NO_RULE || source->child_count > 0) &&
           !(drawing->look && drawing->look(drawing->context, node).unexpanded);
}

bool tree_is_root(const TreeDrawing *drawing, NodeId node)
{
    for (size_t i = drawing->roots.count; i-- > 0;)
        if (drawing->roots.ids[i] == node)
            return true;
    return false;
}

NodeLook tree_node_look(const Printer *printer, const TreeDrawing *drawing, NodeId node)
{
    NodeLook look = drawing->look ? drawing->look(drawing->context, node) : (NodeLook){0};
    if (drawing->terse && look.text) {
        look.label = styled(printer->arena, ROLE_VALUE, look.text);
        look.text = NULL;
    }
    if (!look.label)
        look.label = say_symbol(printer, drawing->tree->nodes.items[node].symbol);
    if (look.role != ROLE_PLAIN)
        look.label = styled(printer->arena, look.role, look.label);
    if (look.lit)
        look.label = say_lit(printer, look.label);
    if (look.value)
        look.label =
            say(printer, "%s%s", look.label, say_as(printer, ROLE_VALUE, "=%s", look.value));
    return look;
}

typedef struct {
    NodeId node;
    size_t seen; /* of its children */
} LeafWalkStep;

/* Collects leaves from one end of a subtree, within a fixed effort. True if it got them all. */
static bool walk_leaves(const Printer *printer, const TreeDrawing *drawing, NodeId root,
                        bool backward, size_t most, Strings *leaves)
{
    LeafWalkStep stack[LONGEST_WALK + 1] = {{root, 0}};
    size_t depth = 1;
    for (int effort = 0; depth > 0 && effort < LONGEST_WALK;) {
        LeafWalkStep *top = &stack[depth - 1];
        NodeList children = tree_children(drawing->tree, top->node);
        if (top->seen >= children.count) {
            depth--;
            continue;
        }
        effort++;
        size_t index = top->seen++;
        NodeId child = children.ids[backward ? children.count - 1 - index : index];
        if (tree_node_is_inner(drawing, child))
            stack[depth++] = (LeafWalkStep){child, 0};
        else if (leaves->count == most)
            return false;
        else
            VEC_PUSH(printer->arena, leaves, tree_node_look(printer, drawing, child).label);
    }
    return depth == 0;
}

const char *tree_leaves_in_short(const Printer *printer, const TreeDrawing *drawing, NodeId node,
                                 int width)
{
    bool ascii = printer->notation.ascii;
    TreeDrawing terse = *drawing;
    terse.terse = true;
    Strings first = {0}, last = {0};
    Text text = {.arena = printer->arena};
    if (walk_leaves(printer, &terse, node, false, MOST_LEAVES, &first)) {
        for (size_t i = 0; i < first.count; i++)
            text_add_separated(&text, " ", first.items[i]);
        if (styled_width(text_string(&text), ascii) <= width)
            return first.count ? text_string(&text) : say_empty(printer);
    }
    const char *gap = say_as(printer, ROLE_FAINT, "…");
    const char *start = first.count ? say(printer, "%s %s", first.items[0], gap) : gap;
    walk_leaves(printer, &terse, node, true, 1, &last);
    const char *ends = last.count ? say(printer, "%s %s", start, last.items[0]) : start;
    return styled_width(ends, ascii) <= width    ? ends
           : styled_width(start, ascii) <= width ? start
                                                 : gap;
}

static int column_of(const PlacedNode *node)
{
    return node->left + node->anchor;
}

static void draw_stem(Canvas canvas, int x, int from, int to, Role role)
{
    for (int y = from; y <= to; y++)
        canvas_join(canvas, x, y, LINE_NORTH | LINE_SOUTH, role);
}

static void draw_branches(Canvas canvas, const TreeLayout *layout, const PlacedNode *node)
{
    const PlacedNode *children = layout->nodes.items + node->first_child;
    Role role = node->look.branches == ROLE_PLAIN ? ROLE_BORDER : node->look.branches;
    int bar = node->row + layout->pitch - 1;
    if (node->child_count > 1)
        canvas_hline(canvas, column_of(children), column_of(&children[node->child_count - 1]), bar,
                     role);
    canvas_join(canvas, column_of(node), bar, LINE_NORTH, role);
    for (int i = 0; i < node->child_count; i++) {
        canvas_join(canvas, column_of(&children[i]), bar, LINE_SOUTH, role);
        draw_stem(canvas, column_of(&children[i]), bar + 1, children[i].row - 1, role);
    }
}

static void draw_node(Canvas canvas, const Printer *printer, const TreeLayout *layout,
                      const PlacedNode *node)
{
    int ground = layout->ground;
    if (node->shape == SHAPE_OPEN)
        draw_branches(canvas, layout, node);
    int start = column_of(node) - (node->label_width - 1) / 2;
    int end = canvas_text(canvas, start, node->row, node->label);
    if (node->shape == SHAPE_FOLDED) {
        const char *triangle = say_as(printer, ROLE_BORDER, "△");
        bool beside = node->row + 1 == ground;
        draw_stem(canvas, column_of(node), node->row + 1, ground - 2, ROLE_BORDER);
        canvas_text(canvas, beside ? end : column_of(node), ground - 1, triangle);
        canvas_text(canvas, node->left + node->inset, ground, node->leaves);
    }
    if (node->text)
        canvas_text(canvas, column_of(node) - (node->leaves_width - 1) / 2, ground + 1, node->text);
    if (node->look.pebble_before)
        canvas_text(canvas, node->left, ground, say_pebble(printer));
    if (node->look.pebble_after)
        canvas_text(canvas, node->left + node->width - 1, ground, say_pebble(printer));
}

static void draw_layout(Canvas canvas, const Printer *printer, const TreeLayout *layout)
{
    int ground = layout->ground;
    for (size_t i = 0; i < layout->nodes.count; i++)
        draw_node(canvas, printer, layout, &layout->nodes.items[i]);
    if (layout->cut_left)
        canvas_text(canvas, 0, ground, say_as(printer, ROLE_FAINT, "…"));
    if (layout->cut_top)
        canvas_text(canvas, column_of(layout->nodes.items), 0, say_as(printer, ROLE_WARNING, "┆"));
    if (layout->tail)
        canvas_text(canvas, layout->tail_left, ground, layout->tail);
}

TreeSize tree_draw(Canvas canvas, const Printer *printer, const TreeDrawing *drawing)
{
    TreeLayout layout = tree_layout(printer, drawing, canvas.width, canvas.height);
    Rect area = {0, 0, layout.size.width, layout.size.height};
    if (drawing->grounded)
        area.y = canvas.height - area.height;
    else
        area.x = MAX(0, canvas.width - area.width) / 2;
    draw_layout(canvas_part(canvas, area), printer, &layout);
    return layout.size;
}

TreeSize tree_measure(const Printer *printer, const TreeDrawing *drawing, int width, int height)
{
    return tree_layout(printer, drawing, width, height).size;
}

Canvas tree_picture(const Printer *printer, const TreeDrawing *drawing, int width, int height)
{
    TreeLayout layout = tree_layout(printer, drawing, width, height);
    Canvas canvas = canvas_create(printer->arena, layout.size.width, layout.size.height,
                                  printer->notation.ascii);
    draw_layout(canvas, printer, &layout);
    return canvas;
}
