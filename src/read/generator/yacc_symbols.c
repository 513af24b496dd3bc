/* The symbols of a Yacc file: names, characters, strings and aliases. */
#include "read/generator/yacc.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

/* A key starts with the number of its symbol, so that a mention finds it without hashing again. */
typedef struct {
    int32_t number;
    char text[];
} KeyHolder;

bool yacc_sees_symbol(const Yacc *yacc)
{
    CodeKind kind = yacc->scanner.token.kind;
    return kind == CODE_NAME || kind == CODE_CHARACTER || kind == CODE_STRING;
}

bool yacc_sees_rule(const Yacc *yacc)
{
    if (yacc->scanner.token.kind != CODE_NAME)
        return false;
    const char *next = code_peek(yacc->scanner.token.end);
    if (*next == '[') {
        next += 1 + strcspn(next + 1, "[]\n");
        next = *next == ']' ? code_peek(next + 1) : next;
    }
    return *next == ':';
}

YaccSymbol *yacc_symbol(const Yacc *yacc, Mention mention)
{
    const KeyHolder *holder = (const void *)(mention.name - offsetof(KeyHolder, text));
    return &yacc->symbols.items[holder->number];
}

static Mention mention_key(Yacc *yacc, const char *key, size_t length, Place place)
{
    Arena *arena = yacc->reader->arena;
    bool added;
    int32_t number = intern_add(arena, &yacc->keys, key, length, &added);
    bool quoted = *key == '\'' || *key == '"';
    if (added) {
        KeyHolder *holder = arena_alloc(arena, sizeof *holder + length + 1, 1);
        holder->number = number;
        memcpy(holder->text, key, length);
        VEC_PUSH(
            arena, &yacc->symbols,
            (YaccSymbol){
                .key = holder->text, .stands_for = number, .is_token = quoted, .place = place});
    }
    assert(yacc->symbols.count == yacc->keys.keys.count);
    return (Mention){yacc->symbols.items[number].key, quoted, place};
}

Mention yacc_take_symbol(Yacc *yacc)
{
    CodeToken token = yacc->scanner.token;
    Place place = reader_place(yacc->reader, token.begin);
    code_advance(&yacc->scanner);
    if (code_is(token, "YYerror"))
        return mention_key(yacc, "error", strlen("error"), place);
    if (token.kind == CODE_NAME)
        return mention_key(yacc, token.begin, (size_t)(token.end - token.begin), place);
    yacc->key.length = 0;
    for (const char *at = token.begin, *next; at < token.end - 1; at = next) {
        next = *at == '\\' ? reader_unescape(&yacc->key, at) : NULL;
        if (!next) {
            text_add_bytes(&yacc->key, at, 1);
            next = at + 1;
        }
    }
    return mention_key(yacc, yacc->key.bytes, yacc->key.length, place);
}

Mention yacc_midrule_symbol(Yacc *yacc, Place place)
{
    const char *name = text_format(yacc->reader->arena, "$@%zu", ++yacc->midrule_count);
    return mention_key(yacc, name, strlen(name), place);
}

/* A character or string is named by its text. It keeps its quotes where a token has that name. */
static void choose_name(Yacc *yacc, YaccSymbol *symbol)
{
    Arena *arena = yacc->reader->arena;
    const char *key = symbol->key;
    symbol->name = key;
    if (*key != '\'' && *key != '"')
        return;
    int32_t named = intern_find(&yacc->keys, key + 1, strlen(key + 1));
    bool taken = !key[1] || (named >= 0 && !yacc->symbols.items[named].has_rules &&
                             key[1] != '\'' && key[1] != '"');
    if (*key == '"') {
        const char *character = text_format(arena, "'%s", key + 1);
        taken |= intern_find(&yacc->keys, character, strlen(character)) >= 0;
    }
    symbol->name = taken ? text_format(arena, "%s%c", key, *key) : key + 1;
}

static void rename_mention(Yacc *yacc, Mention *mention, bool in_rule)
{
    if (!mention->name)
        return;
    YaccSymbol *symbol = &yacc->symbols.items[yacc_symbol(yacc, *mention)->stands_for];
    if (in_rule && !symbol->used) {
        symbol->used = true;
        symbol->place = mention->place;
    }
    mention->name = symbol->name;
    mention->quoted = symbol->name != symbol->key;
}

static void check_symbol(Yacc *yacc, const YaccSymbol *symbol)
{
    Reader *reader = yacc->reader;
    bool is_end =
        symbol->is_end || text_equal(symbol->key, "YYEOF") || text_equal(symbol->key, "'\\0");
    bool built_in = text_equal(symbol->key, "error") || text_equal(symbol->key, "YYUNDEF");
    if (symbol->has_rules && symbol->is_token)
        reader_report(reader, SEVERITY_ERROR, symbol->place,
                      "take it out of the declarations, or rename one of the two",
                      "%s is declared as a token, but has rules",
                      reader_shown(reader, symbol->name));
    else if (symbol->used && is_end && !symbol->has_rules)
        reader_report(reader, SEVERITY_NOTE, symbol->place, "type it at the end of an input",
                      "%s is Bison's end of input; here it is a terminal before the end marker, so "
                      "states and conflicts can differ from Bison's",
                      reader_shown(reader, symbol->name));
    else if (symbol->used && !symbol->has_rules && !symbol->is_token && !built_in &&
             !(yacc->excerpt && isupper((unsigned char)*symbol->key)))
        reader_report(
            reader, SEVERITY_WARNING, symbol->place, "give it a rule, or declare it with %token",
            "%s has no rule, so it is read as a terminal", reader_shown(reader, symbol->name));
}

void yacc_name_symbols(Yacc *yacc)
{
    Draft *draft = &yacc->reader->draft;
    for (size_t i = 0; i < yacc->symbols.count; i++)
        choose_name(yacc, &yacc->symbols.items[i]);
    rename_mention(yacc, &draft->start, false);
    for (size_t i = 0; i < draft->levels.count; i++)
        for (size_t n = 0; n < draft->levels.items[i].names.count; n++)
            rename_mention(yacc, &draft->levels.items[i].names.items[n], false);
    for (size_t i = 0; i < draft->rules.count; i++) {
        DraftRule *rule = &draft->rules.items[i];
        rename_mention(yacc, &rule->lhs, false);
        rename_mention(yacc, &rule->prec, false);
        for (size_t n = 0; n < rule->rhs.count; n++)
            rename_mention(yacc, &rule->rhs.items[n], true);
    }
    for (size_t i = 0; i < yacc->symbols.count; i++) {
        const YaccSymbol *symbol = &yacc->symbols.items[i];
        check_symbol(yacc, symbol);
        if (symbol->alias)
            VEC_PUSH(
                yacc->reader->arena, &draft->tokens,
                (DraftToken){.name = {symbol->name, symbol->name != symbol->key, symbol->place},
                             .alias = symbol->alias});
    }
}
