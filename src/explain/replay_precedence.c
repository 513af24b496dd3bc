/* Says why the operator-precedence parser makes each move. */
#include "pebblr/explain/configuration.h"
#include "pebblr/explain/matrix.h"
#include "pebblr/explain/replay_methods.h"
#include "pebblr/explain/settled.h"

enum { HANDLE_SYMBOLS_NAMED = 10, EXPECTED_NAMED = 5 };

static bool holds_terminal(const Run *run, NodeId entry)
{
    return entry != NO_NODE && grammar_is_terminal(run->grammar, run_symbol(run, entry));
}

/* A nonterminal just left of a handle's first terminal is part of the handle, so ⋖ goes before. */
RelationSet relation_before(const PrecedenceParse *parse, NodeId entry, NodeId above)
{
    const Run *run = parse->run;
    if (!holds_terminal(run, entry))
        return above != NO_NODE && parse->shifted_by.items[above] == YIELDS ? YIELDS : 0;
    NodeId below = run->entries.items[entry].below;
    bool after_nonterminal = below != NO_NODE && !holds_terminal(run, below);
    RelationSet relation = parse->shifted_by.items[entry];
    return after_nonterminal && relation == YIELDS ? 0 : relation;
}

const char *say_precedence_stack(const Voice *voice, const Replay *replay, size_t step, size_t most)
{
    const Run *run = replay->run;
    NodeList stack = run_stack(voice->arena, run, step, most);
    bool whole = stack.count == run_depth(run, run_step(run, step)->top);
    Text text = {.arena = voice->arena};
    text_add(&text,
             whole ? say_symbol(voice, run->grammar->end_marker) : say_as(voice, ROLE_FAINT, "…"));
    for (size_t i = 0; i < stack.count; i++) {
        NodeId above = i + 1 < stack.count ? stack.ids[i + 1] : NO_NODE;
        RelationSet relation = relation_before(replay->precedence, stack.ids[i], above);
        if (relation)
            text_add_separated(&text, " ", say_relations(voice, relation));
        text_add_separated(&text, " ", say_node(voice, run, stack.ids[i]));
    }
    return text_string(&text);
}

/* The last of so many nodes. */
static const char *say_phrase(const Voice *voice, const Run *run, NodeList last, size_t length)
{
    Text text = {.arena = voice->arena};
    text_add(&text, last.count < length ? "…" : "");
    for (size_t i = 0; i < last.count; i++)
        text_add_separated(&text, TIE, say_node(voice, run, last.ids[i]));
    return styled(voice->arena, ROLE_HANDLE, text_string(&text));
}

static const char *say_handle(const Voice *voice, const Run *run, size_t step, size_t length)
{
    return say_phrase(voice, run,
                      run_stack(voice->arena, run, step, MIN(length, (size_t)HANDLE_SYMBOLS_NAMED)),
                      length);
}

/* "S over A b" */
static const char *say_misfit(const Voice *voice, const Run *run, NodeId node)
{
    NodeList children = tree_children(&run->tree, node);
    size_t shown = MIN(children.count, (size_t)HANDLE_SYMBOLS_NAMED);
    return say(voice, "%s over %s", say_node(voice, run, node),
               say_phrase(voice, run, (NodeList){children.ids + children.count - shown, shown},
                          children.count));
}

static bool makes_misfit(const Replay *replay, size_t step)
{
    NodeList misfits = replay->misfits.nodes;
    size_t i = 0;
    while (i < misfits.count && misfits.ids[i] < replay_reduced_node(replay, step))
        i++;
    return i < misfits.count && misfits.ids[i] == replay_reduced_node(replay, step);
}

/* "+ ⋖ *", with the declaration behind it if there is one. */
static const char *say_cause(const Voice *voice, const Replay *replay, const Outlook *outlook)
{
    const char *related = say_related(voice, outlook->top, outlook->taken, outlook->next);
    if (relations_conflict(outlook->cell))
        return say(voice, "You picked %s", related);
    const char *declared = say_declared(voice, replay->precedence->relations,
                                        (MatrixCell){outlook->top, outlook->next});
    return declared ? say(voice, "%s, as %s", related, declared) : related;
}

static const char *say_reduction(const Voice *voice, const Replay *replay, size_t step,
                                 const Outlook *outlook)
{
    const Run *run = replay->run;
    const char *rule = say_rule(voice, outlook->rule);
    const char *misfit = "";
    if (makes_misfit(replay, step))
        misfit = say(voice, " %s: %s is no rule.", say_as(voice, ROLE_WARNING, "A wrong node"),
                     say_misfit(voice, run, replay_reduced_node(replay, step)));
    if (outlook->top == run->grammar->end_marker)
        return say(voice, "The end marker has been shifted, so the whole stack reduces by %s.%s",
                   rule, misfit);
    const char *sum = values_sum(voice->arena, replay->values, replay_reduced_node(replay, step));
    const char *remark = sum ? say(voice, ": %s", styled(voice->arena, ROLE_VALUE, sum))
                         : run_rule_fits(run, run_step(run, step)->top, outlook->rule)
                             ? ""
                             : ", since all nonterminals count alike";
    return say(voice,
               "%s: the handle ends here, and reaches back to the last %s. Reduce %s by %s%s.%s",
               say_cause(voice, replay, outlook), say_relations(voice, YIELDS),
               say_handle(voice, run, step, outlook->handle_length), rule, remark, misfit);
}

/* Whether the terminal stands both before an operand alone and between two, as - does. */
static bool has_two_roles(const Grammar *grammar, SymbolId terminal)
{
    bool prefix = false;
    bool infix = false;
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        prefix |= rule->useful && rule->length == 2 && rule->rhs[0] == terminal;
        infix |= rule->useful && rule->length == 3 && rule->rhs[1] == terminal;
    }
    return prefix && infix;
}

static const char *say_error_verdict(const Voice *voice, const Replay *replay,
                                     const Outlook *outlook)
{
    const ParseError *error = replay->errors.items;
    if (!replay->misjudged) {
        const char *expected = say_choice(voice, &error->expected, "or", EXPECTED_NAMED);
        if (error->position == replay->input->count)
            return say(voice, "Expected at the end: %s.", expected);
        return say(voice, "Expected at token %s: %s.",
                   text_number(voice->arena, error->position + 1), expected);
    }
    if (run_choice_count(replay->run) > 0)
        return "Yet the input is a sentence. Go back to a conflict, and try another pick.";
    SymbolId culprit = has_two_roles(voice->grammar, outlook->next) ? outlook->next : outlook->top;
    if (has_two_roles(voice->grammar, culprit))
        return say(voice,
                   "Yet the input is a sentence. The table has one row and one column for both "
                   "roles of %s.",
                   say_quoted_symbol(voice, culprit));
    return "Yet the input is a sentence of the rules.";
}

static const char *say_blank(const Voice *voice, const Replay *replay, const Outlook *outlook)
{
    const char *title = say_as(voice, ROLE_BAD, "Blank cell");
    const char *top = say_quoted_symbol(voice, outlook->top);
    const char *next = say_quoted_symbol(voice, outlook->next);
    const char *verdict = say_error_verdict(voice, replay, outlook);
    bool rules_allow = replay->misjudged || replay->errors.items[0].declared == FOUND_YES;
    if (rules_allow && relations_settlement(replay->precedence->relations, outlook->top,
                                            outlook->next) == SETTLED_ERROR)
        return say(
            voice, "%s: the rules relate %s and %s, but %s forbids two in a row. %s", title, top,
            next,
            say_level_and_line(voice, voice->grammar->symbols[outlook->next].precedence, next),
            verdict);
    return say(voice, "%s: %s and %s have no relation, so %s. %s", title, top, next,
               outlook->next == voice->grammar->end_marker
                   ? "the input cannot end here"
                   : say(voice, "%s cannot come next", next),
               verdict);
}

static const char *say_wrong_tree(const Voice *voice, const Replay *replay)
{
    const Run *run = replay->run;
    NodeList misfits = replay->misfits.nodes;
    const char *fault = say(voice, "its root is %s, not %s", say_node(voice, run, run->root),
                            say_symbol(voice, voice->grammar->start));
    if (misfits.count > 0)
        fault = say(voice, "%s is no rule%s", say_misfit(voice, run, misfits.ids[0]),
                    misfits.count == 1
                        ? ""
                        : say(voice, " (and %s)",
                              text_count(voice->arena, misfits.count - 1, "more such node")));
    return say(voice,
               "%s, %s the tree is wrong: %s. The method cannot tell one nonterminal from another.",
               say_as(voice, ROLE_WARNING, "Accepted"),
               replay->misjudged ? "though the input is no sentence, and" : "but", fault);
}

static const char *say_acceptance(const Voice *voice, const Replay *replay)
{
    if (replay_tree_is_wrong(replay))
        return say_wrong_tree(voice, replay);
    bool has_units = false;
    for (RuleId id = 1; id < voice->grammar->rule_count; id++)
        has_units |=
            voice->grammar->rules[id].useful && side_terminal(voice->grammar, id, SIDE_LEADING) < 0;
    return say(voice, "%s: one nonterminal is left between the end markers.%s%s",
               say_as(voice, ROLE_GOOD, "Accepted"),
               has_units ? " The tree is a skeleton: rules without a terminal leave no trace." : "",
               say_replay_value(voice, replay));
}

const char *say_precedence_why(const Voice *voice, const Replay *replay, size_t step)
{
    Outlook outlook = precedence_outlook(voice->arena, replay->precedence, step);
    const char *top = say_quoted_symbol(voice, outlook.top);
    const char *next = say_quoted_symbol(voice, outlook.next);
    switch (outlook.kind) {
    case OUTLOOK_SHIFT:
        return say(voice, "%s: %s. Shift %s.", say_cause(voice, replay, &outlook),
                   outlook.taken == EQUAL ? "the two belong to one handle"
                                          : say(voice,
                                                "a handle begins after %s, and has not "
                                                "ended yet",
                                                top),
                   next);
    case OUTLOOK_REDUCE:
        return say_reduction(voice, replay, step, &outlook);
    case OUTLOOK_CONFLICT:
        return say(voice, "%s: %s and %s have several relations, %s, so the table does not decide.",
                   say_as(voice, ROLE_BAD, "Conflict"), top, next,
                   say_relations(voice, outlook.cell));
    case OUTLOOK_BLANK:
        return say_blank(voice, replay, &outlook);
    case OUTLOOK_NO_RULE:
        return say(voice, "%s: %s ends the handle %s, which is no rule's right side. %s",
                   say_as(voice, ROLE_BAD, "No rule"),
                   say_related(voice, outlook.top, TAKES, outlook.next),
                   say_handle(voice, replay->run, step, outlook.handle_length),
                   say_error_verdict(voice, replay, &outlook));
    default:
        return say_acceptance(voice, replay);
    }
}

Strings say_precedence_options(const Voice *voice, const Replay *replay, size_t step)
{
    static const char *const meanings[RELATION_COUNT] = {
        "shift, and begin a handle", "shift, within the same handle", "end the handle, and reduce"};
    Outlook outlook = precedence_outlook(voice->arena, replay->precedence, step);
    Strings options = {0};
    for (int relation = 0; relation < RELATION_COUNT && relations_conflict(outlook.cell);
         relation++)
        if (outlook.cell >> relation & 1)
            VEC_PUSH(voice->arena, &options,
                     say(voice, "%s  %s",
                         say_related(voice, outlook.top, 1U << relation, outlook.next),
                         meanings[relation]));
    return options;
}
