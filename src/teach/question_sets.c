/* Questions on First and Follow. */
#include "pebblr/teach/question_kinds.h"

enum { SYMBOLS_TRIED = 12, MEMBERS_THAT_FIT = 7, MOST_REASONS = 2 };

static const BitSet *set_asked(const Question *question, const Grammar *grammar, SymbolId symbol)
{
    return question->topic == TOPIC_FIRST ? &grammar->first[symbol] : &grammar->follow[symbol];
}

static SymbolId pick_nonterminal(Maker *maker)
{
    const Grammar *grammar = maker->voice->grammar;
    VEC(SymbolId) useful = {0};
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++) {
        if (grammar->symbols[symbol].useful)
            VEC_PUSH(maker->voice->arena, &useful, symbol);
    }
    SymbolId best = grammar->start;
    size_t best_size = SIZE_MAX;
    for (int i = 0; useful.count && i < SYMBOLS_TRIED && best_size > MEMBERS_THAT_FIT; i++) {
        SymbolId symbol = useful.items[random_below(&maker->random, useful.count)];
        size_t size = bitset_count(set_asked(maker->question, grammar, symbol));
        if (size < best_size) {
            best = symbol;
            best_size = size;
        }
    }
    return best;
}

static Verdict check_set(const Question *question, const Speller *speller, const char *text)
{
    const Voice *voice = &speller->voice;
    SetAnswer answer = {0};
    const char *problem = answer_read_set(speller, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    Fault fault = question->topic == TOPIC_FIRST
                      ? fault_in_first(voice, question->symbol, &answer)
                      : fault_in_follow(voice, question->symbol, &answer);
    return verdict_of_fault(question, voice, &fault);
}

static void show_set(const Question *question, const Voice *voice, const Verdict *verdict,
                     Showing *showing)
{
    const Grammar *grammar = voice->grammar;
    showing_add(voice, showing,
                say(voice, "sets %s %s %s", topic_name(question->topic),
                    grammar_name(grammar, question->symbol),
                    verdict->symbol == NO_SYMBOL ? "" : grammar_name(grammar, verdict->symbol)));
}

/* The reasons for the first members, which are often one and the same. */
static const char *say_reasons(const Maker *maker, const BitSet *set)
{
    const Voice *voice = maker->voice;
    SymbolId symbol = maker->question->symbol;
    Text text = {.arena = voice->arena};
    size_t count = 0;
    BITSET_EACH (terminal, set) {
        if (count++ == MOST_REASONS)
            return say(voice, "%s; and so on.", text_string(&text));
        text_add_separated(&text, "; ",
                           maker->question->topic == TOPIC_FIRST
                               ? reason_in_first(voice, symbol, terminal)
                               : reason_in_follow(voice, symbol, terminal));
    }
    if (count > 0)
        return say(voice, "%s.", text_string(&text));
    return say(voice,
               maker->question->topic == TOPIC_FIRST ? "%s derives the empty word alone."
                                                     : "Nothing can come after %s.",
               say_symbol(voice, symbol));
}

static void make_set(Maker *maker)
{
    const Voice *voice = maker->voice;
    const Grammar *grammar = voice->grammar;
    Question *question = maker->question;
    question->symbol = pick_nonterminal(maker);
    const BitSet *right = set_asked(question, grammar, question->symbol);
    BitSet terminals = {0};
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
        if (grammar->symbols[terminal].useful)
            bitset_insert(voice->arena, &terminals, terminal);
    }
    maker_offer_symbols(maker, right, &terminals);
    maker_solve(maker, say_set(voice, right));
    question->how = say(voice,
                        "Type the terminals in any order, with spaces or commas between, or "
                        "none. The end marker is %s.",
                        say_symbol(voice, grammar->end_marker));
    question->reason = say_reasons(maker, right);
    question->check = check_set;
    question->show = show_set;
}

bool make_first(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    make_set(maker);
    const char *name = say_symbol(voice, question->symbol);
    question->ask = say(voice, "What is First(%s): which terminals can %s begin with?", name, name);
    question->hint = say(voice,
                         "Look at how each rule of %s begins. A terminal counts itself, and a "
                         "nonterminal brings its own First set; if it can vanish, look at the next "
                         "symbol too.",
                         name);
    if (voice->grammar->symbols[question->symbol].nullable)
        question->reason = say(voice, "%s %s can also vanish, so some books add %s.",
                               question->reason, name, say_empty(voice));
    return true;
}

bool make_follow(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    make_set(maker);
    const char *name = say_symbol(voice, question->symbol);
    question->ask =
        say(voice, "What is Follow(%s): which terminals can come right after %s? (%s is the end.)",
            name, name, say_symbol(voice, voice->grammar->end_marker));
    question->hint = say(voice,
                         "Find %s on the right sides, and take First of what comes after it. Where "
                         "nothing does, or all of it can vanish, add Follow of the left side.",
                         name);
    return true;
}
