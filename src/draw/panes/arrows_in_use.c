/* The pebble method has no table: the arrows that it tries are shown with their states. */
#include "pebblr/draw/panes/table_in_use.h"

#include "pebblr/explain/parse/moves.h"

enum { MOST_ARROWS = 200, STATE_GAP = 5 };

/* A state, and the symbols on which the options look for an arrow from it. */
typedef struct {
    StateId state;
    VEC(SymbolId) tried;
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
        cite(arena, &states, decider,
             move == MOVE_SHIFT ? candidate_rival(decider, options, chosen)
                                : candidate_among(options, MOVE_SHIFT));
    cite(arena, &states, decider, chosen);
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
    for (size_t i = 0; i < MIN(arrows.count, (size_t)MOST_ARROWS); i++) {
        bool is_said = false;
        for (size_t t = 0; t < tried; t++)
            is_said |= cited.tried.items[t] == arrows.items[i].symbol;
        if (!is_said)
            text_add_separated(&text, "  ",
                               say_arrow(printer, arrows.items[i].symbol, arrows.items[i].target));
    }
    if (arrows.count > MOST_ARROWS || text.length == 0)
        text_add_separated(&text, "  ",
                           styled(printer->arena, ROLE_FAINT, text.length ? "…" : "no arrow"));
    return say(printer, "%s %s:  " HANG "%s", say_as(printer, ROLE_FAINT, "from"),
               say_state(printer, cited.state), text_string(&text));
}

void draw_arrows_in_use(Canvas canvas, const Printer *printer, MoveDecider *decider,
                        const TraceCursor *cursor, CandidateMoves options)
{
    CitedStates states = cited_states(printer->arena, decider, cursor, options);
    int x = 0;
    int y = 0;
    for (size_t i = 0; i < states.count; i++) {
        const char *line = say_arrows(printer, decider->automaton, states.items[i], cursor->secret);
        /* States share a row only where rows are short. */
        int left = (int)(states.count - i);
        if (x > 0 && y + left > canvas.height && x + canvas_measure(canvas, line) <= canvas.width) {
            x = canvas_text(canvas, x, y - 1, line) + STATE_GAP;
            continue;
        }
        if (y >= canvas.height)
            break;
        int rows = MAX(canvas.height - y - (left - 1), 1);
        x = canvas_measure(canvas, line) + STATE_GAP;
        y += canvas_paragraph(
            canvas_part(canvas, (Rect){.y = y, .width = canvas.width, .height = rows}), 0, 0, line);
    }
}
