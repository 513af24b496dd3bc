/* The visualizer's own event loop, while allocations fail.
 *
 * This file stands in for terminal.c, and the linker's --wrap sends the arena's allocations through
 * it. Each script is played without its last step, with it, and then many times with one allocation
 * of that step failing. Every such play must end as one of the first two does.
 *
 * The allocations tried are the first few, all those next to a change of the App, and some between.
 * With PEBBLR_EVERY_ALLOCATION set, each one is. */
#include "../support/fixtures.h"

#include "pebblr/base/file.h"
#include "pebblr/read/read.h"
#include "tui/document/editor.h"
#include "tui/document/files.h"
#include "tui/shell/prompt.h"
#include "tui/terminal/terminal.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define GRAMMAR_FILE "sums.grammar"
#define GRAMMAR "E -> E + E | a\n"
#define DRAFTS "pebblr/drafts"

/* A step of a script is the name of a key, or one of these. */
#define PASTE(text) ("\"" text)
#define COMMAND(line) ":", PASTE(line), "Enter"
#define SAVE_ELSEWHERE(text) ("!" text) /* another program writes the grammar's file */
#define PAUSE ""
#define EDIT(text) "e", PASTE(text), "Esc"
/* What the user adds in $EDITOR. */
#define ADDED_OUTSIDE "E -> outside\n"

enum { MOST_STEPS = 24, MOST_ALLOCATIONS = 1 << 20, NEVER = -1 };

typedef struct {
    const char *name;
    const char *steps[MOST_STEPS];
    const char *result; /* part of the Ending that only the last step brings about */
} Script;

/* All that the user would find afterwards, as text. */
typedef struct {
    const char *prompt;
    const char *model;         /* with the files and the drafts */
    const char *left_for_user; /* the copy that $EDITOR saved, if it is still there */
    const char *parting_words;
    int status;
} Ending;

/* The play in hand. The functions that the linker calls instead of pebblr's reach nothing else. */
static struct {
    Arena *arena;
    const Script *script;
    size_t step, step_count;
    bool skips_last_step;
    long failing;  /* the allocation of the last step that fails, or NEVER */
    long failures; /* how many fail from there on */
    bool counting;
    long allocations;
    bool ran_editor, had_prompt;
    bool told;  /* some picture said that memory ran out */
    bool blank; /* some picture had nothing in its body */
    size_t views_seen;
    App *app;
    Text model;
    const char *prompt;
    int standard_error;
} play;

/* Whether the App had changed since the allocation before, in the play where none fails. */
static bool follows_change[MOST_ALLOCATIONS];

static bool app_has_changed(void)
{
    static unsigned char before[sizeof(App) + sizeof(Document) + sizeof(Field)];
    unsigned char now[sizeof before] = {0};
    const App *app = play.app;
    memcpy(now, app, sizeof(App));
    if (app->model.document)
        memcpy(now + sizeof(App), app->model.document, sizeof(Document));
    if (app->editor)
        memcpy(now + sizeof(App) + sizeof(Document), editor_field(app), sizeof(Field));
    bool changed = memcmp(before, now, sizeof now) != 0;
    memcpy(before, now, sizeof now);
    return changed;
}

static void count_allocation(Arena *arena)
{
    if (!play.counting)
        return;
    long number = play.allocations++;
    if (play.failing == NEVER && number < MOST_ALLOCATIONS)
        follows_change[number] = app_has_changed();
    if (play.failing != NEVER && number >= play.failing && play.failures-- > 0)
        arena_exhausted(arena);
}

/* Declares real_NAME(), which is pebblr's function, and begins the one that is called instead. */
#define WRAP(Result, name, ...)                                                                    \
    Result real_##name(__VA_ARGS__) __asm__("__real_" #name);                                      \
    Result wrapped_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                   \
    Result wrapped_##name(__VA_ARGS__)

WRAP(void *, arena_alloc, Arena *arena, size_t count, size_t size)
{
    count_allocation(arena);
    return real_arena_alloc(arena, count, size);
}

WRAP(void *, arena_copy, Arena *arena, const void *from, size_t count, size_t size)
{
    count_allocation(arena);
    return real_arena_copy(arena, from, count, size);
}

WRAP(void *, arena_grow, Arena *arena, void *memory, size_t old_bytes, size_t new_bytes)
{
    count_allocation(arena);
    return real_arena_grow(arena, memory, old_bytes, new_bytes);
}

WRAP(Arena *, arena_child, Arena *parent)
{
    count_allocation(parent);
    return real_arena_child(parent);
}

WRAP(App *, app_create, Arena *arena, const Launch *launch)
{
    return play.app = real_app_create(arena, launch);
}

/* Waiting for the disk would take most of the time. */
WRAP(int, fsync, int descriptor)
{
    (void)descriptor;
    return 0;
}

static void put_in_file(const char *path, const char *mode, const char *text)
{
    FILE *file = fopen(path, mode);
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

/* Returns what it held. */
static const char *remove_file(const char *path)
{
    Bytes bytes = {"", 0};
    (void)file_read(play.arena, path, SIZE_MAX, &bytes);
    unlink(path);
    return bytes.bytes;
}

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Returns the different texts that its files held, since their names differ between plays. */
static const char *empty_folder(const char *folder)
{
    Strings files = path_list(play.arena, folder);
    for (size_t i = 0; i < files.count; i++)
        files.items[i] = remove_file(text_format(play.arena, "%s/%s", folder, files.items[i]));
    if (files.count > 0)
        qsort(files.items, files.count, sizeof *files.items, by_text);
    Text all = {.arena = play.arena};
    for (size_t i = 0; i < files.count; i++)
        if (i == 0 || !text_equal(files.items[i], files.items[i - 1]))
            text_add(&all, files.items[i]);
    return text_string(&all);
}

static void note(const char *name, const char *value)
{
    text_add_format(&play.model, "%s: %s\n", name, value ? value : "none");
}

static void note_snapshots(const char *name, const Snapshots *snapshots)
{
    for (size_t i = 0; i < snapshots->count; i++) {
        const Snapshot *snapshot = &snapshots->items[i];
        note(name, snapshot->change);
        note("  of", snapshot->document->source.name);
        note("  back to", snapshot->text);
        note("  last good", snapshot->good_text);
        note("  typed", snapshot->typed_input);
        note("  under", method_name(snapshot->method));
    }
}

static void note_model(const Model *model)
{
    note("name", model->document ? model->document->source.name : NULL);
    if (!model->document)
        return;
    note("saved", model->document->source.text);
    note("text", model->latest->text);
    note("good", model->good ? model->good->text : NULL);
    note("grammar", model->good ? grammar_write(play.arena, model->good->grammar) : NULL);
    note("method", method_name(model->method));
    note("input", model->typed_input);
    note_snapshots("undo", &model->undo);
    note_snapshots("redo", &model->redo);
}

static Event key(const char *name)
{
    return (Event){.kind = EVENT_KEY, .text = name};
}

/* After the script: leaves the prompt or the editor, looks at two views, and hangs up. */
static Event look_round(void)
{
    static const char *const views[] = {"1", "5"};
    App *app = play.app;
    if (app->prompt) {
        const char *line = prompt_typed(app, "command");
        play.had_prompt = true;
        play.prompt = text_copy(play.arena, line ? line : "another prompt");
        return key("C-c");
    }
    if (app->editor) {
        const Field *field = editor_field(app);
        text_add_format(&play.model, "typing: %zu to undo, %zu to redo\n", field->undo.count,
                        field->redo.count);
        return key("Esc");
    }
    if (play.views_seen < COUNT_OF(views))
        return key(views[play.views_seen++]);
    note_model(&app->model);
    return (Event){.kind = EVENT_HANGUP};
}

Event terminal_read(Terminal *terminal, int milliseconds)
{
    (void)terminal;
    (void)milliseconds;
    /* The step before is over, with its picture and its draft. */
    play.counting = false;
    if (play.step == play.step_count)
        return look_round();
    const char *step = play.script->steps[play.step++];
    bool is_last = play.step == play.step_count;
    if (is_last && play.skips_last_step)
        return (Event){.kind = EVENT_RESIZE};
    play.counting = is_last;
    if (*step == '!') {
        put_in_file(GRAMMAR_FILE, "w", step + 1);
        return (Event){.kind = EVENT_RESIZE};
    }
    if (*step == '"')
        return (Event){.kind = EVENT_PASTE, .text = step + 1};
    return *step ? key(step) : (Event){.kind = EVENT_NONE};
}

/* The script comes in one burst, so that no picture and no draft is made before its last step. */
bool terminal_event_waiting(Terminal *terminal)
{
    (void)terminal;
    return play.step < play.step_count;
}

void terminal_paint(Terminal *terminal, Canvas canvas, int top)
{
    (void)terminal;
    enum { FRAME_ROWS = 2, FOOT_ROWS = 4 };
    bool counting = play.counting;
    play.counting = false;
    bool has_body = top > 0;
    for (int y = 0; y < canvas.height; y++) {
        const char *row = styled_plain(canvas.arena, canvas_row(canvas, y), false);
        play.told |= text_contains(row, "ran out of memory");
        has_body |= *row && y >= FRAME_ROWS && y < canvas.height - FOOT_ROWS;
    }
    play.blank |= !has_body;
    play.counting = counting;
}

int terminal_run_program(Terminal *terminal, const char *program, const char *path)
{
    (void)terminal;
    (void)program;
    put_in_file(path, "a", ADDED_OUTSIDE);
    play.ran_editor = true;
    return 0;
}

Terminal *terminal_open(Arena *arena, Theme theme, const char **problem)
{
    (void)theme;
    (void)problem;
    return arena_alloc(arena, 1, 1);
}

/* What pebblr says from now on goes to a file. */
void terminal_close(Terminal *terminal)
{
    (void)terminal;
    play.counting = false;
    play.standard_error = dup(STDERR_FILENO);
    int file = open("said", O_WRONLY | O_CREAT | O_TRUNC, 0600);
    dup2(file, STDERR_FILENO);
    close(file);
}

Rect terminal_area(const Terminal *terminal)
{
    (void)terminal;
    return (Rect){.width = 80, .height = 24};
}

bool terminal_interrupted(Terminal *terminal)
{
    (void)terminal;
    return false;
}

void terminal_set_theme(Terminal *terminal, Theme theme, bool contrast)
{
    (void)terminal;
    (void)theme;
    (void)contrast;
}

void terminal_suspend(Terminal *terminal)
{
    (void)terminal;
}

void terminal_refit(Terminal *terminal)
{
    (void)terminal;
}

void terminal_ask_background(Terminal *terminal)
{
    (void)terminal;
}

static int count_open_files(void)
{
    enum { HIGHEST = 64 };
    int count = 0;
    for (int descriptor = 0; descriptor < HIGHEST; descriptor++)
        count += fcntl(descriptor, F_GETFD) >= 0;
    return count;
}

static Ending play_script(Arena *arena, const Script *script, bool whole, long failing,
                          long failures)
{
    memset(&play, 0, sizeof play);
    play.arena = arena;
    play.script = script;
    while (script->steps[play.step_count])
        play.step_count++;
    play.skips_last_step = !whole;
    play.failing = failing;
    play.failures = failures;
    play.model.arena = arena;
    play.prompt = "";

    put_in_file(GRAMMAR_FILE, "w", GRAMMAR);
    Source source = {
        .kind = SOURCE_FILE, .name = GRAMMAR_FILE, .path = GRAMMAR_FILE, .text = GRAMMAR};
    Launch launch = {.source = &source, .method = METHOD_SLR1, .configured_method = NO_METHOD};
    int open_files = count_open_files();
    Arena *own = arena_child(arena);
    int status = tui_run(own, &launch);
    arena_destroy(own);
    dup2(play.standard_error, STDERR_FILENO);
    close(play.standard_error);
    /* One of them could be the lock on the history. */
    assert_int_equal(count_open_files(), open_files);

    note("file", remove_file(GRAMMAR_FILE));
    note("drafts", empty_folder(DRAFTS));
    unlink("pebblr/history");
    return (Ending){.prompt = play.prompt,
                    .model = text_string(&play.model),
                    .left_for_user = empty_folder("copies"),
                    .parting_words = remove_file("said"),
                    .status = status};
}

static const char *described(const Ending *ending)
{
    return text_format(play.arena, "prompt: %s\n%s", ending->prompt, ending->model);
}

static const Script scripts[] = {
    {"opening an example", {EDIT(" | b"), COMMAND("open anbn")}, "name: anbn"},
    {"opening a file", {COMMAND("open anbn"), COMMAND("open " GRAMMAR_FILE)}, "undo: open sums"},
    {"opening from the list", {"o", "/", PASTE("anbn"), "Enter", "Enter"}, "name: anbn"},
    {"opening a draft",
     {EDIT(" | b"), COMMAND("open anbn"), "o", "/", PASTE("sums.grammar"), "Enter", "Enter"},
     "undo: open sums"},
    {"new rules", {COMMAND("input a+a"), COMMAND("rules S -> x S | y")}, "name: untitled"},
    {"pasting a grammar", {EDIT(" | b"), PASTE("S -> x S | y")}, "text: S -> x S | y"},
    {"the first key of an edit", {COMMAND("method lr0"), "u", "e", "b"}, "undo: edit the grammar"},
    {"a later key", {"e", "Space", "b", "c"}, "a bc"},
    {"a key that spoils the grammar", {"e", "Enter", "%"}, "a\n%"},
    {"a new line", {"e", "b", "Enter"}, "2 to undo"},
    {"joining lines", {"e", "Enter", "b", "Left", "Backspace"}, "| ab"},
    {"a paste into the editor", {"e", PASTE("\nE -> b\nE -> c")}, "E -> c"},
    {"completing", {"e", PASTE("\n%le"), "Tab"}, "%left"},
    {"undoing a key", {"e", "b", "Enter", "C-_"}, "1 to redo"},
    {"redoing a key", {"e", "b", "C-_", "C-r"}, "| ab"},
    {"leaving the editor", {"e", PASTE(" | b"), "Esc"}, "prompt: \nname"},
    {"typing at a prompt", {":", PASTE("method l"), "r"}, "prompt: method lr"},
    {"a method", {EDIT(" | b"), "u", COMMAND("method lr1")}, "method: lr1"},
    {"a %method", {"e", PASTE("\n%method lr1")}, "method: lr1"},
    {"an input", {COMMAND("input a"), COMMAND("input a+a")}, "input: a+a"},
    {"a transformation", {COMMAND("transform left-recursion")}, "undo: "},
    {"a cure", {"6", "f"}, "%left"},
    {"undoing an edit", {EDIT(" | b"), EDIT(" | c"), "u"}, "redo: edit"},
    {"undoing to a mistake", {EDIT("\n%"), COMMAND("open anbn"), "u"}, "redo: open anbn"},
    {"undoing a method", {COMMAND("method lr0"), "u"}, "redo: switch"},
    {"undoing an opening", {COMMAND("input a"), COMMAND("rules S -> x"), "u"}, "input: a"},
    {"redoing", {EDIT(" | b"), COMMAND("open anbn"), "u", "C-r"}, "name: anbn"},
    {"saving", {EDIT(" | b"), "C-s"}, "file: E -> E + E | a | b"},
    {"saving while editing", {"e", PASTE(" | b"), "C-s"}, "file: E -> E + E | a | b"},
    {"reloading", {EDIT(" | b"), SAVE_ELSEWHERE("S -> x\n"), COMMAND("reload")}, "text: S -> x"},
    {"following the file", {SAVE_ELSEWHERE("S -> x\n"), PAUSE}, "text: S -> x"},
    {"$EDITOR on the file", {"E"}, "text: " GRAMMAR ADDED_OUTSIDE},
    {"$EDITOR on a copy", {EDIT(" | b"), "E"}, "b\n" ADDED_OUTSIDE},
};

/* It does no harm if the editor stays open, or is closed, as long as the text is right. */
static const char *without_typing(const char *model)
{
    return text_starts_with(model, "typing: ") ? strchr(model, '\n') + 1 : model;
}

static bool is_like(const Ending *ending, const Ending *wanted)
{
    bool both_typing =
        text_starts_with(ending->model, "typing: ") && text_starts_with(wanted->model, "typing: ");
    return both_typing ? text_equal(ending->model, wanted->model)
                       : text_equal(without_typing(ending->model), without_typing(wanted->model));
}

/* NULL if the play ended as one without the last step does, or as one with all of it. */
static const char *complaint_about(const Ending *ending, const Ending *before, const Ending *after)
{
    bool same_prompt = text_equal(ending->prompt, before->prompt);
    bool is_after =
        is_like(ending, after) && (same_prompt || text_equal(ending->prompt, after->prompt));
    if (ending->status != 0)
        return "pebblr gave up";
    if (play.blank)
        return "a picture was blank";
    if (play.ran_editor && !is_after) {
        if (!strstr(ending->left_for_user, ADDED_OUTSIDE) && !strstr(ending->model, ADDED_OUTSIDE))
            return "what $EDITOR saved is lost";
        /* It has changed the file, but nothing else may differ. */
        size_t length = (size_t)(strstr(before->model, "file: ") - before->model);
        return strncmp(ending->model, before->model, length) == 0 ? NULL : "the model is a mix";
    }
    return is_after || (is_like(ending, before) && same_prompt) ? NULL : "the model is a mix";
}

static bool is_worth_failing(long number, long count)
{
    enum { FIRST_FEW = 12, BETWEEN = 8 };
    return getenv("PEBBLR_EVERY_ALLOCATION") || number < FIRST_FEW || follows_change[number] ||
           follows_change[number + 1] || number % (count / BETWEEN + 1) == 0;
}

static void the_model_is_whole_whichever_allocation_fails(void **state)
{
    const Script *script = *state;
    Arena *arena = arena_create();
    Ending before = play_script(arena, script, false, NEVER, 0);
    Ending after = play_script(arena, script, true, NEVER, 0);
    long count = play.allocations;
    assert_in_range(count, 1, MOST_ALLOCATIONS - 1);
    assert_null(strstr(described(&before), script->result));
    assert_non_null(strstr(described(&after), script->result));

    size_t told = 0;
    for (long number = 0; number < count; number++) {
        if (!is_worth_failing(number, count))
            continue;
        Arena *scratch = arena_child(arena);
        Ending ending = play_script(scratch, script, true, number, 1);
        const char *complaint = complaint_about(&ending, &before, &after);
        if (complaint) {
            fprintf(stderr, "Before:\n%s\nAfter:\n%s\nBut:\n%s\n", described(&before),
                    described(&after), described(&ending));
            fail_msg("%s when allocation %ld of %ld failed", complaint, number, count);
        }
        told += play.told;
        arena_destroy(scratch);
    }
    /* Not each time: building an automaton has a message of its own. */
    assert_true(told > 0);
    arena_destroy(arena);
}

static void typed_text_is_handed_over_even_if_memory_never_comes_back(void **state)
{
    static const Script typing = {.steps = {"e", PASTE(" | precious\033"), "Space"}};
    play_script(*state, &typing, true, NEVER, 0);
    long count = play.allocations;
    for (long number = 0; number < count; number++) {
        if (!is_worth_failing(number, count))
            continue;
        Ending ending = play_script(*state, &typing, true, number, LONG_MAX);
        /* How much view 1 works out before its first picture depends on the clock. */
        if (play.allocations <= number)
            continue;
        assert_int_equal(ending.status, 2);
        assert_non_null(strstr(ending.parting_words, "out of memory"));
        assert_null(strchr(ending.parting_words, '\033'));
        assert_true(strstr(ending.parting_words, "E -> E + E | a | precious") ||
                    strstr(strstr(ending.model, "drafts: "), "E -> E + E | a | precious"));
    }
}

static void a_second_failure_in_a_row_closes_the_prompt_and_no_more(void **state)
{
    static const Script typing = {.steps = {EDIT(" | b"), ":", PASTE("method lr0")}};
    Ending before = play_script(*state, &typing, false, NEVER, 0);
    Ending ending = play_script(*state, &typing, true, 0, 2);
    assert_true(play.told);
    assert_int_equal(ending.status, 0);
    assert_string_equal(ending.model, before.model);
    assert_false(play.had_prompt);
    play_script(*state, &typing, true, 0, 1);
    assert_true(play.had_prompt);
}

static char home[] = "/tmp/pebblr-test-XXXXXX";

static int enter_empty_home(void **state)
{
    (void)state;
    if (!mkdtemp(home) || chdir(home) != 0 || mkdir("copies", 0700) != 0)
        return -1;
    setenv("XDG_STATE_HOME", home, 1);
    setenv("TMPDIR", "copies", 1);
    /* terminfo leaks on a richer terminal's entry. */
    setenv("TERM", "dumb", 1);
    return 0;
}

static int remove_home(void **state)
{
    (void)state;
    rmdir(DRAFTS);
    rmdir("pebblr");
    rmdir("copies");
    return rmdir(home);
}

int main(void)
{
    enum { OTHER_TESTS = 2 };
    struct CMUnitTest tests[OTHER_TESTS + COUNT_OF(scripts)] = {
        ARENA_TEST(typed_text_is_handed_over_even_if_memory_never_comes_back),
        ARENA_TEST(a_second_failure_in_a_row_closes_the_prompt_and_no_more)};
    for (size_t i = 0; i < COUNT_OF(scripts); i++)
        tests[OTHER_TESTS + i] =
            (struct CMUnitTest){.name = scripts[i].name,
                                .test_func = the_model_is_whole_whichever_allocation_fails,
                                .initial_state = (void *)&scripts[i]};
    return cmocka_run_group_tests(tests, enter_empty_home, remove_home);
}
