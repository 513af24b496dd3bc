#include "pebblr/teach/course/find_grammar.h"

#include "pebblr/read/read.h"
#include "pebblr/teach/course/examples.h"

#include <errno.h>
#include <string.h>

static bool holds_arrow(const char *argument)
{
    static const char *const arrows[] = {"->", "→", "⟶", "⇒", "=", ":", "\\to", "\\rightarrow"};
    /* "C:/x.y" and "a=b.txt" are files that are missing, not rules. */
    const char *suffix = strrchr(argument, '.');
    bool like_a_file = suffix && suffix[1] && !strpbrk(argument, " \n|>");
    for (size_t i = 0; i < COUNT_OF(arrows); i++)
        if (strstr(argument, arrows[i]) && !(like_a_file && !arrows[i][1]))
            return true;
    return false;
}

static const char *nearest_example(Arena *arena, const char *name)
{
    Strings names = {0};
    for (size_t i = 0; i < example_count(); i++)
        VEC_PUSH(arena, &names, example_at(i).name);
    return text_nearest(name, names.items, names.count);
}

static void report_unreadable(Arena *arena, const char *argument, int error,
                              Diagnostics *diagnostics)
{
    diagnostics->file = NULL;
    if (error == EFBIG) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
                 "%s passes the limit of 16 MiB for a grammar file", argument);
    } else if (error != ENOENT) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "cannot read %s: %s", argument,
                 strerror(error));
    } else {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "there is no file or example named '%s'",
                 argument);
        const char *nearest = nearest_example(arena, argument);
        if (nearest)
            diagnose_hint(diagnostics, "did you mean the example %s?", nearest);
        else
            diagnose_hint(diagnostics, "give a file, an example (pebblr examples lists them), or "
                                       "the rules in quotes: 'S -> aSb | ε'");
    }
}

bool source_decode(Arena *arena, Bytes bytes, Source *source, Diagnostics *diagnostics)
{
    size_t before = diagnostics->list.count;
    source->text = text_decode(arena, bytes, diagnostics);
    source->encoding_guess = NULL;
    if (source->text && diagnostics->list.count > before)
        source->encoding_guess = diagnostic_sentence(arena, &diagnostics->list.items[before]);
    return source->text != NULL;
}

bool source_load(Arena *arena, const char *argument, Source *source, Diagnostics *diagnostics)
{
    Bytes bytes = {0};
    int error = file_read(arena, argument, MAX_GRAMMAR_BYTES, &bytes);
    bool no_file = error == ENOENT || error == EISDIR || error == ENAMETOOLONG || error == ENOTDIR;
    *source = (Source){.kind = SOURCE_FILE, .name = text_visible(arena, argument)};
    if (no_file && example_text(argument)) {
        source->kind = SOURCE_EXAMPLE;
        bytes = (Bytes){example_text(argument), strlen(example_text(argument))};
    } else if (no_file && holds_arrow(argument)) {
        *source = (Source){.kind = SOURCE_RULES, .name = "<rules>"};
        bytes = (Bytes){argument, strlen(argument)};
    } else if (error) {
        report_unreadable(arena, argument, error, diagnostics);
        return false;
    } else if (text_equal(argument, "-")) {
        *source = (Source){.kind = SOURCE_STDIN, .name = "<stdin>"};
    } else {
        source->path = text_copy(arena, argument);
    }
    diagnostics->file = source->name;
    return source_decode(arena, bytes, source, diagnostics);
}

Method source_method(const Grammar *grammar, Method configured, Method usual)
{
    if (grammar->info.has_method)
        return grammar->info.method;
    if (configured != NO_METHOD)
        return configured;
    return grammar_dialect(grammar)->built_by_bison ? METHOD_LALR1 : usual;
}
