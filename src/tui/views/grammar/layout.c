/* Which panes of view 1 stand where, and what the foot says. */
#include "tui/views/grammar/view.h"

enum { TWO_COLUMNS = 56, THREE_COLUMNS = 130, FRAME_WIDTH = 2, FEWEST_ROWS = 3, WIDEST_TEXT = 100 };

typedef struct {
    GrammarPane panes[GRAMMAR_PANE_COUNT];
    size_t count;
} Column;

/* Heights include a pane's title. */
typedef struct {
    int given, compact, roomy;
} Height;

static Height height_wanted(const GrammarScene *scene, GrammarPane pane, Rect area)
{
    if (pane == PANE_TEXT)
        return (Height){0, area.height, area.height};
    int rows = pane_rows(scene, pane, area.width - FRAME_WIDTH, true);
    if (rows == 0)
        return (Height){0};
    int roomy = pane_rows(scene, pane, area.width - FRAME_WIDTH, false);
    return (Height){0, 1 + (pane == PANE_SENTENCES ? MIN(rows, 2) : rows), 1 + roomy};
}

static void give(Height *height, int wanted, int *rows)
{
    int more = MAX(MIN(wanted - height->given, *rows), 0);
    height->given += more;
    *rows -= more;
}

/* While the user types, the first panes matter most and the last may be left out. Else each gets
 * a few rows before any gets more. */
static void share_rows(Height *heights, size_t count, int rows, bool first_come)
{
    int few = first_come ? MAX(rows * 2 / 5, FEWEST_ROWS) : FEWEST_ROWS;
    size_t last = 0;
    for (size_t i = 0; i < count; i++)
        if (heights[i].compact > 0 && (i == 0 || rows >= MIN(heights[i].compact, FEWEST_ROWS)))
            give(&heights[last = i], MIN(heights[i].compact, few), &rows);
    for (int level = few + 1, before = -1; rows > 0 && rows != before; level++) {
        before = rows;
        for (size_t i = 0; i < count; i++)
            if (heights[i].given > 0)
                give(&heights[i], MIN(heights[i].compact, level), &rows);
    }
    for (size_t i = 0; i < count; i++)
        if (heights[i].given > 0 && heights[i].roomy - heights[i].given <= rows)
            give(&heights[i], heights[i].roomy, &rows);
    /* What is left over parts the panes by a blank row if it can part all, and goes to the last. */
    for (size_t i = 0, spare = (size_t)rows; i < last && spare >= last; i++)
        if (heights[i].given > 0)
            give(&heights[i], heights[i].given + 1, &rows);
    heights[last].given += rows;
}

static void draw_column(const GrammarScene *scene, Column column, Rect area)
{
    const GrammarView *view = scene->view;
    Height heights[GRAMMAR_PANE_COUNT] = {0};
    for (size_t i = 0; i < column.count; i++)
        heights[i] = height_wanted(scene, column.panes[i], area);
    share_rows(heights, column.count, area.height, scene->app->editor != NULL);
    for (size_t i = 0; i < column.count; i++) {
        if (heights[i].given == 0 && view->selecting && view->pane == column.panes[i]) {
            column = (Column){{view->pane}, 1};
            heights[0].given = area.height;
        }
    }
    for (size_t i = 0; i < column.count; i++)
        if (heights[i].given > 0)
            pane_draw(scene, column.panes[i],
                      pane_open(scene->frame->body, rect_take_top(&area, heights[i].given),
                                pane_title(scene, column.panes[i], pane_inner_width(area))));
}

/* The notes go under the text if that leaves it room, and else among the other panes. */
static void draw_text_and_reading(const GrammarScene *scene, Column all, Rect area)
{
    static const Column rest = {{PANE_RULES, PANE_SETS, PANE_CLASSES, PANE_SENTENCES}, 4};
    Rect left = rect_take_left(&area, area.width / 2 - 1);
    int notes = height_wanted(scene, PANE_NOTES, left).compact;
    bool under = text_line_count(scene->app) + FRAME_WIDTH + (size_t)notes <= (size_t)left.height;
    Rect below = rect_take_bottom(&left, under ? notes : 0);
    draw_column(scene, (Column){{PANE_TEXT}, 1}, left);
    draw_column(scene, (Column){{PANE_NOTES}, 1}, below);
    draw_column(scene, under ? rest : all, area);
}

/* Whether the rules are too wide to stand beside the sets, and few enough to stand above them. */
static bool is_better_stacked(const GrammarScene *scene, Rect area)
{
    enum { NUMBER_WIDTH = 8, CHROME_ROWS = 6 };
    const Grammar *grammar = scene->view->grammar;
    int rows = grammar->rule_count + (int)scene->view->nonterminals.count + 2;
    /* By the screen's height, so that a long sentence does not change the answer. */
    bool fits = rows <= scene->app->screen.height - CHROME_ROWS;
    for (RuleId rule = 1; fits && rule < grammar->rule_count; rule++)
        if (canvas_measure(scene->frame->body, say_rule(scene->printer, rule)) + NUMBER_WIDTH >
            area.width * 2 / 5)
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

static void draw_panes(const GrammarScene *scene)
{
    static const Column text = {{PANE_TEXT}, 1};
    static const Column reading = {{PANE_RULES, PANE_NOTES}, 2};
    static const Column results = {{PANE_SETS, PANE_CLASSES, PANE_SENTENCES}, 3};
    static const Column all = {{PANE_RULES, PANE_NOTES, PANE_SETS, PANE_CLASSES, PANE_SENTENCES},
                               5};
    const GrammarView *view = scene->view;
    App *app = scene->app;
    Rect area = {0, 0, scene->frame->body.width, scene->frame->body.height};
    bool text_matters = app->editor || !app->model.latest->grammar;
    bool few = view->stepping || (app_presenting(app) && !view->selecting);
    bool wide = area.width >= THREE_COLUMNS && view->grammar;
    if (view->zoomed && !app->editor) {
        draw_column(scene, (Column){{view->pane}, 1}, area);
    } else if (area.width < TWO_COLUMNS) {
        draw_column(scene,
                    text_matters ? text
                    : few        ? (Column){{PANE_SETS, PANE_RULES}, 2}
                                 : all,
                    area);
    } else if (few && !text_matters && is_better_stacked(scene, area)) {
        draw_column(scene, (Column){{PANE_RULES, PANE_SETS}, 2}, area);
    } else if (few && !text_matters) {
        draw_column(scene, (Column){{PANE_RULES}, 1}, rect_take_left(&area, area.width * 2 / 5));
        draw_column(scene, (Column){{PANE_SETS}, 1}, area);
    } else if (wide && text_fits_above(scene, (Rect){0, 0, area.width / 2, area.height})) {
        Rect left = rect_take_left(&area, area.width / 2);
        draw_column(scene, text, rect_take_top(&left, (int)text_line_count(app) + FRAME_WIDTH));
        draw_column(scene, reading, left);
        draw_column(scene, results, area);
    } else if (wide) {
        draw_column(scene, text, rect_take_left(&area, MIN(area.width * 9 / 25, WIDEST_TEXT)));
        draw_column(scene, reading, rect_take_left(&area, area.width * 9 / 20));
        draw_column(scene, results, area);
    } else if (text_matters) {
        draw_text_and_reading(scene, all, area);
    } else {
        draw_column(scene, reading, rect_take_left(&area, area.width / 2 - 1));
        draw_column(scene, results, area);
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
    else if (rule->action && printer->grammar->info.dialect == DIALECT_TEXT)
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
        frame->sentence = sets_summary(printer, view->nonterminals.items[view->selected]);
        action = "why";
    } else if (view->pane == PANE_CLASSES) {
        frame->sentence = claim_sentence(printer, view, (GrammarClaim)view->selected);
        const GrammarVerdict *verdict = &view->verdicts[view->selected];
        action = !verdict->settled                         ? "work it out"
                 : verdict->answer.membership == CLASS_OUT ? "show me"
                                                           : NULL;
    } else {
        frame->sentence =
            say(printer, "The rules derive this sentence of %s. Enter parses it.",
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
    static const char *const phases[] = {"nullable", "First", "Follow"};
    const GrammarView *view = scene->view;
    const SetStep *step = sets_current_step(view);
    Frame *frame = scene->frame;
    size_t count = view->steps->list.count;
    frame->status =
        say(scene->printer, "step %s of %s", text_number(scene->printer->arena, view->taken),
            text_number(scene->printer->arena, count));
    frame->sentence =
        "First(A) holds the terminals that can begin A, Follow(A) those that can come "
        "right after it. We go through the rules, round after round, until none grows.";
    if (step) {
        frame->status = say(scene->printer, "%s, round %d · %s", phases[step->kind], step->round,
                            frame->status);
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
                ? "There are no rules yet. Press e to type some, or o for an example."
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
                "Press %s to watch %s being built, or i to type an input and watch it parsed. "
                "Here, Space works out First and Follow step by step.",
                shell_slot_of(scene->app, TAB_BUILD) ? "2" : "5",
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
