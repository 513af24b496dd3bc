#include "pebblr/draw/panes/parse/table_in_use.h"

#include "pebblr/explain/parse/configuration.h"

enum { HEADER, TOP_ROW, GOTO_ROW, ROW_COUNT, MOST_WHOLE_COLUMNS = 40 };
enum { STATE_COLUMN = 8, DIVIDERS = 4, NOTE_ROOM = 12, HEADING_GAP = 3 };

typedef struct {
    const char *cells[ROW_COUNT];
    int width;
    bool is_goto, in_use;
} ExcerptColumn;

typedef VEC(ExcerptColumn) ExcerptColumns;

typedef struct {
    Canvas canvas;
    const Printer *printer;
    const Automaton *automaton;
    StateId states[ROW_COUNT]; /* NO_STATE for a row that is not shown */
    int rows;
    Ahead ahead;
    LookaheadId lookahead;
    SymbolId lhs; /* NO_SYMBOL unless a goto is read */
    bool secret;
    Beat beat;
} Excerpt;

static const char *marked(const Excerpt *excerpt, const char *cell)
{
    return say_lit(excerpt->printer, say(excerpt->printer, "[%s]", *cell ? cell : " "));
}

static void add_column(const Excerpt *excerpt, ExcerptColumns *columns, ExcerptColumn column)
{
    Canvas canvas = excerpt->canvas;
    column.cells[HEADER] = styled_window(canvas.arena, column.cells[HEADER], 0,
                                         canvas.width - STATE_COLUMN - DIVIDERS, canvas.ascii);
    /* Room for the brackets round two characters, so that the columns of a small table stay put. */
    column.width = column.is_goto ? 4 : 5;
    int gap = method_lookahead(excerpt->printer->method) > 1 ? HEADING_GAP : 1;
    for (int row = 0; row < ROW_COUNT; row++)
        column.width = MAX(column.width, canvas_measure(canvas, column.cells[row]) + gap);
    VEC_PUSH(canvas.arena, columns, column);
}

static void add_action_column(const Excerpt *excerpt, ExcerptColumns *columns,
                              LookaheadId lookahead)
{
    const Printer *printer = excerpt->printer;
    ExcerptColumn column = {{"", "", ""}, .in_use = lookahead == excerpt->lookahead};
    column.cells[HEADER] =
        lookahead == NO_LOOKAHEAD
            ? say_symbols(printer, (SymbolList){excerpt->ahead.terminals, excerpt->ahead.count})
            : say_lookahead(printer, excerpt->automaton, lookahead);
    for (int row = TOP_ROW; row < MIN(excerpt->rows, ROW_COUNT) && lookahead != NO_LOOKAHEAD;
         row++) {
        TableCell cell =
            table_cell(printer->arena, excerpt->automaton, excerpt->states[row], lookahead);
        column.cells[row] = say_cell(printer, &cell);
        if (row == GOTO_ROW)
            column.cells[row] = styled(printer->arena, ROLE_FAINT, column.cells[row]);
        if (cell.count == 0)
            column.cells[row] = "";
    }
    if (column.in_use && !excerpt->secret) {
        column.cells[HEADER] = say_lit(printer, column.cells[HEADER]);
        column.cells[TOP_ROW] = marked(excerpt, column.cells[TOP_ROW]);
    }
    add_column(excerpt, columns, column);
}

static void add_goto_column(const Excerpt *excerpt, ExcerptColumns *columns, SymbolId symbol)
{
    const Printer *printer = excerpt->printer;
    ExcerptColumn column = {{say_symbol(printer, symbol), "", ""}, .is_goto = true};
    for (int row = TOP_ROW; row < MIN(excerpt->rows, ROW_COUNT); row++) {
        StateId target = automaton_goto(excerpt->automaton, excerpt->states[row], symbol);
        column.cells[row] = target == NO_STATE ? "" : say_state(printer, target);
    }
    if (symbol == excerpt->lhs) {
        column.cells[HEADER] = say_lit(printer, column.cells[HEADER]);
        column.cells[GOTO_ROW] = marked(excerpt, column.cells[GOTO_ROW]);
    }
    add_column(excerpt, columns, column);
}

static int total_width(const ExcerptColumns *columns)
{
    int width = 0;
    for (size_t i = 0; i < columns->count; i++)
        width += columns->items[i].width;
    return width;
}

/* All the columns; none if they are too many to be worth making. */
static ExcerptColumns whole_rows(const Excerpt *excerpt)
{
    const Grammar *grammar = excerpt->printer->grammar;
    ExcerptColumns columns = {0};
    if (grammar->symbol_count > MOST_WHOLE_COLUMNS ||
        method_lookahead(excerpt->printer->method) > 1)
        return columns;
    LookaheadList lookaheads = table_columns(excerpt->canvas.arena, excerpt->automaton);
    bool has_column_in_use = false;
    for (size_t i = 0; i < lookaheads.count; i++) {
        add_action_column(excerpt, &columns, lookaheads.ids[i]);
        has_column_in_use |= VEC_LAST(&columns).in_use;
    }
    if (!has_column_in_use)
        add_action_column(excerpt, &columns, excerpt->lookahead);
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
        if (grammar->symbols[symbol].useful)
            add_goto_column(excerpt, &columns, symbol);
    return columns;
}

/* The top row's filled cells, but for the one in use. */
typedef struct {
    const Excerpt *excerpt;
    CellList row;
    size_t next, left;
} OtherCells;

static bool is_other(const OtherCells *others, size_t index)
{
    const TableCell *cell = &others->row.items[index];
    return cell->count > 0 && cell->lookahead != others->excerpt->lookahead;
}

static OtherCells other_cells(const Excerpt *excerpt)
{
    OtherCells others = {
        .excerpt = excerpt,
        .row = table_row(excerpt->canvas.arena, excerpt->automaton, excerpt->states[TOP_ROW])};
    for (size_t i = 0; i < others.row.count; i++)
        others.left += is_other(&others, i);
    return others;
}

/* Adds as many as fit in `room`. */
static void add_others(OtherCells *others, ExcerptColumns *columns, int room)
{
    for (; others->left > 0; others->next++) {
        if (!is_other(others, others->next))
            continue;
        add_action_column(others->excerpt, columns, others->row.items[others->next].lookahead);
        if (total_width(columns) > room) {
            columns->count--;
            return;
        }
        others->left--;
    }
}

static Excerpt excerpt_at(Canvas canvas, const Printer *printer, MoveDecider *decider,
                          const TraceCursor *cursor)
{
    const Trace *trace = cursor->trace;
    Stack top = trace_step(trace, cursor->step)->top;
    Excerpt excerpt = {
        canvas, printer, trace->automaton, {NO_STATE, trace_state(trace, top), NO_STATE}};
    excerpt.rows = TOP_ROW + 1;
    excerpt.ahead = decider_ahead_at(decider, cursor->step);
    excerpt.lookahead = decider_column(decider, excerpt.ahead);
    excerpt.lhs = NO_SYMBOL;
    excerpt.secret = cursor->secret;
    excerpt.beat = cursor->beat;
    if (!cursor->secret && cursor->step < trace_last_step(trace) && canvas.height > GOTO_ROW &&
        trace_step(trace, cursor->step + 1)->kind == STEP_REDUCE) {
        StackTop pushed = stack_top(&decider->stacks, trace_step(trace, cursor->step + 1)->top);
        if (pushed.state != NO_STATE) {
            excerpt.states[excerpt.rows++] = trace_state(trace, pushed.below);
            excerpt.lhs = pushed.symbol;
        }
    }
    return excerpt;
}

static int draw_divider(const Excerpt *excerpt, int x)
{
    for (int row = 0; row < excerpt->rows; row++)
        canvas_text(excerpt->canvas, x, row, say_as(excerpt->printer, ROLE_FAINT, "│"));
    return x + 2;
}

/* Returns the column after them. */
static int draw_band(const Excerpt *excerpt, const ExcerptColumns *columns)
{
    Canvas canvas = excerpt->canvas;
    const Printer *printer = excerpt->printer;
    canvas_text(canvas, 2, HEADER, say_as(printer, ROLE_FAINT, "state"));
    for (int row = TOP_ROW; row < excerpt->rows; row++) {
        const char *state = say_state(printer, excerpt->states[row]);
        if (row == GOTO_ROW && excerpt->beat >= BEAT_UNCOVER)
            state = say_lit(printer, state);
        canvas_text(canvas, 0, row, pane_padded_left(canvas, state, STATE_COLUMN - 1));
    }
    int x = draw_divider(excerpt, STATE_COLUMN);
    for (size_t i = 0; i < columns->count; i++) {
        const ExcerptColumn *column = &columns->items[i];
        if (i > 0 && column->is_goto && !column[-1].is_goto)
            x = draw_divider(excerpt, x);
        for (int row = 0; row < excerpt->rows; row++)
            canvas_text(canvas,
                        x + (column->width - canvas_measure(canvas, column->cells[row])) / 2, row,
                        column->cells[row]);
        x += column->width;
    }
    return x;
}

/* The columns in use, and as many of the top row's other filled ones as fit. The goto stands in a
 * band of its own if it does not fit beside the action. */
static void draw_partial_rows(Excerpt excerpt, int room, bool fills)
{
    Canvas whole = excerpt.canvas;
    OtherCells others = other_cells(&excerpt);
    ExcerptColumns columns = {0};
    ExcerptColumns gotos = {0};
    add_action_column(&excerpt, &columns, excerpt.lookahead);
    if (excerpt.lhs != NO_SYMBOL)
        add_goto_column(&excerpt, &gotos, excerpt.lhs);
    for (int y = 0;; columns.count = 0) {
        int below = y + excerpt.rows + (whole.height > 2 * ROW_COUNT);
        bool has_goto = gotos.count > 0 && total_width(&columns) + total_width(&gotos) <= room;
        /* Further bands need only the top state's row. */
        int next_rows = gotos.count > 0 && !has_goto ? ROW_COUNT : GOTO_ROW;
        bool is_last = !fills || below + next_rows > whole.height;
        add_others(&others, &columns,
                   room - (has_goto ? total_width(&gotos) : 0) - (is_last ? NOTE_ROOM : 0));
        if (has_goto)
            VEC_PUSH(whole.arena, &columns, VEC_POP(&gotos));
        excerpt.canvas = canvas_part(whole, (Rect){0, y, whole.width, excerpt.rows});
        int end = columns.count > 0 ? draw_band(&excerpt, &columns) : 0;
        if (is_last || columns.count == 0 || others.left + gotos.count == 0) {
            const char *note = say_as(excerpt.printer, ROLE_FAINT, "%s more ",
                                      text_number(whole.arena, others.left));
            if (others.left > 0 && end + canvas_measure(whole, note) <= whole.width)
                canvas_text_right(excerpt.canvas, HEADER, note);
            return;
        }
        excerpt.rows = next_rows;
        y = below;
    }
}

int draw_table_in_use(Canvas canvas, const Printer *printer, MoveDecider *decider,
                      const TraceCursor *cursor, bool fills)
{
    Excerpt excerpt = excerpt_at(canvas, printer, decider, cursor);
    if (excerpt.states[TOP_ROW] == NO_STATE)
        return 0;
    int room = canvas.width - STATE_COLUMN - DIVIDERS;
    ExcerptColumns columns = whole_rows(&excerpt);
    if (columns.count > 0 && total_width(&columns) <= room)
        draw_band(&excerpt, &columns);
    else
        draw_partial_rows(excerpt, room, fills);
    return MIN(excerpt.rows, canvas.height);
}

PaneSize table_in_use_least(int widest_symbol)
{
    enum { USUAL_WIDTH = 79 };
    int column = widest_symbol + HEADING_GAP;
    int beside = STATE_COLUMN + DIVIDERS + 2 * column;
    return beside <= USUAL_WIDTH ? (PaneSize){.width = beside, .height = ROW_COUNT}
                                 : (PaneSize){.width = beside - column, .height = 2 * ROW_COUNT};
}

const char *say_table_procedure(const Printer *printer, MoveDecider *decider, size_t step)
{
    const Trace *trace = decider->trace;
    Move move = step < trace_last_step(trace) ? trace_move(trace, step + 1) : NO_MOVE;
    if (trace_state(trace, trace_step(trace, step)->top) == NO_STATE)
        return step == trace_last_step(trace) && trace->ending == ENDING_ACCEPT
                   ? "No row is read: reducing by a start rule has accepted the input."
                   : "No row can be read: the automaton has no state for this stack.";
    if (trace_error_at(trace, step)) {
        Decision decision =
            decider_decide(decider, trace_step(trace, step)->top, decider_ahead_at(decider, step));
        return say(printer, "%s: %s.",
                   decision.count ? "Reducing would go round for ever" : "A blank cell",
                   say_as(printer, ROLE_BAD, "a syntax error"));
    }
    if (step == trace_last_step(trace) && trace->ending == ENDING_ACCEPT)
        return say(printer, "%s: the parse is over",
                   say_action(printer, (Action){ACTION_ACCEPT, 0}));
    if (move == NO_MOVE)
        return NULL;
    StackTop pushed = stack_top(&decider->stacks, trace_step(trace, step + 1)->top);
    if (pushed.state == NO_STATE)
        return NULL;
    const char *symbol = say_quoted_symbol(printer, pushed.symbol);
    const char *push = say(printer, "push %s and %s", symbol, say_state(printer, pushed.state));
    if (move == MOVE_SHIFT)
        return say(printer, "%s: %s", say_action(printer, (Action){ACTION_SHIFT, pushed.state}),
                   push);
    const char *below = say_state(printer, trace_state(trace, pushed.below));
    return say(printer, "%s: pop %d, down to %s; then goto[%s, %s] = %s: %s",
               say_action(printer, (Action){ACTION_REDUCE, move}),
               trace->grammar->rules[move].length, below, below, symbol,
               say_state(printer, pushed.state), push);
}
