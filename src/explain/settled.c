#include "pebblr/explain/settled.h"

enum { MOST_NAMED = 4 };

/* The lookaheads on which the state has a rule and a shift between which precedence decides. */
static BitSet weighed_lookaheads(Arena *arena, const Automaton *automaton, StateId state)
{
    const Grammar *grammar = automaton_grammar(automaton);
    RuleList rules = automaton_complete_rules(automaton, state);
    BitSet weighed = {0};
    for (size_t i = 0; i < rules.count; i++) {
        if (!grammar_may_settle(grammar, grammar->rules[rules.ids[i]].precedence))
            continue;
        BitSet reduce_on = table_reduce_set(automaton, state, rules.ids[i]);
        BITSET_EACH (lookahead, &reduce_on) {
            SymbolId next = automaton_lookahead(automaton, lookahead).ids[0];
            if (grammar_settle(grammar, rules.ids[i], next) != SETTLED_NOT &&
                automaton_goto(automaton, state, next) != NO_STATE)
                bitset_insert(arena, &weighed, lookahead);
        }
    }
    return weighed;
}

CellList settled_cells(Arena *arena, const Automaton *automaton)
{
    VEC(TableCell) cells = {0};
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        BitSet weighed = weighed_lookaheads(arena, automaton, state);
        BITSET_EACH (lookahead, &weighed) {
            TableCell cell = table_cell(arena, automaton, state, lookahead);
            if (cell.loser_count > 0 && cell.count < 2)
                VEC_PUSH(arena, &cells, cell);
        }
    }
    return (CellList){cells.items, cells.count};
}

const char *say_settled_winner(const Voice *voice, const TableCell *cell)
{
    if (cell->count == 0)
        return say_as(voice, ROLE_BAD, "error");
    return cell->actions[0].kind == ACTION_SHIFT ? say_as(voice, ROLE_SHIFT, "shift")
                                                 : say_as(voice, ROLE_REDUCE, "reduce");
}

const char *say_no_conflicts(const Voice *voice, const Automaton *automaton, size_t settled)
{
    const char *title = method_title(automaton_method(automaton));
    const char *verdict = say_as(voice, ROLE_GOOD, "✓ No conflicts.");
    size_t hidden = table_conflict_count(automaton).reduce_reduce;
    if (hidden > 0)
        return say(voice,
                   "No cell of the %s table holds two actions. But %%nonassoc has emptied cells "
                   "that held several reductions, and they still count as %s.",
                   title, text_count(voice->arena, hidden, "reduce/reduce conflict"));
    if (settled > 0)
        return say(voice, "%s Precedence declarations settled %s of the %s table.", verdict,
                   text_count(voice->arena, settled, "cell"), title);
    return say(voice,
               "%s No cell of the %s table holds two actions, so the parser is never in doubt, and "
               "no sentence has two trees.",
               verdict, title);
}

const char *say_level_and_line(const Voice *voice, int level, const char *name)
{
    const PrecedenceLevel *declared = &voice->grammar->levels[level - 1];
    const char *line =
        declared->place.line > 0 ? say(voice, " (line" TIE "%d)", declared->place.line) : "";
    if (declared->names.count <= MOST_NAMED)
        return say(voice, "%s%s", say_level(voice, level), line);
    return say(voice, "%s" TIE "%s" TIE "…%s", associativity_directive(declared->associativity),
               name, line);
}

/* One of the two that are compared. In CUP the loser may have no precedence at all. */
typedef struct {
    int level;
    const char *name, *in_words;
} Ranked;

static Ranked ranked_rule(const Voice *voice, RuleId rule)
{
    const Rule *stored = &voice->grammar->rules[rule];
    if (stored->precedence == 0)
        return (Ranked){.name = "the rule", .in_words = "the rule"};
    const char *name = styled(voice->arena, ROLE_TERMINAL, stored->precedence_name);
    return (Ranked){
        stored->precedence, name,
        say(voice, stored->has_prec ? "the rule's %%prec" TIE "%s" : "the rule's %s", name)};
}

static Ranked ranked_terminal(const Voice *voice, SymbolId terminal)
{
    const char *name = say_symbol(voice, terminal);
    return (Ranked){voice->grammar->symbols[terminal].precedence, name, name};
}

/* Returns the high one's declaration. Of two that rank alike, that is the terminal. */
static const char *weigh(const Voice *voice, RuleId rule, SymbolId terminal, Ranked *high,
                         Ranked *low)
{
    Ranked own = ranked_rule(voice, rule), next = ranked_terminal(voice, terminal);
    *high = own.level > next.level ? own : next;
    *low = own.level > next.level ? next : own;
    return say_level_and_line(voice, high->level, high->name);
}

const char *say_settlement(const Voice *voice, RuleId rule, SymbolId terminal)
{
    static const char *const effects[] = {
        [ASSOC_LEFT] = "groups them to the left",
        [ASSOC_RIGHT] = "groups them to the right",
        [ASSOC_NONASSOC] = "forbids one after the other",
        [ASSOC_PRECEDENCE] = "does not say how they group",
    };
    Ranked high, low;
    const char *declaration = weigh(voice, rule, terminal, &high, &low);
    if (high.level == low.level)
        return say(voice, "%s and the next %s rank alike, and %s %s", low.in_words, high.name,
                   declaration, effects[voice->grammar->levels[high.level - 1].associativity]);
    const char *reason =
        low.level == 0
            ? say(voice, "%s ranks it, and what has no rank counts as lowest", declaration)
            : say(voice, "%s stands after %s", declaration,
                  say_level_and_line(voice, low.level, low.name));
    return say(voice, "%s binds tighter than %s: %s", high.in_words, low.in_words, reason);
}

const char *say_settlement_briefly(const Voice *voice, RuleId rule, SymbolId terminal)
{
    static const char *const effects[] = {
        [ASSOC_LEFT] = "groups to the left",
        [ASSOC_RIGHT] = "groups to the right",
        [ASSOC_NONASSOC] = "forbids two in a row",
        [ASSOC_PRECEDENCE] = "gives no grouping",
    };
    Ranked high, low;
    const char *declaration = weigh(voice, rule, terminal, &high, &low);
    if (high.level == low.level)
        return say(voice, "%s %s", declaration,
                   effects[voice->grammar->levels[high.level - 1].associativity]);
    return say(voice, "%s binds tighter than %s%s", declaration, low.name,
               low.level == 0 ? ", which has no rank" : "");
}
