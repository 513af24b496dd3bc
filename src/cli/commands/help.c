/* The help text. Its JSON form is what the manual page and the completions are made from. */
#include "cli/subcommands.h"

static void write_json(JsonWriter *json)
{
    json_write_begin_list(json, "commands");
    const Subcommand *command;
    for (size_t i = 0; (command = subcommand_at(i)); i++)
        json_write_row(json, json_pack("{ss ss ss}", "name", command->name, "operands",
                                       command->operands, "summary", command->summary));
    json_write_end_list(json);

    json_write_begin_list(json, "options");
    const OptionInfo *option;
    for (size_t i = 0; (option = option_at(i)); i++)
        json_write_row(json,
                       json_pack("{ss ss? ss ss?}", "name", option->name, "argument",
                                 option->argument, "summary", option_summary(json->arena, option),
                                 "choices", option_choices(json->arena, option)));
    json_write_end_list(json);
}

static void print_entry(Arena *arena, const char *name, const char *argument, const char *summary)
{
    enum { FORM_WIDTH = 24, SUMMARY_WIDTH = 52 };
    const char *form = text_format(arena, "%s %s", name, argument ? argument : "");
    Strings lines = styled_wrap(arena, summary, SUMMARY_WIDTH, true);
    for (size_t i = 0; i < lines.count; i++)
        printf("  %-*s %s\n", FORM_WIDTH, i == 0 ? form : "", lines.items[i]);
}

static void print_help(Arena *arena)
{
    puts("pebblr shows how bottom-up parsing works, one reversible step at a time.\n\n"
         "  pebblr [OPTIONS] [GRAMMAR [INPUT]]        open the visualizer\n"
         "  pebblr COMMAND [OPTIONS] GRAMMAR [INPUT]  print one result\n\n"
         "GRAMMAR is a file, - for standard input, an example's name, or the rules:\n"
         "  pebblr 'S -> aSb | eps' aabb\n\n"
         "Commands:");
    const Subcommand *command;
    for (size_t i = 0; (command = subcommand_at(i)); i++)
        print_entry(arena, command->name, command->operands, command->summary);
    puts("\nOptions:");
    const OptionInfo *option;
    for (size_t i = 0; (option = option_at(i)); i++)
        print_entry(arena, text_format(arena, "--%s", option->name), option->argument,
                    option_summary(arena, option));
    puts("\nExit status: 0 done; 1 not accepted, or conflicts; 2 an error or a limit.");
}

Status command_help(Call *call)
{
    if (call_wants_json(call))
        write_json(call_json(call));
    else
        print_help(call->arena);
    return STATUS_DONE;
}
