#include "pebblr/parser/precedence_parse.h"

#include "pebblr/base/relation.h"

typedef VEC(SymbolId) Skeleton;

static void add_to_skeleton(Arena *arena, Skeleton *skeleton, const Grammar *grammar,
                            SymbolId symbol)
{
    VEC_PUSH(arena, skeleton, grammar_is_terminal(grammar, symbol) ? symbol : NO_SYMBOL);
}

/* Skeletons run from right to left, as a handle is read off the stack. */
static void index_skeletons(Arena *arena, PrecedenceParse *parse, Skeleton *skeleton)
{
    const Grammar *grammar = parse->relations->grammar;
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (!rule->useful)
            continue;
        skeleton->count = 0;
        for (int i = rule->length; i-- > 0;)
            add_to_skeleton(arena, skeleton, grammar, rule->rhs[i]);
        bool added;
        intern_add(arena, &parse->skeletons, skeleton->items, skeleton->count * sizeof(SymbolId),
                   &added);
        if (added)
            VEC_PUSH(arena, &parse->first_rule, id);
    }
}

static bool is_terminal_entry(const Run *run, NodeId entry)
{
    return entry != NO_NODE && grammar_is_terminal(run->grammar, run_symbol(run, entry));
}

/* The handle reaches down to the last ⋖, and takes in a nonterminal just left of that. */
static void find_handle(Arena *scratch, Skeleton *skeleton, const PrecedenceParse *parse,
                        NodeId top, Outlook *outlook)
{
    const Run *run = parse->run;
    bool whole_stack = outlook->top == run->grammar->end_marker;
    bool begun = false;
    skeleton->count = 0;
    for (NodeId entry = top; entry != NO_NODE; entry = run->entries.items[entry].below) {
        if (begun && is_terminal_entry(run, entry))
            break;
        add_to_skeleton(scratch, skeleton, run->grammar, run_symbol(run, entry));
        begun |= !whole_stack && parse->shifted_by.items[entry] == YIELDS;
    }
    int32_t found =
        intern_find(&parse->skeletons, skeleton->items, skeleton->count * sizeof(SymbolId));
    outlook->handle_length = skeleton->count;
    outlook->rule = found < 0 ? NO_RULE : parse->first_rule.items[found];
    outlook->kind = found < 0 ? OUTLOOK_NO_RULE : OUTLOOK_REDUCE;
}

/* `picked` is the relation to act on if the cell has several, or none. */
static Outlook look(Arena *scratch, Skeleton *skeleton, const PrecedenceParse *parse, size_t step,
                    RelationSet picked)
{
    const Run *run = parse->run;
    const Grammar *grammar = run->grammar;
    NodeId top = run_step(run, step)->top;
    NodeId terminal =
        top == NO_NODE || is_terminal_entry(run, top) ? top : run->entries.items[top].below;
    Outlook outlook = {.top = terminal == NO_NODE ? grammar->end_marker : run_symbol(run, terminal),
                       .next = run_ahead(run, step, 0),
                       .rule = NO_RULE};
    bool all_read = run_step(run, step)->position == run->input->count;
    if (all_read && terminal == NO_NODE && top != NO_NODE) {
        outlook.kind = OUTLOOK_ACCEPT;
        return outlook;
    }
    /* A written end marker is shifted, and then nothing is left but to reduce. */
    bool marker_shifted = all_read && grammar->end_marker_written;
    outlook.cell =
        marker_shifted ? TAKES : relations_between(parse->relations, outlook.top, outlook.next);
    outlook.taken = relations_conflict(outlook.cell) ? picked : outlook.cell;
    if (outlook.taken == TAKES)
        find_handle(scratch, skeleton, parse, top, &outlook);
    else if (outlook.taken)
        outlook.kind = OUTLOOK_SHIFT;
    else
        outlook.kind = outlook.cell ? OUTLOOK_CONFLICT : OUTLOOK_BLANK;
    return outlook;
}

Outlook precedence_outlook(Arena *scratch, const PrecedenceParse *parse, size_t step)
{
    const Run *run = parse->run;
    RelationSet picked = run->ending == ENDING_ERROR ? TAKES : 0;
    if (step < run_last_step(run)) {
        const Step *next = run_step(run, step + 1);
        picked = next->kind == STEP_SHIFT ? parse->shifted_by.items[next->top] : TAKES;
    }
    return look(scratch, &(Skeleton){0}, parse, step, picked);
}

static RelationSet nth_relation(RelationSet set, size_t index)
{
    for (; index > 0 && relations_conflict(set); index--)
        set &= set - 1;
    return set & ~(set - 1);
}

/* All that the method knows of what could come next: the terminals related to the top one. */
static void add_error(PrecedenceParse *parse, const Outlook *outlook)
{
    Run *run = parse->run;
    ParseError *error = run_add_error(run);
    for (SymbolId next = 0; next < run->grammar->terminal_count; next++) {
        RelationSet cell = relations_between(parse->relations, outlook->top, next);
        if (outlook->kind == OUTLOOK_BLANK ? cell : cell & (YIELDS | EQUAL))
            bitset_insert(run->arena, &error->expected, next);
    }
}

static Ending make_moves(Arena *arena, PrecedenceParse *parse, Skeleton *skeleton, Picks picks)
{
    Run *run = parse->run;
    for (size_t used = 0;;) {
        Outlook outlook = look(arena, skeleton, parse, run_last_step(run), 0);
        bool chosen = outlook.kind == OUTLOOK_CONFLICT && used < picks.count;
        if (chosen)
            outlook = look(arena, skeleton, parse, run_last_step(run),
                           nth_relation(outlook.cell, picks.items[used++]));
        if (outlook.kind == OUTLOOK_ACCEPT || outlook.kind == OUTLOOK_CONFLICT)
            return outlook.kind == OUTLOOK_ACCEPT ? ENDING_ACCEPT : ENDING_CONFLICT;
        if (outlook.kind == OUTLOOK_SHIFT) {
            run_shift(run, NO_STATE);
        } else if (outlook.kind == OUTLOOK_REDUCE) {
            run_reduce(run, outlook.rule, NO_STATE);
        } else {
            add_error(parse, &outlook);
            return ENDING_ERROR;
        }
        VEC_LAST(&run->steps).chosen = chosen;
        VEC_PUSH(arena, &parse->shifted_by, (uint8_t)outlook.taken);
    }
}

const PrecedenceParse *precedence_parse(Arena *arena, const Relations *relations,
                                        const Input *input, Picks picks)
{
    PrecedenceParse *parse = NEW(arena, PrecedenceParse);
    parse->relations = relations;
    parse->run = run_create(arena, relations->grammar, input, NULL);
    Skeleton skeleton = {0};
    index_skeletons(arena, parse, &skeleton);
    run_finish(parse->run, make_moves(arena, parse, &skeleton, picks));
    return parse;
}

/* By symbol: itself, and all that it derives by rules without a terminal. */
static const BitSet *unit_closures(Arena *arena, const Grammar *grammar)
{
    BitSet *closures = NEW_ARRAY(arena, BitSet, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        bitset_insert(arena, &closures[symbol], symbol);
    Relation units = {0};
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->useful && side_terminal(grammar, id, SIDE_LEADING) < 0)
            VEC_PUSH(arena, &units, (Pair){rule->lhs, rule->rhs[0]});
    }
    relation_propagate(arena, &units, closures, (size_t)grammar->symbol_count);
    return closures;
}

static bool rule_explains(const Run *run, const BitSet *closures, RuleId rule, NodeId node)
{
    SymbolList rhs = grammar_rhs(run->grammar, rule);
    NodeList children = tree_children(&run->tree, node);
    bool fits = rhs.count == children.count;
    for (size_t i = 0; fits && i < rhs.count; i++)
        fits = bitset_has(&closures[rhs.ids[i]], run_symbol(run, children.ids[i]));
    return fits;
}

static bool is_misfit(const Run *run, const BitSet *closures, NodeId node)
{
    RuleId reduced = run->tree.nodes.items[node].rule;
    if (reduced == NO_RULE || rule_explains(run, closures, reduced, node))
        return false;
    RuleList rules = grammar_rules_of(run->grammar, run_symbol(run, node));
    for (size_t i = 0; i < rules.count; i++)
        if (rule_explains(run, closures, rules.ids[i], node))
            return false;
    return true;
}

Misfits precedence_misfits(Arena *arena, const Run *run)
{
    Arena *scratch = arena_child(arena);
    const BitSet *closures = unit_closures(scratch, run->grammar);
    VEC(NodeId) nodes = {0};
    for (NodeId node = 0; (size_t)node < run->tree.nodes.count; node++)
        if (is_misfit(run, closures, node))
            VEC_PUSH(arena, &nodes, node);
    bool wrong_root = run->root != NO_NODE &&
                      !bitset_has(&closures[run->grammar->start], run_symbol(run, run->root));
    arena_destroy(scratch);
    return (Misfits){{nodes.items, nodes.count}, wrong_root};
}
