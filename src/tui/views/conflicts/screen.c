/* Draws view 6: the list of cells, and one conflict with the trees of its actions. */
#include "pebblr/draw/pane.h"
#include "pebblr/draw/panes/conflict.h"
#include "pebblr/explain/conflicts/cause.h"
#include "pebblr/explain/lr/cell.h"
#include "pebblr/explain/lr/resolution.h"
#include "tui/views/conflicts/view.h"

enum {
    LIST_WIDTH = 36,
    PANE_WIDTH = 40, /* the least for one action */
    REASONS_FROM_HEIGHT = 28,
    ROOMY_HEIGHT = 14,
    TEXT_WIDTH = 76,
    LONGEST_HINT = 16,
    CHANGES_WIDTH = 64
};

typedef struct {
    App *app;
    ConflictsView *view;
    Frame *frame;
    const Printer *printer;
    ConflictList *list;
    const Conflict *conflict;
    const TableCell *cell; /* of the table in use, which for a settled one is not the conflict's */
} ConflictScreen;

static const char *say_cell_name(const ConflictScreen *screen, const TableCell *cell)
{
    return say(screen->printer, "%s on %s", say_state(screen->printer, cell->state),
               say_lookahead(screen->printer, screen->view->automaton, cell->lookahead));
}

static const char *say_verdict_briefly(const Printer *printer, const ConflictTask *task)
{
    const Conflict *conflict = task ? conflict_task_result(task) : NULL;
    if (conflict && conflict->verdict == VERDICT_AMBIGUOUS)
        return say_as(printer, ROLE_BAD, "ambiguous");
    if (conflict && conflict->verdict == VERDICT_METHOD)
        return say_as(printer, ROLE_WARNING, "%s cures", method_title(conflict->fixed_by));
    return say_as(printer, ROLE_FAINT, conflict && conflict->finished ? "unknown" : "…");
}

static const char *list_line(const void *context, size_t index)
{
    const ConflictScreen *screen = context;
    const Printer *printer = screen->printer;
    const TableCell *cell = &screen->list->cells.items[index];
    const char *remark = screen->view->shows_settled
                             ? say_resolved_winner(printer, cell)
                             : say_verdict_briefly(printer, screen->list->tasks[index]);
    Canvas canvas = screen->frame->body;
    int room = LIST_WIDTH - 5 - canvas_measure(canvas, remark);
    const char *name =
        styled_window(printer->arena, say_cell_name(screen, cell), 0, room, canvas.ascii);
    return pane_marked(printer->arena, index == screen->list->at,
                       say(printer, "%s %s", pane_padded(canvas, name, room), remark));
}

static void draw_list(const ConflictScreen *screen, Rect area)
{
    if (area.width == 0)
        return;
    ConflictList *list = screen->list;
    Canvas inside = pane_open(screen->frame->body, area,
                              screen->view->shows_settled ? "Settled by precedence" : "Conflicts");
    ListWindow shown =
        pane_list(inside, (PaneList){list->cells.count, list_line, screen, list->at, &list->top});
    for (size_t i = 0; i < shown.count; i++)
        frame_hotspot(screen->frame, inside, (Rect){0, shown.y + (int)i, inside.width, 1},
                      say(screen->printer, "conflict %zu", shown.first + i + 1));
}

static const char *say_headline(const ConflictScreen *screen, int width)
{
    const Printer *printer = screen->printer;
    if (!screen->view->shows_settled)
        return say_conflict_verdict(printer, screen->conflict, width);
    const char *word = say_as(printer, ROLE_GOOD, "Settled by precedence:");
    return screen->cell->count
               ? say(printer, "%s %s.", word, say_resolved_winner(printer, screen->cell))
               : say(printer, "%s neither.", word);
}

static void draw_prefix(const ConflictScreen *screen, Canvas canvas, int y)
{
    const Printer *printer = screen->printer;
    SymbolList prefix =
        automaton_shortest_prefix(printer->arena, screen->view->automaton, screen->cell->state);
    int x = canvas_text_fitted(canvas, 0, y, say_as(printer, ROLE_FAINT, "shortest prefix "));
    const CauseFixes *fixes = conflicts_fixes(screen->view);
    int room = canvas.width - x;
    if (fixes && fixes->advice->lost.found) {
        const char *loss = say_loss_briefly(printer, &fixes->advice->lost, room * 2 / 3);
        room -= canvas_measure(canvas, loss) + 2;
        canvas_text_right(canvas, y, loss);
    }
    canvas_text_fitted(canvas, x, y, say_prefix_within(printer, prefix, room));
}

/* The question and the verdict. Returns the rows that they take. */
static int draw_question(const ConflictScreen *screen, Canvas canvas, int y)
{
    const Printer *printer = screen->printer;
    const char *question =
        emphasized(printer->arena, EMPHASIS_STRONG,
                   say(printer, "State %s: %s", say_cell_name(screen, screen->cell),
                       say_conflict_question(screen->conflict)));
    int room = canvas.width - canvas_text_fitted(canvas, 0, y, question) - 2;
    const char *headline = say_headline(screen, room);
    if (canvas_measure(canvas, headline) <= room) {
        canvas_text_right(canvas, y, headline);
        return 1;
    }
    canvas_text_fitted(canvas, 0, y + 1, say_headline(screen, canvas.width));
    return 2;
}

/* Rows that the trees can spare become blank lines, from the bottom up. Returns the rows taken. */
static int draw_heading(const ConflictScreen *screen, Canvas canvas, const ConflictPanes *panes,
                        int width)
{
    if (screen->view->zoomed || canvas.height < ROOMY_HEIGHT)
        return draw_question(screen, canvas, 0);
    bool with_prefix = !app_presenting(screen->app);
    int rows = draw_question(screen, canvas, canvas.height) + with_prefix + 1;
    int left = canvas.height - rows;
    int spare = left - conflict_height(screen->printer, panes, width, left);
    int y = spare > 4;
    y += draw_question(screen, canvas, y);
    if (with_prefix)
        draw_prefix(screen, canvas, y++);
    y += spare > 3;
    canvas_text_centred(canvas, y++,
                        say_conflict_place(screen->printer, screen->conflict, canvas.width));
    return y + (spare > 0);
}

static const char *mark_for(const ConflictScreen *screen, size_t index, bool selected)
{
    const Printer *printer = screen->printer;
    const char *pointer = selected && !app_presenting(screen->app) ? "▶ " : "";
    if (!screen->view->shows_settled)
        return pointer;
    bool wins = conflicts_is_winner(screen->cell, screen->conflict->actions[index].action);
    return say(printer, "%s%s ", pointer,
               say_as(printer, wins ? ROLE_GOOD : ROLE_BAD, wins ? "✓" : "✗"));
}

/* The selected action and the pair come first, then as many others as have room. */
static ConflictPanes choose_panes(const ConflictScreen *screen, int width)
{
    const Conflict *conflict = screen->conflict;
    size_t selected = conflicts_chosen_action(screen->view, conflict);
    size_t room = (size_t)MIN(MAX(width / PANE_WIDTH, 2), MOST_CONFLICT_PANES);
    if (screen->view->zoomed || width < PANE_WIDTH)
        room = 1;
    BitSet shown = {0};
    const size_t favoured[] = {selected, conflict->pair[0], conflict->pair[1]};
    for (size_t i = 0; i < COUNT_OF(favoured) + conflict->cell.count && room > 0; i++) {
        size_t index = i < COUNT_OF(favoured) ? favoured[i] : i - COUNT_OF(favoured);
        room -= bitset_insert(screen->printer->arena, &shown, (int32_t)index);
    }
    ConflictPanes panes = {.conflict = conflict, .unfolded = screen->view->zoomed};
    panes.top = panes.unfolded ? &screen->view->top : NULL;
    BITSET_EACH (index, &shown) {
        panes.marks[panes.count] = mark_for(screen, index, (size_t)index == selected);
        panes.shown[panes.count++] = index;
    }
    return panes;
}

static void draw_conflict_page(const ConflictScreen *screen, Rect area)
{
    Frame *frame = screen->frame;
    const Printer *printer = screen->printer;
    bool plain = screen->view->zoomed || app_presenting(screen->app);
    Strings reasons = {0};
    Rect foot = {0};
    if (!plain && area.height >= REASONS_FROM_HEIGHT) {
        Reasons all = cell_reasons(printer, screen->view->automaton, screen->cell->state,
                                   screen->cell->lookahead);
        reasons = reasons_wrap(printer, &all, area.width - 3);
        foot = layout_pane(&area, AT_BOTTOM,
                           (PaneNeed){.wanted = (int)reasons.count + 1, .at_most = SHARE(1, 4)});
    }
    Rect head = {area.x + 1, area.y, area.width - 2, area.height};
    Canvas heading = canvas_part(frame->body, head);
    if (area.x > 0) {
        heading = pane_open(frame->body, area, NULL);
        heading = canvas_part(heading, (Rect){0, 0, heading.width - 1, heading.height});
        rect_take_top(&area, 1);
    }
    ConflictPanes panes = choose_panes(screen, area.width);
    rect_take_top(&area, draw_heading(screen, heading, &panes, area.width));
    screen->view->overflows = !draw_conflict(frame->body, area, printer, &panes);
    for (size_t i = 0; i < panes.count; i++)
        frame_hotspot(frame, frame->body, conflict_pane_area(area, &panes, i),
                      say(printer, "side %zu", panes.shown[i] + 1));
    if (panes.count < screen->conflict->cell.count)
        frame->status = say(printer, "%s · action %zu of %zu", frame->status,
                            conflicts_chosen_action(screen->view, screen->conflict) + 1,
                            screen->conflict->cell.count);
    if (foot.height > 0)
        pane_lines(
            pane_open(
                frame->body, foot,
                (size_t)foot.height > reasons.count
                    ? "Why the table has these actions"
                    : "Why the table has these actions (in full: Enter on the cell in view 4)"),
            &reasons, 0);
}

static const char *say_settled(const ConflictScreen *screen)
{
    const Printer *printer = screen->printer;
    const DiscardedAction *discarded = &screen->cell->discarded[0];
    const char *why = say_resolution(printer, discarded->rule, screen->conflict->lookahead.ids[0]);
    const char *outcome = discarded->resolution == RESOLVED_ERROR
                              ? "So the cell is a syntax error."
                              : "So the action marked ✗ is dropped.";
    return say(printer, "Here %s. %s", why, outcome);
}

/* Of the fix that f would take, or NULL. */
static const char *fix_label(const ConflictScreen *screen)
{
    const CauseFixes *fixes = conflicts_fixes(screen->view);
    size_t index = fixes ? conflicts_fix_at(screen->view, fixes) : 0;
    if (!fixes || index >= fixes_count(fixes))
        return NULL;
    const Cure *cure = fixes_cure(fixes, index);
    if (!cure)
        return say(screen->printer, "try %s", method_title(fixes->method));
    const char *label = say(screen->printer, "try %s", cure->changes.items[0].text);
    bool whole =
        cure->changes.count == 1 && canvas_measure(screen->frame->body, label) <= LONGEST_HINT;
    return whole ? label : "cure it";
}

/* An ambiguity takes few words, which leaves room to say what f would do. */
static const char *say_foot(const ConflictScreen *screen)
{
    const Printer *printer = screen->printer;
    const char *cause = say_conflict_cause(printer, screen->conflict);
    const CauseFixes *fixes = conflicts_fixes(screen->view);
    if (!fixes || screen->conflict->verdict != VERDICT_AMBIGUOUS)
        return cause;
    size_t index = conflicts_fix_at(screen->view, fixes);
    if (fixes_count(fixes) == 0)
        return say_no_cure(printer, fixes->advice);
    if (index == fixes_count(fixes))
        return say(printer, "%s No declaration was found that lets this action win.", cause);
    const Cure *cure = fixes_cure(fixes, index);
    const char *harm = say_cure_harm(printer, cure);
    return say(printer, "%s The %s wins with %s: %s.%s", cause,
               conflicts_cure_reduces(screen->view, cure) ? "reduction" : "shift",
               say_changes(printer, cure, CHANGES_WIDTH),
               say_cure_effect(printer, screen->view->causes, cure),
               harm ? say(printer, " That %s", harm) : "");
}

static void add_hints(const ConflictScreen *screen)
{
    Frame *frame = screen->frame;
    const ConflictsView *view = screen->view;
    bool presenting = app_presenting(screen->app);
    bool scrolls = view->zoomed && view->overflows;
    if (scrolls)
        frame_hint(frame, "up down", "scroll");
    else if (view->overflows)
        frame_hint(frame, "zoom", "see all");
    if (screen->list->cells.count > 1)
        frame_hint(frame,
                   presenting ? "next"
                   : scrolls  ? "next-mark"
                              : "up down",
                   view->shows_settled ? "cells" : "conflicts");
    frame_hint(frame, "enter", "watch");
    if (!view->shows_settled)
        frame_hint(frame, "causes", "cures");
    const char *fix = fix_label(screen);
    if (fix)
        frame_hint(frame, "fix", fix);
    if (!presenting)
        frame_hint(frame, "left right", "side");
    if (view->shows_settled ? view->open.cells.count > 0
                            : screen->printer->grammar->level_count > 0)
        frame_hint(frame, "settled", view->shows_settled ? "conflicts" : "settled");
    if (view->zoomed || !view->overflows)
        frame_hint(frame, "zoom", view->zoomed ? "both" : "zoom");
    frame_hint(frame, "method", "method");
}

static int draw_weaker_methods(const ConflictsView *view, Frame *frame, Canvas canvas, int y)
{
    const Printer *printer = &frame->printer;
    y = canvas_paragraph(canvas, 0, y, "A weaker method does have conflicts on this grammar:") + 1;
    for (size_t i = 0; i < view->weaker.count; i++, y++) {
        MethodConflicts row = view->weaker.items[i];
        const char *line = say(printer, "%s%s", pane_padded(canvas, method_title(row.method), 10),
                               say_as(printer, ROLE_BAD, "✗ %s",
                                      text_count(printer->arena, row.conflicts, "conflict")));
        canvas_text_fitted(canvas, 2, y, pane_marked(printer->arena, i == view->weaker_at, line));
        frame_hotspot(frame, canvas, (Rect){0, y, canvas.width, 1},
                      say(printer, "method %s", method_name(row.method)));
    }
    canvas_text_fitted(canvas, 4, y,
                       say(printer, "%s%s", pane_padded(canvas, method_title(view->sufficient), 10),
                           say_as(printer, ROLE_GOOD, "✓ none")));
    return y + 2;
}

static void draw_without_conflicts(App *app, const ConflictsView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    Canvas body = frame->body;
    int width = MIN(body.width - 2, TEXT_WIDTH), y = body.height > ROOMY_HEIGHT;
    Canvas canvas = canvas_part(body, (Rect){(body.width - width) / 2, 0, width, body.height});
    if (!view->automaton) {
        canvas_paragraph(canvas, 0, y, say_as(printer, ROLE_BAD, "%s", view->problem));
        frame->sentence = "Conflicts are read from the table. Press " KEY_ON "m" KEY_OFF
                          " to pick a smaller one, such as LALR(1).";
        frame_hint(frame, "method", "method");
        return;
    }
    y = canvas_paragraph(canvas, 0, y, say_no_conflicts(printer, view->automaton, 0)) + 1;
    if (!method_has_lr_table(app_method(app)) && body.height > ROOMY_HEIGHT)
        y = canvas_paragraph(canvas, 0, y,
                             "The pebble method decides as LR(1) does, so the grammar is L(1).") +
            1;
    if (view->weaker.count > 0)
        y = draw_weaker_methods(view, frame, canvas, y);
    if (y + 2 <= body.height)
        canvas_paragraph(canvas, 0, y,
                         say_as(printer, ROLE_FAINT,
                                "To see one sentence with two trees, open the "
                                "example sums or dangling-else."));
    frame->status = "no conflicts";
    frame->sentence = "A conflict is a cell of the table with two actions.";
    if (view->weaker.count > 0) {
        frame->sentence =
            say(printer, "%s Press " KEY_ON "Enter" KEY_OFF " to see where %s is in doubt.",
                frame->sentence, method_title(view->weaker.items[view->weaker_at].method));
        if (view->weaker.count > 1)
            frame_hint(frame, "up down", "select");
        frame_hint(frame, "enter", "show its conflicts");
    }
    frame_hint(frame, "open", "open");
    frame_hint(frame, "edit", "edit");
    frame_hint(frame, "method", "method");
}

void conflicts_draw(App *app, void *state, Frame *frame)
{
    ConflictsView *view = state;
    frame->printer.state_names = view->names;
    ConflictScreen screen = {.app = app,
                             .view = view,
                             .frame = frame,
                             .printer = &frame->printer,
                             .list = conflicts_list(view),
                             .conflict = conflicts_selected(view)};
    if (!screen.conflict) {
        draw_without_conflicts(app, view, frame);
        return;
    }
    if (view->shows_causes) {
        conflicts_draw_causes(view, frame);
        return;
    }
    const ConflictList *list = screen.list;
    const Printer *printer = screen.printer;
    screen.cell = &list->cells.items[list->at];
    const char *kind = !view->shows_settled     ? "conflict"
                       : view->open.cells.count ? "settled"
                                                : "no conflicts · settled";
    frame->status = say(printer, "%s %s of %s", kind, text_number(printer->arena, list->at + 1),
                        text_number(printer->arena, list->cells.count));
    frame->sentence = view->shows_settled ? say_settled(&screen) : say_foot(&screen);

    Rect area = layout_all(frame->body);
    if (list->cells.count > 1 && !view->zoomed && !app_presenting(app))
        draw_list(&screen, layout_pane(&area, AT_LEFT,
                                       (PaneNeed){.wanted = LIST_WIDTH,
                                                  .from = LIST_WIDTH + 2 * PANE_WIDTH}));
    draw_conflict_page(&screen, area);
    add_hints(&screen);
}
