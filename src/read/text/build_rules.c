/* Turns statements into rules. EBNF's operators become helper nonterminals:
 *
 *     X*  {X}   H → H X | ε
 *     X+        H → H X | X
 *     X?  [X]   H → X | ε
 *     (X | Y)   H → X | Y
 *
 * Their rules come last, so that the user's rules keep their numbers. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

#include <assert.h>
#include <string.h>

typedef VEC(Mentions) AlternativeList;

typedef struct {
    TextReader *text;
    Reader *reader;
    const Statement *statement;
    const Lexeme *at, *end;
    int depth;
    VEC(DraftRule) helpers;
    Interner stems;      /* of helpers' names */
    VEC(size_t) serials; /* by stem: how many names it has given */
    Interner shared;     /* helpers for one symbol, such as item*, are made once */
    Strings shared_names;
} RuleBuilder;

static bool sees(const RuleBuilder *builder, const char *operators)
{
    return builder->text->ebnf && builder->at < builder->end && lexeme_is(builder->at, operators);
}

static bool sees_kind(const RuleBuilder *builder, LexemeKind kind)
{
    return builder->at < builder->end && builder->at->kind == kind;
}

/* Gives up the rest of the statement. */
static void refuse(RuleBuilder *builder, const Lexeme *at, const char *hint, const char *message)
{
    reader_report(builder->reader, SEVERITY_ERROR, at->place, hint, "%s", message);
    builder->at = builder->end;
    builder->depth = -1;
}

static bool may_nest(RuleBuilder *builder, const Lexeme *at, int depth)
{
    if (depth > MAX_NESTING)
        refuse(builder, at, "give an inner part a rule of its own",
               text_format(builder->text->arena, "this EBNF passes the nesting limit of %d",
                           MAX_NESTING));
    return depth <= MAX_NESTING;
}

/* item_star for item*, and else named after the rule it stands in: call_opt, call_opt2. */
static const char *fresh_name(RuleBuilder *builder, const char *base, char operation)
{
    TextReader *text = builder->text;
    const char *suffix = operation == '*'   ? "star"
                         : operation == '+' ? "plus"
                         : operation == '?' ? "opt"
                                            : "group";
    bool angled = *base == '<' && text_ends_with(base, ">");
    const char *end = base;
    for (int count = 0; end[angled] && count < MAX_NESTING / 4; count++)
        text_next_code(&end);
    char *stem = text_format(text->arena, "%.*s_%s", (int)(end - base), base, suffix);
    for (char *space = stem; (space = strchr(space, ' '));)
        *space = '_';
    bool added;
    int32_t number = intern_add(text->arena, &builder->stems, stem, strlen(stem), &added);
    if (added)
        VEC_PUSH(text->arena, &builder->serials, 0);
    assert(builder->serials.count == builder->stems.keys.count);
    for (;;) {
        size_t serial = ++builder->serials.items[number];
        const char *name =
            text_format(text->arena, "%s%.0zu%s", stem, serial > 1 ? serial : 0, angled ? ">" : "");
        if (intern_find(&text->texts, name, strlen(name)) < 0)
            return name;
    }
}

static void add_helper_rule(RuleBuilder *builder, Mention helper, bool recursive, Mentions rest)
{
    Arena *arena = builder->text->arena;
    DraftRule rule = {.lhs = helper, .place = helper.place};
    if (recursive)
        VEC_PUSH(arena, &rule.rhs, helper);
    for (size_t i = 0; i < rest.count; i++)
        VEC_PUSH(arena, &rule.rhs, rest.items[i]);
    VEC_PUSH(arena, &builder->helpers, rule);
    reader_allows_rules(builder->reader, builder->helpers.count, helper.place);
}

static Mention add_helper(RuleBuilder *builder, const char *base, AlternativeList choices,
                          char operation, Place place)
{
    Mention helper = {.name = fresh_name(builder, base, operation), .place = place};
    bool repeats = operation == '*' || operation == '+';
    bool vanishes = operation == '*' || operation == '?';
    for (size_t i = 0; i < choices.count && repeats; i++)
        if (choices.items[i].count > 0)
            add_helper_rule(builder, helper, true, choices.items[i]);
    for (size_t i = 0; i < choices.count && operation != '*'; i++)
        if (choices.items[i].count > 0 || !vanishes)
            add_helper_rule(builder, helper, false, choices.items[i]);
    if (vanishes)
        add_helper_rule(builder, helper, false, (Mentions){0});
    return helper;
}

static Mention helper_for(RuleBuilder *builder, AlternativeList choices, char operation,
                          Place place)
{
    Arena *arena = builder->text->arena;
    const char *base = builder->statement->lhs.text;
    if (choices.count != 1 || choices.items[0].count != 1)
        return add_helper(builder, base, choices, operation, place);
    Mention symbol = choices.items[0].items[0];
    const char *key = text_format(arena, "%c%d%s", operation, symbol.quoted, symbol.name);
    bool added;
    int32_t number = intern_add(arena, &builder->shared, key, strlen(key), &added);
    if (added) {
        bool wordy = true;
        for (const char *at = symbol.name; *at;)
            wordy &= notation_is_name_code(text_next_code(&at));
        base = wordy || (!symbol.quoted && *symbol.name == '<' && symbol.name[1] >= 'A')
                   ? symbol.name
                   : base;
        VEC_PUSH(arena, &builder->shared_names,
                 add_helper(builder, base, choices, operation, place).name);
    }
    assert(builder->shared_names.count == builder->shared.keys.count);
    return (Mention){.name = builder->shared_names.items[number], .place = place};
}

static AlternativeList only(RuleBuilder *builder, Mention symbol)
{
    Mentions sequence = {0};
    AlternativeList choices = {0};
    VEC_PUSH(builder->text->arena, &sequence, symbol);
    VEC_PUSH(builder->text->arena, &choices, sequence);
    return choices;
}

static void take_sequence(RuleBuilder *builder, Mentions *sequence);

/* group → ( choices ) | [ choices ] | { choices } */
static AlternativeList take_group(RuleBuilder *builder)
{
    const Lexeme *open = builder->at++;
    const char *closer = *open->text == '(' ? ")" : *open->text == '[' ? "]" : "}";
    AlternativeList choices = {0};
    if (!may_nest(builder, open, ++builder->depth))
        return choices;
    for (;; builder->at++) {
        Mentions sequence = {0};
        take_sequence(builder, &sequence);
        VEC_PUSH(builder->text->arena, &choices, sequence);
        if (!sees_kind(builder, LEX_BAR))
            break;
    }
    if (!sees(builder, closer)) {
        if (builder->depth >= 0)
            refuse(builder, open,
                   text_format(builder->text->arena,
                               "close it with %s, or put it in quotes if it is a terminal", closer),
                   "this EBNF bracket is never closed");
        return (AlternativeList){0};
    }
    builder->at++;
    builder->depth--;
    if (*closer == ')')
        return choices;
    /* {X}+ is one or more, as some books write it. */
    char operation = *closer == ']' ? '?' : '*';
    if (*closer == '}' && sees(builder, "*+"))
        operation = *builder->at++->text;
    return only(builder, helper_for(builder, choices, operation, open->place));
}

/* term → (symbol | group) ('*' | '+' | '?')* */
static void take_term(RuleBuilder *builder, Mentions *sequence)
{
    Arena *arena = builder->text->arena;
    const Lexeme *first = builder->at;
    AlternativeList choices;
    if (sees(builder, "([{")) {
        choices = take_group(builder);
    } else {
        builder->at++;
        if (!sees(builder, "*+?")) {
            VEC_PUSH(arena, sequence, lexeme_mention(first));
            return;
        }
        choices = only(builder, lexeme_mention(first));
    }
    for (int depth = builder->depth + 1;
         sees(builder, "*+?") && may_nest(builder, builder->at, depth); depth++)
        choices = only(builder, helper_for(builder, choices, *builder->at++->text, first->place));
    if (choices.count > 1)
        choices = only(builder, helper_for(builder, choices, '(', first->place));
    for (size_t i = 0; choices.count && i < choices.items[0].count; i++)
        VEC_PUSH(arena, sequence, choices.items[0].items[i]);
}

static void take_sequence(RuleBuilder *builder, Mentions *sequence)
{
    while (builder->at < builder->end && !sees(builder, ")]}") &&
           reader_allows_length(builder->reader, sequence->count, builder->at->place)) {
        const Lexeme *at = builder->at;
        if (at->kind == LEX_BAR || at->kind == LEX_ACTION || at->kind == LEX_PREC)
            return;
        if (at->kind == LEX_OPEN_QUOTE)
            refuse_open_quote(builder->text, builder->at++);
        else if (at->kind == LEX_EMPTY || (builder->text->commas_join && sees(builder, ",")))
            builder->at++;
        else if (sees(builder, "*+?"))
            refuse(builder, at, "if it is a terminal, put it in quotes",
                   "this EBNF operator has nothing before it to apply to");
        else
            take_term(builder, sequence);
    }
}

/* ending → (action | %prec symbol)*, each at most once */
static void take_ending(RuleBuilder *builder, DraftRule *rule)
{
    while (builder->at < builder->end && builder->at->kind != LEX_BAR &&
           !builder->reader->stopped) {
        const Lexeme *at = builder->at++;
        if (at->kind == LEX_ACTION && !rule->action) {
            rule->action = at->text;
            rule->action_place = (Place){at->place.line, at->place.column + 1};
        } else if (at->kind == LEX_PREC && !rule->prec.name) {
            if (builder->at < builder->end && builder->at->kind <= LEX_QUOTED)
                rule->prec = lexeme_mention(builder->at++);
            else
                refuse(builder, at, "for example: E -> - E %prec NEG",
                       "%prec needs a name after it");
        } else if (rule->action || rule->prec.name) {
            refuse(builder, at, "put | before the next alternative",
                   rule->action ? "an action must stand at the end of its alternative"
                                : "%prec and its name must stand at the end of their alternative");
        } else {
            refuse(builder, at, "if it is a terminal, put it in quotes",
                   "this EBNF bracket closes nothing");
        }
    }
}

static void take_statement(RuleBuilder *builder, const Statement *statement, Mentions *rhs)
{
    LexemeSpan body = statement_body(statement);
    builder->statement = statement;
    builder->at = body.begin;
    builder->end = body.end;
    builder->depth = 0;
    for (Place place = statement->lhs.place; !builder->reader->stopped;) {
        DraftRule rule = {.lhs = lexeme_mention(&statement->lhs), .place = place};
        rhs->count = 0;
        take_sequence(builder, rhs);
        take_ending(builder, &rule);
        rule.rhs = *rhs;
        reader_add_rule(builder->reader, rule);
        if (builder->at == builder->end)
            return;
        const Lexeme *bar = builder->at++;
        place = builder->at < builder->end ? builder->at->place : bar->place;
    }
}

void build_rules(TextReader *text)
{
    RuleBuilder builder = {.text = text, .reader = text->reader};
    Mentions rhs = {0};
    for (const Statement *at = first_statement(text); at < statements_end(text); at++)
        take_statement(&builder, at, &rhs);
    for (size_t i = 0; i < builder.helpers.count; i++)
        reader_add_rule(text->reader, builder.helpers.items[i]);
}
