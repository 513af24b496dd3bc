/* View 7: what the keys and commands of practice do. */
#include "pebblr/base/file.h"
#include "pebblr/draw/pane.h"
#include "pebblr/export/reports/teaching.h"
#include "tui/registry.h"
#include "tui/views/practice/homework.h"
#include "tui/views/practice/practice.h"
#include "tui/widgets/stepper.h"

#include <string.h>

enum { SCROLL_ROWS = 5, TOPIC_COLUMN = 20 };

static const char mixed[] = "mixed";

static bool needs_question(App *app, const Practice *practice)
{
    return practice->question ||
           app_error(app, "No question is open. Press " KEY_ON "t" KEY_OFF " to pick a topic.");
}

static void offer_topics(App *app, const Practice *practice)
{
    Arena *arena = app_scratch(app);
    const Progress *progress = &practice_learner(app)->progress;
    MenuEntry entries[TOPIC_COUNT + 2] = {
        {"Mixed questions",
         "A little of everything. What you get wrong comes back more often. Beside each topic "
         "stand your answers that were right at once, and how the latest went.",
         "practice", mixed}};
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        entries[topic + 1] =
            (MenuEntry){text_format(arena, "%-*s%s", TOPIC_COLUMN, topic_info(topic)->title,
                                    say_record(arena, &progress->topics[topic])),
                        topic_info(topic)->summary, "practice", topic_info(topic)->name};
    entries[TOPIC_COUNT + 1] = (MenuEntry){
        "Check my homework",
        "Paste your own item sets or table for this grammar, in your own numbering.", "grade", ""};
    app_menu(app, "Practise", entries, COUNT_OF(entries),
             practice->topic == NO_TOPIC ? 0 : practice->topic + 1);
}

static void complete_topic(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    VEC_PUSH(arena, candidates, mixed);
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        VEC_PUSH(arena, candidates, topic_info(topic)->name);
}

static bool numbers_states_otherwise(Topic topic, Method method)
{
    return method_has_automaton(method) && topic_method(topic, method) != method;
}

/* All views go along, so that a state has one number wherever the learner looks it up. The view
 * opens anew, and is then asked again. */
static bool switch_method_for(App *app, Topic topic, const char *argument)
{
    Method before = app_method(app);
    Method after = topic_method(topic, before);
    argument = text_copy(app_scratch(app), argument);
    if (!app_change_method(app, after) || !app_command(app, "practice", argument))
        return false;
    app_message(app,
                "This topic is asked under %s, so all views now use that method and its state "
                "numbers. Press " KEY_ON "m" KEY_OFF " to go back to %s.",
                method_title(after), method_phrase(before));
    return true;
}

static bool pick_topic(App *app, void *state, const char *argument)
{
    Practice *practice = state;
    Strings words = text_words(app_scratch(app), argument);
    if (words.count == 0) {
        offer_topics(app, practice);
        return true;
    }
    Topic topic = topic_named(words.items[0]);
    size_t seed = 0;
    if ((topic == NO_TOPIC && !text_equal(words.items[0], mixed)) || words.count > 2 ||
        (words.count == 2 && !text_to_size(words.items[1], &seed))) {
        Strings names = {0};
        complete_topic(app, app_scratch(app), "", &names);
        return app_error(app,
                         "Name a topic: %s. A number after it gives the same questions each time.",
                         text_list(app_scratch(app), &names, "or"));
    }
    /* A script or a lesson may count on its method afterwards. */
    if (topic != NO_TOPIC && !app_scripted(app) && numbers_states_otherwise(topic, app_method(app)))
        return switch_method_for(app, topic, argument);
    app_turn_to(app, NULL);
    if (words.count == 2) {
        practice->random = (Random){seed};
        /* What was asked before must have no say in the choice. */
        for (size_t i = 0; i < practice->turns.count; i++)
            practice->turns.items[i].fingerprint = 0;
    }
    return practice_start(app, practice, topic);
}

static bool answer(App *app, void *state, const char *argument)
{
    Practice *practice = state;
    Turn *turn = practice_turn(practice);
    if (!needs_question(app, practice))
        return false;
    if (turn_is_over(turn))
        return app_error(app,
                         "This question is done. Press " KEY_ON "Enter" KEY_OFF " for the next.");
    if (*argument)
        return practice_check(app, practice, argument, true);
    app_prompt(app, (Prompt){"Answer", turn->typed ? turn->answer : "", practice->question->how,
                             "answer"});
    return true;
}

static const char *picked_answer(App *app, const Practice *practice, const Turn *turn)
{
    const Question *question = practice->question;
    if (!question->several)
        return question->choices.items[turn->selected].typed;
    Text text = {.arena = app_scratch(app)};
    BITSET_EACH (choice, &turn->ticks)
        text_add_separated(&text, "\n", question->choices.items[choice].typed);
    return text_string(&text);
}

static bool check_picked(App *app, Practice *practice)
{
    const Turn *turn = practice_turn(practice);
    bool several = practice->question->several;
    if (several && bitset_is_empty(&turn->ticks) && turn->typed)
        return answer(app, practice, "");
    if (several && bitset_is_empty(&turn->ticks))
        return app_error(
            app,
            "Nothing is ticked yet. " KEY_ON "Space" KEY_OFF
            " ticks the line at ▶, and the arrow keys move. To answer with nothing, press " KEY_ON
            "a" KEY_OFF " and type none.");
    const char *picked = picked_answer(app, practice, turn);
    if (turn->answer && !turn->typed && text_equal(picked, turn->answer))
        return app_error(app, "%s %s",
                         several ? "The same again: change a tick with " KEY_ON "Space" KEY_OFF "."
                                 : "The same again: select another with the arrow keys.",
                         practice->verdict.text);
    return practice_check(app, practice, picked, false);
}

/* Leaving a question that was tried in vain, or a step that the next builds on, shows its answer.
 */
static bool go_on(App *app, Practice *practice)
{
    Turn *turn = practice_turn(practice);
    bool owes_answer = turn->answer || turn->helped || topic_info(turn->topic)->series;
    if (!practice->question || turn_is_over(turn) || !owes_answer)
        return practice_advance(app, practice);
    turn->given_up = true;
    practice->shows_hint = false;
    if (turn->helped)
        practice_score(app, turn, false);
    return true;
}

/* A key that works on the choices brings them into sight. */
static void turn_to_choices(App *app, const Practice *practice)
{
    if (practice->hides_choices)
        app_turn_to(app, NULL);
}

static bool tick(App *app, void *state, const char *argument)
{
    Practice *practice = state;
    Turn *turn = practice_turn(practice);
    if (!practice->question || turn_is_over(turn)) {
        practice_advance(app, practice);
        return true;
    }
    size_t number = turn->selected + 1;
    size_t count = practice->question->choices.count;
    if (*argument && !text_to_ordinal(argument, count, &number))
        return app_error(app, "The choices count from 1 to %zu.", count);
    turn_to_choices(app, practice);
    turn->selected = number - 1;
    if (!practice->question->several)
        return check_picked(app, practice);
    if (!bitset_insert(practice->arena, &turn->ticks, (int32_t)turn->selected))
        bitset_remove(&turn->ticks, (int32_t)turn->selected);
    return true;
}

static bool hint(App *app, void *state, const char *argument)
{
    (void)argument;
    Practice *practice = state;
    if (!needs_question(app, practice))
        return false;
    practice->shows_hint = !practice->shows_hint;
    practice_turn(practice)->helped = true;
    return true;
}

static bool show_me(App *app, void *state, const char *argument)
{
    (void)argument;
    Practice *practice = state;
    Turn *turn = practice_turn(practice);
    if (!needs_question(app, practice))
        return false;
    turn->helped = true;
    ShowMe show_me = question_show(practice->question, turn->answer ? &practice->verdict : NULL);
    return show_me_follow(app, &show_me);
}

static bool forget(App *app, void *state, const char *argument)
{
    (void)state;
    (void)argument;
    const char *path = file_user_path(app_scratch(app), FOLDER_STATE, "progress");
    if (app_guarded(app))
        return app_error(app, "A lesson cannot touch your progress.");
    const char *problem = path ? progress_set_aside(app_scratch(app), path) : NULL;
    if (problem)
        return app_error(app, "%s", problem);
    *practice_learner(app) = (Learner){.loaded = true};
    app_message(app,
                "Your progress starts afresh. What there was is kept beside it as progress.old.");
    return true;
}

static bool select_by(Practice *practice, bool down)
{
    Turn *turn = practice_turn(practice);
    if (!practice->question || turn_is_over(turn)) {
        scroll_by(&practice->answer_place, 1, down);
        return true;
    }
    size_t count = practice->question->choices.count;
    turn->selected = (turn->selected + (down ? 1 : count - 1)) % count;
    return true;
}

static bool scroll_panes(Practice *practice, bool down)
{
    ScrollPlace *places[] = {&practice->ask_place,    &practice->given_place,
                             &practice->answer_place, &practice->feedback_place,
                             &practice->rules_place,  &practice->states_place};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        scroll_by(places[i], SCROLL_ROWS, down);
    return true;
}

static bool move(App *app, void *state, Motion motion)
{
    Practice *practice = state;
    switch (motion) {
    case MOTION_NEXT:
    case MOTION_NEXT_MARK:
        return go_on(app, practice);
    case MOTION_UP:
    case MOTION_DOWN:
        turn_to_choices(app, practice);
        return select_by(practice, motion == MOTION_DOWN);
    case MOTION_PAGE_UP:
    case MOTION_PAGE_DOWN:
        return scroll_panes(practice, motion == MOTION_PAGE_DOWN);
    case MOTION_ENTER:
        if (!practice->question || turn_is_over(practice_turn(practice)))
            return practice_advance(app, practice);
        return check_picked(app, practice);
    default:
        if (!stepper_move((Stepper){.last = practice->turns.count - 1}, &practice->at, motion) &&
            motion != MOTION_LAST)
            return false;
        practice_go_to(app, practice, practice->at);
        return true;
    }
}

static void jump(App *app, void *state, size_t step)
{
    Practice *practice = state;
    practice_go_to(app, practice, MIN(MAX(step, 1), practice->turns.count) - 1);
}

static void report(App *app, void *state, Report *out, const char *what)
{
    (void)state;
    Printer printer = app_printer(app);
    if (*what && !text_equal(what, "answers")) {
        app_error(app, "This view exports a worksheet, or with the word answers its key.");
        return;
    }
    Diagnostics diagnostics = {.arena = printer.arena};
    Worksheet sheet = {.seed = 1};
    if (worksheet_make(&printer, app_analysis(app), USUAL_WORKSHEET_QUESTIONS, &sheet,
                       &diagnostics))
        report_worksheet(out, &printer, &sheet, *what);
    else
        app_error(app, "%s",
                  diagnostic_sentence(printer.arena, diagnostics_first_error(&diagnostics)));
}

static const Command commands[] = {
    {"practice", "[TOPIC]", "t", "pick what to practise, and see your progress", pick_topic,
     complete_topic},
    {"tick", "[N]", "Space x", "tick or pick the selected choice", tick},
    {"answer", "[TEXT]", "a", "type the answer", answer, .takes_text = true},
    {"hint", NULL, "h", "give a hint", hint},
    {"show-me", NULL, "s", "go to the step that the question is about", show_me},
    {"grade", "[TEXT|FILE]", "v", "check your own item sets or table", homework_command,
     homework_complete, .takes_text = true},
    {"forget", NULL, NULL, "start your progress afresh", forget},
};

const View practice_view = {
    .tab = TAB_PRACTICE,
    .purpose = "Questions made from the grammar that is open, your own included. A wrong answer is "
               "explained, and you can try again. Paste item sets or a table here to have them "
               "checked. Ctrl-D and Ctrl-U scroll the rules and the items.",
    .commands = COMMAND_LIST(commands),
    .open = practice_open,
    .draw = practice_draw,
    .move = move,
    .jump = jump,
    .paste = homework_paste,
    .report = report,
};
