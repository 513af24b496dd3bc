#include "pebblr/draw/panes/item_nfa.h"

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
