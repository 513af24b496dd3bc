#include "pebblr/parse/lr/loop.h"

static void forget_above(LoopWatch *watch, uint32_t depth)
{
    while (watch->sightings.count > 0 && VEC_LAST(&watch->sightings).depth > depth) {
        Sighting gone = VEC_POP(&watch->sightings);
        watch->latest.items[gone.situation] = gone.earlier;
    }
}

void loop_watch_reset(LoopWatch *watch)
{
    forget_above(watch, 0);
}

bool loop_watch_closes(LoopWatch *watch, uint32_t situation, uint32_t depth, size_t time)
{
    forget_above(watch, depth);
    while (watch->latest.count <= situation)
        VEC_PUSH(watch->arena, &watch->latest, 0);
    size_t earlier = watch->latest.items[situation];
    if (earlier != 0) {
        const Sighting *seen = &watch->sightings.items[earlier - 1];
        /* At the same depth the whole stack has come back. Deeper, the entry must still stand. */
        bool replaced = earlier < watch->sightings.count && seen[1].depth == seen->depth;
        if (seen->depth == depth || !replaced) {
            watch->since = seen->time;
            return true;
        }
    }
    VEC_PUSH(watch->arena, &watch->sightings, (Sighting){situation, depth, time, earlier});
    watch->latest.items[situation] = watch->sightings.count;
    return false;
}
