/* Opening a grammar, following its file, and lending it to the user's own editor. */
#include "pebblr/tui/shell/files.h"

#include "pebblr/grammar/read.h"
#include "pebblr/tui/shell/editor.h"
#include "pebblr/tui/shell/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool report_error(App *app, const Diagnostics *diagnostics)
{
    const Diagnostic *error = diagnostics_first_error(diagnostics);
    return app_error(app, "%s", diagnostic_sentence(app->scratch, error));
}

bool files_open(App *app, const char *argument)
{
    const char *path = path_expanded(app->scratch, argument);
    if (path_is_special(path))
        return app_error(app, "%s is not an ordinary file.", text_visible(app->scratch, argument));
    Source source;
    Diagnostics diagnostics = {.arena = app->scratch};
    if (!source_load(app->scratch, path, &source, &diagnostics))
        return report_error(app, &diagnostics);
    model_open(app, &source, source.text);
    drafts_mention(app);
    return true;
}

const char *files_text(App *app, const char *path)
{
    Bytes bytes;
    int error =
        path_is_special(path) ? ENOTSUP : file_read(app->scratch, path, MAX_GRAMMAR_BYTES, &bytes);
    if (error) {
        app_error(app, "Cannot read %s: %s.", text_visible(app->scratch, path), strerror(error));
        return NULL;
    }
    Diagnostics diagnostics = {.arena = app->scratch};
    const char *text = text_decode(app->scratch, bytes, &diagnostics);
    if (!text)
        report_error(app, &diagnostics);
    return text;
}

static bool take_text(App *app, const char *text, const char *change, const char *news)
{
    if (text_equal(text, app->model.latest->text))
        return true;
    model_remember(app, change);
    model_set_text(app, text);
    if (!app->model.latest->grammar)
        return app_error(app, "%s, but the new text has a mistake. %s", news,
                         reading_problem(app->scratch, app->model.latest));
    app_message(app, "%s. Press u for the grammar as it was.", news);
    return true;
}

bool files_reload(App *app)
{
    Document *document = app->model.document;
    if (!document || !document->source.path)
        return app_error(app, "This grammar has no file. ':w FILE' gives it one.");
    /* Taken before reading, so that a write in between is noticed next time. */
    FileStamp stamp = path_stamp(document->source.path);
    Source source = document->source;
    source.text = files_text(app, source.path);
    if (source.text)
        model_set_source(app, &source);
    document->stamp = stamp;
    size_t place = shell_parse_place(app);
    bool taken = source.text && take_text(app, source.text, "reload the file",
                                          text_format(app->scratch, "Reloaded %s", source.name));
    app->kept_place = place;
    return taken;
}

bool files_watch(App *app)
{
    Document *document = app->model.document;
    FileStamp stamp = path_stamp(document->source.path);
    /* Many editors remove or empty a file before they write it. */
    if (!stamp.size || stamps_equal(stamp, document->stamp) || app->editor || app->question)
        return false;
    shell_begin_turn(app);
    if (!model_is_modified(&app->model)) {
        files_reload(app);
        return true;
    }
    document->stamp = stamp;
    const char *text = files_text(app, document->source.path);
    if (!text || text_equal(text, document->source.text))
        return true;
    document->changed_on_disk = true;
    app_message(app,
                "%s has changed on disk, and your changes here are not saved. ':reload' takes the "
                "file's text, and ':w!' keeps yours.",
                document->source.name);
    return true;
}

static bool run_editor_on(App *app, const char *path)
{
    const char *program = getenv("VISUAL");
    if (!program || !*program)
        program = getenv("EDITOR");
    if (!program || !*program)
        program = "vi";
    int status = terminal_run_program(app->terminal, program, path_absolute(app->scratch, path));
    program = text_visible(app->scratch, program);
    if (status == COMMAND_NOT_FOUND)
        return app_error(app,
                         "Cannot start '%s'. Set VISUAL or EDITOR to your editor, or press e "
                         "to edit here.",
                         program);
    return status == 0 ||
           app_error(app, "'%s' ended with an error, so nothing is taken over.", program);
}

static bool edit_copy(App *app)
{
    const char *folder = getenv("TMPDIR");
    char *path = text_format(app->scratch, "%s/pebblr-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    const char *text = editor_starting_text(app, app->scratch);
    int error =
        descriptor < 0 ? errno : file_write(app->scratch, path, (Bytes){text, strlen(text)});
    if (error)
        app_error(app, "Cannot make a file for the editor: %s.", strerror(error));
    const char *edited = !error && run_editor_on(app, path) ? files_text(app, path) : NULL;
    if (descriptor >= 0) {
        close(descriptor);
        unlink(path);
    }
    return edited && (text_equal(edited, text) ||
                      take_text(app, edited, "edit the grammar", "Took over your changes"));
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
    if (!path || model_is_modified(&app->model))
        return edit_copy(app);
    return run_editor_on(app, path) && files_reload(app);
}
