"""Converts an amount at the rate that the plan names."""

from typing import TYPE_CHECKING

from planengine.algebra.expressions import Number, is_known
from planengine.errors import Place, refuse
from planengine.language.trace import Stage, Step
from planengine.language.types import NUMBER, Type
from planengine.language.wording import Shown
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.pay.scope import Scope


def converted(
    scope: "Scope", amount: Number, currency: str, type_: Type, at: Place | None
) -> Number:
    plan = scope.basis.plan
    named = plan.exchange_rates.get(currency)
    if not named:
        message = tr("this is in {}, and {} names no rate for that", currency, plan.id)
        raise refuse(message, at, tr("Add {} to the plan's 'exchange_rates'.", currency))
    rate = scope.number(named.rate)
    if is_known(rate) and rate <= 0:
        message = tr(
            "the exchange rate for {} is {} in {}", currency, Shown(rate, NUMBER), scope.year
        )
        raise refuse(message, named.rate.place, tr("Check the inputs that it uses."))
    value = amount / rate if named.divides else amount * rate
    if scope.steps is not None:
        sign = "/" if named.divides else "×"
        working = tr("{} {} {} {}", Shown(amount, type_), currency, sign, Shown(rate, NUMBER))
        label, source = tr("In {}", plan.currency), named.rate.source
        scope.record(Step(Stage.VALUE, currency, value, type_, label, "", working, source))
    return value
