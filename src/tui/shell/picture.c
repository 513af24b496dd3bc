/* Lays out the screen: tabs, title, the view's body, the sentence, a banner and the keys. */
#include "pebblr/draw/pane.h"
#include "tui/document/editor.h"
#include "tui/shell/bindings.h"
#include "tui/shell/chrome.h"
#include "tui/shell/prompt.h"

enum { USUAL_SENTENCE_ROWS = 2, ROWS_FOR_TABS = 14, ROWS_FOR_SENTENCE = 8, ROWS_FOR_KEYS = 3 };

typedef struct {
    Rect tabs, title, body, rule, sentence, banner, foot;
} ScreenAreas;

static ScreenAreas lay_out(App *app, Rect area, int sentence_rows)
{
    ScreenAreas areas = {0};
    int height = area.height;
    bool has_tabs =
        height >= ROWS_FOR_TABS && !app_presenting(app) && app->shown.view != &start_view;
    areas.foot =
        rect_take_bottom(&area, app->prompt ? prompt_height(app, height) : height >= ROWS_FOR_KEYS);
    areas.tabs = rect_take_top(&area, has_tabs);
    areas.title = rect_take_top(&area, height > ROWS_FOR_KEYS);
    if (shell_shows_banner(app))
        areas.banner = rect_take_bottom(&area, app->banner->height(app, area.width, height));
    int most = MAX(area.height / 2, USUAL_SENTENCE_ROWS);
    if (height < ROWS_FOR_SENTENCE)
        most = app->message != NULL;
    areas.sentence = rect_take_bottom(&area, MIN(sentence_rows, most));
    areas.rule = rect_take_bottom(&area, height >= ROWS_FOR_SENTENCE);
    areas.body = area;
    return areas;
}

static void draw_problem(App *app, Frame *frame)
{
    const char *problem = shell_tab_problem(app, app->tab);
    bool retry = !problem && app->model.automaton_problem;
    if (retry) {
        problem = app->model.automaton_problem;
        app->message = NULL;
        frame_hint(frame, "enter", "try again");
    }
    Canvas body = frame->body;
    int width = MIN(body.width - 2, 64);
    Rect area = {(body.width - width) / 2, body.height / 4, width, body.height - body.height / 4};
    canvas_paragraph(canvas_part(body, area), 0, 0, problem ? problem : "");
    frame->sentence = "The grammar and the input are as they were.";
    frame_hint(frame, "method", "method");
    if (retry)
        frame_hint(frame, "max-states", "limit");
    frame_hint(frame, "undo", "undo");
    frame_hint(frame, "edit", "edit");
}

static Frame draw_body(App *app, Canvas screen, const ScreenAreas *areas, double progress)
{
    Canvas body = canvas_part(screen, areas->body);
    Frame frame = {.body = body,
                   .printer = app_printer(app),
                   .progress = progress,
                   .front_pane = app_front_pane(app),
                   .lent_rows = MAX(areas->sentence.height - USUAL_SENTENCE_ROWS, 0)};
    OpenView *base = shell_base(app);
    if (shell_ready(app, base))
        base->view->draw(app, base->state, &frame);
    else
        draw_problem(app, &frame);
    chrome_draw_pane_tabs(&frame);
    if (shell_ready(app, &app->overlay)) {
        frame =
            (Frame){.body = body, .printer = frame.printer, .progress = 1, .status = frame.status};
        app->overlay.view->draw(app, app->overlay.state, &frame);
    }
    const char *asked = app->prompt ? prompt_sentence(app) : NULL;
    frame.sentence = app->message ? app->message : asked ? asked : frame.sentence;
    return frame;
}

static Canvas with_margins(Canvas screen, Rect area)
{
    rect_take_left(&area, 1);
    rect_take_right(&area, 1);
    return canvas_part(screen, area);
}

/* The sentence, and as much of the legend as the rule above it has no room for. */
static const char *foot_text(const Frame *frame, Strings legend)
{
    Text text = {.arena = frame->body.arena};
    text_add(&text, frame->sentence ? frame->sentence : "");
    for (size_t i = 1; i < legend.count; i++)
        text_add_separated(&text, "\n", legend.items[i]);
    return text_string(&text);
}

static void draw_rule(Canvas screen, Rect area, Strings legend)
{
    pane_rule(screen, 0, area.y, screen.width, NULL);
    if (legend.count > 0)
        canvas_text_right(with_margins(screen, area), 0,
                          text_format(screen.arena, " %s ", legend.items[0]));
}

static int rows_needed(Canvas screen, const char *sentence)
{
    int width = MAX(screen.width - 2, 1);
    size_t rows = styled_wrap(screen.arena, sentence, width, screen.ascii).count;
    return MAX((int)MIN(rows, (size_t)screen.height), USUAL_SENTENCE_ROWS);
}

static void draw_chrome(App *app, Frame *frame, Strings legend, Canvas screen,
                        const ScreenAreas *areas)
{
    if (areas->rule.height)
        draw_rule(screen, areas->rule, legend);
    canvas_paragraph(with_margins(screen, areas->sentence), 0, 0, foot_text(frame, legend));
    if (areas->banner.height)
        app->banner->draw(app, canvas_part(screen, areas->banner));
    chrome_draw_tabs(app, frame, canvas_part(screen, areas->tabs));
    chrome_draw_title(app, frame, with_margins(screen, areas->title));
    if (app->prompt)
        prompt_draw(app, frame, canvas_part(screen, areas->foot));
    else
        chrome_draw_footer(app, frame, with_margins(screen, areas->foot));
}

Canvas app_picture(App *app, int width, int height)
{
    editor_catch_up(app);
    /* Before the scratch arena changes, so that a view opens as it would after a key. */
    shell_ready(app, shell_base(app));
    app->frame = (Frame){0};
    arena_reset(app->picture_arena);
    app->scratch = app->picture_arena;
    app->screen = (Rect){0, 0, width, height};

    double progress = playback_progress(&app->playback);
    Canvas screen = canvas_create(app->picture_arena, width, height, app->launch.notation.ascii);
    ScreenAreas areas = lay_out(app, app->screen, MAX(app->sentence_rows, USUAL_SENTENCE_ROWS));
    Frame frame = draw_body(app, screen, &areas, progress);
    Strings legend = legend_rows(&frame);
    app->sentence_rows = rows_needed(screen, foot_text(&frame, legend));
    ScreenAreas fitting = lay_out(app, app->screen, app->sentence_rows);
    if (fitting.body.height != areas.body.height) {
        canvas_clear(screen, areas.body);
        frame = draw_body(app, screen, &fitting, progress);
        legend = legend_rows(&frame);
    }
    draw_chrome(app, &frame, legend, screen, &fitting);

    app->frame = frame;
    app->scratch = app->event_arena;
    return screen;
}

const Frame *app_frame(const App *app)
{
    return &app->frame;
}
