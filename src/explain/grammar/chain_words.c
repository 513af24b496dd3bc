/* The part of chain.h that puts a chain into words. */
#include "pebblr/explain/grammar/chain.h"

enum { WIDEST_ALIGNED = 44, MOST_LINES = 40 };

static const char *say_goal(const Printer *printer, const char *terminals)
{
    const Grammar *grammar = printer->grammar;
    return say(printer, "%s, the end of the input, follows the start symbol %s", terminals,
               say_symbol(printer, grammar->start));
}

/* What the link shows, worded so that its rule can stand after it. */
static const char *say_claim(const Printer *printer, Chain chain, size_t index)
{
    const Grammar *grammar = printer->grammar;
    Link link = chain.links[index];
    const char *terminals = say_symbols(printer, link.terminals);
    if (link.kind == LINK_GOAL)
        return say_goal(printer, terminals);
    if (link.kind == LINK_BEGINS) {
        const char *lhs = say_symbol(printer, grammar->rules[item_rule(grammar, link.item)].lhs);
        return say(printer, "%s can begin %s, by", index == 0 ? terminals : "and so", lhs);
    }
    const char *followed = say_symbol(printer, item_next_symbol(grammar, link.item));
    if (index == 0)
        return say(printer, "%s follows %s in", terminals, followed);
    if (link.terminals.count > chain.links[index - 1].terminals.count)
        return say(printer, "so %s follows %s in", terminals, followed);
    if (link.kind == LINK_FOLLOWS)
        return say(printer, "and so follows %s in", followed);
    bool is_last = item_next_symbol(grammar, link.item + 1) == NO_SYMBOL;
    return say(printer, "and so follows %s, which %s", followed, is_last ? "ends" : "can end");
}

static const char *say_evidence(const Printer *printer, Link link)
{
    if (link.state == NO_STATE)
        return say_rule(printer, item_rule(printer->grammar, link.item));
    const char *state =
        styled_plain(printer->arena, say_state_in_words(printer, link.state), false);
    return say(printer, "%s %s", say_item(printer, link.item),
               say_as(printer, ROLE_FAINT, "(%s)", state));
}

/* Of a very long chain only the two ends are told. */
static bool is_left_out(Chain chain, size_t index)
{
    return index >= MOST_LINES / 2 && index + MOST_LINES / 2 < chain.count;
}

Strings say_chain(const Printer *printer, Chain chain)
{
    bool ascii = printer->notation.ascii;
    int column = 0;
    for (size_t i = 0; i < chain.count; i++) {
        if (is_left_out(chain, i) || chain.links[i].kind == LINK_GOAL)
            continue;
        int width = styled_width(say_claim(printer, chain, i), ascii);
        column = width <= WIDEST_ALIGNED ? MAX(column, width) : column;
    }
    Strings lines = {0};
    for (size_t i = 0; i < chain.count; i++) {
        if (is_left_out(chain, i)) {
            if (!is_left_out(chain, i - 1))
                VEC_PUSH(printer->arena, &lines,
                         say(printer, "and so on, through %s",
                             text_count(printer->arena, chain.count - MOST_LINES, "more rule")));
            continue;
        }
        const char *line = say_claim(printer, chain, i);
        if (chain.links[i].kind != LINK_GOAL)
            line = say(printer, "%s%*s  %s", line, MAX(column - styled_width(line, ascii), 0), "",
                       say_evidence(printer, chain.links[i]));
        VEC_PUSH(printer->arena, &lines, line);
    }
    return lines;
}

const char *say_chain_briefly(const Printer *printer, Chain chain)
{
    size_t source = 0;
    while (source < chain.count && chain.links[source].kind == LINK_BEGINS)
        source++;
    chain = (Chain){chain.links + source, chain.count - source};
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < chain.count; i++) {
        Link link = chain.links[i];
        if (i > 0 && i + 1 < chain.count)
            continue;
        if (i > 1)
            text_add_format(&text, ", passes through %s",
                            text_count(printer->arena, chain.count - 2, "more rule"));
        text_add_separated(&text, ", ", say_claim(printer, chain, i));
        if (link.kind != LINK_GOAL)
            text_add_separated(&text, " ",
                               say_rule(printer, item_rule(printer->grammar, link.item)));
    }
    return text_string(&text);
}
