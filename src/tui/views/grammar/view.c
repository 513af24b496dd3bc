/* View 1: opening it, and moving about in it. */
#include "tui/views/grammar/view.h"

#include "pebblr/export/reports/classes.h"
#include "pebblr/export/reports/grammar.h"
#include "pebblr/export/reports/sentences.h"
#include "pebblr/grammar/sets.h"
#include "tui/document/editor.h"
#include "tui/registry.h"
#include "tui/widgets/overlay.h"
#include "tui/widgets/stepper.h"

enum { SENTENCE_COUNT = 6, PAGE_ITEMS = 12, OPENING_MILLISECONDS = 4, WORK_MILLISECONDS = 3000 };

static void *open_grammar(App *app, Arena *arena, const void *previous)
{
    const GrammarView *before = previous;
    const Grammar *grammar = app_grammar(app);
    GrammarView *view = NEW(arena, GrammarView);
    *view = (GrammarView){.arena = arena, .grammar = grammar};
    if (!grammar)
        return view;
    view->nonterminals = grammar_useful_nonterminals(arena, grammar);
    Printer printer = app_printer(app);
    view->measure = sets_measure(&printer, view->nonterminals, NULL);
    view->sentences = sentences_samples(arena, grammar, SENTENCE_COUNT);
    /* A small grammar's classes are there in the first picture, so they do not flicker as one
     * types. */
    int64_t deadline = clock_now() + OPENING_MILLISECONDS;
    while (clock_now() < deadline && claims_work(app, view, OPENING_MILLISECONDS, false))
        continue;
    if (before && before->stepping && sets_begin_stepping(app, view))
        view->taken = before->taken;
    if (before) {
        view->selecting = before->selecting;
        view->pane = before->pane;
        view->selected = before->selected;
    }
    return view;
}

static bool work(App *app, void *state)
{
    return claims_work(app, state, WORK_MILLISECONDS, true);
}

static bool begins_round(const void *context, size_t taken)
{
    const SetStep *step = set_steps_latest(context, taken);
    const SetStep *before = set_steps_latest(context, taken - 1);
    return !before || before->kind != step->kind || before->round != step->round;
}

static bool move_in_steps(App *app, GrammarView *view, Motion motion)
{
    if (motion == MOTION_ESCAPE || (motion == MOTION_BACK && view->taken == 0)) {
        view->stepping = false;
        app_turn_to(app, NULL);
        return true;
    }
    if (motion == MOTION_UP || motion == MOTION_DOWN)
        motion = motion == MOTION_UP ? MOTION_BACK : MOTION_NEXT;
    Stepper stepper = {.last = view->steps->list.count,
                       .page = PAGE_ITEMS,
                       .is_mark = begins_round,
                       .context = view->steps};
    return stepper_move(stepper, &view->taken, motion);
}

void grammar_select(App *app, GrammarView *view, GrammarPane pane, size_t index)
{
    view->stepping = false;
    view->selecting = true;
    view->pane = pane;
    view->selected = index;
    app_turn_to(app, pane_names[pane]);
}

/* The pane that the user has turned to, if it has items; else the first. */
static GrammarPane front_pane(App *app, const GrammarView *view)
{
    const char *front = app_front_pane(app);
    for (GrammarPane pane = 0; pane < GRAMMAR_TEXT && front; pane++)
        if (text_equal(front, pane_names[pane]) && pane_item_count(app, view, pane) > 0)
            return pane;
    return GRAMMAR_RULES;
}

/* A selection ends when the user turns its pane out of sight. */
static void drop_hidden_selection(App *app, GrammarView *view)
{
    if (view->hidden[view->pane] && front_pane(app, view) != view->pane)
        view->selecting = false;
}

/* To the nearest pane in that direction that has items. False if there is none. */
static bool select_pane(App *app, GrammarView *view, int direction, bool at_its_end)
{
    int pane = direction > 0 ? GRAMMAR_RULES : GRAMMAR_SENTENCES;
    if (view->selecting)
        pane = (int)view->pane + direction;
    else if (app_front_pane(app))
        pane = (int)front_pane(app, view);
    for (; pane >= 0 && pane < GRAMMAR_TEXT; pane += direction) {
        size_t count = pane_item_count(app, view, (GrammarPane)pane);
        if (count > 0) {
            grammar_select(app, view, (GrammarPane)pane, at_its_end ? count - 1 : 0);
            return true;
        }
    }
    return false;
}

static bool move_selection(App *app, GrammarView *view, Motion motion)
{
    int direction = motion == MOTION_DOWN || motion == MOTION_PAGE_DOWN ? 1 : -1;
    size_t before = view->selected;
    if (view->selecting)
        list_move(&view->selected, pane_item_count(app, view, view->pane), PAGE_ITEMS, motion);
    return view->selected != before || select_pane(app, view, direction, direction < 0);
}

static void enter(App *app, GrammarView *view)
{
    if (!view->selecting && app->banner) {
        /* One who presses Enter to go on with a lesson must not end up typing into its grammar. */
        select_pane(app, view, 1, false);
    } else if (!view->selecting) {
        editor_open(app);
    } else if (view->pane == GRAMMAR_RULES) {
        editor_open_at(app, view->grammar->rules[view->selected + 1].place);
    } else if (view->pane == GRAMMAR_NOTES) {
        editor_open_at(app, note_at(app, view->selected).place);
    } else if (view->pane == GRAMMAR_SETS) {
        sets_explain(app, view, view->nonterminals.ids[view->selected]);
    } else if (view->pane == GRAMMAR_CLASSES) {
        claim_show_reason(app, view, (GrammarClaim)view->selected);
    } else {
        app_set_input(app, input_from_terminals(app_scratch(app), view->grammar,
                                                view->sentences.items[view->selected]));
        app_command(app, "view", "parse");
    }
}

static bool move(App *app, void *state, Motion motion)
{
    GrammarView *view = state;
    drop_hidden_selection(app, view);
    bool was_selecting = view->selecting;
    if (view->stepping)
        return move_in_steps(app, view, motion);
    switch (motion) {
    case MOTION_NEXT:
        return sets_begin_stepping(app, view);
    case MOTION_FIRST:
    case MOTION_LAST:
        if (view->selecting)
            return list_move(&view->selected, pane_item_count(app, view, view->pane), 0, motion);
        if (sets_begin_stepping(app, view))
            move_in_steps(app, view, motion);
        return view->stepping;
    case MOTION_UP:
    case MOTION_DOWN:
    case MOTION_PAGE_UP:
    case MOTION_PAGE_DOWN:
        return move_selection(app, view, motion);
    case MOTION_NEXT_MARK:
    case MOTION_BACK_MARK:
        return select_pane(app, view, motion == MOTION_NEXT_MARK ? 1 : -1, false);
    case MOTION_ENTER:
        enter(app, view);
        return true;
    case MOTION_ZOOM:
        view->zoomed = !view->zoomed && (view->selecting || select_pane(app, view, 1, false));
        return true;
    case MOTION_ESCAPE:
        view->selecting = view->zoomed;
        view->zoomed = false;
        if (was_selecting && !view->selecting)
            app_turn_to(app, NULL);
        return was_selecting;
    default:
        return false;
    }
}

static void jump(App *app, void *state, size_t step)
{
    GrammarView *view = state;
    if (sets_begin_stepping(app, view))
        view->taken = MIN(step, view->steps->list.count);
}

static const char *rule_words(const void *context, const Printer *printer, size_t index)
{
    (void)context;
    return say_rule(printer, (RuleId)index + 1);
}

static const char *nonterminal_words(const void *context, const Printer *printer, size_t index)
{
    const GrammarView *view = context;
    return say_symbol(printer, view->nonterminals.ids[index]);
}

/* Among the nonterminals if their pane is selected or turned to, else among the rules. */
static bool find(App *app, void *state, const char *text, int direction)
{
    GrammarView *view = state;
    if (!view->grammar)
        return false;
    drop_hidden_selection(app, view);
    GrammarPane looked_at = view->selecting ? view->pane : front_pane(app, view);
    GrammarPane pane = looked_at == GRAMMAR_SETS ? GRAMMAR_SETS : GRAMMAR_RULES;
    Stepper items = {.last = pane_item_count(app, view, pane) - 1,
                     .words = pane == GRAMMAR_SETS ? nonterminal_words : rule_words,
                     .context = view};
    size_t at = view->selecting && view->pane == pane ? view->selected : items.last;
    if (!stepper_find(app, items, &at, text, direction))
        return false;
    grammar_select(app, view, pane, at);
    return true;
}

static void report(App *app, void *state, Report *report, const char *what)
{
    const GrammarView *view = state;
    Printer printer = app_printer(app);
    Diagnostics diagnostics = {.arena = printer.arena};
    Classes classes;
    if (!shell_needs_grammar(app))
        return;
    if (!*what)
        report_grammar(report, &printer);
    else if (text_equal(what, "sentences"))
        sentences_report(report, &printer, &view->sentences);
    else if (!text_equal(what, "classes"))
        app_error(
            app,
            "This view exports the grammar with its sets, or 'classes', 'sentences' or 'screen'.");
    else if (classes_find(printer.arena, app_analysis(app), app_method(app), &classes,
                          &diagnostics))
        report_classes(report, &printer, &classes);
    else
        app_error(app, "%s",
                  diagnostic_sentence(printer.arena, diagnostics_first_error(&diagnostics)));
}

static bool select_item(App *app, void *state, const char *argument)
{
    GrammarView *view = state;
    Strings words = text_words(app_scratch(app), argument);
    size_t number;
    for (GrammarPane pane = 0; pane < GRAMMAR_TEXT && words.count == 2; pane++) {
        if (!text_equal(words.items[0], pane_words[pane]) || !text_to_size(words.items[1], &number))
            continue;
        size_t count = pane_item_count(app, view, pane);
        if (number < 1 || number > count)
            return app_error(app, "That pane has %s.", text_count(app_scratch(app), count, "line"));
        grammar_select(app, view, pane, number - 1);
        return true;
    }
    return app_error(app,
                     "Say rule, note, sets, class or sentence, and a number: 'select rule 3'.");
}

static const Command commands[] = {
    {"sets", "[first|follow [SYMBOL]]", NULL, "work out nullable, First and Follow step by step",
     sets_command, sets_complete, .takes_text = true},
    {"why", "CLASS", NULL, "show why the grammar is not in a class", why_command, why_complete},
    {"select", "PANE N", NULL, "select a rule, note, sets, class or sentence", select_item},
};

const View grammar_view = {
    .tab = TAB_GRAMMAR,
    .purpose = "Your rules as pebblr reads them, with their First and Follow sets, classes and "
               "shortest sentences. Select a line with Up and Down, and Enter tells more.",
    .commands = COMMAND_LIST(commands),
    .open = open_grammar,
    .draw = grammar_draw,
    .move = move,
    .jump = jump,
    .find = find,
    .work = work,
    .report = report,
};
