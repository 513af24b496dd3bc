/* The panes that show a parse by any method at one of its steps. Each costs in proportion to what
 * is in sight. */
#pragma once

#include "pebblr/draw/panes/trace.h"
#include "pebblr/explain/parse/replay.h"

typedef struct {
    const Replay *replay;
    size_t step;
    bool secret; /* nothing may give the next move away */
} Scene;

/* The tree so far: a forest of at most `most` roots, or for LL(1) one tree that grows down. */
TreeDrawing scene_tree(const Printer *printer, const Scene *scene, size_t most);
/* `parents`, from tree_parents(), is needed for LL(1). */
void draw_scene_tree(Canvas canvas, const Printer *printer, const Scene *scene,
                     const NodeId *parents);

/* Stack, input and action of the steps so far. Line n is step n. `top` is as in a PaneList. */
ListWindow draw_scene_trace(Canvas canvas, const Printer *printer, const Scene *scene, size_t *top);
/* For LL(1): the leftmost derivation so far. `expansions` lists the steps that follow one, and
 * `selected` counts them from 1; 0 is none. */
void draw_leftmost_derivation(Canvas canvas, const Printer *printer, const Scene *scene,
                              const Reductions *expansions, size_t selected);

/* A large strip, for lectures, has each symbol in a box. */
int strip_height(const Replay *replay, bool large);

/* The configuration of operator precedence, with its relations, or of LL(1), with the prediction
 * over the input. With `progress` under 1 it shows the move from the step before, that far done. */
void draw_strip(Canvas canvas, const Printer *printer, const Scene *scene, bool large,
                double progress);
