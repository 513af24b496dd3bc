/* Lending the grammar to the user's own editor: its file, or a copy if there are unsaved changes.
 */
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
    if (copy->path && stamps_equal(path_stamp(copy->path), copy->stamp))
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
    int error =
        descriptor < 0 ? errno : file_write(app->scratch, path, (Bytes){text, strlen(text)});
    if (descriptor >= 0) {
        close(descriptor);
        app->editor_copy = (EditorCopy){path, path_stamp(path), app->model.document};
    }
    if (error)
        editor_copy_remove(app);
    return !error || app_error(app, "Cannot make a file for the editor: %s.", strerror(error));
}

static bool take_copy(App *app, const char *text)
{
    return text_equal(text, editor_starting_text(app, app->scratch)) ||
           files_take_text(app, text, "edit the grammar", "Took over your changes");
}

/* NULL after app_error(). A copy that cannot be read is left for the user. */
static const char *read_copy(App *app)
{
    EditorCopy *copy = &app->editor_copy;
    copy->stamp = path_stamp(copy->path);
    const char *text = files_text(app, copy->path);
    if (!text && copy->stamp.exists)
        app_message(app, "%s What you saved is in %s.", app->message,
                    text_visible(app->scratch, copy->path));
    if (!text)
        *copy = (EditorCopy){0};
    return text;
}

static bool edit_copy(App *app)
{
    if (!make_copy(app))
        return false;
    int status = run_editor_on(app, app->editor_copy.path);
    const char *text = read_copy(app);
    if (!text)
        return false;
    bool changed = !text_equal(text, editor_starting_text(app, app->scratch));
    bool done = changed ? take_copy(app, text) : tell_no_change(app, status);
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
    shell_begin_event(app);
    const char *text = read_copy(app);
    if (text)
        take_copy(app, text);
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
