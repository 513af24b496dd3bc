/* Draws the rows that source_rows.c has made. */
#include "draw/panes/parse/source_rows.h"

#include <string.h>

enum { NO_ERROR = -1 };

typedef struct {
    Canvas canvas;
    const Printer *printer;
    const SourceText *source;
    const TraceCursor *cursor;
    SourceMarks marks;
    const Step *step;
    TokenRange ahead; /* the tokens that the parser looks at */
    int64_t error;    /* the position of the offending token, or NO_ERROR */

    int x, y;
    int margin;         /* where the row's text begins */
    int blanks;         /* that are due before the next piece */
    ColumnRange carets; /* under this row */
} SourcePen;

static bool holds(TokenRange range, size_t token)
{
    return token >= range.first && token < range.end;
}

static bool is_dropped(const SourcePen *pen, size_t token)
{
    const uint32_t *steps = pen->source->dropped_in;
    return steps && token <= pen->source->trace->input->count && steps[token] != 0 &&
           steps[token] <= pen->cursor->step;
}

static void put(SourcePen *pen, const char *string)
{
    pen->x = canvas_text(pen->canvas, pen->x, pen->y, string);
}

/* With `apart` there is at least one, unless the row is still empty. */
static void put_blanks(SourcePen *pen, Style style, bool apart)
{
    bool is_inside = pen->x > pen->margin;
    int count = MIN(MAX(pen->blanks, apart && is_inside), MAX(pen->canvas.width, 0));
    put(pen, styled_as(pen->canvas.arena, is_inside ? style : (Style){0},
                       say(pen->printer, "%*s", count, "")));
    pen->blanks = 0;
}

static const char *say_source_pebble(const Printer *printer)
{
    return printer->notation.ascii ? say_pebble(printer) : say_as(printer, ROLE_PEBBLE, "●");
}

/* Draws the pebble before the text, or as far into it as a shift has come. */
static void put_with_pebble(SourcePen *pen, const char *text)
{
    const TraceCursor *cursor = pen->cursor;
    Canvas canvas = pen->canvas;
    bool slides = cursor->moving && (trace_reads(cursor->trace, cursor->step) ||
                                     trace_next_move(cursor->trace, cursor->step) == MOVE_SHIFT);
    int width = canvas_measure(canvas, text);
    int passed = slides ? MIN((int)(cursor->progress * (width + 1)), width) : 0;
    put(pen, styled_columns(canvas.arena, text, (ColumnRange){0, passed}, canvas.ascii));
    put(pen, passed > 0 && passed == width ? " " : "");
    put(pen, say_source_pebble(pen->printer));
    put(pen, passed == 0 ? " " : "");
    put(pen, styled_columns(canvas.arena, text, (ColumnRange){passed, width}, canvas.ascii));
    put(pen, passed > 0 && passed < width ? " " : "");
}

/* Of what the marks say about a token, and about the blanks between two that are marked. */
static Style marked_style(const SourcePen *pen, size_t from, size_t to)
{
    if (holds(pen->marks.selected, from) && holds(pen->marks.selected, to))
        return (Style){.emphasis = EMPHASIS_SELECTED};
    bool in_handle = holds(pen->marks.handle, from) && holds(pen->marks.handle, to);
    return (Style){.role = in_handle ? ROLE_HANDLE : ROLE_PLAIN};
}

static Style token_style(const SourcePen *pen, size_t token)
{
    Style style = marked_style(pen, token, token);
    if ((int64_t)token == pen->error)
        style.role = ROLE_BAD;
    else if (is_dropped(pen, token))
        style.role = ROLE_FAINT;
    else if (style.role == ROLE_PLAIN)
        style.role = token_is_its_name(pen->printer, pen->source->trace->input, token)
                         ? ROLE_TERMINAL
                         : ROLE_VALUE;
    style.emphasis |= holds(pen->ahead, token) ? EMPHASIS_LIT : 0;
    return style;
}

static void put_token(SourcePen *pen, const SourcePiece *piece)
{
    const Printer *printer = pen->printer;
    size_t token = piece->start.token;
    bool begins = piece->start.offset == source_token_offset(pen->source, token);
    bool ends = piece->next.token > token;
    bool has_pebble = begins && token == pen->step->position && pen->step->inserted == NO_SYMBOL;
    bool is_untyped = begins && ends && piece->next.offset == piece->start.offset;
    const char *text =
        styled_as(printer->arena, token_style(pen, token), say_piece(printer, pen->source, piece));
    put_blanks(pen, marked_style(pen, token - 1, token), has_pebble || is_untyped);
    if (begins && is_dropped(pen, token) && !is_dropped(pen, token - 1))
        put(pen, say_as(printer, ROLE_BAD, "["));
    (has_pebble ? put_with_pebble : put)(pen, text);
    if (begins && (int64_t)token == pen->error)
        pen->carets = (ColumnRange){pen->x - canvas_measure(pen->canvas, text), pen->x};
    if (ends && is_dropped(pen, token) && !is_dropped(pen, token + 1))
        put(pen, say_as(printer, ROLE_BAD, "]"));
}

static void put_insertion(SourcePen *pen, const SourcePiece *piece)
{
    const SourceText *source = pen->source;
    size_t index = piece->start.insertion;
    size_t step = pen->cursor->step;
    if (source->insertions.items[index].step > step)
        return;
    bool is_latest =
        index + 1 == source->insertions.count || source->insertions.items[index + 1].step > step;
    const char *text = say_piece(pen->printer, source, piece);
    put_blanks(pen, (Style){0}, true);
    if (is_latest && pen->step->inserted != NO_SYMBOL)
        put_with_pebble(pen, say_lit(pen->printer, text));
    else
        put(pen, text);
    pen->blanks = 1;
}

static void put_piece(SourcePen *pen, const SourcePiece *piece)
{
    if (piece->kind == PIECE_BLANK) {
        pen->blanks += piece->width;
    } else if (piece->kind == PIECE_COMMENT) {
        put_blanks(pen, (Style){0}, false);
        put(pen,
            styled(pen->canvas.arena, ROLE_FAINT, say_piece(pen->printer, pen->source, piece)));
    } else {
        (piece->kind == PIECE_TOKEN ? put_token : put_insertion)(pen, piece);
    }
}

static bool ends_row(const SourceText *source, size_t row, SourcePlace place)
{
    if (row + 1 == source->rows.count)
        return source_is_over(source, place);
    return memcmp(&place, &source->rows.items[row + 1].start, sizeof place) == 0;
}

static void draw_row(SourcePen *pen, size_t index)
{
    const SourceText *source = pen->source;
    const SourceRow *row = &source->rows.items[index];
    if (row->line > 0)
        canvas_text(pen->canvas, 0, pen->y,
                    say_as(pen->printer, ROLE_FAINT, "%*u", source->digits, row->line));
    pen->x = pen->margin = source->digits + SOURCE_GUTTER + row->indent;
    pen->blanks = 0;
    pen->carets = (ColumnRange){0};
    int column = 0;
    for (SourcePlace place = row->start; !ends_row(source, index, place);) {
        SourcePiece piece = source_piece(source, pen->printer, place, column);
        put_piece(pen, &piece);
        column += piece.width;
        place = piece.next;
    }
    pen->y++;
    for (int x = pen->carets.from; x < pen->carets.to; x++)
        canvas_text(pen->canvas, x, pen->y, say_as(pen->printer, ROLE_BAD, "^"));
    pen->y += pen->carets.to > pen->carets.from;
}

/* The pebble stays in one row, two thirds down, so that the text moves only when a row is read. */
static size_t first_row(const SourcePen *pen)
{
    const SourceText *source = pen->source;
    size_t height = (size_t)MAX(pen->canvas.height - (pen->error != NO_ERROR), 1);
    size_t above = height < 3 ? height - 1 : (2 * height - 1) / 3;
    size_t token = pen->error != NO_ERROR ? (size_t)pen->error : pen->step->position;
    TokenRange selected = pen->marks.selected;
    if (selected.first < selected.end) {
        token = selected.first;
        size_t rows = source_row_of(source, selected.end - 1) - source_row_of(source, token) + 1;
        above = (height - MIN(rows, height)) / 2;
    }
    size_t row = source_row_of(source, token);
    return MIN(row - MIN(row, above), source->rows.count - MIN(source->rows.count, height));
}

void draw_source(Canvas canvas, const Printer *printer, SourceText *source,
                 const TraceCursor *cursor, SourceMarks marks)
{
    if (canvas.width <= 0 || canvas.height <= 0)
        return;
    const Trace *trace = cursor->trace;
    const Step *step = trace_step(trace, cursor->step);
    const ParseError *error = cursor->secret ? NULL : trace_error_at(trace, cursor->step);
    size_t seen = (size_t)MAX(1, method_lookahead(printer->method)) - (step->inserted != NO_SYMBOL);
    source_rows_at(source, printer, canvas.width);
    SourcePen pen = {.canvas = canvas,
                     .printer = printer,
                     .source = source,
                     .cursor = cursor,
                     .marks = marks,
                     .step = step,
                     .ahead = {.first = step->position, .end = step->position + seen},
                     .error = error ? (int64_t)blamed_position(trace, error) : NO_ERROR};
    size_t first = first_row(&pen);
    for (size_t row = first; row < source->rows.count && pen.y < canvas.height; row++)
        draw_row(&pen, row);
    if (source->rows.items[first].line == 0)
        canvas_text(canvas, source->digits - 1, 0, say_as(printer, ROLE_FAINT, "⋮"));
}
