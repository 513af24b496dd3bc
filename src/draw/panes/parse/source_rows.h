/* The input of a parse, cut into pieces and wrapped into rows: what source_rows.c works out, and
 * source.c draws. The rows hold for every step, so they leave room for the pebble and for all that
 * recovery will add. */
#pragma once

#include "pebblr/draw/panes/parse/source.h"

/* After the last token comes one more, which is the end marker unless the grammar writes that. It
 * has no text, and stands right behind the token before it. */
typedef struct {
    uint32_t offset;    /* in the text */
    uint32_t token;     /* the first that is not wholly before this place */
    uint32_t insertion; /* likewise */
} SourcePlace;

typedef struct {
    SourcePlace start;
    uint32_t line; /* counted from 1; 0 if the row goes on with the line before */
    int indent;
} SourceRow;

typedef struct {
    size_t step, position;
    SymbolId terminal;
} SourceInsertion;

struct SourceText {
    Arena *arena;
    const Trace *trace;
    size_t length; /* of the text, without the white space at its end */
    VEC(SourceInsertion) insertions;
    uint32_t *dropped_in; /* by token: the step that threw it away, or 0. NULL if none did. */
    int digits;           /* of the line numbers */
    int widest_line, widest_token;

    int for_width;
    int room; /* for text in a row */
    VEC(SourceRow) rows;
    Arena *rows_arena;
};

typedef enum { PIECE_BLANK, PIECE_COMMENT, PIECE_TOKEN, PIECE_INSERTION } PieceKind;

/* What is never parted. A token has several pieces if it is wider than a row, or holds newlines. */
typedef struct {
    PieceKind kind;
    SourcePlace start, next;
    uint32_t end; /* of the bytes that show */
    int width;
    bool ends_line;
} SourcePiece;

/* The columns between a line's number and its text. */
enum { SOURCE_GUTTER = 2 };

size_t source_token_offset(const SourceText *source, size_t token);
bool source_is_over(const SourceText *source, SourcePlace place);
/* `column` is where it begins in its row, for tabs. */
SourcePiece source_piece(const SourceText *source, const Printer *printer, SourcePlace place,
                         int column);
/* Safe to show, and without a role unless it is a symbol that the user did not type. */
const char *say_piece(const Printer *printer, const SourceText *source, const SourcePiece *piece);
/* The row in which the token begins. */
size_t source_row_of(const SourceText *source, size_t token);
