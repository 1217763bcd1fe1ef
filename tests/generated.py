"""Seeded plans in the whole language, edits to them, and members and figures to run them on."""

import json
import os
import re
from copy import deepcopy
from datetime import date, timedelta
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import careers
from careers import day_between
from planengine import load_inputs
from support import changed, plan_of

YEAR = 2025
YEARS = range(2014, 2034)
REASONS = [*careers.REASONS, "agreement", "change_of_control", "incapacity"]


def seeds(usual, rare=()):
    """`rare` ones have shown a fault. GENERATED_SEEDS=0:500 runs those seeds instead."""
    if asked := os.environ.get("GENERATED_SEEDS"):
        return range(*map(int, asked.split(":")))
    return [*range(usual), *rare]


MONEY = {"type": "money", "at_least": 0}
SCORE = {"type": "percent", "at_least": 0, "at_most": "200%"}
DECLARATIONS = {
    "contract": {
        "salary": MONEY,
        "grant": MONEY,
        "rate": {"type": "percent", "at_least": "5%", "at_most": "30%", "default": "15%"},
        "protected": {"type": "yes_no", "default": False},
    },
    "kpis": {
        "result": SCORE,
        "ebit": {"type": "money"},
        "ebit_target": {"type": "money", "above": 0},
        "threshold": {"type": "percent"},
        "price": {"type": "price", "at_least": 5, "at_most": 100},
        "outlook": {"type": "choice", "options": ["weak", "fair", "strong"]},
        "goals": {"type": "goals", "max_items": 4, "fields": {"achievement": SCORE}},
        "fines": {"type": "list", "of": "money", "at_least": 0, "default": []},
        "approved": {"type": "date"},
    },
    "decisions": {
        "malus": {"type": "percent", "at_least": 0, "at_most": "100%", "default": "0%"},
        "modifier": {"type": "percent", "at_least": "80%", "at_most": "120%", "default": "100%"},
    },
    "readings": {
        "gate": {
            "question": "Strict?",
            "choices": {"strict": "Yes.", "mild": "No."},
            "default": "strict",
        }
    },
}
RATIO = "ebit / ebit_target"
MATRIX = {"columns": ["50%", "100%", "150%"], "rows": {"80%": ["0%", "40%", "70%"]}}
MATRIX["rows"] |= {"100%": ["50%", "100%", "130%"], "120%": ["90%", "150%", "200%"]}
CRITERIA = [
    {
        "measure": RATIO,
        "curve": {"linear": {"70%": "50%", "100%": "100%", "130%": "200%"}, "below": "0%"},
    },
    {"measure": "result", "curve": {"linear": {"threshold": "0%", "100%": "100%", "150%": "150%"}}},
    {
        "measure": RATIO,
        "curve": {
            "steps": {"at": "100%", "pays": "100%", "every": "5%", "adds": "10%"},
            "between": ["0%", "200%"],
        },
    },
    {
        "measure": "result",
        "curve": {"ladder": {"60%": "50%", "100%": "100%", "140%": "175%"}, "below": "0%"},
    },
    {
        "measure": RATIO,
        "across": "result",
        "curve": {"matrix": MATRIX | {"interpolate": True}, "below": "0%"},
    },
    {"measure": RATIO, "across": "result", "curve": {"matrix": MATRIX | {"interpolate": False}}},
    {"for_each": "goals", "formula": "goal.achievement", "cap": "180%"},
    {"formula": "sum(goals.weight * goals.achievement)"},
    {"formula": "mean(result[period])", "round_to": "5%"},
    {"formula": "if(result > 150%, 150%, if(result < 50%, 0%, result))"},
    {"formula": "round(result, 1)", "only_if": "sum(fines) <= 1_000_000 EUR"},
    {"by": "outlook", "cases": {"weak": "50%", "otherwise": "result"}},
    {"by": "role", "cases": {"chair": "min(result, 160%)", "member": "result"}},
    {
        "by": "gate",
        "cases": {"strict": {"formula": "result", "only_if": "ebit > 0"}, "mild": "result"},
    },
    {"formula": "100% + tsr(year_start(year), period_end, 20)", "floor": "0%", "cap": "200%"},
    {"formula": "ebit / ebit_target[year - 1]", "floor": "0%", "cap": "150%"},
    {"formula": "result - threshold"},
]
CIRCUMSTANCES = [
    "exit_reason = 'death' and year_of(last_day) = year",
    "exit_reason in ('agreement', 'retirement') and role = 'member' and last_day < period_end",
    "start > add_months(year_start(year), 6)",
    "months_between(start, year_end(year)) < 24",
    "exit_reason = 'change_of_control' and protected and result < 100%",
    "years_paid(year_start(year), year_end(year)) < 0.5",
    "office_ended < last_day and office_ended < year_end(year + 1)",
    "notice_given < year_start(year + 1)",
    "end < add_years(year_end(year), 1)",
    "approved > date(year, 9, 30)",
    "role = 'chair' and result > 140%",
    "not served[year - 1]",
]
AMOUNTS = [
    *["target * achievement"] * 3,
    "target * achievement * modifier",
    "if({}, target, target * achievement)",
    "target * achievement * if({}, 50%, 100%)",
    "floor(target / price) * achievement * min(price[final_year], 2 * price)",
    "round(min(target / price, 2 * target / price[final_year]), 0) * price[final_year]",
    "target / close(trading_day(approved, 0)) * achievement * mean_close_before(period_end, 30)",
    "term_on(grant, max(start, year_end(year))) * achievement",
    "target * achievement * (award.salary / max(board_sum(award.salary), 1 EUR))",
    "(target + 10% * if(served[year - 1], award.salary[year - 1], 0)) * achievement",
]
SEVERANCES = [
    "annual_pay * min(remaining_years, 2)",
    "(salary + grant) * min(remaining_years, if(role = 'chair', 3, 2))",
    "salary / 12 * min(months_between(start, last_day) / 12, 12 * remaining_years)",
    "if(remaining_years < 0.5, 0, salary * 1.5)",
]


def component(random):
    found = careers.component(random)
    weights = random.choice([["100%"], ["70%", "30%"], ["50%", "30%", "20%"]])
    chosen = random.sample(CRITERIA, len(weights))
    found["criteria"] = {f"c{n}": chosen[n] | {"weight": x} for n, x in enumerate(weights)}
    if "amount" in found:
        found["amount"] = random.choice(AMOUNTS).format(random.choice(CIRCUMSTANCES))
    else:
        del found["units"]["factor"]
    if random.random() < 0.2:
        found["granted_if"] = f"not ({random.choice(CIRCUMSTANCES)})"
    if random.random() < 0.3:
        keeps = random.choice([{}, {"keeps": "50%"}, {"keeps": "0%"}, {"keeps": "threshold"}])
        found["forfeited"] = [*found["forfeited"], {"if": random.choice(CIRCUMSTANCES)} | keeps]
    if found["prorate"] is True:
        found["prorate"] = {"through": random.choice(["last_day", "office_ended", "last_worked"])}
    return found


def plan_tree(random):
    variable = ["a", "b"][: random.randint(1, 2)]
    sick = {"while_unfit": {"continues": "6 months"}}
    kind = random.choice(["amount", "ceiling"])
    severance = {"reasons": ["dismissal", "agreement"], kind: random.choice(SEVERANCES)}
    non_compete = {"except": ["death"], "only_if": "protected", "amount": "50% * last_drawn_pay"}
    payments = {
        "severance": {"kind": "severance", "cases": [severance], "less": "clause"},
        "clause": {"kind": "non_compete", "cases": [non_compete], "paid_over": "12 months"},
    }
    tree = DECLARATIONS | {
        "components": {
            "salary": {"kind": "salary", "amount": "salary", "prorate": True} | sick,
            "pension": {"kind": "pension", "amount": "rate * salary", "prorate": True},
            **{name: component(random) for name in variable},
        },
        "maximum": careers.maximum(random, variable),
        "exit": {"reasons": {"retirement": "retirement"}, "payments": payments},
    }
    return json.loads(json.dumps(tree))


def compiled(tree):
    return plan_of(changed(tree, {}))


# Edits. Some change pay and some do not: `run` is the judge.

SWAPS = [
    (" < ", " <= "),
    (" > ", " >= "),
    (" <= ", " < "),
    (" and ", " or "),
    ("min(", "max("),
    ("mean(", "min("),
    ("last_day", "office_ended"),
    ("office_ended", "last_worked"),
    ("'death'", "'incapacity'"),
    ("'cause', ", ""),
    ("'chair'", "'member'"),
    ("sum(goals.weight * goals.achievement)", "mean(goals.achievement)"),
    ("final_year", "year"),
    ("year_end(year)", "year_start(year)"),
    ("target * achievement", "achievement * target * 3 / 3"),
    ("rate * salary", "salary * rate + 0"),
    ("days", "months"),
    ("dismissal", "resignation"),
    ("down", "up"),
]
EDITED = ("contract", "decisions", "components", "maximum", "exit")


def spots(node):
    """Each mapping or list with each of its keys."""
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from spots(node[key])


def edit(random, tree):
    """The plan with one change, which may not compile."""
    tree = deepcopy(tree)
    everywhere = list(spots({key: tree[key] for key in EDITED}))[1:]
    texts = [(node, key) for node, key in everywhere if isinstance(node[key], str | int)]
    style = random.choice(["number", "number", "swap", "swap", "remove", "circumstance", "order"])
    if style == "number":
        node, key = random.choice([(n, k) for n, k in texts if re.search(r"\d", str(n[k]))])
        text = str(node[key])
        number = random.choice(list(re.finditer(r"\d+", text)))
        moved = int(number[0]) + random.choice([-1, 1, 1, 10])
        node[key] = f"{text[: number.start()]}{moved}{text[number.end() :]}"
    elif style == "swap":
        options = [(n, k, swap) for n, k in texts for swap in SWAPS if swap[0] in str(n[k])]
        node, key, (old, new) = random.choice(options)
        node[key] = node[key].replace(old, new, 1)
    elif style == "remove":
        node, key = random.choice(everywhere)
        del node[key]
    elif style == "order":
        random.choice(
            [n[k] for n, k in everywhere if isinstance(n[k], list) and n[k][1:]]
        ).reverse()
    else:
        part, test = tree["components"]["a"], random.choice(CIRCUMSTANCES)
        part |= random.choice(
            [
                {"granted_if": f"not ({test})"},
                {"cap": f"if({test}, 110%, 900%) * target"},
                {"floor": f"if({test}, 60% * target, 0)"},
                {"forfeited": [*part["forfeited"], {"if": test, "keeps": "90%"}]},
            ]
        )
    return tree


# Members and figures.


def member(random, id_):
    first, last = date(YEAR, 1, 1), date(YEAR, 12, 31)
    start = random.choice([date(2019, 3, 1), first, day_between(random, date(2023, 6, 1), last)])
    terms = {"salary": random.randint(30, 120) * 10_001, "grant": random.randint(10, 90) * 10_001}
    terms |= random.choice([{}, {"protected": True}, {"rate": f"{random.randint(5, 30)}%"}])
    found = {"id": id_, "role": random.choice(["chair", "member"]), "start": start, "terms": terms}
    first = max(first, start)
    if random.random() < 0.3:
        since = day_between(random, start + timedelta(1), date(YEAR + 2, 12, 1))
        found["changes"] = [{"from": since, "role": "chair", "grant": 777_777, "salary": 888_888}]
    if random.random() < 0.3:
        spell = {"from": (day := day_between(random, first, last))}
        spell["to"] = day + timedelta(random.randint(5, 300))
        found |= random.choice([{"unpaid": [spell]}, {"unfit": [spell | {"sick_pay": 7_000}]}])
    if random.random() < 0.75:
        found["end"] = day_between(random, last, date(YEAR + 5, 12, 31))
    if "end" in found and random.random() < 0.75:
        found["exit"] = careers.leaving(random, first, random.choice([last, found["end"]]))
        found["exit"] |= {"reason": random.choice(REASONS), "annual_pay": 1_234_567}
    if random.random() < 0.25:
        adjustment = {"component": "a", "amount": random.choice([-900, 20_000]), "reason": "Merger"}
        found["years"] = {YEAR: {"adjustments": [adjustment]}}
    return found


def figures(random):
    def goals():
        weights = random.choice([["100%"], ["80%", "20%"], ["10%", "30%", "60%"]])
        return [
            {"name": f"Goal {n}", "weight": weight, "achievement": f"{random.randint(0, 200)}%"}
            for n, weight in enumerate(weights)
        ]

    level, on_a_ten = random.choice([40, 100, 160]), random.randint(0, 20) * 10
    return {
        year: {
            "result": f"{random.choice([level + random.randint(-40, 40), on_a_ten])}%",
            "ebit": (random.randint(-10, 30) * 5 + level // 4) * 1_000_000,
            "ebit_target": 100_000_000,
            "threshold": f"{random.randint(0, 40)}%",
            "price": f"{random.randint(10, 90)}.37",
            "outlook": random.choice(["weak", "fair", "strong"]),
            "goals": goals(),
            "fines": [random.randint(0, 8) * 100_000 for _ in range(random.randint(0, 3))],
            "approved": day_between(random, date(year, 1, 1), date(year, 12, 31)),
        }
        for year in YEARS
    }


def decisions(random):
    return random.choice([{}, {"malus": "15%"}, {"modifier": f"{random.randint(80, 120)}%"}])


@cache
def _prices():
    days = (date(YEARS[0], 1, 1) + timedelta(n) for n in range(365 * len(YEARS)))
    rows = (f"{day},{30 + day.toordinal() // 9 % 170 / 4:.2f}" for day in days if day.weekday() < 5)
    return "\n".join(["date,close", *rows])


def loaded(plan, members, kpis, **options):
    with TemporaryDirectory() as name:
        folder, years = Path(name), {"years": kpis}
        if plan.reads_prices:
            (folder / "prices.csv").write_text(_prices())
            years["prices"] = {"file": "prices.csv", "dividends": {"2025-05-15": "1.50"}}
        for file, content in (("c.json", {"members": members}), ("k.json", years)):
            (folder / file).write_text(json.dumps(content, default=str))
        return load_inputs(plan, folder / "c.json", folder / "k.json", **options)
