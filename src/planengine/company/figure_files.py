"""Reads reported figures from YAML files, workbooks and CSV files."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path

from planengine.company.figure_tables import HEADINGS, entries_in_sheets
from planengine.company.figures import KINDS, PARTS, PAY, ReportedFigure, Use
from planengine.compiler.texts import text
from planengine.errors import Problems, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.formats import read_input
from planengine.files.labelled import Labelled, option_named, suggest_option
from planengine.files.log import ReadLog
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, as_map, is_not_available
from planengine.files.schema import check_schema
from planengine.files.text import MOST_VALUES
from planengine.files.yaml import parse_yaml
from planengine.inputs.limits import suggest_member
from planengine.language.types import MONEY
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

_LABELS = {name: kind.label for name, kind in KINDS.items()}
_MAY_BE_NEGATIVE = ("short_term", "long_term", "service_cost", "total", "change")
_ONE_A_YEAR = ("total", "change", "shares_held", "shares_value")


@dataclass(frozen=True)
class FigureReader:
    currency: str
    members: Collection[str]
    components: Collection[str]
    problems: Problems
    log: ReadLog

    def read(self, paths: list[Path]) -> list[ReportedFigure]:
        figures: dict[object, ReportedFigure] = {}
        for each in chain.from_iterable(self.problems.each(self._file, paths)):
            first = figures.setdefault(_identity(each), each)
            if first is not each:
                message = tr("'{}' stands twice: here and at {}", each.kind, first.place)
                fix = tr("Keep one of the two. If both count, give each a label of its own.")
                self.problems.add(message, each.place, fix)
        return list(figures.values())

    def _file(self, path: Path) -> list[ReportedFigure]:
        content = read_input(path, self.log)
        locale = None
        if isinstance(content, str):
            faults = Problems()
            tree = parse_yaml(content, str(path), MOST_VALUES, faults)
            check_schema(tree, "reported", faults)
            faults.raise_if_any()
            entries = list(_entries_in_tree(as_map(tree)))
            locale = as_map(tree).text("locale")
        else:
            entries = entries_in_sheets(content, str(path))
        values = ValueReader(self.currency, locale or None)
        given = (x for x in entries if x.gives("amount") and not is_not_available(x["amount"]))
        return self.problems.each(partial(self._figure, values=values), given)

    def _figure(self, entry: MapNode, values: ValueReader) -> ReportedFigure:
        for key in ("year", "kind"):
            if not entry.gives(key):
                fix = tr("Add it. If this row is a sum, start it with #.")
                raise refuse(
                    tr("'{}' is missing", Labelled(key, HEADINGS[key])), entry["amount"].place, fix
                )
        kind, amount = _option(entry.scalar("kind"), _LABELS), entry.scalar("amount")
        if KINDS[kind].type != MONEY:  # a heading's T€ is about amounts alone
            amount = replace(amount, notation=replace(amount.notation, unit=""))
        figure = ReportedFigure(
            member=entry.text("member").strip() or None,
            year=read_year(entry.scalar("year")),
            kind=kind,
            value=values.number(amount, KINDS[kind].type, kind),
            place=amount.place,
            typed=amount.text,
            payer=text(entry, "payer"),
            label=text(entry, "label"),
            award_year=read_year(entry.scalar("award_year")) if entry.gives("award_year") else None,
            component=entry.text("component").strip() or None,
        )
        if entry.gives("part"):
            is_in_office = _option(entry.scalar("part"), PARTS) == "in_office"
            figure = replace(figure, part="in_office" if is_in_office else "after_office")
        self._check_owner(figure, entry)
        self._check_details(figure, entry)
        _check_value(figure)
        return figure

    def _check_owner(self, figure: ReportedFigure, entry: MapNode) -> None:
        if figure.member is None:
            if figure.use not in (Use.OF_COMPANY, Use.FAIR_VALUE) or figure.kind == "fair_value":
                message = tr("it is unclear whose '{}' this is", figure.kind)
                raise refuse(message, figure.place, tr("Give it for a member."))
        elif figure.use is Use.OF_COMPANY:
            message = tr("'{}' is not one member's", figure.kind)
            raise refuse(message, figure.place, tr("Give it for the year, without a member."))
        elif figure.member not in self.members:
            message = tr("the contracts have no member '{}'", figure.member)
            raise refuse(
                message, entry["member"].place, suggest_member(figure.member, self.members)
            )

    def _check_details(self, figure: ReportedFigure, entry: MapNode) -> None:
        """A detail that would have no effect is refused."""
        is_split = figure.use in PAY or figure.use is Use.PENSION_EXPENSE
        applies = {
            "component": figure.use is Use.FAIR_VALUE,
            "part": is_split,
            "award_year": figure.use is Use.VARIABLE,
            "payer": is_split or figure.kind in ("third_party", "set_off", "group_mandates"),
        }
        for key in filter(entry.gives, applies):
            if not applies[key]:
                message = tr("'{}' does not go with kind: {}", key, figure.kind)
                raise refuse(message, entry[key].place, tr("Remove it."))
        if figure.component and figure.component not in self.components:
            message = tr("there is no component '{}'", figure.component)
            raise refuse(
                message, entry["component"].place, suggest(figure.component, self.components)
            )
        if figure.award_year and figure.award_year > figure.year:
            message = tr("the award year lies after the year in which this counts")
            raise refuse(message, entry["award_year"].place, tr("Correct one of the two years."))


def _check_value(figure: ReportedFigure) -> None:
    if figure.value < 0 and figure.kind not in _MAY_BE_NEGATIVE:
        raise refuse(tr("{} cannot be negative", figure.kind), figure.place, tr("Remove the sign."))
    if KINDS[figure.kind].type == MONEY and (figure.value * 100).denominator != 1:
        raise refuse(tr("{} has a fraction of a cent", figure.kind), figure.place, tr("Round it."))


def _identity(figure: ReportedFigure) -> object:
    """What no two figures may share."""
    if figure.use is Use.FAIR_VALUE:
        return figure.member, figure.year, figure.use, figure.component
    if figure.kind in _ONE_A_YEAR:
        return figure.member, figure.year, figure.kind
    details = figure.payer, figure.label, figure.award_year, figure.part
    return figure.member, figure.year, figure.kind, details


def _option(typed: Scalar, labels: Mapping[str, str]) -> str:
    option = option_named(typed.text, labels)
    if option:
        return option
    message = tr("'{}' is not possible here", typed.text)
    raise refuse(message, typed.place, suggest_option(typed.text, labels))


def _entries_in_tree(root: MapNode) -> Iterator[MapNode]:
    """The figures of a YAML file, each in the shape of a table's row."""
    owners: list[tuple[Scalar | None, Node]] = [(None, root.map("years"))]
    for member, years in [*owners, *root.map("members").entries()]:
        for year, figures in as_map(years).entries():
            for kind, given in as_map(figures).entries():
                for each in given.items if isinstance(given, ListNode) else [given]:
                    details = each.values if isinstance(each, MapNode) else {"amount": each}
                    entry = MapNode(each.place, {**details, "year": year, "kind": kind})
                    if member:
                        entry.values["member"] = member
                    yield entry
