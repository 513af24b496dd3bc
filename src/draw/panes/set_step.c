/* The part of sets.h that shows one step: its rule, its source, and the set that grows. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/sets.h"

enum { INDENT = 2, MOST_SYMBOLS = 64 };

typedef struct {
    const SetsPane *sets;
    const SetStep *step;
    Canvas canvas;
    int margin; /* the columns of the labels */
} StepDrawing;

static StepDrawing drawing_of(const SetsPane *pane, Canvas canvas)
{
    const Printer *printer = pane->printer;
    const char *label = say(printer, "Rule %d  ", printer->grammar->rule_count - 1);
    return (StepDrawing){.sets = pane,
                         .step = set_steps_latest(pane->steps, pane->taken),
                         .canvas = canvas,
                         .margin = canvas_measure(canvas, label)};
}

static const char *labelled(const StepDrawing *drawing, const char *label, const char *text)
{
    Canvas canvas = drawing->canvas;
    return text_format(
        canvas.arena, "%s%s",
        pane_padded(canvas, styled(canvas.arena, ROLE_FAINT, label), drawing->margin), text);
}

static Strings wrapped(const StepDrawing *drawing, const char *label, const char *text)
{
    Canvas canvas = drawing->canvas;
    return wrapped_line(canvas.arena, labelled(drawing, label, text), canvas.width, canvas.ascii);
}

/* Of a rule that needs more rows, the part round the symbols that cause the step. */
static Strings rule_rows(const StepDrawing *drawing, int most_rows)
{
    const Printer *printer = drawing->sets->printer;
    const SetStep *step = drawing->step;
    if (step->rule == NO_RULE)
        return wrapped(drawing, "Start", say_lit(printer, say_symbol(printer, step->owner)));
    int most = MIN(printer->grammar->rules[step->rule].length, MOST_SYMBOLS);
    for (;; most -= MAX(most / 8, 1)) {
        Strings rows = wrapped(drawing, say(printer, "Rule %d", step->rule),
                               say_set_step_rule(printer, step, most));
        if ((int)rows.count <= most_rows || most <= 3)
            return rows;
    }
}

/* The members stand beside the set's name if they all fit there, and else under it. */
static Strings set_rows(const StepDrawing *drawing, const char *label, SetKind kind, int32_t owner,
                        int most_rows)
{
    const SetsPane *sets = drawing->sets;
    const Printer *printer = sets->printer;
    Canvas canvas = drawing->canvas;
    const char *name = say(printer, HANG "%s %s", say_set_name(printer, kind, owner),
                           say_as(printer, ROLE_FAINT, "holds"));
    int indent = MAX(MIN(drawing->margin + INDENT, canvas.width - sets->measure.member), 0);
    int beside = canvas.width - drawing->margin - canvas_measure(canvas, name) - 1;
    PaneSize room = {.width = canvas.width - indent, .height = most_rows - 1};
    Strings members = sets_pane_rows(sets, kind, owner, room);
    if (members.count == 1 && canvas_measure(canvas, members.items[0]) <= beside)
        return wrapped(drawing, label, say(printer, "%s %s", name, members.items[0]));
    Strings rows = wrapped(drawing, label, name);
    for (size_t i = 0; i < members.count; i++)
        VEC_PUSH(canvas.arena, &rows, say(printer, "%*s%s", indent, "", members.items[i]));
    return rows;
}

static Strings source_rows(const StepDrawing *drawing, int most_rows)
{
    const Printer *printer = drawing->sets->printer;
    const SetStep *step = drawing->step;
    if (step->source == NO_SYMBOL)
        return (Strings){0};
    if (grammar_is_nonterminal(printer->grammar, step->source))
        return set_rows(drawing, "From", step->source_kind, step->source, most_rows);
    return wrapped(drawing, "From",
                   say(printer, HANG "the %s %s", step->rule == NO_RULE ? "end marker" : "terminal",
                       say_lit(printer, say_symbol(printer, step->source))));
}

static Strings owner_rows(const StepDrawing *drawing, int most_rows)
{
    const Printer *printer = drawing->sets->printer;
    const SetStep *step = drawing->step;
    if (step->kind != SET_NULLABLE)
        return set_rows(drawing, "Into", step->kind, step->owner, most_rows);
    return wrapped(drawing, "So",
                   say(printer, HANG "%s %s", say_symbol(printer, step->owner),
                       say_lit(printer, say_as(printer, ROLE_GOOD, "can be empty"))));
}

/* The rule comes first. The set that grows has at least half of the other rows. */
void set_step_pane_draw(const SetsPane *pane, Canvas canvas)
{
    StepDrawing drawing = drawing_of(pane, canvas);
    if (!drawing.step) {
        canvas_paragraph(canvas, 0, 0,
                         styled(canvas.arena, ROLE_FAINT,
                                pane->taken > 0 ? "The sets are complete."
                                                : "Each step shows here its rule, the set that it "
                                                  "takes from, and the set that grows."));
        return;
    }
    int fewest = (int)(source_rows(&drawing, 2).count + owner_rows(&drawing, 2).count);
    Strings rule = rule_rows(&drawing, canvas.height - fewest);
    int room = canvas.height - (int)rule.count;
    int wanted = (int)owner_rows(&drawing, room).count;
    Strings source = source_rows(&drawing, MAX(room / 2, room - wanted));
    Strings parts[] = {rule, source, owner_rows(&drawing, room - (int)source.count)};
    int y = 0;
    for (size_t part = 0; part < COUNT_OF(parts); part++)
        for (size_t i = 0; i < parts[part].count; i++)
            canvas_text_fitted(canvas, 0, y++, parts[part].items[i]);
}

/* About how many rows a text takes that follows a name, or else stands under it. */
static int rows_after_name(int name, int text, int word, int width, int most)
{
    int filled = MAX(width - INDENT - word / 2, 1);
    return name + text <= width ? 1 : MIN(1 + (text + filled - 1) / filled, most);
}

/* The rows in which nothing of the step is left out, or more than the canvas has. */
static int whole_rows(const StepDrawing *drawing)
{
    int most = drawing->canvas.height;
    return (int)(rule_rows(drawing, most).count + source_rows(drawing, most).count +
                 owner_rows(drawing, most).count);
}

/* It has the rows of a usual step, and like the sentence under it takes more for a long one. */
Pane set_step_pane_needs(const SetsPane *pane, Canvas canvas)
{
    enum { SET_NAME_COLUMNS = 17, MOST_RULE_ROWS = 5, MOST_SET_ROWS = 7 };
    enum { USUAL_ROWS = 4, MOST_PROMISED_ROWS = 8 };
    const SetsMeasure *measure = &pane->measure;
    Rect inside = layout_all(canvas);
    rect_take_left(&inside, 1);
    StepDrawing drawing = drawing_of(pane, canvas_part(canvas, inside));
    int width = inside.width - drawing.margin;
    int set = 0;
    for (SetKind kind = 0; kind < SET_KIND_COUNT; kind++)
        set = MAX(set, measure->sets[kind]);
    int word = MAX(measure->name, measure->member);
    int rows = rows_after_name(0, measure->rule, word, width, MOST_RULE_ROWS) +
               2 * rows_after_name(measure->name + SET_NAME_COLUMNS, set, measure->member, width,
                                   MOST_SET_ROWS);
    Pane needs = {.name = SET_STEP_PANE,
                  .least = {.width = canvas.width, .height = MIN(rows, MOST_PROMISED_ROWS)},
                  .full = {.height = rows}};
    /* Past the last step, a view may show other things in it. */
    if (drawing.step || pane->taken == 0)
        needs.full.height = MAX(MIN(rows, MAX(USUAL_ROWS, canvas.height / 6)),
                                drawing.step ? whole_rows(&drawing) : 0);
    return needs;
}
