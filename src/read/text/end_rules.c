/* Finds where each rule ends. So far a statement holds everything up to the next one. */
#include "pebblr/read/text/passes.h"

static const char quote_it[] = "if it is a terminal, put it in quotes";

static bool is_last(const TextReader *text, const Statement *statement)
{
    return statement == &VEC_LAST(&text->statements);
}

void cut_non_rules(TextReader *text, Statement *statement, const Lexeme *from)
{
    LexemeSpan body = statement_body(statement);
    for (const Lexeme *line = from; line < body.end; line = line_end(line, body.end))
        VEC_PUSH(text->arena, &text->non_rules, (LexemeSpan){line, line_end(line, body.end)});
    statement->body.count = (size_t)(from - body.begin);
}

/* The first such mark of the statement, if no more of the rule follows it; else NULL. */
static const Lexeme *terminator_of(const Statement *statement, const char *mark)
{
    LexemeSpan body = statement_body(statement);
    for (const Lexeme *at = body.begin; at < body.end; at++)
        if (lexeme_is(at, mark))
            return at + 1 == body.end || (at[1].starts_line && at[1].kind != LEX_BAR) ? at : NULL;
    return NULL;
}

static bool take_terminators(TextReader *text, const char *mark)
{
    for (size_t i = 0; i < text->statements.count; i++)
        if (!terminator_of(&text->statements.items[i], mark))
            return false;
    for (size_t i = 0; i < text->statements.count; i++) {
        Statement *statement = &text->statements.items[i];
        const Lexeme *terminator = terminator_of(statement, mark);
        guess(text, GUESS_TERMINATOR, terminator->place, quote_it,
              "every rule ends in '%s', so it is read as the end of a rule", mark);
        cut_non_rules(text, statement, terminator + 1);
        statement->body.count--;
        statement->closed = true;
    }
    return true;
}

static bool holds(LexemeSpan line, LexemeKind kind)
{
    for (const Lexeme *at = line.begin; at < line.end; at++)
        if (at->kind == kind)
            return true;
    return false;
}

/* Whether a line with no arrow or bar in front goes on with the rule above it. */
static bool continues(const Statement *statement, LexemeSpan line)
{
    const Lexeme *first = line.begin;
    if (holds(line, LEX_ARROW))
        return false;
    if (first == statement->body.items || first[-1].kind == LEX_BAR)
        return true;
    if (first->kind == LEX_ACTION || first->kind == LEX_PREC || lexeme_is(first, "/"))
        return true;
    bool indented = first->place.column > statement->lhs.place.column;
    bool has_weak_arrow =
        first + 1 < line.end && first->kind == LEX_NAME && lexeme_is(first + 1, ":");
    return (indented && !has_weak_arrow) || (first + 1 == line.end && lexeme_is(first, ";"));
}

/* Language standards list the alternatives under the left side, one a line, with no bars. */
static void separate_listed_alternatives(TextReader *text, Statement *statement)
{
    LexemeSpan body = statement_body(statement);
    Lexemes listed = {0};
    for (const Lexeme *at = body.begin; at < body.end; at++) {
        if (at->starts_line && at > body.begin && at->kind != LEX_ACTION && at->kind != LEX_PREC) {
            Lexeme bar = *at;
            bar.kind = LEX_BAR;
            VEC_PUSH(text->arena, &listed, bar);
            guess(text, GUESS_WRAPPED, at->place, "to make one alternative of them, join the lines",
                  "each line under a left side is read as an alternative");
        }
        VEC_PUSH(text->arena, &listed, *at);
    }
    statement->body = listed;
}

/* Whether a bar or a repeated left side shows alternatives. If none does, line ends may separate
 * them. */
static bool shows_alternatives(TextReader *text)
{
    bool *seen = NEW_ARRAY(text->arena, bool, text->spellings.count);
    for (const Statement *statement = first_statement(text); statement < statements_end(text);
         statement++) {
        LexemeSpan body = statement_body(statement);
        for (const Lexeme *at = body.begin; at < body.end; at++)
            if (at->kind == LEX_BAR || lexeme_is(at, "/"))
                return true;
        if (seen[statement->lhs.spelling])
            return true;
        seen[statement->lhs.spelling] = true;
    }
    return false;
}

/* Whether each further line starts right under the first symbol, as in a column of alternatives. */
static bool is_column(const Statement *statement)
{
    LexemeSpan body = statement_body(statement);
    for (const Lexeme *line = body.begin; line < body.end; line = line_end(line, body.end))
        if (line->place.column > statement->lhs.place.column &&
            line->place.column != body.begin->place.column)
            return false;
    return true;
}

static void take_continued_lines(TextReader *text, Statement *statement, bool may_be_column)
{
    LexemeSpan body = statement_body(statement);
    bool listed = body.begin < body.end && !holds(body, LEX_BAR) &&
                  (body.begin->starts_line || (may_be_column && is_column(statement)));
    for (const Lexeme *at = body.begin; at < body.end; at++) {
        if (!at->starts_line || at->kind == LEX_BAR)
            continue;
        LexemeSpan line = {at, line_end(at, body.end)};
        if (!continues(statement, line)) {
            cut_non_rules(text, statement, at);
            break;
        }
        if (line.end == body.end && at + 1 == line.end && lexeme_is(at, ";") && !listed) {
            guess(text, GUESS_TERMINATOR, at->place, quote_it,
                  "this ';' is read as the end of a rule");
            statement->body.count--;
        } else if (!listed && at > body.begin && at[-1].kind != LEX_BAR && at->kind <= LEX_QUOTED &&
                   !lexeme_is(at, "/")) {
            guess(text, GUESS_WRAPPED, at->place, "if it is another alternative, start it with |",
                  "this line is read as going on with the alternative above it");
        }
    }
    if (listed)
        separate_listed_alternatives(text, statement);
}

static bool ends_in(const Statement *statement, const char *marks)
{
    return statement->body.count > 0 && lexeme_is(&VEC_LAST(&statement->body), marks);
}

static void drop_last(TextReader *text, Statement *statement)
{
    const Lexeme *mark = &VEC_POP(&statement->body);
    statement->closed = true;
    guess(text, GUESS_TERMINATOR, mark->place, quote_it, "this '%s' is read as the end of a rule",
          mark->text);
}

/* Rules written like a sentence: "S → AB, A → a, B → b." on one line or on several. */
static void take_separators(TextReader *text)
{
    Statement *statements = text->statements.items;
    Statement *last = &VEC_LAST(&text->statements);
    bool full_stop = ends_in(last, ".") && !VEC_LAST(&last->body).spaced;
    bool all_separated = statements < last;
    bool spaced_commas = last - statements > 1 && !ends_in(last, ",");
    for (const Statement *at = statements; at < last; at++) {
        all_separated &= ends_in(at, full_stop ? ",;" : ",") && !VEC_LAST(&at->body).spaced;
        spaced_commas &= ends_in(at, ",");
    }

    bool line_separated = false;
    for (Statement *at = statements; at <= last; at++) {
        bool shares_line = !is_last(text, at) && !at[1].lhs.starts_line;
        line_separated &= !at->lhs.starts_line;
        bool listed = all_separated || text->rules_in_set;
        bool closes_list = ends_in(at, at == last ? ",;." : ",;") && (listed || line_separated) &&
                           (text->rules_in_set || !VEC_LAST(&at->body).spaced);
        bool after_empty = ends_in(at, ",;.") && at->body.count > 1 &&
                           !VEC_LAST(&at->body).spaced &&
                           text_equal(at->body.items[at->body.count - 2].text, "ε");
        bool after_bar = at->body.count > 1 && at->body.items[at->body.count - 2].kind == LEX_BAR;
        bool conjunction = shares_line && line_separated && at->body.count > 1 &&
                           lexeme_says(&VEC_LAST(&at->body), "and");
        if (conjunction && !after_bar)
            drop_last(text, at);
        closes_list |= spaced_commas && at < last;
        if (!after_bar && ((shares_line && ends_in(at, ",;")) || after_empty ||
                           (closes_list && at->body.count > 1))) {
            drop_last(text, at);
            line_separated = true;
        }
    }
}

/* Tells of a rule that begins in the middle of a line, unless punctuation ended the rule before it.
 */
static void mention_unmarked_ends(TextReader *text)
{
    for (const Statement *at = first_statement(text) + 1; at < statements_end(text); at++)
        if (!at->lhs.starts_line && !at[-1].closed)
            guess(text, GUESS_SAME_LINE, at->lhs.place,
                  "if the arrow is a terminal, put it in quotes",
                  "a new rule is taken to begin at %s %s", reader_shown(text->reader, at->lhs.text),
                  at->arrow.text);
}

/* Tells of a mark that is kept as a terminal but may have been meant to end a rule: a full stop
 * after only the last rule, or a semicolon after all rules but one. */
static void mention_kept_terminators(TextReader *text)
{
    const Statement *last = &VEC_LAST(&text->statements);
    const Statement *doubtful = ends_in(last, ".") && !VEC_LAST(&last->body).spaced ? last : NULL;
    const Statement *first_closed = NULL;
    size_t closed = 0;
    for (const Statement *at = first_statement(text); at <= last; at++)
        if (ends_in(at, ";") && closed++ == 0)
            first_closed = at;
    if (closed > 1 && closed + 1 == text->statements.count)
        doubtful = first_closed;
    if (doubtful)
        guess(text, GUESS_NO_TERMINATOR, VEC_LAST(&doubtful->body).place,
              "if it only ends the rule, leave it out or end every rule with it",
              "this '%s' is read as a terminal", VEC_LAST(&doubtful->body).text);
}

void end_rules(TextReader *text)
{
    if (text->statements.count == 0)
        return;
    bool guessing = text->mode != SYMBOLS_WORDS;
    if (!guessing || !(take_terminators(text, ";") || take_terminators(text, "."))) {
        bool may_be_columns = guessing && !text->ebnf && !shows_alternatives(text);
        for (size_t i = 0; i < text->statements.count; i++)
            take_continued_lines(text, &text->statements.items[i], may_be_columns);
        if (guessing) {
            take_separators(text);
            mention_kept_terminators(text);
        }
    }
    mention_unmarked_ends(text);
    for (size_t i = 0; i < text->statements.count; i++) {
        LexemeSpan body = statement_body(&text->statements.items[i]);
        for (const Lexeme *at = body.begin; at < body.end; at++)
            spelling_of(text, at)->used |= at->kind != LEX_QUOTED;
    }
}
