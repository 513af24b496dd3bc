/* A parse table in JSON. Each kind of table has fields of its own, and leaves out the blanks. */
#include "pebblr/export/reports/table.h"

#include "pebblr/explain/ll1/table.h"
#include "pebblr/explain/precedence/table.h"
#include "pebblr/export/formats/json_parts.h"

static json_t *row_to_json(JsonWriter *writer, Arena *arena, const Automaton *automaton,
                           StateId state)
{
    const Grammar *grammar = automaton_grammar(automaton);
    json_t *actions = json_object();
    CellList cells = table_row(arena, automaton, state);
    for (size_t i = 0; i < cells.count; i++) {
        if (cells.items[i].count > 0)
            json_checked_set(writer, actions,
                             lookahead_key(arena, automaton, cells.items[i].lookahead),
                             actions_to_json(writer, &cells.items[i]));
    }
    json_t *gotos = json_object();
    bool lists_transitions = !method_has_lr_table(automaton_method(automaton));
    json_t *all = lists_transitions ? json_object() : NULL;
    TransitionList transitions = automaton_transitions(arena, automaton, state);
    for (size_t i = 0; i < transitions.count; i++) {
        Transition transition = transitions.items[i];
        const char *name = grammar_name(grammar, transition.symbol);
        if (grammar_is_nonterminal(grammar, transition.symbol))
            json_checked_set(writer, gotos, name, json_integer(transition.target));
        if (lists_transitions)
            json_checked_set(writer, all, name, json_integer(transition.target));
    }
    return json_pack("{so so so*}", "action", actions, "goto", gotos, "transitions", all);
}

static void write_states(JsonWriter *writer, const ParseTable *table)
{
    const Automaton *automaton = table->automaton;
    Arena *scratch = arena_child(writer->arena);
    json_write_begin_list(writer, "rows");
    for (StateId state = 0; (size_t)state < table->rows && !ferror(writer->out); state++) {
        json_write_row(writer, row_to_json(writer, scratch, automaton, state));
        arena_reset(scratch);
    }
    json_write_end_list(writer);
    arena_destroy(scratch);
}

static json_t *relations_of(JsonWriter *writer, const Relations *relations, SymbolId left)
{
    static const char *const signs[RELATION_COUNT] = {"<", "=", ">"};
    json_t *row = json_object();
    for (SymbolId right = 0; right < relations->grammar->terminal_count; right++) {
        RelationSet set = relations_between(relations, left, right);
        if (set == 0)
            continue;
        json_t *cell = json_array();
        for (int relation = 0; relation < RELATION_COUNT; relation++)
            if (set >> relation & 1)
                json_checked_append(writer, cell, json_string(signs[relation]));
        json_checked_set(writer, row, grammar_name(relations->grammar, right), cell);
    }
    return row;
}

static json_t *sets_to_json(JsonWriter *writer, const Grammar *grammar, const BitSet *sets)
{
    json_t *object = json_object();
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
        if (grammar->symbols[symbol].useful)
            json_checked_set(writer, object, grammar_name(grammar, symbol),
                             set_to_json(grammar, &sets[symbol]));
    return object;
}

static void write_relations(JsonWriter *writer, const ParseTable *table)
{
    const Relations *relations = parse_table_relations(table);
    const Grammar *grammar = relations->grammar;
    json_t *rows = json_object();
    for (SymbolId left = 0; left < grammar->terminal_count; left++) {
        json_t *row = relations_of(writer, relations, left);
        if (row && json_object_size(row) == 0)
            json_decref(row);
        else
            json_checked_set(writer, rows, grammar_name(grammar, left), row);
    }
    json_write_field(writer, "relations", rows);
    json_write_field(writer, "leading",
                     sets_to_json(writer, grammar, relations->sides[SIDE_LEADING]));
    json_write_field(writer, "trailing",
                     sets_to_json(writer, grammar, relations->sides[SIDE_TRAILING]));
    json_write_field(writer, "conflicts", json_integer((json_int_t)table->conflict_count));
}

static json_t *predictions_of(JsonWriter *writer, const PredictTable *table, SymbolId lhs)
{
    json_t *row = json_object();
    RuleList rules = grammar_rules_of(table->grammar, lhs);
    for (size_t i = 0; i < rules.count; i++) {
        BITSET_EACH (terminal, &table->predict[rules.ids[i]]) {
            const char *name = grammar_name(table->grammar, terminal);
            if (!json_object_get(row, name))
                json_checked_set(writer, row, name, json_array());
            json_checked_append(writer, json_object_get(row, name), json_integer(rules.ids[i]));
        }
    }
    return row;
}

static void write_predictions(JsonWriter *writer, const ParseTable *table)
{
    const Grammar *grammar = table->grammar;
    json_t *rows = json_object();
    for (SymbolId lhs = grammar->terminal_count; lhs < grammar->added_start; lhs++)
        if (grammar->symbols[lhs].useful)
            json_checked_set(writer, rows, grammar_name(grammar, lhs),
                             predictions_of(writer, parse_table_predictions(table), lhs));
    json_write_field(writer, "predict", rows);
    json_write_field(writer, "conflicts", json_integer((json_int_t)table->conflict_count));
}

void json_write_parse_table(JsonWriter *writer, const ParseTable *table)
{
    static void (*const write_kind[TABLE_KIND_COUNT])(JsonWriter *, const ParseTable *) = {
        [TABLE_TRANSITIONS] = write_states,
        [TABLE_ACTIONS] = write_states,
        [TABLE_RELATIONS] = write_relations,
        [TABLE_PREDICTIONS] = write_predictions,
    };
    write_kind[method_info(table->method)->table](writer, table);
}
