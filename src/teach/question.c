#include "pebblr/teach/question_kinds.h"

#include <assert.h>
#include <string.h>

enum { MOST_SYMBOL_CHOICES = 9, STATES_TRIED = 60, LOOKAHEADS_IN_A_LINE = 6 };

bool topic_suits(Topic topic, Method method)
{
    if (topic == TOPIC_BUILD)
        return false;
    if (!method_has_automaton(method))
        return topic == TOPIC_FIRST || topic == TOPIC_FOLLOW || topic == TOPIC_HANDLE;
    return method != METHOD_PEBBLE || (topic != TOPIC_ROW && topic != TOPIC_CLASS);
}

Method topic_method(Topic topic, Method method)
{
    if (topic == TOPIC_FIRST || topic == TOPIC_FOLLOW || topic == TOPIC_CLASS)
        return method;
    if (!method_has_automaton(method) || (topic == TOPIC_ROW && method == METHOD_PEBBLE))
        return METHOD_SLR1;
    /* Nobody can tell by hand which states IELR(1) splits. */
    if (method == METHOD_IELR1 && (topic == TOPIC_GOTO || topic == TOPIC_BUILD))
        return METHOD_LALR1;
    return method;
}

static Voice voice_of(const Voice *voice, Method method)
{
    Voice own = *voice;
    own.method = method;
    return own;
}

const Question *question_make(const Voice *voice, Analysis *analysis, Topic topic, uint64_t seed,
                              Diagnostics *diagnostics)
{
    static const struct {
        bool (*make)(Maker *maker);
        bool needs_automaton;
    } kinds[] = {
        [TOPIC_FIRST] = {make_first, false},    [TOPIC_FOLLOW] = {make_follow, false},
        [TOPIC_CLOSURE] = {make_closure, true}, [TOPIC_GOTO] = {make_goto, true},
        [TOPIC_PREFIX] = {make_prefix, true},   [TOPIC_HANDLE] = {make_handle, true},
        [TOPIC_MOVE] = {make_move, true},       [TOPIC_ROW] = {make_row, true},
        [TOPIC_CLASS] = {make_class, false},
    };
    assert(topic < COUNT_OF(kinds));
    Voice own = voice_of(voice, topic_method(topic, voice->method));
    Question *question = NEW(voice->arena, Question);
    *question = (Question){topic, own.method, .analysis = analysis, .task.source = NO_STATE};
    if (kinds[topic].needs_automaton) {
        question->task.automaton = analysis_automaton(analysis, own.method, diagnostics);
        if (!question->task.automaton)
            return NULL;
    }
    Maker maker = {&own, {seed}, question, diagnostics};
    return kinds[topic].make(&maker) ? question : NULL;
}

uint32_t question_fingerprint(const Question *question)
{
    uint32_t hash = hash_bytes(question->ask, strlen(question->ask));
    for (size_t i = 0; i < question->given.count; i++)
        hash = hash * 31 + hash_bytes(question->given.items[i], strlen(question->given.items[i]));
    return hash;
}

Verdict question_check(const Question *question, const Voice *voice, const char *answer)
{
    Voice own = voice_of(voice, question->method);
    Speller speller = speller_create(&own);
    answer = text_trimmed(own.arena, spelling_plain(own.arena, answer));
    return question->check(question, &speller, answer);
}

Showing question_show(const Question *question, const Voice *voice, const Verdict *verdict)
{
    Voice own = voice_of(voice, question->method);
    Verdict none = verdict_of(OUTCOME_UNREADABLE, "");
    Showing showing = {.method = question->method};
    question->show(question, &own, verdict ? verdict : &none, &showing);
    return showing;
}

Verdict verdict_of(Outcome outcome, const char *text)
{
    return (Verdict){outcome, text, NO_SYMBOL, NO_ITEM, NO_METHOD};
}

Verdict verdict_of_fault(const Question *question, const Voice *voice, const Fault *fault)
{
    if (fault->count == 0)
        return verdict_of(OUTCOME_RIGHT, question->reason);
    return (Verdict){OUTCOME_WRONG, fault_sentence(voice, fault), fault->symbol, fault->item,
                     NO_METHOD};
}

void maker_offer(Maker *maker, const char *label, const char *typed)
{
    Question *question = maker->question;
    typed = styled_plain(maker->voice->arena, typed ? typed : label, false);
    bool added = false;
    intern_add(maker->voice->arena, &maker->offered, typed, strlen(typed), &added);
    if (added)
        VEC_PUSH(maker->voice->arena, &question->choices, (Choice){label, typed});
}

void maker_offer_symbols(Maker *maker, const BitSet *right, const BitSet *pool)
{
    const Voice *voice = maker->voice;
    BitSet offered = bitset_copy(voice->arena, right);
    BitSet others = bitset_copy(voice->arena, pool);
    bitset_subtract(&others, right);
    size_t count = bitset_count(right);
    size_t wanted = count + 2 < MOST_SYMBOL_CHOICES ? MOST_SYMBOL_CHOICES - count : 2;
    size_t left = bitset_count(&others);
    BITSET_EACH (symbol, &others) {
        if (random_below(&maker->random, left--) < wanted) {
            bitset_insert(voice->arena, &offered, symbol);
            wanted--;
        }
    }
    BITSET_EACH (symbol, &offered)
        maker_offer(maker, say_symbol(voice, symbol), say_quoted_symbol(voice, symbol));
    maker->question->several = true;
}

void maker_shuffle_choices(Maker *maker)
{
    Choice *choices = maker->question->choices.items;
    for (size_t count = maker->question->choices.count; count > 1; count--) {
        size_t other = random_below(&maker->random, count);
        Choice last = choices[count - 1];
        choices[count - 1] = choices[other];
        choices[other] = last;
    }
}

void maker_give(Maker *maker, const char *line)
{
    VEC_PUSH(maker->voice->arena, &maker->question->given, line);
}

void maker_solve(Maker *maker, const char *line)
{
    VEC_PUSH(maker->voice->arena, &maker->question->solution, line);
}

size_t set_bulk(const ItemSet *set, bool with_lookaheads)
{
    size_t bulk = set->count;
    for (size_t i = 0; with_lookaheads && set->lookaheads && i < set->count; i++)
        bulk += bitset_count(&set->lookaheads[i]) / LOOKAHEADS_IN_A_LINE;
    return bulk;
}

StateId maker_pick_state(Maker *maker, bool (*wanted)(const Maker *maker, const ItemSet *set))
{
    const Automaton *automaton = maker->question->task.automaton;
    size_t count = automaton_state_count(automaton);
    Arena *scratch = arena_child(maker->voice->arena);
    StateId best = NO_STATE;
    size_t best_size = SIZE_MAX;
    /* After the random tries the first states are gone through, so that a small automaton's only
     * fitting state is not missed. */
    for (size_t i = 0; i < STATES_TRIED + MIN(count, STATES_TRIED); i++) {
        size_t state = i < STATES_TRIED ? random_below(&maker->random, count) : i - STATES_TRIED;
        ItemSet set = automaton_items(scratch, automaton, (StateId)state);
        size_t bulk = set_bulk(&set, true);
        if (bulk < best_size && wanted(maker, &set)) {
            best = (StateId)state;
            best_size = bulk;
        }
        arena_reset(scratch);
        if (best_size <= BULK_THAT_FITS)
            break;
    }
    arena_destroy(scratch);
    return best;
}

const char *maker_say_item(const Maker *maker, const ItemSet *set, size_t index)
{
    const ItemTask *task = &maker->question->task;
    return task->lookaheads ? say_set_item(maker->voice, task->automaton, set, index)
                            : say_item(maker->voice, set->items[index]);
}
