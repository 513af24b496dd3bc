/* Keeps the user's place in a parse through a change of method. */
#include "tui/views/parse/player.h"

static size_t first_step_at(const Trace *trace, size_t position)
{
    size_t step = 0;
    while (step < trace_last_step(trace) && trace_step(trace, step)->position < position)
        step++;
    return step;
}

/* Two methods agree on the tokens read, if not always on the moves. */
static size_t same_step(const Trace *trace, const Player *previous)
{
    const Step *old = trace_step(previous->trace, previous->step);
    size_t step = first_step_at(trace, old->position);
    size_t since_shift = previous->step - first_step_at(previous->trace, old->position);
    for (; since_shift > 0 && step < trace_last_step(trace); since_shift--)
        step += trace_step(trace, step + 1)->position == old->position;
    return step;
}

/* The moves up to the step on screen or the user's last pick. They end at the first error, after
 * which the methods part. */
static Moves moves_to_keep(Arena *arena, const Player *player)
{
    const Trace *trace = player->trace;
    size_t end = MIN(MAX(player->step, trace->scripted), trace_last_step(trace));
    return trace_moves(arena, trace,
                       trace->errors.count ? MIN(end, trace->errors.items[0].step) : end);
}

void player_take_over(App *app, Player *player, const Player *previous)
{
    Moves script = moves_to_keep(app_scratch(app), previous);
    player_parse(app, player, script, *chosen_recovery(app));
    /* A move that the old method allowed and this one forbids is no mistake of the user's. */
    size_t wrong = player->trace->wrong_step;
    if (wrong != 0 && previous->trace->wrong_step == 0) {
        script.count = MIN(script.count, wrong - 1);
        player_parse(app, player, script, *chosen_recovery(app));
    }
    player_go(player, same_step(player->trace, previous));
    player->choosing = previous->choosing;
    player->zoomed = previous->zoomed;
    player->shows_derivation = previous->shows_derivation;
}

size_t player_place(const void *state)
{
    const Player *player = state;
    if (!player->input)
        return 0;
    const Trace *trace = player->trace;
    bool accepted = player->step == trace_last_step(trace) && trace->result == RESULT_ACCEPTED;
    return accepted ? SIZE_MAX : trace_step(trace, player->step)->position;
}

void player_resume(void *state, size_t place)
{
    Player *player = state;
    if (player->input)
        player_go(player, first_step_at(player->trace, place));
}
