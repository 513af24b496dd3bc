/* The sentence for each configuration of a parse. */
#include "pebblr/explain/moves.h"

#include "pebblr/explain/recovery.h"
#include "pebblr/explain/settled.h"

enum { MOST_EXPECTED = 6, MOST_LOOP_RULES = 3 };

typedef struct {
    const Voice *voice;
    Machine *machine;
    const Run *run;
    size_t step;
    OptionList options;
    const Option *taken; /* NULL at the end of the record */
    const char *sum;
} Scene;

/* The first option with that fate, other than the one taken; or NULL. */
static const Option *find_loser(const Scene *scene, Fate fate)
{
    for (size_t i = 0; i < scene->options.count; i++) {
        const Option *option = &scene->options.items[i];
        if (option != scene->taken && option->fate == fate && !option->allowed)
            return option;
    }
    return NULL;
}

static const char *say_reason(const Scene *scene, const Option *option)
{
    return say_option_reason(scene->voice, scene->machine, scene->step, option);
}

static const char *say_next(const Scene *scene)
{
    return say_lit(scene->voice,
                   say_quoted_symbol(scene->voice, run_ahead(scene->run, scene->step, 0)));
}

static const char *say_handle(const Scene *scene, RuleId rule)
{
    const Voice *voice = scene->voice;
    return styled(voice->arena, ROLE_HANDLE, say_symbols(voice, grammar_rhs(voice->grammar, rule)));
}

static const char *say_allowed(const Scene *scene)
{
    Strings moves = {0};
    for (size_t i = 0; i < scene->options.count; i++)
        if (scene->options.items[i].allowed)
            VEC_PUSH(scene->voice->arena, &moves,
                     say_move(scene->voice, scene->run, scene->step, scene->options.items[i].move));
    return text_list(scene->voice->arena, &moves, "or");
}

static const char *say_column(const Scene *scene)
{
    Ahead ahead = machine_ahead_at(scene->machine, scene->step);
    if (ahead.count == 1)
        return say_next(scene);
    return say_lit(scene->voice,
                   say_symbols(scene->voice, (SymbolList){ahead.terminals, ahead.count}));
}

static StateId state_in_use(const Scene *scene)
{
    return run_state(scene->run, run_step(scene->run, scene->step)->top);
}

static const char *say_conflict(const Scene *scene)
{
    const Voice *voice = scene->voice;
    if (!scene->machine->by_table)
        return say(voice, "%s: with %s next, the parser could %s.",
                   say_as(voice, ROLE_BAD, "The grammar is not L(1)"), say_next(scene),
                   say_allowed(scene));
    Move first = machine_decide(scene->machine, run_step(scene->run, scene->step)->top,
                                machine_ahead_at(scene->machine, scene->step))
                     .move;
    return say(voice, "%s in %s on %s: %s. Yacc %s.", say_as(voice, ROLE_BAD, "A conflict"),
               say_state_in_words(voice, state_in_use(scene)), say_column(scene),
               say_allowed(scene),
               first == MOVE_SHIFT    ? "shifts"
               : first == MOVE_ACCEPT ? "accepts"
                                      : "takes the earlier rule");
}

static const char *say_settled(const Scene *scene, const Option *loser)
{
    const Voice *voice = scene->voice;
    return say(voice, "The parser could %s or %s. But %s, so it %s%s.",
               say_move(voice, scene->run, scene->step, scene->taken->move),
               say_move(voice, scene->run, scene->step, loser->move), say_reason(scene, loser),
               scene->taken->move == MOVE_SHIFT ? "shifts" : "reduces",
               scene->sum ? say(voice, ": %s", scene->sum) : "");
}

static const char *say_pebble_shift(const Scene *scene)
{
    const Voice *voice = scene->voice;
    const Option *stranded = find_loser(scene, FATE_STRANDED);
    const Option *fallen = find_loser(scene, FATE_FALLS_OFF);
    if (stranded)
        return say(voice,
                   "Only shifting %s lets the parse go on: after reducing by %s, it could never be "
                   "shifted.",
                   say_next(scene), say_rule(voice, stranded->move));
    if (fallen)
        return say(voice,
                   "Shift %s. The rule %s fits too, but its right side is no handle here: %s.",
                   say_next(scene), say_rule(voice, fallen->move), say_reason(scene, fallen));
    return say(voice,
               "No rule's right side ends at the pebble, so the only option is to shift %s. "
               "The automaton follows its arrow from %s to %s.",
               say_next(scene), say_state(voice, state_in_use(scene)),
               say_state(voice, stack_top(&scene->machine->stacks, scene->taken->after).state));
}

static const char *say_pebble_reduction(const Scene *scene)
{
    const Voice *voice = scene->voice;
    RuleId rule = scene->taken->move;
    const char *lhs = say_symbol(voice, voice->grammar->rules[rule].lhs);
    const char *what =
        voice->grammar->rules[rule].length == 0
            ? say(voice, "The handle is empty: %s puts %s left of the pebble.",
                  say_rule(voice, rule), lhs)
            : say(voice, "%s is the handle: it collapses into %s.", say_handle(scene, rule), lhs);
    if (scene->sum)
        return say(voice, "%s The rule's action gives %s.", what, scene->sum);
    if (scene->options.items[0].move != MOVE_SHIFT)
        return say(voice, "%s No input is left to shift, and only this reduction leads on to %s.",
                   what, say_symbol(voice, voice->grammar->start));
    return say(voice,
               "%s Shifting %s first would leave the prefix language, as %s has no arrow on it.",
               what, say_next(scene), say_state(voice, state_in_use(scene)));
}

static const char *say_table_shift(const Scene *scene)
{
    const Voice *voice = scene->voice;
    StateId target = stack_top(&scene->machine->stacks, scene->taken->after).state;
    ItemId item = automaton_kernel(voice->arena, scene->run->automaton, target).items[0] - 1;
    return say(voice,
               "In %s the item %s has the dot before %s, so the table says %s: shift it and "
               "push %s.",
               say_state_in_words(voice, state_in_use(scene)), say_item(voice, item),
               say_next(scene), say_action(voice, (Action){ACTION_SHIFT, target}),
               say_state_in_words(voice, target));
}

static const char *say_table_reduction(const Scene *scene)
{
    const Voice *voice = scene->voice;
    RuleId rule = scene->taken->move;
    const char *what = say(voice, "In %s on %s the table says %s: reduce by %s.",
                           say_state_in_words(voice, state_in_use(scene)), say_column(scene),
                           say_action(voice, (Action){ACTION_REDUCE, rule}), say_rule(voice, rule));
    if (scene->taken->fate == FATE_STRANDED)
        return say(voice, "%s That is in vain, as %s, but %s notices only later.", what,
                   run_ahead(scene->run, scene->step, 0) == voice->grammar->end_marker
                       ? "the input cannot end here"
                       : say(voice, "%s can never be shifted", say_next(scene)),
                   method_title(voice->method));
    if (scene->sum)
        return say(voice, "%s The rule's action gives %s.", what, scene->sum);
    const Stacks *stacks = &scene->machine->stacks;
    StackTop top = stack_top(stacks, scene->taken->after);
    if (top.state == NO_STATE)
        return say(voice, "%s That is a start rule, so this accepts the input.", what);
    return say(voice, "%s %s %s, whose goto on %s is %s.", what,
               voice->grammar->rules[rule].length == 0
                   ? "Nothing is popped, so the top is still"
                   : say(voice, "Popping the handle %s uncovers", say_handle(scene, rule)),
               say_state_in_words(voice, stack_top(stacks, top.below).state),
               say_symbol(voice, top.symbol), say_state(voice, top.state));
}

static const char *say_loop(const Scene *scene)
{
    const Voice *voice = scene->voice;
    size_t length = scene->step - scene->run->loop_start;
    Strings rules = {0};
    for (size_t i = 0; i < MIN(length, MOST_LOOP_RULES); i++)
        VEC_PUSH(voice->arena, &rules,
                 say_rule(voice, run_move(scene->run, scene->run->loop_start + 1 + i)));
    if (length > rules.count)
        VEC_PUSH(voice->arena, &rules,
                 text_count(voice->arena, length - rules.count, "other rule"));
    return say(voice,
               "%s: reducing by %s leads from %s back to it, and %s is never shifted. The "
               "parse is stopped here.",
               say_as(voice, ROLE_BAD, "An endless loop"), text_list(voice->arena, &rules, "and"),
               say_state_in_words(voice, state_in_use(scene)), say_next(scene));
}

static const char *say_acceptance(const Scene *scene)
{
    const Voice *voice = scene->voice;
    const Run *run = scene->run;
    if (run->errors.count > 0)
        return say(voice,
                   "The parser has reached the end, but only by recovering from %s: the "
                   "input is %s.",
                   text_count(voice->arena, run->errors.count, "error"),
                   say_as(voice, ROLE_BAD, "rejected"));
    return say(voice,
               "%s the whole input has been reduced to %s. The reductions, read backwards, "
               "are a rightmost derivation of it.",
               say_as(voice, ROLE_GOOD, "Accepted:"), say_symbol(voice, voice->grammar->start));
}

const char *say_ruling(const Voice *voice, const Run *run, Ruling ruling)
{
    Overruling first = ruling.first;
    const char *more =
        ruling.count == 1
            ? ""
            : say(voice, " and %s", text_count(voice->arena, ruling.count - 1, "later one"));
    return say(voice, "Precedence decided step %s%s: %s, not %s, because %s.",
               text_number(voice->arena, first.step), more,
               say_move(voice, run, first.step, run_move(run, first.step + 1)),
               say_move(voice, run, first.step, first.move),
               say_settlement_briefly(voice, first.rule, first.terminal));
}

const char *say_declared_cause(const Voice *voice, const Run *run, const ParseError *error)
{
    const Overruling *cause = error->overruling;
    const char *allowed = error->found == run->grammar->end_marker ? "The rules let it end there"
                                                                   : "The rules allow it";
    if (!cause)
        return say(voice, "%s, but the precedence declarations do not.", allowed);
    const char *why = say_settlement_briefly(voice, cause->rule, cause->terminal);
    if (cause->step == error->step)
        return say(voice, "%s, but %s.", allowed, why);
    return say(voice, "%s, but in step %s the parser could not %s, because %s.", allowed,
               text_number(voice->arena, cause->step),
               say_move(voice, run, cause->step, cause->move), why);
}

static const char *say_blame(const Voice *voice, const Run *run, const ParseError *error)
{
    Blame blame = error->blame;
    const char *stuck = say(voice, "The parser is stuck at %s because of",
                            say_token(voice, run, blamed_position(run, error)));
    const char *gain = blame.accepts ? "leads to acceptance"
                       : error == run->errors.items
                           ? "gets further, but no choice leads to acceptance"
                           : "gets further";
    if (blame.better == NO_MOVE)
        return say(voice,
                   "%s a choice at a conflict; there are too many to tell which. Another %s.",
                   stuck, gain);
    return say(voice, "%s the choice to %s at the conflict in step %s. To %s there %s.", stuck,
               say_move(voice, run, blame.step, run_move(run, blame.step + 1)),
               text_number(voice->arena, blame.step),
               say_move(voice, run, blame.step, blame.better), gain);
}

const char *say_error_and_cause(const Voice *voice, const Run *run, const ParseError *error,
                                size_t most_expected)
{
    Text text = {.arena = voice->arena};
    if (!error->blame.found || blamed_position(run, error) != error->position)
        text_add(&text, say_error(voice, run, error, most_expected));
    if (error->declared == FOUND_YES)
        text_add_separated(&text, " ", say_declared_cause(voice, run, error));
    if (error->blame.found)
        text_add_separated(&text, " ", say_blame(voice, run, error));
    if (error->unverified)
        text_add(&text, " That holds for the choices made at conflicts; others might get further.");
    return text_string(&text);
}

static const char *say_syntax_error(const Scene *scene, const ParseError *error)
{
    const Voice *voice = scene->voice;
    const char *said = say_error_and_cause(voice, scene->run, error, MOST_EXPECTED);
    if (!error->blame.found && error->position > run_step(scene->run, scene->step)->position)
        return say(voice, "%s The lookahead %s shows it already.", said, say_column(scene));
    return said;
}

static const char *say_ending(const Scene *scene)
{
    const Run *run = scene->run;
    const ParseError *error = run_error_at(run, scene->step);
    if (run->result == RESULT_ACCEPTED && run->accept_chosen)
        return say(scene->voice, "%s, by choice. %s", say_as(scene->voice, ROLE_GOOD, "Accepted"),
                   say_conflict(scene));
    if (run->ending == ENDING_ACCEPT)
        return say_acceptance(scene);
    if (run->ending == ENDING_CONFLICT)
        return say_conflict(scene);
    if (run->ending == ENDING_LOOP)
        return say_loop(scene);
    if (run->ending == ENDING_LIMIT)
        return say(scene->voice, "The parse stops here: its tree has grown past the limit of %s.",
                   text_count(scene->voice->arena, run->tree.nodes.count - 1, "node"));
    if (run->recovery == RECOVER_NONE)
        return say_syntax_error(scene, error);
    const char *failure = say_recovery_failure(scene->voice, run);
    return error ? say(scene->voice, "%s %s", say_syntax_error(scene, error), failure) : failure;
}

static bool cell_is_blank(const Scene *scene)
{
    LookaheadId column =
        machine_column(scene->machine, machine_ahead_at(scene->machine, scene->step));
    return column == NO_LOOKAHEAD ||
           table_decide(scene->run->automaton, state_in_use(scene), column, NULL).kind ==
               ACTION_ERROR;
}

static const char *say_next_move(const Scene *scene)
{
    const Option *overruled = find_loser(scene, FATE_OVERRULED);
    bool shifts = scene->taken->move == MOVE_SHIFT;
    if (!scene->taken->allowed)
        return say_option_in_full(scene->voice, scene->machine, scene->step, scene->taken);
    if (run_step(scene->run, scene->step + 1)->chosen)
        return say_conflict(scene);
    if (overruled)
        return say_settled(scene, overruled);
    if (scene->machine->reach > 1 && cell_is_blank(scene))
        return say(scene->voice,
                   "The cell for %s is blank, so an error lies ahead. To get there the parser goes "
                   "by the cell that agrees longest: %s.",
                   say_column(scene),
                   say_move(scene->voice, scene->run, scene->step, scene->taken->move));
    if (scene->machine->by_table)
        return shifts ? say_table_shift(scene) : say_table_reduction(scene);
    return shifts ? say_pebble_shift(scene) : say_pebble_reduction(scene);
}

const char *say_why(const Voice *voice, Machine *machine, size_t step, const char *sum)
{
    const Run *run = machine->run;
    if (run->wrong_step != 0 && step >= run->wrong_step)
        return say_dead_end(voice, machine);
    Scene scene = {voice, machine, run, step, options_at(voice->arena, machine, step), NULL, sum};
    if (step == run_last_step(run))
        return say_ending(&scene);
    const ParseError *error = run_error_at(run, step);
    if (error)
        return say(voice, "%s %s", say_syntax_error(&scene, error),
                   say_recovery_step(voice, run, step));
    for (size_t i = 0; i < scene.options.count && !recovery_acts_at(run, step); i++)
        if (scene.options.items[i].move == run_move(run, step + 1))
            scene.taken = &scene.options.items[i];
    return scene.taken ? say_next_move(&scene) : say_recovery_step(voice, run, step);
}
