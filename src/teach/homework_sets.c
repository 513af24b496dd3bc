/* Item sets as students write them: "I1 = goto(I0, E):" or just a name, then items and arrows. */
#include "pebblr/teach/homework.h"

#include <string.h>

enum { NO_SET = -1 };

/* An arrow between labels, which may name sets further down. */
typedef struct {
    int32_t from_label, from_set, to_label, to_set;
    SymbolId symbol;
    size_t line;
} Link;

typedef struct {
    HomeworkReader *base;
    const Speller *speller;
    VEC(Link) links;
    int32_t current; /* the set that items go to, or NO_SET */
    /* What the last heading said, until items come that make it a set. */
    struct {
        int32_t label;
        const char *name;
        bool is_goto;
        size_t line;
    } heading;
} Reader;

static bool begins_item(const Reader *reader, const char *at)
{
    return spell_head(reader->speller, at, false, &(SymbolId){0}) != NULL;
}

/* A bare number before an item is the number of its rule, and names no set. */
static const char *read_label(Reader *reader, const char *at)
{
    int32_t label;
    const char *end = begins_item(reader, at) ? NULL : spell_state(at, &label);
    if (!end || is_word_byte(*end))
        return NULL;
    bool bare = spell_number(at, &(int32_t){0});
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
static const char *read_goto(Reader *reader, const char *at)
{
    const char *closure = spell_word(at, WORDS("closure", "clos"));
    closure = closure ? spell_word(skip_blanks(closure), WORDS("(")) : NULL;
    Link link = {
        .from_set = NO_SET, .to_label = NO_LABEL, .to_set = NO_SET, .line = reader->base->line};
    at =
        spell_word(closure ? skip_blanks(closure) : at, WORDS("goto", "go", "shift", "δ", "delta"));
    at = at ? spell_word(skip_blanks(at), WORDS("(", "[")) : NULL;
    at = at ? spell_state(skip_blanks(at), &link.from_label) : NULL;
    at = at ? spell_word(skip_blanks(at), WORDS(",")) : NULL;
    at = at ? spell_any_symbol(reader->speller, skip_blanks(at), &link.symbol) : NULL;
    at = at ? spell_word(skip_blanks(at), WORDS(")", "]")) : NULL;
    at = at && closure ? spell_word(skip_blanks(at), WORDS(")")) : at;
    if (at) {
        VEC_PUSH(reader->base->arena, &reader->links, link);
        reader->heading.is_goto = true;
    }
    return at;
}

/* "closure({S' -> . S})", which only says where the items after it come from. */
static const char *skip_closure(const char *at)
{
    at = spell_word(at, WORDS("closure", "clos"));
    if (!at || *skip_blanks(at) != '(')
        return NULL;
    for (const char *end = strchr(at, ')'); end; end = strchr(end + 1, ')')) {
        const char *next = skip_blanks(end + 1);
        if (!*next || (strchr(":=", *next) && strchr("{[", *skip_blanks(next + 1))))
            return next;
    }
    return NULL;
}

static void forget_heading(Reader *reader)
{
    reader->heading.label = NO_LABEL;
    reader->heading.name = NULL;
    reader->heading.is_goto = false;
    reader->heading.line = reader->base->line;
}

/* Reads the parts of a heading, in any order, and returns what is left of the line. */
static const char *read_heading(Reader *reader, const char *line)
{
    Reader trial = *reader;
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
static bool read_arrow(Reader *reader, const char *at)
{
    if (reader->current == NO_SET)
        return false;
    Link link = {NO_LABEL, reader->current, NO_LABEL, NO_SET, .line = reader->base->line};
    const char *word = spell_word(at, WORDS("on"));
    at = spell_any_symbol(reader->speller, word && *word == ' ' ? skip_blanks(word) : at,
                          &link.symbol);
    if (!at)
        return false;
    at = skip_blanks(at);
    const char *end = spell_arrow(at, true);
    end =
        end ? end : spell_word(at, WORDS("shift, and go to", "go to", "goto", "shift", "to", "▶"));
    end = end ? spell_state(skip_blanks(end), &link.to_label) : NULL;
    if (!end || *skip_blanks(end))
        return false;
    VEC_PUSH(reader->base->arena, &reader->links, link);
    return true;
}

/* A set that a goto leads to again may be written out again. */
static void begin_set(Reader *reader)
{
    HomeworkReader *base = reader->base;
    const char *name = reader->heading.name;
    reader->current = homework_find(base->homework, reader->heading.label);
    if (reader->current != NO_SET && !reader->heading.is_goto)
        homework_complain(base, NULL, text_format(base->arena, "two sets are called %s", name));
    if (reader->current == NO_SET) {
        reader->current =
            homework_add(base, reader->heading.label,
                         name ? name : text_format(base->arena, "set of line %zu", base->line + 1));
        if (name)
            VEC_LAST(&base->homework->states).line = (int32_t)reader->heading.line + 1;
    }
    if (reader->heading.is_goto)
        VEC_LAST(&reader->links).to_set = reader->current;
    forget_heading(reader);
}

static bool has_pebble(const char *at)
{
    while (*at && !spell_pebble(at))
        at++;
    return *at;
}

static void read_items(Reader *reader, const char *at)
{
    HomeworkReader *base = reader->base;
    const char *start = at + strspn(at, " \t{[(0123456789.)");
    bool is_rule = has_clear_arrow(at) ||
                   (spell_head(reader->speller, start, true, &(SymbolId){0}) && has_pebble(start));
    if (!is_rule) {
        diagnose(base->diagnostics, SEVERITY_NOTE, (Place){(int32_t)base->line + 1, 1},
                 "this line is no item, name or arrow, and was skipped");
        return;
    }
    /* The grammar itself may stand above the sets. */
    if (base->homework->states.count == 0 && !reader->heading.name && !has_pebble(start))
        return;
    if (reader->current == NO_SET)
        begin_set(reader);
    const char *problem = answer_read_items(reader->speller, at,
                                            &base->homework->states.items[reader->current].items);
    if (problem)
        homework_complain(base, NULL, problem);
}

static void resolve(Reader *reader, Link link)
{
    HomeworkReader *base = reader->base;
    int32_t from =
        link.from_set != NO_SET ? link.from_set : homework_find(base->homework, link.from_label);
    int32_t to = link.to_set != NO_SET ? link.to_set : homework_find(base->homework, link.to_label);
    base->line = link.line;
    if (from != NO_SET && to != NO_SET)
        VEC_PUSH(base->arena, &base->homework->arrows,
                 (HomeworkArrow){from, to, link.symbol, (int32_t)link.line + 1});
    else
        diagnose(base->diagnostics, SEVERITY_NOTE, (Place){(int32_t)link.line + 1, 1},
                 "this arrow names a set that is not written out, so it was not checked");
}

void homework_read_sets(HomeworkReader *base)
{
    Reader reader = {base, base->speller, .current = NO_SET};
    forget_heading(&reader);
    for (base->line = 0; base->line < base->lines.count; base->line++) {
        const char *at = skip_blanks(base->lines.items[base->line]);
        bool unnamed = reader.current != NO_SET &&
                       base->homework->states.items[reader.current].label == NO_LABEL;
        if (unnamed && (!*at || *at == '{'))
            reader.current = NO_SET;
        if (read_arrow(&reader, at))
            continue;
        at = read_heading(&reader, at);
        if (!is_decoration(at))
            read_items(&reader, at);
    }
    for (size_t i = 0; i < reader.links.count; i++)
        resolve(&reader, reader.links.items[i]);
}
