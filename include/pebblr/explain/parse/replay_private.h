/* What explain/parse/replay.h says for the two methods that have no automaton. */
#pragma once

#include "pebblr/explain/parse/replay.h"

/* "$ ⋖ E + ⋖ id": the stack with its relations. */
const char *say_precedence_stack(const Printer *printer, const Replay *replay, size_t step,
                                 size_t most);
const char *say_precedence_why(const Printer *printer, const Replay *replay, size_t step);
Strings say_precedence_options(const Printer *printer, const Replay *replay, size_t step);
/* The relation by which the terminal at or just above a stack entry was shifted, if it is written
 * before that entry; else none. `above` is the next entry up, or NO_NODE. */
RelationSet relation_before(const PrecedenceParse *parse, NodeId entry, NodeId above);

const char *say_predictive_stack(const Printer *printer, const Replay *replay, size_t step,
                                 size_t most);
const char *say_predictive_action(const Printer *printer, const Replay *replay, size_t step);
const char *say_predictive_why(const Printer *printer, const Replay *replay, size_t step);
Strings say_predictive_options(const Printer *printer, const Replay *replay, size_t step);

/* " Its value is 14.", what went wrong with it, or "". */
const char *say_replay_value(const Printer *printer, const Replay *replay);
