/* "Build it yourself": the whole automaton as a series of questions. */
#include "pebblr/teach/question_kinds.h"

enum { MOST_NAMED_STATES = 2 };

static BitSet arrow_symbols(const Voice *voice, const ItemTask *task)
{
    TransitionList transitions = automaton_transitions(voice->arena, task->automaton, task->state);
    BitSet symbols = {0};
    for (size_t i = 0; i < transitions.count; i++)
        bitset_insert(voice->arena, &symbols, transitions.items[i].symbol);
    return symbols;
}

static Verdict check_arrows(const Question *question, const Speller *speller, const char *text)
{
    const Voice *voice = &speller->voice;
    SetAnswer answer = {0};
    const char *problem = answer_read_set(speller, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    BitSet right = arrow_symbols(voice, &question->task);
    Fault fault = NO_FAULT;
    if (answer.has_empty && fault.count++ == 0)
        fault.text = say(voice, "%s is no symbol, so no arrow has it.", say_empty(voice));
    BITSET_EACH (symbol, &answer.symbols) {
        if (!bitset_has(&right, symbol) && fault.count++ == 0)
            fault.text = say(voice, "%s does not belong: no item has the %s right before it.",
                             say_symbol(voice, symbol), word_dot(voice));
    }
    ItemSet set = automaton_items(voice->arena, question->task.automaton, question->task.state);
    for (size_t i = 0; i < set.count; i++) {
        SymbolId next = item_next_symbol(voice->grammar, set.items[i]);
        if (next != NO_SYMBOL && bitset_insert(voice->arena, &answer.symbols, next) &&
            fault.count++ == 0)
            fault.text =
                say(voice, "%s is missing: %s has the %s before it.%s", say_symbol(voice, next),
                    say_lit(voice, say_item(voice, set.items[i])), word_dot(voice),
                    grammar_is_nonterminal(voice->grammar, next) ? " Nonterminals get arrows too."
                                                                 : "");
    }
    return verdict_of_fault(question, voice, &fault);
}

static void show_arrows(const Question *question, const Voice *voice, const Verdict *verdict,
                        Showing *showing)
{
    (void)verdict;
    showing_add(voice, showing, "view automaton");
    showing_add(voice, showing, say(voice, "state %s", say_state(voice, question->task.state)));
}

static void ask_for_arrows(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    question->ask = say(voice, "These are the items of %s. On which symbols do arrows leave it?",
                        say_state_in_words(voice, question->task.state));
    ItemSet set = maker_give_state(maker, question->task.state);
    BitSet right = arrow_symbols(voice, &question->task);
    BitSet seen = {0};
    for (size_t i = 0; i < set.count; i++) {
        SymbolList rhs = grammar_rhs(voice->grammar, item_rule(voice->grammar, set.items[i]));
        for (size_t at = 0; at < rhs.count; at++)
            bitset_insert(voice->arena, &seen, rhs.ids[at]);
    }
    maker_offer_symbols(maker, &right, &seen);
    maker_solve(maker, say_set(voice, &right));
    question->how = "Type the symbols in any order, with spaces or commas between.";
    question->hint = say(voice,
                         "Each symbol that stands right after a %s gets one arrow, whether "
                         "it is a terminal or a nonterminal.",
                         word_dot(voice));
    question->reason = say(voice, "Just these stand right after a %s.", word_dot(voice));
    question->check = check_arrows;
    question->show = show_arrows;
}

/* The states made so far that the same symbol leads to are the likely ones. */
static void offer_known_states(Maker *maker, Transition transition)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    size_t others = 0;
    for (StateId state = 0; state < (StateId)question->known_states; state++) {
        if (state == transition.target ||
            (automaton_entry_symbol(question->task.automaton, state) == transition.symbol &&
             others++ < MOST_NAMED_STATES))
            maker_offer(maker, say(voice, "the same as %s", say_state_in_words(voice, state)),
                        say_state(voice, state));
    }
    const char *name = say_state_in_words(voice, transition.target);
    question->how = say(voice, "%s Or name a state that you have.", question->how);
    question->reason =
        (size_t)transition.target < question->known_states
            ? say(voice, "%s That is %s again, so the arrow goes there.", question->reason, name)
            : say(voice, "%s This set is new: it is %s.", question->reason, name);
}

const Question *question_of_build(const Voice *voice, const Automaton *automaton, BuildStep step)
{
    Voice own = *voice;
    own.method = automaton_method(automaton);
    Question *question = NEW(own.arena, Question);
    *question =
        (Question){TOPIC_BUILD, own.method, .known_states = step.known,
                   .task = {automaton, step.state, NO_STATE, NULL, has_own_lookaheads(&own)}};
    Maker maker = {&own, {(uint64_t)step.state * 64 + step.arrow}, question, NULL};
    if (step.phase == BUILD_START) {
        ask_for_start(&maker);
    } else if (step.phase == BUILD_ARROWS) {
        ask_for_arrows(&maker);
    } else {
        Transition transition =
            automaton_transitions(own.arena, automaton, step.state).items[step.arrow];
        ask_for_successor(&maker, step.state, transition);
        offer_known_states(&maker, transition);
    }
    return question;
}

BuildStep build_step_after(Arena *scratch, const Automaton *automaton, BuildStep step)
{
    TransitionList transitions = automaton_transitions(scratch, automaton, step.state);
    if (step.phase == BUILD_ARROWS)
        return (BuildStep){step.state, BUILD_SUCCESSOR, 0, step.known};
    size_t known = MAX(step.known, 1);
    if (step.phase == BUILD_SUCCESSOR) {
        known = MAX(known, (size_t)transitions.items[step.arrow].target + 1);
        if (step.arrow + 1 < transitions.count)
            return (BuildStep){step.state, BUILD_SUCCESSOR, step.arrow + 1, known};
    }
    for (StateId state = step.state + (step.phase != BUILD_START); (size_t)state < known; state++) {
        if (automaton_transitions(scratch, automaton, state).count > 0)
            return (BuildStep){state, BUILD_ARROWS, 0, known};
    }
    return (BuildStep){(StateId)known, BUILD_DONE, 0, known};
}
