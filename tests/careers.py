"""Seeded plans and careers that mix instalments, units, forfeiture and limits."""

import json
from dataclasses import dataclass, replace
from datetime import date, timedelta
from random import Random

from support import inputs_of, plan_of

FIRST, LAST = 2021, 2023  # the award years that are looked at
YEARS = range(FIRST, 2033)  # by whose end all of those is paid
REASONS = ["dismissal", "cause", "resignation", "death", "retirement"]
MEASURES = ["months", "days", "months_by_weekdays", "started_months", "days_after_joining"]
BAD_LEAVER = "exit_reason in ('cause', 'resignation')"
GROUNDS = [
    {"if": f"{BAD_LEAVER} and office_ended < period_end"},
    {"if": f"{BAD_LEAVER} and year_of(last_day) < year + 4"},
    {"if": "exit_reason = 'cause'"},
    {"if": "notice_given < year_end(year + 2)"},
    {"if": "last_day < period_end"},
    {"if": "result[year + 2] < 40%"},
    {"if": "exit_reason = 'retirement' and year_of(last_day) < year + 4", "keeps": "100% / 3"},
]
AMOUNTS = [
    "target * result",
    "target * mean(result[period])",
    "target * if(exit_reason = 'death', 100%, result)",
    "target * result / board_sum(1)",
    "target * result + 10% * if(served[year - 1], award.salary[year - 1], 0)",
]
# Targets that a later change of terms, or later unpaid leave, alters.
READING_AHEAD = [
    "term_on(grant, year_end(year + 2))",
    "target * years_paid(year_start(year), year_end(year + 2)) / 3",
]
SHARES = [["100%"], ["60%", "40%"], ["100% / 3"] * 3]


def component(random):
    period = random.choice([1, 1, 3])
    kind = "short_term" if period == 1 else "long_term"
    found = {"kind": kind, "period": f"{period} years", "target": "grant"}
    found["prorate"] = random.choice([False, True, {"by": random.choice(MEASURES)}])
    found["forfeited"] = random.sample(GROUNDS, random.choice([0, 1, 1, 2]))
    found["due"] = instalments(random, period, found)
    if random.random() < 0.3:
        found["malus"] = "malus"
    if random.random() < 0.3:
        found["cap"] = "130% * target"
    style = random.choice(["cash", "cash", "counted", "priced", "shares"])
    if style != "shares" and random.random() < 0.3:
        found["advances"] = [{"amount": "25% * target", "due": f"year + {n}"} for n in (0, 1)]
    if style in ("cash", "counted"):
        found["amount"] = random.choice(AMOUNTS)
    if style != "cash":
        found["units"] = units(random, style)
    return found


def instalments(random, period, component):
    is_dated = random.random() < 0.5
    if is_dated and random.random() < 0.6:
        component["paid_instalments"] = "kept"
    found = []
    for number, share in enumerate(random.choice(SHARES)):
        year = f"year + {period + number * random.choice([1, 2])}"
        found.append({"share": share, "due": f"date({year}, 6, 30)" if is_dated else year})
        if random.random() < 0.15:
            found[-1]["forfeited"] = [{"if": f"{BAD_LEAVER} and year_of(last_day) < {year}"}]
        if random.random() < 0.15:
            found[-1]["factor"] = f"result[{year} - 1]"
    return found


def units(random, style):
    found = {"granted": "target / price"}
    if rounding := random.choice([None, "down", "nearest", "up"]):
        found["rounding"] = rounding
    if style == "counted":
        return found | {"earned": "target / price * result"}
    found |= {"factor": "mean(result[period])", "price": "price[final_year]"}
    return found | ({"settled_in": "shares", "locked_for": "1 year"} if style == "shares" else {})


def maximum(random, variable):
    found = {"cut": random.sample(variable, random.randint(1, len(variable)))}
    if random.random() < 0.3:
        found["board_limit"] = random.randint(15, 40) * 100_000
    else:
        found["limit"] = {"chair": 1_900_000, "member": random.randint(7, 16) * 100_000}
        found |= random.choice([{}, {"prorate": True}, {"changes": "by_time"}])
    if random.random() < 0.3:
        found["cut_in"] = "proportion"
    if random.random() < 0.25:
        found["counts_when_paid"] = variable[-1:]
    if random.random() < 0.25:
        found["caps"] = {"cash": {"of": ["salary", "a"], "limit": 1_000_000, "cut": ["a"]}}
    return found


def plan(random):
    variable = ["a", "b", "c"][: random.randint(1, 3)]
    money = {"type": "money", "at_least": 0}
    found = {
        "excerpt": True,
        "contract": {"salary": money, "grant": money},
        "kpis": {
            "result": {"type": "percent", "at_least": 0, "at_most": "200%"},
            "price": {"type": "price", "at_least": 5, "at_most": 100},
        },
        "decisions": {"malus": {"type": "percent", "default": "0%"}},
        "components": {
            "salary": {"kind": "salary", "amount": "salary", "prorate": True},
            **{name: component(random) for name in variable},
        },
        "clawback": {"misconduct": {"components": variable}},
        "exit": {"reasons": {"retirement": "retirement"}},
    }
    if random.random() < 0.6:
        found["maximum"] = maximum(random, variable)
    return "".join(f"{key}: {json.dumps(value)}\n" for key, value in found.items())


def day_between(random, first, last):
    return first + timedelta(random.randint(0, (last - first).days))


def leaving(random, first, last):
    """An exit of which nothing is known before `first`."""
    days = sorted(day_between(random, first, last) for _ in range(3))
    found = {"date": days[2], "reason": random.choice(REASONS)}
    for key, day in (("notice_given", days[0]), ("office_ended", days[1])):
        if random.random() < 0.3:
            found[key] = day
    return found


def member(random, id_):
    start = random.choice(
        [date(FIRST, 1, 1), day_between(random, date(FIRST, 1, 1), date(2022, 6, 1))]
    )
    terms = {"salary": random.randint(30, 80) * 10_001, "grant": random.randint(10, 60) * 10_001}
    found = {"id": id_, "role": "member", "start": start, "terms": terms}
    if random.random() < 0.4:
        since = day_between(random, start + timedelta(1), date(LAST, 12, 1))
        found["changes"] = [{"from": since, "role": "chair", "grant": 777_777}]
    if random.random() < 0.3:
        found["end"] = day_between(random, date(2024, 1, 1), date(2028, 12, 31))
    if random.random() < 0.3:
        found["years"] = {2022: {"malus": "15%"}}
    return found


@dataclass(frozen=True)
class Case:
    text: str
    members: list
    kpis: dict

    def with_member(self, index, **changes):
        members = [each | changes if n == index else each for n, each in enumerate(self.members)]
        return replace(self, members=members)

    def known_through(self, year):
        return replace(self, kpis={each: x for each, x in self.kpis.items() if each <= year})

    def loaded(self):
        loaded = plan_of(self.text)
        files = ({"members": self.members}, {"years": self.kpis})
        return loaded, inputs_of(loaded, *(json.dumps(x, default=str, indent=1) for x in files))


def case(seed, *, exits=True):
    random = Random(seed)
    members = [member(random, id_) for id_ in ("first", "second")]
    for each in members:
        if exits and random.random() < 0.7:
            each["exit"] = leaving(random, each["start"], each.get("end", date(2027, 12, 31)))
    kpis = {
        year: {"result": f"{random.randint(20, 200)}%", "price": f"{random.randint(10, 90)}.37"}
        for year in range(FIRST, YEARS[-1] + 12)
    }
    text = plan(random)
    if seed % 4 == 1:
        text = text.replace('"amount": "target', f'"amount": "{random.choice(READING_AHEAD)}')
        members[1]["unpaid"] = [{"from": date(2023, 2, 10), "to": date(2023, 5, 20)}]
    return Case(text, members, kpis)
