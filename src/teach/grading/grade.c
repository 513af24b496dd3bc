/* Finds the method and the numbering of rules that homework is to be checked against. */
#include "pebblr/teach/grading/grade.h"

bool grade_count(Grade *grade, size_t differences, StateId state, const HomeworkState *theirs)
{
    grade->differences += differences;
    if (differences == 0 || grade->wrong_states++ > 0)
        return false;
    grade->state = state;
    grade->name = theirs ? theirs->name : NULL;
    grade->line = theirs ? theirs->line : 0;
    return true;
}

const char *grade_line(const Printer *printer, const char *line, bool differs, bool theirs)
{
    if (!differs)
        return say(printer, "  %s", line);
    return say(printer, "%s %s", say_as(printer, theirs ? ROLE_BAD : ROLE_GOOD, theirs ? "✗" : "▶"),
               emphasized(printer->arena, EMPHASIS_STRONG, line));
}

typedef struct {
    bool is_table, has_actions, has_lookaheads, adds_rule;
} HomeworkShape;

static HomeworkShape shape_of(const Grammar *grammar, const Homework *homework)
{
    HomeworkShape shape = {homework->is_table};
    for (size_t i = 0; i < homework->states.count; i++) {
        const HomeworkState *state = &homework->states.items[i];
        shape.has_lookaheads |= state->items.lookaheads.count > 0;
        shape.adds_rule |= bitset_has(&state->items.items, item_at_start(grammar, ADDED_RULE));
        for (size_t e = 0; e < state->row.count; e++)
            shape.has_actions |= state->row.items[e].action.kind != ACTION_SHIFT;
    }
    return shape;
}

static bool has_shape(Method method, HomeworkShape shape)
{
    if (shape.has_lookaheads)
        return method_has_item_lookaheads(method);
    return shape.has_actions || shape.adds_rule ? method_has_lr_table(method)
                                                : method_has_automaton(method);
}

/* Books count rules from 0 or from 1, with or without the added one. */
static Grade *grade_numbered(const Printer *printer, const Automaton *automaton,
                             const Homework *homework)
{
    static const int offsets[] = {0, 1, -1};
    Grade *best = NULL;
    for (size_t i = 0; i < (homework->is_table ? COUNT_OF(offsets) : 1); i++) {
        Grade *grade = NEW(printer->arena, Grade);
        *grade = (Grade){printer->method,
                         homework->is_table,
                         homework->states.count,
                         automaton_state_count(automaton),
                         .first_line = homework->states.items[0].line,
                         .state = NO_STATE};
        grade->names = NEW_ARRAY(printer->arena, const char *, grade->expected);
        if (homework->is_table)
            grade_table(printer, automaton, homework, offsets[i], grade);
        else
            grade_sets(printer, automaton, homework, grade);
        if (offsets[i] != 0)
            VEC_PUSH(printer->arena, &grade->notes,
                     say(printer, "Your rules seem to be numbered so that %s is rule %d.",
                         say_rule(printer, 1), 1 + offsets[i]));
        if (!best || grade->differences < best->differences)
            best = grade;
        if (best->wrong_states == 0)
            break;
    }
    return best;
}

static Grade *grade_against(const Printer *printer, Analysis *analysis, const Homework *homework,
                            Method method, Diagnostics *diagnostics)
{
    Printer own = *printer;
    own.method = method;
    const Automaton *automaton = analysis_automaton(analysis, method, diagnostics);
    return automaton ? grade_numbered(&own, automaton, homework) : NULL;
}

/* Of the usual methods, the one that the homework differs least from. NULL after an error. */
static Grade *best_fit(const Printer *printer, Analysis *analysis, const Homework *homework,
                       HomeworkShape shape, Diagnostics *diagnostics)
{
    static const Method usual[] = {METHOD_PEBBLE, METHOD_SLR1, METHOD_LR0, METHOD_LALR1,
                                   METHOD_LR1};
    Grade *best = NULL;
    for (size_t i = 0; i < COUNT_OF(usual) && (!best || best->wrong_states > 0); i++) {
        /* Item sets without lookaheads go by the name of LR(0). */
        bool renamed = !shape.is_table && usual[i] == METHOD_SLR1;
        bool too_large = usual[i] == METHOD_LR1 && best && best->given <= best->expected;
        if (renamed || too_large || !has_shape(usual[i], shape))
            continue;
        Grade *grade = grade_against(printer, analysis, homework, usual[i], diagnostics);
        if (!grade)
            return NULL;
        if (!best || grade->differences < best->differences)
            best = grade;
    }
    return best;
}

static const Grade *grade_part(const Printer *printer, Analysis *analysis, const Homework *homework,
                               Diagnostics *diagnostics)
{
    HomeworkShape shape = shape_of(printer->grammar, homework);
    bool guessed = !has_shape(printer->method, shape);
    Grade *grade = guessed
                       ? best_fit(printer, analysis, homework, shape, diagnostics)
                       : grade_against(printer, analysis, homework, printer->method, diagnostics);
    if (!grade)
        return NULL;
    if (guessed && grade->wrong_states > 0 && (shape.is_table || shape.has_lookaheads))
        VEC_PUSH(printer->arena, &grade->notes,
                 say(printer,
                     "Of the usual methods %s is nearest to your answer. If you meant "
                     "another, choose that method.",
                     method_title(grade->method)));
    const Grade *other =
        guessed || grade->wrong_states == 0
            ? NULL
            : best_fit(printer, analysis, homework, shape, &(Diagnostics){.arena = printer->arena});
    if (other && other->wrong_states == 0)
        VEC_PUSH(printer->arena, &grade->notes,
                 say(printer, "Your answer would be right as %s.", say_graded(printer, other)));
    return grade;
}

const Assessment *grade_homework(const Printer *printer, Analysis *analysis, const char *text,
                                 Diagnostics *diagnostics)
{
    AnswerScanner scanner = answer_scanner_create(printer);
    Assessment *assessment = NEW(printer->arena, Assessment);
    if (!submission_read(&scanner, text, &assessment->submission, diagnostics))
        return NULL;
    assessment->correct = true;
    for (size_t i = 0; i < assessment->submission.parts.count; i++) {
        const Grade *grade =
            grade_part(printer, analysis, assessment->submission.parts.items[i], diagnostics);
        if (!grade)
            return NULL;
        VEC_PUSH(printer->arena, &assessment->parts, grade);
        if (i == 0 ||
            (assessment->correct &&
             (grade->wrong_states > 0 || (grade->is_table && !assessment->subject->is_table))))
            assessment->subject = grade;
        assessment->correct &= grade->wrong_states == 0;
    }
    assessment_explain(printer, assessment);
    return assessment;
}
