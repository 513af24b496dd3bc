/* Finds where each rule ends. So far a statement holds everything up to the next one. */
#include "pebblr/grammar/reading/passes.h"

static const char quote_it[] = "if it is a terminal, put it in quotes";

static bool is_last(const TextReader *text, const Statement *statement)
{
    return statement == &VEC_LAST(&text->statements);
}

/* Makes the lines from `from` on strays, and ends the body there. */
static void cut_strays(TextReader *text, Statement *statement, const Lexeme *from)
{
    Span body = statement_body(statement);
    for (const Lexeme *line = from; line < body.end; line = line_end(line, body.end))
        VEC_PUSH(text->arena, &text->strays, (Span){line, line_end(line, body.end)});
    statement->body.count = (size_t)(from - body.begin);
}

/* The first such mark of the statement, if no more of the rule follows it; else NULL. */
static const Lexeme *terminator_of(const Statement *statement, const char *mark)
{
    Span body = statement_body(statement);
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
        cut_strays(text, statement, terminator + 1);
        statement->body.count--;
    }
    return true;
}

static bool holds(Span line, LexemeKind kind)
{
    for (const Lexeme *at = line.begin; at < line.end; at++)
        if (at->kind == kind)
            return true;
    return false;
}

/* Whether a line with no arrow or bar in front goes on with the rule above it. */
static bool continues(const Statement *statement, Span line)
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
    Span body = statement_body(statement);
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

static void take_continued_lines(TextReader *text, Statement *statement)
{
    Span body = statement_body(statement);
    bool listed = body.begin < body.end && body.begin->starts_line && !holds(body, LEX_BAR);
    for (const Lexeme *at = body.begin; at < body.end; at++) {
        if (!at->starts_line || at->kind == LEX_BAR)
            continue;
        Span line = {at, line_end(at, body.end)};
        if (!continues(statement, line)) {
            cut_strays(text, statement, at);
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
    for (const Statement *at = statements; at < last; at++)
        all_separated &= ends_in(at, full_stop ? ",;" : ",") && !VEC_LAST(&at->body).spaced;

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
        if (!after_bar && ((shares_line && ends_in(at, ",;")) || after_empty ||
                           (closes_list && at->body.count > 1))) {
            drop_last(text, at);
            line_separated = true;
        }
    }
}

/* The n of a closing (n) that ends at `end`, or -1. */
static long closing_number(Span body, const Lexeme *end)
{
    size_t number;
    bool found = end - body.begin >= 4 && lexeme_is(end - 3, "(") && end[-3].spaced &&
                 end[-2].kind == LEX_NAME && text_to_size(end[-2].text, &number) &&
                 number <= MAX_RULES && lexeme_is(end - 1, ")");
    return found ? (long)number : -1;
}

/* Rules numbered like equations: (1), (2), … at the right. */
static void take_closing_numbers(TextReader *text)
{
    long previous = -1;
    for (size_t i = 0; i < text->statements.count; i++) {
        Span body = statement_body(&text->statements.items[i]);
        long number = closing_number(body, body.end);
        if (number < 0 || text->statements.count < 2 || (i > 0 && number != previous + 1))
            return;
        previous = number;
    }
    for (size_t i = 0; i < text->statements.count; i++) {
        Lexemes *body = &text->statements.items[i].body;
        body->count -= 3;
        guess(text, GUESS_LABELS, body->items[body->count].place,
              "if they are terminals, put the brackets in quotes",
              "the numbers behind the rules are skipped");
    }
}

void end_rules(TextReader *text)
{
    if (text->statements.count == 0)
        return;
    bool guessing = text->mode != SYMBOLS_WORDS;
    if (!guessing || !(take_terminators(text, ";") || take_terminators(text, "."))) {
        for (size_t i = 0; i < text->statements.count; i++)
            take_continued_lines(text, &text->statements.items[i]);
        if (guessing) {
            take_closing_numbers(text);
            take_separators(text);
        }
    }
    for (size_t i = 0; i < text->statements.count; i++) {
        Span body = statement_body(&text->statements.items[i]);
        for (const Lexeme *at = body.begin; at < body.end; at++)
            spelling_of(text, at)->used |= at->kind != LEX_QUOTED;
    }
}
