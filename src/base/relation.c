#include "pebblr/base/relation.h"

#include <string.h>

enum { UNVISITED = 0, NO_COMPONENT = -1 };

/* A counting sort. The counts are shifted by one place, so that filling in the targets moves
 * each start to where it belongs. */
Adjacency relation_index(Arena *arena, const Relation *relation, size_t count)
{
    uint32_t *starts = NEW_ARRAY(arena, uint32_t, count + 2);
    int32_t *targets = NEW_ARRAY(arena, int32_t, relation->count);
    for (size_t i = 0; i < relation->count; i++)
        starts[relation->items[i].from + 2] += 1;
    for (size_t x = 2; x <= count; x++)
        starts[x] += starts[x - 1];
    for (size_t i = 0; i < relation->count; i++)
        targets[starts[relation->items[i].from + 1]++] = relation->items[i].to;
    return (Adjacency){count, starts, targets};
}

typedef struct {
    int32_t element;
    int32_t number;     /* its height on the stack, from 1 */
    uint32_t next_pair; /* the first of its pairs that is not yet followed */
} PathEntry;

/* Tarjan's search (1972), with its recursion kept in `path`. */
typedef struct {
    const Adjacency *related;
    Components found;
    int32_t *stack;  /* the visited elements that have no component yet */
    int32_t *lowest; /* by element: the least number on the stack that it is known to reach */
    PathEntry *path;
    int32_t path_length, stack_count, ordered_count, component_count;
} ComponentSearch;

static void enter(ComponentSearch *search, int32_t x)
{
    search->stack[search->stack_count++] = x;
    search->lowest[x] = search->stack_count;
    search->path[search->path_length++] =
        (PathEntry){x, search->lowest[x], search->related->starts[x]};
}

/* An element that reaches nothing below it on the stack forms a component with all above it. */
static void leave(ComponentSearch *search)
{
    PathEntry visit = search->path[--search->path_length];
    if (search->lowest[visit.element] != visit.number)
        return;
    while (search->stack_count >= visit.number) {
        int32_t member = search->stack[--search->stack_count];
        search->found.component_of[member] = search->component_count;
        search->found.order[search->ordered_count++] = member;
    }
    search->component_count++;
}

static void search_from(ComponentSearch *search, int32_t root)
{
    enter(search, root);
    while (search->path_length > 0) {
        PathEntry *visit = &search->path[search->path_length - 1];
        int32_t x = visit->element;
        if (visit->next_pair == search->related->starts[x + 1]) {
            leave(search);
            continue;
        }
        int32_t y = search->related->targets[visit->next_pair];
        if (search->lowest[y] == UNVISITED) {
            enter(search, y);
            continue;
        }
        if (search->found.component_of[y] == NO_COMPONENT)
            search->lowest[x] = MIN(search->lowest[x], search->lowest[y]);
        visit->next_pair++;
    }
}

Components relation_components(Arena *arena, const Adjacency *related)
{
    size_t count = related->count;
    Arena *scratch = arena_child(arena);
    ComponentSearch search = {
        .related = related,
        .found = {NEW_ARRAY(arena, int32_t, count), NEW_ARRAY(arena, int32_t, count)},
        .lowest = NEW_ARRAY(scratch, int32_t, count),
        .stack = NEW_ARRAY(scratch, int32_t, count),
        .path = NEW_ARRAY(scratch, PathEntry, count),
    };
    memset(search.found.component_of, NO_COMPONENT, count * sizeof(int32_t));
    for (size_t x = 0; x < count; x++)
        if (search.lowest[x] == UNVISITED)
            search_from(&search, (int32_t)x);
    arena_destroy(scratch);
    return search.found;
}

/* The members of a component reach one another, so their sets end up equal. The components that
 * they lead to come earlier, and are finished. */
static void propagate_in(Arena *arena, const Adjacency *related, BitSet *sets,
                         const int32_t *members, size_t count)
{
    BitSet *shared = &sets[members[0]];
    for (size_t m = 0; m < count; m++) {
        int32_t x = members[m];
        if (m > 0)
            bitset_unite(arena, shared, &sets[x]);
        for (uint32_t i = related->starts[x]; i < related->starts[x + 1]; i++)
            bitset_unite(arena, shared, &sets[related->targets[i]]);
    }
    for (size_t m = 1; m < count; m++)
        bitset_unite(arena, &sets[members[m]], shared);
}

void relation_propagate(Arena *arena, const Relation *relation, BitSet *sets, size_t count)
{
    Arena *scratch = arena_child(arena);
    Adjacency related = relation_index(scratch, relation, count);
    Components components = relation_components(scratch, &related);
    for (size_t done = 0, size; done < count; done += size) {
        const int32_t *members = components.order + done;
        int32_t component = components.component_of[members[0]];
        size = 1;
        while (done + size < count && components.component_of[members[size]] == component)
            size++;
        propagate_in(arena, &related, sets, members, size);
    }
    arena_destroy(scratch);
}
