"""Item sets and the tables of LR(0), SLR(k), LALR(k) and canonical LR(k)."""
from collections import defaultdict, namedtuple
from functools import lru_cache

# `items` maps (rule, dot) to lookaheads, in the order in which the state lists them.
State = namedtuple("State", "items kernel transitions")
# `cells` holds what a parser may do, `contested` also the reductions that %nonassoc silences.
Row = namedtuple("Row", "cells contested goto")


def split_method(method):
    return method[:-1], int(method[-1])


def closure(grammar, kernel, k):
    items = {item: set(lookaheads) for item, lookaheads in kernel.items()}
    work = list(items)
    for number, dot in work:
        rest = grammar.rule(number).rhs[dot:]
        if rest and rest[0] in grammar.heads:
            lookaheads = grammar.join(grammar.first(rest[1:], k), items[number, dot], k)
            for new in grammar.rules_of(rest[0]):
                if not lookaheads <= items.setdefault((new, 0), set()):
                    items[new, 0] |= lookaheads
                    work.append((new, 0))
    return items


@lru_cache(maxsize=16)
def collection(grammar, k, add_start=True):
    """The canonical LR(k) states, breadth first. With k = 0 every lookahead is the empty word."""
    starts = [0] if add_start and not grammar.marker else grammar.rules_of(grammar.start)
    kernels = [{(number, 0): frozenset({(grammar.end,)[:k]}) for number in starts}]
    numbers, states = {}, []
    for kernel in kernels:
        items = closure(grammar, kernel, k)
        successors = defaultdict(dict)
        for (number, dot), lookaheads in items.items():
            for symbol in grammar.rule(number).rhs[dot:dot + 1]:
                successors[symbol][number, dot + 1] = frozenset(lookaheads)
        transitions = {}
        for symbol, successor in successors.items():
            transitions[symbol] = numbers.setdefault(frozenset(successor.items()), len(kernels))
            if transitions[symbol] == len(kernels):
                kernels.append(successor)
        states.append(State(items, frozenset(kernel), transitions))
    return states


def states_of(grammar, method):
    family, k = split_method(method)
    if family == "lr":
        return collection(grammar, k)
    cores = collection(grammar, 0)
    if family == "slr":
        return [state._replace(items={item: grammar.follow(k)[grammar.rule(item[0]).lhs]
                                      for item in state.items}) for state in cores]
    merged = {core.kernel: core._replace(items={item: set() for item in core.items})
              for core in cores}
    for state in collection(grammar, k):
        for item, lookaheads in state.items.items():
            merged[state.kernel].items[item] |= lookaheads
    return list(merged.values())


def settle(grammar, terminal, shift, reductions):
    """Bison's rule: in the order of the rules, each reduction meets the shift if it still stands.
    Returns the shift, the reductions, and whether %nonassoc made the cell an error."""
    kept, forbidden = [], False
    for number in reductions:
        rule, token = grammar.rule_level(number), grammar.levels.get(terminal)
        if not (shift and rule and token):
            kept.append(number)
            continue
        side = token[1] if rule[0] == token[0] else "left" if rule[0] > token[0] else "right"
        if side in ("left", "precedence"):
            kept.append(number)
        if side in ("left", "nonassoc"):
            shift = []
        forbidden |= side == "nonassoc"
    return shift, kept, forbidden


def row_of(grammar, state, k, precedence):
    shifts, reductions = {}, defaultdict(list)
    end = (grammar.end,)
    for (number, dot), lookaheads in sorted(state.items.items()):
        lhs, rhs, _ = grammar.rule(number)
        if dot < len(rhs) and rhs[dot] in grammar.terminals:
            strings = grammar.join(grammar.first(rhs[dot:], k), lookaheads, k)
            for string in strings if k else [rhs[dot:dot + 1]]:
                shifts[string] = [f"s{state.transitions[rhs[dot]]}"]
        elif dot == len(rhs) and number == 0:
            shifts[end] = ["acc"]
        elif dot == len(rhs) and grammar.marker and lhs == grammar.start:
            reductions[end].append(number)
        elif dot == len(rhs):
            for string in lookaheads if k else {end, *zip(grammar.terminals)}:
                reductions[string].append(number)
    cells, contested = {}, {}
    for string in sorted({*shifts, *reductions}):
        shift, kept, forbidden = shifts.get(string, []), reductions[string], False
        if precedence:
            shift, kept, forbidden = settle(grammar, string[0], shift, kept)
        actions = shift + [f"r{number}" for number in kept]
        if actions and not forbidden:
            cells[string] = actions
        if len(actions) > 1:
            contested[string] = actions
    return Row(cells, contested, {x: to for x, to in state.transitions.items()
                                  if x in grammar.heads})


@lru_cache(maxsize=16)
def table(grammar, method, precedence=True):
    return [row_of(grammar, state, split_method(method)[1], precedence)
            for state in states_of(grammar, method)]


def conflict_counts(rows):
    """Shift/reduce and reduce/reduce, as Bison counts them."""
    cells = [actions for row in rows for actions in row.contested.values()]
    with_shift = sum(actions[0][0] != "r" for actions in cells)
    return with_shift, sum(len(actions) - 1 for actions in cells) - with_shift
