#include "pebblr/explain/cause_words.h"

#include "pebblr/explain/conflict_words.h"

enum { MOST_TERMINALS = 3, MOST_RULES = 3, MOST_TOKENS = 60 };

const char *say_causes_count(const Voice *voice, const Causes *causes)
{
    return say(voice, "%s, %s", text_count(voice->arena, causes->conflicts.count, "cell"),
               text_count(voice->arena, causes->count, "cause"));
}

const char *say_cause_lines(const Voice *voice, const Cause *cause)
{
    BitSet lines = {0};
    for (size_t i = 0; i < MIN(cause->reduced.count, MOST_RULES); i++)
        bitset_insert(voice->arena, &lines,
                      voice->grammar->rules[cause->reduced.ids[i]].place.line);
    Strings numbers = {0};
    BITSET_EACH (line, &lines)
        VEC_PUSH(voice->arena, &numbers, say(voice, "%d", line));
    return say(voice, "%s %s", numbers.count > 1 ? "lines" : "line",
               text_list(voice->arena, &numbers, "and"));
}

static const char *say_reduced(const Voice *voice, const Cause *cause)
{
    Strings rules = {0};
    for (size_t i = 0; i < MIN(cause->reduced.count, MOST_RULES); i++)
        VEC_PUSH(voice->arena, &rules, say_rule(voice, cause->reduced.ids[i]));
    if (cause->reduced.count > MOST_RULES)
        VEC_PUSH(voice->arena, &rules,
                 text_count(voice->arena, cause->reduced.count - MOST_RULES, "other rule"));
    return text_list(voice->arena, &rules, "or");
}

const char *say_cause(const Voice *voice, const Automaton *automaton, const Cause *cause)
{
    BitSet terminals = cells_terminals(voice->arena, automaton, cause->cells);
    const char *next = say_choice(voice, &terminals, "or", MOST_TERMINALS);
    if (cause->by_default == ACTION_SHIFT)
        return say(voice, "reduce %s, or shift %s", say_reduced(voice, cause), next);
    if (cause->by_default == ACTION_ACCEPT)
        return say(voice, "reduce %s, or accept", say_reduced(voice, cause));
    return say(voice, "reduce %s, before %s", say_reduced(voice, cause), next);
}

const char *say_cause_within(const Voice *voice, const Automaton *automaton, const Cause *cause,
                             int width)
{
    bool ascii = voice->notation.ascii;
    const char *forms[] = {say_cause(voice, automaton, cause), say_reduced(voice, cause)};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (styled_width(forms[i], ascii) <= width)
            return forms[i];
    RuleId rule = cause->reduced.ids[0];
    const char *lhs = say(voice, "%s → ", say_symbol(voice, voice->grammar->rules[rule].lhs));
    const char *others = cause->reduced.count > 1 ? " or …" : "";
    const char *end =
        say(voice, "%s%s%s", lhs,
            say_prefix_within(voice, grammar_rhs(voice->grammar, rule),
                              width - styled_width(lhs, ascii) - styled_width(others, ascii)),
            others);
    return styled_width(end, ascii) <= width
               ? end
               : styled_window(voice->arena, say(voice, "%s…", lhs), 0, width, ascii);
}

const char *say_cells(const Voice *voice, const Automaton *automaton, CellList cells, size_t most)
{
    Text text = {.arena = voice->arena};
    for (size_t i = 0; i < MIN(cells.count, most); i++) {
        const TableCell *cell = &cells.items[i];
        bool long_ones = method_lookahead(automaton_method(automaton)) > 1;
        if (i == 0 || cell->state != cell[-1].state)
            text_add_separated(&text, "; ",
                               say(voice, "%s on", say_state_in_words(voice, cell->state)));
        else if (long_ones)
            text_add(&text, " /");
        SymbolList next = automaton_lookahead(automaton, cell->lookahead);
        text_add_format(&text, " %s",
                        long_ones ? say_symbols(voice, next)
                                  : say_quoted_symbol(voice, next.ids[0]));
    }
    if (cells.count > most)
        text_add_format(&text, " and %s more", text_number(voice->arena, cells.count - most));
    return text_string(&text);
}

static const char *say_lost(const Voice *voice, const Loss *loss)
{
    if (loss->sentence.count == 0)
        return "the empty sentence";
    return say(voice, "the sentence: %s",
               say_lit(voice, say_sentence(voice, loss->sentence, MOST_TOKENS)));
}

const char *say_default(const Voice *voice, const Cause *cause, const Loss *loss)
{
    const char *choice = cause->by_default == ACTION_SHIFT    ? "shifts"
                         : cause->by_default == ACTION_ACCEPT ? "accepts"
                                                              : "takes the earlier rule";
    if (loss->found)
        return say(voice, "%s By default Yacc %s, and so rejects %s", say_as(voice, ROLE_BAD, "✗"),
                   choice, say_lost(voice, loss));
    return say(voice, "By default Yacc %s; %s.", choice,
               loss->safe_up_to == SIZE_MAX ? "that loses no sentence"
                                            : "no sentence was found that this loses");
}

const char *say_loss_briefly(const Voice *voice, const Loss *loss, int width)
{
    const char *words = say_as(voice, ROLE_BAD, "✗ Yacc's default loses");
    const char *full = say(voice, "%s %s", words, say_symbols(voice, loss->sentence));
    return styled_width(full, voice->notation.ascii) <= width ? full
                                                              : say(voice, "%s a sentence", words);
}

const char *say_no_cure(const Voice *voice, const Advice *advice)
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
    return say(voice, "%s a sentence. Rewrite the rules instead.",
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

const char *say_cure_effect(const Voice *voice, const Causes *causes, const Cure *cure)
{
    size_t settled = causes->conflicts.count - MIN(cure->cells_left, causes->conflicts.count);
    return say(voice, "%s settled, %s flipped", text_count(voice->arena, settled, "cell"),
               cure->flipped.count ? text_number(voice->arena, cure->flipped.count) : "none");
}

static const char *say_line_of(const Voice *voice, const TextChange *change)
{
    if (change->kind == CHANGE_END_OF_RULE)
        return say(voice, "in line %d", change->line);
    return say(voice, "%s line %d", change->kind == CHANGE_NEW_LINE ? "before" : "in place of",
               change->line);
}

static const char *say_change_place(const Voice *voice, const Cure *cure, const TextChange *change)
{
    if (change->kind == CHANGE_END_OF_RULE)
        return say(voice, "%s, at the end of %s", say_line_of(voice, change),
                   say_rule(voice, change->rule));
    if (change > cure->changes.items && change[-1].kind == CHANGE_NEW_LINE &&
        change->kind == CHANGE_NEW_LINE && change[-1].line == change->line && !change->loosest)
        return "under that, so that it binds tighter";
    return say(voice, "%s%s", say_line_of(voice, change),
               change->loosest    ? ", so that it binds least"
               : change->tightest ? ", so that it binds most"
                                  : "");
}

const char *say_changes(const Voice *voice, const Cure *cure, int width)
{
    Strings parts = {0};
    for (size_t i = 0; i < cure->changes.count; i++) {
        const TextChange *change = &cure->changes.items[i];
        bool goes_on = i + 1 < cure->changes.count && change[1].line == change->line &&
                       change[1].kind == change->kind;
        const char *text = emphasized(voice->arena, EMPHASIS_STRONG, change->text);
        VEC_PUSH(voice->arena, &parts,
                 goes_on || cure->renotated
                     ? text
                     : say(voice, "%s %s", text, say_line_of(voice, change)));
    }
    const char *all = text_list(voice->arena, &parts, "and");
    if (styled_width(all, voice->notation.ascii) <= width)
        return all;
    return text_count(voice->arena, cure->changes.count, "declaration");
}

static const char *say_harm(const Voice *voice, const char *verb, const Loss *loss)
{
    return say(voice, "%s %s", styled(voice->arena, ROLE_BAD, verb), say_lost(voice, loss));
}

const char *say_cure_harm(const Voice *voice, const Cure *cure)
{
    if (cure_is_harmless(cure))
        return NULL;
    return cure->lost.found ? say_harm(voice, "loses", &cure->lost)
                            : say_harm(voice, "still loses", &cure->still_lost);
}

static void add_changes(const Voice *voice, const Cure *cure, int width, Strings *lines)
{
    bool ascii = voice->notation.ascii;
    int column = 0;
    for (size_t i = 0; i < cure->changes.count; i++) {
        int wanted = styled_width(cure->changes.items[i].text, ascii);
        column = wanted < width / 2 ? MAX(column, wanted) : column;
    }
    if (cure->renotated)
        VEC_PUSH(voice->arena, lines,
                 "This file has no place for them, so the rules are put into pebblr's notation:");
    for (size_t i = 0; i < cure->changes.count; i++) {
        const TextChange *change = &cure->changes.items[i];
        int gap = MAX(column - styled_width(change->text, ascii), 0);
        const char *added = say(voice, "%s %s", say_as(voice, ROLE_GOOD, "+"),
                                emphasized(voice->arena, EMPHASIS_STRONG, change->text));
        const char *place = say_as(voice, ROLE_FAINT, "%s", say_change_place(voice, cure, change));
        const char *both = say(voice, "%s%*s   %s", added, gap, "", place);
        bool fits = styled_width(both, ascii) <= width;
        VEC_PUSH(voice->arena, lines, fits ? both : added);
        if (!fits)
            VEC_PUSH(voice->arena, lines, say(voice, "    %s", place));
    }
}

static void add_losses(const Voice *voice, const Cure *cure, Strings *lines)
{
    const char *cross = say_as(voice, ROLE_BAD, "✗");
    if (!cure_is_harmless(cure))
        VEC_PUSH(voice->arena, lines, say(voice, "%s %s", cross, say_cure_harm(voice, cure)));
    if (cure->lost.found && cure->still_lost.found)
        VEC_PUSH(voice->arena, lines,
                 say(voice, "%s %s", cross, say_harm(voice, "still loses", &cure->still_lost)));
    if (!cure_is_harmless(cure))
        return;
    const char *verdict = "no sentence was found that it loses";
    if (cure->flipped.count == 0)
        verdict = "the parser acts as it does now by default";
    else if (cure->lost.safe_up_to == SIZE_MAX)
        verdict = "loses no sentence";
    else if (cure->lost.safe_up_to > 1)
        verdict =
            say(voice, "loses no sentence of up to %zu tokens, nor any longer one that was tried",
                cure->lost.safe_up_to);
    VEC_PUSH(voice->arena, lines, say(voice, "%s %s", say_as(voice, ROLE_GOOD, "✓"), verdict));
}

Strings say_cure_facts(const Voice *voice, const Automaton *automaton, const Cure *cure, int width,
                       size_t most_cells)
{
    Strings lines = {0};
    add_changes(voice, cure, width, &lines);
    add_losses(voice, cure, &lines);
    if (cure->flipped.count > 0)
        VEC_PUSH(voice->arena, &lines,
                 say(voice, "  flips %s", say_cells(voice, automaton, cure->flipped, most_cells)));
    if (cure->regrouped.count > 0)
        VEC_PUSH(voice->arena, &lines,
                 say(voice, "  regroups %s", say_sentence(voice, cure->regrouped, MOST_TOKENS)));
    return lines;
}

void voice_add_wrapped(const Voice *voice, Strings *lines, int indent, int width, const char *text)
{
    enum { HANG = 4 };
    Strings parts =
        styled_wrap_hanging(voice->arena, text, width - indent, HANG, voice->notation.ascii);
    for (size_t i = 0; i < parts.count; i++)
        VEC_PUSH(voice->arena, lines, say(voice, "%*s%s", indent, "", parts.items[i]));
}
