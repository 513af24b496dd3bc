#include "pebblr/teach/practice/progress.h"

#include "pebblr/base/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define HEADER "pebblr progress "

enum { FORMAT_VERSION = 1, MAX_PROGRESS_BYTES = 1 << 16, NEW_TOPIC_WEIGHT = 4 };

void progress_record(Progress *progress, Topic topic, bool right)
{
    TopicRecord *record = &progress->topics[topic];
    record->asked++;
    record->right += right;
    size_t length = strlen(record->recent);
    if (length == RECENT_ANSWERS)
        memmove(record->recent, record->recent + 1, --length);
    record->recent[length] = right ? '+' : '-';
    record->recent[length + 1] = '\0';
}

/* How often the topic should come up: 1 once it is mastered, more for each recent miss. */
static size_t progress_weight(const Progress *progress, Topic topic)
{
    const char *recent = progress->topics[topic].recent;
    size_t length = strlen(recent);
    size_t weight = length < NEW_TOPIC_WEIGHT ? NEW_TOPIC_WEIGHT - length : 1;
    for (size_t i = 0; i < length; i++) {
        if (recent[i] == '-')
            weight += i + 1 == length ? 5 : 2;
    }
    return weight;
}

Topic progress_pick(const Progress *progress, const bool open[TOPIC_COUNT], Random *random)
{
    size_t total = 0;
    Topic picked = NO_TOPIC;
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        size_t weight = open[topic] ? progress_weight(progress, topic) : 0;
        total += weight;
        if (random_below(random, total) < weight)
            picked = topic;
    }
    return picked;
}

/* "follow 12 9 ++-+-+" */
static bool read_record(Arena *arena, const char *line, Progress *progress)
{
    const char *words[4];
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        size_t length = strcspn(line, " ");
        words[i] = text_slice(arena, line, length);
        line += length + strspn(line + length, " ");
    }
    TopicRecord record = {0};
    Topic topic = topic_named(words[0]);
    size_t recent = strlen(words[3]);
    if (*line || topic == NO_TOPIC || !text_to_size(words[1], &record.asked) ||
        !text_to_size(words[2], &record.right) || record.right > record.asked ||
        record.asked == SIZE_MAX || recent != MIN(record.asked, RECENT_ANSWERS) ||
        strspn(words[3], "+-") != recent || progress->topics[topic].asked > 0)
        return false;
    memcpy(record.recent, words[3], recent + 1);
    progress->topics[topic] = record;
    return true;
}

/* NULL, or what is wrong with the file. */
static const char *read_progress(Arena *arena, Bytes bytes, Progress *progress)
{
    Strings lines = text_lines(arena, bytes.bytes);
    const char *header = lines.count ? text_trimmed(arena, lines.items[0]) : "";
    size_t version = 0;
    if (!text_starts_with(header, HEADER) || !text_to_size(header + strlen(HEADER), &version) ||
        version == 0 || strlen(bytes.bytes) != bytes.size)
        return "is damaged";
    if (version > FORMAT_VERSION)
        return "was written by a newer pebblr";
    for (size_t i = 1; i < lines.count; i++) {
        const char *line = text_trimmed(arena, lines.items[i]);
        if (*line && !read_record(arena, line, progress))
            return text_format(arena, "is damaged in line %zu", i + 1);
    }
    return NULL;
}

const char *progress_load(Arena *arena, const char *path, Progress *progress)
{
    Bytes bytes;
    Progress loaded = {0};
    int error = file_read(arena, path, MAX_PROGRESS_BYTES, &bytes);
    if (error == ENOENT)
        return NULL;
    const char *problem = error ? text_format(arena, "cannot be read (%s)", strerror(error))
                                : read_progress(arena, bytes, &loaded);
    if (problem)
        return text_format(arena,
                           "Progress is not being saved: %s %s, and is left as it is. "
                           ":forget sets it aside.",
                           text_visible(arena, path), problem);
    *progress = loaded;
    return NULL;
}

static int write_progress(Arena *arena, const char *path, const Progress *progress)
{
    Text text = {.arena = arena};
    text_add_format(&text, HEADER "%d\n", FORMAT_VERSION);
    for (Topic each = 0; each < TOPIC_COUNT; each++) {
        const TopicRecord *record = &progress->topics[each];
        if (record->asked > 0)
            text_add_format(&text, "%s %zu %zu %s\n", topic_info(each)->name, record->asked,
                            record->right, record->recent);
    }
    return file_write(arena, path, (Bytes){text.bytes, text.length});
}

const char *progress_save_answer(Arena *arena, const char *path, Progress *progress, Topic topic,
                                 bool right)
{
    int error = file_make_parents(arena, path);
    int lock = file_lock(arena, path);
    const char *problem = progress_load(arena, path, progress);
    progress_record(progress, topic, right);
    if (!problem && !error)
        error = write_progress(arena, path, progress);
    file_unlock(lock);
    if (problem)
        return problem;
    return error ? text_format(arena, "Progress is not being saved: cannot write %s (%s).",
                               text_visible(arena, path), strerror(error))
                 : NULL;
}

const char *progress_set_aside(Arena *arena, const char *path)
{
    if (rename(path, text_format(arena, "%s.old", path)) == 0 || errno == ENOENT)
        return NULL;
    const char *cause = strerror(errno);
    return text_format(arena, "Cannot rename %s (%s).", text_visible(arena, path), cause);
}
