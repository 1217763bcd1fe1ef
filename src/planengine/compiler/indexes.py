"""What the index in `x[year - 1]` or `x[period]` applies to, and where it may mislead."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from planengine.errors import Place, Problem, refuse
from planengine.language.declarations import Input, InputSection
from planengine.language.formulas import Formula, OtherAward
from planengine.language.rules import (
    AwardOf,
    Builtin,
    EarlierValue,
    OnCurve,
    Rule,
    Target,
    is_term,
    reachable,
    read_in_year,
)
from planengine.language.syntax import Literal
from planengine.translation import tr

_OF_THE_AWARD = ("period", "final_year", "period_end", "award_year")


def is_earlier_year(years: ast.expr) -> bool:
    """Whether this is `year - 1`, `year - 2` and so on."""
    match years:
        case ast.BinOp(left=ast.Name(id="year"), op=ast.Sub(), right=Literal() as distance):
            return (distance.type.literal or 0) >= 1
    return False


@dataclass(frozen=True)
class YearIndex:
    """One `x[…]` in a formula."""

    text: str
    place: Place
    names: dict[str, Target]  # the names in x that stand under no further index
    inner: Sequence[Target]  # all names in x
    is_earlier: bool
    is_list: bool

    def other_award(self) -> OtherAward:
        """Whether x is taken from another year's award.

        An index that can have no effect is refused, as it would pass off one year for another.
        """
        follows_year = any(map(_follows_year, read_in_year(*self.names.values())))
        if not follows_year and not self._period_names():
            self._refuse_what_has_no_years()
            return OtherAward.NEVER
        if "goal" in self.names or self.is_list:
            return OtherAward.NEVER
        if not follows_year or list(self.names) == ["target"]:
            return OtherAward.ALWAYS
        is_achievement = any(name.partition(".")[0] == "achievement" for name in self.names)
        if is_achievement or any(isinstance(each, EarlierValue) for each in self.names.values()):
            return OtherAward.IF_EARLIER
        return OtherAward.NEVER

    def doubts(self) -> Iterator[Problem]:
        if self.other_award() is OtherAward.ALWAYS:
            return
        if self.is_earlier:
            yield from self._warn_of_names_that_stay()
        elif self.is_list:
            yield from self._warn_of_names_that_move()

    def _period_names(self) -> list[str]:
        builtins = (each for each in reachable(*self.inner) if isinstance(each, Builtin))
        return [each.name for each in builtins if each.name in _OF_THE_AWARD]

    def _refuse_what_has_no_years(self) -> None:
        for each in read_in_year(*self.names.values()):
            # Over the period it is only repeated, which a plan may mean.
            if isinstance(each, Input) and not self.is_list:
                message = tr(
                    "{} means nothing: there is one {} for all years", self.text, each.name
                )
                fix = tr("Remove the brackets. Terms, KPIs, decisions and awards have other years.")
                raise refuse(message, self.place, fix, "formulas")

    def _warn_of_names_that_stay(self) -> Iterator[Problem]:
        stays = self._period_names()
        if stays and self.other_award() is OtherAward.NEVER:
            message = tr("in {}, '{}' stays that of this year's award", self.text, stays[0])
            fix = tr("For an earlier award's, write its years out, as in x[final_year - 1].")
            yield Problem(message, self.place, fix)
        for each in read_in_year(*self.names.values()):
            if isinstance(each, Input) and each.section is InputSection.EXIT:
                message = tr("in {}, {} stays that of the exit", self.text, each.name)
                yield Problem(message, self.place, tr("Move it out of the brackets."))

    def _warn_of_names_that_move(self) -> Iterator[Problem]:
        """A term or a threshold inside a named value moves with the year, where few look for it."""
        rules = [each for each in self.names.values() if isinstance(each, Rule)]
        fixed = (x for x in read_in_year(*rules) if isinstance(x, Rule) and x.is_fixed_at_grant)
        pinned = {id(each) for each in read_in_year(*fixed)}
        hidden = [each for each in read_in_year(*rules) if id(each) not in pinned]
        curves = (x.body for x in hidden if isinstance(x, Rule) and isinstance(x.body, OnCurve))
        points = read_in_year(*(part for curve in curves for part in curve.thresholds))
        moving = [*filter(is_term, hidden), *points]
        for name in dict.fromkeys(x.name for x in moving if isinstance(x, Input) and _moves(x)):
            fix = tr("If that is meant, write {}[year] there. If not, {}[award_year].", name, name)
            yield Problem(tr("{} takes each year's own {}", self.text, name), self.place, fix)


def _moves(declared: Input) -> bool:
    return declared.is_yearly or declared.is_term


def _follows_year(item: Target | Formula) -> bool:
    if isinstance(item, Builtin):
        return item.name in ("year", "served")
    return isinstance(item, AwardOf | EarlierValue) or (isinstance(item, Input) and _moves(item))
