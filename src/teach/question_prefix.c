/* Is this a viable prefix? */
#include "pebblr/teach/question_kinds.h"

#include "pebblr/explain/state_facts.h"

enum { SHORTEST_WALK = 2, WALK_SPREAD = 4, WALKS_TRIED = 30 };

typedef VEC(SymbolId) Symbols;

/* The start symbol alone is viable, but the pebble method has no arrow to show it by. */
static bool is_start_alone(const Grammar *grammar, const Symbols *symbols)
{
    return symbols->count == 1 && symbols->items[0] == grammar->start;
}

static StateId wander(Maker *maker, Symbols *symbols, size_t length)
{
    Arena *arena = maker->voice->arena;
    StateId state = START_STATE;
    while (symbols->count < length) {
        TransitionList arrows =
            automaton_transitions(arena, maker->question->task.automaton, state);
        if (arrows.count == 0)
            break;
        Transition taken = arrows.items[random_below(&maker->random, arrows.count)];
        VEC_PUSH(arena, symbols, taken.symbol);
        state = taken.target;
    }
    return state;
}

/* A symbol that has no arrow from the state; if possible one that could follow in a sentence, as
 * when a handle is passed without being reduced. */
static SymbolId stray_symbol(Maker *maker, StateId state)
{
    const Grammar *grammar = maker->voice->grammar;
    const Automaton *automaton = maker->question->task.automaton;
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
        if (random_below(&maker->random, total) < weight)
            picked = symbol;
    }
    return picked;
}

static Symbols pick_symbols(Maker *maker)
{
    bool viable = random_below(&maker->random, 2);
    size_t length = SHORTEST_WALK + random_below(&maker->random, WALK_SPREAD);
    Symbols best = {0};
    for (int i = 0; i < WALKS_TRIED && best.count < length; i++) {
        Symbols symbols = {0};
        StateId state = wander(maker, &symbols, length - !viable);
        SymbolId stray = viable ? NO_SYMBOL : stray_symbol(maker, state);
        if (stray != NO_SYMBOL)
            VEC_PUSH(maker->voice->arena, &symbols, stray);
        if (symbols.count > best.count && !is_start_alone(maker->voice->grammar, &symbols))
            best = symbols;
    }
    return best;
}

static const char *say_verdict(const Voice *voice, const Automaton *automaton, SymbolList symbols)
{
    const Grammar *grammar = voice->grammar;
    StateId state = automaton_walk(automaton, START_STATE, symbols);
    if (state != NO_STATE)
        return say(
            voice, "The automaton follows it to %s, which has %s, so a parse can go on.",
            say_state_in_words(voice, state),
            say_lit(voice,
                    say_item(voice, automaton_items(voice->arena, automaton, state).items[0])));
    SymbolList before = {symbols.ids, symbols.count - 1};
    state = automaton_walk(automaton, START_STATE, before);
    const char *fall =
        say(voice, "After %s no item has the %s before %s", say_symbols(voice, before),
            word_dot(voice), say_symbol(voice, symbols.ids[before.count]));
    RuleList complete =
        state == NO_STATE ? (RuleList){0} : automaton_complete_rules(automaton, state);
    for (size_t i = 0; i < complete.count; i++) {
        if (bitset_meets(&grammar->follow[grammar->rules[complete.ids[i]].lhs],
                         &grammar->first[symbols.ids[before.count]]))
            return say(voice,
                       "%s. The right side of %s ends there, and a viable prefix never runs past a "
                       "handle.",
                       fall, say_lit(voice, say_rule(voice, complete.ids[i])));
    }
    return say(voice, "%s, so the automaton has no arrow to follow.", fall);
}

static bool is_viable(const Question *question)
{
    return automaton_walk(question->task.automaton, START_STATE, question->symbols) != NO_STATE;
}

static Verdict check_prefix(const Question *question, const Speller *speller, const char *text)
{
    (void)speller;
    bool yes = spell_word(text, WORDS("yes", "y", "true", "viable"));
    if (!yes && !spell_word(text, WORDS("no", "n", "false", "not")))
        return verdict_of(OUTCOME_UNREADABLE, "Answer yes or no.");
    return verdict_of(yes == is_viable(question) ? OUTCOME_RIGHT : OUTCOME_WRONG, question->reason);
}

static void show_prefix(const Question *question, const Voice *voice, const Verdict *verdict,
                        Showing *showing)
{
    (void)verdict;
    showing_add(voice, showing, say(voice, "prefix %s", say_symbols(voice, question->symbols)));
    showing_add(voice, showing, "last");
}

bool make_prefix(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    Symbols symbols = pick_symbols(maker);
    if (symbols.count == 0)
        return false;
    question->symbols = (SymbolList){symbols.items, symbols.count};
    question->ask =
        say(voice,
            "Is this a viable prefix: can it be all that stands %s at some "
            "moment of a successful parse?%s",
            word_stack(voice), voice->grammar->level_count > 0 ? " Ignore precedence." : "");
    maker_give(maker, say_symbols(voice, question->symbols));
    maker_offer(maker, "yes", NULL);
    maker_offer(maker, "no", NULL);
    maker_solve(maker, is_viable(question) ? "yes" : "no");
    question->how = "Type yes or no.";
    question->hint = "Read it from the left, and ask at each symbol whether some right side can go "
                     "on with it. If a handle had to be reduced before that symbol, it cannot.";
    question->reason = say(voice, "It is %s. %s", is_viable(question) ? "viable" : "not viable",
                           say_verdict(voice, question->task.automaton, question->symbols));
    question->check = check_prefix;
    question->show = show_prefix;
    return true;
}
