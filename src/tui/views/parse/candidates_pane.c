/* The pane under the configuration: the options and why each survives or fails, or the table's
 * rows in use. */
#include "pebblr/draw/panes/table_in_use.h"
#include "pebblr/explain/parse/moves.h"
#include "tui/views/parse/player.h"

enum { STEPS_SAMPLED = 60, FEWEST_ROWS = 2, MOST_ROWS = 4, TABLE_ROWS = 4, ROWS_OVER_OPTIONS = 2 };

int options_height(Player *player, Arena *arena)
{
    if (player->option_rows == 0) {
        size_t most = FEWEST_ROWS;
        size_t count = player->trace->steps.count;
        for (size_t step = 0; step < count && most < MOST_ROWS; step += 1 + count / STEPS_SAMPLED)
            most = MAX(most, candidates_at(arena, player->decider, step).count);
        player->option_rows = (int)MIN(most, MOST_ROWS);
    }
    if (!player->decider->by_table)
        return player->option_rows;
    bool lists = player->choosing || player->selected != NO_MOVE;
    return lists ? ROWS_OVER_OPTIONS + player->option_rows : TABLE_ROWS;
}

static const char *say_mark(const Printer *printer, const CandidateMove *option)
{
    if (!option->allowed)
        return say_as(printer, ROLE_BAD, "✗");
    return option->fate == CANDIDATE_SURVIVES ? say_as(printer, ROLE_GOOD, "✓")
                                              : say_as(printer, ROLE_WARNING, "!");
}

typedef struct {
    Canvas canvas;
    const Printer *printer;
    Player *player;
    CandidateList offer;
    bool secret;
    int move_width;
} Listing;

static const char *move_at(const Listing *listing, size_t index)
{
    const Player *player = listing->player;
    return say_move(listing->printer, player->trace, player->step,
                    listing->offer.options.items[index].move);
}

static const char *option_line(const void *context, size_t index)
{
    const Listing *listing = context;
    const Printer *printer = listing->printer;
    Canvas canvas = listing->canvas;
    if (index == listing->offer.options.count)
        return say_as(printer, ROLE_FAINT,
                      "  %s%s: the automaton has no arrow for their left sides",
                      listing->secret ? "not " : "✗ ",
                      text_count(printer->arena, listing->offer.left_out, "more empty rule"));
    const CandidateMove *option = &listing->offer.options.items[index];
    const char *move = move_at(listing, index);
    bool highlighted = option->move == listing->offer.highlighted;
    if (!listing->secret)
        move = styled_window(canvas.arena, move, 0, listing->move_width, canvas.ascii);
    move = pane_padded(canvas, move, listing->move_width);
    if (highlighted)
        move = emphasized(printer->arena, EMPHASIS_SELECTED, move);
    else if (option->allowed && !listing->secret)
        move = emphasized(printer->arena, EMPHASIS_STRONG, move);
    if (listing->secret)
        return pane_marked(printer->arena, highlighted, move);
    const char *line = say(printer, "%s %s  ", say_mark(printer, option), move);
    if (listing->offer.highlighted != NO_MOVE)
        line = pane_marked(printer->arena, highlighted, line);
    Player *player = listing->player;
    const char *reason = say_option_reason(printer, player->decider, player->step, option);
    if (canvas_measure(canvas, line) + canvas_measure(canvas, reason) > canvas.width)
        reason = say_option_briefly(printer, player->decider, player->step, option);
    line = say(printer, "%s%s", line,
               option->allowed ? reason : styled(printer->arena, ROLE_FAINT, reason));
    return styled_window(canvas.arena, line, 0, canvas.width, canvas.ascii);
}

static void draw_list(Listing *listing, Frame *frame)
{
    const CandidateMoves *options = &listing->offer.options;
    size_t focus = 0;
    for (size_t i = options->count; i-- > 0;) {
        Move highlighted = listing->offer.highlighted;
        if (highlighted == NO_MOVE ? options->items[i].allowed && !listing->secret
                                   : options->items[i].move == highlighted)
            focus = i;
        listing->move_width =
            MAX(listing->move_width, canvas_measure(listing->canvas, move_at(listing, i)));
    }
    listing->move_width = MIN(listing->move_width, listing->canvas.width / 2);
    size_t count = options->count + (listing->offer.left_out > 0);
    if (count == 0)
        canvas_text_fitted(listing->canvas, 0, 0,
                           say_as(listing->printer, ROLE_FAINT,
                                  "None: no token is left to shift, and no rule fits."));
    ListWindow window =
        pane_list(listing->canvas, (PaneList){count, option_line, listing, focus, NULL});
    for (size_t i = 0;
         listing->offer.choices && i < window.count && window.first + i < options->count; i++)
        frame_hotspot(
            frame, listing->canvas, (Rect){0, window.y + (int)i, listing->canvas.width, 1},
            say(listing->printer, "take %s",
                move_name(listing->printer->arena, options->items[window.first + i].move)));
}

void draw_options(App *app, Player *player, Frame *frame, Canvas canvas)
{
    const Printer *printer = &frame->printer;
    Moment moment = player_moment(app, player, printer->arena);
    Listing listing = {canvas, printer, player, player_candidates(app, player, printer->arena),
                       moment.secret};
    if (!player->decider->by_table) {
        draw_list(&listing, frame);
        return;
    }
    bool lists = listing.offer.highlighted != NO_MOVE;
    Rect area = {0, 0, canvas.width, canvas.height};
    Rect rows = area;
    rows.height = !lists                                ? area.height
                  : area.height > ROWS_OVER_OPTIONS + 1 ? ROWS_OVER_OPTIONS
                                                        : 0;
    int used = draw_table_in_use(canvas_part(canvas, rows), printer, player->decider, &moment);
    rect_take_top(&area, used);
    listing.canvas = canvas_part(canvas, area);
    const char *procedure =
        moment.secret ? NULL : say_table_procedure(printer, player->decider, player->step);
    if (lists)
        draw_list(&listing, frame);
    else if (procedure)
        canvas_text_fitted(listing.canvas, 2, used ? MIN(area.height, TABLE_ROWS - used) - 1 : 0,
                           procedure);
}
