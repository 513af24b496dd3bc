"""Runs every command on one grammar and lists where it departs from the reference."""
import json

from . import answers, language, parsers, precedence, samples, tables
from .answers import LR_METHODS, differences
from .grammar import read, saturate

LADDER = ["slr1", "lalr1", "lr1", "lr2", "lr3"]


def example_faults(grammar, method, conflict):
    """Examples are free to choose, so they are checked rather than compared."""
    cell = (conflict["state"], tuple(conflict["lookahead"].split()))
    shown, parses = set(), set()
    for example in conflict["examples"]:
        sentence, moves = language.derive_rightmost(grammar, example["derivation"])
        if sentence != example["sentence"]:
            yield f"{example} derives {sentence}"
        shown |= {action for *used, action in parsers.cells_used(grammar, method, sentence, moves)
                  if tuple(used) == cell}
        parses.add((tuple(sentence), tuple(moves)))
    # LALR's and LR's lookaheads are exact, so there each action is needed by some sentence.
    if method != "lr0" and not method.startswith("slr") and not set(conflict["actions"]) <= shown:
        yield f"{cell}: only {shown} have an example"
    twice = len({sentence for sentence, _ in parses}) < len(parses)
    # Two trees that part elsewhere may show a conflict that is the method's fault.
    if conflict["verdict"] != "method" and twice != (conflict["verdict"] == "ambiguous"):
        yield f"{cell}: the examples do not fit the verdict {conflict['verdict']}"


def has_conflict(grammar, method, conflict, stronger):
    """Whether that method has a conflict after a prefix of this state and before this lookahead."""
    ours, theirs = tables.states_of(grammar, method), tables.states_of(grammar, stronger)
    pairs = saturate(lambda known: [(0, 0)] + [(to, theirs[b].transitions[x]) for a, b in known
                                               for x, to in ours[a].transitions.items()])
    lookahead = tuple(conflict["lookahead"].split())
    return any(string[:len(lookahead)] == lookahead[:len(string)]
               for a, b in pairs if a == conflict["state"]
               for string in tables.table(grammar, stronger)[b].contested)


def conflict_faults(grammar, method, got):
    cells = {(c["state"], c["lookahead"]): set(c["actions"]) for c in got["conflicts"]}
    if cells != answers.conflicts(grammar, method) or len(cells) != len(got["conflicts"]):
        yield f"{answers.conflicts(grammar, method)} is due, not {cells}"
        return
    method = "lr1" if method == "pebble" else method
    for conflict in got["conflicts"]:
        yield from example_faults(grammar, method, conflict)
        if conflict["verdict"] == "ambiguous":
            continue
        cure = next((stronger for stronger in LADDER
                     if not has_conflict(grammar, method, conflict, stronger)), None)
        yield from differences({"verdict": "method" if cure else "unknown", "fixed_by": cure},
                               conflict, f"{conflict['state']} on {conflict['lookahead']}")


def classify_faults(grammar, got):
    want = answers.classify(grammar)
    if want["smallest_k"] is not None:
        want["ambiguous"] = "no"
    elif any(language.count_trees(grammar, sentence) != 1
             for sentence in sorted(language.sentences(grammar, 4))):
        want["ambiguous"] = "yes"
    elif got["ambiguous"] == "no":
        yield "unambiguous without a table"
    yield from differences(want, got)


def generate_faults(grammar, got, count, longest=6):
    listed = [tuple(sentence) for sentence in got["sentences"]]
    short = [sentence for sentence in listed if len(sentence) <= longest]
    due = language.sentences(grammar, longest)
    if (len(set(listed)) < len(listed) or listed != sorted(listed, key=len) or set(short) - due
            or list(map(len, short)) != sorted(map(len, due))[:count]):
        yield f"{listed} are not the shortest sentences"


class Comparison:
    """`run(*arguments)` gives the finished process."""

    def __init__(self, run, text):
        self.run, self.text, self.faults = run, text, []

    def ask(self, *arguments, words=None):
        self.asked = (*arguments, words)
        done = self.run("--format", "json", *arguments, "--", self.text,
                        *([] if words is None else [" ".join(words)]))
        self.status = done.returncode
        return json.loads(done.stdout or "{}")

    def note(self, faults, status=0):
        faults = list(faults) if self.status == status else [f"exit status {self.status}"]
        self.faults += [f"{self.asked}: {fault}" for fault in faults[:2]]

    def parse(self, grammar, method, words):
        got = self.ask("parse", "--method", method, words=words)
        want = answers.parse(grammar, method, words)
        self.note(differences(want, got), int(want["result"] != "accepted"))

    def automaton(self, grammar, method):
        options = "--method", method
        self.note(differences(answers.states(grammar, method), self.ask("states", *options)))
        if method != "pebble":
            self.note(differences(answers.table(grammar, method), self.ask("table", *options)))
        self.note(differences(answers.check(grammar, method), self.ask("check", *options)),
                  int(bool(answers.conflicts(grammar, method))))
        self.note(conflict_faults(grammar, method, self.ask("conflicts", *options)))

    def without_states(self, grammar, random):
        methods = ["ll1", "earley"]
        self.note(differences(answers.table(grammar, "ll1"), self.ask("table", "--method", "ll1")))
        got = self.ask("table", "--method", "precedence")
        if precedence.is_operator_grammar(grammar):
            self.note(differences(answers.table(grammar, "precedence"), got))
            methods += ["precedence"] * 2
        else:
            self.note([], 2)
        for method in methods:
            self.parse(grammar, method, samples.random_input(random, grammar))

    def everything(self, random):
        got = self.ask("grammar")
        grammar = read(self.text, got.get("end_marker"))
        if not grammar.rules:
            self.note([], 2)
            return self.faults
        self.note(differences(answers.grammar_fields(grammar), got))
        self.note(classify_faults(grammar, self.ask("classify")))
        self.note(generate_faults(grammar, self.ask("generate", "--count", "12"), 12))
        self.without_states(grammar, random)
        for method in random.sample(LR_METHODS + ["pebble", "pebble", "lr1", "lalr1"], 2):
            self.automaton(grammar, method)
            for _ in range(3):
                self.parse(grammar, method, samples.random_input(random, grammar))
        return self.faults
