#include "pebblr/explain/printer.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

const char *say(const Printer *printer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *string = text_vformat(printer->arena, format, arguments);
    va_end(arguments);
    return string;
}

const char *say_as(const Printer *printer, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *string = text_vformat(printer->arena, format, arguments);
    va_end(arguments);
    return styled(printer->arena, role, string);
}

const char *say_lit(const Printer *printer, const char *string)
{
    return emphasized(printer->arena, EMPHASIS_LIT, string);
}

const Terms *printer_terms(const Printer *printer)
{
    return method_info(printer->method)->terms;
}

const char *word_dot(const Printer *printer)
{
    return printer_terms(printer)->dot;
}

const char *word_closure(const Printer *printer)
{
    return printer_terms(printer)->closure;
}

const char *word_goto(const Printer *printer)
{
    return printer_terms(printer)->go_to;
}

const char *say_pebble(const Printer *printer)
{
    return styled(printer->arena, ROLE_PEBBLE, "•");
}

static const char *empty_word(const Printer *printer)
{
    return printer->notation.empty_word ? printer->notation.empty_word : "ε";
}

const char *say_empty(const Printer *printer)
{
    return styled(printer->arena, ROLE_FAINT, empty_word(printer));
}

const char *printer_end_marker(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    const char *wanted = printer->notation.end_marker;
    if (!wanted && !grammar->end_marker_written)
        wanted = printer_terms(printer)->end_marker;
    bool is_free = wanted && grammar_find(grammar, wanted) == NO_SYMBOL;
    return is_free ? wanted : grammar_name(grammar, grammar->end_marker);
}

const char *printer_name(const Printer *printer, SymbolId symbol)
{
    const Grammar *grammar = printer->grammar;
    if (symbol == grammar->end_marker)
        return printer_end_marker(printer);
    const char *alias = printer->notation.aliases ? grammar->symbols[symbol].shown_alias : NULL;
    bool is_clear = alias && !text_equal(alias, printer_end_marker(printer));
    return is_clear ? alias : grammar_name(grammar, symbol);
}

SymbolId printer_read_symbol(const Printer *printer, const char *name)
{
    SymbolId found = grammar_find(printer->grammar, name);
    for (SymbolId symbol = 0; symbol < printer->grammar->terminal_count && found == NO_SYMBOL;
         symbol++)
        if (text_equal(name, printer_name(printer, symbol)))
            found = symbol;
    return found;
}

/* Whether the bare name could be taken for several symbols, for none, or for a part of an item. */
static bool could_mislead(const Printer *printer, const char *name)
{
    static const char *const marks[] = {"", "•", "→", "|", "ε"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text_equal(name, marks[i]))
            return true;
    if (printer->notation.ascii && (text_equal(name, ".") || text_equal(name, "->")))
        return true;
    bool bracketed = name[0] == '<' && text_ends_with(name, ">");
    return text_equal(name, empty_word(printer)) || (strchr(name, ' ') && !bracketed);
}

/* A name with spaces stays in one piece. */
static const char *glued(Arena *arena, const char *name)
{
    if (!strchr(name, ' '))
        return name;
    char *copy = text_copy(arena, name);
    for (char *space = copy; (space = strchr(space, ' '));)
        *space = *GLUE;
    return copy;
}

static const char *say_name(const Printer *printer, SymbolId symbol, bool quote_punctuation)
{
    const Grammar *grammar = printer->grammar;
    bool terminal = grammar_is_terminal(grammar, symbol);
    const char *name = printer_name(printer, symbol);
    bool punctuation = name[0] && !name[1] && strchr("()[]{},;:.'\"", name[0]);
    if (could_mislead(printer, name) || (quote_punctuation && punctuation)) {
        const char *quote = !terminal ? "<" : strchr(name, '\'') ? "\"" : "'";
        name = say(printer, "%s%s%s", quote, name, terminal ? quote : ">");
    }
    return styled(printer->arena, terminal ? ROLE_TERMINAL : ROLE_NONTERMINAL,
                  glued(printer->arena, name));
}

const char *say_symbol(const Printer *printer, SymbolId symbol)
{
    return say_name(printer, symbol, false);
}

const char *say_quoted_symbol(const Printer *printer, SymbolId symbol)
{
    return say_name(printer, symbol, true);
}

int printer_widest_symbol(const Printer *printer)
{
    int widest = 0;
    for (SymbolId symbol = 0; symbol < printer->grammar->symbol_count; symbol++)
        widest = MAX(widest, styled_width(say_symbol(printer, symbol), printer->notation.ascii));
    return widest;
}

bool printer_has_long_names(const Printer *printer)
{
    enum { WIDEST_SHORT_NAME = 7, WIDEST_SHORT_RULE = 40 };
    bool is_long = printer_widest_symbol(printer) > WIDEST_SHORT_NAME;
    for (RuleId rule = ADDED_RULE + 1; rule < printer->grammar->rule_count && !is_long; rule++)
        is_long = styled_width(say_rule(printer, rule), false) > WIDEST_SHORT_RULE;
    return is_long;
}

static void add_symbols(Text *text, const Printer *printer, SymbolList symbols)
{
    for (size_t i = 0; i < symbols.count; i++)
        text_add_separated(text, TIE, say_symbol(printer, symbols.ids[i]));
}

const char *say_symbols(const Printer *printer, SymbolList symbols)
{
    Text text = {.arena = printer->arena};
    add_symbols(&text, printer, symbols);
    return symbols.count ? text_string(&text) : say_empty(printer);
}

const char *say_set(const Printer *printer, const BitSet *symbols)
{
    Text text = {.arena = printer->arena};
    BITSET_EACH (symbol, symbols)
        text_add_separated(&text, " ", say_symbol(printer, symbol));
    return text.length ? text_string(&text) : styled(printer->arena, ROLE_FAINT, "∅");
}

const char *say_choice(const Printer *printer, const BitSet *symbols, const char *conjunction,
                       size_t most)
{
    size_t count = bitset_count(symbols);
    size_t named = count > most + 1 ? most : count;
    Strings parts = {0};
    BITSET_EACH (symbol, symbols)
        if (parts.count < named)
            VEC_PUSH(printer->arena, &parts, say_quoted_symbol(printer, symbol));
    if (named < count)
        VEC_PUSH(printer->arena, &parts, text_count(printer->arena, count - named, "other"));
    return count ? text_list(printer->arena, &parts, conjunction) : "nothing";
}

const char *say_rule(const Printer *printer, RuleId rule)
{
    return say(printer, "%s" TIE "→" TIE "%s",
               say_symbol(printer, printer->grammar->rules[rule].lhs),
               say_symbols(printer, grammar_rhs(printer->grammar, rule)));
}

const char *say_rule_lit(const Printer *printer, RuleId rule, int first, int second)
{
    const Rule *written = &printer->grammar->rules[rule];
    if (written->length == 0)
        return say_rule(printer, rule);
    Text text = {.arena = printer->arena};
    text_add_format(&text, "%s" TIE "→", say_symbol(printer, written->lhs));
    for (int i = 0; i < written->length; i++) {
        const char *name = say_symbol(printer, written->rhs[i]);
        text_add_separated(&text, TIE, i == first || i == second ? say_lit(printer, name) : name);
    }
    return text_string(&text);
}

const char *say_item(const Printer *printer, ItemId item)
{
    const Grammar *grammar = printer->grammar;
    const Rule *rule = &grammar->rules[item_rule(grammar, item)];
    Text text = {.arena = printer->arena};
    text_add(&text, say_symbol(printer, rule->lhs));
    text_add_separated(&text, TIE, "→");
    add_symbols(&text, printer, (SymbolList){rule->rhs, (size_t)item_dot(grammar, item)});
    text_add_separated(&text, TIE, say_pebble(printer));
    add_symbols(&text, printer, item_rest(grammar, item));
    return text_string(&text);
}

const char *say_level(const Printer *printer, int level)
{
    const PrecedenceLevel *declared = &printer->grammar->levels[level - 1];
    Text text = {.arena = printer->arena};
    text_add(&text, associativity_directive(declared->associativity));
    for (size_t i = 0; i < declared->names.count; i++)
        text_add_separated(&text, TIE,
                           styled(printer->arena, ROLE_TERMINAL, declared->names.items[i]));
    return text_string(&text);
}

long printer_state_number(const Printer *printer, StateId state)
{
    const Notation *notation = &printer->notation;
    long first =
        notation->has_first_state ? notation->first_state : printer_terms(printer)->first_state;
    return first + (printer->state_names ? printer->state_names[state] : state);
}

const char *say_state(const Printer *printer, StateId state)
{
    return say_as(printer, ROLE_STATE, "%s%ld", printer_terms(printer)->state_letter,
                  printer_state_number(printer, state));
}

const char *say_state_in_words(const Printer *printer, StateId state)
{
    return say(printer, "%s%s", *printer_terms(printer)->state_letter ? "" : "state" TIE,
               say_state(printer, state));
}

StateId printer_read_state(const Printer *printer, const char *text, size_t state_count)
{
    text = text_trimmed(printer->arena, styled_plain(printer->arena, text, false));
    if (strncasecmp(text, "state", strlen("state")) == 0)
        text += strlen("state");
    text += strspn(text, " ");
    if (*text && strchr("qis", tolower((unsigned char)*text)))
        text++;
    size_t first = (size_t)printer_state_number(printer, START_STATE);
    size_t number;
    if (!text_to_size(text, &number) || number < first || number - first >= state_count)
        return NO_STATE;
    return (StateId)(number - first);
}

const char *say_action(const Printer *printer, Action action)
{
    switch (action.kind) {
    case ACTION_SHIFT:
        return say_as(printer, ROLE_SHIFT, "s%ld", printer_state_number(printer, action.target));
    case ACTION_REDUCE:
        return say_as(printer, ROLE_REDUCE, "r%d", action.target);
    case ACTION_ACCEPT:
        return styled(printer->arena, ROLE_GOOD, "acc");
    case ACTION_ERROR:
        break;
    }
    return styled(printer->arena, ROLE_BAD, "error");
}

const char *say_cell(const Printer *printer, const TableCell *cell)
{
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < cell->count; i++)
        text_add_separated(&text, "/", say_action(printer, cell->actions[i]));
    return styled(printer->arena, cell->count > 1 ? ROLE_BAD : ROLE_PLAIN, text_string(&text));
}
