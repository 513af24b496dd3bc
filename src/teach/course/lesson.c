#include "pebblr/teach/course/lesson.h"

#include "pebblr/base/styled.h"

#include <ctype.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

/* A list of what is allowed, so that a command added later is refused until it is named here. */
static const char *const allowed_commands[] = {
    "open",      "rules",     "input",      "method",  "view",      "next",      "back",
    "next-mark", "back-mark", "first",      "last",    "step",      "play",      "faster",
    "slower",    "up",        "down",       "left",    "right",     "page-up",   "page-down",
    "enter",     "close",     "zoom",       "find",    "find-next", "find-back", "sets",
    "why",       "state",     "goto",       "merge",   "prefix",    "nfa",       "cell",
    "choose",    "moves",     "choices",    "recover", "conflict",  "fix",       "compare",
    "transform", "practice",  "derivation", "take",    "follow",    "around",    "select",
};

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Lesson *lesson;
    int32_t line;
    Text *open_text; /* what a line of prose continues; NULL before the first page */
    Text prose, question, reply;
    bool paragraph_ended;
} LessonReader;

static void complain(LessonReader *reader, int32_t line, const char *message, const char *hint)
{
    diagnose(reader->diagnostics, SEVERITY_ERROR, (Place){line, 1}, "%s", message);
    diagnose_hint(reader->diagnostics, "%s", hint);
}

static Role role_of_word(const char *word)
{
    if (text_equal(word, "•"))
        return ROLE_PEBBLE;
    if (text_equal(word, "→") || text_equal(word, "|") || text_equal(word, "⇒"))
        return ROLE_PLAIN;
    if (word[0] == 'q' && isdigit((unsigned char)word[1]))
        return ROLE_STATE;
    return isupper((unsigned char)word[0]) ? ROLE_NONTERMINAL : ROLE_TERMINAL;
}

/* Styles the text as symbols, with roles guessed from their spelling, and keeps it on one line. */
static const char *as_symbols(Arena *arena, const char *span)
{
    Strings words = text_words(arena, span);
    Text text = {.arena = arena};
    for (size_t i = 0; i < words.count; i++)
        text_add_separated(&text, TIE, styled(arena, role_of_word(words.items[i]), words.items[i]));
    return text_string(&text);
}

static const char *as_key(Arena *arena, const char *span)
{
    return styled_as(arena, (Style){ROLE_KEY, EMPHASIS_STRONG}, span);
}

static const char *as_term(Arena *arena, const char *span)
{
    return emphasized(arena, EMPHASIS_STRONG, span);
}

/* A mark without its partner is text. */
static const char *marked_up(Arena *arena, const char *text)
{
    static const struct {
        const char *open, *close;
        const char *(*style)(Arena *arena, const char *span);
    } marks[] = {{"`", "`", as_symbols}, {"[[", "]]", as_key}, {"**", "**", as_term}};
    Text result = {.arena = arena};
    bool unpaired[COUNT_OF(marks)] = {false};
    while (*text) {
        size_t m = 0;
        while (m < COUNT_OF(marks) && (unpaired[m] || !text_starts_with(text, marks[m].open)))
            m++;
        if (m == COUNT_OF(marks)) {
            text_add_bytes(&result, text++, 1);
            continue;
        }
        const char *inside = text + strlen(marks[m].open);
        const char *end = *inside ? strstr(inside + 1, marks[m].close) : NULL;
        unpaired[m] = !end;
        if (!end)
            continue;
        text_add(&result, marks[m].style(arena, text_slice(arena, inside, (size_t)(end - inside))));
        text = end + strlen(marks[m].close);
    }
    return text_string(&result);
}

static const char *take(LessonReader *reader, Text *text)
{
    const char *result = marked_up(reader->arena, text_string(text));
    *text = (Text){.arena = reader->arena};
    return result;
}

static void finish_answer(LessonReader *reader, LessonPage *page)
{
    if (page->answers.count > 0)
        VEC_LAST(&page->answers).reply = take(reader, &reader->reply);
}

static bool opens_grammar(const LessonPage *page)
{
    for (size_t i = 0; i < page->commands.count; i++) {
        const char *name = page->commands.items[i].name;
        if (text_equal(name, "open") || text_equal(name, "rules"))
            return true;
    }
    return false;
}

static void finish_page(LessonReader *reader)
{
    if (reader->lesson->pages.count == 0)
        return;
    LessonPage *page = &VEC_LAST(&reader->lesson->pages);
    finish_answer(reader, page);
    page->prose = take(reader, &reader->prose);
    page->question = page->question ? take(reader, &reader->question) : NULL;
    size_t right = 0;
    for (size_t i = 0; i < page->answers.count; i++)
        right += page->answers.items[i].right;
    if (page->question && right == 0)
        complain(reader, page->line, "this page's question has no right answer",
                 "add a line that starts with + (a choice) or = (an answer to type)");
    else if (!page->typed && page->answers.count > MAX_LESSON_CHOICES)
        complain(reader, page->line, "this page's question has too many choices",
                 "keep to four, which are picked with the keys a to d");
    else if (!page->question && !*page->prose)
        complain(reader, page->line, "this page has no text", "write a few lines under its title");
    if (reader->lesson->pages.count == 1 && !opens_grammar(page))
        complain(reader, page->line, "the first page opens no grammar",
                 "give it a line such as :open expr or :rules S -> a S b | c");
}

static void read_command(LessonReader *reader, LessonPage *page, const char *line)
{
    size_t length = strcspn(line, " ");
    LessonCommand command = {text_slice(reader->arena, line, length),
                             text_trimmed(reader->arena, line + length), reader->line};
    bool allowed = false;
    for (size_t i = 0; i < COUNT_OF(allowed_commands); i++)
        allowed |= text_equal(command.name, allowed_commands[i]);
    if (!allowed) {
        const char *nearest =
            text_nearest(command.name, allowed_commands, COUNT_OF(allowed_commands));
        complain(reader, reader->line,
                 text_format(reader->arena, "a lesson cannot use the command “%s”", command.name),
                 nearest ? text_format(reader->arena, "did you mean :%s?", nearest)
                         : "lessons only set up the views, with one command a line");
    } else if (text_equal(command.name, "open") &&
               (!*command.argument || text_equal(command.argument, "-"))) {
        complain(reader, reader->line, "this opens nothing", "name an example or a grammar file");
    }
    VEC_PUSH(reader->arena, &page->commands, command);
}

static void read_answer(LessonReader *reader, LessonPage *page, char mark, const char *text)
{
    bool typed = mark == '=' || mark == '!';
    if (page->answers.count > 0 && page->typed != typed)
        complain(reader, reader->line, "choices and typed answers are mixed",
                 "use + and - for choices, or = and ! for right and wrong answers to type");
    finish_answer(reader, page);
    page->typed = typed;
    VEC_PUSH(
        reader->arena, &page->answers,
        (LessonAnswer){mark == '+' || mark == '=', typed ? text : marked_up(reader->arena, text)});
    reader->open_text = &reader->reply;
}

static void read_page_line(LessonReader *reader, LessonPage *page, const char *line)
{
    bool marked = line[0] != ' ' && line[1] == ' ';
    if (line[0] == ':') {
        read_command(reader, page, text_trimmed(reader->arena, line + 1));
    } else if (marked && line[0] == '?') {
        if (page->question)
            complain(reader, reader->line, "this page has a question already",
                     "begin another page with == and its title");
        page->question = "";
        reader->open_text = &reader->question;
        text_add(&reader->question, text_trimmed(reader->arena, line + 1));
    } else if (marked && page->question && strchr("+-=!", line[0])) {
        read_answer(reader, page, line[0], text_trimmed(reader->arena, line + 1));
    } else {
        text_add_separated(reader->open_text, reader->paragraph_ended ? "\n" : " ",
                           text_trimmed(reader->arena, line));
    }
}

static void read_header_line(LessonReader *reader, const char *line)
{
    Lesson *lesson = reader->lesson;
    const char *value = text_trimmed(reader->arena, line + strcspn(line, " "));
    if (text_starts_with(line, "%title "))
        lesson->title = value;
    else if (text_starts_with(line, "%about "))
        lesson->about =
            *lesson->about ? text_format(reader->arena, "%s %s", lesson->about, value) : value;
    else
        complain(reader, reader->line, "this line stands before the first page",
                 "only %title and %about go here; a page begins with == and its title");
}

static bool read_version(LessonReader *reader, const char *line)
{
    size_t version = 0;
    if (!text_starts_with(line, "%lesson ") ||
        !text_to_size(text_trimmed(reader->arena, line + strlen("%lesson")), &version) || !version)
        complain(reader, reader->line, "this is not a lesson", "a lesson begins with %lesson 1");
    else if (version > FORMAT_VERSION)
        complain(reader, reader->line, "this lesson was written for a newer pebblr",
                 "this one reads %lesson 1");
    return version == FORMAT_VERSION;
}

static void read_line(LessonReader *reader, const char *line)
{
    Lesson *lesson = reader->lesson;
    if (text_starts_with(line, "==")) {
        finish_page(reader);
        const char *title = marked_up(reader->arena, text_trimmed(reader->arena, line + 2));
        VEC_PUSH(reader->arena, &lesson->pages, (LessonPage){.title = title, .line = reader->line});
        reader->open_text = &reader->prose;
    } else if (lesson->pages.count == 0) {
        read_header_line(reader, line);
    } else {
        read_page_line(reader, &VEC_LAST(&lesson->pages), line);
    }
}

static const char *visible_line(Arena *arena, const char *line)
{
    char *copy = text_copy(arena, line);
    for (char *at = copy; (at = strpbrk(at, "\t\r"));)
        *at = ' ';
    return text_visible(arena, copy);
}

const Lesson *lesson_read(Arena *arena, const char *text, Diagnostics *diagnostics)
{
    Text empty = {.arena = arena};
    LessonReader reader = {arena,          diagnostics,       NEW(arena, Lesson),
                           .prose = empty, .question = empty, .reply = empty};
    reader.lesson->about = "";
    diagnostics->source = text;
    size_t errors_before = diagnostics->errors;
    bool has_version = false;
    Strings lines = text_lines(arena, text);
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = visible_line(arena, lines.items[i]);
        bool blank = !line[strspn(line, " ")];
        reader.line = (int32_t)i + 1;
        if (!blank && line[0] != '#') {
            if (has_version)
                read_line(&reader, line);
            else if (!read_version(&reader, line))
                return NULL;
            has_version = true;
        }
        reader.paragraph_ended = blank;
    }
    finish_page(&reader);
    if (reader.lesson->pages.count == 0)
        complain(&reader, 0, "the lesson has no page",
                 "after the line %lesson 1, a page begins with == and its title");
    if (!reader.lesson->title)
        reader.lesson->title = "Lesson";
    return diagnostics->errors == errors_before ? reader.lesson : NULL;
}

size_t lesson_scene_start(const Lesson *lesson, size_t page)
{
    while (page > 0 && !opens_grammar(&lesson->pages.items[page]))
        page--;
    return page;
}

static bool alike(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (!*a || tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return !*a && !*b;
    }
}

const LessonAnswer *lesson_typed_answer(const LessonPage *page, const char *typed)
{
    for (size_t i = 0; i < page->answers.count; i++) {
        if (alike(page->answers.items[i].text, typed))
            return &page->answers.items[i];
    }
    return NULL;
}
