/* Tables that are written as lists: a cell or a row in each line. */
#include "pebblr/teach/grading/homework.h"

#include <string.h>

typedef struct {
    int32_t label;
    RowAnswer entries;
    const char *problem, *problem_at;
    bool is_sure;     /* it can be nothing but a line of a table */
    bool is_brackets; /* GOTO[0, E], which item sets do not use for their arrows */
} ListLine;

/* "ACTION[0, id] = s5". False if the line does not begin like that. */
static bool read_cell(const HomeworkReader *reader, const char *at, ListLine *line)
{
    SymbolId *column = NEW(reader->arena, SymbolId);
    line->is_sure = scan_word(at, WORDS("action"));
    at = scan_word(at, WORDS("action", "goto"));
    line->is_brackets = at && *skip_blanks(at) == '[';
    at = at ? scan_word(skip_blanks(at), WORDS("[", "(")) : NULL;
    at = at ? scan_state(skip_blanks(at), &line->label) : NULL;
    at = at ? scan_word(skip_blanks(at), WORDS(",", "][")) : NULL;
    if (!at)
        return false;
    const char *end = scan_any_symbol(reader->scanner, skip_blanks(at), column);
    end = end ? scan_word(skip_blanks(end), WORDS("]", ")")) : NULL;
    line->problem_at = end ? end : skip_blanks(at);
    line->problem = end ? answer_read_cell(reader->scanner, end + strspn(end, " \t=:"),
                                           (SymbolList){column, 1}, &line->entries)
                        : answer_unknown_symbol(reader->scanner, skip_blanks(at));
    return true;
}

/* "0: id s5, E 1". False if the line does not begin like that. */
static bool read_row(const HomeworkReader *reader, const char *at, ListLine *line)
{
    at = scan_state(at, &line->label);
    at = at ? scan_word(skip_blanks(at), WORDS(":")) : NULL;
    if (!at)
        return false;
    line->problem_at = skip_blanks(at);
    line->problem = answer_read_row(reader->scanner, at, &line->entries);
    line->is_sure = !line->problem && line->entries.count > 0;
    return true;
}

static bool read_line(const HomeworkReader *reader, ListLine *line)
{
    const char *at = skip_blanks(reader->lines.items[reader->line]);
    *line = (ListLine){0};
    return reader->uses[reader->line] == LINE_FREE && !repeats_rules(reader->scanner, at) &&
           (read_cell(reader, at, line) || read_row(reader, at, line));
}

bool is_listed_line(const HomeworkReader *reader)
{
    ListLine line;
    return read_line(reader, &line) && line.is_sure;
}

static bool is_same_entry(const RowEntry *a, const RowEntry *b)
{
    return a->action.kind == b->action.kind && a->action.target == b->action.target &&
           a->column.count == b->column.count &&
           memcmp(a->column.ids, b->column.ids, a->column.count * sizeof(SymbolId)) == 0;
}

/* A row may be spread over lines, so only an entry of the first row that comes again shows that
 * another table begins. */
static bool begins_again(const Homework *table, const ListLine *line)
{
    if (table->states.count < 2 || table->states.items[0].label != line->label)
        return false;
    const RowAnswer *first = &table->states.items[0].row;
    for (size_t i = 0; i < line->entries.count; i++) {
        for (size_t j = 0; j < first->count; j++) {
            if (is_same_entry(&line->entries.items[i], &first->items[j]))
                return true;
        }
    }
    return false;
}

static void add_line(HomeworkReader *reader, const ListLine *line)
{
    reader->uses[reader->line] = LINE_READ;
    if (line->problem)
        homework_complain(reader, line->problem_at, line->problem);
    if (begins_again(reader->homework, line))
        homework_begin_part(reader, true);
    int32_t index = homework_row(reader, line->label);
    for (size_t i = 0; i < line->entries.count; i++)
        VEC_PUSH(reader->arena, &reader->homework->states.items[index].row, line->entries.items[i]);
}

void homework_read_lists(HomeworkReader *base)
{
    bool is_listed = false;
    for (base->line = 0; !is_listed && base->line < base->lines.count; base->line++)
        is_listed = is_listed_line(base);
    homework_begin_part(base, true);
    bool among_sets = false;
    for (base->line = 0; is_listed && base->line < base->lines.count; base->line++) {
        ListLine line;
        among_sets |= base->uses[base->line] == LINE_OF_SETS;
        if (read_line(base, &line) && (line.is_sure || line.is_brackets || !among_sets)) {
            add_line(base, &line);
            among_sets = false;
        }
    }
}
