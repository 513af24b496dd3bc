/* A draft is a file "PID-TIME-N.draft", so that no two documents ever share one. It holds
 *
 *     pebblr draft 1
 *     the grammar's name
 *     the path of its own file, or an empty line
 *     the text
 *
 * A draft of another version is left alone. */
#include "pebblr/read/read.h"
#include "tui/document/files.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define DRAFT_HEADER "pebblr draft 1\n"

enum { MOST_HEADER_BYTES = 1 << 16 };

static const char *draft_path(App *app, const char *name)
{
    const char *relative = text_format(app->scratch, "drafts/%s", name);
    return app->terminal ? file_user_path(app->scratch, FOLDER_STATE, relative) : NULL;
}

static const char *fresh_path(App *app)
{
    static const char key;
    size_t *made = app_memory(app, &key, sizeof *made);
    const char *path = draft_path(app, text_format(app->scratch, "%ld-%lld-%zu.draft",
                                                   (long)getpid(), (long long)time(NULL), ++*made));
    return path ? text_copy(app->arena, path) : NULL;
}

static int write_draft(App *app, Arena *arena, const char *path)
{
    const Source *source = &app->model.document->source;
    bool has_path = source->path && !strchr(source->path, '\n');
    const char *contents =
        text_format(arena, DRAFT_HEADER "%s\n%s\n%s", source->name,
                    has_path ? path_absolute(arena, source->path) : "", app->model.latest->text);
    int error = file_make_parents(arena, path);
    return error ? error : file_write(arena, path, (Bytes){contents, strlen(contents)});
}

bool model_needs_draft(const Model *model)
{
    const Document *document = model->document;
    return document && !reading_is_blank(model->latest) &&
           ((document->wants_draft && model_is_modified(model)) || document_lost_file(document));
}

bool drafts_keep(App *app)
{
    Model *model = &app->model;
    Document *document = model->document;
    if (!app->terminal || !document)
        return true;
    bool has_draft = document->draft_path || document->draft_failed;
    if (!model->draft_is_due && has_draft == model_needs_draft(model))
        return true;
    if (!model_needs_draft(model)) {
        model->draft_is_due = false;
        if (document->draft_path)
            unlink(document->draft_path);
        document->draft_path = NULL;
        document->draft_failed = false;
        return true;
    }
    const char *path = document->draft_path ? document->draft_path : fresh_path(app);
    Arena *arena = arena_child(app->scratch);
    int error = path ? write_draft(app, arena, path) : ENOENT;
    arena_destroy(arena);
    /* Only now, so that the draft is still due if memory ran out. */
    model->draft_is_due = false;
    bool told = document->draft_failed;
    document->draft_failed = error != 0;
    if (!error)
        document->draft_path = path;
    return !error || told ||
           app_error(app,
                     "Cannot keep a draft of this grammar: %s. Save it with " KEY_ON
                     "Ctrl-S" KEY_OFF ".",
                     path ? strerror(error) : "there is no home folder");
}

static bool read_draft(Arena *arena, const char *file, KeptDraft *draft)
{
    Bytes bytes;
    *draft = (KeptDraft){.file = text_copy(arena, file), .stamp = path_stamp(file)};
    if (!draft->stamp.exists ||
        file_read(arena, file, MAX_GRAMMAR_BYTES + MOST_HEADER_BYTES, &bytes) != 0 ||
        !text_starts_with(bytes.bytes, DRAFT_HEADER))
        return false;
    const char *name = bytes.bytes + strlen(DRAFT_HEADER);
    const char *path = strchr(name, '\n');
    const char *text = path ? strchr(path + 1, '\n') : NULL;
    if (!text)
        return false;
    draft->name = text_visible(arena, text_slice(arena, name, (size_t)(path - name)));
    draft->path = text > path + 1 ? text_slice(arena, path + 1, (size_t)(text - path - 1)) : NULL;
    draft->text = text + 1;
    return true;
}

static int newest_first(const void *a, const void *b)
{
    FileStamp first = ((const KeptDraft *)a)->stamp;
    FileStamp second = ((const KeptDraft *)b)->stamp;
    int64_t later = first.seconds != second.seconds ? second.seconds - first.seconds
                                                    : second.nanoseconds - first.nanoseconds;
    return (later > 0) - (later < 0);
}

KeptDrafts drafts_list(App *app, Arena *arena)
{
    KeptDrafts drafts = {0};
    const char *folder = draft_path(app, "");
    const char *own = app->model.document ? app->model.document->draft_path : NULL;
    Strings names = folder ? path_list(arena, folder) : (Strings){0};
    for (size_t i = 0; i < names.count; i++) {
        const char *file = draft_path(app, names.items[i]);
        KeptDraft draft;
        if (!(own && text_equal(file, own)) && read_draft(arena, file, &draft))
            VEC_PUSH(arena, &drafts, draft);
    }
    if (drafts.count > 0)
        qsort(drafts.items, drafts.count, sizeof *drafts.items, newest_first);
    return drafts;
}

static bool belongs_to_another_process(const KeptDraft *draft)
{
    long process = strtol(strrchr(draft->file, '/') + 1, NULL, 10);
    return process > 0 && process != getpid() && kill((pid_t)process, 0) == 0;
}

void drafts_open(App *app, const KeptDraft *draft)
{
    const char *on_disk = draft->path ? files_text(app, draft->path) : NULL;
    app->message = NULL;
    Source source = {draft->path ? SOURCE_FILE : SOURCE_RULES, draft->name, draft->path,
                     on_disk ? on_disk : ""};
    model_open(app, &source, draft->text);
    Document *document = app->model.document;
    if (document->stamp.seconds > draft->stamp.seconds) {
        document->changed_on_disk = true;
        app_message(app,
                    "%s has changed on disk since this draft was made. ':reload' takes the "
                    "file's text, and ':w!' keeps the draft's.",
                    draft->name);
    }
    /* The old file goes only once the new one stands. */
    if (drafts_keep(app) && !belongs_to_another_process(draft))
        unlink(draft->file);
}

void drafts_mention(App *app)
{
    const Document *document = app->model.document;
    if (!document->stamp.exists)
        return;
    KeptDrafts drafts = drafts_list(app, app->scratch);
    for (size_t i = 0; i < drafts.count; i++)
        if (drafts.items[i].path && stamps_equal(path_stamp(drafts.items[i].path), document->stamp))
            app_message(app,
                        "Unsaved changes to %s were kept as a draft. Press " KEY_ON "o" KEY_OFF
                        " to find them.",
                        document->source.name);
}
