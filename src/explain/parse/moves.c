/* The sentence for each configuration of a parse by the pebble method or an LR table. */
#include "pebblr/explain/parse/moves.h"

#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/parse/recovery.h"
#include "pebblr/explain/parse/steps.h"
#include "pebblr/parse/lr/parser.h"

enum { MOST_EXPECTED = 6, MOST_LOOP_RULES = 3 };

typedef struct {
    const Printer *printer;
    MoveDecider *decider;
    const Trace *trace;
    size_t step;
    CandidateMoves candidates;
    const CandidateMove *taken; /* NULL at the last step */
    const char *sum;
} StepContext;

/* The first candidate with that status, other than the one taken; or NULL. */
static const CandidateMove *find_loser(const StepContext *at, MoveStatus status)
{
    for (size_t i = 0; i < at->candidates.count; i++) {
        const CandidateMove *candidate = &at->candidates.items[i];
        if (candidate != at->taken && candidate->status == status && !candidate->allowed)
            return candidate;
    }
    return NULL;
}

static const char *say_reason(const StepContext *at, const CandidateMove *candidate)
{
    return say_candidate_reason(at->printer, at->decider, at->step, candidate);
}

static const char *say_next(const StepContext *at)
{
    return say_lit(at->printer,
                   say_quoted_symbol(at->printer, trace_ahead(at->trace, at->step, 0)));
}

static const char *say_handle(const StepContext *at, RuleId rule)
{
    const Printer *printer = at->printer;
    return styled(printer->arena, ROLE_HANDLE,
                  say_symbols(printer, grammar_rhs(printer->grammar, rule)));
}

static const char *say_allowed(const StepContext *at)
{
    Strings moves = {0};
    for (size_t i = 0; i < at->candidates.count; i++)
        if (at->candidates.items[i].allowed)
            VEC_PUSH(at->printer->arena, &moves,
                     say_move(at->printer, at->trace, at->step, at->candidates.items[i].move));
    return text_list(at->printer->arena, &moves, "or");
}

static const char *say_column(const StepContext *at)
{
    Ahead ahead = decider_ahead_at(at->decider, at->step);
    if (ahead.count == 1)
        return say_next(at);
    return say_lit(at->printer,
                   say_symbols(at->printer, (SymbolList){ahead.terminals, ahead.count}));
}

static StateId state_in_use(const StepContext *at)
{
    return trace_state(at->trace, trace_step(at->trace, at->step)->top);
}

static const char *say_conflict(const StepContext *at)
{
    const Printer *printer = at->printer;
    if (!at->decider->by_table)
        return say(printer, "%s: with %s next, the parser could %s.",
                   say_as(printer, ROLE_BAD, "The grammar is not L(1)"), say_next(at),
                   say_allowed(at));
    Move first = decider_decide(at->decider, trace_step(at->trace, at->step)->top,
                                decider_ahead_at(at->decider, at->step))
                     .move;
    return say(printer, "%s in %s on %s: %s. Yacc %s.", say_as(printer, ROLE_BAD, "A conflict"),
               say_state_in_words(printer, state_in_use(at)), say_column(at), say_allowed(at),
               first == MOVE_SHIFT    ? "shifts"
               : first == MOVE_ACCEPT ? "accepts"
                                      : "takes the earlier rule");
}

static const char *say_resolved(const StepContext *at, const CandidateMove *loser)
{
    const Printer *printer = at->printer;
    return say(printer, "The parser could %s or %s. But %s, so it %s%s.",
               say_move(printer, at->trace, at->step, at->taken->move),
               say_move(printer, at->trace, at->step, loser->move), say_reason(at, loser),
               at->taken->move == MOVE_SHIFT ? "shifts" : "reduces",
               at->sum ? say(printer, ": %s", at->sum) : "");
}

static const char *say_pebble_shift(const StepContext *at)
{
    const Printer *printer = at->printer;
    const CandidateMove *stranded = find_loser(at, CANDIDATE_STRANDED);
    const CandidateMove *fallen = find_loser(at, CANDIDATE_FALLS_OFF);
    if (stranded)
        return say(printer,
                   "Only shifting %s lets the parse go on: after reducing by %s, it could never be "
                   "shifted.",
                   say_next(at), say_rule(printer, stranded->move));
    if (fallen)
        return say(printer,
                   "Shift %s. The rule %s fits too, but its right side is no handle here: %s.",
                   say_next(at), say_rule(printer, fallen->move), say_reason(at, fallen));
    return say(printer,
               "No rule's right side ends at the pebble, so the only option is to shift %s. "
               "The automaton follows its arrow from %s to %s.",
               say_next(at), say_state(printer, state_in_use(at)),
               say_state(printer, stack_top(&at->decider->stacks, at->taken->after).state));
}

static const char *say_pebble_reduction(const StepContext *at)
{
    const Printer *printer = at->printer;
    RuleId rule = at->taken->move;
    const char *lhs = say_symbol(printer, printer->grammar->rules[rule].lhs);
    const char *what =
        printer->grammar->rules[rule].length == 0
            ? say(printer, "The handle is empty: %s puts %s left of the pebble.",
                  say_rule(printer, rule), lhs)
            : say(printer, "%s is the handle: it collapses into %s.", say_handle(at, rule), lhs);
    if (at->sum)
        return say(printer, "%s The rule's action gives %s.", what, at->sum);
    if (at->candidates.items[0].move != MOVE_SHIFT)
        return say(printer, "%s No input is left to shift, and only this reduction leads on to %s.",
                   what, say_symbol(printer, printer->grammar->start));
    return say(printer,
               "%s Shifting %s first would leave the prefix language, as %s has no arrow on it.",
               what, say_next(at), say_state(printer, state_in_use(at)));
}

static const char *say_table_shift(const StepContext *at)
{
    const Printer *printer = at->printer;
    StateId target = stack_top(&at->decider->stacks, at->taken->after).state;
    ItemId item = automaton_kernel(printer->arena, at->trace->automaton, target).items[0] - 1;
    return say(printer,
               "In %s the item %s has the dot before %s, so the table says %s: shift it and "
               "push %s.",
               say_state_in_words(printer, state_in_use(at)), say_item(printer, item), say_next(at),
               say_action(printer, (Action){ACTION_SHIFT, target}),
               say_state_in_words(printer, target));
}

static const char *say_table_reduction(const StepContext *at)
{
    const Printer *printer = at->printer;
    RuleId rule = at->taken->move;
    const char *what =
        say(printer, "In %s on %s the table says %s: reduce by %s.",
            say_state_in_words(printer, state_in_use(at)), say_column(at),
            say_action(printer, (Action){ACTION_REDUCE, rule}), say_rule(printer, rule));
    if (at->taken->status == CANDIDATE_STRANDED)
        return say(printer, "%s That is in vain, as %s, but %s notices only later.", what,
                   trace_ahead(at->trace, at->step, 0) == printer->grammar->end_marker
                       ? "the input cannot end here"
                       : say(printer, "%s can never be shifted", say_next(at)),
                   method_title(printer->method));
    if (at->sum)
        return say(printer, "%s The rule's action gives %s.", what, at->sum);
    const Stacks *stacks = &at->decider->stacks;
    StackTop top = stack_top(stacks, at->taken->after);
    if (top.state == NO_STATE)
        return say(printer, "%s That is a start rule, so this accepts the input.", what);
    return say(printer, "%s %s %s, whose goto on %s is %s.", what,
               printer->grammar->rules[rule].length == 0
                   ? "Nothing is popped, so the top is still"
                   : say(printer, "Popping the handle %s uncovers", say_handle(at, rule)),
               say_state_in_words(printer, stack_top(stacks, top.below).state),
               say_symbol(printer, top.symbol), say_state(printer, top.state));
}

static const char *say_loop(const StepContext *at)
{
    const Printer *printer = at->printer;
    size_t length = at->step - at->trace->loop_start;
    Strings rules = {0};
    for (size_t i = 0; i < MIN(length, MOST_LOOP_RULES); i++)
        VEC_PUSH(printer->arena, &rules,
                 say_rule(printer, trace_move(at->trace, at->trace->loop_start + 1 + i)));
    if (length > rules.count)
        VEC_PUSH(printer->arena, &rules,
                 text_count(printer->arena, length - rules.count, "other rule"));
    return say(printer,
               "%s: reducing by %s leads from %s back to it, and %s is never shifted. The "
               "parse is stopped here.",
               say_as(printer, ROLE_BAD, "An endless loop"),
               text_list(printer->arena, &rules, "and"),
               say_state_in_words(printer, state_in_use(at)), say_next(at));
}

static const char *say_acceptance(const StepContext *at)
{
    const Printer *printer = at->printer;
    const Trace *trace = at->trace;
    if (trace->errors.count > 0)
        return say(printer,
                   "The parser has reached the end, but only by recovering from %s: the "
                   "input is %s.",
                   text_count(printer->arena, trace->errors.count, "error"),
                   say_as(printer, ROLE_BAD, "rejected"));
    return say(printer,
               "%s the whole input has been reduced to %s. The reductions, read backwards, "
               "are a rightmost derivation of it.",
               say_as(printer, ROLE_GOOD, "Accepted:"),
               say_symbol(printer, printer->grammar->start));
}

const char *say_ruling(const Printer *printer, const Trace *trace, Ruling ruling)
{
    Overruling first = ruling.first;
    const char *more =
        ruling.count == 1
            ? ""
            : say(printer, " and %s", text_count(printer->arena, ruling.count - 1, "later one"));
    return say(printer, "Precedence decided step %s%s: %s, not %s, because %s.",
               text_number(printer->arena, first.step), more,
               say_move(printer, trace, first.step, trace_move(trace, first.step + 1)),
               say_move(printer, trace, first.step, first.move),
               say_resolution_briefly(printer, first.rule, first.terminal));
}

const char *say_declared_cause(const Printer *printer, const Trace *trace, const ParseError *error)
{
    const Overruling *cause = error->overruling;
    const char *allowed = error->found == trace->grammar->end_marker ? "The rules let it end there"
                                                                     : "The rules allow it";
    if (!cause)
        return say(printer, "%s, but the precedence declarations do not.", allowed);
    const char *why = say_resolution_briefly(printer, cause->rule, cause->terminal);
    if (cause->step == error->step)
        return say(printer, "%s, but %s.", allowed, why);
    return say(printer, "%s, but in step %s the parser could not %s, because %s.", allowed,
               text_number(printer->arena, cause->step),
               say_move(printer, trace, cause->step, cause->move), why);
}

static const char *say_blame(const Printer *printer, const Trace *trace, const ParseError *error)
{
    Blame blame = error->blame;
    const char *stuck = say(printer, "The parser is stuck at %s because of",
                            say_token(printer, trace, blamed_position(trace, error)));
    const char *gain = blame.accepts ? "leads to acceptance"
                       : error == trace->errors.items
                           ? "gets further, but no choice leads to acceptance"
                           : "gets further";
    if (blame.better == NO_MOVE)
        return say(printer,
                   "%s a choice at a conflict; there are too many to tell which. Another %s.",
                   stuck, gain);
    return say(printer, "%s the choice to %s at the conflict in step %s. To %s there %s.", stuck,
               say_move(printer, trace, blame.step, trace_move(trace, blame.step + 1)),
               text_number(printer->arena, blame.step),
               say_move(printer, trace, blame.step, blame.better), gain);
}

const char *say_error_and_cause(const Printer *printer, const Trace *trace, const ParseError *error,
                                size_t most_expected)
{
    Text text = {.arena = printer->arena};
    if (!error->blame.found || blamed_position(trace, error) != error->position)
        text_add(&text, say_error(printer, trace, error, most_expected));
    if (error->declared == FOUND_YES)
        text_add_separated(&text, " ", say_declared_cause(printer, trace, error));
    if (error->blame.found)
        text_add_separated(&text, " ", say_blame(printer, trace, error));
    if (error->unverified)
        text_add(&text, " That holds for the choices made at conflicts; others might get further.");
    return text_string(&text);
}

static const char *say_syntax_error(const StepContext *at, const ParseError *error)
{
    const Printer *printer = at->printer;
    const char *said = say_error_and_cause(printer, at->trace, error, MOST_EXPECTED);
    if (!error->blame.found && error->position > trace_step(at->trace, at->step)->position)
        return say(printer, "%s The lookahead %s shows it already.", said, say_column(at));
    return said;
}

static const char *say_ending(const StepContext *at)
{
    const Trace *trace = at->trace;
    const ParseError *error = trace_error_at(trace, at->step);
    if (trace->result == RESULT_ACCEPTED && trace->accept_chosen)
        return say(at->printer, "%s, by choice. %s", say_as(at->printer, ROLE_GOOD, "Accepted"),
                   say_conflict(at));
    if (trace->ending == ENDING_ACCEPT)
        return say_acceptance(at);
    if (trace->ending == ENDING_CONFLICT)
        return say_conflict(at);
    if (trace->ending == ENDING_LOOP)
        return say_loop(at);
    if (trace->ending == ENDING_LIMIT)
        return say(at->printer, "The parse stops here: its tree has grown past the limit of %s.",
                   text_count(at->printer->arena, trace->tree.nodes.count - 1, "node"));
    if (trace->recovery == RECOVER_NONE)
        return say_syntax_error(at, error);
    const char *failure = say_recovery_failure(at->printer, trace);
    return error ? say(at->printer, "%s %s", say_syntax_error(at, error), failure) : failure;
}

static bool cell_is_blank(const StepContext *at)
{
    LookaheadId column = decider_column(at->decider, decider_ahead_at(at->decider, at->step));
    return column == NO_LOOKAHEAD ||
           table_decide(at->trace->automaton, state_in_use(at), column, NULL).kind == ACTION_ERROR;
}

static const char *say_next_move(const StepContext *at)
{
    const CandidateMove *overruled = find_loser(at, CANDIDATE_OVERRULED);
    bool shifts = at->taken->move == MOVE_SHIFT;
    if (!at->taken->allowed)
        return say_candidate_in_full(at->printer, at->decider, at->step, at->taken);
    if (trace_step(at->trace, at->step + 1)->chosen)
        return say_conflict(at);
    if (overruled)
        return say_resolved(at, overruled);
    if (at->decider->reach > 1 && cell_is_blank(at))
        return say(at->printer,
                   "The cell for %s is blank, so an error lies ahead. To get there the parser goes "
                   "by the cell that agrees longest: %s.",
                   say_column(at), say_move(at->printer, at->trace, at->step, at->taken->move));
    if (at->decider->by_table)
        return shifts ? say_table_shift(at) : say_table_reduction(at);
    return shifts ? say_pebble_shift(at) : say_pebble_reduction(at);
}

const char *say_why(const Printer *printer, MoveDecider *decider, size_t step, const char *sum)
{
    const Trace *trace = decider->trace;
    if (trace->wrong_step != 0 && step >= trace->wrong_step)
        return say_dead_end(printer, decider);
    StepContext at = {.printer = printer,
                      .decider = decider,
                      .trace = trace,
                      .step = step,
                      .candidates = candidates_at(printer->arena, decider, step),
                      .sum = sum};
    if (step == trace_last_step(trace))
        return say_ending(&at);
    const ParseError *error = trace_error_at(trace, step);
    if (error)
        return say(printer, "%s %s", say_syntax_error(&at, error),
                   say_recovery_step(printer, trace, step));
    for (size_t i = 0; i < at.candidates.count && !recovery_acts_at(trace, step); i++)
        if (at.candidates.items[i].move == trace_move(trace, step + 1))
            at.taken = &at.candidates.items[i];
    return at.taken ? say_next_move(&at) : say_recovery_step(printer, trace, step);
}

static const char *say_why_with_sum(const Printer *printer, const Trace *trace, size_t step)
{
    return say_why(printer, trace_decider(trace), step, say_step_sum(printer, trace, step));
}

const ParserWords lr_words = {
    .stack = say_stack_with_states, .form = say_form, .why = say_why_with_sum};
