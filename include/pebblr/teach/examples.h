/* The example grammars that are built into the program. All strings are static. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *name, *topic, *text;
} Example;

/* In the order in which a learner should meet them, each topic in one run. */
size_t example_count(void);
Example example_at(size_t index);
/* The text of the example, or NULL. */
const char *example_text(const char *name);
