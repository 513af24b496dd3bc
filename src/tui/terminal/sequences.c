#include "tui/terminal/sequences.h"

#include <ctype.h>
#include <string.h>

enum { ESCAPE = 27, RUBOUT = 127, MOUSE_REPORT_BYTES = 6 };
/* The one-byte forms of ESC O, ESC P, ESC [, ESC \, ESC ], ESC ^ and ESC _ are so much higher. */
enum { C1_OFFSET = 0x40, FIRST_C1 = 0x80, STRING_TERMINATOR = '\\' + C1_OFFSET };

/* How long a silence may be, in milliseconds, unless the escape delay is longer. */
enum {
    TYPED_SILENCE = 500, /* before [ or ] after Esc is taken as a key */
    LONG_SILENCE = 1000, /* after the Esc key, or in a reply that may have been cut off */
    PASTE_SILENCE = 5000,
};

static bool is_one_of(unsigned char byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

static bool is_control(unsigned char byte)
{
    return byte < ' ' || byte == RUBOUT;
}

static void keep(SequenceReader *reader, unsigned char byte)
{
    text_add_bytes(&reader->pending, (const char *)&byte, 1);
}

static void forget(SequenceReader *reader)
{
    reader->within = WITHIN_NOTHING;
    reader->pending.length = 0;
    reader->escape_delivered = reader->maybe_typed = false;
}

static void finish(SequenceReader *reader)
{
    size_t length = reader->pending.length;
    forget(reader);
    reader->deliver(reader->context, reader->pending.bytes, length);
}

static void deliver_escape(SequenceReader *reader)
{
    if (!reader->escape_delivered)
        reader->deliver(reader->context, "\033", 1);
    reader->escape_delivered = true;
}

/* The pending bytes make no sequence. Only those that a person may have typed become keys. */
static void abandon(SequenceReader *reader)
{
    if (reader->within == WITHIN_ESCAPE || reader->maybe_typed) {
        deliver_escape(reader);
        for (size_t i = 1; i < reader->pending.length; i++)
            reader->deliver(reader->context, &reader->pending.bytes[i], 1);
    }
    forget(reader);
}

static bool begin_body(SequenceReader *reader, unsigned char introducer)
{
    if (!is_one_of(introducer, "[O]P^_X"))
        return false;
    keep(reader, introducer);
    reader->within = is_one_of(introducer, "[O") ? WITHIN_CONTROL : WITHIN_STRING;
    return true;
}

static size_t character_length(unsigned char lead)
{
    return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
}

static void begin(SequenceReader *reader, unsigned char byte)
{
    bool is_c1 = byte >= FIRST_C1 && is_one_of(byte - C1_OFFSET, "[O]P^_");
    keep(reader, is_c1 ? ESCAPE : byte);
    if (is_c1)
        begin_body(reader, byte - C1_OFFSET);
    else if (byte == ESCAPE)
        reader->within = WITHIN_ESCAPE;
    else if (character_length(byte) > 1)
        reader->within = WITHIN_CHARACTER;
    else
        finish(reader);
}

/* Each continue_…() function is false if the byte cannot belong to the pending ones. */

static bool continue_character(SequenceReader *reader, unsigned char byte)
{
    if ((byte & 0xc0) != 0x80)
        return false;
    keep(reader, byte);
    if (reader->pending.length == character_length((unsigned char)reader->pending.bytes[0]))
        finish(reader);
    return true;
}

static bool continue_escape(SequenceReader *reader, unsigned char byte, int64_t silence)
{
    bool apart = reader->escape_delivered || silence > reader->pair_delay;
    if (!apart && is_one_of(byte, reader->pairs)) {
        keep(reader, byte);
        finish(reader);
        return true;
    }
    /* No terminal answers with ESC X, so a late X is a key. */
    if (silence > MAX(LONG_SILENCE, reader->escape_delay) || (apart && byte == 'X'))
        return false;
    if (!begin_body(reader, byte))
        return false;
    reader->maybe_typed = apart;
    return true;
}

static bool continue_control(SequenceReader *reader, unsigned char byte)
{
    if (is_control(byte) || byte >= FIRST_C1)
        return false;
    keep(reader, byte);
    const char *body = reader->pending.bytes + 1;
    /* The Linux console spells F1 as ESC [ [ A, and rxvt ends shifted keys with $. */
    bool is_final = (byte >= '@' && !text_equal(body, "[[")) ||
                    (byte == '$' && reader->pending.length <= strlen("\033[23$") &&
                     isdigit((unsigned char)body[1]));
    if (text_equal(body, "[M"))
        reader->within = WITHIN_MOUSE;
    else if (text_equal(reader->pending.bytes, PASTE_BEGINS))
        reader->within = WITHIN_PASTE;
    else if (is_final)
        finish(reader);
    return true;
}

static bool continue_mouse(SequenceReader *reader, unsigned char byte)
{
    /* A column past 223 is sent as NUL. */
    if (byte && byte < ' ')
        return false;
    keep(reader, byte);
    if (reader->pending.length == MOUSE_REPORT_BYTES)
        finish(reader);
    return true;
}

static bool continue_string(SequenceReader *reader, unsigned char byte)
{
    /* After a byte of UTF-8, the one-byte terminator is part of a character. */
    unsigned char before = (unsigned char)reader->pending.bytes[reader->pending.length - 1];
    if (byte == '\a' || (byte == STRING_TERMINATOR && before < FIRST_C1))
        finish(reader);
    else if (is_control(byte) && (byte != ESCAPE || reader->maybe_typed))
        return false;
    else if (byte == ESCAPE)
        reader->within = WITHIN_STRING_END;
    else
        keep(reader, byte);
    return true;
}

static bool continue_string_end(SequenceReader *reader, unsigned char byte, int64_t silence)
{
    if (byte == '\\') {
        finish(reader);
        return true;
    }
    /* The string was cut off, and the ESC begins something new. */
    forget(reader);
    begin(reader, ESCAPE);
    return continue_escape(reader, byte, silence);
}

static bool continue_paste(SequenceReader *reader, unsigned char byte)
{
    keep(reader, byte);
    size_t end = reader->pending.length - strlen(PASTE_ENDS);
    if (text_equal(reader->pending.bytes + end, PASTE_ENDS)) {
        reader->pending.length = end;
        finish(reader);
    }
    return true;
}

/* [ and ] are keys too. After a late one, the next bytes tell whether a terminal sent it. */
static bool may_be_sent(SequenceReader *reader, unsigned char byte)
{
    char introducer = reader->pending.bytes[1];
    bool is_first = reader->pending.length == 2;
    if (is_first && introducer == ']' && !isdigit(byte))
        return false;
    if (is_first && introducer == '[' && !isdigit(byte) && !isupper(byte) &&
        !is_one_of(byte, "<>?"))
        return false;
    if (is_one_of(byte, ";<|~=+$") || (is_first && (byte == 'M' || is_one_of(introducer, "P^_"))))
        reader->maybe_typed = false;
    return true;
}

static bool continue_pending(SequenceReader *reader, unsigned char byte, int64_t silence)
{
    if (reader->maybe_typed && !may_be_sent(reader, byte))
        return false;
    switch (reader->within) {
    case WITHIN_NOTHING:
        return false;
    case WITHIN_CHARACTER:
        return continue_character(reader, byte);
    case WITHIN_ESCAPE:
        return continue_escape(reader, byte, silence);
    case WITHIN_CONTROL:
        return continue_control(reader, byte);
    case WITHIN_MOUSE:
        return continue_mouse(reader, byte);
    case WITHIN_STRING:
        return continue_string(reader, byte);
    case WITHIN_STRING_END:
        return continue_string_end(reader, byte, silence);
    case WITHIN_PASTE:
        return continue_paste(reader, byte);
    }
    return false;
}

/* Whether the bytes end a string, or may all be part of a colour, as in "11;rgb:fdfd/f6f6/e3e3". */
static bool look_like_reply(const char *bytes, size_t count)
{
    bool is_colour = true;
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] == '\a' || (bytes[i] == ESCAPE && (i + 1 == count || bytes[i + 1] == '\\')))
            return true;
        is_colour &= isxdigit((unsigned char)bytes[i]) || is_one_of(bytes[i], ";rg:/");
    }
    return is_colour;
}

void sequences_feed(SequenceReader *reader, const char *bytes, size_t count, int64_t now)
{
    /* A string that never ends, as after Alt-], must not swallow all that is typed. */
    if (reader->within == WITHIN_STRING && !look_like_reply(bytes, count) &&
        now - reader->last_byte > MAX(LONG_SILENCE, reader->escape_delay))
        abandon(reader);
    for (size_t i = 0; i < count; i++) {
        if (!continue_pending(reader, (unsigned char)bytes[i], now - reader->last_byte)) {
            abandon(reader);
            begin(reader, (unsigned char)bytes[i]);
        }
        reader->last_byte = now;
    }
}

int64_t sequences_due(const SequenceReader *reader)
{
    if (reader->within == WITHIN_ESCAPE && !reader->escape_delivered)
        return reader->last_byte + reader->escape_delay;
    if (reader->within == WITHIN_PASTE)
        return reader->last_byte + MAX(PASTE_SILENCE, reader->escape_delay);
    if (reader->maybe_typed)
        return reader->last_byte + MAX(TYPED_SILENCE, reader->escape_delay);
    return -1;
}

void sequences_expire(SequenceReader *reader, int64_t now)
{
    int64_t due = sequences_due(reader);
    if (due < 0 || now < due)
        return;
    /* The ESC stays pending, so that the rest of a sequence is still known as that. */
    if (reader->within == WITHIN_ESCAPE)
        deliver_escape(reader);
    else if (reader->within == WITHIN_PASTE)
        finish(reader);
    else
        abandon(reader);
}
