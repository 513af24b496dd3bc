/* :export FILE [WHAT] writes the view in front. The report is made in memory first, so that a file
 * is written only if it is whole. */
#include "pebblr/base/file.h"
#include "tui/document/files.h"
#include "tui/shell/bindings.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_WIDTH = 80, USUAL_HEIGHT = 24 };

typedef struct {
    App *app;
    const char *argument, *path, *what;
    bool overwrite;
    Budget budget;
    ReportOptions options;
    FILE *out;
    bool filled;
} Export;

/* A file's name may hold spaces, so it ends with the first word that has a known suffix. */
static bool read_request(Export *export, const char *argument)
{
    Arena *arena = export->app->scratch;
    size_t length = 0;
    do {
        length += strspn(argument + length, " ");
        length += strcspn(argument + length, " ");
        export->path = path_expanded(arena, text_slice(arena, argument, length));
        export->options.format = format_of_path(export->path);
    } while (export->options.format == NO_FORMAT && argument[length]);

    if (export->options.format == NO_FORMAT)
        return false;

    Strings words = text_words(arena, argument + length);
    Text what = {.arena = arena};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        Format slides = format_as_slides(export->options.format);
        if (text_equal(word, "fragment"))
            export->options.fragment = true;
        else if (slides != NO_FORMAT &&
                 (text_equal(word, "slides") || text_equal(word, format_info(slides)->name)))
            export->options.format = slides;
        else
            text_add_separated(&what, " ", word);
    }
    export->what = text_string(&what);
    return format_info(export->options.format)->writer != NULL;
}

static bool refuse_path(Export *export, int error)
{
    App *app = export->app;
    const char *name = text_visible(app->scratch, export->path);
    return error == ECANCELED ? app_error(app, "Stopped. Nothing is written to %s.", name)
                              : app_error(app, "Cannot write %s: %s.", name, strerror(error));
}

static bool may_write(Export *export)
{
    App *app = export->app;
    if (files_is_own(app, export->path))
        return app_error(app, "That is the grammar's own file. Choose another name.");
    int error = file_check_writable(app->scratch, export->path);
    if (error)
        return refuse_path(export, error);
    return export->overwrite || path_stamp(export->path).size == 0 ||
           files_refuse_existing(app, export->path, "export", export->argument);
}

static void fill(void *context)
{
    Export *export = context;
    App *app = export->app;
    OpenView *instance = shell_base(app);
    Report *report = report_open(app->scratch, export->out, export->options);
    report_set_budget(report, &export->budget);
    if (text_equal(export->what, "screen")) {
        Rect screen = app->screen.width ? app->screen : (Rect){0, 0, USUAL_WIDTH, USUAL_HEIGHT};
        app->playback.animating = false;
        report_picture(report, app_picture(app, screen.width, screen.height));
    } else if (shell_ready(app, instance) && instance->view->report) {
        instance->view->report(app, instance->state, report, export->what);
    }
    export->filled = report_close(report);
}

static bool write_export(Export *export, Bytes bytes)
{
    App *app = export->app;
    const char *name = text_visible(app->scratch, export->path);
    if (app->stopped)
        return refuse_path(export, ECANCELED);
    if (!export->filled && app->message)
        return false;
    if (!export->filled)
        return app_error(app,
                         "This view has nothing to write as %s. Try .txt, .md or .tex; or "
                         "':export FILE.svg screen' for a picture of the screen.",
                         format_info(export->options.format)->name);
    /* The work may have taken long enough for a file to appear. */
    if (!may_write(export))
        return false;
    bool replaces = path_stamp(export->path).exists;
    int error = file_write_within(app->scratch, export->path, bytes, &export->budget);
    if (error)
        return refuse_path(export, error);
    app_message(app, "%s %s %s.", styled(app->scratch, ROLE_GOOD, "✓"),
                replaces ? "Replaced" : "Wrote", name);
    return true;
}

bool export_view(App *app, const char *argument, bool overwrite)
{
    Export export = {.app = app,
                     .argument = argument,
                     .overwrite = overwrite,
                     .budget = shell_budget(app),
                     .options = {.ascii = app->launch.notation.ascii, .theme = THEME_MONOCHROME}};
    if (!shell_may(app, "write files"))
        return false;
    if (!read_request(&export, argument)) {
        Strings suffixes = format_report_suffixes(app->scratch);
        return app_error(app, "Name a file that ends in %s, as in ':export tree.svg'.",
                         text_list(app->scratch, &suffixes, "or"));
    }
    if (!may_write(&export))
        return false;

    char *bytes = NULL;
    size_t size = 0;
    app->message = NULL;
    export.out = open_memstream(&bytes, &size);
    bool whole = export.out && arena_try(app->arena, fill, &export) && !ferror(export.out);
    whole = export.out && fclose(export.out) == 0 && whole;
    bool written = whole && write_export(&export, (Bytes){bytes, size});
    free(bytes);
    if (!whole)
        arena_exhausted(app->arena);
    return written;
}
