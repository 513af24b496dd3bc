/* Styled strings: ordinary C strings in which control bytes say what role each part plays.
 *
 * They compose with printf, and spans nest. Users' text cannot forge a span, because
 * text_visible() leaves no control byte in it. Write glyphs (→ • ε ⊢ ✓) as they are: glyph.c holds
 * their ASCII forms, which apply when a string is measured, drawn or printed. */
#pragma once

#include "pebblr/base/text.h"

/* What a piece of text is. draw/theme.c says how each looks. */
typedef enum {
    ROLE_PLAIN,
    ROLE_TERMINAL,
    ROLE_NONTERMINAL,
    ROLE_PEBBLE,
    ROLE_STATE,
    ROLE_HANDLE,
    ROLE_LOOKAHEAD,
    ROLE_VALUE,
    ROLE_SHIFT,
    ROLE_REDUCE,
    ROLE_GOOD, /* accepted, new, right */
    ROLE_BAD,  /* error, conflict, wrong */
    ROLE_WARNING,
    ROLE_FAINT,
    ROLE_BORDER,
    ROLE_TITLE,
    ROLE_KEY,
    ROLE_COUNT
} Role;

/* Flags that add to any role, and that show without colour too. */
typedef enum {
    EMPHASIS_STRONG = 1,
    EMPHASIS_LIT = 2,      /* what the sentence at the foot is about */
    EMPHASIS_SELECTED = 4, /* where the cursor is */
} Emphasis;

enum { EMPHASIS_COMBINATIONS = 8 };

typedef struct {
    uint8_t role, emphasis;
} Style;

static inline bool style_equal(Style a, Style b)
{
    return a.role == b.role && a.emphasis == b.emphasis;
}

/* The outermost role wins, so a handle of terminals and nonterminals has one look. */
const char *styled(Arena *arena, Role role, const char *string);
const char *emphasized(Arena *arena, Emphasis emphasis, const char *string);
const char *styled_as(Arena *arena, Style style, const char *string);

int styled_width(const char *string, bool ascii);
/* The text alone. */
const char *styled_plain(Arena *arena, const char *string, bool ascii);
/* The first column that has the role, or -1. */
int styled_column_of(const char *string, Role role, bool ascii);

/* Three marks tell the functions below where a string may be broken. */
/* A space at which a line breaks only if it must; it shows as an ordinary space. */
#define TIE "\x1f"
/* A space inside a symbol, as in <statement list>. It does not part words. */
#define GLUE "\x1e"
/* Shows as nothing. If the line is wrapped, it goes on under this place. */
#define HANG "\x1d"

/* The columns `from` … `to - 1`. */
typedef struct {
    int from, to;
} ColumnRange;

/* Lines of at most `width` columns, broken between words and at newlines. Spans carry over. */
Strings styled_wrap(Arena *arena, const char *string, int width, bool ascii);
/* The same, with `indent` spaces before every line but the first. */
Strings styled_wrap_hanging(Arena *arena, const char *string, int width, int indent, bool ascii);
/* The whole words within the columns `from` … `from + width - 1`, each in its own column. A … that
 * stands apart marks each end at which there is more. Only a word that is wider than the window is
 * shortened, and the … then touches it. */
const char *styled_window(Arena *arena, const char *string, int from, int width, bool ascii);
/* The same, cut at any letter. For a line that is being typed, and for names of files. */
const char *styled_clipped(Arena *arena, const char *string, int from, int width, bool ascii);
/* Exactly those columns, with no mark. */
const char *styled_columns(Arena *arena, const char *string, ColumnRange range, bool ascii);
/* The word that has a letter in the column; no columns if a space or nothing stands there. */
ColumnRange styled_word_at(Arena *arena, const char *string, int column, bool ascii);
/* The least width at which the string can be wrapped with no word broken. */
int styled_widest_word(const char *string, bool ascii);

/* Give ROLE_KEY to a part of a literal: "Press " KEY_ON "m" KEY_OFF " for another method." */
#define KEY_ON "\001P"
#define KEY_OFF "\003"

enum { STYLED_DEPTH = 8 };

typedef enum { SPACE_FREE, SPACE_TIED, SPACE_GLUED } SpaceKind;

/* Walks a styled string: StyledReader reader = {.at = string, .ascii = ascii}. */
typedef struct {
    const char *at;
    bool ascii;
    bool exact;        /* for a document, whose fonts are not the terminal's: ⋖ stays ⋖ */
    Style style;       /* of the code point last read */
    SpaceKind spacing; /* whether that code point was a TIE or GLUE */
    bool hangs;        /* HANG stood before it */
    const char *spelling;
    int depth;
    Style outer[STYLED_DEPTH];
} StyledReader;

/* The next code point, or 0 at the end. Newline is the only control character that comes out. */
int32_t styled_next(StyledReader *reader);
/* Replaces `run` with the next stretch of text that has one style. False at the end. */
bool styled_next_run(StyledReader *reader, Text *run, Style *style);
