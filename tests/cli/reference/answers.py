"""The JSON fields that each command must print. A set stands for a list in any order."""
from . import language, ll1, parsers, precedence, tables

LR_METHODS = ["lr0"] + [f"{family}{k}" for family in ("slr", "lalr", "lr") for k in (1, 2, 3)]


def nested(pairs):
    rows = {}
    for (row, column), value in pairs.items():
        rows.setdefault(row, {})[column] = value
    return rows


def joined(strings):
    return {" ".join(string) for string in strings if string}


def grammar_fields(grammar):
    follow = grammar.follow() | ({grammar.start: ()} if grammar.marker else {})
    useless = {name: set() for name in grammar.nonterminals - grammar.heads}
    return {
        "start": grammar.start,
        "end_marker": grammar.end,
        "rules": [{"number": n, "lhs": rule.lhs, "rhs": list(rule.rhs)}
                  for n, rule in grammar.written.items()],
        "nullable": {head for head in grammar.heads if () in grammar.first((head,))},
        "first": useless | {head: joined(grammar.first((head,))) for head in grammar.heads},
        "follow": useless | {head: joined(follow[head]) for head in grammar.heads},
    }


def states(grammar, method):
    pebble = method == "pebble"
    listed = tables.collection(grammar, 0, False) if pebble else tables.states_of(grammar, method)

    def item_fields(state, item):
        fields = {"rule": item[0], "dot": item[1], "kernel": item in state.kernel}
        if method.startswith(("lalr", "lr")) and method != "lr0":
            fields["lookaheads"] = joined(state.items[item])
        return fields

    return {"states": [{"number": number, "transitions": state.transitions,
                        "items": [item_fields(state, item) for item in state.items]}
                       for number, state in enumerate(listed)]}


def table(grammar, method):
    if method == "precedence":
        return {"relations": nested(precedence.relations(grammar))}
    if method == "ll1":
        return {"predict": nested(ll1.predict(grammar))}
    return {"rows": [{"action": {" ".join(string): set(cell) for string, cell in row.cells.items()},
                      "goto": row.goto} for row in tables.table(grammar, method)]}


def check(grammar, method):
    rows = tables.table(grammar, "lr1" if method == "pebble" else method)
    shift_reduce, reduce_reduce = tables.conflict_counts(rows)
    return {"states": len(rows), "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce}


def classify(grammar):
    def fits(method):
        return not any(row.contested for row in tables.table(grammar, method, False))

    return {method: fits(method) for method in ("lr0", "slr1", "lalr1", "lr1")} | {
        "smallest_k": next((k for k in range(4) if fits(f"lr{k}")), None),
        "ll1": all(len(rules) == 1 for rules in ll1.predict(grammar).values()),
        "operator_precedence": precedence.is_operator_grammar(grammar) and all(
            len(signs) == 1 for signs in precedence.relations(grammar, False).values()),
    }


def error_fields(grammar, tokens, error):
    if error is None:
        return {}
    position, expected = error
    return {"errors": [{"position": position, "found": [*tokens, grammar.end][position],
                        "expected": expected}]}


def parse(grammar, method, words):
    tokens = grammar.tokens(words)
    error = language.first_error(grammar, tokens)
    if method == "earley":
        fields = {"result": "rejected" if error else "accepted",
                  "trees": 0 if error else language.count_trees(grammar, tokens)}
    elif method == "ll1":
        fields = dict(zip(("result", "derivation"), ll1.parse_top_down(grammar, tokens)))
    elif method == "precedence":
        fields = dict(zip(("result", "moves"), precedence.parse_by_precedence(grammar, tokens)))
    else:
        fields = dict(zip(("result", "moves"), parsers.parse(grammar, method, tokens)))
    if fields["result"] == "conflict" and method in LR_METHODS:
        del fields["moves"]
    if grammar.levels and method not in ("earley", "ll1"):
        # Declarations take sentences away. Which ones is defined where they settle LR(1), and
        # a weaker table settles cells in which LR(1) has no conflict.
        settled = not any(row.contested for row in tables.table(grammar, "lr1"))
        exact = settled and method in ("pebble", "lr1")
        error = parsers.first_error_with_precedence(grammar, tokens) if exact else None
    if fields["result"] == "rejected":
        fields |= error_fields(grammar, tokens, error)
    if fields["result"] == "accepted":
        fields["errors"] = []
    return fields | {"tokens": tokens}


def conflicts(grammar, method):
    rows = tables.table(grammar, "lr1" if method == "pebble" else method)
    return {(state, " ".join(string)): set(actions) for state, row in enumerate(rows)
            for string, actions in row.contested.items()}


CLOSED = {"first", "follow", "action", "goto", "transitions", "relations", "predict"}


def differences(want, got, path="", closed=False):
    """Where `got` departs from `want`. It may have more fields, but no more cells."""
    if isinstance(want, dict) and isinstance(got, dict):
        for key in want:
            yield from differences(want[key], got.get(key, "nothing"), f"{path}.{key}",
                                   closed or key in CLOSED)
        yield from (f"{path}.{key}: {got[key]} is too much" for key in got
                    if closed and key not in want)
    elif isinstance(want, list) and isinstance(got, list) and len(want) == len(got):
        for i, pair in enumerate(zip(want, got)):
            yield from differences(*pair, f"{path}[{i}]")
    elif (sorted(want) != sorted(got)) if isinstance(want, set) else want != got:
        yield f"{path}: {want} is due, not {got}"
