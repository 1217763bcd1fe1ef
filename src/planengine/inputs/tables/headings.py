"""What the headings of a table mean: names, labels in English or German, units, list items."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property

from planengine.errors import InputError, refuse, suggest
from planengine.files.cells import without_footnote_mark
from planengine.files.dates import year_in
from planengine.files.labelled import Labelled
from planengine.files.mentions import About, mentions_in, says_only_units
from planengine.files.nodes import Scalar
from planengine.files.sheets import fold
from planengine.files.units import split_unit, unit_splits
from planengine.inputs.tables.labels import LABELS, SYNONYMS, heading_of
from planengine.inputs.tables.year_headings import split_qualifier
from planengine.language.declarations import Input, InputSection
from planengine.language.plan import Plan
from planengine.language.types import Kind
from planengine.translation import Text, in_each_language, joined, say, tr

REMARKS = ("note", "unit")  # the columns that hold no values of their own
_REMARK = re.compile(
    r"(?:bemerkung|anmerkung|kommentar|notiz|hinweis|erlaeuterung|erklaerung|beschreibung|quelle"
    r"|fussnote|remark|comment|note|footnote|source|explanation|description|info|memo)(?:e?n|e|s)?"
    r"|(?:lfd)?nr|no|pos|anhang"
    # figures that are worked out from the others
    r"|summe|gesamt(?:verguetung|summe)?|total|(?:veraenderung|abweichung|change|delta|δ)(?:in)?%?"
)
_AMOUNTS = ("adjustment", "clawback", "sick_pay")
_FIXED = ("id", "year", "role", "start", "end", "from")  # no input of a plan takes these over
# It heads a column only beside an adjustment or a clawback. Elsewhere it is a table's corner.
_COMPONENT = LABELS["component"].de
_MOST_LISTED = 60
_LONGEST_SHEET_NAME = 31
_LONGEST_UNIT_PHRASE = 50
_RESEMBLANCE = 0.8
_WITH_YEAR = re.compile(r"(.+?)[\s_(\[]+((?:(?:FY|GJ) ?)?[0-9]{4})[)\]]?", re.IGNORECASE)
_WITH_ITEM = re.compile(r"(.+?)[\s_.\[]+([0-9]{1,3})(?![0-9])\]?(.*)")


@dataclass(frozen=True)
class InputColumn:
    key: str  # one of LABELS; empty for a plan's input
    input: Input | None = None
    field: str = ""  # in a list of records
    item: int | None = None
    year: int | None = None
    unit: str = ""

    @cached_property
    def holds(self) -> Input | None:
        """The declaration of what one cell holds."""
        return self.input.fields[self.field] if self.input and self.field else self.input

    @cached_property
    def kind(self) -> Kind | None:
        if self.holds:
            return self.holds.type.kind
        return Kind.MONEY if self.key in _AMOUNTS else None

    @cached_property
    def name(self) -> str:
        return self.holds.name if self.holds else self.key

    @cached_property
    def title(self) -> str:
        """The column's name in an error."""
        return Labelled(self.name, self.holds.label if self.holds else LABELS[self.key])

    @property
    def names(self) -> list[str]:
        """Its name and its labels."""
        return _names(self.name, self.holds) if self.holds else [self.key]

    @property
    def is_yearly(self) -> bool:
        return bool(self.input and self.input.is_yearly)

    @property
    def is_a_result(self) -> bool:
        """Whether it is a KPI's actual value and not its target, going by its name."""
        return bool(
            self.input and self.input.section is InputSection.KPIS and "target" not in self.name
        )

    @property
    def is_for_a_period(self) -> bool:
        """Whether the plan itself asks for an amount per month, day or the like."""
        return any(each.about is About.PERIOD for name in self.names for each in mentions_in(name))


class Vocabulary:
    """The headings of one sheet. A sheet about one list may name its fields alone."""

    def __init__(
        self,
        plan: Plan,
        other: Plan | None = None,
        about: Input | None = None,
        *,
        has_decisions: bool = False,
    ) -> None:
        self.plan, self.other = plan, other
        declared = _declared(plan)
        foreign = _declared(other) if other else []
        self.lists = [each for each in declared + foreign if each.fields]
        usual = [
            (name, InputColumn(key))
            for key, label in LABELS.items()
            for name in (key, *in_each_language(label), *SYNONYMS.get(key, "").split())
            if name != _COMPONENT
        ]
        # Earlier layers win. Within one, a heading with two meanings has none.
        layers = [
            [(name, column) for name, column in usual if column.key in _FIXED],
            _field_headings(about, [""]) if about else [],
            _input_headings(declared, labelled=False),
            _input_headings(foreign, labelled=False),
            usual,
            _input_headings(declared, labelled=True),
            _input_headings(foreign, labelled=True),
            [(_COMPONENT, InputColumn("component"))] if has_decisions else [],
        ]
        self._meanings: dict[str, InputColumn | None] = {}
        for layer in reversed(layers):
            self._meanings |= _unambiguous(layer)
        self._exact = {
            each.name: InputColumn("", each) for each in declared if each.name not in _FIXED
        }

    def for_sheet(self, name: str, rows: Sequence[Sequence[str]]) -> "Vocabulary":
        """A sheet is about the list whose name it bears, or the only one whose fields it shows."""
        cells = (cell for row in rows for cell in row if cell)
        headings = {fold(split_unit(cell)[0]) for cell in cells} if self.lists else set()
        named = [each for each in self.lists if _bears_name(name, each)]
        fitting = [each for each in self.lists if _shows_fields(headings, each)]
        found = named or (fitting if len({each.name for each in fitting}) == 1 else [])
        about = found[0] if found else None
        has_decisions = any(map(self._heads_decisions, rows))
        if about or has_decisions:
            return Vocabulary(self.plan, self.other, about, has_decisions=has_decisions)
        return self

    def _heads_decisions(self, row: Sequence[str]) -> bool:
        if not any(fold(without_footnote_mark(cell[:300])) == _COMPONENT.lower() for cell in row):
            return False
        keys = {column.key for column in map(self.column, row) if column}
        return "component" not in keys and not keys.isdisjoint({"adjustment", "clawback"})

    def column(self, heading: str) -> InputColumn | None:
        if heading.startswith("#"):
            return InputColumn("note")
        if not any(map(str.isalpha, heading)):
            return None
        for text in dict.fromkeys([heading, without_footnote_mark(heading)]):
            for name, unit in _names_and_units(text):
                found = self._with_qualifier(name)
                if found:
                    return replace(found, unit=unit)
        names = (name for name, _ in _names_and_units(without_footnote_mark(heading)))
        return InputColumn("note") if any(_REMARK.fullmatch(fold(name)) for name in names) else None

    def suggestion(self, heading: str) -> str:
        """Advice that names the nearest heading, or else all: ids in English, labels in German."""
        declared = _declared(self.plan)
        ids = [*(name for name, _ in _input_headings(declared, labelled=False)), *LABELS]
        labels = [*(heading_of(each) or each.name for each in declared), *LABELS.values()]
        german = [x for x in dict.fromkeys(say(each, "de") for each in labels) if self.column(x)]
        close = get_close_matches(heading[:100], [*german, *ids], n=1)
        if close:
            advice = tr("Did you mean '{}'?", close[0])
        elif len(german) > _MOST_LISTED:
            advice = tr("Choose from: {}, …", "; ".join(german[:_MOST_LISTED]))
        else:
            advice = tr("Choose from: {}.", "; ".join(german))
        return Text(suggest(heading, ids), say(advice, "de"))

    def resembles_a_name(self, heading: str) -> bool:
        """Whether an unknown heading is more likely a slip than the heading of remarks."""
        return bool(get_close_matches(fold(heading), self._meanings, n=1, cutoff=_RESEMBLANCE))

    def unknown(self, heading: Scalar) -> InputError:
        if fold(split_unit(heading.text)[0]) in self._meanings:
            message = tr("'{}' is the label of more than one input", heading.text)
            return refuse(message, heading.place, tr("Use the input's name."))
        bracket = re.fullmatch(r"(.+?)\s*(?:[(\[]|\sin\s)(.+?)[)\]]?", heading.text[:300])
        column = self.column(bracket[1]) if bracket else None
        if bracket and column and column.input:
            message = tr("'{}' after {} is not a unit that can be read", bracket[2], column.title)
            fix = tr("Convert the figures if need be, and remove it.")
            return refuse(message, heading.place, fix)
        labels = (name for each in _declared(self.plan) for name in _names(each.name, each))
        close = get_close_matches(heading.text[:100], [*labels], n=1)
        hint = self.suggestion(heading.text)
        if close:
            hint = tr("Did you mean '{}'?", close[0])
        message = tr("{} has no input '{}'", self.plan.id, heading.text[:100])
        fix = joined(" ", [hint, tr("To keep a remark, start its heading with #.")])
        return refuse(message, heading.place, fix)

    def target_of(self, column: InputColumn, cell: Scalar) -> InputColumn:
        """The input for a value that stands in a KPI's row, under 'Target'."""
        found = self._target(column)
        if found:
            return found
        message = tr("this is a target for {0}, and there is no input {0}_target", column.name)
        raise refuse(message, cell.place, tr("Give the target a row of its own, under its name."))

    def _target(self, column: InputColumn) -> InputColumn | None:
        for name in (f"{column.name}_target", f"target_{column.name}"):
            if name in self._exact:
                return replace(self._exact[name], year=column.year, unit=column.unit)
        return None

    def _with_qualifier(self, heading: str) -> InputColumn | None:
        """'EBIT actual' is ebit, and 'EBIT target' is ebit_target."""
        found = self._with_year(heading)
        if found:
            return found
        name, is_target = split_qualifier(heading)
        found = self._with_year(name) if name != heading else None
        if not (found and found.input):
            return None
        return self._target(found) if is_target else found

    def _with_year(self, heading: str) -> InputColumn | None:
        found = self._with_item_number(heading)
        if found:
            return found
        match = _WITH_YEAR.fullmatch(heading[:300])
        if not match:
            return None
        found, year = self._with_item_number(match[1]), year_in(match[2])
        return replace(found, year=year) if found and found.input and year else None

    def _with_item_number(self, heading: str) -> InputColumn | None:
        name = re.sub(r"(?i)^(terms|exit)\.(?!date|reason)", "", heading)
        found = self._meanings.get(fold(name)) or self._exact.get(name)
        if found:
            return found
        match = _WITH_ITEM.fullmatch(name[:300])
        found = self._meanings.get(fold(match[1] + match[3])) if match else None
        if match and found and found.input and found.input.type.many:
            return replace(found, item=int(match[2]))
        return None


def _names_and_units(heading: str) -> Iterator[tuple[str, str]]:
    yield heading, ""
    yield from unit_splits(heading)
    for gap in re.finditer(r"\s*[(\[,/]\s*|\s+", heading[:300]):  # as in 'Salary (T€ per month)'
        rest = heading[gap.end() : 300].rstrip(")]")
        if len(rest) < _LONGEST_UNIT_PHRASE and says_only_units(rest):
            yield heading[: gap.start()], rest


def _declared(plan: Plan) -> list[Input]:
    return [*plan.inputs.values(), *plan.exit_inputs.values()]


def _names(name: str, declared: Input, labelled: bool = True) -> list[str]:
    if not labelled:
        return [name]
    return [name, *filter(None, in_each_language(heading_of(declared)))]


def _input_headings(inputs: list[Input], labelled: bool) -> Iterator[tuple[str, InputColumn]]:
    for each in inputs:
        names = _names(each.name, each, labelled)
        yield from ((name, InputColumn("", each)) for name in names)
        yield from _field_headings(each, [f"{name}." for name in names], labelled)


def _field_headings(
    record: Input, prefixes: list[str], labelled: bool = True
) -> Iterator[tuple[str, InputColumn]]:
    for field, declared in record.fields.items():
        for name in _names(field, declared, labelled):
            yield from ((prefix + name, InputColumn("", record, field)) for prefix in prefixes)


def _unambiguous(meanings: Iterable[tuple[str, InputColumn]]) -> Mapping[str, InputColumn | None]:
    found: dict[str, InputColumn | None] = {}
    for name, column in meanings:
        folded = fold(name)
        if folded and found.setdefault(folded, column) != column:
            found[folded] = None
    return found


def sheet_name(title: str) -> str:
    """As much of `title` as Excel allows in the name of a sheet."""
    return re.sub(r"[][:*?/\\'\x00-\x1f]", " ", title)[:_LONGEST_SHEET_NAME].strip()


def _bears_name(sheet: str, declared: Input) -> bool:
    names = {fold(sheet_name(name)) for name in _names(declared.name, declared)}
    return bool(sheet) and fold(sheet) in names


def _shows_fields(headings: set[str], declared: Input) -> bool:
    required = {name: each for name, each in declared.fields.items() if each.default is None}
    names = [set(map(fold, _names(name, each))) for name, each in required.items()]
    return bool(names) and all(headings & each for each in names)
