/* The panes and the sentence of view 2 for operator precedence and LL(1). */
#include "pebblr/draw/abridge.h"
#include "tui/views/build/sets.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/rules_pane.h"
#include "tui/widgets/stepper.h"

#define PREDICTIONS_TITLE "Rules and their predict sets"

enum { TWO_PANES = 50, SETS_SIDE_BY_SIDE = 84, CROSS_WIDTH = 3, MEMBERS_NAMED = 6 };

/* The pair of sets is Leading and Trailing, or First and Follow. */
enum { RULES_SLOT, PAIR_SLOT, STEP_SLOT = PAIR_SLOT + 2, SETS_SLOTS };

typedef struct {
    const SetsView *view;
    Frame *frame;
    RulesPane rules;
    SetsPane pair[2];
    RuleList clash; /* at the last step, the rules of the first conflict */
    SymbolId clash_token;
} SetsScreen;

static const char *rule_with_source_lit(const void *context, RuleId rule)
{
    const SetsScreen *screen = context;
    const SetStep *step = sets_view_step(screen->view);
    if (!step || step->rule != rule)
        return NULL;
    return say_rule_lit(screen->rules.printer, rule, step->source_at, NO_POSITION);
}

static void show_list(const SetsView *view, Canvas canvas, PaneList list)
{
    list.focus = (size_t)MAX((ptrdiff_t)list.focus + view->scrolled, 0);
    pane_list(canvas, list);
}

/* The rules with their predict sets, at one size. */
typedef struct {
    const SetsScreen *screen;
    SetsPane sets;
    PaneSize size;
    int rule_width; /* 0 if each set stands under its rule */
} PredictionList;

static PredictionList predictions_at(const SetsScreen *screen, PaneSize size)
{
    const SetsMeasure *measure = &screen->view->measure;
    PredictionList list = {.screen = screen, .sets = screen->pair[0], .size = size};
    int rules = rules_pane_width(screen->frame->body, &screen->rules, size.width) - 2;
    int widest = MAX(measure->sets[SET_FIRST], measure->sets[SET_FOLLOW]);
    int needed = measure->small ? measure->member : MAX(measure->member, widest / 3);
    list.rule_width = rules + CROSS_WIDTH + needed <= size.width ? rules : 0;
    return list;
}

static bool shows_clash(const SetsView *view, RuleId rule)
{
    const PredictTable *table = view->predictions;
    return *view->taken == sets_view_last_step(view) &&
           bitset_meets(&table->predict[rule], &table->conflicts[table->grammar->rules[rule].lhs]);
}

/* The rule, a cross at the end if it is in a conflict, and its predict set. */
static const char *prediction_line(const void *context, size_t index)
{
    enum { INDENT = 6, ROWS_OF_NOTES = 2 };
    const PredictionList *list = context;
    const Printer *printer = list->sets.printer;
    Canvas canvas = list->screen->frame->body;
    RuleId rule = (RuleId)index + 1;
    const char *opening = rules_pane_line(&list->screen->rules, rule);
    const char *cross =
        shows_clash(list->screen->view, rule) ? say_as(printer, ROLE_BAD, "✗") : " ";
    Text line = {.arena = printer->arena};
    Strings rows = {0};
    if (list->rule_width > 0) {
        opening = say(printer, "%s %s ", pane_padded(canvas, opening, list->rule_width), cross);
    } else {
        rows = wrapped_line(printer->arena, opening, list->size.width, canvas.ascii);
        for (size_t i = 0; i < rows.count; i++)
            text_add_format(&line, "%s\n", rows.items[i]);
        opening = say(printer, "%*s%s %s  ", INDENT, "", cross,
                      say_as(printer, ROLE_FAINT, "%s", set_kind_name(SET_PREDICT)));
    }
    int margin = canvas_measure(canvas, opening);
    PaneSize room = {.width = list->size.width - margin,
                     .height = list->size.height - ROWS_OF_NOTES - (int)rows.count};
    rows = sets_pane_rows(&list->sets, SET_PREDICT, rule, room);
    for (size_t i = 0; i < rows.count; i++)
        text_add_format(&line, "%s%s%s", i > 0 ? "\n" : "",
                        pane_padded(canvas, i > 0 ? "" : opening, margin), rows.items[i]);
    return text_string(&line);
}

static PaneList prediction_list(const PredictionList *list)
{
    return (PaneList){.count = (size_t)list->sets.printer->grammar->rule_count - 1,
                      .line = prediction_line,
                      .context = list,
                      .focus = (size_t)MAX(list->screen->rules.focus - 1, 0),
                      .wraps = true};
}

static int prediction_rows_at(const void *context, int width)
{
    const SetsScreen *screen = context;
    Canvas body = screen->frame->body;
    PredictionList list = predictions_at(screen, (PaneSize){.width = width, .height = body.height});
    list.sets.taken = SIZE_MAX;
    return pane_list_rows(body, prediction_list(&list), width, body.height);
}

static Pane rules_needs(const SetsScreen *screen)
{
    enum { LABEL_COLUMNS = 17, FEWEST_ROWS = 7 };
    const SetsMeasure *measure = &screen->view->measure;
    Pane pane = rules_pane_needs(screen->frame->body, &screen->rules);
    if (!screen->view->predictions)
        return pane;
    pane.title = PREDICTIONS_TITLE;
    pane.rows_at = prediction_rows_at;
    pane.context = screen;
    pane.full.width = 0;
    if (!measure->small)
        pane.least = (PaneSize){.width = MAX(pane.least.width, LABEL_COLUMNS + measure->member),
                                .height = FEWEST_ROWS};
    return pane;
}

/* The pane whose sets grow matters most. */
static void describe_panes(const SetsScreen *screen, Rect area, Pane *panes)
{
    const SetsView *view = screen->view;
    bool is_second =
        sets_view_step(view) && sets_view_step(view)->kind == screen->pair[1].first_kind;
    panes[RULES_SLOT] = rules_needs(screen);
    panes[RULES_SLOT].weight = view->predictions ? 3 : 0;
    for (size_t i = 0; i < COUNT_OF(screen->pair); i++) {
        Pane *pane = &panes[PAIR_SLOT + i];
        *pane = sets_pane_needs(&screen->pair[i], screen->frame->body);
        pane->name = set_kind_name(screen->pair[i].first_kind);
        pane->weight = is_second == (i == 1) ? 2 : 1;
        pane->under = i == 1 && view->predictions;
    }
    PaneNeed need = {.at_least = SHARE(2, 5), .from = TWO_PANES};
    if (view->predictions)
        need = (PaneNeed){.at_least = area.width >= TWO_PANES ? SHARE(3, 5) : SHARE(1, 1)};
    panes[RULES_SLOT].area = layout_pane(&area, AT_LEFT, need);
    panes[PAIR_SLOT + 1].area =
        layout_equal(&area, area.width >= SETS_SIDE_BY_SIDE ? AT_RIGHT : AT_BOTTOM, 2);
    panes[PAIR_SLOT].area = area;
}

/* Whether all the sets can be in sight together with the rules, under a sentence of three rows. */
static bool shows_all_sets(const SetsScreen *screen)
{
    Rect area = layout_all(screen->frame->body);
    area.height += screen->frame->lent_rows - 1;
    Pane panes[SETS_SLOTS] = {0};
    describe_panes(screen, area, panes);
    layout_panes(area, 0, panes, SETS_SLOTS, NULL);
    const Pane *rules = &panes[RULES_SLOT];
    return sets_pane_is_whole(&panes[PAIR_SLOT]) && sets_pane_is_whole(&panes[PAIR_SLOT + 1]) &&
           (screen->view->predictions ? sets_pane_is_whole(rules)
                                      : rules->area.height > rules->least.height);
}

static void show_clash(const SetsScreen *screen, Canvas canvas)
{
    const Printer *printer = &screen->frame->printer;
    Strings lines = {0};
    VEC_PUSH(printer->arena, &lines,
             say(printer, "%s %s", say_lit(printer, say_symbol(printer, screen->clash_token)),
                 say_as(printer, ROLE_FAINT, "predicts each of")));
    RulesPane rules = {.printer = printer, .gap = "  "};
    for (size_t i = 0; i < screen->clash.count; i++)
        VEC_PUSH(printer->arena, &lines, rules_pane_line(&rules, screen->clash.ids[i]));
    PaneList list = pane_list_of(&lines);
    list.wraps = true;
    pane_list(canvas, list);
}

static void show_rules(const SetsScreen *screen, Rect area)
{
    Frame *frame = screen->frame;
    if (!screen->view->predictions) {
        rules_pane_show(frame, area, &screen->rules);
        return;
    }
    Canvas canvas = pane_open(frame->body, area, PREDICTIONS_TITLE);
    PredictionList list =
        predictions_at(screen, (PaneSize){.width = canvas.width, .height = canvas.height});
    show_list(screen->view, canvas, prediction_list(&list));
    frame->marked_rule = screen->rules.focus;
    frame_legend(frame, say_as(&frame->printer, ROLE_BAD, "✗"), "shares a token with another rule");
}

/* Returns whether the step has a pane of its own. */
static bool show_panes(SetsScreen *screen)
{
    enum { HEAVIEST = 9 };
    static const char *const titles[SET_KIND_COUNT] = {
        [SET_LEADING] = "Leading: can be the first terminal",
        [SET_TRAILING] = "Trailing: can be the last terminal",
        [SET_FIRST] = "First",
        [SET_FOLLOW] = "Follow"};
    Canvas body = screen->frame->body;
    Pane panes[SETS_SLOTS] = {0};
    describe_panes(screen, layout_all(body), panes);
    if (!screen->view->measure.small && !shows_all_sets(screen)) {
        for (size_t slot = 0; slot < SETS_SLOTS; slot++)
            panes[slot].area = (Rect){0};
        panes[STEP_SLOT] = set_step_pane_needs(&screen->pair[0], body);
        panes[STEP_SLOT].weight = HEAVIEST;
    }
    frame_arrange(screen->frame, layout_all(body), panes, SETS_SLOTS);

    Canvas step = pane_open(body, panes[STEP_SLOT].area, SET_STEP_PANE);
    if (step.height > 0 && screen->clash.count > 0)
        show_clash(screen, step);
    else if (step.height > 0)
        set_step_pane_draw(&screen->pair[0], step);
    show_rules(screen, panes[RULES_SLOT].area);
    for (size_t i = 0; i < COUNT_OF(screen->pair); i++) {
        SetsPane *sets = &screen->pair[i];
        sets_pane_fit(sets, pane_open(body, panes[PAIR_SLOT + i].area, titles[sets->first_kind]));
        show_list(screen->view, sets->canvas, sets_pane_list(sets));
    }
    return panes[STEP_SLOT].name != NULL;
}

static void find_clash(SetsScreen *screen)
{
    const PredictTable *table = screen->view->predictions;
    if (!table || table->conflict_count == 0 ||
        *screen->view->taken != sets_view_last_step(screen->view))
        return;
    SymbolId lhs = table->grammar->terminal_count;
    while (bitset_is_empty(&table->conflicts[lhs]))
        lhs++;
    screen->clash_token = bitset_next(&table->conflicts[lhs], 0);
    screen->clash = predict_cell(screen->frame->printer.arena, table, lhs, screen->clash_token);
    screen->rules.focus = screen->clash.ids[0];
}

/* It names only the token that the step's pane shows, if there is such a pane. */
static const char *ll1_verdict(const SetsScreen *screen, bool has_step_pane)
{
    const Printer *printer = &screen->frame->printer;
    if (screen->clash.count == 0)
        return say(printer,
                   "No two rules of one nonterminal share a token, so the grammar %s. View 4 lays "
                   "these sets out as a table.",
                   say_as(printer, ROLE_GOOD, "is LL(1)"));
    SymbolId lhs = printer->grammar->rules[screen->clash.ids[0]].lhs;
    const BitSet *shared = &screen->view->predictions->conflicts[lhs];
    return say(printer,
               "Rules of %s share %s, so one token cannot choose between them: the grammar %s. "
               "View 4 explains each conflict.",
               say_symbol(printer, lhs),
               has_step_pane ? say_quoted_symbol(printer, screen->clash_token)
                             : say_choice(printer, shared, "and", MEMBERS_NAMED),
               say_as(printer, ROLE_BAD, "is not LL(1)"));
}

static const char *sentence(const SetsScreen *screen, bool has_step_pane)
{
    const SetsView *view = screen->view;
    if (sets_view_step(view))
        return (view->measure.small ? say_set_step : say_set_step_briefly)(&screen->frame->printer,
                                                                           sets_view_step(view));
    if (view->predictions && *view->taken == 0)
        return "A top-down parser picks a rule by the next token alone. Predict(n) holds the "
               "tokens that call for rule n. Step on to work each set out.";
    if (view->predictions)
        return ll1_verdict(screen, has_step_pane);
    if (*view->taken == 0)
        return "This is an operator grammar: no empty rule, no nonterminals side by side. "
               "Leading(A) holds the terminals that can come first in an A; Trailing(A), last.";
    return "No rule adds anything more, so the sets are complete. View 4 makes the relations ⋖, ≐ "
           "and ⋗ from them.";
}

void sets_view_draw(App *app, void *state, Frame *frame)
{
    (void)app;
    const SetsView *view = state;
    if (!view->steps) {
        draw_non_operator(frame);
        return;
    }
    SetsScreen screen = {.view = view, .frame = frame};
    screen.rules = (RulesPane){.printer = &frame->printer,
                               .gap = "  ",
                               .say_own = rule_with_source_lit,
                               .context = &screen};
    rules_pane_mark(&screen.rules, sets_view_step(view) ? sets_view_step(view)->rule : NO_RULE);
    for (size_t i = 0; i < COUNT_OF(screen.pair); i++) {
        SetKind kind = (SetKind)((view->predictions ? SET_FIRST : SET_LEADING) + i);
        screen.pair[i] = (SetsPane){.printer = &frame->printer,
                                    .rows = view->nonterminals,
                                    .measure = view->measure,
                                    .first_kind = kind,
                                    .last_kind = kind,
                                    .steps = view->steps,
                                    .taken = *view->taken};
    }
    find_clash(&screen);
    bool has_step_pane = show_panes(&screen);
    bool done = *view->taken == sets_view_last_step(view);
    frame->status = say_step_of(&frame->printer, *view->taken, sets_view_last_step(view));
    frame->sentence = sentence(&screen, has_step_pane);
    frame_hint(frame, done ? "next-view" : "next", done ? "the table" : "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, done ? "first" : "last", done ? "restart" : "finish");
    frame_hint(frame, "play", "play");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "enter", "whole set");
}
