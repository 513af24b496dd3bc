/* A tree in whichever form a report's format takes. */
#include "pebblr/export/reports/parse/parse.h"

#include "export/formats/vector.h"
#include "pebblr/draw/tree_layout.h"

enum { WIDEST_PICTURE = 600, TALLEST_PICTURE = 240 };
enum { WIDEST_SUMMARY = 120, TALLEST_SUMMARY = 60 };

typedef struct {
    NodeId node;
    size_t parent; /* its place in the list, counted from 1; 0 for a root */
} ListedNode;

typedef struct {
    Printer printer;
    const TreeDrawing *drawing;
    VEC(ListedNode) nodes; /* breadth first */
} TreeNodes;

static TreeNodes list_nodes(const Printer *printer, const TreeDrawing *drawing)
{
    TreeNodes list = {*printer, drawing};
    for (size_t i = 0; i < drawing->roots.count; i++)
        VEC_PUSH(printer->arena, &list.nodes, (ListedNode){drawing->roots.ids[i], 0});
    for (size_t i = 0; i < list.nodes.count; i++) {
        NodeList children = tree_children(drawing->tree, list.nodes.items[i].node);
        for (size_t c = 0; c < children.count; c++)
            VEC_PUSH(printer->arena, &list.nodes, (ListedNode){children.ids[c], i + 1});
    }
    return list;
}

static void report_edges(Report *report, const TreeNodes *list)
{
    Printer printer = list->printer;
    printer.arena = arena_child(printer.arena);
    report_diagram(report, DIAGRAM_TREE);
    for (size_t i = 0; i < list->nodes.count && !report_failed(report); i++) {
        ListedNode listed = list->nodes.items[i];
        const Node *node = &list->drawing->tree->nodes.items[listed.node];
        NodeLook look = tree_node_look(&printer, list->drawing, listed.node);
        report_node(report, i,
                    look.text ? say(&printer, "%s\n%s", look.label, look.text) : look.label,
                    ROLE_PLAIN);
        if (listed.parent > 0)
            report_edge(report, listed.parent - 1, i, NULL);
        if (node->rule != NO_RULE && node->child_count == 0) {
            report_node(report, list->nodes.count + i, say_empty(&printer), ROLE_PLAIN);
            report_edge(report, i, list->nodes.count + i, NULL);
        }
        arena_reset(printer.arena);
    }
    arena_destroy(printer.arena);
}

static void fill_node_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    static const char *const header[] = {"node", "parent", "symbol", "rule", "value"};
    const TreeNodes *list = context;
    for (size_t i = 0; i < COUNT_OF(header); i++)
        cells[i] = row == 0 ? header[i] : "";
    if (row == 0)
        return;
    Printer printer = list->printer;
    printer.arena = arena;
    const TreeDrawing *drawing = list->drawing;
    ListedNode listed = list->nodes.items[row - 1];
    const Node *node = &drawing->tree->nodes.items[listed.node];
    NodeLook look = tree_node_look(&printer, drawing, listed.node);
    cells[0] = say(&printer, "%zu", row);
    cells[1] = listed.parent ? say(&printer, "%zu", listed.parent) : "";
    cells[2] = say_symbol(&printer, node->symbol);
    cells[3] = node->rule != NO_RULE ? say(&printer, "%d", node->rule) : "";
    cells[4] = look.value ? look.value : look.text ? look.text : "";
}

static void draw_within(Report *report, const Printer *printer, const TreeDrawing *drawing,
                        int width, int height)
{
    if (report_draws_lines(report)) {
        VectorPicture picture = vector_of_tree(printer, drawing, width, height);
        report_vector(report, &picture);
    } else {
        report_picture(report, tree_picture(printer, drawing, width, height));
    }
}

void report_small_tree(Report *report, const Printer *printer, const TreeDrawing *drawing)
{
    draw_within(report, printer, drawing, WIDEST_SUMMARY, TALLEST_SUMMARY);
}

void report_fitting_tree(Report *report, const Printer *printer, const TreeDrawing *drawing)
{
    int width =
        report_draws_lines(report) ? WIDEST_SUMMARY : MIN(report_width(report), WIDEST_PICTURE);
    if (tree_measure(printer, drawing, width, TALLEST_SUMMARY).complete)
        draw_within(report, printer, drawing, width, TALLEST_SUMMARY);
    else
        report_short_outline(report, printer, drawing);
}

void report_tree(Report *report, const Printer *printer, const TreeDrawing *drawing)
{
    const FormatInfo *format = report_format_info(report);
    if (format->diagrams || format->tables_only) {
        TreeNodes list = list_nodes(printer, drawing);
        if (format->diagrams)
            report_edges(report, &list);
        else
            report_table(report, &(ReportTable){list.nodes.count + 1, 5, fill_node_row, &list});
        return;
    }
    if (format->slides) {
        report_small_tree(report, printer, drawing);
        return;
    }
    draw_within(report, printer, drawing, WIDEST_PICTURE, TALLEST_PICTURE);
    if (!tree_measure(printer, drawing, WIDEST_PICTURE, TALLEST_PICTURE).complete)
        report_paragraph(report,
                         "The tree is too large to draw whole: △ marks what is folded. The "
                         "formats dot, csv and json hold all of it, and so does the outline.");
}
