/* The lists of cells that view 6 browses, and the tasks that explain them between keys. */

#include "pebblr/lr/resolved_cells.h"
#include "tui/views/conflicts/screen.h"

#include <assert.h>

/* The list shows verdicts, so those near the selection are worked out in idle time. */
enum { NEIGHBOURS = 60 };

ConflictList *conflicts_list(ConflictsView *view)
{
    return view->shows_settled ? &view->settled : &view->open;
}

const Conflict *conflicts_selected(ConflictsView *view)
{
    const ConflictList *list = conflicts_list(view);
    return list->cells.count ? conflict_task_result(list->tasks[list->at]) : NULL;
}

bool conflicts_may_go_on(void *context, const char *doing, size_t done)
{
    ConflictsView *view = context;
    if (view->work_mode != WORK_AWAITED)
        return view->work_mode == WORK_WHILE_IDLE && !app_key_waiting(view->app);
    return budget_allows(analysis_budget(app_analysis(view->app)), doing, done);
}

static bool must_give_way(void *view)
{
    return !conflicts_may_go_on(view, "conflicts explained", 0);
}

static void measure_names(const ConflictsView *view, ConflictList *list)
{
    Printer printer = conflicts_printer(view);
    printer.arena = arena_child(view->arena);
    for (size_t i = 0; i < list->cells.count; i++) {
        const char *name = conflicts_cell_name(&printer, view, &list->cells.items[i]);
        list->name_width = MAX(list->name_width, styled_width(name, printer.notation.ascii));
        list->widest_symbol =
            MAX(list->widest_symbol, styled_widest_word(name, printer.notation.ascii));
        arena_reset(printer.arena);
    }
    arena_destroy(printer.arena);
}

static void fill_list(ConflictsView *view, ConflictList *list, Analysis *analysis,
                      const Automaton *automaton, CellList cells)
{
    *list = (ConflictList){
        .cells = cells,
        .tasks = NEW_ARRAY(view->arena, ConflictTask *, cells.count),
        .automaton = automaton,
        .context = conflict_context_create(view->arena, analysis, automaton,
                                           (Interrupt){must_give_way, view}),
    };
    measure_names(view, list);
}

void conflicts_list_open(ConflictsView *view)
{
    Analysis *analysis = app_analysis(view->app);
    Budget budget = {.max_states = analysis_budget(analysis)->max_states,
                     .keep_going = conflicts_may_go_on,
                     .context = view};
    view->finder = conflicts_cure_finder(view->arena, view, &budget);
    view->causes = cure_finder_causes(view->finder);
    view->fixes = NEW_ARRAY(view->arena, CauseFixes, view->causes->count);
    fill_list(view, &view->open, analysis, view->automaton, view->causes->conflicts);
    conflict_context_name_states(view->open.context, view->names);
}

/* A settled cell is explained as the conflict that it is without precedence. Where the method has
 * more states than LR(0), the cell of the same core in the LALR table will do. */
void conflicts_list_settled(ConflictsView *view)
{
    CellList cells = cells_without_repeats(
        view->arena, resolved_cells(view->arena, view->automaton), view->names);
    Method method = automaton_method(view->automaton);
    if (method_info(method)->states != STATES_LR0)
        method = method_lalr(method_lookahead(method));
    Analysis *plain = analysis_without_precedence(app_analysis(view->app));
    const Automaton *automaton =
        cells.count ? analysis_automaton(plain, method, &(Diagnostics){.arena = view->arena})
                    : NULL;
    if (automaton)
        fill_list(view, &view->settled, plain, automaton, cells);
}

ConflictTask *conflicts_task(ConflictsView *view, size_t index)
{
    ConflictList *list = conflicts_list(view);
    assert(index < list->cells.count);
    TableCell cell = list->cells.items[index];
    if (!list->tasks[index] && view->shows_settled) {
        SymbolList next = automaton_lookahead(view->automaton, cell.lookahead);
        cell = table_cell(view->arena, list->automaton, automaton_core(view->automaton, cell.state),
                          automaton_find_lookahead(list->automaton, next));
    }
    if (!list->tasks[index])
        list->tasks[index] = conflict_task_create(view->arena, list->context, &cell);
    return list->tasks[index];
}

void conflicts_select(ConflictsView *view, size_t index)
{
    conflicts_list(view)->at = index;
    view->has_chosen = view->warned = false;
    view->fix = 0;
    view->top = FOLLOW_PEBBLE;
    conflict_task_advance(conflicts_task(view, index));
}

void conflicts_select_cause(ConflictsView *view, size_t index)
{
    conflicts_select(view, view->causes->items[index].places[0]);
}

bool conflicts_show_list(ConflictsView *view, bool settled)
{
    if (settled && view->automaton && !view->settled.automaton)
        conflicts_list_settled(view);
    const ConflictList *list = settled ? &view->settled : &view->open;
    if (list->cells.count == 0)
        return false;
    view->shows_settled = settled;
    view->shows_causes = false;
    conflicts_select(view, list->at);
    return true;
}

static bool work_on_cell(ConflictsView *view, size_t index)
{
    if (index >= conflicts_list(view)->cells.count ||
        conflict_task_result(conflicts_task(view, index))->finished)
        return false;
    conflict_task_advance(conflicts_task(view, index));
    return true;
}

bool conflicts_work(App *app, void *state)
{
    (void)app;
    ConflictsView *view = state;
    size_t at = conflicts_list(view)->at;
    view->work_mode = WORK_WHILE_IDLE;
    bool worked = work_on_cell(view, at) || conflicts_work_on_fixes(view);
    for (size_t i = 1; i <= NEIGHBOURS && !worked && !view->shows_settled; i++)
        worked = work_on_cell(view, at + i) || work_on_cell(view, at - i);
    view->work_mode = WORK_PUT_OFF;
    return worked;
}
