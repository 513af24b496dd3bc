/* The kinds of question that practice asks. */
#pragma once

typedef enum {
    TOPIC_FIRST,
    TOPIC_FOLLOW,
    TOPIC_CLOSURE,
    TOPIC_GOTO,
    TOPIC_PREFIX,
    TOPIC_HANDLE,
    TOPIC_MOVE,
    TOPIC_ROW,
    TOPIC_CLASS,
    TOPIC_BUILD, /* the whole automaton, a question at a time */
    TOPIC_COUNT,
    NO_TOPIC = TOPIC_COUNT
} Topic;

const char *topic_name(Topic topic);    /* "prefix" */
const char *topic_title(Topic topic);   /* "Viable prefixes" */
const char *topic_summary(Topic topic); /* a sentence */
/* NO_TOPIC for a word that is no topic's name. */
Topic topic_named(const char *name);
