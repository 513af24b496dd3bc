/* The example grammars and the lessons that are built into the program. All strings are static. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *name, *topic, *title, *text;
} Example;

/* In the order in which a learner should meet them, with those of a topic together. */
size_t example_count(void);
Example example_at(size_t index);
/* The text of the example, or NULL. */
const char *example_text(const char *name);

typedef struct {
    const char *name, *title, *summary, *text;
} BundledLesson;

/* In the order of the course. The command `learn NAME` starts one. */
size_t lesson_count(void);
BundledLesson lesson_at(size_t index);
/* The number, from 1, of the lesson with that name or number; 0 if there is none. */
size_t lesson_number(const char *name);
