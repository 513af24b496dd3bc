/* The way back from text_decode(): a text as the bytes of the file that it is to replace. */
#pragma once

#include "pebblr/base/diagnostics.h"
#include "pebblr/base/file.h"

/* In UTF-8, with the byte order mark and the line ends of the `old` file. */
Bytes text_encode_utf8(Arena *arena, const char *text, Bytes old);

/* The same, unless reading `old` took a guess. The guess may be wrong, so it must not be saved:
 * lines that are unchanged keep their bytes, and a Windows-1252 file stays one. False if that
 * cannot be done; the diagnostics then say why. */
bool text_encode(Arena *arena, const char *text, Bytes old, Bytes *bytes, Diagnostics *diagnostics);
