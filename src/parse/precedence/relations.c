#include "pebblr/parse/precedence/relations.h"

#include "pebblr/base/relation.h"

int adjacent_nonterminals_at(const Grammar *grammar, RuleId rule)
{
    const Rule *written = &grammar->rules[rule];
    for (int i = 0; i + 1 < written->length; i++)
        if (grammar_is_nonterminal(grammar, written->rhs[i]) &&
            grammar_is_nonterminal(grammar, written->rhs[i + 1]))
            return i;
    return -1;
}

RuleId non_operator_rule(const Grammar *grammar)
{
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].useful &&
            (grammar->rules[rule].length == 0 || adjacent_nonterminals_at(grammar, rule) >= 0))
            return rule;
    return NO_RULE;
}

static void diagnose_non_operator(const Grammar *grammar, RuleId rule, Diagnostics *diagnostics)
{
    const Rule *written = &grammar->rules[rule];
    const char *lhs = grammar_name(grammar, written->lhs);
    int at = adjacent_nonterminals_at(grammar, rule);
    if (at < 0) {
        diagnose(diagnostics, SEVERITY_ERROR, written->place,
                 "this is no operator grammar: rule %d, for %s, is empty", rule, lhs);
        diagnose_hint(diagnostics, "remove the empty rules (transform empty), or use an LR method");
        return;
    }
    diagnose(diagnostics, SEVERITY_ERROR, written->place,
             "this is no operator grammar: rule %d, for %s, has the nonterminals %s and %s side "
             "by side",
             rule, lhs, grammar_name(grammar, written->rhs[at]),
             grammar_name(grammar, written->rhs[at + 1]));
    diagnose_hint(diagnostics, "write the rules of one of them in its place, or use an LR method");
}

int side_edge(const Grammar *grammar, RuleId rule, SetEnd side)
{
    return side == SIDE_LEADING ? 0 : grammar->rules[rule].length - 1;
}

int side_terminal(const Grammar *grammar, RuleId rule, SetEnd side)
{
    int edge = side_edge(grammar, rule, side);
    if (grammar_is_terminal(grammar, grammar->rules[rule].rhs[edge]))
        return edge;
    if (grammar->rules[rule].length == 1)
        return -1;
    return side == SIDE_LEADING ? edge + 1 : edge - 1;
}

/*     Leading(A)  = { a | A ⇒+ γ a δ, where γ is empty or one nonterminal }
 *     Trailing(A) = { a | A ⇒+ γ a δ, where δ is empty or one nonterminal }
 *
 * So a is in Leading(A) if there is a rule A → a … or A → B a …, and Leading(A) includes Leading(B)
 * if there is a rule A → B …. Trailing is the same from the other end. */
static BitSet *compute_side(Arena *arena, const Grammar *grammar, SetEnd side)
{
    BitSet *sets = NEW_ARRAY(arena, BitSet, (size_t)grammar->symbol_count);
    Relation includes = {0};
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (!rule->useful)
            continue;
        int terminal = side_terminal(grammar, id, side);
        if (terminal >= 0)
            bitset_insert(arena, &sets[rule->lhs], rule->rhs[terminal]);
        SymbolId edge = rule->rhs[side_edge(grammar, id, side)];
        if (grammar_is_nonterminal(grammar, edge))
            VEC_PUSH(arena, &includes, (Pair){rule->lhs, edge});
    }
    relation_propagate(arena, &includes, sets, (size_t)grammar->symbol_count);
    return sets;
}

static void add_pair(Arena *arena, Relations *relations, RelationKind relation, RuleId rule,
                     int left_at, int right_at)
{
    const SymbolId *rhs = relations->grammar->rules[rule].rhs;
    VEC_PUSH(arena, &relations->pairs,
             (SymbolPair){.relation = relation,
                          .left = rhs[left_at],
                          .right = rhs[right_at],
                          .rule = rule,
                          .left_at = left_at,
                          .right_at = right_at});
}

/* Finds each a b, a B b, a B and A b in a right side. No two nonterminals are adjacent. */
static void add_pairs_of(Arena *arena, Relations *relations, RuleId id)
{
    const Grammar *grammar = relations->grammar;
    const Rule *rule = &grammar->rules[id];
    for (int i = 0; i + 1 < rule->length; i++) {
        if (grammar_is_nonterminal(grammar, rule->rhs[i])) {
            add_pair(arena, relations, RELATION_TAKES, id, i, i + 1);
        } else if (grammar_is_terminal(grammar, rule->rhs[i + 1])) {
            add_pair(arena, relations, RELATION_EQUAL, id, i, i + 1);
        } else {
            add_pair(arena, relations, RELATION_YIELDS, id, i, i + 1);
            if (i + 2 < rule->length)
                add_pair(arena, relations, RELATION_EQUAL, id, i, i + 2);
        }
    }
}

/* The input stands between end markers, as if there were a rule S' → $ S $ without its $ ≐ $. A
 * marker that the user wrote is already at the end of the start rules. */
static void find_pairs(Arena *arena, Relations *relations)
{
    const Grammar *grammar = relations->grammar;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].useful)
            add_pairs_of(arena, relations, rule);
    SymbolId marker = grammar->end_marker, start = grammar->start;
    VEC_PUSH(
        arena, &relations->pairs,
        (SymbolPair){.relation = RELATION_YIELDS, .left = marker, .right = start, .rule = NO_RULE});
    if (!grammar->end_marker_written)
        VEC_PUSH(arena, &relations->pairs,
                 (SymbolPair){
                     .relation = RELATION_TAKES, .left = start, .right = marker, .rule = NO_RULE});
}

/*     a ≐ b   if a right side holds a b or a B b
 *     a ⋖ b   if a right side holds a B, and b is in Leading(B)
 *     a ⋗ b   if a right side holds A b, and a is in Trailing(A)
 *
 * This enters what the first `count` pairs give. ⋗ is kept under its right terminal, so that each
 * pair is one union of sets. */
static void relate(Arena *arena, Relations *relations, size_t count)
{
    BitSet **related = relations->related;
    for (int relation = 0; relation < RELATION_COUNT; relation++)
        related[relation] = NEW_ARRAY(arena, BitSet, (size_t)relations->grammar->terminal_count);
    for (size_t i = 0; i < count; i++) {
        const SymbolPair *pair = &relations->pairs.items[i];
        if (pair->relation == RELATION_YIELDS)
            bitset_unite(arena, &related[RELATION_YIELDS][pair->left],
                         &relations->sides[SIDE_LEADING][pair->right]);
        else if (pair->relation == RELATION_TAKES)
            bitset_unite(arena, &related[RELATION_TAKES][pair->right],
                         &relations->sides[SIDE_TRAILING][pair->left]);
        else
            bitset_insert(arena, &related[RELATION_EQUAL][pair->left], pair->right);
    }
}

const Relations *relations_build(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics)
{
    RuleId rule = non_operator_rule(grammar);
    if (rule != NO_RULE) {
        if (diagnostics)
            diagnose_non_operator(grammar, rule, diagnostics);
        return NULL;
    }
    Relations *relations = NEW(arena, Relations);
    relations->grammar = grammar;
    relations->sides[SIDE_LEADING] = compute_side(arena, grammar, SIDE_LEADING);
    relations->sides[SIDE_TRAILING] = compute_side(arena, grammar, SIDE_TRAILING);
    relations->use_declarations = true;
    find_pairs(arena, relations);
    relate(arena, relations, relations->pairs.count);
    return relations;
}

const Relations *relations_partial(Arena *arena, const Relations *whole, size_t count)
{
    Relations *partial = arena_copy(arena, whole, 1, sizeof *whole);
    partial->use_declarations = false;
    relate(arena, partial, count);
    return partial;
}

bool pair_relates(const Relations *relations, const SymbolPair *pair, SymbolId left, SymbolId right)
{
    bool has_left = pair->relation == RELATION_TAKES
                        ? bitset_has(&relations->sides[SIDE_TRAILING][pair->left], left)
                        : pair->left == left;
    bool has_right = pair->relation == RELATION_YIELDS
                         ? bitset_has(&relations->sides[SIDE_LEADING][pair->right], right)
                         : pair->right == right;
    return has_left && has_right;
}

RelationSet relations_derived(const Relations *relations, SymbolId left, SymbolId right)
{
    return (bitset_has(&relations->related[RELATION_YIELDS][left], right) ? YIELDS : 0U) |
           (bitset_has(&relations->related[RELATION_EQUAL][left], right) ? EQUAL : 0U) |
           (bitset_has(&relations->related[RELATION_TAKES][right], left) ? TAKES : 0U);
}

/* Where a could be reduced before b and b could also be shifted, the terminal of higher precedence
 * wins: a ⋗ b if that is a. At equal precedence %left reduces, %right shifts, and %nonassoc does
 * neither. */
Resolution relations_resolution(const Relations *relations, SymbolId left, SymbolId right)
{
    const Grammar *grammar = relations->grammar;
    int left_level = grammar->symbols[left].precedence;
    int right_level = grammar->symbols[right].precedence;
    if (!relations->use_declarations || left_level == 0 || right_level == 0)
        return RESOLVED_NOT;
    RelationSet derived = relations_derived(relations, left, right);
    if (!(derived & TAKES) || derived == TAKES)
        return RESOLVED_NOT;
    if (left_level != right_level)
        return left_level > right_level ? RESOLVED_REDUCE : RESOLVED_SHIFT;
    static const Resolution by_associativity[] = {[ASSOC_LEFT] = RESOLVED_REDUCE,
                                                  [ASSOC_RIGHT] = RESOLVED_SHIFT,
                                                  [ASSOC_NONASSOC] = RESOLVED_ERROR,
                                                  [ASSOC_PRECEDENCE] = RESOLVED_NOT};
    return by_associativity[grammar->levels[left_level - 1].associativity];
}

RelationSet relations_between(const Relations *relations, SymbolId left, SymbolId right)
{
    static const RelationSet kept[] = {[RESOLVED_NOT] = YIELDS | EQUAL | TAKES,
                                       [RESOLVED_SHIFT] = YIELDS | EQUAL,
                                       [RESOLVED_REDUCE] = TAKES,
                                       [RESOLVED_ERROR] = 0};
    return relations_derived(relations, left, right) &
           kept[relations_resolution(relations, left, right)];
}

/* A conflict has ≐, or else both ⋖ and ⋗; so the blank cells need no visit. */
size_t relations_conflict_count(const Relations *relations)
{
    size_t count = 0;
    for (SymbolId left = 0; left < relations->grammar->terminal_count; left++) {
        const BitSet *equal = &relations->related[RELATION_EQUAL][left];
        BITSET_EACH (right, equal)
            count += relations_conflict(relations_between(relations, left, right));
        BITSET_EACH (right, &relations->related[RELATION_YIELDS][left])
            count += !bitset_has(equal, right) &&
                     relations_conflict(relations_between(relations, left, right));
    }
    return count;
}

/* An operator grammar in which at most one relation holds between any two terminals. */
bool grammar_is_operator_precedence(Arena *arena, const Grammar *grammar)
{
    Arena *scratch = arena_child(arena);
    const Relations *relations =
        relations_build(scratch, grammar_without_precedence(scratch, grammar), NULL);
    bool fits = relations && relations_conflict_count(relations) == 0;
    arena_destroy(scratch);
    return fits;
}
