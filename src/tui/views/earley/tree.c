/* Draws one of the trees that Earley's parser has found. */
#include "tui/views/earley/screen.h"
#include "tui/widgets/tree_legend.h"

enum {
    TREE_BESIDE_FROM = 70,
    FEWEST_ROWS = 6,
    BESIDE_SYMBOL = 32,
    BESIDE_FORM = 8,
    WIDEST_LEAST = 60
};
enum { PANE_TREE, PANE_DERIVATION, PANE_RULES, PANE_COUNT };

static RuleId selected_rule(const EarleyView *view)
{
    size_t step = view->trace ? view->derivation.selected : 0;
    return step > 0 ? trace_move(view->trace, step) : NO_RULE;
}

static const char *say_tree_step(const Printer *printer, const EarleyView *view)
{
    if (!view->trace)
        return TREE_TOO_LARGE;
    RuleId rule = selected_rule(view);
    if (rule != NO_RULE)
        return say(printer,
                   "This node stands for %s. ↓ visits the nodes in the order of a rightmost "
                   "derivation.",
                   view->long_names
                       ? say(printer, "rule %d, which " KEY_ON "R" KEY_OFF " shows", rule)
                       : say(printer, "the rule %s", say_rule(printer, rule)));
    if (view->tree == 0)
        return say_chart_outcome(printer, view->chart, view->forest);
    if (forest_count(view->forest).kind == TREES_INFINITE)
        return say(printer,
                   "Another tree of the same input. A nonterminal derives itself, so there is "
                   "always one more; the first %d can be seen.",
                   ENDLESS_TREES_OFFERED);
    return "Another tree of the same input. The chart holds them all at once: an item that could "
           "be made in several ways is stored only once.";
}

/* Returns whether it is an outline. */
static bool draw_tree_pane(const EarleyView *view, const Printer *printer,
                           const TraceCursor *cursor, Canvas canvas)
{
    TraceWidths widths = trace_widths(printer, view->trace, &view->derivation);
    if (view->derivation.selected > 0 || forest_is_outlined(widths, canvas.width))
        return draw_forest(canvas, printer, cursor, &view->derivation).outline.lines.count > 0;
    TreeDrawing drawing = final_drawing(printer, view->trace);
    int above =
        (canvas.height - tree_measure(printer, &drawing, canvas.width, canvas.height).height) / 3;
    tree_draw(canvas_part(canvas, (Rect){0, above, canvas.width, canvas.height - above}), printer,
              &drawing);
    return false;
}

/* With short names either pane can be read in its usual place. */
static PaneSize least_size(const EarleyView *view, int width_for_words)
{
    return (PaneSize){.width = view->long_names ? MIN(width_for_words, WIDEST_LEAST) : 0,
                      .height = FEWEST_ROWS};
}

static void draw_panes(App *app, EarleyView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    TraceCursor cursor = {.trace = view->trace, .step = trace_last_step(view->trace)};
    TraceWidths widths = trace_widths(printer, view->trace, &view->derivation);
    RulesPane rules = earley_rules(view, printer, selected_rule(view));
    Rect area = layout_all(frame->body);
    Pane panes[PANE_COUNT] = {
        [PANE_TREE] = {.name = "Tree",
                       .least = least_size(view, MIN(widths.tree, widths.symbol + BESIDE_SYMBOL)),
                       .weight = 2},
        [PANE_DERIVATION] = {.name = "Derivation",
                             .title = "Rightmost derivation",
                             .least = least_size(view, 2 * widths.symbol + BESIDE_FORM),
                             .weight = 1},
        [PANE_RULES] = rules_pane_needs(frame->body, &rules)};
    bool has_room = pane_inner_width((Rect){.x = 1, .width = area.width * 2 / 5}) >=
                        panes[PANE_DERIVATION].least.width &&
                    area.width * 3 / 5 > panes[PANE_TREE].least.width;
    bool is_alone = view->zoomed || app_presenting(app);
    if (has_room && !is_alone)
        panes[PANE_DERIVATION].area = layout_pane(
            &area, AT_RIGHT, (PaneNeed){.at_least = SHARE(2, 5), .from = TREE_BESIDE_FROM});
    panes[PANE_TREE].area = has_room || is_alone || !view->long_names ? area : (Rect){0};
    panes[PANE_TREE].least.height = 2 * FEWEST_ROWS;
    frame_arrange(frame, layout_all(frame->body), panes, PANE_COUNT);

    if (panes[PANE_TREE].area.width > 0)
        tree_legend(frame, draw_tree_pane(view, printer, &cursor,
                                          pane_open(frame->body, panes[PANE_TREE].area, "Tree")));
    if (panes[PANE_DERIVATION].area.width > 0)
        draw_derivation(
            pane_open(frame->body, panes[PANE_DERIVATION].area, panes[PANE_DERIVATION].title),
            printer, &cursor, &view->derivation);
    rules_pane_show(frame, panes[PANE_RULES].area, &rules);
}

void earley_draw_tree_page(App *app, EarleyView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    TreeCount count = forest_count(view->forest);
    const char *all = count.kind == TREES_COUNTED ? text_number(printer->arena, count.count)
                      : count.kind == TREES_MANY  ? "more than 2^53"
                                                  : "infinitely many";
    frame->status = say(printer, "tree %s of %s", text_number(printer->arena, view->tree + 1), all);
    frame->sentence = say_tree_step(printer, view);
    if (view->tree + 1 < count.count)
        frame_hint(frame, "next", "next tree");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "tree", "chart");
    if (view->trace) {
        frame_hint(frame, "up down", "nodes");
        draw_panes(app, view, frame);
    }
    frame_hint(frame, "zoom", "zoom");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "method", "method");
}
