/* Editing the grammar in the user's own editor. That gets the grammar's file, or a copy of the text
 * if there are unsaved changes. */
#include "tui/document/editor.h"
#include "tui/document/files.h"
#include "tui/terminal/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *editor_program(void)
{
    const char *program = getenv("VISUAL");
    if (!program || !*program)
        program = getenv("EDITOR");
    return program && *program ? program : "vi";
}

static int run_editor_on(App *app, const char *path)
{
    return terminal_run_program(app->terminal, editor_program(), path_absolute(app->scratch, path));
}

static bool tell_no_change(App *app, int status)
{
    const char *program = text_visible(app->scratch, editor_program());
    if (status == COMMAND_NOT_FOUND)
        return app_error(app,
                         "Cannot start '%s'. Set VISUAL or EDITOR to your editor, or press " KEY_ON
                         "e" KEY_OFF " to edit here.",
                         program);
    if (status != 0)
        return app_error(app, "'%s' ended with an error, and has saved no change.", program);
    app_message(app,
                "'%s' has saved no change. If it is still open, pebblr follows what you save "
                "there. To wait for it, use its option for that, as in VISUAL='code --wait'.",
                program);
    return true;
}

static void tell_failure(App *app, int status)
{
    if (status != 0 && app->message)
        app_message(app, "%s '%s' ended with an error after saving.", app->message,
                    text_visible(app->scratch, editor_program()));
}

static bool edit_file(App *app, const char *path)
{
    int status = run_editor_on(app, path);
    const char *text = files_text(app, path);
    if (text_equal(text, app->model.latest->text))
        return tell_no_change(app, status);
    bool taken = text && files_reload(app);
    tell_failure(app, status);
    return taken;
}

void editor_copy_remove(App *app)
{
    EditorCopy *copy = &app->editor_copy;
    /* One that has been saved since holds text that is nowhere else. */
    if (copy->path && !copy->being_taken && stamps_equal(path_stamp(copy->path), copy->stamp))
        unlink(copy->path);
    *copy = (EditorCopy){0};
}

static bool make_copy(App *app)
{
    editor_copy_remove(app);
    const char *folder = getenv("TMPDIR");
    char *path = text_format(app->arena, "%s/pebblr-XXXXXX", folder && *folder ? folder : "/tmp");
    const char *text = editor_starting_text(app, app->scratch);
    int descriptor = mkstemp(path);
    int error = descriptor < 0 ? errno : 0;
    if (!error) {
        close(descriptor);
        error = file_write(app->scratch, path, (Bytes){text, strlen(text)});
        app->editor_copy =
            (EditorCopy){.path = path, .stamp = path_stamp(path), .document = app->model.document};
    }
    if (error)
        editor_copy_remove(app);
    return !error || app_error(app, "Cannot make a file for the editor: %s.", strerror(error));
}

static void leave_copy_to_user(App *app)
{
    EditorCopy copy = app->editor_copy;
    app->editor_copy = (EditorCopy){0};
    if (copy.stamp.exists)
        app_message(app, "%s What you saved is in %s.", app->message,
                    text_visible(app->scratch, copy.path));
}

void editor_copy_recover(App *app)
{
    if (app->editor_copy.being_taken)
        leave_copy_to_user(app);
}

typedef enum { COPY_UNREADABLE, COPY_UNCHANGED, COPY_TAKEN, COPY_HAS_MISTAKE } CopyResult;

/* Makes the copy's text the grammar, as a change that can be undone, and says so. */
static CopyResult take_copy(App *app)
{
    EditorCopy *copy = &app->editor_copy;
    copy->stamp = path_stamp(copy->path);
    copy->being_taken = true;
    const char *text = files_text(app, copy->path);
    if (!text) {
        leave_copy_to_user(app);
        return COPY_UNREADABLE;
    }
    bool changed = !text_equal(text, editor_starting_text(app, app->scratch)) &&
                   !text_equal(text, app->model.latest->text);
    if (changed)
        model_set_text(app, text, "edit the grammar");
    copy->being_taken = false;
    if (!changed)
        return COPY_UNCHANGED;
    return files_tell_new_text(app, "Took over your changes") ? COPY_TAKEN : COPY_HAS_MISTAKE;
}

static bool edit_copy(App *app)
{
    if (!make_copy(app))
        return false;
    int status = run_editor_on(app, app->editor_copy.path);
    CopyResult result = take_copy(app);
    if (result == COPY_UNREADABLE)
        return false;
    bool changed = result != COPY_UNCHANGED;
    bool done = changed ? result == COPY_TAKEN : tell_no_change(app, status);
    if (changed)
        tell_failure(app, status);
    /* Else the editor may have a window of its own, and still need the copy. */
    if (changed || status != 0)
        editor_copy_remove(app);
    return done;
}

bool editor_copy_watch(App *app)
{
    const EditorCopy *copy = &app->editor_copy;
    if (!copy->path || copy->document != app->model.document || app->editor || app->prompt)
        return false;
    FileStamp stamp = path_stamp(copy->path);
    if (!stamp.size || stamps_equal(stamp, copy->stamp))
        return false;
    shell_begin_turn(app);
    take_copy(app);
    return true;
}

bool files_run_editor(App *app)
{
    if (!shell_may(app, "start programs"))
        return false;
    if (!app->terminal)
        return app_error(app, "An editor needs a terminal.");
    if (!app->model.document)
        model_open(app, &UNTITLED, "");
    const char *path = app->model.document->source.path;
    bool is_saved = path && path_stamp(path).exists && !model_is_modified(&app->model);
    return is_saved ? edit_file(app, path) : edit_copy(app);
}
