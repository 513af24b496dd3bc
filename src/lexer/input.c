/* Cuts a text into tokens: take the longest match, and back up to a shorter one if the rest
 * cannot be cut then. Each place from which the rest could not be cut is remembered, so none is
 * tried twice. */
#include "pebblr/lexer/input.h"

#include "pebblr/grammar/lookalike.h"
#include "pebblr/grammar/notation.h"
#include "pebblr/lexer/lexicon.h"

#include <string.h>

/* The limit on the bytes that matching looks at. Only a pattern that again and again fails far
 * ahead reaches it. */
enum { WORK_PER_BYTE = 64, WORK_ALLOWANCE = 32 << 20 };
enum { TERMINALS_LISTED = 40, WORD_SHOWN = 40, TOKENS_TYPED = 100 };

typedef enum { CUT_DONE, CUT_STUCK, CUT_TOO_MANY, CUT_TOO_SLOW, CUT_FAILED } CutResult;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    LexiconOptions options;
    const char *text;
    Diagnostics *diagnostics;
    VEC(Token) tokens;
    size_t stuck_at; /* the furthest place where nothing matched */
} Scan;

static CutResult cut_with(Scan *scan, Lexicon *lexicon, Arena *scratch, size_t offset)
{
    size_t length = strlen(scan->text);
    BitSet dead_ends = {0};
    CutResult failure = CUT_TOO_SLOW;
    size_t limit = SIZE_MAX;
    while (offset < length) {
        if (lexicon_work(lexicon) > WORK_ALLOWANCE + WORK_PER_BYTE * length)
            return failure;
        bool is_dead_end = bitset_has(&dead_ends, (int32_t)offset);
        Match match = is_dead_end ? (Match){0} : lexicon_match(lexicon, offset, limit);
        limit = SIZE_MAX;
        if (match.length > 0) {
            if (scan->tokens.count > MAX_TOKENS)
                return CUT_TOO_MANY;
            VEC_PUSH(scan->arena, &scan->tokens,
                     (Token){match.symbol, (uint32_t)offset, (uint32_t)match.length});
            offset += match.length;
        } else if (!is_dead_end && is_blank(scan->text[offset])) {
            offset++;
        } else {
            if (failure != CUT_STUCK)
                dead_ends = bitset_with_room(scratch, length);
            failure = CUT_STUCK;
            bitset_insert(scratch, &dead_ends, (int32_t)offset);
            scan->stuck_at = MAX(scan->stuck_at, offset);
            if (scan->tokens.count == 0)
                return CUT_STUCK;
            Token last = VEC_POP(&scan->tokens);
            offset = last.offset;
            limit = last.length;
        }
    }
    return CUT_DONE;
}

static CutResult cut(Scan *scan, size_t offset)
{
    if (strlen(scan->text) >= INT32_MAX)
        return CUT_TOO_MANY;
    scan->tokens.count = scan->stuck_at = 0;
    Arena *scratch = arena_child(scan->arena);
    Lexicon *lexicon =
        lexicon_create(scratch, scan->grammar, scan->text, scan->options, scan->diagnostics);
    CutResult result = CUT_FAILED;
    if (lexicon) {
        result = cut_with(scan, lexicon, scratch, offset);
        lexicon_destroy(lexicon);
    }
    arena_destroy(scratch);
    return result;
}

/* Whether the text spells the empty word, with at most the end marker after it. The sign ε is
 * read so even where it could be a name; a word such as eps only as a last resort. */
static bool cut_empty_word(Scan *scan, bool last_resort)
{
    size_t start = 0;
    while (is_blank(scan->text[start]))
        start++;
    size_t length = MIN(strcspn(scan->text + start, " \t\r\n$#"), (size_t)WORD_SHOWN);
    const char *word = text_slice(scan->arena, scan->text + start, length);
    if (!notation_is_empty_word(word) || is_all_ascii(word) != last_resort ||
        grammar_find(scan->grammar, word) != NO_SYMBOL)
        return false;
    Scan rest = {scan->arena, scan->grammar, scan->options, scan->text,
                 &(Diagnostics){.arena = scan->arena}};
    if (cut(&rest, start + length) != CUT_DONE || rest.tokens.count > 1 ||
        (rest.tokens.count == 1 && rest.tokens.items[0].terminal != scan->grammar->end_marker))
        return false;
    scan->tokens = rest.tokens;
    return true;
}

static const char *describe_terminal(Arena *arena, const Grammar *grammar, SymbolId terminal,
                                     TokenClasses classes)
{
    const Symbol *symbol = &grammar->symbols[terminal];
    if (symbol->pattern)
        return text_format(arena, "%s (/%s/)", symbol->name, text_visible(arena, symbol->pattern));
    if (terminal == classes.name)
        return text_format(arena, "%s (any name)", symbol->name);
    if (terminal == classes.whole || terminal == classes.fraction)
        return text_format(arena, "%s (any number)", symbol->name);
    return text_visible(arena, symbol->alias ? symbol->alias : symbol->name);
}

static const char *list_symbols(const Scan *scan)
{
    const Grammar *grammar = scan->grammar;
    TokenClasses classes = lexicon_classes(grammar);
    SymbolId end = scan->options.all_symbols ? grammar->added_start : grammar->terminal_count;
    Text list = {.arena = scan->arena};
    size_t count = 0;
    for (SymbolId symbol = 0; symbol < end; symbol++) {
        if (symbol != grammar->end_marker && ++count <= TERMINALS_LISTED)
            text_add_separated(&list, " ",
                               describe_terminal(scan->arena, grammar, symbol, classes));
    }
    if (count == 0)
        return "this grammar has no terminals, so only the empty input fits";
    if (count > TERMINALS_LISTED)
        text_add_format(&list, " and %zu more", count - TERMINALS_LISTED);
    return text_format(scan->arena, "the %s are %s",
                       scan->options.all_symbols ? "symbols" : "terminals", text_string(&list));
}

/* The name that starts at `at`, or else its first character. */
static const char *word_at(Arena *arena, const char *at)
{
    const char *end = at;
    size_t length = MIN(lexicon_word_length(at), (size_t)WORD_SHOWN);
    do
        text_next_code(&end);
    while (end < at + length);
    return text_visible(arena, text_slice(arena, at, (size_t)(end - at)));
}

static void report_stuck(const Scan *scan)
{
    const Grammar *grammar = scan->grammar;
    Diagnostics *diagnostics = scan->diagnostics;
    const char *word = word_at(scan->arena, scan->text + scan->stuck_at);
    Place place = place_at(scan->text, scan->stuck_at);
    SymbolId symbol = grammar_find(grammar, word);
    bool marker = text_equal(word, "$") || text_equal(word, "#") ||
                  (scan->options.end_marker && text_equal(word, scan->options.end_marker));
    for (size_t i = 0; i < grammar->info.terminators.count; i++)
        marker |= text_equal(word, grammar->info.terminators.items[i]);
    if (marker || symbol == grammar->end_marker)
        diagnose(diagnostics, SEVERITY_ERROR, place, "the end marker %s can only stand last", word);
    else if (grammar_is_nonterminal(grammar, symbol))
        diagnose(diagnostics, SEVERITY_ERROR, place,
                 "%s is a nonterminal, and an input holds only terminals", word);
    else
        diagnose(diagnostics, SEVERITY_ERROR, place, "no %s of the grammar matches '%s'",
                 scan->options.all_symbols ? "symbol" : "terminal", word);
    diagnose_hint(diagnostics, "%s", list_symbols(scan));
}

static bool report_unless_done(const Scan *scan, CutResult result)
{
    Diagnostics *diagnostics = scan->diagnostics;
    if (result == CUT_STUCK) {
        report_stuck(scan);
    } else if (result == CUT_TOO_MANY) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the input is past the limit of %s",
                 text_count(scan->arena, MAX_TOKENS, "token"));
    } else if (result == CUT_TOO_SLOW) {
        size_t offset = scan->tokens.count > 0 ? VEC_LAST(&scan->tokens).offset : 0;
        diagnose(diagnostics, SEVERITY_ERROR, place_at(scan->text, offset),
                 "scanning reached its limit here: at token after token, something begins to "
                 "match and fails only far ahead");
        diagnose_hint(diagnostics, "look for a string or comment that is never closed");
    }
    return result == CUT_DONE;
}

static CutResult cut_text(Scan *scan)
{
    if (cut_empty_word(scan, false))
        return CUT_DONE;
    CutResult result = cut(scan, 0);
    return result == CUT_STUCK && cut_empty_word(scan, true) ? CUT_DONE : result;
}

/* Tries again without the quotes of an input such as "aabb", if the first quote matched nothing. */
static CutResult cut_unquoted(Scan *scan)
{
    const char *text = scan->text;
    size_t open = strspn(text, " \t\r\n");
    size_t close = strlen(text);
    while (close > open && is_blank(text[close - 1]))
        close--;
    if (close < open + 2 || !strchr("'\"`", text[open]) || text[--close] != text[open] ||
        strchr(text + open + 1, text[open]) != text + close || scan->stuck_at != open)
        return CUT_STUCK;
    char *bare = text_copy(scan->arena, text);
    bare[open] = bare[close] = ' ';
    Scan inner = *scan;
    inner.text = bare;
    if (cut_text(&inner) != CUT_DONE)
        return CUT_STUCK;
    *scan = inner;
    diagnose(scan->diagnostics, SEVERITY_NOTE, place_at(text, open),
             "the quotes around the input are skipped");
    diagnose_hint(scan->diagnostics, "if they are terminals, give them a place in the grammar");
    return CUT_DONE;
}

/* The terminals that a word consists of, with spaces between them; or NULL. */
static const char *as_terminals(const Scan *scan, Arena *arena, const char *word)
{
    Scan parts = {
        arena, scan->grammar, {.spellings_only = true}, word, &(Diagnostics){.arena = arena}};
    if (cut(&parts, 0) != CUT_DONE)
        return NULL;
    Text apart = {.arena = arena};
    bool has_word = false;
    for (size_t i = 0; i < parts.tokens.count; i++) {
        Token token = parts.tokens.items[i];
        has_word |= token.length > 1;
        text_add_separated(&apart, " ", text_slice(arena, word + token.offset, token.length));
    }
    return has_word && parts.tokens.count > 1 ? text_string(&apart) : NULL;
}

/* idid or E is read as one name, though the user may have meant two terminals or a nonterminal.
 * Only an input short enough to have been typed is checked. */
static void mention_doubtful_name(const Scan *scan)
{
    const Grammar *grammar = scan->grammar;
    SymbolId name = scan->tokens.count <= TOKENS_TYPED ? lexicon_classes(grammar).name : NO_SYMBOL;
    Arena *scratch = arena_child(scan->arena);
    for (size_t i = 0; i < scan->tokens.count && name != NO_SYMBOL; i++) {
        Token token = scan->tokens.items[i];
        if (token.terminal != name || token.length > WORD_SHOWN)
            continue;
        arena_reset(scratch);
        const char *word = text_slice(scratch, scan->text + token.offset, token.length);
        bool nonterminal = grammar_is_nonterminal(grammar, grammar_find(grammar, word)) &&
                           notation_is_one_capital(word);
        const char *apart = nonterminal ? NULL : as_terminals(scan, scratch, word);
        if (!nonterminal && !apart)
            continue;
        diagnose(scan->diagnostics, SEVERITY_NOTE, place_at(scan->text, token.offset),
                 "%s is read as one name, the terminal %s", word, grammar_name(grammar, name));
        if (apart)
            diagnose_hint(scan->diagnostics, "for several terminals, write %s", apart);
        else
            diagnose_hint(scan->diagnostics,
                          "an input holds only terminals, so write what %s derives", word);
        break;
    }
    arena_destroy(scratch);
}

static Scan scan_start(Arena *arena, const Grammar *grammar, const char *text,
                       Diagnostics *diagnostics)
{
    diagnostics->source = lexicon_normalise(arena, grammar, text);
    return (Scan){arena, grammar, .text = diagnostics->source, .diagnostics = diagnostics};
}

/* Ends the tokens with the marker if the grammar writes it, and without it if not. */
static const Input *finish_input(Scan *scan)
{
    SymbolId marker = scan->grammar->end_marker;
    bool typed = scan->tokens.count > 0 && VEC_LAST(&scan->tokens).terminal == marker;
    if (typed && !scan->grammar->end_marker_written)
        scan->tokens.count--;
    if (!typed && scan->grammar->end_marker_written)
        VEC_PUSH(scan->arena, &scan->tokens, (Token){marker, (uint32_t)strlen(scan->text), 0});
    Input *input = NEW(scan->arena, Input);
    *input = (Input){scan->text, scan->tokens.items, scan->tokens.count};
    return input;
}

const Input *input_scan(Arena *arena, const Grammar *grammar, const char *text,
                        const char *end_marker, Diagnostics *diagnostics)
{
    Scan scan = scan_start(arena, grammar, text, diagnostics);
    scan.options.end_marker = end_marker;
    CutResult result = cut_text(&scan);
    if (!report_unless_done(&scan, result == CUT_STUCK ? cut_unquoted(&scan) : result))
        return NULL;
    mention_doubtful_name(&scan);
    const Input *input = finish_input(&scan);
    bool fits = input->count <= (size_t)MAX_TOKENS + grammar->end_marker_written;
    return report_unless_done(&scan, fits ? CUT_DONE : CUT_TOO_MANY) ? input : NULL;
}

const Input *input_from_terminals(Arena *arena, const Grammar *grammar, SymbolList terminals)
{
    Scan scan = {.arena = arena, .grammar = grammar};
    Text text = {.arena = arena};
    const char *separator = grammar_find(grammar, " ") == NO_SYMBOL ? " " : "";
    for (size_t i = 0; i < terminals.count; i++) {
        const char *name = grammar_name(grammar, terminals.ids[i]);
        size_t length = strlen(name);
        text_add_separated(&text, separator, name);
        VEC_PUSH(arena, &scan.tokens,
                 (Token){terminals.ids[i], (uint32_t)(text.length - length), (uint32_t)length});
    }
    scan.text = text_string(&text);
    return finish_input(&scan);
}

const char *input_token_text(Arena *arena, const Input *input, size_t position)
{
    if (position >= input->count)
        return "";
    const Token *token = &input->tokens[position];
    return text_visible(arena, text_slice(arena, input->text + token->offset, token->length));
}

bool symbols_scan(Arena *arena, const Grammar *grammar, const char *text, SymbolList *symbols,
                  Diagnostics *diagnostics)
{
    /* Spellings go first, so that TE' is read as two symbols and not as one name. */
    Scan scan = scan_start(arena, grammar, text, diagnostics);
    scan.options = (LexiconOptions){.all_symbols = true, .spellings_only = true};
    CutResult result = cut_text(&scan);
    if (result == CUT_STUCK) {
        scan.options.spellings_only = false;
        result = cut(&scan, 0);
    }
    if (!report_unless_done(&scan, result))
        return false;
    SymbolId *ids = NEW_ARRAY(arena, SymbolId, scan.tokens.count);
    for (size_t i = 0; i < scan.tokens.count; i++)
        ids[i] = scan.tokens.items[i].terminal;
    *symbols = (SymbolList){ids, scan.tokens.count};
    return true;
}
