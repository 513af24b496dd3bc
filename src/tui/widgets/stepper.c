#include "tui/widgets/stepper.h"

enum { STEPS_A_PAGE = 10 };

bool move_through_steps(size_t *step, size_t last, Motion motion,
                        bool (*is_mark)(const void *context, size_t step), const void *context)
{
    size_t before = *step;
    if (motion == MOTION_NEXT || motion == MOTION_NEXT_MARK)
        *step += *step < last;
    else if (motion == MOTION_BACK || motion == MOTION_BACK_MARK)
        *step -= *step > 0;
    else if (motion == MOTION_FIRST || motion == MOTION_LAST)
        *step = motion == MOTION_FIRST ? 0 : last;
    else if (motion == MOTION_PAGE_DOWN)
        *step = MIN(*step + STEPS_A_PAGE, last);
    else if (motion == MOTION_PAGE_UP)
        *step -= MIN(*step, (size_t)STEPS_A_PAGE);
    bool seeks = is_mark && (motion == MOTION_NEXT_MARK || motion == MOTION_BACK_MARK);
    while (seeks && *step > 0 && *step < last && !is_mark(context, *step))
        *step = motion == MOTION_NEXT_MARK ? *step + 1 : *step - 1;
    return *step != before;
}

bool find_among_steps(App *app, size_t *step, size_t last, const char *text, int direction,
                      const char *(*words)(const void *context, const Printer *printer,
                                           size_t step),
                      const void *context)
{
    Printer printer = app_printer(app);
    printer.arena = arena_child(printer.arena);
    size_t count = last + 1;
    const Budget *budget = analysis_budget(app_analysis(app));
    for (size_t tried = 0, at = *step;
         tried < count && budget_allows(budget, "steps searched", tried); tried++) {
        at = (at + (direction > 0 ? 1 : last)) % count;
        const char *said = words(context, &printer, at);
        if (text_contains(styled_plain(printer.arena, said, false), text) ||
            text_contains(styled_plain(printer.arena, said, true), text)) {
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
