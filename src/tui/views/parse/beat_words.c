/* The sentence of a reduction that is being made. Each beat adds its part to those before it, so
 * that nothing is taken away before it can be read. */
#include "tui/views/parse/view.h"

#include "pebblr/explain/parse/steps.h"

/* The sentence has so many rows even if it is shorter, and a margin on each side. */
enum { USUAL_SENTENCE_ROWS = 2, SENTENCE_MARGINS = 2 };

const char *beat_name(const Trace *trace, Beat beat)
{
    static const char *const names[] = {[BEAT_HANDLE] = "handle",
                                        [BEAT_POP] = "pop",
                                        [BEAT_UNCOVER] = "uncover",
                                        [BEAT_GOTO] = "goto"};
    return beat == BEAT_GOTO && !method_has_lr_table(trace->method) ? "push" : names[beat];
}

typedef struct {
    const Printer *printer;
    const Trace *trace;
    size_t length; /* of the handle */
    const char *lhs;
    StateId uncovered, target;
    bool by_table;
} ReductionFacts;

static const char *say_pop(const ReductionFacts *facts)
{
    const char *states = !facts->trace->automaton ? ""
                         : facts->length == 1     ? " and its state"
                                                  : " and their states";
    return say(facts->printer, "Pop the handle: %s%s.",
               text_count(facts->printer->arena, facts->length, "symbol"), states);
}

static const char *say_uncovering(const ReductionFacts *facts)
{
    return say(facts->printer, "%s %s.",
               facts->length > 0 ? "That uncovers" : "Nothing is popped, so the top is still",
               say_lit(facts->printer, say_state_in_words(facts->printer, facts->uncovered)));
}

static const char *say_goto(const ReductionFacts *facts, bool is_goal)
{
    const Printer *printer = facts->printer;
    if (facts->uncovered == NO_STATE)
        return say(printer, "Push the rule's left side, %s, in its place.", facts->lhs);
    if (facts->target == NO_STATE && is_goal)
        return say(printer, "Push %s: the start symbol alone is the goal.", facts->lhs);
    if (facts->target == NO_STATE)
        return say(printer, "It has no %s on %s, so the stack leads to no state.",
                   facts->by_table ? "goto" : "arrow", facts->lhs);
    return say(printer,
               facts->by_table ? "Its goto on %s is %s: push both."
                               : "Its arrow on %s leads to %s: push both.",
               facts->lhs, say_lit(printer, say_state(printer, facts->target)));
}

static const char *say_beat(const Printer *printer, const TraceCursor *cursor, Beat beat)
{
    const Trace *trace = cursor->trace;
    NodeId made = trace_step(trace, cursor->step + 1)->top;
    NodeId below = trace->entries.items[made].below;
    ReductionFacts facts = {.printer = printer,
                            .trace = trace,
                            .length = handle_length(trace, cursor->step),
                            .lhs = say_lit(printer, say_node(printer, trace, made)),
                            .uncovered = trace->automaton ? trace_state(trace, below) : NO_STATE,
                            .target = trace_state(trace, made),
                            .by_table = method_has_lr_table(trace->method)};
    if (beat == BEAT_GOTO)
        return say_goto(&facts,
                        below == NO_NODE && trace_symbol(trace, made) == trace->grammar->start);
    return beat == BEAT_POP ? say_pop(&facts) : say_uncovering(&facts);
}

static size_t rows_of(const ParseScreen *screen, const char *sentence)
{
    Canvas body = screen->frame->body;
    int width = MAX(body.width - SENTENCE_MARGINS, 1);
    return styled_wrap(body.arena, sentence, width, body.ascii).count;
}

const char *say_beats(const ParseScreen *screen, const char *at_rest)
{
    const Printer *printer = screen->printer;
    const TraceCursor *cursor = &screen->cursor;
    RuleId rule = trace_next_rule(cursor->trace, cursor->step);
    Strings parts = {0};
    VEC_PUSH(printer->arena, &parts,
             parse_screen_is_brief(screen)
                 ? "Reduce by this rule."
                 : say(printer, "Reduce by %s.", say_rule(printer, rule)));
    for (Beat beat = BEAT_HANDLE; beat != cursor->beat;) {
        beat = beat_after(cursor->trace, cursor->step, beat);
        VEC_PUSH(printer->arena, &parts, say_beat(printer, cursor, beat));
    }

    size_t rows = MAX(rows_of(screen, at_rest), (size_t)USUAL_SENTENCE_ROWS);
    const char *sentence = emphasized(printer->arena, EMPHASIS_STRONG, VEC_POP(&parts));
    while (parts.count > 0) {
        const char *longer = say(printer, "%s %s", VEC_POP(&parts), sentence);
        if (rows_of(screen, longer) > rows)
            break;
        sentence = longer;
    }
    for (size_t used = rows_of(screen, sentence); used < rows && rows > USUAL_SENTENCE_ROWS; used++)
        sentence = say(printer, "%s\n ", sentence);
    return sentence;
}
