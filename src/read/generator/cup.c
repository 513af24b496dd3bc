/* Reads a specification for CUP, the Java parser generator, by Appendix A of its manual. */
#include "read/generator/tokens.h"

#include <string.h>

typedef struct {
    Reader *reader;
    CodeScanner scanner;
    Interner terminals;
    Mentions rhs;
    size_t midrule_count;
} Cup;

/* A declaration is a keyword and a name; "terminal ::= a" is a rule of some other notation. */
static bool has_declaration(const char *text, const char *keyword)
{
    for (const char *at = text; (at = strstr(at, keyword));) {
        const char *before = at;
        while (before > text && (before[-1] == ' ' || before[-1] == '\t'))
            before--;
        at += strlen(keyword);
        const char *next = at + strspn(at, " \t\n");
        if (next == at || (before > text && !strchr("\n;/}", before[-1])))
            continue;
        at = next + strcspn(next, ";:=|");
        if (*at == ';' && !strchr(";-(", *next))
            return true;
    }
    return false;
}

/* Rules that are pasted without their declarations are recognised by their actions. */
static bool has_code(const char *text)
{
    const char *code = strstr(text, "{:");
    return code && (code = strstr(code, "RESULT")) && strstr(code, ":}");
}

bool is_cup(const Reader *reader)
{
    const char *text = reader->source;
    return strstr(text, "::=") && !reader_line_starting(text, "%symbols") &&
           (has_code(text) || has_declaration(text, "terminal") ||
            has_declaration(text, "non terminal") || has_declaration(text, "nonterminal"));
}

static bool sees_rule(const Cup *cup)
{
    CodeToken token = cup->scanner.token;
    return token.kind == CODE_NAME && text_starts_with(code_peek(token.end), "::=");
}

/* The names up to the semicolon or the code that ends a declaration. */
static Mentions take_names(Cup *cup)
{
    CodeScanner *scanner = &cup->scanner;
    Mentions names = {0};
    while (!code_accept(scanner, ";")) {
        if (scanner->token.kind == CODE_END || sees_rule(cup)) {
            code_refuse(scanner, "; to end the declaration", NULL);
            break;
        }
        if (scanner->token.kind == CODE_NAME)
            VEC_PUSH(cup->reader->arena, &names, code_mention(scanner, scanner->token));
        if (code_advance(scanner).kind == CODE_BLOCK)
            break;
    }
    return names;
}

static void take_level(Cup *cup, Place place)
{
    CodeScanner *scanner = &cup->scanner;
    DraftLevel level = {.place = place};
    if (code_accept(scanner, "right"))
        level.associativity = ASSOC_RIGHT;
    else if (code_accept(scanner, "nonassoc"))
        level.associativity = ASSOC_NONASSOC;
    else if (!code_accept(scanner, "left"))
        code_refuse(scanner, "left, right or nonassoc",
                    "for example: precedence left PLUS, MINUS;");
    level.names = take_names(cup);
    VEC_PUSH(cup->reader->arena, &cup->reader->draft.levels, level);
}

static void take_declaration(Cup *cup)
{
    static const char *const skipped[] = {"package", "import", "class", "action",     "parser",
                                          "init",    "scan",   "non",   "nonterminal"};
    CodeScanner *scanner = &cup->scanner;
    Place place = reader_place(cup->reader, scanner->token.begin);
    if (code_accept(scanner, "precedence")) {
        take_level(cup, place);
    } else if (code_accept(scanner, "terminal")) {
        Mentions names = take_names(cup);
        for (size_t i = 0; i < names.count; i++)
            intern_add(cup->reader->arena, &cup->terminals, names.items[i].name,
                       strlen(names.items[i].name), NULL);
    } else if (code_accept(scanner, "start")) {
        if (code_accept(scanner, "with") && scanner->token.kind == CODE_NAME)
            cup->reader->draft.start = code_mention(scanner, scanner->token);
        else
            code_refuse(scanner, "with and the start symbol", "for example: start with program;");
        take_names(cup);
    } else {
        bool known = false;
        for (size_t i = 0; i < COUNT_OF(skipped); i++)
            known |= code_is(scanner->token, skipped[i]);
        if (!known)
            code_refuse(scanner, "a declaration or a rule",
                        "a CUP rule looks like this: list ::= list COMMA item | item ;");
        take_names(cup);
    }
}

/* alternative → (symbol (: label)? | code)* (%prec terminal)?
 * Code before a symbol becomes an empty rule of its own, which CUP numbers after this one. */
static void take_alternative(Cup *cup, Mention lhs, Place place)
{
    CodeScanner *scanner = &cup->scanner;
    Arena *arena = cup->reader->arena;
    DraftRule rule = {.lhs = lhs, .place = place};
    Mentions hidden = {0};
    Place code = NOWHERE;
    cup->rhs.count = 0;
    while (reader_allows_length(cup->reader, cup->rhs.count, place)) {
        if (scanner->token.kind == CODE_BLOCK) {
            code = reader_place(cup->reader, code_advance(scanner).begin);
        } else if (code_accept(scanner, "%prec")) {
            if (scanner->token.kind == CODE_NAME)
                rule.prec = code_mention(scanner, code_advance(scanner));
            else
                code_refuse(scanner, "a terminal after %prec", NULL);
        } else if (scanner->token.kind == CODE_NAME && !sees_rule(cup)) {
            if (code.line) {
                Mention symbol = {text_format(arena, "NT$%zu", cup->midrule_count++), false, code};
                VEC_PUSH(arena, &hidden, symbol);
                VEC_PUSH(arena, &cup->rhs, symbol);
                code = NOWHERE;
            }
            VEC_PUSH(arena, &cup->rhs, code_take_labelled(scanner));
        } else {
            break;
        }
    }
    rule.rhs = cup->rhs;
    reader_add_rule(cup->reader, rule);
    for (size_t i = 0; i < hidden.count; i++)
        reader_add_rule(cup->reader,
                        (DraftRule){.lhs = hidden.items[i], .place = hidden.items[i].place});
}

static void take_rule(Cup *cup)
{
    CodeScanner *scanner = &cup->scanner;
    Mention lhs = code_mention(scanner, code_advance(scanner));
    code_advance(scanner);
    take_alternative(cup, lhs, lhs.place);
    while (code_is(scanner->token, "|"))
        take_alternative(cup, lhs, reader_place(cup->reader, code_advance(scanner).begin));
    if (code_accept(scanner, ";"))
        return;
    code_refuse(scanner, "| or ; after the alternative", "in CUP a terminal is a declared name");
    while (scanner->token.kind != CODE_END && !sees_rule(cup))
        code_advance(scanner);
}

/* Of a terminal's precedence lines the last counts. A line that is left empty is dropped. */
static void keep_last_precedence(Reader *reader)
{
    Draft *draft = &reader->draft;
    Interner ranked = {0};
    for (size_t i = draft->levels.count; i-- > 0;) {
        Mentions *names = &draft->levels.items[i].names;
        size_t ranked_later = ranked.keys.count;
        size_t kept = 0;
        for (size_t n = 0; n < names->count; n++) {
            Mention name = names->items[n];
            int32_t number = intern_add(reader->arena, &ranked, name.name, strlen(name.name), NULL);
            if ((size_t)number >= ranked_later)
                names->items[kept++] = name;
            else
                reader_report(
                    reader, SEVERITY_NOTE, name.place,
                    "keep one of the two; for an operator in two roles, use %prec",
                    "%s stands in a later precedence line too, and in CUP that one counts",
                    reader_shown(reader, name.name));
        }
        names->count = kept;
    }
    size_t kept = 0;
    for (size_t i = 0; i < draft->levels.count; i++)
        if (draft->levels.items[i].names.count > 0)
            draft->levels.items[kept++] = draft->levels.items[i];
    draft->levels.count = kept;
}

void read_cup(Reader *reader)
{
    Cup cup = {
        .reader = reader,
        .scanner = {
            .reader = reader, .at = reader->source, .has_arrows = true, .has_colon_blocks = true}};
    code_advance(&cup.scanner);
    while (cup.scanner.token.kind != CODE_END) {
        if (sees_rule(&cup))
            take_rule(&cup);
        else if (!code_accept(&cup.scanner, ";"))
            take_declaration(&cup);
    }
    reader_warn_of_undeclared(reader, &cup.terminals,
                              "give it a rule, or declare it as a terminal");
    keep_last_precedence(reader);
    reader->draft.info.cup_prec = reader->draft.levels.count > 0;
}
