#include "cli/subcommands.h"
#include "pebblr/export/reports/teaching.h"
#include "pebblr/read/read.h"

#include <errno.h>
#include <string.h>

/* ANSWER is a file, "-", or the homework itself. NULL after an error. */
static const char *answer_text(Call *call, const char *answer, Diagnostics *diagnostics)
{
    Bytes bytes;
    int error = file_read(call->arena, answer, MAX_HOMEWORK_BYTES, &bytes);
    bool is_text = (error == ENOENT || error == ENAMETOOLONG) &&
                   (strchr(answer, '\n') || has_clear_arrow(answer));
    diagnostics->file = is_text                   ? "answer"
                        : text_equal(answer, "-") ? "standard input"
                                                  : text_visible(call->arena, answer);
    if (is_text)
        bytes = (Bytes){answer, strlen(answer)};
    else if (error == EFBIG)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "homework is limited to %d MiB",
                 MAX_HOMEWORK_BYTES >> 20);
    else if (error)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "cannot read it: %s", strerror(error));
    return diagnostics->errors ? NULL : text_decode(call->arena, bytes, diagnostics);
}

Status command_grade(Call *call)
{
    if (!call->operand)
        return call_fail(
            call, "the call is: pebblr grade [--method M] GRAMMAR ANSWER",
            "grade needs an answer: a file of item sets or a table, or - to paste one");
    if (text_equal(call->operand, "-") && call->source.kind == SOURCE_STDIN)
        return call_fail(call, "put one of them in a file",
                         "the grammar and the answer cannot both come from standard input");
    Diagnostics diagnostics = {.arena = call->arena};
    const char *text = answer_text(call, call->operand, &diagnostics);
    const Assessment *assessment =
        text ? grade_homework(&call->printer, call->analysis, text, &diagnostics) : NULL;
    call_print_diagnostics(call, &diagnostics);
    if (!assessment)
        return STATUS_TROUBLE;
    call->method = call->printer.method = assessment->subject->method;
    if (call_wants_json(call))
        json_write_grade(call_json(call), assessment);
    else
        report_grade(call_report(call), &call->printer, assessment);
    return assessment->correct ? STATUS_DONE : STATUS_NO;
}
