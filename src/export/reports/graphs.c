#include "pebblr/export/reports/graphs.h"

#include "export/formats/vector.h"
#include "pebblr/draw/graph/plan.h"
#include "pebblr/draw/panes/item_nfa.h"

enum {
    /* The room in which a picture is as generous as on a large screen. */
    PAGE_COLUMNS = 200,
    PAGE_ROWS = 120,
    PAPER_COLUMNS = 120,       /* more must shrink too far to be read in print */
    MAX_PICTURED_PARTS = 5000, /* nodes and edges */
    MAX_PICTURE_CELLS = 4000000,
    MAX_TYPESET_COLUMNS = 2500, /* TeX cannot measure much more */
    MAX_TYPESET_ROWS = 1000,
};

static bool refuse_picture(Diagnostics *diagnostics, const char *what)
{
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "%s is too large for one picture", what);
    diagnose_hint(diagnostics, "the format dot takes any size");
    return false;
}

/* A canvas has a glyph for a mark, which a box with items explains in its border. A vector picture
 * has a heavy border in the mark's colour. */
static bool needs_legend(const GraphLayout *layout, StateMark mark, bool vector)
{
    for (size_t n = 0; n < layout->graph.nodes.count; n++) {
        const GraphNode *node = &layout->graph.nodes.items[n];
        if (node->role == mark.role &&
            (vector || (node->mark && (layout->flat || node->lines.count == 0))))
            return true;
    }
    return false;
}

/* A line for each kind of mark in the picture. A stub is explained by the first there is. */
static Strings say_legend(const Printer *printer, const GraphLayout *layout, bool vector)
{
    Strings lines = {0};
    Text marks = {.arena = printer->arena};
    for (StateMarkKind kind = 0; kind < STATE_MARK_COUNT; kind++) {
        StateMark mark = state_mark(kind, printer->notation.ascii);
        if (needs_legend(layout, mark, vector))
            text_add_separated(&marks, vector ? ", " : "   ",
                               vector ? styled(printer->arena, mark.role, mark.meaning)
                                      : say(printer, "%s %s",
                                            styled(printer->arena, mark.role, mark.glyph),
                                            mark.meaning));
    }
    if (marks.length > 0)
        VEC_PUSH(printer->arena, &lines,
                 say(printer, "%s%s", vector ? "heavy border: " : "", text_string(&marks)));
    size_t stub = 0;
    while (stub < layout->graph.edges.count && !layout->routes[stub].stub)
        stub++;
    if (!vector && stub < layout->graph.edges.count) {
        const GraphEdge *edge = &layout->graph.edges.items[stub];
        VEC_PUSH(printer->arena, &lines,
                 say(printer, "%s under a box is an arrow on %s to %s",
                     graph_stub_text(printer->arena, &layout->graph, stub), edge->label,
                     layout->graph.nodes.items[edge->to].name));
    }
    return lines;
}

static void report_as_vector(Report *report, const Printer *printer, const GraphLayout *layout)
{
    bool ascii = printer->notation.ascii;
    VectorPicture vector = vector_of_graph(printer->arena, layout, ascii);
    Strings legend = say_legend(printer, layout, true);
    vector.height += legend.count > 0;
    for (size_t i = 0; i < legend.count; i++) {
        Word word = {.corner = {.y = vector.height++},
                     .width = styled_width(legend.items[i], ascii),
                     .text = legend.items[i],
                     .flush_left = true};
        VEC_PUSH(printer->arena, &vector.words, word);
        vector.width = MAX(vector.width, word.width);
    }
    report_vector(report, &vector);
}

static void report_as_canvas(Report *report, const Printer *printer, const GraphLayout *layout)
{
    bool ascii = printer->notation.ascii;
    Strings legend = say_legend(printer, layout, false);
    int width = layout->width;
    for (size_t i = 0; i < legend.count; i++)
        width = MAX(width, styled_width(legend.items[i], ascii));
    int top = layout->height + (legend.count > 0);
    Canvas canvas = canvas_create(printer->arena, width, top + (int)legend.count, ascii);
    graph_draw(canvas, layout, &(GraphMarks){0});
    for (size_t i = 0; i < legend.count; i++)
        canvas_text(canvas, 0, top + (int)i, legend.items[i]);
    report_picture(report, canvas);
}

static bool report_graph(Report *report, const Printer *printer, Graph graph, const char *what,
                         Diagnostics *diagnostics)
{
    bool ascii = printer->notation.ascii;
    bool typeset = report_format_info(report)->typeset;
    const GraphLayout *layout =
        typeset ? graph_fit(printer->arena, graph, PAPER_COLUMNS, PAGE_ROWS, ascii) : NULL;
    if (!layout)
        layout = graph_fit(printer->arena, graph, PAGE_COLUMNS, PAGE_ROWS, ascii);
    if (!layout)
        layout = graph_lay_out(printer->arena, graph, PAGE_COLUMNS, ascii);
    if ((size_t)layout->width * (size_t)layout->height > MAX_PICTURE_CELLS ||
        (typeset && (layout->width > MAX_TYPESET_COLUMNS || layout->height > MAX_TYPESET_ROWS)))
        return refuse_picture(diagnostics, what);
    if (report_draws_lines(report))
        report_as_vector(report, printer, layout);
    else
        report_as_canvas(report, printer, layout);
    return true;
}

static void report_box(Report *report, const Printer *printer, size_t number, const GraphNode *node)
{
    Text label = {.arena = printer->arena};
    text_add(&label, node->note ? say(printer, "%s (%s)", node->name, node->note) : node->name);
    for (size_t i = 0; i < node->lines.count; i++) {
        if (i > 0 && i == node->divider)
            text_add_separated(&label, "\n", "┄┄┄┄┄┄");
        text_add_separated(&label, "\n", node->lines.items[i]);
    }
    Role role = node->role == ROLE_GOOD ? ROLE_REDUCE : node->role;
    report_node(report, number, text_string(&label), role == ROLE_BORDER ? ROLE_PLAIN : role);
}

/* A state at a time, so that memory stays flat. */
static void report_state_diagram(Report *report, const Printer *lasting, const Automaton *automaton,
                                 StateDetail zoom)
{
    Printer printer = *lasting;
    printer.arena = arena_child(lasting->arena);
    StateConflicts conflicts = state_conflicts(lasting->arena, automaton);
    report_diagram(report, DIAGRAM_AUTOMATON);
    size_t count = automaton_state_count(automaton);
    for (StateId state = 0; (size_t)state < count && !report_failed(report); state++) {
        GraphNode node = state_node(&printer, &conflicts, state, zoom);
        report_box(report, &printer, (size_t)state, &node);
        TransitionList transitions = automaton_transitions(printer.arena, automaton, state);
        for (size_t t = 0; t < transitions.count; t++)
            report_edge(report, (size_t)state, (size_t)transitions.items[t].target,
                        say_symbol(&printer, transitions.items[t].symbol));
        arena_reset(printer.arena);
    }
    arena_destroy(printer.arena);
}

bool report_state_graph(Report *report, const Printer *printer, const Automaton *automaton,
                        StateDetail zoom, Diagnostics *diagnostics)
{
    if (report_format_info(report)->diagrams) {
        report_state_diagram(report, printer, automaton, zoom);
        return true;
    }
    size_t states = automaton_state_count(automaton);
    const char *what =
        say(printer, "an automaton of %s", text_count(printer->arena, states, "state"));
    if (states + automaton_transition_count(automaton) > MAX_PICTURED_PARTS)
        return refuse_picture(diagnostics, what);
    return report_graph(report, printer, state_graph(printer, automaton, zoom), what, diagnostics);
}

bool report_item_nfa(Report *report, const Printer *printer, Diagnostics *diagnostics)
{
    const char *what = "the NFA of this grammar's items";
    bool pictured = !report_format_info(report)->diagrams;
    if (pictured && item_nfa_size(printer->grammar) > MAX_PICTURED_PARTS)
        return refuse_picture(diagnostics, what);
    Graph graph = item_nfa(printer).graph;
    if (pictured)
        return report_graph(report, printer, graph, what, diagnostics);
    report_diagram(report, DIAGRAM_AUTOMATON);
    for (size_t n = 0; n < graph.nodes.count; n++) {
        GraphNode *node = &graph.nodes.items[n];
        node->note = node->start ? "start" : NULL;
        report_box(report, printer, n, node);
    }
    for (size_t e = 0; e < graph.edges.count && !report_failed(report); e++) {
        const GraphEdge *edge = &graph.edges.items[e];
        report_edge(report, (size_t)edge->from, (size_t)edge->to, edge->label);
    }
    return true;
}
