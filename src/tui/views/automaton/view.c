/* View 3, Automaton: browsing the states, and trying prefixes on them. */
#include "tui/views/automaton/view.h"
#include "pebblr/draw/abridge.h"
#include "pebblr/explain/lr/state_search.h"
#include "tui/registry.h"
#include "tui/shell/shell.h"
#include "tui/views/automaton/states.h"
#include "tui/widgets/overlay.h"

/* The conflicts of so few states are found between two pictures. */
enum { FEW_STATES = 200 };

/* They are those of the table that view 6 shows. Work that was stopped is taken up again. */
void automaton_find_conflicts(App *app, AutomatonView *view)
{
    if (!view->conflicts_pending)
        return;
    const Automaton *tabled = conflict_table(app_analysis(app), automaton_method(view->automaton),
                                             &(Diagnostics){.arena = app_scratch(app)});
    view->conflicts = state_conflicts_in(view->arena, view->automaton, tabled);
    view->conflicts_pending = !tabled && (app_stopped(app) || app_key_waiting(app));
}

static bool work(App *app, void *state)
{
    app->give_way_until = INT64_MAX;
    automaton_find_conflicts(app, state);
    app->give_way_until = 0;
    return ((const AutomatonView *)state)->conflicts_pending;
}

static void *open_automaton(App *app, Arena *arena, const void *previous)
{
    const Automaton *automaton = app_automaton(app);
    Printer printer = app_printer(app);
    size_t states = automaton_state_count(automaton);
    int widest = printer_widest_symbol(&printer);
    AutomatonView *view = NEW(arena, AutomatonView);
    *view = (AutomatonView){.automaton = automaton,
                            .arena = arena,
                            .conflicts = {.automaton = automaton},
                            .conflicts_pending = true,
                            .is_small = graph_is_small(states, widest),
                            .widest_symbol = widest,
                            .item_widths = item_widths(&printer),
                            .nfa_is_showable = true,
                            .shows_neighbourhood = !state_graph_is_showable(automaton),
                            .graphs = state_graphs_create(arena, automaton),
                            .nfa.arena = arena_child(arena),
                            .walk_arena = arena_child(arena)};
    if (states <= FEW_STATES || method_has_lr_table(automaton_method(automaton)))
        automaton_find_conflicts(app, view);
    automaton_show_state(view, START_STATE);
    const AutomatonView *before = previous;
    if (before) {
        view->shows_nfa = before->shows_nfa;
        view->zoom_chosen = before->zoom_chosen;
        view->zoom = before->zoom;
        view->selected =
            states_counterpart(app_scratch(app), automaton, before->automaton, before->selected);
        if (before->walking)
            automaton_begin_walk(view, before->walk.symbols, before->step);
    }
    return view;
}

static void draw(App *app, void *state, Frame *frame)
{
    automaton_draw(state, frame, app_presenting(app));
}

static bool find(App *app, void *state, const char *text, int direction)
{
    AutomatonView *view = state;
    Printer printer = app_printer(app);
    StateMatch match = state_search(&printer, view->automaton, view->selected, text, direction);
    if (match.state == NO_STATE)
        return false;
    automaton_select_state(view, match.state);
    view->found = match.item;
    ItemSet set = automaton_items(printer.arena, view->automaton, match.state);
    size_t shown = automaton_list_length(app, view, SIDE_ITEMS);
    for (size_t i = 0; i < shown; i++)
        if (set.items[i] == match.item)
            view->cursor.index[SIDE_ITEMS] = i;
    return true;
}

static bool go_to_state(App *app, void *state, const char *argument)
{
    AutomatonView *view = state;
    StateId wanted = states_read(app, view->automaton, argument);
    return wanted != NO_STATE && automaton_select_state(view, wanted);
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
        return named.target != NO_STATE && automaton_select_state(view, named.target);
    }
    StateId pointed = automaton_shows_lists(view) ? pointed_at(printer.arena, view) : NO_STATE;
    TransitionList transitions =
        automaton_transitions(printer.arena, view->automaton, view->selected);
    if (pointed != NO_STATE || transitions.count == 1)
        return automaton_select_state(view,
                                      pointed != NO_STATE ? pointed : transitions.items[0].target);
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
    return automaton_begin_walk(view, symbols, 0);
}

static bool toggle_nfa(App *app, void *state, const char *argument)
{
    (void)app, (void)argument;
    AutomatonView *view = state;
    view->shows_nfa = !view->shows_nfa;
    view->scroll = (Point){0};
    return automaton_show_state(view, view->selected);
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
    return automaton_show_state(view, view->selected);
}

/* Each line is wrapped on its own, so that a rule goes on under its right side. */
static Strings page_lines(App *app, Canvas canvas, const char *text)
{
    (void)app;
    Strings lines = styled_wrap(canvas.arena, text, INT32_MAX / 2, canvas.ascii);
    Strings rows = {0};
    for (size_t i = 0; i < lines.count; i++) {
        Strings wrapped = wrapped_line(canvas.arena, lines.items[i], canvas.width, canvas.ascii);
        for (size_t r = 0; r < wrapped.count; r++)
            VEC_PUSH(canvas.arena, &rows, wrapped.items[r]);
    }
    return rows;
}

static bool show_details(App *app, void *state, const char *argument)
{
    (void)argument;
    const AutomatonView *view = state;
    Printer printer = app_printer(app);
    page_open(app, say_state_in_words(&printer, view->selected),
              say_state_in_full(&printer, view->automaton, view->selected), page_lines);
    return true;
}

static bool pan_left(App *app, void *state, const char *argument)
{
    (void)app, (void)argument;
    return automaton_pan(state, -PAN_COLUMNS, 0);
}

static bool pan_right(App *app, void *state, const char *argument)
{
    (void)app, (void)argument;
    return automaton_pan(state, PAN_COLUMNS, 0);
}

static bool pan_up(App *app, void *state, const char *argument)
{
    (void)argument;
    return automaton_scroll(app, state, -PAN_ROWS);
}

static bool pan_down(App *app, void *state, const char *argument)
{
    (void)argument;
    return automaton_scroll(app, state, PAN_ROWS);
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
        "room for a line is written by its box: id ▶ q6.",
    .commands = COMMAND_LIST(commands),
    .open = open_automaton,
    .draw = draw,
    .move = automaton_move,
    .find = find,
    .drag = automaton_drag,
    .work = work,
    .report = report,
};
