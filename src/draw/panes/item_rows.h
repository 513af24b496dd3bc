/* Writes the items of an ItemList as rows of a width. The rows live in the printer's arena. */
#pragma once

#include "pebblr/draw/panes/items.h"

enum { MARK_COLUMNS = 2, NOTE_GAP = 2 };

typedef struct {
    const ItemList *list;
    int width;
    bool shares, whole_lookaheads;
    /* The last left side that was measured, and whether its right sides fit beside it. */
    SymbolId measured;
    bool fit_beside;
} ItemWriter;

ItemEntry item_entry(const ItemList *list, size_t index);
/* The item with its lookaheads on one row, without its mark and its note. */
const char *item_entry_row(const ItemList *list, const ItemEntry *entry);
/* With `opens` the item leans on none before it. */
Strings item_writer_rows(ItemWriter *writer, size_t index, bool opens);
