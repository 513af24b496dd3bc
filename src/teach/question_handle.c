/* Where is the handle of a right-sentential form? */
#include "pebblr/parser/stacks.h"
#include "pebblr/teach/question_kinds.h"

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
} Phrase;

typedef VEC(Phrase) Phrases;

static SymbolList form_at(Arena *arena, const Run *run, size_t step)
{
    VEC(SymbolId) form = {0};
    NodeList stack = run_stack(arena, run, step, SIZE_MAX);
    for (size_t i = 0; i < stack.count; i++)
        VEC_PUSH(arena, &form, run_symbol(run, stack.ids[i]));
    for (size_t i = run_step(run, step)->position; i < run->input->count; i++)
        VEC_PUSH(arena, &form, run->input->tokens[i].terminal);
    return (SymbolList){form.items, form.count};
}

static bool phrases_equal(Phrase a, Phrase b)
{
    return a.rule == b.rule && a.start == b.start;
}

static size_t phrase_end(const Grammar *grammar, Phrase phrase)
{
    return phrase.start + (size_t)grammar->rules[phrase.rule].length;
}

static bool stands_at(const Grammar *grammar, SymbolList form, Phrase phrase)
{
    SymbolList rhs = grammar_rhs(grammar, phrase.rule);
    if (phrase_end(grammar, phrase) > form.count)
        return false;
    size_t same = 0;
    while (same < rhs.count && form.ids[phrase.start + same] == rhs.ids[same])
        same++;
    return same == rhs.count;
}

static Phrases phrases_in(Arena *arena, const Grammar *grammar, SymbolList form, size_t most)
{
    Phrases phrases = {0};
    for (size_t start = 0; start <= form.count; start++) {
        for (RuleId rule = 1; rule < grammar->rule_count && phrases.count < most; rule++) {
            if (grammar->rules[rule].useful && stands_at(grammar, form, (Phrase){rule, start}))
                VEC_PUSH(arena, &phrases, (Phrase){rule, start});
        }
    }
    return phrases;
}

static Phrase handle_of(const Question *question)
{
    const Run *run = question->run;
    RuleId rule = run_move(run, question->step + 1);
    size_t depth = run_depth(run, run_step(run, question->step)->top);
    return (Phrase){rule, depth - (size_t)run->grammar->rules[rule].length};
}

/* Tries every way to go on after the reduction, since an ambiguous grammar's forms can have
 * several handles. */
static bool leads_to_start(Arena *arena, const Question *question, Phrase phrase)
{
    typedef struct {
        Stack stack;
        uint32_t position;
    } Configuration;

    const Grammar *grammar = question->run->grammar;
    SymbolList form = question->symbols;
    Stacks stacks = {.run = question->run, .arena = arena};
    Configuration at = {NO_NODE, (uint32_t)phrase_end(grammar, phrase)};
    for (size_t i = 0; i < phrase.start; i++)
        at.stack = stack_push(&stacks, at.stack, form.ids[i]);
    at.stack = stack_push(&stacks, at.stack, grammar->rules[phrase.rule].lhs);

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

/* The form with `middle` in place of the phrase. */
static const char *say_with(const Voice *voice, SymbolList form, Phrase phrase, const char *middle)
{
    Text text = {.arena = voice->arena};
    for (size_t i = 0; i < phrase.start; i++)
        text_add_separated(&text, TIE, say_symbol(voice, form.ids[i]));
    text_add_separated(&text, TIE, middle);
    for (size_t i = phrase_end(voice->grammar, phrase); i < form.count; i++)
        text_add_separated(&text, TIE, say_symbol(voice, form.ids[i]));
    return text_string(&text);
}

static const char *say_reduced(const Voice *voice, SymbolList form, Phrase phrase)
{
    SymbolId lhs = voice->grammar->rules[phrase.rule].lhs;
    return say_with(voice, form, phrase, say_lit(voice, say_symbol(voice, lhs)));
}

static Verdict judge(const Question *question, const Voice *voice, Phrase phrase)
{
    const Grammar *grammar = voice->grammar;
    SymbolList form = question->symbols;
    Phrase handle = handle_of(question);
    if (phrases_equal(phrase, handle))
        return verdict_of(OUTCOME_RIGHT, question->reason);
    size_t end = phrase_end(grammar, phrase);
    for (size_t i = end; i < form.count; i++) {
        if (grammar_is_nonterminal(grammar, form.ids[i]))
            return verdict_of(OUTCOME_WRONG,
                              say(voice,
                                  "Right of a handle there are only terminals. The %s there "
                                  "shows that the parser has already passed this place.",
                                  say_symbol(voice, form.ids[i])));
    }
    const char *reduced = say_reduced(voice, form, phrase);
    if (leads_to_start(voice->arena, question, phrase))
        return verdict_of(OUTCOME_RIGHT,
                          say(voice,
                              "It gives %s, which leads on to %s. So does another choice: "
                              "these rules are ambiguous, and the form has several handles.",
                              reduced, say_symbol(voice, grammar->start)));
    if (phrase.start >= phrase_end(grammar, handle))
        return verdict_of(OUTCOME_WRONG,
                          "That rule fits, but something further left has to be reduced first: the "
                          "parser works from left to right and never comes back.");
    return verdict_of(OUTCOME_WRONG,
                      say(voice,
                          "That rule fits, but it gives %s, which no rightmost derivation "
                          "from %s reaches. A handle must leave a parse that can go on.",
                          reduced, say_symbol(voice, grammar->start)));
}

/* Takes a final "at 2" off the text. The place is 0 if there is none. */
static const char *take_place(Arena *arena, const char *text, int32_t *place)
{
    for (const char *at = text; *at; at++) {
        const char *word = *at == ' ' ? spell_word(at + 1, WORDS("at", "@")) : NULL;
        const char *end = word ? spell_number(skip_blanks(word), place) : NULL;
        if (end && !*end)
            return text_trimmed(arena, text_slice(arena, text, (size_t)(at - text)));
    }
    *place = 0;
    return text;
}

/* Keeps the phrases that "A -> x y", "r2" or just "x y" can mean. False if the text is none of
 * these. */
static bool narrow_by_text(const Speller *speller, const char *text, Phrases *phrases)
{
    RowEntry entry = {0};
    const char *end = spell_action(speller, text, &entry);
    bool names_rule = end && !*end && entry.action.kind == ACTION_REDUCE;
    size_t kept = 0;
    for (size_t i = 0; i < phrases->count; i++) {
        RuleId rule = phrases->items[i].rule;
        end = spell_symbols(speller, text, grammar_rhs(speller->voice.grammar, rule));
        if (names_rule ? rule == entry.action.target : end && end > text && !*end)
            phrases->items[kept++] = phrases->items[i];
    }
    phrases->count = kept;
    return names_rule || kept > 0;
}

static Verdict check_handle(const Question *question, const Speller *speller, const char *text)
{
    const Voice *voice = &speller->voice;
    Phrases phrases = phrases_in(voice->arena, voice->grammar, question->symbols, SIZE_MAX);
    int32_t place;
    if (!narrow_by_text(speller, take_place(voice->arena, text, &place), &phrases))
        return verdict_of(OUTCOME_UNREADABLE,
                          say(voice, "That names no right side in this form. %s", question->how));
    Phrases meant = {0};
    for (size_t i = 0; i < phrases.count; i++) {
        if (place == 0 || phrases.items[i].start + 1 == (size_t)place)
            VEC_PUSH(voice->arena, &meant, phrases.items[i]);
    }
    if (meant.count == 0)
        return verdict_of(OUTCOME_WRONG, "A handle is the whole right side of a rule, and that one "
                                         "does not stand there.");
    if (meant.items[0].start != VEC_LAST(&meant).start)
        return verdict_of(OUTCOME_UNREADABLE, "That fits in several places. Add where it begins, "
                                              "as in: at 2");
    Verdict verdict = judge(question, voice, meant.items[0]);
    for (size_t i = 1; i < meant.count && verdict.outcome != OUTCOME_RIGHT; i++)
        verdict = judge(question, voice, meant.items[i]);
    return verdict;
}

/* The more places a rule fits, the better the question. */
static bool pick_form(Maker *maker)
{
    Arena *scratch = arena_child(maker->voice->arena);
    size_t total = 0;
    for (int i = 0; i < RUNS_TRIED; i++) {
        const Run *run = maker_sample_run(maker);
        for (size_t step = 0; run && run->ending == ENDING_ACCEPT && step < run_last_step(run);
             step++) {
            if (run_move(run, step + 1) < 0)
                continue;
            SymbolList form = form_at(scratch, run, step);
            size_t rivals = phrases_in(scratch, run->grammar, form, ENOUGH_RIVALS).count;
            size_t weight = form.count > FORM_THAT_FITS || rivals < 2 ? 1 : 50 * rivals;
            total += weight;
            if (random_below(&maker->random, total) < weight) {
                maker->question->run = run;
                maker->question->step = step;
            }
            arena_reset(scratch);
        }
    }
    arena_destroy(scratch);
    return total > 0;
}

/* In pairs of lines: symbols over their numbers. */
static void give_numbered_form(Maker *maker)
{
    const Voice *voice = maker->voice;
    SymbolList form = maker->question->symbols;
    Text symbols = {.arena = voice->arena};
    Text numbers = {.arena = voice->arena};
    int column = 0, symbol_gap = 0, number_gap = 0;
    for (size_t i = 0; i < form.count; i++) {
        const char *name = say_symbol(voice, form.ids[i]);
        const char *number = say(voice, "%zu", i + 1);
        int width = styled_width(name, voice->notation.ascii);
        if (column > 0 && column + width > WIDEST_FORM_LINE) {
            maker_give(maker, text_string(&symbols));
            maker_give(maker, styled(voice->arena, ROLE_FAINT, text_string(&numbers)));
            symbols = numbers = (Text){.arena = voice->arena};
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
    maker_give(maker, form.count ? text_string(&symbols) : say_empty(voice));
    maker_give(maker, styled(voice->arena, ROLE_FAINT, text_string(&numbers)));
}

/* An empty right side fits everywhere, and must not crowd out the others. */
static void thin_out_empty(Maker *maker, Phrases *phrases, Phrase handle)
{
    const Grammar *grammar = maker->voice->grammar;
    size_t empty = 0;
    for (size_t i = 0; i < phrases->count; i++)
        empty += grammar->rules[phrases->items[i].rule].length == 0;
    size_t kept = 0;
    size_t wanted = MOST_EMPTY_CANDIDATES;
    for (size_t i = 0; i < phrases->count; i++) {
        Phrase phrase = phrases->items[i];
        bool is_empty = grammar->rules[phrase.rule].length == 0;
        bool drawn = is_empty && random_below(&maker->random, empty--) < wanted;
        wanted -= drawn;
        if (!is_empty || drawn || phrases_equal(phrase, handle))
            phrases->items[kept++] = phrase;
    }
    phrases->count = kept;
}

static void offer_phrases(Maker *maker, Phrase handle)
{
    const Voice *voice = maker->voice;
    SymbolList form = maker->question->symbols;
    Phrases phrases = phrases_in(voice->arena, voice->grammar, form, SIZE_MAX);
    thin_out_empty(maker, &phrases, handle);
    size_t wanted = MOST_CANDIDATES - 1;
    size_t left = phrases.count - 1;
    for (size_t i = 0; i < phrases.count; i++) {
        Phrase phrase = phrases.items[i];
        if (!phrases_equal(phrase, handle)) {
            if (random_below(&maker->random, left--) >= wanted)
                continue;
            wanted--;
        }
        const char *marked = say_as(voice, ROLE_HANDLE, "[%s]",
                                    say_symbols(voice, grammar_rhs(voice->grammar, phrase.rule)));
        const char *place = styled_width(say_symbols(voice, form), false) <= FORM_WIDTH_IN_CHOICES
                                ? say_with(voice, form, phrase, marked)
                                : say(voice, "at %zu", phrase.start + 1);
        maker_offer(maker, say(voice, "%s   by %s", place, say_rule(voice, phrase.rule)),
                    say(voice, "r%d at %zu", phrase.rule, phrase.start + 1));
    }
}

bool make_handle(Maker *maker)
{
    const Voice *voice = maker->voice;
    Question *question = maker->question;
    if (!pick_form(maker))
        return false;
    question->symbols = form_at(voice->arena, question->run, question->step);
    Phrase handle = handle_of(question);
    question->ask = "Where is the handle: which part does a bottom-up parser reduce next?";
    give_numbered_form(maker);
    offer_phrases(maker, handle);
    maker_solve(maker, say(voice, "%s at %zu", say_rule(voice, handle.rule), handle.start + 1));
    question->how = "Type the rule and the number of its first symbol: A -> x y at 2, or r3 at 2.";
    question->hint = "Sketch the tree, and find the leftmost node whose children are all leaves. "
                     "They are the handle; a rule that merely fits is not enough.";
    question->reason =
        say(voice,
            "Reducing by %s gives %s, the form before this one in a "
            "rightmost derivation.",
            say_rule(voice, handle.rule), say_reduced(voice, question->symbols, handle));
    question->check = check_handle;
    question->show = show_parse_step;
    return true;
}
