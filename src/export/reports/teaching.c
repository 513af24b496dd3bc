#include "pebblr/export/reports/teaching.h"

#include "pebblr/export/formats/json_parts.h"

enum { MOST_ROOM = 12 }; /* lines for an answer */

static Strings indented(const Printer *printer, const Strings *lines)
{
    Strings result = {0};
    for (size_t i = 0; i < lines->count; i++)
        VEC_PUSH(printer->arena, &result, say(printer, "    %s", lines->items[i]));
    return result;
}

static Strings numbered_rules(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    Strings lines = {0};
    RuleId first = grammar_gets_start_rule(grammar, printer->method) ? 0 : 1;
    for (RuleId rule = first; rule < grammar->rule_count; rule++)
        VEC_PUSH(printer->arena, &lines, say(printer, "%3d  %s", rule, say_rule(printer, rule)));
    for (int level = 1; level <= grammar->level_count; level++)
        VEC_PUSH(printer->arena, &lines, say(printer, "     %s", say_level(printer, level)));
    return lines;
}

static const char *joined(const Printer *printer, const Strings *lines)
{
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < lines->count; i++)
        text_add_separated(&text, "; ", lines->items[i]);
    return text_string(&text);
}

static void report_question_rows(Report *report, const Printer *printer, const Worksheet *sheet,
                                 bool answers)
{
    const char *header[] = {"number", "topic", "question", "given", "answer", "reason"};
    size_t columns = COUNT_OF(header) - (answers ? 0 : 2);
    Strings cells = {0};
    for (size_t column = 0; column < columns; column++)
        VEC_PUSH(printer->arena, &cells, header[column]);
    for (size_t i = 0; i < sheet->questions.count; i++) {
        const Question *question = sheet->questions.items[i];
        const char *row[] = {say(printer, "%zu", i + 1),
                             topic_info(question->topic)->name,
                             question->ask,
                             joined(printer, &question->given),
                             joined(printer, &question->solution),
                             question->reason};
        for (size_t column = 0; column < columns; column++)
            VEC_PUSH(printer->arena, &cells, row[column]);
    }
    report_cells(report, &cells, columns);
}

static void report_question(Report *report, const Printer *printer, const Question *question,
                            bool answers)
{
    Strings given = indented(printer, &question->given);
    Strings solution = indented(printer, &question->solution);
    report_paragraph(report, question->ask);
    if (given.count > 0)
        report_lines(report, &given);
    if (answers) {
        report_paragraph(report, say(printer, "%s %s", say_as(printer, ROLE_GOOD, "Answer:"),
                                     solution.count == 1 ? question->solution.items[0] : ""));
        if (solution.count != 1)
            report_lines(report, &solution);
        report_paragraph(report, question->reason);
    }
}

void report_worksheet(Report *report, const Printer *printer, const Worksheet *sheet, bool answers)
{
    if (report_format_info(report)->tables_only) {
        report_question_rows(report, printer, sheet, answers);
        return;
    }
    const char *title = printer->grammar->info.title;
    /* A title may give an answer away, so only the key has it. */
    report_heading(report, say(printer, "%s %zu%s%s", answers ? "Key to worksheet" : "Worksheet",
                               (size_t)sheet->seed, answers && title ? ": " : "",
                               answers && title ? title : ""));
    report_paragraph(report, say(printer,
                                 "The questions are about these rules. The start symbol is "
                                 "%s, and %s marks the end of the input.",
                                 say_symbol(printer, printer->grammar->start),
                                 say_symbol(printer, printer->grammar->end_marker)));
    Strings rules = numbered_rules(printer);
    report_lines(report, &rules);
    report_room(report, 0);
    for (size_t i = 0; i < sheet->questions.count; i++) {
        const Question *question = sheet->questions.items[i];
        report_heading(report, say(printer, "%zu. %s", i + 1, topic_info(question->topic)->title));
        report_question(report, printer, question, answers);
        report_room(report, answers ? 0 : MIN(question->solution.count + 1, (size_t)MOST_ROOM));
    }
}

static json_t *plain_to_json(JsonWriter *json, const char *text)
{
    return text ? json_string(styled_plain(json->arena, text, false)) : json_null();
}

static json_t *lines_to_json(JsonWriter *json, const Strings *lines)
{
    json_t *list = json_array();
    for (size_t i = 0; i < lines->count; i++)
        json_checked_append(json, list, plain_to_json(json, lines->items[i]));
    return list;
}

void json_write_worksheet(JsonWriter *json, const Printer *printer, const Worksheet *sheet,
                          bool answers)
{
    json_write_field(json, "seed", json_integer((json_int_t)sheet->seed));
    json_write_begin_list(json, "rules");
    for (RuleId rule = 1; rule < printer->grammar->rule_count; rule++)
        json_write_row(json, plain_to_json(json, say_rule(printer, rule)));
    json_write_end_list(json);
    json_write_begin_list(json, "questions");
    for (size_t i = 0; i < sheet->questions.count; i++) {
        const Question *question = sheet->questions.items[i];
        json_t *row = json_object();
        json_checked_set(json, row, "topic", json_string(topic_info(question->topic)->name));
        json_checked_set(json, row, "question", plain_to_json(json, question->ask));
        json_checked_set(json, row, "given", lines_to_json(json, &question->given));
        if (answers) {
            json_checked_set(json, row, "answer", lines_to_json(json, &question->solution));
            json_checked_set(json, row, "reason", plain_to_json(json, question->reason));
        }
        json_write_row(json, row);
    }
    json_write_end_list(json);
}

static void report_difference(Report *report, const Printer *printer, const Grade *grade,
                              const char *title)
{
    report_heading(report,
                   grade->line ? say(printer, "%s, in line %d", title, grade->line) : title);
    report_paragraph(report, grade->explanation);
    Strings cells = {0};
    VEC_PUSH(printer->arena, &cells, grade->name ? say(printer, "your %s", grade->name) : "yours");
    VEC_PUSH(printer->arena, &cells, "should be");
    for (size_t i = 0; i < MAX(grade->theirs.count, grade->ours.count); i++) {
        VEC_PUSH(printer->arena, &cells, i < grade->theirs.count ? grade->theirs.items[i] : "");
        VEC_PUSH(printer->arena, &cells, i < grade->ours.count ? grade->ours.items[i] : "");
    }
    report_cells(report, &cells, 2);
}

void report_grade(Report *report, const Printer *printer, const Assessment *assessment)
{
    for (size_t i = 0; i < assessment->verdict.count; i++)
        report_paragraph(report, assessment->verdict.items[i]);
    for (size_t i = 0; i < assessment->parts.count; i++) {
        const Grade *grade = assessment->parts.items[i];
        if (grade->explanation)
            report_difference(
                report, printer, grade,
                assessment->parts.count == 1
                    ? "The first difference"
                    : say(printer, "The first difference from %s", say_graded(printer, grade)));
    }
    Strings lines = {0};
    for (size_t i = 0; i < assessment->submission.unread.count; i++) {
        const UnreadLine *unread = &assessment->submission.unread.items[i];
        VEC_PUSH(printer->arena, &lines, say(printer, "line %d: %s", unread->line, unread->text));
    }
    if (lines.count > 0) {
        report_heading(report, "Not checked");
        report_lines(report, &lines);
    }
}

static json_t *kind_to_json(const Grade *grade)
{
    return json_string(grade->is_table ? "table" : "sets");
}

static json_t *difference_to_json(JsonWriter *json, const Grade *grade)
{
    if (!grade->explanation)
        return json_null();
    return json_pack("{so so so so}", "state",
                     grade->state == NO_STATE ? json_null() : json_integer(grade->state), "name",
                     plain_to_json(json, grade->name), "line",
                     grade->line ? json_integer(grade->line) : json_null(), "explanation",
                     plain_to_json(json, grade->explanation));
}

static void json_write_parts(JsonWriter *json, const Assessment *assessment)
{
    json_write_begin_list(json, "parts");
    for (size_t i = 0; i < assessment->parts.count; i++) {
        const Grade *grade = assessment->parts.items[i];
        json_write_row(json, json_pack("{so sb si ss so so}", "kind", kind_to_json(grade),
                                       "correct", grade->wrong_states == 0, "line",
                                       grade->first_line, "method", method_name(grade->method),
                                       "difference", difference_to_json(json, grade), "notes",
                                       lines_to_json(json, &grade->notes)));
    }
    json_write_end_list(json);
    json_write_begin_list(json, "unchecked");
    for (size_t i = 0; i < assessment->submission.unread.count; i++) {
        const UnreadLine *unread = &assessment->submission.unread.items[i];
        json_write_row(json, json_pack("{si ss sb}", "line", unread->line, "text", unread->text,
                                       "like_answer", unread->like_answer));
    }
    json_write_end_list(json);
}

void json_write_grade(JsonWriter *json, const Assessment *assessment)
{
    const Grade *grade = assessment->subject;
    json_write_field(json, "kind", kind_to_json(grade));
    json_write_field(json, "correct", json_boolean(assessment->correct));
    json_write_field(json, "states", json_integer((json_int_t)grade->expected));
    json_write_field(json, "given", json_integer((json_int_t)grade->given));
    json_write_field(json, "faulty", json_integer((json_int_t)grade->wrong_states));
    json_t *notes = lines_to_json(json, &grade->notes);
    if (assessment->unchecked)
        json_checked_append(json, notes, plain_to_json(json, assessment->unchecked));
    json_write_field(json, "notes", notes);
    json_write_begin_list(json, "names");
    for (size_t state = 0; state < grade->expected; state++)
        json_write_row(json, plain_to_json(json, grade->names[state]));
    json_write_end_list(json);
    json_write_field(json, "difference", difference_to_json(json, grade));
    json_write_parts(json, assessment);
}
