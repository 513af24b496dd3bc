/* The states that the learner has built so far. */
#include "tui/views/practice/practice.h"

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    BuildQuestion step;
    Canvas pane;
} BuiltStates;

/* On one line if that fits, else an item to a line. */
static Strings kernel_lines(const BuiltStates *built, StateId state)
{
    const Printer *printer = built->printer;
    bool lookaheads = method_info(printer->method)->states == STATES_CANONICAL;
    ItemSet kernel = automaton_kernel(printer->arena, built->automaton, state);
    const char *name = say(printer, "%s: ", say_state(printer, state));
    Text joined = {.arena = printer->arena};
    Strings lines = {0};
    for (size_t i = 0; i < kernel.count; i++) {
        const char *item = lookaheads ? say_set_item(printer, built->automaton, &kernel, i)
                                      : say_item(printer, kernel.items[i]);
        text_add_separated(&joined, "; ", item);
        const char *margin = pane_padded(built->pane, "", canvas_measure(built->pane, name));
        VEC_PUSH(printer->arena, &lines, say(printer, "%s%s", i == 0 ? name : margin, item));
    }
    const char *line = say(printer, "%s%s", name, text_string(&joined));
    if (lines.count > 0 && canvas_measure(built->pane, line) <= built->pane.width) {
        lines.items[0] = line;
        lines.count = 1;
    }
    return lines;
}

/* The arrows that it has so far. */
static const char *arrows_line(const BuiltStates *built, StateId state)
{
    const Printer *printer = built->printer;
    if (state > built->step.state || (state == built->step.state && built->step.arrow == 0))
        return say_as(printer, ROLE_FAINT,
                      state == built->step.state ? "    in hand" : "    waiting");
    TransitionList arrows = automaton_transitions(printer->arena, built->automaton, state);
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < (state == built->step.state ? built->step.arrow : arrows.count); i++)
        text_add_separated(&text, "  ",
                           say(printer, "%s%s%s", say_symbol(printer, arrows.items[i].symbol),
                               styled(printer->arena, ROLE_BORDER, "▶"),
                               say_state(printer, arrows.items[i].target)));
    return text.length ? say(printer, "    " HANG "%s", text_string(&text))
                       : say_as(printer, ROLE_FAINT, "    no arrows");
}

/* Their rows are kept with the question, since there may be hundreds of states. */
static void list_states(Practice *practice, const BuiltStates *built)
{
    Arena *arena = practice->question_arena;
    Strings rows = {0};
    size_t in_hand = 0;
    for (StateId state = 0; (size_t)state < built->step.known; state++) {
        in_hand = state == built->step.state ? rows.count : in_hand;
        Strings lines = kernel_lines(built, state);
        VEC_PUSH(built->printer->arena, &lines, arrows_line(built, state));
        Strings more = wrapped_lines(built->pane, &lines, built->pane.width);
        for (size_t i = 0; i < more.count; i++)
            VEC_PUSH(arena, &rows, text_copy(arena, more.items[i]));
    }
    practice->state_rows = rows;
    practice->state_rows_width = built->pane.width;
    practice->states_place.top = in_hand;
}

bool practice_draw_states(App *app, Practice *practice, Frame *frame, Rect area)
{
    const Turn *turn = practice_turn(practice);
    Printer printer = frame->printer;
    printer.method = turn->method;
    BuiltStates built = {.printer = &printer,
                         .automaton = analysis_built(app_analysis(app), turn->method),
                         .step = turn->build,
                         .pane = pane_open(frame->body, area, YOUR_STATES)};
    if (built.automaton && built.pane.width > 0 && built.pane.width != practice->state_rows_width)
        list_states(practice, &built);
    /* Its role tells it from the mark of the selected choice. */
    frame_legend(frame, styled(printer.arena, ROLE_BORDER, "▶"), "after a symbol: leads to");
    return scroll_show(built.pane, &practice->state_rows, &practice->states_place);
}
