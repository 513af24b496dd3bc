/* Practice questions made from any grammar, and the checking of answers to them.
 *
 * A question lives in the arena of the printer that it was made with. Its strings are styled. */
#pragma once

#include "pebblr/base/random.h"
#include "pebblr/lr/automaton_cache.h"
#include "pebblr/parse/trace.h"
#include "pebblr/teach/practice/show_me.h"
#include "pebblr/teach/practice/topic.h"

typedef struct {
    const char *label;
    const char *typed; /* the answer, or the line of it, that picking this stands for */
} AnswerChoice;

typedef enum { OUTCOME_UNREADABLE, OUTCOME_WRONG, OUTCOME_RIGHT } AnswerOutcome;

typedef struct {
    AnswerOutcome outcome;
    const char *text; /* what could not be read; the diagnosis; or why the answer is right */
    /* What the diagnosis is about, for "show me"; else NO_SYMBOL, NO_ITEM and NO_METHOD. */
    SymbolId symbol;
    ItemId item;
    Method method;
} Verdict;

typedef struct Question Question;

struct Question {
    Topic topic;
    Method method; /* in whose terms it is asked */
    const char *ask;
    Strings given;   /* lines that go with it: a kernel, a configuration */
    const char *how; /* to type an answer */
    VEC(AnswerChoice) choices;
    bool several; /* the answer is any number of the choices, one a line */
    const char *hint;
    Strings solution;   /* its lines, as plain text, are an answer that is right */
    const char *reason; /* why that is right */

    /* What it is about, as far as its topic needs. */
    Subject subject;
    Analysis *analysis;
    ItemTask task;
    SymbolId symbol;
    SymbolList symbols;
    const Trace *trace;
    size_t step;
    Method judged;       /* the one whose verdict explains the answer */
    size_t known_states; /* that an answer may name */

    Verdict (*check)(const Question *question, const AnswerScanner *scanner, const char *answer);
};

/* The same seed gives the same question. NULL if the grammar offers none on the topic, or, with an
 * error, if its automaton cannot be built. The topic is not a series. */
const Question *question_make(const Printer *printer, Analysis *analysis, Topic topic,
                              uint64_t seed, Diagnostics *diagnostics);
/* Differs between questions that read differently. */
uint32_t question_fingerprint(const Question *question);

/* The rules that bear on it most, for a grammar too large to show whole. */
RuleList question_rules(Arena *arena, const Grammar *grammar, const Question *question);

/* The verdict's text lives in the printer's arena. */
Verdict question_check(const Question *question, const Printer *printer, const char *answer);
/* The verdict, which may be NULL, narrows it down to where the answer went wrong. */
ShowMe question_show(const Question *question, const Verdict *verdict);

/* "Build it yourself" asks for the start state; then, of each state that has arrows, for their
 * symbols and for where each leads. A zeroed BuildQuestion is the first. */
typedef struct {
    StateId state;
    enum { BUILD_START, BUILD_ARROWS, BUILD_SUCCESSOR, BUILD_DONE } phase;
    size_t arrow; /* of the state's transitions */
    size_t known; /* states made before this step */
} BuildQuestion;

BuildQuestion build_step_after(Arena *scratch, const Automaton *automaton, BuildQuestion step);
/* The automaton is that of topic_method(TOPIC_BUILD, …). The step is not BUILD_DONE. */
const Question *question_of_build(const Printer *printer, const Automaton *automaton,
                                  BuildQuestion step);
