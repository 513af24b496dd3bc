/* The lines of the text notation that start with %. */
#include "pebblr/lexer/pattern.h"
#include "pebblr/read/text/passes.h"

#include <string.h>

typedef struct {
    TextReader *text;
    Draft *draft;
    const Lexeme *name;
    LexemeSpan arguments;
    const char *example;
    Text *about;
} Directive;

static void refuse(const Directive *directive, const Lexeme *at, const char *complaint)
{
    const char *hint = text_format(directive->text->arena, "for example: %s %s",
                                   directive->name->text, directive->example);
    reader_report(directive->text->reader, SEVERITY_ERROR, at->place, hint, "%s %s",
                  directive->name->text, complaint);
}

/* NULL after an error. */
static const Lexeme *only_argument(const Directive *directive, const char *complaint)
{
    LexemeSpan arguments = directive->arguments;
    if (arguments.end - arguments.begin == 1)
        return arguments.begin;
    refuse(directive, arguments.begin < arguments.end ? arguments.begin + 1 : directive->name,
           complaint);
    return NULL;
}

/* The symbol that an argument declares. Yacc's <tags>, and the commas and semicolons of a list,
 * declare none. */
static bool declare(const Directive *directive, const Lexeme *argument, Mention *mention)
{
    TextReader *text = directive->text;
    Lexeme symbol = *argument;
    size_t length = strlen(symbol.text);
    if (symbol.kind != LEX_QUOTED && text->mode != SYMBOLS_WORDS) {
        bool is_tag = argument == directive->arguments.begin && length > 2 &&
                      argument + 1 < directive->arguments.end && argument[1].kind != LEX_VERBATIM &&
                      symbol.text[0] == '<' && symbol.text[1] >= 'A' &&
                      symbol.text[length - 1] == '>';
        if (is_tag || (!symbol.spaced && lexeme_is(&symbol, ",;")))
            return false;
        if (length > 1 && strchr(",;", symbol.text[length - 1]))
            lexeme_spell(text, &symbol, symbol.text, length - 1);
    }
    if (length == 0) {
        refuse(directive, argument, "cannot declare the empty word");
        return false;
    }
    spelling_of(text, &symbol)->declared = true;
    *mention = lexeme_mention(&symbol);
    return true;
}

static void take_level(const Directive *directive)
{
    DraftLevel level = {.place = directive->name->place};
    while (!text_equal(associativity_directive(level.associativity), directive->name->text))
        level.associativity++;
    Mention mention;
    for (const Lexeme *at = directive->arguments.begin; at < directive->arguments.end; at++)
        if (declare(directive, at, &mention))
            VEC_PUSH(directive->text->arena, &level.names, mention);
    if (level.names.count == 0)
        refuse(directive, directive->name, "needs the terminals that it declares");
    VEC_PUSH(directive->text->arena, &directive->draft->levels, level);
}

static const char *checked_pattern(TextReader *text, const Lexeme *pattern)
{
    const char *problem = pattern_problem(text->arena, pattern->text);
    if (problem)
        reader_report(text->reader, SEVERITY_ERROR, pattern->place,
                      "a pattern is an extended regular expression, such as /[a-z][a-z0-9]*/", "%s",
                      problem);
    const char *doubt = problem ? NULL : pattern_doubt(text->arena, pattern->text);
    if (doubt)
        reader_report(text->reader, SEVERITY_WARNING, pattern->place,
                      "write \\\\ for a backslash, or \\[ if the [ is a member", "%s", doubt);
    return pattern->text;
}

/* %token NAME "alias" /pattern/, or several names. */
static void take_token(const Directive *directive)
{
    Draft *draft = directive->draft;
    size_t before = draft->tokens.count;
    for (const Lexeme *at = directive->arguments.begin; at < directive->arguments.end; at++) {
        bool named = draft->tokens.count > before;
        DraftToken token = {0};
        if (at->kind == LEX_VERBATIM && named)
            VEC_LAST(&draft->tokens).pattern = checked_pattern(directive->text, at);
        else if (at->double_quoted && named && !at[-1].double_quoted)
            VEC_LAST(&draft->tokens).alias = at->text;
        else if (declare(directive, at, &token.name))
            VEC_PUSH(directive->text->arena, &draft->tokens, token);
    }
    if (draft->tokens.count == before)
        refuse(directive, directive->name, "needs the name of a terminal");
}

static void take_start(const Directive *directive)
{
    const Lexeme *symbol = only_argument(directive, "takes one nonterminal");
    if (!symbol)
        return;
    Mention *start = &directive->draft->start;
    if (start->name && !text_equal(start->name, symbol->text))
        refuse(directive, symbol, "is given twice, but a grammar has one start symbol");
    *start = (Mention){.name = symbol->text, .place = symbol->place};
}

static void take_method(const Directive *directive)
{
    TextReader *text = directive->text;
    const char *name = span_shown(text, directive->arguments);
    GrammarInfo *info = &directive->draft->info;
    info->method = method_named(name);
    info->has_method = info->method != NO_METHOD;
    if (!info->has_method)
        reader_report(text->reader, SEVERITY_ERROR, directive->name->place,
                      text_format(text->arena, "the methods are %s", method_choices()),
                      "there is no method '%s'", name);
}

static void take_symbols(const Directive *directive)
{
    const Lexeme *word = only_argument(directive, "takes one word: words or letters");
    SymbolMode mode = directive->text->mode;
    if (word && (mode == SYMBOLS_GUESSED ||
                 !text_equal(word->text, mode == SYMBOLS_WORDS ? "words" : "letters")))
        refuse(directive, word, "is either words or letters, for the whole grammar");
}

static void turn_on(const Directive *directive, bool *setting)
{
    *setting = true;
    if (directive->arguments.begin < directive->arguments.end)
        refuse(directive, directive->arguments.begin, "stands alone on its line");
}

static void take_ebnf(const Directive *directive)
{
    turn_on(directive, &directive->text->ebnf);
}

static void take_no_default_prec(const Directive *directive)
{
    turn_on(directive, &directive->draft->info.no_default_prec);
}

static void take_cup_prec(const Directive *directive)
{
    turn_on(directive, &directive->draft->info.cup_prec);
}

static void take_expect(const Directive *directive)
{
    GrammarInfo *info = &directive->draft->info;
    size_t *count = text_equal(directive->name->text, "%expect") ? &info->expected_shift_reduce
                                                                 : &info->expected_reduce_reduce;
    const Lexeme *number = only_argument(directive, "takes one number");
    if (number && !text_to_size(number->text, count))
        refuse(directive, number, "takes a number");
}

static const char *verbatim(const Directive *directive)
{
    return text_trimmed(directive->text->arena, directive->arguments.begin->text);
}

static void take_title(const Directive *directive)
{
    directive->draft->info.title = text_visible(directive->text->arena, verbatim(directive));
}

static void take_about(const Directive *directive)
{
    const char *line = text_visible(directive->text->arena, verbatim(directive));
    if (!*line)
        return;
    text_add_separated(directive->about, " ", line);
    directive->draft->info.about = text_string(directive->about);
}

static void take_input(const Directive *directive)
{
    VEC_PUSH(directive->text->arena, &directive->draft->info.inputs, verbatim(directive));
}

static const struct {
    const char *name, *example;
    void (*take)(const Directive *directive);
} directives[] = {
    {"%start", "S", take_start},
    {"%left", "+ -", take_level},
    {"%right", "^", take_level},
    {"%nonassoc", "< >", take_level},
    {"%precedence", "NEG", take_level},
    {"%token", "num /[0-9]+/", take_token},
    {"%method", "lalr1", take_method},
    {"%input", "a a b b", take_input},
    {"%title", "Sums", take_title},
    {"%about", "Watch the stack.", take_about},
    {"%ebnf", "", take_ebnf},
    {"%symbols", "words", take_symbols},
    {"%expect", "1", take_expect},
    {"%expect-rr", "1", take_expect},
    {"%no-default-prec", "", take_no_default_prec},
    {"%cup-prec", "", take_cup_prec},
};

static void refuse_unknown(TextReader *text, const Lexeme *name)
{
    Strings names = {0};
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        VEC_PUSH(text->arena, &names, directives[i].name);
    const char *shown = reader_shown(text->reader, name->text);
    const char *nearest = text_nearest(shown, names.items, names.count);
    const char *hint =
        nearest ? text_format(text->arena, "did you mean %s?", nearest)
                : text_format(text->arena, "the directives are %s; a Yacc file needs its %%%% line",
                              text_list(text->arena, &names, "and"));
    reader_report(text->reader, SEVERITY_ERROR, name->place, hint, "there is no directive %s",
                  shown);
}

static void take_directive(TextReader *text, LexemeSpan line, Text *about)
{
    if (line.end[-1].kind == LEX_OPEN_QUOTE) {
        refuse_open_quote(text, &line.end[-1]);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        if (text_equal(directives[i].name, line.begin->text)) {
            directives[i].take(&(Directive){text,
                                            &text->reader->draft,
                                            line.begin,
                                            {line.begin + 1, line.end},
                                            directives[i].example,
                                            about});
            return;
        }
    refuse_unknown(text, line.begin);
}

void take_directives(TextReader *text)
{
    Text about = {.arena = text->arena};
    Lexeme *kept = text->lexemes.items;
    const Lexeme *limit = kept + text->lexemes.count;
    for (const Lexeme *line = kept, *end; line < limit && !text->reader->stopped; line = end) {
        end = line_end(line, limit);
        if (line->kind == LEX_DIRECTIVE) {
            take_directive(text, (LexemeSpan){line, end}, &about);
        } else {
            memmove(kept, line, (size_t)(end - line) * sizeof *line);
            kept += end - line;
        }
    }
    text->lexemes.count = (size_t)(kept - text->lexemes.items);
}
