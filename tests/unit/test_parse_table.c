/* What every kind of parse table promises, on random grammars. */
#include "support/fixtures.h"

#include "pebblr/explain/table.h"

#include <string.h>

typedef void Check(const Printer *printer, ParseTable *table);

static void check_tables(Arena *parent, int rounds, Check *check)
{
    static const Method methods[] = {METHOD_PEBBLE, METHOD_LR0,        METHOD_LALR1,
                                     METHOD_SLR2,   METHOD_PRECEDENCE, METHOD_LL1};
    Random random = {12};
    size_t checked[COUNT_OF(methods)] = {0};
    for (int round = 0; round < rounds; round++) {
        Arena *arena = arena_child(parent);
        const Grammar *grammar = fixture_random_grammar(arena, &random, round % 2);
        Analysis *analysis = analysis_create(arena, grammar, &(Budget){.max_states = 10000});
        for (size_t m = 0; m < COUNT_OF(methods); m++) {
            /* The tables of states are many times larger. */
            if (method_has_automaton(methods[m]) && round >= rounds / 10)
                continue;
            Diagnostics diagnostics = {.arena = arena};
            ParseTable *table = parse_table_create(arena, analysis, methods[m], &diagnostics);
            assert_int_equal(table == NULL, diagnostics_first_error(&diagnostics) != NULL);
            if (table)
                check(&(Printer){.arena = arena, .grammar = grammar, .method = methods[m]}, table);
            checked[m] += table != NULL;
        }
        arena_destroy(arena);
    }
    for (size_t m = 0; m < COUNT_OF(methods); m++)
        assert_true(checked[m] >= 10);
}

static const char *shown(const Printer *printer, const ParseTable *table, CellPlace place)
{
    return styled_plain(printer->arena, table->ops->say_cell(printer, table, place), false);
}

static bool is_conflict(const Printer *printer, const ParseTable *table, CellPlace place)
{
    if (!table->ops->conflicts)
        return false;
    BitSet columns = table->ops->conflicts(printer->arena, table, place.row);
    return bitset_has(&columns, (int32_t)place.column);
}

static void check_reasons(const Printer *printer, ParseTable *table)
{
    size_t conflicts = 0;
    for (size_t index = 0; index < parse_table_cell_count(table); index++) {
        CellPlace place = parse_table_cell_at(table, index);
        const char *meaning = table->ops->say_meaning(printer, table, place);
        conflicts += is_conflict(printer, table, place);
        assert_true(table->ops->reasons(printer, table, place).count > 0);
        assert_int_equal(table->ops->has_entry(table, place), *shown(printer, table, place) != 0);
        if (table->automaton)
            assert_int_equal(is_conflict(printer, table, place),
                             strchr(shown(printer, table, place), '/') != NULL);
        else
            assert_int_equal(is_conflict(printer, table, place),
                             strstr(meaning, "Conflict") != NULL);
    }
    /* As Bison counts, one cell of actions can be several conflicts. */
    if (!table->automaton)
        assert_int_equal(conflicts, table->conflict_count);
}

static void every_cell_has_a_reason_and_the_conflicts_are_counted(void **state)
{
    check_tables(*state, 300, check_reasons);
}

static void check_steps(const Printer *printer, ParseTable *table)
{
    for (size_t index = 0; index < parse_table_cell_count(table); index++) {
        CellPlace place = parse_table_cell_at(table, index);
        parse_table_fill_to(table, table->last_step);
        const char *complete = shown(printer, table, place);
        parse_table_fill_to(table, 0);
        const char *empty = shown(printer, table, place);
        assert_int_equal(strspn(empty, " "), strlen(empty));
        parse_table_fill_to(table, table->ops->fills_by_cell ? index + 1 : table->last_step - 1);
        /* A step that empties a cell leaves a lit space there. */
        assert_string_equal(text_trimmed(printer->arena, shown(printer, table, place)), complete);
    }
}

static void the_steps_lead_from_the_empty_table_to_the_complete_one(void **state)
{
    check_tables(*state, 300, check_steps);
}

static void check_seek(const Printer *printer, ParseTable *table)
{
    size_t count = parse_table_cell_count(table);
    for (int direction = -1; direction <= 1; direction += 2) {
        size_t start = count / 2;
        CellPlace sought = parse_table_cell_at(table, start);
        bool any = false;
        for (size_t passed = 1; passed <= count; passed++) {
            size_t index = (direction > 0 ? start + passed : start + count - passed) % count;
            if (!is_conflict(printer, table, parse_table_cell_at(table, index)))
                continue;
            any = true;
            assert_true(parse_table_seek(printer, table, NULL, direction, &sought));
            assert_int_equal(parse_table_index(table, sought), index);
        }
        assert_int_equal(parse_table_seek(printer, table, NULL, direction, &sought), any);
    }
}

static void seeking_visits_the_conflicts_in_reading_order_round_the_ends(void **state)
{
    check_tables(*state, 300, check_seek);
}

static void check_names(const Printer *printer, ParseTable *table)
{
    for (size_t row = 0; row < table->rows; row++) {
        const char *label = styled_plain(printer->arena, say_table_row(printer, table, row), false);
        assert_int_equal(parse_table_row_named(printer, table, label), row);
    }
    for (size_t column = 0; column < table->columns; column++) {
        const char *label =
            styled_plain(printer->arena, say_table_column(printer, table, column), false);
        assert_int_equal(parse_table_column_named(printer, table, label), column);
    }
    assert_int_equal(parse_table_row_named(printer, table, "nowhere"), table->rows);
    assert_int_equal(parse_table_column_named(printer, table, "nowhere"), table->columns);
}

static void rows_and_columns_are_found_by_their_labels(void **state)
{
    check_tables(*state, 300, check_names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_cell_has_a_reason_and_the_conflicts_are_counted),
        ARENA_TEST(the_steps_lead_from_the_empty_table_to_the_complete_one),
        ARENA_TEST(seeking_visits_the_conflicts_in_reading_order_round_the_ends),
        ARENA_TEST(rows_and_columns_are_found_by_their_labels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
