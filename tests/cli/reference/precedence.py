"""Operator precedence: the relations between terminals, and parsing by them."""
from collections import defaultdict

from .grammar import saturate


def is_operator_grammar(grammar):
    return all(rule.rhs and not any({a, b} <= grammar.heads for a, b in zip(rule.rhs, rule.rhs[1:]))
               for rule in grammar.rules.values())


def edge_terminals(grammar, direction):
    """Pairs (A, a) with a in Leading(A) for direction 1, in Trailing(A) for -1."""
    def step(known):
        for lhs, rhs, _ in grammar.rules.values():
            rhs = rhs[::direction]
            yield from [(lhs, x) for x in rhs[:2] if x in grammar.terminals][:1]
            yield from ((lhs, x) for head, x in known if head == rhs[0])
    return saturate(step)


def relations(grammar, precedence=True):
    leading, trailing = edge_terminals(grammar, 1), edge_terminals(grammar, -1)
    found = defaultdict(set)
    sides = [rule.rhs for rule in grammar.rules.values()]
    sides.append((grammar.end, grammar.start) + (grammar.end,) * (not grammar.marker))
    for rhs in sides:
        for a, b, c in zip(rhs, rhs[1:], (*rhs[2:], None)):
            if a in grammar.heads:
                for x in (x for head, x in trailing if head == a):
                    found[x, b].add(">")
            elif b in grammar.heads:
                for x in (x for head, x in leading if head == b):
                    found[a, x].add("<")
                if c and a != grammar.end:
                    found[a, c].add("=")
            else:
                found[a, b].add("=")
    for (a, b), signs in found.items():
        if precedence and {">"} < signs and a in grammar.levels and b in grammar.levels:
            (left, kind), (right, _) = grammar.levels[a], grammar.levels[b]
            side = kind if left == right else "left" if left > right else "right"
            signs -= set({"left": "<=", "right": ">", "nonassoc": "<=>"}.get(side, ""))
    return {pair: signs for pair, signs in found.items() if signs}


def parse_by_precedence(grammar, tokens):
    """The result and the moves. None stands for any nonterminal."""
    signs = relations(grammar)
    stack, moves, rest = [grammar.end], [], [*tokens] + [grammar.end] * (not grammar.marker)
    while True:
        terminals = [i for i, x in enumerate(stack) if x]
        if stack == [grammar.end, None] and rest == [grammar.end] * (not grammar.marker):
            return "accepted", moves
        cell = signs.get((stack[terminals[-1]], rest[0]), set()) if rest else {">"}
        if len(cell) != 1:
            return "conflict" if cell else "rejected", moves
        if cell != {">"}:
            stack.append(rest.pop(0))
            moves.append("s")
            continue
        while rest and "=" in signs.get((stack[terminals[-2]], stack[terminals[-1]]), ()):
            terminals.pop()
        handle = stack[terminals[-2] + 1:] if rest else stack[1:]
        matches = [n for n, rule in grammar.rules.items()
                   if handle == [None if x in grammar.heads else x for x in rule.rhs]]
        if not matches:
            return "rejected", moves
        stack[-len(handle):] = [None]
        moves.append(f"r{matches[0]}")
