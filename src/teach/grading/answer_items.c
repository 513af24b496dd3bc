/* Sets of symbols, and items with their lookaheads. */
#include "pebblr/teach/grading/answer.h"

#include <string.h>

/* In a list of symbols, stands for a separator and for ε. */
enum { SEPARATOR = -2, EMPTY_WORD = -3 };

const char *answer_unknown_symbol(const AnswerScanner *scanner, const char *at)
{
    const Printer *printer = &scanner->printer;
    const Grammar *grammar = printer->grammar;
    const char **names = NEW_ARRAY(printer->arena, const char *, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        names[symbol] = grammar_name(grammar, symbol);
    const char *word = text_slice(printer->arena, at, strcspn(at, " ,;\t\n"));
    const char *nearest = text_nearest(word, names, (size_t)grammar->symbol_count);
    return say(printer, "%s is not a symbol of this grammar.%s",
               answer_quote_word(printer->arena, *word ? word : at),
               nearest ? say(printer, " Did you mean %s?", nearest) : "");
}

/* A comma or slash that is also a terminal separates two members only if no space stands before it:
 * "a, b" has two members and "a , b" three. */
static bool is_separator(const AnswerScanner *scanner, const char *at, bool clings)
{
    SymbolId symbol;
    return strchr(",;/|", *at) && ((clings && at[1]) || !scan_any_symbol(scanner, at, &symbol));
}

/* After a whole lookahead of `length` terminals a separator is one even where it stands apart. */
static const char *read_members(const AnswerScanner *scanner, const char *at, size_t length,
                                SymbolString *members)
{
    const char *member_end = NULL;
    size_t run = 0;
    for (at += strspn(at, " \t\n"); *at; at += strspn(at, " \t\n")) {
        SymbolId member = SEPARATOR;
        const char *end = at + 1;
        if (!is_separator(scanner, at, at == member_end || (length > 1 && run >= length))) {
            member = EMPTY_WORD;
            end = scan_empty(scanner, at);
            end = member_end = end ? end : scan_any_symbol(scanner, at, &member);
        }
        if (!end)
            return answer_unknown_symbol(scanner, at);
        VEC_PUSH(scanner->printer.arena, members, member);
        run = member == SEPARATOR                              ? 0
              : member == scanner->printer.grammar->end_marker ? length
                                                               : run + 1;
        at = end;
    }
    return NULL;
}

/* Brackets that are terminals too count as such where they stand apart in a list without commas. */
static char *without_brackets(const AnswerScanner *scanner, char *text, const char *pair)
{
    size_t length = strlen(text);
    if (length < 2 || text[0] != pair[0] || text[length - 1] != pair[1])
        return text;
    SymbolId symbol;
    const char *comma = strchr(text, ',');
    bool apart = text[1] == ' ' && (!comma || comma[-1] == ' ');
    if (apart && scan_any_symbol(scanner, text, &symbol))
        return text;
    text[length - 1] = '\0';
    return text_trimmed(scanner->printer.arena, text + 1);
}

const char *answer_read_set(const AnswerScanner *scanner, const char *text, SetAnswer *answer)
{
    Arena *arena = scanner->printer.arena;
    const char *equals = scan_word(skip_blanks(text), WORDS("first", "follow"));
    equals = equals && *skip_blanks(equals) == '(' ? strchr(equals, '=') : NULL;
    text = without_brackets(scanner, text_trimmed(arena, equals ? equals + 1 : text), "{}");

    SymbolString members = {0};
    const char *problem = read_members(scanner, text, 1, &members);
    const char *nothing = scan_word(text, WORDS("∅", "Ø", "\\emptyset", "none", "nothing"));
    if (problem)
        return nothing && !*nothing ? NULL : problem;
    for (size_t i = 0; i < members.count; i++) {
        answer->has_empty |= members.items[i] == EMPTY_WORD;
        if (members.items[i] >= 0)
            bitset_insert(arena, &answer->symbols, members.items[i]);
    }
    return NULL;
}

typedef struct {
    const AnswerScanner *scanner;
    ItemAnswer *answer;
    bool weak_arrows;
    SymbolId lhs;
    bool bracketed;      /* the item in hand began with [ */
    size_t braces;       /* that are open round the items */
    VEC(ItemId) matches; /* several only if a rule is written twice */
    const char *rhs_end; /* of the longest match */
} ItemReader;

static bool is_head(const ItemReader *reader, const char *at)
{
    SymbolId lhs;
    at = skip_blanks(at + (*at == '['));
    return scan_head(reader->scanner, at, reader->weak_arrows, &lhs) != NULL;
}

static bool ends_right_side(const ItemReader *reader, const char *at)
{
    at = skip_blanks(at);
    return !*at || strchr("\n,;|[]{})", *at) || is_head(reader, at);
}

static void note_match(ItemReader *reader, const char *end, ItemId item)
{
    if (!end || !ends_right_side(reader, end) || (reader->rhs_end && end < reader->rhs_end))
        return;
    if (end != reader->rhs_end)
        reader->matches.count = 0;
    reader->rhs_end = end;
    bool same_rule = reader->matches.count > 0 && item != NO_ITEM &&
                     VEC_LAST(&reader->matches) != NO_ITEM &&
                     item_rule(reader->scanner->printer.grammar, VEC_LAST(&reader->matches)) ==
                         item_rule(reader->scanner->printer.grammar, item);
    if (!same_rule)
        VEC_PUSH(reader->scanner->printer.arena, &reader->matches, item);
}

/* Many books write the added rule as S' → S $. Its last item, which we lack, is NO_ITEM. */
static void match_rule(ItemReader *reader, const char *at, RuleId rule, SymbolList rhs)
{
    const AnswerScanner *scanner = reader->scanner;
    const Grammar *grammar = scanner->printer.grammar;
    if (rhs.count == 0)
        at = scan_symbols(scanner, at, rhs);
    for (size_t dot = 0; at; dot++) {
        const char *after = scan_pebble(skip_blanks(at));
        ItemId item = item_at_start(grammar, rule) + (ItemId)dot;
        SymbolList rest = {dot < rhs.count ? rhs.ids + dot : NULL, rhs.count - dot};
        if (after)
            note_match(reader, scan_symbols(scanner, after, rest),
                       item <= item_at_end(grammar, rule) ? item : NO_ITEM);
        at = dot < rhs.count ? scan_symbol(scanner, skip_blanks(at), rhs.ids[dot]) : NULL;
    }
}

static void match_rules(ItemReader *reader, const char *at)
{
    const Grammar *grammar = reader->scanner->printer.grammar;
    reader->matches.count = 0;
    reader->rhs_end = NULL;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        if (grammar->rules[rule].lhs == reader->lhs)
            match_rule(reader, at, rule, grammar_rhs(grammar, rule));
    }
    SymbolId marked[] = {grammar->start, grammar->end_marker};
    if (reader->lhs == grammar->added_start)
        match_rule(reader, at, ADDED_RULE, (SymbolList){marked, COUNT_OF(marked)});
}

static const char *no_such_item(const ItemReader *reader, const char *item, const char *rhs)
{
    const Printer *printer = &reader->scanner->printer;
    size_t length = (size_t)(rhs - item) + strcspn(rhs, "\n;,");
    const char *typed = text_visible(
        printer->arena, text_trimmed(printer->arena, text_slice(printer->arena, item, length)));
    RuleId rule;
    const char *end = scan_rule(reader->scanner, item, &rule);
    if (end && ends_right_side(reader, end))
        return say(printer, "“%s” has no %s. Write one as a full stop, as in %s.", typed,
                   word_dot(printer),
                   styled_plain(printer->arena,
                                say_item(printer, item_at_start(printer->grammar, rule)), true));
    if (reader->lhs == printer->grammar->added_start)
        return say(printer, "“%s” is not a rule of this grammar: it has no such left side.", typed);
    return say(printer, "“%s” is not a rule of %s with one %s in it. Check it against the rules.",
               typed, say_symbol(printer, reader->lhs), word_dot(printer));
}

static bool drop_last(Arena *arena, char **text, const char *bytes, bool only_if_it_clings)
{
    size_t length = strlen(*text);
    if (length == 0 || !strchr(bytes, (*text)[length - 1]))
        return false;
    if (only_if_it_clings && length > 1 && (*text)[length - 2] == ' ')
        return false;
    (*text)[length - 1] = '\0';
    *text = text_trimmed(arena, *text);
    return true;
}

/* What stands between an item's right side and the next item, less the punctuation round it. */
static const char *lookahead_text(ItemReader *reader, const char *start, const char *end)
{
    const AnswerScanner *scanner = reader->scanner;
    Arena *arena = scanner->printer.arena;
    char *text = text_trimmed(arena, text_slice(arena, start, (size_t)(end - start)));
    drop_last(arena, &text, ",;", true);
    if (reader->braces > 0 && !*end && drop_last(arena, &text, "}", false))
        reader->braces--;
    if (reader->bracketed)
        drop_last(arena, &text, "]", false);
    text = text_trimmed(arena, text + (*text == ',' || *text == ';'));
    text = without_brackets(scanner, without_brackets(scanner, text, "{}"), "[]");
    SymbolId symbol;
    if (!scan_any_symbol(scanner, "}", &symbol))
        drop_last(arena, &text, "}", false);
    return text;
}

static void add_lookahead(ItemReader *reader, const SymbolId *terminals, size_t count)
{
    for (size_t i = 0; count > 0 && i < reader->matches.count; i++) {
        ItemLookahead pair = {reader->matches.items[i], {terminals, count}};
        if (pair.item != NO_ITEM)
            VEC_PUSH(reader->scanner->printer.arena, &reader->answer->lookaheads, pair);
    }
}

static const char *read_lookaheads(ItemReader *reader, const char *text)
{
    const Printer *printer = &reader->scanner->printer;
    size_t most = (size_t)MAX(1, method_lookahead(printer->method));
    SymbolString members = {0};
    const char *problem = read_members(reader->scanner, text, most, &members);
    for (size_t i = 0; !problem && i < members.count;) {
        if (grammar_is_nonterminal(printer->grammar, members.items[i]))
            return say(printer, "%s stands among the lookaheads, but those are terminals.",
                       say_symbol(printer, members.items[i]));
        size_t count = 0;
        while (i + count < members.count && count < most &&
               grammar_is_terminal(printer->grammar, members.items[i + count]))
            count++;
        add_lookahead(reader, members.items + i, count);
        i += MAX(count, 1);
    }
    return problem;
}

static const char *next_item(const ItemReader *reader, const char *at)
{
    for (const char *start = at; *at && *at != '\n'; at++) {
        bool inside_word = at > start && (is_word_byte(at[-1]) || at[-1] == '\'');
        if (!inside_word && *at != ' ' && is_head(reader, at))
            break;
    }
    return at;
}

/* Passes what may stand before an item: brackets, separators, bullets and a rule's number. */
static const char *skip_to_item(ItemReader *reader, const char *at)
{
    SymbolId lhs;
    reader->bracketed = false;
    while (*at && strchr(" \t\n,;{}[]()*+-.0123456789", *at) &&
           !scan_head(reader->scanner, at, reader->weak_arrows, &lhs)) {
        reader->bracketed |= *at == '[';
        reader->braces += *at == '{';
        at++;
    }
    return at;
}

const char *answer_read_items(const AnswerScanner *scanner, const char *text, ItemAnswer *answer)
{
    const Printer *printer = &scanner->printer;
    ItemReader reader = {scanner, answer, .weak_arrows = !has_clear_arrow(text), .lhs = NO_SYMBOL};
    for (const char *at = skip_to_item(&reader, text); *at; at = skip_to_item(&reader, at)) {
        bool alternative = *at == '|' && reader.lhs != NO_SYMBOL;
        const char *rhs =
            alternative ? at + 1 : scan_head(scanner, at, reader.weak_arrows, &reader.lhs);
        if (!rhs)
            return say(printer, "%s does not begin an item. Write items as A -> x . y, parted by ;",
                       answer_quote_word(printer->arena, at));
        match_rules(&reader, rhs);
        if (!reader.rhs_end)
            return no_such_item(&reader, at, rhs);
        for (size_t i = 0; i < reader.matches.count; i++) {
            answer->past_end |= reader.matches.items[i] == NO_ITEM;
            if (reader.matches.items[i] != NO_ITEM)
                bitset_insert(printer->arena, &answer->items, reader.matches.items[i]);
        }
        const char *tail = skip_blanks(reader.rhs_end);
        at = *tail == '|' ? tail : next_item(&reader, tail);
        const char *problem = read_lookaheads(&reader, lookahead_text(&reader, tail, at));
        if (problem)
            return problem;
    }
    return NULL;
}

BitSet answer_lookaheads(Arena *arena, const ItemAnswer *answer, const Automaton *automaton,
                         ItemId item)
{
    BitSet set = {0};
    for (size_t i = 0; i < answer->lookaheads.count; i++) {
        const ItemLookahead *pair = &answer->lookaheads.items[i];
        LookaheadId id = NO_LOOKAHEAD;
        if (pair->item == item)
            id = automaton_find_lookahead(automaton, pair->lookahead);
        if (id != NO_LOOKAHEAD)
            bitset_insert(arena, &set, id);
    }
    return set;
}
