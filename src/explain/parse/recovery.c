#include "pebblr/explain/parse/recovery.h"

#include "pebblr/parse/lr/error_rules.h"
#include "pebblr/parse/lr/recovery.h"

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

bool recovery_acts_at(const Trace *trace, size_t step)
{
    return step < trace_last_step(trace) &&
           (trace_move(trace, step + 1) == NO_MOVE || trace_step(trace, step + 1)->by_default);
}

bool recovery_replaces_at(const Trace *trace, size_t step)
{
    return trace->recovery == RECOVER_PHRASE && step + 2 <= trace_last_step(trace) &&
           trace_step(trace, step + 1)->kind == STEP_SKIP &&
           trace_step(trace, step + 2)->kind == STEP_INSERT && !trace_error_at(trace, step + 1);
}

SymbolId recovery_subject(const Trace *trace, size_t step)
{
    const Step *made = trace_step(trace, step);
    if (made->kind == STEP_INSERT)
        return made->inserted;
    return trace_symbol(trace, made->kind == STEP_POP ? made[-1].top : made->newest);
}

static const char *say_panic(const Printer *printer, const Trace *trace, size_t step,
                             const char *subject, bool brief)
{
    const Step *next = trace_step(trace, step + 1);
    BitSet synchronisers = panic_synchronisers(printer->arena, trace->grammar);
    if (next->kind == STEP_POP)
        return say(printer, "Panic mode pops %s, down to a state where a whole phrase can begin.",
                   subject);
    if (next->kind == STEP_SKIP && bitset_has(&synchronisers, trace_ahead(trace, step, 0)))
        return say(printer, "Panic mode skips %s too: the parser cannot go on in front of it.",
                   subject);
    if (next->kind == STEP_SKIP)
        return say(printer, "Panic mode skips %s, looking for %s.", subject,
                   brief ? "a token at which to go on"
                         : say_choice(printer, &synchronisers, "or", MOST_SYNCHRONISERS));
    return say(printer, "Panic mode pretends to have read %s, which %s can follow.", subject,
               say_quoted_symbol(printer, trace_ahead(trace, step, 0)));
}

static const char *say_error_rule(const Printer *printer, const Trace *trace, size_t step,
                                  const char *subject, bool brief)
{
    const Step *at = trace_step(trace, step);
    const Step *next = at + 1;
    const char *error = say_symbol(printer, trace->grammar->error_token);
    if (next->kind == STEP_REDUCE)
        return say(printer, "Yacc first reduces by %s, its default for a blank cell in this row.",
                   brief ? "this rule" : say_rule(printer, trace_move(trace, step + 1)));
    if (next->kind == STEP_SKIP && error_rules_clear_at(trace, step))
        return say(printer, "Yacc skips %s, because the action of %s has yyclearin.", subject,
                   brief ? "the last rule" : say_rule(printer, trace_move(trace, step)));
    if (next->kind == STEP_SKIP)
        return say(printer, "Yacc skips %s, which cannot follow %s.", subject, error);
    if (next->kind == STEP_ASSUME)
        return say(printer,
                   "Yacc shifts %s here, and reports nothing until three more tokens are "
                   "shifted%s.",
                   error,
                   error_rules_have_yyerrok(trace->grammar) ? " or an action has yyerrok" : "");
    bool is_fresh = at->kind == STEP_SHIFT || at->kind == STEP_ASSUME ||
                    (at->kind == STEP_REDUCE && !at->by_default);
    return say(printer, "%sYacc pops %s, looking for a state that can shift %s.",
               is_fresh && !trace_error_at(trace, step)
                   ? "Stuck again, too soon after the last error to report it. "
                   : "",
               subject, error);
}

const char *say_recovery_step(const Printer *printer, const Trace *trace, size_t step, bool brief)
{
    const Step *next = trace_step(trace, step + 1);
    const char *subject =
        say_lit(printer, say_quoted_symbol(printer, recovery_subject(trace, step + 1)));
    const char *verb = next->kind == STEP_INSERT ? "inserts" : "deletes";
    if (trace->recovery == RECOVER_PANIC)
        return say_panic(printer, trace, step, subject, brief);
    if (trace->recovery == RECOVER_ERROR_RULES)
        return say_error_rule(printer, trace, step, subject, brief);
    if (trace->recovery == RECOVER_REPAIR)
        return say(printer, "The cheapest repair that lets the parse go on %s %s here.", verb,
                   subject);
    if (next->kind == STEP_INSERT && trace_step(trace, step)->kind == STEP_SKIP)
        return say(printer, "%s takes the place of the deleted token.", subject);
    if (recovery_replaces_at(trace, step))
        return say(printer, "The best single edit replaces %s with %s.", subject,
                   say_quoted_symbol(printer, next[1].inserted));
    return say(printer, "The best single edit %s %s.", verb, subject);
}

static bool stack_can_shift_error(const Trace *trace)
{
    for (NodeId top = VEC_LAST(&trace->steps).top;; top = trace->entries.items[top].below) {
        StateId state = trace_state(trace, top);
        if (state != NO_STATE &&
            automaton_goto(trace->automaton, state, trace->grammar->error_token) != NO_STATE)
            return true;
        if (top == NO_NODE)
            return false;
    }
}

static const char *say_yacc_failure(const Printer *printer, const Trace *trace)
{
    if (trace->grammar->error_token == NO_SYMBOL)
        return say(printer, "No rule has the token error: add one such as %s → error ;",
                   say_symbol(printer, trace->grammar->start));
    if (error_rules_are_endless(trace))
        return "Recovery stops: after yyerrok, Yacc would report this error for ever.";
    if (!stack_can_shift_error(trace))
        return "Yacc gives up: no state on the stack can shift the token error.";
    return trace_ahead(trace, trace_last_step(trace), 0) == trace->grammar->end_marker
               ? "Yacc gives up: the input ends before an error rule is complete."
               : "Yacc gives up: it never gets to shift the token error.";
}

const char *say_recovery_failure(const Printer *printer, const Trace *trace)
{
    if (trace->exhausted)
        return "Recovery stops here: it has tried out as many moves as one input is allowed.";
    switch (trace->recovery) {
    case RECOVER_PANIC:
        return "Panic mode finds no token at which to go on.";
    case RECOVER_PHRASE:
        return "No single edit lets the parser go on.";
    case RECOVER_REPAIR:
        return "The search finds no repair within its budget.";
    default:
        return say_yacc_failure(printer, trace);
    }
}

RecoveryCount recovery_count(const Trace *trace)
{
    RecoveryCount count = {0};
    for (size_t step = 1; step < trace->steps.count; step++) {
        count.popped += trace_step(trace, step)->kind == STEP_POP;
        count.skipped += trace_step(trace, step)->kind == STEP_SKIP;
        count.inserted += trace_step(trace, step)->kind == STEP_INSERT;
    }
    return count;
}

const char *say_recovery_ending(const Printer *printer, const Trace *trace)
{
    static const char *const failures[] = {[ENDING_ERROR] = "gives up",
                                           [ENDING_CONFLICT] = "stops at a conflict",
                                           [ENDING_LOOP] = "would reduce for ever",
                                           [ENDING_DEAD_END] = "meets a dead end",
                                           [ENDING_LIMIT] = "makes too large a tree"};
    return trace->ending == ENDING_ACCEPT
               ? "reaches the end"
               : styled(printer->arena, ROLE_BAD, failures[trace->ending]);
}

const char *say_recovery_outcome(const Printer *printer, const Trace *trace)
{
    RecoveryCount count = recovery_count(trace);
    const size_t numbers[] = {count.popped, count.skipped, count.inserted};
    static const char *const words[] = {"popped", "skipped", "inserted"};
    Text text = {.arena = printer->arena};
    text_add(&text, text_count(printer->arena, trace->errors.count, "error"));
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (numbers[i] > 0)
            text_add_format(&text, ", %s %s", text_number(printer->arena, numbers[i]), words[i]);
    return say(printer, "%s; %s", text_string(&text), say_recovery_ending(printer, trace));
}

/* By node: whether it or one above it was thrown away. */
static bool *find_lost_nodes(Arena *arena, const Trace *trace)
{
    bool *lost = NEW_ARRAY(arena, bool, trace->tree.nodes.count);
    for (NodeId node = (NodeId)trace->tree.nodes.count; node-- > 0;) {
        lost[node] |= trace_is_dropped(trace, trace_last_step(trace), node);
        NodeList children = tree_children(&trace->tree, node);
        for (size_t i = 0; i < children.count; i++)
            lost[children.ids[i]] = lost[node];
    }
    return lost;
}

static void add_lost(Text *text, const Printer *printer, Text *lost)
{
    if (lost->length > 0)
        text_add_separated(text, " ", say_as(printer, ROLE_BAD, "[%s]", text_string(lost)));
    *lost = (Text){.arena = printer->arena};
}

const char *say_recovered_input(const Printer *printer, const Trace *trace, size_t most)
{
    const bool *is_lost = find_lost_nodes(printer->arena, trace);
    size_t first = trace->errors.count ? trace->errors.items[0].position : 0;
    first -= MIN(first, TOKENS_BEFORE_ERROR);
    Text text = {.arena = printer->arena};
    Text lost = {.arena = printer->arena};
    text_add(&text, first > 0 ? say_as(printer, ROLE_FAINT, "…") : "");
    size_t position = 0;
    /* Leaves are numbered from left to right. */
    for (NodeId id = 0; (size_t)id < trace->tree.nodes.count && position < first + most; id++) {
        const Node *node = &trace->tree.nodes.items[id];
        position += node->token != NO_TOKEN;
        if (node->rule != NO_RULE || (first > 0 && position <= first))
            continue;
        if (!is_lost[id])
            add_lost(&text, printer, &lost);
        if (node->token != NO_TOKEN)
            text_add_separated(is_lost[id] ? &lost : &text, " ",
                               input_token_text(printer->arena, trace->input, (size_t)node->token));
        else if (!is_lost[id])
            text_add_separated(&text, " ", say_node(printer, trace, id));
    }
    add_lost(&text, printer, &lost);
    if (position < trace->input->count)
        text_add_separated(
            &text, " ",
            say_as(printer, ROLE_FAINT, "… (%s%s)",
                   text_count(printer->arena, trace->input->count - position, "more token"),
                   position < first + most ? " unread" : ""));
    return text_string(&text);
}
