/* Item sets as students write them: "I1 = goto(I0, E):" or just a name, then items and arrows. */
#include "pebblr/teach/grading/homework.h"

#include <string.h>

enum { NO_SET = -1 };

/* An arrow between labels, which may name sets further down. */
typedef struct {
    int32_t from_label, from_set, to_label, to_set;
    SymbolId symbol;
    size_t line;
} LabelledArrow;

/* A set that a goto leads to again may be written out again. */
typedef struct {
    int32_t set;
    size_t line;
    ItemAnswer items;
} RepeatedSet;

typedef struct {
    HomeworkReader *base;
    const AnswerScanner *scanner;
    VEC(LabelledArrow) links;
    VEC(RepeatedSet) repeats;
    int32_t current; /* the set that items go to, or NO_SET */
    bool repeating;  /* they go to the last of the repeats instead */
    bool within_set; /* the line before was a heading or held items */
    /* What the last heading said, until items come that make it a set. */
    struct {
        int32_t label;
        const char *name;
        bool is_goto;
        size_t line;
    } heading;
} SetsReader;

static bool begins_item(const SetsReader *reader, const char *at)
{
    return scan_head(reader->scanner, at, false, &(SymbolId){0}) != NULL;
}

/* A bare number before an item is the number of its rule, and names no set. */
static const char *read_label(SetsReader *reader, const char *at)
{
    int32_t label;
    const char *end = begins_item(reader, at) ? NULL : scan_state(at, &label);
    if (!end || is_word_byte(*end))
        return NULL;
    bool bare = scan_number(at, &(int32_t){0});
    const char *next = skip_blanks(end + strspn(end, "*"));
    if (bare && *next && !strchr(":={", *next))
        return NULL;
    reader->heading.label = label;
    reader->heading.name =
        text_format(reader->base->arena, "%s%.*s", bare ? "set " : "", (int)(end - at), at);
    const char *remark = *next == '(' ? strchr(next, ')') : NULL;
    return remark && !has_clear_arrow(next) ? remark + 1 : next;
}

/* "goto(I0, E)", "CLOS(SHIFT(q1, a))" and the like. */
static const char *read_goto(SetsReader *reader, const char *at)
{
    const char *closure = scan_word(at, WORDS("closure", "clos"));
    closure = closure ? scan_word(skip_blanks(closure), WORDS("(")) : NULL;
    LabelledArrow link = {
        .from_set = NO_SET, .to_label = NO_LABEL, .to_set = NO_SET, .line = reader->base->line};
    at = scan_word(closure ? skip_blanks(closure) : at, WORDS("goto", "go", "shift", "δ", "delta"));
    at = at ? scan_word(skip_blanks(at), WORDS("(", "[")) : NULL;
    at = at ? scan_state(skip_blanks(at), &link.from_label) : NULL;
    at = at ? scan_word(skip_blanks(at), WORDS(",")) : NULL;
    at = at ? scan_any_symbol(reader->scanner, skip_blanks(at), &link.symbol) : NULL;
    at = at ? scan_word(skip_blanks(at), WORDS(")", "]")) : NULL;
    at = at && closure ? scan_word(skip_blanks(at), WORDS(")")) : at;
    if (at) {
        VEC_PUSH(reader->base->arena, &reader->links, link);
        reader->heading.is_goto = true;
    }
    return at;
}

/* "closure({S' -> . S})", which only says where the items after it come from. */
static const char *skip_closure(const char *at)
{
    at = scan_word(at, WORDS("closure", "clos"));
    if (!at || *skip_blanks(at) != '(')
        return NULL;
    for (const char *end = strchr(at, ')'); end; end = strchr(end + 1, ')')) {
        const char *next = skip_blanks(end + 1);
        if (!*next || (strchr(":=", *next) && strchr("{[", *skip_blanks(next + 1))))
            return next;
    }
    return NULL;
}

static void forget_heading(SetsReader *reader)
{
    reader->heading.label = NO_LABEL;
    reader->heading.name = NULL;
    reader->heading.is_goto = false;
    reader->heading.line = reader->base->line;
}

/* Reads the parts of a heading, in any order, and returns what is left of the line. */
static const char *read_heading(SetsReader *reader, const char *line)
{
    SetsReader trial = *reader;
    forget_heading(&trial);
    const char *at = line + strspn(line, "#* \t");
    bool found = false;
    for (const char *end = at; end;) {
        at = end + (found ? strspn(end, " \t:=*") : 0);
        end = read_goto(&trial, at);
        end = end ? end : skip_closure(at);
        end = end ? end : read_label(&trial, at);
        found |= end != NULL;
    }
    if (!found)
        return line;
    *reader = trial;
    reader->current = NO_SET;
    /* "goto(I0, E) = { … } = I1" */
    const char *brace = strrchr(at, '}');
    if (brace && *skip_blanks(brace + 1) == '=' &&
        read_label(reader, skip_blanks(skip_blanks(brace + 1) + 1)))
        at = text_slice(reader->base->arena, at, (size_t)(brace + 1 - at));
    if (reader->heading.is_goto)
        VEC_LAST(&reader->links).to_label = reader->heading.label;
    return at;
}

/* "on a go to I3", "a -> I3", "a: 3". */
static bool read_arrow(SetsReader *reader, const char *at)
{
    if (reader->current == NO_SET)
        return false;
    LabelledArrow link = {NO_LABEL, reader->current, NO_LABEL, NO_SET, .line = reader->base->line};
    const char *word = scan_word(at, WORDS("on"));
    at = scan_any_symbol(reader->scanner, word && *word == ' ' ? skip_blanks(word) : at,
                         &link.symbol);
    if (!at)
        return false;
    at = skip_blanks(at);
    const char *end = scan_arrow(at, true);
    end = end ? end : scan_word(at, WORDS("shift, and go to", "go to", "goto", "shift", "to", "▶"));
    end = end ? scan_state(skip_blanks(end), &link.to_label) : NULL;
    if (!end || *skip_blanks(end))
        return false;
    VEC_PUSH(reader->base->arena, &reader->links, link);
    return true;
}

static void mark_read(const SetsReader *reader, size_t line)
{
    LineUse *use = &reader->base->uses[line];
    *use = *use == LINE_SKIPPED ? LINE_SKIPPED : LINE_READ;
}

static void resolve(SetsReader *reader, LabelledArrow link)
{
    HomeworkReader *base = reader->base;
    int32_t from =
        link.from_set != NO_SET ? link.from_set : homework_find(base->homework, link.from_label);
    int32_t to = link.to_set != NO_SET ? link.to_set : homework_find(base->homework, link.to_label);
    if (from == NO_SET || to == NO_SET) {
        base->uses[link.line] = LINE_SKIPPED;
        return;
    }
    VEC_PUSH(base->arena, &base->homework->arrows,
             (HomeworkArrow){from, to, link.symbol, (int32_t)link.line + 1});
    mark_read(reader, link.line);
}

/* A repeat may leave out items and, as in LALR, add lookaheads. One that adds items is checked as a
 * set of its own, or it would make up for what the first lacks. */
static void merge_repeat(SetsReader *reader, const RepeatedSet *repeat)
{
    HomeworkReader *base = reader->base;
    HomeworkState *first = &base->homework->states.items[repeat->set];
    if (bitset_includes(&first->items.items, &repeat->items.items)) {
        for (size_t i = 0; i < repeat->items.lookaheads.count; i++)
            VEC_PUSH(base->arena, &first->items.lookaheads, repeat->items.lookaheads.items[i]);
        return;
    }
    homework_add(base, NO_LABEL,
                 text_format(base->arena, "%s of line %zu", first->name, repeat->line + 1));
    VEC_LAST(&base->homework->states).line = (int32_t)repeat->line + 1;
    VEC_LAST(&base->homework->states).items = repeat->items;
}

static void finish_part(SetsReader *reader)
{
    for (size_t i = 0; i < reader->links.count; i++)
        resolve(reader, reader->links.items[i]);
    for (size_t i = 0; i < reader->repeats.count; i++)
        merge_repeat(reader, &reader->repeats.items[i]);
    reader->links.count = reader->repeats.count = 0;
}

static void begin_set(SetsReader *reader)
{
    HomeworkReader *base = reader->base;
    const char *name = reader->heading.name;
    size_t line = name || reader->heading.is_goto ? reader->heading.line : base->line;
    reader->current = homework_find(base->homework, reader->heading.label);
    /* When the name of the first set comes again, another collection begins. */
    if (reader->current == 0 && !reader->heading.is_goto && base->homework->states.count > 1) {
        finish_part(reader);
        homework_begin_part(base, false);
        reader->current = NO_SET;
    }
    reader->repeating = reader->current != NO_SET;
    if (reader->repeating && !reader->heading.is_goto)
        homework_complain(base, NULL, text_format(base->arena, "two sets are called %s", name));
    if (reader->repeating) {
        VEC_PUSH(base->arena, &reader->repeats, (RepeatedSet){reader->current, line});
    } else {
        reader->current =
            homework_add(base, reader->heading.label,
                         name ? name : text_format(base->arena, "set of line %zu", base->line + 1));
        if (name)
            VEC_LAST(&base->homework->states).line = (int32_t)line + 1;
    }
    if (reader->heading.is_goto)
        VEC_LAST(&reader->links).to_set = reader->current;
    mark_read(reader, line);
    forget_heading(reader);
}

static bool has_pebble(const char *at)
{
    while (*at && !scan_pebble(at))
        at++;
    return *at;
}

/* Within a set, whatever is like a rule is taken for an item, so that a slip in it gets an error.
 * Elsewhere it may be a remark, such as "Name: A. Student". */
static bool holds_items(const SetsReader *reader, const char *at, bool within_set)
{
    const AnswerScanner *scanner = reader->scanner;
    const char *start = at + strspn(at, " \t,;{}[]()*+-.0123456789");
    SymbolId lhs;
    const char *rhs = scan_head(scanner, start, true, &lhs);
    if (!rhs)
        return within_set && has_clear_arrow(at) && has_pebble(at);
    bool is_known = lhs != scanner->printer.grammar->added_start;
    if (within_set && (has_clear_arrow(at) || (is_known && has_pebble(rhs))))
        return true;
    return has_pebble(rhs) && !repeats_rules(scanner, at) &&
           ((is_known && begins_item(reader, start)) ||
            !answer_read_items(scanner, at, &(ItemAnswer){0}));
}

static void read_items(SetsReader *reader, const char *at)
{
    HomeworkReader *base = reader->base;
    if (reader->current == NO_SET)
        begin_set(reader);
    ItemAnswer *items = reader->repeating ? &VEC_LAST(&reader->repeats).items
                                          : &base->homework->states.items[reader->current].items;
    const char *problem = answer_read_items(reader->scanner, at, items);
    if (problem)
        homework_complain(base, NULL, problem);
    mark_read(reader, base->line);
}

static void read_line(SetsReader *reader, const char *line)
{
    bool was_within_set = reader->within_set;
    reader->within_set = false;
    bool is_numbered = *line == '(' || scan_number(line, &(int32_t){0});
    if (read_arrow(reader, line) || ((!was_within_set || (is_numbered && !has_pebble(line))) &&
                                     repeats_rules(reader->scanner, line)))
        return;
    const char *at = read_heading(reader, line);
    bool has_heading = at != line;
    /* "State 2 has a conflict …" is a sentence, and opens no set. */
    bool opens_set =
        has_heading && (strcspn(line, ":=") < (size_t)(at - line) || begins_item(reader, at));
    if (holds_items(reader, at, has_heading ? opens_set : was_within_set)) {
        read_items(reader, at);
        reader->within_set = true;
    } else if (is_decoration(at)) {
        reader->within_set = has_heading || (was_within_set && *line);
    } else {
        reader->base->uses[reader->base->line] = LINE_SKIPPED;
    }
}

void homework_read_sets(HomeworkReader *base)
{
    SetsReader reader = {base, base->scanner, .current = NO_SET};
    homework_begin_part(base, false);
    forget_heading(&reader);
    for (base->line = 0; base->line < base->lines.count; base->line++) {
        const char *line = skip_blanks(base->lines.items[base->line]);
        bool in_table =
            base->uses[base->line] == LINE_READ || base->uses[base->line] == LINE_SKIPPED;
        bool unnamed = reader.current != NO_SET &&
                       base->homework->states.items[reader.current].label == NO_LABEL;
        if (in_table || (unnamed && (!*line || *line == '{')))
            reader.current = NO_SET;
        if (in_table) {
            reader.within_set = false;
            forget_heading(&reader);
        } else {
            read_line(&reader, line);
        }
    }
    finish_part(&reader);
}

/* A heading is like the beginning of a row, so it counts only above items. */
void homework_find_sets(HomeworkReader *base)
{
    bool above_items = false;
    bool above_gap = false;
    for (base->line = base->lines.count; base->line-- > 0;) {
        SetsReader reader = {base, base->scanner, .current = NO_SET};
        const char *line = skip_blanks(base->lines.items[base->line]);
        const char *at = read_heading(&reader, line);
        bool has_heading = at != line;
        bool has_items = holds_items(&reader, at, false);
        bool is_bare = !has_items && is_decoration(at);
        if (has_items ||
            (has_heading && is_bare && above_items && !(reader.heading.is_goto && above_gap)))
            base->uses[base->line] = LINE_OF_SETS;
        above_gap = is_bare && !has_heading;
        above_items = above_gap ? above_items : has_items && !has_heading;
    }
}
