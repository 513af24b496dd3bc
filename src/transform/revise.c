/* The old text is gone through line by line. Each way of mixing old lines with new rules is a
 * guess at how the reader takes them, so the result is read back before it is returned. */
#include "pebblr/transform/revise.h"

#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 80 };

/* In the order in which they are tried: unchanged rules keep their lines; all rules are written
 * anew; the same under %symbols words. */
typedef enum { KEEP_SPELLING, RESPELL, RESPELL_AS_WORDS, STYLE_COUNT } RevisionStyle;

/* A line of the old text. Lines that one comment runs over count as one. */
typedef struct {
    const char *whole;
    const char *bare; /* trimmed, without its comments */
    Strings comments;
    SymbolId owner; /* the old left side whose rules it belongs to, or NO_SYMBOL */
} SourceLine;

typedef struct {
    const Grammar *old, *wanted;
    VEC(SourceLine) lines;
    const char **old_rules, **new_rules; /* by symbol of each grammar */
    bool *has_lines;                     /* by wanted symbol */

    RevisionStyle style;
    Text text;
    SymbolId unwritten; /* the first wanted nonterminal that is not yet in the text */
} Revision;

static bool is_directive(const char *bare)
{
    return *bare == '%' && isalpha((unsigned char)bare[1]) && !text_starts_with(bare, "%prec ") &&
           !text_starts_with(bare, "%empty");
}

/* Takes the line at `*at`, and the comments in it from the front of the list. */
static SourceLine take_line(Arena *arena, const char **at, Comments *comments)
{
    SourceLine line = {.owner = NO_SYMBOL};
    Text bare = {.arena = arena};
    const char *start = *at;
    while (**at && **at != '\n') {
        if (comments->count > 0 && comments->items->begin <= *at) {
            const char *end = MAX(comments->items->end, *at);
            VEC_PUSH(arena, &line.comments, text_slice(arena, *at, (size_t)(end - *at)));
            *at = end;
            comments->items++;
            comments->count--;
        } else {
            text_add_bytes(&bare, (*at)++, 1);
        }
    }
    line.whole = text_slice(arena, start, (size_t)(*at - start));
    line.bare = text_trimmed(arena, text_string(&bare));
    *at += **at == '\n';
    return line;
}

static SymbolId wanted_symbol(const Revision *revision, SymbolId old)
{
    SymbolId symbol = grammar_find(revision->wanted, grammar_name(revision->old, old));
    bool is_own =
        grammar_is_nonterminal(revision->wanted, symbol) && symbol != revision->wanted->added_start;
    return is_own ? symbol : NO_SYMBOL;
}

static void find_lines(Arena *arena, Revision *revision, const char *text)
{
    const Grammar *old = revision->old;
    Comments comments = text_comments(arena, text);
    RuleId rule = 0;
    SymbolId owner = NO_SYMBOL;
    int32_t last_number = 0;
    for (const char *at = text; *at;) {
        SourceLine line = take_line(arena, &at, &comments);
        int32_t first_number = last_number + 1;
        last_number += place_at(line.whole, strlen(line.whole)).line;
        /* The rules that EBNF adds come last, and point back at lines that are not theirs. */
        for (; rule < old->rule_count && old->rules[rule].place.line <= last_number; rule++)
            if (old->rules[rule].place.line >= first_number)
                owner = old->rules[rule].lhs;
        line.owner = *line.bare && !is_directive(line.bare) ? owner : NO_SYMBOL;
        if (line.owner != NO_SYMBOL && wanted_symbol(revision, owner) != NO_SYMBOL)
            revision->has_lines[wanted_symbol(revision, owner)] = true;
        VEC_PUSH(arena, &revision->lines, line);
    }
}

static bool keeps_start(const Revision *revision)
{
    return wanted_symbol(revision, revision->old->start) == revision->wanted->start;
}

/* Whether the lines of this old nonterminal stay as they are. */
static bool keeps_lines(const Revision *revision, SymbolId old)
{
    if (revision->style != KEEP_SPELLING || old == NO_SYMBOL)
        return false;
    SymbolId wanted = wanted_symbol(revision, old);
    if (old == revision->old->added_start)
        return wanted == NO_SYMBOL && keeps_start(revision);
    return wanted != NO_SYMBOL && revision->has_lines[wanted] &&
           text_equal(revision->old_rules[old], revision->new_rules[wanted]);
}

static void write_rules_before(Revision *revision, SymbolId end)
{
    for (; revision->unwritten < end; revision->unwritten++) {
        const char *name = grammar_name(revision->wanted, revision->unwritten);
        SymbolId old = grammar_find(revision->old, name);
        if (!keeps_lines(revision, old))
            text_add(&revision->text, revision->new_rules[revision->unwritten]);
    }
}

/* Writes the nonterminal's new rules, and those of the new nonterminals that follow it. */
static void write_rules_of(Revision *revision, SymbolId old)
{
    SymbolId end = wanted_symbol(revision, old);
    if (end == NO_SYMBOL)
        return;
    do
        end++;
    while (end < revision->wanted->added_start && !revision->has_lines[end]);
    write_rules_before(revision, end);
}

/* The bytes of the longest symbol or empty word that `at` starts with. */
static size_t symbol_length(const Grammar *grammar, const char *at)
{
    char name[LONGEST_NAME + 1] = {0};
    size_t length = strnlen(at, LONGEST_NAME);
    const char *space = *at == '<' ? NULL : memchr(at, ' ', length);
    length = space ? (size_t)(space - at) : length;
    for (memcpy(name, at, length); length > 0; name[--length] = '\0') {
        SymbolId symbol = grammar_find(grammar, name);
        if ((symbol != NO_SYMBOL && symbol != grammar->added_start) || notation_is_empty_word(name))
            break;
    }
    return length;
}

/* Whether the line holds an action, a remark, EBNF or anything else that new rules do not say. */
static bool says_more_than_rules(const Grammar *grammar, const char *bare)
{
    for (const char *at = bare; *at;) {
        size_t length = MAX(notation_arrow(at), notation_weak_arrow(at));
        length = MAX(length, strspn(at, " \t"));
        if (!length)
            length = symbol_length(grammar, at);
        if (!length)
            length = strspn(at, "|'\";.,");
        if (!length)
            return true;
        at += length;
    }
    return strstr(bare, "$$") != NULL;
}

static void comment_out(Text *text, const char *lines)
{
    Strings each = text_lines(text->arena, lines);
    for (size_t i = 0; i < each.count; i++)
        text_add_format(text, "//%s%s\n", *each.items[i] ? " " : "", each.items[i]);
}

static bool is_outdated_directive(const Revision *revision, const char *bare)
{
    if (text_starts_with(bare, "%start"))
        return !keeps_start(revision);
    return revision->style != KEEP_SPELLING &&
           (text_starts_with(bare, "%symbols") || text_starts_with(bare, "%ebnf"));
}

static void write_line(Revision *revision, const SourceLine *line)
{
    Text *text = &revision->text;
    bool directive = is_directive(line->bare);
    bool stays = line->owner != NO_SYMBOL ? keeps_lines(revision, line->owner)
                 : directive              ? !is_outdated_directive(revision, line->bare)
                                          : !*line->bare || revision->style == KEEP_SPELLING;
    if (stays && line->owner != NO_SYMBOL)
        write_rules_before(revision, wanted_symbol(revision, line->owner));
    if (stays)
        text_add_format(text, "%s\n", line->whole);
    else if (!directive && says_more_than_rules(revision->old, line->bare))
        comment_out(text, line->whole);
    else
        for (size_t i = 0; i < line->comments.count; i++)
            text_add_format(text, "%s\n", line->comments.items[i]);
}

static bool ends_rules_of_owner(const Revision *revision, size_t line)
{
    size_t next = line + 1;
    while (next < revision->lines.count && !*revision->lines.items[next].bare)
        next++;
    return next == revision->lines.count ||
           revision->lines.items[next].owner != revision->lines.items[line].owner;
}

static const char *write_in_style(Arena *arena, Revision *revision, RevisionStyle style)
{
    revision->style = style;
    revision->text = (Text){.arena = arena};
    revision->unwritten = revision->wanted->terminal_count;
    if (style == RESPELL_AS_WORDS)
        text_add(&revision->text, "%symbols words\n");
    for (size_t i = 0; i < revision->lines.count; i++) {
        const SourceLine *line = &revision->lines.items[i];
        write_line(revision, line);
        if (line->owner != NO_SYMBOL && ends_rules_of_owner(revision, i))
            write_rules_of(revision, line->owner);
    }
    write_rules_before(revision, revision->wanted->added_start);
    return text_string(&revision->text);
}

const char *grammar_write_over(Arena *arena, const Grammar *grammar, const char *text)
{
    Text whole = {.arena = arena};
    text_add_format(&whole, "%s\n// The text before:\n", grammar_write(arena, grammar));
    comment_out(&whole, text);
    return text_string(&whole);
}

static const char *revise(Arena *arena, Revision *revision, const char *text,
                          const ReadOptions *options)
{
    find_lines(arena, revision, text);
    for (RevisionStyle style = 0; style < STYLE_COUNT; style++) {
        const char *revised = write_in_style(arena, revision, style);
        const Grammar *read = grammar_read(arena, revised, options, &(Diagnostics){.arena = arena});
        if (read && grammar_dialect(read)->own && grammar_equal(arena, read, revision->wanted))
            return revised;
    }
    return grammar_write_over(arena, revision->wanted, text);
}

const char *grammar_revise(Arena *arena, const Grammar *old, const char *text,
                           const ReadOptions *options, const Grammar *wanted)
{
    if (!grammar_dialect(old)->own)
        return grammar_write(arena, wanted);
    Arena *scratch = arena_child(arena);
    Revision revision = {.old = old,
                         .wanted = wanted,
                         .old_rules = grammar_write_rules(scratch, old),
                         .new_rules = grammar_write_rules(scratch, wanted),
                         .has_lines = NEW_ARRAY(scratch, bool, wanted->symbol_count)};
    const char *revised = text_copy(arena, revise(scratch, &revision, text, options));
    arena_destroy(scratch);
    return revised;
}
