/* What every view may do to its frame. */
#include "pebblr/draw/pane.h"
#include "tui/view.h"

bool frame_arrange(Frame *frame, Rect area, Pane *panes, size_t count)
{
    bool usual = layout_panes(area, frame->lent_rows, panes, count, frame->front_pane);
    frame->panes = arena_copy(frame->printer.arena, panes, count, sizeof(Pane));
    frame->pane_count = count;
    /* Lines join those that are above them and to their left, so those come first. */
    for (int y = area.y; y < area.y + area.height && !usual; y++)
        for (size_t i = 0; i < count; i++)
            if (panes[i].area.y == y)
                pane_open(frame->body, panes[i].area, NULL);
    return usual;
}

void frame_legend(Frame *frame, const char *mark, const char *meaning)
{
    for (size_t i = 0; i < frame->legend.count; i++)
        if (text_equal(frame->legend.items[i].mark, mark))
            return;
    VEC_PUSH(frame->printer.arena, &frame->legend, (LegendEntry){.mark = mark, .meaning = meaning});
}

void frame_hint(Frame *frame, const char *commands, const char *label)
{
    VEC_PUSH(frame->printer.arena, &frame->hints, (Hint){commands, label});
}

void frame_hotspot(Frame *frame, Canvas canvas, Rect area, const char *command)
{
    int left = MAX(area.x + canvas.origin_x, canvas.clip.x);
    int top = MAX(area.y + canvas.origin_y, canvas.clip.y);
    int right = MIN(area.x + canvas.origin_x + area.width, canvas.clip.x + canvas.clip.width);
    int bottom = MIN(area.y + canvas.origin_y + area.height, canvas.clip.y + canvas.clip.height);
    if (left < right && top < bottom)
        VEC_PUSH(frame->printer.arena, &frame->hotspots,
                 (Hotspot){{left, top, right - left, bottom - top}, command});
}

void frame_no_parse(Frame *frame, const char *problem)
{
    Canvas body = frame->body;
    Rect inside = {2, body.height / 3, MAX(body.width - 4, 0), body.height - body.height / 3};
    canvas_paragraph(canvas_part(body, inside), 0, 0, problem ? problem : "There is no input yet.");
    frame->sentence =
        "Press " KEY_ON "i" KEY_OFF " to type an input made of this grammar's terminals.";
    frame_hint(frame, "input", "input");
    frame_hint(frame, "edit", "edit the grammar");
}
