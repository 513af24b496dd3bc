#include "pebblr/read/read.h"

#include "read/generator/tokens.h"

#include <string.h>

/* Leaves the reader's source as the dialect is to read it. */
static const DialectInfo *recognise(Reader *reader)
{
    const char *written = reader->source;
    const char *code = code_without_lookalikes(reader->arena, written);
    for (size_t i = 0;; i++) {
        const DialectInfo *dialect = dialect_row(i);
        reader->source = dialect->has_code ? code : written;
        if (dialect->recognises(reader))
            return dialect;
    }
}

static void read_any_dialect(Reader *reader)
{
    if (strnlen(reader->source, MAX_GRAMMAR_BYTES + 1) > MAX_GRAMMAR_BYTES) {
        reader_report(reader, SEVERITY_ERROR, NOWHERE, NULL,
                      "the grammar passes the limit of %d MiB", MAX_GRAMMAR_BYTES >> 20);
        return;
    }
    const DialectInfo *dialect = recognise(reader);
    reader->draft.info.dialect = dialect->dialect;
    dialect->read(reader);
}

/* Each pass goes through the whole text, so their messages must be put back in its order. */
static void sort_messages(Diagnostics *diagnostics, size_t first)
{
    Diagnostic *messages = diagnostics->list.items;
    for (size_t i = first + 1; i < diagnostics->list.count; i++) {
        Diagnostic message = messages[i];
        size_t to = i;
        for (; to > first && place_precedes(message.place, messages[to - 1].place); to--)
            messages[to] = messages[to - 1];
        messages[to] = message;
    }
}

const Grammar *grammar_read(Arena *arena, const char *text, const ReadOptions *options,
                            Diagnostics *diagnostics)
{
    static const ReadOptions usual = {0};
    Reader reader = {.arena = arena_child(arena),
                     .source = text,
                     .options = options ? options : &usual,
                     .diagnostics = diagnostics,
                     .errors_before = diagnostics->errors};
    diagnostics->source = text;
    size_t first_message = diagnostics->list.count;
    read_any_dialect(&reader);
    sort_messages(diagnostics, first_message);
    if (!reader_failed(&reader) && reader.draft.rules.count == 0)
        reader_report(&reader, SEVERITY_ERROR, NOWHERE, "a rule looks like this: S -> a S b | ε",
                      "the grammar has no rule");
    const Grammar *grammar =
        reader_failed(&reader) ? NULL : grammar_assemble(arena, &reader.draft, diagnostics);
    arena_destroy(reader.arena);
    return grammar;
}
