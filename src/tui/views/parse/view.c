/* View 5 for the pebble method and the LR tables: opening it, and moving in it. */
#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/recovery.h"
#include "pebblr/export/reports/parse/parse.h"
#include "tui/registry.h"
#include "tui/views/parse/player.h"

enum { STEPS_A_PAGE = 10, SYMBOLS_SHOWN = 12, MOST_ITEMS = 40, RECOVERY_MILLISECONDS = 200 };

static void *open_player(App *app, Arena *arena, const void *state)
{
    const Player *previous = state;
    Player *player = NEW(arena, Player);
    player->arena = arena;
    player->automaton = app_automaton(app);
    player->input = app_input(app);
    if (!player->input)
        return player;
    player->parents_arena = arena_child(arena);
    player->graphs = state_graphs_create(arena, player->automaton);
    if (previous && previous->input)
        player_take_over(app, player, previous);
    else
        player_parse(app, player, (Moves){0}, *chosen_recovery(app));
    return player;
}

static bool go(Player *player, size_t step)
{
    size_t before = player->step;
    player_go(player, step);
    return player->step != before;
}

static bool step_forward(App *app, Player *player)
{
    const Trace *trace = player->trace;
    if (!player->choosing && player_is_secret(app, player)) {
        player->revealed = true;
        return true;
    }
    CandidateList offer = player_candidates(app, player, app_scratch(app));
    if (offer.choices)
        return offer.highlighted != NO_MOVE && player_take(app, player, offer.highlighted);
    if (player->step == trace_last_step(trace))
        return false;
    if (!recovery_acts_at(trace, player->step))
        return player_take(app, player, trace_move(trace, player->step + 1));
    app_animate(app, RECOVERY_MILLISECONDS);
    return go(player, player->step + 1);
}

/* A handle, a conflict or an error; in a parse with errors, only those. */
static bool is_marked(const Trace *trace, size_t step)
{
    if (step == 0 || step == trace_last_step(trace) || trace_error_at(trace, step))
        return true;
    const Step *next = trace_step(trace, step + 1);
    return trace->errors.count < 2 && (next->kind == STEP_REDUCE || next->chosen);
}

static bool go_to_mark(Player *player, int direction)
{
    size_t step = player->step;
    if (step == (direction > 0 ? trace_last_step(player->trace) : 0))
        return false;
    do
        step += (size_t)direction;
    while (!is_marked(player->trace, step));
    return go(player, step);
}

/* Down the tree is back in time. */
static bool select_node(Player *player, int direction)
{
    size_t made = reductions_made(&player->reductions, player->step);
    size_t before = player->inspected;
    if (made > 0 && before == 0) {
        arena_reset(player->parents_arena);
        player->parents = forest_parents(player->parents_arena, player->trace, player->step);
    }
    player->inspected = reduction_beside(before, made, direction);
    return player->inspected != before;
}

static bool select_option(App *app, Player *player, int direction)
{
    CandidateList offer = player_candidates(app, player, app_scratch(app));
    if (player_browses_nodes(player) && !offer.choices)
        return select_node(player, direction);
    bool secret = player_is_secret(app, player);
    size_t count = offer.options.count;
    size_t index = direction > 0 ? count - 1 : 0;
    for (size_t i = 0; i < count; i++)
        index = offer.options.items[i].move == offer.highlighted ? i : index;
    for (size_t tries = 0; tries < count; tries++) {
        index = (index + count + (size_t)direction) % count;
        if (!offer.choices || secret || offer.options.items[index].allowed) {
            player->selected = offer.options.items[index].move;
            return true;
        }
    }
    return false;
}

static bool step_back(App *app, Player *player)
{
    if (app_holding(app) && player->revealed) {
        player->revealed = false;
        return true;
    }
    bool moved = player->step > 0 && go(player, player->step - 1);
    player->revealed = moved && app_holding(app);
    /* A clicker has no arrows, so coming back to a conflict offers the next of its moves. */
    if (moved && app_presenting(app) && !player->choosing && player_at_conflict(player))
        select_option(app, player, 1);
    return moved;
}

static bool explain_step(App *app, Player *player)
{
    Printer printer = app_printer(app);
    const Trace *trace = player->trace;
    const ParseError *error = trace_error_at(trace, player->step);
    Text text = {.arena = printer.arena};
    text_add_format(&text, "%s\n\n%s\n",
                    say_configuration(&printer, trace, player->step, SYMBOLS_SHOWN, 0),
                    error ? say_error_and_cause(&printer, trace, error, SIZE_MAX - 1)
                          : player_reason(&printer, player));
    Rulings rulings =
        player->step == trace_last_step(trace) ? decider_rulings(player->decider) : (Rulings){0};
    for (size_t i = 0; i < rulings.count; i++)
        text_add_format(&text, "\n%s\n", say_ruling(&printer, trace, rulings.items[i]));
    CandidateList offer = player_candidates(app, player, printer.arena);
    for (size_t i = 0; i < offer.options.count; i++) {
        const CandidateMove *option = &offer.options.items[i];
        text_add_format(&text, "\n%s %s\n",
                        option->allowed ? say_as(&printer, ROLE_GOOD, "✓")
                                        : say_as(&printer, ROLE_BAD, "✗"),
                        say_option_in_full(&printer, player->decider, player->step, option));
    }
    StateId state = trace_state(trace, trace_step(trace, player->step)->top);
    ItemSet set =
        state == NO_STATE ? (ItemSet){0} : automaton_items(printer.arena, trace->automaton, state);
    if (set.count > 0)
        text_add_format(&text, "\nThe stack leads to %s:\n", say_state_in_words(&printer, state));
    for (size_t i = 0; i < MIN(set.count, MOST_ITEMS); i++)
        text_add_format(&text, "  %s\n", say_item(&printer, set.items[i]));
    if (set.count > MOST_ITEMS)
        text_add_format(&text, "  and %s\n",
                        text_count(printer.arena, set.count - MOST_ITEMS, "more item"));
    app_page(app, say(&printer, "Step %zu", player->step), text_string(&text));
    return true;
}

static bool close_something(App *app, Player *player)
{
    if (player->inspected > 0)
        player->inspected = 0;
    else if (player->zoomed != PANE_ALL)
        player->zoomed = PANE_ALL;
    else if (player->choosing)
        player_stop_choosing(app, player);
    else if (player->selected == NO_MOVE)
        return false;
    player->selected = NO_MOVE;
    return true;
}

static bool move_player(App *app, void *state, Motion motion)
{
    Player *player = state;
    if (!player->input)
        return false;
    switch (motion) {
    case MOTION_NEXT:
        return step_forward(app, player);
    case MOTION_BACK:
        return step_back(app, player);
    case MOTION_NEXT_MARK:
    case MOTION_BACK_MARK:
        return go_to_mark(player, motion == MOTION_NEXT_MARK ? 1 : -1);
    case MOTION_FIRST:
        return go(player, 0);
    case MOTION_LAST:
        return go(player, SIZE_MAX);
    case MOTION_PAGE_UP:
        return go(player, player->step - MIN(player->step, STEPS_A_PAGE));
    case MOTION_PAGE_DOWN:
        return go(player, player->step + STEPS_A_PAGE);
    case MOTION_UP:
    case MOTION_DOWN:
        return select_option(app, player, motion == MOTION_DOWN ? 1 : -1);
    case MOTION_ENTER:
        if (player->inspected > 0)
            return go(player, player->reductions.items[player->inspected - 1] - 1);
        if (player_is_secret(app, player) || player_at_conflict(player))
            return step_forward(app, player);
        return explain_step(app, player);
    case MOTION_ESCAPE:
        return close_something(app, player);
    case MOTION_ZOOM:
        player->inspected = 0;
        player->zoomed = (player->zoomed + 1) % PANE_COUNT;
        return true;
    default:
        return false;
    }
}

static void jump_player(App *app, void *state, size_t step)
{
    (void)app;
    Player *player = state;
    if (player->input)
        player_go(player, step);
}

/* Looks at what each step does: "shift *", "reduce E → T", "error". */
static bool find_step(App *app, void *state, const char *text, int direction)
{
    Player *player = state;
    if (!player->input)
        return false;
    const Trace *trace = player->trace;
    Printer printer = app_printer(app);
    printer.arena = arena_child(printer.arena);
    size_t count = trace->steps.count;
    const Budget *budget = analysis_budget(app_analysis(app));
    for (size_t tried = 0, step = player->step;
         tried < count && budget_allows(budget, "steps searched", tried); tried++) {
        step = (step + count + (size_t)direction) % count;
        const char *action = say_next_action(&printer, trace, step);
        size_t position = trace_step(trace, step)->position;
        bool shifts = step + 1 < count && trace_step(trace, step + 1)->position > position;
        if (text_contains(styled_plain(printer.arena, action, false), text) ||
            text_contains(styled_plain(printer.arena, action, true), text) ||
            (shifts &&
             text_contains(input_token_text(printer.arena, trace->input, position), text))) {
            player_go(player, step);
            return true;
        }
        arena_reset(printer.arena);
    }
    return false;
}

static void report_player(App *app, void *state, Report *report, const char *what)
{
    static const ParsePart zoomed_parts[PANE_COUNT] = {
        [PANE_TREE] = PART_TREE, [PANE_TRACE] = PART_TRACE, [PANE_DERIVATION] = PART_DERIVATION};
    const Player *player = state;
    Printer printer = app_printer(app);
    ParsePart part = parse_part_named(what, report_format(report));
    if (!player->input)
        app_error(app, "There is no parse to export: press i and type an input.");
    else if (part == NO_PART)
        app_error(app, "This view has no part called %s. It can export " PARSE_PARTS ".",
                  text_visible(printer.arena, what));
    else
        report_trace(report, &printer, player->trace, player->values,
                     part == PART_SUMMARY ? zoomed_parts[player->zoomed] : part, NULL);
}

const View parse_view = {
    .tab = TAB_PARSE,
    .serves = method_has_automaton,
    .needs_automaton = true,
    .purpose =
        "Watch the input being parsed. Left of the pebble is the stack, with the automaton's "
        "path under it. ↑ and ↓ select an option to say why it survives or fails.",
    .commands = COMMAND_LIST(player_commands),
    .open = open_player,
    .draw = player_draw,
    .move = move_player,
    .jump = jump_player,
    .place = player_place,
    .resume = player_resume,
    .find = find_step,
    .report = report_player,
};
