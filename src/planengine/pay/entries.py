"""A line of the ledger."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Literal, TypeAlias

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.algebra.values import as_number
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY
from planengine.translation import tr

PaymentKind: TypeAlias = Literal["payout", "advance", "repayment", "clawback"]
EntryKind: TypeAlias = Literal["granted", "vested", "lapsed", PaymentKind]

KIND_WORDS: dict[str, str] = {  # within a line; `TITLES` head one
    "granted": tr("granted"),
    "vested": tr("vested"),
    "lapsed": tr("lapsed"),
    "payout": tr("payout"),
    "advance": tr("advance"),
    "repayment": tr("repayment"),
    "clawback": tr("clawback"),
}
TITLES: dict[EntryKind, str] = {
    "granted": tr("Granted"),
    "vested": tr("Vested"),
    "lapsed": tr("Lapsed"),
    "payout": tr("Payout"),
    "advance": tr("Advance"),
    "repayment": tr("Repayment"),
    "clawback": tr("Clawback"),
}


@dataclass(frozen=True, eq=False)
class Entry:
    """What flows back to the company is negative, and so is what had vested and is taken back."""

    year: int
    kind: EntryKind
    amount: Number | None  # an expression if it is not known; None where the plan has no target
    source: str
    working: str | None = None
    day: date | None = None  # where the plan or the board's decision names one
    units: Number | None = None
    in_cash: Number | None = None  # of an amount that is settled in shares
    cut: Number = ZERO  # what the maximum took off
    is_correction: bool = False  # of what an earlier year entered
    is_forfeiture: bool = False  # it lapses on one of the plan's grounds, and not for poor results
    is_provisional: bool = False  # it rests on an award that is still open
    before: tuple[Step, ...] = ()  # the steps that lead to it

    @property
    def is_known(self) -> bool:
        return self.amount is not None and is_known(self.amount)

    @property
    def status(self) -> Literal["final", "provisional", "unknown"]:
        if self.amount is not None and not self.is_known:
            return "unknown"
        return "provisional" if self.is_provisional else "final"

    @property
    def step(self) -> Step:
        label = TITLES[self.kind]
        return Step(
            Stage.PAYMENT, self.kind, self.amount, MONEY, label, "", self.working, self.source
        )


def total_of(entries: Iterable[Entry]) -> Number:
    """For entries of money paid or vested, which always have an amount."""
    return ops.total([as_number(each.amount) for each in entries])
