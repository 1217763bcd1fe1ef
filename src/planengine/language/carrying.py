"""Values that build on their own last year, such as a bonus bank."""

from contextlib import suppress
from typing import TYPE_CHECKING

from planengine.algebra.values import Value
from planengine.errors import InputError, refuse
from planengine.language.calls import whole_year
from planengine.language.rules import EarlierValue, Rule, reachable
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.language.evaluation import Evaluation

_MOST_YEARS_BEFORE = 10  # the first year; a formula may stop the chain itself, with if()


def carried_over(scope: "Evaluation", earlier: EarlierValue) -> Value:
    assert earlier.target
    opened = (x for x in reachable(earlier) if isinstance(x, Rule) and x.opening)
    first = min((_first_year(scope, rule) for rule in opened), default=scope.first_year)
    if scope.year < first - _MOST_YEARS_BEFORE:
        message = tr("{} builds on its own last year, without a beginning", earlier.name)
        raise refuse(message, earlier.place, tr("Give it an 'opening', such as opening: 0."))
    # From the first year on, so that each finds the one before it ready and the stack stays
    # short. A fault in a year that is really needed comes up again below.
    for year in range(first, scope.year):
        with suppress(InputError):
            scope.for_award(year).value_of(earlier.target)
    return scope.value_of(earlier.target)


def opening_of(scope: "Evaluation", rule: Rule) -> Value | None:
    """A rule's opening value, if the scope's year lies before its first."""
    assert rule.opening
    first = _first_year(scope, rule)
    return scope.for_award(first).compute(rule.opening) if scope.year < first else None


def _first_year(scope: "Evaluation", rule: Rule) -> int:
    return whole_year(scope.number(rule.first_year)) if rule.first_year else scope.first_year
