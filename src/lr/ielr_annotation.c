/* Annotations begin at the cells with a conflict, and are carried back along the transitions. Two
 * savings end that early: an annotation whose winner cannot change is dropped, and a lookahead that
 * an item has in every context counts as always there. Neither loses a reason to split a state. */
#include "lr/ielr_annotation.h"

#include "pebblr/lr/resolve.h"

typedef struct {
    Arena *arena;
    const Automaton *lalr;
    Propagations *propagations;
    Interner known; /* also the work list */
    Annotations *by_state;
    /* The annotation being written, and what is known so far of its next contribution. */
    Annotation *draft;
    size_t draft_bytes;
    BitSet positions;
    bool spontaneous;
} Annotator;

Contribution annotation_next_contribution(const Annotation *annotation, int32_t *at)
{
    const int32_t *words = &annotation->contributions[*at];
    *at += 2 + MAX(words[1], 0);
    return (Contribution){words[0], words[1], words + 2};
}

static CellResolver open_resolver(const Automaton *lalr, const Annotation *annotation)
{
    return (CellResolver){.grammar = lalr->grammar,
                          .terminal = annotation->terminal,
                          .shift = {.kind = (ActionKind)annotation->shift}};
}

static Winner winner_of(const CellResolver *resolver)
{
    if (resolver->forbidden)
        return WINNER_FORBIDDEN;
    if (resolver->shift.kind != ACTION_ERROR)
        return WINNER_SHIFT;
    return resolver->reductions > 0 ? resolver->first_rule : WINNER_NONE;
}

Winner annotation_winner(const Automaton *lalr, const Annotation *annotation, const SetId *kernel)
{
    CellResolver resolver = open_resolver(lalr, annotation);
    for (int32_t at = 0; at < annotation->length;) {
        Contribution contribution = annotation_next_contribution(annotation, &at);
        bool made = contribution.count == CONTRIBUTES_ALWAYS;
        for (int32_t i = 0; i < contribution.count && !made; i++)
            made = pool_has(lalr->pool, kernel[contribution.positions[i]], annotation->terminal);
        if (made)
            resolver_enter(&resolver, contribution.rule);
    }
    return winner_of(&resolver);
}

/* The winner among the contributions that are always made and `extra`, which may be NO_RULE. */
static Winner winner_with(const Automaton *lalr, const Annotation *annotation, RuleId extra)
{
    CellResolver resolver = open_resolver(lalr, annotation);
    for (int32_t at = 0; at < annotation->length;) {
        Contribution contribution = annotation_next_contribution(annotation, &at);
        if (contribution.count == CONTRIBUTES_ALWAYS || contribution.rule == extra)
            resolver_enter(&resolver, contribution.rule);
    }
    return winner_of(&resolver);
}

/* Whether the winner is the same however the state is split. Two groups of actions with one winner
 * have that winner together too, so it is enough to try each doubtful contribution by itself. */
static bool is_stable(const Automaton *lalr, const Annotation *annotation)
{
    Winner winner = winner_with(lalr, annotation, NO_RULE);
    for (int32_t at = 0; at < annotation->length;) {
        Contribution contribution = annotation_next_contribution(annotation, &at);
        if (contribution.count != CONTRIBUTES_ALWAYS &&
            winner_with(lalr, annotation, contribution.rule) != winner)
            return false;
    }
    return true;
}

static size_t bytes_of(int32_t length)
{
    return sizeof(Annotation) + (size_t)length * sizeof(int32_t);
}

static void write_word(Annotator *annotator, int32_t word)
{
    size_t bytes = annotator->draft_bytes;
    if (bytes_of(annotator->draft->length + 1) > bytes) {
        annotator->draft = arena_grow(annotator->arena, annotator->draft, bytes, 2 * bytes);
        annotator->draft_bytes = 2 * bytes;
    }
    annotator->draft->contributions[annotator->draft->length++] = word;
}

/* Notes where `item`, in the draft's state, can get the draft's terminal from. */
static void trace_item(Annotator *annotator, ItemId item)
{
    const Automaton *lalr = annotator->lalr;
    StateId state = annotator->draft->state;
    SymbolId terminal = annotator->draft->terminal;
    const SetId *kernel = lalr->states.items[state].lookaheads;
    LookaheadSource source = propagations_source_of(annotator->propagations, state, item);
    annotator->spontaneous |= pool_has(lalr->pool, source.spontaneous, terminal);
    for (int32_t i = 0; i < source.propagated_count && !annotator->spontaneous; i++) {
        if (pool_has(lalr->pool, kernel[source.propagated[i]], terminal))
            bitset_insert(annotator->arena, &annotator->positions, source.propagated[i]);
    }
}

static void end_contribution(Annotator *annotator, RuleId rule)
{
    if (annotator->spontaneous) {
        write_word(annotator, rule);
        write_word(annotator, CONTRIBUTES_ALWAYS);
    } else if (!bitset_is_empty(&annotator->positions)) {
        write_word(annotator, rule);
        write_word(annotator, (int32_t)bitset_count(&annotator->positions));
        BITSET_EACH (position, &annotator->positions)
            write_word(annotator, position);
    }
    annotator->spontaneous = false;
    bitset_clear(&annotator->positions);
}

static void end_annotation(Annotator *annotator)
{
    const Annotation *draft = annotator->draft;
    limits_spend(annotator->propagations->limits, 4 + (size_t)draft->length);
    if (is_stable(annotator->lalr, draft))
        return;
    bool added;
    int32_t id =
        intern_add(annotator->arena, &annotator->known, draft, bytes_of(draft->length), &added);
    if (added)
        VEC_PUSH(annotator->arena, &annotator->by_state[draft->state],
                 annotator->known.keys.items[id].bytes);
}

/* Lookaheads that a complete item has in every context, because each state where its rule begins
 * supplies them. Most conflicts between operators need no annotation beyond this. */
static BitSet sure_lookaheads(Annotator *annotator, Arena *arena, StateId state, int index)
{
    const Automaton *lalr = annotator->lalr;
    const Rule *rule = &lalr->grammar->rules[state_core(lalr, state)->rules[index]];
    BitSet states = {0};
    bitset_insert(arena, &states, state);
    for (int dot = rule->length; dot > 0; dot--) {
        BitSet earlier = {0};
        BITSET_EACH (later, &states) {
            StateList predecessors = automaton_predecessors(lalr, later);
            for (size_t i = 0; i < predecessors.count; i++)
                bitset_insert(arena, &earlier, predecessors.ids[i]);
            limits_spend(annotator->propagations->limits, predecessors.count);
        }
        states = earlier;
    }
    BitSet all = pool_set(lalr->pool, lalr->states.items[state].reduce_on[index]);
    BitSet sure = bitset_copy(arena, &all);
    BITSET_EACH (beginning, &states) {
        BitSet spontaneous = pool_set(
            lalr->pool, propagations_source_of(annotator->propagations, beginning, rule->first_item)
                            .spontaneous);
        bitset_intersect(&sure, &spontaneous);
        if (bitset_is_empty(&sure))
            break;
    }
    return sure;
}

static void annotate_cell(Annotator *annotator, StateId state, SymbolId terminal,
                          const BitSet *sure)
{
    const Automaton *lalr = annotator->lalr;
    const Core *core = state_core(lalr, state);
    bool shifts = automaton_goto(lalr, state, terminal) != NO_STATE;
    *annotator->draft = (Annotation){state, terminal, shifts ? ACTION_SHIFT : ACTION_ERROR, 0};
    for (int r = 0; r < core->rule_count; r++) {
        if (!pool_has(lalr->pool, lalr->states.items[state].reduce_on[r], terminal))
            continue;
        if (core->rules[r] == ADDED_RULE) {
            annotator->draft->shift = ACTION_ACCEPT;
            continue;
        }
        annotator->spontaneous = bitset_has(&sure[r], terminal);
        trace_item(annotator, item_at_end(lalr->grammar, core->rules[r]));
        end_contribution(annotator, core->rules[r]);
    }
    end_annotation(annotator);
}

static void annotate_state(Annotator *annotator, StateId state)
{
    Arena *scratch = arena_child(annotator->arena);
    BitSet conflicts = conflicts_before_precedence(scratch, annotator->lalr, state);
    if (!bitset_is_empty(&conflicts)) {
        int count = state_core(annotator->lalr, state)->rule_count;
        BitSet *sure = NEW_ARRAY(scratch, BitSet, count);
        for (int r = 0; r < count; r++)
            sure[r] = sure_lookaheads(annotator, scratch, state, r);
        BITSET_EACH (terminal, &conflicts)
            annotate_cell(annotator, state, terminal, sure);
    }
    arena_destroy(scratch);
}

/* Restates an annotation in terms of a predecessor's kernel. */
static void annotate_predecessor(Annotator *annotator, const Annotation *later, StateId state)
{
    const ItemId *kernel = state_core(annotator->lalr, later->state)->sorted;
    *annotator->draft = (Annotation){state, later->terminal, later->shift, 0};
    for (int32_t at = 0; at < later->length;) {
        Contribution contribution = annotation_next_contribution(later, &at);
        annotator->spontaneous = contribution.count == CONTRIBUTES_ALWAYS;
        for (int32_t i = 0; i < contribution.count && !annotator->spontaneous; i++)
            trace_item(annotator, kernel[contribution.positions[i]] - 1);
        end_contribution(annotator, contribution.rule);
    }
    end_annotation(annotator);
}

static void annotate_conflicts(Annotator *annotator)
{
    const LimitCheck *limits = annotator->propagations->limits;
    for (StateId state = 0; (size_t)state < annotator->lalr->states.count && !limits->stop; state++)
        annotate_state(annotator, state);
}

static void annotate_predecessors(Annotator *annotator)
{
    const LimitCheck *limits = annotator->propagations->limits;
    for (size_t next = 0; next < annotator->known.keys.count && !limits->stop; next++) {
        const Annotation *annotation = annotator->known.keys.items[next].bytes;
        StateList predecessors = automaton_predecessors(annotator->lalr, annotation->state);
        for (size_t i = 0; i < predecessors.count; i++)
            annotate_predecessor(annotator, annotation, predecessors.ids[i]);
    }
}

const Annotations *annotations_find(Arena *arena, const Automaton *lalr, Propagations *propagations)
{
    Annotator annotator = {
        .arena = arena,
        .lalr = lalr,
        .propagations = propagations,
        .by_state = NEW_ARRAY(arena, Annotations, lalr->states.count),
        .draft = NEW(arena, Annotation),
        .draft_bytes = sizeof(Annotation),
    };
    annotate_conflicts(&annotator);
    annotate_predecessors(&annotator);
    return annotator.by_state;
}
