#include "tui/registry.h"

#include "tui/shell/bindings.h"

static const View *const views[] = {
    &grammar_view,      &build_view,     &sets_build_view,       &automaton_view,
    &table_view,        &lr_parse_view,  &precedence_parse_view, &ll1_parse_view,
    &earley_parse_view, &conflicts_view, &practice_view,         &compare_view,
    &transform_view,
};

static const CommandGroup groups[] = {
    {"Moving about", &motion_commands, false},
    {"Moving about", &pane_commands, true},
    {"Grammar, input and method", &model_commands, false},
    {"Going further", &compare_commands, true},
    {"Going further", &transform_commands, true},
    {"Lessons", &lesson_commands, false},
    {"The program", &program_commands, false},
};

ViewList registry_views(void)
{
    return (ViewList){views, COUNT_OF(views)};
}

GroupList registry_groups(void)
{
    return (GroupList){groups, COUNT_OF(groups)};
}
