#include "pebblr/teach/practice/topic.h"

#include <strings.h>

static const struct {
    const char *name, *title, *summary;
} topics[TOPIC_COUNT] = {
    [TOPIC_FIRST] = {"first", "First sets", "Which terminals can a nonterminal begin with?"},
    [TOPIC_FOLLOW] = {"follow", "Follow sets", "Which terminals can come right after it?"},
    [TOPIC_CLOSURE] = {"closure", "Closure", "Complete a kernel to an item set (CLOS)."},
    [TOPIC_GOTO] = {"goto", "Goto", "Work out the state that a symbol leads to (SHIFT)."},
    [TOPIC_PREFIX] = {"prefix", "Viable prefixes", "Can these symbols stand left of the pebble?"},
    [TOPIC_HANDLE] = {"handle", "Handles", "Find the part of a sentential form to reduce next."},
    [TOPIC_MOVE] = {"move", "The next move", "Shift or reduce, and by which rule?"},
    [TOPIC_ROW] = {"row", "Table rows", "Fill in a row of the action and goto table."},
    [TOPIC_CLASS] = {"class", "Classes", "Which is the weakest method that has no conflict?"},
    [TOPIC_BUILD] = {"build", "Build it yourself",
                     "Make the whole automaton state by state, with each step checked."},
};

const char *topic_name(Topic topic)
{
    return topics[topic].name;
}

const char *topic_title(Topic topic)
{
    return topics[topic].title;
}

const char *topic_summary(Topic topic)
{
    return topics[topic].summary;
}

Topic topic_named(const char *name)
{
    if (strcasecmp(name, "shift") == 0)
        return TOPIC_GOTO;
    if (strcasecmp(name, "clos") == 0)
        return TOPIC_CLOSURE;
    Topic topic = 0;
    while (topic < TOPIC_COUNT && strcasecmp(name, topics[topic].name) != 0)
        topic++;
    return topic;
}
