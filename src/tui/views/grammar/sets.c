/* The table of nullable, First and Follow, complete or as it grows step by step. */
#include "pebblr/draw/abridge.h"
#include "tui/views/grammar/view.h"

enum { ROWS_MEASURED = 60, GAP = 2, EMPTY_WIDTH = 6, MOST_NAMED = 8, MOST_EXPLAINED = 500 };

typedef struct {
    const GrammarScene *scene;
    Canvas canvas;
    int name_width, first_width, follow_width;
} Table;

const SetStep *sets_current_step(const GrammarView *view)
{
    return view->stepping && view->taken ? &view->steps->list.items[view->taken - 1] : NULL;
}

static const BitSet *whole_set(const Grammar *grammar, SetKind kind, SymbolId symbol)
{
    return kind == SET_FIRST ? &grammar->first[symbol] : &grammar->follow[symbol];
}

/* Whether the step takes its terminals from this set. */
static bool is_source(const Grammar *grammar, const SetStep *step, SetKind kind, SymbolId symbol)
{
    if (!step || step->kind == SET_NULLABLE || step->rule == NO_RULE)
        return false;
    const Rule *rule = &grammar->rules[step->rule];
    if (step->source_at == NO_POSITION)
        return kind == SET_FOLLOW && symbol == rule->lhs;
    return kind == SET_FIRST && symbol == rule->rhs[step->source_at];
}

/* As many members as fit. If that is not all, a growing set shows just what is added. */
static const char *set_cell(const Table *table, SetKind kind, SymbolId symbol, int width)
{
    const Printer *printer = table->scene->printer;
    const GrammarView *view = table->scene->view;
    const SetStep *step = sets_current_step(view);
    bool grows = step && step->kind == kind && step->symbol == symbol;
    bool gives = is_source(view->grammar, step, kind, symbol);
    BitSet set = view->stepping
                     ? set_steps_members(printer->arena, view->steps, view->taken, kind, symbol)
                     : *whole_set(view->grammar, kind, symbol);
    Text text = {.arena = printer->arena};
    int used = -1;
    for (SymbolId member = bitset_next(&set, 0); member >= 0 && used <= width;
         member = bitset_next(&set, member + 1)) {
        const char *name = say_symbol(printer, member);
        used += 1 + canvas_measure(table->canvas, name);
        if (grows && bitset_has(&step->added, member))
            name = say_lit(printer, styled(printer->arena, ROLE_GOOD, name));
        else if (gives && bitset_has(&step->added, member))
            name = say_lit(printer, name);
        text_add_separated(&text, " ", name);
    }
    const char *cell = text_string(&text);
    if (grows && used > width)
        cell = say(printer, "… %s", say_lit(printer, say_set(printer, &step->added)));
    if (text.length == 0 && !view->stepping)
        cell = say_set(printer, &set);
    return styled_window(printer->arena, cell, 0, width, table->canvas.ascii);
}

static const char *empty_cell(const GrammarScene *scene, SymbolId symbol)
{
    const GrammarView *view = scene->view;
    const SetStep *step = sets_current_step(view);
    bool nullable = view->grammar->symbols[symbol].nullable;
    if (!view->stepping || (step && step->kind != SET_NULLABLE))
        return nullable ? "yes" : say_as(scene->printer, ROLE_FAINT, "no");
    if (step && step->symbol == symbol)
        return say_lit(scene->printer, say_as(scene->printer, ROLE_GOOD, "yes"));
    return set_steps_search(view->steps, SET_NULLABLE, symbol, NO_SYMBOL) < view->taken ? "yes"
                                                                                        : "";
}

static const char *row(const Table *table, const char *name, const char *empty, const char *first,
                       const char *follow)
{
    Canvas canvas = table->canvas;
    name = abridged_name(canvas.arena, name, table->name_width, canvas.ascii);
    return text_format(canvas.arena, "%s%s%s%s", pane_padded(canvas, name, table->name_width + GAP),
                       pane_padded(canvas, empty, EMPTY_WIDTH + GAP),
                       pane_padded(canvas, first, table->first_width + GAP), follow);
}

static const char *line_at(const void *context, size_t index)
{
    const Table *table = context;
    const GrammarScene *scene = table->scene;
    const SetStep *step = sets_current_step(scene->view);
    SymbolId symbol = scene->view->nonterminals.items[index];
    bool current = step ? step->symbol == symbol : pane_has_selected(scene->view, PANE_SETS, index);
    return pane_marked(scene->printer->arena, current,
                       row(table, say_symbol(scene->printer, symbol), empty_cell(scene, symbol),
                           set_cell(table, SET_FIRST, symbol, table->first_width),
                           set_cell(table, SET_FOLLOW, symbol, table->follow_width)));
}

static int set_width(const Table *table, const BitSet *set)
{
    int width = -1;
    for (SymbolId member = bitset_next(set, 0); member >= 0 && width < table->canvas.width;
         member = bitset_next(set, member + 1))
        width +=
            1 + canvas_measure(table->canvas, grammar_name(table->scene->view->grammar, member));
    return width;
}

/* From the complete sets, so that the columns stand still while the sets grow. */
static Table measure(const GrammarScene *scene, Canvas canvas)
{
    const GrammarView *view = scene->view;
    Table table = {scene, canvas, 1, canvas_measure(canvas, "First"),
                   canvas_measure(canvas, "Follow")};
    for (size_t i = 0; i < MIN(view->nonterminals.count, ROWS_MEASURED); i++) {
        SymbolId symbol = view->nonterminals.items[i];
        int name = canvas_measure(canvas, say_symbol(scene->printer, symbol));
        int first = set_width(&table, &view->grammar->first[symbol]);
        int follow = set_width(&table, &view->grammar->follow[symbol]);
        table.name_width = MAX(table.name_width, name);
        table.first_width = MAX(table.first_width, first);
        table.follow_width = MAX(table.follow_width, follow);
    }
    table.name_width = MAX(MIN(table.name_width, canvas.width / 4), 1);
    int room = MAX(canvas.width - table.name_width - EMPTY_WIDTH - 4 * GAP, 2);
    table.first_width = MIN(table.first_width + 1, MAX(room / 2, room - table.follow_width));
    table.follow_width = room - table.first_width;
    return table;
}

const char *sets_heading(const GrammarScene *scene, Canvas canvas)
{
    Table table = measure(scene, canvas);
    return pane_marked(
        canvas.arena, false,
        styled(canvas.arena, ROLE_FAINT, row(&table, "", "empty?", "First", "Follow")));
}

Strings sets_wrapped_row(const GrammarScene *scene, Canvas canvas, size_t index)
{
    Table table = measure(scene, canvas);
    Arena *arena = canvas.arena;
    SymbolId symbol = scene->view->nonterminals.items[index];
    int most = canvas.width * scene->frame->body.height;
    Strings first = styled_wrap(arena, set_cell(&table, SET_FIRST, symbol, most), table.first_width,
                                canvas.ascii);
    Strings follow = styled_wrap(arena, set_cell(&table, SET_FOLLOW, symbol, most),
                                 table.follow_width, canvas.ascii);
    Strings lines = {0};
    for (size_t i = 0; i < MAX(first.count, follow.count); i++)
        VEC_PUSH(arena, &lines,
                 row(&table, i ? "" : say_symbol(scene->printer, symbol),
                     i ? "" : empty_cell(scene, symbol), i < first.count ? first.items[i] : "",
                     i < follow.count ? follow.items[i] : ""));
    return lines;
}

void sets_pane_draw(const GrammarScene *scene, Canvas canvas)
{
    const GrammarView *view = scene->view;
    const SetStep *step = sets_current_step(view);
    Table table = measure(scene, canvas);
    canvas_text_fitted(canvas, 0, 0, sets_heading(scene, canvas));
    size_t focus = 0;
    while (step && view->nonterminals.items[focus] != step->symbol)
        focus++;
    pane_draw_items(scene, PANE_SETS,
                    canvas_part(canvas, (Rect){0, 1, canvas.width, canvas.height - 1}),
                    (PaneList){view->nonterminals.count, line_at, &table, focus});
}

static bool find_steps(App *app, GrammarView *view)
{
    if (!shell_needs_grammar(app))
        return false;
    if (!view->steps)
        view->steps = set_steps_find(view->arena, view->grammar);
    return view->steps || app_error(app, "These sets take more than half a million steps, which is "
                                         "the limit. The table shows them complete.");
}

bool sets_begin_stepping(App *app, GrammarView *view)
{
    view->stepping = find_steps(app, view);
    view->selecting = view->zoomed = false;
    view->taken = 0;
    return view->stepping;
}

const char *sets_summary(const Printer *printer, SymbolId nonterminal)
{
    const Grammar *grammar = printer->grammar;
    return say(printer, "%s can begin with %s%s. It can be followed by %s.",
               say_symbol(printer, nonterminal),
               say_choice(printer, &grammar->first[nonterminal], "or", MOST_NAMED),
               grammar->symbols[nonterminal].nullable ? ", and can be empty" : "",
               say_choice(printer, &grammar->follow[nonterminal], "or", MOST_NAMED));
}

void sets_explain(App *app, GrammarView *view, SymbolId nonterminal)
{
    Printer printer = app_printer(app);
    Text text = {.arena = printer.arena};
    for (SetKind kind = SET_FIRST; kind <= SET_FOLLOW; kind++)
        text_add_format(&text, "%s = %s\n", say_set_name(&printer, kind, nonterminal),
                        say_set(&printer, whole_set(view->grammar, kind, nonterminal)));
    if (find_steps(app, view)) {
        const Adjacency *own = &view->steps->of_symbol;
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

static const char *const kind_words[] = {"nullable", "first", "follow"};

static SymbolId symbol_named(const Printer *printer, const char *name)
{
    SymbolId symbol = grammar_find(printer->grammar, name);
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
    while (kind <= SET_FOLLOW && !text_equal(words.items[0], kind_words[kind]))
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
                         named[0] == NO_SYMBOL ? "" : sets_summary(&printer, named[0]));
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
