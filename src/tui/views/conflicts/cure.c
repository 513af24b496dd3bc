/* Works out the fixes for the selected cause, and the f key, which takes one of them. */
#include "pebblr/explain/conflicts/cause.h"
#include "tui/views/conflicts/view.h"

enum { CHANGES_WIDTH = 60 };

CuredCell *conflicts_cured_cell(App *app)
{
    static const char key;
    return app_memory(app, &key, sizeof(CuredCell));
}

CureFinder *conflicts_cure_finder(Arena *arena, const ConflictsView *view, const Budget *budget)
{
    CureFinder *finder =
        cure_finder_create(arena, view->automaton, app_grammar_text(view->app),
                           (ReadOptions){app_printer(view->app).notation.empty_word}, budget);
    cure_finder_name_states(finder, view->names);
    return finder;
}

size_t conflicts_cause_at(const ConflictsView *view)
{
    return view->causes->cause_of[view->open.at];
}

const CauseFixes *conflicts_fixes(const ConflictsView *view)
{
    if (view->shows_settled || view->causes->count == 0)
        return NULL;
    const CauseFixes *fixes = &view->fixes[conflicts_cause_at(view)];
    return fixes->advice ? fixes : NULL;
}

/* Takes one more cell of the cause into account. False once the method is known. */
static bool look_for_method(ConflictsView *view, const Cause *cause, CauseFixes *fixes)
{
    if (fixes->cells_asked == cause->cells.count)
        return false;
    ConflictTask *task = conflicts_task(view, cause->places[fixes->cells_asked]);
    const Conflict *conflict = conflict_task_result(task);
    if (conflict->verdict == VERDICT_UNKNOWN && conflict_task_advance(task))
        return true;
    /* The cause needs the strongest method that any of its cells needs. */
    if (fixes->cells_asked == 0 || conflict->fixed_by == NO_METHOD ||
        method_is_weaker(fixes->method, conflict->fixed_by))
        fixes->method = conflict->fixed_by;
    fixes->cells_asked = fixes->method == NO_METHOD ? cause->cells.count : fixes->cells_asked + 1;
    return true;
}

bool conflicts_work_on_fixes(ConflictsView *view)
{
    if (view->shows_settled || view->causes->count == 0 || conflicts_fixes(view))
        return false;
    const Cause *cause = &view->causes->items[conflicts_cause_at(view)];
    CauseFixes *fixes = &view->fixes[conflicts_cause_at(view)];
    if (look_for_method(view, cause, fixes))
        return true;
    Arena *arena = arena_child(view->arena);
    fixes->advice = cure_finder_advice(arena, view->finder, cause);
    if (!fixes->advice)
        arena_destroy(arena);
    return true;
}

const CauseFixes *conflicts_await_fixes(ConflictsView *view)
{
    view->work_mode = WORK_AWAITED;
    while (conflicts_work_on_fixes(view) &&
           conflicts_may_go_on(view, "conflicts explained",
                               view->fixes[conflicts_cause_at(view)].cells_asked))
        continue;
    view->work_mode = WORK_PUT_OFF;
    return conflicts_fixes(view);
}

size_t fixes_count(const CauseFixes *fixes)
{
    return fixes->advice->cures.count + (fixes->method != NO_METHOD);
}

const Cure *fixes_cure(const CauseFixes *fixes, size_t index)
{
    size_t first = fixes->method != NO_METHOD;
    return index < first ? NULL : &fixes->advice->cures.items[index - first];
}

bool conflicts_cure_reduces(const ConflictsView *view, const Cure *cure)
{
    const Cause *cause = &view->causes->items[conflicts_cause_at(view)];
    size_t cell = 0;
    while (cause->places[cell] != view->open.at)
        cell++;
    return cure->reduces[cell];
}

size_t conflicts_fix_at(const ConflictsView *view, const CauseFixes *fixes)
{
    size_t count = fixes_count(fixes);
    if (view->shows_causes)
        return view->fix;
    if (!view->has_chosen || fixes->method != NO_METHOD)
        return 0;
    size_t index = 0;
    while (index < count &&
           conflicts_cure_reduces(view, fixes_cure(fixes, index)) != (view->chosen > 0))
        index++;
    return index;
}

static const char *say_conflicts_left(App *app)
{
    Arena *arena = app_scratch(app);
    Analysis *analysis = app_analysis(app);
    const Automaton *tabled =
        conflict_table(analysis, app_method(app), &(Diagnostics){.arena = arena});
    if (!tabled)
        return "";
    const StateId *names =
        state_conflicts_in(arena, analysis_built(analysis, app_method(app)), tabled).names;
    size_t left = cells_without_repeats(arena, table_conflicts(arena, tabled), names).count;
    return left ? text_format(arena, "%s left. ", text_count(arena, left, "conflict"))
                : "No conflict is left. ";
}

static bool switch_method(App *app, Method method)
{
    if (!app_change_method(app, method))
        return false;
    app_message(app, "%s Switched to %s. %sPress " KEY_ON "u" KEY_OFF " to undo it.",
                styled(app_scratch(app), ROLE_GOOD, "✓"), method_title(method),
                say_conflicts_left(app));
    return true;
}

static bool declare(App *app, const ConflictsView *view, const Cure *cure)
{
    /* The cure is written into the last good text, which lacks what has been typed since. */
    if (app_has_mistake(app))
        return app_error(app, "The grammar has a mistake: press " KEY_ON "e" KEY_OFF
                              " and mend it first.");
    Printer printer = conflicts_printer(view);
    const TableCell *cell = &view->open.cells.items[view->open.at];
    const char *changes = say_changes(&printer, cure, CHANGES_WIDTH);
    const char *harm = say_cure_harm(&printer, cure);
    const char *outcome = say(&printer, "%s Added %s: %s.",
                              say_as(&printer, harm ? ROLE_WARNING : ROLE_GOOD, harm ? "!" : "✓"),
                              changes, say_cure_effect(&printer, view->causes, cure));
    *conflicts_cured_cell(app) =
        (CuredCell){.pending = true,
                    .state = conflicts_state_name(view, cell->state),
                    .terminal = automaton_lookahead(view->automaton, cell->lookahead).ids[0]};
    if (!app_change_grammar(app, cure->text,
                            say(&printer, "add %s", styled_plain(printer.arena, changes, false))))
        return false;
    app_message(app, "%s %sPress " KEY_ON "u" KEY_OFF " to undo it.%s", outcome,
                say_conflicts_left(app), harm ? say(&printer, " It %s", harm) : "");
    return true;
}

static bool refuse(App *app, const ConflictsView *view, const CauseFixes *fixes)
{
    Printer printer = conflicts_printer(view);
    if (fixes->advice->cures.count > 0)
        return app_error(app, "No declaration was found that lets this action win. Press " KEY_ON
                              "c" KEY_OFF " for the cures that there are.");
    /* A method may cure this cell, though not all of its cause. */
    const Conflict *conflict = conflict_task_result(view->open.tasks[view->open.at]);
    if (conflict->verdict == VERDICT_METHOD)
        return switch_method(app, conflict->fixed_by);
    return app_error(app, "%s Press " KEY_ON "e" KEY_OFF " to edit them.",
                     say_no_cure(&printer, fixes->advice));
}

bool conflicts_run_fix(App *app, void *state, const char *argument)
{
    (void)argument;
    ConflictsView *view = state;
    if (!conflicts_selected(view) || view->shows_settled)
        return app_error(app, "There is no conflict here to cure.");
    const CauseFixes *fixes = conflicts_await_fixes(view);
    if (!fixes)
        return app_error(app, "Stopped before the cures were tried.");
    size_t index = conflicts_fix_at(view, fixes);
    if (index >= fixes_count(fixes))
        return refuse(app, view, fixes);
    const Cure *cure = fixes_cure(fixes, index);
    if (!cure)
        return switch_method(app, fixes->method);
    if (cure_is_harmless(cure) || (view->shows_causes && view->warned))
        return declare(app, view, cure);
    Printer printer = conflicts_printer(view);
    view->shows_causes = view->warned = true;
    view->fix = index;
    return app_error(app,
                     "Press " KEY_ON "f" KEY_OFF " again to take this cure all the same. It %s",
                     say_cure_harm(&printer, cure));
}
