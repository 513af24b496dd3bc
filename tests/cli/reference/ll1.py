"""LL(1): the table of predictions, and parsing by it."""
from collections import defaultdict


def predict(grammar):
    cells = defaultdict(list)
    for number, rule in grammar.rules.items():
        for terminal, in grammar.join(grammar.first(rule.rhs), grammar.follow()[rule.lhs], 1):
            cells[rule.lhs, terminal].append(number)
    return dict(cells)


def parse_top_down(grammar, tokens):
    """The result and the leftmost derivation."""
    cells, form, rest, derivation = predict(grammar), [grammar.start], list(tokens), []
    while form:
        symbol, token = form.pop(0), [*rest, grammar.end][0]
        rules = cells.get((symbol, token), [])
        if symbol == token:
            rest.pop(0)
        elif len(rules) != 1:
            return "conflict" if rules else "rejected", derivation
        else:
            derivation += rules
            form[:0] = grammar.rules[rules[0]].rhs
    return "rejected" if rest else "accepted", derivation
