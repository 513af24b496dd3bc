/* Writes a grammar in the text notation, so that it reads back as the same grammar. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/read.h"
#include "pebblr/read/text/passes.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 78, MOST_RULES_TRIED_PLAIN = 500 };

static bool is_plain_word(const char *name)
{
    for (const char *at = name; *at;)
        if (!notation_is_name_code(text_next_code(&at)))
            return false;
    return !notation_is_one_capital(name);
}

static bool is_plain_mark(const char *name)
{
    return !name[notation_operator(name)] && !strpbrk(name, " \t\n'\"`|\\#%") &&
           !notation_arrow(name) && !text_equal(name, "<->") && !text_equal(name, "<=>");
}

static const char *quoted(Arena *arena, const char *name, char quote)
{
    bool changes = !text_equal(notation_normalise(arena, name), name);
    Text text = {.arena = arena};
    text_add_code(&text, quote);
    for (const char *at = name; *at;) {
        bool first = at == name;
        int32_t code = text_next_code(&at);
        /* '\' and a space would read as a quoted backslash. */
        bool misleads = first && code == quote && *at && strchr(" \t|", *at);
        if (code < ' ' || misleads)
            text_add_format(&text, "\\x%02x", code);
        else if (code >= 0x80 && changes)
            text_add_format(&text, code > 0xffff ? "\\U%08x" : "\\u%04x", code);
        else if (code == quote || code == '\\')
            text_add_format(&text, "\\%c", code);
        else
            text_add_code(&text, code);
    }
    text_add_code(&text, quote);
    return text_string(&text);
}

const char *grammar_spell_terminal(Arena *arena, const Grammar *grammar, const char *name)
{
    size_t length = strlen(name);
    if (length > 2 && name[0] == '\'' && name[length - 1] == '\'') {
        const char *inner = text_slice(arena, name + 1, length - 2);
        if (grammar_is_nonterminal(grammar, grammar_find(grammar, inner)))
            return quoted(arena, inner, '\'');
    }
    bool bare = (is_plain_word(name) || is_plain_mark(name)) && !notation_is_one_capital(name) &&
                !notation_is_empty_word(name) &&
                text_equal(notation_normalise(arena, name), name) &&
                !grammar_is_nonterminal(grammar, grammar_find(grammar, name));
    return bare ? name : quoted(arena, name, '\'');
}

const char *grammar_spell(Arena *arena, const Grammar *grammar, SymbolId symbol)
{
    const char *name = grammar_name(grammar, symbol);
    return grammar_is_terminal(grammar, symbol) ? grammar_spell_terminal(arena, grammar, name)
                                                : name;
}

static bool starts_with_one_of(const char *text, const char *const *prefixes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (text_starts_with(text, prefixes[i]))
            return true;
    return false;
}

/* One assignment to $$, with only those parts of C that mean the same in the text notation. */
static bool is_portable_action(Arena *arena, const char *action)
{
    static const char *const shared[] = {"&&", "||", "==", "!=", "<=", ">="};
    static const char *const foreign[] = {"++", "--", "<<", ">>", "**", "//",
                                          "/*", "$0", "$-", "$<", "$$", "->"};
    const char *braced = text_format(arena, "{%s}", action);
    if (!starts_action(braced) || action_end(braced) != braced + strlen(braced))
        return false;
    bool in_string = false;
    for (const char *at = strchr(action, '=') + 1; *at; at++) {
        in_string ^= *at == '"';
        if (in_string)
            at += *at == '\\' && at[1];
        else if (*at == ';')
            return !at[1 + strspn(at + 1, " \t\n")];
        else if (starts_with_one_of(at, shared, COUNT_OF(shared)))
            at++;
        else if (starts_with_one_of(at, foreign, COUNT_OF(foreign)) ||
                 !strchr("$0123456789.+-*/%()<>!?:\" \t\n", *at))
            return false;
    }
    return true;
}

/* With only some of a Yacc file's actions, the others would quietly become $$ = $1. */
static bool keeps_actions(Arena *arena, const Grammar *grammar)
{
    for (RuleId rule = 1; rule < grammar->rule_count && !grammar_dialect(grammar)->own; rule++)
        if (grammar->rules[rule].action && !is_portable_action(arena, grammar->rules[rule].action))
            return false;
    return true;
}

typedef struct {
    const Grammar *grammar;
    Text text;
    const char **spellings; /* by symbol */
    bool with_actions;
} GrammarWriter;

static const char *alternative(const GrammarWriter *writer, const Rule *rule)
{
    Text text = {.arena = writer->text.arena};
    for (int i = 0; i < rule->length; i++)
        text_add_separated(&text, " ", writer->spellings[rule->rhs[i]]);
    if (rule->length == 0) {
        SymbolId epsilon = grammar_find(writer->grammar, "ε");
        text_add(&text, grammar_is_nonterminal(writer->grammar, epsilon) ? "''" : "ε");
    }
    if (rule->has_prec)
        text_add_format(&text, " %%prec %s",
                        grammar_spell_terminal(text.arena, writer->grammar, rule->precedence_name));
    if (rule->action && writer->with_actions)
        text_add_format(&text, " {%s}", rule->action);
    return text_string(&text);
}

/* The rules from `first` on that share its left side: on one line if they fit. Returns the next. */
static RuleId add_rules_of_left_side(GrammarWriter *writer, RuleId first)
{
    const Grammar *grammar = writer->grammar;
    const char *lhs = writer->spellings[grammar->rules[first].lhs];
    Strings alternatives = {0};
    size_t width = strlen(lhs);
    RuleId rule = first;
    for (; rule < grammar->rule_count && grammar->rules[rule].lhs == grammar->rules[first].lhs;
         rule++) {
        VEC_PUSH(writer->text.arena, &alternatives, alternative(writer, &grammar->rules[rule]));
        bool acts = grammar->rules[rule].action && writer->with_actions;
        width += acts ? LINE_WIDTH : strlen(VEC_LAST(&alternatives)) + strlen(" | ");
    }
    int indent = (int)MIN(strlen(lhs) + strlen(" -"), LINE_WIDTH / 4);
    const char *bar =
        width < LINE_WIDTH ? " |" : text_format(writer->text.arena, "\n%*s|", indent, "");
    text_add(&writer->text, lhs);
    for (size_t i = 0; i < alternatives.count; i++)
        text_add_format(&writer->text, "%s %s", i == 0 ? " ->" : bar, alternatives.items[i]);
    text_add(&writer->text, "\n");
    return rule;
}

/* Rule 0 is left out unless reading would add another, or take rule 1 for it. */
static bool needs_rule_zero(Arena *arena, const Grammar *grammar)
{
    const char *start = grammar_name(grammar, grammar->start);
    const char *usual = text_format(arena, "%s'", start);
    for (SymbolId taken;
         (taken = grammar_find(grammar, usual)) != NO_SYMBOL && taken != grammar->added_start;)
        usual = text_format(arena, "%s'", usual);
    return text_ends_with(start, "'") ||
           !text_equal(grammar_name(grammar, grammar->added_start), usual);
}

static void add_levels(Strings *lines, Arena *arena, const Grammar *grammar)
{
    if (grammar->info.cup_prec && grammar->level_count > 0)
        VEC_PUSH(arena, lines, "%cup-prec");
    if (grammar->info.no_default_prec)
        VEC_PUSH(arena, lines, "%no-default-prec");
    for (int i = 0; i < grammar->level_count; i++) {
        const PrecedenceLevel *level = &grammar->levels[i];
        Text line = {.arena = arena};
        text_add(&line, associativity_directive(level->associativity));
        for (size_t n = 0; n < level->names.count; n++)
            text_add_separated(&line, " ",
                               grammar_spell_terminal(arena, grammar, level->names.items[n]));
        if (level->names.count > 0)
            VEC_PUSH(arena, lines, text_string(&line));
    }
}

static int compare_ranks(const void *a, const void *b)
{
    const Symbol *left = *(const Symbol *const *)a;
    const Symbol *right = *(const Symbol *const *)b;
    int order =
        (left->pattern ? left->pattern_rank : -1) - (right->pattern ? right->pattern_rank : -1);
    return order ? order : (int)(left - right);
}

static void add_tokens(GrammarWriter *writer)
{
    const Grammar *grammar = writer->grammar;
    Arena *arena = writer->text.arena;
    const Symbol **tokens = NEW_ARRAY(arena, const Symbol *, grammar->terminal_count);
    size_t count = 0;
    for (SymbolId symbol = 0; symbol < grammar->terminal_count; symbol++)
        if (grammar->symbols[symbol].alias || grammar->symbols[symbol].pattern)
            tokens[count++] = &grammar->symbols[symbol];
    qsort(tokens, count, sizeof *tokens, compare_ranks);
    for (size_t i = 0; i < count; i++) {
        text_add_format(&writer->text, "%%token %s",
                        writer->spellings[tokens[i] - grammar->symbols]);
        if (tokens[i]->alias)
            text_add_format(&writer->text, " %s", quoted(arena, tokens[i]->alias, '"'));
        if (tokens[i]->pattern)
            text_add_format(&writer->text, " /%s/", tokens[i]->pattern);
        text_add(&writer->text, "\n");
    }
}

static void add_about(Text *text, const char *about)
{
    const char *line = about;
    for (const char *at = about; *at; at++)
        if (*at == ' ' && at > line && at[-1] != ' ' && at[1] != ' ' &&
            (size_t)(at - line) + strcspn(at + 1, " ") + strlen("%about  ") > LINE_WIDTH) {
            text_add_format(text, "%%about %.*s\n", (int)(at - line), line);
            line = at + 1;
        }
    text_add_format(text, "%%about %s\n", line);
}

static void add_info(Text *text, const GrammarInfo *info)
{
    if (info->title)
        text_add_format(text, "%%title %s\n", info->title);
    if (info->about)
        add_about(text, info->about);
    if (info->has_method)
        text_add_format(text, "%%method %s\n", method_name(info->method));
    for (size_t i = 0; i < info->inputs.count; i++)
        text_add_format(text, "%%input %s\n", info->inputs.items[i]);
    if (info->expected_shift_reduce)
        text_add_format(text, "%%expect %zu\n", info->expected_shift_reduce);
    if (info->expected_reduce_reduce)
        text_add_format(text, "%%expect-rr %zu\n", info->expected_reduce_reduce);
}

static GrammarWriter writer_create(Arena *arena, const Grammar *grammar)
{
    GrammarWriter writer = {.grammar = grammar,
                            .text = {.arena = arena},
                            .spellings = NEW_ARRAY(arena, const char *, grammar->symbol_count),
                            .with_actions = keeps_actions(arena, grammar)};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        writer.spellings[symbol] = grammar_spell(arena, grammar, symbol);
    return writer;
}

const char **grammar_write_rules(Arena *arena, const Grammar *grammar)
{
    GrammarWriter writer = writer_create(arena, grammar);
    Text *texts = NEW_ARRAY(arena, Text, grammar->symbol_count);
    const char **rules = NEW_ARRAY(arena, const char *, grammar->symbol_count);
    for (RuleId rule = 1; rule < grammar->rule_count;) {
        SymbolId lhs = grammar->rules[rule].lhs;
        writer.text = rules[lhs] ? texts[lhs] : (Text){.arena = arena};
        rule = add_rules_of_left_side(&writer, rule);
        texts[lhs] = writer.text;
        rules[lhs] = text_string(&writer.text);
    }
    return rules;
}

static const char *write_declarations_and_rules(Arena *arena, const Grammar *grammar,
                                                bool rule_zero)
{
    GrammarWriter writer = writer_create(arena, grammar);
    if (!rule_zero && grammar->start != grammar->rules[1].lhs)
        text_add_format(&writer.text, "%%start %s\n", writer.spellings[grammar->start]);
    add_tokens(&writer);
    Strings levels = {0};
    add_levels(&levels, arena, grammar);
    for (size_t i = 0; i < levels.count; i++)
        text_add_format(&writer.text, "%s\n", levels.items[i]);
    for (RuleId rule = rule_zero ? 0 : 1; rule < grammar->rule_count;)
        rule = add_rules_of_left_side(&writer, rule);
    return text_string(&writer.text);
}

/* The declarations and rules, as they are to be read under %symbols words. */
static const char *write_body(Arena *arena, const Grammar *grammar)
{
    return write_declarations_and_rules(arena, grammar, needs_rule_zero(arena, grammar));
}

bool grammar_equal(Arena *arena, const Grammar *a, const Grammar *b)
{
    return text_equal(write_declarations_and_rules(arena, a, false),
                      write_declarations_and_rules(arena, b, false));
}

/* Most small grammars read back without %symbols words, and then stay easier to edit. */
static bool needs_words(Arena *arena, const Grammar *grammar, const char *body)
{
    if (grammar->rule_count > MOST_RULES_TRIED_PLAIN)
        return true;
    Diagnostics guessing = {.arena = arena};
    const Grammar *again = grammar_read(arena, body, NULL, &guessing);
    if (!again || !text_equal(write_body(arena, again), body))
        return true;
    Diagnostics literal = {.arena = arena};
    if (guessing.list.count > 0)
        grammar_read(arena, text_format(arena, "%%symbols words\n%s", body), NULL, &literal);
    return guessing.list.count > literal.list.count;
}

Strings grammar_directives(Arena *arena, const Grammar *grammar)
{
    Strings lines = {0};
    Arena *scratch = arena_child(arena);
    if (needs_words(scratch, grammar, write_body(scratch, grammar)))
        VEC_PUSH(arena, &lines, "%symbols words");
    arena_destroy(scratch);
    if (grammar->start != grammar->rules[1].lhs)
        VEC_PUSH(arena, &lines,
                 text_format(arena, "%%start %s", grammar_name(grammar, grammar->start)));
    add_levels(&lines, arena, grammar);
    return lines;
}

const char *grammar_write(Arena *arena, const Grammar *grammar)
{
    Arena *scratch = arena_child(arena);
    const char *body = write_body(scratch, grammar);
    Text text = {.arena = arena};
    add_info(&text, &grammar->info);
    if (needs_words(scratch, grammar, body))
        text_add(&text, "%symbols words\n");
    text_add(&text, body);
    arena_destroy(scratch);
    return text_string(&text);
}
