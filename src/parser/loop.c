#include "pebblr/parser/loop.h"

LoopWatch loop_watch_create(Arena *arena, size_t state_count)
{
    return (LoopWatch){.arena = arena, .latest = NEW_ARRAY(arena, size_t, state_count)};
}

static void forget_above(LoopWatch *watch, size_t depth)
{
    while (watch->sightings.count > 0 && VEC_LAST(&watch->sightings).depth > depth) {
        Sighting gone = VEC_POP(&watch->sightings);
        watch->latest[gone.state] = gone.earlier;
    }
}

void loop_watch_reset(LoopWatch *watch)
{
    forget_above(watch, 0);
}

bool loop_watch_closes(LoopWatch *watch, StateId state, size_t depth, size_t time, size_t *since)
{
    if (state == NO_STATE)
        return false;
    forget_above(watch, depth);
    size_t earlier = watch->latest[state];
    if (earlier != 0) {
        const Sighting *seen = &watch->sightings.items[earlier - 1];
        bool replaced = earlier < watch->sightings.count && seen[1].depth == seen->depth;
        if (seen->depth == depth || !replaced) {
            *since = seen->time;
            return true;
        }
    }
    VEC_PUSH(watch->arena, &watch->sightings, (Sighting){state, (uint32_t)depth, time, earlier});
    watch->latest[state] = watch->sightings.count;
    return false;
}
