/* Draws a question: what is asked on top, the panes under it, and the words round them. */
#include "pebblr/draw/panes/items.h"
#include "pebblr/draw/panes/reasons.h"
#include "tui/views/practice/scene.h"
#include "tui/widgets/rules_pane.h"

enum {
    TICK_WIDTH = 4,
    ROWS_FOR_BLANKS_ROUND_GIVEN = 12,
    ROWS_FOR_BLANKS_ROUND_ASK = 15,
    ROWS_FOR_PANES = 6,
};

int practice_least_width(const Printer *printer)
{
    return printer_has_long_names(printer) ? item_widths(printer).least + TICK_WIDTH : 0;
}

void practice_say_how_to_scroll(Frame *frame)
{
    const char *arrows[] = {"↓", "↑"};
    const char *keys[] = {"Ctrl-D scrolls", "Ctrl-U scrolls"};
    for (size_t i = 0; i < COUNT_OF(arrows); i++)
        frame_legend(frame, styled(frame->printer.arena, ROLE_FAINT, arrows[i]), keys[i]);
}

static Strings ask_rows(const PracticeScene *scene, int width)
{
    const Printer *printer = &scene->printer;
    const char *ask = emphasized(printer->arena, EMPHASIS_STRONG, scene->question->ask);
    Strings rows = wrapped_prose(printer, ask, width, 0);
    if (!scene->turn->typed || scene->turn->solved)
        return rows;
    const char *typed = say(printer, "%s %s", say_as(printer, ROLE_FAINT, "You typed:"),
                            text_visible(printer->arena, scene->turn->answer));
    Strings more = styled_wrap(printer->arena, typed, width, printer->notation.ascii);
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(printer->arena, &rows, more.items[i]);
    return rows;
}

/* The prefix, form or configuration, in the middle of the width. */
static void add_given_symbols(const PracticeScene *scene, Strings *rows, int width)
{
    Canvas body = scene->frame->body;
    Strings lines = scene->question->given;
    /* The numbers under a form are of no use once it has to be wrapped. */
    if (widest_line(body, &lines) > width) {
        Text form = {.arena = body.arena};
        for (size_t i = 0; i < lines.count; i += 2)
            text_add_separated(&form, " ", lines.items[i]);
        lines = styled_wrap(body.arena, text_string(&form), width, body.ascii);
    }
    int margin = MAX(width - widest_line(body, &lines), 0) / 2;
    for (size_t i = 0; i < lines.count; i++)
        VEC_PUSH(body.arena, rows, say(&scene->printer, "%*s%s", margin, "", lines.items[i]));
}

/* Long names need the rows that would be blank, except on a tall screen. */
static bool has_room_for_blank(const PracticeScene *scene, int rows_left, int least)
{
    const Frame *frame = scene->frame;
    return scene->practice->has_long_names ? frame->body.height + frame->lent_rows >= BODY_TALL
                                           : rows_left >= least;
}

static void draw_ask(const PracticeScene *scene, Rect *area)
{
    Frame *frame = scene->frame;
    int width = MAX(area->width - 2, 1);
    rect_take_top(area, has_room_for_blank(scene, area->height, ROWS_FOR_BLANKS_ROUND_ASK));
    Strings rows = ask_rows(scene, width);
    bool has_blank = has_room_for_blank(scene, area->height - (int)rows.count,
                                        scene_gives_items(scene) ? ROWS_FOR_BLANKS_ROUND_ASK
                                                                 : ROWS_FOR_BLANKS_ROUND_GIVEN);
    if (!scene_gives_items(scene)) {
        if (has_blank)
            VEC_PUSH(frame->printer.arena, &rows, "");
        add_given_symbols(scene, &rows, width);
    }
    /* Even the smallest screen shows a line of it. */
    int most = MAX(MAX(area->height - ROWS_FOR_PANES, area->height / 3), 1);
    Rect ask = rect_take_top(area, MIN((int)rows.count, most));
    rect_take_top(area, has_blank);
    Canvas inside = canvas_part(frame->body, (Rect){1, ask.y, width, ask.height});
    if (scroll_show(inside, &rows, &scene->practice->ask_place))
        practice_say_how_to_scroll(frame);
}

static const char *say_hint(const PracticeScene *scene)
{
    const Printer *printer = &scene->printer;
    return scene->practice->shows_hint
               ? say(printer, "%s %s", say_as(printer, ROLE_KEY, "Hint:"), scene->question->hint)
               : NULL;
}

static const char *say_verdict(const PracticeScene *scene)
{
    const Printer *printer = &scene->printer;
    const Turn *turn = scene->turn;
    if (turn->given_up)
        return scene->question->reason;
    if (turn->solved)
        return say(printer, "%s %s", say_as(printer, ROLE_GOOD, "✓ Right."),
                   scene->practice->verdict.text);
    if (turn->answer)
        return say(printer, "%s %s", say_as(printer, ROLE_BAD, "✗ Not yet."),
                   scene->practice->verdict.text);
    return NULL;
}

static const char *say_status(const PracticeScene *scene)
{
    const Practice *practice = scene->practice;
    size_t scored = 0;
    size_t right = 0;
    for (size_t i = 0; i < practice->turns.count; i++) {
        scored += practice->turns.items[i].scored;
        right += practice->turns.items[i].right_at_once;
    }
    const Printer *printer = &scene->printer;
    return say(printer, "%s%s %zu%s",
               printer->method == app_method(scene->app)
                   ? ""
                   : say(printer, "%s · ", method_title(printer->method)),
               topic_info(scene->turn->topic)->series ? "building, step" : "question",
               practice->at + 1,
               scored ? say(printer, " · %zu of %zu right at once", right, scored) : "");
}

static void add_hints(const PracticeScene *scene)
{
    Frame *frame = scene->frame;
    const Turn *turn = scene->turn;
    if (turn_is_over(turn)) {
        frame_hint(frame, "enter", "next question");
        frame_hint(frame, "back", "back");
        frame_hint(frame, "show-me", "show me (7 back)");
    } else if (turn->answer || turn->helped) {
        if (scene->question->several)
            frame_hint(frame, "tick", "tick");
        frame_hint(frame, "enter", "check");
        frame_hint(frame, "hint", "hint");
        frame_hint(frame, "show-me", "show me (7 back)");
        frame_hint(frame, "next", "give up");
        frame_hint(frame, "answer", "type");
    } else {
        if (scene->question->several)
            frame_hint(frame, "tick", "tick");
        frame_hint(frame, "enter", "check");
        frame_hint(frame, "answer", "type");
        frame_hint(frame, "hint", "hint");
        frame_hint(frame, "next", "skip");
    }
    frame_hint(frame, "practice", "topics");
    frame_hint(frame, "grade", "check homework");
}

static void draw_ending(const PracticeScene *scene)
{
    Frame *frame = scene->frame;
    frame->sentence = scene->practice->problem;
    if (!frame->sentence) {
        practice_draw_states(scene->app, scene->practice, frame, layout_all(frame->body));
        frame->sentence =
            say(&scene->printer,
                "%s No state is waiting, so the automaton is complete, with %s. Press " KEY_ON
                "3" KEY_OFF " to see it drawn.",
                say_as(&scene->printer, ROLE_GOOD, "✓ Done."),
                text_count(scene->printer.arena, scene->turn->build.known, "state"));
        frame_hint(frame, "page-down page-up", "scroll");
    }
    frame_hint(frame, "back", "back");
    frame_hint(frame, "practice", "topics");
}

/* A verdict that cites long rules has a pane, in which they wrap as they do elsewhere, and leaves
 * the foot to the hint. With short names both go to the foot, unless the screen is tall. */
static void draw_question(PracticeScene *scene)
{
    Frame *frame = scene->frame;
    const char *hint = say_hint(scene);
    bool keeps_both = scene->practice->has_long_names;
    scene->feedback = hint && !keeps_both ? hint : say_verdict(scene);
    Rect area = layout_all(frame->body);
    draw_ask(scene, &area);
    Pane panes[PANE_COUNT] = {0};
    scene_arrange(scene, area, panes);
    frame->sentence = keeps_both ? hint : panes[PANE_FEEDBACK].name ? NULL : scene->feedback;
    scene_draw_panes(scene, panes);
    if (!frame->sentence && keeps_both && turn_is_over(scene->turn))
        frame->sentence = "Press " KEY_ON "Enter" KEY_OFF " for the next question, or " KEY_ON
                          "s" KEY_OFF " to see this one in the other views.";
}

void practice_draw(App *app, void *state, Frame *frame)
{
    Practice *practice = state;
    PracticeScene scene = {.app = app,
                           .practice = practice,
                           .turn = practice_turn(practice),
                           .question = practice->question,
                           .frame = frame,
                           .printer = frame->printer};
    scene.printer.method = scene.turn->method;
    frame->status = say_status(&scene);
    if (!scene.question) {
        draw_ending(&scene);
        return;
    }
    draw_question(&scene);
    explain_names_of_code(frame);
    if (!frame->sentence && !turn_is_over(scene.turn))
        frame->sentence =
            say(&scene.printer,
                "Arrows select%s and " KEY_ON "Enter" KEY_OFF " checks. Or press " KEY_ON
                "a" KEY_OFF " to type the answer.\nPress " KEY_ON "t" KEY_OFF
                " to pick a topic, or " KEY_ON "v" KEY_OFF " to have your own homework checked.",
                scene.question->several ? ", " KEY_ON "Space" KEY_OFF " ticks" : "");
    add_hints(&scene);
}
