/* Sample parses, and the question of the next move. */
#include "pebblr/explain/parse/moves.h"
#include "pebblr/language/sentences.h"
#include "pebblr/parse/lr/driver.h"
#include "teach/practice/question_kinds.h"

enum {
    EXTRA_TOKENS = 6,
    FREE_CHOICES = 60,
    SAMPLES = 4,
    LONGEST_SAMPLE = 60,
    LARGEST_SAMPLE_TREE = 2000,
    MOST_MOVE_CHOICES = 4,
    MOST_WRONG_FITS = 4, /* every empty rule fits everywhere */
    SYMBOLS_SHOWN = 12
};

typedef struct {
    VEC(SymbolId) tokens;
    Moves moves;
} SampleParse;

/* By how many tokens the rule makes a sentence longer than its left side's shortest rule does;
 * SIZE_MAX if its smallest tree is too large to build. */
static size_t surplus(const Shortest *shortest, RuleId rule)
{
    SymbolList rhs = grammar_rhs(shortest->grammar, rule);
    size_t tokens = 0;
    for (size_t i = 0; i < rhs.count; i++) {
        const Smallest *smallest = &shortest->of[rhs.ids[i]];
        if (smallest->errors > 0 || smallest->nodes > LARGEST_SAMPLE_TREE)
            return SIZE_MAX;
        tokens += smallest->tokens;
    }
    return tokens - MIN(tokens, shortest->of[shortest->grammar->rules[rule].lhs].tokens);
}

static void reverse(int32_t *items, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        int32_t left = items[i];
        items[i] = items[count - 1 - i];
        items[count - 1 - i] = left;
    }
}

/* A random rightmost derivation, which read backwards is a parse. */
static SampleParse derive(QuestionBuilder *builder, const Shortest *shortest)
{
    Arena *arena = builder->printer->arena;
    const Grammar *grammar = builder->printer->grammar;
    SampleParse sample = {0};
    VEC(SymbolId) form = {0};
    VEC_PUSH(arena, &form, grammar->start);
    size_t room = EXTRA_TOKENS;
    for (size_t choices = 0; form.count > 0;) {
        SymbolId last = VEC_POP(&form);
        if (grammar_is_terminal(grammar, last)) {
            VEC_PUSH(arena, &sample.tokens, last);
            VEC_PUSH(arena, &sample.moves, MOVE_SHIFT);
            continue;
        }
        RuleList rules = grammar_rules_of(grammar, last);
        RuleId rule = rules.ids[random_below(&builder->random, rules.count)];
        if (choices++ < FREE_CHOICES && surplus(shortest, rule) <= room)
            room -= surplus(shortest, rule);
        else
            rule = shortest->of[last].rule;
        VEC_PUSH(arena, &sample.moves, rule);
        for (int i = 0; i < grammar->rules[rule].length; i++)
            VEC_PUSH(arena, &form, grammar->rules[rule].rhs[i]);
    }
    reverse(sample.tokens.items, sample.tokens.count);
    reverse(sample.moves.items, sample.moves.count);
    return sample;
}

const Trace *builder_sample_trace(QuestionBuilder *builder)
{
    Arena *arena = builder->printer->arena;
    const Grammar *grammar = builder->printer->grammar;
    Shortest shortest = shortest_find(arena, grammar, true);
    const Smallest *start = &shortest.of[grammar->start];
    if (start->tokens > LONGEST_SAMPLE || start->nodes > LARGEST_SAMPLE_TREE)
        return NULL;
    SampleParse sample = derive(builder, &shortest);
    for (int i = 1; i < SAMPLES; i++) {
        SampleParse other = derive(builder, &shortest);
        if (other.tokens.count > sample.tokens.count)
            sample = other;
    }
    const Automaton *automaton = builder->question->task.automaton;
    const Input *input = input_from_terminals(
        arena, grammar, (SymbolList){sample.tokens.items, sample.tokens.count});
    /* The parser's own moves come first, since they obey the precedence declarations. */
    const Trace *trace = lr_parse(arena, automaton, input, NULL);
    if (trace->result == RESULT_ACCEPTED)
        return trace;
    return lr_parse(arena, automaton, input, &(ParseOptions){.script = sample.moves});
}

static size_t count_allowed(const CandidateMoves *candidates)
{
    size_t count = 0;
    for (size_t i = 0; i < candidates->count; i++)
        count += candidates->items[i].allowed;
    return count;
}

/* The best steps to ask about have several moves that fit, and one that is right. */
static bool pick_step(QuestionBuilder *builder, MoveDecider *decider)
{
    const Trace *trace = decider->trace;
    size_t end = trace->wrong_step ? trace->wrong_step - 1 : trace_last_step(trace);
    size_t total = 0;
    for (size_t step = 0; step < end; step++) {
        CandidateMoves candidates = candidates_at(builder->printer->arena, decider, step);
        size_t weight =
            count_allowed(&candidates) > 1 ? 1 : 10 * candidates.count * candidates.count;
        if (trace_move(trace, step + 1) == MOVE_SHIFT && candidates.count > 1)
            weight *= 3;
        total += weight;
        if (random_below(&builder->random, total) < weight)
            builder->question->step = step;
    }
    return total > 0;
}

static const char *say_misfit(const Printer *printer, const Question *question, Move move)
{
    if (move == MOVE_SHIFT)
        return "There is nothing left to shift: the end marker stays where it is.";
    if (move == MOVE_ACCEPT)
        return say(printer, "The parser accepts only when all the input has become one %s.",
                   say_symbol(printer, printer->grammar->start));
    Stacks stacks = {.trace = question->trace, .arena = printer->arena};
    NodeId top = trace_step(question->trace, question->step)->top;
    return say(
        printer,
        "%s does not fit: its right side must end right at the %s, and left of that stands %s.",
        say_rule(printer, move), word_dot(printer),
        top == NO_NODE ? "nothing yet" : say_stack(printer, &stacks, top, SYMBOLS_SHOWN));
}

/* Explains a wrong move without naming states, since the question shows none. */
static const char *say_mistake(const Printer *printer, MoveDecider *decider, size_t step,
                               const CandidateMove *candidate)
{
    const Grammar *grammar = printer->grammar;
    if (candidate->status != CANDIDATE_FALLS_OFF && candidate->status != CANDIDATE_STRANDED)
        return say_candidate_in_full(printer, decider, step, candidate);
    const char *after =
        say_lit(printer, say_stack(printer, &decider->stacks, candidate->after, SYMBOLS_SHOWN));
    SymbolId next = trace_ahead(decider->trace, step, 0);
    if (candidate->move == MOVE_SHIFT)
        return say(printer,
                   "Shifting gives %s, which is no viable prefix. A handle ends at the %s, "
                   "and has to be reduced first.",
                   after, word_dot(printer));
    if (candidate->status == CANDIDATE_FALLS_OFF)
        return say(printer,
                   "That rule fits, but reducing gives %s, which is no viable prefix: no "
                   "successful parse has it left of the %s.",
                   after, word_dot(printer));
    if (next == grammar->end_marker && !grammar->end_marker_written)
        return say(printer, "That rule fits, but the input is over, and %s does not reduce to %s.",
                   after, say_symbol(printer, grammar->start));
    return say(printer,
               "That rule fits, and %s is a viable prefix. But the next token, %s, could "
               "never be shifted after it.",
               after, say_quoted_symbol(printer, next));
}

static const char *read_move(const AnswerScanner *scanner, const char *text, Move *move)
{
    const Grammar *grammar = scanner->printer.grammar;
    RowEntry entry;
    const char *end = scan_table_action(scanner, text, &entry);
    bool shifts = end && scan_word(text, WORDS("shift", "sh", "s"));
    if (!end || (entry.action.kind == ACTION_SHIFT ? !shifts : *skip_blanks(end)))
        return "That is no move. Type shift, or reduce and a rule: r2, or reduce A -> x y.";
    *move = move_of_action(entry.action);
    if (entry.action.kind == ACTION_REDUCE && (*move < 1 || *move >= grammar->rule_count))
        return say(&scanner->printer, "The rules are numbered from 1 to %d.",
                   grammar->rule_count - 1);
    return NULL;
}

static Verdict check_move(const Question *question, const AnswerScanner *scanner, const char *text)
{
    const Printer *printer = &scanner->printer;
    Move move;
    const char *problem = read_move(scanner, text, &move);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    MoveDecider *decider = decider_create(printer->arena, question->trace);
    CandidateMoves candidates = candidates_at(printer->arena, decider, question->step);
    for (size_t i = 0; i < candidates.count; i++) {
        const CandidateMove *candidate = &candidates.items[i];
        if (candidate->move == move && candidate->allowed)
            return verdict_of(OUTCOME_RIGHT, question->reason);
        if (candidate->move == move)
            return verdict_of(OUTCOME_WRONG,
                              say_mistake(printer, decider, question->step, candidate));
    }
    return verdict_of(OUTCOME_WRONG, say_misfit(printer, question, move));
}

static void offer_move(QuestionBuilder *builder, Move move)
{
    const Question *question = builder->question;
    builder_offer(builder, say_move(builder->printer, question->trace, question->step, move),
                  move_name(builder->printer->arena, move));
}

/* Wrong moves that the automaton takes are the most tempting, so they are never left out. */
static void offer_candidates(QuestionBuilder *builder, const CandidateMoves *candidates)
{
    size_t wrong = 0;
    for (const CandidateMove *candidate = candidates->items;
         candidate < candidates->items + candidates->count; candidate++)
        if (candidate->allowed || candidate->move == MOVE_SHIFT ||
            candidate->status != CANDIDATE_FALLS_OFF || wrong++ < MOST_WRONG_FITS)
            offer_move(builder, candidate->move);
}

bool make_move(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    const Trace *trace = question->trace = builder_sample_trace(builder);
    MoveDecider *decider = trace ? decider_create(printer->arena, trace) : NULL;
    if (!decider || !pick_step(builder, decider))
        return false;
    size_t step = question->step;
    question->ask =
        !method_has_lr_table(printer->method)
            ? "What is the next move?"
            : say(printer, "The stack is left of the dot. What does the %s parser do next?",
                  method_title(printer->method));
    builder_give(builder, say_configuration(printer, trace, step, SYMBOLS_SHOWN, 0));

    CandidateMoves candidates = candidates_at(printer->arena, decider, step);
    offer_candidates(builder, &candidates);
    for (size_t later = step + 1; later <= trace_last_step(trace); later++) {
        if (trace_move(trace, later) >= 0 && question->choices.count < MOST_MOVE_CHOICES)
            offer_move(builder, trace_move(trace, later));
    }
    builder_shuffle_choices(builder);
    builder_solve(builder, say_move(printer, trace, step, trace_move(trace, step + 1)));
    question->how = "Type shift, or reduce and the rule or its number: reduce A -> x y, or r2.";
    question->hint = say(printer,
                         "A rule fits if its right side ends at the %s. Of the moves that fit, the "
                         "right one leaves a viable prefix that the next token can still follow.",
                         word_dot(printer));
    question->reason = say_why(printer, decider, step, NULL);
    question->check = check_move;
    question->subject = SUBJECT_STEP;
    return true;
}
