/* What is made from the grammar when a view first asks for it: the automata and the input. */
#include "pebblr/language/sentences.h"
#include "tui/shell/shell.h"

#include <string.h>

enum { SAMPLE_COUNT = 8, TELLING_LENGTH = 4 };

void model_drop_derived(App *app)
{
    Model *model = &app->model;
    shell_outdate(app, CHANGED_GRAMMAR);
    shell_retire(app, model->derived);
    model->derived = NULL;
    model->analysis = NULL;
    model->input = NULL;
    model->input_problem = model->automaton_problem = NULL;
    model->method_counts = NULL;
}

static Arena *derived_arena(App *app)
{
    if (!app->model.derived)
        app->model.derived = arena_child(app->arena);
    return app->model.derived;
}

Analysis *app_analysis(App *app)
{
    if (!app->model.analysis) {
        Budget budget = shell_budget(app);
        app->model.analysis = analysis_create(derived_arena(app), app_grammar(app), &budget);
    }
    return app->model.analysis;
}

static const char *first_error(Diagnostics *diagnostics)
{
    return diagnostic_sentence(diagnostics->arena, diagnostics_first_error(diagnostics));
}

const Automaton *app_automaton(App *app)
{
    Model *model = &app->model;
    Method method = method_has_automaton(model->method) ? model->method : METHOD_LR0;
    const Automaton *automaton = analysis_built(app_analysis(app), method);
    /* Work that Esc has stopped must not start again with the next picture. */
    if (!automaton && !model->automaton_problem) {
        Diagnostics diagnostics = {.arena = derived_arena(app)};
        automaton = analysis_automaton(app_analysis(app), method, &diagnostics);
        model->automaton_problem = automaton ? NULL : first_error(&diagnostics);
    }
    if (!automaton)
        app_error(app, "%s", model->automaton_problem);
    return automaton;
}

static const Input *scan(App *app, const char *text, Diagnostics *diagnostics)
{
    Printer printer = app_printer(app);
    const char *marker =
        styled_plain(app->scratch, say_symbol(&printer, printer.grammar->end_marker), false);
    Arena *arena = diagnostics->arena;
    return input_scan(arena, printer.grammar, text_copy(arena, text), marker, diagnostics);
}

/* If the scanner had to guess what the user meant, a message says so. */
static const Input *scan_typed(App *app, const char *text, const char **problem)
{
    Diagnostics diagnostics = {.arena = derived_arena(app)};
    const Input *input = scan(app, text, &diagnostics);
    *problem = input ? NULL : first_error(&diagnostics);
    if (input && diagnostics.list.count > 0)
        app_message(app, "%s", diagnostic_sentence(app->scratch, &diagnostics.list.items[0]));
    return input;
}

static const Input *usual_input(App *app)
{
    const Grammar *grammar = app_grammar(app);
    for (size_t i = 0; i < grammar->info.inputs.count; i++) {
        const Input *input =
            scan(app, grammar->info.inputs.items[i], &(Diagnostics){.arena = derived_arena(app)});
        if (input)
            return input;
    }
    /* The very shortest sentence is often too short to show anything. */
    Sentences samples = sentences_samples(app->scratch, grammar, SAMPLE_COUNT);
    SymbolList sentence = {0};
    for (size_t i = 0; i < samples.count && sentence.count < TELLING_LENGTH; i++)
        sentence = samples.items[i];
    return input_from_terminals(derived_arena(app), grammar, sentence);
}

const Input *app_input(App *app)
{
    Model *model = &app->model;
    if (!model->input && !model->input_problem)
        model->input = model->typed_input
                           ? scan_typed(app, model->typed_input, &model->input_problem)
                           : usual_input(app);
    return model->input;
}

const char *app_input_problem(const App *app)
{
    return app->model.input_problem;
}

const char *app_input_name(App *app)
{
    const char *path = app->launch.input_path;
    if (!path || !text_equal(app->model.typed_input, app->launch.input))
        return NULL;
    const char *slash = strrchr(path, '/');
    return text_visible(app->scratch, slash ? slash + 1 : path);
}

static void take_input(App *app, const Input *input)
{
    app->model.typed_input = text_copy(app->arena, input->text);
    app->model.input = input;
    app->model.input_problem = NULL;
    shell_outdate(app, CHANGED_INPUT);
}

void app_set_input(App *app, const Input *input)
{
    Arena *arena = derived_arena(app);
    Input *copy = NEW(arena, Input);
    *copy = *input;
    copy->text = text_copy(arena, input->text);
    copy->tokens = arena_copy(arena, input->tokens, input->count, sizeof *input->tokens);
    take_input(app, copy);
}

bool model_type_input(App *app, const char *text)
{
    const char *problem;
    const Input *input = scan_typed(app, text, &problem);
    if (!input)
        return app_error(app, "%s", problem);
    take_input(app, input);
    return true;
}
