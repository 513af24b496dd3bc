/* What an author writes behind a rule: an equation's number, a comment, or the next sentence. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <string.h>

/* Looking for a comment or a sentence goes no further, so that a long rule takes linear time. */
enum { LONGEST_COMMENT = 60, SHORTEST_ENGLISH_WORD = 3 };

bool is_english_word(const TextReader *text, const Lexeme *lexeme)
{
    size_t length = strlen(lexeme->text);
    return lexeme->kind == LEX_NAME && length >= SHORTEST_ENGLISH_WORD &&
           strspn(lexeme->text + 1, "abcdefghijklmnopqrstuvwxyz") == length - 1 &&
           !lexeme_is_left_side(text, lexeme) && !spelling_of(text, lexeme)->declared &&
           !notation_is_usual_word(lexeme->text, length);
}

bool opens_foreign_comment(const Lexeme *lexeme)
{
    return lexeme_is(lexeme, "#%") || (lexeme->kind == LEX_MARK && text_equal(lexeme->text, "--"));
}

/* Whether the gap before it is wider than those between the symbols of the rule. */
static bool is_set_off(const Lexeme *lexeme)
{
    bool comment = opens_foreign_comment(lexeme);
    return comment ? lexeme->gap > 1
                   : lexeme->gap > 2 && (lexeme->gap > lexeme[-1].gap || lexeme[-1].starts_line);
}

/* "# base case" and "(addition)", set off from the rule by a wide gap. */
static bool is_trailing_comment(const TextReader *text, LexemeSpan tail)
{
    const Lexeme *first = tail.begin;
    if (first + 1 == tail.end || first[-1].kind == LEX_BAR)
        return false;
    if (lexeme_is(first, "#") && first->spaced && lexeme_is(first - 1, ".;") &&
        !lexeme_is_left_side(text, first + 1) && first[1].kind == LEX_NAME)
        return true;
    bool bracketed = lexeme_is(first, "(") && !first[1].spaced && lexeme_is(tail.end - 1, ")");
    if (!is_set_off(first) || first[1].gap > 1 || !(bracketed || opens_foreign_comment(first)))
        return false;
    bool wordy = false;
    for (const Lexeme *at = first + 1; at < tail.end; at++) {
        if (at->kind == LEX_BAR || (bracketed && lexeme_is_left_side(text, at)))
            return false;
        wordy |= is_english_word(text, at);
    }
    return wordy;
}

/* Where the rule's own part of the line ends. */
static const Lexeme *end_of_symbols(TextReader *text, LexemeSpan line, bool numbered)
{
    const Lexeme *label = closing_label(line);
    if (label < line.end && (numbered || (is_set_off(label) && label[-1].kind != LEX_BAR))) {
        guess(text, GUESS_CLOSING_LABELS, label->place,
              "if they are terminals, put the brackets in quotes",
              "the numbers behind the rules are skipped");
        return label;
    }
    for (const Lexeme *at = line.end - MIN(line.end - line.begin - 1, LONGEST_COMMENT);
         at < line.end; at++)
        if (is_trailing_comment(text, (LexemeSpan){at, line.end})) {
            guess(text, GUESS_TRAILING_COMMENT, at->place,
                  "if it belongs to the rule, put its marks in quotes",
                  "'%s' and the like are skipped as remarks",
                  span_shown(text, (LexemeSpan){at, line.end}));
            return at;
        }
    return line.end;
}

static void drop_trailing_comments(TextReader *text, Statement *statement, bool numbered)
{
    LexemeSpan body = statement_body(statement);
    statement->body.count = 0;
    for (LexemeSpan line = {body.begin, body.begin}; line.end < body.end; line.begin = line.end) {
        line.end = line_end(line.begin, body.end);
        const Lexeme *end = end_of_symbols(text, line, numbered);
        for (const Lexeme *at = line.begin; at < end; at++)
            statement->body.items[statement->body.count++] = *at;
    }
}

static bool has_telltale_word(LexemeSpan span)
{
    static const char *const words[] = {"the", "is", "are", "this", "that", "figure"};
    for (const Lexeme *at = span.begin; at < span.end; at++)
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if (lexeme_says(at, words[i]))
                return true;
    return false;
}

/* "S → aS | b is LR(0).", "… and the string aab.", "… where S is the start symbol" */
static bool resumes_sentence(LexemeSpan rest)
{
    const Lexeme *first = rest.begin;
    if (lexeme_says(first, "where"))
        return rest.end - first > 3 &&
               (lexeme_says(first + 1, "the") || lexeme_says(first + 3, "the"));
    if (rest.end - first < 3 || !lexeme_is(rest.end - 1, ".?") || rest.end[-1].spaced)
        return false;
    if (!lexeme_says(first, "is"))
        return lexeme_says(first + 1, "the") || lexeme_says(first + 1, "string");
    const char *claim = first[1 + lexeme_says(first + 1, "not")].text;
    return text_ends_with(claim, "LR") || text_equal(claim, "LL") ||
           text_ends_with(claim, "ambiguous");
}

/* A sentence on an indented line, or on the rule's own, might be more of the rule, so it must be
 * plainly English. */
static bool begins_prose(const TextReader *text, const Statement *statement, const Lexeme *at)
{
    bool within = at > statement->body.items && at[-1].kind != LEX_BAR;
    bool after_stop = within && at->spaced && lexeme_is(at - 1, ".") && !at[-1].spaced;
    bool joined = within && (lexeme_says(at, "where") || lexeme_says(at, "and") ||
                             lexeme_says(at, "with") || lexeme_says(at, "is"));
    if (!at->starts_line && !after_stop && !joined)
        return false;
    LexemeSpan rest = {at,
                       line_end(at, at + MIN(statement_body(statement).end - at, LONGEST_COMMENT))};
    for (const Lexeme *word = at; word < rest.end; word++)
        if (word->kind > LEX_MARK && word->kind != LEX_OPEN_QUOTE)
            return false;
    if (lexeme_is_left_side(text, at))
        return false;
    if (joined && resumes_sentence(rest))
        return true;
    if (!at->starts_line && !after_stop)
        return false;
    if (has_telltale_word(rest) && lexeme_is(rest.end - 1, "?"))
        return true;
    bool outdented = at->starts_line && at->place.column <= statement->lhs.place.column;
    bool listed = statement->body.items->starts_line;
    return is_sentence(text, rest) && (outdented || (!listed && has_telltale_word(rest)));
}

static void cut_prose(TextReader *text, Statement *statement)
{
    LexemeSpan body = statement_body(statement);
    for (const Lexeme *at = body.begin; at < body.end; at++)
        if (begins_prose(text, statement, at)) {
            bool punctuated = !at->starts_line && lexeme_is(at - 1, ".,") && at - 1 > body.begin;
            cut_non_rules(text, statement, at);
            statement->body.count -= punctuated;
            return;
        }
}

void take_trailing_comments(TextReader *text)
{
    if (text->mode == SYMBOLS_WORDS || text->statements.count == 0)
        return;
    cut_prose(text, &VEC_LAST(&text->statements));
    bool numbered = has_closing_numbers(text);
    for (Statement *at = first_statement(text); at < statements_end(text); at++)
        drop_trailing_comments(text, at, numbered);
}
