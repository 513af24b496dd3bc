/* Lessons: pages of short prose, with commands that set up the views, and questions.
 * docs/teaching.md describes the file. A lesson lives in the arena that it was read into. */
#pragma once

#include "pebblr/base/diagnostics.h"

enum { MAX_LESSON_BYTES = 16 << 20, MAX_LESSON_CHOICES = 4 };

typedef struct {
    const char *name, *argument;
    int32_t line;
} LessonCommand;

typedef struct {
    bool right;
    const char *text;  /* styled for a choice; as written for a typed answer */
    const char *reply; /* styled; "" if there is none */
} LessonAnswer;

typedef struct {
    const char *title, *prose; /* styled */
    VEC(LessonCommand) commands;
    const char *question; /* styled, or NULL */
    bool typed;           /* the learner types one of the answers, and does not pick it */
    VEC(LessonAnswer) answers;
    int32_t line;
} LessonPage;

typedef struct {
    const char *title, *about; /* safe to show */
    VEC(LessonPage) pages;     /* at least one, and the first opens a grammar */
} Lesson;

/* Reads decoded text, and makes it diagnostics->source. Only commands that neither write a file nor
 * start a program are allowed. NULL after an error. */
const Lesson *lesson_read(Arena *arena, const char *text, Diagnostics *diagnostics);

/* The nearest page up to `page` that opens a grammar. Running the commands from there on gives the
 * page its picture, whatever the learner has done meanwhile. */
size_t lesson_scene_start(const Lesson *lesson, size_t page);
/* The answer that was typed, spaces and case aside; or NULL. */
const LessonAnswer *lesson_typed_answer(const LessonPage *page, const char *typed);
