/* The page of view 6 that lists the causes, and the cures for the selected one. */
#include "pebblr/draw/pane.h"
#include "pebblr/explain/conflicts/cause.h"
#include "tui/views/conflicts/view.h"

enum { FACT_INDENT = 4, CELLS_NAMED = 12, CELLS_IN_FULL = 400, EXAMPLE_TOKENS = 10 };
enum { ROWS_FOR_CURES = 7, MOST_SUMMARY_ROWS = 5 };

#define ALL_ROWS SIZE_MAX

typedef struct {
    ConflictsView *view;
    const Printer *printer;
    Canvas canvas;
    int place_width; /* of the widest "line 140" near the selection */
} CauseList;

static const char *cause_line(const void *context, size_t index)
{
    const CauseList *list = context;
    const Printer *printer = list->printer;
    const Causes *causes = list->view->causes;
    const Cause *cause = &causes->items[index];
    Canvas canvas = list->canvas;
    int digits = canvas_measure(canvas, say(printer, "%zu", causes->count));
    const char *head = say(printer, "%*zu  %s  ", digits, index + 1,
                           pane_padded(canvas, say_cause_lines(printer, cause), list->place_width));
    const char *tail =
        say_as(printer, ROLE_FAINT, "  %s", text_count(printer->arena, cause->cells.count, "cell"));
    int room = canvas.width - 3 - canvas_measure(canvas, head) - canvas_measure(canvas, tail);
    const char *what = say_cause_within(printer, list->view->automaton, cause, room);
    return pane_marked(printer->arena, index == conflicts_cause_at(list->view),
                       say(printer, "%s%s%s", head, pane_padded(canvas, what, room), tail));
}

static void draw_list(ConflictsView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const Causes *causes = view->causes;
    CauseList list = {.view = view,
                      .printer = printer,
                      .canvas = pane_open(frame->body, area, say_causes_count(printer, causes))};
    size_t at = conflicts_cause_at(view), reach = (size_t)area.height;
    for (size_t i = at - MIN(at, reach); i < MIN(at + reach, causes->count); i++)
        list.place_width =
            MAX(list.place_width,
                canvas_measure(list.canvas, say_cause_lines(printer, &causes->items[i])));
    ListWindow shown =
        pane_list(list.canvas, (PaneList){causes->count, cause_line, &list, at, &view->causes_top});
    for (size_t i = 0; i < shown.count; i++)
        frame_hotspot(frame, list.canvas, (Rect){0, shown.y + (int)i, list.canvas.width, 1},
                      say(printer, "causes %zu", shown.first + i + 1));
}

/* On one line if it can be: a short pane would hide the later lines, and the pebble with them. */
static const char *say_example(const Printer *printer, const Counterexample *example, int width)
{
    for (size_t most = EXAMPLE_TOKENS;; most--) {
        const char *line = say(printer, "%s %s", say_as(printer, ROLE_FAINT, "as in"),
                               say_counterexample(printer, example, most));
        if (most == 1 || styled_width(line, printer->notation.ascii) <= width)
            return line;
    }
}

/* The rules in full, and one example. */
static Strings cause_summary(ConflictsView *view, const Printer *printer, int width,
                             size_t most_cells)
{
    const Cause *cause = &view->causes->items[conflicts_cause_at(view)];
    const Conflict *conflict = conflicts_selected(view);
    Strings lines = {0};
    printer_add_wrapped(printer, &lines, 0, width, say_cause(printer, view->automaton, cause));
    const Counterexample *example = conflict->actions[conflict->pair[0]].example;
    if (example)
        printer_add_wrapped(printer, &lines, 0, width, say_example(printer, example, width));
    if (most_cells > 0)
        printer_add_wrapped(printer, &lines, 0, width,
                            say(printer, "%s %s", say_as(printer, ROLE_FAINT, "in"),
                                say_cells(printer, view->automaton, cause->cells, most_cells)));
    return lines;
}

static const char *say_fix(const ConflictsView *view, const Printer *printer,
                           const CauseFixes *fixes, size_t index)
{
    const Cure *cure = fixes_cure(fixes, index);
    if (!cure)
        return say(printer, "Use %s, which has none of these conflicts",
                   method_title(fixes->method));
    return say(printer, "%s: %s%s", say_cure_name(fixes->advice, cure),
               say_cure_effect(printer, view->causes, cure),
               cure_is_harmless(cure) ? "" : say_as(printer, ROLE_BAD, "  ✗ costs a sentence"));
}

typedef struct {
    Strings lines;
    VEC(size_t) starts; /* by fix: its first line */
} CureLines;

/* With `most_rows` the facts are given for the selected cure alone, as far as they fit. */
static CureLines cure_lines(const ConflictsView *view, const Printer *printer,
                            const CauseFixes *fixes, int width, size_t most_rows, size_t most_cells)
{
    CureLines cures = {0};
    size_t count = fixes_count(fixes);
    if (count == 0)
        cures.lines = styled_wrap(printer->arena, say_no_cure(printer, fixes->advice), width,
                                  printer->notation.ascii);
    for (size_t i = 0; i < count; i++) {
        VEC_PUSH(printer->arena, &cures.starts, cures.lines.count);
        printer_add_wrapped(
            printer, &cures.lines, 0, width,
            pane_marked(printer->arena, i == view->fix, say_fix(view, printer, fixes, i)));
        const Cure *cure = fixes_cure(fixes, i);
        if (!cure || (most_rows != ALL_ROWS && i != view->fix))
            continue;
        size_t end = MAX(most_rows - MIN(most_rows, count - 1 - i), cures.lines.count + 1);
        Strings facts =
            say_cure_facts(printer, view->automaton, cure, width - FACT_INDENT, most_cells);
        for (size_t n = 0; n < facts.count; n++)
            printer_add_wrapped(printer, &cures.lines, FACT_INDENT, width, facts.items[n]);
        if (cures.lines.count > end) {
            size_t hidden = cures.lines.count - end + 1;
            cures.lines.count = end;
            VEC_LAST(&cures.lines) = say_as(printer, ROLE_FAINT, "%*s… z shows %s", FACT_INDENT, "",
                                            text_count(printer->arena, hidden, "more line"));
        }
    }
    return cures;
}

static void draw_cures(ConflictsView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const CauseFixes *fixes = conflicts_fixes(view);
    bool some = fixes && fixes->advice->cures.count > 0;
    Canvas inside = pane_open(frame->body, area, some ? "Cures, each tried on the table" : "Cures");
    if (!fixes) {
        canvas_text_fitted(inside, 0, 0, say_as(printer, ROLE_FAINT, "Trying the cures…"));
        return;
    }
    size_t rows = (size_t)MAX(inside.height, 1);
    CureLines cures = cure_lines(view, printer, fixes, inside.width - 1, ALL_ROWS, CELLS_NAMED);
    if (cures.lines.count > rows)
        cures = cure_lines(view, printer, fixes, inside.width - 1, rows, CELLS_NAMED);
    ListWindow shown =
        pane_lines(inside, &cures.lines, cures.starts.count ? cures.starts.items[view->fix] : 0);
    for (size_t i = 0; i < cures.starts.count; i++)
        if (cures.starts.items[i] >= shown.first &&
            cures.starts.items[i] < shown.first + shown.count)
            frame_hotspot(
                frame, inside,
                (Rect){0, shown.y + (int)(cures.starts.items[i] - shown.first), inside.width, 1},
                say(printer, "cure %zu", i + 1));
}

static const char *say_foot(const Printer *printer, const CauseFixes *fixes)
{
    const char *meaning = "A cause is all the cells in which the same rules are at odds.";
    if (!fixes)
        return meaning;
    const Advice *advice = fixes->advice;
    const char *by_default = say_default(printer, advice->cause, &advice->lost);
    if (advice->cures.count == 0 || advice->lost.found)
        return by_default;
    return say(printer, "%s A cell is flipped if a cure makes it act otherwise than that.",
               by_default);
}

void conflicts_draw_causes(ConflictsView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    const CauseFixes *fixes = conflicts_fixes(view);
    size_t at = conflicts_cause_at(view);
    Rect area = layout_all(frame->body);
    bool tall = area.height > 3 * ROWS_FOR_CURES + MOST_SUMMARY_ROWS;
    /* The list's share does not count its title. */
    PaneNeed need = {.wanted = (int)view->causes->count, .at_most = SHARE(1, 3)};
    int list_rows = layout_pane(&(Rect){.height = area.height}, AT_TOP, need).height;
    draw_list(view, frame, layout_pane(&area, AT_TOP, (PaneNeed){.wanted = MAX(list_rows, 1) + 1}));

    Strings summary = cause_summary(view, printer, area.width - 2, tall ? 4 * CELLS_NAMED : 0);
    int summary_rows = MIN((int)summary.count, area.height - ROWS_FOR_CURES - 1);
    if (summary_rows > 0)
        pane_lines(pane_open(frame->body,
                             layout_pane(&area, AT_TOP, (PaneNeed){.wanted = summary_rows + 1}),
                             say(printer, "Cause %zu", at + 1)),
                   &summary, 0);
    draw_cures(view, frame, area);

    frame->status = say(printer, "cause %zu of %zu", at + 1, view->causes->count);
    frame->sentence = say_foot(printer, fixes);
    size_t count = fixes ? fixes_count(fixes) : 0;
    if (view->causes->count > 1)
        frame_hint(frame, "up down", "cause");
    if (count > 1)
        frame_hint(frame, "left right", "cure");
    if (count > 0)
        frame_hint(frame, "fix", "take it");
    frame_hint(frame, "enter", "trees");
    frame_hint(frame, "edit-rule", "edit rule");
    frame_hint(frame, "zoom", "in full");
}

void conflicts_page_of_cause(App *app, ConflictsView *view)
{
    const CauseFixes *fixes = conflicts_await_fixes(view);
    if (!fixes)
        return;
    Printer printer = conflicts_printer(view);
    Strings parts[] = {cause_summary(view, &printer, INT16_MAX, CELLS_IN_FULL),
                       cure_lines(view, &printer, fixes, INT16_MAX, ALL_ROWS, CELLS_IN_FULL).lines};
    Text text = {.arena = printer.arena};
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        for (size_t i = 0; i < parts[part].count; i++)
            text_add_format(&text, "%s\n", parts[part].items[i]);
        text_add(&text, "\n");
    }
    text_add(&text, say_default(&printer, fixes->advice->cause, &fixes->advice->lost));
    app_page(app,
             say(&printer, "Cause %zu, at %s", conflicts_cause_at(view) + 1,
                 say_cause_lines(&printer, fixes->advice->cause)),
             text_string(&text));
}
