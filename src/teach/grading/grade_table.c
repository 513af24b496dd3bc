/* Matches the rows of a student's table to the states by following shifts and gotos in both. */
#include "pebblr/teach/grading/grade.h"

enum { UNMATCHED = -1, PAST_THE_END = -2 };

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    const Homework *homework;
    Grade *grade;
    int rule_offset;
    RowAnswer *rows;   /* the student's */
    int32_t *labels;   /* by state */
    int32_t *row_of;   /* by state */
    StateId *state_of; /* by row */
    VEC(StateId) matched;
} RowMatching;

/* Some books shift the end marker and accept in one more state. That is accepting before it. */
static void fold_last_state(RowMatching *matching, RowAnswer *row)
{
    const Grammar *grammar = matching->printer->grammar;
    for (size_t i = 0; i < row->count && !grammar->end_marker_written; i++) {
        RowEntry *entry = &row->items[i];
        int32_t target = homework_find(matching->homework, entry->action.target);
        if (entry->action.kind != ACTION_SHIFT || entry->column.ids[0] != grammar->end_marker ||
            target < 0)
            continue;
        const RowAnswer *last = &matching->homework->states.items[target].row;
        size_t accepting = 0;
        while (accepting < last->count && last->items[accepting].action.kind == ACTION_ACCEPT)
            accepting++;
        if (accepting == last->count) {
            entry->action = (Action){ACTION_ACCEPT, 0};
            matching->state_of[target] = PAST_THE_END;
        }
    }
}

/* In how many entries a row differs from a state's, wherever its shifts and gotos lead. */
static size_t distance(const RowMatching *matching, int32_t row, StateId state)
{
    Printer scratch = *matching->printer;
    scratch.arena = arena_child(scratch.arena);
    Numbering loose = {NULL, matching->rule_offset, true};
    size_t count =
        mistake_in_row(&scratch, matching->automaton, state, &matching->rows[row], &loose).count;
    arena_destroy(scratch.arena);
    return count;
}

static void match(RowMatching *matching, int32_t row, StateId state)
{
    const HomeworkState *theirs = &matching->homework->states.items[row];
    matching->row_of[state] = row;
    matching->state_of[row] = state;
    matching->labels[state] = theirs->label;
    matching->grade->names[state] = theirs->name;
    VEC_PUSH(matching->printer->arena, &matching->matched, state);
}

/* The free row that the student's row for `state` points at under the symbol, or UNMATCHED. */
static int32_t row_pointed_at(const RowMatching *matching, StateId state, SymbolId symbol)
{
    const RowAnswer *row = &matching->rows[matching->row_of[state]];
    for (size_t i = 0; i < row->count; i++) {
        const RowEntry *entry = &row->items[i];
        if (entry->action.kind != ACTION_SHIFT || entry->column.ids[0] != symbol)
            continue;
        int32_t target = homework_find(matching->homework, entry->action.target);
        if (target >= 0 && matching->state_of[target] == UNMATCHED)
            return target;
    }
    return UNMATCHED;
}

/* Follows the arrows whose rows are just what they should be, from the `*done`th match on. */
static void follow_sure_arrows(RowMatching *matching, size_t *done)
{
    for (; *done < matching->matched.count; ++*done) {
        StateId state = matching->matched.items[*done];
        TransitionList arrows =
            automaton_transitions(matching->printer->arena, matching->automaton, state);
        for (size_t i = 0; i < arrows.count; i++) {
            StateId target = arrows.items[i].target;
            int32_t row = matching->row_of[target] == UNMATCHED
                              ? row_pointed_at(matching, state, arrows.items[i].symbol)
                              : UNMATCHED;
            if (row != UNMATCHED && distance(matching, row, target) == 0)
                match(matching, row, target);
        }
    }
}

/* The row that an arrow points at, unless the arrow itself is the slip and another row is better.
 */
static int32_t likeliest_row(const RowMatching *matching, StateId state, int32_t pointed_at)
{
    int32_t best = pointed_at;
    size_t least = best == UNMATCHED ? 1 : distance(matching, best, state);
    for (size_t row = 0; least > 0 && row < matching->homework->states.count; row++) {
        if (matching->state_of[row] == UNMATCHED && distance(matching, (int32_t)row, state) == 0) {
            best = (int32_t)row;
            least = 0;
        }
    }
    return best;
}

/* The row that is most like the start state's. A shift or goto that leads to it counts against it.
 */
static int32_t likeliest_start(const RowMatching *matching)
{
    size_t rows = matching->homework->states.count;
    bool *pointed_at = NEW_ARRAY(matching->printer->arena, bool, rows);
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < matching->rows[row].count; i++) {
            Action action = matching->rows[row].items[i].action;
            int32_t target = homework_find(matching->homework, action.target);
            if (action.kind == ACTION_SHIFT && target >= 0)
                pointed_at[target] = true;
        }
    }
    int32_t best = UNMATCHED;
    size_t least = SIZE_MAX;
    for (size_t row = 0; row < rows && least > 0; row++) {
        size_t cost = distance(matching, (int32_t)row, START_STATE) + (pointed_at[row] ? 3 : 0);
        if (cost < least && matching->state_of[row] == UNMATCHED) {
            best = (int32_t)row;
            least = cost;
        }
    }
    return best;
}

static void match_all(RowMatching *matching)
{
    size_t done = 0;
    for (StateId state = 0; (size_t)state < matching->grade->expected; state++) {
        if (matching->row_of[state] != UNMATCHED)
            continue;
        int32_t row = UNMATCHED;
        StateList sources = automaton_predecessors(matching->automaton, state);
        for (size_t i = 0; i < sources.count && row == UNMATCHED; i++) {
            if (matching->row_of[sources.ids[i]] != UNMATCHED)
                row = row_pointed_at(matching, sources.ids[i],
                                     automaton_entry_symbol(matching->automaton, state));
        }
        row =
            state == START_STATE ? likeliest_start(matching) : likeliest_row(matching, state, row);
        if (row != UNMATCHED)
            match(matching, row, state);
        follow_sure_arrows(matching, &done);
    }
}

static const char *say_in_column(const Printer *printer, const RowEntry *entry)
{
    return say(printer, "%s under %s", say_row_entry(printer, entry),
               say_symbols(printer, entry->column));
}

static void set_side_by_side(const RowMatching *matching, const RowAnswer *theirs, StateId state)
{
    const Printer *printer = matching->printer;
    Grade *grade = matching->grade;
    Numbering numbering = {matching->labels, matching->rule_offset};
    RowAnswer right = {0};
    if (state != NO_STATE)
        right = row_of_state(printer->arena, matching->automaton, state);
    bool *answered = NEW_ARRAY(printer->arena, bool, right.count);
    for (size_t i = 0; i < theirs->count; i++) {
        size_t r = 0;
        while (r < right.count &&
               !row_entry_matches(printer, &numbering, &theirs->items[i], &right.items[r]))
            r++;
        if (r < right.count)
            answered[r] = true;
        VEC_PUSH(
            printer->arena, &grade->theirs,
            grade_line(printer, say_in_column(printer, &theirs->items[i]), r == right.count, true));
    }
    for (size_t r = 0; r < right.count; r++) {
        RowEntry entry = row_entry_renumbered(printer, &numbering, right.items[r]);
        VEC_PUSH(printer->arena, &grade->ours,
                 grade_line(printer, say_in_column(printer, &entry), !answered[r], false));
    }
}

static void check_state(RowMatching *matching, StateId state)
{
    const Printer *printer = matching->printer;
    Grade *grade = matching->grade;
    int32_t row = matching->row_of[state];
    const HomeworkState *theirs = row == UNMATCHED ? NULL : &matching->homework->states.items[row];
    const RowAnswer *answer = theirs ? &matching->rows[row] : &(RowAnswer){0};
    Mistake mistake = mistake_in_row(printer, matching->automaton, state, answer,
                                     &(Numbering){matching->labels, matching->rule_offset});
    if (!grade_count(grade, mistake.count + !theirs, state, theirs))
        return;
    ItemSet kernel = automaton_kernel(printer->arena, matching->automaton, state);
    const char *item = say_item(printer, kernel.items[0]);
    grade->explanation = theirs ? say(printer, "Your %s is the state with %s. There, %s",
                                      theirs->name, item, mistake_sentence(printer, &mistake))
                                : say(printer, "A row is missing: that of the state with %s.",
                                      say_lit(printer, item));
    set_side_by_side(matching, answer, state);
    grade->show_me = (ShowMe){.subject = SUBJECT_ROW,
                              .method = grade->method,
                              .task.state = state,
                              .symbol = theirs ? mistake.symbol : NO_SYMBOL};
}

void grade_table(const Printer *printer, const Automaton *automaton, const Homework *homework,
                 int rule_offset, Grade *grade)
{
    Arena *arena = printer->arena;
    size_t rows = homework->states.count;
    RowMatching matching = {printer,
                            automaton,
                            homework,
                            grade,
                            rule_offset,
                            .rows = NEW_ARRAY(arena, RowAnswer, rows),
                            .labels = NEW_ARRAY(arena, int32_t, grade->expected),
                            .row_of = NEW_ARRAY(arena, int32_t, grade->expected),
                            .state_of = NEW_ARRAY(arena, StateId, rows)};
    for (size_t state = 0; state < grade->expected; state++) {
        matching.labels[state] = NO_LABEL;
        matching.row_of[state] = UNMATCHED;
    }
    for (size_t row = 0; row < rows; row++)
        matching.state_of[row] = UNMATCHED;
    for (size_t row = 0; row < rows; row++) {
        const RowAnswer *read = &homework->states.items[row].row;
        for (size_t i = 0; i < read->count; i++)
            VEC_PUSH(arena, &matching.rows[row], read->items[i]);
        fold_last_state(&matching, &matching.rows[row]);
    }
    match_all(&matching);

    for (StateId state = 0; (size_t)state < grade->expected; state++)
        check_state(&matching, state);
    for (size_t row = 0; row < rows; row++) {
        const HomeworkState *theirs = &homework->states.items[row];
        grade->given -= matching.state_of[row] == PAST_THE_END;
        if (matching.state_of[row] != UNMATCHED ||
            !grade_count(grade, 1 + theirs->row.count, NO_STATE, theirs))
            continue;
        grade->explanation =
            say(printer, "Your %s is too many: each state already has a row.", theirs->name);
        set_side_by_side(&matching, &theirs->row, NO_STATE);
    }
}
