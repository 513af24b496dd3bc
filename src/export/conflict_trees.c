#include "pebblr/export/conflict_trees.h"

#include "pebblr/draw/conflict.h"
#include "pebblr/export/sketch.h"

enum { SIDE_WIDTH = 56, WIDEST_SIDE = 120, SIDE_HEIGHT = 28, SIDE_GAP = 6 };

static void add_centred(const Voice *voice, Sketch *side, const char *text, int width)
{
    Strings lines = styled_wrap(voice->arena, text, width, voice->notation.ascii);
    for (size_t i = 0; i < lines.count; i++)
        sketch_centred(voice->arena, side, (Spot){0, side->height}, lines.items[i],
                       voice->notation.ascii);
    side->height += 0.5;
}

/* The most detail that leaves the tree legible beside another. */
static Detail choose_detail(const Exhibit *exhibit)
{
    Detail detail = exhibit->has_twin ? DETAIL_CORE : DETAIL_WHOLE;
    for (; detail < DETAIL_FORM; detail++) {
        TreeDrawing drawing = exhibit_drawing(exhibit, detail);
        if (tree_measure(exhibit->voice, &drawing, SIDE_WIDTH, SIDE_HEIGHT).complete)
            break;
    }
    return detail;
}

/* One action over its tree and its sentence. It lies on both sides of x = 0. */
static Sketch sketch_side(const Voice *voice, const Conflict *conflict, size_t index)
{
    Sketch side = {0};
    add_centred(voice, &side,
                say(voice, "%s: %s", say_contender_action(voice, conflict, index),
                    say_contender_item(voice, conflict, index, SIDE_WIDTH)),
                SIDE_WIDTH);
    Exhibit exhibit = exhibit_prepare(voice, conflict, index);
    if (!conflict->contenders[index].example)
        add_centred(voice, &side,
                    say_missing_example(voice, conflict, index, exhibit.witness != NULL),
                    PICTURE_WIDTH / 2);
    if (exhibit.witness) {
        Detail detail = choose_detail(&exhibit);
        TreeDrawing drawing = exhibit_drawing(&exhibit, detail);
        drawing.hanging = true;
        Sketch tree = sketch_of_tree(voice, &drawing, WIDEST_SIDE, SIDE_HEIGHT);
        sketch_include(voice->arena, &side, &tree, (Spot){-tree.width / 2, side.height});
        side.height += 0.5;
        const char *captions[] = {exhibit_caption(&exhibit, detail),
                                  say_example_remark(voice, conflict, index)};
        for (size_t i = 0; i < COUNT_OF(captions); i++)
            if (captions[i])
                add_centred(voice, &side, captions[i], SIDE_WIDTH);
    }
    for (size_t i = 0; i < side.words.count; i++)
        side.width = MAX(side.width, -side.words.items[i].corner.x);
    return side;
}

static void write_panes(Report *report, const Voice *voice, const ConflictPanes *panes)
{
    if (!report_draws_lines(report)) {
        report_picture(report, conflict_picture(voice, panes, PICTURE_WIDTH));
        return;
    }
    Sketch all = {.captioned = true};
    for (size_t i = 0; i < panes->count; i++) {
        Sketch side = sketch_side(voice, panes->conflict, panes->shown[i]);
        double left = i > 0 ? all.width + SIDE_GAP : 0;
        sketch_include(voice->arena, &all, &side, (Spot){left + side.width, 0});
    }
    report_sketch(report, &all);
}

/* The pair first, then the others two at a time. */
void report_conflict_trees(Report *report, const Voice *voice, const Conflict *conflict)
{
    ConflictPanes panes = {conflict, {conflict->pair[0], conflict->pair[1]}, 2};
    for (size_t next = 0; panes.count > 0;) {
        write_panes(report, voice, &panes);
        for (panes.count = 0; next < conflict->cell.count && panes.count < 2; next++)
            if (next != conflict->pair[0] && next != conflict->pair[1])
                panes.shown[panes.count++] = next;
    }
}
