/* The part of outline.h that decides which lines there are. */
#include "pebblr/draw/outline.h"

#include "pebblr/draw/tree_layout.h"

/* A shorter list keeps its nesting, which shows how an expression is grouped. */
enum { SHORTEST_FLAT_LIST = 4 };

static NodeLook look_of(const TreeDrawing *drawing, NodeId node)
{
    return drawing->look ? drawing->look(drawing->context, node) : (NodeLook){0};
}

/* The child with the node's own symbol, if there is just one and it is the first or the last. */
static NodeId rest_of_list(const Tree *tree, NodeId node, bool *is_first)
{
    NodeList children = tree_children(tree, node);
    size_t found = 0, count = 0;
    for (size_t i = 0; i < children.count && tree->nodes.items[node].rule != NO_RULE; i++) {
        if (tree->nodes.items[children.ids[i]].symbol == tree->nodes.items[node].symbol) {
            found = i;
            count++;
        }
    }
    *is_first = found == 0;
    bool is_link = count == 1 && children.count > 1 && (found == 0 || found + 1 == children.count);
    return is_link ? children.ids[found] : NO_NODE;
}

/* The next node of a list, if that one nests further on the same side. */
static NodeId next_link(const Tree *tree, NodeId node)
{
    bool side = false, next_side = false;
    NodeId next = rest_of_list(tree, node, &side);
    bool goes_on = next != NO_NODE && rest_of_list(tree, next, &next_side) != NO_NODE;
    return goes_on && side == next_side ? next : NO_NODE;
}

static bool is_long_list(const Tree *tree, NodeId node)
{
    for (int length = 1; length < SHORTEST_FLAT_LIST && node != NO_NODE; length++)
        node = next_link(tree, node);
    return node != NO_NODE;
}

void outline_unfold(Arena *arena, const Tree *tree, BitSet *unfolded, NodeId node)
{
    bool is_list = is_long_list(tree, node);
    for (; node != NO_NODE; node = is_list ? next_link(tree, node) : NO_NODE)
        bitset_insert(arena, unfolded, node);
}

/* The only child of a node that is not folded for good, or NO_NODE. */
static NodeId next_in_chain(const TreeDrawing *drawing, NodeId node)
{
    NodeList children = tree_children(drawing->tree, node);
    if (children.count != 1)
        return NO_NODE;
    NodeLook look = look_of(drawing, node);
    return look.folded || look.unexpanded ? NO_NODE : children.ids[0];
}

static NodeId end_of_chain(const TreeDrawing *drawing, NodeId node)
{
    for (NodeId next; (next = next_in_chain(drawing, node)) != NO_NODE;)
        node = next;
    return node;
}

static bool can_unfold(const TreeDrawing *drawing, NodeId node)
{
    NodeLook look = look_of(drawing, node);
    return tree_children(drawing->tree, node).count > 0 && !look.unexpanded && !look.folded;
}

/* Whether a flat list may not take the node in. */
static bool needs_own_line(const TreeDrawing *drawing, NodeId node)
{
    NodeLook look = look_of(drawing, node);
    return look.value || node_look_stands_out(look) ||
           (drawing->has_focus && drawing->focus == node);
}

/* How many of the nodes from `first` on make one line: a run of leaves, or else one. */
static size_t line_length(const TreeDrawing *drawing, NodeList nodes, size_t first)
{
    size_t count = 0;
    while (first + count < nodes.count && count < OUTLINE_LONGEST_RUN &&
           !tree_node_is_inner(drawing, nodes.ids[first + count]))
        count++;
    return MAX(count, 1);
}

/* Siblings that wait for their lines. */
typedef struct {
    NodeList nodes;
    size_t next;
    size_t parent;
    NodeId link; /* the one among them that a flat list goes on with, or NO_NODE */
    bool ends;   /* no more lines follow under that parent */
} Siblings;

typedef struct {
    Arena *arena;
    const TreeDrawing *drawing;
    TreeOutline outline;
    VEC(Siblings) waiting;
} OutlineMaker;

static bool is_unfolded(const OutlineMaker *maker, NodeId node)
{
    const BitSet *unfolded = maker->outline.unfolded;
    return (!unfolded || bitset_has(unfolded, node)) && can_unfold(maker->drawing, node);
}

static void await_children(OutlineMaker *maker, NodeId node, size_t line, bool is_flat, bool ends)
{
    const Tree *tree = maker->drawing->tree;
    VEC_PUSH(maker->arena, &maker->waiting,
             (Siblings){.nodes = tree_children(tree, node),
                        .parent = line,
                        .link = is_flat ? next_link(tree, node) : NO_NODE,
                        .ends = ends});
}

static NodeList chain_from(OutlineMaker *maker, NodeId top)
{
    size_t count = 0;
    for (NodeId node = top; node != NO_NODE; node = next_in_chain(maker->drawing, node))
        count++;
    NodeId *ids = NEW_ARRAY(maker->arena, NodeId, count);
    for (size_t i = 0; i < count; i++)
        ids[i] = i == 0 ? top : tree_children(maker->drawing->tree, ids[i - 1]).ids[0];
    return (NodeList){.ids = ids, .count = count};
}

static void add_line(OutlineMaker *maker, NodeList nodes, size_t parent, bool is_last)
{
    const TreeDrawing *drawing = maker->drawing;
    TreeOutline *outline = &maker->outline;
    size_t index = outline->lines.count;
    OutlineLine line = {.nodes = nodes,
                        .is_run = !tree_node_is_inner(drawing, nodes.ids[0]),
                        .is_last = is_last,
                        .depth = parent == NO_LINE ? 0 : outline->lines.items[parent].depth + 1,
                        .parent = parent};
    if (!line.is_run) {
        line.nodes = chain_from(maker, nodes.ids[0]);
        NodeId last = line.nodes.ids[line.nodes.count - 1];
        line.has_children =
            tree_children(drawing->tree, last).count > 0 && tree_node_is_inner(drawing, last);
        line.is_open = is_unfolded(maker, last);
        if (line.is_open)
            await_children(maker, last, index, is_long_list(drawing->tree, last), true);
    }
    if (parent == NO_LINE && !drawing->has_focus)
        outline->focus = index;
    for (size_t i = 0; i < line.nodes.count; i++)
        if (drawing->has_focus && drawing->focus == line.nodes.ids[i])
            outline->focus = index;
    VEC_PUSH(maker->arena, &outline->lines, line);
}

static void take_next(OutlineMaker *maker)
{
    Siblings siblings = VEC_LAST(&maker->waiting);
    NodeList nodes = {.ids = siblings.nodes.ids + siblings.next,
                      .count = line_length(maker->drawing, siblings.nodes, siblings.next)};
    bool is_done = siblings.next + nodes.count == siblings.nodes.count;
    VEC_LAST(&maker->waiting).next += nodes.count;
    maker->waiting.count -= is_done;

    NodeId node = nodes.ids[0];
    if (node != siblings.link || !is_unfolded(maker, node) ||
        needs_own_line(maker->drawing, node)) {
        add_line(maker, nodes, siblings.parent, is_done && siblings.ends);
        return;
    }
    maker->outline.lines.items[siblings.parent].nested++;
    await_children(maker, node, siblings.parent, true, is_done && siblings.ends);
}

TreeOutline outline_create(Arena *arena, const TreeDrawing *drawing, const BitSet *unfolded)
{
    OutlineMaker maker = {.arena = arena, .drawing = drawing};
    maker.outline = (TreeOutline){.unfolded = unfolded, .cut_left = drawing->more_roots};
    Siblings roots = {.nodes = drawing->roots, .parent = NO_LINE, .link = NO_NODE};
    roots.nodes.ids = arena_copy(arena, roots.nodes.ids, roots.nodes.count, sizeof(NodeId));
    if (roots.nodes.count > 0)
        VEC_PUSH(arena, &maker.waiting, roots);
    while (maker.waiting.count > 0)
        take_next(&maker);
    return maker.outline;
}

/* Chooses what to unfold, and counts the lines that this makes. */
typedef struct {
    Arena *arena;
    const TreeDrawing *drawing;
    BitSet *unfolded;
    size_t lines, most;
} OutlineFitter;

/* It stops counting past `most`. */
static size_t count_lines(const TreeDrawing *drawing, NodeList nodes, size_t most)
{
    size_t lines = 0;
    for (size_t i = 0; i < nodes.count && lines <= most; i += line_length(drawing, nodes, i))
        lines++;
    return lines;
}

/* The lines that the node's children add. A node with one child shares its line with it. */
static size_t lines_under(const OutlineFitter *fitter, NodeId node)
{
    NodeList children = tree_children(fitter->drawing->tree, node);
    return children.count < 2 ? 0 : count_lines(fitter->drawing, children, fitter->most);
}

static bool unfold_if_fits(OutlineFitter *fitter, NodeId node, bool loses_its_line)
{
    if (bitset_has(fitter->unfolded, node))
        return true;
    if (!can_unfold(fitter->drawing, node))
        return false;
    size_t lines = fitter->lines + lines_under(fitter, node) - loses_its_line;
    if (lines > fitter->most)
        return false;
    fitter->lines = lines;
    bitset_insert(fitter->arena, fitter->unfolded, node);
    return true;
}

typedef struct {
    NodeId node;
    bool is_link; /* of a flat list */
} QueuedNode;

typedef VEC(QueuedNode) NodeQueue;

/* Unfolds one node and queues its children, the newest first. Returns the one among them that its
 * flat list goes on with, which is not queued; or NO_NODE. */
static NodeId unfold_and_queue(OutlineFitter *fitter, NodeQueue *queue, QueuedNode queued)
{
    const TreeDrawing *drawing = fitter->drawing;
    NodeId node = end_of_chain(drawing, queued.node);
    if (!unfold_if_fits(fitter, node, queued.is_link && !needs_own_line(drawing, node)))
        return NO_NODE;
    bool is_flat = queued.is_link || is_long_list(drawing->tree, node);
    NodeId link = is_flat ? next_link(drawing->tree, node) : NO_NODE;
    NodeList children = tree_children(drawing->tree, node);
    for (size_t c = children.count; c-- > 0;)
        if (children.ids[c] != link)
            VEC_PUSH(fitter->arena, queue, (QueuedNode){.node = children.ids[c]});
    return link;
}

/* Breadth first. A list's members are on one level, and take up to half of the lines that are left
 * before any of them is unfolded. */
static void unfold_below(OutlineFitter *fitter, NodeId root)
{
    NodeQueue queue = {0};
    VEC_PUSH(fitter->arena, &queue, (QueuedNode){.node = root});
    for (size_t i = 0; i < queue.count && fitter->lines < fitter->most; i++) {
        size_t half = (fitter->lines + fitter->most) / 2;
        QueuedNode link = {.node = unfold_and_queue(fitter, &queue, queue.items[i]),
                           .is_link = true};
        while (link.node != NO_NODE && fitter->lines < half)
            link.node = unfold_and_queue(fitter, &queue, link);
        if (link.node != NO_NODE)
            VEC_PUSH(fitter->arena, &queue, link);
    }
}

/* Unfolds the ancestors of the focus as far up as they fit, and returns the highest. */
static NodeId unfold_path(OutlineFitter *fitter)
{
    const TreeDrawing *drawing = fitter->drawing;
    const NodeId *parents =
        drawing->parents ? drawing->parents : tree_parents(fitter->arena, drawing->tree);
    NodeId node = drawing->focus;
    fitter->lines = 1;
    while (!tree_is_root(drawing, node) && parents[node] != NO_NODE &&
           unfold_if_fits(fitter, parents[node], false))
        node = parents[node];
    return node;
}

static NodeList last_of(NodeList nodes, size_t count)
{
    return count ? (NodeList){.ids = nodes.ids + nodes.count - count, .count = count}
                 : (NodeList){0};
}

/* Adds roots on the left of the last `kept`, up to `most` lines. Returns how many are kept then. A
 * root that is marked, as a handle is, may take any line that is left. */
static size_t add_roots(OutlineFitter *fitter, size_t kept, size_t most)
{
    const TreeDrawing *drawing = fitter->drawing;
    NodeList roots = drawing->roots;
    size_t run = 0; /* the leaves with which the kept roots begin */
    while (run < kept && !tree_node_is_inner(drawing, last_of(roots, kept).ids[run]))
        run++;
    for (; kept < roots.count; kept++) {
        NodeList more = last_of(roots, kept + 1);
        run = tree_node_is_inner(drawing, more.ids[0]) ? 0 : run + 1;
        size_t lines = fitter->lines + (run == 0 || run % OUTLINE_LONGEST_RUN == 1);
        bool is_cut = drawing->more_roots || more.count < roots.count;
        bool is_marked = look_of(drawing, more.ids[0]).role != ROLE_PLAIN;
        if (kept > 0 && lines + is_cut > (is_marked ? fitter->most : most))
            break;
        fitter->lines = lines;
    }
    return kept;
}

/* The newest root is unfolded before the older ones are given all the room that is left. */
static void fit_roots(OutlineFitter *fitter, TreeDrawing *shown)
{
    NodeList roots = shown->roots;
    size_t kept = add_roots(fitter, 0, fitter->most / 2);
    bool is_cut = shown->more_roots || kept < roots.count;
    fitter->most -= is_cut;
    unfold_if_fits(fitter, end_of_chain(shown, roots.ids[roots.count - 1]), false);
    fitter->most += is_cut;
    kept = add_roots(fitter, kept, fitter->most);
    shown->more_roots |= kept < roots.count;
    shown->roots = last_of(roots, kept);
}

TreeOutline outline_fitted(Arena *arena, const TreeDrawing *drawing, size_t lines)
{
    OutlineFitter fitter = {.arena = arena, .drawing = drawing, .most = MAX(lines, 1)};
    fitter.unfolded = NEW(arena, BitSet);
    *fitter.unfolded = bitset_with_room(arena, drawing->tree->nodes.count);
    TreeDrawing shown = *drawing;
    NodeId top = NO_NODE;
    if (drawing->has_focus && drawing->focus != NO_NODE) {
        /* One line is kept back, to say that there is more above. */
        fitter.most--;
        top = unfold_path(&fitter);
        fitter.most++;
        shown.roots = (NodeList){.ids = &top, .count = 1};
        shown.more_roots = !tree_is_root(drawing, top);
        if (!shown.more_roots) {
            shown = *drawing;
            fitter.lines += count_lines(drawing, drawing->roots, fitter.most) - 1;
        }
    } else if (drawing->roots.count > 0) {
        fit_roots(&fitter, &shown);
    }
    fitter.lines += shown.more_roots;
    for (size_t i = shown.roots.count; i-- > 0;)
        unfold_below(&fitter, shown.roots.ids[i]);
    TreeOutline outline = outline_create(arena, &shown, fitter.unfolded);
    outline.cut_top = top != NO_NODE && !tree_is_root(drawing, top);
    outline.cut_left &= !outline.cut_top;
    return outline;
}
