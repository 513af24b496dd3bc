/* The part of sets.h that measures sets, and writes one in rows. */
#include "pebblr/draw/panes/sets.h"

/* No screen is wider, so measuring stops there. */
enum { WIDEST_MEASURED = 1000 };

static bool is_growing(const SetsPane *pane, SetKind kind)
{
    return pane->steps && kind >= pane->steps->first_kind && kind <= pane->steps->last_kind;
}

/* The set as it stands. */
static BitSet members_of(const SetsPane *pane, SetKind kind, int32_t owner)
{
    const Grammar *grammar = pane->printer->grammar;
    if (is_growing(pane, kind))
        return set_steps_members(pane->printer->arena, pane->steps, pane->taken, kind, owner);
    return kind == SET_FIRST ? grammar->first[owner] : grammar->follow[owner];
}

static int width_of(const Printer *printer, const char *text)
{
    return styled_width(text, printer->notation.ascii);
}

static int set_width(const BitSet *set, const int *widths)
{
    int width = -1;
    for (SymbolId member = bitset_next(set, 0); member >= 0 && width < WIDEST_MEASURED;
         member = bitset_next(set, member + 1))
        width += 1 + widths[member];
    return width;
}

static int widest_rule(const Grammar *grammar, const int *widths)
{
    enum { ARROW_COLUMNS = 3 };
    int widest = 0;
    for (RuleId number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        int width = widths[rule->lhs] + ARROW_COLUMNS;
        for (int at = 0; at < rule->length && width < WIDEST_MEASURED; at++)
            width += 1 + widths[rule->rhs[at]];
        widest = MAX(widest, width);
    }
    return widest;
}

SetsMeasure sets_measure(const Printer *printer, SymbolList nonterminals, const SetSteps *steps)
{
    enum { SMALL_ROWS = 8, SMALL_SYMBOL = 6, SMALL_SET = 24 };
    const Grammar *grammar = printer->grammar;
    SetsMeasure measure = {.name = 1};
    int *widths = NEW_ARRAY(printer->arena, int, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->added_start; symbol++) {
        widths[symbol] = width_of(printer, say_symbol(printer, symbol));
        int *widest = grammar_is_terminal(grammar, symbol) ? &measure.member : &measure.name;
        *widest = MAX(*widest, widths[symbol]);
    }
    measure.rule = widest_rule(grammar, widths);
    measure.small =
        nonterminals.count <= SMALL_ROWS && MAX(measure.name, measure.member) <= SMALL_SYMBOL;

    SetsPane complete = {.printer = printer, .steps = steps, .taken = SIZE_MAX};
    SetKind first = is_growing(&complete, SET_LEADING) ? SET_LEADING : SET_FIRST;
    for (SetKind kind = first; kind <= first + 1; kind++) {
        int *widest = &measure.sets[kind];
        *widest = width_of(printer, set_kind_name(kind));
        for (size_t i = 0; i < nonterminals.count && *widest < WIDEST_MEASURED; i++) {
            BitSet set = members_of(&complete, kind, nonterminals.ids[i]);
            *widest = MAX(*widest, set_width(&set, widths));
        }
        measure.small &= *widest <= SMALL_SET;
    }
    return measure;
}

/* Rows that are being filled with members. */
typedef struct {
    const Printer *printer;
    PaneSize room;
    int kept; /* columns at the end of the last row, for the note that there are more */
    Strings rows;
    Text last; /* holds the last of them */
    int column;
    size_t written;
} MemberRows;

/* False if there is no room. The first word is written even so. */
static bool add_word(MemberRows *filled, const char *word)
{
    const Printer *printer = filled->printer;
    int width = width_of(printer, word);
    int rows = (int)filled->rows.count;
    int room = filled->room.width;
    int last_room = room - filled->kept;
    if (rows > 0 &&
        filled->column + 1 + width <= (rows == filled->room.height ? last_room : room)) {
        text_add_format(&filled->last, " %s", word);
        VEC_LAST(&filled->rows) = text_string(&filled->last);
        filled->column += 1 + width;
        return true;
    }
    bool crowds_note = filled->kept > 0 && rows + 1 == filled->room.height && width > last_room;
    if (rows > 0 && (rows >= filled->room.height || crowds_note))
        return false;
    filled->last = (Text){.arena = printer->arena};
    text_add(&filled->last, word);
    VEC_PUSH(printer->arena, &filled->rows, text_string(&filled->last));
    filled->column = width;
    return true;
}

/* The members of a set that a step lights, and how. */
typedef struct {
    BitSet members;
    bool are_new;
} LitMembers;

static bool add_members(MemberRows *filled, const BitSet *set, const LitMembers *lit)
{
    const Printer *printer = filled->printer;
    BITSET_EACH (member, set) {
        const char *name = say_symbol(printer, member);
        if (bitset_has(&lit->members, member))
            name = say_lit(printer, lit->are_new ? styled(printer->arena, ROLE_GOOD, name) : name);
        if (!add_word(filled, name))
            return false;
        filled->written++;
    }
    return true;
}

static Strings abridged_rows(const Printer *printer, const BitSet *set, const LitMembers *lit,
                             PaneSize room)
{
    size_t count = bitset_count(set);
    MemberRows filled = {.printer = printer,
                         .room = room,
                         .kept = width_of(printer, say(printer, " … %zu more", count))};
    BitSet others = bitset_copy(printer->arena, set);
    bitset_subtract(&others, &lit->members);
    if (add_members(&filled, &lit->members, lit))
        add_members(&filled, &others, lit);
    filled.kept = 0;
    const char *note = say_as(printer, ROLE_FAINT, "… %zu more", count - filled.written);
    if (filled.written < count && !add_word(&filled, note))
        add_word(&filled, say_as(printer, ROLE_FAINT, "…"));
    return filled.rows;
}

Strings sets_pane_rows(const SetsPane *pane, SetKind kind, int32_t owner, PaneSize room)
{
    const Printer *printer = pane->printer;
    const SetStep *step = pane->steps ? set_steps_latest(pane->steps, pane->taken) : NULL;
    LitMembers lit = {.are_new = step && step->kind == kind && step->owner == owner};
    if (lit.are_new || (step && step->source_kind == kind && step->source == owner))
        lit.members = step->added;
    BitSet set = members_of(pane, kind, owner);
    room.height = MAX(room.height, 1);
    MemberRows filled = {.printer = printer, .room = room};
    if (bitset_is_empty(&set))
        add_word(&filled, is_growing(pane, kind) ? "" : say_set(printer, &set));
    return add_members(&filled, &set, &lit) ? filled.rows
                                            : abridged_rows(printer, &set, &lit, room);
}
