/* The table, with the explanation under it. The rules, the state's items and the row's entries
 * stand beside it where there is room, and else behind the explanation's tabs. */
#include "tui/views/table/view.h"
#include "tui/widgets/rules_pane.h"

#include <strings.h>

enum {
    LEAST_WHY_HEIGHT = 3,
    USUAL_WHY_HEIGHT = 6,
    LETTERS_FOR_A_WHY_ROW = 12,
    LEAST_GRID_ROWS = 4,
    LEAST_PANE_HEIGHT = 5,
};

enum { PANE_WHY, PANE_ROW, PANE_ITEMS, PANE_RULES, PANE_COUNT };

static void show_grid(TableView *view, Frame *frame, Rect area, const Grid *grid)
{
    const Printer *printer = &frame->printer;
    Canvas canvas = canvas_part(frame->body, area);
    GridWindow window = grid_draw(canvas, grid);
    view->rows_in_sight = window.rows;
    view->columns_in_sight = window.columns;
    for (size_t r = 0; r < window.rows; r++) {
        const char *row = say_table_row(printer, view->table, window.first.row + r);
        for (size_t c = 0; c < window.columns; c++) {
            const char *column = say_table_column(printer, view->table, window.first.column + c);
            const char *command = say(printer, "cell %s %s", row, column);
            frame_hotspot(frame, canvas, grid_cell_area(&window, r, c),
                          styled_plain(printer->arena, command, false));
        }
    }
}

static void show_rules_pane(TableView *view, Frame *frame, Rect area)
{
    const ParseTable *table = view->table;
    Arena *arena = frame->printer.arena;
    RulesPane pane = {.printer = &frame->printer,
                      .with_added_rule = true,
                      .cited = true,
                      .top = &view->rules_top};
    size_t row = table_view_focus(view).row;
    if (table->automaton)
        pane.focus = item_rule(table->grammar,
                               automaton_kernel(arena, table->automaton, (StateId)row).items[0]);
    else if (grammar_is_nonterminal(table->grammar, table->row_symbols.ids[row]))
        pane.focus = grammar_rules_of(table->grammar, table->row_symbols.ids[row]).ids[0];
    RuleList rules = table->ops->rules(arena, table, view->at);
    for (size_t i = 0; i < rules.count; i++)
        rules_pane_mark(&pane, rules.ids[i]);
    rules_pane_show(frame, area, &pane);
}

static void name_panes(const TableView *view, const Printer *printer, Pane *panes)
{
    const TableSizes *sizes = &view->sizes;
    PaneSize least = {.width = sizes->least_side_width - 2, .height = LEAST_PANE_HEIGHT - 1};
    panes[PANE_RULES] = (Pane){.name = RULES_PANE, .least = least};
    if (view->table->automaton)
        panes[PANE_ITEMS] =
            (Pane){.name = "Items", .title = table_view_items_title(view, printer), .least = least};
    if (sizes->has_long_names && !view->fit.shows_all_columns)
        panes[PANE_ROW] =
            (Pane){.name = "Row", .title = table_view_row_title(view, printer), .least = least};
}

static void place_side(const TableView *view, Pane *panes, Rect area)
{
    const ParseTable *table = view->table;
    if (panes[PANE_ROW].name)
        panes[PANE_ROW].area = layout_pane(
            &area, AT_BOTTOM, (PaneNeed){.at_least = SHARE(1, 4), .from = 4 * LEAST_PANE_HEIGHT});
    bool is_wide = area.width >= 2 * WIDE_SIDE_WIDTH ||
                   (area.width >= 3 * LEAST_SIDE_WIDTH && area.height < 4 * LEAST_PANE_HEIGHT);
    bool side_by_side = is_wide && area.width >= 2 * view->sizes.least_side_width;
    bool has_room_for_two = side_by_side || area.height >= 2 * LEAST_PANE_HEIGHT;
    /* With room for one pane, the rules come first: an action names them only by number. */
    if (!table->automaton || (!has_room_for_two && method_has_lr_table(table->method))) {
        panes[PANE_RULES].area = area;
    } else if (side_by_side) {
        panes[PANE_ITEMS].area = layout_equal(&area, AT_LEFT, 2);
        panes[PANE_RULES].area = area;
    } else {
        int rules =
            table->grammar->rule_count - !grammar_gets_start_rule(table->grammar, table->method);
        int rows = MIN(view->sizes.has_long_names ? 2 * rules : rules, area.height / 2) + 1;
        if (has_room_for_two)
            panes[PANE_RULES].area = layout_pane(&area, AT_TOP, (PaneNeed){.wanted = rows});
        panes[PANE_ITEMS].area = area;
    }
}

/* The table holds still: this is the same for every cell, and gives up what the sentence takes. */
static int usual_why_height(const TableView *view, const Frame *frame, const Grid *grid)
{
    int lent = view->sizes.has_long_names ? frame->lent_rows : 0;
    int height = frame->body.height + lent;
    int usual = MAX(USUAL_WHY_HEIGHT, height / 4);
    if (view->sizes.has_long_names)
        usual += MIN(view->sizes.widest_symbol / LETTERS_FOR_A_WHY_ROW, 2);
    int spare = height - (int)MIN(grid_full_height(grid), (size_t)height);
    if (view->fit.side_width > 0 && spare > usual)
        spare = MAX(usual, MIN(spare, height * 2 / 5));
    int least = view->sizes.has_long_names ? usual - 2 : LEAST_WHY_HEIGHT;
    return (spare >= least ? spare : usual) - lent;
}

/* It runs under the side panes too, unless it is wide enough without and they need the rows. */
static int why_width(const TableView *view)
{
    int beside = view->fit.body.width - view->fit.side_width;
    return view->sizes.has_long_names && beside >= BODY_WIDE ? beside : view->fit.body.width;
}

/* `wanted` rows are given as far as a few of the table's stay in sight. */
static int why_height(const Frame *frame, const Grid *grid, int wanted)
{
    size_t least = grid_full_height(grid) - grid->rows + MIN(grid->rows, LEAST_GRID_ROWS);
    wanted = MIN(wanted, frame->body.height - (int)least);
    return wanted >= 2 ? wanted : 0;
}

static const Pane *hidden_front_pane(const Frame *frame, const Pane *panes)
{
    for (size_t i = PANE_WHY + 1; i < PANE_COUNT && frame->front_pane; i++)
        if (panes[i].name && strcasecmp(panes[i].name, frame->front_pane) == 0)
            return panes[i].area.width <= 0 || panes[i].area.height <= 0 ? &panes[i] : NULL;
    return NULL;
}

/* Gives the panes their places, and returns the table's. */
static Rect arrange(const TableView *view, Frame *frame, Pane *panes, const Grid *grid, int wanted)
{
    Rect above = layout_all(frame->body);
    Rect below = rect_take_bottom(&above, why_height(frame, grid, wanted));
    Rect table = above;
    Rect why = below;
    why.width = why_width(view);
    if (view->fit.side_width > 0) {
        Rect side = rect_take_right(&table, view->fit.side_width);
        side.height += why.width < below.width ? below.height : 0;
        place_side(view, panes, side);
        rect_take_right(&table, 1);
    }
    /* Rules and items that the user turns to get half of the room. */
    const Pane *turned = hidden_front_pane(frame, panes);
    if (turned && (turned != &panes[PANE_ROW] || below.height == 0)) {
        above = layout_all(frame->body);
        below =
            rect_take_bottom(&above, why_height(frame, grid, MAX(wanted, above.height * 5 / 9)));
    }
    /* With no usual place it shows tabs, which a table that is all in sight can do without. */
    if (view->fit.side_width > 0 || !view->sizes.has_long_names)
        panes[PANE_WHY].area = why;
    panes[PANE_WHY].least = (PaneSize){.width = pane_inner_width(why), .height = below.height};
    return frame_arrange(frame, below, panes, PANE_COUNT) ? table : above;
}

void table_view_show_panes(App *app, TableView *view, Frame *frame)
{
    Grid grid = table_view_grid(view, frame);
    bool is_cramped = grid_full_height(&grid) + LEAST_WHY_HEIGHT > (size_t)frame->body.height;
    /* The sentence names what only the explanation shows, unless the names are short. */
    bool may_stand_alone = app_presenting(app) && is_cramped && !view->sizes.has_long_names;
    bool is_alone = !view->explaining && (view->zoomed || may_stand_alone);
    table_view_fit(view, frame, !is_alone && !app_presenting(app));
    grid = table_view_grid(view, frame);

    CellExplanation why = table_view_explanation(view, &frame->printer, why_width(view) - 2);
    int wanted = is_alone ? 0 : usual_why_height(view, frame, &grid);
    if (view->explaining)
        wanted = MAX(wanted, (int)why.rows.count + 1);
    else if (!is_alone && why.needed_rows > 0)
        wanted = MAX(wanted, (int)MIN(why.needed_rows + 1, why.rows.count) + 1);

    Pane panes[PANE_COUNT] = {{.name = "Why", .title = why.title, .weight = 1}};
    name_panes(view, &frame->printer, panes);
    Rect table = arrange(view, frame, panes, &grid, wanted);
    if (panes[PANE_RULES].area.height > 0)
        show_rules_pane(view, frame, panes[PANE_RULES].area);
    if (panes[PANE_ITEMS].area.height > 0)
        table_view_show_items(view, frame, panes[PANE_ITEMS].area);
    if (panes[PANE_ROW].area.height > 0)
        table_view_show_row(view, frame, panes[PANE_ROW].area);
    show_grid(view, frame, table, &grid);
    table_view_show_why(view, frame, &panes[PANE_WHY], &why);
}
