/* Text that scrolls over the view. */
#include "pebblr/draw/pane.h"
#include "tui/widgets/overlay.h"

enum { WIDEST_TEXT = 110, USUAL_WIDTH = 78, USUAL_ROWS = 15, ROWS_OF_NOTES = 2 };

typedef struct {
    const char *title, *text;
    PageLines make_lines;
    Arena *lines_arena;
    Strings lines;
    int width; /* that the lines were made for */
    size_t top, rows;
    size_t found; /* one more than the line that find stopped at, or 0 */
} TextPage;

static void fit(App *app, TextPage *page, int width)
{
    if (width == page->width)
        return;
    page->lines = (Strings){0};
    arena_reset(page->lines_arena);
    Canvas measure = canvas_create(page->lines_arena, width, 0, app->launch.notation.ascii);
    page->lines = page->make_lines(app, measure, page->text);
    page->width = width;
    page->found = 0;
}

static void draw(App *app, void *state, Frame *frame)
{
    TextPage *page = state;
    Rect area = layout_all(frame->body);
    canvas_clear(frame->body, area);
    Canvas inside = pane_open(frame->body, area, page->title);
    fit(app, page, MAX(MIN(inside.width - 1, WIDEST_TEXT), 1));
    ListWindow window = pane_page(inside, &page->lines, &page->top);
    page->rows = (size_t)MAX(inside.height - ROWS_OF_NOTES, 1);
    if (page->found > window.first && page->found <= window.first + window.count) {
        int y = window.y + (int)(page->found - 1 - window.first);
        canvas_emphasize(inside, (Rect){0, y, page->width, 1}, EMPHASIS_LIT);
    }
    if (window.count < page->lines.count) {
        frame->sentence = say(&frame->printer, "Lines %zu to %zu of %zu.", window.first + 1,
                              window.first + window.count, page->lines.count);
        frame_hint(frame, "up down", "scroll");
        frame_hint(frame, "Space", "next page");
        frame_hint(frame, "find", "find");
    }
    frame_hint(frame, "close", "close");
}

static bool move(App *app, void *state, Motion motion)
{
    TextPage *page = state;
    size_t before = page->top;
    size_t tops = page->lines.count - MIN(page->lines.count, page->rows + 1) + 1;
    /* A clicker has no Esc, so going on from the last lines closes the page. */
    if (motion == MOTION_ENTER || (motion == MOTION_NEXT && page->top + 2 >= tops)) {
        shell_close(app, &app->overlay);
        return true;
    }
    if (motion == MOTION_NEXT || motion == MOTION_BACK)
        motion = motion == MOTION_NEXT ? MOTION_PAGE_DOWN : MOTION_PAGE_UP;
    return list_move(&page->top, tops, page->rows, motion) && page->top != before;
}

static bool find(App *app, void *state, const char *text, int direction)
{
    TextPage *page = state;
    size_t count = page->lines.count;
    size_t from = page->found ? page->found - 1 : page->top + count - 1;
    for (size_t step = 1; step <= count; step++) {
        size_t at = (from + (direction > 0 ? step : count - step)) % count;
        if (text_contains(styled_plain(app->scratch, page->lines.items[at], false), text)) {
            page->found = at + 1;
            page->top = at - MIN(at, page->rows / 3);
            return true;
        }
    }
    return false;
}

/* A page is closed as a menu is. */
static const View page_view = {
    .tab = NO_TAB, .commands = {menu_commands, 1}, .draw = draw, .move = move, .find = find};

void page_open(App *app, const char *title, const char *text, PageLines lines)
{
    OpenView *slot = shell_overlay(app, &page_view);
    TextPage *page = NEW(slot->arena, TextPage);
    *page = (TextPage){.title = text_copy(slot->arena, title),
                       .text = text_copy(slot->arena, text),
                       .make_lines = lines,
                       .lines_arena = arena_child(slot->arena),
                       .rows = USUAL_ROWS};
    slot->state = page;
    fit(app, page, USUAL_WIDTH);
}

const void *page_view_under(App *app, const View *view)
{
    const OpenView *base = shell_base(app);
    return base && base->view == view && !base->outdated ? base->state : NULL;
}

static Strings wrapped(App *app, Canvas canvas, const char *text)
{
    (void)app;
    return styled_wrap(canvas.arena, text, canvas.width, canvas.ascii);
}

void app_page(App *app, const char *title, const char *text)
{
    page_open(app, title, text, wrapped);
}
