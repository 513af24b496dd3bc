/* Where is the handle of a right-sentential form? */
#include "pebblr/parse/lr/stacks.h"
#include "teach/practice/question_kinds.h"

#include <string.h>

enum {
    MOST_CANDIDATES = 5,
    MOST_EMPTY_CANDIDATES = 2,
    ENOUGH_RIVALS = 3,
    RUNS_TRIED = 2,
    FORM_THAT_FITS = 10,
    FORM_WIDTH_IN_CHOICES = 28,
    WIDEST_FORM_LINE = 74,
    SEARCH_LIMIT = 20000
};

/* A right side at a place in the form. */
typedef struct {
    RuleId rule;
    size_t start;
} RuleMatch;

typedef VEC(RuleMatch) RuleMatches;

static SymbolList form_at(Arena *arena, const Trace *trace, size_t step)
{
    VEC(SymbolId) form = {0};
    NodeList stack = trace_stack(arena, trace, step, SIZE_MAX);
    for (size_t i = 0; i < stack.count; i++)
        VEC_PUSH(arena, &form, trace_symbol(trace, stack.ids[i]));
    for (size_t i = trace_step(trace, step)->position; i < trace->input->count; i++)
        VEC_PUSH(arena, &form, trace->input->tokens[i].terminal);
    return (SymbolList){form.items, form.count};
}

static bool phrases_equal(RuleMatch a, RuleMatch b)
{
    return a.rule == b.rule && a.start == b.start;
}

static size_t phrase_end(const Grammar *grammar, RuleMatch match)
{
    return match.start + (size_t)grammar->rules[match.rule].length;
}

static bool stands_at(const Grammar *grammar, SymbolList form, RuleMatch match)
{
    SymbolList rhs = grammar_rhs(grammar, match.rule);
    if (phrase_end(grammar, match) > form.count)
        return false;
    size_t same = 0;
    while (same < rhs.count && form.ids[match.start + same] == rhs.ids[same])
        same++;
    return same == rhs.count;
}

static RuleMatches phrases_in(Arena *arena, const Grammar *grammar, SymbolList form, size_t most)
{
    RuleMatches matches = {0};
    for (size_t start = 0; start <= form.count; start++) {
        for (RuleId rule = 1; rule < grammar->rule_count && matches.count < most; rule++) {
            if (grammar->rules[rule].useful && stands_at(grammar, form, (RuleMatch){rule, start}))
                VEC_PUSH(arena, &matches, (RuleMatch){rule, start});
        }
    }
    return matches;
}

static RuleMatch handle_of(const Question *question)
{
    const Trace *trace = question->trace;
    RuleId rule = trace_move(trace, question->step + 1);
    size_t depth = trace_depth(trace, trace_step(trace, question->step)->top);
    return (RuleMatch){rule, depth - (size_t)trace->grammar->rules[rule].length};
}

/* Tries every way to go on after the reduction, since an ambiguous grammar's forms can have
 * several handles. */
static bool leads_to_start(Arena *arena, const Question *question, RuleMatch match)
{
    typedef struct {
        Stack stack;
        uint32_t position;
    } Configuration;

    const Grammar *grammar = question->trace->grammar;
    SymbolList form = question->symbols;
    Stacks stacks = {.trace = question->trace, .arena = arena};
    Configuration at = {NO_NODE, (uint32_t)phrase_end(grammar, match)};
    for (size_t i = 0; i < match.start; i++)
        at.stack = stack_push(&stacks, at.stack, form.ids[i]);
    at.stack = stack_push(&stacks, at.stack, grammar->rules[match.rule].lhs);

    Interner seen = {0};
    intern_add(arena, &seen, &at, sizeof at, NULL);
    for (size_t i = 0; i < seen.keys.count && i < SEARCH_LIMIT; i++) {
        memcpy(&at, seen.keys.items[i].bytes, sizeof at);
        if (at.position == form.count && stack_is_goal(&stacks, at.stack, grammar->end_marker))
            return true;
        StateId state = stack_top(&stacks, at.stack).state;
        if (state == NO_STATE)
            continue;
        if (at.position < form.count) {
            Configuration next = {stack_push(&stacks, at.stack, form.ids[at.position]),
                                  at.position + 1};
            intern_add(arena, &seen, &next, sizeof next, NULL);
        }
        RuleList rules = automaton_complete_rules(question->task.automaton, state);
        for (size_t r = 0; r < rules.count; r++) {
            if (rules.ids[r] == ADDED_RULE)
                continue;
            Configuration next = {stack_reduce(&stacks, at.stack, rules.ids[r]), at.position};
            intern_add(arena, &seen, &next, sizeof next, NULL);
        }
    }
    return false;
}

/* The form with `middle` in place of the match. */
static const char *say_with(const Printer *printer, SymbolList form, RuleMatch match,
                            const char *middle)
{
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < match.start; i++)
        text_add_separated(&text, TIE, say_symbol(printer, form.ids[i]));
    text_add_separated(&text, TIE, middle);
    for (size_t i = phrase_end(printer->grammar, match); i < form.count; i++)
        text_add_separated(&text, TIE, say_symbol(printer, form.ids[i]));
    return text_string(&text);
}

static const char *say_reduced(const Printer *printer, SymbolList form, RuleMatch match)
{
    SymbolId lhs = printer->grammar->rules[match.rule].lhs;
    return say_with(printer, form, match, say_lit(printer, say_symbol(printer, lhs)));
}

static Verdict judge(const Question *question, const Printer *printer, RuleMatch match)
{
    const Grammar *grammar = printer->grammar;
    SymbolList form = question->symbols;
    RuleMatch handle = handle_of(question);
    if (phrases_equal(match, handle))
        return verdict_of(OUTCOME_RIGHT, question->reason);
    size_t end = phrase_end(grammar, match);
    for (size_t i = end; i < form.count; i++) {
        if (grammar_is_nonterminal(grammar, form.ids[i]))
            return verdict_of(OUTCOME_WRONG,
                              say(printer,
                                  "Right of a handle there are only terminals. The %s there "
                                  "shows that the parser has already passed this place.",
                                  say_symbol(printer, form.ids[i])));
    }
    const char *reduced = say_reduced(printer, form, match);
    if (leads_to_start(printer->arena, question, match))
        return verdict_of(OUTCOME_RIGHT,
                          say(printer,
                              "It gives %s, which leads on to %s. So does another choice: "
                              "these rules are ambiguous, and the form has several handles.",
                              reduced, say_symbol(printer, grammar->start)));
    if (match.start >= phrase_end(grammar, handle))
        return verdict_of(OUTCOME_WRONG,
                          "That rule fits, but something further left has to be reduced first: the "
                          "parser works from left to right and never comes back.");
    return verdict_of(OUTCOME_WRONG,
                      say(printer,
                          "That rule fits, but it gives %s, which no rightmost derivation "
                          "from %s reaches. A handle must leave a parse that can go on.",
                          reduced, say_symbol(printer, grammar->start)));
}

/* Takes a final "at 2" off the text. The place is 0 if there is none. */
static const char *take_place(Arena *arena, const char *text, int32_t *place)
{
    for (const char *at = text; *at; at++) {
        const char *word = *at == ' ' ? scan_word(at + 1, WORDS("at", "@")) : NULL;
        const char *end = word ? scan_number(skip_blanks(word), place) : NULL;
        if (end && !*end)
            return text_trimmed(arena, text_slice(arena, text, (size_t)(at - text)));
    }
    *place = 0;
    return text;
}

/* Keeps the matches that "A -> x y", "r2" or just "x y" can mean. False if the text is none of
 * these. */
static bool narrow_by_text(const AnswerScanner *scanner, const char *text, RuleMatches *matches)
{
    RowEntry entry = {0};
    const char *end = scan_table_action(scanner, text, &entry);
    bool names_rule = end && !*end && entry.action.kind == ACTION_REDUCE;
    size_t kept = 0;
    for (size_t i = 0; i < matches->count; i++) {
        RuleId rule = matches->items[i].rule;
        end = scan_symbols(scanner, text, grammar_rhs(scanner->printer.grammar, rule));
        if (names_rule ? rule == entry.action.target : end && end > text && !*end)
            matches->items[kept++] = matches->items[i];
    }
    matches->count = kept;
    return names_rule || kept > 0;
}

static Verdict check_handle(const Question *question, const AnswerScanner *scanner,
                            const char *text)
{
    const Printer *printer = &scanner->printer;
    RuleMatches matches = phrases_in(printer->arena, printer->grammar, question->symbols, SIZE_MAX);
    int32_t place;
    if (!narrow_by_text(scanner, take_place(printer->arena, text, &place), &matches))
        return verdict_of(OUTCOME_UNREADABLE,
                          say(printer, "That names no right side in this form. %s", question->how));
    RuleMatches meant = {0};
    for (size_t i = 0; i < matches.count; i++) {
        if (place == 0 || matches.items[i].start + 1 == (size_t)place)
            VEC_PUSH(printer->arena, &meant, matches.items[i]);
    }
    if (meant.count == 0)
        return verdict_of(OUTCOME_WRONG, "A handle is the whole right side of a rule, and that one "
                                         "does not stand there.");
    if (meant.items[0].start != VEC_LAST(&meant).start)
        return verdict_of(OUTCOME_UNREADABLE, "That fits in several places. Add where it begins, "
                                              "as in: at 2");
    Verdict verdict = judge(question, printer, meant.items[0]);
    for (size_t i = 1; i < meant.count && verdict.outcome != OUTCOME_RIGHT; i++)
        verdict = judge(question, printer, meant.items[i]);
    return verdict;
}

/* The more places a rule fits, the better the question. */
static bool pick_form(QuestionBuilder *builder)
{
    Arena *scratch = arena_child(builder->printer->arena);
    size_t total = 0;
    for (int i = 0; i < RUNS_TRIED; i++) {
        const Trace *trace = builder_sample_trace(builder);
        for (size_t step = 0;
             trace && trace->ending == ENDING_ACCEPT && step < trace_last_step(trace); step++) {
            if (trace_move(trace, step + 1) < 0)
                continue;
            SymbolList form = form_at(scratch, trace, step);
            size_t rivals = phrases_in(scratch, trace->grammar, form, ENOUGH_RIVALS).count;
            size_t weight = form.count > FORM_THAT_FITS || rivals < 2 ? 1 : 50 * rivals;
            total += weight;
            if (random_below(&builder->random, total) < weight) {
                builder->question->trace = trace;
                builder->question->step = step;
            }
            arena_reset(scratch);
        }
    }
    arena_destroy(scratch);
    return total > 0;
}

/* In pairs of lines: symbols over their numbers. */
static void give_numbered_form(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    SymbolList form = builder->question->symbols;
    Text symbols = {.arena = printer->arena};
    Text numbers = {.arena = printer->arena};
    int column = 0, symbol_gap = 0, number_gap = 0;
    for (size_t i = 0; i < form.count; i++) {
        const char *name = say_symbol(printer, form.ids[i]);
        const char *number = say(printer, "%zu", i + 1);
        int width = styled_width(name, printer->notation.ascii);
        if (column > 0 && column + width > WIDEST_FORM_LINE) {
            builder_give(builder, text_string(&symbols));
            builder_give(builder, styled(printer->arena, ROLE_FAINT, text_string(&numbers)));
            symbols = numbers = (Text){.arena = printer->arena};
            column = symbol_gap = number_gap = 0;
        }
        text_add_format(&symbols, "%*s%s", symbol_gap, "", name);
        text_add_format(&numbers, "%*s%s", number_gap, "", number);
        int digits = styled_width(number, true);
        int room = MAX(MAX(width, digits), 2) + 1;
        symbol_gap = room - width;
        number_gap = room - digits;
        column += room;
    }
    builder_give(builder, form.count ? text_string(&symbols) : say_empty(printer));
    builder_give(builder, styled(printer->arena, ROLE_FAINT, text_string(&numbers)));
}

/* An empty right side fits everywhere, and must not crowd out the others. */
static void thin_out_empty(QuestionBuilder *builder, RuleMatches *matches, RuleMatch handle)
{
    const Grammar *grammar = builder->printer->grammar;
    size_t empty = 0;
    for (size_t i = 0; i < matches->count; i++)
        empty += grammar->rules[matches->items[i].rule].length == 0;
    size_t kept = 0;
    size_t wanted = MOST_EMPTY_CANDIDATES;
    for (size_t i = 0; i < matches->count; i++) {
        RuleMatch match = matches->items[i];
        bool is_empty = grammar->rules[match.rule].length == 0;
        bool drawn = is_empty && random_below(&builder->random, empty--) < wanted;
        wanted -= drawn;
        if (!is_empty || drawn || phrases_equal(match, handle))
            matches->items[kept++] = match;
    }
    matches->count = kept;
}

static void offer_phrases(QuestionBuilder *builder, RuleMatch handle)
{
    const Printer *printer = builder->printer;
    SymbolList form = builder->question->symbols;
    RuleMatches matches = phrases_in(printer->arena, printer->grammar, form, SIZE_MAX);
    thin_out_empty(builder, &matches, handle);
    size_t wanted = MOST_CANDIDATES - 1;
    size_t left = matches.count - 1;
    for (size_t i = 0; i < matches.count; i++) {
        RuleMatch match = matches.items[i];
        if (!phrases_equal(match, handle)) {
            if (random_below(&builder->random, left--) >= wanted)
                continue;
            wanted--;
        }
        const char *marked =
            say_as(printer, ROLE_HANDLE, "[%s]",
                   say_symbols(printer, grammar_rhs(printer->grammar, match.rule)));
        const char *place = styled_width(say_symbols(printer, form), false) <= FORM_WIDTH_IN_CHOICES
                                ? say_with(printer, form, match, marked)
                                : say(printer, "at %zu", match.start + 1);
        builder_offer(builder, say(printer, "%s   by %s", place, say_rule(printer, match.rule)),
                      say(printer, "r%d at %zu", match.rule, match.start + 1));
    }
}

bool make_handle(QuestionBuilder *builder)
{
    const Printer *printer = builder->printer;
    Question *question = builder->question;
    if (!pick_form(builder))
        return false;
    question->symbols = form_at(printer->arena, question->trace, question->step);
    RuleMatch handle = handle_of(question);
    question->ask = "Where is the handle: which part does a bottom-up parser reduce next?";
    give_numbered_form(builder);
    offer_phrases(builder, handle);
    builder_solve(builder,
                  say(printer, "%s at %zu", say_rule(printer, handle.rule), handle.start + 1));
    question->how = "Type the rule and the number of its first symbol: A -> x y at 2, or r3 at 2.";
    question->hint = "Sketch the tree, and find the leftmost node whose children are all leaves. "
                     "They are the handle; a rule that merely fits is not enough.";
    question->reason =
        say(printer,
            "Reducing by %s gives %s, the form before this one in a "
            "rightmost derivation.",
            say_rule(printer, handle.rule), say_reduced(printer, question->symbols, handle));
    question->check = check_handle;
    question->subject = SUBJECT_STEP;
    return true;
}
