/* The commands that change the grammar, the input and the method. */
#include "pebblr/language/sentences.h"
#include "pebblr/teach/course/examples.h"
#include "tui/document/editor.h"
#include "tui/document/files.h"
#include "tui/shell/bindings.h"
#include "tui/shell/prompt.h"
#include "tui/widgets/overlay.h"

#include <string.h>

enum { SAMPLE_COUNT = 5, SAMPLES_WIDTH = 60 };

static bool equal_but_for_spaces(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

static void offer_once(Arena *arena, Strings *candidates, const char *sample)
{
    for (size_t i = 0; i < candidates->count; i++)
        if (equal_but_for_spaces(candidates->items[i], sample))
            return;
    VEC_PUSH(arena, candidates, sample);
}

static void complete_input(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)typed;
    const Grammar *grammar = app_grammar(app);
    if (!grammar)
        return;
    for (size_t i = 0; i < grammar->info.inputs.count; i++)
        VEC_PUSH(arena, candidates, grammar->info.inputs.items[i]);
    Sentences samples = sentences_samples(arena, grammar, SAMPLE_COUNT);
    for (size_t i = 0; i < samples.count; i++)
        offer_once(arena, candidates,
                   samples.items[i].count
                       ? input_from_terminals(arena, grammar, samples.items[i])->text
                       : "ε");
}

static const char *input_help(App *app)
{
    Arena *arena = app->scratch;
    Strings samples = {0};
    complete_input(app, arena, "", &samples);
    Text listed = {.arena = arena};
    for (size_t i = 0; i < samples.count; i++) {
        const char *sample = text_visible(arena, samples.items[i]);
        if (styled_width(text_string(&listed), false) + styled_width(sample, false) < SAMPLES_WIDTH)
            text_add_separated(&listed, styled(arena, ROLE_FAINT, " │ "),
                               styled(arena, ROLE_TERMINAL, sample));
    }
    return text_format(
        arena, "Type what to parse; spaces are optional. Up brings back earlier inputs.\n%s%s",
        listed.length   ? KEY_ON "Tab" KEY_OFF " offers: "
        : samples.count ? KEY_ON "Tab" KEY_OFF " offers samples."
                        : "",
        text_string(&listed));
}

static bool input(App *app, void *state, const char *argument)
{
    (void)state;
    if (!shell_needs_grammar(app))
        return false;
    if (!*argument && !shell_answers(app, "input")) {
        const Input *current = app_input(app);
        if (current && !strchr(current->text, '\n'))
            history_add(app, "input", current->text);
        app_prompt(app, (Prompt){.label = "Input",
                                 .command = "input",
                                 .help = input_help(app),
                                 .initial = current ? "" : app->model.typed_input});
        return true;
    }
    if (!model_type_input(app, argument))
        return false;
    if (!app->shown.view || app->shown.view == &start_view)
        shell_select_tab(app, TAB_PARSE);
    return true;
}

static bool method(App *app, void *state, const char *argument)
{
    (void)state;
    if (!*argument)
        return shell_needs_grammar(app) && method_menu_open(app);
    Method named = method_named(argument);
    if (named == NO_METHOD)
        return app_error(app, "There is no method '%s'. The methods are %s.",
                         text_visible(app->scratch, argument), method_choices());
    return app_change_method(app, named);
}

static void complete_method(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    for (Method each = 0; each < METHOD_COUNT; each++)
        VEC_PUSH(arena, candidates, method_name(each));
}

static bool open_grammar(App *app, void *state, const char *argument)
{
    (void)state;
    if (*argument)
        return files_open(app, argument);
    app_show(app, &start_view);
    return true;
}

static void complete_open(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    path_complete(app, arena, typed, candidates);
    for (size_t i = 0; i < example_count(); i++)
        VEC_PUSH(arena, candidates, example_at(i).name);
}

static bool rules(App *app, void *state, const char *argument)
{
    (void)state;
    if (!*argument)
        return app_error(app, "Write the rules after the command: rules S -> a S b | ε");
    Reading *reading = model_read(app, "untitled", argument);
    if (!reading->grammar)
        return app_error(app, "%s", reading_problem(app->scratch, reading));
    model_open(app, &UNTITLED, argument);
    return true;
}

static bool write_file(App *app, void *state, const char *argument)
{
    (void)state;
    return files_write(app, argument, false);
}

static bool overwrite_file(App *app, void *state, const char *argument)
{
    (void)state;
    return files_write(app, argument, true);
}

static bool export_file(App *app, void *state, const char *argument)
{
    (void)state;
    return export_view(app, argument, false);
}

static bool export_over_file(App *app, void *state, const char *argument)
{
    (void)state;
    return export_view(app, argument, true);
}

PLAIN_COMMAND(edit, editor_open(app))
PLAIN_COMMAND(new_grammar, editor_open_new(app, ""))
BARE_COMMAND(run_editor, files_run_editor(app))
BARE_COMMAND(reload, files_reload(app))
BARE_COMMAND(undo, model_undo(app))
BARE_COMMAND(redo, model_redo(app))

static const Command commands[] = {
    {"edit", NULL, "e", "edit the grammar", edit},
    {"editor", NULL, "E", "edit the grammar in $VISUAL or $EDITOR", run_editor},
    {"input", "[TEXT]", "i", "type an input and parse it", input, complete_input,
     .takes_text = true},
    {"method", "[METHOD]", "m", "pick a method", method, complete_method},
    {"open", "[NAME|FILE]", "o", "open an example, a lesson or a file", open_grammar,
     complete_open},
    {"new", NULL, NULL, "start a new grammar", new_grammar},
    {"rules", "TEXT", NULL, "start a new grammar with these rules", rules, .takes_text = true},
    {"undo", NULL, "u", "undo a change of grammar or method", undo},
    {"redo", NULL, "C-r", "make the undone change again", redo},
    {"write", "[FILE]", "C-s", "save the grammar; w for short", write_file, path_complete},
    {"write!", "[FILE]", NULL, "save it over a file that holds something else", overwrite_file,
     path_complete},
    {"reload", NULL, NULL, "take the grammar's file as it is on disk", reload},
    {"export", "FILE [WHAT]", NULL, "write the view to a file; the suffix gives the format",
     export_file, path_complete},
    {"export!", "FILE [WHAT]", NULL, "write it over a file that exists", export_over_file,
     path_complete},
};

const CommandList model_commands = COMMAND_LIST(commands);
