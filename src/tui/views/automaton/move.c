/* Moves the selection, the window and the step of a prefix. */
#include "tui/views/automaton/view.h"

enum { PAGE_ROWS = 8 };

bool automaton_show_state(AutomatonView *view, StateId state)
{
    view->selected = state;
    view->found = NO_ITEM;
    view->panned = false;
    view->cursor = (NeighbourhoodCursor){.side = SIDE_ITEMS};
    return true;
}

bool automaton_select_state(AutomatonView *view, StateId state)
{
    view->walking = false;
    return automaton_show_state(view, state);
}

static bool walk_to(AutomatonView *view, size_t step)
{
    view->step = MIN(step, prefix_last_step(&view->walk));
    StateList path = prefix_path(&view->walk, view->step);
    return automaton_show_state(view, path.ids[path.count - 1]);
}

bool automaton_begin_walk(AutomatonView *view, SymbolList symbols, size_t step)
{
    arena_reset(view->walk_arena);
    view->walk = prefix_walk(view->walk_arena, view->automaton, symbols);
    view->walking = true;
    return walk_to(view, step);
}

bool automaton_pan(AutomatonView *view, int columns, int rows)
{
    view->scroll.x += columns;
    view->scroll.y += rows;
    view->panned = true;
    return true;
}

size_t automaton_list_length(App *app, const AutomatonView *view, Side side)
{
    return neighbourhood_count(app_scratch(app), view->automaton, view->selected,
                               view->shows_nfa ? DETAIL_ITEMS : view->zoom, side);
}

bool automaton_scroll(App *app, AutomatonView *view, int rows)
{
    if (!automaton_shows_lists(view))
        return automaton_pan(view, 0, rows);
    size_t *index = &view->cursor.index[view->cursor.side];
    long last = (long)automaton_list_length(app, view, view->cursor.side) - 1;
    *index = (size_t)MAX(MIN((long)*index + rows, last), 0);
    return true;
}

/* By number: the next state, or the next with a conflict if that is asked for and there is any. */
static bool step_state(AutomatonView *view, int direction, bool conflicts)
{
    StateId count = (StateId)automaton_state_count(view->automaton);
    for (StateId tried = 1; conflicts && tried <= count; tried++) {
        StateId state = (view->selected + direction * tried + count) % count;
        if (state_conflict_example(&view->conflicts, state) != NO_STATE)
            return automaton_select_state(view, state);
    }
    StateId state = view->selected + direction;
    return state >= 0 && state < count && automaton_select_state(view, state);
}

static bool move_sideways(App *app, AutomatonView *view, int direction)
{
    NeighbourhoodCursor *cursor = &view->cursor;
    int side = (int)cursor->side + direction;
    if (side >= 0 && side < SIDE_COUNT) {
        if (automaton_list_length(app, view, (Side)side) > 0)
            cursor->side = (Side)side;
        return true;
    }
    return app_command(app, "follow", "");
}

static bool move_selection(App *app, AutomatonView *view, Direction direction)
{
    int sign = direction == LINE_EAST || direction == LINE_SOUTH ? 1 : -1;
    bool sideways = direction == LINE_EAST || direction == LINE_WEST;
    if (view->walking && sideways)
        return false;
    if (!sideways && (view->shows_nfa || view->shows_neighbourhood || view->walking))
        return automaton_scroll(app, view, automaton_shows_lists(view) ? sign : sign * PAN_ROWS);
    if (view->shows_neighbourhood && !view->shows_nfa)
        return move_sideways(app, view, sign);
    if (view->shows_nfa || !view->layout) {
        step_state(view, sign, false);
        return true;
    }
    int32_t next = graph_neighbour(view->layout, view->selected, direction);
    if (next == NO_BOX)
        return automaton_pan(view, sideways ? sign * PAN_COLUMNS : 0,
                             sideways ? 0 : sign * PAN_ROWS);
    return automaton_select_state(view, next);
}

static bool step(AutomatonView *view, Motion motion)
{
    int direction =
        motion == MOTION_NEXT || motion == MOTION_NEXT_MARK || motion == MOTION_LAST ? 1 : -1;
    bool single = motion == MOTION_NEXT || motion == MOTION_BACK;
    if (view->walking) {
        size_t end = direction > 0 ? prefix_last_step(&view->walk) : 0;
        return view->step != end && walk_to(view, single ? view->step + direction : end);
    }
    if (motion == MOTION_FIRST || motion == MOTION_LAST)
        return automaton_select_state(
            view,
            direction < 0 ? START_STATE : (StateId)automaton_state_count(view->automaton) - 1);
    return step_state(view, direction, !single);
}

static bool zoom(AutomatonView *view)
{
    if (view->shows_nfa)
        return false;
    /* The first press leaves the zoom that merely fits for the one that shows everything. */
    view->zoom = !view->zoom_chosen && view->zoom != DETAIL_ITEMS ? DETAIL_ITEMS
                                                                  : (view->zoom + 1) % DETAIL_COUNT;
    view->zoom_chosen = true;
    return automaton_show_state(view, view->selected);
}

static bool close_layer(AutomatonView *view)
{
    if (view->walking)
        view->walking = false;
    else if (view->shows_nfa)
        view->shows_nfa = false;
    else if (view->shows_neighbourhood && state_graph_is_showable(view->automaton))
        view->shows_neighbourhood = view->zoom_chosen = false;
    else
        return false;
    return automaton_show_state(view, view->selected);
}

bool automaton_move(App *app, void *state, Motion motion)
{
    static const Direction directions[] = {[MOTION_UP] = LINE_NORTH,
                                           [MOTION_DOWN] = LINE_SOUTH,
                                           [MOTION_LEFT] = LINE_WEST,
                                           [MOTION_RIGHT] = LINE_EAST};
    AutomatonView *view = state;
    switch (motion) {
    case MOTION_UP:
    case MOTION_DOWN:
    case MOTION_LEFT:
    case MOTION_RIGHT:
        return move_selection(app, view, directions[motion]);
    case MOTION_PAGE_UP:
    case MOTION_PAGE_DOWN:
        return automaton_scroll(app, view, motion == MOTION_PAGE_UP ? -PAGE_ROWS : PAGE_ROWS);
    case MOTION_ENTER:
        return app_command(app, "follow", "");
    case MOTION_ESCAPE:
        return close_layer(view);
    case MOTION_ZOOM:
        return zoom(view);
    case MOTION_NEXT_MARK:
    case MOTION_BACK_MARK:
        automaton_find_conflicts(app, view);
        return step(view, motion);
    default:
        return step(view, motion);
    }
}

void automaton_drag(App *app, void *state, int columns, int rows)
{
    if (automaton_shows_lists(state))
        automaton_scroll(app, state, -rows);
    else
        automaton_pan(state, -columns, -rows);
}
