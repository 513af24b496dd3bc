"""Seeded grammars that mix the conventions, and inputs for them."""
from .language import sentences


def random_rules(random, terminals):
    heads = "SABC"[:random.randint(1, 4)]
    operators = random.random() < 0.3
    rules = []
    for head in heads:
        for _ in range(random.randint(1, 3)):
            rhs = []
            for _ in range(random.choice([int(operators), 1, 1, 2, 2, 3, 3, 4])):
                after_head = operators and rhs and rhs[-1] in heads
                rhs.append(random.choice(terminals if after_head or random.random() < 0.55
                                         else heads))
            rules.append([head, "->", *(rhs or ["ε"])])
    rest = rules[1:]
    if random.random() < 0.3:
        random.shuffle(rest)
    return rules[:1] + rest


def declarations(random, terminals, rules):
    """Adds %prec to some rules, and returns the levels."""
    names = random.sample(terminals, random.randint(1, len(terminals)))
    for rule in rules:
        if random.random() < 0.15:
            rule += ["%prec", random.choice(names)]
    levels = []
    while names:
        count = random.randint(1, 2)
        kind = random.choice(["%left", "%left", "%right", "%right", "%nonassoc", "%precedence"])
        levels.append([kind, *names[:count]])
        del names[:count]
    return levels


def random_grammar(random):
    terminals = list("abcd"[:random.randint(2, 4)])
    if random.random() < 0.12:
        terminals[-1] = random.choice("$#")
    rules = random_rules(random, terminals)
    levels = declarations(random, terminals, rules) if random.random() < 0.35 else []
    marker = random.choice("$#")
    front = random.choice([[]] * 6 + [
        ["S' -> S"], ["S' -> S $"], [f"Z -> S {marker}"],
        [f"Z -> S {marker}", f"Z -> {random.choice(['a', 'a S', 'S b', ''])} {marker}"]])
    lines = ["%symbols words", *map(" ".join, levels), *front, *map(" ".join, rules)]
    return "\n".join(lines) + "\n"


def random_input(random, grammar):
    """A sentence, or half of the time one with a slip or two."""
    words = list(random.choice(sorted(sentences(grammar, 6)) or [()]))
    if grammar.marker:
        words = words[:-1]
    terminals = sorted(grammar.terminals - {grammar.end})
    for _ in range(random.choice([0, 0, 0, 1, 1, 2]) if terminals else 0):
        at = random.randint(0, len(words))
        words[at:at + random.randint(0, 1)] = random.sample(terminals, random.randint(0, 1))
    return words
