#include "tui/widgets/stepper.h"

#include <ctype.h>

bool list_move(size_t *selected, size_t count, size_t page, Motion motion)
{
    size_t last = count ? count - 1 : 0;
    switch (motion) {
    case MOTION_NEXT:
    case MOTION_DOWN:
        *selected = MIN(*selected + 1, last);
        return true;
    case MOTION_BACK:
    case MOTION_UP:
        *selected -= MIN(*selected, 1);
        return true;
    case MOTION_PAGE_DOWN:
        *selected = MIN(*selected + page, last);
        return true;
    case MOTION_PAGE_UP:
        *selected -= MIN(*selected, page);
        return true;
    case MOTION_FIRST:
    case MOTION_LAST:
        *selected = motion == MOTION_FIRST ? 0 : last;
        return true;
    default:
        return false;
    }
}

static void go_to_mark(Stepper stepper, size_t *step, Motion single)
{
    do
        list_move(step, stepper.last + 1, 0, single);
    while (stepper.is_mark && *step > 0 && *step < stepper.last &&
           !stepper.is_mark(stepper.context, *step));
}

bool stepper_move(Stepper stepper, size_t *step, Motion motion)
{
    size_t before = *step;
    if (motion == MOTION_NEXT_MARK || motion == MOTION_BACK_MARK)
        go_to_mark(stepper, step, motion == MOTION_NEXT_MARK ? MOTION_NEXT : MOTION_BACK);
    else if (motion != MOTION_UP && motion != MOTION_DOWN)
        list_move(step, stepper.last + 1, stepper.page ? stepper.page : STEPS_A_PAGE, motion);
    return *step != before;
}

bool stepper_find(App *app, Stepper stepper, size_t *step, const char *text, int direction)
{
    Printer printer = app_printer(app);
    printer.arena = arena_child(printer.arena);
    size_t count = stepper.last + 1;
    /* A search for the symbol E or S is not meant to stop at every "eps". */
    bool one_letter = isalpha((unsigned char)text[0]) && !text[1];
    bool in_ascii = printer.notation.ascii || !one_letter;
    const Budget *budget = analysis_budget(app_analysis(app));
    for (size_t tried = 0, at = *step;
         tried < count && budget_allows(budget, "steps searched", tried); tried++) {
        at = (at + (direction > 0 ? 1 : count - 1)) % count;
        const char *said = stepper.words(stepper.context, &printer, at);
        if (text_contains(styled_plain(printer.arena, said, false), text) ||
            text_contains(styled_plain(printer.arena, said, in_ascii), text)) {
            *step = at;
            return true;
        }
        arena_reset(printer.arena);
    }
    return false;
}

const char *say_step_of(const Printer *printer, size_t step, size_t last)
{
    return say(printer, "step %s of %s", text_number(printer->arena, step),
               text_number(printer->arena, last));
}
