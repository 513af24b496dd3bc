/* The LL(1) table. Each step enters one rule under the tokens that predict it. */
#include "pebblr/explain/grammar/chain.h"
#include "pebblr/explain/matrix.h"
#include "pebblr/explain/parse/configuration.h"

#include <string.h>

enum {
    MEMBERS_NAMED = 6,
    LINKS_SHOWN = 6,
    RULES_IN_A_CELL = 3,
    LONGEST_ENTRY = 16,
    RULES_TOLD = 20
};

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
    const char *vanishing = at == 0
                                ? ""
                                : say(printer, "%s can vanish and ",
                                      say_symbols(printer, (SymbolList){written->rhs, (size_t)at}));
    if (written->rhs[at] == terminal)
        return say(printer, "%sthe rule %s with %s", vanishing, at ? "goes on" : "begins", token);
    return say(printer, "%s%s is in First(%s)", vanishing, token,
               say_symbol(printer, written->rhs[at]));
}

/* A search from a nonterminal through the symbols that its rules can begin with. */
typedef struct {
    RuleId rule;
    int at;
    size_t from; /* the visit before, counted from 1; 0 at the start */
} Visit;

typedef VEC(Visit) Visits;

/* The fewest rules by which `rule` comes to begin with `wanted`, last first; none if it cannot. */
static Visits way_to(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId wanted)
{
    Visits visits = {0};
    Visits way = {0};
    BitSet seen = {0};
    RuleList rules = {&rule, 1};
    for (size_t next = 0;; next++) {
        for (size_t r = 0; r < rules.count; r++) {
            int length = grammar->rules[rules.ids[r]].length;
            int last = MIN(rule_nullable_prefix(grammar, rules.ids[r]), length - 1);
            for (int at = 0; at <= last; at++)
                if (bitset_insert(arena, &seen, grammar->rules[rules.ids[r]].rhs[at]))
                    VEC_PUSH(arena, &visits, (Visit){rules.ids[r], at, next});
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

static void fill_to(Matrix *matrix, size_t step)
{
    matrix->step = step;
}

static RuleId step_rule(const Matrix *matrix)
{
    bool enters_rule = matrix->step >= 1 && matrix->step <= matrix->rules.count;
    return enters_rule ? matrix->rules.ids[matrix->step - 1] : NO_RULE;
}

static const char *say_entries(const Printer *printer, const Matrix *matrix, MatrixCell cell,
                               bool in_full)
{
    RuleList rules = predict_cell(printer->arena, matrix->table, cell.row, cell.column);
    while (rules.count > 0 && matrix->step < matrix->last_step &&
           rules.ids[rules.count - 1] > step_rule(matrix))
        rules.count--;
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < rules.count; i++) {
        if (!in_full && i == RULES_IN_A_CELL) {
            text_add(&text, "/…");
            break;
        }
        RuleId rule = rules.ids[i];
        if (matrix->by_numbers)
            text_add_separated(&text, "/", say_as(printer, ROLE_REDUCE, "%d", rule));
        else
            text_add_separated(&text, " | ",
                               in_full ? say_rule(printer, rule)
                                       : say_symbols(printer, grammar_rhs(matrix->grammar, rule)));
    }
    return rules.count > 1 ? styled(printer->arena, ROLE_BAD, text_string(&text))
                           : text_string(&text);
}

static bool step_fills(const Matrix *matrix, MatrixCell cell)
{
    RuleId rule = step_rule(matrix);
    return rule != NO_RULE && matrix->grammar->rules[rule].lhs == cell.row &&
           bitset_has(&matrix->table->predict[rule], cell.column);
}

static MatrixCell step_cell(const Matrix *matrix)
{
    RuleId rule = step_rule(matrix);
    if (rule == NO_RULE)
        return (MatrixCell){matrix->rows.ids[0], matrix->columns.ids[0]};
    return (MatrixCell){matrix->grammar->rules[rule].lhs,
                        bitset_next(&matrix->table->predict[rule], 0)};
}

static const char *say_step(const Printer *printer, const Matrix *matrix)
{
    RuleId rule = step_rule(matrix);
    if (rule == NO_RULE)
        return "Each rule goes into the row of its left side, under every token of its predict "
               "set. View 2 works those sets out.";
    const Rule *written = &matrix->grammar->rules[rule];
    const char *lhs = say_symbol(printer, written->lhs);
    const char *source = written->length == 0 ? say(printer, "follow %s", lhs)
                         : rule_nullable_prefix(matrix->grammar, rule) == written->length
                             ? say(printer, "begin it or, as it can vanish, follow %s", lhs)
                             : "begin its right side";
    return say(
        printer, "Rule %d, %s, goes into row %s under %s: the tokens that can %s.", rule,
        say_rule(printer, rule), lhs,
        say_lit(printer, say_choice(printer, &matrix->table->predict[rule], "and", MEMBERS_NAMED)),
        source);
}

static bool is_conflict(const Matrix *matrix, MatrixCell cell)
{
    return bitset_has(&matrix->table->conflicts[cell.row], cell.column);
}

static const char *say_meaning(const Printer *printer, const Matrix *matrix, MatrixCell cell)
{
    RuleList rules = predict_cell(printer->arena, matrix->table, cell.row, cell.column);
    const char *lhs = say_symbol(printer, cell.row);
    const char *token = say_quoted_symbol(printer, cell.column);
    if (rules.count == 0)
        return say(printer,
                   "Blank: with %s on top of the stack and %s next, the parser reports a "
                   "syntax error.",
                   lhs, token);
    if (rules.count == 1)
        return say(printer, "With %s on top of the stack and %s next, the parser expands by %s.",
                   lhs, token, say_rule(printer, rules.ids[0]));
    return say(printer, "%s: %s predicts %zu rules of %s. %s",
               say_as(printer, ROLE_BAD, "Conflict"), token, rules.count, lhs,
               say_predict_conflict(printer, rules, cell.column));
}

static void add_reason(Strings *lines, const Printer *printer, RuleId rule, SymbolId terminal)
{
    const Grammar *grammar = printer->grammar;
    Arena *arena = printer->arena;
    int at = begins_at(grammar, rule, terminal);
    VEC_PUSH(arena, lines,
             say(printer, "%s  %s   %s", say_as(printer, ROLE_REDUCE, "%d", rule),
                 say_rule_lit(printer, rule, at, -1), say_prediction(printer, rule, terminal)));
    if (at < 0) {
        Strings chain =
            say_chain(printer, chain_of_follow(arena, grammar, grammar->rules[rule].lhs, terminal));
        for (size_t i = 0; i < chain.count; i++)
            VEC_PUSH(arena, lines, say(printer, "     %s", chain.items[i]));
        return;
    }
    Visits way = way_to(arena, grammar, rule, terminal);
    for (size_t i = 1; i < MIN(way.count, (size_t)LINKS_SHOWN + 1); i++) {
        Visit visit = way.items[way.count - 1 - i];
        VEC_PUSH(arena, lines,
                 say(printer, "     %s %s with %s", say_rule_lit(printer, visit.rule, visit.at, -1),
                     visit.at ? "can begin" : "begins",
                     say_symbol(printer, grammar->rules[visit.rule].rhs[visit.at])));
    }
    if (way.count > LINKS_SHOWN + 1)
        VEC_PUSH(arena, lines, "     and so on, through more rules");
}

static Strings say_reasons(const Printer *printer, const Matrix *matrix, MatrixCell cell)
{
    Arena *arena = printer->arena;
    RuleList rules = predict_cell(arena, matrix->table, cell.row, cell.column);
    Strings lines = {0};
    for (size_t i = 0; i < MIN(rules.count, (size_t)RULES_TOLD); i++)
        add_reason(&lines, printer, rules.ids[i], cell.column);
    if (rules.count > RULES_TOLD)
        VEC_PUSH(arena, &lines,
                 say(printer, "and %s", text_count(arena, rules.count - RULES_TOLD, "more rule")));
    if (rules.count > 0)
        return lines;
    const char *lhs = say_symbol(printer, cell.row);
    const char *token = say_quoted_symbol(printer, cell.column);
    VEC_PUSH(arena, &lines,
             say(printer, "No %s for %s can begin with %s,", word_rule(matrix->grammar, cell.row),
                 lhs, token));
    VEC_PUSH(
        arena, &lines,
        matrix->grammar->symbols[cell.row].nullable
            ? say(printer, "and though %s can vanish, %s is not in Follow(%s).", lhs, token, lhs)
            : say(printer, "and %s cannot vanish.", lhs));
    return lines;
}

static const MatrixMethod predict_method = {
    .legend =
        "Rows: the nonterminal on top of the stack. Columns: the next token. A cell holds the "
        "rule to expand by, and a blank is an error.",
    .fill_to = fill_to,
    .say_cell = say_entries,
    .step_fills = step_fills,
    .step_cell = step_cell,
    .say_step = say_step,
    .is_conflict = is_conflict,
    .say_meaning = say_meaning,
    .say_reasons = say_reasons,
};

static bool is_long(const Grammar *grammar, RuleId rule)
{
    SymbolList rhs = grammar_rhs(grammar, rule);
    size_t length = 0;
    for (size_t i = 0; i < rhs.count; i++)
        length += strlen(grammar_name(grammar, rhs.ids[i])) + (i > 0);
    return length > LONGEST_ENTRY;
}

Matrix *matrix_of_predict(Arena *arena, const PredictTable *table)
{
    const Grammar *grammar = table->grammar;
    Matrix *matrix = NEW(arena, Matrix);
    *matrix = (Matrix){&predict_method, arena, grammar, .table = table};
    matrix->rows = matrix_symbols(arena, grammar, grammar->terminal_count, grammar->added_start);
    matrix->columns = matrix_symbols(arena, grammar, 0, grammar->terminal_count);
    matrix->conflict_count = table->conflict_count;
    VEC(RuleId) rules = {0};
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        if (grammar->rules[rule].useful) {
            VEC_PUSH(arena, &rules, rule);
            matrix->by_numbers |= is_long(grammar, rule);
        }
    }
    matrix->rules = (RuleList){rules.items, rules.count};
    matrix->step = matrix->last_step = rules.count + 1;
    return matrix;
}
