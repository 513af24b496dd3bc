#include "../support/parsing.h"

#include "pebblr/draw/outline.h"
#include "pebblr/draw/panes/parse/trace.h"
#include "pebblr/read/read.h"

#include <string.h>

static const char STATEMENTS[] = "%token NAME /[a-z]/\n"
                                 "list -> list statement | statement\n"
                                 "statement -> print expression ;\n"
                                 "expression -> additive\n"
                                 "additive -> additive + multiplicative | multiplicative\n"
                                 "multiplicative -> primary\n"
                                 "primary -> NAME | ( expression )\n";

static Printer printer_of(const Trace *trace)
{
    return (Printer){.arena = trace->arena, .grammar = trace->grammar, .method = METHOD_LALR1};
}

static const char *joined(Arena *arena, Strings rows)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < rows.count; i++)
        text_add_format(&text, "%s\n", styled_plain(arena, rows.items[i], false));
    return text_string(&text);
}

static const Trace *parse_statements(Arena *arena, const char *input)
{
    Diagnostics diagnostics = {.arena = arena};
    const Grammar *grammar = grammar_read(arena, STATEMENTS, &(ReadOptions){0}, &diagnostics);
    const Input *tokens = input_scan(arena, grammar, input, NULL, &diagnostics);
    return lr_parse(arena, parsing_automaton(arena, grammar, METHOD_LALR1), tokens, NULL);
}

static const char *outline_of(Arena *arena, const char *input, int width)
{
    const Trace *trace = parse_statements(arena, input);
    Printer printer = printer_of(trace);
    TreeDrawing drawing = final_drawing(&printer, trace);
    return joined(arena, outline_rows(&printer, &drawing, width, NULL));
}

static void a_chain_is_one_line_and_loses_its_middle_if_it_must(void **state)
{
    assert_string_equal(outline_of(*state, "print a + b;", 64),
                        "list › statement                        print a + b;\n"
                        "├ print\n"
                        "├ expression › additive                 a + b\n"
                        "│ ├ additive › … › primary › NAME       a\n"
                        "│ ├ +\n"
                        "│ └ multiplicative › primary › NAME     b\n"
                        "└ ;\n");
}

static void the_members_of_a_long_list_stand_side_by_side(void **state)
{
    const char *rows = outline_of(*state, "print a; print b; print c; print d; print e;", 64);
    assert_true(text_starts_with(rows, "list (4 nested) "));
    assert_non_null(strstr(rows, "\n├ list › statement "));
    assert_non_null(strstr(rows, "\n└ statement                             print e;\n"));
    assert_null(strstr(rows, "│ │"));
}

static void indentation_never_takes_the_width(void **state)
{
    Text input = {.arena = *state};
    text_add(&input, "print ");
    for (int i = 0; i <= 400; i++)
        text_add(&input, i < 200 ? "(" : i == 200 ? "z" : ")");
    text_add(&input, ";");
    Strings rows = text_lines(*state, outline_of(*state, text_string(&input), 50));
    size_t innermost = 0;
    for (size_t i = 0; i < rows.count; i++) {
        assert_true(styled_width(rows.items[i], false) <= 50);
        innermost += strstr(rows.items[i], "NAME") && text_starts_with(rows.items[i], "⇐19");
    }
    assert_int_equal(innermost, 1);
}

/* Nodes are numbered in the order made, so the last root tells how many there are. */
static void check_unfolded(Arena *arena, const Trace *trace, const TreeDrawing *drawing,
                           size_t position)
{
    TreeOutline outline = outline_create(arena, drawing, NULL);
    BitSet seen = {0};
    size_t tokens = 0, nested = 0;
    for (size_t i = 0; i < outline.lines.count; i++) {
        const OutlineLine *line = &outline.lines.items[i];
        assert_int_equal(line->depth,
                         line->parent == NO_LINE ? 0 : outline.lines.items[line->parent].depth + 1);
        nested += line->nested;
        for (size_t n = 0; n < line->nodes.count; n++) {
            assert_true(bitset_insert(arena, &seen, line->nodes.ids[n]));
            int32_t token = trace->tree.nodes.items[line->nodes.ids[n]].token;
            if (token != NO_TOKEN)
                assert_int_equal(token, tokens++);
        }
    }
    assert_int_equal(tokens, position);
    NodeList roots = drawing->roots;
    assert_int_equal(bitset_count(&seen) + nested,
                     roots.count ? roots.ids[roots.count - 1] + 1 : 0);
}

static void unfolded_it_has_every_node_once_and_the_input_in_order(void **state)
{
    Random random = {5};
    for (int i = 0; i < 600; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = i % 3
                                     ? fixture_random_grammar(arena, &random, false)
                                     : fixture_grammar(arena, "S -> S a | b T\nT -> c T | d S | e");
        const Trace *trace = lr_parse(arena, parsing_automaton(arena, grammar, METHOD_LALR1),
                                      parsing_damaged_sentence(arena, grammar, &random, i % 2),
                                      &(ParseOptions){.recovery = RECOVER_PANIC});
        Printer printer = printer_of(trace);
        TraceCursor cursor = {.trace = trace, .step = random_below(&random, trace->steps.count)};
        TreeDrawing drawing = forest_drawing(&printer, &cursor, SIZE_MAX);
        check_unfolded(arena, trace, &drawing, trace_step(trace, cursor.step)->position);

        size_t lines = 2 + random_below(&random, 12);
        TreeOutline fitted = outline_fitted(arena, &drawing, lines);
        assert_true(fitted.lines.count + fitted.cut_left <= lines);
        int width = 12 + (int)random_below(&random, 50);
        Strings rows = outline_rows(&printer, &drawing, width, NULL);
        for (size_t row = 0; row < rows.count; row++)
            assert_true(styled_width(rows.items[row], false) <= width);
        arena_destroy(arena);
    }
}

typedef struct {
    size_t *looks;
    NodeId marked;
} LookCounter;

static NodeLook count_look(const void *context, NodeId node)
{
    const LookCounter *counter = context;
    ++*counter->looks;
    return (NodeLook){.label = node == counter->marked ? "@" : NULL};
}

static void only_the_nodes_in_sight_are_visited(void **state)
{
    enum { LENGTH = 200000 };
    static const char *const grammars[] = {"S -> S a | a", "S -> a S | a",
                                           "S -> a T | a\nT -> a S | a"};
    for (size_t i = 0; i < COUNT_OF(grammars); i++) {
        const Grammar *grammar = fixture_grammar(*state, grammars[i]);
        SymbolList tokens = {.ids = NEW_ARRAY(*state, SymbolId, LENGTH), .count = LENGTH};
        const Trace *trace = lr_parse(*state, parsing_automaton(*state, grammar, METHOD_LALR1),
                                      input_from_terminals(*state, grammar, tokens), NULL);
        Printer printer = printer_of(trace);
        size_t looks = 0;
        LookCounter counter = {.looks = &looks, .marked = LENGTH + 7};
        TreeDrawing drawing = {.tree = &trace->tree,
                               .roots = {.ids = &trace->root, .count = 1},
                               .look = count_look,
                               .context = &counter};
        assert_in_range(outline_draw(canvas_create(*state, 60, 20, false), &printer, &drawing)
                            .outline.lines.count,
                        18, 20);
        drawing.has_focus = true;
        drawing.focus = counter.marked;
        Canvas canvas = canvas_create(*state, 60, 20, false);
        assert_true(outline_draw(canvas, &printer, &drawing).outline.cut_top);
        size_t marks = 0;
        for (int y = 0; y < canvas.height; y++)
            marks += strchr(styled_plain(*state, canvas_row(canvas, y), false), '@') != NULL;
        assert_int_equal(marks, 1);
        assert_true(looks < LENGTH / 20);
    }
}

static void assert_nonterminals_are_whole(Canvas canvas, const Grammar *grammar)
{
    Text run = {.arena = canvas.arena};
    for (int y = 0; y < canvas.height; y++) {
        StyledReader reader = {.at = canvas_row(canvas, y)};
        for (Style style; styled_next_run(&reader, &run, &style);) {
            Strings names = text_words(canvas.arena, text_string(&run));
            for (size_t i = 0; i < names.count && style.role == ROLE_NONTERMINAL; i++)
                if (grammar_find(grammar, names.items[i]) == NO_SYMBOL)
                    fail_msg("%s at %d x %d", names.items[i], canvas.width, canvas.height);
        }
    }
}

static void a_low_pane_breaks_no_symbol_of_the_trace_or_the_outline(void **state)
{
    const Trace *trace = parse_statements(*state, "print (a + b) + c; print d;");
    Printer printer = printer_of(trace);
    for (int size = 0; size < 30 * 6; size++) {
        for (size_t step = 0; step < trace->steps.count; step++) {
            printer.arena = arena_child(*state);
            TraceCursor cursor = {.trace = trace, .step = step};
            Canvas canvas = canvas_create(printer.arena, 26 + size / 6, 2 + size % 6, false);
            if (step % 2)
                draw_trace_columns(canvas, &printer, &cursor, NULL, NULL);
            else
                draw_forest(canvas, &printer, &cursor, NULL);
            assert_nonterminals_are_whole(canvas, trace->grammar);
            arena_destroy(printer.arena);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_chain_is_one_line_and_loses_its_middle_if_it_must),
        ARENA_TEST(the_members_of_a_long_list_stand_side_by_side),
        ARENA_TEST(indentation_never_takes_the_width),
        ARENA_TEST(unfolded_it_has_every_node_once_and_the_input_in_order),
        ARENA_TEST(a_low_pane_breaks_no_symbol_of_the_trace_or_the_outline),
        ARENA_TEST(only_the_nodes_in_sight_are_visited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
