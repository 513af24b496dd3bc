#include "pebblr/export/reports/sentences.h"

void sentences_to_json(JsonWriter *json, const Grammar *grammar, const Sentences *sentences)
{
    json_write_begin_list(json, "sentences");
    for (size_t i = 0; i < sentences->count; i++)
        json_write_row(json, symbols_to_json(grammar, sentences->items[i]));
    json_write_end_list(json);
}

typedef struct {
    const Printer *printer;
    const Sentences *sentences;
} SentenceTable;

static void fill_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const SentenceTable *table = context;
    Printer printer = *table->printer;
    printer.arena = arena;
    cells[0] = row ? say(&printer, "%zu", table->sentences->items[row - 1].count) : "length";
    cells[1] = row ? say_symbols(&printer, table->sentences->items[row - 1]) : "sentence";
}

void sentences_report(Report *report, const Printer *printer, const Sentences *sentences)
{
    if (!report_format_info(report)->terminal) {
        SentenceTable table = {printer, sentences};
        report_table(report, &(ReportTable){sentences->count + 1, 2, fill_row, &table, "r"});
        return;
    }
    Printer brief = *printer;
    brief.arena = arena_child(printer->arena);
    Strings lines = {0};
    for (size_t i = 0; i < sentences->count; i++) {
        const char *line = say_symbols(&brief, sentences->items[i]);
        VEC_PUSH(printer->arena, &lines, text_copy(printer->arena, line));
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);
    report_lines(report, &lines);
}
