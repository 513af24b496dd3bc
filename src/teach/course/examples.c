#include "pebblr/teach/course/examples.h"

#include "pebblr/base/text.h"
#include "teach/course/bundled.h"

#include <assert.h>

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
        if (text_equal(bundled_examples[i].name, name))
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

size_t lesson_number(const char *name)
{
    size_t number = 0;
    if (text_to_size(name, &number))
        return number <= bundled_lesson_count ? number : 0;
    for (size_t i = 0; i < bundled_lesson_count; i++) {
        if (text_equal(bundled_lessons[i].name, name))
            return i + 1;
    }
    return 0;
}
