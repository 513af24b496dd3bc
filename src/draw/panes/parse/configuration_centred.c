/* Centres rows of symbols on the screen, for the styles that have no path. */
#include "draw/panes/parse/configuration_layout.h"

#include "pebblr/explain/parse/configuration.h"

enum { ROOMIEST_GAP = 3, NAME_WIDTH = 8, SHORT_INPUT = 40, ROOM_FOR_A_BOX = 6, BOX_MARGINS = 2 };

size_t centred_reach(ConfigurationStyle style)
{
    return (size_t)MAX(style.for_width, 0) / 2 + 1;
}

SymbolBox sign_box(const Printer *printer, const char *label)
{
    return (SymbolBox){
        .label = label, .width = styled_width(label, printer->notation.ascii), .is_sign = true};
}

void centred_add_input(const Printer *printer, const TraceCursor *cursor, ConfigurationStyle style,
                       CentredRow *row,
                       const char *(*sign)(const Printer *, const Trace *, size_t position))
{
    const Trace *trace = cursor->trace;
    size_t start = trace_step(trace, cursor->step)->position;
    size_t end = trace->input->count + !trace->grammar->end_marker_written;
    row->more_right = end - start > centred_reach(style);
    for (size_t i = start; i < MIN(end, start + centred_reach(style)); i++) {
        const char *label = say_symbol(printer, input_terminal(trace->input, trace->grammar, i));
        if (sign && i > start)
            VEC_PUSH(printer->arena, &row->right, sign_box(printer, sign(printer, trace, i)));
        VEC_PUSH(
            printer->arena, &row->right,
            symbol_box(printer, style, (int64_t)i, i == start ? say_lit(printer, label) : label));
    }
}

typedef struct {
    const Printer *printer;
    ConfigurationStyle style;
    CentredRow *rows;
    ConfigurationLayout layout;
    int gap;
    int trim;  /* taken off each box where they are many */
    int edge;  /* room for … on each side */
    int width; /* less the room for the rows' names */
} CentredPlan;

/* Gives the boxes of one side their distances from the pebble, in columns that the rows share.
 * Returns the side's width. */
static int space_out(const CentredPlan *plan, bool left)
{
    int distance = 0;
    for (size_t i = 0;; i++) {
        int width = -1;
        for (int row = 0; row < plan->layout.rows; row++) {
            SymbolBoxes *side = left ? &plan->rows[row].left : &plan->rows[row].right;
            if (i >= side->count)
                continue;
            SymbolBox *box = &side->items[i];
            box->row = row;
            box->width -= box->is_sign ? 0 : plan->trim;
            box->x = left ? -distance - plan->gap - box->width : distance + plan->gap + 1;
            width = MAX(width, box->width);
        }
        if (width < 0)
            return distance;
        distance += plan->gap + width;
    }
}

/* Puts the boxes that are in sight in the layout, and … for the others. */
static void place_side(CentredPlan *plan, int row, bool left)
{
    ConfigurationLayout *layout = &plan->layout;
    const SymbolBoxes *side = left ? &plan->rows[row].left : &plan->rows[row].right;
    bool cut = left ? plan->rows[row].more_left : plan->rows[row].more_right;
    for (size_t i = 0; i < side->count; i++) {
        SymbolBox box = side->items[left ? side->count - 1 - i : i];
        box.x += layout->pebble_x;
        bool fits = box.x >= plan->edge - 1 && box.x + box.width <= plan->width - plan->edge + 1;
        cut |= !fits;
        bool is_next = !left && i == (size_t)side->items[0].is_sign;
        layout->next_is_cut |= is_next && !fits;
        if (fits)
            VEC_PUSH(plan->printer->arena, left ? &layout->left : &layout->right, box);
        if (!box.in_focus)
            continue;
        layout->focus_from = MIN(layout->focus_from, MAX(box.x, 0));
        layout->focus_to = MAX(layout->focus_to, box.x + box.width - 1);
        layout->bracket_below |= box.in_handle;
        layout->handle_is_cut |= !fits;
    }
    layout->scrolls |= cut;
    if (cut)
        layout_note(plan->printer, layout, left ? 0 : plan->width - plan->edge + 2,
                    symbol_line(plan->style, row), say_as(plan->printer, ROLE_FAINT, "…"));
}

static const char *say_caption(const Printer *printer, const TraceCursor *cursor)
{
    RuleId rule = trace_next_rule(cursor->trace, cursor->step);
    if (cursor->secret)
        return say_as(printer, ROLE_KEY, "?");
    return rule != NO_RULE ? say_rule(printer, rule)
                           : say_next_action(printer, cursor->trace, cursor->step);
}

ConfigurationLayout centred_layout(const Printer *printer, const TraceCursor *cursor,
                                   ConfigurationStyle style, CentredRow *rows, int row_count,
                                   size_t per_token)
{
    CentredPlan plan = {.printer = printer, .style = style, .rows = rows};
    ConfigurationLayout *layout = &plan.layout;
    *layout = (ConfigurationLayout){.rows = row_count,
                                    .pebble = say_pebble(printer),
                                    .caption = say_caption(printer, cursor),
                                    .focus_from = INT32_MAX,
                                    .focus_to = INT32_MIN};
    plan.width = style.for_width - (rows->name ? NAME_WIDTH : 0);
    plan.edge = styled_width("…  ", printer->notation.ascii);
    int room = plan.width - 2 * plan.edge;
    size_t boxes = (cursor->trace->input->count + 2) * per_token;
    bool is_crowded = boxes * ROOM_FOR_A_BOX > (size_t)MAX(style.for_width, 0);
    plan.trim = style.large && is_crowded ? BOX_MARGINS : 0;
    plan.gap =
        style.large || boxes > SHORT_INPUT ? 1 : MAX(1, MIN(ROOMIEST_GAP, room / (int)boxes - 2));

    int left = space_out(&plan, true);
    int right = space_out(&plan, false);
    int spare = room - left - right - 1;
    layout->pebble_x =
        plan.edge + (spare >= 0 ? left + spare / 2 : MIN(left, MAX(room / 2, room - right - 1)));
    for (int row = 0; row < row_count; row++) {
        place_side(&plan, row, true);
        place_side(&plan, row, false);
        if (rows[row].name)
            layout_note(printer, layout, MIN(layout->pebble_x + right + plan.edge, plan.width) + 1,
                        symbol_line(style, row),
                        styled(printer->arena, ROLE_FAINT, rows[row].name));
    }
    if (layout->focus_from > layout->focus_to)
        layout->focus_from = layout->focus_to = layout->pebble_x;
    return plan.layout;
}
