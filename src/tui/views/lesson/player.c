/* Plays a lesson in a strip under the live views. */
#include "pebblr/draw/pane.h"
#include "pebblr/teach/course/examples.h"
#include "pebblr/teach/course/lesson.h"
#include "tui/document/files.h"
#include "tui/registry.h"

#include <string.h>

enum { READABLE_WIDTH = 100, CHOICE_GAP = 4 };

typedef struct {
    Arena *arena; /* holds the lesson */
    const Lesson *lesson;
    const char *folder; /* of its file, with a final slash; NULL for a bundled one */
    size_t number;      /* of a bundled one, from 1; else 0 */
    size_t page;
    const LessonAnswer *answered; /* the last answer given on this page, or NULL */
    bool missed;                  /* it was typed, and is none that the lesson foresees */
    size_t top, rows, lines;      /* of the page's text, as last drawn */
} LessonPlayer;

static LessonPlayer *player_of(App *app)
{
    static const char key;
    return app_memory(app, &key, sizeof(LessonPlayer));
}

static const LessonPage *page_of(const LessonPlayer *player)
{
    return &player->lesson->pages.items[player->page];
}

static bool awaits_answer(const LessonPlayer *player)
{
    return page_of(player)->question && !(player->answered && player->answered->right);
}

static const char *say_key(Arena *arena, const char *key)
{
    return styled_as(arena, (Style){ROLE_KEY, EMPHASIS_STRONG}, key);
}

/* In ASCII an arrow key goes by its name, since -> would be taken for the key that turns pages. */
static const char *with_keys_named(Arena *arena, const char *text)
{
    static const char *const keys[][2] = {
        {"↑", "Up"}, {"↓", "Down"}, {"←", "Left"}, {"→", "Right"}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *arrow = say_key(arena, keys[i][0]);
        Text named = {.arena = arena};
        for (const char *at; (at = strstr(text, arrow)); text = at + strlen(arrow)) {
            text_add_bytes(&named, text, (size_t)(at - text));
            text_add(&named, say_key(arena, keys[i][1]));
        }
        text_add(&named, text);
        text = text_string(&named);
    }
    return text;
}

/* On one line if they fit. */
static const char *say_choices(Arena *arena, const LessonPage *page, int width, bool ascii)
{
    if (page->typed)
        return text_format(arena, "Press %s and type your answer.", say_key(arena, "a"));
    Text row = {.arena = arena};
    Text column = {.arena = arena};
    for (size_t i = 0; i < page->answers.count; i++) {
        const char *choice =
            text_format(arena, "%s %s", say_key(arena, text_format(arena, "(%c)", 'a' + (int)i)),
                        page->answers.items[i].text);
        text_add_separated(&row, text_format(arena, "%*s", CHOICE_GAP, ""), choice);
        text_add_separated(&column, "\n", choice);
    }
    return text_string(styled_width(text_string(&row), ascii) <= width ? &row : &column);
}

/* A reply takes the place of the prose, so that the view above keeps its room. */
static Strings page_lines(App *app, int screen_width)
{
    Arena *arena = app_scratch(app);
    const LessonPlayer *player = player_of(app);
    const LessonPage *page = page_of(player);
    bool ascii = app_printer(app).notation.ascii;
    int width = MAX(MIN(screen_width - 2, READABLE_WIDTH), 1);
    Text text = {.arena = arena};
    if (player->answered || player->missed)
        text_add_format(&text, "%s %s",
                        awaits_answer(player) ? styled(arena, ROLE_BAD, "✗ Not quite.")
                                              : styled(arena, ROLE_GOOD, "✓ Right."),
                        player->answered ? player->answered->reply
                                         : "Look at the view, and try again.");
    else
        text_add(&text, page->prose);
    if (awaits_answer(player)) {
        text_add_separated(&text, "\n", emphasized(arena, EMPHASIS_STRONG, page->question));
        text_add_separated(&text, "\n", say_choices(arena, page, width, ascii));
    }
    const char *whole = text_string(&text);
    return styled_wrap(arena, ascii ? with_keys_named(arena, whole) : whole, width, ascii);
}

static int strip_height(App *app, int screen_width, int screen_height)
{
    size_t most = (size_t)MAX(screen_height / 3 - 1, 1);
    return 1 + (int)MIN(page_lines(app, screen_width).count, most);
}

static const char *say_way_on(Arena *arena, const LessonPlayer *player)
{
    const char *next = "next page";
    if (player->top + player->rows < player->lines)
        next = "read on";
    else if (player->page + 1 == player->lesson->pages.count)
        next = player->number > 0 && player->number < lesson_count() ? "next lesson" : "finish";
    else if (awaits_answer(player))
        next = "skip";
    const LessonPage *page = page_of(player);
    const char *first = text_format(arena, "%s reset", say_key(arena, "0"));
    if (awaits_answer(player) && !page->typed)
        first = text_format(
            arena, "%s answer",
            say_key(arena, text_format(arena, "a–%c", 'a' + (int)page->answers.count - 1)));
    return text_format(arena, " %s  %s back  %s %s ", first, say_key(arena, "<"),
                       say_key(arena, ">"), next);
}

static void draw_strip(App *app, Canvas canvas)
{
    LessonPlayer *player = player_of(app);
    Arena *arena = canvas.arena;
    Strings lines = page_lines(app, canvas.width);
    player->lines = lines.count;
    player->rows = (size_t)MAX(canvas.height - 1, 1);
    player->top = MIN(player->top, lines.count - MIN(lines.count, player->rows));

    canvas_hline(canvas, 0, canvas.width - 1, 0, ROLE_KEY);
    const char *keys = say_way_on(arena, player);
    int x = MAX(canvas.width - canvas_measure(canvas, keys) - 1, 0);
    const char *title = text_format(arena, " %zu/%zu %s ", player->page + 1,
                                    player->lesson->pages.count, page_of(player)->title);
    canvas_text_fitted(canvas_part(canvas, (Rect){1, 0, x - 2, 1}), 0, 0,
                       emphasized(arena, EMPHASIS_SELECTED | EMPHASIS_STRONG, title));
    canvas_text_fitted(canvas, x, 0, keys);
    for (size_t row = 0; row < player->rows && player->top + row < lines.count; row++)
        canvas_text_fitted(canvas, 1, 1 + (int)row, lines.items[player->top + row]);
}

/* A grammar file is looked for beside the lesson first. */
static const char *argument_of(App *app, const LessonPlayer *player, const LessonCommand *command)
{
    if (!player->folder || !text_equal(command->name, "open"))
        return command->argument;
    const char *beside = text_format(app_scratch(app), "%s%s", player->folder, command->argument);
    return stamps_equal(path_stamp(beside), (FileStamp){0}) ? command->argument : beside;
}

static bool show_page(App *app, size_t page)
{
    LessonPlayer *player = player_of(app);
    *player = (LessonPlayer){player->arena, player->lesson, player->folder, player->number, page};
    for (size_t each = lesson_scene_start(player->lesson, page); each <= page; each++) {
        const LessonPage *scene = &player->lesson->pages.items[each];
        for (size_t i = 0; i < scene->commands.count; i++) {
            const LessonCommand *command = &scene->commands.items[i];
            app->message = NULL;
            if (!app_command_guarded(app, command->name, argument_of(app, player, command)))
                return app_error(app, "Line %d of the lesson: %s", command->line,
                                 app->message ? app->message : "the command failed.");
        }
    }
    return true;
}

static bool needs_lesson(App *app)
{
    return player_of(app)->lesson || app_error(app, "No lesson is open. :learn lists them.");
}

static bool give_answer(App *app, void *state, const char *argument)
{
    (void)state;
    LessonPlayer *player = player_of(app);
    if (!needs_lesson(app))
        return false;
    const LessonPage *page = page_of(player);
    if (!page->question)
        return app_error(app, "This page has no question.");
    if (page->typed && !*argument) {
        app_prompt(app, (Prompt){.label = "Answer", .command = "learn-answer"});
        return true;
    }
    size_t choice = (size_t)(*argument - 'a');
    if (!page->typed && (choice >= page->answers.count || argument[1]))
        return app_error(app, "Answer with a letter from a to %c.",
                         'a' + (int)page->answers.count - 1);
    player->answered =
        page->typed ? lesson_typed_answer(page, argument) : &page->answers.items[choice];
    player->missed = !player->answered;
    player->top = 0;
    return true;
}

static bool take_key(App *app, const char *key)
{
    const LessonPlayer *player = player_of(app);
    const LessonPage *page = page_of(player);
    size_t letters = page->typed ? 1 : page->answers.count;
    if (awaits_answer(player) && !key[1] && (size_t)(*key - 'a') < letters)
        give_answer(app, NULL, page->typed ? "" : key);
    else if (text_equal(key, ">") || text_equal(key, "."))
        app_command(app, "learn-next", "");
    else if (text_equal(key, "<") || text_equal(key, ","))
        app_command(app, "learn-back", "");
    else
        return false;
    return true;
}

static const Banner strip = {strip_height, draw_strip, take_key};

static bool begin(App *app, const char *text, const char *path, size_t number)
{
    if (app_guarded(app))
        return app_error(app, "A lesson cannot start another.");
    LessonPlayer *player = player_of(app);
    Arena *arena = arena_child(app_arena(app));
    Diagnostics diagnostics = {.arena = app_scratch(app)};
    const Lesson *lesson = lesson_read(arena, text, &diagnostics);
    if (!lesson) {
        const Diagnostic *error = diagnostics_first_error(&diagnostics);
        arena_destroy(arena);
        return app_error(app, "%s:%d: %s%s", text_visible(diagnostics.arena, path),
                         MAX(error->place.line, 1), diagnostic_sentence(diagnostics.arena, error),
                         diagnostics.errors > 1 ? " (pebblr lessons FILE lists all the errors.)"
                                                : "");
    }
    const char *slash = strrchr(path, '/');
    if (player->arena)
        arena_destroy(player->arena);
    *player = (LessonPlayer){arena, lesson,
                             number ? NULL : text_slice(arena, path, slash ? slash + 1 - path : 0),
                             number};
    app_set_banner(app, &strip);
    return show_page(app, 0);
}

static bool begin_bundled(App *app, size_t number)
{
    BundledLesson lesson = lesson_at(number - 1);
    return begin(app, lesson.text, lesson.name, number);
}

static void offer_lessons(App *app)
{
    Arena *arena = app_scratch(app);
    MenuEntry *entries = NEW_ARRAY(arena, MenuEntry, lesson_count());
    for (size_t i = 0; i < lesson_count(); i++)
        entries[i] = (MenuEntry){text_format(arena, "%2zu  %s", i + 1, lesson_at(i).title),
                                 lesson_at(i).summary, "learn", lesson_at(i).name};
    app_menu(app, "Lessons", entries, lesson_count(), MAX(player_of(app)->number, 1) - 1);
}

static bool learn(App *app, void *state, const char *argument)
{
    (void)state;
    if (!*argument) {
        offer_lessons(app);
        return true;
    }
    size_t number = lesson_number(argument);
    if (number > 0)
        return begin_bundled(app, number);
    const char *path = path_expanded(app_scratch(app), argument);
    if (stamps_equal(path_stamp(path), (FileStamp){0})) {
        offer_lessons(app);
        return app_error(app, "There is no lesson or file '%s'. These are the lessons.",
                         text_visible(app_scratch(app), argument));
    }
    const char *text = files_text(app, path);
    return text && begin(app, text, path, 0);
}

static void complete_lesson(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    for (size_t i = 0; i < lesson_count(); i++)
        VEC_PUSH(arena, candidates, lesson_at(i).name);
    path_complete(app, arena, typed, candidates);
}

static bool stop(App *app, void *state, const char *argument)
{
    (void)state;
    (void)argument;
    LessonPlayer *player = player_of(app);
    if (!needs_lesson(app))
        return false;
    app_set_banner(app, NULL);
    arena_destroy(player->arena);
    *player = (LessonPlayer){0};
    app_message(app, "The lesson is closed. Press " KEY_ON "o" KEY_OFF
                     " for the others and the examples, or " KEY_ON "7" KEY_OFF " to practise.");
    return true;
}

static bool next_page(App *app, void *state, const char *argument)
{
    LessonPlayer *player = player_of(app);
    if (!needs_lesson(app))
        return false;
    if (player->top + player->rows < player->lines) {
        player->top += player->rows;
        return true;
    }
    if (player->page + 1 < player->lesson->pages.count)
        return show_page(app, player->page + 1);
    if (player->number > 0 && player->number < lesson_count())
        return begin_bundled(app, player->number + 1);
    return stop(app, state, argument);
}

static bool back_page(App *app, void *state, const char *argument)
{
    (void)state;
    (void)argument;
    LessonPlayer *player = player_of(app);
    if (!needs_lesson(app))
        return false;
    if (player->top == 0)
        return show_page(app, player->page - (player->page > 0));
    player->top -= MIN(player->top, player->rows);
    return true;
}

static bool go_to_page(App *app, void *state, const char *argument)
{
    (void)state;
    const LessonPlayer *player = player_of(app);
    if (!needs_lesson(app))
        return false;
    size_t page = player->page + 1;
    size_t count = player->lesson->pages.count;
    if (*argument && !text_to_ordinal(argument, count, &page))
        return app_error(app, "This lesson has the pages 1 to %zu.", count);
    return show_page(app, page - 1);
}

static const Command commands[] = {
    {"learn", "[LESSON|FILE]", NULL, "take a lesson", learn, complete_lesson},
    {"learn-next", NULL, ">", "turn to the lesson's next page", next_page},
    {"learn-back", NULL, "<", "turn back a page", back_page},
    {"learn-page", "[N]", "0", "set the views up for this page again, or for page N", go_to_page},
    {"learn-answer", "[TEXT]", NULL, "answer the page's question", give_answer, .takes_text = true},
    {"learn-stop", NULL, "X", "close the lesson", stop},
};

const CommandList lesson_commands = COMMAND_LIST(commands);
