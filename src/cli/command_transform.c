/* pebblr transform GRAMMAR WHAT */
#include "pebblr/cli/subcommands.h"
#include "pebblr/export/transform.h"

Status command_transform(Call *call)
{
    TransformKinds kinds = {0};
    Diagnostics mistakes = {.arena = call->arena};
    if (!transforms_read(call->arena, call->operand ? call->operand : "", &kinds, &mistakes)) {
        const Diagnostic *mistake = diagnostics_first_error(&mistakes);
        return call_fail(call, mistake->hint, "%s", mistake->message);
    }
    const Transformation *transformation = transform_apply(
        call->arena, call->grammar, kinds, analysis_budget(call->analysis), &call->diagnostics);
    if (!transformation)
        return STATUS_TROUBLE;
    if (call_wants_json(call))
        stream_transformation(call_json(call), &call->voice, transformation);
    else if (call->options->format == FORMAT_TEXT)
        report_transformed_grammar(call_report(call), &call->voice, transformation);
    else
        report_transformation(call_report(call), &call->voice, transformation);
    return STATUS_DONE;
}
