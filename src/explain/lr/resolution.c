#include "pebblr/explain/lr/resolution.h"

#include "pebblr/lr/resolve.h"

enum { MOST_NAMED = 4 };

const char *say_resolved_winner(const Printer *printer, const TableCell *cell)
{
    if (cell->count == 0)
        return say_as(printer, ROLE_BAD, "error");
    return cell->actions[0].kind == ACTION_SHIFT ? say_as(printer, ROLE_SHIFT, "shift")
                                                 : say_as(printer, ROLE_REDUCE, "reduce");
}

const char *say_no_conflicts(const Printer *printer, const Automaton *automaton, size_t settled)
{
    const char *title = method_title(automaton_method(automaton));
    const char *verdict = say_as(printer, ROLE_GOOD, "✓ No conflicts.");
    size_t hidden = table_conflict_count(automaton).reduce_reduce;
    if (hidden > 0)
        return say(printer,
                   "No cell of the %s table holds two actions. But %%nonassoc has emptied cells "
                   "that held several reductions, and they still count as %s.",
                   title, text_count(printer->arena, hidden, "reduce/reduce conflict"));
    if (settled > 0)
        return say(printer, "%s Precedence declarations settled %s of the %s table.", verdict,
                   text_count(printer->arena, settled, "cell"), title);
    return say(printer,
               "%s No cell of the %s table holds two actions, so the parser is never in doubt, and "
               "no sentence has two trees.",
               verdict, title);
}

const char *say_level_and_line(const Printer *printer, int level, const char *name)
{
    const PrecedenceLevel *declared = &printer->grammar->levels[level - 1];
    const char *line =
        declared->place.line > 0 ? say(printer, " (line" TIE "%d)", declared->place.line) : "";
    if (declared->names.count <= MOST_NAMED)
        return say(printer, "%s%s", say_level(printer, level), line);
    return say(printer, "%s" TIE "%s" TIE "…%s", associativity_directive(declared->associativity),
               name, line);
}

/* One of the two that are compared. In CUP the loser may have no precedence at all. */
typedef struct {
    int level;
    const char *name, *in_words;
} Ranked;

static Ranked ranked_rule(const Printer *printer, RuleId rule)
{
    const Rule *stored = &printer->grammar->rules[rule];
    if (stored->precedence == 0)
        return (Ranked){.name = "the rule", .in_words = "the rule"};
    const char *name = styled(printer->arena, ROLE_TERMINAL, stored->precedence_name);
    return (Ranked){
        stored->precedence, name,
        say(printer, stored->has_prec ? "the rule's %%prec" TIE "%s" : "the rule's %s", name)};
}

static Ranked ranked_terminal(const Printer *printer, SymbolId terminal)
{
    const char *name = say_symbol(printer, terminal);
    return (Ranked){printer->grammar->symbols[terminal].precedence, name, name};
}

/* Says the declaration that decides, which is the high one's. Of two that rank alike, the terminal
 * counts as the high one. */
static const char *say_deciding_declaration(const Printer *printer, RuleId rule, SymbolId terminal,
                                            Ranked *high, Ranked *low)
{
    Ranked own = ranked_rule(printer, rule), next = ranked_terminal(printer, terminal);
    bool terminal_decides = next.level == deciding_level(printer->grammar, rule, terminal);
    *high = terminal_decides ? next : own;
    *low = terminal_decides ? own : next;
    return say_level_and_line(printer, high->level, high->name);
}

const char *say_resolution(const Printer *printer, RuleId rule, SymbolId terminal)
{
    static const char *const effects[] = {
        [ASSOC_LEFT] = "groups them to the left",
        [ASSOC_RIGHT] = "groups them to the right",
        [ASSOC_NONASSOC] = "forbids one after the other",
        [ASSOC_PRECEDENCE] = "does not say how they group",
    };
    Ranked high, low;
    const char *declaration = say_deciding_declaration(printer, rule, terminal, &high, &low);
    if (high.level == low.level)
        return say(printer, "%s and the next %s rank alike, and %s %s", low.in_words, high.name,
                   declaration, effects[printer->grammar->levels[high.level - 1].associativity]);
    const char *reason =
        low.level == 0
            ? say(printer, "%s ranks it, and what has no rank counts as lowest", declaration)
            : say(printer, "%s stands after %s", declaration,
                  say_level_and_line(printer, low.level, low.name));
    return say(printer, "%s binds tighter than %s: %s", high.in_words, low.in_words, reason);
}

const char *say_resolution_briefly(const Printer *printer, RuleId rule, SymbolId terminal)
{
    static const char *const effects[] = {
        [ASSOC_LEFT] = "groups to the left",
        [ASSOC_RIGHT] = "groups to the right",
        [ASSOC_NONASSOC] = "forbids two in a row",
        [ASSOC_PRECEDENCE] = "gives no grouping",
    };
    Ranked high, low;
    const char *declaration = say_deciding_declaration(printer, rule, terminal, &high, &low);
    if (high.level == low.level)
        return say(printer, "%s %s", declaration,
                   effects[printer->grammar->levels[high.level - 1].associativity]);
    return say(printer, "%s binds tighter than %s%s", declaration, low.name,
               low.level == 0 ? ", which has no rank" : "");
}
