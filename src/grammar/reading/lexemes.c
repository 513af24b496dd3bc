/* Cuts the plain text into lexemes, and drops its comments. */
#include "pebblr/grammar/notation.h"
#include "pebblr/grammar/reading/passes.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_ANGLE_NAME = 120 };

/* The next occurrence of a comment's closer. It is remembered, so that many openers with no closer
 * cost one search. */
typedef struct {
    const char *spelling, *next;
    bool searched;
} Closer;

typedef struct {
    TextReader *text;
    const char *start, *at;
    bool spaced, starts_line;
    bool in_directive, in_token_directive, line_has_arrow;
    bool angle_names; /* some left side is an <angle name> */
    Interner angle_heads;
    Closer c_closer, pascal_closer;
} Scanner;

static bool is_gap(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\0';
}

static bool starts_name(const char *at)
{
    return *at && notation_is_name_code(text_next_code(&at));
}

static Lexeme lexeme_here(Scanner *scanner, LexemeKind kind, const char *bytes, size_t length)
{
    TextReader *text = scanner->text;
    Lexeme lexeme = {.place = reader_place(text->reader, plain_origin(&text->plain, scanner->at)),
                     .kind = kind,
                     .spaced = scanner->spaced,
                     .starts_line = scanner->starts_line};
    lexeme_spell(text, &lexeme, bytes, length);
    return lexeme;
}

static void emit_as(Scanner *scanner, LexemeKind kind, const char *end, const char *bytes,
                    size_t length)
{
    VEC_PUSH(scanner->text->arena, &scanner->text->lexemes,
             lexeme_here(scanner, kind, bytes, length));
    scanner->at = end;
    scanner->spaced = scanner->starts_line = false;
    scanner->line_has_arrow |= kind == LEX_ARROW || kind == LEX_BAR;
}

static bool emit(Scanner *scanner, LexemeKind kind, size_t length)
{
    if (length)
        emit_as(scanner, kind, scanner->at + length, scanner->at, length);
    return length > 0;
}

/* A lexeme that ends at `end`, whose text is what the source has for `from` … `to`. */
static void emit_verbatim(Scanner *scanner, LexemeKind kind, const char *from, const char *to,
                          const char *end)
{
    const char *origin = plain_origin(&scanner->text->plain, from);
    emit_as(scanner, kind, end, origin, (size_t)(plain_origin(&scanner->text->plain, to) - origin));
}

static void fail(Scanner *scanner, const char *hint, const char *message)
{
    Reader *reader = scanner->text->reader;
    Place place = reader_place(reader, plain_origin(&scanner->text->plain, scanner->at));
    reader_report(reader, SEVERITY_ERROR, place, hint, "%s", message);
    reader->stopped = true;
}

static const char *past_closer(Closer *closer, const char *from)
{
    if (!closer->searched || (closer->next && closer->next < from))
        closer->next = strstr(from, closer->spelling);
    closer->searched = true;
    return closer->next ? closer->next + 2 : NULL;
}

/* The end of the comment that starts here, or NULL. In (*p) the marks are symbols. */
static const char *comment_end(Scanner *scanner)
{
    const char *at = scanner->at;
    bool first = scanner->starts_line;
    if (scanner->text->mode == SYMBOLS_WORDS && !first && !scanner->in_directive)
        return NULL;
    bool latex_comment = *at == '%' && is_gap(at[1]);
    if ((at[0] == '/' && at[1] == '/') || (first && (*at == '#' || latex_comment)))
        return at + strcspn(at, "\n");
    if ((*at != '/' && *at != '(') || at[1] != '*')
        return NULL;
    const char *end =
        past_closer(*at == '/' ? &scanner->c_closer : &scanner->pascal_closer, at + 2);
    if (!end && scanner->spaced && is_gap(at[2]) && (first || *at == '/'))
        fail(scanner, *at == '/' ? "end it with */" : "end it with *)",
             "this comment is never closed");
    if (!end || *at == '/' || first || (scanner->spaced && is_gap(at[2])))
        return end;
    return scanner->spaced && at + 2 + strcspn(at + 2, ")|\n") == end - 1 ? end : NULL;
}

static bool skip_comment(Scanner *scanner)
{
    const char *end = comment_end(scanner);
    if (!end)
        return false;
    if (scanner->at[1] == '/' && !scanner->starts_line && !scanner->in_directive) {
        const char *word = scanner->at + 2 + strspn(scanner->at + 2, " ");
        size_t length = strcspn(word, " \n");
        const char *rest = word + length + strspn(word + length, " ");
        if (length && (rest == end || *rest == '|'))
            VEC_PUSH(scanner->text->arena, &scanner->text->comments,
                     lexeme_here(scanner, LEX_NAME, word, length));
    }
    if (memchr(scanner->at, '\n', (size_t)(end - scanner->at))) {
        scanner->starts_line = true;
        scanner->in_directive = scanner->in_token_directive = false;
    }
    scanner->at = end;
    scanner->spaced = true;
    return true;
}

bool starts_action(const char *at)
{
    if (*at != '{')
        return false;
    at += 1 + strspn(at + 1, " \t\n");
    return text_starts_with(at, "$$") && at[2 + strspn(at + 2, " \t")] == '=';
}

/* The closing quote, if it is on the same line; else NULL. */
static const char *closing_quote(const char *open)
{
    for (const char *at = open + 1; *at && *at != '\n'; at++)
        if (*at == *open)
            return at;
        else if (*at == '\\' && at[1] && at[1] != '\n')
            at++;
    return NULL;
}

const char *action_end(const char *open)
{
    size_t depth = 0;
    for (const char *at = open; *at; at++) {
        if (*at == '"' || *at == '\'') {
            const char *close = closing_quote(at);
            if (!close)
                return NULL;
            at = close;
        } else if (*at == '{') {
            depth++;
        } else if (*at == '}' && --depth == 0) {
            return at + 1;
        }
    }
    return NULL;
}

static bool scan_action(Scanner *scanner)
{
    if (!starts_action(scanner->at))
        return false;
    const char *end = action_end(scanner->at);
    if (end)
        emit_verbatim(scanner, LEX_ACTION, scanner->at + 1, end - 1, end);
    else
        fail(scanner, "close its quotes, and end it with }", "this action is never closed");
    return true;
}

static bool scan_quoted(Scanner *scanner)
{
    const char *open = scanner->at;
    bool backquoted = *open == '`' && scanner->text->mode != SYMBOLS_WORDS;
    if (*open != '\'' && *open != '"' && !backquoted)
        return false;
    /* ''' and '\' can only mean their middle character, and `x' is how TeX quotes. */
    bool lone = open[1] && (open[1] == *open || open[1] == '\\') && open[2] == *open &&
                (open[1] == *open || is_gap(open[3]) || open[3] == '|');
    const char *close = backquoted ? open + 1 + strcspn(open + 1, "`' \n")
                        : lone     ? open + 2
                                   : closing_quote(open);
    if (backquoted && (is_gap(*close) || close == open + 1))
        return false;
    if (!close) {
        emit_as(scanner, LEX_OPEN_QUOTE, open + strcspn(open, "\n"), open, 1);
        return true;
    }
    Text name = {.arena = scanner->text->arena};
    for (const char *at = open + 1, *next; at < close; at = next) {
        next = *at == '\\' && at + 1 < close ? reader_unescape(&name, at) : NULL;
        if (!next) {
            text_add_bytes(&name, at, 1);
            next = at + 1;
        }
    }
    emit_as(scanner, LEX_QUOTED, close + 1, text_string(&name), name.length);
    VEC_LAST(&scanner->text->lexemes).double_quoted = *open == '"';
    return true;
}

/* The length of <a name> or ⟨a name⟩, or 0. */
static size_t angle_length(const char *open)
{
    const char *closer = *open == '<' ? ">" : text_starts_with(open, "⟨") ? "⟩" : NULL;
    if (!closer || !starts_name(open + strlen(closer)))
        return 0;
    for (const char *at = open + strlen(closer); at - open < LONGEST_ANGLE_NAME;) {
        if (text_starts_with(at, closer))
            return at[-1] == ' ' || at[-1] == '-' ? 0 : (size_t)(at - open) + strlen(closer);
        if (!starts_name(at) && (!*at || !strchr(" -'./", *at)))
            return 0;
        text_next_code(&at);
    }
    return 0;
}

static void find_angle_heads(Scanner *scanner)
{
    bool first_on_line = true;
    for (const char *at = scanner->start; *at; at++) {
        size_t length = *at == '<' || *at == *"⟨" ? angle_length(at) : 0;
        const char *next = length ? at + length + strspn(at + length, "' \t\n") : at;
        if (length && (notation_arrow(next) || (first_on_line && notation_weak_arrow(next))))
            intern_add(scanner->text->arena, &scanner->angle_heads, at, length, NULL);
        first_on_line = *at == '\n' || (first_on_line && !isalpha((unsigned char)*at));
    }
    scanner->angle_names = scanner->angle_heads.keys.count > 0;
}

static bool scan_angle_name(Scanner *scanner)
{
    const char *at = scanner->at;
    size_t length = angle_length(at);
    if (!length)
        return false;
    bool is_head = intern_find(&scanner->angle_heads, at, length) >= 0;
    bool one_word = !memchr(at, ' ', length);
    if (at[length] == '\'' && is_head)
        length += is_gap(at[length + strspn(at + length, "'")]) ? strspn(at + length, "'") : 0;
    if (scanner->text->mode == SYMBOLS_WORDS)
        return is_head && !one_word && emit(scanner, LEX_NAME, length);
    bool apart = scanner->spaced && (is_gap(at[length]) || at[length] == '|');
    return (scanner->angle_names || (one_word && apart)) && emit(scanner, LEX_NAME, length);
}

/* In E'+'T the apostrophes are quotes; in E'+T' they are primes. */
static bool quotes_punctuation(const char *at)
{
    if (text_starts_with(at, "'|'"))
        return starts_name(at + 3) && at[4] != '\'';
    size_t length = 0;
    while (length < 3 && ispunct((unsigned char)at[1 + length]) && !strchr("'\"|", at[1 + length]))
        length++;
    return length > 0 && at[1 + length] == '\'' && !notation_arrow(at + 1);
}

static size_t name_length(const Scanner *scanner)
{
    static const char *const bison_names[] = {"$accept", "$end", "$@", "%empty"};
    const char *at = scanner->at;
    for (size_t i = 0; i < COUNT_OF(bison_names) && (*at == '$' || *at == '%'); i++)
        if (text_starts_with(at, bison_names[i]))
            return strlen(bison_names[i]) + strspn(at + strlen(bison_names[i]), "0123456789");
    if (*at == '@' && scanner->spaced && isdigit((unsigned char)at[1]))
        return 1 + strspn(at + 1, "0123456789");
    if (text_starts_with(at, "λ") && isalpha((unsigned char)at[strlen("λ")]))
        return strlen("λ");
    while (starts_name(at)) {
        text_next_code(&at);
        while (*at == '\'' && (scanner->starts_line || !quotes_punctuation(at)))
            at++;
        if (*at == '-' && starts_name(at + 1))
            at++;
    }
    return (size_t)(at - scanner->at);
}

/* The empty word that the user chose may be several marks, as in (). */
static size_t chosen_empty_length(const Scanner *scanner)
{
    const char *chosen = scanner->text->empty_word;
    if (!chosen || !text_starts_with(scanner->at, chosen) || scanner->text->lexemes.count == 0)
        return 0;
    LexemeKind before = VEC_LAST(&scanner->text->lexemes).kind;
    const char *next = scanner->at + strlen(chosen);
    next += strspn(next, " \t");
    return (before == LEX_BAR || before == LEX_ARROW) && (is_gap(*next) || *next == '|')
               ? strlen(chosen)
               : 0;
}

static void scan_guessing(Scanner *scanner)
{
    const char *at = scanner->at;
    if (at[0] == '\\' && at[1] == '|')
        emit_as(scanner, LEX_BAR, at + 2, "|", 1);
    else if (at[0] == '|' && (at[1] != '|' || scanner->text->mode == SYMBOLS_LETTERS))
        emit(scanner, LEX_BAR, 1);
    else if (!emit(scanner, LEX_NAME, chosen_empty_length(scanner)) &&
             !emit(scanner, LEX_NAME, name_length(scanner)) &&
             !emit(scanner, LEX_ARROW, notation_arrow(at)))
        emit(scanner, LEX_MARK, notation_operator(at));
}

/* On the command line a semicolon parts directives from each other and from the rules. */
static bool ends_directive(const char *at)
{
    if (*at != ';' || !is_gap(at[1]))
        return false;
    const char *next = at + 1 + strspn(at + 1, " \t");
    if (*next == '%')
        return isalpha((unsigned char)next[1]) && !text_starts_with(next, "%prec ") &&
               !text_starts_with(next, "%empty");
    const char *name = next;
    while (starts_name(next) || (next > name && *next == '\''))
        text_next_code(&next);
    return next > name && notation_arrow(next + strspn(next, " "));
}

/* A word goes up to the next space. Only the rule's own arrow, and a bar among letters, end it
 * sooner. */
static void scan_word(Scanner *scanner)
{
    const char *at = scanner->at;
    bool wants_arrow = !scanner->line_has_arrow && !scanner->in_directive;
    size_t length = strcspn(at, scanner->in_directive ? " \t\n" : " \t\n|");
    if (at[length] == '|' && scanner->spaced) {
        size_t marks = 0;
        while (ispunct((unsigned char)at[marks]) && at[marks] != '\'' && at[marks] != '"')
            marks++;
        length = marks > 1 && is_gap(at[marks]) ? marks : length;
    }
    length -= scanner->in_directive && length > 1 && ends_directive(at + length - 1);
    const char *next = at + length + strspn(at + length, " \t");
    size_t next_arrow = notation_arrow(next);
    bool arrow_follows = next_arrow && is_gap(next[next_arrow]);
    size_t arrow = notation_arrow(at);
    if (length == 0) {
        emit(scanner, LEX_BAR, 1);
    } else if (arrow && (arrow == length || (wants_arrow && !arrow_follows))) {
        emit(scanner, LEX_ARROW, arrow);
    } else {
        for (size_t i = 1; i < length && wants_arrow && !arrow_follows; i++)
            if (notation_arrow(at + i) || (scanner->starts_line && i + 1 == length && at[i] == ':'))
                length = i;
        emit(scanner, LEX_NAME, length);
    }
}

static bool scan_directive(Scanner *scanner)
{
    const char *at = scanner->at;
    if (*at != '%' || !isalpha((unsigned char)at[1]))
        return false;
    size_t length = 1;
    while (isalpha((unsigned char)at[length]) || at[length] == '-')
        length++;
    if (length == strlen("%prec") && text_starts_with(at, "%prec"))
        return emit(scanner, LEX_PREC, length);
    if (!scanner->starts_line || text_starts_with(at, "%empty"))
        return false;
    emit(scanner, LEX_DIRECTIVE, length);
    const char *name = VEC_LAST(&scanner->text->lexemes).text;
    scanner->in_directive = true;
    scanner->in_token_directive = text_equal(name, "%token");
    if (text_equal(name, "%title") || text_equal(name, "%about") || text_equal(name, "%input")) {
        scanner->at += strspn(scanner->at, " \t");
        const char *end = scanner->at + strcspn(scanner->at, "\n");
        emit_verbatim(scanner, LEX_VERBATIM, scanner->at, end, end);
    }
    return true;
}

/* A pattern runs to the last slash of its line, or to the one before a comment. */
static bool scan_pattern(Scanner *scanner)
{
    const char *open = scanner->at;
    if (!scanner->in_token_directive || *open != '/' ||
        VEC_LAST(&scanner->text->lexemes).kind == LEX_DIRECTIVE)
        return false;
    const char *close = NULL;
    for (const char *at = open + 1; *at && *at != '\n'; at++) {
        if (close && at == close + 1 && ends_directive(at))
            break;
        if (close && at == close + 1 && is_gap(*at)) {
            const char *next = at + strspn(at, " \t");
            if (text_starts_with(next, "// ") || text_starts_with(next, "/* "))
                break;
        }
        close = *at == '/' ? at : close;
    }
    if (close)
        emit_verbatim(scanner, LEX_VERBATIM, open + 1, close, close + 1);
    else
        fail(scanner, "write it between slashes: %token num /[0-9]+/",
             "this pattern is never closed");
    return true;
}

static bool parts_lines(const Scanner *scanner)
{
    const char *at = scanner->at;
    if (*at != ';')
        return *at == '\n';
    bool before_directive =
        scanner->text->mode != SYMBOLS_WORDS && at[1 + strspn(at + 1, " \t")] == '%';
    return (scanner->in_directive || before_directive) && ends_directive(at);
}

static bool skip_gap(Scanner *scanner)
{
    bool new_line = parts_lines(scanner);
    if (!new_line && !is_gap(*scanner->at))
        return false;
    scanner->at++;
    if (new_line) {
        scanner->starts_line = true;
        scanner->in_directive = scanner->in_token_directive = scanner->line_has_arrow = false;
    }
    scanner->spaced = true;
    return true;
}

void scan_lexemes(TextReader *text)
{
    const char *start = text_string(&text->plain.text);
    Scanner scanner = {.text = text,
                       .start = start,
                       .at = start,
                       .spaced = true,
                       .starts_line = true,
                       .c_closer = {"*/"},
                       .pascal_closer = {"*)"}};
    find_angle_heads(&scanner);
    VEC_RESERVE(text->arena, &text->lexemes, 1);
    while (*scanner.at && !text->reader->stopped) {
        if (skip_gap(&scanner) || skip_comment(&scanner) || scan_pattern(&scanner) ||
            scan_directive(&scanner) || scan_action(&scanner) || scan_quoted(&scanner) ||
            scan_angle_name(&scanner))
            continue;
        if (text->mode == SYMBOLS_WORDS || scanner.in_directive)
            scan_word(&scanner);
        else
            scan_guessing(&scanner);
    }
}
