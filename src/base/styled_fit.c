/* The part of styled.h that makes strings fit a width. */
#include "pebblr/base/styled.h"

#include <limits.h>
#include <string.h>

typedef struct {
    int32_t code;
    Style style;
    SpaceKind spacing;
    bool hangs; /* HANG stands before it */
    int column;
} Letter;

typedef struct {
    VEC(Letter) all;
    int width;
} Letters;

/* Those that begin before the column `end`, and the marks that combine with them. */
static Letters letters_of(Arena *arena, const char *string, int end, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii};
    Letters letters = {0};
    VEC_RESERVE(arena, &letters.all, strnlen(string, (size_t)MAX(end, 0) + 1));
    for (int32_t code; letters.width <= end && (code = styled_next(&reader));) {
        Letter letter = {.code = code,
                         .style = reader.style,
                         .spacing = reader.spacing,
                         .hangs = reader.hangs,
                         .column = letters.width};
        VEC_PUSH(arena, &letters.all, letter);
        letters.width += text_code_width(code);
    }
    return letters;
}

static int column_of(const Letters *letters, size_t index)
{
    return index < letters->all.count ? letters->all.items[index].column : letters->width;
}

static bool parts_words(const Letter *letter)
{
    return letter->code == '\n' || (letter->code == ' ' && letter->spacing != SPACE_GLUED);
}

static const char *styled_string_of(Arena *arena, const Letter *letters, size_t first, size_t end)
{
    Text line = {.arena = arena};
    Text stretch = {.arena = arena};
    for (size_t i = first; i < end; i++) {
        const Letter *letter = &letters[i];
        text_add_code(&stretch, letter->spacing == SPACE_TIED    ? *TIE
                                : letter->spacing == SPACE_GLUED ? *GLUE
                                                                 : letter->code);
        if (i + 1 == end || !style_equal(letter->style, letter[1].style)) {
            text_add(&line, styled_as(arena, letter->style, text_string(&stretch)));
            stretch.length = 0;
        }
    }
    return text_string(&line);
}

/* Where a line may end, from the best to the worst. */
typedef enum {
    BREAK_AT_SPACE,
    BREAK_AT_TIE,
    BREAK_AFTER_PEBBLE,
    BREAK_BEFORE_HANG,
    BREAK_AT_ROLE,
    BREAK_AT_GLUE,
    BREAK_ANYWHERE,
    BREAK_KINDS
} LineBreak;

static LineBreak break_before(const Letter *letter)
{
    if (letter->code != ' ')
        return letter->style.role != letter[-1].style.role && letter[-1].code != ' '
                   ? BREAK_AT_ROLE
                   : BREAK_ANYWHERE;
    if (letter->spacing == SPACE_GLUED)
        return BREAK_AT_GLUE;
    if (letter->spacing == SPACE_FREE)
        return BREAK_AT_SPACE;
    return letter[-1].style.role == ROLE_PEBBLE ? BREAK_AFTER_PEBBLE : BREAK_AT_TIE;
}

/* Where the line that starts at `first` ends: at a newline, else at the last place that fits of the
 * best kind that there is. */
static size_t line_end(const Letters *letters, size_t first, int width)
{
    size_t last[BREAK_KINDS] = {0};
    bool in_text = false;
    for (size_t i = first; i < letters->all.count; i++) {
        const Letter *letter = &letters->all.items[i];
        if (letter->code == '\n')
            return i;
        if (letter->hangs) {
            last[BREAK_BEFORE_HANG] = MAX(last[BREAK_AT_SPACE], last[BREAK_AT_TIE]);
            last[BREAK_AT_SPACE] = last[BREAK_AT_TIE] = 0;
        }
        if (in_text)
            last[break_before(letter)] = i;
        in_text |= letter->code != ' ';
        if (column_of(letters, i + 1) - column_of(letters, first) <= width)
            continue;
        for (LineBreak kind = 0; kind < BREAK_KINDS; kind++)
            if (last[kind] > 0)
                return last[kind];
        return MAX(i, first + 1);
    }
    return letters->all.count;
}

/* The margin of the lines that go on from this one, if it holds a HANG. One that would leave them
 * little room gives way to a short indent. */
static int hanging_margin(const Letters *letters, size_t first, int width, int otherwise)
{
    enum { SHORT_INDENT = 4 };
    const Letter *all = letters->all.items;
    for (size_t i = first; i < letters->all.count && all[i].code != '\n'; i++) {
        int margin = all[i].column - all[first].column;
        if (all[i].hangs)
            return margin <= width * 3 / 5 ? margin : MIN(margin, SHORT_INDENT);
    }
    return otherwise;
}

static size_t word_end(const Letters *letters, size_t first, int most)
{
    size_t end = first;
    while (end < letters->all.count && !parts_words(&letters->all.items[end]) &&
           column_of(letters, end) - column_of(letters, first) <= most)
        end++;
    return end;
}

Strings styled_wrap(Arena *arena, const char *string, int width, bool ascii)
{
    return styled_wrap_hanging(arena, string, width, 0, ascii);
}

Strings styled_wrap_hanging(Arena *arena, const char *string, int width, int indent, bool ascii)
{
    Letters letters = letters_of(arena, string, INT_MAX, ascii);
    const Letter *all = letters.all.items;
    size_t count = letters.all.count;
    Strings lines = {0};
    int hang = indent;
    for (size_t first = 0; first < count;) {
        bool opens = first == 0 || all[first - 1].code == '\n';
        int margin = !opens ? hang : first > 0 ? indent : 0;
        if (opens)
            hang = margin + hanging_margin(&letters, first, width - margin, indent - margin);
        /* The margin gives way to a word that would otherwise be broken. */
        int word = column_of(&letters, word_end(&letters, first, width)) - all[first].column;
        margin = word <= width ? MIN(margin, width - word) : margin;

        size_t end = line_end(&letters, first, width - margin);
        size_t last = end;
        while (last > first && all[last - 1].code == ' ')
            last--;
        const char *line = styled_string_of(arena, all, first, last);
        VEC_PUSH(arena, &lines, margin > 0 ? text_format(arena, "%*s%s", margin, "", line) : line);
        while (end < count && all[end].code == ' ')
            end++;
        first = end + (end < count && all[end].code == '\n');
    }
    return lines;
}

static const char *columns_of(Arena *arena, const Letters *letters, int left, int right)
{
    VEC(Letter) kept = {0};
    for (size_t i = 0; i < letters->all.count; i++) {
        Letter letter = letters->all.items[i];
        int end = column_of(letters, i + 1);
        if (letter.column >= left && end <= right && (end > letter.column || kept.count > 0))
            VEC_PUSH(arena, &kept, letter);
        else if (end > left && letter.column < right) /* half of a wide character */
            VEC_PUSH(arena, &kept, (Letter){.code = ' ', .style = letter.style});
    }
    return styled_string_of(arena, kept.items, 0, kept.count);
}

const char *styled_columns(Arena *arena, const char *string, ColumnRange range, bool ascii)
{
    Letters letters = letters_of(arena, string, range.to, ascii);
    return columns_of(arena, &letters, range.from, range.to);
}

/* The word that has a letter in the column; no columns if a space or nothing stands there. With
 * `by_role` a word also ends where the role changes, as in goto(4,E). */
static ColumnRange word_at(const Letters *letters, int column, bool by_role)
{
    const Letter *all = letters->all.items;
    size_t first = 0;
    while (first < letters->all.count && column_of(letters, first + 1) <= column)
        first++;
    if (column < 0 || first == letters->all.count || parts_words(&all[first]))
        return (ColumnRange){.from = column, .to = column};
    uint8_t role = all[first].style.role;
    size_t end = first;
    while (first > 0 && !parts_words(&all[first - 1]) &&
           (!by_role || all[first - 1].style.role == role))
        first--;
    while (end < letters->all.count && !parts_words(&all[end]) &&
           (!by_role || all[end].style.role == role))
        end++;
    return (ColumnRange){.from = column_of(letters, first), .to = column_of(letters, end)};
}

ColumnRange styled_word_at(Arena *arena, const char *string, int column, bool ascii)
{
    Letters letters = letters_of(arena, string, INT_MAX, ascii);
    return word_at(&letters, column, false);
}

int styled_widest_word(const char *string, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii};
    int widest = 0;
    int width = 0;
    for (int32_t code; (code = styled_next(&reader));) {
        bool parts = parts_words(&(Letter){.code = code, .spacing = reader.spacing});
        width = parts ? 0 : width + text_code_width(code);
        widest = MAX(widest, width);
    }
    return widest;
}

/* The word that a cut before the column would break. */
static ColumnRange word_across(const Letters *letters, int column, int width)
{
    ColumnRange word = word_at(letters, column, false);
    if (word.to - word.from > width)
        word = word_at(letters, column, true);
    return word.from < column ? word : (ColumnRange){.from = column, .to = column};
}

/* Whether the word can only be shortened, and enough of it is in the window for that. */
static bool is_shortened(ColumnRange word, ColumnRange window)
{
    int width = window.to - window.from;
    int seen = MIN(word.to, window.to) - MAX(word.from, window.from);
    return word.to - word.from > width && seen * 2 >= width;
}

static int without_trailing_spaces(const Letters *letters, int left, int right)
{
    int end = left;
    for (size_t i = 0; i < letters->all.count && column_of(letters, i + 1) <= right; i++)
        if (letters->all.items[i].code != ' ')
            end = MAX(end, column_of(letters, i + 1));
    return end;
}

const char *styled_window(Arena *arena, const char *string, int from, int width, bool ascii)
{
    if (from <= 0 && styled_width(string, ascii) <= width)
        return string;
    const char *ellipsis = styled(arena, ROLE_FAINT, "…");
    int mark = styled_width(ellipsis, ascii);
    if (width < mark)
        return "";
    ColumnRange window = {.from = MAX(from, 0), .to = MAX(from, 0) + width};
    Letters letters = letters_of(arena, string, window.to + width, ascii);
    ColumnRange kept = window;
    const char *before = "";
    const char *after = "";
    if (window.from > 0) {
        ColumnRange word = word_across(&letters, window.from + mark + 1, width);
        bool shortened = is_shortened(word, window);
        kept.from = shortened ? window.from + mark : MIN(word.to, window.to);
        int gap = !shortened && !(word.to > word.from) && kept.from > window.from + mark;
        before = text_format(arena, "%*s%s%*s", kept.from - window.from - mark - gap, "", ellipsis,
                             gap, "");
    }
    if (letters.width > window.to) {
        ColumnRange word = word_across(&letters, window.to - mark - 1, width);
        bool shortened = is_shortened(word, window);
        kept.to =
            shortened ? window.to - mark : without_trailing_spaces(&letters, kept.from, word.from);
        if (kept.to <= kept.from)
            return *before ? before : ellipsis;
        after = shortened ? ellipsis : text_format(arena, " %s", ellipsis);
    }
    return text_format(arena, "%s%s%s", before, columns_of(arena, &letters, kept.from, kept.to),
                       after);
}

const char *styled_clipped(Arena *arena, const char *string, int from, int width, bool ascii)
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
    ColumnRange kept = {.from = left, .to = from + width - (cut_right ? mark : 0)};
    return text_format(arena, "%s%s%s", cut_left ? ellipsis : "",
                       styled_columns(arena, string, kept, ascii), cut_right ? ellipsis : "");
}
