/* The panes of the Build view that show the set in the making, the rules that it draws on, and
 * where its lookaheads come from. */
#include "pebblr/draw/abridge.h"
#include "tui/views/build/view.h"
#include "tui/widgets/rules_pane.h"

ItemList build_item_list(const BuildView *view, const Frame *frame, ItemSet set, Canvas canvas)
{
    return (ItemList){.printer = &frame->printer,
                      .automaton = view->automaton,
                      .set = set,
                      .marked = true,
                      .shares = build_lists_share(view, canvas.width),
                      .note_column = view->item_width,
                      .scrolled = view->scrolled};
}

static void add_page_part(Text *text, const char *heading, const ItemList *list, int width)
{
    Strings rows = item_list_lines(list, width);
    if (rows.count > 0)
        text_add_separated(text, "\n\n", styled(text->arena, ROLE_TITLE, heading));
    for (size_t i = 0; i < rows.count; i++)
        text_add_separated(text, "\n", rows.items[i]);
}

const char *build_items_page(const Printer *printer, const Automaton *automaton, ItemSet set,
                             int width)
{
    Text text = {.arena = printer->arena};
    ItemList list = {.printer = printer, .automaton = automaton, .whole_lookaheads = true};
    list.set = item_set_part(set, 0, set.kernel_count);
    add_page_part(&text, "Kernel", &list, width);
    list.set = item_set_part(set, set.kernel_count, set.count);
    add_page_part(&text, "Closure", &list, width);
    return text_string(&text);
}

typedef struct {
    const Frame *frame;
    const BuildStep *step;
    bool has_notes; /* else the legend explains the marks */
} SetPane;

static const char *say_added(const Printer *printer)
{
    return styled(printer->arena, ROLE_GOOD, "+");
}

static bool is_changed(const BuildStep *step, size_t index)
{
    return step->cursor.phase == BUILD_CLOSE && index >= step->insertion.first &&
           index < step->insertion.first + step->insertion.count;
}

static void describe_kernel_item(const SetPane *pane, size_t index, ItemEntry *entry)
{
    const Printer *printer = &pane->frame->printer;
    const BuildStep *step = pane->step;
    bool is_made = step->cursor.phase == BUILD_KERNEL;
    /* The dot is seen to move. */
    entry->item -= is_made && step->symbol != NO_SYMBOL && pane->frame->progress < 0.5;
    entry->mark = is_made ? say_added(printer) : NULL;
    entry->note = index == 0 ? "kernel" : NULL;
    if (!entry->lookaheads)
        return;
    BitSet *pooled = NEW(printer->arena, BitSet);
    *pooled = bitset_copy(printer->arena, entry->lookaheads);
    bitset_subtract(pooled, &step->carried[index]);
    entry->lookaheads = &step->carried[index];
    entry->also = pooled;
}

static void describe_changed_item(const SetPane *pane, size_t index, ItemEntry *entry)
{
    const Insertion *insertion = &pane->step->insertion;
    entry->mark = say_added(&pane->frame->printer);
    entry->note = insertion->widens ? "gains" : "new";
    if (insertion->widens || !pane->has_notes)
        entry->stressed = &insertion->gained;
    double arrived = pane->frame->progress * (double)insertion->count;
    if (insertion->widens || (double)(index - insertion->first) <= arrived)
        return;
    /* Wrapped items keep their rows while they are awaited. */
    if (pane->has_notes)
        *entry = (ItemEntry){.text = ""};
    else
        entry->style.role = ROLE_FAINT;
}

static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    static const BitSet none = {0};
    const SetPane *pane = context;
    const Printer *printer = &pane->frame->printer;
    const BuildStep *step = pane->step;
    if (index < step->set.kernel_count)
        describe_kernel_item(pane, index, entry);
    else if (!step->is_new)
        entry->style.role = ROLE_FAINT;
    if (is_changed(step, index))
        describe_changed_item(pane, index, entry);
    if (step->cursor.phase == BUILD_CLOSE && index == step->insertion.cause) {
        SymbolId next = item_next_symbol(printer->grammar, entry->item);
        entry->mark = styled(printer->arena, ROLE_KEY, "▶");
        entry->note = say(printer, "• before %s", say_symbol(printer, next));
        entry->style.emphasis = EMPHASIS_LIT;
        entry->stressed = entry->stressed ? entry->stressed : &none;
    }
    entry->note =
        entry->note && pane->has_notes ? styled(printer->arena, ROLE_FAINT, entry->note) : NULL;
}

static void draw_verdict(const BuildView *view, const Printer *printer, const BuildStep *step,
                         Canvas canvas)
{
    const char *line = say(printer, "%s %s",
                           step->is_new ? styled(printer->arena, ROLE_GOOD, "+ new:")
                                        : styled(printer->arena, ROLE_WARNING, "↩ seen before:"),
                           say_lit(printer, say_state_in_words(printer, step->target)));
    StateId isocore =
        step->is_new ? build_earlier_isocore(view->automaton, step->target) : NO_STATE;
    if (isocore != NO_STATE)
        line = say(printer, "%s%s %s", line, styled(printer->arena, ROLE_FAINT, ", like"),
                   say_state(printer, isocore));
    canvas_text_fitted(canvas, 0, 0, line);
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

/* The cause of a closure step, and the items that it changes. */
static BitSet items_at_work(Arena *arena, const BuildStep *step)
{
    BitSet items = {0};
    if (step->cursor.phase != BUILD_CLOSE)
        return items;
    bitset_insert(arena, &items, (int32_t)step->insertion.cause);
    for (size_t i = 0; i < step->insertion.count; i++)
        bitset_insert(arena, &items, (int32_t)(step->insertion.first + i));
    return items;
}

void build_draw_set(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    const Printer *printer = &frame->printer;
    if (step->set.count == 0) {
        draw_recipe(frame, area);
        return;
    }
    Canvas canvas = pane_open(frame->body, area, say_build_formula(printer, step));
    Rect inside = layout_all(canvas);
    if (step->cursor.phase == BUILD_VERDICT)
        draw_verdict(view, printer, step, canvas_part(canvas, rect_take_bottom(&inside, 1)));
    ItemList list = build_item_list(view, frame, step->set, canvas);
    SetPane pane = {.frame = frame, .step = step, .has_notes = !list.shares};
    list.describe = describe_item;
    list.context = &pane;
    list.divided = true;
    list.focus = step->cursor.phase == BUILD_CLOSE ? step->insertion.cause : 0;
    list.top = &view->set_top;
    BitSet at_work = items_at_work(printer->arena, step);
    item_list_draw_together(canvas_part(canvas, inside), &list, &at_work);
    if (step->cursor.phase != BUILD_VERDICT && !pane.has_notes)
        frame_legend(frame, say_added(printer),
                     step->cursor.phase == BUILD_CLOSE && step->insertion.widens ? "gains" : "new");
    frame_legend(frame, styled(printer->arena, ROLE_BORDER, "┄┄"), "closure below");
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

/* With no more than `most` rows for a line. */
static Strings rows_within(Canvas canvas, const Strings *wrapped, size_t count, size_t most)
{
    Arena *arena = canvas.arena;
    Strings rows = {0};
    for (const Strings *line = wrapped; line < wrapped + count; line++) {
        for (size_t r = 0; r < MIN(line->count, most); r++) {
            const char *row = line->items[r];
            if (r + 1 == most && most < line->count)
                row = abridged_line(arena, text_format(arena, "%s %s", row, line->items[r + 1]),
                                    canvas.width, canvas.ascii);
            VEC_PUSH(arena, &rows, row);
        }
    }
    return rows;
}

void build_draw_lookaheads(const BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    Canvas canvas = pane_open(frame->body, area, "Lookaheads");
    Strings lines = say_build_lookaheads(&frame->printer, view->automaton, step);
    Strings *wrapped = NEW_ARRAY(canvas.arena, Strings, lines.count);
    size_t longest = 0;
    for (size_t i = 0; i < lines.count; i++) {
        wrapped[i] = styled_wrap(canvas.arena, lines.items[i], canvas.width, canvas.ascii);
        longest = MAX(longest, wrapped[i].count);
    }
    /* Long lines give up rows evenly, so that the whole computation stays in sight. */
    size_t most = MIN(longest, (size_t)MAX(canvas.height, 1));
    Strings rows = rows_within(canvas, wrapped, lines.count, most);
    while (most > 1 && (int)rows.count > canvas.height)
        rows = rows_within(canvas, wrapped, lines.count, --most);
    pane_lines(canvas, &rows, 0);
    if (most < longest || (int)rows.count > canvas.height)
        pane_note(frame->body, area, "Lookaheads", "Enter", "in full");
}
