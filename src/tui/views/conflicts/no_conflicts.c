/* The page of view 6 for a table that has no conflict, or could not be built. */
#include "pebblr/draw/pane.h"
#include "pebblr/explain/lr/resolution.h"
#include "tui/views/conflicts/screen.h"

enum { ROOMY_HEIGHT = 14, TEXT_WIDTH = 76 };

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

void conflicts_draw_none(App *app, const ConflictsView *view, Frame *frame)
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
