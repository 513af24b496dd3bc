"""Files of Yacc, Bison, CUP, Maphoon and JFLAP."""
import subprocess
from xml.etree import ElementTree

import pytest


def read(pebblr, text):
    return pebblr.json("grammar", pebblr.file("grammar", text))


def rules(grammar):
    return "; ".join(" ".join([rule["lhs"], "→", *rule["rhs"]]) for rule in grammar["rules"])


def refusal(pebblr, text):
    return pebblr("grammar", pebblr.file("grammar", text), status=2).stderr


YACC = {
    "code is skipped": (r"""
        %{ const char *s = "%}"; /* %} */ %}
        %code requires { struct a { char c; }; }
        %union value { int n; }
        %define api.pure full
        %name-prefix "x"
        %destructor { free($$); } <*> <>
        %token <std::map<int, std::vector<a->b>>> A 300 B
        #line 3 "x.y"
        %%
        s: A { f("}", '}', '\'', '}}'); /* } don't */ // }
             } | B { long n = 1'000'000; }
        %%
        int main(void) {
        """, "s → A; s → B"),
    "digraphs count as braces": ("""
        %%
        s: 'a' { if (x) <% f(); } } 'b' | 'c' { if (x) { y = 1 <<% 2; %> } 'd' ;
        """, "$@1 →; s → a $@1 b; $@2 →; s → c $@2 d"),
    "aliases and escapes name one token": (r"""
        %token PLUS "+" NUM _("number")
        %%
        s: "number" "+" NUM PLUS '\n' '\012' '\'' "late" ;
        %token LATE "late";
        """, r"s → NUM PLUS NUM PLUS \n \n ' LATE"),
    "a character differs from a token of that name": (
        "%token a\n%%\ns: a 'a' \"a\" 's';", "s → a 'a' \"a\" 's'"),
    "mid-rule actions come first": (
        "%%\ns: 'a' {} 'b' {} {} | %empty {};", "$@1 →; $@2 →; s → a $@1 b $@2; s →"),
    "semicolons and references are optional": (
        "%%\ns[top]: t[x] 'b'\nt /* c */ : 'a' ;; | ;", "s → t b; t → a; t →"),
    "GLR directives are skipped": ("""
        %glr-parser
        %expect 1
        %term A
        %start t
        %%
        s: A %dprec 1 %merge <f> ;
        t: s | %?{ ok } A ;
        """, "s → A; t → s; $@1 →; t → $@1 A"),
    "precedence may stand among the rules": ("""
        %binary '<'
        %%
        e: e '<' e | e '+' e | '-' e %prec NEG | 'n';
        %left '+';
        %precedence NEG;
        """, "e → e < e; e → e + e; e → - e; e → n"),
    "backticks mean nothing in C": (
        "%{ ` %}\n%%\ns: 'a' { ` } | 'b' { c = '`'; } | 'c' { ` };", "s → a; s → b; s → c"),
    "%% may stand behind a declaration": (
        "%token A %%\ns: A { p->q = 1; };", "s → A"),
    "%% may stand behind the prologue": ("%{ int x; %}%%s: 'a';", "s → a"),
    "%% may stand behind a comment": ("%left '+'\n/* rules */ %%\ns: s '+' s | 'a';",
                                      "s → s + s; s → a"),
    "token 0 is a terminal": (
        '%token END 0 "end of file"\n%%\ns: \'a\' "end of file";', "s → a END"),
}


@pytest.mark.needs("bison")
@pytest.mark.parametrize("name", YACC)
def test_a_yacc_file_is_read_as_bison_reads_it(pebblr, name):
    text, expected = YACC[name]
    text = "\n".join(line.strip() for line in text.splitlines()) + "\n"
    grammar = read(pebblr, text)
    assert rules(grammar) == expected and grammar["warnings"] == []
    subprocess.run(["bison", "--xml=out.xml", "-o", "out.c", "grammar"], cwd=pebblr.home,
                   check=True)
    report = ElementTree.parse(pebblr.home / "out.xml")
    lengths = [len(rule.findall("rhs/symbol")) for rule in report.findall("grammar/rules/rule")]
    assert [len(rule["rhs"]) for rule in grammar["rules"]] == lengths[1:]
    states = pebblr.json("check", "grammar", status=(0, 1))["states"]
    assert states == len(report.findall("automaton/state")) - 1


def test_go_code_with_raw_strings_is_skipped(pebblr):
    text = "%{\npackage x\nvar s = `%}\n'`\n%}\n%token <n> A, B\n%%\ns: A { f(`}`) } | B"
    assert rules(read(pebblr, text)) == "s → A; s → B"


def test_yacc_rules_pasted_with_their_code_are_read(pebblr):
    text = "e : e '+' NUM { printf(\"%d\", $1); } | NUM ;"
    assert rules(read(pebblr, text)) == "e → e + NUM; e → NUM"


def test_the_declared_kind_of_table_is_the_default_method(pebblr):
    assert read(pebblr, "%define lr.type canonical-lr\n%%\ns: 'a';")["method"] == "lr1"


@pytest.mark.parametrize("value", ["lr1", "IELR", "canonical", ""])
def test_an_unknown_kind_of_table_gets_a_warning(pebblr, value):
    grammar = read(pebblr, f"%define lr.type {value}\n%%\ns: 'a';")
    assert f"lr.type '{value}'" in grammar["warnings"][0]["message"]
    assert pebblr("check", "grammar").stdout.startswith("LALR(1)")


@pytest.mark.parametrize("text", ["%left %%\nE : E '%%' E | a", "%title 100 %%\nE : E E | a"])
def test_two_percent_signs_alone_make_no_yacc_file(pebblr, text):
    assert rules(read(pebblr, text)).endswith("E; E → a")


@pytest.mark.parametrize("text, status", [
    ("%%\ne: e '+' e %expect 2 | e '*' e %expect 2 | 'n';", 0),
    ("%%\ne: e '+' e %expect 2 | e '*' e | 'n';", 1),
    ("%expect 4\n%%\ne: e '+' e %expect 2 | e '*' e | 'n';", 0),
    ("%expect 0\n%%\ne: e '+' e %expect 1 | 'n';", 1),
    ("%glr-parser\n%%\ns: a | b; a: 'x' %expect-rr 1; b: 'x' %expect-rr 1;", 0),
    ("%%\ns: %expect 1 {} 'a' 'b' | 'a' 'c';", 0),
])
def test_without_a_total_a_grammar_expects_what_its_rules_do(pebblr, text, status):
    errors = pebblr("check", pebblr.file("g.y", text), status=status).stderr
    assert status == 1 or "warning" not in errors


def test_no_default_prec_leaves_a_rule_without_precedence(pebblr):
    text = "%left '+'\n%%\ne: e '+' e | 'n';"
    assert pebblr.json("check", pebblr.file("a.y", text))["shift_reduce"] == 0
    withheld = pebblr.file("b.y", "%no-default-prec\n" + text)
    assert pebblr.json("check", withheld, status=1)["shift_reduce"] == 1
    assert pebblr("grammar", withheld).stderr == ""
    given = pebblr.file("c.y", "%no-default-prec\n%left '+'\n%%\ne: e '+' e %prec '+' | 'n';")
    assert pebblr.json("check", given)["shift_reduce"] == 0
    assert pebblr.json("check", "%no-default-prec; %left +; E -> E+E | n", status=1)["shift_reduce"]


def test_slips_in_a_yacc_file_get_warnings(pebblr):
    warnings = read(pebblr, "%lefty '+'\n%%\ns: term;")["warnings"]
    assert "%left" in warnings[0]["hint"] and "term has no rule" in warnings[1]["message"]


@pytest.mark.parametrize("text, place, words", [
    ("%%\ns: 'a' { f();\n", "2:8", "never closed"),
    ("%%\ns: a + b;", "2:6", "found +"),
    ("%token s\n%%\ns: 'a';", "1:8", "declared as a token"),
    ("%%\ns: 'a' %empty;", "2:8", "not empty"),
    ("s: 'a';\n%%\n", "1:1", "after the %% line"),
    ("terminal A;\ns ::= A\nt ::= A;", "3:1", "expected | or ;"),
    ("%startsymbol S EOF\n%rules\nS => ;\n%skip S => a;", "4:1", "%skip is never closed"),
    ("%%\ns: 'a' %expect | 'b';", "2:16", "a number of conflicts"),
    ("%startsymbol S EOF\n%rules\nS => 'a';", "3:6", "expected | or ;"),
])
def test_an_error_in_a_generators_file_is_located(pebblr, text, place, words):
    errors = refusal(pebblr, text)
    assert f":{place}: error:" in errors and words in errors


def test_a_cup_file_is_read_with_its_precedence(pebblr):
    grammar = read(pebblr, """
        package a.b; import java_cup.runtime.*;
        parser code {: int n; } :}
        terminal PLUS, MINUS, NEG; terminal java.lang.Integer NUM;
        non terminal List<int[]> all, e;
        precedence left PLUS; precedence right NEG;
        start with e;
        all ::= ;
        e ::= e:a PLUS e:b {: RESULT = a + b; :} | MINUS {: n++; :} {: n--; :} e %prec NEG
            | NUM all;
        """)
    assert rules(grammar) == "all →; e → e PLUS e; e → MINUS NT$0 e; NT$0 →; e → NUM all"
    assert grammar["start"] == "e" and grammar["warnings"] == []
    assert pebblr.json("check", "grammar")["shift_reduce"] == 0


@pytest.mark.parametrize("method", ["pebble", "lalr1", "ielr1", "lr2"])
@pytest.mark.parametrize("ranked, moves", [("A", "s r3 s s r3 r1 s r2"),
                                           ("B", "s r3 s s r3 s r2 r1")])
def test_in_cup_the_only_side_with_a_precedence_wins(pebblr, method, ranked, moves):
    cup = pebblr.file("g.cup", f"terminal A, B, N; non terminal e; precedence left {ranked};\n"
                               "e ::= e A e | e B | N;")
    text = f"%cup-prec\n%left {ranked}\ne -> e 'A' e | e 'B' | 'N'"
    for grammar in cup, text:
        result = pebblr.json("parse", "--method", method, grammar, "N A N B")
        assert (result["moves"], result["choices"]) == (moves.split(), 0)


def test_in_cup_the_last_precedence_line_of_a_terminal_counts(pebblr):
    cup = pebblr.file("g.cup", "terminal A, N; non terminal e;\n"
                               "precedence left A;\nprecedence right A;\ne ::= e A e | N;")
    assert pebblr.json("parse", cup, "N A N A N")["moves"][-3:] == ["r2", "r1", "r1"]
    assert ":2:17: note: A stands in a later precedence line" in pebblr("check", cup).stderr


def test_a_comment_does_not_hide_cups_declarations(pebblr):
    assert rules(read(pebblr, "/* terminal list */\nterminal A;\ns ::= A:a {: f(); :};")) == "s → A"


def test_bnf_that_speaks_of_terminals_is_not_cup(pebblr):
    assert rules(read(pebblr, "s ::= terminal ;\nterminal ::= a ;")) == "s → terminal; terminal → a"


def test_a_maphoon_file_is_read_without_its_code(pebblr):
    grammar = read(pebblr, """
        %symbol{ std::vector< int > } L I
        %symbol{} x EOF SEMI
        %startsymbol L EOF
        %parsercode_h { #include "a.h" }
        %rules
        I => x:name %requires { return name == "}"; } %reduces { return 1; } | _recover_ SEMI ;
        L => L:list I { return list; } | ;
        %errors
        x 5 => "a list";
        """)
    assert rules(grammar) == "I → x; I → error SEMI; L → L I; L →"
    assert grammar["start"] == "L"


def test_maphoons_skip_hides_anything_wherever_it_stands(pebblr):
    grammar = read(pebblr, """
        %skip %startsymbol T EOF { ' %endskip
        %startsymbol S EOF %symbol S EOF a b // %skip
        %rules
        S %skip x %endskip => a %skip b %endskip S { f("%skip"); } => b | ;
        %skip
        S => a ; /*
        %endskip
        S => b b ;
        """)
    assert rules(grammar) == "S → a S; S → b; S →; S → b b" and grammar["warnings"] == []


def test_a_lone_endskip_ends_a_maphoon_file_with_a_warning(pebblr):
    grammar = read(pebblr, "%startsymbol S EOF\n%rules\nS => ;\n%endskip\nS => S ;")
    assert rules(grammar) == "S →" and "closes nothing" in grammar["warnings"][0]["message"]


def test_maphoons_terminators_end_an_input(pebblr):
    path = pebblr.file("g.m", "%startsymbol S DOT\n%startsymbol L END\n%startsymbol S EOF DOT\n"
                              "%symbol S L a DOT EOF END\n%rules\nS => a S | ;\nL => S DOT ;")
    for text in "a a", "a a DOT", "a a EOF":
        assert pebblr.json("parse", path, text)["tokens"] == ["a", "a"]
    assert "the terminators DOT and EOF" in pebblr("grammar", path).stderr
    assert "EOF can only stand last" in pebblr("parse", path, "a EOF a", status=2).stderr
    assert "matches 'END'" in pebblr("parse", path, "a END", status=2).stderr


def test_a_terminator_within_reach_of_its_start_symbol_gets_a_warning(pebblr):
    grammar = read(pebblr, "%startsymbol S EOF\n%symbol S a EOF\n%rules\nS => a EOF ;")
    assert "the terminator EOF can be reached" in grammar["warnings"][0]["message"]
    assert pebblr.json("parse", "grammar", "a EOF")["tokens"] == ["a", "EOF"]


def test_the_older_form_of_maphoon_is_read(pebblr):
    text = "%token L x EOF\n%startsymbol L EOF\n#include <a>\n% L : L x\n  return L1;\n%   |\n%   ;"
    assert rules(read(pebblr, text)) == "L → L x; L →"


def test_a_yacc_file_copied_from_a_slide_is_read_but_its_literals_stay(pebblr):
    text = "%token\u00a0N\n%%\ne:\u00a0e ‘–’ N | e \"–\" N | N ;\n"
    assert rules(read(pebblr, text)) == "e → e - N; e → e – N; e → N"


def test_a_name_may_hold_letters_of_any_script_but_no_marks(pebblr):
    assert rules(read(pebblr, "%%\nété: 'a';")) == "été → a"
    assert "cannot stand in a name" in refusal(pebblr, "%%\n„a: 'a';")


def test_cup_rules_are_known_by_their_actions(pebblr):
    assert rules(read(pebblr, "e ::= e:a P N {: RESULT = a; :} | N ;")) == "e → e P N; e → N"


def jflap(*productions, kind="grammar"):
    body = "".join(f"\n<production><left>{left}</left><right>{right}</right></production>&#13;"
                   for left, right in productions)
    return f'<?xml version="1.0" encoding="UTF-8"?><structure><type>{kind}</type>{body}</structure>'


def test_each_character_of_a_jflap_rule_is_a_symbol(pebblr):
    text = jflap(("S", "id&lt;A"), ("A", ""), ("A", "λ"), ("", ""))
    assert rules(read(pebblr, text.encode("utf-16"))) == "S → i d < A; A →; A →"


def test_jflap_8_names_its_start_symbol(pebblr):
    grammar = read(pebblr, """<?xml version="1.0"?><structure mode="Default mode" type="grammar">
        <structure type="start_var"><value>S</value></structure><structure type="production_set">
        <production><rhs/><lhs>B</lhs></production><production><rhs>aB</rhs><lhs>S</lhs></production>
        </structure></structure>""")
    assert (grammar["start"], rules(grammar)) == ("S", "B →; S → a B")


@pytest.mark.parametrize("text, words", [
    (jflap(kind="pda"), "pushdown automaton"),
    (jflap(("S", "aS"), ("aS", "b")), "unrestricted"),
    (jflap(("S", "a"))[:-5], "XML is damaged"),
    ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><structure/>', "not one of JFLAP's"),
    ('<?xml version="1.0"?><svg/>', "not one of JFLAP's"),
])
def test_other_xml_files_are_refused_by_name(pebblr, text, words):
    assert words in refusal(pebblr, text)
