/* View 5 for the pebble method and the LR tables: opening it, and moving in it. */
#include "pebblr/explain/moves.h"
#include "pebblr/explain/recovery.h"
#include "pebblr/export/parse.h"
#include "pebblr/tui/parse/player.h"
#include "pebblr/tui/registry.h"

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
    const Run *run = player->run;
    if (!player->choosing && player_is_secret(app, player)) {
        player->revealed = true;
        return true;
    }
    Offer offer = player_offer(app, player, app_scratch(app));
    if (offer.picks)
        return offer.highlighted != NO_MOVE && player_take(app, player, offer.highlighted);
    if (player->step == run_last_step(run))
        return false;
    if (!recovery_acts_at(run, player->step))
        return player_take(app, player, run_move(run, player->step + 1));
    app_animate(app, RECOVERY_MILLISECONDS);
    return go(player, player->step + 1);
}

/* A handle, a conflict or an error; in a parse with errors, only those. */
static bool is_marked(const Run *run, size_t step)
{
    if (step == 0 || step == run_last_step(run) || run_error_at(run, step))
        return true;
    const Step *next = run_step(run, step + 1);
    return run->errors.count < 2 && (next->kind == STEP_REDUCE || next->chosen);
}

static bool go_to_mark(Player *player, int direction)
{
    size_t step = player->step;
    if (step == (direction > 0 ? run_last_step(player->run) : 0))
        return false;
    do
        step += (size_t)direction;
    while (!is_marked(player->run, step));
    return go(player, step);
}

/* Down the tree is back in time. */
static bool select_node(Player *player, int direction)
{
    size_t made = reductions_made(&player->reductions, player->step);
    size_t before = player->inspected;
    if (made > 0 && before == 0) {
        arena_reset(player->parents_arena);
        player->parents = forest_parents(player->parents_arena, player->run, player->step);
    }
    player->inspected = reduction_beside(before, made, direction);
    return player->inspected != before;
}

static bool select_option(App *app, Player *player, int direction)
{
    Offer offer = player_offer(app, player, app_scratch(app));
    if (player_browses_nodes(player) && !offer.picks)
        return select_node(player, direction);
    bool secret = player_is_secret(app, player);
    size_t count = offer.options.count;
    size_t index = direction > 0 ? count - 1 : 0;
    for (size_t i = 0; i < count; i++)
        index = offer.options.items[i].move == offer.highlighted ? i : index;
    for (size_t tries = 0; tries < count; tries++) {
        index = (index + count + (size_t)direction) % count;
        if (!offer.picks || secret || offer.options.items[index].allowed) {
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
    Voice voice = app_voice(app);
    const Run *run = player->run;
    const ParseError *error = run_error_at(run, player->step);
    Text text = {.arena = voice.arena};
    text_add_format(&text, "%s\n\n%s\n",
                    say_configuration(&voice, run, player->step, SYMBOLS_SHOWN, 0),
                    error ? say_error_and_cause(&voice, run, error, SIZE_MAX - 1)
                          : player_reason(&voice, player));
    Rulings rulings =
        player->step == run_last_step(run) ? machine_rulings(player->machine) : (Rulings){0};
    for (size_t i = 0; i < rulings.count; i++)
        text_add_format(&text, "\n%s\n", say_ruling(&voice, run, rulings.items[i]));
    Offer offer = player_offer(app, player, voice.arena);
    for (size_t i = 0; i < offer.options.count; i++) {
        const Option *option = &offer.options.items[i];
        text_add_format(&text, "\n%s %s\n",
                        option->allowed ? say_as(&voice, ROLE_GOOD, "✓")
                                        : say_as(&voice, ROLE_BAD, "✗"),
                        say_option_in_full(&voice, player->machine, player->step, option));
    }
    StateId state = run_state(run, run_step(run, player->step)->top);
    ItemSet set =
        state == NO_STATE ? (ItemSet){0} : automaton_items(voice.arena, run->automaton, state);
    if (set.count > 0)
        text_add_format(&text, "\nThe stack leads to %s:\n", say_state_in_words(&voice, state));
    for (size_t i = 0; i < MIN(set.count, MOST_ITEMS); i++)
        text_add_format(&text, "  %s\n", say_item(&voice, set.items[i]));
    if (set.count > MOST_ITEMS)
        text_add_format(&text, "  and %s\n",
                        text_count(voice.arena, set.count - MOST_ITEMS, "more item"));
    app_page(app, say(&voice, "Step %zu", player->step), text_string(&text));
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
    const Run *run = player->run;
    Voice voice = app_voice(app);
    voice.arena = arena_child(voice.arena);
    size_t count = run->steps.count;
    const Budget *budget = analysis_budget(app_analysis(app));
    for (size_t tried = 0, step = player->step;
         tried < count && budget_allows(budget, "steps searched", tried); tried++) {
        step = (step + count + (size_t)direction) % count;
        const char *action = say_next_action(&voice, run, step);
        size_t position = run_step(run, step)->position;
        bool shifts = step + 1 < count && run_step(run, step + 1)->position > position;
        if (text_contains(styled_plain(voice.arena, action, false), text) ||
            text_contains(styled_plain(voice.arena, action, true), text) ||
            (shifts && text_contains(input_token_text(voice.arena, run->input, position), text))) {
            player_go(player, step);
            return true;
        }
        arena_reset(voice.arena);
    }
    return false;
}

static void report_player(App *app, void *state, Report *report, const char *what)
{
    static const ParsePart zoomed_parts[PANE_COUNT] = {
        [PANE_TREE] = PART_TREE, [PANE_TRACE] = PART_TRACE, [PANE_DERIVATION] = PART_DERIVATION};
    const Player *player = state;
    Voice voice = app_voice(app);
    ParsePart part = parse_part_named(what, report_format(report));
    if (!player->input)
        app_error(app, "There is no parse to export: press i and type an input.");
    else if (part == NO_PART)
        app_error(app, "This view has no part called %s. It can export " PARSE_PARTS ".",
                  text_visible(voice.arena, what));
    else
        report_run(report, &voice, player->run, player->values,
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
