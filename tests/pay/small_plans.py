"""Small plans, and short ways to ask what becomes of the award for 2020.

Unless a test says otherwise, one member has served since 1 January 2020, with a salary of 120,000
and a grant of 100,000. Every year's result is 150%, and a share costs 50.
"""

import json

from planengine import exits, ledger, payments, run
from support import one_member, plan_of

TERMS = {"salary": 120_000, "grant": 100_000}
SALARY = {"kind": "salary", "amount": "salary", "prorate": True}
RESIGNED = {"if": "exit_reason = 'resignation'", "text": "Resigned.", "source": "§ 9"}


def cash(**keys):
    """A bonus of 150,000, paid in 2021. A key that is None is left out."""
    usual = {"kind": "short_term", "target": "grant", "amount": "target * result"}
    return {key: value for key, value in (usual | keys).items() if value is not None}


def long_term(**keys):
    """150,000 as well, by the result of 2022, and paid in 2023."""
    usual = {"kind": "long_term", "period": "3 years", "amount": "target * result[final_year]"}
    return cash(**usual | keys)


def shares(units=None, **keys):
    """2,000 units, which earn 3,000 by the result of 2022 and are paid at its price in 2023."""
    usual = {
        "granted": "target / price",
        "rounding": "down",
        "factor": "result[final_year]",
        "price": "price[final_year]",
    }
    chosen = {key: value for key, value in (usual | (units or {})).items() if value is not None}
    return long_term(**{"amount": None, "units": chosen, "due": "year + 3"} | keys)


def parts(first, second, **keys):
    """60% that is due at `first`, and 40% at `second` with any further keys."""
    return [{"share": "60%", "due": first}, {"share": "40%", "due": second, **keys}]


def june(years_later):
    return f"date(year + {years_later}, 6, 30)"


def plan_with(bonus=None, components=None, **keys):
    """A plan with the component `bonus`, any further `components`, and further top-level keys."""
    tree = {
        "excerpt": True,
        "contract": {"salary": {"type": "money"}, "grant": {"type": "money"}},
        "kpis": {
            "result": {"type": "percent"},
            "price": {"type": "price"},
            "day": {"type": "date"},
        },
        "decisions": {"malus": {"type": "percent", "default": "0%"}},
        "components": ({"bonus": bonus} if bonus else {}) | (components or {}),
    }
    return plan_of("".join(f"{key}: {json.dumps(x)}\n" for key, x in (tree | keys).items()))


def figures(through=2030, since=2020, **by_year):
    """Each year's KPIs. `result={2022: "80%"}` changes one, and None leaves it out."""
    years = {year: {"result": "150%", "price": 50} for year in range(since, through + 1)}
    for name, values in by_year.items():
        for year, value in values.items():
            years[year][name] = value
    return {year: {n: x for n, x in kpis.items() if x is not None} for year, kpis in years.items()}


def case_of(plan, kpis=None, others=(), **member):
    """The plan and its inputs. `member` holds keys of the contracts file."""
    others = ({"terms": TERMS} | each for each in others)
    kpis = figures() if kpis is None else kpis
    return one_member(plan, kpis, *others, **{"terms": TERMS} | member)


def leaves(day, reason="resignation", **keys):
    return {"date": day, "reason": reason, **keys}


def adjusted(*amounts, component="bonus"):
    """A member's `years`, with these adjustments for 2020."""
    made = [{"component": component, "amount": each, "reason": "Merger"} for each in amounts]
    return {2020: {"adjustments": made}}


def award(case, name="bonus", year=2020):
    return run(*case, year).members[0].components[name]


def history(case, name="bonus", year=2020):
    return ledger(*case, year).members[0].components[name]


def entries(case, *kinds, name="bonus"):
    """The tranche's entries of these kinds; all of them if none is named."""
    return [each for each in history(case, name).entries if not kinds or each.kind in kinds]


def booked(case, *kinds, name="bonus"):
    """The same entries, each as year, kind and amount."""
    return [(each.year, each.kind, each.amount) for each in entries(case, *kinds, name=name)]


def flows(case, name="bonus"):
    """The money that changes hands."""
    return booked(case, "advance", "payout", "repayment", "clawback", name=name)


def statement(case, year, **options):
    (found,) = payments(*case, year, members=["ceo"], **options).members
    return found


def paid(case, year, name="bonus", award_year=2020, **options):
    """What `payments` lists in `year` for one tranche."""
    members = payments(*case, year, members=["ceo"], **options).members
    rows = (row for member in members for row in member.payments)
    return [row for row in rows if (row.component, row.award_year) == (name, award_year)]


def on_leaving(case, **options):
    (found,) = exits(*case, members=["ceo"], **options).members
    return found
