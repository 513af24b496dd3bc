/* The two panes that show a configuration for which one line is too short. */
#include "tui/views/parse/view.h"

enum { FEWEST_SOURCE_ROWS = 3, READABLE_SOURCE = 44, FEWEST_STACK_ROWS = 7 };

void upright_measure(const ParseScreen *screen)
{
    ParseView *view = screen->view;
    if (view->form.source)
        return;
    const char *name = app_input_name(screen->app);
    view->form.source_title = name ? text_copy(view->trace_arena, name) : "Input";
    view->form.stack = stack_columns(screen->printer, view->trace);
    view->form.source = source_text_create(view->trace_arena, screen->printer, view->trace);
}

static int fewest_source_rows(const ParseScreen *screen)
{
    return MAX(MIN(parse_screen_height(screen) / 6, FEWEST_SOURCE_ROWS), 1);
}

/* The stack needs rows more than the source does, which takes no more than a quarter of them. */
static int source_rows(const void *context, int width)
{
    const ParseScreen *screen = context;
    const ParseView *view = screen->view;
    int carets = view->trace->errors.count > 0;
    return MIN(source_rows_at(view->form.source, screen->printer, width) + carets,
               MAX(parse_screen_height(screen) / 4 - 1, fewest_source_rows(screen)));
}

Pane upright_source_pane(const ParseScreen *screen)
{
    const ParseForm *form = &screen->view->form;
    int full = source_full_width(form->source);
    return (Pane){.name = "Input",
                  .title = form->source_title,
                  .least = {.width = MAX(source_least_width(form->source), READABLE_SOURCE),
                            .height = fewest_source_rows(screen)},
                  .full = {.width = full},
                  .rows_at = source_rows,
                  .context = screen};
}

Pane upright_stack_pane(const ParseScreen *screen)
{
    enum { OTHER_ROWS = 6 }; /* three titles, and a move */
    const StackColumns *columns = &screen->view->form.stack;
    int rows =
        MAX(MIN(columns->full_height, parse_screen_height(screen) * 2 / 5), FEWEST_STACK_ROWS);
    /* On a low screen it makes do with what the source and the decision pane leave. */
    int left = parse_screen_height(screen) - fewest_source_rows(screen) - OTHER_ROWS;
    rows = MAX(MIN(rows, left), 2);
    return (Pane){.name = "Stack",
                  .least = {.width = columns->least_width, .height = rows},
                  .full = {.width = columns->full_width, .height = columns->full_height}};
}

/* The text has "price" where the grammar and the sentence have NAME. */
static void name_next_token(const ParseScreen *screen, Rect area)
{
    enum { MARGINS = 8 };
    const Printer *printer = screen->printer;
    const TraceCursor *cursor = &screen->cursor;
    Canvas body = screen->frame->body;
    SymbolId next = trace_ahead(cursor->trace, cursor->step, 0);
    const char *label = next == printer->grammar->end_marker ? "end of input:" : "next token:";
    const char *note = say(printer, " %s %s ", styled(printer->arena, ROLE_FAINT, label),
                           say_lit(printer, say_symbol(printer, next)));
    int title = canvas_measure(body, screen->view->form.source_title);
    if (title + canvas_measure(body, note) + MARGINS <= area.width)
        canvas_text_right(canvas_part(body, (Rect){area.x, area.y, area.width - 1, 1}), 0, note);
}

void upright_show_source(const ParseScreen *screen, Rect area)
{
    const Printer *printer = screen->printer;
    const ParseForm *form = &screen->view->form;
    SourceMarks marks = {.selected = tree_selected_tokens(screen)};
    if (marks.selected.first == marks.selected.end)
        marks.handle = stack_handle_tokens(printer->arena, &screen->cursor);
    draw_source(pane_open(screen->frame->body, area, form->source_title), printer, form->source,
                &screen->cursor, marks);
    name_next_token(screen, area);
    frame_legend(screen->frame, say_as(printer, ROLE_BAD, "["), "] thrown away");
    frame_legend(screen->frame, say_as(printer, ROLE_WARNING, "⟨"), "⟩ put in");
}

void upright_show_stack(const ParseScreen *screen, Rect area)
{
    draw_stack(pane_open(screen->frame->body, area, "Stack"), screen->printer, &screen->cursor,
               &screen->view->form.stack);
}
