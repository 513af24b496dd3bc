#include "draw/panes/item_rows.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/explain/lr/construction.h"
#include "pebblr/lr/textbook.h"

#include <string.h>

enum {
    INDENT = 2,
    MEASURED_RULES = 12,
    LOOKAHEAD_COLUMN = 48,
    MOST_STRESSED = 5 /* a sentence names no more */
};

/* As say_item() writes it. */
#define ARROW TIE "→" TIE

static int width_of(const ItemList *list, const char *string)
{
    return styled_width(string, list->printer->notation.ascii);
}

static const BitSet *unless_empty(const BitSet *set)
{
    return set && !bitset_is_empty(set) ? set : NULL;
}

ItemEntry item_entry(const ItemList *list, size_t index)
{
    const ItemSet *set = &list->set;
    ItemEntry entry = {.item = set->items ? set->items[index] : 0,
                       .lookaheads = set->lookaheads ? &set->lookaheads[index] : NULL};
    if (list->describe)
        list->describe(list->context, index, &entry);
    entry.lookaheads = unless_empty(entry.lookaheads);
    entry.also = entry.lookaheads ? unless_empty(entry.also) : NULL;
    entry.suffix = entry.suffix ? entry.suffix : "";
    return entry;
}

static Style lookahead_style(const ItemEntry *entry)
{
    return entry->stressed ? (Style){.role = entry->style.role} : entry->style;
}

const char *item_entry_row(const ItemList *list, const ItemEntry *entry)
{
    const Printer *printer = list->printer;
    if (entry->text)
        return entry->text;
    const char *item =
        styled_as(printer->arena, entry->style,
                  say(printer, "%s%s", say_item(printer, entry->item), entry->suffix));
    if (!entry->lookaheads)
        return item;
    const char *rest =
        say(printer, ", %s",
            say_brief_lookaheads(printer, list->automaton, entry->lookaheads, entry->stressed));
    if (entry->also)
        rest = say(printer, "%s %s", rest,
                   say_as(printer, ROLE_FAINT, "also %s",
                          say_brief_lookaheads(printer, list->automaton, entry->also, NULL)));
    return say(printer, "%s%s", item, styled_as(printer->arena, lookahead_style(entry), rest));
}

/* Lookaheads that are being named, as many as fit. */
typedef struct {
    const ItemList *list;
    const ItemEntry *entry;
    Text text;
    int room; /* columns that are left */
    size_t named;
} LookaheadRow;

static bool is_stressed(const ItemEntry *entry, LookaheadId lookahead)
{
    return entry->stressed && bitset_has(entry->stressed, lookahead);
}

static bool add_lookahead(LookaheadRow *row, LookaheadId lookahead, Role role)
{
    const Printer *printer = row->list->printer;
    const Automaton *automaton = row->list->automaton;
    bool several = method_lookahead(automaton_method(automaton)) > 1;
    const char *separator = several && row->named > 0 ? " / " : " ";
    const char *name = styled(printer->arena, role, say_lookahead(printer, automaton, lookahead));
    int width = width_of(row->list, name) + (int)strlen(separator);
    if (width > row->room)
        return false;
    text_add(&row->text, separator);
    text_add(&row->text, is_stressed(row->entry, lookahead) ? say_lit(printer, name) : name);
    row->room -= width;
    row->named++;
    return true;
}

static LookaheadRow start_lookaheads(const ItemList *list, const ItemEntry *entry,
                                     const char *label, int room)
{
    LookaheadRow row = {.list = list, .entry = entry, .text = {.arena = list->printer->arena}};
    text_add(&row.text, label);
    row.room = room - width_of(list, text_string(&row.text));
    return row;
}

/* NULL unless they fit the room. */
static const char *say_all_lookaheads(const ItemList *list, const ItemEntry *entry,
                                      const char *label, int room)
{
    LookaheadRow row = start_lookaheads(list, entry, label, room);
    BITSET_EACH (lookahead, entry->lookaheads)
        if (!add_lookahead(&row, lookahead, ROLE_LOOKAHEAD))
            return NULL;
    if (!entry->also)
        return text_string(&row.text);
    text_add(&row.text, styled(row.text.arena, ROLE_FAINT, " also"));
    row.room -= (int)strlen(" also");
    row.named = 0;
    BITSET_EACH (lookahead, entry->also)
        if (!add_lookahead(&row, lookahead, ROLE_FAINT))
            return NULL;
    return text_string(&row.text);
}

/* The stressed ones first, then others as far as they fit, and a count of the rest. A few stressed
 * ones are named even if the result is then wider than the room. */
static const char *say_some_lookaheads(const ItemList *list, const ItemEntry *entry,
                                       const char *label, int room)
{
    const Printer *printer = list->printer;
    size_t count = bitset_count(entry->lookaheads) + (entry->also ? bitset_count(entry->also) : 0);
    room -= (int)strlen(say(printer, " +%zu more", count));
    LookaheadRow row = start_lookaheads(list, entry, label, room);
    bool insists = entry->stressed && bitset_count(entry->stressed) <= MOST_STRESSED;
    int lent = insists ? INT16_MAX : 0;
    row.room += lent;
    BITSET_EACH (lookahead, entry->lookaheads)
        if (is_stressed(entry, lookahead) && !add_lookahead(&row, lookahead, ROLE_LOOKAHEAD))
            break;
    row.room -= lent;
    BITSET_EACH (lookahead, entry->lookaheads)
        if (!is_stressed(entry, lookahead) && !add_lookahead(&row, lookahead, ROLE_LOOKAHEAD))
            break;
    if (row.named == 0)
        return say(
            printer, "%s %s", label,
            styled(printer->arena, ROLE_FAINT, text_count(printer->arena, count, "lookahead")));
    if (row.named < count)
        text_add(&row.text, say_as(printer, ROLE_FAINT, " +%zu" TIE "more", count - row.named));
    return text_string(&row.text);
}

const char *say_lookaheads_within(const ItemList *list, const ItemEntry *entry, const char *label,
                                  int room)
{
    const char *all = say_all_lookaheads(list, entry, label, room);
    return all ? all : say_some_lookaheads(list, entry, label, room);
}

static void add_wrapped(const ItemList *list, Strings *rows, const char *line, int width)
{
    Arena *arena = list->printer->arena;
    Strings parts = wrapped_line(arena, line, width, list->printer->notation.ascii);
    for (size_t i = 0; i < parts.count; i++)
        VEC_PUSH(arena, rows, parts.items[i]);
}

/* Puts the string after the row, from `column` on or as near to that as the width allows. */
static bool put_beside(const ItemList *list, const char **row, const char *string, int column,
                       int width)
{
    int used = width_of(list, *row);
    int spare = width - used - NOTE_GAP - width_of(list, string);
    if (spare >= 0)
        *row = say(list->printer, "%s%*s%s", *row, NOTE_GAP + MIN(MAX(column - used, 0), spare), "",
                   string);
    return spare >= 0;
}

/* Beside the first row if they fit, or a few of them do; else on rows of their own. */
static void add_lookaheads(const ItemWriter *writer, const ItemEntry *entry, Strings *rows,
                           int width)
{
    const ItemList *list = writer->list;
    Arena *arena = list->printer->arena;
    Style style = lookahead_style(entry);
    int room = width - width_of(list, rows->items[0]) - NOTE_GAP;
    const char *with = styled(arena, ROLE_FAINT, "with");
    const char *said = writer->whole_lookaheads ? say_all_lookaheads(list, entry, with, room)
                                                : say_lookaheads_within(list, entry, with, room);
    if (said && put_beside(list, &rows->items[0], styled_as(arena, style, said),
                           MIN(width * 3 / 5, LOOKAHEAD_COLUMN), width))
        return;
    room = writer->whole_lookaheads ? INT32_MAX : width - 2 * INDENT;
    said = styled_as(arena, style, say_lookaheads_within(list, entry, with, room));
    add_wrapped(list, rows, say(list->printer, "%*s" HANG "%s", 2 * INDENT, "", said), width);
}

static SymbolId left_side(const ItemList *list, const ItemEntry *entry)
{
    return item_lhs(list->printer->grammar, entry->item);
}

static bool same_sets(const BitSet *a, const BitSet *b)
{
    return a && b ? bitset_equal(a, b) : a == b;
}

/* Whether the item at `index` can do without its left side and lookaheads, since the one before it
 * has the same. */
static bool continues(const ItemList *list, size_t index)
{
    if (index == 0 || index >= list->set.count || index == list->set.kernel_count)
        return false;
    ItemEntry a = item_entry(list, index - 1), b = item_entry(list, index);
    return !a.text && !b.text && !a.below && left_side(list, &a) == left_side(list, &b) &&
           same_sets(a.lookaheads, b.lookaheads) && same_sets(a.also, b.also) &&
           same_sets(unless_empty(a.stressed), unless_empty(b.stressed));
}

/* It asks the grammar and not the list, so that items keep their form as the list grows. */
static bool right_sides_fit_beside(ItemWriter *writer, const ItemEntry *entry, int width)
{
    const ItemList *list = writer->list;
    const Printer *printer = list->printer;
    SymbolId lhs = left_side(list, entry);
    if (writer->measured == lhs)
        return writer->fit_beside;
    RuleList rules = grammar_rules_of(printer->grammar, lhs);
    int left = width_of(list, say_symbol(printer, lhs));
    int widest = 0;
    for (size_t i = 0; i < MIN(rules.count, MEASURED_RULES); i++)
        widest = MAX(widest, width_of(list, say_rule(printer, rules.ids[i])));
    writer->measured = lhs;
    writer->fit_beside = left <= width / 5 || (left + width_of(list, ARROW) <= width * 3 / 5 &&
                                               widest + width_of(list, " •") <= width);
    return writer->fit_beside;
}

/* One of several items that share a left side. Returns the row on which its right side begins. */
static size_t add_alternative(ItemWriter *writer, const ItemEntry *entry, bool is_first,
                              Strings *rows, int width)
{
    const ItemList *list = writer->list;
    const Printer *printer = list->printer;
    Arena *arena = printer->arena;
    const char *lhs = say_symbol(printer, left_side(list, entry));
    const char *right = strstr(say_item(printer, entry->item), ARROW) + strlen(ARROW);
    bool beside = !entry->lookaheads && right_sides_fit_beside(writer, entry, width);
    if (is_first && !beside)
        add_wrapped(list, rows, styled_as(arena, entry->style, lhs), width);
    if (is_first && entry->lookaheads)
        add_lookaheads(writer, entry, rows, width);
    size_t start = rows->count;
    int indent = beside ? width_of(list, lhs) + 1 : INDENT;
    const char *lead = is_first ? "→" : "|";
    if (!is_first) {
        indent += width_of(list, "→") - 1;
    } else if (beside) {
        indent = 0;
        lead = say(printer, "%s →", lhs);
    }
    const char *line = say(printer, "%s " HANG "%s%s", lead, right, entry->suffix);
    add_wrapped(list, rows, say(printer, "%*s%s", indent, "", styled_as(arena, entry->style, line)),
                width);
    return start;
}

/* Returns the row that bears the item's mark. */
static size_t add_item(ItemWriter *writer, size_t index, const ItemEntry *entry, bool opens,
                       Strings *rows, int width)
{
    const ItemList *list = writer->list;
    if (!writer->shares || entry->text) {
        add_wrapped(list, rows, item_entry_row(list, entry), width);
        return 0;
    }
    bool is_first = opens || !continues(list, index);
    if (!is_first || continues(list, index + 1))
        return add_alternative(writer, entry, is_first, rows, width);
    ItemEntry bare = *entry;
    bare.lookaheads = NULL;
    add_wrapped(list, rows, item_entry_row(list, &bare), width);
    if (entry->lookaheads)
        add_lookaheads(writer, entry, rows, width);
    return 0;
}

Strings item_writer_rows(ItemWriter *writer, size_t index, bool opens)
{
    const ItemList *list = writer->list;
    ItemEntry entry = item_entry(list, index);
    int width = MAX(writer->width - (list->marked ? MARK_COLUMNS : 0), 1);
    int kept = list->note_width > 0 ? list->note_width + NOTE_GAP : 0;
    Strings rows = {0};
    size_t own = add_item(writer, index, &entry, opens, &rows, MAX(width - kept, 1));
    if (entry.note && *entry.note)
        put_beside(list, &rows.items[own], entry.note, list->note_column, width);
    if (entry.below)
        add_wrapped(list, &rows, entry.below, width);
    for (size_t i = 0; i < rows.count && list->marked; i++)
        rows.items[i] =
            say(list->printer, "%s %s", i == own && entry.mark ? entry.mark : " ", rows.items[i]);
    return rows;
}
