#include "pebblr/teach/showing.h"

#include "pebblr/automaton/closure.h"

void showing_add(const Voice *voice, Showing *showing, const char *command)
{
    const char *plain = styled_plain(voice->arena, command, false);
    VEC_PUSH(voice->arena, &showing->commands, text_trimmed(voice->arena, plain));
}

void showing_add_item(const Voice *voice, Showing *showing, const ItemTask *task, ItemId item)
{
    ItemSet kernel = automaton_kernel(voice->arena, task->automaton, task->state);
    const char *command = say(voice, "state %s", say_state(voice, task->state));
    if (item != NO_ITEM && itemset_find(&kernel, item) < 0)
        command = say(voice, "%s %d", command, item_rule(voice->grammar, item));
    else if (task->source != NO_STATE)
        command =
            say(voice, "goto %s %s", say_state(voice, task->source),
                grammar_name(voice->grammar, automaton_entry_symbol(task->automaton, task->state)));
    showing_add(voice, showing, "view build");
    showing_add(voice, showing, command);
}

void showing_add_cell(const Voice *voice, Showing *showing, StateId state, SymbolId column)
{
    const char *row = say_state(voice, state);
    showing_add(voice, showing, "view table");
    showing_add(voice, showing,
                column == NO_SYMBOL || method_lookahead(voice->method) > 1
                    ? say(voice, "state %s", row)
                    : say(voice, "cell %s %s", row, grammar_name(voice->grammar, column)));
}
