/* The rules of a large grammar that one needs in sight to answer a question. */
#include "pebblr/teach/practice/question.h"

enum { ENOUGH_RULES = 120 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    BitSet seen;
    VEC(RuleId) rules;
} RuleCollector;

static void add_rule(RuleCollector *collector, RuleId rule)
{
    if (collector->rules.count < ENOUGH_RULES &&
        bitset_insert(collector->arena, &collector->seen, rule))
        VEC_PUSH(collector->arena, &collector->rules, rule);
}

static void add_rules_of(RuleCollector *collector, SymbolId symbol)
{
    if (!grammar_is_nonterminal(collector->grammar, symbol))
        return;
    RuleList rules = grammar_rules_of(collector->grammar, symbol);
    for (size_t i = 0; i < rules.count; i++)
        add_rule(collector, rules.ids[i]);
}

/* The rules of whatever can stand first in the rules gathered. */
static void add_beginnings(RuleCollector *collector)
{
    for (size_t i = 0; i < collector->rules.count; i++) {
        SymbolList rhs = grammar_rhs(collector->grammar, collector->rules.items[i]);
        for (size_t at = 0; at < rhs.count; at++) {
            add_rules_of(collector, rhs.ids[at]);
            if (!collector->grammar->symbols[rhs.ids[at]].nullable)
                break;
        }
    }
}

static void add_uses(RuleCollector *collector, SymbolId symbol)
{
    for (ItemId item = 0; item < collector->grammar->item_count; item++) {
        if (item_next_symbol(collector->grammar, item) == symbol)
            add_rule(collector, item_rule(collector->grammar, item));
    }
}

static void add_state(RuleCollector *collector, const Automaton *automaton, StateId state,
                      bool closed)
{
    ItemSet set = (closed ? automaton_items : automaton_kernel)(collector->arena, automaton, state);
    for (size_t i = 0; i < set.count; i++)
        add_rule(collector, item_rule(collector->grammar, set.items[i]));
}

static void add_path(RuleCollector *collector, const Automaton *automaton, SymbolList symbols)
{
    StateId state = START_STATE;
    for (size_t i = 0; i < symbols.count; i++) {
        state = automaton_goto(automaton, state, symbols.ids[i]);
        if (state == NO_STATE)
            return;
        add_state(collector, automaton, state, false);
    }
}

RuleList question_rules(Arena *arena, const Grammar *grammar, const Question *question)
{
    RuleCollector collector = {.arena = arena, .grammar = grammar};
    if (question->subject == SUBJECT_FIRST) {
        add_rules_of(&collector, question->symbol);
        add_beginnings(&collector);
    } else if (question->subject == SUBJECT_FOLLOW) {
        add_uses(&collector, question->symbol);
        for (size_t i = 0, direct = collector.rules.count; i < direct; i++)
            add_uses(&collector, grammar->rules[collector.rules.items[i]].lhs);
    } else if (question->subject == SUBJECT_PREFIX) {
        add_path(&collector, question->task.automaton, question->symbols);
    } else if (question->trace) {
        for (size_t step = 1; step <= trace_last_step(question->trace); step++) {
            if (trace_move(question->trace, step) >= 0)
                add_rule(&collector, trace_move(question->trace, step));
        }
    } else if (question->task.automaton) {
        add_state(&collector, question->task.automaton, question->task.state, true);
    } else {
        add_rules_of(&collector, grammar->start);
    }
    /* Except for a set, the order in which they were found would give the answer away. */
    if (question->subject != SUBJECT_FIRST && question->subject != SUBJECT_FOLLOW) {
        collector.rules.count = 0;
        BITSET_EACH (rule, &collector.seen)
            VEC_PUSH(arena, &collector.rules, rule);
    }
    return (RuleList){collector.rules.items, collector.rules.count};
}
