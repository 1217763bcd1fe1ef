"""The lines of a member's table: calculated and reported pay, by who pays it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.company.explaining import reported_step
from planengine.company.figures import ReportedFigure, Use
from planengine.company.model import Person
from planengine.document import words
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, PERCENT
from planengine.language.wording import Shown
from planengine.pay.entries import TITLES
from planengine.pay.tranche import Tranche
from planengine.reports.accounts import Accounts, LedgerItem
from planengine.translation import cited, joined, tr

PayGroup: TypeAlias = Literal["fixed", "variable", "after_office", "pension_expense"]

_GROUPS: dict[Use, PayGroup] = {
    Use.FIXED: "fixed",
    Use.VARIABLE: "variable",
    Use.AFTER_OFFICE: "after_office",
    Use.PENSION_EXPENSE: "pension_expense",
}


@dataclass(frozen=True, eq=False)
class PayLine:
    label: str
    kind: str  # of the component, the payment on leaving or the reported figure
    group: PayGroup
    amount: Number  # an expression if it is not known
    source: str
    origin: LedgerItem | ReportedFigure
    payer: str = ""  # empty for the company itself
    plan: str | None = None
    award_year: int | None = None
    remark: str = ""
    steps: tuple[Step, ...] = ()  # from the award or the reported figure to this amount

    @property
    def is_reported(self) -> bool:
        return isinstance(self.origin, ReportedFigure)

    @property
    def tranche(self) -> Tranche | None:
        return self.origin.tranche if isinstance(self.origin, LedgerItem) else None

    def divided(
        self, share: Fraction, label: str, rest_label: str, source: str
    ) -> tuple["PayLine", "PayLine"]:
        """A line for that share, rounded to the cent, and one for the rest, so that they add up."""

        def line_of(amount: Number, title: str, working: str) -> PayLine:
            step = Step(Stage.PRORATION, "", amount, MONEY, title, "", working, source)
            return replace(self, amount=amount, steps=(*self.steps, step))

        part = ops.to_cents(self.amount * share)
        whole = Shown(self.amount, MONEY)
        return (
            line_of(part, label, tr("{} × {}", whole, Shown(share, PERCENT))),
            line_of(self.amount - part, rest_label, tr("{} − {}", whole, Shown(part, MONEY))),
        )


def total(lines: Iterable[PayLine]) -> Fraction | None:
    """None unless every line is known."""
    amounts = [each.amount for each in lines]
    known = [each for each in amounts if is_known(each)]
    return sum(known, ZERO) if len(known) == len(amounts) else None


def sum_of_totals(amounts: Sequence[Fraction | None]) -> Fraction | None:
    """None if any of them is None."""
    known = [each for each in amounts if each is not None]
    return sum(known, ZERO) if len(known) == len(amounts) else None


def tranche_title(tranche: Tranche) -> str:
    """The tranche's name with its whole period, such as "LTI 2022–2025"."""
    return joined(" ", [tranche.component.title, _period(tranche)])


def _period(tranche: Tranche) -> str:
    last = tranche.year + tranche.component.period - 1
    return str(last) if last == tranche.year else f"{tranche.year}–{last}"


def calculated_lines(accounts: Accounts, person: Person, year: int) -> Iterator[PayLine]:
    member = accounts.system.member(person.id)
    if not member:
        return
    for item in accounts.items(member, year):
        if item.entry.amount != 0 or _was_at_stake(item):
            yield from _by_payer(_line(accounts, item, year), person)


def _was_at_stake(item: LedgerItem) -> bool:
    """A bonus that comes to nothing is worth its line; one that was never granted is not."""
    tranche = item.tranche
    if not (tranche and item.is_variable and tranche.award.is_granted) or tranche.award.ground:
        return False
    return not item.entry.is_correction and tranche.member_year.target(tranche.component.name) != 0


def _line(accounts: Accounts, item: LedgerItem, year: int) -> PayLine:
    entry, tranche = item.entry, item.tranche
    group: PayGroup = "after_office"
    if tranche and accounts.counts(tranche.component) == "pension_expense":
        group = "pension_expense"
    elif tranche:
        group = "variable" if item.is_variable else "fixed"
    title, step = item.part.title, entry.step
    if tranche and (tranche.component.period > 1 or tranche.year != year):
        title = tranche_title(tranche)
    if item.is_fair_value:
        step = replace(step, label=_kind_of_entry(item))
    steps: tuple[Step, ...] = ()
    if item.is_fair_value or not tranche:
        steps = (*entry.before, step)
    elif entry.amount != tranche.amount:
        steps = (step,)
    return PayLine(
        label=joined(": ", [title, _kind_of_entry(item)]),
        kind=str(item.part.kind),
        group=group,
        amount=item.amount,
        source=entry.source,
        origin=item,
        plan=accounts.plan.id,
        award_year=tranche.year if tranche else None,
        remark=_remark(item),
        steps=steps,
    )


def _kind_of_entry(item: LedgerItem) -> str:
    """Empty for the award itself."""
    entry = item.entry
    if item.is_fair_value and not entry.is_correction:
        return tr("Fair value") if entry.kind == "granted" else tr("Difference from fair value")
    if entry.kind == "vested":
        return tr("Correction") if entry.is_correction else ""
    return "" if entry.kind == "payout" else TITLES[entry.kind]


def _remark(item: LedgerItem) -> str:
    entry, tranche = item.entry, item.tranche
    if not entry.is_known and tranche and not tranche.has_data:
        return tr("no data for the award year")
    if not entry.is_known:
        return words.needs(item.amount)
    if entry.is_correction:
        return cited(tr("corrected in {}", entry.year), entry.source)
    if entry.is_provisional and tranche:
        if entry.kind == "vested" and tranche.group.cannot_cut(tranche.component.name):
            return ""
        return tr("provisional, as the maximum remuneration may yet cut it")
    if entry.cut != 0:
        return tr("after a cut of {} under the maximum", Shown(entry.cut, MONEY))
    return words.PROVISIONAL if entry.is_provisional else ""


def _by_payer(line: PayLine, person: Person) -> Iterator[PayLine]:
    """Splits a line among the group companies that bear it. The company pays what is left."""
    if line.group == "pension_expense":
        yield line
        return
    borne = []
    left = Fraction(1)
    for payer in person.payers:
        if line.award_year in payer.years and payer.share:
            label, rest = tr("Paid by {}", payer.name), tr("Paid by the company")
            part, line = line.divided(payer.share / left, label, rest, payer.place.briefly())
            borne.append(replace(part, payer=payer.name))
            left -= payer.share
    if left:
        yield line
    yield from borne


def reported_lines(figures: Iterable[ReportedFigure]) -> Iterator[PayLine]:
    for each in figures:
        if each.use in _GROUPS and each.value != 0:
            yield PayLine(
                label=each.label or joined(" ", [each.title, each.award_year]),
                kind=each.kind,
                group=_GROUPS[each.use],
                amount=each.value,
                source=each.origin,
                origin=each,
                payer=each.payer,
                award_year=each.award_year,
                steps=(reported_step(each),),
            )
