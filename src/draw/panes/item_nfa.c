#include "pebblr/draw/panes/item_nfa.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"

static void add_nodes(const Printer *printer, ItemNfa *nfa)
{
    const Grammar *grammar = printer->grammar;
    bool augmented = grammar_gets_start_rule(grammar, printer->method);
    SymbolId start = augmented ? grammar->added_start : grammar->start;
    for (ItemId item = 0; item < grammar->item_count; item++) {
        RuleId rule = item_rule(grammar, item);
        bool used = rule == ADDED_RULE ? augmented : grammar->rules[rule].useful;
        nfa->node_of[item] = used ? (int32_t)nfa->graph.nodes.count : NO_BOX;
        if (!used)
            continue;
        GraphNode node = {
            .name = say_as(printer, ROLE_FAINT, "%zu", nfa->graph.nodes.count + 1),
            .role = item == item_at_end(grammar, rule) ? ROLE_REDUCE : ROLE_BORDER,
            .start = item == item_at_start(grammar, rule) && grammar->rules[rule].lhs == start,
        };
        node.lines = (Strings){NEW(printer->arena, const char *), 1, 1};
        node.lines.items[0] = say_item(printer, item);
        VEC_PUSH(printer->arena, &nfa->graph.nodes, node);
    }
}

ItemNfa item_nfa(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    ItemNfa nfa = {.node_of = NEW_ARRAY(printer->arena, int32_t, grammar->item_count)};
    add_nodes(printer, &nfa);
    const char *empty = say_empty(printer);
    for (ItemId item = 0; item < grammar->item_count; item++) {
        int32_t node = nfa.node_of[item];
        SymbolId next = item_next_symbol(grammar, item);
        if (node == NO_BOX || next == NO_SYMBOL)
            continue;
        VEC_PUSH(printer->arena, &nfa.graph.edges,
                 (GraphEdge){node, node + 1, say_symbol(printer, next), .branch = true});
        RuleList rules = grammar_rules_of(grammar, next);
        for (size_t r = 0; r < rules.count; r++)
            VEC_PUSH(printer->arena, &nfa.graph.edges,
                     (GraphEdge){node, nfa.node_of[item_at_start(grammar, rules.ids[r])], empty});
    }
    return nfa;
}

size_t item_nfa_size(const Grammar *grammar)
{
    size_t size = (size_t)grammar->item_count;
    for (ItemId item = 0; item < grammar->item_count; item++) {
        SymbolId next = item_next_symbol(grammar, item);
        if (next != NO_SYMBOL)
            size += 1 + grammar_rules_of(grammar, next).count;
    }
    return size;
}

GraphMarks item_nfa_marks(Arena *arena, const ItemNfa *nfa, const ItemSet *set)
{
    GraphMarks marks = {0};
    for (size_t i = 0; i < set->count; i++) {
        bitset_insert(arena, &marks.lit_nodes, nfa->node_of[set->items[i]]);
        if (i < set->kernel_count)
            bitset_insert(arena, &marks.selected_nodes, nfa->node_of[set->items[i]]);
    }
    for (size_t e = 0; e < nfa->graph.edges.count; e++) {
        const GraphEdge *edge = &nfa->graph.edges.items[e];
        if (!edge->branch && bitset_has(&marks.lit_nodes, edge->from))
            bitset_insert(arena, &marks.lit_edges, (int32_t)e);
    }
    return marks;
}

typedef struct {
    const Printer *printer;
    const ItemSet *set;
    size_t selected;
    int width;
} NfaList;

static void add_wrapped(const NfaList *list, Text *rows, const char *line)
{
    Strings wrapped =
        wrapped_line(list->printer->arena, line, list->width, list->printer->notation.ascii);
    for (size_t i = 0; i < wrapped.count; i++)
        text_add_separated(rows, "\n", wrapped.items[i]);
}

/* Under its item, an arrow need not repeat all of that. */
static const char *say_move_over(const NfaList *list, ItemId item, SymbolId next)
{
    enum { MARGINS = 10 };
    const Printer *printer = list->printer;
    bool ascii = printer->notation.ascii;
    const char *target = say_item(printer, item + 1);
    const char *symbol = say_symbol(printer, next);
    if (styled_width(symbol, ascii) + styled_width(target, ascii) + MARGINS <= list->width)
        return say(printer, "%s ▶ [%s]", symbol, target);
    return say(printer, "%s ▶ %s", symbol,
               say_as(printer, ROLE_FAINT, "this item with the %s moved on", word_dot(printer)));
}

/* An item and its arrows in one row or, if that is too wide, each in rows of its own. */
static const char *nfa_line(const void *context, size_t index)
{
    const NfaList *list = context;
    const Printer *printer = list->printer;
    ItemId item = list->set->items[index];
    SymbolId next = item_next_symbol(printer->grammar, item);
    const char *box = pane_marked(printer->arena, index == list->selected,
                                  say(printer, "[%s]", say_lit(printer, say_item(printer, item))));
    Strings arrows = {0};
    if (grammar_is_nonterminal(printer->grammar, next)) {
        size_t rules = grammar_rules_of(printer->grammar, next).count;
        VEC_PUSH(printer->arena, &arrows,
                 say(printer, "%s ▶ %s of %s", say_empty(printer),
                     text_count(printer->arena, rules, "rule"), say_symbol(printer, next)));
    }
    if (next != NO_SYMBOL)
        VEC_PUSH(printer->arena, &arrows, say_move_over(list, item, next));
    const char *row = box;
    Text rows = {.arena = printer->arena};
    add_wrapped(list, &rows, box);
    for (size_t i = 0; i < arrows.count; i++) {
        row = say(printer, "%s  %s", row, arrows.items[i]);
        add_wrapped(list, &rows, say(printer, "     " HANG "%s", arrows.items[i]));
    }
    return styled_width(row, printer->notation.ascii) <= list->width ? row : text_string(&rows);
}

void item_nfa_list_draw(Canvas canvas, const Printer *printer, const ItemSet *set, size_t selected,
                        size_t *top)
{
    Rect area = layout_all(canvas);
    rect_take_left(&area, 1);
    canvas_text_fitted(
        canvas_part(canvas, rect_take_top(&area, 1)), 0, 0,
        styled(printer->arena, ROLE_FAINT,
               "The NFA is too large to draw whole. These are the lit items and their arrows."));
    NfaList list = {.printer = printer, .set = set, .selected = selected, .width = area.width};
    pane_list(canvas_part(canvas, area), (PaneList){.count = set->count,
                                                    .line = nfa_line,
                                                    .context = &list,
                                                    .focus = selected,
                                                    .top = top,
                                                    .wraps = true});
}
