/* The part of outline.h that writes the lines. */
#include "pebblr/draw/outline.h"

#include "pebblr/draw/tree_layout.h"

#include <limits.h>

enum { TEXT_GAP = 2, LEAST_TEXT = 12, FARTHEST_TEXT = 96, FEWEST_LEVELS = 4 };
enum { MOST_TEXT_ROWS = 3 };

/* In ASCII ▸ would look like ›. */
OutlineMark outline_mark(Arena *arena, OutlineMarkKind kind, bool ascii)
{
    if (kind == OUTLINE_ONLY_CHILD)
        return (OutlineMark){.mark = styled(arena, ROLE_FAINT, "›"), .meaning = "only child"};
    if (kind == OUTLINE_FOLDED)
        return (OutlineMark){.mark = styled(arena, ROLE_KEY, ascii ? "[+]" : "▸"),
                             .meaning = "folded"};
    return (OutlineMark){.mark = styled(arena, ROLE_KEY, "⇐"),
                         .meaning = "moved left by so many levels"};
}

/* One level of indent: before a child and before the last, and beside what is under them. */
typedef struct {
    const char *branch, *last_branch, *guide, *blank;
} OutlineIndent;

/* In ASCII a corner would be +, which many grammars have as a terminal. */
static const OutlineIndent INDENTS[] = {
    {.branch = "├ ", .last_branch = "└ ", .guide = "│ ", .blank = "  "},
    {.branch = "|- ", .last_branch = "`- ", .guide = "|  ", .blank = "   "},
};

typedef struct {
    const Printer *printer;
    const OutlineIndent *indent;
    const TreeDrawing *drawing;
    const TreeOutline *outline;
    OutlineStyle style;
    int text_column;
} OutlineWriter;

static int measure(const OutlineWriter *writer, const char *string)
{
    return styled_width(string, writer->printer->notation.ascii);
}

static const char *faint(const OutlineWriter *writer, const char *string)
{
    return styled(writer->printer->arena, ROLE_FAINT, string);
}

static const char *mark_of(const OutlineWriter *writer, OutlineMarkKind kind)
{
    return outline_mark(writer->printer->arena, kind, writer->printer->notation.ascii).mark;
}

/* A token's text has a column of its own, and is no part of its label. */
static NodeLook look_with_pebble(const OutlineWriter *writer, NodeId node)
{
    const Printer *printer = writer->printer;
    NodeLook look = tree_node_look(printer, writer->drawing, node);
    if (look.pebble_before)
        look.label = say(printer, "%s" TIE "%s", say_pebble(printer), look.label);
    if (look.pebble_after)
        look.label = say(printer, "%s" TIE "%s", look.label, say_pebble(printer));
    return look;
}

/* A line's nodes as they are shown. */
typedef struct {
    const OutlineLine *line;
    NodeLook *looks;
    const char *ending; /* "› ε" or "(4 nested)", with a space before it; or "" */
} LineLooks;

static LineLooks looks_of(const OutlineWriter *writer, size_t index)
{
    const Printer *printer = writer->printer;
    const OutlineLine *line = &writer->outline->lines.items[index];
    LineLooks shown = {.line = line, .ending = ""};
    shown.looks = NEW_ARRAY(printer->arena, NodeLook, line->nodes.count);
    for (size_t i = 0; i < line->nodes.count; i++)
        shown.looks[i] = look_with_pebble(writer, line->nodes.ids[i]);
    NodeId last = line->nodes.ids[line->nodes.count - 1];
    if (line->nested > 0)
        shown.ending = say_as(printer, ROLE_FAINT, " (%s" TIE "nested)",
                              text_number(printer->arena, (size_t)line->nested + 1));
    else if (!line->has_children && tree_node_is_inner(writer->drawing, last))
        shown.ending =
            say(printer, " %s" TIE "%s", mark_of(writer, OUTLINE_ONLY_CHILD), say_empty(printer));
    return shown;
}

/* A chain keeps its top, its nodes from `from` on, and those that stand out. */
static const char *label_from(const OutlineWriter *writer, const LineLooks *shown, size_t from)
{
    Text text = {.arena = writer->printer->arena};
    const char *join = shown->line->is_run
                           ? " "
                           : say(writer->printer, " %s" TIE, mark_of(writer, OUTLINE_ONLY_CHILD));
    const TreeDrawing *drawing = writer->drawing;
    bool after_gap = false;
    for (size_t i = 0; i < shown->line->nodes.count; i++) {
        bool is_kept = i == 0 || i >= from || node_look_stands_out(shown->looks[i]) ||
                       (drawing->has_focus && drawing->focus == shown->line->nodes.ids[i]);
        if (is_kept || !after_gap)
            text_add_separated(&text, join, is_kept ? shown->looks[i].label : faint(writer, "…"));
        after_gap = !is_kept;
    }
    text_add(&text, shown->ending);
    return text_string(&text);
}

/* From which node on a chain is kept, so that it fits the room if it can; 1 if it is whole. */
static size_t kept_from(const OutlineWriter *writer, const LineLooks *shown, int room)
{
    const OutlineLine *line = shown->line;
    const BitSet *whole = writer->style.whole_chains;
    if (line->is_run || writer->style.whole || (whole && bitset_has(whole, line->nodes.ids[0])))
        return 1;
    int join = measure(writer, " › "), gap = measure(writer, "…");
    int width = measure(writer, label_from(writer, shown, 1));
    size_t from = 1;
    for (int left = width + gap + join; width > room && from + 1 < line->nodes.count; from++)
        width = left -= measure(writer, shown->looks[from].label) + join;
    return from == 2 && measure(writer, shown->looks[1].label) <= gap ? 1 : from;
}

/* What stands left of a line's first row, and of its others. */
typedef struct {
    const char *first, *others;
} OutlineMargins;

/* Indentation begins again where it would pass two fifths of the width, or leave no room for a
 * word.
 */
static uint32_t levels_shown(const OutlineWriter *writer, const LineLooks *shown)
{
    int widest = 0;
    for (size_t i = 0; i < shown->line->nodes.count; i++)
        widest =
            MAX(widest, styled_widest_word(shown->looks[i].label, writer->printer->notation.ascii));
    uint32_t depth = shown->line->depth;
    int level = measure(writer, writer->indent->blank);
    uint32_t most = (uint32_t)MAX(writer->style.width * 2 / 5 / level, FEWEST_LEVELS);
    uint32_t levels = depth <= most ? depth : most / 2 + (depth - most - 1) % (most / 2);
    int room = writer->style.width - widest - measure(writer, mark_of(writer, OUTLINE_FOLDED)) -
               measure(writer, " › ");
    if (levels == depth && (int)levels * level <= room)
        return levels;
    room -= measure(writer, say(writer->printer, "⇐%u ", depth));
    return MIN(levels, (uint32_t)MAX(room / level, 0));
}

static Role branch_role(const OutlineWriter *writer, const OutlineLine *line)
{
    const TreeDrawing *drawing = writer->drawing;
    if (line->parent == NO_LINE || !drawing->look)
        return ROLE_BORDER;
    NodeList chain = writer->outline->lines.items[line->parent].nodes;
    Role role = drawing->look(drawing->context, chain.ids[chain.count - 1]).branches;
    return role == ROLE_PLAIN ? ROLE_BORDER : role;
}

static OutlineMargins margins_of(const OutlineWriter *writer, const LineLooks *shown)
{
    const Printer *printer = writer->printer;
    const OutlineLine *line = shown->line;
    const OutlineIndent *indent = writer->indent;
    uint32_t levels = levels_shown(writer, shown);
    const char **guides = NEW_ARRAY(printer->arena, const char *, levels);
    const OutlineLine *above = line;
    for (uint32_t i = levels; i-- > 0; above = &writer->outline->lines.items[above->parent])
        guides[i] = above->is_last ? indent->blank : indent->guide;
    Text before = {.arena = printer->arena};
    for (uint32_t i = 0; i + 1 < levels; i++)
        text_add(&before, guides[i]);
    const char *hidden = levels < line->depth
                             ? say(printer, "%s%s ", mark_of(writer, OUTLINE_DEDENTED),
                                   say_as(printer, ROLE_FAINT, "%u", line->depth - levels))
                             : "";
    const char *own = levels == 0 ? "" : line->is_last ? indent->last_branch : indent->branch;
    return (OutlineMargins){.first = say(printer, "%s%s%s", hidden,
                                         styled(printer->arena, ROLE_BORDER, text_string(&before)),
                                         styled(printer->arena, branch_role(writer, line), own)),
                            .others =
                                say_as(printer, ROLE_BORDER, "%*s%s%s%s", measure(writer, hidden),
                                       "", text_string(&before), levels ? guides[levels - 1] : "",
                                       line->is_open ? "│ " : "  ")};
}

static int label_room(const OutlineWriter *writer, OutlineMargins margins)
{
    int mark = writer->style.folds ? measure(writer, mark_of(writer, OUTLINE_FOLDED)) - 1 : 0;
    return writer->text_column - measure(writer, margins.others) - mark -
           (writer->drawing->text ? TEXT_GAP : 0);
}

static const char *fold_mark(const OutlineWriter *writer, const OutlineLine *line, bool is_abridged)
{
    bool ascii = writer->printer->notation.ascii;
    if (!writer->style.folds)
        return "";
    if (!line->has_children && !is_abridged)
        return line->depth > 0 ? "" : ascii ? "    " : "  ";
    return say(writer->printer, "%s ",
               line->is_open ? faint(writer, ascii ? "[-]" : "▾")
                             : mark_of(writer, OUTLINE_FOLDED));
}

/* The texts of a line's leaves, or NULL if their names say it all. */
static const char *text_of_leaves(const OutlineWriter *writer, const LineLooks *shown)
{
    const TreeDrawing *drawing = writer->drawing;
    NodeList nodes = shown->line->nodes;
    Text text = {.arena = writer->printer->arena};
    bool differs = false;
    for (size_t i = shown->line->is_run ? 0 : nodes.count - 1; i < nodes.count; i++) {
        const char *own = shown->looks[i].text;
        differs |= own != NULL;
        own = own ? own : drawing->text(drawing->context, nodes.ids[i], INT_MAX / 2);
        if (*own)
            text_add_separated(&text, " ", own);
    }
    return differs ? text_string(&text) : NULL;
}

static void add_row(Text *rows, const char *margin, const char *row)
{
    text_add_separated(rows, "\n", margin);
    text_add(rows, row);
}

/* In its column of the row that ends at `end`, or as near to that as it fits; else under it. */
static void add_text(Text *rows, const OutlineWriter *writer, const LineLooks *shown,
                     const char *margin, int end)
{
    const Printer *printer = writer->printer;
    const TreeDrawing *drawing = writer->drawing;
    const OutlineLine *line = shown->line;
    int width = writer->style.width, indent = measure(writer, margin);
    int column = MAX(writer->text_column, end + TEXT_GAP);
    bool is_beside = width - column >= MIN(LEAST_TEXT, width - writer->text_column);
    if (line->is_open && !is_beside)
        return;
    int room = width - (is_beside ? column : writer->text_column);
    const char *text = line->has_children
                           ? drawing->text(drawing->context, line->nodes.ids[0], MAX(room, 1))
                           : text_of_leaves(writer, shown);
    if (!text || !*text)
        return;
    if (!writer->style.whole)
        text =
            styled_window(printer->arena, text, 0, MOST_TEXT_ROWS * width, printer->notation.ascii);
    text = styled(printer->arena, line->is_open ? ROLE_FAINT : ROLE_VALUE, text);
    int start = MIN(writer->text_column, width - measure(writer, text));
    if (end + TEXT_GAP + measure(writer, text) <= width) {
        text_add_format(rows, "%*s%s", MAX(start - end, TEXT_GAP), "", text);
        return;
    }
    if (styled_widest_word(text, printer->notation.ascii) > width - indent)
        margin = "";
    indent = measure(writer, margin);
    Strings parts = styled_wrap(printer->arena, text, width - indent, printer->notation.ascii);
    for (size_t i = 0; i < parts.count; i++)
        add_row(rows, margin, say(printer, "%*s%s", MAX(start - indent, 0), "", parts.items[i]));
}

/* A whole chain keeps clear of the texts' column if that leaves it enough room. Any other label may
 * reach into it. */
static Strings wrapped_label(const OutlineWriter *writer, const char *label, int start,
                             OutlineMargins margins, bool is_whole)
{
    enum { ENOUGH_FOR_A_CHAIN = 36 };
    const Printer *printer = writer->printer;
    int indent = measure(writer, margins.others), room = label_room(writer, margins);
    int word = styled_widest_word(label, printer->notation.ascii) + measure(writer, "› ");
    if (!is_whole || room < MAX(ENOUGH_FOR_A_CHAIN, word))
        room = writer->style.width - indent;
    if (start + measure(writer, label) > indent + room)
        return styled_wrap(printer->arena, label, MAX(room - MAX(start - indent, 0), 1),
                           printer->notation.ascii);
    Strings one = {0};
    VEC_PUSH(printer->arena, &one, label);
    return one;
}

static const char *write_line(const void *context, size_t index)
{
    const OutlineWriter *writer = context;
    const Printer *printer = writer->printer;
    LineLooks shown = looks_of(writer, index);
    OutlineMargins margins = margins_of(writer, &shown);
    size_t from = kept_from(writer, &shown, label_room(writer, margins));
    const char *first =
        say(printer, "%s%s", margins.first, fold_mark(writer, shown.line, from > 1));
    const char *label = label_from(writer, &shown, from);
    if (writer->style.selected == index + 1)
        label = emphasized(printer->arena, EMPHASIS_SELECTED, label);
    Strings parts = wrapped_label(writer, label, measure(writer, first), margins, from == 1);
    Text rows = {.arena = printer->arena};
    int end = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const char *margin = i == 0 ? first : margins.others;
        add_row(&rows, margin, parts.items[i]);
        end = measure(writer, margin) + measure(writer, parts.items[i]);
    }
    if (writer->drawing->text)
        add_text(&rows, writer, &shown, margins.others, end);
    return text_string(&rows);
}

static OutlineWriter writer_of(const Printer *printer, const TreeDrawing *drawing,
                               const TreeOutline *outline, OutlineStyle style)
{
    style.width = MAX(style.width, 1);
    return (OutlineWriter){.printer = printer,
                           .indent = &INDENTS[printer->notation.ascii],
                           .drawing = drawing,
                           .outline = outline,
                           .style = style,
                           .text_column = drawing->text ? MIN(style.width * 5 / 8, FARTHEST_TEXT)
                                                        : style.width};
}

PaneList outline_list(const Printer *printer, const TreeDrawing *drawing,
                      const TreeOutline *outline, OutlineStyle style)
{
    OutlineWriter *writer = NEW(printer->arena, OutlineWriter);
    *writer = writer_of(printer, drawing, outline, style);
    return (PaneList){.count = outline->lines.count,
                      .line = write_line,
                      .context = writer,
                      .focus = style.selected ? style.selected - 1 : outline->focus,
                      .wraps = true};
}

bool outline_is_abridged(const Printer *printer, const TreeDrawing *drawing,
                         const TreeOutline *outline, OutlineStyle style, size_t line)
{
    OutlineWriter writer = writer_of(printer, drawing, outline, style);
    LineLooks shown = looks_of(&writer, line);
    return kept_from(&writer, &shown, label_room(&writer, margins_of(&writer, &shown))) > 1;
}

bool outline_is_dedented(const Printer *printer, const TreeDrawing *drawing,
                         const TreeOutline *outline, OutlineStyle style, size_t line)
{
    OutlineWriter writer = writer_of(printer, drawing, outline, style);
    LineLooks shown = looks_of(&writer, line);
    return levels_shown(&writer, &shown) < shown.line->depth;
}

Strings outline_rows(const Printer *printer, const TreeDrawing *drawing, int width,
                     size_t *focus_row)
{
    TreeOutline outline = outline_create(printer->arena, drawing, NULL);
    PaneList list = outline_list(printer, drawing, &outline, (OutlineStyle){.width = width});
    Strings rows = {0};
    if (focus_row)
        *focus_row = 0;
    for (size_t i = 0; i < list.count; i++) {
        if (focus_row && i == list.focus)
            *focus_row = rows.count;
        Strings own = text_lines(printer->arena, list.line(list.context, i));
        for (size_t row = 0; row < own.count; row++)
            VEC_PUSH(printer->arena, &rows, own.items[row]);
    }
    return rows;
}

OutlinePicture outline_draw(Canvas canvas, const Printer *printer, const TreeDrawing *drawing)
{
    enum { ATTEMPTS = 4 };
    OutlineStyle style = {.width = pane_list_width(canvas.width, canvas.height), .folds = true};
    TreeOutline outline = {0};
    PaneList list = {0};
    bool is_cut = false;
    /* Some lines take several rows, so fewer lines may have to do. */
    for (int attempt = 0, lines = canvas.height; attempt < ATTEMPTS && lines > 0; attempt++) {
        outline = outline_fitted(printer->arena, drawing, (size_t)lines);
        list = outline_list(printer, drawing, &outline, style);
        is_cut = (outline.cut_left || outline.cut_top) && canvas.height > 1;
        int rows = is_cut + pane_list_rows(canvas, list, canvas.width, 4 * canvas.height);
        if (rows <= canvas.height)
            break;
        lines = MIN(lines - 1, (int)(outline.lines.count + is_cut) * canvas.height / rows);
    }
    if (is_cut)
        canvas_text_fitted(canvas, 0, 0,
                           say_as(printer, ROLE_FAINT, "  ↑ %s",
                                  outline.cut_top ? "the top of the tree" : "earlier trees"));
    Rect below = {.y = is_cut, .width = canvas.width, .height = canvas.height - is_cut};
    canvas = canvas_part(canvas, below);
    return (OutlinePicture){
        .outline = outline, .canvas = canvas, .window = pane_list(canvas, list)};
}
