#include "pebblr/grammar/method.h"

#include "pebblr/base/text.h"

#include <ctype.h>
#include <string.h>

static const struct {
    const char *name, *title;
    Family family;
    int lookahead;
} methods[METHOD_COUNT] = {
    [METHOD_PEBBLE] = {"pebble", "pebble method", FAMILY_PEBBLE, 1},
    [METHOD_LR0] = {"lr0", "LR(0)", FAMILY_LR0, 0},
    [METHOD_SLR1] = {"slr1", "SLR(1)", FAMILY_SLR, 1},
    [METHOD_LALR1] = {"lalr1", "LALR(1)", FAMILY_LALR, 1},
    [METHOD_IELR1] = {"ielr1", "IELR(1)", FAMILY_IELR, 1},
    [METHOD_LR1] = {"lr1", "LR(1)", FAMILY_CANONICAL, 1},
    [METHOD_SLR2] = {"slr2", "SLR(2)", FAMILY_SLR, 2},
    [METHOD_LALR2] = {"lalr2", "LALR(2)", FAMILY_LALR, 2},
    [METHOD_LR2] = {"lr2", "LR(2)", FAMILY_CANONICAL, 2},
    [METHOD_SLR3] = {"slr3", "SLR(3)", FAMILY_SLR, 3},
    [METHOD_LALR3] = {"lalr3", "LALR(3)", FAMILY_LALR, 3},
    [METHOD_LR3] = {"lr3", "LR(3)", FAMILY_CANONICAL, 3},
    [METHOD_PRECEDENCE] = {"precedence", "operator precedence", FAMILY_PRECEDENCE, 1},
    [METHOD_EARLEY] = {"earley", "Earley", FAMILY_EARLEY, 0},
    [METHOD_LL1] = {"ll1", "LL(1)", FAMILY_LL, 1},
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

const char *method_name(Method method)
{
    return methods[method].name;
}

const char *method_title(Method method)
{
    return methods[method].title;
}

Family method_family(Method method)
{
    return methods[method].family;
}

int method_lookahead(Method method)
{
    return methods[method].lookahead;
}

Method method_lalr(int lookahead)
{
    static const Method lalr[] = {METHOD_LALR1, METHOD_LALR1, METHOD_LALR2, METHOD_LALR3};
    return lalr[lookahead];
}

bool method_has_lr_table(Method method)
{
    return method >= METHOD_LR0 && method <= METHOD_LR3;
}

bool method_has_automaton(Method method)
{
    return method == METHOD_PEBBLE || method_has_lr_table(method);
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
