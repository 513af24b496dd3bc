#include "pebblr/export/reports/grammar.h"

#include "pebblr/draw/panes/sets.h"
#include "pebblr/export/formats/json_parts.h"
#include "pebblr/read/read.h"

enum { SET_COLUMNS = 4, TERMINAL_WIDTH = 79, COLUMN_GAP = 2 };

static const char *const set_header[SET_COLUMNS] = {"nonterminal", "nullable", "First", "Follow"};

static const char *rule_line(const Printer *printer, const char *const *spellings, RuleId id,
                             int digits)
{
    const Grammar *grammar = printer->grammar;
    const Rule *rule = &grammar->rules[id];
    Text line = {.arena = printer->arena};
    text_add_format(&line, "%s  %s →", say_as(printer, ROLE_FAINT, "%*d", digits, id),
                    spellings[rule->lhs]);
    for (int i = 0; i < rule->length; i++)
        text_add_separated(&line, " ", spellings[rule->rhs[i]]);
    if (rule->length == 0)
        text_add_separated(&line, " ", say_empty(printer));
    if (rule->has_prec)
        text_add_format(&line, " %%prec %s",
                        grammar_spell_terminal(printer->arena, grammar, rule->precedence_name));
    return text_string(&line);
}

static void report_rules(Report *report, const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    const char **spellings = NEW_ARRAY(printer->arena, const char *, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        spellings[symbol] = styled(
            printer->arena, grammar_is_terminal(grammar, symbol) ? ROLE_TERMINAL : ROLE_NONTERMINAL,
            grammar_spell(printer->arena, grammar, symbol));
    int digits = snprintf(NULL, 0, "%d", grammar->rule_count - 1);
    Strings lines = grammar_directives(printer->arena, grammar);
    /* Under %symbols words, eps would read back as a terminal. */
    Printer literal = *printer;
    if (printer->notation.ascii && !printer->notation.empty_word && lines.count > 0 &&
        text_starts_with(lines.items[0], "%symbols"))
        literal.notation.empty_word = "%empty";
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        VEC_PUSH(printer->arena, &lines, rule_line(&literal, spellings, rule, digits));
    report_lines(report, &lines);
}

static void report_symbols(Report *report, const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    Text terminals = {.arena = printer->arena};
    for (SymbolId symbol = 0; symbol < grammar->terminal_count; symbol++)
        if (symbol != grammar->end_marker || grammar->end_marker_written)
            text_add_separated(&terminals, " ", say_symbol(printer, symbol));
    report_paragraph(
        report, say(printer, END_OF_RULES_MARK " %s, and %s marks the end. Terminals: %s",
                    say_symbol(printer, grammar->start), say_symbol(printer, grammar->end_marker),
                    terminals.length ? text_string(&terminals) : "none"));
    Strings useless = {0};
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (!grammar->rules[rule].useful)
            VEC_PUSH(printer->arena, &useless, say(printer, "%d", rule));
    if (useless.count > 0)
        report_paragraph(report, say(printer, "No sentence uses %s %s, so the sets leave %s out.",
                                     useless.count == 1 ? "rule" : "rules",
                                     text_list(printer->arena, &useless, "and"),
                                     useless.count == 1 ? "it" : "them"));
}

static void fill_sets(const void *context, Arena *arena, size_t row, const char **cells)
{
    if (row == 0) {
        for (size_t column = 0; column < SET_COLUMNS; column++)
            cells[column] = set_header[column];
        return;
    }
    Printer printer = *(const Printer *)context;
    printer.arena = arena;
    const Grammar *grammar = printer.grammar;
    SymbolId symbol = grammar->terminal_count + (SymbolId)row - 1;
    cells[0] = say_symbol(&printer, symbol);
    cells[1] = grammar->symbols[symbol].nullable ? "yes" : "no";
    cells[2] = say_set(&printer, &grammar->first[symbol]);
    cells[3] = say_set(&printer, &grammar->follow[symbol]);
}

static int table_width(SetsMeasure measure)
{
    return MAX(measure.name, styled_width(set_header[0], true)) +
           styled_width(set_header[1], true) + measure.sets[SET_FIRST] + measure.sets[SET_FOLLOW] +
           (SET_COLUMNS - 1) * COLUMN_GAP;
}

static void report_set_blocks(Report *report, SetsPane pane)
{
    Printer printer = *pane.printer;
    printer.arena = arena_child(printer.arena);
    pane.printer = &printer;
    for (size_t i = 0; i < pane.rows.count && !report_failed(report); i++) {
        Strings rows = sets_pane_whole_block(&pane, pane.rows.ids[i], TERMINAL_WIDTH);
        report_lines(report, &rows);
        arena_reset(printer.arena);
    }
    arena_destroy(printer.arena);
}

/* A terminal would break the rows of a wide table at any letter. */
static void report_nonterminals(Report *report, const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    size_t count = (size_t)(grammar->added_start - grammar->terminal_count);
    SymbolId *all = NEW_ARRAY(printer->arena, SymbolId, count);
    for (size_t i = 0; i < count; i++)
        all[i] = grammar->terminal_count + (SymbolId)i;
    SetsPane pane = {.printer = printer,
                     .rows = {.ids = all, .count = count},
                     .first_kind = SET_NULLABLE,
                     .last_kind = SET_FOLLOW};
    pane.measure = sets_measure(printer, pane.rows, NULL);
    if (report_format_info(report)->terminal && table_width(pane.measure) > TERMINAL_WIDTH)
        report_set_blocks(report, pane);
    else
        report_table(report, &(ReportTable){count + 1, SET_COLUMNS, fill_sets, printer, NULL});
}

void report_grammar(Report *report, const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    report_heading(report, grammar->info.title ? grammar->info.title : "Rules");
    report_rules(report, printer);
    report_symbols(report, printer);
    report_heading(report, "Nullable, First and Follow");
    report_nonterminals(report, printer);
}

static void json_write_symbols(JsonWriter *json, const Grammar *grammar)
{
    json_write_field(json, "start", symbol_to_json(grammar, grammar->start));
    json_write_begin_list(json, "terminals");
    for (SymbolId symbol = 0; symbol < grammar->terminal_count; symbol++)
        if (symbol != grammar->end_marker || grammar->end_marker_written)
            json_write_row(json, symbol_to_json(grammar, symbol));
    json_write_end_list(json);
    json_write_begin_list(json, "nonterminals");
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
        json_write_row(json, symbol_to_json(grammar, symbol));
    json_write_end_list(json);
}

static void json_write_rules(JsonWriter *json, const Grammar *grammar)
{
    json_write_begin_list(json, "rules");
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        json_write_row(json, json_pack("{s:i, s:o, s:o, s:b}", "number", rule, "lhs",
                                       symbol_to_json(grammar, grammar->rules[rule].lhs), "rhs",
                                       symbols_to_json(grammar, grammar_rhs(grammar, rule)),
                                       "useful", grammar->rules[rule].useful));
    json_write_end_list(json);
}

static void json_write_sets(JsonWriter *json, const char *name, const Grammar *grammar,
                            const BitSet *sets)
{
    json_t *by_name = json_object();
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
        json_checked_set(json, by_name, grammar_name(grammar, symbol),
                         set_to_json(grammar, &sets[symbol]));
    json_write_field(json, name, by_name);
}

static void json_write_messages(JsonWriter *json, const char *name, const Diagnostics *diagnostics,
                                Severity severity)
{
    json_write_begin_list(json, name);
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = &diagnostics->list.items[i];
        if (diagnostic->severity == severity)
            json_write_row(json, json_pack("{s:s, s:s?, s:i, s:i}", "message", diagnostic->message,
                                           "hint", diagnostic->hint, "line", diagnostic->place.line,
                                           "column", diagnostic->place.column));
    }
    json_write_end_list(json);
}

void json_write_grammar(JsonWriter *json, const Grammar *grammar, const Diagnostics *diagnostics)
{
    json_write_symbols(json, grammar);
    json_write_rules(json, grammar);
    json_write_begin_list(json, "nullable");
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
        if (grammar->symbols[symbol].nullable)
            json_write_row(json, symbol_to_json(grammar, symbol));
    json_write_end_list(json);
    json_write_sets(json, "first", grammar, grammar->first);
    json_write_sets(json, "follow", grammar, grammar->follow);
    json_write_messages(json, "warnings", diagnostics, SEVERITY_WARNING);
    json_write_messages(json, "notes", diagnostics, SEVERITY_NOTE);
}
