#include "tui/views/parse/player.h"

#include "pebblr/explain/parse/recovery.h"
#include "pebblr/parse/lr/driver.h"

#include <string.h>

enum { MOST_OPTIONS_UNFILTERED = 6, SHIFT_MILLISECONDS = 260, REDUCE_MILLISECONDS = 440 };

Recovery *chosen_recovery(App *app)
{
    typedef struct {
        uint32_t grammar;
        Recovery recovery;
    } Choice;
    static const char key = 0;
    Choice *choice = app_memory(app, &key, sizeof(Choice));
    const char *text = app_grammar_text(app);
    uint32_t grammar = hash_bytes(text, strlen(text));
    if (choice->grammar != grammar)
        *choice = (Choice){grammar, RECOVER_NONE};
    return &choice->recovery;
}

void player_parse(App *app, Player *player, Moves script, Recovery recovery)
{
    Arena *arena = arena_child(player->arena);
    script.items = arena_copy(arena, script.items, script.count, sizeof(Move));
    script.capacity = script.count;
    const Trace *trace = lr_parse(arena, player->automaton, player->input,
                                  &(ParseOptions){.script = script, .recovery = recovery});
    MoveDecider *decider = decider_create(arena, trace);
    const Values *values = values_compute(arena, app_grammar(app), player->input, &trace->tree);
    Reductions reductions = trace_reductions(arena, trace);

    /* Only now, so that running out of memory above leaves the old parse whole. */
    if (player->run_arena)
        arena_destroy(player->run_arena);
    player->run_arena = arena;
    player->trace = trace;
    player->decider = decider;
    player->values = values;
    player->reductions = reductions;
    player->script = script;
    player->style = (ConfigurationStyle){0};
    player_go(player, player->step);
}

void player_go(Player *player, size_t step)
{
    player->step = MIN(step, trace_last_step(player->trace));
    player->selected = NO_MOVE;
    player->revealed = false;
    player->inspected = 0;
    decider_forget_trials(player->decider);
}

bool player_take(App *app, Player *player, Move move)
{
    size_t step = player->step;
    const Trace *trace = player->trace;
    bool is_last = step == trace_last_step(trace);
    if (is_last && move == MOVE_ACCEPT && trace->ending == ENDING_ACCEPT)
        return false;
    if (is_last || trace_move(trace, step + 1) != move) {
        Moves script = trace_moves(app_scratch(app), trace, step);
        VEC_PUSH(app_scratch(app), &script, move);
        player_parse(app, player, script, trace->recovery);
    }
    player_go(player, step + 1);
    if (player->step > step)
        app_animate(app, move >= 0 ? REDUCE_MILLISECONDS : SHIFT_MILLISECONDS);
    return player->step > step || move == MOVE_ACCEPT;
}

void player_stop_choosing(App *app, Player *player)
{
    player->choosing = false;
    if (player->trace->wrong_step > player->step)
        player_parse(app, player, trace_moves(app_scratch(app), player->trace, player->step),
                     player->trace->recovery);
}

/* Whether the method, and not recovery or the end of the parse, has the next word. */
static bool move_is_due(const Player *player)
{
    const Trace *trace = player->trace;
    if (player->step < trace_last_step(trace))
        return !recovery_acts_at(trace, player->step);
    return trace->ending != ENDING_ACCEPT && trace->ending != ENDING_ERROR;
}

bool player_is_secret(const App *app, const Player *player)
{
    if (player->choosing)
        return move_is_due(player);
    return app_holding(app) && !player->revealed;
}

bool player_at_conflict(const Player *player)
{
    return decider_decide(player->decider, trace_step(player->trace, player->step)->top,
                          decider_ahead_at(player->decider, player->step))
               .count > 1;
}

/* In a long list what survives comes first, and empty rules that lead nowhere are only counted. */
static CandidateMoves tidied(Arena *arena, const Grammar *grammar, CandidateMoves all, bool secret)
{
    static const MoveStatus order[] = {CANDIDATE_SURVIVES, CANDIDATE_OVERRULED, CANDIDATE_STRANDED,
                                       CANDIDATE_FALLS_OFF};
    if (all.count <= MOST_OPTIONS_UNFILTERED)
        return all;
    CandidateMoves kept = {0};
    for (size_t rank = 0; rank < (secret ? 1 : COUNT_OF(order)); rank++) {
        for (size_t i = 0; i < all.count; i++) {
            CandidateMove option = all.items[i];
            bool is_empty = option.move >= 0 && grammar->rules[option.move].length == 0;
            if ((secret || option.fate == order[rank]) &&
                !(is_empty && option.fate == CANDIDATE_FALLS_OFF))
                VEC_PUSH(arena, &kept, option);
        }
    }
    return kept;
}

static Move recorded_move(const Player *player)
{
    if (player->step < trace_last_step(player->trace))
        return trace_move(player->trace, player->step + 1);
    return player->trace->ending == ENDING_ACCEPT ? MOVE_ACCEPT : NO_MOVE;
}

CandidateList player_candidates(const App *app, Player *player, Arena *arena)
{
    CandidateMoves all = candidates_at(arena, player->decider, player->step);
    bool secret = player_is_secret(app, player);
    bool conflict = !secret && player_at_conflict(player);
    CandidateList offer = {.highlighted = player->selected,
                           .choices = conflict || (player->choosing && secret)};
    CandidateMoves kept = tidied(arena, player->trace->grammar, all, secret);
    bool only_allowed = conflict && player->decider->by_table;
    offer.left_out = only_allowed ? 0 : all.count - kept.count;
    for (size_t i = 0; i < kept.count; i++)
        if (!only_allowed || kept.items[i].allowed)
            VEC_PUSH(arena, &offer.options, kept.items[i]);
    if (conflict && offer.highlighted == NO_MOVE)
        offer.highlighted = recorded_move(player);
    for (size_t i = 0; offer.choices && offer.highlighted == NO_MOVE && i < offer.options.count;
         i++)
        if (secret || offer.options.items[i].allowed)
            offer.highlighted = offer.options.items[i].move;
    return offer;
}

Moment player_moment(const App *app, Player *player, Arena *arena)
{
    Move considered = player_candidates(app, player, arena).highlighted;
    return (Moment){player->trace, player->step, player->values, player_is_secret(app, player),
                    considered == NO_MOVE ? 0 : considered};
}
