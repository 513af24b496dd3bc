#include "pebblr/draw/panes/sets.h"

#include "pebblr/draw/abridge.h"

enum { ROWS_MEASURED = 200, GAP = 2, NULLABLE_WIDTH = 6 };

static bool has_column(const SetsPane *pane, SetKind kind)
{
    return kind >= pane->first_kind && kind <= pane->last_kind;
}

static bool is_growing(const SetsPane *pane, SetKind kind)
{
    return pane->steps && kind >= pane->steps->first_kind && kind <= pane->steps->last_kind;
}

static const SetStep *latest_step(const SetsPane *pane)
{
    return pane->steps ? set_steps_latest(pane->steps, pane->taken) : NULL;
}

static const BitSet *complete_set(const Grammar *grammar, SetKind kind, SymbolId symbol)
{
    return kind == SET_FIRST ? &grammar->first[symbol] : &grammar->follow[symbol];
}

const char *sets_pane_cell(const SetsPane *pane, SetKind kind, int32_t owner, int width)
{
    const Printer *printer = pane->printer;
    bool ascii = printer->notation.ascii;
    const SetStep *step = latest_step(pane);
    bool grows = step && step->kind == kind && step->owner == owner;
    bool gives = step && step->source_kind == kind && step->source == owner;
    BitSet set = is_growing(pane, kind)
                     ? set_steps_members(printer->arena, pane->steps, pane->taken, kind, owner)
                     : *complete_set(printer->grammar, kind, owner);
    Text text = {.arena = printer->arena};
    int used = -1;
    for (SymbolId member = bitset_next(&set, 0); member >= 0 && used <= width;
         member = bitset_next(&set, member + 1)) {
        const char *name = say_symbol(printer, member);
        used += 1 + styled_width(name, ascii);
        if ((grows || gives) && bitset_has(&step->added, member))
            name = say_lit(printer, grows ? styled(printer->arena, ROLE_GOOD, name) : name);
        text_add_separated(&text, " ", name);
    }
    const char *cell = text_string(&text);
    /* The new members must be in sight, since the sentence names them. */
    if (grows && used > width && !bitset_is_empty(&step->added))
        cell = say(printer, "… %s", say_lit(printer, say_set(printer, &step->added)));
    if (text.length == 0 && !is_growing(pane, kind))
        cell = say_set(printer, &set);
    return styled_window(printer->arena, cell, 0, width, ascii);
}

static const char *nullable_cell(const SetsPane *pane, SymbolId symbol)
{
    const Printer *printer = pane->printer;
    const SetStep *step = latest_step(pane);
    if (!is_growing(pane, SET_NULLABLE) || (step && step->kind != SET_NULLABLE))
        return printer->grammar->symbols[symbol].nullable ? "yes"
                                                          : say_as(printer, ROLE_FAINT, "no");
    if (step && step->owner == symbol)
        return say_lit(printer, say_as(printer, ROLE_GOOD, "yes"));
    return set_steps_search(pane->steps, SET_NULLABLE, symbol, NO_SYMBOL) < pane->taken ? "yes"
                                                                                        : "";
}

static const char *cell_of(const SetsPane *pane, SetKind kind, SymbolId symbol, int width)
{
    const Printer *printer = pane->printer;
    if (kind == SET_NULLABLE)
        return nullable_cell(pane, symbol);
    const char *cell = sets_pane_cell(pane, kind, symbol, width);
    if (kind == SET_FIRST && !has_column(pane, SET_NULLABLE) &&
        printer->grammar->symbols[symbol].nullable)
        return say(printer, "%s  %s", cell, say_as(printer, ROLE_FAINT, "can vanish"));
    return cell;
}

/* `cells` is by kind. */
static const char *joined(const SetsPane *pane, const char *name, const char *const *cells)
{
    Canvas canvas = pane->canvas;
    Text line = {.arena = canvas.arena};
    name = abridged_name(canvas.arena, name, pane->name_width, canvas.ascii);
    text_add(&line, pane_padded(canvas, name, pane->name_width + GAP));
    for (SetKind kind = pane->first_kind; kind < pane->last_kind; kind++)
        text_add(&line, pane_padded(canvas, cells[kind], pane->widths[kind] + GAP));
    text_add(&line, cells[pane->last_kind]);
    return text_string(&line);
}

const char *sets_pane_heading(const SetsPane *pane)
{
    const char *cells[SET_KIND_COUNT];
    for (SetKind kind = 0; kind < SET_KIND_COUNT; kind++)
        cells[kind] = kind == SET_NULLABLE ? "empty?" : set_kind_name(kind);
    Arena *arena = pane->canvas.arena;
    return pane_marked(arena, false, styled(arena, ROLE_FAINT, joined(pane, "", cells)));
}

static const char *line_at(const void *context, size_t index)
{
    const SetsPane *pane = context;
    SymbolId symbol = pane->rows.ids[index];
    const char *cells[SET_KIND_COUNT] = {0};
    for (SetKind kind = pane->first_kind; kind <= pane->last_kind; kind++)
        cells[kind] = cell_of(pane, kind, symbol, pane->widths[kind]);
    return pane_marked(pane->canvas.arena, index == pane->marked,
                       joined(pane, say_symbol(pane->printer, symbol), cells));
}

PaneList sets_pane_list(const SetsPane *pane)
{
    return (PaneList){.count = pane->rows.count,
                      .line = line_at,
                      .context = pane,
                      .focus = pane->marked < pane->rows.count ? pane->marked : 0};
}

Strings sets_pane_wrapped_row(const SetsPane *pane, size_t index, int most_lines)
{
    Canvas canvas = pane->canvas;
    SymbolId symbol = pane->rows.ids[index];
    Strings columns[SET_KIND_COUNT] = {0};
    size_t height = 0;
    for (SetKind kind = pane->first_kind; kind <= pane->last_kind; kind++) {
        const char *cell = cell_of(pane, kind, symbol, canvas.width * most_lines);
        columns[kind] = styled_wrap(canvas.arena, cell, pane->widths[kind], canvas.ascii);
        height = MAX(height, columns[kind].count);
    }
    Strings lines = {0};
    for (size_t y = 0; y < height; y++) {
        const char *cells[SET_KIND_COUNT];
        for (SetKind kind = 0; kind < SET_KIND_COUNT; kind++)
            cells[kind] = y < columns[kind].count ? columns[kind].items[y] : "";
        VEC_PUSH(canvas.arena, &lines,
                 joined(pane, y == 0 ? say_symbol(pane->printer, symbol) : "", cells));
    }
    return lines;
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

/* Of the column's name and its complete sets, as far as the canvas could show them. */
static int widest_set(const SetsPane *pane, SetKind kind)
{
    const Grammar *grammar = pane->printer->grammar;
    int widest = canvas_measure(pane->canvas, set_kind_name(kind));
    for (size_t i = 0; i < MIN(pane->rows.count, ROWS_MEASURED) && widest < pane->canvas.width;
         i++) {
        const BitSet *set = complete_set(grammar, kind, pane->rows.ids[i]);
        int width = -1;
        for (SymbolId member = bitset_next(set, 0); member >= 0 && width < pane->canvas.width;
             member = bitset_next(set, member + 1))
            width += 1 + canvas_measure(pane->canvas, grammar_name(grammar, member));
        widest = MAX(widest, width);
    }
    return widest;
}

void sets_pane_fit(SetsPane *pane, Canvas canvas)
{
    bool one_column = pane->first_kind == pane->last_kind;
    int widest_name = 1;
    for (size_t i = 0; i < MIN(pane->rows.count, ROWS_MEASURED); i++)
        widest_name =
            MAX(widest_name, canvas_measure(canvas, say_symbol(pane->printer, pane->rows.ids[i])));
    pane->canvas = canvas;
    pane->marked = row_of_step(pane);
    pane->name_width =
        MAX(MIN(widest_name, one_column ? canvas.width / 2 + 1 : canvas.width / 4), 1);

    /* The row's marker takes a gap too. First gets at least half of what it shares with Follow. */
    int room = canvas.width - GAP - pane->name_width - GAP;
    if (!one_column) {
        room = MAX(room - NULLABLE_WIDTH - 2 * GAP, 2);
        pane->widths[SET_NULLABLE] = NULLABLE_WIDTH;
        pane->widths[SET_FIRST] = MIN(widest_set(pane, SET_FIRST) + 1,
                                      MAX(room / 2, room - widest_set(pane, SET_FOLLOW)));
        room -= pane->widths[SET_FIRST];
    }
    pane->widths[pane->last_kind] = MAX(room, 1);
}
