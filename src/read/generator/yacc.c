/* Reads a Yacc or Bison file:  declarations %% rules (%% code)?  */
#include "read/generator/yacc.h"

#include <ctype.h>
#include <string.h>

enum { SHORT_RULE_BYTES = 24 };

/* An alternative being read. Its last action is a mid-rule action if anything else follows. */
typedef struct {
    DraftRule rule;
    CodeToken action;
    Place action_place, empty_place;
} YaccAlternative;

static const char *action_text(Yacc *yacc, CodeToken action)
{
    return text_slice(yacc->reader->arena, action.begin + 1,
                      (size_t)(action.end - action.begin) - 2);
}

/* The action is not run, so one that names yyerrok or yyclearin counts as always doing it. */
static void note_recovery_macros(Yacc *yacc, YaccAlternative *alternative)
{
    YaccRuleInfo *info = &alternative->rule.yacc;
    info->yyerrok = code_mentions(&yacc->scanner, alternative->action, "yyerrok");
    info->yyclearin = code_mentions(&yacc->scanner, alternative->action, "yyclearin");
}

/* Bison gives an action in the middle of a rule an empty rule of its own, numbered before it, and
 * any %expect so far. Its $1, $2, … speak of the outer rule, so the code is not kept. */
static void settle_midrule_action(Yacc *yacc, YaccAlternative *alternative)
{
    if (!alternative->action.begin)
        return;
    Mention symbol = yacc_midrule_symbol(yacc, alternative->action_place);
    yacc_symbol(yacc, symbol)->has_rules = true;
    reader_add_rule(
        yacc->reader,
        (DraftRule){.lhs = symbol, .place = symbol.place, .yacc = alternative->rule.yacc});
    alternative->rule.yacc = (YaccRuleInfo){0};
    VEC_PUSH(yacc->reader->arena, &yacc->rhs, symbol);
    alternative->action.begin = NULL;
}

static void skip_named_reference(CodeScanner *scanner)
{
    if (!code_accept(scanner, "["))
        return;
    code_advance(scanner);
    if (!code_accept(scanner, "]"))
        code_refuse(scanner, "]", "a named reference looks like this: expr[left]");
}

static void take_rule_expect(Yacc *yacc, YaccRuleInfo *info, uint32_t *count)
{
    size_t written = yacc_take_count(yacc);
    *count = (uint32_t)MIN(written, (size_t)UINT32_MAX);
    info->has_expect = true;
}

/* False if the directive is a declaration, which ends the rule. */
static bool take_rule_directive(Yacc *yacc, YaccAlternative *alternative)
{
    CodeScanner *scanner = &yacc->scanner;
    CodeToken token = scanner->token;
    YaccRuleInfo *info = &alternative->rule.yacc;
    if (code_accept(scanner, "%prec") || code_accept(scanner, "%=")) {
        if (yacc_sees_symbol(yacc))
            alternative->rule.prec = yacc_take_symbol(yacc);
        else
            code_refuse(scanner, "a token after %prec", "for example: '-' expr %prec NEG");
    } else if (code_is(token, "%empty")) {
        alternative->empty_place = reader_place(yacc->reader, token.begin);
        code_advance(scanner);
    } else if (code_accept(scanner, "%expect")) {
        take_rule_expect(yacc, info, &info->expected_shift_reduce);
    } else if (code_accept(scanner, "%expect-rr") || code_accept(scanner, "%expect_rr")) {
        take_rule_expect(yacc, info, &info->expected_reduce_reduce);
    } else if (code_accept(scanner, "%dprec") || code_accept(scanner, "%merge")) {
        code_advance(scanner);
    } else {
        return code_accept(scanner, "%?");
    }
    return true;
}

/* part → symbol [name]? | <type>? action [name]? | %prec symbol | %empty | a GLR directive */
static bool take_part(Yacc *yacc, YaccAlternative *alternative)
{
    CodeScanner *scanner = &yacc->scanner;
    CodeToken token = scanner->token;
    if (yacc_sees_symbol(yacc) && !yacc_sees_rule(yacc)) {
        settle_midrule_action(yacc, alternative);
        VEC_PUSH(yacc->reader->arena, &yacc->rhs, yacc_take_symbol(yacc));
    } else if (token.kind == CODE_BLOCK) {
        settle_midrule_action(yacc, alternative);
        alternative->action = token;
        note_recovery_macros(yacc, alternative);
        alternative->action_place = reader_place(yacc->reader, token.begin);
        code_advance(scanner);
    } else if (token.kind == CODE_TAG || (code_is(token, "=") && *code_peek(token.end) == '{')) {
        code_advance(scanner);
    } else {
        return token.kind == CODE_DIRECTIVE && take_rule_directive(yacc, alternative);
    }
    skip_named_reference(scanner);
    return true;
}

static void take_alternative(Yacc *yacc, Mention lhs, Place place)
{
    Reader *reader = yacc->reader;
    YaccAlternative alternative = {.rule = {.lhs = lhs, .place = place}};
    yacc->rhs.count = 0;
    while (take_part(yacc, &alternative))
        reader_allows_length(reader, yacc->rhs.count, place);
    if (alternative.empty_place.line && yacc->rhs.count > 0)
        reader_report(reader, SEVERITY_ERROR, alternative.empty_place, "a | may be missing",
                      "%%empty stands in a rule that is not empty");
    DraftRule *rule = &alternative.rule;
    rule->rhs = yacc->rhs;
    if (alternative.action.begin) {
        rule->action = action_text(yacc, alternative.action);
        rule->action_place = alternative.action_place;
        rule->action_place.column++;
    }
    reader_add_rule(reader, *rule);
}

/* rule → name [name]? : alternative (| alternative | ;)* */
static void take_rule(Yacc *yacc)
{
    CodeScanner *scanner = &yacc->scanner;
    Mention lhs = yacc_take_symbol(yacc);
    yacc_symbol(yacc, lhs)->has_rules = true;
    skip_named_reference(scanner);
    code_accept(scanner, ":");
    take_alternative(yacc, lhs, lhs.place);
    while (code_is(scanner->token, "|") || code_is(scanner->token, ";")) {
        if (code_accept(scanner, ";"))
            continue;
        Place place = reader_place(yacc->reader, scanner->token.begin);
        code_advance(scanner);
        take_alternative(yacc, lhs, place);
    }
}

static bool sees_end_of_section(const Yacc *yacc)
{
    return yacc->scanner.token.kind == CODE_SECTION || yacc->scanner.token.kind == CODE_END;
}

/* Reads up to the next %%, and returns the left side of its first rule. */
static Mention take_section(Yacc *yacc, bool has_rules)
{
    CodeScanner *scanner = &yacc->scanner;
    Mention first = {0};
    while (!sees_end_of_section(yacc)) {
        if (scanner->token.kind == CODE_DIRECTIVE) {
            yacc_take_declaration(yacc);
        } else if (scanner->token.kind == CODE_PROLOGUE || code_is(scanner->token, ";")) {
            code_advance(scanner);
        } else if (has_rules && yacc_sees_rule(yacc)) {
            take_rule(yacc);
            Draft *draft = &yacc->reader->draft;
            if (!first.name && draft->rules.count > 0)
                first = VEC_LAST(&draft->rules).lhs;
        } else {
            code_refuse(scanner, has_rules ? "a rule or a part of one" : "a % declaration",
                        has_rules ? "a Yacc rule looks like this: list : list ',' item | item ;"
                                  : "in a Yacc file the rules stand after the %% line");
            do
                code_advance(scanner);
            while (!sees_end_of_section(yacc) && !(has_rules && yacc_sees_rule(yacc)) &&
                   (has_rules || scanner->token.kind != CODE_DIRECTIVE));
        }
    }
    return first;
}

/* A file for goyacc names its package, as every Go file does. */
static bool names_package(const char *text)
{
    const char *prologue = strstr(text, "%{");
    return prologue && (text_starts_with(code_peek(prologue + 2), "package ") ||
                        reader_line_starting(prologue, "package "));
}

static Yacc begin_reading(Reader *reader)
{
    Yacc yacc = {
        .reader = reader,
        .scanner = {.reader = reader, .at = reader->source, .is_go = names_package(reader->source)},
        .key = {.arena = reader->arena}};
    code_advance(&yacc.scanner);
    return yacc;
}

/* A statement that ends a block, and has a name and a $ or a string: f($1); } */
static bool holds_c_code(const char *text)
{
    for (const char *at = text; (at = strchr(at, '{'));) {
        bool named = false;
        bool marked = false;
        char last = *at++;
        for (; *at && *at != '{' && *at != '}'; at++) {
            named |= isalpha((unsigned char)*at) && at[1] == '(';
            marked |= *at == '$' || *at == '"';
            last = isspace((unsigned char)*at) ? last : *at;
        }
        if (named && marked && last == ';')
            return true;
    }
    return false;
}

/* Reads the text's first section on trial, and returns the verdict of `fits`. */
static bool try_section(const Reader *reader, bool has_rules, bool (*fits)(Yacc *yacc))
{
    Diagnostics diagnostics = {.arena = arena_child(reader->arena)};
    Reader trial = {
        .arena = diagnostics.arena, .source = reader->source, .diagnostics = &diagnostics};
    Yacc yacc = begin_reading(&trial);
    take_section(&yacc, has_rules);
    bool verdict = fits(&yacc);
    arena_destroy(trial.arena);
    return verdict;
}

static bool has_read_rules(Yacc *yacc)
{
    return yacc->reader->diagnostics->list.count == 0 && yacc->reader->draft.rules.count > 0;
}

/* In the text notation's "%left %%" and "%title 100 %%" the %% parts nothing. */
static bool has_read_declarations(Yacc *yacc)
{
    const Draft *draft = &yacc->reader->draft;
    if (reader_failed(yacc->reader) || yacc->unknown_directives > 0 ||
        (draft->levels.count > 0 && VEC_LAST(&draft->levels).names.count == 0))
        return false;
    return code_accept(&yacc->scanner, "%%") &&
           (yacc_sees_rule(yacc) || yacc->scanner.token.kind == CODE_DIRECTIVE);
}

static bool is_whole_file(const Reader *reader)
{
    const char *text = reader->source;
    if (!strstr(text, "%%") || !strchr(text, ':'))
        return false;
    if (reader_line_starting(text, "%%"))
        return true;
    if (*code_peek(text) != '%')
        return false;
    /* All on one line, as on a command line, it counts even with errors. */
    bool is_one_line = strstr(text, " %% ") && !strstr(text, "%symbols") && !strstr(text, "->") &&
                       !strstr(text, "→");
    return is_one_line || try_section(reader, false, has_read_declarations);
}

/* Rules that hold C code also count when they are pasted without the rest of their file. */
bool is_yacc(const Reader *reader)
{
    return is_whole_file(reader) ||
           (holds_c_code(reader->source) && try_section(reader, true, has_read_rules));
}

void read_yacc(Reader *reader)
{
    Yacc yacc = begin_reading(reader);
    /* Reserves too much rather than too little: unused room costs nothing, and growing copies.
     */
    size_t likely_rules = MIN(strlen(reader->source) / SHORT_RULE_BYTES, MAX_RULES);
    VEC_RESERVE(reader->arena, &reader->draft.rules, likely_rules);
    VEC_RESERVE(reader->arena, &yacc.symbols, likely_rules);
    yacc.excerpt = !is_whole_file(reader);
    if (yacc.excerpt) {
        reader_report(reader, SEVERITY_NOTE, NOWHERE,
                      "if its braces are terminals, put them in quotes",
                      "the text is read as Yacc rules, and their code is skipped");
    } else {
        take_section(&yacc, false);
        code_advance(&yacc.scanner);
    }
    Mention first = take_section(&yacc, true);
    if (!reader->draft.start.name)
        reader->draft.start = first;
    yacc_name_symbols(&yacc);
    yacc_complete_info(&yacc);
}
