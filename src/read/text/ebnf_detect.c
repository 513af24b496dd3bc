/* Decides, from the grammar as a whole, what its slashes, brackets and lone words mean. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <string.h>

static const char quote_it[] = "if it is a terminal, put it in quotes";

static bool is_spelled(const Statement *statement, size_t i, const char *characters)
{
    return i < statement->body.count && lexeme_is(&statement->body.items[i], characters);
}

/* Whether a slash in this statement makes more sense as an operator than as a bar: a bar would
 * leave an empty alternative, the left side alone, or the same symbol twice. */
static bool divides(const Statement *statement)
{
    const Lexeme *body = statement->body.items;
    size_t count = statement->body.count;
    for (size_t i = 0; i < count; i++) {
        if (!is_spelled(statement, i, "/"))
            continue;
        if (i == 0 || i + 1 == count || is_spelled(statement, i - 1, "</") ||
            is_spelled(statement, i + 1, ">"))
            return true;
        bool alone_before = i == 1 || is_spelled(statement, i - 2, "/");
        bool alone_after = i + 2 == count || is_spelled(statement, i + 2, "/");
        if ((alone_before && body[i - 1].spelling == statement->lhs.spelling) ||
            (alone_after && body[i + 1].spelling == statement->lhs.spelling) ||
            (alone_before && alone_after && body[i - 1].spelling == body[i + 1].spelling))
            return true;
    }
    return false;
}

static void decide_slashes(TextReader *text)
{
    SpellingFacts slash = spelling_find(text, "/", 1);
    if (!slash.used || slash.declared)
        return;
    bool arithmetic = spelling_find(text, "*", 1).used || spelling_find(text, "+", 1).used ||
                      spelling_find(text, "-", 1).used;
    bool *seen = NEW_ARRAY(text->arena, bool, text->spellings.count);
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        if (divides(statement) || (arithmetic && seen[statement->lhs.spelling]))
            return;
        seen[statement->lhs.spelling] = true;
        for (size_t i = 0; i < statement->body.count; i++)
            if (statement->body.items[i].kind == LEX_BAR)
                return;
    }
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++)
        for (size_t i = 0; i < statement->body.count; i++)
            if (is_spelled(statement, i, "/")) {
                statement->body.items[i].kind = LEX_BAR;
                guess(text, GUESS_SLASH, statement->body.items[i].place, quote_it,
                      "/ is read as separating alternatives, like |");
            }
}

/* What the right sides show for and against reading them as EBNF. */
typedef struct {
    const Lexeme *first_operator;
    bool quoted, other_punctuation, ill_formed;
    bool commas, commas_are_symbols;
} Evidence;

static bool ends_operand(const Lexeme *lexeme)
{
    return lexeme->kind == LEX_NAME || lexeme->kind == LEX_QUOTED || lexeme_is(lexeme, ")]}*+?");
}

static bool starts_operand(const Lexeme *lexeme)
{
    return lexeme->kind == LEX_NAME || lexeme->kind == LEX_QUOTED || lexeme_is(lexeme, "([{");
}

static void weigh(const Statement *statement, Evidence *evidence)
{
    LexemeSpan body = statement_body(statement);
    long depth = 0;
    for (const Lexeme *at = body.begin; at < body.end; at++) {
        bool after_operand = at > body.begin && ends_operand(at - 1);
        bool before_operand = at + 1 < body.end && starts_operand(at + 1);
        evidence->quoted |= at->kind == LEX_QUOTED && *at->text;
        evidence->commas_are_symbols |= after_operand && starts_operand(at);
        if (at->kind != LEX_MARK || notation_is_empty_word(at->text))
            continue;
        if (!lexeme_is(at, "()[]{}*+?,")) {
            evidence->other_punctuation = true;
            continue;
        }
        if (!evidence->first_operator)
            evidence->first_operator = at;
        evidence->commas |= lexeme_is(at, ",");
        evidence->commas_are_symbols |= lexeme_is(at, ",") && !(after_operand && before_operand);
        depth += lexeme_is(at, "([{") - lexeme_is(at, ")]}");
        /* In E ::= E + T the plus is infix, whatever else is quoted. */
        bool infix = after_operand && before_operand && at->spaced == at[1].spaced &&
                     (at[-1].spelling == statement->lhs.spelling ||
                      (at->spaced && at[1].spelling == statement->lhs.spelling));
        evidence->ill_formed |= depth < 0 || (lexeme_is(at, "*+?") && (!after_operand || infix));
    }
    evidence->ill_formed |= depth != 0 && !evidence->quoted;
}

static void decide_ebnf(TextReader *text)
{
    Evidence evidence = {0};
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++)
        weigh(statement, &evidence);
    text->commas_join = evidence.commas && evidence.quoted && !evidence.commas_are_symbols;
    const Lexeme *arrow = &text->statements.items[0].arrow;
    bool bnf_arrow = arrow->kind != LEX_ARROW || text_equal(arrow->text, "::=");
    if (text->ebnf || !bnf_arrow || !evidence.first_operator || !evidence.quoted ||
        evidence.other_punctuation)
        return;
    text->ebnf = !evidence.ill_formed && evidence.commas == text->commas_join;
    if (text->ebnf)
        guess(text, GUESS_EBNF, evidence.first_operator->place,
              "if they are terminals, put them in quotes or write the rules with ->",
              "the grammar is read as EBNF: brackets, * + and ? are operators%s",
              text->commas_join ? ", and commas join symbols" : "");
    else
        guess(text, GUESS_EBNF, evidence.first_operator->place,
              "for repetition and options, add the line %ebnf",
              "the grammar is read as plain BNF, so %s is a terminal",
              evidence.first_operator->text);
}

static bool is_boundary(const TextReader *text, const Lexeme *lexeme, const char *brackets)
{
    return lexeme->kind == LEX_BAR || (text->ebnf && lexeme_is(lexeme, brackets));
}

static bool stands_alone(const TextReader *text, LexemeSpan body, const Lexeme *at)
{
    return (at == body.begin || is_boundary(text, at - 1, "([{")) &&
           (at + 1 == body.end || is_boundary(text, at + 1, ")]}") || at[1].kind == LEX_ACTION ||
            at[1].kind == LEX_PREC);
}

static bool spells_empty(const TextReader *text, const Lexeme *lexeme)
{
    const SpellingFacts *spelling = spelling_of(text, lexeme);
    const char *chosen = text->empty_word;
    if (lexeme->kind > LEX_MARK || spelling->left_side)
        return false;
    if (text_equal(lexeme->text, "ε") || text_equal(lexeme->text, "%empty") ||
        (chosen && text_equal(lexeme->text, chosen)))
        return true;
    return text->mode != SYMBOLS_WORDS && !spelling->declared &&
           notation_is_empty_word(lexeme->text);
}

static void take_as_empty(TextReader *text, Lexeme *lexeme)
{
    const char *chosen = text->empty_word;
    if (*lexeme->text && !text_equal(lexeme->text, "ε") && !text_equal(lexeme->text, "%empty") &&
        !(chosen && text_equal(lexeme->text, chosen)))
        guess(text, GUESS_EMPTY_WORD, lexeme->place, quote_it, "%s is read as the empty word",
              lexeme->text);
    lexeme->kind = LEX_EMPTY;
}

/* The alternatives after a bar that starts the first line, if one of them ends the recursion;
 * else 0. */
static size_t alternatives_after_leading_bar(const Statement *statement)
{
    LexemeSpan body = statement_body(statement);
    if (body.begin == body.end || body.begin->kind != LEX_BAR || !body.begin->starts_line)
        return 0;
    size_t count = 0;
    size_t recursive = 0;
    bool recurs = false;
    for (const Lexeme *at = body.begin; at < body.end; at++) {
        count += at->kind == LEX_BAR;
        recurs &= at->kind != LEX_BAR;
        bool itself = at->kind == LEX_NAME && at->spelling == statement->lhs.spelling;
        recursive += itself && !recurs;
        recurs |= itself;
    }
    return recursive < count ? count : 0;
}

/* Papers and ML programs put a bar before the first alternative too. */
static void drop_leading_bars(TextReader *text)
{
    size_t alternatives = 0;
    for (const Statement *at = first_statement(text); at < statements_end(text); at++) {
        size_t count = alternatives_after_leading_bar(at);
        if (count == 0)
            return;
        alternatives += count;
    }
    for (Statement *at = first_statement(text); at < statements_end(text) && alternatives > 2;
         at++) {
        guess(text, GUESS_LEADING_BAR, at->body.items->place, "for an empty alternative, write ε",
              "every rule starts with |, so no empty alternative is read before it");
        memmove(at->body.items, at->body.items + 1, --at->body.count * sizeof(Lexeme));
    }
}

/* Reads (empty) and (epsilon) as the empty word. */
static void take_bracketed_empty_words(TextReader *text, Statement *statement)
{
    LexemeSpan body = statement_body(statement);
    statement->body.count = 0;
    for (const Lexeme *at = body.begin; at < body.end; at++) {
        Lexeme lexeme = *at;
        if (at + 2 < body.end && lexeme_is(at, "(") && lexeme_is(at + 2, ")") && !at[1].spaced &&
            (lexeme_says(at + 1, "empty") || lexeme_says(at + 1, "epsilon")) &&
            !lexeme_is_left_side(text, at + 1) && (at == body.begin || at[-1].kind == LEX_BAR) &&
            (at + 3 == body.end || at[3].kind == LEX_BAR)) {
            guess(text, GUESS_EMPTY_WORD, at->place, "if they are terminals, put them in quotes",
                  "(%s) is read as the empty word", at[1].text);
            lexeme_spell(text, &lexeme, "ε", strlen("ε"));
            at += 2;
        }
        statement->body.items[statement->body.count++] = lexeme;
    }
}

/* Returns whether the grammar has an empty alternative. */
static bool mark_empty_words(TextReader *text)
{
    bool found = false;
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        found |=
            body.begin == body.end || body.begin->kind == LEX_BAR || body.end[-1].kind == LEX_BAR;
        if (body.begin < body.end && body.begin->kind == LEX_BAR && body.begin->starts_line &&
            (statement->arrow.kind == LEX_ARROW || !statement->closed))
            guess(text, GUESS_LEADING_BAR, body.begin->place,
                  "if there is to be none, leave out this first |",
                  "the empty place before this | is read as an empty alternative");
        for (size_t i = 0; i < statement->body.count; i++) {
            Lexeme *at = &statement->body.items[i];
            bool empty_quotes = at->kind == LEX_QUOTED && !*at->text;
            if (empty_quotes || (stands_alone(text, body, at) && spells_empty(text, at))) {
                take_as_empty(text, at);
                found = true;
            }
        }
    }
    return found;
}

/* Whether the mark only ever stands alone, and not in a list of operators such as + | - | ^. */
static bool only_stands_alone(const TextReader *text, const char *mark)
{
    SpellingFacts spelling = spelling_find(text, mark, 1);
    if (!spelling.used || spelling.declared)
        return false;
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        size_t marks = 0;
        size_t others = 0;
        bool here = false;
        for (const Lexeme *at = body.begin; at < body.end; at++) {
            if (lexeme_is(at, mark) && !stands_alone(text, body, at))
                return false;
            here |= lexeme_is(at, mark);
            marks += at->kind == LEX_MARK;
            others += at->kind != LEX_MARK && at->kind != LEX_BAR;
        }
        if (here && marks > 2 && others == 0)
            return false;
    }
    return true;
}

static void mark_makeshift_empty_word(TextReader *text)
{
    static const char *const marks[] = {"#", "@", "^"};
    const char *chosen = NULL;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (only_stands_alone(text, marks[i])) {
            if (chosen)
                return;
            chosen = marks[i];
        }
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++)
        for (size_t i = 0; chosen && i < statement->body.count; i++)
            if (is_spelled(statement, i, chosen))
                take_as_empty(text, &statement->body.items[i]);
}

static void mention_lone_terminals(TextReader *text, bool has_empty)
{
    static const char *const doubtful[] = {"e",     "€", "∅", "Ø", "empty", "Empty",
                                           "EMPTY", "Ε", "_", "$", "\ufffd"};
    for (Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        for (const Lexeme *at = body.begin; at < body.end; at++) {
            if (at->kind > LEX_MARK || !stands_alone(text, body, at) ||
                spelling_of(text, at)->left_side || spelling_of(text, at)->declared)
                continue;
            bool in_doubt = notation_is_empty_word(at->text);
            for (size_t i = 0; i < COUNT_OF(doubtful) && text->mode != SYMBOLS_WORDS; i++)
                in_doubt |= text_equal(at->text, doubtful[i]) && (i == 0 || !has_empty);
            if (in_doubt)
                guess(text, GUESS_NOT_EMPTY, at->place, "for the empty word, write ε",
                      "the lone %s is read as a terminal", at->text);
        }
    }
}

void detect_ebnf(TextReader *text)
{
    if (text->statements.count == 0)
        return;
    bool guessing = text->mode != SYMBOLS_WORDS;
    if (guessing) {
        decide_slashes(text);
        drop_leading_bars(text);
        for (Statement *at = first_statement(text); at < statements_end(text); at++)
            take_bracketed_empty_words(text, at);
        decide_ebnf(text);
    }
    bool has_empty = mark_empty_words(text);
    if (guessing && !has_empty)
        mark_makeshift_empty_word(text);
    mention_lone_terminals(text, has_empty);
}
