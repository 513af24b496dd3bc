/* What the files that draw a question share. It lasts for one picture. */
#pragma once

#include "tui/views/practice/practice.h"

typedef struct {
    App *app;
    Practice *practice;
    const Turn *turn;
    const Question *question;
    Frame *frame;
    Printer printer;      /* in the question's method */
    const char *feedback; /* for the pane of that name, if there is one; may be NULL */
} PracticeScene;

enum {
    PANE_GIVEN,
    PANE_CHOICES,
    PANE_RULES,
    PANE_STATES,
    PANE_PROGRESS,
    PANE_FEEDBACK,
    PANE_COUNT
};

/* Item sets get a pane; a prefix, form or configuration stands under the question. */
static inline bool scene_gives_items(const PracticeScene *scene)
{
    return topic_info(scene->turn->topic)->given != GIVEN_SYMBOLS;
}

/* panes.c: what the panes hold. */
const char *scene_given_title(const PracticeScene *scene);
Strings scene_given_rows(const PracticeScene *scene, int width);
const char *scene_choices_title(const PracticeScene *scene, int width);
/* The choices with their marks, each on one line. */
Strings scene_choice_lines(const PracticeScene *scene);
Strings scene_feedback_rows(const PracticeScene *scene, int width);
void scene_draw_panes(const PracticeScene *scene, const Pane *panes);

/* arrange.c: where they stand. A pane that this question lacks has no name. */
void scene_arrange(const PracticeScene *scene, Rect area, Pane *panes);
