#include "pebblr/explain/recovery.h"

#include "pebblr/parser/error_rules.h"
#include "pebblr/parser/recovery.h"

enum { TOKENS_BEFORE_ERROR = 12, MOST_SYNCHRONISERS = 4 };

static const struct {
    const char *title, *idea;
} recoveries[] = {
    [RECOVER_NONE] = {"No recovery", "The parser stops at the first error."},
    [RECOVER_PANIC] =
        {"Panic mode",
         "Pops states and skips tokens up to a synchronising one, such as ; or ), and "
         "counts the damaged stretch as one nonterminal."},
    [RECOVER_PHRASE] = {"Phrase level",
                        "Makes one insertion, deletion or replacement at the error: the one after "
                        "which the parser gets furthest."},
    [RECOVER_ERROR_RULES] = {"Error rules",
                             "Yacc's way: pops until a rule with the token error applies, then "
                             "skips tokens until one can follow it."},
    [RECOVER_REPAIR] = {"Cheapest repair",
                        "Searches for the fewest insertions and deletions after which three more "
                        "tokens can be shifted."},
};

const char *recovery_title(Recovery recovery)
{
    return recoveries[recovery].title;
}

const char *recovery_idea(Recovery recovery)
{
    return recoveries[recovery].idea;
}

bool recovery_acts_at(const Run *run, size_t step)
{
    return step < run_last_step(run) &&
           (run_move(run, step + 1) == NO_MOVE || run_step(run, step + 1)->by_default);
}

SymbolId recovery_subject(const Run *run, size_t step)
{
    const Step *made = run_step(run, step);
    if (made->kind == STEP_INSERT)
        return made->inserted;
    return run_symbol(run, made->kind == STEP_POP ? made[-1].top : made->newest);
}

static const char *say_panic(const Voice *voice, const Run *run, size_t step, const char *subject)
{
    const Step *next = run_step(run, step + 1);
    BitSet synchronisers = panic_synchronisers(voice->arena, run->grammar);
    if (next->kind == STEP_POP)
        return say(voice, "Panic mode pops %s, down to a state where a whole phrase can begin.",
                   subject);
    if (next->kind == STEP_SKIP && bitset_has(&synchronisers, run_ahead(run, step, 0)))
        return say(voice, "Panic mode skips %s too: the parser cannot go on in front of it.",
                   subject);
    if (next->kind == STEP_SKIP)
        return say(voice, "Panic mode skips %s, looking for %s.", subject,
                   say_choice(voice, &synchronisers, "or", MOST_SYNCHRONISERS));
    return say(voice, "Panic mode pretends to have read %s, which %s can follow.", subject,
               say_quoted_symbol(voice, run_ahead(run, step, 0)));
}

static const char *say_error_rule(const Voice *voice, const Run *run, size_t step,
                                  const char *subject)
{
    const Step *at = run_step(run, step);
    const Step *next = at + 1;
    const char *error = say_symbol(voice, run->grammar->error_token);
    if (next->kind == STEP_REDUCE)
        return say(voice, "Yacc first reduces by %s, its default for a blank cell in this row.",
                   say_rule(voice, run_move(run, step + 1)));
    if (next->kind == STEP_SKIP && error_rules_clear_at(run, step))
        return say(voice, "Yacc skips %s, because the action of %s has yyclearin.", subject,
                   say_rule(voice, run_move(run, step)));
    if (next->kind == STEP_SKIP)
        return say(voice, "Yacc skips %s, which cannot follow %s.", subject, error);
    if (next->kind == STEP_ASSUME)
        return say(voice,
                   "Yacc shifts %s here, and reports nothing until three more tokens are "
                   "shifted%s.",
                   error,
                   error_rules_have_yyerrok(run->grammar) ? " or an action has yyerrok" : "");
    bool is_fresh = at->kind == STEP_SHIFT || at->kind == STEP_ASSUME ||
                    (at->kind == STEP_REDUCE && !at->by_default);
    return say(voice, "%sYacc pops %s, looking for a state that can shift %s.",
               is_fresh && !run_error_at(run, step)
                   ? "Stuck again, too soon after the last error to report it. "
                   : "",
               subject, error);
}

const char *say_recovery_step(const Voice *voice, const Run *run, size_t step)
{
    const Step *next = run_step(run, step + 1);
    const char *subject = say_lit(voice, say_quoted_symbol(voice, recovery_subject(run, step + 1)));
    const char *verb = next->kind == STEP_INSERT ? "inserts" : "deletes";
    if (run->recovery == RECOVER_PANIC)
        return say_panic(voice, run, step, subject);
    if (run->recovery == RECOVER_ERROR_RULES)
        return say_error_rule(voice, run, step, subject);
    if (run->recovery == RECOVER_REPAIR)
        return say(voice, "The cheapest repair that lets the parse go on %s %s here.", verb,
                   subject);
    if (next->kind == STEP_INSERT && run_step(run, step)->kind == STEP_SKIP)
        return say(voice, "%s takes the place of the deleted token.", subject);
    if (next->kind == STEP_SKIP && step + 2 <= run_last_step(run) && next[1].kind == STEP_INSERT &&
        !run_error_at(run, step + 1))
        return say(voice, "The best single edit replaces %s with %s.", subject,
                   say_quoted_symbol(voice, next[1].inserted));
    return say(voice, "The best single edit %s %s.", verb, subject);
}

static bool stack_can_shift_error(const Run *run)
{
    for (NodeId top = VEC_LAST(&run->steps).top;; top = run->entries.items[top].below) {
        StateId state = run_state(run, top);
        if (state != NO_STATE &&
            automaton_goto(run->automaton, state, run->grammar->error_token) != NO_STATE)
            return true;
        if (top == NO_NODE)
            return false;
    }
}

static const char *say_yacc_failure(const Voice *voice, const Run *run)
{
    if (run->grammar->error_token == NO_SYMBOL)
        return say(voice, "No rule has the token error: add one such as %s → error ;",
                   say_symbol(voice, run->grammar->start));
    if (error_rules_are_endless(run))
        return "Recovery stops: after yyerrok, Yacc would report this error for ever.";
    if (!stack_can_shift_error(run))
        return "Yacc gives up: no state on the stack can shift the token error.";
    return run_ahead(run, run_last_step(run), 0) == run->grammar->end_marker
               ? "Yacc gives up: the input ends before an error rule is complete."
               : "Yacc gives up: it never gets to shift the token error.";
}

const char *say_recovery_failure(const Voice *voice, const Run *run)
{
    if (run->exhausted)
        return "Recovery stops here: it has tried out as many moves as one input is allowed.";
    switch (run->recovery) {
    case RECOVER_PANIC:
        return "Panic mode finds no token at which to go on.";
    case RECOVER_PHRASE:
        return "No single edit lets the parser go on.";
    case RECOVER_REPAIR:
        return "The search finds no repair within its budget.";
    default:
        return say_yacc_failure(voice, run);
    }
}

RecoveryCount recovery_count(const Run *run)
{
    RecoveryCount count = {0};
    for (size_t step = 1; step < run->steps.count; step++) {
        count.popped += run_step(run, step)->kind == STEP_POP;
        count.skipped += run_step(run, step)->kind == STEP_SKIP;
        count.inserted += run_step(run, step)->kind == STEP_INSERT;
    }
    return count;
}

const char *say_recovery_ending(const Voice *voice, const Run *run)
{
    static const char *const failures[] = {[ENDING_ERROR] = "gives up",
                                           [ENDING_CONFLICT] = "stops at a conflict",
                                           [ENDING_LOOP] = "would reduce for ever",
                                           [ENDING_DEAD_END] = "meets a dead end",
                                           [ENDING_LIMIT] = "makes too large a tree"};
    return run->ending == ENDING_ACCEPT ? "reaches the end"
                                        : styled(voice->arena, ROLE_BAD, failures[run->ending]);
}

const char *say_recovery_outcome(const Voice *voice, const Run *run)
{
    RecoveryCount count = recovery_count(run);
    const size_t numbers[] = {count.popped, count.skipped, count.inserted};
    static const char *const words[] = {"popped", "skipped", "inserted"};
    Text text = {.arena = voice->arena};
    text_add(&text, text_count(voice->arena, run->errors.count, "error"));
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (numbers[i] > 0)
            text_add_format(&text, ", %s %s", text_number(voice->arena, numbers[i]), words[i]);
    return say(voice, "%s; %s", text_string(&text), say_recovery_ending(voice, run));
}

/* By node: whether it or one above it was thrown away. */
static bool *find_lost_nodes(Arena *arena, const Run *run)
{
    bool *lost = NEW_ARRAY(arena, bool, run->tree.nodes.count);
    for (NodeId node = (NodeId)run->tree.nodes.count; node-- > 0;) {
        lost[node] |= run_is_dropped(run, run_last_step(run), node);
        NodeList children = tree_children(&run->tree, node);
        for (size_t i = 0; i < children.count; i++)
            lost[children.ids[i]] = lost[node];
    }
    return lost;
}

static void add_lost(Text *text, const Voice *voice, Text *lost)
{
    if (lost->length > 0)
        text_add_separated(text, " ", say_as(voice, ROLE_BAD, "[%s]", text_string(lost)));
    *lost = (Text){.arena = voice->arena};
}

const char *say_recovered_input(const Voice *voice, const Run *run, size_t most)
{
    const bool *is_lost = find_lost_nodes(voice->arena, run);
    size_t first = run->errors.count ? run->errors.items[0].position : 0;
    first -= MIN(first, TOKENS_BEFORE_ERROR);
    Text text = {.arena = voice->arena};
    Text lost = {.arena = voice->arena};
    text_add(&text, first > 0 ? say_as(voice, ROLE_FAINT, "…") : "");
    size_t position = 0;
    /* Leaves are numbered from left to right. */
    for (NodeId id = 0; (size_t)id < run->tree.nodes.count && position < first + most; id++) {
        const Node *node = &run->tree.nodes.items[id];
        position += node->token != NO_TOKEN;
        if (node->rule != NO_RULE || (first > 0 && position <= first))
            continue;
        if (!is_lost[id])
            add_lost(&text, voice, &lost);
        if (node->token != NO_TOKEN)
            text_add_separated(is_lost[id] ? &lost : &text, " ",
                               input_token_text(voice->arena, run->input, (size_t)node->token));
        else if (!is_lost[id])
            text_add_separated(&text, " ", say_node(voice, run, id));
    }
    add_lost(&text, voice, &lost);
    if (position < run->input->count)
        text_add_separated(
            &text, " ",
            say_as(voice, ROLE_FAINT, "… (%s%s)",
                   text_count(voice->arena, run->input->count - position, "more token"),
                   position < first + most ? " unread" : ""));
    return text_string(&text);
}
