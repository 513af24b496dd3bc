/* Holds the views to two rules, on a dozen grammars with long names and at four sizes: no symbol is
 * cut, and every symbol and state that the sentence names is in the body. Only the cells are read,
 * as a person would read them. Every pane that w turns to is checked for cuts too.
 *
 *     PEBBLR_STEPS=N      the steps of each tour that are looked at, evenly spread; 0 for all
 *     PEBBLR_GRAMMAR=c    only the grammar of that name, or the file at a path that has a /
 *     PEBBLR_TOUR=TEXT    only the tours whose description holds the text, such as "main tour"
 *     PEBBLR_CRAMPED=N    how many random sizes, down to 1×1, each sampled step is also drawn at
 *     PEBBLR_FAULTS=N     how many faulty screens are printed */
#pragma once

#include "fixtures.h"

#include "tui/shell/driver.h"

typedef enum {
    WITH_OWN_INPUT,  /* a sentence of the grammar, of several lines */
    WITH_WRONG_INPUT /* the same with a token too many */
} TourInput;

/* A walk through a view. It is left out where the method refuses the grammar, or the setup. */
typedef struct {
    const char *methods; /* "pebble lalr1" */
    const char *setup;   /* commands: "view 5; zoom" */
    /* Taken until the view can go no further. With `numbered`, that command is run instead, with
     * each number from 1 until it fails: "state". */
    Motion motion;
    const char *numbered;
    size_t most_steps; /* for a motion that need not end; 0 for no limit */
    TourInput input;
    bool cuts_only; /* for a pane that the user has zoomed, which hides what the sentence names */
    bool is_main;   /* a view as it opens. The full tests take these tours at every step. */
} Tour;

/* Fails the test if a screen is faulty, or if a tour ran on no grammar. */
void check_tours(Arena *arena, const Tour *tours, size_t count);

/* What is wrong with the last picture, or NULL. `words` holds the grammar and its input. */
const char *find_cut_symbol(Arena *arena, Canvas screen, const Grammar *grammar, const char *words);
const char *find_unseen_name(Arena *arena, const Frame *frame);

/* A test program's main(), for tours that stand in an array. */
#define TOURS_MAIN(test, tours)                                                                    \
    static void test(void **state)                                                                 \
    {                                                                                              \
        check_tours(*state, tours, COUNT_OF(tours));                                               \
    }                                                                                              \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {ARENA_TEST(test)};                                      \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }
