#include "pebblr/explain/reasons.h"

enum { DETAIL_INDENT = 2 };

void reasons_add(const Printer *printer, Reasons *reasons, const char *label, const char *text)
{
    VEC_PUSH(printer->arena, reasons, (Reason){.label = label, .text = text});
}

void reasons_add_detail(const Printer *printer, Reasons *reasons, const char *text)
{
    VEC_PUSH(printer->arena, reasons, (Reason){.label = "", .text = text, .is_detail = true});
}

Strings reasons_wrap(const Printer *printer, const Reasons *reasons, int width)
{
    bool ascii = printer->notation.ascii;
    int margin = 0;
    for (size_t i = 0; i < reasons->count; i++) {
        int label = styled_width(reasons->items[i].label, ascii);
        margin = label > 0 ? MAX(margin, label + 2) : margin;
    }
    Strings lines = {0};
    for (size_t i = 0; i < reasons->count; i++) {
        Reason reason = reasons->items[i];
        int indent = margin + (reason.is_detail ? DETAIL_INDENT : 0);
        /* A line that must be broken hangs, so that it is not taken for the next link. */
        bool fits = styled_width(reason.text, ascii) <= width - indent;
        int hang = reason.is_detail && !fits ? DETAIL_INDENT : 0;
        Strings parts =
            styled_wrap(printer->arena, reason.text, MAX(width - indent - hang, 1), ascii);
        for (size_t p = 0; p < parts.count; p++) {
            const char *label = p == 0 ? reason.label : "";
            int padding = indent + (p > 0 ? hang : 0) - styled_width(label, ascii);
            VEC_PUSH(printer->arena, &lines,
                     say(printer, "%s%*s%s", label, padding, "", parts.items[p]));
        }
    }
    return lines;
}

const char *say_full_or_brief(const Printer *printer, const char *full, const char *brief)
{
    enum { ROWS = 2, COLUMNS = 78 };
    return styled_wrap(printer->arena, full, COLUMNS, false).count <= ROWS ? full : brief;
}
