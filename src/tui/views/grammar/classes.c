/* The classes that the grammar is in, and the way from each "no" to its reason. */
#include "pebblr/explain/grammar/classes.h"

#include "pebblr/counterexample/ambiguity.h"
#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/precedence/relations.h"
#include "tui/views/grammar/view.h"

static const struct {
    const char *word;
    Method method;
    const char *meaning; /* of "yes" */
} claims[CLAIM_COUNT] = {
    {"lr0", METHOD_LR0, "no state that can reduce has any other move, so no lookahead is needed"},
    {"slr1", METHOD_SLR1, "the Follow sets settle every choice in the LR(0) automaton"},
    {"lalr1", METHOD_LALR1, "each state's own lookaheads settle its choices, without more states"},
    {"lr1", METHOD_LR1, "one token of lookahead always tells the next move, so it is L(1) too"},
    {"ll1", METHOD_LL1, "the next token always tells a top-down parser which rule to use"},
    {"precedence", METHOD_PRECEDENCE,
     "it is an operator grammar with at most one relation for each pair of terminals"},
    {"unambiguous", METHOD_LALR1,
     "it has an LR table without conflicts, so no sentence has two trees"},
    {"lrk", METHOD_LR3, "so many tokens of lookahead always tell the next move"},
};

static Membership membership(const GrammarView *view, GrammarClaim claim)
{
    return view->verdicts[claim].answer.membership;
}

size_t claims_shown(const GrammarView *view)
{
    return membership(view, CLAIM_LR1) == CLASS_OUT ? CLAIM_COUNT : CLAIM_LRK;
}

static void decide(GrammarView *view, GrammarClaim claim, bool holds, const char *reason)
{
    view->verdicts[claim] = (GrammarVerdict){true, true, {holds ? CLASS_IN : CLASS_OUT}, reason};
}

/* A proof of ambiguity and a k exclude one another, so each search answers both claims. */
static void search(App *app, GrammarView *view, bool last_try)
{
    AmbiguityVerdict verdict =
        ambiguity_decide(app_scratch(app), app_analysis(app), app_method(app));
    if (verdict.ambiguous == CLASS_IN) {
        decide(view, CLAIM_UNAMBIGUOUS, false, "some sentence has two trees");
        decide(view, CLAIM_LRK, false, "no lookahead settles an ambiguity");
        return;
    }
    view->smallest = verdict.smallest;
    bool found = view->smallest.k != NO_K;
    if (verdict.ambiguous == CLASS_OUT)
        decide(view, CLAIM_UNAMBIGUOUS, true,
               found ? NULL : say_why_unambiguous(view->arena, view->smallest));
    if (found || view->smallest.refuted == LARGEST_K)
        decide(view, CLAIM_LRK, found, "its LR(3) table still has a conflict");
    view->verdicts[CLAIM_LRK].settled = found || (last_try && !app_key_waiting(app));
    view->verdicts[CLAIM_UNAMBIGUOUS].settled |= view->verdicts[CLAIM_LRK].settled;
}

static void examine(App *app, GrammarView *view, GrammarClaim claim, bool last_try)
{
    Printer printer = app_printer(app);
    GrammarVerdict *verdict = &view->verdicts[claim];
    const char *reason = NULL;
    if (claim <= CLAIM_LR1) {
        Diagnostics diagnostics = {.arena = printer.arena};
        verdict->answer = classify_method(app_analysis(app), claims[claim].method, &diagnostics);
        verdict->settled = verdict->answer.membership != CLASS_UNKNOWN;
        if (verdict->answer.membership == CLASS_OUT)
            reason = say_class_example_in_view(&printer, verdict->answer);
    } else if (claim == CLAIM_LL1) {
        decide(view, claim, grammar_is_ll1(printer.arena, view->grammar), NULL);
        reason = membership(view, claim) == CLASS_OUT ? say_why_not_ll1(&printer) : NULL;
    } else if (claim == CLAIM_PRECEDENCE) {
        decide(view, claim, grammar_is_operator_precedence(printer.arena, view->grammar), NULL);
        reason = say_why_not_operator_precedence(&printer);
    } else if (membership(view, CLAIM_LR1) == CLASS_IN) {
        decide(view, claim, true, NULL);
    } else {
        search(app, view, last_try);
    }
    if (reason)
        verdict->reason = text_copy(view->arena, reason);
}

bool claims_work(App *app, GrammarView *view, int milliseconds, bool last_try)
{
    for (GrammarClaim claim = 0; view->grammar && claim < claims_shown(view); claim++) {
        GrammarVerdict *verdict = &view->verdicts[claim];
        bool lacks_basis = claim >= CLAIM_UNAMBIGUOUS && !view->verdicts[CLAIM_LR1].settled;
        if (verdict->settled || verdict->tried || lacks_basis)
            continue;
        app->give_way_until = clock_now() + milliseconds;
        examine(app, view, claim, last_try);
        app->give_way_until = 0;
        verdict->tried = last_try && !app_key_waiting(app);
        return verdict->settled || last_try;
    }
    return false;
}

static const char *claim_name(const Printer *printer, const GrammarView *view, GrammarClaim claim)
{
    if (claim == CLAIM_UNAMBIGUOUS)
        return "unambiguous";
    if (claim != CLAIM_LRK)
        return method_title(claims[claim].method);
    if (membership(view, claim) == CLASS_IN)
        return say(printer, "LR(%d)", view->smallest.k);
    return view->smallest.refuted == LARGEST_K ? "LR(3)" : "LR(k)";
}

const char *claim_label(const Printer *printer, const GrammarView *view, GrammarClaim claim)
{
    const char *name = claim_name(printer, view, claim);
    if (membership(view, claim) == CLASS_UNKNOWN)
        return say_as(printer, ROLE_FAINT, "? %s", name);
    return say(printer, "%s %s",
               membership(view, claim) == CLASS_IN ? say_as(printer, ROLE_GOOD, "✓")
                                                   : say_as(printer, ROLE_BAD, "✗"),
               name);
}

/* With long names the pane holds the reason, and a long one is not said twice. */
static const char *say_refusal(const Printer *printer, const GrammarView *view, const char *name,
                               const char *reason)
{
    enum { LONGEST_REPEATED = 76 };
    const char *remark =
        view->grammar->level_count ? " Precedence declarations do not count here." : "";
    if (!view->measure.small && styled_width(reason, false) > LONGEST_REPEATED)
        return say(printer, "Not %s, for the reason that stands after its name above.%s", name,
                   remark);
    return say(printer, "Not %s: %s.%s", name, reason, remark);
}

const char *claim_sentence(const Printer *printer, const GrammarView *view, GrammarClaim claim)
{
    const GrammarVerdict *verdict = &view->verdicts[claim];
    const char *name = claim_name(printer, view, claim);
    if (claim == CLAIM_PRECEDENCE)
        name = "fit for operator precedence";
    if (claim == CLAIM_UNAMBIGUOUS && membership(view, claim) == CLASS_IN && verdict->reason)
        return say(printer, "The grammar is unambiguous: %s.", verdict->reason);
    if (membership(view, claim) == CLASS_IN)
        return say(printer, "The grammar is %s: %s.", name, claims[claim].meaning);
    if (membership(view, claim) == CLASS_OUT)
        return say_refusal(printer, view, name, verdict->reason);
    if (!verdict->settled)
        return say(printer,
                   "Whether the grammar is %s is not worked out yet. " KEY_ON "Enter" KEY_OFF
                   " does that.",
                   name);
    if (claim == CLAIM_LRK)
        return "The search for a k that is enough grew too large, and was given up.";
    return "No sentence with two trees was found, but no proof that there is none either. No "
           "program can decide this for every grammar.";
}

bool claim_show_reason(App *app, GrammarView *view, GrammarClaim claim)
{
    const GrammarVerdict *verdict = &view->verdicts[claim];
    bool was_known = verdict->settled;
    if (claim >= CLAIM_UNAMBIGUOUS && !view->verdicts[CLAIM_LR1].settled)
        examine(app, view, CLAIM_LR1, true);
    if (!verdict->settled)
        examine(app, view, claim, true);
    if (claim == CLAIM_LRK && membership(view, CLAIM_LR1) == CLASS_IN)
        claim = CLAIM_LR1;
    grammar_select(app, view, GRAMMAR_CLASSES, claim);
    view->selecting = claim < claims_shown(view);
    if (!verdict->settled)
        return app_error(app, "That work passed a limit or was stopped, so the answer stays open.");
    if (membership(view, claim) != CLASS_OUT || (app->key && !was_known))
        return true;

    ClassAnswer answer = verdict->answer;
    bool ambiguous = claim >= CLAIM_UNAMBIGUOUS && membership(view, CLAIM_UNAMBIGUOUS) == CLASS_OUT;
    app_change_method(app, answer.automaton ? automaton_method(answer.automaton)
                                            : claims[ambiguous ? CLAIM_UNAMBIGUOUS : claim].method);
    if (!answer.automaton)
        return app_command(app, "view", claim >= CLAIM_UNAMBIGUOUS ? "conflicts" : "table");
    Printer printer = app_printer(app);
    const char *cell = say(&printer, "%s %s", say_state(&printer, answer.state),
                           grammar_name(view->grammar, answer.lookahead));
    return app_command(app, "cell", styled_plain(printer.arena, cell, false));
}

bool why_command(App *app, void *state, const char *argument)
{
    if (!shell_needs_grammar(app))
        return false;
    Method method = method_named(argument);
    for (GrammarClaim claim = 0; claim < CLAIM_COUNT; claim++)
        if (text_equal(argument, claims[claim].word) || method == claims[claim].method)
            return claim_show_reason(app, state, claim);
    if (text_equal(argument, "ambiguous"))
        return claim_show_reason(app, state, CLAIM_UNAMBIGUOUS);
    return app_error(app,
                     "Name a class: lr0, slr1, lalr1, lr1, lrk, ll1, precedence or unambiguous.");
}

void why_complete(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    for (GrammarClaim claim = 0; claim < CLAIM_COUNT; claim++)
        VEC_PUSH(arena, candidates, claims[claim].word);
}
