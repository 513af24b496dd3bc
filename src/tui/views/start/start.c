/* The start screen: a new grammar, the kept drafts, the lessons and the examples. */
#include "pebblr/draw/pane.h"
#include "tui/document/editor.h"
#include "tui/shell/bindings.h"
#include "tui/shell/prompt.h"
#include "tui/views/start/entries.h"
#include "tui/widgets/overlay.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { LIST_WIDTH = 36, WIDE_LIST_WIDTH = 62, WIDE_SCREEN = 116 };
enum { NAME_WIDTH = 22, PAGE_ENTRIES = 12 };

typedef struct {
    Arena *arena;
    StartEntries entries;
    const char *filter;
    size_t selected; /* in the entries */
    size_t top;
    bool unfolded;
    const char *doomed; /* the draft that a second Delete removes */
} StartView;

/* The entries that pass the filter, by their places in the entries. */
typedef struct {
    VEC(size_t) places;
    size_t selected; /* among these */
} ListedEntries;

static void *open_start(App *app, Arena *arena, const void *previous)
{
    (void)previous;
    StartView *start = NEW(arena, StartView);
    *start = (StartView){.arena = arena, .entries = start_entries_gather(app, arena), .filter = ""};
    const Document *document = app->model.document;
    for (size_t i = 0; document && i < start->entries.count; i++)
        if (start->entries.items[i].kind == ENTRY_EXAMPLE &&
            text_equal(start->entries.items[i].name, document->source.name))
            start->selected = i;
    return start;
}

static ListedEntries listed_entries(App *app, const StartView *start)
{
    const char *typed = prompt_typed(app, "filter");
    const char *filter = typed ? text_trimmed(app->scratch, typed) : start->filter;
    ListedEntries listed = {0};
    for (size_t i = 0; i < start->entries.count; i++) {
        const Entry *entry = &start->entries.items[i];
        if (!entry_is_listed(entry, filter, start->unfolded))
            continue;
        if (typed && *filter ? text_equal(entry->name, filter) && entry->kind == ENTRY_EXAMPLE
                             : i == start->selected)
            listed.selected = listed.places.count;
        VEC_PUSH(app->scratch, &listed.places, i);
    }
    return listed;
}

static const Entry *chosen(const StartView *start, const ListedEntries *listed)
{
    return listed->places.count ? &start->entries.items[listed->places.items[listed->selected]]
                                : NULL;
}

static const char *entry_line(Canvas canvas, const Entry *entry, bool selected)
{
    Arena *arena = canvas.arena;
    const char *label = entry->label;
    if (entry->kind == ENTRY_EXAMPLE && canvas.width > LIST_WIDTH)
        label = text_format(arena, "%s %s", pane_padded(canvas, label, NAME_WIDTH - 1),
                            styled(arena, ROLE_FAINT, entry->title));
    if (selected)
        label = emphasized(arena, EMPHASIS_SELECTED, pane_padded(canvas, label, canvas.width - 3));
    return pane_marked(arena, selected, label);
}

static const char *line_at(const void *context, size_t index)
{
    return ((const Strings *)context)->items[index];
}

static void draw_list(StartView *start, const ListedEntries *listed, Frame *frame, Canvas canvas)
{
    Arena *arena = canvas.arena;
    Strings lines = {0};
    Strings clicks = {0};
    size_t focus = 0;
    const char *topic = "";
    for (size_t i = 0; i < listed->places.count; i++) {
        const Entry *entry = &start->entries.items[listed->places.items[i]];
        if (!text_equal(entry->topic, topic)) {
            VEC_PUSH(arena, &lines, styled(arena, ROLE_TITLE, topic = entry->topic));
            VEC_PUSH(arena, &clicks, NULL);
        }
        if (i == listed->selected)
            focus = lines.count;
        VEC_PUSH(arena, &lines, entry_line(canvas, entry, i == listed->selected));
        VEC_PUSH(arena, &clicks,
                 i == listed->selected ? "enter" : text_format(arena, "pick %zu", i + 1));
    }
    /* The heading above the selection stays in sight with it. */
    start->top = MIN(start->top, focus - MIN(focus, 1));
    ListWindow window =
        pane_list(canvas, (PaneList){lines.count, line_at, &lines, focus, &start->top});
    for (size_t i = 0; i < window.count && window.first + i < clicks.count; i++)
        if (clicks.items[window.first + i])
            frame_hotspot(frame, canvas, (Rect){0, window.y + (int)i, canvas.width, 1},
                          clicks.items[window.first + i]);
    if (lines.count == 0)
        canvas_paragraph(canvas, 0, 0, "Nothing matches.");
}

static void draw(App *app, void *state, Frame *frame)
{
    StartView *start = state;
    Canvas body = frame->body;
    ListedEntries listed = listed_entries(app, start);
    const Entry *entry = chosen(start, &listed);
    Rect area = layout_all(body);
    int width = body.width >= WIDE_SCREEN ? WIDE_LIST_WIDTH : LIST_WIDTH;
    Rect list = layout_pane(&area, AT_LEFT,
                            (PaneNeed){.wanted = body.width >= BODY_TWO_COLUMNS
                                                     ? MIN(width, body.width / 2 + 4)
                                                     : body.width});
    const char *filter = text_visible(body.arena, start->filter);
    draw_list(start, &listed, frame,
              pane_open(body, list,
                        *filter ? say(&frame->printer, "Matching '%s'", filter) : "Start here"));
    bool headed = entry && pane_title_fits(body, entry->title, pane_inner_width(area));
    Canvas preview = pane_open(body, area, headed ? entry->title : NULL);
    Rect inside = {0, 0, preview.width - 1, preview.height};
    if (entry && !headed && inside.width > 0)
        rect_take_top(&inside, canvas_paragraph(canvas_part(preview, inside), 0, 0,
                                                styled(body.arena, ROLE_TITLE, entry->title)));
    preview = canvas_part(preview, inside);
    if (entry)
        entry_preview(entry, preview, app->launch.notation);

    frame->sentence =
        entry ? entry_sentence(entry) : "Press " KEY_ON "Esc" KEY_OFF " to see everything again.";
    frame_hint(frame, "up down", "select");
    frame_hint(frame, "enter", "open");
    frame_hint(frame, "filter", "filter");
    if (entry && entry->kind == ENTRY_DRAFT)
        frame_hint(frame, "discard", "discard");
    if (*filter || app->model.document)
        frame_hint(frame, "close", *filter ? "show all" : "back");
}

static void open_entry(App *app, const Entry *entry)
{
    if (entry->kind == ENTRY_NEW) {
        editor_open_new(app, "");
    } else if (entry->kind == ENTRY_FILE) {
        app_prompt(app, (Prompt){.label = "Open",
                                 .command = "open",
                                 .help = "Type the name of a file. " KEY_ON "Tab" KEY_OFF
                                         " completes it."});
    } else if (entry->kind == ENTRY_LESSON) {
        shell_close(app, &app->shown);
        app_command(app, "learn", entry->name);
    } else {
        if (entry->kind == ENTRY_DRAFT)
            drafts_open(app, &entry->draft);
        else
            model_open(app, &(Source){SOURCE_EXAMPLE, entry->name, NULL, entry->text}, entry->text);
        shell_select_tab(app, TAB_GRAMMAR);
    }
    if (!app->model.document && !app->shown.view)
        app_show(app, &start_view);
}

static bool move(App *app, void *state, Motion motion)
{
    StartView *start = state;
    ListedEntries listed = listed_entries(app, start);
    start->doomed = NULL;
    if (motion == MOTION_ESCAPE && *start->filter) {
        start->filter = "";
        start->unfolded |=
            start->selected < start->entries.count && start->entries.items[start->selected].folded;
        return true;
    }
    if (listed.places.count == 0)
        return false;
    if (motion == MOTION_ENTER && chosen(start, &listed)->kind == ENTRY_MORE) {
        start->unfolded = true;
        start->selected = listed.places.items[listed.selected] + 1;
        return true;
    }
    if (motion == MOTION_ENTER) {
        open_entry(app, chosen(start, &listed));
        return true;
    }
    size_t before = listed.selected;
    if (!list_move(&listed.selected, listed.places.count, PAGE_ENTRIES, motion))
        return motion == MOTION_LEFT || motion == MOTION_RIGHT;
    start->selected = listed.places.items[listed.selected];
    return listed.selected != before || app_presenting(app);
}

static bool filter(App *app, void *state, const char *argument)
{
    StartView *start = state;
    if (!*argument && !shell_answers(app, "filter")) {
        app_prompt(app, (Prompt){.label = "/",
                                 .command = "filter",
                                 .help = "Type part of a name, a topic or a description. " KEY_ON
                                         "Enter" KEY_OFF " keeps the list as it is then."});
        return true;
    }
    start->filter = text_copy(start->arena, argument);
    start->selected = start->entries.count;
    for (size_t i = 0; i < start->entries.count; i++)
        if (start->entries.items[i].kind == ENTRY_EXAMPLE &&
            text_equal(start->entries.items[i].name, argument))
            start->selected = i;
    return true;
}

static bool pick(App *app, void *state, const char *argument)
{
    StartView *start = state;
    ListedEntries listed = listed_entries(app, start);
    size_t number;
    if (!text_to_ordinal(argument, listed.places.count, &number))
        return app_error(app, "Pick an entry from 1 to %zu.", listed.places.count);
    start->selected = listed.places.items[number - 1];
    return true;
}

static bool discard(App *app, void *state, const char *argument)
{
    (void)argument;
    StartView *start = state;
    ListedEntries listed = listed_entries(app, start);
    const Entry *entry = chosen(start, &listed);
    if (!shell_may(app, "remove files"))
        return false;
    if (!entry || entry->kind != ENTRY_DRAFT)
        return app_error(app, "Only a kept draft can be discarded.");
    if (start->doomed != entry->draft.file) {
        start->doomed = entry->draft.file;
        app_message(app, "This removes the draft for good. Press " KEY_ON "Delete" KEY_OFF
                         " again to do it.");
        return true;
    }
    if (unlink(entry->draft.file) != 0 && errno != ENOENT)
        return app_error(app, "Cannot remove the draft: %s.", strerror(errno));
    start->entries = start_entries_gather(app, start->arena);
    app_message(app, "The draft is gone.");
    return true;
}

static const Command commands[] = {
    {"filter", "[TEXT]", "/", "list only what matches", filter, .takes_text = true},
    {"pick", "N", NULL, "select entry number N", pick},
    {"discard", NULL, "Delete d", "remove the selected draft", discard},
};

const View start_view = {
    .tab = NO_TAB,
    .purpose =
        "Pick something to work on. If parsing is new to you, take the first lesson. You can "
        "also paste a grammar here, and press o at any time to come back.",
    .commands = COMMAND_LIST(commands),
    .open = open_start,
    .draw = draw,
    .move = move,
};
