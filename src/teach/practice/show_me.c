#include "pebblr/teach/practice/show_me.h"

#include "pebblr/lr/closure.h"

void show_me_add(const Printer *printer, ShowMe *show_me, const char *command)
{
    const char *plain = styled_plain(printer->arena, command, false);
    VEC_PUSH(printer->arena, &show_me->commands, text_trimmed(printer->arena, plain));
}

void show_me_add_item(const Printer *printer, ShowMe *show_me, const ItemTask *task, ItemId item)
{
    ItemSet kernel = automaton_kernel(printer->arena, task->automaton, task->state);
    const char *command = say(printer, "state %s", say_state(printer, task->state));
    if (item != NO_ITEM && itemset_find(&kernel, item) < 0)
        command = say(printer, "%s %d", command, item_rule(printer->grammar, item));
    else if (task->source != NO_STATE)
        command = say(
            printer, "goto %s %s", say_state(printer, task->source),
            grammar_name(printer->grammar, automaton_entry_symbol(task->automaton, task->state)));
    show_me_add(printer, show_me, "view build");
    show_me_add(printer, show_me, command);
}

void show_me_add_cell(const Printer *printer, ShowMe *show_me, StateId state, SymbolId column)
{
    const char *row = say_state(printer, state);
    show_me_add(printer, show_me, "view table");
    show_me_add(printer, show_me,
                column == NO_SYMBOL || method_lookahead(printer->method) > 1
                    ? say(printer, "state %s", row)
                    : say(printer, "cell %s %s", row, grammar_name(printer->grammar, column)));
}
