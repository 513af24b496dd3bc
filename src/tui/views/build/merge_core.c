/* The pane of the Build view that shows one merge: the core, and its lookaheads in the two states
 * and in the merged one. They stand in columns beside the items if they fit, else under them. */
#include "pebblr/lr/textbook.h"
#include "tui/views/build/view.h"

enum {
    TITLE_COLUMNS = 20,
    LEAST_CORE_COLUMNS = 18,
    MEASURED_ITEMS = 40,
    MARGIN_COLUMNS = 2,
    MARKER_COLUMNS = 2
};

enum { SIDE_BEFORE, SIDE_JOINING, SIDE_AFTER, SIDE_COUNT };

typedef struct {
    const Printer *printer;
    const Merging *merging;
    Merge merge;
    MergedItems items;
    const BitSet *sides[SIDE_COUNT];
    const char *states[SIDE_AFTER];
    int side;  /* of the column that is being drawn */
    int width; /* of the pane, if the lookaheads stand under the items */
} MergedCore;

void merge_measure(BuildView *view, const Printer *printer)
{
    const Merging *merging = view->merging;
    bool ascii = printer->notation.ascii;
    if (!state_graph_is_showable(merging->canonical)) {
        view->core_rows = MEASURED_ITEMS;
        view->core_width = MARKER_COLUMNS + view->core_item_width;
        view->column_width = MOST_LOOKAHEADS_SHOWN * (view->symbol_width + 1);
        return;
    }
    for (size_t i = 0; i < merging->merges.count; i++) {
        Merge merge = merging->merges.items[i];
        ItemSet core = automaton_items(printer->arena, merging->lalr, merge.merged);
        const char *states =
            say_merged_states(printer, merging_group(merging, merge.merged), merge.member);
        int widest = styled_width(states, ascii) + MARGIN_COLUMNS + 1;
        for (size_t k = 0; k < core.count; k++) {
            const char *said =
                say_brief_lookaheads(printer, merging->lalr, &core.lookaheads[k], NULL);
            widest = MAX(widest, styled_width(said, ascii));
            view->core_width =
                MAX(view->core_width,
                    MARKER_COLUMNS + styled_width(say_item(printer, core.items[k]), ascii));
        }
        view->column_width = MAX(view->column_width, widest);
        view->core_rows = MAX(view->core_rows, MIN((int)core.count, MEASURED_ITEMS));
    }
}

static int core_columns(int item_width)
{
    return MAX(item_width + MARGIN_COLUMNS, LEAST_CORE_COLUMNS);
}

static bool fits_in_columns(const BuildView *view, int width)
{
    return core_columns(view->core_width) + SIDE_COUNT * (view->column_width + MARGIN_COLUMNS) <=
           width;
}

int merge_core_rows(const BuildView *view, int width)
{
    return 1 + view->core_rows * (fits_in_columns(view, width) ? 1 : 2 + SIDE_COUNT);
}

/* Whether the item reduces on the lookahead of the conflict. */
static bool is_at_odds(const MergedCore *core, size_t index)
{
    return core->merge.conflict != NO_LOOKAHEAD &&
           bitset_has(&core->items.after[index], core->merge.conflict) &&
           item_next_symbol(core->printer->grammar, core->items.items[index]) == NO_SYMBOL;
}

/* The lookahead of the conflict, or if there is none those that the item gains. */
static BitSet stressed_lookaheads(const MergedCore *core, size_t index)
{
    BitSet stressed = {0};
    if (is_at_odds(core, index)) {
        bitset_insert(core->printer->arena, &stressed, core->merge.conflict);
    } else if (core->merge.conflict == NO_LOOKAHEAD) {
        stressed = bitset_copy(core->printer->arena, &core->items.joining[index]);
        bitset_subtract(&stressed, &core->items.before[index]);
    }
    return stressed;
}

static const char *say_mark(const MergedCore *core, size_t index)
{
    return is_at_odds(core, index) ? styled(core->printer->arena, ROLE_BAD, "✗") : " ";
}

static const char *item_line(const void *context, size_t index)
{
    const MergedCore *core = context;
    return say(core->printer, "%s %s", say_mark(core, index),
               say_item(core->printer, core->items.items[index]));
}

static const char *lookahead_line(const void *context, size_t index)
{
    const MergedCore *core = context;
    BitSet stressed = stressed_lookaheads(core, index);
    return say_brief_lookaheads(core->printer, core->merging->canonical,
                                &core->sides[core->side][index], &stressed);
}

static const char *column_title(const MergedCore *core, Canvas body, Rect area, int room)
{
    const Printer *printer = core->printer;
    if (core->side == SIDE_AFTER)
        return core->merge.conflict == NO_LOOKAHEAD ? "Merged"
                                                    : styled(printer->arena, ROLE_BAD, "Merged ✗");
    const char *states = core->states[core->side];
    const char *titles[] = {say(printer, "%s state %s",
                                method_title(automaton_method(core->merging->canonical)), states),
                            say(printer, "State %s", states)};
    for (size_t i = room < SIDE_COUNT * TITLE_COLUMNS; i < COUNT_OF(titles); i++)
        if (pane_title_fits(body, titles[i], pane_inner_width(area)))
            return titles[i];
    return states;
}

static void draw_columns(BuildView *view, Canvas body, MergedCore *core, PaneList list, Rect area)
{
    int width = 0;
    for (size_t i = 0; i < MIN(core->items.count, MEASURED_ITEMS); i++)
        width = MAX(width, canvas_measure(body, item_line(core, i)));
    Rect items = layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = core_columns(width)});
    list.focus = view->scrolled ? view->set_top : list.focus;
    list.line = item_line;
    pane_list(pane_open(body, items, "Core"), list);
    list.line = lookahead_line;
    int room = area.width;
    for (core->side = 0; core->side < SIDE_COUNT; core->side++) {
        Rect place = layout_equal(&area, AT_LEFT, (size_t)(SIDE_COUNT - core->side));
        pane_list(pane_open(body, place, column_title(core, body, place, room)), list);
    }
}

static bool have_same_lookaheads(const MergedCore *core, size_t a, size_t b)
{
    const Grammar *grammar = core->printer->grammar;
    const ItemId *items = core->items.items;
    return item_lhs(grammar, items[a]) == item_lhs(grammar, items[b]) && !is_at_odds(core, a) &&
           !is_at_odds(core, b) && bitset_equal(&core->items.before[a], &core->items.before[b]) &&
           bitset_equal(&core->items.joining[a], &core->items.joining[b]);
}

static const char *say_sides(const MergedCore *core, size_t index)
{
    enum { INDENT = 4 };
    const Printer *printer = core->printer;
    bool ascii = printer->notation.ascii;
    const char *labels[SIDE_COUNT] = {say(printer, "in %s", core->states[SIDE_BEFORE]),
                                      say(printer, "in %s", core->states[SIDE_JOINING]), "merged"};
    int widest = 0;
    for (int side = 0; side < SIDE_COUNT; side++)
        widest = MAX(widest, styled_width(labels[side], ascii));
    ItemList list = {.printer = printer, .automaton = core->merging->canonical};
    BitSet stressed = stressed_lookaheads(core, index);
    Text text = {.arena = printer->arena};
    for (int side = 0; side < SIDE_COUNT; side++) {
        ItemEntry entry = {.lookaheads = &core->sides[side][index], .stressed = &stressed};
        const char *label = say_as(printer, ROLE_FAINT, "%*s%s%*s" HANG, INDENT, "", labels[side],
                                   widest + 1 - styled_width(labels[side], ascii), "");
        text_add_separated(
            &text, "\n", say_lookaheads_within(&list, &entry, label, core->width - MARKER_COLUMNS));
    }
    return text_string(&text);
}

/* Neighbours with the same lookaheads have them under the last. */
static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    const MergedCore *core = context;
    entry->mark = say_mark(core, index);
    if (index + 1 == core->items.count || !have_same_lookaheads(core, index, index + 1))
        entry->below = say_sides(core, index);
}

void merge_draw_core(BuildView *view, Frame *frame, const Printer *printer, Merge merge, Rect area)
{
    const Merging *merging = view->merging;
    StateList group = merging_group(merging, merge.merged);
    MergedItems items = merging_items(printer->arena, merging, merge);
    MergedCore core = {.printer = printer,
                       .merging = merging,
                       .merge = merge,
                       .items = items,
                       .sides = {items.before, items.joining, items.after},
                       .states = {say_merged_states(printer, group, merge.member),
                                  say_state(printer, group.ids[merge.member])},
                       .width = pane_inner_width(area)};
    BitSet at_odds = {0};
    for (size_t i = 0; i < items.count; i++)
        if (is_at_odds(&core, i))
            bitset_insert(printer->arena, &at_odds, (int32_t)i);
    size_t focus = (size_t)MAX(bitset_next(&at_odds, 0), 0);
    if (fits_in_columns(view, area.width)) {
        PaneList list = {
            .count = items.count, .context = &core, .focus = focus, .top = &view->set_top};
        draw_columns(view, frame->body, &core, list, area);
        return;
    }
    ItemList list = {.printer = printer,
                     .set = {.items = items.items, .count = items.count},
                     .describe = describe_item,
                     .context = &core,
                     .marked = true,
                     .focus = focus,
                     .top = &view->set_top,
                     .scrolled = view->scrolled};
    const char *title = say(printer, "Core of states %s and %s, and its lookaheads",
                            core.states[SIDE_BEFORE], core.states[SIDE_JOINING]);
    item_list_draw_together(pane_open(frame->body, area, title), &list, &at_odds);
}
