/* Notations differ in how they quote a name and where a line or a rule may end. Rather than know
 * them all a second time, this tries the likely ways and lets the reader judge. */
#include "pebblr/counterexample/cure/write_precedence.h"

#include "pebblr/transform/revise.h"

#include <string.h>

enum { MOST_RULE_ENDS = 40, MOST_LINE_ENDS = 8, SPELLINGS = 2 };

/* Replaces `drop` bytes at offset `at` by `insert`. */
typedef struct {
    size_t at, drop; /* in the original text */
    const char *insert;
} TextSplice;

typedef VEC(size_t) Offsets;

typedef struct {
    Arena *arena, *scratch;
    const GrammarText *source;
    const Declarations *plan;
    VEC(TextSplice) splices;
    int new_levels; /* written so far */
    Declared declared;
} DeclarationWriter;

static bool is_cup(const DeclarationWriter *writer)
{
    return grammar_dialect(writer->source->grammar)->cup_precedence;
}

static size_t offset_of(const char *text, Place place)
{
    const char *at = text;
    for (int line = 1; line < place.line && *at; at++)
        line += *at == '\n';
    for (int column = 1; column < place.column && *at && *at != '\n'; column++)
        text_next_code(&at);
    return (size_t)(at - text);
}

static size_t before_blanks(const char *text, size_t at, const char *blanks)
{
    while (at > 0 && strchr(blanks, text[at - 1]))
        at--;
    return at;
}

/* The part `from` … `to` of the text, with the splices that lie in it. */
static const char *spliced(Arena *arena, const DeclarationWriter *writer, size_t from, size_t to)
{
    const char *old = writer->source->text;
    Text text = {.arena = arena};
    for (size_t at = from;;) {
        size_t kept = at, next = to;
        for (size_t i = 0; i < writer->splices.count; i++) {
            TextSplice splice = writer->splices.items[i];
            if (splice.at == at) {
                text_add(&text, splice.insert);
                kept += splice.drop;
            } else if (splice.at > at) {
                next = MIN(next, splice.at);
            }
        }
        text_add_bytes(&text, old + kept, next - MIN(next, kept));
        if (at == to)
            return text_string(&text);
        at = next;
    }
}

static bool has_same_rules(const Grammar *old, const Grammar *fresh)
{
    if (fresh->rule_count != old->rule_count || fresh->item_count != old->item_count ||
        fresh->start != old->start || fresh->symbol_count != old->symbol_count)
        return false;
    for (RuleId rule = 0; rule < old->rule_count; rule++)
        if (fresh->rules[rule].lhs != old->rules[rule].lhs)
            return false;
    return memcmp(old->item_symbol, fresh->item_symbol,
                  (size_t)old->item_count * sizeof(SymbolId)) == 0;
}

/* The grammar with the splices so far and one more, or NULL if they damage its rules. It lasts
 * until the next call. */
static const Grammar *try_splice(DeclarationWriter *writer, TextSplice splice)
{
    const GrammarText *source = writer->source;
    arena_reset(writer->scratch);
    VEC_PUSH(writer->arena, &writer->splices, splice);
    const char *text = spliced(writer->scratch, writer, 0, strlen(source->text));
    writer->splices.count--;
    const Grammar *fresh = grammar_read(writer->scratch, text, &source->options,
                                        &(Diagnostics){.arena = writer->scratch});
    return fresh && has_same_rules(source->grammar, fresh) ? fresh : NULL;
}

/* Spelling 0 is that of the terminal's first use, since 'f' and "f" are not the name f. Spelling 1
 * is pebblr's own. */
static const char *name_as_written(const DeclarationWriter *writer, LevelName name, int spelling)
{
    const Grammar *grammar = writer->source->grammar;
    if (name.terminal == NO_SYMBOL)
        return name.name;
    if (spelling > 0)
        return grammar_spell(writer->arena, grammar, name.terminal);
    const char *text = writer->source->text;
    const char *start = text + offset_of(text, grammar->symbols[name.terminal].place);
    if (*start != '\'' && *start != '"')
        return name.name;
    const char *end = start + 1;
    while (*end && *end != *start && *end != '\n')
        end += 1 + (*end == '\\' && end[1]);
    return *end == *start ? text_slice(writer->arena, start, (size_t)(end + 1 - start)) : name.name;
}

static const char *added_names(const DeclarationWriter *writer, const PlannedLevel *level,
                               int spelling)
{
    Text text = {.arena = writer->arena};
    for (size_t i = 0; i < level->added.count; i++)
        text_add_format(&text, "%s %s", is_cup(writer) && (i > 0 || level->old) ? "," : "",
                        name_as_written(writer, level->added.items[i], spelling));
    return text_string(&text);
}

/* Whether `fresh`, which may be NULL, has the planned level at that index. The levels are written
 * loosest first, so this one already has its final number. */
static bool has_level(const DeclarationWriter *writer, const Grammar *fresh, size_t index,
                      int new_levels)
{
    const Grammar *old = writer->source->grammar;
    const PlannedLevel *level = &writer->plan->levels.items[index];
    if (!fresh || fresh->level_count != old->level_count + new_levels)
        return false;
    size_t names = level->added.count + (level->old ? old->levels[level->old - 1].names.count : 0);
    for (size_t i = 0; i < level->added.count; i++) {
        SymbolId terminal = level->added.items[i].terminal;
        if (terminal != NO_SYMBOL && fresh->symbols[terminal].precedence != (int)index + 1)
            return false;
    }
    return fresh->levels[index].names.count == names &&
           fresh->levels[index].associativity == level->associativity;
}

static void note_change(DeclarationWriter *writer, ChangeKind kind, size_t at, const char *text)
{
    VEC_PUSH(writer->arena, &writer->declared.changes,
             (TextChange){.kind = kind,
                          .text = text_visible(writer->arena, text_trimmed(writer->arena, text)),
                          .line = place_at(writer->source->text, at).line,
                          .rule = NO_RULE});
}

static void add_line_starting(const DeclarationWriter *writer, Offsets *offsets, const char *word)
{
    const char *text = writer->source->text;
    for (const char *at = text; (at = strstr(at, word)); at++) {
        size_t start = before_blanks(text, (size_t)(at - text), " \t");
        if ((start == 0 || text[start - 1] == '\n') && offsets->count < MOST_LINE_ENDS)
            VEC_PUSH(writer->arena, offsets, start);
    }
}

/* Where a line could go that has `below` of the grammar's levels below it. */
static Offsets places_for_line(const DeclarationWriter *writer, int below)
{
    const Grammar *grammar = writer->source->grammar;
    const char *text = writer->source->text;
    Offsets offsets = {0};
    if (below < grammar->level_count) {
        size_t at = offset_of(text, grammar->levels[below].place);
        VEC_PUSH(writer->arena, &offsets, before_blanks(text, at, " \t"));
    } else if (below > 0) {
        VEC_PUSH(writer->arena, &offsets,
                 offset_of(text, (Place){grammar->levels[below - 1].place.line + 1, 1}));
    }
    add_line_starting(writer, &offsets, is_cup(writer) ? "start with" : "%%");
    Place first = grammar->rules[1].place;
    VEC_PUSH(writer->arena, &offsets, offset_of(text, (Place){first.line, 1}));
    VEC_PUSH(writer->arena, &offsets, offset_of(text, first));
    VEC_PUSH(writer->arena, &offsets, 0);
    return offsets;
}

static TextSplice line_at(const DeclarationWriter *writer, size_t at, const char *line)
{
    bool mid_line = at > 0 && writer->source->text[at - 1] != '\n';
    return (TextSplice){at, 0, text_format(writer->arena, "%s%s\n", mid_line ? "\n" : "", line)};
}

static bool write_new_level(DeclarationWriter *writer, size_t index)
{
    const PlannedLevel *level = &writer->plan->levels.items[index];
    const char *directive = associativity_directive(level->associativity);
    Offsets offsets = places_for_line(writer, (int)index - writer->new_levels);
    for (size_t attempt = 0; attempt < offsets.count * SPELLINGS; attempt++) {
        const char *names = added_names(writer, level, (int)(attempt % SPELLINGS));
        const char *line =
            is_cup(writer) ? text_format(writer->arena, "precedence %s%s;", directive + 1, names)
                           : text_format(writer->arena, "%s%s", directive, names);
        TextSplice splice = line_at(writer, offsets.items[attempt / SPELLINGS], line);
        if (!has_level(writer, try_splice(writer, splice), index, writer->new_levels + 1))
            continue;
        VEC_PUSH(writer->arena, &writer->splices, splice);
        writer->new_levels++;
        note_change(writer, CHANGE_NEW_LINE, splice.at, line);
        size_t count = writer->plan->levels.count;
        VEC_LAST(&writer->declared.changes).loosest = count > 1 && index == 0;
        VEC_LAST(&writer->declared.changes).tightest = count > 1 && index + 1 == count;
        return true;
    }
    return false;
}

/* The names go at the end of the line or before its comment, or else further left. */
static bool write_names(DeclarationWriter *writer, size_t index, size_t start)
{
    const char *text = writer->source->text;
    size_t at = start + strcspn(text + start, is_cup(writer) ? ";" : "\n");
    for (size_t i = at; i-- > start;)
        if (text_starts_with(text + i, " /*") || text_starts_with(text + i, " //"))
            at = i;
    for (int end = 0; end < MOST_LINE_ENDS && at > start; end++) {
        at = before_blanks(text, at, " \t\n;");
        for (int spelling = 0; spelling < SPELLINGS; spelling++) {
            TextSplice splice = {at, 0,
                                 added_names(writer, &writer->plan->levels.items[index], spelling)};
            if (has_level(writer, try_splice(writer, splice), index, writer->new_levels)) {
                VEC_PUSH(writer->arena, &writer->splices, splice);
                return true;
            }
        }
        while (at > start && text[at - 1] != ' ' && text[at - 1] != '\t')
            at--;
    }
    return false;
}

static bool change_level(DeclarationWriter *writer, size_t index)
{
    const char *text = writer->source->text;
    const PlannedLevel *level = &writer->plan->levels.items[index];
    const PrecedenceLevel *old = &writer->source->grammar->levels[level->old - 1];
    if (level->associativity == old->associativity && level->added.count == 0)
        return true;
    size_t start = offset_of(text, old->place);
    if (level->associativity != old->associativity) {
        const char *was = associativity_directive(old->associativity);
        if (!text_starts_with(text + start, was))
            return false;
        VEC_PUSH(writer->arena, &writer->splices,
                 (TextSplice){start, strlen(was), associativity_directive(level->associativity)});
    }
    if (!write_names(writer, index, start))
        return false;
    size_t end = start + strcspn(text + start, "\n");
    note_change(writer, CHANGE_WHOLE_LINE, start, spliced(writer->arena, writer, start, end));
    return true;
}

static bool try_prec(DeclarationWriter *writer, PlannedPrec prec, size_t at)
{
    const char *text = writer->source->text;
    const char *words = text_format(writer->arena, "%%prec %s", prec.name);
    bool spaced = !text[at] || strchr(" \t\n", text[at]);
    TextSplice splice = {at, 0, text_format(writer->arena, " %s%s", words, spaced ? "" : " ")};
    const Grammar *fresh = try_splice(writer, splice);
    if (!fresh || !fresh->rules[prec.rule].has_prec || fresh->rules[prec.rule].precedence == 0)
        return false;
    VEC_PUSH(writer->arena, &writer->splices, splice);
    note_change(writer, CHANGE_END_OF_RULE, at, words);
    VEC_LAST(&writer->declared.changes).rule = prec.rule;
    return true;
}

/* Yacc has a %prec before the rule's action, and CUP after it. */
static bool write_prec(DeclarationWriter *writer, PlannedPrec prec)
{
    const char *text = writer->source->text;
    const Rule *rule = &writer->source->grammar->rules[prec.rule];
    if (rule->action_place.line > 0 &&
        try_prec(writer, prec,
                 before_blanks(text, offset_of(text, rule->action_place) - 1, " \t\n")))
        return true;
    size_t at = offset_of(text, rule->place);
    for (int end = 0; end < MOST_RULE_ENDS; end++) {
        at += strcspn(text + at, is_cup(writer) ? "|;" : "|;{,\n");
        size_t trimmed = before_blanks(text, at, " \t\n");
        if (try_prec(writer, prec, trimmed) || (trimmed < at && try_prec(writer, prec, at)))
            return true;
        if (!text[at++])
            break;
    }
    return false;
}

/* CUP wants every name declared, above all precedence lines. */
static void declare_terminal(DeclarationWriter *writer, const char *name)
{
    const char *line = text_format(writer->arena, "terminal %s;", name);
    size_t at = places_for_line(writer, 0).items[0];
    VEC_PUSH(writer->arena, &writer->splices, line_at(writer, at, line));
    note_change(writer, CHANGE_NEW_LINE, at, line);
}

static bool write_all(DeclarationWriter *writer)
{
    const Declarations *plan = writer->plan;
    for (size_t i = 0; i < plan->precs.count && is_cup(writer); i++)
        declare_terminal(writer, plan->precs.items[i].name);
    for (size_t i = 0; i < plan->levels.count; i++)
        if (!(plan->levels.items[i].old ? change_level(writer, i) : write_new_level(writer, i)))
            return false;
    for (size_t i = 0; i < plan->precs.count; i++)
        if (!write_prec(writer, plan->precs.items[i]))
            return false;
    return true;
}

static bool write_in_place(Arena *arena, const GrammarText *source, const Declarations *plan,
                           Declared *declared)
{
    DeclarationWriter writer = {
        .arena = arena, .scratch = arena_child(arena), .source = source, .plan = plan};
    bool written = write_all(&writer);
    arena_destroy(writer.scratch);
    if (!written)
        return false;
    const char *text = spliced(arena, &writer, 0, strlen(source->text));
    *declared = writer.declared;
    declared->result =
        (GrammarText){grammar_read(arena, text, &source->options, &(Diagnostics){.arena = arena}),
                      text, source->options};
    return declared->result.grammar != NULL;
}

bool declarations_write(Arena *arena, const GrammarText *source, const Declarations *declarations,
                        Declared *declared)
{
    const DialectInfo *dialect = grammar_dialect(source->grammar);
    /* These files hold code, which pebblr's notation would lose. */
    if (dialect->edited_in_place)
        return write_in_place(arena, source, declarations, declared);
    if (dialect->own && write_in_place(arena, source, declarations, declared))
        return true;
    GrammarText plain = {.text = dialect->own
                                     ? grammar_write_over(arena, source->grammar, source->text)
                                     : grammar_write(arena, source->grammar),
                         .options = source->options};
    plain.grammar = grammar_read(arena, plain.text, &plain.options, &(Diagnostics){.arena = arena});
    if (!plain.grammar || !has_same_rules(source->grammar, plain.grammar) ||
        !write_in_place(arena, &plain, declarations, declared))
        return false;
    declared->renotated = true;
    return true;
}
