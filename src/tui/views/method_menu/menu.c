/* The menu of methods. What each makes of the grammar is counted while no key waits. */
#include "pebblr/draw/pane.h"
#include "pebblr/explain/table.h"
#include "tui/widgets/overlay.h"

/* Every method first gets a short try, so that a slow one does not hold up the rest. */
static const int try_milliseconds[] = {40, 1500};

enum { OPENING_MILLISECONDS = 8, TITLE_WIDTH = 21, STATES_WIDTH = 7, VERDICT_WIDTH = 35 };

typedef struct {
    size_t tries;
    bool known, refused;
    size_t states;
    ConflictCount conflicts;
    size_t cells; /* with several entries, for the methods without an automaton */
} MethodCount;

typedef struct {
    Menu menu;
    MethodCount *counts; /* by method; kept with the grammar */
} MethodMenu;

typedef struct {
    App *app;
    int64_t deadline;
} TimeLimit;

static bool keep_counting(void *context, const char *doing, size_t done)
{
    (void)doing;
    (void)done;
    const TimeLimit *limit = context;
    return clock_now() < limit->deadline && !app_key_waiting(limit->app);
}

static void count_automaton(App *app, Arena *arena, Method method, TimeLimit *limit,
                            MethodCount *count)
{
    Budget budget = {shell_budget(app).max_states, keep_counting, limit};
    Diagnostics diagnostics = {.arena = arena};
    const Automaton *automaton = analysis_built(app_analysis(app), method);
    if (!automaton)
        automaton = automaton_build(arena, app_grammar(app), method, &budget, &diagnostics);
    if (!automaton)
        return;
    count->known = true;
    count->states = automaton_state_count(automaton);
    if (method_has_lr_table(method))
        count->conflicts = table_conflict_count(automaton);
}

static void count_cells(App *app, Arena *arena, Method method, MethodCount *count)
{
    Diagnostics unheard = {.arena = arena};
    const ParseTable *table = parse_table_create(arena, app_analysis(app), method, &unheard);
    count->known = true;
    count->refused = !table;
    count->cells = table ? table->conflict_count : 0;
}

static void count_method(App *app, Method method, TimeLimit limit, MethodCount *count)
{
    Arena *arena = arena_child(app->scratch);
    if (method_has_automaton(method))
        count_automaton(app, arena, method, &limit, count);
    else if (method_has_table(method))
        count_cells(app, arena, method, count);
    else
        count->known = true;
    arena_destroy(arena);
}

static bool work(App *app, void *state)
{
    MethodCount *counts = ((MethodMenu *)state)->counts;
    for (size_t try = 0; try < COUNT_OF(try_milliseconds); try++) {
        for (Method method = 0; method < METHOD_COUNT; method++) {
            if (counts[method].known || counts[method].tries != try)
                continue;
            count_method(app, method, (TimeLimit){app, clock_now() + try_milliseconds[try]},
                         &counts[method]);
            counts[method].tries += !app_key_waiting(app);
            return true;
        }
    }
    return false;
}

static void *open_menu(App *app, Arena *arena, const void *previous)
{
    (void)previous;
    MethodMenu *menu = NEW(arena, MethodMenu);
    menu->menu = (Menu){.title = "Method",
                        .entries = NEW_ARRAY(arena, MenuEntry, METHOD_COUNT),
                        .count = METHOD_COUNT,
                        .selected = app_method(app)};
    for (Method method = 0; method < METHOD_COUNT; method++)
        menu->menu.entries[method] = (MenuEntry){"", NULL, "method", method_name(method)};
    app_analysis(app);
    if (!app->model.method_counts)
        app->model.method_counts = NEW_ARRAY(app->model.derived, MethodCount, METHOD_COUNT);
    menu->counts = app->model.method_counts;
    /* A small grammar's menu is complete in its first picture. */
    TimeLimit limit = {app, clock_now() + OPENING_MILLISECONDS};
    for (Method method = 0; method < METHOD_COUNT && clock_now() < limit.deadline; method++)
        if (!menu->counts[method].known && menu->counts[method].tries == 0)
            count_method(app, method, limit, &menu->counts[method]);
    return menu;
}

static const char *conflicts_said(const Printer *printer, ConflictCount conflicts)
{
    Text text = {.arena = printer->arena};
    bool both = conflicts.shift_reduce && conflicts.reduce_reduce;
    if (conflicts.shift_reduce)
        text_add_format(&text, "%s %s", text_number(printer->arena, conflicts.shift_reduce),
                        both ? "shift/red." : "shift/reduce");
    if (conflicts.reduce_reduce)
        text_add_separated(&text, ", ",
                           say(printer, "%s %s",
                               text_number(printer->arena, conflicts.reduce_reduce),
                               both ? "red./red." : "reduce/reduce"));
    return text.length ? say_as(printer, ROLE_BAD, "✗ %s", text.bytes)
                       : say_as(printer, ROLE_GOOD, "✓ none");
}

static const char *verdict(const Printer *printer, const MethodCount *counts, Method method)
{
    /* The pebble method has a choice exactly where LR(1), and so IELR(1), has a conflict. */
    TableKind table = method_info(method)->table;
    const MethodCount *count = &counts[table == TABLE_TRANSITIONS ? METHOD_IELR1 : method];
    if (!count->known)
        return say_as(printer, ROLE_FAINT,
                      count->tries < COUNT_OF(try_milliseconds) ? "counting…"
                                                                : "too large to count in passing");
    bool clean = !count->conflicts.shift_reduce && !count->conflicts.reduce_reduce;
    if (table == TABLE_TRANSITIONS && !clean)
        return say_as(printer, ROLE_BAD, "✗ not L(1)");
    if (table == TABLE_NONE)
        return say_as(printer, ROLE_GOOD, "✓ takes any grammar");
    if (count->refused)
        return say_as(printer, ROLE_BAD, "✗ %s", table_ops(method)->refusal);
    if (count->cells)
        return say_as(printer, ROLE_BAD, "✗ in %s",
                      text_count(printer->arena, count->cells, "cell"));
    return conflicts_said(printer, count->conflicts);
}

static const char *row(Canvas canvas, const char *title, const char *states, const char *conflicts)
{
    return text_format(canvas.arena, "%s%s  %s", pane_padded(canvas, title, TITLE_WIDTH),
                       pane_padded_left(canvas, states, STATES_WIDTH),
                       pane_padded(canvas, conflicts, MIN(VERDICT_WIDTH, canvas.width - 36)));
}

static const char *description(const Printer *printer, Method method)
{
    const char *summary = method_info(method)->summary;
    if (!method_has_lr_table(method))
        return summary;
    int k = method_lookahead(method);
    const char *start = printer->grammar->end_marker_written
                            ? "Your end marker takes the place of an added start rule."
                            : say(printer, "Adds the start rule %s, as most books do.",
                                  say_rule(printer, ADDED_RULE));
    return say(printer, "%s\n%s%s", summary, start,
               k > 1 ? say(printer, " Looks %d tokens ahead.", k) : "");
}

static void draw(App *app, void *state, Frame *frame)
{
    MethodMenu *methods = state;
    const Printer *printer = &frame->printer;
    Menu menu = methods->menu;
    menu.heading = row(frame->body, "", "states", "conflicts");
    menu.entries = NEW_ARRAY(printer->arena, MenuEntry, METHOD_COUNT);
    for (Method method = 0; method < METHOD_COUNT; method++) {
        size_t states = methods->counts[method].states;
        const char *title = method_title(method);
        if (method == app_method(app))
            title = emphasized(printer->arena, EMPHASIS_STRONG, say(printer, "%s ●", title));
        menu.entries[method].label =
            row(frame->body, title, states ? text_number(printer->arena, states) : "",
                verdict(printer, methods->counts, method));
        menu.entries[method].detail = description(printer, method);
    }
    menu_draw(app, &menu, frame);
    methods->menu.top = menu.top;
}

static const View method_view = {.tab = NO_TAB,
                                 .commands = COMMAND_LIST(menu_commands),
                                 .open = open_menu,
                                 .draw = draw,
                                 .move = menu_move,
                                 .work = work};

bool method_menu_open(App *app)
{
    shell_overlay(app, &method_view);
    return true;
}
