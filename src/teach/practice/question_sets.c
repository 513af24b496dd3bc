/* Questions on First and Follow. */
#include "teach/practice/question_kinds.h"

enum { SYMBOLS_TRIED = 12, MEMBERS_THAT_FIT = 7, MOST_REASONS = 2 };

static const BitSet *set_asked(const Question *question, const Grammar *grammar, SymbolId symbol)
{
    return question->subject == SUBJECT_FIRST ? &grammar->first[symbol] : &grammar->follow[symbol];
}

static SymbolId pick_nonterminal(QuestionBuilder *builder)
{
    const Grammar *grammar = builder->printer->grammar;
    VEC(SymbolId) useful = {0};
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++) {
        if (grammar->symbols[symbol].useful)
            VEC_PUSH(builder->printer->arena, &useful, symbol);
    }
    SymbolId best = grammar->start;
    size_t best_size = SIZE_MAX;
    for (int i = 0; useful.count && i < SYMBOLS_TRIED && best_size > MEMBERS_THAT_FIT; i++) {
        SymbolId symbol = useful.items[random_below(&builder->random, useful.count)];
        size_t size = bitset_count(set_asked(builder->question, grammar, symbol));
        if (size < best_size) {
            best = symbol;
            best_size = size;
        }
    }
    return best;
}

static Verdict check_set(const Question *question, const AnswerScanner *scanner, const char *text)
{
    const Printer *printer = &scanner->printer;
    SetAnswer answer = {0};
    const char *problem = answer_read_set(scanner, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    Mistake mistake = question->subject == SUBJECT_FIRST
                          ? mistake_in_first(printer, question->symbol, &answer)
                          : mistake_in_follow(printer, question->symbol, &answer);
    return verdict_of_mistake(question, printer, &mistake);
}

/* The reasons for the first members, which are often one and the same. */
static const char *say_reasons(const QuestionBuilder *builder, const BitSet *set)
{
    const Printer *printer = builder->printer;
    SymbolId symbol = builder->question->symbol;
    Text text = {.arena = printer->arena};
    size_t count = 0;
    BITSET_EACH (terminal, set) {
        if (count++ == MOST_REASONS)
            return say(printer, "%s; and so on.", text_string(&text));
        text_add_separated(&text, "; ",
                           builder->question->subject == SUBJECT_FIRST
                               ? reason_in_first(printer, symbol, terminal)
                               : reason_in_follow(printer, symbol, terminal));
    }
    if (count > 0)
        return say(printer, "%s.", text_string(&text));
    return say(printer,
               builder->question->subject == SUBJECT_FIRST ? "%s derives the empty word alone."
                                                           : "Nothing can come after %s.",
               say_symbol(printer, symbol));
}

static void make_set(QuestionBuilder *builder, Subject subject)
{
    const Printer *printer = builder->printer;
    const Grammar *grammar = printer->grammar;
    Question *question = builder->question;
    question->subject = subject;
    question->symbol = pick_nonterminal(builder);
    const BitSet *right = set_asked(question, grammar, question->symbol);
    BitSet terminals = {0};
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
        if (grammar->symbols[terminal].useful)
            bitset_insert(printer->arena, &terminals, terminal);
    }
    builder_offer_symbols(builder, right, &terminals);
    builder_solve(builder, say_set(printer, right));
    question->how = say(printer,
                        "Type the terminals in any order, with spaces or commas between, or "
                        "none. The end marker is %s.",
                        say_symbol(printer, grammar->end_marker));
    question->reason = say_reasons(builder, right);
    question->check = check_set;
}

bool make_first(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    make_set(builder, SUBJECT_FIRST);
    const char *name = say_symbol(printer, question->symbol);
    question->ask =
        say(printer, "What is First(%s): which terminals can %s begin with?", name, name);
    question->hint = say(printer,
                         "Look at how each rule of %s begins. A terminal counts itself, and a "
                         "nonterminal brings its own First set; if it can vanish, look at the next "
                         "symbol too.",
                         name);
    if (printer->grammar->symbols[question->symbol].nullable)
        question->reason = say(printer, "%s %s can also vanish, so some books add %s.",
                               question->reason, name, say_empty(printer));
    return true;
}

bool make_follow(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    make_set(builder, SUBJECT_FOLLOW);
    const char *name = say_symbol(printer, question->symbol);
    question->ask = say(
        printer, "What is Follow(%s): which terminals can come right after %s? (%s is the end.)",
        name, name, say_symbol(printer, printer->grammar->end_marker));
    question->hint = say(printer,
                         "Find %s on the right sides, and take First of what comes after it. Where "
                         "nothing does, or all of it can vanish, add Follow of the left side.",
                         name);
    return true;
}
