#include "tui/widgets/rules_pane.h"

#include "pebblr/draw/abridge.h"

/* A divider, and a margin on each side. */
enum { FRAME_COLUMNS = 3, MARKER_COLUMNS = 2, INDENT = 2 };

RuleId rules_pane_first(const RulesPane *pane)
{
    const Printer *printer = pane->printer;
    bool added =
        pane->with_added_rule && grammar_gets_start_rule(printer->grammar, printer->method);
    return added ? ADDED_RULE : ADDED_RULE + 1;
}

void rules_pane_mark(RulesPane *pane, RuleId rule)
{
    if (rule == NO_RULE)
        return;
    bitset_insert(pane->printer->arena, &pane->current, rule);
    pane->focus = rule;
}

/* Yacc numbers such a rule just before the one that holds the code, and CUP next to it too. */
RuleId rule_holding_code(const Grammar *grammar, RuleId rule)
{
    enum { FARTHEST = 50 };
    SymbolId lhs = grammar->rules[rule].lhs;
    const char *name = grammar_name(grammar, lhs);
    if (!text_starts_with(name, "$@") && !text_starts_with(name, "NT$"))
        return NO_RULE;
    for (RuleId near = MAX(rule - FARTHEST, 1); near < MIN(rule + FARTHEST, grammar->rule_count);
         near++)
        for (int at = 0; at < grammar->rules[near].length; at++)
            if (grammar->rules[near].rhs[at] == lhs)
                return near;
    return NO_RULE;
}

void explain_names_of_code(Frame *frame)
{
    frame_legend(frame, say_as(&frame->printer, ROLE_NONTERMINAL, "$@"), "code in a rule");
    frame_legend(frame, say_as(&frame->printer, ROLE_NONTERMINAL, "NT$"), "code in a rule");
}

static int width_of(const RulesPane *pane, const char *text)
{
    return styled_width(text, pane->printer->notation.ascii);
}

static const char *gap_of(const RulesPane *pane)
{
    return pane->gap ? pane->gap : " ";
}

static const char *said_rule(const RulesPane *pane, RuleId rule)
{
    const Printer *printer = pane->printer;
    const char *said = pane->say_own ? pane->say_own(pane->context, rule) : NULL;
    if (!said)
        said = bitset_has(&pane->current, rule) ? say_lit(printer, say_rule(printer, rule))
                                                : say_rule(printer, rule);
    RuleId holder = rule_holding_code(printer->grammar, rule);
    if (!printer->grammar->rules[rule].useful)
        return say_as(printer, ROLE_FAINT, "%s%s(useless)", said, gap_of(pane));
    if (holder != NO_RULE)
        return say(printer, "%s%s%s", said, gap_of(pane),
                   say_as(printer, ROLE_FAINT, "(code" TIE "in" TIE "rule" TIE "%d)", holder));
    return said;
}

/* With the gap after it. */
static const char *number_of(const RulesPane *pane, RuleId rule)
{
    const Printer *printer = pane->printer;
    int digits = 1;
    for (RuleId last = printer->grammar->rule_count - 1; last >= 10; last /= 10)
        digits++;
    const char *number = say(printer, "%*d", MAX(digits, pane->least_digits), rule);
    return say(printer, "%s%s", pane->cited ? number : styled(printer->arena, ROLE_FAINT, number),
               gap_of(pane));
}

const char *rules_pane_entry(const RulesPane *pane, RuleId rule)
{
    return say(pane->printer, "%s%s", number_of(pane, rule), said_rule(pane, rule));
}

const char *rules_pane_line(const RulesPane *pane, RuleId rule)
{
    return pane_marked(pane->printer->arena, bitset_has(&pane->current, rule),
                       rules_pane_entry(pane, rule));
}

/* Measures rules without saying them. */
typedef struct {
    const RulesPane *pane;
    int margin;  /* before the left side */
    int *widths; /* by symbol; 0 until it is measured */
} RuleMeasure;

static RuleMeasure measure_of(const RulesPane *pane)
{
    const Printer *printer = pane->printer;
    return (RuleMeasure){.pane = pane,
                         .margin = MARKER_COLUMNS + width_of(pane, number_of(pane, 0)),
                         .widths = NEW_ARRAY(printer->arena, int, printer->grammar->symbol_count)};
}

static int symbol_width(const RuleMeasure *measure, SymbolId symbol)
{
    if (measure->widths[symbol] == 0)
        measure->widths[symbol] =
            width_of(measure->pane, say_symbol(measure->pane->printer, symbol));
    return measure->widths[symbol];
}

static int line_width(const RuleMeasure *measure, RuleId number)
{
    const RulesPane *pane = measure->pane;
    const Grammar *grammar = pane->printer->grammar;
    const Rule *rule = &grammar->rules[number];
    if (rule->length == 0 || !rule->useful)
        return measure->margin + width_of(pane, said_rule(pane, number));
    int width = measure->margin + symbol_width(measure, rule->lhs) + width_of(pane, " →");
    for (int at = 0; at < rule->length; at++)
        width += 1 + symbol_width(measure, rule->rhs[at]);
    return width;
}

int rules_pane_width(Canvas canvas, const RulesPane *pane, int most)
{
    /* What a view adds to a rule is only known by saying it, and so only for the first few. */
    enum { MOST_SAID = 60, MOST_MEASURED = 5000 };
    RuleMeasure measure = measure_of(pane);
    RuleId end = MIN(pane->printer->grammar->rule_count, MOST_MEASURED);
    int width = 0;
    for (RuleId rule = rules_pane_first(pane); rule < end && width <= most; rule++)
        width =
            MAX(width, FRAME_COLUMNS + (pane->say_own && rule < MOST_SAID
                                            ? canvas_measure(canvas, rules_pane_line(pane, rule))
                                            : line_width(&measure, rule)));
    return width;
}

/* The rules at one width. */
typedef struct {
    RuleMeasure measure;
    int width;
    bool may_share;
} RulesListing;

/* Whether the run of rules with this one's left side is written with that side once. */
static bool shares_left_side(const RulesListing *listing, RuleId rule)
{
    enum { SHORTEST_SHARED = 7, MOST_LOOKED_AT = 30 };
    const RulesPane *pane = listing->measure.pane;
    const Grammar *grammar = pane->printer->grammar;
    SymbolId lhs = grammar->rules[rule].lhs;
    if (!listing->may_share || symbol_width(&listing->measure, lhs) < SHORTEST_SHARED)
        return false;
    while (rule > 0 && grammar->rules[rule - 1].lhs == lhs)
        rule--;
    RuleId end = MIN(rule + MOST_LOOKED_AT, grammar->rule_count);
    int too_wide = 0;
    for (; rule < end && grammar->rules[rule].lhs == lhs && too_wide < 2; rule++)
        too_wide += line_width(&listing->measure, rule) > listing->width;
    return too_wide >= 2;
}

/* Whether the rule is written without its left side, if that is shared. */
static bool goes_on(const RulesPane *pane, RuleId rule)
{
    const Rule *rules = pane->printer->grammar->rules;
    return rule > 0 && rules[rule - 1].lhs == rules[rule].lhs &&
           !(rule == pane->focus && bitset_has(&pane->current, rule));
}

static const char *line_at(const void *context, size_t index)
{
    const RulesListing *listing = context;
    const RulesPane *pane = listing->measure.pane;
    const Printer *printer = pane->printer;
    RuleId rule = rules_pane_first(pane) + (RuleId)index;
    if (!shares_left_side(listing, rule))
        return rules_pane_line(pane, rule);
    const char *said = said_rule(pane, rule);
    bool ascii = printer->notation.ascii;
    int left = symbol_width(&listing->measure, printer->grammar->rules[rule].lhs);
    int right = left + width_of(pane, " → ");
    ColumnRange left_side = {.to = left};
    ColumnRange arrow = {.from = left + 1, .to = right};
    ColumnRange right_side = {.from = right, .to = width_of(pane, said)};
    const char *opening =
        goes_on(pane, rule)
            ? say(printer, "%*s ", INDENT + arrow.to - arrow.from - 1, "|")
            : say(printer, "%s\n%*s%s", styled_columns(printer->arena, said, left_side, ascii),
                  listing->measure.margin + INDENT, "",
                  styled_columns(printer->arena, said, arrow, ascii));
    return pane_marked(printer->arena, bitset_has(&pane->current, rule),
                       say(printer, "%s%s" HANG "%s", number_of(pane, rule), opening,
                           styled_columns(printer->arena, said, right_side, ascii)));
}

static PaneList list_of(const RulesListing *listing)
{
    const RulesPane *pane = listing->measure.pane;
    RuleId first = rules_pane_first(pane);
    return (PaneList){.count = (size_t)(pane->printer->grammar->rule_count - first),
                      .line = line_at,
                      .context = listing,
                      .focus = (size_t)MAX(pane->focus - first, 0),
                      .top = pane->top,
                      .wraps = true};
}

/* A left side that has scrolled away stands in the top row, with the note that there is more. */
static void repeat_left_side(const RulesListing *listing, Canvas canvas, ListWindow window)
{
    const RulesPane *pane = listing->measure.pane;
    const Printer *printer = pane->printer;
    RuleId rule = rules_pane_first(pane) + (RuleId)window.first;
    if (window.y == 0 || !goes_on(pane, rule) || !shares_left_side(listing, rule))
        return;
    canvas_clear(canvas, (Rect){.width = canvas.width, .height = 1});
    canvas_text(canvas, MARKER_COLUMNS, 0, say_as(printer, ROLE_FAINT, "↑"));
    canvas_text_fitted(canvas, listing->measure.margin, 0,
                       say_symbol(printer, printer->grammar->rules[rule].lhs));
}

ListWindow rules_pane_draw(Frame *frame, Canvas canvas, const RulesPane *pane)
{
    /* A lower pane has no row in which to repeat a left side. */
    enum { ROWS_FOR_SHARING = 6 };
    RulesListing listing = {.measure = measure_of(pane),
                            .width = canvas.width,
                            .may_share = canvas.height >= ROWS_FOR_SHARING};
    ListWindow window = pane_list(canvas, list_of(&listing));
    repeat_left_side(&listing, canvas, window);
    if (bitset_has(&pane->current, pane->focus))
        frame->marked_rule = pane->focus;
    return window;
}

void rules_pane_show(Frame *frame, Rect area, const RulesPane *pane)
{
    rules_pane_draw(frame, pane_open(frame->body, area, RULES_PANE), pane);
}

typedef struct {
    RulesPane unmarked;
    Canvas canvas;
} RulesNeed;

/* One row is kept for the marked rule, which may repeat its left side. */
static int rows_at(const void *context, int width)
{
    const RulesNeed *need = context;
    RulesListing listing = {
        .measure = measure_of(&need->unmarked), .width = width, .may_share = true};
    PaneList list = list_of(&listing);
    if (list.count > (size_t)need->canvas.height)
        return (int)list.count;
    bool shares = false;
    for (RuleId rule = 1; rule < need->unmarked.printer->grammar->rule_count && !shares; rule++)
        shares = shares_left_side(&listing, rule);
    return pane_list_rows(need->canvas, list, width, need->canvas.height) + shares;
}

/* In less, the longest name would not fit under an arrow, or most rules would wrap more than once.
 */
static int least_width(const RulesPane *pane)
{
    enum { READABLE = 36, NARROWEST = 18 };
    int widest = printer_widest_symbol(pane->printer);
    int indent = measure_of(pane).margin + INDENT + width_of(pane, "→ ");
    return MAX(indent + widest, MIN(MAX(indent + 2 * widest, NARROWEST), READABLE));
}

Pane rules_pane_needs(Canvas canvas, const RulesPane *pane)
{
    enum { FEWEST_ROWS = 4, FEWEST_WRAPPED_ROWS = 6, WIDEST = 140 };
    RulesNeed *need = NEW(canvas.arena, RulesNeed);
    *need = (RulesNeed){.unmarked = *pane, .canvas = canvas};
    need->unmarked.current = (BitSet){0};
    int count = pane->printer->grammar->rule_count - rules_pane_first(pane);
    int whole = MIN(rules_pane_width(canvas, pane, WIDEST), WIDEST) - FRAME_COLUMNS;
    int least = MIN(whole, least_width(pane));
    int rows = whole > 2 * least ? FEWEST_WRAPPED_ROWS : MIN(count, FEWEST_ROWS);
    return (Pane){.name = RULES_PANE,
                  .least = {.width = least, .height = rows},
                  .full = {.width = whole + 1, .height = count},
                  .rows_at = rows_at,
                  .context = need};
}
