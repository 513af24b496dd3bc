/* A cache for lr0.c. Two kernels that have the dot before the same symbols, in the same order, get
 * the same closure items. Their transitions can then differ only on those symbols. In an SQL
 * grammar this saves listing the hundreds of keywords that can be a name again and again.
 *
 * Everything lives in the cache's arena. */
#pragma once

#include "lr/lr0.h"
#include "pebblr/lr/textbook.h"

typedef struct {
    CoreId core; /* the first that has this closure */
    /* The closure items that are complete, or have the dot before a symbol that the kernel has it
     * before. The others lead every such core to the same targets. */
    Items needed;
} SharedClosure;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Interner keys;               /* lists of the symbols after a kernel's dots */
    VEC(SharedClosure) closures; /* beside the keys */
    VEC(SymbolId) after_dot;     /* the key last looked for */
    CoreId *last_after_dot_in;   /* by symbol: the last core whose key has it, or 0 */
} SharedClosures;

SharedClosures shared_closures_create(Arena *arena, const Grammar *grammar);
/* The closure of an earlier core that this one shares. After NULL the caller closes the kernel
 * itself, and must hand the result to shared_closures_add(). */
const SharedClosure *shared_closures_find(SharedClosures *cache, const Core *core, CoreId id);
void shared_closures_add(SharedClosures *cache, const Core *core, CoreId id, const Items *closure);
