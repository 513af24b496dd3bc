/* The commands of view 6 that select something. */
#include "tui/document/editor.h"
#include "tui/views/conflicts/view.h"

#include <ctype.h>
#include <string.h>

static bool is_called(const ConflictsView *view, LookaheadId lookahead, const char *name)
{
    Printer printer = conflicts_printer(view);
    SymbolId next = automaton_lookahead(view->automaton, lookahead).ids[0];
    const char *said = say_lookahead(&printer, view->automaton, lookahead);
    return text_equal(name, grammar_name(printer.grammar, next)) ||
           text_equal(name, styled_plain(printer.arena, said, false));
}

/* Selects the conflict, or else the settled cell. `state` is one of the method's own automaton. */
static bool select_cell(ConflictsView *view, StateId state, const char *lookahead)
{
    for (int settled = 0; settled < 2; settled++) {
        if (settled && !view->settled.automaton)
            conflicts_list_settled(view);
        CellList cells = settled ? view->settled.cells : view->open.cells;
        for (size_t i = 0; i < cells.count; i++) {
            if (conflicts_state_name(view, cells.items[i].state) == state &&
                is_called(view, cells.items[i].lookahead, lookahead)) {
                view->shows_settled = settled;
                conflicts_select(view, i);
                return true;
            }
        }
    }
    return false;
}

/* For the pebble method the conflicts command prints the numbers of LR(1). This reads one, and
 * gives the state of `own` that it stands for. A q-number is never read so. */
static StateId read_printed_state(App *app, const Automaton *own, const char *text)
{
    Printer printer = app_printer(app);
    if (method_has_lr_table(printer.method) ||
        tolower((unsigned char)*text) == *printer_terms(&printer)->state_letter)
        return NO_STATE;
    printer.method = conflict_method(printer.method);
    const Automaton *printed = analysis_automaton(app_analysis(app), printer.method,
                                                  &(Diagnostics){.arena = printer.arena});
    StateId state =
        printed ? printer_read_state(&printer, text, automaton_state_count(printed)) : NO_STATE;
    if (state == NO_STATE)
        return NO_STATE;
    return automaton_walk(own, START_STATE,
                          automaton_shortest_prefix(printer.arena, printed, state));
}

static bool go_to_cell(App *app, ConflictsView *view, const char *argument)
{
    Printer printer = app_printer(app);
    const Automaton *own = analysis_built(app_analysis(app), printer.method);
    size_t length = strcspn(argument, " ");
    const char *state = text_slice(printer.arena, argument, length);
    const char *lookahead = text_trimmed(printer.arena, argument + length);
    return select_cell(view, printer_read_state(&printer, state, automaton_state_count(own)),
                       lookahead) ||
           select_cell(view, read_printed_state(app, own, state), lookahead) ||
           app_error(app, "There is no conflict at '%s'. Give a number, or a state and a terminal.",
                     text_visible(printer.arena, argument));
}

bool conflicts_run_conflict(App *app, void *state, const char *argument)
{
    ConflictsView *view = state;
    size_t number, count = conflicts_list(view)->cells.count;
    if (count == 0)
        return app_error(app, "%s", view->problem ? view->problem : "This table has no conflict.");
    view->shows_causes = false;
    if (!text_to_size(argument, &number))
        return go_to_cell(app, view, argument);
    if (number < 1 || number > count)
        return app_error(app, "Give a number from 1 to %zu, or a state and a terminal.", count);
    conflicts_select(view, number - 1);
    return true;
}

bool conflicts_run_side(App *app, void *state, const char *argument)
{
    ConflictsView *view = state;
    const Conflict *conflict = conflicts_selected(view);
    size_t number;
    if (!conflict || !text_to_ordinal(argument, conflict->cell.count, &number))
        return app_error(app, "Give the number of one of a conflict's actions, counted from 1.");
    view->has_chosen = true;
    view->shows_causes = false;
    view->chosen = number - 1;
    app_turn_to(app, NULL);
    return true;
}

bool conflicts_run_causes(App *app, void *state, const char *argument)
{
    ConflictsView *view = state;
    size_t number = 0, count = view->causes->count;
    if (count == 0)
        return app_error(app, "%s", view->problem ? view->problem : "This table has no conflict.");
    if (*argument && !text_to_ordinal(argument, count, &number))
        return app_error(app, "Give the number of a cause, from 1 to %zu.", count);
    bool shows = *argument || !view->shows_causes;
    if (view->shows_settled)
        conflicts_show_list(view, false);
    if (*argument)
        conflicts_select_cause(view, number - 1);
    view->shows_causes = shows;
    return true;
}

bool conflicts_run_cure(App *app, void *state, const char *argument)
{
    ConflictsView *view = state;
    const CauseFixes *fixes = conflicts_await_fixes(view);
    size_t number;
    if (!fixes || !text_to_ordinal(argument, fixes_count(fixes), &number))
        return app_error(app, "Give the number of one of a cause's cures, counted from 1.");
    view->shows_causes = true;
    view->warned = false;
    view->fix = number - 1;
    return true;
}

bool conflicts_run_edit_rule(App *app, void *state, const char *argument)
{
    ConflictsView *view = state;
    const Conflict *conflict = conflicts_selected(view);
    if (!conflict)
        return app_command(app, "edit", argument);
    /* Unless the user has picked another, it is the rule that a cure would give a precedence. */
    size_t index =
        view->has_chosen ? view->chosen : conflict->actions[0].action.kind != ACTION_REDUCE;
    const Grammar *grammar = app_grammar(app);
    ItemId item = conflict_action_items(app_scratch(app), conflict, index).items[0];
    editor_open_at(app, grammar->rules[item_rule(grammar, item)].place);
    return true;
}

bool conflicts_run_settled(App *app, void *state, const char *argument)
{
    (void)argument;
    ConflictsView *view = state;
    return conflicts_show_list(view, !view->shows_settled) ||
           app_error(app, view->shows_settled ? "No conflict is left: precedence settled them all."
                                              : "No cell of this table was settled by precedence.");
}
