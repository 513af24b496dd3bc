/* regexec() cannot say how far it looked, and may measure the whole text at every call. So it sees
 * only a window on the text, which doubles for as long as what lies beyond could matter. */
#include "pebblr/grammar/pattern.h"

#include "pebblr/grammar/lookalike.h"
#include "pebblr/grammar/pattern_syntax.h"

#include <locale.h>
#include <regex.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { FIRST_WINDOW = 16 };

typedef enum { START_UNKNOWN, START_POSSIBLE, START_IMPOSSIBLE } Start;

struct Pattern {
    Arena *arena;
    regex_t regex;
    locale_t locale; /* its own, so that a match does not depend on the user's */
    size_t weight;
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

static const char *compile(Pattern *pattern, const char *source, bool unicode)
{
    Translation translation = pattern_translate(pattern->arena, source);
    if (translation.problem)
        return translation.problem;
    pattern->weight = translation.weight;
    pattern->locale = open_locale(pattern->arena, unicode || !is_all_ascii(source));
    locale_t usual = uselocale(pattern->locale);
    int failure = regcomp(&pattern->regex, translation.expression, REG_EXTENDED);
    char message[100];
    if (failure)
        regerror(failure, &pattern->regex, message, sizeof message);
    uselocale(usual);
    if (!failure)
        return NULL;
    freelocale(pattern->locale);
    return text_visible(pattern->arena, text_copy(pattern->arena, message));
}

const char *pattern_problem(Arena *arena, const char *source)
{
    Pattern pattern = {.arena = arena};
    const char *problem = compile(&pattern, source, false);
    if (!problem)
        pattern_destroy(&pattern);
    return problem;
}

Pattern *pattern_create(Arena *arena, const char *source, bool unicode)
{
    Pattern *pattern = NEW(arena, Pattern);
    pattern->arena = arena;
    return compile(pattern, source, unicode) ? NULL : pattern;
}

void pattern_destroy(Pattern *pattern)
{
    regfree(&pattern->regex);
    freelocale(pattern->locale);
}

/* The longest match on the first `size` bytes, followed by `unseen` bytes of any text. */
static size_t match_window(Pattern *pattern, const char *text, size_t size, size_t unseen)
{
    VEC_RESERVE(pattern->arena, &pattern->window, size + unseen + 1);
    char *window = pattern->window.items;
    memcpy(window, text, size);
    memset(window + size, UNSEEN, unseen);
    window[size + unseen] = '\0';
    regmatch_t match;
    locale_t usual = uselocale(pattern->locale);
    int failure = regexec(&pattern->regex, window, 1, &match, 0);
    uselocale(usual);
    return failure ? 0 : (size_t)match.rm_eo;
}

static bool can_start(Pattern *pattern, const char *text)
{
    unsigned char first = (unsigned char)*text;
    if (first >= COUNT_OF(pattern->starts))
        return true;
    if (pattern->starts[first] == START_UNKNOWN) {
        bool possible = match_window(pattern, text, 1, pattern->weight) > 0;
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
            return match_window(pattern, text, stop ? (size_t)(stop - text) : size, 0);
        size_t matched = match_window(pattern, text, size, pattern->weight);
        if (matched <= size)
            return matched;
    }
}
