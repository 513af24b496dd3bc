/* The kinds of question that practice asks, with one row of facts for each. The rows are static. */
#pragma once

#include "pebblr/grammar/method.h"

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
    TOPIC_BUILD,
    TOPIC_COUNT,
    NO_TOPIC = TOPIC_COUNT
} Topic;

/* What the lines that go with a question are, if it has any. */
typedef enum {
    GIVEN_ITEMS,  /* of a state */
    GIVEN_KERNEL, /* which the answer need not repeat */
    GIVEN_SYMBOLS /* a prefix, a sentential form or a configuration */
} GivenKind;

typedef struct QuestionBuilder QuestionBuilder;

typedef struct {
    const char *name, *other_name; /* "goto" and "shift"; the second may be NULL */
    const char *title;             /* "Viable prefixes" */
    const char *summary;           /* a sentence */
    /* Fills in a question. False if the grammar offers none of the kind. NULL for a series. */
    bool (*make)(QuestionBuilder *builder);
    /* Whether it belongs in a mixed round or a worksheet for the method. NULL if it always does. */
    bool (*suits)(Method method);
    /* Whether it can be asked of the method's automaton; if not, SLR(1) stands in. NULL if the
     * maker needs no automaton. */
    bool (*can_ask)(Method method);
    GivenKind given;
    bool from_sets;      /* First and Follow are all that it needs, so it takes no time to make */
    bool has_successors; /* the learner works out which state a symbol leads to */
    bool series;         /* its questions go through the whole automaton: see question_of_build() */
} TopicInfo;

const TopicInfo *topic_info(Topic topic);
/* NO_TOPIC for a word that is no topic's name. */
Topic topic_named(const char *name);
/* Whether the topic belongs in a mixed round for someone who is studying the method. */
bool topic_suits(Topic topic, Method method);
/* The method in whose terms the topic is asked of someone who is studying `method`. */
Method topic_method(Topic topic, Method method);
