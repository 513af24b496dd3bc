/* Reads a grammar for the parser generator Maphoon:  declarations %rules rules (%errors …)?
 * Its older form has no %rules, and marks each line of a rule with a % in front. */
#include "read/generator/tokens.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Reader *reader;
    CodeScanner scanner;
    bool older_form;
    Interner symbols, terminators;
    Mentions rhs;
} Maphoon;

bool is_maphoon(const Reader *reader)
{
    const char *text = reader->source;
    return reader_line_starting(text, "%startsymbol") || reader_line_starting(text, "%rules");
}

/* The older form's text with the lines of code, and the % of the rules' lines, made spaces. */
static const char *without_code_lines(Arena *arena, const char *source)
{
    char *text = text_copy(arena, source);
    for (char *line = text; *line;) {
        size_t length = strcspn(line, "\n");
        char *mark = line + strspn(line, " \t");
        bool declares = text_starts_with(mark, "%token") || text_starts_with(mark, "%startsymbol");
        if (*mark == '%' && !isalpha((unsigned char)mark[1]))
            *mark = ' ';
        else if (!declares)
            memset(line, ' ', length);
        line += length + (line[length] != 0);
    }
    return text;
}

static bool sees_rule(const Maphoon *maphoon)
{
    CodeToken token = maphoon->scanner.token;
    return token.kind == CODE_NAME && text_starts_with(code_next(&maphoon->scanner, token.end),
                                                       maphoon->older_form ? ":" : "=>");
}

/* start → %startsymbol name terminator*. The terminators of one symbol add up. */
static void take_start(Maphoon *maphoon)
{
    Reader *reader = maphoon->reader;
    CodeScanner *scanner = &maphoon->scanner;
    if (scanner->token.kind != CODE_NAME) {
        code_refuse(scanner, "the start symbol", "for example: %startsymbol S EOF");
        return;
    }
    Mention start = code_mention(scanner, code_advance(scanner));
    if (!reader->draft.start.name)
        reader->draft.start = start;
    if (!text_equal(start.name, reader->draft.start.name)) {
        reader_report(reader, SEVERITY_WARNING, start.place, "name the one to study first",
                      "only the first start symbol is used");
        return;
    }
    while (scanner->token.kind == CODE_NAME && !sees_rule(maphoon)) {
        const char *name = code_text(scanner, code_advance(scanner));
        bool added;
        intern_add(reader->arena, &maphoon->terminators, name, strlen(name), &added);
        if (added)
            VEC_PUSH(reader->arena, &reader->draft.info.terminators, name);
    }
}

/* Tells which terminators end the input, unless that is EOF alone. */
static void mention_terminators(Reader *reader)
{
    const Strings *names = &reader->draft.info.terminators;
    if (names->count == 0 || (names->count == 1 && text_contains(names->items[0], "eof")))
        return;
    reader_report(reader, SEVERITY_NOTE, reader->draft.start.place,
                  "an input may end in a terminator, and need not",
                  "the end marker stands for the terminator%s %s", names->count > 1 ? "s" : "",
                  text_list(reader->arena, names, "and"));
}

static void take_declaration(Maphoon *maphoon)
{
    CodeScanner *scanner = &maphoon->scanner;
    CodeToken directive = code_advance(scanner);
    bool declares = code_is(directive, "%symbol") || code_is(directive, "%token");
    if (code_is(directive, "%startsymbol"))
        take_start(maphoon);
    while (scanner->token.kind != CODE_END && scanner->token.kind != CODE_DIRECTIVE &&
           !sees_rule(maphoon)) {
        CodeToken token = code_advance(scanner);
        if (declares && token.kind == CODE_NAME)
            intern_add(maphoon->reader->arena, &maphoon->symbols, token.begin,
                       (size_t)(token.end - token.begin), NULL);
    }
}

/* alternative → (symbol (: label)?)* (%requires code)? (%reduces? code)? */
static void take_alternative(Maphoon *maphoon, Mention lhs, Place place)
{
    CodeScanner *scanner = &maphoon->scanner;
    Reader *reader = maphoon->reader;
    maphoon->rhs.count = 0;
    while (scanner->token.kind == CODE_NAME && !sees_rule(maphoon) &&
           reader_allows_length(reader, maphoon->rhs.count, place)) {
        Mention symbol = code_take_labelled(scanner);
        if (text_equal(symbol.name, "_recover_") || text_equal(symbol.name, "_recover"))
            symbol.name = "error";
        VEC_PUSH(reader->arena, &maphoon->rhs, symbol);
    }
    if (code_is(scanner->token, "%requires"))
        reader_report(reader, SEVERITY_NOTE, reader_place(reader, code_advance(scanner).begin),
                      "the conflicts that it settles in Maphoon show here",
                      "this precondition is code, so it is skipped");
    while (scanner->token.kind == CODE_BLOCK || code_is(scanner->token, "%reduces"))
        code_advance(scanner);
    reader_add_rule(reader, (DraftRule){.lhs = lhs, .rhs = maphoon->rhs, .place = place});
}

static void take_rule(Maphoon *maphoon)
{
    CodeScanner *scanner = &maphoon->scanner;
    Mention lhs = code_mention(scanner, code_advance(scanner));
    code_advance(scanner);
    take_alternative(maphoon, lhs, lhs.place);
    while (code_is(scanner->token, "|") || code_is(scanner->token, "=>"))
        take_alternative(maphoon, lhs, reader_place(maphoon->reader, code_advance(scanner).begin));
    if (code_accept(scanner, ";"))
        return;
    code_refuse(scanner, "| or ; after the alternative",
                "in Maphoon every symbol is a declared name");
    while (scanner->token.kind != CODE_END && !sees_rule(maphoon))
        code_advance(scanner);
}

void read_maphoon(Reader *reader)
{
    Maphoon maphoon = {.reader = reader,
                       .older_form = !strstr(reader->source, "%rules") &&
                                     reader_line_starting(reader->source, "% ")};
    if (maphoon.older_form)
        reader->source = without_code_lines(reader->arena, reader->source);
    CodeScanner *scanner = &maphoon.scanner;
    *scanner =
        (CodeScanner){.reader = reader, .at = reader->source, .has_arrows = true, .has_skip = true};
    code_advance(scanner);
    while (scanner->token.kind != CODE_END && !code_is(scanner->token, "%errors") &&
           !code_is(scanner->token, "%end")) {
        if (sees_rule(&maphoon)) {
            take_rule(&maphoon);
        } else if (code_accept(scanner, "%rules")) {
            continue;
        } else if (code_is(scanner->token, "%endskip")) {
            reader_report(reader, SEVERITY_WARNING, reader_place(reader, scanner->token.begin),
                          "remove it, or put %skip before the part to leave out",
                          "this %%endskip closes nothing; Maphoon takes it for %%end, so the rest "
                          "is skipped");
            break;
        } else {
            if (scanner->token.kind != CODE_DIRECTIVE)
                code_refuse(scanner, "a declaration or a rule",
                            "a Maphoon rule looks like this: List => List COMMA Item | Item ;");
            take_declaration(&maphoon);
        }
    }
    mention_terminators(reader);
    reader_warn_of_undeclared(reader, &maphoon.symbols,
                              "give it a rule, or declare it with %symbol");
}
