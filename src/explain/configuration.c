#include "pebblr/explain/configuration.h"

enum { TOKENS_BEFORE_ERROR = 3, LONGEST_TOKEN_TEXT = 20 };

static const char *say_gap(const Voice *voice)
{
    return say_as(voice, ROLE_FAINT, "…");
}

static const char *say_made_up(const Voice *voice, SymbolId symbol)
{
    return say_as(voice, ROLE_WARNING, "⟨%s⟩", say_symbol(voice, symbol));
}

const char *word_rule(const Grammar *grammar, SymbolId nonterminal)
{
    for (RuleId id = ADDED_RULE + 1; id < grammar->rule_count; id++)
        if (!grammar->rules[id].useful &&
            (nonterminal == NO_SYMBOL || grammar->rules[id].lhs == nonterminal))
            return "useful rule";
    return "rule";
}

const char *say_node(const Voice *voice, const Run *run, NodeId node)
{
    const Node *leaf = &run->tree.nodes.items[node];
    bool made_up = leaf->rule == NO_RULE && leaf->token == NO_TOKEN;
    return made_up ? say_made_up(voice, leaf->symbol) : say_symbol(voice, leaf->symbol);
}

const char *say_stack(const Voice *voice, const Stacks *stacks, Stack stack, size_t most)
{
    size_t depth = stack_top(stacks, stack).depth;
    size_t count = depth > most + 1 ? most : depth;
    SymbolId *symbols = NEW_ARRAY(voice->arena, SymbolId, count);
    for (size_t i = count; i-- > 0; stack = stack_pop(stacks, stack, 1))
        symbols[i] = stack_top(stacks, stack).symbol;
    const char *said = say_symbols(voice, (SymbolList){symbols, count});
    return stack == NO_NODE ? said : say(voice, "%s" TIE "%s", say_gap(voice), said);
}

static void add_stack(Text *text, const Voice *voice, const Run *run, size_t step, size_t most,
                      size_t handle, bool with_states)
{
    NodeList stack = run_stack(voice->arena, run, step, most);
    if (stack.count < run_depth(run, run_step(run, step)->top))
        text_add(text, say_gap(voice));
    else if (with_states)
        text_add(text, say_state(voice, START_STATE));
    Text marked = {.arena = voice->arena};
    for (size_t i = 0; i < stack.count; i++) {
        Text *part = stack.count - i <= handle ? &marked : text;
        text_add_separated(part, " ", say_node(voice, run, stack.ids[i]));
        if (with_states && run_state(run, stack.ids[i]) != NO_STATE)
            text_add_separated(part, " ", say_state(voice, run_state(run, stack.ids[i])));
    }
    if (marked.length > 0)
        text_add_separated(text, " ", styled(voice->arena, ROLE_HANDLE, text_string(&marked)));
}

static void add_rest(Text *text, const Voice *voice, const Run *run, size_t step, size_t most,
                     bool with_marker)
{
    const Step *at = run_step(run, step);
    if (at->inserted != NO_SYMBOL)
        text_add_separated(text, " ", say_made_up(voice, at->inserted));
    size_t end = run->input->count + (with_marker && !run->grammar->end_marker_written);
    for (size_t i = at->position; i < end; i++) {
        if (i - at->position == most && i + 1 < end) {
            text_add_separated(text, " ", say_gap(voice));
            return;
        }
        text_add_separated(text, " ",
                           say_symbol(voice, input_terminal(run->input, run->grammar, i)));
    }
}

const char *say_stack_with_states(const Voice *voice, const Run *run, size_t step, size_t most,
                                  size_t handle)
{
    Text text = {.arena = voice->arena};
    add_stack(&text, voice, run, step, most, handle, run->automaton != NULL);
    return text_string(&text);
}

const char *say_rest(const Voice *voice, const Run *run, size_t step, size_t most)
{
    Text text = {.arena = voice->arena};
    add_rest(&text, voice, run, step, most, true);
    return text_string(&text);
}

const char *say_configuration(const Voice *voice, const Run *run, size_t step, size_t most,
                              size_t handle)
{
    Text text = {.arena = voice->arena};
    add_stack(&text, voice, run, step, most, handle, false);
    text_add_separated(&text, " ", say_pebble(voice));
    add_rest(&text, voice, run, step, most, true);
    return text_string(&text);
}

const char *say_goal_configuration(const Voice *voice)
{
    const Grammar *grammar = voice->grammar;
    const char *start =
        say(voice, "%s" TIE "%s", say_symbol(voice, grammar->start), say_pebble(voice));
    if (grammar->end_marker_written)
        return start;
    return say(voice, "%s" TIE "%s", start, say_symbol(voice, grammar->end_marker));
}

const char *say_form(const Voice *voice, const Run *run, size_t step, size_t most, size_t handle)
{
    Text text = {.arena = voice->arena};
    add_stack(&text, voice, run, step, most, handle, false);
    add_rest(&text, voice, run, step, most, false);
    return text.length ? text_string(&text) : say_empty(voice);
}

size_t handle_length(const Run *run, size_t step)
{
    Move move = step < run_last_step(run) ? run_move(run, step + 1) : NO_MOVE;
    return move < 0 ? 0 : (size_t)run->grammar->rules[move].length;
}

const char *say_move(const Voice *voice, const Run *run, size_t step, Move move)
{
    if (move == MOVE_ACCEPT)
        return say_as(voice, ROLE_GOOD, "accept");
    if (move == MOVE_SHIFT)
        return say(voice, "%s %s", say_as(voice, ROLE_SHIFT, "shift"),
                   say_symbol(voice, run_ahead(run, step, 0)));
    return say(voice, "%s %s", say_as(voice, ROLE_REDUCE, "reduce"), say_rule(voice, move));
}

static const char *say_last_action(const Voice *voice, const Run *run)
{
    static const char *const words[] = {[ENDING_ERROR] = "error",
                                        [ENDING_CONFLICT] = "conflict",
                                        [ENDING_LOOP] = "endless loop",
                                        [ENDING_DEAD_END] = "dead end",
                                        [ENDING_LIMIT] = "limit"};
    if (run->ending != ENDING_ACCEPT)
        return say_as(voice, ROLE_BAD, "%s", words[run->ending]);
    return say_as(voice, run->errors.count ? ROLE_WARNING : ROLE_GOOD, "%s",
                  run->errors.count ? "end, with errors" : "accept");
}

const char *say_next_action(const Voice *voice, const Run *run, size_t step)
{
    if (step == run_last_step(run))
        return say_last_action(voice, run);
    const Step *next = run_step(run, step + 1);
    const char *action = NULL;
    if (next->kind == STEP_POP)
        action = say(voice, "pop %s", say_node(voice, run, run_step(run, step)->top));
    else if (next->kind == STEP_SKIP)
        action = say(voice, "skip %s", say_symbol(voice, run_ahead(run, step, 0)));
    else if (next->kind == STEP_INSERT)
        action = say(voice, "insert %s", say_symbol(voice, next->inserted));
    else if (next->kind == STEP_ASSUME)
        action = say(voice, "push %s", say_symbol(voice, run_symbol(run, next->top)));
    else
        action = say_move(voice, run, step, run_move(run, step + 1));

    if (run_error_at(run, step))
        return say(voice, "%s %s", say_as(voice, ROLE_BAD, "error:"), action);
    if (step + 1 == run->wrong_step)
        return say(voice, "%s %s", action, say_as(voice, ROLE_BAD, "✗"));
    return next->chosen ? say(voice, "%s %s", action, say_as(voice, ROLE_BAD, "(conflict)"))
                        : action;
}

const char *say_token(const Voice *voice, const Run *run, size_t position)
{
    SymbolId terminal = input_terminal(run->input, run->grammar, position);
    if (terminal == run->grammar->end_marker)
        return "the end of the input";
    const char *text = input_token_text(voice->arena, run->input, position);
    if (text_equal(text, grammar_name(run->grammar, terminal)))
        return say_quoted_symbol(voice, terminal);
    return say(voice, "%s" TIE "(%s)", say_symbol(voice, terminal),
               styled_window(voice->arena, text, 0, LONGEST_TOKEN_TEXT, voice->notation.ascii));
}

static void add_tokens(Text *text, const Voice *voice, const Run *run, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        text_add_separated(
            text, TIE,
            styled(voice->arena, ROLE_TERMINAL, input_token_text(voice->arena, run->input, i)));
}

static const char *say_tokens_before(const Voice *voice, const Run *run, size_t position,
                                     size_t most)
{
    Text text = {.arena = voice->arena};
    text_add(&text, position > most ? say_gap(voice) : "");
    add_tokens(&text, voice, run, position - MIN(position, most), position);
    return text_string(&text);
}

const char *say_error(const Voice *voice, const Run *run, const ParseError *error,
                      size_t most_expected)
{
    const char *title = say_as(voice, ROLE_BAD, "Syntax error");
    const char *expected = say_choice(voice, &error->expected, "or", most_expected);
    if (error->found == run->grammar->end_marker)
        return say(voice, "%s: the input ends too early. Expected %s.", title, expected);
    const char *place =
        error->position == 0
            ? "begin a sentence"
            : say(voice, "come after “%s”",
                  say_tokens_before(voice, run, error->position, TOKENS_BEFORE_ERROR));
    return say(voice, "%s at token %s: %s cannot %s. Expected %s.", title,
               text_number(voice->arena, error->position + 1),
               say_lit(voice, say_token(voice, run, error->position)), place, expected);
}

const char *say_error_place(const Voice *voice, const Run *run, size_t position, size_t most)
{
    Text text = {.arena = voice->arena};
    size_t count = run->input->count;
    text_add(&text, say_tokens_before(voice, run, position, most));
    const char *found = position < count ? input_token_text(voice->arena, run->input, position)
                                         : say_symbol(voice, run->grammar->end_marker);
    text_add_separated(&text, " ", styled(voice->arena, ROLE_BAD, found));
    add_tokens(&text, voice, run, position + 1, MIN(count, position + 1 + most));
    if (position + 1 + most < count)
        text_add_separated(&text, " ", say_gap(voice));
    return text_string(&text);
}
