/* Draws the two parsers of a comparison: side by side, or with long names one above the other. */
#include "tui/views/compare/view.h"

#include "pebblr/draw/abridge.h"
#include "tui/widgets/tree_legend.h"

#include <string.h>

enum {
    CONFIGURATION_ROWS = 3,
    REASON_ROWS = 4,
    FEWEST_TREE_ROWS = 5,
    MOST_ACTION_ROWS = 3,
    LABEL_WIDTH = 7,
    BESIDE_SYMBOL = 16,
    WIDEST_LEAST = 56
};

/* Each has a pane for either parser, so that PANE_TRACE + 1 is the second one's trace. */
enum { PANE_PARSER = 0, PANE_TRACE = 2, PANE_TREE = 4, PANE_COUNT = 6 };

typedef struct {
    CompareView *view;
    int side;
    Printer printer;
    TraceCursor cursor;
    TraceWidths widths;
} ComparedParser;

static ComparedParser parser_of(CompareView *view, const Frame *frame, int side, bool secret)
{
    const Trace *trace = view->comparison.sides[side];
    ComparedParser parser = {
        .view = view,
        .side = side,
        .printer = comparison_printer(&frame->printer, &view->comparison, side),
        .cursor = {.trace = trace,
                   .step = view->comparison.joint.items[view->step].steps[side],
                   .secret = secret}};
    parser.widths = trace_widths(&parser.printer, trace, &view->derivations[side]);
    return parser;
}

static const char *say_next(const ComparedParser *parser)
{
    const Printer *printer = &parser->printer;
    const TraceCursor *cursor = &parser->cursor;
    const JointStep *now = &parser->view->comparison.joint.items[parser->view->step];
    if (cursor->secret)
        return say_as(printer, ROLE_KEY, "?");
    const char *action = say_next_action(printer, cursor->trace, cursor->step);
    bool waits = !now->moves[parser->side] && cursor->step < trace_last_step(cursor->trace);
    return say(printer, "%s%s", now->differs ? say_lit(printer, action) : action,
               waits ? say_as(printer, ROLE_FAINT, "  (waits)") : "");
}

static void draw_labelled(Canvas canvas, int y, const char *label, const char *text)
{
    canvas_text_fitted(canvas, 0, y, styled(canvas.arena, ROLE_FAINT, label));
    canvas_text_fitted(canvas, LABEL_WIDTH, y, text);
}

/* The stack keeps its top, the input its start, and the action wraps. Returns the rows taken. */
static int draw_configuration(Canvas canvas, const ComparedParser *parser)
{
    const Printer *printer = &parser->printer;
    const TraceCursor *cursor = &parser->cursor;
    int room = MAX(canvas.width - LABEL_WIDTH, 1);
    size_t most = (size_t)room / 2 + 1;
    const char *stack = say_step_stack(printer, cursor->trace, cursor->step, most);
    int from = trace_is_top_down(cursor->trace) ? 0 : MAX(0, canvas_measure(canvas, stack) - room);
    stack = styled_window(printer->arena, stack, from, room, canvas.ascii);
    draw_labelled(canvas, 0, "stack", stack + strspn(stack, " "));
    draw_labelled(canvas, 1, "input", say_rest(printer, cursor->trace, cursor->step, most));
    const char *next = say_next(parser);
    Strings rows = wrapped_line(printer->arena, next, room, canvas.ascii);
    int y = CONFIGURATION_ROWS - 1;
    if (y + (int)rows.count > canvas.height) {
        rows.count = (size_t)MAX(canvas.height - y, 1);
        VEC_LAST(&rows) = rows.count > 1 ? say(printer, "%s …", VEC_LAST(&rows)) : next;
    }
    for (size_t i = 0; i < rows.count; i++)
        draw_labelled(canvas, y++, i == 0 ? "next" : "", rows.items[i]);
    return y;
}

static void draw_parser(Frame *frame, const ComparedParser *parser, Rect area, bool with_reason)
{
    const TraceCursor *cursor = &parser->cursor;
    Canvas canvas = pane_open(frame->body, area, method_title(cursor->trace->method));
    int y = draw_configuration(canvas, parser);
    if (!with_reason || cursor->secret || y >= canvas.height)
        return;
    const char *why = say_step_why(&parser->printer, cursor->trace, cursor->step);
    size_t rows = styled_wrap(canvas.arena, why, MAX(canvas.width, 1), canvas.ascii).count;
    if (parser->view->long_names && y + (int)rows > canvas.height)
        why = say_step_briefly(&parser->printer, cursor->trace, cursor->step);
    canvas_paragraph(canvas, 0, y, why);
}

/* A pane that does not stand under its parser says whose it is. */
static const char *say_title(const ComparedParser *parser, const char *title, bool is_under)
{
    return is_under ? title
                    : say(&parser->printer, "%s: %s", method_title(parser->printer.method), title);
}

static void draw_history(Frame *frame, const ComparedParser *parser, const Pane *panes,
                         bool is_under)
{
    CompareView *view = parser->view;
    const Derivation *derivation = &view->derivations[parser->side];
    Rect trace = panes[PANE_TRACE + parser->side].area, tree = panes[PANE_TREE + parser->side].area;
    if (trace.width > 0 && trace.height > 0)
        draw_trace_columns(pane_open(frame->body, trace, say_title(parser, "Trace", is_under)),
                           &parser->printer, &parser->cursor, derivation,
                           &view->trace_tops[parser->side]);
    if (tree.width <= 0 || tree.height <= 0)
        return;
    const char *title = cursor_has_whole_tree(&parser->cursor) ? "Tree" : "Tree so far";
    OutlinePicture shown =
        draw_forest(pane_open(frame->body, tree, say_title(parser, title, is_under)),
                    &parser->printer, &parser->cursor, derivation);
    tree_legend(frame, shown.outline.lines.count > 0);
}

/* Two symbols of the stack can be read, and in any case the widest one in a rule. */
static int least_width(const ComparedParser *parser)
{
    int symbol = parser->widths.symbol;
    return parser->view->long_names
               ? MAX(MIN(2 * symbol + LABEL_WIDTH + 3, WIDEST_LEAST), symbol + BESIDE_SYMBOL)
               : 0;
}

/* The rows of the parse's longest action, the same at every step. */
static int action_rows(const ComparedParser *parser, int width)
{
    int room = MAX(width - LABEL_WIDTH, 1);
    if (!parser->view->long_names || parser->widths.action <= room)
        return 1;
    return MIN(parser->widths.action / room + 2, MOST_ACTION_ROWS + (width < WIDEST_LEAST));
}

static void name_panes(const ComparedParser *parser, Pane *panes, int least_columns)
{
    const Printer *printer = &parser->printer;
    const Trace *const *sides = parser->view->comparison.sides;
    const char *name =
        say(printer, "%s%s", method_name(printer->method),
            parser->side > 0 && sides[0]->method == sides[1]->method ? " again" : "");
    bool swapped = parser->view->swapped;
    PaneSize least = {.width = least_columns, .height = FEWEST_TREE_ROWS};
    Pane *own = panes + parser->side;
    own[PANE_PARSER] = (Pane){.name = name, .least = least, .weight = 3};
    own[PANE_TRACE] =
        (Pane){.name = say(printer, "%s trace", name), .least = least, .weight = swapped ? 2 : 1};
    own[PANE_TREE] =
        (Pane){.name = say(printer, "%s tree", name), .least = least, .weight = swapped ? 1 : 2};
}

/* A parser stands over its trace and its tree, or over one of them where it is low. */
static void place_column(App *app, const CompareView *view, Pane *own, Rect area, int lent_rows)
{
    bool has_both = area.height + lent_rows >= BODY_TALL && !app_presenting(app);
    own[PANE_PARSER].area = rect_take_top(&area, own[PANE_PARSER].full.height + 1);
    if (has_both || view->swapped)
        own[PANE_TRACE].area = layout_pane(
            &area, AT_TOP, (PaneNeed){.at_least = has_both ? SHARE(2, 5) : SHARE(1, 1)});
    if (area.height > 1)
        own[PANE_TREE].area = area;
}

void compare_draw_parsers(App *app, CompareView *view, Frame *frame, bool secret)
{
    ComparedParser parsers[] = {parser_of(view, frame, 0, secret),
                                parser_of(view, frame, 1, secret)};
    Rect area = layout_all(frame->body), rest = area;
    int height = area.height + frame->lent_rows;
    bool with_reason = height >= 2 * REASON_ROWS + FEWEST_TREE_ROWS && !app_presenting(app);
    int half = area.width / 2 - 2;
    /* More than a third of the width keeps the panes in pairs. */
    int least = MAX(MAX(least_width(&parsers[0]), least_width(&parsers[1])), area.width / 3);
    bool abreast = least <= half;
    int width = abreast ? half : area.width - 1;
    int rows = CONFIGURATION_ROWS - 1 +
               MAX(action_rows(&parsers[0], width), action_rows(&parsers[1], width));
    Pane panes[PANE_COUNT];
    for (int side = 0; side < 2; side++) {
        name_panes(&parsers[side], panes, least);
        Pane *own = panes + side;
        own[PANE_PARSER].least.height = rows;
        own[PANE_PARSER].full.height = rows + (with_reason ? REASON_ROWS : 0);
        /* Where there are few rows, two parsers with their reasons tell more than a bit of tree. */
        bool fills = height < 2 * (own[PANE_PARSER].full.height + 1) + FEWEST_TREE_ROWS;
        if (abreast)
            place_column(app, view, own, layout_equal(&rest, AT_LEFT, 2 - (size_t)side),
                         frame->lent_rows);
        else if (fills && !view->swapped && !frame->front_pane)
            own[PANE_PARSER].area = layout_equal(&rest, AT_TOP, 2 - (size_t)side);
        else if (fills)
            own[PANE_PARSER].full.height = rows;
    }
    bool usual = frame_arrange(frame, area, panes, PANE_COUNT);
    for (int side = 0; side < 2; side++)
        if (panes[PANE_PARSER + side].area.width > 0)
            draw_parser(frame, &parsers[side], panes[PANE_PARSER + side].area, with_reason);
    for (int side = 0; side < 2; side++)
        draw_history(frame, &parsers[side], panes, usual);
    if (usual && !abreast)
        pane_note(frame->body, panes[PANE_PARSER].area, method_title(parsers[0].printer.method),
                  "w", "traces and trees");
}
