#include "tui/shell/prompt.h"

#include "pebblr/draw/pane.h"
#include "tui/document/editor.h"
#include "tui/shell/catalogue.h"
#include "tui/shell/chrome.h"

#include <string.h>

/* A multi-line prompt has a titled rule above it and its keys below. */
enum { FRAMING_ROWS = 2, FEWEST_ROWS = 3, KEYS_GAP = 4 };

struct OpenPrompt {
    Prompt prompt;
    Field field;
    Completion completion;
    size_t top;
    size_t failed_at; /* one more than the field's changes when it was last sent */
};

static void close_question(App *app)
{
    shell_retire(app, app->question ? app->question->field.arena : NULL);
    app->question = NULL;
}

void app_prompt(App *app, Prompt prompt)
{
    editor_close(app);
    close_question(app);
    Arena *arena = arena_child(app->arena);
    OpenPrompt *question = NEW(arena, OpenPrompt);
    question->prompt = (Prompt){.label = text_copy(arena, prompt.label),
                                .help = prompt.help ? text_copy(arena, prompt.help) : NULL,
                                .command = text_copy(arena, prompt.command),
                                .multiline = prompt.multiline};
    question->field = field_create(arena, app->line_editor, prompt.initial ? prompt.initial : "",
                                   prompt.multiline);
    line_editor_recall(app->line_editor, history_of(app, prompt.command));
    app->question = question;
    app->playback.playing = false;
}

static void send(App *app)
{
    OpenPrompt *question = app->question;
    const char *line = field_text(&question->field, app->turn);
    if (!question->prompt.multiline) {
        line = text_trimmed(app->turn, line);
        history_add(app, question->prompt.command, line);
    }
    app->question = NULL;
    app->answering = question->prompt.command;
    bool done = app_command(app, question->prompt.command, line);
    app->answering = NULL;
    if (done || app->stopped || app->question || !*line)
        shell_retire(app, question->field.arena);
    else
        app->question = question;
}

static void offer_arguments(App *app, const char *name, const char *typed)
{
    OpenPrompt *question = app->question;
    Binding binding = binding_named(app, name);
    bool can_ask = app_has_grammar(app) || (!binding.slot && !binding.needs_grammar);
    if (!binding.command || !binding.command->complete || !can_ask)
        return;
    Strings offered = {0};
    binding.command->complete(app, question->field.arena, typed, &offered);
    const char *space = strrchr(typed, ' ');
    if (!completion_begin(&question->completion, &question->field, typed, &offered) && space)
        completion_begin(&question->completion, &question->field, space + 1, &offered);
}

static void complete(App *app)
{
    OpenPrompt *question = app->question;
    if (completion_advance(&question->completion, &question->field))
        return;
    const char *typed = field_before_cursor(&question->field, app->turn);
    if (!text_equal(question->prompt.command, "command")) {
        offer_arguments(app, question->prompt.command, typed);
        return;
    }
    typed = strchr(typed, ';') ? strrchr(typed, ';') + 1 : typed;
    typed += strspn(typed, " ");
    const char *space = strchr(typed, ' ');
    if (space) {
        offer_arguments(app, text_slice(app->turn, typed, (size_t)(space - typed)),
                        space + strspn(space, " "));
    } else {
        Strings names = command_names(app, question->field.arena);
        completion_begin(&question->completion, &question->field, typed, &names);
    }
}

void prompt_handle(App *app, Event event)
{
    OpenPrompt *question = app->question;
    const char *key = event.kind == EVENT_KEY ? event.text : "";
    bool multiline = question->prompt.multiline;
    bool empty = question->field.lines.count == 1 && !*question->field.lines.items[0];
    bool leaves = text_equal(key, "Esc") || (text_equal(key, "C-d") && (multiline || empty));
    if (text_equal(key, "Tab") && !multiline) {
        complete(app);
        return;
    }
    question->completion = (Completion){0};
    if (text_equal(question->prompt.command, "filter") &&
        (text_equal(key, "Up") || text_equal(key, "Down"))) {
        send(app);
        shell_move(app, text_equal(key, "Up") ? MOTION_UP : MOTION_DOWN);
        return;
    }
    /* After a failure Esc would only fail again, so then it gives up. */
    bool sends = multiline ? leaves && !empty && question->failed_at != question->field.changes + 1
                           : text_equal(key, "Enter");
    if (sends) {
        question->failed_at = question->field.changes + 1;
        send(app);
    } else if (leaves || text_equal(key, "C-c")) {
        close_question(app);
    } else {
        field_handle(&question->field, event);
    }
}

const char *prompt_typed(App *app, const char *command)
{
    if (!app->question || !text_equal(app->question->prompt.command, command))
        return NULL;
    return field_text(&app->question->field, app->scratch);
}

/* What the command that is being typed on the : line takes and does. */
static const char *usage(App *app)
{
    const char *line = prompt_typed(app, "command");
    if (!line)
        return NULL;
    Strings words = text_words(app->scratch, strchr(line, ';') ? strrchr(line, ';') + 1 : line);
    const Command *command = words.count ? binding_named(app, words.items[0]).command : NULL;
    if (!command)
        return NULL;
    return text_format(app->scratch, "%s%s%s: %s", styled(app->scratch, ROLE_KEY, command->name),
                       command->argument ? " " : "", command->argument ? command->argument : "",
                       command->summary);
}

const char *prompt_sentence(App *app)
{
    const char *sentence = completion_sentence(&app->question->completion, app->scratch);
    if (!sentence)
        sentence = usage(app);
    return sentence ? sentence : app->question->prompt.help;
}

int prompt_height(const App *app, int screen_height)
{
    if (!app->question->prompt.multiline)
        return 1;
    size_t rows =
        MIN(MAX(app->question->field.lines.count, FEWEST_ROWS), (size_t)screen_height / 3);
    return (int)MAX(rows, 1) + FRAMING_ROWS;
}

static const char *blank_line(const void *context, size_t index)
{
    (void)context;
    (void)index;
    return "";
}

static void draw_lines(App *app, Frame *frame, Canvas canvas)
{
    OpenPrompt *question = app->question;
    const Field *field = &question->field;
    Rect area = {0, 0, canvas.width, canvas.height};
    Rect keys = rect_take_bottom(&area, 1);
    Canvas inside = pane_open(canvas, area, question->prompt.label);
    ListWindow window = pane_list(
        inside, (PaneList){field->lines.count, blank_line, NULL, field->row, &question->top});
    for (size_t i = 0; i < window.count; i++)
        field_draw_line(field, inside, window.y + (int)i, window.first + i);

    frame->hints.count = 0;
    frame_hint(frame, "Enter", "new line");
    frame_hint(frame, "Esc", "done");
    frame_hint(frame, "Ctrl-C", "cancel");
    rect_take_left(&keys, 1);
    chrome_draw_footer(app, frame, canvas_part(canvas, keys));
}

void prompt_draw(App *app, Frame *frame, Canvas canvas)
{
    const OpenPrompt *question = app->question;
    Arena *arena = canvas.arena;
    if (question->prompt.multiline) {
        draw_lines(app, frame, canvas);
        return;
    }
    const char *label = text_trimmed(arena, question->prompt.label);
    const char *plain = styled_plain(arena, label, false);
    bool bare = text_equal(plain, ":") || text_equal(plain, "/");
    bool closed = *plain && strchr(":?=>", plain[strlen(plain) - 1]);
    label = text_format(arena, " %s%s", label, bare ? "" : closed ? " " : ": ");
    label = styled_window(arena, label, 0, canvas.width / 2, canvas.ascii);
    int x = canvas_text(canvas, 0, 0, styled(arena, ROLE_KEY, label));
    Canvas line = canvas_part(canvas, (Rect){x, 0, canvas.width - x, canvas.height});
    field_draw_line(&question->field, line, 0, 0);

    const char *keys = styled(arena, ROLE_FAINT, "Enter done  Esc cancel ");
    int typed = canvas_measure(canvas, field_shown(arena, question->field.lines.items[0]));
    if (typed + KEYS_GAP + canvas_measure(canvas, keys) < line.width)
        canvas_text_right(line, 0, keys);
}
