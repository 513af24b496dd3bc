/* The Build view's other picture: canonical LR states with one core becoming one LALR state. */
#include "pebblr/draw/pane.h"
#include "tui/views/build/view.h"
#include "tui/widgets/graph_legend.h"
#include "tui/widgets/stepper.h"

enum { LIST_COLUMNS = 26, LEAST_GRAPH_COLUMNS = 40, ARROW_COLUMNS = 24, FEW_ROWS = 4 };

enum { PANE_CORE, PANE_MERGES, PANE_GRAPH, PANE_COUNT };

/* The canonical automaton counts from 0 and says "dot", whichever method the user came from. */
static Printer merging_printer(const Printer *printer, const Merging *merging)
{
    Printer merged = *printer;
    merged.method = automaton_method(merging->lalr);
    return merged;
}

bool merge_begin(App *app, BuildView *view)
{
    if (view->merging)
        return true;
    int length = method_lookahead(app_method(app));
    Analysis *analysis = app_analysis(app);
    Diagnostics diagnostics = {.arena = app_scratch(app)};
    const Automaton *before = analysis_automaton(analysis, method_lr(length), &diagnostics);
    const Automaton *after =
        before ? analysis_automaton(analysis, method_lalr(length), &diagnostics) : NULL;
    if (!after)
        return app_error(app, "Merging starts from the %s states, which could not be built: %s.",
                         method_title(method_lr(length)),
                         diagnostics_first_error(&diagnostics)->message);
    view->merging = merging_create(view->arena, before, after);
    view->canonical_graphs = state_graphs_create(view->arena, before);
    view->merged_graphs = state_graphs_create(view->arena, after);
    Printer printer = app_printer(app);
    printer = merging_printer(&printer, view->merging);
    merge_measure(view, &printer);
    return true;
}

static size_t last_step(const Merging *merging)
{
    return merging->merges.count + (merging->merges.count > 0);
}

/* The next merge that makes a conflict if any does, else the next core; or an end. */
static bool is_mark(const void *context, size_t step)
{
    const Merging *merging = context;
    Merge merge = merging->merges.items[step - 1];
    return merging->conflicting > 0 ? merge.conflict != NO_LOOKAHEAD : merge.member == 1;
}

bool merge_is_under_way(const BuildView *view)
{
    return view->merge_step > 0 && view->merge_step <= view->merging->merges.count;
}

const char *merge_page(const BuildView *view, const Printer *general, int width)
{
    if (!merge_is_under_way(view))
        return "";
    const Merging *merging = view->merging;
    Merge merge = merging->merges.items[view->merge_step - 1];
    Printer merged = merging_printer(general, merging);
    const Printer *printer = &merged;
    StateList group = merging_group(merging, merge.merged);
    MergedItems items = merging_items(printer->arena, merging, merge);
    const char *names[] = {say_merged_states(printer, group, merge.member),
                           say_state(printer, group.ids[merge.member]),
                           say_merged_states(printer, group, merge.member + 1)};
    BitSet *lookaheads[] = {items.before, items.joining, items.after};
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        ItemSet set = {.items = items.items,
                       .lookaheads = lookaheads[i],
                       .count = items.count,
                       .kernel_count = items.kernel_count};
        text_add_separated(&text, "\n\n", say_lit(printer, say(printer, "State %s", names[i])));
        text_add_separated(&text, "\n", build_items_page(printer, merging->canonical, set, width));
    }
    return text_string(&text);
}

bool merge_move(BuildView *view, Motion motion)
{
    if (motion == MOTION_ESCAPE) {
        view->shows_merging = false;
        return true;
    }
    Stepper stepper = {
        .last = last_step(view->merging), .is_mark = is_mark, .context = view->merging};
    return stepper_move(stepper, &view->merge_step, motion);
}

typedef struct {
    const Printer *printer;
    const Merging *merging;
    size_t step;
    bool with_items;
} MergeList;

static const char *say_outcome(const Printer *printer, const Merging *merging, Merge merge)
{
    if (merge.conflict == NO_LOOKAHEAD)
        return styled(printer->arena, ROLE_GOOD, "ok");
    return say_as(printer, ROLE_BAD, "✗ on %s",
                  say_lookahead(printer, merging->lalr, merge.conflict));
}

static const char *merge_line(const void *context, size_t index)
{
    const MergeList *list = context;
    const Printer *printer = list->printer;
    const Merging *merging = list->merging;
    Merge merge = merging->merges.items[index];
    Text line = {.arena = printer->arena};
    text_add_format(
        &line, "%s → %s",
        say_merged_states(printer, merging_group(merging, merge.merged), merge.member + 1),
        say_state(printer, merge.merged));
    if (index < list->step)
        text_add_separated(&line, " ", say_outcome(printer, merging, merge));
    if (list->with_items) {
        ItemSet kernel = automaton_kernel(printer->arena, merging->lalr, merge.merged);
        int spare = LIST_COLUMNS - styled_width(text_string(&line), printer->notation.ascii);
        text_add_format(&line, "%*s%s%s", MAX(spare, 2), "", say_item(printer, kernel.items[0]),
                        kernel.count > 1 ? ", …" : "");
    }
    return pane_marked(printer->arena, index + 1 == list->step, text_string(&line));
}

static void draw_merges(BuildView *view, Frame *frame, const Printer *printer, Rect area)
{
    const Merging *merging = view->merging;
    size_t step = view->merge_step;
    size_t count = merging->merges.count;
    Canvas canvas =
        pane_open(frame->body, area,
                  say(printer, "%s → %s", method_title(automaton_method(merging->canonical)),
                      method_title(printer->method)));
    MergeList list = {printer, merging, step, area.width > LIST_COLUMNS};
    size_t focus = step > 0 && step <= count ? step - 1 : view->source_top;
    pane_list(canvas, (PaneList){count, merge_line, &list, focus, &view->source_top});
    frame_legend(frame, styled(printer->arena, ROLE_BAD, "✗"), "conflict");
    if (count == 0)
        canvas_text(canvas, 2, 0, styled(printer->arena, ROLE_FAINT, "nothing to merge"));
}

/* The canonical states that are being merged; before that all that will be; at the end what they
 * have become. */
static void draw_graph(BuildView *view, Frame *frame, const Printer *printer, Rect area)
{
    const Merging *merging = view->merging;
    size_t step = view->merge_step;
    bool finished = step > merging->merges.count;
    bool overview = step == 0 || finished;
    GraphMarks marks = {0};
    StateId focus = START_STATE;
    for (size_t i = overview ? 0 : step - 1; i < (overview ? merging->merges.count : step); i++) {
        Merge merge = merging->merges.items[i];
        StateList group = merging_group(merging, merge.merged);
        for (size_t m = 0; m <= merge.member; m++) {
            focus = finished ? merge.merged : group.ids[m];
            bitset_insert(printer->arena, overview ? &marks.lit_nodes : &marks.selected_nodes,
                          focus);
        }
    }
    Method method = automaton_method(finished ? merging->lalr : merging->canonical);
    Canvas canvas =
        pane_open(frame->body, area, say(printer, "%s automaton", method_title(method)));
    state_graphs_show(finished ? view->merged_graphs : view->canonical_graphs, printer, canvas,
                      &marks, focus);
    graph_legend(frame, NULL);
}

static void place_panes(const BuildView *view, Frame *frame, bool has_core, Pane *panes)
{
    Rect area = layout_all(frame->body);
    int graph_width = MAX(LEAST_GRAPH_COLUMNS, view->symbol_width + ARROW_COLUMNS);
    panes[PANE_CORE] = (Pane){.name = has_core ? "Core" : NULL,
                              .least = {.width = area.width, .height = 2 * FEW_ROWS},
                              .weight = 3};
    panes[PANE_MERGES] = (Pane){
        .name = "Merges", .least = {.width = LIST_COLUMNS - 2, .height = FEW_ROWS}, .weight = 2};
    panes[PANE_GRAPH] =
        (Pane){.name = state_graph_is_showable(view->merging->canonical) ? "Automaton" : NULL,
               .least = {.width = graph_width - 2, .height = FEW_ROWS},
               .weight = 1};
    PaneNeed core = {.wanted = merge_core_rows(view, area.width), .at_most = SHARE(2, 3)};
    if (has_core)
        panes[PANE_CORE].area = layout_pane(&area, AT_TOP, core);
    if (panes[PANE_GRAPH].name && area.width >= LIST_COLUMNS + graph_width)
        panes[PANE_GRAPH].area =
            layout_pane(&area, AT_RIGHT, (PaneNeed){.wanted = area.width - LIST_COLUMNS});
    panes[PANE_MERGES].area = area;
    frame_arrange(frame, layout_all(frame->body), panes, PANE_COUNT);
}

void merge_draw(BuildView *view, Frame *frame)
{
    const Merging *merging = view->merging;
    Printer printer = merging_printer(&frame->printer, merging);
    size_t step = view->merge_step;
    size_t count = merging->merges.count;
    size_t left = automaton_state_count(merging->canonical) - MIN(step, count);
    Pane panes[PANE_COUNT];
    place_panes(view, frame, merge_is_under_way(view), panes);
    frame->status = say(&printer, "merge %zu of %zu · %s", MIN(step, count), count,
                        text_count(printer.arena, left, "state"));
    if (!merge_is_under_way(view)) {
        frame->sentence =
            step == 0 ? say_merging_begins(&printer, merging) : say_merging_ends(&printer, merging);
    } else {
        Merge merge = merging->merges.items[step - 1];
        frame->sentence = say_merge(&printer, merging, merge);
        merge_draw_core(view, frame, &printer, merge, panes[PANE_CORE].area);
    }
    bool with_graph = panes[PANE_GRAPH].area.height > 0;
    draw_merges(view, frame, &printer, panes[PANE_MERGES].area);
    if (with_graph)
        draw_graph(view, frame, &printer, panes[PANE_GRAPH].area);
    frame_hint(frame, "next", "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "next-mark", merging->conflicting > 0 ? "next conflict" : "next core");
    if (!with_graph)
        frame_hint(frame, "enter", "in full");
    frame_hint(frame, "close", "building");
    frame_hint(frame, "play", "play");
}

void merge_report(const BuildView *view, const Printer *printer, Report *report)
{
    const Merging *merging = view->merging;
    Printer merged = merging_printer(printer, merging);
    Strings cells = {0};
    VEC_PUSH(printer->arena, &cells, method_title(automaton_method(merging->canonical)));
    VEC_PUSH(printer->arena, &cells, method_title(merged.method));
    VEC_PUSH(printer->arena, &cells, "outcome");
    for (size_t i = 0; i < merging->merges.count; i++) {
        Merge merge = merging->merges.items[i];
        StateList group = merging_group(merging, merge.merged);
        VEC_PUSH(printer->arena, &cells, say_merged_states(&merged, group, merge.member + 1));
        VEC_PUSH(printer->arena, &cells, say_state(&merged, merge.merged));
        VEC_PUSH(printer->arena, &cells,
                 merge.conflict == NO_LOOKAHEAD
                     ? "no new conflict"
                     : say(printer, "conflict on %s",
                           say_lookahead(&merged, merging->lalr, merge.conflict)));
    }
    report_heading(report, "Merging states with the same core");
    report_cells(report, &cells, 3);
    report_paragraph(report, merging->merges.count ? say_merging_ends(&merged, merging)
                                                   : say_merging_begins(&merged, merging));
}
