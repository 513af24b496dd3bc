#include "cli/call.h"

#include "cli/heap_pages.h"
#include "cli/progress_line.h"
#include "pebblr/parse/attributes/evaluate.h"
#include "pebblr/read/read.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { MAX_INPUT_BYTES = 1 << 30, LARGE_GRAMMAR_BYTES = 16 << 10 };

static bool is_wanted(const Call *call, const Diagnostic *diagnostic)
{
    /* Notes on how a bundled example was read are left out. They have a line number, which a note
     * on a result lacks. */
    bool bundled = call->source.kind == SOURCE_EXAMPLE && call->grammar;
    if (diagnostic->severity == SEVERITY_NOTE && bundled && diagnostic->place.line > 0)
        return false;
    return diagnostic->severity == SEVERITY_ERROR || !call->options->quiet;
}

static void print_from(const Call *call, Diagnostics diagnostics, size_t first)
{
    Theme theme = options_theme(call->options, STDERR_FILENO);
    diagnostics.ascii = options_ascii(call->options);
    for (size_t i = first; i < diagnostics.list.count; i++) {
        const Diagnostic *diagnostic = &diagnostics.list.items[i];
        if (!is_wanted(call, diagnostic))
            continue;
        const char *lines = diagnostic_describe(call->arena, &diagnostics, diagnostic);
        progress_line_hide();
        fprintf(stderr, "%s\n", theme_paint(call->arena, theme, lines, diagnostics.ascii));
    }
    if (diagnostics.dropped > 0 && !call->options->quiet) {
        progress_line_hide();
        fprintf(stderr, "pebblr: and %s\n",
                text_count(call->arena, diagnostics.dropped, "more message"));
    }
    progress_line_resume();
}

void call_print_diagnostics(const Call *call, const Diagnostics *diagnostics)
{
    print_from(call, *diagnostics, 0);
}

static void print_pending(Call *call)
{
    print_from(call, call->diagnostics, call->diagnostics_printed);
    call->diagnostics_printed = call->diagnostics.list.count;
    call->diagnostics.dropped = 0;
}

Status call_fail(Call *call, const char *hint, const char *format, ...)
{
    print_pending(call);
    Diagnostics diagnostics = {.arena = call->arena};
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_vformat(call->arena, format, arguments);
    va_end(arguments);
    diagnose(&diagnostics, SEVERITY_ERROR, NOWHERE, "%s",
             styled_plain(call->arena, message, false));
    if (hint)
        diagnose_hint(&diagnostics, "%s", styled_plain(call->arena, hint, false));
    call_print_diagnostics(call, &diagnostics);
    return STATUS_TROUBLE;
}

bool call_wants_json(const Call *call)
{
    return call->options->format == FORMAT_JSON;
}

JsonWriter *call_json(Call *call)
{
    if (call->json.out)
        return &call->json;
    print_pending(call);
    progress_line_begin_stream();
    call->json = json_write_open(call->arena, stdout);
    if (call->grammar) {
        json_write_field(&call->json, "method", json_string(method_name(call->method)));
        json_write_field(&call->json, "end_marker",
                         symbol_to_json(call->grammar, call->grammar->end_marker));
    }
    return &call->json;
}

static bool writes_ascii(const Options *options)
{
    return format_info(options->format)->terminal ? options_ascii(options)
                                                  : options->notation.ascii;
}

/* Of the terminal on standard output, or else as $COLUMNS has it; 0 if neither tells. */
static int output_width(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return size.ws_col;
    const char *columns = getenv("COLUMNS");
    size_t width = 0;
    return columns && text_to_size(columns, &width) ? (int)MIN(width, USHRT_MAX) : 0;
}

Report *call_report(Call *call)
{
    if (call->report)
        return call->report;
    print_pending(call);
    const Options *options = call->options;
    call->report = report_open(call->arena, stdout,
                               (ReportOptions){.format = options->format,
                                               .fragment = options->fragment,
                                               .ascii = writes_ascii(options),
                                               .theme = options_theme(options, STDOUT_FILENO),
                                               .width = output_width()});
    report_set_budget(call->report, progress_line_output_budget());
    return call->report;
}

Status call_finish(Call *call, Status status)
{
    if (call->json.out)
        json_write_close(&call->json);
    const FormatInfo *format = format_info(call->options->format);
    bool empty = call->report && !report_close(call->report);
    if (empty && !format->terminal && status != STATUS_TROUBLE)
        status = call_fail(call, "try --format text, markdown or latex",
                           "this result has nothing to write as %s", format->name);
    bool flushed = fflush(stdout) == 0;
    if (!flushed || ferror(stdout))
        status =
            call_fail(call, NULL, "cannot write the output: %s", strerror(errno ? errno : EIO));
    print_pending(call);
    return status;
}

static void check_end_marker(Call *call)
{
    const char *marker = call->options->notation.end_marker;
    if (!marker || text_equal(marker, printer_end_marker(&call->printer)))
        return;
    diagnose(&call->diagnostics, SEVERITY_WARNING, NOWHERE,
             "%s is a symbol of this grammar, so the end marker stays %s", marker,
             printer_end_marker(&call->printer));
    diagnose_hint(&call->diagnostics, "give --end-marker a sign that the grammar does not use");
}

bool call_load_grammar(Call *call, const char *argument, Method usual)
{
    const Options *options = call->options;
    if (!source_load(call->arena, argument, &call->source, &call->diagnostics))
        return false;
    if (strlen(call->source.text) > LARGE_GRAMMAR_BYTES)
        heap_prefer_huge_pages();
    ReadOptions reading = {options->notation.empty_word};
    call->grammar = grammar_read(call->arena, call->source.text, &reading, &call->diagnostics);
    if (!call->grammar || !actions_check(call->grammar, &call->diagnostics))
        return false;
    Budget budget = progress_line_budget(options->max_states);
    call->analysis = analysis_create(call->arena, call->grammar, &budget);
    call->method = options->method != NO_METHOD
                       ? options->method
                       : source_method(call->grammar, options->configured_method, usual);
    call->printer = (Printer){call->arena, call->grammar, call->method, options->notation};
    call->printer.notation.ascii = writes_ascii(options);
    check_end_marker(call);
    return true;
}

static const char *read_input_file(Call *call, const char *path)
{
    if (text_equal(path, "-") && call->source.kind == SOURCE_STDIN) {
        call_fail(call, "put one of them in a file",
                  "the grammar and the input cannot both come from standard input");
        return NULL;
    }
    Bytes bytes;
    int error = file_read(call->arena, path, MAX_INPUT_BYTES, &bytes);
    if (error) {
        call_fail(call, NULL, "cannot read %s: %s", text_visible(call->arena, path),
                  error == EFBIG ? "it passes the limit of 1 GiB for an input" : strerror(error));
        return NULL;
    }
    Diagnostics diagnostics = {.arena = call->arena, .file = path};
    const char *text = text_decode(call->arena, bytes, &diagnostics);
    call_print_diagnostics(call, &diagnostics);
    return text;
}

const char *call_input_text(Call *call)
{
    const char *path = call->options->input_file;
    if (path && call->operand) {
        call_fail(call, "leave out one of them", "there is both an INPUT and an --input-file");
        return NULL;
    }
    if (path || call->operand)
        return path ? read_input_file(call, path) : call->operand;
    if (call->grammar && call->grammar->info.inputs.count > 0)
        return call->grammar->info.inputs.items[0];
    call_fail(call, "put it after the grammar ('' is the empty input), or use --input-file",
              "there is no input to parse");
    return NULL;
}

const Input *call_input(Call *call)
{
    const char *text = call_input_text(call);
    if (!text)
        return NULL;
    const char *path = call->options->input_file;
    Diagnostics diagnostics = {.arena = call->arena, .file = path ? path : "<input>"};
    const Input *input = input_scan(call->arena, call->grammar, text,
                                    printer_end_marker(&call->printer), &diagnostics);
    print_pending(call);
    call_print_diagnostics(call, &diagnostics);
    return input;
}

const Automaton *call_automaton(Call *call, Method method)
{
    return analysis_automaton(call->analysis, method, &call->diagnostics);
}
