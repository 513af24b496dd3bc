/* The state of the Practice view: the questions met so far, and the one in hand. */
#pragma once

#include "pebblr/teach/practice/progress.h"
#include "pebblr/teach/practice/question.h"
#include "tui/view.h"
#include "tui/views/practice/scroll.h"

#define YOUR_STATES "Your states (kernels)"

/* A question as the learner has dealt with it. The question itself is made again when wanted. */
typedef struct {
    Topic topic;
    Method method;
    uint64_t seed;
    BuildQuestion build;
    uint32_t fingerprint;

    BitSet ticks; /* of the choices */
    size_t selected;
    const char *answer; /* the last one checked, or NULL */
    bool typed;         /* it was typed, not picked */
    bool helped;        /* by a hint, "show me" or the solution */
    bool scored, right_at_once;
    bool solved, given_up;
} Turn;

typedef struct {
    Arena *arena;
    Random random;
    Topic topic; /* NO_TOPIC for a mixed round */
    VEC(Turn) turns;
    size_t at;
    bool sets_only; /* Esc has stopped a mixed round's work, so it keeps to First and Follow */
    bool has_long_names;
    int least_width; /* of a pane of items or rules */

    /* The rest belongs to the turn in hand. */
    Arena *question_arena;
    const Question *question; /* NULL when the automaton is finished, or there is a problem */
    const char *problem;
    Strings rules; /* to show beside it */
    bool all_rules;
    Verdict verdict; /* on the turn's answer, if it has one */
    bool shows_hint;
    size_t first_rule_shown; /* an index in `rules` */
    Strings state_rows;      /* of the states that are built, wrapped to this width */
    int state_rows_width;
    size_t choices_top;
    bool hides_choices; /* the last picture had them behind a tab */
    ScrollPlace ask_place, given_place, answer_place, feedback_place, rules_place, states_place;
} Practice;

/* What is known of the learner, across grammars. */
typedef struct {
    bool loaded;
    Progress progress;
    bool warned; /* that the file cannot be used */
} Learner;

static inline Turn *practice_turn(const Practice *practice)
{
    return &practice->turns.items[practice->at];
}

static inline bool turn_is_over(const Turn *turn)
{
    return turn->solved || turn->given_up;
}

/* round.c */
Learner *practice_learner(App *app);
void *practice_open(App *app, Arena *arena, const void *previous);
/* Begins a round. False, after app_error(), if the grammar offers no question on the topic. */
bool practice_start(App *app, Practice *practice, Topic topic);
void practice_go_to(App *app, Practice *practice, size_t turn);
/* To the next question, which is made if need be. False after the last step of building. */
bool practice_advance(App *app, Practice *practice);
/* False, after app_error(), if the answer cannot be read. */
bool practice_check(App *app, Practice *practice, const char *answer, bool typed);
/* Only the first verdict on a question counts. */
void practice_score(App *app, Turn *turn, bool right);
/* "7 of 9 right, lately ✓✓✗", or "" for a topic not yet tried. */
const char *say_record(Arena *arena, const TopicRecord *record);

/* show_me.c. Goes to the view and the step that show it. False after app_error(). */
bool show_me_follow(App *app, const ShowMe *show_me);

/* states.c. Returns whether rows are out of sight. */
bool practice_draw_states(App *app, Practice *practice, Frame *frame, Rect area);

/* draw.c */
void practice_draw(App *app, void *state, Frame *frame);
void practice_say_how_to_scroll(Frame *frame);
/* In less, a pane of this grammar's items cannot be read; 0 if its names are short. */
int practice_least_width(const Printer *printer);
