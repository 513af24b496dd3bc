#include "tui/shell/prompt.h"

#include "pebblr/draw/pane.h"
#include "tui/document/editor.h"
#include "tui/shell/bindings.h"
#include "tui/shell/chrome.h"

#include <string.h>

/* A multi-line prompt has a titled rule above it and its keys below. */
enum { FRAMING_ROWS = 2, FEWEST_ROWS = 3, KEYS_GAP = 4 };

struct OpenPrompt {
    Prompt asked;
    Field field;
    Completion completion;
    size_t top;
    size_t failed_at; /* one more than the field's changes when it was last sent */
};

void prompt_close(App *app)
{
    shell_retire(app, app->prompt ? app->prompt->field.arena : NULL);
    app->prompt = NULL;
}

void app_prompt(App *app, Prompt asked)
{
    editor_close(app);
    Arena *arena = arena_child(app->event_arena);
    OpenPrompt *prompt = NEW(arena, OpenPrompt);
    prompt->asked = (Prompt){.label = text_copy(arena, asked.label),
                             .help = asked.help ? text_copy(arena, asked.help) : NULL,
                             .command = text_copy(arena, asked.command),
                             .multiline = asked.multiline};
    prompt->field =
        field_create(arena, app->line_editor, asked.initial ? asked.initial : "", asked.multiline);
    line_editor_recall(app->line_editor, history_of(app, asked.command));
    prompt_close(app);
    shell_keep(app, arena);
    app->prompt = prompt;
    app->playback.playing = false;
}

/* After a command that failed, its prompt comes back for mending, unless another has opened. */
static void end_sending(App *app, bool failed)
{
    if (failed && !app->prompt)
        app->prompt = app->sent_prompt;
    else
        shell_retire(app, app->sent_prompt->field.arena);
    app->sent_prompt = NULL;
    app->answering = NULL;
}

static void send(App *app)
{
    OpenPrompt *prompt = app->prompt;
    const char *line = field_text(&prompt->field, app->event_arena);
    if (!prompt->asked.multiline) {
        line = text_trimmed(app->event_arena, line);
        history_add(app, prompt->asked.command, line);
    }
    app->prompt = NULL;
    app->sent_prompt = prompt;
    app->answering = prompt->asked.command;
    bool done = app_command(app, prompt->asked.command, line);
    end_sending(app, !done && !app->stopped && *line);
}

void prompt_recover(App *app)
{
    /* Esc must send the lines again, and not give them up as it does after a mistake in them. */
    OpenPrompt *prompt = app->sent_prompt ? app->sent_prompt : app->prompt;
    if (prompt)
        prompt->failed_at = 0;
    if (app->sent_prompt)
        end_sending(app, !app->editor);
}

static void offer_arguments(App *app, const char *name, const char *typed)
{
    OpenPrompt *prompt = app->prompt;
    Binding binding = binding_named(app, name);
    bool can_ask = app_has_grammar(app) || (!binding.instance && !binding.needs_grammar);
    if (!binding.command || !binding.command->complete || !can_ask)
        return;
    Strings offered = {0};
    binding.command->complete(app, prompt->field.arena, typed, &offered);
    const char *space = strrchr(typed, ' ');
    if (!completion_begin(&prompt->completion, &prompt->field, typed, &offered) && space)
        completion_begin(&prompt->completion, &prompt->field, space + 1, &offered);
}

static void complete(App *app)
{
    OpenPrompt *prompt = app->prompt;
    if (completion_advance(&prompt->completion, &prompt->field))
        return;
    const char *typed = field_before_cursor(&prompt->field, app->event_arena);
    if (!text_equal(prompt->asked.command, "command")) {
        offer_arguments(app, prompt->asked.command, typed);
        return;
    }
    typed = strchr(typed, ';') ? strrchr(typed, ';') + 1 : typed;
    typed += strspn(typed, " ");
    const char *space = strchr(typed, ' ');
    if (space) {
        offer_arguments(app, text_slice(app->event_arena, typed, (size_t)(space - typed)),
                        space + strspn(space, " "));
    } else {
        Strings names = command_names(app, prompt->field.arena);
        completion_begin(&prompt->completion, &prompt->field, typed, &names);
    }
}

void prompt_handle(App *app, Event event)
{
    OpenPrompt *prompt = app->prompt;
    const char *key = event.kind == EVENT_KEY ? event.text : "";
    bool multiline = prompt->asked.multiline;
    bool empty = prompt->field.lines.count == 1 && !*prompt->field.lines.items[0];
    bool leaves = text_equal(key, "Esc") || (text_equal(key, "C-d") && (multiline || empty));
    if (text_equal(key, "Tab") && !multiline) {
        complete(app);
        return;
    }
    prompt->completion = (Completion){0};
    if (text_equal(prompt->asked.command, "filter") &&
        (text_equal(key, "Up") || text_equal(key, "Down"))) {
        send(app);
        shell_move(app, text_equal(key, "Up") ? MOTION_UP : MOTION_DOWN);
        return;
    }
    /* After a failure Esc would only fail again, so then it gives up. */
    bool sends = multiline ? leaves && !empty && prompt->failed_at != prompt->field.changes + 1
                           : text_equal(key, "Enter");
    if (sends) {
        prompt->failed_at = prompt->field.changes + 1;
        send(app);
    } else if (leaves || text_equal(key, "C-c")) {
        prompt_close(app);
    } else {
        field_handle(&prompt->field, event);
    }
}

const char *prompt_typed(App *app, const char *command)
{
    if (!app->prompt || !text_equal(app->prompt->asked.command, command))
        return NULL;
    return field_text(&app->prompt->field, app->scratch);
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
    const char *sentence = completion_sentence(&app->prompt->completion, app->scratch);
    if (!sentence)
        sentence = usage(app);
    return sentence ? sentence : app->prompt->asked.help;
}

int prompt_height(const App *app, int screen_height)
{
    if (!app->prompt->asked.multiline)
        return 1;
    size_t rows = MIN(MAX(app->prompt->field.lines.count, FEWEST_ROWS), (size_t)screen_height / 3);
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
    OpenPrompt *prompt = app->prompt;
    const Field *field = &prompt->field;
    Rect area = layout_all(canvas);
    Rect keys = rect_take_bottom(&area, 1);
    Canvas inside = pane_open(canvas, area, prompt->asked.label);
    ListWindow window = pane_list(
        inside, (PaneList){field->lines.count, blank_line, NULL, field->row, &prompt->top});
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
    const OpenPrompt *prompt = app->prompt;
    Arena *arena = canvas.arena;
    if (prompt->asked.multiline) {
        draw_lines(app, frame, canvas);
        return;
    }
    const char *label = text_trimmed(arena, prompt->asked.label);
    const char *plain = styled_plain(arena, label, false);
    bool bare = text_equal(plain, ":") || text_equal(plain, "/");
    bool closed = *plain && strchr(":?=>", plain[strlen(plain) - 1]);
    label = text_format(arena, " %s%s", label, bare ? "" : closed ? " " : ": ");
    label = styled_window(arena, label, 0, canvas.width / 2, canvas.ascii);
    int x = canvas_text(canvas, 0, 0, styled(arena, ROLE_KEY, label));
    Canvas line = canvas_part(canvas, (Rect){x, 0, canvas.width - x, canvas.height});
    field_draw_line(&prompt->field, line, 0, 0);

    const char *keys = styled(arena, ROLE_FAINT, "Enter done  Esc cancel ");
    int typed = canvas_measure(canvas, field_shown(arena, prompt->field.lines.items[0]));
    if (typed + KEYS_GAP + canvas_measure(canvas, keys) < line.width)
        canvas_text_right(line, 0, keys);
}
