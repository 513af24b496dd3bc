"""View 1: the rules and what follows from them."""
from pathlib import Path

LONG_NAMES = Path(__file__).parents[1] / "long_names"


def test_a_description_that_opens_with_a_terminal_keeps_its_case(terminal):
    screen = terminal("sums", "--do", "view 1")
    screen.wait_for("The grammar is")
    screen.wait_for("a + a + a has two trees")


def with_long_names(terminal, name, commands, *options):
    return terminal(str(LONG_NAMES / name), *options, "--do", commands)


def test_sets_too_wide_for_a_table_stand_whole_in_blocks(terminal):
    screen = terminal("json", "--do", "view 1")
    screen.wait_for("First   string number true false", "null { [", "Follow  } , ] $")


def test_the_selection_and_the_tabs_lead_each_other(terminal):
    screen = with_long_names(terminal, "script.grammar", "view 1")
    screen.wait_for("[Rules] First and Follow  Classes  Sentences")
    screen.command("select sets 2")
    screen.wait_for("[First and Follow]", "▶ optional_declaration_list  can be empty")
    screen.press("w", "Down")
    screen.wait_for("▶ ✗ LR(0)", "✓ it is  ✗ it is not")
    screen.press("Up")
    screen.wait_for("[First and Follow]", "▶ primary_operand_or_group")
    screen.click(*screen.find("Sentences"))
    screen.wait_for("[Shortest sentences]")


def test_a_step_shows_its_rule_and_both_sets_when_the_list_cannot(terminal):
    screen = with_long_names(terminal, "script.grammar",
                             "view 1; sets follow single_executable_command end")
    screen.wait_for("─ This step ─", "→ sequence_of_statements single_executable_command",
                    "From     Follow(sequence_of_statements) holds",
                    "Into     Follow(single_executable_command) holds")


def test_a_set_of_hundreds_is_counted_in_its_pane_and_read_to_its_end_on_a_page(terminal, tmp_path):
    words = [f"keyword_{n}" for n in range(300)]
    (tmp_path / "many.grammar").write_text("%symbols words\nname -> " + " | ".join(words))
    screen = terminal("many.grammar", "--do", "view 1; select sets 1")
    screen.wait_for("any of 300 terminals", "First   keyword_0 keyword_1", "Follow  #")
    assert "keyword_299" not in screen.text
    screen.press("Enter")
    screen.command("find Follow(name) =")
    screen.wait_for("keyword_299")


def test_a_generators_rules_stand_without_their_code_at_any_size(terminal):
    screen = with_long_names(terminal, "statements.y", "view 1")
    screen.resize(200, 60)
    screen.wait_for("$@1 → ε  (code in rule 8)", "$@ code in a rule", "Shortest sentences")
    assert "make_" not in screen.text and "$$" not in screen.text


def test_rules_that_would_each_wrap_share_their_left_side(terminal):
    screen = with_long_names(terminal, "script.grammar", "view 1")
    screen.wait_for(" 7  single_executable_command", " 9    | print additive_level_expression ;")
    screen.command("select rule 9")
    screen.wait_for("▶  9  single_executable_command", "→ print additive_level_expression ;")


def test_the_page_of_rules_opens_at_the_marked_rule(terminal):
    screen = terminal("pascal", "--do", "view 1; select rule 40")
    screen.wait_for("Rule 40 ")
    screen.press("R")
    screen.wait_for("Rule 40 of 57", "▶ 40 ")


def test_lines_of_long_names_are_typed_at_the_whole_width(terminal):
    screen = with_long_names(terminal, "script.grammar", "view 1; select rule 1; enter")
    screen.wait_for("complete_compilation_unit -> optional_declaration_list sequence_of_st",
                    "─ Read as ─")


def test_a_predict_set_stands_under_a_rule_too_long_to_have_it_beside(terminal):
    screen = with_long_names(terminal, "predictive.grammar", "view 2; step 4", "--method", "ll1")
    screen.wait_for("▶ 4  configuration_entry → configuration_key_name value_or_nested_section",
                    "Predict  configuration_key_name")


def test_a_transformation_of_long_names_stacks_its_panes_and_explains_its_marks(terminal):
    screen = with_long_names(terminal, "operators.grammar", "transform left-recursion")
    screen.wait_for("- goes  + is new")
    assert screen.find("─ After")[0] == screen.find("─ Before")[0]


def test_a_transformation_that_only_drops_a_rule_shows_its_place_on_both_sides(terminal):
    screen = terminal("c", "--do", "transform empty; step 2")
    screen.wait_for("- maybe_expression → ε", "  maybe_expression → expression")


def test_a_file_of_long_lines_with_a_mistake_wraps_them_at_the_whole_width(terminal, tmp_path):
    names = " ".join(f"a_long_name_of_a_symbol_{n}" for n in range(4))
    (tmp_path / "broken.grammar").write_text(f"%symbols words\nstart -> {names}\n{names}\n")
    screen = terminal("broken.grammar")
    screen.wait_for("✗3 a_long_name_of_a_symbol_0 a_long_name_of_a_symbol_1", "─ To mend ─")
    assert screen.text.count("a_long_name_of_a_symbol_3") == 2 and "…" not in screen.text


def test_a_class_cites_no_state_of_another_automaton_under_the_pebble_method(terminal):
    screen = terminal("assign", "--method", "pebble", "--do", "view 1; select class 2")
    screen.wait_for_words("Not SLR(1): a state with = next: shift or reduce R → L.")
