/* View 2, Build: the automaton being made, a step at a time. */
#include "tui/views/build/view.h"
#include "pebblr/explain/lr/state_search.h"
#include "tui/registry.h"
#include "tui/views/automaton/states.h"
#include "tui/widgets/overlay.h"

#include <string.h>

enum { STEP_MILLISECONDS = 300, PAGE_ROWS = 8 };

static bool arrive(BuildView *view, BuildCursor cursor)
{
    view->cursor = cursor;
    view->scrolled = false;
    view->shows_merging = false;
    return true;
}

/* The same transition, out of the state that the same prefix leads to. */
static BuildCursor same_place(Arena *arena, const Automaton *automaton, const BuildView *previous)
{
    BuildStep step = build_step(arena, previous->automaton, previous->cursor);
    BuildCursor cursor = {.source = NO_STATE};
    if (step.symbol != NO_SYMBOL) {
        StateId source =
            states_counterpart(arena, automaton, previous->automaton, step.cursor.source);
        cursor = automaton_goto(automaton, source, step.symbol) == NO_STATE
                     ? build_cursor_of_state(arena, automaton, source)
                     : build_cursor_of_goto(arena, automaton, source, step.symbol);
    }
    cursor.phase = step.cursor.phase == BUILD_CLOSE ? BUILD_KERNEL : step.cursor.phase;
    for (size_t i = 0; i < step.cursor.insertion && cursor.phase != BUILD_VERDICT; i++)
        build_next(arena, automaton, &cursor);
    return cursor;
}

static void *open_build(App *app, Arena *arena, const void *previous)
{
    BuildView *view = NEW(arena, BuildView);
    *view = (BuildView){.arena = arena, .automaton = app_automaton(app)};
    for (GraphPlace place = 0; place < GRAPH_PLACES; place++)
        view->graphs[place] = state_graphs_create(arena, view->automaton);
    state_graphs_always_wrap(view->graphs[GRAPH_LECTURE]);
    Printer printer = app_printer(app);
    build_measure(view, &printer);
    if (previous) {
        view->panes = ((const BuildView *)previous)->panes;
        view->cursor = same_place(printer.arena, view->automaton, previous);
    }
    return view;
}

static void draw(App *app, void *state, Frame *frame)
{
    BuildView *view = state;
    if (view->shows_merging)
        merge_draw(view, frame);
    else
        build_draw(view, frame, app_presenting(app));
}

static bool scroll_lists(BuildView *view, int rows)
{
    /* Where the graph is alone there are no lists to scroll. */
    if (!view->shows_merging && (view->panes == SHOW_GRAPH || view->cursor.phase == BUILD_FINISHED))
        view->graph_scroll.y += rows;
    view->scrolled = true;
    view->source_top = (size_t)MAX((long)view->source_top + rows, 0);
    view->set_top = (size_t)MAX((long)view->set_top + rows, 0);
    return true;
}

static const char *set_page(const BuildView *view, const Printer *printer, int width)
{
    BuildStep step = build_step(printer->arena, view->automaton, view->cursor);
    if (step.set.count == 0)
        return "";
    Text text = {.arena = printer->arena};
    Strings lookaheads = say_build_lookaheads(printer, view->automaton, &step);
    for (size_t i = 0; i < lookaheads.count; i++)
        text_add_separated(&text, "\n", lookaheads.items[i]);
    text_add_separated(&text, "\n\n", build_items_page(printer, view->automaton, step.set, width));
    return text_string(&text);
}

/* Items are written anew for each width, from the view under the page. */
static Strings page_lines(App *app, Canvas canvas, const char *text)
{
    const BuildView *view = page_view_under(app, &build_view);
    if (view) {
        Printer printer = app_printer(app);
        text = (view->shows_merging ? merge_page : set_page)(view, &printer, canvas.width);
    }
    return styled_wrap(canvas.arena, text_copy(canvas.arena, text), canvas.width, canvas.ascii);
}

/* The panes count what they have no room for; a page shows all. */
static bool show_in_full(App *app, const BuildView *view)
{
    Printer printer = app_printer(app);
    BuildStep step = build_step(printer.arena, view->automaton, view->cursor);
    if (view->shows_merging ? !merge_is_under_way(view) : step.set.count == 0)
        return false;
    page_open(app, view->shows_merging ? "Merge" : say_build_formula(&printer, &step), "",
              page_lines);
    return true;
}

static bool take_step(App *app, BuildView *view, Motion motion)
{
    Arena *arena = app_scratch(app);
    BuildCursor cursor = view->cursor;
    switch (motion) {
    case MOTION_NEXT:
        if (!build_next(arena, view->automaton, &cursor))
            return false;
        if (cursor.phase == BUILD_KERNEL || cursor.phase == BUILD_CLOSE)
            app_animate(app, STEP_MILLISECONDS);
        return arrive(view, cursor);
    case MOTION_BACK:
        return build_back(arena, view->automaton, &cursor) && arrive(view, cursor);
    case MOTION_NEXT_MARK:
    case MOTION_BACK_MARK:
        return build_skip(arena, view->automaton, &cursor, motion == MOTION_NEXT_MARK ? 1 : -1) &&
               arrive(view, cursor);
    case MOTION_FIRST:
    case MOTION_LAST:
        cursor = (BuildCursor){.phase = motion == MOTION_FIRST ? BUILD_NOTHING : BUILD_FINISHED};
        return arrive(view, cursor);

    case MOTION_ZOOM:
        view->panes = (view->panes + 1) % SHOW_COUNT;
        return true;
    case MOTION_ESCAPE:
        if (view->panes == SHOW_ALL)
            return false;
        view->panes = SHOW_ALL;
        return true;
    default:
        return false;
    }
}

static bool move(App *app, void *state, Motion motion)
{
    BuildView *view = state;
    if (motion == MOTION_UP || motion == MOTION_DOWN)
        return scroll_lists(view, motion == MOTION_UP ? -1 : 1);
    if (motion == MOTION_PAGE_UP || motion == MOTION_PAGE_DOWN)
        return scroll_lists(view, motion == MOTION_PAGE_UP ? -PAGE_ROWS : PAGE_ROWS);
    if (motion == MOTION_ENTER)
        return show_in_full(app, view);
    if (!view->shows_merging)
        return take_step(app, view, motion);
    view->scrolled = false;
    return merge_move(view, motion);
}

static void drag(App *app, void *state, int columns, int rows)
{
    (void)app;
    BuildView *view = state;
    view->graph_scroll.x -= columns;
    view->graph_scroll.y -= rows;
}

static bool find(App *app, void *state, const char *text, int direction)
{
    BuildView *view = state;
    BuildStep step = build_step(app_scratch(app), view->automaton, view->cursor);
    Printer printer = app_printer(app);
    StateMatch found = state_search(&printer, view->automaton, step.target, text, direction);
    BuildCursor cursor;
    return found.state != NO_STATE &&
           build_cursor_of_item(app_scratch(app), view->automaton, found.state, found.item,
                                &cursor) &&
           arrive(view, cursor);
}

/* Splits off the last word; `words` keeps the others. */
static const char *last_word(Arena *arena, const char **words)
{
    char *copy = text_trimmed(arena, *words);
    char *space = strrchr(copy, ' ');
    if (!space || text_equal(text_slice(arena, copy, (size_t)(space - copy)), "state"))
        return "";
    *space = '\0';
    *words = copy;
    return space + 1;
}

static bool go_to_state(App *app, void *state, const char *argument)
{
    BuildView *view = state;
    Printer printer = app_printer(app);
    const char *rule_text = last_word(printer.arena, &argument);
    StateId wanted = states_read(app, view->automaton, argument);
    if (wanted == NO_STATE)
        return false;
    BuildCursor cursor = build_cursor_of_state(printer.arena, view->automaton, wanted);
    size_t rule;
    if (*rule_text &&
        (!text_to_size(rule_text, &rule) || rule >= (size_t)printer.grammar->rule_count ||
         !build_cursor_of_item(printer.arena, view->automaton, wanted,
                               item_at_start(printer.grammar, (RuleId)rule), &cursor)))
        return app_error(app, "No rule with the number %s joins the closure of %s.",
                         text_visible(printer.arena, rule_text),
                         say_state_in_words(&printer, wanted));
    return arrive(view, cursor);
}

static bool go_to_transition(App *app, void *state, const char *argument)
{
    BuildView *view = state;
    Printer printer = app_printer(app);
    argument += strspn(argument, " ");
    if (text_starts_with(argument, "state "))
        argument += strlen("state ");
    size_t length = strcspn(argument, " ");
    const char *name = text_trimmed(printer.arena, argument + length);
    if (!*name)
        return app_error(app, "Name a state and a symbol, as in :goto %s S.",
                         say_state(&printer, START_STATE));
    StateId source = states_read(app, view->automaton, text_slice(printer.arena, argument, length));
    if (source == NO_STATE)
        return false;
    Transition transition = states_read_transition(app, view->automaton, source, name);
    return transition.target != NO_STATE &&
           arrive(view,
                  build_cursor_of_goto(printer.arena, view->automaton, source, transition.symbol));
}

static bool toggle_merging(App *app, void *state, const char *argument)
{
    (void)argument;
    BuildView *view = state;
    if (!merge_begin(app, view))
        return false;
    view->shows_merging = !view->shows_merging;
    view->source_top = view->set_top = 0;
    view->scrolled = false;
    return true;
}

static void report(App *app, void *state, Report *output, const char *what)
{
    const BuildView *view = state;
    Printer printer = app_printer(app);
    if (view->shows_merging && !*what && !report_format_info(output)->pictures_only)
        merge_report(view, &printer, output);
    else
        states_report(app, view->automaton, output, what, DETAIL_ITEMS);
}

static const Command commands[] = {
    {"state", "STATE [RULE]", NULL, "go to where a state is begun, or where a rule joins it",
     go_to_state, states_complete},
    {"goto", "STATE SYMBOL", NULL, "go to where the dot moves over a symbol", go_to_transition,
     states_complete, .takes_text = true},
    {"merge", NULL, "M", "watch LR(1) states with one core merge into LALR's", toggle_merging},
};

const View build_view = {
    .tab = TAB_BUILD,
    .serves = method_has_automaton,
    .needs_automaton = true,
    .purpose = "Makes the automaton a step at a time: close a set of items, move the dot over each "
               "symbol in turn, and see whether the result is a new state or one seen before.",
    .commands = COMMAND_LIST(commands),
    .open = open_build,
    .draw = draw,
    .move = move,
    .find = find,
    .drag = drag,
    .report = report,
};
