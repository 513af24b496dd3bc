#include "pebblr/export/reports/states.h"

#include "pebblr/export/formats/json_parts.h"

enum { WIDEST_ALIGNED = 48 };

static bool repeats_lookaheads(const ItemSet *set, size_t index)
{
    return index > 0 && bitset_equal(&set->lookaheads[index], &set->lookaheads[index - 1]);
}

/* The lookaheads of each item in words, or "". */
static const char **say_all_lookaheads(const Printer *printer, const Automaton *automaton,
                                       const ItemSet *set)
{
    const char **said = NEW_ARRAY(printer->arena, const char *, set->count);
    for (size_t i = 0; i < set->count; i++) {
        if (!set->lookaheads)
            said[i] = "";
        else if (repeats_lookaheads(set, i))
            said[i] = said[i - 1];
        else
            said[i] = say_lookaheads(printer, automaton, &set->lookaheads[i]);
    }
    return said;
}

static void add_item_lines(const Printer *printer, const Automaton *automaton, StateId state,
                           Strings *lines)
{
    bool ascii = printer->notation.ascii;
    ItemSet set = automaton_items(printer->arena, automaton, state);
    const char **lookaheads = say_all_lookaheads(printer, automaton, &set);
    const char **items = NEW_ARRAY(printer->arena, const char *, set.count);
    int column = 0;
    for (size_t i = 0; i < set.count; i++) {
        items[i] = say_item(printer, set.items[i]);
        int width = styled_width(items[i], ascii);
        column = width <= WIDEST_ALIGNED ? MAX(column, width) : column;
    }
    for (size_t i = 0; i < set.count; i++) {
        if (i == set.kernel_count)
            VEC_PUSH(printer->arena, lines, styled(printer->arena, ROLE_BORDER, "  ┄┄┄┄┄┄┄┄"));
        const char *line = say(printer, "  %s", items[i]);
        if (set.lookaheads)
            line = say(printer, "%s,%*s %s", line, MAX(column - styled_width(items[i], ascii), 0),
                       "", lookaheads[i]);
        VEC_PUSH(printer->arena, lines, line);
    }
}

static void report_state(Report *report, const Printer *printer, const Automaton *automaton,
                         StateId state)
{
    Strings lines = {0};
    add_item_lines(printer, automaton, state, &lines);
    TransitionList transitions = automaton_transitions(printer->arena, automaton, state);
    if (transitions.count > 0)
        VEC_PUSH(printer->arena, &lines, "");
    for (size_t i = 0; i < transitions.count; i++)
        VEC_PUSH(printer->arena, &lines,
                 say(printer, "  on %s go to %s", say_symbol(printer, transitions.items[i].symbol),
                     say_state(printer, transitions.items[i].target)));

    const char *title = say(printer, "%s%s", *printer_terms(printer)->state_letter ? "" : "State ",
                            say_state(printer, state));
    if (table_state_has_conflict(automaton, state))
        title = say(printer, "%s %s", title, styled(printer->arena, ROLE_BAD, "(conflict)"));
    report_card(report, title, &lines);
}

/* For CSV, which holds one table: a row for each item. Rows are asked for in order, so it is enough
 * to keep the state in hand. */
typedef struct {
    Printer printer;
    const Automaton *automaton;
    size_t *first_row; /* by state, and one more */
    StateId state;
    ItemSet set;
    const char **lookaheads;
} ItemRows;

static void fill_item_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    static const char *const header[] = {"state", "part", "item", "lookaheads", "goes to"};
    ItemRows *rows = *(ItemRows *const *)context;
    if (row == 0) {
        for (size_t column = 0; column < COUNT_OF(header); column++)
            cells[column] = header[column];
        rows->state = NO_STATE;
        return;
    }
    if (row == rows->first_row[rows->state + 1]) {
        arena_reset(rows->printer.arena);
        rows->set = automaton_items(rows->printer.arena, rows->automaton, ++rows->state);
        rows->lookaheads = say_all_lookaheads(&rows->printer, rows->automaton, &rows->set);
    }
    Printer printer = rows->printer;
    printer.arena = arena;
    size_t index = row - rows->first_row[rows->state];
    ItemId item = rows->set.items[index];
    StateId target =
        automaton_goto(rows->automaton, rows->state, item_next_symbol(printer.grammar, item));
    cells[0] = say_state(&printer, rows->state);
    cells[1] = index < rows->set.kernel_count ? "kernel" : "closure";
    cells[2] = say_item(&printer, item);
    cells[3] = rows->lookaheads[index];
    cells[4] = target == NO_STATE ? "" : say_state(&printer, target);
}

static void report_item_rows(Report *report, Arena *arena, const Printer *scratch,
                             const Automaton *automaton)
{
    enum { COLUMNS = 5 };
    size_t count = automaton_state_count(automaton);
    ItemRows *rows = NEW(arena, ItemRows);
    *rows = (ItemRows){*scratch, automaton, NEW_ARRAY(arena, size_t, count + 1)};
    rows->first_row[0] = 1;
    for (StateId state = 0; (size_t)state < count; state++) {
        rows->first_row[state + 1] =
            rows->first_row[state] + automaton_items(scratch->arena, automaton, state).count;
        arena_reset(scratch->arena);
    }
    report_table(report, &(ReportTable){rows->first_row[count], COLUMNS, fill_item_row, &rows});
}

void report_states(Report *report, const Printer *printer, const Automaton *automaton)
{
    size_t count = automaton_state_count(automaton);
    Method method = automaton_method(automaton);
    Printer scratch = *printer;
    scratch.arena = arena_child(printer->arena);
    if (report_format_info(report)->tables_only) {
        report_item_rows(report, printer->arena, &scratch, automaton);
    } else {
        report_heading(report, say(printer, "The %s automaton: %s", method_automaton_title(method),
                                   text_count(printer->arena, count, "state")));
        for (StateId state = 0; (size_t)state < count && !report_failed(report); state++) {
            report_state(report, &scratch, automaton, state);
            arena_reset(scratch.arena);
        }
    }
    arena_destroy(scratch.arena);
}

static json_t *items_to_json(JsonWriter *json, Arena *arena, const Automaton *automaton,
                             StateId state)
{
    const Grammar *grammar = automaton_grammar(automaton);
    ItemSet set = automaton_items(arena, automaton, state);
    json_t *items = json_array();
    json_t *lookaheads = NULL;
    for (size_t i = 0; i < set.count; i++) {
        json_t *item = json_pack("{si si sb}", "rule", item_rule(grammar, set.items[i]), "dot",
                                 item_dot(grammar, set.items[i]), "kernel", i < set.kernel_count);
        json_checked_append(json, items, item);
        if (!set.lookaheads)
            continue;
        if (repeats_lookaheads(&set, i)) {
            json_checked_set(json, item, "lookaheads", json_incref(lookaheads));
            continue;
        }
        lookaheads = json_array();
        json_checked_set(json, item, "lookaheads", lookaheads);
        BITSET_EACH (lookahead, &set.lookaheads[i])
            json_checked_append(json, lookaheads,
                                json_string(lookahead_key(arena, automaton, lookahead)));
    }
    return items;
}

void json_write_states(JsonWriter *json, const Automaton *automaton)
{
    const Grammar *grammar = automaton_grammar(automaton);
    Arena *scratch = arena_child(json->arena);
    json_write_begin_list(json, "states");
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton) && !ferror(json->out);
         state++) {
        json_t *targets = json_object();
        TransitionList transitions = automaton_transitions(scratch, automaton, state);
        for (size_t i = 0; i < transitions.count; i++)
            json_checked_set(json, targets, grammar_name(grammar, transitions.items[i].symbol),
                             json_integer(transitions.items[i].target));
        json_write_row(json, json_pack("{si so so}", "number", state, "items",
                                       items_to_json(json, scratch, automaton, state),
                                       "transitions", targets));
        arena_reset(scratch);
    }
    json_write_end_list(json);
    arena_destroy(scratch);
}
