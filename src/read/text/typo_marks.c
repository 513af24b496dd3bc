/* Warns of punctuation that was probably not meant as a terminal. */
#include "read/text/typo_warnings.h"

#include <ctype.h>

static bool is_long_terminal(const TextReader *text, const Lexeme *lexeme)
{
    return lexeme->kind == LEX_NAME && lexeme->text[1] && !lexeme_is_left_side(text, lexeme);
}

/* (a | b), whose bar would leave a bracket open, and x { , x }, which is how EBNF writes lists. */
static bool opens_ebnf_group(const TextReader *text, const Statement *statement, const Lexeme *open)
{
    LexemeSpan body = statement_body(statement);
    if (!lexeme_is(open, "([{") || open + 1 == body.end || open[1].kind == LEX_BAR)
        return false;
    const char *closer = *open->text == '(' ? ")" : *open->text == '[' ? "]" : "}";
    const Lexeme *close = open + 1;
    bool has_bar = false;
    for (size_t depth = 0; close < body.end && close - open < LONGEST_COMPARED; close++) {
        depth += close->spelling == open->spelling;
        if (lexeme_is(close, closer) && depth-- == 0)
            break;
        has_bar |= close->kind == LEX_BAR;
    }
    if (close == body.end || !lexeme_is(close, closer))
        return false;
    if (has_bar || open == body.begin || *closer == ')')
        return has_bar;
    int32_t item = open[-1].spelling;
    bool repeats = close - open > 2 ? open[1].spelling != item
                                    : *closer == '}' && item != statement->lhs.spelling;
    return lexeme_is_left_side(text, open - 1) && close[-1].spelling == item && repeats;
}

static void warn_once(TypoChecker *checker, const Lexeme *at, const char *hint,
                      const char *complaint)
{
    typo_warn(checker, at, hint, complaint);
    spelling_of(checker->text, at)->checked = true;
}

static void warn_of_item_dot(TypoChecker *checker, const Lexeme *at)
{
    warn_once(checker, at, "write the rules without their dots, or put it in quotes",
              "is read as a terminal, not as the dot of an item");
}

/* "; base case", as ABNF writes a comment. */
static bool opens_semicolon_comment(const TextReader *text, LexemeSpan body, const Lexeme *at)
{
    return lexeme_is(at, ";") && at->spaced && at > body.begin && at + 2 < body.end &&
           is_english_word(text, at + 1) && !at[2].starts_line && is_long_terminal(text, at + 2);
}

static bool is_decimal_point(LexemeSpan body, const Lexeme *at)
{
    return lexeme_is(at, ".") && at > body.begin && at + 1 < body.end && !at->spaced &&
           !at[1].spaced && at[-1].kind == LEX_NAME && at[1].kind == LEX_NAME &&
           isdigit((unsigned char)*at[-1].text) && isdigit((unsigned char)*at[1].text);
}

static bool is_closed_guillemet(LexemeSpan body, const Lexeme *at)
{
    return text_equal(at->text, "«") && at + 2 < body.end && text_equal(at[2].text, "»") &&
           !at[1].spaced && !at[2].spaced;
}

void typo_check_mark(TypoChecker *checker, const Statement *statement, const Lexeme *at)
{
    TextReader *text = checker->text;
    LexemeSpan body = statement_body(statement);
    bool spaced_dots =
        at + 2 < body.end && lexeme_is(at, ".") && lexeme_is(at + 1, ".") && lexeme_is(at + 2, ".");
    bool dots = spaced_dots || text_equal(at->text, "…") || text_equal(at->text, "...") ||
                text_equal(at->text, "⋯");
    bool inside = at > body.begin && at + 1 < body.end;
    bool between_bars = inside && at[-1].kind == LEX_BAR && at[1].kind == LEX_BAR;
    bool between_quotes = inside && at[-1].kind == LEX_QUOTED && at[1].kind == LEX_QUOTED;
    bool postfix = lexeme_is(at, "*+?") && at > body.begin && !at->spaced &&
                   (at + 1 == body.end || at[1].spaced) && !guess_is_told(text, GUESS_COMPACT) &&
                   (lexeme_is(at - 1, ")") || (at[-1].kind == LEX_NAME && at[-1].text[1]));
    if (dots || (text_equal(at->text, "..") && (between_bars || between_quotes))) {
        warn_once(checker, at, "write out every alternative, or put the dots in quotes",
                  "is read as a terminal, not as \"and so on\"");
    } else if (is_decimal_point(body, at)) {
        warn_once(checker, at, "for one terminal, put the whole number in quotes",
                  "is read as a terminal of its own, not as a decimal point");
    } else if (is_closed_guillemet(body, at)) {
        warn_once(checker, at, "quote a terminal with ' or \"",
                  "is read as a terminal, not as a quote");
    } else if (opens_semicolon_comment(text, body, at) ||
               (opens_foreign_comment(at) && inside && at->spaced && at + 2 < body.end &&
                is_long_terminal(text, at + 1) && is_long_terminal(text, at + 2))) {
        typo_warn(checker, at, "after a rule, start a comment with //",
                  "is read as a terminal, not as a comment");
    } else if (lexeme_is(at, "{") && at + 2 < body.end && lexeme_is(at + 1, "$") && !at[2].spaced) {
        warn_once(checker, at, "an action begins with $$ =, as in { $$ = $1 + $3 }",
                  "is read as a terminal, not as the start of an action");
    } else if (text_equal(at->text, "•")) {
        warn_of_item_dot(checker, at);
    } else if (text_equal(at->text, "||")) {
        guess(text, GUESS_DOUBLE_BAR, at->place, "for an empty alternative, write | ε |",
              "|| is read as one terminal");
    } else if (!text->ebnf && !checker->warned_of_brackets &&
               (postfix || opens_ebnf_group(text, statement, at) ||
                (checker->quoted && lexeme_is(at, "{[") && at + 2 < body.end))) {
        typo_warn(checker, at,
                  "for repetition and options add the line %ebnf; else put it in quotes",
                  "is read as a terminal, not as EBNF");
        checker->warned_of_brackets = true;
    }
}

static bool is_plain_dot(const Lexeme *at)
{
    return at->kind == LEX_MARK && (text_equal(at->text, ".") || text_equal(at->text, "·"));
}

/* A pasted item set: several lines, each with one alternative and one dot. */
void warn_of_item_set(TypoChecker *checker)
{
    const TextReader *text = checker->text;
    const Lexeme *first = NULL;
    for (const Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        size_t dots = 0;
        for (const Lexeme *at = body.begin; at < body.end; at++) {
            if (at->kind == LEX_BAR)
                return;
            dots += is_plain_dot(at);
            if (!first && is_plain_dot(at))
                first = at;
        }
        if (dots != 1)
            return;
    }
    if (first && text->statements.count > 1 && text->mode != SYMBOLS_WORDS)
        warn_of_item_dot(checker, first);
}
