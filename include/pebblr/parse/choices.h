/* What a user picked at the conflicts of a parse, in the order met: the index of an option each. */
#pragma once

#include <stddef.h>

typedef struct {
    const size_t *items;
    size_t count;
} Choices;

#define NO_CHOICES ((Choices){0})
