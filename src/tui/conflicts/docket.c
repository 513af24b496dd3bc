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

static bool is_wanted_elsewhere(void *context)
{
    ConflictsView *view = context;
    return !view->idle || app_key_waiting(view->app);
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
    fill_docket(view, &view->open, app_analysis(view->app), view->automaton,
                table_conflicts(view->arena, view->automaton));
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

static Inquiry *inquiry_at(ConflictsView *view, size_t index)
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
    view->has_chosen = false;
    view->top = FOLLOW_PEBBLE;
    inquiry_advance(inquiry_at(view, index));
}

bool conflicts_show_docket(ConflictsView *view, bool settled)
{
    if (settled && view->automaton && !view->settled.automaton)
        conflicts_list_settled(view);
    const Docket *docket = settled ? &view->settled : &view->open;
    if (docket->cells.count == 0)
        return false;
    view->shows_settled = settled;
    conflicts_select(view, docket->at);
    return true;
}

bool conflicts_work(App *app, void *state)
{
    (void)app;
    ConflictsView *view = state;
    const Docket *docket = conflicts_docket(view);
    size_t reach = view->shows_settled ? 1 : 2 * NEIGHBOURS;
    for (size_t i = 0; i < reach; i++) {
        size_t index = i % 2 ? docket->at + (i + 1) / 2 : docket->at - i / 2;
        if (index >= docket->cells.count || inquiry_conflict(inquiry_at(view, index))->finished)
            continue;
        view->idle = true;
        inquiry_advance(inquiry_at(view, index));
        view->idle = false;
        return true;
    }
    return false;
}
