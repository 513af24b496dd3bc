#include "pebblr/draw/panes/example_tree.h"

#include "pebblr/explain/conflicts/conflict.h"

enum { CAPTION_TOKENS = 20, TOKENS_UNDER_FOLD = 3, LONGEST_CHAIN = 3 };

/* The position after a node's last token. An example makes one node in each step, so node n is that
 * of step n + 1. */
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

/* The subtrees that the other parse lacks matter. The core is found by going down from both roots
 * for as long as the trees differ in just one child. */
static void mark_differences(ExampleTree *shown, const Trace *other_parse)
{
    Arena *arena = shown->printer->arena;
    const Trace *trace = shown->example->trace;
    Interner numbers = {0};
    const int32_t *theirs = number_subtrees(arena, &numbers, other_parse);
    int32_t their_count = (int32_t)numbers.keys.count;
    const int32_t *ours = number_subtrees(arena, &numbers, trace);
    for (size_t node = 0; node < trace->tree.nodes.count; node++)
        shown->matters[node] |= ours[node] >= their_count;

    for (NodeId own = trace->root, other = other_parse->root; own != NO_NODE;) {
        shown->core = own;
        if (trace->tree.nodes.items[own].rule != other_parse->tree.nodes.items[other].rule)
            return;
        NodeList a = tree_children(&trace->tree, own), b = tree_children(&other_parse->tree, other);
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
static void mark_lookahead(ExampleTree *shown, const Conflict *conflict)
{
    const Trace *trace = shown->example->trace;
    size_t from = counterexample_position(shown->example);
    size_t count = conflict->shared.count ? conflict->shared.count + 1 : conflict->lookahead.count;
    for (size_t node = 0; node < trace->tree.nodes.count; node++) {
        const Node *leaf = &trace->tree.nodes.items[node];
        if (leaf->rule == NO_RULE && (size_t)leaf->token >= from &&
            (size_t)leaf->token < from + count)
            shown->matters[node] = true;
    }
}

static NodeId only_child_that_matters(const ExampleTree *shown, NodeId node)
{
    NodeList children = tree_children(&shown->example->trace->tree, node);
    NodeId found = NO_NODE;
    for (size_t i = 0; i < children.count; i++) {
        if (shown->matters[children.ids[i]] && found != NO_NODE)
            return NO_NODE;
        if (shown->matters[children.ids[i]])
            found = children.ids[i];
    }
    return found;
}

static void place_pebble(ExampleTree *shown, const NodeId *parents)
{
    const Counterexample *example = shown->example;
    NodeId made = counterexample_node(example);
    shown->action_node = shown->action.kind == ACTION_SHIFT ? parents[made] : made;
    shown->pebble_after =
        shown->action.kind == ACTION_ACCEPT || tree_children(&example->trace->tree, made).count > 0;
    shown->pebble = shown->pebble_after ? trace_step(example->trace, example->step)->top : made;
}

ExampleTree example_tree_prepare(const Printer *printer, const Conflict *conflict, size_t index)
{
    const ConflictAction *entry = &conflict->actions[index];
    const Counterexample *example = entry->example ? entry->example : entry->elsewhere;
    ExampleTree shown = {.printer = printer, .example = example, .action = entry->action};
    if (!example)
        return shown;
    const Tree *tree = &example->trace->tree;
    const NodeId *parents = tree_parents(printer->arena, tree);
    place_pebble(&shown, parents);
    shown.matters = NEW_ARRAY(printer->arena, bool, tree->nodes.count);
    shown.matters[shown.action_node] = true;
    shown.unifying = conflict->verdict == VERDICT_AMBIGUOUS &&
                     (index == conflict->pair[0] || index == conflict->pair[1]);
    if (shown.unifying) {
        size_t other_parse = conflict->pair[index == conflict->pair[0]];
        mark_differences(&shown, conflict->actions[other_parse].example->trace);
    } else {
        mark_lookahead(&shown, conflict);
    }
    for (size_t node = 0; node < tree->nodes.count; node++)
        if (shown.matters[node] && parents[node] != NO_NODE)
            shown.matters[parents[node]] = true;

    if (!shown.unifying) {
        shown.core = example->trace->root;
        while (shown.core != shown.action_node &&
               only_child_that_matters(&shown, shown.core) != NO_NODE)
            shown.core = only_child_that_matters(&shown, shown.core);
    }
    return shown;
}

static Role role_of(const ExampleTree *shown)
{
    return shown->action.kind == ACTION_SHIFT ? ROLE_SHIFT : ROLE_REDUCE;
}

static NodeLook look_in_full(const void *context, NodeId node)
{
    const ExampleTree *shown = context;
    return (NodeLook){
        .branches = node == shown->action_node ? role_of(shown) : ROLE_PLAIN,
        .lit = node == shown->action_node,
        .pebble_before = node == shown->pebble && !shown->pebble_after,
        .pebble_after = node == shown->pebble && shown->pebble_after,
    };
}

/* A short chain over one token, or none, is no larger than a triangle, and stays unfolded. */
static bool is_folded(const ExampleTree *shown, NodeId node)
{
    if (shown->matters[node])
        return false;
    for (int length = 0; length < LONGEST_CHAIN; length++) {
        NodeList children = tree_children(&shown->example->trace->tree, node);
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

TreeDrawing example_tree_drawing(const ExampleTree *shown, ExampleDetail detail)
{
    const Trace *trace = shown->example->trace;
    return (TreeDrawing){
        .tree = &trace->tree,
        .roots = {detail <= EXAMPLE_FOLDED ? &trace->root : &shown->core, 1},
        .look = detail == EXAMPLE_UNFOLDED ? look_in_full
                : detail >= EXAMPLE_FORM   ? look_bare
                                           : look_folded,
        .context = shown,
        .hanging = true,
        .has_focus = true,
        .focus = shown->pebble,
    };
}

static bool shows_every_token(const ExampleTree *shown, ExampleDetail detail)
{
    const Trace *trace = shown->example->trace;
    if (detail >= EXAMPLE_FORM || (detail == EXAMPLE_CORE && shown->core != trace->root))
        return false;
    for (NodeId node = 0; detail != EXAMPLE_UNFOLDED && node < trace->root; node++)
        if (!shown->matters[node] &&
            node_end(trace, node) > node_start(trace, node) + TOKENS_UNDER_FOLD)
            return false;
    return true;
}

/* The sentence, with brackets round each node that matters inside the core. NULL if there is
 * none. */
static const char *say_grouped(const ExampleTree *shown)
{
    const Printer *printer = shown->printer;
    const Trace *trace = shown->example->trace;
    size_t count = trace->input->count;
    size_t *opens = NEW_ARRAY(printer->arena, size_t, count);
    size_t *closes = NEW_ARRAY(printer->arena, size_t, count);
    size_t last_from = 0, last_to = 0;
    for (NodeId node = 0; node < shown->core; node++) {
        size_t from = node_start(trace, node), to = node_end(trace, node);
        bool whole = from == node_start(trace, shown->core) && to == node_end(trace, shown->core);
        if (!shown->matters[node] || to < from + 2 || whole || (from == last_from && to == last_to))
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
            text_add(&text, styled(printer->arena, role_of(shown), "["));
        text_add(&text, say_symbol(printer, trace->input->tokens[i].terminal));
        for (size_t n = 0; n < closes[i]; n++)
            text_add(&text, styled(printer->arena, role_of(shown), "]"));
    }
    return text_string(&text);
}

const char *example_tree_caption(const ExampleTree *shown, ExampleDetail detail)
{
    bool is_short = shown->example->trace->input->count <= 2 * (size_t)CAPTION_TOKENS;
    const char *grouped = shown->unifying && is_short ? say_grouped(shown) : NULL;
    if (grouped || shows_every_token(shown, detail))
        return grouped;
    return say_counterexample(shown->printer, shown->example, CAPTION_TOKENS);
}
