#include "pebblr/teach/practice/worksheet.h"

enum { TRIES_FOR_A_NEW_QUESTION = 12 };

/* A question on the topic that is not among those seen, or NULL. */
static const Question *new_question(const Printer *printer, Analysis *analysis, Topic topic,
                                    Random *random, Interner *seen, Diagnostics *diagnostics)
{
    for (int i = 0; i < TRIES_FOR_A_NEW_QUESTION; i++) {
        Printer own = *printer;
        own.arena = arena_child(printer->arena);
        const Question *question =
            question_make(&own, analysis, topic, random_below(random, UINT32_MAX), diagnostics);
        uint32_t fingerprint = question ? question_fingerprint(question) : 0;
        bool added = false;
        if (question)
            intern_add(printer->arena, seen, &fingerprint, sizeof fingerprint, &added);
        if (added)
            return question;
        arena_destroy(own.arena);
        if (diagnostics->errors > 0)
            break;
    }
    return NULL;
}

bool worksheet_make(const Printer *printer, Analysis *analysis, size_t count, Worksheet *sheet,
                    Diagnostics *diagnostics)
{
    VEC(const Question *) asked = {0};
    Random random = {sheet->seed};
    Interner seen = {0};
    bool exhausted[TOPIC_COUNT] = {false};
    for (size_t before = SIZE_MAX; asked.count < count && asked.count != before;) {
        before = asked.count;
        for (Topic topic = 0; topic < TOPIC_COUNT && asked.count < count; topic++) {
            if (exhausted[topic] || !topic_suits(topic, printer->method))
                continue;
            const Question *question =
                new_question(printer, analysis, topic, &random, &seen, diagnostics);
            if (diagnostics->errors > 0)
                return false;
            exhausted[topic] = !question;
            if (question)
                VEC_PUSH(printer->arena, &asked, question);
        }
    }
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        for (size_t i = 0; i < asked.count; i++) {
            if (asked.items[i]->topic == topic)
                VEC_PUSH(printer->arena, &sheet->questions, asked.items[i]);
        }
    }
    return true;
}
