/* What the Parse view says round its body: the status, the sentence and the keys. */
#include "pebblr/explain/moves.h"
#include "pebblr/explain/settled.h"
#include "pebblr/parser/lr.h"
#include "pebblr/tui/parse/player.h"

static const char *say_status(const Voice *voice, const Player *player)
{
    const Run *run = player->run;
    const char *step = text_number(voice->arena, player->step);
    if (player->choosing)
        return say(voice, "you choose · step %s", step);
    const char *recovery =
        run->recovery == RECOVER_NONE ? "" : say(voice, "%s · ", recovery_name(run->recovery));
    return say(voice, "%sstep %s of %s", recovery, step,
               text_number(voice->arena, run_last_step(run)));
}

static bool is_dead(const Player *player)
{
    return player->run->wrong_step != 0 && player->step >= player->run->wrong_step;
}

static const char *say_challenge(const Voice *voice, const Player *player)
{
    const Run *run = player->run;
    if (!player->choosing)
        return "What is the next move, and why? The next step shows the answer.";
    const char *praise = "";
    if (player->step > 0 && run_move(run, player->step) != NO_MOVE)
        praise = run_step(run, player->step)->chosen
                     ? say(voice, "%s That was one of several moves allowed. ",
                           say_as(voice, ROLE_GOOD, "✓"))
                     : say(voice, "%s That was the right move. ", say_as(voice, ROLE_GOOD, "✓"));
    return say(voice,
               "%sYour turn: select a move with ↑↓ and make it with Enter. Wrong moves are "
               "allowed; press ← to take one back.",
               praise);
}

/* The first move that a declaration decided, as a sentence to add; or "". */
static const char *say_first_ruling(const Voice *voice, const Player *player)
{
    Rulings rulings = machine_rulings(player->machine);
    if (rulings.count == 0)
        return "";
    Overruling first = rulings.items[0].first;
    return say(voice, " Precedence decided step %s: %s.%s", text_number(voice->arena, first.step),
               say_settlement_briefly(voice, first.rule, first.terminal),
               rulings.count > 1 ? " Enter lists more." : "");
}

static const char *say_outcome(const Voice *voice, const Player *player, const char *why)
{
    const Run *run = player->run;
    if (run->ending == ENDING_ERROR && run->recovery == RECOVER_NONE &&
        !run->errors.items[0].blame.found)
        return say(voice, "%s Press r to recover.", why);
    if (run->result != RESULT_ACCEPTED)
        return why;
    const char *accepted = say_as(voice, ROLE_GOOD, "Accepted");
    NodeId failure = values_failure(player->values);
    const char *value = values_label(voice->arena, player->values, run->root);
    if (failure != NO_NODE)
        return say(
            voice, "%s, but there is no value: %s.", accepted,
            styled(voice->arena, ROLE_BAD, values_sum(voice->arena, player->values, failure)));
    const char *ruling = say_first_ruling(voice, player);
    if (!value && (!*ruling || run->accept_chosen))
        return why;
    enum { LONGEST_VALUE = 80 };
    const char *worth = "";
    if (value) {
        value = value_shown(voice->arena, values_of(player->values, run->root), LONGEST_VALUE);
        worth = say(voice, ", and its value is %s", styled(voice->arena, ROLE_VALUE, value));
    }
    return say(voice, "%s: the whole input has been reduced to %s%s.%s", accepted,
               say_symbol(voice, voice->grammar->start), worth, ruling);
}

const char *player_reason(const Voice *voice, const Player *player)
{
    if (is_dead(player))
        return say_dead_end(voice, player->machine);
    const char *why =
        say_why(voice, player->machine, player->step,
                moment_sum(voice, &(Moment){player->run, player->step, player->values}));
    return player->step == run_last_step(player->run) ? say_outcome(voice, player, why) : why;
}

static const char *say_sentence(App *app, const Voice *voice, Player *player, const Offer *offer)
{
    if (player->inspected > 0) {
        size_t step = player->reductions.items[player->inspected - 1];
        return say(voice,
                   "The move in step %s made this node, by the rule %s. ↓ visits the nodes in the "
                   "order of a rightmost derivation.",
                   text_number(voice->arena, step - 1),
                   say_rule(voice, run_move(player->run, step)));
    }
    if (is_dead(player))
        return say(voice, "%s %s", player_reason(voice, player),
                   player->choosing && offer->options.count ? "Go back, or go on and see."
                                                            : "Go back to try another move.");
    if (player_is_secret(app, player))
        return say_challenge(voice, player);
    if (!offer->picks && player->selected != NO_MOVE) {
        Option option = option_for(voice->arena, player->machine, player->step, player->selected);
        return say_option_in_full(voice, player->machine, player->step, &option);
    }
    const char *why = player_reason(voice, player);
    return offer->picks ? say(voice, "%s %s", why,
                              app_presenting(app) ? "Go on, and come back for the next choice."
                                                  : "Pick with ↑↓, then go on.")
                        : why;
}

static void add_hints(App *app, const Player *player, Frame *frame, const Offer *offer)
{
    const Run *run = player->run;
    bool is_last = player->step == run_last_step(run);
    if (offer->picks) {
        frame_hint(frame, "up down", "pick");
        frame_hint(frame, "enter", "take it");
    } else if (player->inspected > 0) {
        frame_hint(frame, "up down", "nodes");
        frame_hint(frame, "enter", "go to its step");
    } else if (!is_last || player_is_secret(app, player)) {
        frame_hint(frame, "next", player_is_secret(app, player) ? "answer" : "next");
    }
    frame_hint(frame, "back", "back");
    if (player_browses_nodes(player) && !offer->picks && player->inspected == 0)
        frame_hint(frame, "up down", "nodes");
    if (run_error_at(run, player->step) || (is_last && run->errors.count > 0))
        frame_hint(frame, "recover", "recover");
    if (player->choosing)
        frame_hint(frame, "choose", "stop choosing");
    else if (is_last)
        frame_hint(frame, "first", "restart");
    else if (!offer->picks)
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
    if (!offer->picks && player->inspected == 0)
        frame_hint(frame, "enter", "explain");
    frame_hint(frame, "next-mark", "next reduction");
    frame_hint(frame, "compare", "with another method");
}

void player_speak(App *app, Player *player, Frame *frame)
{
    Offer offer = player_offer(app, player, frame->voice.arena);
    frame->status = say_status(&frame->voice, player);
    frame->sentence = say_sentence(app, &frame->voice, player, &offer);
    add_hints(app, player, frame, &offer);
}
