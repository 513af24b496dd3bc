/* The tables that scripts/embed.py makes from grammars/. Use them through examples.h. */
#pragma once

#include "pebblr/teach/course/examples.h"

extern const Example bundled_examples[];
extern const size_t bundled_example_count;

extern const BundledLesson bundled_lessons[];
extern const size_t bundled_lesson_count;
