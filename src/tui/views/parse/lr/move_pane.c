/* Measures and draws the decision pane for long names. */
#include "tui/views/parse/lr/move_pane.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/parse/table_in_use.h"

enum {
    MARK_COLUMNS = 2,
    FEWEST_ROWS = 2,
    MOST_STEADY_ROWS = 4,
    LIST_ROWS = 5,
    MOST_ROWS_AT_A_CONFLICT = 7
};

/* So many rows of the usual screen, and more of a tall one. */
static int scaled(const ParseScreen *screen, int rows)
{
    enum { TALL_BODY = 27, MOST_FOLD = 2 };
    return MAX(MIN(rows * parse_screen_height(screen) / TALL_BODY, MOST_FOLD * rows), rows);
}

/* Enough for the widest rule and a remark, unless that is many. */
static int steady_rows(const ParseScreen *screen, int width)
{
    const Printer *printer = screen->printer;
    if (screen->view->choosing || app_holding(screen->app))
        return scaled(screen, LIST_ROWS);
    if (!trace_decider(screen->cursor.trace)->by_table)
        return scaled(screen, MOST_STEADY_ROWS);
    Strings rows = wrapped_line(
        printer->arena,
        say_item(printer, item_at_end(printer->grammar, screen->view->form.widest_rule)),
        MAX(width - MOVE_LABELS, 1), printer->notation.ascii);
    return MAX(MIN((int)rows.count + 1, scaled(screen, MOST_STEADY_ROWS)), FEWEST_ROWS);
}

int lr_move_pane_rows(const ParseScreen *screen, int width)
{
    MovePane pane = move_pane_entries(screen, width, 0);
    int rows = steady_rows(screen, width);
    int all = move_pane_rows(&pane);
    if (pane.list.picks && !screen->cursor.secret)
        rows = MAX(rows, MIN(all, scaled(screen, MOST_ROWS_AT_A_CONFLICT)));
    else if (pane.list.highlighted != NO_MOVE)
        rows = MAX(rows, scaled(screen, LIST_ROWS));
    return MAX(rows, pane.lists ? move_entry_rows(pane.entries.items[pane.focus]) : all);
}

int lr_move_pane_width(const ParseScreen *screen)
{
    enum { COMFORTABLE = 64, UNDER_ARROW = 4 };
    return MAX(2 * MARK_COLUMNS + MOVE_LABELS + UNDER_ARROW + screen->view->widest_symbol,
               COMFORTABLE);
}

static const char *say_title(const ParseScreen *screen, const MovePane *pane)
{
    const Printer *printer = screen->printer;
    Ahead ahead = decider_ahead_at(pane->decider, screen->cursor.step);
    const char *next = say_symbols(printer, (SymbolList){ahead.terminals, ahead.count});
    StateId state = state_on_top(&screen->cursor);
    bool is_yours = screen->view->choosing && screen->cursor.secret;
    if (state == NO_STATE && cursor_has_whole_tree(&screen->cursor))
        return "The goal is reached";
    const char *where = state == NO_STATE ? (is_yours ? "no state," : "No state,")
                                          : say(printer, "%s %s", is_yours ? "state" : "State",
                                                say_state(printer, state));
    return say(printer, "%s%s on %s", is_yours ? "Your move: " : "", where, say_lit(printer, next));
}

/* At the right of the pane's rule stands as much as there is room for. */
static void draw_note(const ParseScreen *screen, const MovePane *pane, Rect area, const char *title)
{
    const Printer *printer = screen->printer;
    Strings parts = {0};
    if (pane->rule > ADDED_RULE) {
        Place place = printer->grammar->rules[pane->rule].place;
        VEC_PUSH(printer->arena, &parts, say(printer, "rule %d", pane->rule));
        if (place.line > 0)
            VEC_PUSH(printer->arena, &parts,
                     say(printer, "%s:%d", app_grammar_name(screen->app), place.line));
    }
    const char *more = pane->unseen ? say(printer, KEY_ON "↓" KEY_OFF " %s",
                                          text_count(printer->arena, pane->unseen, "more option"))
                                    : "";
    for (;; parts.count--) {
        Text note = {.arena = printer->arena};
        text_add(&note, more);
        for (size_t i = 0; i < parts.count; i++)
            text_add_separated(&note, " · ", parts.items[i]);
        if (note.length == 0 ||
            pane_note(screen->frame->body, area, title, "", text_string(&note)) || parts.count == 0)
            return;
    }
}

void lr_show_move_pane(const ParseScreen *screen, Rect area)
{
    MovePane pane = move_pane_entries(screen, pane_inner_width(area), area.height - 1);
    const char *title = say_title(screen, &pane);
    Canvas canvas = pane_open(screen->frame->body, area, title);
    draw_note(screen, &pane, area, title);
    if (!pane.lists) {
        Text all = {.arena = canvas.arena};
        for (size_t i = 0; i < pane.entries.count; i++)
            text_add_separated(&all, "\n", pane.entries.items[i]);
        canvas_paragraph(canvas, 0, 0, text_string(&all));
        return;
    }
    PaneList list = pane_list_of(&pane.entries);
    list.wraps = true;
    list.focus = pane.focus;
    ListWindow window = pane_list(canvas, list);
    for (size_t i = 0; i < window.count && pane.list.picks; i++)
        lr_offer_move(screen, canvas, pane_list_area(canvas, window, i),
                      pane.moves.items[window.first + i]);
}
