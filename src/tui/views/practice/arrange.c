/* Places the panes under a question. With short names each has its usual place. With long ones they
 * only say what they need. */
#include "pebblr/draw/abridge.h"
#include "tui/views/practice/scene.h"
#include "tui/widgets/rules_pane.h"

enum {
    PANE_MARGIN = 3,
    TITLE_MARGIN = 5,
    NARROWEST_PANE = 18,
    STATES_WIDTH = 30,
    PROGRESS_WIDTH = 38,
    ROWS_FOR_FEEDBACK = 8,
    ROWS_ABOVE_FEEDBACK = 6, /* two panes, of a title and two rows each */
    LEAST_ROWS = 4,
};

/* On a tall screen the foot is far from the choices, so the feedback stands right under them. */
static Rect place_feedback(const PracticeScene *scene, Rect *area)
{
    const Question *question = scene->question;
    /* With some to spare, since the panes may wrap their lines or stand one over the other. */
    size_t lines = MAX(MAX(question->given.count, question->choices.count),
                       scene->practice->rules.count + 2 * scene->turn->build.known);
    int rows = (int)MAX(lines + lines / 2, TOPIC_COUNT) + 3;
    int lent = scene->frame->lent_rows;
    return layout_pane(
        area, AT_BOTTOM,
        (PaneNeed){.wanted = area->height - rows, .from = rows + ROWS_FOR_FEEDBACK - lent});
}

/* The rules give way to long choices, down to a third of the width. */
static int side_width_beside(const PracticeScene *scene, Rect area, int choices)
{
    int wanted = MAX(widest_line(scene->frame->body, &scene->practice->rules) + PANE_MARGIN,
                     scene->turn->build.known ? STATES_WIDTH : NARROWEST_PANE);
    PaneNeed most = {.wanted = area.width - choices,
                     .at_least = SHARE(1, 3),
                     .at_most = SHARE(2, 5),
                     .from = BODY_TWO_COLUMNS};
    int width = layout_pane(&area, AT_RIGHT, most).width;
    return MIN(wanted, width);
}

static void give_usual_places(const PracticeScene *scene, Rect area, Pane *panes)
{
    Canvas body = scene->frame->body;
    panes[PANE_FEEDBACK].area = place_feedback(scene, &area);
    int given_width = panes[PANE_GIVEN].name
                          ? MAX(panes[PANE_GIVEN].full.width + PANE_MARGIN,
                                canvas_measure(body, panes[PANE_GIVEN].title) + TITLE_MARGIN)
                          : 0;
    int choices = MAX(panes[PANE_CHOICES].full.width + PANE_MARGIN, NARROWEST_PANE + 1);
    int side_width = side_width_beside(scene, area, choices);
    int spare = area.width - given_width - choices - side_width;
    bool has_progress = spare >= PROGRESS_WIDTH && !app_presenting(scene->app);
    panes[PANE_PROGRESS].area =
        layout_pane(&area, AT_RIGHT,
                    (PaneNeed){.wanted = has_progress ? PROGRESS_WIDTH : 0, .from = BODY_WIDE});
    spare -= panes[PANE_PROGRESS].area.width;
    /* The three other panes share what is left over. */
    int extra = MAX(spare, 0) / 3;
    Rect side =
        layout_pane(&area, AT_RIGHT, (PaneNeed){.wanted = side_width ? side_width + extra : 0});
    if (given_width > 0) {
        PaneNeed above = {.wanted = (int)scene_given_rows(scene, area.width - 1).count + 1,
                          .at_most = SHARE(1, 2)};
        panes[PANE_GIVEN].area =
            spare >= 0 ? layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = given_width + extra})
                       : layout_pane(&area, AT_TOP, above);
    }
    panes[PANE_CHOICES].area = area;
    PaneNeed rules = {.wanted = (int)scene->practice->rules.count + 1, .at_most = SHARE(1, 2)};
    panes[PANE_RULES].area = panes[PANE_STATES].name ? layout_pane(&side, AT_TOP, rules) : side;
    panes[PANE_STATES].area = side;
}

static int given_rows_at(const void *scene, int width)
{
    return (int)scene_given_rows(scene, width).count;
}

static int choice_rows_at(const void *context, int width)
{
    const PracticeScene *scene = context;
    Strings lines =
        turn_is_over(scene->turn) ? scene->question->solution : scene_choice_lines(scene);
    return (int)wrapped_lines(scene->frame->body, &lines, width).count;
}

static int rule_rows_at(const void *context, int width)
{
    const PracticeScene *scene = context;
    return (int)wrapped_lines(scene->frame->body, &scene->practice->rules, width).count;
}

/* A few tall panes read better than many low ones, so each asks for a good part of the height. From
 * step to step of a series they hold still, whatever they hold. */
static Pane pane_of_lines(const PracticeScene *scene, Rect area, Pane pane, int widest)
{
    Frame *frame = scene->frame;
    bool holds_still = topic_info(scene->turn->topic)->series;
    pane.context = scene;
    pane.full.width = widest;
    pane.least.width = scene->practice->least_width;
    pane.least.height = MAX((frame->body.height + frame->lent_rows) / 3, LEAST_ROWS);
    if (holds_still)
        return pane;
    pane.least.width = MIN(pane.least.width, MAX(widest, NARROWEST_PANE + TITLE_MARGIN));
    pane.least.height = MIN(pane.least.height, pane.rows_at(scene, area.width - 1));
    return pane;
}

static int tallest_line(Canvas body, const Strings *lines, int width)
{
    size_t rows = 0;
    for (size_t i = 0; i < lines->count; i++)
        rows =
            MAX(rows, wrapped_line(body.arena, lines->items[i], MAX(width, 1), body.ascii).count);
    return (int)rows;
}

/* Any one choice must fit, with the notes above and below it. */
static void fit_each_choice(Canvas body, Rect area, Pane *pane, const Strings *lines)
{
    enum { NOTE_ROWS = 2 };
    if (tallest_line(body, lines, pane->least.width) > area.height / 2)
        pane->least.width = area.width - 1;
    int rows = tallest_line(body, lines, pane->least.width) + NOTE_ROWS;
    pane->least.height = MAX(pane->least.height, MIN(rows, area.height - 1));
}

/* With long names there is room for the mark of a wrong pick from the start, so nothing moves. */
static int choices_width(const PracticeScene *scene, const Strings *lines)
{
    enum { MARKS = 5 };
    const Question *question = scene->question;
    Canvas body = scene->frame->body;
    int width = widest_line(body, lines);
    for (size_t i = 0; scene->practice->has_long_names && i < question->choices.count; i++)
        width = MAX(width, canvas_measure(body, question->choices.items[i].label) + MARKS);
    return width;
}

static void name_panes(const PracticeScene *scene, Rect area, Pane *panes)
{
    Canvas body = scene->frame->body;
    const Question *question = scene->question;
    const Practice *practice = scene->practice;
    if (scene_gives_items(scene) && question->given.count > 0) {
        Pane given = {.name = "Items",
                      .title = scene_given_title(scene),
                      .rows_at = given_rows_at,
                      .weight = 3};
        panes[PANE_GIVEN] = pane_of_lines(scene, area, given, widest_line(body, &question->given));
    }
    Strings lines = scene_choice_lines(scene);
    Pane choices = {.name = turn_is_over(scene->turn) ? "Answer" : "Choices",
                    .title = scene_choices_title(scene, area.width),
                    .rows_at = choice_rows_at,
                    .weight = 4};
    panes[PANE_CHOICES] = pane_of_lines(scene, area, choices, choices_width(scene, &lines));
    if (practice->has_long_names && !turn_is_over(scene->turn))
        fit_each_choice(body, area, &panes[PANE_CHOICES], &lines);
    Pane rules = {.name = RULES_PANE,
                  .title = practice->all_rules ? NULL : "Some of the rules",
                  .rows_at = rule_rows_at,
                  .weight = 2};
    panes[PANE_RULES] = pane_of_lines(scene, area, rules, widest_line(body, &practice->rules));
    if (scene->turn->build.known > 0)
        panes[PANE_STATES] = (Pane){
            .name = "States", .title = YOUR_STATES, .least = panes[PANE_RULES].least, .weight = 1};
}

/* It runs across the screen. A tall one keeps its rows free, so that a verdict moves nothing. */
static Pane feedback_pane(const PracticeScene *scene, Rect area, bool is_tall)
{
    int rows = MAX((int)scene_feedback_rows(scene, area.width - 1).count, is_tall ? LEAST_ROWS : 0);
    int most = MAX(area.height - 1 - ROWS_ABOVE_FEEDBACK, 1);
    return (Pane){.name = "Feedback",
                  .least = {.width = area.width, .height = MIN(rows, most)},
                  .full.height = rows,
                  .weight = 5};
}

/* On a low screen a verdict borrows its rows, as a long sentence does. The other panes get lower,
 * but none moves or goes behind a tab. */
static void arrange_above_feedback(const PracticeScene *scene, Rect area, Pane *panes)
{
    Pane feedback = panes[PANE_FEEDBACK];
    feedback.area = rect_take_bottom(&area, feedback.least.height + 1);
    panes[PANE_FEEDBACK] = (Pane){0};
    scene->frame->lent_rows += feedback.area.height;
    frame_arrange(scene->frame, area, panes, PANE_COUNT);
    scene->frame->lent_rows -= feedback.area.height;
    panes[PANE_FEEDBACK] = feedback;
}

void scene_arrange(const PracticeScene *scene, Rect area, Pane *panes)
{
    Frame *frame = scene->frame;
    PaneSize progress = {.width = PROGRESS_WIDTH - 2, .height = TOPIC_COUNT};
    bool is_tall = area.height + frame->lent_rows >= BODY_TALL;
    name_panes(scene, area, panes);
    panes[PANE_FEEDBACK] = feedback_pane(scene, area, is_tall);
    panes[PANE_PROGRESS] = (Pane){.name = "Progress", .least = progress, .full = progress};
    bool has_feedback = scene->feedback || is_tall;
    int beside = 0;
    for (size_t i = 0; i < PANE_PROGRESS; i++)
        beside += panes[i].name ? MAX(panes[i].least.width, panes[i].full.width) + PANE_MARGIN : 0;
    bool has_progress = area.width >= beside + PROGRESS_WIDTH && !app_presenting(scene->app) &&
                        !topic_info(scene->turn->topic)->series;
    if (!scene->practice->has_long_names) {
        give_usual_places(scene, area, panes);
        has_feedback = panes[PANE_FEEDBACK].area.height > 0;
        has_progress = panes[PANE_PROGRESS].area.width > 0;
    }
    if (!has_feedback)
        panes[PANE_FEEDBACK] = (Pane){0};
    if (!has_progress)
        panes[PANE_PROGRESS] = (Pane){0};
    if (scene->practice->has_long_names && has_feedback && !is_tall)
        arrange_above_feedback(scene, area, panes);
    else
        frame_arrange(frame, area, panes, PANE_COUNT);
}
