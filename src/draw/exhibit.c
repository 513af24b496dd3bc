#include "pebblr/draw/exhibit.h"

#include "pebblr/explain/conflict_words.h"

enum { CAPTION_TOKENS = 20, TOKENS_UNDER_FOLD = 3, LONGEST_CHAIN = 3 };

/* A witness makes one node in each step. */
static size_t node_end(const Run *run, NodeId node)
{
    return node == NO_NODE ? 0 : run_step(run, (size_t)node + 1)->position;
}

static size_t node_start(const Run *run, NodeId node)
{
    return node_end(run, run->entries.items[node].below);
}

/* By node: a number that equal subtrees over the same tokens share. */
static int32_t *number_subtrees(Arena *arena, Interner *numbers, const Run *run)
{
    int32_t *number = NEW_ARRAY(arena, int32_t, run->tree.nodes.count);
    VEC(int32_t) key = {0};
    for (NodeId node = 0; (size_t)node < run->tree.nodes.count; node++) {
        NodeList children = tree_children(&run->tree, node);
        key.count = 0;
        VEC_PUSH(arena, &key, run->tree.nodes.items[node].rule);
        VEC_PUSH(arena, &key, (int32_t)node_end(run, node));
        for (size_t i = 0; i < children.count; i++)
            VEC_PUSH(arena, &key, number[children.ids[i]]);
        number[node] = intern_add(arena, numbers, key.items, key.count * sizeof(int32_t), NULL);
    }
    return number;
}

/* What the twin lacks matters. The core is where the two part, going down from the root. */
static void compare_with_twin(Exhibit *exhibit, const Run *twin)
{
    Arena *arena = exhibit->voice->arena;
    const Run *run = exhibit->witness->run;
    Interner numbers = {0};
    const int32_t *theirs = number_subtrees(arena, &numbers, twin);
    int32_t their_count = (int32_t)numbers.keys.count;
    const int32_t *ours = number_subtrees(arena, &numbers, run);
    for (size_t node = 0; node < run->tree.nodes.count; node++)
        exhibit->matters[node] |= ours[node] >= their_count;

    for (NodeId own = run->root, other = twin->root; own != NO_NODE;) {
        exhibit->core = own;
        if (run->tree.nodes.items[own].rule != twin->tree.nodes.items[other].rule)
            return;
        NodeList a = tree_children(&run->tree, own), b = tree_children(&twin->tree, other);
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
static void mark_lookahead(Exhibit *exhibit, const Conflict *conflict)
{
    const Run *run = exhibit->witness->run;
    size_t from = witness_position(exhibit->witness);
    size_t count = conflict->shared.count ? conflict->shared.count + 1 : conflict->lookahead.count;
    for (size_t node = 0; node < run->tree.nodes.count; node++) {
        const Node *leaf = &run->tree.nodes.items[node];
        if (leaf->rule == NO_RULE && (size_t)leaf->token >= from &&
            (size_t)leaf->token < from + count)
            exhibit->matters[node] = true;
    }
}

static NodeId only_child_that_matters(const Exhibit *exhibit, NodeId node)
{
    NodeList children = tree_children(&exhibit->witness->run->tree, node);
    NodeId found = NO_NODE;
    for (size_t i = 0; i < children.count; i++) {
        if (exhibit->matters[children.ids[i]] && found != NO_NODE)
            return NO_NODE;
        if (exhibit->matters[children.ids[i]])
            found = children.ids[i];
    }
    return found;
}

static void place_pebble(Exhibit *exhibit, const NodeId *parents)
{
    const Witness *witness = exhibit->witness;
    NodeId made = witness_node(witness);
    exhibit->doubt = exhibit->action.kind == ACTION_SHIFT ? parents[made] : made;
    exhibit->pebble_after =
        exhibit->action.kind == ACTION_ACCEPT || tree_children(&witness->run->tree, made).count > 0;
    exhibit->pebble = exhibit->pebble_after ? run_step(witness->run, witness->step)->top : made;
}

Exhibit exhibit_prepare(const Voice *voice, const Conflict *conflict, size_t index)
{
    const Contender *contender = &conflict->contenders[index];
    const Witness *witness = contender->example ? contender->example : contender->elsewhere;
    Exhibit exhibit = {voice, witness, contender->action};
    if (!witness)
        return exhibit;
    const Tree *tree = &witness->run->tree;
    const NodeId *parents = tree_parents(voice->arena, tree);
    place_pebble(&exhibit, parents);
    exhibit.matters = NEW_ARRAY(voice->arena, bool, tree->nodes.count);
    exhibit.matters[exhibit.doubt] = true;
    exhibit.has_twin = conflict->verdict == VERDICT_AMBIGUOUS &&
                       (index == conflict->pair[0] || index == conflict->pair[1]);
    if (exhibit.has_twin) {
        size_t twin = conflict->pair[index == conflict->pair[0]];
        compare_with_twin(&exhibit, conflict->contenders[twin].example->run);
    } else {
        mark_lookahead(&exhibit, conflict);
    }
    for (size_t node = 0; node < tree->nodes.count; node++)
        if (exhibit.matters[node] && parents[node] != NO_NODE)
            exhibit.matters[parents[node]] = true;

    if (!exhibit.has_twin) {
        exhibit.core = witness->run->root;
        while (exhibit.core != exhibit.doubt &&
               only_child_that_matters(&exhibit, exhibit.core) != NO_NODE)
            exhibit.core = only_child_that_matters(&exhibit, exhibit.core);
    }
    return exhibit;
}

static Role role_of(const Exhibit *exhibit)
{
    return exhibit->action.kind == ACTION_SHIFT ? ROLE_SHIFT : ROLE_REDUCE;
}

static NodeLook look_in_full(const void *context, NodeId node)
{
    const Exhibit *exhibit = context;
    return (NodeLook){
        .branches = node == exhibit->doubt ? role_of(exhibit) : ROLE_PLAIN,
        .lit = node == exhibit->doubt,
        .pebble_before = node == exhibit->pebble && !exhibit->pebble_after,
        .pebble_after = node == exhibit->pebble && exhibit->pebble_after,
    };
}

/* A short stem over one token, or none, is no larger than a triangle. */
static bool is_folded(const Exhibit *exhibit, NodeId node)
{
    if (exhibit->matters[node])
        return false;
    for (int length = 0; length < LONGEST_CHAIN; length++) {
        NodeList children = tree_children(&exhibit->witness->run->tree, node);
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
    look.unexpanded = !((const Exhibit *)context)->matters[node];
    return look;
}

TreeDrawing exhibit_drawing(const Exhibit *exhibit, Detail detail)
{
    const Run *run = exhibit->witness->run;
    return (TreeDrawing){
        .tree = &run->tree,
        .roots = {detail <= DETAIL_WHOLE ? &run->root : &exhibit->core, 1},
        .look = detail == DETAIL_ALL    ? look_in_full
                : detail == DETAIL_FORM ? look_bare
                                        : look_folded,
        .context = exhibit,
        .hanging = true,
        .has_focus = true,
        .focus = exhibit->pebble,
    };
}

static const char *label_of(const Exhibit *exhibit, NodeId node, bool with_pebble)
{
    const Voice *voice = exhibit->voice;
    const char *label = say_symbol(voice, run_symbol(exhibit->witness->run, node));
    if (node == exhibit->doubt)
        label = say_lit(voice, label);
    if (node != exhibit->pebble || !with_pebble)
        return label;
    return exhibit->pebble_after ? say(voice, "%s" TIE "%s", label, say_pebble(voice))
                                 : say(voice, "%s" TIE "%s", say_pebble(voice), label);
}

typedef struct {
    NodeId node;
    size_t next_child;
    const char *margin;
} Branch;

typedef struct {
    const Exhibit *exhibit;
    int width;
    Strings lines;
    VEC(Branch) open;
} Outline;

static bool is_opened(const Exhibit *exhibit, NodeId node)
{
    return exhibit->matters[node] && exhibit->witness->run->tree.nodes.items[node].rule != NO_RULE;
}

static void add_lines(Outline *outline, const char *first_margin, const char *margin,
                      const char *text)
{
    const Voice *voice = outline->exhibit->voice;
    int room = outline->width - styled_width(margin, voice->notation.ascii);
    Strings parts =
        styled_wrap(voice->arena, text, MAX(room, outline->width / 2 + 1), voice->notation.ascii);
    for (size_t i = 0; i < parts.count; i++)
        VEC_PUSH(voice->arena, &outline->lines,
                 say(voice, "%s%s", styled(voice->arena, ROLE_BORDER, i ? margin : first_margin),
                     parts.items[i]));
}

/* A run of nodes with one child each takes one line, and a long one loses its middle. */
static void open_branch(Outline *outline, NodeId node, const char *first_margin, const char *margin)
{
    const Exhibit *exhibit = outline->exhibit;
    const Voice *voice = exhibit->voice;
    const Tree *tree = &exhibit->witness->run->tree;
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
        label = say(voice, "%s ⇒ … ⇒" TIE "%s", label, label_of(exhibit, last, true));
    if (tree_children(tree, last).count == 0)
        label = say(voice, "%s → %s", label, say_empty(voice));
    add_lines(outline, first_margin, margin, label);
    VEC_PUSH(voice->arena, &outline->open, (Branch){last, 0, margin});
}

/* Takes the next child that is opened, or the next run of those that are not. */
static void continue_branch(Outline *outline)
{
    const Exhibit *exhibit = outline->exhibit;
    const Voice *voice = exhibit->voice;
    Branch *branch = &VEC_LAST(&outline->open);
    NodeList children = tree_children(&exhibit->witness->run->tree, branch->node);
    if (branch->next_child >= children.count) {
        outline->open.count--;
        return;
    }
    Text run = {.arena = voice->arena};
    NodeId opened = children.ids[branch->next_child];
    if (is_opened(exhibit, opened))
        branch->next_child++;
    else
        opened = NO_NODE;
    while (opened == NO_NODE && branch->next_child < children.count &&
           !is_opened(exhibit, children.ids[branch->next_child]))
        text_add_separated(&run, " ", label_of(exhibit, children.ids[branch->next_child++], true));

    bool last = branch->next_child == children.count;
    bool cramped = styled_width(branch->margin, voice->notation.ascii) > outline->width;
    const char *first_margin = say(voice, "%s%s ", branch->margin, last ? "└" : "├");
    const char *margin =
        cramped ? branch->margin : say(voice, "%s%s ", branch->margin, last ? " " : "│");
    if (opened == NO_NODE)
        add_lines(outline, first_margin, margin, text_string(&run));
    else
        open_branch(outline, opened, first_margin, margin);
}

Strings exhibit_outline(const Exhibit *exhibit, int width, size_t *pebble_line)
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

static bool shows_every_token(const Exhibit *exhibit, Detail detail)
{
    const Run *run = exhibit->witness->run;
    if (detail >= DETAIL_FORM || (detail == DETAIL_CORE && exhibit->core != run->root))
        return false;
    for (NodeId node = 0; detail != DETAIL_ALL && node < run->root; node++)
        if (!exhibit->matters[node] &&
            node_end(run, node) > node_start(run, node) + TOKENS_UNDER_FOLD)
            return false;
    return true;
}

/* NULL if no node that matters groups a part of the core. */
static const char *say_grouped(const Exhibit *exhibit)
{
    const Voice *voice = exhibit->voice;
    const Run *run = exhibit->witness->run;
    size_t count = run->input->count;
    size_t *opens = NEW_ARRAY(voice->arena, size_t, count);
    size_t *closes = NEW_ARRAY(voice->arena, size_t, count);
    size_t last_from = 0, last_to = 0;
    for (NodeId node = 0; node < exhibit->core; node++) {
        size_t from = node_start(run, node), to = node_end(run, node);
        bool whole = from == node_start(run, exhibit->core) && to == node_end(run, exhibit->core);
        if (!exhibit->matters[node] || to < from + 2 || whole ||
            (from == last_from && to == last_to))
            continue;
        opens[last_from = from]++;
        closes[(last_to = to) - 1]++;
    }
    if (last_to == 0)
        return NULL;
    Text text = {.arena = voice->arena};
    for (size_t i = 0; i < count; i++) {
        text_add(&text, i ? " " : "");
        for (size_t n = 0; n < opens[i]; n++)
            text_add(&text, styled(voice->arena, role_of(exhibit), "["));
        text_add(&text, say_symbol(voice, run->input->tokens[i].terminal));
        for (size_t n = 0; n < closes[i]; n++)
            text_add(&text, styled(voice->arena, role_of(exhibit), "]"));
    }
    return text_string(&text);
}

const char *exhibit_caption(const Exhibit *exhibit, Detail detail)
{
    bool is_short = exhibit->witness->run->input->count <= 2 * (size_t)CAPTION_TOKENS;
    const char *grouped = exhibit->has_twin && is_short ? say_grouped(exhibit) : NULL;
    if (grouped || shows_every_token(exhibit, detail))
        return grouped;
    return say_witness(exhibit->voice, exhibit->witness, CAPTION_TOKENS);
}
