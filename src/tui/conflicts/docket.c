/* The lists of cells that view 6 browses, and the inquiries into them. */
#include "pebblr/draw/conflict.h"
#include "pebblr/explain/settled.h"
#include "pebblr/tui/conflicts/conflicts_view.h"

/* The list shows verdicts, so those near the selection are worked out in idle time. */
enum { NEIGHBOURS = 60 };

Docket *conflicts_docket(ConflictsView *view)
{
    return view->shows_settled ? &view->settled : &view->open;
}

const Conflict *conflicts_selected(ConflictsView *view)
{
    const Docket *docket = conflicts_docket(view);
    return docket->cells.count ? inquiry_conflict(docket->inquiries[docket->at]) : NULL;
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

static void fill_docket(ConflictsView *view, Docket *docket, Analysis *analysis,
                        const Automaton *automaton, CellList cells)
{
    *docket = (Docket){
        .cells = cells,
        .inquiries = NEW_ARRAY(view->arena, Inquiry *, cells.count),
        .automaton = automaton,
        .explainer =
            explainer_create(view->arena, analysis, automaton, (Hurry){is_wanted_elsewhere, view}),
    };
}

void conflicts_list_open(ConflictsView *view)
{
    Analysis *analysis = app_analysis(view->app);
    view->causes = causes_find(view->arena, view->automaton);
    fill_docket(view, &view->open, analysis, view->automaton, view->causes.conflicts);
    GrammarText source = {.grammar = analysis_grammar(analysis),
                          .text = app_grammar_text(view->app),
                          .options = {app_voice(view->app).notation.empty_word}};
    Budget budget = {analysis_budget(analysis)->max_states, conflicts_may_go_on, view};
    view->advisor = advisor_create(view->arena, &source, view->automaton, &view->causes, &budget);
    view->remedies = NEW_ARRAY(view->arena, Remedies, view->causes.count);
}

/* A settled cell is explained as the conflict that it was. Its core's cell will do for that. */
void conflicts_list_settled(ConflictsView *view)
{
    static const Method MERGED[] = {METHOD_LR0, METHOD_LALR1, METHOD_LALR2, METHOD_LALR3};
    CellList cells = settled_cells(view->arena, view->automaton);
    Method method = automaton_method(view->automaton);
    if (method_family(method) != FAMILY_SLR)
        method = MERGED[method_lookahead(method)];
    Analysis *plain = analysis_without_precedence(app_analysis(view->app));
    const Automaton *automaton =
        cells.count ? analysis_automaton(plain, method, &(Diagnostics){.arena = view->arena})
                    : NULL;
    if (automaton)
        fill_docket(view, &view->settled, plain, automaton, cells);
}

Inquiry *conflicts_inquiry(ConflictsView *view, size_t index)
{
    Docket *docket = conflicts_docket(view);
    TableCell cell = docket->cells.items[index];
    if (!docket->inquiries[index] && view->shows_settled) {
        SymbolList next = automaton_lookahead(view->automaton, cell.lookahead);
        cell =
            table_cell(view->arena, docket->automaton, automaton_core(view->automaton, cell.state),
                       automaton_find_lookahead(docket->automaton, next));
    }
    if (!docket->inquiries[index])
        docket->inquiries[index] = inquiry_open(view->arena, docket->explainer, &cell);
    return docket->inquiries[index];
}

void conflicts_select(ConflictsView *view, size_t index)
{
    conflicts_docket(view)->at = index;
    view->has_chosen = view->warned = false;
    view->remedy = 0;
    view->top = FOLLOW_PEBBLE;
    inquiry_advance(conflicts_inquiry(view, index));
}

void conflicts_select_cause(ConflictsView *view, size_t index)
{
    conflicts_select(view, view->causes.items[index].places[0]);
}

bool conflicts_show_docket(ConflictsView *view, bool settled)
{
    if (settled && view->automaton && !view->settled.automaton)
        conflicts_list_settled(view);
    const Docket *docket = settled ? &view->settled : &view->open;
    if (docket->cells.count == 0)
        return false;
    view->shows_settled = settled;
    view->shows_causes = false;
    conflicts_select(view, docket->at);
    return true;
}

static bool work_on_cell(ConflictsView *view, size_t index)
{
    if (index >= conflicts_docket(view)->cells.count ||
        inquiry_conflict(conflicts_inquiry(view, index))->finished)
        return false;
    inquiry_advance(conflicts_inquiry(view, index));
    return true;
}

bool conflicts_work(App *app, void *state)
{
    (void)app;
    ConflictsView *view = state;
    size_t at = conflicts_docket(view)->at;
    view->pace = PACE_IDLE;
    bool worked = work_on_cell(view, at) || conflicts_work_on_cures(view);
    for (size_t i = 1; i <= NEIGHBOURS && !worked && !view->shows_settled; i++)
        worked = work_on_cell(view, at + i) || work_on_cell(view, at - i);
    view->pace = PACE_HURRIED;
    return worked;
}
