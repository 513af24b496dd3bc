#include "read/generator/tokens.h"

#include "pebblr/grammar/lookalike.h"
#include "pebblr/grammar/notation.h"

#include <string.h>

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool starts_name(char byte)
{
    return (unsigned)((byte | 0x20) - 'a') < 26 || byte == '_' || byte == '.' || byte == '$' ||
           byte & 0x80;
}

static const char *name_end(const char *at)
{
    while (starts_name(*at) || is_digit(*at) || (*at == '-' && at[1] != '>'))
        at++;
    return at;
}

/* Past the comment that starts here; `at` itself if none does; NULL if it is never closed. */
static const char *past_comment(const char *at)
{
    if (at[0] != '/' || (at[1] != '*' && at[1] != '/'))
        return at;
    if (at[1] == '/')
        return at + strcspn(at, "\n");
    const char *close = strstr(at + 2, "*/");
    return close ? close + 2 : NULL;
}

const char *code_peek(const char *from)
{
    for (;;) {
        while (*from == ' ' || (*from >= '\t' && *from <= '\r'))
            from++;
        if (*from != '/' && *from != '#')
            return from;
        const char *next =
            text_starts_with(from, "#line ") ? from + strcspn(from, "\n") : past_comment(from);
        if (!next || next == from)
            return from;
        from = next;
    }
}

const char *code_next(const CodeScanner *scanner, const char *from)
{
    for (;;) {
        from = code_peek(from);
        bool skips = scanner->has_skip && text_starts_with(from, "%skip");
        const char *close = skips ? strstr(from, "%endskip") : NULL;
        if (!close)
            return from;
        from = close + strlen("%endskip");
    }
}

/* Past the closing quote, or NULL if the line has none. */
static const char *past_quoted(const char *open)
{
    for (const char *at = open + 1; *at && *at != '\n'; at++)
        if (*at == *open)
            return at + 1;
        else if (*at == '\\' && at[1])
            at++;
    return NULL;
}

/* In 1'000 and in &'a str the apostrophe opens no character. */
static const char *past_character(const char *open)
{
    bool separates = is_digit(open[-1]) && is_digit(open[1]);
    bool lifetime = (open[-1] == '&' || open[-1] == '<') && starts_name(open[1]);
    const char *end = (separates || lifetime) && open[2] != '\'' ? NULL : past_quoted(open);
    return end ? end : open + 1;
}

/* Past the comment, string or character at `at`, or else past that one byte. */
static const char *past_literal(const char *at, bool is_go)
{
    const char *end;
    if (*at == '\\')
        return at + 1 + (at[1] == '\'');
    if (*at == '\'')
        return past_character(at);
    if (*at == '"') {
        end = past_quoted(at);
        return end ? end : at + strcspn(at, "\n");
    }
    if (*at == '`' && is_go) {
        end = strchr(at + 1, '`');
        return end ? end + 1 : at + 1;
    }
    end = past_comment(at);
    return !end ? at + strlen(at) : end == at ? at + 1 : end;
}

const char *code_without_lookalikes(Arena *arena, const char *source)
{
    if (is_all_ascii(source))
        return source;
    Text plain = {.arena = arena};
    const char *unclosed = source; /* up to here no quote is closed */
    for (const char *at = source, *next = at; *at; at = next) {
        bool quote = (*at == '\'' || *at == '"') && at >= unclosed;
        const char *literal_end = quote ? past_quoted(at) : NULL;
        if (quote && !literal_end)
            unclosed = at + strcspn(at, "\n");
        int32_t code = lookalike_plain(text_next_code(&next));
        if (*at == '\\' && (*next == '\'' || *next == '"'))
            literal_end = next + 1;
        next = literal_end ? literal_end : next;
        if (literal_end || code >= 0x80)
            text_add_bytes(&plain, at, (size_t)(next - at));
        else
            text_add_code(&plain, code ? code : ' ');
    }
    return text_string(&plain);
}

/* As in Bison, C's digraphs <% and %> count as braces, but only a } ends the block. */
static const char *block_end(const char *at, bool is_go)
{
    for (long depth = 0; *(at += strcspn(at, "{}<%'\"`/\\"));) {
        bool opens = text_starts_with(at, "<%"), closes = text_starts_with(at, "%>");
        depth += (*at == '{' || opens) - closes;
        if (*at == '}' && --depth <= 0)
            return at + 1;
        at = opens || closes || text_starts_with(at, "<<") ? at + 2 : past_literal(at, is_go);
    }
    return NULL;
}

static const char *prologue_end(const char *at, bool is_go)
{
    while (*(at += strcspn(at, "%'\"`/\\"))) {
        if (at[0] == '%' && at[1] == '}')
            return at + 2;
        at = past_literal(at, is_go);
    }
    return NULL;
}

static bool is_in_identifier(char byte)
{
    return (starts_name(byte) && byte != '.') || is_digit(byte);
}

bool code_mentions(const CodeScanner *scanner, CodeToken block, const char *name)
{
    const char stops[] = {*name, '}', '\'', '"', '`', '/', '\\', '\0'};
    for (const char *at = block.begin; at < block.end && (at += strcspn(at, stops)) < block.end;
         at = past_literal(at, scanner->is_go))
        if (text_starts_with(at, name) && !is_in_identifier(at[-1]) &&
            !is_in_identifier(at[strlen(name)]))
            return true;
    return false;
}

/* Tags nest, and may hold arrows: <std::map<int, auto (*)() -> T>>. */
static const char *tag_end(const char *at)
{
    for (size_t depth = 0; *at; at++) {
        depth += *at == '<';
        if (*at == '>' && at[-1] != '-' && --depth == 0)
            return at + 1;
    }
    return NULL;
}

static CodeToken directive_at(const CodeScanner *scanner, const char *at)
{
    /* code_next() has passed every %skip that is closed. */
    if (scanner->has_skip && text_starts_with(at, "%skip"))
        return (CodeToken){CODE_DIRECTIVE, at, NULL};
    if (at[1] == '%')
        return (CodeToken){CODE_SECTION, at, at + 2};
    if (at[1] == '{')
        return (CodeToken){CODE_PROLOGUE, at, prologue_end(at + 2, scanner->is_go)};
    if (at[1] && strchr("<>=?", at[1]))
        return (CodeToken){CODE_DIRECTIVE, at, at + 2};
    return (CodeToken){CODE_DIRECTIVE, at, name_end(at + 1)};
}

/* The first token from here on. Its end is NULL if it is never closed. */
static CodeToken next_token(const CodeScanner *scanner, const char *from)
{
    const char *at = code_next(scanner, from);
    if (starts_name(*at) || is_digit(*at))
        return (CodeToken){is_digit(*at) ? CODE_NUMBER : CODE_NAME, at, name_end(at)};
    switch (*at) {
    case '\0':
        return (CodeToken){CODE_END, at, at};
    case '%':
        return directive_at(scanner, at);
    case '\'':
        return (CodeToken){CODE_CHARACTER, at, past_quoted(at)};
    case '"':
        return (CodeToken){CODE_STRING, at, past_quoted(at)};
    case '<':
        return (CodeToken){CODE_TAG, at, tag_end(at)};
    case '{':
        if (scanner->has_colon_blocks && at[1] == ':') {
            const char *close = strstr(at + 2, ":}");
            return (CodeToken){CODE_BLOCK, at, close ? close + 2 : NULL};
        }
        return (CodeToken){CODE_BLOCK, at, block_end(at, scanner->is_go)};
    default:
        if (scanner->has_arrows && (text_starts_with(at, "::=") || text_starts_with(at, "=>")))
            return (CodeToken){CODE_ARROW, at, at + (*at == ':' ? 3 : 2)};
        return (CodeToken){CODE_MARK, at, past_comment(at) ? at + 1 : NULL};
    }
}

static void refuse_unclosed(Reader *reader, CodeToken token)
{
    bool quote = token.kind == CODE_CHARACTER || token.kind == CODE_STRING;
    const char *what = quote                          ? "quote"
                       : token.kind == CODE_MARK      ? "comment"
                       : token.kind == CODE_TAG       ? "<type>"
                       : token.kind == CODE_DIRECTIVE ? "%skip"
                                                      : "block of code";
    reader_report(reader, SEVERITY_ERROR, reader_place(reader, token.begin),
                  quote                          ? "close it on this line"
                  : token.kind == CODE_DIRECTIVE ? "end the skipped part with %endskip"
                                                 : "look for the missing closing mark from here on",
                  "this %s is never closed", what);
    reader->stopped |= !quote;
}

/* Letters of any script may stand in a name, if the text notation can write them too. */
static void check_name(Reader *reader, CodeToken token)
{
    const char *at = token.begin;
    while (at < token.end && !(*at & 0x80))
        at++;
    if (at == token.end)
        return;
    const char *name = text_slice(reader->arena, token.begin, (size_t)(token.end - token.begin));
    bool fits = text_equal(notation_normalise(reader->arena, name), name);
    while (at < token.end) {
        int32_t code = text_next_code(&at);
        fits &= code < 0x80 || notation_is_name_code(code);
    }
    if (!fits)
        reader_report(reader, SEVERITY_ERROR, reader_place(reader, token.begin),
                      "write a name with plain letters, digits and _",
                      "%s has a character that cannot stand in a name", reader_shown(reader, name));
}

CodeToken code_advance(CodeScanner *scanner)
{
    CodeToken left = scanner->token;
    Reader *reader = scanner->reader;
    CodeToken token = next_token(scanner, scanner->at);
    while (!token.end && !reader->stopped) {
        refuse_unclosed(reader, token);
        token = next_token(scanner, token.begin + strcspn(token.begin, "\n"));
    }
    if (token.kind == CODE_NAME)
        check_name(reader, token);
    scanner->token = reader->stopped ? (CodeToken){CODE_END, token.begin, token.begin} : token;
    scanner->at = scanner->token.end;
    return left;
}

bool code_accept(CodeScanner *scanner, const char *spelling)
{
    if (!code_is(scanner->token, spelling))
        return false;
    code_advance(scanner);
    return true;
}

const char *code_text(const CodeScanner *scanner, CodeToken token)
{
    return text_slice(scanner->reader->arena, token.begin, (size_t)(token.end - token.begin));
}

Mention code_mention(const CodeScanner *scanner, CodeToken token)
{
    return (Mention){code_text(scanner, token), false, reader_place(scanner->reader, token.begin)};
}

Mention code_take_labelled(CodeScanner *scanner)
{
    Mention symbol = code_mention(scanner, code_advance(scanner));
    if (code_accept(scanner, ":")) {
        if (scanner->token.kind == CODE_NAME)
            code_advance(scanner);
        else
            code_refuse(scanner, "a label after the colon", "for example: expr:left");
    }
    return symbol;
}

void code_refuse(CodeScanner *scanner, const char *wanted, const char *hint)
{
    Reader *reader = scanner->reader;
    CodeToken token = scanner->token;
    const char *found = token.kind == CODE_END ? "the end of the file"
                        : token.kind == CODE_BLOCK
                            ? "a block of code"
                            : reader_shown(reader, code_text(scanner, token));
    reader_report(reader, SEVERITY_ERROR, reader_place(reader, token.begin), hint,
                  "expected %s, but found %s", wanted, found);
}
