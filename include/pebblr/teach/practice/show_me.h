/* "Show me": where the other views show the step that an answer is about. */
#pragma once

#include "pebblr/lexer/input.h"
#include "pebblr/teach/grading/mistake.h"

typedef struct {
    Method method;      /* to switch to first */
    const Input *input; /* NULL if any will do */
    Strings commands;   /* of the : line, one each */
} ShowMe;

void show_me_add(const Printer *printer, ShowMe *show_me, const char *command);
/* The step of the construction that makes the state, or that adds the item to its closure. */
void show_me_add_item(const Printer *printer, ShowMe *show_me, const ItemTask *task, ItemId item);
/* The table's cell, or with NO_SYMBOL its row. */
void show_me_add_cell(const Printer *printer, ShowMe *show_me, StateId state, SymbolId column);
