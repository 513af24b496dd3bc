#include "pebblr/teach/examples.h"

#include "pebblr/teach/bundled.h"

#include <assert.h>
#include <string.h>

size_t example_count(void)
{
    return bundled_example_count;
}

Example example_at(size_t index)
{
    assert(index < bundled_example_count);
    return bundled_examples[index];
}

const char *example_text(const char *name)
{
    for (size_t i = 0; i < bundled_example_count; i++) {
        if (strcmp(bundled_examples[i].name, name) == 0)
            return bundled_examples[i].text;
    }
    return NULL;
}

size_t lesson_count(void)
{
    return bundled_lesson_count;
}

BundledLesson lesson_at(size_t index)
{
    assert(index < bundled_lesson_count);
    return bundled_lessons[index];
}
