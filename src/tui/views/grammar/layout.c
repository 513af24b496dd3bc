/* Which panes view 1 has in each of its modes, what they need, and their usual places. */
#include "tui/views/grammar/view.h"

enum { THREE_COLUMNS = 130, FRAME_WIDTH = 2, WIDEST_TEXT = 100, ROWS_FOR_RESULTS = 12 };
enum { TEXT_SHARE = SHARE(9, 25) }; /* of three columns */

typedef struct {
    GrammarPane panes[GRAMMAR_PANE_COUNT];
    size_t count;
} PaneColumn;

static const PaneColumn text_column = {{GRAMMAR_TEXT}, 1};
static const PaneColumn reading_column = {{GRAMMAR_RULES, GRAMMAR_NOTES}, 2};
static const PaneColumn results_column = {{GRAMMAR_SETS, GRAMMAR_CLASSES, GRAMMAR_SENTENCES}, 3};
static const PaneColumn all_but_text = {
    {GRAMMAR_RULES, GRAMMAR_NOTES, GRAMMAR_SETS, GRAMMAR_CLASSES, GRAMMAR_SENTENCES}, 5};

/* The text comes before the others, which keep their order, and the step after them. */
enum { SLOT_TEXT, SLOT_RULES, SLOT_STEP = SLOT_RULES + GRAMMAR_TEXT, SLOT_COUNT };

typedef struct {
    const GrammarScene *scene;
    GrammarPane pane;
} PaneContent;

typedef struct {
    const GrammarScene *scene;
    Pane slots[SLOT_COUNT];
} GrammarLayout;

static Pane *slot_of(GrammarLayout *layout, GrammarPane pane)
{
    return &layout->slots[pane == GRAMMAR_TEXT ? SLOT_TEXT : SLOT_RULES + pane];
}

static int rows_at(const void *context, int width)
{
    const PaneContent *content = context;
    return pane_rows(content->scene, content->pane, width, DETAIL_FULL);
}

/* These panes are what the view is for, so they ask for more than they could do with. */
static PaneSize least_size(const GrammarScene *scene, GrammarPane pane)
{
    enum { NARROWEST = 30, AT_EASE = 56, MARGINS = 10, MAIN_ROWS = 10, OTHER_ROWS = 7 };
    const GrammarView *view = scene->view;
    int widest = MAX(view->measure.name, view->measure.member);
    PaneSize least = {.width = MAX(widest + MARGINS, view->measure.small ? 0 : NARROWEST),
                      .height = OTHER_ROWS};
    if (!view->grammar || (pane != GRAMMAR_RULES && pane != GRAMMAR_SETS))
        return least;
    const Pane *needs = pane == GRAMMAR_RULES ? &scene->rules : &scene->sets;
    least = needs->least;
    if (scene->app->editor || !scene->app->model.latest->grammar)
        return least;
    if (pane == GRAMMAR_RULES && !view->measure.small)
        least.width =
            MAX(least.width, MIN(MIN(2 * widest + MARGINS, AT_EASE), needs->full.width - 1));
    if (!view->stepping)
        least.height =
            MIN(pane_rows(scene, pane, scene->frame->body.width - 1, DETAIL_FULL), MAIN_ROWS);
    return least;
}

static Pane needs_of(const GrammarScene *scene, GrammarPane pane)
{
    static const int weights[GRAMMAR_PANE_COUNT] = {[GRAMMAR_TEXT] = 5,
                                                    [GRAMMAR_RULES] = 4,
                                                    [GRAMMAR_SETS] = 3,
                                                    [GRAMMAR_CLASSES] = 2,
                                                    [GRAMMAR_NOTES] = 1};
    PaneContent *content = NEW(scene->printer->arena, PaneContent);
    *content = (PaneContent){.scene = scene, .pane = pane};
    bool sets_lead = pane == GRAMMAR_SETS && scene->view->stepping;
    return (Pane){.name = pane_names[pane],
                  .title = pane_title(scene, pane, scene->frame->body.width),
                  .least = least_size(scene, pane),
                  .rows_at = rows_at,
                  .context = content,
                  .weight = sets_lead ? weights[GRAMMAR_TEXT] : weights[pane],
                  .under = pane == GRAMMAR_NOTES || pane == GRAMMAR_CLASSES ||
                           pane == GRAMMAR_SENTENCES};
}

/* With the pane's title. */
static PaneRows height_wanted(const GrammarScene *scene, GrammarPane pane, Rect area)
{
    if (pane == GRAMMAR_TEXT)
        return (PaneRows){.compact = area.height, .roomy = area.height};
    int width = area.width - FRAME_WIDTH;
    bool has_one_form = pane != GRAMMAR_CLASSES && pane != GRAMMAR_SENTENCES;
    int rows = pane_rows(scene, pane, width, DETAIL_COMPACT);
    if (rows == 0)
        return (PaneRows){0};
    int roomy = has_one_form ? rows : pane_rows(scene, pane, width, DETAIL_FULL);
    return (PaneRows){.compact = 1 + (pane == GRAMMAR_SENTENCES ? MIN(rows, 2) : rows),
                      .roomy = 1 + roomy};
}

/* A pane that has nothing to show is left out. One that gets no rows can still be turned to. */
static void place_column(GrammarLayout *layout, PaneColumn column, Rect area)
{
    const GrammarScene *scene = layout->scene;
    PaneRows heights[GRAMMAR_PANE_COUNT] = {0};
    for (size_t i = 0; i < column.count; i++)
        heights[i] = height_wanted(scene, column.panes[i], area);
    layout_column(heights, column.count, area.height, scene->app->editor != NULL);
    for (size_t i = 0; i < column.count; i++) {
        Pane *slot = slot_of(layout, column.panes[i]);
        if (heights[i].compact > 0)
            *slot = needs_of(scene, column.panes[i]);
        slot->area = rect_take_top(&area, heights[i].given);
    }
}

/* The left of two columns is the narrower, since the right one holds the divider. */
static Rect left_column(Rect *area)
{
    return layout_pane(area, AT_LEFT, (PaneNeed){.wanted = area->width / 2 - 1});
}

/* Long lines need the whole width, and their reading then stands under them. */
static void place_text_above_reading(GrammarLayout *layout, Rect area)
{
    const GrammarScene *scene = layout->scene;
    PaneNeed need = {.wanted = (int)text_line_count(scene->app) + FRAME_WIDTH,
                     .at_least = SHARE(2, 5),
                     .at_most = SHARE(3, 5)};
    place_column(layout, text_column, layout_pane(&area, AT_TOP, need));
    Rect right = area;
    Rect left = left_column(&right);
    bool has_two = pane_inner_width(left) >= scene->rules.least.width;
    place_column(layout, has_two ? reading_column : all_but_text, has_two ? left : area);
    if (has_two)
        place_column(layout,
                     right.height < ROWS_FOR_RESULTS ? (PaneColumn){{GRAMMAR_SETS}, 1}
                                                     : results_column,
                     right);
}

/* Whether the text would be abridged in a column. A few short names keep that all the same, so
 * that nothing moves while a rule is typed. */
static bool has_long_lines(const GrammarScene *scene, Rect area)
{
    PaneNeed column = {.wanted = WIDEST_TEXT,
                       .at_most = area.width >= THREE_COLUMNS ? TEXT_SHARE : SHARE(1, 2)};
    bool stays = scene->view->grammar ? scene->view->measure.small : scene->app->editor != NULL;
    return !stays && text_is_wider(scene, layout_pane(&area, AT_LEFT, column).width);
}

/* A text that has never been read has no rules to show, so its long lines take their room. */
static void place_text_and_mistakes(GrammarLayout *layout, Rect area)
{
    PaneNeed need = {.wanted = height_wanted(layout->scene, GRAMMAR_NOTES, area).compact,
                     .at_most = SHARE(2, 5)};
    Rect below = layout_pane(&area, AT_BOTTOM, need);
    place_column(layout, text_column, area);
    place_column(layout, (PaneColumn){{GRAMMAR_NOTES}, 1}, below);
}

/* The notes go under the text if that leaves it room, and else among the other panes. */
static void place_text_and_reading(GrammarLayout *layout, Rect area)
{
    static const PaneColumn rest = {
        {GRAMMAR_RULES, GRAMMAR_SETS, GRAMMAR_CLASSES, GRAMMAR_SENTENCES}, 4};
    const GrammarScene *scene = layout->scene;
    Rect left = left_column(&area);
    int notes = height_wanted(scene, GRAMMAR_NOTES, left).compact;
    bool under = text_line_count(scene->app) + FRAME_WIDTH + (size_t)notes <= (size_t)left.height;
    Rect below = layout_pane(&left, AT_BOTTOM, (PaneNeed){.wanted = under ? notes : 0});
    place_column(layout, text_column, left);
    place_column(layout, (PaneColumn){{GRAMMAR_NOTES}, 1}, below);
    place_column(layout, under ? rest : all_but_text, area);
}

/* While stepping or presenting, nothing else is shown. The rules stand above the sets if they would
 * wrap beside them, and both fit so. */
static void place_rules_and_sets(GrammarLayout *layout, Rect area)
{
    const GrammarScene *scene = layout->scene;
    Rect sets = area;
    Rect rules = layout_pane(&sets, AT_LEFT, (PaneNeed){.at_least = SHARE(2, 5)});
    bool stacked = scene->rules.full.width > rules.width &&
                   height_wanted(scene, GRAMMAR_RULES, area).compact +
                           height_wanted(scene, GRAMMAR_SETS, area).compact <=
                       scene->frame->body.height + scene->frame->lent_rows;
    if (area.width < BODY_TWO_COLUMNS) {
        place_column(layout, (PaneColumn){{GRAMMAR_SETS, GRAMMAR_RULES}, 2}, area);
    } else if (stacked) {
        place_column(layout, (PaneColumn){{GRAMMAR_RULES, GRAMMAR_SETS}, 2}, area);
    } else {
        place_column(layout, (PaneColumn){{GRAMMAR_RULES}, 1}, rules);
        place_column(layout, (PaneColumn){{GRAMMAR_SETS}, 1}, sets);
    }
}

/* Whether the text is short enough to stand above its reading, where both have more width. */
static bool text_fits_above(const GrammarScene *scene, Rect column)
{
    return !scene->app->editor && (int)text_line_count(scene->app) + FRAME_WIDTH +
                                          height_wanted(scene, GRAMMAR_RULES, column).roomy +
                                          height_wanted(scene, GRAMMAR_NOTES, column).roomy <
                                      column.height;
}

/* The text with all the other panes. False, with nothing placed, if those need its columns. */
static bool place_wide(GrammarLayout *layout, Rect area)
{
    const GrammarScene *scene = layout->scene;
    Rect right = area;
    Rect reading = layout_equal(&right, AT_LEFT, 2);
    Rect text;
    if (text_fits_above(scene, reading)) {
        int rows = (int)text_line_count(scene->app) + FRAME_WIDTH;
        text = layout_pane(&reading, AT_TOP, (PaneNeed){.wanted = rows});
    } else {
        right = area;
        text =
            layout_pane(&right, AT_LEFT, (PaneNeed){.wanted = WIDEST_TEXT, .at_most = TEXT_SHARE});
        reading = layout_pane(&right, AT_LEFT, (PaneNeed){.at_least = SHARE(9, 20)});
    }
    if (pane_inner_width(reading) < least_size(scene, GRAMMAR_RULES).width ||
        pane_inner_width(right) < least_size(scene, GRAMMAR_SETS).width)
        return false;
    place_column(layout, text_column, text);
    place_column(layout, reading_column, reading);
    place_column(layout, results_column, right);
    return true;
}

static void place_panes(GrammarLayout *layout, Rect area)
{
    const GrammarView *view = layout->scene->view;
    App *app = layout->scene->app;
    bool text_matters = app->editor || !app->model.latest->grammar;
    bool sets_matter = view->stepping || (app_presenting(app) && !view->selecting);
    /* A generator's file is mostly code, so it is shown only to be edited or mended. */
    bool may_be_wide = area.width >= THREE_COLUMNS && view->grammar &&
                       (text_matters || !grammar_dialect(view->grammar)->has_code);
    if (view->zoomed) {
        place_column(layout, (PaneColumn){{view->pane}, 1}, area);
    } else if (sets_matter && !text_matters) {
        place_rules_and_sets(layout, area);
    } else if (area.width < BODY_TWO_COLUMNS) {
        place_column(layout, text_matters ? text_column : all_but_text, area);
    } else if (text_matters && has_long_lines(layout->scene, area)) {
        (view->grammar ? place_text_above_reading : place_text_and_mistakes)(layout, area);
    } else if (may_be_wide && place_wide(layout, area)) {
        return;
    } else if (text_matters) {
        place_text_and_reading(layout, area);
    } else {
        place_column(layout, reading_column, left_column(&area));
        place_column(layout, results_column, area);
    }
}

/* One who types cannot turn to a pane, so each keeps its usual place or is left out. */
static void keep_for_editor(GrammarLayout *layout)
{
    layout->scene->frame->front_pane = NULL;
    for (size_t slot = 0; slot < SLOT_COUNT; slot++) {
        layout->slots[slot].least.width = 0;
        if (layout->slots[slot].area.height == 0)
            layout->slots[slot].name = NULL;
    }
}

/* Whether the rules and all the sets can be in sight together, under a sentence of three rows. */
static bool shows_all_sets(const GrammarScene *scene)
{
    Rect area = layout_all(scene->frame->body);
    area.height += scene->frame->lent_rows - 1;
    GrammarLayout trial = {.scene = scene};
    place_rules_and_sets(&trial, area);
    layout_panes(area, 0, trial.slots, SLOT_COUNT, NULL);
    return sets_pane_is_whole(slot_of(&trial, GRAMMAR_SETS)) &&
           slot_of(&trial, GRAMMAR_RULES)->area.height > scene->rules.least.height;
}

static void add_step_pane(GrammarLayout *layout)
{
    enum { HEAVIEST = 9 };
    SetsPane sets = sets_pane_of(layout->scene);
    for (size_t slot = 0; slot < SLOT_COUNT; slot++)
        layout->slots[slot].area = (Rect){0};
    layout->slots[SLOT_STEP] = set_step_pane_needs(&sets, layout->scene->frame->body);
    layout->slots[SLOT_STEP].weight = HEAVIEST;
}

static void draw_panes(const GrammarScene *scene)
{
    GrammarView *view = scene->view;
    Canvas body = scene->frame->body;
    GrammarLayout layout = {.scene = scene};
    place_panes(&layout, layout_all(body));
    if (scene->app->editor)
        keep_for_editor(&layout);
    if (view->stepping && !view->measure.small && !shows_all_sets(scene))
        add_step_pane(&layout);
    frame_arrange(scene->frame, layout_all(body), layout.slots, SLOT_COUNT);

    if (layout.slots[SLOT_STEP].area.height > 0) {
        SetsPane sets = sets_pane_of(scene);
        set_step_pane_draw(&sets, pane_open(body, layout.slots[SLOT_STEP].area, SET_STEP_PANE));
    }
    for (size_t slot = SLOT_TEXT; slot < SLOT_STEP; slot++) {
        GrammarPane pane = slot == SLOT_TEXT ? GRAMMAR_TEXT : (GrammarPane)(slot - SLOT_RULES);
        Rect area = layout.slots[slot].area;
        view->hidden[pane] = area.width == 0 || area.height == 0;
        if (!view->hidden[pane])
            pane_draw(scene, pane,
                      pane_open(body, area, pane_title(scene, pane, pane_inner_width(area))));
    }
}

void grammar_draw(App *app, void *state, Frame *frame)
{
    GrammarView *view = state;
    GrammarScene scene = {.app = app, .view = view, .frame = frame, .printer = &frame->printer};
    /* Editing, and a text that no longer reads, can take away what was selected. */
    view->stepping &= !app->editor;
    view->selecting &= !app->editor && view->selected < pane_item_count(app, view, view->pane);
    view->zoomed &= view->selecting;
    if (view->grammar) {
        SetsPane sets = sets_pane_of(&scene);
        scene.rules = pane_needs_of_rules(&scene);
        scene.sets = sets_pane_needs(&sets, frame->body);
    }
    draw_panes(&scene);
    grammar_describe(&scene);
}
