#include "tui/views/start/entries.h"

#include "pebblr/draw/pane.h"
#include "pebblr/read/read.h"
#include "pebblr/teach/course/examples.h"
#include "pebblr/teach/course/lesson.h"
#include "tui/widgets/field.h"

#include <time.h>

enum { DRAFTS_ON_TOP = 3, LESSONS_ON_TOP = 4 };
enum { WIDEST_PREVIEW = 76, MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR };

static const char new_text[] =
    "Type or paste rules as they stand in your notes, for instance\n\n"
    "    S -> aSb | ε\n\n"
    "pebblr shows how it reads them, builds their automaton step by step, and parses any input "
    "that you give it. At every step it says why.\n\n"
    "New to parsing? Go down to the first lesson and press Enter.";

static const char file_text[] =
    "A file of rules in any usual notation, BNF and EBNF among them, or a file of Yacc, Bison, "
    "CUP, Maphoon or JFLAP.\n\nWhen the file changes on disk, pebblr follows it.";

static const char *age(Arena *arena, int64_t written)
{
    size_t seconds = (size_t)MAX(time(NULL) - written, 0);
    if (seconds < MINUTE)
        return "just now";
    const char *span = seconds < HOUR  ? text_count(arena, seconds / MINUTE, "minute")
                       : seconds < DAY ? text_count(arena, seconds / HOUR, "hour")
                                       : text_count(arena, seconds / DAY, "day");
    return text_format(arena, "%s ago", span);
}

static void add_drafts(Arena *arena, StartEntries *entries, const KeptDrafts *drafts, size_t from,
                       size_t to)
{
    for (size_t i = from; i < MIN(to, drafts->count); i++) {
        KeptDraft draft = drafts->items[i];
        const char *when = styled(arena, ROLE_FAINT, age(arena, draft.stamp.seconds));
        VEC_PUSH(arena, entries,
                 (Entry){ENTRY_DRAFT, from ? "Older drafts" : "Not saved, but kept",
                         text_format(arena, "%s  %s", draft.name, when), draft.name,
                         text_format(arena, "Draft of %s", draft.name), draft.text, draft});
    }
}

static Entry more_lessons(Arena *arena)
{
    Text titles = {.arena = arena};
    for (size_t i = LESSONS_ON_TOP; i < lesson_count(); i++)
        text_add_separated(&titles, "\n", text_format(arena, "%2zu %s", i + 1, lesson_at(i).title));
    const char *label = text_format(arena, "   and %zu more …", lesson_count() - LESSONS_ON_TOP);
    return (Entry){ENTRY_MORE,          "Lessons", label, "", "The rest of the course",
                   text_string(&titles)};
}

StartEntries start_entries_gather(App *app, Arena *arena)
{
    StartEntries entries = {0};
    KeptDrafts drafts = drafts_list(app, arena);
    VEC_PUSH(arena, &entries,
             (Entry){ENTRY_NEW, "", "New grammar", "", "Your own grammar", new_text});
    VEC_PUSH(arena, &entries, (Entry){ENTRY_FILE, "", "Open a file", "", "A file", file_text});
    add_drafts(arena, &entries, &drafts, 0, DRAFTS_ON_TOP);
    for (size_t i = 0; i < lesson_count(); i++) {
        BundledLesson lesson = lesson_at(i);
        if (i == LESSONS_ON_TOP)
            VEC_PUSH(arena, &entries, more_lessons(arena));
        VEC_PUSH(arena, &entries,
                 (Entry){ENTRY_LESSON, "Lessons",
                         text_format(arena, "%2zu %s", i + 1, lesson.title), lesson.name,
                         lesson.title, lesson.summary, .folded = i >= LESSONS_ON_TOP});
    }
    for (size_t i = 0; i < example_count(); i++) {
        Example example = example_at(i);
        VEC_PUSH(arena, &entries,
                 (Entry){ENTRY_EXAMPLE, example.topic, example.name, example.name, example.title,
                         example.text});
    }
    add_drafts(arena, &entries, &drafts, DRAFTS_ON_TOP, drafts.count);
    return entries;
}

bool entry_is_listed(const Entry *entry, const char *filter, bool unfolded)
{
    if (!*filter)
        return entry->kind == ENTRY_MORE ? !unfolded : unfolded || !entry->folded;
    if (entry->kind == ENTRY_MORE)
        return false;
    if (entry->kind == ENTRY_NEW || entry->kind == ENTRY_FILE)
        return text_contains(entry->label, filter);
    return text_contains(entry->name, filter) || text_contains(entry->title, filter) ||
           text_contains(entry->topic, filter) || text_contains(entry->text, filter);
}

static void add_paragraph(Canvas canvas, Strings *lines, const char *text)
{
    Strings wrapped =
        styled_wrap(canvas.arena, text, MAX(MIN(canvas.width, WIDEST_PREVIEW), 1), canvas.ascii);
    for (size_t i = 0; i < wrapped.count; i++)
        VEC_PUSH(canvas.arena, lines, wrapped.items[i]);
    VEC_PUSH(canvas.arena, lines, "");
}

/* One line for each nonterminal, or one for each rule where that line would not fit. */
static void add_rules(const Printer *printer, Canvas canvas, Strings *lines)
{
    const Grammar *grammar = printer->grammar;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        const char *joined = NULL;
        if (rule > 1 && grammar->rules[rule].lhs == grammar->rules[rule - 1].lhs)
            joined = say(printer, "%s %s %s", VEC_LAST(lines), say_as(printer, ROLE_FAINT, "|"),
                         say_symbols(printer, grammar_rhs(grammar, rule)));
        if (joined && canvas_measure(canvas, joined) <= canvas.width)
            VEC_LAST(lines) = joined;
        else
            VEC_PUSH(canvas.arena, lines, say(printer, "  %s", say_rule(printer, rule)));
    }
}

static void add_example(Canvas canvas, Strings *lines, const char *text, Notation notation)
{
    Diagnostics diagnostics = {.arena = canvas.arena};
    const Grammar *grammar = grammar_read(canvas.arena, text, NULL, &diagnostics);
    if (!grammar)
        return;
    Printer printer = {canvas.arena, grammar, source_method(grammar, NO_METHOD, METHOD_PEBBLE),
                       notation};
    if (grammar->info.about)
        add_paragraph(canvas, lines, grammar->info.about);
    for (int level = 1; level <= grammar->level_count; level++)
        VEC_PUSH(canvas.arena, lines, say(&printer, "  %s", say_level(&printer, level)));
    add_rules(&printer, canvas, lines);
}

static void add_pages(Canvas canvas, Strings *lines, const char *name)
{
    Diagnostics diagnostics = {.arena = canvas.arena};
    const Lesson *lesson =
        lesson_read(canvas.arena, lesson_at(lesson_number(name) - 1).text, &diagnostics);
    for (size_t i = 0; lesson && i < lesson->pages.count; i++)
        VEC_PUSH(
            canvas.arena, lines,
            text_format(canvas.arena, "%s %s",
                        styled(canvas.arena, ROLE_FAINT, text_format(canvas.arena, "%3zu", i + 1)),
                        lesson->pages.items[i].title));
}

void entry_preview(const Entry *entry, Canvas canvas, Notation notation)
{
    Strings lines = {0};
    if (entry->kind == ENTRY_EXAMPLE) {
        add_example(canvas, &lines, entry->text, notation);
    } else if (entry->kind == ENTRY_LESSON) {
        add_paragraph(canvas, &lines, entry->text);
        add_pages(canvas, &lines, entry->name);
    } else if (entry->kind == ENTRY_DRAFT) {
        lines = text_lines(canvas.arena, entry->text);
        for (size_t i = 0; i < lines.count && i < (size_t)MAX(canvas.height, 0); i++)
            lines.items[i] = field_shown(canvas.arena, lines.items[i]);
    } else {
        add_paragraph(canvas, &lines, entry->text);
        lines.count--;
    }
    size_t top = 0;
    pane_page(canvas, &lines, &top);
}

const char *entry_sentence(const Entry *entry)
{
    static const char *const sentences[] = {
        [ENTRY_NEW] = "Press " KEY_ON "Enter" KEY_OFF
                      " to type a grammar of your own, or paste one now. Further down the list are "
                      "lessons, and examples to step through.",
        [ENTRY_FILE] = "Press " KEY_ON "Enter" KEY_OFF " and type the file's name.",
        [ENTRY_DRAFT] = "This grammar was not saved when you left it. Press " KEY_ON "Enter" KEY_OFF
                        " to go on with it.",
        [ENTRY_LESSON] =
            "Press " KEY_ON "Enter" KEY_OFF
            " to begin. A lesson takes about ten minutes, and you may try things out on the way.",
        [ENTRY_MORE] = "Press " KEY_ON "Enter" KEY_OFF " to list all the lessons.",
        [ENTRY_EXAMPLE] =
            "Press " KEY_ON "Enter" KEY_OFF " to open the example. There, press " KEY_ON "2" KEY_OFF
            " to build its automaton step by step, or " KEY_ON "5" KEY_OFF " to parse an input.",
    };
    return sentences[entry->kind];
}
