#include "pebblr/grammar/method.h"

#include "pebblr/base/styled.h"

#include <ctype.h>
#include <string.h>

static const Terms pebble_terms = {
    .dot = "pebble",
    .closure = "CLOS",
    .go_to = "SHIFT",
    .on_stack = "left of the pebble",
    .automaton = "prefix",
    .paths = "All states accept",
    .state_letter = "q",
    .first_state = 1,
    .end_marker = "#",
};

static const Terms dragon_book_terms = {
    .dot = "dot",
    .closure = "closure",
    .go_to = "goto",
    .goto_closes = true,
    .on_stack = "on the stack",
    .paths = "Each path spells a viable prefix",
    .state_letter = "",
};

static const char lr0_summary[] = "Reduces wherever an item is complete, whatever comes next.";
static const char slr_summary[] =
    "Uses LR(0)'s states, and reduces to A only before what is in Follow(A).";
static const char lalr_summary[] =
    "Uses LR(0)'s states, with lookaheads worked out for each, as Yacc does.";
static const char ielr_summary[] =
    "Is as strong as LR(1), but splits LALR's states only where that matters.";
static const char lr_summary[] =
    "Gives every item its own lookaheads: the strongest, with the most states.";

#define LR_METHOD(name_, title_, k, states_, reduces_, summary_)                                   \
    {                                                                                              \
        .name = (name_), .title = (title_), .summary = (summary_), .terms = &dragon_book_terms,    \
        .lookahead = (k), .parser = PARSER_LR, .states = (states_), .table = TABLE_ACTIONS,        \
        .reduces = (reduces_)                                                                      \
    }

static const MethodInfo methods[METHOD_COUNT] = {
    [METHOD_PEBBLE] = {.name = "pebble",
                       .title = "pebble method",
                       .phrase = "the pebble method",
                       .summary = "Tries every move against the prefix automaton, with no action "
                                  "table. It adds no start rule: if your book adds S'" TIE "→" TIE
                                  "S, pick one of LR(0) to LR(3).",
                       .terms = &pebble_terms,
                       .lookahead = 1,
                       .parser = PARSER_LR,
                       .states = STATES_LR0,
                       .table = TABLE_TRANSITIONS},
    [METHOD_LR0] = LR_METHOD("lr0", "LR(0)", 0, STATES_LR0, REDUCE_ALWAYS, lr0_summary),
    [METHOD_SLR1] = LR_METHOD("slr1", "SLR(1)", 1, STATES_LR0, REDUCE_ON_FOLLOW, slr_summary),
    [METHOD_LALR1] =
        LR_METHOD("lalr1", "LALR(1)", 1, STATES_LR0, REDUCE_ON_LOOKAHEADS, lalr_summary),
    [METHOD_IELR1] =
        LR_METHOD("ielr1", "IELR(1)", 1, STATES_SPLIT, REDUCE_ON_LOOKAHEADS, ielr_summary),
    [METHOD_LR1] = LR_METHOD("lr1", "LR(1)", 1, STATES_CANONICAL, REDUCE_ON_LOOKAHEADS, lr_summary),
    [METHOD_SLR2] = LR_METHOD("slr2", "SLR(2)", 2, STATES_LR0, REDUCE_ON_FOLLOW, slr_summary),
    [METHOD_LALR2] =
        LR_METHOD("lalr2", "LALR(2)", 2, STATES_LR0, REDUCE_ON_LOOKAHEADS, lalr_summary),
    [METHOD_LR2] = LR_METHOD("lr2", "LR(2)", 2, STATES_CANONICAL, REDUCE_ON_LOOKAHEADS, lr_summary),
    [METHOD_SLR3] = LR_METHOD("slr3", "SLR(3)", 3, STATES_LR0, REDUCE_ON_FOLLOW, slr_summary),
    [METHOD_LALR3] =
        LR_METHOD("lalr3", "LALR(3)", 3, STATES_LR0, REDUCE_ON_LOOKAHEADS, lalr_summary),
    [METHOD_LR3] = LR_METHOD("lr3", "LR(3)", 3, STATES_CANONICAL, REDUCE_ON_LOOKAHEADS, lr_summary),
    [METHOD_PRECEDENCE] = {.name = "precedence",
                           .title = "operator precedence",
                           .summary =
                               "Finds handles by the relations ⋖ ≐ ⋗ between terminals, without "
                               "states. It needs an operator grammar, and adds no start rule.",
                           .guide = "decides by the relations in view 4",
                           .terms = &dragon_book_terms,
                           .lookahead = 1,
                           .parser = PARSER_PRECEDENCE,
                           .table = TABLE_RELATIONS},
    [METHOD_EARLEY] = {.name = "earley",
                       .title = "Earley",
                       .summary = "Follows all possibilities at once in a chart, so it takes any "
                                  "grammar and finds every tree of an ambiguous one.",
                       .guide = "finds its way with the chart in view 5",
                       .terms = &dragon_book_terms,
                       .parser = PARSER_EARLEY},
    [METHOD_LL1] = {.name = "ll1",
                    .title = "LL(1)",
                    .summary = "Works top-down, for contrast: it picks each rule from the next "
                               "token alone, and adds no start rule.",
                    .guide = "decides by the table in view 4",
                    .terms = &dragon_book_terms,
                    .lookahead = 1,
                    .parser = PARSER_LL,
                    .table = TABLE_PREDICTIONS},
};

static const struct {
    const char *name;
    Method method;
} other_names[] = {
    {"slr", METHOD_SLR1},
    {"lalr", METHOD_LALR1},
    {"ielr", METHOD_IELR1},
    {"lr", METHOD_LR1},
    {"clr", METHOD_LR1},
    {"clr1", METHOD_LR1},
    {"canonical", METHOD_LR1},
    {"canonicallr", METHOD_LR1},
    {"canonicallr1", METHOD_LR1},
    {"ll", METHOD_LL1},
    {"pebblemethod", METHOD_PEBBLE},
    {"operator", METHOD_PRECEDENCE},
    {"operatorprecedence", METHOD_PRECEDENCE},
};

const MethodInfo *method_info(Method method)
{
    return &methods[method];
}

const char *method_name(Method method)
{
    return methods[method].name;
}

const char *method_title(Method method)
{
    return methods[method].title;
}

const char *method_phrase(Method method)
{
    return methods[method].phrase ? methods[method].phrase : methods[method].title;
}

const char *method_automaton_title(Method method)
{
    const char *own = methods[method].terms->automaton;
    return own ? own : methods[method].title;
}

int method_lookahead(Method method)
{
    return methods[method].lookahead;
}

bool method_has_automaton(Method method)
{
    return methods[method].states != STATES_NONE;
}

bool method_has_lr_table(Method method)
{
    return methods[method].table == TABLE_ACTIONS;
}

bool method_has_item_lookaheads(Method method)
{
    return methods[method].reduces == REDUCE_ON_LOOKAHEADS;
}

Method method_lalr(int lookahead)
{
    static const Method lalr[] = {METHOD_LALR1, METHOD_LALR1, METHOD_LALR2, METHOD_LALR3};
    return lalr[lookahead];
}

Method method_lr(int lookahead)
{
    static const Method lr[] = {METHOD_LR1, METHOD_LR1, METHOD_LR2, METHOD_LR3};
    return lr[lookahead];
}

const Method LR_HIERARCHY[] = {METHOD_LR0, METHOD_SLR1, METHOD_LALR1,
                               METHOD_LR1, METHOD_LR2,  METHOD_LR3};

bool method_is_weaker(Method a, Method b)
{
    const MethodInfo *first = &methods[a], *second = &methods[b];
    if (first->lookahead != second->lookahead)
        return first->lookahead < second->lookahead;
    if (first->reduces != second->reduces)
        return first->reduces < second->reduces;
    return first->states == STATES_LR0 && second->states != STATES_LR0;
}

Method conflict_method(Method method)
{
    return methods[method].table == TABLE_TRANSITIONS ? METHOD_LR1 : method;
}

/* Whether `written` is `name` but for case, brackets, spaces and dashes. */
static bool spells(const char *written, const char *name)
{
    for (; *written; written++)
        if (!strchr("() -_", *written) && tolower((unsigned char)*written) != *name++)
            return false;
    return !*name;
}

Method method_named(const char *name)
{
    for (Method method = 0; method < METHOD_COUNT; method++)
        if (spells(name, methods[method].name))
            return method;
    for (size_t i = 0; i < COUNT_OF(other_names); i++)
        if (spells(name, other_names[i].name))
            return other_names[i].method;
    return NO_METHOD;
}

const char *method_choices(void)
{
    return "pebble, lr0, slr1 to slr3, lalr1 to lalr3, lr1 to lr3, ielr1, precedence, earley, ll1";
}
