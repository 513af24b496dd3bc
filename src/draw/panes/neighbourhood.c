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
    MEASURED = 200
};

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    const StateConflicts *conflicts;
    StateDetail zoom;
    ItemId lit;
    NeighbourhoodCursor *cursor;
    Canvas canvas;
    StateList sources;
    ItemSet set;
    TransitionList transitions;
    int label_width, preview_room;
} Scene;

static ItemSet items_at(Arena *arena, const Automaton *automaton, StateId state, StateDetail zoom)
{
    return zoom == ZOOM_ITEMS ? automaton_items(arena, automaton, state)
                              : automaton_kernel(arena, automaton, state);
}

/* The dotted rule after the kernel takes a row. */
static size_t rows_of(const ItemSet *set)
{
    return set->count + (set->count > set->kernel_count);
}

size_t neighbourhood_count(Arena *arena, const Automaton *automaton, StateId state,
                           StateDetail zoom, Side side)
{
    if (side == SIDE_FROM)
        return automaton_predecessors(automaton, state).count;
    if (side == SIDE_TO)
        return automaton_transitions(arena, automaton, state).count;
    return items_at(arena, automaton, state, zoom).count;
}

static bool is_current(const Scene *scene, Side side, size_t index)
{
    return scene->cursor->side == side && scene->cursor->index[side] == index;
}

static const char *say_neighbour(const Scene *scene, StateId state, bool selected)
{
    Arena *arena = scene->printer->arena;
    GraphNode node = state_node(scene->printer, scene->conflicts, state, ZOOM_NUMBERS);
    const char *title = graph_node_title(arena, &node);
    return selected ? emphasized(arena, EMPHASIS_SELECTED, title) : title;
}

static const char *source_line(const void *context, size_t index)
{
    const Scene *scene = context;
    const char *name =
        say_neighbour(scene, scene->sources.ids[index], is_current(scene, SIDE_FROM, index));
    return pane_padded_left(scene->canvas, name, FROM_COLUMNS - 6);
}

static const char *item_line(const void *context, size_t row)
{
    const Scene *scene = context;
    const Printer *printer = scene->printer;
    if (row == scene->set.kernel_count)
        return styled(printer->arena, ROLE_BORDER, "┄┄┄┄┄┄┄┄┄┄┄");
    size_t index = row - (row > scene->set.kernel_count);
    ItemId item = scene->set.items[index];
    const NeighbourhoodCursor *cursor = scene->cursor;
    const char *line = say_abridged_item(printer, scene->automaton, &scene->set, index);
    if (is_current(scene, SIDE_ITEMS, index))
        return emphasized(printer->arena, EMPHASIS_SELECTED, line);
    bool lit = cursor->side == SIDE_TO ? item_next_symbol(printer->grammar, item) ==
                                             scene->transitions.items[cursor->index[SIDE_TO]].symbol
                                       : item == scene->lit;
    return lit ? say_lit(printer, line) : line;
}

static const char *target_line(const void *context, size_t index)
{
    const Scene *scene = context;
    const Printer *printer = scene->printer;
    Canvas canvas = scene->canvas;
    Transition transition = scene->transitions.items[index];
    const char *label = abridged_name(printer->arena, say_symbol(printer, transition.symbol),
                                      scene->label_width, canvas.ascii);
    const char *name = say_neighbour(scene, transition.target, is_current(scene, SIDE_TO, index));
    const char *line = say(printer, "%s %s %s", pane_padded(canvas, label, scene->label_width),
                           styled(printer->arena, ROLE_FAINT, "─▶"), name);
    if (scene->zoom == ZOOM_NUMBERS || scene->preview_room < LEAST_ITEM_COLUMNS)
        return line;
    ItemSet kernel = automaton_kernel(printer->arena, scene->automaton, transition.target);
    const char *preview = say_as(printer, ROLE_FAINT, "%s%s", say_item(printer, kernel.items[0]),
                                 kernel.count > 1 ? ", …" : "");
    return say(printer, "%s %s", pane_padded(canvas, line, scene->label_width + TARGET_COLUMNS),
               abridged_line(printer->arena, preview, scene->preview_room, canvas.ascii));
}

static ListWindow draw_list(const Scene *scene, Side side, Rect area, PaneList list)
{
    list.context = scene;
    list.top = &scene->cursor->top[side];
    return pane_list(canvas_part(scene->canvas, area), list);
}

static void draw_heading(const Scene *scene, int x, int width, const char *heading)
{
    canvas_text_fitted(canvas_part(scene->canvas, (Rect){x, 0, width, 1}), 0, 0,
                       styled(scene->printer->arena, ROLE_FAINT, heading));
}

static void draw_sources(const Scene *scene, Rect area, NeighbourList *seen)
{
    Canvas canvas = scene->canvas;
    int trunk = area.x + area.width - 4;
    ListWindow window = draw_list(
        scene, SIDE_FROM, (Rect){area.x, area.y, area.width - 1, area.height},
        (PaneList){scene->sources.count, source_line, .focus = scene->cursor->index[SIDE_FROM]});
    int first = area.y + window.y;
    for (size_t i = 0; i < window.count; i++) {
        int y = first + (int)i;
        canvas_join(canvas, trunk - 1, y, LINE_WEST | LINE_EAST, ROLE_FAINT);
        canvas_join(canvas, trunk, y,
                    LINE_WEST | (i > 0 ? LINE_NORTH : LINE_EAST) |
                        (i + 1 < window.count ? LINE_SOUTH : 0),
                    ROLE_FAINT);
        VEC_PUSH(canvas.arena, seen,
                 (Neighbour){{area.x, y, trunk - area.x, 1}, scene->sources.ids[window.first + i]});
    }
    canvas_text(canvas, trunk + 1, first, styled(canvas.arena, ROLE_FAINT, "──▶"));
}

static int widest_label(const Scene *scene)
{
    int width = 0;
    for (size_t t = 0; t < scene->transitions.count; t++)
        width = MAX(width,
                    canvas_measure(scene->canvas,
                                   say_symbol(scene->printer, scene->transitions.items[t].symbol)));
    return width;
}

static void draw_targets(Scene *scene, Rect area, NeighbourList *seen)
{
    Canvas canvas = scene->canvas;
    int trunk = area.x + 1;
    rect_take_left(&area, 4);
    scene->label_width = MAX(MIN(scene->label_width, area.width - TARGET_COLUMNS), 1);
    scene->preview_room = area.width - scene->label_width - TARGET_COLUMNS - 1;
    ListWindow window = draw_list(
        scene, SIDE_TO, area,
        (PaneList){scene->transitions.count, target_line, .focus = scene->cursor->index[SIDE_TO]});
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
                             scene->transitions.items[window.first + i].target});
    }
}

/* With the cursor on a successor, the items that lead there are kept in sight. */
static size_t focus_row(const Scene *scene)
{
    const NeighbourhoodCursor *cursor = scene->cursor;
    size_t index = cursor->index[SIDE_ITEMS];
    for (size_t i = scene->set.count; cursor->side == SIDE_TO && i-- > 0;)
        if (item_next_symbol(scene->printer->grammar, scene->set.items[i]) ==
            scene->transitions.items[cursor->index[SIDE_TO]].symbol)
            index = i;
    return index + (index >= scene->set.kernel_count);
}

static void draw_box(const Scene *scene, StateId state, Rect box)
{
    Canvas canvas = scene->canvas;
    const Printer *printer = scene->printer;
    GraphNode node = state_node(printer, scene->conflicts, state, ZOOM_NUMBERS);
    canvas_box(canvas, box, node.role);
    canvas_text(canvas, box.x + 1, box.y,
                say_lit(printer, say(printer, " %s ", graph_node_title(printer->arena, &node))));
    if (node.note)
        canvas_text_right(canvas_part(canvas, (Rect){box.x + 1, 0, box.width - 2, canvas.height}),
                          box.y + box.height - 1, say_as(printer, node.role, " %s ", node.note));
    draw_list(scene, SIDE_ITEMS, (Rect){box.x + 2, box.y + 1, box.width - 4, box.height - 2},
              (PaneList){rows_of(&scene->set), item_line, .focus = focus_row(scene)});
}

static int widest_item(const Scene *scene)
{
    int width = LEAST_ITEM_COLUMNS;
    for (size_t row = 0; row < MIN(rows_of(&scene->set), MEASURED); row++)
        width = MAX(width, canvas_measure(scene->canvas, item_line(scene, row)));
    return width;
}

NeighbourList neighbourhood_draw(Canvas canvas, const Printer *printer,
                                 const StateConflicts *conflicts, StateId state, StateDetail zoom,
                                 ItemId lit, NeighbourhoodCursor *cursor)
{
    const Automaton *automaton = conflicts->automaton;
    Scene scene = {printer,
                   automaton,
                   conflicts,
                   zoom,
                   lit,
                   cursor,
                   canvas,
                   automaton_predecessors(automaton, state),
                   items_at(printer->arena, automaton, state, zoom),
                   automaton_transitions(printer->arena, automaton, state)};
    Rect area = {0, 1, canvas.width, canvas.height - 1};
    Rect from = rect_take_left(&area, scene.sources.count ? FROM_COLUMNS : START_COLUMNS);
    scene.label_width = widest_label(&scene);
    /* The list that the cursor is in gets the room. */
    int to_width = MIN(scene.label_width + TARGET_COLUMNS + 4,
                       area.width * (cursor->side == SIDE_TO ? 3 : 2) / 5);
    to_width = scene.transitions.count ? to_width : 1;
    Rect box = rect_take_left(&area, MIN(widest_item(&scene) + 4, area.width - to_width));
    box.height = (int)MIN((size_t)MAX(box.height, 0), rows_of(&scene.set) + 2);
    rect_take_top(&from, 1);
    rect_take_top(&area, 1);
    NeighbourList seen = {0};
    draw_sources(&scene, from, &seen);
    draw_targets(&scene, area, &seen);
    draw_box(&scene, state, box);
    draw_heading(&scene, 1, area.x - 2,
                 state == START_STATE
                     ? "start"
                     : say(printer, "from %s, on %s",
                           text_count(printer->arena, scene.sources.count, "state"),
                           say_symbol(printer, automaton_entry_symbol(automaton, state))));
    if (scene.transitions.count > 0)
        draw_heading(&scene, area.x + 1, area.width - 1,
                     text_count(printer->arena, scene.transitions.count, "transition"));
    return seen;
}

static const char *nfa_line(const void *context, size_t index)
{
    const Scene *scene = context;
    const Printer *printer = scene->printer;
    ItemId item = scene->set.items[index];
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
    return pane_marked(printer->arena, index == scene->cursor->index[SIDE_ITEMS],
                       text_string(&line));
}

void neighbourhood_draw_nfa(Canvas canvas, const Printer *printer, const Automaton *automaton,
                            StateId state, NeighbourhoodCursor *cursor)
{
    Scene scene = {printer, automaton, .cursor = cursor, .canvas = canvas,
                   .set = automaton_items(printer->arena, automaton, state)};
    draw_heading(&scene, 1, canvas.width - 1,
                 "The NFA is too large to draw whole. These are the lit items and their arrows.");
    draw_list(&scene, SIDE_ITEMS, (Rect){1, 1, canvas.width - 1, canvas.height - 1},
              (PaneList){scene.set.count, nfa_line, .focus = cursor->index[SIDE_ITEMS]});
}
