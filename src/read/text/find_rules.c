/* Finds where each rule begins: at a name and an arrow, perhaps behind a number or a few words. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <ctype.h>
#include <string.h>

static bool is_weak_arrow(const Lexeme *lexeme)
{
    size_t length = lexeme->kind <= LEX_MARK ? notation_weak_arrow(lexeme->text) : 0;
    return length && !lexeme->text[length];
}

static bool is_arrow(const TextReader *text, const Lexeme *lexeme)
{
    return lexeme->kind == LEX_ARROW || (text->weak_arrows && is_weak_arrow(lexeme));
}

/* In S :- a and S ->> a the arrow is only the beginning of an unknown one. */
static bool arrow_runs_on(const Lexeme *arrow, const Lexeme *end)
{
    return arrow + 2 < end && arrow->spaced && !arrow[1].spaced && arrow[2].spaced &&
           lexeme_is(&arrow[1], is_weak_arrow(arrow) ? "-=>~" : "=>") && arrow[2].kind != LEX_BAR;
}

static bool is_head(const TextReader *text, const Lexeme *at, const Lexeme *end)
{
    return at + 1 < end && at->kind == LEX_NAME && is_arrow(text, at + 1) &&
           !arrow_runs_on(at + 1, end);
}

/* "Grammar:", "P = {", "Consider the grammar": words that lead up to a rule on their line. */
static bool is_lead_in(LexemeSpan span)
{
    const Lexeme *last = span.end - 1;
    return lexeme_is(last, ":{") || (lexeme_is(last, "=") && span.end - span.begin == 2) ||
           text_equal(last->text, "grammar") || text_equal(last->text, "productions");
}

typedef enum { LINE_HEAD, LINE_MORE, LINE_OTHER } LineKind;

typedef struct {
    LineKind kind;
    const Lexeme *content; /* past the label or the lead-in */
    bool led_in;
} LineShape;

/* G = (V, T, P, S) and V = {S, A}, where = could be the arrow. */
static bool is_header(LexemeSpan line, bool after_tuple)
{
    if (line.end - line.begin < 5 || !lexeme_is(line.begin + 1, "=:"))
        return false;
    size_t commas = 0;
    for (const Lexeme *at = line.begin; at < line.end; at++) {
        if (at->kind == LEX_QUOTED || at->kind == LEX_BAR)
            return false;
        commas += lexeme_is(at, ",");
    }
    if (lexeme_is(line.begin + 2, "(") && *line.begin->text == 'G')
        return commas >= 3;
    return after_tuple && lexeme_is(line.begin + 2, "{") && lexeme_is(line.end - 1, "},");
}

static LineShape shape_of(const TextReader *text, LexemeSpan line)
{
    for (const Lexeme *at = line.begin; at < line.end && at - line.begin <= LONGEST_LABEL; at++) {
        bool head = is_head(text, at, line.end);
        bool more = at->kind == LEX_BAR || is_arrow(text, at);
        bool is_label_itself = head && lexeme_is(at + 1, ":") && is_head(text, at + 2, line.end) &&
                               strpbrk(at->text, "0123456789") &&
                               is_label((LexemeSpan){at, at + 2});
        if (more && at > line.begin && lexeme_is(at, ":"))
            continue;
        if ((head || more) && !is_label_itself && is_label((LexemeSpan){line.begin, at}))
            return (LineShape){head ? LINE_HEAD : LINE_MORE, at, false};
    }
    for (const Lexeme *at = line.begin + 1; at < line.end && at->kind != LEX_ARROW; at++)
        if (is_head(text, at, line.end) && is_lead_in((LexemeSpan){line.begin, at}) &&
            at->spelling != line.begin->spelling)
            return (LineShape){LINE_HEAD, at, true};
    return (LineShape){LINE_OTHER, line.begin, false};
}

/* P = { on a line of its own, above the rules. */
static bool opens_set(const TextReader *text, LexemeSpan line, const Lexeme *limit)
{
    return line.end - line.begin == 3 && lexeme_is(line.begin + 1, "=:") &&
           lexeme_is(line.begin + 2, "{") && line.end < limit &&
           shape_of(text, (LexemeSpan){line.end, line_end(line.end, limit)}).kind == LINE_HEAD;
}

/* The shape of a line below a rule, whose own label tells what a number in front means. */
static LineShape shape_below(const TextReader *text, LexemeSpan line, LexemeSpan label)
{
    LineShape shape = shape_of(text, line);
    const Lexeme *first = line.begin;
    long number = label_number((LexemeSpan){first, first + 1});
    bool counts_on =
        label.begin < label.end && number > VEC_LAST(&text->statements).number &&
        !isdigit((unsigned char)*first->text) == !isdigit((unsigned char)*label.begin->text);
    /* "2 -> a" and "r2: | a" */
    const Lexeme *next = first + 1 + (first + 1 < line.end && lexeme_is(first + 1, ":"));
    if (counts_on && next < line.end &&
        (next > first + 1 || isdigit((unsigned char)*first->text)) &&
        (next->kind == LEX_BAR || is_arrow(text, next)))
        return (LineShape){LINE_MORE, next, false};
    /* After a line that ends in a bar, the 1 of "1 | 2" is a symbol. */
    if (shape.kind == LINE_MORE && shape.content > first && first[-1].kind == LEX_BAR &&
        (label.begin == label.end || (number != NO_RULE_NUMBER && !counts_on)))
        return (LineShape){LINE_OTHER, first, false};
    return shape;
}

/* Yacc and ANTLR users put the left side on a line of its own, above its arrow. */
static void join_lone_left_sides(TextReader *text)
{
    Lexeme *lexemes = text->lexemes.items;
    for (size_t i = 1; i < text->lexemes.count; i++)
        if (lexemes[i - 1].starts_line && lexemes[i - 1].kind == LEX_NAME &&
            (lexemes[i].kind == LEX_ARROW || is_weak_arrow(&lexemes[i])))
            lexemes[i].starts_line = false;
}

/* In "type : int | type -> type" the clear arrow begins no rule. */
static bool has_clear_arrows(const TextReader *text)
{
    const LexemeSpan all = {text->lexemes.items, text->lexemes.items + text->lexemes.count};
    size_t led_in = 0;
    size_t weak = 0;
    for (const Lexeme *line = all.begin, *end; line < all.end; line = end) {
        end = line_end(line, all.end);
        LineShape shape = shape_of(text, (LexemeSpan){line, end});
        if (shape.kind == LINE_HEAD && (!shape.led_in || !lexeme_is(shape.content - 1, ":")))
            return true;
        led_in += shape.kind == LINE_HEAD;
        weak += shape.kind == LINE_OTHER && end - line > 2 && is_weak_arrow(line + 1) &&
                !is_header((LexemeSpan){line, end}, true);
    }
    return led_in > weak;
}

static bool starts_with_capital(const Lexeme *lexeme)
{
    const char *at = lexeme->text;
    return notation_is_capital(text_next_code(&at));
}

/* Whether the name and arrow at `at`, in the middle of a line, begin another rule. */
static bool begins_next_rule(const TextReader *text, const Statement *statement, const Lexeme *at)
{
    const Lexeme *before = at - 1;
    if (text->mode == SYMBOLS_WORDS || before->kind == LEX_BAR || statement->body.count == 0)
        return false;
    bool same_arrow = at[1].spelling == statement->arrow.spelling;
    bool same_case = starts_with_capital(at) || !starts_with_capital(&statement->lhs);
    if (at[1].kind != LEX_ARROW) {
        bool listed = at->gap > 1 || (at->spaced && lexeme_is(before, ",") && !before->spaced);
        bool fresh_capital =
            notation_is_one_capital(at->text) && (listed || !lexeme_is_left_side(text, at));
        bool closed = (lexeme_is(before, ";.") || (at->gap > 1 && *at->text == '<')) && same_case;
        return same_arrow && (closed || (fresh_capital && (at->spaced || lexeme_is(before, ","))));
    }
    if (lexeme_is(before, ",;"))
        return same_arrow || same_case;
    return same_arrow && same_case && (at->spaced || lexeme_is(before, ".")) &&
           !lexeme_is(before, "([\\");
}

static void begin_statement(TextReader *text, const Lexeme *head, long number)
{
    spelling_of(text, head)->left_side = true;
    VEC_PUSH(text->arena, &text->statements,
             (Statement){.lhs = head[0], .arrow = head[1], .number = number});
    reader_allows_rules(text->reader, text->statements.count, head->place);
    if (head[1].kind != LEX_ARROW)
        guess(text, GUESS_WEAK_ARROW, head[1].place, "if it is a terminal, write the rules with ->",
              "%s is read as the arrow", head[1].text);
}

/* Whether the line's first label comes again before `head`: the same bullet, or a higher number. */
static bool repeats_label(const Statement *statement, const Lexeme *head, LexemeSpan label)
{
    ptrdiff_t length = label.end - label.begin;
    if (length == 0 || statement->body.count < (size_t)length ||
        head[1].spelling != statement->arrow.spelling)
        return false;
    if (statement->number == NO_RULE_NUMBER)
        return length == 1 && head[-1].spelling == label.begin->spelling && head[-1].spaced &&
               head[-1].kind == LEX_MARK;
    return label_number((LexemeSpan){head - length, head}) > statement->number;
}

static void take_body(TextReader *text, LexemeSpan body, LexemeSpan label)
{
    ptrdiff_t label_length = label.end - label.begin;
    for (const Lexeme *at = body.begin; at < body.end && !text->reader->stopped; at++) {
        Statement *statement = &VEC_LAST(&text->statements);
        bool head = at > body.begin && is_head(text, at, body.end);
        bool labelled = head && repeats_label(statement, at, label);
        if (labelled) {
            statement->body.count -= (size_t)label_length;
            statement->closed = true;
        }
        if (labelled || (head && begins_next_rule(text, statement, at))) {
            begin_statement(text, at,
                            labelled ? label_number((LexemeSpan){at - label_length, at})
                                     : NO_RULE_NUMBER);
            VEC_LAST(&text->statements).lhs.starts_line = false;
            at++;
            continue;
        }
        Lexeme lexeme = *at;
        if (lexeme.kind == LEX_ARROW) {
            lexeme.kind = LEX_MARK;
            guess(text, GUESS_ARROW_AS_SYMBOL, at->place,
                  "if a new rule begins here, give it a line of its own",
                  "this %s is read as a terminal", at->text);
        }
        VEC_PUSH(text->arena, &statement->body, lexeme);
    }
}

static void add_non_rule(TextReader *text, LexemeSpan span)
{
    if (span.begin < span.end)
        VEC_PUSH(text->arena, &text->non_rules, span);
}

static void take_line(TextReader *text, LexemeSpan line, LineShape shape)
{
    if (shape.led_in)
        add_non_rule(text, (LexemeSpan){line.begin, shape.content});
    else if (shape.content > line.begin)
        guess(text, GUESS_LABELS, line.begin->place, "rules count from 1 in the order written",
              "%s and the like in front of rules are skipped",
              span_shown(text, (LexemeSpan){line.begin, shape.content}));

    if (shape.kind == LINE_HEAD) {
        LexemeSpan label = {shape.led_in ? shape.content : line.begin, shape.content};
        begin_statement(text, shape.content, label_number(label));
        VEC_LAST(&text->statements).lhs.starts_line = true;
        take_body(text, (LexemeSpan){shape.content + 2, line.end}, label);
    } else if (text->statements.count == 0) {
        add_non_rule(text, line);
    } else if (shape.kind == LINE_MORE) {
        Lexeme bar = *shape.content;
        bar.kind = LEX_BAR;
        bar.starts_line = true;
        VEC_PUSH(text->arena, &VEC_LAST(&text->statements).body, bar);
        take_body(text, (LexemeSpan){shape.content + 1, line.end},
                  (LexemeSpan){line.begin, line.begin});
    } else {
        for (const Lexeme *at = line.begin; at < line.end; at++)
            VEC_PUSH(text->arena, &VEC_LAST(&text->statements).body, *at);
    }
}

/* Where the rules that begin at `first` end: at the brace that closes P = { … }, at the next
 * section of a report by Bison, or with the text. */
static const Lexeme *end_of_rules(TextReader *text, const Lexeme *first, const Lexeme *opener,
                                  const Lexeme *limit)
{
    bool report = text_equal(first->text, "$accept");
    text->rules_in_set = opener && lexeme_is(opener, "{");
    size_t depth = 0;
    for (const Lexeme *at = first; at < limit && (report || text->rules_in_set); at++) {
        if (report && at->starts_line && text_equal(at->text, "Terminals"))
            return at;
        depth += lexeme_is(at, "{");
        if (text->rules_in_set && lexeme_is(at, "}") && depth-- == 0)
            return at;
    }
    return limit;
}

/* END_OF_RULES_MARK and the name after it, in a pasted report; else an empty span at `limit`. */
static LexemeSpan end_of_rules_mark(const TextReader *text, const Lexeme *line, const Lexeme *limit)
{
    Strings words = text_words(text->arena, END_OF_RULES_MARK);
    for (; (size_t)(limit - line) > words.count + 2; line = line_end(line, limit)) {
        size_t same = 0;
        while (same < words.count && text_equal(line[same].text, words.items[same]))
            same++;
        const Lexeme *after_name = line + same + 1;
        if (same == words.count && lexeme_says(after_name + lexeme_is(after_name, ","), "and"))
            return (LexemeSpan){line, after_name};
    }
    return (LexemeSpan){limit, limit};
}

/* "Grammar:" or "Example: lists" above rules that are written with a weak arrow. */
static bool is_caption(const TextReader *text, LexemeSpan line, const Lexeme *limit)
{
    if (line.end - line.begin < 2 || line.end == limit || !lexeme_is(line.begin + 1, ":"))
        return false;
    for (const Lexeme *at = line.begin + 2; at < limit; at++)
        if (at->spelling == line.begin->spelling ||
            (at < line.end && (at->kind > LEX_MARK || notation_is_one_capital(line.begin->text))))
            return false;
    LineShape next = shape_of(text, (LexemeSpan){line.end, line_end(line.end, limit)});
    return next.kind == LINE_HEAD &&
           (line.end - line.begin == 2 || !lexeme_is(next.content + 1, ":"));
}

void find_rules(TextReader *text)
{
    join_lone_left_sides(text);
    text->weak_arrows = !has_clear_arrows(text);
    if (text->weak_arrows && text->mode == SYMBOLS_GUESSED && text->lexemes.count > 0 &&
        lexeme_is(&VEC_LAST(&text->lexemes), ";."))
        join_spaced_names(text);
    const LexemeSpan all = {text->lexemes.items, text->lexemes.items + text->lexemes.count};
    const Lexeme *limit = all.end;
    LexemeSpan mark = {all.end, all.end};
    bool after_tuple = false;
    LexemeSpan label = {all.begin, all.begin}; /* of the last rule */
    for (const Lexeme *at = all.begin; at < limit && !text->reader->stopped;) {
        LexemeSpan line = {at, line_end(at, limit)};
        bool first = text->statements.count == 0;
        LineShape shape = first ? shape_of(text, line) : shape_below(text, line, label);
        if (shape.kind == LINE_HEAD)
            label = (LexemeSpan){shape.led_in ? shape.content : at, shape.content};
        if (first && text->weak_arrows &&
            (is_header(line, after_tuple) || opens_set(text, line, limit) ||
             (at == all.begin && shape.content == at && is_caption(text, line, limit)))) {
            after_tuple = true;
            shape = (LineShape){LINE_OTHER, at, false};
        }
        if (first && shape.kind == LINE_HEAD) {
            const Lexeme *start = shape.led_in ? shape.content : at;
            limit = end_of_rules(text, shape.content, start > all.begin ? start - 1 : NULL, limit);
            if (limit == all.end && at < shape.content && !text->rules_in_set) {
                mark = end_of_rules_mark(text, at, limit);
                limit = mark.begin;
            }
            line.end = MIN(line.end, limit);
        }
        take_line(text, line, shape);
        at = line.end;
    }
    add_non_rule(text, mark);
    for (const Lexeme *at = limit; at < all.end && text->rules_in_set; at = line_end(at, all.end))
        add_non_rule(text, (LexemeSpan){at, line_end(at, all.end)});
}
