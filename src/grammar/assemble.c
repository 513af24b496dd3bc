/* Turns a draft's names into a grammar's symbols, rules and items. */
#include "pebblr/grammar/draft.h"
#include "pebblr/grammar/sets.h"

#include <assert.h>
#include <string.h>

enum { NO_NAME = -1 };

/* What one spelling stands for. It can be both a nonterminal and, in quotes, a terminal. */
typedef struct {
    const char *text;
    size_t rule_count, first_rule;
    size_t uses; /* as a nonterminal if it is one, else as a terminal */
    SymbolId terminal, nonterminal;
    int precedence;
} Name;

typedef struct {
    Arena *arena, *scratch;
    const Draft *draft;
    Diagnostics *diagnostics;
    Grammar *grammar;
    Interner spellings;
    VEC(Name) names;                 /* numbered as `spellings` is */
    VEC(Symbol) symbols;             /* numbered as grammar->names is */
    int32_t *lhs_names, **rhs_names; /* by the draft's rule */
    int32_t start;
    const DraftRule *own_start_rule; /* the S' → S that the user added, or NULL */
    int32_t written_marker;
} Assembly;

static int32_t name_of(Assembly *assembly, const char *text)
{
    bool added;
    int32_t name = intern_add(assembly->scratch, &assembly->spellings, text, strlen(text), &added);
    if (added)
        VEC_PUSH(assembly->scratch, &assembly->names,
                 (Name){.text = text, .terminal = NO_SYMBOL, .nonterminal = NO_SYMBOL});
    assert(assembly->names.count == assembly->spellings.keys.count);
    return name;
}

static Name *find_name(const Assembly *assembly, const char *text)
{
    int32_t name = intern_find(&assembly->spellings, text, strlen(text));
    return name == NO_NAME ? NULL : &assembly->names.items[name];
}

static bool means_nonterminal(const Name *name, const Mention *mention)
{
    return name->rule_count > 0 && !mention->quoted;
}

static bool check_limits(const Draft *draft, Diagnostics *diagnostics)
{
    if (draft->rules.count == 0) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the grammar has no rules");
        diagnose_hint(diagnostics, "write a rule such as S -> a S b | ε");
        return false;
    }
    if (draft->rules.count > MAX_RULES) {
        diagnose(diagnostics, SEVERITY_ERROR, draft->rules.items[MAX_RULES].place,
                 "the grammar passes the limit of 100,000 rules");
        return false;
    }
    for (size_t r = 0; r < draft->rules.count; r++) {
        if (draft->rules.items[r].rhs.count > MAX_RULE_LENGTH) {
            diagnose(diagnostics, SEVERITY_ERROR, draft->rules.items[r].place,
                     "this rule passes the limit of 10,000 symbols in a rule");
            diagnose_hint(diagnostics, "put a part of it in a rule of its own");
            return false;
        }
    }
    return true;
}

/* The left sides are numbered first, so the names with rules come before all others. */
static void collect_names(Assembly *assembly)
{
    const Draft *draft = assembly->draft;
    VEC_RESERVE(assembly->scratch, &assembly->names, 1);
    assembly->lhs_names = NEW_ARRAY(assembly->scratch, int32_t, draft->rules.count);
    assembly->rhs_names = NEW_ARRAY(assembly->scratch, int32_t *, draft->rules.count);
    for (size_t r = 0; r < draft->rules.count; r++) {
        assembly->lhs_names[r] = name_of(assembly, draft->rules.items[r].lhs.name);
        Name *name = &assembly->names.items[assembly->lhs_names[r]];
        if (name->rule_count++ == 0)
            name->first_rule = r;
    }
    for (size_t r = 0; r < draft->rules.count; r++) {
        const Mentions *rhs = &draft->rules.items[r].rhs;
        assembly->rhs_names[r] = NEW_ARRAY(assembly->scratch, int32_t, rhs->count);
        for (size_t i = 0; i < rhs->count; i++) {
            assembly->rhs_names[r][i] = name_of(assembly, rhs->items[i].name);
            Name *name = &assembly->names.items[assembly->rhs_names[r][i]];
            name->uses += name->rule_count == 0 || means_nonterminal(name, &rhs->items[i]);
        }
    }
}

static bool choose_start(Assembly *assembly)
{
    const Mention *start = &assembly->draft->start;
    assembly->start = start->name ? name_of(assembly, start->name) : assembly->lhs_names[0];
    if (assembly->names.items[assembly->start].rule_count > 0)
        return true;
    Strings left_sides = {0};
    for (size_t i = 0; assembly->names.items[i].rule_count > 0; i++)
        VEC_PUSH(assembly->scratch, &left_sides, assembly->names.items[i].text);
    const char *name = assembly->names.items[assembly->start].text;
    const char *nearest = text_nearest(name, left_sides.items, left_sides.count);
    diagnose(assembly->diagnostics, SEVERITY_ERROR, start->place,
             "the start symbol %s has no rules", name);
    diagnose_hint(assembly->diagnostics, "write a rule for it, or start from %s",
                  nearest ? nearest : assembly->names.items[0].text);
    return false;
}

static bool could_be_end_marker(const Name *name)
{
    return name->rule_count == 0 && (text_equal(name->text, "$") || text_equal(name->text, "#"));
}

/* The user may have augmented the grammar already: S' → S or S' → S $, with a primed name that
 * has no other rule and stands nowhere else. That rule then becomes rule 0. */
static void recognise_own_start_rule(Assembly *assembly)
{
    Name *names = assembly->names.items;
    const Name *primed = &names[assembly->start];
    if (!text_ends_with(primed->text, "'") || primed->rule_count != 1 || primed->uses > 0)
        return;
    const DraftRule *rule = &assembly->draft->rules.items[primed->first_rule];
    const int32_t *rhs = assembly->rhs_names[primed->first_rule];
    if (rule->rhs.count < 1 || rule->rhs.count > 2 ||
        !means_nonterminal(&names[rhs[0]], &rule->rhs.items[0]))
        return;
    if (rule->rhs.count == 2 && !could_be_end_marker(&names[rhs[1]]))
        return;
    assembly->own_start_rule = rule;
    assembly->start = rhs[0];
    for (size_t i = 0; i < rule->rhs.count; i++)
        names[rhs[i]].uses--;
}

/* The end marker that the user wrote, or NO_NAME. It counts as one if every start rule ends in $
 * or #, and neither that nor the start symbol stands anywhere else. */
static int32_t find_written_marker(const Assembly *assembly)
{
    const Name *start = &assembly->names.items[assembly->start];
    int32_t marker = NO_NAME;
    for (size_t r = 0; r < assembly->draft->rules.count; r++) {
        size_t length = assembly->draft->rules.items[r].rhs.count;
        if (assembly->lhs_names[r] != assembly->start)
            continue;
        if (length == 0 || (marker != NO_NAME && marker != assembly->rhs_names[r][length - 1]))
            return NO_NAME;
        marker = assembly->rhs_names[r][length - 1];
    }
    const Name *name = &assembly->names.items[marker];
    bool alone = start->uses == 0 && name->uses == start->rule_count;
    return could_be_end_marker(name) && alone ? marker : NO_NAME;
}

/* Primes are added to a name that is taken. */
static SymbolId add_symbol(Assembly *assembly, const char *text, Place place)
{
    Interner *names = &assembly->grammar->names;
    bool added = false;
    SymbolId symbol = NO_SYMBOL;
    for (text = text_visible(assembly->scratch, text); !added;) {
        symbol = intern_add(assembly->arena, names, text, strlen(text), &added);
        if (!added)
            text = text_format(assembly->scratch, "%s'", text);
    }
    VEC_PUSH(assembly->arena, &assembly->symbols,
             (Symbol){.name = names->keys.items[symbol].bytes, .place = place});
    assert(assembly->symbols.count == names->keys.count);
    return symbol;
}

static bool is_taken(const Assembly *assembly, const char *text)
{
    const Name *name = find_name(assembly, text);
    return name && (name->uses > 0 || name->rule_count > 0);
}

static const char *free_end_marker(const Assembly *assembly)
{
    static const char *const markers[] = {"$", "#", "$end"};
    for (size_t i = 0; i < COUNT_OF(markers); i++)
        if (!is_taken(assembly, markers[i]))
            return markers[i];
    const char *marker = "$end";
    for (int number = 1; is_taken(assembly, marker); number++)
        marker = text_format(assembly->scratch, "$end%d", number);
    return marker;
}

static void number_terminals(Assembly *assembly)
{
    Grammar *grammar = assembly->grammar;
    for (size_t r = 0; r < assembly->draft->rules.count; r++) {
        const DraftRule *rule = &assembly->draft->rules.items[r];
        for (size_t i = 0; rule != assembly->own_start_rule && i < rule->rhs.count; i++) {
            Name *name = &assembly->names.items[assembly->rhs_names[r][i]];
            if (name->terminal != NO_SYMBOL || means_nonterminal(name, &rule->rhs.items[i]) ||
                assembly->rhs_names[r][i] == assembly->written_marker)
                continue;
            const char *text = name->text;
            if (name->rule_count > 0)
                text = text_format(assembly->scratch, "'%s'", text);
            name->terminal = add_symbol(assembly, text, rule->rhs.items[i].place);
        }
    }
    grammar->end_marker_written = assembly->written_marker != NO_NAME;
    if (grammar->end_marker_written) {
        Name *marker = &assembly->names.items[assembly->written_marker];
        grammar->end_marker = marker->terminal = add_symbol(assembly, marker->text, NOWHERE);
    } else {
        grammar->end_marker = add_symbol(assembly, free_end_marker(assembly), NOWHERE);
    }
    grammar->terminal_count = grammar->end_marker + 1;
    grammar->error_token = grammar_find(grammar, "error");
}

static void number_nonterminals(Assembly *assembly)
{
    Grammar *grammar = assembly->grammar;
    const DraftRule *own = assembly->own_start_rule;
    for (size_t r = 0; r < assembly->draft->rules.count; r++) {
        const DraftRule *rule = &assembly->draft->rules.items[r];
        Name *name = &assembly->names.items[assembly->lhs_names[r]];
        if (name->nonterminal == NO_SYMBOL && rule != own)
            name->nonterminal = add_symbol(assembly, name->text, rule->lhs.place);
    }
    const Name *start = &assembly->names.items[assembly->start];
    const char *primed = own ? own->lhs.name : text_format(assembly->scratch, "%s'", start->text);
    grammar->start = start->nonterminal;
    grammar->added_start = add_symbol(assembly, primed, NOWHERE);
    grammar->symbols = assembly->symbols.items;
    grammar->symbol_count = grammar->added_start + 1;
}

static void declare_level(Assembly *assembly, const DraftLevel *from, int level)
{
    PrecedenceLevel *to = &assembly->grammar->levels[level - 1];
    *to = (PrecedenceLevel){.associativity = from->associativity, .place = from->place};
    for (size_t i = 0; i < from->names.count; i++) {
        const Mention *mention = &from->names.items[i];
        int32_t number = name_of(assembly, mention->name);
        Name *name = &assembly->names.items[number];
        if (means_nonterminal(name, mention) && name->terminal == NO_SYMBOL) {
            diagnose(assembly->diagnostics, SEVERITY_ERROR, mention->place,
                     "%s is a nonterminal, and only terminals have a precedence", name->text);
            diagnose_hint(assembly->diagnostics,
                          "name the operator here, or give a rule a precedence with %%prec");
        } else if (name->precedence != 0 && name->precedence != level) {
            diagnose(assembly->diagnostics, SEVERITY_ERROR, mention->place,
                     "%s has a precedence already", name->text);
            diagnose_hint(assembly->diagnostics,
                          "keep one of the two; for an operator in two roles, use %%prec");
        } else if (name->precedence == 0) {
            name->precedence = level;
            VEC_PUSH(assembly->arena, &to->names, text_visible(assembly->arena, name->text));
            if (name->terminal != NO_SYMBOL)
                assembly->grammar->symbols[name->terminal].precedence = level;
        }
    }
}

static const char *keep(Arena *arena, const char *text)
{
    return text ? text_copy(arena, text) : NULL;
}

static void apply_declarations(Assembly *assembly)
{
    const Draft *draft = assembly->draft;
    Grammar *grammar = assembly->grammar;
    grammar->level_count = (int)draft->levels.count;
    grammar->levels = NEW_ARRAY(assembly->arena, PrecedenceLevel, draft->levels.count);
    for (int level = 1; level <= grammar->level_count; level++)
        declare_level(assembly, &draft->levels.items[level - 1], level);
    for (size_t i = 0; i < draft->tokens.count; i++) {
        const DraftToken *token = &draft->tokens.items[i];
        const Name *name = find_name(assembly, token->name.name);
        if (!name || name->terminal == NO_SYMBOL)
            continue;
        Symbol *symbol = &grammar->symbols[name->terminal];
        if (token->alias)
            symbol->alias = keep(assembly->arena, token->alias);
        if (token->pattern) {
            symbol->pattern = keep(assembly->arena, token->pattern);
            symbol->pattern_place = token->name.place;
            symbol->pattern_rank = (int)i;
        }
    }
}

static void choose_shown_aliases(Assembly *assembly)
{
    Grammar *grammar = assembly->grammar;
    for (SymbolId symbol = 0; symbol < grammar->end_marker; symbol++) {
        const char *alias = grammar->symbols[symbol].alias;
        if (!alias || !*alias)
            continue;
        const char *shown = text_visible(assembly->arena, alias);
        bool clashes = grammar_find(grammar, shown) != NO_SYMBOL;
        for (SymbolId other = 0; other < grammar->end_marker && !clashes; other++)
            clashes = other != symbol && grammar->symbols[other].alias &&
                      text_equal(grammar->symbols[other].alias, alias);
        grammar->symbols[symbol].shown_alias = clashes ? NULL : shown;
    }
}

/* As in Bison, a rule has the precedence of its %prec, else that of its last terminal, even if
 * that has none. */
static void give_precedence(Assembly *assembly, Rule *rule, const Mention *prec)
{
    const Grammar *grammar = assembly->grammar;
    if (prec->name) {
        const Name *name = find_name(assembly, prec->name);
        rule->has_prec = true;
        rule->precedence = name ? name->precedence : 0;
        rule->precedence_name = text_visible(assembly->arena, prec->name);
        if (rule->precedence == 0) {
            diagnose(assembly->diagnostics, SEVERITY_WARNING, prec->place,
                     "%s has no precedence, so this %%prec gives the rule none", prec->name);
            diagnose_hint(assembly->diagnostics, "declare it, as in %%right %s", prec->name);
        }
        return;
    }
    if (grammar->info.no_default_prec)
        return;
    SymbolId last = grammar_last_terminal(grammar, rule);
    if (last != NO_SYMBOL && grammar->symbols[last].precedence > 0) {
        rule->precedence = grammar->symbols[last].precedence;
        rule->precedence_name = grammar_name(grammar, last);
    }
}

/* Adds a rule and its items. The caller fills in the right side. */
static Rule *add_rule(Grammar *grammar, SymbolId lhs, size_t length)
{
    Rule *rule = &grammar->rules[grammar->rule_count];
    *rule = (Rule){.lhs = lhs,
                   .rhs = grammar->item_symbol + grammar->item_count,
                   .length = (int)length,
                   .first_item = grammar->item_count};
    for (size_t i = 0; i <= length; i++) {
        grammar->item_symbol[grammar->item_count] = NO_SYMBOL;
        grammar->item_rule[grammar->item_count++] = grammar->rule_count;
    }
    grammar->rule_count++;
    return rule;
}

static void number_rules(Assembly *assembly)
{
    const Draft *draft = assembly->draft;
    Grammar *grammar = assembly->grammar;
    size_t items = 2;
    for (size_t r = 0; r < draft->rules.count; r++)
        items += draft->rules.items[r].rhs.count + 1;
    grammar->rules = NEW_ARRAY(assembly->arena, Rule, draft->rules.count + 1);
    grammar->item_symbol = NEW_ARRAY(assembly->arena, SymbolId, items);
    grammar->item_rule = NEW_ARRAY(assembly->arena, RuleId, items);

    add_rule(grammar, grammar->added_start, 1);
    grammar->item_symbol[0] = grammar->start;
    for (size_t r = 0; r < draft->rules.count; r++) {
        const DraftRule *from = &draft->rules.items[r];
        if (from == assembly->own_start_rule)
            continue;
        const Name *names = assembly->names.items;
        Rule *rule = add_rule(grammar, names[assembly->lhs_names[r]].nonterminal, from->rhs.count);
        for (int i = 0; i < rule->length; i++) {
            const Name *name = &names[assembly->rhs_names[r][i]];
            grammar->item_symbol[rule->first_item + i] =
                means_nonterminal(name, &from->rhs.items[i]) ? name->nonterminal : name->terminal;
        }
        rule->action = keep(assembly->arena, from->action);
        rule->place = from->place;
        rule->action_place = from->action_place;
        rule->yacc = from->yacc;
        give_precedence(assembly, rule, &from->prec);
    }
}

static Strings copy_strings(Arena *arena, const Strings *from)
{
    Strings strings = {0};
    for (size_t i = 0; i < from->count; i++)
        VEC_PUSH(arena, &strings, text_copy(arena, from->items[i]));
    return strings;
}

static GrammarInfo copy_info(Arena *arena, const GrammarInfo *from)
{
    GrammarInfo info = *from;
    info.title = from->title ? text_visible(arena, from->title) : NULL;
    info.about = from->about ? text_visible(arena, from->about) : NULL;
    info.inputs = copy_strings(arena, &from->inputs);
    info.terminators = copy_strings(arena, &from->terminators);
    return info;
}

static bool assemble(Assembly *assembly)
{
    size_t earlier_errors = assembly->diagnostics->errors;
    collect_names(assembly);
    if (!choose_start(assembly))
        return false;
    recognise_own_start_rule(assembly);
    assembly->written_marker = find_written_marker(assembly);
    number_terminals(assembly);
    number_nonterminals(assembly);
    apply_declarations(assembly);
    choose_shown_aliases(assembly);
    number_rules(assembly);
    return assembly->diagnostics->errors == earlier_errors;
}

static void warn_of_used_terminators(const Grammar *grammar, Diagnostics *diagnostics)
{
    for (size_t i = 0; i < grammar->info.terminators.count; i++) {
        SymbolId symbol = grammar_find(grammar, grammar->info.terminators.items[i]);
        if (symbol == NO_SYMBOL || !grammar->symbols[symbol].useful ||
            symbol == grammar->end_marker)
            continue;
        diagnose(diagnostics, SEVERITY_WARNING, grammar->symbols[symbol].place,
                 "the terminator %s can be reached from the start symbol, which Maphoon refuses; "
                 "here it is an ordinary symbol",
                 grammar_name(grammar, symbol));
        diagnose_hint(diagnostics, "take it out of the rules, or out of %%startsymbol");
    }
}

const Grammar *grammar_assemble(Arena *arena, const Draft *draft, Diagnostics *diagnostics)
{
    if (!check_limits(draft, diagnostics))
        return NULL;
    Grammar *grammar = NEW(arena, Grammar);
    grammar->info = copy_info(arena, &draft->info);
    Assembly assembly = {.arena = arena,
                         .scratch = arena_child(arena),
                         .draft = draft,
                         .diagnostics = diagnostics,
                         .grammar = grammar};
    bool numbered = assemble(&assembly);
    arena_destroy(assembly.scratch);
    if (!numbered || !grammar_find_useful(arena, grammar, diagnostics))
        return NULL;
    grammar_compute_sets(arena, grammar);
    grammar_warn_of_cycles(arena, grammar, diagnostics);
    warn_of_used_terminators(grammar, diagnostics);
    return grammar;
}
