#include "pebblr/grammar/lookalike.h"

#include <utf8proc.h>

static const struct {
    int32_t first, last, plain;
} lookalikes[] = {
    {0x00ad, 0x00ad, 0},    /* soft hyphen */
    {0x200b, 0x200f, 0},    /* zero-width space, joiners and direction marks */
    {0x2060, 0x2064, 0},    /* word joiner and invisible operators */
    {0xfeff, 0xfeff, 0},    /* byte order mark */
    {0x2010, 0x2013, '-'},  /* hyphens and short dashes */
    {0x2212, 0x2212, '-'},  /* − */
    {0x2217, 0x2217, '*'},  /* ∗ */
    {0x2215, 0x2215, '/'},  /* ∕ */
    {0x2223, 0x2223, '|'},  /* ∣ */
    {0x00b4, 0x00b4, '\''}, /* ´ */
    {0x02b9, 0x02b9, '\''}, /* ʹ */
    {0x02bc, 0x02bc, '\''}, /* ʼ */
    {0x2018, 0x2019, '\''}, /* ‘ ’ */
    {0x2032, 0x2032, '\''}, /* ′ */
    {0x201c, 0x201d, '"'},  /* “ ” */
};

static bool is_styled_letter(int32_t code)
{
    bool mathematical = (code >= 0x1d400 && code <= 0x1d7ff) || code == 0x210e;
    bool full_width = code >= 0xff01 && code <= 0xff5e;
    return mathematical || full_width;
}

int32_t lookalike_plain(int32_t code)
{
    if (code < 0x80)
        return code;
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (code >= lookalikes[i].first && code <= lookalikes[i].last)
            return lookalikes[i].plain;
    }
    if (utf8proc_category(code) == UTF8PROC_CATEGORY_ZS)
        return ' ';
    if (!is_styled_letter(code))
        return code;
    utf8proc_int32_t plain[4];
    utf8proc_option_t options = UTF8PROC_COMPAT | UTF8PROC_DECOMPOSE;
    bool single = utf8proc_decompose_char(code, plain, COUNT_OF(plain), options, NULL) == 1;
    return single ? lookalike_plain(plain[0]) : code;
}

bool is_all_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}
