/* How a learner has done on each topic, and the file that keeps it (docs/teaching.md).
 * A zeroed Progress is a beginner's. */
#pragma once

#include "pebblr/base/random.h"
#include "pebblr/base/text.h"
#include "pebblr/teach/practice/topic.h"

enum { RECENT_ANSWERS = 6 };

typedef struct {
    size_t asked, right;             /* right means at the first try, with no help */
    char recent[RECENT_ANSWERS + 1]; /* + and -, the newest last */
} TopicRecord;

typedef struct {
    TopicRecord topics[TOPIC_COUNT];
} Progress;

void progress_record(Progress *progress, Topic topic, bool right);
/* One of the topics that are `open`, by weight. NO_TOPIC if none is. */
Topic progress_pick(const Progress *progress, const bool open[TOPIC_COUNT], Random *random);

/* The functions on files return NULL, or a sentence that says what went wrong. */

/* A file that is not there is no problem. After a problem `progress` is as it was. */
const char *progress_load(Arena *arena, const char *path, Progress *progress);
/* Records an answer in `progress` and in the file, which is read again first, since another
 * pebblr may have added to it. A file that cannot be read is left alone. */
const char *progress_save_answer(Arena *arena, const char *path, Progress *progress, Topic topic,
                                 bool right);
/* Renames the file to PATH.old, so that progress starts afresh. */
const char *progress_set_aside(Arena *arena, const char *path);
