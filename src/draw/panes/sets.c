#include "pebblr/draw/panes/sets.h"

#include <limits.h>

#define VANISHES "can vanish"

enum {
    GAP = 2, /* between columns; the marker takes as much */
    NULLABLE_WIDTH = 6,
    BLOCK_INDENT = 4,
    LABEL_WIDTH = 8, /* "Follow  " */
    MOST_ROWS_IN_A_CELL = 3,
    ROWS_OF_NOTES = 2
};

static bool has_column(const SetsPane *pane, SetKind kind)
{
    return kind >= pane->first_kind && kind <= pane->last_kind;
}

static bool has_one_column(const SetsPane *pane)
{
    return pane->first_kind == pane->last_kind;
}

static const SetStep *latest_step(const SetsPane *pane)
{
    return pane->steps ? set_steps_latest(pane->steps, pane->taken) : NULL;
}

/* "yes" or "no" in a table. It is "" while the steps have not found out. */
static const char *say_nullable(const SetsPane *pane, SymbolId symbol, const char *yes,
                                const char *no)
{
    const Printer *printer = pane->printer;
    const SetStep *step = latest_step(pane);
    bool is_open = pane->steps && pane->steps->first_kind == SET_NULLABLE &&
                   (step ? step->kind == SET_NULLABLE : pane->taken == 0);
    if (!is_open)
        return printer->grammar->symbols[symbol].nullable ? yes : no;
    if (step && step->owner == symbol)
        return say_lit(printer, styled(printer->arena, ROLE_GOOD, yes));
    return set_steps_search(pane->steps, SET_NULLABLE, symbol, NO_SYMBOL) < pane->taken ? yes : "";
}

/* A First set without a column for nullable beside it says so itself. */
static bool says_vanishes(const SetsPane *pane, SymbolId symbol)
{
    return pane->first_kind == SET_FIRST && pane->printer->grammar->symbols[symbol].nullable;
}

static Strings cell_of(const SetsPane *pane, SetKind kind, SymbolId symbol)
{
    const Printer *printer = pane->printer;
    Strings rows = {0};
    if (kind == SET_NULLABLE) {
        VEC_PUSH(printer->arena, &rows,
                 say_nullable(pane, symbol, "yes", say_as(printer, ROLE_FAINT, "no")));
        return rows;
    }
    PaneSize room = {.width = pane->widths[kind], .height = 2 * MOST_ROWS_IN_A_CELL};
    rows = sets_pane_rows(pane, kind, symbol, room);
    if (!says_vanishes(pane, symbol))
        return rows;
    const char *note = say_as(printer, ROLE_FAINT, VANISHES);
    const char *longer = say(printer, "%s  %s", VEC_LAST(&rows), note);
    if (canvas_measure(pane->canvas, longer) <= room.width)
        VEC_LAST(&rows) = longer;
    else
        VEC_PUSH(printer->arena, &rows, note);
    return rows;
}

/* `cells` is by kind. */
static const char *joined(const SetsPane *pane, const char *name, const char *const *cells)
{
    Canvas canvas = pane->canvas;
    Text line = {.arena = canvas.arena};
    text_add(&line, pane_padded(canvas, name, pane->measure.name + GAP));
    for (SetKind kind = pane->first_kind; kind < pane->last_kind; kind++)
        text_add(&line, pane_padded(canvas, cells[kind], pane->widths[kind] + GAP));
    text_add(&line, cells[pane->last_kind]);
    return text_string(&line);
}

const char *sets_pane_heading(const SetsPane *pane)
{
    if (pane->in_blocks || has_one_column(pane))
        return NULL;
    const char *cells[SET_KIND_COUNT];
    for (SetKind kind = 0; kind < SET_KIND_COUNT; kind++)
        cells[kind] = kind == SET_NULLABLE ? "empty?" : set_kind_name(kind);
    Arena *arena = pane->canvas.arena;
    return pane_marked(arena, false, styled(arena, ROLE_FAINT, joined(pane, "", cells)));
}

/* It has from the first step on the rows that its complete sets take. */
static const char *row_of_table(const SetsPane *pane, SymbolId symbol)
{
    SetsPane complete = *pane;
    complete.taken = SIZE_MAX;
    Strings columns[SET_KIND_COUNT] = {0};
    size_t height = 0;
    for (SetKind kind = pane->first_kind; kind <= pane->last_kind; kind++) {
        columns[kind] = cell_of(pane, kind, symbol);
        size_t last = pane->steps ? cell_of(&complete, kind, symbol).count : 0;
        height = MAX(height, MAX(columns[kind].count, last));
    }
    Text row = {.arena = pane->canvas.arena};
    for (size_t y = 0; y < height; y++) {
        const char *cells[SET_KIND_COUNT];
        for (SetKind kind = 0; kind < SET_KIND_COUNT; kind++)
            cells[kind] = y < columns[kind].count ? columns[kind].items[y] : "";
        text_add_separated(&row, "\n  ",
                           joined(pane, y == 0 ? say_symbol(pane->printer, symbol) : "", cells));
    }
    return text_string(&row);
}

/* Where the members of a block begin. The margin gives way to the widest of them. */
static int members_column(const SetsPane *pane)
{
    int usual = BLOCK_INDENT + (has_one_column(pane) ? GAP : LABEL_WIDTH);
    int spare = pane->canvas.width - pane->measure.member;
    return usual <= spare ? usual : MAX(MIN(spare, BLOCK_INDENT + GAP), 0);
}

static bool has_labels_apart(const SetsPane *pane)
{
    return !has_one_column(pane) && members_column(pane) < BLOCK_INDENT + LABEL_WIDTH;
}

static void add_set(Text *block, const SetsPane *pane, SetKind kind, const Strings *rows)
{
    const char *label = say_as(pane->printer, ROLE_FAINT, "%*s%s", BLOCK_INDENT, "",
                               has_one_column(pane) ? "" : set_kind_name(kind));
    bool apart = has_labels_apart(pane);
    if (apart)
        text_add_format(block, "\n%s", label);
    for (size_t i = 0; i < rows->count; i++) {
        const char *margin = i == 0 && !apart && !has_one_column(pane) ? label : "";
        text_add_format(block, "\n%s%s", pane_padded(pane->canvas, margin, members_column(pane)),
                        rows->items[i]);
    }
}

static const char *block_heading(const SetsPane *pane, SymbolId symbol)
{
    const Printer *printer = pane->printer;
    const char *name = say_symbol(printer, symbol);
    const char *note = has_column(pane, SET_NULLABLE)
                           ? say_nullable(pane, symbol, "can be empty", "")
                       : says_vanishes(pane, symbol) ? say_as(printer, ROLE_FAINT, VANISHES)
                                                     : "";
    const char *line = say(printer, "%s  %s", name, note);
    if (!*note)
        return name;
    return GAP + canvas_measure(pane->canvas, line) <= pane->canvas.width
               ? line
               : say(printer, "%s\n%*s%s", name, BLOCK_INDENT, "", note);
}

/* Two sets that are too long share the rows equally, and a shorter one leaves the rest. */
static const char *block_of(const SetsPane *pane, SymbolId symbol)
{
    Canvas canvas = pane->canvas;
    Text block = {.arena = canvas.arena};
    text_add(&block, block_heading(pane, symbol));
    int heading = text_contains(block.bytes, "\n") ? 2 : 1;
    int labels = has_labels_apart(pane) ? 2 : 0;
    int notes = pane->rows.count > 1 ? ROWS_OF_NOTES : 0;
    PaneSize room = {.width = canvas.width - members_column(pane),
                     .height = canvas.height - notes - heading - labels};
    Strings last = sets_pane_rows(pane, pane->last_kind, symbol, room);
    if (!has_one_column(pane)) {
        PaneSize share = {.width = room.width,
                          .height = MAX(room.height / 2, room.height - (int)last.count)};
        Strings first = sets_pane_rows(pane, SET_FIRST, symbol, share);
        add_set(&block, pane, SET_FIRST, &first);
        share.height = room.height - (int)first.count;
        if ((int)last.count > share.height)
            last = sets_pane_rows(pane, pane->last_kind, symbol, share);
    }
    add_set(&block, pane, pane->last_kind, &last);
    return text_string(&block);
}

Strings sets_pane_whole_block(const SetsPane *pane, SymbolId nonterminal, int width)
{
    const Printer *printer = pane->printer;
    SetsPane endless = *pane;
    endless.canvas = (Canvas){.arena = printer->arena,
                              .width = width,
                              .height = INT_MAX,
                              .ascii = printer->notation.ascii};
    return text_lines(printer->arena, block_of(&endless, nonterminal));
}

static const char *line_at(const void *context, size_t index)
{
    const SetsPane *pane = context;
    SymbolId symbol = pane->rows.ids[index];
    return pane_marked(pane->canvas.arena, index == pane->marked,
                       pane->in_blocks ? block_of(pane, symbol) : row_of_table(pane, symbol));
}

PaneList sets_pane_list(const SetsPane *pane)
{
    return (PaneList){.count = pane->rows.count,
                      .line = line_at,
                      .context = pane,
                      .focus = pane->marked < pane->rows.count ? pane->marked : 0,
                      .wraps = true};
}

static size_t row_of_step(const SetsPane *pane)
{
    const SetStep *step = latest_step(pane);
    SymbolId symbol = NO_SYMBOL;
    if (step && has_column(pane, step->kind))
        symbol = step->owner;
    else if (step && has_column(pane, step->source_kind))
        symbol = step->source;
    size_t index = 0;
    while (index < pane->rows.count && pane->rows.ids[index] != symbol)
        index++;
    return index;
}

/* The columns of a table that are not for members. */
static int table_margins(const SetsPane *pane)
{
    return GAP + pane->measure.name + GAP + (has_one_column(pane) ? 0 : NULLABLE_WIDTH + 2 * GAP);
}

static bool column_serves(const SetsPane *pane, SetKind kind)
{
    int width = pane->widths[kind];
    int widest = pane->measure.sets[kind];
    int word = MAX(pane->measure.member, canvas_measure(pane->canvas, set_kind_name(kind)));
    return width >= widest || (width >= word && widest < MOST_ROWS_IN_A_CELL * width);
}

void sets_pane_fit(SetsPane *pane, Canvas canvas)
{
    const int *widest = pane->measure.sets;
    pane->canvas = canvas;
    pane->marked = row_of_step(pane);
    /* First gets at least half of what it shares with Follow. */
    int room = canvas.width - table_margins(pane);
    if (!has_one_column(pane)) {
        pane->widths[SET_NULLABLE] = NULLABLE_WIDTH;
        pane->widths[SET_FIRST] =
            MIN(widest[SET_FIRST] + 1, MAX(room / 2, room - widest[SET_FOLLOW]));
        room -= pane->widths[SET_FIRST];
    }
    pane->widths[pane->last_kind] = room;
    pane->in_blocks = !column_serves(pane, pane->last_kind) ||
                      (!has_one_column(pane) && !column_serves(pane, SET_FIRST));
}

static int rows_at(const void *context, int width)
{
    SetsPane pane = *(const SetsPane *)context;
    if (pane.rows.count > (size_t)pane.canvas.height)
        return (int)pane.rows.count + 1;
    pane.canvas.width = width;
    sets_pane_fit(&pane, pane.canvas);
    return (sets_pane_heading(&pane) != NULL) +
           pane_list_rows(pane.canvas, sets_pane_list(&pane), width, pane.canvas.height);
}

/* A block is read with ease if a row holds two long members, or an eighth of the widest set. */
Pane sets_pane_needs(const SetsPane *pane, Canvas canvas)
{
    enum { AT_EASE = 56, FEWEST_ROWS = 5, ROWS_A_SET = 8 };
    const SetsMeasure *measure = &pane->measure;
    SetsPane *complete = arena_copy(canvas.arena, pane, 1, sizeof *pane);
    complete->taken = SIZE_MAX;
    complete->canvas = canvas;
    bool one = has_one_column(pane);
    int widest = measure->sets[pane->last_kind];
    int table = table_margins(pane) + widest + (one ? 0 : measure->sets[SET_FIRST] + 1);
    int margin = BLOCK_INDENT + (one ? GAP : LABEL_WIDTH);
    int at_ease = MIN(margin + MAX(2 * measure->member + 1, widest / ROWS_A_SET), AT_EASE);
    int block = MAX(MAX(GAP + measure->name, margin + measure->member), at_ease);
    int note = pane->first_kind == SET_FIRST ? GAP + canvas_measure(canvas, VANISHES) : 0;
    return (Pane){.least = {.width = MIN(table, block),
                            .height = (int)MIN(pane->rows.count + 1, (size_t)FEWEST_ROWS)},
                  .full = {.width = table + note},
                  .rows_at = rows_at,
                  .context = complete};
}

bool sets_pane_is_whole(const Pane *pane)
{
    return pane->area.width > 0 &&
           pane->area.height > pane->rows_at(pane->context, pane_inner_width(pane->area));
}
