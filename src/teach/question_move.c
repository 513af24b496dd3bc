/* Sample parses, and the question of the next move. */
#include "pebblr/explain/moves.h"
#include "pebblr/explain/sentences.h"
#include "pebblr/parser/lr.h"
#include "pebblr/teach/question_kinds.h"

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
} Sample;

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
static Sample derive(Maker *maker, const Shortest *shortest)
{
    Arena *arena = maker->voice->arena;
    const Grammar *grammar = maker->voice->grammar;
    Sample sample = {0};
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
        RuleId rule = rules.ids[random_below(&maker->random, rules.count)];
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

const Run *maker_sample_run(Maker *maker)
{
    Arena *arena = maker->voice->arena;
    const Grammar *grammar = maker->voice->grammar;
    Shortest shortest = shortest_find(arena, grammar, true);
    const Smallest *start = &shortest.of[grammar->start];
    if (start->tokens > LONGEST_SAMPLE || start->nodes > LARGEST_SAMPLE_TREE)
        return NULL;
    Sample sample = derive(maker, &shortest);
    for (int i = 1; i < SAMPLES; i++) {
        Sample other = derive(maker, &shortest);
        if (other.tokens.count > sample.tokens.count)
            sample = other;
    }
    const Automaton *automaton = maker->question->task.automaton;
    const Input *input = input_from_terminals(
        arena, grammar, (SymbolList){sample.tokens.items, sample.tokens.count});
    /* The parser's own moves come first, since they obey the precedence declarations. */
    const Run *run = lr_parse(arena, automaton, input, NULL);
    if (run->result == RESULT_ACCEPTED)
        return run;
    return lr_parse(arena, automaton, input, &(ParseOptions){.script = sample.moves});
}

void show_parse_step(const Question *question, const Voice *voice, const Verdict *verdict,
                     Showing *showing)
{
    (void)verdict;
    Moves moves = run_moves(voice->arena, question->run, run_last_step(question->run));
    Text script = {.arena = voice->arena};
    text_add(&script, "choices");
    for (size_t i = 0; i < moves.count; i++)
        text_add_separated(&script, " ", move_name(voice->arena, moves.items[i]));
    showing->input = question->run->input;
    showing_add(voice, showing, text_string(&script));
    showing_add(voice, showing, say(voice, "step %zu", question->step));
}

static size_t count_allowed(const OptionList *options)
{
    size_t count = 0;
    for (size_t i = 0; i < options->count; i++)
        count += options->items[i].allowed;
    return count;
}

/* The best steps to ask about have several moves that fit, and one that is right. */
static bool pick_step(Maker *maker, Machine *machine)
{
    const Run *run = machine->run;
    size_t end = run->wrong_step ? run->wrong_step - 1 : run_last_step(run);
    size_t total = 0;
    for (size_t step = 0; step < end; step++) {
        OptionList options = options_at(maker->voice->arena, machine, step);
        size_t weight = count_allowed(&options) > 1 ? 1 : 10 * options.count * options.count;
        if (run_move(run, step + 1) == MOVE_SHIFT && options.count > 1)
            weight *= 3;
        total += weight;
        if (random_below(&maker->random, total) < weight)
            maker->question->step = step;
    }
    return total > 0;
}

static const char *say_misfit(const Voice *voice, const Question *question, Move move)
{
    if (move == MOVE_SHIFT)
        return "There is nothing left to shift: the end marker stays where it is.";
    if (move == MOVE_ACCEPT)
        return say(voice, "The parser accepts only when all the input has become one %s.",
                   say_symbol(voice, voice->grammar->start));
    Stacks stacks = {.run = question->run, .arena = voice->arena};
    NodeId top = run_step(question->run, question->step)->top;
    return say(
        voice,
        "%s does not fit: its right side must end right at the %s, and left of that stands %s.",
        say_rule(voice, move), word_dot(voice),
        top == NO_NODE ? "nothing yet" : say_stack(voice, &stacks, top, SYMBOLS_SHOWN));
}

/* Without states, which the question does not show. */
static const char *say_mistake(const Voice *voice, Machine *machine, size_t step,
                               const Option *option)
{
    const Grammar *grammar = voice->grammar;
    if (option->fate != FATE_FALLS_OFF && option->fate != FATE_STRANDED)
        return say_option_in_full(voice, machine, step, option);
    const char *after =
        say_lit(voice, say_stack(voice, &machine->stacks, option->after, SYMBOLS_SHOWN));
    SymbolId next = run_ahead(machine->run, step, 0);
    if (option->move == MOVE_SHIFT)
        return say(voice,
                   "Shifting gives %s, which is no viable prefix. A handle ends at the %s, "
                   "and has to be reduced first.",
                   after, word_dot(voice));
    if (option->fate == FATE_FALLS_OFF)
        return say(voice,
                   "That rule fits, but reducing gives %s, which is no viable prefix: no "
                   "successful parse has it left of the %s.",
                   after, word_dot(voice));
    if (next == grammar->end_marker && !grammar->end_marker_written)
        return say(voice, "That rule fits, but the input is over, and %s does not reduce to %s.",
                   after, say_symbol(voice, grammar->start));
    return say(voice,
               "That rule fits, and %s is a viable prefix. But the next token, %s, could "
               "never be shifted after it.",
               after, say_quoted_symbol(voice, next));
}

static const char *read_move(const Speller *speller, const char *text, Move *move)
{
    const Grammar *grammar = speller->voice.grammar;
    RowEntry entry;
    const char *end = spell_action(speller, text, &entry);
    bool shifts = end && spell_word(text, WORDS("shift", "sh", "s"));
    if (!end || (entry.action.kind == ACTION_SHIFT ? !shifts : *skip_blanks(end)))
        return "That is no move. Type shift, or reduce and a rule: r2, or reduce A -> x y.";
    *move = move_of_action(entry.action);
    if (entry.action.kind == ACTION_REDUCE && (*move < 1 || *move >= grammar->rule_count))
        return say(&speller->voice, "The rules are numbered from 1 to %d.",
                   grammar->rule_count - 1);
    return NULL;
}

static Verdict check_move(const Question *question, const Speller *speller, const char *text)
{
    const Voice *voice = &speller->voice;
    Move move;
    const char *problem = read_move(speller, text, &move);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    Machine *machine = machine_create(voice->arena, question->run);
    OptionList options = options_at(voice->arena, machine, question->step);
    for (size_t i = 0; i < options.count; i++) {
        const Option *option = &options.items[i];
        if (option->move == move && option->allowed)
            return verdict_of(OUTCOME_RIGHT, question->reason);
        if (option->move == move)
            return verdict_of(OUTCOME_WRONG, say_mistake(voice, machine, question->step, option));
    }
    return verdict_of(OUTCOME_WRONG, say_misfit(voice, question, move));
}

static void offer_move(Maker *maker, Move move)
{
    const Question *question = maker->question;
    maker_offer(maker, say_move(maker->voice, question->run, question->step, move),
                move_name(maker->voice->arena, move));
}

/* Wrong moves that the automaton takes are the most tempting, so they are never left out. */
static void offer_options(Maker *maker, const OptionList *options)
{
    size_t wrong = 0;
    for (const Option *option = options->items; option < options->items + options->count; option++)
        if (option->allowed || option->move == MOVE_SHIFT || option->fate != FATE_FALLS_OFF ||
            wrong++ < MOST_WRONG_FITS)
            offer_move(maker, option->move);
}

bool make_move(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    const Run *run = question->run = maker_sample_run(maker);
    Machine *machine = run ? machine_create(voice->arena, run) : NULL;
    if (!machine || !pick_step(maker, machine))
        return false;
    size_t step = question->step;
    question->ask =
        voice->method == METHOD_PEBBLE
            ? "What is the next move?"
            : say(voice, "The stack is left of the dot. What does the %s parser do next?",
                  method_title(voice->method));
    maker_give(maker, say_configuration(voice, run, step, SYMBOLS_SHOWN, 0));

    OptionList options = options_at(voice->arena, machine, step);
    offer_options(maker, &options);
    for (size_t later = step + 1; later <= run_last_step(run); later++) {
        if (run_move(run, later) >= 0 && question->choices.count < MOST_MOVE_CHOICES)
            offer_move(maker, run_move(run, later));
    }
    maker_shuffle_choices(maker);
    maker_solve(maker, say_move(voice, run, step, run_move(run, step + 1)));
    question->how = "Type shift, or reduce and the rule or its number: reduce A -> x y, or r2.";
    question->hint = say(voice,
                         "A rule fits if its right side ends at the %s. Of the moves that fit, the "
                         "right one leaves a viable prefix that the next token can still follow.",
                         word_dot(voice));
    question->reason = say_why(voice, machine, step, NULL);
    question->check = check_move;
    question->show = show_parse_step;
    return true;
}
