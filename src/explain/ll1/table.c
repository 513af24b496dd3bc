/* The LL(1) table. Each step enters one rule under the tokens that predict it. */
#include "pebblr/explain/ll1/table.h"

#include "explain/table_kinds.h"
#include "pebblr/explain/grammar/chain.h"
#include "pebblr/explain/parse/configuration.h"

#include <assert.h>
#include <string.h>

enum {
    MEMBERS_NAMED = 6,
    MEMBERS_LISTED = 20,
    LINKS_SHOWN = 6,
    RULES_IN_A_CELL = 3,
    LONGEST_ENTRY = 16,
    RULES_TOLD = 20
};

typedef struct {
    const PredictTable *predictions;
    VEC(RuleId) rules; /* one for each step */
} PredictionData;

const PredictTable *parse_table_predictions(const ParseTable *table)
{
    assert(table->ops == &prediction_table_ops);
    return ((const PredictionData *)table->data)->predictions;
}

/* The place of the first symbol of the rule that can bring the terminal to its front, or -1. */
static int begins_at(const Grammar *grammar, RuleId rule, SymbolId terminal)
{
    const Rule *written = &grammar->rules[rule];
    for (int i = 0; i < written->length; i++) {
        if (bitset_has(&grammar->first[written->rhs[i]], terminal))
            return i;
        if (!grammar->symbols[written->rhs[i]].nullable)
            break;
    }
    return -1;
}

const char *say_prediction(const Printer *printer, RuleId rule, SymbolId terminal)
{
    const Rule *written = &printer->grammar->rules[rule];
    const char *token = say_quoted_symbol(printer, terminal);
    const char *lhs = say_symbol(printer, written->lhs);
    int at = begins_at(printer->grammar, rule, terminal);
    if (at < 0)
        return say(printer, "%s%s is in Follow(%s)",
                   written->length ? "the right side can vanish and " : "", token, lhs);
    const char *nullable = at == 0
                               ? ""
                               : say(printer, "%s can vanish and ",
                                     say_symbols(printer, (SymbolList){written->rhs, (size_t)at}));
    if (written->rhs[at] == terminal)
        return say(printer, "%sthe rule %s with %s", nullable, at ? "goes on" : "begins", token);
    return say(printer, "%s%s is in First(%s)", nullable, token,
               say_symbol(printer, written->rhs[at]));
}

/* A symbol that a rule can begin with, as a breadth-first search visits it. */
typedef struct {
    RuleId rule;
    int at;
    size_t from; /* the visit before, counted from 1; 0 at the start */
} CornerVisit;

typedef VEC(CornerVisit) CornerVisits;

/* The fewest rules by which `rule` comes to begin with `wanted`, last first; none if it cannot. */
static CornerVisits way_to(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId wanted)
{
    CornerVisits visits = {0};
    CornerVisits way = {0};
    BitSet seen = {0};
    RuleList rules = {&rule, 1};
    for (size_t next = 0;; next++) {
        for (size_t r = 0; r < rules.count; r++) {
            int length = grammar->rules[rules.ids[r]].length;
            int last = MIN(rule_nullable_prefix(grammar, rules.ids[r]), length - 1);
            for (int at = 0; at <= last; at++)
                if (bitset_insert(arena, &seen, grammar->rules[rules.ids[r]].rhs[at]))
                    VEC_PUSH(arena, &visits,
                             (CornerVisit){.rule = rules.ids[r], .at = at, .from = next});
        }
        if (next == visits.count)
            return way;
        SymbolId symbol = grammar->rules[visits.items[next].rule].rhs[visits.items[next].at];
        if (symbol == wanted) {
            for (size_t at = next + 1; at > 0; at = visits.items[at - 1].from)
                VEC_PUSH(arena, &way, visits.items[at - 1]);
            return way;
        }
        rules = grammar_rules_of(grammar, symbol);
    }
}

const char *say_predict_conflict(const Printer *printer, RuleList rules, SymbolId terminal)
{
    const Grammar *grammar = printer->grammar;
    const Rule *first = &grammar->rules[rules.ids[0]];
    const char *lhs = say_symbol(printer, first->lhs);
    const char *token = say_quoted_symbol(printer, terminal);
    for (size_t i = 0; i < MIN(rules.count, (size_t)RULES_TOLD); i++)
        if (way_to(printer->arena, grammar, rules.ids[i], first->lhs).count > 0)
            return say(printer, "%s is left recursive. Try :transform" TIE "left-recursion.",
                       say_rule(printer, rules.ids[i]));
    const Rule *second = &grammar->rules[rules.ids[1]];
    if (first->length && second->length && first->rhs[0] == second->rhs[0])
        return say(printer, "Two begin with %s. Try :transform" TIE "left-factor.",
                   say_quoted_symbol(printer, first->rhs[0]));
    int beginning = (begins_at(grammar, rules.ids[0], terminal) >= 0) +
                    (begins_at(grammar, rules.ids[1], terminal) >= 0);
    if (beginning == 2)
        return say(printer, "%s can begin with %s: a First/First conflict.",
                   rules.count > 2 ? "Two of them" : "Each", token);
    if (beginning == 1)
        return say(printer, "%s may begin this %s or follow an empty one: a First/Follow conflict.",
                   token, lhs);
    return say(printer, "%s can vanish in two ways, so the grammar is ambiguous.", lhs);
}

static bool is_long(const Grammar *grammar, RuleId rule)
{
    SymbolList rhs = grammar_rhs(grammar, rule);
    size_t length = 0;
    for (size_t i = 0; i < rhs.count; i++)
        length += strlen(grammar_name(grammar, rhs.ids[i])) + (i > 0);
    return length > LONGEST_ENTRY;
}

static bool build(ParseTable *table, Diagnostics *diagnostics)
{
    (void)diagnostics;
    const Grammar *grammar = table->grammar;
    PredictionData *data = table->data = NEW(table->arena, PredictionData);
    data->predictions = predict_build(table->arena, grammar);
    /* If any rule is too long for a cell, all are given by their numbers. */
    table->rows_take_arrow = true;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        if (grammar->rules[rule].useful) {
            VEC_PUSH(table->arena, &data->rules, rule);
            table->rows_take_arrow &= !is_long(grammar, rule);
        }
    }
    table->row_symbols = useful_symbols(table, grammar->terminal_count, grammar->added_start);
    table->column_symbols = useful_symbols(table, 0, grammar->terminal_count);
    table->conflict_count = data->predictions->conflict_count;
    table->last_step = data->rules.count + 1;
    return true;
}

static RuleList rules_at(Arena *arena, const ParseTable *table, CellPlace place)
{
    return predict_cell(arena, parse_table_predictions(table), table->row_symbols.ids[place.row],
                        table->column_symbols.ids[place.column]);
}

static bool predicts(const ParseTable *table, RuleId rule, size_t column)
{
    return bitset_has(&parse_table_predictions(table)->predict[rule],
                      table->column_symbols.ids[column]);
}

static bool has_entry(const ParseTable *table, CellPlace place)
{
    RuleList rules = grammar_rules_of(table->grammar, table->row_symbols.ids[place.row]);
    for (size_t i = 0; i < rules.count; i++)
        if (predicts(table, rules.ids[i], place.column))
            return true;
    return false;
}

static BitSet conflicts(Arena *arena, const ParseTable *table, size_t row)
{
    const BitSet *terminals =
        &parse_table_predictions(table)->conflicts[table->row_symbols.ids[row]];
    BitSet columns = {0};
    for (size_t column = 0; !bitset_is_empty(terminals) && column < table->columns; column++)
        if (bitset_has(terminals, table->column_symbols.ids[column]))
            bitset_insert(arena, &columns, (int32_t)column);
    return columns;
}

/* NO_RULE for the first step and the last. */
static RuleId step_rule(const ParseTable *table)
{
    const PredictionData *data = table->data;
    bool enters_rule = table->step >= 1 && table->step <= data->rules.count;
    return enters_rule ? data->rules.items[table->step - 1] : NO_RULE;
}

static const char *say_rules(const Printer *printer, const ParseTable *table, RuleList rules,
                             bool in_full)
{
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < rules.count; i++) {
        if (!in_full && i == RULES_IN_A_CELL) {
            text_add(&text, "/…");
            break;
        }
        RuleId rule = rules.ids[i];
        if (!table->rows_take_arrow)
            text_add_separated(&text, "/", say_as(printer, ROLE_REDUCE, "%d", rule));
        else
            text_add_separated(&text, " | ",
                               in_full ? say_rule(printer, rule)
                                       : say_symbols(printer, grammar_rhs(table->grammar, rule)));
    }
    return rules.count > 1 ? styled(printer->arena, ROLE_BAD, text_string(&text))
                           : text_string(&text);
}

static void write_row(const Printer *printer, const ParseTable *table, size_t row,
                      const char **cells)
{
    for (CellPlace place = {.row = row}; place.column < table->columns; place.column++)
        cells[place.column] =
            say_rules(printer, table, rules_at(printer->arena, table, place), true);
}

static const char *say_entries(const Printer *printer, const ParseTable *table, CellPlace place)
{
    RuleList rules = rules_at(printer->arena, table, place);
    RuleId entered = step_rule(table);
    while (rules.count > 0 && !parse_table_is_complete(table) &&
           rules.ids[rules.count - 1] > entered)
        rules.count--;
    const char *text = say_rules(printer, table, rules, false);
    return rules.count > 0 && rules.ids[rules.count - 1] == entered ? say_lit(printer, text) : text;
}

static CellPlace step_cell(const ParseTable *table)
{
    RuleId rule = step_rule(table);
    if (rule == NO_RULE)
        return (CellPlace){0};
    return parse_table_place(table, table->grammar->rules[rule].lhs,
                             bitset_next(&parse_table_predictions(table)->predict[rule], 0));
}

static RuleList rules_in_view(Arena *arena, const ParseTable *table, CellPlace place)
{
    if (parse_table_is_complete(table))
        return rules_at(arena, table, place);
    const PredictionData *data = table->data;
    return table->step > 0 ? (RuleList){.ids = &data->rules.items[table->step - 1], .count = 1}
                           : (RuleList){0};
}

static const char *say_step(const Printer *printer, const ParseTable *table)
{
    RuleId rule = step_rule(table);
    if (rule == NO_RULE)
        return "Each rule goes into the row of its left side, under every token of its predict "
               "set. View 2 works those sets out.";
    const Rule *written = &table->grammar->rules[rule];
    const char *lhs = say_symbol(printer, written->lhs);
    const char *source = written->length == 0 ? say(printer, "follow %s", lhs)
                         : rule_nullable_prefix(table->grammar, rule) == written->length
                             ? say(printer, "begin it or, as it can vanish, follow %s", lhs)
                             : "begin its right side";
    const BitSet *predict = &parse_table_predictions(table)->predict[rule];
    return say_full_or_brief(
        printer,
        say(printer, "Rule %d, %s, goes into row %s under %s: the tokens that can %s.", rule,
            say_rule(printer, rule), lhs,
            say_lit(printer, say_choice(printer, predict, "and", MEMBERS_NAMED)), source),
        say(printer, "Rule %d goes into the row of its left side, under each token that can %s.",
            rule, source));
}

static Reasons step_reasons(const Printer *printer, const ParseTable *table)
{
    Reasons reasons = {0};
    RuleId rule = step_rule(table);
    if (rule == NO_RULE)
        return reasons;
    const BitSet *predict = &parse_table_predictions(table)->predict[rule];
    reasons_add(printer, &reasons, say_as(printer, ROLE_REDUCE, "%d", rule),
                say_rule(printer, rule));
    reasons_add(printer, &reasons, "",
                say(printer, "goes under %s",
                    say_lit(printer, say_choice(printer, predict, "and", MEMBERS_LISTED))));
    return reasons;
}

/* A number is explained by one that is likely in sight: in the selected cell, or else in its row.
 */
static Reasons marks(const Printer *printer, const ParseTable *table, CellPlace selected)
{
    Reasons marks = {0};
    RuleList rules = rules_in_view(printer->arena, table, selected);
    for (selected.column = 0; rules.count == 0 && selected.column < table->columns;
         selected.column++)
        rules = rules_at(printer->arena, table, selected);
    if (!table->rows_take_arrow && rules.count > 0)
        reasons_add(printer, &marks,
                    say_as(printer, rules.count > 1 ? ROLE_BAD : ROLE_REDUCE, "%d", rules.ids[0]),
                    say(printer, "expand by rule %d", rules.ids[0]));
    reasons_add(printer, &marks, say_as(printer, ROLE_BAD, table->rows_take_arrow ? "|" : "/"),
                "conflict");
    return marks;
}

static const char *say_meaning(const Printer *printer, const ParseTable *table, CellPlace place)
{
    RuleList rules = rules_at(printer->arena, table, place);
    SymbolId terminal = table->column_symbols.ids[place.column];
    const char *lhs = say_symbol(printer, table->row_symbols.ids[place.row]);
    const char *token = say_quoted_symbol(printer, terminal);
    if (rules.count == 0)
        return say(printer,
                   "Blank: with %s on top of the stack and %s next, the parser reports a "
                   "syntax error.",
                   lhs, token);
    const char *expands =
        say(printer, "With %s on top of the stack and %s next, the parser expands by", lhs, token);
    if (rules.count == 1)
        return say_full_or_brief(printer,
                                 say(printer, "%s %s.", expands, say_rule(printer, rules.ids[0])),
                                 say(printer, "%s rule" TIE "%d.", expands, rules.ids[0]));
    return say(printer, "%s: %s predicts %zu rules of %s. %s",
               say_as(printer, ROLE_BAD, "Conflict"), token, rules.count, lhs,
               say_predict_conflict(printer, rules, terminal));
}

static void add_reason(const Printer *printer, Reasons *reasons, RuleId rule, SymbolId terminal)
{
    const Grammar *grammar = printer->grammar;
    Arena *arena = printer->arena;
    int at = begins_at(grammar, rule, terminal);
    reasons_add(printer, reasons, say_as(printer, ROLE_REDUCE, "%d", rule),
                say(printer, "%s   %s", say_rule_lit(printer, rule, at, NO_POSITION),
                    say_prediction(printer, rule, terminal)));
    if (at < 0) {
        Strings chain =
            say_chain(printer, chain_of_follow(arena, grammar, grammar->rules[rule].lhs, terminal));
        for (size_t i = 0; i < chain.count; i++)
            reasons_add_detail(printer, reasons, chain.items[i]);
        return;
    }
    CornerVisits way = way_to(arena, grammar, rule, terminal);
    for (size_t i = 1; i < MIN(way.count, (size_t)LINKS_SHOWN + 1); i++) {
        CornerVisit link = way.items[way.count - 1 - i];
        reasons_add_detail(printer, reasons,
                           say(printer, "%s %s with %s",
                               say_rule_lit(printer, link.rule, link.at, NO_POSITION),
                               link.at ? "can begin" : "begins",
                               say_symbol(printer, grammar->rules[link.rule].rhs[link.at])));
    }
    if (way.count > LINKS_SHOWN + 1)
        reasons_add_detail(printer, reasons, "and so on, through more rules");
}

static Reasons reasons_at(const Printer *printer, const ParseTable *table, CellPlace place)
{
    SymbolId nonterminal = table->row_symbols.ids[place.row];
    SymbolId terminal = table->column_symbols.ids[place.column];
    RuleList rules = rules_at(printer->arena, table, place);
    Reasons reasons = {0};
    for (size_t i = 0; i < MIN(rules.count, (size_t)RULES_TOLD); i++)
        add_reason(printer, &reasons, rules.ids[i], terminal);
    if (rules.count > RULES_TOLD)
        reasons_add(printer, &reasons, "",
                    say(printer, "and %s",
                        text_count(printer->arena, rules.count - RULES_TOLD, "more rule")));
    if (rules.count > 0)
        return reasons;
    const char *lhs = say_symbol(printer, nonterminal);
    const char *token = say_quoted_symbol(printer, terminal);
    reasons_add(printer, &reasons, "",
                say(printer, "No %s for %s can begin with %s,",
                    word_rule(table->grammar, nonterminal), lhs, token));
    reasons_add(
        printer, &reasons, "",
        table->grammar->symbols[nonterminal].nullable
            ? say(printer, "and though %s can vanish, %s is not in Follow(%s).", lhs, token, lhs)
            : say(printer, "and %s cannot vanish.", lhs));
    return reasons;
}

const TableOps prediction_table_ops = {
    .purpose = "The rule by which to expand the nonterminal on top of the stack (a row) for each "
               "next token (a column). " KEY_ON "Home" KEY_OFF " fills the table step by step.",
    .legend = "Rows: the nonterminal on top of the stack. Columns: the next token. A cell holds "
              "the rule to expand by, and a blank is an error.",
    .corner = "top \\ next",
    .most_cells = MOST_SYMBOL_CELLS,
    .build = build,
    .set_steps = set_steps_predict,
    .has_entry = has_entry,
    .conflicts = conflicts,
    .write_row = write_row,
    .say_meaning = say_meaning,
    .reasons = reasons_at,
    .say_cell = say_entries,
    .step_cell = step_cell,
    .say_step = say_step,
    .step_reasons = step_reasons,
    .marks = marks,
    .rules = rules_in_view,
};
