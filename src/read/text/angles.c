/* BNF's <angle names>, whose brackets other grammars use as terminals. */
#include "read/text/scanner.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_ANGLE_NAME = 120 };

/* The length of <a name> or ⟨a name⟩, or 0. Typesetting pads the first: < a name >. */
static size_t angle_length(const char *open, bool padded)
{
    const char *closer = *open == '<' ? ">" : text_starts_with(open, "⟨") ? "⟩" : NULL;
    if (!closer)
        return 0;
    const char *at = open + strlen(closer);
    at += padded && *at == ' ';
    if (!starts_name(at))
        return 0;
    while (at - open < LONGEST_ANGLE_NAME) {
        if (text_starts_with(at, closer))
            return (at[-1] == ' ' && !padded) || at[-1] == '-'
                       ? 0
                       : (size_t)(at - open) + strlen(closer);
        if (!starts_name(at) && (!*at || !strchr(" -'./", *at)))
            return 0;
        text_next_code(&at);
    }
    return 0;
}

void find_angle_heads(Scanner *scanner)
{
    bool first_on_line = true;
    bool has_angles = strchr(scanner->start, '<') || strstr(scanner->start, "⟨");
    for (const char *at = scanner->start; *at && has_angles; at++) {
        bool padded =
            first_on_line && *at == '<' && at[1] == ' ' && scanner->text->mode != SYMBOLS_WORDS;
        size_t length = *at == '<' || *at == *"⟨" ? angle_length(at, padded) : 0;
        const char *next = length ? at + length + strspn(at + length, "' \t\n") : at;
        if (length && (notation_arrow(next) || (first_on_line && notation_weak_arrow(next)))) {
            intern_add(scanner->text->arena, &scanner->angle_heads, at, length, NULL);
            scanner->padded_angles |= padded;
        }
        first_on_line =
            *at == '\n' ||
            (first_on_line && (!isalpha((unsigned char)*at) || isdigit((unsigned char)at[1])) &&
             !notation_arrow(at) && *at != '|');
    }
    scanner->angle_names = scanner->angle_heads.keys.count > 0;
}

bool starts_angle_name(const Scanner *scanner, const char *at)
{
    return scanner->angle_names && angle_length(at, scanner->padded_angles) > 0;
}

static void emit_unpadded(Scanner *scanner, size_t length)
{
    const char *at = scanner->at;
    Text name = {.arena = scanner->text->arena};
    for (size_t i = 0; i < length; i++)
        if (at[i] != ' ' || (at[i - 1] != '<' && at[i + 1] != '>'))
            text_add_bytes(&name, at + i, 1);
    scanner_emit_as(scanner, LEX_NAME, at + length, text_string(&name), name.length);
}

bool scan_angle_name(Scanner *scanner)
{
    const char *at = scanner->at;
    size_t length = angle_length(at, scanner->padded_angles);
    if (!length)
        return false;
    bool is_head = intern_find(&scanner->angle_heads, at, length) >= 0;
    bool one_word = !memchr(at, ' ', length);
    if (at[length] == '\'' && is_head)
        length += is_gap(at[length + strspn(at + length, "'")]) ? strspn(at + length, "'") : 0;
    bool apart = scanner->spaced && (is_gap(at[length]) || at[length] == '|');
    bool is_name = scanner->text->mode == SYMBOLS_WORDS
                       ? is_head && !one_word
                       : scanner->angle_names || (one_word && apart);
    if (is_name && scanner->padded_angles)
        emit_unpadded(scanner, length);
    else if (is_name)
        scanner_emit_as(scanner, LEX_NAME, at + length, at, length);
    return is_name;
}
