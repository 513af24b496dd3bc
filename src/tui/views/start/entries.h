/* What the start screen offers. */
#pragma once

#include "tui/document/files.h"

typedef enum {
    ENTRY_NEW,
    ENTRY_FILE,
    ENTRY_DRAFT,
    ENTRY_LESSON,
    ENTRY_MORE,
    ENTRY_EXAMPLE
} EntryKind;

typedef struct {
    EntryKind kind;
    const char *topic; /* the heading above it, or "" */
    const char *label; /* in the list */
    const char *name, *title;
    const char *text; /* the rules, or what a lesson is about */
    KeptDraft draft;
    bool folded; /* hidden behind the ENTRY_MORE before it, so that examples are in sight too */
} Entry;

typedef VEC(Entry) StartEntries;

StartEntries start_entries_gather(App *app, Arena *arena);
bool entry_is_listed(const Entry *entry, const char *filter, bool unfolded);
void entry_preview(const Entry *entry, Canvas canvas, Notation notation);
/* What Enter will do. */
const char *entry_sentence(const Entry *entry);
