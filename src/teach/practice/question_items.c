/* Questions on item sets: a closure and a goto. */
#include "pebblr/lr/textbook.h"
#include "teach/practice/question_kinds.h"

enum { MOST_DECOYS = 3, TRANSITIONS_TRIED = 4 };

static const char *say_successor(const Printer *printer, StateId source, SymbolId symbol)
{
    const char *from = say_state(printer, source);
    const char *on = say_quoted_symbol(printer, symbol);
    const char *moved = say(printer, "%s(%s," TIE "%s)", word_goto(printer), from, on);
    return printer_terms(printer)->goto_closes
               ? moved
               : say(printer, "%s(%s)", word_closure(printer), moved);
}

static Verdict check_named_state(const Question *question, const AnswerScanner *scanner,
                                 int32_t number)
{
    const Printer *printer = &scanner->printer;
    const ItemTask *task = &question->task;
    StateId named = printer_read_state(printer, say(printer, "%d", number), question->known_states);
    if (named == NO_STATE)
        return verdict_of(OUTCOME_UNREADABLE,
                          "You have not made that state yet. If this one is new, give its items.");
    if (named == task->state)
        return verdict_of(OUTCOME_RIGHT, question->reason);
    ItemSet set = automaton_items(printer->arena, task->automaton, named);
    ItemAnswer answer = {0};
    answer_add_items(printer->arena, &answer, task->automaton, &set, set.count);
    Mistake mistake = mistake_in_items(printer, task, &answer);
    Verdict verdict = verdict_of_mistake(question, printer, &mistake);
    verdict.text = say(printer, "It is not %s. Taking its items, %s",
                       say_state_in_words(printer, named), mistake.text);
    return verdict;
}

static Verdict check_items(const Question *question, const AnswerScanner *scanner, const char *text)
{
    const Printer *printer = &scanner->printer;
    const ItemTask *task = &question->task;
    int32_t number;
    const char *end = question->known_states ? scan_state(text, &number) : NULL;
    if (end && !*end)
        return check_named_state(question, scanner, number);
    if (end && *end == '\n')
        return verdict_of(OUTCOME_UNREADABLE, "Give either one state that you have, or items.");

    ItemAnswer answer = {0};
    const char *problem = answer_read_items(scanner, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    if (task->lookaheads && answer.lookaheads.count == 0 && !bitset_is_empty(&answer.items))
        return verdict_of(OUTCOME_UNREADABLE,
                          say(printer, "%s items have lookaheads: put them after a comma.",
                              method_title(printer->method)));
    if (topic_info(question->topic)->given == GIVEN_KERNEL) {
        ItemSet set = automaton_items(printer->arena, task->automaton, task->state);
        answer_add_items(printer->arena, &answer, task->automaton, &set, set.kernel_count);
    }
    Mistake mistake = mistake_in_items(printer, task, &answer);
    return verdict_of_mistake(question, printer, &mistake);
}

/* Items that a slip would bring in: a dot not moved or moved too far, a rule not called for. */
static Items find_decoys(const QuestionBuilder *builder, const ItemSet *set, const ItemSet *source)
{
    const Grammar *grammar = builder->printer->grammar;
    Arena *arena = builder->printer->arena;
    Items decoys = {0};
    for (size_t i = 0; i < source->count; i++) {
        if (item_next_symbol(grammar, source->items[i]) != NO_SYMBOL)
            VEC_PUSH(arena, &decoys, source->items[i] + (ItemId)(i % 2));
    }
    for (size_t i = 0; i < set->count; i++) {
        const Rule *rule = &grammar->rules[item_rule(grammar, set->items[i])];
        if (item_next_symbol(grammar, set->items[i]) != NO_SYMBOL)
            VEC_PUSH(arena, &decoys, set->items[i] + 1);
        for (int at = -1; i < set->kernel_count && at < rule->length; at++) {
            SymbolId symbol = at < 0 ? rule->lhs : rule->rhs[at];
            RuleList rules = grammar_rules_of(grammar, symbol);
            for (size_t r = 0; symbol != grammar->added_start && r < MIN(rules.count, 2); r++)
                VEC_PUSH(arena, &decoys, item_at_start(grammar, rules.ids[r]));
        }
    }
    return decoys;
}

static void offer_item(QuestionBuilder *builder, ItemId item, BitSet *lookaheads)
{
    ItemSet one = {&item, lookaheads, 1, 1};
    builder_offer(builder, builder_say_item(builder, &one, 0), NULL);
}

/* The set's items from `first` on, among some that are wrong or have the wrong lookaheads. */
static void offer_items(QuestionBuilder *builder, const ItemSet *set, size_t first,
                        const ItemSet *source)
{
    Question *question = builder->question;
    for (size_t i = first; i < set->count; i++) {
        builder_offer(builder, builder_say_item(builder, set, i), NULL);
        builder_solve(builder, builder_say_item(builder, set, i));
    }
    size_t most = question->choices.count + MOST_DECOYS;
    for (size_t i = set->kernel_count; question->task.lookaheads && i < set->count; i++) {
        const Grammar *grammar = builder->printer->grammar;
        BitSet *other = &set->lookaheads[0];
        if (bitset_includes(&set->lookaheads[i], other) && method_lookahead(question->method) == 1)
            other = &grammar->follow[grammar->rules[item_rule(grammar, set->items[i])].lhs];
        if (question->choices.count + 1 < most && !bitset_includes(&set->lookaheads[i], other))
            offer_item(builder, set->items[i], other);
    }
    Items decoys = find_decoys(builder, set, source);
    while (decoys.count > 0 && question->choices.count < most) {
        size_t index = random_below(&builder->random, decoys.count);
        if (itemset_find(set, decoys.items[index]) < 0)
            offer_item(builder, decoys.items[index],
                       set->lookaheads ? &set->lookaheads[set->count - 1] : NULL);
        decoys.items[index] = VEC_LAST(&decoys);
        decoys.count--;
    }
    builder_shuffle_choices(builder);
    question->several = true;
}

static const char *say_closing(const QuestionBuilder *builder, const ItemSet *set)
{
    const Printer *printer = builder->printer;
    const Grammar *grammar = printer->grammar;
    BitSet called = {0};
    for (size_t i = set->kernel_count; i < set->count; i++)
        bitset_insert(printer->arena, &called,
                      grammar->rules[item_rule(grammar, set->items[i])].lhs);
    if (bitset_is_empty(&called))
        return say(printer, "%s adds nothing", word_closure(printer));
    return say(printer, "%s adds the rules of %s", word_closure(printer),
               say_choice(printer, &called, "and", 4));
}

static void ask_for_items(QuestionBuilder *builder, const ItemSet *set, size_t first,
                          const ItemSet *source)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    offer_items(builder, set, first, source);
    question->how =
        say(printer, "Type a full stop for the %s, and ; between items: %s", word_dot(printer),
            question->task.lookaheads ? "A -> x . B, c d; B -> . y, c" : "A -> x . B; B -> . y");
    question->check = check_items;
    question->subject = SUBJECT_ITEMS;
}

static const char *say_leave_out(const Question *question, const ItemSet *set)
{
    return set->lookaheads && !question->task.lookaheads ? " Leave lookaheads out." : "";
}

static const char *closure_hint(const QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    return say(printer,
               "Where the %s stands right before a nonterminal, add every rule of it with the %s "
               "at the start, and do the same for the new items.%s",
               word_dot(printer), word_dot(printer),
               builder->question->task.lookaheads
                   ? " Their lookaheads are what can come after that nonterminal."
                   : "");
}

static bool has_closure(const QuestionBuilder *builder, const ItemSet *set)
{
    (void)builder;
    return set->count > set->kernel_count;
}

bool make_closure(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    ItemTask *task = &question->task;
    task->state = builder_pick_state(builder, has_closure);
    if (task->state == NO_STATE)
        return false;
    ItemSet set = automaton_items(printer->arena, task->automaton, task->state);
    task->lookaheads = set.lookaheads && set_bulk(&set, true) <= set.count + BULK_THAT_FITS / 2;
    question->ask = say(printer, "Which items does %s add to this kernel?%s", word_closure(printer),
                        say_leave_out(question, &set));
    for (size_t i = 0; i < set.kernel_count; i++)
        builder_give(builder, builder_say_item(builder, &set, i));
    ask_for_items(builder, &set, set.kernel_count, &(ItemSet){0});
    question->hint = closure_hint(builder);
    question->reason = say(
        printer, "A %s before a nonterminal calls for its rules, so %s. The whole set is %s.",
        word_dot(printer), say_closing(builder, &set), say_state_in_words(printer, task->state));
    return true;
}

bool has_own_lookaheads(const Printer *printer)
{
    return method_info(printer->method)->states == STATES_CANONICAL;
}

ItemSet builder_give_state(QuestionBuilder *builder, StateId state)
{
    ItemSet set =
        automaton_items(builder->printer->arena, builder->question->task.automaton, state);
    for (size_t i = 0; i < set.count; i++)
        builder_give(builder, builder_say_item(builder, &set, i));
    return set;
}

void ask_for_successor(QuestionBuilder *builder, StateId source, Transition transition)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    question->task = (ItemTask){question->task.automaton, transition.target, source,
                                say_state_in_words(printer, source), has_own_lookaheads(printer)};
    ItemSet set = automaton_items(printer->arena, question->task.automaton, transition.target);
    const char *symbol = say_symbol(printer, transition.symbol);
    question->ask = say(
        printer, "These are the items of %s. Which items are in %s?%s", question->task.source_name,
        say_successor(printer, source, transition.symbol), say_leave_out(question, &set));
    ItemSet from = builder_give_state(builder, source);
    ask_for_items(builder, &set, 0, &from);
    question->hint = say(printer,
                         "Take only the items with the %s right before %s, and move it over %s. "
                         "Then close the set: a %s before a nonterminal calls for its rules.",
                         word_dot(printer), symbol, symbol, word_dot(printer));
    question->reason =
        say(printer, "The %s moves over %s in %s, and %s.", word_dot(printer), symbol,
            text_count(printer->arena, set.kernel_count, "item"), say_closing(builder, &set));
}

static bool has_transition(const QuestionBuilder *builder, const ItemSet *set)
{
    for (size_t i = 0; i < set->count; i++) {
        if (item_next_symbol(builder->printer->grammar, set->items[i]) != NO_SYMBOL)
            return true;
    }
    return false;
}

bool make_goto(QuestionBuilder *builder)
{
    Arena *arena = builder->printer->arena;
    const Automaton *automaton = builder->question->task.automaton;
    StateId source = NO_STATE;
    Transition chosen = {0};
    size_t least = SIZE_MAX;
    /* A successor of one item teaches little, and a large one does not fit. */
    for (int i = 0; i < TRANSITIONS_TRIED && least > BULK_THAT_FITS; i++) {
        StateId state = builder_pick_state(builder, has_transition);
        if (state == NO_STATE)
            return false;
        TransitionList transitions = automaton_transitions(arena, automaton, state);
        Transition transition =
            transitions.items[random_below(&builder->random, transitions.count)];
        ItemSet set = automaton_items(arena, automaton, transition.target);
        size_t cost = set.count > 1 ? set_bulk(&set, has_own_lookaheads(builder->printer))
                                    : BULK_THAT_FITS + 1;
        if (cost < least) {
            source = state;
            chosen = transition;
            least = cost;
        }
    }
    ask_for_successor(builder, source, chosen);
    return true;
}

void ask_for_start(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    const Grammar *grammar = printer->grammar;
    Question *question = builder->question;
    ItemSet set = automaton_items(printer->arena, question->task.automaton, START_STATE);
    const char *from = item_rule(grammar, set.items[0]) == ADDED_RULE
                           ? say(printer, "the added rule %s", say_rule(printer, ADDED_RULE))
                           : say(printer, "the rules of %s", say_symbol(printer, grammar->start));
    question->ask =
        say(printer, "The automaton starts in %s, from %s. Which items does it have?%s",
            say_state_in_words(printer, START_STATE), from, say_leave_out(question, &set));
    ask_for_items(builder, &set, 0, &(ItemSet){0});
    question->hint = say(printer, "Put the %s at the start of %s. %s", word_dot(printer), from,
                         closure_hint(builder));
    question->reason = say(printer, "The %s stands at the start of %s, and %s.", word_dot(printer),
                           from, say_closing(builder, &set));
}
