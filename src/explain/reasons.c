#include "pebblr/explain/reasons.h"

void reasons_add(const Printer *printer, Reasons *reasons, const char *label, const char *text)
{
    VEC_PUSH(printer->arena, reasons, (Reason){.label = label, .text = text});
}

void reasons_add_detail(const Printer *printer, Reasons *reasons, const char *text)
{
    VEC_PUSH(printer->arena, reasons, (Reason){.label = "", .text = text, .is_detail = true});
}

const char *say_full_or_brief(const Printer *printer, const char *full, const char *brief)
{
    enum { ROWS = 2, COLUMNS = 78 };
    return styled_wrap(printer->arena, full, COLUMNS, false).count <= ROWS ? full : brief;
}
