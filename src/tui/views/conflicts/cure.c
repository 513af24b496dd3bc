/* Works out the cures for the selected cause, and the f key, which takes one of them. */
#include "pebblr/explain/conflicts/cause.h"
#include "tui/views/conflicts/view.h"

enum { CHANGES_WIDTH = 60 };

CuredCell *conflicts_cured_cell(App *app)
{
    static const char key;
    return app_memory(app, &key, sizeof(CuredCell));
}

size_t conflicts_cause_at(const ConflictsView *view)
{
    return view->causes.cause_of[view->open.at];
}

const Remedies *conflicts_remedies(const ConflictsView *view)
{
    if (view->shows_settled || view->causes.count == 0)
        return NULL;
    const Remedies *remedies = &view->remedies[conflicts_cause_at(view)];
    return remedies->advice ? remedies : NULL;
}

/* Takes one more cell of the cause into account. False once the method is known. */
static bool look_for_method(ConflictsView *view, const Cause *cause, Remedies *remedies)
{
    if (remedies->cells_asked == cause->cells.count)
        return false;
    ConflictAnalysis *inquiry = conflicts_analysis(view, cause->places[remedies->cells_asked]);
    const Conflict *conflict = conflict_analysis_conflict(inquiry);
    if (conflict->verdict == VERDICT_UNKNOWN && conflict_analysis_advance(inquiry))
        return true;
    /* NO_METHOD is above all others. */
    remedies->method = MAX(remedies->method, conflict->fixed_by);
    remedies->cells_asked =
        remedies->method == NO_METHOD ? cause->cells.count : remedies->cells_asked + 1;
    return true;
}

bool conflicts_work_on_cures(ConflictsView *view)
{
    if (view->shows_settled || view->causes.count == 0 || conflicts_remedies(view))
        return false;
    const Cause *cause = &view->causes.items[conflicts_cause_at(view)];
    Remedies *remedies = &view->remedies[conflicts_cause_at(view)];
    if (look_for_method(view, cause, remedies))
        return true;
    Arena *arena = arena_child(view->arena);
    remedies->advice = advise(arena, view->advisor, cause);
    if (!remedies->advice)
        arena_destroy(arena);
    return true;
}

const Remedies *conflicts_await_remedies(ConflictsView *view)
{
    view->pace = PACE_AWAITED;
    while (conflicts_work_on_cures(view) &&
           conflicts_may_go_on(view, "conflicts explained",
                               view->remedies[conflicts_cause_at(view)].cells_asked))
        continue;
    view->pace = PACE_HURRIED;
    return conflicts_remedies(view);
}

size_t remedies_count(const Remedies *remedies)
{
    return remedies->advice->cures.count + (remedies->method != NO_METHOD);
}

const Cure *remedies_cure(const Remedies *remedies, size_t index)
{
    size_t first = remedies->method != NO_METHOD;
    return index < first ? NULL : &remedies->advice->cures.items[index - first];
}

bool conflicts_cure_reduces(const ConflictsView *view, const Cure *cure)
{
    const Cause *cause = &view->causes.items[conflicts_cause_at(view)];
    size_t cell = 0;
    while (cause->places[cell] != view->open.at)
        cell++;
    return cure->reduces[cell];
}

size_t conflicts_remedy_at(const ConflictsView *view, const Remedies *remedies)
{
    size_t count = remedies_count(remedies);
    if (view->shows_causes)
        return view->remedy;
    if (!view->has_chosen || remedies->method != NO_METHOD)
        return 0;
    size_t index = 0;
    while (index < count &&
           conflicts_cure_reduces(view, remedies_cure(remedies, index)) != (view->chosen > 0))
        index++;
    return index;
}

static const char *say_rest(App *app)
{
    Arena *arena = app_scratch(app);
    const Automaton *automaton = analysis_automaton(
        app_analysis(app), conflict_method(app_method(app)), &(Diagnostics){.arena = arena});
    if (!automaton)
        return "";
    size_t left = table_conflicts(arena, automaton).count;
    return left ? text_format(arena, "%s left. ", text_count(arena, left, "conflict"))
                : "No conflict is left. ";
}

static bool switch_method(App *app, Method method)
{
    if (!app_change_method(app, method))
        return false;
    app_message(app, "%s Switched to %s. %sPress u to undo it.",
                styled(app_scratch(app), ROLE_GOOD, "✓"), method_title(method), say_rest(app));
    return true;
}

static bool declare(App *app, const ConflictsView *view, const Cure *cure)
{
    /* The cure is written into the last good text, which lacks what has been typed since. */
    if (app_has_mistake(app))
        return app_error(app, "The grammar has a mistake: press e and mend it first.");
    Printer printer = conflicts_printer(app);
    const TableCell *cell = &view->open.cells.items[view->open.at];
    const char *changes = say_changes(&printer, cure, CHANGES_WIDTH);
    const char *harm = say_cure_harm(&printer, cure);
    const char *outcome = say(&printer, "%s Added %s: %s.",
                              say_as(&printer, harm ? ROLE_WARNING : ROLE_GOOD, harm ? "!" : "✓"),
                              changes, say_cure_effect(&printer, &view->causes, cure));
    *conflicts_cured_cell(app) = (CuredCell){
        true, cell->state, automaton_lookahead(view->automaton, cell->lookahead).ids[0]};
    if (!app_change_grammar(app, cure->text,
                            say(&printer, "add %s", styled_plain(printer.arena, changes, false))))
        return false;
    app_message(app, "%s %sPress u to undo it.%s", outcome, say_rest(app),
                harm ? say(&printer, " It %s", harm) : "");
    return true;
}

static bool refuse(App *app, const ConflictsView *view, const Remedies *remedies)
{
    Printer printer = conflicts_printer(app);
    if (remedies->advice->cures.count > 0)
        return app_error(app, "No declaration was found that lets this action win. Press c for the "
                              "cures that there are.");
    /* A method may cure this cell, though not all of its cause. */
    const Conflict *conflict = conflict_analysis_conflict(view->open.analyses[view->open.at]);
    if (conflict->verdict == VERDICT_METHOD)
        return switch_method(app, conflict->fixed_by);
    return app_error(app, "%s Press e to edit them.", say_no_cure(&printer, remedies->advice));
}

bool conflicts_fix(App *app, void *state, const char *argument)
{
    (void)argument;
    ConflictsView *view = state;
    if (!conflicts_selected(view) || view->shows_settled)
        return app_error(app, "There is no conflict here to cure.");
    const Remedies *remedies = conflicts_await_remedies(view);
    if (!remedies)
        return app_error(app, "Stopped before the cures were tried.");
    size_t index = conflicts_remedy_at(view, remedies);
    if (index >= remedies_count(remedies))
        return refuse(app, view, remedies);
    const Cure *cure = remedies_cure(remedies, index);
    if (!cure)
        return switch_method(app, remedies->method);
    if (cure_is_harmless(cure) || (view->shows_causes && view->warned))
        return declare(app, view, cure);
    Printer printer = conflicts_printer(app);
    view->shows_causes = view->warned = true;
    view->remedy = index;
    return app_error(app, "Press f again to take this cure all the same. It %s",
                     say_cure_harm(&printer, cure));
}
