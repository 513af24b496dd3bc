/* Tells the layouts of homework apart, and reads tables that are written as lists. */
#include "pebblr/teach/homework.h"

#include <ctype.h>
#include <string.h>

int32_t homework_find(const Homework *homework, int32_t label)
{
    int32_t found = intern_find(&homework->labels, &label, sizeof label);
    return found < 0 ? -1 : homework->labelled.items[found];
}

int32_t homework_add(HomeworkReader *reader, int32_t label, const char *name)
{
    Homework *homework = reader->homework;
    int32_t index = (int32_t)homework->states.count;
    bool added = false;
    if (label != NO_LABEL)
        intern_add(reader->arena, &homework->labels, &label, sizeof label, &added);
    if (added)
        VEC_PUSH(reader->arena, &homework->labelled, index);
    VEC_PUSH(reader->arena, &homework->states,
             (HomeworkState){label, text_visible(reader->arena, name), (int32_t)reader->line + 1});
    return index;
}

void homework_complain(HomeworkReader *reader, const char *at, const char *sentence)
{
    const char *line = reader->lines.items[reader->line];
    Place place = place_at(line, (size_t)((at ? at : skip_blanks(line)) - line));
    place.line = (int32_t)reader->line + 1;
    char *message = text_copy(reader->arena, styled_plain(reader->arena, sentence, false));
    if (text_ends_with(message, "."))
        message[strlen(message) - 1] = '\0';
    diagnose(reader->diagnostics, SEVERITY_ERROR, place, "%s", message);
}

bool is_decoration(const char *line)
{
    for (const char *at = line; *at; at++) {
        if (isalnum((unsigned char)*at))
            return false;
    }
    return !has_clear_arrow(line);
}

static RowAnswer *row_of_label(HomeworkReader *reader, int32_t label)
{
    int32_t index = homework_find(reader->homework, label);
    if (index < 0)
        index = homework_add(reader, label, text_format(reader->arena, "row %d", label));
    return &reader->homework->states.items[index].row;
}

/* "ACTION[0, id] = s5". False if the line does not begin like that. */
static bool read_one_cell(HomeworkReader *reader, const char *at, bool only_looking)
{
    int32_t label;
    SymbolId *column = NEW(reader->arena, SymbolId);
    bool is_action = spell_word(at, WORDS("action"));
    at = spell_word(at, WORDS("action", "goto"));
    at = at ? spell_word(skip_blanks(at), WORDS("[", "(")) : NULL;
    at = at ? spell_state(skip_blanks(at), &label) : NULL;
    at = at ? spell_word(skip_blanks(at), WORDS(",", "][")) : NULL;
    if (!at || only_looking)
        return at && is_action;
    const char *end = spell_any_symbol(reader->speller, skip_blanks(at), column);
    end = end ? spell_word(skip_blanks(end), WORDS("]", ")")) : NULL;
    const char *problem =
        end ? answer_read_cell(reader->speller, end + strspn(end, " \t=:"), (SymbolList){column, 1},
                               row_of_label(reader, label))
            : answer_unknown_symbol(reader->speller, skip_blanks(at));
    if (problem)
        homework_complain(reader, end ? end : skip_blanks(at), problem);
    return true;
}

/* "0: id s5, E 1". False if the line does not begin like that. */
static bool read_listed_row(HomeworkReader *reader, const char *at, bool only_looking)
{
    int32_t label;
    at = spell_state(at, &label);
    at = at ? spell_word(skip_blanks(at), WORDS(":")) : NULL;
    if (!at)
        return false;
    RowAnswer trial = {0};
    const char *problem =
        answer_read_row(reader->speller, at, only_looking ? &trial : row_of_label(reader, label));
    if (only_looking)
        return !problem && trial.count > 0;
    if (problem)
        homework_complain(reader, skip_blanks(at), problem);
    return true;
}

static bool read_listed_table(HomeworkReader *reader)
{
    bool is_listed = false;
    for (size_t i = 0; i < reader->lines.count && !is_listed; i++) {
        const char *line = skip_blanks(reader->lines.items[i]);
        is_listed = read_one_cell(reader, line, true) || read_listed_row(reader, line, true);
    }
    for (reader->line = 0; is_listed && reader->line < reader->lines.count; reader->line++) {
        const char *line = skip_blanks(reader->lines.items[reader->line]);
        if (!read_one_cell(reader, line, false) && !read_listed_row(reader, line, false) &&
            !is_decoration(line) && !has_clear_arrow(line))
            diagnose(reader->diagnostics, SEVERITY_NOTE, (Place){(int32_t)reader->line + 1, 1},
                     "this line is no part of the table, and was skipped");
    }
    return is_listed;
}

bool homework_read(const Speller *speller, const char *text, Homework *homework,
                   Diagnostics *diagnostics)
{
    Arena *arena = speller->voice.arena;
    size_t errors_before = diagnostics->errors;
    diagnostics->source = spelling_plain(arena, text);
    HomeworkReader reader = {speller, arena, homework, diagnostics,
                             text_lines(arena, diagnostics->source)};
    homework->is_table = homework_read_grid(&reader) || read_listed_table(&reader);
    if (!homework->is_table)
        homework_read_sets(&reader);
    if (homework->states.count == 0 && diagnostics->errors == errors_before) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "this holds neither item sets nor a table");
        diagnose_hint(diagnostics, "write each set as a name and its items (I0: S -> . a S b), or "
                                   "a table as a line of the grammar's symbols and a line for each "
                                   "state");
    }
    return diagnostics->errors == errors_before;
}
