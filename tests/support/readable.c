/* Reads a screen, and finds what is cut or missing. */
#include "readable.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

static bool is_letter(const char *text)
{
    int32_t code = text_next_code(&text);
    if (code < 0x80)
        return isalnum(code) || code == '_';
    return code != U'ε' && utf8proc_category(code) <= UTF8PROC_CATEGORY_MN;
}

static bool ends_in_letter(const char *start, const char *end)
{
    while (end > start && (*--end & 0xc0) == 0x80)
        continue;
    return is_letter(end);
}

/* Whether the text holds the word, and not only as a part of a longer one. */
static bool holds_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = text; (at = strstr(at, word)); at++)
        if (!(is_letter(word) && at > text && ends_in_letter(text, at)) &&
            !(ends_in_letter(word, word + length) && is_letter(at + length)))
            return true;
    return false;
}

static bool names_symbols(Role role)
{
    return role == ROLE_TERMINAL || role == ROLE_NONTERMINAL || role == ROLE_HANDLE ||
           role == ROLE_LOOKAHEAD;
}

static bool is_part_of_a_name(const Grammar *grammar, const char *word)
{
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (strstr(grammar_name(grammar, symbol), word))
            return true;
    return false;
}

/* No English word has an underscore, a capital after a small letter, or a letter beyond ASCII. */
static bool is_not_english(const char *word)
{
    for (const unsigned char *at = (const unsigned char *)word; *at; at++)
        if (*at == '_' || *at >= 0x80 || (islower(*at) && isupper(at[1])))
            return true;
    return false;
}

static bool is_ellipsis(Canvas screen, int x, int y)
{
    const Cell *cell = canvas_cell(screen, x, y);
    return cell && text_equal(cell->text, "…");
}

static const char *row_text(Arena *arena, Canvas canvas, int y)
{
    Text row = {.arena = arena};
    for (int x = 0; x < canvas.width; x++) {
        const Cell *cell = canvas_cell(canvas, x, y);
        if (cell && !cell->continued)
            text_add(&row, *cell->text ? cell->text : " ");
    }
    return text_string(&row);
}

/* A name with spaces in it is cut if its first words are there and the rest is not. */
static const char *find_split_name(Arena *arena, const char *row, const Grammar *grammar)
{
    for (const char *at = row; (at = strchr(at, '<')); at++) {
        bool begun = false;
        bool whole = false;
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
            const char *name = grammar_name(grammar, symbol);
            const char *start = *name == '<' ? at : at + 1;
            begun |= strchr(name, ' ') && strncmp(start, name, strcspn(name, " ")) == 0;
            whole |= strchr(name, ' ') && text_starts_with(start, name);
        }
        if (begun && !whole)
            return text_format(arena, "'%.*s' is cut", (int)strcspn(at, " "), at);
    }
    return NULL;
}

const char *find_cut_symbol(Arena *arena, Canvas screen, const Grammar *grammar, const char *words)
{
    Text word = {.arena = arena};
    for (int y = 0; y < screen.height; y++) {
        bool has_bracket = false;
        for (int x = 0; x < screen.width; x++) {
            const Cell *first = canvas_cell(screen, x, y);
            has_bracket |= *first->text == '<';
            if (!*first->text || !is_letter(first->text))
                continue;
            int start = x;
            word.length = 0;
            for (const Cell *cell;
                 (cell = canvas_cell(screen, x, y)) && (cell->continued || is_letter(cell->text));
                 x++)
                text_add(&word, cell->text);
            const char *text = text_string(&word);
            bool is_name = names_symbols(first->style.role) || is_not_english(text);
            if (is_ellipsis(screen, start - 1, y) || is_ellipsis(screen, x, y) ||
                (is_name && !holds_word(words, text) && is_part_of_a_name(grammar, text)))
                return text_format(arena, "'%s' is cut in row %d", text, y);
            x--;
        }
        const char *split =
            has_bracket ? find_split_name(arena, row_text(arena, screen, y), grammar) : NULL;
        if (split)
            return text_format(arena, "%s in row %d", split, y);
    }
    return NULL;
}

static bool body_holds(Arena *arena, const char *body, const char *name)
{
    /* A sentence quotes punctuation. */
    size_t length = strlen(name);
    if (length == 3 && (*name == '\'' || *name == '"'))
        name = text_slice(arena, name + 1, 1);
    return holds_word(body, name);
}

const char *find_unseen_name(Arena *arena, const Frame *frame)
{
    Text body = {.arena = arena};
    for (int y = 0; y < frame->body.height; y++)
        text_add_separated(&body, "\n", row_text(arena, frame->body, y));
    StyledReader reader = {.at = frame->sentence ? frame->sentence : ""};
    Text run = {.arena = arena};
    for (Style style; styled_next_run(&reader, &run, &style);) {
        Strings names = text_words(arena, text_string(&run));
        for (size_t i = 0; i < names.count; i++)
            if ((names_symbols(style.role) || style.role == ROLE_STATE) &&
                !body_holds(arena, text_string(&body), names.items[i]))
                return text_format(arena, "the sentence names '%s', which is not in the body",
                                   names.items[i]);
    }
    return NULL;
}
