/* What view 1 says round its panes: the status, the sentence, the keys and the legend. */
#include "tui/views/grammar/view.h"
#include "tui/widgets/rules_pane.h"
#include "tui/widgets/stepper.h"

/* A long rule is not said again: the pane shows it whole. */
static const char *rule_sentence(const Printer *printer, RuleId number)
{
    enum { LONGEST_REPEATED = 60 };
    const Rule *rule = &printer->grammar->rules[number];
    const char *remark = "";
    if (!rule->useful)
        remark = " No sentence uses it, so it is left out of every set, state and table.";
    else if (rule_holding_code(printer->grammar, number) != NO_RULE)
        remark = " It stands for code in the middle of a rule, which runs when this is reduced.";
    else if (rule->action && grammar_dialect(printer->grammar)->own)
        remark = say(printer, " Reducing by it computes %s.", rule_action(printer, number));
    else if (rule->precedence_name)
        remark = say(printer, " It has the precedence of %s.", rule->precedence_name);
    const char *said = say_rule(printer, number);
    if (styled_width(said, false) > LONGEST_REPEATED)
        return say(printer, "Rule %d stands in line %d.%s", number, rule->place.line, remark);
    return say(printer, "Rule %d is %s.%s", number, said, remark);
}

static void describe_selection(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    const Printer *printer = scene->printer;
    Frame *frame = scene->frame;
    const char *action = "edit there";
    if (view->pane == GRAMMAR_RULES) {
        frame->sentence = rule_sentence(printer, (RuleId)view->selected + 1);
    } else if (view->pane == GRAMMAR_NOTES) {
        Diagnostic note = note_at(scene->app, view->selected);
        frame->sentence = note_said(printer->arena, &note);
    } else if (view->pane == GRAMMAR_SETS) {
        frame->sentence = sets_summary(printer, view, view->nonterminals.ids[view->selected]);
        action = view->measure.small ? "why" : "all, and why";
    } else if (view->pane == GRAMMAR_CLASSES) {
        frame->sentence = claim_sentence(printer, view, (GrammarClaim)view->selected);
        const GrammarVerdict *verdict = &view->verdicts[view->selected];
        action = !verdict->settled                         ? "work it out"
                 : verdict->answer.membership == CLASS_OUT ? "show me"
                                                           : NULL;
    } else {
        frame->sentence = say(
            printer, "The rules derive this sentence of %s. " KEY_ON "Enter" KEY_OFF " parses it.",
            text_count(printer->arena, view->sentences.items[view->selected].count, "token"));
        action = "parse";
    }
    frame_hint(frame, "up down", "select");
    if (action)
        frame_hint(frame, "enter", action);
    frame_hint(frame, "next-mark", "next pane");
    frame_hint(frame, "zoom", "zoom");
    frame_hint(frame, "edit", "edit");
}

static const char *say_current_step(const GrammarScene *scene, const SetStep *step)
{
    return (scene->view->measure.small ? say_set_step : say_set_step_briefly)(scene->printer, step);
}

static void describe_step(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    const SetStep *step = sets_current_step(view);
    Frame *frame = scene->frame;
    size_t count = view->steps->list.count;
    frame->status = say_step_of(scene->printer, view->taken, count);
    frame->sentence =
        "First(A) holds the terminals that can begin A, Follow(A) those that can come "
        "right after it. We go through the rules, round after round, until none grows.";
    if (step) {
        frame->status = say(scene->printer, "%s, round %d · %s", set_kind_name(step->kind),
                            step->round, frame->status);
        frame->sentence =
            say(scene->printer, "%s%s", say_current_step(scene, step),
                view->taken == count ? " No rule adds more, so the sets are complete." : "");
    }
    frame_hint(frame, "next", "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "next-mark", "next round");
    frame_hint(frame, "play", "play");
    frame_hint(frame, "close", "overview");
}

static void describe_whole(const GrammarScene *scene)
{
    Frame *frame = scene->frame;
    const Reading *latest = scene->app->model.latest;
    if (!latest->grammar) {
        frame->sentence =
            reading_is_blank(latest)
                ? "There are no rules yet. Press " KEY_ON "e" KEY_OFF " to type some, or " KEY_ON
                  "o" KEY_OFF " for an example."
                : note_said(scene->printer->arena, diagnostics_first_error(&latest->diagnostics));
        frame_hint(frame, "edit", "edit");
        frame_hint(frame, "undo", "undo");
        frame_hint(frame, "open", "open");
        return;
    }
    /* A lesson says what to do next. */
    if (scene->app->banner)
        frame->sentence = "These are the grammar's rules, and what follows from them alone.";
    else
        frame->sentence =
            say(scene->printer,
                "Press %s to watch %s being built, or " KEY_ON "i" KEY_OFF
                " to type an input and watch it parsed. Here, " KEY_ON "Space" KEY_OFF
                " works out First and Follow step by step.",
                shell_view_of(scene->app, TAB_BUILD) ? KEY_ON "2" KEY_OFF : KEY_ON "5" KEY_OFF,
                method_has_automaton(scene->printer->method)               ? "the automaton"
                : method_info(scene->printer->method)->table == TABLE_NONE ? "the chart"
                                                                           : "the table");
    frame_hint(frame, "edit", "edit");
    frame_hint(frame, "up down", "select");
    frame_hint(frame, "next", "step");
    if (grammar_has_aliases(latest->grammar))
        frame_hint(frame, "aliases", "aliases");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "open", "open");
    frame_hint(frame, "write", "save");
}

static void describe_editing(const GrammarScene *scene)
{
    Frame *frame = scene->frame;
    frame->sentence = editing_sentence(scene);
    frame_hint(frame, "Esc", "done");
    frame_hint(frame, "Enter", "new line");
    frame_hint(frame, "Tab", "complete");
    frame_hint(frame, "Ctrl-_", "undo");
    frame_hint(frame, "Ctrl-S", "save");
    frame_hint(frame, "F1", "help");
}

/* The ✗ of a mistake has its words beside it, and must not be read as that of a class. */
static void explain_marks(const GrammarScene *scene)
{
    const Printer *printer = scene->printer;
    Frame *frame = scene->frame;
    frame_legend(frame, say_as(printer, ROLE_GOOD, "✓"), "it is");
    if (shown_reading(scene->app)->grammar)
        frame_legend(frame, say_as(printer, ROLE_BAD, "✗"), "it is not");
    for (size_t claim = 0; claim < claims_shown(scene->view); claim++)
        if (scene->view->verdicts[claim].answer.membership == CLASS_UNKNOWN)
            frame_legend(frame, say_as(printer, ROLE_FAINT, "?"), "not known");
    frame_legend(frame, say_as(printer, ROLE_WARNING, "!"), "warning");
    explain_names_of_code(frame);
}

void grammar_describe(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    if (view->grammar)
        scene->frame->status =
            text_count(scene->printer->arena, (size_t)view->grammar->rule_count - 1, "rule");
    if (scene->app->editor)
        describe_editing(scene);
    else if (view->stepping)
        describe_step(scene);
    else if (view->selecting && !view->hidden[view->pane])
        describe_selection(scene);
    else
        describe_whole(scene);
    explain_marks(scene);
}
