/* The passes that read the text notation. text.c runs them in the order in which they stand here.
 *
 * Where a text can be read in two ways a pass takes the likelier and calls guess(), which tells
 * the user so and how to get the other. */
#pragma once

#include "pebblr/read/reader.h"
#include "pebblr/read/text/normalise.h"

#include <strings.h>

enum { LONGEST_LABEL = 8, NO_RULE_NUMBER = -1 };

typedef enum {
    LEX_NAME,   /* a run of letters, or an <angle name>; under %symbols words, any word */
    LEX_MARK,   /* punctuation */
    LEX_QUOTED, /* its text is without the quotes */
    LEX_ARROW,  /* ->, → or ::=; the weak arrows :=, : and = are marks */
    LEX_BAR,
    LEX_EMPTY, /* a name or a mark that detect_ebnf() has found to be the empty word */
    LEX_PREC,
    LEX_ACTION,
    LEX_DIRECTIVE,
    LEX_VERBATIM,   /* a directive's text or pattern, as written */
    LEX_OPEN_QUOTE, /* an error in a rule, but harmless in a title */
} LexemeKind;

typedef struct {
    const char *text;
    Place place;
    int32_t spelling; /* its index in TextReader's `texts` and `spellings` */
    uint8_t kind;
    bool spaced, starts_line; /* what stands before it */
    uint8_t gap;              /* the spaces typed before it, up to a tab's worth */
    bool double_quoted;
} Lexeme;

typedef VEC(Lexeme) Lexemes;

typedef struct {
    const Lexeme *begin, *end;
} LexemeSpan;

/* Bytes of the source, with the marks round them. */
typedef struct {
    const char *begin, *end;
} Comment;

typedef VEC(Comment) Comments;

/* A left side with all the alternatives that follow it. */
typedef struct {
    Lexeme lhs, arrow;
    Lexemes body;
    long number; /* written in front of it, or NO_RULE_NUMBER */
    bool closed; /* by a mark that has been taken off */
} Statement;

/* What is known about each distinct text. */
typedef struct {
    bool left_side;
    bool declared; /* by %token or a precedence line */
    bool used;     /* as it stands, on a right side */
    bool checked;  /* for being a typo */
} SpellingFacts;

typedef enum { SYMBOLS_GUESSED, SYMBOLS_WORDS, SYMBOLS_LETTERS } SymbolMode;

typedef enum {
    GUESS_LABELS,
    GUESS_CLOSING_LABELS,
    GUESS_TRAILING_COMMENT,
    GUESS_WEAK_ARROW,
    GUESS_SPACED_NAMES,
    GUESS_SAME_LINE,
    GUESS_ARROW_AS_SYMBOL,
    GUESS_TERMINATOR,
    GUESS_NO_TERMINATOR,
    GUESS_WRAPPED,
    GUESS_COMMENT,
    GUESS_SLASH,
    GUESS_EBNF,
    GUESS_EMPTY_WORD,
    GUESS_LEADING_BAR,
    GUESS_NOT_EMPTY,
    GUESS_DOUBLE_BAR,
    GUESS_HYPHEN,
    GUESS_ANGLES,
    GUESS_COMPACT,
    GUESS_WHOLE_WORD,
} Guess;

typedef struct {
    Reader *reader;
    Arena *arena;
    SymbolMode mode;
    const char *empty_word; /* one more spelling of ε, or NULL */
    NormalText normal;
    Lexemes lexemes;
    Lexemes comments; /* the first word of each // comment that follows something on its line */
    Comments all_comments;
    Interner texts;
    VEC(SpellingFacts) spellings; /* beside the texts */
    VEC(Statement) statements;
    VEC(LexemeSpan) non_rules; /* lines and parts of lines that belong to no rule */
    bool weak_arrows;          /* :=, : and = count as arrows */
    bool rules_in_set;         /* P = { … } */
    bool ebnf, commas_join;
    uint32_t guesses_told;
} TextReader;

/* Cuts the normalised text into lexemes. */
void scan_lexemes(TextReader *text);
/* Takes the directives out of the lexemes and puts what they say in the draft. */
void take_directives(TextReader *text);
/* Groups the lexemes into statements, and sets aside those that belong to no rule. */
void find_rules(TextReader *text);
/* Takes numbers, comments and a closing sentence off the right sides. */
void take_trailing_comments(TextReader *text);
/* Settles where each statement ends: at a terminator, or with the last line that continues it. */
void end_rules(TextReader *text);
/* Skips titles and headers, takes the start symbol from them, and refuses the other lines that are
 * no rules. */
void judge_non_rules(TextReader *text);
/* Puts numbered rules that stand side by side in the order of their numbers. */
void order_columns(TextReader *text);
/* Decides what slashes, brackets and the spellings of the empty word mean in this grammar. */
void detect_ebnf(TextReader *text);
/* Makes each lexeme of a right side one symbol: aSb becomes a S b. */
void split_symbols(TextReader *text);
/* Warns of terminals that were probably meant as something else. */
void warn_of_typos(TextReader *text);
/* Makes the draft's rules from the statements, with EBNF expanded. */
void build_rules(TextReader *text);

/* The comments of a text that has been read without an error, in their order. */
Comments text_comments(Arena *arena, const char *source);

/* A note, given once for each kind of guess. */
void guess(TextReader *text, Guess kind, Place place, const char *hint, const char *format, ...)
    PRINTF_LIKE(5);
bool guess_is_told(const TextReader *text, Guess kind);
void refuse_open_quote(TextReader *text, const Lexeme *quote);

/* 1  1.  (1)  [1]  1)  r1:  (a)  ii.  Rule 3  and bullets; also nothing at all. */
bool is_label(LexemeSpan span);
/* NO_RULE_NUMBER if the span is no label or has no number. */
long label_number(LexemeSpan span);
/* The bracket of the (1) or [r2] that the line ends in, or else the line's end. */
const Lexeme *closing_label(LexemeSpan line);
/* Whether the rules are numbered like equations: (1), (2), … at the right. */
bool has_closing_numbers(const TextReader *text);

/* Makes one lexeme of the words of each left side such as "natural number", wherever they stand. */
void join_spaced_names(TextReader *text);

/* #, % and --, which start a comment in other notations. */
bool opens_foreign_comment(const Lexeme *lexeme);
/* A word of English that is no symbol which the grammar declares or derives. */
bool is_english_word(const TextReader *text, const Lexeme *lexeme);
bool is_sentence(const TextReader *text, LexemeSpan line);
/* Ends the body at `from`, and sets the lines after it aside as no rules. */
void cut_non_rules(TextReader *text, Statement *statement, const Lexeme *from);

/* Gives the lexeme these bytes as its text. */
void lexeme_spell(TextReader *text, Lexeme *lexeme, const char *bytes, size_t length);
/* What is known about these bytes; nothing, if no lexeme is spelled so. */
SpellingFacts spelling_find(const TextReader *text, const char *bytes, size_t length);
/* The lexemes as they were spaced, for a message. */
const char *span_shown(TextReader *text, LexemeSpan span);
/* The end of the action whose brace is at `open`, past its closing brace; or NULL. */
const char *action_end(const char *open);
bool starts_action(const char *at);

static inline SpellingFacts *spelling_of(const TextReader *text, const Lexeme *lexeme)
{
    return &text->spellings.items[lexeme->spelling];
}

static inline bool lexeme_is_left_side(const TextReader *text, const Lexeme *lexeme)
{
    return lexeme->kind == LEX_NAME && spelling_of(text, lexeme)->left_side;
}

/* Whether it is unquoted, and one of these ASCII characters. */
static inline bool lexeme_is(const Lexeme *lexeme, const char *characters)
{
    if (lexeme->kind > LEX_MARK || lexeme->text[1])
        return false;
    while (*characters && *characters != lexeme->text[0])
        characters++;
    return *characters;
}

static inline bool lexeme_says(const Lexeme *lexeme, const char *word)
{
    return lexeme->kind == LEX_NAME && strcasecmp(lexeme->text, word) == 0;
}

static inline Mention lexeme_mention(const Lexeme *lexeme)
{
    return (Mention){lexeme->text, lexeme->kind == LEX_QUOTED, lexeme->place};
}

static inline Statement *first_statement(const TextReader *text)
{
    return text->statements.items;
}

static inline Statement *statements_end(const TextReader *text)
{
    return text->statements.items + text->statements.count;
}

static inline LexemeSpan statement_body(const Statement *statement)
{
    const Lexeme *begin = statement->body.count ? statement->body.items : &statement->arrow;
    return (LexemeSpan){begin, begin + statement->body.count};
}

/* The end of the line that starts at `line`, within `limit`. */
static inline const Lexeme *line_end(const Lexeme *line, const Lexeme *limit)
{
    do
        line++;
    while (line < limit && !line->starts_line);
    return line;
}
