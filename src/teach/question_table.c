/* Questions on tables: a row, and the weakest method whose table has no conflict. */
#include "pebblr/explain/classes.h"
#include "pebblr/teach/question_kinds.h"

#include <string.h>

enum { MOST_DECOYS = 3, DECOYS_TRIED = 30, ENTRIES_THAT_FIT = 10, ROWS_TRIED = 8 };

static Verdict check_row(const Question *question, const Speller *speller, const char *text)
{
    const Voice *voice = &speller->voice;
    RowAnswer answer = {0};
    const char *problem = answer_read_row(speller, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    Fault fault = fault_in_row(voice, question->task.automaton, question->task.state, &answer,
                               &(Numbering){0});
    return verdict_of_fault(question, voice, &fault);
}

static void show_row(const Question *question, const Voice *voice, const Verdict *verdict,
                     Showing *showing)
{
    showing_add_cell(voice, showing, question->task.state, verdict->symbol);
}

static const char *say_column(const Voice *voice, SymbolList column)
{
    bool separates =
        column.count == 1 && strpbrk(grammar_name(voice->grammar, column.ids[0]), ",;:");
    return separates ? say_quoted_symbol(voice, column.ids[0]) : say_symbols(voice, column);
}

static void offer_entry(Maker *maker, RowEntry entry)
{
    const Voice *voice = maker->voice;
    entry = row_entry_renumbered(voice, &(Numbering){0}, entry);
    const char *action = say_row_entry(voice, &entry);
    maker_offer(maker, say(voice, "under %s: %s", say_column(voice, entry.column), action),
                say(voice, "%s %s", say_column(voice, entry.column), action));
}

/* The row's own actions under columns where they do not belong. */
static void offer_decoys(Maker *maker, const RowAnswer *row)
{
    const Automaton *automaton = maker->question->task.automaton;
    LookaheadList columns = table_columns(maker->voice->arena, automaton);
    size_t most = maker->question->choices.count + MOST_DECOYS;
    for (int i = 0; i < DECOYS_TRIED && maker->question->choices.count < most; i++) {
        RowEntry entry = row->items[random_below(&maker->random, row->count)];
        entry.column = automaton_lookahead(
            automaton, columns.ids[random_below(&maker->random, columns.count)]);
        offer_entry(maker, entry);
    }
}

static void give_arrows(Maker *maker)
{
    const Voice *voice = maker->voice;
    const ItemTask *task = &maker->question->task;
    TransitionList arrows = automaton_transitions(voice->arena, task->automaton, task->state);
    Strings parts = {0};
    for (size_t i = 0; i < arrows.count; i++)
        VEC_PUSH(voice->arena, &parts,
                 say(voice, "on" TIE "%s" TIE "to" TIE "%s",
                     say_quoted_symbol(voice, arrows.items[i].symbol),
                     say_state(voice, arrows.items[i].target)));
    maker->question->ask =
        say(voice, "These are the items of %s. %s What is in its row of the %s table?",
            say_state_in_words(voice, task->state),
            parts.count ? say(voice, "Its arrows lead %s.", text_list(voice->arena, &parts, "and"))
                        : "No arrow leaves it.",
            method_title(voice->method));
}

static const char *say_where_to_reduce(const Voice *voice)
{
    if (voice->method == METHOD_LR0)
        return "every terminal and the end marker";
    return method_family(voice->method) == FAMILY_SLR ? "the Follow set of its left side"
                                                      : "its lookaheads";
}

static bool any_state(const Maker *maker, const ItemSet *set)
{
    (void)maker;
    return set->count > 0;
}

bool make_row(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    ItemTask *task = &question->task;
    RowAnswer row = {0};
    for (int i = 0; i < ROWS_TRIED && (row.count < 2 || row.count > ENTRIES_THAT_FIT); i++) {
        StateId state = maker_pick_state(maker, any_state);
        RowAnswer other = row_of_state(voice->arena, task->automaton, state);
        if (other.count > 0 && (row.count < 2 || other.count < row.count)) {
            row = other;
            task->state = state;
        }
    }
    if (row.count == 0)
        return false;
    task->lookaheads = automaton_items(voice->arena, task->automaton, task->state).lookaheads;
    give_arrows(maker);
    maker_give_state(maker, task->state);
    Text solution = {.arena = voice->arena};
    for (size_t i = 0; i < row.count; i++) {
        offer_entry(maker, row.items[i]);
        RowEntry entry = row_entry_renumbered(voice, &(Numbering){0}, row.items[i]);
        text_add_separated(&solution, ", ",
                           say(voice, "%s" TIE "%s", say_column(voice, entry.column),
                               say_row_entry(voice, &entry)));
    }
    maker_solve(maker, text_string(&solution));
    offer_decoys(maker, &row);
    maker_shuffle_choices(maker);
    question->several = true;
    question->how =
        "Type each column and its entry: a s4, b r2, $ acc, B 7. After s comes a state, "
        "after r a rule.";
    question->hint = say(voice,
                         "An arrow on a terminal is a shift, and one on a nonterminal a goto. "
                         "A complete item reduces under %s.",
                         say_where_to_reduce(voice));
    question->reason = say(voice,
                           "The arrows give the shifts and gotos, and in %s a complete item "
                           "reduces under %s.",
                           method_title(voice->method), say_where_to_reduce(voice));
    question->check = check_row;
    question->show = show_row;
    return true;
}

static const Method ladder[] = {METHOD_LR0, METHOD_SLR1, METHOD_LALR1, METHOD_LR1};

enum { RUNGS = COUNT_OF(ladder) };

/* The grammar has been found not to be in the rung's class. */
static const char *say_failure(const Question *question, const Voice *voice, size_t rung)
{
    ClassAnswer witness =
        classify_method(question->analysis, ladder[rung], &(Diagnostics){.arena = voice->arena});
    return say(voice, "It is not %s, for its table has a conflict in %s.",
               method_title(ladder[rung]), say_class_witness(voice, witness));
}

static Verdict check_class(const Question *question, const Speller *speller, const char *text)
{
    const Voice *voice = &speller->voice;
    size_t rung = 0;
    while (rung < RUNGS && ladder[rung] != method_named(text))
        rung++;
    if (rung == RUNGS && !spell_word(text, WORDS("none", "no", "neither")))
        return verdict_of(OUTCOME_UNREADABLE, question->how);
    if (rung == question->step)
        return verdict_of(OUTCOME_RIGHT, question->reason);
    bool too_weak = rung < question->step;
    Verdict verdict = verdict_of(
        OUTCOME_WRONG, too_weak ? say_failure(question, voice, rung)
                       : rung < RUNGS
                           ? say(voice, "%s has no conflict, but a weaker method has none either.",
                                 method_title(ladder[rung]))
                           : "One of them will do: LR(1), the strongest, has no conflict here.");
    verdict.method = ladder[too_weak ? rung : question->step];
    return verdict;
}

static void show_class(const Question *question, const Voice *voice, const Verdict *verdict,
                       Showing *showing)
{
    Method method = verdict->method != NO_METHOD ? verdict->method
                                                 : ladder[question->step ? question->step - 1 : 0];
    showing_add(voice, showing, say(voice, "why %s", method_name(method)));
}

bool make_class(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    size_t rung = 0;
    for (; rung < RUNGS; rung++) {
        ClassAnswer answer = classify_method(question->analysis, ladder[rung], maker->diagnostics);
        if (answer.membership == CLASS_UNKNOWN)
            return false;
        if (answer.membership == CLASS_IN)
            break;
    }
    question->step = rung;
    question->ask = say(voice,
                        "Which is the weakest method whose table for these rules has no "
                        "conflict: LR(0), SLR(1), LALR(1) or LR(1)?%s",
                        voice->grammar->level_count ? " Ignore the declarations." : "");
    for (size_t i = 0; i < RUNGS; i++)
        maker_offer(maker, method_title(ladder[i]), NULL);
    maker_offer(maker, "none of them", NULL);
    maker_solve(maker, question->choices.items[rung].label);
    question->how = "Type lr0, slr, lalr, lr1 or none.";
    question->hint = "Look for a state where a complete item meets another item. Do Follow sets "
                     "tell them apart? If not, do the lookaheads that hold in that very state?";
    question->reason = rung == 0 ? "No state that can reduce has any other move."
                                 : say_failure(question, voice, rung - 1);
    if (rung > 0 && rung < RUNGS)
        question->reason =
            say(voice, "%s But %s has no conflict.", question->reason, method_title(ladder[rung]));
    question->check = check_class;
    question->show = show_class;
    return true;
}
