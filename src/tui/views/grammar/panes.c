/* The panes of view 1, each a list of items that can be selected. */
#include "tui/views/grammar/view.h"

#include "tui/document/editor.h"
#include "tui/widgets/rules_pane.h"

#include <string.h>

enum {
    MARKER_WIDTH = 2,
    HANGING_INDENT = 2,
    LONGEST_SHOWN = 200,
    LONGEST_ACTION = 120,
    GUIDANCE_ROWS = 4,
    MOST_LEVELS = 8
};

/* Items laid out in lines: several in one, or one over several. */
typedef struct {
    Strings lines;
    VEC(Rect) places;
} PaneBlock;

const char *const pane_words[GRAMMAR_TEXT] = {"rule", "note", "sets", "class", "sentence"};
const char *const pane_names[GRAMMAR_PANE_COUNT] = {
    [GRAMMAR_RULES] = RULES_PANE,        [GRAMMAR_NOTES] = "Notes",
    [GRAMMAR_SETS] = "First and Follow", [GRAMMAR_CLASSES] = "Classes",
    [GRAMMAR_SENTENCES] = "Sentences",   [GRAMMAR_TEXT] = "As written"};

const Reading *shown_reading(const App *app)
{
    static const Reading blank = {.text = ""};
    if (!editor_is_mid_line(app))
        return app->model.latest;
    return app->model.good ? app->model.good : &blank;
}

static const char *about(App *app)
{
    const Grammar *grammar = shown_reading(app)->grammar;
    return grammar && !app->editor ? grammar->info.about : NULL;
}

/* What the grammar says that its rules do not show. */
static Strings remarks(App *app)
{
    Printer printer = app_printer(app);
    const Grammar *grammar = shown_reading(app)->grammar;
    Strings said = {0};
    if (about(app))
        VEC_PUSH(printer.arena, &said, about(app));
    if (grammar && grammar->start != grammar->rules[1].lhs)
        VEC_PUSH(printer.arena, &said,
                 say(&printer, "The start symbol is %s.", say_symbol(&printer, grammar->start)));
    Text levels = {.arena = printer.arena};
    for (int level = 1; grammar && level <= MIN(grammar->level_count, MOST_LEVELS); level++)
        text_add_separated(&levels, "; ", say_level(&printer, level));
    if (grammar && grammar->level_count > MOST_LEVELS)
        text_add_format(&levels, "; and %d more", grammar->level_count - MOST_LEVELS);
    if (levels.length > 0)
        VEC_PUSH(printer.arena, &said,
                 say(&printer, "Precedence, from weak to tight: %s", levels.bytes));
    return said;
}

static size_t note_count(App *app)
{
    const Reading *reading = shown_reading(app);
    return reading_is_blank(reading) ? 0 : remarks(app).count + reading->diagnostics.list.count;
}

Diagnostic note_at(App *app, size_t index)
{
    const Diagnostics *diagnostics = &shown_reading(app)->diagnostics;
    Strings said = remarks(app);
    /* The about text is the user's, and may open with a symbol. */
    if (index < said.count)
        return (Diagnostic){
            .severity = SEVERITY_NOTE, .message = said.items[index], .opens_with_name = true};
    index -= said.count;
    for (int severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--)
        for (size_t i = 0; i < diagnostics->list.count; i++)
            if ((int)diagnostics->list.items[i].severity == severity && index-- == 0)
                return diagnostics->list.items[i];
    return (Diagnostic){.message = ""};
}

const char *note_said(Arena *arena, const Diagnostic *note)
{
    const char *sentence = diagnostic_sentence(arena, note);
    if (note->severity == SEVERITY_NOTE)
        return sentence;
    bool error = note->severity == SEVERITY_ERROR;
    const char *where = note->place.line ? text_format(arena, " Line %d:", note->place.line) : "";
    return text_format(arena, "%s %s",
                       styled(arena, error ? ROLE_BAD : ROLE_WARNING,
                              text_format(arena, "%s%s", error ? "✗" : "!", where)),
                       sentence);
}

size_t pane_item_count(App *app, const GrammarView *view, GrammarPane pane)
{
    if (pane == GRAMMAR_NOTES)
        return note_count(app);
    if (!view->grammar || pane == GRAMMAR_TEXT)
        return 0;
    if (pane == GRAMMAR_RULES)
        return (size_t)view->grammar->rule_count - 1;
    if (pane == GRAMMAR_SETS)
        return view->nonterminals.count;
    return pane == GRAMMAR_CLASSES ? claims_shown(view) : view->sentences.count;
}

static bool pane_has_selected(const GrammarView *view, GrammarPane pane, size_t index)
{
    return view->selecting && view->pane == pane && view->selected == index;
}

static const char *own_title(App *app)
{
    const Grammar *grammar = shown_reading(app)->grammar;
    return grammar && about(app) ? grammar->info.title : NULL;
}

const char *pane_title(const GrammarScene *scene, GrammarPane pane, int width)
{
    const Grammar *grammar = shown_reading(scene->app)->grammar;
    switch (pane) {
    case GRAMMAR_TEXT:
        return scene->app->editor ? "Type your rules" : pane_names[pane];
    case GRAMMAR_RULES:
        if (scene->view->grammar && !grammar)
            return "Last good reading";
        return scene->app->editor || !grammar ? "Read as" : pane_names[pane];
    case GRAMMAR_NOTES:
        if (!grammar)
            return "To mend";
        return own_title(scene->app) &&
                       pane_title_fits(scene->frame->body, grammar->info.title, width)
                   ? grammar->info.title
                   : pane_names[pane];
    case GRAMMAR_SETS:
        return pane_names[pane];
    case GRAMMAR_CLASSES:
        return scene->view->grammar->level_count ? "Without precedence it is" : "The grammar is";
    default:
        return scene->view->sentences.end == SENTENCES_ALL ? "All its sentences"
                                                           : "Shortest sentences";
    }
}

static void add_item(PaneBlock *block, Canvas canvas, Strings lines, bool marked)
{
    VEC_PUSH(canvas.arena, &block->places,
             (Rect){0, (int)block->lines.count, canvas.width, (int)lines.count});
    for (size_t i = 0; i < lines.count; i++)
        VEC_PUSH(canvas.arena, &block->lines,
                 pane_marked(canvas.arena, marked && i == 0, lines.items[i]));
}

static void add_paragraph(PaneBlock *block, Canvas canvas, const char *text, int indent,
                          bool selected)
{
    int width = MAX(canvas.width - MARKER_WIDTH - 1, 1);
    add_item(block, canvas, styled_wrap_hanging(canvas.arena, text, width, indent, canvas.ascii),
             selected);
}

/* With a `separator`, the item goes on the last line if it fits there. A long one wraps. */
static void add_chip(PaneBlock *block, Canvas canvas, const char *text, bool selected,
                     const char *separator)
{
    Arena *arena = canvas.arena;
    int width = MARKER_WIDTH + canvas_measure(canvas, text);
    if (width > canvas.width) {
        add_paragraph(block, canvas, text, HANGING_INDENT, selected);
        return;
    }
    bool follows_chip = block->places.count > 0 && VEC_LAST(&block->places).height == 1;
    int x = follows_chip ? canvas_measure(canvas, VEC_LAST(&block->lines)) + 1 : 0;
    if (separator && x > 0 && x + width < canvas.width) {
        text = selected ? pane_marked(arena, true, text)
                        : text_format(arena, "%s %s", styled(arena, ROLE_FAINT, separator), text);
        VEC_LAST(&block->lines) = text_format(arena, "%s %s", VEC_LAST(&block->lines), text);
    } else {
        x = 0;
        VEC_PUSH(arena, &block->lines, pane_marked(arena, selected, text));
    }
    VEC_PUSH(arena, &block->places, (Rect){x, (int)block->lines.count - 1, width, 1});
}

/* Unless the names are short, the selected class has its reason, whatever the room. */
static void add_class(PaneBlock *block, const GrammarScene *scene, Canvas canvas,
                      GrammarClaim claim, PaneDetail detail)
{
    const GrammarView *view = scene->view;
    const GrammarVerdict *verdict = &view->verdicts[claim];
    bool selected = pane_has_selected(view, GRAMMAR_CLASSES, claim);
    const char *text = claim_label(scene->printer, view, claim);
    const char *separator = detail == DETAIL_COMPACT ? " " : NULL;
    if (verdict->answer.membership == CLASS_OUT) {
        const char *whole =
            say(scene->printer, "%s  %s", text, styled(canvas.arena, ROLE_FAINT, verdict->reason));
        bool fits = canvas_measure(canvas, whole) + MARKER_WIDTH < canvas.width;
        if (!view->measure.small && (selected || detail == DETAIL_FULL)) {
            add_paragraph(block, canvas, whole, 2 * HANGING_INDENT, selected);
            return;
        }
        text = fits && detail != DETAIL_COMPACT ? whole : text;
    }
    add_chip(block, canvas, text, selected, separator);
}

static const char *sentence_chip(const GrammarScene *scene, size_t index)
{
    SymbolList sentence = scene->view->sentences.items[index];
    SymbolList shown = {sentence.ids, MIN(sentence.count, LONGEST_SHOWN)};
    return say(scene->printer, "%s%s", say_symbols(scene->printer, shown),
               shown.count < sentence.count ? " …" : "");
}

const char *rule_action(const Printer *printer, RuleId rule)
{
    static const char blanks[] = " \t\r\n";
    Text line = {.arena = printer->arena};
    const char *at = printer->grammar->rules[rule].action;
    for (at += strspn(at, blanks); *at && line.length < LONGEST_ACTION; at += strspn(at, blanks)) {
        size_t length = strcspn(at, blanks);
        text_add_separated(&line, " ", text_slice(printer->arena, at, length));
        at += length;
    }
    if (*at)
        text_add(&line, " …");
    return text_visible(printer->arena, text_string(&line));
}

/* While stepping, the symbols that cause the step are lit; else %prec is shown, and an action
 * in pebblr's own notation. A generator's code is not. */
static const char *annotated_rule(const void *context, RuleId rule)
{
    const GrammarScene *scene = context;
    const Printer *printer = scene->printer;
    const SetStep *step = sets_current_step(scene->view);
    if (step && step->rule == rule)
        return say_set_step_rule(printer, step, LONGEST_SHOWN);
    const char *said = say_rule(printer, rule);
    const Rule *written = &printer->grammar->rules[rule];
    if (scene->view->stepping)
        return said;
    if (written->has_prec)
        said = say(printer, "%s  %s", said,
                   say_as(printer, ROLE_FAINT, "%%prec" TIE "%s", written->precedence_name));
    bool has_action = written->action && grammar_dialect(printer->grammar)->own;
    const char *action = has_action ? rule_action(printer, rule) : "";
    return *action ? say(printer, "%s  %s", said, say_as(printer, ROLE_FAINT, "{ %s }", action))
                   : said;
}

static RulesPane rules_pane_of(const GrammarScene *scene)
{
    const GrammarView *view = scene->view;
    const SetStep *step = sets_current_step(view);
    RulesPane rules = {
        .printer = scene->printer, .gap = "  ", .say_own = annotated_rule, .context = scene};
    rules_pane_mark(&rules, step ? step->rule : NO_RULE);
    if (view->selecting && view->pane == GRAMMAR_RULES)
        rules_pane_mark(&rules, (RuleId)view->selected + 1);
    return rules;
}

Pane pane_needs_of_rules(const GrammarScene *scene)
{
    RulesPane rules = rules_pane_of(scene);
    return rules_pane_needs(scene->frame->body, &rules);
}

static void add_notes(PaneBlock *block, const GrammarScene *scene, Canvas canvas)
{
    const char *title = own_title(scene->app);
    if (title && !pane_title_fits(canvas, title, canvas.width)) {
        add_paragraph(block, canvas, styled(canvas.arena, ROLE_TITLE, title), 0, false);
        block->places.count = 0; /* the title cannot be selected */
    }
    for (size_t i = 0, count = note_count(scene->app); i < count; i++) {
        Diagnostic note = note_at(scene->app, i);
        add_paragraph(block, canvas, note_said(canvas.arena, &note), 0,
                      pane_has_selected(scene->view, GRAMMAR_NOTES, i));
    }
    size_t dropped = shown_reading(scene->app)->diagnostics.dropped;
    if (dropped)
        VEC_PUSH(canvas.arena, &block->lines, say(scene->printer, "  … and %zu more", dropped));
}

static PaneBlock block_of(const GrammarScene *scene, GrammarPane pane, Canvas canvas,
                          PaneDetail detail)
{
    PaneBlock block = {0};
    if (pane == GRAMMAR_NOTES) {
        add_notes(&block, scene, canvas);
        return block;
    }
    for (size_t i = 0; i < pane_item_count(scene->app, scene->view, pane); i++) {
        if (pane == GRAMMAR_CLASSES)
            add_class(&block, scene, canvas, (GrammarClaim)i, detail);
        else
            add_chip(&block, canvas, sentence_chip(scene, i),
                     pane_has_selected(scene->view, pane, i),
                     detail == DETAIL_COMPACT ? "|" : NULL);
    }
    return block;
}

int pane_rows(const GrammarScene *scene, GrammarPane pane, int width, PaneDetail detail)
{
    width = MAX(width, 1);
    if (pane == GRAMMAR_TEXT)
        return (int)text_line_count(scene->app);
    if (pane == GRAMMAR_RULES || pane == GRAMMAR_SETS) {
        const Pane *needs = pane == GRAMMAR_RULES ? &scene->rules : &scene->sets;
        if (needs->rows_at)
            return needs->rows_at(needs->context, width);
        return pane == GRAMMAR_RULES ? GUIDANCE_ROWS : 0;
    }
    Canvas measure = canvas_create(scene->printer->arena, width, 0, scene->frame->body.ascii);
    return (int)block_of(scene, pane, measure, detail).lines.count;
}

static void add_hotspot(const GrammarScene *scene, GrammarPane pane, size_t index, Canvas canvas,
                        Rect place)
{
    if (scene->app->editor || scene->view->stepping)
        return;
    frame_hotspot(scene->frame, canvas, place,
                  pane_has_selected(scene->view, pane, index)
                      ? "enter"
                      : say(scene->printer, "select %s %zu", pane_words[pane], index + 1));
}

void pane_add_hotspots(const GrammarScene *scene, GrammarPane pane, Canvas canvas,
                       ListWindow window)
{
    for (size_t i = 0; i < window.count; i++)
        add_hotspot(scene, pane, window.first + i, canvas, pane_list_area(canvas, window, i));
}

static void draw_block(const GrammarScene *scene, GrammarPane pane, Canvas canvas)
{
    GrammarView *view = scene->view;
    PaneDetail detail = pane == GRAMMAR_CLASSES ? DETAIL_FULL : DETAIL_ROOMY;
    PaneBlock block = block_of(scene, pane, canvas, detail);
    while (pane != GRAMMAR_NOTES && detail > DETAIL_COMPACT &&
           (int)block.lines.count > canvas.height)
        block = block_of(scene, pane, canvas, --detail);
    if ((int)block.lines.count > canvas.height) {
        Rect lines = {.width = pane_list_width(canvas.width, canvas.height)};
        block = block_of(scene, pane, canvas_part(canvas, lines), detail);
    }
    bool has_selection =
        view->selecting && view->pane == pane && view->selected < block.places.count;
    size_t top = has_selection ? (size_t)block.places.items[view->selected].y : 0;
    ListWindow window = pane_page(canvas, &block.lines, &top);
    for (size_t i = 0; i < block.places.count; i++) {
        Rect place = block.places.items[i];
        place.y += window.y - (int)window.first;
        add_hotspot(scene, pane, i, canvas, place);
    }
}

/* The last rule that begins at or above the editor's cursor. */
static RuleId rule_at_cursor(const GrammarScene *scene)
{
    const Grammar *grammar = scene->view->grammar;
    size_t line = editor_field(scene->app)->row + 1;
    RuleId rule = 1;
    while (rule + 1 < grammar->rule_count && (size_t)grammar->rules[rule + 1].place.line <= line)
        rule++;
    return rule;
}

static void draw_rules(const GrammarScene *scene, Canvas canvas)
{
    GrammarView *view = scene->view;
    if (!view->grammar) {
        canvas_paragraph(
            canvas, 0, 0,
            styled(canvas.arena, ROLE_FAINT,
                   "Nothing yet. Each rule shows here as soon as it can be read. Try\n\n"
                   "  S -> aSb | eps"));
        return;
    }
    RulesPane rules = rules_pane_of(scene);
    rules.top = &view->tops[GRAMMAR_RULES];
    if (scene->app->editor)
        rules.focus = rule_at_cursor(scene);
    else if (view->selecting && view->pane != GRAMMAR_RULES)
        rules.focus = (RuleId)*rules.top + 1;
    pane_add_hotspots(scene, GRAMMAR_RULES, canvas, rules_pane_draw(scene->frame, canvas, &rules));
}

void pane_draw(const GrammarScene *scene, GrammarPane pane, Canvas canvas)
{
    if (pane == GRAMMAR_TEXT)
        text_pane_draw(scene, canvas);
    else if (pane == GRAMMAR_RULES)
        draw_rules(scene, canvas);
    else if (pane == GRAMMAR_SETS)
        sets_pane_draw(scene, canvas);
    else
        draw_block(scene, pane, canvas);
}
