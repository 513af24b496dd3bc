/* The operator-precedence and LL(1) tables: how they are filled, and the reason for each cell. */
#include "support/fixtures.h"

#include "pebblr/explain/matrix.h"

#include <string.h>

static void assert_cells_have_reasons(const Printer *printer, Matrix *matrix)
{
    size_t conflicts = 0;
    for (size_t index = 0; index < matrix->rows.count * matrix->columns.count; index++) {
        MatrixCell cell = {matrix->rows.ids[index / matrix->columns.count],
                           matrix->columns.ids[index % matrix->columns.count]};
        conflicts += matrix->method->is_conflict(matrix, cell);
        assert_true(matrix->method->say_reasons(printer, matrix, cell).count > 0);
        assert_int_equal(matrix->method->is_conflict(matrix, cell),
                         strstr(matrix->method->say_meaning(printer, matrix, cell), "Conflict") !=
                             NULL);
        const char *complete = matrix->method->say_cell(printer, matrix, cell, true);
        matrix->method->fill_to(matrix, matrix->last_step - 1);
        assert_string_equal(matrix->method->say_cell(printer, matrix, cell, true), complete);
        matrix->method->fill_to(matrix, matrix->last_step);
    }
    assert_int_equal(conflicts, matrix->conflict_count);
}

static void assert_set_worked_out(const Printer *printer, const Workings *workings, SetKind kind,
                                  int32_t owner, const BitSet *expected)
{
    if (!bitset_is_empty(expected))
        assert_string_equal(
            say_set_so_far(printer, workings, kind, owner, workings_last_step(workings)),
            say_set(printer, expected));
}

static void the_steps_arrive_at_the_tables_and_every_cell_has_a_reason(void **state)
{
    Random random = {12};
    for (int round = 0; round < 300; round++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, round % 2);
        Printer printer = {arena, grammar, METHOD_LL1};
        const PredictTable *table = predict_build(arena, grammar);
        const Workings *workings = workings_of_predict(arena, table);
        assert_cells_have_reasons(&printer, matrix_of_predict(arena, table));
        for (RuleId rule = 1; rule < grammar->rule_count; rule++)
            assert_set_worked_out(&printer, workings, SET_PREDICT, rule, &table->predict[rule]);
        const Relations *relations = relations_build(arena, grammar, NULL);
        Matrix *matrix = relations ? matrix_of_relations(arena, relations) : NULL;
        if (matrix)
            assert_cells_have_reasons(&printer, matrix);
        for (SymbolId symbol = 0; matrix && symbol < grammar->symbol_count; symbol++)
            for (SetEnd side = 0; side < SET_END_COUNT; side++)
                assert_set_worked_out(&printer, matrix->workings, (SetKind)side, symbol,
                                      &relations->sides[side][symbol]);
        arena_destroy(arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_steps_arrive_at_the_tables_and_every_cell_has_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
