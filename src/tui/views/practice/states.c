/* The states that the learner has built so far. */
#include "pebblr/draw/pane.h"
#include "tui/views/practice/practice.h"

/* A list with no selection, that begins at `*top` and is asked only for the lines in sight. */
static void draw_scrolled(Canvas pane, PaneList list)
{
    size_t rows = (size_t)MAX(pane.height, 1);
    *list.top = list.count <= rows ? 0 : MIN(*list.top, list.count - rows + 1);
    list.focus = MIN(*list.top + rows / 2, list.count - (list.count > 0));
    pane_list(pane, list);
}

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    BuildQuestion step;
    bool lookaheads;
} BuiltStates;

/* Two lines for each state: its kernel, and the arrows that it has so far. */
static const char *built_line(const void *context, size_t index)
{
    const BuiltStates *built = context;
    const Printer *printer = built->printer;
    StateId state = (StateId)(index / 2);
    Text text = {.arena = printer->arena};
    if (index % 2 == 0) {
        ItemSet kernel = automaton_kernel(printer->arena, built->automaton, state);
        for (size_t i = 0; i < kernel.count; i++)
            text_add_separated(&text, "; ",
                               built->lookaheads
                                   ? say_set_item(printer, built->automaton, &kernel, i)
                                   : say_item(printer, kernel.items[i]));
        return say(printer, "%s: %s", say_state(printer, state), text_string(&text));
    }
    TransitionList arrows = automaton_transitions(printer->arena, built->automaton, state);
    if (state > built->step.state || (state == built->step.state && built->step.arrow == 0))
        return say_as(printer, ROLE_FAINT,
                      state == built->step.state ? "    in hand" : "    waiting");
    for (size_t i = 0; i < (state == built->step.state ? built->step.arrow : arrows.count); i++)
        text_add_separated(&text, "  ",
                           say(printer, "%s▶%s", say_symbol(printer, arrows.items[i].symbol),
                               say_state(printer, arrows.items[i].target)));
    return text.length ? say(printer, "    %s", text_string(&text))
                       : say_as(printer, ROLE_FAINT, "    no arrows");
}

void practice_draw_states(App *app, Practice *practice, const Printer *printer, Canvas body,
                          Rect area)
{
    const Turn *turn = practice_turn(practice);
    const Automaton *automaton = analysis_built(app_analysis(app), turn->method);
    BuiltStates built = {printer, automaton, turn->build,
                         method_info(turn->method)->states == STATES_CANONICAL};
    Canvas pane = pane_open(body, area, "Your states (kernels)");
    if (automaton)
        draw_scrolled(
            pane, (PaneList){2 * built.step.known, built_line, &built, 0, &practice->states_top});
}
