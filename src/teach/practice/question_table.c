/* Questions on tables: a row, and the weakest method whose table has no conflict. */
#include "pebblr/explain/grammar/classes.h"
#include "teach/practice/question_kinds.h"

#include <string.h>

enum { MOST_DECOYS = 3, DECOYS_TRIED = 30, ENTRIES_THAT_FIT = 10, ROWS_TRIED = 8 };

static Verdict check_row(const Question *question, const AnswerScanner *scanner, const char *text)
{
    const Printer *printer = &scanner->printer;
    RowAnswer answer = {0};
    const char *problem = answer_read_row(scanner, text, &answer);
    if (problem)
        return verdict_of(OUTCOME_UNREADABLE, problem);
    Mistake mistake = mistake_in_row(printer, question->task.automaton, question->task.state,
                                     &answer, &(Numbering){0});
    return verdict_of_mistake(question, printer, &mistake);
}

static const char *say_column(const Printer *printer, SymbolList column)
{
    bool separates =
        column.count == 1 && strpbrk(grammar_name(printer->grammar, column.ids[0]), ",;:");
    return separates ? say_quoted_symbol(printer, column.ids[0]) : say_symbols(printer, column);
}

static void offer_entry(QuestionBuilder *builder, RowEntry entry)
{
    const Printer *printer = builder->printer;
    entry = row_entry_renumbered(printer, &(Numbering){0}, entry);
    const char *action = say_row_entry(printer, &entry);
    builder_offer(builder, say(printer, "under %s: %s", say_column(printer, entry.column), action),
                  say(printer, "%s %s", say_column(printer, entry.column), action));
}

/* The row's own actions under columns where they do not belong. */
static void offer_decoys(QuestionBuilder *builder, const RowAnswer *row)
{
    const Automaton *automaton = builder->question->task.automaton;
    LookaheadList columns = table_columns(builder->printer->arena, automaton);
    size_t most = builder->question->choices.count + MOST_DECOYS;
    for (int i = 0; i < DECOYS_TRIED && builder->question->choices.count < most; i++) {
        RowEntry entry = row->items[random_below(&builder->random, row->count)];
        entry.column = automaton_lookahead(
            automaton, columns.ids[random_below(&builder->random, columns.count)]);
        offer_entry(builder, entry);
    }
}

static void give_arrows(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    const ItemTask *task = &builder->question->task;
    TransitionList arrows = automaton_transitions(printer->arena, task->automaton, task->state);
    Strings parts = {0};
    for (size_t i = 0; i < arrows.count; i++)
        VEC_PUSH(printer->arena, &parts,
                 say(printer, "on" TIE "%s" TIE "to" TIE "%s",
                     say_quoted_symbol(printer, arrows.items[i].symbol),
                     say_state(printer, arrows.items[i].target)));
    builder->question->ask = say(
        printer, "These are the items of %s. %s What is in its row of the %s table?",
        say_state_in_words(printer, task->state),
        parts.count ? say(printer, "Its arrows lead %s.", text_list(printer->arena, &parts, "and"))
                    : "No arrow leaves it.",
        method_title(printer->method));
}

static const char *say_where_to_reduce(const Printer *printer)
{
    if (method_info(printer->method)->reduces == REDUCE_ALWAYS)
        return "every terminal and the end marker";
    return method_info(printer->method)->reduces == REDUCE_ON_FOLLOW
               ? "the Follow set of its left side"
               : "its lookaheads";
}

static bool any_state(const QuestionBuilder *builder, const ItemSet *set)
{
    (void)builder;
    return set->count > 0;
}

bool make_row(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    ItemTask *task = &question->task;
    RowAnswer row = {0};
    for (int i = 0; i < ROWS_TRIED && (row.count < 2 || row.count > ENTRIES_THAT_FIT); i++) {
        StateId state = builder_pick_state(builder, any_state);
        RowAnswer other = row_of_state(printer->arena, task->automaton, state);
        if (other.count > 0 && (row.count < 2 || other.count < row.count)) {
            row = other;
            task->state = state;
        }
    }
    if (row.count == 0)
        return false;
    task->lookaheads = automaton_items(printer->arena, task->automaton, task->state).lookaheads;
    give_arrows(builder);
    builder_give_state(builder, task->state);
    Text solution = {.arena = printer->arena};
    for (size_t i = 0; i < row.count; i++) {
        offer_entry(builder, row.items[i]);
        RowEntry entry = row_entry_renumbered(printer, &(Numbering){0}, row.items[i]);
        text_add_separated(&solution, ", ",
                           say(printer, "%s" TIE "%s", say_column(printer, entry.column),
                               say_row_entry(printer, &entry)));
    }
    builder_solve(builder, text_string(&solution));
    offer_decoys(builder, &row);
    builder_shuffle_choices(builder);
    question->several = true;
    question->how =
        say(printer,
            "Type each column and its entry: a s4, b r2, %s acc, B 7. After s comes a state, "
            "after r a rule.",
            printer_end_marker(printer));
    question->hint = say(printer,
                         "An arrow on a terminal is a shift, and one on a nonterminal a goto. "
                         "A complete item reduces under %s.",
                         say_where_to_reduce(printer));
    question->reason = say(printer,
                           "The arrows give the shifts and gotos, and in %s a complete item "
                           "reduces under %s.",
                           method_title(printer->method), say_where_to_reduce(printer));
    question->check = check_row;
    question->subject = SUBJECT_ROW;
    return true;
}

/* The question offers the methods of the hierarchy up to LR(1). */
enum { RANKS = 4 };

/* The grammar has been found not to be in the class of that rank. */
static const char *say_failure(const Question *question, const Printer *printer, size_t rank)
{
    ClassAnswer answer = classify_method(question->analysis, LR_HIERARCHY[rank],
                                         &(Diagnostics){.arena = printer->arena});
    return say(printer, "It is not %s, for its table has a conflict in %s.",
               method_title(LR_HIERARCHY[rank]), say_class_example_in_view(printer, answer));
}

static Verdict check_class(const Question *question, const AnswerScanner *scanner, const char *text)
{
    const Printer *printer = &scanner->printer;
    size_t rank = 0;
    while (rank < RANKS && LR_HIERARCHY[rank] != method_named(text))
        rank++;
    if (rank == RANKS && !scan_word(text, WORDS("none", "no", "neither")))
        return verdict_of(OUTCOME_UNREADABLE, question->how);
    if (rank == question->step)
        return verdict_of(OUTCOME_RIGHT, question->reason);
    bool too_weak = rank < question->step;
    Verdict verdict = verdict_of(
        OUTCOME_WRONG,
        too_weak       ? say_failure(question, printer, rank)
        : rank < RANKS ? say(printer, "%s has no conflict, but a weaker method has none either.",
                             method_title(LR_HIERARCHY[rank]))
                       : "One of them will do: LR(1), the strongest, has no conflict here.");
    verdict.method = LR_HIERARCHY[too_weak ? rank : question->step];
    return verdict;
}

bool make_class(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    size_t rank = 0;
    for (; rank < RANKS; rank++) {
        ClassAnswer answer =
            classify_method(question->analysis, LR_HIERARCHY[rank], builder->diagnostics);
        if (answer.membership == CLASS_UNKNOWN)
            return false;
        if (answer.membership == CLASS_IN)
            break;
    }
    question->step = rank;
    question->judged = LR_HIERARCHY[rank ? rank - 1 : 0];
    question->ask = say(printer,
                        "Which is the weakest method whose table for these rules has no "
                        "conflict: LR(0), SLR(1), LALR(1) or LR(1)?%s",
                        printer->grammar->level_count ? " Ignore the declarations." : "");
    for (size_t i = 0; i < RANKS; i++)
        builder_offer(builder, method_title(LR_HIERARCHY[i]), NULL);
    builder_offer(builder, "none of them", NULL);
    builder_solve(builder, question->choices.items[rank].label);
    question->how = "Type lr0, slr, lalr, lr1 or none.";
    question->hint = "Look for a state where a complete item meets another item. Do Follow sets "
                     "tell them apart? If not, do the lookaheads that hold in that very state?";
    question->reason = rank == 0 ? "No state that can reduce has any other move."
                                 : say_failure(question, printer, rank - 1);
    if (rank > 0 && rank < RANKS)
        question->reason = say(printer, "%s But %s has no conflict.", question->reason,
                               method_title(LR_HIERARCHY[rank]));
    question->check = check_class;
    question->subject = SUBJECT_CLASS;
    return true;
}
