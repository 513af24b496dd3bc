#include "pebblr/teach/practice/topic.h"

#include "teach/practice/question_kinds.h"

#include <strings.h>

static const TopicInfo topics[TOPIC_COUNT] = {
    [TOPIC_FIRST] = {.name = "first",
                     .title = "First sets",
                     .summary = "Which terminals can a nonterminal begin with?",
                     .make = make_first,
                     .from_sets = true},
    [TOPIC_FOLLOW] = {.name = "follow",
                      .title = "Follow sets",
                      .summary = "Which terminals can come right after it?",
                      .make = make_follow,
                      .from_sets = true},
    [TOPIC_CLOSURE] = {.name = "closure",
                       .other_name = "clos",
                       .title = "Closure",
                       .summary = "Complete a kernel to an item set (CLOS).",
                       .make = make_closure,
                       .suits = method_has_automaton,
                       .can_ask = method_has_automaton,
                       .given = GIVEN_KERNEL},
    [TOPIC_GOTO] = {.name = "goto",
                    .other_name = "shift",
                    .title = "Goto",
                    .summary = "Work out the state that a symbol leads to (SHIFT).",
                    .make = make_goto,
                    .suits = method_has_automaton,
                    .can_ask = method_has_automaton,
                    .has_successors = true},
    [TOPIC_PREFIX] = {.name = "prefix",
                      .title = "Viable prefixes",
                      .summary = "Can these symbols stand left of the pebble?",
                      .make = make_prefix,
                      .suits = method_has_automaton,
                      .can_ask = method_has_automaton,
                      .given = GIVEN_SYMBOLS},
    [TOPIC_HANDLE] = {.name = "handle",
                      .title = "Handles",
                      .summary = "Find the part of a sentential form to reduce next.",
                      .make = make_handle,
                      .can_ask = method_has_automaton,
                      .given = GIVEN_SYMBOLS},
    [TOPIC_MOVE] = {.name = "move",
                    .title = "The next move",
                    .summary = "Shift or reduce, and by which rule?",
                    .make = make_move,
                    .suits = method_has_automaton,
                    .can_ask = method_has_automaton,
                    .given = GIVEN_SYMBOLS},
    [TOPIC_ROW] = {.name = "row",
                   .title = "Table rows",
                   .summary = "Fill in a row of the action and goto table.",
                   .make = make_row,
                   .suits = method_has_lr_table,
                   .can_ask = method_has_lr_table},
    [TOPIC_CLASS] = {.name = "class",
                     .title = "Classes",
                     .summary = "Which is the weakest method that has no conflict?",
                     .make = make_class,
                     .suits = method_has_lr_table},
    [TOPIC_BUILD] = {.name = "build",
                     .title = "Build it yourself",
                     .summary = "Make the whole automaton state by state, with each step checked.",
                     .can_ask = method_has_automaton,
                     .has_successors = true,
                     .series = true},
};

const TopicInfo *topic_info(Topic topic)
{
    return &topics[topic];
}

Topic topic_named(const char *name)
{
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        const char *other = topics[topic].other_name;
        if (strcasecmp(name, topics[topic].name) == 0 || (other && strcasecmp(name, other) == 0))
            return topic;
    }
    return NO_TOPIC;
}

bool topic_suits(Topic topic, Method method)
{
    const TopicInfo *info = &topics[topic];
    return !info->series && (!info->suits || info->suits(method));
}

Method topic_method(Topic topic, Method method)
{
    const TopicInfo *info = &topics[topic];
    if (info->can_ask && !info->can_ask(method))
        return METHOD_SLR1;
    /* Nobody can tell by hand which states IELR(1) splits. */
    if (info->has_successors && method_info(method)->states == STATES_SPLIT)
        return method_lalr(method_lookahead(method));
    return method;
}
