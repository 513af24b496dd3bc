/* The panes of the Build view that list things: the source state, the set in the making, the rules
 * and the lookaheads. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"
#include "tui/views/build/view.h"
#include "tui/widgets/rules_pane.h"

#include <string.h>

enum { MARKER_COLUMNS = 2, NOTE_GAP = 2 };

typedef struct {
    const BuildView *view;
    const Frame *frame;
    const BuildStep *step;
    Canvas canvas;
} ItemPane;

static const char *say_item_line(const ItemPane *pane, const ItemSet *set, size_t index,
                                 const BitSet *stressed)
{
    const Printer *printer = &pane->frame->printer;
    const char *item = say_item(printer, set->items[index]);
    if (!set->lookaheads)
        return item;
    return say(
        printer, "%s, %s", item,
        say_brief_lookaheads(printer, pane->view->automaton, &set->lookaheads[index], stressed));
}

static void show_list(const ItemPane *pane, PaneList list)
{
    list.context = pane;
    if (pane->view->scrolled)
        list.focus = *list.top;
    pane_list(pane->canvas, list);
}

static bool is_shifted(const ItemPane *pane, size_t index)
{
    return item_next_symbol(pane->frame->printer.grammar, pane->step->source_items.items[index]) ==
           pane->step->symbol;
}

static const char *source_line(const void *context, size_t index)
{
    const ItemPane *pane = context;
    const Printer *printer = &pane->frame->printer;
    const char *line = say_item_line(pane, &pane->step->source_items, index, NULL);
    bool shifted = is_shifted(pane, index);
    bool lit = shifted && pane->step->cursor.phase == BUILD_KERNEL;
    return pane_marked(printer->arena, shifted, lit ? say_lit(printer, line) : line);
}

/* The symbols that follow a dot, over the states that they were found to lead to. */
static void draw_symbols(Frame *frame, const BuildStep *step, Canvas canvas)
{
    enum { NEIGHBOURS = 40 };
    const Printer *printer = &frame->printer;
    size_t current = step->cursor.transition;
    size_t first = current - MIN(current, NEIGHBOURS);
    Text symbols = {.arena = printer->arena};
    Text targets = {.arena = printer->arena};
    int current_end = 0;
    for (size_t t = first; t < MIN(step->transitions.count, current + NEIGHBOURS); t++) {
        const char *symbol =
            abridged_name(printer->arena, say_symbol(printer, step->transitions.items[t].symbol),
                          canvas.width / 3, canvas.ascii);
        const char *target = say_state(printer, step->transitions.items[t].target);
        int width = MAX(canvas_measure(canvas, symbol), canvas_measure(canvas, target));
        if (t > current || (t == current && step->cursor.phase != BUILD_VERDICT))
            target = t == current ? styled(printer->arena, ROLE_KEY, "▲") : "";
        text_add_separated(
            &symbols, " ",
            pane_padded(canvas, t == current ? say_lit(printer, symbol) : symbol, width));
        text_add_separated(&targets, " ", pane_padded(canvas, target, width));
        if (t == current)
            current_end = canvas_measure(canvas, text_string(&symbols));
    }
    int x = canvas_text(canvas, 0, 0, styled(printer->arena, ROLE_FAINT, "on "));
    canvas_text(canvas, 0, 1, styled(printer->arena, ROLE_FAINT, "to "));
    int room = canvas.width - x;
    int from = MAX(0, current_end + 3 - room);
    if (canvas_measure(canvas, text_string(&symbols)) <= room)
        from = 0;
    canvas_text(canvas, x, 0,
                styled_window(printer->arena, text_string(&symbols), from, room, canvas.ascii));
    canvas_text(canvas, x, 1,
                styled_window(printer->arena, text_string(&targets), from, room, canvas.ascii));
}

void build_draw_source(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    const Printer *printer = &frame->printer;
    if (step->source_items.count == 0) {
        Canvas canvas = pane_open(frame->body, area, "From");
        canvas_paragraph(canvas_part(canvas, (Rect){0, 0, canvas.width - 1, canvas.height}), 0, 0,
                         styled(printer->arena, ROLE_FAINT,
                                "No state yet: the start state comes from the rules alone."));
        return;
    }
    Canvas canvas =
        pane_open(frame->body, area,
                  say(printer, "From %s", say_state_in_words(printer, step->cursor.source)));
    Rect inside = layout_all(canvas);
    if (canvas.height > 4)
        draw_symbols(frame, step, canvas_part(canvas, rect_take_bottom(&inside, 2)));
    ItemPane pane = {view, frame, step, canvas_part(canvas, inside)};
    size_t focus = 0;
    while (!is_shifted(&pane, focus))
        focus++;
    /* The other items that move come into sight too, as far as the first stays there. */
    size_t end = MIN(step->source_items.count, focus + (size_t)MAX(inside.height - 2, 0));
    if (!view->scrolled)
        view->source_top = MIN(view->source_top, focus);
    for (size_t i = focus; i < end; i++)
        focus = is_shifted(&pane, i) ? i : focus;
    show_list(&pane, (PaneList){step->source_items.count, source_line, .focus = focus,
                                .top = &view->source_top});
}

static const char *say_kernel_item(const ItemPane *pane, size_t index)
{
    const Printer *printer = &pane->frame->printer;
    const Automaton *automaton = pane->view->automaton;
    const BuildStep *step = pane->step;
    /* The dot is seen to move. */
    bool moving = step->cursor.phase == BUILD_KERNEL && step->symbol != NO_SYMBOL &&
                  pane->frame->progress < 0.5;
    const char *item = say_item(printer, step->set.items[index] - moving);
    if (!step->set.lookaheads)
        return item;
    BitSet pooled = bitset_copy(printer->arena, &step->set.lookaheads[index]);
    bitset_subtract(&pooled, &step->carried[index]);
    item = say(printer, "%s, %s", item,
               say_brief_lookaheads(printer, automaton, &step->carried[index], NULL));
    if (bitset_is_empty(&pooled))
        return item;
    return say(printer, "%s %s", item,
               say_as(printer, ROLE_FAINT, "also %s",
                      say_brief_lookaheads(printer, automaton, &pooled, NULL)));
}

static const char *with_note(const ItemPane *pane, const char *marker, const char *line,
                             const char *note)
{
    const Printer *printer = &pane->frame->printer;
    Canvas canvas = pane->canvas;
    int room = canvas.width - MARKER_COLUMNS - NOTE_GAP - canvas_measure(canvas, note);
    if (canvas_measure(canvas, line) <= room)
        line = say(printer, "%s  %s", pane_padded(canvas, line, MIN(pane->view->item_width, room)),
                   styled(printer->arena, ROLE_FAINT, note));
    return say(printer, "%s %s", marker, line);
}

static const char *set_line(const void *context, size_t row)
{
    const ItemPane *pane = context;
    const Printer *printer = &pane->frame->printer;
    const BuildStep *step = pane->step;
    const Insertion *insertion = &step->insertion;
    size_t kernel_count = step->set.kernel_count;
    if (row == kernel_count)
        return styled(printer->arena, ROLE_BORDER, "  ┄┄┄┄┄┄┄┄┄┄┄");
    size_t index = row - (row > kernel_count);
    bool closing = step->cursor.phase == BUILD_CLOSE;
    bool changed =
        closing && index >= insertion->first && index < insertion->first + insertion->count;
    const char *line =
        index < kernel_count
            ? say_kernel_item(pane, index)
            : say_item_line(pane, &step->set, index,
                            changed && insertion->widens ? &insertion->gained : NULL);
    const char *plus = styled(printer->arena, ROLE_GOOD, "+");
    if (closing && index == insertion->cause) {
        SymbolId next = item_next_symbol(printer->grammar, step->set.items[index]);
        const char *item = say_item(printer, step->set.items[index]);
        return with_note(pane, styled(printer->arena, ROLE_KEY, "▶"),
                         say(printer, "%s%s", say_lit(printer, item), line + strlen(item)),
                         say(printer, "• before %s", say_symbol(printer, next)));
    }
    if (changed && insertion->widens)
        return with_note(pane, plus, line, "gains");
    if (changed &&
        (double)(index - insertion->first) > pane->frame->progress * (double)insertion->count)
        return "";
    if (changed)
        return with_note(pane, plus, line, "new");
    if (index < kernel_count)
        return with_note(pane, step->cursor.phase == BUILD_KERNEL ? plus : " ", line,
                         index == 0 ? "kernel" : "");
    return with_note(pane, " ", step->is_new ? line : styled(printer->arena, ROLE_FAINT, line), "");
}

static void draw_verdict(const Printer *printer, const BuildStep *step, Canvas canvas)
{
    const char *state = say_lit(printer, say_state_in_words(printer, step->target));
    canvas_text_fitted(canvas, 0, 0,
                       say(printer, "%s %s",
                           step->is_new ? styled(printer->arena, ROLE_GOOD, "✓ new:")
                                        : styled(printer->arena, ROLE_WARNING, "↩ seen before:"),
                           state));
}

static void draw_recipe(Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const char *recipe =
        say(printer,
            "%s adds the rules of any nonterminal right after a %s.\n\n%s moves "
            "the %s over one symbol, to reach the next state.",
            styled(printer->arena, ROLE_TITLE, word_closure(printer)), word_dot(printer),
            styled(printer->arena, ROLE_TITLE, word_goto(printer)), word_dot(printer));
    canvas_paragraph(pane_open(frame->body, area, "Two operations"), 0, 0, recipe);
}

/* The last of the changed items if the cause stays in sight with it, else the first. */
static size_t set_focus(const BuildStep *step, int rows)
{
    const Insertion *insertion = &step->insertion;
    if (step->cursor.phase != BUILD_CLOSE)
        return 0;
    size_t last = insertion->first + insertion->count;
    bool together = insertion->cause < last && (int)(last - insertion->cause) + 3 <= rows;
    return together ? last : insertion->first + 1;
}

void build_draw_set(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    if (step->set.count == 0) {
        draw_recipe(frame, area);
        return;
    }
    Canvas canvas = pane_open(frame->body, area, say_build_formula(&frame->printer, step));
    Rect inside = layout_all(canvas);
    if (step->cursor.phase == BUILD_VERDICT)
        draw_verdict(&frame->printer, step, canvas_part(canvas, rect_take_bottom(&inside, 1)));
    ItemPane pane = {view, frame, step, canvas_part(canvas, inside)};
    size_t rows = step->set.count + (step->set.count > step->set.kernel_count);
    show_list(&pane, (PaneList){rows, set_line, .focus = set_focus(step, inside.height),
                                .top = &view->set_top});
}

void build_draw_rules(Frame *frame, const BuildStep *step, Rect area)
{
    const Grammar *grammar = frame->printer.grammar;
    RulesPane pane = {.printer = &frame->printer, .with_added_rule = true};
    bool closing = step->cursor.phase == BUILD_CLOSE;
    size_t first = closing ? step->insertion.first : 0;
    size_t count = closing ? step->insertion.count : step->set.kernel_count;
    for (size_t i = first; i < first + count && step->cursor.phase != BUILD_VERDICT; i++)
        rules_pane_mark(&pane, item_rule(grammar, step->set.items[i]));
    if (count > 0)
        pane.focus = item_rule(grammar, step->set.items[first]);
    rules_pane_show(frame, area, &pane);
}

void build_draw_lookaheads(const BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    Canvas canvas = pane_open(frame->body, area, "Lookaheads");
    Strings lines = say_build_lookaheads(&frame->printer, view->automaton, step);
    Strings wrapped = {0};
    for (size_t i = 0; i < lines.count; i++) {
        Strings parts = styled_wrap(canvas.arena, lines.items[i], canvas.width, canvas.ascii);
        for (size_t p = 0; p < parts.count; p++)
            VEC_PUSH(canvas.arena, &wrapped, parts.items[p]);
    }
    /* Long sets are cut a line at a time, so that the whole computation stays in sight. */
    bool fits = (int)wrapped.count <= canvas.height || lines.count == 1;
    pane_lines(canvas, fits ? &wrapped : &lines, 0);
    if ((int)wrapped.count > canvas.height)
        pane_note(frame->body, area, "Lookaheads", "Enter", "in full");
}
