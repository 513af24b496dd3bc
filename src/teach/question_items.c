/* Questions on item sets: a closure and a goto. */
#include "pebblr/automaton/closure.h"
#include "pebblr/teach/question_kinds.h"

enum { MOST_DECOYS = 3, TRANSITIONS_TRIED = 4 };

static const char *say_successor(const Voice *voice, StateId source, SymbolId symbol)
{
    const char *from = say_state(voice, source);
    const char *on = say_quoted_symbol(voice, symbol);
    return voice->method == METHOD_PEBBLE ? say(voice, "CLOS(SHIFT(%s," TIE "%s))", from, on)
                                          : say(voice, "goto(%s," TIE "%s)", from, on);
}

static Verdict check_named_state(const Question *question, const Speller *speller, int32_t number)
{
    const Voice *voice = &speller->voice;
    const ItemTask *task = &question->task;
    StateId named = voice_read_state(voice, say(voice, "%d", number), question->known_states);
    if (named == NO_STATE)
        return verdict_of(OUTCOME_UNREADABLE,
                          "You have not made that state yet. If this one is new, give its items.");
    if (named == task->state)
        return verdict_of(OUTCOME_RIGHT, question->reason);
    ItemSet set = automaton_items(voice->arena, task->automaton, named);
    ItemAnswer answer = {0};
    answer_add_items(voice->arena, &answer, task->automaton, &set, set.count);
    Fault fault = fault_in_items(voice, task, &answer);
    Verdict verdict = verdict_of_fault(question, voice, &fault);
    verdict.text = say(voice, "It is not %s. Taking its items, %s",
                       say_state_in_words(voice, named), fault.text);
    return verdict;
}

static Verdict check_items(const Question *question, const Speller *speller, const char *text)
{
    const Voice *voice = &speller->voice;
    const ItemTask *task = &question->task;
    int32_t number;
    const char *end = question->known_states ? spell_state(text, &number) : NULL;
    if (end && !*end)
        return check_named_state(question, speller, number);
    if (end && *end == '\n')
        return verdict_of(OUTCOME_UNREADABLE, "Give either one state that you have, or items.");

    ItemAnswer answer = {0};
    const char *problem = answer_read_items(speller, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    if (task->lookaheads && answer.lookaheads.count == 0 && !bitset_is_empty(&answer.items))
        return verdict_of(OUTCOME_UNREADABLE,
                          say(voice, "%s items have lookaheads: put them after a comma.",
                              method_title(voice->method)));
    if (question->topic == TOPIC_CLOSURE) {
        ItemSet set = automaton_items(voice->arena, task->automaton, task->state);
        answer_add_items(voice->arena, &answer, task->automaton, &set, set.kernel_count);
    }
    Fault fault = fault_in_items(voice, task, &answer);
    return verdict_of_fault(question, voice, &fault);
}

static void show_items(const Question *question, const Voice *voice, const Verdict *verdict,
                       Showing *showing)
{
    showing_add_item(voice, showing, &question->task, verdict->item);
}

/* Items that a slip would bring in: a dot not moved or moved too far, a rule not called for. */
static Items find_decoys(const Maker *maker, const ItemSet *set, const ItemSet *source)
{
    const Grammar *grammar = maker->voice->grammar;
    Arena *arena = maker->voice->arena;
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

static void offer_item(Maker *maker, ItemId item, BitSet *lookaheads)
{
    ItemSet one = {&item, lookaheads, 1, 1};
    maker_offer(maker, maker_say_item(maker, &one, 0), NULL);
}

/* The set's items from `first` on, among some that are wrong or have the wrong lookaheads. */
static void offer_items(Maker *maker, const ItemSet *set, size_t first, const ItemSet *source)
{
    Question *question = maker->question;
    for (size_t i = first; i < set->count; i++) {
        maker_offer(maker, maker_say_item(maker, set, i), NULL);
        maker_solve(maker, maker_say_item(maker, set, i));
    }
    size_t most = question->choices.count + MOST_DECOYS;
    for (size_t i = set->kernel_count; question->task.lookaheads && i < set->count; i++) {
        const Grammar *grammar = maker->voice->grammar;
        BitSet *other = &set->lookaheads[0];
        if (bitset_includes(&set->lookaheads[i], other) && method_lookahead(question->method) == 1)
            other = &grammar->follow[grammar->rules[item_rule(grammar, set->items[i])].lhs];
        if (question->choices.count + 1 < most && !bitset_includes(&set->lookaheads[i], other))
            offer_item(maker, set->items[i], other);
    }
    Items decoys = find_decoys(maker, set, source);
    while (decoys.count > 0 && question->choices.count < most) {
        size_t index = random_below(&maker->random, decoys.count);
        if (itemset_find(set, decoys.items[index]) < 0)
            offer_item(maker, decoys.items[index],
                       set->lookaheads ? &set->lookaheads[set->count - 1] : NULL);
        decoys.items[index] = VEC_LAST(&decoys);
        decoys.count--;
    }
    maker_shuffle_choices(maker);
    question->several = true;
}

static const char *say_closing(const Maker *maker, const ItemSet *set)
{
    const Voice *voice = maker->voice;
    const Grammar *grammar = voice->grammar;
    BitSet called = {0};
    for (size_t i = set->kernel_count; i < set->count; i++)
        bitset_insert(voice->arena, &called, grammar->rules[item_rule(grammar, set->items[i])].lhs);
    if (bitset_is_empty(&called))
        return say(voice, "%s adds nothing", word_closure(voice));
    return say(voice, "%s adds the rules of %s", word_closure(voice),
               say_choice(voice, &called, "and", 4));
}

static void ask_for_items(Maker *maker, const ItemSet *set, size_t first, const ItemSet *source)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    offer_items(maker, set, first, source);
    question->how =
        say(voice, "Type a full stop for the %s, and ; between items: %s", word_dot(voice),
            question->task.lookaheads ? "A -> x . B, c d; B -> . y, c" : "A -> x . B; B -> . y");
    question->check = check_items;
    question->show = show_items;
}

static const char *say_leave_out(const Question *question, const ItemSet *set)
{
    return set->lookaheads && !question->task.lookaheads ? " Leave lookaheads out." : "";
}

static const char *closure_hint(const Maker *maker)
{
    const Voice *voice = maker->voice;
    return say(voice,
               "Where the %s stands right before a nonterminal, add every rule of it with the %s "
               "at the start, and do the same for the new items.%s",
               word_dot(voice), word_dot(voice),
               maker->question->task.lookaheads
                   ? " Their lookaheads are what can come after that nonterminal."
                   : "");
}

static bool has_closure(const Maker *maker, const ItemSet *set)
{
    (void)maker;
    return set->count > set->kernel_count;
}

bool make_closure(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    ItemTask *task = &question->task;
    task->state = maker_pick_state(maker, has_closure);
    if (task->state == NO_STATE)
        return false;
    ItemSet set = automaton_items(voice->arena, task->automaton, task->state);
    task->lookaheads = set.lookaheads && set_bulk(&set, true) <= set.count + BULK_THAT_FITS / 2;
    question->ask = say(voice, "Which items does %s add to this kernel?%s", word_closure(voice),
                        say_leave_out(question, &set));
    for (size_t i = 0; i < set.kernel_count; i++)
        maker_give(maker, maker_say_item(maker, &set, i));
    ask_for_items(maker, &set, set.kernel_count, &(ItemSet){0});
    question->hint = closure_hint(maker);
    question->reason =
        say(voice, "A %s before a nonterminal calls for its rules, so %s. The whole set is %s.",
            word_dot(voice), say_closing(maker, &set), say_state_in_words(voice, task->state));
    return true;
}

bool has_own_lookaheads(const Voice *voice)
{
    return method_family(voice->method) == FAMILY_CANONICAL;
}

ItemSet maker_give_state(Maker *maker, StateId state)
{
    ItemSet set = automaton_items(maker->voice->arena, maker->question->task.automaton, state);
    for (size_t i = 0; i < set.count; i++)
        maker_give(maker, maker_say_item(maker, &set, i));
    return set;
}

void ask_for_successor(Maker *maker, StateId source, Transition transition)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    question->task = (ItemTask){question->task.automaton, transition.target, source,
                                say_state_in_words(voice, source), has_own_lookaheads(voice)};
    ItemSet set = automaton_items(voice->arena, question->task.automaton, transition.target);
    const char *symbol = say_symbol(voice, transition.symbol);
    question->ask = say(voice, "These are the items of %s. Which items are in %s?%s",
                        question->task.source_name, say_successor(voice, source, transition.symbol),
                        say_leave_out(question, &set));
    ItemSet from = maker_give_state(maker, source);
    ask_for_items(maker, &set, 0, &from);
    question->hint = say(voice,
                         "Take only the items with the %s right before %s, and move it over %s. "
                         "Then close the set: a %s before a nonterminal calls for its rules.",
                         word_dot(voice), symbol, symbol, word_dot(voice));
    question->reason =
        say(voice, "The %s moves over %s in %s, and %s.", word_dot(voice), symbol,
            text_count(voice->arena, set.kernel_count, "item"), say_closing(maker, &set));
}

static bool has_transition(const Maker *maker, const ItemSet *set)
{
    for (size_t i = 0; i < set->count; i++) {
        if (item_next_symbol(maker->voice->grammar, set->items[i]) != NO_SYMBOL)
            return true;
    }
    return false;
}

bool make_goto(Maker *maker)
{
    Arena *arena = maker->voice->arena;
    const Automaton *automaton = maker->question->task.automaton;
    StateId source = NO_STATE;
    Transition chosen = {0};
    size_t least = SIZE_MAX;
    /* A successor of one item teaches little, and a large one does not fit. */
    for (int i = 0; i < TRANSITIONS_TRIED && least > BULK_THAT_FITS; i++) {
        StateId state = maker_pick_state(maker, has_transition);
        if (state == NO_STATE)
            return false;
        TransitionList transitions = automaton_transitions(arena, automaton, state);
        Transition transition = transitions.items[random_below(&maker->random, transitions.count)];
        ItemSet set = automaton_items(arena, automaton, transition.target);
        size_t cost =
            set.count > 1 ? set_bulk(&set, has_own_lookaheads(maker->voice)) : BULK_THAT_FITS + 1;
        if (cost < least) {
            source = state;
            chosen = transition;
            least = cost;
        }
    }
    ask_for_successor(maker, source, chosen);
    return true;
}

void ask_for_start(Maker *maker)
{
    const Voice *voice = maker->voice;
    const Grammar *grammar = voice->grammar;
    Question *question = maker->question;
    ItemSet set = automaton_items(voice->arena, question->task.automaton, START_STATE);
    const char *from = item_rule(grammar, set.items[0]) == ADDED_RULE
                           ? say(voice, "the added rule %s", say_rule(voice, ADDED_RULE))
                           : say(voice, "the rules of %s", say_symbol(voice, grammar->start));
    question->ask =
        say(voice, "The automaton starts in %s, from %s. Which items does it have?%s",
            say_state_in_words(voice, START_STATE), from, say_leave_out(question, &set));
    ask_for_items(maker, &set, 0, &(ItemSet){0});
    question->hint =
        say(voice, "Put the %s at the start of %s. %s", word_dot(voice), from, closure_hint(maker));
    question->reason = say(voice, "The %s stands at the start of %s, and %s.", word_dot(voice),
                           from, say_closing(maker, &set));
}
