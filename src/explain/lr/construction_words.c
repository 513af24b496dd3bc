/* The sentences for the steps of explain/lr/construction.h. */
#include "pebblr/explain/lr/construction.h"

#include "pebblr/explain/parse/configuration.h"

enum { MOST_NAMED = 4, MOST_LISTED = 60, TWO_LINES = 150, SHORT_ITEM = 40 };

const char *say_marked_lookaheads(const Printer *printer, const Automaton *automaton,
                                  const BitSet *set, const BitSet *stressed)
{
    const char *separator = method_lookahead(automaton_method(automaton)) > 1 ? " / " : " ";
    Text text = {.arena = printer->arena};
    size_t said = 0;
    BITSET_EACH (lookahead, set) {
        if (said++ == MOST_LISTED) {
            text_add_format(&text, " … %zu more", bitset_count(set) - MOST_LISTED);
            break;
        }
        const char *name =
            styled(printer->arena, ROLE_LOOKAHEAD, say_lookahead(printer, automaton, lookahead));
        bool lit = stressed && bitset_has(stressed, lookahead);
        text_add_separated(&text, separator, lit ? say_lit(printer, name) : name);
    }
    return text_string(&text);
}

const char *say_brief_lookaheads(const Printer *printer, const Automaton *automaton,
                                 const BitSet *set, const BitSet *stressed)
{
    size_t count = bitset_count(set);
    size_t named = stressed ? bitset_count(stressed) : 0;
    if (count <= MOST_LOOKAHEADS_SHOWN)
        return say_marked_lookaheads(printer, automaton, set, stressed);
    if (named == 0 || named > MOST_LOOKAHEADS_SHOWN)
        return styled(printer->arena, ROLE_FAINT, text_count(printer->arena, count, "lookahead"));
    return say(
        printer, "%s %s", say_marked_lookaheads(printer, automaton, stressed, stressed),
        say_as(printer, ROLE_FAINT, "and %s", text_count(printer->arena, count - named, "other")));
}

/* Few enough for a sentence. */
static const char *say_few(const Printer *printer, const Automaton *automaton, const BitSet *set)
{
    size_t count = bitset_count(set);
    const char *named =
        count <= MOST_NAMED + 1 ? say_marked_lookaheads(printer, automaton, set, set) : NULL;
    if (!named || (count > 1 && styled_width(named, printer->notation.ascii) > SHORT_ITEM))
        return text_count(printer->arena, count, "lookahead");
    return say(printer, "the lookahead%s %s", count == 1 ? "" : "s", named);
}

/* A sentence that long names make too long points at its item, and says each name only once. */
static bool is_too_long(const Printer *printer, const char *sentence)
{
    return styled_width(sentence, printer->notation.ascii) > TWO_LINES &&
           printer_has_long_names(printer);
}

static const char *say_goto(const Printer *printer, const BuildStep *step)
{
    return say(printer, "%s(%s," TIE "%s)", word_goto(printer),
               say_state(printer, step->cursor.source), say_quoted_symbol(printer, step->symbol));
}

const char *say_build_formula(const Printer *printer, const BuildStep *step)
{
    if (step->cursor.source == NO_STATE)
        return say(printer, "%s(start item%s)", word_closure(printer),
                   step->set.kernel_count == 1 ? "" : "s");
    if (printer_terms(printer)->goto_closes)
        return say_goto(printer, step);
    return say(printer, "%s(%s)", word_closure(printer), say_goto(printer, step));
}

static const char *say_nothing_yet(const Printer *printer)
{
    return say(printer,
               "Nothing is built yet. Each state will be a set of items: rules with a %s %s that "
               "marks how much of the right side has been read. Press " KEY_ON "→" KEY_OFF
               " to begin.",
               word_dot(printer), say_pebble(printer));
}

static const char *say_start(const Printer *printer, const BuildStep *step)
{
    const Grammar *grammar = printer->grammar;
    const char *start = say_symbol(printer, grammar->start);
    bool wordy = styled_width(say_item(printer, item_at_start(grammar, ADDED_RULE)),
                              printer->notation.ascii) > SHORT_ITEM;
    if (item_rule(grammar, step->set.items[0]) != ADDED_RULE)
        return say(printer,
                   "At first nothing has been read, and all of %s is still to come: the start "
                   "state begins with every %s for %s, with the %s at its start.",
                   start, word_rule(grammar, grammar->start), wordy ? "it" : start,
                   word_dot(printer));
    return say(printer,
               "The start state begins with %s, from an added rule: nothing has been read, and all "
               "of %s is still to come%s.",
               wordy ? "one item" : say_lit(printer, say_item(printer, step->set.items[0])), start,
               step->set.lookaheads
                   ? say(printer, ", then %s", say_symbol(printer, grammar->end_marker))
                   : "");
}

static const char *say_shift(const Printer *printer, const BuildStep *step)
{
    size_t count = step->set.kernel_count;
    const char *symbol = say_lit(printer, say_quoted_symbol(printer, step->symbol));
    const char *items = count == 1 ? "the item" : say(printer, "the %zu items", count);
    const char *full =
        say(printer,
            "%s takes %s with the %s before %s, and moves the %s over it. That is the kernel of "
            "the state that %s leads to.",
            say_goto(printer, step), items, word_dot(printer), symbol, word_dot(printer),
            say_quoted_symbol(printer, step->symbol));
    if (!is_too_long(printer, full))
        return full;
    return say(printer,
               "%s takes %s of %s with the %s before %s, and moves the %s over it. That is the "
               "kernel of the next state.",
               word_goto(printer), items, say_state_in_words(printer, step->cursor.source),
               word_dot(printer), symbol, word_dot(printer));
}

/* The pane lights the item that is the cause. */
static const char *say_insertion_briefly(const Printer *printer, const Automaton *automaton,
                                         const BuildStep *step)
{
    const Insertion *insertion = &step->insertion;
    SymbolId next = item_next_symbol(printer->grammar, step->set.items[insertion->cause]);
    const char *symbol = say_lit(printer, say_symbol(printer, next));
    if (insertion->widens)
        return say(
            printer,
            "The lit item calls for %s too. Its items are in the set already, but they gain %s.",
            symbol, say_few(printer, automaton, &insertion->gained));
    const char *rules = say(printer, "%s %s", insertion->count == 1 ? "the" : "every",
                            word_rule(printer->grammar, next));
    if (step->set.lookaheads)
        return say(printer,
                   "In the lit item the dot stands before %s, so %s for it joins the set, with %s.",
                   symbol, rules, say_few(printer, automaton, &insertion->gained));
    return say(
        printer,
        "In the lit item the %s stands before %s, so that may begin here: %s for it joins the "
        "set, with the %s at its start.",
        word_dot(printer), symbol, rules, word_dot(printer));
}

static const char *say_insertion_in_full(const Printer *printer, const Automaton *automaton,
                                         const BuildStep *step)
{
    const Insertion *insertion = &step->insertion;
    ItemId cause = step->set.items[insertion->cause];
    const char *item = say_lit(printer, say_item(printer, cause));
    const char *symbol = say_symbol(printer, item_next_symbol(printer->grammar, cause));
    if (insertion->widens)
        return say(
            printer,
            "%s calls for %s too. The items for %s are in the set already, but they gain %s, "
            "which can follow this %s.",
            item, symbol, symbol, say_few(printer, automaton, &insertion->gained), symbol);
    const char *rules = say(printer, "%s %s", insertion->count == 1 ? "the" : "every",
                            word_rule(printer->grammar, item_next_symbol(printer->grammar, cause)));
    if (step->set.lookaheads)
        return say(printer,
                   "In %s the dot stands before %s, so %s for %s joins the set, with %s: what can "
                   "follow this %s.",
                   item, symbol, rules, symbol, say_few(printer, automaton, &insertion->gained),
                   symbol);
    return say(printer,
               "In %s the %s stands before %s, so %s may begin here: %s for %s joins the set, with "
               "the %s at its start.",
               item, word_dot(printer), symbol, symbol, rules, symbol, word_dot(printer));
}

static const char *say_insertion(const Printer *printer, const Automaton *automaton,
                                 const BuildStep *step)
{
    const char *full = say_insertion_in_full(printer, automaton, step);
    return is_too_long(printer, full) ? say_insertion_briefly(printer, automaton, step) : full;
}

static const char *say_same_core(const Printer *printer, const BuildStep *step, StateId isocore)
{
    const char *target = say_lit(printer, say_state_in_words(printer, step->target));
    if (method_info(printer->method)->states == STATES_SPLIT)
        return say(printer,
                   "These are the items of %s, and LALR(1) would merge the two. That could change "
                   "a decision of the parser, so IELR(1) makes a new %s.",
                   say_state_in_words(printer, isocore), target);
    return say(printer,
               "These are the items of %s, but with other lookaheads, so the set is new: it "
               "becomes %s. LALR would merge the two.",
               say_state_in_words(printer, isocore), target);
}

static const char *say_new_state(const Printer *printer, const Automaton *automaton,
                                 const BuildStep *step)
{
    StateId isocore = build_earlier_isocore(automaton, step->target);
    if (isocore != NO_STATE)
        return say_same_core(printer, step, isocore);
    const char *target = say_lit(printer, say_state_in_words(printer, step->target));
    if (step->target == START_STATE)
        return say(printer,
                   "No item calls for anything more, so the set is closed. It is %s, where the "
                   "parser starts, and goes on the work list to have its transitions found.",
                   target);
    if (automaton_transitions(printer->arena, automaton, step->target).count == 0)
        return say(printer,
                   "No state has these items yet, so this is a new one, %s. No symbol follows its "
                   "%s, so no transition will leave it.",
                   target, word_dot(printer));
    return say(printer,
               "%s, and no state has these items yet. So this is a new state, %s, which joins the "
               "work list.",
               step->set.count > step->set.kernel_count
                   ? "No item calls for anything more"
                   : say(printer, "No %s stands before a nonterminal", word_dot(printer)),
               target);
}

static const char *say_seen_before(const Printer *printer, const BuildStep *step)
{
    const char *target = say_lit(printer, say_state_in_words(printer, step->target));
    const char *symbol = say_quoted_symbol(printer, step->symbol);
    const char *arrow = step->target == step->cursor.source
                            ? say(printer, "%s leads from it back to itself", symbol)
                            : say(printer, "the arrow on %s leads to it", symbol);
    if (build_step_merges_lookaheads(step))
        return say(printer, "Seen before: %s has these items. %s pools their lookaheads%s, and %s.",
                   target, method_title(printer->method),
                   method_info(printer->method)->states == STATES_SPLIT
                       ? ", as that changes no decision"
                       : " in that one state",
                   arrow);
    return say(printer,
               "Seen before: %s has this kernel%s, and so the same closure. No state is added; %s.",
               target, step->set.lookaheads ? " with these lookaheads" : "", arrow);
}

static const char *say_finished(const Printer *printer, const Automaton *automaton)
{
    return say(printer,
               "The work list is empty, so the automaton is complete, with %s and %s. Press " KEY_ON
               "3" KEY_OFF " to explore it, or " KEY_ON "5" KEY_OFF " to watch it parse.",
               text_count(printer->arena, automaton_state_count(automaton), "state"),
               text_count(printer->arena, automaton_transition_count(automaton), "transition"));
}

const char *say_build_step(const Printer *printer, const Automaton *automaton,
                           const BuildStep *step)
{
    switch (step->cursor.phase) {
    case BUILD_NOTHING:
        return say_nothing_yet(printer);
    case BUILD_KERNEL:
        return step->cursor.source == NO_STATE ? say_start(printer, step)
                                               : say_shift(printer, step);
    case BUILD_CLOSE:
        return say_insertion(printer, automaton, step);
    case BUILD_VERDICT:
        return step->is_new ? say_new_state(printer, automaton, step)
                            : say_seen_before(printer, step);
    case BUILD_FINISHED:
        break;
    }
    return say_finished(printer, automaton);
}
