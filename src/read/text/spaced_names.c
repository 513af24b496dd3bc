/* ISO EBNF allows spaces in a name: natural number = digit, {digit}; */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <string.h>

/* The end of the names that stand side by side on the line from `at` on. */
static const Lexeme *names_end(const Lexeme *at, const Lexeme *limit)
{
    const Lexeme *end = at;
    while (end < limit && end->kind == LEX_NAME && (end == at || !end->starts_line))
        end++;
    return end;
}

static const char *joined_names(TextReader *text, LexemeSpan names)
{
    Text name = {.arena = text->arena};
    for (const Lexeme *at = names.begin; at < names.end; at++)
        text_add_separated(&name, "_", at->text);
    return text_string(&name);
}

void join_spaced_names(TextReader *text)
{
    Lexeme *kept = text->lexemes.items;
    const Lexeme *limit = kept + text->lexemes.count;
    Interner heads = {0};
    for (const Lexeme *line = kept; line < limit; line = line_end(line, limit)) {
        const Lexeme *end = names_end(line, limit);
        if (end - line < 2 || end == limit || !lexeme_is(end, "=") ||
            is_label((LexemeSpan){line, end - 1}) || notation_is_one_capital(end[-1].text))
            continue;
        const char *name = joined_names(text, (LexemeSpan){line, end});
        intern_add(text->arena, &heads, name, strlen(name), NULL);
        guess(text, GUESS_SPACED_NAMES, line->place,
              "a context-free rule has one symbol on its left", "%s is read as one name",
              span_shown(text, (LexemeSpan){line, end}));
    }
    for (const Lexeme *at = kept, *end; at < limit && heads.keys.count > 0; at = end) {
        end = MAX(names_end(at, limit), at + 1);
        const char *name = end - at > 1 ? joined_names(text, (LexemeSpan){at, end}) : "";
        bool is_name = intern_find(&heads, name, strlen(name)) >= 0;
        size_t count = is_name ? 1 : (size_t)(end - at);
        memmove(kept, at, count * sizeof *at);
        if (is_name)
            lexeme_spell(text, kept, name, strlen(name));
        kept += count;
        text->lexemes.count = (size_t)(kept - text->lexemes.items);
    }
}
