/* Reads the text notation, pass by pass. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <assert.h>
#include <string.h>

enum { LEXEMES_SHOWN = 40 };

bool guess_is_told(const TextReader *text, Guess kind)
{
    return text->guesses_told >> kind & 1;
}

void guess(TextReader *text, Guess kind, Place place, const char *hint, const char *format, ...)
{
    if (guess_is_told(text, kind))
        return;
    text->guesses_told |= 1U << kind;
    va_list arguments;
    va_start(arguments, format);
    reader_vreport(text->reader, SEVERITY_NOTE, place, hint, format, arguments);
    va_end(arguments);
}

void refuse_open_quote(TextReader *text, const Lexeme *quote)
{
    reader_report(text->reader, SEVERITY_ERROR, quote->place,
                  *quote->text == '"' ? "close it on this line; the terminal \" is written '\"'"
                                      : "close it on this line; the terminal ' is written \"'\"",
                  "this quote is never closed");
}

void lexeme_spell(TextReader *text, Lexeme *lexeme, const char *bytes, size_t length)
{
    bool added;
    lexeme->spelling = intern_add(text->arena, &text->texts, bytes, length, &added);
    lexeme->text = text->texts.keys.items[lexeme->spelling].bytes;
    if (added)
        VEC_PUSH(text->arena, &text->spellings, (SpellingFacts){0});
    assert(text->spellings.count == text->texts.keys.count);
}

SpellingFacts spelling_find(const TextReader *text, const char *bytes, size_t length)
{
    int32_t number = intern_find(&text->texts, bytes, length);
    return number < 0 ? (SpellingFacts){0} : text->spellings.items[number];
}

const char *span_shown(TextReader *text, LexemeSpan span)
{
    Text shown = {.arena = text->arena};
    for (const Lexeme *at = span.begin; at < span.end && at - span.begin <= LEXEMES_SHOWN; at++) {
        const char *quote = at->kind == LEX_QUOTED ? "'" : "";
        text_add_format(&shown, "%s%s%.200s%s", at > span.begin && at->spaced ? " " : "", quote,
                        at->text, quote);
    }
    return reader_shown(text->reader, text_string(&shown));
}

/* %symbols governs every pass, so it is looked for first. take_directives() checks it. */
static SymbolMode symbol_mode(const char *source)
{
    const char *at = reader_line_starting(source, "%symbols");
    if (!at && !strchr(source, '\n') && (at = strstr(source, "; %symbols")))
        at += strlen("; ");
    if (!at)
        return SYMBOLS_GUESSED;
    at += strlen("%symbols");
    at += strcspn(at, "wl\n");
    if (text_starts_with(at, "words"))
        return SYMBOLS_WORDS;
    return text_starts_with(at, "letters") ? SYMBOLS_LETTERS : SYMBOLS_GUESSED;
}

static void normalise(TextReader *text)
{
    Reader *reader = text->reader;
    text->normal = normal_begin(text->arena, reader->source);
    if (text->mode == SYMBOLS_WORDS) {
        while (*text->normal.at)
            normal_take_character(&text->normal);
        return;
    }
    Markup markup = normal_take_marked_up(&text->normal);
    const char *hint = "to read every word as it stands, add the line %symbols words";
    if (markup.markdown)
        reader_report(reader, SEVERITY_NOTE, reader_place(reader, markup.markdown), hint,
                      "the Markdown marks are skipped");
    if (markup.latex)
        reader_report(reader, SEVERITY_NOTE, reader_place(reader, markup.latex), hint,
                      "the text is read as LaTeX, and its layout is skipped");
    if (markup.unknown_command)
        reader_report(reader, SEVERITY_WARNING, reader_place(reader, markup.unknown_command),
                      "write the symbol that it stands for",
                      "this LaTeX command is unknown, so its name is read as grammar text");
}

Comments text_comments(Arena *arena, const char *source)
{
    Diagnostics ignored = {.arena = arena};
    Reader reader = {.arena = arena, .source = source, .diagnostics = &ignored};
    TextReader text = {.reader = &reader, .arena = arena, .mode = symbol_mode(source)};
    normalise(&text);
    scan_lexemes(&text);
    return text.all_comments;
}

void read_text(Reader *reader)
{
    static void (*const passes[])(TextReader *) = {
        normalise,   scan_lexemes,    take_directives, find_rules,  take_trailing_comments,
        end_rules,   judge_non_rules, order_columns,   detect_ebnf, split_symbols,
        build_rules,
    };
    TextReader text = {
        .reader = reader, .arena = reader->arena, .mode = symbol_mode(reader->source)};
    if (reader->options->empty_word)
        text.empty_word = notation_normalise(text.arena, reader->options->empty_word);
    VEC_RESERVE(text.arena, &text.statements, 1);
    for (size_t i = 0; i < COUNT_OF(passes) && !reader->stopped; i++)
        passes[i](&text);
    if (!reader_failed(reader))
        warn_of_typos(&text);
}
