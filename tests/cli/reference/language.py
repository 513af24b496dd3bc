"""What a grammar derives, without any table: prefixes, trees and sentences."""
from functools import cache

from .grammar import saturate


def first_error(grammar, tokens):
    """The length of the longest prefix of a sentence and what may follow it; None for a sentence.
    Earley's sets, each closed by repetition."""
    charts = []
    seed = {(number, 0, 0) for number in grammar.rules_of(grammar.start)}

    def after_dot(item):
        return grammar.rules[item[0]].rhs[item[1]:item[1] + 1]

    def advance(items, symbol):
        return {(n, dot + 1, origin) for n, dot, origin in items
                if after_dot((n, dot)) == (symbol,)}

    def step(items):
        yield from seed
        for item in items:
            if after_dot(item):
                yield from ((n, 0, len(charts)) for n in grammar.rules_of(after_dot(item)[0]))
            else:
                yield from advance([*charts, items][item[2]], grammar.rules[item[0]].lhs)

    for position, token in enumerate([*tokens, None]):
        items = saturate(step)
        charts.append(items)
        expected = {x for item in items for x in after_dot(item)} & grammar.terminals
        if any((n, len(grammar.rules[n].rhs), 0) in items for n in grammar.rules_of(grammar.start)):
            if token is None:
                return None
            expected.add(grammar.end)
        if not (seed := advance(items, token)):
            return position, expected


def count_trees(grammar, tokens):
    """A number, or "infinite" if a node of some tree can stand below itself."""
    def splits(symbols, begin, end, known):
        if not symbols:
            yield from [()] * (begin == end)
            return
        for middle in range(begin, end + 1):
            if (symbols[0], begin, middle) in known:
                for rest in splits(symbols[1:], middle, end, known):
                    yield ((symbols[0], begin, middle), *rest)

    leaves = {(token, i, i + 1) for i, token in enumerate(tokens)}
    spans = [(i, j) for j in range(len(tokens) + 1) for i in range(j + 1)]
    nodes = saturate(lambda known: [*leaves] + [
        (rule.lhs, *span) for rule in grammar.rules.values() for span in spans
        if next(splits(rule.rhs, *span, known), None) is not None])
    above = set()

    @cache
    def count(node):
        if node in above:
            raise RecursionError
        above.add(node)
        total = int(node in leaves)
        for number in grammar.rules_of(node[0]):
            for children in splits(grammar.rules[number].rhs, *node[1:], nodes):
                product = 1
                for child in children:
                    product *= count(child)
                total += product
        above.remove(node)
        return total

    try:
        return count((grammar.start, 0, len(tokens)))
    except RecursionError:
        return "infinite"


def sentences(grammar, longest):
    """Every sentence of at most this length."""
    words = {head: set() for head in grammar.heads}
    size = None
    while size != (size := sum(map(len, words.values()))):
        for rule in grammar.rules.values():
            found = {()}
            for x in rule.rhs:
                found = {a + b for a in found for b in words.get(x, {(x,)})
                         if len(a + b) <= longest}
            words[rule.lhs] |= found
    return words[grammar.start]


def derive_rightmost(grammar, numbers):
    """The sentence of a rightmost derivation, and the moves of its bottom-up parse."""
    form, done, moves = [grammar.start], [], []
    for number in [*numbers, None]:
        while form and form[-1] in grammar.terminals:
            done.insert(0, form.pop())
            moves.insert(0, "s")
        if number is not None:
            assert form.pop() == grammar.rules[number].lhs
            form += grammar.rules[number].rhs
            moves.insert(0, f"r{number}")
    assert not form
    return done, moves
