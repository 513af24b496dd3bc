#include "pebblr/export/conflicts.h"

#include "pebblr/explain/cause_words.h"
#include "pebblr/explain/cell.h"
#include "pebblr/explain/settled.h"
#include "pebblr/export/causes.h"
#include "pebblr/export/conflict_trees.h"
#include "pebblr/export/parse.h"

enum { MOST_TOKENS = 200, MOST_SHIFT_ITEMS = 6 };

static Voice voice_in_child(const Voice *voice)
{
    Voice brief = *voice;
    brief.arena = arena_child(voice->arena);
    return brief;
}

ConflictSubject conflict_subject(const Voice *voice, Analysis *analysis, const Automaton *automaton,
                                 const char *text)
{
    ConflictSubject subject = {.analysis = analysis,
                               .automaton = automaton,
                               .causes = causes_find(voice->arena, automaton)};
    GrammarText source = {
        .grammar = voice->grammar, .text = text, .options = {voice->notation.empty_word}};
    subject.advisor = advisor_create(voice->arena, &source, automaton, &subject.causes,
                                     analysis_budget(analysis));
    return subject;
}

static Explainer *explainer_for(const Voice *voice, const ConflictSubject *subject)
{
    return explainer_create(voice->arena, subject->analysis, subject->automaton, (Hurry){0});
}

static bool may_go_on(const ConflictSubject *subject, size_t done)
{
    return budget_allows(analysis_budget(subject->analysis), "conflicts explained", done);
}

static json_t *action_to_json(const Voice *voice, Action action)
{
    return json_string(styled_plain(voice->arena, say_action(voice, action), false));
}

static json_t *example_to_json(const Voice *voice, const Contender *contender)
{
    Arena *arena = voice->arena;
    const Witness *example = contender->example;
    const Run *run = example->run;
    return json_pack("{sosososIsosb}", "action", action_to_json(voice, contender->action),
                     "sentence", symbols_to_json(run->grammar, witness_sentence(arena, example)),
                     "derivation",
                     rules_to_json(tree_rightmost_derivation(arena, &run->tree, run->root)),
                     "position", (json_int_t)witness_position(example), "prefix",
                     symbols_to_json(run->grammar, witness_prefix(arena, example)), "overruled",
                     example->overruled);
}

static json_t *conflict_to_json(const Voice *voice, const Conflict *conflict)
{
    Arena *arena = voice->arena;
    const Grammar *grammar = voice->grammar;
    json_t *actions = json_array(), *items = json_array();
    json_t *spurious = json_array(), *examples = json_array();
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const Contender *contender = &conflict->contenders[i];
        json_array_append_new(actions, action_to_json(voice, contender->action));
        if (!contender->needed)
            json_array_append_new(spurious, action_to_json(voice, contender->action));
        if (contender->example)
            json_array_append_new(examples, example_to_json(voice, contender));
        ItemSet set = contender_items(arena, conflict, i);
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
                     styled_plain(arena, say_conflict_cause(voice, conflict), false));
}

void stream_conflicts(JsonStream *stream, const Voice *voice, const ConflictSubject *subject)
{
    Explainer *explainer = explainer_for(voice, subject);
    CellList cells = subject->causes.conflicts;
    Voice brief = voice_in_child(voice);
    brief.notation = (Notation){0};
    stream_begin_list(stream, "conflicts");
    for (size_t i = 0; i < cells.count && !ferror(stream->out) && may_go_on(subject, i); i++) {
        const Conflict *conflict = conflict_explain(brief.arena, explainer, &cells.items[i]);
        stream_row(stream, conflict_to_json(&brief, conflict));
        arena_reset(brief.arena);
    }
    stream_end_list(stream);
    stream_begin_list(stream, "causes");
    for (size_t i = 0; i < subject->causes.count && !ferror(stream->out); i++) {
        const Advice *advice = advise(brief.arena, subject->advisor, &subject->causes.items[i]);
        if (!advice)
            break;
        stream_row(stream, advice_to_json(stream, &brief, subject->automaton, advice));
        arena_reset(brief.arena);
    }
    stream_end_list(stream);
    arena_destroy(brief.arena);
}

static void add_line(const Voice *voice, Strings *lines, const char *label, const char *text)
{
    int gap = (int)sizeof "shortest prefix " - styled_width(label, voice->notation.ascii);
    VEC_PUSH(voice->arena, lines, say(voice, "  %s%*s%s", label, MAX(gap, 1), "", text));
}

static const char *say_item_and_line(const Voice *voice, ItemId item)
{
    int line = voice->grammar->rules[item_rule(voice->grammar, item)].place.line;
    return say(voice, "%s%s", say_item(voice, item),
               line ? say_as(voice, ROLE_FAINT, "   (line %d)", line) : "");
}

static void write_facts(Report *report, const Voice *voice, const Conflict *conflict)
{
    Strings lines = {0};
    for (size_t i = 0; i < conflict->cell.count; i++) {
        ItemSet set = contender_items(voice->arena, conflict, i);
        const char *label = say_action(voice, conflict->contenders[i].action);
        for (size_t n = 0; n < MIN(set.count, MOST_SHIFT_ITEMS); n++)
            add_line(voice, &lines, n ? "" : label, say_item_and_line(voice, set.items[n]));
        if (set.count > MOST_SHIFT_ITEMS)
            add_line(voice, &lines, "", say(voice, "and %zu more", set.count - MOST_SHIFT_ITEMS));
    }
    add_line(voice, &lines, "shortest prefix",
             say_symbols(voice, automaton_shortest_prefix(voice->arena, conflict->automaton,
                                                          conflict->cell.state)));
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const Contender *contender = &conflict->contenders[i];
        if (contender->example)
            add_line(voice, &lines,
                     say(voice, "example for %s", say_action(voice, contender->action)),
                     say_witness(voice, contender->example, MOST_TOKENS));
    }
    report_lines(report, &lines);
}

static void write_conflict(Report *report, const Voice *voice, const Conflict *conflict)
{
    report_heading(report,
                   say(voice, "State %s on %s: %s", say_state(voice, conflict->cell.state),
                       say_symbols(voice, conflict->lookahead), say_conflict_question(conflict)));
    if (report_format(report) != FORMAT_BEAMER)
        write_facts(report, voice, conflict);
    report_conflict_trees(report, voice, conflict);
    report_paragraph(report,
                     say(voice, "%s %s", say_conflict_verdict(voice, conflict, PICTURE_WIDTH),
                         say_conflict_cause(voice, conflict)));
}

static void add_table_rows(Arena *arena, const Voice *voice, const Conflict *conflict,
                           Strings *cells)
{
    for (size_t i = 0; i < conflict->cell.count; i++) {
        const Contender *contender = &conflict->contenders[i];
        const char *row[] = {
            say_state(voice, conflict->cell.state),
            say_symbols(voice, conflict->lookahead),
            say_action(voice, contender->action),
            conflict_verdict_name(conflict->verdict),
            conflict->verdict == VERDICT_METHOD ? method_name(conflict->fixed_by) : "",
            contender->example ? say_witness(voice, contender->example, SIZE_MAX) : "",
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
        const Witness *example = conflict->contenders[i].example;
        NodeId offset = (NodeId)grove->tree.nodes.count;
        uint32_t child_offset = (uint32_t)grove->tree.children.count;
        if (!example)
            continue;
        const Tree *tree = &example->run->tree;
        for (size_t n = 0; n < tree->nodes.count; n++) {
            VEC_PUSH(arena, &grove->tree.nodes, tree->nodes.items[n]);
            VEC_LAST(&grove->tree.nodes).first_child += child_offset;
        }
        for (size_t n = 0; n < tree->children.count; n++)
            VEC_PUSH(arena, &grove->tree.children, tree->children.items[n] + offset);
        VEC_PUSH(arena, &grove->roots, example->run->root + offset);
    }
}

static const char *say_tally(const Voice *voice, const size_t *verdicts, const Causes *causes)
{
    static const char *const WORDS[] = {"unknown", "ambiguous", "from too weak a method"};
    static const ConflictVerdict ORDER[] = {VERDICT_AMBIGUOUS, VERDICT_METHOD, VERDICT_UNKNOWN};
    Strings parts = {0};
    for (size_t i = 0; i < COUNT_OF(ORDER); i++)
        if (verdicts[ORDER[i]] > 0)
            VEC_PUSH(voice->arena, &parts,
                     say(voice, "%s %s", text_number(voice->arena, verdicts[ORDER[i]]),
                         WORDS[ORDER[i]]));
    return say(voice, "The %s table has conflicts in %s, from %s: %s.", method_title(voice->method),
               text_count(voice->arena, causes->conflicts.count, "cell"),
               text_count(voice->arena, causes->count, "cause"),
               text_list(voice->arena, &parts, "and"));
}

static void write_cells(Report *report, const Voice *voice, const ConflictSubject *subject,
                        CellList cells)
{
    static const char *const HEADER[] = {"state",   "lookahead", "action",
                                         "verdict", "fixed by",  "example"};
    Format format = report_format(report);
    Explainer *explainer = explainer_for(voice, subject);
    Voice brief = voice_in_child(voice);
    Grove grove = {0};
    Strings table = {0};
    for (size_t i = 0; i < COUNT_OF(HEADER); i++)
        VEC_PUSH(voice->arena, &table, HEADER[i]);
    for (size_t i = 0; i < cells.count && !report_failed(report) && may_go_on(subject, i); i++) {
        const Conflict *conflict = conflict_explain(brief.arena, explainer, &cells.items[i]);
        if (format == FORMAT_CSV)
            add_table_rows(voice->arena, &brief, conflict, &table);
        else if (format == FORMAT_DOT)
            add_trees(voice->arena, conflict, &grove);
        else
            write_conflict(report, &brief, conflict);
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);

    if (format == FORMAT_CSV)
        report_cells(report, &table, COUNT_OF(HEADER));
    else if (format == FORMAT_DOT)
        report_tree(report, voice,
                    &(TreeDrawing){&grove.tree, {grove.roots.items, grove.roots.count}});
}

static void write_advice(Report *report, const Voice *voice, const ConflictSubject *subject,
                         size_t number)
{
    Voice brief = voice_in_child(voice);
    const Advice *advice = advise(brief.arena, subject->advisor, &subject->causes.items[number]);
    if (advice)
        report_advice(report, &brief, subject->automaton, &subject->causes, advice);
    arena_destroy(brief.arena);
}

void report_conflict(Report *report, const Voice *voice, const ConflictSubject *subject,
                     size_t index)
{
    write_cells(report, voice, subject, (CellList){&subject->causes.conflicts.items[index], 1});
    if (format_has_sentences(report_format(report)))
        write_advice(report, voice, subject, subject->causes.cause_of[index]);
}

typedef struct {
    Explainer *explainer;
    bool every_cell;
    size_t verdicts[VERDICT_METHOD + 1], done;
} Tally;

/* Returns whether the states of Yacc's own method would still have some of these conflicts. */
static bool write_examples(Report *report, const Voice *voice, const ConflictSubject *subject,
                           const Cause *cause, Tally *tally)
{
    Voice brief = voice_in_child(voice);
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

void report_conflicts(Report *report, const Voice *voice, const ConflictSubject *subject,
                      bool every_cell)
{
    const Causes *causes = &subject->causes;
    if (!format_has_sentences(report_format(report))) {
        write_cells(report, voice, subject, causes->conflicts);
        return;
    }
    bool slides = report_format(report) == FORMAT_BEAMER;
    Tally tally = {.explainer = explainer_for(voice, subject), .every_cell = every_cell};
    for (size_t i = 0; i < causes->count && !report_failed(report); i++) {
        if (!slides && causes->conflicts.count > 1)
            report_cause(report, voice, subject->automaton, causes, i);
        if (write_examples(report, voice, subject, &causes->items[i], &tally) && !slides)
            write_advice(report, voice, subject, i);
    }
    if (causes->conflicts.count > 1 && !slides)
        report_paragraph(report, say_tally(voice, tally.verdicts, causes));
}

void report_no_conflicts(Report *report, const Voice *voice, const Automaton *automaton)
{
    static const char *const HEADER[] = {"state", "on", "against", "winner", "because"};
    CellList settled = settled_cells(voice->arena, automaton);
    const char *summary = say_no_conflicts(voice, automaton, settled.count);
    if (report_format(report) == FORMAT_SVG) {
        Canvas canvas = canvas_create(voice->arena, PICTURE_WIDTH, 3, voice->notation.ascii);
        canvas_paragraph(canvas, 0, 0, summary);
        report_picture(report, canvas);
    }
    if (report_format(report) == FORMAT_DOT)
        report_diagram(report, DIAGRAM_TREE);
    report_paragraph(report, summary);

    Strings cells = {0};
    for (size_t i = 0; i < COUNT_OF(HEADER); i++)
        VEC_PUSH(voice->arena, &cells, HEADER[i]);
    for (const TableCell *cell = settled.items; cell < settled.items + settled.count; cell++) {
        RuleId rule = cell->losers[0].rule;
        SymbolList next = automaton_lookahead(automaton, cell->lookahead);
        const char *row[] = {say_state(voice, cell->state), say_symbols(voice, next),
                             say_rule(voice, rule), say_settled_winner(voice, cell),
                             say_settlement(voice, rule, next.ids[0])};
        for (size_t column = 0; column < COUNT_OF(row); column++)
            VEC_PUSH(voice->arena, &cells, row[column]);
    }
    if (settled.count > 0 || report_format(report) == FORMAT_CSV)
        report_cells(report, &cells, COUNT_OF(HEADER));
}
