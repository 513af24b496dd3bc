/* The sentences for the steps of explain/construction.h. */
#include "pebblr/explain/construction.h"

#include "pebblr/explain/configuration.h"

enum { MOST_NAMED = 4, MOST_LISTED = 60 };

const char *say_marked_lookaheads(const Voice *voice, const Automaton *automaton, const BitSet *set,
                                  const BitSet *stressed)
{
    const char *separator = method_lookahead(automaton_method(automaton)) > 1 ? " / " : " ";
    Text text = {.arena = voice->arena};
    size_t said = 0;
    BITSET_EACH (lookahead, set) {
        if (said++ == MOST_LISTED) {
            text_add_format(&text, " … %zu more", bitset_count(set) - MOST_LISTED);
            break;
        }
        const char *name =
            styled(voice->arena, ROLE_LOOKAHEAD, say_lookahead(voice, automaton, lookahead));
        bool lit = stressed && bitset_has(stressed, lookahead);
        text_add_separated(&text, separator, lit ? say_lit(voice, name) : name);
    }
    return text_string(&text);
}

const char *say_brief_lookaheads(const Voice *voice, const Automaton *automaton, const BitSet *set,
                                 const BitSet *stressed)
{
    size_t count = bitset_count(set);
    size_t named = stressed ? bitset_count(stressed) : 0;
    if (count <= MOST_LOOKAHEADS_SHOWN)
        return say_marked_lookaheads(voice, automaton, set, stressed);
    if (named == 0 || named > MOST_LOOKAHEADS_SHOWN)
        return styled(voice->arena, ROLE_FAINT, text_count(voice->arena, count, "lookahead"));
    return say(
        voice, "%s %s", say_marked_lookaheads(voice, automaton, stressed, stressed),
        say_as(voice, ROLE_FAINT, "and %s", text_count(voice->arena, count - named, "other")));
}

/* Few enough for a sentence. */
static const char *say_few(const Voice *voice, const Automaton *automaton, const BitSet *set)
{
    size_t count = bitset_count(set);
    if (count > MOST_NAMED + 1)
        return text_count(voice->arena, count, "lookahead");
    return say(voice, "the lookahead%s %s", count == 1 ? "" : "s",
               say_marked_lookaheads(voice, automaton, set, set));
}

static const char *say_goto(const Voice *voice, const BuildStep *step)
{
    bool pebble = voice->method == METHOD_PEBBLE;
    return say(voice, "%s(%s," TIE "%s)", pebble ? "SHIFT" : "goto",
               say_state(voice, step->cursor.source), say_quoted_symbol(voice, step->symbol));
}

const char *say_build_formula(const Voice *voice, const BuildStep *step)
{
    if (step->cursor.source == NO_STATE)
        return say(voice, "%s(start item%s)", word_closure(voice),
                   step->set.kernel_count == 1 ? "" : "s");
    if (voice->method != METHOD_PEBBLE)
        return say_goto(voice, step);
    return say(voice, "CLOS(%s)", say_goto(voice, step));
}

static const char *say_nothing_yet(const Voice *voice)
{
    return say(voice,
               "Nothing is built yet. Each state will be a set of items: rules with a %s %s that "
               "marks how much of the right side has been read. Press → to begin.",
               word_dot(voice), say_pebble(voice));
}

static const char *say_start(const Voice *voice, const BuildStep *step)
{
    const Grammar *grammar = voice->grammar;
    const char *start = say_symbol(voice, grammar->start);
    if (item_rule(grammar, step->set.items[0]) != ADDED_RULE)
        return say(voice,
                   "At first nothing has been read, and all of %s is still to come: the start "
                   "state begins with every %s for %s, with the %s at its start.",
                   start, word_rule(grammar, grammar->start), start, word_dot(voice));
    return say(voice,
               "The start state begins with %s, from an added rule: nothing has been read, and all "
               "of %s is still to come%s.",
               say_lit(voice, say_item(voice, step->set.items[0])), start,
               step->set.lookaheads
                   ? say(voice, ", then %s", say_symbol(voice, grammar->end_marker))
                   : "");
}

static const char *say_shift(const Voice *voice, const BuildStep *step)
{
    size_t count = step->set.kernel_count;
    const char *symbol = say_lit(voice, say_quoted_symbol(voice, step->symbol));
    const char *items = count == 1 ? "the item" : say(voice, "the %zu items", count);
    return say(voice,
               "%s takes %s with the %s before %s, and moves the %s over it. That is the kernel of "
               "the state that %s leads to.",
               say_goto(voice, step), items, word_dot(voice), symbol, word_dot(voice),
               say_quoted_symbol(voice, step->symbol));
}

static const char *say_insertion(const Voice *voice, const Automaton *automaton,
                                 const BuildStep *step)
{
    const Insertion *insertion = &step->insertion;
    ItemId cause = step->set.items[insertion->cause];
    const char *item = say_lit(voice, say_item(voice, cause));
    const char *symbol = say_symbol(voice, item_next_symbol(voice->grammar, cause));
    if (insertion->widens)
        return say(
            voice,
            "%s calls for %s too. The items for %s are in the set already, but they gain %s, "
            "which can follow this %s.",
            item, symbol, symbol, say_few(voice, automaton, &insertion->gained), symbol);
    const char *rules = say(voice, "%s %s", insertion->count == 1 ? "the" : "every",
                            word_rule(voice->grammar, item_next_symbol(voice->grammar, cause)));
    if (step->set.lookaheads)
        return say(voice,
                   "In %s the dot stands before %s, so %s for %s joins the set, with %s: what can "
                   "follow this %s.",
                   item, symbol, rules, symbol, say_few(voice, automaton, &insertion->gained),
                   symbol);
    return say(voice,
               "In %s the %s stands before %s, so %s may begin here: %s for %s joins the set, with "
               "the %s at its start.",
               item, word_dot(voice), symbol, symbol, rules, symbol, word_dot(voice));
}

static const char *say_twin(const Voice *voice, const BuildStep *step, StateId twin)
{
    const char *target = say_lit(voice, say_state_in_words(voice, step->target));
    if (method_family(voice->method) == FAMILY_IELR)
        return say(voice,
                   "These are the items of %s, and LALR(1) would merge the two. That could change "
                   "a decision of the parser, so IELR(1) makes a new %s.",
                   say_state_in_words(voice, twin), target);
    return say(voice,
               "These are the items of %s, but with other lookaheads, so the set is new: it "
               "becomes %s. LALR would merge the two.",
               say_state_in_words(voice, twin), target);
}

static const char *say_new_state(const Voice *voice, const Automaton *automaton,
                                 const BuildStep *step)
{
    Family family = method_family(voice->method);
    StateId twin = family == FAMILY_IELR || family == FAMILY_CANONICAL
                       ? build_twin(automaton, step->target)
                       : NO_STATE;
    if (twin != NO_STATE)
        return say_twin(voice, step, twin);
    const char *target = say_lit(voice, say_state_in_words(voice, step->target));
    if (step->target == START_STATE)
        return say(voice,
                   "No item calls for anything more, so the set is closed. It is %s, where the "
                   "parser starts, and goes on the work list to have its transitions found.",
                   target);
    if (automaton_transitions(voice->arena, automaton, step->target).count == 0)
        return say(voice,
                   "No state has these items yet, so this is a new one, %s. No symbol follows its "
                   "%s, so no transition will leave it.",
                   target, word_dot(voice));
    return say(voice,
               "%s, and no state has these items yet. So this is a new state, %s, which joins the "
               "work list.",
               step->set.count > step->set.kernel_count
                   ? "No item calls for anything more"
                   : say(voice, "No %s stands before a nonterminal", word_dot(voice)),
               target);
}

static const char *say_seen_before(const Voice *voice, const BuildStep *step)
{
    const char *target = say_lit(voice, say_state_in_words(voice, step->target));
    const char *symbol = say_quoted_symbol(voice, step->symbol);
    const char *arrow = step->target == step->cursor.source
                            ? say(voice, "%s leads from it back to itself", symbol)
                            : say(voice, "the arrow on %s leads to it", symbol);
    if (build_step_pools(step))
        return say(voice, "Seen before: %s has these items. %s pools their lookaheads%s, and %s.",
                   target, method_title(voice->method),
                   method_family(voice->method) == FAMILY_IELR ? ", as that changes no decision"
                                                               : " in that one state",
                   arrow);
    return say(voice,
               "Seen before: %s has this kernel%s, and so the same closure. No state is added; %s.",
               target, step->set.lookaheads ? " with these lookaheads" : "", arrow);
}

static const char *say_finished(const Voice *voice, const Automaton *automaton)
{
    return say(voice,
               "The work list is empty, so the automaton is complete, with %s and %s. Press 3 to "
               "explore it, or 5 to watch it parse.",
               text_count(voice->arena, automaton_state_count(automaton), "state"),
               text_count(voice->arena, automaton_transition_count(automaton), "transition"));
}

const char *say_build_step(const Voice *voice, const Automaton *automaton, const BuildStep *step)
{
    switch (step->cursor.phase) {
    case BUILD_NOTHING:
        return say_nothing_yet(voice);
    case BUILD_KERNEL:
        return step->cursor.source == NO_STATE ? say_start(voice, step) : say_shift(voice, step);
    case BUILD_CLOSE:
        return say_insertion(voice, automaton, step);
    case BUILD_VERDICT:
        return step->is_new ? say_new_state(voice, automaton, step) : say_seen_before(voice, step);
    case BUILD_FINISHED:
        break;
    }
    return say_finished(voice, automaton);
}
