#include "pebblr/draw/panes/example_tree.h"

#include "pebblr/explain/conflicts/conflict.h"

enum { CAPTION_TOKENS = 20, TOKENS_UNDER_FOLD = 3, LONGEST_CHAIN = 3 };

/* A witness makes one node in each step. */
static size_t node_end(const Trace *trace, NodeId node)
{
    return node == NO_NODE ? 0 : trace_step(trace, (size_t)node + 1)->position;
}

static size_t node_start(const Trace *trace, NodeId node)
{
    return node_end(trace, trace->entries.items[node].below);
}

/* By node: a number that equal subtrees over the same tokens share. */
static int32_t *number_subtrees(Arena *arena, Interner *numbers, const Trace *trace)
{
    int32_t *number = NEW_ARRAY(arena, int32_t, trace->tree.nodes.count);
    VEC(int32_t) key = {0};
    for (NodeId node = 0; (size_t)node < trace->tree.nodes.count; node++) {
        NodeList children = tree_children(&trace->tree, node);
        key.count = 0;
        VEC_PUSH(arena, &key, trace->tree.nodes.items[node].rule);
        VEC_PUSH(arena, &key, (int32_t)node_end(trace, node));
        for (size_t i = 0; i < children.count; i++)
            VEC_PUSH(arena, &key, number[children.ids[i]]);
        number[node] = intern_add(arena, numbers, key.items, key.count * sizeof(int32_t), NULL);
    }
    return number;
}

/* What the twin lacks matters. The core is where the two part, going down from the root. */
static void compare_with_twin(ExampleTree *exhibit, const Trace *twin)
{
    Arena *arena = exhibit->printer->arena;
    const Trace *trace = exhibit->witness->trace;
    Interner numbers = {0};
    const int32_t *theirs = number_subtrees(arena, &numbers, twin);
    int32_t their_count = (int32_t)numbers.keys.count;
    const int32_t *ours = number_subtrees(arena, &numbers, trace);
    for (size_t node = 0; node < trace->tree.nodes.count; node++)
        exhibit->matters[node] |= ours[node] >= their_count;

    for (NodeId own = trace->root, other = twin->root; own != NO_NODE;) {
        exhibit->core = own;
        if (trace->tree.nodes.items[own].rule != twin->tree.nodes.items[other].rule)
            return;
        NodeList a = tree_children(&trace->tree, own), b = tree_children(&twin->tree, other);
        size_t differences = 0;
        for (size_t i = 0; i < a.count && i < b.count; i++) {
            if (ours[a.ids[i]] != theirs[b.ids[i]] && differences++ == 0) {
                own = a.ids[i];
                other = b.ids[i];
            }
        }
        if (differences != 1)
            return;
    }
}

/* The tokens that the parser looks at matter, and the first that it would need to see. */
static void mark_lookahead(ExampleTree *exhibit, const Conflict *conflict)
{
    const Trace *trace = exhibit->witness->trace;
    size_t from = counterexample_position(exhibit->witness);
    size_t count = conflict->shared.count ? conflict->shared.count + 1 : conflict->lookahead.count;
    for (size_t node = 0; node < trace->tree.nodes.count; node++) {
        const Node *leaf = &trace->tree.nodes.items[node];
        if (leaf->rule == NO_RULE && (size_t)leaf->token >= from &&
            (size_t)leaf->token < from + count)
            exhibit->matters[node] = true;
    }
}

static NodeId only_child_that_matters(const ExampleTree *exhibit, NodeId node)
{
    NodeList children = tree_children(&exhibit->witness->trace->tree, node);
    NodeId found = NO_NODE;
    for (size_t i = 0; i < children.count; i++) {
        if (exhibit->matters[children.ids[i]] && found != NO_NODE)
            return NO_NODE;
        if (exhibit->matters[children.ids[i]])
            found = children.ids[i];
    }
    return found;
}

static void place_pebble(ExampleTree *exhibit, const NodeId *parents)
{
    const Counterexample *witness = exhibit->witness;
    NodeId made = counterexample_node(witness);
    exhibit->doubt = exhibit->action.kind == ACTION_SHIFT ? parents[made] : made;
    exhibit->pebble_after = exhibit->action.kind == ACTION_ACCEPT ||
                            tree_children(&witness->trace->tree, made).count > 0;
    exhibit->pebble = exhibit->pebble_after ? trace_step(witness->trace, witness->step)->top : made;
}

ExampleTree example_tree_prepare(const Printer *printer, const Conflict *conflict, size_t index)
{
    const ConflictAction *contender = &conflict->actions[index];
    const Counterexample *witness = contender->example ? contender->example : contender->elsewhere;
    ExampleTree exhibit = {printer, witness, contender->action};
    if (!witness)
        return exhibit;
    const Tree *tree = &witness->trace->tree;
    const NodeId *parents = tree_parents(printer->arena, tree);
    place_pebble(&exhibit, parents);
    exhibit.matters = NEW_ARRAY(printer->arena, bool, tree->nodes.count);
    exhibit.matters[exhibit.doubt] = true;
    exhibit.has_twin = conflict->verdict == VERDICT_AMBIGUOUS &&
                       (index == conflict->pair[0] || index == conflict->pair[1]);
    if (exhibit.has_twin) {
        size_t twin = conflict->pair[index == conflict->pair[0]];
        compare_with_twin(&exhibit, conflict->actions[twin].example->trace);
    } else {
        mark_lookahead(&exhibit, conflict);
    }
    for (size_t node = 0; node < tree->nodes.count; node++)
        if (exhibit.matters[node] && parents[node] != NO_NODE)
            exhibit.matters[parents[node]] = true;

    if (!exhibit.has_twin) {
        exhibit.core = witness->trace->root;
        while (exhibit.core != exhibit.doubt &&
               only_child_that_matters(&exhibit, exhibit.core) != NO_NODE)
            exhibit.core = only_child_that_matters(&exhibit, exhibit.core);
    }
    return exhibit;
}

static Role role_of(const ExampleTree *exhibit)
{
    return exhibit->action.kind == ACTION_SHIFT ? ROLE_SHIFT : ROLE_REDUCE;
}

static NodeLook look_in_full(const void *context, NodeId node)
{
    const ExampleTree *exhibit = context;
    return (NodeLook){
        .branches = node == exhibit->doubt ? role_of(exhibit) : ROLE_PLAIN,
        .lit = node == exhibit->doubt,
        .pebble_before = node == exhibit->pebble && !exhibit->pebble_after,
        .pebble_after = node == exhibit->pebble && exhibit->pebble_after,
    };
}

/* A short stem over one token, or none, is no larger than a triangle. */
static bool is_folded(const ExampleTree *exhibit, NodeId node)
{
    if (exhibit->matters[node])
        return false;
    for (int length = 0; length < LONGEST_CHAIN; length++) {
        NodeList children = tree_children(&exhibit->witness->trace->tree, node);
        if (children.count != 1)
            return children.count > 1;
        node = children.ids[0];
    }
    return true;
}

static NodeLook look_folded(const void *context, NodeId node)
{
    NodeLook look = look_in_full(context, node);
    look.folded = is_folded(context, node);
    return look;
}

static NodeLook look_bare(const void *context, NodeId node)
{
    NodeLook look = look_in_full(context, node);
    look.unexpanded = !((const ExampleTree *)context)->matters[node];
    return look;
}

TreeDrawing example_tree_drawing(const ExampleTree *exhibit, Detail detail)
{
    const Trace *trace = exhibit->witness->trace;
    return (TreeDrawing){
        .tree = &trace->tree,
        .roots = {detail <= DETAIL_WHOLE ? &trace->root : &exhibit->core, 1},
        .look = detail == DETAIL_ALL    ? look_in_full
                : detail == DETAIL_FORM ? look_bare
                                        : look_folded,
        .context = exhibit,
        .hanging = true,
        .has_focus = true,
        .focus = exhibit->pebble,
    };
}

static const char *label_of(const ExampleTree *exhibit, NodeId node, bool with_pebble)
{
    const Printer *printer = exhibit->printer;
    const char *label = say_symbol(printer, trace_symbol(exhibit->witness->trace, node));
    if (node == exhibit->doubt)
        label = say_lit(printer, label);
    if (node != exhibit->pebble || !with_pebble)
        return label;
    return exhibit->pebble_after ? say(printer, "%s" TIE "%s", label, say_pebble(printer))
                                 : say(printer, "%s" TIE "%s", say_pebble(printer), label);
}

typedef struct {
    NodeId node;
    size_t next_child;
    const char *margin;
} Branch;

typedef struct {
    const ExampleTree *exhibit;
    int width;
    Strings lines;
    VEC(Branch) open;
} Outline;

static bool is_opened(const ExampleTree *exhibit, NodeId node)
{
    return exhibit->matters[node] &&
           exhibit->witness->trace->tree.nodes.items[node].rule != NO_RULE;
}

static void add_lines(Outline *outline, const char *first_margin, const char *margin,
                      const char *text)
{
    const Printer *printer = outline->exhibit->printer;
    int room = outline->width - styled_width(margin, printer->notation.ascii);
    Strings parts = styled_wrap(printer->arena, text, MAX(room, outline->width / 2 + 1),
                                printer->notation.ascii);
    for (size_t i = 0; i < parts.count; i++)
        VEC_PUSH(printer->arena, &outline->lines,
                 say(printer, "%s%s",
                     styled(printer->arena, ROLE_BORDER, i ? margin : first_margin),
                     parts.items[i]));
}

/* A run of nodes with one child each takes one line, and a long one loses its middle. */
static void open_branch(Outline *outline, NodeId node, const char *first_margin, const char *margin)
{
    const ExampleTree *exhibit = outline->exhibit;
    const Printer *printer = exhibit->printer;
    const Tree *tree = &exhibit->witness->trace->tree;
    const char *label = label_of(exhibit, node, true);
    NodeId last = node;
    size_t length = 1;
    for (NodeList below; last != exhibit->doubt && (below = tree_children(tree, last)).count == 1 &&
                         is_opened(exhibit, below.ids[0]);
         length++)
        last = below.ids[0];
    if (length <= LONGEST_CHAIN)
        last = node;
    else
        label = say(printer, "%s ⇒ … ⇒" TIE "%s", label, label_of(exhibit, last, true));
    if (tree_children(tree, last).count == 0)
        label = say(printer, "%s → %s", label, say_empty(printer));
    add_lines(outline, first_margin, margin, label);
    VEC_PUSH(printer->arena, &outline->open, (Branch){last, 0, margin});
}

/* Takes the next child that is opened, or the next run of those that are not. */
static void continue_branch(Outline *outline)
{
    const ExampleTree *exhibit = outline->exhibit;
    const Printer *printer = exhibit->printer;
    Branch *branch = &VEC_LAST(&outline->open);
    NodeList children = tree_children(&exhibit->witness->trace->tree, branch->node);
    if (branch->next_child >= children.count) {
        outline->open.count--;
        return;
    }
    Text trace = {.arena = printer->arena};
    NodeId opened = children.ids[branch->next_child];
    if (is_opened(exhibit, opened))
        branch->next_child++;
    else
        opened = NO_NODE;
    while (opened == NO_NODE && branch->next_child < children.count &&
           !is_opened(exhibit, children.ids[branch->next_child]))
        text_add_separated(&trace, " ",
                           label_of(exhibit, children.ids[branch->next_child++], true));

    bool last = branch->next_child == children.count;
    bool cramped = styled_width(branch->margin, printer->notation.ascii) > outline->width;
    const char *first_margin = say(printer, "%s%s ", branch->margin, last ? "└" : "├");
    const char *margin =
        cramped ? branch->margin : say(printer, "%s%s ", branch->margin, last ? " " : "│");
    if (opened == NO_NODE)
        add_lines(outline, first_margin, margin, text_string(&trace));
    else
        open_branch(outline, opened, first_margin, margin);
}

Strings example_tree_outline(const ExampleTree *exhibit, int width, size_t *pebble_line)
{
    Outline outline = {exhibit, MAX(width, 1)};
    open_branch(&outline, exhibit->core, "", "");
    while (outline.open.count > 0)
        continue_branch(&outline);
    *pebble_line = 0;
    for (size_t i = 0; i < outline.lines.count; i++)
        if (styled_column_of(outline.lines.items[i], ROLE_PEBBLE, false) >= 0)
            *pebble_line = i;
    return outline.lines;
}

static bool shows_every_token(const ExampleTree *exhibit, Detail detail)
{
    const Trace *trace = exhibit->witness->trace;
    if (detail >= DETAIL_FORM || (detail == DETAIL_CORE && exhibit->core != trace->root))
        return false;
    for (NodeId node = 0; detail != DETAIL_ALL && node < trace->root; node++)
        if (!exhibit->matters[node] &&
            node_end(trace, node) > node_start(trace, node) + TOKENS_UNDER_FOLD)
            return false;
    return true;
}

/* NULL if no node that matters groups a part of the core. */
static const char *say_grouped(const ExampleTree *exhibit)
{
    const Printer *printer = exhibit->printer;
    const Trace *trace = exhibit->witness->trace;
    size_t count = trace->input->count;
    size_t *opens = NEW_ARRAY(printer->arena, size_t, count);
    size_t *closes = NEW_ARRAY(printer->arena, size_t, count);
    size_t last_from = 0, last_to = 0;
    for (NodeId node = 0; node < exhibit->core; node++) {
        size_t from = node_start(trace, node), to = node_end(trace, node);
        bool whole =
            from == node_start(trace, exhibit->core) && to == node_end(trace, exhibit->core);
        if (!exhibit->matters[node] || to < from + 2 || whole ||
            (from == last_from && to == last_to))
            continue;
        opens[last_from = from]++;
        closes[(last_to = to) - 1]++;
    }
    if (last_to == 0)
        return NULL;
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < count; i++) {
        text_add(&text, i ? " " : "");
        for (size_t n = 0; n < opens[i]; n++)
            text_add(&text, styled(printer->arena, role_of(exhibit), "["));
        text_add(&text, say_symbol(printer, trace->input->tokens[i].terminal));
        for (size_t n = 0; n < closes[i]; n++)
            text_add(&text, styled(printer->arena, role_of(exhibit), "]"));
    }
    return text_string(&text);
}

const char *example_tree_caption(const ExampleTree *exhibit, Detail detail)
{
    bool is_short = exhibit->witness->trace->input->count <= 2 * (size_t)CAPTION_TOKENS;
    const char *grouped = exhibit->has_twin && is_short ? say_grouped(exhibit) : NULL;
    if (grouped || shows_every_token(exhibit, detail))
        return grouped;
    return say_counterexample(exhibit->printer, exhibit->witness, CAPTION_TOKENS);
}
