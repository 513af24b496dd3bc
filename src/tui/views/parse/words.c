/* What the Parse view says round its body: the status, the sentence and the keys. */
#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/parse/moves.h"
#include "pebblr/parse/lr/driver.h"
#include "tui/views/parse/player.h"

static const char *say_status(const Printer *printer, const Player *player)
{
    const Trace *trace = player->trace;
    const char *step = text_number(printer->arena, player->step);
    if (player->choosing)
        return say(printer, "you choose · step %s", step);
    const char *recovery = trace->recovery == RECOVER_NONE
                               ? ""
                               : say(printer, "%s · ", recovery_name(trace->recovery));
    return say(printer, "%sstep %s of %s", recovery, step,
               text_number(printer->arena, trace_last_step(trace)));
}

static bool is_dead(const Player *player)
{
    return player->trace->wrong_step != 0 && player->step >= player->trace->wrong_step;
}

static const char *say_challenge(const Printer *printer, const Player *player)
{
    const Trace *trace = player->trace;
    if (!player->choosing)
        return "What is the next move, and why? The next step shows the answer.";
    const char *praise = "";
    if (player->step > 0 && trace_move(trace, player->step) != NO_MOVE)
        praise =
            trace_step(trace, player->step)->chosen
                ? say(printer, "%s That was one of several moves allowed. ",
                      say_as(printer, ROLE_GOOD, "✓"))
                : say(printer, "%s That was the right move. ", say_as(printer, ROLE_GOOD, "✓"));
    return say(printer,
               "%sYour turn: select a move with ↑↓ and make it with Enter. Wrong moves are "
               "allowed; press ← to take one back.",
               praise);
}

/* The first move that a declaration decided, as a sentence to add; or "". */
static const char *say_first_ruling(const Printer *printer, const Player *player)
{
    Rulings rulings = decider_rulings(player->decider);
    if (rulings.count == 0)
        return "";
    Overruling first = rulings.items[0].first;
    return say(printer, " Precedence decided step %s: %s.%s",
               text_number(printer->arena, first.step),
               say_resolution_briefly(printer, first.rule, first.terminal),
               rulings.count > 1 ? " Enter lists more." : "");
}

static const char *say_outcome(const Printer *printer, const Player *player, const char *why)
{
    const Trace *trace = player->trace;
    if (trace->ending == ENDING_ERROR && trace->recovery == RECOVER_NONE &&
        !trace->errors.items[0].blame.found)
        return say(printer, "%s Press r to recover.", why);
    if (trace->result != RESULT_ACCEPTED)
        return why;
    const char *accepted = say_as(printer, ROLE_GOOD, "Accepted");
    NodeId failure = values_failure(player->values);
    const char *value = values_label(printer->arena, player->values, trace->root);
    if (failure != NO_NODE)
        return say(
            printer, "%s, but there is no value: %s.", accepted,
            styled(printer->arena, ROLE_BAD, values_sum(printer->arena, player->values, failure)));
    const char *ruling = say_first_ruling(printer, player);
    if (!value && (!*ruling || trace->accept_chosen))
        return why;
    enum { LONGEST_VALUE = 80 };
    const char *worth = "";
    if (value) {
        value = value_shown(printer->arena, values_of(player->values, trace->root), LONGEST_VALUE);
        worth = say(printer, ", and its value is %s", styled(printer->arena, ROLE_VALUE, value));
    }
    return say(printer, "%s: the whole input has been reduced to %s%s.%s", accepted,
               say_symbol(printer, printer->grammar->start), worth, ruling);
}

const char *player_reason(const Printer *printer, const Player *player)
{
    if (is_dead(player))
        return say_dead_end(printer, player->decider);
    const char *why =
        say_why(printer, player->decider, player->step,
                moment_sum(printer, &(Moment){player->trace, player->step, player->values}));
    return player->step == trace_last_step(player->trace) ? say_outcome(printer, player, why) : why;
}

static const char *say_sentence(App *app, const Printer *printer, Player *player,
                                const CandidateList *offer)
{
    if (player->inspected > 0) {
        size_t step = player->reductions.items[player->inspected - 1];
        return say(printer,
                   "The move in step %s made this node, by the rule %s. ↓ visits the nodes in the "
                   "order of a rightmost derivation.",
                   text_number(printer->arena, step - 1),
                   say_rule(printer, trace_move(player->trace, step)));
    }
    if (is_dead(player))
        return say(printer, "%s %s", player_reason(printer, player),
                   player->choosing && offer->options.count ? "Go back, or go on and see."
                                                            : "Go back to try another move.");
    if (player_is_secret(app, player))
        return say_challenge(printer, player);
    if (!offer->choices && player->selected != NO_MOVE) {
        CandidateMove option =
            candidate_for(printer->arena, player->decider, player->step, player->selected);
        return say_option_in_full(printer, player->decider, player->step, &option);
    }
    const char *why = player_reason(printer, player);
    return offer->choices ? say(printer, "%s %s", why,
                                app_presenting(app) ? "Go on, and come back for the next choice."
                                                    : "Pick with ↑↓, then go on.")
                          : why;
}

static void add_hints(App *app, const Player *player, Frame *frame, const CandidateList *offer)
{
    const Trace *trace = player->trace;
    bool is_last = player->step == trace_last_step(trace);
    if (offer->choices) {
        frame_hint(frame, "up down", "pick");
        frame_hint(frame, "enter", "take it");
    } else if (player->inspected > 0) {
        frame_hint(frame, "up down", "nodes");
        frame_hint(frame, "enter", "go to its step");
    } else if (!is_last || player_is_secret(app, player)) {
        frame_hint(frame, "next", player_is_secret(app, player) ? "answer" : "next");
    }
    frame_hint(frame, "back", "back");
    if (player_browses_nodes(player) && !offer->choices && player->inspected == 0)
        frame_hint(frame, "up down", "nodes");
    if (trace_error_at(trace, player->step) || (is_last && trace->errors.count > 0))
        frame_hint(frame, "recover", "recover");
    if (player->choosing)
        frame_hint(frame, "choose", "stop choosing");
    else if (is_last)
        frame_hint(frame, "first", "restart");
    else if (!offer->choices)
        frame_hint(frame, "play", "play");
    if (player->zoomed != PANE_ALL) {
        frame_hint(frame, "zoom", "next pane");
        frame_hint(frame, "close", "all panes");
    }
    frame_hint(frame, "input", "input");
    if (!player->choosing)
        frame_hint(frame, "choose", "choose");
    if (player->zoomed == PANE_ALL)
        frame_hint(frame, "zoom", "zoom");
    frame_hint(frame, "method", "method");
    if (!offer->choices && player->inspected == 0)
        frame_hint(frame, "enter", "explain");
    frame_hint(frame, "next-mark", "next reduction");
    frame_hint(frame, "compare", "with another method");
}

void player_speak(App *app, Player *player, Frame *frame)
{
    CandidateList offer = player_candidates(app, player, frame->printer.arena);
    frame->status = say_status(&frame->printer, player);
    frame->sentence = say_sentence(app, &frame->printer, player, &offer);
    add_hints(app, player, frame, &offer);
}
