#include "tui/views/parse/symbol_table.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/table.h"
#include "pebblr/explain/parse/steps.h"

/* A title, the headings, a line under them, and the row in use. */
enum { ROWS_FOR_ONE = 4 };

enum { WORDS_ROWS = 3, MOST_STEADY_ROWS = 4, MOST_ROWS = 12, EXPECTED_NAMED = 12 };

/* ParseView.own */
typedef struct {
    const ParseTable *table;
    TableLookup (*look_up)(const ParseScreen *screen);
    GridPlace corner;
} TablePane;

void symbol_table_open(App *app, ParseView *view, const ParseView *previous,
                       TableLookup (*look_up)(const ParseScreen *screen))
{
    TablePane *pane = view->own = NEW(view->arena, TablePane);
    pane->look_up = look_up;
    pane->table = parse_table_create(view->arena, app_analysis(app), app_method(app),
                                     &(Diagnostics){.arena = view->arena});
    ParseRequest request = view->request;
    if (previous) {
        request.choices = previous->request.choices;
        view->step = previous->step;
    }
    parse_view_parse(view, request);
}

static Strings choices_at(App *app, const ParseView *view)
{
    Printer printer = app_printer(app);
    return trace_words(view->trace)->choices(&printer, view->trace, view->step);
}

bool symbol_table_at_conflict(App *app, const ParseView *view)
{
    return choices_at(app, view).count > 0;
}

static size_t conflicts_passed(const ParseView *view)
{
    size_t count = 0;
    for (size_t step = 1; step <= view->step; step++)
        count += trace_step(view->trace, step)->chosen;
    return count;
}

/* What the user has selected, or else picked here before. */
static size_t highlighted(const ParseView *view)
{
    if (view->selected != NO_MOVE)
        return (size_t)view->selected;
    size_t passed = conflicts_passed(view);
    return passed < view->request.choices.count ? view->request.choices.items[passed] : 0;
}

bool symbol_table_select(App *app, ParseView *view, int direction)
{
    size_t count = parse_view_picks(app, view) ? choices_at(app, view).count : 0;
    if (count > 0)
        view->selected = (int32_t)((highlighted(view) + count + (size_t)direction) % count);
    return count > 0;
}

/* A pick that differs from the one on record forgets those after it. */
bool symbol_table_take(App *app, ParseView *view)
{
    ParseRequest request = view->request;
    size_t passed = conflicts_passed(view);
    size_t pick = highlighted(view);
    if (passed == request.choices.count || request.choices.items[passed] != pick) {
        request.choices = (Choices){0};
        for (size_t i = 0; i < passed; i++)
            VEC_PUSH(app_scratch(app), &request.choices, view->request.choices.items[i]);
        VEC_PUSH(app_scratch(app), &request.choices, pick);
        parse_view_parse(view, request);
    }
    return parse_view_advance(app, view);
}

const char *symbol_table_explanation(App *app, ParseView *view)
{
    enum { SYMBOLS_SHOWN = 200 };
    Printer printer = app_printer(app);
    const TablePane *pane = view->own;
    const Trace *trace = view->trace;
    const ParseError *error = trace_error_at(trace, view->step);
    const char *expected = "";
    if (error && !(trace->review && trace->review->misjudged))
        expected =
            say(&printer, "\n\nAll that could come there: %s", say_set(&printer, &error->expected));
    return say(&printer, "stack  %s\ninput  %s\n\n%s%s\n\n%s",
               say_step_stack(&printer, trace, view->step, SYMBOLS_SHOWN),
               say_rest(&printer, trace, view->step, SYMBOLS_SHOWN),
               say_step_why(&printer, trace, view->step), expected, pane->table->ops->legend);
}

static int rows_for_all(const ParseTable *table)
{
    return (int)table->rows + ROWS_FOR_ONE - 1;
}

static bool is_in_words(const ParseScreen *screen)
{
    return screen->view->long_names || screen->view->form.upright;
}

static Strings choice_lines(const ParseScreen *screen)
{
    Arena *arena = screen->printer->arena;
    Strings lines = choices_at(screen->app, screen->view);
    size_t current = highlighted(screen->view);
    for (size_t i = 0; i < lines.count; i++)
        lines.items[i] = pane_marked(
            arena, i == current,
            i == current ? emphasized(arena, EMPHASIS_SELECTED, lines.items[i]) : lines.items[i]);
    return lines;
}

/* The question, and the move that answers it or what was expected. */
static Strings decision_lines(const ParseScreen *screen)
{
    if (parse_screen_picks(screen))
        return choice_lines(screen);
    const Printer *printer = screen->printer;
    const TraceCursor *cursor = &screen->cursor;
    const TablePane *pane = screen->view->own;
    const ParseError *error = trace_error_at(cursor->trace, cursor->step);
    const char *answer = say_next_action(printer, cursor->trace, cursor->step);
    if (error && bitset_count(&error->expected) > 0)
        answer = say(printer, "%s expected " HANG "%s", say_as(printer, ROLE_BAD, "error:"),
                     say_choice(printer, &error->expected, "or", EXPECTED_NAMED));
    Strings lines = {0};
    VEC_PUSH(printer->arena, &lines, pane->look_up(screen).question);
    if (!cursor->secret)
        VEC_PUSH(printer->arena, &lines, answer);
    return lines;
}

static PaneList wrapping(const Strings *lines)
{
    PaneList list = pane_list_of(lines);
    list.wraps = true;
    return list;
}

/* Enough for most rules, so that the panes stay put, and more for a step that needs it. */
static int decision_rows(const void *context, int width)
{
    const ParseScreen *screen = context;
    const Printer *printer = screen->printer;
    if (!is_in_words(screen))
        return ROWS_FOR_ONE - 1;
    const char *widest = say_move(printer, screen->view->trace, 0, screen->view->form.widest_rule);
    int rule_rows = (int)wrapped_line(printer->arena, widest, width, printer->notation.ascii).count;
    Strings lines = decision_lines(screen);
    return MAX(MIN(1 + rule_rows, MOST_STEADY_ROWS),
               pane_list_rows(screen->frame->body, wrapping(&lines), width, MOST_ROWS));
}

/* A large screen shows the whole table, with the rules beside it, if that leaves room below. */
ParseNeeds symbol_table_needs(const ParseScreen *screen, const Rect *area)
{
    enum { TREE_ROWS = 11, FOREST_ROWS = 5, RULES_WIDTH = 36 };
    enum { QUESTION_WORDS = 16, TABLE_FRAME = 24, TABLE_ROWS = 8 };
    const TablePane *pane = screen->view->own;
    ParseNeeds needs = {.decision_rows = ROWS_FOR_ONE,
                        .tree_rows = TREE_ROWS,
                        .tree = {.at_least = SHARE(1, 4), .at_most = SHARE(3, 8)},
                        .trace = {.at_least = SHARE(11, 20)}};
    needs.tree_first_rows = trace_is_top_down(screen->view->trace) ? TREE_ROWS - 1 : FOREST_ROWS;
    int widest = screen->view->widest_symbol;
    needs.decision = (Pane){
        .name = "Move", .least.height = WORDS_ROWS, .rows_at = decision_rows, .context = screen};
    if (is_in_words(screen)) {
        needs.decision.least.width = 2 * widest + QUESTION_WORDS;
        needs.table = (Pane){.name = "Table",
                             .least = {.width = 2 * widest + TABLE_FRAME,
                                       .height = MIN(rows_for_all(pane->table) - 1, TABLE_ROWS)},
                             .full.height = rows_for_all(pane->table) - 1};
    }
    if (!area)
        return needs;
    int whole = rows_for_all(pane->table);
    PaneNeed band = {.wanted = MAX(whole, screen->printer->grammar->rule_count),
                     .at_most = SHARE(9, 20)};
    Rect rest = *area;
    int rows = layout_pane(&rest, AT_TOP, band).height;
    if (rows >= whole && rows > ROWS_FOR_ONE) {
        needs.decision_rows = rows;
        needs.side.wanted = RULES_WIDTH;
    }
    return needs;
}

static void show_grid(const ParseScreen *screen, Rect area, bool whole)
{
    TablePane *pane = screen->view->own;
    const ParseTable *table = pane->table;
    TableLookup lookup = pane->look_up(screen);
    CellPlace cell = parse_table_place(table, lookup.row, lookup.column);
    Canvas canvas = pane_open(screen->frame->body, area, whole ? "Table" : "Table: the row in use");
    if (cell.row == table->rows && !whole) {
        canvas_paragraph(canvas, 1, 1, styled(screen->printer->arena, ROLE_FAINT, lookup.unused));
        return;
    }
    Grid grid = table_grid(screen->printer, table, whole ? 0 : cell.row, whole ? table->rows : 1);
    grid.selected =
        cell.row < table->rows && cell.column < table->columns && !screen->cursor.secret;
    if (grid.selected)
        grid.focus = (GridPlace){.row = whole ? cell.row : 0, .column = cell.column};
    grid.corner_place = &pane->corner;
    grid_draw(canvas, &grid);
}

void symbol_table_show_table(const ParseScreen *screen, Rect area)
{
    show_grid(screen, area, true);
}

void symbol_table_show_decision(const ParseScreen *screen, Rect area)
{
    const TablePane *pane = screen->view->own;
    bool picks = parse_screen_picks(screen);
    if (!picks && !is_in_words(screen)) {
        show_grid(screen, area, rows_for_all(pane->table) <= area.height);
        return;
    }
    Strings lines = decision_lines(screen);
    PaneList list = wrapping(&lines);
    list.focus = picks ? highlighted(screen->view) : lines.count - 1;
    pane_list(pane_open(screen->frame->body, area, picks ? "Conflict: pick a move" : "Move"), list);
}
