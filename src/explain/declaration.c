#include "pebblr/explain/declaration.h"

#include <ctype.h>
#include <string.h>

/* The operators of arithmetic and logic, loosest first. */
static const struct {
    Associativity associativity;
    const char *names[7];
} CUSTOM[] = {
    {ASSOC_RIGHT, {"=", ":=", "->", "→", "=>"}},
    {ASSOC_LEFT, {"||", "or", "∨", "|"}},
    {ASSOC_LEFT, {"&&", "and", "∧", "&"}},
    {ASSOC_LEFT, {"==", "!=", "<", ">", "<=", ">="}},
    {ASSOC_LEFT, {"+", "-"}},
    {ASSOC_LEFT, {"*", "/", "%", "×", "÷"}},
    {ASSOC_RIGHT, {"^", "↑", "**"}},
};

static int customary_level(const char *name)
{
    for (size_t level = 0; level < COUNT_OF(CUSTOM); level++)
        for (const char *const *other = CUSTOM[level].names; *other; other++)
            if (text_equal(*other, name))
                return (int)level;
    return -1;
}

static Associativity customary_side(const char *name)
{
    int level = customary_level(name);
    return level < 0 ? ASSOC_LEFT : CUSTOM[level].associativity;
}

bool rule_is_infix(const Grammar *grammar, RuleId number)
{
    const Rule *rule = &grammar->rules[number];
    return rule->length == 3 && rule->rhs[0] == rule->lhs && rule->rhs[2] == rule->lhs &&
           grammar_is_terminal(grammar, rule->rhs[1]);
}

static bool is_infix_operator(const Grammar *grammar, const char *name)
{
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if (rule_is_infix(grammar, rule) &&
            text_equal(grammar_name(grammar, grammar->rules[rule].rhs[1]), name))
            return true;
    return false;
}

/* The name whose precedence the rule takes, or NULL. */
static const char *deciding_name(const Grammar *grammar, RuleId number)
{
    const Rule *rule = &grammar->rules[number];
    if (rule->precedence_name)
        return rule->precedence_name;
    for (int i = rule->length; i-- > 0;)
        if (grammar_is_terminal(grammar, rule->rhs[i]))
            return grammar_name(grammar, rule->rhs[i]);
    return NULL;
}

Settlement declaration_usual(const Grammar *grammar, RuleId number, SymbolId terminal)
{
    const Rule *rule = &grammar->rules[number];
    const char *later = grammar_name(grammar, terminal);
    if (rule->length == 2 && rule->rhs[1] == rule->lhs &&
        (rule->rhs[0] == rule->lhs || is_infix_operator(grammar, later)))
        return SETTLED_REDUCE;
    if (!rule_is_infix(grammar, number) || !is_infix_operator(grammar, later))
        return SETTLED_SHIFT;
    int left = customary_level(deciding_name(grammar, number)), right = customary_level(later);
    if (left >= 0 && right >= 0 && left != right)
        return left > right ? SETTLED_REDUCE : SETTLED_SHIFT;
    return customary_side(later) == ASSOC_LEFT ? SETTLED_REDUCE : SETTLED_SHIFT;
}

static NewLevel level_for(const Grammar *grammar, const char *name)
{
    return (NewLevel){is_infix_operator(grammar, name) ? customary_side(name) : ASSOC_PRECEDENCE,
                      {name}};
}

Declaration declaration_plan(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId terminal,
                             Settlement outcome)
{
    Declaration plan = {rule, terminal, outcome, .count = 1, .above = grammar->level_count};
    plan.in_yacc = grammar->info.dialect == DIALECT_YACC;
    const char *ours = deciding_name(grammar, rule), *theirs = grammar_name(grammar, terminal);
    if (!ours)
        ours = plan.prec = text_format(arena, "RULE%d", rule);
    int our_level = grammar->rules[rule].precedence;
    int their_level = grammar->symbols[terminal].precedence;
    bool reduce = outcome == SETTLED_REDUCE;
    Associativity side = reduce ? ASSOC_LEFT : ASSOC_RIGHT;

    if (our_level && their_level) {
        plan.levels[0] = (NewLevel){side, {theirs}};
        plan.above = their_level - 1;
        plan.replaces = true;
    } else if (our_level || their_level) {
        plan.levels[0] = level_for(grammar, our_level ? theirs : ours);
        plan.above = our_level ? our_level - reduce : their_level - !reduce;
    } else if (text_equal(ours, theirs)) {
        plan.levels[0] = (NewLevel){side, {ours}};
    } else if (customary_level(ours) >= 0 && customary_level(ours) == customary_level(theirs)) {
        plan.levels[0] = (NewLevel){side, {ours, theirs}};
    } else {
        plan.levels[reduce] = level_for(grammar, ours);
        plan.levels[!reduce] = level_for(grammar, theirs);
        plan.count = 2;
    }
    return plan;
}

/* One way of writing a declaration. Each digit of `quoting`, in base 3, serves one name. */
typedef struct {
    int quoting;
    size_t lines_at, prec_at; /* offsets in the text */
} Wording;

enum { QUOTINGS = 9, MOST_RULE_ENDS = 6 };

/* A line for each level. */
static const char *spell_levels(Arena *arena, const Declaration *declaration, int quoting)
{
    static const char *const QUOTES[] = {"", "'", "\""};
    Text text = {.arena = arena};
    for (int i = 0; i < declaration->count; i++) {
        const NewLevel *level = &declaration->levels[i];
        text_add_separated(&text, "\n", associativity_directive(level->associativity));
        for (int n = 0; n < 2 && level->names[n]; n++, quoting /= 3) {
            const char *name = level->names[n];
            bool literal =
                declaration->in_yacc && !isalpha((unsigned char)name[0]) && name[0] != '_';
            const char *quote = QUOTES[(quoting + literal) % 3];
            bool escaped = *quote && (text_equal(name, quote) || text_equal(name, "\\"));
            text_add_format(&text, " %s%s%s%s", quote, escaped ? "\\" : "", name, quote);
        }
    }
    return text_string(&text);
}

const char *declaration_label(Arena *arena, const Declaration *declaration)
{
    Strings lines = text_lines(arena, spell_levels(arena, declaration, 0));
    /* A terminal that is a word would run into the sentence: "declare %left and or %right and". */
    for (size_t i = 0; i < lines.count; i++)
        if (islower((unsigned char)strrchr(lines.items[i], ' ')[1]))
            lines.items[i] = text_format(arena, "“%s”", lines.items[i]);
    const char *levels = text_list(arena, &lines, "and");
    return declaration->prec ? text_format(arena, "%s with %%prec", levels) : levels;
}

static size_t offset_of(const char *text, Place place)
{
    const char *at = text;
    for (int line = 1; line < place.line && *at; at++)
        line += *at == '\n';
    for (int column = 1; column < place.column && *at && *at != '\n'; column++)
        text_next_code(&at);
    return (size_t)(at - text);
}

static const char *spliced(Arena *arena, const char *text, size_t at, size_t drop, const char *part)
{
    return text_format(arena, "%.*s%s%s", (int)at, text, part, text + at + drop);
}

static const char *reworded(Arena *arena, const char *text, const Declaration *declaration,
                            Wording wording)
{
    if (declaration->replaces) {
        const char *old = associativity_directive(ASSOC_PRECEDENCE);
        const char *found = strstr(text + wording.lines_at, old);
        const char *new = associativity_directive(declaration->levels[0].associativity);
        return found ? spliced(arena, text, (size_t)(found - text), strlen(old), new) : text;
    }
    bool mid_line = wording.lines_at > 0 && text[wording.lines_at - 1] != '\n';
    const char *lines = text_format(arena, "%s%s\n", mid_line ? "\n" : "",
                                    spell_levels(arena, declaration, wording.quoting));
    if (declaration->prec) {
        const char *prec = text_format(arena, " %%prec %s ", declaration->prec);
        text = spliced(arena, text, wording.prec_at, 0, prec);
        wording.lines_at += wording.lines_at >= wording.prec_at ? strlen(prec) : 0;
    }
    return spliced(arena, text, wording.lines_at, 0, lines);
}

static bool has_same_rules(const Grammar *old, const Grammar *new)
{
    if (new->rule_count != old->rule_count || new->item_count != old->item_count)
        return false;
    for (ItemId item = 0; item < old->item_count; item++) {
        SymbolId was = item_next_symbol(old, item), is = item_next_symbol(new, item);
        if (was == NO_SYMBOL ? is != NO_SYMBOL : is != grammar_find(new, grammar_name(old, was)))
            return false;
    }
    return true;
}

static bool has_effect(Arena *scratch, const Grammar *old, const char *text,
                       const ReadOptions *options, const Declaration *declaration)
{
    Diagnostics unheard = {.arena = scratch};
    const Grammar *new = grammar_read(scratch, text, options, &unheard);
    if (!new || !has_same_rules(old, new))
        return false;
    SymbolId terminal = grammar_find(new, grammar_name(old, declaration->terminal));
    return grammar_settle(new, declaration->rule, terminal) == declaration->outcome;
}

/* The two likeliest places for the new lines. */
static void find_places(const Grammar *grammar, const char *text, int above, size_t *places)
{
    const char *rules = strstr(text, "\n%%");
    bool yacc = grammar->info.dialect == DIALECT_YACC && rules;
    places[1] = yacc ? (size_t)(rules + 1 - text) : 0;
    if (above < grammar->level_count)
        places[0] = offset_of(text, (Place){grammar->levels[above].place.line, 1});
    else if (yacc)
        places[0] = places[1];
    else if (above > 0)
        places[0] = offset_of(text, (Place){grammar->levels[above - 1].place.line + 1, 1});
    else
        places[0] = offset_of(text, (Place){grammar->rules[1].place.line, 1});
}

/* Notations differ in how they quote a name and end a rule. Rather than know them all a second
 * time, this tries the likely ways and lets the reader judge. */
static const char *write_in_place(Arena *arena, const Grammar *grammar, const char *text,
                                  const ReadOptions *options, const Declaration *declaration)
{
    size_t places[2];
    find_places(grammar, text, declaration->above, places);
    Arena *scratch = arena_child(arena);
    const char *result = NULL;
    for (int attempt = 0; attempt < QUOTINGS * 2 && !result; attempt++) {
        Wording wording = {attempt / 2, places[attempt % 2],
                           offset_of(text, grammar->rules[declaration->rule].place)};
        for (int end = 0; end < (declaration->prec ? MOST_RULE_ENDS : 1) && !result; end++) {
            wording.prec_at += end > 0 && text[wording.prec_at];
            wording.prec_at += strcspn(text + wording.prec_at, "|;{\n");
            const char *candidate = reworded(scratch, text, declaration, wording);
            if (has_effect(scratch, grammar, candidate, options, declaration))
                result = text_copy(arena, candidate);
            arena_reset(scratch);
        }
    }
    arena_destroy(scratch);
    return result;
}

const char *declaration_write(Arena *arena, const Grammar *grammar, const char *text,
                              const ReadOptions *options, const Declaration *declaration)
{
    Dialect dialect = grammar->info.dialect;
    if (dialect == DIALECT_YACC)
        return write_in_place(arena, grammar, text, options, declaration);
    const char *result =
        dialect == DIALECT_TEXT ? write_in_place(arena, grammar, text, options, declaration) : NULL;
    if (result)
        return result;

    Diagnostics unheard = {.arena = arena};
    text = grammar_write(arena, grammar);
    const Grammar *plain = grammar_read(arena, text, options, &unheard);
    if (!plain)
        return NULL;
    Declaration same = *declaration;
    same.terminal = grammar_find(plain, grammar_name(grammar, declaration->terminal));
    return write_in_place(arena, plain, text, options, &same);
}
