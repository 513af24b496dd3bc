#include "pebblr/export/slides.h"

#include "pebblr/export/parse.h"
#include "pebblr/export/sketch.h"

enum { MOST_SLIDES = 500, WIDEST_TREE = 80, TALLEST_TREE = 15 };

static Sketch sketch_of_slide(const Voice *voice, const Slide *slide)
{
    TreeDrawing drawing = slide->tree;
    drawing.grounded = true;
    if (drawing.roots.count == 0 && !drawing.tail)
        return (Sketch){0};
    return sketch_of_tree(voice, &drawing, WIDEST_TREE, TALLEST_TREE);
}

/* Every tree gets the room of the largest, so that nothing jumps from one slide to the next. */
static Sketch empty_stage(const Voice *voice, const Deck *deck, size_t count)
{
    Sketch stage = {.captioned = true};
    for (size_t step = 0; step < count; step++) {
        Slide slide = deck->slide(deck->context, voice, step);
        Sketch tree = sketch_of_slide(voice, &slide);
        stage.width = MAX(stage.width, tree.width);
        stage.height = MAX(stage.height, tree.height);
        arena_reset(voice->arena);
    }
    return stage;
}

static void write_slide(Report *report, const Voice *voice, const Slide *slide, Sketch stage)
{
    report_display(report, slide->headline, slide->detail);
    if (report_draws_lines(report)) {
        Sketch tree = sketch_of_slide(voice, slide);
        double top = slide->tree.hanging ? 0 : stage.height - tree.height;
        sketch_include(voice->arena, &stage, &tree, (Spot){0, top});
        report_sketch(report, &stage);
    } else if (slide->tree.roots.count > 0) {
        report_tree(report, voice, &slide->tree);
    }
    if (slide->why)
        report_paragraph(report, slide->why);
}

void report_slides(Report *report, const Voice *voice, const Deck *deck)
{
    Voice brief = *voice;
    brief.arena = arena_child(voice->arena);
    size_t count = MIN(deck->steps, (size_t)MOST_SLIDES);
    Sketch stage = report_draws_lines(report) ? empty_stage(&brief, deck, count) : (Sketch){0};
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
