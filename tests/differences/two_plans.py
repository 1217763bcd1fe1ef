"""A tiny plan, and the comparison of two versions of it."""

from planengine import diff
from support import changed, plan_of

MONEY = {"type": "money", "at_least": 0}
SCORE = {"type": "percent", "at_least": 0, "at_most": "200%"}
PLAN = {
    "excerpt": True,
    "contract": {"salary": MONEY},
    "kpis": {"result": SCORE},
    "components": {
        "bonus": {"kind": "short_term", "amount": "1_000 EUR * result"},
        "pension": {"kind": "pension", "amount": "0 * salary"},
    },
}


def plan_with(changes):
    """`bonus.cap` is short for `components.bonus.cap`."""
    paths = {f"components.{x}" if x.startswith("bonus.") else x: y for x, y in changes.items()}
    return plan_of(changed(PLAN, paths))


def versions(old, new):
    """`new` is on top of `old`."""
    return plan_with(old), plan_with(old | new)


def compared(old, new, **options):
    return diff(*versions(old, new), **options)


def bonus(old, new, **options):
    return compared(old, new, **options).components["bonus"]


def amount(formula):
    return {"bonus.amount": formula}


def verdict(found):
    return "proved" if found.proved else found.pay


def payment(formula, kind="severance", key="amount", **more):
    return {"kind": kind, "cases": [{"reasons": ["dismissal"], key: formula}], **more}


def reading(default, *others):
    choices = {name: name.title() for name in (default, *others)}
    return {"question": "Which?", "choices": choices, "default": default, "reason": "Usual."}
