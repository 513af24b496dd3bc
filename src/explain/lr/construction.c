#include "pebblr/explain/lr/construction.h"

#include "pebblr/lr/textbook.h"

/* The closure of lr/textbook.c, paused after each change, with lookaheads of any length. */
typedef struct {
    Arena *arena;
    const Automaton *automaton;
    const Grammar *grammar;
    ItemSet set;
    size_t *items_of; /* by nonterminal: 1 + where its items begin in the set, or 0 */
    size_t at;        /* the next item to look at */
    bool widened;     /* in this pass over the set, so that another is needed */
} StepwiseClosure;

/* The state's kernel, with room for its closure. */
static StepwiseClosure closure_begin(Arena *arena, const Automaton *automaton, StateId state)
{
    const Grammar *grammar = automaton_grammar(automaton);
    StepwiseClosure closure = {.arena = arena,
                               .automaton = automaton,
                               .grammar = grammar,
                               .set = automaton_items(arena, automaton, state),
                               .items_of = NEW_ARRAY(arena, size_t, grammar->symbol_count)};
    ItemSet *set = &closure.set;
    if (set->lookaheads) {
        const BitSet *finished = set->lookaheads;
        set->lookaheads = NEW_ARRAY(arena, BitSet, set->count);
        for (size_t i = 0; i < set->kernel_count; i++)
            set->lookaheads[i] = bitset_copy(arena, &finished[i]);
    }
    set->count = set->kernel_count;
    /* Without an added start rule, the start symbol's items are the first kernel. */
    if (state == START_STATE)
        closure.items_of[item_lhs(grammar, set->items[0])] = 1;
    return closure;
}

/* What the item A → u • B v, L asks for: the items of B, with the lookaheads First(v L). */
static bool close_item(StepwiseClosure *closure, size_t cause, Insertion *insertion)
{
    ItemSet *set = &closure->set;
    SymbolId next = item_next_symbol(closure->grammar, set->items[cause]);
    if (!grammar_is_nonterminal(closure->grammar, next))
        return false;
    RuleList rules = grammar_rules_of(closure->grammar, next);
    *insertion =
        (Insertion){.cause = cause, .count = rules.count, .widens = closure->items_of[next] > 0};
    if (!insertion->widens) {
        closure->items_of[next] = set->count + 1;
        for (size_t r = 0; r < rules.count; r++)
            set->items[set->count++] = item_at_start(closure->grammar, rules.ids[r]);
    }
    insertion->first = closure->items_of[next] - 1;
    if (!set->lookaheads)
        return !insertion->widens;
    insertion->offered = automaton_first(closure->arena, closure->automaton, set->items[cause] + 1,
                                         &set->lookaheads[cause]);
    insertion->gained = bitset_copy(closure->arena, &insertion->offered);
    bitset_subtract(&insertion->gained, &set->lookaheads[insertion->first]);
    if (bitset_is_empty(&insertion->gained))
        return !insertion->widens;
    for (size_t r = 0; r < rules.count; r++)
        bitset_unite(closure->arena, &set->lookaheads[insertion->first + r], &insertion->gained);
    closure->widened |= insertion->widens;
    return true;
}

/* Takes the next step that changes the set. False when it is closed. */
static bool closure_step(StepwiseClosure *closure, Insertion *insertion)
{
    for (;;) {
        while (closure->at < closure->set.count)
            if (close_item(closure, closure->at++, insertion))
                return true;
        if (!closure->widened)
            return false;
        closure->at = 0;
        closure->widened = false;
    }
}

static size_t count_insertions(Arena *arena, const Automaton *automaton, StateId state)
{
    StepwiseClosure closure = closure_begin(arena, automaton, state);
    size_t count = 0;
    for (Insertion insertion; closure_step(&closure, &insertion);)
        count++;
    return count;
}

static StateId target_of(Arena *arena, const Automaton *automaton, BuildCursor cursor)
{
    if (cursor.source == NO_STATE)
        return START_STATE;
    return automaton_transitions(arena, automaton, cursor.source).items[cursor.transition].target;
}

static size_t insertions_at(Arena *arena, const Automaton *automaton, BuildCursor cursor)
{
    StateId target = target_of(arena, automaton, cursor);
    bool is_new = automaton_parent(automaton, target) == cursor.source;
    return is_new ? count_insertions(arena, automaton, target) : 0;
}

/* States are numbered as they are found, so a later state never has an earlier parent. */
static size_t states_found_before(const Automaton *automaton, StateId source)
{
    size_t low = 0;
    for (size_t high = automaton_state_count(automaton); low < high;) {
        size_t middle = (low + high) / 2;
        if (automaton_parent(automaton, (StateId)middle) < source)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* How many states are known at the step. */
static size_t count_found(const Automaton *automaton, const BuildStep *step)
{
    size_t found = states_found_before(automaton, step->cursor.source);
    for (size_t t = 0; t < step->transitions.count && t < step->cursor.transition; t++)
        found +=
            automaton_parent(automaton, step->transitions.items[t].target) == step->cursor.source;
    return found + (step->is_new && step->cursor.phase == BUILD_VERDICT);
}

/* Beside the target's kernel, the lookaheads that goto brings from this source. */
static BitSet *carried_lookaheads(Arena *arena, const Grammar *grammar, const BuildStep *step)
{
    if (!step->set.lookaheads || step->cursor.source == NO_STATE)
        return step->set.lookaheads;
    ItemSet kernel = goto_kernel(arena, grammar, &step->source_items, step->symbol);
    /* The target may have been made from another source, which lists its items in another order. */
    uint32_t *index_of = NEW_ARRAY(arena, uint32_t, grammar->item_count);
    for (size_t i = 0; i < kernel.count; i++)
        index_of[kernel.items[i]] = (uint32_t)i;
    BitSet *carried = NEW_ARRAY(arena, BitSet, step->set.kernel_count);
    for (size_t k = 0; k < step->set.kernel_count; k++)
        carried[k] = kernel.lookaheads[index_of[step->set.items[k]]];
    return carried;
}

BuildStep build_step(Arena *arena, const Automaton *automaton, BuildCursor cursor)
{
    BuildStep step = {.cursor = cursor, .symbol = NO_SYMBOL, .target = NO_STATE};
    if (cursor.phase == BUILD_NOTHING || cursor.phase == BUILD_FINISHED) {
        step.states_found = cursor.phase == BUILD_NOTHING ? 0 : automaton_state_count(automaton);
        return step;
    }
    step.target = START_STATE;
    if (cursor.source != NO_STATE) {
        step.source_items = automaton_items(arena, automaton, cursor.source);
        step.transitions = automaton_transitions(arena, automaton, cursor.source);
        step.symbol = step.transitions.items[cursor.transition].symbol;
        step.target = step.transitions.items[cursor.transition].target;
    }
    step.is_new = automaton_parent(automaton, step.target) == cursor.source;
    step.states_found = count_found(automaton, &step);
    StepwiseClosure closure = closure_begin(arena, automaton, step.target);
    size_t steps = cursor.phase == BUILD_VERDICT ? SIZE_MAX
                   : cursor.phase == BUILD_CLOSE ? cursor.insertion
                                                 : 0;
    while (steps > 0 && closure_step(&closure, &step.insertion))
        steps--;
    step.set = closure.set;
    step.carried = carried_lookaheads(arena, closure.grammar, &step);
    return step;
}

static size_t transition_count(Arena *arena, const Automaton *automaton, StateId state)
{
    return state == NO_STATE ? 1 : automaton_transitions(arena, automaton, state).count;
}

static BuildCursor next_kernel(Arena *arena, const Automaton *automaton, BuildCursor cursor)
{
    StateId source = cursor.source;
    size_t transition = cursor.transition + 1;
    for (; (size_t)source != automaton_state_count(automaton); source++, transition = 0)
        if (transition < transition_count(arena, automaton, source))
            return (BuildCursor){BUILD_KERNEL, source, transition};
    return (BuildCursor){.phase = BUILD_FINISHED};
}

static BuildCursor previous_verdict(Arena *arena, const Automaton *automaton, BuildCursor cursor)
{
    if (cursor.phase == BUILD_FINISHED)
        cursor = (BuildCursor){.source = (StateId)automaton_state_count(automaton)};
    else if (cursor.source == NO_STATE)
        return (BuildCursor){.phase = BUILD_NOTHING};
    while (cursor.transition == 0)
        cursor.transition = transition_count(arena, automaton, --cursor.source);
    return (BuildCursor){BUILD_VERDICT, cursor.source, cursor.transition - 1};
}

bool build_next(Arena *arena, const Automaton *automaton, BuildCursor *cursor)
{
    switch (cursor->phase) {
    case BUILD_NOTHING:
        *cursor = (BuildCursor){BUILD_KERNEL, NO_STATE};
        return true;
    case BUILD_KERNEL:
    case BUILD_CLOSE:
        if (cursor->insertion < insertions_at(arena, automaton, *cursor))
            *cursor = (BuildCursor){BUILD_CLOSE, cursor->source, cursor->transition,
                                    cursor->insertion + 1};
        else
            *cursor = (BuildCursor){BUILD_VERDICT, cursor->source, cursor->transition};
        return true;
    case BUILD_VERDICT:
        *cursor = next_kernel(arena, automaton, *cursor);
        return true;
    case BUILD_FINISHED:
        break;
    }
    return false;
}

bool build_back(Arena *arena, const Automaton *automaton, BuildCursor *cursor)
{
    if (cursor->phase == BUILD_NOTHING)
        return false;
    if (cursor->phase == BUILD_KERNEL || cursor->phase == BUILD_FINISHED) {
        *cursor = previous_verdict(arena, automaton, *cursor);
        return true;
    }
    cursor->insertion = cursor->phase == BUILD_VERDICT ? insertions_at(arena, automaton, *cursor)
                                                       : cursor->insertion - 1;
    cursor->phase = cursor->insertion > 0 ? BUILD_CLOSE : BUILD_KERNEL;
    return true;
}

bool build_skip(Arena *arena, const Automaton *automaton, BuildCursor *cursor, int direction)
{
    if (cursor->phase == (direction > 0 ? BUILD_FINISHED : BUILD_NOTHING))
        return false;
    BuildStep step = build_step(arena, automaton, *cursor);
    StateId state = (StateId)step.states_found;
    if (direction < 0)
        state -= step.is_new && cursor->phase == BUILD_VERDICT ? 2 : 1;
    if (state < 0 || (size_t)state == automaton_state_count(automaton)) {
        *cursor = (BuildCursor){.phase = state < 0 ? BUILD_NOTHING : BUILD_FINISHED};
        return true;
    }
    *cursor = build_cursor_of_state(arena, automaton, state);
    cursor->phase = BUILD_VERDICT;
    return true;
}

BuildCursor build_cursor_of_goto(Arena *arena, const Automaton *automaton, StateId source,
                                 SymbolId symbol)
{
    TransitionList transitions = automaton_transitions(arena, automaton, source);
    BuildCursor cursor = {BUILD_KERNEL, source};
    while (transitions.items[cursor.transition].symbol != symbol)
        cursor.transition++;
    return cursor;
}

BuildCursor build_cursor_of_state(Arena *arena, const Automaton *automaton, StateId state)
{
    if (state == START_STATE)
        return (BuildCursor){BUILD_KERNEL, NO_STATE};
    return build_cursor_of_goto(arena, automaton, automaton_parent(automaton, state),
                                automaton_entry_symbol(automaton, state));
}

bool build_cursor_of_item(Arena *arena, const Automaton *automaton, StateId state, ItemId item,
                          BuildCursor *cursor)
{
    BuildCursor step = build_cursor_of_state(arena, automaton, state);
    StepwiseClosure closure = closure_begin(arena, automaton, state);
    size_t checked = 0;
    for (Insertion insertion;; step.phase = BUILD_CLOSE, step.insertion++) {
        for (; checked < closure.set.count; checked++) {
            if (closure.set.items[checked] == item) {
                *cursor = step;
                return true;
            }
        }
        if (!closure_step(&closure, &insertion))
            return false;
    }
}

bool build_step_merges_lookaheads(const BuildStep *step)
{
    for (size_t k = 0; step->carried && k < step->set.kernel_count; k++)
        if (!bitset_includes(&step->carried[k], &step->set.lookaheads[k]))
            return true;
    return false;
}

StateId build_earlier_isocore(const Automaton *automaton, StateId state)
{
    if (method_info(automaton_method(automaton))->states == STATES_LR0)
        return NO_STATE;
    for (StateId earlier = 0; earlier < state; earlier++)
        if (automaton_core(automaton, earlier) == automaton_core(automaton, state))
            return earlier;
    return NO_STATE;
}
