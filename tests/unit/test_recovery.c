#include "../support/parsing.h"

#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/recovery.h"

#define STATEMENTS "P -> P S | S\nS -> id = E ; | error ;\nE -> E + id | id"

static const char *read_as(Arena *arena, const char *rules, Recovery recovery, const char *input)
{
    const Trace *trace =
        parsing_run(arena, rules, METHOD_LALR1, input, &(ParseOptions){.recovery = recovery});
    assert_int_equal(trace->result, RESULT_REJECTED);
    Printer printer = {arena, trace->grammar, METHOD_LALR1};
    return styled_plain(arena, say_recovered_input(&printer, trace, 100), false);
}

static void panic_mode_goes_on_before_a_semicolon_that_can_follow_a_phrase(void **state)
{
    assert_string_equal(read_as(*state, STATEMENTS, RECOVER_PANIC, "id = id + + id ; id = id ;"),
                        "id = [id + + id] ⟨E⟩ ; id = id ;");
}

static void panic_mode_goes_on_after_a_semicolon_that_ends_a_phrase(void **state)
{
    assert_string_equal(read_as(*state, STATEMENTS, RECOVER_PANIC, "id id ; id = id ;"),
                        "[id id ;] ⟨S⟩ id = id ;");
}

static void a_phrase_is_mended_by_one_insertion_deletion_or_replacement(void **state)
{
    assert_string_equal(read_as(*state, STATEMENTS, RECOVER_PHRASE, "id id ;"), "id ⟨=⟩ id ;");
    assert_string_equal(read_as(*state, STATEMENTS, RECOVER_PHRASE, "id = = id ;"),
                        "id = [=] id ;");
    assert_string_equal(read_as(*state, STATEMENTS, RECOVER_PHRASE, "id + id ;"),
                        "id [+] ⟨=⟩ id ;");
}

static void an_error_rule_takes_the_damaged_statement_and_no_more(void **state)
{
    assert_string_equal(
        read_as(*state, STATEMENTS, RECOVER_ERROR_RULES, "id = id ; + id ; id = id ;"),
        "id = id ; [+ id] ⟨error⟩ ; id = id ;");
}

static void an_error_within_three_tokens_of_the_last_is_not_reported(void **state)
{
    ParseOptions options = {.recovery = RECOVER_ERROR_RULES};
    assert_int_equal(
        parsing_run(*state, STATEMENTS, METHOD_LALR1, "+ ; id + ;", &options)->errors.count, 1);
    assert_int_equal(
        parsing_run(*state, STATEMENTS, METHOD_LALR1, "+ ; id = + ;", &options)->errors.count, 2);
}

static void the_cheapest_repair_may_take_several_edits(void **state)
{
    assert_string_equal(read_as(*state, EXPRESSIONS, RECOVER_REPAIR, "( ( id +"),
                        "( ( id + ⟨id⟩ ⟨)⟩ ⟨)⟩");
    assert_string_equal(read_as(*state, EXPRESSIONS, RECOVER_REPAIR, "id ) ) + id"),
                        "id [) )] + id");
}

/* Whatever recovery does with a token, it stays a leaf, in its place. */
static void assert_forest_holds_what_was_read(Arena *arena, const Trace *trace)
{
    NodeList roots = trace_forest(arena, trace, trace_last_step(trace), SIZE_MAX);
    VEC(NodeId) waiting = {0};
    for (size_t i = roots.count; i-- > 0;)
        VEC_PUSH(arena, &waiting, roots.ids[i]);
    size_t position = 0;
    while (waiting.count > 0) {
        NodeId node = VEC_POP(&waiting);
        if (trace->tree.nodes.items[node].token != NO_TOKEN)
            assert_int_equal(trace->tree.nodes.items[node].token, position++);
        NodeList children = tree_children(&trace->tree, node);
        for (size_t i = children.count; i-- > 0;)
            VEC_PUSH(arena, &waiting, children.ids[i]);
    }
    assert_int_equal(position, trace_step(trace, trace_last_step(trace))->position);
    assert_true(trace->ending != ENDING_ACCEPT || position == trace->input->count);
}

static void assert_edited_input_is_a_sentence(Arena *arena, const Trace *trace)
{
    VEC(SymbolId) edited = {0};
    for (size_t step = 1; step < trace->steps.count; step++)
        if (trace_step(trace, step)->kind == STEP_SHIFT)
            VEC_PUSH(arena, &edited, trace_symbol(trace, trace_step(trace, step)->top));
    const Input *input =
        input_from_terminals(arena, trace->grammar, (SymbolList){edited.items, edited.count});
    ParseOptions options = {.script = trace_moves(arena, trace, trace_last_step(trace))};
    VEC_PUSH(arena, &options.script, MOVE_ACCEPT);
    const Trace *again = lr_parse(arena, trace->automaton, input, &options);
    assert_int_equal(again->result, RESULT_ACCEPTED);
    assert_int_equal(again->scripted, options.script.count);
}

static void check_recovery(Arena *arena, const Trace *trace)
{
    assert_forest_holds_what_was_read(arena, trace);
    assert_true(trace->errors.count == 0 || trace->result == RESULT_REJECTED);
    for (size_t i = 1; i < trace->errors.count; i++)
        assert_true(trace->errors.items[i - 1].position < trace->errors.items[i].position);
    if (trace->ending == ENDING_ACCEPT &&
        (trace->recovery == RECOVER_PHRASE || trace->recovery == RECOVER_REPAIR))
        assert_edited_input_is_a_sentence(arena, trace);
    Printer printer = {arena, trace->grammar, automaton_method(trace->automaton)};
    MoveDecider *decider = decider_create(arena, trace);
    for (size_t step = 0; step < trace->steps.count; step++)
        assert_true(styled_width(say_why(&printer, decider, step, NULL), false) > 10);
}

static const Grammar *grammar_with_error_rule(Arena *arena, Random *random, bool with_precedence)
{
    static const char *const extras[] = {"S -> error", "S -> S error a", "S -> error b",
                                         "S -> a error S"};
    const Grammar *grammar = NULL;
    while (!grammar) {
        const char *rules = fixture_random_rules(arena, random, with_precedence);
        rules = text_format(arena, "%s%s", rules, extras[random_below(random, COUNT_OF(extras))]);
        grammar = fixture_try_grammar(arena, rules, &(Diagnostics){.arena = arena});
    }
    return grammar;
}

static void every_recovery_ends_on_damaged_sentences_and_explains_each_step(void **state)
{
    enum { GRAMMARS = 160, INPUTS = 3 };
    Random random = {5};
    size_t recovered[RECOVERY_COUNT] = {0};
    for (int i = 0; i < GRAMMARS; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = grammar_with_error_rule(arena, &random, i % 5 == 0);
        const Automaton *automaton =
            parsing_automaton(arena, grammar, (Method)(i % (METHOD_LR2 + 1)));
        for (size_t n = 0; n < INPUTS; n++) {
            const Input *input = parsing_damaged_sentence(arena, grammar, &random, n + 1);
            for (Recovery recovery = RECOVER_NONE; recovery < RECOVERY_COUNT; recovery++) {
                const Trace *trace =
                    lr_parse(arena, automaton, input, &(ParseOptions){.recovery = recovery});
                check_recovery(arena, trace);
                recovered[recovery] += trace->errors.count > 0 && trace->ending == ENDING_ACCEPT;
            }
        }
        arena_destroy(arena);
    }
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++)
        assert_true(recovered[recovery] > GRAMMARS / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(panic_mode_goes_on_before_a_semicolon_that_can_follow_a_phrase),
        ARENA_TEST(panic_mode_goes_on_after_a_semicolon_that_ends_a_phrase),
        ARENA_TEST(a_phrase_is_mended_by_one_insertion_deletion_or_replacement),
        ARENA_TEST(an_error_rule_takes_the_damaged_statement_and_no_more),
        ARENA_TEST(an_error_within_three_tokens_of_the_last_is_not_reported),
        ARENA_TEST(the_cheapest_repair_may_take_several_edits),
        ARENA_TEST(every_recovery_ends_on_damaged_sentences_and_explains_each_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
