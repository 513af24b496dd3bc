#include "pebblr/transform/transform.h"

#include "pebblr/grammar/draft.h"
#include "pebblr/read/dialect.h"

#include <string.h>

static const char *const names[TRANSFORM_COUNT] = {"useless", "empty", "unit", "left-recursion",
                                                   "left-factor"};

static const struct {
    const char *title;
    void (*apply)(Rewrite *rewrite);
} transforms[TRANSFORM_COUNT] = {
    {"remove useless rules", rewrite_remove_useless},
    {"remove empty rules", rewrite_remove_empty},
    {"remove unit rules", rewrite_remove_units},
    {"remove left recursion", rewrite_remove_left_recursion},
    {"left-factor", rewrite_left_factor},
};

const char *transform_name(TransformKind kind)
{
    return names[kind];
}

const char *transform_title(TransformKind kind)
{
    return transforms[kind].title;
}

static bool refuse(Diagnostics *diagnostics, const char *word)
{
    const char *nearest = word ? text_nearest(word, names, TRANSFORM_COUNT) : NULL;
    if (word)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "there is no transformation '%s'", word);
    else
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "say which transformation to make");
    if (nearest)
        diagnose_hint(diagnostics, "did you mean %s?", nearest);
    else
        diagnose_hint(diagnostics, "choose from useless, empty, unit, left-recursion and "
                                   "left-factor; part several by commas");
    return false;
}

bool transforms_read(Arena *arena, const char *text, TransformKinds *kinds,
                     Diagnostics *diagnostics)
{
    static const char separators[] = ", \t";
    for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
        const char *word = text_slice(arena, text, strcspn(text, separators));
        text += strlen(word);
        TransformKind kind = 0;
        while (kind < TRANSFORM_COUNT && !text_equal(word, names[kind]))
            kind++;
        if (kind == TRANSFORM_COUNT)
            return refuse(diagnostics, text_visible(arena, word));
        VEC_PUSH(arena, kinds, kind);
    }
    return kinds->count > 0 || refuse(diagnostics, NULL);
}

/* How a draft names the symbol. A terminal that is spelled like a nonterminal has quotes in its
 * name, which a draft leaves out. */
static Mention mention(Arena *arena, const Rewrite *rewrite, SymbolId symbol)
{
    const Grammar *original = rewrite->original;
    const char *name = rewrite->symbols.items[symbol].name;
    size_t length = strlen(name);
    bool terminal = grammar_is_terminal(original, symbol);
    if (terminal && length > 2 && name[0] == '\'' && name[length - 1] == '\'') {
        const char *bare = text_slice(arena, name + 1, length - 2);
        if (grammar_is_nonterminal(original, grammar_find(original, bare)))
            name = bare;
    }
    return (Mention){name, terminal};
}

static void draft_declarations(Arena *arena, const Rewrite *rewrite, Draft *draft)
{
    const Grammar *original = rewrite->original;
    for (int i = 0; i < original->level_count; i++) {
        const PrecedenceLevel *from = &original->levels[i];
        DraftLevel level = {from->associativity};
        for (size_t n = 0; n < from->names.count; n++)
            VEC_PUSH(arena, &level.names, (Mention){from->names.items[n], true});
        VEC_PUSH(arena, &draft->levels, level);
    }
    /* In the order of their ranks, which settle ties between patterns. */
    Relation ranked = {0};
    size_t ranks = 0;
    for (SymbolId terminal = 0; terminal < original->terminal_count; terminal++) {
        VEC_PUSH(arena, &ranked, (Pair){original->symbols[terminal].pattern_rank, terminal});
        ranks = MAX(ranks, (size_t)original->symbols[terminal].pattern_rank + 1);
    }
    Adjacency order = relation_index(arena, &ranked, ranks);
    for (size_t i = 0; i < ranked.count; i++) {
        const Symbol *symbol = &original->symbols[order.targets[i]];
        if (symbol->alias || symbol->pattern)
            VEC_PUSH(arena, &draft->tokens,
                     (DraftToken){mention(arena, rewrite, order.targets[i]), symbol->alias,
                                  symbol->pattern});
    }
}

static void draft_rules(Arena *arena, const Rewrite *rewrite, bool with_actions, Draft *draft)
{
    REWRITE_EACH (lhs, rewrite) {
        Alternatives rules = rewrite_rules(rewrite, lhs);
        for (size_t r = 0; r < rules.count; r++) {
            const Alternative *from = rules.items[r];
            DraftRule rule = {mention(arena, rewrite, lhs)};
            for (size_t i = 0; i < from->rhs.count; i++)
                VEC_PUSH(arena, &rule.rhs, mention(arena, rewrite, from->rhs.ids[i]));
            if (from->origin != NO_RULE) {
                const Rule *origin = &rewrite->original->rules[from->origin];
                rule.action = with_actions ? origin->action : NULL;
                rule.prec = (Mention){origin->has_prec ? origin->precedence_name : NULL, true};
            }
            VEC_PUSH(arena, &draft->rules, rule);
        }
    }
}

static bool reshapes_trees(const Rewrite *rewrite)
{
    for (size_t i = 0; i < rewrite->edits.count; i++)
        if (rewrite->edits.items[i].kind >= EDIT_EMPTY)
            return true;
    return false;
}

static void warn_of_losses(const Grammar *grammar, Diagnostics *diagnostics)
{
    bool has_actions = false;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        has_actions |= grammar->rules[rule].action != NULL;
    if (has_actions)
        diagnose(diagnostics, SEVERITY_WARNING, NOWHERE,
                 "the actions are left out, because they do not fit the new rules");
    if (grammar->level_count > 0)
        diagnose(diagnostics, SEVERITY_WARNING, NOWHERE,
                 "the precedence declarations are kept, but may settle other conflicts now");
}

static const Grammar *assemble(Arena *arena, const Rewrite *rewrite, Diagnostics *diagnostics)
{
    const GrammarInfo *info = &rewrite->original->info;
    bool reshaped = reshapes_trees(rewrite);
    if (reshaped)
        warn_of_losses(rewrite->original, diagnostics);
    Arena *scratch = arena_child(arena);
    Draft draft = {.start = mention(scratch, rewrite, rewrite->start)};
    draft.info = *info;
    draft.info.dialect = DIALECT_TEXT;
    draft.info.expected_shift_reduce = draft.info.expected_reduce_reduce = 0;
    draft_declarations(scratch, rewrite, &draft);
    draft_rules(scratch, rewrite, !reshaped && grammar_dialect(rewrite->original)->own, &draft);
    Diagnostics own = {.arena = scratch};
    const Grammar *result = grammar_assemble(arena, &draft, &own);
    if (!result)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the new rules make no grammar: %s",
                 diagnostics_first_error(&own)->message);
    arena_destroy(scratch);
    return result;
}

const Transformation *transform_apply(Arena *arena, const Grammar *grammar, TransformKinds kinds,
                                      const Budget *budget, Diagnostics *diagnostics)
{
    Rewrite *rewrite = rewrite_create(arena, grammar, budget);
    Strings titles = {0};
    rewrite_remove_useless(rewrite);
    for (size_t i = 0; i < kinds.count && !rewrite->limit; i++) {
        VEC_PUSH(arena, &titles, transform_title(kinds.items[i]));
        transforms[kinds.items[i]].apply(rewrite);
        rewrite_remove_useless(rewrite);
    }
    if (rewrite->stopped) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "stopped rewriting the rules");
        return NULL;
    }
    if (rewrite->limit) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the new grammar would pass the limit of %s",
                 rewrite->limit);
        diagnose_hint(diagnostics, "this transformation can multiply rules; splitting long rules "
                                   "into short ones helps");
        return NULL;
    }
    Transformation *transformation = NEW(arena, Transformation);
    transformation->rewrite = rewrite;
    transformation->title = text_list(arena, &titles, "and");
    transformation->result = assemble(arena, rewrite, diagnostics);
    return transformation->result ? transformation : NULL;
}
