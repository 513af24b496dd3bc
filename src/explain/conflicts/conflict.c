#include "pebblr/explain/conflicts/conflict.h"

#include "pebblr/counterexample/cure/operators.h"
#include "pebblr/explain/parse/configuration.h"

enum { MOST_SYMBOLS = 24, MOST_FOLLOWERS = 5, MOST_OF_PREFIX = 6 };

static SymbolId next_token(const Conflict *conflict)
{
    return conflict->lookahead.ids[0];
}

const char *conflict_verdict_name(ConflictVerdict verdict)
{
    static const char *const NAMES[] = {[VERDICT_UNKNOWN] = "unknown",
                                        [VERDICT_AMBIGUOUS] = "ambiguous",
                                        [VERDICT_METHOD] = "method"};
    return NAMES[verdict];
}

const char *say_conflict_question(const Conflict *conflict)
{
    switch (conflict->actions[0].action.kind) {
    case ACTION_SHIFT:
        return "shift or reduce?";
    case ACTION_ACCEPT:
        return "accept or reduce?";
    default:
        return "which reduction?";
    }
}

/* The last symbols of a list, or the first. */
static const char *say_some(const Printer *printer, SymbolList symbols, size_t most, bool last)
{
    if (symbols.count <= most)
        return symbols.count ? say_symbols(printer, symbols) : "";
    if (last)
        return say(printer, "… %s",
                   say_symbols(printer, (SymbolList){symbols.ids + symbols.count - most, most}));
    return say(printer, "%s …", say_symbols(printer, (SymbolList){symbols.ids, most}));
}

static const char *say_around_pebble(const Printer *printer, SymbolList left, SymbolList right,
                                     size_t most)
{
    return say(printer, "%s%s%s%s%s", say_some(printer, left, most, true), left.count ? " " : "",
               say_pebble(printer), right.count ? " " : "", say_some(printer, right, most, false));
}

static bool fits(const Printer *printer, const char *text, int width)
{
    return styled_width(text, printer->notation.ascii) <= width;
}

/* "left • right", with as many symbols on each side as fit, but at least so many. */
static const char *say_within(const Printer *printer, SymbolList left, SymbolList right,
                              size_t least, int width)
{
    size_t most = MIN(MAX(left.count, right.count), MOST_SYMBOLS);
    while (most > least && !fits(printer, say_around_pebble(printer, left, right, most), width))
        most--;
    return say_around_pebble(printer, left, right, most);
}

const char *say_prefix_within(const Printer *printer, SymbolList prefix, int width)
{
    size_t most = MIN(prefix.count, MOST_SYMBOLS);
    while (most > 1 && !fits(printer, say_some(printer, prefix, most, true), width))
        most--;
    return prefix.count ? say_some(printer, prefix, most, true) : say_empty(printer);
}

const char *say_sentence(const Printer *printer, SymbolList sentence, size_t most)
{
    if (sentence.count <= most)
        return say_symbols(printer, sentence);
    return say(printer, "%s %s", say_symbols(printer, (SymbolList){sentence.ids, most / 2}),
               say_some(printer, sentence, most - most / 2, true));
}

const char *say_counterexample(const Printer *printer, const Counterexample *example, size_t most)
{
    SymbolList all = counterexample_sentence(printer->arena, example);
    size_t read = counterexample_position(example);
    SymbolList rest = {read < all.count ? all.ids + read : NULL, all.count - read};
    return say_around_pebble(printer, (SymbolList){all.ids, read}, rest, most);
}

static const char *say_method_at_start(const Printer *printer)
{
    return text_capitalized(printer->arena, method_phrase(printer->method));
}

const char *say_conflict_verdict(const Printer *printer, const Conflict *conflict, int width)
{
    if (conflict->verdict == VERDICT_METHOD)
        return say(printer, "%s %s cures it.",
                   say_as(printer, ROLE_WARNING, "%s's fault:", say_method_at_start(printer)),
                   method_title(conflict->fixed_by));
    if (conflict->verdict == VERDICT_UNKNOWN && !conflict->finished)
        return say_as(printer, ROLE_FAINT, "Looking for a sentence with two trees…");
    if (conflict->verdict == VERDICT_UNKNOWN && conflict->ambiguity_excluded)
        return say(printer, "%s but no cure was found.",
                   say_as(printer, ROLE_WARNING, "No ambiguity here,"));
    if (conflict->verdict == VERDICT_UNKNOWN)
        return say(printer, "%s no two trees were found.",
                   say_as(printer, ROLE_WARNING, "Unknown:"));
    const char *word = say_as(printer, ROLE_BAD, "Ambiguous:");
    SymbolList sentence =
        counterexample_sentence(printer->arena, conflict_pair(conflict, 0)->example);
    const char *full = say(printer, "%s %s has two trees.", word, say_symbols(printer, sentence));
    if (fits(printer, full, width))
        return full;
    return say(printer, "%s one sentence has two trees.", word);
}

static bool has_two_places(const Conflict *conflict)
{
    return conflict_is_from_merging(conflict) && conflict->shared.count == 0;
}

/* It keeps the tokens that say_conflict_cause() names. */
static const char *say_place(const Printer *printer, const Conflict *conflict, int which, int width)
{
    SymbolList ahead = conflict_common_input(printer->arena, conflict);
    const char *more = ahead.ids[ahead.count - 1] == printer->grammar->end_marker ? "" : " …";
    SymbolList prefix = conflict_prefix(printer->arena, conflict, which);
    size_t least = conflict->verdict == VERDICT_AMBIGUOUS ? 1 : MIN(ahead.count, MAX_LOOKAHEAD);
    width -= styled_width(more, printer->notation.ascii);
    const char *place = say_within(printer, prefix, ahead, least, width);
    if (!fits(printer, place, width))
        place =
            say(printer, "%s%s%s %s", say_some(printer, prefix, 1, true), prefix.count ? " " : "",
                say_pebble(printer), say_some(printer, ahead, least, false));
    return text_ends_with(place, "…") ? place : say(printer, "%s%s", place, more);
}

const char *say_conflict_place(const Printer *printer, const Conflict *conflict, int width)
{
    const char *places[] = {say_place(printer, conflict, 0, width),
                            say_place(printer, conflict, 1, width)};
    if (!has_two_places(conflict) || text_equal(places[0], places[1]))
        return places[conflict_pair(conflict, 0)->example ? 0 : 1];
    const char *joint = say_as(printer, ROLE_FAINT, "    and    ");
    const char *both = say(printer, "%s%s%s", places[0], joint, places[1]);
    return fits(printer, both, width) ? both : say(printer, "%s\n%s", places[0], places[1]);
}

const char *say_conflict_action(const Printer *printer, const Conflict *conflict, size_t index)
{
    ActionKind kind = conflict->actions[index].action.kind;
    if (kind == ACTION_SHIFT)
        return say_as(printer, ROLE_SHIFT, "shift");
    return say_as(printer, ROLE_REDUCE, kind == ACTION_ACCEPT ? "accept" : "reduce");
}

const char *say_conflict_action_apart(const Printer *printer, const Conflict *conflict,
                                      size_t index)
{
    Action action = conflict->actions[index].action;
    bool several = conflict->actions[conflict->cell.count - 2].action.kind == ACTION_REDUCE;
    return action.kind == ACTION_REDUCE && several
               ? say_as(printer, ROLE_REDUCE, "reduce %d", action.target)
               : say_conflict_action(printer, conflict, index);
}

/* The pebble method adds no start rule. */
static bool is_unknown_to_method(const Printer *printer, ItemId item)
{
    return item_rule(printer->grammar, item) == ADDED_RULE && !method_has_lr_table(printer->method);
}

const char *say_conflicting_item(const Printer *printer, ItemId item)
{
    return is_unknown_to_method(printer, item) ? say_goal_configuration(printer)
                                               : say_item(printer, item);
}

const char *say_conflict_item(const Printer *printer, const Conflict *conflict, size_t index,
                              int width)
{
    const Grammar *grammar = printer->grammar;
    ItemId item = conflict_example_item(printer->arena, conflict, index);
    if (is_unknown_to_method(printer, item))
        return say_conflicting_item(printer, item);
    SymbolList before = {grammar->rules[item_rule(grammar, item)].rhs, item_dot(grammar, item)};
    if (fits(printer, say_item(printer, item), width) ||
        before.count + item_rest(grammar, item).count == 0)
        return say_item(printer, item);
    return say_within(printer, before, item_rest(grammar, item), 1, width);
}

static const char *say_grouping(const Printer *printer, const Conflict *conflict, size_t index)
{
    RuleId rule = conflict_pair(conflict, 1)->action.target;
    if (conflict_pair(conflict, 0)->action.kind != ACTION_SHIFT ||
        !rule_is_infix(printer->grammar, rule))
        return NULL;
    SymbolId earlier = printer->grammar->rules[rule].rhs[1], later = next_token(conflict);
    bool shifts = index == conflict->pair[0];
    if (earlier == later)
        return shifts ? "groups to the right" : "groups to the left";
    return say(printer, "%s binds tighter", say_symbol(printer, shifts ? later : earlier));
}

/* The first token in which the pair's examples differ is the one that the parser would need. */
static const char *say_telling_token(const Printer *printer, const Counterexample *own,
                                     const Counterexample *other)
{
    for (size_t ahead = 0; ahead <= own->trace->input->count; ahead++) {
        SymbolId token = trace_ahead(own->trace, own->step, ahead);
        if (token != trace_ahead(other->trace, other->step, ahead))
            return say(printer, "if %s comes %s ahead", say_symbol(printer, token),
                       text_count(printer->arena, ahead + 1, "token"));
    }
    return NULL;
}

const char *say_example_remark(const Printer *printer, const Conflict *conflict, size_t index)
{
    const Counterexample *example = conflict->actions[index].example;
    int which = index == conflict->pair[1];
    const ConflictAction *other = conflict_pair(conflict, !which);
    if (example && example->overruled)
        return "precedence bars one of its moves";
    if (!example || index != conflict->pair[which] || !conflict->finished)
        return NULL;
    if (conflict->verdict == VERDICT_AMBIGUOUS)
        return say_grouping(printer, conflict, index);
    if (!other->needed)
        return say_as(printer, ROLE_GOOD, "✓ the only right action here");
    if (conflict->shared.count > 0)
        return other->example ? say_telling_token(printer, example, other->example) : NULL;
    return conflict_is_from_merging(conflict)
               ? say(printer, "needed after %s",
                     say_some(printer, conflict_prefix(printer->arena, conflict, which), 3, true))
               : NULL;
}

const char *say_missing_example(const Printer *printer, const Conflict *conflict, size_t index,
                                bool shows_elsewhere)
{
    const ConflictAction *entry = &conflict->actions[index];
    if (entry->needed)
        return conflict->finished ? "The search found no short sentence that needs this."
                                  : "Looking for a sentence…";
    const char *verdict = say_as(printer, ROLE_BAD, "✗ No sentence needs this.");
    const char *next = say_symbols(printer, conflict->lookahead);
    if (entry->action.kind != ACTION_REDUCE)
        return say(printer, "%s The input cannot go on with %s here.", verdict, next);
    SymbolId lhs = printer->grammar->rules[entry->action.target].lhs;
    const char *name = say_symbol(printer, lhs);
    const BitSet *follow = &printer->grammar->follow[lhs];
    if (shows_elsewhere)
        return say(printer, "%s Only in another state does %s follow %s:", verdict, next, name);
    if (bitset_has(follow, next_token(conflict)) || bitset_is_empty(follow))
        return say(printer, "%s In this state %s never follows %s.", verdict, next, name);
    return say(printer, "%s Only %s can follow %s, never %s.", verdict,
               say_choice(printer, follow, "or", MOST_FOLLOWERS), name, next);
}

/* For an action that no sentence needs: why the method has put it into the cell. */
static const char *say_spurious(const Printer *printer, const Conflict *conflict, Action action,
                                int quoted)
{
    Method own = automaton_method(conflict->automaton);
    const char *next = say_lit(printer, say_symbols(printer, conflict->lookahead));
    const char *cure = method_title(conflict->fixed_by);
    if (action.kind != ACTION_REDUCE)
        return say(printer,
                   "The lookahead %s is spurious for the shift: %s fills it up from a Follow set. "
                   "%s works it out for each state.",
                   next, method_title(own), cure);
    const char *lhs = say_symbol(printer, printer->grammar->rules[action.target].lhs);
    if (method_info(own)->reduces != REDUCE_ALWAYS)
        return say(printer,
                   "The lookahead %s is spurious: %s uses all of Follow(%s), though %s cannot "
                   "follow %s in this state. %s works out lookaheads state by state.",
                   next, method_title(own), lhs, next, lhs, cure);
    const char *rule = say_rule(printer, action.target);
    rule = fits(printer, rule, quoted) ? rule : "this rule";
    if (method_info(conflict->fixed_by)->reduces == REDUCE_ON_FOLLOW)
        return say(printer,
                   "LR(0) reduces by %s whatever comes next, so the lookahead %s is spurious. "
                   "SLR(1) reduces only on Follow(%s).",
                   rule, next, lhs);
    return say(printer,
               "LR(0) reduces by %s whatever comes next, but %s cannot follow %s in this state. %s "
               "works out lookaheads state by state.",
               rule, next, lhs, cure);
}

static const char *say_merge(const Printer *printer, const Conflict *conflict, int quoted)
{
    const char *own = method_title(automaton_method(conflict->automaton));
    const char *next = say_symbols(printer, conflict->lookahead);
    const char *cure = method_title(conflict->fixed_by);
    if (!conflict_pair(conflict, 0)->example || !conflict_pair(conflict, 1)->example ||
        conflict->shared.count)
        return say(printer,
                   "%s merges states that have the same items, and with them their lookaheads. %s "
                   "keeps them apart, and has at most one action on %s in each.",
                   own, cure, next);
    const char *prefixes[2];
    for (int i = 0; i < 2; i++)
        prefixes[i] =
            say_lit(printer, say_some(printer, conflict_prefix(printer->arena, conflict, i),
                                      MOST_OF_PREFIX, true));
    bool quotes = fits(printer, prefixes[0], quoted) && fits(printer, prefixes[1], quoted);
    return say(printer,
               "The states %s have the same items, so %s merges them. Apart, "
               "as in %s, each has one action on %s.",
               quotes ? say(printer, "after %s and after %s", prefixes[0], prefixes[1])
                      : "that need the two actions",
               own, cure, next);
}

static const char *say_method_cause(const Printer *printer, const Conflict *conflict, int quoted)
{
    for (int i = 1; i >= 0; i--)
        if (!conflict_pair(conflict, i)->needed)
            return say_spurious(printer, conflict, conflict_pair(conflict, i)->action, quoted);
    if (conflict_is_from_merging(conflict))
        return say_merge(printer, conflict, quoted);
    SymbolList shared = conflict_common_input(printer->arena, conflict);
    int needed = method_lookahead(conflict->fixed_by);
    return say(printer,
               "Both actions can go on with %s, so %s of lookahead cannot choose. %s looks %d "
               "tokens ahead, which is enough here.",
               say_lit(printer, say_symbols(printer, shared)),
               text_count(printer->arena, shared.count, "token"), method_title(conflict->fixed_by),
               needed);
}

static const char *say_ambiguity_cause(const Printer *printer, const Conflict *conflict)
{
    if (conflict_pair(conflict, 0)->example->overruled ||
        conflict_pair(conflict, 1)->example->overruled)
        return "The rules allow both trees, though precedence bars one elsewhere.";
    if (conflict_pair(conflict, 0)->action.kind == ACTION_ACCEPT)
        return say(printer, "%s derives itself, so the tree can grow without end.",
                   say_symbol(printer, printer->grammar->start));
    return "No lookahead settles this.";
}

static const char *say_unknown_cause(const Printer *printer, const Conflict *conflict)
{
    SymbolList shared = conflict_common_input(printer->arena, conflict);
    const char *lookahead = "Even LR(3) has this conflict.";
    if (conflict->unchecked != NO_METHOD)
        lookahead = say(printer, "Whether %s helps is open: its table is too large to check.",
                        method_title(conflict->unchecked));
    else if (shared.count == MAX_LOOKAHEAD)
        lookahead = say(printer, "Both can go on with %s, so even LR(3) cannot choose.",
                        say_lit(printer, say_symbols(printer, shared)));
    if (conflict->ambiguity_excluded)
        return say(printer, "The search for two trees tried every case. %s%s", lookahead,
                   conflict->unchecked == NO_METHOD
                       ? " Only whether a larger k would do stays open."
                       : "");
    return say(printer,
               "%s A longer search might find two trees: no program can always tell, as ambiguity "
               "is undecidable.",
               lookahead);
}

const char *say_conflict_cause(const Printer *printer, const Conflict *conflict, int quoted)
{
    if (conflict->verdict == VERDICT_METHOD)
        return say_method_cause(printer, conflict, quoted);
    if (conflict->verdict == VERDICT_AMBIGUOUS)
        return say_ambiguity_cause(printer, conflict);
    if (conflict->finished)
        return say_unknown_cause(printer, conflict);
    return say(printer, "With %s next the table holds %s. The search for the cause goes on.",
               say_symbols(printer, conflict->lookahead), say_cell(printer, &conflict->cell));
}
