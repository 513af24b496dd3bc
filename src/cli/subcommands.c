#include "cli/subcommands.h"

#include "cli/progress_line.h"

static const Subcommand subcommands[] = {
    {"grammar", "GRAMMAR", "the rules as read; nullable, First and Follow", command_grammar, true},
    {"states", "GRAMMAR", "the item sets and their transitions", command_states, true},
    {"table", "GRAMMAR", "the parsing table", command_table, true, false, METHOD_LALR1},
    {"check", "GRAMMAR", "count the states and conflicts", command_check, true, false,
     METHOD_LALR1},
    {"conflicts", "GRAMMAR", "explain each conflict with example sentences", command_conflicts,
     true, false, METHOD_LALR1},
    {"classify", "GRAMMAR", "which classes the grammar is in", command_classify, true},
    {"parse", "GRAMMAR [INPUT]", "parse an input, move by move", command_parse, true, true},
    {"generate", "GRAMMAR", "the shortest sentences", command_generate, true},
    {"transform", "GRAMMAR WHAT", "useless, empty, unit, left-recursion or left-factor",
     command_transform, true, true},
    {"examples", "[NAME]", "list the bundled grammars, or print one", command_examples, false,
     true},
    {"lessons", "[LESSON|FILE]", "list the lessons, or check one and list its pages",
     command_lessons, false, true},
    {"learn", "[LESSON|FILE]", "take a lesson in the visualizer", command_learn, false, true},
    {"grade", "GRAMMAR ANSWER", "check a student's item sets or table", command_grade, true, true},
    {"exercise", "", "make a fresh grammar of a --class", command_exercise},
    {"worksheet", "GRAMMAR", "questions on a grammar, or their --answers", command_worksheet, true,
     false, METHOD_SLR1},
    {"keys", "", "list the visualizer's keys and commands", command_keys},
    {"help", "", "print this help", command_help, false, true},
};

const Subcommand *subcommand_at(size_t index)
{
    return index < COUNT_OF(subcommands) ? &subcommands[index] : NULL;
}

const Subcommand *subcommand_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        if (text_equal(subcommands[i].name, name))
            return &subcommands[i];
    return NULL;
}

const char *subcommand_nearest(const char *word)
{
    const char *names[COUNT_OF(subcommands)];
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        names[i] = subcommands[i].name;
    return text_nearest(word, names, COUNT_OF(names));
}

typedef struct {
    const Subcommand *subcommand;
    Call *call;
    Status status;
} SubcommandJob;

static void run_job(void *context)
{
    SubcommandJob *job = context;
    const Subcommand *subcommand = job->subcommand;
    Call *call = job->call;
    if (!subcommand->takes_grammar ||
        call_load_grammar(call, call->options->operands.items[1], subcommand->usual_method))
        job->status = subcommand->run(call);
}

/* The progress line is erased even if memory runs out, before the message that says so. */
static Status run_with_progress(const Subcommand *subcommand, Call *call)
{
    SubcommandJob job = {.subcommand = subcommand, .call = call, .status = STATUS_TROUBLE};
    if (!call->options->quiet && subcommand->run != command_learn)
        progress_line_start();
    bool finished = arena_try(call->arena, run_job, &job);
    progress_line_end();
    if (!finished)
        arena_exhausted(call->arena);
    return job.status;
}

Status subcommand_run(const Subcommand *subcommand, Call *call)
{
    const Strings *operands = &call->options->operands;
    const char *usage =
        text_trimmed(call->arena, text_format(call->arena, "the call is: pebblr %s [OPTIONS] %s",
                                              subcommand->name, subcommand->operands));
    size_t least = 1 + (size_t)subcommand->takes_grammar;
    size_t most = least + subcommand->takes_operand;
    if (operands->count < least)
        return call_fail(call, usage, "%s needs a grammar: a file, an example's name or the rules",
                         subcommand->name);
    if (operands->count > most)
        return call_fail(
            call, text_format(call->arena, "%s; put quotes round what holds spaces", usage),
            "'%s' is one argument too many", text_visible(call->arena, operands->items[most]));
    call->operand = operands->count > least ? operands->items[least] : NULL;
    return run_with_progress(subcommand, call);
}
