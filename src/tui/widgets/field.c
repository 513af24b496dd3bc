#include "tui/widgets/field.h"

#include <ctype.h>
#include <string.h>

enum { TAB_STOP = 4, PAGE_ROWS = 12 };

/* Unlike text_lines(), this gives a last, empty line after a final newline. */
static Strings split_lines(Arena *arena, const char *text)
{
    Strings lines = {0};
    for (;; text++) {
        size_t length = strcspn(text, "\n");
        VEC_PUSH(arena, &lines, text_slice(arena, text, length));
        text += length;
        if (!*text)
            return lines;
    }
}

static const char *current_line(const Field *field)
{
    return field->lines.items[field->row];
}

Field field_create(Arena *arena, LineEditor *editor, const char *text, bool multiline)
{
    Field field = {.arena = arena, .editor = editor, .multiline = multiline, .wanted_column = -1};
    VEC_PUSH(arena, &field.lines, "");
    field_replace(&field, 0, text);
    field.undo.count = field.changes = 0;
    return field;
}

const char *field_text(const Field *field, Arena *arena)
{
    Text text = {.arena = arena};
    for (size_t row = 0; row < field->lines.count; row++) {
        text_add(&text, row ? "\n" : "");
        text_add(&text, field->lines.items[row]);
    }
    return text_string(&text);
}

const char *field_before_cursor(const Field *field, Arena *arena)
{
    return text_slice(arena, current_line(field), field->cursor);
}

/* Returns the splice that takes this one back. It allocates before it changes anything. */
static LineSplice apply(Field *field, LineSplice splice)
{
    Strings *lines = &field->lines;
    LineSplice inverse = {splice.row, splice.lines.count, {0}, field->row, field->cursor};
    for (size_t i = 0; i < splice.count; i++)
        VEC_PUSH(field->arena, &inverse.lines, lines->items[splice.row + i]);

    size_t after = lines->count - splice.row - splice.count;
    size_t count = splice.row + splice.lines.count + after;
    VEC_RESERVE(field->arena, lines, count);
    const char **at = lines->items + splice.row;
    memmove(at + splice.lines.count, at + splice.count, after * sizeof *at);
    memcpy(at, splice.lines.items, splice.lines.count * sizeof *at);
    lines->count = count;
    field->row = splice.cursor_row;
    field->cursor = splice.cursor;
    field->changes++;
    return inverse;
}

/* Puts `before` and `after`, with the cursor between them, in place of whole lines. */
static void rewrite(Field *field, size_t row, size_t count, const char *before, const char *after)
{
    Strings lines = split_lines(field->arena, before);
    size_t cursor = strlen(VEC_LAST(&lines));
    VEC_LAST(&lines) = text_format(field->arena, "%s%s", VEC_LAST(&lines), after);
    /* First, so that running out of memory cannot leave a change that the undo list lacks. */
    VEC_RESERVE(field->arena, &field->undo, field->undo.count + 1);
    LineSplice inverse =
        apply(field, (LineSplice){row, count, lines, row + lines.count - 1, cursor});
    if (!field->in_word)
        VEC_PUSH(field->arena, &field->undo, inverse);
    field->redo.count = 0;
}

void field_replace(Field *field, size_t bytes, const char *text)
{
    const char *line = current_line(field);
    char *before = text_format(field->arena, "%.*s%s", (int)(field->cursor - bytes), line, text);
    for (char *at = before; !field->multiline && (at = strchr(at, '\n'));)
        *at = ' ';
    field->in_word = false;
    rewrite(field, field->row, 1, before, line + field->cursor);
}

static void take_back(Field *field, LineSplices *from, LineSplices *to)
{
    if (from->count) {
        VEC_PUSH(field->arena, to, apply(field, VEC_LAST(from)));
        from->count--;
    }
}

static int column_after(int column, int32_t code)
{
    return code == '\t' ? (column / TAB_STOP + 1) * TAB_STOP : column + text_code_width(code);
}

static int cursor_column(const Field *field)
{
    int column = 0;
    for (const char *at = current_line(field); at < current_line(field) + field->cursor;)
        column = column_after(column, text_next_code(&at));
    return column;
}

void field_move(Field *field, size_t row, int column)
{
    field->row = MIN(row, field->lines.count - 1);
    field->cursor = 0;
    field->in_word = false;
    int reached = 0;
    for (const char *at = current_line(field); *at;) {
        reached = column_after(reached, text_next_code(&at));
        if (reached > column)
            break;
        field->cursor = (size_t)(at - current_line(field));
    }
}

static void move_rows(Field *field, int rows, int wanted_column)
{
    field->wanted_column = wanted_column >= 0 ? wanted_column : cursor_column(field);
    size_t row = rows < 0 ? field->row - MIN(field->row, (size_t)-rows) : field->row + rows;
    field_move(field, row, field->wanted_column);
}

static int rows_asked_for(Event event)
{
    static const struct {
        const char *key;
        int rows;
    } keys[] = {{"Up", -1}, {"C-p", -1},          {"Down", 1},
                {"C-n", 1}, {"PgUp", -PAGE_ROWS}, {"PgDn", PAGE_ROWS}};
    for (size_t i = 0; event.kind == EVENT_KEY && i < COUNT_OF(keys); i++)
        if (text_equal(keys[i].key, event.text))
            return keys[i].rows;
    return event.kind == EVENT_WHEEL ? event.y : 0;
}

static void join_with_next(Field *field, size_t row)
{
    rewrite(field, row, 2, field->lines.items[row], field->lines.items[row + 1]);
}

/* The keys that reach past the cursor's line. False for any other. */
static bool cross_lines(Field *field, const char *key)
{
    bool has_above = field->cursor == 0 && field->row > 0;
    bool has_below = !current_line(field)[field->cursor] && field->row + 1 < field->lines.count;
    bool deletes = text_equal(key, "Delete") || text_equal(key, "C-d") || text_equal(key, "C-k");
    if (text_equal(key, "Enter"))
        field_replace(field, 0, "\n");
    else if (has_above && text_equal(key, "Backspace"))
        join_with_next(field, field->row - 1);
    else if (has_below && deletes)
        join_with_next(field, field->row);
    else if (has_above && text_equal(key, "Left"))
        field_move(field, field->row - 1, INT32_MAX);
    else if (has_below && text_equal(key, "Right"))
        field_move(field, field->row + 1, 0);
    else
        return false;
    return true;
}

static void edit_line(Field *field, const char *key, bool was_in_word)
{
    Arena *scratch = arena_child(field->arena);
    EditedLine line = {current_line(field), field->cursor};
    EditedLine edited = line_edit(field->editor, scratch, line, key);
    if (text_equal(edited.text, line.text)) {
        field->cursor = edited.cursor;
    } else {
        bool is_letter = !key[1] && isalnum((unsigned char)key[0]);
        field->in_word = was_in_word && is_letter;
        rewrite(field, field->row, 1, text_slice(scratch, edited.text, edited.cursor),
                edited.text + edited.cursor);
        field->in_word = is_letter;
    }
    arena_destroy(scratch);
}

void field_handle(Field *field, Event event)
{
    int rows = field->multiline ? rows_asked_for(event) : 0;
    int wanted_column = field->wanted_column;
    bool was_in_word = field->in_word;
    field->wanted_column = -1;
    field->in_word = false;
    if (rows)
        move_rows(field, rows, wanted_column);
    else if (event.kind == EVENT_PASTE)
        field_replace(field, 0, event.text);
    else if (event.kind != EVENT_KEY)
        return;
    else if (text_equal(event.text, "C-_"))
        take_back(field, &field->undo, &field->redo);
    else if (field->multiline && text_equal(event.text, "C-r"))
        take_back(field, &field->redo, &field->undo);
    else if (!field->multiline || !cross_lines(field, event.text))
        edit_line(field, event.text, was_in_word);
}

const char *field_shown(Arena *arena, const char *text)
{
    Text spaced = {.arena = arena};
    int column = 0;
    for (const char *at = text; *at;) {
        const char *start = at;
        int next = column_after(column, text_next_code(&at));
        if (*start == '\t')
            text_add_format(&spaced, "%*s", next - column, "");
        else
            text_add_bytes(&spaced, start, (size_t)(at - start));
        column = next;
    }
    return text_visible(arena, text_string(&spaced));
}

void field_draw_line(const Field *field, Canvas canvas, int y, size_t row)
{
    Arena *arena = canvas.arena;
    const char *shown = field_shown(arena, field->lines.items[row]);
    if (row != field->row || canvas.width < 1) {
        canvas_text_fitted(canvas, 0, y, shown);
        return;
    }
    int column = canvas_measure(canvas, field_shown(arena, field_before_cursor(field, arena)));
    int margin = MIN(5, canvas.width / 2 + 1);
    bool fits = canvas_measure(canvas, shown) < canvas.width;
    int from = fits ? 0 : MAX(0, column - (canvas.width - margin));
    canvas_text(canvas, 0, y, styled_clipped(arena, shown, from, canvas.width, canvas.ascii));
    canvas_emphasize(canvas, (Rect){column - from, y, 1, 1}, EMPHASIS_SELECTED);
}
