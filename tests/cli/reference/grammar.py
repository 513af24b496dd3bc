"""Grammars: start rules, end markers, useless rules, First and Follow."""
from collections import namedtuple
from functools import cache

Rule = namedtuple("Rule", "lhs rhs prec", defaults=[None])
MARKERS = ("$", "#")
ADDED_START = "<start>"


def saturate(step):
    """The smallest set to which step(set) adds nothing."""
    found = set()
    while more := set(step(found)) - found:
        found |= more
    return found


def read(text, free_marker="$"):
    """Reads `%symbols words` text with one rule or precedence level a line."""
    rules, levels = [], []
    for head, *rest in filter(None, map(str.split, text.splitlines())):
        if head in ("%left", "%right", "%nonassoc", "%precedence"):
            levels.append((head[1:], rest))
        elif head != "%symbols":
            prec = rest[-1] if "%prec" in rest else None
            rhs = rest[1:-2] if prec else rest[1:]
            rules.append(Rule(head, tuple(x for x in rhs if x != "ε"), prec))
    return Grammar(rules, levels, free_marker)


def without_added_start(rules):
    first, rest = rules[0], rules[1:]
    others = {x for rule in rest for x in (rule.lhs, *rule.rhs)}
    if (first.lhs.endswith("'") and first.lhs not in others and first.rhs[1:] in ((), ("$",))
            and first.rhs and first.rhs[0] in {rule.lhs for rule in rest}):
        return first.rhs[0], rest
    return first.lhs, rules


def written_marker(start, rules):
    own = [rule for rule in rules if rule.lhs == start]
    used = [x for rule in rules for x in rule.rhs]
    for marker in MARKERS:
        if (all(rule.rhs[-1:] == (marker,) for rule in own) and used.count(marker) == len(own)
                and start not in used):
            return marker
    return None


class Grammar:
    """`rules` maps numbers to the useful rules, and `written` to all of them."""

    def __init__(self, rules, levels=(), free_marker="$"):
        self.start, rules = without_added_start(rules)
        self.written = dict(enumerate(rules, 1))
        self.nonterminals = {rule.lhs for rule in rules}
        self.marker = written_marker(self.start, rules)
        taken = any("$" in rule.rhs for rule in rules)
        self.end = self.marker or (free_marker if taken else "$")
        self.levels = {x: (level, kind) for level, (kind, names) in enumerate(levels)
                       for x in names}
        self.rules = self.useful_rules()
        self.heads = {rule.lhs for rule in self.rules.values()}
        self.terminals = {x for rule in self.rules.values() for x in rule.rhs} - self.nonterminals
        self.added = Rule(ADDED_START, (self.start,))
        self.first_sets = cache(self.first_sets)
        self.follow = cache(self.follow)
        self.first = cache(self.first)

    def useful_rules(self):
        def ends(rule, productive):
            return all(x in productive or x not in self.nonterminals for x in rule.rhs)

        productive = saturate(lambda known: [rule.lhs for rule in self.written.values()
                                             if ends(rule, known)])
        rules = {n: rule for n, rule in self.written.items() if ends(rule, productive)}
        reached = saturate(lambda known: [self.start] + [x for rule in rules.values()
                                                         if rule.lhs in known for x in rule.rhs])
        return {n: rule for n, rule in rules.items() if rule.lhs in reached}

    def rule(self, number):
        return self.rules[number] if number else self.added

    def rules_of(self, symbol):
        return [n for n, rule in self.rules.items() if rule.lhs == symbol]

    def rule_level(self, number):
        """That of %prec, or else of the last terminal."""
        rule = self.rule(number)
        terminals = [x for x in rule.rhs if x in self.terminals]
        return self.levels.get(rule.prec or (terminals[-1] if terminals else None))

    def join(self, left, right, k):
        """Concatenation, cut after k terminals or the end marker."""
        return {a if a[-1:] == (self.end,) else (a + b)[:k] for a in left for b in right}

    def first_with(self, sets, symbols, k):
        strings = {()}
        for x in symbols:
            strings = self.join(strings, sets.get(x, {(x,)}), k)
        return strings

    def first_sets(self, k):
        sets = {head: set() for head in self.heads}
        size = None
        while size != (size := sum(map(len, sets.values()))):
            for rule in self.rules.values():
                sets[rule.lhs] |= self.first_with(sets, rule.rhs, k)
        return sets

    def first(self, symbols, k=1):
        return self.first_with(self.first_sets(k), symbols, k)

    def follow(self, k=1):
        """With a written marker, too, the start symbol is followed by the end here."""
        sets = {head: set() for head in self.heads}
        sets[self.start].add((self.end,))
        size = None
        while size != (size := sum(map(len, sets.values()))):
            for lhs, rhs, _ in self.rules.values():
                for i, x in enumerate(rhs):
                    if x in sets:
                        sets[x] |= self.join(self.first(rhs[i + 1:], k), sets[lhs], k)
        return sets | {ADDED_START: {(self.end,)}}

    def tokens(self, words):
        """A written end marker is a token, whether or not it was typed."""
        return [*words, self.end] if self.marker and self.end not in words[-1:] else list(words)
