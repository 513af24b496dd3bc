/* The rows of view 6 that stand over a conflict's trees. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/items.h"
#include "pebblr/explain/conflicts/cause.h"
#include "pebblr/explain/lr/resolution.h"
#include "tui/views/conflicts/screen.h"

enum { ROOMY_HEIGHT = 14, GAP = 2, FEWEST_TREE_ROWS = 6 };

typedef struct {
    const ConflictScreen *screen;
    const Printer *printer;
    Canvas canvas; /* to measure with */
    int width;
} Heading;

static Strings wrapped(const Heading *heading, const char *text)
{
    return styled_wrap(heading->printer->arena, text, heading->width, heading->canvas.ascii);
}

static void add_rows(const Heading *heading, Strings *rows, Strings more)
{
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(heading->printer->arena, rows, more.items[i]);
}

static const char *at_both_ends(const Heading *heading, const char *left, const char *right)
{
    Canvas canvas = heading->canvas;
    return say(heading->printer, "%s%s",
               pane_padded(canvas, left, heading->width - canvas_measure(canvas, right)), right);
}

static const char *say_headline(const ConflictScreen *screen, int width)
{
    const Printer *printer = screen->printer;
    if (!screen->view->shows_settled)
        return say_conflict_verdict(printer, screen->conflict, width);
    const char *word = say_as(printer, ROLE_GOOD, "Settled by precedence:");
    return screen->cell->count
               ? say(printer, "%s %s.", word, say_resolved_winner(printer, screen->cell))
               : say(printer, "%s neither.", word);
}

/* The question and the verdict. */
static Strings question_rows(const Heading *heading)
{
    const ConflictScreen *screen = heading->screen;
    const Printer *printer = heading->printer;
    const char *question = emphasized(printer->arena, EMPHASIS_STRONG,
                                      say(printer, "State %s: %s",
                                          conflicts_cell_name(printer, screen->view, screen->cell),
                                          say_conflict_question(screen->conflict)));
    int room = heading->width - canvas_measure(heading->canvas, question) - GAP;
    const char *headline = say_headline(screen, room);
    if (canvas_measure(heading->canvas, headline) <= room)
        return wrapped(heading, at_both_ends(heading, question, headline));
    return wrapped(heading, say(printer, "%s\n%s", question, say_headline(screen, heading->width)));
}

static Strings prefix_rows(const Heading *heading)
{
    const ConflictScreen *screen = heading->screen;
    const Printer *printer = heading->printer;
    StateId state =
        screen->view->shows_settled ? screen->cell->state : screen->conflict->cell.state;
    SymbolList prefix = automaton_shortest_prefix(printer->arena, screen->view->automaton, state);
    const char *label = say_as(printer, ROLE_FAINT, "shortest prefix ");
    const CauseFixes *fixes = conflicts_fixes(screen->view);
    int room = heading->width - canvas_measure(heading->canvas, label);
    const char *loss = fixes && fixes->advice->lost.found
                           ? say_loss_briefly(printer, &fixes->advice->lost, room * 2 / 3)
                           : "";
    int left = room - (*loss ? canvas_measure(heading->canvas, loss) + GAP : 0);
    const char *said = say_prefix_within(printer, prefix, left);
    if (*loss && canvas_measure(heading->canvas, said) <= left)
        return wrapped(heading, at_both_ends(heading, say(printer, "%s%s", label, said), loss));
    return wrapped(heading, say(printer, "%s%s", label, say_prefix_within(printer, prefix, room)));
}

static Strings place_rows(const Heading *heading)
{
    const Printer *printer = heading->printer;
    Strings rows =
        wrapped(heading, say_conflict_place(printer, heading->screen->conflict, heading->width));
    for (size_t i = 0; i < rows.count; i++) {
        int spare = heading->width - canvas_measure(heading->canvas, rows.items[i]);
        rows.items[i] = say(printer, "%*s%s", MAX(spare, 0) / 2, "", rows.items[i]);
    }
    return rows;
}

/* The declarations that settled the cell, where they hold symbols that the items do not. */
static Strings declaration_rows(const Heading *heading)
{
    const ConflictScreen *screen = heading->screen;
    const Printer *printer = heading->printer;
    if (!screen->view->shows_settled)
        return (Strings){0};
    const Grammar *grammar = printer->grammar;
    const Rule *rule = &grammar->rules[screen->cell->discarded[0].rule];
    SymbolId next = screen->conflict->lookahead.ids[0];
    int levels[] = {rule->precedence, grammar->symbols[next].precedence};
    const char *names[] = {
        rule->precedence ? styled(printer->arena, ROLE_TERMINAL, rule->precedence_name) : "",
        say_symbol(printer, next)};
    bool tells_more = rule->has_prec;
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        if (levels[i] == 0 || (i > 0 && levels[i] == levels[0]))
            continue;
        tells_more |= grammar->levels[levels[i] - 1].names.count > 1;
        text_add_separated(&text, "   ", say_level_and_line(printer, levels[i], names[i]));
    }
    if (!tells_more)
        return (Strings){0};
    return wrapped(heading, say(printer, "%s " HANG "%s", say_as(printer, ROLE_FAINT, "declared"),
                                text_string(&text)));
}

static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    (void)index;
    const Printer *printer = context;
    if (item_rule(printer->grammar, entry->item) == ADDED_RULE)
        entry->text = say_conflicting_item(printer, entry->item);
}

static Strings whole_item(const Heading *heading, ItemId item, int width)
{
    ItemList list = {.printer = heading->printer,
                     .set = {.items = &item, .count = 1},
                     .describe = describe_item,
                     .context = heading->printer};
    return item_list_lines(&list, width);
}

/* In at most so many rows, with what is round its pebble. */
static Strings item_within(const Heading *heading, ItemId item, int width, size_t most)
{
    Arena *arena = heading->printer->arena;
    bool ascii = heading->canvas.ascii;
    const char *whole = say_conflicting_item(heading->printer, item);
    Strings rows = whole_item(heading, item, width);
    for (int halves = 2 * (int)MIN(most, rows.count); rows.count > most && halves >= 2; halves--)
        rows = styled_wrap(arena, abridged_line(arena, whole, halves * width / 2, ascii), width,
                           ascii);
    return rows;
}

/* Each action with its item, in at most so many rows each. */
static Strings item_rows(const Heading *heading, const ConflictPanes *panes, size_t most)
{
    const Printer *printer = heading->printer;
    const char *labels[MOST_CONFLICT_PANES];
    int indent = 0;
    for (size_t i = 0; i < panes->count; i++) {
        labels[i] = say(printer, "%s%s", conflicts_outcome_mark(heading->screen, panes->shown[i]),
                        say_conflict_action_apart(printer, panes->conflict, panes->shown[i]));
        indent = MAX(indent, canvas_measure(heading->canvas, labels[i]) + GAP);
    }
    Strings rows = {0};
    for (size_t i = 0; i < panes->count; i++) {
        ItemId item = conflict_example_item(printer->arena, panes->conflict, panes->shown[i]);
        Strings own = item_within(heading, item, MAX(heading->width - indent, 1), most);
        for (size_t n = 0; n < own.count; n++)
            VEC_PUSH(printer->arena, &rows,
                     say(printer, "%s%s", pane_padded(heading->canvas, n ? "" : labels[i], indent),
                         own.items[n]));
    }
    return rows;
}

/* The items are whole unless the trees would then be left with next to nothing of the rows. */
static Strings items_over_trees(const Heading *heading, const ConflictPanes *panes, int rows)
{
    if (!panes->bare_titles)
        return (Strings){0};
    size_t most = (size_t)MAX(rows - FEWEST_TREE_ROWS, (int)panes->count);
    Strings whole = item_rows(heading, panes, SIZE_MAX);
    return whole.count <= most ? whole : item_rows(heading, panes, most / panes->count);
}

/* The rows that the trees would leave of so many; negative if they need more. */
static int rows_left_by_trees(const Heading *heading, const ConflictPanes *panes, int width,
                              int height)
{
    const Printer *printer = heading->printer;
    if (conflict_fits_abreast(printer, panes, width))
        return height - conflict_height(printer, panes, width, height);
    int left = height;
    for (size_t i = 0; i < panes->count; i++)
        left -=
            conflict_pane_needs(printer, panes, i, (Rect){0, 0, width, height}).least.height + 1;
    return left;
}

/* Where the items take rows, the trees get those of the prefix, and then those of the place, unless
 * the sentence speaks of it. Rows that they can spare become blank lines, from the bottom up. */
Strings conflicts_heading(const ConflictScreen *screen, const ConflictPanes *panes, Rect area,
                          int width)
{
    Heading heading = {.screen = screen,
                       .printer = screen->printer,
                       .canvas = screen->frame->body,
                       .width = MAX(width, 1)};
    Strings question = question_rows(&heading), declared = declaration_rows(&heading);
    int left = area.height - (int)(question.count + declared.count);
    Strings items = items_over_trees(&heading, panes, left);
    left -= (int)items.count;
    bool roomy = !screen->view->zoomed && area.height >= ROOMY_HEIGHT;
    Strings prefix = roomy && !app_presenting(screen->app) ? prefix_rows(&heading) : (Strings){0};
    Strings place = roomy ? place_rows(&heading) : (Strings){0};
    int spare = !roomy ? 0
                       : rows_left_by_trees(&heading, panes, area.width,
                                            left - (int)(prefix.count + place.count));
    if (items.count > 0 && spare < 0) {
        bool is_named =
            !screen->view->shows_settled && screen->conflict->verdict != VERDICT_AMBIGUOUS;
        place.count = is_named || spare + (int)prefix.count >= 0 ? place.count : 0;
        prefix.count = 0;
    }
    const Strings blank = {.items = (const char *[]){""}, .count = 1}, none = {0};
    const Strings parts[] = {
        spare > 4 ? blank : none, question, prefix, declared, spare > 3 ? blank : none, place,
        spare > 0 ? blank : none, items};
    Strings rows = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        add_rows(&heading, &rows, parts[i]);
    return rows;
}
