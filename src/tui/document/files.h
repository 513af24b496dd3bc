/* The grammar on disk: opening, saving, watching and drafts. Those functions that serve
 * a command return false after app_error(). */
#pragma once

#include "tui/shell/shell.h"

/* files.c */
bool files_open(App *app, const char *argument);
/* Tells what there is to know of a source that has just been opened: a draft, a guessed encoding.
 */
void files_mention(App *app, const Source *source);
/* Takes the file as it is on disk, as a change that can be undone. */
bool files_reload(App *app);
/* Reloads the file if it has changed and nothing here is unsaved. True if there is news. */
bool files_watch(App *app);
/* The decoded text of a regular file, in the scratch arena. NULL after app_error(). */
const char *files_text(App *app, const char *path);
/* Says that the text has come from outside, as in "Reloaded x.y", and whether it has a mistake. */
bool files_tell_new_text(App *app, const char *news);
/* Whether its file has been deleted or emptied since it was read. */
bool document_lost_file(const Document *document);

/* external_editor.c */
bool files_run_editor(App *app);
/* Takes over what an editor that did not wait has saved since. True if there is news. */
bool editor_copy_watch(App *app);
void editor_copy_remove(App *app);
/* After memory ran out: leaves a copy whose text was not taken over, and says where it is. */
void editor_copy_recover(App *app);

/* save.c */
bool files_write(App *app, const char *path, bool overwrite);
/* Whether the path leads to the open grammar's file. */
bool files_is_own(App *app, const char *path);
/* The error for a file that only "command! argument" replaces. */
bool files_refuse_existing(App *app, const char *path, const char *command, const char *argument);

/* paths.c */

/* With the home folder in place of a leading ~. */
const char *path_expanded(Arena *arena, const char *path);
const char *path_absolute(Arena *arena, const char *path);
/* All zero unless the path is a regular file. */
FileStamp path_stamp(const char *path);
bool stamps_equal(FileStamp a, FileStamp b);
/* Standard input, a pipe or a device: reading it could block for ever. */
bool path_is_special(const char *path);
/* The names in a folder, sorted, without the hidden ones. */
Strings path_list(Arena *arena, const char *folder);
/* The files and folders whose paths begin with `typed`. */
void path_complete(App *app, Arena *arena, const char *typed, Strings *candidates);

/* drafts.c: unsaved grammars, one file each under the XDG state folder. */
typedef struct {
    const char *file;
    const char *name; /* safe to show */
    const char *path; /* of the grammar's own file, or NULL */
    const char *text;
    FileStamp stamp;
} KeptDraft;

typedef VEC(KeptDraft) KeptDrafts;

/* Brings the current document's draft up to date. False, with a message, the first time that
 * this fails. */
bool drafts_keep(App *app);
/* The newest first, without the current document's. */
KeptDrafts drafts_list(App *app, Arena *arena);
void drafts_open(App *app, const KeptDraft *draft);
/* Whether the text holds work that is saved nowhere else. */
bool model_needs_draft(const Model *model);
/* Says so if there is a draft of the file that has just been opened. */
void drafts_mention(App *app);
