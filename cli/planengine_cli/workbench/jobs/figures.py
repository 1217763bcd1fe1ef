"""The figures of the Pay view: the awards, their curves, and the steps behind one of them."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from planengine.algebra.expressions import Known
from planengine.algebra.values import as_fraction
from planengine.company.awards import run_company
from planengine.company.explaining import joint_explanation
from planengine.company.model import Company, System
from planengine.document.html import to_fragment
from planengine.document.model import Charts, Section, StepsOf, said
from planengine.document.words import name_of
from planengine.errors import InputError
from planengine.language.types import QUANTITIES
from planengine.language.wording import Shown
from planengine.layouts import explain as explain_layout
from planengine.layouts import grounds
from planengine.layouts import run as run_layout
from planengine.pay.explain import Explanation, explain
from planengine.pay.run_result import RunResult
from planengine.reports.award_curves import award_curves
from planengine.translation import Language, cited, joined, tr
from planengine_cli.workbench.jobs.controls import stops_of
from planengine_cli.workbench.jobs.loading import company_of
from planengine_cli.workbench.jobs.movable import Movable, movables, setting_of, value_of, what_if
from planengine_cli.workbench.request import Moves, Request, Spot, WhatIfValue


@dataclass(frozen=True)
class MoveAsRead:
    setting: WhatIfValue
    nearest_stop: int | None


@dataclass(frozen=True)
class PayFigures:
    heading: str
    awards: str
    beside: str  # the steps that were asked for, or else the curves
    what_if: str  # what is supposed; empty if nothing is
    effect: str
    moves: dict[tuple[Spot, WhatIfValue], MoveAsRead]


def figures(request: Request, moves: Moves, steps_of: StepsOf | None) -> PayFigures:
    year, language = request.year, request.language
    unmoved = company_of(request)
    known = movables(unmoved, year)
    moves = tuple((at, x) for at, x in moves if at in known)  # the others change nothing
    values = {at: value_of(x.typed, known[at], unmoved.currency, language) for at, x in moves}
    company = company_of(request, what_if(unmoved, year, values))
    result = run_company(company, year, request.members)
    document = run_layout.document(result)
    warnings = grounds.listing(tr("Warnings"), result.grounds.warnings)
    if steps_of:
        beside = explain_layout.workings(_steps(company, year, steps_of))
    else:
        charts = award_curves(company, year, request.members)
        beside = [Section(tr("Curves"), [Charts(charts)] if charts else [])]
    readings = (each for each in result.grounds.readings if not each.is_default)
    supposed = [
        *(tr("{} = {}", name, text) for name, text in request.opened.what_if),
        *(_supposed(unmoved, spot, known[spot], value) for spot, value in values.items()),
        *(tr("{}: {}", each.name, each.choice) for each in readings),
    ]
    effect = _effect(request, result) if moves or request.readings else ""
    return PayFigures(
        heading=said(cited(document.title, result.currency), language),
        awards=to_fragment([warnings, *document.sections], language),
        beside=to_fragment(beside, language),
        what_if=said(joined("; ", supposed), language),
        effect=said(effect, language),
        moves={(at, x): _as_read(at, values[at], known, language) for at, x in moves},
    )


def _steps(company: Company, year: int, wanted: StepsOf) -> Explanation:
    def of_system(system: System, ids: list[str], only: str | None) -> Explanation:
        plan, inputs, readings = system.plan, system.inputs, system.readings
        return explain(plan, inputs, year, component=only, members=ids, readings=readings)

    members = [wanted.member] if wanted.member else []
    found = joint_explanation(company, members, of_system, wanted.component or None, year)
    names = {id_: name_of(person.member) for id_, person in company.people.items()}
    workings = (replace(x, member=names.get(x.member, x.member)) for x in found.workings)
    return replace(found, workings=tuple(workings))


def _effect(request: Request, result: RunResult) -> str:
    """The change in each total, against the files' values and the default readings."""
    unmoved = _unmoved(replace(request, readings=()))
    if not unmoved:
        return ""
    before = {each.id: each for each in unmoved.members}
    told = []
    for new in result.members:
        if new.id not in before:
            continue
        old, who = before[new.id], new.name or new.id
        if new.total is not None and old.total is not None:
            difference, remark = new.total - old.total, ""
        elif new.total_at_target is not None and old.total_at_target is not None:
            difference, remark = new.total_at_target - old.total_at_target, tr("open at target")
        else:
            difference, remark = new.settled - old.settled, tr("settled so far")
        if difference:
            told.append(cited(tr("{} {:+,.2f}", who, difference), remark))
    if told:
        return joined("; ", told)
    is_open = any(each.total is None for each in (*result.members, *unmoved.members))
    return tr("No total changes, as far as it is settled.") if is_open else tr("No total changes.")


@lru_cache(maxsize=1)
def _unmoved(request: Request) -> RunResult | None:
    """The result without the page's what-ifs. None if the year is incomplete without them."""
    with suppress(InputError):
        return run_company(company_of(request), request.year, request.members)
    return None


def _as_read(
    spot: Spot, value: Known, known: dict[Spot, Movable], language: Language
) -> MoveAsRead:
    distances = []
    if known[spot].part.type.kind in QUANTITIES:
        distances = [abs(as_fraction(x) - as_fraction(value)) for x in stops_of(spot, known)]
    stop = distances.index(min(distances)) if distances else None
    return MoveAsRead(setting_of(value, known[spot], language), stop)


def _supposed(company: Company, spot: Spot, movable: Movable, value: Known) -> str:
    whose = name_of(company.people[spot.member].member) if spot.member else ""
    what = cited(movable.label, joined(", ", [spot.year, whose]))
    return tr("{} = {}", what, Shown(value, movable.part.type))
