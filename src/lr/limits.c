#include "lr/limits.h"

enum { EFFORT_BETWEEN_CHECKS = 50000 };

bool limits_spend(LimitCheck *limits, size_t effort)
{
    limits->effort += effort;
    if (limits->stop == STOP_NONE && limits->effort >= EFFORT_BETWEEN_CHECKS) {
        limits->effort = 0;
        if (arena_bytes(limits->arena) > MAX_AUTOMATON_BYTES)
            limits->stop = STOP_BYTES;
        else if (!budget_allows(limits->budget, "states built", limits->states))
            limits->stop = STOP_REQUESTED;
    }
    return limits->stop == STOP_NONE;
}

bool limits_count_states(LimitCheck *limits, size_t states)
{
    limits->states = states;
    if (limits->stop == STOP_NONE && states > limits->budget->max_states)
        limits->stop = STOP_STATES;
    return limits->stop == STOP_NONE;
}

static const char *smaller_method(StopReason stop, Method method)
{
    bool is_large = method_info(method)->states == STATES_CANONICAL || method_lookahead(method) > 1;
    if (!is_large)
        return "try --method earley, which needs no automaton";
    if (stop == STOP_CORES)
        return "try --method earley; IELR(1) is no help here, for even LR(0) has too many";
    return method == METHOD_LR1
               ? "try --method ielr1: IELR(1) parses as LR(1) does, with far fewer states"
               : "try --method ielr1: IELR(1) looks one token ahead, and stays small";
}

void stop_diagnose(StopReason stop, Method method, const Budget *budget, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const char *name = method_automaton_title(method);
    const char *problem = "does not fit in the memory that is free";
    const char *hint = smaller_method(stop, method);
    if (stop == STOP_REQUESTED) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "stopped building the %s automaton", name);
        return;
    }
    if (stop == STOP_CORES || stop == STOP_STATES) {
        problem = text_format(arena, "has more than the limit of %s",
                              text_count(arena, budget->max_states, "state"));
        hint = text_format(arena, "raise the limit with --max-states, or %s", hint);
    } else if (stop == STOP_BYTES) {
        problem = text_format(arena, "needs more than the limit of %zu GiB of items and lookaheads",
                              MAX_AUTOMATON_BYTES >> 30);
    } else if (stop == STOP_STRINGS) {
        problem = text_format(arena, "has more than the limit of %s",
                              text_count(arena, MAX_LOOKAHEAD_STRINGS, "different lookahead"));
    }
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the %s automaton %s", name, problem);
    diagnose_hint(diagnostics, "%s", hint);
}
