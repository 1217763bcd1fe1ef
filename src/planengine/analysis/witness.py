"""Turns what a search has found into ordinary inputs, on which the engine confirms it."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.values import Value, as_item, as_operand
from planengine.analysis.sample_prices import with_prices_that_give
from planengine.analysis.situations import SampleLens
from planengine.inputs.model import Fact, Inputs, Member
from planengine.inputs.writing import as_shown
from planengine.language.declarations import InputSection, Unknown
from planengine.language.wording import Percentage
from planengine.pay.basis import Basis
from planengine.translation import Named, joined, tr

ValuesRead = dict[Unknown, Value]
Work = Callable[[Basis], object]

_PLACES = 10  # a file cannot hold a third


def witnesses(samples: Sequence[Basis], works: Sequence[Work]) -> list["Witness"]:
    """A witness for each sample, whose `SampleLens` holds the values that were found.

    A sample's work is all that will be asked of its witness. It is run beforehand, to learn which
    prices it reads. All witnesses get the same prices, since two plans compared see one market.
    """
    figures: dict[Unknown, Fraction] = {}
    for sample, work in zip(samples, works, strict=True):
        if sample.inputs.prices:
            rehearsal = Witness(sample, sample.inputs, has_real_prices=False)
            work(rehearsal.basis)
            figures |= {each: x for each, x in rehearsal.read.items() if isinstance(x, Fraction)}
    return [Witness(each, with_prices_that_give(each.inputs, figures)) for each in samples]


class Witness:
    """Made-up inputs for the engine. Its `basis` notes in `read` each value that is used."""

    def __init__(self, sample: Basis, inputs: Inputs, *, has_real_prices: bool = True) -> None:
        assert isinstance(sample.lens, SampleLens)
        self._lens = sample.lens
        self._has_real_prices = has_real_prices
        self.read: ValuesRead = {}
        self.basis = replace(sample, inputs=inputs, lens=self._noting)

    def _noting(self, unknown: Unknown, fact: Fact) -> Value:
        if not self._lens.varies(unknown, fact):
            return self._lens(unknown, fact)
        is_real = unknown.window and self._has_real_prices
        value = fact.value if is_real else _writable(self._lens(unknown, fact))
        self.read[unknown] = value
        return value

    def inputs(self) -> Inputs:
        """All that was read so far, as files would give it."""
        company: dict[int, dict[str, Fact]] = defaultdict(dict)
        for unknown, value in self.read.items():
            if unknown.input.section is InputSection.KPIS and unknown.year:
                company[unknown.year][unknown.input.name] = Fact(value, is_own=False)
        members = tuple(map(self._with_values, self.basis.inputs.members))
        return replace(self.basis.inputs, members=members, company=dict(sorted(company.items())))

    def _with_values(self, member: Member) -> Member:
        def facts(
            section: InputSection, year: int | None = None, detail: str = ""
        ) -> dict[str, Fact]:
            return {
                each.input.name: Fact(value, detail=detail)
                for each, value in self.read.items()
                if (each.input.section, each.member) == (section, member.id)
                if (each.year, each.detail) == (year, detail)
            }

        terms = [replace(member.terms[0], facts=facts(InputSection.CONTRACT))]
        for each in member.terms[1:]:
            changed = facts(InputSection.CONTRACT, detail=str(each.since))
            terms.append(replace(each, facts={**terms[-1].facts, **changed}))
        years = sorted({each.year for each in self.read if each.year})
        by_year = {year: facts(InputSection.DECISIONS, year) for year in years}
        decisions = {year: found for year, found in by_year.items() if found}
        leaving = replace(member.exit, facts=facts(InputSection.EXIT)) if member.exit else None
        return replace(member, terms=tuple(terms), years=decisions, exit=leaving)


def described(read: ValuesRead, member: str, year: int) -> dict[str, str]:
    """The values in words, by the name that --set takes, with the year only where it matters."""
    by_name: dict[Named, ValuesRead] = defaultdict(dict)
    for unknown, value in read.items():
        if unknown.window and value == unknown.input.default:
            continue  # no split, and no dividend to reinvest
        by_name[_name(unknown, member)][unknown] = value
    found: dict[str, str] = {}
    for name, values in by_name.items():
        texts = {each: as_shown(value, each.input) for each, value in values.items()}
        is_timeless = len(set(texts.values())) == 1 and all(
            each.input.section is not InputSection.DECISIONS or each.year == year for each in values
        )
        for unknown, text in texts.items():
            found[name if is_timeless else _in_year(name, unknown.year)] = text
    return found


def _name(unknown: Unknown, member: str) -> Named:
    name, label = unknown.input.name, unknown.input.title
    if unknown.member not in (None, member):
        name, label = f"{unknown.member}.{name}", tr("{} ({})", label, unknown.member)
    if unknown.window:
        name, label = f"{name} ({unknown.window})", tr("{} ({})", label, unknown.window)
    elif unknown.detail:
        name, label = f"{name} from {unknown.detail}", tr("{} as from {}", label, unknown.detail)
    return Named(name, label)


def _in_year(name: Named, year: int | None) -> Named:
    return Named(f"{name}[{year}]", joined(" ", [name.label, year]))


def _writable(value: Value) -> Value:
    """The value with no more decimals than a file can hold."""
    if isinstance(value, tuple):
        return tuple(as_item(_writable(each)) for each in value)
    if isinstance(value, Mapping):
        in_percent = any(isinstance(each, Percentage) for each in value.values())
        record = {name: as_operand(_writable(each)) for name, each in value.items()}
        return {
            name: Percentage(each) if in_percent and isinstance(each, Fraction) else each
            for name, each in record.items()
        }
    return ops.rounded(value, _PLACES) if isinstance(value, Fraction) else value
