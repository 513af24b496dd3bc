"""--recover error-rules against parsers that Bison generates from the same files."""
import random
import shutil
import subprocess

import pytest

# Each terminal is one character, and each rule prints its number.
GRAMMARS = {
    "statements": ("P:PS P:S S:i=E; S:!; E:E+i E:i", "i=i+i;i=i;i=i+i+i;"),
    "empty-list": ("P: P:PL L:; L:E; L:!; E:E+T E:T T:i T:(E) T:(!)", "i+(i+i);;((i));i;"),
    "blocks": ("B:{L} B:{!} L: L:LS S:i; S:B S:! S:w(C)S C:i C:!", "{i;w(i){i;i;}{}i;}"),
    "separators": ("L:I L:L,I L:!,I I:i I:[L] I:[L!", "i,[i,[i]],i,[i,i]"),
}

PROLOGUE = """%{
#include <stdio.h>
static const char *text;
static int position;
static int yylex(void) { return text[++position]; }
static void yyerror(const char *message) { printf("e%d ", position); }
%}
%%
"""

EPILOGUE = """%%
int main(int count, char **texts)
{
    for (int i = 1; i < count; i++) {
        text = texts[i];
        position = -1;
        puts(yyparse() == 0 ? "end" : "abort");
    }
}
"""


def yacc_file(rules):
    def symbol(letter):
        return "error" if letter == "!" else letter if letter.isupper() else f"'{letter}'"

    lines = [f'{rule[0]}: {" ".join(map(symbol, rule[2:]))} {{ printf("r{number} "); }};\n'
             for number, rule in enumerate(rules.split(), 1)]
    return PROLOGUE + "".join(lines) + EPILOGUE


def damaged(sentence, chance):
    letters = list(sentence)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(letters))
        letters[at:at + chance.randint(0, 1)] = chance.choices(sentence, k=chance.randint(0, 2))
    return "".join(letters)


@pytest.mark.skipif(not shutil.which("bison"), reason="needs Bison")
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
        assert [f"e{error['position']}" for error in result["errors"]] == [
            event for event in events if event[0] == "e"], text
        assert [move for move in result["moves"] if move != "s"] == [
            event for event in events if event[0] == "r"], text
        assert (result["root"] is not None) == (outcome == "end"), text
