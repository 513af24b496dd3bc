#include "pebblr/export/reports/conflicts/conflicts.h"

#include "export/reports/conflicts/causes.h"
#include "export/reports/conflicts/trees.h"
#include "pebblr/explain/conflicts/cause.h"
#include "pebblr/explain/lr/cell.h"
#include "pebblr/explain/lr/resolution.h"
#include "pebblr/export/reports/parse/parse.h"
#include "pebblr/lr/resolved_cells.h"

enum { MOST_TOKENS = 200, MOST_SHIFT_ITEMS = 6 };

static Printer printer_in_child(const Printer *printer)
{
    Printer brief = *printer;
    brief.arena = arena_child(printer->arena);
    return brief;
}

ConflictSubject conflict_subject(const Printer *printer, Analysis *analysis,
                                 const Automaton *automaton, const char *text)
{
    ConflictSubject subject = {.analysis = analysis,
                               .automaton = automaton,
                               .causes = causes_find(printer->arena, automaton)};
    GrammarText source = {
        .grammar = printer->grammar, .text = text, .options = {printer->notation.empty_word}};
    subject.advisor = advisor_create(printer->arena, &source, automaton, &subject.causes,
                                     analysis_budget(analysis));
    return subject;
}

static ConflictContext *explainer_for(const Printer *printer, const ConflictSubject *subject)
{
    return conflict_context_create(printer->arena, subject->analysis, subject->automaton,
                                   (Interrupt){0});
}

static bool may_go_on(const ConflictSubject *subject, size_t done)
{
    return budget_allows(analysis_budget(subject->analysis), "conflicts explained", done);
}

static json_t *action_to_json(const Printer *printer, Action action)
{
    return json_string(styled_plain(printer->arena, say_action(printer, action), false));
}

static json_t *example_to_json(const Printer *printer, const ConflictAction *contender)
{
    Arena *arena = printer->arena;
    const Counterexample *example = contender->example;
    const Trace *trace = example->trace;
    return json_pack(
        "{sosososIsosb}", "action", action_to_json(printer, contender->action), "sentence",
        symbols_to_json(trace->grammar, counterexample_sentence(arena, example)), "derivation",
        rules_to_json(tree_rightmost_derivation(arena, &trace->tree, trace->root)), "position",
        (json_int_t)counterexample_position(example), "prefix",
        symbols_to_json(trace->grammar, counterexample_prefix(arena, example)), "overruled",
        example->overruled);
}

static json_t *conflict_to_json(const Printer *printer, const Conflict *conflict)
{
    Arena *arena = printer->arena;
    const Grammar *grammar = printer->grammar;
    json_t *actions = json_array(), *items = json_array();
    json_t *spurious = json_array(), *examples = json_array();
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const ConflictAction *contender = &conflict->actions[i];
        json_array_append_new(actions, action_to_json(printer, contender->action));
        if (!contender->needed)
            json_array_append_new(spurious, action_to_json(printer, contender->action));
        if (contender->example)
            json_array_append_new(examples, example_to_json(printer, contender));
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
                     styled_plain(arena, say_conflict_cause(printer, conflict), false));
}

void json_write_conflicts(JsonWriter *stream, const Printer *printer,
                          const ConflictSubject *subject)
{
    ConflictContext *explainer = explainer_for(printer, subject);
    CellList cells = subject->causes.conflicts;
    Printer brief = printer_in_child(printer);
    brief.notation = (Notation){0};
    json_write_begin_list(stream, "conflicts");
    for (size_t i = 0; i < cells.count && !ferror(stream->out) && may_go_on(subject, i); i++) {
        const Conflict *conflict = conflict_explain(brief.arena, explainer, &cells.items[i]);
        json_write_row(stream, conflict_to_json(&brief, conflict));
        arena_reset(brief.arena);
    }
    json_write_end_list(stream);
    json_write_begin_list(stream, "causes");
    for (size_t i = 0; i < subject->causes.count && !ferror(stream->out); i++) {
        const Advice *advice = advise(brief.arena, subject->advisor, &subject->causes.items[i]);
        if (!advice)
            break;
        json_write_row(stream, advice_to_json(stream, &brief, subject->automaton, advice));
        arena_reset(brief.arena);
    }
    json_write_end_list(stream);
    arena_destroy(brief.arena);
}

static void add_line(const Printer *printer, Strings *lines, const char *label, const char *text)
{
    int gap = (int)sizeof "shortest prefix " - styled_width(label, printer->notation.ascii);
    VEC_PUSH(printer->arena, lines, say(printer, "  %s%*s%s", label, MAX(gap, 1), "", text));
}

static const char *say_item_and_line(const Printer *printer, ItemId item)
{
    int line = printer->grammar->rules[item_rule(printer->grammar, item)].place.line;
    return say(printer, "%s%s", say_item(printer, item),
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
        const ConflictAction *contender = &conflict->actions[i];
        if (contender->example)
            add_line(printer, &lines,
                     say(printer, "example for %s", say_action(printer, contender->action)),
                     say_counterexample(printer, contender->example, MOST_TOKENS));
    }
    report_lines(report, &lines);
}

static void write_conflict(Report *report, const Printer *printer, const Conflict *conflict)
{
    report_heading(report,
                   say(printer, "State %s on %s: %s", say_state(printer, conflict->cell.state),
                       say_symbols(printer, conflict->lookahead), say_conflict_question(conflict)));
    if (report_format(report) != FORMAT_BEAMER)
        write_facts(report, printer, conflict);
    report_conflict_trees(report, printer, conflict);
    report_paragraph(report,
                     say(printer, "%s %s", say_conflict_verdict(printer, conflict, PICTURE_WIDTH),
                         say_conflict_cause(printer, conflict)));
}

static void add_table_rows(Arena *arena, const Printer *printer, const Conflict *conflict,
                           Strings *cells)
{
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const ConflictAction *contender = &conflict->actions[i];
        const char *row[] = {
            say_state(printer, conflict->cell.state),
            say_symbols(printer, conflict->lookahead),
            say_action(printer, contender->action),
            conflict_verdict_name(conflict->verdict),
            conflict->verdict == VERDICT_METHOD ? method_name(conflict->fixed_by) : "",
            contender->example ? say_counterexample(printer, contender->example, SIZE_MAX) : "",
        };
        for (size_t column = 0; column < COUNT_OF(row); column++)
            VEC_PUSH(arena, cells, text_copy(arena, row[column]));
    }
}

typedef struct {
    Tree tree;
    VEC(NodeId) roots;
} Grove;

static void add_trees(Arena *arena, const Conflict *conflict, Grove *grove)
{
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const Counterexample *example = conflict->actions[i].example;
        NodeId offset = (NodeId)grove->tree.nodes.count;
        uint32_t child_offset = (uint32_t)grove->tree.children.count;
        if (!example)
            continue;
        const Tree *tree = &example->trace->tree;
        for (size_t n = 0; n < tree->nodes.count; n++) {
            VEC_PUSH(arena, &grove->tree.nodes, tree->nodes.items[n]);
            VEC_LAST(&grove->tree.nodes).first_child += child_offset;
        }
        for (size_t n = 0; n < tree->children.count; n++)
            VEC_PUSH(arena, &grove->tree.children, tree->children.items[n] + offset);
        VEC_PUSH(arena, &grove->roots, example->trace->root + offset);
    }
}

static const char *say_tally(const Printer *printer, const size_t *verdicts, const Causes *causes)
{
    static const char *const WORDS[] = {"unknown", "ambiguous", "from too weak a method"};
    static const ConflictVerdict ORDER[] = {VERDICT_AMBIGUOUS, VERDICT_METHOD, VERDICT_UNKNOWN};
    Strings parts = {0};
    for (size_t i = 0; i < COUNT_OF(ORDER); i++)
        if (verdicts[ORDER[i]] > 0)
            VEC_PUSH(printer->arena, &parts,
                     say(printer, "%s %s", text_number(printer->arena, verdicts[ORDER[i]]),
                         WORDS[ORDER[i]]));
    return say(printer, "The %s table has conflicts in %s, from %s: %s.",
               method_title(printer->method),
               text_count(printer->arena, causes->conflicts.count, "cell"),
               text_count(printer->arena, causes->count, "cause"),
               text_list(printer->arena, &parts, "and"));
}

static void write_cells(Report *report, const Printer *printer, const ConflictSubject *subject,
                        CellList cells)
{
    static const char *const HEADER[] = {"state",   "lookahead", "action",
                                         "verdict", "fixed by",  "example"};
    Format format = report_format(report);
    ConflictContext *explainer = explainer_for(printer, subject);
    Printer brief = printer_in_child(printer);
    Grove grove = {0};
    Strings table = {0};
    for (size_t i = 0; i < COUNT_OF(HEADER); i++)
        VEC_PUSH(printer->arena, &table, HEADER[i]);
    for (size_t i = 0; i < cells.count && !report_failed(report) && may_go_on(subject, i); i++) {
        const Conflict *conflict = conflict_explain(brief.arena, explainer, &cells.items[i]);
        if (format == FORMAT_CSV)
            add_table_rows(printer->arena, &brief, conflict, &table);
        else if (format == FORMAT_DOT)
            add_trees(printer->arena, conflict, &grove);
        else
            write_conflict(report, &brief, conflict);
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);

    if (format == FORMAT_CSV)
        report_cells(report, &table, COUNT_OF(HEADER));
    else if (format == FORMAT_DOT)
        report_tree(report, printer,
                    &(TreeDrawing){&grove.tree, {grove.roots.items, grove.roots.count}});
}

static void write_advice(Report *report, const Printer *printer, const ConflictSubject *subject,
                         size_t number)
{
    Printer brief = printer_in_child(printer);
    const Advice *advice = advise(brief.arena, subject->advisor, &subject->causes.items[number]);
    if (advice)
        report_advice(report, &brief, subject->automaton, &subject->causes, advice);
    arena_destroy(brief.arena);
}

void report_conflict(Report *report, const Printer *printer, const ConflictSubject *subject,
                     size_t index)
{
    write_cells(report, printer, subject, (CellList){&subject->causes.conflicts.items[index], 1});
    if (format_has_sentences(report_format(report)))
        write_advice(report, printer, subject, subject->causes.cause_of[index]);
}

typedef struct {
    ConflictContext *explainer;
    bool every_cell;
    size_t verdicts[VERDICT_METHOD + 1], done;
} Tally;

/* Returns whether the states of Yacc's own method would still have some of these conflicts. */
static bool write_examples(Report *report, const Printer *printer, const ConflictSubject *subject,
                           const Cause *cause, Tally *tally)
{
    Printer brief = printer_in_child(printer);
    bool shown[VERDICT_METHOD + 1][METHOD_COUNT + 1] = {{false}}, stays = false;
    for (size_t i = 0;
         i < cause->cells.count && !report_failed(report) && may_go_on(subject, tally->done++);
         i++) {
        const Conflict *conflict =
            conflict_explain(brief.arena, tally->explainer, &cause->cells.items[i]);
        tally->verdicts[conflict->verdict]++;
        stays |= conflict->fixed_by != METHOD_SLR1 && conflict->fixed_by != METHOD_LALR1;
        if (tally->every_cell || !shown[conflict->verdict][conflict->fixed_by])
            write_conflict(report, &brief, conflict);
        shown[conflict->verdict][conflict->fixed_by] = true;
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);
    return stays;
}

void report_conflicts(Report *report, const Printer *printer, const ConflictSubject *subject,
                      bool every_cell)
{
    const Causes *causes = &subject->causes;
    if (!format_has_sentences(report_format(report))) {
        write_cells(report, printer, subject, causes->conflicts);
        return;
    }
    bool slides = report_format(report) == FORMAT_BEAMER;
    Tally tally = {.explainer = explainer_for(printer, subject), .every_cell = every_cell};
    for (size_t i = 0; i < causes->count && !report_failed(report); i++) {
        if (!slides && causes->conflicts.count > 1)
            report_cause(report, printer, subject->automaton, causes, i);
        if (write_examples(report, printer, subject, &causes->items[i], &tally) && !slides)
            write_advice(report, printer, subject, i);
    }
    if (causes->conflicts.count > 1 && !slides)
        report_paragraph(report, say_tally(printer, tally.verdicts, causes));
}

void report_no_conflicts(Report *report, const Printer *printer, const Automaton *automaton)
{
    static const char *const HEADER[] = {"state", "on", "against", "winner", "because"};
    CellList settled = resolved_cells(printer->arena, automaton);
    const char *summary = say_no_conflicts(printer, automaton, settled.count);
    if (report_format(report) == FORMAT_SVG) {
        Canvas canvas = canvas_create(printer->arena, PICTURE_WIDTH, 3, printer->notation.ascii);
        canvas_paragraph(canvas, 0, 0, summary);
        report_picture(report, canvas);
    }
    if (report_format(report) == FORMAT_DOT)
        report_diagram(report, DIAGRAM_TREE);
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
    if (settled.count > 0 || report_format(report) == FORMAT_CSV)
        report_cells(report, &cells, COUNT_OF(HEADER));
}
