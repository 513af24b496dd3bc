/* The pane under the configuration: the moves that fit and why each survives or fails, over the
 * arrows that they try; or the table's rows in use. Long names have move_pane.c instead. */
#include "tui/views/parse/lr/view.h"

#include "pebblr/draw/panes/parse/table_in_use.h"
#include "pebblr/explain/parse/moves.h"
#include "tui/views/parse/lr/move_pane.h"

enum {
    STEPS_SAMPLED = 60,
    FEWEST_ROWS = 2,
    MOST_ROWS = 4,
    TABLE_ROWS = 4,
    ROWS_OVER_LIST = 2,
    ARROW_ROWS = 1
};

int lr_decision_rows_at(const ParseScreen *screen, int width)
{
    const ParseView *view = screen->view;
    if (view->long_names)
        return lr_move_pane_rows(screen, width);
    MoveDecider *decider = trace_decider(view->trace);
    LrPanes *panes = view->own;
    if (panes->candidate_rows == 0) {
        size_t most = FEWEST_ROWS;
        size_t count = view->trace->steps.count;
        for (size_t step = 0; step < count && most < MOST_ROWS; step += 1 + count / STEPS_SAMPLED)
            most = MAX(most, candidates_at(screen->printer->arena, decider, step).count);
        panes->candidate_rows = (int)MIN(most, MOST_ROWS);
    }
    if (!decider->by_table)
        return panes->candidate_rows + ARROW_ROWS;
    bool lists = view->choosing || view->selected != NO_MOVE;
    return lists ? ROWS_OVER_LIST + panes->candidate_rows : TABLE_ROWS;
}

const char *lr_say_verdict(const Printer *printer, const CandidateMove *candidate)
{
    if (!candidate->allowed)
        return say_as(printer, ROLE_BAD, "✗");
    return candidate->status == CANDIDATE_SURVIVES ? say_as(printer, ROLE_GOOD, "✓")
                                                   : say_as(printer, ROLE_WARNING, "!");
}

static void explain_marks(const ParseScreen *screen)
{
    const Printer *printer = screen->printer;
    frame_legend(screen->frame, say_as(printer, ROLE_GOOD, "✓"), "can go on");
    frame_legend(screen->frame, say_as(printer, ROLE_BAD, "✗"), "cannot");
    frame_legend(screen->frame, say_as(printer, ROLE_WARNING, "!"), "allowed, but in vain");
}

const char *lr_say_unlisted(const Printer *printer, const CandidateList *list, bool secret)
{
    if (list->left_out > 0)
        return say_as(printer, ROLE_FAINT, "  %s %s, whose left %s no arrow here",
                      secret ? "Not listed:" : "✗",
                      text_count(printer->arena, list->left_out, "empty rule"),
                      list->left_out == 1 ? "side has" : "sides have");
    return list->moves.count > 0
               ? NULL
               : say_as(printer, ROLE_FAINT, "None: no token is left to shift, and no rule fits.");
}

void lr_offer_move(const ParseScreen *screen, Canvas canvas, Rect area, Move move)
{
    if (move != NO_MOVE)
        frame_hotspot(screen->frame, canvas, area,
                      say(screen->printer, "take %s", move_name(screen->printer->arena, move)));
}

typedef struct {
    Canvas canvas;
    const Printer *printer;
    ParseView *view;
    CandidateList list;
    size_t step;
    bool secret;
    int move_width;
} CandidatePane;

static const char *move_at(const CandidatePane *pane, size_t index)
{
    const ParseView *view = pane->view;
    return say_move(pane->printer, view->trace, pane->step, pane->list.moves.items[index].move);
}

static const char *candidate_line(const void *context, size_t index)
{
    const CandidatePane *pane = context;
    const Printer *printer = pane->printer;
    Canvas canvas = pane->canvas;
    if (index == pane->list.moves.count)
        return lr_say_unlisted(printer, &pane->list, pane->secret);
    const CandidateMove *candidate = &pane->list.moves.items[index];
    const char *move = move_at(pane, index);
    bool highlighted = candidate->move == pane->list.highlighted;
    move = pane_padded(canvas, move, pane->move_width);
    if (highlighted)
        move = emphasized(printer->arena, EMPHASIS_SELECTED, move);
    else if (candidate->allowed && !pane->secret)
        move = emphasized(printer->arena, EMPHASIS_STRONG, move);
    if (pane->secret)
        return pane_marked(printer->arena, highlighted, move);
    const char *line = say(printer, "%s %s  ", lr_say_verdict(printer, candidate), move);
    if (pane->list.highlighted != NO_MOVE)
        line = pane_marked(printer->arena, highlighted, line);
    ParseView *view = pane->view;
    const char *reason =
        say_candidate_reason(printer, trace_decider(view->trace), pane->step, candidate);
    if (canvas_measure(canvas, line) + canvas_measure(canvas, reason) > canvas.width)
        reason = say_candidate_briefly(printer, trace_decider(view->trace), pane->step, candidate);
    line = say(printer, "%s" HANG "%s", line,
               candidate->allowed ? reason : styled(printer->arena, ROLE_FAINT, reason));
    return line;
}

/* Returns the rows that it would like. */
static int draw_list(CandidatePane *pane, const ParseScreen *screen)
{
    const CandidateMoves *moves = &pane->list.moves;
    size_t focus = 0;
    for (size_t i = moves->count; i-- > 0;) {
        Move highlighted = pane->list.highlighted;
        if (highlighted == NO_MOVE ? moves->items[i].allowed && !pane->secret
                                   : moves->items[i].move == highlighted)
            focus = i;
        pane->move_width = MAX(pane->move_width, canvas_measure(pane->canvas, move_at(pane, i)));
    }
    pane->move_width = MIN(pane->move_width, pane->canvas.width / 2);
    PaneList list = {.count = moves->count +
                              (lr_say_unlisted(pane->printer, &pane->list, false) != NULL),
                     .line = candidate_line,
                     .context = pane,
                     .focus = focus,
                     .wraps = true};
    /* The end of a reason gives way to the other options. */
    int rows = pane_list_rows(pane->canvas, list, pane->canvas.width, pane->canvas.height);
    list.wraps = rows <= pane->canvas.height;
    ListWindow window = pane_list(pane->canvas, list);
    for (size_t i = 0; pane->list.picks && i < window.count && window.first + i < moves->count; i++)
        lr_offer_move(screen, pane->canvas, pane_list_area(pane->canvas, window, i),
                      moves->items[window.first + i].move);
    return list.wraps ? rows : (int)list.count;
}

/* The arrows get the rows that the options leave, and one in any case if the pane has its size. */
static void draw_options(CandidatePane *pane, const ParseScreen *screen)
{
    const LrPanes *panes = screen->view->own;
    Canvas canvas = pane->canvas;
    Rect below = layout_all(canvas);
    Rect above = below;
    above.height -= above.height > panes->candidate_rows ? ARROW_ROWS : 0;
    pane->canvas = canvas_part(canvas, above);
    rect_take_top(&below, MIN(draw_list(pane, screen), above.height));
    rect_take_left(&below, 2);
    draw_arrows_in_use(canvas_part(canvas, below), pane->printer,
                       trace_decider(screen->cursor.trace), &screen->cursor, pane->list.moves);
}

static const char *say_title(const ParseScreen *screen, bool by_table)
{
    if (screen->view->choosing && screen->cursor.secret)
        return "Your move";
    if (by_table || screen->cursor.secret)
        return by_table ? "Table: the rows in use" : "Options";
    return say(
        screen->printer, "Options %s",
        say_as(screen->printer, ROLE_FAINT, "(can the automaton follow up to the next shift?)"));
}

static Canvas open_table(const ParseScreen *screen, Rect area, const char *title)
{
    Canvas canvas = pane_open(screen->frame->body, area, title);
    if (trace_decider(screen->cursor.trace)->by_table && !screen->cursor.secret &&
        state_on_top(&screen->cursor) != NO_STATE)
        pane_note(screen->frame->body, area, title, "[ ]", "the cell that is read");
    return canvas;
}

void lr_show_table(const ParseScreen *screen, Rect area)
{
    const Printer *printer = screen->printer;
    MoveDecider *decider = trace_decider(screen->cursor.trace);
    Canvas canvas = open_table(
        screen, area, decider->by_table ? "Table: the rows in use" : "Table: the arrows in use");
    explain_marks(screen);
    if (state_on_top(&screen->cursor) == NO_STATE)
        canvas_paragraph(canvas, 0, 0,
                         say_as(printer, ROLE_FAINT, "The automaton has no state for this stack."));
    else if (decider->by_table)
        draw_table_in_use(canvas, printer, decider, &screen->cursor, true);
    else
        draw_arrows_in_use(canvas, printer, decider, &screen->cursor, lr_candidates(screen).moves);
}

void lr_show_decision(const ParseScreen *screen, Rect area)
{
    explain_marks(screen);
    if (screen->view->long_names) {
        lr_show_move_pane(screen, area);
        return;
    }
    const Printer *printer = screen->printer;
    ParseView *view = screen->view;
    MoveDecider *decider = trace_decider(view->trace);
    Canvas canvas = open_table(screen, area, say_title(screen, decider->by_table));
    CandidatePane pane = {.canvas = canvas,
                          .printer = printer,
                          .view = view,
                          .list = lr_candidates(screen),
                          .step = screen->cursor.step,
                          .secret = screen->cursor.secret};
    if (!decider->by_table) {
        draw_options(&pane, screen);
        return;
    }
    bool lists = pane.list.highlighted != NO_MOVE;
    Rect inside = layout_all(canvas);
    Rect rows = inside;
    if (lists)
        rows.height = inside.height > ROWS_OVER_LIST + 1 ? ROWS_OVER_LIST : 0;
    int used =
        draw_table_in_use(canvas_part(canvas, rows), printer, decider, &screen->cursor, false);
    rect_take_top(&inside, used);
    pane.canvas = canvas_part(canvas, inside);
    const char *procedure = pane.secret ? NULL : say_table_procedure(printer, decider, pane.step);
    if (lists)
        draw_list(&pane, screen);
    else if (procedure)
        canvas_text_fitted(pane.canvas, 2, used ? MIN(inside.height, TABLE_ROWS - used) - 1 : 0,
                           procedure);
}
