/* Cuts the bytes that a terminal sends into whole characters and escape sequences, as ECMA-48 and
 * xterm's "Control Sequences" define them, however the bytes are spread over time.
 *
 * ncurses cannot do this: it knows only the keys of one terminal type, and hands out the bytes of
 * any other sequence, or of a slow one, as if they were typed. Times are in milliseconds. */
#pragma once

#include "pebblr/base/text.h"

#define PASTE_BEGINS "\033[200~"
#define PASTE_ENDS "\033[201~"

typedef enum {
    WITHIN_NOTHING,
    WITHIN_CHARACTER,
    WITHIN_ESCAPE,     /* ESC alone */
    WITHIN_CONTROL,    /* ESC [ or ESC O, up to a final byte */
    WITHIN_MOUSE,      /* ESC [ M and three bytes of any value */
    WITHIN_STRING,     /* ESC ], ESC P and the like, up to a bell or ESC \ */
    WITHIN_STRING_END, /* after an ESC in such a string */
    WITHIN_PASTE,
} Within;

/* The caller fills in the first group of fields, and zeroes the rest. */
typedef struct {
    /* Gets each character or sequence. A paste is one, without its PASTE_ENDS. */
    void (*deliver)(void *context, const char *bytes, size_t length);
    void *context;
    int escape_delay;  /* after so long, a lone ESC is the Esc key */
    int pair_delay;    /* two bytes that come further apart may be two keys */
    const char *pairs; /* the bytes that make a whole sequence with the ESC before them */
    Text pending;      /* needs its arena */

    Within within;
    int64_t last_byte;     /* when it came */
    bool escape_delivered; /* the pending ESC, as the Esc key */
    bool maybe_typed;      /* the pending bytes may yet turn out to be Esc and other keys */
} SequenceReader;

void sequences_feed(SequenceReader *reader, const char *bytes, size_t count, int64_t now);
/* The time at which waiting for more bytes ends, or -1 if nothing would be delivered then. */
int64_t sequences_due(const SequenceReader *reader);
/* Delivers what is due. Call this only when all bytes that have come are fed. */
void sequences_expire(SequenceReader *reader, int64_t now);
