/* The pane under the configuration: the moves that fit and why each survives or fails, or the
 * table's rows in use. */
#include "tui/views/parse/lr.h"

#include "pebblr/draw/panes/table_in_use.h"
#include "pebblr/explain/parse/moves.h"

enum { STEPS_SAMPLED = 60, FEWEST_ROWS = 2, MOST_ROWS = 4, TABLE_ROWS = 4, ROWS_OVER_LIST = 2 };

int lr_decision_rows(const ParseScreen *screen)
{
    const ParseView *view = screen->view;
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
        return panes->candidate_rows;
    bool lists = view->choosing || view->selected != NO_MOVE;
    return lists ? ROWS_OVER_LIST + panes->candidate_rows : TABLE_ROWS;
}

static const char *say_mark(const Printer *printer, const CandidateMove *candidate)
{
    if (!candidate->allowed)
        return say_as(printer, ROLE_BAD, "✗");
    return candidate->status == CANDIDATE_SURVIVES ? say_as(printer, ROLE_GOOD, "✓")
                                                   : say_as(printer, ROLE_WARNING, "!");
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
        return say_as(printer, ROLE_FAINT,
                      "  %s%s: the automaton has no arrow for their left sides",
                      pane->secret ? "not " : "✗ ",
                      text_count(printer->arena, pane->list.left_out, "more empty rule"));
    const CandidateMove *candidate = &pane->list.moves.items[index];
    const char *move = move_at(pane, index);
    bool highlighted = candidate->move == pane->list.highlighted;
    if (!pane->secret)
        move = styled_window(canvas.arena, move, 0, pane->move_width, canvas.ascii);
    move = pane_padded(canvas, move, pane->move_width);
    if (highlighted)
        move = emphasized(printer->arena, EMPHASIS_SELECTED, move);
    else if (candidate->allowed && !pane->secret)
        move = emphasized(printer->arena, EMPHASIS_STRONG, move);
    if (pane->secret)
        return pane_marked(printer->arena, highlighted, move);
    const char *line = say(printer, "%s %s  ", say_mark(printer, candidate), move);
    if (pane->list.highlighted != NO_MOVE)
        line = pane_marked(printer->arena, highlighted, line);
    ParseView *view = pane->view;
    const char *reason =
        say_candidate_reason(printer, trace_decider(view->trace), pane->step, candidate);
    if (canvas_measure(canvas, line) + canvas_measure(canvas, reason) > canvas.width)
        reason = say_candidate_briefly(printer, trace_decider(view->trace), pane->step, candidate);
    line = say(printer, "%s%s", line,
               candidate->allowed ? reason : styled(printer->arena, ROLE_FAINT, reason));
    return styled_window(canvas.arena, line, 0, canvas.width, canvas.ascii);
}

static void draw_list(CandidatePane *pane, Frame *frame)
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
    size_t count = moves->count + (pane->list.left_out > 0);
    if (count == 0)
        canvas_text_fitted(pane->canvas, 0, 0,
                           say_as(pane->printer, ROLE_FAINT,
                                  "None: no token is left to shift, and no rule fits."));
    ListWindow window = pane_list(
        pane->canvas,
        (PaneList){.count = count, .line = candidate_line, .context = pane, .focus = focus});
    for (size_t i = 0; pane->list.picks && i < window.count && window.first + i < moves->count; i++)
        frame_hotspot(frame, pane->canvas, (Rect){0, window.y + (int)i, pane->canvas.width, 1},
                      say(pane->printer, "take %s",
                          move_name(pane->printer->arena, moves->items[window.first + i].move)));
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

void lr_show_decision(const ParseScreen *screen, Rect area)
{
    const Printer *printer = screen->printer;
    ParseView *view = screen->view;
    MoveDecider *decider = trace_decider(view->trace);
    Canvas canvas = pane_open(screen->frame->body, area, say_title(screen, decider->by_table));
    CandidatePane pane = {.canvas = canvas,
                          .printer = printer,
                          .view = view,
                          .list = lr_candidates(screen),
                          .step = screen->cursor.step,
                          .secret = screen->cursor.secret};
    if (!decider->by_table) {
        draw_list(&pane, screen->frame);
        return;
    }
    bool lists = pane.list.highlighted != NO_MOVE;
    Rect inside = layout_all(canvas);
    Rect rows = inside;
    if (lists)
        rows.height = inside.height > ROWS_OVER_LIST + 1 ? ROWS_OVER_LIST : 0;
    int used = draw_table_in_use(canvas_part(canvas, rows), printer, decider, &screen->cursor);
    rect_take_top(&inside, used);
    pane.canvas = canvas_part(canvas, inside);
    const char *procedure = pane.secret ? NULL : say_table_procedure(printer, decider, pane.step);
    if (lists)
        draw_list(&pane, screen->frame);
    else if (procedure)
        canvas_text_fitted(pane.canvas, 2, used ? MIN(inside.height, TABLE_ROWS - used) - 1 : 0,
                           procedure);
}
