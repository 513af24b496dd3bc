#include "pebblr/counterexample/cure/plan_precedence.h"

#include "pebblr/counterexample/cure/operators.h"
#include "pebblr/read/dialect.h"

#include <ctype.h>
#include <string.h>

/* The bits of a way. */
enum {
    WAY_OUTERMOST = 1, /* the terminals' new level is the tightest or loosest of all */
    WAY_PREC = 2       /* a rule is ranked by a new %prec name, not by its last terminal */
};

enum { NO_LEVEL = -1 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Declarations plan;
} Planner;

static Planner planner_start(Arena *arena, const Grammar *grammar)
{
    Planner planner = {.arena = arena, .grammar = grammar};
    for (int i = 0; i < grammar->level_count; i++)
        VEC_PUSH(arena, &planner.plan.levels,
                 (PlannedLevel){.associativity = grammar->levels[i].associativity, .old = i + 1});
    return planner;
}

/* In CUP a rule without a precedence has the lowest, and every level has an associativity. */
static bool works_as_cup(const Grammar *grammar)
{
    return grammar->info.cup_prec || grammar_dialect(grammar)->cup_precedence;
}

static int level_count(const Planner *planner)
{
    return (int)planner->plan.levels.count;
}

/* Where a name stands in the plan. `old` is its precedence in the grammar. */
static int level_of(const Planner *planner, int old, const char *name)
{
    for (int i = 0; i < level_count(planner); i++) {
        const PlannedLevel *level = &planner->plan.levels.items[i];
        if (old > 0 && level->old == old)
            return i;
        for (size_t n = 0; n < level->added.count; n++)
            if (text_equal(level->added.items[n].name, name))
                return i;
    }
    return NO_LEVEL;
}

static LevelName terminal_name(const Planner *planner, SymbolId terminal)
{
    return (LevelName){terminal, grammar_name(planner->grammar, terminal)};
}

static int level_of_terminal(const Planner *planner, SymbolId terminal)
{
    const Symbol *symbol = &planner->grammar->symbols[terminal];
    return level_of(planner, symbol->precedence, symbol->name);
}

static void insert_level(Planner *planner, int at, Associativity associativity)
{
    if (associativity == ASSOC_PRECEDENCE && works_as_cup(planner->grammar))
        associativity = ASSOC_RIGHT;
    VEC_PUSH(planner->arena, &planner->plan.levels, (PlannedLevel){0});
    PlannedLevel *levels = planner->plan.levels.items;
    memmove(levels + at + 1, levels + at, (size_t)(level_count(planner) - 1 - at) * sizeof *levels);
    levels[at] = (PlannedLevel){.associativity = associativity};
}

static void add_name(Planner *planner, int level, LevelName name)
{
    VEC_PUSH(planner->arena, &planner->plan.levels.items[level].added, name);
}

static bool is_taken(const Grammar *grammar, const char *name)
{
    for (int level = 0; level < grammar->level_count; level++)
        for (size_t i = 0; i < grammar->levels[level].names.count; i++)
            if (text_equal(grammar->levels[level].names.items[i], name))
                return true;
    return grammar_find(grammar, name) != NO_SYMBOL;
}

/* UNARY for a sign, and else PREC_EXPR for a rule of expr. */
static const char *fresh_name(const Planner *planner, RuleId rule)
{
    const Grammar *grammar = planner->grammar;
    Text letters = {.arena = planner->arena};
    for (const char *at = grammar_name(grammar, grammar->rules[rule].lhs); *at; at++)
        if ((unsigned char)*at < 0x80 && (isalnum((unsigned char)*at) || *at == '_'))
            text_add_code(&letters, toupper((unsigned char)*at));
    const char *stem = rule_is_sign(grammar, rule)
                           ? "UNARY"
                           : text_format(planner->arena, "PREC_%s", text_string(&letters));
    const char *name = stem;
    for (int number = 2; is_taken(grammar, name); number++)
        name = text_format(planner->arena, "%s_%d", stem, number);
    return name;
}

/* The name that is to give a rule its rank. If that takes a %prec, the plan gets one. */
static LevelName name_for_rule(Planner *planner, RuleId number, bool with_prec)
{
    const Grammar *grammar = planner->grammar;
    const Rule *rule = &grammar->rules[number];
    if (rule->has_prec) {
        SymbolId named = grammar_find(grammar, rule->precedence_name);
        return (LevelName){grammar_is_terminal(grammar, named) ? named : NO_SYMBOL,
                           rule->precedence_name};
    }
    SymbolId last = grammar_last_terminal(grammar, rule);
    with_prec |= last == NO_SYMBOL || last == grammar->error_token || grammar->info.no_default_prec;
    if (!with_prec || rule->precedence > 0)
        return terminal_name(planner, last);
    const char *name = fresh_name(planner, number);
    VEC_PUSH(planner->arena, &planner->plan.precs, (PlannedPrec){number, name});
    return (LevelName){NO_SYMBOL, name};
}

/* Returns the rule's level. One that had none becomes the loosest or the tightest. */
static int rank_rule(Planner *planner, RuleId rule, Resolution winner, bool with_prec)
{
    LevelName name = name_for_rule(planner, rule, with_prec);
    int level = level_of(planner, planner->grammar->rules[rule].precedence, name.name);
    if (level == NO_LEVEL) {
        level = winner == RESOLVED_SHIFT ? 0 : level_count(planner);
        insert_level(planner, level, ASSOC_PRECEDENCE);
        add_name(planner, level, name);
    }
    return level;
}

/* Puts the terminals that have no level yet into a new one at that index. */
static void rank_terminals(Planner *planner, const BitSet *terminals, int at)
{
    bool inserted = false;
    BITSET_EACH (terminal, terminals) {
        if (level_of_terminal(planner, terminal) != NO_LEVEL)
            continue;
        if (!inserted)
            insert_level(planner, at, ASSOC_PRECEDENCE);
        inserted = true;
        add_name(planner, at, terminal_name(planner, terminal));
    }
}

Declarations declarations_for_winner(Arena *arena, const ConflictSides *sides, Resolution winner,
                                     int way)
{
    Planner planner = planner_start(arena, sides->grammar);
    bool shifts = winner == RESOLVED_SHIFT;
    bool ranks_rules = !shifts || !works_as_cup(sides->grammar) || (way & WAY_PREC);
    /* The terminals' new level goes just above all the rules, or just below. */
    int beside = 0;
    for (size_t i = 0; i < sides->rules.count && ranks_rules; i++) {
        int before = level_count(&planner);
        int level = rank_rule(&planner, sides->rules.ids[i], winner, way & WAY_PREC);
        beside = shifts ? MAX(beside + level_count(&planner) - before, level + 1) : level;
        BITSET_EACH (terminal, &sides->terminals)
            if (level_of_terminal(&planner, terminal) == level)
                planner.plan.levels.items[level].associativity = shifts ? ASSOC_RIGHT : ASSOC_LEFT;
    }
    int outermost = shifts ? level_count(&planner) : 0;
    rank_terminals(&planner, &sides->terminals, way & WAY_OUTERMOST ? outermost : beside);
    return planner.plan;
}

/* The usual rank of the level's first known operator. A new %prec name stands for a sign. */
static int usual_rank(const Planner *planner, const PlannedLevel *level)
{
    Strings old = level->old ? planner->grammar->levels[level->old - 1].names : (Strings){0};
    for (size_t i = 0; i < old.count + level->added.count; i++) {
        const char *name = i < old.count ? old.items[i] : level->added.items[i - old.count].name;
        if (i >= old.count && level->added.items[i - old.count].terminal == NO_SYMBOL)
            return operator_sign_rank();
        if (operator_rank(name) != NO_RANK)
            return operator_rank(name);
    }
    return NO_RANK;
}

/* The name joins its equals, or else gets a level above the looser operators. */
static void rank_as_usual(Planner *planner, LevelName name, int old, int rank)
{
    int at = level_of(planner, old, name.name);
    if (at == NO_LEVEL) {
        int above = 0;
        for (int i = 0; i < level_count(planner); i++) {
            int other = usual_rank(planner, &planner->plan.levels.items[i]);
            at = other == rank ? i : at;
            above = other != NO_RANK && other < rank ? i + 1 : above;
        }
        if (at == NO_LEVEL) {
            at = above;
            insert_level(planner, at, operator_associativity(rank));
        }
        add_name(planner, at, name);
    }
    if (planner->plan.levels.items[at].associativity == ASSOC_PRECEDENCE)
        planner->plan.levels.items[at].associativity = operator_associativity(rank);
}

bool declarations_as_usual(Arena *arena, const ConflictSides *sides, Declarations *declarations)
{
    const Grammar *grammar = sides->grammar;
    RuleId number = sides->rules.ids[0];
    const Rule *rule = &grammar->rules[number];
    bool sign = rule_is_sign(grammar, number);
    if (sides->rules.count > 1 || rule->has_prec || grammar->info.no_default_prec ||
        (!sign && !rule_is_infix(grammar, number)))
        return false;
    int rank = sign ? operator_sign_rank() : operator_rank(grammar_name(grammar, rule->rhs[1]));
    if (rank == NO_RANK)
        return false;
    Planner planner = planner_start(arena, grammar);
    LevelName name = {NO_SYMBOL, fresh_name(&planner, number)};
    if (sign)
        VEC_PUSH(arena, &planner.plan.precs, (PlannedPrec){number, name.name});
    else
        name = terminal_name(&planner, rule->rhs[1]);
    rank_as_usual(&planner, name, sign ? 0 : rule->precedence, rank);
    BITSET_EACH (terminal, &sides->terminals) {
        const Symbol *symbol = &grammar->symbols[terminal];
        if (!terminal_is_infix(grammar, terminal))
            continue;
        if (operator_rank(symbol->name) != NO_RANK)
            rank_as_usual(&planner, terminal_name(&planner, terminal), symbol->precedence,
                          operator_rank(symbol->name));
        else if (symbol->precedence == 0)
            return false;
    }
    /* What is left stands behind an operand, as an index or a call does, and binds tightest. */
    rank_terminals(&planner, &sides->terminals, level_count(&planner));
    *declarations = planner.plan;
    return true;
}
