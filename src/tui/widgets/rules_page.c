/* All the rules, over the view. It opens at the rule that the view has marked. */
#include "tui/widgets/overlay.h"
#include "tui/widgets/rules_pane.h"

typedef struct {
    RuleId first;
    size_t count, selected, top;
    size_t in_sight;
    bool placed; /* `top` has been chosen */
} RulesPage;

static RulesPane pane_of(const Printer *printer)
{
    return (RulesPane){.printer = printer, .with_added_rule = true, .cited = true};
}

/* The grammar or the method may change while the page is open. */
static RulesPage *kept_up(App *app, RulesPage *page)
{
    Printer printer = app_printer(app);
    RulesPane pane = pane_of(&printer);
    page->first = rules_pane_first(&pane);
    page->count = (size_t)(printer.grammar->rule_count - page->first);
    page->selected = MIN(page->selected, page->count - 1);
    return page;
}

static const char *say_origin(const Printer *printer, RuleId rule)
{
    int line = printer->grammar->rules[rule].place.line;
    if (rule == ADDED_RULE)
        return "Rule 0 is added, so that the parser knows when to accept.";
    return say(printer, "Rule %d of %d%s.", rule, printer->grammar->rule_count - 1,
               line > 0 ? say(printer, " stands in line %d", line) : "");
}

static void draw(App *app, void *state, Frame *frame)
{
    RulesPage *page = kept_up(app, state);
    Rect area = layout_all(frame->body);
    canvas_clear(frame->body, area);
    RulesPane pane = pane_of(&frame->printer);
    pane.top = page->placed ? &page->top : NULL;
    rules_pane_mark(&pane, page->first + (RuleId)page->selected);
    ListWindow window = rules_pane_draw(frame, pane_open(frame->body, area, RULES_PANE), &pane);
    page->top = window.first;
    page->in_sight = MAX(window.count, 1);
    page->placed = true;
    frame->sentence = say_origin(&frame->printer, pane.focus);
    frame_hint(frame, "up down", "select");
    if (window.count < page->count)
        frame_hint(frame, "Space", "next page");
    frame_hint(frame, "find", "find");
    frame_hint(frame, "close", "close");
}

static bool move(App *app, void *state, Motion motion)
{
    RulesPage *page = kept_up(app, state);
    size_t before = page->selected;
    bool at_end = page->top + page->in_sight >= page->count || before + 1 == page->count;
    /* A clicker has no Esc, so going on from the last rules closes the page. */
    if (motion == MOTION_ENTER || (motion == MOTION_NEXT && at_end)) {
        shell_close(app, &app->overlay);
        return true;
    }
    if (motion == MOTION_NEXT || motion == MOTION_BACK)
        motion = motion == MOTION_NEXT ? MOTION_PAGE_DOWN : MOTION_PAGE_UP;
    list_move(&page->selected, page->count, page->in_sight, motion);
    if (motion == MOTION_PAGE_DOWN || motion == MOTION_PAGE_UP)
        list_move(&page->top, page->count, page->in_sight, motion);
    return page->selected != before;
}

static const char *rule_words(const void *context, const Printer *printer, size_t index)
{
    const RulesPage *page = context;
    return say_rule(printer, page->first + (RuleId)index);
}

static bool find(App *app, void *state, const char *text, int direction)
{
    RulesPage *page = kept_up(app, state);
    Stepper rules = {.last = page->count - 1, .words = rule_words, .context = page};
    page->placed = false;
    return stepper_find(app, rules, &page->selected, text, direction);
}

static const View rules_page_view = {
    .tab = NO_TAB, .commands = {menu_commands, 1}, .draw = draw, .move = move, .find = find};

void rules_page_open(App *app)
{
    if (!shell_needs_grammar(app))
        return;
    RuleId marked = MAX(app_frame(app)->marked_rule, 1);
    OpenView *slot = shell_overlay(app, &rules_page_view);
    RulesPage *page = kept_up(app, NEW(slot->arena, RulesPage));
    page->selected = (size_t)(marked - page->first);
    page->in_sight = 1;
    slot->state = page;
}
