/* Makes one picture of the Parse view. */
#include "tui/views/parse/view.h"

void parse_screen_show_line(const ParseScreen *screen, Rect area, bool large)
{
    ParseView *view = screen->view;
    if (!view->style.lay_out || view->style.for_width != area.width || view->style.large != large)
        view->style = view->ops->style(screen->printer, view->trace, area.width, large);
    draw_configuration(canvas_part(screen->frame->body, area), screen->printer, &screen->cursor,
                       view->style);
}

bool parse_screen_picks(const ParseScreen *screen)
{
    return !screen->cursor.moving && parse_view_picks(screen->app, screen->view);
}

/* The view is at the next step as soon as a key asks for it, so that further keys act at once. The
 * cursor stays behind until the move has been shown. */
static TraceCursor cursor_of(App *app, ParseView *view, double progress)
{
    TraceCursor cursor = {.trace = view->trace, .step = view->step, .beat = view->motion.beat};
    progress = view->motion.animated ? progress : 1;
    if (cursor.beat != BEAT_HANDLE) {
        cursor.moving = true;
        cursor.progress = progress;
    } else if (progress < 1) {
        cursor = cursor_in_move(view->trace, view->step - 1, progress);
    } else {
        cursor.secret = parse_view_is_secret(app, view);
        cursor.considered = view->ops->considered ? view->ops->considered(app, view) : 0;
    }
    return cursor;
}

void parse_view_draw(App *app, void *state, Frame *frame)
{
    ParseView *view = state;
    if (view->refused) {
        view->ops->draw_refusal(frame);
        return;
    }
    if (!view->trace) {
        frame_no_parse(frame, view->problem ? view->problem : app_input_problem(app));
        return;
    }
    ParseScreen screen = {.app = app, .view = view, .frame = frame, .printer = &frame->printer};
    screen.cursor = cursor_of(app, view, frame->progress);
    parse_screen_speak(&screen);
    parse_screen_lay_out(&screen);
}
