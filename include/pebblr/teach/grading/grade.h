/* Checks homework: matches a student's item sets and tables, however numbered, to the right ones,
 * and explains the first real difference in each. Results live in the printer's arena; their
 * strings are styled. */
#pragma once

#include "pebblr/lr/automaton_cache.h"
#include "pebblr/teach/grading/homework.h"
#include "pebblr/teach/practice/show_me.h"

/* Of one part. */
typedef struct {
    Method method; /* that it was checked against */
    bool is_table;
    size_t given, expected; /* states */
    const char **names;     /* by state: what the student calls it, or NULL if they lack it */
    size_t wrong_states;    /* states that are wrong, missing or too many */
    size_t differences;     /* in all of them */
    int32_t first_line;
    Strings notes; /* on how it was read, and on another method that it would be right for */

    /* The first difference, in the order of the construction. */
    const char *explanation; /* NULL if there is none */
    StateId state;           /* NO_STATE for a set or row that is too many */
    const char *name;        /* NULL for one that is missing */
    int32_t line;
    Strings theirs, ours; /* the set or row on both sides, with what differs marked */
    ShowMe show_me;
} Grade;

typedef struct {
    Submission submission;
    VEC(const Grade *) parts; /* beside the submission's */
    bool correct;             /* all of them are */
    /* The part to show where there is room for one: the first that is wrong, else the first table,
     * else the first. */
    const Grade *subject;
    Strings verdict;       /* paragraphs: on the whole, on what was not checked, and on each part */
    const char *unchecked; /* the one that names the unread lines, or NULL */
} Assessment;

/* Checks each part against the printer's method, unless it has another shape (a table, lookaheads
 * or an added start rule that the method lacks): then against the method that fits it best. NULL,
 * with an error, if the text cannot be read or an automaton cannot be built. */
const Assessment *grade_homework(const Printer *printer, Analysis *analysis, const char *text,
                                 Diagnostics *diagnostics);

/* The two kinds of homework. The printer is in the automaton's method. */
void grade_sets(const Printer *printer, const Automaton *automaton, const Homework *homework,
                Grade *grade);
void grade_table(const Printer *printer, const Automaton *automaton, const Homework *homework,
                 int rule_offset, Grade *grade);

/* "the SLR(1) table". */
const char *say_graded(const Printer *printer, const Grade *grade);
/* Fills in the verdict, once the parts are graded. */
void assessment_explain(const Printer *printer, Assessment *assessment);

/* Counts a wrong state, and says whether it is the first. If so it becomes the grade's subject. */
bool grade_count(Grade *grade, size_t differences, StateId state, const HomeworkState *theirs);
/* A line of a set or row, marked if it differs from the other side. */
const char *grade_line(const Printer *printer, const char *line, bool differs, bool theirs);
