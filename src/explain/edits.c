#include "pebblr/explain/edits.h"

enum { SYMBOLS_NAMED = 4, PARTS_NAMED = 3 };

Voice rewrite_voice(const Voice *voice, const Rewrite *rewrite)
{
    Voice wider = *voice;
    wider.grammar = &rewrite->vocabulary;
    return wider;
}

static const char *say_each(const Voice *voice, SymbolList symbols)
{
    BitSet set = {0};
    for (size_t i = 0; i < symbols.count; i++)
        bitset_insert(voice->arena, &set, symbols.ids[i]);
    return say_choice(voice, &set, "and", SYMBOLS_NAMED);
}

static const char *say_empty_edit(const Voice *voice, const Edit *edit, const char *subject)
{
    if (edit->symbols.count == 0)
        return say(voice,
                   "%s loses its empty rule. Each rule that uses it is written without it "
                   "as well.",
                   subject);
    return say(voice,
               "%s can vanish, so each rule of %s is written with and without %s. No empty rule is "
               "needed for that.",
               say_each(voice, edit->symbols), subject, edit->symbols.count > 1 ? "each" : "it");
}

static const char *say_unit_edit(const Voice *voice, const Edit *edit, const char *subject)
{
    if (edit->symbols.count == 0)
        return say(voice, "%s → %s changes nothing, so it goes.", subject, subject);
    return say(voice,
               "Unit rules lead from %s to %s, so %s takes over %s rules and drops the unit "
               "rules.",
               subject, say_each(voice, edit->symbols), subject,
               edit->symbols.count > 1 ? "their" : "its");
}

/* The rules of `lhs` at the stage, each without the new nonterminal at its end. */
static const char *say_parts(const Voice *voice, const Rewrite *rewrite, SymbolId lhs, size_t stage)
{
    Alternatives rules = rewrite_rules_at(rewrite, lhs, stage);
    Strings parts = {0};
    for (size_t i = 0; i < rules.count && parts.count <= PARTS_NAMED; i++) {
        SymbolList part = rules.items[i]->rhs;
        if (part.count-- > 0)
            VEC_PUSH(voice->arena, &parts,
                     parts.count < PARTS_NAMED ? say_lit(voice, say_symbols(voice, part))
                                               : "others");
    }
    return text_list(voice->arena, &parts, "or");
}

static const char *say_recursion_edit(const Voice *voice, const Rewrite *rewrite, size_t stage)
{
    const Edit *edit = &rewrite->edits.items[stage - 1];
    return say(voice,
               "%s is %s, followed any number of times by %s. The new %s makes that repetition, "
               "recursing on the right.",
               say_symbol(voice, edit->subject), say_parts(voice, rewrite, edit->subject, stage),
               say_parts(voice, rewrite, edit->other, stage), say_symbol(voice, edit->other));
}

static const char *say_reason(const Voice *voice, const Rewrite *rewrite, size_t stage)
{
    const Edit *edit = &rewrite->edits.items[stage - 1];
    const char *subject = say_symbol(voice, edit->subject);
    const char *other = edit->other == NO_SYMBOL ? "" : say_symbol(voice, edit->other);
    switch (edit->kind) {
    case EDIT_BARREN:
        return say(voice,
                   "No derivation from %s ever ends in terminals alone, so its rules are "
                   "useless.",
                   subject);
    case EDIT_USES_BARREN:
        return say(voice,
                   "%s derives no string of terminals, so a rule of %s that uses it can "
                   "never be finished.",
                   other, subject);
    case EDIT_UNREACHABLE:
        return say(voice,
                   "No derivation from the start symbol %s reaches %s, so its rules are "
                   "useless.",
                   other, subject);
    case EDIT_DUPLICATES:
        return say(voice, "%s has the same rule twice, and once is enough.", subject);
    case EDIT_EMPTY:
        return say_empty_edit(voice, edit, subject);
    case EDIT_EMPTY_START:
        return say(voice,
                   "The empty input is a sentence and must stay one. The new start symbol %s "
                   "stands on no right side, so it alone may be empty.",
                   subject);
    case EDIT_UNIT:
        return say_unit_edit(voice, edit, subject);
    case EDIT_SUBSTITUTE:
        return say(voice,
                   "%s can begin with %s, and %s with %s. Writing the rules of %s in its "
                   "place brings that recursion into the open.",
                   subject, other, other, subject, other);
    case EDIT_RECURSION:
        return say_recursion_edit(voice, rewrite, stage);
    default:
        return say(voice,
                   "Several rules of %s begin with %s. That part is written once, and the "
                   "new %s puts the choice off until after it.",
                   subject, say_lit(voice, say_symbols(voice, edit->symbols)), other);
    }
}

const char *say_edit(const Voice *voice, const Rewrite *rewrite, size_t stage)
{
    const Edit *edit = &rewrite->edits.items[stage - 1];
    return say(voice, "%s%s", edit->prepares ? "To uncover the left recursion: " : "",
               say_reason(voice, rewrite, stage));
}

const char *say_transformation(const Voice *voice, const Transformation *transformation)
{
    const Rewrite *rewrite = transformation->rewrite;
    Arena *arena = voice->arena;
    if (rewrite->edits.count == 0)
        return say(voice, "There is no need to %s: the grammar stays as it is.",
                   transformation->title);
    return say(voice, "%s became %s in %s. The sentences are the same.",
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

const char *say_staged_rule(const Voice *voice, StagedRule rule)
{
    return say(voice, "%s → %s", say_symbol(voice, rule.lhs),
               say_symbols(voice, rule.alternative->rhs));
}
