/* The grammar as it was typed, with the cursor while it is edited and each mistake in its line. */
#include "tui/document/editor.h"
#include "tui/views/grammar/view.h"

#include <string.h>

/* The gravest warning or error in that line, or NULL. */
static const Diagnostic *mark_in(const Reading *reading, size_t row)
{
    const Diagnostic *gravest = NULL;
    if (reading_is_blank(reading))
        return NULL;
    for (size_t i = 0; i < reading->diagnostics.list.count; i++) {
        const Diagnostic *each = &reading->diagnostics.list.items[i];
        if ((size_t)each->place.line == row + 1 &&
            each->severity > (gravest ? gravest->severity : SEVERITY_NOTE))
            gravest = each;
    }
    return gravest;
}

static Role role_of(const Diagnostic *mark)
{
    return mark->severity == SEVERITY_ERROR ? ROLE_BAD : ROLE_WARNING;
}

/* The word that the mark points at, in the line as it is shown. */
static ColumnRange marked_word(Arena *arena, const char *line, const Diagnostic *mark, bool ascii)
{
    const char *at = line;
    for (int column = 1; column < mark->place.column && *at; column++)
        text_next_code(&at);
    size_t start = (size_t)(at - line), end = start + strcspn(at, " \t");
    return (ColumnRange){
        .from = styled_width(field_shown(arena, text_slice(arena, line, start)), ascii),
        .to = styled_width(field_shown(arena, text_slice(arena, line, end)), ascii)};
}

static void light_word(Canvas canvas, int y, const char *line, const Diagnostic *mark)
{
    ColumnRange word = marked_word(canvas.arena, line, mark, canvas.ascii);
    for (int x = word.from; x < word.to && canvas_cell(canvas, x, y); x++) {
        Cell *cell = canvas_cell(canvas, x, y);
        cell->style =
            (Style){(uint8_t)role_of(mark), (uint8_t)(cell->style.emphasis | EMPHASIS_LIT)};
    }
}

static size_t row_of_interest(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    const Diagnostic *error = diagnostics_first_error(&scene->app->model.latest->diagnostics);
    Place place = error ? error->place : NOWHERE;
    if (view->selecting && view->pane == GRAMMAR_NOTES)
        place = note_at(scene->app, view->selected).place;
    else if (!error && view->selecting && view->pane == GRAMMAR_SETS)
        place = view->grammar->symbols[view->nonterminals.ids[view->selected]].place;
    else if (!error && view->grammar)
        place = view->grammar
                    ->rules[view->selecting && view->pane == GRAMMAR_RULES ? view->selected + 1 : 1]
                    .place;
    return (size_t)MAX(place.line - 1, 0);
}

static const Strings *lines_of(App *app)
{
    Reading *reading = app->model.latest;
    if (app->editor)
        return &editor_field(app)->lines;
    if (!reading->lines.items)
        reading->lines = text_lines(reading->arena, editor_starting_text(app, reading->arena));
    return &reading->lines;
}

size_t text_line_count(App *app)
{
    return lines_of(app)->count;
}

/* The mark of a mistake, the line's number and a space. */
static const char *gutter_at(const void *context, size_t row)
{
    const GrammarScene *scene = context;
    const Printer *printer = scene->printer;
    const Diagnostic *mark = mark_in(shown_reading(scene->app), row);
    int digits = (int)strlen(say(printer, "%zu", text_line_count(scene->app)));
    return say(printer, "%s%s ",
               mark ? say_as(printer, role_of(mark), mark->severity == SEVERITY_ERROR ? "✗" : "!")
                    : " ",
               say_as(printer, ROLE_BORDER, "%*zu", digits, row + 1));
}

static const char *line_at(const void *context, size_t row)
{
    const GrammarScene *scene = context;
    Canvas body = scene->frame->body;
    const char *line = lines_of(scene->app)->items[row];
    const char *shown = field_shown(body.arena, line);
    const Diagnostic *mark = mark_in(shown_reading(scene->app), row);
    if (mark) {
        ColumnRange word = marked_word(body.arena, line, mark, false);
        ColumnRange rest = {.from = word.to, .to = styled_width(shown, false)};
        shown = say(scene->printer, "%s%s%s",
                    styled_columns(body.arena, shown, (ColumnRange){.to = word.from}, false),
                    say_lit(scene->printer, styled(body.arena, role_of(mark),
                                                   styled_columns(body.arena, shown, word, false))),
                    styled_columns(body.arena, shown, rest, false));
    }
    return say(scene->printer, "%s" HANG "%s", gutter_at(scene, row), shown);
}

bool text_is_wider(const GrammarScene *scene, int width)
{
    enum { MARGINS = 2 };
    Canvas body = scene->frame->body;
    size_t reach = (size_t)body.height, focus = row_of_interest(scene);
    size_t end = MIN(focus + reach, text_line_count(scene->app));
    for (size_t row = focus - MIN(focus, reach); row < end; row++)
        if (canvas_measure(body, line_at(scene, row)) + MARGINS > width)
            return true;
    return false;
}

static void draw_editor(const GrammarScene *scene, Canvas canvas, PaneList list)
{
    App *app = scene->app;
    const Field *field = editor_field(app);
    list.line = gutter_at;
    list.focus = field->row;
    ListWindow window = pane_list(canvas, list);
    int gutter = canvas_measure(canvas, gutter_at(scene, 0));
    Canvas text =
        canvas_part(canvas, (Rect){gutter, window.y, canvas.width - gutter, (int)window.count});
    for (int y = 0; y < (int)window.count; y++) {
        size_t row = window.first + (size_t)y;
        const char *line = field->lines.items[row];
        field_draw_line(field, text, y, row);
        const Diagnostic *mark = mark_in(shown_reading(app), row);
        bool scrolled = row == field->row &&
                        canvas_measure(canvas, field_shown(canvas.arena, line)) >= text.width;
        if (mark && !scrolled)
            light_word(text, y, line, mark);
    }
    editor_drawn_at(app, text, window.first);
}

/* Lines wrap while there is a mistake, since it may stand anywhere in them. */
void text_pane_draw(const GrammarScene *scene, Canvas canvas)
{
    App *app = scene->app;
    PaneList list = {.count = text_line_count(app),
                     .line = line_at,
                     .context = scene,
                     .top = &app->model.document->top_line};
    if (app->editor) {
        draw_editor(scene, canvas, list);
        return;
    }
    list.focus = row_of_interest(scene);
    list.wraps = !app->model.latest->grammar;
    pane_list(canvas, list);
    frame_hotspot(scene->frame, canvas, layout_all(canvas), "edit");
}

const char *editing_sentence(const GrammarScene *scene)
{
    App *app = scene->app;
    const Reading *latest = shown_reading(app);
    const char *completions = editor_completions(app);
    if (completions)
        return completions;
    const Diagnostic *mark = mark_in(latest, editor_field(app)->row);
    if (!mark && !reading_is_blank(latest))
        mark = diagnostics_first_error(&latest->diagnostics);
    if (mark)
        return note_said(scene->printer->arena, mark);
    if (latest->grammar && !grammar_dialect(latest->grammar)->own)
        return "This text is in another tool's notation, so keep to the form of the rules that are "
               "there. Press " KEY_ON "Esc" KEY_OFF " when you are done.";
    return "Write rules as in your notes: ->, → or ::=, with | between alternatives and ε, eps or "
           "nothing for the empty word. Press " KEY_ON "Esc" KEY_OFF " when you are done.";
}
