#include "pebblr/explain/matrix.h"

SymbolList matrix_symbols(Arena *arena, const Grammar *grammar, SymbolId first, SymbolId end)
{
    VEC(SymbolId) symbols = {0};
    for (SymbolId symbol = first; symbol < end; symbol++)
        if (grammar->symbols[symbol].useful)
            VEC_PUSH(arena, &symbols, symbol);
    return (SymbolList){symbols.items, symbols.count};
}

size_t matrix_index(SymbolList symbols, SymbolId symbol)
{
    size_t index = 0;
    while (index < symbols.count && symbols.ids[index] != symbol)
        index++;
    return index;
}

const char *say_matrix_conflicts(const Printer *printer, const Matrix *matrix)
{
    if (matrix->conflict_count == 0)
        return "no conflicts";
    return styled(printer->arena, ROLE_BAD,
                  text_count(printer->arena, matrix->conflict_count, "conflict"));
}
