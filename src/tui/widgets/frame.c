/* What every view may do to its frame. */
#include "tui/view.h"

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
