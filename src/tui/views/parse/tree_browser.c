#include "tui/views/parse/view.h"

#include "pebblr/explain/parse/configuration.h"

/* For commands that come before the first picture. */
static const PaneSize USUAL_TREE_SIZE = {.width = 79, .height = 12};

static PaneSize tree_size(const ParseView *view)
{
    return view->history.tree_size.width > 0 ? view->history.tree_size : USUAL_TREE_SIZE;
}

static TraceCursor cursor_of(const ParseView *view)
{
    return (TraceCursor){.trace = view->trace, .step = view->step};
}

static bool is_outlined(const Printer *printer, const ParseView *view)
{
    return forest_is_outlined(trace_widths(printer, view->trace, &view->derivation),
                              tree_size(view).width);
}

static bool browser_holds(const ParseView *view)
{
    const TreeBrowser *browser = &view->history.browser;
    return view->derivation.selected > 0 && browser->selected == view->derivation.selected &&
           browser->step == view->step;
}

static const OutlineLine *selected_line(const TreeBrowser *browser)
{
    return &browser->outline.lines.items[browser->line];
}

static NodeId last_node(const OutlineLine *line)
{
    return line->nodes.ids[line->nodes.count - 1];
}

static OutlineStyle style_of(const TreeBrowser *browser, PaneSize size)
{
    return (OutlineStyle){.width = pane_list_width(size.width, size.height),
                          .folds = true,
                          .selected = browser->line + 1,
                          .whole_chains = browser->whole_chains};
}

/* A browser that is being prepared, in an arena of its own under the event's. */
static TreeBrowser browser_with(App *app, const BitSet *unfolded, const BitSet *whole_chains)
{
    TreeBrowser next = {.arena = arena_child(app_scratch(app))};
    next.unfolded = NEW(next.arena, BitSet);
    next.whole_chains = NEW(next.arena, BitSet);
    *next.unfolded = bitset_copy(next.arena, unfolded);
    *next.whole_chains = bitset_copy(next.arena, whole_chains);
    return next;
}

/* 0 for the line of a symbol that a top-down parser has yet to reach. */
static size_t step_of_line(const ParseView *view, const OutlineLine *line)
{
    size_t step = step_of_node(view->trace, line->nodes.ids[0]);
    return step <= view->step ? step : 0;
}

static void select_line(ParseView *view, size_t line)
{
    TreeBrowser *browser = &view->history.browser;
    browser->line = line;
    browser->selected = view->derivation.selected = step_of_line(view, selected_line(browser));
}

/* The last line that has one of the nodes. */
static size_t last_line_with(const TreeOutline *outline, const BitSet *nodes)
{
    size_t found = 0;
    for (size_t i = 0; i < outline->lines.count; i++)
        for (size_t n = 0; n < outline->lines.items[i].nodes.count; n++)
            if (bitset_has(nodes, outline->lines.items[i].nodes.ids[n]))
                found = i;
    return found;
}

/* Lists the lines of the whole forest, and makes `next` the view's. It selects the deepest line on
 * the path. Without one it stays in its place, since folding changes no line before that. */
static void take_over(App *app, ParseView *view, TreeBrowser next, const BitSet *path)
{
    Printer printer = app_printer(app);
    TraceCursor cursor = cursor_of(view);
    TreeDrawing drawing = forest_drawing(&printer, &cursor, SIZE_MAX);
    next.outline = outline_create(next.arena, &drawing, next.unfolded);
    next.step = view->step;
    TreeBrowser *browser = &view->history.browser;
    size_t line = path ? last_line_with(&next.outline, path) : browser->line;
    arena_move(next.arena, view->trace_arena);
    arena_destroy(browser->arena);
    *browser = next;
    select_line(view, line);
}

static void refold(App *app, ParseView *view, TreeBrowser next)
{
    next.top = view->history.browser.top;
    take_over(app, view, next, NULL);
}

/* Begins with what the pane shows by itself, and unfolds the path to the node that the step made.
 */
static void open_browser(App *app, ParseView *view, size_t step)
{
    Printer printer = app_printer(app);
    TraceCursor cursor = cursor_of(view);
    TreeBrowser *browser = &view->history.browser;
    TreeBrowser next;
    if (browser_holds(view)) {
        next = browser_with(app, browser->unfolded, browser->whole_chains);
        next.top = browser->top;
    } else {
        PaneSize size = tree_size(view);
        Canvas canvas =
            canvas_create(printer.arena, size.width, size.height, printer.notation.ascii);
        TreeOutline shown = draw_forest(canvas, &printer, &cursor, &view->derivation).outline;
        next = browser_with(app, shown.unfolded, &(BitSet){0});
    }
    derivation_select_step(&view->derivation, &cursor, step);
    const NodeId *parents = view->derivation.parents;
    NodeId node = node_of_step(view->trace, step);
    BitSet path = bitset_with_room(printer.arena, view->trace->tree.nodes.count);
    for (NodeId above = parents[node]; above != NO_NODE; above = parents[above])
        bitset_insert(printer.arena, &path, above);
    bitset_unite(next.arena, next.unfolded, &path);
    bitset_insert(printer.arena, &path, node);
    take_over(app, view, next, &path);
}

/* The step of the selected node, or else of the newest; 0 if there is none yet. */
static size_t first_selection(const ParseView *view)
{
    if (view->derivation.selected > 0)
        return view->derivation.selected;
    size_t step = view->step;
    while (step > 0 && node_of_step(view->trace, step) == NO_NODE)
        step--;
    bool is_whole = view->step == trace_last_step(view->trace) && view->trace->root != NO_NODE;
    return is_whole ? step_of_node(view->trace, view->trace->root) : step;
}

static bool browses_derivation(const App *app, const ParseView *view)
{
    const char *front = app_front_pane(app);
    return view->zoomed == ZOOM_NONE ? front && text_equal(front, "Derivation")
                                     : view->zoomed == ZOOM_DERIVATION;
}

bool tree_select(App *app, void *state, int direction)
{
    ParseView *view = state;
    Printer printer = app_printer(app);
    TraceCursor cursor = cursor_of(view);
    if (browses_derivation(app, view) || !is_outlined(&printer, view))
        return derivation_select(&view->derivation, &cursor, direction);
    if (!browser_holds(view)) {
        size_t step = first_selection(view);
        if (step > 0)
            open_browser(app, view, step);
        return step > 0;
    }
    TreeBrowser *browser = &view->history.browser;
    size_t line = direction > 0 ? browser->line + 1 : browser->line - 1;
    if (line >= browser->outline.lines.count ||
        step_of_line(view, &browser->outline.lines.items[line]) == 0)
        return false;
    select_line(view, line);
    return true;
}

OutlinePicture tree_browser_draw(const ParseScreen *screen, Canvas canvas)
{
    ParseView *view = screen->view;
    TreeBrowser *browser = &view->history.browser;
    if (!browser_holds(view) || !is_outlined(screen->printer, view))
        return (OutlinePicture){0};
    TraceCursor cursor = screen->cursor;
    cursor.step = view->step;
    TreeDrawing drawing = forest_drawing(screen->printer, &cursor, (size_t)MAX(canvas.width, 1));
    PaneList list = outline_list(screen->printer, &drawing, &browser->outline,
                                 style_of(browser, tree_size(view)));
    list.top = &browser->top;
    return (OutlinePicture){
        .outline = browser->outline, .canvas = canvas, .window = pane_list(canvas, list)};
}

static bool is_abridged(const Printer *printer, const ParseView *view)
{
    const TreeBrowser *browser = &view->history.browser;
    TraceCursor cursor = cursor_of(view);
    TreeDrawing drawing = forest_drawing(printer, &cursor, 1);
    return outline_is_abridged(printer, &drawing, &browser->outline,
                               style_of(browser, tree_size(view)), browser->line);
}

/* Whether the selected line hides something: children, or the middle of a chain without any. */
static bool is_folded(const Printer *printer, const ParseView *view)
{
    const OutlineLine *line = selected_line(&view->history.browser);
    return line->has_children ? !line->is_open : is_abridged(printer, view);
}

static bool can_fold(const TreeBrowser *browser)
{
    const OutlineLine *line = selected_line(browser);
    return line->is_open || bitset_has(browser->whole_chains, line->nodes.ids[0]);
}

static bool select_step(App *app, ParseView *view, const char *argument)
{
    size_t step = 0;
    if (!text_to_size(argument, &step) || step >= view->step ||
        node_of_step(view->trace, step + 1) == NO_NODE)
        return app_error(app, "Give the number of an earlier step that makes a node of the tree.");
    Printer printer = app_printer(app);
    TraceCursor cursor = cursor_of(view);
    if (is_outlined(&printer, view))
        open_browser(app, view, step + 1);
    else
        derivation_select_step(&view->derivation, &cursor, step + 1);
    return true;
}

static bool has_tree(App *app, const ParseView *view)
{
    if (view->trace && first_selection(view) > 0)
        return true;
    return app_error(app, "The tree has no nodes yet.");
}

static void show_tree(App *app, ParseView *view)
{
    if (view->zoomed != ZOOM_NONE || app_presenting(app))
        view->zoomed = ZOOM_TREE;
    else
        app_turn_to(app, "Tree");
}

bool tree_run_node(App *app, void *state, const char *argument)
{
    if (!has_tree(app, state) || !select_step(app, state, argument))
        return false;
    show_tree(app, state);
    return true;
}

/* Brings the outline into sight with a line selected, or says why there is none. */
static bool begin_folding(App *app, ParseView *view, const char *argument)
{
    Printer printer = app_printer(app);
    if (!has_tree(app, view))
        return false;
    if (!is_outlined(&printer, view))
        return app_error(app, "Only an outline folds, and this tree is narrow enough to be drawn.");
    if (*argument && !select_step(app, view, argument))
        return false;
    if (!browser_holds(view))
        open_browser(app, view, first_selection(view));
    show_tree(app, view);
    return true;
}

bool tree_run_fold(App *app, void *state, const char *argument)
{
    ParseView *view = state;
    Printer printer = app_printer(app);
    if (!begin_folding(app, view, argument))
        return false;
    const TreeBrowser *browser = &view->history.browser;
    const OutlineLine *line = selected_line(browser);
    bool unfolds = is_folded(&printer, view);
    if (!unfolds && !can_fold(browser))
        return app_error(app, "This line has nothing under it to fold.");
    TreeBrowser next = browser_with(app, browser->unfolded, browser->whole_chains);
    if (unfolds && line->has_children) {
        outline_unfold(next.arena, &view->trace->tree, next.unfolded, last_node(line));
    } else if (unfolds) {
        bitset_insert(next.arena, next.whole_chains, line->nodes.ids[0]);
    } else {
        bitset_remove(next.unfolded, last_node(line));
        bitset_remove(next.whole_chains, line->nodes.ids[0]);
    }
    refold(app, view, next);
    return true;
}

/* Every node of a subtree, parents first. */
static NodeList nodes_under(Arena *arena, const Tree *tree, NodeId root)
{
    VEC(NodeId) nodes = {0};
    VEC_PUSH(arena, &nodes, root);
    for (size_t i = 0; i < nodes.count; i++) {
        NodeList children = tree_children(tree, nodes.items[i]);
        for (size_t c = 0; c < children.count; c++)
            VEC_PUSH(arena, &nodes, children.ids[c]);
    }
    return (NodeList){.ids = nodes.items, .count = nodes.count};
}

/* It also spells out the selected line's own chain. */
bool tree_run_unfold_all(App *app, void *state, const char *argument)
{
    ParseView *view = state;
    if (!begin_folding(app, view, argument))
        return false;
    const TreeBrowser *browser = &view->history.browser;
    NodeId top = selected_line(browser)->nodes.ids[0];
    TreeBrowser next = browser_with(app, browser->unfolded, browser->whole_chains);
    NodeList nodes = nodes_under(app_scratch(app), &view->trace->tree, top);
    bool changed = bitset_insert(next.arena, next.whole_chains, top);
    for (size_t i = 0; i < nodes.count; i++)
        changed |= bitset_insert(next.arena, next.unfolded, nodes.ids[i]);
    for (size_t i = 0; i < nodes.count && !changed; i++) {
        bitset_remove(next.unfolded, nodes.ids[i]);
        bitset_remove(next.whole_chains, nodes.ids[i]);
    }
    refold(app, view, next);
    return true;
}

TokenRange tree_selected_tokens(const ParseScreen *screen)
{
    const ParseView *view = screen->view;
    NodeId node = node_of_step(view->trace, view->derivation.selected);
    if (node == NO_NODE)
        return (TokenRange){0};
    TokenRange tokens = node_tokens(view->trace, view->step, node);
    if (browser_holds(view) && selected_line(&view->history.browser)->is_run)
        tokens.end =
            node_tokens(view->trace, view->step, last_node(selected_line(&view->history.browser)))
                .end;
    return tokens;
}

/* What the move that leads to the step did to its node. */
static const char *say_move_made(const Printer *printer, const Trace *trace, size_t step,
                                 bool names_rule)
{
    StepKind kind = trace_step(trace, step)->kind;
    /* A drawn tree may show a token by its text alone, so its terminal is not named. */
    if (kind != STEP_REDUCE && kind != STEP_EXPAND)
        return say(printer, "%s this leaf",
                   kind == STEP_SHIFT   ? "shifted"
                   : kind == STEP_MATCH ? "matched"
                   : kind == STEP_SKIP  ? "skipped"
                                        : "made up");
    const char *verb = kind == STEP_EXPAND ? "expanded" : "made";
    RuleId rule = trace_move(trace, step);
    return names_rule ? say(printer, "%s this node, by the rule %s", verb, say_rule(printer, rule))
                      : say(printer, "%s this node, by rule %d", verb, rule);
}

const char *tree_say_selected(const ParseScreen *screen)
{
    const ParseView *view = screen->view;
    const Printer *printer = screen->printer;
    size_t step = view->derivation.selected;
    const char *made =
        say(printer, "The move in step %s %s.", text_number(printer->arena, step - 1),
            say_move_made(printer, view->trace, step, !view->long_names));
    if (browses_derivation(screen->app, view) || !is_outlined(printer, view))
        return say(printer, "%s ↓ visits the nodes in the order of a %s derivation.", made,
                   trace_is_top_down(view->trace) ? "leftmost" : "rightmost");
    TokenRange tokens = tree_selected_tokens(screen);
    if (trace_rule_node(view->trace, step) == NO_NODE)
        return made;
    return say(
        printer, "%s It stands for %s%s.", made,
        tokens.end > tokens.first ? text_count(printer->arena, tokens.end - tokens.first, "token")
                                  : "no tokens",
        trace_is_top_down(view->trace) && !cursor_has_whole_tree(&screen->cursor) ? " so far" : "");
}

void tree_hint_at_selected(const ParseScreen *screen)
{
    const ParseView *view = screen->view;
    frame_hint(screen->frame, "up down", "nodes");
    bool is_browsed = browser_holds(view) && is_outlined(screen->printer, view) &&
                      !browses_derivation(screen->app, view);
    if (is_browsed && is_folded(screen->printer, view))
        frame_hint(screen->frame, "fold", "unfold");
    else if (is_browsed && can_fold(&view->history.browser))
        frame_hint(screen->frame, "fold", "fold");
    frame_hint(screen->frame, "enter", "go to its step");
    if (is_browsed && selected_line(&view->history.browser)->has_children)
        frame_hint(screen->frame, "unfold-all", "unfold all");
}
