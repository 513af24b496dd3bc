/* Cuts the normalised text into lexemes, and drops its comments. */
#include "read/text/scanner.h"

#include <ctype.h>
#include <string.h>

enum { TAB_GAP = 8, MOST_LEXEMES_A_SYMBOL = 20 };

static uint8_t gap_before(const char *source, const char *at)
{
    int gap = 0;
    for (; at > source && gap < TAB_GAP && (at[-1] == ' ' || at[-1] == '\t'); at--)
        gap = at[-1] == '\t' ? TAB_GAP : gap + 1;
    return (uint8_t)gap;
}

Lexeme scanner_lexeme(Scanner *scanner, LexemeKind kind, const char *bytes, size_t length)
{
    TextReader *text = scanner->text;
    const char *origin = normal_origin(&text->normal, scanner->at);
    Lexeme lexeme = {.place = reader_place(text->reader, origin),
                     .gap = gap_before(text->normal.source, origin),
                     .kind = (uint8_t)kind,
                     .spaced = scanner->spaced,
                     .starts_line = scanner->starts_line};
    lexeme_spell(text, &lexeme, bytes, length);
    return lexeme;
}

/* build_rules() checks the exact limits. This refuses a text far past them before it is stored. */
static void watch_limits(Scanner *scanner, const Lexeme *lexeme)
{
    Reader *reader = scanner->text->reader;
    bool arrow = lexeme->kind == LEX_ARROW;
    scanner->least_rules += lexeme->kind == LEX_BAR || (arrow && !scanner->line_has_arrow);
    if (arrow || lexeme->kind == LEX_BAR || lexeme->kind == LEX_DIRECTIVE ||
        lexeme_is(lexeme, ":=/") || text_equal(lexeme->text, ":=")) {
        scanner->stretch = scanner->open_brackets = 0;
        scanner->stretch_place = lexeme->place;
    }
    reader_allows_rules(reader, scanner->least_rules, lexeme->place);
    size_t least_symbols = ++scanner->stretch / MOST_LEXEMES_A_SYMBOL;
    scanner->open_brackets += lexeme_is(lexeme, "([{");
    scanner->open_brackets -= scanner->open_brackets > 0 && lexeme_is(lexeme, ")]}");
    if (least_symbols > MAX_RULE_LENGTH && scanner->open_brackets > MAX_NESTING)
        scanner_fail(
            scanner, "give an inner part a rule of its own",
            "this rule passes the limit of 10,000 symbols, and as EBNF the nesting limit of 200");
    reader_allows_length(reader, least_symbols, scanner->stretch_place);
}

void scanner_emit_as(Scanner *scanner, LexemeKind kind, const char *end, const char *bytes,
                     size_t length)
{
    VEC_PUSH(scanner->text->arena, &scanner->text->lexemes,
             scanner_lexeme(scanner, kind, bytes, length));
    watch_limits(scanner, &VEC_LAST(&scanner->text->lexemes));
    scanner->at = end;
    scanner->spaced = scanner->starts_line = false;
    scanner->line_has_arrow |= kind == LEX_ARROW || kind == LEX_BAR;
}

static bool emit(Scanner *scanner, LexemeKind kind, size_t length)
{
    if (length)
        scanner_emit_as(scanner, kind, scanner->at + length, scanner->at, length);
    return length > 0;
}

void scanner_emit_verbatim(Scanner *scanner, LexemeKind kind, const char *from, const char *to,
                           const char *end)
{
    const char *origin = normal_origin(&scanner->text->normal, from);
    scanner_emit_as(scanner, kind, end, origin,
                    (size_t)(normal_origin(&scanner->text->normal, to) - origin));
}

void scanner_fail(Scanner *scanner, const char *hint, const char *message)
{
    Reader *reader = scanner->text->reader;
    Place place = reader_place(reader, normal_origin(&scanner->text->normal, scanner->at));
    reader_report(reader, SEVERITY_ERROR, place, hint, "%s", message);
    reader->stopped = true;
}

static bool starts_rule(const char *name)
{
    const char *end = name;
    while (starts_name(end) || (end > name && *end == '\''))
        text_next_code(&end);
    return end > name && notation_arrow(end + strspn(end, " "));
}

bool ends_directive(const char *at)
{
    if (*at != ';' || !is_gap(at[1]))
        return false;
    const char *next = at + 1 + strspn(at + 1, " \t");
    if (*next == '%')
        return isalpha((unsigned char)next[1]) && !text_starts_with(next, "%prec ") &&
               !text_starts_with(next, "%empty");
    return starts_rule(next);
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

/* Typesetting puts spaces into an arrow: "S - > a", "S :: = a". */
static bool scan_broken_arrow(Scanner *scanner)
{
    static const char *const arrows[] = {"->", "::="};
    const Lexemes *before = &scanner->text->lexemes;
    if (scanner->starts_line || !VEC_LAST(before).starts_line || VEC_LAST(before).kind != LEX_NAME)
        return false;
    for (size_t i = 0; i < COUNT_OF(arrows); i++) {
        const char *at = scanner->at;
        const char *wanted = arrows[i];
        for (; *wanted && *at == *wanted; wanted++)
            at += 1 + (wanted[1] && at[1] == ' ');
        if (!*wanted) {
            scanner_emit_as(scanner, LEX_ARROW, at, arrows[i], strlen(arrows[i]));
            return true;
        }
    }
    return false;
}

/* In <a><<b> the second < belongs to a name. */
static size_t mark_length(const Scanner *scanner)
{
    size_t length = notation_operator(scanner->at);
    return length > 1 && scanner->at[length - 1] == '<' &&
                   starts_angle_name(scanner, scanner->at + length - 1)
               ? length - 1
               : length;
}

static void scan_guessing(Scanner *scanner)
{
    const char *at = scanner->at;
    if (at[0] == '\\' && at[1] == '|')
        scanner_emit_as(scanner, LEX_BAR, at + 2, "|", 1);
    else if (at[0] == '|' && (at[1] != '|' || scanner->text->mode == SYMBOLS_LETTERS))
        emit(scanner, LEX_BAR, 1);
    else if (!emit(scanner, LEX_NAME, chosen_empty_length(scanner)) &&
             !emit(scanner, LEX_NAME, name_length(scanner)) &&
             !emit(scanner, LEX_ARROW, notation_arrow(at)) && !scan_broken_arrow(scanner))
        emit(scanner, LEX_MARK, mark_length(scanner));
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
        scanner_emit_verbatim(scanner, LEX_VERBATIM, scanner->at, end, end);
    }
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
    /* A shell leaves the \n in 'S -> aA\nA -> b' as it is. */
    bool escaped = scanner->text->mode != SYMBOLS_WORDS && text_starts_with(scanner->at, "\\n") &&
                   starts_rule(scanner->at + 2 + strspn(scanner->at + 2, " "));
    bool new_line = escaped || parts_lines(scanner);
    if (!new_line && !is_gap(*scanner->at))
        return false;
    scanner->at += 1 + escaped;
    if (new_line) {
        scanner->starts_line = true;
        scanner->in_directive = scanner->in_token_directive = scanner->line_has_arrow = false;
    }
    scanner->spaced = true;
    return true;
}

void scan_lexemes(TextReader *text)
{
    const char *start = text_string(&text->normal.text);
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
        if (skip_gap(&scanner) || scan_comment(&scanner) || scan_pattern(&scanner) ||
            scan_directive(&scanner) || scan_action(&scanner) || scan_quoted(&scanner) ||
            scan_angle_name(&scanner))
            continue;
        if (text->mode == SYMBOLS_WORDS || scanner.in_directive)
            scan_word(&scanner);
        else
            scan_guessing(&scanner);
    }
}
