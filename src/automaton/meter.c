#include "pebblr/automaton/meter.h"

enum { EFFORT_BETWEEN_CHECKS = 50000 };

bool meter_spend(Meter *meter, size_t effort)
{
    meter->effort += effort;
    if (meter->halt == HALT_NONE && meter->effort >= EFFORT_BETWEEN_CHECKS) {
        meter->effort = 0;
        if (arena_bytes(meter->arena) > MAX_AUTOMATON_BYTES)
            meter->halt = HALT_BYTES;
        else if (!budget_allows(meter->budget, "states built", meter->states))
            meter->halt = HALT_STOPPED;
    }
    return meter->halt == HALT_NONE;
}

bool meter_count_states(Meter *meter, size_t states)
{
    meter->states = states;
    if (meter->halt == HALT_NONE && states > meter->budget->max_states)
        meter->halt = HALT_STATES;
    return meter->halt == HALT_NONE;
}

static const char *smaller_method(Halt halt, Method method)
{
    bool is_large = method_family(method) == FAMILY_CANONICAL || method_lookahead(method) > 1;
    if (!is_large)
        return "try --method earley, which needs no automaton";
    if (halt == HALT_CORES)
        return "try --method earley; IELR(1) is no help here, for even LR(0) has too many";
    return method == METHOD_LR1
               ? "try --method ielr1: IELR(1) parses as LR(1) does, with far fewer states"
               : "try --method ielr1: IELR(1) looks one token ahead, and stays small";
}

void halt_diagnose(Halt halt, Method method, const Budget *budget, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const char *name = method == METHOD_PEBBLE ? "prefix" : method_title(method);
    const char *problem = "does not fit in the memory that is free";
    const char *hint = smaller_method(halt, method);
    if (halt == HALT_STOPPED) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "stopped building the %s automaton", name);
        return;
    }
    if (halt == HALT_CORES || halt == HALT_STATES) {
        problem = text_format(arena, "has more than the limit of %s",
                              text_count(arena, budget->max_states, "state"));
        hint = text_format(arena, "raise the limit with --max-states, or %s", hint);
    } else if (halt == HALT_BYTES) {
        problem = text_format(arena, "needs more than the limit of %zu GiB of items and lookaheads",
                              MAX_AUTOMATON_BYTES >> 30);
    } else if (halt == HALT_STRINGS) {
        problem = text_format(arena, "has more than the limit of %s",
                              text_count(arena, MAX_LOOKAHEAD_STRINGS, "different lookahead"));
    }
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the %s automaton %s", name, problem);
    diagnose_hint(diagnostics, "%s", hint);
}
