/* The panes of a view that stand behind tabs: the strip that names them, and the keys that turn. */
#include "tui/shell/bindings.h"
#include "tui/shell/chrome.h"
#include "tui/widgets/rules_pane.h"

#include <stdio.h>
#include <strings.h>

enum { USUAL_WIDTH = 80, USUAL_HEIGHT = 24, STRIP_MARGINS = 3, TAB_GAP = 2 };

static Tab shown_tab(const App *app)
{
    return app->shown.view ? NO_TAB : app->tab;
}

const char *app_front_pane(const App *app)
{
    const char *name = app->front_panes[shown_tab(app)];
    return *name ? name : NULL;
}

void app_turn_to(App *app, const char *name)
{
    snprintf(app->front_panes[shown_tab(app)], sizeof *app->front_panes, "%s", name ? name : "");
}

static const char *tab_label(Arena *arena, const Pane *pane, bool titled)
{
    if (!pane_is_placed(pane))
        return pane->name;
    const char *name = titled && pane->title ? pane->title : pane->name;
    return emphasized(arena, EMPHASIS_SELECTED | EMPHASIS_STRONG, text_format(arena, "[%s]", name));
}

/* A label with the gap after it, of which the front pane's brackets take one column each. */
static int tab_width(const Frame *frame, const Pane *pane, bool titled)
{
    int gap = pane_is_placed(pane) ? 0 : TAB_GAP;
    return canvas_measure(frame->body, tab_label(frame->body.arena, pane, titled)) + gap;
}

static int strip_width(const Frame *frame, bool titled)
{
    int width = STRIP_MARGINS;
    for (size_t i = 0; i < frame->pane_count; i++)
        width += frame->panes[i].tabbed ? tab_width(frame, &frame->panes[i], titled) : 0;
    return width;
}

static void erase_title(Canvas row)
{
    for (int x = 1; x < row.width; x++) {
        const Cell *cell = canvas_cell(row, x, 0);
        if (cell && !cell->lines)
            canvas_join(row, x, 0, LINE_EAST | LINE_WEST, ROLE_BORDER);
    }
}

/* The front pane is always named. Of the others, those that do not fit give way to a …. Returns the
 * column after them. */
static int draw_labels(Frame *frame, Canvas row, const Pane *front)
{
    Arena *arena = row.arena;
    bool titled = strip_width(frame, true) <= row.width;
    bool whole = strip_width(frame, titled) <= row.width;
    const char *end = whole ? " " : styled(arena, ROLE_FAINT, " … ");
    int spare = row.width - STRIP_MARGINS - tab_width(frame, front, titled) -
                (canvas_measure(row, end) - 1);
    const Pane *previous = NULL;
    int x = 1;
    for (const Pane *pane = frame->panes; pane < frame->panes + frame->pane_count; pane++) {
        if (!pane->tabbed || (pane != front && (spare -= tab_width(frame, pane, titled)) < 0))
            continue;
        int start =
            canvas_text(row, x, 0, previous && previous != front && pane != front ? "  " : " ");
        x = canvas_text(row, start, 0, tab_label(arena, pane, titled));
        frame_hotspot(frame, row, (Rect){start, 0, x - start, 1},
                      text_format(arena, "pane %s", pane->name));
        previous = pane;
    }
    return canvas_text(row, x, 0, end);
}

static void draw_strip(Frame *frame, const Pane *front)
{
    Arena *arena = frame->body.arena;
    Rect area = front->area;
    area.height = 1;
    rect_take_left(&area, area.x > 0);
    Canvas row = canvas_part(frame->body, area);
    erase_title(row);
    int end = draw_labels(frame, row, front);
    const char *hint = text_format(arena, " %s %s ", styled(arena, ROLE_KEY, "w"),
                                   styled(arena, ROLE_FAINT, "next"));
    int start = row.width - 1 - canvas_measure(row, hint);
    if (start > end)
        frame_hotspot(frame, row, (Rect){start, 0, canvas_text(row, start, 0, hint) - start, 1},
                      "pane");
}

void chrome_draw_pane_tabs(Frame *frame)
{
    bool has_hidden = false;
    for (size_t i = 0; i < frame->pane_count; i++)
        has_hidden |= frame->panes[i].name && !pane_is_placed(&frame->panes[i]);
    for (size_t i = 0; i < frame->pane_count && has_hidden; i++)
        if (frame->panes[i].tabbed && pane_is_placed(&frame->panes[i]))
            draw_strip(frame, &frame->panes[i]);
    if (has_hidden)
        frame_hint(frame, "pane", "next pane");
}

/* The view's panes as they stand before any is turned to. Keys may come faster than pictures, so
 * this draws one. */
static const Frame *unturned_frame(App *app)
{
    const char *front = app_front_pane(app);
    front = front ? text_copy(app->event_arena, front) : NULL;
    Rect size = app->screen.width ? app->screen : (Rect){0, 0, USUAL_WIDTH, USUAL_HEIGHT};
    shell_close(app, &app->overlay);
    app_turn_to(app, NULL);
    app_picture(app, size.width, size.height);
    app_turn_to(app, front);
    return app_frame(app);
}

static const Pane *pane_named(const Frame *frame, const char *name)
{
    for (size_t i = 0; i < frame->pane_count && name; i++)
        if (frame->panes[i].name && strcasecmp(frame->panes[i].name, name) == 0)
            return &frame->panes[i];
    return NULL;
}

/* Goes through the hidden panes in the order of their tabs, and then back to where it began. */
static bool turn_to_next(App *app)
{
    const Frame *frame = unturned_frame(app);
    const Pane *current = pane_named(frame, app_front_pane(app));
    size_t count = frame->pane_count;
    size_t start = 0;
    for (size_t i = 0; i < count; i++)
        start = frame->panes[i].tabbed && pane_is_placed(&frame->panes[i]) ? i : start;
    bool is_turned = current && !pane_is_placed(current);
    bool passed = !is_turned;
    for (size_t i = 0; i < count; i++) {
        const Pane *pane = &frame->panes[(start + i) % count];
        if (passed && pane->name && !pane_is_placed(pane)) {
            app_turn_to(app, pane->name);
            return true;
        }
        passed |= pane == current;
    }
    app_turn_to(app, NULL);
    if (!is_turned)
        app_message(app, "Every pane of this view is in sight.");
    return true;
}

static Strings pane_names(Arena *arena, const Frame *frame)
{
    Strings names = {0};
    for (size_t i = 0; i < frame->pane_count; i++)
        if (frame->panes[i].name)
            VEC_PUSH(arena, &names, text_copy(arena, frame->panes[i].name));
    return names;
}

static bool turn(App *app, void *state, const char *argument)
{
    (void)state;
    if (!*argument)
        return turn_to_next(app);
    const Frame *frame = unturned_frame(app);
    const Pane *pane = pane_named(frame, argument);
    if (pane) {
        app_turn_to(app, pane->name);
        return true;
    }
    Strings names = pane_names(app->scratch, frame);
    if (names.count == 0)
        return app_error(app, "This view has no panes to turn to.");
    return app_error(app, "This view has no pane '%s'. Try %s.",
                     text_visible(app->scratch, argument), text_list(app->scratch, &names, "or"));
}

static void complete_pane(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)typed;
    Strings names = pane_names(arena, app_frame(app));
    for (size_t i = 0; i < names.count; i++)
        VEC_PUSH(arena, candidates, names.items[i]);
}

/* The Rules pane goes with the steps. Where there is none to turn to, a page lists all rules. */
static bool show_rules(App *app, void *state, const char *argument)
{
    (void)state;
    (void)argument;
    const Pane *pane = pane_named(unturned_frame(app), RULES_PANE);
    if (pane && !pane_is_placed(pane))
        app_turn_to(app,
                    pane == pane_named(app_frame(app), app_front_pane(app)) ? NULL : pane->name);
    else
        rules_page_open(app);
    return true;
}

static const Command commands[] = {
    {"pane", "[NAME]", "w", "turn to the next pane that is out of sight", turn, complete_pane},
    {"show-rules", NULL, "R", "show the rules, or turn back", show_rules},
};

const CommandList pane_commands = COMMAND_LIST(commands);
