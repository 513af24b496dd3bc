/* The Parse view's commands under a method with an automaton. */
#include "tui/views/parse/lr/view.h"

#include "pebblr/explain/parse/recovery.h"
#include "pebblr/parse/lr/driver.h"

static bool has_input(App *app, const ParseView *view)
{
    return view->trace || app_error(app, "There is nothing to parse: press " KEY_ON "i" KEY_OFF
                                         " and type an input.");
}

static bool run_choose(App *app, void *state, const char *argument)
{
    (void)argument;
    ParseView *view = state;
    if (!has_input(app, view))
        return false;
    if (view->choosing) {
        parse_view_stop_choosing(app, view);
        return true;
    }
    view->choosing = true;
    view->chosen_from = view->step;
    bool is_over = view->step == trace_last_step(view->trace) && !parse_view_is_secret(app, view);
    parse_view_go(view, is_over ? 0 : view->step);
    return true;
}

static bool read_script(App *app, const ParseView *view, const char *text, Moves *script)
{
    if (!has_input(app, view))
        return false;
    const Grammar *grammar = app_grammar(app);
    const char *word = moves_read(app_scratch(app), grammar, text, script);
    return !word ||
           app_error(app, "%s is no move. Write s for a shift, and r1 to r%d for a reduction.",
                     text_visible(app_scratch(app), word), grammar->rule_count - 1);
}

/* The step after the moves of the script that could be made. */
static size_t step_after_script(const Trace *trace)
{
    size_t step = 0;
    for (size_t made = 0; made < trace->scripted && step < trace_last_step(trace);)
        made += trace_move(trace, ++step) != NO_MOVE;
    return step;
}

static bool refuse_move(App *app, const ParseView *view, Move move)
{
    Printer printer = app_printer(app);
    const char *why = move == MOVE_SHIFT    ? "no token is left"
                      : move == MOVE_ACCEPT ? "the input has not been reduced to the start symbol"
                                            : "its right side does not stand left of the pebble";
    return app_error(app, "Cannot %s at step %zu: %s.",
                     say_move(&printer, view->trace, view->step, move), view->step, why);
}

static bool run_moves(App *app, void *state, const char *argument)
{
    ParseView *view = state;
    Moves script = {0};
    if (!read_script(app, view, argument, &script))
        return false;
    lr_parse_again(view, script, view->trace->recovery);
    parse_view_go(view, step_after_script(view->trace));
    return view->trace->scripted == script.count ||
           refuse_move(app, view, script.items[view->trace->scripted]);
}

static bool run_choices(App *app, void *state, const char *argument)
{
    if (!run_moves(app, state, argument))
        return false;
    parse_view_go(state, 0);
    return true;
}

static bool run_take(App *app, void *state, const char *argument)
{
    ParseView *view = state;
    Moves moves = {0};
    if (!read_script(app, view, *argument ? argument : "s", &moves))
        return false;
    for (size_t i = 0; i < moves.count; i++) {
        if (view->motion.beat != BEAT_HANDLE)
            parse_view_go(view, view->step + 1);
        CandidateMoves fitting =
            candidates_at(app_scratch(app), trace_decider(view->trace), view->step);
        bool fits = false;
        for (size_t o = 0; o < fitting.count; o++)
            fits |= fitting.items[o].move == moves.items[i];
        if (!fits)
            return refuse_move(app, view, moves.items[i]);
        lr_make_move(app, view, moves.items[i]);
    }
    return true;
}

static void offer_recoveries(App *app, Recovery current)
{
    MenuEntry entries[RECOVERY_COUNT + 1];
    size_t count = 0;
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++)
        entries[count++] = (MenuEntry){recovery_title(recovery), recovery_idea(recovery), "recover",
                                       recovery_name(recovery)};
    entries[count++] = (MenuEntry){
        "Compare all four", "Shows what each of them makes of this input.", "recover", "all"};
    entries[count++] = (MenuEntry){recovery_title(RECOVER_NONE), recovery_idea(RECOVER_NONE),
                                   "recover", recovery_name(RECOVER_NONE)};
    app_menu(app, "Recover from syntax errors", entries, count,
             current == RECOVER_NONE ? 0 : current - 1);
}

static bool run_recover(App *app, void *state, const char *argument)
{
    ParseView *view = state;
    if (!has_input(app, view))
        return false;
    Recovery recovery = recovery_named(argument);
    if (!*argument) {
        offer_recoveries(app, view->trace->recovery);
    } else if (text_equal(argument, "all")) {
        app_show(app, &recovery_view);
    } else if (recovery == RECOVERY_COUNT) {
        return app_error(app,
                         "There is no recovery called %s. Try panic, phrase, error-rules, repair, "
                         "all or none.",
                         text_visible(app_scratch(app), argument));
    } else {
        /* Up to the first error the recoveries agree, and the user's moves still hold. */
        const Trace *trace = view->trace;
        size_t shared = trace->errors.count ? trace->errors.items[0].step : trace_last_step(trace);
        Moves script = view->request.script;
        script.count = MIN(script.count, shared);
        view->step = MIN(view->step, shared);
        *chosen_recovery(app) = recovery;
        lr_parse_again(view, script, recovery);
    }
    return true;
}

static void complete_recovery(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    for (Recovery recovery = RECOVER_NONE; recovery < RECOVERY_COUNT; recovery++)
        VEC_PUSH(arena, candidates, recovery_name(recovery));
    VEC_PUSH(arena, candidates, "all");
}

const Command lr_commands[LR_COMMAND_COUNT] = {
    {"choose", NULL, "c", "make the moves yourself, or stop", run_choose, NULL},
    {"take", "[MOVE]", "s", "shift, or make a move such as r2", run_take, NULL},
    {"moves", "MOVES", NULL, "start over and make these moves: s s r2", run_moves, NULL},
    {"choices", "MOVES", NULL, "the same, but stand at the start", run_choices, NULL},
    DERIVATION_COMMAND,
    TREE_COMMANDS,
    {"recover", "[HOW]", "r", "go on after syntax errors, or compare all", run_recover,
     complete_recovery},
};
