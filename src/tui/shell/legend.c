/* Says what the marks mean that are on the screen, and only those. */
#include "tui/shell/chrome.h"

#include <string.h>

enum { RULE_MARGINS = 6, ENTRY_GAP = 2 };

/* A * that is a symbol of the grammar is told from the mark by its role. */
static bool stands_at(Canvas body, int x, int y, Canvas mark)
{
    for (int i = 0; i < mark.width; i++) {
        const Cell *cell = canvas_cell(body, x + i, y);
        const Cell *wanted = canvas_cell(mark, i, 0);
        if (!cell || !text_equal(cell->text, wanted->text) ||
            (wanted->style.role != ROLE_PLAIN && cell->style.role != wanted->style.role))
            return false;
    }
    return true;
}

static bool body_holds(Canvas body, const char *text)
{
    Canvas mark = canvas_create(body.arena, canvas_measure(body, text), 1, body.ascii);
    canvas_text(mark, 0, 0, text);
    int lead = 0;
    while (lead + 1 < mark.width && !mark.cells[lead].text[0])
        lead++;
    for (int y = 0; y < body.height && mark.width > 0; y++) {
        const Cell *row = canvas_cell(body, 0, y);
        for (int x = 0; row && x + mark.width <= body.width; x++)
            if (memcmp(row[x + lead].text, mark.cells[lead].text, CELL_BYTES) == 0 &&
                stands_at(body, x, y, mark))
                return true;
    }
    return false;
}

/* A mark may have spaces round it, to tell it from a like one. */
static const char *trimmed(Canvas body, const char *mark)
{
    const char *plain = styled_plain(body.arena, mark, body.ascii);
    int lead = (int)strspn(plain, " ");
    ColumnRange text = {.from = lead,
                        .to = lead + canvas_measure(body, text_trimmed(body.arena, plain))};
    return styled_columns(body.arena, mark, text, body.ascii);
}

Strings legend_rows(const Frame *frame)
{
    Canvas body = frame->body;
    Strings rows = {0};
    for (size_t i = 0; i < frame->legend.count; i++) {
        LegendEntry entry = frame->legend.items[i];
        if (!body_holds(body, entry.mark))
            continue;
        const char *said = text_format(body.arena, "%s %s", trimmed(body, entry.mark),
                                       styled(body.arena, ROLE_FAINT, entry.meaning));
        const char *longer = rows.count == 0
                                 ? NULL
                                 : text_format(body.arena, "%s%*s%s", rows.items[rows.count - 1],
                                               ENTRY_GAP, "", said);
        if (longer && canvas_measure(body, longer) <= body.width - RULE_MARGINS)
            rows.items[rows.count - 1] = longer;
        else
            VEC_PUSH(body.arena, &rows, said);
    }
    return rows;
}
