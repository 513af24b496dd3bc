#include "tui/shell/chrome.h"

#include "pebblr/draw/abridge.h"
#include "tui/shell/bindings.h"

#include <string.h>

enum { HINT_GAP = 2, ALL_ARROWS = 4, LEAST_NAME_WIDTH = 12 };

static const char *tab_label(App *app, Tab tab, bool named)
{
    Arena *arena = app->scratch;
    bool current = tab == app->tab && !app->shown.view;
    const char *label = text_format(arena, "%d", tab + 1);
    if (named || current)
        label = text_format(arena, "%s %s", label, tab_name(tab));
    if (current)
        return emphasized(arena, EMPHASIS_SELECTED | EMPHASIS_STRONG,
                          text_format(arena, "[%s]", label));
    if (shell_tab_problem(app, tab))
        label = styled(arena, ROLE_BORDER, label);
    return text_format(arena, " %s ", label);
}

void chrome_draw_tabs(App *app, Frame *frame, Canvas canvas)
{
    int full_width = -1;
    for (Tab tab = 0; tab < TAB_COUNT; tab++)
        full_width += canvas_measure(canvas, tab_label(app, tab, true));
    int x = 0;
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        int end = canvas_text(canvas, x, 0, tab_label(app, tab, full_width < canvas.width));
        frame_hotspot(frame, canvas, (Rect){x, 0, end - x, 1},
                      text_format(canvas.arena, "view %d", tab + 1));
        x = end;
    }
}

static const char *subject(App *app, int name_width)
{
    Arena *arena = app->scratch;
    const Model *model = &app->model;
    if (app->shown.view == &start_view || !model->document)
        return text_format(arena, "%s · see how bottom-up parsing works",
                           styled(arena, ROLE_TITLE, "pebblr"));
    bool ascii = app->launch.notation.ascii;
    const char *name = app_grammar_name(app);
    Text text = {.arena = arena};
    if (app_presenting(app) && !app->shown.view)
        text_add(&text, emphasized(arena, EMPHASIS_SELECTED,
                                   text_format(arena, " %s ", tab_name(app->tab))));
    text_add_separated(&text, " ",
                       styled(arena, ROLE_TITLE, abridged_name(arena, name, name_width, ascii)));
    text_add(&text, " · ");
    if (app->editor)
        text_add(&text, "editing");
    else
        text_add(&text, method_title(model->method));
    if (app_has_mistake(app) && model->good && !app->editor)
        text_add_format(&text, " · %s", styled(arena, ROLE_BAD, "last good reading"));
    else if (model->document->file_state == FILE_GONE)
        text_add_format(&text, " · %s", styled(arena, ROLE_WARNING, "gone from disk"));
    else if (model->document->changed_on_disk)
        text_add_format(&text, " · %s", styled(arena, ROLE_WARNING, "changed on disk"));
    else if (model->document->wants_draft && model_is_modified(model) && !app_presenting(app))
        text_add_format(&text, " · %s", styled(arena, ROLE_FAINT, "not saved"));
    return text_string(&text);
}

/* Gives up whole parts from the end, as long as one is left. */
static const char *fitted_status(Canvas canvas, const char *status, int width)
{
    for (size_t end = strlen(status); end > 0 && canvas_measure(canvas, status) > width; end--)
        if (text_starts_with(status + end, " · ") || text_starts_with(status + end, ", "))
            status = text_slice(canvas.arena, status, end);
    return styled_window(canvas.arena, status, 0, width, canvas.ascii);
}

void chrome_draw_title(App *app, const Frame *frame, Canvas canvas)
{
    Text status = {.arena = canvas.arena};
    const char *playing = playback_status(app);
    if (playing)
        text_add(&status, styled(canvas.arena, ROLE_GOOD, playing));
    if (frame->status && *frame->status)
        text_add_separated(&status, " · ", frame->status);
    int rest = canvas_measure(canvas, subject(app, 1)) - 1;
    int needed = canvas_measure(canvas, subject(app, LEAST_NAME_WIDTH)) + HINT_GAP;
    const char *shown =
        fitted_status(canvas, text_string(&status), MAX(canvas.width - needed, canvas.width / 3));
    int status_width = canvas_measure(canvas, shown);
    int room = canvas.width - status_width - (status_width ? HINT_GAP : 0);
    canvas_text(canvas, canvas.width - status_width, 0, shown);
    canvas_text_fitted(canvas_part(canvas, (Rect){0, 0, room, canvas.height}), 0, 0,
                       subject(app, MAX(room - rest, LEAST_NAME_WIDTH)));
}

/* A view that names ← and → in its hints is browsed with them. Elsewhere they step. */
static bool arrows_step(App *app, const Frame *frame)
{
    for (size_t i = 0; i < frame->hints.count; i++) {
        Strings words = text_words(app->scratch, frame->hints.items[i].commands);
        for (size_t w = 0; w < words.count; w++)
            if (text_equal(words.items[w], "left") || text_equal(words.items[w], "right"))
                return false;
    }
    return true;
}

static const char *key_of(App *app, const char *name, bool stepping)
{
    if (stepping && (text_equal(name, "next") || text_equal(name, "back")))
        name = text_equal(name, "next") ? "right" : "left";
    const Command *command = binding_named(app, name).command;
    if (!command)
        return name;
    Strings keys = command_keys_of(app->scratch, command);
    for (size_t i = 0; i < keys.count; i++)
        if (binding_for_key(app, keys.items[i]).command == command)
            return key_label(app->scratch, keys.items[i], app->launch.notation.ascii);
    return text_format(app->scratch, ":%s", name);
}

static const char *hint_text(App *app, Hint hint, bool stepping)
{
    static const char *const arrows[] = {"↑", "↓", "←", "→", "Up", "Down", "Left", "Right"};
    Strings names = text_words(app->scratch, hint.commands);
    Text keys = {.arena = app->scratch};
    size_t arrow_count = 0;
    for (size_t i = 0; i < names.count; i++) {
        const char *key = key_of(app, names.items[i], stepping);
        bool joins = false;
        for (size_t a = 0; a < COUNT_OF(arrows); a++) {
            arrow_count += text_equal(key, arrows[a]);
            joins |= a < ALL_ARROWS && text_equal(key, arrows[a]) && arrow_count == i + 1;
        }
        text_add_separated(&keys, joins ? "" : " ", key);
    }
    if (app->playback.playing && text_equal(hint.commands, "play"))
        hint.label = "pause";
    const char *shown = arrow_count == ALL_ARROWS ? "arrows" : text_string(&keys);
    return text_format(app->scratch, "%s %s", styled(app->scratch, ROLE_KEY, shown), hint.label);
}

static int draw_hint(App *app, Frame *frame, Canvas canvas, int x, Hint hint, const char *text)
{
    int end = canvas_text_fitted(canvas, x, 0, text);
    if (binding_named(app, hint.commands).command)
        frame_hotspot(frame, canvas, (Rect){x, 0, end - x, 1}, hint.commands);
    return end + HINT_GAP;
}

void chrome_draw_footer(App *app, Frame *frame, Canvas canvas)
{
    static const Hint closing[] = {{"help", "help"}, {"quit", "quit"}};
    bool typing = app->editor || app->prompt;
    size_t closing_count = typing || app->overlay.view ? 0 : COUNT_OF(closing);
    bool stepping = arrows_step(app, frame);
    int room = canvas.width;
    for (size_t i = 0; i < closing_count; i++)
        room -= canvas_measure(canvas, hint_text(app, closing[i], stepping)) + HINT_GAP;

    int x = 0;
    for (size_t i = 0; i < frame->hints.count; i++) {
        const char *text = hint_text(app, frame->hints.items[i], stepping);
        if (x + canvas_measure(canvas, text) > room)
            break;
        x = draw_hint(app, frame, canvas, x, frame->hints.items[i], text);
    }
    for (size_t i = 0; i < closing_count; i++)
        x = draw_hint(app, frame, canvas, x, closing[i], hint_text(app, closing[i], stepping));
}
