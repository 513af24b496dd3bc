#include "pebblr/automaton/listing.h"

#include <string.h>

Listings listings_create(Arena *arena, Arena *kernel_arena, const Grammar *grammar,
                         const Cores *cores)
{
    Listings listings = {
        .arena = arena,
        .kernel_arena = kernel_arena,
        .cores = cores,
        .successors = successors_create(arena, grammar),
        .transition_on = NEW_ARRAY(arena, int32_t, grammar->symbol_count),
    };
    for (size_t core = 0; core < cores->count; core++)
        VEC_PUSH(arena, &listings.all, (Listing){(CoreId)core, cores->items[core].kernel, NULL});
    return listings;
}

static ListingId find_or_add_listing(Listings *listings, CoreId core, Kernel kernel)
{
    size_t bytes = kernel.count * sizeof(ItemId);
    if (kernel.count == 1 || memcmp(kernel.items, listings->cores->items[core].kernel, bytes) == 0)
        return core;
    bool added;
    int32_t number = intern_add(listings->arena, &listings->reordered, kernel.items, bytes, &added);
    if (added) {
        const ItemId *kept = arena_copy(listings->kernel_arena, kernel.items, bytes, 1);
        VEC_PUSH(listings->arena, &listings->all, (Listing){core, kept, NULL});
    }
    return (ListingId)listings->cores->count + number;
}

const Exit *listings_exits(Listings *listings, ListingId id)
{
    Listing listing = listings->all.items[id];
    if (listing.exits)
        return listing.exits;
    const Core *core = &listings->cores->items[listing.core];
    for (int t = 0; t < core->target_count; t++)
        listings->transition_on[listings->cores->entry[core->targets[t]]] = t;

    Successors *successors = &listings->successors;
    successors_find(successors, listing.kernel, (size_t)core->kernel_count);
    Exit *exits = NEW_ARRAY(listings->arena, Exit, core->target_count);
    for (int i = 0; i < core->target_count; i++) {
        SymbolId symbol = successors->symbols[i];
        int32_t t = listings->transition_on[symbol];
        exits[i] = (Exit){
            t, find_or_add_listing(listings, core->targets[t], successors->kernel_on[symbol])};
    }
    listings->all.items[id].exits = exits;
    return exits;
}
