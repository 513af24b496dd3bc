/* The lines that belong to no rule: titles and headers are skipped, and the rest are errors. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <string.h>

enum { PROSE_WORD_BYTES = 3, SHORTEST_RULED_LINE = 3, MOST_SKIPPED_SHOWN = 3 };

static const Lexeme *find_kind(LexemeSpan span, LexemeKind kind)
{
    for (const Lexeme *at = span.begin; at < span.end; at++)
        if (at->kind == kind)
            return at;
    return NULL;
}

/* The left side that a line such as "Start symbol: E" or "where E is the start symbol" names. */
static const Lexeme *named_start(const TextReader *text, LexemeSpan line)
{
    if (line.end - line.begin == 3 && text_equal(line.begin->text, "S") &&
        lexeme_is(line.begin + 1, "=:") && !lexeme_is_left_side(text, line.begin))
        return lexeme_is_left_side(text, line.begin + 2) ? line.begin + 2 : NULL;
    const Lexeme *word = line.begin;
    while (word < line.end && !lexeme_says(word, "start") && !lexeme_says(word, "starting") &&
           !lexeme_says(word, "axiom") && !lexeme_says(word, "initial") &&
           !lexeme_says(word, "goal"))
        word++;
    if (word == line.end)
        return NULL;
    bool named_before =
        word - line.begin >= 2 && (lexeme_says(word - 1, "the") || lexeme_says(word - 1, "is"));
    for (const Lexeme *at = word - 1; named_before && at > line.begin && word - at <= 2; at--)
        if ((lexeme_says(at, "is") || lexeme_says(at, "as")) && lexeme_is_left_side(text, at - 1))
            return at - 1;
    for (const Lexeme *at = word + 1; at < line.end && at - word <= 4; at++)
        if (lexeme_is_left_side(text, at))
            return at;
    return NULL;
}

/* Books order the tuple (V, T, P, S) or (V, T, S, P). */
static const Lexeme *tuple_start(const TextReader *text, const Lexeme *open, const Lexeme *limit)
{
    const Lexeme *parts[4] = {0};
    size_t part = 0;
    size_t depth = 0;
    for (const Lexeme *at = open + 1; at < limit && part < COUNT_OF(parts); at++) {
        depth += lexeme_is(at, "{");
        depth -= depth > 0 && lexeme_is(at, "}");
        if (depth == 0 && (lexeme_is(at, ",;)>") || text_equal(at->text, "⟩")))
            part++;
        else if (depth == 0 && lexeme_is_left_side(text, at))
            parts[part] = at;
    }
    if (part < COUNT_OF(parts))
        return NULL;
    bool last_names_rules =
        parts[3] && parts[2] && lexeme_is(parts[3], "PR") && !lexeme_is(parts[2], "PR");
    return parts[3] && !last_names_rules ? parts[3] : parts[2];
}

static const Lexeme *find_tuple(LexemeSpan line)
{
    for (const Lexeme *at = line.begin + 1; at < line.end; at++)
        if (lexeme_is(at - 1, "=") && (lexeme_is(at, "(<") || text_equal(at->text, "⟨")))
            return at;
    return NULL;
}

/* G[S]: is how some books name the start symbol. */
static const Lexeme *bracketed_start(const TextReader *text, LexemeSpan line)
{
    for (const Lexeme *at = line.begin; at + 3 < line.end; at++)
        if (lexeme_is(at, "G") && lexeme_is(at + 1, "[(") && lexeme_is(at + 3, "])") &&
            lexeme_is_left_side(text, at + 2))
            return at + 2;
    return NULL;
}

static void set_start(TextReader *text, const Lexeme *start)
{
    Draft *draft = &text->reader->draft;
    if (!start || draft->start.name)
        return;
    draft->start = lexeme_mention(start);
    if (start->spelling != text->statements.items[0].lhs.spelling)
        reader_report(text->reader, SEVERITY_NOTE, start->place,
                      "to choose another, add a %start line", "%s is taken as the start symbol",
                      reader_shown(text->reader, start->text));
}

static bool is_grammar_word(const TextReader *text, const Lexeme *lexeme)
{
    const SpellingFacts *spelling = spelling_of(text, lexeme);
    return lexeme->kind == LEX_NAME &&
           (spelling->left_side || spelling->used || notation_is_one_capital(lexeme->text));
}

static size_t prose_words(const TextReader *text, LexemeSpan line)
{
    size_t count = 0;
    for (const Lexeme *at = line.begin; at < line.end; at++)
        count += at->kind == LEX_NAME && strlen(at->text) >= PROSE_WORD_BYTES &&
                 !strpbrk(at->text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") &&
                 !is_grammar_word(text, at);
    return count;
}

/* V = {S, A}, G = (…), "Terminals: a, b", and what closes them. */
static bool is_header(const TextReader *text, LexemeSpan line)
{
    const Lexeme *first = line.begin;
    if (lexeme_is(first, "{})") || find_tuple(line) || bracketed_start(text, line))
        return true;
    if (line.end - first < 2 || !lexeme_is(first + 1, "=:"))
        return false;
    return first + 2 == line.end || lexeme_is(first + 2, "{") ||
           (!is_grammar_word(text, first) && !find_kind(line, LEX_BAR) &&
            lexeme_is(first + 1, ":"));
}

static bool looks_like_arrow(const Lexeme *lexeme)
{
    const char *at = lexeme->text;
    int32_t code = text_next_code(&at);
    if (lexeme->kind != LEX_MARK && (lexeme->kind != LEX_NAME || notation_is_name_code(code)))
        return text_equal(lexeme->text, "à"); /* the Wingdings arrow, pasted as text */
    return strpbrk(lexeme->text, "<>=~") || text_equal(lexeme->text, "::") || code >= 0x2190 ||
           code == 0xae;
}

/* What stands where the arrow should, in a line that is shaped like a rule; else an empty span. */
static LexemeSpan unknown_arrow(const TextReader *text, LexemeSpan line)
{
    const Lexeme *name = line.begin;
    while (name < line.end && (name->kind != LEX_NAME || strspn(name->text, "0123456789")))
        name++;
    if (line.end - name < 2)
        return (LexemeSpan){0};
    LexemeSpan arrow = {name + 1, name + 1};
    bool likely = false;
    while (
        arrow.end < line.end && arrow.end - arrow.begin < 4 &&
        (arrow.end == arrow.begin || !arrow.end->spaced || !likely) &&
        (looks_like_arrow(arrow.end) || arrow.end->kind == LEX_ARROW || lexeme_is(arrow.end, "-:")))
        likely |= looks_like_arrow(arrow.end++);
    bool rule_like = is_grammar_word(text, name) && prose_words(text, line) < 2;
    return likely || (rule_like && arrow.begin < arrow.end) ? arrow : (LexemeSpan){0};
}

static void refuse_line(TextReader *text, LexemeSpan line)
{
    Reader *reader = text->reader;
    const Lexeme *arrow = find_kind(line, LEX_ARROW);
    LexemeSpan unknown = unknown_arrow(text, line);
    if (line.begin->kind == LEX_BAR || line.begin == arrow)
        reader_report(reader, SEVERITY_ERROR, line.begin->place,
                      "begin the rule with its left side and an arrow: S -> a",
                      "this alternative has no left side");
    else if (unknown.begin && unknown.begin != arrow && (!arrow || arrow <= unknown.end))
        reader_report(reader, SEVERITY_ERROR, unknown.begin->place,
                      "write -> between the two sides of every rule",
                      "'%s' is not an arrow in this grammar", span_shown(text, unknown));
    else if (arrow && arrow == line.begin + 1)
        reader_report(reader, SEVERITY_ERROR, line.begin->place,
                      "a left side is a name without quotes, such as S or expr",
                      "%s cannot be a left side",
                      span_shown(text, (LexemeSpan){line.begin, arrow}));
    else if (arrow)
        reader_report(reader, SEVERITY_ERROR, line.begin->place,
                      "if it is one name, join its words with _ or put it in <angle brackets>",
                      "the left side %s has several symbols, but a context-free rule has one",
                      span_shown(text, (LexemeSpan){line.begin, arrow}));
    else
        reader_report(
            reader, SEVERITY_ERROR, line.begin->place,
            "write a rule as S -> a b; start another alternative with |, a comment with //",
            "this line has no arrow, so it is not a rule");
}

bool is_sentence(const TextReader *text, LexemeSpan line)
{
    const char *first = line.begin->text;
    bool capitalised = *first && notation_is_capital(text_next_code(&first));
    return prose_words(text, line) >= 2 &&
           (capitalised || lexeme_is(line.end - 1, ".?:") || lexeme_says(line.begin, "where"));
}

/* ---- and === Grammar === */
static bool is_ruled_line(LexemeSpan line)
{
    size_t marks = 0;
    for (const Lexeme *at = line.begin;
         at < line.end && at->kind <= LEX_MARK && !at->text[strspn(at->text, "-=*_~")]; at++)
        marks += strlen(at->text);
    return marks >= SHORTEST_RULED_LINE;
}

/* "Lexical rules:" */
static bool is_heading(const TextReader *text, LexemeSpan line)
{
    return lexeme_is(line.end - 1, ":") && !line.end[-1].spaced && line.end - line.begin > 2 &&
           prose_words(text, line) == (size_t)(line.end - line.begin - 1);
}

/* "Grammar for L = { ww | w ∈ Σ* }", whose bar parts no alternatives. */
static bool names_language(const TextReader *text, LexemeSpan line)
{
    for (const Lexeme *at = line.begin + 1; at < line.end && at->kind != LEX_BAR; at++)
        if (lexeme_is(at, "{"))
            return !is_grammar_word(text, line.begin) &&
                   prose_words(text, (LexemeSpan){line.begin, at}) > 0;
    return false;
}

static bool may_be_skipped(const TextReader *text, LexemeSpan line, bool before, bool after)
{
    if (find_kind(line, LEX_ARROW) || line.begin->kind == LEX_BAR)
        return false;
    if (is_ruled_line(line) || is_heading(text, line) || named_start(text, line) ||
        ((before || after) && (is_header(text, line) || names_language(text, line))))
        return true;
    if (find_kind(line, LEX_BAR) || unknown_arrow(text, line).begin)
        return false;
    size_t least_prose = lexeme_says(line.begin, "a") ? 1 : 2;
    if (before)
        return !is_grammar_word(text, line.begin) || prose_words(text, line) >= least_prose ||
               (line.end - line.begin == 1 && !spelling_of(text, line.begin)->left_side);
    return after && is_sentence(text, line);
}

/* A row of a Markdown table has bars too, but at both ends. */
static bool resembles_rule(const TextReader *text, LexemeSpan line)
{
    bool table_row = line.begin->kind == LEX_BAR && line.end[-1].kind == LEX_BAR;
    return find_kind(line, LEX_ARROW) || (find_kind(line, LEX_BAR) && !table_row) ||
           (is_grammar_word(text, line.begin) && unknown_arrow(text, line).begin);
}

/* $accept: S $end is how Bison's report shows the rule that it adds. */
static void drop_bison_start_rule(TextReader *text)
{
    Statement *first = text->statements.items;
    if (text->statements.count < 2 || !text_equal(first->lhs.text, "$accept") ||
        first->body.count != 2)
        return;
    if (!text->reader->draft.start.name)
        text->reader->draft.start = lexeme_mention(first->body.items);
    memmove(first, first + 1, --text->statements.count * sizeof *first);
}

void judge_non_rules(TextReader *text)
{
    const Lexeme *limit = text->lexemes.items + text->lexemes.count;
    size_t count = text->statements.count;
    size_t skipped = 0;
    Place last_skipped = NOWHERE;
    bool tuple_seen = false;
    bool prose_began = false; /* after the rules: the questions of an exercise */
    for (size_t i = 0; i < text->non_rules.count && !text->reader->stopped; i++) {
        LexemeSpan line = text->non_rules.items[i];
        Place place = line.begin->place;
        bool before = count == 0 || place_precedes(place, text->statements.items[0].lhs.place);
        bool after = !before && place_precedes(VEC_LAST(&text->statements).lhs.place, place);
        bool leads_in = before && line.end < limit && !line.end->starts_line;
        /* What begins in the middle of a line has been cut off a rule as prose. */
        bool in_prose =
            after && (prose_began || !line.begin->starts_line) && !resembles_rule(text, line);
        if (!leads_in && !in_prose && !may_be_skipped(text, line, before, after)) {
            refuse_line(text, line);
            continue;
        }
        prose_began |= after && is_sentence(text, line);
        if (count == 0)
            continue;
        bool bracket = lexeme_is(line.begin, "{})");
        last_skipped = bracket ? last_skipped : place;
        if (!bracket && skipped++ < MOST_SKIPPED_SHOWN)
            reader_report(text->reader, SEVERITY_NOTE, place, "if it is a rule, write it with ->",
                          "'%s' is skipped as text around the rules", span_shown(text, line));
        const Lexeme *tuple = before && !tuple_seen ? find_tuple(line) : NULL;
        tuple_seen |= tuple != NULL;
        set_start(text, named_start(text, line));
        set_start(text, tuple ? tuple_start(text, tuple, limit) : bracketed_start(text, line));
    }
    if (skipped > MOST_SKIPPED_SHOWN)
        reader_report(text->reader, SEVERITY_NOTE, last_skipped, NULL,
                      "with this one, %zu lines are skipped as text around the rules", skipped);
    drop_bison_start_rule(text);
}
