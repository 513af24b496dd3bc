#include "pebblr/draw/panes/neighbourhood.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/graph/plan.h"
#include "pebblr/draw/pane.h"
#include "pebblr/explain/lr/state_facts.h"

enum {
    FROM_COLUMNS = 14,
    START_COLUMNS = 5,
    LEAST_ITEM_COLUMNS = 12,
    TARGET_COLUMNS = 11,
    MEASURED = 200 /* items, for the width of the box */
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

static ItemSet items_at(Arena *arena, const Automaton *automaton, StateId state, StateDetail detail)
{
    return detail == DETAIL_ITEMS ? automaton_items(arena, automaton, state)
                                  : automaton_kernel(arena, automaton, state);
}

/* The dotted rule after the kernel takes a row. */
static size_t rows_of(const ItemSet *set)
{
    return set->count + (set->count > set->kernel_count);
}

size_t neighbourhood_count(Arena *arena, const Automaton *automaton, StateId state,
                           StateDetail detail, Side side)
{
    if (side == SIDE_FROM)
        return automaton_predecessors(automaton, state).count;
    if (side == SIDE_TO)
        return automaton_transitions(arena, automaton, state).count;
    return items_at(arena, automaton, state, detail).count;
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

static const char *item_line(const void *context, size_t row)
{
    const Neighbourhood *pane = context;
    const Printer *printer = pane->printer;
    if (row == pane->set.kernel_count)
        return styled(printer->arena, ROLE_BORDER, "┄┄┄┄┄┄┄┄┄┄┄");
    size_t index = row - (row > pane->set.kernel_count);
    ItemId item = pane->set.items[index];
    const NeighbourhoodCursor *cursor = pane->cursor;
    const char *line = say_abridged_item(printer, pane->automaton, &pane->set, index);
    if (is_current(pane, SIDE_ITEMS, index))
        return emphasized(printer->arena, EMPHASIS_SELECTED, line);
    bool lit = cursor->side == SIDE_TO ? item_next_symbol(printer->grammar, item) ==
                                             pane->transitions.items[cursor->index[SIDE_TO]].symbol
                                       : item == pane->lit;
    return lit ? say_lit(printer, line) : line;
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
    if (pane->detail == DETAIL_NUMBERS || pane->preview_room < LEAST_ITEM_COLUMNS)
        return line;
    ItemSet kernel = automaton_kernel(printer->arena, pane->automaton, transition.target);
    const char *preview = say_as(printer, ROLE_FAINT, "%s%s", say_item(printer, kernel.items[0]),
                                 kernel.count > 1 ? ", …" : "");
    return say(printer, "%s %s", pane_padded(canvas, line, pane->label_width + TARGET_COLUMNS),
               abridged_line(printer->arena, preview, pane->preview_room, canvas.ascii));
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

static void draw_targets(Neighbourhood *pane, Rect area, NeighbourList *seen)
{
    Canvas canvas = pane->canvas;
    int trunk = area.x + 1;
    rect_take_left(&area, 4);
    pane->label_width = MAX(MIN(pane->label_width, area.width - TARGET_COLUMNS), 1);
    pane->preview_room = area.width - pane->label_width - TARGET_COLUMNS - 1;
    ListWindow window = draw_list(
        pane, SIDE_TO, area,
        (PaneList){pane->transitions.count, target_line, .focus = pane->cursor->index[SIDE_TO]});
    if (window.count == 0)
        return;
    canvas_hline(canvas, trunk - 2, trunk, area.y, ROLE_FAINT);
    for (size_t i = 0; i < window.count; i++) {
        int y = area.y + window.y + (int)i;
        canvas_join(canvas, trunk, y, LINE_EAST, ROLE_FAINT);
        canvas_join(canvas, trunk + 1, y, LINE_EAST | LINE_WEST, ROLE_FAINT);
        if (y > area.y)
            canvas_vline(canvas, trunk, y - 1, y, ROLE_FAINT);
        VEC_PUSH(canvas.arena, seen,
                 (Neighbour){{area.x, y, area.width, 1},
                             pane->transitions.items[window.first + i].target});
    }
}

/* With the cursor on a successor, the items that lead there are kept in sight. */
static size_t focus_row(const Neighbourhood *pane)
{
    const NeighbourhoodCursor *cursor = pane->cursor;
    size_t index = cursor->index[SIDE_ITEMS];
    for (size_t i = pane->set.count; cursor->side == SIDE_TO && i-- > 0;)
        if (item_next_symbol(pane->printer->grammar, pane->set.items[i]) ==
            pane->transitions.items[cursor->index[SIDE_TO]].symbol)
            index = i;
    return index + (index >= pane->set.kernel_count);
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
    draw_list(pane, SIDE_ITEMS, (Rect){box.x + 2, box.y + 1, box.width - 4, box.height - 2},
              (PaneList){rows_of(&pane->set), item_line, .focus = focus_row(pane)});
}

static int widest_item(const Neighbourhood *pane)
{
    int width = LEAST_ITEM_COLUMNS;
    for (size_t row = 0; row < MIN(rows_of(&pane->set), MEASURED); row++)
        width = MAX(width, canvas_measure(pane->canvas, item_line(pane, row)));
    return width;
}

NeighbourList neighbourhood_draw(Canvas canvas, const Printer *printer,
                                 const StateConflicts *conflicts, StateId state, StateDetail detail,
                                 ItemId lit, NeighbourhoodCursor *cursor)
{
    const Automaton *automaton = conflicts->automaton;
    Neighbourhood pane = {.printer = printer,
                          .automaton = automaton,
                          .conflicts = conflicts,
                          .detail = detail,
                          .lit = lit,
                          .cursor = cursor,
                          .canvas = canvas,
                          .sources = automaton_predecessors(automaton, state),
                          .set = items_at(printer->arena, automaton, state, detail),
                          .transitions = automaton_transitions(printer->arena, automaton, state)};
    Rect area = {0, 1, canvas.width, canvas.height - 1};
    Rect from = rect_take_left(&area, pane.sources.count ? FROM_COLUMNS : START_COLUMNS);
    pane.label_width = widest_label(&pane);
    /* The list that the cursor is in gets the room. */
    PaneNeed targets = {.wanted = pane.label_width + TARGET_COLUMNS + 4,
                        .at_most = cursor->side == SIDE_TO ? SHARE(3, 5) : SHARE(2, 5)};
    Rect rest = area;
    layout_pane(&rest, AT_RIGHT, pane.transitions.count ? targets : (PaneNeed){.wanted = 1});
    Rect box = rect_take_left(&area, MIN(widest_item(&pane) + 4, rest.width));
    box.height = (int)MIN((size_t)MAX(box.height, 0), rows_of(&pane.set) + 2);
    rect_take_top(&from, 1);
    rect_take_top(&area, 1);
    NeighbourList seen = {0};
    draw_sources(&pane, from, &seen);
    draw_targets(&pane, area, &seen);
    draw_box(&pane, state, box);
    draw_heading(&pane, 1, area.x - 2,
                 state == START_STATE
                     ? "start"
                     : say(printer, "from %s, on %s",
                           text_count(printer->arena, pane.sources.count, "state"),
                           say_symbol(printer, automaton_entry_symbol(automaton, state))));
    if (pane.transitions.count > 0)
        draw_heading(&pane, area.x + 1, area.width - 1,
                     text_count(printer->arena, pane.transitions.count, "transition"));
    return seen;
}

static const char *nfa_line(const void *context, size_t index)
{
    const Neighbourhood *pane = context;
    const Printer *printer = pane->printer;
    ItemId item = pane->set.items[index];
    SymbolId next = item_next_symbol(printer->grammar, item);
    Text line = {.arena = printer->arena};
    text_add_format(&line, "[%s]", say_lit(printer, say_item(printer, item)));
    if (grammar_is_nonterminal(printer->grammar, next))
        text_add_format(
            &line, "  %s ▶ %s of %s", say_empty(printer),
            text_count(printer->arena, grammar_rules_of(printer->grammar, next).count, "rule"),
            say_symbol(printer, next));
    if (next != NO_SYMBOL)
        text_add_format(&line, "  %s ▶ [%s]", say_symbol(printer, next),
                        say_item(printer, item + 1));
    return pane_marked(printer->arena, index == pane->cursor->index[SIDE_ITEMS],
                       text_string(&line));
}

void neighbourhood_draw_nfa(Canvas canvas, const Printer *printer, const Automaton *automaton,
                            StateId state, NeighbourhoodCursor *cursor)
{
    Neighbourhood pane = {.printer = printer,
                          .automaton = automaton,
                          .cursor = cursor,
                          .canvas = canvas,
                          .set = automaton_items(printer->arena, automaton, state)};
    draw_heading(&pane, 1, canvas.width - 1,
                 "The NFA is too large to draw whole. These are the lit items and their arrows.");
    draw_list(&pane, SIDE_ITEMS, (Rect){1, 1, canvas.width - 1, canvas.height - 1},
              (PaneList){pane.set.count, nfa_line, .focus = cursor->index[SIDE_ITEMS]});
}
