/* Compact or spaced: textbooks write aSb for three symbols and id for one. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_MATCH = 64, LONGEST_WORD = 12, SHORT_RUN = 3 };

static const char split_all[] = "to split every word, add the line %symbols letters";

typedef struct {
    TextReader *text;
    bool compact;
    Lexemes body;   /* the right side being made */
    size_t symbols; /* in its last alternative */
} SymbolSplitter;

/* What a run of letters is made of, taken letter by letter. */
typedef struct {
    size_t left_sides, other_capitals, small, longest_small_stretch;
    bool starts_small, has_underscore;
} Makeup;

static bool is_capital_at(const char *at)
{
    return *at && notation_is_capital(text_next_code(&at));
}

static size_t letter_length(const char *at)
{
    const char *next = at;
    text_next_code(&next);
    return (size_t)(next - at) + notation_decoration(next);
}

/* The longest left side that the run starts with, and that no prime or subscript follows. */
static size_t left_side_length(const TextReader *text, const char *at)
{
    size_t limit = letter_length(at);
    if (text->mode == SYMBOLS_LETTERS)
        limit = strnlen(at, LONGEST_MATCH);
    else
        while (limit < LONGEST_MATCH && (isdigit((unsigned char)at[limit]) || at[limit] == '\''))
            limit++;
    for (size_t length = limit; length > 0; length = MIN(length - 1, LONGEST_MATCH))
        if (spelling_find(text, at, length).left_side && !notation_decoration(at + length))
            return length;
    return 0;
}

static Makeup makeup_of(const TextReader *text, const char *run)
{
    Makeup makeup = {.starts_small = !is_capital_at(run)};
    size_t stretch = 0;
    for (size_t count = 0; *run && count <= MAX_RULE_LENGTH; count++) {
        bool capital = is_capital_at(run);
        size_t left_side = capital ? left_side_length(text, run) : 0;
        size_t length = left_side ? left_side : letter_length(run);
        makeup.left_sides += left_side > 0;
        makeup.other_capitals += capital && !left_side;
        makeup.small += !capital;
        makeup.has_underscore |= *run == '_' || (run[1] == '_' && isalpha((unsigned char)run[2]) &&
                                                 !left_side && islower((unsigned char)run[length]));
        stretch = capital ? 0 : stretch + 1;
        makeup.longest_small_stretch = MAX(makeup.longest_small_stretch, stretch);
        run += length;
    }
    return makeup;
}

/* The usual or declared word that a run goes on with. Words of two letters, but for id, count only
 * where no small letter stands beside them: "doS" has one, "abdo" has none. */
static size_t word_length(const TextReader *text, const char *run, const char *at)
{
    size_t stretch = 0;
    while (stretch <= LONGEST_WORD && islower((unsigned char)at[stretch]))
        stretch++;
    bool starts_stretch = at == run || !islower((unsigned char)at[-1]);
    for (size_t length = stretch; length >= 2; length--) {
        bool apart = starts_stretch && length == stretch;
        bool usual = text->mode == SYMBOLS_GUESSED && notation_is_usual_word(at, length) &&
                     (length > 2 || apart || text_starts_with(at, "id"));
        if (usual || spelling_find(text, at, length).declared)
            return length;
    }
    return 0;
}

/* Whether it is a word such as green or Expression, and not like intid and Selse, which are made of
 * usual words. */
static bool is_natural_word(const TextReader *text, const char *run)
{
    const char *small = run + (isupper((unsigned char)*run) != 0);
    const char *at = small;
    for (size_t length; (length = word_length(text, small, at));)
        at += length;
    if (!*at || strlen(small) < SHORT_RUN + (small > run))
        return false;
    return notation_is_pronounceable(run);
}

typedef enum {
    RUN_WHOLE,
    RUN_FOLLOWS, /* is split if the grammar is compact */
    RUN_COMPACT, /* shows that it is */
} RunKind;

static RunKind kind_of_run(const TextReader *text, const char *run)
{
    size_t length = strlen(run);
    SpellingFacts spelling = spelling_find(text, run, length);
    if (spelling.left_side || spelling.declared || ispunct((unsigned char)*run))
        return RUN_WHOLE;
    Makeup makeup = makeup_of(text, run);
    size_t letters = makeup.left_sides + makeup.other_capitals + makeup.small;
    if (letters < 2 || makeup.has_underscore || is_natural_word(text, run))
        return RUN_WHOLE;
    bool all_known = makeup.left_sides > 0 && makeup.other_capitals == 0;
    if (notation_is_usual_word(run, length) && !(all_known && (letters == 2 || makeup.small == 0)))
        return RUN_WHOLE;
    if (makeup.other_capitals == 0)
        return all_known ? RUN_COMPACT : RUN_FOLLOWS;
    /* A capital with no rule: aSB is plainly compact, ELSE and Noun are not. */
    if (makeup.small == 0)
        return makeup.left_sides > 0 && (letters <= SHORT_RUN || makeup.other_capitals == 1)
                   ? RUN_FOLLOWS
                   : RUN_WHOLE;
    if (makeup.longest_small_stretch >= SHORT_RUN)
        return RUN_WHOLE;
    if (makeup.starts_small || makeup.left_sides > 0)
        return makeup.left_sides > 0 && makeup.starts_small ? RUN_COMPACT : RUN_FOLLOWS;
    return letters == 2 && !notation_is_one_capital(run) ? RUN_FOLLOWS : RUN_WHOLE;
}

static bool shows_compactness(const TextReader *text, const char *name)
{
    if (!strchr(name, '-'))
        return kind_of_run(text, name) == RUN_COMPACT;
    for (const char *part = name;
         *part && !spelling_find(text, name, strnlen(name, LONGEST_MATCH)).declared;) {
        size_t length = strcspn(part, "-");
        if (kind_of_run(text, text_slice(text->arena, part, length)) == RUN_COMPACT)
            return true;
        part += length + (part[length] == '-');
    }
    return false;
}

static bool is_compact(TextReader *text)
{
    for (const Statement *at = first_statement(text); at < statements_end(text); at++)
        if (!notation_is_one_capital(at->lhs.text))
            return false;
    bool bare = true;
    const Lexeme *word = NULL;
    for (const Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        for (const Lexeme *at = body.begin; at < body.end; at++) {
            if (at->kind > LEX_QUOTED || (at > body.begin && at[-1].kind == LEX_PREC))
                continue;
            bool hyphenated = at->kind == LEX_NAME && strchr(at->text, '-');
            bool first = at == body.begin || at[-1].kind == LEX_BAR;
            bool among_spaced = (!first && at->spaced) ||
                                (at + 1 < body.end && at[1].spaced && at[1].kind <= LEX_QUOTED);
            /* The 1 in E -> E1 + T tells two uses of E apart. */
            bool indexed = among_spaced && notation_is_one_capital(at->text);
            if (at->kind == LEX_NAME && !indexed && shows_compactness(text, at->text))
                return true;
            bare &= at->kind == LEX_NAME && !hyphenated && first;
            if (bare && !word && is_natural_word(text, at->text))
                word = at;
        }
    }
    if (bare && word)
        guess(text, GUESS_WHOLE_WORD, word->place, split_all, "%s is read as one symbol",
              reader_shown(text->reader, word->text));
    return bare && !word;
}

/* Adds these bytes as one symbol at the place of `next`, and moves `next` past them. */
static void add_piece(SymbolSplitter *splitter, Lexeme *next, LexemeKind kind, const char *from,
                      size_t length)
{
    Lexeme piece = *next;
    piece.kind = (uint8_t)kind;
    lexeme_spell(splitter->text, &piece, from, length);
    VEC_PUSH(splitter->text->arena, &splitter->body, piece);
    reader_allows_length(splitter->text->reader, ++splitter->symbols, piece.place);
    for (size_t i = 0; i < length; i++)
        next->place.column += (from[i] & 0xc0) != 0x80;
    next->spaced = next->starts_line = false;
}

static void add_letters(SymbolSplitter *splitter, Lexeme *next, const char *run)
{
    const TextReader *text = splitter->text;
    for (const char *at = run; *at && !text->reader->stopped;) {
        size_t length = left_side_length(text, at);
        if (!length)
            length = word_length(text, run, at);
        if (!length)
            length = letter_length(at);
        add_piece(splitter, next, *at == '-' ? LEX_MARK : next->kind, at, length);
        at += length;
    }
}

static const char *shown_from(SymbolSplitter *splitter, size_t first)
{
    Text pieces = {.arena = splitter->text->arena};
    for (size_t i = first; i < splitter->body.count && i < first + LONGEST_MATCH; i++)
        text_add_separated(&pieces, " ", splitter->body.items[i].text);
    return reader_shown(splitter->text->reader, text_string(&pieces));
}

static void add_run(SymbolSplitter *splitter, Lexeme *next, const char *run)
{
    TextReader *text = splitter->text;
    Place place = next->place;
    size_t first = splitter->body.count;
    if (splitter->compact && kind_of_run(text, run) != RUN_WHOLE)
        add_letters(splitter, next, run);
    else
        add_piece(splitter, next, LEX_NAME, run, strlen(run));
    if (splitter->body.count > first + 1 && !guess_is_told(text, GUESS_COMPACT))
        guess(text, GUESS_COMPACT, place, "to keep words whole, add the line %symbols words",
              "%s is read as the symbols %s", reader_shown(text->reader, run),
              shown_from(splitter, first));
    if (!splitter->compact || guess_is_told(text, GUESS_WHOLE_WORD))
        return;
    for (size_t i = first; i < splitter->body.count; i++) {
        const Lexeme *piece = &splitter->body.items[i];
        SpellingFacts spelling = *spelling_of(text, piece);
        if (!spelling.left_side && !spelling.declared && piece->text[letter_length(piece->text)] &&
            guess_is_told(text, GUESS_COMPACT))
            guess(text, GUESS_WHOLE_WORD, piece->place, split_all, "%s is read as one symbol",
                  reader_shown(text->reader, piece->text));
    }
}

/* The longest left side that `at` starts with and that a hyphen or the end follows. */
static size_t hyphenated_left_side(const TextReader *text, const char *at)
{
    size_t limit = strnlen(at, LONGEST_MATCH);
    for (size_t length = limit; length > 0; length--)
        if ((!at[length] || at[length] == '-') && spelling_find(text, at, length).left_side)
            return length;
    return 0;
}

/* expr-term and id-id are subtractions; arg-list is a name. */
static bool is_subtraction(const SymbolSplitter *splitter, const char *name)
{
    const TextReader *text = splitter->text;
    SpellingFacts spelling = spelling_find(text, name, strlen(name));
    if (spelling.left_side || spelling.declared || !strchr(name, '-'))
        return false;
    bool operands = true;
    for (const char *part = name; *part;) {
        size_t length = strcspn(part, "-");
        if (hyphenated_left_side(text, part))
            return true;
        operands &= (length == 2 && text_starts_with(part, "id")) ||
                    (length == 3 && text_starts_with(part, "num"));
        part += length + (part[length] == '-');
    }
    return operands || splitter->compact;
}

static void add_subtraction(SymbolSplitter *splitter, Lexeme *next, const char *name)
{
    TextReader *text = splitter->text;
    Place place = next->place;
    size_t first = splitter->body.count;
    for (const char *part = name; *part && !text->reader->stopped;) {
        size_t length = hyphenated_left_side(text, part);
        length = length ? length : strcspn(part, "-");
        add_run(splitter, next, text_slice(text->arena, part, length));
        part += length;
        if (*part)
            add_piece(splitter, next, LEX_MARK, part++, 1);
    }
    if (!guess_is_told(text, GUESS_HYPHEN))
        guess(text, GUESS_HYPHEN, place, "if it is one name, put it in quotes or give it a rule",
              "%s is read as the symbols %s", reader_shown(text->reader, name),
              shown_from(splitter, first));
}

/* In S -> <S> the brackets are terminals, since no left side is written with them. */
static bool add_bracketed(SymbolSplitter *splitter, Lexeme *next, const char *name)
{
    TextReader *text = splitter->text;
    size_t length = strlen(name);
    if (*name != '<' || name[length - 1] != '>' || *first_statement(text)->lhs.text == '<' ||
        lexeme_is_left_side(text, next))
        return false;
    const char *inner = text_slice(text->arena, name + 1, length - 2);
    if (!spelling_find(text, inner, length - 2).left_side &&
        !(splitter->compact && kind_of_run(text, inner) == RUN_COMPACT))
        return false;
    guess(text, GUESS_ANGLES, next->place,
          "if it is a nonterminal, write its left side the same way",
          "the brackets of %s are read as terminals", reader_shown(text->reader, name));
    add_piece(splitter, next, LEX_MARK, "<", 1);
    add_run(splitter, next, inner);
    add_piece(splitter, next, LEX_MARK, ">", 1);
    return true;
}

static void add_lexeme(SymbolSplitter *splitter, Lexeme next)
{
    TextReader *text = splitter->text;
    const char *name = next.text;
    const char *first = name;
    bool is_run = next.kind == LEX_NAME && notation_is_name_code(text_next_code(&first));
    bool declared = spelling_of(text, &next)->declared;
    if (next.kind == LEX_BAR)
        splitter->symbols = 0;
    if (text->mode == SYMBOLS_LETTERS && (is_run || next.kind == LEX_MARK) && !declared)
        add_letters(splitter, &next, name);
    else if (is_run && is_subtraction(splitter, name))
        add_subtraction(splitter, &next, name);
    else if (is_run && splitter->compact)
        add_run(splitter, &next, name);
    else if (next.kind != LEX_NAME || !add_bracketed(splitter, &next, name))
        VEC_PUSH(text->arena, &splitter->body, next);
}

/* aS -> Sa would otherwise pass as a rule for a nonterminal named aS. */
static void refuse_compact_contexts(TextReader *text)
{
    if (!notation_is_one_capital(first_statement(text)->lhs.text))
        return;
    for (const Statement *at = first_statement(text); at < statements_end(text); at++) {
        const char *name = at->lhs.text;
        size_t length = strlen(name);
        size_t capitals = 0;
        size_t left_sides = 0;
        for (size_t i = 0; i < length && length <= SHORT_RUN; i++) {
            capitals += is_capital_at(name + i);
            left_sides += spelling_find(text, name + i, 1).left_side;
        }
        if (capitals == 0 || *name == '<' || notation_is_one_capital(name))
            continue;
        bool unused = !spelling_of(text, &at->lhs)->used;
        const char *rhs = at->body.count ? at->body.items[0].text : "";
        bool rewrites = strlen(rhs) > 1 && strpbrk(rhs, name) &&
                        !spelling_find(text, rhs, strlen(rhs)).left_side &&
                        !notation_is_usual_word(rhs, strlen(rhs)) &&
                        (capitals == length || left_sides == capitals || length == 2);
        if ((unused && (rewrites || left_sides == length)) ||
            (length == 2 && islower((unsigned char)*name)))
            reader_report(text->reader, SEVERITY_ERROR, at->lhs.place,
                          "if it is one name, add the line %symbols words",
                          "the left side %s has several symbols, but a context-free rule has one",
                          reader_shown(text->reader, name));
    }
}

void split_symbols(TextReader *text)
{
    if (text->mode == SYMBOLS_WORDS || text->statements.count == 0)
        return;
    refuse_compact_contexts(text);
    SymbolSplitter splitter = {.text = text,
                               .compact = text->mode == SYMBOLS_GUESSED && is_compact(text)};
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        splitter.body.count = splitter.symbols = 0;
        for (const Lexeme *at = body.begin; at < body.end && !text->reader->stopped; at++)
            if (at > body.begin && at[-1].kind == LEX_PREC)
                VEC_PUSH(text->arena, &splitter.body, *at);
            else
                add_lexeme(&splitter, *at);
        VEC_RESERVE(text->arena, &statement->body, splitter.body.count);
        for (size_t i = 0; i < splitter.body.count; i++)
            statement->body.items[i] = splitter.body.items[i];
        statement->body.count = splitter.body.count;
    }
}
