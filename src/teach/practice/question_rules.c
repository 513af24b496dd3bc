/* The rules of a large grammar that one needs in sight to answer a question. */
#include "pebblr/teach/practice/question.h"

enum { ENOUGH_RULES = 120 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    BitSet seen;
    VEC(RuleId) rules;
} Gathering;

static void add_rule(Gathering *gathering, RuleId rule)
{
    if (gathering->rules.count < ENOUGH_RULES &&
        bitset_insert(gathering->arena, &gathering->seen, rule))
        VEC_PUSH(gathering->arena, &gathering->rules, rule);
}

static void add_rules_of(Gathering *gathering, SymbolId symbol)
{
    if (!grammar_is_nonterminal(gathering->grammar, symbol))
        return;
    RuleList rules = grammar_rules_of(gathering->grammar, symbol);
    for (size_t i = 0; i < rules.count; i++)
        add_rule(gathering, rules.ids[i]);
}

/* The rules of whatever can stand first in the rules gathered. */
static void add_beginnings(Gathering *gathering)
{
    for (size_t i = 0; i < gathering->rules.count; i++) {
        SymbolList rhs = grammar_rhs(gathering->grammar, gathering->rules.items[i]);
        for (size_t at = 0; at < rhs.count; at++) {
            add_rules_of(gathering, rhs.ids[at]);
            if (!gathering->grammar->symbols[rhs.ids[at]].nullable)
                break;
        }
    }
}

static void add_uses(Gathering *gathering, SymbolId symbol)
{
    for (ItemId item = 0; item < gathering->grammar->item_count; item++) {
        if (item_next_symbol(gathering->grammar, item) == symbol)
            add_rule(gathering, item_rule(gathering->grammar, item));
    }
}

static void add_state(Gathering *gathering, const Automaton *automaton, StateId state, bool closed)
{
    ItemSet set = (closed ? automaton_items : automaton_kernel)(gathering->arena, automaton, state);
    for (size_t i = 0; i < set.count; i++)
        add_rule(gathering, item_rule(gathering->grammar, set.items[i]));
}

static void add_path(Gathering *gathering, const Automaton *automaton, SymbolList symbols)
{
    StateId state = START_STATE;
    for (size_t i = 0; i < symbols.count; i++) {
        state = automaton_goto(automaton, state, symbols.ids[i]);
        if (state == NO_STATE)
            return;
        add_state(gathering, automaton, state, false);
    }
}

RuleList question_rules(Arena *arena, const Grammar *grammar, const Question *question)
{
    Gathering gathering = {arena, grammar};
    if (question->topic == TOPIC_FIRST) {
        add_rules_of(&gathering, question->symbol);
        add_beginnings(&gathering);
    } else if (question->topic == TOPIC_FOLLOW) {
        add_uses(&gathering, question->symbol);
        for (size_t i = 0, direct = gathering.rules.count; i < direct; i++)
            add_uses(&gathering, grammar->rules[gathering.rules.items[i]].lhs);
    } else if (question->topic == TOPIC_PREFIX) {
        add_path(&gathering, question->task.automaton, question->symbols);
    } else if (question->trace) {
        for (size_t step = 1; step <= trace_last_step(question->trace); step++) {
            if (trace_move(question->trace, step) >= 0)
                add_rule(&gathering, trace_move(question->trace, step));
        }
    } else if (question->task.automaton) {
        add_state(&gathering, question->task.automaton, question->task.state, true);
    } else {
        add_rules_of(&gathering, grammar->start);
    }
    /* But for First and Follow, the order in which they were found would give the answer away. */
    if (question->topic != TOPIC_FIRST && question->topic != TOPIC_FOLLOW) {
        gathering.rules.count = 0;
        BITSET_EACH (rule, &gathering.seen)
            VEC_PUSH(arena, &gathering.rules, rule);
    }
    return (RuleList){gathering.rules.items, gathering.rules.count};
}
