/* Tables under a header of symbols: lined up with spaces, or parted by tabs, bars, commas or &. */
#include "pebblr/teach/grading/homework.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    int from, to; /* its columns on the screen, where the table is lined up */
} GridField;

typedef VEC(GridField) GridFields;

typedef struct {
    HomeworkReader *base;
    const AnswerScanner *scanner;
    const char *separator;       /* NULL for a table that is lined up */
    GridFields header;           /* without the column of the states */
    SymbolList *columns;         /* beside the header; empty under a blank */
    const char *unknown_heading; /* the first heading that is no symbol */
} HomeworkGrid;

/* A cell without the marks of Markdown, LaTeX or a spreadsheet. */
static const char *unwrapped(Arena *arena, const char *text)
{
    static const char *const pairs[][2] = {
        {"**", "**"}, {"`", "`"}, {"$", "$"}, {"\\texttt{", "}"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        size_t open = strlen(pairs[i][0]);
        size_t marks = open + strlen(pairs[i][1]);
        if (strlen(text) > marks && text_starts_with(text, pairs[i][0]) &&
            text_ends_with(text, pairs[i][1]))
            text = text_slice(arena, text + open, strlen(text) - marks);
    }
    /* A spreadsheet's apostrophe keeps + or = from starting a formula. */
    return text +
           (text[0] == '\'' && text[1] && strchr("=+-@", text[1]) && !text_ends_with(text, "'"));
}

static GridFields split_at(Arena *arena, const char *line, const char *separator)
{
    GridFields fields = {0};
    const char *tail = strstr(line, "\\\\");
    line = tail && *separator == '&' ? text_slice(arena, line, (size_t)(tail - line)) : line;
    if (text_starts_with(skip_blanks(line), separator) && !strchr(",;&\t", *separator))
        line = skip_blanks(line) + strlen(separator);
    Text field = {.arena = arena};
    bool quoted = false;
    for (const char *at = line;; at++) {
        if (!*at || (!quoted && text_starts_with(at, separator))) {
            const char *text = unwrapped(arena, text_trimmed(arena, text_string(&field)));
            VEC_PUSH(arena, &fields, (GridField){text});
            field = (Text){.arena = arena};
            if (!*at)
                return fields;
            at += strlen(separator) - 1;
        } else if (*at == '"' && strchr(",;", *separator) && !(quoted && at[1] == '"')) {
            quoted = !quoted;
        } else {
            at += (*at == '"' && quoted) || (*at == '\\' && ispunct((unsigned char)at[1]));
            text_add_bytes(&field, at, 1);
        }
    }
}

/* The end of a cell that may have spaces in it: "shift 5", "s6 / r5". */
static const char *entry_end(const HomeworkGrid *grid, const char *at)
{
    const char *end = at;
    for (;;) {
        const char *action_end = scan_table_action(grid->scanner, at, &(RowEntry){0});
        if (!action_end)
            break;
        end = action_end;
        at = skip_blanks(end);
        if (*at != '/' && *at != ',')
            break;
        at = skip_blanks(at + 1);
    }
    return end + strcspn(end, " \t");
}

/* With longer lookaheads a heading is several symbols, so two spaces part headings. */
static const char *heading_end(const HomeworkGrid *grid, const char *at)
{
    const char *end = at + strcspn(at, " \t");
    while (method_lookahead(grid->scanner->printer.method) > 1 && end[0] == ' ' && end[1] > ' ')
        end += 1 + strcspn(end + 1, " \t");
    return end;
}

static int column_after(int column, const char *from, const char *to)
{
    enum { TAB_STOP = 8 };
    while (from < to) {
        int32_t code = text_next_code(&from);
        column += code == '\t' ? TAB_STOP - column % TAB_STOP : text_code_width(code);
    }
    return column;
}

static GridFields split_lined_up(const HomeworkGrid *grid, const char *line, bool is_header)
{
    Arena *arena = grid->base->arena;
    GridFields fields = {0};
    int column = 0;
    for (const char *at = line; *skip_blanks(at);) {
        const char *start = skip_blanks(at);
        const char *bar = scan_word(start, WORDS("|", "│", "┃", "║"));
        const char *end = bar ? bar : is_header ? heading_end(grid, start) : entry_end(grid, start);
        int from = column_after(column, at, start);
        column = column_after(from, start, end);
        if (!bar)
            VEC_PUSH(arena, &fields,
                     (GridField){text_slice(arena, start, end - start), from, column});
        at = end;
    }
    return fields;
}

static GridFields split(const HomeworkGrid *grid, const char *line, bool is_header)
{
    return grid->separator ? split_at(grid->base->arena, line, grid->separator)
                           : split_lined_up(grid, line, is_header);
}

/* Empty unless the whole text is a column's heading. */
static SymbolList read_column(const HomeworkGrid *grid, const char *at)
{
    VEC(SymbolId) symbols = {0};
    while (at && *at) {
        SymbolId symbol;
        at = scan_any_symbol(grid->scanner, at, &symbol);
        at = at ? skip_blanks(at) : NULL;
        if (at)
            VEC_PUSH(grid->base->arena, &symbols, symbol);
    }
    bool fits = at && (int)symbols.count <= MAX(1, method_lookahead(grid->scanner->printer.method));
    return (SymbolList){symbols.items, fits ? symbols.count : 0};
}

/* Takes the line for the header if most of its fields are symbols. */
static bool read_header(HomeworkGrid *grid, const char *line)
{
    GridFields fields = split(grid, line, true);
    size_t corner = fields.count > 0 && read_column(grid, fields.items[0].text).count == 0;
    if (fields.count < corner + 2)
        return false;
    grid->header = (GridFields){fields.items + corner, fields.count - corner};
    grid->columns = NEW_ARRAY(grid->base->arena, SymbolList, grid->header.count);
    size_t symbols = 0;
    size_t others = 0;
    for (size_t i = 0; i < grid->header.count; i++) {
        const char *text = grid->header.items[i].text;
        grid->columns[i] = read_column(grid, text);
        symbols += grid->columns[i].count > 0;
        if (*text && grid->columns[i].count == 0 && others++ == 0)
            grid->unknown_heading = text;
    }
    return symbols >= 2 && others * 3 <= symbols &&
           !scan_head(grid->scanner, skip_blanks(line), false, &(SymbolId){0});
}

static bool read_label(const GridFields *fields, int32_t *label)
{
    const char *end = fields->count ? scan_state(fields->items[0].text, label) : NULL;
    return end && !end[strspn(end, ":.) ")];
}

/* The heading that a cell stands under; the header's count if that is not plain to see. */
static size_t heading_above(const HomeworkGrid *grid, const GridField *cell)
{
    const GridField *header = grid->header.items;
    size_t best = 0;
    int best_distance = INT32_MAX;
    bool tied = false;
    for (size_t i = 0; i < grid->header.count; i++) {
        int distance = MIN(MIN(abs(header[i].from - cell->from), abs(header[i].to - cell->to)) * 2,
                           abs(header[i].from + header[i].to - cell->from - cell->to));
        tied = distance == best_distance || (tied && distance > best_distance);
        best = distance < best_distance ? i : best;
        best_distance = MIN(best_distance, distance);
    }
    int room =
        MAX(best > 0 ? header[best].to - header[best - 1].to : 0,
            best + 1 < grid->header.count ? header[best + 1].from - header[best].from : INT32_MAX);
    return tied || room <= cell->to - cell->from || best_distance > 2 * 4 ? grid->header.count
                                                                          : best;
}

static const char *read_cells(const HomeworkGrid *grid, const GridFields *fields, RowAnswer *row)
{
    bool in_order = grid->separator || fields->count == grid->header.count + 1;
    size_t next_free = 0;
    for (size_t i = 1; i < fields->count; i++) {
        const GridField *cell = &fields->items[i];
        size_t column = in_order ? i - 1 : heading_above(grid, cell);
        if (!*cell->text)
            continue;
        if (column < next_free || column >= grid->header.count || grid->columns[column].count == 0)
            return say(&grid->scanner->printer,
                       "%s stands under no one heading; line it up, or write - in every blank cell",
                       answer_quote_word(grid->base->arena, cell->text));
        next_free = column + 1;
        const char *problem =
            answer_read_cell(grid->scanner, cell->text, grid->columns[column], row);
        if (problem)
            return problem;
    }
    return NULL;
}

/* "3  E → T", as in the list of rules that often follows a table. */
static bool is_numbered_rule(const HomeworkGrid *grid, const char *line)
{
    const char *at = line + strspn(line, " \t(0123456789.):");
    return scan_head(grid->scanner, at, false, &(SymbolId){0}) != NULL;
}

static bool may_be_row(const HomeworkGrid *grid, const char *line)
{
    return !is_decoration(line) && !is_numbered_rule(grid, line) && *skip_blanks(line) != '\\';
}

/* The label of the row under the line in hand. False if no row follows. */
static bool peek_first_row(const HomeworkGrid *grid, int32_t *label)
{
    const Strings *lines = &grid->base->lines;
    size_t next = grid->base->line + 1;
    while (next < lines->count &&
           (is_decoration(lines->items[next]) || *skip_blanks(lines->items[next]) == '\\'))
        next++;
    if (next == lines->count || grid->base->uses[next] != LINE_FREE ||
        is_numbered_rule(grid, lines->items[next]))
        return false;
    GridFields fields = split(grid, lines->items[next], false);
    return fields.count > 1 && read_label(&fields, label);
}

/* Whether the line in hand is a header with a row under it. */
static bool find_grid(HomeworkReader *base, HomeworkGrid *found, int32_t *first_label)
{
    static const char *const separators[] = {"\t", "|", "│", "&", ",", ";", NULL};
    const char *line = base->lines.items[base->line];
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        HomeworkGrid grid = {base, base->scanner, separators[i]};
        if ((!grid.separator || strstr(line, grid.separator)) && read_header(&grid, line) &&
            !(grid.unknown_heading && grid.separator && strchr(grid.unknown_heading, ' ')) &&
            peek_first_row(&grid, first_label)) {
            *found = grid;
            return true;
        }
    }
    return false;
}

typedef struct {
    HomeworkGrid grid;
    bool is_open;    /* rows may follow */
    BitSet rows;     /* those of the part in hand that stand under this header */
    BitSet headings; /* the first symbols of the part's columns */
} GridReader;

/* A header goes on with the table before it if it brings other rows, as after a page break, or
 * other columns, as when ACTION and GOTO are written apart. */
static void open_grid(GridReader *reader, int32_t first_label)
{
    const HomeworkGrid *grid = &reader->grid;
    HomeworkReader *base = grid->base;
    BitSet headings = {0};
    for (size_t i = 0; i < grid->header.count; i++) {
        if (grid->columns[i].count > 0)
            bitset_insert(base->arena, &headings, grid->columns[i].ids[0]);
    }
    if (bitset_meets(&headings, &reader->headings) &&
        homework_find(base->homework, first_label) >= 0) {
        homework_begin_part(base, true);
        bitset_clear(&reader->headings);
    }
    if (!bitset_meets(&headings, &reader->headings))
        bitset_clear(&reader->rows);
    bitset_unite(base->arena, &reader->headings, &headings);
    base->uses[base->line] = LINE_READ;
    reader->is_open = !grid->unknown_heading;
    if (grid->unknown_heading)
        homework_complain(base, strstr(base->lines.items[base->line], grid->unknown_heading),
                          answer_unknown_symbol(base->scanner, grid->unknown_heading));
}

/* False if the line in hand begins with no label. */
static bool read_row(GridReader *reader)
{
    const HomeworkGrid *grid = &reader->grid;
    HomeworkReader *base = grid->base;
    const char *line = base->lines.items[base->line];
    GridFields fields = split(grid, line, false);
    int32_t label;
    if (!may_be_row(grid, line) || !read_label(&fields, &label))
        return false;
    RowAnswer row = {0};
    const char *problem = read_cells(grid, &fields, &row);
    bool is_repeated = bitset_has(&reader->rows, homework_find(base->homework, label));
    /* Below the table, "2. The parse" is the number of the next task. */
    bool is_apart = is_repeated && base->uses[base->line - 1] == LINE_FREE;
    reader->is_open = !problem || !(is_apart || is_listed_line(base));
    if (!reader->is_open)
        return true;
    if (is_repeated || problem)
        homework_complain(
            base, NULL,
            is_repeated ? text_format(base->arena, "two rows have the number %d", label) : problem);
    int32_t index = homework_row(base, label);
    bitset_insert(base->arena, &reader->rows, index);
    for (size_t i = 0; i < row.count; i++)
        VEC_PUSH(base->arena, &base->homework->states.items[index].row, row.items[i]);
    /* In LaTeX, only the first row of a line is read. */
    const char *tail = text_equal(grid->separator, "&") ? strstr(line, "\\\\") : NULL;
    base->uses[base->line] = tail && strchr(tail, '&') ? LINE_SKIPPED : LINE_READ;
    return true;
}

void homework_read_grids(HomeworkReader *base)
{
    GridReader reader = {0};
    homework_begin_part(base, true);
    for (base->line = 0; base->line < base->lines.count; base->line++) {
        int32_t first_label;
        if (base->uses[base->line] == LINE_OF_SETS)
            reader.is_open = false;
        else if (!(reader.is_open && read_row(&reader)) &&
                 find_grid(base, &reader.grid, &first_label))
            open_grid(&reader, first_label);
    }
}
