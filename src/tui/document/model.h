/* What the views show: a grammar, a method and an input, and the changes that can be undone.
 * It lives in the App's arena. If memory runs out, a change is made wholly or not at all. */
#pragma once

#include "pebblr/teach/course/find_grammar.h"
#include "tui/app.h"

/* The facts about a file that change when it is written. */
typedef struct {
    bool exists;
    int64_t seconds, nanoseconds, size, inode;
} FileStamp;

/* A file counts as gone once it has been missing twice in a row. */
typedef enum { FILE_PRESENT, FILE_MISSING_ONCE, FILE_GONE } FileState;

/* Where a grammar came from. Undo can lead back to any, so each lasts as long as the App. */
typedef struct {
    Source source; /* with the text as it was last loaded or saved */
    Arena *source_arena;
    FileStamp stamp;
    FileState file_state;   /* when the file was last looked at */
    bool changed_on_disk;   /* the file changed while there were unsaved changes here */
    bool wants_draft;       /* the user, and not a lesson, has changed the text */
    const char *draft_path; /* NULL while there is no draft */
    bool draft_failed;
    size_t top_line; /* the first line of the text that is in sight */
} Document;

/* A text and what the reader made of it. */
typedef struct {
    Arena *arena;
    const char *text;
    const Grammar *grammar; /* NULL if it has an error */
    Diagnostics diagnostics;
    Strings lines; /* made when first shown */
} Reading;

/* The model as it was at one time, for undo and redo. */
typedef struct {
    Arena *arena;
    const char *change; /* what was done next */
    Document *document;
    const char *text;
    const char *good_text; /* of the last good reading, if that is not `text`; else NULL */
    const char *typed_input;
    Method method;
} Snapshot;

typedef VEC(Snapshot) Snapshots;

typedef struct {
    Document *document; /* NULL until something has been opened */
    Reading *latest;    /* of the text as it stands */
    Reading *good;      /* the last without an error, or NULL; often the same */
    Method method;
    Method asked_method;     /* asked for before there was a grammar, or NO_METHOD */
    const char *typed_input; /* NULL if the user has typed none */
    bool draft_is_due;       /* the draft may be out of date */

    Arena *derived; /* holds what follows, which is made from the good grammar when needed */
    Analysis *analysis;
    const Input *input;
    const char *input_problem, *automaton_problem;
    void *method_counts; /* the method menu's */

    Snapshots undo, redo;
} Model;

#define UNTITLED ((Source){SOURCE_RULES, "untitled", NULL, ""})

/* Makes `text` the grammar of a new document from `source`, as a change that can be undone. The
 * text may have errors. */
void model_open(App *app, const Source *source, const char *text);
/* Reads the text. If it has an error the last good grammar stays. `change` names the change for
 * undo; NULL makes it part of the one before. */
void model_set_text(App *app, const char *text, const char *change);

/* A document's source changes together with a file or with its text. So it is copied beforehand,
 * and setting it cannot fail. */
typedef struct {
    Arena *arena;
    Source source;
} SourceCopy;

SourceCopy model_copy_source(App *app, const Source *source);
void model_set_source(App *app, SourceCopy copy);

/* Scans what the user typed. False, after app_error(), if that fails. */
bool model_type_input(App *app, const char *text);
/* Frees the automata and all else that is made from the grammar. */
void model_drop_derived(App *app);

/* Lasts until the next event, unless the model takes it. */
Reading *model_read(App *app, const char *name, const char *text);
bool reading_is_blank(const Reading *reading);
bool model_is_modified(const Model *model);
/* "Line 3: …", for the first error of a reading that has one. */
const char *reading_problem(Arena *arena, const Reading *reading);

bool model_undo(App *app);
bool model_redo(App *app);
