#include "pebblr/draw/panes/neighbourhood.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/graph/plan.h"
#include "pebblr/draw/pane.h"
#include "pebblr/draw/panes/items.h"

enum {
    FROM_COLUMNS = 14,
    START_COLUMNS = 5,
    LEAST_ITEM_COLUMNS = 12,
    WRAPPED_ITEM_COLUMNS = 40, /* in less, items that wrap are hard to read */
    TARGET_COLUMNS = 11,       /* after a label: the arrow, and a state with its mark */
    TRUNK_COLUMNS = 4,
    BOX_COLUMNS = 4,
    BOX_ROWS = 2,
    FEW_TARGETS = 4,
};

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    const StateConflicts *conflicts;
    StateDetail detail;
    ItemId lit;
    NeighbourhoodCursor *cursor;
    Canvas canvas;
    StateList sources;
    ItemSet set;
    TransitionList transitions;
    int label_width, preview_room;
} Neighbourhood;

size_t neighbourhood_count(Arena *arena, const Automaton *automaton, StateId state,
                           StateDetail detail, Side side)
{
    if (side == SIDE_FROM)
        return automaton_predecessors(automaton, state).count;
    if (side == SIDE_TO)
        return automaton_transitions(arena, automaton, state).count;
    return state_items_at(arena, automaton, state, detail).count;
}

static bool is_current(const Neighbourhood *pane, Side side, size_t index)
{
    return pane->cursor->side == side && pane->cursor->index[side] == index;
}

static const char *say_neighbour(const Neighbourhood *pane, StateId state, bool selected)
{
    Arena *arena = pane->printer->arena;
    GraphNode node = state_node(pane->printer, pane->conflicts, state, DETAIL_NUMBERS);
    const char *title = graph_node_title(arena, &node);
    return selected ? emphasized(arena, EMPHASIS_SELECTED, title) : title;
}

static const char *source_line(const void *context, size_t index)
{
    const Neighbourhood *pane = context;
    const char *name =
        say_neighbour(pane, pane->sources.ids[index], is_current(pane, SIDE_FROM, index));
    return pane_padded_left(pane->canvas, name, FROM_COLUMNS - 6);
}

static bool leads_to_cursor(const Neighbourhood *pane, ItemId item)
{
    return item_next_symbol(pane->printer->grammar, item) ==
           pane->transitions.items[pane->cursor->index[SIDE_TO]].symbol;
}

static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    const Neighbourhood *pane = context;
    if (is_current(pane, SIDE_ITEMS, index))
        entry->style.emphasis = EMPHASIS_SELECTED;
    else if (pane->cursor->side == SIDE_TO ? leads_to_cursor(pane, entry->item)
                                           : entry->item == pane->lit)
        entry->style.emphasis = EMPHASIS_LIT;
}

/* With the cursor on a successor, the items that lead there are kept in sight. */
static ItemList item_list(const Neighbourhood *pane)
{
    size_t focus = pane->cursor->index[SIDE_ITEMS];
    for (size_t i = pane->set.count; pane->cursor->side == SIDE_TO && i-- > 0;)
        if (leads_to_cursor(pane, pane->set.items[i]))
            focus = i;
    return (ItemList){.printer = pane->printer,
                      .automaton = pane->automaton,
                      .set = pane->set,
                      .describe = describe_item,
                      .context = pane,
                      .divided = true,
                      .focus = focus,
                      .top = &pane->cursor->top[SIDE_ITEMS]};
}

/* The first item of a successor, or "" if its pebble and the symbols round that have no room. */
static const char *say_preview(const Neighbourhood *pane, StateId state)
{
    const Printer *printer = pane->printer;
    bool ascii = pane->canvas.ascii;
    if (pane->detail == DETAIL_NUMBERS || pane->preview_room < LEAST_ITEM_COLUMNS)
        return "";
    ItemSet kernel = automaton_kernel(printer->arena, pane->automaton, state);
    const char *preview =
        say(printer, "%s%s", say_item(printer, kernel.items[0]), kernel.count > 1 ? ", …" : "");
    if (styled_width(preview, ascii) > pane->preview_room &&
        styled_widest_word(preview, ascii) + styled_width("… → … •  …", ascii) > pane->preview_room)
        return "";
    return styled(printer->arena, ROLE_FAINT,
                  abridged_line(printer->arena, preview, pane->preview_room, ascii));
}

static const char *target_line(const void *context, size_t index)
{
    const Neighbourhood *pane = context;
    const Printer *printer = pane->printer;
    Canvas canvas = pane->canvas;
    Transition transition = pane->transitions.items[index];
    const char *label = abridged_name(printer->arena, say_symbol(printer, transition.symbol),
                                      pane->label_width, canvas.ascii);
    const char *name = say_neighbour(pane, transition.target, is_current(pane, SIDE_TO, index));
    const char *line = say(printer, "%s %s %s", pane_padded(canvas, label, pane->label_width),
                           styled(printer->arena, ROLE_FAINT, "─▶"), name);
    const char *preview = say_preview(pane, transition.target);
    if (!*preview)
        return line;
    return say(printer, "%s %s", pane_padded(canvas, line, pane->label_width + TARGET_COLUMNS),
               preview);
}

static ListWindow draw_list(const Neighbourhood *pane, Side side, Rect area, PaneList list)
{
    list.context = pane;
    list.top = &pane->cursor->top[side];
    return pane_list(canvas_part(pane->canvas, area), list);
}

static void draw_heading(const Neighbourhood *pane, int x, int width, const char *heading)
{
    canvas_text_fitted(canvas_part(pane->canvas, (Rect){x, 0, width, 1}), 0, 0,
                       styled(pane->printer->arena, ROLE_FAINT, heading));
}

static void draw_sources(const Neighbourhood *pane, Rect area, NeighbourList *seen)
{
    Canvas canvas = pane->canvas;
    int trunk = area.x + area.width - 4;
    ListWindow window = draw_list(
        pane, SIDE_FROM, (Rect){area.x, area.y, area.width - 1, area.height},
        (PaneList){pane->sources.count, source_line, .focus = pane->cursor->index[SIDE_FROM]});
    int first = area.y + window.y;
    for (size_t i = 0; i < window.count; i++) {
        int y = first + (int)i;
        canvas_join(canvas, trunk - 1, y, LINE_WEST | LINE_EAST, ROLE_FAINT);
        canvas_join(canvas, trunk, y,
                    LINE_WEST | (i > 0 ? LINE_NORTH : LINE_EAST) |
                        (i + 1 < window.count ? LINE_SOUTH : 0),
                    ROLE_FAINT);
        VEC_PUSH(canvas.arena, seen,
                 (Neighbour){{area.x, y, trunk - area.x, 1}, pane->sources.ids[window.first + i]});
    }
    canvas_text(canvas, trunk + 1, first, styled(canvas.arena, ROLE_FAINT, "──▶"));
}

static int widest_label(const Neighbourhood *pane)
{
    int width = 0;
    for (size_t t = 0; t < pane->transitions.count; t++)
        width = MAX(width,
                    canvas_measure(pane->canvas,
                                   say_symbol(pane->printer, pane->transitions.items[t].symbol)));
    return width;
}

/* Their trunk begins at `start`, which is in or just above the first row of the area. */
static void draw_targets(Neighbourhood *pane, Rect area, Point start, NeighbourList *seen)
{
    Canvas canvas = pane->canvas;
    int trunk = area.x + 1;
    rect_take_left(&area, TRUNK_COLUMNS);
    pane->label_width = MAX(MIN(pane->label_width, area.width - TARGET_COLUMNS), 1);
    pane->preview_room = area.width - pane->label_width - TARGET_COLUMNS - 1;
    ListWindow window = draw_list(
        pane, SIDE_TO, area,
        (PaneList){pane->transitions.count, target_line, .focus = pane->cursor->index[SIDE_TO]});
    if (window.count == 0)
        return;
    if (start.x < trunk)
        canvas_hline(canvas, start.x, trunk, start.y, ROLE_FAINT);
    int last = area.y + window.y + (int)window.count - 1;
    if (last > start.y)
        canvas_vline(canvas, trunk, start.y, last, ROLE_FAINT);
    for (size_t i = 0; i < window.count; i++) {
        int y = area.y + window.y + (int)i;
        canvas_join(canvas, trunk, y, LINE_EAST, ROLE_FAINT);
        canvas_join(canvas, trunk + 1, y, LINE_EAST | LINE_WEST, ROLE_FAINT);
        VEC_PUSH(canvas.arena, seen,
                 (Neighbour){{area.x, y, area.width, 1},
                             pane->transitions.items[window.first + i].target});
    }
}

static void draw_box(const Neighbourhood *pane, StateId state, Rect box)
{
    Canvas canvas = pane->canvas;
    const Printer *printer = pane->printer;
    GraphNode node = state_node(printer, pane->conflicts, state, DETAIL_NUMBERS);
    canvas_box(canvas, box, node.role);
    canvas_text(canvas, box.x + 1, box.y,
                say_lit(printer, say(printer, " %s ", graph_node_title(printer->arena, &node))));
    if (node.note)
        canvas_text_right(canvas_part(canvas, (Rect){box.x + 1, 0, box.width - 2, canvas.height}),
                          box.y + box.height - 1, say_as(printer, node.role, " %s ", node.note));
    ItemList items = item_list(pane);
    item_list_draw(canvas_part(canvas, rect_widened(box, -BOX_COLUMNS / 2, -BOX_ROWS / 2)), &items);
}

/* The places of the predecessors, the box and the successors. */
typedef struct {
    Rect from, box, targets;
    bool stacked;
} NeighbourhoodAreas;

/* The successors go under the box if beside it they would leave it very narrow, or would make its
 * items wrap while rows stand empty. `whole` and `beside` are widths of the box. */
static bool is_stacked(const Neighbourhood *pane, Rect area, int whole, int beside)
{
    if (pane->transitions.count == 0 || whole <= beside)
        return false;
    ItemList items = item_list(pane);
    int rows = item_list_rows(&items, area.width - 1 - BOX_COLUMNS, area.height) + BOX_ROWS;
    return beside < WRAPPED_ITEM_COLUMNS + BOX_COLUMNS ||
           rows + (int)pane->transitions.count <= area.height;
}

static NeighbourhoodAreas arrange(const Neighbourhood *pane)
{
    Rect area = {0, 1, pane->canvas.width, pane->canvas.height - 1};
    Rect from = rect_take_left(&area, pane->sources.count ? FROM_COLUMNS : START_COLUMNS);
    rect_take_top(&from, 1);
    ItemList items = item_list(pane);
    int whole = MAX(item_list_width(&items), LEAST_ITEM_COLUMNS) + BOX_COLUMNS;
    int targets = pane->transitions.count ? pane->label_width + TARGET_COLUMNS + TRUNK_COLUMNS : 1;
    bool stacked = is_stacked(pane, area, whole, area.width - targets);
    Rect box = area;
    box.width = MAX(MIN(whole, area.width - (stacked ? 1 : targets)), 0);
    int rows = item_list_rows(&items, box.width - BOX_COLUMNS, area.height) + BOX_ROWS;
    if (!stacked) {
        box.height = MAX(MIN(rows, area.height), 0);
        rect_take_left(&area, box.width);
        rect_take_top(&area, 1);
        return (NeighbourhoodAreas){.from = from, .box = box, .targets = area};
    }
    /* The list that the cursor is in gets the room. */
    int kept = pane->cursor->side == SIDE_TO
                   ? area.height * 3 / 5
                   : MAX(area.height / 3, MIN(area.height / 2, FEW_TARGETS));
    kept = (int)MIN((size_t)MAX(kept, 0), pane->transitions.count);
    box.height = rect_take_top(&area, MIN(rows, area.height - kept)).height;
    return (NeighbourhoodAreas){.from = from, .box = box, .targets = area, .stacked = true};
}

static void draw_headings(const Neighbourhood *pane, StateId state, NeighbourhoodAreas areas)
{
    const Printer *printer = pane->printer;
    const char *from =
        state == START_STATE
            ? "start"
            : say(printer, "from %s, on %s",
                  text_count(printer->arena, pane->sources.count, "state"),
                  say_symbol(printer, automaton_entry_symbol(pane->automaton, state)));
    const char *to = text_count(printer->arena, pane->transitions.count, "transition");
    int width = pane->canvas.width;
    int after = canvas_measure(pane->canvas, from) + 3;
    int x = MAX(after,
                areas.stacked ? width - canvas_measure(pane->canvas, to) - 1 : areas.targets.x + 1);
    draw_heading(pane, 1, width - 1, from);
    if (pane->transitions.count > 0 && x + canvas_measure(pane->canvas, to) <= width)
        draw_heading(pane, x, width - x, to);
}

static Neighbourhood neighbourhood_of(Canvas canvas, const Printer *printer,
                                      const StateConflicts *conflicts, StateId state,
                                      StateDetail detail)
{
    const Automaton *automaton = conflicts->automaton;
    Neighbourhood pane = {.printer = printer,
                          .automaton = automaton,
                          .conflicts = conflicts,
                          .detail = detail,
                          .lit = NO_ITEM,
                          .cursor = NEW(printer->arena, NeighbourhoodCursor),
                          .canvas = canvas,
                          .sources = automaton_predecessors(automaton, state),
                          .set = state_items_at(printer->arena, automaton, state, detail),
                          .transitions = automaton_transitions(printer->arena, automaton, state)};
    pane.label_width = widest_label(&pane);
    return pane;
}

int neighbourhood_rows(Canvas canvas, const Printer *printer, const StateConflicts *conflicts,
                       StateId state, StateDetail detail)
{
    Neighbourhood pane = neighbourhood_of(canvas, printer, conflicts, state, detail);
    NeighbourhoodAreas areas = arrange(&pane);
    return MAX(MAX(areas.from.y + (int)pane.sources.count, areas.box.y + areas.box.height),
               areas.targets.y + (int)pane.transitions.count);
}

NeighbourList neighbourhood_draw(Canvas canvas, const Printer *printer,
                                 const StateConflicts *conflicts, StateId state, StateDetail detail,
                                 ItemId lit, NeighbourhoodCursor *cursor)
{
    Neighbourhood pane = neighbourhood_of(canvas, printer, conflicts, state, detail);
    pane.lit = lit;
    pane.cursor = cursor;
    NeighbourhoodAreas areas = arrange(&pane);
    Rect targets = areas.targets;
    Point start =
        areas.stacked ? (Point){targets.x + 1, targets.y - 1} : (Point){targets.x - 1, targets.y};
    NeighbourList seen = {0};
    draw_sources(&pane, areas.from, &seen);
    draw_targets(&pane, targets, start, &seen);
    draw_box(&pane, state, areas.box);
    draw_headings(&pane, state, areas);
    return seen;
}
