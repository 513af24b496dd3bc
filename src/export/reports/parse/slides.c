/* A parse as one slide a step. */
#include "pebblr/export/reports/parse/parse.h"

#include "export/formats/vector.h"
#include "pebblr/explain/parse/steps.h"

enum { MOST_SLIDES = 500, WIDEST_TREE = 80, TALLEST_TREE = 15, MOST_ROOTS = 40, MOST_SYMBOLS = 8 };

typedef struct {
    const char *headline, *detail; /* the second may be NULL */
    TreeDrawing tree;
} Slide;

static Slide slide_at(const Printer *printer, const Trace *trace, size_t step)
{
    TraceCursor cursor = {.trace = trace, .step = step};
    Slide slide = {.tree = forest_drawing(printer, &cursor, MOST_ROOTS)};
    const char *stack =
        say(printer, "stack: %s", say_step_stack(printer, trace, step, MOST_SYMBOLS));
    const char *rest = say_rest(printer, trace, step, MOST_SYMBOLS);
    if (trace_words(trace)->two_lines) {
        slide.headline = stack;
        slide.detail = say(printer, "input: %s", rest);
        return slide;
    }
    slide.headline = say_configuration(printer, trace, step, MOST_SYMBOLS, cursor_handle(&cursor));
    slide.detail = trace->automaton ? stack : NULL;
    slide.tree.tail =
        say(printer, "%s %s", say_pebble(printer), say_as(printer, ROLE_FAINT, "%s", rest));
    return slide;
}

static VectorPicture vector_of_slide(const Printer *printer, const Slide *slide)
{
    TreeDrawing drawing = slide->tree;
    drawing.grounded = true;
    if (drawing.roots.count == 0 && !drawing.tail)
        return (VectorPicture){0};
    return vector_of_tree(printer, &drawing, WIDEST_TREE, TALLEST_TREE);
}

/* Every tree gets the room of the largest, so that nothing jumps from one slide to the next. */
static VectorPicture empty_stage(const Printer *printer, const Trace *trace, size_t count)
{
    VectorPicture stage = {.captioned = true};
    for (size_t step = 0; step < count; step++) {
        Slide slide = slide_at(printer, trace, step);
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
}

void report_slides(Report *report, const Printer *printer, const Trace *trace)
{
    Printer brief = *printer;
    brief.arena = arena_child(printer->arena);
    size_t count = MIN(trace->steps.count, (size_t)MOST_SLIDES);
    VectorPicture stage =
        report_draws_lines(report) ? empty_stage(&brief, trace, count) : (VectorPicture){0};
    for (size_t step = 0; step < count && !report_failed(report); step++) {
        Slide slide = slide_at(&brief, trace, step);
        report_heading(report,
                       say(&brief, "Step %zu: %s", step, say_next_action(&brief, trace, step)));
        write_slide(report, &brief, &slide, stage);
        if (!trace_words(trace)->one_reason)
            report_paragraph(report, say_step_why(&brief, trace, step));
        arena_reset(brief.arena);
    }
    if (trace->steps.count > count) {
        report_heading(report, "And so on");
        report_paragraph(report, say(&brief, "%s are left out: there are at most %d slides.",
                                     text_count(brief.arena, trace->steps.count - count, "step"),
                                     MOST_SLIDES));
    }
    arena_destroy(brief.arena);
}
