#include "export/reports/parse/slides.h"

#include "export/formats/vector.h"
#include "pebblr/export/reports/parse/parse.h"

enum { MOST_SLIDES = 500, WIDEST_TREE = 80, TALLEST_TREE = 15 };

static VectorPicture vector_of_slide(const Printer *printer, const Slide *slide)
{
    TreeDrawing drawing = slide->tree;
    drawing.grounded = true;
    if (drawing.roots.count == 0 && !drawing.tail)
        return (VectorPicture){0};
    return vector_of_tree(printer, &drawing, WIDEST_TREE, TALLEST_TREE);
}

/* Every tree gets the room of the largest, so that nothing jumps from one slide to the next. */
static VectorPicture empty_stage(const Printer *printer, const Deck *deck, size_t count)
{
    VectorPicture stage = {.captioned = true};
    for (size_t step = 0; step < count; step++) {
        Slide slide = deck->slide(deck->context, printer, step);
        VectorPicture tree = vector_of_slide(printer, &slide);
        stage.width = MAX(stage.width, tree.width);
        stage.height = MAX(stage.height, tree.height);
        arena_reset(printer->arena);
    }
    return stage;
}

static void write_slide(Report *report, const Printer *printer, const Slide *slide,
                        VectorPicture stage)
{
    report_display(report, slide->headline, slide->detail);
    if (report_draws_lines(report)) {
        VectorPicture tree = vector_of_slide(printer, slide);
        double top = slide->tree.hanging ? 0 : stage.height - tree.height;
        vector_include(printer->arena, &stage, &tree, (VectorPoint){0, top});
        report_vector(report, &stage);
    } else if (slide->tree.roots.count > 0) {
        report_tree(report, printer, &slide->tree);
    }
    if (slide->why)
        report_paragraph(report, slide->why);
}

void report_slides(Report *report, const Printer *printer, const Deck *deck)
{
    Printer brief = *printer;
    brief.arena = arena_child(printer->arena);
    size_t count = MIN(deck->steps, (size_t)MOST_SLIDES);
    VectorPicture stage =
        report_draws_lines(report) ? empty_stage(&brief, deck, count) : (VectorPicture){0};
    for (size_t step = 0; step < count && !report_failed(report); step++) {
        Slide slide = deck->slide(deck->context, &brief, step);
        report_heading(report, say(&brief, "Step %zu: %s", step, slide.action));
        write_slide(report, &brief, &slide, stage);
        arena_reset(brief.arena);
    }
    if (deck->steps > count) {
        report_heading(report, "And so on");
        report_paragraph(report,
                         say(&brief, "%s are left out: there are at most %d slides.",
                             text_count(brief.arena, deck->steps - count, "step"), MOST_SLIDES));
    }
    arena_destroy(brief.arena);
}
