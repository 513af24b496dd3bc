/* Material for instructors: `exercise` and `worksheet`. */
#include "pebblr/teach/practice/exercise.h"
#include "cli/subcommands.h"
#include "pebblr/export/reports/teaching.h"

#include <time.h>
#include <unistd.h>

enum { FRESH_SEEDS = 100000 };

/* For a handout, which nobody reads back as a grammar file. */
static void typeset_exercise(Call *call, const Exercise *exercise, ExerciseClass kind, size_t seed)
{
    Printer printer = {
        .arena = call->arena, .grammar = exercise->grammar, .notation = call->options->notation};
    Report *report = call_report(call);
    Strings rules = {0};
    for (RuleId rule = 1; rule < exercise->grammar->rule_count; rule++)
        VEC_PUSH(call->arena, &rules, say(&printer, "%2d  %s", rule, say_rule(&printer, rule)));
    report_heading(report, say(&printer, "Exercise %zu", seed));
    report_lines(report, &rules);
    if (call->options->answers)
        report_paragraph(report,
                         say(&printer, "The grammar is %s. %s Sample input: %s",
                             exercise_class_title(kind), exercise->reason, exercise->input));
}

static void report_exercise(Call *call, const Exercise *exercise, ExerciseClass kind, size_t seed)
{
    Arena *arena = call->arena;
    const Options *options = call->options;
    Text text = {.arena = arena};
    text_add_format(&text, "%%title Exercise %zu\n", seed);
    if (options->answers)
        text_add_format(&text, "%%about The grammar is %s. %s\n%%input %s\n",
                        exercise_class_title(kind), exercise->reason, exercise->input);
    text_add(&text, exercise->rules);
    report_source(call_report(call), styled_plain(arena, text_string(&text), false));
}

Status command_exercise(Call *call)
{
    const Options *options = call->options;
    Random random = {(uint64_t)time(NULL) * FRESH_SEEDS + (uint64_t)getpid()};
    size_t seed = options->has_seed ? options->seed : random_below(&random, FRESH_SEEDS);
    ExerciseClass kind = options->class_name
                             ? exercise_class_named(options->class_name)
                             : (ExerciseClass)random_below(&(Random){seed}, EXERCISE_CLASS_COUNT);
    if (kind == NO_EXERCISE_CLASS) {
        Strings names = exercise_class_names(call->arena);
        return call_fail(
            call,
            text_format(call->arena, "the classes are %s", text_list(call->arena, &names, "and")),
            "there are no exercises of the class '%s'",
            text_visible(call->arena, options->class_name));
    }
    Exercise exercise = exercise_make(call->arena, kind, seed);
    if (format_info(options->format)->typeset) {
        typeset_exercise(call, &exercise, kind, seed);
        return STATUS_DONE;
    }
    if (!call_wants_json(call)) {
        report_exercise(call, &exercise, kind, seed);
        return STATUS_DONE;
    }
    JsonWriter *json = call_json(call);
    json_write_field(json, "class", json_string(exercise_class_name(kind)));
    json_write_field(json, "seed", json_integer((json_int_t)seed));
    json_write_field(json, "grammar", json_string(exercise.rules));
    json_write_field(json, "input", json_string(exercise.input));
    json_write_field(json, "reason",
                     json_string(styled_plain(call->arena, exercise.reason, false)));
    return STATUS_DONE;
}

Status command_worksheet(Call *call)
{
    const Options *options = call->options;
    size_t count = options->has_count ? options->count : USUAL_WORKSHEET_QUESTIONS;
    if (count == 0 || count > MAX_WORKSHEET_QUESTIONS)
        return call_fail(call, "for more, make several sheets, each with its own --seed",
                         "a worksheet has from 1 to %d questions", MAX_WORKSHEET_QUESTIONS);
    if (!method_has_automaton(call->method))
        call->method = call->printer.method = METHOD_SLR1;
    /* The seed is never left to chance: the key is made by a second call. */
    Worksheet sheet = {.seed = options->has_seed ? options->seed : 1};
    if (!worksheet_make(&call->printer, call->analysis, count, &sheet, &call->diagnostics))
        return STATUS_TROUBLE;
    if (options->has_count && sheet.questions.count < count)
        diagnose(&call->diagnostics, SEVERITY_WARNING, NOWHERE, "the grammar gave only %s",
                 text_count(call->arena, sheet.questions.count, "different question"));
    if (call_wants_json(call))
        json_write_worksheet(call_json(call), &call->printer, &sheet, options->answers);
    else
        report_worksheet(call_report(call), &call->printer, &sheet, options->answers);
    return STATUS_DONE;
}
