#include "fixtures.h"

#include "pebblr/grammar/draft.h"

int fixture_setup(void **state)
{
    *state = arena_create();
    return *state ? 0 : -1;
}

int fixture_teardown(void **state)
{
    arena_destroy(*state);
    return 0;
}

static void add_level(Arena *arena, Draft *draft, const Strings *words)
{
    DraftLevel level = {0};
    while (!text_equal(words->items[0], associativity_directive(level.associativity)))
        assert_in_range(++level.associativity, ASSOC_LEFT, ASSOC_PRECEDENCE);
    for (size_t i = 1; i < words->count; i++)
        VEC_PUSH(arena, &level.names, (Mention){.name = words->items[i]});
    VEC_PUSH(arena, &draft->levels, level);
}

static void add_rules(Arena *arena, Draft *draft, const Strings *words)
{
    DraftRule empty = {.lhs = {.name = words->items[0]}};
    DraftRule rule = empty;
    for (size_t i = 2; i < words->count; i++) {
        if (text_equal(words->items[i], "|")) {
            VEC_PUSH(arena, &draft->rules, rule);
            rule = empty;
        } else if (text_equal(words->items[i], "%prec") && i + 1 < words->count) {
            rule.prec.name = words->items[++i];
        } else if (!text_equal(words->items[i], "ε")) {
            VEC_PUSH(arena, &rule.rhs, (Mention){.name = words->items[i]});
        }
    }
    VEC_PUSH(arena, &draft->rules, rule);
}

const Grammar *fixture_try_grammar(Arena *arena, const char *text, Diagnostics *diagnostics)
{
    Draft draft = {0};
    Strings lines = text_lines(arena, text);
    for (size_t i = 0; i < lines.count; i++) {
        Strings words = text_words(arena, lines.items[i]);
        if (words.count > 0)
            (words.items[0][0] == '%' ? add_level : add_rules)(arena, &draft, &words);
    }
    return grammar_assemble(arena, &draft, diagnostics);
}

const Grammar *fixture_grammar(Arena *arena, const char *text)
{
    const Grammar *grammar = fixture_try_grammar(arena, text, &(Diagnostics){.arena = arena});
    assert_non_null(grammar);
    return grammar;
}

SymbolList fixture_symbols(Arena *arena, const Grammar *grammar, const char *names)
{
    Strings words = text_words(arena, names);
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, words.count);
    for (size_t i = 0; i < words.count; i++) {
        symbols[i] = grammar_find(grammar, words.items[i]);
        assert_int_not_equal(symbols[i], NO_SYMBOL);
    }
    return (SymbolList){symbols, words.count};
}

const char *fixture_set_names(Arena *arena, const Grammar *grammar, const BitSet *set)
{
    Text names = {.arena = arena};
    BITSET_EACH (symbol, set)
        text_add_separated(&names, " ", grammar_name(grammar, symbol));
    return text_string(&names);
}

const char *fixture_random_rules(Arena *arena, Random *random, bool with_precedence)
{
    size_t nonterminals = 1 + random_below(random, 4);
    size_t terminals = 2 + random_below(random, 3);
    Text text = {.arena = arena};
    for (size_t t = 0; with_precedence && t < terminals; t++) {
        const char *directive = associativity_directive((Associativity)random_below(random, 4));
        if (random_below(random, 4) > 0)
            text_add_format(&text, "%s %c\n", directive, "abcd"[t]);
    }
    for (size_t lhs = 0; lhs < nonterminals; lhs++) {
        for (size_t rules = 1 + random_below(random, 3); rules > 0; rules--) {
            text_add_format(&text, "%c ->", "SABC"[lhs]);
            for (size_t length = random_below(random, 5); length > 0; length--)
                text_add_format(&text, " %c",
                                random_below(random, 5) < 2
                                    ? "SABC"[random_below(random, nonterminals)]
                                    : "abcd"[random_below(random, terminals)]);
            text_add(&text, "\n");
        }
    }
    return text_string(&text);
}

const Grammar *fixture_random_grammar(Arena *arena, Random *random, bool with_precedence)
{
    const Grammar *grammar = NULL;
    while (!grammar)
        grammar = fixture_try_grammar(arena, fixture_random_rules(arena, random, with_precedence),
                                      &(Diagnostics){.arena = arena});
    return grammar;
}

/* For each nonterminal, a rule by which a derivation is sure to end. */
static RuleId *find_ways_out(Arena *arena, const Grammar *grammar)
{
    RuleId *way_out = NEW_ARRAY(arena, RuleId, grammar->symbol_count);
    for (bool changed = true; changed;) {
        changed = false;
        for (RuleId number = 1; number < grammar->rule_count; number++) {
            const Rule *rule = &grammar->rules[number];
            bool ends = rule->useful && !way_out[rule->lhs];
            for (int i = 0; i < rule->length; i++)
                ends &= grammar_is_terminal(grammar, rule->rhs[i]) || way_out[rule->rhs[i]];
            if (ends)
                way_out[rule->lhs] = number;
            changed |= ends;
        }
    }
    return way_out;
}

SymbolList fixture_random_sentence(Arena *arena, const Grammar *grammar, Random *random, int effort)
{
    const RuleId *way_out = find_ways_out(arena, grammar);
    VEC(SymbolId) sentence = {0}, waiting = {0};
    VEC_PUSH(arena, &waiting, grammar->start);
    while (waiting.count > 0) {
        SymbolId symbol = VEC_POP(&waiting);
        if (grammar_is_terminal(grammar, symbol)) {
            VEC_PUSH(arena, &sentence, symbol);
            continue;
        }
        RuleList rules = grammar_rules_of(grammar, symbol);
        RuleId rule = effort-- > 0 ? rules.ids[random_below(random, rules.count)] : way_out[symbol];
        for (int i = grammar->rules[rule].length - 1; i >= 0; i--)
            VEC_PUSH(arena, &waiting, grammar->rules[rule].rhs[i]);
    }
    return (SymbolList){sentence.items, sentence.count};
}
