/* Chooses the questions of a round, checks the answers and keeps the score. */
#include "pebblr/base/file.h"
#include "tui/views/practice/practice.h"
#include "tui/widgets/rules_pane.h"

#include <time.h>

enum { TRIES_FOR_A_NEW_QUESTION = 8, TURNS_REMEMBERED = 12, MOST_RULES_IN_FULL = 30 };

static void warn_once(App *app, Learner *learner, const char *problem)
{
    if (problem && !learner->warned)
        app_message(app, "%s", styled(app_scratch(app), ROLE_WARNING, problem));
    learner->warned = problem != NULL;
}

Learner *practice_learner(App *app)
{
    static const char key;
    Learner *learner = app_memory(app, &key, sizeof *learner);
    if (learner->loaded)
        return learner;
    learner->loaded = true;
    const char *path = file_user_path(app_scratch(app), FOLDER_STATE, "progress");
    if (path)
        warn_once(app, learner, progress_load(app_scratch(app), path, &learner->progress));
    return learner;
}

void practice_score(App *app, Turn *turn, bool right)
{
    if (turn->scored)
        return;
    turn->scored = true;
    turn->right_at_once = right && !turn->helped;
    if (app_guarded(app))
        return;
    Learner *learner = practice_learner(app);
    Arena *arena = app_scratch(app);
    const char *path = file_user_path(arena, FOLDER_STATE, "progress");
    if (!path)
        progress_record(&learner->progress, turn->topic, turn->right_at_once);
    warn_once(app, learner,
              path ? progress_save_answer(arena, path, &learner->progress, turn->topic,
                                          turn->right_at_once)
                   : "Progress is not being saved: there is no home folder.");
}

const char *say_record(Arena *arena, const TopicRecord *record)
{
    if (record->asked == 0)
        return "";
    Text text = {.arena = arena};
    for (const char *mark = record->recent; *mark; mark++)
        text_add(&text,
                 *mark == '+' ? styled(arena, ROLE_GOOD, "✓") : styled(arena, ROLE_BAD, "✗"));
    return text_format(arena, "%zu of %zu %s", record->right, record->asked, text_string(&text));
}

static Printer question_printer(App *app, const Practice *practice, const Turn *turn)
{
    Printer printer = app_printer(app);
    printer.arena = practice->question_arena;
    printer.method = turn->method;
    return printer;
}

static bool level_bears_on(const Grammar *grammar, int level, RuleList rules)
{
    for (size_t i = 0; i < rules.count; i++)
        if (grammar->rules[rules.ids[i]].precedence == level)
            return true;
    return false;
}

static void list_rules(const Printer *printer, Practice *practice)
{
    const Grammar *grammar = printer->grammar;
    practice->all_rules = grammar->rule_count <= MOST_RULES_IN_FULL;
    practice->rules = (Strings){0};
    practice->first_rule_shown = 0;
    RuleList some = {0};
    if (!practice->all_rules || practice->has_long_names)
        some = question_rules(printer->arena, grammar, practice->question);
    RulesPane pane = {.printer = printer, .gap = TIE};
    for (size_t i = 0; i < (practice->all_rules ? (size_t)grammar->rule_count : some.count); i++) {
        RuleId rule = practice->all_rules ? (RuleId)i : some.ids[i];
        if (some.count > 0 && rule == some.ids[0])
            practice->first_rule_shown = practice->rules.count;
        if (rule != ADDED_RULE || grammar_gets_start_rule(grammar, printer->method))
            VEC_PUSH(printer->arena, &practice->rules, rules_pane_entry(&pane, rule));
    }
    for (int level = 1; level <= grammar->level_count; level++)
        if (practice->all_rules || level_bears_on(grammar, level, some))
            VEC_PUSH(printer->arena, &practice->rules, say_level(printer, level));
}

/* Makes the turn's question the one in hand. */
static void make_question(App *app, Practice *practice, Turn *turn)
{
    practice->state_rows = (Strings){0};
    practice->state_rows_width = 0;
    arena_reset(practice->question_arena);
    Printer printer = question_printer(app, practice, turn);
    Diagnostics diagnostics = {.arena = printer.arena};
    practice->question = NULL;
    if (!topic_info(turn->topic)->series) {
        practice->question =
            question_make(&printer, app_analysis(app), turn->topic, turn->seed, &diagnostics);
    } else if (turn->build.phase != BUILD_DONE) {
        const Automaton *automaton =
            analysis_automaton(app_analysis(app), turn->method, &diagnostics);
        practice->question = automaton ? question_of_build(&printer, automaton, turn->build) : NULL;
    }
    const Diagnostic *error = diagnostics_first_error(&diagnostics);
    practice->problem = error ? diagnostic_sentence(printer.arena, error) : NULL;
    practice->shows_hint = false;
    practice->choices_top = 0;
    practice->ask_place = practice->given_place = practice->answer_place = (ScrollPlace){0};
    practice->feedback_place = practice->rules_place = practice->states_place = (ScrollPlace){0};
    if (!practice->question)
        return;
    turn->fingerprint = question_fingerprint(practice->question);
    if (turn->answer)
        practice->verdict = question_check(practice->question, &printer, turn->answer);
    list_rules(&printer, practice);
}

void practice_go_to(App *app, Practice *practice, size_t turn)
{
    practice->at = turn;
    make_question(app, practice, practice_turn(practice));
}

static bool was_asked_lately(const Practice *practice, const Turn *turn)
{
    size_t count = practice->turns.count;
    for (size_t i = count - MIN(count, TURNS_REMEMBERED); i < count; i++) {
        if (practice->turns.items[i].fingerprint == turn->fingerprint)
            return true;
    }
    return false;
}

static bool is_open(App *app, const Practice *practice, Topic topic)
{
    return practice->sets_only ? topic_info(topic)->from_sets : topic_suits(topic, app_method(app));
}

/* Prefers a question that has not come up lately. */
static bool pick_question(App *app, Practice *practice, Topic wanted, Turn *turn)
{
    bool open[TOPIC_COUNT];
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        open[topic] = wanted == NO_TOPIC ? is_open(app, practice, topic) : topic == wanted;
    for (int tries = 0; tries < TRIES_FOR_A_NEW_QUESTION;) {
        Topic topic = wanted;
        if (topic == NO_TOPIC)
            topic = progress_pick(&practice_learner(app)->progress, open, &practice->random);
        if (!open[topic])
            return false;
        *turn = (Turn){.topic = topic,
                       .method = topic_method(topic, app_method(app)),
                       .seed = random_below(&practice->random, UINT32_MAX)};
        make_question(app, practice, turn);
        /* First and Follow can always be asked, so a mixed round never runs out. */
        open[topic] = practice->question != NULL;
        if (practice->question && (topic_info(topic)->series || !was_asked_lately(practice, turn)))
            break;
        tries += open[topic];
    }
    return true;
}

/* False if there is no question at all. */
static bool pick_turn(App *app, Practice *practice, Topic wanted, Turn *turn)
{
    bool drawn = pick_question(app, practice, wanted, turn);
    if (!app_stopped(app) || wanted != NO_TOPIC)
        return drawn;
    practice->sets_only = true;
    app_message(app, "Stopped, so this round keeps to First and Follow. Press " KEY_ON "t" KEY_OFF
                     " for other topics.");
    return pick_question(app, practice, NO_TOPIC, turn);
}

static void push_turn(Practice *practice, Turn turn)
{
    practice->at = practice->turns.count;
    VEC_PUSH(practice->arena, &practice->turns, turn);
}

bool practice_start(App *app, Practice *practice, Topic topic)
{
    Turn turn;
    practice->sets_only = false;
    if (!pick_turn(app, practice, topic, &turn)) {
        app_error(app, "%s",
                  practice->problem ? practice->problem
                                    : "This grammar offers no question of that kind. Press " KEY_ON
                                      "o" KEY_OFF " to open another.");
        practice_go_to(app, practice, practice->at);
        return false;
    }
    practice->topic = topic;
    practice->turns.count = 0;
    push_turn(practice, turn);
    return true;
}

bool practice_advance(App *app, Practice *practice)
{
    app_turn_to(app, NULL); /* the next question's items must not stay behind the rules */
    if (practice->at + 1 < practice->turns.count) {
        practice_go_to(app, practice, practice->at + 1);
        return true;
    }
    Turn turn = *practice_turn(practice);
    if (topic_info(turn.topic)->series) {
        if (!practice->question)
            return false;
        const Automaton *automaton = practice->question->task.automaton;
        turn = (Turn){.topic = turn.topic,
                      .method = turn.method,
                      .build = build_step_after(app_scratch(app), automaton, turn.build)};
        make_question(app, practice, &turn);
    } else if (!pick_turn(app, practice, practice->topic, &turn)) {
        practice->topic = NO_TOPIC;
        pick_turn(app, practice, NO_TOPIC, &turn);
    }
    push_turn(practice, turn);
    return true;
}

bool practice_check(App *app, Practice *practice, const char *answer, bool typed)
{
    Turn *turn = practice_turn(practice);
    Printer printer = question_printer(app, practice, turn);
    Verdict verdict = question_check(practice->question, &printer, answer);
    if (verdict.outcome == OUTCOME_UNREADABLE)
        return app_error(app, "%s", verdict.text);
    practice->verdict = verdict;
    practice->feedback_place = (ScrollPlace){0};
    practice->shows_hint = false;
    turn->answer = text_copy(practice->arena, answer);
    turn->typed = typed;
    turn->solved = verdict.outcome == OUTCOME_RIGHT;
    practice_score(app, turn, turn->solved);
    return true;
}

/* A question that the learner has begun keeps its method, since "show me" may switch to another. */
static void carry_over(App *app, Practice *practice, const Practice *previous)
{
    practice->random = previous->random;
    practice->topic = previous->topic;
    for (size_t i = 0; i < previous->turns.count; i++) {
        Turn turn = previous->turns.items[i];
        turn.ticks = bitset_copy(practice->arena, &turn.ticks);
        turn.answer = turn.answer ? text_copy(practice->arena, turn.answer) : NULL;
        push_turn(practice, turn);
    }
    practice_go_to(app, practice, previous->at);
    Turn *turn = practice_turn(practice);
    bool begun = turn->answer || turn->helped || !bitset_is_empty(&turn->ticks) ||
                 turn->build.phase != BUILD_START;
    if (!begun && !pick_turn(app, practice, practice->topic, turn))
        pick_turn(app, practice, practice->topic = NO_TOPIC, turn);
}

void *practice_open(App *app, Arena *arena, const void *previous)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    Practice *practice = NEW(arena, Practice);
    *practice = (Practice){.arena = arena,
                           .random = {(uint64_t)now.tv_sec << 30 | (uint64_t)now.tv_nsec},
                           .question_arena = arena_child(arena)};
    Printer printer = app_printer(app);
    practice->least_width = practice_least_width(&printer);
    practice->has_long_names = practice->least_width > 0;
    if (previous)
        carry_over(app, practice, previous);
    else
        practice_start(app, practice, NO_TOPIC);
    return practice;
}
