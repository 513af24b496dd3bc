/* The lists of cells that view 6 browses, and the inquiries into them. */
#include "pebblr/draw/panes/conflict.h"
#include "pebblr/lr/resolved_cells.h"
#include "tui/views/conflicts/view.h"

/* The list shows verdicts, so those near the selection are worked out in idle time. */
enum { NEIGHBOURS = 60 };

ConflictList *conflicts_list(ConflictsView *view)
{
    return view->shows_settled ? &view->settled : &view->open;
}

const Conflict *conflicts_selected(ConflictsView *view)
{
    const ConflictList *list = conflicts_list(view);
    return list->cells.count ? conflict_analysis_conflict(list->analyses[list->at]) : NULL;
}

bool conflicts_may_go_on(void *context, const char *doing, size_t done)
{
    ConflictsView *view = context;
    if (view->pace != PACE_AWAITED)
        return view->pace == PACE_IDLE && !app_key_waiting(view->app);
    return budget_allows(analysis_budget(app_analysis(view->app)), doing, done);
}

static bool is_wanted_elsewhere(void *view)
{
    return !conflicts_may_go_on(view, "conflicts explained", 0);
}

static void fill_docket(ConflictsView *view, ConflictList *list, Analysis *analysis,
                        const Automaton *automaton, CellList cells)
{
    *list = (ConflictList){
        .cells = cells,
        .analyses = NEW_ARRAY(view->arena, ConflictAnalysis *, cells.count),
        .automaton = automaton,
        .explainer = conflict_context_create(view->arena, analysis, automaton,
                                             (Interrupt){is_wanted_elsewhere, view}),
    };
}

void conflicts_list_open(ConflictsView *view)
{
    Analysis *analysis = app_analysis(view->app);
    view->causes = causes_find(view->arena, view->automaton);
    fill_docket(view, &view->open, analysis, view->automaton, view->causes.conflicts);
    GrammarText source = {.grammar = analysis_grammar(analysis),
                          .text = app_grammar_text(view->app),
                          .options = {app_printer(view->app).notation.empty_word}};
    Budget budget = {analysis_budget(analysis)->max_states, conflicts_may_go_on, view};
    view->advisor = advisor_create(view->arena, &source, view->automaton, &view->causes, &budget);
    view->remedies = NEW_ARRAY(view->arena, Remedies, view->causes.count);
}

/* A settled cell is explained as the conflict that it was. Its core's cell will do for that. */
void conflicts_list_settled(ConflictsView *view)
{
    static const Method MERGED[] = {METHOD_LR0, METHOD_LALR1, METHOD_LALR2, METHOD_LALR3};
    CellList cells = resolved_cells(view->arena, view->automaton);
    Method method = automaton_method(view->automaton);
    if (method_info(method)->reduces != REDUCE_ON_FOLLOW)
        method = MERGED[method_lookahead(method)];
    Analysis *plain = analysis_without_precedence(app_analysis(view->app));
    const Automaton *automaton =
        cells.count ? analysis_automaton(plain, method, &(Diagnostics){.arena = view->arena})
                    : NULL;
    if (automaton)
        fill_docket(view, &view->settled, plain, automaton, cells);
}

ConflictAnalysis *conflicts_analysis(ConflictsView *view, size_t index)
{
    ConflictList *list = conflicts_list(view);
    TableCell cell = list->cells.items[index];
    if (!list->analyses[index] && view->shows_settled) {
        SymbolList next = automaton_lookahead(view->automaton, cell.lookahead);
        cell = table_cell(view->arena, list->automaton, automaton_core(view->automaton, cell.state),
                          automaton_find_lookahead(list->automaton, next));
    }
    if (!list->analyses[index])
        list->analyses[index] = conflict_analysis_open(view->arena, list->explainer, &cell);
    return list->analyses[index];
}

void conflicts_select(ConflictsView *view, size_t index)
{
    conflicts_list(view)->at = index;
    view->has_chosen = view->warned = false;
    view->remedy = 0;
    view->top = FOLLOW_PEBBLE;
    conflict_analysis_advance(conflicts_analysis(view, index));
}

void conflicts_select_cause(ConflictsView *view, size_t index)
{
    conflicts_select(view, view->causes.items[index].places[0]);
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
        conflict_analysis_conflict(conflicts_analysis(view, index))->finished)
        return false;
    conflict_analysis_advance(conflicts_analysis(view, index));
    return true;
}

bool conflicts_work(App *app, void *state)
{
    (void)app;
    ConflictsView *view = state;
    size_t at = conflicts_list(view)->at;
    view->pace = PACE_IDLE;
    bool worked = work_on_cell(view, at) || conflicts_work_on_cures(view);
    for (size_t i = 1; i <= NEIGHBOURS && !worked && !view->shows_settled; i++)
        worked = work_on_cell(view, at + i) || work_on_cell(view, at - i);
    view->pace = PACE_HURRIED;
    return worked;
}
