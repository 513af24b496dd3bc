/* View 3, Automaton: browsing the states, and trying prefixes on them. */
#include "tui/views/automaton/view.h"
#include "pebblr/explain/lr/state_search.h"
#include "tui/registry.h"
#include "tui/views/automaton/states.h"

enum { PAN_COLUMNS = 12, PAN_ROWS = 3, PAGE_ROWS = 8, MOST_NFA_PARTS = 700 };

static bool show_state(AutomatonView *view, StateId state)
{
    view->selected = state;
    view->found = NO_ITEM;
    view->panned = false;
    view->cursor = (NeighbourhoodCursor){.side = SIDE_ITEMS};
    return true;
}

static bool select_state(AutomatonView *view, StateId state)
{
    view->walking = false;
    return show_state(view, state);
}

static bool walk_to(AutomatonView *view, size_t step)
{
    view->step = MIN(step, prefix_last_step(&view->walk));
    StateList path = prefix_path(&view->walk, view->step);
    return show_state(view, path.ids[path.count - 1]);
}

static bool begin_walk(AutomatonView *view, SymbolList symbols, size_t step)
{
    arena_reset(view->walk_arena);
    view->walk = prefix_walk(view->walk_arena, view->automaton, symbols);
    view->walking = true;
    return walk_to(view, step);
}

static void *open_automaton(App *app, Arena *arena, const void *previous)
{
    const Automaton *automaton = app_automaton(app);
    AutomatonView *view = NEW(arena, AutomatonView);
    *view = (AutomatonView){.automaton = automaton,
                            .conflicts = state_conflicts(arena, automaton),
                            .nfa_is_showable = item_nfa_size(app_grammar(app)) <= MOST_NFA_PARTS,
                            .shows_neighbourhood = !state_graph_is_showable(automaton),
                            .graphs = state_graphs_create(arena, automaton),
                            .nfa.arena = arena_child(arena),
                            .walk_arena = arena_child(arena)};
    show_state(view, START_STATE);
    const AutomatonView *before = previous;
    if (before) {
        view->shows_nfa = before->shows_nfa;
        view->zoom_chosen = before->zoom_chosen;
        view->zoom = before->zoom;
        view->selected =
            states_counterpart(app_scratch(app), automaton, before->automaton, before->selected);
        if (before->walking)
            begin_walk(view, before->walk.symbols, before->step);
    }
    return view;
}

static void draw(App *app, void *state, Frame *frame)
{
    automaton_draw(state, frame, app_presenting(app));
}

static bool pan(AutomatonView *view, int columns, int rows)
{
    view->scroll.x += columns;
    view->scroll.y += rows;
    view->panned = true;
    return true;
}

static size_t list_length(App *app, const AutomatonView *view, Side side)
{
    return neighbourhood_count(app_scratch(app), view->automaton, view->selected,
                               view->shows_nfa ? DETAIL_ITEMS : view->zoom, side);
}

static bool scroll(App *app, AutomatonView *view, int rows)
{
    if (!automaton_shows_lists(view))
        return pan(view, 0, rows);
    size_t *index = &view->cursor.index[view->cursor.side];
    long last = (long)list_length(app, view, view->cursor.side) - 1;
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
            return select_state(view, state);
    }
    StateId state = view->selected + direction;
    return state >= 0 && state < count && select_state(view, state);
}

static bool move_sideways(App *app, AutomatonView *view, int direction)
{
    NeighbourhoodCursor *cursor = &view->cursor;
    int side = (int)cursor->side + direction;
    if (side >= 0 && side < SIDE_COUNT) {
        if (list_length(app, view, (Side)side) > 0)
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
        return scroll(app, view, automaton_shows_lists(view) ? sign : sign * PAN_ROWS);
    if (view->shows_neighbourhood && !view->shows_nfa)
        return move_sideways(app, view, sign);
    if (view->shows_nfa || !view->layout) {
        step_state(view, sign, false);
        return true;
    }
    int32_t next = graph_neighbour(view->layout, view->selected, direction);
    if (next == NO_BOX)
        return pan(view, sideways ? sign * PAN_COLUMNS : 0, sideways ? 0 : sign * PAN_ROWS);
    return select_state(view, next);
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
        return select_state(view, direction < 0
                                      ? START_STATE
                                      : (StateId)automaton_state_count(view->automaton) - 1);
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
    return show_state(view, view->selected);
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
    return show_state(view, view->selected);
}

static bool move(App *app, void *state, Motion motion)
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
        return scroll(app, view, motion == MOTION_PAGE_UP ? -PAGE_ROWS : PAGE_ROWS);
    case MOTION_ENTER:
        return app_command(app, "follow", "");
    case MOTION_ESCAPE:
        return close_layer(view);
    case MOTION_ZOOM:
        return zoom(view);
    default:
        return step(view, motion);
    }
}

static void drag(App *app, void *state, int columns, int rows)
{
    if (automaton_shows_lists(state))
        scroll(app, state, -rows);
    else
        pan(state, -columns, -rows);
}

static bool find(App *app, void *state, const char *text, int direction)
{
    AutomatonView *view = state;
    Printer printer = app_printer(app);
    StateMatch match = state_search(&printer, view->automaton, view->selected, text, direction);
    if (match.state == NO_STATE)
        return false;
    select_state(view, match.state);
    view->found = match.item;
    ItemSet set = automaton_items(printer.arena, view->automaton, match.state);
    size_t shown = list_length(app, view, SIDE_ITEMS);
    for (size_t i = 0; i < shown; i++)
        if (set.items[i] == match.item)
            view->cursor.index[SIDE_ITEMS] = i;
    return true;
}

static bool go_to_state(App *app, void *state, const char *argument)
{
    AutomatonView *view = state;
    StateId wanted = states_read(app, view->automaton, argument);
    return wanted != NO_STATE && select_state(view, wanted);
}

static void offer_transitions(App *app, const AutomatonView *view, TransitionList transitions)
{
    Printer printer = app_printer(app);
    MenuEntry *entries = NEW_ARRAY(printer.arena, MenuEntry, transitions.count);
    for (size_t t = 0; t < transitions.count; t++) {
        Transition next = transitions.items[t];
        ItemSet kernel = automaton_kernel(printer.arena, view->automaton, next.target);
        entries[t] = (MenuEntry){
            say(&printer, "%s ▶ %s", say_symbol(&printer, next.symbol),
                say_state(&printer, next.target)),
            say(&printer, "Moving the %s over %s gives %s%s.", word_dot(&printer),
                say_quoted_symbol(&printer, next.symbol), say_item(&printer, kernel.items[0]),
                kernel.count > 1 ? say(&printer, " and %zu more", kernel.count - 1) : ""),
            "follow", grammar_name(printer.grammar, next.symbol)};
    }
    app_menu(app,
             say(&printer, "Follow an arrow from %s", say_state_in_words(&printer, view->selected)),
             entries, transitions.count, 0);
}

/* In the lists, where the cursor leads: to a neighbour, or over the symbol after an item's dot. */
static StateId pointed_at(Arena *arena, const AutomatonView *view)
{
    const Automaton *automaton = view->automaton;
    size_t index = view->cursor.index[view->cursor.side];
    if (view->cursor.side == SIDE_FROM)
        return automaton_predecessors(automaton, view->selected).ids[index];
    if (view->cursor.side == SIDE_TO)
        return automaton_transitions(arena, automaton, view->selected).items[index].target;
    ItemId item = automaton_items(arena, automaton, view->selected).items[index];
    SymbolId next = item_next_symbol(automaton_grammar(automaton), item);
    return next == NO_SYMBOL ? NO_STATE : automaton_goto(automaton, view->selected, next);
}

static bool follow(App *app, void *state, const char *argument)
{
    AutomatonView *view = state;
    Printer printer = app_printer(app);
    if (*argument) {
        Transition named = states_read_transition(app, view->automaton, view->selected, argument);
        return named.target != NO_STATE && select_state(view, named.target);
    }
    StateId pointed = automaton_shows_lists(view) ? pointed_at(printer.arena, view) : NO_STATE;
    TransitionList transitions =
        automaton_transitions(printer.arena, view->automaton, view->selected);
    if (pointed != NO_STATE || transitions.count == 1)
        return select_state(view, pointed != NO_STATE ? pointed : transitions.items[0].target);
    if (transitions.count > 0)
        offer_transitions(app, view, transitions);
    else
        app_message(app, "No arrow leaves %s: in each of its items the %s is at the end.",
                    say_state_in_words(&printer, view->selected), word_dot(&printer));
    return true;
}

static bool try_prefix(App *app, void *state, const char *argument)
{
    AutomatonView *view = state;
    Printer printer = app_printer(app);
    if (!*argument) {
        StateId last = (StateId)automaton_state_count(view->automaton) - 1;
        const char *help = say(
            &printer,
            "Type terminals and nonterminals, such as %s, to see whether they can stand %s.",
            say_shortest_prefix(&printer, view->automaton, view->selected ? view->selected : last),
            word_stack(&printer));
        app_prompt(app, (Prompt){"prefix", "", help, "prefix"});
        return true;
    }
    Diagnostics diagnostics = {.arena = printer.arena};
    SymbolList symbols;
    if (!symbols_scan(printer.arena, printer.grammar, argument, &symbols, &diagnostics))
        return app_error(app, "%s",
                         diagnostic_sentence(printer.arena, diagnostics_first_error(&diagnostics)));
    return begin_walk(view, symbols, 0);
}

static bool toggle_nfa(App *app, void *state, const char *argument)
{
    (void)app, (void)argument;
    AutomatonView *view = state;
    view->shows_nfa = !view->shows_nfa;
    view->scroll = (Point){0};
    return show_state(view, view->selected);
}

static bool toggle_neighbourhood(App *app, void *state, const char *argument)
{
    (void)argument;
    AutomatonView *view = state;
    if (!state_graph_is_showable(view->automaton) && !view->shows_nfa)
        return app_error(app, "This automaton is too large to draw whole on a screen. To draw it "
                              "with Graphviz, use :export FILE.dot.");
    view->shows_neighbourhood = view->shows_nfa || !view->shows_neighbourhood;
    view->shows_nfa = view->zoom_chosen = false;
    return show_state(view, view->selected);
}

static bool show_details(App *app, void *state, const char *argument)
{
    (void)argument;
    const AutomatonView *view = state;
    Printer printer = app_printer(app);
    app_page(app, say_state_in_words(&printer, view->selected),
             say_state_in_full(&printer, view->automaton, view->selected));
    return true;
}

static bool pan_left(App *app, void *state, const char *argument)
{
    (void)app, (void)argument;
    return pan(state, -PAN_COLUMNS, 0);
}

static bool pan_right(App *app, void *state, const char *argument)
{
    (void)app, (void)argument;
    return pan(state, PAN_COLUMNS, 0);
}

static bool pan_up(App *app, void *state, const char *argument)
{
    (void)argument;
    return scroll(app, state, -PAN_ROWS);
}

static bool pan_down(App *app, void *state, const char *argument)
{
    (void)argument;
    return scroll(app, state, PAN_ROWS);
}

static void report(App *app, void *state, Report *output, const char *what)
{
    const AutomatonView *view = state;
    if (!*what && !report_format_info(output)->tables_only)
        what = view->shows_nfa ? "nfa" : view->shows_neighbourhood ? "" : "graph";
    states_report(app, view->automaton, output, what,
                  view->zoom_chosen ? view->zoom : DETAIL_ITEMS);
}

static const Command commands[] = {
    {"state", "STATE", NULL, "select a state", go_to_state, states_complete},
    {"follow", "[SYMBOL]", NULL, "follow an arrow out of the selected state", follow,
     states_complete_symbols, .takes_text = true},
    {"prefix", "[SYMBOLS]", "t", "try a prefix on the automaton", try_prefix,
     states_complete_symbols, .takes_text = true},
    {"nfa", NULL, "f", "show the NFA of single items, or the states again", toggle_nfa},
    {"around", NULL, "a", "show one state between its neighbours, or all again",
     toggle_neighbourhood},
    {"details", NULL, "d", "list all about the selected state, with nothing cut", show_details},
    {"pan-left", NULL, "H", "look further left", pan_left},
    {"pan-down", NULL, "J", "look further down", pan_down},
    {"pan-up", NULL, "K", "look further up", pan_up},
    {"pan-right", NULL, "L", "look further right", pan_right},
};

const View automaton_view = {
    .tab = TAB_AUTOMATON,
    .serves = method_has_automaton,
    .needs_automaton = true,
    .purpose =
        "The states and their transitions. A box lists the kernel, then the closure. ◆ marks "
        "a state that can reduce, ✓ or acc the one that accepts, ✗ a conflict. An arrow with no "
        "room for a line is written under its box.",
    .commands = COMMAND_LIST(commands),
    .open = open_automaton,
    .draw = draw,
    .move = move,
    .find = find,
    .drag = drag,
    .report = report,
};
