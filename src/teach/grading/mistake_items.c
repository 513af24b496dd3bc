/* Mistakes in a set of items. */
#include "pebblr/teach/grading/mistake.h"

#include "pebblr/explain/grammar/chain.h"

typedef struct {
    const Printer *printer;
    const Grammar *grammar;
    const ItemTask *task;
    const ItemAnswer *answer;
    ItemSet right;
    BitSet right_items, source_items;
    Mistake mistake;
} ItemsCheck;

void answer_add_items(Arena *arena, ItemAnswer *answer, const Automaton *automaton,
                      const ItemSet *set, size_t count)
{
    BitSet with_lookaheads = {0};
    for (size_t i = 0; i < answer->lookaheads.count; i++)
        bitset_insert(arena, &with_lookaheads, answer->lookaheads.items[i].item);
    for (size_t i = 0; i < count; i++) {
        bitset_insert(arena, &answer->items, set->items[i]);
        if (!set->lookaheads || bitset_has(&with_lookaheads, set->items[i]))
            continue;
        BITSET_EACH (lookahead, &set->lookaheads[i])
            VEC_PUSH(arena, &answer->lookaheads,
                     (ItemLookahead){set->items[i], automaton_lookahead(automaton, lookahead)});
    }
}

static BitSet members_of(Arena *arena, const ItemSet *set)
{
    BitSet members = {0};
    for (size_t i = 0; i < set->count; i++)
        bitset_insert(arena, &members, set->items[i]);
    return members;
}

static SymbolId lhs_of(const Grammar *grammar, ItemId item)
{
    return grammar->rules[item_rule(grammar, item)].lhs;
}

/* Counts a difference, and says whether it is the first, which is to be explained. */
static bool is_first(ItemsCheck *check, ItemId item)
{
    if (check->mistake.count++ > 0)
        return false;
    check->mistake.item = item;
    return true;
}

static const char *why_needed(const ItemsCheck *check, size_t index)
{
    const Printer *printer = check->printer;
    ItemId item = check->right.items[index];
    SymbolId lhs = lhs_of(check->grammar, item);
    if (item_dot(check->grammar, item) > 0)
        return say(printer, "%s has %s, and its %s moves over %s", check->task->source_name,
                   say_lit(printer, say_item(printer, item - 1)), word_dot(printer),
                   say_symbol(printer, item_next_symbol(check->grammar, item - 1)));
    if (lhs == check->grammar->added_start)
        return say(printer, "%s adds this rule, and starts from it", method_title(printer->method));
    for (size_t i = 0; index >= check->right.kernel_count && i < index; i++) {
        if (item_next_symbol(check->grammar, check->right.items[i]) == lhs)
            return say(printer, "%s has the %s before %s, which calls for every rule of %s",
                       say_lit(printer, say_item(printer, check->right.items[i])),
                       word_dot(printer), say_symbol(printer, lhs), say_symbol(printer, lhs));
    }
    return say(printer, "the start state has every rule of the start symbol %s",
               say_symbol(printer, lhs));
}

static const char *slip_in_kernel(const ItemsCheck *check, ItemId item)
{
    const Printer *printer = check->printer;
    const char *dot = word_dot(printer);
    if (check->task->source == NO_STATE)
        return say(printer, "%s never moves a %s; it only adds rules with the %s at their start",
                   word_closure(printer), dot, dot);
    const char *over =
        say_symbol(printer, automaton_entry_symbol(check->task->automaton, check->task->state));
    SymbolId passed = item_next_symbol(check->grammar, item - 1);
    if (passed == automaton_entry_symbol(check->task->automaton, check->task->state))
        return say(printer, "it would come from %s, which is not in %s",
                   say_item(printer, item - 1), check->task->source_name);
    if (bitset_has(&check->source_items, item))
        return say(printer, "it is an item of %s, and only those whose %s moves over %s come along",
                   check->task->source_name, dot, over);
    return say(printer, "its %s has just passed %s, but this state is reached on %s", dot,
               say_symbol(printer, passed), over);
}

/* An item of the right set that has the nonterminal somewhere else than right after its dot. */
static const char *misleading_item(const ItemsCheck *check, SymbolId nonterminal)
{
    const Printer *printer = check->printer;
    for (size_t i = 0; i < check->right.count; i++) {
        ItemId item = check->right.items[i];
        SymbolList rest = item_rest(check->grammar, item);
        if (rest.count > 1 && rest.ids[1] == nonterminal)
            return say(printer, "in %s only the symbol right after the %s counts, and that is %s%s",
                       say_lit(printer, say_item(printer, item)), word_dot(printer),
                       say_symbol(printer, rest.ids[0]),
                       check->grammar->symbols[rest.ids[0]].nullable ? ", though it can vanish"
                                                                     : "");
        if (item_dot(check->grammar, item) > 0 &&
            item_next_symbol(check->grammar, item - 1) == nonterminal)
            return say(printer, "in %s the %s is already past %s, and no item has it before one",
                       say_lit(printer, say_item(printer, item)), word_dot(printer),
                       say_symbol(printer, nonterminal));
    }
    return NULL;
}

static const char *slip_in_closure(const ItemsCheck *check, ItemId item)
{
    const Printer *printer = check->printer;
    RuleId rule = item_rule(check->grammar, item);
    SymbolId lhs = lhs_of(check->grammar, item);
    if (rule == ADDED_RULE && check->grammar->end_marker_written)
        return "the grammar writes its own end marker, so no start rule is added";
    if (rule == ADDED_RULE)
        return method_has_lr_table(printer->method)
                   ? "the added rule stands in the start state only"
                   : say(printer, "%s adds no start rule", method_phrase(printer->method));
    if (!check->grammar->rules[rule].useful)
        return "its rule is useless (no sentence needs it), and is left out of every state";
    const char *misleading = misleading_item(check, lhs);
    if (misleading)
        return misleading;
    return say(printer, "no item here has the %s right before %s%s", word_dot(printer),
               say_symbol(printer, lhs),
               bitset_has(&check->source_items, item)
                   ? say(printer, "; it stays behind in %s", check->task->source_name)
                   : "");
}

static void find_extra(ItemsCheck *check, bool in_kernel)
{
    BITSET_EACH (item, &check->answer->items) {
        if (bitset_has(&check->right_items, item) ||
            (item_dot(check->grammar, item) > 0) != in_kernel || !is_first(check, NO_ITEM))
            continue;
        check->mistake.text =
            say(check->printer, "%s does not belong: %s.", say_item(check->printer, item),
                in_kernel ? slip_in_kernel(check, item) : slip_in_closure(check, item));
    }
}

/* In the order of insertion, so the item that calls for the first missing one is there. */
static void find_missing(ItemsCheck *check)
{
    for (size_t i = 0; i < check->right.count; i++) {
        ItemId item = check->right.items[i];
        if (!bitset_has(&check->answer->items, item) && is_first(check, item))
            check->mistake.text = say(check->printer, "%s is missing: %s.",
                                      say_item(check->printer, item), why_needed(check, i));
    }
}

static bool is_merged(const Printer *printer)
{
    return method_info(printer->method)->states != STATES_CANONICAL;
}

static const char *why_lookahead(const ItemsCheck *check, size_t index, SymbolList lookahead)
{
    const Printer *printer = check->printer;
    ItemId item = check->right.items[index];
    SymbolId lhs = lhs_of(check->grammar, item);
    if (index < check->right.kernel_count && item_dot(check->grammar, item) == 0)
        return "the end of the input follows the start symbol";
    if (index < check->right.kernel_count)
        return say(printer, "it comes along from %s in %s", say_item(printer, item - 1),
                   is_merged(printer) ? "one of the states that lead here"
                                      : check->task->source_name);
    const char *reason = NULL;
    for (size_t i = 0; lookahead.count == 1 && i < check->right.count; i++) {
        ItemId caller = check->right.items[i];
        if (item_next_symbol(check->grammar, caller) != lhs)
            continue;
        SymbolList rest = item_rest(check->grammar, caller + 1);
        BitSet first = {0};
        bool vanishes = grammar_add_first(printer->arena, check->grammar, rest, &first);
        const char *said = say_lit(printer, say_item(printer, caller));
        if (bitset_has(&first, lookahead.ids[0]))
            return say(printer, "%s calls for it too, and %s can begin what follows the %s there",
                       said, say_symbols(printer, lookahead), say_symbol(printer, lhs));
        LookaheadId id = automaton_find_lookahead(check->task->automaton, lookahead);
        if (!reason && vanishes && bitset_has(&check->right.lookaheads[i], id))
            reason =
                say(printer, "in %s %s after the %s, so it hands its own lookaheads down", said,
                    rest.count ? "all can vanish" : "nothing comes", say_symbol(printer, lhs));
    }
    if (reason)
        return reason;
    LookaheadId id = automaton_find_lookahead(check->task->automaton, lookahead);
    return say_chain_briefly(printer, chain_of_lookahead(printer->arena, check->task->automaton,
                                                         check->task->state, item, id));
}

static const char *slip_in_lookahead(const ItemsCheck *check, size_t index, SymbolList lookahead)
{
    const Printer *printer = check->printer;
    SymbolId lhs = lhs_of(check->grammar, check->right.items[index]);
    if (index < check->right.kernel_count && is_merged(printer))
        return "no state that leads here gives it to this item";
    if (index < check->right.kernel_count)
        return "a kernel item keeps exactly the lookaheads that it came with";
    LookaheadId id = automaton_find_lookahead(check->task->automaton, lookahead);
    for (size_t i = 0; id != NO_LOOKAHEAD && i < check->right.count; i++) {
        ItemId caller = check->right.items[i];
        if (item_next_symbol(check->grammar, caller) == lhs &&
            bitset_has(&check->right.lookaheads[i], id))
            return say(printer, "%s has it, but there %s comes first after the %s",
                       say_lit(printer, say_item(printer, caller)),
                       say_symbols(printer, item_rest(check->grammar, caller + 1)),
                       say_symbol(printer, lhs));
    }
    if (lookahead.count == 1 && bitset_has(&check->grammar->follow[lhs], lookahead.ids[0]))
        return say(printer,
                   "it is in Follow(%s), but cannot follow the %s that begins in this state",
                   say_symbol(printer, lhs), say_symbol(printer, lhs));
    return say(printer, "it cannot come right after this %s", say_symbol(printer, lhs));
}

static void compare_lookaheads(ItemsCheck *check, size_t index)
{
    const Printer *printer = check->printer;
    const Automaton *automaton = check->task->automaton;
    ItemId item = check->right.items[index];
    const BitSet *right = &check->right.lookaheads[index];
    for (size_t i = 0; i < check->answer->lookaheads.count; i++) {
        ItemLookahead pair = check->answer->lookaheads.items[i];
        if (pair.item != item)
            continue;
        LookaheadId id = automaton_find_lookahead(automaton, pair.lookahead);
        if ((id == NO_LOOKAHEAD || !bitset_has(right, id)) && is_first(check, item))
            check->mistake.text =
                say(printer, "%s is no lookahead of %s: %s.", say_symbols(printer, pair.lookahead),
                    say_item(printer, item), slip_in_lookahead(check, index, pair.lookahead));
    }
    BitSet given = answer_lookaheads(printer->arena, check->answer, automaton, item);
    BITSET_EACH (id, right) {
        if (!bitset_has(&given, id) && is_first(check, item))
            check->mistake.text =
                say(printer, "%s lacks the lookahead %s: %s.", say_item(printer, item),
                    say_lookahead(printer, automaton, id),
                    why_lookahead(check, index, automaton_lookahead(automaton, id)));
    }
}

Mistake mistake_in_items(const Printer *printer, const ItemTask *task, const ItemAnswer *answer)
{
    ItemsCheck check = {printer, printer->grammar, task, answer, .mistake = NO_MISTAKE};
    check.right = automaton_items(printer->arena, task->automaton, task->state);
    check.right_items = members_of(printer->arena, &check.right);
    if (task->source != NO_STATE) {
        ItemSet source = automaton_items(printer->arena, task->automaton, task->source);
        check.source_items = members_of(printer->arena, &source);
    }
    /* A wrong kernel item is the cause of whatever it calls for, so it is named first. */
    find_extra(&check, true);
    find_missing(&check);
    find_extra(&check, false);
    for (size_t i = 0; task->lookaheads && i < check.right.count; i++) {
        if (bitset_has(&answer->items, check.right.items[i]))
            compare_lookaheads(&check, i);
    }
    return check.mistake;
}
