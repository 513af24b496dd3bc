/* The pebble method has no table: the arrows that it tries are shown with their states. */
#include "pebblr/draw/panes/parse/table_in_use.h"

#include "pebblr/explain/parse/moves.h"

enum { NARROWEST_ARROW = 8, STATE_GAP = 4 };

/* A state, and the symbols on which the options look for an arrow from it. */
typedef struct {
    StateId state;
    VEC(SymbolId) tried;
    size_t most; /* of its other arrows that there is room for */
} CitedState;

typedef VEC(CitedState) CitedStates;

static void cite(Arena *arena, CitedStates *states, MoveDecider *decider,
                 const CandidateMove *candidate)
{
    if (!candidate || candidate->move == MOVE_ACCEPT)
        return;
    StackTop pushed = stack_top(&decider->stacks, candidate->after);
    StateId from = stack_top(&decider->stacks, pushed.below).state;
    /* The start symbol alone needs no arrow. */
    bool is_goal = pushed.state == NO_STATE && pushed.below == NO_NODE &&
                   pushed.symbol == decider->grammar->start;
    if (from == NO_STATE || is_goal)
        return;
    size_t i = 0;
    while (i < states->count && states->items[i].state != from)
        i++;
    if (i == states->count)
        VEC_PUSH(arena, states, (CitedState){.state = from});
    for (size_t t = 0; t < states->items[i].tried.count; t++)
        if (states->items[i].tried.items[t] == pushed.symbol)
            return;
    VEC_PUSH(arena, &states->items[i].tried, pushed.symbol);
}

/* The option that the sentence turns down for want of an arrow, or NULL. */
static const CandidateMove *cited_loser(const MoveDecider *decider, CandidateMoves options,
                                        const CandidateMove *taken)
{
    const CandidateMove *loser = taken->move == MOVE_SHIFT
                                     ? candidate_rival(decider, options, taken)
                                     : candidate_among(options, MOVE_SHIFT);
    return loser && loser->status == CANDIDATE_FALLS_OFF ? loser : NULL;
}

/* The one that the sentence cites comes first. */
static CitedStates cited_states(Arena *arena, MoveDecider *decider, const TraceCursor *cursor,
                                CandidateMoves options)
{
    CitedStates states = {0};
    Move move = cursor->considered ? cursor->considered
                : cursor->secret   ? NO_MOVE
                                   : trace_next_move(cursor->trace, cursor->step);
    const CandidateMove *chosen = candidate_among(options, move);
    if (chosen && !cursor->considered && cursor->beat == BEAT_HANDLE)
        cite(arena, &states, decider, cited_loser(decider, options, chosen));
    cite(arena, &states, decider, chosen);
    for (size_t i = 0; i < options.count; i++)
        if (options.items[i].status == CANDIDATE_FALLS_OFF && !cursor->secret)
            cite(arena, &states, decider, &options.items[i]);
    for (size_t i = 0; i < options.count; i++)
        cite(arena, &states, decider, &options.items[i]);
    return states;
}

static const char *say_arrow(const Printer *printer, SymbolId symbol, StateId target)
{
    return say(printer, "%s" GLUE "%s" GLUE "%s", say_symbol(printer, symbol),
               say_as(printer, ROLE_FAINT, "─▶"),
               target == NO_STATE ? say_as(printer, ROLE_BAD, "✗") : say_state(printer, target));
}

static const char *say_arrows(const Printer *printer, const Automaton *automaton, CitedState cited,
                              bool secret)
{
    Text text = {.arena = printer->arena};
    size_t tried = secret ? 0 : cited.tried.count;
    for (size_t i = 0; i < tried; i++) {
        SymbolId symbol = cited.tried.items[i];
        StateId target = automaton_goto(automaton, cited.state, symbol);
        text_add_separated(&text, "  ", say_lit(printer, say_arrow(printer, symbol, target)));
    }
    TransitionList arrows = automaton_transitions(printer->arena, automaton, cited.state);
    bool has_more = false;
    for (size_t i = 0; i < arrows.count && !has_more; i++) {
        bool is_said = false;
        for (size_t t = 0; t < tried; t++)
            is_said |= cited.tried.items[t] == arrows.items[i].symbol;
        has_more = !is_said && i >= cited.most;
        if (!is_said && !has_more)
            text_add_separated(&text, "  ",
                               say_arrow(printer, arrows.items[i].symbol, arrows.items[i].target));
    }
    if (has_more || text.length == 0)
        text_add_separated(&text, "  ",
                           styled(printer->arena, ROLE_FAINT, text.length ? "…" : "no arrow"));
    return say(printer, "%s %s:  " HANG "%s", say_as(printer, ROLE_FAINT, "from"),
               say_state(printer, cited.state), text_string(&text));
}

/* A row or more for each state. If they are `packed`, those that fit beside each other share one.
 */
static const char *say_states(Canvas canvas, const Strings *lines, bool packed)
{
    Text text = {.arena = canvas.arena};
    int end = canvas.width;
    for (size_t i = 0; i < lines->count; i++) {
        int width = canvas_measure(canvas, lines->items[i]);
        bool beside = packed && end + STATE_GAP + width <= canvas.width;
        text_add_separated(&text, beside ? text_format(canvas.arena, "%*s", STATE_GAP, "") : "\n",
                           lines->items[i]);
        end = beside ? end + STATE_GAP + width : width;
    }
    return text_string(&text);
}

static bool fits(Canvas canvas, const char *text)
{
    return (int)styled_wrap(canvas.arena, text, canvas.width, canvas.ascii).count <= canvas.height;
}

/* The last of those that show most arrows; the count of states if all show only those tried. */
static size_t longest(const CitedStates *states)
{
    size_t found = states->count;
    size_t most = 1;
    for (size_t i = 0; i < states->count; i++) {
        if (states->items[i].most >= most) {
            most = states->items[i].most;
            found = i;
        }
    }
    return found;
}

void draw_arrows_in_use(Canvas canvas, const Printer *printer, MoveDecider *decider,
                        const TraceCursor *cursor, CandidateMoves options)
{
    if (canvas.width <= 0 || canvas.height <= 0)
        return;
    CitedStates states = cited_states(printer->arena, decider, cursor, options);
    Strings lines = {0};
    for (size_t i = 0; i < states.count; i++) {
        size_t count =
            automaton_transitions(printer->arena, decider->automaton, states.items[i].state).count;
        states.items[i].most = MIN(count, (size_t)(canvas.width * canvas.height / NARROWEST_ARROW));
        VEC_PUSH(printer->arena, &lines,
                 say_arrows(printer, decider->automaton, states.items[i], cursor->secret));
    }
    const char *text = say_states(canvas, &lines, false);
    if (!fits(canvas, text))
        text = say_states(canvas, &lines, true);
    /* The longest line gives up arrows that are not tried, until all the states fit. */
    for (size_t i; !fits(canvas, text) && (i = longest(&states)) < states.count;) {
        states.items[i].most = states.items[i].most * 3 / 4;
        lines.items[i] = say_arrows(printer, decider->automaton, states.items[i], cursor->secret);
        text = say_states(canvas, &lines, true);
    }
    canvas_paragraph(canvas, 0, 0, text);
}
