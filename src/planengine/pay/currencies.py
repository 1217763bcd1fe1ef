"""Converts an amount at the rate that the plan names."""

from typing import TYPE_CHECKING

from planengine.algebra.terms import Value, is_known
from planengine.errors import Place, refuse
from planengine.language.trace import Stage, Step
from planengine.language.types import NUMBER, Type
from planengine.language.wording import Shown, Text, phrase, show

if TYPE_CHECKING:
    from planengine.pay.scope import Scope


def converted(scope: "Scope", amount: Value, currency: str, type_: Type, at: Place | None) -> Value:
    plan = scope.basis.plan
    if not (named := plan.exchange_rates.get(currency)):
        message = f"this is in {currency}, and {plan.id} names no rate for that"
        raise refuse(message, at, f"Add {currency} to the plan's 'exchange_rates'.")
    rate = scope.value_of(named.rate)
    if is_known(rate) and rate <= 0:
        message = f"the exchange rate for {currency} is {show(rate, NUMBER)} in {scope.year}"
        raise refuse(message, named.rate.place, "Check the inputs that it uses.")
    value = amount / rate if named.divides else amount * rate
    parts = Shown(amount, type_), Text(currency), Text("/" if named.divides else "×")
    working = phrase("{} {} {} {}", "", *parts, Shown(rate, NUMBER))
    label = Text(f"In {plan.currency}")
    scope.record(Step(Stage.VALUE, currency, value, type_, label, "", working, named.rate.source))
    return value
