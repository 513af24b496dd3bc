/* The Build view's other picture: canonical LR states with one core becoming one LALR state. */
#include "pebblr/draw/pane.h"
#include "tui/views/build/view.h"
#include "tui/widgets/stepper.h"

enum {
    TITLE_COLUMNS = 20,
    LIST_COLUMNS = 26,
    LEAST_GRAPH_COLUMNS = 40,
    LEAST_CORE_COLUMNS = 18,
    MEASURED_ITEMS = 40
};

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
    view->core_rows = state_graph_is_showable(before) ? 0 : MEASURED_ITEMS;
    for (size_t i = 0; i < view->merging->merges.count && view->core_rows < MEASURED_ITEMS; i++) {
        ItemSet core =
            automaton_items(app_scratch(app), after, view->merging->merges.items[i].merged);
        view->core_rows = MAX(view->core_rows, (int)core.count);
    }
    return true;
}

/* The canonical automaton counts from 0 and says "dot", whichever method the user came from. */
static Printer merging_printer(const Printer *printer, const Merging *merging)
{
    Printer merged = *printer;
    merged.method = automaton_method(merging->lalr);
    return merged;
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

bool merge_move(App *app, BuildView *view, Motion motion)
{
    size_t step = view->merge_step;
    size_t last = last_step(view->merging);
    if (motion == MOTION_ESCAPE) {
        view->shows_merging = false;
        return true;
    }
    if (motion == MOTION_ENTER && step > 0 && step < last) {
        Printer printer = app_printer(app);
        printer = merging_printer(&printer, view->merging);
        app_page(app, "Merge",
                 say_merge_in_full(&printer, view->merging, view->merging->merges.items[step - 1]));
        return true;
    }
    Stepper stepper = {.last = last, .is_mark = is_mark, .context = view->merging};
    return stepper_move(stepper, &view->merge_step, motion);
}

typedef struct {
    const Printer *printer;
    const Merging *merging;
    Merge merge;
    MergedItems items;
    const BitSet *column; /* of lookaheads; NULL for the items */
} MergeColumn;

/* Whether the item is complete, and reduces on the lookahead of the conflict. */
static bool is_at_odds(const MergeColumn *column, size_t index)
{
    return column->merge.conflict != NO_LOOKAHEAD &&
           bitset_has(&column->items.after[index], column->merge.conflict) &&
           item_next_symbol(column->printer->grammar, column->items.items[index]) == NO_SYMBOL;
}

static const char *column_line(const void *context, size_t index)
{
    const MergeColumn *column = context;
    const Printer *printer = column->printer;
    const MergedItems *items = &column->items;
    bool at_odds = is_at_odds(column, index);
    if (!column->column)
        return say(printer, "%s %s", at_odds ? styled(printer->arena, ROLE_BAD, "✗") : " ",
                   say_item(printer, items->items[index]));
    BitSet stressed = {0};
    if (at_odds) {
        bitset_insert(printer->arena, &stressed, column->merge.conflict);
    } else if (column->merge.conflict == NO_LOOKAHEAD) {
        stressed = bitset_copy(printer->arena, &items->joining[index]);
        bitset_subtract(&stressed, &items->before[index]);
    }
    return say_brief_lookaheads(printer, column->merging->canonical, &column->column[index],
                                &stressed);
}

static void draw_merge(BuildView *view, Frame *frame, const Printer *printer, Merge merge,
                       Rect area)
{
    const Merging *merging = view->merging;
    StateList group = merging_group(merging, merge.merged);
    MergeColumn column = {printer, merging, merge, merging_items(printer->arena, merging, merge)};
    int width = LEAST_CORE_COLUMNS;
    size_t focus = view->scrolled ? view->set_top : 0;
    for (size_t i = column.items.count; i-- > 0;) {
        if (i < MEASURED_ITEMS)
            width = MAX(width, canvas_measure(frame->body, column_line(&column, i)) + 2);
        if (!view->scrolled && is_at_odds(&column, i))
            focus = i;
    }
    const char *canonical = method_title(automaton_method(merging->canonical));
    Rect core = layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = width, .at_most = SHARE(2, 5)});
    canonical = area.width < 3 * TITLE_COLUMNS ? "State" : say(printer, "%s state", canonical);
    const char *titles[] = {
        "Core",
        say(printer, "%s %s", canonical, say_merged_states(printer, group, merge.member)),
        say(printer, "%s %s", canonical, say_state(printer, group.ids[merge.member])),
        merge.conflict == NO_LOOKAHEAD ? "Merged" : styled(printer->arena, ROLE_BAD, "Merged ✗"),
    };
    const BitSet *columns[] = {NULL, column.items.before, column.items.joining, column.items.after};
    for (size_t c = 0; c < COUNT_OF(columns); c++) {
        Rect place = c == 0 ? core : layout_equal(&area, AT_LEFT, COUNT_OF(columns) - c);
        column.column = columns[c];
        pane_list(pane_open(frame->body, place, titles[c]),
                  (PaneList){column.items.count, column_line, &column, focus, &view->set_top});
    }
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
        return styled(printer->arena, ROLE_GOOD, "✓");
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
}

void merge_draw(BuildView *view, Frame *frame)
{
    const Merging *merging = view->merging;
    Printer printer = merging_printer(&frame->printer, merging);
    size_t step = view->merge_step;
    size_t count = merging->merges.count;
    size_t left = automaton_state_count(merging->canonical) - MIN(step, count);
    Rect area = layout_all(frame->body);
    frame->status = say(&printer, "merge %zu of %zu · %s", MIN(step, count), count,
                        text_count(printer.arena, left, "state"));
    if (step == 0 || step > count) {
        frame->sentence =
            step == 0 ? say_merging_begins(&printer, merging) : say_merging_ends(&printer, merging);
    } else {
        Merge merge = merging->merges.items[step - 1];
        PaneNeed need = {.wanted = view->core_rows + 1, .at_most = SHARE(2, 3)};
        frame->sentence = say_merge(&printer, merging, merge);
        draw_merge(view, frame, &printer, merge, layout_pane(&area, AT_TOP, need));
    }
    bool with_graph = state_graph_is_showable(merging->canonical) &&
                      area.width >= LIST_COLUMNS + LEAST_GRAPH_COLUMNS;
    draw_merges(view, frame, &printer,
                with_graph ? layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = LIST_COLUMNS})
                           : area);
    if (with_graph)
        draw_graph(view, frame, &printer, area);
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
