#include "draw/panes/parse/source_rows.h"

#include <limits.h>
#include <string.h>

enum {
    TAB_STOP = 4,
    PEBBLE_ROOM = 3,
    MARGIN = 1,
    BRACKETS_ROOM = 2,
    FEWEST_DIGITS = 2,
    ENDLESS = INT_MAX / 2
};

static size_t typed_length(const Input *input, size_t token)
{
    return token < input->count ? input->tokens[token].length : 0;
}

size_t source_token_offset(const SourceText *source, size_t token)
{
    const Input *input = source->trace->input;
    if (token > input->count)
        return source->length;
    if (typed_length(input, token) > 0)
        return input->tokens[token].offset;
    while (token-- > 0)
        if (typed_length(input, token) > 0)
            return input->tokens[token].offset + input->tokens[token].length;
    return 0;
}

bool source_is_over(const SourceText *source, SourcePlace place)
{
    return place.token > source->trace->input->count && place.offset >= source->length;
}

static int measure(const Printer *printer, const char *string)
{
    return styled_width(string, printer->notation.ascii);
}

/* Reads one character, and returns the columns that it takes when it is made safe. */
static int read_character(const Printer *printer, const char **at)
{
    const char *start = *at;
    int32_t code = text_next_code(at);
    if (code >= ' ' && code <= '~')
        return 1;
    const char *character = text_slice(printer->arena, start, (size_t)(*at - start));
    return measure(printer, text_visible(printer->arena, character));
}

/* Extends the piece up to `stop`. If a row is too short for that, it ends after a space if it can.
 */
static void fill_piece(SourcePiece *piece, const SourceText *source, const Printer *printer,
                       size_t stop)
{
    const char *text = source->trace->input->text;
    SourcePiece to_space = {0};
    for (const char *at = text + piece->end; at < text + stop;) {
        bool is_space = *at == ' ';
        int width = read_character(printer, &at);
        if (piece->width > 0 && piece->width + width > source->room) {
            *piece = to_space.width > 0 ? to_space : *piece;
            break;
        }
        piece->width += width;
        piece->end = piece->next.offset = (uint32_t)MIN((size_t)(at - text), stop);
        to_space = is_space ? *piece : to_space;
    }
}

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

/* Each byte takes a column or is part of a character that does, but for combining marks. */
static size_t most_bytes(const SourceText *source)
{
    return ((size_t)source->room + 1) * CELL_BYTES;
}

static SourcePiece gap_piece(const SourceText *source, const Printer *printer, SourcePlace place,
                             int column)
{
    const char *text = source->trace->input->text;
    char first = text[place.offset];
    SourcePiece piece = {.kind = PIECE_BLANK, .start = place, .next = place, .end = place.offset};
    if (is_blank(first)) {
        piece.next.offset++;
        piece.ends_line = first == '\n';
        piece.width = first == '\t' ? TAB_STOP - column % TAB_STOP : first == ' ';
        return piece;
    }
    size_t limit = MIN(source_token_offset(source, place.token), place.offset + most_bytes(source));
    size_t stop = place.offset;
    while (stop < limit && !is_blank(text[stop]))
        stop++;
    piece.kind = PIECE_COMMENT;
    fill_piece(&piece, source, printer, stop);
    return piece;
}

/* The end marker, or nothing after one that the grammar writes. */
static const char *say_untyped(const Printer *printer, const Input *input, size_t token)
{
    bool is_past_marker = token == input->count && printer->grammar->end_marker_written;
    return is_past_marker ? "" : say_token_text(printer, input, token);
}

/* A newline in a token ends the row. It shows, as \n, only if the token begins with it. */
static SourcePiece token_piece(const SourceText *source, const Printer *printer, SourcePlace place)
{
    const char *text = source->trace->input->text;
    size_t start = source_token_offset(source, place.token);
    size_t end = start + typed_length(source->trace->input, place.token);
    size_t limit = MIN(end, place.offset + most_bytes(source));
    const char *newline = memchr(text + place.offset, '\n', limit - place.offset);
    size_t stop = newline ? (size_t)(newline - text) + (newline == text + start) : limit;
    SourcePiece piece = {.kind = PIECE_TOKEN, .start = place, .next = place, .end = place.offset};
    fill_piece(&piece, source, printer, stop);
    if (newline && piece.end == stop) {
        piece.ends_line = true;
        piece.next.offset = (uint32_t)(newline - text) + 1;
    }
    piece.next.token += piece.next.offset == end;
    if (start == end)
        piece.width = 1 + measure(printer, say_untyped(printer, source->trace->input, place.token));
    if (source->dropped_in && source->dropped_in[place.token] != 0)
        piece.width += BRACKETS_ROOM;
    return piece;
}

SourcePiece source_piece(const SourceText *source, const Printer *printer, SourcePlace place,
                         int column)
{
    if (place.offset < source_token_offset(source, place.token))
        return gap_piece(source, printer, place, column);
    if (place.insertion >= source->insertions.count ||
        source->insertions.items[place.insertion].position != place.token)
        return token_piece(source, printer, place);
    SourcePiece piece = {.kind = PIECE_INSERTION, .start = place, .next = place};
    piece.next.insertion++;
    piece.width = measure(printer, say_piece(printer, source, &piece)) + 2;
    return piece;
}

const char *say_piece(const Printer *printer, const SourceText *source, const SourcePiece *piece)
{
    const Input *input = source->trace->input;
    SourcePlace at = piece->start;
    if (piece->kind == PIECE_INSERTION)
        return say_as(printer, ROLE_WARNING, "⟨%s⟩",
                      say_symbol(printer, source->insertions.items[at.insertion].terminal));
    if (piece->kind == PIECE_TOKEN && typed_length(input, at.token) == 0)
        return say_untyped(printer, input, at.token);
    return text_visible(printer->arena, text_slice(printer->arena, input->text + at.offset,
                                                   piece->end - at.offset));
}

/* One row, and what follows it. */
typedef struct {
    SourcePlace next;
    bool ends_line;
    int indent, width; /* of its leading white space, and of all */
    int widest_token;
} FilledRow;

/* A row ends at a blank if it has one in its second half, else between any two pieces. */
static FilledRow fill_row(const SourceText *source, const Printer *printer, SourceRow *row)
{
    FilledRow filled = {.next = row->start};
    FilledRow to_blank = {0};
    bool has_text = false;
    while (!source_is_over(source, filled.next) && !filled.ends_line) {
        SourcePiece piece = source_piece(source, printer, filled.next, filled.width);
        bool shows = piece.kind != PIECE_BLANK;
        if (shows && filled.width == 0)
            row->indent = MAX(MIN(row->indent, source->room - piece.width), 0);
        if (shows && filled.width > 0 && row->indent + filled.width + piece.width > source->room)
            return 2 * to_blank.width > filled.width ? to_blank : filled;
        has_text |= shows;
        filled.next = piece.next;
        filled.ends_line = piece.ends_line;
        filled.width = MIN(filled.width + piece.width, ENDLESS);
        filled.indent = has_text ? filled.indent : filled.width;
        if (piece.kind == PIECE_TOKEN)
            filled.widest_token = MAX(filled.widest_token, piece.width);
        to_blank = shows ? to_blank : filled;
    }
    return filled;
}

static int columns_beside_text(const SourceText *source)
{
    return source->digits + SOURCE_GUTTER + PEBBLE_ROOM + MARGIN;
}

int source_rows_at(SourceText *source, const Printer *printer, int width)
{
    if (source->rows.count > 0 && source->for_width == width)
        return (int)source->rows.count;
    SourceText wrapped = *source;
    wrapped.rows_arena = arena_child(source->arena);
    wrapped.rows.items = NULL;
    wrapped.rows.count = wrapped.rows.capacity = 0;
    wrapped.for_width = width;
    wrapped.room = MAX(width - columns_beside_text(source), 1);
    uint32_t line = 1;
    for (SourceRow row = {.line = line}; !source_is_over(source, row.start);) {
        int indent = row.indent;
        FilledRow filled = fill_row(&wrapped, printer, &row);
        VEC_PUSH(wrapped.rows_arena, &wrapped.rows, row);
        indent = row.line ? MIN(filled.indent, wrapped.room / 3) : indent;
        row = filled.ends_line ? (SourceRow){.start = filled.next, .line = ++line}
                               : (SourceRow){.start = filled.next, .indent = indent};
    }
    arena_destroy(source->rows_arena);
    *source = wrapped;
    return (int)source->rows.count;
}

size_t source_row_of(const SourceText *source, size_t token)
{
    size_t offset = source_token_offset(source, token);
    size_t low = 0;
    size_t high = source->rows.count - 1;
    while (low < high) {
        size_t middle = high - (high - low) / 2;
        SourcePlace start = source->rows.items[middle].start;
        if (start.token < token || (start.token == token && start.offset <= offset))
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* What is thrown away may hold what was thrown away before. `past` leads over that in one jump. */
static void mark_dropped(SourceText *source, uint32_t *past, size_t step, TokenRange tokens)
{
    for (size_t token = tokens.first; token < tokens.end; token = MAX(token + 1, past[token]))
        if (source->dropped_in[token] == 0)
            source->dropped_in[token] = (uint32_t)step;
    past[tokens.first] = MAX(past[tokens.first], (uint32_t)tokens.end);
}

static void note_recovery(SourceText *source, Arena *scratch)
{
    const Trace *trace = source->trace;
    source->dropped_in = NEW_ARRAY(source->arena, uint32_t, trace->input->count + 1);
    uint32_t *past = NEW_ARRAY(scratch, uint32_t, trace->input->count + 1);
    for (size_t step = 1; step < trace->steps.count; step++) {
        const Step *made = trace_step(trace, step);
        NodeId node = made->kind == STEP_SKIP ? made->newest : trace_step(trace, step - 1)->top;
        if (made->kind == STEP_POP || made->kind == STEP_SKIP)
            mark_dropped(source, past, step, node_tokens(trace, step, node));
        if (made->kind == STEP_INSERT)
            VEC_PUSH(source->arena, &source->insertions,
                     (SourceInsertion){
                         .step = step, .position = made->position, .terminal = made->inserted});
    }
}

/* An end marker that was typed and is no token would show twice. */
static size_t shown_length(const SourceText *source, const Printer *printer)
{
    const char *text = source->trace->input->text;
    size_t last = source_token_offset(source, source->trace->input->count);
    const char *rest = text_trimmed(printer->arena, text + last);
    if (text_equal(rest, printer_end_marker(printer)) || text_equal(rest, "#") ||
        text_equal(rest, "$"))
        return last;
    size_t length = strlen(text);
    while (length > last && is_blank(text[length - 1]))
        length--;
    return length;
}

SourceText *source_text_create(Arena *arena, const Printer *printer, const Trace *trace)
{
    SourceText *source = NEW(arena, SourceText);
    *source = (SourceText){.arena = arena, .trace = trace, .room = ENDLESS};
    source->length = shown_length(source, printer);
    if (trace->errors.count > 0 && trace->recovery != RECOVER_NONE)
        note_recovery(source, printer->arena);
    size_t lines = 0;
    for (SourceRow row = {0}; !source_is_over(source, row.start); lines++) {
        FilledRow filled = fill_row(source, printer, &row);
        source->widest_line = MAX(source->widest_line, filled.width);
        source->widest_token = MAX(source->widest_token, filled.widest_token);
        row.start = filled.next;
    }
    source->digits = MAX(measure(printer, say(printer, "%zu", lines)), FEWEST_DIGITS);
    return source;
}

int source_full_width(const SourceText *source)
{
    return source->widest_line + columns_beside_text(source);
}

int source_least_width(const SourceText *source)
{
    return source->widest_token + columns_beside_text(source);
}
