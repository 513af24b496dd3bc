/* The part of layout.h that places panes by what they need. */
#include "pebblr/draw/layout.h"

#include <assert.h>
#include <limits.h>
#include <strings.h>

/* A pane has a title above it. Beside it are a margin and, but at the left edge, a divider. */
enum { TITLE_ROWS = 1, SIDE_COLUMNS = 2, UNBOUNDED = INT_MAX / (2 * MOST_PANES) };

/* What a pane, a column or a band needs in one direction, and what it gets. */
typedef struct {
    int least, full, given;
} Extent;

/* A place for one pane, or for all those behind tabs. */
typedef struct {
    Pane *pane;
    PaneSize least; /* with its frame */
    bool is_shared; /* then it keeps one size, whichever pane is in front */
} PaneSlot;

/* A run of slots that stand one above the other, or of such columns that stand side by side. */
typedef struct {
    size_t first, end;
    PaneSize least;
} PaneRun;

typedef struct {
    PaneSlot slots[MOST_PANES];
    PaneRun columns[MOST_PANES], bands[MOST_PANES];
    size_t slot_count, column_count, band_count;
    int height; /* that all bands need */
} PaneFlow;

static int inner_width(int x, int width)
{
    return width - (x > 0 ? SIDE_COLUMNS : SIDE_COLUMNS - 1);
}

static bool is_named(const Pane *pane, const char *name)
{
    return name && pane->name && strcasecmp(pane->name, name) == 0;
}

static bool usual_places_serve(Rect area, const Pane *panes, size_t count, const char *front)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        const Pane *pane = &panes[i];
        bool is_narrow = pane->area.width < area.width &&
                         inner_width(pane->area.x, pane->area.width) < pane->least.width;
        if (pane->name && (pane_is_placed(pane) ? is_narrow : is_named(pane, front)))
            return false;
        any |= pane->name && pane_is_placed(pane);
    }
    return any;
}

/* The first of those behind tabs that matter most, or NULL. */
static Pane *heaviest_tabbed(Pane *panes, size_t count)
{
    Pane *best = NULL;
    for (size_t i = 0; i < count; i++)
        if (panes[i].tabbed && (!best || panes[i].weight > best->weight))
            best = &panes[i];
    return best;
}

static PaneSize least_size(const Pane *panes, size_t count, const Pane *pane, Rect area)
{
    PaneSize size = pane->least;
    for (size_t i = 0; i < count && pane->tabbed; i++)
        if (panes[i].tabbed)
            size.width = MAX(size.width, panes[i].least.width);
    return (PaneSize){.width = MIN(size.width + SIDE_COLUMNS, area.width),
                      .height = MAX(size.height, 1) + TITLE_ROWS};
}

static void fill_columns(PaneFlow *flow, Rect area, Pane *panes, size_t count)
{
    const Pane *host = heaviest_tabbed(panes, count);
    bool opens = true;
    for (size_t i = 0; i < count; i++) {
        opens |= !panes[i].under;
        if (!panes[i].name || (panes[i].tabbed && &panes[i] != host))
            continue;
        PaneSize least = least_size(panes, count, &panes[i], area);
        if (opens)
            flow->columns[flow->column_count++] = (PaneRun){.first = flow->slot_count};
        opens = false;
        flow->slots[flow->slot_count++] =
            (PaneSlot){.pane = &panes[i], .least = least, .is_shared = panes[i].tabbed};
        PaneRun *column = &flow->columns[flow->column_count - 1];
        column->end = flow->slot_count;
        column->least.width = MAX(column->least.width, least.width);
        column->least.height += least.height;
    }
}

/* Columns follow each other as words do: side by side while they fit, and then in a new band. */
static PaneFlow flow_of(Rect area, Pane *panes, size_t count)
{
    PaneFlow flow = {0};
    fill_columns(&flow, area, panes, count);
    PaneRun *band = NULL;
    for (size_t c = 0; c < flow.column_count; c++) {
        PaneSize least = flow.columns[c].least;
        if (!band || band->least.width + least.width > area.width) {
            band = &flow.bands[flow.band_count++];
            band->first = c;
        }
        band->end = c + 1;
        band->least.width += least.width;
        flow.height += MAX(least.height - band->least.height, 0);
        band->least.height = MAX(band->least.height, least.height);
    }
    return flow;
}

/* All panes begin behind the tabs, and come out in the order of their weights if they then fit. */
static void choose_tabbed(Rect area, Pane *panes, size_t count)
{
    bool tried[MOST_PANES] = {0};
    for (size_t i = 0; i < count; i++)
        panes[i].tabbed = false;
    if (flow_of(area, panes, count).height <= area.height)
        return;
    for (size_t i = 0; i < count; i++)
        panes[i].tabbed = panes[i].name != NULL;
    for (;;) {
        size_t next = count;
        for (size_t i = 0; i < count; i++)
            if (panes[i].tabbed && !tried[i] &&
                (next == count || panes[i].weight > panes[next].weight))
                next = i;
        if (next == count)
            return;
        tried[next] = true;
        panes[next].tabbed = false;
        panes[next].tabbed = flow_of(area, panes, count).height > area.height;
    }
}

/* Raises the lowest of them by one at a time. Returns what is left of `spare`. */
static int raise_all(Extent *extents, size_t count, int spare, bool to_full)
{
    for (; spare > 0; spare--) {
        Extent *lowest = NULL;
        for (size_t i = 0; i < count; i++)
            if (extents[i].given < (to_full ? extents[i].full : extents[i].least) &&
                (!lowest || extents[i].given < lowest->given))
                lowest = &extents[i];
        if (!lowest)
            break;
        lowest->given++;
    }
    return spare;
}

/* Each gets its least, then all rise evenly to their full size, and the rest is shared equally. */
static void share_out(Extent *extents, size_t count, int room)
{
    int spare = raise_all(extents, count, raise_all(extents, count, room, false), true);
    for (size_t i = 0; i < count; i++) {
        int share = spare / (int)(count - i);
        extents[i].given += share;
        spare -= share;
    }
}

static Extent rows_of(const PaneSlot *slot, Rect column)
{
    const Pane *pane = slot->pane;
    if (slot->is_shared)
        return (Extent){.least = slot->least.height, .full = UNBOUNDED};
    int full = pane->rows_at ? pane->rows_at(pane->context, inner_width(column.x, column.width))
               : pane->full.height > 0 ? pane->full.height
                                       : UNBOUNDED;
    full = MIN(MAX(full, 1), UNBOUNDED) + TITLE_ROWS;
    return (Extent){.least = MIN(slot->least.height, full), .full = full};
}

/* Gives each column of the band its place across the area, and each slot its need of rows. */
static Extent measure_band(const PaneFlow *flow, PaneRun band, Rect area, Rect *places,
                           Extent *rows)
{
    Extent widths[MOST_PANES] = {0};
    for (size_t c = band.first; c < band.end; c++) {
        PaneRun column = flow->columns[c];
        widths[c].least = widths[c].full = column.least.width;
        for (size_t s = column.first; s < column.end; s++) {
            int full = flow->slots[s].is_shared ? 0 : flow->slots[s].pane->full.width;
            full = full > 0 ? MIN(full, UNBOUNDED) + SIDE_COLUMNS : UNBOUNDED;
            widths[c].full = MAX(widths[c].full, full);
        }
    }
    share_out(widths + band.first, band.end - band.first, area.width);
    Extent height = {0};
    for (size_t c = band.first; c < band.end; c++) {
        places[c] = rect_take_left(&area, widths[c].given);
        Extent sum = {0};
        for (size_t s = flow->columns[c].first; s < flow->columns[c].end; s++) {
            rows[s] = rows_of(&flow->slots[s], places[c]);
            sum.least += rows[s].least;
            sum.full += rows[s].full;
        }
        height.least = MAX(height.least, sum.least);
        height.full = MAX(height.full, sum.full);
    }
    return height;
}

static void place(const PaneFlow *flow, Rect area)
{
    Rect places[MOST_PANES] = {0};
    Extent rows[MOST_PANES] = {0};
    Extent heights[MOST_PANES] = {0};
    for (size_t b = 0; b < flow->band_count; b++)
        heights[b] = measure_band(flow, flow->bands[b], area, places, rows);
    share_out(heights, flow->band_count, area.height);
    for (size_t b = 0; b < flow->band_count; b++) {
        Rect strip = rect_take_top(&area, heights[b].given);
        for (size_t c = flow->bands[b].first; c < flow->bands[b].end; c++) {
            PaneRun column = flow->columns[c];
            Rect rest = rect_overlap(places[c], strip);
            share_out(rows + column.first, column.end - column.first, rest.height);
            for (size_t s = column.first; s < column.end; s++)
                flow->slots[s].pane->area = rect_take_top(&rest, rows[s].given);
        }
    }
}

bool layout_panes(Rect area, int lent_rows, Pane *panes, size_t count, const char *front)
{
    assert(count <= MOST_PANES);
    bool usual = usual_places_serve(area, panes, count, front);
    for (size_t i = 0; i < count; i++) {
        panes[i].tabbed = false;
        panes[i].area = usual && panes[i].name ? panes[i].area : (Rect){0};
    }
    if (usual)
        return true;
    choose_tabbed((Rect){.width = area.width, .height = area.height + lent_rows}, panes, count);
    PaneFlow flow = flow_of(area, panes, count);
    for (size_t i = 0; i < count; i++)
        for (size_t s = 0; s < flow.slot_count; s++)
            if (panes[i].tabbed && flow.slots[s].is_shared && is_named(&panes[i], front))
                flow.slots[s].pane = &panes[i];
    place(&flow, area);
    return false;
}
