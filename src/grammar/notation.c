#include "pebblr/grammar/notation.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

enum { LONGEST_SHAFT = 8, LONGEST_USUAL_WORD = 12 };

static const char *const arrows[] = {"→", "⟶", "=>", "==>", "⇒", "⟹", "=⇒", "::="};
static const char *const latex_arrows[] = {"\\to", "\\rightarrow"};

static const char *const empty_words[] = {
    "ε",         "ϵ",        "ɛ",      "є",       "Є",
    "∈",         "∊",        "λ",      "Λ",       "eps",
    "epsilon",   "lambda",   "''",     "\"\"",    "\\varepsilon",
    "\\epsilon", "\\lambda", "%empty", "<empty>", "<epsilon>",
    "<ε>",       "⟨empty⟩",  "Ɛ",      "ℇ",       "ℰ",
    "ԑ",
};

/* The first match counts, so longer ones come first. */
static const char *const operators[] = {
    ">>>=", "<=>", "<->", "<<=", ">>=", ">>>", "===", "!==", "...", ":=", "==",
    "<=",   ">=",  "!=",  "<>",  "++",  "--",  "&&",  "||",  "**",  "+=", "-=",
    "*=",   "/=",  "%=",  "&=",  "^=",  "<<",  ">>",  "::",  "..",
};

/* Sorted, for bsearch(). Words that a textbook could well mean letter by letter (add, def, be)
 * are left out. */
static const char *const usual_words[] = {
    "and",        "array",   "assign",    "atom",     "begin",   "bool",    "boolean", "break",
    "byte",       "call",    "case",      "catch",    "char",    "class",   "colon",   "comma",
    "cond",       "const",   "constant",  "continue", "cos",     "default", "digit",   "div",
    "do",         "done",    "dot",       "double",   "downto",  "elif",    "else",    "elsif",
    "end",        "endif",   "eof",       "eol",      "eq",      "error",   "exit",    "exp",
    "expr",       "factor",  "false",     "fi",       "float",   "fn",      "for",     "from",
    "fun",        "func",    "function",  "goto",     "gt",      "halt",    "id",      "ident",
    "identifier", "if",      "import",    "in",       "input",   "int",     "integer", "item",
    "lambda",     "let",     "letter",    "list",     "literal", "long",    "loop",    "lparen",
    "lt",         "match",   "minus",     "mod",      "mul",     "mult",    "name",    "nat",
    "new",        "newline", "nil",       "not",      "null",    "num",     "number",  "od",
    "of",         "op",      "operand",   "or",       "other",   "output",  "plus",    "power",
    "print",      "proc",    "procedure", "program",  "ptr",     "read",    "real",    "rec",
    "record",     "ref",     "relop",     "repeat",   "return",  "rparen",  "select",  "semi",
    "semicolon",  "short",   "sin",       "skip",     "sqrt",    "static",  "stmt",    "stop",
    "str",        "string",  "struct",    "switch",   "term",    "text",    "then",    "this",
    "throw",      "times",   "to",        "true",     "try",     "type",    "until",   "val",
    "value",      "var",     "variable",  "void",     "when",    "where",   "while",   "with",
    "word",       "write",   "xor"};

static size_t first_match(const char *text, const char *const *spellings, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (*text == *spellings[i] && text_starts_with(text, spellings[i]))
            return strlen(spellings[i]);
    return 0;
}

size_t notation_arrow(const char *text)
{
    size_t shaft = 0;
    while (shaft < LONGEST_SHAFT && text[shaft] == '-')
        shaft++;
    /* A long arrow comes out of a PDF as a dash and a short one. */
    if (shaft > 0)
        return text[shaft] == '>'                    ? shaft + 1
               : text_starts_with(text + shaft, "→") ? shaft + strlen("→")
                                                     : 0;
    size_t command = first_match(text, latex_arrows, COUNT_OF(latex_arrows));
    if (command)
        return text[command] >= 'a' && text[command] <= 'z' ? 0 : command;
    return first_match(text, arrows, COUNT_OF(arrows));
}

size_t notation_weak_arrow(const char *text)
{
    if (text[0] == ':' && text[1] == '=')
        return 2;
    return text[0] == ':' || text[0] == '=';
}

bool notation_is_empty_word(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(empty_words); i++)
        if (strcasecmp(word, empty_words[i]) == 0)
            return true;
    return false;
}

size_t notation_operator(const char *text)
{
    size_t length = first_match(text, operators, COUNT_OF(operators));
    if (length || !*text)
        return length;
    const char *end = text;
    text_next_code(&end);
    for (const char *next = end;
         *next && text_code_width(text_next_code(&next)) == 0 && (unsigned char)*end >= 0x80;)
        end = next;
    return (size_t)(end - text);
}

static int compare_words(const void *word, const void *entry)
{
    return strcasecmp(word, *(const char *const *)entry);
}

bool notation_is_usual_word(const char *word, size_t length)
{
    char copy[LONGEST_USUAL_WORD + 1] = {0};
    if (length < 2 || length > LONGEST_USUAL_WORD)
        return false;
    memcpy(copy, word, length);
    return bsearch(copy, usual_words, COUNT_OF(usual_words), sizeof *usual_words, compare_words);
}

bool notation_is_pronounceable(const char *letters)
{
    static const char vowels[] = "aeiou";
    static const char alphabet[] = "abcdefghijklmnopqrstuvwxyz";
    size_t length = strlen(letters);
    letters += *letters >= 'A' && *letters <= 'Z';
    if (length < 3 || letters[strspn(letters, alphabet)] || strstr(alphabet, letters))
        return false;
    const char *vowel = strpbrk(letters, vowels);
    bool has_vowel = vowel && (length > 3 || vowel == letters + 1);
    /* Textbooks take their terminals from the two ends of the alphabet. */
    return has_vowel && strpbrk(letters, "klmnprst");
}

bool notation_is_name_code(int32_t code)
{
    if (code < 0x80)
        return code == '_' || (code >= '0' && code <= '9') ||
               ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
    utf8proc_category_t category = utf8proc_category(code);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

bool notation_is_capital(int32_t code)
{
    if (code < 0x80)
        return code >= 'A' && code <= 'Z';
    return utf8proc_category(code) == UTF8PROC_CATEGORY_LU;
}

static bool is_decoration(int32_t code)
{
    if (code < 0x80)
        return code == '\'';
    utf8proc_category_t category = utf8proc_category(code);
    return category >= UTF8PROC_CATEGORY_LM && category <= UTF8PROC_CATEGORY_NO &&
           category != UTF8PROC_CATEGORY_LO && category != UTF8PROC_CATEGORY_ND;
}

size_t notation_decoration(const char *text)
{
    const char *end = text;
    for (;;) {
        const char *next = end;
        int32_t code = *next ? text_next_code(&next) : 0;
        if (code == '_' && *next >= '0' && *next <= '9')
            next += strspn(next, "0123456789");
        else if (code == '_' && notation_is_name_code((unsigned char)*next & 0x80 ? 0 : *next))
            next++;
        else if (!is_decoration(code))
            return (size_t)(end - text);
        end = next;
    }
}

bool notation_is_one_capital(const char *name)
{
    if (!*name || !notation_is_capital(text_next_code(&name)))
        return false;
    name += notation_decoration(name);
    name += strspn(name, "0123456789");
    return !name[notation_decoration(name)];
}
