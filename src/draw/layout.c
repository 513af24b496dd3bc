#include "pebblr/draw/layout.h"

/* A title and two lines. */
enum { FEWEST_ROWS = 3 };

static int within(int wanted, int available)
{
    return MAX(MIN(wanted, available), 0);
}

Rect rect_take_top(Rect *area, int height)
{
    Rect strip = {area->x, area->y, area->width, within(height, area->height)};
    area->y += strip.height;
    area->height -= strip.height;
    return strip;
}

Rect rect_take_bottom(Rect *area, int height)
{
    height = within(height, area->height);
    area->height -= height;
    return (Rect){area->x, area->y + area->height, area->width, height};
}

Rect rect_take_left(Rect *area, int width)
{
    Rect strip = {area->x, area->y, within(width, area->width), area->height};
    area->x += strip.width;
    area->width -= strip.width;
    return strip;
}

Rect rect_take_right(Rect *area, int width)
{
    width = within(width, area->width);
    area->width -= width;
    return (Rect){area->x + area->width, area->y, width, area->height};
}

Rect layout_all(Canvas canvas)
{
    return (Rect){.width = canvas.width, .height = canvas.height};
}

static int room_across(Rect area, PaneEdge edge)
{
    return edge == AT_LEFT || edge == AT_RIGHT ? area.width : area.height;
}

static Rect take(Rect *area, PaneEdge edge, int size)
{
    static Rect (*const at_edge[])(Rect *, int) = {[AT_TOP] = rect_take_top,
                                                   [AT_BOTTOM] = rect_take_bottom,
                                                   [AT_LEFT] = rect_take_left,
                                                   [AT_RIGHT] = rect_take_right};
    return at_edge[edge](area, size);
}

static int share_of(int room, Share share)
{
    return (int)((int64_t)room * share / SHARE(1, 1));
}

Rect layout_pane(Rect *area, PaneEdge edge, PaneNeed need)
{
    int room = room_across(*area, edge);
    int size = MAX(need.wanted, share_of(room, need.at_least));
    if (need.at_most > 0)
        size = MIN(size, share_of(room, need.at_most));
    return take(area, edge, room >= need.from ? size : 0);
}

Rect layout_equal(Rect *area, PaneEdge edge, size_t count)
{
    return take(area, edge, room_across(*area, edge) / (int)MAX(count, 1));
}

Rect layout_pair(Rect *area, bool fit_side_by_side)
{
    return layout_equal(area, fit_side_by_side ? AT_LEFT : AT_TOP, 2);
}

/* Raises the pane to `wanted` rows, as far as `*spare` goes. */
static void give(PaneRows *pane, int wanted, int *spare)
{
    int more = within(wanted - pane->given, *spare);
    pane->given += more;
    *spare -= more;
}

/* Returns the last pane that is shown. The first is shown however few rows there are. */
static size_t give_each_a_few(PaneRows *panes, size_t count, int few, int *spare)
{
    size_t last = 0;
    for (size_t i = 0; i < count; i++) {
        panes[i].given = 0;
        if (panes[i].compact > 0 && (i == 0 || *spare >= MIN(panes[i].compact, FEWEST_ROWS))) {
            give(&panes[i], MIN(panes[i].compact, few), spare);
            last = i;
        }
    }
    return last;
}

static void raise_evenly(PaneRows *panes, size_t count, int level, int *spare)
{
    for (int before = -1; *spare > 0 && *spare != before; level++) {
        before = *spare;
        for (size_t i = 0; i < count; i++)
            if (panes[i].given > 0)
                give(&panes[i], MIN(panes[i].compact, level), spare);
    }
}

void layout_column(PaneRows *panes, size_t count, int rows, bool first_matter_most)
{
    int few = first_matter_most ? MAX(share_of(rows, SHARE(2, 5)), FEWEST_ROWS) : FEWEST_ROWS;
    int spare = rows;
    size_t last = give_each_a_few(panes, count, few, &spare);
    raise_evenly(panes, count, few + 1, &spare);
    for (size_t i = 0; i < count; i++)
        if (panes[i].given > 0 && panes[i].roomy - panes[i].given <= spare)
            give(&panes[i], panes[i].roomy, &spare);
    /* A blank row parts the panes only if there is one for each gap. */
    bool parted = (size_t)spare >= last;
    for (size_t i = 0; parted && i < last; i++)
        if (panes[i].given > 0)
            give(&panes[i], panes[i].given + 1, &spare);
    panes[last].given += spare;
}
