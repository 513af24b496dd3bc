/* Draws what there is to know about the selected state: its facts, and its items. */
#include "pebblr/draw/abridge.h"
#include "tui/views/automaton/view.h"

enum {
    LABEL_COLUMNS = 17,
    ROWS_FOR_RULES = 6, /* more are shown only if they are to spare */
    MOST_FACTS = 6,
};

static const char ITEMS_PANE[] = "Items";

/* In the order in which facts get rows. */
typedef enum {
    FACT_NAMED, /* by the sentence, so it is never left out */
    FACT_USUAL,
    FACT_EMPTY,   /* it says "nothing" */
    FACT_REPEATED /* the picture lists the same */
} FactRank;

/* A label and what stands beside it. */
typedef struct {
    const char *label;
    const char *text;
    const char *brief; /* where the rows are too few for the text; if NULL, that ends in … */
    FactRank rank;
    int least, full, given; /* rows */
} StateFact;

typedef struct {
    StateFact items[MOST_FACTS];
    size_t count;
} StateFacts;

int automaton_detail_rows(const AutomatonView *view, bool brief)
{
    return 1 + (brief ? 2 : 4) + !view->is_small;
}

static int rows_of(const Printer *printer, const char *text, int width)
{
    return MAX((int)styled_wrap(printer->arena, text, width, printer->notation.ascii).count, 1);
}

/* In one row if they fit it, else each rule in rows of its own. */
static const char *say_rules(const AutomatonView *view, const Printer *printer, int width,
                             int lookahead_columns)
{
    bool ascii = printer->notation.ascii;
    Strings rules = say_reductions(printer, view->automaton, view->selected, lookahead_columns);
    if (rules.count == 0)
        return styled(printer->arena, ROLE_FAINT, "nothing");
    Text row = {.arena = printer->arena};
    Text rows = {.arena = printer->arena};
    for (size_t r = 0; r < rules.count; r++) {
        text_add_separated(&row, ";  ", rules.items[r]);
        Strings wrapped = wrapped_line(printer->arena, rules.items[r], width, ascii);
        for (size_t i = 0; i < wrapped.count; i++)
            text_add_separated(&rows, "\n", wrapped.items[i]);
    }
    return text_string(styled_width(text_string(&row), ascii) <= width ? &row : &rows);
}

static void add_fact(StateFacts *facts, const Printer *printer, int width, StateFact fact)
{
    fact.full = rows_of(printer, fact.text, width);
    fact.least = fact.brief ? MIN(rows_of(printer, fact.brief, width), ROWS_FOR_RULES) : 1;
    facts->items[facts->count++] = fact;
}

/* A small picture is whole, and shows what a larger one needs two more facts for. */
static StateFacts gather_facts(const AutomatonView *view, const Printer *printer, int width)
{
    const Automaton *automaton = view->automaton;
    StateId state = view->selected;
    StateFacts facts = {0};
    width = MAX(width - LABEL_COLUMNS, 1);
    SymbolList prefix = automaton_shortest_prefix(printer->arena, automaton, state);
    add_fact(&facts, printer, width,
             (StateFact){.label = "shortest prefix",
                         .text = say_shortest_prefix(printer, automaton, state),
                         .brief = say_tail(printer, prefix,
                                           width - styled_width("… ", printer->notation.ascii)),
                         .rank = FACT_NAMED});
    bool reduces = automaton_complete_rules(automaton, state).count > 0;
    add_fact(&facts, printer, width,
             (StateFact){.label = "can reduce",
                         .text = say_rules(view, printer, width, INT32_MAX),
                         .brief = say_rules(view, printer, width, SENTENCE_COLUMNS / 2),
                         .rank = reduces          ? FACT_NAMED
                                 : view->is_small ? FACT_USUAL
                                                  : FACT_EMPTY});
    if (!view->is_small) {
        BitSet terminals = state_next_symbols(printer->arena, automaton, state, true);
        add_fact(&facts, printer, width,
                 (StateFact){.label = "can shift",
                             .text = say_shifts(printer, automaton, state),
                             .rank = bitset_is_empty(&terminals) ? FACT_EMPTY : FACT_NAMED});
    }
    if (!view->is_small && state_conflict_example(&view->conflicts, state) != NO_STATE) {
        const char *place = say_state_conflict(printer, &view->conflicts, state);
        add_fact(
            &facts, printer, width,
            (StateFact){.label = "conflict", .text = place, .brief = place, .rank = FACT_NAMED});
    }
    FactRank rank = view->shows_neighbourhood && !view->shows_nfa ? FACT_REPEATED : FACT_USUAL;
    add_fact(&facts, printer, width,
             (StateFact){.label = "reached from",
                         .text = say_predecessors(printer, automaton, state),
                         .rank = rank});
    add_fact(&facts, printer, width,
             (StateFact){.label = "goes to",
                         .text = say_successors(printer, automaton, state),
                         .rank = rank});
    return facts;
}

/* For the facts that the sentence names, or `in_full` for all that the picture does not repeat. */
static int named_rows(const StateFacts *facts, bool in_full)
{
    int rows = 0;
    for (const StateFact *fact = facts->items; fact < facts->items + facts->count; fact++)
        if (fact->rank <= (in_full ? FACT_EMPTY : FACT_NAMED))
            rows += in_full ? fact->full : fact->least;
    return rows;
}

/* A few rows for each fact of these ranks in order, then all of each in turn. Returns the rest. */
static int share_rows(StateFacts *facts, FactRank first, FactRank last, int rows)
{
    for (FactRank rank = first; rank <= last; rank++) {
        for (StateFact *fact = facts->items; fact < facts->items + facts->count; fact++) {
            if (fact->rank != rank)
                continue;
            fact->given = MIN(fact->least, rows);
            rows -= fact->given;
        }
    }
    for (StateFact *fact = facts->items; fact < facts->items + facts->count; fact++) {
        if (fact->rank < first || fact->rank > last)
            continue;
        int more = MAX(fact->full - fact->given, 0);
        more = more > rows && fact->brief && fact->least < ROWS_FOR_RULES ? 0 : MIN(more, rows);
        fact->given += more;
        rows -= more;
    }
    return rows;
}

/* False if any is shortened. */
static bool draw_facts(StateFacts facts, Canvas canvas)
{
    int rest = share_rows(&facts, FACT_NAMED, FACT_EMPTY, canvas.height);
    share_rows(&facts, FACT_REPEATED, FACT_REPEATED, rest);
    Rect area = layout_all(canvas);
    bool whole = true;
    for (const StateFact *fact = facts.items; fact < facts.items + facts.count; fact++) {
        Rect rows = rect_take_top(&area, fact->given);
        bool is_short = fact->given < fact->full;
        whole &= !is_short || fact->rank >= FACT_EMPTY;
        canvas_text(canvas_part(canvas, rect_take_left(&rows, LABEL_COLUMNS)), 0, 0,
                    styled(canvas.arena, ROLE_FAINT, fact->label));
        canvas_paragraph(canvas_part(canvas, rows), 0, 0,
                         is_short && fact->brief ? fact->brief : fact->text);
    }
    return whole;
}

typedef struct {
    size_t kernel_count;
    ItemId found;
} ItemStress;

static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    const ItemStress *stress = context;
    entry->style.emphasis = (index < stress->kernel_count ? EMPHASIS_STRONG : 0) |
                            (entry->item == stress->found ? EMPHASIS_LIT : 0);
}

/* Short items stand in columns, so that a few rows hold a textbook state. */
static void draw_in_columns(Canvas canvas, ItemList list)
{
    enum { GAP = 3 };
    size_t count = list.set.count;
    size_t rows = (size_t)MAX(canvas.height, 1);
    list.set.count = MIN(count, rows * (size_t)(canvas.width / GAP + 1));
    int width = item_list_width(&list) + GAP;
    list.set.count = MIN(rows * (size_t)MAX((canvas.width + GAP) / width, 1), list.set.count);
    Strings lines = item_list_lines(&list, width - GAP);
    if (count > lines.count && lines.count > 0)
        VEC_LAST(&lines) =
            say_as(list.printer, ROLE_FAINT, "… %zu more (d)", count - lines.count + 1);
    for (size_t i = 0; i < lines.count; i++)
        canvas_text_fitted(canvas, (int)(i / rows) * width, (int)(i % rows), lines.items[i]);
}

static void draw_items(const AutomatonView *view, const Printer *printer, Canvas canvas)
{
    ItemSet set = automaton_items(printer->arena, view->automaton, view->selected);
    ItemStress stress = {.kernel_count = set.kernel_count, .found = view->found};
    ItemList list = {.printer = printer,
                     .automaton = view->automaton,
                     .set = set,
                     .describe = describe_item,
                     .context = &stress};
    for (size_t i = 0; i < set.count; i++)
        if (set.items[i] == view->found)
            list.focus = i;
    if (item_list_width(&list) <= canvas.width && (view->is_small || list.focus == 0))
        draw_in_columns(canvas, list);
    else
        item_list_draw(canvas, &list);
}

static const char *say_title(const AutomatonView *view, const Printer *printer)
{
    GraphNode node = state_node(printer, &view->conflicts, view->selected, DETAIL_NUMBERS);
    const char *title = say_state_in_words(printer, view->selected);
    if (!node.mark)
        return title;
    return say(printer, "%s  %s", title, say_as(printer, node.role, "%s %s", node.mark, node.note));
}

enum { PANE_FACTS, PANE_ITEMS, PANE_COUNT };

/* Neither fits above the other, so they stand side by side or behind tabs. */
static void describe_panes(const AutomatonView *view, const Frame *frame, Rect area, Pane *panes)
{
    enum { ROUND_SYMBOL = 8, WIDE_FACTS = 60 };
    bool items_hidden =
        !view->shows_nfa && !view->shows_neighbourhood && view->zoom != DETAIL_ITEMS;
    int rows = area.height + frame->lent_rows - 1;
    int widest = view->widest_symbol + ROUND_SYMBOL;
    int facts = LABEL_COLUMNS + MAX(MAX(widest, SENTENCE_COLUMNS + 4),
                                    MIN(view->widest_symbol + widest, WIDE_FACTS));
    panes[PANE_ITEMS] =
        (Pane){.name = items_hidden ? ITEMS_PANE : NULL,
               .least = {.width = view->is_small ? 0 : view->item_widths.least, .height = rows},
               .area = layout_pane(&area, AT_RIGHT,
                                   (PaneNeed){.at_least = items_hidden ? SHARE(2, 5) : 0})};
    panes[PANE_FACTS] = (Pane){.name = "State",
                               .title = say_title(view, &frame->printer),
                               .least = {.width = view->is_small ? 0 : facts, .height = rows},
                               .weight = 1,
                               .area = area};
}

/* How high the panes must be, which depends on how wide they come out. */
static int rows_to_take(const AutomatonView *view, const Frame *frame, Rect area, int rows)
{
    Pane panes[PANE_COUNT];
    int half = area.height / 2;
    Rect strip = rect_take_bottom(&area, rows);
    describe_panes(view, frame, strip, panes);
    layout_panes(strip, frame->lent_rows, panes, PANE_COUNT, frame->front_pane);
    if (panes[PANE_FACTS].area.width == 0)
        return MAX(rows, half + 1);
    if (view->is_small)
        return rows;
    StateFacts facts =
        gather_facts(view, &frame->printer, pane_inner_width(panes[PANE_FACTS].area));
    int needed = MAX(rows, MIN(named_rows(&facts, false) + 1, half + 1));
    int whole = named_rows(&facts, true) + 1;
    if (whole <= needed || !view->shows_neighbourhood || view->shows_nfa)
        return needed;
    /* The facts may have the rows that a short neighbourhood leaves. */
    int used = neighbourhood_rows(frame->body, &frame->printer, &view->conflicts, view->selected,
                                  view->zoom);
    return MAX(needed, MIN(whole, frame->body.height - used));
}

void automaton_draw_details(const AutomatonView *view, Frame *frame, Rect *area, int rows)
{
    const Printer *printer = &frame->printer;
    Rect strip = rect_take_bottom(area, rows_to_take(view, frame, *area, rows));
    Pane panes[PANE_COUNT];
    describe_panes(view, frame, strip, panes);
    frame_arrange(frame, strip, panes, PANE_COUNT);
    const Pane *facts = &panes[PANE_FACTS];
    if (facts->area.width > 0) {
        Canvas canvas = pane_open(frame->body, facts->area, facts->title);
        if (!draw_facts(gather_facts(view, printer, canvas.width), canvas) && !facts->tabbed)
            pane_note(frame->body, facts->area, facts->title, "d", "shows all");
    }
    if (panes[PANE_ITEMS].area.width > 0)
        draw_items(view, printer, pane_open(frame->body, panes[PANE_ITEMS].area, ITEMS_PANE));
}
