/* The first byte picks a grammar and a method. The rest is graded as homework, and checked as the
 * answer to a question, whose kind its length picks. */
#include "pebblr/read/read.h"
#include "pebblr/teach/course/examples.h"
#include "pebblr/teach/grading/grade.h"
#include "pebblr/teach/practice/question.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"anbn", "lists", "nullable", "flat-expr-declared"};
    static const Method methods[] = {METHOD_PEBBLE, METHOD_SLR1, METHOD_LALR1, METHOD_LR1,
                                     METHOD_LR2};
    if (size == 0)
        return 0;
    Arena *arena = arena_create();
    Diagnostics diagnostics = {.arena = arena};
    const Grammar *grammar =
        grammar_read(arena, example_text(names[data[0] % COUNT_OF(names)]), NULL, &diagnostics);
    Printer printer = {arena, grammar, methods[data[0] % COUNT_OF(methods)]};
    Analysis *analysis = analysis_create(arena, grammar, &DEFAULT_BUDGET);
    const char *text = text_slice(arena, (const char *)data + 1, size - 1);

    const Question *question =
        question_make(&printer, analysis, (Topic)(size % TOPIC_BUILD), data[0], &diagnostics);
    if (question && !*question_check(question, &printer, text).text)
        abort();
    const Assessment *assessment = grade_homework(&printer, analysis, text, &diagnostics);
    if (!assessment != (diagnostics.errors > 0) ||
        (assessment && !assessment->subject->explanation != assessment->correct))
        abort();
    for (size_t i = 0; i < diagnostics.list.count; i++)
        diagnostic_describe(arena, &diagnostics, &diagnostics.list.items[i]);
    arena_destroy(arena);
    return 0;
}
