/* View 4 for operator precedence and LL(1): the table, browsed or filled step by step. */
#include "pebblr/draw/panes/matrix.h"
#include "pebblr/export/reports/matrix.h"
#include "tui/registry.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/rules_pane.h"
#include "tui/widgets/stepper.h"

enum { WIDE = 110, RULES_WIDTH = 34, FEWEST_REASON_ROWS = 5, ROWS_A_PAGE = 10 };

typedef struct {
    Matrix *matrix; /* NULL for no operator grammar */
    GridPlace selected, corner;
    size_t found; /* the label that was last searched for */
    bool zoomed;
} Browser;

static MatrixCell cell_at(const Matrix *matrix, GridPlace place)
{
    return (MatrixCell){matrix->rows.ids[place.row], matrix->columns.ids[place.column]};
}

static GridPlace place_of(const Matrix *matrix, MatrixCell cell)
{
    return (GridPlace){matrix_index(matrix->rows, cell.row),
                       matrix_index(matrix->columns, cell.column)};
}

static bool is_complete(const Matrix *matrix)
{
    return matrix->step == matrix->last_step;
}

/* Goes round. */
static bool select_conflict(Browser *browser, bool forward)
{
    const Matrix *matrix = browser->matrix;
    size_t columns = matrix->columns.count;
    size_t count = matrix->rows.count * columns;
    size_t index = browser->selected.row * columns + browser->selected.column;
    if (matrix->conflict_count == 0)
        return false;
    do {
        index = (index + (forward ? 1 : count - 1)) % count;
        browser->selected = (GridPlace){index / columns, index % columns};
    } while (!matrix->method->is_conflict(matrix, cell_at(matrix, browser->selected)));
    return true;
}

/* It opens on the first conflict, or else on the first entry. */
static void *open_browser(App *app, Arena *arena, const void *previous)
{
    Browser *browser = NEW(arena, Browser);
    Matrix *matrix = browser->matrix = matrix_for(app, arena);
    if (!matrix)
        return browser;
    Printer printer = app_printer(app);
    GridPlace *selected = &browser->selected;
    *selected = (GridPlace){matrix->rows.count - 1, matrix->columns.count - 1};
    if (previous) {
        *selected = ((const Browser *)previous)->selected;
    } else if (!select_conflict(browser, true)) {
        *selected = (GridPlace){0, 0};
        while (selected->column + 1 < matrix->columns.count &&
               !*matrix->method->say_cell(&printer, matrix, cell_at(matrix, *selected), false))
            selected->column++;
    }
    return browser;
}

static void show_grid(Browser *browser, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const Matrix *matrix = browser->matrix;
    Grid grid = matrix_grid(printer, matrix, 0, matrix->rows.count);
    grid.selected = is_complete(matrix);
    grid.focus =
        grid.selected ? browser->selected : place_of(matrix, matrix->method->step_cell(matrix));
    grid.corner_place = &browser->corner;
    Canvas canvas = canvas_part(frame->body, area);
    GridWindow window = grid_draw(canvas, &grid);
    for (size_t r = 0; r < window.rows; r++)
        for (size_t c = 0; c < window.columns; c++)
            frame_hotspot(
                frame, canvas, grid_cell_area(&window, r, c),
                say(printer, "cell %s %s",
                    grammar_name(matrix->grammar, matrix->rows.ids[window.first.row + r]),
                    grammar_name(matrix->grammar, matrix->columns.ids[window.first.column + c])));
}

static const char *say_cell_title(const Printer *printer, const Matrix *matrix, GridPlace place)
{
    MatrixCell cell = cell_at(matrix, place);
    return say(printer, "Why row %s, column %s", say_quoted_symbol(printer, cell.row),
               say_quoted_symbol(printer, cell.column));
}

/* A line that must be broken hangs, so that it is not taken for the next reason. */
static Strings hung(Canvas canvas, const Strings *lines)
{
    enum { HANG = 7 };
    Strings parts = {0};
    for (size_t i = 0; i < lines->count; i++) {
        bool fits = canvas_measure(canvas, lines->items[i]) <= canvas.width;
        Strings wrapped = styled_wrap(canvas.arena, lines->items[i],
                                      MAX(canvas.width - (fits ? 0 : HANG), 1), canvas.ascii);
        for (size_t p = 0; p < wrapped.count; p++)
            VEC_PUSH(canvas.arena, &parts,
                     text_format(canvas.arena, "%*s%s", p ? HANG : 0, "", wrapped.items[p]));
    }
    return parts;
}

static void show_reasons(const Browser *browser, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const Matrix *matrix = browser->matrix;
    if (!is_complete(matrix)) {
        canvas_paragraph(pane_open(frame->body, area, "How to read it"), 0, 0,
                         matrix->method->legend);
        return;
    }
    Strings lines =
        matrix->method->say_reasons(printer, matrix, cell_at(matrix, browser->selected));
    Canvas canvas =
        pane_open(frame->body, area, say_cell_title(printer, matrix, browser->selected));
    lines = hung(canvas, &lines);
    pane_lines(canvas, &lines, 0);
}

static void speak(const Browser *browser, Frame *frame)
{
    const Printer *printer = &frame->printer;
    const Matrix *matrix = browser->matrix;
    if (!is_complete(matrix)) {
        frame->status = say_step_of(printer, matrix->step, matrix->last_step);
        frame->sentence = matrix->method->say_step(printer, matrix);
        frame_hint(frame, "next", "next");
        frame_hint(frame, "back", "back");
        frame_hint(frame, "last", "finish");
        frame_hint(frame, "play", "play");
        return;
    }
    frame->status = say_matrix_conflicts(printer, matrix);
    frame->sentence =
        matrix->method->say_meaning(printer, matrix, cell_at(matrix, browser->selected));
    frame_hint(frame, "left up down right", "move");
    if (matrix->conflict_count > 0)
        frame_hint(frame, "next-mark", "next conflict");
    frame_hint(frame, "enter", "explain");
    frame_hint(frame, "first", "fill by steps");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "find", "find");
    frame_hint(frame, "zoom", "zoom");
}

/* The rule that the step or the selected cell is about, or NO_RULE. */
static RuleId rule_in_focus(const Browser *browser, Arena *arena)
{
    const Matrix *matrix = browser->matrix;
    size_t index = matrix->step - 1;
    if (matrix->table && is_complete(matrix)) {
        MatrixCell cell = cell_at(matrix, browser->selected);
        RuleList rules = predict_cell(arena, matrix->table, cell.row, cell.column);
        return rules.count > 0 ? rules.ids[0] : NO_RULE;
    }
    if (matrix->table)
        return index < matrix->rules.count ? matrix->rules.ids[index] : NO_RULE;
    const Relations *relations = matrix->relations;
    return index < relations->neighbours.count ? relations->neighbours.items[index].rule : NO_RULE;
}

static void draw_browser(App *app, void *state, Frame *frame)
{
    Browser *browser = state;
    const Matrix *matrix = browser->matrix;
    if (!matrix) {
        draw_spoiled(frame);
        return;
    }
    speak(browser, frame);
    Rect area = {0, 0, frame->body.width, frame->body.height};
    bool alone = browser->zoomed || area.height < 2 * FEWEST_REASON_ROWS;
    if (area.width >= WIDE && !alone && !app_presenting(app))
        show_rules(frame, rect_take_right(&area, MAX(RULES_WIDTH, area.width / 4)),
                   rule_in_focus(browser, frame->printer.arena), -1, -1);
    int wanted = (int)MIN(matrix->rows.count + 2, (size_t)area.height);
    int room = area.height - (alone ? 0 : MAX(FEWEST_REASON_ROWS, area.height / 3));
    if (app_presenting(app) && wanted > room)
        room = area.height;
    int padding = wanted + FEWEST_REASON_ROWS < room;
    Rect table = rect_take_top(&area, MIN(wanted + 2 * padding, room));
    rect_take_top(&table, padding);
    show_grid(browser, frame, table);
    if (area.height > 1 && !browser->zoomed)
        show_reasons(browser, frame, area);
}

static bool explain_cell(App *app, const Browser *browser)
{
    Printer printer = app_printer(app);
    const Matrix *matrix = browser->matrix;
    MatrixCell cell = cell_at(matrix, browser->selected);
    Strings lines = matrix->method->say_reasons(&printer, matrix, cell);
    Text text = {.arena = printer.arena};
    text_add_format(&text, "%s\n\n", matrix->method->say_meaning(&printer, matrix, cell));
    for (size_t i = 0; i < lines.count; i++)
        text_add_format(&text, "%s\n", lines.items[i]);
    text_add_format(&text, "\n%s", matrix->method->legend);
    app_page(app, say_cell_title(&printer, matrix, browser->selected), text_string(&text));
    return true;
}

static void slide(size_t *index, size_t count, bool forward, size_t distance)
{
    *index = forward ? MIN(*index + distance, count - 1) : *index - MIN(*index, distance);
}

static bool browse(App *app, Browser *browser, Motion motion)
{
    const Matrix *matrix = browser->matrix;
    GridPlace *selected = &browser->selected;
    switch (motion) {
    case MOTION_UP:
    case MOTION_DOWN:
        slide(&selected->row, matrix->rows.count, motion == MOTION_DOWN, 1);
        return true;
    case MOTION_PAGE_UP:
    case MOTION_PAGE_DOWN:
        slide(&selected->row, matrix->rows.count, motion == MOTION_PAGE_DOWN, ROWS_A_PAGE);
        return true;
    case MOTION_LEFT:
    case MOTION_RIGHT:
        slide(&selected->column, matrix->columns.count, motion == MOTION_RIGHT, 1);
        return true;
    case MOTION_NEXT_MARK:
    case MOTION_BACK_MARK:
        if (!select_conflict(browser, motion == MOTION_NEXT_MARK))
            app_message(app, "This table has no conflict.");
        return true;
    case MOTION_ENTER:
        return explain_cell(app, browser);
    default:
        return false;
    }
}

static bool move_browser(App *app, void *state, Motion motion)
{
    Browser *browser = state;
    Matrix *matrix = browser->matrix;
    if (!matrix)
        return false;
    if (motion == MOTION_ZOOM || (motion == MOTION_ESCAPE && browser->zoomed)) {
        browser->zoomed = !browser->zoomed;
        return true;
    }
    if (is_complete(matrix) && browse(app, browser, motion))
        return true;
    size_t step = matrix->step;
    if (!move_through_steps(&step, matrix->last_step, motion, NULL, NULL))
        return false;
    matrix->method->fill_to(matrix, step);
    return true;
}

static void jump_browser(App *app, void *state, size_t step)
{
    (void)app;
    Matrix *matrix = ((Browser *)state)->matrix;
    if (matrix)
        matrix->method->fill_to(matrix, MIN(step, matrix->last_step));
}

/* The rows' labels, then the columns'. */
static const char *label_words(const void *context, const Printer *printer, size_t index)
{
    const Matrix *matrix = context;
    size_t rows = matrix->rows.count;
    return say_symbol(printer,
                      index < rows ? matrix->rows.ids[index] : matrix->columns.ids[index - rows]);
}

static bool find_label(App *app, void *state, const char *text, int direction)
{
    Browser *browser = state;
    Matrix *matrix = browser->matrix;
    if (!matrix)
        return false;
    size_t rows = matrix->rows.count;
    if (!find_among_steps(app, &browser->found, rows + matrix->columns.count - 1, text, direction,
                          label_words, matrix))
        return false;
    if (browser->found < rows)
        browser->selected.row = browser->found;
    else
        browser->selected.column = browser->found - rows;
    matrix->method->fill_to(matrix, matrix->last_step);
    return true;
}

static bool run_cell(App *app, void *state, const char *argument)
{
    Browser *browser = state;
    Matrix *matrix = browser->matrix;
    Arena *arena = app_scratch(app);
    SymbolList symbols;
    if (!matrix)
        return app_error(app, "There is no table: this is no operator grammar.");
    if (symbols_scan(arena, matrix->grammar, argument, &symbols, &(Diagnostics){.arena = arena}) &&
        symbols.count == 2) {
        GridPlace place = place_of(matrix, (MatrixCell){symbols.ids[0], symbols.ids[1]});
        if (place.row < matrix->rows.count && place.column < matrix->columns.count) {
            browser->selected = place;
            matrix->method->fill_to(matrix, matrix->last_step);
            return true;
        }
    }
    return app_error(app, "Name a row and a column, as in 'cell %s %s'.",
                     grammar_name(matrix->grammar, matrix->rows.ids[0]),
                     grammar_name(matrix->grammar, matrix->columns.ids[0]));
}

static void report_browser(App *app, void *state, Report *report, const char *what)
{
    (void)state;
    (void)what;
    Printer printer = app_printer(app);
    const Matrix *complete = matrix_for(app, printer.arena);
    Diagnostics diagnostics = {.arena = printer.arena};
    if (!complete)
        refuse_spoiled(app);
    else if (!matrix_check_size(printer.grammar, printer.method, &diagnostics))
        app_error(app, "%s",
                  diagnostic_sentence(printer.arena, diagnostics_first_error(&diagnostics)));
    else
        report_matrix(report, &printer, complete);
}

static const Command commands[] = {
    {"cell", "SYMBOL SYMBOL", NULL, "go to the cell of a row and a column", run_cell, NULL},
};

#define TABLE_VIEW(method_test, words)                                                             \
    {                                                                                              \
        .tab = TAB_TABLE, .serves = (method_test), .purpose = (words),                             \
        .commands = COMMAND_LIST(commands), .open = open_browser, .draw = draw_browser,            \
        .move = move_browser, .jump = jump_browser, .find = find_label, .report = report_browser   \
    }

const View precedence_table_view = TABLE_VIEW(
    serves_precedence, "How the topmost terminal of the stack (a row) relates to the next token (a "
                       "column): ⋖ and ≐ shift, ⋗ reduces. Home fills the table step by step.");

const View ll1_table_view = TABLE_VIEW(
    serves_ll1, "The rule by which to expand the nonterminal on top of the stack (a row) for each "
                "next token (a column). Home fills the table step by step.");
