/* The operator-precedence table. Each step takes one pair of neighbours in a rule; the declarations
 * come in at the end. */
#include "pebblr/explain/matrix.h"

#include "pebblr/explain/configuration.h"

enum { MEMBERS_NAMED = 6, LINKS_SHOWN = 8 };

const char *say_relations(const Voice *voice, RelationSet set)
{
    static const char *const glyphs[RELATION_COUNT] = {"⋖", "≐", "⋗"};
    Role role = relations_conflict(set) ? ROLE_BAD : set == TAKES ? ROLE_REDUCE : ROLE_SHIFT;
    Text signs = {.arena = voice->arena};
    for (int relation = 0; relation < RELATION_COUNT; relation++)
        if (set >> relation & 1)
            text_add_separated(&signs, TIE, glyphs[relation]);
    return set ? styled(voice->arena, role, text_string(&signs)) : "";
}

const char *say_related(const Voice *voice, SymbolId left, RelationSet set, SymbolId right)
{
    return say(voice, "%s" TIE "%s" TIE "%s", say_symbol(voice, left), say_relations(voice, set),
               say_symbol(voice, right));
}

const char *say_declared(const Voice *voice, const Relations *relations, MatrixCell cell)
{
    Settlement settlement = relations_settlement(relations, cell.row, cell.column);
    if (settlement == SETTLED_NOT)
        return NULL;
    int left = relations->grammar->symbols[cell.row].precedence;
    int right = relations->grammar->symbols[cell.column].precedence;
    if (left != right)
        return say(voice, "%s is declared to bind tighter than %s",
                   say_quoted_symbol(voice, left > right ? cell.row : cell.column),
                   say_quoted_symbol(voice, left > right ? cell.column : cell.row));
    return say(voice, "%s %s", say_level(voice, left),
               settlement == SETTLED_ERROR    ? "allows no grouping"
               : settlement == SETTLED_REDUCE ? "groups to the left"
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

static const char *say_entries(const Voice *voice, const Matrix *matrix, MatrixCell cell,
                               bool in_full)
{
    (void)in_full;
    return say_relations(voice, relations_between(matrix->filled, cell.row, cell.column));
}

/* NULL for a step that takes no pair. */
static const Neighbours *step_pair(const Matrix *matrix)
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
           relations_settlement(matrix->relations, cell.row, cell.column) != SETTLED_NOT;
}

static MatrixCell step_cell(const Matrix *matrix)
{
    const Neighbours *pair = step_pair(matrix);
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
static const char *say_pair(const Voice *voice, const Neighbours *pair)
{
    const char *left = say_quoted_symbol(voice, pair->left);
    const char *right = say_quoted_symbol(voice, pair->right);
    if (pair->rule == NO_RULE && pair->relation == RELATION_YIELDS)
        return say(voice, "%s stands before the start symbol %s", left, right);
    if (pair->rule == NO_RULE)
        return say(voice, "%s stands after the start symbol %s", right, left);
    const char *rule = say_rule_lit(voice, pair->rule, pair->left_at, pair->right_at);
    if (pair->relation == RELATION_EQUAL)
        return say(voice, "%s is the next terminal after %s in %s", right, left, rule);
    if (pair->relation == RELATION_YIELDS)
        return say(voice, "%s stands before %s in %s", left, right, rule);
    return say(voice, "%s stands after %s in %s", right, left, rule);
}

static const char *say_step(const Voice *voice, const Matrix *matrix)
{
    const Neighbours *pair = step_pair(matrix);
    if (matrix->step == 0)
        return "Each pair of neighbours in a rule gives relations: a B gives a ⋖ Leading(B), A b "
               "gives Trailing(A) ⋗ b, and a b or a B b gives a ≐ b.";
    if (!pair)
        return "Where the rules allow both shifting and reducing and both terminals are declared, "
               "their precedence and associativity decide.";
    if (pair->relation == RELATION_EQUAL)
        return say(voice, "%s, so both belong to one handle: %s.", say_pair(voice, pair),
                   say_related(voice, pair->left, EQUAL, pair->right));
    bool yields = pair->relation == RELATION_YIELDS;
    SetKind kind = yields ? SET_LEADING : SET_TRAILING;
    SymbolId owner = yields ? pair->right : pair->left;
    const char *members = say_lit(
        voice, say_choice(voice, &matrix->relations->sides[kind][owner], "and", MEMBERS_NAMED));
    const char *set = say_worked_set(voice, kind, owner);
    if (yields)
        return say(voice, "%s, so a handle can begin after it: %s %s each of %s, which holds %s.",
                   say_pair(voice, pair), say_symbol(voice, pair->left),
                   say_relations(voice, YIELDS), set, members);
    return say(voice, "%s, so a handle can end before it: each of %s %s %s. That set holds %s.",
               say_pair(voice, pair), set, say_relations(voice, TAKES),
               say_symbol(voice, pair->right), members);
}

static bool is_conflict(const Matrix *matrix, MatrixCell cell)
{
    return relations_conflict(relations_between(matrix->relations, cell.row, cell.column));
}

static const char *say_meaning(const Voice *voice, const Matrix *matrix, MatrixCell cell)
{
    RelationSet set = relations_between(matrix->relations, cell.row, cell.column);
    const char *left = say_quoted_symbol(voice, cell.row);
    const char *right = say_quoted_symbol(voice, cell.column);
    const char *related = say_related(voice, cell.row, set, cell.column);
    SymbolId marker = matrix->grammar->end_marker;
    if (set == 0 && cell.row == marker && cell.column == marker)
        return "The two end markers have no relation. When only a nonterminal stands between them, "
               "the parser accepts.";
    if (relations_settlement(matrix->relations, cell.row, cell.column) == SETTLED_ERROR)
        return say(voice,
                   "Blank: the rules let %s follow %s, but %s, so there the parser reports a "
                   "syntax error.",
                   right, left, say_declared(voice, matrix->relations, cell));
    if (set == 0)
        return say(voice,
                   "Blank: %s is never the next terminal after %s, so there the parser reports a "
                   "syntax error.",
                   right, left);
    if (relations_conflict(set))
        return say(
            voice, "%s: with %s on the stack and %s next, the parser cannot tell %s.",
            say_as(voice, ROLE_BAD, "Conflict"), left, right,
            set & TAKES
                ? (set & YIELDS) && (set & EQUAL)
                      ? "whether to shift or to reduce, nor whether a handle begins between them"
                      : "whether to shift or to reduce. %left or %right would settle it"
                : "whether a handle begins between them");
    if (set == TAKES)
        return say(voice,
                   "%s: with %s on the stack and %s next, the handle ends before %s, so the "
                   "parser reduces.",
                   related, left, right, right);
    return say(voice, "%s: with %s on the stack and %s next, %s, so the parser shifts.", related,
               left, right,
               set == EQUAL ? "both are in the same handle" : "a handle begins between them");
}

/* The rules that put a terminal in a nonterminal's set. */
static void add_chain(Strings *lines, const Voice *voice, const Matrix *matrix, SetKind kind,
                      SymbolId owner, SymbolId member)
{
    bool leading = kind == SET_LEADING;
    for (size_t shown = 0; grammar_is_nonterminal(matrix->grammar, owner); shown++) {
        if (shown == LINKS_SHOWN) {
            VEC_PUSH(voice->arena, lines, "     and so on, through more rules");
            return;
        }
        const Addition *source = workings_source(matrix->workings, kind, owner, member);
        owner = matrix->grammar->rules[source->rule].rhs[source->at];
        const char *claim =
            owner == member
                ? say(voice, "has it as its %s terminal", leading ? "first" : "last")
                : say(voice, "%s with %s", leading ? "begins" : "ends", say_symbol(voice, owner));
        VEC_PUSH(
            voice->arena, lines,
            say(voice, "     %s %s", say_rule_lit(voice, source->rule, source->at, -1), claim));
    }
}

static void add_reason(Strings *lines, const Voice *voice, const Matrix *matrix, MatrixCell cell,
                       const Neighbours *pair)
{
    const char *head =
        say(voice, "%s  %s", say_relations(voice, 1U << pair->relation), say_pair(voice, pair));
    if (pair->relation == RELATION_EQUAL) {
        VEC_PUSH(voice->arena, lines, head);
        return;
    }
    bool yields = pair->relation == RELATION_YIELDS;
    SetKind kind = yields ? SET_LEADING : SET_TRAILING;
    SymbolId owner = yields ? pair->right : pair->left;
    SymbolId member = yields ? cell.column : cell.row;
    VEC_PUSH(voice->arena, lines,
             say(voice, "%s, and %s is in %s:", head, say_quoted_symbol(voice, member),
                 say_worked_set(voice, kind, owner)));
    add_chain(lines, voice, matrix, kind, owner, member);
}

static Strings say_reasons(const Voice *voice, const Matrix *matrix, MatrixCell cell)
{
    const Relations *relations = matrix->relations;
    Strings lines = {0};
    const char *declared = say_declared(voice, relations, cell);
    RelationSet kept = relations_between(relations, cell.row, cell.column);
    if (declared)
        VEC_PUSH(voice->arena, &lines,
                 say(voice, "%s, so %s stays of what the rules give:", declared,
                     kept ? say(voice, "only %s", say_relations(voice, kept)) : "nothing"));
    RelationSet untold = relations_derived(relations, cell.row, cell.column);
    for (size_t i = 0; i < relations->neighbours.count && untold; i++) {
        const Neighbours *pair = &relations->neighbours.items[i];
        if (!(untold >> pair->relation & 1) ||
            !neighbours_relate(relations, pair, cell.row, cell.column))
            continue;
        untold &= ~(1U << pair->relation);
        add_reason(&lines, voice, matrix, cell, pair);
    }
    if (lines.count == 0 && cell.row == cell.column && cell.row == matrix->grammar->end_marker)
        VEC_PUSH(voice->arena, &lines,
                 "The end markers stand in no rule, but round the whole input.");
    if (lines.count == 0)
        VEC_PUSH(voice->arena, &lines,
                 say(voice, "No %s lets %s follow %s, directly or across a nonterminal.",
                     word_rule(matrix->grammar, NO_SYMBOL), say_quoted_symbol(voice, cell.column),
                     say_quoted_symbol(voice, cell.row)));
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
