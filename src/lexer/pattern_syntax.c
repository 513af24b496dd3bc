#include "lexer/pattern_syntax.h"

#include <stdlib.h>
#include <string.h>

/* regcomp() writes repetitions out, and its time grows much faster than their number. */
enum { MAX_WEIGHT = 1000, MAX_CHOICES = 300, MAX_GROUP_DEPTH = 20, MAX_WIDE_RANGE = 500 };
/* With a part that can be empty it grows exponentially, as it tries each way to match nothing. */
enum { EMPTY_PART_COST = 30 };

/* What a part of the pattern costs once its repetitions are written out. */
typedef struct {
    size_t characters, choices;
    bool nullable;
    bool has_caret, has_dollar; /* as anchors */
} PatternCost;

typedef struct {
    Arena *arena;
    const char *at;
    Text out;
    int depth;
    bool backslash_ends_list; /* in [a\] it is a member, as in POSIX, and no escape */
    const char *problem, *doubt;
} Translator;

static void complain(Translator *translator, const char *problem)
{
    if (!translator->problem)
        translator->problem = problem;
    translator->at = "";
}

static bool is_letter_or_digit(int32_t code)
{
    return (code >= '0' && code <= '9') || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
}

/* The members of \d, \w or \s in either case, as they stand between brackets. */
static const char *class_members(char letter)
{
    switch (letter | 0x20) {
    case 'd':
        return "0-9";
    case 'w':
        return "[:alnum:]_";
    case 's':
        return "[:space:]";
    default:
        return NULL;
    }
}

static int32_t read_character(Translator *translator)
{
    static const char letters[] = "ntrfv";
    static const char controls[] = "\n\t\r\f\v";
    int32_t code = text_next_code(&translator->at);
    if (code != '\\')
        return code;
    if (!*translator->at) {
        complain(translator, "it ends in a backslash");
        return '\\';
    }
    code = text_next_code(&translator->at);
    if (!is_letter_or_digit(code))
        return code;
    const char *letter = strchr(letters, code);
    if (letter)
        return controls[letter - letters];
    complain(translator, text_format(translator->arena, "\\%c means nothing here", (char)code));
    return code;
}

/* Between brackets POSIX has no escapes, so the awkward characters go as collating symbols. */
static void add_member(Text *out, int32_t code)
{
    if (code < 0x80 && strchr("[]^-", code))
        text_add_format(out, "[.%c.]", (char)code);
    else
        text_add_code(out, code);
}

/* POSIX's [.x.] and [=x=] both stand for x, whatever the user's locale. */
static int32_t read_member(Translator *translator)
{
    const char *at = translator->at;
    if (translator->backslash_ends_list && text_starts_with(at, "\\]"))
        return text_next_code(&translator->at);
    if (at[0] != '[' || (at[1] != '.' && at[1] != '=') || !at[2])
        return read_character(translator);
    const char close[] = {at[1], ']', '\0'};
    const char *end = at + 2;
    int32_t code = text_next_code(&end);
    if (text_starts_with(end, close)) {
        translator->at = end + 2;
        return code;
    }
    while (is_letter_or_digit(code) && (is_letter_or_digit(*end) || *end == '-'))
        end++;
    if (!text_starts_with(end, close))
        return read_character(translator);
    complain(translator,
             text_format(translator->arena, "[%c and %s enclose just one character", at[1], close));
    return code;
}

static void translate_range(Translator *translator)
{
    int32_t first = read_member(translator);
    add_member(&translator->out, first);
    if (translator->at[0] != '-' || translator->at[1] == ']' || !translator->at[1])
        return;
    translator->at++;
    int32_t last = read_member(translator);
    if (last < first) {
        complain(translator, "a range runs backwards");
    } else if (last < 0x80) {
        text_add(&translator->out, "-");
        add_member(&translator->out, last);
    } else if (last - first > MAX_WIDE_RANGE) {
        complain(translator, "a range is too wide; [[:alpha:]] stands for every letter");
    } else {
        /* The C library knows ranges beyond ASCII only in some locales. */
        for (int32_t code = first + 1; code <= last; code++)
            add_member(&translator->out, code);
    }
}

/* In POSIX [^\]+[a-z] is two lists. With an escaped ] it is one, which holds a [. */
static void doubt_escaped_bracket(Translator *translator)
{
    const char *at = translator->at;
    if (translator->backslash_ends_list || !text_starts_with(at, "\\]"))
        return;
    for (at += 2; *at && *at != '[' && *at != ']'; at++)
        at += *at == '\\' && at[1];
    if (*at == '[' && !strchr("]:.=", at[1]))
        translator->doubt = "\\] is read as the character ], so the list goes on past the next [";
}

static void translate_bracket(Translator *translator)
{
    Text *out = &translator->out;
    bool negated = *translator->at == '^';
    translator->at += negated;
    text_add(out, negated ? "[^" : "[");
    for (bool first = true; *translator->at && (first || *translator->at != ']'); first = false) {
        const char *at = translator->at;
        const char *class_end = text_starts_with(at, "[:") ? strstr(at + 2, ":]") : NULL;
        if (class_end) {
            text_add_bytes(out, at, (size_t)(class_end + 2 - at));
            translator->at = class_end + 2;
        } else if (at[0] == '\\' && at[1] >= 'a' && class_members(at[1])) {
            text_add(out, class_members(at[1]));
            translator->at += 2;
        } else {
            doubt_escaped_bracket(translator);
            translate_range(translator);
        }
    }
    if (*translator->at)
        translator->at++;
    else
        complain(translator, "a [ is never closed");
    if (!negated)
        text_add_code(out, UNSEEN);
    text_add(out, "]");
}

static void translate_character(Translator *translator)
{
    Text *out = &translator->out;
    const char *at = translator->at;
    if (at[0] == '[') {
        translator->at++;
        translate_bracket(translator);
    } else if (at[0] == '.') {
        translator->at++;
        text_add(out, "[^\n]");
    } else if (at[0] == '\\' && is_letter_or_digit(at[1]) && class_members(at[1])) {
        translator->at += 2;
        if (at[1] >= 'a')
            text_add_format(out, "[%s%c]", class_members(at[1]), UNSEEN);
        else
            text_add_format(out, "[^%s]", class_members(at[1]));
    } else {
        text_add(out, "[");
        add_member(out, read_character(translator));
        text_add_format(out, "%c]", UNSEEN);
    }
}

/* Reads *, +, ? or {m,n}. `most` is SIZE_MAX for no bound. */
static bool read_repetition(const char **at, size_t *least, size_t *most)
{
    const char *start = *at;
    if (*start && strchr("*+?", *start)) {
        *least = *start == '+';
        *most = *start == '?' ? 1 : SIZE_MAX;
        ++*at;
        return true;
    }
    if (start[0] != '{' || start[1] < '0' || start[1] > '9')
        return false;
    char *end = NULL;
    *least = *most = strtoul(start + 1, &end, 10);
    if (*end == ',') {
        end++;
        *most = *end >= '0' && *end <= '9' ? strtoul(end, &end, 10) : SIZE_MAX;
    }
    if (*end != '}')
        return false;
    *at = end + 1;
    return true;
}

/* A pattern stands for one whole token, so ^ and $ say nothing new at its ends. Anywhere else they
 * would keep it from matching. */
static void check_anchors(Translator *translator, PatternCost before, PatternCost after)
{
    if (before.characters > 0 && after.has_caret)
        complain(translator,
                 "^ is the token's start, so nothing can come before it; \\^ is the character");
    if (before.has_dollar && after.characters > 0)
        complain(translator,
                 "$ is the token's end, so nothing can follow it; \\$ is the character");
}

static PatternCost translate_repetition(Translator *translator, PatternCost cost)
{
    const char *start = translator->at;
    size_t least = 0;
    size_t most = 0;
    if (!read_repetition(&translator->at, &least, &most))
        return cost;
    text_add_bytes(&translator->out, start, (size_t)(translator->at - start));
    if (most > 1)
        check_anchors(translator, cost, cost);
    if (cost.nullable)
        cost.choices += EMPTY_PART_COST;
    least = MIN(least, (size_t)MAX_WEIGHT);
    size_t copies =
        most == SIZE_MAX ? least + 1 : MIN(MAX(most, (size_t)1), (size_t)MAX_WEIGHT + 1);
    cost.characters *= copies;
    cost.choices = cost.choices * copies + (copies > least ? copies - least : 0);
    cost.nullable |= least == 0;
    if (read_repetition(&translator->at, &least, &most))
        complain(translator, "a repetition follows a repetition; every match is the longest");
    return cost;
}

static PatternCost translate_alternatives(Translator *translator);

static PatternCost translate_group(Translator *translator)
{
    translator->at += text_starts_with(translator->at, "(?:") ? 3 : 1;
    if (++translator->depth > MAX_GROUP_DEPTH)
        complain(translator, "its brackets nest too deeply");
    text_add(&translator->out, "(");
    PatternCost cost = translate_alternatives(translator);
    text_add(&translator->out, ")");
    translator->depth--;
    if (*translator->at == ')')
        translator->at++;
    else
        complain(translator, "a ( is never closed");
    return cost;
}

static PatternCost translate_sequence(Translator *translator)
{
    PatternCost total = {.nullable = true};
    while (*translator->at && !strchr("|)", *translator->at)) {
        char next = *translator->at;
        if (next == '^' || next == '$') {
            translator->at++;
            check_anchors(translator, total, (PatternCost){.has_caret = next == '^'});
            total.has_caret |= next == '^';
            total.has_dollar |= next == '$';
            continue;
        }
        PatternCost cost = {.characters = 1};
        if (strchr("*+?", next))
            complain(translator,
                     text_format(translator->arena,
                                 "%c has nothing to repeat; \\%c is the character", next, next));
        else if (next == '(')
            cost = translate_group(translator);
        else
            translate_character(translator);
        cost = translate_repetition(translator, cost);
        check_anchors(translator, total, cost);
        total.has_caret |= cost.has_caret;
        total.has_dollar |= cost.has_dollar;
        total.characters += cost.characters;
        total.choices += cost.choices;
        total.nullable &= cost.nullable;
        if (total.characters > MAX_WEIGHT || total.choices > MAX_CHOICES)
            complain(translator, "it is too large once its repetitions are written out");
    }
    return total;
}

static PatternCost translate_alternatives(Translator *translator)
{
    PatternCost total = translate_sequence(translator);
    while (*translator->at == '|') {
        translator->at++;
        text_add(&translator->out, "|");
        PatternCost cost = translate_sequence(translator);
        total.characters += MAX(cost.characters, (size_t)1);
        total.choices += cost.choices + (cost.nullable && total.nullable ? EMPTY_PART_COST : 0);
        total.nullable |= cost.nullable;
        total.has_caret |= cost.has_caret;
        total.has_dollar |= cost.has_dollar;
        if (total.characters > MAX_WEIGHT || total.choices > MAX_CHOICES)
            complain(translator, "it has too many alternatives");
    }
    return total;
}

static PosixPattern translate(Arena *arena, const char *source, bool backslash_ends_list)
{
    Translator translator = {.arena = arena,
                             .at = source,
                             .out = {.arena = arena},
                             .backslash_ends_list = backslash_ends_list};
    text_add(&translator.out, "^(");
    PatternCost cost = translate_alternatives(&translator);
    text_add(&translator.out, ")");
    if (*translator.at)
        complain(&translator, "a ) closes nothing; \\) is the character");
    if (cost.characters == 0)
        complain(&translator, "it matches no character");
    return (PosixPattern){text_string(&translator.out), cost.characters, translator.problem,
                          translator.doubt};
}

/* In a list, scanners take \] for the character ], and POSIX for a backslash and the list's end.
 * The second reading counts where only it makes a pattern. */
PosixPattern pattern_translate(Arena *arena, const char *source)
{
    PosixPattern escaped = translate(arena, source, false);
    if (!escaped.problem)
        return escaped;
    PosixPattern posix = translate(arena, source, true);
    return posix.problem ? escaped : posix;
}
