#include "pebblr/draw/abridge.h"

#include <string.h>

enum { LEAST_NAME_COLUMNS = 9, INDENT = 2 };

/* As say_rule() and say_item() write it. */
#define ARROW TIE "→" TIE

/* A line that is being fitted. */
typedef struct {
    Arena *arena;
    const char *text;
    bool ascii;
} FittedLine;

static int width_of(FittedLine line)
{
    return styled_width(line.text, line.ascii);
}

static const char *part_of(FittedLine line, int from, int to)
{
    return styled_columns(line.arena, line.text, (ColumnRange){.from = from, .to = to}, line.ascii);
}

static ColumnRange word_at(FittedLine line, int column)
{
    return styled_word_at(line.arena, line.text, column, line.ascii);
}

/* With … in place of the columns, if that makes it narrower. */
static FittedLine without(FittedLine line, int from, int to)
{
    const char *ellipsis = styled(line.arena, ROLE_FAINT, "…");
    if (to - from > styled_width(ellipsis, line.ascii))
        line.text = text_format(line.arena, "%s%s%s", part_of(line, 0, from), ellipsis,
                                part_of(line, to, width_of(line)));
    return line;
}

const char *abridged_name(Arena *arena, const char *name, int width, bool ascii)
{
    FittedLine line = {.arena = arena, .text = name, .ascii = ascii};
    int kept = width - styled_width("…", ascii);
    if (width >= LEAST_NAME_COLUMNS)
        line = without(line, (kept + 1) / 2, width_of(line) - kept / 2);
    return styled_clipped(arena, line.text, 0, width, ascii);
}

/* The columns of a rule's left side, and where its right side begins. */
typedef struct {
    ColumnRange left;
    int right; /* 0 if the line holds no rule */
} RuleSides;

static RuleSides sides_of(FittedLine line)
{
    const char *arrow = strstr(line.text, ARROW);
    if (!arrow)
        return (RuleSides){0};
    int end =
        styled_width(text_slice(line.arena, line.text, (size_t)(arrow - line.text)), line.ascii);
    return (RuleSides){.left = word_at(line, end - 1),
                       .right = end + styled_width(ARROW, line.ascii)};
}

/* The pebble with the symbol on each side of it. */
static ColumnRange round_pebble(FittedLine line, int pebble, int least)
{
    ColumnRange own = word_at(line, pebble);
    ColumnRange before = word_at(line, own.from - 2);
    ColumnRange after = word_at(line, own.to + 1);
    return (ColumnRange){.from = before.to > before.from && before.from >= least ? before.from
                                                                                 : own.from,
                         .to = after.to > after.from ? after.to : own.to};
}

/* Leaves out the first symbols of an item's right side, until the pebble stands within two thirds
 * of the width and the symbol after it fits. */
static FittedLine drawn_in(FittedLine line, int right_side, ColumnRange near, int pebble, int width)
{
    int mark = styled_width("… ", line.ascii);
    int total = width_of(line);
    int end = near.to < total ? near.to + mark : total;
    int surplus = MIN(total - width, MAX(pebble - width * 2 / 3, end - width));
    if (surplus <= 0)
        return line;
    return without(line, right_side,
                   MIN(word_at(line, right_side + surplus + mark - 2).to, near.from - 1));
}

/* Where a window of the width begins that shows the pebble, and as many neighbours as fit. */
static int window_on_pebble(FittedLine line, int width)
{
    int pebble = styled_column_of(line.text, ROLE_PEBBLE, line.ascii);
    int mark = styled_width("… ", line.ascii);
    ColumnRange near = round_pebble(line, pebble, 0);
    int excess = width_of(line) - width;
    int least = MIN(near.to + mark - width, excess);
    if (pebble < 0 || least <= 0)
        return 0;
    int from = MAX(MIN(MIN(pebble - width * 2 / 3, excess), near.from - mark), least);
    return MIN(from, pebble - mark);
}

const char *abridged_line(Arena *arena, const char *text, int width, bool ascii)
{
    FittedLine line = {.arena = arena, .text = text, .ascii = ascii};
    if (width_of(line) <= width)
        return text;
    RuleSides sides = sides_of(line);
    int pebble = styled_column_of(text, ROLE_PEBBLE, ascii);
    if (sides.right > 0 && pebble >= sides.right) {
        ColumnRange near = round_pebble(line, pebble, sides.right);
        FittedLine shorter = drawn_in(line, sides.right, near, pebble, width);
        if (window_on_pebble(shorter, width) > 0) {
            shorter = without(line, sides.left.from, sides.left.to);
            int saved = width_of(line) - width_of(shorter);
            near = (ColumnRange){.from = near.from - saved, .to = near.to - saved};
            shorter = drawn_in(shorter, sides.right - saved, near, pebble - saved, width);
        }
        line = shorter;
    }
    return styled_window(arena, line.text, window_on_pebble(line, width), width, ascii);
}

static Strings wrapped_rule(FittedLine line, RuleSides sides, int width)
{
    Arena *arena = line.arena;
    const char *right_side = part_of(line, sides.right, width_of(line));
    const char *own_row = text_format(arena, "%s\n%*s%s" HANG "%s", part_of(line, 0, sides.left.to),
                                      MIN(sides.left.from, width / 4) + INDENT, "",
                                      part_of(line, sides.left.to + 1, sides.right), right_side);
    Strings apart = styled_wrap(arena, own_row, width, line.ascii);
    if (sides.right > width * 3 / 5 ||
        sides.right + styled_widest_word(right_side, line.ascii) > width)
        return apart;
    const char *hanging =
        text_format(arena, "%s" HANG "%s", part_of(line, 0, sides.right), right_side);
    Strings together = styled_wrap(arena, hanging, width, line.ascii);
    return together.count < apart.count || (together.count == apart.count && apart.count > 2)
               ? together
               : apart;
}

Strings wrapped_line(Arena *arena, const char *text, int width, bool ascii)
{
    FittedLine line = {.arena = arena, .text = text, .ascii = ascii};
    bool has_own_form = strpbrk(text, HANG "\n") != NULL;
    Strings rows = {0};
    if (has_own_form)
        rows = styled_wrap(arena, text, width, ascii);
    else if (width_of(line) > width && sides_of(line).right > 0)
        rows = wrapped_rule(line, sides_of(line), width);
    else if (width_of(line) > width)
        rows = styled_wrap_hanging(arena, text, width, MIN(2 * INDENT, width / 4), ascii);
    if (rows.count == 0)
        VEC_PUSH(arena, &rows, has_own_form ? "" : text);
    return rows;
}
