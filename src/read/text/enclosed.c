/* The lexemes that run to a closing mark: comments, actions, quotes and patterns. */
#include "read/text/scanner.h"

#include <string.h>

static const char *past_closer(Closer *closer, const char *from)
{
    if (!closer->searched || (closer->next && closer->next < from))
        closer->next = strstr(from, closer->spelling);
    closer->searched = true;
    return closer->next ? closer->next + 2 : NULL;
}

/* The end of the comment that starts here, or NULL. In (*p) the marks are symbols. */
static const char *comment_end(Scanner *scanner)
{
    const char *at = scanner->at;
    bool first = scanner->starts_line;
    if (scanner->text->mode == SYMBOLS_WORDS && !first && !scanner->in_directive)
        return NULL;
    bool fence = text_starts_with(at, "```"); /* Markdown is left in under %symbols words */
    bool latex_comment = *at == '%' && is_gap(at[1]);
    if ((at[0] == '/' && at[1] == '/') || (first && (*at == '#' || latex_comment || fence)))
        return at + strcspn(at, "\n");
    if ((*at != '/' && *at != '(') || at[1] != '*')
        return NULL;
    const char *end =
        past_closer(*at == '/' ? &scanner->c_closer : &scanner->pascal_closer, at + 2);
    if (!end && scanner->spaced && is_gap(at[2]) && (first || *at == '/'))
        scanner_fail(scanner, *at == '/' ? "end it with */" : "end it with *)",
                     "this comment is never closed");
    if (!end || *at == '/' || first)
        return end;
    /* In (* a b) | (a b *) the first bracket is closed before the star. */
    const char *bracket = at + 2 + strcspn(at + 2, "()");
    if (scanner->spaced && is_gap(at[2]))
        return *bracket == ')' && bracket < end - 1 && bracket[1 + strspn(bracket + 1, " ")] == '|'
                   ? NULL
                   : end;
    return scanner->spaced && at + 2 + strcspn(at + 2, ")|\n") == end - 1 ? end : NULL;
}

bool scan_comment(Scanner *scanner)
{
    const char *end = comment_end(scanner);
    if (!end)
        return false;
    const NormalText *normal = &scanner->text->normal;
    VEC_PUSH(scanner->text->arena, &scanner->text->all_comments,
             (Comment){normal_origin(normal, scanner->at), normal_origin(normal, end)});
    if (scanner->at[1] == '/' && !scanner->starts_line && !scanner->in_directive) {
        const char *word = scanner->at + 2 + strspn(scanner->at + 2, " ");
        size_t length = strcspn(word, " \n");
        const char *rest = word + length + strspn(word + length, " ");
        if (length && (rest == end || *rest == '|'))
            VEC_PUSH(scanner->text->arena, &scanner->text->comments,
                     scanner_lexeme(scanner, LEX_NAME, word, length));
    }
    if (memchr(scanner->at, '\n', (size_t)(end - scanner->at))) {
        scanner->starts_line = true;
        scanner->in_directive = scanner->in_token_directive = false;
    }
    scanner->at = end;
    scanner->spaced = true;
    return true;
}

bool starts_action(const char *at)
{
    if (*at != '{')
        return false;
    at += 1 + strspn(at + 1, " \t\n");
    return text_starts_with(at, "$$") && at[2 + strspn(at + 2, " \t")] == '=';
}

/* The closing quote, if it is on the same line; else NULL. */
static const char *closing_quote(const char *open)
{
    for (const char *at = open + 1; *at && *at != '\n'; at++)
        if (*at == *open)
            return at;
        else if (*at == '\\' && at[1] && at[1] != '\n')
            at++;
    return NULL;
}

const char *action_end(const char *open)
{
    size_t depth = 0;
    for (const char *at = open; *at; at++) {
        if (*at == '"' || *at == '\'') {
            const char *close = closing_quote(at);
            if (!close)
                return NULL;
            at = close;
        } else if (text_starts_with(at, "/*")) {
            at = strstr(at + 2, "*/");
            if (!at)
                return NULL;
            at++;
        } else if (*at == '{') {
            depth++;
        } else if (*at == '}' && --depth == 0) {
            return at + 1;
        }
    }
    return NULL;
}

bool scan_action(Scanner *scanner)
{
    if (!starts_action(scanner->at))
        return false;
    const char *end = action_end(scanner->at);
    if (end)
        scanner_emit_verbatim(scanner, LEX_ACTION, scanner->at + 1, end - 1, end);
    else
        scanner_fail(scanner, "close its quotes, and end it with }", "this action is never closed");
    return true;
}

/* TeX's ``x''. */
static bool scan_tex_quoted(Scanner *scanner)
{
    const char *name = scanner->at + strlen("``");
    size_t length = strcspn(name, "`' \n");
    if (length == 0 || !text_starts_with(name + length, "''"))
        return false;
    scanner_emit_as(scanner, LEX_QUOTED, name + length + strlen("''"), name, length);
    return true;
}

bool scan_quoted(Scanner *scanner)
{
    const char *open = scanner->at;
    bool backquoted = *open == '`' && scanner->text->mode != SYMBOLS_WORDS;
    if (*open != '\'' && *open != '"' && !backquoted)
        return false;
    if (backquoted && open[1] == '`')
        return scan_tex_quoted(scanner);
    /* ''' and '\' can only mean their middle character, and `x' is how TeX quotes. */
    bool lone = open[1] && (open[1] == *open || open[1] == '\\') && open[2] == *open &&
                (open[1] == *open || is_gap(open[3]) || open[3] == '|');
    const char *close = backquoted ? open + 1 + strcspn(open + 1, "`' \n")
                        : lone     ? open + 2
                                   : closing_quote(open);
    if (backquoted && (is_gap(*close) || close == open + 1))
        return false;
    if (!close) {
        scanner_emit_as(scanner, LEX_OPEN_QUOTE, open + strcspn(open, "\n"), open, 1);
        return true;
    }
    Text name = {.arena = scanner->text->arena};
    for (const char *at = open + 1, *next; at < close; at = next) {
        next = *at == '\\' && at + 1 < close ? reader_unescape(&name, at) : NULL;
        if (!next) {
            text_add_bytes(&name, at, 1);
            next = at + 1;
        }
    }
    scanner_emit_as(scanner, LEX_QUOTED, close + 1, text_string(&name), name.length);
    VEC_LAST(&scanner->text->lexemes).double_quoted = *open == '"';
    return true;
}

/* A pattern runs to the last slash of its line, or to the one before a comment. */
bool scan_pattern(Scanner *scanner)
{
    const char *open = scanner->at;
    if (!scanner->in_token_directive || *open != '/' ||
        VEC_LAST(&scanner->text->lexemes).kind == LEX_DIRECTIVE)
        return false;
    const char *close = NULL;
    for (const char *at = open + 1; *at && *at != '\n'; at++) {
        if (close && at == close + 1 && ends_directive(at))
            break;
        if (close && at == close + 1 && is_gap(*at)) {
            const char *next = at + strspn(at, " \t");
            if (text_starts_with(next, "// ") || text_starts_with(next, "/* "))
                break;
        }
        close = *at == '/' ? at : close;
    }
    if (close)
        scanner_emit_verbatim(scanner, LEX_VERBATIM, open + 1, close, close + 1);
    else
        scanner_fail(scanner, "write it between slashes: %token num /[0-9]+/",
                     "this pattern is never closed");
    return true;
}
