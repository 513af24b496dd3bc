/* A recursive-descent parser, with the grammar of each part above its function. Its depth is
 * limited to MAX_NESTING. */
#include "parse/attributes/compile.h"

#include "pebblr/grammar/draft.h"
#include "pebblr/lexer/lexicon.h"
#include "pebblr/read/dialect.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Arena *arena;
    const Rule *rule;
    bool in_c; /* the action comes from another tool's file */
    const char *at;
    int depth;
    ActionProgram program;
    Text shown; /* what was read since the last $n */
    /* The first error. */
    const char *error_at, *message, *hint;
    bool out_of_range; /* it is a $n past the end of the rule */
} Compiler;

typedef struct {
    const char *spelling;
    int level;
    Operator operation;
} Infix;

/* The first match counts, so <= stands before <. A higher level binds tighter. */
static const Infix infixes[] = {
    {"||", 1, OPERATOR_OR},       {"&&", 2, OPERATOR_AND},      {"==", 3, OPERATOR_EQUAL},
    {"!=", 3, OPERATOR_UNEQUAL},  {"≠", 3, OPERATOR_UNEQUAL},   {"<=", 4, OPERATOR_AT_MOST},
    {"≤", 4, OPERATOR_AT_MOST},   {">=", 4, OPERATOR_AT_LEAST}, {"≥", 4, OPERATOR_AT_LEAST},
    {"<", 4, OPERATOR_LESS},      {">", 4, OPERATOR_GREATER},   {"++", 5, OPERATOR_JOIN},
    {"+", 6, OPERATOR_ADD},       {"-", 6, OPERATOR_SUBTRACT},  {"−", 6, OPERATOR_SUBTRACT},
    {"*", 7, OPERATOR_MULTIPLY},  {"×", 7, OPERATOR_MULTIPLY},  {"/", 7, OPERATOR_DIVIDE},
    {"%", 7, OPERATOR_REMAINDER},
};

static const Infix functions[] = {
    {"max", 0, OPERATOR_MAX}, {"min", 0, OPERATOR_MIN}, {"pow", 0, OPERATOR_POWER}};

/* Nothing more is read after an error. */
static void fail(Compiler *compiler, const char *message, const char *hint)
{
    if (!compiler->message) {
        compiler->error_at = compiler->at;
        compiler->message = message;
        compiler->hint = hint;
    }
    compiler->at = "";
}

static void skip_blanks(Compiler *compiler)
{
    const char *start = compiler->at;
    for (;;) {
        const char *at = compiler->at;
        const char *comment_end = text_starts_with(at, "/*") ? strstr(at + 2, "*/") : NULL;
        if (is_blank(*at))
            compiler->at++;
        else if (comment_end)
            compiler->at = comment_end + 2;
        else if (compiler->in_c && text_starts_with(at, "//"))
            compiler->at += strcspn(at, "\n");
        else
            break;
    }
    if (compiler->at != start && *compiler->at && *compiler->at != ';')
        text_add(&compiler->shown, " ");
}

static void advance(Compiler *compiler, size_t length)
{
    text_add_bytes(&compiler->shown, compiler->at, length);
    compiler->at += length;
    skip_blanks(compiler);
}

static bool accept(Compiler *compiler, const char *spelling)
{
    bool found = text_starts_with(compiler->at, spelling);
    if (found)
        advance(compiler, strlen(spelling));
    return found;
}

static void expect(Compiler *compiler, const char *spelling)
{
    if (!accept(compiler, spelling))
        fail(compiler, text_format(compiler->arena, "'%s' is missing in this action", spelling),
             NULL);
}

static size_t emit(Compiler *compiler, Opcode code, int32_t operand)
{
    VEC_PUSH(compiler->arena, &compiler->program.instructions, (Instruction){code, operand});
    return compiler->program.instructions.count - 1;
}

static void emit_constant(Compiler *compiler, Value constant)
{
    emit(compiler, CODE_CONSTANT, 0);
    VEC_LAST(&compiler->program.instructions).constant = constant;
}

/* Makes a jump lead to the next instruction. */
static void patch_jump(Compiler *compiler, size_t jump)
{
    ActionProgram *program = &compiler->program;
    program->instructions.items[jump].operand = (int32_t)program->instructions.count;
}

static void end_shown_part(Compiler *compiler, int32_t child)
{
    const char *text = text_visible(compiler->arena, text_string(&compiler->shown));
    VEC_PUSH(compiler->arena, &compiler->program.shown_parts, (ShownPart){text, child});
    compiler->shown = (Text){.arena = compiler->arena};
}

/* What follows $, or Yacc's $<type>. */
static const char *after_dollar(const char *at)
{
    const char *type_end = at[1] == '<' ? strchr(at, '>') : NULL;
    return type_end ? type_end + 1 : at + 1;
}

static void compile_child(Compiler *compiler)
{
    const char *digits = after_dollar(compiler->at);
    if (*digits < '0' || *digits > '9') {
        fail(compiler, "a number must follow this $", "$1 is the value of the first symbol");
        return;
    }
    char *end = NULL;
    long number = strtol(digits, &end, 10);
    int length = compiler->rule->length;
    if (number < 1 || number > length) {
        compiler->out_of_range = number > length;
        Arena *arena = compiler->arena;
        fail(compiler,
             text_format(arena, "there is no $%.*s: the rule's right side has %s",
                         (int)MIN(end - digits, 20), digits,
                         text_count(arena, (size_t)length, "symbol")),
             length ? "count every symbol from 1, terminals too"
                    : "give an empty rule a constant, as in { $$ = 0 }");
        return;
    }
    emit(compiler, CODE_CHILD, (int32_t)number - 1);
    end_shown_part(compiler, (int32_t)number - 1);
    compiler->at = end;
    skip_blanks(compiler);
}

static void compile_number(Compiler *compiler)
{
    char *end = NULL;
    (void)strtod(compiler->at, &end);
    size_t length = (size_t)(end - compiler->at);
    Calculator calculator = {.arena = compiler->arena};
    Value number = value_number(&calculator, compiler->at, length);
    bool octal = compiler->in_c && compiler->at[0] == '0' && strspn(compiler->at, "01234567") > 1;
    if (number.kind == VALUE_NONE || octal) {
        fail(compiler, "overflow: this number is too large", NULL);
        return;
    }
    emit_constant(compiler, number);
    advance(compiler, length);
}

static void compile_text(Compiler *compiler)
{
    Text text = {.arena = compiler->arena};
    const char *at = compiler->at + 1;
    for (; *at && *at != *compiler->at; at++) {
        bool escaped = *at == '\\' && at[1];
        at += escaped;
        text_add_bytes(&text, escaped && *at == 'n' ? "\n" : escaped && *at == 't' ? "\t" : at, 1);
    }
    if (!*at) {
        fail(compiler, "this text has no closing quote", NULL);
        return;
    }
    emit_constant(compiler, value_text(compiler->arena, text_string(&text), text.length));
    advance(compiler, (size_t)(at + 1 - compiler->at));
}

static void compile_expression(Compiler *compiler);

static void compile_name(Compiler *compiler, size_t length)
{
    const char *name = text_slice(compiler->arena, compiler->at, length);
    if (text_equal(name, "true") || text_equal(name, "false")) {
        emit_constant(compiler, value_whole(name[0] == 't'));
        advance(compiler, length);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (!text_equal(name, functions[i].spelling))
            continue;
        advance(compiler, length);
        expect(compiler, "(");
        compile_expression(compiler);
        expect(compiler, ",");
        compile_expression(compiler);
        expect(compiler, ")");
        emit(compiler, CODE_APPLY, (int32_t)functions[i].operation);
        return;
    }
    fail(compiler, text_format(compiler->arena, "an action knows no name %.60s", name),
         "write $1, $2, … for the symbols, and text in quotes; the functions are max, min, pow");
}

/* primary → $n | number | text | name | ( expression ) */
static void compile_primary(Compiler *compiler)
{
    const char *at = compiler->at;
    const char *digit = at + (*at == '.');
    if (*at == '$') {
        compile_child(compiler);
    } else if (*digit >= '0' && *digit <= '9') {
        compile_number(compiler);
    } else if (*at == '"' || (*at == '\'' && !compiler->in_c)) {
        compile_text(compiler);
    } else if (lexicon_word_length(at) > 0) {
        compile_name(compiler, lexicon_word_length(at));
    } else if (accept(compiler, "(")) {
        compile_expression(compiler);
        expect(compiler, ")");
    } else {
        fail(compiler, "a value is missing here", "write a number, a text in quotes or $1");
    }
}

static void compile_nested(Compiler *compiler, void (*compile)(Compiler *))
{
    /* The outermost expression is nested in nothing. */
    if (compiler->depth > MAX_NESTING) {
        fail(compiler,
             text_format(compiler->arena, "this action is past the nesting limit of %d",
                         MAX_NESTING),
             NULL);
        return;
    }
    compiler->depth++;
    compile(compiler);
    compiler->depth--;
}

/* unary → - unary | + unary | ! unary | primary | primary ^ unary
 * -x is compiled as 0 - x, and !x as 0 == x. */
static void compile_unary(Compiler *compiler)
{
    static const Infix prefixes[] = {{"-", 0, OPERATOR_SUBTRACT},
                                     {"−", 0, OPERATOR_SUBTRACT},
                                     {"+", 0, OPERATOR_ADD},
                                     {"!", 0, OPERATOR_EQUAL}};
    bool increments = text_starts_with(compiler->at, "++") || text_starts_with(compiler->at, "--");
    for (size_t i = 0; i < COUNT_OF(prefixes) && !(increments && compiler->in_c); i++) {
        if (accept(compiler, prefixes[i].spelling)) {
            emit_constant(compiler, value_whole(0));
            compile_nested(compiler, compile_unary);
            emit(compiler, CODE_APPLY, (int32_t)prefixes[i].operation);
            return;
        }
    }
    compile_primary(compiler);
    if (!compiler->in_c &&
        (accept(compiler, "^") || accept(compiler, "**") || accept(compiler, "↑"))) {
        compile_nested(compiler, compile_unary);
        emit(compiler, CODE_APPLY, OPERATOR_POWER);
    }
}

static const Infix *next_infix(const Compiler *compiler)
{
    for (size_t i = 0; i < COUNT_OF(infixes); i++) {
        if (text_starts_with(compiler->at, infixes[i].spelling))
            return compiler->in_c && infixes[i].operation == OPERATOR_JOIN ? NULL : &infixes[i];
    }
    return NULL;
}

/* binary → unary { infix unary }, over the operators from `level` up, grouping to the left */
static void compile_binary(Compiler *compiler, int level)
{
    compile_unary(compiler);
    for (const Infix *infix; (infix = next_infix(compiler)) && infix->level >= level;) {
        accept(compiler, infix->spelling);
        bool is_and = infix->operation == OPERATOR_AND;
        bool lazy = is_and || infix->operation == OPERATOR_OR;
        size_t jump = lazy ? emit(compiler, is_and ? CODE_AND : CODE_OR, 0) : 0;
        compile_binary(compiler, infix->level + 1);
        emit(compiler, CODE_APPLY, (int32_t)infix->operation);
        if (lazy)
            patch_jump(compiler, jump);
    }
}

/* conditional → binary | binary ? conditional : conditional */
static void compile_conditional(Compiler *compiler)
{
    compile_binary(compiler, 1);
    if (!accept(compiler, "?"))
        return;
    size_t to_else = emit(compiler, CODE_UNLESS, 0);
    compile_expression(compiler);
    size_t to_end = emit(compiler, CODE_JUMP, 0);
    expect(compiler, ":");
    patch_jump(compiler, to_else);
    compile_expression(compiler);
    patch_jump(compiler, to_end);
}

static void compile_expression(Compiler *compiler)
{
    compile_nested(compiler, compile_conditional);
}

/* action → $$ = expression [;] */
static void compile_action(Compiler *compiler)
{
    skip_blanks(compiler);
    if (*compiler->at == '$' && *after_dollar(compiler->at) == '$')
        advance(compiler, (size_t)(after_dollar(compiler->at) + 1 - compiler->at));
    else
        fail(compiler, "an action begins with $$ =", "write it as { $$ = $1 + $3 }");
    if (!accept(compiler, ":="))
        expect(compiler, "=");
    compiler->shown = (Text){.arena = compiler->arena};
    compile_expression(compiler);
    end_shown_part(compiler, -1);
    accept(compiler, ";");
    if (*compiler->at)
        fail(compiler, "the action should end here, or go on with an operator",
             "the operators are + - * / % ^, ++ to join, comparisons, && || ! and ?:");
}

static Place place_in_action(const Rule *rule, const char *at)
{
    Place start = rule->action_place;
    Place inside = place_at(rule->action, (size_t)(at - rule->action));
    if (start.line == 0)
        return NOWHERE;
    if (inside.line > 1)
        return (Place){start.line + inside.line - 1, inside.column};
    return (Place){start.line, start.column + inside.column - 1};
}

/* In Yacc's files an action that leaves $$ alone keeps the default, and one in the middle of a rule
 * (an empty rule to pebblr) may look at the symbols before it. */
static ProgramKind kind_of_foreign(const Compiler *compiler, const DialectInfo *dialect)
{
    const char *action = compiler->rule->action;
    if (!dialect->yacc_actions)
        return PROGRAM_FOREIGN;
    if (compiler->out_of_range && compiler->rule->length > 0)
        return PROGRAM_BROKEN;
    return strstr(action, "$$") || strstr(action, ">$") || strstr(action, "$[") ||
                   strchr(action, '=')
               ? PROGRAM_FOREIGN
               : PROGRAM_DEFAULT;
}

ActionProgram action_compile(Arena *arena, const Grammar *grammar, RuleId rule,
                             Diagnostics *diagnostics)
{
    const Rule *written = &grammar->rules[rule];
    if (!written->action)
        return (ActionProgram){PROGRAM_DEFAULT};
    Compiler compiler = {.arena = arena,
                         .rule = written,
                         .in_c = !grammar_dialect(grammar)->own,
                         .at = written->action};
    compiler.shown.arena = arena;
    compile_action(&compiler);
    compiler.program.kind = PROGRAM_COMPILED;
    if (!compiler.message)
        return compiler.program;
    ProgramKind kind =
        compiler.in_c ? kind_of_foreign(&compiler, grammar_dialect(grammar)) : PROGRAM_BROKEN;
    if (kind == PROGRAM_BROKEN) {
        diagnose(diagnostics, SEVERITY_ERROR, place_in_action(written, compiler.error_at), "%s",
                 compiler.message);
        if (compiler.hint)
            diagnose_hint(diagnostics, "%s", compiler.hint);
    }
    return (ActionProgram){kind};
}
