/* "Check my homework": the student's set or row beside the right one, at the first difference. */
#include "tui/views/practice/homework.h"

#include "pebblr/draw/pane.h"
#include "pebblr/teach/grading/grade.h"
#include "tui/document/files.h"
#include "tui/views/practice/practice.h"

#include <string.h>

typedef struct {
    const Assessment *assessment; /* NULL if there is a problem */
    const Grade *grade;           /* the part that is shown */
    const char *problem;
    size_t theirs_top, ours_top;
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

/* Returns the number of rows that it took. */
static int draw_verdict(Canvas canvas, const Assessment *assessment)
{
    Text text = {.arena = canvas.arena};
    for (size_t i = 0; i < assessment->verdict.count; i++)
        text_add_separated(&text, assessment->parts.count > 1 ? "\n" : " ",
                           assessment->verdict.items[i]);
    return canvas_paragraph(canvas, 0, 0, text_string(&text));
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
    pane_page(pane, &lines, &view->ours_top);
}

static void draw(App *app, void *state, Frame *frame)
{
    (void)app;
    HomeworkView *view = state;
    const Grade *grade = view->grade;
    Canvas body = frame->body;
    frame->status = "your homework";
    if (grade && grade->show_me.subject != SUBJECT_NONE)
        frame_hint(frame, "show-me", "show me (7 v back)");
    frame_hint(frame, "grade", "mend it");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "close", "close");
    frame->sentence = view->problem;
    if (!grade)
        return;
    Rect area = layout_all(body);
    Rect most = layout_equal(&(Rect){1, 1, body.width - 2, body.height}, AT_TOP, 2);
    int rows = draw_verdict(canvas_part(body, most), view->assessment);
    rect_take_top(&area, rows + 2);
    frame->sentence = grade->explanation;
    if (!grade->explanation) {
        frame->sentence =
            view->assessment->unchecked
                ? "Every state is there. The numbering is yours to choose."
                : "Every state is there, and nothing else. The numbering is yours to choose.";
        draw_names(frame, view, area);
        return;
    }
    const char *title = grade->name
                            ? say(&frame->printer, "Your %s (line %d)", grade->name, grade->line)
                            : "You have none";
    pane_page(pane_open(body, layout_equal(&area, AT_LEFT, 2), title), &grade->theirs,
              &view->theirs_top);
    pane_page(
        pane_open(body, area, grade->state == NO_STATE ? "There should be none" : "It should be"),
        &grade->ours, &view->ours_top);
}

static bool move(App *app, void *state, Motion motion)
{
    (void)app;
    HomeworkView *view = state;
    if (motion == MOTION_DOWN || motion == MOTION_PAGE_DOWN) {
        view->theirs_top++;
        view->ours_top++;
    } else if (motion == MOTION_UP || motion == MOTION_PAGE_UP) {
        view->theirs_top -= view->theirs_top > 0;
        view->ours_top -= view->ours_top > 0;
    } else {
        return false;
    }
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
