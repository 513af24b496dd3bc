/* Takes LaTeX, Markdown and HTML off a pasted grammar. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/normalise.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_SPAN = 200, DEEPEST_GROUP = 64 };

typedef struct {
    const char *markup, *normal;
} MarkupSpelling;

/* One of these in a rule shows that the text is LaTeX. */
static const MarkupSpelling telling_commands[] = {
    {"to", "→"},         {"rightarrow", "→"},     {"longrightarrow", "→"},
    {"Rightarrow", "→"}, {"Longrightarrow", "→"}, {"Coloneqq", "::="},
    {"mid", "|"},        {"vert", "|"},           {"textbar", "|"},
    {"varepsilon", "ε"}, {"epsilon", "ε"},        {"lambda", "λ"},
    {"Lambda", "Λ"},     {"langle", "<"},         {"rangle", ">"},
};

static const MarkupSpelling other_commands[] = {
    {"prime", "'"},       {"ast", "*"},    {"star", "*"},   {"times", "×"},    {"cdot", "·"},
    {"div", "÷"},         {"land", "∧"},   {"wedge", "∧"},  {"lor", "∨"},      {"vee", "∨"},
    {"neg", "¬"},         {"lnot", "¬"},   {"cup", "∪"},    {"cap", "∩"},      {"uparrow", "↑"},
    {"le", "≤"},          {"leq", "≤"},    {"ge", "≥"},     {"geq", "≥"},      {"ne", "≠"},
    {"neq", "≠"},         {"lt", "<"},     {"gt", ">"},     {"in", "∈"},       {"emptyset", "∅"},
    {"dots", "…"},        {"ldots", "…"},  {"cdots", "…"},  {"alpha", "α"},    {"beta", "β"},
    {"gamma", "γ"},       {"delta", "δ"},  {"Sigma", "Σ"},  {"vdash", "⊢"},    {"dashv", "⊣"},
    {"bot", "⊥"},         {"lbrace", "{"}, {"rbrace", "}"}, {"quad", " "},     {"qquad", " "},
    {"item", " "},        {"left", ""},    {"right", ""},   {"big", ""},       {"Big", ""},
    {"nonumber", ""},     {"notag", ""},   {"hline", ""},   {"noindent", ""},  {"newline", "\n"},
    {"cr", "\n"},         {"bf", ""},      {"tt", ""},      {"it", ""},        {"rm", ""},
    {"displaystyle", ""}, {"par", "\n"},   {"medskip", ""}, {"centering", ""},
};

static const MarkupSpelling entities[] = {
    {"&rarr;", "→"},  {"&gt;", ">"},      {"&lt;", "<"},     {"&amp;", "&"},
    {"&nbsp;", " "},  {"&epsilon;", "ε"}, {"&lambda;", "λ"}, {"&#124;", "|"},
    {"&quot;", "\""}, {"&#39;", "'"},     {"<sub>", "_"},    {"</sub>", ""},
};

typedef struct {
    NormalText *normal;
    Markup found;
    bool aligned, dollars; /* whether & and $ are LaTeX's own */
    bool html, italics;
    char odd_prime;         /* ` or ", where a left side is primed with it */
    uint64_t markup_braces; /* a bit for each open brace: does it belong to a command? */
    int depth;
    const char *closer; /* of the Markdown span that is open */
    size_t closer_length;
} MarkupStripper;

static size_t command_length(const char *name)
{
    size_t length = 0;
    while (islower((unsigned char)name[length]) || (!length && isupper((unsigned char)*name)))
        length++;
    return length;
}

static const char *translate(const MarkupSpelling *table, size_t count, const char *name,
                             size_t length)
{
    for (size_t i = 0; i < count; i++)
        if (strncmp(table[i].markup, name, length) == 0 && !table[i].markup[length])
            return table[i].normal;
    return NULL;
}

static bool shows_latex(const char *line, const char *at)
{
    if (*at == '&')
        return notation_arrow(at + 1 + (at[1] == ' ')) || text_starts_with(at, "&=&");
    if (*at != '\\' || (at > line && strchr("'\"\\", at[-1])))
        return false;
    if (at[1] == '\\')
        return strchr("\n", at[2 + strspn(at + 2, " ")]) && line[strspn(line, " ")] != '\\';
    return text_starts_with(at, "\\begin{") ||
           translate(telling_commands, COUNT_OF(telling_commands), at + 1, command_length(at + 1));
}

static bool is_verbatim_line(const char *line)
{
    line += strspn(line, " \t");
    return *line == '%' || *line == '#' || text_starts_with(line, "//");
}

/* The first left side of a line shows how the author marks names: *S*, E` or E". */
static void survey_left_side(MarkupStripper *stripper, const char *line)
{
    line += strspn(line, " \t");
    const char *name = line + (*line == '*');
    const char *end = name;
    while (isalnum((unsigned char)*end))
        end++;
    if (end == name || !*end || !notation_arrow(end + 1 + strspn(end + 1, " \t")))
        return;
    stripper->italics |= *line == '*' && *end == '*';
    if (*end == '`' || *end == '"')
        stripper->odd_prime = *end;
}

static void survey(MarkupStripper *stripper)
{
    const char *source = stripper->normal->source;
    bool in_math = false;
    for (const char *line = source, *end; *line; line = end + (*end != 0)) {
        end = line + strcspn(line, "\n");
        if (is_verbatim_line(line))
            continue;
        survey_left_side(stripper, line);
        for (const char *at = line; at < end; at++) {
            if (*at == '$' && (at == line || !strchr("\\$", at[-1])))
                in_math = !in_math;
            if ((*at != '\\' && *at != '&') || !shows_latex(line, at))
                continue;
            if (!stripper->found.latex) {
                stripper->found.latex = at;
                stripper->dollars = in_math;
            }
            stripper->aligned |= *at == '&' || at[1] == '\\';
        }
    }
    stripper->html = strstr(source, "&epsilon;") || strstr(source, "&rarr;") ||
                     strstr(source, "-&gt;") || strstr(source, "&gt; ::=");
}

/* The bytes up to and including `closer`, if that comes soon and on this line; else 0. */
static size_t span_to(const char *at, const char *closer)
{
    for (size_t i = 0; i < LONGEST_SPAN && at[i] && at[i] != '\n'; i++)
        if (at[i] == *closer && text_starts_with(at + i, closer))
            return i + strlen(closer);
    return 0;
}

static void open_brace(MarkupStripper *stripper, size_t length, const char *replacement,
                       bool is_markup)
{
    if (stripper->depth < DEEPEST_GROUP) {
        stripper->markup_braces = stripper->markup_braces << 1 | is_markup;
        stripper->depth++;
    }
    normal_replace(stripper->normal, length, replacement);
}

static void close_brace(MarkupStripper *stripper)
{
    const char *next = stripper->normal->at + 1;
    bool is_markup = stripper->markup_braces & 1;
    stripper->markup_braces >>= 1;
    stripper->depth -= stripper->depth > 0;
    bool name_goes_on = *next && (strchr("'_^}", *next) || text_starts_with(next, "\\rangle"));
    normal_replace(stripper->normal, 1, !is_markup ? "}" : name_goes_on ? "" : " ");
}

/* \begin{array}{lcl}, \label{…} and their like go with their arguments. */
static size_t arguments_length(const char *at)
{
    size_t length = 0;
    for (size_t more = 1; more && (at[length] == '{' || at[length] == '['); length += more)
        more = span_to(at + length, at[length] == '{' ? "}" : "]");
    return length;
}

static void take_command(MarkupStripper *stripper)
{
    static const MarkupSpelling layout[] = {
        {"begin", ""},  {"end", ""},           {"label", ""},      {"tag", ""},  {"hspace", ""},
        {"vspace", ""}, {"documentclass", ""}, {"usepackage", ""}, {"color", ""}};
    NormalText *normal = stripper->normal;
    const char *name = normal->at + 1;
    size_t length = command_length(name);
    const char *meaning = translate(telling_commands, COUNT_OF(telling_commands), name, length);
    if (!meaning)
        meaning = translate(other_commands, COUNT_OF(other_commands), name, length);
    bool after_angle = normal->text.length && normal->text.bytes[normal->text.length - 1] == '<';
    if (meaning) {
        normal_replace(normal, 1 + length + (*meaning == '<' && name[length] == ' '), meaning);
    } else if (translate(layout, COUNT_OF(layout), name, length)) {
        normal_replace(normal, 1 + length + arguments_length(name + length), " ");
    } else if (text_starts_with(name, "textcolor") && span_to(name, "}{")) {
        open_brace(stripper, 1 + span_to(name, "}{"), " ", true);
    } else if (name[length] == '{') {
        open_brace(stripper, length + 2, after_angle ? "" : " ", true);
    } else {
        if (!stripper->found.unknown_command)
            stripper->found.unknown_command = normal->at;
        normal_replace(normal, 1, " ");
    }
}

static void take_backslash(MarkupStripper *stripper)
{
    NormalText *normal = stripper->normal;
    char next = normal->at[1];
    if (command_length(normal->at + 1)) {
        take_command(stripper);
    } else if (next == '\\') {
        bool has_gap = normal->at[2] == '[' && isdigit((unsigned char)normal->at[3]);
        normal_replace(normal, 2 + (has_gap ? span_to(normal->at + 2, "]") : 0), "\n");
    } else if (next && strchr(",;:! []()", next)) {
        normal_replace(normal, 2, " ");
    } else if (next && strchr("{}$&#%_|", next)) {
        normal_replace(normal, 2, (char[]){next, '\0'});
    } else {
        normal_take_character(normal);
    }
}

static bool take_latex(MarkupStripper *stripper)
{
    NormalText *normal = stripper->normal;
    const char *at = normal->at;
    if (*at == '\\')
        take_backslash(stripper);
    else if ((*at == '&' && stripper->aligned) || (*at == '$' && stripper->dollars) ||
             (*at == '~' && (stripper->aligned || stripper->dollars)))
        normal_replace(normal, 1, " ");
    else if (*at == '%' && (stripper->aligned || stripper->dollars) && at[1] == ' ' &&
             at[-1] == ' ')
        normal_replace(normal, strcspn(at, "\n"), "");
    else if (text_starts_with(at, "^\\prime") || text_starts_with(at, "^'") ||
             text_starts_with(at, " \\rangle"))
        normal_replace(normal, 1, "");
    else if (text_starts_with(at, "^{\\prime") || text_starts_with(at, "^{'"))
        open_brace(stripper, 2, "", true);
    else if (text_starts_with(at, "_{"))
        open_brace(stripper, 2, "_", true);
    else if (*at == '{')
        open_brace(stripper, 1, at[1] == '\\' || at[1] == '}' ? " " : "{",
                   at[1] == '\\' || at[1] == '}');
    else if (*at == '}')
        close_brace(stripper);
    else
        return false;
    return true;
}

static bool holds_arrow(const char *at, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (notation_arrow(at + i))
            return true;
    return false;
}

/* The length of the ` or stars that open a whole rule, or of the stars that open one word. */
static size_t span_opener(const MarkupStripper *stripper, const char **closer)
{
    const NormalText *normal = stripper->normal;
    const char *at = normal->at;
    const char *mark = *at == '`'                        ? "`"
                       : text_starts_with(at, "**")      ? "**"
                       : *at == '*' && stripper->italics ? "*"
                                                         : "";
    size_t opener = strlen(mark);
    if (!opener || (at > normal->source && !strchr(" \t\n(|", at[-1])) || at[opener] == ' ')
        return 0;
    size_t length = span_to(at + opener, mark);
    if (length <= opener)
        return 0;
    length -= opener;
    *closer = at + opener + length;
    bool one_word = *at == '*' && !memchr(at + opener, ' ', length) &&
                    !memchr(at + opener, '|', length) && !isalnum((unsigned char)(*closer)[opener]);
    return one_word || (!notation_arrow(at + opener) && holds_arrow(at + opener, length)) ? opener
                                                                                          : 0;
}

static bool take_markdown(MarkupStripper *stripper, bool starts_line)
{
    NormalText *normal = stripper->normal;
    const char *at = normal->at;
    const char *closer = NULL;
    size_t length = 0;
    if (at == stripper->closer) {
        length = stripper->closer_length;
    } else if (text_starts_with(at, "```") || (starts_line && text_starts_with(at, "~~~"))) {
        length = strspn(at, "`~");
        size_t language =
            strspn(at + length, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        length += at[length + language] == '\n' ? language : 0;
    } else if ((length = span_opener(stripper, &closer))) {
        stripper->closer = closer;
        stripper->closer_length = length;
    } else {
        return false;
    }
    if (!stripper->found.markdown)
        stripper->found.markdown = at;
    normal_replace(normal, length, " ");
    return true;
}

static bool take_entity(NormalText *normal)
{
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (text_starts_with(normal->at, entities[i].markup)) {
            normal_replace(normal, strlen(entities[i].markup), entities[i].normal);
            return true;
        }
    return false;
}

static bool take_markup(MarkupStripper *stripper, bool starts_line)
{
    char first = *stripper->normal->at;
    if ((first == '&' || first == '<') && stripper->html && take_entity(stripper->normal))
        return true;
    if (first == stripper->odd_prime && !starts_line &&
        isupper((unsigned char)stripper->normal->at[-1])) {
        normal_replace(stripper->normal, 1, first == '`' ? "'" : "''");
        return true;
    }
    if ((first == '`' || first == '*' || first == '~') && take_markdown(stripper, starts_line))
        return true;
    return stripper->found.latex && take_latex(stripper);
}

Markup normal_take_marked_up(NormalText *normal)
{
    MarkupStripper stripper = {.normal = normal};
    survey(&stripper);
    bool verbatim = false;
    while (*normal->at) {
        bool starts_line = normal->at == normal->source || normal->at[-1] == '\n';
        if (starts_line)
            verbatim = is_verbatim_line(normal->at);
        if (verbatim || !take_markup(&stripper, starts_line))
            normal_take_character(normal);
    }
    return stripper.found;
}
