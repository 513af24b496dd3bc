/* The f key: switches to the method that has no such conflict, or declares precedence. */
#include "pebblr/tui/conflicts/conflicts_view.h"

CuredCell *conflicts_cured_cell(App *app)
{
    static const char key;
    return app_memory(app, &key, sizeof(CuredCell));
}

/* Where two trees are not proved, dropping an action may drop sentences, so that is no cure. */
static bool plan_declaration(Arena *arena, const ConflictsView *view, const Conflict *conflict,
                             Declaration *declaration)
{
    return conflict->verdict == VERDICT_AMBIGUOUS &&
           conflict_declaration(arena, conflict, conflicts_contender(view, conflict), declaration);
}

const char *conflicts_cure_label(Arena *arena, const ConflictsView *view, const Conflict *conflict)
{
    Declaration declaration;
    if (view->shows_settled)
        return NULL;
    if (conflict->verdict == VERDICT_METHOD)
        return text_format(arena, "try %s", method_title(conflict->fixed_by));
    if (plan_declaration(arena, view, conflict, &declaration))
        return text_format(arena, "try %s", declaration_label(arena, &declaration));
    return NULL;
}

static void tell_outcome(App *app, const char *deed)
{
    Arena *arena = app_scratch(app);
    const Automaton *automaton = analysis_automaton(
        app_analysis(app), conflict_method(app_method(app)), &(Diagnostics){.arena = arena});
    size_t left = automaton ? table_conflicts(arena, automaton).count : 0;
    const char *rest = "No conflict is left. ";
    if (left > 0 || !automaton)
        rest = left ? text_format(arena, "%s left. ", text_count(arena, left, "conflict")) : "";
    app_message(app, "%s %s. %sPress u to undo it.", styled(arena, ROLE_GOOD, "✓"), deed, rest);
}

static bool declare(App *app, const Conflict *conflict, const Declaration *declaration)
{
    Voice voice = conflicts_voice(app);
    const char *label = declaration_label(voice.arena, declaration);
    ReadOptions options = {voice.notation.empty_word};
    const char *text =
        declaration_write(voice.arena, voice.grammar, app_grammar_text(app), &options, declaration);
    if (!text)
        return app_error(app, "Found no place for %s in this text. Press e to add it yourself.",
                         label);
    *conflicts_cured_cell(app) = (CuredCell){true, conflict->cell.state, declaration->terminal};
    if (!app_change_grammar(app, text, say(&voice, "declare %s", label)))
        return false;
    tell_outcome(app, say(&voice, "Declared %s, so the %s wins", label,
                          declaration->outcome == SETTLED_SHIFT ? "shift" : "reduction"));
    return true;
}

static bool refuse(App *app, const Conflict *conflict)
{
    if (conflict->verdict == VERDICT_AMBIGUOUS)
        return app_error(app, "No declaration or method cures this: precedence only weighs a shift "
                              "against a reduction. Press e to rewrite the rules.");
    return app_error(app,
                     "No cure is known: ruling out one action might lose sentences. Press e to "
                     "rewrite the rules, or m for Earley's method, which takes any grammar.");
}

bool conflicts_fix(App *app, void *state, const char *argument)
{
    (void)argument;
    ConflictsView *view = state;
    const Conflict *conflict = conflicts_selected(view);
    if (!conflict || view->shows_settled)
        return app_error(app, "There is no conflict here to cure.");
    view->idle = true;
    while (inquiry_advance(view->open.inquiries[view->open.at]) && !app_key_waiting(app))
        continue;
    view->idle = false;

    Declaration declaration;
    if (plan_declaration(app_scratch(app), view, conflict, &declaration))
        return declare(app, conflict, &declaration);
    if (conflict->verdict != VERDICT_METHOD)
        return conflict->finished ? refuse(app, conflict)
                                  : app_error(app, "The search for the cause is still going on.");
    if (!app_change_method(app, conflict->fixed_by))
        return false;
    tell_outcome(app,
                 text_format(app_scratch(app), "Switched to %s", method_title(app_method(app))));
    return true;
}
