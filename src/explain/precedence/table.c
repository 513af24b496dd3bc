/* The operator-precedence table. Each step takes one pair of neighbours in a rule; the declarations
 * come in at the end. */
#include "pebblr/explain/matrix.h"

#include "pebblr/explain/parse/configuration.h"

enum { MEMBERS_NAMED = 6, LINKS_SHOWN = 8 };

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

const char *say_declared(const Printer *printer, const Relations *relations, MatrixCell cell)
{
    Resolution resolution = relations_resolution(relations, cell.row, cell.column);
    if (resolution == RESOLVED_NOT)
        return NULL;
    int left = relations->grammar->symbols[cell.row].precedence;
    int right = relations->grammar->symbols[cell.column].precedence;
    if (left != right)
        return say(printer, "%s is declared to bind tighter than %s",
                   say_quoted_symbol(printer, left > right ? cell.row : cell.column),
                   say_quoted_symbol(printer, left > right ? cell.column : cell.row));
    return say(printer, "%s %s", say_level(printer, left),
               resolution == RESOLVED_ERROR    ? "allows no grouping"
               : resolution == RESOLVED_REDUCE ? "groups to the left"
                                               : "groups to the right");
}

static void fill_to(Matrix *matrix, size_t step)
{
    matrix->step = step;
    arena_reset(matrix->filled_arena);
    matrix->filled = step > matrix->relations->neighbours.count
                         ? matrix->relations
                         : relations_partial(matrix->filled_arena, matrix->relations, step);
}

static const char *say_entries(const Printer *printer, const Matrix *matrix, MatrixCell cell,
                               bool in_full)
{
    (void)in_full;
    return say_relations(printer, relations_between(matrix->filled, cell.row, cell.column));
}

/* NULL for a step that takes no pair. */
static const AdjacentTerminals *step_pair(const Matrix *matrix)
{
    const Relations *relations = matrix->relations;
    bool takes_pair = matrix->step >= 1 && matrix->step <= relations->neighbours.count;
    return takes_pair ? &relations->neighbours.items[matrix->step - 1] : NULL;
}

static bool step_fills(const Matrix *matrix, MatrixCell cell)
{
    if (step_pair(matrix))
        return neighbours_relate(matrix->relations, step_pair(matrix), cell.row, cell.column);
    return matrix->step > 0 && matrix->step < matrix->last_step &&
           relations_resolution(matrix->relations, cell.row, cell.column) != RESOLVED_NOT;
}

static MatrixCell step_cell(const Matrix *matrix)
{
    const AdjacentTerminals *pair = step_pair(matrix);
    if (!pair)
        return (MatrixCell){matrix->rows.ids[0], matrix->columns.ids[0]};
    MatrixCell cell = {pair->left, pair->right};
    if (pair->relation == RELATION_TAKES)
        cell.row = bitset_next(&matrix->relations->sides[SIDE_TRAILING][pair->left], 0);
    if (pair->relation == RELATION_YIELDS)
        cell.column = bitset_next(&matrix->relations->sides[SIDE_LEADING][pair->right], 0);
    return cell;
}

/* "+ stands before T in E → E + T" */
static const char *say_pair(const Printer *printer, const AdjacentTerminals *pair)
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

static const char *say_step(const Printer *printer, const Matrix *matrix)
{
    const AdjacentTerminals *pair = step_pair(matrix);
    if (matrix->step == 0)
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
    const char *members = say_lit(
        printer, say_choice(printer, &matrix->relations->sides[kind][owner], "and", MEMBERS_NAMED));
    const char *set = say_worked_set(printer, kind, owner);
    if (yields)
        return say(printer, "%s, so a handle can begin after it: %s %s each of %s, which holds %s.",
                   say_pair(printer, pair), say_symbol(printer, pair->left),
                   say_relations(printer, YIELDS), set, members);
    return say(printer, "%s, so a handle can end before it: each of %s %s %s. That set holds %s.",
               say_pair(printer, pair), set, say_relations(printer, TAKES),
               say_symbol(printer, pair->right), members);
}

static bool is_conflict(const Matrix *matrix, MatrixCell cell)
{
    return relations_conflict(relations_between(matrix->relations, cell.row, cell.column));
}

static const char *say_meaning(const Printer *printer, const Matrix *matrix, MatrixCell cell)
{
    RelationSet set = relations_between(matrix->relations, cell.row, cell.column);
    const char *left = say_quoted_symbol(printer, cell.row);
    const char *right = say_quoted_symbol(printer, cell.column);
    const char *related = say_related(printer, cell.row, set, cell.column);
    SymbolId marker = matrix->grammar->end_marker;
    if (set == 0 && cell.row == marker && cell.column == marker)
        return "The two end markers have no relation. When only a nonterminal stands between them, "
               "the parser accepts.";
    if (relations_resolution(matrix->relations, cell.row, cell.column) == RESOLVED_ERROR)
        return say(printer,
                   "Blank: the rules let %s follow %s, but %s, so there the parser reports a "
                   "syntax error.",
                   right, left, say_declared(printer, matrix->relations, cell));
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
    if (set == TAKES)
        return say(printer,
                   "%s: with %s on the stack and %s next, the handle ends before %s, so the "
                   "parser reduces.",
                   related, left, right, right);
    return say(printer, "%s: with %s on the stack and %s next, %s, so the parser shifts.", related,
               left, right,
               set == EQUAL ? "both are in the same handle" : "a handle begins between them");
}

/* The rules that put a terminal in a nonterminal's set. */
static void add_chain(Strings *lines, const Printer *printer, const Matrix *matrix, SetKind kind,
                      SymbolId owner, SymbolId member)
{
    bool leading = kind == SET_LEADING;
    for (size_t shown = 0; grammar_is_nonterminal(matrix->grammar, owner); shown++) {
        if (shown == LINKS_SHOWN) {
            VEC_PUSH(printer->arena, lines, "     and so on, through more rules");
            return;
        }
        const Addition *source = workings_source(matrix->workings, kind, owner, member);
        owner = matrix->grammar->rules[source->rule].rhs[source->at];
        const char *claim =
            owner == member ? say(printer, "has it as its %s terminal", leading ? "first" : "last")
                            : say(printer, "%s with %s", leading ? "begins" : "ends",
                                  say_symbol(printer, owner));
        VEC_PUSH(
            printer->arena, lines,
            say(printer, "     %s %s", say_rule_lit(printer, source->rule, source->at, -1), claim));
    }
}

static void add_reason(Strings *lines, const Printer *printer, const Matrix *matrix,
                       MatrixCell cell, const AdjacentTerminals *pair)
{
    const char *head = say(printer, "%s  %s", say_relations(printer, 1U << pair->relation),
                           say_pair(printer, pair));
    if (pair->relation == RELATION_EQUAL) {
        VEC_PUSH(printer->arena, lines, head);
        return;
    }
    bool yields = pair->relation == RELATION_YIELDS;
    SetKind kind = yields ? SET_LEADING : SET_TRAILING;
    SymbolId owner = yields ? pair->right : pair->left;
    SymbolId member = yields ? cell.column : cell.row;
    VEC_PUSH(printer->arena, lines,
             say(printer, "%s, and %s is in %s:", head, say_quoted_symbol(printer, member),
                 say_worked_set(printer, kind, owner)));
    add_chain(lines, printer, matrix, kind, owner, member);
}

static Strings say_reasons(const Printer *printer, const Matrix *matrix, MatrixCell cell)
{
    const Relations *relations = matrix->relations;
    Strings lines = {0};
    const char *declared = say_declared(printer, relations, cell);
    RelationSet kept = relations_between(relations, cell.row, cell.column);
    if (declared)
        VEC_PUSH(printer->arena, &lines,
                 say(printer, "%s, so %s stays of what the rules give:", declared,
                     kept ? say(printer, "only %s", say_relations(printer, kept)) : "nothing"));
    RelationSet untold = relations_derived(relations, cell.row, cell.column);
    for (size_t i = 0; i < relations->neighbours.count && untold; i++) {
        const AdjacentTerminals *pair = &relations->neighbours.items[i];
        if (!(untold >> pair->relation & 1) ||
            !neighbours_relate(relations, pair, cell.row, cell.column))
            continue;
        untold &= ~(1U << pair->relation);
        add_reason(&lines, printer, matrix, cell, pair);
    }
    if (lines.count == 0 && cell.row == cell.column && cell.row == matrix->grammar->end_marker)
        VEC_PUSH(printer->arena, &lines,
                 "The end markers stand in no rule, but round the whole input.");
    if (lines.count == 0)
        VEC_PUSH(printer->arena, &lines,
                 say(printer, "No %s lets %s follow %s, directly or across a nonterminal.",
                     word_rule(matrix->grammar, NO_SYMBOL), say_quoted_symbol(printer, cell.column),
                     say_quoted_symbol(printer, cell.row)));
    return lines;
}

static const MatrixMethod relations_method = {
    .legend = "Rows: the topmost terminal of the stack. Columns: the next token. ⋖ and ≐ mean "
              "shift, ⋗ means reduce, and a blank is an error.",
    .fill_to = fill_to,
    .say_cell = say_entries,
    .step_fills = step_fills,
    .step_cell = step_cell,
    .say_step = say_step,
    .is_conflict = is_conflict,
    .say_meaning = say_meaning,
    .say_reasons = say_reasons,
};

Matrix *matrix_of_relations(Arena *arena, const Relations *relations)
{
    const Grammar *grammar = relations->grammar;
    Matrix *matrix = NEW(arena, Matrix);
    *matrix = (Matrix){&relations_method, arena, grammar};
    matrix->rows = matrix->columns = matrix_symbols(arena, grammar, 0, grammar->terminal_count);
    matrix->conflict_count = relations_conflict_count(relations);
    matrix->step = matrix->last_step = relations->neighbours.count + (grammar->level_count > 0) + 1;
    matrix->relations = matrix->filled = relations;
    matrix->workings = workings_of_sides(arena, grammar);
    matrix->filled_arena = arena_child(arena);
    return matrix;
}
