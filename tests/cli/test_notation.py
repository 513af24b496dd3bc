"""The text notation, cell by cell of docs/notation.md."""
import pytest

ANBN = "S → a S b; S →"


def read(pebblr, text, *options):
    return pebblr.json("grammar", *options, pebblr.file("g.txt", text))


def rules(grammar):
    return "; ".join(" ".join([rule["lhs"], "→", *rule["rhs"]]) for rule in grammar["rules"])


def test_every_arrow_is_read(pebblr):
    for arrow in r"-> → --> ---> ⟶ => ⇒ ::= := : = \to \rightarrow −→ –> ==> ➔ 🡪 ∷=".split():
        assert rules(read(pebblr, f"S {arrow} aSb | ε")) == ANBN, arrow


def test_every_empty_word_is_read(pebblr):
    for word in [*r"ε ϵ ɛ ∈ λ Λ eps Epsilon LAMBDA %empty \varepsilon '' # @ ^".split(), '""', ""]:
        assert rules(read(pebblr, f"S -> aSb | {word}")) == ANBN, word


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_and_line_ends_make_no_difference(pebblr, encoding):
    assert rules(read(pebblr, "S → aSb\r\n| ε\rS → é".encode(encoding))) == ANBN + "; S → é"


def test_a_legacy_code_page_is_read_with_a_note(pebblr):
    grammar = read(pebblr, "été -> ‘à’ été | fin".encode("cp1252"))
    assert rules(grammar) == "été → à été; été → fin"
    assert "Windows-1252" in grammar["notes"][0]["message"]


@pytest.mark.parametrize("comment", ["café", "déjà vu, été après été", "\x81"])
@pytest.mark.parametrize("terminal", ["α", "é", "∧", "ж"])
def test_stray_bytes_leave_the_rest_of_a_utf8_file_alone(pebblr, comment, terminal):
    text = f"S -> {terminal} S\r\n// ".encode() + comment.encode("latin-1") + b"\r\nS -> x\r\n"
    grammar = read(pebblr, text)
    assert rules(grammar) == f"S → {terminal} S; S → x"
    assert ["line 2" in warning["message"] for warning in grammar["warnings"]] == [True]


def test_a_stray_byte_is_shown_and_read_as_windows_1252(pebblr):
    text = "S → ε\n  | 'caf".encode() + b"\xe9'"
    assert rules(read(pebblr, text)) == "S →; S → café"
    errors = pebblr("grammar", "g.txt").stderr
    assert "g.txt:2:9: warning:" in errors and "| 'café'" in errors


def test_a_stray_byte_in_an_input_file_is_located(pebblr):
    path = pebblr.file("input", "α\n".encode() + b"\xe9")
    done = pebblr("parse", "S -> α é", "--input-file", path)
    assert "input:2:1: warning:" in done.stderr


@pytest.mark.parametrize("comment", ["„Gruß“", "«\u00a0voilà\u00a0»", "“CAFÉ”"])
def test_windows_1252_that_passes_for_utf8_in_places_is_still_read_so(pebblr, comment):
    grammar = read(pebblr, f"// {comment}\nS -> é".encode("cp1252"))
    assert rules(grammar) == "S → é" and grammar["warnings"] == []
    assert "Windows-1252" in grammar["notes"][0]["message"]


READINGS = {
    # Alternatives and the ends of rules
    "S→aSb∣ε": ANBN,
    "S → aSb ｜ ε": ANBN,
    "S -> aSb\n  -> ε": ANBN,
    "S -> aSb |\n     ε": ANBN,
    "E → E+T / T\nT → id": "E → E + T; E → T; T → id",
    "E -> E / T\nE -> T\nT -> id": "E → E / T; E → T; T → id",
    "S → AB, A → a, B → b.": "S → A B; A → a; B → b",
    "S → AB,\nA → a,\nB → b": "S → A B; A → a; B → b",
    "S -> a A | ; A -> b": "S → a A; S → ;; A → b",
    "D -> 0 |\n     1 | 2": "D → 0; D → 1; D → 2",
    "Example: lists\nL = L x | x": "L → L x; L → x",
    "S->aA A->b": "S → a A; A → b",
    "L -> L , x; L -> x": "L → L , x; L → x",
    "T -> int | T -> T": "T → int; T → T -> T",
    "E -> fn x => E | x": "E → fn x => E; E → x",
    "type : int | type -> type": "type → int; type → type -> type",
    "S = L = R\nL = id\nR = L": "S → L = R; L → id; R → L",
    "S -> a S b . S -> .": ANBN,
    "S -> id = E ;\nE -> id": "S → id = E ;; E → id",
    "list\n  : list ',' x\n  | /* empty */\n  ;": "list → list , x; list →",
    "sum:\n  id\n  sum + id": "sum → id; sum → sum + id",
    "S -> if c then S\n       else S\n   | a": "S → if c then S else S; S → a",
    "%left +; E -> E+E | a": "E → E + E; E → a",
    "E → E + T\n    E - T\n    T\nT → id": "E → E + T; E → E - T; E → T; T → id",
    "e ::=\n  | e + t\n  | t\nt ::=\n  | x": "e → e + t; e → t; t → x",
    "list:\n  | list x\n  | list y": "list →; list → list x; list → list y",
    "S → AB, A → a and B → b": "S → A B; A → a; B → b",
    "S → AB ,\nA → a ,\nB → b": "S → A B; A → a; B → b",
    "S : (L), S : a, L : L,S, L : S": "S → ( L ); S → a; L → L , S; L → S",
    "S -> aSb\\nS -> ε": ANBN,
    "S -> aSb | (empty)": ANBN,
    "S − > aSb ¦ Ɛ": ANBN,
    "S :: = aSb | <ε>": ANBN,
    # Numbers and bullets
    "(1) S → aA   (3) A → b\n(2) S → c    (4) A → ε": "S → a A; S → c; A → b; A →",
    "1.S→aSb 2.S→ε": ANBN,
    "• S → aSb • S → ε": ANBN,
    "① S → aSb\n② S → ε": ANBN,
    "I. S → aSb\nII. S → ε": ANBN,
    "Rule 1  S -> aSb\nRule 2  S -> <empty>": ANBN,
    "1 S → aSb\n2   → ε": ANBN,
    "r1: S := aSb\nr2:    | ε": ANBN,
    "S → aSb [1]\n  | ε [2]": ANBN,
    "S → aSb | ε     (4.1)": ANBN,
    "S → a [ 0 ]\nS → a [ 1 ]": "S → a [ 0 ]; S → a [ 1 ]",
    "S  →  sin  (angle)": "S → sin ( angle )",
    "E → y | E where x is E": "E → y; E → E where x is E",
    "1. D → 0 |\n   1 | 2": "D → 0; D → 1; D → 2",
    "S → f (1) | a": "S → f ( 1 ); S → a",
    "1. S -> aSb\n2.   | ε": ANBN,
    "(1) S -> aSb\n2) S -> ε": ANBN,
    "r1: S -> aSb\nr2: S -> ε": ANBN,
    "• S -> aSb\n- S -> ε": ANBN,
    "S -> aSb  (1)\nS -> ε  (2)": ANBN,
    "Grammar\n 0 $accept: e $end\n 1 $@1: %empty\n 2 e: e $@1 '+'\n 3  | N\n"
    "Terminals, with rules where they appear\n $end (0) 0": "$@1 →; e → e $@1 +; e → N",
    # Empty words that are terminals
    "E -> λx.E | x": "E → λ x . E; E → x",
    "S -> a # b | #": "S → a # b; S → #",
    "S -> ε | #": "S →; S → #",
    "op -> + | - | ^": "op → +; op → -; op → ^",
    "S -> 'ε' | eps\neps -> a": "S → ε; S → eps; eps → a",
    # Compact and spaced
    "S -> ab | ba": "S → a b; S → b a",
    "S -> 0S1 | 01": "S → 0 S 1; S → 0 1",
    "L -> idL′\nL’ -> ,idL' | ε": "L → id L'; L' → , id L'; L' →",
    "S -> ifSthenS | a": "S → if S then S; S → a",
    "S -> S₁A2\nS₁ -> a\nA2 -> b": "S → S₁ A2; S₁ → a; A2 → b",
    "S -> aS | ELSE | Noun": "S → a S; S → ELSE; S → Noun",
    "S -> aSB | c": "S → a S B; S → c",
    "S -> NP v\nNP -> det n": "S → NP v; NP → det n",
    "T -> int | boolean": "T → int; T → boolean",
    "E -> E+atom | atom": "E → E + atom; E → atom",
    "C -> red | green | blue": "C → red; C → green; C → blue",
    "S -> aS | apple | xyz | intid": "S → a S; S → apple; S → x y z; S → int id",
    "E -> E + Expression | x": "E → E + Expression; E → x",
    "E -> TE`\nE` -> +TE` | ε\nT -> x": "E → T E'; E' → + T E'; E' →; T → x",
    "%token ab\nS -> abS | c": "S → ab S; S → c",
    "S -> id:=id<=id++ | S||S": "S → id := id <= id ++; S → S || S",
    "e -> e-term | arg-list\nterm -> id-id": "e → e - term; e → arg-list; term → id - id",
    "S -> aS-b | c": "S → a S - b; S → c",
    "E -> E'+'x | x": "E → E + x; E → x",
    "%symbols letters\nS -> id<=": "S → i d < =",
    "%symbols words\nS -> aSb eps ; | # | || | ε": "S → aSb eps ;; S → #; S → ||; S →",
    # Angle brackets and quotes
    "<a list>::=<x>,<a list>|<empty>\n<x>::=x": "<a list> → <x> , <a list>; <a list> →; <x> → x",
    "< c > ::= < e > < < e >\n< e > ::= x": "<c> → <e> < <e>; <e> → x",
    "<c> ::= <e><<e>\n<e> ::= ``x''": "<c> → <e> < <e>; <e> → x",
    "S -> <S> | ε": "S → < S >; S →",
    "S -> '|' \"->\" “a” ‘b’ '\\\\' '\\''": "S → | -> a b \\ '",
    "list -> 'list' list | ε": "list → 'list' list; list →",
    # Comments and surroundings
    "# one\n(* two *)\nS -> aSb /* three */ | ε // four": ANBN,
    "D -> (*D) | id": "D → ( * D ); D → id",
    "Exercise 3\n=====\nS -> aSb | ε\nIs the grammar LR(1)?": ANBN,
    "S -> aSb   (nesting)\nS -> ε   # base case": ANBN,
    "S -> aSb . # first\nS -> .": ANBN,
    "E -> E  %  num | f (args)": "E → E % num; E → f ( args )",
    "S → aSb | ε\n(a) Show that it is not LR(0).\n(b) aabb": ANBN,
    "S → aSb | ε\nBuild the table.": ANBN,
    "S → aSb | ε. Is it LR(1)?": ANBN,
    "S → aSb | ε\n    where S is the start symbol": ANBN,
    "Grammar for L = { a^n b^n | n ≥ 0 }\nS → aSb\nThe base case:\nS → ε": ANBN,
    "Show that the grammar S → aSb | ε is not LR(0).": ANBN,
    "a) S → aSb | ε with string aabb.": ANBN,
    "E -> (* E E) | (E E *) | a": "E → ( * E E ); E → ( E E * ); E → a",
    "S \\to \\textcolor{red}{a} S {\\color{blue} b} \\mid \\epsilon": ANBN,
    "\x1b[34mS\x1b[0m -> aSb | ε": ANBN,
    "P = {\nS := aSb | ε\n}": ANBN,
    "*S* → *a* *S* *b* | ε": ANBN,
    "Grammar:\nS : aSb | ε": ANBN,
    "```bnf\nS -> aSb | ε\n```": ANBN,
    "- `S -> aSb | ε`": ANBN,
    "**S** -&gt; aSb \\| ε": ANBN,
    "$S \\to aSb \\mid \\epsilon$": ANBN,
    "\\begin{align*}\nS &\\to \\texttt{id} S_{1} \\\\\nS_1 &\\to \\{ \\$ \\}\n\\end{align*}":
        "S → id S_1; S_1 → { $ }",
    # Pastes from a PDF
    "𝑆\u00a0→ 𝑎𝑆𝑏\u200b | 𝜖": ANBN,
    "S \uf0ae aSb | \uf065": ANBN,
    "E −→ E ′ ∗ x\nE ′ −→ −x": "E → E' * x; E' → - x",
    "e\u0301 -> é x | \ufb01n": "é → é x; é → fin",
    # EBNF
    "E ::= E + T | T\nT ::= 'id'": "E → E + T; E → T; T → id",
    "s = \"a\", s, \"b\" | ;": "s → a s b; s →",
    "s ::= 'a'+ 'b'?": "s → a_plus b_opt; a_plus → a_plus a; a_plus → a; b_opt → b; b_opt →",
    "%ebnf\nS -> (a|b)* (c d)": "S → S_star c d; S_star → S_star a; S_star → S_star b; S_star →",
    "two digits = a digit, [a digit];\na digit = '0';":
        "two_digits → a_digit a_digit_opt; a_digit → 0; a_digit_opt → a_digit; a_digit_opt →",
}


@pytest.mark.parametrize("text", READINGS)
def test_a_paste_is_read_as_meant(pebblr, text):
    assert rules(read(pebblr, text)) == READINGS[text]


@pytest.mark.parametrize("text", [
    "G = ({A, S}, {a}, P, S)\nP = { A → a, S → AA }",
    "G = (V, T, S, P)\nP = {\nA → a,\nS → AA\n}",
    "G = ({A, S}, {a}, {A → a, S → AA}, S)",
    "Start symbol: S\nA → a\nS → AA",
    "A → a\nS → AA\nwhere S is the start symbol.",
    "G[S]:\nA → a\nS → AA",
    "%start S\nA → a\nS → AA",
])
def test_a_start_symbol_named_around_the_rules_counts(pebblr, text):
    grammar = read(pebblr, text)
    assert (grammar["start"], rules(grammar)) == ("S", "A → a; S → A A")


def test_the_empty_option_adds_a_spelling(pebblr):
    for word in ["e", "()", "nil"]:
        assert rules(read(pebblr, f"S -> aSb | {word}", "--empty", word)) == ANBN


@pytest.mark.parametrize("text, kind, message, hint", [
    ("S -> aSb | c", "notes", "aSb is read as the symbols a S b", "%symbols words"),
    ("S -> idS | c", "notes", "id is read as one symbol", "%symbols letters"),
    ("S -> a S / b", "notes", "separating alternatives", "quotes"),
    ("S -> a S | eps", "notes", "eps is read as the empty word", "quotes"),
    ("S -> a S | e", "notes", "the lone e is read as a terminal", "ε"),
    ("S -> a S | b ;", "notes", "end of a rule", "quotes"),
    ("s ::= 'a'*", "notes", "read as EBNF", "quotes"),
    ("Homework\nS -> a", "notes", "'Homework' is skipped", "->"),
    ("S -> a   # one letter", "notes", "skipped as remarks", "quotes"),
    ("S -> A\nA -> b.", "notes", "'.' is read as a terminal", "leave it out"),
    ("S -> A B;\nA -> a;\nB -> b", "notes", "';' is read as a terminal", "end every rule"),
    ("e :\n | a\n | b\n | c", "notes", "no empty alternative", "ε"),
    ("E -> E1 + x | x", "warnings", "E1 has no rule", "did you mean E?"),
    ("S -> (a|b) S | c", "warnings", "not as EBNF", "%ebnf"),
    ("<l> ::= <x> {, <x>}\n<x> ::= x", "warnings", "not as EBNF", "%ebnf"),
    ("S -> \u0430Sb | ab", "warnings", "not the Latin a", "keyboard"),
    ("%token t /[^\\]+[a-z]/\nS -> t", "warnings", "the list goes on", "for a backslash"),
    ("S -> a • b", "warnings", "dot of an item", "without"),
    ("S -> red | green", "notes", "red is read as one symbol", "%symbols letters"),
    ("S -> Sample | a S", "warnings", "Sample is read as one terminal", "S a m p l e"),
    ("S → aS | b\nS ⇒ aS ⇒ ab", "warnings", "step of a derivation", "one arrow"),
    ("%left +-\nE -> E + E | E - E | a", "warnings", "+- is read as one terminal", "space"),
    ("e: N { $1 }", "warnings", "start of an action", "$$ ="),
    ("S -> a B", "warnings", "B has no rule", "give it a rule"),
    ("E -> E' a", "warnings", "E' has no rule", "did you mean E?"),
    ("<e> ::= <trem> | <term>\n<term> ::= x", "warnings", "<trem> has no rule", "<term>"),
    ("s -> facter | factor\nfactor -> x", "warnings", "facter has no rule", "factor"),
    ("S -> a S b | ab", "warnings", "ab is read as one terminal", "a b"),
    ("D -> 0 | … | 9", "warnings", "… is read as a terminal", "write out"),
    ("e -> t { '+' t }\nt -> x", "warnings", "{ is read as a terminal", "%ebnf"),
    ("F -> ( F ) | 3.14", "warnings", "not as a decimal point", "quotes"),
    ("E -> E «+» x | x", "warnings", "not as a quote", "'"),
    ("E -> E + x\nE -> x ; base case", "warnings", "not as a comment", "//"),
    ("S -> a . S b\nS -> . a S b\nS -> .", "warnings", "dot of an item", "without their dots"),
    ("S -> a ε b", "warnings", "read as a terminal", "alone"),
    ("%symbols words\nS -> a // b", "warnings", "not as a comment", "line of its own"),
])
def test_a_guess_or_slip_is_told_with_the_way_out(pebblr, text, kind, message, hint):
    told = [entry for entry in read(pebblr, text)[kind] if message in entry["message"]]
    assert len(told) == 1 and hint in told[0]["hint"]


@pytest.mark.parametrize("text", ["S -> a S; S -> b", "S -> a S . S -> b .", "S -> a S S -> b"])
def test_one_guess_gives_one_note(pebblr, text):
    assert len(read(pebblr, text)["notes"]) == 1


@pytest.mark.parametrize("text", [
    "E -> E + T | T\nT -> T / F | F\nF -> ( E ) | id | ε\n",
    "E -> E [ E ] | E [ E : E ] | E { E } | ( | )",
    "stmt -> if cond then stmt | count\ncond -> true | false",
])
def test_a_plainly_written_grammar_gets_no_message(pebblr, text):
    assert pebblr("grammar", pebblr.file("g", text)).stderr == ""


@pytest.mark.parametrize("option", ["--format=text", "--format=markdown", "--ascii"])
@pytest.mark.parametrize("text", ["%start B\nA -> '|' '->' | 'a b' | ε\nB -> A ';'", "S -> 'ab' |"])
def test_the_printed_report_reads_back_as_the_grammar(pebblr, text, option):
    grammar = read(pebblr, text)
    again = read(pebblr, pebblr("grammar", option, pebblr.file("g", text)).stdout)
    assert (again["start"], rules(again)) == (grammar["start"], rules(grammar))


@pytest.mark.parametrize("typed, note", [
    ("idid", "for several terminals, write id id"),
    ("L x", "write what L derives"),
    ('"x y"', "quotes around the input are skipped"),
])
def test_a_doubtful_input_gets_a_note(pebblr, typed, note):
    assert note in pebblr("parse", "L -> L id | id", typed).stderr


@pytest.mark.parametrize("text, place, words", [
    ("S ~> a", "1:3", "'~>' is not an arrow"),
    ("S -> A\nA = b", "2:3", "'=' is not an arrow"),
    ("S :- a", "1:3", "':-' is not an arrow"),
    ("S aSbb\nA -> a", "1:1", "no arrow"),
    ("S -> a\nS b", "2:1", "no arrow"),
    ("| a\nS -> a", "1:1", "no left side"),
    ("S -> a\na S -> S a", "2:1", "context-free"),
    ("S -> aSBC | c\nCB -> BC", "2:1", "context-free"),
    ("𝑆 → 𝑎 \"b c", "1:7", "quote"),
    ("S -> a /* b", "1:8", "comment is never closed"),
    ("%lefty +\nS -> a", "1:1", "did you mean %left?"),
    ("%method lalr9\nS -> a", "1:1", "no method"),
    ("%symbols word\nS -> a", "1:10", "words or letters"),
    ("%token n /[0-9/\nS -> n", "1:10", "pattern"),
    ("S -> a { $$ = 1", "1:8", "action is never closed"),
    ("S -> { $$ = 1 } a", "1:17", "end of its alternative"),
    ("S -> a %prec", "1:8", "needs a name"),
    ("%ebnf\nS -> (a | b", "2:6", "never closed"),
    (b"S -> a\n\x81", "2:1", "not valid UTF-8"),
])
def test_an_error_says_where_and_what_to_try(pebblr, text, place, words):
    errors = pebblr("grammar", pebblr.file("g", text), status=2).stderr
    assert f"g:{place}: error:" in errors and words in errors and "hint:" in errors


def test_several_errors_come_at_once_in_the_order_of_the_text(pebblr):
    errors = pebblr("grammar", pebblr.file("g", "S -> 'a\nA b\n%lefty +\n"), status=2).stderr
    assert [line.split(":")[1] for line in errors.splitlines() if "error:" in line] == list("123")


def test_a_binary_file_is_refused(pebblr):
    assert "binary" in pebblr("grammar", pebblr.file("g", b"PK\3\4\0\0S -> a"), status=2).stderr


LIMITS = {
    "100,000 rules": lambda extra: "S -> " + "a | " * (99_999 + extra) + "a",
    "10,000 symbols": lambda extra: "S -> b | S" + "a" * (9_999 + extra),
    "limit of 200": lambda extra: "%ebnf\nS -> " + "(" * (200 + extra) + "a" + ")" * (200 + extra),
}


@pytest.mark.parametrize("limit", LIMITS)
def test_a_limit_is_exact_and_named(pebblr, limit):
    pebblr("grammar", "--format", "csv", pebblr.file("g", LIMITS[limit](0)))
    assert limit in pebblr("grammar", pebblr.file("g", LIMITS[limit](1)), status=2).stderr
