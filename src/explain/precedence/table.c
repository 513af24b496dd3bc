/* The operator-precedence table. Each step takes one pair of neighbours in a rule; the declarations
 * come in at the end. */
#include "pebblr/explain/precedence/table.h"

#include "explain/table_kinds.h"
#include "pebblr/explain/parse/configuration.h"

#include <assert.h>

enum { MEMBERS_NAMED = 6, MEMBERS_LISTED = 20, LINKS_SHOWN = 8 };

typedef struct {
    const Relations *complete;
    const Relations *filled; /* as far as the step */
    Arena *filled_arena;
    const SetSteps *sets; /* worked out when a reason first needs them */
} RelationData;

const Relations *parse_table_relations(const ParseTable *table)
{
    assert(table->ops == &relation_table_ops);
    return ((const RelationData *)table->data)->complete;
}

const char *say_relations(const Printer *printer, RelationSet set)
{
    static const char *const glyphs[RELATION_COUNT] = {"⋖", "≐", "⋗"};
    Role role = relations_conflict(set) ? ROLE_BAD : set == TAKES ? ROLE_REDUCE : ROLE_SHIFT;
    Text signs = {.arena = printer->arena};
    for (int relation = 0; relation < RELATION_COUNT; relation++)
        if (set >> relation & 1)
            text_add_separated(&signs, TIE, glyphs[relation]);
    return set ? styled(printer->arena, role, text_string(&signs)) : "";
}

const char *say_related(const Printer *printer, SymbolId left, RelationSet set, SymbolId right)
{
    return say(printer, "%s" TIE "%s" TIE "%s", say_symbol(printer, left),
               say_relations(printer, set), say_symbol(printer, right));
}

const char *say_declared_relation(const Printer *printer, const Relations *relations, SymbolId left,
                                  SymbolId right)
{
    Resolution resolution = relations_resolution(relations, left, right);
    if (resolution == RESOLVED_NOT)
        return NULL;
    int left_level = relations->grammar->symbols[left].precedence;
    int right_level = relations->grammar->symbols[right].precedence;
    if (left_level != right_level)
        return say(printer, "%s is declared to bind tighter than %s",
                   say_quoted_symbol(printer, left_level > right_level ? left : right),
                   say_quoted_symbol(printer, left_level > right_level ? right : left));
    return say(printer, "%s %s", say_level(printer, left_level),
               resolution == RESOLVED_ERROR    ? "allows no grouping"
               : resolution == RESOLVED_REDUCE ? "groups to the left"
                                               : "groups to the right");
}

const char *say_non_operator_rule(const Printer *printer, RuleId rule)
{
    const char *verdict = say_as(printer, ROLE_BAD, "No operator grammar");
    int at = adjacent_nonterminals_at(printer->grammar, rule);
    if (at < 0)
        return say(printer,
                   "%s: %s is empty, and the method finds a handle only by its terminals. "
                   ":transform" TIE "empty removes such rules.",
                   verdict, say_lit(printer, say_rule(printer, rule)));
    const SymbolId *rhs = printer->grammar->rules[rule].rhs;
    return say(printer,
               "%s: in %s the nonterminals %s and %s stand side by side, with no terminal between "
               "them to compare.",
               verdict, say_rule_lit(printer, rule, at, at + 1), say_symbol(printer, rhs[at]),
               say_symbol(printer, rhs[at + 1]));
}

static bool build(ParseTable *table, Diagnostics *diagnostics)
{
    const Grammar *grammar = table->grammar;
    const Relations *relations = relations_build(table->arena, grammar, diagnostics);
    if (!relations)
        return false;
    RelationData *data = table->data = NEW(table->arena, RelationData);
    *data = (RelationData){.complete = relations, .filled_arena = arena_child(table->arena)};
    table->row_symbols = table->column_symbols = useful_symbols(table, 0, grammar->terminal_count);
    table->conflict_count = relations_conflict_count(relations);
    table->last_step = relations->pairs.count + (grammar->level_count > 0) + 1;
    return true;
}

static void refill(ParseTable *table)
{
    RelationData *data = table->data;
    data->filled = data->complete;
    arena_reset(data->filled_arena);
    if (table->step <= data->complete->pairs.count)
        data->filled = relations_partial(data->filled_arena, data->complete, table->step);
}

static RelationSet relations_at(const ParseTable *table, CellPlace place)
{
    return relations_between(parse_table_relations(table), table->row_symbols.ids[place.row],
                             table->column_symbols.ids[place.column]);
}

static bool has_entry(const ParseTable *table, CellPlace place)
{
    return relations_at(table, place) != 0;
}

static BitSet conflicts(Arena *arena, const ParseTable *table, size_t row)
{
    BitSet columns = {0};
    for (CellPlace place = {.row = row}; place.column < table->columns; place.column++)
        if (relations_conflict(relations_at(table, place)))
            bitset_insert(arena, &columns, (int32_t)place.column);
    return columns;
}

static void write_row(const Printer *printer, const ParseTable *table, size_t row,
                      const char **cells)
{
    for (CellPlace place = {.row = row}; place.column < table->columns; place.column++)
        cells[place.column] = say_relations(printer, relations_at(table, place));
}

/* NULL for a step that takes no pair. */
static const SymbolPair *step_pair(const ParseTable *table)
{
    const Relations *relations = parse_table_relations(table);
    bool takes_pair = table->step >= 1 && table->step <= relations->pairs.count;
    return takes_pair ? &relations->pairs.items[table->step - 1] : NULL;
}

static bool step_relates(const ParseTable *table, SymbolId left, SymbolId right)
{
    const Relations *relations = parse_table_relations(table);
    const SymbolPair *pair = step_pair(table);
    if (pair)
        return pair_relates(relations, pair, left, right);
    return table->step > 0 && !parse_table_is_complete(table) &&
           relations_resolution(relations, left, right) != RESOLVED_NOT;
}

static const char *say_entries(const Printer *printer, const ParseTable *table, CellPlace place)
{
    const RelationData *data = table->data;
    SymbolId left = table->row_symbols.ids[place.row];
    SymbolId right = table->column_symbols.ids[place.column];
    const char *text = say_relations(printer, relations_between(data->filled, left, right));
    return step_relates(table, left, right) ? say_lit(printer, *text ? text : " ") : text;
}

static CellPlace step_cell(const ParseTable *table)
{
    const Relations *relations = parse_table_relations(table);
    const SymbolPair *pair = step_pair(table);
    if (!pair)
        return (CellPlace){0};
    SymbolId left = pair->left, right = pair->right;
    if (pair->relation == RELATION_TAKES)
        left = bitset_next(&relations->sides[SIDE_TRAILING][left], 0);
    if (pair->relation == RELATION_YIELDS)
        right = bitset_next(&relations->sides[SIDE_LEADING][right], 0);
    return parse_table_place(table, left, right);
}

static RuleList step_rules(Arena *arena, const ParseTable *table, CellPlace place)
{
    (void)arena;
    (void)place;
    const SymbolPair *pair = step_pair(table);
    return pair && pair->rule != NO_RULE ? (RuleList){.ids = &pair->rule, .count = 1}
                                         : (RuleList){0};
}

/* "+ stands before T in E → E + T" */
static const char *say_pair(const Printer *printer, const SymbolPair *pair)
{
    const char *left = say_quoted_symbol(printer, pair->left);
    const char *right = say_quoted_symbol(printer, pair->right);
    if (pair->rule == NO_RULE && pair->relation == RELATION_YIELDS)
        return say(printer, "%s stands before the start symbol %s", left, right);
    if (pair->rule == NO_RULE)
        return say(printer, "%s stands after the start symbol %s", right, left);
    const char *rule = say_rule_lit(printer, pair->rule, pair->left_at, pair->right_at);
    if (pair->relation == RELATION_EQUAL)
        return say(printer, "%s is the next terminal after %s in %s", right, left, rule);
    if (pair->relation == RELATION_YIELDS)
        return say(printer, "%s stands before %s in %s", left, right, rule);
    return say(printer, "%s stands after %s in %s", right, left, rule);
}

static const char *say_step_in_full(const Printer *printer, const ParseTable *table)
{
    const SymbolPair *pair = step_pair(table);
    if (table->step == 0)
        return "Each pair of neighbours in a rule gives relations: a B gives a ⋖ Leading(B), A b "
               "gives Trailing(A) ⋗ b, and a b or a B b gives a ≐ b.";
    if (!pair)
        return "Where the rules allow both shifting and reducing and both terminals are declared, "
               "their precedence and associativity decide.";
    if (pair->relation == RELATION_EQUAL)
        return say(printer, "%s, so both belong to one handle: %s.", say_pair(printer, pair),
                   say_related(printer, pair->left, EQUAL, pair->right));
    bool yields = pair->relation == RELATION_YIELDS;
    SetKind kind = yields ? SET_LEADING : SET_TRAILING;
    SymbolId owner = yields ? pair->right : pair->left;
    const char *members =
        say_lit(printer, say_choice(printer, &parse_table_relations(table)->sides[kind][owner],
                                    "and", MEMBERS_NAMED));
    const char *set = say_set_name(printer, kind, owner);
    if (yields)
        return say(printer, "%s, so a handle can begin after it: %s %s each of %s, which holds %s.",
                   say_pair(printer, pair), say_symbol(printer, pair->left),
                   say_relations(printer, YIELDS), set, members);
    return say(printer, "%s, so a handle can end before it: each of %s %s %s. That set holds %s.",
               say_pair(printer, pair), set, say_relations(printer, TAKES),
               say_symbol(printer, pair->right), members);
}

static const char *say_step(const Printer *printer, const ParseTable *table)
{
    const SymbolPair *pair = step_pair(table);
    const char *full = say_step_in_full(printer, table);
    if (!pair)
        return full;
    const char *sign = say_relations(printer, 1U << pair->relation);
    const char *left = say_quoted_symbol(printer, pair->left);
    const char *right = say_quoted_symbol(printer, pair->right);
    const char *brief =
        pair->relation == RELATION_EQUAL
            ? say(printer, "Both belong to one handle: %s %s %s.", left, sign, right)
        : pair->relation == RELATION_YIELDS
            ? say(printer, "A handle can begin after %s, so its row gets %s in the columns of %s.",
                  left, sign, say_set_name(printer, SET_LEADING, pair->right))
            : say(printer, "A handle can end before %s, so its column gets %s in the rows of %s.",
                  right, sign, say_set_name(printer, SET_TRAILING, pair->left));
    return say_full_or_brief(printer, full, brief);
}

static Reasons step_reasons(const Printer *printer, const ParseTable *table)
{
    Reasons reasons = {0};
    const SymbolPair *pair = step_pair(table);
    if (!pair)
        return reasons;
    reasons_add(printer, &reasons, say_relations(printer, 1U << pair->relation),
                say_pair(printer, pair));
    if (pair->relation == RELATION_EQUAL)
        return reasons;
    SetKind kind = pair->relation == RELATION_YIELDS ? SET_LEADING : SET_TRAILING;
    SymbolId owner = pair->relation == RELATION_YIELDS ? pair->right : pair->left;
    const BitSet *members = &parse_table_relations(table)->sides[kind][owner];
    reasons_add(printer, &reasons, "",
                say(printer, "%s holds %s", say_set_name(printer, kind, owner),
                    say_lit(printer, say_choice(printer, members, "and", MEMBERS_LISTED))));
    return reasons;
}

/* Without their roles, since a conflict holds them too. */
static Reasons marks(const Printer *printer, const ParseTable *table, CellPlace selected)
{
    (void)table;
    (void)selected;
    Reasons marks = {0};
    reasons_add(printer, &marks, "⋖", "shift, new handle");
    reasons_add(printer, &marks, "≐", "shift, same handle");
    reasons_add(printer, &marks, "⋗", "reduce");
    return marks;
}

static const char *say_meaning(const Printer *printer, const ParseTable *table, CellPlace place)
{
    const Relations *relations = parse_table_relations(table);
    SymbolId top = table->row_symbols.ids[place.row];
    SymbolId next = table->column_symbols.ids[place.column];
    RelationSet set = relations_between(relations, top, next);
    const char *left = say_quoted_symbol(printer, top);
    const char *right = say_quoted_symbol(printer, next);
    const char *related = say_related(printer, top, set, next);
    SymbolId marker = table->grammar->end_marker;
    if (set == 0 && top == marker && next == marker)
        return "The two end markers have no relation. When only a nonterminal stands between them, "
               "the parser accepts.";
    if (relations_resolution(relations, top, next) == RESOLVED_ERROR)
        return say(printer,
                   "Blank: the rules let %s follow %s, but %s, so there the parser reports a "
                   "syntax error.",
                   right, left, say_declared_relation(printer, relations, top, next));
    if (set == 0)
        return say(printer,
                   "Blank: %s is never the next terminal after %s, so there the parser reports a "
                   "syntax error.",
                   right, left);
    if (relations_conflict(set))
        return say(
            printer, "%s: with %s on the stack and %s next, the parser cannot tell %s.",
            say_as(printer, ROLE_BAD, "Conflict"), left, right,
            set & TAKES
                ? (set & YIELDS) && (set & EQUAL)
                      ? "whether to shift or to reduce, nor whether a handle begins between them"
                      : "whether to shift or to reduce. %left or %right would settle it"
                : "whether a handle begins between them");
    const char *move = set == TAKES ? "reduces" : "shifts";
    const char *handle = set == TAKES   ? say(printer, "the handle ends before %s", right)
                         : set == EQUAL ? "both are in the same handle"
                                        : "a handle begins between them";
    return say_full_or_brief(
        printer,
        say(printer, "%s: with %s on the stack and %s next, %s, so the parser %s.", related, left,
            right, handle, move),
        say(printer, "With %s on the stack and %s next, %s, so the parser %s.", left, right,
            set == TAKES ? "the handle has ended" : handle, move));
}

/* The rules that put a terminal in a nonterminal's set. */
static void add_chain(const Printer *printer, Reasons *reasons, const ParseTable *table,
                      SetKind kind, SymbolId owner, SymbolId member)
{
    RelationData *data = table->data;
    if (!data->sets)
        data->sets = set_steps_leading_trailing(table->arena, table->grammar);
    bool leading = kind == SET_LEADING;
    for (size_t shown = 0; grammar_is_nonterminal(table->grammar, owner); shown++) {
        if (shown == LINKS_SHOWN) {
            reasons_add_detail(printer, reasons, "and so on, through more rules");
            return;
        }
        const SetStep *step =
            &data->sets->list.items[set_steps_search(data->sets, kind, owner, member)];
        owner = step->source;
        const char *claim =
            owner == member ? say(printer, "has it as its %s terminal", leading ? "first" : "last")
                            : say(printer, "%s with %s", leading ? "begins" : "ends",
                                  say_symbol(printer, owner));
        const char *rule = say_rule_lit(printer, step->rule, step->source_at, NO_POSITION);
        reasons_add_detail(printer, reasons, say(printer, "%s %s", rule, claim));
    }
}

static void add_reason(const Printer *printer, Reasons *reasons, const ParseTable *table,
                       CellPlace place, const SymbolPair *pair)
{
    const char *label = say_relations(printer, 1U << pair->relation);
    if (pair->relation == RELATION_EQUAL) {
        reasons_add(printer, reasons, label, say_pair(printer, pair));
        return;
    }
    bool yields = pair->relation == RELATION_YIELDS;
    SetKind kind = yields ? SET_LEADING : SET_TRAILING;
    SymbolId owner = yields ? pair->right : pair->left;
    SymbolId member =
        yields ? table->column_symbols.ids[place.column] : table->row_symbols.ids[place.row];
    reasons_add(printer, reasons, label,
                say(printer, "%s, and %s is in %s:", say_pair(printer, pair),
                    say_quoted_symbol(printer, member), say_set_name(printer, kind, owner)));
    add_chain(printer, reasons, table, kind, owner, member);
}

/* Each relation is traced to the first pair that gives it. */
static Reasons reasons_at(const Printer *printer, const ParseTable *table, CellPlace place)
{
    const Relations *relations = parse_table_relations(table);
    SymbolId left = table->row_symbols.ids[place.row];
    SymbolId right = table->column_symbols.ids[place.column];
    Reasons reasons = {0};
    const char *declared = say_declared_relation(printer, relations, left, right);
    RelationSet kept = relations_between(relations, left, right);
    if (declared)
        reasons_add(printer, &reasons, "",
                    say(printer, "%s, so %s stays of what the rules give:", declared,
                        kept ? say(printer, "only %s", say_relations(printer, kept)) : "nothing"));
    RelationSet untold = relations_derived(relations, left, right);
    for (size_t i = 0; i < relations->pairs.count && untold; i++) {
        const SymbolPair *pair = &relations->pairs.items[i];
        if (!(untold >> pair->relation & 1) || !pair_relates(relations, pair, left, right))
            continue;
        untold &= ~(1U << pair->relation);
        add_reason(printer, &reasons, table, place, pair);
    }
    if (reasons.count > 0)
        return reasons;
    reasons_add(printer, &reasons, "",
                left == right && left == table->grammar->end_marker
                    ? "The end markers stand in no rule, but round the whole input."
                    : say(printer, "No %s lets %s follow %s, directly or across a nonterminal.",
                          word_rule(table->grammar, NO_SYMBOL), say_quoted_symbol(printer, right),
                          say_quoted_symbol(printer, left)));
    return reasons;
}

const TableOps relation_table_ops = {
    .title = "The operator-precedence table",
    .purpose =
        "How the topmost terminal of the stack (a row) relates to the next token (a column): "
        "⋖ and ≐ shift, ⋗ reduces. " KEY_ON "Home" KEY_OFF " fills the table step by step.",
    .legend = "Rows: the topmost terminal of the stack. Columns: the next token. ⋖ and ≐ mean "
              "shift, ⋗ means reduce, and a blank is an error.",
    .corner = "top \\ next",
    .refusal = "no operator grammar",
    .most_cells = MOST_SYMBOL_CELLS,
    .json_is_limited = true,
    .build = build,
    .set_steps = set_steps_leading_trailing,
    .has_entry = has_entry,
    .conflicts = conflicts,
    .write_row = write_row,
    .say_meaning = say_meaning,
    .reasons = reasons_at,
    .refill = refill,
    .say_cell = say_entries,
    .step_cell = step_cell,
    .say_step = say_step,
    .step_reasons = step_reasons,
    .marks = marks,
    .rules = step_rules,
};
