/* `pebblr table` and `pebblr parse` for the methods that have no states: operator precedence and
 * LL(1). */
#include "cli/subcommands.h"
#include "pebblr/export/reports/parse/replay.h"

static Status parse_input(Call *call)
{
    ParsePart part = parse_part_named(call->options->show, call->options->format);
    if (part == NO_PART)
        return call_fail(call, "it can show " PARSE_PARTS, "parse has no part called %s",
                         text_visible(call->arena, call->options->show));
    const Input *input = call_input(call);
    const Replay *replay = input ? replay_create(call->arena, call->analysis, call->method, input,
                                                 NO_CHOICES, &call->diagnostics)
                                 : NULL;
    if (!replay)
        return STATUS_TROUBLE;
    if (call_wants_json(call))
        json_write_replay(call_json(call), call->grammar, replay);
    else
        report_replay(call_report(call), &call->printer, replay, part);
    if (replay_tree_is_wrong(replay) && !format_has_sentences(call->options->format))
        diagnose(&call->diagnostics, SEVERITY_WARNING, NOWHERE, "%s",
                 styled_plain(call->arena,
                              say_replay_why(&call->printer, replay, replay->last_step),
                              call->printer.notation.ascii));
    if (replay->result != RESULT_ACCEPTED)
        return STATUS_NO;
    return values_check(replay->values, &call->diagnostics) ? STATUS_DONE : STATUS_TROUBLE;
}

Status command_precedence_parse(Call *call)
{
    /* That the method does not apply matters more than any mistake in the input. */
    if (!relations_build(call->arena, call->grammar, &call->diagnostics))
        return STATUS_TROUBLE;
    return parse_input(call);
}

Status command_ll1_parse(Call *call)
{
    return parse_input(call);
}
