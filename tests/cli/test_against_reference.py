"""Every command's JSON on seeded grammars, against the definitions in reference/."""
import os
from functools import partial
from random import Random

import pytest
from reference.comparison import Comparison
from reference.samples import random_grammar

GRAMMARS = int(os.environ.get("PEBBLR_GRAMMARS", 60))


@pytest.mark.parametrize("seed", range(GRAMMARS))
def test_all_commands_agree_with_the_definitions(pebblr, seed):
    random = Random(seed)
    text = random_grammar(random)
    faults = Comparison(partial(pebblr, status=(0, 1, 2)), text).everything(random)
    assert not faults, "\n".join([text, *faults])
