#include "pebblr/draw/panes/reasons.h"

#include "pebblr/draw/abridge.h"

#include <assert.h>
#include <string.h>

enum { DETAIL_INDENT = 2 };

/* Columns are counted with the glyphs as they are, so that a part that is cut out keeps its arrow.
 */
static int column_at(const Printer *printer, const char *text, const char *at)
{
    return styled_width(text_slice(printer->arena, text, (size_t)(at - text)), false);
}

/* The first rule that is wider than `width`; no columns if there is none. The symbols of a rule are
 * tied, so it reaches from one free space to the next. */
static ColumnRange find_wide_rule(const Printer *printer, const char *text, int width)
{
    for (const char *word = text; *word; word += strspn(word, " ")) {
        const char *end = word + strcspn(word, " ");
        const char *arrow = strstr(word, TIE "→" TIE);
        if (!arrow)
            break;
        if (arrow < end && styled_width(text_slice(printer->arena, word, (size_t)(end - word)),
                                        printer->notation.ascii) > width)
            return (ColumnRange){.from = column_at(printer, text, word),
                                 .to = column_at(printer, text, end)};
        word = end;
    }
    return (ColumnRange){0};
}

static void add_rows(const Printer *printer, Strings *rows, Strings more, int hang)
{
    for (size_t i = 0; i < more.count; i++) {
        const char *row = say(printer, "%*s%s", rows->count > 0 ? hang : 0, "", more.items[i]);
        VEC_PUSH(printer->arena, rows, row);
    }
}

static const char *part_of(const Printer *printer, const char *text, int from, int to)
{
    while (from < to && styled_word_at(printer->arena, text, from, false).to <= from)
        from++;
    return styled_columns(printer->arena, text, (ColumnRange){.from = from, .to = to}, false);
}

Strings wrapped_prose(const Printer *printer, const char *text, int width, int hang)
{
    Arena *arena = printer->arena;
    bool ascii = printer->notation.ascii;
    Strings rows = {0};
    if (styled_width(text, ascii) > width)
        width = MAX(width - hang, 1);
    for (ColumnRange rule; (rule = find_wide_rule(printer, text, width)).to > 0;) {
        const char *before = part_of(printer, text, 0, rule.from);
        const char *cited = part_of(printer, text, rule.from, rule.to);
        add_rows(printer, &rows, styled_wrap(arena, before, width, ascii), hang);
        add_rows(printer, &rows, wrapped_line(arena, cited, width, ascii), hang);
        text = part_of(printer, text, rule.to, styled_width(text, false));
        /* A few closing words follow the rule in its last row. */
        assert(rows.count > 0);
        const char *joined = say(printer, "%s %s", VEC_LAST(&rows), text);
        if (styled_width(joined, ascii) <= width + hang) {
            VEC_LAST(&rows) = joined;
            return rows;
        }
    }
    add_rows(printer, &rows, styled_wrap(arena, text, width, ascii), hang);
    return rows;
}

Strings reasons_rows(const Printer *printer, const Reasons *reasons, int width)
{
    bool ascii = printer->notation.ascii;
    int margin = 0;
    for (size_t i = 0; i < reasons->count; i++) {
        int label = styled_width(reasons->items[i].label, ascii);
        margin = label > 0 ? MAX(margin, label + 2) : margin;
    }
    Strings rows = {0};
    for (size_t i = 0; i < reasons->count; i++) {
        Reason reason = reasons->items[i];
        int indent = margin + (reason.is_detail ? DETAIL_INDENT : 0);
        /* A line that must be broken hangs, so that it is not taken for the next link. */
        Strings parts = wrapped_prose(printer, reason.text, MAX(width - indent, 1),
                                      reason.is_detail ? DETAIL_INDENT : 0);
        for (size_t p = 0; p < parts.count; p++) {
            const char *label = p == 0 ? reason.label : "";
            VEC_PUSH(printer->arena, &rows,
                     say(printer, "%s%*s%s", label, indent - styled_width(label, ascii), "",
                         parts.items[p]));
        }
    }
    return rows;
}
