/* The % declarations of a Yacc file. Those that only shape the generated code are skipped. */
#include "read/generator/yacc.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_UNKNOWN_DIRECTIVES = 1000 };

static bool sees_argument(const Yacc *yacc)
{
    CodeToken token = yacc->scanner.token;
    return token.kind != CODE_END && token.kind != CODE_DIRECTIVE && token.kind != CODE_SECTION &&
           token.kind != CODE_PROLOGUE && !code_is(token, ";") && !yacc_sees_rule(yacc);
}

static void skip_arguments(Yacc *yacc)
{
    while (sees_argument(yacc))
        code_advance(&yacc->scanner);
}

/* alias → "text" | _("text") */
static void take_alias(Yacc *yacc, Mention token)
{
    CodeScanner *scanner = &yacc->scanner;
    bool translated = code_is(scanner->token, "_") && *scanner->token.end == '(';
    if (translated) {
        code_advance(scanner);
        code_advance(scanner);
    }
    if (scanner->token.kind != CODE_STRING || *token.name == '"')
        return;
    Mention alias = yacc_take_symbol(yacc);
    YaccSymbol *symbol = yacc_symbol(yacc, token);
    yacc_symbol(yacc, alias)->stands_for = symbol->stands_for;
    if (!symbol->alias && alias.name[1])
        symbol->alias = alias.name + 1;
    if (translated)
        code_accept(scanner, ")");
}

/* tokens → (tag | symbol number? alias?)*. A precedence line has no aliases. */
static Mentions take_tokens(Yacc *yacc, bool with_aliases)
{
    CodeScanner *scanner = &yacc->scanner;
    Mentions tokens = {0};
    while (sees_argument(yacc)) {
        if (!yacc_sees_symbol(yacc)) {
            if (scanner->token.kind != CODE_TAG && !code_is(scanner->token, ","))
                code_refuse(scanner, "the name of a token", "for example: %token NUM \"number\"");
            code_advance(scanner);
            continue;
        }
        Mention token = yacc_take_symbol(yacc);
        yacc_symbol(yacc, token)->is_token = true;
        if (scanner->token.kind == CODE_NUMBER)
            yacc_symbol(yacc, token)->is_end = strtoul(code_advance(scanner).begin, NULL, 0) == 0;
        if (with_aliases)
            take_alias(yacc, token);
        VEC_PUSH(yacc->reader->arena, &tokens, token);
    }
    return tokens;
}

static void take_start(Yacc *yacc)
{
    Reader *reader = yacc->reader;
    if (yacc->scanner.token.kind != CODE_NAME)
        code_refuse(&yacc->scanner, "the start symbol", "for example: %start program");
    while (yacc->scanner.token.kind == CODE_NAME && sees_argument(yacc)) {
        Mention start = yacc_take_symbol(yacc);
        if (!reader->draft.start.name)
            reader->draft.start = start;
        else if (start.name != reader->draft.start.name)
            reader_report(reader, SEVERITY_WARNING, start.place, "name the one to study first",
                          "only the first start symbol is used");
    }
}

size_t yacc_take_count(Yacc *yacc)
{
    if (yacc->scanner.token.kind == CODE_NUMBER)
        return strtoul(code_advance(&yacc->scanner).begin, NULL, 10);
    code_refuse(&yacc->scanner, "a number of conflicts", "for example: %expect 1");
    return 0;
}

static void take_expect(Yacc *yacc, size_t *count, bool *given)
{
    *count = yacc_take_count(yacc);
    *given = true;
}

/* The value of a %define without its quotes or braces; empty if there is none. */
static const char *take_value(Yacc *yacc)
{
    if (!sees_argument(yacc))
        return "";
    Arena *arena = yacc->reader->arena;
    CodeToken token = code_advance(&yacc->scanner);
    size_t mark = token.kind == CODE_STRING || token.kind == CODE_BLOCK;
    size_t length = (size_t)(token.end - token.begin) - 2 * mark;
    return text_trimmed(arena, text_slice(arena, token.begin + mark, length));
}

static void take_table_type(Yacc *yacc, Place place)
{
    static const char *const types[] = {"lalr", "ielr", "canonical-lr", "lr(0)"};
    static const Method methods[] = {METHOD_LALR1, METHOD_IELR1, METHOD_LR1, METHOD_LR0};
    Reader *reader = yacc->reader;
    const char *type = take_value(yacc);
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (text_equal(type, types[i])) {
            reader->draft.info.has_method = true;
            reader->draft.info.method = methods[i];
            return;
        }
    reader_report(reader, SEVERITY_WARNING, place, "write lalr, ielr or canonical-lr",
                  "Bison has no lr.type '%s', so this line is skipped", reader_shown(reader, type));
}

static void take_define(Yacc *yacc, Place place)
{
    CodeScanner *scanner = &yacc->scanner;
    GrammarInfo *info = &yacc->reader->draft.info;
    if (code_accept(scanner, "lr.type")) {
        take_table_type(yacc, place);
    } else if (code_accept(scanner, "lr.keep-unreachable-state") ||
               code_accept(scanner, "lr.keep-unreachable-states")) {
        info->keeps_unreachable_states = !text_equal(take_value(yacc), "false");
    } else if (code_accept(scanner, "lr.default-reduction") ||
               code_accept(scanner, "lr.default-reductions")) {
        yacc->has_default_reduction = true;
        info->limits_default_reductions = !text_equal(take_value(yacc), "most");
    } else if (code_accept(scanner, "parse.lac")) {
        yacc->has_lac = text_equal(take_value(yacc), "full");
    }
}

static bool take_level(Yacc *yacc, const char *name, Place place)
{
    static const struct {
        const char *name;
        Associativity associativity;
    } spellings[] = {
        {"%left", ASSOC_LEFT},         {"%<", ASSOC_LEFT},
        {"%right", ASSOC_RIGHT},       {"%>", ASSOC_RIGHT},
        {"%nonassoc", ASSOC_NONASSOC}, {"%binary", ASSOC_NONASSOC},
        {"%2", ASSOC_NONASSOC},        {"%precedence", ASSOC_PRECEDENCE},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (text_equal(name, spellings[i].name)) {
            DraftLevel level = {spellings[i].associativity, take_tokens(yacc, false), place};
            VEC_PUSH(yacc->reader->arena, &yacc->reader->draft.levels, level);
            return true;
        }
    return false;
}

/* A misspelled %left must not be skipped like the directives that do not matter here. */
static void check_spelling(Yacc *yacc, const char *name, Place place)
{
    static const char *const known[] = {
        "%code",
        "%debug",
        "%default-prec",
        "%define",
        "%defines",
        "%destructor",
        "%error",
        "%error-verbose",
        "%expect",
        "%expect-rr",
        "%file-prefix",
        "%fixed-output-files",
        "%glr-parser",
        "%header",
        "%ident",
        "%initial-action",
        "%language",
        "%left",
        "%lex-param",
        "%locations",
        "%name-prefix",
        "%no-default-prec",
        "%no-lines",
        "%nonassoc",
        "%nondeterministic-parser",
        "%nterm",
        "%output",
        "%param",
        "%parse-param",
        "%precedence",
        "%printer",
        "%pure-parser",
        "%require",
        "%right",
        "%skeleton",
        "%start",
        "%token",
        "%token-table",
        "%type",
        "%union",
        "%verbose",
        "%yacc",
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (text_equal(name, known[i]))
            return;
    Reader *reader = yacc->reader;
    if (++yacc->unknown_directives > MOST_UNKNOWN_DIRECTIVES) {
        reader_report(reader, SEVERITY_ERROR, place, NULL,
                      "with so many unknown directives, this is not a Yacc file");
        reader->stopped = true;
    }
    const char *shown = reader_shown(reader, name);
    const char *nearest = text_nearest(shown, known, COUNT_OF(known));
    reader_report(reader, SEVERITY_WARNING, place,
                  nearest ? text_format(reader->arena, "did you mean %s?", nearest) : NULL,
                  "%s is not a directive of Yacc or Bison, so it is skipped", shown);
}

void yacc_take_declaration(Yacc *yacc)
{
    GrammarInfo *info = &yacc->reader->draft.info;
    CodeToken token = yacc->scanner.token;
    Place place = reader_place(yacc->reader, token.begin);
    char *name = text_slice(yacc->reader->arena, token.begin, (size_t)(token.end - token.begin));
    for (char *at = name; (at = strchr(at, '_'));)
        *at = '-';
    code_advance(&yacc->scanner);
    if (text_equal(name, "%token") || text_equal(name, "%term") || text_equal(name, "%0"))
        take_tokens(yacc, true);
    else if (text_equal(name, "%start"))
        take_start(yacc);
    else if (text_equal(name, "%expect"))
        take_expect(yacc, &info->expected_shift_reduce, &yacc->has_expect);
    else if (text_equal(name, "%expect-rr"))
        take_expect(yacc, &info->expected_reduce_reduce, &yacc->has_expect_rr);
    else if (text_equal(name, "%define"))
        take_define(yacc, place);
    else if (text_ends_with(name, "default-prec"))
        info->no_default_prec = text_starts_with(name, "%no");
    else if (!take_level(yacc, name, place))
        check_spelling(yacc, name, place);
    skip_arguments(yacc);
}

/* Without a total of its own, a grammar expects what its rules do. A reduce/reduce conflict is
 * between two rules, and each of them counts it. */
static void total_expected_conflicts(Yacc *yacc)
{
    Draft *draft = &yacc->reader->draft;
    size_t shift_reduce = 0, reduce_reduce = 0, most = 0;
    for (size_t i = 0; i < draft->rules.count; i++) {
        const YaccRuleInfo *rule = &draft->rules.items[i].yacc;
        shift_reduce += rule->expected_shift_reduce;
        reduce_reduce += rule->expected_reduce_reduce;
        most = MAX(most, (size_t)rule->expected_reduce_reduce);
    }
    if (!yacc->has_expect)
        draft->info.expected_shift_reduce = shift_reduce;
    if (!yacc->has_expect_rr)
        draft->info.expected_reduce_reduce = MAX(most, (reduce_reduce + 1) / 2);
}

void yacc_complete_info(Yacc *yacc)
{
    GrammarInfo *info = &yacc->reader->draft.info;
    bool canonical = info->has_method && info->method == METHOD_LR1;
    info->limits_default_reductions |= yacc->has_lac || (canonical && !yacc->has_default_reduction);
    total_expected_conflicts(yacc);
}
