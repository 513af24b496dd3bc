/* Nullable, First and Follow in view 1: their pane, their steps and the :sets command. */
#include "tui/views/grammar/view.h"

enum { MOST_NAMED = 8, WIDEST_NAMED = 28, MOST_EXPLAINED = 500 };

const SetStep *sets_current_step(const GrammarView *view)
{
    return view->stepping ? set_steps_latest(view->steps, view->taken) : NULL;
}

SetsPane sets_pane_of(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    return (SetsPane){.printer = scene->printer,
                      .rows = view->nonterminals,
                      .measure = view->measure,
                      .first_kind = SET_NULLABLE,
                      .last_kind = SET_FOLLOW,
                      .steps = view->stepping ? view->steps : NULL,
                      .taken = view->taken};
}

void sets_pane_draw(const GrammarScene *scene, Canvas canvas)
{
    GrammarView *view = scene->view;
    SetsPane pane = sets_pane_of(scene);
    sets_pane_fit(&pane, canvas);
    if (view->selecting && view->pane == GRAMMAR_SETS)
        pane.marked = view->selected;
    const char *heading = sets_pane_heading(&pane);
    Rect area = layout_all(canvas);
    if (heading)
        canvas_text_fitted(canvas_part(canvas, rect_take_top(&area, 1)), 0, 0, heading);
    PaneList list = sets_pane_list(&pane);
    list.top = &view->tops[GRAMMAR_SETS];
    if (pane.marked == pane.rows.count && view->selecting)
        list.focus = *list.top;
    canvas = canvas_part(canvas, area);
    pane_add_hotspots(scene, GRAMMAR_SETS, canvas, pane_list(canvas, list));
}

static bool find_steps(App *app, GrammarView *view)
{
    if (!shell_needs_grammar(app))
        return false;
    if (!view->steps)
        view->steps = set_steps_first_follow(view->arena, view->grammar);
    return view->steps || app_error(app, "These sets take more than half a million steps, which is "
                                         "the limit. The table shows them complete.");
}

bool sets_begin_stepping(App *app, GrammarView *view)
{
    view->stepping = find_steps(app, view);
    view->selecting = view->zoomed = false;
    view->taken = 0;
    app_turn_to(app, NULL);
    return view->stepping;
}

const char *sets_summary(const Printer *printer, const GrammarView *view, SymbolId nonterminal)
{
    const Grammar *grammar = printer->grammar;
    const BitSet *sets[] = {&grammar->first[nonterminal], &grammar->follow[nonterminal]};
    const char *said[COUNT_OF(sets)];
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        size_t count = bitset_count(sets[i]);
        said[i] = say_choice(printer, sets[i], "or", MOST_NAMED);
        if (!view->measure.small && count > 1 && styled_width(said[i], false) > WIDEST_NAMED)
            said[i] = say(printer, "any of %zu terminals", count);
    }
    return say(printer, "%s can begin with %s%s. It can be followed by %s.",
               say_symbol(printer, nonterminal), said[0],
               grammar->symbols[nonterminal].nullable ? ", and can be empty" : "", said[1]);
}

void sets_explain(App *app, GrammarView *view, SymbolId nonterminal)
{
    Printer printer = app_printer(app);
    Text text = {.arena = printer.arena};
    text_add_format(&text, "%s = " HANG "%s\n%s = " HANG "%s\n",
                    say_set_name(&printer, SET_FIRST, nonterminal),
                    say_set(&printer, &view->grammar->first[nonterminal]),
                    say_set_name(&printer, SET_FOLLOW, nonterminal),
                    say_set(&printer, &view->grammar->follow[nonterminal]));
    if (find_steps(app, view)) {
        const Adjacency *own = &view->steps->of_owner;
        size_t count = own->starts[nonterminal + 1] - own->starts[nonterminal];
        const int32_t *numbers = own->targets + own->starts[nonterminal];
        for (size_t i = 0; i < MIN(count, MOST_EXPLAINED); i++)
            text_add_format(&text, "\n%s\n",
                            say_set_step(&printer, &view->steps->list.items[numbers[i]]));
        if (count > MOST_EXPLAINED)
            text_add_format(&text, "\n… and %zu more steps.", count - MOST_EXPLAINED);
    }
    app_page(app, say(&printer, "Why %s has these sets", say_symbol(&printer, nonterminal)),
             text.bytes);
}

/* For the kinds from SET_NULLABLE on. */
static const char *const kind_words[] = {"nullable", "first", "follow"};

static SymbolId symbol_named(const Printer *printer, const char *name)
{
    SymbolId symbol = printer_read_symbol(printer, name);
    bool is_marker = symbol == NO_SYMBOL && text_equal(name, printer_end_marker(printer));
    return is_marker ? printer->grammar->end_marker : symbol;
}

bool sets_command(App *app, void *state, const char *argument)
{
    GrammarView *view = state;
    Printer printer = app_printer(app);
    Strings words = text_words(printer.arena, argument);
    if (!find_steps(app, view))
        return false;
    if (words.count == 0)
        return sets_begin_stepping(app, view);
    SetKind kind = SET_NULLABLE;
    while (kind <= SET_FOLLOW && !text_equal(words.items[0], kind_words[kind - SET_NULLABLE]))
        kind++;
    if (kind > SET_FOLLOW || words.count > 3)
        return app_error(app, "Say nullable, first or follow, and perhaps whose: 'sets follow %s'.",
                         say_symbol(&printer, view->grammar->start));
    SymbolId named[] = {NO_SYMBOL, NO_SYMBOL};
    for (size_t i = 1; i < words.count; i++) {
        named[i - 1] = symbol_named(&printer, words.items[i]);
        if (!(i == 1 ? grammar_is_nonterminal : grammar_is_terminal)(view->grammar, named[i - 1]))
            return app_error(app, "'%s' is no %s of this grammar.",
                             text_visible(printer.arena, words.items[i]),
                             i == 1 ? "nonterminal" : "terminal");
    }
    size_t step = set_steps_search(view->steps, kind, named[0], named[1]);
    if (step == view->steps->list.count)
        return app_error(app, "No step does that. %s",
                         named[0] == NO_SYMBOL ? "" : sets_summary(&printer, view, named[0]));
    sets_begin_stepping(app, view);
    view->taken = step + 1;
    return true;
}

void sets_complete(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    const Grammar *grammar = app_grammar(app);
    bool kind_given = text_contains(typed, " ");
    for (size_t i = 0; !kind_given && i < COUNT_OF(kind_words); i++)
        VEC_PUSH(arena, candidates, kind_words[i]);
    for (SymbolId symbol = grammar->terminal_count; kind_given && symbol < grammar->added_start;
         symbol++)
        VEC_PUSH(arena, candidates, grammar_name(grammar, symbol));
}
