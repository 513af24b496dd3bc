#include "pebblr/explain/conflicts/cause.h"

#include "pebblr/explain/conflicts/conflict.h"

enum { MOST_TERMINALS = 3, MOST_RULES = 3, MOST_TOKENS = 60 };

const char *say_causes_count(const Printer *printer, const Causes *causes)
{
    return say(printer, "%s, %s", text_count(printer->arena, causes->conflicts.count, "cell"),
               text_count(printer->arena, causes->count, "cause"));
}

const char *say_verdict_counts(const Printer *printer, const Causes *causes, const size_t *counts)
{
    static const struct {
        ConflictVerdict verdict;
        const char *words;
    } KINDS[] = {{VERDICT_AMBIGUOUS, "ambiguous"},
                 {VERDICT_METHOD, "from too weak a method"},
                 {VERDICT_UNKNOWN, "unknown"}};
    Strings parts = {0};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (counts[KINDS[i].verdict] > 0)
            VEC_PUSH(printer->arena, &parts,
                     say(printer, "%s %s", text_number(printer->arena, counts[KINDS[i].verdict]),
                         KINDS[i].words));
    return say(printer, "The %s%s has conflicts in %s, from %s: %s.", method_title(printer->method),
               method_has_lr_table(printer->method) ? " table" : "",
               text_count(printer->arena, causes->conflicts.count, "cell"),
               text_count(printer->arena, causes->count, "cause"),
               text_list(printer->arena, &parts, "and"));
}

const char *say_cause_lines(const Printer *printer, const Cause *cause)
{
    BitSet lines = {0};
    for (size_t i = 0; i < MIN(cause->reduced.count, MOST_RULES); i++)
        bitset_insert(printer->arena, &lines,
                      printer->grammar->rules[cause->reduced.ids[i]].place.line);
    Strings numbers = {0};
    BITSET_EACH (line, &lines)
        VEC_PUSH(printer->arena, &numbers, say(printer, "%d", line));
    return say(printer, "%s %s", numbers.count > 1 ? "lines" : "line",
               text_list(printer->arena, &numbers, "and"));
}

static Strings reduced_rules(const Printer *printer, const Cause *cause)
{
    Strings rules = {0};
    for (size_t i = 0; i < MIN(cause->reduced.count, MOST_RULES); i++)
        VEC_PUSH(printer->arena, &rules, say_rule(printer, cause->reduced.ids[i]));
    if (cause->reduced.count > MOST_RULES)
        VEC_PUSH(printer->arena, &rules,
                 text_count(printer->arena, cause->reduced.count - MOST_RULES, "other rule"));
    return rules;
}

static const char *say_reduced(const Printer *printer, const Cause *cause)
{
    Strings rules = reduced_rules(printer, cause);
    return text_list(printer->arena, &rules, "or");
}

/* "or shift +": what follows the rules. */
static const char *say_rival(const Printer *printer, const Automaton *automaton, const Cause *cause)
{
    if (cause->by_default == ACTION_ACCEPT)
        return "or accept";
    BitSet terminals = cells_terminals(printer->arena, automaton, cause->cells);
    return say(printer, "%s %s", cause->by_default == ACTION_SHIFT ? "or shift" : "before",
               say_choice(printer, &terminals, "or", MOST_TERMINALS));
}

const char *say_cause(const Printer *printer, const Automaton *automaton, const Cause *cause)
{
    return say(printer, "reduce %s, %s", say_reduced(printer, cause),
               say_rival(printer, automaton, cause));
}

Strings say_cause_in_parts(const Printer *printer, const Automaton *automaton, const Cause *cause)
{
    Strings parts = reduced_rules(printer, cause);
    for (size_t i = 0; i < parts.count; i++)
        parts.items[i] = say(printer, "%s %s", i == 0 ? "reduce" : "    or", parts.items[i]);
    VEC_PUSH(printer->arena, &parts, say_rival(printer, automaton, cause));
    return parts;
}

/* The last two symbols of a rule tell it from its neighbours better than its left side does. */
const char *say_cause_within(const Printer *printer, const Automaton *automaton, const Cause *cause,
                             int width)
{
    bool ascii = printer->notation.ascii;
    const char *forms[] = {say_cause(printer, automaton, cause), say_reduced(printer, cause)};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (styled_width(forms[i], ascii) <= width)
            return forms[i];
    RuleId rule = cause->reduced.ids[0];
    SymbolList rhs = grammar_rhs(printer->grammar, rule);
    const char *lhs = say(printer, "%s → ", say_symbol(printer, printer->grammar->rules[rule].lhs));
    const char *others = cause->reduced.count > 1 ? " or …" : "";
    width -= styled_width(others, ascii);
    int room = width - styled_width(lhs, ascii);
    const char *end = say_prefix_within(printer, rhs, room);
    bool tells = rhs.count < 2 || !text_equal(end, say_prefix_within(printer, rhs, 0));
    if (styled_width(end, ascii) <= room && tells)
        return say(printer, "%s%s%s", lhs, end, others);
    if (rhs.count < 2)
        return say(printer, "%s…%s", lhs, others);
    end = say_prefix_within(printer, rhs, width - styled_width("… → ", ascii));
    return say(printer, "%s%s%s", text_starts_with(end, "…") ? "" : "… → ", end, others);
}

const char *say_cells(const Printer *printer, const Automaton *automaton, CellList cells,
                      size_t most)
{
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < MIN(cells.count, most); i++) {
        const TableCell *cell = &cells.items[i];
        bool long_ones = method_lookahead(automaton_method(automaton)) > 1;
        if (i == 0 || cell->state != cell[-1].state)
            text_add_separated(&text, "; ",
                               say(printer, "%s on", say_state_in_words(printer, cell->state)));
        else if (long_ones)
            text_add(&text, " /");
        SymbolList next = automaton_lookahead(automaton, cell->lookahead);
        text_add_format(&text, " %s",
                        long_ones ? say_symbols(printer, next)
                                  : say_quoted_symbol(printer, next.ids[0]));
    }
    if (cells.count > most)
        text_add_format(&text, " and %s more", text_number(printer->arena, cells.count - most));
    return text_string(&text);
}

static const char *say_lost(const Printer *printer, const Loss *loss)
{
    if (loss->sentence.count == 0)
        return "the empty sentence";
    return say(printer, "the sentence: %s",
               say_lit(printer, say_sentence(printer, loss->sentence, MOST_TOKENS)));
}

static const char *word_default(const Cause *cause)
{
    return cause->by_default == ACTION_SHIFT    ? "shifts"
           : cause->by_default == ACTION_ACCEPT ? "accepts"
                                                : "takes the earlier rule";
}

const char *say_default_rejects(const Printer *printer, const Cause *cause, const char *sentence)
{
    return say(printer, "%s By default Yacc %s, and so rejects %s", say_as(printer, ROLE_BAD, "✗"),
               word_default(cause), sentence);
}

const char *say_default(const Printer *printer, const Cause *cause, const Loss *loss)
{
    if (loss->found)
        return say_default_rejects(printer, cause, say_lost(printer, loss));
    return say(printer, "By default Yacc %s; %s.", word_default(cause),
               loss->safe_up_to == SIZE_MAX ? "that loses no sentence"
                                            : "no sentence was found that this loses");
}

const char *say_loss_briefly(const Printer *printer, const Loss *loss, int width)
{
    const char *words = say_as(printer, ROLE_BAD, "✗ Yacc's default loses");
    const char *full =
        say(printer, "%s %s", words, say_sentence(printer, loss->sentence, MOST_TOKENS));
    return styled_width(full, printer->notation.ascii) <= width
               ? full
               : say(printer, "%s a sentence", words);
}

const char *say_no_cure(const Printer *printer, const Advice *advice)
{
    if (advice->cause->by_default == ACTION_ACCEPT)
        return "No declaration can help: break the cycle in the rules.";
    if (advice->cause->by_default == ACTION_REDUCE)
        return "No declaration can help: precedence only weighs a shift against a reduction. "
               "Rewrite the rules so that only one fits.";
    if (advice->cures.count == 0)
        return "No declaration was found that settles all these cells. Rewrite the rules.";
    if (cure_is_harmless(&advice->cures.items[0]))
        return NULL;
    return say(printer, "%s a sentence. Rewrite the rules instead.",
               advice->cures.count > 1 ? "Each of the declarations that settle this costs"
                                       : "The declaration that settles this costs");
}

const char *say_cure_name(const Advice *advice, const Cure *cure)
{
    if (cure->as_usual && cure->changes.count > 1)
        return "The usual order of operators";
    if (cure->reducing_cells == 0)
        return "The shift wins";
    return cure->reducing_cells == advice->cause->cells.count ? "The reduction wins"
                                                              : "The usual order of operators";
}

const char *say_cure_effect(const Printer *printer, const Causes *causes, const Cure *cure)
{
    size_t settled = causes->conflicts.count - MIN(cure->cells_left, causes->conflicts.count);
    return say(printer, "%s settled, %s flipped", text_count(printer->arena, settled, "cell"),
               cure->flipped.count ? text_number(printer->arena, cure->flipped.count) : "none");
}

static const char *say_line_of(const Printer *printer, const TextChange *change)
{
    if (change->kind == CHANGE_END_OF_RULE)
        return say(printer, "in line %d", change->line);
    return say(printer, "%s line %d", change->kind == CHANGE_NEW_LINE ? "before" : "in place of",
               change->line);
}

static const char *say_change_place(const Printer *printer, const Cure *cure,
                                    const TextChange *change)
{
    if (change->kind == CHANGE_END_OF_RULE)
        return say(printer, "%s, at the end of %s", say_line_of(printer, change),
                   say_rule(printer, change->rule));
    if (change > cure->changes.items && change[-1].kind == CHANGE_NEW_LINE &&
        change->kind == CHANGE_NEW_LINE && change[-1].line == change->line && !change->loosest)
        return "under that, so that it binds tighter";
    return say(printer, "%s%s", say_line_of(printer, change),
               change->loosest    ? ", so that it binds least"
               : change->tightest ? ", so that it binds most"
                                  : "");
}

const char *say_changes(const Printer *printer, const Cure *cure, int width)
{
    Strings parts = {0};
    for (size_t i = 0; i < cure->changes.count; i++) {
        const TextChange *change = &cure->changes.items[i];
        bool goes_on = i + 1 < cure->changes.count && change[1].line == change->line &&
                       change[1].kind == change->kind;
        const char *text = emphasized(printer->arena, EMPHASIS_STRONG, change->text);
        VEC_PUSH(printer->arena, &parts,
                 goes_on || cure->renotated
                     ? text
                     : say(printer, "%s %s", text, say_line_of(printer, change)));
    }
    const char *all = text_list(printer->arena, &parts, "and");
    if (styled_width(all, printer->notation.ascii) <= width)
        return all;
    return text_count(printer->arena, cure->changes.count, "declaration");
}

static const char *say_harm(const Printer *printer, const char *verb, const Loss *loss)
{
    return say(printer, "%s %s", styled(printer->arena, ROLE_BAD, verb), say_lost(printer, loss));
}

const char *say_cure_harm(const Printer *printer, const Cure *cure)
{
    if (cure_is_harmless(cure))
        return NULL;
    return cure->lost.found ? say_harm(printer, "loses", &cure->lost)
                            : say_harm(printer, "still loses", &cure->still_lost);
}

static void add_changes(const Printer *printer, const Cure *cure, int width, Strings *lines)
{
    bool ascii = printer->notation.ascii;
    int column = 0;
    for (size_t i = 0; i < cure->changes.count; i++) {
        int wanted = styled_width(cure->changes.items[i].text, ascii);
        column = wanted < width / 2 ? MAX(column, wanted) : column;
    }
    if (cure->renotated)
        VEC_PUSH(printer->arena, lines,
                 "This file has no place for them, so the rules are put into pebblr's notation:");
    for (size_t i = 0; i < cure->changes.count; i++) {
        const TextChange *change = &cure->changes.items[i];
        int gap = MAX(column - styled_width(change->text, ascii), 0);
        const char *added = say(printer, "%s %s", say_as(printer, ROLE_GOOD, "+"),
                                emphasized(printer->arena, EMPHASIS_STRONG, change->text));
        const char *place =
            say_as(printer, ROLE_FAINT, "%s", say_change_place(printer, cure, change));
        const char *both = say(printer, "%s%*s   %s", added, gap, "", place);
        bool fits = styled_width(both, ascii) <= width;
        VEC_PUSH(printer->arena, lines, fits ? both : added);
        if (!fits)
            VEC_PUSH(printer->arena, lines, say(printer, "    %s", place));
    }
}

static void add_losses(const Printer *printer, const Cure *cure, Strings *lines)
{
    const char *cross = say_as(printer, ROLE_BAD, "✗");
    if (!cure_is_harmless(cure))
        VEC_PUSH(printer->arena, lines, say(printer, "%s %s", cross, say_cure_harm(printer, cure)));
    if (cure->lost.found && cure->still_lost.found)
        VEC_PUSH(printer->arena, lines,
                 say(printer, "%s %s", cross, say_harm(printer, "still loses", &cure->still_lost)));
    if (!cure_is_harmless(cure))
        return;
    const char *verdict = "no sentence was found that it loses";
    if (cure->flipped.count == 0)
        verdict = "the parser acts as it does now by default";
    else if (cure->lost.safe_up_to == SIZE_MAX)
        verdict = "loses no sentence";
    else if (cure->lost.safe_up_to > 1)
        verdict =
            say(printer, "loses no sentence of up to %zu tokens, nor any longer one that was tried",
                cure->lost.safe_up_to);
    VEC_PUSH(printer->arena, lines,
             say(printer, "%s %s", say_as(printer, ROLE_GOOD, "✓"), verdict));
}

Strings say_cure_facts(const Printer *printer, const Automaton *automaton, const Cure *cure,
                       int width, size_t most_cells)
{
    Strings lines = {0};
    add_changes(printer, cure, width, &lines);
    add_losses(printer, cure, &lines);
    if (cure->flipped.count > 0)
        VEC_PUSH(
            printer->arena, &lines,
            say(printer, "  flips %s", say_cells(printer, automaton, cure->flipped, most_cells)));
    if (cure->regrouped.count > 0)
        VEC_PUSH(
            printer->arena, &lines,
            say(printer, "  regroups %s", say_sentence(printer, cure->regrouped, MOST_TOKENS)));
    return lines;
}

void printer_add_wrapped(const Printer *printer, Strings *lines, int indent, int width,
                         const char *text)
{
    enum { HANGING_INDENT = 4 };
    Strings parts = styled_wrap_hanging(printer->arena, text, width - indent, HANGING_INDENT,
                                        printer->notation.ascii);
    for (size_t i = 0; i < parts.count; i++)
        VEC_PUSH(printer->arena, lines, say(printer, "%*s%s", indent, "", parts.items[i]));
}
