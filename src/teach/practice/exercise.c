/* Draws random grammars until one is in the class. Grammars that are LALR(1) or LR(1) and nothing
 * less are too rare for that, so those start from a pattern that invites the right conflict. */
#include "pebblr/teach/practice/exercise.h"

#include "pebblr/base/random.h"
#include "pebblr/counterexample/ambiguity.h"
#include "pebblr/explain/grammar/classes.h"
#include "pebblr/grammar/draft.h"
#include "pebblr/language/sentences.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_RULES = 9,
    LONGEST_RULE = 4,
    FEWEST_TERMINALS = 3,
    FEWEST_STATES = 7,
    MOST_STATES = 12,
    MOST_PATTERN_STATES = 17,
    SENTENCES_WANTED = 6,
    TOKENS_ALLOWED = 60,
    LONGEST_AMBIGUOUS_INPUT = 7
};

static const char nonterminals[] = "SAB";
static const char terminals[] = "abcd";

static const struct {
    const char *name, *title;
    Method method, below;
    /* Rules as a left side and a right side run together. Each digit stands for a random string,
     * the same wherever it occurs. */
    const char *patterns[3];
} classes[EXERCISE_CLASS_COUNT] = {
    {"lr0", "LR(0)", METHOD_LR0, NO_METHOD},
    {"slr1", "SLR(1) but not LR(0)", METHOD_SLR1, METHOD_LR0},
    {"lalr1",
     "LALR(1) but not SLR(1)",
     METHOD_LALR1,
     METHOD_SLR1,
     {"SA1 S02 S3A2 A0", "SA1A2 SB2 A0 B0", "SA1B SB A2B A0 BA"}},
    {"lr1",
     "LR(1) but not LALR(1)",
     METHOD_LR1,
     METHOD_LALR1,
     {"S1A3 S2B3 S1B4 S2A4 A0 B0", "SA3 S2A4 SB4 S2B3 A0 B0", "S1A S2B S1B3 S2A3 A0 B0"}},
    {"ambiguous", "ambiguous", NO_METHOD, METHOD_LR1},
};

const char *exercise_class_name(ExerciseClass kind)
{
    return classes[kind].name;
}

const char *exercise_class_title(ExerciseClass kind)
{
    return classes[kind].title;
}

Strings exercise_class_names(Arena *arena)
{
    Strings names = {0};
    for (ExerciseClass kind = 0; kind < EXERCISE_CLASS_COUNT; kind++)
        VEC_PUSH(arena, &names, classes[kind].name);
    return names;
}

ExerciseClass exercise_class_named(const char *name)
{
    Method method = method_named(name);
    ExerciseClass kind = 0;
    while (kind < EXERCISE_CLASS_COUNT && strcasecmp(name, classes[kind].name) != 0 &&
           (method == NO_METHOD || method != classes[kind].method))
        kind++;
    return kind;
}

/* With the first `kinds` nonterminals among the symbols. */
static const char *random_string(Arena *arena, Random *random, size_t length, size_t kinds)
{
    char *string = NEW_ARRAY(arena, char, length + 1);
    for (size_t i = 0; i < length; i++) {
        const char *pool = random_below(random, 5) < 2 && kinds > 0 ? nonterminals : terminals;
        string[i] = pool[random_below(random, pool == terminals ? strlen(terminals) : kinds)];
    }
    return string;
}

static void add_random_rule(Arena *arena, Random *random, char lhs, size_t kinds, Strings *rules)
{
    static const size_t lengths[] = {0, 1, 1, 2, 2, 2, 3, 3, 3};
    size_t length = lengths[random_below(random, COUNT_OF(lengths))];
    VEC_PUSH(arena, rules,
             text_format(arena, "%c%s", lhs, random_string(arena, random, length, kinds)));
}

static Strings random_rules(Arena *arena, Random *random)
{
    Strings rules = {0};
    size_t kinds = 2 + random_below(random, 2);
    for (size_t i = 0; i < kinds; i++) {
        for (size_t count = 1 + (random_below(random, 3) > 0); count > 0; count--)
            add_random_rule(arena, random, nonterminals[i], kinds, &rules);
    }
    return rules;
}

static Strings patterned_rules(Arena *arena, Random *random, const char *pattern)
{
    const char *strings[5];
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        size_t length = 1 + (random_below(random, 4) == 0);
        strings[i] = random_string(arena, random, length, random_below(random, 3) == 0);
    }
    Strings rules = text_words(arena, pattern);
    for (size_t i = 0; i < rules.count; i++) {
        Text rule = {.arena = arena};
        for (const char *at = rules.items[i]; *at; at++) {
            if (isdigit((unsigned char)*at))
                text_add(&rule, strings[*at - '0']);
            else
                text_add_bytes(&rule, at, 1);
        }
        rules.items[i] = text_string(&rule);
    }
    size_t kinds = strchr(pattern, 'B') ? 3 : 2;
    if (random_below(random, 3) > 0)
        add_random_rule(arena, random, nonterminals[random_below(random, kinds)], kinds, &rules);
    return rules;
}

/* NULL if the rules repeat, are too long or deserve a warning. */
static const Grammar *assemble(Arena *arena, const Strings *rules)
{
    Draft draft = {0};
    Interner seen = {0};
    for (const char *lhs = nonterminals; *lhs; lhs++) {
        for (size_t i = 0; i < rules->count; i++) {
            const char *text = rules->items[i];
            if (*text != *lhs)
                continue;
            bool added;
            intern_add(arena, &seen, text, strlen(text), &added);
            if (!added || strlen(text + 1) > LONGEST_RULE)
                return NULL;
            DraftRule rule = {.lhs.name = text_slice(arena, text, 1)};
            while (*++text)
                VEC_PUSH(arena, &rule.rhs, (Mention){text_slice(arena, text, 1)});
            VEC_PUSH(arena, &draft.rules, rule);
        }
    }
    Diagnostics diagnostics = {.arena = arena};
    const Grammar *grammar = grammar_assemble(arena, &draft, &diagnostics);
    return diagnostics.list.count == 0 && rules->count <= MOST_RULES ? grammar : NULL;
}

static const char *rules_text(Arena *arena, const Grammar *grammar)
{
    Printer printer = {arena, grammar, METHOD_LR1};
    Text text = {.arena = arena};
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        SymbolId lhs = grammar->rules[rule].lhs;
        if (lhs == grammar->rules[rule - 1].lhs)
            text_add(&text, " |");
        else
            text_add_separated(&text, "\n", say(&printer, "%s ->", grammar_name(grammar, lhs)));
        text_add_separated(&text, " ", say_symbols(&printer, grammar_rhs(grammar, rule)));
    }
    return styled_plain(arena, text_string(&text), false);
}

static bool has_right_size(Analysis *analysis, ExerciseClass kind, Diagnostics *diagnostics)
{
    const Automaton *automaton =
        analysis_automaton(analysis, kind == EXERCISE_LR1 ? METHOD_LR1 : METHOD_LR0, diagnostics);
    size_t states = automaton ? automaton_state_count(automaton) : 0;
    return states >= FEWEST_STATES &&
           states <= (kind == EXERCISE_LR1 ? MOST_PATTERN_STATES : MOST_STATES);
}

/* Fills in the exercise if the grammar will do. */
static bool examine(Arena *arena, const Grammar *grammar, ExerciseClass kind, Exercise *exercise)
{
    if (grammar->terminal_count - 1 < FEWEST_TERMINALS)
        return false;
    Diagnostics diagnostics = {.arena = arena};
    Analysis *analysis = analysis_create(arena, grammar, &DEFAULT_BUDGET);
    Printer printer = {arena, grammar, METHOD_LR1};
    Method method = classes[kind].method;
    if (!has_right_size(analysis, kind, &diagnostics) ||
        (method != NO_METHOD &&
         classify_method(analysis, method, &diagnostics).membership != CLASS_IN))
        return false;
    const char *reason = "No state that can reduce has any other move.";
    if (classes[kind].below != NO_METHOD) {
        ClassAnswer below = classify_method(analysis, classes[kind].below, &diagnostics);
        if (below.membership != CLASS_OUT)
            return false;
        reason = say(&printer, "It is not %s, for its table has a conflict in %s.",
                     method_title(classes[kind].below), say_class_example(&printer, below));
    }
    Sentences sentences = sentences_shortest(arena, grammar, SENTENCES_WANTED, TOKENS_ALLOWED);
    if (sentences.end != SENTENCES_ENOUGH)
        return false;
    SymbolList input = sentences.items[SENTENCES_WANTED / 2];
    if (kind == EXERCISE_AMBIGUOUS) {
        Ambiguity ambiguity = ambiguity_find(arena, analysis);
        input = ambiguity.trees[0] ? counterexample_sentence(arena, ambiguity.trees[0])
                                   : (SymbolList){0};
        if (input.count < 2 || input.count > LONGEST_AMBIGUOUS_INPUT)
            return false;
        reason = say(&printer, "The sentence %s has two trees.", say_symbols(&printer, input));
    }
    *exercise = (Exercise){grammar, rules_text(arena, grammar),
                           styled_plain(arena, say_symbols(&printer, input), false), reason};
    return true;
}

Exercise exercise_make(Arena *arena, ExerciseClass kind, uint64_t seed)
{
    Random random = {seed * EXERCISE_CLASS_COUNT + kind};
    const char *pattern = classes[kind].patterns[random_below(&random, 3)];
    Arena *attempt = arena_child(arena);
    for (;;) {
        Strings rules =
            pattern ? patterned_rules(attempt, &random, pattern) : random_rules(attempt, &random);
        const Grammar *grammar = assemble(attempt, &rules);
        Exercise exercise;
        if (grammar && examine(attempt, grammar, kind, &exercise))
            return exercise;
        arena_reset(attempt);
    }
}
