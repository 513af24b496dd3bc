/* A list in a box over the view. */
#include "pebblr/draw/pane.h"
#include "tui/widgets/overlay.h"

enum { PAGE_ENTRIES = 10, BORDER = 1, MARKER_WIDTH = 2, PADDING = 2, LEAST_STRIP = 10 };

static bool run_selected(App *app, const Menu *menu)
{
    shell_close(app, &app->overlay);
    if (menu->count == 0)
        return true;
    const MenuEntry *entry = &menu->entries[menu->selected];
    return !entry->command || app_command(app, entry->command, entry->argument);
}

bool menu_move(App *app, void *state, Motion motion)
{
    Menu *menu = state;
    size_t before = menu->selected;
    if (motion == MOTION_ENTER) {
        run_selected(app, menu);
        return true;
    }
    return list_move(&menu->selected, menu->count, PAGE_ENTRIES, motion) &&
           menu->selected != before;
}

static bool menu_find(App *app, void *state, const char *text, int direction)
{
    Menu *menu = state;
    for (size_t step = 1; step <= menu->count; step++) {
        size_t at = (menu->selected + (direction > 0 ? step : menu->count - step)) % menu->count;
        if (text_contains(styled_plain(app->scratch, menu->entries[at].label, false), text)) {
            menu->selected = at;
            return true;
        }
    }
    return false;
}

typedef struct {
    const Menu *menu;
    Canvas canvas;
} MenuPane;

static const char *entry_line(const void *context, size_t index)
{
    const MenuPane *pane = context;
    Canvas canvas = pane->canvas;
    const char *label = pane->menu->entries[index].label;
    if (index != pane->menu->selected)
        return pane_marked(canvas.arena, false, label);
    label = pane_padded(canvas, label, canvas.width - MARKER_WIDTH);
    return pane_marked(canvas.arena, true, emphasized(canvas.arena, EMPHASIS_SELECTED, label));
}

static Rect box_for(const Menu *menu, Canvas body)
{
    int widest = canvas_measure(body, menu->title);
    if (menu->heading)
        widest = MAX(widest, canvas_measure(body, menu->heading));
    for (size_t i = 0; i < menu->count; i++)
        widest = MAX(widest, canvas_measure(body, menu->entries[i].label));
    int width = MIN(widest + MARKER_WIDTH + PADDING + 2 * BORDER, body.width);
    size_t rows = menu->count + (menu->heading != NULL) + 2 * BORDER;
    int height = (int)MIN(rows, (size_t)MAX(body.height, 0));
    return (Rect){(body.width - width) / 2, (body.height - height) / 3, width, height};
}

static bool is_in_word(Canvas body, int x, int y)
{
    const Cell *cell = canvas_cell(body, x, y);
    if (!cell || cell->lines)
        return false;
    /* A blank in a symbol's colour is inside its name. */
    return cell->text[0] || cell->continued || cell->style.role == ROLE_TERMINAL ||
           cell->style.role == ROLE_NONTERMINAL;
}

/* A word that the box would cover in part goes whole. */
static void clear_for_box(Canvas body, Rect area)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        int left = area.x;
        int right = area.x + area.width - 1;
        while (is_in_word(body, left, y) && is_in_word(body, left - 1, y))
            left--;
        while (is_in_word(body, right, y) && is_in_word(body, right + 1, y))
            right++;
        canvas_clear(body, (Rect){left, y, right - left + 1, 1});
    }
}

void menu_draw(App *app, void *state, Frame *frame)
{
    (void)app;
    Menu *menu = state;
    Canvas body = frame->body;
    Rect box = box_for(menu, body);
    /* Narrow strips of the view beside the box would be mere scraps. */
    int margin = box.x < LEAST_STRIP ? LEAST_STRIP : 1;
    clear_for_box(body, (Rect){box.x - margin, box.y, box.width + 2 * margin, box.height});
    canvas_box(body, box, ROLE_PLAIN);
    Canvas top = canvas_part(body, (Rect){box.x + PADDING, box.y, box.width - 2 * PADDING, 1});
    canvas_text_fitted(top, 0, 0, say_as(&frame->printer, ROLE_TITLE, " %s ", menu->title));

    Rect inside = {box.x + BORDER + 1, box.y + BORDER, box.width - 2 * BORDER - PADDING,
                   box.height - 2 * BORDER};
    if (menu->heading)
        canvas_text_fitted(canvas_part(body, rect_take_top(&inside, 1)), MARKER_WIDTH, 0,
                           styled(body.arena, ROLE_FAINT, menu->heading));
    MenuPane pane = {menu, canvas_part(body, inside)};
    ListWindow window = pane_list(
        pane.canvas, (PaneList){menu->count, entry_line, &pane, menu->selected, &menu->top});
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(frame, pane.canvas, (Rect){0, window.y + (int)i, inside.width, 1},
                      say(&frame->printer, "pick %zu", window.first + i + 1));

    frame->sentence = menu->count ? menu->entries[menu->selected].detail : NULL;
    frame_hint(frame, "up down", "select");
    frame_hint(frame, "enter", "choose");
    frame_hint(frame, "close", "close");
}

static bool pick(App *app, void *state, const char *argument)
{
    Menu *menu = state;
    size_t number;
    if (!text_to_ordinal(argument, menu->count, &number))
        return app_error(app, "Pick an entry from 1 to %zu.", menu->count);
    menu->selected = number - 1;
    return run_selected(app, menu);
}

static bool leave(App *app, void *state, const char *argument)
{
    (void)state;
    (void)argument;
    shell_close(app, &app->overlay);
    return true;
}

const Command menu_commands[] = {
    {"close", NULL, "Esc q", "close the menu", leave},
    {"pick", "N", NULL, "choose the menu's entry number N", pick},
};

static const View menu_view = {.tab = NO_TAB,
                               .commands = COMMAND_LIST(menu_commands),
                               .draw = menu_draw,
                               .move = menu_move,
                               .find = menu_find};

static const char *copy_or_null(Arena *arena, const char *string)
{
    return string ? text_copy(arena, string) : NULL;
}

void app_menu(App *app, const char *title, const MenuEntry *entries, size_t count, size_t selected)
{
    OpenView *slot = shell_overlay(app, &menu_view);
    Arena *arena = slot->arena;
    Menu *menu = NEW(arena, Menu);
    *menu = (Menu){.title = text_copy(arena, title),
                   .entries = NEW_ARRAY(arena, MenuEntry, count),
                   .count = count,
                   .selected = selected < count ? selected : 0};
    for (size_t i = 0; i < count; i++)
        menu->entries[i] = (MenuEntry){
            text_copy(arena, entries[i].label), copy_or_null(arena, entries[i].detail),
            copy_or_null(arena, entries[i].command), copy_or_null(arena, entries[i].argument)};
    slot->state = menu;
}
