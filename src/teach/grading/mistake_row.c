/* Mistakes in a row of the action and goto table. */
#include "pebblr/teach/grading/mistake.h"

#include <string.h>

RowAnswer row_of_state(Arena *arena, const Automaton *automaton, StateId state)
{
    RowAnswer row = {0};
    bool has_actions = method_has_lr_table(automaton_method(automaton));
    CellList cells = has_actions ? table_row(arena, automaton, state) : (CellList){0};
    for (size_t c = 0; c < cells.count; c++) {
        SymbolList column = automaton_lookahead(automaton, cells.items[c].lookahead);
        for (size_t a = 0; a < cells.items[c].count; a++)
            VEC_PUSH(arena, &row, (RowEntry){column, cells.items[c].actions[a]});
    }
    TransitionList transitions = automaton_transitions(arena, automaton, state);
    for (size_t t = 0; t < transitions.count; t++) {
        const Transition *transition = &transitions.items[t];
        if (!has_actions ||
            grammar_is_nonterminal(automaton_grammar(automaton), transition->symbol))
            VEC_PUSH(arena, &row,
                     (RowEntry){{&transition->symbol, 1}, {ACTION_SHIFT, transition->target}});
    }
    return row;
}

static bool columns_equal(SymbolList a, SymbolList b)
{
    return a.count == b.count && memcmp(a.ids, b.ids, a.count * sizeof *a.ids) == 0;
}

RowEntry row_entry_renumbered(const Printer *printer, const Numbering *numbering, RowEntry right)
{
    Action *action = &right.action;
    if (action->kind == ACTION_REDUCE)
        action->target += numbering->rule_offset;
    else if (action->kind == ACTION_SHIFT && numbering->labels)
        action->target = numbering->labels[action->target];
    else if (action->kind == ACTION_SHIFT)
        action->target = (int32_t)printer_state_number(printer, action->target);
    return right;
}

static RuleId rule_meant(const Numbering *numbering, const RowEntry *entry)
{
    return entry->action.target - (entry->written_out ? 0 : numbering->rule_offset);
}

bool row_entry_matches(const Printer *printer, const Numbering *numbering, const RowEntry *entry,
                       const RowEntry *right)
{
    const Grammar *grammar = printer->grammar;
    if (!columns_equal(entry->column, right->column))
        return false;
    /* Reducing a start rule that ends in a written marker is accepting. */
    if (entry->action.kind == ACTION_ACCEPT && right->action.kind == ACTION_REDUCE)
        return grammar->end_marker_written &&
               grammar->rules[right->action.target].lhs == grammar->start;
    if (entry->action.kind != right->action.kind)
        return false;
    if (entry->action.kind == ACTION_REDUCE)
        return rule_meant(numbering, entry) == right->action.target;
    return entry->action.kind == ACTION_ACCEPT || numbering->any_target ||
           entry->action.target == row_entry_renumbered(printer, numbering, *right).action.target;
}

static bool is_goto(const Printer *printer, const RowEntry *entry)
{
    return grammar_is_nonterminal(printer->grammar, entry->column.ids[0]);
}

const char *say_row_entry(const Printer *printer, const RowEntry *entry)
{
    if (entry->action.kind != ACTION_SHIFT)
        return say_action(printer, entry->action);
    const char *target =
        entry->action.target == NO_LABEL ? "?" : say(printer, "%d", entry->action.target);
    if (is_goto(printer, entry) || !method_has_lr_table(printer->method))
        return say_as(printer, ROLE_STATE, "%s%s", printer_terms(printer)->state_letter, target);
    return say_as(printer, ROLE_SHIFT, "s%s", target);
}

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    StateId state;
    const Numbering *numbering;
} RowCheck;

/* An item of the state that has the dot before the symbol, or NO_ITEM. */
static ItemId item_before(const RowCheck *check, SymbolId symbol)
{
    ItemSet set = automaton_items(check->printer->arena, check->automaton, check->state);
    for (size_t i = 0; i < set.count; i++) {
        if (item_next_symbol(check->printer->grammar, set.items[i]) == symbol)
            return set.items[i];
    }
    return NO_ITEM;
}

static const char *say_follow(const Printer *printer, RuleId rule)
{
    int k = method_lookahead(printer->method);
    return say(printer, "Follow%s(%s)", k > 1 ? say(printer, "_%d", k) : "",
               say_symbol(printer, printer->grammar->rules[rule].lhs));
}

static const char *why_entry(const RowCheck *check, const RowEntry *right)
{
    const Printer *printer = check->printer;
    const char *column = say_symbols(printer, right->column);
    if (right->action.kind == ACTION_SHIFT)
        return say(printer, "%s has the %s before %s",
                   say_lit(printer, say_item(printer, item_before(check, right->column.ids[0]))),
                   word_dot(printer), say_symbol(printer, right->column.ids[0]));
    RuleId rule = right->action.kind == ACTION_ACCEPT ? ADDED_RULE : right->action.target;
    const char *item = say_lit(printer, say_item(printer, item_at_end(printer->grammar, rule)));
    if (rule == ADDED_RULE ||
        bitset_is_empty(&printer->grammar->follow[printer->grammar->rules[rule].lhs]))
        return say(printer, "%s is complete, and the input is at its end", item);
    if (method_info(printer->method)->reduces == REDUCE_ALWAYS)
        return say(printer, "%s is complete, and LR(0) reduces whatever comes next", item);
    if (method_info(printer->method)->reduces == REDUCE_ON_FOLLOW)
        return say(printer, "%s is complete, and %s is in %s", item, column,
                   say_follow(printer, rule));
    return say(printer, "%s is complete, and %s is among its lookaheads", item, column);
}

static const char *overruled(const RowCheck *check, const RowEntry *entry)
{
    const Printer *printer = check->printer;
    LookaheadId id = automaton_find_lookahead(check->automaton, entry->column);
    if (id == NO_LOOKAHEAD)
        return NULL;
    TableCell cell = table_cell(printer->arena, check->automaton, check->state, id);
    Numbering loose = *check->numbering;
    loose.any_target = true;
    int own = printer->grammar->symbols[entry->column.ids[0]].precedence;
    for (size_t i = 0; i < cell.discarded_count; i++) {
        int level = own > 0 ? own : printer->grammar->rules[cell.discarded[i].rule].precedence;
        if (row_entry_matches(printer, &loose, entry,
                              &(RowEntry){entry->column, cell.discarded[i].action}))
            return say(printer, "it is there at first, but loses by the precedence of %s and %s",
                       say_rule(printer, cell.discarded[i].rule), say_level(printer, level));
    }
    return NULL;
}

static const char *slip_in_reduction(const RowCheck *check, const RowEntry *entry)
{
    const Printer *printer = check->printer;
    const Grammar *grammar = printer->grammar;
    RuleId rule = rule_meant(check->numbering, entry);
    if (rule == ADDED_RULE)
        return "the added rule is never reduced; write acc, under the end marker alone";
    if (rule < 0 || rule >= grammar->rule_count)
        return "there is no such rule. The number after r is a rule's, not a state's";
    RuleList complete = automaton_complete_rules(check->automaton, check->state);
    bool is_complete = false;
    for (size_t i = 0; i < complete.count; i++)
        is_complete |= complete.ids[i] == rule;
    const char *item = say_item(printer, item_at_end(grammar, rule));
    const char *column = say_symbols(printer, entry->column);
    if (!is_complete)
        return say(printer, "it needs the complete item %s, which is not in this state", item);
    if (method_info(printer->method)->reduces == REDUCE_ON_FOLLOW)
        return say(printer, "%s is not in %s, and SLR reduces under those only", column,
                   say_follow(printer, rule));
    bool follows = entry->column.count == 1 &&
                   bitset_has(&grammar->follow[grammar->rules[rule].lhs], entry->column.ids[0]);
    return say(printer, "%s is no lookahead of %s in this state%s", column, item,
               follows ? ", though it is in the Follow set, which only SLR goes by" : "");
}

static const char *slip(const RowCheck *check, const RowEntry *entry)
{
    const Printer *printer = check->printer;
    if (is_goto(printer, entry) && entry->action.kind != ACTION_SHIFT)
        return "a nonterminal is never the next token; its column holds only states to go to";
    const char *loses = is_goto(printer, entry) || !method_has_lr_table(printer->method)
                            ? NULL
                            : overruled(check, entry);
    if (loses)
        return loses;
    if (entry->action.kind == ACTION_REDUCE)
        return slip_in_reduction(check, entry);
    if (entry->action.kind == ACTION_ACCEPT)
        return say(printer, "the parser accepts only with all of %s read, at the end marker",
                   say_symbol(printer, printer->grammar->start));
    if (item_before(check, entry->column.ids[0]) != NO_ITEM)
        return "no item of this state can go on with just these tokens";
    return say(printer, "no item of this state has the %s right before %s", word_dot(printer),
               say_symbol(printer, entry->column.ids[0]));
}

/* The entry of the right row that matches the student's, whatever its target. */
static const RowEntry *counterpart(const RowCheck *check, const RowAnswer *right,
                                   const RowEntry *entry)
{
    Numbering loose = *check->numbering;
    loose.any_target = true;
    for (size_t i = 0; i < right->count; i++) {
        if (row_entry_matches(check->printer, &loose, entry, &right->items[i]))
            return &right->items[i];
    }
    return NULL;
}

static const char *wrong_target(const RowCheck *check, const RowEntry *entry, const RowEntry *right)
{
    const Printer *printer = check->printer;
    RowEntry theirs = row_entry_renumbered(printer, check->numbering, *right);
    ItemId moved = item_before(check, right->column.ids[0]) + 1;
    return say(printer, "%s under %s goes to the wrong state: it should lead to %s, %s.",
               say_row_entry(printer, entry), say_symbols(printer, entry->column),
               say_lit(printer, say_item(printer, moved)),
               theirs.action.target == NO_LABEL
                   ? "in a state for which you have no row"
                   : say(printer, "which makes it %s", say_row_entry(printer, &theirs)));
}

Mistake mistake_in_row(const Printer *printer, const Automaton *automaton, StateId state,
                       const RowAnswer *answer, const Numbering *numbering)
{
    RowCheck check = {printer, automaton, state, numbering};
    RowAnswer right = row_of_state(printer->arena, automaton, state);
    bool *answered = NEW_ARRAY(printer->arena, bool, right.count);
    Mistake mistake = NO_MISTAKE;
    for (size_t i = 0; i < answer->count; i++) {
        const RowEntry *entry = &answer->items[i];
        const RowEntry *meant = counterpart(&check, &right, entry);
        if (meant)
            answered[meant - right.items] = true;
        if ((meant && row_entry_matches(printer, numbering, entry, meant)) || mistake.count++ > 0)
            continue;
        mistake.symbol = entry->column.ids[0];
        mistake.text =
            meant ? wrong_target(&check, entry, meant)
                  : say(printer, "%s under %s does not belong: %s.", say_row_entry(printer, entry),
                        say_symbols(printer, entry->column), slip(&check, entry));
    }
    for (size_t i = 0; i < right.count; i++) {
        if (answered[i] || mistake.count++ > 0)
            continue;
        RowEntry theirs = row_entry_renumbered(printer, numbering, right.items[i]);
        mistake.symbol = theirs.column.ids[0];
        mistake.text = say(printer, "%s is missing under %s: %s.", say_row_entry(printer, &theirs),
                           say_symbols(printer, theirs.column), why_entry(&check, &right.items[i]));
    }
    return mistake;
}
