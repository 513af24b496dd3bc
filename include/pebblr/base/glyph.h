/* The ASCII form of every glyph that pebblr draws. */
#pragma once

#include <stdint.h>

/* NULL for a code point that has none. */
const char *glyph_in_ascii(int32_t code);
