"""How the performance criteria were applied, and what that came to for each member."""

from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter

from planengine.algebra import ops
from planengine.algebra.expressions import is_known
from planengine.description.components import criteria_of
from planengine.document import words
from planengine.document.charts import LineChart
from planengine.document.model import (
    Block,
    Cell,
    Charts,
    Column,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.document.words import figure, pay
from planengine.language.components import Component
from planengine.language.types import COUNT, PERCENT, PRICE
from planengine.pay.holdings import in_all
from planengine.pay.tranche import Tranche
from planengine.reports import curves
from planengine.reports.books import Books
from planengine.reports.pay_lines import tranche_title
from planengine.reports.sections.applied import Applied, applied_by_terms, is_plain
from planengine.translation import cited, joined, tr


def section(books: Books) -> Section:
    """Tranches that two plans call alike share a heading."""
    by_title: dict[str, list[Tranche]] = {}
    for accounts in books.accounts:
        tranches = [x for member in accounts.members for x in accounts.explained_tranches(member)]
        for component in accounts.plan.components.values():
            if component.is_variable:
                own = [x for x in tranches if x.component is component and _is_applied(x)]
                by_title.setdefault(component.title, []).extend(own)
    drawn: list[LineChart] = []
    blocks: list[Block] = []
    filled = [tranches for tranches in by_title.values() if tranches]
    for tranches in sorted(filled, key=lambda each: each[0].component.period):
        blocks += _component(sorted(tranches, key=attrgetter("year")), drawn)
    title = tr("How the criteria were applied")
    return Section(title, blocks, words.item_of_statute(1), tab=tr("Criteria"))


def _is_applied(tranche: Tranche) -> bool:
    component, award = tranche.component, tranche.award
    rule = component.amount or component.units.factor
    return bool(award.is_granted and not award.ground and rule and not is_plain(rule))


def _component(tranches: list[Tranche], drawn: list[LineChart]) -> Iterator[Block]:
    """Members whose figures are the same share a table, and no chart is `drawn` twice."""
    components = list(dict.fromkeys(each.component for each in tranches))
    yield Heading(cited(components[-1].title, components[-1].source))
    purposes = dict.fromkeys(text for each in components for text in _purposes(each))
    yield from map(Paragraph, purposes)
    readings: list[curves.CurveReading] = []
    for title in dict.fromkeys(map(tranche_title, tranches)):
        own = [each for each in tranches if tranche_title(each) == title]
        applied = [each for tranche in own for each in applied_by_terms(tranche, title)]
        yield from _shared_tables(applied)
        for each in applied:
            is_new = each.member_year.year == own[0].this_year
            readings += [x for x in each.curve_readings() if is_new or x.is_measured]
        settled = [each for each in own if is_known(each.amount)]
        if settled:
            yield _by_member(title, settled)
    charts = [each for each in curves.charts(readings) if each not in drawn]
    if charts:
        drawn += charts
        yield Charts(charts)


def _purposes(component: Component) -> Iterator[str]:
    about = [x for x in (component.text, component.purpose, component.method) if x]
    if about:
        yield joined(" ", about)
    for criterion in criteria_of(component):
        about = [x for x in (criterion.purpose, criterion.method) if x]
        if about:
            yield joined(": ", [criterion.rule.title, joined(" ", about)])


def _shared_tables(applied: list[Applied]) -> Iterator[Table]:
    tables: list[Table] = []
    names_by_table: list[list[str]] = []
    for each in applied:
        for table in each.tables():
            if table not in tables:
                tables.append(table)
                names_by_table.append([])
            names_by_table[tables.index(table)].append(words.name_of(each.member_year.member))
    for table, names in zip(tables, names_by_table, strict=True):
        whose = joined(", ", names) if len(names) < len(applied) else ""
        yield replace(table, caption=joined(": ", [table.caption, whose]))


def _by_member(title: str, tranches: list[Tranche]) -> Table:
    has_units = any(each.component.units.granted for each in tranches)
    headings = [tr("Target amount")]
    if has_units:
        headings += [tr("Units granted"), tr("Units earned"), tr("Per unit")]
    else:
        headings.append(tr("Factor paid"))
    rows = []
    for each in tranches:
        target = each.member_year.target(each.component.name)
        factor = each.amount / target if target is not None and target != 0 else None
        cells = list(_units(each)) if has_units else [figure(factor, PERCENT, words.NOTHING)]
        rows.append(
            Row([words.name_of(each.member), pay(target, words.NOTHING), *cells, pay(each.amount)])
        )
    columns = [Column(words.MEMBER), *words.right(*headings, words.AMOUNT)]
    return words.without_empty_columns(Table(columns, rows, tr("{}: the outcome", title)))


def _units(tranche: Tranche) -> Iterator[Cell]:
    units = tranche.now.units
    granted, earned = in_all(units.granted), in_all(units.earned)
    worths = [each.worth for each in tranche.award.portions if each.worth is not None]
    per_unit = None
    if worths and earned is not None and earned != 0:
        per_unit = ops.total(worths) / earned
    yield figure(granted, COUNT, words.NOTHING)
    yield figure(earned, COUNT, words.NOTHING)
    yield figure(per_unit, PRICE, words.NOTHING)
