/* Reads a grammar that JFLAP saved. It is XML, and each character of a rule is one symbol.
 * JFLAP 8 names the same parts differently, and states the start symbol. */
#include "pebblr/grammar/notation.h"
#include "pebblr/read/reader.h"

#include <expat.h>
#include <string.h>

typedef struct {
    Reader *reader;
    XML_Parser parser;
    const char *xml;
    size_t depth;
    Text content; /* of the element being read */
    Place content_place, place;
    const char *left, *right;
    Place right_place;
    bool in_start_part, typed, blanks_told;
    Mentions rhs;
} Jflap;

bool is_jflap(const Reader *reader)
{
    const char *text = reader->source;
    text += strspn(text, " \t\n");
    if (text_starts_with(text, "<?xml"))
        return true;
    bool opens = text_starts_with(text, "<structure") || text_starts_with(text, "<!--");
    return opens && strstr(text, "</structure>");
}

static Place here(const Jflap *jflap)
{
    XML_Index index = XML_GetCurrentByteIndex(jflap->parser);
    return reader_place(jflap->reader, jflap->xml + MAX(index, 0));
}

static void refuse_file(Jflap *jflap, Place place, const char *hint, const char *message)
{
    reader_report(jflap->reader, SEVERITY_ERROR, place, hint, "%s", message);
    jflap->reader->stopped = true;
}

static void check_type(Jflap *jflap, const char *type, Place place)
{
    static const struct {
        const char *type, *name;
    } others[] = {
        {"fa", "a finite automaton"},
        {"pda", "a pushdown automaton"},
        {"turing", "an automaton (a Turing machine)"},
        {"turingbb", "an automaton (a Turing machine)"},
        {"mealy", "an automaton (a Mealy machine)"},
        {"moore", "an automaton (a Moore machine)"},
        {"re", "a regular expression"},
        {"lsystem", "an L-system"},
    };
    Arena *arena = jflap->reader->arena;
    jflap->typed = true;
    if (text_equal(type, "grammar"))
        return;
    const char *name =
        text_format(arena, "a structure of type '%s'", reader_shown(jflap->reader, type));
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (text_equal(type, others[i].type))
            name = others[i].name;
    refuse_file(jflap, place, "in JFLAP, convert it to a grammar and save that",
                text_format(arena, "this JFLAP file holds %s, not a grammar", name));
}

static void take_right_side(Jflap *jflap, const char *right)
{
    Reader *reader = jflap->reader;
    jflap->rhs.count = 0;
    if (text_equal(right, "λ") || text_equal(right, "ε") ||
        (reader->options->empty_word && text_equal(right, reader->options->empty_word)))
        return;
    Place place = jflap->right_place;
    for (const char *at = right, *next = at;
         *at && reader_allows_length(reader, jflap->rhs.count, place); at = next) {
        text_next_code(&next);
        if (strchr(" |\n\t", *at) && !jflap->blanks_told) {
            reader_report(reader, SEVERITY_WARNING, place,
                          "in JFLAP, leave spaces out and give each alternative a row of its own",
                          "as in JFLAP, %s is a terminal", *at == '|' ? "|" : "a space");
            jflap->blanks_told = true;
        }
        VEC_PUSH(reader->arena, &jflap->rhs,
                 (Mention){text_slice(reader->arena, at, (size_t)(next - at)), false, place});
    }
}

static void take_production(Jflap *jflap)
{
    Reader *reader = jflap->reader;
    const char *left = text_trimmed(reader->arena, jflap->left);
    const char *rest = left;
    if (!*left && !*jflap->right)
        return;
    if (!*left) {
        reader_report(reader, SEVERITY_ERROR, jflap->place, "give it one capital letter in JFLAP",
                      "this production has no left side");
    } else if (!notation_is_capital(text_next_code(&rest)) || *rest) {
        reader_report(reader, SEVERITY_ERROR, jflap->place,
                      "in JFLAP the left side of a context-free rule is one capital letter",
                      "the left side %s makes this an unrestricted grammar, not a context-free one",
                      reader_shown(reader, left));
    } else {
        take_right_side(jflap, jflap->right);
        reader_add_rule(reader, (DraftRule){.lhs = {left, false, jflap->place},
                                            .rhs = jflap->rhs,
                                            .place = jflap->place});
    }
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (text_equal(attributes[0], name))
            return attributes[1];
    return NULL;
}

static void open_root(Jflap *jflap, const char *name, const char **attributes)
{
    const char *mode = attribute(attributes, "mode");
    if (!text_equal(name, "structure"))
        refuse_file(jflap, jflap->content_place, "of XML files, only JFLAP's .jff are read",
                    "this XML file is not one of JFLAP's");
    else if (attribute(attributes, "type"))
        check_type(jflap, attribute(attributes, "type"), jflap->content_place);
    if (mode && !text_equal(mode, "Default mode"))
        refuse_file(jflap, jflap->content_place, "type the rules as text instead",
                    "of JFLAP 8's files, only those in its default mode are read");
}

static void on_open(void *context, const char *name, const char **attributes)
{
    Jflap *jflap = context;
    jflap->content.length = 0;
    jflap->content_place = here(jflap);
    if (jflap->depth++ == 0) {
        open_root(jflap, name, attributes);
    } else if (jflap->depth > MAX_NESTING) {
        refuse_file(jflap, jflap->content_place, NULL,
                    "this XML is nested deeper than the limit of 200");
        XML_StopParser(jflap->parser, XML_FALSE);
    } else if (text_equal(name, "production")) {
        jflap->left = jflap->right = "";
        jflap->place = jflap->content_place;
    } else if (text_equal(name, "structure")) {
        const char *part = attribute(attributes, "type");
        jflap->in_start_part = part && text_equal(part, "start_var");
    }
}

static void on_text(void *context, const char *text, int length)
{
    Jflap *jflap = context;
    if (jflap->content.length == 0)
        jflap->content_place = here(jflap);
    text_add_bytes(&jflap->content, text, (size_t)length);
}

static const char *content(Jflap *jflap)
{
    return jflap->content.length
               ? notation_normalise(jflap->reader->arena, text_string(&jflap->content))
               : "";
}

static void on_close(void *context, const char *name)
{
    Jflap *jflap = context;
    Reader *reader = jflap->reader;
    jflap->depth--;
    if (text_equal(name, "type") && jflap->depth == 1) {
        check_type(jflap, text_trimmed(reader->arena, content(jflap)), jflap->content_place);
    } else if (text_equal(name, "left") || text_equal(name, "lhs")) {
        jflap->left = content(jflap);
    } else if (text_equal(name, "right") || text_equal(name, "rhs")) {
        jflap->right = content(jflap);
        jflap->right_place = jflap->content_place;
    } else if (text_equal(name, "value") && jflap->in_start_part) {
        reader->draft.start = (Mention){content(jflap), false, jflap->content_place};
    } else if (text_equal(name, "production")) {
        take_production(jflap);
    }
    jflap->content.length = 0;
    if (reader->stopped)
        XML_StopParser(jflap->parser, XML_FALSE);
}

/* JFLAP writes none, and entities could make a small file expand without bound. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    Jflap *jflap = context;
    refuse_file(jflap, here(jflap), "JFLAP writes no DOCTYPE; save the grammar from JFLAP again",
                "this XML file is not one of JFLAP's");
    XML_StopParser(jflap->parser, XML_FALSE);
}

static void parse(void *context)
{
    Jflap *jflap = context;
    Reader *reader = jflap->reader;
    XML_SetUserData(jflap->parser, jflap);
    XML_SetElementHandler(jflap->parser, on_open, on_close);
    XML_SetCharacterDataHandler(jflap->parser, on_text);
    XML_SetStartDoctypeDeclHandler(jflap->parser, on_doctype);
    if (XML_Parse(jflap->parser, jflap->xml, (int)strlen(jflap->xml), XML_TRUE) != XML_STATUS_OK)
        reader_report(reader, SEVERITY_ERROR, here(jflap), "save the grammar from JFLAP again",
                      "the XML is damaged here: %s",
                      XML_ErrorString(XML_GetErrorCode(jflap->parser)));
    else if (!jflap->typed)
        refuse_file(jflap, NOWHERE, "a grammar has <type>grammar</type>",
                    "this JFLAP file does not say what it holds");
}

static void warn_of_undefined_capitals(Reader *reader)
{
    Interner terminals = {0};
    for (size_t i = 0; i < reader->draft.rules.count; i++) {
        Mentions rhs = reader->draft.rules.items[i].rhs;
        for (size_t n = 0; n < rhs.count; n++)
            if (!notation_is_one_capital(rhs.items[n].name))
                intern_add(reader->arena, &terminals, rhs.items[n].name, strlen(rhs.items[n].name),
                           NULL);
    }
    reader_warn_of_undeclared(reader, &terminals, "give it a rule in JFLAP");
}

void read_jflap(Reader *reader)
{
    /* The text is decoded already, whatever encoding it declares. */
    Jflap jflap = {.reader = reader,
                   .parser = XML_ParserCreate("UTF-8"),
                   .xml = reader->source + strspn(reader->source, " \t\n"),
                   .content = {.arena = reader->arena},
                   .left = "",
                   .right = ""};
    bool had_memory = jflap.parser && arena_try(reader->arena, parse, &jflap);
    XML_ParserFree(jflap.parser);
    if (!had_memory)
        arena_exhausted(reader->arena);
    warn_of_undefined_capitals(reader);
}
