/* The page of view 6 that lists the causes, and the cures for the selected one. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"
#include "pebblr/explain/conflicts/cause.h"
#include "tui/views/conflicts/screen.h"

#include <string.h>

enum { FACT_INDENT = 4, CELLS_NAMED = 12, CELLS_IN_FULL = 400, EXAMPLE_TOKENS = 10 };
enum { ROWS_FOR_CURES = 7, MOST_SUMMARY_ROWS = 5, ROWS_TO_WRAP = 9, LONGEST_QUOTE = 40 };
enum { WIDEST_EXAMPLE = 200, COLUMNS_FOR_A_TOKEN = 8 }; /* on each side of the pebble */
enum { LEAD_COLUMNS = 12 };                             /* before a symbol of a wrapped rule */
/* The trees fill a page that is high, or less high but wide enough for two columns. */
enum { TREES_FROM_HEIGHT = 44, TREES_UNDER_COLUMNS_FROM = 32 };
enum { ROWS_BESIDE_CURES = 11 }; /* that the list leaves to the selected cause */
/* A page wraps its own lines, but knows nothing of rules. */
enum { ANY_WIDTH = INT16_MAX, PAGE_WIDTH = 78 };

#define ALL_ROWS SIZE_MAX

typedef struct {
    ConflictsView *view;
    const Printer *printer;
    Canvas canvas; /* to measure with */
    int width;
    int place_width, count_width; /* of the widest "line 140" and "18 cells" near the selection */
    bool wraps;                   /* else a cause keeps to one row, and leaves symbols out */
} CauseList;

static const char *say_cell_count(const Printer *printer, const Cause *cause)
{
    return say_as(printer, ROLE_FAINT, "%s",
                  text_count(printer->arena, cause->cells.count, "cell"));
}

/* On one row if it fits, and else each rule begins one. */
static Strings cause_rows(const ConflictsView *view, const Printer *printer, const Cause *cause,
                          int width)
{
    bool ascii = printer->notation.ascii;
    const char *whole = say_cause(printer, view->automaton, cause);
    if (styled_width(whole, ascii) <= width)
        return wrapped_line(printer->arena, whole, width, ascii);
    Strings parts = say_cause_in_parts(printer, view->automaton, cause), rows = {0};
    for (size_t i = 0; i < parts.count; i++) {
        Strings own = wrapped_line(printer->arena, parts.items[i], width, ascii);
        for (size_t n = 0; n < own.count; n++)
            VEC_PUSH(printer->arena, &rows, own.items[n]);
    }
    return rows;
}

/* Where the cause would be cramped beside its lines and its count, it stands under them. */
static const char *cause_line(const void *context, size_t index)
{
    const CauseList *list = context;
    const Printer *printer = list->printer;
    const Causes *causes = list->view->causes;
    const Cause *cause = &causes->items[index];
    Canvas canvas = list->canvas;
    int digits = canvas_measure(canvas, say(printer, "%zu", causes->count));
    const char *head =
        pane_marked(printer->arena, index == conflicts_cause_at(list->view),
                    say(printer, "%*zu  %s  ", digits, index + 1,
                        pane_padded(canvas, say_cause_lines(printer, cause), list->place_width)));
    const char *tail =
        pane_padded_left(canvas, say_cell_count(printer, cause), list->count_width + 2);
    int indent = canvas_measure(canvas, head);
    int room = MAX(list->width - 1 - indent - canvas_measure(canvas, tail), 1);
    const char *what = list->wraps ? say_cause(printer, list->view->automaton, cause)
                                   : say_cause_within(printer, list->view->automaton, cause, room);
    Text text = {.arena = printer->arena};
    bool is_cramped =
        styled_widest_word(what, canvas.ascii) + (list->wraps ? LEAD_COLUMNS : 0) > room;
    if (is_cramped) {
        text_add_format(&text, "%s%s%s\n%*s", head, pane_padded(canvas, "", room), tail,
                        FACT_INDENT, "");
        head = tail = "";
        indent = FACT_INDENT;
        room = MAX(list->width - indent, 1);
    }
    Strings rows = list->wraps ? cause_rows(list->view, printer, cause, room)
                               : styled_wrap(printer->arena, what, room, canvas.ascii);
    text_add_format(&text, "%s%s%s", head, pane_padded(canvas, rows.items[0], room), tail);
    for (size_t i = 1; i < rows.count; i++)
        text_add_format(&text, "\n%*s%s", indent, "", rows.items[i]);
    return text_string(&text);
}

static PaneList pane_list_of_causes(const CauseList *list)
{
    return (PaneList){.count = list->view->causes->count,
                      .line = cause_line,
                      .context = list,
                      .focus = conflicts_cause_at(list->view),
                      .top = &list->view->causes_top,
                      .wraps = true};
}

static int rows_of_causes(const CauseList *list, int most)
{
    return pane_list_rows(list->canvas, pane_list_of_causes(list), list->width, most);
}

/* The causes wrap, unless a few rows would then show only one or two of them. */
static CauseList list_causes(ConflictsView *view, Frame *frame, int width, int rows)
{
    const Printer *printer = &frame->printer;
    const Causes *causes = view->causes;
    CauseList list = {
        .view = view, .printer = printer, .canvas = frame->body, .width = width, .wraps = true};
    size_t at = conflicts_cause_at(view), reach = (size_t)rows + 1;
    for (size_t i = at - MIN(at, reach); i < MIN(at + reach, causes->count); i++) {
        const Cause *cause = &causes->items[i];
        list.place_width =
            MAX(list.place_width, canvas_measure(list.canvas, say_cause_lines(printer, cause)));
        list.count_width =
            MAX(list.count_width, canvas_measure(list.canvas, say_cell_count(printer, cause)));
    }
    list.wraps = rows >= ROWS_TO_WRAP || rows_of_causes(&list, rows) <= rows;
    return list;
}

static void draw_list(const CauseList *list, Frame *frame, Rect area)
{
    const Printer *printer = list->printer;
    Canvas inside = pane_open(frame->body, area, say_causes_count(printer, list->view->causes));
    ListWindow shown = pane_list(inside, pane_list_of_causes(list));
    for (size_t i = 0; i < shown.count; i++)
        frame_hotspot(frame, inside, pane_list_area(inside, shown, i),
                      say(printer, "causes %zu", shown.first + i + 1));
}

/* On one line if it can be: a short pane would hide the later lines, and the pebble with them. */
static const char *say_example(const Printer *printer, const Counterexample *example, int width)
{
    size_t roomy = (size_t)MIN(MAX(width, 0), WIDEST_EXAMPLE) / COLUMNS_FOR_A_TOKEN;
    for (size_t most = MAX(roomy, EXAMPLE_TOKENS);; most--) {
        const char *line = say(printer, "%s %s", say_as(printer, ROLE_FAINT, "as" GLUE "in"),
                               say_counterexample(printer, example, most));
        if (most == 1 || styled_width(line, printer->notation.ascii) <= width)
            return line;
    }
}

/* The rules in full, a sentence that is lost, and one example. */
static Strings cause_summary(ConflictsView *view, const Printer *printer, int width,
                             size_t most_cells)
{
    const Cause *cause = &view->causes->items[conflicts_cause_at(view)];
    const Conflict *conflict = conflicts_selected(view);
    Strings lines = cause_rows(view, printer, cause, width == ANY_WIDTH ? PAGE_WIDTH : width);
    const CauseFixes *fixes = conflicts_fixes(view);
    if (fixes && fixes->advice->lost.found)
        printer_add_wrapped(printer, &lines, 0, width,
                            say_loss_briefly(printer, &fixes->advice->lost, QUOTE_ALL));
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
    if (advice->lost.found && styled_width(say_symbols(printer, advice->lost.sentence),
                                           printer->notation.ascii) > LONGEST_QUOTE)
        return say_default_rejects(printer, advice->cause,
                                   "the sentence above, which the rules allow.");
    const char *by_default = say_default(printer, advice->cause, &advice->lost);
    if (advice->cures.count == 0 || advice->lost.found)
        return by_default;
    return say(printer, "%s A cell is flipped if a cure makes it act otherwise than that.",
               by_default);
}

enum { PANE_CAUSES, PANE_SUMMARY, PANE_CURES, PANE_TREES, PANE_COUNT = PANE_TREES + 2 };

/* The cures keep a few rows, or as many as they need if that is less. */
static int rows_kept_for_cures(const ConflictsView *view, const Printer *printer, int width)
{
    const CauseFixes *fixes = conflicts_fixes(view);
    if (!fixes)
        return ROWS_FOR_CURES;
    size_t rows = cure_lines(view, printer, fixes, width, ALL_ROWS, CELLS_NAMED).lines.count;
    return (int)MIN(rows + 1, ROWS_FOR_CURES);
}

/* Takes the rows for the two trees of the selected conflict, if the page can spare them. */
static void place_trees(const Printer *printer, ConflictPanes *trees, Rect *area, Pane *places)
{
    int from = area->width >= BODY_VERY_WIDE ? TREES_UNDER_COLUMNS_FROM : TREES_FROM_HEIGHT;
    if (area->height < from || !conflict_fits_abreast(printer, trees, area->width)) {
        trees->count = 0;
        return;
    }
    Rect both = layout_pane(area, AT_BOTTOM, (PaneNeed){.at_least = SHARE(2, 5)});
    for (size_t i = 0; i < trees->count; i++)
        places[i] = conflict_pane_needs(printer, trees, i, both);
}

static void draw_panes(ConflictsView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    const Conflict *conflict = conflicts_selected(view);
    Rect area = layout_all(frame->body);
    bool tall = area.height > 3 * ROWS_FOR_CURES + MOST_SUMMARY_ROWS;
    Pane panes[PANE_COUNT] = {[PANE_CAUSES] = {.name = "Causes"}, [PANE_CURES] = {.name = "Cures"}};
    ConflictPanes trees = {
        .conflict = conflict, .shown = {conflict->pair[0], conflict->pair[1]}, .count = 2};
    place_trees(printer, &trees, &area, &panes[PANE_TREES]);
    bool beside = trees.count > 0 && area.width >= BODY_VERY_WIDE;
    Rect cures = beside ? layout_equal(&area, AT_RIGHT, 2) : (Rect){0};

    int most = MAX(beside ? area.height - ROWS_BESIDE_CURES : area.height / 3, 1);
    CauseList list = list_causes(view, frame, pane_inner_width(area), most);
    panes[PANE_CAUSES].area = rect_take_top(&area, MIN(rows_of_causes(&list, most), most) + 1);
    Strings summary = cause_summary(view, printer, area.width - 2, tall ? 4 * CELLS_NAMED : 0);
    int rows = beside ? area.height - 1
                      : MIN((int)summary.count,
                            area.height - 1 - rows_kept_for_cures(view, printer, area.width - 2));
    if (rows > 0)
        panes[PANE_SUMMARY] = (Pane){.name = "Cause", .area = rect_take_top(&area, rows + 1)};
    panes[PANE_CURES].area = beside ? cures : area;
    frame_arrange(frame, layout_all(frame->body), panes, PANE_COUNT);

    draw_list(&list, frame, panes[PANE_CAUSES].area);
    pane_lines(pane_open(frame->body, panes[PANE_SUMMARY].area,
                         say(printer, "Cause %zu", conflicts_cause_at(view) + 1)),
               &summary, 0);
    draw_cures(view, frame, panes[PANE_CURES].area);
    if (trees.count > 0)
        conflicts_draw_sides(frame, &trees, &panes[PANE_TREES]);
    frame_legend(frame, styled(printer->arena, ROLE_GOOD, "+"), "is added to the grammar");
}

void conflicts_draw_causes(ConflictsView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    const CauseFixes *fixes = conflicts_fixes(view);
    size_t at = conflicts_cause_at(view);
    draw_panes(view, frame);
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

/* On a page, a long line goes on under its second word. */
static void add_hanging(Text *text, const char *line)
{
    size_t first = strspn(line, " ");
    first += strcspn(line + first, " ");
    first += line[first] == ' ';
    text_add_format(text, "%.*s" HANG "%s\n", (int)first, line, line + first);
}

void conflicts_page_of_cause(App *app, ConflictsView *view)
{
    const CauseFixes *fixes = conflicts_await_fixes(view);
    if (!fixes)
        return;
    Printer printer = conflicts_printer(view);
    Strings parts[] = {cause_summary(view, &printer, ANY_WIDTH, CELLS_IN_FULL),
                       cure_lines(view, &printer, fixes, ANY_WIDTH, ALL_ROWS, CELLS_IN_FULL).lines};
    Text text = {.arena = printer.arena};
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        for (size_t i = 0; i < parts[part].count; i++)
            add_hanging(&text, parts[part].items[i]);
        text_add(&text, "\n");
    }
    text_add(&text, say_foot(&printer, fixes));
    app_page(app,
             say(&printer, "Cause %zu, at %s", conflicts_cause_at(view) + 1,
                 say_cause_lines(&printer, fixes->advice->cause)),
             text_string(&text));
}
