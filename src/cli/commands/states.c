#include "pebblr/export/reports/states.h"
#include "cli/subcommands.h"
#include "pebblr/export/reports/graphs.h"

static Status print_picture(Call *call, const Automaton *automaton, const char *show)
{
    if (call_wants_json(call))
        return call_fail(call, "leave out --show: the JSON holds all items and transitions",
                         "the %s is a picture, and has no JSON form", show);
    Report *report = call_report(call);
    bool drawn = text_equal(show, "nfa")
                     ? report_item_nfa(report, &call->printer, &call->diagnostics)
                     : report_state_graph(report, &call->printer, automaton, DETAIL_ITEMS,
                                          &call->diagnostics);
    return drawn ? STATUS_DONE : STATUS_TROUBLE;
}

Status command_states(Call *call)
{
    if (!method_has_automaton(call->method))
        return call_fail(call, "use --method pebble or an LR method, such as --method lalr1",
                         "the method %s has no item sets", method_name(call->method));
    const char *show = call->options->show;
    if (!show)
        show = format_info(call->options->format)->pictures_only ? "graph" : "items";
    if (!text_equal(show, "items") && !text_equal(show, "graph") && !text_equal(show, "nfa"))
        return call_fail(call, "--show takes items, graph or nfa", "states cannot show '%s'",
                         text_visible(call->arena, show));

    const Automaton *automaton = call_automaton(call, call->method);
    if (!automaton)
        return STATUS_TROUBLE;
    if (!text_equal(show, "items"))
        return print_picture(call, automaton, show);
    if (call_wants_json(call))
        json_write_states(call_json(call), automaton);
    else
        report_states(call_report(call), &call->printer, automaton);
    return STATUS_DONE;
}
