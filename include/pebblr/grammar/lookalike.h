/* Characters that look alike and mean the same, as pastes from slides and PDFs bring them. */
#pragma once

#include "pebblr/base/text.h"

/* The plain form of a code point: - for −, * for ∗, ' for ’ and ′, S for 𝑆, a space for a no-break
 * space. 0 for one that has no width and no meaning. */
int32_t lookalike_plain(int32_t code);

/* A quick test: ASCII text holds no look-alike. */
bool is_all_ascii(const char *text);
