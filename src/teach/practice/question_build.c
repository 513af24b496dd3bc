/* "Build it yourself": the whole automaton as a series of questions. */
#include "teach/practice/question_kinds.h"

enum { MOST_NAMED_STATES = 2 };

static BitSet arrow_symbols(const Printer *printer, const ItemTask *task)
{
    TransitionList transitions =
        automaton_transitions(printer->arena, task->automaton, task->state);
    BitSet symbols = {0};
    for (size_t i = 0; i < transitions.count; i++)
        bitset_insert(printer->arena, &symbols, transitions.items[i].symbol);
    return symbols;
}

static Verdict check_arrows(const Question *question, const AnswerScanner *scanner,
                            const char *text)
{
    const Printer *printer = &scanner->printer;
    SetAnswer answer = {0};
    const char *problem = answer_read_set(scanner, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    BitSet right = arrow_symbols(printer, &question->task);
    Mistake mistake = NO_MISTAKE;
    if (answer.has_empty && mistake.count++ == 0)
        mistake.text = say(printer, "%s is no symbol, so no arrow has it.", say_empty(printer));
    BITSET_EACH (symbol, &answer.symbols) {
        if (!bitset_has(&right, symbol) && mistake.count++ == 0)
            mistake.text = say(printer, "%s does not belong: no item has the %s right before it.",
                               say_symbol(printer, symbol), word_dot(printer));
    }
    ItemSet set = automaton_items(printer->arena, question->task.automaton, question->task.state);
    for (size_t i = 0; i < set.count; i++) {
        SymbolId next = item_next_symbol(printer->grammar, set.items[i]);
        if (next != NO_SYMBOL && bitset_insert(printer->arena, &answer.symbols, next) &&
            mistake.count++ == 0)
            mistake.text =
                say(printer, "%s is missing: %s has the %s before it.%s", say_symbol(printer, next),
                    say_lit(printer, say_item(printer, set.items[i])), word_dot(printer),
                    grammar_is_nonterminal(printer->grammar, next) ? " Nonterminals get arrows too."
                                                                   : "");
    }
    return verdict_of_mistake(question, printer, &mistake);
}

static void ask_for_arrows(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    question->ask = say(printer, "These are the items of %s. On which symbols do arrows leave it?",
                        say_state_in_words(printer, question->task.state));
    ItemSet set = builder_give_state(builder, question->task.state);
    BitSet right = arrow_symbols(printer, &question->task);
    BitSet seen = {0};
    for (size_t i = 0; i < set.count; i++) {
        SymbolList rhs = grammar_rhs(printer->grammar, item_rule(printer->grammar, set.items[i]));
        for (size_t at = 0; at < rhs.count; at++)
            bitset_insert(printer->arena, &seen, rhs.ids[at]);
    }
    builder_offer_symbols(builder, &right, &seen);
    builder_solve(builder, say_set(printer, &right));
    question->how = "Type the symbols in any order, with spaces or commas between.";
    question->hint = say(printer,
                         "Each symbol that stands right after a %s gets one arrow, whether "
                         "it is a terminal or a nonterminal.",
                         word_dot(printer));
    question->reason = say(printer, "Just these stand right after a %s.", word_dot(printer));
    question->check = check_arrows;
    question->subject = SUBJECT_ARROWS;
}

/* The states made so far that the same symbol leads to are the likely ones. */
static void offer_known_states(QuestionBuilder *builder, Transition transition)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    size_t others = 0;
    for (StateId state = 0; state < (StateId)question->known_states; state++) {
        if (state == transition.target ||
            (automaton_entry_symbol(question->task.automaton, state) == transition.symbol &&
             others++ < MOST_NAMED_STATES))
            builder_offer(builder,
                          say(printer, "the same as %s", say_state_in_words(printer, state)),
                          say_state(printer, state));
    }
    const char *name = say_state_in_words(printer, transition.target);
    question->how = say(printer, "%s Or name a state that you have.", question->how);
    question->reason =
        (size_t)transition.target < question->known_states
            ? say(printer, "%s That is %s again, so the arrow goes there.", question->reason, name)
            : say(printer, "%s This set is new: it is %s.", question->reason, name);
}

const Question *question_of_build(const Printer *printer, const Automaton *automaton,
                                  BuildQuestion step)
{
    Printer own = *printer;
    own.method = automaton_method(automaton);
    Question *question = NEW(own.arena, Question);
    *question =
        (Question){.topic = TOPIC_BUILD,
                   .method = own.method,
                   .known_states = step.known,
                   .task = {automaton, step.state, NO_STATE, NULL, has_own_lookaheads(&own)}};
    QuestionBuilder builder = {
        .printer = &own, .random = {(uint64_t)step.state * 64 + step.arrow}, .question = question};
    if (step.phase == BUILD_START) {
        ask_for_start(&builder);
    } else if (step.phase == BUILD_ARROWS) {
        ask_for_arrows(&builder);
    } else {
        Transition transition =
            automaton_transitions(own.arena, automaton, step.state).items[step.arrow];
        ask_for_successor(&builder, step.state, transition);
        offer_known_states(&builder, transition);
    }
    return question;
}

BuildQuestion build_step_after(Arena *scratch, const Automaton *automaton, BuildQuestion step)
{
    TransitionList transitions = automaton_transitions(scratch, automaton, step.state);
    if (step.phase == BUILD_ARROWS)
        return (BuildQuestion){step.state, BUILD_SUCCESSOR, 0, step.known};
    size_t known = MAX(step.known, 1);
    if (step.phase == BUILD_SUCCESSOR) {
        known = MAX(known, (size_t)transitions.items[step.arrow].target + 1);
        if (step.arrow + 1 < transitions.count)
            return (BuildQuestion){step.state, BUILD_SUCCESSOR, step.arrow + 1, known};
    }
    for (StateId state = step.state + (step.phase != BUILD_START); (size_t)state < known; state++) {
        if (automaton_transitions(scratch, automaton, state).count > 0)
            return (BuildQuestion){state, BUILD_ARROWS, 0, known};
    }
    return (BuildQuestion){(StateId)known, BUILD_DONE, 0, known};
}
