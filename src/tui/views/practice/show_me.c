/* "Show me": the commands that lead the other views to what an answer is about. */
#include "pebblr/lr/textbook.h"
#include "tui/views/practice/practice.h"

/* No subject takes more than two commands. One that is not needed has no name. */
typedef struct {
    struct {
        const char *name, *argument; /* the argument is styled */
    } commands[2];
} ShowMeRoute;

static ShowMeRoute route_to_set(const Printer *printer, const ShowMe *show_me)
{
    const Grammar *grammar = printer->grammar;
    const char *set = show_me->subject == SUBJECT_FIRST ? "first" : "follow";
    const char *member = show_me->symbol == NO_SYMBOL ? "" : grammar_name(grammar, show_me->symbol);
    const char *nonterminal = grammar_name(grammar, show_me->nonterminal);
    return (ShowMeRoute){{{"sets", say(printer, "%s %s %s", set, nonterminal, member)}}};
}

/* The step of the construction that adds the item to the closure, or else that makes the state. */
static ShowMeRoute route_to_items(const Printer *printer, const ItemTask *task, ItemId item)
{
    const Grammar *grammar = printer->grammar;
    ItemSet kernel = automaton_kernel(printer->arena, task->automaton, task->state);
    const char *command = "state";
    const char *argument = say_state(printer, task->state);
    if (item != NO_ITEM && itemset_find(&kernel, item) < 0) {
        argument = say(printer, "%s %d", argument, item_rule(grammar, item));
    } else if (task->source != NO_STATE) {
        command = "goto";
        argument = say(printer, "%s %s", say_state(printer, task->source),
                       grammar_name(grammar, automaton_entry_symbol(task->automaton, task->state)));
    }
    return (ShowMeRoute){{{"view", "build"}, {command, argument}}};
}

static ShowMeRoute route_to_cell(const Printer *printer, StateId state, SymbolId column)
{
    const char *row = say_state(printer, state);
    if (column == NO_SYMBOL || method_lookahead(printer->method) > 1)
        return (ShowMeRoute){{{"view", "table"}, {"state", row}}};
    const char *cell = say(printer, "%s %s", row, grammar_name(printer->grammar, column));
    return (ShowMeRoute){{{"view", "table"}, {"cell", cell}}};
}

static ShowMeRoute route_to_step(const Printer *printer, const Trace *trace, size_t step)
{
    Moves moves = trace_moves(printer->arena, trace, trace_last_step(trace));
    Text script = {.arena = printer->arena};
    for (size_t i = 0; i < moves.count; i++)
        text_add_separated(&script, " ", move_name(printer->arena, moves.items[i]));
    return (ShowMeRoute){{{"choices", text_string(&script)}, {"step", say(printer, "%zu", step)}}};
}

static ShowMeRoute route_to(const Printer *printer, const ShowMe *show_me)
{
    const ItemTask *task = &show_me->task;
    switch (show_me->subject) {
    case SUBJECT_FIRST:
    case SUBJECT_FOLLOW:
        return route_to_set(printer, show_me);
    case SUBJECT_ITEMS:
        return route_to_items(printer, task, show_me->item);
    case SUBJECT_ARROWS:
        return (ShowMeRoute){{{"view", "automaton"}, {"state", say_state(printer, task->state)}}};
    case SUBJECT_ROW:
        return route_to_cell(printer, task->state, show_me->symbol);
    case SUBJECT_PREFIX:
        return (ShowMeRoute){{{"prefix", say_symbols(printer, show_me->prefix)}, {"last", ""}}};
    case SUBJECT_STEP:
        return route_to_step(printer, show_me->trace, show_me->step);
    case SUBJECT_CLASS:
        return (ShowMeRoute){{{"why", method_name(show_me->judged)}}};
    case SUBJECT_NONE:
        break;
    }
    return (ShowMeRoute){0};
}

bool show_me_follow(App *app, const ShowMe *show_me)
{
    Printer printer = app_printer(app);
    printer.method = show_me->method;
    ShowMeRoute route = route_to(&printer, show_me);
    if (show_me->method != app_method(app) && !app_change_method(app, show_me->method))
        return false;
    if (show_me->trace)
        app_set_input(app, show_me->trace->input);
    for (size_t i = 0; i < COUNT_OF(route.commands) && route.commands[i].name; i++) {
        const char *argument = styled_plain(printer.arena, route.commands[i].argument, false);
        if (!app_command(app, route.commands[i].name, text_trimmed(printer.arena, argument)))
            return false;
    }
    return true;
}
