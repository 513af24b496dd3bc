#include "pebblr/teach/practice/question.h"

#include "teach/practice/question_kinds.h"

#include <assert.h>
#include <string.h>

enum { MOST_SYMBOL_CHOICES = 9, STATES_TRIED = 60, LOOKAHEADS_IN_A_LINE = 6 };

static Printer printer_of(const Printer *printer, Method method)
{
    Printer own = *printer;
    own.method = method;
    return own;
}

const Question *question_make(const Printer *printer, Analysis *analysis, Topic topic,
                              uint64_t seed, Diagnostics *diagnostics)
{
    const TopicInfo *info = topic_info(topic);
    assert(!info->series);
    Printer own = printer_of(printer, topic_method(topic, printer->method));
    Question *question = NEW(printer->arena, Question);
    *question = (Question){
        .topic = topic, .method = own.method, .analysis = analysis, .task.source = NO_STATE};
    if (info->can_ask) {
        question->task.automaton = analysis_automaton(analysis, own.method, diagnostics);
        if (!question->task.automaton)
            return NULL;
    }
    QuestionBuilder builder = {
        .printer = &own, .random = {seed}, .question = question, .diagnostics = diagnostics};
    return info->make(&builder) ? question : NULL;
}

uint32_t question_fingerprint(const Question *question)
{
    uint32_t hash = hash_bytes(question->ask, strlen(question->ask));
    for (size_t i = 0; i < question->given.count; i++)
        hash = hash * 31 + hash_bytes(question->given.items[i], strlen(question->given.items[i]));
    return hash;
}

Verdict question_check(const Question *question, const Printer *printer, const char *answer)
{
    Printer own = printer_of(printer, question->method);
    AnswerScanner scanner = answer_scanner_create(&own);
    answer = text_trimmed(own.arena, answer_normalise(own.arena, answer));
    return question->check(question, &scanner, answer);
}

ShowMe question_show(const Question *question, const Verdict *verdict)
{
    Verdict none = verdict_of(OUTCOME_UNREADABLE, "");
    verdict = verdict ? verdict : &none;
    return (ShowMe){.subject = question->subject,
                    .method = question->method,
                    .nonterminal = question->symbol,
                    .symbol = verdict->symbol,
                    .task = question->task,
                    .item = verdict->item,
                    .prefix = question->symbols,
                    .trace = question->trace,
                    .step = question->step,
                    .judged = verdict->method != NO_METHOD ? verdict->method : question->judged};
}

Verdict verdict_of(AnswerOutcome outcome, const char *text)
{
    return (Verdict){outcome, text, NO_SYMBOL, NO_ITEM, NO_METHOD};
}

Verdict verdict_of_mistake(const Question *question, const Printer *printer, const Mistake *mistake)
{
    if (mistake->count == 0)
        return verdict_of(OUTCOME_RIGHT, question->reason);
    return (Verdict){OUTCOME_WRONG, mistake_sentence(printer, mistake), mistake->symbol,
                     mistake->item, NO_METHOD};
}

void builder_offer(QuestionBuilder *builder, const char *label, const char *typed)
{
    Question *question = builder->question;
    typed = styled_plain(builder->printer->arena, typed ? typed : label, false);
    bool added = false;
    intern_add(builder->printer->arena, &builder->offered, typed, strlen(typed), &added);
    if (added)
        VEC_PUSH(builder->printer->arena, &question->choices, (AnswerChoice){label, typed});
}

void builder_offer_symbols(QuestionBuilder *builder, const BitSet *right, const BitSet *pool)
{
    const Printer *printer = builder->printer;
    BitSet offered = bitset_copy(printer->arena, right);
    BitSet others = bitset_copy(printer->arena, pool);
    bitset_subtract(&others, right);
    size_t count = bitset_count(right);
    size_t wanted = count + 2 < MOST_SYMBOL_CHOICES ? MOST_SYMBOL_CHOICES - count : 2;
    size_t left = bitset_count(&others);
    BITSET_EACH (symbol, &others) {
        if (random_below(&builder->random, left--) < wanted) {
            bitset_insert(printer->arena, &offered, symbol);
            wanted--;
        }
    }
    BITSET_EACH (symbol, &offered)
        builder_offer(builder, say_symbol(printer, symbol), say_quoted_symbol(printer, symbol));
    builder->question->several = true;
}

void builder_shuffle_choices(QuestionBuilder *builder)
{
    AnswerChoice *choices = builder->question->choices.items;
    for (size_t count = builder->question->choices.count; count > 1; count--) {
        size_t other = random_below(&builder->random, count);
        AnswerChoice last = choices[count - 1];
        choices[count - 1] = choices[other];
        choices[other] = last;
    }
}

void builder_give(QuestionBuilder *builder, const char *line)
{
    VEC_PUSH(builder->printer->arena, &builder->question->given, line);
}

void builder_solve(QuestionBuilder *builder, const char *line)
{
    VEC_PUSH(builder->printer->arena, &builder->question->solution, line);
}

size_t set_bulk(const ItemSet *set, bool with_lookaheads)
{
    size_t bulk = set->count;
    for (size_t i = 0; with_lookaheads && set->lookaheads && i < set->count; i++)
        bulk += bitset_count(&set->lookaheads[i]) / LOOKAHEADS_IN_A_LINE;
    return bulk;
}

StateId builder_pick_state(QuestionBuilder *builder,
                           bool (*wanted)(const QuestionBuilder *builder, const ItemSet *set))
{
    const Automaton *automaton = builder->question->task.automaton;
    size_t count = automaton_state_count(automaton);
    Arena *scratch = arena_child(builder->printer->arena);
    StateId best = NO_STATE;
    size_t best_size = SIZE_MAX;
    /* After the random tries the first states are gone through, so that a small automaton's only
     * fitting state is not missed. */
    for (size_t i = 0; i < STATES_TRIED + MIN(count, STATES_TRIED); i++) {
        size_t state = i < STATES_TRIED ? random_below(&builder->random, count) : i - STATES_TRIED;
        ItemSet set = automaton_items(scratch, automaton, (StateId)state);
        size_t bulk = set_bulk(&set, true);
        if (bulk < best_size && wanted(builder, &set)) {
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

const char *builder_say_item(const QuestionBuilder *builder, const ItemSet *set, size_t index)
{
    const ItemTask *task = &builder->question->task;
    return task->lookaheads ? say_set_item(builder->printer, task->automaton, set, index)
                            : say_item(builder->printer, set->items[index]);
}
