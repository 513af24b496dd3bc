/* "Show me": where the other views show the step that an answer is about. */
#pragma once

#include "pebblr/grammar/input.h"
#include "pebblr/teach/fault.h"

typedef struct {
    Method method;      /* to switch to first */
    const Input *input; /* NULL if any will do */
    Strings commands;   /* of the : line, one each */
} Showing;

void showing_add(const Voice *voice, Showing *showing, const char *command);
/* The step of the construction that makes the state, or that adds the item to its closure. */
void showing_add_item(const Voice *voice, Showing *showing, const ItemTask *task, ItemId item);
/* The table's cell, or with NO_SYMBOL its row. */
void showing_add_cell(const Voice *voice, Showing *showing, StateId state, SymbolId column);
