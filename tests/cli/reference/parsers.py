"""The table-driven parser, and the pebble method as canonical LR(1) that stops at a conflict."""
from .tables import split_method, table

# No run of reductions that ends is this long on the small grammars of the tests.
ENDLESS = 400


def window(grammar, tokens, position, k):
    ahead = [*tokens[position:], grammar.end]
    return tuple(ahead[:ahead.index(grammar.end) + 1][:max(k, 1)])


def accepts(grammar, action):
    return action == "acc" or bool(grammar.marker and action[0] == "r"
                                   and grammar.rules[int(action[1:])].lhs == grammar.start)


def after(grammar, rows, stack, action):
    if action[0] == "s":
        return (*stack, int(action[1:]))
    lhs, rhs, _ = grammar.rules[int(action[1:])]
    stack = stack[:len(stack) - len(rhs)]
    return (*stack, rows[stack[-1]].goto[lhs])


def parse(grammar, method, tokens):
    """The result, the moves, and whether a cell with a conflict was met."""
    pebble = method == "pebble"
    method = "lr1" if pebble else method
    rows, k = table(grammar, method), split_method(method)[1]
    stack, moves, position, idle, chose = (0,), [], 0, 0, False
    while idle < ENDLESS:
        actions = rows[stack[-1]].cells.get(window(grammar, tokens, position, k))
        if not actions:
            return "rejected", moves, chose
        chose |= len(actions) > 1
        if chose and pebble:
            break
        action = actions[0]
        if action != "acc":
            moves.append("s" if action[0] == "s" else action)
        if accepts(grammar, action):
            return "accepted", moves, chose
        stack = after(grammar, rows, stack, action)
        position, idle = (position + 1, 0) if action[0] == "s" else (position, idle + 1)
    return "conflict", moves, chose


def first_error_with_precedence(grammar, tokens):
    """As language.first_error, for a grammar whose declarations settle all of LR(1)'s conflicts."""
    rows = table(grammar, "lr1")

    def take(stack, token):
        for _ in range(ENDLESS):
            action, = rows[stack[-1]].cells.get((token,), [None])
            if action is None or accepts(grammar, action):
                return action and stack
            stack = after(grammar, rows, stack, action)
            if action[0] == "s":
                return stack
        return None

    stack = (0,)
    for position, token in enumerate(tokens if grammar.marker else [*tokens, grammar.end]):
        if not take(stack, token):
            return position, {x for x in grammar.terminals | {grammar.end} if take(stack, x)}
        stack = take(stack, token)
    return None


def cells_used(grammar, method, tokens, moves):
    """(state, lookahead, action) for each of the moves, whatever the table says, and the accept."""
    rows = table(grammar, method, False)
    k = split_method(method)[1]
    stack, position = (0,), 0
    for move in [*moves] + ["acc"] * (not grammar.marker):
        lookahead = window(grammar, tokens, position, k)
        action = rows[stack[-1]].cells[lookahead][0] if move == "s" else move
        yield stack[-1], lookahead, action
        if not accepts(grammar, action):
            stack = after(grammar, rows, stack, action)
        position += move == "s"
