#include "tui/views/parse/view.h"

#include "tui/widgets/rules_pane.h"

#include <string.h>

int parse_screen_height(const ParseScreen *screen)
{
    return screen->frame->body.height + screen->frame->lent_rows;
}

bool parse_view_selects_nodes(const App *app, const ParseView *view)
{
    if (view->zoomed != ZOOM_NONE)
        return view->zoomed == ZOOM_TREE || view->zoomed == ZOOM_DERIVATION;
    const char *front = app_front_pane(app);
    return text_equal(front, "Tree") || (text_equal(front, "Derivation") && !app_presenting(app));
}

static bool has_several_lines(const Input *input)
{
    return input->count > 0 && memchr(input->text, '\n', input->tokens[input->count - 1].offset);
}

/* A line of words would lose the lines of a program, and is hard to read without its arrows. */
static bool line_suits(const ParseScreen *screen, int width, bool large)
{
    const Trace *trace = screen->view->trace;
    bool is_long = screen->view->long_names;
    if (is_long && has_several_lines(trace->input))
        return false;
    ConfigurationStyle style = screen->view->ops->style(screen->printer, trace, width, large);
    return !(is_long && trace->automaton && style.arrow == 0) &&
           configuration_suits(screen->printer, trace, style);
}

/* Sizes alone, which outlast the picture. A large grammar takes too long to measure in each. */
static Pane measured_rules(const ParseScreen *screen)
{
    Pane needs = rules_pane_needs(screen->frame->body,
                                  &(RulesPane){.printer = screen->printer, .least_digits = 2});
    needs.full.height *= screen->view->long_names ? 2 : 1;
    return (Pane){.name = needs.name, .least = needs.least, .full = needs.full};
}

static RuleId widest_rule_applied(const Printer *printer, const Trace *trace)
{
    BitSet seen = bitset_with_room(printer->arena, (size_t)printer->grammar->rule_count);
    RuleId widest = ADDED_RULE + 1;
    int most = 0;
    for (size_t node = 0; node < trace->tree.nodes.count; node++) {
        RuleId rule = trace->tree.nodes.items[node].rule;
        if (rule == NO_RULE || !bitset_insert(printer->arena, &seen, rule))
            continue;
        int width = styled_width(say_rule(printer, rule), printer->notation.ascii);
        widest = width > most ? rule : widest;
        most = MAX(most, width);
    }
    return widest;
}

/* Once for a trace and a width, so that no step changes the form. */
static void choose_form(const ParseScreen *screen)
{
    ParseForm *form = &screen->view->form;
    int width = screen->frame->body.width;
    if (form->rules.name && form->for_width == width)
        return;
    bool suits = line_suits(screen, width, false);
    bool has_boxes = suits && line_suits(screen, width, true);
    if (!suits)
        upright_measure(screen);
    form->widest_rule = widest_rule_applied(screen->printer, screen->view->trace);
    form->rules = measured_rules(screen);
    form->upright = !suits;
    form->has_boxes = has_boxes;
    form->for_width = width;
}

static void show_rules(const ParseScreen *screen, Rect area)
{
    RulesPane rules = {.printer = screen->printer, .least_digits = 2};
    if (!screen->cursor.secret)
        rules_pane_mark(&rules, trace_next_rule(screen->cursor.trace, screen->cursor.step));
    rules_pane_show(screen->frame, area, &rules);
}

/* With `swaps` the trace and the derivation say that d shows the other. */
static void show_pane(const ParseScreen *screen, ParsePane pane, Rect area, bool swaps)
{
    const ParseOps *ops = screen->view->ops;
    void (*const show[PARSE_PANE_COUNT])(const ParseScreen *, Rect) = {
        [PARSE_SOURCE] = upright_show_source,    [PARSE_STACK] = upright_show_stack,
        [PARSE_TREE] = history_show_tree,        [PARSE_RULES] = show_rules,
        [PARSE_TABLE] = ops->show_table,         [PARSE_ITEMS] = ops->show_side,
        [PARSE_AUTOMATON] = ops->show_automaton, [PARSE_DECISION] = ops->show_decision};
    if (show[pane])
        show[pane](screen, area);
    else
        (pane == PARSE_TRACE ? history_show_trace : history_show_derivation)(screen, area, swaps);
}

/* From the top down, so that their lines join. */
static void show_panes(const ParseScreen *screen, const Pane *panes, bool swaps)
{
    for (int y = 0; y < screen->frame->body.height; y++)
        for (ParsePane pane = 0; pane < PARSE_PANE_COUNT; pane++)
            if (parse_pane_shows(&panes[pane]) && panes[pane].area.y == y)
                show_pane(screen, pane, panes[pane].area, swaps);
}

static void describe_panes(const ParseScreen *screen, const ParseNeeds *needs, Pane *panes)
{
    /* Those that matter most are the first to come out from behind the tabs. */
    static const ParsePane by_weight[PARSE_PANE_COUNT] = {
        PARSE_AUTOMATON, PARSE_TABLE, PARSE_DERIVATION, PARSE_ITEMS,  PARSE_RULES,
        PARSE_TRACE,     PARSE_TREE,  PARSE_STACK,      PARSE_SOURCE, PARSE_DECISION};
    const ParseView *view = screen->view;
    if (view->form.upright) {
        panes[PARSE_SOURCE] = upright_source_pane(screen);
        panes[PARSE_STACK] = upright_stack_pane(screen);
    }
    panes[PARSE_TRACE] = history_trace_pane(screen);
    panes[PARSE_TREE] = history_tree_pane(screen);
    panes[PARSE_DERIVATION] = history_derivation_pane(screen);
    panes[PARSE_RULES] = view->form.rules;
    panes[PARSE_TABLE] = view->ops->show_table ? needs->table : (Pane){0};
    panes[PARSE_ITEMS] = needs->items;
    panes[PARSE_AUTOMATON] = needs->automaton;
    panes[PARSE_DECISION] = needs->decision;
    for (int weight = 0; weight < PARSE_PANE_COUNT; weight++)
        panes[by_weight[weight]].weight = weight;
}

static bool arrange(const ParseScreen *screen, Rect area, Pane *panes, bool has_usual_places)
{
    ParsePane order[PARSE_PANE_COUNT];
    for (ParsePane pane = 0; pane < PARSE_PANE_COUNT; pane++)
        order[pane] = pane;
    if (!has_usual_places)
        columns_make(screen, order, panes);
    Pane ordered[PARSE_PANE_COUNT];
    for (size_t i = 0; i < PARSE_PANE_COUNT; i++)
        ordered[i] = panes[order[i]];
    bool usual = frame_arrange(screen->frame, area, ordered, PARSE_PANE_COUNT);
    for (size_t i = 0; i < PARSE_PANE_COUNT; i++)
        panes[order[i]] = ordered[i];
    return usual;
}

/* A strip with the rows that the pane asks for, but at most half of them. */
static Rect take_rows(Rect *area, const Pane *pane)
{
    int rows =
        pane->rows_at ? pane->rows_at(pane->context, pane_inner_width(*area)) : pane->full.height;
    return layout_pane(area, AT_TOP, (PaneNeed){.wanted = rows + 1, .at_most = SHARE(1, 2)});
}

static void place_zoomed(const ParseScreen *screen, Rect area, Pane *panes)
{
    static const ParsePane zoomed[] = {[ZOOM_TREE] = PARSE_TREE,
                                       [ZOOM_TRACE] = PARSE_TRACE,
                                       [ZOOM_DERIVATION] = PARSE_DERIVATION,
                                       [ZOOM_AUTOMATON] = PARSE_AUTOMATON};
    if (screen->view->form.upright)
        panes[PARSE_SOURCE].area = take_rows(&area, &panes[PARSE_SOURCE]);
    /* Nobody can pick from moves that are out of sight. */
    panes[PARSE_DECISION].area =
        parse_screen_picks(screen) ? take_rows(&area, &panes[PARSE_DECISION]) : (Rect){0};
    panes[PARSE_TREE].area = (Rect){0};
    panes[zoomed[screen->view->zoomed]].area = area;
}

/* The footer drops its last hints, so this one goes before those that are not about the step. */
static void hint_at_rules(Frame *frame, const char *label)
{
    size_t at = 0;
    while (at < frame->hints.count && !text_equal(frame->hints.items[at].commands, "input"))
        at++;
    frame_hint(frame, "show-rules", label);
    Hint hint = VEC_LAST(&frame->hints);
    Hint *hints = frame->hints.items;
    memmove(hints + at + 1, hints + at, (frame->hints.count - 1 - at) * sizeof *hints);
    hints[at] = hint;
}

/* A class needs few panes. */
static void keep_for_lecture(Pane *panes)
{
    panes[PARSE_TRACE].name = panes[PARSE_DERIVATION].name = NULL;
    panes[PARSE_TABLE].name = panes[PARSE_ITEMS].name = panes[PARSE_AUTOMATON].name = NULL;
}

void parse_screen_lay_out(const ParseScreen *screen)
{
    ParseView *view = screen->view;
    choose_form(screen);
    ParseNeeds needs = view->ops->needs(screen, NULL);
    Pane panes[PARSE_PANE_COUNT] = {0};
    describe_panes(screen, &needs, panes);
    Rect area = layout_all(screen->frame->body);
    bool is_lecture = app_presenting(screen->app);
    bool is_short = !view->form.upright && !view->long_names;
    if (is_short && is_lecture)
        usual_lecture(screen, &area, &needs, panes);
    else if (!view->form.upright)
        usual_line(screen, &area, &needs);

    bool swaps = false;
    if (view->zoomed != ZOOM_NONE) {
        place_zoomed(screen, area, panes);
    } else if (!(is_short && is_lecture)) {
        if (is_short)
            usual_places(screen, area, &needs, panes);
        if (is_lecture)
            keep_for_lecture(panes);
        swaps = arrange(screen, area, panes, is_short) &&
                parse_pane_shows(&panes[PARSE_TRACE]) != parse_pane_shows(&panes[PARSE_DERIVATION]);
    }
    show_panes(screen, panes, swaps);
    if (!parse_pane_shows(&panes[PARSE_RULES]))
        hint_at_rules(screen->frame, "rules");
    else if (text_equal(screen->frame->front_pane, RULES_PANE))
        hint_at_rules(screen->frame, "turn back");
}
