"""Files at many times the usual size. All figures are made up."""

from pathlib import Path
from random import Random

from benchmarks.workload import YEAR

MEMBERS = 10_000
BOARD, YEARS = 100, 20
PAIRS = 21  # of a bonus and a share plan, in each long plan

_PLAN = """format: 1
id: large
company: Large AG
currency: EUR
contract:
  salary: {{type: money, at_least: 0}}
  benefits: {{type: money, at_least: 0, default: 0}}
  bonus_target: {{type: money, at_least: 0}}
  grant: {{type: money, at_least: 0}}
kpis:
  profit: {{type: money}}
  budget: {{type: money, above: 0}}
  margin: {{type: percent}}
  goals: {{type: goals, fields: {{reached: {{type: percent, at_least: 0, at_most: 200%}}}}}}
  first_price: {{type: price, above: 0}}
  last_price: {{type: price, above: 0}}
decisions:
  factor: {{type: percent, at_least: 75%, at_most: 125%, default: 100%}}
  reduction: {{type: percent, at_least: 0, at_most: 100%, default: 0%}}
components:
  salary: {{kind: salary, amount: salary, prorate: true, while_unfit: {{continues: 9 months}}}}
  benefits: {{kind: fringe, amount: benefits, prorate: true}}
{pairs}
maximum:
  limit: {{chair: 3_200_000, member: 2_100_000}}
  cut: [shares_0, bonus_0]
clawback:
  restatement: {{components: [bonus_0, shares_0], text: If the accounts are corrected}}
exit:
  payments:
    severance:
      kind: severance
      cases:
        - reasons: [agreement, dismissal]
          ceiling: min(remaining_years, 2) * annual_pay
"""
_PAIR = """
  bonus_{n}:
    kind: short_term
    target: bonus_target
    criteria:
      profit:
        weight: 60%
        measure: profit / budget
        curve: {{linear: {{60%: 20%, {bonus_point}100%: 100%, 140%: 200%}}, below: 0%}}
      goals: {{weight: 40%, for_each: goals, formula: goal.reached}}
    amount: factor * achievement * target
    cap: 180% * target
    prorate: true
    forfeited: [{{if: "year_of(last_day) = year and exit_reason = 'cause'", text: Cause}}]
    malus: reduction
    due: year + 1
  shares_{n}:
    kind: long_term
    form: virtual_shares
    period: 3 years
    target: grant
    criteria:
      margin:
        measure: mean(margin[period])
        curve: {{linear: {{4%: 0%, {shares_point}12%: 100%, 16%: 160%}}}}
    values: {{units: floor(target / first_price)}}
    amount: achievement * units * last_price[final_year]
    cap: 240% * target
    prorate: true
    forfeited:
      - if: last_day < period_end and exit_reason in ('resignation', 'cause')
        text: Leaves early
    malus: reduction
    advances: [{{amount: 10% * target, due: year + 1}}]
    due: [{{share: 50%, due: year + 3}}, {{share: 50%, due: year + 4}}]
"""


def write(folder: Path) -> None:
    files = {
        "members.csv": _members(),
        "large.yaml": _plan(1),
        "board.yaml": _board(),
        "years.yaml": _years(),
        "long-old.yaml": _plan(PAIRS),
        # Each curve gains a point that lies on it, so no amount changes and `diff` must search.
        "long-new.yaml": _plan(PAIRS, bonus_point="80%: 60%, ", shares_point="8%: 50%, "),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


def _plan(pairs: int, bonus_point: str = "", shares_point: str = "") -> str:
    points = {"bonus_point": bonus_point, "shares_point": shares_point}
    return _PLAN.format(pairs="".join(_PAIR.format(n=n, **points) for n in range(pairs)))


def _members() -> str:
    """For rational-2024. Each has amounts of their own, and one in ten joins during the year."""
    lines = ["id,role,start,base_salary,fringe,sti_target,lti_target"]
    for n in range(MEMBERS):
        start = "2020-01-01" if n % 10 else f"{YEAR}-{n // 10 % 12 + 1:02}-15"
        terms = 600_000 + 37 * n, 20_000 + n, 100_000 + 11 * n, 200_000 + 23 * n
        lines.append(f"m{n},member,{start},{','.join(map(str, terms))}")
    return "\n".join(lines)


def _board() -> str:
    """Each member's salary changes every third year."""
    random, first = Random(1), YEAR - YEARS + 1

    def amount(least: int, most: int) -> int:
        return 1_000 * random.randint(least, most)

    lines = ["members:"]
    for n in range(BOARD):
        targets = f"bonus_target: {amount(200, 500)}, grant: {amount(300, 600)}"
        lines += [
            f"  - id: m{n}",
            f"    role: {'member' if n else 'chair'}",
            f"    start: {first}-{n % 12 + 1:02}-15",
            f"    end: {YEAR + 2}-12-31",
            f"    terms: {{salary: {amount(400, 900)}, {targets}}}",
            "    changes:",
        ]
        for year in range(first + 2, YEAR, 3):
            lines.append(f"      - {{from: {year}-07-01, salary: {amount(400, 900)}}}")
    return "\n".join(lines)


def _years() -> str:
    random, lines = Random(2), ["years:"]
    goals = "[{name: One, weight: 60%, reached: 80%}, {name: Two, weight: 40%, reached: 130%}]"
    for year in range(YEAR - YEARS + 1, YEAR + 5):
        lines += [
            f"  {year}:",
            f"    profit: {random.randint(55, 145)}_000_000",
            "    budget: 100_000_000",
            f"    margin: {random.randint(3, 17)}.5%",
            f"    goals: {goals}",
            f"    first_price: {random.randint(30, 50)}.40",
            f"    last_price: {random.randint(35, 65)}.70",
        ]
    return "\n".join(lines)
