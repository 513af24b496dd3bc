/* The table, with the explanation under it and, where there is room, the rules and items beside. */
#include "pebblr/draw/pane.h"
#include "pebblr/explain/lr/state_facts.h"
#include "tui/views/table/view.h"

enum {
    SMALL_TABLE_CELLS = 3000, /* up to so many, the whole table is measured */
    LEAST_SIDE_WIDTH = 22,
    WIDE_SIDE_WIDTH = 48,
    WIDE_SCREEN = 120, /* from here on the side panes are shown even if the table must scroll */
    LEGEND_SCREEN = 80,
    LEAST_WHY_HEIGHT = 3,
    USUAL_WHY_HEIGHT = 6,
    LEAST_GRID_HEIGHT = 7,
    LEAST_PANE_HEIGHT = 5,
};

typedef struct {
    TableView *view;
    Frame *frame;
    const Printer *printer;
    TableCell cell; /* the selected one, if it holds actions and has been filled in */
    ItemSet items;  /* of the selected state */
} Picture;

static const char *row_label(const void *context, size_t row)
{
    return say_state(((const Picture *)context)->printer, (StateId)row);
}

static const char *column_label(const void *context, size_t column)
{
    const Picture *picture = context;
    return say_sheet_heading(picture->printer, &picture->view->sheet, column);
}

static const char *cell_text(const void *context, size_t row, size_t column)
{
    const Picture *picture = context;
    const Printer *printer = picture->printer;
    const Sheet *sheet = &picture->view->sheet;
    const char *text = say_sheet_cell(printer, sheet, (StateId)row, column);
    if (printer->grammar->level_count > 0) {
        TableCell cell = table_cell(printer->arena, sheet->automaton, (StateId)row,
                                    sheet_lookahead(sheet, column));
        if (cell.discarded_count > 0)
            text = say(printer, "%s%s", text, styled(printer->arena, ROLE_WARNING, "*"));
    }
    /* A cell that is still to come keeps its room, so that the columns hold still. */
    if (table_view_index(picture->view, (GridPlace){row, column}) >= picture->view->filled)
        return say(printer, "%*s", styled_width(text, printer->notation.ascii), "");
    return text;
}

static Grid make_grid(const Picture *picture)
{
    TableView *view = picture->view;
    const Printer *printer = picture->printer;
    bool has_actions = method_has_lr_table(printer->method);
    GridGroup groups[] = {{has_actions ? "action" : "terminals", 0},
                          {has_actions ? "goto" : "nonterminals", view->sheet.lookaheads.count}};
    int digits = styled_width(say_state(printer, (StateId)view->sheet.rows - 1), false);
    return (Grid){
        .rows = view->sheet.rows,
        .columns = view->sheet.columns,
        .corner = "state",
        .row_label = row_label,
        .column_label = column_label,
        .cell = cell_text,
        .context = picture,
        .label_width = digits,
        .cell_width =
            view->sheet.rows > (size_t)picture->frame->body.height ? digits + has_actions : 2,
        .groups = arena_copy(printer->arena, groups, COUNT_OF(groups), sizeof *groups),
        .group_count = COUNT_OF(groups),
        .focus = view->at,
        .selected = true,
        .corner_place = &view->corner,
    };
}

static void draw_grid(const Picture *picture, const Grid *grid, Canvas canvas)
{
    const Printer *printer = picture->printer;
    GridWindow window = grid_draw(canvas, grid);
    picture->view->rows_in_sight = window.rows;
    picture->view->columns_in_sight = window.columns;
    for (size_t c = 0; c < window.columns; c++) {
        const char *column =
            styled_plain(printer->arena, column_label(picture, window.first.column + c), false);
        for (size_t r = 0; r < window.rows; r++) {
            long state = printer_state_number(printer, (StateId)(window.first.row + r));
            frame_hotspot(picture->frame, canvas, grid_cell_area(&window, r, c),
                          say(printer, "cell %ld %s", state, column));
        }
    }
}

static bool is_reduced(const Picture *picture, RuleId rule)
{
    for (size_t i = 0; i < picture->cell.count; i++) {
        Action action = picture->cell.actions[i];
        if (action.kind != ACTION_SHIFT && action.target == rule)
            return true;
    }
    return false;
}

/* Rule 0 is listed only where the method adds it. */
static RuleId first_rule(const Printer *printer)
{
    return !grammar_gets_start_rule(printer->grammar, printer->method);
}

static const char *rule_line(const void *context, size_t index)
{
    const Picture *picture = context;
    const Printer *printer = picture->printer;
    RuleId rule = (RuleId)index + first_rule(printer);
    int digits = styled_width(say(printer, "%d", printer->grammar->rule_count - 1), false);
    const char *line = say_rule(printer, rule);
    if (!printer->grammar->rules[rule].useful)
        line = styled(printer->arena, ROLE_FAINT, line);
    bool reduced = is_reduced(picture, rule);
    line = say(printer, "%*d %s", digits, rule, reduced ? say_lit(printer, line) : line);
    return pane_marked(printer->arena, reduced, line);
}

static void draw_rules(const Picture *picture, Rect area)
{
    const Printer *printer = picture->printer;
    const Grammar *grammar = printer->grammar;
    const TableCell *cell = &picture->cell;
    RuleId focus = item_rule(grammar, picture->items.items[0]);
    if (cell->count > 0 && cell->actions[cell->count - 1].kind == ACTION_REDUCE)
        focus = cell->actions[cell->count - 1].target;
    pane_list(pane_open(picture->frame->body, area, "Rules"),
              (PaneList){(size_t)(grammar->rule_count - first_rule(printer)), rule_line, picture,
                         (size_t)(focus - first_rule(printer)), &picture->view->rules_top});
}

static bool is_behind_cell(const Picture *picture, ItemId item)
{
    const TableView *view = picture->view;
    const Grammar *grammar = picture->printer->grammar;
    SymbolId next = item_next_symbol(grammar, item);
    if (table_view_index(view, view->at) >= view->filled)
        return false;
    if (next == NO_SYMBOL)
        return is_reduced(picture, item_rule(grammar, item));
    if (picture->cell.count > 0 && picture->cell.actions[0].kind == ACTION_SHIFT)
        return next ==
               automaton_entry_symbol(view->sheet.automaton, picture->cell.actions[0].target);
    return next == sheet_symbol(&view->sheet, view->at.column);
}

static const char *item_line(const void *context, size_t index)
{
    const Picture *picture = context;
    const char *line =
        say_abridged_item(picture->printer, picture->view->sheet.automaton, &picture->items, index);
    bool behind = is_behind_cell(picture, picture->items.items[index]);
    return pane_marked(picture->printer->arena, behind,
                       behind ? say_lit(picture->printer, line) : line);
}

static void draw_items(const Picture *picture, Rect area)
{
    size_t focus = 0;
    while (focus < picture->items.count && !is_behind_cell(picture, picture->items.items[focus]))
        focus++;
    const char *title = say(picture->printer, "Items of %s",
                            say_state_in_words(picture->printer, (StateId)picture->view->at.row));
    pane_list(pane_open(picture->frame->body, area, title),
              (PaneList){picture->items.count, item_line, picture,
                         focus < picture->items.count ? focus : 0, &picture->view->items_top});
}

static void draw_side(Picture *picture, Rect area)
{
    const Printer *printer = picture->printer;
    picture->items = automaton_items(printer->arena, picture->view->sheet.automaton,
                                     (StateId)picture->view->at.row);
    int rules_height =
        MIN(printer->grammar->rule_count - first_rule(printer) + 1, area.height / 2 + 1);
    if (area.width >= 2 * WIDE_SIDE_WIDTH ||
        (area.width >= 3 * LEAST_SIDE_WIDTH && area.height < 4 * LEAST_PANE_HEIGHT)) {
        draw_items(picture, rect_take_left(&area, area.width / 2));
        draw_rules(picture, area);
    } else if (area.height >= 2 * LEAST_PANE_HEIGHT) {
        draw_rules(picture, rect_take_top(&area, rules_height));
        draw_items(picture, area);
    } else if (!method_has_lr_table(printer->method)) {
        draw_items(picture, area);
    } else {
        draw_rules(picture, area);
    }
}

static int side_width(const Picture *picture, const Grid *grid)
{
    Canvas body = picture->frame->body;
    int spare = 0;
    if (table_view_cell_count(picture->view) <= SMALL_TABLE_CELLS) {
        int needed = grid_full_width(body, grid) + 1;
        spare = body.width - needed;
        /* A roomier table comes before wider side panes. */
        spare -= MIN(MAX(spare - WIDE_SIDE_WIDTH * 2 / 3, 0) / 2, needed / 2);
    }
    if (spare >= LEAST_SIDE_WIDTH)
        return spare;
    return body.width >= WIDE_SCREEN ? MAX(WIDE_SIDE_WIDTH, body.width / 3) : 0;
}

/* The height does not depend on the cell unless Enter has asked for it, so the table holds still.
 */
static int why_height(const Picture *picture, const Grid *grid, size_t lines, bool has_side)
{
    int height = picture->frame->body.height;
    int grid_height = (int)MIN(grid_full_height(grid), (size_t)height);
    int usual = MAX(USUAL_WHY_HEIGHT, height / 4);
    int spare = height - grid_height;
    if (has_side && spare > usual)
        spare = MAX(usual, MIN(spare, height * 2 / 5));
    int wanted = spare >= LEAST_WHY_HEIGHT ? spare : usual;
    if (picture->view->explaining)
        wanted = MAX(wanted, (int)lines + 1);
    wanted = MIN(wanted, height - MIN(grid_height, LEAST_GRID_HEIGHT));
    return wanted >= 2 ? wanted : 0;
}

static void draw_why(const Picture *picture, Rect area, const Strings *lines)
{
    const Printer *printer = picture->printer;
    TableView *view = picture->view;
    bool is_filled = table_view_index(view, view->at) < view->filled;
    const char *title = is_filled ? table_view_question(view, printer) : "Not filled in yet";
    Canvas inside = pane_open(picture->frame->body, area, title);
    size_t shown = MIN(lines->count, (size_t)MAX(inside.height, 0));
    for (size_t i = 0; i < shown; i++)
        canvas_text_fitted(inside, 0, (int)i, lines->items[i]);
    if (is_filled && !view->explaining && shown + 2 <= (size_t)MAX(inside.height, 0))
        canvas_text_fitted(inside, 0, (int)shown + 1,
                           say(printer, "%s.", table_view_arrival(view, printer)));
    if (shown < lines->count)
        pane_note(picture->frame->body, area, title, "Enter",
                  say(printer, "shows %s",
                      text_count(printer->arena, lines->count - shown, "more line")));
}

static void add_hints(const TableView *view, Frame *frame)
{
    ConflictCount conflicts = table_conflict_count(view->sheet.automaton);
    if (!table_view_is_complete(view)) {
        frame_hint(frame, "next", "next cell");
        frame_hint(frame, "back", "back");
        frame_hint(frame, "next-mark", "row");
        frame_hint(frame, "last", "finish");
        frame_hint(frame, "play", "play");
        frame_hint(frame, "enter", "explain");
        return;
    }
    frame_hint(frame, "left up down right", "move");
    frame_hint(frame, "enter",
               !view->explaining          ? "explain"
               : view->explanation_is_cut ? "read all"
                                          : "close");
    if (conflict_total(conflicts) > 0)
        frame_hint(frame, "next-mark", "next conflict");
    else if (view->columns_in_sight < view->sheet.columns)
        frame_hint(frame, "next-mark", "next entry");
    frame_hint(frame, "method", "method");
    if (view->rows_in_sight < view->sheet.rows && !view->explaining)
        frame_hint(frame, "find", "find");
    frame_hint(frame, "first", "fill by steps");
}

void table_view_draw(App *app, void *state, Frame *frame)
{
    TableView *view = state;
    const Printer *printer = &frame->printer;
    Picture picture = {view, frame, printer};
    if (table_view_index(view, view->at) < view->filled)
        picture.cell = table_cell(printer->arena, view->sheet.automaton, (StateId)view->at.row,
                                  sheet_lookahead(&view->sheet, view->at.column));
    Grid grid = make_grid(&picture);
    Strings lines = table_view_explanation(view, printer, frame->body.width - 2);
    bool is_cramped = grid_full_height(&grid) + LEAST_WHY_HEIGHT > (size_t)frame->body.height;
    bool alone = !view->explaining && (view->zoomed || (app_presenting(app) && is_cramped));
    int side = alone || app_presenting(app) ? 0 : side_width(&picture, &grid);

    Rect area = {0, 0, frame->body.width, frame->body.height};
    Rect why =
        rect_take_bottom(&area, alone ? 0 : why_height(&picture, &grid, lines.count, side > 0));
    if (side > 0) {
        draw_side(&picture, rect_take_right(&area, side));
        rect_take_right(&area, 1);
    }
    draw_grid(&picture, &grid, canvas_part(frame->body, area));
    if (why.height > 0)
        draw_why(&picture, why, &lines);
    view->explanation_is_cut = (size_t)why.height <= lines.count;

    frame->status = say_sheet_size(printer, &view->sheet);
    if (!table_view_is_complete(view))
        frame->status =
            say(printer, "filling row %s of %s",
                text_number(printer->arena, (MAX(view->filled, 1) - 1) / view->sheet.columns + 1),
                text_number(printer->arena, view->sheet.rows));
    else if (printer->grammar->level_count > 0 && method_has_lr_table(printer->method) &&
             frame->body.width >= LEGEND_SCREEN)
        frame->status = say(printer, "%s %s", styled(printer->arena, ROLE_WARNING, "*"),
                            say(printer, "by precedence · %s", frame->status));
    frame->sentence = table_view_sentence(view, printer, app_analysis(app));
    add_hints(view, frame);
}
