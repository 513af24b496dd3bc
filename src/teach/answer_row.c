/* Actions, cells and rows of a table. */
#include "pebblr/teach/answer.h"

#include <string.h>

static const char *spell_reduction(const Speller *speller, const char *at, RowEntry *entry)
{
    const char *filler = spell_word(skip_blanks(at), WORDS("by", "with", "using"));
    at = skip_blanks(filler ? filler : at);
    filler = spell_word(at, WORDS("rule"));
    at = skip_blanks(filler ? filler : at);
    bool bracketed = *at == '(';
    at += bracketed;
    const char *end = spell_rule(speller, at, &entry->action.target);
    entry->written_out = end != NULL;
    entry->action.kind = ACTION_REDUCE;
    end = end ? end : spell_number(at, &entry->action.target);
    return end && bracketed && *end == ')' ? end + 1 : end;
}

const char *spell_action(const Speller *speller, const char *at, RowEntry *entry)
{
    entry->written_out = false;
    const char *end = spell_word(at, WORDS("accept", "acc"));
    if (end) {
        entry->action = (Action){ACTION_ACCEPT, 0};
        return end;
    }
    end =
        spell_head(speller, at, false, &(SymbolId){0}) ? spell_reduction(speller, at, entry) : NULL;
    if (end)
        return end;
    end = spell_word(at, WORDS("reduce", "red", "re", "r"));
    if (end)
        return spell_reduction(speller, end, entry);

    entry->action = (Action){ACTION_SHIFT, NO_STATE};
    end = spell_word(at, WORDS("shift", "sh", "s", "goto", "go to", "g"));
    const char *target = spell_state(skip_blanks(end ? end : at), &entry->action.target);
    return target ? target : end;
}

/* An action that is whole: a shift names its state, and a bare number is a goto. */
static const char *spell_entry(const Speller *speller, const char *at, bool bare_number,
                               RowEntry *entry)
{
    if (!bare_number && spell_number(at, &(int32_t){0}))
        return NULL;
    const char *end = spell_action(speller, at, entry);
    return end && entry->action.target != NO_STATE ? end : NULL;
}

const char *answer_read_cell(const Speller *speller, const char *text, SymbolList column,
                             RowAnswer *answer)
{
    const Voice *voice = &speller->voice;
    const char *gaps = " \t/,;[]";
    for (const char *at = text + strspn(text, gaps); *at; at += strspn(at, gaps)) {
        RowEntry entry = {.column = column};
        const char *end = spell_entry(speller, at, true, &entry);
        if (!end) {
            entry.action = (Action){ACTION_ACCEPT, 0};
            end = spell_word(at, WORDS("a", "ok", "✓"));
        }
        if (end)
            VEC_PUSH(voice->arena, answer, entry);
        else
            end = spell_word(at, WORDS("-", "–", "—", ".", "·", "_", "error", "err"));
        if (!end)
            return say(voice, "%s under %s is not an entry. Write s5, r2, acc or a state's number.",
                       spelling_quote(voice->arena, at), say_symbols(voice, column));
        at = end;
    }
    return NULL;
}

typedef VEC(SymbolId) Symbols;

/* With one token of lookahead each symbol is a column; with more, together they are one. */
static void add_entry(const Voice *voice, const Symbols *columns, RowEntry entry, RowAnswer *answer)
{
    size_t width = method_lookahead(voice->method) > 1 ? columns->count : 1;
    for (size_t i = 0; i < columns->count; i += width) {
        entry.column = (SymbolList){columns->items + i, width};
        VEC_PUSH(voice->arena, answer, entry);
    }
}

/* Reads symbols up to the first action. */
static const char *read_columns(const Speller *speller, const char **text, Symbols *columns,
                                RowEntry *entry)
{
    const Voice *voice = &speller->voice;
    for (const char *at = *text;; at = skip_blanks(at)) {
        bool is_goto = columns->count && grammar_is_nonterminal(voice->grammar, VEC_LAST(columns));
        bool whole = is_goto || (int)columns->count >= MAX(method_lookahead(voice->method), 1) ||
                     (columns->count && VEC_LAST(columns) == voice->grammar->end_marker);
        *text = whole ? spell_entry(speller, at, is_goto, entry) : NULL;
        if (*text)
            return NULL;
        if (!whole && columns->count && spell_entry(speller, at, false, entry) &&
            !spell_any_symbol(speller, at, &(SymbolId){0}))
            return say(voice, "A column of this table has %d terminals, or ends in the end marker.",
                       method_lookahead(voice->method));
        if (!*at)
            return say(voice, "An entry such as s5, r2 or acc is missing after %s.",
                       columns->count ? say_symbol(voice, VEC_LAST(columns)) : "the last comma");
        SymbolId symbol;
        const char *end = spell_any_symbol(speller, at, &symbol);
        if (end) {
            VEC_PUSH(voice->arena, columns, symbol);
            at = end + (*end && strchr(":=,", *end));
        } else if (strchr(":=,", *at) || spell_arrow(at, false)) {
            at = strchr(":=,", *at) ? at + 1 : spell_arrow(at, false);
        } else if (columns->count == 0 && spell_entry(speller, at, true, entry)) {
            return say(voice, "Put its column before %s, as in: %s %.*s",
                       spelling_quote(voice->arena, at), say_symbol(voice, 0),
                       (int)(spell_entry(speller, at, true, entry) - at), at);
        } else {
            return answer_unknown_symbol(speller, at);
        }
    }
}

const char *answer_read_row(const Speller *speller, const char *text, RowAnswer *answer)
{
    for (const char *at = text + strspn(text, " \t\n"); *at; at += strspn(at, " \t\n")) {
        Symbols columns = {0};
        RowEntry entry = {0};
        const char *problem = read_columns(speller, &at, &columns, &entry);
        if (problem)
            return problem;
        while (at) {
            add_entry(&speller->voice, &columns, entry, answer);
            text = at;
            at = *at == '/' ? spell_entry(speller, at + 1, false, &entry) : NULL;
        }
        at = skip_blanks(text);
        if (*at && strchr(",;", *at) &&
            (at == text || !spell_any_symbol(speller, at, &(SymbolId){0})))
            at++;
    }
    return NULL;
}
