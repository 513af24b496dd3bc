/* The tables that have no states, with the reason for every cell: the operator-precedence relations
 * and the LL(1) table. Rows and columns are symbols. A matrix can be filled step by step, and lives
 * in the arena that it was made in. */
#pragma once

#include "pebblr/explain/grammar/workings.h"

typedef struct Matrix Matrix;

typedef struct {
    SymbolId row, column;
} MatrixCell;

/* What differs between the two methods. */
typedef struct {
    const char *legend;
    void (*fill_to)(Matrix *matrix, size_t step);
    /* As far as it is filled; "" if empty. `in_full` spells the entries out. */
    const char *(*say_cell)(const Printer *printer, const Matrix *matrix, MatrixCell cell,
                            bool in_full);
    bool (*step_fills)(const Matrix *matrix, MatrixCell cell);
    MatrixCell (*step_cell)(const Matrix *matrix); /* the first that the step fills */
    const char *(*say_step)(const Printer *printer, const Matrix *matrix);
    /* These three speak of the complete table. */
    bool (*is_conflict)(const Matrix *matrix, MatrixCell cell);
    const char *(*say_meaning)(const Printer *printer, const Matrix *matrix, MatrixCell cell);
    Strings (*say_reasons)(const Printer *printer, const Matrix *matrix, MatrixCell cell);
} MatrixMethod;

struct Matrix {
    const MatrixMethod *method;
    Arena *arena;
    const Grammar *grammar;
    SymbolList rows, columns;
    size_t conflict_count;
    /* Step 0 is the empty table. The last adds nothing, and is where a new matrix stands. */
    size_t step, last_step;

    const Relations *relations, *filled;
    const Workings *workings;
    Arena *filled_arena;

    const PredictTable *table;
    RuleList rules;  /* one for each step */
    bool by_numbers; /* the rules are too long to stand in the cells */
};

Matrix *matrix_of_relations(Arena *arena, const Relations *relations);
Matrix *matrix_of_predict(Arena *arena, const PredictTable *table);

/* The useful symbols from `first` up to before `end`. */
SymbolList matrix_symbols(Arena *arena, const Grammar *grammar, SymbolId first, SymbolId end);
/* The place of a symbol among the rows or columns, or their count. */
size_t matrix_index(SymbolList symbols, SymbolId symbol);
/* "2 conflicts" or "no conflicts" */
const char *say_matrix_conflicts(const Printer *printer, const Matrix *matrix);

/* "⋖", or "⋖ ⋗" marked as a conflict. */
const char *say_relations(const Printer *printer, RelationSet set);
/* "+ ⋖ *" */
const char *say_related(const Printer *printer, SymbolId left, RelationSet set, SymbolId right);
/* How the declarations settled the cell, as a clause; NULL if they did not. */
const char *say_declared(const Printer *printer, const Relations *relations, MatrixCell cell);
/* Why the terminal predicts the rule, as a clause: "id is in First(T E')". */
const char *say_prediction(const Printer *printer, RuleId rule, SymbolId terminal);
/* What makes two rules of a cell conflict, and what to try. */
const char *say_predict_conflict(const Printer *printer, RuleList rules, SymbolId terminal);
