/* The part of text.h that knows about code points. */
#include "pebblr/base/text.h"

#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT = 0xfffd, LONGEST_CODE = 4 };

void text_add_code(Text *text, int32_t code)
{
    utf8proc_uint8_t bytes[LONGEST_CODE];
    size_t length = (size_t)utf8proc_encode_char(code, bytes);
    text_add_bytes(text, (const char *)bytes, length);
}

int32_t text_next_code(const char **at)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)*at;
    if (*bytes < 0x80) {
        *at += *bytes != '\0';
        return *bytes;
    }
    utf8proc_int32_t code;
    utf8proc_ssize_t available = (utf8proc_ssize_t)strnlen(*at, LONGEST_CODE);
    utf8proc_ssize_t length = utf8proc_iterate(bytes, available, &code);
    *at += MAX(length, 1);
    return length > 0 ? code : REPLACEMENT;
}

int text_code_width(int32_t code)
{
    if (code >= ' ' && code < 0x7f)
        return 1;
    /* utf8proc gives spacing marks no width, but terminals give them a column. */
    return utf8proc_category(code) == UTF8PROC_CATEGORY_MC ? 1 : utf8proc_charwidth(code);
}

static bool is_control(int32_t code)
{
    bool reorders = (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    bool breaks_line = code == 0x2028 || code == 0x2029;
    bool outside_xml = code == 0xfffe || code == 0xffff;
    return code < ' ' || (code >= 0x7f && code < 0xa0) || reorders || breaks_line || outside_xml;
}

const char *text_visible(Arena *arena, const char *string)
{
    const char *at = string;
    while (*at >= ' ' && *at < 0x7f)
        at++;
    if (!*at)
        return text_copy(arena, string);

    Text visible = {.arena = arena};
    for (at = string; *at;) {
        const char *start = at;
        int32_t code = text_next_code(&at);
        bool malformed = code == REPLACEMENT && at == start + 1;
        if (code == '\n' || code == '\t' || code == '\r')
            text_add(&visible, code == '\n' ? "\\n" : code == '\t' ? "\\t" : "\\r");
        else if (malformed || (is_control(code) && code < 0x80))
            text_add_format(&visible, "\\x%02x", (unsigned char)*start);
        else if (is_control(code))
            text_add_format(&visible, "\\u%04x", (unsigned)code);
        else
            text_add_bytes(&visible, start, (size_t)(at - start));
    }
    return text_string(&visible);
}
