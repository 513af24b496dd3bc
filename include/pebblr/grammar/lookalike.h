/* Characters that look alike and mean the same, as pastes from slides and PDFs bring them. */
#pragma once

#include "pebblr/base/text.h"

/* The plain form of a code point: - for −, * for ∗, ' for ’ and ′, S for 𝑆, a space for a no-break
 * space. 0 for one that has no width and no meaning. */
int32_t lookalike_plain(int32_t code);

/* The text with its accents composed (NFC). Malformed text comes back as it is. */
const char *lookalike_compose(Arena *arena, const char *text);

/* Most texts are, and then need neither. */
bool is_all_ascii(const char *text);
