/* Breaks explanations into rows. The results live in the printer's arena. */
#pragma once

#include "pebblr/explain/reasons.h"

/* Prose that cites rules or items. One that is wider than a row stands on rows of its own, wrapped
 * under its arrow. Rows after the first are indented by `hang`. */
Strings wrapped_prose(const Printer *printer, const char *text, int width, int hang);
/* Rows of at most `width` columns, with the labels in a column of their own. */
Strings reasons_rows(const Printer *printer, const Reasons *reasons, int width);
