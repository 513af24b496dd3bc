/* The part of chain.h that puts a chain into words. */
#include "pebblr/explain/chain.h"

enum { WIDEST_ALIGNED = 44, MOST_LINES = 40 };

static const char *say_goal(const Voice *voice, const char *terminals)
{
    const Grammar *grammar = voice->grammar;
    return say(voice, "%s, the end of the input, follows the start symbol %s", terminals,
               say_symbol(voice, grammar->start));
}

/* What the link shows, worded so that its rule can stand after it. */
static const char *say_claim(const Voice *voice, Chain chain, size_t index)
{
    const Grammar *grammar = voice->grammar;
    Link link = chain.links[index];
    const char *terminals = say_symbols(voice, link.terminals);
    if (link.kind == LINK_GOAL)
        return say_goal(voice, terminals);
    if (link.kind == LINK_BEGINS) {
        const char *lhs = say_symbol(voice, grammar->rules[item_rule(grammar, link.item)].lhs);
        return say(voice, "%s can begin %s, by", index == 0 ? terminals : "and so", lhs);
    }
    const char *followed = say_symbol(voice, item_next_symbol(grammar, link.item));
    if (index == 0)
        return say(voice, "%s follows %s in", terminals, followed);
    if (link.terminals.count > chain.links[index - 1].terminals.count)
        return say(voice, "so %s follows %s in", terminals, followed);
    if (link.kind == LINK_FOLLOWS)
        return say(voice, "and so follows %s in", followed);
    bool is_last = item_next_symbol(grammar, link.item + 1) == NO_SYMBOL;
    return say(voice, "and so follows %s, which %s", followed, is_last ? "ends" : "can end");
}

static const char *say_evidence(const Voice *voice, Link link)
{
    if (link.state == NO_STATE)
        return say_rule(voice, item_rule(voice->grammar, link.item));
    const char *state = styled_plain(voice->arena, say_state_in_words(voice, link.state), false);
    return say(voice, "%s %s", say_item(voice, link.item),
               say_as(voice, ROLE_FAINT, "(%s)", state));
}

/* Of a very long chain only the two ends are told. */
static bool is_left_out(Chain chain, size_t index)
{
    return index >= MOST_LINES / 2 && index + MOST_LINES / 2 < chain.count;
}

Strings say_chain(const Voice *voice, Chain chain)
{
    bool ascii = voice->notation.ascii;
    int column = 0;
    for (size_t i = 0; i < chain.count; i++) {
        if (is_left_out(chain, i) || chain.links[i].kind == LINK_GOAL)
            continue;
        int width = styled_width(say_claim(voice, chain, i), ascii);
        column = width <= WIDEST_ALIGNED ? MAX(column, width) : column;
    }
    Strings lines = {0};
    for (size_t i = 0; i < chain.count; i++) {
        if (is_left_out(chain, i)) {
            if (!is_left_out(chain, i - 1))
                VEC_PUSH(voice->arena, &lines,
                         say(voice, "and so on, through %s",
                             text_count(voice->arena, chain.count - MOST_LINES, "more rule")));
            continue;
        }
        const char *line = say_claim(voice, chain, i);
        if (chain.links[i].kind != LINK_GOAL)
            line = say(voice, "%s%*s  %s", line, MAX(column - styled_width(line, ascii), 0), "",
                       say_evidence(voice, chain.links[i]));
        VEC_PUSH(voice->arena, &lines, line);
    }
    return lines;
}

const char *say_chain_briefly(const Voice *voice, Chain chain)
{
    size_t source = 0;
    while (source < chain.count && chain.links[source].kind == LINK_BEGINS)
        source++;
    chain = (Chain){chain.links + source, chain.count - source};
    Text text = {.arena = voice->arena};
    for (size_t i = 0; i < chain.count; i++) {
        Link link = chain.links[i];
        if (i > 0 && i + 1 < chain.count)
            continue;
        if (i > 1)
            text_add_format(&text, ", passes through %s",
                            text_count(voice->arena, chain.count - 2, "more rule"));
        text_add_separated(&text, ", ", say_claim(voice, chain, i));
        if (link.kind != LINK_GOAL)
            text_add_separated(&text, " ", say_rule(voice, item_rule(voice->grammar, link.item)));
    }
    return text_string(&text);
}
