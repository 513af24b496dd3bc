/* :write. The text is saved as the user spelled it, and never over a file of another format. */
#include "pebblr/read/encode.h"
#include "pebblr/read/read.h"
#include "tui/document/files.h"
#include "tui/shell/bindings.h"

#include <string.h>

/* The format that belongs at `path`: that of the grammar there, else what the suffix promises. */
static const DialectInfo *dialect_at(App *app, const char *path, const char *old_text)
{
    Reading *old = model_read(app, path, old_text);
    return old->grammar ? grammar_dialect(old->grammar) : dialect_of_suffix(path);
}

bool files_is_own(App *app, const char *path)
{
    const Document *document = app->model.document;
    return document && document->source.path &&
           file_is_same(app->scratch, path, document->source.path);
}

bool files_refuse_existing(App *app, const char *path, const char *command, const char *argument)
{
    return app_error(app, "%s exists already. ':%s! %s' replaces it.",
                     text_visible(app->scratch, path), command,
                     text_visible(app->scratch, argument));
}

static bool may_replace(App *app, const char *path, const char *old_text, bool overwrite)
{
    const Document *document = app->model.document;
    const char *name = text_visible(app->scratch, path);
    const Grammar *grammar = app_grammar(app);
    const DialectInfo *there = dialect_at(app, path, old_text);
    if (grammar && !there->own && there != grammar_dialect(grammar))
        return app_error(app,
                         "%s is for %s, and this text is in %s. Save it under another name, "
                         "as with ':w mine.grammar'.",
                         name, dialect_title(app->scratch, there),
                         dialect_title(app->scratch, grammar_dialect(grammar)));
    if (overwrite || !*old_text || text_equal(old_text, app->model.latest->text))
        return true;
    if (!files_is_own(app, path))
        return files_refuse_existing(app, path, "w", path);
    size_t length = strlen(document->source.text);
    /* Saving adds a last newline. */
    if (!document->changed_on_disk && strncmp(old_text, document->source.text, length) == 0 &&
        (!old_text[length] || text_equal(old_text + length, "\n")))
        return true;
    return app_error(app,
                     "%s has changed on disk since it was read. ':w!' replaces it, and "
                     "':reload' takes its text.",
                     name);
}

static bool write_to(App *app, const char *path, bool overwrite)
{
    Arena *arena = app->scratch;
    Bytes old = {"", 0};
    bool exists = path_stamp(path).exists;
    bool readable = !exists || file_read(arena, path, MAX_GRAMMAR_BYTES, &old) == 0;
    Diagnostics ignored = {.arena = arena};
    const char *old_text = readable ? text_decode(arena, old, &ignored) : NULL;
    if (!may_replace(app, path, old_text ? old_text : "?", overwrite))
        return false;

    const char *name = text_visible(arena, path);
    const char *text = app->model.latest->text;
    Bytes utf8 = text_encode_utf8(arena, text, old);
    Bytes bytes = utf8;
    Diagnostics obstacles = {.arena = arena};
    bool converts = files_is_own(app, path) && !text_encode(arena, text, old, &bytes, &obstacles);
    if (converts && !overwrite)
        return app_error(app, "%s If all letters look right, ':w!' saves it as UTF-8.",
                         diagnostic_sentence(arena, diagnostics_first_error(&obstacles)));
    SourceCopy saved = model_copy_source(
        app, &(Source){.kind = SOURCE_FILE, .name = name, .path = path, .text = text});
    int error = file_write(arena, path, converts ? utf8 : bytes);
    if (error)
        return app_error(app, "Cannot write %s: %s. Nothing is lost; try another place.", name,
                         strerror(error));
    model_set_source(app, saved);
    const char *how = converts ? " as UTF-8"
                      : text_equal(bytes.bytes, utf8.bytes)
                          ? ""
                          : ", with its bytes that are not UTF-8 as they were";
    app_message(app, "%s Saved %s%s.", styled(arena, ROLE_GOOD, "✓"), name, how);
    return true;
}

bool files_write(App *app, const char *path, bool overwrite)
{
    if (!shell_may(app, "write files"))
        return false;
    if (!app->model.document)
        return shell_needs_grammar(app);
    if (text_equal(path, "-"))
        return app_error(app, "Give the name of a file.");
    if (*path)
        return write_to(app, path_expanded(app->scratch, path), overwrite);
    if (app->model.document->source.path)
        return write_to(app, app->model.document->source.path, overwrite);
    if (!shell_answers(app, "write"))
        app_prompt(app, (Prompt){.label = "Save as",
                                 .command = "write",
                                 .help = "Type a name for the file, such as mine.grammar."});
    return true;
}
