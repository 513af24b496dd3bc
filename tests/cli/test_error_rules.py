"""--recover error-rules against parsers that Bison generates from the same files."""
import random
import subprocess

import pytest

# Each terminal is one character, and each rule prints its number. ! is the token error.
# Behind a rule, ^ stands for yyerrok and ~ for yyclearin.
GRAMMARS = {
    "statements": ("P:PS P:S S:i=E; S:!; E:E+i E:i", "i=i+i;i=i;i=i+i+i;"),
    "empty-list": ("P: P:PL L:; L:E; L:!; E:E+T E:T T:i T:(E) T:(!)", "i+(i+i);;((i));i;"),
    "blocks": ("B:{L} B:{!} L: L:LS S:i; S:B S:! S:w(C)S C:i C:!", "{i;w(i){i;i;}{}i;}"),
    "separators": ("L:I L:L,I L:!,I I:i I:[L] I:[L!", "i,[i,[i]],i,[i,i]"),
    "yyerrok": ("P: P:PS S:i=E; S:!;^ E:E+i E:i", "i=i+i;i=i;i=i+i+i;"),
    "yyerrok in a rule without error": ("L:I L:L,I^ L:! L:L! L:L!I^ I:i I:(L)", "i,(i,i),i,i"),
    "yyclearin": ("P: P:PS S:i=E; S:!~ E:E+i E:i", "i=i+i;i=i;i=i+i+i;"),
    "both at once": ("P: P:PS S:i=E; S:!^~ E:E+i E:i", "i=i+i;i=i;i=i+i+i;"),
    "yyclearin with no token read": ("P: P:PS S:i=E; S:!;^~ E:E+i E:i", "i=i+i;i=i;i=i+i;"),
    "yyclearin with a token read": ("P: P:PS S:i=i; S:!;^~ S:!;;", "i=i;i=i;i=i;i=i;"),
    "yyerrok too early": ("P: P:PS S:i=E; S:!^ E:E+i E:i", "i=i+i;i=i;i=i+i+i;"),
}

PROLOGUE = """%{
#include <setjmp.h>
#include <stdio.h>
static const char *text;
static int position, errors;
static jmp_buf endless;
static int yylex(void) { return position < 0 || text[position] ? text[++position] : 0; }
static void yyerror(const char *message)
{
    printf("e%d ", position);
    if (++errors == 100)
        longjmp(endless, 1);
}
%}
%%
"""

EPILOGUE = """%%
int main(int count, char **texts)
{
    for (int i = 1; i < count; i++) {
        text = texts[i];
        position = -1;
        errors = 0;
        if (setjmp(endless))
            puts("loop");
        else
            puts(yyparse() == 0 ? "end" : "abort");
    }
}
"""


def yacc_file(rules):
    def symbol(letter):
        return "error" if letter == "!" else letter if letter.isupper() else f"'{letter}'"

    def line(number, rule):
        macros = "yyerrok; " * ("^" in rule) + "yyclearin; " * ("~" in rule)
        symbols = " ".join(map(symbol, rule[2:].rstrip("^~")))
        return f'{rule[0]}: {symbols} {{ printf("r{number} "); {macros}}};\n'

    lines = [line(number, rule) for number, rule in enumerate(rules.split(), 1)]
    return PROLOGUE + "".join(lines) + EPILOGUE


def damaged(sentence, chance):
    letters = list(sentence)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(letters))
        letters[at:at + chance.randint(0, 1)] = chance.choices(sentence, k=chance.randint(0, 2))
    return "".join(letters)


@pytest.mark.needs("bison")
@pytest.mark.parametrize("name", GRAMMARS)
def test_errors_reductions_and_the_outcome_are_bisons(pebblr, name):
    rules, sentence = GRAMMARS[name]
    grammar = pebblr.file("g.y", yacc_file(rules))
    subprocess.run(["bison", "-Wnone", "-o", "g.c", grammar], cwd=pebblr.home, check=True)
    subprocess.run(["cc", "-w", "-o", "g", "g.c"], cwd=pebblr.home, check=True)
    chance = random.Random(name)
    texts = [damaged(sentence, chance) for _ in range(40)]
    lines = subprocess.run([pebblr.home / "g", *texts], capture_output=True, text=True,
                           check=True).stdout.splitlines()
    assert len(lines) == len(texts) and sum(line.count("e") > 2 for line in lines) > 3

    for text, line in zip(texts, lines):
        *events, outcome = line.split()
        result = pebblr.json("parse", "--recover", "error-rules", grammar, " ".join(text),
                             status=(0, 1))
        ours = {"e": [f"e{error['position']}" for error in result["errors"]],
                "r": [move for move in result["moves"] if move != "s"]}
        for kind, made in ours.items():
            theirs = [event for event in events if event[0] == kind]
            assert made == (theirs[:len(made)] if outcome == "loop" else theirs), text
        assert (result["root"] is not None) == (outcome == "end"), text
        if outcome == "loop":
            assert ours["e"][-2:] == [events[-1]] * 2, text


@pytest.mark.parametrize("rule, positions", [
    ("error ';' { yyerrok; }", [1, 3]),
    ("error ';' { if (1) yyerrok(); } {}", [1, 3]),
    ("error ';' { /* yyerrok; */ puts(\"yyerrok\"); my_yyerrok; yyerrok2; // yyerrok\n }", [1]),
])
def test_yyerrok_counts_only_as_a_name_in_the_code(pebblr, rule, positions):
    grammar = pebblr.file("g.y", f"%%\nl: | l s;\ns: 'n' ';' | {rule};")
    result = pebblr.json("parse", "--recover", "error-rules", grammar, "nn;;n;", status=1)
    assert [error["position"] for error in result["errors"]] == positions


def test_yyclearin_takes_no_token_from_a_correct_input(pebblr):
    grammar = pebblr.file("g.y", "%%\ns: a 'y' | error;\na: 'x' { yyclearin; } | 'x' 'x';")
    assert pebblr.json("parse", "--recover", "error-rules", grammar, "xy")["result"] == "accepted"
