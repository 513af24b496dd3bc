#include "pebblr/explain/table.h"

#include "explain/table_kinds.h"

#include <assert.h>

static const TableOps *const ops_of_kind[TABLE_KIND_COUNT] = {
    [TABLE_TRANSITIONS] = &transition_table_ops,
    [TABLE_ACTIONS] = &action_table_ops,
    [TABLE_RELATIONS] = &relation_table_ops,
    [TABLE_PREDICTIONS] = &prediction_table_ops,
};

const TableOps *table_ops(Method method)
{
    return ops_of_kind[method_info(method)->table];
}

bool method_has_table(Method method)
{
    return table_ops(method) != NULL;
}

ParseTable *parse_table_create(Arena *arena, Analysis *analysis, Method method,
                               Diagnostics *diagnostics)
{
    assert(method_has_table(method));
    ParseTable *table = NEW(arena, ParseTable);
    *table = (ParseTable){.ops = table_ops(method),
                          .arena = arena,
                          .analysis = analysis,
                          .grammar = analysis_grammar(analysis),
                          .method = method};
    if (!table->ops->build(table, diagnostics))
        return NULL;
    table->rows =
        table->automaton ? automaton_state_count(table->automaton) : table->row_symbols.count;
    table->columns = table->lookaheads.count + table->column_symbols.count;
    if (table->ops->fills_by_cell)
        table->last_step = parse_table_cell_count(table);
    parse_table_fill_to(table, table->last_step);
    return table;
}

SymbolList useful_symbols(const ParseTable *table, SymbolId first, SymbolId end)
{
    VEC(SymbolId) symbols = {0};
    for (SymbolId symbol = first; symbol < end; symbol++)
        if (table->grammar->symbols[symbol].useful)
            VEC_PUSH(table->arena, &symbols, symbol);
    return (SymbolList){.ids = symbols.items, .count = symbols.count};
}

LookaheadId parse_table_lookahead(const ParseTable *table, size_t column)
{
    return column < table->lookaheads.count ? table->lookaheads.ids[column] : NO_LOOKAHEAD;
}

SymbolId parse_table_column_symbol(const ParseTable *table, size_t column)
{
    if (column < table->lookaheads.count)
        return automaton_lookahead(table->automaton, table->lookaheads.ids[column]).ids[0];
    return table->column_symbols.ids[column - table->lookaheads.count];
}

static size_t index_of(SymbolList symbols, SymbolId symbol)
{
    size_t index = 0;
    while (index < symbols.count && symbols.ids[index] != symbol)
        index++;
    return index;
}

CellPlace parse_table_place(const ParseTable *table, SymbolId row, SymbolId column)
{
    assert(!table->automaton);
    return (CellPlace){.row = index_of(table->row_symbols, row),
                       .column = index_of(table->column_symbols, column)};
}

typedef const char *SayLabel(const Printer *printer, const ParseTable *table, size_t index);

/* The label as it is shown comes first, because a symbol's own name may be shown for another. */
static size_t label_named(const Printer *printer, const ParseTable *table, SayLabel *say_label,
                          size_t count, const char *name)
{
    Arena *arena = printer->arena;
    SymbolId named = printer_read_symbol(printer, name);
    const char *shown =
        named == NO_SYMBOL ? "" : styled_plain(arena, say_symbol(printer, named), false);
    size_t found = count;
    for (size_t index = 0; index < count; index++) {
        const char *label = styled_plain(arena, say_label(printer, table, index), false);
        if (text_equal(label, name))
            return index;
        if (text_equal(label, shown) || text_equal(say(printer, "'%s'", label), name))
            found = MIN(found, index);
    }
    return found;
}

size_t parse_table_row_named(const Printer *printer, const ParseTable *table, const char *name)
{
    if (!table->automaton)
        return label_named(printer, table, say_table_row, table->rows, name);
    StateId state = printer_read_state(printer, name, table->rows);
    return state == NO_STATE ? table->rows : (size_t)state;
}

size_t parse_table_column_named(const Printer *printer, const ParseTable *table, const char *name)
{
    return label_named(printer, table, say_table_column, table->columns, name);
}

size_t parse_table_cell_count(const ParseTable *table)
{
    return table->rows * table->columns;
}

size_t parse_table_index(const ParseTable *table, CellPlace place)
{
    return place.row * table->columns + place.column;
}

CellPlace parse_table_cell_at(const ParseTable *table, size_t index)
{
    return (CellPlace){.row = index / table->columns, .column = index % table->columns};
}

/* The member that is nearest beyond `from` in the direction, or -1. */
static int32_t member_beyond(const BitSet *set, int32_t from, int direction)
{
    if (direction > 0)
        return bitset_next(set, from + 1);
    int32_t nearest = -1;
    BITSET_EACH (member, set)
        nearest = member < from ? member : nearest;
    return nearest;
}

bool parse_table_seek(const Printer *printer, const ParseTable *table, const char *entry,
                      int direction, CellPlace *place)
{
    if (!entry && table->conflict_count == 0)
        return false;
    size_t row = place->row;
    int32_t from = (int32_t)place->column;
    /* The first row comes twice: the part beyond the place, and at the end the rest. */
    for (size_t passed = 0; passed <= table->rows; passed++) {
        BitSet columns = entry ? table->ops->matches(printer, table, row, entry)
                               : table->ops->conflicts(printer->arena, table, row);
        int32_t column = member_beyond(&columns, from, direction);
        if (column >= 0) {
            *place = (CellPlace){.row = row, .column = (size_t)column};
            return true;
        }
        row = (row + (direction > 0 ? 1 : table->rows - 1)) % table->rows;
        from = direction > 0 ? -1 : INT32_MAX;
    }
    return false;
}

bool parse_table_is_complete(const ParseTable *table)
{
    return table->step == table->last_step;
}

bool parse_table_is_final(const ParseTable *table, CellPlace place)
{
    return table->ops->fills_by_cell ? parse_table_index(table, place) < table->step
                                     : parse_table_is_complete(table);
}

void parse_table_fill_to(ParseTable *table, size_t step)
{
    assert(step <= table->last_step);
    table->step = step;
    if (table->ops->refill)
        table->ops->refill(table);
}

const char *say_table_row(const Printer *printer, const ParseTable *table, size_t row)
{
    return table->automaton ? say_state(printer, (StateId)row)
                            : say_symbol(printer, table->row_symbols.ids[row]);
}

const char *say_table_column(const Printer *printer, const ParseTable *table, size_t column)
{
    if (column < table->lookaheads.count)
        return say_lookahead(printer, table->automaton, table->lookaheads.ids[column]);
    return say_symbol(printer, parse_table_column_symbol(table, column));
}

const char *say_table_size(const Printer *printer, const ParseTable *table)
{
    Arena *arena = printer->arena;
    const char *said = "no conflicts";
    if (table->conflict_count > 0)
        said = styled(arena, ROLE_BAD, text_count(arena, table->conflict_count, "conflict"));
    if (!table->automaton)
        return said;
    if (!table->ops->conflicts)
        said = text_count(arena, automaton_transition_count(table->automaton), "transition");
    return say(printer, "%s, %s", text_count(arena, table->rows, "state"), said);
}
