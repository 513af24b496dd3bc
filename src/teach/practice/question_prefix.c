/* Is this a viable prefix? */
#include "teach/practice/question_kinds.h"

#include "pebblr/explain/lr/state_facts.h"

enum { SHORTEST_WALK = 2, WALK_SPREAD = 4, WALKS_TRIED = 30 };

/* The start symbol alone is viable, but the pebble method has no arrow to show it by. */
static bool is_start_alone(const Grammar *grammar, const SymbolString *symbols)
{
    return symbols->count == 1 && symbols->items[0] == grammar->start;
}

static StateId random_walk(QuestionBuilder *builder, SymbolString *symbols, size_t length)
{
    Arena *arena = builder->printer->arena;
    StateId state = START_STATE;
    while (symbols->count < length) {
        TransitionList arrows =
            automaton_transitions(arena, builder->question->task.automaton, state);
        if (arrows.count == 0)
            break;
        Transition taken = arrows.items[random_below(&builder->random, arrows.count)];
        VEC_PUSH(arena, symbols, taken.symbol);
        state = taken.target;
    }
    return state;
}

/* A symbol that has no arrow from the state; if possible one that could follow in a sentence, as
 * when a handle is passed without being reduced. */
static SymbolId symbol_without_arrow(QuestionBuilder *builder, StateId state)
{
    const Grammar *grammar = builder->printer->grammar;
    const Automaton *automaton = builder->question->task.automaton;
    RuleList complete = automaton_complete_rules(automaton, state);
    SymbolId picked = NO_SYMBOL;
    size_t total = 0;
    for (SymbolId symbol = 0; symbol < grammar->added_start; symbol++) {
        if (symbol == grammar->end_marker || !grammar->symbols[symbol].useful ||
            automaton_goto(automaton, state, symbol) != NO_STATE)
            continue;
        bool tempting = complete.count > 0 &&
                        bitset_meets(&grammar->follow[grammar->rules[complete.ids[0]].lhs],
                                     &grammar->first[symbol]);
        size_t weight = tempting ? (size_t)grammar->symbol_count : 1;
        total += weight;
        if (random_below(&builder->random, total) < weight)
            picked = symbol;
    }
    return picked;
}

static SymbolString pick_symbols(QuestionBuilder *builder)
{
    bool viable = random_below(&builder->random, 2);
    size_t length = SHORTEST_WALK + random_below(&builder->random, WALK_SPREAD);
    SymbolString best = {0};
    for (int i = 0; i < WALKS_TRIED && best.count < length; i++) {
        SymbolString symbols = {0};
        StateId state = random_walk(builder, &symbols, length - !viable);
        SymbolId dead_end = viable ? NO_SYMBOL : symbol_without_arrow(builder, state);
        if (dead_end != NO_SYMBOL)
            VEC_PUSH(builder->printer->arena, &symbols, dead_end);
        if (symbols.count > best.count && !is_start_alone(builder->printer->grammar, &symbols))
            best = symbols;
    }
    return best;
}

static const char *say_verdict(const Printer *printer, const Automaton *automaton,
                               SymbolList symbols)
{
    const Grammar *grammar = printer->grammar;
    StateId state = automaton_walk(automaton, START_STATE, symbols);
    if (state != NO_STATE)
        return say(
            printer, "The automaton follows it to %s, which has %s, so a parse can go on.",
            say_state_in_words(printer, state),
            say_lit(printer,
                    say_item(printer, automaton_items(printer->arena, automaton, state).items[0])));
    SymbolList before = {symbols.ids, symbols.count - 1};
    state = automaton_walk(automaton, START_STATE, before);
    const char *fall =
        say(printer, "After %s no item has the %s before %s", say_symbols(printer, before),
            word_dot(printer), say_symbol(printer, symbols.ids[before.count]));
    RuleList complete =
        state == NO_STATE ? (RuleList){0} : automaton_complete_rules(automaton, state);
    for (size_t i = 0; i < complete.count; i++) {
        if (bitset_meets(&grammar->follow[grammar->rules[complete.ids[i]].lhs],
                         &grammar->first[symbols.ids[before.count]]))
            return say(printer,
                       "%s. The right side of %s ends there, and a viable prefix never runs past a "
                       "handle.",
                       fall, say_lit(printer, say_rule(printer, complete.ids[i])));
    }
    return say(printer, "%s, so the automaton has no arrow to follow.", fall);
}

static bool is_viable(const Question *question)
{
    return automaton_walk(question->task.automaton, START_STATE, question->symbols) != NO_STATE;
}

static Verdict check_prefix(const Question *question, const AnswerScanner *scanner,
                            const char *text)
{
    (void)scanner;
    bool yes = scan_word(text, WORDS("yes", "y", "true", "viable"));
    if (!yes && !scan_word(text, WORDS("no", "n", "false", "not")))
        return verdict_of(OUTCOME_UNREADABLE, "Answer yes or no.");
    return verdict_of(yes == is_viable(question) ? OUTCOME_RIGHT : OUTCOME_WRONG, question->reason);
}

bool make_prefix(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    SymbolString symbols = pick_symbols(builder);
    if (symbols.count == 0)
        return false;
    question->symbols = (SymbolList){symbols.items, symbols.count};
    question->ask =
        say(printer,
            "Is this a viable prefix: can it be all that stands %s at some "
            "moment of a successful parse?%s",
            word_stack(printer), printer->grammar->level_count > 0 ? " Ignore precedence." : "");
    builder_give(builder, say_symbols(printer, question->symbols));
    builder_offer(builder, "yes", NULL);
    builder_offer(builder, "no", NULL);
    builder_solve(builder, is_viable(question) ? "yes" : "no");
    question->how = "Type yes or no.";
    question->hint = "Read it from the left, and ask at each symbol whether some right side can go "
                     "on with it. If a handle had to be reduced before that symbol, it cannot.";
    question->reason = say(printer, "It is %s. %s", is_viable(question) ? "viable" : "not viable",
                           say_verdict(printer, question->task.automaton, question->symbols));
    question->check = check_prefix;
    question->subject = SUBJECT_PREFIX;
    return true;
}
