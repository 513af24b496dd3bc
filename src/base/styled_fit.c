/* The part of styled.h that makes strings fit a width. */
#include "pebblr/base/styled.h"

typedef struct {
    int32_t code;
    Style style;
    bool tied;
} Letter;

typedef VEC(Letter) Letters;

static const char *styled_string_of(Arena *arena, const Letters *letters, size_t first, size_t end)
{
    Text line = {.arena = arena};
    Text stretch = {.arena = arena};
    for (size_t i = first; i < end; i++) {
        const Letter *letter = &letters->items[i];
        text_add_code(&stretch, letter->tied ? *TIE : letter->code);
        if (i + 1 == end || !style_equal(letter->style, letter[1].style)) {
            text_add(&line, styled_as(arena, letter->style, text_string(&stretch)));
            stretch.length = 0;
        }
    }
    return text_string(&line);
}

/* Where the line that starts at `first` ends: at a newline, else the last space that fits, else the
 * last tie, else in the middle of a word. */
static size_t line_end(const Letters *letters, size_t first, int width)
{
    size_t space = first;
    size_t tie = first;
    bool in_text = false;
    for (size_t i = first; i < letters->count; i++) {
        const Letter *letter = &letters->items[i];
        if (letter->code == '\n')
            return i;
        if (letter->code != ' ')
            in_text = true;
        else if (in_text)
            *(letter->tied ? &tie : &space) = i;
        width -= text_code_width(letter->code);
        if (width < 0)
            return space > first ? space : tie > first ? tie : MAX(i, first + 1);
    }
    return letters->count;
}

Strings styled_wrap(Arena *arena, const char *string, int width, bool ascii)
{
    return styled_wrap_hanging(arena, string, width, 0, ascii);
}

Strings styled_wrap_hanging(Arena *arena, const char *string, int width, int indent, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii};
    Letters letters = {0};
    for (int32_t code; (code = styled_next(&reader));)
        VEC_PUSH(arena, &letters, (Letter){code, reader.style, reader.tied});

    Strings lines = {0};
    for (size_t first = 0; first < letters.count;) {
        int margin = first > 0 ? indent : 0;
        size_t end = line_end(&letters, first, width - margin);
        size_t last = end;
        while (last > first && letters.items[last - 1].code == ' ')
            last--;
        const char *line = styled_string_of(arena, &letters, first, last);
        VEC_PUSH(arena, &lines, margin ? text_format(arena, "%*s%s", margin, "", line) : line);
        while (end < letters.count && letters.items[end].code == ' ')
            end++;
        first = end + (end < letters.count && letters.items[end].code == '\n');
    }
    return lines;
}

/* The columns `left` … `right - 1`. */
static const char *columns_of(Arena *arena, const char *string, int left, int right, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii};
    Letters letters = {0};
    int column = 0;
    for (int32_t code; column <= right && (code = styled_next(&reader));) {
        int end = column + text_code_width(code);
        if (column >= left && end <= right && (end > column || letters.count > 0))
            VEC_PUSH(arena, &letters, (Letter){code, reader.style, reader.tied});
        else if (end > left && column < right) /* half of a wide character */
            VEC_PUSH(arena, &letters, (Letter){' ', reader.style, false});
        column = end;
    }
    return styled_string_of(arena, &letters, 0, letters.count);
}

const char *styled_window(Arena *arena, const char *string, int from, int width, bool ascii)
{
    int total = styled_width(string, ascii);
    if (from <= 0 && total <= width)
        return string;
    from = MAX(from, 0);
    const char *ellipsis = styled(arena, ROLE_FAINT, "…");
    int mark = styled_width(ellipsis, ascii);
    bool cut_left = from > 0 && mark <= width;
    int left = from + (cut_left ? mark : 0);
    bool cut_right = total > from + width && left + mark <= from + width;
    int right = from + width - (cut_right ? mark : 0);
    return text_format(arena, "%s%s%s", cut_left ? ellipsis : "",
                       columns_of(arena, string, left, right, ascii), cut_right ? ellipsis : "");
}

const char *styled_without(Arena *arena, const char *string, int from, int to, bool ascii)
{
    const char *ellipsis = styled(arena, ROLE_FAINT, "…");
    if (to - from <= styled_width(ellipsis, ascii))
        return string;
    return text_format(arena, "%s%s%s", columns_of(arena, string, 0, from, ascii), ellipsis,
                       columns_of(arena, string, to, styled_width(string, ascii), ascii));
}
