"""The work that every contender does: one member-year of rational-2024. All figures are made up."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

PLAN, YEAR = "rational-2024", 2025
SALARY, FRINGE, STI_TARGET, LTI_TARGET = 2_300_000, 36_000, 200_000, 400_000
PROFIT_TARGET, ROCE_TARGET, MAXIMUM = 200_000_000, 0.35, 3_500_000
FIXED = SALARY + FRINGE + SALARY * 15 // 100  # high enough for the maximum to cut at times
ROCES = ("roce_1", "roce_2", "roce_3")
PLACES = {"profit": 2, **dict.fromkeys(ROCES, 6), "non_financial": 6}

Columns = Mapping[str, NDArray[np.float64]]


@dataclass(frozen=True)
class Contender:
    """Only `evaluate` is timed. `read` turns its result into STI, LTI and total."""

    name: str
    prepare: Callable[[Columns], Any]
    evaluate: Callable[[Any], Any]
    read: Callable[[Any], Any] = np.array

    def pay(self, columns: Columns) -> NDArray[np.float64]:
        return np.array(self.read(self.evaluate(self.prepare(columns))), dtype=np.float64)


def random_scenarios(count: int) -> Columns:
    random = np.random.default_rng(1)
    drawn = {
        "profit": random.normal(205e6, 22e6, count),
        **{name: random.normal(0.36, 0.04, count) for name in ROCES},
        "non_financial": random.uniform(0.5, 1.2, count),
    }
    return {name: np.round(column, PLACES[name]) for name, column in drawn.items()}


def wrong_steps(contender: Contender, sides: tuple[int, ...]) -> tuple[int, int]:
    """How many cases on (0) or beside (±1) a step pay another step's amount, and of how many."""
    cases = list(_step_cases(sides))
    columns = {name: np.array([case[name] for case in cases]) for name in (*PLACES, "sti", "lti")}
    sti, lti, _ = contender.pay({name: columns[name] for name in PLACES})
    is_wrong = (abs(sti - columns["sti"]) > 1_000) | (abs(lti - columns["lti"]) > 1_000)
    return int(is_wrong.sum()), len(cases)


def _step_cases(sides: tuple[int, ...]) -> Iterator[dict[str, float]]:
    """The 21 steps of each curve. Beside one means a cent of profit, or a millionth of ROCE."""
    for step in range(-10, 11):
        for side in sides:
            reached = step + side if step * side < 0 else step
            profit = (PROFIT_TARGET * (100 + 2 * step) + side) / 100
            yield _case(profit, ROCE_TARGET, reached, 0)
            yield _case(PROFIT_TARGET * 0.5, (350_000 + 10_000 * step + side) / 1e6, -10, reached)


def _case(profit: float, roce: float, sti_steps: int, lti_steps: int) -> dict[str, float]:
    return {
        "profit": profit,
        **dict.fromkeys(ROCES, roce),
        "non_financial": 0.0,
        "sti": STI_TARGET * (10 + sti_steps) // 10,
        "lti": LTI_TARGET * 75 * (10 + lti_steps) // 1_000,
    }


def rows(columns: Columns) -> list[dict[str, float]]:
    values = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in values]
