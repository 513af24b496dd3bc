/* Opening a grammar, and following its file. */
#include "tui/document/files.h"

#include "pebblr/read/read.h"

#include <errno.h>
#include <string.h>

static bool report_error(App *app, const Diagnostics *diagnostics)
{
    const Diagnostic *error = diagnostics_first_error(diagnostics);
    return app_error(app, "%s", diagnostic_sentence(app->scratch, error));
}

static void mention_encoding(App *app, const char *guess)
{
    if (guess)
        app_message(app, "%s%sWarning: %s", app->message ? app->message : "",
                    app->message ? " " : "", styled(app->scratch, ROLE_WARNING, guess));
}

void files_mention(App *app, const Source *source)
{
    drafts_mention(app);
    mention_encoding(app, source->encoding_guess);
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
    files_mention(app, &source);
    return true;
}

static bool read_source(App *app, Source *source)
{
    const char *path = source->path;
    Bytes bytes;
    int error =
        path_is_special(path) ? ENOTSUP : file_read(app->scratch, path, MAX_GRAMMAR_BYTES, &bytes);
    if (error)
        return app_error(app, "Cannot read %s: %s.", text_visible(app->scratch, path),
                         strerror(error));
    Diagnostics diagnostics = {.arena = app->scratch};
    return source_decode(app->scratch, bytes, source, &diagnostics) ||
           report_error(app, &diagnostics);
}

const char *files_text(App *app, const char *path)
{
    Source source = {.path = path};
    return read_source(app, &source) ? source.text : NULL;
}

bool files_tell_new_text(App *app, const char *news)
{
    if (!app->model.latest->grammar)
        return app_error(app, "%s, but the new text has a mistake. %s", news,
                         reading_problem(app->scratch, app->model.latest));
    app_message(app, "%s. Press " KEY_ON "u" KEY_OFF " for the grammar as it was.", news);
    return true;
}

bool files_reload(App *app)
{
    Document *document = app->model.document;
    if (!document || !document->source.path)
        return app_error(app, "This grammar has no file. ':w FILE' gives it one.");
    /* Taken before reading, so that a write in between is noticed next time. Noted at once, so
     * that a file which cannot be read is not tried again and again. */
    FileStamp stamp = path_stamp(document->source.path);
    if (stamp.exists)
        document->stamp = stamp;
    Source source = document->source;
    if (!read_source(app, &source))
        return false;
    SourceCopy copy = model_copy_source(app, &source);
    size_t place = shell_parse_place(app);
    bool differs = !text_equal(source.text, app->model.latest->text);
    if (differs)
        model_set_text(app, source.text, "reload the file");
    model_set_source(app, copy);
    if (stamp.exists)
        document->stamp = stamp;
    app->kept_place = place;

    bool taken =
        !differs || files_tell_new_text(app, text_format(app->scratch, "Reloaded %s", source.name));
    mention_encoding(app, source.encoding_guess);
    return taken;
}

bool document_lost_file(const Document *document)
{
    return document->stamp.size && !path_stamp(document->source.path).size;
}

/* Many editors remove or empty a file before they write it, so one look is not enough. */
static bool watch_for_loss(App *app)
{
    Document *document = app->model.document;
    FileState before = document->file_state;
    if (!document_lost_file(document))
        document->file_state = FILE_PRESENT;
    else if (before != FILE_GONE && !app->editor && !app->prompt)
        document->file_state = before == FILE_PRESENT ? FILE_MISSING_ONCE : FILE_GONE;
    if ((before == FILE_GONE) == (document->file_state == FILE_GONE))
        return false;
    app->model.draft_is_due = true;
    shell_begin_turn(app);
    if (document->file_state == FILE_GONE)
        app_message(app,
                    "%s has been deleted or emptied. Press " KEY_ON "Ctrl-S" KEY_OFF
                    " to write it again.",
                    document->source.name);
    return true;
}

bool files_watch(App *app)
{
    Document *document = app->model.document;
    if (editor_copy_watch(app) || watch_for_loss(app))
        return true;
    if (!document->source.path)
        return false;
    FileStamp stamp = path_stamp(document->source.path);
    if (!stamp.size || stamps_equal(stamp, document->stamp) || app->editor || app->prompt)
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
