/* The sentence and the keys under a conflict's trees. */
#include "pebblr/explain/conflicts/cause.h"
#include "pebblr/explain/lr/resolution.h"
#include "tui/views/conflicts/screen.h"

enum { LONGEST_HINT = 16, CHANGES_WIDTH = 64, LONGEST_QUOTE = 28, FOOT_ROWS = 2, FOOT_MARGINS = 2 };

static bool foot_holds(const Frame *frame, const char *sentence)
{
    Canvas body = frame->body;
    return styled_wrap(body.arena, sentence, MAX(body.width - FOOT_MARGINS, 1), body.ascii).count <=
           FOOT_ROWS;
}

/* The first that the foot holds, or else the last. */
static const char *first_that_fits(const Frame *frame, const char *const *sentences, size_t count)
{
    size_t index = 0;
    while (index + 1 < count && !foot_holds(frame, sentences[index]))
        index++;
    return sentences[index];
}

/* What say_resolution() says, with no names. */
static const char *say_ranks(const Printer *printer, RuleId rule, SymbolId next)
{
    const Grammar *grammar = printer->grammar;
    int own = grammar->rules[rule].precedence, other = grammar->symbols[next].precedence;
    if (own == other)
        return say(printer, "the rule and the next token rank alike, and %s decides",
                   associativity_directive(grammar->levels[own - 1].associativity));
    return own > other ? "the rule is declared to bind tighter than the next token"
                       : "the next token is declared to bind tighter than the rule";
}

/* A zoomed tree hides the other one, and its mark. */
static const char *say_outcome(const ConflictScreen *screen)
{
    const TableCell *cell = screen->cell;
    if (cell->discarded[0].resolution == RESOLVED_ERROR)
        return "So the cell is a syntax error.";
    if (!screen->view->zoomed)
        return "So the action marked ✗ is dropped.";
    return cell->discarded[0].action.kind == ACTION_SHIFT ? "So the shift is dropped."
                                                          : "So the reduction is dropped.";
}

static const char *say_settled(const ConflictScreen *screen)
{
    const Printer *printer = screen->printer;
    const DiscardedAction *discarded = &screen->cell->discarded[0];
    SymbolId next = screen->conflict->lookahead.ids[0];
    const char *outcome = say_outcome(screen);
    const char *forms[] = {
        say(printer, "Here %s. %s", say_resolution(printer, discarded->rule, next), outcome),
        say(printer, "Here %s. %s", say_resolution_briefly(printer, discarded->rule, next),
            outcome),
        say(printer, "Here %s. %s", say_ranks(printer, discarded->rule, next), outcome)};
    return first_that_fits(screen->frame, forms, COUNT_OF(forms));
}

static const char *say_winner(const ConflictScreen *screen, const Cure *cure, int changes_width)
{
    const Printer *printer = screen->printer;
    return say(printer, "The %s wins with %s: %s.%s",
               conflicts_cure_reduces(screen->view, cure) ? "reduction" : "shift",
               say_changes(printer, cure, changes_width),
               say_cure_effect(printer, screen->view->causes, cure),
               cure_is_harmless(cure)
                   ? ""
                   : say(printer, " That %s a sentence: " KEY_ON "c" KEY_OFF " shows it.",
                         say_as(printer, ROLE_BAD, "costs")));
}

/* The cures come later than the trees, so their sentence must take no more rows than the last. */
static const char *say_cure_in_two_rows(const ConflictScreen *screen, const char *cause,
                                        const Cure *cure)
{
    const char *named = say_winner(screen, cure, CHANGES_WIDTH);
    const char *counted = say_winner(screen, cure, 0);
    const char *forms[] = {say(screen->printer, "%s %s", cause, named), named,
                           say(screen->printer, "%s %s", cause, counted), counted};
    return first_that_fits(screen->frame, forms, COUNT_OF(forms));
}

/* An ambiguity takes few words, which leaves room to say what f would do. */
const char *conflicts_sentence(const ConflictScreen *screen)
{
    if (screen->view->shows_settled)
        return say_settled(screen);
    const Printer *printer = screen->printer;
    const char *cause = say_conflict_cause(printer, screen->conflict, LONGEST_QUOTE);
    const CauseFixes *fixes = conflicts_fixes(screen->view);
    if (!fixes || screen->conflict->verdict != VERDICT_AMBIGUOUS)
        return cause;
    size_t index = conflicts_fix_at(screen->view, fixes);
    if (fixes_count(fixes) == 0)
        return say_no_cure(printer, fixes->advice);
    if (index == fixes_count(fixes))
        return say(printer, "%s No declaration was found that lets this action win.", cause);
    return say_cure_in_two_rows(screen, cause, fixes_cure(fixes, index));
}

/* Of the fix that f would take, or NULL. */
static const char *fix_label(const ConflictScreen *screen)
{
    const CauseFixes *fixes = conflicts_fixes(screen->view);
    size_t index = fixes ? conflicts_fix_at(screen->view, fixes) : 0;
    if (!fixes || index >= fixes_count(fixes))
        return NULL;
    const Cure *cure = fixes_cure(fixes, index);
    if (!cure)
        return say(screen->printer, "try %s", method_title(fixes->method));
    const char *label = say(screen->printer, "try %s", cure->changes.items[0].text);
    bool whole =
        cure->changes.count == 1 && canvas_measure(screen->frame->body, label) <= LONGEST_HINT;
    return whole ? label : "cure it";
}

void conflicts_add_hints(const ConflictScreen *screen)
{
    Frame *frame = screen->frame;
    const ConflictsView *view = screen->view;
    bool presenting = app_presenting(screen->app);
    bool scrolls = view->zoomed && view->overflows;
    if (scrolls)
        frame_hint(frame, "up down", "scroll");
    else if (view->overflows)
        frame_hint(frame, "zoom", "see all");
    if (screen->list->cells.count > 1)
        frame_hint(frame,
                   presenting ? "next"
                   : scrolls  ? "next-mark"
                              : "up down",
                   view->shows_settled ? "cells" : "conflicts");
    frame_hint(frame, "enter", "watch");
    if (!view->shows_settled)
        frame_hint(frame, "causes", "cures");
    const char *fix = fix_label(screen);
    if (fix)
        frame_hint(frame, "fix", fix);
    if (!presenting)
        frame_hint(frame, "left right", "side");
    if (view->shows_settled ? view->open.cells.count > 0
                            : screen->printer->grammar->level_count > 0)
        frame_hint(frame, "settled", view->shows_settled ? "conflicts" : "settled");
    if (view->zoomed || !view->overflows)
        frame_hint(frame, "zoom", view->zoomed ? "both" : "zoom");
    frame_hint(frame, "method", "method");
}
