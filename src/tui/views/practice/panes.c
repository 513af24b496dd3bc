/* What the panes under a question hold: the items that it gives, the choices, the feedback, the
 * rules and the learner's progress. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/items.h"
#include "pebblr/draw/panes/reasons.h"
#include "tui/views/practice/scene.h"

#include <assert.h>

enum { WIDTH_FOR_LONG_TITLE = 25 };

static StateId given_state(const PracticeScene *scene)
{
    const ItemTask *task = &scene->question->task;
    return task->source == NO_STATE ? task->state : task->source;
}

static bool gives_kernel(const PracticeScene *scene)
{
    return topic_info(scene->turn->topic)->given == GIVEN_KERNEL;
}

const char *scene_given_title(const PracticeScene *scene)
{
    const Printer *printer = &scene->printer;
    return gives_kernel(scene)
               ? "Kernel"
               : say(printer, "Items of %s", say_state_in_words(printer, given_state(scene)));
}

Strings scene_given_rows(const PracticeScene *scene, int width)
{
    const ItemTask *task = &scene->question->task;
    ItemList list = {.printer = &scene->printer,
                     .automaton = task->automaton,
                     .set =
                         automaton_items(scene->printer.arena, task->automaton, given_state(scene)),
                     .whole_lookaheads = true};
    list.set.count = gives_kernel(scene) ? list.set.kernel_count : list.set.count;
    list.set.lookaheads = task->lookaheads ? list.set.lookaheads : NULL;
    return item_list_lines(&list, MAX(width, 1));
}

static const char *say_tick(const Printer *printer)
{
    return say(printer, "[%s]", say_as(printer, ROLE_KEY, "x"));
}

Strings scene_choice_lines(const PracticeScene *scene)
{
    const Printer *printer = &scene->printer;
    const Question *question = scene->question;
    const Turn *turn = scene->turn;
    Strings lines = {0};
    for (size_t i = 0; i < question->choices.count; i++) {
        bool selected = i == turn->selected;
        const char *label = question->choices.items[i].label;
        if (question->several)
            label = say(printer, "%s %s",
                        bitset_has(&turn->ticks, (int32_t)i) ? say_tick(printer) : "[ ]", label);
        else if (!turn->typed && !turn->solved && turn->answer &&
                 text_equal(turn->answer, question->choices.items[i].typed))
            label = say(printer, "%s  %s", label, say_as(printer, ROLE_BAD, "✗"));
        VEC_PUSH(
            printer->arena, &lines,
            pane_marked(printer->arena, selected,
                        selected ? emphasized(printer->arena, EMPHASIS_STRONG, label) : label));
    }
    return lines;
}

Strings scene_feedback_rows(const PracticeScene *scene, int width)
{
    const Printer *printer = &scene->printer;
    const char *text =
        scene->feedback ? scene->feedback : say_as(printer, ROLE_FAINT, "Nothing is checked yet.");
    return wrapped_prose(printer, text, MAX(width, 1), 0);
}

const char *scene_choices_title(const PracticeScene *scene, int width)
{
    if (turn_is_over(scene->turn))
        return "Answer";
    if (!scene->question->several)
        return "Pick one";
    return width < WIDTH_FOR_LONG_TITLE ? "Tick all" : "Tick all that belong";
}

static void draw_choices(const PracticeScene *scene, Canvas inside)
{
    Frame *frame = scene->frame;
    Strings choices = scene_choice_lines(scene);
    assert(scene->turn->selected < choices.count);
    PaneList list = pane_list_of(&choices);
    list.focus = scene->turn->selected;
    list.top = &scene->practice->choices_top;
    list.wraps = true;
    ListWindow window = pane_list(inside, list);
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(frame, inside, pane_list_area(inside, window, i),
                      say(&scene->printer, "tick %zu", window.first + i + 1));
    /* A choice that is taller than the pane is given whole at the foot. */
    const char *selected = choices.items[list.focus];
    size_t rows = wrapped_line(inside.arena, selected, MAX(inside.width, 1), inside.ascii).count;
    if (window.count > 0 &&
        (int)rows > pane_list_area(inside, window, list.focus - window.first).height)
        frame->sentence = say(&scene->printer, "%s%s%s", frame->sentence ? frame->sentence : "",
                              frame->sentence ? "\n" : "", selected);
    frame_legend(frame, say_tick(&scene->printer), "ticked");
    if (!scene->question->several && scene->turn->answer && !scene->turn->typed)
        frame_legend(frame, say_as(&scene->printer, ROLE_BAD, "✗"), "wrong");
}

static void draw_progress(const PracticeScene *scene, Rect area)
{
    const Printer *printer = &scene->printer;
    const Progress *progress = &practice_learner(scene->app)->progress;
    Canvas inside = pane_open(scene->frame->body, area, "Right at the first try");
    Strings lines = {0};
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        VEC_PUSH(inside.arena, &lines,
                 pane_marked(inside.arena, topic == scene->turn->topic,
                             say(printer, "%-18s%s", topic_info(topic)->title,
                                 say_record(inside.arena, &progress->topics[topic]))));
    pane_lines(inside, &lines, scene->turn->topic);
    frame_legend(scene->frame, say_as(printer, ROLE_GOOD, "✓"), "right");
    frame_legend(scene->frame, say_as(printer, ROLE_BAD, "✗"), "wrong");
}

/* A list that does not fit begins at the rules that bear on the question. */
static bool draw_rules(const PracticeScene *scene, const Pane *pane)
{
    Practice *practice = scene->practice;
    Canvas inside =
        pane_open(scene->frame->body, pane->area, pane->title ? pane->title : pane->name);
    Strings before = {.items = practice->rules.items, .count = practice->first_rule_shown};
    if (practice->rules_place.in_sight == 0 && before.count > 2)
        practice->rules_place.top = wrapped_lines(inside, &before, inside.width).count;
    Strings rows =
        inside.height > 0 ? wrapped_lines(inside, &practice->rules, inside.width) : before;
    return scroll_show(inside, &rows, &practice->rules_place);
}

void scene_draw_panes(const PracticeScene *scene, const Pane *panes)
{
    Practice *practice = scene->practice;
    Frame *frame = scene->frame;
    Canvas body = frame->body;
    bool scrolls = false;
    if (panes[PANE_GIVEN].name) {
        Canvas inside = pane_open(body, panes[PANE_GIVEN].area, panes[PANE_GIVEN].title);
        Strings rows = inside.height > 0 ? scene_given_rows(scene, inside.width) : (Strings){0};
        scrolls |= scroll_show(inside, &rows, &practice->given_place);
    }
    Rect area = panes[PANE_CHOICES].area;
    Canvas choices = pane_open(body, area, scene_choices_title(scene, area.width));
    practice->hides_choices = area.height <= 0;
    if (turn_is_over(scene->turn)) {
        Strings rows = wrapped_lines(choices, &scene->question->solution, choices.width);
        scrolls |= scroll_show(choices, &rows, &practice->answer_place);
    } else {
        draw_choices(scene, choices);
    }
    scrolls |= draw_rules(scene, &panes[PANE_RULES]);
    if (panes[PANE_STATES].name)
        scrolls |= practice_draw_states(scene->app, practice, frame, panes[PANE_STATES].area);
    if (panes[PANE_PROGRESS].area.height > 0)
        draw_progress(scene, panes[PANE_PROGRESS].area);
    if (panes[PANE_FEEDBACK].name) {
        Canvas inside = pane_open(body, panes[PANE_FEEDBACK].area, "Feedback");
        Strings rows = scene_feedback_rows(scene, inside.width);
        scrolls |= scroll_show(inside, &rows, &practice->feedback_place);
    }
    if (scrolls)
        practice_say_how_to_scroll(frame);
}
