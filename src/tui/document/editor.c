#include "tui/document/editor.h"

#include "pebblr/read/read.h"
#include "tui/shell/prompt.h"

#include <ctype.h>
#include <string.h>

/* A text of more lines than this is read when the typing pauses, not after every key. */
enum { LINES_READ_AT_ONCE = 2000, PAUSE_MILLISECONDS = 300, LENIENT_MILLISECONDS = 700 };

struct Editor {
    Field field;
    Completion completion;
    size_t changes_read; /* the field's count when the model last got its text */
    /* The same for the last attempt. If that ran out of memory, the next picture does not try
     * again. */
    size_t changes_tried;
    int64_t typed_at;
    bool mid_line;
    bool remembered; /* the grammar before this edit is on the list to undo */
    Rect text_area;  /* on the screen */
    size_t first_row;
};

static const char *const directives[] = {"%start", "%left",  "%right",   "%nonassoc", "%precedence",
                                         "%prec",  "%token", "%method",  "%input",    "%title",
                                         "%about", "%ebnf",  "%symbols", "%empty"};

const char *editor_starting_text(App *app, Arena *arena)
{
    const Reading *latest = app->model.latest;
    if (latest->grammar && grammar_dialect(latest->grammar)->machine_written)
        return grammar_write(arena, latest->grammar);
    return latest->text;
}

/* At the first error, else after the last rule; in a file full of code, at the first rule. */
static void place_cursor(App *app, Field *field)
{
    const Reading *latest = app->model.latest;
    const Diagnostic *error = diagnostics_first_error(&latest->diagnostics);
    size_t row = field->lines.count - 1;
    while (row > 0 && !*field->lines.items[row])
        row--;
    if (error && error->place.line > 0)
        field_move(field, (size_t)error->place.line - 1, MAX(error->place.column - 1, 0));
    else if (latest->grammar && grammar_dialect(latest->grammar)->has_code)
        field_move(field, (size_t)MAX(latest->grammar->rules[1].place.line - 1, 0), 0);
    else
        field_move(field, row, INT32_MAX);
}

/* It lasts until the next event, unless begin_editing() takes it. */
static Editor *create_editor(App *app, const char *text)
{
    Arena *arena = arena_child(app->event_arena);
    Editor *editor = NEW(arena, Editor);
    editor->field = field_create(arena, app->line_editor, text, true);
    line_editor_recall(app->line_editor, &(Strings){0});
    return editor;
}

static void begin_editing(App *app, Editor *editor)
{
    shell_select_tab(app, TAB_GRAMMAR);
    shell_keep(app, editor->field.arena);
    app->editor = editor;
}

void editor_open(App *app)
{
    if (!app->model.document)
        model_open(app, &UNTITLED, "");
    editor_close(app);
    Editor *editor = create_editor(app, editor_starting_text(app, app->scratch));
    place_cursor(app, &editor->field);
    begin_editing(app, editor);
}

void editor_open_at(App *app, Place place)
{
    editor_open(app);
    if (place.line > 0)
        field_move(&app->editor->field, (size_t)place.line - 1, MAX(place.column - 1, 0));
}

static void read_text(App *app)
{
    Editor *editor = app->editor;
    if (editor->changes_read == editor->field.changes)
        return;
    editor->changes_tried = editor->field.changes;
    model_set_text(app, field_text(&editor->field, app->scratch),
                   editor->remembered ? NULL : "edit the grammar");
    editor->changes_read = editor->field.changes;
    editor->remembered = true;
}

void editor_open_new(App *app, const char *text)
{
    Editor *editor = create_editor(app, "");
    if (*text)
        field_replace(&editor->field, 0, text);
    model_open(app, &UNTITLED, "");
    /* Undo then leads straight back to the grammar before, if there was one. */
    editor->remembered = app->model.undo.count > 0;
    begin_editing(app, editor);
    read_text(app);
}

void editor_close(App *app)
{
    if (!app->editor)
        return;
    read_text(app);
    shell_retire(app, app->editor->field.arena);
    app->editor = NULL;
}

static int64_t reading_due(const Editor *editor)
{
    bool large = editor->field.lines.count > LINES_READ_AT_ONCE;
    return editor->typed_at + (large ? PAUSE_MILLISECONDS : 0);
}

bool editor_is_mid_line(const App *app)
{
    return app->editor && app->editor->mid_line;
}

int64_t editor_due(const App *app)
{
    const Editor *editor = app->editor;
    if (editor && editor->changes_tried != editor->field.changes)
        return reading_due(editor);
    return editor_is_mid_line(app) ? editor->typed_at + LENIENT_MILLISECONDS : -1;
}

void editor_catch_up(App *app)
{
    Editor *editor = app->editor;
    if (!editor || clock_now() < reading_due(editor))
        return;
    bool was_clean = app->model.latest->grammar || reading_is_blank(app->model.latest);
    if (editor->changes_tried != editor->field.changes)
        read_text(app);
    /* Half a rule is no mistake yet, but one that has been shown stays until it is mended. */
    editor->mid_line = !app->model.latest->grammar && (was_clean || editor->mid_line) &&
                       clock_now() < editor->typed_at + LENIENT_MILLISECONDS;
}

static void complete(App *app)
{
    Editor *editor = app->editor;
    if (completion_advance(&editor->completion, &editor->field))
        return;
    const char *before = field_before_cursor(&editor->field, app->scratch);
    const char *word = before + strlen(before);
    while (word > before && (isalnum((unsigned char)word[-1]) || strchr("_%", word[-1])))
        word--;
    Strings offered = {0};
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        VEC_PUSH(app->scratch, &offered, directives[i]);
    read_text(app);
    const Grammar *grammar = app_grammar(app);
    /* The live reading knows the unfinished word as a symbol, too. */
    for (SymbolId symbol = 0; grammar && symbol < grammar->added_start; symbol++)
        if (!text_equal(grammar_name(grammar, symbol), word))
            VEC_PUSH(app->scratch, &offered, grammar_name(grammar, symbol));
    if (!*word || !completion_begin(&editor->completion, &editor->field, word, &offered))
        field_replace(&editor->field, 0, "\t");
}

static bool take_click(Editor *editor, Event event)
{
    Rect area = editor->text_area;
    int x = event.x - area.x;
    int y = event.y - area.y;
    if (x < 0 || x >= area.width || y < 0 || y >= area.height)
        return false;
    field_move(&editor->field, editor->first_row + (size_t)y, x);
    return true;
}

static void save(App *app)
{
    Editor *editor = app->editor;
    app_command(app, "write", "");
    /* A command closes the editor. It comes back unless the file's name is being asked for. */
    if (!app->prompt) {
        shell_keep(app, editor->field.arena);
        app->editor = editor;
    }
}

bool editor_handle(App *app, Event event)
{
    Editor *editor = app->editor;
    const char *key = event.kind == EVENT_KEY ? event.text : "";
    editor->typed_at = clock_now();
    /* A tab in a burst of keys is part of a paste that the terminal did not mark. */
    if (text_equal(key, "Tab") && app_key_waiting(app)) {
        field_replace(&editor->field, 0, "\t");
        return true;
    }
    if (text_equal(key, "Tab")) {
        complete(app);
        return true;
    }
    editor->completion = (Completion){0};
    if (event.kind == EVENT_CLICK)
        return take_click(editor, event);
    if (text_equal(key, "Esc") || text_equal(key, "C-c"))
        editor_close(app);
    else if (text_equal(key, "C-s"))
        save(app);
    else
        field_handle(&editor->field, event);
    return !text_equal(key, "F1");
}

const Field *editor_field(const App *app)
{
    return &app->editor->field;
}

void editor_drawn_at(App *app, Canvas canvas, size_t first)
{
    app->editor->text_area = canvas.clip;
    app->editor->first_row = first;
}

const char *editor_completions(App *app)
{
    return completion_sentence(&app->editor->completion, app->scratch);
}
