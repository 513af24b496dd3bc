#include "pebblr/transform/rewrite.h"

#include "pebblr/grammar/draft.h"
#include "pebblr/grammar/sets.h"

#include <assert.h>
#include <string.h>

enum { MAX_WORK = 10000000, WORK_BETWEEN_CHECKS = 1000, MOST_PRIMES = 3 };

static SymbolId add_symbol(Rewrite *rewrite, Symbol symbol)
{
    SymbolId id = (SymbolId)rewrite->symbols.count;
    VEC_PUSH(rewrite->arena, &rewrite->symbols, symbol);
    VEC_PUSH(rewrite->arena, &rewrite->entries,
             (SymbolEntry){.next = NO_SYMBOL, .last_named_after = id});
    assert(rewrite->entries.count == rewrite->symbols.count);
    rewrite->vocabulary.symbols = rewrite->symbols.items;
    rewrite->vocabulary.symbol_count = id + 1;
    return id;
}

static bool claim_name(Rewrite *rewrite, const char *name)
{
    bool added;
    intern_add(rewrite->arena, &rewrite->names, name, strlen(name), &added);
    return added;
}

Rewrite *rewrite_create(Arena *arena, const Grammar *grammar, const Budget *budget)
{
    Rewrite *rewrite = NEW(arena, Rewrite);
    *rewrite =
        (Rewrite){.arena = arena, .original = grammar, .vocabulary = *grammar, .budget = *budget};
    rewrite->first = grammar->terminal_count;
    rewrite->start = grammar->start;
    Definition *definitions = NEW_ARRAY(arena, Definition, (size_t)grammar->added_start);
    for (SymbolId symbol = 0; symbol < grammar->added_start; symbol++) {
        add_symbol(rewrite, grammar->symbols[symbol]);
        claim_name(rewrite, grammar_name(grammar, symbol));
        rewrite->entries.items[symbol].definition = &definitions[symbol];
        if (symbol > rewrite->first)
            rewrite->entries.items[symbol - 1].next = symbol;
    }
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        Alternative *alternative = NEW(arena, Alternative);
        *alternative =
            (Alternative){.rhs = grammar_rhs(grammar, rule), .origin = rule, .died = SIZE_MAX};
        VEC_PUSH(arena, &definitions[grammar->rules[rule].lhs].alternatives, alternative);
        rewrite->rule_count++;
    }
    return rewrite;
}

Alternatives rewrite_rules_at(const Rewrite *rewrite, SymbolId lhs, size_t stage)
{
    const Definition *definition = rewrite->entries.items[lhs].definition;
    while (definition && definition->stage > stage)
        definition = definition->earlier;
    return definition ? definition->alternatives : (Alternatives){0};
}

Alternatives rewrite_rules(const Rewrite *rewrite, SymbolId lhs)
{
    return rewrite_rules_at(rewrite, lhs, SIZE_MAX);
}

static const bool *deriving(Arena *scratch, const Rewrite *rewrite, bool only_empty)
{
    VEC(Rule) rules = {0};
    REWRITE_EACH (lhs, rewrite) {
        Alternatives own = rewrite_rules(rewrite, lhs);
        for (size_t i = 0; i < own.count; i++)
            VEC_PUSH(scratch, &rules,
                     (Rule){lhs, own.items[i]->rhs.ids, (int)own.items[i]->rhs.count});
    }
    Grammar now = rewrite->vocabulary;
    now.rules = rules.items;
    now.rule_count = (RuleId)rules.count;
    bool *derives = NEW_ARRAY(scratch, bool, rewrite->symbols.count);
    for (SymbolId terminal = 0; terminal < now.terminal_count; terminal++)
        derives[terminal] = !only_empty;
    grammar_mark_deriving(scratch, &now, derives);
    return derives;
}

const bool *rewrite_productive(Arena *scratch, const Rewrite *rewrite)
{
    return deriving(scratch, rewrite, false);
}

const bool *rewrite_nullable(Arena *scratch, const Rewrite *rewrite)
{
    return deriving(scratch, rewrite, true);
}

bool rewrite_spend(Rewrite *rewrite, size_t work)
{
    bool checks = rewrite->work % WORK_BETWEEN_CHECKS + work >= WORK_BETWEEN_CHECKS;
    rewrite->work += work;
    if (checks && !rewrite->limit &&
        !budget_allows(&rewrite->budget, "symbols rewritten", rewrite->work)) {
        rewrite->stopped = true;
        rewrite->limit = "time";
    }
    if (!rewrite->limit && rewrite->work > MAX_WORK)
        rewrite->limit = text_count(rewrite->arena, MAX_WORK, "rewritten symbol");
    return !rewrite->limit;
}

void rewrite_record(Rewrite *rewrite, RuleEdit edit)
{
    edit.prepares = rewrite->preparing;
    if (edit.symbols.count > 0)
        edit.symbols.ids =
            arena_copy(rewrite->arena, edit.symbols.ids, edit.symbols.count, sizeof(SymbolId));
    VEC_PUSH(rewrite->arena, &rewrite->edits, edit);
}

void rewrite_define(Rewrite *rewrite, SymbolId lhs, Alternatives alternatives)
{
    size_t stage = rewrite->edits.count;
    Alternatives old = rewrite_rules(rewrite, lhs);
    for (size_t i = 0; i < old.count; i++)
        old.items[i]->died = stage;
    Definition *definition = NEW(rewrite->arena, Definition);
    *definition = (Definition){.stage = stage, .earlier = rewrite->entries.items[lhs].definition};
    for (size_t i = 0; i < alternatives.count; i++) {
        alternatives.items[i]->born = MIN(alternatives.items[i]->born, stage);
        alternatives.items[i]->died = SIZE_MAX;
        VEC_PUSH(rewrite->arena, &definition->alternatives, alternatives.items[i]);
    }
    rewrite->entries.items[lhs].definition = definition;
    rewrite->rule_count = rewrite->rule_count - old.count + alternatives.count;
    if (rewrite_spend(rewrite, alternatives.count) && rewrite->rule_count > MAX_RULES)
        rewrite->limit = text_count(rewrite->arena, MAX_RULES, "rule");
}

/* A suffix goes inside the brackets of <name>. */
static const char *suffixed(Arena *arena, const char *name, const char *suffix)
{
    if (name[0] == '<' && text_ends_with(name, ">"))
        return text_format(arena, "%.*s%s>", (int)strlen(name) - 1, name, suffix);
    return text_format(arena, "%s%s", name, suffix);
}

/* A', A'', A''', then A_4, A_5, …; a name that has primes counts on from them. */
static const char *name_after(Rewrite *rewrite, SymbolId parent)
{
    char *stem = text_copy(rewrite->arena, rewrite->symbols.items[parent].name);
    size_t length = strlen(stem);
    while (length > 1 && stem[length - 1] == '\'')
        stem[--length] = '\0';
    for (;;) {
        int number = ++rewrite->entries.items[parent].names_tried;
        const char *suffix = number <= MOST_PRIMES ? text_slice(rewrite->arena, "'''", number)
                                                   : text_format(rewrite->arena, "_%d", number);
        const char *name = suffixed(rewrite->arena, stem, suffix);
        rewrite_spend(rewrite, length);
        if (claim_name(rewrite, name))
            return name;
    }
}

SymbolId rewrite_add_nonterminal(Rewrite *rewrite, SymbolId parent)
{
    SymbolId symbol = add_symbol(rewrite, (Symbol){.name = name_after(rewrite, parent)});
    SymbolEntry *entries = rewrite->entries.items;
    SymbolEntry *before = &entries[entries[parent].last_named_after];
    entries[symbol].next = before->next;
    before->next = entries[parent].last_named_after = symbol;
    return symbol;
}

SymbolId rewrite_add_start(Rewrite *rewrite)
{
    const char *name = rewrite->symbols.items[rewrite->start].name;
    do
        name = suffixed(rewrite->arena, name, text_ends_with(name, "'") ? "'" : "0");
    while (!claim_name(rewrite, name));
    SymbolId symbol = add_symbol(rewrite, (Symbol){.name = name});
    rewrite->entries.items[symbol].next = rewrite->first;
    rewrite->first = rewrite->start = symbol;
    return symbol;
}

RuleSet ruleset_empty(Rewrite *rewrite, Arena *scratch)
{
    return (RuleSet){.rewrite = rewrite, .scratch = scratch};
}

static bool is_new(RuleSet *set, SymbolList rhs)
{
    bool added = false;
    const void *bytes = rhs.count ? (const void *)rhs.ids : "";
    if (rewrite_spend(set->rewrite, rhs.count + 1))
        intern_add(set->scratch, &set->seen, bytes, rhs.count * sizeof(SymbolId), &added);
    return added;
}

void ruleset_keep(RuleSet *set, Alternative *alternative)
{
    if (is_new(set, alternative->rhs))
        VEC_PUSH(set->scratch, &set->list, alternative);
}

void ruleset_add(RuleSet *set, SymbolList head, SymbolList tail)
{
    Rewrite *rewrite = set->rewrite;
    size_t count = head.count + tail.count;
    if (!rewrite->limit && count > MAX_RULE_LENGTH)
        rewrite->limit = "10,000 symbols in a rule";
    if (!rewrite->limit && set->list.count > MAX_RULES)
        rewrite->limit = text_count(rewrite->arena, MAX_RULES, "rule");
    if (rewrite->limit)
        return;
    SymbolId *ids = NEW_ARRAY(rewrite->arena, SymbolId, count);
    for (size_t i = 0; i < count; i++)
        ids[i] = i < head.count ? head.ids[i] : tail.ids[i - head.count];
    Alternative *alternative = NEW(rewrite->arena, Alternative);
    *alternative =
        (Alternative){.rhs = {ids, count}, .origin = NO_RULE, .born = SIZE_MAX, .died = SIZE_MAX};
    ruleset_keep(set, alternative);
}
