/* Walks through the views on the grammars with long names. */
#include "readable.h"

#include "pebblr/teach/course/examples.h"
#include "tui/shell/shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The C grammar has tours of tens of thousands of steps, and only those are thinned out. */
enum { USUAL_STEPS = 8, MOST_STEPS_SEEN = 2500, MOST_STEPS_TAKEN = 100000, MOST_STATES = 1000 };

static const char *const grammars[] = {"script.grammar",
                                       "operators.grammar",
                                       "predictive.grammar",
                                       "statements.y",
                                       "members.cup",
                                       "english.grammar",
                                       "wide.grammar",
                                       "queries.grammar",
                                       "json",
                                       "sql",
                                       "pascal",
                                       "c"};
static const PaneSize sizes[] = {{80, 24}, {100, 30}, {120, 40}, {200, 60}};

/* One tour, on one grammar, under one method. */
typedef struct {
    Arena *arena;
    const Tour *tour;
    const char *grammar, *method;
    App *app;
    const char *words;
    size_t step;
    size_t screens, faults, printed;
} TourRun;

static size_t number_in(const char *variable, size_t otherwise)
{
    size_t number;
    const char *text = getenv(variable);
    return text && text_to_size(text, &number) ? number : otherwise;
}

static bool is_path(const char *grammar)
{
    return grammar && strchr(grammar, '/');
}

static const char *read_fixture(Arena *arena, const char *name)
{
    FILE *file =
        fopen(is_path(name) ? name : text_format(arena, "%s/%s", LONG_NAMES_FOLDER, name), "r");
    assert_non_null(file);
    Text text = {.arena = arena};
    char bytes[BUFSIZ];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, file)) > 0;)
        text_add_bytes(&text, bytes, count);
    fclose(file);
    return text_string(&text);
}

/* The first word once more, after two thirds of the text. */
static const char *spoiled(Arena *arena, const char *input)
{
    size_t place = strlen(input) * 2 / 3;
    place += strcspn(input + place, " \n");
    return text_format(arena, "%.*s %.*s%s", (int)place, input, (int)strcspn(input, " \n"), input,
                       input + place);
}

static void let_work_finish(App *app)
{
    /* After a key, the shell asks the view for work again. */
    if (shell_base(app))
        shell_base(app)->idle = false;
    while (app_patience(app) == 0)
        app_tick(app);
}

static void end_run(TourRun *run)
{
    app_destroy(run->app);
    run->app = NULL;
}

static const char *own_input(const TourRun *run)
{
    enum { EFFORT = 40 };
    const Grammar *grammar = app_grammar(run->app);
    Arena *arena = run->arena;
    if (grammar->info.inputs.count > 0)
        return grammar->info.inputs.items[0];
    if (!is_path(run->grammar))
        return read_fixture(
            arena, text_format(arena, "%.*s.input", (int)strcspn(run->grammar, "."), run->grammar));
    Random random = {1};
    SymbolList sentence = {0};
    for (int tries = 0; tries < EFFORT && sentence.count == 0; tries++)
        sentence = fixture_random_sentence(arena, grammar, &random, EFFORT);
    return input_from_terminals(arena, grammar, sentence)->text;
}

/* Readers and transformations make names that are not in the text. */
static const char *known_words(const TourRun *run, const char *text, const char *input)
{
    const Grammar *grammar = app_grammar(run->app);
    Text words = {.arena = run->arena};
    text_add_format(&words, "%s\n%s\n%s", text, app_grammar_text(run->app), input);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        text_add_separated(&words, " ", grammar_name(grammar, symbol));
    return text_string(&words);
}

static bool begin_run(TourRun *run)
{
    Arena *arena = run->arena;
    const char *bundled = example_text(run->grammar);
    Source *source = NEW(arena, Source);
    *source =
        (Source){.kind = SOURCE_EXAMPLE,
                 .name = is_path(run->grammar) ? strrchr(run->grammar, '/') + 1 : run->grammar,
                 .text = bundled ? bundled : read_fixture(arena, run->grammar)};
    Launch launch = {.source = source,
                     .method = method_named(run->method),
                     .configured_method = NO_METHOD,
                     .max_states = MOST_STATES};
    assert_int_not_equal(launch.method, NO_METHOD);
    run->app = app_create(arena, &launch);
    assert_non_null(run->app);
    app_start(run->app, NULL);
    assert_true(app_has_grammar(run->app));

    const char *input = own_input(run);
    input = run->tour->input == WITH_WRONG_INPUT ? spoiled(arena, input) : input;

    run->step = 0;
    assert_true(app_command(run->app, "input", input));
    if (!app_run(run->app, run->tour->setup)) {
        end_run(run);
        return false;
    }
    run->words = known_words(run, source->text, input);
    app_picture(run->app, sizes[0].width, sizes[0].height);
    let_work_finish(run->app);
    return true;
}

static bool take_step(TourRun *run)
{
    const Tour *tour = run->tour;
    shell_begin_turn(run->app);
    if (run->step++ == (tour->most_steps ? tour->most_steps : MOST_STEPS_TAKEN))
        return false;
    if (tour->numbered)
        return app_run(run->app, text_format(run->arena, "%s %zu", tour->numbered, run->step));
    return shell_move(run->app, tour->motion);
}

static const char *describe(const TourRun *run)
{
    return text_format(run->arena, "%s under %s, %s'%s'%s", run->grammar, run->method,
                       run->tour->is_main ? "main tour " : "", run->tour->setup,
                       run->tour->input == WITH_WRONG_INPUT ? " on a wrong input" : "");
}

static void check_screen(TourRun *run, PaneSize size)
{
    enum { USUAL_FAULTS = 3 };
    Canvas screen = app_picture(run->app, size.width, size.height);
    const char *front = app_front_pane(run->app);
    const char *fault = find_cut_symbol(screen.arena, screen, app_grammar(run->app), run->words);
    if (!fault && !run->tour->cuts_only && !front)
        fault = find_unseen_name(screen.arena, app_frame(run->app));
    run->screens++;
    if (!fault || run->faults++ > 0 || run->printed++ >= number_in("PEBBLR_FAULTS", USUAL_FAULTS))
        return;
    print_error("%s, step %zu, %dx%d, turned to %s: %s\n", describe(run), run->step, size.width,
                size.height, front ? front : "no pane", fault);
    for (int y = 0; y < screen.height; y++)
        fprintf(stderr, "%s\n", styled_plain(screen.arena, canvas_row(screen, y), false));
}

static const char *front_pane(TourRun *run)
{
    const char *front = app_front_pane(run->app);
    return front ? text_copy(app_scratch(run->app), front) : NULL;
}

/* With the panes as they are, and with each that is out of sight. */
static void check_size(TourRun *run, PaneSize size)
{
    Arena *arena = app_scratch(run->app);
    const char *front = front_pane(run);
    check_screen(run, size);
    const Frame *frame = app_frame(run->app);
    Strings hidden = {0};
    for (size_t i = 0; i < frame->pane_count; i++)
        if (frame->panes[i].name && frame->panes[i].area.width * frame->panes[i].area.height == 0)
            VEC_PUSH(arena, &hidden, text_copy(arena, frame->panes[i].name));
    for (size_t i = 0; i < hidden.count; i++) {
        app_turn_to(run->app, hidden.items[i]);
        check_screen(run, size);
    }
    app_turn_to(run->app, front);
}

/* Nothing can be read at these sizes, but a picture must still come. */
static void squeeze(TourRun *run, Random *random)
{
    enum { USUAL_SIZES = 2, NARROW = 12, LOW = 16 };
    for (size_t i = number_in("PEBBLR_CRAMPED", USUAL_SIZES); i > 0; i--) {
        PaneSize size = sizes[random_below(random, COUNT_OF(sizes))];
        size_t which = random_below(random, 3);
        int width = 1 + (int)random_below(random, which == 0 ? NARROW : size.width);
        int height = 1 + (int)random_below(random, which == 1 ? LOW : size.height);
        app_picture(run->app, width, height);
        const Frame *frame = app_frame(run->app);
        const char *name =
            frame->pane_count ? frame->panes[random_below(random, frame->pane_count)].name : NULL;
        const char *front = front_pane(run);
        app_turn_to(run->app, name);
        app_picture(run->app, width, height);
        app_turn_to(run->app, front);
    }
}

static void walk(TourRun *run)
{
    if (!begin_run(run))
        return;
    while (take_step(run))
        continue;
    size_t count = run->step;
    size_t seen = number_in("PEBBLR_STEPS", USUAL_STEPS);
    seen = MIN(seen > 0 ? seen : MOST_STEPS_SEEN, count);
    end_run(run);

    assert_true(begin_run(run));
    Random random = {hash_bytes(describe(run), strlen(describe(run)))};
    for (size_t i = 0; i < seen; i++) {
        size_t wanted = seen > 1 ? i * (count - 1) / (seen - 1) : 0;
        while (run->step < wanted && take_step(run))
            continue;
        let_work_finish(run->app);
        for (size_t s = 0; s < COUNT_OF(sizes); s++)
            check_size(run, sizes[s]);
        if (seen <= USUAL_STEPS)
            squeeze(run, &random);
    }
    end_run(run);
}

static bool is_asked_for(const TourRun *run)
{
    const char *grammar = getenv("PEBBLR_GRAMMAR");
    const char *tour = getenv("PEBBLR_TOUR");
    size_t length = strcspn(run->grammar, ".");
    return (!grammar || is_path(grammar) ||
            text_equal(grammar, text_slice(run->arena, run->grammar, length))) &&
           (!tour || strstr(describe(run), tour));
}

void check_tours(Arena *arena, const Tour *tours, size_t count)
{
    /* Nothing is stored without a home, and terminfo leaks on a richer terminal's entry. */
    unsetenv("HOME");
    unsetenv("XDG_STATE_HOME");
    setenv("TERM", "dumb", 1);
    const char *asked = getenv("PEBBLR_GRAMMAR");
    TourRun total = {0};
    for (const Tour *tour = tours; tour < tours + count; tour++) {
        Strings methods = text_words(arena, tour->methods);
        size_t screens_before = total.screens;
        bool narrowed = is_path(asked);
        for (size_t i = 0; i < methods.count * (is_path(asked) ? 1 : COUNT_OF(grammars)); i++) {
            TourRun run = {.arena = arena_child(arena),
                           .tour = tour,
                           .grammar = is_path(asked) ? asked : grammars[i / methods.count],
                           .method = methods.items[i % methods.count],
                           .printed = total.printed};
            if (is_asked_for(&run))
                walk(&run);
            else
                narrowed = true;
            if (run.faults > 0)
                print_error("%zu of %zu screens: %s\n", run.faults, run.screens, describe(&run));
            total.screens += run.screens;
            total.faults += run.faults;
            total.printed = run.printed;
            arena_destroy(run.arena);
        }
        if (total.screens == screens_before && !narrowed)
            fail_msg("'%s' is refused for every grammar", tour->setup);
    }
    print_message("%zu screens\n", total.screens);
    if (total.faults > 0)
        fail_msg("%zu screens are faulty", total.faults);
}
