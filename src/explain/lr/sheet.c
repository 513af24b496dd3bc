#include "pebblr/explain/lr/sheet.h"

static bool has_actions(const Sheet *sheet)
{
    return method_has_lr_table(automaton_method(sheet->automaton));
}

Sheet sheet_create(Arena *arena, const Automaton *automaton)
{
    const Grammar *grammar = automaton_grammar(automaton);
    Sheet sheet = {automaton, table_columns(arena, automaton)};
    /* The end marker is the last terminal, and has a transition only if the user wrote it. */
    if (!has_actions(&sheet) && !grammar->end_marker_written)
        sheet.lookaheads.count--;
    VEC(SymbolId) nonterminals = {0};
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++) {
        bool is_goal = symbol == grammar->start && grammar->end_marker_written;
        if (grammar->symbols[symbol].useful && !is_goal)
            VEC_PUSH(arena, &nonterminals, symbol);
    }
    sheet.nonterminals = (SymbolList){nonterminals.items, nonterminals.count};
    sheet.rows = automaton_state_count(automaton);
    sheet.columns = sheet.lookaheads.count + sheet.nonterminals.count;
    return sheet;
}

LookaheadId sheet_lookahead(const Sheet *sheet, size_t column)
{
    bool is_action = has_actions(sheet) && column < sheet->lookaheads.count;
    return is_action ? sheet->lookaheads.ids[column] : NO_LOOKAHEAD;
}

SymbolId sheet_symbol(const Sheet *sheet, size_t column)
{
    if (column >= sheet->lookaheads.count)
        return sheet->nonterminals.ids[column - sheet->lookaheads.count];
    return has_actions(sheet) ? NO_SYMBOL : sheet->lookaheads.ids[column];
}

size_t sheet_column_of(const Sheet *sheet, LookaheadId lookahead)
{
    for (size_t column = 0; column < sheet->lookaheads.count; column++) {
        if (sheet->lookaheads.ids[column] == lookahead)
            return column;
    }
    return sheet->columns;
}

bool sheet_has_entry(const Sheet *sheet, StateId state, size_t column)
{
    LookaheadId lookahead = sheet_lookahead(sheet, column);
    if (lookahead == NO_LOOKAHEAD)
        return automaton_goto(sheet->automaton, state, sheet_symbol(sheet, column)) != NO_STATE;
    return table_is_wanted(sheet->automaton, state, lookahead);
}

const char *say_sheet_heading(const Printer *printer, const Sheet *sheet, size_t column)
{
    LookaheadId lookahead = sheet_lookahead(sheet, column);
    if (lookahead == NO_LOOKAHEAD)
        return say_symbol(printer, sheet_symbol(sheet, column));
    return say_lookahead(printer, sheet->automaton, lookahead);
}

const char *say_sheet_cell(const Printer *printer, const Sheet *sheet, StateId state, size_t column)
{
    LookaheadId lookahead = sheet_lookahead(sheet, column);
    if (lookahead == NO_LOOKAHEAD) {
        StateId target = automaton_goto(sheet->automaton, state, sheet_symbol(sheet, column));
        return target == NO_STATE ? "" : say_state(printer, target);
    }
    size_t count;
    Action action = table_decide(sheet->automaton, state, lookahead, &count);
    if (count <= 1)
        return count == 0 ? "" : say_action(printer, action);
    TableCell cell = table_cell(printer->arena, sheet->automaton, state, lookahead);
    return say_cell(printer, &cell);
}

const char *say_sheet_size(const Printer *printer, const Sheet *sheet)
{
    const char *states = text_count(printer->arena, sheet->rows, "state");
    if (!has_actions(sheet))
        return say(
            printer, "%s, %s", states,
            text_count(printer->arena, automaton_transition_count(sheet->automaton), "transition"));
    ConflictCount count = table_conflict_count(sheet->automaton);
    size_t conflicts = conflict_total(count);
    if (conflicts == 0)
        return say(printer, "%s, no conflicts", states);
    return say(printer, "%s, %s", states,
               styled(printer->arena, ROLE_BAD, text_count(printer->arena, conflicts, "conflict")));
}
