/* The table, with the explanation under it and, where there is room, the rules and items beside. */
#include "pebblr/draw/layout.h"
#include "pebblr/draw/panes/table.h"
#include "tui/views/table/view.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/rules_pane.h"
#include "tui/widgets/stepper.h"

enum {
    SMALL_TABLE_CELLS = 3000, /* up to so many, the whole table is measured */
    LEAST_SIDE_WIDTH = 22,
    WIDE_SIDE_WIDTH = 48,
    SIDE_BESIDE_SCROLLING = 120, /* from this width on, even if the table must scroll for it */
    LEGEND_WIDTH = 80,
    LEAST_WHY_HEIGHT = 3,
    USUAL_WHY_HEIGHT = 6,
    LEAST_GRID_HEIGHT = 7,
    LEAST_PANE_HEIGHT = 5,
};

static bool is_final(const TableView *view)
{
    return parse_table_is_final(view->table, view->at);
}

const char *table_view_question(const TableView *view, const Printer *printer)
{
    const ParseTable *table = view->table;
    if (table->automaton)
        return say(printer, "Why %s on %s", say_state_in_words(printer, (StateId)view->at.row),
                   say_table_column(printer, table, view->at.column));
    return say(printer, "Why row %s, column %s",
               say_quoted_symbol(printer, table->row_symbols.ids[view->at.row]),
               say_quoted_symbol(printer, table->column_symbols.ids[view->at.column]));
}

Strings table_view_explanation(const TableView *view, const Printer *printer, int width)
{
    const ParseTable *table = view->table;
    Strings lines = {0};
    if (is_final(view)) {
        Reasons reasons = table->ops->reasons(printer, table, view->at);
        lines = reasons_wrap(printer, &reasons, width);
        if (!view->explaining)
            return lines;
        VEC_PUSH(printer->arena, &lines, "");
    }
    Reasons background = {0};
    if (table->automaton)
        background = table_view_describe_state(view, printer);
    else
        reasons_add(printer, &background, "", table->ops->legend);
    Strings more = reasons_wrap(printer, &background, width);
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(printer->arena, &lines, more.items[i]);
    return lines;
}

static Grid make_grid(TableView *view, const Frame *frame)
{
    const ParseTable *table = view->table;
    Grid grid = table_grid(&frame->printer, table, 0, table->rows);
    grid.selected = table_view_has_selection(view);
    CellPlace focus = grid.selected ? view->at : table->ops->step_cell(table);
    grid.focus = (GridPlace){.row = focus.row, .column = focus.column};
    grid.corner_place = &view->corner;
    /* Room for a shift to any state, so that the columns hold still while the rows scroll. */
    if (table->automaton && table->rows > (size_t)frame->body.height)
        grid.cell_width = grid.label_width + (table->lookaheads.count > 0);
    return grid;
}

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
    if (table->automaton)
        pane.focus =
            item_rule(table->grammar,
                      automaton_kernel(arena, table->automaton, (StateId)view->at.row).items[0]);
    RuleList rules = table->ops->rules(arena, table, view->at);
    for (size_t i = 0; i < rules.count; i++)
        rules_pane_mark(&pane, rules.ids[i]);
    rules_pane_show(frame, area, &pane);
}

static void show_side(TableView *view, Frame *frame, Rect area)
{
    const ParseTable *table = view->table;
    bool side_by_side = area.width >= 2 * WIDE_SIDE_WIDTH ||
                        (area.width >= 3 * LEAST_SIDE_WIDTH && area.height < 4 * LEAST_PANE_HEIGHT);
    bool has_room_for_two = side_by_side || area.height >= 2 * LEAST_PANE_HEIGHT;
    /* With room for one pane, the rules come first: an action names them only by number. */
    if (!table->automaton || (!has_room_for_two && method_has_lr_table(table->method))) {
        show_rules_pane(view, frame, area);
    } else if (side_by_side) {
        table_view_show_items(view, frame, layout_equal(&area, AT_LEFT, 2));
        show_rules_pane(view, frame, area);
    } else {
        int rules =
            table->grammar->rule_count - !grammar_gets_start_rule(table->grammar, table->method);
        PaneNeed need = {.wanted = MIN(rules, area.height / 2) + 1};
        if (has_room_for_two)
            show_rules_pane(view, frame, layout_pane(&area, AT_TOP, need));
        table_view_show_items(view, frame, area);
    }
}

static PaneNeed side_need(const ParseTable *table, Canvas body, const Grid *grid)
{
    int spare = 0;
    if (parse_table_cell_count(table) <= SMALL_TABLE_CELLS) {
        int needed = grid_full_width(body, grid) + 1;
        spare = body.width - needed;
        /* A roomier table comes before wider side panes. */
        spare -= MIN(MAX(spare - WIDE_SIDE_WIDTH * 2 / 3, 0) / 2, needed / 2);
    }
    if (spare >= LEAST_SIDE_WIDTH)
        return (PaneNeed){.wanted = spare};
    return (PaneNeed){
        .wanted = WIDE_SIDE_WIDTH, .at_least = SHARE(1, 3), .from = SIDE_BESIDE_SCROLLING};
}

/* The height depends on the cell only once Enter has asked for that, so the table holds still. */
static PaneNeed why_need(const TableView *view, int height, const Grid *grid, size_t lines,
                         bool has_side)
{
    int grid_height = (int)MIN(grid_full_height(grid), (size_t)height);
    int usual = MAX(USUAL_WHY_HEIGHT, height / 4);
    int spare = height - grid_height;
    if (has_side && spare > usual)
        spare = MAX(usual, MIN(spare, height * 2 / 5));
    int wanted = spare >= LEAST_WHY_HEIGHT ? spare : usual;
    if (view->explaining)
        wanted = MAX(wanted, (int)lines + 1);
    wanted = MIN(wanted, height - MIN(grid_height, LEAST_GRID_HEIGHT));
    return (PaneNeed){.wanted = wanted >= 2 ? wanted : 0};
}

static void show_why(const TableView *view, Frame *frame, Rect area, const Strings *lines)
{
    const Printer *printer = &frame->printer;
    bool of_state = view->table->automaton != NULL;
    const char *title = is_final(view) ? table_view_question(view, printer)
                        : of_state     ? "Not filled in yet"
                                       : "How to read it";
    Canvas inside = pane_open(frame->body, area, title);
    size_t room = (size_t)MAX(inside.height, 0);
    size_t shown = MIN(lines->count, room);
    if (shown < lines->count) {
        const char *more =
            say(printer, "shows %s", text_count(printer->arena, lines->count - shown, "more line"));
        /* Without the note in the title, the list itself must say that it goes on. */
        if (!table_view_has_selection(view) ||
            !pane_note(frame->body, area, title, "Enter", more)) {
            pane_lines(inside, lines, 0);
            return;
        }
    }
    for (size_t i = 0; i < shown; i++)
        canvas_text_fitted(inside, 0, (int)i, lines->items[i]);
    if (of_state && is_final(view) && !view->explaining && shown + 2 <= room)
        canvas_text_fitted(inside, 0, (int)shown + 1,
                           say(printer, "%s.", table_view_arrival(view, printer)));
}

static void add_filling_hints(const TableView *view, Frame *frame)
{
    bool by_cell = view->table->ops->fills_by_cell;
    frame_hint(frame, "next", by_cell ? "next cell" : "next");
    frame_hint(frame, "back", "back");
    if (by_cell)
        frame_hint(frame, "next-mark", "row");
    frame_hint(frame, "last", "finish");
    frame_hint(frame, "play", "play");
    if (by_cell)
        frame_hint(frame, "enter", "explain");
}

static void add_browsing_hints(const TableView *view, Frame *frame)
{
    const ParseTable *table = view->table;
    frame_hint(frame, "left up down right", "move");
    frame_hint(frame, "enter",
               !view->explaining          ? "explain"
               : view->explanation_is_cut ? "read all"
                                          : "close");
    if (table->conflict_count > 0)
        frame_hint(frame, "next-mark", "next conflict");
    else if (view->columns_in_sight < table->columns)
        frame_hint(frame, "next-mark", "next entry");
    frame_hint(frame, "method", "method");
    if (view->rows_in_sight < table->rows && !view->explaining)
        frame_hint(frame, "find", "find");
    frame_hint(frame, "first", "fill by steps");
}

static const char *say_status(const ParseTable *table, const Frame *frame)
{
    const Printer *printer = &frame->printer;
    if (parse_table_is_complete(table)) {
        const char *size = say_table_size(printer, table);
        if (!table->marks_precedence || frame->body.width < LEGEND_WIDTH)
            return size;
        return say(printer, "%s by precedence · %s", say_as(printer, ROLE_WARNING, "*"), size);
    }
    if (!table->ops->fills_by_cell)
        return say_step_of(printer, table->step, table->last_step);
    size_t row = parse_table_cell_at(table, MAX(table->step, 1) - 1).row;
    return say(printer, "filling row %s of %s", text_number(printer->arena, row + 1),
               text_number(printer->arena, table->rows));
}

static void show_panes(App *app, TableView *view, Frame *frame)
{
    Canvas body = frame->body;
    Grid grid = make_grid(view, frame);
    Strings lines = table_view_explanation(view, &frame->printer, body.width - 2);
    bool is_cramped = grid_full_height(&grid) + LEAST_WHY_HEIGHT > (size_t)body.height;
    bool alone = !view->explaining && (view->zoomed || (app_presenting(app) && is_cramped));

    Rect area = layout_all(body);
    Rect side = {0}, why = {0};
    if (!alone && !app_presenting(app))
        side = layout_pane(&area, AT_RIGHT, side_need(view->table, body, &grid));
    /* The explanation runs under the side panes too. */
    Rect whole = layout_all(body);
    if (!alone)
        why = layout_pane(&whole, AT_BOTTOM,
                          why_need(view, body.height, &grid, lines.count, side.width > 0));
    area.height = side.height = whole.height;
    if (side.width > 0) {
        show_side(view, frame, side);
        rect_take_right(&area, 1);
    }
    show_grid(view, frame, area, &grid);
    if (why.height > 0)
        show_why(view, frame, why, &lines);
    view->explanation_is_cut = (size_t)why.height <= lines.count;
}

void table_view_draw(App *app, void *state, Frame *frame)
{
    TableView *view = state;
    const ParseTable *table = view->table;
    if (!table) {
        draw_non_operator(frame);
        return;
    }
    show_panes(app, view, frame);
    frame->status = say_status(table, frame);
    frame->sentence = is_final(view) ? table->ops->say_meaning(&frame->printer, table, view->at)
                                     : table->ops->say_step(&frame->printer, table);
    if (parse_table_is_complete(table))
        add_browsing_hints(view, frame);
    else
        add_filling_hints(view, frame);
}
