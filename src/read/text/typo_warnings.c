/* Warns of terminals that were probably meant as something else. */
#include "read/text/typo_warnings.h"

#include "pebblr/grammar/notation.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Looking for a near miss compares a name with every left side, so the number of comparisons is
 * limited. */
enum { MOST_COMPARISONS = 200000, SHORTEST_MISSPELLED = 4 };

void typo_warn(TypoChecker *checker, const Lexeme *at, const char *hint, const char *complaint)
{
    Reader *reader = checker->text->reader;
    reader_report(reader, SEVERITY_WARNING, at->place, hint, "%s %s",
                  reader_shown(reader, at->text), complaint);
}

/* The name without case, primes, subscripts, brackets and separators. */
static const char *skeleton(Arena *arena, const char *name)
{
    Text bare = {.arena = arena};
    for (const char *at = name; *at; at++)
        if (isalpha((unsigned char)*at))
            text_add_code(&bare, tolower((unsigned char)*at));
    return text_string(&bare);
}

static const char *near_miss(TypoChecker *checker, const char *name)
{
    Arena *arena = checker->text->arena;
    const Strings *names = &checker->left_sides;
    checker->comparisons += names->count;
    if (checker->comparisons > MOST_COMPARISONS || strlen(name) > LONGEST_COMPARED)
        return NULL;
    const char *bare = skeleton(arena, name);
    for (size_t i = 0; i < names->count && *bare; i++)
        if (text_equal(bare, skeleton(arena, names->items[i])))
            return names->items[i];
    return strlen(bare) > 2 ? text_nearest(name, names->items, names->count) : NULL;
}

static bool is_capitalised(const char *name)
{
    return *name && notation_is_capital(text_next_code(&name)) &&
           strpbrk(name, "abcdefghijklmnopqrstuvwxyz");
}

/* Whether a word that could well be a terminal is so like `meant` that it is probably a typo. arg
 * beside args, and number beside Number, do not count: terminals are often named so. */
static bool is_misspelling(Arena *arena, const char *name, const char *meant)
{
    return strncasecmp(meant, name, MIN(strlen(name), strlen(meant))) != 0 &&
           text_is_typo_of(skeleton(arena, name), skeleton(arena, meant));
}

static bool warn_of_missing_rule(TypoChecker *checker, const Lexeme *at)
{
    const char *name = at->text;
    size_t length = strlen(name);
    bool angled = length > 2 && (text_starts_with(name, "⟨") ||
                                 (*name == '<' && name[length - 1] == '>' && name[1] >= '0' &&
                                  !ispunct((unsigned char)name[1])));
    bool expected = angled || notation_is_one_capital(name) ||
                    (checker->capitalised && is_capitalised(name)) ||
                    (name[length - 1] == '\'' && length > 1);
    bool misspellable = length >= SHORTEST_MISSPELLED && islower((unsigned char)*name) &&
                        !notation_is_usual_word(name, length) &&
                        checker->text->mode != SYMBOLS_WORDS;
    if (!expected && !misspellable)
        return false;
    const char *meant = near_miss(checker, name);
    if (!expected && !(meant && is_misspelling(checker->text->arena, name, meant)))
        return false;
    const char *hint = "give it a rule, or put it in quotes if it is a terminal";
    if (meant)
        hint = text_format(checker->text->arena, "did you mean %s? If not, %s",
                           reader_shown(checker->text->reader, meant), hint);
    typo_warn(checker, at, hint, "has no rule, so it is read as a terminal");
    return true;
}

/* ab in S -> a S b | ab, and aSb where some left side has a longer name. */
static bool warn_of_glued_symbols(TypoChecker *checker, const Lexeme *at)
{
    TextReader *text = checker->text;
    size_t length = strlen(at->text);
    if (length > LONGEST_COMPARED || notation_is_usual_word(at->text, length))
        return false;
    Text apart = {.arena = text->arena};
    size_t pieces = 0;
    size_t known = 0;
    size_t left_sides = 0;
    for (const char *from = at->text, *to = from; *from; from = to, pieces++) {
        text_next_code(&to);
        to += notation_decoration(to);
        SpellingFacts spelling = spelling_find(text, from, (size_t)(to - from));
        known += spelling.used || spelling.left_side;
        left_sides += spelling.left_side;
        text_add_separated(&apart, " ", text_slice(text->arena, from, (size_t)(to - from)));
    }
    bool around_left_side = left_sides > 0 && pieces <= 4 && islower((unsigned char)*at->text);
    around_left_side |= spelling_find(text, at->text, 1).left_side && !checker->capitalised &&
                        is_capitalised(at->text) && !guess_is_told(text, GUESS_WHOLE_WORD);
    if (pieces < 2 || (known < pieces && !around_left_side))
        return false;
    typo_warn(checker, at,
              text_format(text->arena, "for %zu symbols write %s; for one, put it in quotes",
                          pieces, reader_shown(text->reader, text_string(&apart))),
              "is read as one terminal");
    return true;
}

static bool is_range(const char *name)
{
    return (strlen(name) == 3 || (strlen(name) > 5 && name[4] == '-')) && name[1] == '-' &&
           isalnum((unsigned char)name[0]) && name[0] < name[2];
}

/* The Latin letter that a Cyrillic or Greek one cannot be told from, or NULL. */
static const char *latin_lookalike(const char *name)
{
    static const char lookalikes[] = "аaеeоoрpсcхxуyіiАAВBЕEКKМMНHОOРPСCТTХXΑAΒBΕEΤTΧXοo";
    const char *lookalike =
        strlen(name) == strlen("а") && *name & 0x80 ? strstr(lookalikes, name) : NULL;
    return lookalike ? lookalike + strlen("а") : NULL;
}

static bool warn_of_lookalike(TypoChecker *checker, const Lexeme *at)
{
    const char *lookalike = latin_lookalike(at->text);
    SpellingFacts spelling =
        lookalike ? spelling_find(checker->text, lookalike, 1) : (SpellingFacts){0};
    if (!spelling.used && !spelling.left_side)
        return false;
    typo_warn(checker, at, "if they are one symbol, type it again with the same keyboard layout",
              text_format(checker->text->arena,
                          "is not the Latin %c, so it is read as another terminal", *lookalike));
    return true;
}

static void check_name(TypoChecker *checker, const Lexeme *at)
{
    TextReader *text = checker->text;
    bool words = text->mode == SYMBOLS_WORDS;
    if (text_equal(at->text, "ε") || text_equal(at->text, "%empty"))
        typo_warn(checker, at, "the empty word stands alone in its alternative; leave it out here",
                  "stands beside other symbols, so it is read as a terminal");
    else if (words && (text_equal(at->text, "//") || text_equal(at->text, "/*")))
        typo_warn(checker, at, "under %symbols words a comment needs a line of its own",
                  "is read as a terminal, not as a comment");
    else if (!words && is_range(at->text))
        typo_warn(checker, at, "write out every alternative, or use %token NAME /[a-z]/",
                  "is read as one terminal, not as a range");
    else if (!warn_of_lookalike(checker, at) && !warn_of_missing_rule(checker, at) && !words)
        warn_of_glued_symbols(checker, at);
}

static void survey(TypoChecker *checker)
{
    TextReader *text = checker->text;
    for (const Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        SpellingFacts *spelling = spelling_of(text, &statement->lhs);
        if (!spelling->checked && strlen(statement->lhs.text) <= LONGEST_COMPARED)
            VEC_PUSH(text->arena, &checker->left_sides, statement->lhs.text);
        spelling->checked = true;
        checker->capitalised |= is_capitalised(statement->lhs.text);
        LexemeSpan body = statement_body(statement);
        for (const Lexeme *at = body.begin; at < body.end; at++) {
            checker->quoted |= at->kind == LEX_QUOTED;
            spelling_of(text, at)->used = true;
        }
    }
}

/* %left +- declares one terminal, which no rule has. */
static void warn_of_glued_declarations(TextReader *text)
{
    const Draft *draft = &text->reader->draft;
    for (size_t i = 0; i < draft->levels.count; i++)
        for (size_t n = 0; n < draft->levels.items[i].names.count; n++) {
            Mention declared = draft->levels.items[i].names.items[n];
            const char *name = declared.name;
            if (!declared.quoted && ispunct((unsigned char)*name) &&
                spelling_find(text, name, 1).used && !spelling_find(text, name, strlen(name)).used)
                reader_report(text->reader, SEVERITY_WARNING, declared.place,
                              "put a space between the terminals that it declares",
                              "%s is read as one terminal, which stands in no rule",
                              reader_shown(text->reader, name));
        }
}

/* Below rules with →, a line with ⇒ is most likely a derivation. */
static void warn_of_derivation(TypoChecker *checker)
{
    const TextReader *text = checker->text;
    const Statement *first = first_statement(text);
    if (first == statements_end(text) ||
        !(text_equal(first->arrow.text, "→") || text_equal(first->arrow.text, "->")))
        return;
    for (const Statement *at = first; at < statements_end(text); at++)
        if (text_equal(at->arrow.text, "⇒") || text_equal(at->arrow.text, "=>")) {
            typo_warn(checker, &at->arrow,
                      "leave a derivation out, or write all rules with one arrow",
                      "is read as the arrow of a rule, not as a step of a derivation");
            return;
        }
}

void warn_of_typos(TextReader *text)
{
    TypoChecker checker = {.text = text};
    survey(&checker);
    warn_of_glued_declarations(text);
    warn_of_derivation(&checker);
    warn_of_item_set(&checker);
    for (const Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        for (const Lexeme *at = body.begin; at < body.end; at++) {
            SpellingFacts *spelling = spelling_of(text, at);
            if (spelling->checked || spelling->declared)
                continue;
            spelling->checked = at->kind == LEX_NAME;
            if (at->kind == LEX_NAME)
                check_name(&checker, at);
            else if (at->kind == LEX_MARK)
                typo_check_mark(&checker, statement, at);
        }
    }
    for (size_t i = 0; i < text->comments.count; i++)
        if (lexeme_is_left_side(text, &text->comments.items[i]))
            guess(text, GUESS_COMMENT, text->comments.items[i].place,
                  "if it is an operator, put it in quotes",
                  "this // is read as starting a comment");
}
