/* The decision pane for long names: the move in words, with its rule whole.
 *
 *     ─ State 40 on ; ─────────────────────────────────────── rule 9 · script.y:58 ─
 *      reduce  additive_expression
 *                → additive_expression + multiplicative_expression
 *      then    state 14 is uncovered, and goes to 22 on additive_expression
 *
 * The brief sentences name only what stands here, or on top of the stack. */
#include "tui/views/parse/lr.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/table_in_use.h"
#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/recovery.h"
#include "pebblr/parse/lr/recovery.h"

enum {
    MOVE_LABELS = 8, /* the columns of "reduce" and its gap */
    ERROR_LABELS = 10,
    MARK_COLUMNS = 2,
    FEWEST_ROWS = 2,
    MOST_STEADY_ROWS = 4,
    LIST_ROWS = 5,
    MOST_ROWS_AT_A_STOP = 7,
    MOST_EXPECTED = 60,
    MOST_SYNCHRONISERS = 4
};

/* Each entry is a move or a remark of one or more rows. */
typedef struct {
    const Printer *printer;
    const TraceCursor *cursor;
    MoveDecider *decider;
    int width;
    CandidateList list;
    Strings entries;
    Moves moves;      /* beside the entries, in a list */
    size_t essential; /* the first so many entries hold what the sentence names */
    size_t focus;
    bool lists;  /* all the options in their order, among which the user may select */
    bool stops;  /* at an error or a conflict, which may take more rows */
    RuleId rule; /* whose place the title gives, or NO_RULE */
} MovePane;

/* An entry that is being written. Its first row begins with `mark`. */
typedef struct {
    const MovePane *pane;
    Text text;
    const char *mark;
    int label_width;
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

static void end_entry(MovePane *pane, const MoveEntry *entry, Move move)
{
    VEC_PUSH(pane->printer->arena, &pane->entries, text_string(&entry->text));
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

/* The item of the top state that has the pebble before the next token. */
static void add_item(MovePane *pane, MoveEntry *entry, const CandidateMove *shift)
{
    const Printer *printer = pane->printer;
    StateId target = stack_top(&pane->decider->stacks, shift->after).state;
    ItemId item = automaton_kernel(printer->arena, pane->decider->automaton, target).items[0] - 1;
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
        end_entry(pane, &entry, candidate->move);
        pane->focus = in_focus ? i : pane->focus;
    }
    const char *remark = lr_say_unlisted(printer, &pane->list, pane->cursor->secret);
    if (remark) {
        VEC_PUSH(printer->arena, &pane->entries, remark);
        VEC_PUSH(printer->arena, &pane->moves, NO_MOVE);
    }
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
        add_item(pane, &entry, taken);
    end_entry(pane, &entry, taken->move);
    if (rival) {
        entry = option_entry(pane, rival, false, true);
        end_entry(pane, &entry, rival->move);
    }
    pane->essential = pane->entries.count;
    for (size_t i = 0; i < options.count && !pane->decider->by_table; i++) {
        if (options.items[i].move == taken->move || &options.items[i] == rival)
            continue;
        entry = option_entry(pane, &options.items[i], false, true);
        end_entry(pane, &entry, options.items[i].move);
    }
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

static void explain_error(MovePane *pane, const ParseError *error)
{
    const Printer *printer = pane->printer;
    const Trace *trace = pane->cursor->trace;
    MoveEntry entry = begin_entry(pane, "", ERROR_LABELS);
    add_rows(&entry, say_as(printer, ROLE_BAD, "found"),
             say_lit(printer, say_token(printer, trace, blamed_position(trace, error))));
    if (blamed_position(trace, error) == error->position)
        add_remark(
            &entry, "expected",
            say(printer, HANG "%s", say_choice(printer, &error->expected, "or", MOST_EXPECTED)));
    end_entry(pane, &entry, NO_MOVE);
    pane->stops = true;
}

/* What recovery does stands first, since a long list of expected tokens may not end in sight. */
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
        end_entry(pane, &entry, NO_MOVE);
    if (error)
        explain_error(pane, error);
    pane->essential = pane->entries.count;
}

static MovePane plan(const ParseScreen *screen, int width)
{
    MovePane pane = {.printer = screen->printer,
                     .cursor = &screen->cursor,
                     .decider = trace_decider(screen->cursor.trace),
                     .width = width,
                     .list = lr_candidates(screen),
                     .rule = NO_RULE};
    pane.stops = pane.list.picks && !screen->cursor.secret;
    if (screen->cursor.secret || pane.list.highlighted != NO_MOVE)
        list_options(&pane);
    else
        explain_step(&pane);
    return pane;
}

static int rows_of(const char *entry)
{
    int rows = 1;
    for (; *entry; entry++)
        rows += *entry == '\n';
    return rows;
}

static int rows_up_to(const MovePane *pane, size_t count)
{
    int rows = 0;
    for (size_t i = 0; i < count; i++)
        rows += rows_of(pane->entries.items[i]);
    return rows;
}

/* So many rows of the usual screen, and more of a tall one. */
static int scaled(const ParseScreen *screen, int rows)
{
    enum { TALL_BODY = 27, MOST_FOLD = 2 };
    int height = screen->frame->body.height + screen->frame->lent_rows;
    return MAX(MIN(rows * height / TALL_BODY, MOST_FOLD * rows), rows);
}

/* Enough for the widest rule and a remark, unless that is many. */
static int steady_rows(const ParseScreen *screen, int width)
{
    const Printer *printer = screen->printer;
    const LrPanes *panes = screen->view->own;
    if (screen->view->choosing || app_holding(screen->app))
        return scaled(screen, LIST_ROWS);
    if (!trace_decider(screen->cursor.trace)->by_table)
        return scaled(screen, MOST_STEADY_ROWS);
    Strings rows = wrapped_line(
        printer->arena, say_item(printer, item_at_end(printer->grammar, panes->widest_rule)),
        MAX(width - MOVE_LABELS, 1), printer->notation.ascii);
    return MAX(MIN((int)rows.count + 1, scaled(screen, MOST_STEADY_ROWS)), FEWEST_ROWS);
}

int lr_move_pane_rows(const ParseScreen *screen, int width)
{
    MovePane pane = plan(screen, width);
    int rows = steady_rows(screen, width);
    int all = rows_up_to(&pane, pane.entries.count);
    if (pane.stops)
        rows = MAX(rows, MIN(all, scaled(screen, MOST_ROWS_AT_A_STOP)));
    else if (pane.list.highlighted != NO_MOVE)
        rows = MAX(rows, scaled(screen, LIST_ROWS));
    if (pane.lists)
        return MAX(rows, rows_of(pane.entries.items[pane.focus]));
    return MAX(rows, rows_up_to(&pane, pane.stops ? pane.essential - 1 : pane.essential));
}

int lr_move_pane_width(const ParseScreen *screen)
{
    enum { COMFORTABLE = 64, UNDER_ARROW = 4 };
    const LrPanes *panes = screen->view->own;
    return MAX(2 * MARK_COLUMNS + MOVE_LABELS + UNDER_ARROW + panes->widest_symbol, COMFORTABLE);
}

static const char *say_title(const ParseScreen *screen, const MovePane *pane)
{
    const Printer *printer = screen->printer;
    Ahead ahead = decider_ahead_at(pane->decider, screen->cursor.step);
    const char *next = say_symbols(printer, (SymbolList){ahead.terminals, ahead.count});
    StateId state = state_on_top(&screen->cursor);
    bool is_yours = screen->view->choosing && screen->cursor.secret;
    const char *where = state == NO_STATE ? (is_yours ? "no state," : "No state,")
                                          : say(printer, "%s %s", is_yours ? "state" : "State",
                                                say_state(printer, state));
    return say(printer, "%s%s on %s", is_yours ? "Your move: " : "", where, say_lit(printer, next));
}

/* At the right of the pane's rule stands as much as there is room for. */
static void draw_note(const ParseScreen *screen, const MovePane *pane, Rect area, const char *title,
                      size_t unseen)
{
    const Printer *printer = screen->printer;
    Strings parts = {0};
    if (pane->rule > ADDED_RULE) {
        Place place = printer->grammar->rules[pane->rule].place;
        VEC_PUSH(printer->arena, &parts, say(printer, "rule %d", pane->rule));
        if (place.line > 0)
            VEC_PUSH(printer->arena, &parts,
                     say(printer, "%s:%d", app_grammar_name(screen->app), place.line));
    }
    const char *more = unseen ? say(printer, KEY_ON "↓" KEY_OFF " %s",
                                    text_count(printer->arena, unseen, "more option"))
                              : "";
    for (;; parts.count--) {
        Text note = {.arena = printer->arena};
        text_add(&note, more);
        for (size_t i = 0; i < parts.count; i++)
            text_add_separated(&note, " · ", parts.items[i]);
        if (note.length == 0 ||
            pane_note(screen->frame->body, area, title, "", text_string(&note)) || parts.count == 0)
            return;
    }
}

void lr_show_move_pane(const ParseScreen *screen, Rect area)
{
    MovePane pane = plan(screen, pane_inner_width(area));
    const char *title = say_title(screen, &pane);
    Canvas canvas = pane_open(screen->frame->body, area, title);
    PaneList list = pane_list_of(&pane.entries);
    list.wraps = true;
    list.focus = pane.focus;
    while (!pane.lists && list.count > pane.essential &&
           rows_up_to(&pane, list.count) > canvas.height)
        list.count--;
    size_t unseen = pane.entries.count - list.count;
    if (!pane.lists && !pane.decider->by_table && pane.moves.items[0] != NO_MOVE)
        unseen += pane.list.left_out;
    draw_note(screen, &pane, area, title, unseen);
    if (!pane.lists) {
        Text all = {.arena = canvas.arena};
        for (size_t i = 0; i < list.count; i++)
            text_add_separated(&all, "\n", pane.entries.items[i]);
        canvas_paragraph(canvas, 0, 0, text_string(&all));
        return;
    }
    ListWindow window = pane_list(canvas, list);
    for (size_t i = 0; i < window.count && pane.list.picks; i++)
        lr_offer_move(screen, canvas, pane_list_area(canvas, window, i),
                      pane.moves.items[window.first + i]);
}
