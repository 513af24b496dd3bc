#include "export/reports/conflicts/trees.h"

#include "export/formats/vector.h"
#include "pebblr/draw/panes/conflict.h"

enum { SIDE_WIDTH = 56, WIDEST_SIDE = 120, SIDE_HEIGHT = 28, SIDE_GAP = 6 };

static void add_centred(const Printer *printer, VectorPicture *side, const char *text, int width)
{
    Strings lines = styled_wrap(printer->arena, text, width, printer->notation.ascii);
    for (size_t i = 0; i < lines.count; i++)
        vector_centred(printer->arena, side, (VectorPoint){0, side->height}, lines.items[i],
                       printer->notation.ascii);
    side->height += 0.5;
}

/* The most detail that leaves the tree legible beside another. */
static ExampleDetail choose_detail(const ExampleTree *shown)
{
    ExampleDetail detail = example_tree_usual_detail(shown);
    for (; detail < EXAMPLE_FORM; detail++) {
        TreeDrawing drawing = example_tree_drawing(shown, detail);
        if (tree_measure(shown->printer, &drawing, SIDE_WIDTH, SIDE_HEIGHT).complete)
            break;
    }
    return detail;
}

/* One action over its tree and its sentence. It lies on both sides of x = 0. */
static VectorPicture vector_side(const Printer *printer, const Conflict *conflict, size_t index)
{
    VectorPicture side = {0};
    add_centred(printer, &side,
                say(printer, "%s: %s", say_conflict_action(printer, conflict, index),
                    say_conflict_item(printer, conflict, index, SIDE_WIDTH)),
                SIDE_WIDTH);
    ExampleTree shown = example_tree_prepare(printer, conflict, index);
    if (!conflict->actions[index].example)
        add_centred(printer, &side,
                    say_missing_example(printer, conflict, index, shown.example != NULL),
                    PICTURE_WIDTH / 2);
    if (shown.example) {
        ExampleDetail detail = choose_detail(&shown);
        TreeDrawing drawing = example_tree_drawing(&shown, detail);
        drawing.hanging = true;
        VectorPicture tree = vector_of_tree(printer, &drawing, WIDEST_SIDE, SIDE_HEIGHT);
        vector_include(printer->arena, &side, &tree, (VectorPoint){-tree.width / 2, side.height});
        side.height += 0.5;
        const char *captions[] = {example_tree_caption(&shown, detail),
                                  say_example_remark(printer, conflict, index)};
        for (size_t i = 0; i < COUNT_OF(captions); i++)
            if (captions[i])
                add_centred(printer, &side, captions[i], SIDE_WIDTH);
    }
    for (size_t i = 0; i < side.words.count; i++)
        side.width = MAX(side.width, -side.words.items[i].corner.x);
    return side;
}

static void write_panes(Report *report, const Printer *printer, const ConflictPanes *panes)
{
    if (!report_draws_lines(report)) {
        report_picture(report, conflict_picture(printer, panes, PICTURE_WIDTH));
        return;
    }
    VectorPicture all = {.captioned = true};
    for (size_t i = 0; i < panes->count; i++) {
        VectorPicture side = vector_side(printer, panes->conflict, panes->shown[i]);
        double left = i > 0 ? all.width + SIDE_GAP : 0;
        vector_include(printer->arena, &all, &side, (VectorPoint){left + side.width, 0});
    }
    report_vector(report, &all);
}

/* The pair first, then the others two at a time. */
void report_conflict_trees(Report *report, const Printer *printer, const Conflict *conflict)
{
    ConflictPanes panes = {
        .conflict = conflict, .shown = {conflict->pair[0], conflict->pair[1]}, .count = 2};
    for (size_t next = 0; panes.count > 0;) {
        write_panes(report, printer, &panes);
        for (panes.count = 0; next < conflict->cell.count && panes.count < 2; next++)
            if (next != conflict->pair[0] && next != conflict->pair[1])
                panes.shown[panes.count++] = next;
    }
}
