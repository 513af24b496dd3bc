#include "pebblr/draw/panes/parse/beats.h"

#include "pebblr/explain/parse/configuration.h"

enum { BEAT_KINDS = BEAT_GOTO + 1 };

/* A move in one piece looks done when so much of it is. */
#define MOSTLY_DONE 0.6

static bool has_beat(const Trace *trace, size_t step, Beat beat)
{
    if (beat == BEAT_HANDLE)
        return true;
    if (step == trace_last_step(trace) || trace_step(trace, step + 1)->kind != STEP_REDUCE)
        return false;
    if (beat == BEAT_POP)
        return handle_length(trace, step) > 0;
    NodeId uncovered = trace->entries.items[trace_step(trace, step + 1)->top].below;
    return beat == BEAT_GOTO || (trace->automaton && trace_state(trace, uncovered) != NO_STATE);
}

static Beat neighbour(const Trace *trace, size_t step, Beat beat, int stride)
{
    do
        beat = (Beat)(((int)beat + stride) % BEAT_KINDS);
    while (!has_beat(trace, step, beat));
    return beat;
}

Beat beat_after(const Trace *trace, size_t step, Beat beat)
{
    return neighbour(trace, step, beat, 1);
}

Beat beat_before(const Trace *trace, size_t step, Beat beat)
{
    return neighbour(trace, step, beat, BEAT_KINDS - 1);
}

int beat_count(const Trace *trace, size_t step)
{
    int count = 0;
    for (Beat beat = BEAT_POP; beat <= BEAT_GOTO; beat++)
        count += has_beat(trace, step, beat);
    return count;
}

TraceCursor cursor_in_move(const Trace *trace, size_t step, double progress)
{
    int count = MAX(beat_count(trace, step), 1);
    int done = MIN((int)(progress * count), count - 1);
    TraceCursor cursor = {
        .trace = trace, .step = step, .moving = true, .progress = progress * count - done};
    for (int i = 0; i <= done; i++)
        cursor.beat = beat_after(trace, step, cursor.beat);
    return cursor;
}

TraceCursor cursor_outcome(const TraceCursor *cursor)
{
    bool has_pushed =
        cursor->beat == BEAT_HANDLE ? cursor->progress >= MOSTLY_DONE : cursor->beat == BEAT_GOTO;
    if (!cursor->moving || !has_pushed)
        return *cursor;
    return (TraceCursor){.trace = cursor->trace, .step = cursor->step + 1, .secret = true};
}
