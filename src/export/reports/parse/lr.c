/* What only a parse with an automaton has to report: choices, declarations and recovery. */
#include "pebblr/export/reports/parse/parse.h"

#include "pebblr/explain/parse/moves.h"
#include "pebblr/explain/parse/recovery.h"
#include "pebblr/explain/parse/steps.h"
#include "pebblr/parse/lr/driver.h"
#include "pebblr/parse/lr/parser.h"

enum { MOST_RULINGS = 8, TOKENS_ROUND_ERROR = 8, MOST_EXPECTED = 24, RECOVERED_TOKENS = 60 };

static void write_error(Report *report, const Printer *printer, const Trace *trace,
                        const ParseError *error)
{
    report_paragraph(report, say_error_and_cause(printer, trace, error, MOST_EXPECTED));
    const char *place = say_error_place(printer, trace, error->position, TOKENS_ROUND_ERROR);
    int column = styled_column_of(place, ROLE_BAD, printer->notation.ascii);
    Strings lines = {0};
    VEC_PUSH(printer->arena, &lines, say(printer, "  %s", place));
    VEC_PUSH(printer->arena, &lines,
             say(printer, "  %*s%s", column, "", say_as(printer, ROLE_BAD, "^")));
    if (report_format_info(report)->monospace)
        report_lines(report, &lines);
}

static void write_errors(Report *report, Printer printer, const Trace *trace)
{
    printer.arena = arena_child(printer.arena);
    for (size_t i = 0; i < trace->errors.count && !report_failed(report); i++) {
        write_error(report, &printer, trace, &trace->errors.items[i]);
        arena_reset(printer.arena);
    }
    if (trace->recovery != RECOVER_NONE && trace->errors.count > 0) {
        report_paragraph(report, say(&printer, "%s: %s.", recovery_title(trace->recovery),
                                     say_recovery_outcome(&printer, trace)));
        if (trace->ending == ENDING_ERROR)
            report_paragraph(report, say_recovery_failure(&printer, trace));
        report_paragraph(report, say(&printer, "Read as: %s",
                                     say_recovered_input(&printer, trace, RECOVERED_TOKENS)));
    }
    arena_destroy(printer.arena);
}

static void write_rulings(Report *report, const Printer *printer, const Trace *trace)
{
    Rulings rulings = decider_rulings(trace_decider(trace));
    size_t told = rulings.count > MOST_RULINGS + 1 ? MOST_RULINGS : rulings.count;
    for (size_t i = 0; i < told; i++)
        report_paragraph(report, say_ruling(printer, trace, rulings.items[i]));
    if (told < rulings.count)
        report_paragraph(
            report,
            say(printer,
                "It decided between %s of a rule and a token too; --format json lists them.",
                text_count(printer->arena, rulings.count - told, "more pair")));
}

void report_lr_result(Report *report, const Printer *printer, const Trace *trace)
{
    size_t choices = trace_choice_count(trace);
    if (choices > 0)
        report_paragraph(
            report,
            say(printer, "The parser met %s%s", text_count(printer->arena, choices, "conflict"),
                trace->scripted > 0 ? "; the trace marks the moves that were chosen."
                                    : " and chose as Yacc does: shift, or else the earlier rule."));
    write_rulings(report, printer, trace);
    write_errors(report, *printer, trace);
    if (trace->ending != ENDING_ERROR)
        report_paragraph(report, say_step_why(printer, trace, trace_last_step(trace)));
    Value value = values_of(trace->values, trace->root);
    if (value.kind != VALUE_NONE) {
        const char *text = text_visible(printer->arena, value_string(printer->arena, value));
        report_paragraph(report,
                         say(printer, "Value: %s", styled(printer->arena, ROLE_VALUE, text)));
    }
}

void report_recoveries(Report *report, const Printer *printer, const Automaton *automaton,
                       const Input *input)
{
    static const char *const header[] = {"recovery", "outcome", "read as"};
    Strings cells = {0};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        VEC_PUSH(printer->arena, &cells, header[i]);
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++) {
        Arena *scratch = arena_child(printer->arena);
        const Trace *trace =
            lr_parse(scratch, automaton, input, &(ParseOptions){.recovery = recovery});
        VEC_PUSH(printer->arena, &cells, recovery_name(recovery));
        VEC_PUSH(printer->arena, &cells, say_recovery_outcome(printer, trace));
        VEC_PUSH(printer->arena, &cells, say_recovered_input(printer, trace, RECOVERED_TOKENS));
        arena_destroy(scratch);
    }
    report_cells(report, &cells, COUNT_OF(header));
    report_paragraph(report, RECOVERY_LEGEND);
}
