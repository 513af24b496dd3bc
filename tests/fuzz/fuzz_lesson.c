/* The bytes are a lesson file. */
#include "pebblr/base/styled.h"
#include "pebblr/read/read.h"
#include "pebblr/teach/course/lesson.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void leaf_through(Arena *arena, const Lesson *lesson)
{
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const LessonPage *page = &lesson->pages.items[i];
        styled_wrap(arena, page->title, 20, true);
        styled_wrap(arena, page->prose, 20, false);
        for (size_t a = 0; a < page->answers.count; a++) {
            styled_wrap(arena, page->answers.items[a].reply, 20, false);
            if (!lesson_typed_answer(page, page->answers.items[a].text))
                abort();
        }
        if (lesson_scene_start(lesson, i) > i)
            abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_create();
    Diagnostics diagnostics = {.arena = arena};
    Bytes bytes = {text_slice(arena, (const char *)data, size), size};
    const char *text = text_decode(arena, bytes, &diagnostics);
    const Lesson *lesson = text ? lesson_read(arena, text, &diagnostics) : NULL;
    if (!lesson != (diagnostics.errors > 0))
        abort();
    for (size_t i = 0; i < diagnostics.list.count; i++)
        diagnostic_describe(arena, &diagnostics, &diagnostics.list.items[i]);
    if (lesson)
        leaf_through(arena, lesson);
    arena_destroy(arena);
    return 0;
}
