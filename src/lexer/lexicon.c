#include "pebblr/lexer/lexicon.h"

#include "pebblr/grammar/lookalike.h"
#include "pebblr/grammar/notation.h"
#include "pebblr/lexer/pattern.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

/* The spellings form a trie. Node 0 is none; the root's children are in a table of their own. */
typedef struct {
    int32_t child, sibling;
    SymbolId symbol;
    char byte;
} TrieNode;

typedef struct {
    SymbolId terminal;
    Pattern *pattern;
    int rank;
} TokenPattern;

struct Lexicon {
    Arena *arena;
    const Grammar *grammar;
    LexiconOptions options;
    const char *text;
    size_t length, trimmed_length;
    int32_t roots[256];
    VEC(TrieNode) trie;
    VEC(TokenPattern) patterns;
    TokenClasses classes;
    BitSet lone_letters; /* letters such as λ that are terminals, and so no part of a name */
    size_t work;
};

static void add_codes(Arena *arena, BitSet *codes, const char *text)
{
    while (text && *text) {
        int32_t code = text_next_code(&text);
        if (code >= 0x80)
            bitset_insert(arena, codes, code);
    }
}

const char *lexicon_normalise(Arena *arena, const Grammar *grammar, const char *text)
{
    if (is_all_ascii(text))
        return text_copy(arena, text);
    Arena *scratch = arena_child(arena);
    BitSet used = {0};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        add_codes(scratch, &used, grammar->symbols[symbol].name);
        add_codes(scratch, &used, grammar->symbols[symbol].alias);
        add_codes(scratch, &used, grammar->symbols[symbol].pattern);
    }
    BitSet kept = {0};
    BITSET_EACH (code, &used) {
        Text alone = {.arena = scratch};
        text_add_code(&alone, code);
        if (!text_equal(text_string(&alone), notation_normalise(scratch, text_string(&alone))))
            bitset_insert(scratch, &kept, code);
    }
    Arena *stretch = arena_child(scratch);
    Text plain = {.arena = arena};
    for (const char *at = text, *end = text; *text; end = at) {
        if (*at && !bitset_has(&kept, text_next_code(&at)))
            continue;
        text_add(&plain,
                 notation_normalise(stretch, text_slice(stretch, text, (size_t)(end - text))));
        text_add_bytes(&plain, end, (size_t)(at - end));
        text = at;
        arena_reset(stretch);
    }
    arena_destroy(scratch);
    return text_string(&plain);
}

/* Ignores case, and the brackets of BNF's <id>. */
static bool is_named(const char *terminal, const char *name)
{
    size_t length = strlen(name);
    if (*terminal == '<')
        return strncasecmp(terminal + 1, name, length) == 0 &&
               text_equal(terminal + 1 + length, ">");
    return strcasecmp(terminal, name) == 0;
}

/* The first of the names, in any case, that is a terminal without a pattern of its own. */
static SymbolId first_named(const Grammar *grammar, const char *const *names)
{
    for (; *names; names++) {
        for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
            if (is_named(grammar_name(grammar, terminal), *names))
                return grammar->symbols[terminal].pattern ? NO_SYMBOL : terminal;
        }
    }
    return NO_SYMBOL;
}

/* Words that may as well be keywords, such as var and int, come last. */
TokenClasses lexicon_classes(const Grammar *grammar)
{
    static const char *const names[] = {"identifier", "ident",        "id",   "tidentifier",
                                        "t_ident",    "t_identifier", "t_id", "name",
                                        "variable",   "var",          NULL};
    static const char *const wholes[] = {
        "int_literal", "integer_literal", "intlit",   "int_lit",   "int_const", "intconst",
        "i_constant",  "iconst",          "tinteger", "t_lnumber", "num",       "number",
        "numeral",     "t_num",           "t_number", "constant",  "integer",   "int",
        "nat",         "const",           "digits",   NULL};
    static const char *const fractions[] = {
        "float_literal", "real_literal", "floatlit", "float_const", "f_constant", "fconst",
        "tfloat",        "t_dnumber",    "num",      "number",      "numeral",    "t_num",
        "t_number",      "constant",     "real",     "float",       NULL};
    static const char *const digits[] = {"digit", NULL};
    TokenClasses classes = {first_named(grammar, names), first_named(grammar, wholes),
                            first_named(grammar, fractions), first_named(grammar, digits)};
    if (classes.whole == NO_SYMBOL)
        classes.whole = classes.fraction;
    return classes;
}

static int32_t trie_child(const Lexicon *lexicon, int32_t node, char byte)
{
    if (node == 0)
        return lexicon->roots[(unsigned char)byte];
    int32_t child = lexicon->trie.items[node].child;
    while (child && lexicon->trie.items[child].byte != byte)
        child = lexicon->trie.items[child].sibling;
    return child;
}

/* The first symbol to claim a spelling keeps it. */
static void add_spelling(Lexicon *lexicon, const char *spelling, SymbolId symbol)
{
    int32_t node = 0;
    for (const char *at = spelling; at && *at; at++) {
        int32_t child = trie_child(lexicon, node, *at);
        if (!child) {
            child = (int32_t)lexicon->trie.count;
            VEC_PUSH(lexicon->arena, &lexicon->trie, (TrieNode){.symbol = NO_SYMBOL, .byte = *at});
            int32_t *first =
                node ? &lexicon->trie.items[node].child : &lexicon->roots[(unsigned char)*at];
            lexicon->trie.items[child].sibling = *first;
            *first = child;
        }
        node = child;
    }
    if (node && lexicon->trie.items[node].symbol == NO_SYMBOL)
        lexicon->trie.items[node].symbol = symbol;
}

/* Yacc's '\n' is typed as a line end, and the terminals 'list' and <id> without their marks. */
static const char *bare_spelling(Arena *arena, const char *name)
{
    size_t length = strlen(name);
    bool angled = name[0] == '<' && name[length - 1] == '>' && lexicon_word_length(name + 1) > 0;
    if (length > 2 &&
        (angled || ((name[0] == '\'' || name[0] == '"') && name[length - 1] == name[0])))
        return text_slice(arena, name + 1, length - 2);
    if (text_equal(name, "\\n"))
        return "\n";
    return text_equal(name, "\\t") ? "\t" : NULL;
}

/* An operator may be typed in its keyboard form or its printed form: <= or ≤. */
static void add_synonyms(Lexicon *lexicon)
{
    static const char *const synonyms[][2] = {
        {"*", "×"},  {"*", "·"},  {"*", "⋅"},  {"/", "÷"},  {"<=", "≤"},
        {">=", "≥"}, {"!=", "≠"}, {"<>", "≠"}, {"->", "→"}, {"^", "↑"},
    };
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        for (size_t side = 0; side < 2; side++) {
            SymbolId symbol = grammar_find(lexicon->grammar, synonyms[i][side]);
            const char *synonym = synonyms[i][1 - side];
            /* Where - and > are terminals, -> is the two of them. */
            bool taken = synonym[1] && is_all_ascii(synonym) &&
                         grammar_find(lexicon->grammar, synonym + 1) != NO_SYMBOL &&
                         grammar_find(lexicon->grammar, (char[]){*synonym, '\0'}) != NO_SYMBOL;
            if (symbol != NO_SYMBOL && !taken && lexicon->patterns.count == 0)
                add_spelling(lexicon, synonym, symbol);
        }
}

/* A terminator spells the end marker, even if the rules of another start symbol hold it. */
static void add_terminators(Lexicon *lexicon)
{
    const Grammar *grammar = lexicon->grammar;
    for (size_t i = 0; i < grammar->info.terminators.count; i++) {
        const char *name = grammar->info.terminators.items[i];
        SymbolId symbol = grammar_find(grammar, name);
        if (symbol == NO_SYMBOL || !grammar->symbols[symbol].useful)
            add_spelling(lexicon, name, grammar->end_marker);
    }
}

static void add_spellings(Lexicon *lexicon)
{
    const Grammar *grammar = lexicon->grammar;
    Arena *arena = lexicon->arena;
    SymbolId count = lexicon->options.all_symbols ? grammar->symbol_count : grammar->terminal_count;
    for (SymbolId symbol = 0; symbol < count; symbol++) {
        const char *name = grammar_name(grammar, symbol);
        add_spelling(lexicon, name, symbol);
        int32_t code = text_next_code(&name);
        if (code >= 0x80 && !*name)
            bitset_insert(arena, &lexicon->lone_letters, code);
    }
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
        add_spelling(lexicon, grammar->symbols[terminal].alias, terminal);
        add_spelling(lexicon, bare_spelling(arena, grammar_name(grammar, terminal)), terminal);
    }
    add_spelling(lexicon, lexicon->options.end_marker, grammar->end_marker);
    add_spelling(lexicon, "$", grammar->end_marker);
    add_spelling(lexicon, "#", grammar->end_marker);
    add_spelling(lexicon, "⊣", grammar->end_marker);
    add_synonyms(lexicon);
    /* Symbols may be typed as a grammar writes them, where the marks can mean nothing else. */
    bool quotes_free = !lexicon->roots['\''] && lexicon->patterns.count == 0;
    bool angles_free = !lexicon->roots['<'];
    for (SymbolId symbol = 0; symbol < count; symbol++) {
        const char *name = grammar_name(grammar, symbol);
        if (quotes_free && grammar_is_terminal(grammar, symbol))
            add_spelling(lexicon, text_format(arena, "'%s'", name), symbol);
        if (angles_free && grammar_is_nonterminal(grammar, symbol))
            add_spelling(lexicon, text_format(arena, "<%s>", name), symbol);
    }
}

static int by_declaration(const void *a, const void *b)
{
    return ((const TokenPattern *)a)->rank - ((const TokenPattern *)b)->rank;
}

/* Among patterns that match as much, the first declared wins. */
static bool add_patterns(Lexicon *lexicon, Diagnostics *diagnostics)
{
    const Grammar *grammar = lexicon->grammar;
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
        const char *source = grammar->symbols[terminal].pattern;
        if (!source)
            continue;
        Pattern *pattern = pattern_create(lexicon->arena, source);
        if (!pattern) {
            diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the pattern of %s cannot be used: %s",
                     grammar_name(grammar, terminal), pattern_problem(lexicon->arena, source));
            return false;
        }
        VEC_PUSH(lexicon->arena, &lexicon->patterns,
                 (TokenPattern){terminal, pattern, grammar->symbols[terminal].pattern_rank});
    }
    if (lexicon->patterns.count > 1)
        qsort(lexicon->patterns.items, lexicon->patterns.count, sizeof(TokenPattern),
              by_declaration);
    return true;
}

Lexicon *lexicon_create(Arena *arena, const Grammar *grammar, const char *text,
                        LexiconOptions options, Diagnostics *diagnostics)
{
    Lexicon *lexicon = NEW(arena, Lexicon);
    *lexicon = (Lexicon){.arena = arena, .grammar = grammar, .options = options, .text = text};
    lexicon->length = lexicon->trimmed_length = strlen(text);
    while (lexicon->trimmed_length > 0 && is_blank(text[lexicon->trimmed_length - 1]))
        lexicon->trimmed_length--;
    lexicon->classes = lexicon_classes(grammar);
    if (!options.spellings_only && !add_patterns(lexicon, diagnostics)) {
        lexicon_destroy(lexicon);
        return NULL;
    }
    VEC_PUSH(arena, &lexicon->trie, (TrieNode){.symbol = NO_SYMBOL});
    add_terminators(lexicon);
    add_spellings(lexicon);
    return lexicon;
}

void lexicon_destroy(Lexicon *lexicon)
{
    for (size_t i = 0; i < lexicon->patterns.count; i++)
        pattern_destroy(lexicon->patterns.items[i].pattern);
}

static bool is_name_code(int32_t code, bool first)
{
    if (code < 0x80) {
        bool letter = (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
        return letter || code == '_' || (!first && code >= '0' && code <= '9');
    }
    utf8proc_category_t category = utf8proc_category(code);
    utf8proc_category_t last = first ? UTF8PROC_CATEGORY_LO : UTF8PROC_CATEGORY_NO;
    return category >= UTF8PROC_CATEGORY_LU && category <= last;
}

static size_t name_length(const char *text, const BitSet *lone_letters)
{
    const char *end = text;
    for (const char *at = text; *at; end = at) {
        int32_t code = text_next_code(&at);
        if (!is_name_code(code, end == text) || bitset_has(lone_letters, code))
            break;
    }
    return (size_t)(end - text);
}

size_t lexicon_word_length(const char *text)
{
    return name_length(text, &(BitSet){0});
}

static size_t digits_length(const char *text)
{
    size_t length = 0;
    while (text[length] >= '0' && text[length] <= '9')
        length++;
    return length;
}

/* Extends a whole number over .5 and e-3. */
static size_t fraction_length(const char *text, size_t length)
{
    if (text[length] == '.' && digits_length(text + length + 1) > 0)
        length += 1 + digits_length(text + length + 1);
    if (text[length] != 'e' && text[length] != 'E')
        return length;
    size_t exponent = length + 1 + (text[length + 1] == '-' || text[length + 1] == '+');
    size_t digits = digits_length(text + exponent);
    return digits > 0 ? exponent + digits : length;
}

static void consider(Match *best, SymbolId symbol, size_t length, size_t limit)
{
    if (symbol != NO_SYMBOL && length > best->length && length < limit)
        *best = (Match){symbol, length};
}

static void match_spellings(Lexicon *lexicon, size_t offset, size_t limit, Match *best)
{
    const char *text = lexicon->text + offset;
    int32_t node = trie_child(lexicon, 0, text[0]);
    for (size_t length = 1; node && length < limit; length++) {
        SymbolId symbol = lexicon->trie.items[node].symbol;
        bool misplaced = symbol == lexicon->grammar->end_marker && !lexicon->options.all_symbols &&
                         offset + length < lexicon->trimmed_length;
        if (!misplaced)
            consider(best, symbol, length, limit);
        node = trie_child(lexicon, node, text[length]);
        lexicon->work++;
    }
}

static void match_patterns(Lexicon *lexicon, size_t offset, size_t limit, Match *best)
{
    const char *text = lexicon->text + offset;
    for (size_t i = 0; i < lexicon->patterns.count; i++) {
        const TokenPattern *token = &lexicon->patterns.items[i];
        size_t length =
            pattern_match(token->pattern, text, lexicon->length - offset, &lexicon->work);
        /* Blanks part tokens; only a pattern for blanks themselves takes them. */
        if (length > 0 && (!is_blank(text[0]) || is_blank(text[length - 1])))
            consider(best, token->terminal, length, limit);
    }
}

static void match_classes(Lexicon *lexicon, const char *text, size_t limit, Match *best)
{
    const TokenClasses *classes = &lexicon->classes;
    size_t length = 0;
    if (*text >= '0' && *text <= '9') {
        if (classes->whole != NO_SYMBOL) {
            length = digits_length(text);
            consider(best, classes->whole, length, limit);
            consider(best, classes->fraction, fraction_length(text, length), limit);
        }
        consider(best, classes->digit, 1, limit);
    } else if (classes->name != NO_SYMBOL) {
        length = name_length(text, &lexicon->lone_letters);
        consider(best, classes->name, length, limit);
    }
    lexicon->work += length;
}

Match lexicon_match(Lexicon *lexicon, size_t offset, size_t limit)
{
    Match best = {NO_SYMBOL, 0};
    match_spellings(lexicon, offset, limit, &best);
    if (!lexicon->options.spellings_only) {
        match_patterns(lexicon, offset, limit, &best);
        match_classes(lexicon, lexicon->text + offset, limit, &best);
    }
    return best;
}

size_t lexicon_work(const Lexicon *lexicon)
{
    return lexicon->work;
}
