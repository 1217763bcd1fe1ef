"""What the calculator relies on in simpleeval, beyond its README. Run this to raise its bound."""

import ast

from simpleeval import SimpleEval

from planengine.language.calculator import Calculator


def test_eval_hands_a_parsed_tree_to_the_method_that_we_override():
    class Spy(SimpleEval):
        def _eval(self, node):
            return "seen", node

    tree = ast.Constant(1)
    assert Spy().eval("not Python at all", tree) == ("seen", tree)


def test_our_operators_are_the_only_ones():
    calculator = Calculator()
    assert ast.Add in calculator.operators and ast.LShift not in calculator.operators
    assert not calculator.functions and not calculator.names


def test_we_override_no_other_private_name():
    ours = {name for name in vars(Calculator) if name.startswith("_") and "__" not in name}
    assert ours & set(dir(SimpleEval())) == {"_eval"}
