/* Seeded random numbers that are the same on every machine (SplitMix64). */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

/* A number from 0 to bound - 1; 0 if the bound is 0. */
static inline size_t random_below(Random *random, size_t bound)
{
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bound ? (size_t)((bits ^ bits >> 31) % bound) : 0;
}
