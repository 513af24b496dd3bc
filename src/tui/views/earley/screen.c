/* Draws the chart of Earley's parser, and its trees. */
#include "tui/views/earley/view.h"

#include "pebblr/draw/layout.h"
#include "pebblr/explain/parse/configuration.h"
#include "tui/widgets/stepper.h"

#include <string.h>

enum {
    MOST_COLUMNS = 12,
    LONGEST_ITEM = 44,
    BESIDE_ITEM = 14, /* the margin, the mark, the origin and the move */
    FEWEST_SET_ROWS = 4,
    LONG_NAME_EXTRA = 5,
    SAVED_BY_SHORT_NAMES = 4,
    LEGEND_FROM_HEIGHT = 28,
    LEGEND_HEIGHT = 6,
    TOKENS_ON_A_SIDE = 60,
    TREE_BESIDE_FROM = 70
};

typedef struct {
    EarleyView *view;
    Frame *frame;
    const Printer *printer;
    size_t set, row;      /* of the step's item */
    const ChartRow *made; /* NULL at the last step */
    int32_t source;       /* the set of the item that it was made from, or -1 */
    bool secret;          /* the item is held back, and `made` is NULL */
} ChartScreen;

/* The tokens between the numbers of the sets. What the item has read so far is marked. */
static void draw_input(const ChartScreen *screen, Canvas canvas, int y)
{
    const Printer *printer = screen->printer;
    const Input *input = screen->view->chart->input;
    size_t set = screen->set, origin = screen->made ? (size_t)screen->made->origin : set;
    size_t from = set - MIN(set, TOKENS_ON_A_SIDE), to = MIN(set + TOKENS_ON_A_SIDE, input->count);
    Text tokens = {.arena = printer->arena}, numbers = {.arena = printer->arena};
    for (size_t at = from; at <= to; at++) {
        const char *number = say(printer, "%zu", at);
        text_add(&numbers, styled(printer->arena,
                                  at == set || at == origin ? ROLE_STATE : ROLE_FAINT, number));
        text_add(&tokens,
                 pane_padded(canvas, at == set ? say_pebble(printer) : "", (int)strlen(number)));
        if (at == input->count)
            break;
        const char *token = say_symbol(printer, input->tokens[at].terminal);
        if (at >= origin && at < set)
            token = styled(printer->arena, ROLE_HANDLE, token);
        if (!screen->made && !screen->secret && at == set)
            token = styled(printer->arena, ROLE_BAD, token);
        text_add_format(&tokens, " %s ", token);
        text_add_format(&numbers, "%*s", canvas_measure(canvas, token) + 2, "");
    }
    int width = canvas.width - 2, length = canvas_measure(canvas, text_string(&tokens));
    int pebble = styled_column_of(text_string(&tokens), ROLE_PEBBLE, canvas.ascii);
    int left = MAX(MIN(pebble - width * 2 / 3, length - width), 0),
        x = 1 + MAX(width - length, 0) / 2;
    canvas_text(canvas, x, y,
                styled_window(printer->arena, text_string(&tokens), left, width, canvas.ascii));
    canvas_text(canvas, x, y + 1,
                styled_window(printer->arena, text_string(&numbers), left, width, canvas.ascii));
}

typedef struct {
    const ChartScreen *screen;
    size_t set;
    const ChartRows *rows;
    int width;
} SetColumn;

/* Whether the sentence at the foot names the row. */
static bool is_named(const SetColumn *column, size_t index)
{
    const ChartScreen *screen = column->screen;
    const ChartRow *made = screen->made, *row = &column->rows->items[index];
    if (made && column->set == screen->set && made->cause == (int32_t)index)
        return true;
    return made && screen->source == (int32_t)column->set && row->item == made->item - 1 &&
           row->origin == made->origin;
}

static const char *fitted_item(const Printer *printer, ChartRow row, int room)
{
    bool ascii = printer->notation.ascii;
    const char *item = say_chart_item(printer, row.item, row.origin);
    if (styled_width(item, ascii) <= room)
        return item;
    const char *origin = say(printer, ", %s", say_as(printer, ROLE_STATE, "%d", row.origin));
    item = say_item(printer, row.item);
    room = MAX(room - styled_width(origin, ascii), 1);
    int from = MIN(styled_column_of(item, ROLE_PEBBLE, ascii) - room * 3 / 4,
                   styled_width(item, ascii) - room);
    return say(printer, "%s%s", styled_window(printer->arena, item, MAX(from, 0), room, ascii),
               origin);
}

static const char *column_line(const void *context, size_t index)
{
    static const char *const SHORT_NAMES[] = {"init", "pred", "scan", "comp", "ε"};
    const SetColumn *column = context;
    const ChartScreen *screen = column->screen;
    const Printer *printer = screen->printer;
    if (screen->secret && column->set == screen->set && index == screen->row)
        return pane_marked(printer->arena, true, say_as(printer, ROLE_KEY, "?"));
    ChartRow row = column->rows->items[index];
    bool current = screen->made && column->set == screen->set && index == screen->row;
    int room = screen->view->item_width +
               (int)strlen(say(printer, ", %zu", screen->view->chart->set_count - 1));
    bool cramped = MIN(room, LONGEST_ITEM) + (int)sizeof "> complete" > column->width;
    const char *move = cramped ? SHORT_NAMES[row.move] : earley_move_name(row.move);
    room = MAX(
        MIN(room + 1, column->width - (int)(cramped ? sizeof "> scan" : sizeof "> complete")), 1);
    const char *item = fitted_item(printer, row, room);
    if (is_named(column, index))
        item = say_lit(printer, item);
    item = pane_padded(screen->frame->body, item, room);
    return pane_marked(printer->arena, current,
                       say(printer, "%s %s", item,
                           styled(printer->arena, current ? ROLE_GOOD : ROLE_FAINT, move)));
}

static void draw_set(const ChartScreen *screen, size_t set, Rect area, size_t hidden_before)
{
    EarleyView *view = screen->view;
    const Printer *printer = screen->printer;
    const char *title = say(printer, "%sSet %zu", hidden_before ? "… " : "", set);
    if (set > 0)
        title = say(printer, "%s, after %s", title,
                    say_symbol(printer, view->chart->input->tokens[set - 1].terminal));
    Canvas inside = pane_open(screen->frame->body, area, title);
    SetColumn column = {screen, set, earley_view_rows(view, set), inside.width};
    PaneList list = {column.rows->count, column_line, &column};
    if (set == screen->set && (screen->made || screen->secret)) {
        list.count = screen->row + 1;
        list.focus = screen->row;
        list.top = &view->top;
    } else {
        for (size_t i = 0; i < list.count; i++)
            list.focus = is_named(&column, i) ? i : list.focus;
    }
    ListWindow shown = pane_list(inside, list);
    for (size_t i = 0; i < shown.count; i++)
        frame_hotspot(screen->frame, inside, (Rect){0, shown.y + (int)i, inside.width, 1},
                      say(printer, "step %zu", view->rows_before[set] + shown.first + i));
}

/* For long items: the newest set in full width, under the one that the step reaches back to. */
static void draw_stacked_sets(const ChartScreen *screen, Rect area)
{
    size_t next = 0;
    if (screen->set > 0 && area.height >= 2 * FEWEST_SET_ROWS) {
        size_t set = MIN(screen->set - 1, screen->source < 0 ? SIZE_MAX : (size_t)screen->source);
        PaneNeed need = {.wanted = FEWEST_SET_ROWS, .at_least = SHARE(2, 5)};
        draw_set(screen, set, layout_pane(&area, AT_TOP, need), set);
        next = set + 1;
    }
    draw_set(screen, screen->set, area, screen->set - next);
}

/* The latest sets that fit, in bands if they are small. The first pane gives way to the set that
 * the step reaches back to. */
static void draw_chart(const ChartScreen *screen, Rect area)
{
    const EarleyView *view = screen->view;
    size_t count = view->chart->set_count;
    int wanted = MIN(view->item_width, LONGEST_ITEM) + BESIDE_ITEM;
    if (!view->zoomed && area.width / 2 < wanted - SAVED_BY_SHORT_NAMES) {
        draw_stacked_sets(screen, area);
        return;
    }
    size_t columns = (size_t)MIN(MAX(area.width / wanted, 2), MOST_COLUMNS);
    size_t bands = (size_t)MAX(area.height, 0) / (view->largest_set + 1);
    size_t wide_columns = (size_t)MAX(area.width, 0) / (size_t)(wanted + LONG_NAME_EXTRA);
    columns = wide_columns * bands >= count ? wide_columns : columns;
    columns = view->zoomed ? 1 : MAX(MIN(columns, count), 1);
    bands = view->zoomed ? 1 : MAX(MIN(bands, (count + columns - 1) / columns), 1);
    size_t panes = bands * columns, stride = bands > 1 ? columns : 1;
    size_t end = (screen->set / stride + 1) * stride, first = end - MIN(end, panes), next = 0;

    Rect band = {0};
    for (size_t i = 0; i < panes; i++) {
        if (i % columns == 0)
            band = layout_equal(&area, AT_TOP, bands - i / columns);
        Rect part = layout_equal(&band, AT_LEFT, columns - i % columns);
        size_t set = first + i;
        if (i == 0 && panes > 1 && screen->source >= 0)
            set = MIN(set, (size_t)screen->source);
        if (set <= screen->set)
            draw_set(screen, set, part, set - next);
        else
            pane_open(screen->frame->body, part,
                      set < count ? say_as(screen->printer, ROLE_FAINT, "Set %zu", set) : NULL);
        next = set + 1;
    }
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
                             say_as(printer, marked ? ROLE_GOOD : ROLE_FAINT, "%-10s%s",
                                    earley_move_name((EarleyMove)move), MEANINGS[move])));
    }
    return lines;
}

static void draw_chart_page(App *app, EarleyView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    ChartScreen screen = {view, frame, printer, earley_view_set(view), .source = -1};
    screen.row = view->step - view->rows_before[screen.set];
    screen.secret = earley_view_is_secret(app, view);
    if (screen.secret) {
        frame->sentence = say(
            printer, "Which item does set %zu get next, and why? The next step shows the answer.",
            screen.set);
    } else if (view->step < view->last_step) {
        const ChartRows *rows = earley_view_rows(view, screen.set);
        screen.made = &rows->items[screen.row];
        screen.source = chart_row_source(rows, screen.set, screen.row);
        frame->sentence = say_chart_reason(printer, view->chart, rows, screen.set, screen.row);
    } else {
        frame->sentence = say_chart_outcome(printer, view->chart, view->forest);
    }
    frame->status = say_step_of(printer, view->step, view->last_step);

    Rect area = layout_all(frame->body);
    int margin = area.height >= 24;
    if (area.height >= 7)
        draw_input(&screen, frame->body, rect_take_top(&area, 2 + 2 * margin).y + margin);
    bool has_legend = area.height >= LEGEND_FROM_HEIGHT && !view->zoomed && !app_presenting(app);
    Rect legend = rect_take_bottom(&area, has_legend ? LEGEND_HEIGHT : 0);
    draw_chart(&screen, area);
    if (has_legend) {
        Strings lines = earley_legend(printer, screen.made);
        pane_lines(pane_open(frame->body, legend, "How items come about"), &lines, 0);
    }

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

static const char *say_tree_step(const Printer *printer, const EarleyView *view)
{
    if (!view->trace)
        return TREE_TOO_LARGE;
    if (view->derivation.selected > 0)
        return say(printer,
                   "This node stands for the rule %s. ↓ visits the nodes in the order of a "
                   "rightmost derivation.",
                   say_rule(printer,
                            trace_move(view->trace, derivation_selected_step(&view->derivation))));
    if (view->tree == 0)
        return say_chart_outcome(printer, view->chart, view->forest);
    if (forest_count(view->forest).kind == TREES_INFINITE)
        return say(printer,
                   "Another tree of the same input. A nonterminal derives itself, so there is "
                   "always one more; the first %d can be seen.",
                   ENDLESS_TREES_OFFERED);
    return "Another tree of the same input. The chart holds them all at once: an item that could "
           "be made in several ways is stored only once.";
}

static void draw_tree_pane(const EarleyView *view, const Printer *printer,
                           const TraceCursor *cursor, Canvas canvas)
{
    if (view->derivation.selected > 0) {
        draw_forest(canvas, printer, cursor, &view->derivation);
        return;
    }
    TreeDrawing drawing = final_drawing(printer, view->trace);
    int above =
        (canvas.height - tree_measure(printer, &drawing, canvas.width, canvas.height).height) / 3;
    tree_draw(canvas_part(canvas, (Rect){0, above, canvas.width, canvas.height - above}), printer,
              &drawing);
}

static void draw_tree_page(App *app, EarleyView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    TreeCount count = forest_count(view->forest);
    const char *all = count.kind == TREES_COUNTED ? text_number(printer->arena, count.count)
                      : count.kind == TREES_MANY  ? "more than 2^53"
                                                  : "infinitely many";
    frame->status = say(printer, "tree %s of %s", text_number(printer->arena, view->tree + 1), all);
    frame->sentence = say_tree_step(printer, view);
    if (view->tree + 1 < count.count)
        frame_hint(frame, "next", "next tree");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "tree", "chart");
    if (view->trace) {
        frame_hint(frame, "up down", "nodes");
        TraceCursor cursor = {.trace = view->trace, .step = trace_last_step(view->trace)};
        Rect area = layout_all(frame->body);
        Share share = view->zoomed || app_presenting(app) ? 0 : SHARE(2, 5);
        Rect side =
            layout_pane(&area, AT_RIGHT, (PaneNeed){.at_least = share, .from = TREE_BESIDE_FROM});
        draw_tree_pane(view, printer, &cursor, pane_open(frame->body, area, "Tree"));
        if (side.width > 0)
            draw_derivation(pane_open(frame->body, side, "Rightmost derivation"), printer, &cursor,
                            &view->derivation);
    }
    frame_hint(frame, "zoom", "zoom");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "method", "method");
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
        draw_tree_page(app, view, frame);
    } else {
        draw_chart_page(app, view, frame);
    }
}
