/* Draws a question: what is asked on top, and under it what is given, the choices and the rules. */
#include "pebblr/draw/pane.h"
#include "tui/views/practice/practice.h"

enum {
    PANE_MARGIN = 3,
    TITLE_MARGIN = 5,
    NARROWEST_PANE = 18,
    STATES_WIDTH = 30,
    PROGRESS_WIDTH = 38,
    INDENT = 4,
    MARK_WIDTH = 2,
    TICK_WIDTH = 4,
    ROWS_FOR_VERDICT = 8,
    ROWS_FOR_BLANKS_ROUND_GIVEN = 12,
    ROWS_FOR_BLANKS_ROUND_ASK = 15,
    WIDTH_FOR_LONG_TITLE = 25
};

typedef struct {
    App *app;
    Practice *practice;
    const Turn *turn;
    const Question *question;
    Frame *frame;
    Printer printer; /* in the question's method */
} PracticeScene;

static int widest(Canvas canvas, const Strings *lines)
{
    int width = 0;
    for (size_t i = 0; i < lines->count; i++)
        width = MAX(width, canvas_measure(canvas, lines->items[i]));
    return width;
}

/* Lines that are too long go on, indented, in the next. */
static Strings wrapped(Canvas canvas, const Strings *lines, int width)
{
    Strings result = {0};
    for (size_t i = 0; i < lines->count; i++) {
        if (canvas_measure(canvas, lines->items[i]) <= width) {
            VEC_PUSH(canvas.arena, &result, lines->items[i]);
            continue;
        }
        Strings parts =
            styled_wrap(canvas.arena, lines->items[i], MAX(width - INDENT, 1), canvas.ascii);
        for (size_t part = 0; part < parts.count; part++)
            VEC_PUSH(canvas.arena, &result,
                     text_format(canvas.arena, "%*s%s", part ? INDENT : 0, "", parts.items[part]));
    }
    return result;
}

static void draw_wrapped(Canvas pane, const Strings *lines, size_t *top)
{
    Strings fitting = wrapped(pane, lines, pane.width);
    pane_page(pane, &fitting, top);
}

static void draw_progress(const PracticeScene *scene, Rect area)
{
    const Progress *progress = &practice_learner(scene->app)->progress;
    Canvas pane = pane_open(scene->frame->body, area, "Right at the first try");
    Strings lines = {0};
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        VEC_PUSH(pane.arena, &lines,
                 pane_marked(pane.arena, topic == scene->turn->topic,
                             say(&scene->printer, "%-18s%s", topic_info(topic)->title,
                                 say_record(pane.arena, &progress->topics[topic]))));
    pane_lines(pane, &lines, scene->turn->topic);
}

static void draw_side(const PracticeScene *scene, Rect area)
{
    Practice *practice = scene->practice;
    bool building = scene->turn->build.known > 0;
    PaneNeed need = {.wanted = (int)practice->rules.count + 1, .at_most = SHARE(1, 2)};
    Rect rules = building ? layout_pane(&area, AT_TOP, need) : area;
    draw_wrapped(
        pane_open(scene->frame->body, rules, practice->all_rules ? "Rules" : "Some of the rules"),
        &practice->rules, &practice->rules_top);
    if (building)
        practice_draw_states(scene->app, scene->practice, &scene->printer, scene->frame->body,
                             area);
}

/* Cut round its pebble, so that the marks before it stay. */
static const char *fitted(const Printer *printer, const char *label, int width)
{
    bool ascii = printer->notation.ascii;
    int excess = styled_width(label, ascii) - width;
    int from = MIN(styled_column_of(label, ROLE_PEBBLE, ascii) - width / 2, excess);
    return excess > 0 ? styled_window(printer->arena, label, MAX(from, 0), width, ascii) : label;
}

static int label_room(const PracticeScene *scene, int width)
{
    return MAX(width - (scene->question->several ? TICK_WIDTH : 0) - MARK_WIDTH, 1);
}

static Strings choice_lines(const PracticeScene *scene, int width)
{
    const Printer *printer = &scene->printer;
    const Question *question = scene->question;
    Strings lines = {0};
    for (size_t i = 0; i < question->choices.count; i++) {
        bool selected = i == scene->turn->selected;
        const char *label =
            fitted(printer, question->choices.items[i].label, label_room(scene, width));
        if (question->several)
            label = say(printer, "[%s] %s",
                        bitset_has(&scene->turn->ticks, (int32_t)i) ? say_as(printer, ROLE_KEY, "x")
                                                                    : " ",
                        label);
        else if (!scene->turn->typed && scene->turn->answer &&
                 text_equal(scene->turn->answer, question->choices.items[i].typed))
            label = say(printer, "%s  %s", label, say_as(printer, ROLE_BAD, "✗"));
        VEC_PUSH(
            printer->arena, &lines,
            pane_marked(printer->arena, selected,
                        selected ? emphasized(printer->arena, EMPHASIS_STRONG, label) : label));
    }
    return lines;
}

static const char *line_at(const void *context, size_t index)
{
    return ((const Strings *)context)->items[index];
}

static void draw_answer(const PracticeScene *scene, Rect area)
{
    const Question *question = scene->question;
    Frame *frame = scene->frame;
    if (turn_is_over(scene->turn)) {
        draw_wrapped(pane_open(frame->body, area, "Answer"), &question->solution,
                     &scene->practice->choices_top);
        return;
    }
    Canvas pane = pane_open(
        frame->body, area,
        question->several ? area.width >= WIDTH_FOR_LONG_TITLE ? "Tick all that belong" : "Tick all"
                          : "Pick one");
    Strings choices = choice_lines(scene, pane.width);
    ListWindow window =
        pane_list(pane, (PaneList){choices.count, line_at, &choices, scene->turn->selected,
                                   &scene->practice->choices_top});
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(frame, pane, (Rect){0, window.y + (int)i, pane.width, 1},
                      say(&scene->printer, "tick %zu", window.first + i + 1));
    const char *selected = question->choices.items[scene->turn->selected].label;
    if (canvas_measure(pane, selected) > label_room(scene, pane.width))
        frame->sentence = say(&scene->printer, "%s%s▶ %s", frame->sentence ? frame->sentence : "",
                              frame->sentence ? "\n" : "", selected);
}

static const char *given_title(const PracticeScene *scene)
{
    const ItemTask *task = &scene->question->task;
    if (topic_info(scene->turn->topic)->given == GIVEN_KERNEL)
        return "Kernel";
    StateId state = task->source == NO_STATE ? task->state : task->source;
    return say(&scene->printer, "Items of %s", say_state_in_words(&scene->printer, state));
}

/* Item sets get a pane; a prefix, form or configuration stands under the question. */
static bool gives_items(Topic topic)
{
    return topic_info(topic)->given != GIVEN_SYMBOLS;
}

static void draw_ask(const PracticeScene *scene, Rect *area)
{
    const Question *question = scene->question;
    Canvas body = scene->frame->body;
    int width = MAX(area->width - 2, 1);
    Text text = {.arena = body.arena};
    text_add(&text, emphasized(body.arena, EMPHASIS_STRONG, question->ask));
    if (scene->turn->typed && !scene->turn->solved)
        text_add_separated(&text, "\n",
                           say(&scene->printer, "%s %s",
                               say_as(&scene->printer, ROLE_FAINT, "You typed:"),
                               text_visible(body.arena, scene->turn->answer)));
    size_t rows = styled_wrap(body.arena, text_string(&text), width, body.ascii).count;
    rect_take_top(area, area->height >= ROWS_FOR_BLANKS_ROUND_ASK);
    /* Even the smallest screen shows a line of it. */
    PaneNeed need = {.wanted = (int)rows, .at_most = SHARE(1, 3)};
    Rect ask = area->height < 3 ? rect_take_top(area, 1) : layout_pane(area, AT_TOP, need);
    canvas_paragraph(canvas_part(body, (Rect){1, ask.y, width, ask.height}), 0, 0,
                     text_string(&text));
    bool roomy = area->height >= ROWS_FOR_BLANKS_ROUND_GIVEN;
    if (gives_items(scene->turn->topic)) {
        rect_take_top(area, area->height >= ROWS_FOR_BLANKS_ROUND_ASK);
        return;
    }
    /* The numbers under a form are of no use once it has to be wrapped. */
    Strings lines = question->given;
    if (widest(body, &lines) > width) {
        Text form = {.arena = body.arena};
        for (size_t i = 0; i < lines.count; i += 2)
            text_add_separated(&form, " ", lines.items[i]);
        lines = styled_wrap(body.arena, text_string(&form), width, body.ascii);
    }
    Rect given = layout_pane(area, AT_TOP, (PaneNeed){.wanted = (int)lines.count + 2 * roomy});
    int x = MAX((area->width - widest(body, &lines)) / 2, 1);
    for (size_t i = 0; i < lines.count; i++)
        canvas_text_fitted(body, x, given.y + roomy + (int)i, lines.items[i]);
}

/* On a tall screen the foot is far from the choices, so the verdict stands right under them. */
static void draw_verdict(const PracticeScene *scene, Rect *area)
{
    const Question *question = scene->question;
    Frame *frame = scene->frame;
    /* With some to spare, since the panes may wrap their lines or stand one over the other. */
    size_t lines = MAX(MAX(question->given.count, question->choices.count),
                       scene->practice->rules.count + 2 * scene->turn->build.known);
    int rows = (int)MAX(lines + lines / 2, TOPIC_COUNT) + 3;
    Rect below =
        layout_pane(area, AT_BOTTOM,
                    (PaneNeed){.wanted = area->height - rows, .from = rows + ROWS_FOR_VERDICT});
    if (below.height == 0)
        return;
    canvas_paragraph(pane_open(frame->body, below, "Feedback"), 0, 0,
                     frame->sentence
                         ? frame->sentence
                         : say_as(&scene->printer, ROLE_FAINT, "Nothing is checked yet."));
    frame->sentence = NULL;
}

/* The rules give way to long choices, down to a third of the width. */
static int side_pane_width(const PracticeScene *scene, Rect area, int choices_width)
{
    int wanted = MAX(widest(scene->frame->body, &scene->practice->rules) + PANE_MARGIN,
                     scene->turn->build.known ? STATES_WIDTH : NARROWEST_PANE);
    PaneNeed most = {.wanted = area.width - choices_width,
                     .at_least = SHARE(1, 3),
                     .at_most = SHARE(2, 5),
                     .from = BODY_TWO_COLUMNS};
    int width = layout_pane(&area, AT_RIGHT, most).width;
    return MIN(wanted, width);
}

static void draw_question(const PracticeScene *scene)
{
    const Question *question = scene->question;
    Canvas body = scene->frame->body;
    Rect area = layout_all(body);
    draw_ask(scene, &area);
    draw_verdict(scene, &area);

    Strings choices = choice_lines(scene, body.width);
    bool has_given = gives_items(scene->turn->topic) && question->given.count > 0;
    int given_width = has_given ? MAX(widest(body, &question->given) + PANE_MARGIN,
                                      canvas_measure(body, given_title(scene)) + TITLE_MARGIN)
                                : 0;
    int choices_width = MAX(widest(body, &choices) + PANE_MARGIN, NARROWEST_PANE + 1);
    int side_width = side_pane_width(scene, area, choices_width);
    int spare = area.width - given_width - choices_width - side_width;
    bool has_progress = spare >= PROGRESS_WIDTH && !app_presenting(scene->app);
    Rect progress =
        layout_pane(&area, AT_RIGHT,
                    (PaneNeed){.wanted = has_progress ? PROGRESS_WIDTH : 0, .from = BODY_WIDE});
    spare -= progress.width;
    /* The three other panes share what is left over. */
    int extra = MAX(spare, 0) / 3;
    Rect side =
        layout_pane(&area, AT_RIGHT, (PaneNeed){.wanted = side_width ? side_width + extra : 0});
    if (has_given) {
        int rows = (int)wrapped(body, &question->given, area.width - 1).count + 1;
        Rect given =
            spare >= 0
                ? layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = given_width + extra})
                : layout_pane(&area, AT_TOP, (PaneNeed){.wanted = rows, .at_most = SHARE(1, 2)});
        draw_wrapped(pane_open(body, given, given_title(scene)), &question->given,
                     &scene->practice->given_top);
    }
    draw_answer(scene, area);
    if (side.width > 0)
        draw_side(scene, side);
    if (progress.width > 0)
        draw_progress(scene, progress);
}

static const char *say_sentence(const PracticeScene *scene)
{
    const Printer *printer = &scene->printer;
    const Turn *turn = scene->turn;
    if (scene->practice->shows_hint)
        return say(printer, "%s %s", say_as(printer, ROLE_KEY, "Hint:"), scene->question->hint);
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
        practice_draw_states(scene->app, scene->practice, &scene->printer, frame->body,
                             layout_all(frame->body));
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
    frame->sentence = say_sentence(&scene);
    draw_question(&scene);
    if (!frame->sentence && !turn_is_over(scene.turn))
        frame->sentence =
            say(&scene.printer,
                "Arrows select%s and " KEY_ON "Enter" KEY_OFF " checks. Or press " KEY_ON
                "a" KEY_OFF " to type the answer.\nPress " KEY_ON "t" KEY_OFF
                " to pick a topic, or " KEY_ON "v" KEY_OFF " to have your own homework checked.",
                scene.question->several ? ", " KEY_ON "Space" KEY_OFF " ticks" : "");
    add_hints(&scene);
}
