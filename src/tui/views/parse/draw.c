/* Makes one picture of the Parse view. */
#include "tui/views/parse/view.h"

void parse_screen_show_line(const ParseScreen *screen, Rect area, bool large)
{
    ParseView *view = screen->view;
    if (!view->style.lay_out || view->style.for_width != area.width || view->style.large != large)
        view->style = view->ops->style(screen->printer, view->trace, area.width, large);
    draw_configuration(canvas_part(screen->frame->body, area), screen->printer, &screen->cursor,
                       view->style, screen->frame->progress);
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
    screen.cursor =
        (TraceCursor){.trace = view->trace,
                      .step = view->step,
                      .secret = parse_view_is_secret(app, view),
                      .considered = view->ops->considered ? view->ops->considered(app, view) : 0};
    parse_screen_speak(&screen);
    parse_screen_lay_out(&screen);
}
