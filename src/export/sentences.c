#include "pebblr/export/sentences.h"

void sentences_to_json(JsonStream *stream, const Grammar *grammar, const Sentences *sentences)
{
    stream_begin_list(stream, "sentences");
    for (size_t i = 0; i < sentences->count; i++)
        stream_row(stream, symbols_to_json(grammar, sentences->items[i]));
    stream_end_list(stream);
}

typedef struct {
    const Voice *voice;
    const Sentences *sentences;
} Listing;

static void fill_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Listing *listing = context;
    Voice voice = *listing->voice;
    voice.arena = arena;
    cells[0] = row ? say(&voice, "%zu", listing->sentences->items[row - 1].count) : "length";
    cells[1] = row ? say_symbols(&voice, listing->sentences->items[row - 1]) : "sentence";
}

void sentences_report(Report *report, const Voice *voice, const Sentences *sentences)
{
    if (report_format(report) != FORMAT_TEXT) {
        Listing listing = {voice, sentences};
        report_table(report, &(ReportTable){sentences->count + 1, 2, fill_row, &listing, "r"});
        return;
    }
    Voice brief = *voice;
    brief.arena = arena_child(voice->arena);
    Strings lines = {0};
    for (size_t i = 0; i < sentences->count; i++) {
        const char *line = say_symbols(&brief, sentences->items[i]);
        VEC_PUSH(voice->arena, &lines, text_copy(voice->arena, line));
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);
    report_lines(report, &lines);
}
