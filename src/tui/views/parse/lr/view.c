#include "tui/views/parse/lr/view.h"

#include "pebblr/explain/parse/moves.h"
#include "tui/registry.h"

#include <string.h>

enum { MOST_CANDIDATES_UNFILTERED = 6 };

Recovery *chosen_recovery(App *app)
{
    typedef struct {
        uint32_t grammar;
        Recovery recovery;
    } ChosenRecovery;
    static const char key = 0;
    ChosenRecovery *choice = app_memory(app, &key, sizeof(ChosenRecovery));
    const char *text = app_grammar_text(app);
    uint32_t grammar = hash_bytes(text, strlen(text));
    if (choice->grammar != grammar)
        *choice = (ChosenRecovery){.grammar = grammar, .recovery = RECOVER_NONE};
    return &choice->recovery;
}

void lr_parse_again(ParseView *view, Moves script, Recovery recovery)
{
    ParseRequest request = view->request;
    request.script = script;
    request.recovery = recovery;
    parse_view_parse(view, request);
}

bool lr_make_move(App *app, ParseView *view, Move move)
{
    const Trace *trace = view->trace;
    bool is_last = view->step == trace_last_step(trace);
    if (is_last && move == MOVE_ACCEPT && trace->ending == ENDING_ACCEPT)
        return false;
    if (trace_next_move(trace, view->step) != move) {
        Moves script = trace_moves(app_scratch(app), trace, view->step);
        VEC_PUSH(app_scratch(app), &script, move);
        lr_parse_again(view, script, trace->recovery);
    }
    return parse_view_advance(app, view) || move == MOVE_ACCEPT;
}

static bool at_conflict(App *app, const ParseView *view)
{
    (void)app;
    MoveDecider *decider = trace_decider(view->trace);
    Stack stack = trace_step(view->trace, view->step)->top;
    return decider_decide(decider, stack, decider_ahead_at(decider, view->step)).count > 1;
}

/* In a long list what survives comes first, and empty rules that lead nowhere are only counted.
 * With long names every list is long. */
static CandidateMoves tidied(Arena *arena, const ParseView *view, CandidateMoves all, bool secret)
{
    static const MoveStatus order[] = {CANDIDATE_SURVIVES, CANDIDATE_OVERRULED, CANDIDATE_STRANDED,
                                       CANDIDATE_FALLS_OFF};
    if (all.count <= MOST_CANDIDATES_UNFILTERED && !view->long_names)
        return all;
    CandidateMoves kept = {0};
    for (size_t rank = 0; rank < (secret ? 1 : COUNT_OF(order)); rank++) {
        for (size_t i = 0; i < all.count; i++) {
            CandidateMove candidate = all.items[i];
            if ((secret || candidate.status == order[rank]) &&
                !candidate_fits_anywhere(view->trace->grammar, &candidate))
                VEC_PUSH(arena, &kept, candidate);
        }
    }
    return kept;
}

static Move recorded_move(const ParseView *view)
{
    bool accepts =
        view->step == trace_last_step(view->trace) && view->trace->ending == ENDING_ACCEPT;
    return accepts ? MOVE_ACCEPT : trace_next_move(view->trace, view->step);
}

static CandidateList list_moves(Arena *arena, const ParseView *view, const TraceCursor *cursor,
                                bool picks)
{
    MoveDecider *decider = trace_decider(view->trace);
    CandidateMoves all = candidates_at(arena, decider, cursor->step);
    bool secret = cursor->secret;
    CandidateList list = {.highlighted = view->selected, .picks = picks};
    bool conflict = list.picks && !secret;
    CandidateMoves kept = tidied(arena, view, all, secret);
    bool only_allowed = conflict && decider->by_table;
    list.left_out = only_allowed ? 0 : all.count - kept.count;
    for (size_t i = 0; i < kept.count; i++)
        if (!only_allowed || kept.items[i].allowed)
            VEC_PUSH(arena, &list.moves, kept.items[i]);
    if (conflict && list.highlighted == NO_MOVE)
        list.highlighted = recorded_move(view);
    for (size_t i = 0; list.picks && list.highlighted == NO_MOVE && i < list.moves.count; i++)
        if (secret || list.moves.items[i].allowed)
            list.highlighted = list.moves.items[i].move;
    return list;
}

CandidateList lr_candidates(const ParseScreen *screen)
{
    return list_moves(screen->printer->arena, screen->view, &screen->cursor,
                      parse_screen_picks(screen));
}

CandidateList lr_offer(App *app, const ParseView *view)
{
    TraceCursor cursor = {
        .trace = view->trace, .step = view->step, .secret = parse_view_is_secret(app, view)};
    return list_moves(app_scratch(app), view, &cursor, parse_view_picks(app, view));
}

static Move considered(App *app, ParseView *view)
{
    Move move = lr_offer(app, view).highlighted;
    return move == NO_MOVE ? 0 : move;
}

static bool take(App *app, ParseView *view)
{
    Move move = lr_offer(app, view).highlighted;
    return move != NO_MOVE && lr_make_move(app, view, move);
}

static bool select_move(App *app, ParseView *view, int direction)
{
    CandidateList list = lr_offer(app, view);
    bool secret = parse_view_is_secret(app, view);
    size_t count = list.moves.count;
    size_t index = direction > 0 ? count - 1 : 0;
    for (size_t i = 0; i < count; i++)
        index = list.moves.items[i].move == list.highlighted ? i : index;
    for (size_t tries = 0; tries < count; tries++) {
        index = (index + count + (size_t)direction) % count;
        if (!list.picks || secret || list.moves.items[index].allowed) {
            view->selected = list.moves.items[index].move;
            return true;
        }
    }
    return false;
}

static void forget_trials(ParseView *view)
{
    decider_forget_trials(trace_decider(view->trace));
}

/* Two methods agree on the tokens read, if not always on the moves. */
static size_t same_step(const Trace *trace, const ParseView *previous)
{
    const Step *old = trace_step(previous->trace, previous->step);
    size_t step = trace_step_at(trace, old->position);
    size_t since_shift = previous->step - trace_step_at(previous->trace, old->position);
    for (; since_shift > 0 && step < trace_last_step(trace); since_shift--)
        step += trace_step(trace, step + 1)->position == old->position;
    return step;
}

/* The moves up to the step on screen or the user's last pick. They end at the first error, after
 * which the methods part. */
static Moves moves_to_keep(Arena *arena, const ParseView *view)
{
    const Trace *trace = view->trace;
    size_t end = MIN(MAX(view->step, trace->scripted), trace_last_step(trace));
    return trace_moves(arena, trace,
                       trace->errors.count ? MIN(end, trace->errors.items[0].step) : end);
}

/* The place and the moves of `previous` are kept, as far as this method allows them. */
static void open_panes(App *app, ParseView *view, const ParseView *previous)
{
    LrPanes *panes = view->own = NEW(view->arena, LrPanes);
    panes->graphs = state_graphs_create(view->arena, app_automaton(app));
    Moves script = previous ? moves_to_keep(app_scratch(app), previous) : (Moves){0};
    lr_parse_again(view, script, *chosen_recovery(app));
    if (!previous)
        return;
    /* A move that the old method allowed and this one forbids is no mistake of the user's. */
    size_t wrong = view->trace->wrong_step;
    if (wrong != 0 && previous->trace->wrong_step == 0) {
        script.count = MIN(script.count, wrong - 1);
        lr_parse_again(view, script, *chosen_recovery(app));
    }
    parse_view_go(view, same_step(view->trace, previous));
}

static const ParseOps ops = {
    .open = open_panes,
    .arrive = forget_trials,
    .at_conflict = at_conflict,
    .select = select_move,
    .take = take,
    .considered = considered,
    .sentence = lr_sentence,
    .explanation = lr_explanation,
    .tree_title = "Tree",
    .derivation_title = "Rightmost derivation",
    .style = path_style,
    .needs = lr_needs,
    .show_decision = lr_show_decision,
    .show_side = lr_show_items,
    .show_table = lr_show_table,
    .show_automaton = lr_show_automaton,
};

static void *open_view(App *app, Arena *arena, const void *previous)
{
    return parse_view_open(app, arena, previous, &ops);
}

const View lr_parse_view = {
    PARSE_VIEW_FUNCTIONS,
    .open = open_view,
    .serves = method_has_automaton,
    .needs_automaton = true,
    .purpose =
        "Watch the input being parsed. Left of the pebble is the stack, with the automaton's "
        "path under it. ↑ and ↓ select an option to say why it survives or fails.",
    .commands = COMMAND_LIST(lr_commands),
};
