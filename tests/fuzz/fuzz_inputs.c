/* The first line is the pattern of the terminal t, the second names more terminals, and the rest is
 * an input. Its tokens must cover all of it but blanks, in order. */
#include "pebblr/grammar/draft.h"
#include "pebblr/lexer/input.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char *take_line(Arena *arena, const char **text)
{
    size_t length = strcspn(*text, "\n");
    const char *line = text_slice(arena, *text, length);
    *text += length + ((*text)[length] != '\0');
    return line;
}

static const Grammar *grammar_from(Arena *arena, const char **text)
{
    Draft draft = {0};
    const char *pattern = take_line(arena, text);
    VEC_PUSH(arena, &draft.tokens, (DraftToken){{"t"}, NULL, *pattern ? pattern : NULL});
    DraftRule rule = {{"S"}};
    VEC_PUSH(arena, &rule.rhs, (Mention){"t"});
    Strings names = text_words(arena, take_line(arena, text));
    for (size_t i = 0; i < names.count; i++)
        VEC_PUSH(arena, &rule.rhs, (Mention){names.items[i], true});
    VEC_PUSH(arena, &draft.rules, rule);
    return grammar_assemble(arena, &draft, &(Diagnostics){.arena = arena});
}

static void check_cover(const Input *input)
{
    size_t end = 0;
    for (size_t i = 0; i < input->count && input->count > 1; i++) {
        const Token *token = &input->tokens[i];
        if (token->offset < end || end + strspn(input->text + end, " \t\n\v\f\r") < token->offset)
            abort();
        end = token->offset + token->length;
    }
    if (end > strlen(input->text))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_create();
    const char *text = text_slice(arena, (const char *)data, size);
    const Grammar *grammar = grammar_from(arena, &text);
    Diagnostics diagnostics = {.arena = arena};
    const Input *input = grammar ? input_scan(arena, grammar, text, "EOF", &diagnostics) : NULL;
    if (input)
        check_cover(input);
    else if (grammar)
        diagnostic_describe(arena, &diagnostics, diagnostics_first_error(&diagnostics));
    SymbolList symbols;
    if (grammar)
        symbols_scan(arena, grammar, text, &symbols, &diagnostics);
    arena_destroy(arena);
    return 0;
}
