#include "pebblr/explain/grammar/transform_steps.h"

enum { SYMBOLS_NAMED = 4, PARTS_NAMED = 3 };

Printer rewrite_printer(const Printer *printer, const Rewrite *rewrite)
{
    Printer wider = *printer;
    wider.grammar = &rewrite->vocabulary;
    return wider;
}

static const char *say_each(const Printer *printer, SymbolList symbols)
{
    BitSet set = {0};
    for (size_t i = 0; i < symbols.count; i++)
        bitset_insert(printer->arena, &set, symbols.ids[i]);
    return say_choice(printer, &set, "and", SYMBOLS_NAMED);
}

static const char *say_empty_edit(const Printer *printer, const RuleEdit *edit, const char *subject)
{
    if (edit->symbols.count == 0)
        return say(printer,
                   "%s loses its empty rule. Each rule that uses it is written without it "
                   "as well.",
                   subject);
    return say(printer,
               "%s can vanish, so each rule of %s is written with and without %s. No empty rule is "
               "needed for that.",
               say_each(printer, edit->symbols), subject, edit->symbols.count > 1 ? "each" : "it");
}

static const char *say_unit_edit(const Printer *printer, const RuleEdit *edit, const char *subject)
{
    if (edit->symbols.count == 0)
        return say(printer, "%s → %s changes nothing, so it goes.", subject, subject);
    return say(printer,
               "Unit rules lead from %s to %s, so %s takes over %s rules and drops the unit "
               "rules.",
               subject, say_each(printer, edit->symbols), subject,
               edit->symbols.count > 1 ? "their" : "its");
}

/* The rules of `lhs` at the stage, each without the new nonterminal at its end. */
static const char *say_parts(const Printer *printer, const Rewrite *rewrite, SymbolId lhs,
                             size_t stage)
{
    Alternatives rules = rewrite_rules_at(rewrite, lhs, stage);
    Strings parts = {0};
    for (size_t i = 0; i < rules.count && parts.count <= PARTS_NAMED; i++) {
        SymbolList part = rules.items[i]->rhs;
        if (part.count-- > 0)
            VEC_PUSH(printer->arena, &parts,
                     parts.count < PARTS_NAMED ? say_lit(printer, say_symbols(printer, part))
                                               : "others");
    }
    return text_list(printer->arena, &parts, "or");
}

static const char *say_recursion_edit(const Printer *printer, const Rewrite *rewrite, size_t stage)
{
    const RuleEdit *edit = &rewrite->edits.items[stage - 1];
    return say(printer,
               "%s is %s, followed any number of times by %s. The new %s makes that repetition, "
               "recursing on the right.",
               say_symbol(printer, edit->subject),
               say_parts(printer, rewrite, edit->subject, stage),
               say_parts(printer, rewrite, edit->other, stage), say_symbol(printer, edit->other));
}

static const char *say_reason(const Printer *printer, const Rewrite *rewrite, size_t stage)
{
    const RuleEdit *edit = &rewrite->edits.items[stage - 1];
    const char *subject = say_symbol(printer, edit->subject);
    const char *other = edit->other == NO_SYMBOL ? "" : say_symbol(printer, edit->other);
    switch (edit->kind) {
    case EDIT_UNPRODUCTIVE:
        return say(printer,
                   "No derivation from %s ever ends in terminals alone, so its rules are "
                   "useless.",
                   subject);
    case EDIT_USES_UNPRODUCTIVE:
        return say(printer,
                   "%s derives no string of terminals, so a rule of %s that uses it can "
                   "never be finished.",
                   other, subject);
    case EDIT_UNREACHABLE:
        return say(printer,
                   "No derivation from the start symbol %s reaches %s, so its rules are "
                   "useless.",
                   other, subject);
    case EDIT_DUPLICATES:
        return say(printer, "%s has the same rule twice, and once is enough.", subject);
    case EDIT_EMPTY:
        return say_empty_edit(printer, edit, subject);
    case EDIT_EMPTY_START:
        return say(printer,
                   "The empty input is a sentence and must stay one. The new start symbol %s "
                   "stands on no right side, so it alone may be empty.",
                   subject);
    case EDIT_UNIT:
        return say_unit_edit(printer, edit, subject);
    case EDIT_SUBSTITUTE:
        return say(printer,
                   "%s can begin with %s, and %s with %s. Writing the rules of %s in its "
                   "place brings that recursion into the open.",
                   subject, other, other, subject, other);
    case EDIT_RECURSION:
        return say_recursion_edit(printer, rewrite, stage);
    default:
        return say(printer,
                   "Several rules of %s begin with %s. That part is written once, and the "
                   "new %s puts the choice off until after it.",
                   subject, say_lit(printer, say_symbols(printer, edit->symbols)), other);
    }
}

/* NULL where the usual reason names no more than this would. */
static const char *say_brief_reason(const Printer *printer, const RuleEdit *edit)
{
    const char *subject = say_symbol(printer, edit->subject);
    switch (edit->kind) {
    case EDIT_USES_UNPRODUCTIVE:
        return say(printer,
                   "A rule of %s that uses a nonterminal which derives no string of "
                   "terminals can never be finished.",
                   subject);
    case EDIT_UNREACHABLE:
        return say(printer,
                   "No derivation from the start symbol reaches %s, so its rules are "
                   "useless.",
                   subject);
    case EDIT_EMPTY:
        return edit->symbols.count == 0
                   ? NULL
                   : say(printer,
                         "Each rule of %s is written with and without the symbols that can "
                         "vanish. No empty rule is needed for that.",
                         subject);
    case EDIT_UNIT:
        return edit->symbols.count == 0
                   ? NULL
                   : say(printer,
                         "%s drops its unit rules, and takes over the rules of each "
                         "nonterminal that they lead to.",
                         subject);
    case EDIT_SUBSTITUTE:
        return say(printer,
                   "%s and %s can each begin with the other. The rules of the second "
                   "are written in its place.",
                   subject, say_symbol(printer, edit->other));
    case EDIT_RECURSION:
        return say(printer,
                   "%s is a beginning, and then a part that repeats. The new %s makes that "
                   "repetition, recursing on the right.",
                   subject, say_symbol(printer, edit->other));
    case EDIT_FACTOR:
        return say(printer,
                   "Several rules of %s begin alike. That part is written once, and the "
                   "new %s puts off the choice.",
                   subject, say_symbol(printer, edit->other));
    default:
        return NULL;
    }
}

static const char *with_purpose(const Printer *printer, const RuleEdit *edit, const char *reason)
{
    return say(printer, "%s%s", edit->prepares ? "To uncover the left recursion: " : "", reason);
}

const char *say_edit(const Printer *printer, const Rewrite *rewrite, size_t stage)
{
    return with_purpose(printer, &rewrite->edits.items[stage - 1],
                        say_reason(printer, rewrite, stage));
}

const char *say_edit_briefly(const Printer *printer, const Rewrite *rewrite, size_t stage)
{
    const RuleEdit *edit = &rewrite->edits.items[stage - 1];
    const char *reason = say_brief_reason(printer, edit);
    return reason ? with_purpose(printer, edit, reason) : say_edit(printer, rewrite, stage);
}

const char *say_transformation(const Printer *printer, const Transformation *transformation)
{
    const Rewrite *rewrite = transformation->rewrite;
    Arena *arena = printer->arena;
    if (rewrite->edits.count == 0)
        return say(printer, "There is no need to %s: the grammar stays as it is.",
                   transformation->title);
    return say(printer, "%s became %s in %s. The sentences are the same.",
               text_count(arena, (size_t)rewrite->original->rule_count - 1, "rule"),
               text_number(arena, rewrite->rule_count),
               text_count(arena, rewrite->edits.count, "step"));
}

StagedRules rules_at_stage(Arena *arena, const Rewrite *rewrite, size_t stage)
{
    StagedRules rules = {0};
    REWRITE_EACH (lhs, rewrite) {
        Alternatives own = rewrite_rules_at(rewrite, lhs, stage);
        for (size_t i = 0; i < own.count; i++)
            VEC_PUSH(arena, &rules, (StagedRule){lhs, own.items[i]});
    }
    return rules;
}

const char *say_staged_rule(const Printer *printer, StagedRule rule)
{
    return say(printer, "%s" TIE "→" TIE "%s", say_symbol(printer, rule.lhs),
               say_symbols(printer, rule.alternative->rhs));
}
