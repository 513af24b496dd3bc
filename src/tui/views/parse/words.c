/* What the Parse view says round its body: the status, the sentence and the keys. */
#include "tui/views/parse/view.h"

#include "pebblr/explain/parse/steps.h"
#include "pebblr/parse/lr/driver.h"
#include "tui/widgets/stepper.h"

static const char *say_status(const Printer *printer, const ParseView *view)
{
    const Trace *trace = view->trace;
    if (view->choosing)
        return say(printer, "you choose · step %s", text_number(printer->arena, view->step));
    const char *step = say_step_of(printer, view->step, trace_last_step(trace));
    return trace->recovery == RECOVER_NONE
               ? step
               : say(printer, "%s · %s", recovery_name(trace->recovery), step);
}

static const char *say_selected_node(const Printer *printer, const ParseView *view)
{
    size_t step = derivation_selected_step(&view->derivation);
    bool top_down = trace_is_top_down(view->trace);
    return say(printer,
               "The move in step %s %s this node, by the rule %s. ↓ visits the nodes in the "
               "order of a %s derivation.",
               text_number(printer->arena, step - 1), top_down ? "expanded" : "made",
               say_rule(printer, trace_move(view->trace, step)),
               top_down ? "leftmost" : "rightmost");
}

static const char *say_sentence(const ParseScreen *screen)
{
    const ParseView *view = screen->view;
    if (view->derivation.selected > 0)
        return say_selected_node(screen->printer, view);
    const char *own = view->ops->sentence ? view->ops->sentence(screen) : NULL;
    if (own)
        return own;
    return screen->cursor.secret ? "What is the next move, and why? The next step shows the answer."
                                 : say_step_why(screen->printer, view->trace, view->step);
}

static void hint_at_moves(const ParseScreen *screen, bool picks)
{
    const ParseView *view = screen->view;
    const Trace *trace = view->trace;
    Frame *frame = screen->frame;
    bool is_last = view->step == trace_last_step(trace);
    if (picks) {
        frame_hint(frame, "up down", "pick");
        frame_hint(frame, "enter", "take it");
    } else if (view->derivation.selected > 0) {
        frame_hint(frame, "up down", "nodes");
        frame_hint(frame, "enter", "go to its step");
    } else if (!is_last || screen->cursor.secret) {
        frame_hint(frame, "next", screen->cursor.secret ? "answer" : "next");
    }
    frame_hint(frame, "back", "back");
    if (parse_view_browses(view) && !picks && view->derivation.selected == 0)
        frame_hint(frame, "up down", "nodes");
    if (trace->automaton &&
        (trace_error_at(trace, view->step) || (is_last && trace->errors.count > 0)))
        frame_hint(frame, "recover", "recover");
    if (view->choosing)
        frame_hint(frame, "choose", "stop choosing");
    else if (is_last)
        frame_hint(frame, "first", "restart");
    else if (!picks)
        frame_hint(frame, "play", "play");
}

void parse_screen_speak(const ParseScreen *screen)
{
    const ParseView *view = screen->view;
    Frame *frame = screen->frame;
    bool picks = parse_view_picks(screen->app, view);
    frame->status = say_status(screen->printer, view);
    frame->sentence = say_sentence(screen);
    hint_at_moves(screen, picks);
    if (view->zoomed != ZOOM_NONE) {
        frame_hint(frame, "zoom", "next pane");
        frame_hint(frame, "close", "all panes");
    }
    frame_hint(frame, "input", "input");
    if (view->trace->automaton && !view->choosing)
        frame_hint(frame, "choose", "choose");
    if (view->zoomed == ZOOM_NONE)
        frame_hint(frame, "zoom", "zoom");
    frame_hint(frame, "method", "method");
    if (!picks && view->derivation.selected == 0)
        frame_hint(frame, "enter", "explain");
    if (view->trace->automaton)
        frame_hint(frame, "next-mark", "next reduction");
    frame_hint(frame, "compare", "with another method");
}
