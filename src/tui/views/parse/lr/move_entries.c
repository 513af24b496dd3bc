/* Writes what the decision pane for long names says: a move, the options, an error or a recovery.
 */
#include "tui/views/parse/lr/move_pane.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/parse/table_in_use.h"
#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/recovery.h"
#include "pebblr/parse/lr/recovery.h"

enum { ERROR_LABELS = 10, MOST_EXPECTED = 60, MOST_EXPECTED_ROWS = 3, MOST_SYNCHRONISERS = 4 };

/* An entry that is being written. Its first row begins with `mark`. */
typedef struct {
    const MovePane *pane;
    Text text;
    const char *mark;
    int label_width;
    size_t reason; /* the byte at which the rows begin that say why a reduction fails; or 0 */
} MoveEntry;

static int measure(const MovePane *pane, const char *text)
{
    return styled_width(text, pane->printer->notation.ascii);
}

static MoveEntry begin_entry(const MovePane *pane, const char *mark, int label_width)
{
    return (MoveEntry){.pane = pane,
                       .text = {.arena = pane->printer->arena},
                       .mark = mark,
                       .label_width = label_width};
}

static int room_in(const MoveEntry *entry)
{
    return MAX(entry->pane->width - measure(entry->pane, entry->mark) - entry->label_width, 1);
}

static void add_rows(MoveEntry *entry, const char *label, const char *text)
{
    const Printer *printer = entry->pane->printer;
    int marked = measure(entry->pane, entry->mark);
    Strings rows = wrapped_line(printer->arena, text, room_in(entry), printer->notation.ascii);
    for (size_t i = 0; i < rows.count; i++) {
        const char *mark = entry->text.length == 0 ? entry->mark : say(printer, "%*s", marked, "");
        const char *word = i == 0 ? label : "";
        text_add_separated(&entry->text, "\n",
                           say(printer, "%s%s%*s%s", mark, word,
                               MAX(entry->label_width - measure(entry->pane, word), 1), "",
                               rows.items[i]));
    }
}

static void add_remark(MoveEntry *entry, const char *label, const char *text)
{
    add_rows(entry, styled(entry->pane->printer->arena, ROLE_FAINT, label), text);
}

static void end_entry(MovePane *pane, const char *text, Move move)
{
    VEC_PUSH(pane->printer->arena, &pane->entries, text);
    VEC_PUSH(pane->printer->arena, &pane->moves, move);
}

static const char *lit_if(const MovePane *pane, bool lit, const char *text)
{
    return lit ? say_lit(pane->printer, text) : text;
}

static bool leads_to_a_state(const MovePane *pane, const CandidateMove *candidate)
{
    return stack_top(&pane->decider->stacks, candidate->after).state != NO_STATE;
}

/* The left side is named again only if the row has room for it. */
static const char *say_goto(const MoveEntry *entry, const CandidateMove *candidate)
{
    const MovePane *pane = entry->pane;
    const Printer *printer = pane->printer;
    StackTop top = stack_top(&pane->decider->stacks, candidate->after);
    StateId from = stack_top(&pane->decider->stacks, top.below).state;
    Beat beat = pane->cursor->beat;
    const char *said =
        say(printer, "%s %s, and goes to %s on ",
            lit_if(pane, beat >= BEAT_UNCOVER, say_state_in_words(printer, from)),
            printer->grammar->rules[candidate->move].length > 0 ? "is uncovered" : "stays on top",
            lit_if(pane, beat == BEAT_GOTO, say_state(printer, top.state)));
    const char *lhs = say_symbol(printer, top.symbol);
    bool fits = measure(pane, said) + measure(pane, lhs) <= room_in(entry);
    return say(printer, "%s%s", said,
               lit_if(pane, beat == BEAT_GOTO, fits ? lhs : "the left side"));
}

static const char *say_failure(const MovePane *pane, const CandidateMove *candidate)
{
    return say_candidate_briefly(pane->printer, pane->decider, pane->cursor->step, candidate);
}

static void add_reduction(MoveEntry *entry, const CandidateMove *candidate, const char *verb,
                          bool in_focus)
{
    const MovePane *pane = entry->pane;
    const Printer *printer = pane->printer;
    const Rule *rule = &printer->grammar->rules[candidate->move];
    const char *said = say_rule(printer, candidate->move);
    if (in_focus && rule->length > 0 && pane->cursor->beat <= BEAT_POP)
        said = say(printer, "%s" TIE "→" TIE "%s", say_symbol(printer, rule->lhs),
                   styled(printer->arena, ROLE_HANDLE,
                          say_symbols(printer, grammar_rhs(printer->grammar, candidate->move))));
    add_rows(entry, verb, said);
    if (pane->cursor->secret)
        return;
    entry->reason = entry->text.length;
    bool goes_on = leads_to_a_state(pane, candidate);
    if (goes_on && (candidate->allowed || pane->cursor->moving) && in_focus)
        add_remark(entry, "then", say_goto(entry, candidate));
    if (!candidate->allowed)
        add_remark(entry, "but", say_failure(pane, candidate));
    else if (!goes_on)
        add_remark(entry, "then", "the start symbol stands alone");
}

static void add_shift(MoveEntry *entry, const CandidateMove *candidate, const char *verb)
{
    const MovePane *pane = entry->pane;
    const Printer *printer = pane->printer;
    StackTop top = stack_top(&pane->decider->stacks, candidate->after);
    const char *token = say_symbol(printer, top.symbol);
    if (pane->cursor->secret)
        add_rows(entry, verb, token);
    else if (candidate->allowed)
        add_rows(entry, verb,
                 say(printer, "%s  and go to %s", token, say_state_in_words(printer, top.state)));
    else if (candidate->status == CANDIDATE_FALLS_OFF && state_on_top(pane->cursor) != NO_STATE)
        add_rows(entry, verb,
                 say(printer, "%s  but %s has no arrow on it", token,
                     say_state_in_words(printer, state_on_top(pane->cursor))));
    else
        add_rows(entry, verb, say(printer, "%s  but %s", token, say_failure(pane, candidate)));
}

/* Of the items that allow the shift, the one that the parse bears out, if it does so soon. */
ItemId lr_item_of_shift(Arena *arena, const Trace *trace, size_t step)
{
    enum { MOST_STEPS_AHEAD = 5000 };
    NodeId token = trace_step(trace, step + 1)->top;
    ItemSet kernel = automaton_kernel(arena, trace->automaton, trace_state(trace, token));
    size_t later = step + 2, end = MIN(later + MOST_STEPS_AHEAD, trace->steps.count);
    while (later < end &&
           trace_depth(trace, trace_step(trace, later)->top) > trace_depth(trace, token))
        later++;
    RuleId rule = later < end ? trace_next_rule(trace, later - 1) : NO_RULE;
    for (size_t i = 0; i < kernel.count; i++)
        if (item_rule(trace->grammar, kernel.items[i]) == rule)
            return kernel.items[i] - 1;
    return kernel.items[0] - 1;
}

static void add_item(MovePane *pane, MoveEntry *entry)
{
    const Printer *printer = pane->printer;
    ItemId item = lr_item_of_shift(printer->arena, pane->cursor->trace, pane->cursor->step);

    pane->rule = printer->grammar->item_rule[item];
    add_remark(entry, "by", say_item(printer, item));
}

static const char *mark_of(const MovePane *pane, const CandidateMove *candidate, bool with_verdict)
{
    const Printer *printer = pane->printer;
    const char *mark = with_verdict && !pane->cursor->secret
                           ? say(printer, "%s ", lr_say_verdict(printer, candidate))
                           : "";
    return pane->list.highlighted == NO_MOVE
               ? mark
               : pane_marked(printer->arena, candidate->move == pane->list.highlighted, mark);
}

static MoveEntry option_entry(MovePane *pane, const CandidateMove *candidate, bool in_focus,
                              bool with_verdict)
{
    const Printer *printer = pane->printer;
    MoveEntry entry = begin_entry(pane, mark_of(pane, candidate, with_verdict), MOVE_LABELS);
    const char *verb = candidate->move == MOVE_SHIFT    ? say_as(printer, ROLE_SHIFT, "shift")
                       : candidate->move == MOVE_ACCEPT ? say_as(printer, ROLE_GOOD, "accept")
                                                        : say_as(printer, ROLE_REDUCE, "reduce");
    if (candidate->move == pane->list.highlighted)
        verb = emphasized(printer->arena, EMPHASIS_SELECTED, verb);
    if (candidate->move == MOVE_SHIFT)
        add_shift(&entry, candidate, verb);
    else if (candidate->move == MOVE_ACCEPT)
        add_rows(&entry, verb, pane->cursor->secret ? "" : say_failure(pane, candidate));
    else
        add_reduction(&entry, candidate, verb, in_focus);
    if (in_focus && candidate->move >= 0)
        pane->rule = candidate->move;
    return entry;
}

static void list_options(MovePane *pane)
{
    const Printer *printer = pane->printer;
    pane->lists = true;
    for (size_t i = 0; i < pane->list.moves.count; i++) {
        const CandidateMove *candidate = &pane->list.moves.items[i];
        bool in_focus = candidate->move == pane->list.highlighted;
        MoveEntry entry = option_entry(pane, candidate, in_focus, true);
        end_entry(pane, text_string(&entry.text), candidate->move);
        pane->focus = in_focus ? i : pane->focus;
    }
    const char *remark = lr_say_unlisted(printer, &pane->list, pane->cursor->secret);
    if (remark)
        end_entry(pane, remark, NO_MOVE);
}

/* Without its reason if only the move fits. */
static void add_if_room(MovePane *pane, const CandidateMove *option)
{
    int room = pane->height - move_pane_rows(pane);
    if (room <= 0) {
        pane->unseen++;
        return;
    }
    MoveEntry entry = option_entry(pane, option, false, true);
    const char *text = text_string(&entry.text);
    if (move_entry_rows(text) > room && entry.reason > 0)
        text = text_slice(pane->printer->arena, text, entry.reason);
    if (move_entry_rows(text) > room)
        pane->unseen++;
    else
        end_entry(pane, text, option->move);
}

/* The move that is made, the option that the sentence sets against it, and under the pebble
 * method, which weighs them all, the others. */
static void explain_move(MovePane *pane, const CandidateMove *taken)
{
    CandidateMoves options = pane->list.moves;
    const CandidateMove *rival = candidate_brief_rival(pane->decider, options, taken);
    bool with_verdicts = !pane->decider->by_table || rival || !taken->allowed;
    MoveEntry entry = option_entry(pane, taken, true, with_verdicts);
    if (taken->move == MOVE_SHIFT && taken->allowed && !rival)
        add_item(pane, &entry);
    end_entry(pane, text_string(&entry.text), taken->move);
    if (rival) {
        entry = option_entry(pane, rival, false, true);
        end_entry(pane, text_string(&entry.text), rival->move);
    }
    for (size_t i = 0; i < options.count && !pane->decider->by_table; i++)
        if (options.items[i].move != taken->move && &options.items[i] != rival)
            add_if_room(pane, &options.items[i]);
}

static void add_recovery(MoveEntry *entry)
{
    static const char *const verbs[] = {
        [STEP_POP] = "pop", [STEP_SKIP] = "skip", [STEP_INSERT] = "insert", [STEP_ASSUME] = "push"};
    const Printer *printer = entry->pane->printer;
    const Trace *trace = entry->pane->cursor->trace;
    size_t step = entry->pane->cursor->step;
    StepKind kind = trace_step(trace, step + 1)->kind;
    add_rows(entry, styled(printer->arena, ROLE_WARNING, verbs[kind]),
             say_lit(printer, say_symbol(printer, recovery_subject(trace, step + 1))));
    if (recovery_replaces_at(trace, step))
        add_rows(entry, styled(printer->arena, ROLE_WARNING, verbs[STEP_INSERT]),
                 say_symbol(printer, recovery_subject(trace, step + 2)));
    if (trace->recovery == RECOVER_ERROR_RULES && kind != STEP_ASSUME)
        add_remark(entry, "until",
                   say(printer, kind == STEP_POP ? "a state can shift %s" : "a token can follow %s",
                       say_symbol(printer, trace->grammar->error_token)));
    if (trace->recovery == RECOVER_PANIC && kind == STEP_SKIP) {
        BitSet synchronisers = panic_synchronisers(printer->arena, trace->grammar);
        add_remark(entry, "up to", say_choice(printer, &synchronisers, "or", MOST_SYNCHRONISERS));
    }
}

/* As many as fit in a few rows. The page that Enter opens has them all. */
static const char *say_expected(const MoveEntry *entry, const ParseError *error)
{
    const Printer *printer = entry->pane->printer;
    for (size_t most = MOST_EXPECTED;; most = most * 7 / 8) {
        const char *said =
            say(printer, HANG "%s", say_choice(printer, &error->expected, "or", most));
        if (most <= 1 ||
            styled_wrap(printer->arena, said, room_in(entry), printer->notation.ascii).count <=
                MOST_EXPECTED_ROWS)
            return said;
    }
}

static void add_error(MoveEntry *entry, const ParseError *error)
{
    const Printer *printer = entry->pane->printer;
    const Trace *trace = entry->pane->cursor->trace;
    size_t position = blamed_position(trace, error);
    add_rows(entry, say_as(printer, ROLE_BAD, "found"),
             say_lit(printer, say_token(printer, trace, position)));
    if (position == error->position)
        add_remark(entry, "expected", say_expected(entry, error));
}

static void explain_step(MovePane *pane)
{
    const Trace *trace = pane->cursor->trace;
    size_t step = pane->cursor->step;
    const ParseError *error = trace_error_at(trace, step);
    Move move = trace_next_move(trace, step);
    CandidateMove taken = {0};
    if (move != NO_MOVE)
        taken = candidate_for(pane->printer->arena, pane->decider, step, move);
    MoveEntry entry = begin_entry(pane, "", error ? ERROR_LABELS : MOVE_LABELS);
    if (error)
        add_error(&entry, error);
    if (recovery_acts_at(trace, step) && move >= 0) {
        taken.allowed = true;
        pane->rule = move;
        add_reduction(&entry, &taken, say_as(pane->printer, ROLE_REDUCE, "reduce"), true);
    } else if (recovery_acts_at(trace, step)) {
        add_recovery(&entry);
    } else if (move != NO_MOVE) {
        explain_move(pane, &taken);
        return;
    } else if (trace->ending == ENDING_ACCEPT) {
        add_rows(&entry, say_as(pane->printer, ROLE_GOOD, trace->errors.count ? "end" : "accept"),
                 say(pane->printer, "only %s is left, and the input is used up",
                     say_symbol(pane->printer, trace->grammar->start)));
    } else if (!error) {
        list_options(pane);
    }
    if (entry.text.length > 0)
        end_entry(pane, text_string(&entry.text), NO_MOVE);
}

MovePane move_pane_entries(const ParseScreen *screen, int width, int height)
{
    MovePane pane = {.printer = screen->printer,
                     .cursor = &screen->cursor,
                     .decider = trace_decider(screen->cursor.trace),
                     .width = width,
                     .height = height,
                     .list = lr_candidates(screen),
                     .rule = NO_RULE};
    if (screen->cursor.secret || pane.list.highlighted != NO_MOVE)
        list_options(&pane);
    else
        explain_step(&pane);
    return pane;
}

int move_entry_rows(const char *entry)
{
    int rows = 1;
    for (; *entry; entry++)
        rows += *entry == '\n';
    return rows;
}

int move_pane_rows(const MovePane *pane)
{
    int rows = 0;
    for (size_t i = 0; i < pane->entries.count; i++)
        rows += move_entry_rows(pane->entries.items[i]);
    return rows;
}
