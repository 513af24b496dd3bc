/* "Check my homework": the student's set or row beside the right one, at the first difference. */
#include "tui/views/practice/homework.h"

#include "pebblr/draw/panes/reasons.h"
#include "pebblr/teach/grading/grade.h"
#include "tui/document/files.h"
#include "tui/views/practice/practice.h"

#include <string.h>

typedef struct {
    const Assessment *assessment; /* NULL if there is a problem */
    const Grade *grade;           /* the part that is shown */
    const char *problem;
    int least_width; /* of a pane; 0 if names are short */
    ScrollPlace verdict_place, theirs_place, ours_place;
} HomeworkView;

/* The text outlives the view, so that it can be mended after a look at the other views. */
typedef struct {
    Arena *arena;
    const char *text;
    bool left; /* by "show me", so that the verdict is what to come back to */
} KeptHomework;

static const View homework_view;

static KeptHomework *kept_homework(App *app)
{
    static const char key;
    KeptHomework *kept = app_memory(app, &key, sizeof *kept);
    if (!kept->arena)
        *kept = (KeptHomework){arena_child(app_arena(app)), ""};
    return kept;
}

static void *open_view(App *app, Arena *arena, const void *previous)
{
    (void)previous;
    Printer printer = app_printer(app);
    printer.arena = arena;
    Diagnostics diagnostics = {.arena = arena};
    HomeworkView *view = NEW(arena, HomeworkView);
    view->least_width = practice_least_width(&printer);
    view->assessment =
        grade_homework(&printer, app_analysis(app), kept_homework(app)->text, &diagnostics);
    const Diagnostic *error = diagnostics_first_error(&diagnostics);
    if (error)
        view->problem = say(&printer, "%s%s",
                            error->place.line ? say(&printer, "Line %d: ", error->place.line) : "",
                            diagnostic_sentence(arena, error));
    else
        view->grade = view->assessment->subject;
    return view;
}

static void ask_for_homework(App *app, const char *text)
{
    app_prompt(app, (Prompt){"Your item sets or table", text,
                             "Paste or type your item sets (I0: S -> . a S b …), your table with "
                             "its header, or a file's name. Your own numbering is fine. " KEY_ON
                             "Esc" KEY_OFF " checks it.",
                             "grade", true});
}

bool homework_command(App *app, void *state, const char *argument)
{
    (void)state;
    KeptHomework *kept = kept_homework(app);
    Arena *scratch = app_scratch(app);
    bool returning = kept->left;
    kept->left = false;
    if (!*argument && returning) {
        app_show(app, &homework_view);
        return true;
    }
    if (!*argument) {
        ask_for_homework(app, kept->text);
        return true;
    }
    const char *trimmed = text_trimmed(scratch, argument);
    bool is_file = !strchr(trimmed, '\n') && !has_clear_arrow(trimmed);
    const char *text =
        is_file ? files_text(app, path_expanded(scratch, trimmed)) : text_copy(scratch, argument);
    if (!text)
        return false;
    if (strlen(text) > MAX_HOMEWORK_BYTES)
        return app_error(app, "Homework is limited to %d MiB.", MAX_HOMEWORK_BYTES >> 20);
    arena_reset(kept->arena);
    kept->text = text_copy(kept->arena, text);
    const HomeworkView *trial = open_view(app, scratch, NULL);
    if (trial->problem)
        return app_error(app, "%s", trial->problem);
    app_show(app, &homework_view);
    return true;
}

void homework_complete(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    path_complete(app, arena, typed, candidates);
}

void homework_paste(App *app, void *state, const char *text)
{
    (void)state;
    /* One line is more likely the answer to the question in hand. */
    const char *trimmed = text_trimmed(app_scratch(app), text);
    if (!strchr(trimmed, '\n'))
        app_prompt(app, (Prompt){"Answer", trimmed,
                                 KEY_ON "Enter" KEY_OFF " checks this as your answer.", "answer"});
    else if (!homework_command(app, NULL, text))
        ask_for_homework(app, text);
}

/* With long names the explanation follows, so that the rules in it wrap as they do elsewhere. */
static Strings verdict_rows(const HomeworkView *view, const Printer *printer, int width)
{
    const Assessment *assessment = view->assessment;
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < assessment->verdict.count; i++)
        text_add_separated(&text, assessment->parts.count > 1 ? "\n" : " ",
                           assessment->verdict.items[i]);
    Strings rows = styled_wrap(printer->arena, text_string(&text), width, printer->notation.ascii);
    if (view->least_width > 0 && view->grade->explanation) {
        Strings more = wrapped_prose(printer, view->grade->explanation, width, 0);
        for (size_t i = 0; i < more.count; i++)
            VEC_PUSH(printer->arena, &rows, more.items[i]);
    }
    return rows;
}

static void draw_verdict(Frame *frame, HomeworkView *view, Rect *area)
{
    int width = MAX(area->width - 2, 1);
    bool has_blanks = view->least_width == 0 || area->height >= BODY_TALL;
    int most = (area->height + 1) / 2;
    Strings rows = verdict_rows(view, &frame->printer, width);
    rect_take_top(area, has_blanks);
    Rect taken = rect_take_top(area, MIN((int)rows.count, most));
    rect_take_top(area, has_blanks);
    scroll_show(canvas_part(frame->body, (Rect){1, taken.y, width, taken.height}), &rows,
                &view->verdict_place);
}

typedef struct {
    Canvas body;
    const Strings *lines;
} ComparedSide;

static int side_rows_at(const void *context, int width)
{
    const ComparedSide *side = context;
    return (int)wrapped_lines(side->body, side->lines, width).count;
}

/* A side that does not fit begins at its first difference, which is the first line with a mark. */
static void draw_side(const Pane *pane, ScrollPlace *place)
{
    const ComparedSide *side = pane->context;
    Canvas inside = pane_open(side->body, pane->area, pane->title);
    Strings same = {.items = side->lines->items};
    while (same.count < side->lines->count && *same.items[same.count] == ' ')
        same.count++;
    size_t above = wrapped_lines(inside, &same, inside.width).count;
    if (place->in_sight == 0 && same.count < side->lines->count && (int)above + 2 > inside.height)
        place->top = above;
    Strings rows = wrapped_lines(inside, side->lines, inside.width);
    scroll_show(inside, &rows, place);
}

static void draw_comparison(Frame *frame, HomeworkView *view, Rect area)
{
    enum { LEAST_ROWS = 3 };
    const Grade *grade = view->grade;
    const Printer *printer = &frame->printer;
    ComparedSide sides[] = {{.body = frame->body, .lines = &grade->theirs},
                            {.body = frame->body, .lines = &grade->ours}};
    Rect right = area;
    Rect left = layout_equal(&right, AT_LEFT, 2);
    Pane panes[] = {{.name = "Yours",
                     .title = grade->name
                                  ? say(printer, "Your %s (line %d)", grade->name, grade->line)
                                  : "You have none",
                     .area = left},
                    {.name = "Right",
                     .title = grade->state == NO_STATE ? "There should be none" : "It should be",
                     .area = right}};
    for (size_t i = 0; i < COUNT_OF(panes); i++) {
        int widest = widest_line(frame->body, sides[i].lines);
        panes[i].least = (PaneSize){.width = MIN(widest, view->least_width), .height = LEAST_ROWS};
        panes[i].rows_at = side_rows_at;
        panes[i].context = &sides[i];
    }
    frame_arrange(frame, area, panes, COUNT_OF(panes));
    draw_side(&panes[0], &view->theirs_place);
    draw_side(&panes[1], &view->ours_place);
    frame_legend(frame, say_as(printer, ROLE_BAD, "✗"), "wrong");
    frame_legend(frame, say_as(printer, ROLE_GOOD, "▶"), "missing or different in yours");
}

static void draw_names(Frame *frame, HomeworkView *view, Rect area)
{
    const Grade *grade = view->grade;
    Printer printer = frame->printer;
    printer.method = grade->method;
    Text text = {.arena = printer.arena};
    for (size_t state = 0; state < grade->expected; state++)
        text_add_separated(&text, ",  ",
                           say(&printer, "%s" TIE "=" TIE "%s", grade->names[state],
                               say_state_in_words(&printer, (StateId)state)));
    Canvas pane = pane_open(frame->body, area, "Your names and pebblr's");
    Strings lines = styled_wrap(printer.arena, text_string(&text), MAX(pane.width, 1), pane.ascii);
    scroll_show(pane, &lines, &view->ours_place);
}

static void draw(App *app, void *state, Frame *frame)
{
    (void)app;
    HomeworkView *view = state;
    const Grade *grade = view->grade;
    frame->status = "your homework";
    if (grade && grade->show_me.subject != SUBJECT_NONE)
        frame_hint(frame, "show-me", "show me (7 v back)");
    frame_hint(frame, "grade", "mend it");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "close", "close");
    frame->sentence = view->problem;
    if (!grade)
        return;
    Rect area = layout_all(frame->body);
    draw_verdict(frame, view, &area);
    if (!grade->explanation) {
        frame->sentence =
            view->assessment->unchecked
                ? "Every state is there. The numbering is yours to choose."
                : "Every state is there, and nothing else. The numbering is yours to choose.";
        draw_names(frame, view, area);
        return;
    }
    frame->sentence = view->least_width == 0
                          ? grade->explanation
                          : "This is the first difference; later ones often follow from it. The "
                            "arrow keys scroll.";
    draw_comparison(frame, view, area);
}

static bool move(App *app, void *state, Motion motion)
{
    (void)app;
    HomeworkView *view = state;
    bool down = motion == MOTION_DOWN || motion == MOTION_PAGE_DOWN;
    if (!down && motion != MOTION_UP && motion != MOTION_PAGE_UP)
        return false;
    scroll_by(&view->verdict_place, 1, down);
    scroll_by(&view->theirs_place, 1, down);
    scroll_by(&view->ours_place, 1, down);
    return true;
}

static bool show_me(App *app, void *state, const char *argument)
{
    (void)argument;
    const Grade *grade = ((HomeworkView *)state)->grade;
    if (!grade || grade->show_me.subject == SUBJECT_NONE)
        return app_error(app, "There is no step to show.");
    kept_homework(app)->left = true;
    return show_me_follow(app, &grade->show_me);
}

static const Command commands[] = {
    {"show-me", NULL, "s Enter", "go to the step where your answer first differs", show_me},
    {"grade", "[TEXT|FILE]", "v", "mend your answer and check it again", homework_command,
     homework_complete, .takes_text = true},
};

static const View homework_view = {
    .tab = NO_TAB,
    .purpose =
        "Your item sets and tables, matched to the right ones whatever their numbers. The first "
        "difference is shown, since later ones often follow from it.",
    .commands = COMMAND_LIST(commands),
    .open = open_view,
    .draw = draw,
    .move = move,
    .paste = homework_paste,
};
