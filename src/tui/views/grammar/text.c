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

/* Lights the word that the mark points at. */
static void light_word(Canvas canvas, int y, const char *line, const Diagnostic *mark)
{
    const char *at = line;
    for (int column = 1; column < mark->place.column && *at; column++)
        text_next_code(&at);
    Arena *arena = canvas.arena;
    size_t start = (size_t)(at - line);
    int from = canvas_measure(canvas, field_shown(arena, text_slice(arena, line, start)));
    int to = canvas_measure(
        canvas, field_shown(arena, text_slice(arena, line, start + strcspn(at, " \t"))));
    for (int x = from; x < to && canvas_cell(canvas, x, y); x++) {
        Cell *cell = canvas_cell(canvas, x, y);
        cell->style =
            (Style){(uint8_t)role_of(mark), (uint8_t)(cell->style.emphasis | EMPHASIS_LIT)};
    }
}

static const char *gutter_at(const void *context, size_t row)
{
    const GrammarScene *scene = context;
    const Diagnostic *mark = mark_in(shown_reading(scene->app), row);
    if (!mark)
        return "";
    return say_as(scene->printer, role_of(mark), mark->severity == SEVERITY_ERROR ? "✗" : "!");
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

void text_pane_draw(const GrammarScene *scene, Canvas canvas)
{
    App *app = scene->app;
    const Field *field = app->editor ? editor_field(app) : NULL;
    const Strings *lines = lines_of(app);
    ListWindow window = pane_list(canvas, (PaneList){lines->count, gutter_at, scene,
                                                     field ? field->row : row_of_interest(scene),
                                                     &app->model.document->top_line});
    int digits = (int)strlen(say(scene->printer, "%zu", lines->count));
    Canvas text = canvas_part(
        canvas, (Rect){digits + 2, window.y, canvas.width - digits - 2, (int)window.count});
    for (int y = 0; y < (int)window.count; y++) {
        size_t row = window.first + (size_t)y;
        const char *shown = field_shown(canvas.arena, lines->items[row]);
        canvas_text(canvas, 1, window.y + y,
                    say_as(scene->printer, ROLE_BORDER, "%*zu", digits, row + 1));
        if (field)
            field_draw_line(field, text, y, row);
        else
            canvas_text_fitted(text, 0, y, shown);
        const Diagnostic *mark = mark_in(shown_reading(app), row);
        bool scrolled = field && row == field->row && canvas_measure(canvas, shown) >= text.width;
        if (mark && !scrolled)
            light_word(text, y, lines->items[row], mark);
    }
    if (field)
        editor_drawn_at(app, text, window.first);
    else
        frame_hotspot(scene->frame, canvas, (Rect){0, 0, canvas.width, canvas.height}, "edit");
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
