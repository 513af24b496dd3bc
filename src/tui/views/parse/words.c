/* What the Parse view says round its body: the status, the sentence and the keys. */
#include "tui/views/parse/view.h"

#include "pebblr/explain/parse/steps.h"
#include "pebblr/parse/lr/driver.h"
#include "tui/widgets/stepper.h"

static const char *say_status(const ParseScreen *screen)
{
    const Printer *printer = screen->printer;
    const Trace *trace = screen->cursor.trace;
    size_t step = screen->cursor.step;
    const char *status = say_step_of(printer, step, trace_last_step(trace));
    if (screen->view->choosing)
        status = say(printer, "you choose · step %s", text_number(printer->arena, step));
    else if (trace->recovery != RECOVER_NONE)
        status = say(printer, "%s · %s", recovery_name(trace->recovery), status);
    bool names_beat =
        app_steps_by_beats(screen->app) && !screen->cursor.secret && beat_count(trace, step) > 0;
    return names_beat ? say(printer, "%s · %s", beat_name(trace, screen->cursor.beat), status)
                      : status;
}

bool parse_screen_is_brief(const ParseScreen *screen)
{
    const ParseView *view = screen->view;
    return view->long_names && (view->zoomed == ZOOM_NONE || parse_screen_picks(screen));
}

static const char *say_step(const ParseScreen *screen)
{
    const TraceCursor *cursor = &screen->cursor;
    const ParseOps *ops = screen->view->ops;
    const char *own = ops->sentence ? ops->sentence(screen) : NULL;
    if (own)
        return own;
    if (cursor->secret)
        return "What is the next move, and why? The next step shows the answer.";
    return (parse_screen_is_brief(screen) ? say_step_briefly : say_step_why)(
        screen->printer, cursor->trace, cursor->step);
}

static const char *say_sentence(const ParseScreen *screen)
{
    if (screen->view->derivation.selected > 0)
        return tree_say_selected(screen);
    const char *at_rest = say_step(screen);
    return screen->cursor.beat == BEAT_HANDLE ? at_rest : say_beats(screen, at_rest);
}

static void hint_at_moves(const ParseScreen *screen, bool picks)
{
    const ParseView *view = screen->view;
    const Trace *trace = view->trace;
    Frame *frame = screen->frame;
    size_t step = screen->cursor.step;
    bool is_last = step == trace_last_step(trace);
    if (picks) {
        frame_hint(frame, "up down", "pick");
        frame_hint(frame, "enter", "take it");
    } else if (view->derivation.selected > 0) {
        tree_hint_at_selected(screen);
    } else if (!is_last || screen->cursor.secret) {
        frame_hint(frame, "next", screen->cursor.secret ? "answer" : "next");
    }
    frame_hint(frame, "back", "back");
    if (parse_view_selects_nodes(screen->app, view) && !picks && view->derivation.selected == 0)
        frame_hint(frame, "up down", "nodes");
    if (trace->automaton && (trace_error_at(trace, step) || (is_last && trace->errors.count > 0)))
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
    bool picks = parse_screen_picks(screen);
    frame->status = say_status(screen);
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
    if (!trace_is_top_down(view->trace))
        frame_hint(frame, "beats", app_steps_by_beats(screen->app) ? "whole moves" : "beats");
    frame_hint(frame, "compare", "with another method");
}
