/* The help screen and the list for `pebblr keys`, both made from the table of commands. */
#include "pebblr/draw/pane.h"
#include "tui/shell/bindings.h"
#include "tui/widgets/overlay.h"

#include <string.h>

enum {
    KEYS_WIDTH = 17,
    FORM_WIDTH = 23,
    NARROWEST_SUMMARY = 24,
    NARROW_INDENT = 4,
    RANGE_FROM = 4
};

static const char *const typing_keys[][2] = {
    {"Home, End", "go to the line's ends; Ctrl with an arrow moves by words"},
    {"Up, Down", "change line in the editor; bring back earlier lines at a prompt"},
    {"Tab", "complete a name; again for the next candidate"},
    {"Ctrl-W, Ctrl-U", "cut the word, or all, before the cursor"},
    {"Ctrl-K, Ctrl-Y", "cut the rest of the line; put back what was cut"},
    {"Ctrl-_", "undo typing; in the editor Ctrl-R does it again"},
    {"Esc", "leave the editor, keeping the text; cancel a prompt"},
};

static const Hint essentials[] = {
    {"view", "change view"},       {"edit", "edit the grammar"},
    {"next", "next step"},         {"input", "type an input"},
    {"back", "step back"},         {"method", "pick a method"},
    {"enter", "explain"},          {"open", "examples and lessons"},
    {"play", "play the steps"},    {"undo", "undo a change"},
    {"command", "type a command"}, {"quit", "quit"},
};

static const char *keys_of(Arena *arena, const Command *command, bool ascii)
{
    Strings keys = command_keys_of(arena, command);
    if (keys.count >= RANGE_FROM && text_equal(keys.items[0], "1"))
        return text_format(arena, "1–%s", VEC_LAST(&keys));
    Text text = {.arena = arena};
    for (size_t i = 0; i < keys.count; i++)
        text_add_separated(&text, " ", key_label(arena, keys.items[i], ascii));
    return text_string(&text);
}

static const char *form_of(Arena *arena, const Command *command)
{
    return command->argument ? text_format(arena, "%s %s", command->name, command->argument)
                             : command->name;
}

static void add_wrapped(Canvas canvas, Strings *lines, const char *head, const char *text)
{
    int indent = canvas_measure(canvas, head);
    int usual = MIN(indent, KEYS_WIDTH + FORM_WIDTH);
    if (indent > usual || (indent > 0 && canvas.width - indent < NARROWEST_SUMMARY)) {
        indent = canvas.width - usual < NARROWEST_SUMMARY ? NARROW_INDENT : usual;
        VEC_PUSH(canvas.arena, lines, indent == usual ? head : text_trimmed(canvas.arena, head));
        head = "";
    }
    Strings wrapped = styled_wrap(canvas.arena, text, MAX(canvas.width - indent, 1), canvas.ascii);
    for (size_t i = 0; i < wrapped.count; i++)
        VEC_PUSH(canvas.arena, lines,
                 text_format(canvas.arena, "%s%s", pane_padded(canvas, i ? "" : head, indent),
                             wrapped.items[i]));
}

static void add_heading(Canvas canvas, Strings *lines, const char *title)
{
    if (lines->count > 0)
        VEC_PUSH(canvas.arena, lines, "");
    VEC_PUSH(canvas.arena, lines, styled(canvas.arena, ROLE_TITLE, title));
}

static const char *column(Canvas canvas, Role role, const char *text, int width)
{
    return text_format(canvas.arena, "%s ",
                       pane_padded(canvas, styled(canvas.arena, role, text), width - 1));
}

static void add_commands(Canvas canvas, Strings *lines, const CommandList *list)
{
    Arena *arena = canvas.arena;
    for (size_t i = 0; i < list->count; i++) {
        const Command *command = &list->items[i];
        const char *keys =
            column(canvas, ROLE_KEY, keys_of(arena, command, canvas.ascii), KEYS_WIDTH);
        const char *form = text_format(arena, ":%s", form_of(arena, command));
        add_wrapped(canvas, lines,
                    text_format(arena, "%s%s", keys, column(canvas, ROLE_FAINT, form, FORM_WIDTH)),
                    command->summary);
    }
}

static void add_essentials(App *app, Canvas canvas, Strings *lines)
{
    Arena *arena = canvas.arena;
    bool two_columns = canvas.width >= 2 * (KEYS_WIDTH + FORM_WIDTH) - NARROW_INDENT;
    add_heading(canvas, lines, "In short");
    for (size_t i = 0; i < COUNT_OF(essentials); i++) {
        const char *keys =
            keys_of(arena, binding_named(app, essentials[i].commands).command, canvas.ascii);
        const char *cell = text_format(arena, "%s%s", column(canvas, ROLE_KEY, keys, KEYS_WIDTH),
                                       essentials[i].label);
        if (two_columns && i % 2 == 1)
            VEC_LAST(lines) = text_format(
                arena, "%s%s", pane_padded(canvas, VEC_LAST(lines), KEYS_WIDTH + FORM_WIDTH), cell);
        else
            VEC_PUSH(arena, lines, cell);
    }
}

static const char *view_title(Arena *arena, const View *view)
{
    if (view->tab == NO_TAB)
        return "This view";
    return text_format(arena, "%d %s", view->tab + 1, tab_name(view->tab));
}

static void add_view(App *app, Canvas canvas, Strings *lines, const View *view)
{
    const char *purpose =
        view->purpose_under ? view->purpose_under(app_method(app)) : view->purpose;
    add_heading(canvas, lines, view_title(canvas.arena, view));
    if (purpose)
        add_wrapped(canvas, lines, "", purpose);
    add_commands(canvas, lines, &view->commands);
}

static Strings help_lines(App *app, Canvas canvas, const char *introduction)
{
    Strings lines = {0};
    const OpenView *base = shell_base(app);
    add_essentials(app, canvas, &lines);
    if (base)
        add_view(app, canvas, &lines, base->view);
    const char *title = "";
    for (size_t i = 0; i < registry_groups().count; i++) {
        CommandGroup group = registry_groups().items[i];

        if (!text_equal(group.title, title))
            add_heading(canvas, &lines, title = group.title);
        if (i == 0)
            add_wrapped(canvas, &lines, "", introduction);
        add_commands(canvas, &lines, group.commands);
    }
    add_heading(canvas, &lines, "While typing");
    for (size_t i = 0; i < COUNT_OF(typing_keys); i++)
        add_wrapped(canvas, &lines, column(canvas, ROLE_KEY, typing_keys[i][0], KEYS_WIDTH),
                    typing_keys[i][1]);
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        const OpenView *instance = shell_view_of(app, tab);
        if (instance && instance != base)
            add_view(app, canvas, &lines, instance->view);
    }
    return lines;
}

bool help_open(App *app)
{
    page_open(app, "Help", "Press the key, or type : and the command. The mouse works too.",
              help_lines);
    return true;
}

static void add_cells(Arena *arena, Strings *cells, Interner *seen, const CommandList *list,
                      const char *place)
{
    for (size_t i = 0; i < list->count; i++) {
        const Command *command = &list->items[i];
        const char *identity = text_format(arena, "%s%s", place, command->name);
        bool added;
        intern_add(arena, seen, identity, strlen(identity), &added);
        if (!added)
            continue;
        VEC_PUSH(arena, cells, keys_of(arena, command, true));
        VEC_PUSH(arena, cells, form_of(arena, command));
        VEC_PUSH(arena, cells, text_format(arena, "%s%s", place, command->summary));
    }
}

Strings tui_command_cells(Arena *arena)
{
    Strings cells = {0};
    Interner seen = {0};
    VEC_PUSH(arena, &cells, "Keys");
    VEC_PUSH(arena, &cells, "Command");
    VEC_PUSH(arena, &cells, "What it does");
    for (size_t i = 0; i < registry_groups().count; i++)
        add_cells(arena, &cells, &seen, registry_groups().items[i].commands, "");
    add_cells(arena, &cells, &seen, &start_view.commands, "Start screen: ");
    for (size_t i = 0; i < registry_views().count; i++) {
        const View *view = registry_views().items[i];
        add_cells(arena, &cells, &seen, &view->commands,
                  view->tab == NO_TAB ? "In its own view: "
                                      : text_format(arena, "%s: ", tab_name(view->tab)));
    }
    return cells;
}
