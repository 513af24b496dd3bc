/* pebblr transform GRAMMAR WHAT */
#include "pebblr/export/reports/transform.h"
#include "cli/subcommands.h"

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
        json_write_transformation(call_json(call), &call->printer, transformation);
    else if (format_info(call->options->format)->terminal)
        report_transformed_grammar(call_report(call), &call->printer, transformation);
    else
        report_transformation(call_report(call), &call->printer, transformation);
    return STATUS_DONE;
}
