"""Writes inputs so that they read back exactly: single values, and whole files."""

import json
import re
from collections.abc import Mapping
from io import BytesIO
from typing import Any

from quicktions import Fraction

from planengine.algebra.calendar import NEVER, Span, to_date
from planengine.algebra.values import Value, as_fraction
from planengine.inputs.model import Facts, Inputs, Member
from planengine.inputs.prices import Prices
from planengine.language.declarations import Input, InputSection
from planengine.language.plan import Plan
from planengine.language.types import Kind
from planengine.language.wording import Percentage, Shown, to_decimal
from planengine.translation import Named, joined, plain, tr

_MOST_PLACES = 12
_HEADING = b"# Made-up figures, which show a difference between two plans.\n"


def as_shown(value: Value, declared: Input) -> str:
    """The form to type after --set, which people read in their language."""
    if declared.section is InputSection.PRICES:  # no input, and seldom a round figure
        return Shown(value, declared.type)
    if declared.type.kind in (Kind.MONEY, Kind.PRICE) and not declared.type.many:
        to_type = _digits(as_fraction(value), 2).replace("_", ",")
    else:
        to_type = _on_one_line(_written(value, declared))
    return Named(to_type, _readable(value, declared))


def as_what_if(value: Value, declared: Input) -> str:
    """A value as text that --set reads back."""
    written = _written(value, declared)
    return _on_one_line(written) if declared.type.many else str(written)


def _readable(value: Value, declared: Input) -> str:
    """A value for people, with every item and field, where `Shown` would shorten a list."""
    if isinstance(value, tuple):
        return tr("[{}]", joined("; ", (_readable(item, declared) for item in value)))
    if isinstance(value, Mapping):
        fields = declared.fields.items()
        parts = (tr("{}: {}", x.label or name, _readable(value[name], x)) for name, x in fields)
        return joined(", ", parts)
    return Shown(value, declared.type)


def _on_one_line(written: Any) -> str:
    if isinstance(written, list):
        return f"[{', '.join(map(_on_one_line, written))}]"
    if isinstance(written, dict):
        return "{" + ", ".join(f"{key}: {_on_one_line(x)}" for key, x in written.items()) + "}"
    is_plain = re.fullmatch(r"[\w .%-]+", written)
    return str(written) if is_plain else json.dumps(written, ensure_ascii=False)


def _written(value: Value, declared: Input) -> Any:
    kind = declared.type.kind
    if isinstance(value, tuple):
        return [_written(item, declared) for item in value]
    if isinstance(value, Mapping):
        return {name: _written(value[name], each) for name, each in declared.fields.items()}
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return plain(value)
    value = as_fraction(value)
    if kind is Kind.DATE:
        return str(to_date(value))
    if kind is Kind.PERCENT or (kind is Kind.FIGURE and isinstance(value, Percentage)):
        return f"{_digits(value * 100)}%"
    return _digits(value, 2 if kind is Kind.PRICE else 0)


def _digits(number: Fraction, fewest_places: int = 0) -> str:
    """A number as text, never with three decimals, which may be read as thousands."""
    options = [each for each in range(fewest_places, _MOST_PLACES) if each != 3]
    places = next((each for each in options if 10**each % number.denominator == 0), _MOST_PLACES)
    return f"{to_decimal(number, places):,f}".replace(",", "_")


def contract_entry(member: Member) -> dict[str, Any]:
    """A member's role and dates, under the keys of a contracts file."""
    entry: dict[str, Any] = {"id": member.id, "role": plain(member.terms[0].role)}
    entry["start"] = str(member.start)
    if member.end != NEVER:
        entry["end"] = str(member.end)
    changes = member.terms[1:]
    if changes:
        entry["changes"] = [{"from": str(each.since), "role": plain(each.role)} for each in changes]
    if member.unpaid:
        entry["unpaid"] = list(map(_period, member.unpaid))
    if member.unfit:
        entry["unfit"] = [_period(x.span) | {"sick_pay": _digits(x.sick_pay)} for x in member.unfit]
    leaving = member.exit
    if leaving:
        entry["exit"] = {"date": str(leaving.last_day), "reason": plain(leaving.reason)}
        for key in ("office_ended", "last_worked"):
            if getattr(leaving, key) != leaving.last_day:
                entry["exit"][key] = str(getattr(leaving, key))
        if leaving.notice_given != NEVER:
            entry["exit"]["notice_given"] = str(leaving.notice_given)
    return entry


def _period(span: Span) -> dict[str, str]:
    return {"from": str(span.first), "to": str(span.last)}


def input_files(plan: Plan, inputs: Inputs) -> dict[str, bytes]:
    """contracts.yaml, kpis.yaml and any price files, by name."""
    declared = {**plan.inputs, **plan.exit_inputs}

    def values(facts: Facts) -> dict[str, Any]:
        return {name: _written(fact.value, declared[name]) for name, fact in facts.items()}

    members = []
    for member in inputs.members:
        entry = contract_entry(member)
        entry["terms"] = values(member.terms[0].facts)
        for change, terms in zip(entry.get("changes", ()), member.terms[1:], strict=True):
            change |= values(terms.facts)
        if member.exit:
            entry["exit"] |= values(member.exit.facts)
        if member.years:
            entry["years"] = {year: values(facts) for year, facts in member.years.items()}
        members.append(entry)
    kpis: dict[str, Any] = {"years": {year: values(x) for year, x in inputs.company.items()}}
    files = _price_files(plan, inputs, kpis)
    return {"contracts.yaml": _yaml({"members": members}), "kpis.yaml": _yaml(kpis), **files}


def _price_files(plan: Plan, inputs: Inputs, kpis: dict[str, Any]) -> dict[str, bytes]:
    """The contents of the price files, by name. Their entries are added to `kpis`."""
    files = {}

    def listed(name: str, prices: Prices) -> dict[str, Any]:
        rows = (f"{x.day},{_digits(x.close, 2).replace('_', '')},{x.volume}" for x in prices.quotes)
        files[f"{name}.csv"] = "\n".join(["date,close,volume", *rows, ""]).encode()
        dividends = {str(day): _digits(x) for day, x in (prices.listing.dividends or {}).items()}
        return {"file": f"{name}.csv", "exchange": "XETR", "dividends": dividends or "none"}

    if inputs.prices:
        kpis["prices"] = listed("prices", inputs.prices)
    for name, prices in inputs.series.items():
        group, _, peer = name.partition(".")
        if peer and group in plan.series:
            kpis.setdefault("peers", {}).setdefault(group, {})[peer] = listed(name, prices)
        elif name in plan.series:
            kpis.setdefault("series", {})[name] = listed(f"series.{name}", prices)
    return files


def _yaml(document: Mapping[str, Any]) -> bytes:
    from ruamel.yaml import YAML

    file = BytesIO()
    YAML().dump(document, file)
    return _HEADING + file.getvalue()
