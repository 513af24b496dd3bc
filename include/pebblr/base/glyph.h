/* The ASCII form of every glyph that pebblr draws, and other forms for the few that fonts lack. */
#pragma once

#include <stdint.h>

/* NULL for a code point that has none. */
const char *glyph_in_ascii(int32_t code);
/* What a terminal shows in place of a glyph that common fonts lack: <· for ⋖. Else NULL. */
const char *glyph_in_common_fonts(int32_t code);
