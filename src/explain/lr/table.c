/* The tables that have a row for each state: action and goto, and the pebble method's transitions.
 * A column of lookaheads holds actions, and a column of symbols transitions. */
#include "explain/table_kinds.h"
#include "pebblr/explain/lr/cell.h"

enum { MOST_CELLS = 100000000 };

/* One symbol stands in no right side, and so has no transitions: the end marker or, if the user
 * wrote that, the start symbol. */
static bool build_columns_from(ParseTable *table, SymbolId first, Diagnostics *diagnostics)
{
    const Grammar *grammar = table->grammar;
    SymbolId unused = grammar->end_marker_written ? grammar->start : grammar->end_marker;
    SymbolList useful = useful_symbols(table, first, grammar->added_start);
    VEC(SymbolId) symbols = {0};
    for (size_t i = 0; i < useful.count; i++) {
        if (useful.ids[i] == unused)
            continue;
        VEC_PUSH(table->arena, &symbols, useful.ids[i]);
        table->terminal_columns += grammar_is_terminal(grammar, useful.ids[i]);
    }
    table->column_symbols = (SymbolList){.ids = symbols.items, .count = symbols.count};
    table->automaton = analysis_automaton(table->analysis, table->method, diagnostics);
    return table->automaton != NULL;
}

static bool build_transitions(ParseTable *table, Diagnostics *diagnostics)
{
    return build_columns_from(table, 0, diagnostics);
}

/* The table's data is the column of each lookahead. */
static bool build_actions(ParseTable *table, Diagnostics *diagnostics)
{
    if (!build_columns_from(table, table->grammar->terminal_count, diagnostics))
        return false;
    LookaheadList lookaheads = table_columns(table->arena, table->automaton);
    LookaheadId largest = 0;
    for (size_t column = 0; column < lookaheads.count; column++)
        largest = MAX(largest, lookaheads.ids[column]);
    int32_t *columns = NEW_ARRAY(table->arena, int32_t, (size_t)largest + 1);
    for (size_t column = 0; column < lookaheads.count; column++)
        columns[lookaheads.ids[column]] = (int32_t)column;
    table->data = columns;
    table->lookaheads = lookaheads;
    table->terminal_columns = lookaheads.count;
    table->conflict_count = conflict_total(table_conflict_count(table->automaton));
    return true;
}

static int32_t column_of(const ParseTable *table, const TableCell *cell)
{
    return ((const int32_t *)table->data)[cell->lookahead];
}

static bool holds_actions(const ParseTable *table, CellPlace place)
{
    return place.column < table->lookaheads.count;
}

static TableCell actions_at(Arena *arena, const ParseTable *table, CellPlace place)
{
    return table_cell(arena, table->automaton, (StateId)place.row,
                      table->lookaheads.ids[place.column]);
}

static StateId target_at(const ParseTable *table, CellPlace place)
{
    return automaton_goto(table->automaton, (StateId)place.row,
                          parse_table_column_symbol(table, place.column));
}

/* A cell that precedence has emptied counts too, as there is something to say about it. */
static bool has_entry(const ParseTable *table, CellPlace place)
{
    if (!holds_actions(table, place))
        return target_at(table, place) != NO_STATE;
    return table_cell_is_used(table->automaton, (StateId)place.row,
                              table->lookaheads.ids[place.column]);
}

static BitSet conflicts(Arena *arena, const ParseTable *table, size_t row)
{
    BitSet columns = {0};
    if (!table_state_has_conflict(table->automaton, (StateId)row))
        return columns;
    CellList cells = table_row_conflicts(arena, table->automaton, (StateId)row);
    for (size_t i = 0; i < cells.count; i++)
        bitset_insert(arena, &columns, column_of(table, &cells.items[i]));
    return columns;
}

/* ACTION_ERROR unless the text is one of the table's actions. */
static Action read_action(const Printer *printer, const ParseTable *table, const char *text)
{
    size_t number;
    if (text_equal(text, "acc"))
        return (Action){.kind = ACTION_ACCEPT, .target = ADDED_RULE};
    if (!*text || !text_to_size(text + 1, &number))
        return (Action){.kind = ACTION_ERROR};
    if (text[0] == 'r' && number < (size_t)table->grammar->rule_count)
        return (Action){.kind = ACTION_REDUCE, .target = (RuleId)number};
    StateId target = text[0] == 's' ? printer_read_state(printer, text + 1, table->rows) : NO_STATE;
    return (Action){.kind = target == NO_STATE ? ACTION_ERROR : ACTION_SHIFT, .target = target};
}

static bool is_entry(const Printer *printer, const ParseTable *table, const char *text)
{
    return read_action(printer, table, text).kind != ACTION_ERROR;
}

/* Spares a search the cells of nearly all rows. */
static bool row_may_hold(const Automaton *automaton, StateId state, Action action)
{
    if (action.kind == ACTION_SHIFT)
        return action.target != START_STATE &&
               automaton_goto(automaton, state, automaton_entry_symbol(automaton, action.target)) ==
                   action.target;
    BitSet lookaheads = table_reduce_set(automaton, state, action.target);
    return !bitset_is_empty(&lookaheads);
}

static BitSet matches(const Printer *printer, const ParseTable *table, size_t row,
                      const char *entry)
{
    BitSet columns = {0};
    Action wanted = read_action(printer, table, entry);
    if (!row_may_hold(table->automaton, (StateId)row, wanted))
        return columns;
    CellList cells = table_row(printer->arena, table->automaton, (StateId)row);
    for (size_t c = 0; c < cells.count; c++) {
        const TableCell *cell = &cells.items[c];
        for (size_t i = 0; i < cell->count; i++)
            if (cell->actions[i].kind == wanted.kind && cell->actions[i].target == wanted.target)
                bitset_insert(printer->arena, &columns, column_of(table, cell));
    }
    return columns;
}

static const char *say_transition(const Printer *printer, const ParseTable *table, CellPlace place)
{
    StateId target = target_at(table, place);
    return target == NO_STATE ? "" : say_state(printer, target);
}

static void write_transitions(const Printer *printer, const ParseTable *table, size_t row,
                              const char **cells)
{
    for (size_t column = table->lookaheads.count; column < table->columns; column++)
        cells[column] = say_transition(printer, table, (CellPlace){.row = row, .column = column});
}

static void write_actions(const Printer *printer, const ParseTable *table, size_t row,
                          const char **cells)
{
    CellList actions = table_row(printer->arena, table->automaton, (StateId)row);
    for (size_t i = 0; i < actions.count; i++)
        if (actions.items[i].count > 0)
            cells[column_of(table, &actions.items[i])] = say_cell(printer, &actions.items[i]);
    write_transitions(printer, table, row, cells);
}

static const char *say_actions(const Printer *printer, const ParseTable *table, CellPlace place)
{
    TableCell cell = actions_at(printer->arena, table, place);
    const char *text = cell.count > 0 ? say_cell(printer, &cell) : "";
    if (cell.discarded_count > 0)
        return say(printer, "%s%s", text, styled(printer->arena, ROLE_WARNING, "*"));
    return text;
}

static const char *say_entries(const Printer *printer, const ParseTable *table, CellPlace place)
{
    const char *text = holds_actions(table, place) ? say_actions(printer, table, place)
                                                   : say_transition(printer, table, place);
    if (parse_table_is_final(table, place))
        return text;
    /* A cell that is still to come keeps its room, so that the columns hold still. */
    return say(printer, "%*s", styled_width(text, printer->notation.ascii), "");
}

static const char *say_meaning(const Printer *printer, const ParseTable *table, CellPlace place)
{
    if (!holds_actions(table, place))
        return say_transition_meaning(printer, table->automaton, (StateId)place.row,
                                      parse_table_column_symbol(table, place.column));
    TableCell cell = actions_at(printer->arena, table, place);
    return say_cell_meaning(printer, table->analysis, table->automaton, &cell);
}

static Reasons reasons(const Printer *printer, const ParseTable *table, CellPlace place)
{
    if (!holds_actions(table, place))
        return transition_reasons(printer, table->automaton, (StateId)place.row,
                                  parse_table_column_symbol(table, place.column));
    return cell_reasons(printer, table->automaton, (StateId)place.row,
                        table->lookaheads.ids[place.column]);
}

static const char *say_transition_step(const Printer *printer, const ParseTable *table)
{
    (void)printer;
    (void)table;
    return "Each row comes from one state's items: a symbol that stands after the pebble gets a "
           "transition. Press " KEY_ON "Space" KEY_OFF " to fill a cell.";
}

static const char *say_action_step(const Printer *printer, const ParseTable *table)
{
    static const char *const where[] = {
        [REDUCE_ALWAYS] = "in the whole row",
        [REDUCE_ON_FOLLOW] = "under Follow of its left side",
        [REDUCE_ON_LOOKAHEADS] = "under its lookaheads",
    };
    return say(printer,
               "Each row comes from one state's items: the dot before a symbol gives a shift or a "
               "goto, and a complete item a reduction %s.",
               where[method_info(table->method)->reduces]);
}

/* To accept is to reduce by the added start rule. */
static RuleList reduced_rules(Arena *arena, const ParseTable *table, CellPlace place)
{
    if (!holds_actions(table, place) || !parse_table_is_final(table, place))
        return (RuleList){0};
    TableCell cell = actions_at(arena, table, place);
    VEC(RuleId) rules = {0};
    for (size_t i = 0; i < cell.count; i++)
        if (cell.actions[i].kind != ACTION_SHIFT)
            VEC_PUSH(arena, &rules, cell.actions[i].target);
    return (RuleList){.ids = rules.items, .count = rules.count};
}

static Reasons action_marks(const Printer *printer, const ParseTable *table, CellPlace selected)
{
    (void)selected;
    Reasons marks = {0};
    reasons_add(printer, &marks, say_as(printer, ROLE_SHIFT, "s"), "shift");
    reasons_add(printer, &marks, say_as(printer, ROLE_REDUCE, "r"), "reduce");
    reasons_add(printer, &marks, say_as(printer, ROLE_GOOD, "acc"), "accept");
    reasons_add(printer, &marks, say_as(printer, ROLE_BAD, "/"), "conflict");
    if (table->grammar->level_count > 0)
        reasons_add(printer, &marks, say_as(printer, ROLE_WARNING, "*"), "by precedence");
    return marks;
}

static const char purpose[] =
    "The decisions, made in advance: s4 shifts and goes to state 4, r2 reduces by rule 2, and a "
    "blank is a syntax error. A * marks a cell that precedence settled. Home empties the table, "
    "and Space fills it again cell by cell.";

const TableOps action_table_ops = {
    .purpose = purpose,
    .corner = "state",
    .groups = {"action", "goto"},
    .most_cells = MOST_CELLS,
    .fills_by_cell = true,
    .build = build_actions,
    .has_entry = has_entry,
    .conflicts = conflicts,
    .is_entry = is_entry,
    .matches = matches,
    .write_row = write_actions,
    .say_meaning = say_meaning,
    .reasons = reasons,
    .say_cell = say_entries,
    .say_step = say_action_step,
    .marks = action_marks,
    .rules = reduced_rules,
};

const TableOps transition_table_ops = {
    .title = "The prefix automaton",
    .purpose = purpose,
    .corner = "state",
    .groups = {"terminals", "nonterminals"},
    .most_cells = MOST_CELLS,
    .fills_by_cell = true,
    .build = build_transitions,
    .has_entry = has_entry,
    .write_row = write_transitions,
    .say_meaning = say_meaning,
    .reasons = reasons,
    .say_cell = say_entries,
    .say_step = say_transition_step,
    .rules = reduced_rules,
};
