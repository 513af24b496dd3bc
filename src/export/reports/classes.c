#include "pebblr/export/reports/classes.h"

#include "pebblr/export/formats/json_parts.h"

enum { COLUMNS = 3, REASON_WIDTH = 49 };

typedef struct {
    const Printer *printer;
    bool wraps;
    Strings cells;
} ClassRows;

static void add_row(ClassRows *rows, const char *name, const char *answer, const char *reason)
{
    Arena *arena = rows->printer->arena;
    if (rows->wraps) {
        Strings lines = styled_wrap(arena, reason, REASON_WIDTH, rows->printer->notation.ascii);
        Text text = {.arena = arena};
        for (size_t i = 0; i < lines.count; i++)
            text_add_separated(&text, "\n", lines.items[i]);
        reason = text_string(&text);
    }
    VEC_PUSH(arena, &rows->cells, name);
    VEC_PUSH(arena, &rows->cells, answer);
    VEC_PUSH(arena, &rows->cells, reason);
}

/* `why_not` is NULL if the grammar is in the class. */
static void add_class(ClassRows *rows, const char *name, const char *why_not)
{
    Arena *arena = rows->printer->arena;
    add_row(rows, name, why_not ? styled(arena, ROLE_BAD, "no") : styled(arena, ROLE_GOOD, "yes"),
            why_not ? why_not : "");
}

static void add_longer_lookaheads(ClassRows *rows, const Classes *classes)
{
    SmallestK smallest = classes->smallest;
    if (smallest.refuted < 1)
        return;
    for (int k = 2; k <= LARGEST_K; k++) {
        const char *name = say(rows->printer, "LR(%d)", k);
        if (smallest.k != NO_K && k >= smallest.k)
            add_class(rows, name, NULL);
        else if (classes->ambiguous == CLASS_IN)
            add_class(rows, name, "no lookahead settles an ambiguity");
        else if (k <= smallest.refuted)
            add_class(rows, name,
                      say(rows->printer, "the canonical LR(%d) table has a conflict", k));
        else
            add_row(rows, name, "unknown",
                    say(rows->printer, "too large for a quick answer; try check --method lr%d", k));
    }
}

static void add_ambiguity(ClassRows *rows, const Classes *classes)
{
    if (classes->ambiguous == CLASS_IN)
        add_row(rows, "ambiguous", "yes", "a sentence has two trees: see pebblr conflicts");
    else if (classes->ambiguous == CLASS_OUT)
        add_row(rows, "ambiguous", "no",
                say_why_unambiguous(rows->printer->arena, classes->smallest));
    else
        add_row(rows, "ambiguous", "unknown",
                "the search for two trees found none, but could not try every case; no program can "
                "always tell");
}

void report_classes(Report *report, const Printer *printer, const Classes *classes)
{
    ClassRows rows = {printer, report_format_info(report)->terminal};
    add_row(&rows, "class", "answer", "why");
    for (size_t i = 0; i < LR_CLASS_COUNT; i++) {
        ClassAnswer answer = classes->lr[i].answer;
        add_class(&rows, method_title(classes->lr[i].method),
                  answer.membership == CLASS_IN ? NULL : say_class_example(printer, answer));
    }
    add_longer_lookaheads(&rows, classes);
    add_class(&rows, "LL(1)", classes->ll1 ? NULL : say_why_not_ll1(printer));
    add_class(&rows, "operator precedence",
              classes->operator_precedence ? NULL : say_why_not_operator_precedence(printer));
    add_ambiguity(&rows, classes);
    report_cells(report, &rows.cells, COLUMNS);
    if (printer->grammar->level_count > 0)
        report_paragraph(
            report,
            "The classes are those of the rules alone: precedence declarations are ignored.");
}

static json_t *counterexample_to_json(JsonWriter *json, ClassAnswer answer)
{
    TableCell cell = table_cell(json->arena, answer.automaton, answer.state, answer.lookahead);
    return json_pack("{ss si ss so}", "method", method_name(automaton_method(answer.automaton)),
                     "state", answer.state, "lookahead",
                     lookahead_key(json->arena, answer.automaton, answer.lookahead), "actions",
                     actions_to_json(json, &cell));
}

void json_write_classes(JsonWriter *json, const Classes *classes)
{
    static const char *const answers[] = {
        [CLASS_UNKNOWN] = "unknown", [CLASS_IN] = "yes", [CLASS_OUT] = "no"};
    SmallestK smallest = classes->smallest;
    json_t *witnesses = json_object();
    for (size_t i = 0; i < LR_CLASS_COUNT; i++) {
        const LrClass *lr = &classes->lr[i];
        json_write_field(json, method_name(lr->method),
                         json_boolean(lr->answer.membership == CLASS_IN));
        if (lr->answer.membership == CLASS_OUT)
            json_checked_set(json, witnesses, method_name(lr->method),
                             counterexample_to_json(json, lr->answer));
    }
    json_write_field(json, "ll1", json_boolean(classes->ll1));
    json_write_field(json, "operator_precedence", json_boolean(classes->operator_precedence));
    json_write_field(json, "smallest_k",
                     smallest.k == NO_K ? json_null() : json_integer(smallest.k));
    json_write_field(json, "smallest_k_decided",
                     json_boolean(smallest.k != NO_K || smallest.refuted == LARGEST_K));
    json_write_field(json, "ambiguous", json_string(answers[classes->ambiguous]));
    json_write_field(json, "proof",
                     classes->ambiguous == CLASS_OUT
                         ? json_string(say_why_unambiguous(json->arena, smallest))
                         : json_null());
    json_write_field(json, "witnesses", witnesses);
}
