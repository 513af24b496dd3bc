/* Draws Earley's view: the tokens, the chart under them, and the panes that go with it. */
#include "tui/views/earley/screen.h"

#include "pebblr/explain/parse/source.h"
#include "tui/widgets/stepper.h"

#include <string.h>

enum { LEGEND_FROM_HEIGHT = 28, LEGEND_HEIGHT = 6, TOKENS_ON_A_SIDE = 60 };
enum { MOST_EXPECTED = 24, MARK_ROOM = 2, WIDEST_TEXT = 20 };
enum { PANE_CHART, PANE_RULES, PANE_LEGEND, PANE_COUNT };

/* Where names are long, what was typed takes their place, unless it is very long. */
static const char *say_in_row(const ChartScreen *screen, size_t position)
{
    const Printer *printer = screen->printer;
    const Input *input = screen->view->chart->input;
    const char *name = say_symbol(printer, input->tokens[position].terminal);
    if (!screen->view->long_names || token_is_its_name(printer, input, position))
        return name;
    Canvas canvas = screen->frame->body;
    const char *text = say_token_text(printer, input, position);
    return canvas_measure(canvas, text) <= MAX(canvas_measure(canvas, name), WIDEST_TEXT) ? text
                                                                                          : name;
}

/* The tokens between the numbers of the sets. What the item has read so far is marked. */
static void draw_input(const ChartScreen *screen, Canvas canvas, int y)
{
    const Printer *printer = screen->printer;
    const Input *input = screen->view->chart->input;
    size_t set = screen->set, origin = screen->made ? (size_t)screen->made->origin : set;
    size_t from = set - MIN(set, TOKENS_ON_A_SIDE), to = MIN(set + TOKENS_ON_A_SIDE, input->count);
    Text tokens = {.arena = printer->arena}, numbers = {.arena = printer->arena};
    int origin_column = 0;
    for (size_t at = from; at <= to; at++) {
        if (at == origin)
            origin_column = canvas_measure(canvas, text_string(&tokens));
        const char *number = say(printer, "%zu", at);
        text_add(&numbers, styled(printer->arena,
                                  at == set || at == origin ? ROLE_STATE : ROLE_FAINT, number));
        text_add(&tokens,
                 pane_padded(canvas, at == set ? say_pebble(printer) : "", (int)strlen(number)));
        if (at == input->count)
            break;
        const char *token = say_in_row(screen, at);
        if (at >= origin && at < set)
            token = styled(printer->arena, ROLE_HANDLE, token);
        if (!screen->made && !screen->secret && at == set)
            token = styled(printer->arena, ROLE_BAD, token);
        text_add_format(&tokens, " %s ", token);
        text_add_format(&numbers, "%*s", canvas_measure(canvas, token) + 2, "");
    }
    int width = canvas.width - 2, length = canvas_measure(canvas, text_string(&tokens));
    int pebble = styled_column_of(text_string(&tokens), ROLE_PEBBLE, canvas.ascii);
    int left = MIN(pebble - width * 2 / 3, length - width);
    /* The marked tokens are shown whole if they and the pebble fit. */
    if (pebble - origin_column + 4 * MARK_ROOM <= width)
        left = MIN(left, origin_column - MARK_ROOM);
    left = MAX(left, 0);
    int x = 1 + MAX(width - length, 0) / 2;
    canvas_text(canvas, x, y,
                styled_window(printer->arena, text_string(&tokens), left, width, canvas.ascii));
    canvas_text(canvas, x, y + 1,
                styled_window(printer->arena, text_string(&numbers), left, width, canvas.ascii));
}

/* The token that no item waits for, and those that some do. */
static const char *say_expected(const ChartScreen *screen)
{
    const Printer *printer = screen->printer;
    const Chart *chart = screen->view->chart;
    BitSet expected = chart_expected(printer->arena, chart, screen->set);
    const char *found = screen->set < chart->input->count
                            ? say_symbol(printer, chart->input->tokens[screen->set].terminal)
                            : "the end of the input";
    return say(printer, "%s     " HANG "%s\n%s  " HANG "%s", say_as(printer, ROLE_FAINT, "found"),
               found, say_as(printer, ROLE_FAINT, "expected"),
               say_choice(printer, &expected, "or", MOST_EXPECTED));
}

static void draw_expected(const ChartScreen *screen, Rect *area)
{
    Canvas body = screen->frame->body;
    const char *text = say_expected(screen);
    int rows = (int)styled_wrap(body.arena, text, MAX(area->width - 2, 1), body.ascii).count;
    Rect own = layout_pane(area, AT_TOP, (PaneNeed){.wanted = rows, .at_most = SHARE(1, 2)});
    canvas_paragraph(canvas_part(body, (Rect){1, own.y, own.width - 2, own.height}), 0, 0, text);
}

Strings earley_legend(const Printer *printer, const ChartRow *current)
{
    static const char *const MEANINGS[] = {
        [EARLEY_START] = "set 0 gets each rule of the start symbol, with origin 0",
        [EARLEY_PREDICT] = "a dot before B adds each rule of B, with this set as its origin",
        [EARLEY_SCAN] = "a dot before the next token moves over it, into the next set",
        [EARLEY_COMPLETE] = "a finished B moves each dot before B in the set of its origin",
        [EARLEY_NULLABLE] = "a dot before B moves over it at once if B can vanish",
    };
    Strings lines = {0};
    for (size_t move = 0; move < COUNT_OF(MEANINGS); move++) {
        bool marked = current && current->move == move;
        VEC_PUSH(printer->arena, &lines,
                 pane_marked(printer->arena, marked,
                             say_as(printer, marked ? ROLE_GOOD : ROLE_FAINT, "%-10s" HANG "%s",
                                    earley_move_name((EarleyMove)move), MEANINGS[move])));
    }
    return lines;
}

RulesPane earley_rules(EarleyView *view, const Printer *printer, RuleId rule)
{
    RulesPane rules = {.printer = printer, .top = &view->rules_top};
    rules_pane_mark(&rules, rule);
    return rules;
}

static void draw_panes(App *app, const ChartScreen *screen, Rect area)
{
    EarleyView *view = screen->view;
    Frame *frame = screen->frame;
    const Printer *printer = screen->printer;
    RulesPane rules = earley_rules(
        view, printer, screen->made ? item_rule(printer->grammar, screen->made->item) : NO_RULE);
    bool has_legend = area.height + frame->lent_rows >= LEGEND_FROM_HEIGHT && !view->zoomed &&
                      !app_presenting(app);
    Rect chart = area;
    Pane panes[PANE_COUNT] = {
        [PANE_CHART] = earley_chart_needs(view),
        [PANE_RULES] = rules_pane_needs(frame->body, &rules),
        [PANE_LEGEND] = {.name = has_legend ? "Moves" : NULL,
                         .least = {.width = area.width, .height = LEGEND_HEIGHT - 1},
                         .full = {.height = LEGEND_HEIGHT - 1},
                         .area = rect_take_bottom(&chart, has_legend ? LEGEND_HEIGHT : 0)}};
    panes[PANE_CHART].area = chart;
    panes[PANE_CHART].weight = 1;
    frame_arrange(frame, area, panes, PANE_COUNT);
    if (panes[PANE_CHART].area.width > 0)
        earley_draw_chart(screen, panes[PANE_CHART].area);
    rules_pane_show(frame, panes[PANE_RULES].area, &rules);
    Strings lines = earley_legend(printer, screen->made);
    PaneList list = pane_list_of(&lines);
    list.wraps = true;
    pane_list(pane_open(frame->body, panes[PANE_LEGEND].area, "How items come about"), list);
    frame_legend(frame, "… Set", "n: earlier sets are not shown");
}

static const char *say_step(const ChartScreen *screen)
{
    const Printer *printer = screen->printer;
    EarleyView *view = screen->view;
    if (screen->secret)
        return say(printer,
                   "Which item does set %zu get next, and why? The next step shows the answer.",
                   screen->set);
    if (screen->made)
        return (view->long_names ? say_chart_reason_briefly : say_chart_reason)(
            printer, view->chart, earley_view_rows(view, screen->set), screen->set, screen->row);
    return view->long_names && !view->chart->accepted
               ? say_chart_rejection_briefly(printer, view->chart)
               : say_chart_outcome(printer, view->chart, view->forest);
}

static void draw_chart_page(App *app, EarleyView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    ChartScreen screen = {.view = view,
                          .frame = frame,
                          .printer = printer,
                          .set = earley_view_set(view),
                          .source = -1,
                          .secret = earley_view_is_secret(app, view)};
    screen.row = view->step - view->rows_before[screen.set];
    if (!screen.secret && view->step < view->last_step) {
        const ChartRows *rows = earley_view_rows(view, screen.set);
        screen.made = &rows->items[screen.row];
        screen.source = chart_row_source(rows, screen.set, screen.row);
    }
    frame->sentence = say_step(&screen);
    frame->status = say_step_of(printer, view->step, view->last_step);

    Rect area = layout_all(frame->body);
    int margin = area.height + frame->lent_rows >= 24;
    if (area.height >= 7)
        draw_input(&screen, frame->body, rect_take_top(&area, 2 + 2 * margin).y + margin);
    if (view->long_names && view->step == view->last_step && !view->chart->accepted)
        draw_expected(&screen, &area);
    draw_panes(app, &screen, area);

    if (view->step < view->last_step)
        frame_hint(frame, "next", screen.secret ? "answer" : "next");
    frame_hint(frame, "back", "back");
    if (!app_presenting(app))
        frame_hint(frame, "next-mark", "next set");
    if (earley_view_tree_count(view) > 0)
        frame_hint(frame, "tree", "trees");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "play", "play");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "enter", "explain");
    frame_hint(frame, "zoom", view->zoomed ? "all sets" : "zoom");
}

void earley_view_draw(App *app, void *state, Frame *frame)
{
    EarleyView *view = state;
    if (!view->chart) {
        Rect area = {2, 1, frame->body.width - 4, frame->body.height - 1};
        canvas_paragraph(canvas_part(frame->body, area), 0, 0,
                         styled(frame->printer.arena, ROLE_BAD, view->problem));
        frame->sentence = "Press " KEY_ON "i" KEY_OFF " to type another input, or " KEY_ON
                          "m" KEY_OFF " to pick another method.";
        frame_hint(frame, "input", "input");
        frame_hint(frame, "method", "method");
    } else if (earley_view_shows_tree(view)) {
        earley_draw_tree_page(app, view, frame);
    } else {
        draw_chart_page(app, view, frame);
    }
}
