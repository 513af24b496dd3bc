/* What the start screen offers. */
#pragma once

#include "pebblr/tui/shell/files.h"

typedef enum { ENTRY_NEW, ENTRY_FILE, ENTRY_DRAFT, ENTRY_LESSON, ENTRY_EXAMPLE } EntryKind;

typedef struct {
    EntryKind kind;
    const char *topic; /* the heading above it, or "" */
    const char *label; /* in the list */
    const char *name, *title;
    const char *text; /* the rules, or what a lesson is about */
    KeptDraft draft;
} Entry;

typedef VEC(Entry) Shelf;

Shelf shelf_gather(App *app, Arena *arena);
bool entry_matches(const Entry *entry, const char *filter);
void entry_preview(const Entry *entry, Canvas canvas, Notation notation);
/* What Enter will do. */
const char *entry_sentence(const Entry *entry);
