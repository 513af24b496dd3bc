/* Matches a student's item sets to the states by what is in them. */
#include "pebblr/lr/textbook.h"
#include "pebblr/teach/grading/grade.h"

#include <stdlib.h>

enum { UNMATCHED = -1, KERNEL_WEIGHT = 1000 };

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    const Homework *homework;
    Grade *grade;
    bool lookaheads;
    int32_t *set_of;   /* by state */
    StateId *state_of; /* by set */
    StateId *nearest;  /* by set: the state that it is most like, taken or not; or NO_STATE */
} SetMatching;

typedef struct {
    size_t distance;
    StateId state;
    int32_t set;
} SetPairing;

typedef VEC(SetPairing) SetPairings;

static bool is_lalr(Method method)
{
    return method_info(method)->states == STATES_LR0 && method_has_item_lookaheads(method);
}

static int by_distance(const void *left, const void *right)
{
    const SetPairing *a = left;
    const SetPairing *b = right;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    return a->state != b->state ? a->state - b->state : a->set - b->set;
}

static ItemTask task_of(const SetMatching *matching, StateId state)
{
    StateId parent = automaton_parent(matching->automaton, state);
    const char *name = parent == NO_STATE ? NULL : matching->grade->names[parent];
    return (ItemTask){matching->automaton, state, parent,
                      name ? say(matching->printer, "your %s", name) : "the state before",
                      matching->lookaheads};
}

static size_t distance(const SetMatching *matching, int32_t set, StateId state)
{
    Printer scratch = *matching->printer;
    scratch.arena = arena_child(scratch.arena);
    ItemTask task = {matching->automaton, state, NO_STATE, NULL, matching->lookaheads};
    size_t count =
        mistake_in_items(&scratch, &task, &matching->homework->states.items[set].items).count;
    arena_destroy(scratch.arena);
    return count;
}

/* How many items with a moved dot one of the two lacks; SIZE_MAX if they share none. The start
 * state has no such items, and so is like a set that has none. */
static size_t kernel_distance(const ItemSet *kernel, bool is_start, const BitSet *items,
                              size_t moved)
{
    if (is_start)
        return moved == 0 ? 0 : SIZE_MAX;
    size_t shared = 0;
    for (size_t i = 0; i < kernel->count; i++)
        shared += bitset_has(items, kernel->items[i]);
    return shared == 0 ? SIZE_MAX : kernel->count + moved - 2 * shared;
}

static void add_candidates(const SetMatching *matching, const ItemSet *kernels, int32_t set,
                           SetPairings *candidates)
{
    const BitSet *items = &matching->homework->states.items[set].items.items;
    size_t moved = 0;
    BITSET_EACH (item, items)
        moved += item_dot(matching->printer->grammar, item) > 0;
    size_t least = SIZE_MAX;
    for (size_t state = 0; state < matching->grade->expected; state++)
        least = MIN(least, kernel_distance(&kernels[state], state == 0, items, moved));
    for (size_t state = 0; state < matching->grade->expected && !bitset_is_empty(items); state++) {
        size_t apart = kernel_distance(&kernels[state], state == 0, items, moved);
        if (apart != SIZE_MAX && apart <= least + 1)
            VEC_PUSH(matching->printer->arena, candidates,
                     (SetPairing){apart * KERNEL_WEIGHT + distance(matching, set, (StateId)state),
                                  (StateId)state, set});
    }
}

static void match(SetMatching *matching, int32_t set, StateId state)
{
    if (matching->set_of[state] != UNMATCHED || matching->state_of[set] != UNMATCHED)
        return;
    matching->set_of[state] = set;
    matching->state_of[set] = state;
    matching->grade->names[state] = matching->homework->states.items[set].name;
}

/* The closest pairs first. A set that is like no free state may still be placed by an arrow. */
static void match_all(SetMatching *matching)
{
    Arena *arena = matching->printer->arena;
    const Homework *homework = matching->homework;
    ItemSet *kernels = NEW_ARRAY(arena, ItemSet, matching->grade->expected);
    for (size_t state = 0; state < matching->grade->expected; state++) {
        kernels[state] = automaton_kernel(arena, matching->automaton, (StateId)state);
        matching->set_of[state] = UNMATCHED;
    }
    SetPairings candidates = {0};
    for (size_t set = 0; set < homework->states.count; set++) {
        matching->state_of[set] = UNMATCHED;
        matching->nearest[set] = NO_STATE;
        add_candidates(matching, kernels, (int32_t)set, &candidates);
    }
    if (candidates.count > 0)
        qsort(candidates.items, candidates.count, sizeof(SetPairing), by_distance);
    for (size_t i = 0; i < candidates.count; i++) {
        SetPairing pair = candidates.items[i];
        match(matching, pair.set, pair.state);
        if (matching->nearest[pair.set] == NO_STATE)
            matching->nearest[pair.set] = pair.state;
    }
    for (size_t i = 0; i < homework->arrows.count; i++) {
        const HomeworkArrow *arrow = &homework->arrows.items[i];
        StateId from = matching->state_of[arrow->from];
        StateId to =
            from == UNMATCHED ? NO_STATE : automaton_goto(matching->automaton, from, arrow->symbol);
        if (to != NO_STATE)
            match(matching, arrow->to, to);
    }
}

static const char *say_their_item(const SetMatching *matching, const ItemAnswer *answer,
                                  ItemId item)
{
    const Printer *printer = matching->printer;
    Text lookaheads = {.arena = printer->arena};
    for (size_t i = 0; i < answer->lookaheads.count; i++) {
        if (answer->lookaheads.items[i].item == item)
            text_add_separated(&lookaheads, method_lookahead(printer->method) > 1 ? " / " : " ",
                               say_symbols(printer, answer->lookaheads.items[i].lookahead));
    }
    return say(printer, "%s%s%s", say_item(printer, item), lookaheads.length ? ", " : "",
               text_string(&lookaheads));
}

/* Lists both sides in the order of the right one. Either may be absent. */
static void set_side_by_side(const SetMatching *matching, const HomeworkState *theirs,
                             StateId state)
{
    const Printer *printer = matching->printer;
    Grade *grade = matching->grade;
    const ItemAnswer *answer = theirs ? &theirs->items : &(ItemAnswer){0};
    ItemSet right = {0};
    if (state != NO_STATE)
        right = automaton_items(printer->arena, matching->automaton, state);
    for (size_t i = 0; i < right.count; i++) {
        ItemId item = right.items[i];
        bool has = bitset_has(&answer->items, item);
        BitSet given = answer_lookaheads(printer->arena, answer, matching->automaton, item);
        bool differs =
            !has || (matching->lookaheads && !bitset_equal(&given, &right.lookaheads[i]));
        const char *ours = matching->lookaheads
                               ? say_set_item(printer, matching->automaton, &right, i)
                               : say_item(printer, item);
        VEC_PUSH(printer->arena, &grade->ours, grade_line(printer, ours, differs, false));
        if (has)
            VEC_PUSH(printer->arena, &grade->theirs,
                     grade_line(printer, say_their_item(matching, answer, item), differs, true));
    }
    BITSET_EACH (item, &answer->items) {
        if (itemset_find(&right, item) < 0)
            VEC_PUSH(printer->arena, &grade->theirs,
                     grade_line(printer, say_their_item(matching, answer, item), true, true));
    }
}

static const char *say_missing(const SetMatching *matching, const ItemTask *task)
{
    const Printer *printer = matching->printer;
    ItemId item = automaton_kernel(printer->arena, task->automaton, task->state).items[0];
    if (task->source == NO_STATE)
        return say(printer, "The start state is missing: the %s of %s.", word_closure(printer),
                   say_item(printer, item));
    const char *twin = NULL;
    StateId core = automaton_core(task->automaton, task->state);
    for (size_t state = 0; matching->lookaheads && !twin && state < matching->grade->expected;
         state++) {
        if (automaton_core(task->automaton, (StateId)state) == core)
            twin = matching->grade->names[state];
    }
    return say(
        printer, "A state is missing: %s has %s, so it needs an arrow on %s, to a set with %s.%s",
        task->source_name, say_lit(printer, say_item(printer, item - 1)),
        say_symbol(printer, item_next_symbol(printer->grammar, item - 1)), say_item(printer, item),
        twin ? say(printer,
                   " Your %s has the same items, but in %s other lookaheads make "
                   "another state.",
                   twin, method_title(printer->method))
             : "");
}

static void show_items(Grade *grade, ItemTask task, ItemId item)
{
    grade->show_me =
        (ShowMe){.subject = SUBJECT_ITEMS, .method = grade->method, .task = task, .item = item};
}

static bool check_state(SetMatching *matching, StateId state)
{
    const Printer *printer = matching->printer;
    Grade *grade = matching->grade;
    int32_t set = matching->set_of[state];
    const HomeworkState *theirs = set == UNMATCHED ? NULL : &matching->homework->states.items[set];
    size_t differences = theirs ? distance(matching, set, state) : 2;
    if (!grade_count(grade, differences, state, theirs))
        return differences == 0;
    ItemTask task = task_of(matching, state);
    Mistake mistake = theirs ? mistake_in_items(printer, &task, &theirs->items) : NO_MISTAKE;
    grade->explanation =
        theirs ? say(printer, "In your %s, %s", theirs->name, mistake_sentence(printer, &mistake))
               : say_missing(matching, &task);
    set_side_by_side(matching, theirs, state);
    show_items(grade, task, mistake.item);
    return false;
}

static void check_arrow(SetMatching *matching, const HomeworkArrow *arrow)
{
    const Printer *printer = matching->printer;
    Grade *grade = matching->grade;
    const HomeworkState *sets = matching->homework->states.items;
    StateId from = matching->state_of[arrow->from];
    StateId to = automaton_goto(matching->automaton, from, arrow->symbol);
    /* An arrow to an extra set, or for a missing state, is reported with that set or state. */
    if (to != NO_STATE && (matching->state_of[arrow->to] == to || !grade->names[to] ||
                           matching->state_of[arrow->to] == UNMATCHED))
        return;
    if ((to == NO_STATE && sets[arrow->to].items.past_end) ||
        !grade_count(grade, 1, from, &sets[arrow->from]))
        return;
    grade->line = arrow->line;
    const char *symbol = say_symbol(printer, arrow->symbol);
    const char *wrong = say(printer, "Your arrow from %s on %s", sets[arrow->from].name, symbol);
    set_side_by_side(matching, &sets[arrow->from], from);
    if (to == NO_STATE) {
        grade->explanation = say(printer, "%s does not belong: no item there has the %s before %s.",
                                 wrong, word_dot(printer), symbol);
        show_items(grade, (ItemTask){matching->automaton, from, NO_STATE}, NO_ITEM);
        return;
    }
    ItemSet kernel = automaton_kernel(printer->arena, matching->automaton, to);
    grade->explanation =
        say(printer, "%s should lead to your %s, not %s: moving the %s gives %s.", wrong,
            grade->names[to], sets[arrow->to].name, word_dot(printer),
            say_lit(printer, say_set_item(printer, matching->automaton, &kernel, 0)));
    show_items(grade, (ItemTask){matching->automaton, to, from}, NO_ITEM);
}

static void check_leftover(SetMatching *matching, int32_t set)
{
    const Printer *printer = matching->printer;
    Grade *grade = matching->grade;
    const HomeworkState *theirs = &matching->homework->states.items[set];
    if (theirs->items.past_end && bitset_is_empty(&theirs->items.items)) {
        grade->given--;
        VEC_PUSH(printer->arena, &grade->notes,
                 say(printer,
                     "Your %s, after the end marker, is fine; pebblr accepts before that "
                     "marker, and so counts one state fewer.",
                     theirs->name));
        return;
    }
    if (!grade_count(grade, 2, NO_STATE, theirs))
        return;
    StateId like = matching->nearest[set];
    set_side_by_side(matching, theirs, NO_STATE);
    if (like == NO_STATE || !grade->names[like]) {
        grade->explanation = say(printer,
                                 "Your %s is too many: no arrow leads to a state with these "
                                 "items.",
                                 theirs->name);
        return;
    }
    grade->explanation = say(printer, "Your %s is too many: it is your %s over again. %s",
                             theirs->name, grade->names[like],
                             matching->lookaheads && is_lalr(printer->method)
                                 ? "LALR merges the states that differ in their lookaheads only."
                                 : "A kernel that has been seen before makes no new state.");
    ItemTask task = task_of(matching, like);
    show_items(grade, task, NO_ITEM);
}

void grade_sets(const Printer *printer, const Automaton *automaton, const Homework *homework,
                Grade *grade)
{
    SetMatching matching = {printer, automaton, homework, grade};
    matching.set_of = NEW_ARRAY(printer->arena, int32_t, grade->expected);
    matching.state_of = NEW_ARRAY(printer->arena, StateId, homework->states.count);
    matching.nearest = NEW_ARRAY(printer->arena, StateId, homework->states.count);
    for (size_t set = 0; set < homework->states.count; set++)
        matching.lookaheads |= homework->states.items[set].items.lookaheads.count > 0;
    if (!matching.lookaheads && is_lalr(printer->method))
        VEC_PUSH(printer->arena, &grade->notes,
                 "You gave no lookaheads, so only the items were checked.");
    else
        matching.lookaheads = automaton_kernel(printer->arena, automaton, START_STATE).lookaheads;
    match_all(&matching);

    for (StateId state = 0; (size_t)state < grade->expected; state++) {
        bool right = check_state(&matching, state);
        size_t wrong_states = grade->wrong_states;
        for (size_t i = 0;
             right && grade->wrong_states == wrong_states && i < homework->arrows.count; i++) {
            if (homework->arrows.items[i].from == matching.set_of[state])
                check_arrow(&matching, &homework->arrows.items[i]);
        }
    }
    for (size_t set = 0; set < homework->states.count; set++) {
        if (matching.state_of[set] == UNMATCHED)
            check_leftover(&matching, (int32_t)set);
    }
}
