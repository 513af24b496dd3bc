/* Which panes of view 1 stand where, and what the foot says. */
#include "tui/views/grammar/view.h"

#include "pebblr/draw/layout.h"
#include "tui/widgets/stepper.h"

enum { THREE_COLUMNS = 130, FRAME_WIDTH = 2, WIDEST_TEXT = 100 };

typedef struct {
    GrammarPane panes[GRAMMAR_PANE_COUNT];
    size_t count;
} PaneColumn;

static const PaneColumn text_column = {{PANE_TEXT}, 1};
static const PaneColumn reading_column = {{PANE_RULES, PANE_NOTES}, 2};
static const PaneColumn results_column = {{PANE_SETS, PANE_CLASSES, PANE_SENTENCES}, 3};
static const PaneColumn all_but_text = {
    {PANE_RULES, PANE_NOTES, PANE_SETS, PANE_CLASSES, PANE_SENTENCES}, 5};

/* With the pane's title. */
static PaneRows height_wanted(const GrammarScene *scene, GrammarPane pane, Rect area)
{
    if (pane == PANE_TEXT)
        return (PaneRows){.compact = area.height, .roomy = area.height};
    int rows = pane_rows(scene, pane, area.width - FRAME_WIDTH, true);
    if (rows == 0)
        return (PaneRows){0};
    int roomy = pane_rows(scene, pane, area.width - FRAME_WIDTH, false);
    return (PaneRows){.compact = 1 + (pane == PANE_SENTENCES ? MIN(rows, 2) : rows),
                      .roomy = 1 + roomy};
}

static void draw_column(const GrammarScene *scene, PaneColumn column, Rect area)
{
    const GrammarView *view = scene->view;
    PaneRows heights[GRAMMAR_PANE_COUNT] = {0};
    for (size_t i = 0; i < column.count; i++)
        heights[i] = height_wanted(scene, column.panes[i], area);
    layout_column(heights, column.count, area.height, scene->app->editor != NULL);
    for (size_t i = 0; i < column.count; i++) {
        if (heights[i].given == 0 && view->selecting && view->pane == column.panes[i]) {
            column = (PaneColumn){{view->pane}, 1};
            heights[0].given = area.height;
        }
    }
    for (size_t i = 0; i < column.count; i++)
        if (heights[i].given > 0)
            pane_draw(scene, column.panes[i],
                      pane_open(scene->frame->body, rect_take_top(&area, heights[i].given),
                                pane_title(scene, column.panes[i], pane_inner_width(area))));
}

/* The left of two columns is the narrower, since the right one holds the divider. */
static Rect left_column(Rect *area)
{
    return layout_pane(area, AT_LEFT, (PaneNeed){.wanted = area->width / 2 - 1});
}

/* The notes go under the text if that leaves it room, and else among the other panes. */
static void draw_text_and_reading(const GrammarScene *scene, Rect area)
{
    static const PaneColumn rest = {{PANE_RULES, PANE_SETS, PANE_CLASSES, PANE_SENTENCES}, 4};
    Rect left = left_column(&area);
    int notes = height_wanted(scene, PANE_NOTES, left).compact;
    bool under = text_line_count(scene->app) + FRAME_WIDTH + (size_t)notes <= (size_t)left.height;
    Rect below = layout_pane(&left, AT_BOTTOM, (PaneNeed){.wanted = under ? notes : 0});
    draw_column(scene, text_column, left);
    draw_column(scene, (PaneColumn){{PANE_NOTES}, 1}, below);
    draw_column(scene, under ? rest : all_but_text, area);
}

/* Whether the rules are too wide to stand beside the sets, and few enough to stand above them. */
static bool is_better_stacked(const GrammarScene *scene, Rect rules)
{
    enum { NUMBER_WIDTH = 8, CHROME_ROWS = 6 };
    const Grammar *grammar = scene->view->grammar;
    int rows = grammar->rule_count + (int)scene->view->nonterminals.count + 2;
    /* By the screen's height, so that a long sentence does not change the answer. */
    bool fits = rows <= scene->app->screen.height - CHROME_ROWS;
    for (RuleId rule = 1; fits && rule < grammar->rule_count; rule++)
        if (canvas_measure(scene->frame->body, say_rule(scene->printer, rule)) + NUMBER_WIDTH >
            rules.width)
            return true;
    return false;
}

/* Whether the text is short enough to stand above its reading, where both have more width. */
static bool text_fits_above(const GrammarScene *scene, Rect column)
{
    return !scene->app->editor && (int)text_line_count(scene->app) + FRAME_WIDTH +
                                          height_wanted(scene, PANE_RULES, column).roomy +
                                          height_wanted(scene, PANE_NOTES, column).roomy <
                                      column.height;
}

/* While stepping or presenting, nothing else is shown. */
static void draw_rules_and_sets(const GrammarScene *scene, Rect area)
{
    Rect sets = area;
    Rect rules = layout_pane(&sets, AT_LEFT, (PaneNeed){.at_least = SHARE(2, 5)});
    if (area.width < BODY_TWO_COLUMNS) {
        draw_column(scene, (PaneColumn){{PANE_SETS, PANE_RULES}, 2}, area);
    } else if (is_better_stacked(scene, rules)) {
        draw_column(scene, (PaneColumn){{PANE_RULES, PANE_SETS}, 2}, area);
    } else {
        draw_column(scene, (PaneColumn){{PANE_RULES}, 1}, rules);
        draw_column(scene, (PaneColumn){{PANE_SETS}, 1}, sets);
    }
}

static void draw_wide(const GrammarScene *scene, Rect area)
{
    Rect right = area;
    Rect reading = layout_equal(&right, AT_LEFT, 2);
    Rect text;
    if (text_fits_above(scene, reading)) {
        int rows = (int)text_line_count(scene->app) + FRAME_WIDTH;
        text = layout_pane(&reading, AT_TOP, (PaneNeed){.wanted = rows});
    } else {
        right = area;
        text = layout_pane(&right, AT_LEFT,
                           (PaneNeed){.wanted = WIDEST_TEXT, .at_most = SHARE(9, 25)});
        reading = layout_pane(&right, AT_LEFT, (PaneNeed){.at_least = SHARE(9, 20)});
    }
    draw_column(scene, text_column, text);
    draw_column(scene, reading_column, reading);
    draw_column(scene, results_column, right);
}

static void draw_panes(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    App *app = scene->app;
    Rect area = layout_all(scene->frame->body);
    bool text_matters = app->editor || !app->model.latest->grammar;
    bool sets_matter = view->stepping || (app_presenting(app) && !view->selecting);
    if (view->zoomed && !app->editor) {
        draw_column(scene, (PaneColumn){{view->pane}, 1}, area);
    } else if (sets_matter && !text_matters) {
        draw_rules_and_sets(scene, area);
    } else if (area.width < BODY_TWO_COLUMNS) {
        draw_column(scene, text_matters ? text_column : all_but_text, area);
    } else if (area.width >= THREE_COLUMNS && view->grammar) {
        draw_wide(scene, area);
    } else if (text_matters) {
        draw_text_and_reading(scene, area);
    } else {
        draw_column(scene, reading_column, left_column(&area));
        draw_column(scene, results_column, area);
    }
}

static const char *rule_sentence(const Printer *printer, RuleId number)
{
    const Rule *rule = &printer->grammar->rules[number];
    const char *remark = "";
    if (!rule->useful)
        remark = " No sentence uses it, so it is left out of every set, state and table.";
    else if (text_starts_with(grammar_name(printer->grammar, rule->lhs), "$@"))
        remark = " It stands for code in the middle of a rule, which runs when this is reduced.";
    else if (rule->action && grammar_dialect(printer->grammar)->own)
        remark = say(printer, " Reducing by it computes %s.", rule_action(printer, number));
    else if (rule->precedence_name)
        remark = say(printer, " It has the precedence of %s.", rule->precedence_name);
    return say(printer, "Rule %d is %s.%s", number, say_rule(printer, number), remark);
}

static void describe_selection(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    const Printer *printer = scene->printer;
    Frame *frame = scene->frame;
    const char *action = "edit there";
    if (view->pane == PANE_RULES) {
        frame->sentence = rule_sentence(printer, (RuleId)view->selected + 1);
    } else if (view->pane == PANE_NOTES) {
        Diagnostic note = note_at(scene->app, view->selected);
        frame->sentence = note_said(printer->arena, &note);
    } else if (view->pane == PANE_SETS) {
        frame->sentence = sets_summary(printer, view->nonterminals.ids[view->selected]);
        action = "why";
    } else if (view->pane == PANE_CLASSES) {
        frame->sentence = claim_sentence(printer, view, (GrammarClaim)view->selected);
        const GrammarVerdict *verdict = &view->verdicts[view->selected];
        action = !verdict->settled                         ? "work it out"
                 : verdict->answer.membership == CLASS_OUT ? "show me"
                                                           : NULL;
    } else {
        frame->sentence = say(
            printer, "The rules derive this sentence of %s. " KEY_ON "Enter" KEY_OFF " parses it.",
            text_count(printer->arena, view->sentences.items[view->selected].count, "token"));
        action = "parse";
    }
    frame_hint(frame, "up down", "select");
    if (action)
        frame_hint(frame, "enter", action);
    frame_hint(frame, "next-mark", "next pane");
    frame_hint(frame, "zoom", "zoom");
    frame_hint(frame, "edit", "edit");
}

static void describe_step(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    const SetStep *step = sets_current_step(view);
    Frame *frame = scene->frame;
    size_t count = view->steps->list.count;
    frame->status = say_step_of(scene->printer, view->taken, count);
    frame->sentence =
        "First(A) holds the terminals that can begin A, Follow(A) those that can come "
        "right after it. We go through the rules, round after round, until none grows.";
    if (step) {
        frame->status = say(scene->printer, "%s, round %d · %s", set_kind_name(step->kind),
                            step->round, frame->status);
        frame->sentence =
            say(scene->printer, "%s%s", say_set_step(scene->printer, step),
                view->taken == count ? " No rule adds more, so the sets are complete." : "");
    }
    frame_hint(frame, "next", "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "next-mark", "next round");
    frame_hint(frame, "play", "play");
    frame_hint(frame, "close", "overview");
}

static void describe_whole(const GrammarScene *scene)
{
    Frame *frame = scene->frame;
    const Reading *latest = scene->app->model.latest;
    if (!latest->grammar) {
        frame->sentence =
            reading_is_blank(latest)
                ? "There are no rules yet. Press " KEY_ON "e" KEY_OFF " to type some, or " KEY_ON
                  "o" KEY_OFF " for an example."
                : note_said(scene->printer->arena, diagnostics_first_error(&latest->diagnostics));
        frame_hint(frame, "edit", "edit");
        frame_hint(frame, "undo", "undo");
        frame_hint(frame, "open", "open");
        return;
    }
    /* A lesson says what to do next. */
    if (scene->app->banner)
        frame->sentence = "These are the grammar's rules, and what follows from them alone.";
    else
        frame->sentence =
            say(scene->printer,
                "Press %s to watch %s being built, or " KEY_ON "i" KEY_OFF
                " to type an input and watch it parsed. Here, " KEY_ON "Space" KEY_OFF
                " works out First and Follow step by step.",
                shell_view_of(scene->app, TAB_BUILD) ? KEY_ON "2" KEY_OFF : KEY_ON "5" KEY_OFF,
                method_has_automaton(scene->printer->method)               ? "the automaton"
                : method_info(scene->printer->method)->table == TABLE_NONE ? "the chart"
                                                                           : "the table");
    frame_hint(frame, "edit", "edit");
    frame_hint(frame, "up down", "select");
    frame_hint(frame, "next", "step");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "open", "open");
    frame_hint(frame, "write", "save");
}

void grammar_draw(App *app, void *state, Frame *frame)
{
    GrammarView *view = state;
    GrammarScene scene = {app, view, frame, &frame->printer};
    /* Editing, and a text that no longer reads, can take away what was selected. */
    view->stepping &= !app->editor;
    view->selecting &= !app->editor && view->selected < pane_item_count(app, view, view->pane);
    view->zoomed &= view->selecting;
    draw_panes(&scene);
    if (view->grammar)
        frame->status =
            text_count(frame->printer.arena, (size_t)view->grammar->rule_count - 1, "rule");
    if (app->editor) {
        frame->sentence = editing_sentence(&scene);
        frame_hint(frame, "Esc", "done");
        frame_hint(frame, "Enter", "new line");
        frame_hint(frame, "Tab", "complete");
        frame_hint(frame, "Ctrl-_", "undo");
        frame_hint(frame, "Ctrl-S", "save");
        frame_hint(frame, "F1", "help");
    } else if (view->stepping) {
        describe_step(&scene);
    } else if (view->selecting) {
        describe_selection(&scene);
    } else {
        describe_whole(&scene);
    }
}
