/* Each change is made in two steps, so that running out of memory leaves the model as it was. First
 * all that it needs is allocated, under the event's arena. Then the model takes that over, through
 * functions that allocate nothing. */
#include "tui/document/model.h"

#include "pebblr/parse/attributes/evaluate.h"
#include "pebblr/read/read.h"
#include "tui/document/editor.h"
#include "tui/document/files.h"

#include <assert.h>
#include <string.h>

enum { MOST_UNDONE = 200, MOST_UNDO_BYTES = 64 << 20 };

bool app_has_grammar(const App *app)
{
    return app->model.good != NULL;
}

bool app_has_mistake(const App *app)
{
    return app->model.latest != app->model.good;
}

const Grammar *app_grammar(const App *app)
{
    return app->model.good ? app->model.good->grammar : NULL;
}

const char *app_grammar_text(const App *app)
{
    return app->model.good ? app->model.good->text : "";
}

Method app_method(const App *app)
{
    return app->model.method;
}

bool model_is_modified(const Model *model)
{
    return model->document && !text_equal(model->latest->text, model->document->source.text);
}

Reading *model_read(App *app, const char *name, const char *text)
{
    Arena *arena = arena_child(app->event_arena);
    Reading *reading = NEW(arena, Reading);
    *reading = (Reading){.arena = arena, .text = text_copy(arena, text)};
    reading->diagnostics = (Diagnostics){.arena = arena, .file = text_copy(arena, name)};
    ReadOptions options = {.empty_word = app->launch.notation.empty_word};
    reading->grammar = grammar_read(arena, reading->text, &options, &reading->diagnostics);
    if (reading->grammar && !actions_check(reading->grammar, &reading->diagnostics))
        reading->grammar = NULL;
    return reading;
}

bool reading_is_blank(const Reading *reading)
{
    return !reading->text[strspn(reading->text, " \t\n")];
}

const char *reading_problem(Arena *arena, const Reading *reading)
{
    const Diagnostic *error = diagnostics_first_error(&reading->diagnostics);
    const char *sentence = diagnostic_sentence(arena, error);
    return error->place.line ? text_format(arena, "Line %d: %s", error->place.line, sentence)
                             : sentence;
}

/* Makes these the model's readings, and retires those that it no longer holds. */
static void hold_readings(App *app, Reading *latest, Reading *good)
{
    Model *model = &app->model;
    if (model->latest && model->latest != model->good && model->latest != latest)
        shell_retire(app, model->latest->arena);
    if (model->good != good) {
        shell_retire(app, model->good ? model->good->arena : NULL);
        model_drop_derived(app);
    }
    shell_keep(app, latest->arena);
    if (good)
        shell_keep(app, good->arena);
    model->latest = latest;
    model->good = good;
    model->draft_is_due = true;
}

/* A grammar's first reading picks the method. Later ones do if their %method is new. */
static void choose_method(App *app, const Grammar *before, const Grammar *grammar)
{
    Model *model = &app->model;
    if (!before && model->asked_method != NO_METHOD) {
        model->method = model->asked_method;
    } else if (!before) {
        Method asked = app->launch.method;
        Method usual = asked == NO_METHOD ? app->launch.configured_method : asked;
        model->method = source_method(grammar, usual, METHOD_PEBBLE);
    } else if (grammar->info.has_method &&
               (!before->info.has_method || before->info.method != grammar->info.method)) {
        model->method = grammar->info.method;
    }
    model->asked_method = NO_METHOD;
}

static void take_reading(App *app, Reading *reading)
{
    if (reading->grammar)
        choose_method(app, app_grammar(app), reading->grammar);
    hold_readings(app, reading, reading->grammar ? reading : app->model.good);
    app->model.document->wants_draft |= !app->guarded;
}

static void set_method(App *app, Method method)
{
    app->model.automaton_problem = NULL;
    if (method != app->model.method)
        shell_outdate(app, CHANGED_METHOD);
    app->model.method = method;
}

/* Also makes room for it in `list`. Its arena is NULL if there is nothing to come back to. */
static Snapshot take_snapshot(App *app, Snapshots *list, const char *change)
{
    const Model *model = &app->model;
    if (!model->document || !change)
        return (Snapshot){0};
    VEC_RESERVE(app->arena, list, list->count + 1);
    Arena *arena = arena_child(app->event_arena);
    Snapshot snapshot = {.arena = arena,
                         .change = text_copy(arena, change),
                         .document = model->document,
                         .text = text_copy(arena, model->latest->text),
                         .typed_input = model->typed_input,
                         .method = model->method};
    if (model->good && model->good != model->latest)
        snapshot.good_text = text_copy(arena, model->good->text);
    return snapshot;
}

static void push_snapshot(App *app, Snapshots *list, Snapshot snapshot)
{
    assert(list->count < list->capacity);
    shell_keep(app, snapshot.arena);
    list->items[list->count++] = snapshot;
}

static void forget_oldest(Snapshots *snapshots)
{
    size_t bytes = 0;
    for (size_t i = 0; i < snapshots->count; i++)
        bytes += arena_bytes(snapshots->items[i].arena);
    if (snapshots->count > MOST_UNDONE || bytes > MOST_UNDO_BYTES) {
        arena_destroy(snapshots->items[0].arena);
        memmove(snapshots->items, snapshots->items + 1, --snapshots->count * sizeof(Snapshot));
    }
}

/* Puts the model as it is on the list to undo. It allocates, and so is the last thing that a change
 * does before it takes effect. `change` may be NULL, to do nothing. */
static void remember(App *app, const char *change)
{
    Model *model = &app->model;
    Snapshot snapshot = take_snapshot(app, &model->undo, change);
    if (!snapshot.arena)
        return;
    forget_oldest(&model->undo);
    push_snapshot(app, &model->undo, snapshot);
    while (model->redo.count > 0)
        arena_destroy(VEC_POP(&model->redo).arena);
}

void model_set_text(App *app, const char *text, const char *change)
{
    Reading *reading = model_read(app, app->model.document->source.name, text);
    remember(app, change);
    take_reading(app, reading);
}

SourceCopy model_copy_source(App *app, const Source *source)
{
    Arena *arena = arena_child(app->event_arena);
    return (SourceCopy){.arena = arena,
                        .source = {.kind = source->kind,
                                   .name = text_copy(arena, source->name),
                                   .path = source->path ? text_copy(arena, source->path) : NULL,
                                   .text = text_copy(arena, source->text)}};
}

void model_set_source(App *app, SourceCopy copy)
{
    Document *document = app->model.document;
    shell_retire(app, document->source_arena);
    shell_keep(app, copy.arena);
    document->source_arena = copy.arena;
    document->source = copy.source;
    document->stamp = copy.source.path ? path_stamp(copy.source.path) : (FileStamp){0};
    document->file_state = FILE_PRESENT;
    document->changed_on_disk = false;
    app->model.draft_is_due = true;
}

void model_open(App *app, const Source *source, const char *text)
{
    Model *model = &app->model;
    editor_close(app);
    drafts_keep(app);
    Reading *reading = model_read(app, source->name, text);
    SourceCopy copy = model_copy_source(app, source);
    Document *document = NEW(app->arena, Document);
    remember(app, text_format(app->scratch, "open %s", source->name));

    model->document = document;
    model_set_source(app, copy);
    model->typed_input = NULL;
    hold_readings(app, reading, NULL);
    take_reading(app, reading);
    shell_close(app, &app->shown);
    if (!reading->grammar)
        shell_select_tab(app, TAB_GRAMMAR);
}

bool app_change_grammar(App *app, const char *text, const char *change)
{
    if (!shell_needs_grammar(app))
        return false;
    Reading *reading = model_read(app, app->model.document->source.name, text);
    if (!reading->grammar)
        return app_error(app, "Could not %s. %s", change, reading_problem(app->scratch, reading));
    remember(app, change);
    take_reading(app, reading);
    return true;
}

bool app_change_method(App *app, Method method)
{
    if (!app_has_grammar(app))
        app->model.asked_method = method;
    else if (method != app->model.method)
        remember(app, text_format(app->scratch, "switch to %s", method_title(method)));
    set_method(app, method);
    return true;
}

/* It reads the texts first, and changes the model only then. */
static void restore(App *app, const Snapshot *snapshot)
{
    Model *model = &app->model;
    const char *name = snapshot->document->source.name;
    bool same_document = snapshot->document == model->document;
    if (!same_document || !text_equal(snapshot->text, model->latest->text)) {
        drafts_keep(app);
        Reading *latest = model_read(app, name, snapshot->text);
        Reading *good = snapshot->good_text ? model_read(app, name, snapshot->good_text) : latest;
        hold_readings(app, latest, good->grammar ? good : NULL);
    }
    if (!same_document)
        model->typed_input = snapshot->typed_input;
    model->document = snapshot->document;
    set_method(app, snapshot->method);
    if (!model->good)
        shell_select_tab(app, TAB_GRAMMAR);
}

/* Goes to the last snapshot of `from`, and returns the name of the change between. */
static const char *go_to_snapshot(App *app, Snapshots *from, Snapshots *to)
{
    Snapshot snapshot = VEC_LAST(from);
    Snapshot present = take_snapshot(app, to, snapshot.change);
    restore(app, &snapshot);
    from->count--;
    push_snapshot(app, to, present);
    shell_retire(app, snapshot.arena);
    return snapshot.change;
}

bool model_undo(App *app)
{
    if (app->model.undo.count == 0)
        return app_error(app, "There is no change to undo. To go back a step, press " KEY_ON
                              "←" KEY_OFF ".");
    const char *change = go_to_snapshot(app, &app->model.undo, &app->model.redo);
    app_message(app, "Undone: %s. " KEY_ON "Ctrl-R" KEY_OFF " does it again.", change);
    return true;
}

bool model_redo(App *app)
{
    if (app->model.redo.count == 0)
        return app_error(app, "There is no undone change to do again.");
    const char *change = go_to_snapshot(app, &app->model.redo, &app->model.undo);
    app_message(app, "Done again: %s.", change);
    return true;
}
