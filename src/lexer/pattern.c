/* regexec() cannot say how far it looked, and may measure the whole text at every call. So it sees
 * only a window on the text, which doubles for as long as what lies beyond could matter. */
#include "pebblr/lexer/pattern.h"

#include "lexer/pattern_syntax.h"
#include "pebblr/grammar/lookalike.h"

#include <locale.h>
#include <regex.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { FIRST_WINDOW = 16 };

typedef enum { START_UNKNOWN, START_POSSIBLE, START_IMPOSSIBLE } CanStart;

/* It has a locale of its own, so that a match does not depend on the user's. */
typedef struct {
    regex_t regex;
    locale_t locale; /* none until it is compiled */
} Matcher;

struct Pattern {
    Arena *arena;
    PosixPattern posix;
    /* Bytes are several times faster than characters, and do as well while all is ASCII. */
    Matcher bytes, characters;
    uint8_t starts[0x80]; /* whether a match can start with an ASCII character */
    VEC(char) window;
};

static locale_t open_locale(Arena *arena, bool unicode)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "C"};
    for (size_t i = unicode ? 0 : COUNT_OF(names) - 1; i < COUNT_OF(names); i++) {
        locale_t locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
        if (locale)
            return locale;
    }
    arena_exhausted(arena);
}

static const char *compile(Pattern *pattern, Matcher *matcher)
{
    locale_t locale = open_locale(pattern->arena, matcher == &pattern->characters);
    locale_t usual = uselocale(locale);
    int failure = regcomp(&matcher->regex, pattern->posix.expression, REG_EXTENDED);
    char message[100];
    if (failure)
        regerror(failure, &matcher->regex, message, sizeof message);
    uselocale(usual);
    if (!failure) {
        matcher->locale = locale;
        return NULL;
    }
    freelocale(locale);
    return text_visible(pattern->arena, text_copy(pattern->arena, message));
}

static const char *prepare(Pattern *pattern, const char *source)
{
    pattern->posix = pattern_translate(pattern->arena, source);
    if (pattern->posix.problem)
        return pattern->posix.problem;
    return compile(pattern, is_all_ascii(source) ? &pattern->bytes : &pattern->characters);
}

const char *pattern_problem(Arena *arena, const char *source)
{
    Pattern pattern = {.arena = arena};
    const char *problem = prepare(&pattern, source);
    pattern_destroy(&pattern);
    return problem;
}

const char *pattern_doubt(Arena *arena, const char *source)
{
    return pattern_translate(arena, source).doubt;
}

Pattern *pattern_create(Arena *arena, const char *source)
{
    Pattern *pattern = NEW(arena, Pattern);
    pattern->arena = arena;
    return prepare(pattern, source) ? NULL : pattern;
}

void pattern_destroy(Pattern *pattern)
{
    Matcher *matchers[] = {&pattern->bytes, &pattern->characters};
    for (size_t i = 0; i < COUNT_OF(matchers); i++) {
        if (matchers[i]->locale) {
            regfree(&matchers[i]->regex);
            freelocale(matchers[i]->locale);
        }
    }
}

/* The longest match on the first `size` bytes; if `goes_on`, with any text after them. */
static size_t match_window(Pattern *pattern, const char *text, size_t size, bool goes_on)
{
    size_t unseen = goes_on ? pattern->posix.weight : 0;
    VEC_RESERVE(pattern->arena, &pattern->window, size + unseen + 1);
    char *window = pattern->window.items;
    memcpy(window, text, size);
    memset(window + size, UNSEEN, unseen);
    window[size + unseen] = '\0';
    Matcher *matcher =
        pattern->bytes.locale && is_all_ascii(window) ? &pattern->bytes : &pattern->characters;
    /* What compiled for bytes can fail for characters only for lack of memory. */
    if (!matcher->locale && compile(pattern, matcher))
        arena_exhausted(pattern->arena);
    regmatch_t match;
    locale_t usual = uselocale(matcher->locale);
    int failure = regexec(&matcher->regex, window, 1, &match, 0);
    uselocale(usual);
    return failure ? 0 : (size_t)match.rm_eo;
}

static bool can_start(Pattern *pattern, const char *text)
{
    unsigned char first = (unsigned char)*text;
    if (first >= COUNT_OF(pattern->starts))
        return true;
    if (pattern->starts[first] == START_UNKNOWN) {
        bool possible = match_window(pattern, text, 1, true) > 0;
        pattern->starts[first] = possible ? START_POSSIBLE : START_IMPOSSIBLE;
    }
    return pattern->starts[first] == START_POSSIBLE;
}

size_t pattern_match(Pattern *pattern, const char *text, size_t length, size_t *work)
{
    if (length == 0 || !can_start(pattern, text))
        return 0;
    for (size_t size = FIRST_WINDOW;; size *= 2) {
        while (size < length && (text[size] & 0xc0) == 0x80)
            size++;
        size = MIN(size, length);
        *work += size;
        const char *stop = memchr(text, UNSEEN, size);
        if (stop || size == length)
            return match_window(pattern, text, stop ? (size_t)(stop - text) : size, false);
        size_t matched = match_window(pattern, text, size, true);
        if (matched <= size)
            return matched;
    }
}
