/* The sentence for each configuration of a parse. */
#include "pebblr/explain/parse/moves.h"

#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/parse/recovery.h"

enum { MOST_EXPECTED = 6, MOST_LOOP_RULES = 3 };

typedef struct {
    const Printer *printer;
    MoveDecider *decider;
    const Trace *trace;
    size_t step;
    CandidateMoves options;
    const CandidateMove *taken; /* NULL at the end of the record */
    const char *sum;
} Scene;

/* The first option with that fate, other than the one taken; or NULL. */
static const CandidateMove *find_loser(const Scene *scene, MoveStatus fate)
{
    for (size_t i = 0; i < scene->options.count; i++) {
        const CandidateMove *option = &scene->options.items[i];
        if (option != scene->taken && option->fate == fate && !option->allowed)
            return option;
    }
    return NULL;
}

static const char *say_reason(const Scene *scene, const CandidateMove *option)
{
    return say_option_reason(scene->printer, scene->decider, scene->step, option);
}

static const char *say_next(const Scene *scene)
{
    return say_lit(scene->printer,
                   say_quoted_symbol(scene->printer, trace_ahead(scene->trace, scene->step, 0)));
}

static const char *say_handle(const Scene *scene, RuleId rule)
{
    const Printer *printer = scene->printer;
    return styled(printer->arena, ROLE_HANDLE,
                  say_symbols(printer, grammar_rhs(printer->grammar, rule)));
}

static const char *say_allowed(const Scene *scene)
{
    Strings moves = {0};
    for (size_t i = 0; i < scene->options.count; i++)
        if (scene->options.items[i].allowed)
            VEC_PUSH(
                scene->printer->arena, &moves,
                say_move(scene->printer, scene->trace, scene->step, scene->options.items[i].move));
    return text_list(scene->printer->arena, &moves, "or");
}

static const char *say_column(const Scene *scene)
{
    Ahead ahead = decider_ahead_at(scene->decider, scene->step);
    if (ahead.count == 1)
        return say_next(scene);
    return say_lit(scene->printer,
                   say_symbols(scene->printer, (SymbolList){ahead.terminals, ahead.count}));
}

static StateId state_in_use(const Scene *scene)
{
    return trace_state(scene->trace, trace_step(scene->trace, scene->step)->top);
}

static const char *say_conflict(const Scene *scene)
{
    const Printer *printer = scene->printer;
    if (!scene->decider->by_table)
        return say(printer, "%s: with %s next, the parser could %s.",
                   say_as(printer, ROLE_BAD, "The grammar is not L(1)"), say_next(scene),
                   say_allowed(scene));
    Move first = decider_decide(scene->decider, trace_step(scene->trace, scene->step)->top,
                                decider_ahead_at(scene->decider, scene->step))
                     .move;
    return say(printer, "%s in %s on %s: %s. Yacc %s.", say_as(printer, ROLE_BAD, "A conflict"),
               say_state_in_words(printer, state_in_use(scene)), say_column(scene),
               say_allowed(scene),
               first == MOVE_SHIFT    ? "shifts"
               : first == MOVE_ACCEPT ? "accepts"
                                      : "takes the earlier rule");
}

static const char *say_settled(const Scene *scene, const CandidateMove *loser)
{
    const Printer *printer = scene->printer;
    return say(printer, "The parser could %s or %s. But %s, so it %s%s.",
               say_move(printer, scene->trace, scene->step, scene->taken->move),
               say_move(printer, scene->trace, scene->step, loser->move), say_reason(scene, loser),
               scene->taken->move == MOVE_SHIFT ? "shifts" : "reduces",
               scene->sum ? say(printer, ": %s", scene->sum) : "");
}

static const char *say_pebble_shift(const Scene *scene)
{
    const Printer *printer = scene->printer;
    const CandidateMove *stranded = find_loser(scene, CANDIDATE_STRANDED);
    const CandidateMove *fallen = find_loser(scene, CANDIDATE_FALLS_OFF);
    if (stranded)
        return say(printer,
                   "Only shifting %s lets the parse go on: after reducing by %s, it could never be "
                   "shifted.",
                   say_next(scene), say_rule(printer, stranded->move));
    if (fallen)
        return say(printer,
                   "Shift %s. The rule %s fits too, but its right side is no handle here: %s.",
                   say_next(scene), say_rule(printer, fallen->move), say_reason(scene, fallen));
    return say(printer,
               "No rule's right side ends at the pebble, so the only option is to shift %s. "
               "The automaton follows its arrow from %s to %s.",
               say_next(scene), say_state(printer, state_in_use(scene)),
               say_state(printer, stack_top(&scene->decider->stacks, scene->taken->after).state));
}

static const char *say_pebble_reduction(const Scene *scene)
{
    const Printer *printer = scene->printer;
    RuleId rule = scene->taken->move;
    const char *lhs = say_symbol(printer, printer->grammar->rules[rule].lhs);
    const char *what =
        printer->grammar->rules[rule].length == 0
            ? say(printer, "The handle is empty: %s puts %s left of the pebble.",
                  say_rule(printer, rule), lhs)
            : say(printer, "%s is the handle: it collapses into %s.", say_handle(scene, rule), lhs);
    if (scene->sum)
        return say(printer, "%s The rule's action gives %s.", what, scene->sum);
    if (scene->options.items[0].move != MOVE_SHIFT)
        return say(printer, "%s No input is left to shift, and only this reduction leads on to %s.",
                   what, say_symbol(printer, printer->grammar->start));
    return say(printer,
               "%s Shifting %s first would leave the prefix language, as %s has no arrow on it.",
               what, say_next(scene), say_state(printer, state_in_use(scene)));
}

static const char *say_table_shift(const Scene *scene)
{
    const Printer *printer = scene->printer;
    StateId target = stack_top(&scene->decider->stacks, scene->taken->after).state;
    ItemId item = automaton_kernel(printer->arena, scene->trace->automaton, target).items[0] - 1;
    return say(printer,
               "In %s the item %s has the dot before %s, so the table says %s: shift it and "
               "push %s.",
               say_state_in_words(printer, state_in_use(scene)), say_item(printer, item),
               say_next(scene), say_action(printer, (Action){ACTION_SHIFT, target}),
               say_state_in_words(printer, target));
}

static const char *say_table_reduction(const Scene *scene)
{
    const Printer *printer = scene->printer;
    RuleId rule = scene->taken->move;
    const char *what =
        say(printer, "In %s on %s the table says %s: reduce by %s.",
            say_state_in_words(printer, state_in_use(scene)), say_column(scene),
            say_action(printer, (Action){ACTION_REDUCE, rule}), say_rule(printer, rule));
    if (scene->taken->fate == CANDIDATE_STRANDED)
        return say(printer, "%s That is in vain, as %s, but %s notices only later.", what,
                   trace_ahead(scene->trace, scene->step, 0) == printer->grammar->end_marker
                       ? "the input cannot end here"
                       : say(printer, "%s can never be shifted", say_next(scene)),
                   method_title(printer->method));
    if (scene->sum)
        return say(printer, "%s The rule's action gives %s.", what, scene->sum);
    const Stacks *stacks = &scene->decider->stacks;
    StackTop top = stack_top(stacks, scene->taken->after);
    if (top.state == NO_STATE)
        return say(printer, "%s That is a start rule, so this accepts the input.", what);
    return say(printer, "%s %s %s, whose goto on %s is %s.", what,
               printer->grammar->rules[rule].length == 0
                   ? "Nothing is popped, so the top is still"
                   : say(printer, "Popping the handle %s uncovers", say_handle(scene, rule)),
               say_state_in_words(printer, stack_top(stacks, top.below).state),
               say_symbol(printer, top.symbol), say_state(printer, top.state));
}

static const char *say_loop(const Scene *scene)
{
    const Printer *printer = scene->printer;
    size_t length = scene->step - scene->trace->loop_start;
    Strings rules = {0};
    for (size_t i = 0; i < MIN(length, MOST_LOOP_RULES); i++)
        VEC_PUSH(printer->arena, &rules,
                 say_rule(printer, trace_move(scene->trace, scene->trace->loop_start + 1 + i)));
    if (length > rules.count)
        VEC_PUSH(printer->arena, &rules,
                 text_count(printer->arena, length - rules.count, "other rule"));
    return say(printer,
               "%s: reducing by %s leads from %s back to it, and %s is never shifted. The "
               "parse is stopped here.",
               say_as(printer, ROLE_BAD, "An endless loop"),
               text_list(printer->arena, &rules, "and"),
               say_state_in_words(printer, state_in_use(scene)), say_next(scene));
}

static const char *say_acceptance(const Scene *scene)
{
    const Printer *printer = scene->printer;
    const Trace *trace = scene->trace;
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

static const char *say_syntax_error(const Scene *scene, const ParseError *error)
{
    const Printer *printer = scene->printer;
    const char *said = say_error_and_cause(printer, scene->trace, error, MOST_EXPECTED);
    if (!error->blame.found && error->position > trace_step(scene->trace, scene->step)->position)
        return say(printer, "%s The lookahead %s shows it already.", said, say_column(scene));
    return said;
}

static const char *say_ending(const Scene *scene)
{
    const Trace *trace = scene->trace;
    const ParseError *error = trace_error_at(trace, scene->step);
    if (trace->result == RESULT_ACCEPTED && trace->accept_chosen)
        return say(scene->printer, "%s, by choice. %s",
                   say_as(scene->printer, ROLE_GOOD, "Accepted"), say_conflict(scene));
    if (trace->ending == ENDING_ACCEPT)
        return say_acceptance(scene);
    if (trace->ending == ENDING_CONFLICT)
        return say_conflict(scene);
    if (trace->ending == ENDING_LOOP)
        return say_loop(scene);
    if (trace->ending == ENDING_LIMIT)
        return say(scene->printer, "The parse stops here: its tree has grown past the limit of %s.",
                   text_count(scene->printer->arena, trace->tree.nodes.count - 1, "node"));
    if (trace->recovery == RECOVER_NONE)
        return say_syntax_error(scene, error);
    const char *failure = say_recovery_failure(scene->printer, trace);
    return error ? say(scene->printer, "%s %s", say_syntax_error(scene, error), failure) : failure;
}

static bool cell_is_blank(const Scene *scene)
{
    LookaheadId column =
        decider_column(scene->decider, decider_ahead_at(scene->decider, scene->step));
    return column == NO_LOOKAHEAD ||
           table_decide(scene->trace->automaton, state_in_use(scene), column, NULL).kind ==
               ACTION_ERROR;
}

static const char *say_next_move(const Scene *scene)
{
    const CandidateMove *overruled = find_loser(scene, CANDIDATE_OVERRULED);
    bool shifts = scene->taken->move == MOVE_SHIFT;
    if (!scene->taken->allowed)
        return say_option_in_full(scene->printer, scene->decider, scene->step, scene->taken);
    if (trace_step(scene->trace, scene->step + 1)->chosen)
        return say_conflict(scene);
    if (overruled)
        return say_settled(scene, overruled);
    if (scene->decider->reach > 1 && cell_is_blank(scene))
        return say(scene->printer,
                   "The cell for %s is blank, so an error lies ahead. To get there the parser goes "
                   "by the cell that agrees longest: %s.",
                   say_column(scene),
                   say_move(scene->printer, scene->trace, scene->step, scene->taken->move));
    if (scene->decider->by_table)
        return shifts ? say_table_shift(scene) : say_table_reduction(scene);
    return shifts ? say_pebble_shift(scene) : say_pebble_reduction(scene);
}

const char *say_why(const Printer *printer, MoveDecider *decider, size_t step, const char *sum)
{
    const Trace *trace = decider->trace;
    if (trace->wrong_step != 0 && step >= trace->wrong_step)
        return say_dead_end(printer, decider);
    Scene scene = {printer, decider, trace, step, candidates_at(printer->arena, decider, step),
                   NULL,    sum};
    if (step == trace_last_step(trace))
        return say_ending(&scene);
    const ParseError *error = trace_error_at(trace, step);
    if (error)
        return say(printer, "%s %s", say_syntax_error(&scene, error),
                   say_recovery_step(printer, trace, step));
    for (size_t i = 0; i < scene.options.count && !recovery_acts_at(trace, step); i++)
        if (scene.options.items[i].move == trace_move(trace, step + 1))
            scene.taken = &scene.options.items[i];
    return scene.taken ? say_next_move(&scene) : say_recovery_step(printer, trace, step);
}
