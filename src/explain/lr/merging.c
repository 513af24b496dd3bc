#include "pebblr/explain/lr/merging.h"

#include "pebblr/explain/lr/state_facts.h"

enum { MOST_NAMED_STATES = 4 };

StateList merging_group(const Merging *merging, StateId merged)
{
    const Adjacency *groups = &merging->groups;
    return (StateList){groups->targets + groups->starts[merged],
                       groups->starts[merged + 1] - groups->starts[merged]};
}

static Adjacency group_by_core(Arena *arena, const Automaton *canonical, const Automaton *lalr)
{
    Relation members = {0};
    for (StateId state = 0; (size_t)state < automaton_state_count(canonical); state++)
        VEC_PUSH(arena, &members, (Pair){automaton_core(canonical, state), state});
    return relation_index(arena, &members, automaton_state_count(lalr));
}

/* The first action of the cell that the other lacks, or ACTION_ERROR. */
static Action action_lacked(const TableCell *cell, const TableCell *other)
{
    for (size_t i = 0; i < cell->count; i++) {
        size_t at = 0;
        while (at < other->count && !actions_alike(cell->actions[i], other->actions[at]))
            at++;
        if (at == other->count)
            return cell->actions[i];
    }
    return (Action){ACTION_ERROR};
}

/* A merge makes a conflict in a cell if each side brings an action that the other lacks. */
static void find_conflict_in_cell(Arena *arena, Merging *merging, const TableCell *conflict,
                                  Merge *merges)
{
    StateList group = merging_group(merging, conflict->state);
    SymbolList terminals = automaton_lookahead(merging->lalr, conflict->lookahead);
    LookaheadId lookahead = automaton_find_lookahead(merging->canonical, terminals);
    VEC(Action) actions = {0};
    TableCell pooled = {0};
    for (size_t m = 0; m < group.count; m++) {
        TableCell cell = table_cell(arena, merging->canonical, group.ids[m], lookahead);
        Action before = action_lacked(&pooled, &cell);
        Action joining = action_lacked(&cell, &pooled);
        if (before.kind != ACTION_ERROR && joining.kind != ACTION_ERROR &&
            merges[m - 1].conflict == NO_LOOKAHEAD) {
            merges[m - 1] = (Merge){.merged = conflict->state,
                                    .member = m,
                                    .conflict = conflict->lookahead,
                                    .before = before,
                                    .joining = joining};
            merging->conflicting++;
        }
        for (; joining.kind != ACTION_ERROR; joining = action_lacked(&cell, &pooled)) {
            VEC_PUSH(arena, &actions, joining);
            pooled = (TableCell){.actions = actions.items, .count = actions.count};
        }
    }
}

static void find_conflicts(Arena *scratch, Merging *merging, StateId merged, Merge *merges)
{
    CellList row = table_row_conflicts(scratch, merging->lalr, merged);
    for (size_t c = 0; c < row.count; c++)
        find_conflict_in_cell(scratch, merging, &row.items[c], merges);
    arena_reset(scratch);
}

const Merging *merging_create(Arena *arena, const Automaton *canonical, const Automaton *lalr)
{
    Merging *merging = NEW(arena, Merging);
    *merging = (Merging){
        .canonical = canonical, .lalr = lalr, .groups = group_by_core(arena, canonical, lalr)};
    Arena *scratch = arena_child(arena);
    for (StateId merged = 0; (size_t)merged < automaton_state_count(lalr); merged++) {
        size_t first = merging->merges.count;
        size_t members = merging_group(merging, merged).count;
        for (size_t member = 1; member < members; member++)
            VEC_PUSH(arena, &merging->merges,
                     (Merge){.merged = merged, .member = member, .conflict = NO_LOOKAHEAD});
        if (members > 1 && table_state_has_conflict(lalr, merged))
            find_conflicts(scratch, merging, merged, &merging->merges.items[first]);
    }
    arena_destroy(scratch);
    return merging;
}

MergedItems merging_items(Arena *arena, const Merging *merging, Merge merge)
{
    StateList group = merging_group(merging, merge.merged);
    ItemSet core = automaton_items(arena, merging->canonical, group.ids[0]);
    MergedItems merged = {.items = core.items,
                          .count = core.count,
                          .kernel_count = core.kernel_count,
                          .before = NEW_ARRAY(arena, BitSet, core.count),
                          .joining = NEW_ARRAY(arena, BitSet, core.count),
                          .after = NEW_ARRAY(arena, BitSet, core.count)};
    /* States with one core may list it in different orders. */
    uint32_t *row_of = NEW_ARRAY(arena, uint32_t, automaton_grammar(merging->lalr)->item_count);
    for (size_t i = 0; i < core.count; i++)
        row_of[core.items[i]] = (uint32_t)i;
    Arena *scratch = arena_child(arena);
    for (size_t m = 0; m <= merge.member; m++) {
        ItemSet set = automaton_items(scratch, merging->canonical, group.ids[m]);
        BitSet *side = m < merge.member ? merged.before : merged.joining;
        for (size_t i = 0; i < set.count; i++) {
            bitset_unite(arena, &side[row_of[set.items[i]]], &set.lookaheads[i]);
            bitset_unite(arena, &merged.after[row_of[set.items[i]]], &set.lookaheads[i]);
        }
        arena_reset(scratch);
    }
    arena_destroy(scratch);
    return merged;
}

const char *say_merged_states(const Printer *printer, StateList group, size_t count)
{
    Text text = {.arena = printer->arena};
    size_t named = count > MOST_NAMED_STATES ? MOST_NAMED_STATES - 2 : count;
    for (size_t m = 0; m < named; m++)
        text_add_separated(&text, TIE "+" TIE, say_state(printer, group.ids[m]));
    if (named < count)
        text_add_format(&text, TIE "+" TIE "…" TIE "+" TIE "%s",
                        say_state(printer, group.ids[count - 1]));
    return text_string(&text);
}

static const char *title_of(const Automaton *automaton)
{
    return method_title(automaton_method(automaton));
}

static const char *say_states(const Printer *printer, const Automaton *automaton)
{
    return text_count(printer->arena, automaton_state_count(automaton), "state");
}

const char *say_merging_begins(const Printer *printer, const Merging *merging)
{
    if (merging->merges.count == 0)
        return say(printer,
                   "No two of the %s of %s have the same items, so there is nothing to merge: for "
                   "this grammar %s is the same automaton.",
                   say_states(printer, merging->canonical), title_of(merging->canonical),
                   title_of(merging->lalr));
    return say(printer,
               "%s has %s. Some have the same items, their core, and differ only in lookaheads. %s "
               "merges those. Press " KEY_ON "→" KEY_OFF " to watch.",
               title_of(merging->canonical), say_states(printer, merging->canonical),
               title_of(merging->lalr));
}

const char *say_merge(const Printer *printer, const Merging *merging, Merge merge)
{
    StateList group = merging_group(merging, merge.merged);
    const char *before = say_merged_states(printer, group, merge.member);
    const char *joining = say_state(printer, group.ids[merge.member]);
    if (merge.conflict == NO_LOOKAHEAD)
        return say(printer,
                   "States %s and %s have the same core, so they become one, and each item gets "
                   "the lookaheads of both. That makes no new conflict.",
                   before, joining);
    SymbolList terminals = automaton_lookahead(merging->lalr, merge.conflict);
    return say(printer,
               "On %s, state %s would %s and state %s would %s. The merged state must do both: %s "
               "that %s does not have there.",
               say_lit(printer, say_symbols(printer, terminals)), before,
               say_action_in_words(printer, merge.before), joining,
               say_action_in_words(printer, merge.joining),
               styled(printer->arena, ROLE_BAD, "a conflict"), title_of(merging->canonical));
}

const char *say_merging_ends(const Printer *printer, const Merging *merging)
{
    const char *outcome = "No merge made a conflict.";
    if (merging->conflicting > 0)
        outcome = say(printer, "%s made a conflict.%s",
                      text_count(printer->arena, merging->conflicting, "merge"),
                      automaton_method(merging->lalr) == METHOD_LALR1
                          ? " IELR(1) keeps such states apart, and merges the others."
                          : "");
    return say(printer, "The %s of %s have become the %s of %s. %s",
               say_states(printer, merging->canonical), title_of(merging->canonical),
               text_number(printer->arena, automaton_state_count(merging->lalr)),
               title_of(merging->lalr), outcome);
}
