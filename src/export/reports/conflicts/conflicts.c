#include "pebblr/export/reports/conflicts/conflicts.h"

#include "export/reports/conflicts/causes.h"
#include "export/reports/conflicts/trees.h"
#include "pebblr/explain/conflicts/cause.h"
#include "pebblr/explain/lr/cell.h"
#include "pebblr/explain/lr/resolution.h"
#include "pebblr/export/reports/parse/parse.h"
#include "pebblr/lr/resolved_cells.h"

enum { MOST_TOKENS = 200, MOST_SHIFT_ITEMS = 6 };

/* Explains the conflicts of a table one after another. */
typedef struct {
    const Budget *budget;
    CureFinder *finder;
    const Causes *causes;
    ConflictContext *context;
    Printer printer; /* its arena holds one conflict or advice at a time */
    size_t explained, verdicts[VERDICT_COUNT];
} ConflictWriter;

static ConflictWriter writer_create(const Printer *printer, Analysis *analysis, CureFinder *finder)
{
    const Causes *causes = cure_finder_causes(finder);
    ConflictWriter writer = {
        .budget = analysis_budget(analysis),
        .finder = finder,
        .causes = causes,
        .context =
            conflict_context_create(printer->arena, analysis, causes->automaton, (Interrupt){0}),
        .printer = *printer,
    };
    conflict_context_name_states(writer.context, causes->names);
    writer.printer.arena = arena_child(printer->arena);
    return writer;
}

/* Each result lasts until the next is asked for. It is NULL if the budget says stop. */
static const Conflict *next_conflict(ConflictWriter *writer, const TableCell *cell)
{
    arena_reset(writer->printer.arena);
    if (!budget_allows(writer->budget, "conflicts explained", writer->explained++))
        return NULL;
    const Conflict *conflict = conflict_explain(writer->printer.arena, writer->context, cell);
    writer->verdicts[conflict->verdict]++;
    return conflict;
}

static const Advice *next_advice(ConflictWriter *writer, size_t cause)
{
    arena_reset(writer->printer.arena);
    return cure_finder_advice(writer->printer.arena, writer->finder, &writer->causes->items[cause]);
}

static json_t *action_to_json(const Printer *printer, Action action)
{
    return json_string(styled_plain(printer->arena, say_action(printer, action), false));
}

static json_t *example_to_json(const Printer *printer, const ConflictAction *entry)
{
    Arena *arena = printer->arena;
    const Counterexample *example = entry->example;
    const Trace *trace = example->trace;
    return json_pack("{sosososIsosb}", "action", action_to_json(printer, entry->action), "sentence",
                     symbols_to_json(trace->grammar, counterexample_sentence(arena, example)),
                     "derivation",
                     rules_to_json(tree_rightmost_derivation(arena, &trace->tree, trace->root)),
                     "position", (json_int_t)counterexample_position(example), "prefix",
                     symbols_to_json(trace->grammar, counterexample_prefix(arena, example)),
                     "overruled", example->overruled);
}

static json_t *conflict_to_json(const Printer *printer, const Conflict *conflict)
{
    Arena *arena = printer->arena;
    const Grammar *grammar = printer->grammar;
    json_t *actions = json_array(), *items = json_array();
    json_t *spurious = json_array(), *examples = json_array();
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const ConflictAction *entry = &conflict->actions[i];
        json_array_append_new(actions, action_to_json(printer, entry->action));
        if (!entry->needed)
            json_array_append_new(spurious, action_to_json(printer, entry->action));
        if (entry->example)
            json_array_append_new(examples, example_to_json(printer, entry));
        ItemSet set = conflict_action_items(arena, conflict, i);
        for (const ItemId *item = set.items; item < set.items + set.count; item++)
            json_array_append_new(items, json_pack("{sisi}", "rule", item_rule(grammar, *item),
                                                   "dot", item_dot(grammar, *item)));
    }
    const TableCell *cell = &conflict->cell;
    SymbolList prefix = automaton_shortest_prefix(arena, conflict->automaton, cell->state);
    return json_pack("{sisssosssosososososs}", "state", cell->state, "lookahead",
                     lookahead_key(arena, conflict->automaton, cell->lookahead), "actions", actions,
                     "verdict", conflict_verdict_name(conflict->verdict), "fixed_by",
                     conflict->verdict == VERDICT_METHOD
                         ? json_string(method_name(conflict->fixed_by))
                         : json_null(),
                     "items", items, "prefix", symbols_to_json(grammar, prefix), "spurious",
                     spurious, "examples", examples, "explanation",
                     styled_plain(arena, say_conflict_cause(printer, conflict, QUOTE_ALL), false));
}

void json_write_conflicts(JsonWriter *json, const Printer *printer, Analysis *analysis,
                          CureFinder *finder)
{
    ConflictWriter writer = writer_create(printer, analysis, finder);
    const Causes *causes = writer.causes;
    writer.printer.notation = (Notation){0};
    json_write_begin_list(json, "conflicts");
    for (size_t i = 0; i < causes->conflicts.count && !ferror(json->out); i++) {
        const Conflict *conflict = next_conflict(&writer, &causes->conflicts.items[i]);
        if (!conflict)
            break;
        json_write_row(json, conflict_to_json(&writer.printer, conflict));
    }
    json_write_end_list(json);
    json_write_begin_list(json, "causes");
    for (size_t i = 0; i < causes->count && !ferror(json->out); i++) {
        const Advice *advice = next_advice(&writer, i);
        if (!advice)
            break;
        json_write_row(json, advice_to_json(json, &writer.printer, causes, advice));
    }
    json_write_end_list(json);
    arena_destroy(writer.printer.arena);
}

static void add_line(const Printer *printer, Strings *lines, const char *label, const char *text)
{
    int gap = (int)sizeof "shortest prefix " - styled_width(label, printer->notation.ascii);
    VEC_PUSH(printer->arena, lines, say(printer, "  %s%*s%s", label, MAX(gap, 1), "", text));
}

static const char *say_item_and_line(const Printer *printer, ItemId item)
{
    int line = printer->grammar->rules[item_rule(printer->grammar, item)].place.line;
    return say(printer, "%s%s", say_conflicting_item(printer, item),
               line ? say_as(printer, ROLE_FAINT, "   (line %d)", line) : "");
}

static void write_facts(Report *report, const Printer *printer, const Conflict *conflict)
{
    Strings lines = {0};
    for (size_t i = 0; i < conflict->cell.count; i++) {
        ItemSet set = conflict_action_items(printer->arena, conflict, i);
        const char *label = say_action(printer, conflict->actions[i].action);
        for (size_t n = 0; n < MIN(set.count, MOST_SHIFT_ITEMS); n++)
            add_line(printer, &lines, n ? "" : label, say_item_and_line(printer, set.items[n]));
        if (set.count > MOST_SHIFT_ITEMS)
            add_line(printer, &lines, "",
                     say(printer, "and %zu more", set.count - MOST_SHIFT_ITEMS));
    }
    add_line(printer, &lines, "shortest prefix",
             say_symbols(printer, automaton_shortest_prefix(printer->arena, conflict->automaton,
                                                            conflict->cell.state)));
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const ConflictAction *entry = &conflict->actions[i];
        if (entry->example)
            add_line(printer, &lines,
                     say(printer, "example for %s", say_action(printer, entry->action)),
                     say_counterexample(printer, entry->example, MOST_TOKENS));
    }
    report_lines(report, &lines);
}

static void write_conflict(Report *report, const Printer *printer, const Conflict *conflict)
{
    report_heading(report,
                   say(printer, "State %s on %s: %s", say_state(printer, conflict->cell.state),
                       say_symbols(printer, conflict->lookahead), say_conflict_question(conflict)));
    if (!report_format_info(report)->slides)
        write_facts(report, printer, conflict);
    report_conflict_trees(report, printer, conflict);
    report_paragraph(report,
                     say(printer, "%s %s", say_conflict_verdict(printer, conflict, PICTURE_WIDTH),
                         say_conflict_cause(printer, conflict, QUOTE_ALL)));
}

static void add_table_rows(Arena *arena, const Printer *printer, const Conflict *conflict,
                           Strings *cells)
{
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const ConflictAction *entry = &conflict->actions[i];
        const char *row[] = {
            say_state(printer, conflict->cell.state),
            say_symbols(printer, conflict->lookahead),
            say_action(printer, entry->action),
            conflict_verdict_name(conflict->verdict),
            conflict->verdict == VERDICT_METHOD ? method_name(conflict->fixed_by) : "",
            entry->example ? say_counterexample(printer, entry->example, SIZE_MAX) : "",
        };
        for (size_t column = 0; column < COUNT_OF(row); column++)
            VEC_PUSH(arena, cells, text_copy(arena, row[column]));
    }
}

/* The trees of many examples as one forest, since a DOT file holds one graph. */
typedef struct {
    Tree tree;
    VEC(NodeId) roots;
} JoinedTrees;

static void add_trees(Arena *arena, const Conflict *conflict, JoinedTrees *trees)
{
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const Counterexample *example = conflict->actions[i].example;
        NodeId offset = (NodeId)trees->tree.nodes.count;
        uint32_t child_offset = (uint32_t)trees->tree.children.count;
        if (!example)
            continue;
        const Tree *tree = &example->trace->tree;
        for (size_t n = 0; n < tree->nodes.count; n++) {
            VEC_PUSH(arena, &trees->tree.nodes, tree->nodes.items[n]);
            VEC_LAST(&trees->tree.nodes).first_child += child_offset;
        }
        for (size_t n = 0; n < tree->children.count; n++)
            VEC_PUSH(arena, &trees->tree.children, tree->children.items[n] + offset);
        VEC_PUSH(arena, &trees->roots, example->trace->root + offset);
    }
}

static void write_cells(Report *report, const Printer *printer, ConflictWriter *writer,
                        CellList cells)
{
    static const char *const HEADER[] = {"state",   "lookahead", "action",
                                         "verdict", "fixed by",  "example"};
    const FormatInfo *format = report_format_info(report);
    JoinedTrees trees = {0};
    Strings table = {0};
    for (size_t i = 0; i < COUNT_OF(HEADER); i++)
        VEC_PUSH(printer->arena, &table, HEADER[i]);
    for (size_t i = 0; i < cells.count && !report_failed(report); i++) {
        const Conflict *conflict = next_conflict(writer, &cells.items[i]);
        if (!conflict)
            break;
        if (format->tables_only)
            add_table_rows(printer->arena, &writer->printer, conflict, &table);
        else if (format->diagrams)
            add_trees(printer->arena, conflict, &trees);
        else
            write_conflict(report, &writer->printer, conflict);
    }

    if (format->tables_only)
        report_cells(report, &table, COUNT_OF(HEADER));
    else if (format->diagrams)
        report_tree(
            report, printer,
            &(TreeDrawing){.tree = &trees.tree, .roots = {trees.roots.items, trees.roots.count}});
}

static void write_advice(Report *report, ConflictWriter *writer, size_t cause)
{
    const Advice *advice = next_advice(writer, cause);
    if (advice)
        report_advice(report, &writer->printer, writer->causes, advice);
}

void report_conflict(Report *report, const Printer *printer, Analysis *analysis, CureFinder *finder,
                     size_t index)
{
    ConflictWriter writer = writer_create(printer, analysis, finder);
    write_cells(report, printer, &writer, (CellList){&writer.causes->conflicts.items[index], 1});
    if (report_format_info(report)->sentences)
        write_advice(report, &writer, writer.causes->cause_of[index]);
    arena_destroy(writer.printer.arena);
}

/* Returns whether LALR(1) has some of these conflicts too. If not, they need no cure in Yacc. */
static bool write_examples(Report *report, ConflictWriter *writer, const Cause *cause,
                           bool every_cell)
{
    bool shown[VERDICT_COUNT][NO_METHOD + 1] = {{false}}, in_lalr = false;
    for (size_t i = 0; i < cause->cells.count && !report_failed(report); i++) {
        const Conflict *conflict = next_conflict(writer, &cause->cells.items[i]);
        if (!conflict)
            break;
        in_lalr |=
            conflict->fixed_by == NO_METHOD || method_is_weaker(METHOD_LALR1, conflict->fixed_by);
        if (every_cell || !shown[conflict->verdict][conflict->fixed_by])
            write_conflict(report, &writer->printer, conflict);
        shown[conflict->verdict][conflict->fixed_by] = true;
    }
    return in_lalr;
}

static void write_by_cause(Report *report, const Printer *printer, ConflictWriter *writer,
                           bool every_cell)
{
    const Causes *causes = writer->causes;
    bool slides = report_format_info(report)->slides;
    for (size_t i = 0; i < causes->count && !report_failed(report); i++) {
        if (!slides && causes->conflicts.count > 1)
            report_cause(report, printer, causes, i);
        if (write_examples(report, writer, &causes->items[i], every_cell) && !slides)
            write_advice(report, writer, i);
    }
    if (causes->conflicts.count > 1 && !slides)
        report_paragraph(report, say_verdict_counts(printer, causes, writer->verdicts));
}

void report_conflicts(Report *report, const Printer *printer, Analysis *analysis,
                      CureFinder *finder, bool every_cell)
{
    ConflictWriter writer = writer_create(printer, analysis, finder);
    if (report_format_info(report)->sentences)
        write_by_cause(report, printer, &writer, every_cell);
    else
        write_cells(report, printer, &writer, writer.causes->conflicts);
    arena_destroy(writer.printer.arena);
}

void report_no_conflicts(Report *report, const Printer *printer, const Automaton *automaton)
{
    static const char *const HEADER[] = {"state", "on", "against", "winner", "because"};
    CellList settled = cells_without_repeats(
        printer->arena, resolved_cells(printer->arena, automaton), printer->state_names);
    const char *summary = say_no_conflicts(printer, automaton, settled.count);
    if (report_format_info(report)->pictures_only) {
        Canvas canvas = canvas_create(printer->arena, PICTURE_WIDTH, 3, printer->notation.ascii);
        canvas_paragraph(canvas, 0, 0, summary);
        report_picture(report, canvas);
    }
    report_diagram(report, DIAGRAM_TREE); /* a DOT file needs a graph, even an empty one */
    report_paragraph(report, summary);

    Strings cells = {0};
    for (size_t i = 0; i < COUNT_OF(HEADER); i++)
        VEC_PUSH(printer->arena, &cells, HEADER[i]);
    for (const TableCell *cell = settled.items; cell < settled.items + settled.count; cell++) {
        RuleId rule = cell->discarded[0].rule;
        SymbolList next = automaton_lookahead(automaton, cell->lookahead);
        const char *row[] = {say_state(printer, cell->state), say_symbols(printer, next),
                             say_rule(printer, rule), say_resolved_winner(printer, cell),
                             say_resolution(printer, rule, next.ids[0])};
        for (size_t column = 0; column < COUNT_OF(row); column++)
            VEC_PUSH(printer->arena, &cells, row[column]);
    }
    if (settled.count > 0 || report_format_info(report)->tables_only)
        report_cells(report, &cells, COUNT_OF(HEADER));
}
