/* Actions, cells and rows of a table. */
#include "pebblr/teach/grading/answer.h"

#include <string.h>

static const char *scan_reduction(const AnswerScanner *scanner, const char *at, RowEntry *entry)
{
    const char *filler = scan_word(skip_blanks(at), WORDS("by", "with", "using"));
    at = skip_blanks(filler ? filler : at);
    filler = scan_word(at, WORDS("rule"));
    at = skip_blanks(filler ? filler : at);
    bool bracketed = *at == '(';
    at += bracketed;
    const char *end = scan_rule(scanner, at, &entry->action.target);
    entry->written_out = end != NULL;
    entry->action.kind = ACTION_REDUCE;
    end = end ? end : scan_number(at, &entry->action.target);
    return end && bracketed && *end == ')' ? end + 1 : end;
}

const char *scan_table_action(const AnswerScanner *scanner, const char *at, RowEntry *entry)
{
    entry->written_out = false;
    const char *end = scan_word(at, WORDS("accept", "acc"));
    if (end) {
        entry->action = (Action){ACTION_ACCEPT, 0};
        return end;
    }
    end = scan_head(scanner, at, false, &(SymbolId){0}) ? scan_reduction(scanner, at, entry) : NULL;
    if (end)
        return end;
    end = scan_word(at, WORDS("reduce", "red", "re", "r"));
    if (end)
        return scan_reduction(scanner, end, entry);

    entry->action = (Action){ACTION_SHIFT, NO_STATE};
    end = scan_word(at, WORDS("shift", "sh", "s", "goto", "go to", "g"));
    const char *target = scan_state(skip_blanks(end ? end : at), &entry->action.target);
    return target ? target : end;
}

/* An action that is whole: a shift names its state, and a bare number is a goto. */
static const char *scan_entry(const AnswerScanner *scanner, const char *at, bool bare_number,
                              RowEntry *entry)
{
    if (!bare_number && scan_number(at, &(int32_t){0}))
        return NULL;
    const char *end = scan_table_action(scanner, at, entry);
    return end && entry->action.target != NO_STATE ? end : NULL;
}

const char *answer_read_cell(const AnswerScanner *scanner, const char *text, SymbolList column,
                             RowAnswer *answer)
{
    const Printer *printer = &scanner->printer;
    const char *gaps = " \t/,;[]";
    for (const char *at = text + strspn(text, gaps); *at; at += strspn(at, gaps)) {
        RowEntry entry = {.column = column};
        const char *end = scan_entry(scanner, at, true, &entry);
        if (!end) {
            entry.action = (Action){ACTION_ACCEPT, 0};
            end = scan_word(at, WORDS("a", "ok", "✓"));
        }
        if (end)
            VEC_PUSH(printer->arena, answer, entry);
        else
            end = scan_word(at, WORDS("-", "–", "—", ".", "·", "_", "error", "err"));
        if (!end)
            return say(printer,
                       "%s under %s is not an entry. Write s5, r2, acc or a state's number.",
                       answer_quote_word(printer->arena, at), say_symbols(printer, column));
        at = end;
    }
    return NULL;
}

/* With one token of lookahead each symbol is a column; with more, together they are one. */
static void add_entry(const Printer *printer, const SymbolString *columns, RowEntry entry,
                      RowAnswer *answer)
{
    size_t width = method_lookahead(printer->method) > 1 ? columns->count : 1;
    for (size_t i = 0; i < columns->count; i += width) {
        entry.column = (SymbolList){columns->items + i, width};
        VEC_PUSH(printer->arena, answer, entry);
    }
}

/* Reads symbols up to the first action. */
static const char *read_columns(const AnswerScanner *scanner, const char **text,
                                SymbolString *columns, RowEntry *entry)
{
    const Printer *printer = &scanner->printer;
    for (const char *at = *text;; at = skip_blanks(at)) {
        bool is_goto =
            columns->count && grammar_is_nonterminal(printer->grammar, VEC_LAST(columns));
        bool whole = is_goto || (int)columns->count >= MAX(method_lookahead(printer->method), 1) ||
                     (columns->count && VEC_LAST(columns) == printer->grammar->end_marker);
        *text = whole ? scan_entry(scanner, at, is_goto, entry) : NULL;
        if (*text)
            return NULL;
        if (!whole && columns->count && scan_entry(scanner, at, false, entry) &&
            !scan_any_symbol(scanner, at, &(SymbolId){0}))
            return say(printer,
                       "A column of this table has %d terminals, or ends in the end marker.",
                       method_lookahead(printer->method));
        if (!*at)
            return say(printer, "An entry such as s5, r2 or acc is missing after %s.",
                       columns->count ? say_symbol(printer, VEC_LAST(columns)) : "the last comma");
        SymbolId symbol;
        const char *end = scan_any_symbol(scanner, at, &symbol);
        if (end) {
            VEC_PUSH(printer->arena, columns, symbol);
            at = end + (*end && strchr(":=,", *end));
        } else if (strchr(":=,", *at) || scan_arrow(at, false)) {
            at = strchr(":=,", *at) ? at + 1 : scan_arrow(at, false);
        } else if (columns->count == 0 && scan_entry(scanner, at, true, entry)) {
            return say(printer, "Put its column before %s, as in: %s %.*s",
                       answer_quote_word(printer->arena, at), say_symbol(printer, 0),
                       (int)(scan_entry(scanner, at, true, entry) - at), at);
        } else {
            return answer_unknown_symbol(scanner, at);
        }
    }
}

const char *answer_read_row(const AnswerScanner *scanner, const char *text, RowAnswer *answer)
{
    for (const char *at = text + strspn(text, " \t\n"); *at; at += strspn(at, " \t\n")) {
        SymbolString columns = {0};
        RowEntry entry = {0};
        const char *problem = read_columns(scanner, &at, &columns, &entry);
        if (problem)
            return problem;
        while (at) {
            add_entry(&scanner->printer, &columns, entry, answer);
            text = at;
            at = *at == '/' ? scan_entry(scanner, at + 1, false, &entry) : NULL;
        }
        at = skip_blanks(text);
        if (*at && strchr(",;", *at) &&
            (at == text || !scan_any_symbol(scanner, at, &(SymbolId){0})))
            at++;
    }
    return NULL;
}
