/* Keys that a sentence names look like those of the footer, whichever view wrote it. */
#pragma once

#include "pebblr/base/styled.h"

/* Gives ROLE_KEY to Enter, Ctrl-R and the like, and to the e and o of "press e to …, or o for …".
 */
const char *with_keys_lit(Arena *arena, const char *sentence);
