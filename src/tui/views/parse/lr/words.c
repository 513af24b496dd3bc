/* What the Parse view says under a method with an automaton. */
#include "tui/views/parse/lr/view.h"

#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/steps.h"

enum { SYMBOLS_SHOWN = 12, MOST_ITEMS = 40 };

static bool is_dead(const ParseView *view)
{
    return view->trace->wrong_step != 0 && view->step >= view->trace->wrong_step;
}

static const char *say_challenge(const Printer *printer, const ParseView *view)
{
    const Trace *trace = view->trace;
    const char *praise = "";
    if (view->step > view->chosen_from && trace_move(trace, view->step) != NO_MOVE)
        praise =
            trace_step(trace, view->step)->chosen
                ? say(printer, "%s That was one of several moves allowed. ",
                      say_as(printer, ROLE_GOOD, "✓"))
                : say(printer, "%s That was the right move. ", say_as(printer, ROLE_GOOD, "✓"));
    return say(printer,
               "%sYour turn: select a move with " KEY_ON "↑↓" KEY_OFF " and make it with " KEY_ON
               "Enter" KEY_OFF ". Wrong moves are allowed; press " KEY_ON "←" KEY_OFF
               " to take one back.",
               praise);
}

/* The first move that a declaration decided, as a sentence to add; or "". */
static const char *say_first_ruling(const Printer *printer, const ParseView *view, bool brief)
{
    Rulings rulings = decider_rulings(trace_decider(view->trace));
    if (rulings.count == 0)
        return "";
    Overruling first = rulings.items[0].first;
    if (brief)
        return say(printer, " Precedence decided step %s; " KEY_ON "Enter" KEY_OFF " says how.",
                   text_number(printer->arena, first.step));
    return say(printer, " Precedence decided step %s: %s.%s",
               text_number(printer->arena, first.step),
               say_resolution_briefly(printer, first.rule, first.terminal),
               rulings.count > 1 ? " " KEY_ON "Enter" KEY_OFF " lists more." : "");
}

static const char *say_outcome(const Printer *printer, const ParseView *view, const char *why,
                               bool brief)
{
    const Trace *trace = view->trace;
    if (trace->ending == ENDING_ERROR && trace->recovery == RECOVER_NONE &&
        !trace->errors.items[0].blame.found)
        return say(printer, "%s Press " KEY_ON "r" KEY_OFF " to recover.", why);
    if (trace->result != RESULT_ACCEPTED)
        return why;
    const char *accepted = say_as(printer, ROLE_GOOD, "Accepted");
    NodeId failure = values_failure(trace->values);
    const char *value = values_label(printer->arena, trace->values, trace->root);
    if (failure != NO_NODE)
        return say(
            printer, "%s, but there is no value: %s.", accepted,
            styled(printer->arena, ROLE_BAD, values_sum(printer->arena, trace->values, failure)));
    const char *ruling = say_first_ruling(printer, view, brief);
    if (!value && (!*ruling || trace->accept_chosen))
        return why;
    enum { LONGEST_VALUE = 80 };
    const char *worth = "";
    if (value) {
        value = value_shown(printer->arena, values_of(trace->values, trace->root), LONGEST_VALUE);
        worth = say(printer, ", and its value is %s", styled(printer->arena, ROLE_VALUE, value));
    }
    return say(printer, "%s: the whole input has been reduced to %s%s.%s", accepted,
               say_symbol(printer, printer->grammar->start), worth, ruling);
}

/* Why the next move is made, or how the parse has ended. */
static const char *say_reason(const Printer *printer, const ParseView *view, bool brief)
{
    const char *why = (brief ? say_step_briefly : say_step_why)(printer, view->trace, view->step);
    bool has_ended = view->step == trace_last_step(view->trace) && !is_dead(view);
    return has_ended ? say_outcome(printer, view, why, brief) : why;
}

const char *lr_sentence(const ParseScreen *screen)
{
    const Printer *printer = screen->printer;
    const ParseView *view = screen->view;
    if (screen->cursor.moving)
        return NULL;
    CandidateList list = lr_candidates(screen);
    bool brief = parse_screen_is_brief(screen);
    if (is_dead(view))
        return say(printer, "%s %s", say_reason(printer, view, brief),
                   view->choosing && list.moves.count ? "Go back, or go on and see."
                                                      : "Go back to try another move.");
    if (screen->cursor.secret)
        return view->choosing ? say_challenge(printer, view) : NULL;
    if (list.picks)
        return say(printer, "%s %s", say_reason(printer, view, brief),
                   app_presenting(screen->app) ? "Go on, and come back for the next choice."
                                               : "Pick with " KEY_ON "↑↓" KEY_OFF ", then go on.");
    if (view->selected == NO_MOVE)
        return say_reason(printer, view, brief);
    MoveDecider *decider = trace_decider(view->trace);
    CandidateMove candidate = candidate_for(printer->arena, decider, view->step, view->selected);
    return (brief ? say_candidate_shown : say_candidate_in_full)(printer, decider, view->step,
                                                                 &candidate);
}

const char *lr_explanation(App *app, ParseView *view)
{
    Printer printer = app_printer(app);
    const Trace *trace = view->trace;
    const ParseError *error = trace_error_at(trace, view->step);
    Text text = {.arena = printer.arena};
    text_add_format(&text, "%s\n\n%s\n",
                    say_configuration(&printer, trace, view->step, SYMBOLS_SHOWN, 0),
                    error ? say_error_and_cause(&printer, trace, error, SIZE_MAX - 1)
                          : say_reason(&printer, view, false));
    Rulings rulings = view->step == trace_last_step(trace)
                          ? decider_rulings(trace_decider(view->trace))
                          : (Rulings){0};
    for (size_t i = 0; i < rulings.count; i++)
        text_add_format(&text, "\n%s\n", say_ruling(&printer, trace, rulings.items[i]));
    CandidateList list = lr_offer(app, view);
    for (size_t i = 0; i < list.moves.count; i++) {
        const CandidateMove *candidate = &list.moves.items[i];
        text_add_format(
            &text, "\n%s " HANG "%s\n",
            candidate->allowed ? say_as(&printer, ROLE_GOOD, "✓") : say_as(&printer, ROLE_BAD, "✗"),
            say_candidate_in_full(&printer, trace_decider(view->trace), view->step, candidate));
    }
    StateId state = trace_state(trace, trace_step(trace, view->step)->top);
    ItemSet set =
        state == NO_STATE ? (ItemSet){0} : automaton_items(printer.arena, trace->automaton, state);
    if (set.count > 0)
        text_add_format(&text, "\nThe stack leads to %s:\n", say_state_in_words(&printer, state));
    for (size_t i = 0; i < MIN(set.count, MOST_ITEMS); i++)
        text_add_format(&text, "  %s\n", say_item(&printer, set.items[i]));
    if (set.count > MOST_ITEMS)
        text_add_format(&text, "  and %s\n",
                        text_count(printer.arena, set.count - MOST_ITEMS, "more item"));
    return text_string(&text);
}
