/* Lets the reader of each layout take its lines, and accounts for those that are left. */
#include "pebblr/teach/grading/homework.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

int32_t homework_find(const Homework *homework, int32_t label)
{
    int32_t found = intern_find(&homework->labels, &label, sizeof label);
    return found < 0 ? -1 : homework->labelled.items[found];
}

void homework_begin_part(HomeworkReader *reader, bool is_table)
{
    reader->homework = NEW(reader->arena, Homework);
    reader->homework->is_table = is_table;
}

int32_t homework_add(HomeworkReader *reader, int32_t label, const char *name)
{
    Homework *homework = reader->homework;
    int32_t index = (int32_t)homework->states.count;
    if (index == 0)
        VEC_PUSH(reader->arena, &reader->submission->parts, homework);
    bool added = false;
    if (label != NO_LABEL)
        intern_add(reader->arena, &homework->labels, &label, sizeof label, &added);
    if (added)
        VEC_PUSH(reader->arena, &homework->labelled, index);
    assert(homework->labelled.count == homework->labels.keys.count);
    VEC_PUSH(reader->arena, &homework->states,
             (HomeworkState){label, text_visible(reader->arena, name), (int32_t)reader->line + 1});
    return index;
}

int32_t homework_row(HomeworkReader *reader, int32_t label)
{
    int32_t index = homework_find(reader->homework, label);
    return index >= 0 ? index
                      : homework_add(reader, label, text_format(reader->arena, "row %d", label));
}

void homework_complain(HomeworkReader *reader, const char *at, const char *sentence)
{
    const char *line = reader->lines.items[reader->line];
    Place place = place_at(line, (size_t)((at ? at : skip_blanks(line)) - line));
    place.line = (int32_t)reader->line + 1;
    const char *plain = styled_plain(reader->arena, sentence, false);
    int length = (int)strlen(plain) - text_ends_with(plain, ".");
    diagnose(reader->diagnostics, SEVERITY_ERROR, place, "%.*s", length, plain);
}

bool is_decoration(const char *line)
{
    for (const char *at = line; *at; at++) {
        if (isalnum((unsigned char)*at))
            return false;
    }
    return !has_clear_arrow(line);
}

/* The end of the longest right side of `lhs` that stands there, or NULL. */
static const char *scan_right_side(const AnswerScanner *scanner, const char *at, SymbolId lhs)
{
    const Grammar *grammar = scanner->printer.grammar;
    const char *longest = NULL;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        const char *end = grammar->rules[rule].lhs == lhs
                              ? scan_symbols(scanner, at, grammar_rhs(grammar, rule))
                              : NULL;
        longest = end && (!longest || end > longest) ? end : longest;
    }
    return longest;
}

bool repeats_rules(const AnswerScanner *scanner, const char *line)
{
    SymbolId lhs;
    const char *at = scan_head(scanner, line + strspn(line, " \t(0123456789.):"), false, &lhs);
    while (at && (at = scan_right_side(scanner, at, lhs))) {
        at = skip_blanks(at);
        if (!*at)
            return true;
        if (*at == '|')
            at++;
        else
            at = strchr(",;", *at) ? scan_head(scanner, skip_blanks(at + 1), false, &lhs) : NULL;
    }
    return false;
}

/* "ACTION  GOTO" above a table's header, or a command of LaTeX such as \hline. */
static bool is_table_markup(const char *line)
{
    if (*line == '\\')
        return !strchr(line, '&') && !has_clear_arrow(line);
    for (const char *end = line; end; end = scan_word(line, WORDS("action", "goto", "state"))) {
        for (line = end; *line && !isalnum((unsigned char)*line);)
            line++;
    }
    return !*line;
}

static bool is_like_answer(const AnswerScanner *scanner, const char *line)
{
    static const char *const terms[] = {"first",  "follow", "nullable", "shift",
                                        "reduce", "accept", "goto"};
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        if (text_contains(line, terms[i]))
            return true;
    }
    SymbolId symbol;
    const char *end = scan_any_symbol(scanner, line, &symbol);
    if (end && !is_word_byte(*end) && grammar_is_nonterminal(scanner->printer.grammar, symbol))
        return true;
    /* A row, or a set's name, but not "2. The SLR(1) table". */
    end = scan_state(line, &(int32_t){0});
    return (end && !(*end && strchr(".)", *end))) || has_clear_arrow(line) ||
           strpbrk(line, "={[|&");
}

static void note_unread_lines(HomeworkReader *reader)
{
    for (size_t i = 0; i < reader->lines.count; i++) {
        if (reader->uses[i] == LINE_READ)
            continue;
        const char *line = text_trimmed(reader->arena, reader->lines.items[i]);
        if (!is_table_markup(line) && !repeats_rules(reader->scanner, line))
            VEC_PUSH(reader->arena, &reader->submission->unread,
                     (UnreadLine){(int32_t)i + 1, text_visible(reader->arena, line),
                                  is_like_answer(reader->scanner, line)});
    }
}

static int by_first_line(const void *left, const void *right)
{
    const Homework *const *a = left;
    const Homework *const *b = right;
    return (*a)->states.items[0].line - (*b)->states.items[0].line;
}

static void complain_of_nothing(const Submission *submission, Diagnostics *diagnostics)
{
    Place place = NOWHERE;
    for (size_t i = 0; i < submission->unread.count && place.line == 0; i++) {
        if (submission->unread.items[i].like_answer)
            place = (Place){submission->unread.items[i].line, 1};
    }
    diagnose(diagnostics, SEVERITY_ERROR, place, "this holds neither item sets nor a table");
    diagnose_hint(diagnostics,
                  "write each set as a name and its items (I0: S -> . a S b), or a "
                  "table as a line of the grammar's symbols and a line for each state");
}

bool submission_read(const AnswerScanner *scanner, const char *text, Submission *submission,
                     Diagnostics *diagnostics)
{
    Arena *arena = scanner->printer.arena;
    size_t errors_before = diagnostics->errors;
    diagnostics->source = answer_normalise(arena, text);
    HomeworkReader reader = {scanner, arena, submission, diagnostics,
                             text_lines(arena, diagnostics->source)};
    reader.uses = NEW_ARRAY(arena, LineUse, reader.lines.count);
    homework_find_sets(&reader);
    homework_read_grids(&reader);
    homework_read_lists(&reader);
    homework_read_sets(&reader);
    note_unread_lines(&reader);
    if (submission->parts.count > 0)
        qsort(submission->parts.items, submission->parts.count, sizeof(Homework *), by_first_line);
    else if (diagnostics->errors == errors_before)
        complain_of_nothing(submission, diagnostics);
    return diagnostics->errors == errors_before;
}
