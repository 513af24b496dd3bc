#include "pebblr/explain/conflict_words.h"

#include "pebblr/explain/cause.h"
#include "pebblr/explain/operators.h"

enum { MOST_SYMBOLS = 24, MOST_FOLLOWERS = 5 };

static const Contender *of_pair(const Conflict *conflict, int which)
{
    return &conflict->contenders[conflict->pair[which]];
}

static SymbolId next_token(const Conflict *conflict)
{
    return conflict->lookahead.ids[0];
}

ItemSet contender_items(Arena *arena, const Conflict *conflict, size_t index)
{
    return action_items(arena, conflict->automaton, conflict->contenders[index].action);
}

size_t conflict_usual_winner(const Conflict *conflict)
{
    bool reduces = of_pair(conflict, 0)->action.kind == ACTION_SHIFT &&
                   of_pair(conflict, 1)->needed && conflict->verdict != VERDICT_METHOD &&
                   operator_usual_winner(automaton_grammar(conflict->automaton),
                                         of_pair(conflict, 1)->action.target,
                                         next_token(conflict)) == SETTLED_REDUCE;
    return conflict->pair[reduces];
}

const char *say_conflict_question(const Conflict *conflict)
{
    switch (conflict->contenders[0].action.kind) {
    case ACTION_SHIFT:
        return "shift or reduce?";
    case ACTION_ACCEPT:
        return "accept or reduce?";
    default:
        return "which reduction?";
    }
}

/* The last symbols of a list, or the first. */
static const char *say_some(const Voice *voice, SymbolList symbols, size_t most, bool last)
{
    if (symbols.count <= most)
        return symbols.count ? say_symbols(voice, symbols) : "";
    if (last)
        return say(voice, "… %s",
                   say_symbols(voice, (SymbolList){symbols.ids + symbols.count - most, most}));
    return say(voice, "%s …", say_symbols(voice, (SymbolList){symbols.ids, most}));
}

static const char *say_round_pebble(const Voice *voice, SymbolList left, SymbolList right,
                                    size_t most)
{
    return say(voice, "%s%s%s%s%s", say_some(voice, left, most, true), left.count ? " " : "",
               say_pebble(voice), right.count ? " " : "", say_some(voice, right, most, false));
}

static bool fits(const Voice *voice, const char *text, int width)
{
    return styled_width(text, voice->notation.ascii) <= width;
}

static const char *say_within(const Voice *voice, SymbolList left, SymbolList right, int width)
{
    size_t most = MIN(MAX(left.count, right.count), MOST_SYMBOLS);
    while (most > 1 && !fits(voice, say_round_pebble(voice, left, right, most), width))
        most--;
    return say_round_pebble(voice, left, right, most);
}

const char *say_prefix_within(const Voice *voice, SymbolList prefix, int width)
{
    size_t most = MIN(prefix.count, MOST_SYMBOLS);
    while (most > 1 && !fits(voice, say_some(voice, prefix, most, true), width))
        most--;
    return prefix.count ? say_some(voice, prefix, most, true) : say_empty(voice);
}

const char *say_sentence(const Voice *voice, SymbolList sentence, size_t most)
{
    if (sentence.count <= most)
        return say_symbols(voice, sentence);
    return say(voice, "%s %s", say_symbols(voice, (SymbolList){sentence.ids, most / 2}),
               say_some(voice, sentence, most - most / 2, true));
}

const char *say_witness(const Voice *voice, const Witness *witness, size_t most)
{
    SymbolList all = witness_sentence(voice->arena, witness);
    size_t read = witness_position(witness);
    SymbolList rest = {read < all.count ? all.ids + read : NULL, all.count - read};
    return say_round_pebble(voice, (SymbolList){all.ids, read}, rest, most);
}

const char *say_conflict_verdict(const Voice *voice, const Conflict *conflict, int width)
{
    if (conflict->verdict == VERDICT_METHOD)
        return say(voice, "%s %s cures it.",
                   say_as(voice, ROLE_WARNING, "%s's fault:", method_title(voice->method)),
                   method_title(conflict->fixed_by));
    if (conflict->verdict == VERDICT_UNKNOWN && !conflict->finished)
        return say_as(voice, ROLE_FAINT, "Looking for a sentence with two trees…");
    if (conflict->verdict == VERDICT_UNKNOWN && conflict->ambiguity_excluded)
        return say(voice, "%s but no cure was found.",
                   say_as(voice, ROLE_WARNING, "No ambiguity here,"));
    if (conflict->verdict == VERDICT_UNKNOWN)
        return say(voice, "%s no two trees were found.", say_as(voice, ROLE_WARNING, "Unknown:"));
    const char *word = say_as(voice, ROLE_BAD, "Ambiguous:");
    SymbolList sentence = witness_sentence(voice->arena, of_pair(conflict, 0)->example);
    const char *full = say(voice, "%s %s has two trees.", word, say_symbols(voice, sentence));
    if (fits(voice, full, width))
        return full;
    return say(voice, "%s one sentence has two trees.", word);
}

static bool is_merge(const Conflict *conflict)
{
    int own = MAX(method_lookahead(automaton_method(conflict->automaton)), 1);
    return conflict->verdict == VERDICT_METHOD && of_pair(conflict, 0)->needed &&
           of_pair(conflict, 1)->needed && method_lookahead(conflict->fixed_by) <= own;
}

static SymbolList prefix_of(const Voice *voice, const Conflict *conflict, int which)
{
    const Witness *example = of_pair(conflict, which)->example;
    return example
               ? witness_prefix(voice->arena, example)
               : automaton_shortest_prefix(voice->arena, conflict->automaton, conflict->cell.state);
}

/* What the examples have in common right of the pebble. */
static SymbolList shared_input(const Voice *voice, const Conflict *conflict)
{
    if (conflict->verdict != VERDICT_AMBIGUOUS)
        return conflict->shared.count ? conflict->shared : conflict->lookahead;
    const Witness *example = of_pair(conflict, 0)->example;
    VEC(SymbolId) rest = {0};
    do
        VEC_PUSH(voice->arena, &rest, run_ahead(example->run, example->step, rest.count));
    while (VEC_LAST(&rest) != voice->grammar->end_marker);
    return (SymbolList){rest.items, rest.count};
}

const char *say_conflict_place(const Voice *voice, const Conflict *conflict, int width)
{
    SymbolList ahead = shared_input(voice, conflict);
    const char *more = ahead.ids[ahead.count - 1] == voice->grammar->end_marker ? "" : " …";
    const char *joint = say_as(voice, ROLE_FAINT, "    and    ");
    bool both = is_merge(conflict) && conflict->shared.count == 0;
    int room = both ? (width - styled_width(joint, false)) / 2 : width;
    const char *places[2];
    for (int i = 0; i < 2; i++)
        places[i] = say(voice, "%s%s",
                        say_within(voice, prefix_of(voice, conflict, i), ahead,
                                   room - styled_width(more, voice->notation.ascii)),
                        more);
    if (both && !text_equal(places[0], places[1]))
        return say(voice, "%s%s%s", places[0], joint, places[1]);
    return places[of_pair(conflict, 0)->example ? 0 : 1];
}

/* The rule in which the example shifts, or else the first that could. */
static ItemId shifting_item(const Voice *voice, const Conflict *conflict, size_t index)
{
    const Witness *example = conflict->contenders[index].example;
    if (example) {
        const Tree *tree = &example->run->tree;
        NodeId leaf = witness_node(example);
        for (NodeId node = leaf + 1; (size_t)node < tree->nodes.count; node++) {
            NodeList children = tree_children(tree, node);
            for (size_t i = 0; i < children.count; i++)
                if (children.ids[i] == leaf)
                    return item_at_start(voice->grammar, tree->nodes.items[node].rule) + (ItemId)i;
        }
    }
    return contender_items(voice->arena, conflict, index).items[0];
}

const char *say_contender_action(const Voice *voice, const Conflict *conflict, size_t index)
{
    ActionKind kind = conflict->contenders[index].action.kind;
    if (kind == ACTION_SHIFT)
        return say_as(voice, ROLE_SHIFT, "shift");
    return say_as(voice, ROLE_REDUCE, kind == ACTION_ACCEPT ? "accept" : "reduce");
}

const char *say_contender_item(const Voice *voice, const Conflict *conflict, size_t index,
                               int width)
{
    const Grammar *grammar = voice->grammar;
    Action action = conflict->contenders[index].action;
    ItemId item = action.kind == ACTION_SHIFT ? shifting_item(voice, conflict, index)
                                              : item_at_end(grammar, action_rule(action));
    SymbolList before = {grammar->rules[item_rule(grammar, item)].rhs, item_dot(grammar, item)};
    if (fits(voice, say_item(voice, item), width) ||
        before.count + item_rest(grammar, item).count == 0)
        return say_item(voice, item);
    return say_within(voice, before, item_rest(grammar, item), width);
}

static const char *say_grouping(const Voice *voice, const Conflict *conflict, size_t index)
{
    RuleId rule = of_pair(conflict, 1)->action.target;
    if (of_pair(conflict, 0)->action.kind != ACTION_SHIFT || !rule_is_infix(voice->grammar, rule))
        return NULL;
    SymbolId earlier = voice->grammar->rules[rule].rhs[1], later = next_token(conflict);
    bool shifts = index == conflict->pair[0];
    if (earlier == later)
        return shifts ? "groups to the right" : "groups to the left";
    return say(voice, "%s binds tighter", say_symbol(voice, shifts ? later : earlier));
}

/* The first token in which the pair's examples differ is the one that the parser would need. */
static const char *say_telling_token(const Voice *voice, const Witness *own, const Witness *other)
{
    for (size_t ahead = 0; ahead <= own->run->input->count; ahead++) {
        SymbolId token = run_ahead(own->run, own->step, ahead);
        if (token != run_ahead(other->run, other->step, ahead))
            return say(voice, "if %s comes %s ahead", say_symbol(voice, token),
                       text_count(voice->arena, ahead + 1, "token"));
    }
    return NULL;
}

const char *say_example_remark(const Voice *voice, const Conflict *conflict, size_t index)
{
    const Witness *example = conflict->contenders[index].example;
    int which = index == conflict->pair[1];
    const Contender *other = of_pair(conflict, !which);
    if (example && example->overruled)
        return "precedence bars one of its moves";
    if (!example || index != conflict->pair[which] || !conflict->finished)
        return NULL;
    if (conflict->verdict == VERDICT_AMBIGUOUS)
        return say_grouping(voice, conflict, index);
    if (!other->needed)
        return say_as(voice, ROLE_GOOD, "✓ the only right action here");
    if (conflict->shared.count > 0)
        return other->example ? say_telling_token(voice, example, other->example) : NULL;
    return is_merge(conflict) ? say(voice, "needed after %s",
                                    say_some(voice, prefix_of(voice, conflict, which), 3, true))
                              : NULL;
}

const char *say_missing_example(const Voice *voice, const Conflict *conflict, size_t index,
                                bool shows_elsewhere)
{
    const Contender *contender = &conflict->contenders[index];
    if (contender->needed)
        return conflict->finished ? "The search found no short sentence that needs this."
                                  : "Looking for a sentence…";
    const char *verdict = say_as(voice, ROLE_BAD, "✗ No sentence needs this.");
    const char *next = say_symbols(voice, conflict->lookahead);
    if (contender->action.kind != ACTION_REDUCE)
        return say(voice, "%s The input cannot go on with %s here.", verdict, next);
    SymbolId lhs = voice->grammar->rules[contender->action.target].lhs;
    const char *name = say_symbol(voice, lhs);
    const BitSet *follow = &voice->grammar->follow[lhs];
    if (shows_elsewhere)
        return say(voice, "%s Only in another state does %s follow %s:", verdict, next, name);
    if (bitset_has(follow, next_token(conflict)) || bitset_is_empty(follow))
        return say(voice, "%s In this state %s never follows %s.", verdict, next, name);
    return say(voice, "%s Only %s can follow %s, never %s.", verdict,
               say_choice(voice, follow, "or", MOST_FOLLOWERS), name, next);
}

static const char *say_spurious(const Voice *voice, const Conflict *conflict, Action action)
{
    Method own = automaton_method(conflict->automaton);
    const char *next = say_lit(voice, say_symbols(voice, conflict->lookahead));
    const char *cure = method_title(conflict->fixed_by);
    if (action.kind != ACTION_REDUCE)
        return say(voice,
                   "The lookahead %s is spurious for the shift: %s fills it up from a Follow set. "
                   "%s works it out for each state.",
                   next, method_title(own), cure);
    const char *lhs = say_symbol(voice, voice->grammar->rules[action.target].lhs);
    if (own != METHOD_LR0)
        return say(voice,
                   "The lookahead %s is spurious: %s uses all of Follow(%s), though %s cannot "
                   "follow %s in this state. %s works out lookaheads state by state.",
                   next, method_title(own), lhs, next, lhs, cure);
    if (conflict->fixed_by == METHOD_SLR1)
        return say(voice,
                   "LR(0) reduces by %s whatever comes next, so the lookahead %s is spurious. "
                   "SLR(1) reduces only on Follow(%s).",
                   say_rule(voice, action.target), next, lhs);
    return say(voice,
               "LR(0) reduces by %s whatever comes next, but %s cannot follow %s in this state. %s "
               "works out lookaheads state by state.",
               say_rule(voice, action.target), next, lhs, cure);
}

static const char *say_merge(const Voice *voice, const Conflict *conflict)
{
    const char *own = method_title(automaton_method(conflict->automaton));
    const char *next = say_symbols(voice, conflict->lookahead);
    const char *cure = method_title(conflict->fixed_by);
    if (!of_pair(conflict, 0)->example || !of_pair(conflict, 1)->example || conflict->shared.count)
        return say(voice,
                   "%s merges states that have the same items, and with them their lookaheads. %s "
                   "keeps them apart, and has at most one action on %s in each.",
                   own, cure, next);
    const char *prefixes[2];
    for (int i = 0; i < 2; i++)
        prefixes[i] = say_lit(voice, say_some(voice, prefix_of(voice, conflict, i), 6, true));
    return say(voice,
               "The states after %s and after %s have the same items, so %s merges them. Apart, "
               "as in %s, each has one action on %s.",
               prefixes[0], prefixes[1], own, cure, next);
}

static const char *say_method_cause(const Voice *voice, const Conflict *conflict)
{
    for (int i = 1; i >= 0; i--)
        if (!of_pair(conflict, i)->needed)
            return say_spurious(voice, conflict, of_pair(conflict, i)->action);
    if (is_merge(conflict))
        return say_merge(voice, conflict);
    SymbolList shared = shared_input(voice, conflict);
    int needed = method_lookahead(conflict->fixed_by);
    return say(voice,
               "Both actions can go on with %s, so %s of lookahead cannot choose. %s looks %d "
               "tokens ahead, which is enough here.",
               say_lit(voice, say_symbols(voice, shared)),
               text_count(voice->arena, shared.count, "token"), method_title(conflict->fixed_by),
               needed);
}

static const char *say_ambiguity_cause(const Voice *voice, const Conflict *conflict)
{
    if (of_pair(conflict, 0)->example->overruled || of_pair(conflict, 1)->example->overruled)
        return "The rules allow both trees, though precedence bars one elsewhere.";
    if (of_pair(conflict, 0)->action.kind == ACTION_ACCEPT)
        return say(voice, "%s derives itself, so the tree can grow without end.",
                   say_symbol(voice, voice->grammar->start));
    return "No lookahead settles this.";
}

static const char *say_unknown_cause(const Voice *voice, const Conflict *conflict)
{
    SymbolList shared = shared_input(voice, conflict);
    const char *lookahead = "Even LR(3) has this conflict.";
    if (conflict->unchecked != NO_METHOD)
        lookahead = say(voice, "Whether %s helps is open: its table is too large to check.",
                        method_title(conflict->unchecked));
    else if (shared.count == DEEPEST_LOOKAHEAD)
        lookahead = say(voice, "Both can go on with %s, so even LR(3) cannot choose.",
                        say_lit(voice, say_symbols(voice, shared)));
    if (conflict->ambiguity_excluded)
        return say(voice, "The search for two trees tried every case. %s%s", lookahead,
                   conflict->unchecked == NO_METHOD
                       ? " Only whether a larger k would do stays open."
                       : "");
    return say(voice,
               "%s A longer search might find two trees: no program can always tell, as ambiguity "
               "is undecidable.",
               lookahead);
}

const char *say_conflict_cause(const Voice *voice, const Conflict *conflict)
{
    if (conflict->verdict == VERDICT_METHOD)
        return say_method_cause(voice, conflict);
    if (conflict->verdict == VERDICT_AMBIGUOUS)
        return say_ambiguity_cause(voice, conflict);
    if (conflict->finished)
        return say_unknown_cause(voice, conflict);
    return say(voice, "With %s next the table holds %s. The search for the cause goes on.",
               say_symbols(voice, conflict->lookahead), say_cell(voice, &conflict->cell));
}
