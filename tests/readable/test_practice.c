/* The Practice view and the homework check, with long names. */
#include "../support/readable.h"

#include "pebblr/teach/practice/topic.h"

typedef VEC(Tour) Tours;

/* One question after another; and the verdicts on two choices, of which some are right and some
 * wrong; and a hint, and the answer on giving up. */
static void add_topic(Arena *arena, Tours *tours, const char *topic, const char *methods)
{
    enum { QUESTIONS = 12 };
    VEC_PUSH(arena, tours,
             (Tour){.methods = methods,
                    .setup = text_format(arena, "practice %s 1", topic),
                    .motion = MOTION_NEXT,
                    .most_steps = QUESTIONS,
                    .is_main = true});
    for (int choice = 1; choice <= 2; choice++)
        VEC_PUSH(arena, tours,
                 (Tour){.methods = "lalr1",
                        .setup = text_format(arena, "practice %s 2; tick %d", topic, choice),
                        .motion = MOTION_ENTER,
                        .most_steps = 1});
    VEC_PUSH(arena, tours,
             (Tour){.methods = "lalr1",
                    .setup = text_format(arena, "practice %s 3; hint", topic),
                    .motion = MOTION_NEXT,
                    .most_steps = 1});
}

static void every_topic_is_whole_and_its_sentences_name_only_what_is_in_sight(void **state)
{
    Tours tours = {0};
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        add_topic(*state, &tours, topic_info(topic)->name,
                  topic_info(topic)->can_ask ? "pebble lr1" : "lalr1");
    check_tours(*state, tours.items, tours.count);
}

/* Homework is refused by every grammar but the one that it was written for. */
static const Tour tours[] = {
    {.methods = "lalr1", .setup = "practice goto 1", .motion = MOTION_DOWN, .most_steps = 12},
    {.methods = "lalr1", .setup = "practice goto 1", .motion = MOTION_PAGE_DOWN, .most_steps = 8},
    {.methods = "lalr2", .setup = "practice row 1", .motion = MOTION_NEXT, .most_steps = 5},
    {.methods = "pebble slr1", .setup = "practice build", .motion = MOTION_NEXT, .most_steps = 260},
    {.methods = "lalr1",
     .setup = "practice closure 1; present on",
     .motion = MOTION_NEXT,
     .most_steps = 8},
    {.methods = "pebble lalr1",
     .setup = "view 7; grade I0: complete_compilation_unit -> . optional_declaration_list "
              "sequence_of_statements",
     .motion = MOTION_DOWN,
     .most_steps = 4},
    {.methods = "pebble lr1",
     .setup = "view 7; grade I0: unit -> program . id ';' block '.'",
     .motion = MOTION_DOWN,
     .most_steps = 4},
};

static void so_are_scrolled_panes_the_built_states_and_homework(void **state)
{
    check_tours(*state, tours, COUNT_OF(tours));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_topic_is_whole_and_its_sentences_name_only_what_is_in_sight),
        ARENA_TEST(so_are_scrolled_panes_the_built_states_and_homework),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
